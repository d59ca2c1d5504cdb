dlrepl-lesson: 2
title: Transitivity
summary: How it is compiled away, and what that costs
pages:
  - title: Parts of parts
    axioms: |
      Trans(hasPart)
      hasPart(car, engine)
      hasPart(engine, valve)
      Recycled ⊑ ∀hasPart.Reusable
      Recycled(car)
    text: |
      A role is transitive if it reaches whatever a chain of it reaches.

      dl> axioms
    exercise:
      ask: What is known to be Reusable?
      query: q(?x) :- Reusable(?x)
      hints:
        - What are the parts of the car? Is the car a part of itself?
      explain: The valve is a part of a part, and so a part.
  - title: A clause we cannot afford
    text: |
      As a clause, transitivity would be

          ¬hasPart(x, y) ∨ ¬hasPart(y, z) ∨ hasPart(x, z)

      It has three variables and none of the eight types. From successors it would make
      `hasPart(x, f(f(x)))`, then `hasPart(x, f(f(f(x))))`, and never stop.

      So the axiom is removed before the saturation starts. The question is what has to be put in
      its place.
    exercise:
      ask: Which kind of concept can notice that a role is transitive?
      choice: 2
      options:
        - An existential restriction, which needs a successor.
        - A universal restriction, which speaks of all successors.
        - A disjunction.
      feedback:
        - More edges can only help it to find its successor.
        - ""
        - A disjunction of names does not look at edges at all.
      hints:
        - Transitivity only adds edges. Which concept can become false when an edge is added?
      explain: So it is enough to make each `∀` reach as far as the missing edges would.
  - title: Passing the restriction on
    text: |
      That is what the step Ω does. A fresh name marks whatever the restriction has reached, and
      hands itself on along each edge.

      dl> stages Recycled ⊑ ∀hasPart.Reusable

      All these closures have types 5 and 7.
  - title: Watch it travel
    text: |
      Suppose that the valve is not reusable.

      dl> (¬Reusable)(valve)
    exercise:
      ask: Derive the contradiction, and watch the fresh name move from the engine to the valve.
      derive: □
      solution: run
      hints:
        - "`step` shows one move at a time."
      explain: No closure ever said `hasPart(car, valve)`.
  - title: The paper's way
    axioms: |
      Trans(hasPart)
      Recycled ⊑ ∀hasPart.Reusable
    text: |
      The paper uses no fresh name. It adds the axiom that a universal restriction implies itself
      one edge further on.

      dl> set transitivity paper
      dl> stages Recycled ⊑ ∀hasPart.Reusable

      Both are right. But this one has a `∀` on the left, which brings in a function symbol and a
      disjunction that the knowledge base never had.
    exercise:
      ask: An axiom is Horn if it needs no reasoning by cases. Is `∀r.C ⊑ ∀r.∀r.C` Horn?
      horn: ∀r.C ⊑ ∀r.∀r.C
      hints:
        - Move the left side to the right. Either some successor is not C, or ...
      explain: That is why the fresh name is the default.
  - title: What gets lost
    axioms: |
      Trans(knows)
      knows⁻ ⊑ knows
      (∃knows.⊤)(ann)
    text: |
      After Ω the implied edges are gone for good. So a question about an edge is put as a question
      about concepts: mark b with a fresh concept, and ask whether a has a successor with the mark.

      dl> axioms
    exercise:
      ask: Does `knows(ann, ann)` follow?
      entails: knows(ann, ann)
      hints:
        - Ann knows someone, who has no name. Whom does that one know?
      explain: The chain goes out to an unnamed neighbour and back. `refute knows(ann, ann)` shows the mark.
  - title: Subroles
    axioms: |
      role hasDirectPart, hasPart
      Trans(hasPart)
      Car ⊑ ∃hasDirectPart.Engine
      Engine ⊑ ∃hasDirectPart.Valve
    text: |
      A common pattern keeps a plain role for the direct step, under a transitive one.

      dl> axioms
    exercise:
      ask: Add a role axiom so that `Car ⊑ ∃hasPart.Valve` follows, but a valve is no direct part of a car.
      make-follow: Car ⊑ ∃hasPart.Valve
      avoid: [Car, Engine, Valve]
      keep-false: [Car ⊑ ∃hasDirectPart.Valve, hasDirectPart⁻ ⊑ hasPart]
      solution: hasDirectPart ⊑ hasPart
      hints:
        - Every direct part is a part.
      explain: A subrole of a transitive role need not be transitive itself.
  - title: Simple roles
    text: |
      Ω takes care of `∀`, but a number restriction would notice the missing edges too, and nothing
      can stand in for them there. In fact the logic would be undecidable. So SHIQ counts only simple
      roles: those with no transitive subrole.

      dl> hasDirectPart ⊑ hasPart
      dl> Car ⊑ ≤4 hasPart.Wheel
      dl> Car ⊑ ≤4 hasDirectPart.Wheel

      That is the other reason for the pattern of the last page: the direct role stays simple.
