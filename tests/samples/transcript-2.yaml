dlrepl-transcript: 2
title: Squad is unsatisfiable
account:
- lines:
  - {text: This rests on 4 axioms (proof checked).}
- heading: Proof tree
  lines:
  - {label: "1", text: Squad ⊑ ≥11 has.Player ⊓ ≥2 has.Coach ⊓ ≤12 has.⊤, note: 'prompt:1'}
  - {label: "2", text: Coach ⊑ Trainer, note: 'prompt:2'}
  - {label: "3", text: Trainer ⊑ Staff, note: 'prompt:3'}
  - {label: "4", text: Player and Staff are disjoint, note: 'prompt:4'}
  - {label: "5", text: Trainer ⊑ ¬Player, note: 'by disjointness, from 3, 4', step: 1, from: ["3", "4"]}
  - {label: "6", text: Coach ⊑ ¬Player, note: 'by contradiction, from 2, 5', step: 2, from: ["2", "5"]}
  - label: "7"
    text: Squad ⊑ ⊥
    note: by counting, from 1, 6
    step: 3
    from: ["1", "6"]
    reasoning:
    - {depth: 0, text: Let x be a Squad.}
    - {depth: 0, text: 'Then x has at least 11 has-successors in Player, at least 2 has-successors in Coach and at most 12 has-successors.', note: by 1}
    - {depth: 0, text: 'Since 11 + 2 > 12, some has-successor y of x is a Player and a Coach.'}
    - {depth: 0, text: So y is not a Player., note: by 6}
    - {depth: 0, text: 'But y is a Player: a contradiction.'}
argument:
  axioms:
  - {axiom: [SubClassOf, Class Squad, [ObjectIntersectionOf, [ObjectMinCardinality, 11, ObjectProperty has, Class Player], [ObjectMinCardinality, 2, ObjectProperty has, Class Coach], [ObjectMaxCardinality, 12, ObjectProperty has, 'Class http://www.w3.org/2002/07/owl#Thing']]], source: 'prompt:1'}
  - {axiom: [SubClassOf, Class Coach, Class Trainer], source: 'prompt:2'}
  - {axiom: [SubClassOf, Class Trainer, Class Staff], source: 'prompt:3'}
  - {axiom: [DisjointClasses, Class Player, Class Staff], source: 'prompt:4'}
  steps:
  - step: 3
    conclusion: [SubClassOf, Class Trainer, [ObjectComplementOf, Class Player]]
    premises: [{axiom: 3}, {axiom: 4}]
    refutations:
    - - {line: 1, rule: denial, says: [Class Player, x0]}
      - {line: 2, rule: denial, says: [Class Trainer, x0]}
      - {line: 3, rule: premise, says: [Class Staff, x0], from: [2], premise: 1, with: [x0]}
      - {line: 4, rule: premise, says: [], from: [1, 3], premise: 2, part: [1, 2], with: [x0]}
  - step: 2
    conclusion: [SubClassOf, Class Coach, [ObjectComplementOf, Class Player]]
    premises: [{axiom: 2}, {step: 3}]
    refutations:
    - - {line: 1, rule: denial, says: [Class Player, x0]}
      - {line: 2, rule: denial, says: [Class Coach, x0]}
      - {line: 3, rule: premise, says: [Class Trainer, x0], from: [2], premise: 1, with: [x0]}
      - {line: 4, rule: premise, says: [not, Class Player, x0], from: [3], premise: 2, with: [x0]}
      - {line: 5, rule: meaning, says: [], from: [1, 4]}
  - step: 1
    conclusion: [SubClassOf, Class Squad, 'Class http://www.w3.org/2002/07/owl#Nothing']
    premises: [{axiom: 1}, {step: 2}]
    refutations:
    - - {line: 1, rule: denial, says: [Class Squad, x0]}
      - {line: 2, rule: premise, says: [[ObjectIntersectionOf, [ObjectMinCardinality, 11, ObjectProperty has, Class Player], [ObjectMinCardinality, 2, ObjectProperty has, Class Coach], [ObjectMaxCardinality, 12, ObjectProperty has, 'Class http://www.w3.org/2002/07/owl#Thing']], x0], from: [1], premise: 1, with: [x0]}
      - {line: 3, rule: meaning, says: [[ObjectMinCardinality, 11, ObjectProperty has, Class Player], x0], from: [2]}
      - {line: 4, rule: meaning, says: [[ObjectMinCardinality, 2, ObjectProperty has, Class Coach], x0], from: [2]}
      - {line: 5, rule: meaning, says: [[ObjectMaxCardinality, 12, ObjectProperty has, 'Class http://www.w3.org/2002/07/owl#Thing'], x0], from: [2]}
      - {line: 6, rule: count, from: [3, 4, 5], weights: [1, 1, 1], with: [x1]}
      - {line: 7, rule: meaning, says: [ObjectProperty has, x0, x1], from: [6]}
      - {line: 8, rule: meaning, says: [Class Player, x1], from: [6, 7]}
      - {line: 9, rule: meaning, says: [Class Coach, x1], from: [6, 7]}
      - {line: 10, rule: premise, says: [not, Class Player, x1], from: [9], premise: 2, with: [x1]}
      - {line: 11, rule: meaning, says: [], from: [8, 10]}
