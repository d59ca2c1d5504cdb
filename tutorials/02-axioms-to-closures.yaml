dlrepl-lesson: 2
title: From axioms to closures
summary: Normal form, fresh names, Skolem functions
pages:
  - title: Why translate at all
    axioms: |
      Cat ⊑ Animal
    text: |
      Resolution does not work on concepts. It works on clauses: disjunctions of literals, whose
      variables stand for anything. So each axiom is translated, in stages that `stages` shows.

      dl> stages Cat ⊑ Animal

      NNF moves everything to the right-hand side. π reads the axiom in first-order logic, where
      a concept is a predicate of one argument. Ξ is the clause: anything is not a cat, or is an
      animal. We call these clauses closures, for a reason that the lesson on markers gives.
  - title: Negation normal form
    text: |
      In negation normal form, `¬` stands only before names. On its way inward it turns each
      constructor into its dual: `⊓` and `⊔`, `∃` and `∀`, `≥n+1` and `≤n`.

      dl> stages Cat ⊑ ¬(Dog ⊔ ∃eats.Plant)

      A conjunction on the right simply becomes two axioms.
    exercise:
      ask: What is the negation normal form of `¬∀eats.(Meat ⊓ ¬Raw)`?
      choice: 3
      options:
        - ∀eats.(¬Meat ⊔ Raw)
        - ∃eats.(¬Meat ⊓ Raw)
        - ∃eats.(¬Meat ⊔ Raw)
      feedback:
        - Not all is not the same as none. The negation turns `∀` into `∃`.
        - To fail to be both, it is enough to fail one. The negation turns `⊓` into `⊔`.
        - ""
      hints:
        - Not all are so means that some are not so. Then use De Morgan's law inside.
      explain: Both `∀` and `⊓` turn over, and the double negation cancels.
  - title: Existentials become functions
    text: |
      A clause cannot say "there is". Instead, a new function symbol names the thing that there
      is: f(x) is what x eats. This is Skolemization.

      dl> stages Cat ⊑ ∃eats.Mouse

      One existential gives two closures. One makes f(x) a successor, and the other says what it
      is. For `≥2` there are two functions, and a closure that keeps their values apart.

      dl> stages Cat ⊑ ≥2 eats.Mouse
    exercise:
      ask: How many closures does `Cat ⊑ ≥3 eats.Mouse` give?
      choice: 3
      options: ["6", "7", "9"]
      feedback:
        - Those six make three successors that are mice, but nothing keeps them apart.
        - "One inequality is not enough: each pair of the three must differ."
        - ""
      hints:
        - Count two for each function, and one for each pair of functions.
      explain: Three functions give six, and their three pairs give three more.
  - title: Universals become guards
    text: |
      A universal restriction needs no function. It has a second variable y, and a negative role
      literal that says when it applies.

      dl> stages Cow ⊑ ∀eats.Plant

      An existential on the left of an axiom is a universal in disguise, since moving it to the
      right negates it.

      dl> stages ∃eats.Mouse ⊑ Hunter
    exercise:
      ask: Which of these axioms needs a function symbol?
      choice: 2
      options:
        - ∃eats.⊤ ⊑ Animal
        - ∀eats.Plant ⊑ Herbivore
        - ⊤ ⊑ ∀eats.Food
      feedback:
        - On the right that is `∀eats.⊥ ⊔ Animal`, a universal.
        - ""
        - That is a universal on the right, which needs only a variable.
      hints:
        - Move each left-hand side to the right, and see which quantifier it becomes.
      explain: Whatever is no herbivore must eat something that is no plant, and that needs a name.
  - title: Counting becomes equality
    text: |
      "At most two" is said like this: of any three, two are the same.

      dl> stages Cat ⊑ ≤2 hasParent.⊤

      This is the only place where `≈` comes from, apart from assertions, and it is the reason
      why plain resolution is not enough for SHIQ.

      dl> Dog ⊑ ≤1 hasOwner.Person
    exercise:
      ask: Write the closure of this last axiom. `~` will do for `¬`, `|` for `∨` and `=` for `≈`.
      closures-of: Dog ⊑ ≤1 hasOwner.Person
      hints:
        - Of any two owners y1 and y2 that are persons, both are the same.
      explain: The filler becomes one negative literal for each variable.
  - title: Fresh names
    text: |
      Nested concepts would give closures of ever new shapes, and multiplying out `⊓` and `⊔`
      could give exponentially many. So the structural transformation Θ gives each nested part
      a fresh name, with an axiom of its own.

      dl> stages Cat ⊑ ∃eats.(Mouse ⊓ ∀eats.Cheese)

      The fresh name is only included in what it stands for. One direction is enough, because
      in negation normal form every part occurs positively.
    exercise:
      ask: How does the result of Θ relate to the knowledge base it came from?
      choice: 2
      options:
        - They have exactly the same models.
        - One has a model exactly if the other has.
        - It says less, so a contradiction may get lost.
      feedback:
        - A model of the original may give Q₁ any meaning, also one that breaks its axiom.
        - ""
        - The fresh name is included in the part that it replaces, so the original follows.
      hints:
        - A model of the original says nothing about Q₁. Could you always choose a meaning for it?
      explain: Read each fresh name as what it stands for, and a model of one is a model of the other.
  - title: Fewer names, fewer functions
    axioms: |
      A ⊑ ∃r.C
      B ⊑ ∃r.C
    text: |
      The plain transformation names every part. That is wasteful where the part is a literal
      already, so by default such positions are left alone. Compare:

      dl> set transformation plain
      dl> closures
      dl> set transformation default
      dl> closures

      But one name here is worth having. `∃r.C` occurs twice, and naming it lets both axioms
      share one function symbol. Try `set renaming off` and `closures` to see the difference.
  - title: Your turn
    axioms: |
      Bird ⊑ Animal
      Nest ⊑ Home
    text: |
      Closures are only another way to write axioms, so you can read them backwards.
    exercise:
      ask: >
        Add the one axiom that gives the closures `¬Bird(x) ∨ builds(x, f(x))` and
        `¬Bird(x) ∨ Nest(f(x))`.
      make-follow: Bird ⊑ ∃builds.Home
      keep-true: Bird ⊑ ∃builds.Nest
      exact: true
      solution: Bird ⊑ ∃builds.Nest
      hints:
        - A function symbol comes from an existential restriction.
      explain: Type `closures` to see them.
  - title: Practice with negations
    practice: normal-forms
    level: 2
  - title: Practice with closures
    practice: clausification
    level: 2
