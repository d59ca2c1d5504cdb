dlrepl-lesson: 2
title: Debugging an ontology
summary: Root faults, justifications and repairs
pages:
  - title: Something is wrong
    axioms: |
      Dish ⊑ ¬Drink
      hasIngredient has domain Dish
      Soup ⊑ Dish
      Smoothie ⊑ Drink
      Smoothie ⊑ ∃hasIngredient.Fruit
      GreenSmoothie ⊑ Smoothie
      Breakfast ⊑ ∃includes.Smoothie
      VeggieDish ≡ Dish ⊓ ∀hasIngredient.¬Meat
      Minestrone ⊑ Soup ⊓ VeggieDish
      Minestrone ⊑ ∃hasIngredient.Stock
      Stock ⊑ Meat
      Stock ⊑ BoneBroth
      BoneBroth ⊑ Meat
    text: |
      Here is the ontology of a canteen. It is consistent, and yet it is broken.

      dl> axioms
      dl> classify

      A class that is equivalent to `⊥` is unsatisfiable: it can have no instance. Nobody defines
      such a class on purpose, and the first assertion about one makes everything inconsistent.
  - title: Roots first
    text: |
      Faults spread. A subclass of an unsatisfiable class is unsatisfiable, and so is a class that
      needs a successor in one. Mending those would be wasted work.
    exercise:
      ask: Which of these has a fault of its own? Try to tell from `axioms`; `check` knows.
      choice: 2
      options: [GreenSmoothie, Smoothie, Breakfast]
      feedback:
        - It is unsatisfiable only as a subclass of another that is.
        - ""
        - It is unsatisfiable only because it must include something that cannot exist.
      hints:
        - Which two would be fine if the third were?
      explain: "`check` prints just the roots, each with its reason."
  - title: A justification
    text: |
      dl> why Smoothie

      The leaves of this proof are a justification: a set of axioms that is enough for the fault,
      and from which none can be left out. All the other axioms are beside the point.
    exercise:
      ask: What did the author most likely misunderstand?
      choice: 1
      options:
        - A domain does not check anything. It makes whatever has an ingredient a dish.
        - An existential restriction needs a named individual.
        - Disjointness is not inherited by subclasses.
      feedback:
        - ""
        - It does not. It is content with a fruit that has no name, and that is not the trouble.
        - "It is inherited, and the author wanted that: no smoothie should be a dish."
      hints:
        - Look at the step that makes a smoothie a dish.
      explain: A domain is a rule of inference, not a constraint. Too narrow a domain is a classic fault.
  - title: Repairs
    text: |
      Taking any one axiom out of a justification breaks it. Which one is for you to say, and
      `repair` shows what each choice would cost.

      dl> repair Smoothie
    exercise:
      ask: Retract one axiom so that smoothies are possible again, are still drinks with fruit, and no dishes.
      make-not-follow: Smoothie ⊑ ⊥
      keep-true: [Smoothie ⊑ Drink, Smoothie ⊑ ∃hasIngredient.Fruit, Smoothie ⊑ ¬Dish]
      solution: hasIngredient has domain Dish
      hints:
        - Which of the four axioms is simply not true of a canteen?
      explain: One change mended three classes.
  - title: More than one reason
    text: |
      With the domain axiom gone, one fault is left.

      dl> retract hasIngredient has domain Dish
      dl> why --all Minestrone

      There are two justifications here. That is common in a real ontology, where things are often
      said twice.
    exercise:
      ask: If you retract only `Stock ⊑ Meat`, is Minestrone satisfiable then?
      choice: 2
      options: ["Yes.", "No."]
      feedback:
        - "The other justification does without it: a stock is a bone broth, and that is meat."
        - ""
      hints:
        - Is that axiom in both justifications?
      explain: A repair must take an axiom out of every justification.
  - title: Trusted axioms
    text: |
      The smallest repairs would give up the definition of a vegetarian dish, or what we know of
      minestrone. `lock` marks axioms as trusted, and repairs then leave them alone.

      dl> lock 8-10
      dl> lock BoneBroth ⊑ Meat
      dl> repair Minestrone
    exercise:
      ask: Retract what it takes. Give the numbers of the axioms.
      make-not-follow: Minestrone ⊑ ⊥
      keep-true: [Minestrone ⊑ VeggieDish ⊓ ∃hasIngredient.Stock, BoneBroth ⊑ Meat]
      solution: 11 12
      hints:
        - Not every stock is made from bones.
      explain: "`repair --apply 1` would have done the same, and `undo` takes it back."
  - title: Saying what was meant
    text: |
      A repair only takes away. Usually the author meant something, and a weaker axiom says it.

      dl> retract 11 12
      dl> check
    exercise:
      ask: >
        The author had bone broth in mind as one kind of stock. Add an axiom so that
        `BoneBroth ⊑ Stock ⊓ Meat` follows, without breaking minestrone again.
      make-follow: BoneBroth ⊑ Stock ⊓ Meat
      keep-false: Meat ⊑ Stock
      solution: BoneBroth ⊑ Stock
      hints:
        - The retracted axiom was the right one the wrong way round.
      explain: Turning an inclusion round by mistake is the other classic fault.
  - title: On your own files
    text: |
      All of this works on OWL files as they are: `load` one, then `check`. Each axiom in a proof
      comes with its file and line.

      When a step of a proof is too quick for you, `proof N` opens step N into single inferences,
      and `enter` loads the justification into the stepper. `uses` lists the axioms that mention a
      name, and `module` those that can matter to it.

      To keep faults out for good, let your build run

          dlrepl ontology.owl -c check

      It fails, with the reasons, when a class is unsatisfiable. The lesson `mending-a-file` goes on
      from here: it mends all faults at once, and puts the change back into the file.
  - title: Practice with justifications
    practice: justifications
    level: 2
