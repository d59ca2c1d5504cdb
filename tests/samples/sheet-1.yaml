dlrepl-sheet: 1
title: Owls at home
student: ann
digest: "99d2ee1eabeb6bbe"
pages:
- title: A closure
  axioms: "Owl ⊑ ∃eats.Mouse\n∃eats.Animal ⊑ Hunter\n"
  setup: set renaming off
  exercise:
    kind: closures-of
    ask: Write the closures of the first axiom.
- title: An axiom
  exercise:
    kind: make-follow
    ask: Add an axiom about mice so that owls are hunters.
- title: A choice
  text: "dl> answer to page 2\ndl> refute Owl ⊑ Hunter\n"
  exercise:
    kind: choice
    ask: Which closure ends a refutation?
    options:
    - A tautology
    - The empty one
    - A ground one
- title: A derivation
  exercise:
    kind: derive
    ask: Derive it.
- title: Your own
  axioms: "B ⊓ D ⊑ ∃s.A\nA ⊑ F\nA ⊑ ∀s⁻.C\ns ⊑ r\nD ⊑ ∀r.C\nD(a)\ns(a, b)\n"
  setup: "step 25\n"
  exercise:
    kind: type-of
    ask: Which type has this closure?
    shown:
    - "¬D(x) ∨ ¬B(x) ∨ r(x, [f(x)])"
