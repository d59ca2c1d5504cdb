dlrepl-lesson: 2
title: Equality and markers
summary: Superposition, and what the brackets forbid
pages:
  - title: Two names, one thing
    axioms: |
      ⊤ ⊑ ≤1 hasMother.⊤
      hasMother(bob, ann)
      hasMother(bob, annie)
      Doctor(ann)
    text: |
      Different names need not mean different things. Bob has at most one mother, and we know of
      two names for her.

      dl> axioms
    exercise:
      ask: Does `Doctor(annie)` follow?
      entails: Doctor(annie)
      hints:
        - This is no contradiction. What must be true of ann and annie?
      explain: The restriction makes them equal, and equals share all their properties.
  - title: Superposition
    text: |
      Resolution cannot use an equality. Superposition can: given `s ≈ t`, it replaces s by t in
      another closure. Let us suppose that annie is no doctor.

      dl> (¬Doctor)(annie)
      dl> run

      Hyperresolution made the equality, superposition rewrote one name to the other, and then
      plain resolution found the contradiction.
  - title: Only downhill
    text: |
      Replacing in both directions would go round in circles. So only the larger side of an
      equality is replaced, by the smaller, and only in an eligible literal.

      dl> precedence

      All that is known of the larger name is thus carried to the smaller one, and that is where
      a contradiction shows.
    exercise:
      ask: Suppose the precedence has `c > b > a`, and `c ≈ a` is known. Which of these is rewritten?
      choice: 2
      options: [Doctor(a), Doctor(c), Doctor(b)]
      feedback:
        - That would replace a by c, the smaller side by the larger.
        - ""
        - The equality does not mention b.
      hints:
        - Only the larger side is ever replaced.
      explain: It becomes `Doctor(a)`.
  - title: Equal successors
    axioms: |
      Pilot ⊑ ∃flies.Jet
      Pilot ⊑ ∃flies.Glider
      Pilot ⊑ ≤1 flies.⊤
    text: |
      The same happens with things that have no name.

      dl> closures
    exercise:
      ask: Step until the two successors are found to be equal.
      derive: ¬Pilot(x) ∨ f(x) ≈ g(x)
      solution: run
      hints:
        - "`step` a few times, or `run`."
      explain: Note the brackets around both sides. They are the subject of the next page.
  - title: Markers
    text: |
      dl> run

      A term in brackets is marked: it was not written in the axiom, but got there by being put
      for a variable. A clause with this record is called a closure. It is a skeleton together
      with a substitution, and `closure N` shows both.

      Basic superposition has one more rule: never replace at or below a marked position. The
      term came from some other closure, where it stood unmarked, and replacing it there is enough.
  - title: Where replacing is allowed
    exercise:
      ask: Can the equality be superposed into the second closure?
      combine: ¬Pilot(x) ∨ f(x) ≈ g(x); ¬Pilot(x) ∨ Jet(f(x))
      hints:
        - Which side of the equality is the larger? `precedence` tells.
        - Is that term marked in the second closure?
      explain: There f(x) stands as the axiom wrote it, so what is known of it passes to g(x).
  - title: Where it is not
    text: |
      dl> Jet ⊑ Fast
      dl> precedence f > g > Jet > Fast
      dl> run
    exercise:
      ask: And into this closure, which was derived?
      combine: ¬Pilot(x) ∨ f(x) ≈ g(x); ¬Pilot(x) ∨ Fast(f(x))
      hints:
        - Look for brackets.
      explain: >
        And nothing is lost: the same conclusion comes from `Jet(g(x))`, by the resolution that
        gave this closure.
  - title: What markers are for
    text: |
      Markers save work, but they also do something essential. In a term such as g([f(x)]) the
      inner term is always marked, so superposition only ever acts on whole arguments. That keeps
      terms at depth two, and the closures within their eight types.

      Two small rules complete the calculus. Reflexivity resolution drops a literal `t ≉ t`.
      Equality factoring deals with a closure that offers two values for the same term.
    exercise:
      ask: >
        Add an axiom that mentions neither pilots, jets nor speed, so that
        `Pilot ⊑ ∃flies.(Fast ⊓ Silent)` follows.
      make-follow: Pilot ⊑ ∃flies.(Fast ⊓ Silent)
      avoid: [Pilot, Jet, Fast]
      keep-false: [⊤ ⊑ Silent, Jet ⊑ Silent]
      solution: Glider ⊑ Silent
      hints:
        - The jet and the glider are one and the same aircraft.
      explain: Type `refute Pilot ⊑ ∃flies.(Fast ⊓ Silent)` and `run` to see the equality carry it over.
