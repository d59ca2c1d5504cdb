dlrepl-transcript: 1
derivations:
- claim: parent(bo) follows
  symbols:
  - {name: Person, kind: concept}
  - {name: Parent, kind: concept}
  - {name: hasChild, kind: role}
  - {name: Woman, kind: concept}
  - {name: bo, kind: constant}
  - {name: cy, kind: constant}
  steps:
  - id: 4
    clause: [[not, Person, x], [Parent, x], [not, hasChild, x, y1], [not, Person, y1]]
    rule: input
    source: 'family.ofn:6: parent ≡ Person ⊓ ∃hasChild.Person'
  - id: 5
    clause: [[Person, x], [not, Woman, x]]
    rule: input
    source: 'family.ofn:8: Woman ⊑ Person'
  - id: 6
    clause: [[Person, bo]]
    rule: input
    source: 'family.ofn:15: Person(bo)'
  - id: 7
    clause: [[Woman, cy]]
    rule: input
    source: 'family.ofn:16: Woman(cy)'
  - id: 8
    clause: [[hasChild, bo, cy]]
    rule: input
    source: 'family.ofn:18: hasChild(bo, cy)'
  - id: 9
    clause: [[not, Parent, bo]]
    rule: input
    source: supposed
  - id: 11
    clause: [[Person, cy]]
    rule: hyperresolution
    premises: [{id: 7, literal: 1, target: 2}, {id: 5}]
  - id: 12
    clause: [[not, Person, cy], [not, Person, bo], [Parent, bo]]
    rule: hyperresolution
    premises: [{id: 8, literal: 1, target: 3}, {id: 4}]
  - id: 14
    clause: [[not, Person, cy], [not, Person, bo]]
    rule: hyperresolution
    premises: [{id: 12, literal: 3, target: 1}, {id: 9}]
  - id: 15
    clause: [[not, Person, cy]]
    rule: hyperresolution
    premises: [{id: 6, literal: 1, target: 2}, {id: 14}]
  - id: 16
    clause: []
    rule: hyperresolution
    premises: [{id: 11, literal: 1, target: 1}, {id: 15}]
