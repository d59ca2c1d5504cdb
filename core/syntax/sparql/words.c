#include "core/syntax/sparql/words.h"

#define W3_NS "http://www.w3.org/"

// clang-format off
static const SparqlWord words[] = {
    {RDF_NS "type", WORD_TYPE, OP_CLASS_ATOM, 0, 0},
    {RDFS_NS "subClassOf", WORD_RELATES, OP_SUBCLASS, 0, 0},
    {OWL_NS "sameAs", WORD_ASSERTS, OP_SAME_ATOM, 0, 0},
    {OWL_NS "differentFrom", WORD_ASSERTS, OP_DIFFERENT_ATOM, 0, 0},
    {OWL_NS "equivalentClass", WORD_RELATES, OP_EQUIVALENT_CLASSES, 0, 0},
    {OWL_NS "disjointWith", WORD_RELATES, OP_DISJOINT_CLASSES, 0, 0},
    {RDFS_NS "subPropertyOf", WORD_RELATES, OP_SUBROLE, OP_SUB_DATA_PROPERTY,
     OP_SUB_ANNOTATION_PROPERTY},
    {OWL_NS "equivalentProperty", WORD_RELATES, OP_EQUIVALENT_ROLES,
     OP_EQUIVALENT_DATA_PROPERTIES, 0},
    {OWL_NS "propertyDisjointWith", WORD_RELATES, OP_DISJOINT_ROLES,
     OP_DISJOINT_DATA_PROPERTIES, 0},
    {OWL_NS "inverseOf", WORD_RELATES, OP_INVERSE_ROLES, 0, 0},
    {RDFS_NS "domain", WORD_RELATES, OP_DOMAIN, OP_DATA_DOMAIN, OP_ANNOTATION_DOMAIN},
    {RDFS_NS "range", WORD_RELATES, OP_RANGE, OP_DATA_RANGE, OP_ANNOTATION_RANGE},
    // The object of these three is a list.
    {OWL_NS "propertyChainAxiom", WORD_RELATES, OP_CHAIN, 0, 0},
    {OWL_NS "disjointUnionOf", WORD_RELATES, OP_DISJOINT_UNION, 0, 0},
    {OWL_NS "hasKey", WORD_RELATES, OP_HAS_KEY, 0, 0},

    {OWL_NS "intersectionOf", WORD_CONSTRUCTS, OP_AND, OP_DATA_AND, 0},
    {OWL_NS "unionOf", WORD_CONSTRUCTS, OP_OR, OP_DATA_OR, 0},
    {OWL_NS "oneOf", WORD_CONSTRUCTS, OP_ONE_OF, OP_DATA_ONE_OF, 0},
    {OWL_NS "complementOf", WORD_CONSTRUCTS, OP_NOT, 0, 0},
    {OWL_NS "datatypeComplementOf", WORD_CONSTRUCTS, OP_DATA_NOT, 0, 0},
    {OWL_NS "withRestrictions", WORD_CONSTRUCTS, OP_DATA_RESTRICTION, 0, 0},
    {OWL_NS "someValuesFrom", WORD_CONSTRUCTS, OP_SOME, OP_DATA_SOME, 0},
    {OWL_NS "allValuesFrom", WORD_CONSTRUCTS, OP_ALL, OP_DATA_ALL, 0},
    {OWL_NS "hasValue", WORD_CONSTRUCTS, OP_HAS_VALUE, OP_DATA_HAS_VALUE, 0},
    {OWL_NS "hasSelf", WORD_CONSTRUCTS, OP_HAS_SELF, 0, 0},
    {OWL_NS "minCardinality", WORD_CONSTRUCTS, OP_AT_LEAST, OP_DATA_AT_LEAST, 0},
    {OWL_NS "minQualifiedCardinality", WORD_CONSTRUCTS, OP_AT_LEAST, OP_DATA_AT_LEAST, 0},
    {OWL_NS "maxCardinality", WORD_CONSTRUCTS, OP_AT_MOST, OP_DATA_AT_MOST, 0},
    {OWL_NS "maxQualifiedCardinality", WORD_CONSTRUCTS, OP_AT_MOST, OP_DATA_AT_MOST, 0},
    {OWL_NS "cardinality", WORD_CONSTRUCTS, OP_EXACTLY, OP_DATA_EXACTLY, 0},
    {OWL_NS "qualifiedCardinality", WORD_CONSTRUCTS, OP_EXACTLY, OP_DATA_EXACTLY, 0},
    {OWL_NS "onProperty", WORD_ASSISTS, OP_ROLE, 0, 0},
    {OWL_NS "onClass", WORD_ASSISTS, OP_CLASS, 0, 0},
    {OWL_NS "onDataRange", WORD_ASSISTS, OP_DATATYPE, 0, 0},
    {OWL_NS "onDatatype", WORD_ASSISTS, OP_DATATYPE, 0, 0},

    {OWL_NS "Class", WORD_DECLARES, OP_CLASS, 0, 0},
    {RDFS_NS "Class", WORD_DECLARES, OP_CLASS, 0, 0},
    {RDFS_NS "Datatype", WORD_DECLARES, OP_DATATYPE, 0, 0},
    {OWL_NS "ObjectProperty", WORD_DECLARES, OP_ROLE, 0, 0},
    {OWL_NS "DatatypeProperty", WORD_DECLARES, OP_DATA_PROPERTY, 0, 0},
    {OWL_NS "AnnotationProperty", WORD_DECLARES, OP_ANNOTATION_PROPERTY, 0, 0},
    {RDF_NS "Property", WORD_DECLARES, OP_ROLE, OP_DATA_PROPERTY, OP_ANNOTATION_PROPERTY},
    {OWL_NS "NamedIndividual", WORD_DECLARES, OP_INDIVIDUAL, 0, 0},
    {OWL_NS "FunctionalProperty", WORD_QUALIFIES, OP_FUNCTIONAL, OP_DATA_FUNCTIONAL, 0},
    {OWL_NS "InverseFunctionalProperty", WORD_QUALIFIES, OP_INVERSE_FUNCTIONAL, 0, 0},
    {OWL_NS "ReflexiveProperty", WORD_QUALIFIES, OP_REFLEXIVE, 0, 0},
    {OWL_NS "IrreflexiveProperty", WORD_QUALIFIES, OP_IRREFLEXIVE, 0, 0},
    {OWL_NS "SymmetricProperty", WORD_QUALIFIES, OP_SYMMETRIC, 0, 0},
    {OWL_NS "AsymmetricProperty", WORD_QUALIFIES, OP_ASYMMETRIC, 0, 0},
    {OWL_NS "TransitiveProperty", WORD_QUALIFIES, OP_TRANSITIVE, 0, 0},
    {OWL_NS "Ontology", WORD_ONTOLOGY, 0, 0, 0},
    {OWL_NS "Restriction", WORD_MARKS, 0, 0, 0},

    {RDF_NS "first", WORD_SYNTAX, 0, 0, 0},
    {RDF_NS "rest", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "members", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "distinctMembers", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "onProperties", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "sourceIndividual", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "assertionProperty", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "targetIndividual", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "targetValue", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "annotatedSource", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "annotatedProperty", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "annotatedTarget", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "Axiom", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "AllDifferent", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "AllDisjointClasses", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "AllDisjointProperties", WORD_SYNTAX, 0, 0, 0},
    {OWL_NS "NegativePropertyAssertion", WORD_SYNTAX, 0, 0, 0},
};
// clang-format on

const SparqlWord *sparql_word(const Store *store, Expr term) {
    if (expr_op(store, term) != OP_IRI ||
        strncmp(leaf_text(store, term), W3_NS, strlen(W3_NS)) != 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(leaf_text(store, term), words[i].iri) == 0)
            return &words[i];
    return NULL;
}

char operand_letter(Op op, uint32_t position) {
    const char *letters = op_table[op].operands;
    letters += *letters == 'n';
    for (; position > 0 && *letters && letters[1] != '*'; position--)
        letters++;
    return (char)(op == OP_SUBROLE ? 'R' : *letters);
}
