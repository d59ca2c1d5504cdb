dlrepl-lesson: 2
title: Why decomposition is needed
summary: When a conclusion leaves the eight types
pages:
  - title: Counting over subroles
    axioms: |
      son ⊑ child
      heir ⊑ child
      Prince ⊑ ∃son⁻.King
      King ⊑ ∃heir.⊤
      King ⊑ ≤1 child.⊤
      King ⊑ ∀heir.Adult
    text: |
      The eight types are closed under inferences, with one exception. It arises when a number
      restriction counts a role that has subroles. In this realm a king has just one child.

      dl> axioms

      Picture it. A prince x is the son of a king f(x), who has an heir g(f(x)). Both are
      children of that king.
    exercise:
      ask: Does `Prince ⊑ Adult` follow?
      entails: Prince ⊑ Adult
      hints:
        - Who can the heir of his father be?
      explain: An edge that was made as a son-edge has become an heir-edge too. The calculus must say that.
  - title: The equality
    setup: run until type 6
    text: |
      After a few steps the calculus has found that the heir is the prince himself.

      dl> closures 6
    exercise:
      ask: Can this equality be superposed into the closure that made g?
      combine: ¬Prince(x) ∨ ¬King(f(x)) ∨ g(f(x)) ≈ x; ¬King(x) ∨ heir(x, g(x))
      hints:
        - Is g(x) marked in the second closure, and does it unify with g(f(x))?
      explain: It puts x for g(f(x)) inside the role literal.
  - title: A closure of no type
    setup: |
      set decomposition off
      run until untyped
    text: |
      Here is that conclusion, from a run with `set decomposition off`.

      dl> closures untyped

      It is nearly of type 4, but type 4 allows concept literals only about x, and this one has
      `¬King(f(x))`.

      If son and heir were the same role, the conclusion would say nothing new and be deleted.
      That is why the trouble starts only with subroles.
  - title: Why that is dangerous
    text: |
      A closure that left the types is no error in itself. It follows from the axioms. But its role
      literal can meet a closure of type 7, which then puts terms inside terms, and the results can
      do so again. Without a bound on depth there is no bound on the number of closures.
    exercise:
      ask: Why not simply throw such a closure away?
      choice: 2
      options:
        - The calculus would derive wrong things.
        - The calculus could miss a contradiction.
        - The calculus would not end.
      feedback:
        - With fewer closures it derives less, and all of that still follows.
        - ""
        - It would end, since what is left has the eight types.
      hints:
        - Think of a prince who is no adult.
      explain: It is the only closure that makes the prince an heir.
  - title: Decomposition
    setup: |
      set decomposition on
      run until decomposition
    text: |
      The way out is to name the troublesome part, as the structural transformation does, but in
      the middle of the saturation.

          D ∨ R(f(x), x)   becomes   D ∨ Q(x)   and   ¬Q(x) ∨ R(f(x), x)

      The new predicate means "x is an R-successor of f(x)". One closure says when that is so,
      and the other what it means.
    exercise:
      ask: Decompose our closure. `~` will do for `¬` and `|` for `∨`.
      decompose: ¬Prince(x) ∨ ¬King(f(x)) ∨ heir(f(x), x)
      hints:
        - D is all but the role literal.
      explain: The calculus calls this predicate `Q_{heir⁻,f}`, after its role and its function.
  - title: Back among the types
    text: |
      The first part has no role literal, so its `¬King(f(x))` does no harm: it has type 5.
    exercise:
      ask: Which type has the other part?
      type-of: ¬Q_{heir⁻,f}(x) ∨ heir(f(x), x)
      hints:
        - Which way does the role lead, and what are the concept literals about?
      explain: "`events decomposition` shows the whole step."
  - title: Why this ends
    text: |
      Resolving the two parts on Q would give the old closure back, and the calculus would go round
      for ever. The ordering prevents it: in the definition the role literal is maximal, not Q.

      And new predicates could be a new source of infinity. But the same role and function always
      get the same predicate.
    exercise:
      ask: With 3 role names and 4 function symbols, how many such predicates can there be at most?
      choice: 2
      options: ["7", "24", There is no bound.]
      feedback:
        - A predicate belongs to a pair of a role and a function, so the numbers multiply.
        - ""
        - A pair of a role and a function that comes again gets its old predicate.
      hints:
        - One for each pair of a role and a function. Inverses count as roles.
      explain: So the signature stays finite, and with it the number of closures.
  - title: A proof that needs it
    setup: goto 0
    text: |
      Now suppose a prince who is no adult. With him this is `example only-heir`.

      dl> (Prince ⊓ ¬Adult)(hal)

      Hustadt, Motik and Sattler's own example, from section 6 of "Deciding Expressive Description
      Logics in the Framework of Resolution", is `example decomposition`. It shows the same step,
      but has a refutation without it.
    exercise:
      ask: Derive the contradiction.
      derive: □
      solution: run
      hints:
        - "`step` shows one move at a time, and `predict` lets you go first."
      explain: >
        Type `proof` and look for both parts of the decomposition. Without them, nothing leads
        from the heirs of a king to a prince.
  - title: Putting it to use
    axioms: |
      son ⊑ child
      heir ⊑ child
      King ⊑ ∃heir.⊤
      King ⊑ ≤1 child.⊤
      King ⊑ ∀heir.Adult
    text: |
      dl> axioms
    exercise:
      ask: >
        Add one axiom about heirs, which mentions neither sons, children nor princes, so that
        `∃son⁻.King ⊑ Rich` follows, though not everyone is rich.
      make-follow: ∃son⁻.King ⊑ Rich
      avoid: [son, child, Prince]
      mention: heir
      keep-false: [⊤ ⊑ Rich, Adult ⊑ Rich]
      solution: ⊤ ⊑ ∀heir.Rich
      hints:
        - You know that the edge that leads to a king's son is an heir-edge too.
        - Say what holds of every heir.
      explain: >
        `refute ∃son⁻.King ⊑ Rich` and `run` show the proof, which goes through a decomposition.
  - title: Practice with decomposition
    practice: decomposition
    level: 2
