dlrepl-session: 1
settings:
  engine: datalog
  timeout: "0"
  memory: "0"
  notation: dl
  labels: "on"
  language: en
  ascii: "off"
  color: auto
  transformation: horn
  transitivity: fresh
  optional-positions: "on"
  renaming: "on"
  functional-skolems: "on"
  decomposition: "on"
  precedence: ""
  magic-sets: "on"
  unique-names: "off"
files:
- {path: shiq.dl, syntax: DL notation}
prefixes: []
axioms:
- {is: [Declaration, ObjectProperty r], file: 1, line: 1}
- {is: [Declaration, ObjectProperty s], file: 1, line: 1}
- {is: [Declaration, ObjectProperty t], file: 1, line: 1}
- {is: [SubObjectPropertyOf, ObjectProperty s, ObjectProperty r], file: 1, line: 2}
- {is: [TransitiveObjectProperty, ObjectProperty t], file: 1, line: 3}
- {is: [SubClassOf, Class A, [ObjectIntersectionOf, [ObjectSomeValuesFrom, ObjectProperty s, Class B], [ObjectSomeValuesFrom, ObjectProperty r, Class C]]], file: 1, line: 4}
- {is: [SubClassOf, Class A, [ObjectMaxCardinality, 1, ObjectProperty r, 'Class http://www.w3.org/2002/07/owl#Thing']], file: 1, line: 5}
- {is: [SubClassOf, [ObjectIntersectionOf, Class B, Class C], [ObjectUnionOf, Class D, Class E]], file: 1, line: 6}
- {is: [SubClassOf, [ObjectSomeValuesFrom, ObjectProperty r, Class D], Class F], file: 1, line: 7}
- {is: [SubClassOf, [ObjectSomeValuesFrom, ObjectProperty r, Class E], Class F], file: 1, line: 8}
- {is: [SubClassOf, Class F, [ObjectAllValuesFrom, [ObjectInverseOf, ObjectProperty t], Class G]], file: 1, line: 9}
- {is: [ClassAssertion, Class A, NamedIndividual a], file: 1, line: 10}
- {is: [ObjectPropertyAssertion, ObjectProperty t, NamedIndividual b, NamedIndividual a], file: 1, line: 11}
- {is: [ObjectPropertyAssertion, ObjectProperty r, NamedIndividual a, NamedIndividual c], file: 1, line: 12}
changes:
- {command: load shiq.dl, after: 0, added: 14}
commands:
- set engine datalog
- load shiq.dl
- step 2
- save datalog-shiq.yaml
derivation:
  step: 2
  moves: []
end: true
