dlrepl-lesson: 2
title: Open-world surprises
summary: Why the obvious does not follow
pages:
  - title: Unknown is not false
    axioms: |
      Student(ann)
      Person(bob)
    text: |
      A database takes what it does not hold to be false. A knowledge base does not. It describes
      the world in part, and whatever it leaves open may go either way.

      dl> axioms
      dl> entails Student(bob)
    exercise:
      ask: So does `(¬Student)(bob)` follow?
      entails: (¬Student)(bob)
      hints:
        - Is there a model in which Bob is a student?
      explain: A no means "not in every model". Often neither a statement nor its negation follows.
  - title: Classes overlap
    axioms: |
      Cheese ⊑ Food
      Tomato ⊑ Food
      Meat ⊑ Food
      Tomato ⊑ ¬Meat
      Veggie ≡ Pizza ⊓ ∀hasTopping.¬Meat
      Margherita ⊑ Pizza ⊓ ∃hasTopping.Cheese ⊓ ∃hasTopping.Tomato
    text: |
      Most surprises come from four things that go without saying for people, but not for a reasoner.

      dl> axioms
      dl> whynot Cheese ⊑ ¬Meat

      The first: two classes may overlap unless you say that they are disjoint. `whynot` shows a
      counterexample, and where one of the usual omissions is the cause, it names the missing axiom.
  - title: Some is not only
    text: |
      dl> Cheese ⊑ ¬Meat
    exercise:
      ask: Now neither topping is meat. Does `Margherita ⊑ Veggie` follow?
      entails: Margherita ⊑ Veggie
      hints:
        - The axiom names two toppings that a margherita has. Does it say that these are all?
      explain: Nothing rules out a third topping.
  - title: Closing the list
    text: |
      A margherita with a third topping of meat breaks no axiom. What is missing is that the
      list of its toppings is complete.
    exercise:
      ask: Add an axiom that says what toppings a margherita may have, without mentioning Meat or Veggie.
      make-follow: Margherita ⊑ Veggie
      avoid: [Meat, Veggie]
      keep-false: [Pizza ⊑ Veggie, Margherita ⊑ ∀hasTopping.Cheese, Margherita ⊑ ∀hasTopping.Tomato]
      solution: Margherita ⊑ ∀hasTopping.(Cheese ⊔ Tomato)
      hints:
        - Use `∀hasTopping`, with both toppings inside.
        - Each topping is cheese or tomato. With "and", each would have to be both.
      explain: This is called a closure axiom. It has nothing to do with the closures of the calculus.
  - title: Only is not some
    exercise:
      ask: A pizza with no topping at all is `Pizza ⊓ ∀hasTopping.⊥`. Is it Veggie?
      entails: Pizza ⊓ ∀hasTopping.⊥ ⊑ Veggie
      hints:
        - Can you point to a topping of it that is meat?
      explain: A universal restriction is true when there is no successor. It never says that there is one.
  - title: Names may be aliases
    axioms: |
      hasChild(ann, bob)
      hasChild(ann, carl)
      Busy ≡ ≥2 hasChild.⊤
      Man(bob)
      Man ⊑ ¬Boy
    text: |
      The third omission: two names may be names of the same thing.

      dl> axioms
      dl> whynot Busy(ann)
    exercise:
      ask: Make `Busy(ann)` follow by an assertion about carl alone.
      make-follow: Busy(ann)
      avoid: [ann, bob, Busy]
      mention: carl
      solution: Boy(carl)
      hints:
        - "`bob ≉ carl` would do, but it mentions bob. What else would keep them apart?"
      explain: Things in disjoint classes are different.
  - title: A description is not a definition
    axioms: |
      Parent ⊑ Person ⊓ ∃hasChild.Person
      Person(ann)
      Person(bob)
      hasChild(ann, bob)
    text: |
      The fourth: `⊑` says what all parents have in common, but not that this makes one a parent.

      dl> axioms
      dl> whynot Parent(ann)
    exercise:
      ask: Add a general axiom, about no individual, so that `Parent(ann)` follows but `Parent(bob)` does not.
      make-follow: Parent(ann)
      avoid: [ann, bob]
      keep-false: Parent(bob)
      solution: Person ⊓ ∃hasChild.Person ⊑ Parent
      hints:
        - Turn the first axiom round, or state it with `≡`.
      explain: A reasoner can only recognize members of a class that has sufficient conditions.
  - title: Knowing without knowing which
    axioms: |
      likes(ann, bob)
      likes(bob, carl)
      Married(ann)
      (¬Married)(carl)
    text: |
      The open world also gives answers that a database would miss.

      dl> axioms
    exercise:
      ask: >
        Does it follow that some married person likes an unmarried one?
      entails: (∃likes.¬Married ⊔ ∃likes.(Married ⊓ ∃likes.¬Married))(ann)
      hints:
        - Bob is married or he is not. Try both.
      explain: If Bob is married it is he, and if not it is Ann. We know that without knowing who.
