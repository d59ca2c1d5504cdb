dlrepl-lesson: 2
title: From closures to datalog
summary: Rules for large data, and Horn-SHIQ
pages:
  - title: A small TBox over much data
    axioms: |
      Professor ⊑ ∃teaches.Course
      Course ⊑ Activity
      ∃teaches.Activity ⊑ Teacher
    text: |
      Saturation treats each assertion as one more closure. With a million of them we would rather
      use a database. Datalog is the language for that: rules with variables, but no function
      symbols. Two of these axioms are rules as they stand.

      dl> rules

      The first axiom is missing. It says that something exists, and a rule cannot invent a thing.
    exercise:
      ask: If `Professor(pat)` is asserted, does `Teacher(pat)` follow from the axioms?
      entails: Professor ⊑ Teacher
      hints:
        - Pat teaches some course, even though it has no name.
      explain: But these two rules would never find that. Just dropping the existential loses answers.
  - title: Saturate first
    text: |
      The idea of Hustadt, Motik and Sattler's reduction is to do all reasoning about unnamed things
      beforehand, once, by saturating the TBox.

      dl> run
      dl> rules

      The starred rule is a short cut across the unnamed course. After saturation, the closures with
      function symbols have given all they have, and can go.

      dl> rules dropped
  - title: Evaluating the rules
    axioms: |
      Professor ⊑ ∃teaches.Course
      Course ⊑ Activity
      ∃teaches.Activity ⊑ Teacher
    text: |
      The rules do not depend on the data, so new assertions need no new saturation. Here they are
      again, and some data.

      dl> rules --final
      dl> Professor(pat)
      dl> teaches(sam, logic)
      dl> Course(logic)
      dl> teaches(kim, swimming)
    exercise:
      ask: Apply the three rules until nothing new comes. Who is a Teacher?
      query: q(?x) :- Teacher(?x)
      hints:
        - Is anything known about swimming?
      explain: "`facts` lists all that the rules derive, and `derivation Teacher(sam)` shows how."
  - title: When the unnamed has a name
    axioms: |
      Person ⊑ ∃hasMother.Woman
      ⊤ ⊑ ≤1 hasMother.⊤
      Person(bob)
      hasMother(bob, ann)
    text: |
      With an at-most restriction, a successor f(bob) may turn out to be a named individual. That
      depends on the data, so it cannot be settled beforehand.

      dl> rules --final

      Here the function symbol is not dropped but simulated. A new constant stands for f(bob), and
      the predicate `S_f` links bob to it. The rules may then find it equal to ann.
    exercise:
      ask: Does `Woman(ann)` follow?
      entails: Woman(ann)
      hints:
        - Bob has a mother who is a woman, and only one mother.
      explain: One level of such constants is enough, since type 8 has no deeper terms than f(a).
  - title: Disjunctive rules
    axioms: |
      Person ⊑ Adult ⊔ Minor
      Adult ⊑ HasTicket
      Minor ⊑ RidesFree
      HasTicket ⊔ RidesFree ⊑ MayBoard
      Person(eve)
    text: |
      A closure with two positive literals gives a rule with a disjunction in its head.

      dl> rules --final

      Such a program has several minimal models, and a fact follows only if it is in all of them.
      Finding that out takes a search by cases.
    exercise:
      ask: Does `HasTicket(eve)` follow?
      entails: HasTicket(eve)
      hints:
        - Try both cases.
      explain: It holds in one case only. `MayBoard(eve)` holds in both, so that does follow.
  - title: Horn-SHIQ
    text: |
      Without disjunctive heads, the rules are evaluated in time polynomial in the data. With them
      the problem is coNP-complete. Horn-SHIQ is the part of SHIQ that never gives such a head, and
      `horn` says whether you are in it.

      dl> horn

      The disjunction on the left of the fourth axiom is harmless: it is just two rules.
    exercise:
      ask: Is `∀hasChild.Adult ⊑ Free` Horn?
      horn: ∀hasChild.Adult ⊑ Free
      hints:
        - "It has no `⊔`. But move the left side to the right."
      explain: It says that everyone is free or has a child who is no adult. That is a case split.
  - title: Counting can hide cases too
    exercise:
      ask: Is `Person ⊑ ≤2 hasParent.⊤` Horn?
      horn: Person ⊑ ≤2 hasParent.⊤
      hints:
        - Given three parents, what does its closure conclude?
      explain: Two of the three are equal, but it does not say which. With `≤1` there is no choice.
  - title: Staying Horn
    axioms: |
      Person ⊑ Adult ⊔ Minor
      Adult ⊑ Customer
      Minor ⊑ Customer
      Person ⊑ Customer
      Adult ⊑ ¬Minor
      Person(eve)
    text: |
      Often one covering axiom is all that keeps an ontology from being Horn.

      dl> axioms
    exercise:
      ask: >
        Retract the axiom that needs cases, so that `(Adult ⊔ Minor)(eve)` no longer follows, but
        `Customer(eve)` still does.
      make-not-follow: (Adult ⊔ Minor)(eve)
      keep-true: Customer(eve)
      solution: Person ⊑ Adult ⊔ Minor
      hints:
        - "`horn` names it."
      explain: What it was needed for is stated directly, and the rules now have a single least model.
  - title: Practice with rules
    practice: datalog
    level: 2
