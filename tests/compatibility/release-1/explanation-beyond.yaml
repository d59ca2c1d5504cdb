dlrepl-transcript: 1
title: D(a) follows
account:
- lines:
  - {text: This rests on 2 axioms (proof checked).}
- heading: Proof tree
  lines:
  - {label: "1", text: 'age(a, 20)', note: 'beyond.ofn:13'}
  - {label: "2", text: age has domain D, note: 'beyond.ofn:11'}
  - {label: "3", text: D(a), note: 'from 1, 2', step: 1, from: ["1", "2"]}
derivations:
- claim: D(a) follows
  symbols:
  - {name: D, kind: concept}
  - {name: "∃age.Literal", kind: concept}
  - {name: a, kind: constant}
  steps:
  - id: 1
    clause: [[D, x], [not, "∃age.Literal", x]]
    rule: input
    source: 'beyond.ofn:11: age has domain D'
  - id: 2
    clause: [["∃age.Literal", a]]
    rule: input
    source: 'beyond.ofn:13: age(a, 20)'
  - id: 3
    clause: [[not, D, a]]
    rule: input
    source: supposed
  - id: 4
    clause: [[D, a]]
    rule: hyperresolution
    premises: [{id: 2, literal: 1, target: 2}, {id: 1}]
  - id: 5
    clause: []
    rule: hyperresolution
    premises: [{id: 4, literal: 1, target: 1}, {id: 3}]
