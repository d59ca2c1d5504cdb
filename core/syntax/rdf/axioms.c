// Tables 16 and 18 of the mapping: the axiom of each main triple.
#include "core/syntax/rdf/mapper.h"

static bool add_pair(Mapper *mapper, Op op, const Triple *triple, TermReader *read) {
    const Expr first = read(mapper, triple->subject);
    return mapper_add(mapper, BUILD(mapper, op, first, read(mapper, triple->object)));
}

static bool add_annotation(Mapper *mapper, RdfId subject, RdfId property, RdfId object) {
    if (rdf_takes_remarks(mapper, subject)) {
        rdf_add_remark(mapper, subject, property, object);
        return true;
    }
    const Expr value = rdf_annotation_value(mapper, object);
    const Expr name = mapper_leaf(mapper, property, OP_ANNOTATION_PROPERTY);
    return mapper_add(mapper, BUILD(mapper, OP_ANNOTATION_ASSERTION, name,
                                    mapper_leaf(mapper, subject, OP_IRI), value));
}

static bool is_reserved(const RdfGraph *graph, RdfId term) {
    return rdf_in_namespace(graph, term, OWL_NS) || rdf_in_namespace(graph, term, RDF_NS) ||
           rdf_in_namespace(graph, term, RDFS_NS) || rdf_in_namespace(graph, term, SWRL_NS);
}

// An undeclared property annotates what is not an individual, and relates individuals.
static RdfKind kind_of_assertion(const RdfGraph *graph, const Triple *triple) {
    const RdfKind logical =
        rdf_is(graph, triple->object, TERM_LITERAL) ? TERM_DATA_PROPERTY : TERM_ROLE;
    const unsigned kinds = rdf_kinds(graph, triple->predicate);
    if ((kinds & logical) && !(kinds & TERM_GUESSED))
        return rdf_is(graph, triple->subject, TERM_ONTOLOGY | TERM_AXIOM) &&
                       rdf_is_schema(graph, triple->subject)
                   ? TERM_ANNOTATION_PROPERTY
                   : logical;
    if ((kinds & TERM_ANNOTATION_PROPERTY) && !(kinds & logical))
        return TERM_ANNOTATION_PROPERTY;
    if (!(kinds & (TERM_PROPERTIES | TERM_GUESSED)) && is_reserved(graph, triple->predicate))
        return 0;
    if (rdf_is_schema(graph, triple->subject) ||
        (!(kinds & TERM_PROPERTIES) && rdf_is_schema(graph, triple->object)))
        return TERM_ANNOTATION_PROPERTY;
    return (kinds & TERM_PROPERTIES) && !(kinds & logical) ? 0 : logical;
}

static bool map_assertion(Mapper *mapper, const Triple *triple) {
    const RdfKind kind = kind_of_assertion(mapper->graph, triple);
    if (kind == TERM_ANNOTATION_PROPERTY)
        return add_annotation(mapper, triple->subject, triple->predicate, triple->object);
    if (kind != TERM_ROLE && kind != TERM_DATA_PROPERTY)
        return false;
    const Expr property =
        mapper_leaf(mapper, triple->predicate, kind == TERM_ROLE ? OP_ROLE : OP_DATA_PROPERTY);
    const Expr subject = rdf_individual(mapper, triple->subject);
    if (kind == TERM_ROLE)
        return mapper_add(mapper, BUILD(mapper, OP_ROLE_ASSERTION, property, subject,
                                        rdf_individual(mapper, triple->object)));
    return mapper_add(mapper, BUILD(mapper, OP_DATA_ASSERTION, property, subject,
                                    rdf_value(mapper, triple->object)));
}

static Expr negative_assertion(Mapper *mapper, RdfId node) {
    const RdfId property = mapper_take(mapper, node, OWL_ASSERTION_PROPERTY);
    const Expr source = rdf_individual(mapper, mapper_take(mapper, node, OWL_SOURCE_INDIVIDUAL));
    const RdfId value = mapper_take(mapper, node, OWL_TARGET_VALUE);
    if (value != RDF_NONE)
        return BUILD(mapper, OP_NEGATIVE_DATA_ASSERTION, rdf_data_property(mapper, property),
                     source, rdf_value(mapper, value));
    const Expr target = rdf_individual(mapper, mapper_take(mapper, node, OWL_TARGET_INDIVIDUAL));
    return BUILD(mapper, OP_NEGATIVE_ROLE_ASSERTION, rdf_role(mapper, property), source, target);
}

static bool map_deprecation(Mapper *mapper, RdfId subject) {
    RdfId truth = RDF_NONE;
    mapper_keep(mapper,
                rdf_literal(mapper->graph, "true", strlen("true"), XSD_BOOLEAN, "", &truth));
    return add_annotation(mapper, subject, OWL_DEPRECATED, truth);
}

static bool map_type(Mapper *mapper, const Triple *triple) {
    const RdfId type = triple->object;
    if (rdf_between(type, OWL_FUNCTIONAL_PROPERTY, OWL_TRANSITIVE_PROPERTY))
        return rdf_map_property_triple(mapper, triple);
    if (type == OWL_DEPRECATED_CLASS || type == OWL_DEPRECATED_PROPERTY)
        return map_deprecation(mapper, triple->subject);
    if (type == OWL_NEGATIVE_PROPERTY_ASSERTION)
        return mapper_add(mapper, negative_assertion(mapper, triple->subject));
    if (type == SWRL_IMP)
        return mapper_add(mapper, rdf_rule(mapper, triple->subject));
    if (mapper->annotating && rdf_declared_op(type) != OP_NONE)
        mapper_add(mapper, BUILD(mapper, OP_DECLARATION,
                                 mapper_name(mapper, triple->subject, rdf_declared_op(type))));
    if (!mapper->annotating && (type == OWL_AXIOM || type == OWL_ANNOTATION))
        rdf_note_reifier(mapper, triple->subject);
    if (rdf_is_type(type))
        return true; // it gave its subject a kind, and perhaps a declaration
    const Expr concept = rdf_class(mapper, type);
    // An unknown word in the namespace of OWL is a class as well, but probably a misspelling.
    return mapper_add(mapper, BUILD(mapper, OP_CLASS_ASSERTION, concept,
                                    rdf_individual(mapper, triple->subject))) &&
           (rdf_is(mapper->graph, type, TERM_CLASS) ||
            !rdf_in_namespace(mapper->graph, type, OWL_NS));
}

static bool map_members(Mapper *mapper, const Triple *triple) {
    const unsigned kinds = rdf_kinds(mapper->graph, triple->subject);
    if ((kinds & TERM_ALL_DIFFERENT) || triple->predicate == OWL_DISTINCT_MEMBERS)
        return mapper_add(mapper,
                          mapper_build_list(mapper, OP_DIFFERENT, triple->object, rdf_individual));
    if (kinds & TERM_DISJOINT_CLASSES)
        return mapper_add(
            mapper, mapper_build_list(mapper, OP_DISJOINT_CLASSES, triple->object, rdf_class));
    return (kinds & TERM_DISJOINT_PROPERTIES) &&
           rdf_map_disjoint_properties(mapper, triple->object);
}

static bool map_disjoint_union(Mapper *mapper, const Triple *triple) {
    const uint32_t base = mapper->stack.count;
    const Expr whole = rdf_class(mapper, triple->subject);
    if (triple->object == RDF_NIL)
        return mapper_add(mapper, BUILD(mapper, OP_EQUIVALENT_CLASSES, whole, EXPR_BOTTOM));
    mapper_push(mapper, whole);
    mapper_push_list(mapper, triple->object, rdf_class);
    return mapper_add(mapper, mapper_reduce(mapper, OP_DISJOINT_UNION, base));
}

static bool is_datatype(const RdfGraph *graph, RdfId term) {
    return rdf_is_iri(graph, term) &&
           (rdf_kinds(graph, term) & (TERM_DATATYPE | TERM_CLASS)) == TERM_DATATYPE;
}

// In OWL 1, the parts of an expression may hang on the name of the class that it defines.
static bool map_definition(Mapper *mapper, const Triple *triple) {
    const RdfId name = triple->subject;
    if (is_datatype(mapper->graph, name)) {
        const Expr range =
            rdf_data_range_definition(mapper, name, triple->predicate, triple->object);
        return mapper_add(
            mapper, BUILD(mapper, OP_DATATYPE_DEFINITION, rdf_data_range(mapper, name), range));
    }
    const Expr concept = rdf_class_definition(mapper, name, triple->predicate, triple->object);
    return mapper_add(mapper,
                      BUILD(mapper, OP_EQUIVALENT_CLASSES, rdf_class(mapper, name), concept));
}

bool rdf_map_triple(Mapper *mapper, const Triple *triple) {
    if (rdf_is_plain(triple->predicate))
        return map_assertion(mapper, triple);
    if (rdf_defines_expression(triple->predicate))
        return map_definition(mapper, triple);
    switch (triple->predicate) {
    case RDF_TYPE:
        return map_type(mapper, triple);
    case RDFS_SUBCLASS_OF:
        return add_pair(mapper, OP_SUBCLASS, triple, rdf_class);
    case OWL_EQUIVALENT_CLASS:
        return is_datatype(mapper->graph, triple->subject)
                   ? add_pair(mapper, OP_DATATYPE_DEFINITION, triple, rdf_data_range)
                   : add_pair(mapper, OP_EQUIVALENT_CLASSES, triple, rdf_class);
    case OWL_DISJOINT_WITH:
        return add_pair(mapper, OP_DISJOINT_CLASSES, triple, rdf_class);
    case OWL_DISJOINT_UNION_OF:
        return map_disjoint_union(mapper, triple);
    case OWL_HAS_KEY:
        return rdf_map_key(mapper, triple->subject, triple->object);
    case OWL_SAME_AS:
        return add_pair(mapper, OP_SAME, triple, rdf_individual);
    case OWL_DIFFERENT_FROM:
        return add_pair(mapper, OP_DIFFERENT, triple, rdf_individual);
    case OWL_MEMBERS:
    case OWL_DISTINCT_MEMBERS:
        return map_members(mapper, triple);
    case OWL_IMPORTS:
        return rdf_is_iri(mapper->graph, triple->object);
    case OWL_VERSION_IRI:
        return true;
    default:
        return rdf_map_property_triple(mapper, triple);
    }
}
