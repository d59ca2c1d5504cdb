dlrepl-lesson: 2
title: Conjunctive queries
summary: Certain answers, through things without names
pages:
  - title: Asking for tuples
    axioms: |
      Student ⊑ ∃takes.Course
      Student(ann)
      Student(bob)
      takes(ann, logic)
      takes(carl, logic)
      teaches(pat, logic)
    text: |
      A conjunctive query is a pattern of atoms, written as a rule. Its head lists the variables
      whose values you want.

      dl> axioms
      dl> query q(?teacher, ?student) :- teaches(?teacher, ?c), takes(?student, ?c)

      The rows are the certain answers: those for which the pattern matches in every model.
  - title: Variables that need no name
    text: |
      A variable in the head must be a named individual, since it is printed. Any other variable
      only has to match something, with or without a name.
    exercise:
      ask: What are the answers to `q(?x) :- takes(?x, ?y)`?
      query: q(?x) :- takes(?x, ?y)
      hints:
        - No assertion says what Bob takes. Does an axiom?
      explain: Bob takes some course in every model, though not the same in each.
  - title: Naming the course
    text: |
      Put ?y into the head and Bob drops out, because no named course is certain for him.

      dl> query q(?x, ?y) :- takes(?x, ?y)

      In SPARQL all variables are of this named kind. A blank node is the other kind.

      dl> query SELECT ?x WHERE { ?x :takes ?y }
      dl> query SELECT ?x WHERE { ?x :takes [] }
  - title: Rolling up
    text: |
      How can a reasoner for concepts answer a query? If the pattern is a tree, it is a concept
      already. Start at the leaves and roll it up toward the root.

      dl> query q(?x) :- takes(?x, ?y), teaches(?z, ?y)
      dl> instances ∃takes.∃teaches⁻.⊤
    exercise:
      ask: Which concept is `q(?x) :- r(?x, ?y), A(?y), s(?y, ?z), B(?z)` rolled up?
      choice: 2
      options:
        - ∃r.A ⊓ ∃s.B
        - ∃r.(A ⊓ ∃s.B)
        - ∃r.A ⊓ ∃r.∃s.B
      feedback:
        - That hangs the s-successor on ?x, but the query has it on ?y.
        - ""
        - That allows two different r-successors, but the query has only one ?y.
      hints:
        - The same ?y must be an A and have the s-successor.
      explain: So a tree-shaped query costs one instance retrieval.
  - title: Cycles
    axioms: |
      Narcissist ⊑ ∃likes.Narcissist
      Narcissist(ann)
      likes(bob, carl)
      likes(carl, bob)
    text: |
      No concept can say that a path comes back to where it began. What saves us is that SHIQ cannot
      force that either. If there is a counterexample at all, there is one in which the unnamed
      things form trees that hang from the named ones.

      dl> axioms
    exercise:
      ask: What are the answers to `q(?x) :- likes(?x, ?y), likes(?y, ?x)`?
      query: q(?x) :- likes(?x, ?y), likes(?y, ?x)
      hints:
        - Ann likes a narcissist, who likes a narcissist. Must the chain ever come back?
      explain: A true cycle can be certain only among named individuals.
  - title: Cycles that are not
    axioms: |
      role hasSon, hasDaughter, hasDescendant
      hasSon ⊑ hasDescendant
      hasDaughter ⊑ hasDescendant
      Trans(hasDescendant)
      (∃hasSon.∃hasDaughter.⊤)(mary)
    text: |
      But a pattern with a cycle can still match a tree. Two variables may fall on the same thing,
      and a transitive role adds short cuts along the branches.

      dl> axioms
    exercise:
      ask: What are the answers to `q(?x) :- hasSon(?x, ?y), hasDaughter(?y, ?z), hasDescendant(?x, ?z)`?
      query: q(?x) :- hasSon(?x, ?y), hasDaughter(?y, ?z), hasDescendant(?x, ?z)
      hints:
        - The third atom closes a triangle. Does it ask for anything that the other two do not give?
      explain: The triangle is a path with its short cut.
  - title: Rewriting
    text: |
      Glimm, Horrocks, Lutz and Sattler turn this into a method. It lists every way in which the
      pattern could lie in a forest: it collapses variables, replaces short cuts by the paths they
      stand for, and chooses which variables are named. Each result is a tree, and is rolled up.

      dl> rewritings q() :- hasSon(mary, ?y), hasDaughter(?y, ?z), hasDescendant(mary, ?z)

      A spoiler says that one rewriting is false. The query follows if no model satisfies a spoiler
      for each of them, and that is a question of consistency again.
  - title: Unions
    axioms: |
      Pet ⊑ Cat ⊔ Dog
      Pet(rex)
      Cat(tom)
      owns(ann, rex)
      owns(bob, tom)
      owns(carl, nemo)
    text: |
      A bar separates alternatives.

      dl> axioms
      dl> query q(?x) :- owns(?x, ?y), Cat(?y)
      dl> query q(?x) :- owns(?x, ?y), Dog(?y)
    exercise:
      ask: What are the answers to `q(?x) :- owns(?x, ?y), Cat(?y) | owns(?x, ?y), Dog(?y)`?
      query: q(?x) :- owns(?x, ?y), Cat(?y) | owns(?x, ?y), Dog(?y)
      hints:
        - A different alternative may match in each model.
      explain: The answers of a union can be more than the answers of its parts together.
  - title: One query inside another
    axioms: |
      role supervises, worksWith
      Professor ⊑ ∃supervises.Student
      supervises ⊑ worksWith
      worksWith ⊑ worksWith⁻
    text: |
      A query is contained in another if each of its answers is an answer to the other, whatever the
      facts. To find out, take its atoms as facts about new individuals, and ask the other query.

      dl> axioms
      dl> contained q(?x) :- Professor(?x) in q(?x) :- supervises(?x, ?y), worksWith(?y, ?x)

      If that fails, those facts are a counterexample.

      dl> contained q(?x) :- supervises(?x, ?y), Student(?y) in q(?x) :- Professor(?x)
    exercise:
      ask: Which query contains `q(?x) :- supervises(?y, ?x)`?
      choice: 3
      options:
        - q(?x) :- Student(?x)
        - q(?x) :- supervises(?y, ?x), Professor(?y)
        - q(?x) :- worksWith(?x, ?y)
      feedback:
        - A professor supervises some student, but others may be supervised too.
        - No axiom says that only professors supervise.
        - ""
      hints:
        - Suppose that supervises(y, x) is the only fact. What follows about x?
      explain: Whoever is supervised works with the supervisor, since worksWith goes both ways.
  - title: A query as the body of a rule
    axioms: |
      Parent ⊑ ∃hasChild.⊤
      (∃hasChild.Parent)(ann)
      hasChild(bob, carl)
      Parent(carl)
      hasChild(dan, bob)
      KnownGrandparent(?x) :- hasChild(?x, ?y), hasChild(?y, ?z)
      Grandparent(?x) :- exists ?y ?z . hasChild(?x, ?y), hasChild(?y, ?z)
    text: |
      The variables of a DL-safe rule match only named individuals. In a weakly safe rule, those
      after `exists` match anything, as in a query. They may not occur in the head, and that keeps
      reasoning decidable: the rule is replaced by one DL-safe rule for each rewriting of its body.

      dl> axioms
      dl> query KnownGrandparent(?x)
    exercise:
      ask: What are the answers to `q(?x) :- Grandparent(?x)`?
      query: q(?x) :- Grandparent(?x)
      hints:
        - Carl is a parent, though no child of his has a name.
      explain: Ann's child and grandchild, and Bob's grandchild, have no names, but they exist in every model.
