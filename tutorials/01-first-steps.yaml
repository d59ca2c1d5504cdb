dlrepl-lesson: 2
title: First steps
summary: Axioms, questions, and your first proof
pages:
  - title: Concepts and axioms
    text: |
      A description logic speaks of concepts, which are sets of things, and of roles, which
      relate two things. An axiom states something about them, and typing one adds it.

      dl> Mother ⊑ Woman
      dl> Woman ⊑ Person

      Read `⊑` as "is a kind of": every mother is a woman. The axioms together are the
      knowledge base. A reasoner tells you what follows from it, also what nobody stated.

      dl> entails Mother ⊑ Person

      The lines after `dl>` have really been run, and you can type any command yourself at any
      time. Nothing you try can spoil the lesson: each page starts from the lesson's own axioms,
      and `tutorial --again` shows this one afresh. `tutorial --stop` leaves.
  - title: What follows, and what does not
    text: |
      An axiom follows if it is true in every situation in which the knowledge base is true.
      Such a situation is called a model. One model in which the axiom is false is enough for
      a no, however odd that model may look.

      dl> axioms
    exercise:
      ask: Does `Woman ⊑ Mother` follow?
      entails: Woman ⊑ Mother
      hints:
        - Imagine a world with just one woman, who is not a mother. Does it break an axiom?
      explain: The axioms allow a woman who is no mother. An inclusion runs one way.
  - title: Typing the symbols
    text: |
      There are three ways to type a symbol. Type its LaTeX name, such as `\sqsubseteq`, and
      press Tab. Or spell it in ASCII. Or use the words of the Manchester syntax.

      dl> Man [= Person
      dl> Father SubClassOf Man

      Concepts combine: `C ⊓ D` (and), `C ⊔ D` (or), `¬C` (not). `⊤` is everything and `⊥` is
      nothing. So this says that no man is a woman:

      dl> Man ⊓ Woman ⊑ ⊥

      `help notation` shows more spellings.
    exercise:
      ask: Does `Father ⊑ ¬Mother` follow?
      entails: Father ⊑ ¬Mother
      hints:
        - A father is a man. What would a father who is also a mother have to be?
      explain: Someone who is both would be a man and a woman, and there is no such thing.
  - title: Roles
    text: |
      `∃hasChild.Person` is the concept of those who have some child that is a person.
      `∀hasChild.Woman` is the concept of those whose children are all women. With `≡` a name
      is defined: the inclusion holds both ways.

      dl> Parent ≡ Person ⊓ ∃hasChild.Person
      dl> entails Mother ⊑ Parent

      We never said that mothers have children, and the reasoner knows nothing from the names.
    exercise:
      ask: >
        Add an axiom about mothers so that `Mother ⊑ Parent` follows, without mentioning Parent.
        In words, `Mother SubClassOf hasChild some ...` is the shape.
      make-follow: Mother ⊑ Parent
      avoid: Parent
      mention: Mother
      keep-false: [Woman ⊑ Parent, Mother ⊑ ∃hasChild.Woman, Mother ⊑ ∃hasChild.Man]
      solution: Mother ⊑ ∃hasChild.Person
      hints:
        - A mother is a person already. What else does the definition of Parent ask for?
      explain: Now every mother meets the definition of a parent.
  - title: The hierarchy
    text: |
      `classify` asks about all pairs of concept names at once, and draws the answers as a tree.

      dl> Mother ⊑ ∃hasChild.Person
      dl> classify

      An edge that no axiom states is marked as inferred. These are what a reasoner is for: you
      describe each concept, and it finds where they belong.
  - title: Individuals
    text: |
      Assertions speak of individuals: `C(a)` says that a is a C, and `r(a, b)` that r relates a
      to b.

      dl> Woman(ann)
      dl> hasChild(ann, bob)
      dl> Father(bob)
    exercise:
      ask: Who is known to be a Parent?
      query: q(?x) :- Parent(?x)
      hints:
        - Go through the definition of Parent for each of the two.
        - Does any axiom say that a Father has a child?
      explain: >
        Ann is a person with a child who is a person. Bob is called a Father, but no axiom gives
        fathers a child. `realize` lists what is known of everyone.
  - title: Asking why
    text: |
      When an answer surprises you, ask why. You get the few axioms that matter, as a proof.

      dl> why Parent(ann)

      Read it from the top: each line follows from the lines beneath it, and the leaves are
      your own axioms. For a no there is `whynot`, which shows a model in which the statement
      is false.

      dl> whynot Parent(bob)
  - title: Contradictions
    text: |
      A knowledge base with no model at all is inconsistent. Then everything follows from it,
      so its answers mean nothing.

      dl> Mother(bob)
      dl> consistent
      dl> why

      `undo` takes back the last change, and `retract` takes out any axiom.

      dl> undo

      Every question comes down to this one. To see whether something follows, a reasoner
      supposes the opposite and looks for a contradiction. The next lessons show that search.
