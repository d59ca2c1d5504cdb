dlrepl-session: 1
settings:
  engine: superposition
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
- {path: family.ofn, syntax: functional syntax, ontology: 'http://example.org/family'}
prefixes:
- {name: "", iri: 'http://example.org/family#'}
- {name: xsd, iri: 'http://www.w3.org/2001/XMLSchema#'}
- {name: rdfs, iri: 'http://www.w3.org/2000/01/rdf-schema#'}
axioms:
- {is: [AnnotationAssertion, 'AnnotationProperty http://www.w3.org/2000/01/rdf-schema#label', 'IRI http://example.org/family#Parent', [Literal, parent, Language en]], file: 1, line: 5}
- {is: [EquivalentClasses, 'Class http://example.org/family#Parent', [ObjectIntersectionOf, 'Class http://example.org/family#Person', [ObjectSomeValuesFrom, 'ObjectProperty http://example.org/family#hasChild', 'Class http://example.org/family#Person']]], file: 1, line: 6}
- {is: [SubClassOf, 'Class http://example.org/family#Mother', [ObjectIntersectionOf, 'Class http://example.org/family#Parent', 'Class http://example.org/family#Woman']], file: 1, line: 7}
- {is: [SubClassOf, 'Class http://example.org/family#Woman', 'Class http://example.org/family#Person'], file: 1, line: 8}
- {is: [DisjointClasses, 'Class http://example.org/family#Woman', 'Class http://example.org/family#Man'], file: 1, line: 9}
- {is: [SubClassOf, 'Class http://example.org/family#Odd', [ObjectIntersectionOf, 'Class http://example.org/family#Mother', 'Class http://example.org/family#Man']], file: 1, line: 10}
- {is: [SubObjectPropertyOf, 'ObjectProperty http://example.org/family#hasChild', 'ObjectProperty http://example.org/family#hasDescendant'], file: 1, line: 11}
- {is: [TransitiveObjectProperty, 'ObjectProperty http://example.org/family#hasDescendant'], file: 1, line: 12}
- {is: [InverseObjectProperties, 'ObjectProperty http://example.org/family#hasChild', 'ObjectProperty http://example.org/family#hasParent'], file: 1, line: 13}
- {is: [ClassAssertion, 'Class http://example.org/family#Mother', 'NamedIndividual http://example.org/family#ann'], file: 1, line: 14}
- {is: [ClassAssertion, 'Class http://example.org/family#Person', 'NamedIndividual http://example.org/family#bo'], file: 1, line: 15}
- {is: [ClassAssertion, 'Class http://example.org/family#Woman', 'NamedIndividual http://example.org/family#cy'], file: 1, line: 16}
- {is: [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', 'NamedIndividual http://example.org/family#ann', 'NamedIndividual http://example.org/family#bo'], file: 1, line: 17}
- {is: [ObjectPropertyAssertion, 'ObjectProperty http://example.org/family#hasChild', 'NamedIndividual http://example.org/family#bo', 'NamedIndividual http://example.org/family#cy'], file: 1, line: 18}
- {is: [DataPropertyAssertion, 'DataProperty http://example.org/family#age', 'NamedIndividual http://example.org/family#cy', [Literal, "7", 'Datatype http://www.w3.org/2001/XMLSchema#integer']], file: 1, line: 19}
changes:
- {command: load family.ofn, after: 0, added: 15}
commands:
- set engine superposition
- load family.ofn
- refute Odd ⊑ ⊥
- step 1
- save superposition-refutation.yaml
refutation:
  engine: superposition
  of: [SubClassOf, 'Class http://example.org/family#Odd', 'Class http://www.w3.org/2002/07/owl#Nothing']
  part: 1
  axioms: [2, 3, 4, 5, 6, 9, 10, 11, 12, 13, 14]
  step: 1
  moves: []
end: true
