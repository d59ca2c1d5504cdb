// The constructors of OWL 2, with DL-safe rules and a few of our own, declared once.
#ifndef DLREPL_OP_H
#define DLREPL_OP_H

#include "core/base/base.h"

typedef enum Sort {
    SORT_NONE,
    SORT_CONCEPT,
    SORT_ROLE,
    SORT_DATA_PROPERTY,
    SORT_ANNOTATION_PROPERTY,
    SORT_DATA_RANGE,
    SORT_INDIVIDUAL,
    SORT_LITERAL,
    SORT_ATOM,
    SORT_PART,  // occurs only inside one constructor
    SORT_AXIOM, // has logical meaning
    SORT_NOTE,  // is kept like an axiom but says nothing about models
} Sort;

// X(name, keyword in functional syntax, sort, operands). The operand letters are
//     C concept     R role     P data property     A annotation property     D data range
//     I individual     L literal     E entity     U IRI     V IRI, literal or anonymous individual
//     i individual or variable     l literal or variable     t atom     a annotation
//     v variable     x see the comment
// A letter before * repeats. n is the node's number, not an operand. A missing filler of a
// cardinality is stored as owl:Thing or rdfs:Literal.
// clang-format off
#define OPS(X) \
    X(NONE, "", NONE, "") \
    /* Leaves, which carry a text. */ \
    X(TOP, "Class", CONCEPT, "") \
    X(BOTTOM, "Class", CONCEPT, "") \
    X(CLASS, "Class", CONCEPT, "") \
    X(ROLE, "ObjectProperty", ROLE, "") \
    X(DATA_PROPERTY, "DataProperty", DATA_PROPERTY, "") \
    X(ANNOTATION_PROPERTY, "AnnotationProperty", ANNOTATION_PROPERTY, "") \
    X(DATATYPE, "Datatype", DATA_RANGE, "") \
    X(INDIVIDUAL, "NamedIndividual", INDIVIDUAL, "") \
    X(VARIABLE, "Variable", PART, "") \
    X(IRI, "", PART, "") \
    X(LANGUAGE, "", PART, "") \
    X(LITERAL, "", LITERAL, "") \
    /* Roles. */ \
    X(INVERSE, "ObjectInverseOf", ROLE, "R") \
    X(ROLE_AND, "", ROLE, "R*") /* made by rolling up a query; no reader yields it */ \
    X(CHAIN, "ObjectPropertyChain", PART, "R*") \
    /* Concepts of SHIQ. */ \
    X(NOT, "ObjectComplementOf", CONCEPT, "C") \
    X(AND, "ObjectIntersectionOf", CONCEPT, "C*") \
    X(OR, "ObjectUnionOf", CONCEPT, "C*") \
    X(SOME, "ObjectSomeValuesFrom", CONCEPT, "RC") \
    X(ALL, "ObjectAllValuesFrom", CONCEPT, "RC") \
    X(AT_LEAST, "ObjectMinCardinality", CONCEPT, "nRC") \
    X(AT_MOST, "ObjectMaxCardinality", CONCEPT, "nRC") \
    /* Other concepts; they never occur in a statement. */ \
    X(EXACTLY, "ObjectExactCardinality", CONCEPT, "nRC") \
    X(ONE_OF, "ObjectOneOf", CONCEPT, "I*") \
    X(HAS_VALUE, "ObjectHasValue", CONCEPT, "RI") \
    X(HAS_SELF, "ObjectHasSelf", CONCEPT, "R") \
    X(DATA_SOME, "DataSomeValuesFrom", CONCEPT, "PD") \
    X(DATA_ALL, "DataAllValuesFrom", CONCEPT, "PD") \
    X(DATA_HAS_VALUE, "DataHasValue", CONCEPT, "PL") \
    X(DATA_AT_LEAST, "DataMinCardinality", CONCEPT, "nPD") \
    X(DATA_AT_MOST, "DataMaxCardinality", CONCEPT, "nPD") \
    X(DATA_EXACTLY, "DataExactCardinality", CONCEPT, "nPD") \
    /* Data ranges. */ \
    X(DATA_NOT, "DataComplementOf", DATA_RANGE, "D") \
    X(DATA_AND, "DataIntersectionOf", DATA_RANGE, "D*") \
    X(DATA_OR, "DataUnionOf", DATA_RANGE, "D*") \
    X(DATA_ONE_OF, "DataOneOf", DATA_RANGE, "L*") \
    X(DATA_RESTRICTION, "DatatypeRestriction", DATA_RANGE, "Dx*") /* x: FACET */ \
    X(FACET, "", PART, "UL") \
    /* Atoms of rules and queries. */ \
    X(CLASS_ATOM, "ClassAtom", ATOM, "Ci") \
    X(ROLE_ATOM, "ObjectPropertyAtom", ATOM, "Rii") \
    X(DATA_ATOM, "DataPropertyAtom", ATOM, "Pil") \
    X(SAME_ATOM, "SameIndividualAtom", ATOM, "ii") \
    X(DIFFERENT_ATOM, "DifferentIndividualsAtom", ATOM, "ii") \
    X(RANGE_ATOM, "DataRangeAtom", ATOM, "Dl") \
    X(BUILTIN_ATOM, "BuiltInAtom", ATOM, "Ul*") \
    /* Only as the first atom of a weakly safe rule's body: these may match unnamed elements. */ \
    X(EXISTS_ATOM, "ExistentialVariables", ATOM, "v*") \
    X(BODY, "Body", PART, "t*") \
    X(HEAD, "Head", PART, "t*") /* all atoms hold, as in SWRL; an empty head is false */ \
    X(DISJUNCTIVE_HEAD, "DisjunctiveHead", PART, "t*") /* some atom holds */ \
    X(LIST, "", PART, "x*") \
    X(ANNOTATION, "Annotation", PART, "AVa*") /* a property, its value, its own annotations */ \
    /* Axioms. */ \
    X(SUBCLASS, "SubClassOf", AXIOM, "CC") \
    X(EQUIVALENT_CLASSES, "EquivalentClasses", AXIOM, "C*") \
    X(DISJOINT_CLASSES, "DisjointClasses", AXIOM, "C*") \
    X(DISJOINT_UNION, "DisjointUnion", AXIOM, "CC*") \
    X(SUBROLE, "SubObjectPropertyOf", AXIOM, "xR") /* x: a role or a CHAIN */ \
    X(EQUIVALENT_ROLES, "EquivalentObjectProperties", AXIOM, "R*") \
    X(DISJOINT_ROLES, "DisjointObjectProperties", AXIOM, "R*") \
    X(INVERSE_ROLES, "InverseObjectProperties", AXIOM, "RR") \
    X(DOMAIN, "ObjectPropertyDomain", AXIOM, "RC") \
    X(RANGE, "ObjectPropertyRange", AXIOM, "RC") \
    X(FUNCTIONAL, "FunctionalObjectProperty", AXIOM, "R") \
    X(INVERSE_FUNCTIONAL, "InverseFunctionalObjectProperty", AXIOM, "R") \
    X(REFLEXIVE, "ReflexiveObjectProperty", AXIOM, "R") \
    X(IRREFLEXIVE, "IrreflexiveObjectProperty", AXIOM, "R") \
    X(SYMMETRIC, "SymmetricObjectProperty", AXIOM, "R") \
    X(ASYMMETRIC, "AsymmetricObjectProperty", AXIOM, "R") \
    X(TRANSITIVE, "TransitiveObjectProperty", AXIOM, "R") \
    X(SUB_DATA_PROPERTY, "SubDataPropertyOf", AXIOM, "PP") \
    X(EQUIVALENT_DATA_PROPERTIES, "EquivalentDataProperties", AXIOM, "P*") \
    X(DISJOINT_DATA_PROPERTIES, "DisjointDataProperties", AXIOM, "P*") \
    X(DATA_DOMAIN, "DataPropertyDomain", AXIOM, "PC") \
    X(DATA_RANGE, "DataPropertyRange", AXIOM, "PD") \
    X(DATA_FUNCTIONAL, "FunctionalDataProperty", AXIOM, "P") \
    X(DATATYPE_DEFINITION, "DatatypeDefinition", AXIOM, "DD") \
    X(HAS_KEY, "HasKey", AXIOM, "Cxx") /* a LIST of roles, a LIST of data properties */ \
    X(SAME, "SameIndividual", AXIOM, "I*") \
    X(DIFFERENT, "DifferentIndividuals", AXIOM, "I*") \
    X(CLASS_ASSERTION, "ClassAssertion", AXIOM, "CI") \
    X(ROLE_ASSERTION, "ObjectPropertyAssertion", AXIOM, "RII") \
    X(NEGATIVE_ROLE_ASSERTION, "NegativeObjectPropertyAssertion", AXIOM, "RII") \
    X(DATA_ASSERTION, "DataPropertyAssertion", AXIOM, "PIL") \
    X(NEGATIVE_DATA_ASSERTION, "NegativeDataPropertyAssertion", AXIOM, "PIL") \
    X(RULE, "DLSafeRule", AXIOM, "xx") /* a BODY, then a HEAD or DISJUNCTIVE_HEAD */ \
    /* Gaps in the input, which could hide anything. As axioms they are listed, undone and */ \
    /* saved like the rest, and make answers incomplete. */ \
    X(MISSING_IMPORT, "Import", AXIOM, "U") \
    X(BROKEN_TRIPLE, "BrokenTriple", AXIOM, "VVV") /* OWL vocabulary that maps to nothing */ \
    /* Notes. */ \
    X(DECLARATION, "Declaration", NOTE, "E") \
    X(ANNOTATION_ASSERTION, "AnnotationAssertion", NOTE, "AVV") \
    X(SUB_ANNOTATION_PROPERTY, "SubAnnotationPropertyOf", NOTE, "AA") \
    X(ANNOTATION_DOMAIN, "AnnotationPropertyDomain", NOTE, "AU") \
    X(ANNOTATION_RANGE, "AnnotationPropertyRange", NOTE, "AU") \
    X(STRAY_TRIPLE, "StrayTriple", NOTE, "VVV") /* any other triple that maps to nothing */ \
    /* x: an axiom or note. Only a Copy has this form, never an axiom of a knowledge base. */ \
    X(ANNOTATED, "", NOTE, "xa*")
// clang-format on

typedef enum Op {
#define X(name, keyword, sort, operands) OP_##name,
    OPS(X)
#undef X
        OP_COUNT
} Op;

typedef struct OpInfo {
    const char *keyword;
    Sort sort;
    const char *operands;
} OpInfo;

extern const OpInfo op_table[OP_COUNT];

static inline bool op_is_leaf(Op op) {
    return op <= OP_LITERAL;
}

// Entities are what a declaration declares.
static inline bool op_is_entity(Op op) {
    return op >= OP_TOP && op <= OP_INDIVIDUAL;
}

#endif
