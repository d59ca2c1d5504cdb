dlrepl-transcript: 1
title: Odd is unsatisfiable
account:
- lines:
  - {text: This rests on 3 axioms (proof checked).}
- heading: Proof tree
  lines:
  - {label: "1", text: Odd ⊑ Mother ⊓ Man, note: 'family.ofn:10'}
  - {label: "2", text: Mother ⊑ parent ⊓ Woman, note: 'family.ofn:7'}
  - {label: "3", text: Woman and Man are disjoint, note: 'family.ofn:9'}
  - {label: "4", text: Odd ⊑ ⊥, note: 'from 1, 2, 3', step: 1, from: ["1", "2", "3"]}
derivations:
- claim: Odd is unsatisfiable
  symbols:
  - {name: Mother, kind: concept}
  - {name: Woman, kind: concept}
  - {name: Man, kind: concept}
  - {name: Odd, kind: concept}
  - {name: "τ", kind: constant}
  steps:
  - id: 2
    clause: [[not, Mother, x], [Woman, x]]
    rule: input
    source: 'family.ofn:7: Mother ⊑ parent ⊓ Woman'
  - id: 3
    clause: [[not, Man, x], [not, Woman, x]]
    rule: input
    source: 'family.ofn:9: Woman and Man are disjoint'
  - id: 4
    clause: [[Mother, x], [not, Odd, x]]
    rule: input
    source: 'family.ofn:10: Odd ⊑ Mother ⊓ Man'
  - id: 5
    clause: [[not, Odd, x], [Man, x]]
    rule: input
    source: 'family.ofn:10: Odd ⊑ Mother ⊓ Man'
  - id: 6
    clause: [[Odd, "τ"]]
    rule: input
    source: supposed
  - id: 7
    clause: [[not, Mother, x], [not, Man, x]]
    rule: hyperresolution
    premises: [{id: 2, literal: 2, target: 2}, {id: 3}]
  - id: 8
    clause: [[Mother, "τ"]]
    rule: hyperresolution
    premises: [{id: 6, literal: 1, target: 2}, {id: 4}]
  - id: 9
    clause: [[not, Mother, x], [not, Odd, x]]
    rule: hyperresolution
    premises: [{id: 5, literal: 2, target: 2}, {id: 7}]
  - id: 10
    clause: [[not, Mother, "τ"]]
    rule: hyperresolution
    premises: [{id: 6, literal: 1, target: 2}, {id: 9}]
  - id: 11
    clause: []
    rule: hyperresolution
    premises: [{id: 8, literal: 1, target: 1}, {id: 10}]
