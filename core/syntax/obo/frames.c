// [Term] is a class, [Typedef] a role or an annotation property, and [Instance] an individual.
#include "core/syntax/obo/reader.h"

// The clauses of one frame that together define its class.
typedef struct Definition {
    Exprs operands, annotations;
    uint32_t line;
} Definition;

typedef struct Frame {
    Op kind;
    Expr entity, iri;
    Definition intersection, alternatives;
    bool has_namespace;
} Frame;

typedef void ClauseReader(Obo *obo, Frame *frame, Op op);

static Expr next_entity(Obo *obo, Op op) {
    return obo_entity(obo, op, obo_word(obo, "an id"));
}

static void assert_annotation(Obo *obo, const Frame *frame, Expr property, Expr value) {
    obo_state(obo, OBO_MAKE(obo, OP_ANNOTATION_ASSERTION, property, frame->iri, value));
}

// With gci_relation and gci_filler, a clause is only about those instances that have that filler.
static Expr subject(Obo *obo, const Frame *frame) {
    const Qualifiers *qualifiers = &obo->qualifiers;
    if (qualifiers->gci_relation == EXPR_NONE || frame->kind != OP_CLASS)
        return frame->entity;
    return OBO_MAKE(obo, OP_AND, frame->entity,
                    OBO_MAKE(obo, OP_SOME, qualifiers->gci_relation, qualifiers->gci_filler));
}

static Concept counted(Obo *obo, Op op, uint32_t number, Role role, Concept filler) {
    return obo_make(obo, op, number, (const Expr[]){role, filler}, 2);
}

static Concept restriction(Obo *obo, Slice relation, Slice target) {
    const Qualifiers q = obo->qualifiers;
    const Role role = obo_entity(obo, OP_ROLE, relation);
    const bool plain =
        (q.exactly & q.at_least & q.at_most) == ID_NONE && !q.all_only && !q.all_some;
    if (plain && obo_relation_flags(obo, relation) & RELATION_CLASS_LEVEL)
        return OBO_MAKE(obo, OP_HAS_VALUE, role, obo_entity(obo, OP_INDIVIDUAL, target));
    const Concept filler = obo_entity(obo, OP_CLASS, target);
    if (q.exactly != ID_NONE && q.exactly > 0)
        return counted(obo, OP_EXACTLY, q.exactly, role, filler);
    if (q.exactly == 0 || q.at_most == 0)
        return OBO_MAKE(obo, OP_ALL, role, OBO_MAKE(obo, OP_NOT, filler));
    const Concept lower = q.at_least != ID_NONE
                              ? counted(obo, OP_AT_LEAST, q.at_least, role, filler)
                              : EXPR_NONE,
                  upper = q.at_most != ID_NONE ? counted(obo, OP_AT_MOST, q.at_most, role, filler)
                                               : EXPR_NONE;
    if (lower || upper)
        return lower && upper ? OBO_MAKE(obo, OP_AND, lower, upper) : lower ? lower : upper;
    const Concept one = OBO_MAKE(obo, q.all_only ? OP_ALL : OP_SOME, role, filler);
    return q.all_only && q.all_some
               ? OBO_MAKE(obo, OP_AND, OBO_MAKE(obo, OP_SOME, role, filler), one)
               : one;
}

// is_a: other
static void read_peer(Obo *obo, Frame *frame, Op op) {
    const Expr other = next_entity(obo, frame->kind);
    obo_finish(obo);
    obo_state(obo, OBO_MAKE(obo, op, subject(obo, frame), other));
}

// domain: class
static void read_class(Obo *obo, Frame *frame, Op op) {
    const Expr class = next_entity(obo, frame->kind == OP_ANNOTATION_PROPERTY ? OP_IRI : OP_CLASS);
    obo_finish(obo);
    obo_state(obo, op == OP_CLASS_ASSERTION ? OBO_MAKE(obo, op, class, frame->entity)
                                            : OBO_MAKE(obo, op, frame->entity, class));
}

// relationship: relation target. Between relations it has no logical meaning.
static void read_relationship(Obo *obo, Frame *frame, Op op) {
    const Slice relation = obo_word(obo, "a relation"),
                target = obo_word(obo, "the id of its target");
    obo_finish(obo);
    if (op == OP_ANNOTATION_ASSERTION || obo_relation_flags(obo, relation) & RELATION_METADATA)
        assert_annotation(obo, frame, obo_entity(obo, OP_ANNOTATION_PROPERTY, relation),
                          obo_entity(obo, OP_IRI, target));
    else if (op == OP_SUBCLASS)
        obo_state(obo, OBO_MAKE(obo, op, subject(obo, frame), restriction(obo, relation, target)));
    else
        obo_state(obo, OBO_MAKE(obo, op, obo_entity(obo, OP_ROLE, relation), frame->entity,
                                obo_entity(obo, OP_INDIVIDUAL, target)));
}

// intersection_of: class, or relation class
static void read_operand(Obo *obo, Frame *frame, Op op) {
    Definition *definition = op == OP_AND ? &frame->intersection : &frame->alternatives;
    const Slice first = obo_word(obo, "an id"),
                second = obo_at(obo, 0) ? obo_word(obo, "an id") : slice_of("");
    obo_finish(obo);
    const Concept operand =
        second.length ? restriction(obo, first, second) : obo_entity(obo, OP_CLASS, first);
    definition->line = definition->operands.count ? definition->line : obo->clause.line;
    obo_keep(obo, VEC_PUSH(obo->arena, &definition->operands, operand));
    obo_keep(obo, ids_append(obo->arena, &definition->annotations, obo->annotations.at,
                             obo->annotations.count));
}

// is_transitive: true. What is denied only makes an annotation.
static void read_characteristic(Obo *obo, Frame *frame, Op op) {
    const bool holds = obo_flag(obo);
    obo_finish(obo);
    if (holds)
        obo_state(obo, OBO_MAKE(obo, op, frame->entity));
    else
        assert_annotation(obo, frame, obo_tag_property(obo, obo->clause.tag),
                          obo_boolean(obo, false));
}

// holds_over_chain: r s, or transitive_over: s. OWL cannot state the converse of a chain.
static void read_chain(Obo *obo, Frame *frame, Op op) {
    Exprs roles = {0};
    if (obo_tag_is(obo, "transitive_over"))
        obo_keep(obo, VEC_PUSH(obo->arena, &roles, frame->entity));
    while ((roles.count < 2 || obo_at(obo, 0)) && obo_keep(obo, task_tick(obo->reading->task))) {
        const Role role = next_entity(obo, OP_ROLE);
        obo_keep(obo, VEC_PUSH(obo->arena, &roles, role));
    }
    obo_finish(obo);
    obo_state(obo,
              OBO_MAKE(obo, op, obo_make(obo, OP_CHAIN, 0, roles.at, roles.count), frame->entity));
    VEC_RELEASE(obo->arena, &roles);
}

// The id of a term that was merged into this one lives on as an obsolete entity.
static void read_alternative_id(Obo *obo, Frame *frame, Op op) {
    const Slice id = obo_rest(obo);
    obo_finish(obo);
    assert_annotation(obo, frame, obo_tag_property(obo, obo->clause.tag), obo_string(obo, id));
    const Frame former = {.iri = obo_entity(obo, OP_IRI, id)};
    const Expr reason = obo_leaf(obo, OP_ANNOTATION_PROPERTY, slice_of(OBO_NS "IAO_0000231"));
    obo_declare(obo, obo_entity(obo, op, id));
    obo_declare(obo, reason);
    assert_annotation(obo, &former, obo_tag_property(obo, slice_of("is_obsolete")),
                      obo_boolean(obo, true));
    assert_annotation(obo, &former, obo_tag_property(obo, slice_of("replaced_by")), frame->iri);
    assert_annotation(obo, &former, reason, obo_leaf(obo, OP_IRI, slice_of(OBO_NS "IAO_0000227")));
}

static void read_id(Obo *obo, Frame *frame, Op op) {
    const Slice id = obo_word(obo, "an id");
    obo_finish(obo);
    if (obo_entity(obo, frame->kind, id) != frame->entity)
        obo_fail(obo, "the frame has another id already; is a heading such as [Term] missing?");
    obo_declare(obo, frame->entity);
    assert_annotation(obo, frame, obo_tag_property(obo, obo->clause.tag), obo_string(obo, id));
    if (op == OP_ROLE && obo->status == STATUS_OK && !memchr(id.at, ':', id.length) &&
        !slice_equals(short_name(leaf_slice(obo->store, frame->iri)), id))
        assert_annotation(obo, frame, obo_tag_property(obo, slice_of("shorthand")),
                          obo_string(obo, id));
}

// Any other clause is an annotation.
static const struct {
    Op kind;
    Op op;
    const char *tag;
    ClauseReader *read;
} clause_readers[] = {
    {OP_CLASS, OP_CLASS, "id", read_id},
    {OP_CLASS, OP_CLASS, "alt_id", read_alternative_id},
    {OP_CLASS, OP_SUBCLASS, "is_a", read_peer},
    {OP_CLASS, OP_EQUIVALENT_CLASSES, "equivalent_to", read_peer},
    {OP_CLASS, OP_DISJOINT_CLASSES, "disjoint_from", read_peer},
    {OP_CLASS, OP_SUBCLASS, "relationship", read_relationship},
    {OP_CLASS, OP_AND, "intersection_of", read_operand},
    {OP_CLASS, OP_OR, "union_of", read_operand},
    {OP_ROLE, OP_ROLE, "id", read_id},
    {OP_ROLE, OP_ROLE, "alt_id", read_alternative_id},
    {OP_ROLE, OP_SUBROLE, "is_a", read_peer},
    {OP_ROLE, OP_EQUIVALENT_ROLES, "equivalent_to", read_peer},
    {OP_ROLE, OP_DISJOINT_ROLES, "disjoint_from", read_peer},
    {OP_ROLE, OP_INVERSE_ROLES, "inverse_of", read_peer},
    {OP_ROLE, OP_DOMAIN, "domain", read_class},
    {OP_ROLE, OP_RANGE, "range", read_class},
    {OP_ROLE, OP_SUBROLE, "transitive_over", read_chain},
    {OP_ROLE, OP_SUBROLE, "holds_over_chain", read_chain},
    {OP_ROLE, OP_SUBROLE, "equivalent_to_chain", read_chain},
    {OP_ROLE, OP_TRANSITIVE, "is_transitive", read_characteristic},
    {OP_ROLE, OP_SYMMETRIC, "is_symmetric", read_characteristic},
    {OP_ROLE, OP_ASYMMETRIC, "is_asymmetric", read_characteristic},
    {OP_ROLE, OP_REFLEXIVE, "is_reflexive", read_characteristic},
    {OP_ROLE, OP_FUNCTIONAL, "is_functional", read_characteristic},
    {OP_ROLE, OP_INVERSE_FUNCTIONAL, "is_inverse_functional", read_characteristic},
    {OP_ROLE, OP_ANNOTATION_ASSERTION, "relationship", read_relationship},
    {OP_ANNOTATION_PROPERTY, OP_ROLE, "id", read_id},
    {OP_ANNOTATION_PROPERTY, OP_SUB_ANNOTATION_PROPERTY, "is_a", read_peer},
    {OP_ANNOTATION_PROPERTY, OP_ANNOTATION_DOMAIN, "domain", read_class},
    {OP_ANNOTATION_PROPERTY, OP_ANNOTATION_RANGE, "range", read_class},
    {OP_ANNOTATION_PROPERTY, OP_ANNOTATION_ASSERTION, "relationship", read_relationship},
    {OP_INDIVIDUAL, OP_INDIVIDUAL, "id", read_id},
    {OP_INDIVIDUAL, OP_CLASS_ASSERTION, "instance_of", read_class},
    {OP_INDIVIDUAL, OP_ROLE_ASSERTION, "relationship", read_relationship},
};

static uint32_t find_reader(Obo *obo, Op kind) {
    const Slice tag = obo->clause.tag;
    for (uint32_t i = 0; i < COUNT_OF(clause_readers) && obo->tag_readers.count <= i; i++) {
        const char *name = clause_readers[i].tag;
        obo_keep(obo, map_put(obo->arena, &obo->tag_readers,
                              hash_bytes(clause_readers[i].kind, name, strlen(name)), i));
    }
    return map_get(&obo->tag_readers, hash_bytes(kind, tag.at, tag.length));
}

static void read_clause(Obo *obo, Frame *frame) {
    const uint32_t reader = find_reader(obo, frame->kind);
    if (reader != ID_NONE) {
        clause_readers[reader].read(obo, frame, clause_readers[reader].op);
        return;
    }
    Expr property = EXPR_NONE;
    frame->has_namespace |= obo_tag_is(obo, "namespace");
    const Expr value = obo_read_annotation(obo, &property);
    assert_annotation(obo, frame, property, value);
}

static void define(Obo *obo, const Frame *frame, Op op, Definition *definition) {
    const Exprs *operands = &definition->operands;
    if (operands->count == 0)
        return;
    obo->clause.line = definition->line;
    obo_keep(obo, ids_append(obo->arena, &obo->annotations, definition->annotations.at,
                             definition->annotations.count));
    const Concept concept = operands->count == 1
                                ? operands->at[0]
                                : obo_make(obo, op, 0, operands->at, operands->count);
    obo_state(obo, OBO_MAKE(obo, OP_EQUIVALENT_CLASSES, frame->entity, concept));
    VEC_RELEASE(obo->arena, &definition->operands);
    VEC_RELEASE(obo->arena, &definition->annotations);
}

// The id is nearly always the first clause. Gives its line.
static uint32_t open_frame(Obo *obo, Frame *frame) {
    const Clause heading = obo->clause;
    bool more;
    while ((more = obo_next_clause(obo)) && !obo_at_heading(obo) && !obo_tag_is(obo, "id"))
        continue;
    const uint32_t line = obo->clause.line;
    if (!more || obo_at_heading(obo)) {
        obo->clause = heading;
        obo_fail(obo, "this frame has no id");
    }
    const Slice id = obo_word(obo, "an id");
    if (frame->kind == OP_ROLE && obo_relation_flags(obo, id) & RELATION_METADATA)
        frame->kind = OP_ANNOTATION_PROPERTY;
    frame->entity = obo_entity(obo, frame->kind, id);
    frame->iri = obo_entity(obo, OP_IRI, id);
    obo->clause = heading;
    return line;
}

bool obo_read_frame(Obo *obo) {
    Frame frame = {.kind = obo_tag_is(obo, "[Term]")      ? OP_CLASS
                           : obo_tag_is(obo, "[Typedef]") ? OP_ROLE
                                                          : OP_INDIVIDUAL};
    if (frame.kind == OP_INDIVIDUAL && !obo_tag_is(obo, "[Instance]")) {
        obo->clause.rest = obo->clause.tag;
        obo_fail(obo,
                 "expected [Term], [Typedef] or [Instance]; no other stanza has a meaning in OWL");
    }
    obo_finish(obo);
    const uint32_t id_line = open_frame(obo, &frame);
    bool more;
    while ((more = obo_next_clause(obo)) && !obo_at_heading(obo))
        read_clause(obo, &frame);
    const uint32_t heading_line = obo->clause.line;
    obo->clause.line = id_line;
    if (!frame.has_namespace && obo->default_namespace != EXPR_NONE)
        assert_annotation(obo, &frame, obo_tag_property(obo, slice_of("namespace")),
                          obo->default_namespace);
    define(obo, &frame, OP_AND, &frame.intersection);
    define(obo, &frame, OP_OR, &frame.alternatives);
    obo->clause.line = heading_line;
    return more && obo->status == STATUS_OK;
}
