dlrepl-transcript: 1
derivations:
- claim: Penguin is unsatisfiable
  symbols:
  - {name: Animal, kind: concept}
  - {name: Bird, kind: concept}
  - {name: Plant, kind: concept}
  - {name: eats, kind: role}
  - {name: Herbivore, kind: concept}
  - {name: f, kind: function}
  - {name: Carnivore, kind: concept}
  - {name: g, kind: function}
  - {name: Flier, kind: concept}
  - {name: hasPart, kind: role}
  - {name: h, kind: function}
  - {name: Wing, kind: concept}
  - {name: f₄, kind: function}
  - {name: Beak, kind: concept}
  - {name: Penguin, kind: concept}
  - {name: Swimmer, kind: concept}
  - {name: "τ", kind: constant}
  steps:
  - id: 1
    clause: [[Animal, x], [not, Bird, x]]
    rule: input
    source: 'zoo.dl:6: Bird ⊑ Animal'
  - id: 2
    clause: [[not, Animal, x], [not, Plant, x]]
    rule: input
    source: 'zoo.dl:7: Animal and Plant are disjoint'
  - id: 3
    clause: [[Animal, x], [not, eats, x, y1]]
    rule: input
    source: 'zoo.dl:9: eats has domain Animal'
  - id: 4
    clause: [[Animal, x], [not, Herbivore, x]]
    rule: input
    source: 'zoo.dl:10: Herbivore ≡ Animal ⊓ ∀eats.Plant'
  - id: 5
    clause: [[not, Herbivore, x], [not, eats, x, y1], [Plant, y1]]
    rule: input
    source: 'zoo.dl:10: Herbivore ≡ Animal ⊓ ∀eats.Plant'
  - id: 6
    clause: [[not, Animal, x], [Herbivore, x], [eats, x, [f, x]]]
    rule: input
    source: 'zoo.dl:10: Herbivore ≡ Animal ⊓ ∀eats.Plant'
  - id: 7
    clause: [[not, Animal, x], [Herbivore, x], [not, Plant, [f, x]]]
    rule: input
    source: 'zoo.dl:10: Herbivore ≡ Animal ⊓ ∀eats.Plant'
  - id: 8
    clause: [[Animal, x], [not, Carnivore, x]]
    rule: input
    source: 'zoo.dl:11: Carnivore ≡ Animal ⊓ ∃eats.Animal'
  - id: 9
    clause: [[not, Carnivore, x], [eats, x, [g, x]]]
    rule: input
    source: 'zoo.dl:11: Carnivore ≡ Animal ⊓ ∃eats.Animal'
  - id: 10
    clause: [[not, Carnivore, x], [Animal, [g, x]]]
    rule: input
    source: 'zoo.dl:11: Carnivore ≡ Animal ⊓ ∃eats.Animal'
  - id: 11
    clause: [[not, Animal, x], [Carnivore, x], [not, eats, x, y1], [not, Animal, y1]]
    rule: input
    source: 'zoo.dl:11: Carnivore ≡ Animal ⊓ ∃eats.Animal'
  - id: 12
    clause: [[not, Bird, x], [Flier, x]]
    rule: input
    source: 'zoo.dl:14: Bird ⊑ Flier'
  - id: 13
    clause: [[not, Bird, x], [hasPart, x, [h, x]]]
    rule: input
    source: 'zoo.dl:15: Bird ⊑ ∃hasPart.Wing ⊓ ∃hasPart.Beak'
  - id: 14
    clause: [[not, Bird, x], [Wing, [h, x]]]
    rule: input
    source: 'zoo.dl:15: Bird ⊑ ∃hasPart.Wing ⊓ ∃hasPart.Beak'
  - id: 15
    clause: [[not, Bird, x], [hasPart, x, [f₄, x]]]
    rule: input
    source: 'zoo.dl:15: Bird ⊑ ∃hasPart.Wing ⊓ ∃hasPart.Beak'
  - id: 16
    clause: [[not, Bird, x], [Beak, [f₄, x]]]
    rule: input
    source: 'zoo.dl:15: Bird ⊑ ∃hasPart.Wing ⊓ ∃hasPart.Beak'
  - id: 17
    clause: [[Flier, x], [not, hasPart, x, y1], [not, Wing, y1]]
    rule: input
    source: 'zoo.dl:16: ∃hasPart.Wing ⊑ Flier'
  - id: 18
    clause: [[Bird, x], [not, Penguin, x]]
    rule: input
    source: 'zoo.dl:17: Penguin ⊑ Bird'
  - id: 19
    clause: [[not, Penguin, x], [Swimmer, x]]
    rule: input
    source: 'zoo.dl:18: Penguin ⊑ Swimmer ⊓ ¬Flier'
  - id: 20
    clause: [[not, Penguin, x], [not, Flier, x]]
    rule: input
    source: 'zoo.dl:18: Penguin ⊑ Swimmer ⊓ ¬Flier'
  - id: 21
    clause: [[Penguin, "τ"]]
    rule: input
    source: supposed
  - id: 25
    clause: [[not, Carnivore, x], [not, Herbivore, x], [Plant, [g, x]]]
    rule: hyperresolution
    premises: [{id: 9, literal: 2, target: 2}, {id: 5}]
  - id: 26
    clause: [[not, Animal, x], [Carnivore, x], [Herbivore, x], [not, Animal, [f, x]]]
    rule: hyperresolution
    premises: [{id: 6, literal: 3, target: 3}, {id: 11}]
  - id: 30
    clause: [[not, Bird, x], [not, Penguin, x]]
    rule: hyperresolution
    premises: [{id: 12, literal: 2, target: 2}, {id: 20}]
  - id: 31
    clause: [[Bird, "τ"]]
    rule: hyperresolution
    premises: [{id: 21, literal: 1, target: 2}, {id: 18}]
  - id: 32
    clause: [[Animal, "τ"]]
    rule: hyperresolution
    premises: [{id: 31, literal: 1, target: 2}, {id: 1}]
  - id: 33
    clause: [[not, Bird, "τ"]]
    rule: hyperresolution
    premises: [{id: 21, literal: 1, target: 2}, {id: 30}]
  - id: 34
    clause: []
    rule: hyperresolution
    premises: [{id: 31, literal: 1, target: 1}, {id: 33}]
