dlrepl-session: 2
settings:
  engine: auto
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
- {path: zoo.ofn, syntax: functional syntax, ontology: 'http://example.org/zoo', version: 'http://example.org/zoo/2', annotations: [[Annotation, 'AnnotationProperty http://www.w3.org/2000/01/rdf-schema#label', [Literal, Zoo, 'Datatype http://www.w3.org/2001/XMLSchema#string'], [Annotation, 'AnnotationProperty http://www.w3.org/2000/01/rdf-schema#comment', [Literal, since 2020, 'Datatype http://www.w3.org/2001/XMLSchema#string']]]], imports: ['http://example.org/food'], real-path: "/data/zoo/zoo.ofn", stamp: "449a704f64300747"}
- {path: food.ofn, syntax: functional syntax, ontology: 'http://example.org/food', real-path: "/data/zoo/food.ofn", stamp: "5f00feb85cc1bde7", imported: true}
prefixes:
- {name: "", iri: 'http://example.org/zoo#'}
- {name: "", iri: 'http://example.org/zoo#'}
axioms:
- {is: [SubClassOf, 'Class http://example.org/zoo#Zebra', 'Class http://example.org/zoo#Animal'], file: 1, line: 5, copies: [{file: 1, line: 5, annotations: [[Annotation, 'AnnotationProperty http://www.w3.org/2000/01/rdf-schema#comment', [Literal, field guide, 'Datatype http://www.w3.org/2001/XMLSchema#string']]]}, {file: 1, line: 6}, {file: 2, line: 3}]}
- {is: [DLSafeRule, [Body, [ClassAtom, 'Class http://example.org/zoo#Zebra', 'Variable http://example.org/zoo#x']], [Head, [ClassAtom, 'Class http://example.org/zoo#Tame', 'Variable http://example.org/zoo#x']]], file: 1, line: 7, copies: [{file: 1, line: 7, annotations: [[Annotation, 'AnnotationProperty http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled', [Literal, "false", 'Datatype http://www.w3.org/2001/XMLSchema#boolean']]]}]}
- {is: [ClassAssertion, 'Class http://example.org/zoo#Zebra', 'NamedIndividual http://example.org/zoo#zed'], file: 1, line: 8}
- {is: [SubClassOf, 'Class http://example.org/zoo#Grass', 'Class http://example.org/zoo#Plant'], file: 2, line: 4, retracted: true}
- {is: [DLSafeRule, [Body, [ExistentialVariables, Variable y], [ObjectPropertyAtom, ObjectProperty eats, Variable x, Variable y]], [Head, [ClassAtom, Class Fed, Variable x]]], line: 1}
changes:
- {command: load, after: 0, added: 4, opened: [1, 2]}
- {command: 'Fed(?x) :- exists ?y . eats(?x, ?y)', after: 4, added: 1}
- {command: retract 4, after: 5, added: 0, retracted: [4]}
commands:
- Fed(?x) :- exists ?y . eats(?x, ?y)
- retract 4
- save s.yaml
end: true
