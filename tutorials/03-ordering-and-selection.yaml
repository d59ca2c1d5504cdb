dlrepl-lesson: 2
title: Ordering and selection
summary: Which literal may take part in an inference
pages:
  - title: Resolution
    axioms: |
      A ⊑ B
      B ⊑ C
      A(a)
      (¬C)(a)
    text: |
      Resolution takes two closures with opposite literals, makes those equal by substituting for
      variables, and joins the rest. The empty closure `□` is a contradiction.

      dl> closures

      `step` takes a waiting closure and draws its inferences with those taken before. `back`
      takes a step back, and `run` goes on to the end.
    exercise:
      ask: Step until the empty closure appears.
      derive: □
      solution: run
      hints:
        - Type `step` a few times, and watch which literals disappear.
      explain: Type `proof` to see the inferences that mattered.
  - title: Why restrict it
    axioms: |
      Person ⊑ ∃hasParent.Person
      Person(ann)
    text: |
      dl> closures

      Resolve `Person(ann)` with the second closure and you get `Person(f(ann))`. Do it again
      and you get `Person(f(f(ann)))`, and so on through all her ancestors. Free resolution never
      ends here, so it could never tell you that these axioms are consistent.

      dl> run

      Yet this ended at once. The calculus lets only certain literals of a closure take part in
      an inference. They are called eligible, and in colour they are underlined.
  - title: The ordering
    text: |
      Literals are ordered, and deeper ones are larger: anything about f(x) is larger than
      anything about x. Only the maximal literal is eligible.
    exercise:
      ask: Which literal is eligible in the second closure?
      eligible-in: ¬Person(x) ∨ Person(f(x))
      hints:
        - Which one has the deeper term?
      explain: >
        So the closure can only be used to take an f away, never to add one. That is why terms do
        not grow.
  - title: Asking the calculus
    text: |
      `combine` tries an inference without making it. If a side condition forbids it, you are
      told which.

      dl> combine 2 3

      Nothing is lost by this. If the ancestors did lead to a contradiction, it would show on
      the closures with variables first, and be passed down from f(x) to x.
  - title: The precedence
    axioms: |
      Student ⊓ Employee ⊑ Busy
      Busy ⊑ Tired
    text: |
      Between literals about the same term, a precedence on the symbols decides. Any precedence
      will do, provided that functions are above constants and those above predicates.

      dl> precedence Busy > Student > Employee > Tired
      dl> closures
    exercise:
      ask: Can these two closures be resolved under this precedence?
      combine: ¬Student(x) ∨ ¬Employee(x) ∨ Busy(x); ¬Busy(x) ∨ Tired(x)
      hints:
        - They clash on Busy. Is that literal the maximal one in both?
      explain: Busy is the largest symbol, so its literal is maximal in both.
  - title: Another precedence
    text: |
      dl> precedence Tired > Busy > Student > Employee
      dl> closures
    exercise:
      ask: And now?
      combine: ¬Student(x) ∨ ¬Employee(x) ∨ Busy(x); ¬Busy(x) ∨ Tired(x)
      hints:
        - Look at the second closure.
      explain: >
        The second closure now waits for something that says `¬Tired`. The precedence changes how
        much is derived, but never the verdict.
  - title: Selection
    axioms: |
      Cow ⊑ ∀eats.Plant
      Cow ⊑ ∃eats.Grass
      Plant ⊑ Alive
    text: |
      With two variables the ordering is no help: `Plant(y)` may be larger or smaller than
      `¬Cow(x)`, depending on what x and y become. Here selection takes over. Every negative role
      literal is selected, and a closure with selected literals may use only those.
    exercise:
      ask: Which literal is eligible in the closure of the first axiom?
      eligible-in: ¬Cow(x) ∨ ¬eats(x, y) ∨ Plant(y)
      hints:
        - Is there a negative role literal?
      explain: Resolving it fixes both variables at once, so the result has only one.
  - title: Selection at work
    text: |
      dl> closures
    exercise:
      ask: Can these two be resolved?
      combine: ¬Cow(x) ∨ ¬eats(x, y) ∨ Plant(y); ¬Plant(x) ∨ Alive(x)
      hints:
        - They clash on Plant. Is that literal eligible in the first one?
      explain: >
        The role literal has to go first. Type `run` to see that happen, and `Plant(f(x))` become
        eligible in the result.
  - title: Hyperresolution
    axioms: |
      ⊤ ⊑ ≤1 hasMother.⊤
      hasMother(bob, ann)
      hasMother(bob, annie)
    text: |
      If several literals are selected, they are all resolved in one inference, each with a side
      premise of its own. That is hyperresolution. It spares us half-finished closures with
      several variables.

      dl> closures
    exercise:
      ask: What do these three give?
      conclusion-of: ¬hasMother(x, y1) ∨ ¬hasMother(x, y2) ∨ y1 ≈ y2; hasMother(bob, ann); hasMother(bob, annie)
      hints:
        - Both selected literals go at once. What do y₁ and y₂ become?
      explain: >
        So: negative role literals first, and otherwise the deepest literal. These two rules keep
        every closure within eight shapes, which are the next lesson.
  - title: One step ahead
    axioms: |
      Cow ⊑ ∀eats.Plant
      Animal ⊑ ∃eats.⊤
    text: |
      You now know enough to say what the calculus does before it does it. In any derivation,
      `predict` shows the next premises, and `predict CLOSURE` checks your conclusion.
    exercise:
      ask: What does the next step conclude from these?
      predict: next
      hints:
        - Unify the two role literals, and put the result for y in the rest.
      explain: The term f(x) took the place of y. That is why `step` shows it in brackets.
  - title: Practice with eligible literals
    practice: eligible
    level: 2
