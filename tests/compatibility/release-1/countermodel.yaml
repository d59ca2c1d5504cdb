dlrepl-transcript: 1
title: parent ⊑ Woman does not follow
account:
- lines:
  - {text: 'A counterexample (model checked):'}
- lines:
  - {label: x₁, text: 'parent, not Woman'}
- lines:
  - {text: Only the part that bears on the question is drawn.}
model:
  size: 5
  facts:
  - [ClassAssertion, 'Class http://example.org/family#Mother', NamedIndividual 0]
  - [ClassAssertion, 'Class http://example.org/family#Parent', NamedIndividual 0]
  - [ClassAssertion, 'Class http://example.org/family#Woman', NamedIndividual 0]
  - [ClassAssertion, 'Class http://example.org/family#Person', NamedIndividual 0]
  - [SameIndividual, 'NamedIndividual http://example.org/family#ann', NamedIndividual 0]
  - [ClassAssertion, 'Class http://example.org/family#Person', NamedIndividual 1]
  - [ClassAssertion, 'Class http://example.org/family#Parent', NamedIndividual 1]
  - [SameIndividual, 'NamedIndividual http://example.org/family#bo', NamedIndividual 1]
  - [ClassAssertion, 'Class http://example.org/family#Woman', NamedIndividual 2]
  - [ClassAssertion, 'Class http://example.org/family#Person', NamedIndividual 2]
  - [SameIndividual, 'NamedIndividual http://example.org/family#cy', NamedIndividual 2]
  - [ClassAssertion, 'Class http://example.org/family#Parent', NamedIndividual 3]
  - [ClassAssertion, 'Class http://example.org/family#Person', NamedIndividual 3]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', NamedIndividual 0, NamedIndividual 1]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasDescendant', NamedIndividual 0, NamedIndividual 1]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasDescendant', NamedIndividual 0, NamedIndividual 2]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasParent', NamedIndividual 1, NamedIndividual 0]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', NamedIndividual 1, NamedIndividual 2]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasDescendant', NamedIndividual 1, NamedIndividual 2]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasParent', NamedIndividual 2, NamedIndividual 1]
  - [ClassAssertion, 'Class http://example.org/family#Person', NamedIndividual 4]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', NamedIndividual 3, NamedIndividual 4]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasDescendant', NamedIndividual 3, NamedIndividual 4]
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasParent', NamedIndividual 4, NamedIndividual 3]
  - [DataPropertyAssertion, 'DataProperty http://example.org/family#age', NamedIndividual 2, [Literal, "7", 'Datatype http://www.w3.org/2001/XMLSchema#integer']]
  satisfies:
  - [EquivalentClasses, 'Class http://example.org/family#Parent', [ObjectIntersectionOf, 'Class http://example.org/family#Person', [ObjectSomeValuesFrom, 'ObjectProperty http://example.org/family#hasChild', 'Class http://example.org/family#Person']]]
  - [SubClassOf, 'Class http://example.org/family#Mother', [ObjectIntersectionOf, 'Class http://example.org/family#Parent', 'Class http://example.org/family#Woman']]
  - [SubClassOf, 'Class http://example.org/family#Woman', 'Class http://example.org/family#Person']
  - [DisjointClasses, 'Class http://example.org/family#Woman', 'Class http://example.org/family#Man']
  - [SubClassOf, 'Class http://example.org/family#Odd', [ObjectIntersectionOf, 'Class http://example.org/family#Mother', 'Class http://example.org/family#Man']]
  - [SubObjectPropertyOf, 'ObjectProperty http://example.org/family#hasChild', 'ObjectProperty http://example.org/family#hasDescendant']
  - [TransitiveObjectProperty, 'ObjectProperty http://example.org/family#hasDescendant']
  - [InverseObjectProperties, 'ObjectProperty http://example.org/family#hasChild', 'ObjectProperty http://example.org/family#hasParent']
  - [ClassAssertion, 'Class http://example.org/family#Mother', 'NamedIndividual http://example.org/family#ann']
  - [ClassAssertion, 'Class http://example.org/family#Person', 'NamedIndividual http://example.org/family#bo']
  - [ClassAssertion, 'Class http://example.org/family#Woman', 'NamedIndividual http://example.org/family#cy']
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', 'NamedIndividual http://example.org/family#ann', 'NamedIndividual http://example.org/family#bo']
  - [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', 'NamedIndividual http://example.org/family#bo', 'NamedIndividual http://example.org/family#cy']
  - [DataPropertyAssertion, 'DataProperty http://example.org/family#age', 'NamedIndividual http://example.org/family#cy', [Literal, "7", 'Datatype http://www.w3.org/2001/XMLSchema#integer']]
  falsifies: [SubClassOf, 'Class http://example.org/family#Parent', 'Class http://example.org/family#Woman']
