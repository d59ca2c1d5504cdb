dlrepl-lesson: 2
title: Owls at home
pages:
  - title: A closure
    axioms: |
      Owl ⊑ ∃eats.Mouse
      ∃eats.Animal ⊑ Hunter
    setup: set renaming off
    exercise:
      ask: Write the closures of the first axiom.
      closures-of: Owl ⊑ ∃eats.Mouse
  - title: An axiom
    exercise:
      ask: Add an axiom about mice so that owls are hunters.
      make-follow: Owl ⊑ Hunter
      mention: Mouse
      exact: true
      solution: Mouse ⊑ Animal
      explain: The prey is an animal.
  - title: A choice
    text: |
      dl> Mouse ⊑ Animal
      dl> refute Owl ⊑ Hunter
    exercise:
      ask: Which closure ends a refutation?
      choice: 3
      options: [A tautology, A ground one, The empty one]
      feedback: [That is always true., That may be true., ""]
      hints: It cannot be satisfied.
  - title: A derivation
    exercise:
      ask: Derive it.
      derive: □
      solution: run
  - title: Your own
    practice: types
    level: 2
