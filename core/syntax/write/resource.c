// Expressions as resources: Table 1 of "OWL 2 Web Ontology Language: Mapping to RDF Graphs", and
// the RDF syntax of SWRL.
#include "core/syntax/write/resource.h"

static bool keep(Describer *describer, Status status) {
    Buffer *out = describer->writer->out;
    if (out->status == STATUS_OK)
        out->status = status;
    return out->status == STATUS_OK;
}

Resource *new_resource(Describer *describer, ResourceKind kind, Slice text) {
    Resource *resource = NULL;
    if (!keep(describer, task_tick(describer->writer->task)) ||
        !keep(describer, NEW(&describer->arena, resource, 1)))
        return &describer->spare;
    *resource = (Resource){.kind = kind, .text = text};
    return resource;
}

Resource *new_iri(Describer *describer, const char *iri) {
    return new_resource(describer, RESOURCE_IRI, slice_of(iri));
}

Resource *new_blank(Describer *describer, const char *type) {
    Resource *blank = new_resource(describer, RESOURCE_BLANK, (Slice){0});
    if (type)
        add_arc(describer, blank, RDF_NS "type", new_iri(describer, type));
    return blank;
}

void add_arc(Describer *describer, Resource *subject, const char *predicate, Resource *object) {
    Arc *arc = NULL;
    if (!keep(describer, NEW(&describer->arena, arc, 1)))
        return;
    *arc = (Arc){slice_of(predicate), object, NULL};
    *(subject->last ? &subject->last->next : &subject->first) = arc;
    subject->last = arc;
}

Resource *add_root(Describer *describer, Resource *resource) {
    resource->is_root = true;
    keep(describer, VEC_PUSH(&describer->arena, &describer->roots, resource));
    return resource;
}

static Slice label(Describer *describer, Slice stem, uint32_t number) {
    Buffer text = buffer_new(&describer->arena);
    buffer_printf(&text, "%.*s%u", (int)stem.length, stem.at, number);
    keep(describer, text.status);
    return buffer_slice(&text);
}

Resource *shared(Describer *describer, Resource *resource) {
    if (!resource_is_nested(resource))
        return resource;
    resource->text = label(describer, describer->writer->label_stem, ++describer->writer->labels);
    return resource->is_root ? resource : add_root(describer, resource);
}

Resource *describe_list(Describer *describer, IdSpan members) {
    if (members.count == 0)
        return new_iri(describer, RDF_NS "nil");
    Resource *list = new_resource(describer, RESOURCE_LIST, (Slice){0});
    VEC_EACH (const Expr, member, &members)
        add_arc(describer, list, "", describe(describer, *member));
    return list;
}

static Resource *typed_literal(Describer *describer, Slice lexical, const char *datatype) {
    Resource *literal = new_resource(describer, RESOURCE_LITERAL, lexical);
    literal->datatype = slice_of(datatype);
    return literal;
}

static Resource *describe_leaf(Describer *describer, Expr leaf) {
    Writer *writer = describer->writer;
    const Store *store = writer->store;
    const Slice text = leaf_slice(store, leaf);
    if (expr_naming(store, leaf) == NAMING_ANONYMOUS)
        return new_resource(describer, RESOURCE_BLANK,
                            label(describer, slice_of("b"), leaf_index(store, leaf)));
    if (expr_op(store, leaf) == OP_VARIABLE && !bitset_has(&writer->variables, leaf) &&
        keep(describer, bitset_add(&writer->arena, &writer->variables, leaf)))
        add_arc(describer, add_root(describer, new_iri(describer, text.at)), RDF_NS "type",
                new_iri(describer, SWRL_NS "Variable"));
    if (expr_op(store, leaf) != OP_LITERAL)
        return new_resource(describer, RESOURCE_IRI, text);
    const Expr tag = leaf_tag(store, leaf);
    const bool tagged = expr_op(store, tag) == OP_LANGUAGE;
    Resource *literal = typed_literal(
        describer, text, tagged || tag == EXPR_XSD_STRING ? "" : leaf_text(store, tag));
    literal->language = tagged ? leaf_slice(store, tag) : (Slice){0};
    return literal;
}

// A blank node of a type, with a predicate for each operand. If `listed`, the last one takes all
// that remain.
typedef struct Shape {
    const char *type, *predicates[3];
    bool listed;
} Shape;

#define CLASS OWL_NS "Class"
#define DATATYPE RDFS_NS "Datatype"
#define RESTRICTION(filler) \
    { OWL_NS "Restriction", {OWL_NS "onProperty", filler}, false }
#define ATOM(type, ...) \
    { SWRL_NS type, {__VA_ARGS__}, false }
#define ARGUMENTS SWRL_NS "argument1", SWRL_NS "argument2"

static const Shape shapes[OP_COUNT] = {
    [OP_INVERSE] = {NULL, {OWL_NS "inverseOf"}, false},
    [OP_NOT] = {CLASS, {OWL_NS "complementOf"}, false},
    [OP_AND] = {CLASS, {OWL_NS "intersectionOf"}, true},
    [OP_OR] = {CLASS, {OWL_NS "unionOf"}, true},
    [OP_ONE_OF] = {CLASS, {OWL_NS "oneOf"}, true},
    [OP_SOME] = RESTRICTION(OWL_NS "someValuesFrom"),
    [OP_ALL] = RESTRICTION(OWL_NS "allValuesFrom"),
    [OP_HAS_VALUE] = RESTRICTION(OWL_NS "hasValue"),
    [OP_HAS_SELF] = RESTRICTION(NULL),
    [OP_DATA_SOME] = RESTRICTION(OWL_NS "someValuesFrom"),
    [OP_DATA_ALL] = RESTRICTION(OWL_NS "allValuesFrom"),
    [OP_DATA_HAS_VALUE] = RESTRICTION(OWL_NS "hasValue"),
    [OP_DATA_NOT] = {DATATYPE, {OWL_NS "datatypeComplementOf"}, false},
    [OP_DATA_AND] = {DATATYPE, {OWL_NS "intersectionOf"}, true},
    [OP_DATA_OR] = {DATATYPE, {OWL_NS "unionOf"}, true},
    [OP_DATA_ONE_OF] = {DATATYPE, {OWL_NS "oneOf"}, true},
    [OP_DATA_RESTRICTION] = {DATATYPE, {OWL_NS "onDatatype", OWL_NS "withRestrictions"}, true},
    [OP_CLASS_ATOM] = ATOM("ClassAtom", SWRL_NS "classPredicate", SWRL_NS "argument1"),
    [OP_ROLE_ATOM] = ATOM("IndividualPropertyAtom", SWRL_NS "propertyPredicate", ARGUMENTS),
    [OP_DATA_ATOM] = ATOM("DatavaluedPropertyAtom", SWRL_NS "propertyPredicate", ARGUMENTS),
    [OP_SAME_ATOM] = ATOM("SameIndividualAtom", ARGUMENTS),
    [OP_DIFFERENT_ATOM] = ATOM("DifferentIndividualsAtom", ARGUMENTS),
    [OP_RANGE_ATOM] = ATOM("DataRangeAtom", SWRL_NS "dataRange", SWRL_NS "argument1"),
    [OP_BUILTIN_ATOM] = {SWRL_NS "BuiltinAtom", {SWRL_NS "builtin", SWRL_NS "arguments"}, true},
};

static Resource *describe_shaped(Describer *describer, const Form *form) {
    const Shape *shape = &shapes[form->op];
    Resource *node = new_blank(describer, shape->type);
    assert(shape->predicates[0]);
    for (uint32_t i = 0; i < COUNT_OF(shape->predicates) && shape->predicates[i]; i++)
        add_arc(describer, node, shape->predicates[i],
                shape->listed && !shape->predicates[i + 1]
                    ? describe_list(describer, span_from(form->operands, i))
                    : describe(describer, form->operands.at[i]));
    if (form->op == OP_HAS_SELF)
        add_arc(describer, node, OWL_NS "hasSelf",
                typed_literal(describer, slice_of("true"), XSD_NS "boolean"));
    return node;
}

static Resource *describe_cardinality(Describer *describer, const Form *form) {
    static const char *const predicates[][2] = {
        {OWL_NS "minCardinality", OWL_NS "minQualifiedCardinality"},
        {OWL_NS "maxCardinality", OWL_NS "maxQualifiedCardinality"},
        {OWL_NS "cardinality", OWL_NS "qualifiedCardinality"}};
    const Expr filler = form->operands.at[1];
    const bool on_data = form->op >= OP_DATA_AT_LEAST,
               qualified = filler != EXPR_TOP && filler != EXPR_RDFS_LITERAL;
    Resource *node = new_blank(describer, OWL_NS "Restriction");
    add_arc(describer, node, OWL_NS "onProperty", describe(describer, form->operands.at[0]));
    add_arc(describer, node,
            predicates[form->op - (on_data ? OP_DATA_AT_LEAST : OP_AT_LEAST)][qualified],
            typed_literal(describer, label(describer, slice_of(""), form->number),
                          XSD_NS "nonNegativeInteger"));
    if (qualified)
        add_arc(describer, node, on_data ? OWL_NS "onDataRange" : OWL_NS "onClass",
                describe(describer, filler));
    return node;
}

Resource *describe(Describer *describer, Expr expr) {
    const Store *store = describer->writer->store;
    const Form form = form_of(store, expr);
    if (describer->writer->out->status != STATUS_OK)
        return &describer->spare;
    if (op_is_leaf(form.op))
        return describe_leaf(describer, expr);
    if (form.op == OP_CHAIN || form.op == OP_BODY || form.op == OP_HEAD)
        return describe_list(describer, form.operands);
    if (form.op != OP_FACET)
        return *op_table[form.op].operands == 'n' ? describe_cardinality(describer, &form)
                                                  : describe_shaped(describer, &form);
    Resource *node = new_blank(describer, NULL);
    add_arc(describer, node, leaf_text(store, form.operands.at[0]),
            describe(describer, form.operands.at[1]));
    return node;
}
