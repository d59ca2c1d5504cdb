dlrepl-lesson: 2
title: The eight types
summary: Their shapes, and why saturation ends
pages:
  - title: A finite world
    axioms: |
      role hasMother, hasParent
      hasMother ⊑ hasParent
      Person ⊑ ∃hasMother.Woman
      Woman ⊑ ∀hasParent⁻.Loved
      Person(ann)
    text: |
      First-order resolution need not end. On SHIQ it does, and the argument is short. Every
      closure has one of eight shapes; inferences on these shapes give these shapes again; and
      over finitely many symbols there are only finitely many closures of them.

      dl> types

      There is no need to learn the table. Three questions tell the types apart: is the closure
      ground? Has it a role literal, and with which sign? How deep is its deepest term?
  - title: Types 1 and 2, about roles
    text: |
      Types 1 and 2 mention nothing but roles. Type 1 ties a role to its inverse, and type 2 is
      a role inclusion.

      dl> closures 1 2

      They are never derived. They only pass role literals on, from one role to another.
  - title: Types 3 and 4, about successors
    text: |
      A closure with a positive role literal and a function symbol says that a successor exists.
      In type 3 the role leads from x to f(x). In type 4 it leads back, which takes an inverse.

      dl> run
    exercise:
      ask: Which type has this closure?
      type-of: ¬Person(x) ∨ hasParent(x, f(x))
      hints:
        - Which way does the role literal lead?
      explain: A type 2 closure passed the successor on to the larger role.
  - title: And back
    exercise:
      ask: Which type has this one?
      type-of: ¬Person(x) ∨ hasParent⁻(f(x), x)
      hints:
        - The function term is the first argument now.
      explain: It came from the last one and a closure of type 1.
  - title: Type 7, the restrictions
    text: |
      Type 7 has negative role literals and variables y. It comes from `∀` and `≤n`, and like
      types 1 and 2 it is only ever given, never derived.

      dl> closures 7

      Its role literals are selected, so it waits for partners of type 3, 4 or 8.
    exercise:
      ask: Resolving it with the type 4 closure of the last page gave this. Which type is it?
      type-of: ¬Person(x) ∨ Loved(x) ∨ ¬Woman(f(x))
      hints:
        - No role is left. How deep is the deepest term?
        - Without roles and with variables, it is type 5 or type 6.
      explain: Most of the work of a saturation is done among closures of this type.
  - title: Type 8, the data
    axioms: |
      Cat ⊑ ∃eats.Mouse
      ⊤ ⊑ ≤1 eats.⊤
      eats(tom, jerry)
      Cat(tom)
    text: |
      Whatever is ground has type 8: the assertions, and what follows for the individuals.

      dl> step 2
    exercise:
      ask: Which type has this closure, in spite of its function symbol?
      type-of: ¬Cat(tom) ∨ f(tom) ≈ jerry
      hints:
        - Is there a variable in it?
      explain: A successor of a named individual may turn out to have a name itself.
  - title: Type 6, two steps away
    axioms: |
      Child ⊑ ∃hasMother.Mother
      Mother ⊑ ∃hasMother⁻.Baby
      Mother ⊑ ≤1 hasMother⁻.⊤
    text: |
      Go from a child x to its mother f(x), and on to her baby g(f(x)). If she has at most one
      child, then that baby is x. Saying so takes a term of depth two, and that is type 6. It
      needs an inverse role and an at-most restriction together.
    exercise:
      ask: Bring the derivation to the point where such a closure appears.
      derive: ¬Child(x) ∨ ¬Mother(f(x)) ∨ g(f(x)) ≈ x
      solution: run until type 6
      hints:
        - "`run until` takes a condition; see `help run`."
      explain: Now `run` to the end, and find what this tells about every child.
  - title: Why it goes no deeper
    text: |
      dl> run

      In a closure of type 6 the maximal literal has the term g(f(x)). Whatever it meets is no
      deeper, so unification never puts anything deeper for x. The deep literals are resolved
      away, and what is left has type 5 again.
    exercise:
      ask: There are exponentially many closures of the eight types. What does that tell?
      choice: 1
      options:
        - Saturation ends after at most exponentially many steps.
        - Saturation always takes exponentially many steps.
        - Saturation ends only if there is a contradiction.
      feedback:
        - ""
        - That is a bound. The saturations of this lesson took a handful of steps.
        - Without a contradiction it ends too, when every conclusion is one that it has already.
      hints:
        - No closure is kept twice, but nothing forces all of them to be derived.
      explain: >
        With numbers written in unary, that is the best possible: deciding SHIQ is complete for
        exponential time.
  - title: Practice with types
    practice: types
    level: 3
