dlrepl-session: 1
settings:
  engine: dominoes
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
- {path: beyond.ofn, syntax: functional syntax, ontology: 'http://example.org/b'}
prefixes:
- {name: "", iri: 'http://example.org/b#'}
- {name: xsd, iri: 'http://www.w3.org/2001/XMLSchema#'}
axioms:
- {is: [SubClassOf, 'Class http://example.org/b#A', [ObjectSomeValuesFrom, 'ObjectProperty http://example.org/b#r', [ObjectOneOf, 'NamedIndividual http://example.org/b#o', 'NamedIndividual http://example.org/b#p']]], file: 1, line: 4}
- {is: [SubClassOf, 'Class http://example.org/b#A', [ObjectHasValue, 'ObjectProperty http://example.org/b#s', 'NamedIndividual http://example.org/b#o']], file: 1, line: 5}
- {is: [SubClassOf, 'Class http://example.org/b#B', [ObjectHasSelf, 'ObjectProperty http://example.org/b#r']], file: 1, line: 6}
- {is: [SubObjectPropertyOf, [ObjectPropertyChain, 'ObjectProperty http://example.org/b#r', 'ObjectProperty http://example.org/b#s'], 'ObjectProperty http://example.org/b#t'], file: 1, line: 7}
- {is: [SubClassOf, [ObjectSomeValuesFrom, 'ObjectProperty http://example.org/b#r', 'Class http://example.org/b#C'], 'Class http://example.org/b#B'], file: 1, line: 8}
- {is: [ClassAssertion, 'Class http://example.org/b#C', 'NamedIndividual http://example.org/b#o'], file: 1, line: 9}
- {is: [SubClassOf, 'Class http://example.org/b#B', [DataSomeValuesFrom, 'DataProperty http://example.org/b#age', [DatatypeRestriction, 'Datatype http://www.w3.org/2001/XMLSchema#integer', [Facet, 'IRI http://www.w3.org/2001/XMLSchema#minInclusive', [Literal, "18", 'Datatype http://www.w3.org/2001/XMLSchema#integer']]]]], file: 1, line: 10}
- {is: [DataPropertyDomain, 'DataProperty http://example.org/b#age', 'Class http://example.org/b#D'], file: 1, line: 11}
- {is: [FunctionalDataProperty, 'DataProperty http://example.org/b#age'], file: 1, line: 12}
- {is: [DataPropertyAssertion, 'DataProperty http://example.org/b#age', 'NamedIndividual http://example.org/b#a', [Literal, "20", 'Datatype http://www.w3.org/2001/XMLSchema#integer']], file: 1, line: 13}
- {is: [IrreflexiveObjectProperty, 'ObjectProperty http://example.org/b#s'], file: 1, line: 14}
- {is: [ReflexiveObjectProperty, 'ObjectProperty http://example.org/b#u'], file: 1, line: 15}
- {is: [AsymmetricObjectProperty, 'ObjectProperty http://example.org/b#s'], file: 1, line: 16}
- {is: [DisjointObjectProperties, 'ObjectProperty http://example.org/b#r', 'ObjectProperty http://example.org/b#s'], file: 1, line: 17}
- {is: [HasKey, 'Class http://example.org/b#D', [List], [List, 'DataProperty http://example.org/b#age']], file: 1, line: 18}
- {is: [DLSafeRule, [Body, [ClassAtom, 'Class http://example.org/b#A', 'Variable http://example.org/b#x'], [ObjectPropertyAtom, 'ObjectProperty http://example.org/b#r', 'Variable http://example.org/b#x', 'Variable http://example.org/b#y']], [Head, [ClassAtom, 'Class http://example.org/b#C', 'Variable http://example.org/b#y']]], file: 1, line: 19}
- {is: [ClassAssertion, 'Class http://example.org/b#A', 'NamedIndividual http://example.org/b#a'], file: 1, line: 20}
- {is: [ObjectPropertyAssertion, 'ObjectProperty http://example.org/b#r', 'NamedIndividual http://example.org/b#a', 'NamedIndividual http://example.org/b#b'], file: 1, line: 21}
changes:
- {command: load beyond.ofn, after: 0, added: 18}
commands:
- set engine dominoes
- load beyond.ofn
- step 2
- save dominoes-beyond.yaml
derivation:
  step: 2
  moves: []
end: true
