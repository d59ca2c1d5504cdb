dlrepl-lesson: 2
title: Nominals, chains and datatypes
summary: What OWL 2 adds to SHIQ
pages:
  - title: Individuals inside concepts
    axioms: |
      Italian ≡ ∃citizenOf.{italy}
      EUMember(italy)
      ∃citizenOf.EUMember ⊑ EUCitizen
    text: |
      OWL 2 says more than SHIQ. The default engine, `auto`, decides all of it.

      A nominal `{italy}` is the concept whose one instance is that individual. It lets an
      assertion take part in what follows about classes.

      dl> axioms
    exercise:
      ask: Does `Italian ⊑ EUCitizen` follow?
      entails: Italian ⊑ EUCitizen
      hints:
        - Every Italian is a citizen of the same one thing. What is known of it?
      explain: In SHIQ an assertion never makes a subsumption follow, short of a contradiction.
  - title: Closed lists
    axioms: |
      Colour ≡ {red, green, blue}
      Flag ⊑ ∀shows.Colour
    text: |
      A list of individuals is the one way to say that there are no others. So it bounds how
      large a class can be.

      dl> axioms
      dl> entails Flag ⊑ ≤3 shows.⊤
    exercise:
      ask: Does it follow that there are three colours, so that `red ≉ green`?
      entails: red ≉ green
      hints:
        - Three names are listed. Must they name three things?
      explain: The list gives at most three. For exactly three, state that the names are different.
  - title: Reasoning by elimination
    axioms: |
      Suspect ≡ {butler, cook, gardener}
      Suspect(thief)
      Tall(thief)
      (¬Tall)(cook)
    text: |
      Whatever is in a closed list is one of the individuals in it.

      dl> axioms
    exercise:
      ask: Add one assertion about the gardener, without `≈` or the thief, so that `thief ≈ butler` follows.
      make-follow: thief ≈ butler
      avoid: [thief, butler]
      mention: gardener
      solution: (¬Tall)(gardener)
      hints:
        - The cook is ruled out already. How?
      explain: Two of the three cases end in a contradiction. `why thief ≈ butler` goes through them.
  - title: Role chains
    axioms: |
      hasParent ∘ hasBrother ⊑ hasUncle
      hasParent(ann, bob)
      hasBrother(bob, carl)
      hasParent(dora, eve)
      (∃hasBrother.⊤)(eve)
      hasBrother(fred, bob)
    text: |
      A chain says that a path of several roles implies one more. Transitivity is the special
      case `r ∘ r ⊑ r`.

      dl> axioms
    exercise:
      ask: Who is known to have an uncle?
      query: q(?x) :- hasUncle(?x, ?y)
      hints:
        - The uncle need not have a name.
      explain: Unlike a DL-safe rule, a chain also works through things without names.
  - title: Passing a property along
    axioms: |
      Fracture ⊑ ∃locatedIn.Femur
      Femur ⊑ ∃partOf.Leg
      LegInjury ≡ ∃locatedIn.Leg
    text: |
      The commonest use of a chain is to carry one role along another.

      dl> axioms
      dl> entails Fracture ⊑ LegInjury
    exercise:
      ask: Add a chain so that it does follow. In ASCII, a chain is written `r o s [= t`.
      make-follow: Fracture ⊑ LegInjury
      avoid: [Fracture, Femur, Leg, LegInjury]
      keep-false: Femur ⊑ LegInjury
      solution: locatedIn ∘ partOf ⊑ locatedIn
      hints:
        - What is located in a part is located in the whole.
      explain: >
        A role that a chain implies is not simple, so it cannot be counted. And chains must not
        define two roles through each other, or reasoning would be undecidable.
  - title: Data values
    axioms: |
      age is functional
      Adult ≡ ∃age.xsd:integer[≥ 18]
      Teenager ≡ ∃age.xsd:integer[≥ 13, ≤ 19]
      age(ann, 19)
      age(bob, 12)
      (∃age.xsd:integer[> 17, < 20])(carl)
      Teenager(dora)
    text: |
      A data property leads to a value, such as a number or a string. Facets in brackets cut a
      range out of a datatype, and the reasoner knows the arithmetic.

      dl> axioms
    exercise:
      ask: Who is known to be both, `Adult ⊓ Teenager`?
      query: q(?x) :- Adult(?x), Teenager(?x)
      hints:
        - An age need not be known exactly. Which values are left for each person?
      explain: Carl is 18 or 19, and either will do. Dora might be 13.
  - title: Counting values
    axioms: |
      Die ⊑ ∀shows.xsd:integer[≥ 1, ≤ 6]
      Lucky ≡ ≥4 shows.xsd:integer[> 3]
    text: |
      Unlike names, different values are always different. A range may also be finite, and then
      there may not be enough of them.

      dl> axioms
    exercise:
      ask: Does `Die ⊑ ¬Lucky` follow?
      entails: Die ⊑ ¬Lucky
      hints:
        - List the values that are in both ranges.
      explain: There are only 4, 5 and 6. With `xsd:decimal` in both there would be infinitely many.
  - title: What the calculi see
    axioms: |
      Italian ≡ ∃citizenOf.{italy}
      EUMember(italy)
      ∃citizenOf.EUMember ⊑ EUCitizen
    text: |
      The engines that you can step through are calculi for SHIQ. They read the part of an axiom
      that lies within it, and say so when the rest could matter.

      dl> set engine superposition
      dl> entails Italian ⊑ EUCitizen
    exercise:
      ask: Which answers of such an engine are final?
      choice: 1
      options:
        - That something follows.
        - That something does not follow.
        - Neither.
      feedback:
        - ""
        - You have just seen one that the rest of the axioms overturn.
        - More axioms never make less follow.
      hints:
        - The engine reads less than the axioms say, and never more.
      explain: What follows from a part follows from the whole.
