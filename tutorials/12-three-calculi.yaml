dlrepl-lesson: 2
title: Three calculi on one problem
summary: Superposition, the DL calculus and dominoes
pages:
  - title: The problem
    axioms: |
      Owl ⊑ ∃eats.Mouse
      Mouse ⊑ Animal
      ∃eats.Animal ⊑ Hunter
    text: |
      We will prove one small fact in three quite different ways.

      dl> axioms
    exercise:
      ask: First by hand. Does `Owl ⊑ Hunter` follow?
      entails: Owl ⊑ Hunter
      hints:
        - Follow the mouse.
      explain: The argument goes from the owl to its prey and back. Watch how each method makes that trip.
  - title: Superposition
    text: |
      All three suppose an owl that is no hunter, and look for a contradiction. Superposition
      translates to first-order clauses, and names the prey by a function symbol.

      dl> refute Owl ⊑ Hunter
      dl> run
    exercise:
      ask: This closure is the way back from the prey. Which literal has to be resolved next?
      eligible-in: Hunter(x) ∨ ¬Owl(x) ∨ ¬Animal(f(x))
      hints:
        - The deepest one.
      explain: Once the literals about f(x) are gone, what is left is a concept inclusion again.
  - title: The DL calculus
    text: |
      Zombori's calculus makes the same kind of inferences, but never leaves description logic.
      Each axiom becomes a disjunction that holds of everything, and all quantifiers are written as
      number restrictions. Only the maximal disjunct, in brackets, takes part.

      dl> set engine concepts
      dl> refute Owl ⊑ Hunter
      dl> run
    exercise:
      ask: What stands in for the function term f(x) here?
      choice: 2
      options:
        - A fresh individual.
        - The concept inside an at-least restriction, which collects what is known of the successor.
        - Nothing, since successors are not needed.
      feedback:
        - The only individual is the supposed owl. No rule makes another.
        - ""
        - Without the mouse there would be no proof.
      hints:
        - Look at what Rule 3 does to the restriction on eats.
      explain: When that concept becomes `⊥`, there can be no such successor, and the disjunct goes.
  - title: Its strength and its limit
    axioms: |
      Team ⊑ ≥30 hasMember.Player
      Team ⊑ ≤20 hasMember.Veteran
    text: |
      Numbers stay numbers in this calculus. Superposition would need thirty function symbols here,
      and a closure with 210 equalities.

      dl> set engine concepts
      dl> refute Team ⊑ ≥10 hasMember.¬Veteran
      dl> run

      The price is that a restriction cannot look back at where it came from. The calculus is for
      SHQ, which has no inverse roles.
    exercise:
      ask: Does `Team ⊑ ≥11 hasMember.¬Veteran` follow too?
      entails: Team ⊑ ≥11 hasMember.¬Veteran
      hints:
        - Subtract.
      explain: A team of twenty veterans and ten others is a counterexample.
  - title: Dominoes
    axioms: |
      Owl ⊑ ∃eats.Mouse
      Mouse ⊑ Animal
      ∃eats.Animal ⊑ Hunter
    text: |
      Rudolph, Krötzsch and Hitzler's method derives nothing. It starts from everything that might
      be, and strikes out what cannot. A domino is a picture of one edge: the concepts that hold at
      one end, the roles, and the concepts at the other end. Models are laid from dominoes.

      dl> set engine dominoes
      dl> refute Owl ⊑ Hunter
      dl> run

      A domino goes if it promises a successor that no remaining domino provides, or if its mirror
      image has gone. What survives is exactly what can occur in a model.
  - title: Too many to list
    text: |
      dl> dominoes 3

      The number of dominoes is exponential in the number of concepts. They are never listed. The
      set is kept as a binary decision diagram, and a whole round is a few operations on that.
    exercise:
      ask: Which half can no longer be found on any domino?
      choice: 3
      options:
        - One with Hunter but not Owl.
        - One with Mouse and Hunter.
        - One with Owl but not Hunter.
      feedback:
        - The axioms allow a hunter that is no owl, so such a half survives.
        - Nothing forbids a mouse to hunt, so such a half survives.
        - ""
      hints:
        - The survivors are what can occur in a model.
      explain: So the owl that we supposed fits no domino, and that is the contradiction.
  - title: Side by side
    text: |
      `compare` puts one question to every engine. Try `compare Owl ⊑ Hunter` now.

      Besides the three there is `datalog`, which is superposition followed by rules, and `auto`,
      which tries to build a model and is the one made for speed. The methods have little in common, so
      their agreeing is worth something.
    exercise:
      ask: Which of the three methods would you not use once `eats⁻` occurs in an axiom?
      choice: 2
      options: [Superposition, The DL calculus, Dominoes]
      feedback:
        - It has the closures of type 1 for inverse roles.
        - ""
        - A domino can be turned round, and that is an inverse role.
      hints:
        - One of them is for SHQ.
      explain: It refuses such an input, and names the axiom.
  - title: When nothing follows
    text: |
      Each method also has to know when to stop. The two resolution calculi stop when every new
      conclusion is redundant, and the dominoes when a round strikes nothing out.

      dl> set engine superposition
      dl> refute Hunter ⊑ Owl
      dl> run
    exercise:
      ask: Add an axiom that does not mention Hunter, so that `Hunter ⊓ ∃eats.Mouse ⊑ Owl ⊓ ∃eats.Animal` follows.
      make-follow: Hunter ⊓ ∃eats.Mouse ⊑ Owl ⊓ ∃eats.Animal
      avoid: [Hunter, Animal]
      keep-false: [⊤ ⊑ Owl, Mouse ⊑ Owl]
      solution: ∃eats.Mouse ⊑ Owl
      hints:
        - Say that only owls eat mice.
      explain: Now `set engine` to each of the three, and `refute` it.
