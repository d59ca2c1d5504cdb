#include "core/repair/internal.h"

typedef struct Framer {
    Arena *arena;
    Store *store;
    Task *task;
    Frame *frame;
    BitSet told; // what the stated rows already put above the entity, beside it or in it
} Framer;

static Status add_stated(Framer *framer, FramePart part, const Kb *kb, AxiomId axiom, Expr value) {
    return VEC_PUSH(framer->arena, &framer->frame->stated,
                    (FrameRow){part, kb_expr(kb, axiom), value, axiom});
}

// The heading of an axiom that treats its operands alike, or else FRAME_PARTS.
static FramePart part_of_list(Op op) {
    switch (op) {
    case OP_EQUIVALENT_CLASSES:
    case OP_EQUIVALENT_ROLES:
    case OP_EQUIVALENT_DATA_PROPERTIES:
    case OP_SAME:
        return FRAME_EQUIVALENT;
    case OP_DISJOINT_CLASSES:
    case OP_DISJOINT_UNION:
    case OP_DISJOINT_ROLES:
    case OP_DISJOINT_DATA_PROPERTIES:
    case OP_DIFFERENT:
        return FRAME_DISJOINT;
    case OP_INVERSE_ROLES:
        return FRAME_INVERSE;
    default:
        return FRAME_PARTS;
    }
}

// The heading of an axiom whose first operand is the entity, and whose second is the value.
static FramePart part_of_pair(Op op) {
    switch (op) {
    case OP_SUBCLASS:
    case OP_SUBROLE:
    case OP_SUB_DATA_PROPERTY:
    case OP_SUB_ANNOTATION_PROPERTY:
        return FRAME_ABOVE;
    case OP_DOMAIN:
    case OP_DATA_DOMAIN:
    case OP_ANNOTATION_DOMAIN:
        return FRAME_DOMAIN;
    case OP_RANGE:
    case OP_DATA_RANGE:
    case OP_ANNOTATION_RANGE:
        return FRAME_RANGE;
    case OP_DATATYPE_DEFINITION:
        return FRAME_EQUIVALENT;
    case OP_CLASS_ASSERTION:
        return FRAME_INSTANCE;
    default:
        return FRAME_PARTS;
    }
}

static bool belongs_whole(const Store *store, Expr axiom, Expr entity) {
    const Op op = expr_op(store, axiom);
    const IdSpan operands = expr_operands(store, axiom);
    if (op == OP_SUBCLASS)
        return !op_is_leaf(expr_op(store, operands.at[0])) && expr_op(store, entity) == OP_CLASS;
    if (op == OP_SUBROLE)
        return !op_is_leaf(expr_op(store, operands.at[0])) && operands.at[1] == entity;
    return op < OP_SAME && operands.count > 0 && operands.at[0] == entity;
}

static Status place(Framer *framer, const Kb *kb, AxiomId axiom) {
    const Expr expr = kb_expr(kb, axiom), entity = framer->frame->entity;
    const Op op = expr_op(kb->store, expr);
    const IdSpan operands = expr_operands(kb->store, expr);
    const uint32_t first_member = op == OP_DISJOINT_UNION, own = span_position(operands, entity);
    if (op == OP_ANNOTATION_ASSERTION && expr_op(kb->store, operands.at[1]) == OP_IRI &&
        strcmp(leaf_text(kb->store, operands.at[1]), leaf_text(kb->store, entity)) == 0)
        return add_stated(framer, FRAME_ANNOTATION, kb, axiom, operands.at[2]);
    if (part_of_list(op) != FRAME_PARTS && own != ID_NONE && own >= first_member) {
        for (uint32_t i = first_member; i < operands.count; i++)
            if (i != own)
                TRY(add_stated(framer, part_of_list(op), kb, axiom, operands.at[i]));
        return task_spend(framer->task, operands.count);
    }
    if (part_of_pair(op) != FRAME_PARTS && own == 0)
        return add_stated(framer, part_of_pair(op), kb, axiom, operands.at[1]);
    if (op == OP_CLASS_ASSERTION && own == 1)
        return add_stated(framer, FRAME_ABOVE, kb, axiom, operands.at[0]);
    if (op >= OP_ROLE_ASSERTION && op <= OP_NEGATIVE_DATA_ASSERTION && own == 1)
        return add_stated(framer, FRAME_FACT, kb, axiom, expr);
    if (belongs_whole(kb->store, expr, entity))
        return add_stated(framer, FRAME_OTHER, kb, axiom, expr);
    framer->frame->other_uses += op != OP_DECLARATION;
    return STATUS_OK;
}

Status frame_collect(Arena *arena, const Kb *kb, Task *task, Expr entity, Frame *frame) {
    Framer framer = {arena, kb->store, task, frame, {0}};
    Ids uses = {0};
    *frame = (Frame){.entity = entity, .complete = true};
    TRY(entity_uses(arena, kb, task, entity, &uses));
    VEC_EACH (const AxiomId, axiom, &uses) {
        TRY(task_tick(task));
        TRY(place(&framer, kb, *axiom));
    }
    return STATUS_OK;
}

static Status note_told(Framer *framer, Expr value) {
    const IdSpan operands = expr_operands(framer->store, value);
    for (uint32_t i = 0; i < operands.count && expr_op(framer->store, value) == OP_AND; i++)
        TRY(note_told(framer, operands.at[i]));
    return bitset_add(framer->arena, &framer->told, value);
}

// Adds op(left, right), of which the entity is one side, unless the other is told or an inverse.
static Status infer(Framer *framer, FramePart part, Op op, Link sides, AxiomId source) {
    const Expr value = sides.from == framer->frame->entity ? sides.to : sides.from;
    FrameRow row = {.part = part, .value = value, .source = source};
    if (bitset_has(&framer->told, value) || expr_op(framer->store, value) == OP_INVERSE)
        return STATUS_OK;
    TRY(task_tick(framer->task));
    TRY(bitset_add(framer->arena, &framer->told, value));
    TRY(MAKE(framer->store, op, &row.axiom, sides.from, sides.to));
    return VEC_PUSH(framer->arena, &framer->frame->inferred, row);
}

// A told superclass that is in fact equivalent is news.
static Status infer_equivalents(Framer *framer, const Taxonomy *taxonomy, Op op) {
    const Frame *frame = framer->frame;
    const Taxon taxon = taxonomy_find(taxonomy, frame->entity);
    const IdSpan same = graph_successors(&taxonomy->members, taxon);
    VEC_EACH (const FrameRow, row, &frame->stated)
        if (row->part == FRAME_EQUIVALENT)
            TRY(bitset_add(framer->arena, &framer->told, row->value));
    for (uint32_t i = 0; i < (taxon == taxonomy->bottom ? 1 : same.count); i++)
        if (same.at[i] != frame->entity)
            TRY(infer(framer, FRAME_EQUIVALENT, op, (Link){frame->entity, same.at[i]}, AXIOM_NONE));
    return STATUS_OK;
}

static Status infer_above(Framer *framer, const Taxonomy *taxonomy, IdSpan taxa, Op op) {
    const Expr entity = framer->frame->entity;
    VEC_EACH (const FrameRow, row, &framer->frame->stated)
        if (row->part == FRAME_EQUIVALENT || row->part == FRAME_ABOVE ||
            row->part == FRAME_INSTANCE)
            TRY(note_told(framer, row->value));
    TRY(note_told(framer, taxon_entity(taxonomy, TAXON_TOP)));
    VEC_EACH (const Taxon, taxon, &taxa) {
        const IdSpan members = graph_successors(&taxonomy->members, *taxon);
        VEC_EACH (const Expr, above, &members)
            TRY(infer(framer, FRAME_ABOVE, op,
                      op == OP_CLASS_ASSERTION ? (Link){*above, entity} : (Link){entity, *above},
                      AXIOM_NONE));
    }
    return STATUS_OK;
}

static Status inherit(Framer *framer, const Kb *kb, const Taxonomy *taxonomy, Taxon taxon) {
    Climber climber;
    TRY(climber_init(framer->arena, taxonomy, &climber));
    (void)climber_ancestors(&climber, taxon);
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        const Op op = expr_op(kb->store, kb_expr(kb, axiom));
        const IdSpan sides = expr_operands(kb->store, kb_expr(kb, axiom));
        if (!kb_is_logical(kb, axiom) || (op != OP_SUBCLASS && op != OP_EQUIVALENT_CLASSES) ||
            sides.count != 2 || op_is_leaf(expr_op(kb->store, sides.at[1])))
            continue;
        TRY(task_tick(framer->task));
        const Taxon owner = taxonomy_find(taxonomy, sides.at[0]);
        if (owner != TAXON_NONE && owner != TAXON_TOP && climber.stamps[owner] == climber.stamp)
            TRY(infer(framer, FRAME_INHERITED, OP_SUBCLASS,
                      (Link){framer->frame->entity, sides.at[1]}, axiom));
    }
    return STATUS_OK;
}

static Status infer_instances(Framer *framer, Reasoner *reasoner) {
    Frame *frame = framer->frame;
    Exprs instances = {0};
    bool complete;
    TRY(reasoner_instances(reasoner, framer->task, frame->entity, framer->arena, &instances,
                           &complete));
    frame->complete &= complete;
    VEC_EACH (const Individual, individual, &instances)
        TRY(infer(framer, FRAME_INSTANCE, OP_CLASS_ASSERTION, (Link){frame->entity, *individual},
                  AXIOM_NONE));
    return STATUS_OK;
}

static Status infer_for_predicate(Framer *framer, Reasoner *reasoner, bool is_class) {
    Frame *frame = framer->frame;
    Hierarchy hierarchy;
    TRY((is_class ? reasoner_classify : reasoner_classify_roles)(reasoner, framer->task,
                                                                 &hierarchy));
    const Taxonomy *taxonomy = hierarchy.taxonomy;
    const Taxon taxon = taxonomy ? taxonomy_find(taxonomy, frame->entity) : TAXON_NONE;
    frame->inconsistent = !taxonomy;
    frame->complete = hierarchy.complete;
    if (taxon == TAXON_NONE)
        return STATUS_OK;
    TRY(infer_equivalents(framer, taxonomy,
                          is_class ? OP_EQUIVALENT_CLASSES : OP_EQUIVALENT_ROLES));
    TRY(infer_above(framer, taxonomy, graph_successors(&taxonomy->parents, taxon),
                    is_class ? OP_SUBCLASS : OP_SUBROLE));
    if (!is_class || taxon == taxonomy->bottom)
        return STATUS_OK;
    TRY(inherit(framer, reasoner_kb(reasoner), taxonomy, taxon));
    return infer_instances(framer, reasoner);
}

static Status infer_for_individual(Framer *framer, Reasoner *reasoner) {
    Frame *frame = framer->frame;
    const Realization *realization;
    TRY(reasoner_realize(reasoner, framer->task, &realization));
    const Taxonomy *taxonomy = realization->hierarchy.taxonomy;
    frame->inconsistent = !taxonomy;
    frame->complete = realization->hierarchy.complete;
    if (!taxonomy)
        return STATUS_OK;
    const uint32_t position = span_position(realization->individuals, frame->entity);
    return infer_above(framer, taxonomy, graph_successors(&realization->types, position),
                       OP_CLASS_ASSERTION);
}

Status frame_infer(Arena *arena, Reasoner *reasoner, Task *task, Frame *frame) {
    Framer framer = {arena, reasoner_kb(reasoner)->store, task, frame, {0}};
    const Sort sort = expr_sort(framer.store, frame->entity);
    return sort == SORT_INDIVIDUAL ? infer_for_individual(&framer, reasoner)
           : sort == SORT_CONCEPT || sort == SORT_ROLE
               ? infer_for_predicate(&framer, reasoner, sort == SORT_CONCEPT)
               : STATUS_OK;
}
