// Axioms as triples: Tables 1 and 2 and section 2.3 of the mapping to RDF graphs.
#include "core/syntax/write/resource.h"

static const char *const predicates[OP_COUNT] = {
    [OP_SUBCLASS] = RDFS_NS "subClassOf",
    [OP_EQUIVALENT_CLASSES] = OWL_NS "equivalentClass",
    [OP_DISJOINT_CLASSES] = OWL_NS "disjointWith",
    [OP_SUBROLE] = RDFS_NS "subPropertyOf",
    [OP_EQUIVALENT_ROLES] = OWL_NS "equivalentProperty",
    [OP_DISJOINT_ROLES] = OWL_NS "propertyDisjointWith",
    [OP_INVERSE_ROLES] = OWL_NS "inverseOf",
    [OP_DOMAIN] = RDFS_NS "domain",
    [OP_RANGE] = RDFS_NS "range",
    [OP_SUB_DATA_PROPERTY] = RDFS_NS "subPropertyOf",
    [OP_EQUIVALENT_DATA_PROPERTIES] = OWL_NS "equivalentProperty",
    [OP_DISJOINT_DATA_PROPERTIES] = OWL_NS "propertyDisjointWith",
    [OP_DATA_DOMAIN] = RDFS_NS "domain",
    [OP_DATA_RANGE] = RDFS_NS "range",
    [OP_DATATYPE_DEFINITION] = OWL_NS "equivalentClass",
    [OP_SAME] = OWL_NS "sameAs",
    [OP_DIFFERENT] = OWL_NS "differentFrom",
    [OP_SUB_ANNOTATION_PROPERTY] = RDFS_NS "subPropertyOf",
    [OP_ANNOTATION_DOMAIN] = RDFS_NS "domain",
    [OP_ANNOTATION_RANGE] = RDFS_NS "range",
};

// Of a declared entity, of a property with a characteristic, and of an axiom that is a node.
static const char *const types[OP_COUNT] = {
    [OP_TOP] = OWL_NS "Class",
    [OP_BOTTOM] = OWL_NS "Class",
    [OP_CLASS] = OWL_NS "Class",
    [OP_ROLE] = OWL_NS "ObjectProperty",
    [OP_DATA_PROPERTY] = OWL_NS "DatatypeProperty",
    [OP_ANNOTATION_PROPERTY] = OWL_NS "AnnotationProperty",
    [OP_DATATYPE] = RDFS_NS "Datatype",
    [OP_INDIVIDUAL] = OWL_NS "NamedIndividual",
    [OP_FUNCTIONAL] = OWL_NS "FunctionalProperty",
    [OP_DATA_FUNCTIONAL] = OWL_NS "FunctionalProperty",
    [OP_INVERSE_FUNCTIONAL] = OWL_NS "InverseFunctionalProperty",
    [OP_REFLEXIVE] = OWL_NS "ReflexiveProperty",
    [OP_IRREFLEXIVE] = OWL_NS "IrreflexiveProperty",
    [OP_SYMMETRIC] = OWL_NS "SymmetricProperty",
    [OP_ASYMMETRIC] = OWL_NS "AsymmetricProperty",
    [OP_TRANSITIVE] = OWL_NS "TransitiveProperty",
    [OP_DISJOINT_CLASSES] = OWL_NS "AllDisjointClasses",
    [OP_DISJOINT_ROLES] = OWL_NS "AllDisjointProperties",
    [OP_DISJOINT_DATA_PROPERTIES] = OWL_NS "AllDisjointProperties",
    [OP_DIFFERENT] = OWL_NS "AllDifferent",
    [OP_NEGATIVE_ROLE_ASSERTION] = OWL_NS "NegativePropertyAssertion",
    [OP_NEGATIVE_DATA_ASSERTION] = OWL_NS "NegativePropertyAssertion",
    [OP_RULE] = SWRL_NS "Imp",
};

static bool is_node(const Form *form) {
    return form->op == OP_RULE || op_family(form->op) == OP_NEGATIVE_ROLE_ASSERTION ||
           (types[form->op] && form->operands.count > 2);
}

Expr triple_subject(const Store *store, Expr stated) {
    const Form form = form_of(store, expr_unannotated(store, stated));
    const Expr subject = axiom_subject(store, stated);
    return !is_node(&form) && op_is_leaf(expr_op(store, subject)) ? subject : EXPR_NONE;
}

static void reify(Describer *describer, const char *type, Resource *subject, const Arc *arc,
                  IdSpan annotations) {
    if (annotations.count == 0 || describer->writer->out->status != STATUS_OK)
        return;
    Resource *source = shared(describer, subject), *target = shared(describer, arc->object);
    Resource *node = add_root(describer, new_blank(describer, type));
    add_arc(describer, node, OWL_NS "annotatedSource", source);
    add_arc(describer, node, OWL_NS "annotatedProperty", new_iri(describer, arc->predicate.at));
    add_arc(describer, node, OWL_NS "annotatedTarget", target);
    describe_annotations(describer, node, annotations);
}

// RDF/XML spells a predicate as the name of an element.
static bool can_be_predicate(Describer *describer, Expr property, Expr statement) {
    Writer *writer = describer->writer;
    if (writer->format != FORMAT_RDF_XML ||
        xml_name_at_end(leaf_slice(writer->store, property)).length > 0)
        return true;
    writer_fall_short(writer, SHORTFALL_LEFT_OUT, statement);
    return false;
}

void describe_annotations(Describer *describer, Resource *subject, IdSpan annotations) {
    const Store *store = describer->writer->store;
    VEC_EACH (const Expr, annotation, &annotations) {
        const Expr *parts = expr_operands(store, *annotation).at;
        if (!can_be_predicate(describer, parts[0], *annotation))
            continue;
        add_arc(describer, subject, leaf_text(store, parts[0]), describe(describer, parts[1]));
        reify(describer, OWL_NS "Annotation", subject, subject->last,
              expr_annotations(store, *annotation));
    }
}

static Resource *describe_node(Describer *describer, const Form *form) {
    const Expr *parts = form->operands.at;
    Resource *node = add_root(describer, new_blank(describer, types[form->op]));
    if (form->op == OP_RULE) {
        add_arc(describer, node, SWRL_NS "body", describe(describer, parts[0]));
        add_arc(describer, node, SWRL_NS "head", describe(describer, parts[1]));
    } else if (op_family(form->op) == OP_NEGATIVE_ROLE_ASSERTION) {
        add_arc(describer, node, OWL_NS "sourceIndividual", describe(describer, parts[1]));
        add_arc(describer, node, OWL_NS "assertionProperty", describe(describer, parts[0]));
        add_arc(describer, node,
                form->op == OP_NEGATIVE_ROLE_ASSERTION ? OWL_NS "targetIndividual"
                                                       : OWL_NS "targetValue",
                describe(describer, parts[2]));
    } else {
        add_arc(describer, node,
                form->op == OP_DIFFERENT ? OWL_NS "distinctMembers" : OWL_NS "members",
                describe_list(describer, form->operands));
    }
    return node;
}

static Resource *describe_key(Describer *describer, const Expr *parts) {
    const Store *store = describer->writer->store;
    Resource *list = new_resource(describer, RESOURCE_LIST, (Slice){0});
    for (size_t i = 1; i <= 2; i++) {
        const IdSpan properties = expr_operands(store, parts[i]);
        VEC_EACH (const Expr, property, &properties)
            add_arc(describer, list, "", describe(describer, *property));
    }
    return list->first ? list : new_iri(describer, RDF_NS "nil");
}

// The property that an assertion or a bare triple has for its predicate, or EXPR_NONE.
static Expr own_predicate(const Form *form) {
    if (form->op == OP_STRAY_TRIPLE || form->op == OP_BROKEN_TRIPLE)
        return form->operands.at[1];
    return form->operands.count == 3 && *op_table[form->op].operands != 'C' ? form->operands.at[0]
                                                                            : EXPR_NONE;
}

static void add_main_arc(Describer *describer, const Form *form, Resource *subject) {
    const Store *store = describer->writer->store;
    const Expr *parts = form->operands.at;
    if (own_predicate(form) != EXPR_NONE)
        add_arc(describer, subject, leaf_text(store, own_predicate(form)),
                describe(describer, parts[2]));
    else if (form->op == OP_SUBROLE && expr_op(store, parts[0]) == OP_CHAIN)
        add_arc(describer, subject, OWL_NS "propertyChainAxiom", describe(describer, parts[0]));
    else if (predicates[form->op])
        add_arc(describer, subject, predicates[form->op], describe(describer, parts[1]));
    else if (form->op == OP_DISJOINT_UNION)
        add_arc(describer, subject, OWL_NS "disjointUnionOf",
                describe_list(describer, span_from(form->operands, 1)));
    else if (form->op == OP_HAS_KEY)
        add_arc(describer, subject, OWL_NS "hasKey", describe_key(describer, parts));
    else if (form->op == OP_CLASS_ASSERTION)
        add_arc(describer, subject, RDF_NS "type", describe(describer, parts[0]));
    else
        add_arc(describer, subject, RDF_NS "type",
                new_iri(describer,
                        types[form->op == OP_DECLARATION ? expr_op(store, parts[0]) : form->op]));
}

void describe_axiom(Describer *describer, Expr stated, Resource *subject) {
    const Store *store = describer->writer->store;
    const Form form = form_of(store, expr_unannotated(store, stated));
    const IdSpan annotations = expr_annotations(store, stated);
    if (is_node(&form)) {
        describe_annotations(describer, describe_node(describer, &form), annotations);
        return;
    }
    if (own_predicate(&form) && !can_be_predicate(describer, own_predicate(&form), stated))
        return;
    if (!subject)
        subject = add_root(describer, describe(describer, axiom_subject(store, stated)));
    add_main_arc(describer, &form, subject);
    reify(describer, OWL_NS "Axiom", subject, subject->last, annotations);
}
