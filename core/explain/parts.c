// Of a list that the deduction takes apart or puts together, the members that it touches matter.
#include "core/explain/parts.h"

typedef struct Abridger {
    Arena *arena, *scratch;
    Store *store;
    Task *task;
    Map touched; // a list and a member, or a list and EXPR_NONE for any
} Abridger;

static bool is_list(Op op) {
    return op == OP_AND || op == OP_OR || op == OP_ONE_OF || op == OP_EQUIVALENT_CLASSES ||
           op == OP_DISJOINT_CLASSES || op == OP_SAME || op == OP_DIFFERENT;
}

static Expr without_complement(const Store *store, Expr expr) {
    while (expr_op(store, expr) == OP_NOT)
        expr = expr_operand(store, expr, 0);
    return expr;
}

static Status touch(Abridger *abridger, Expr list, Expr member) {
    if (member == EXPR_NONE || member == list || constant_is_witness(member))
        return STATUS_OK;
    TRY(map_put(abridger->scratch, &abridger->touched, pair_key(list, EXPR_NONE), 0));
    return map_put(abridger->scratch, &abridger->touched,
                   pair_key(list, without_complement(abridger->store, member)), 0);
}

static Assertion nth_assertion(const Refutation *lines, const DeductionLine *line, uint32_t n) {
    return n == line->cited.count ? line->says : lines->at[line->cited.at[n]].says;
}

// The list is the deepest of the concepts that the line is about.
static Status note_junction(Abridger *abridger, const Refutation *lines,
                            const DeductionLine *line) {
    Expr list = EXPR_NONE;
    for (uint32_t i = 0; i <= line->cited.count; i++) {
        const Expr predicate = nth_assertion(lines, line, i).predicate;
        if (expr_node(abridger->store, predicate)->depth > expr_node(abridger->store, list)->depth)
            list = predicate;
    }
    for (uint32_t i = 0; i <= line->cited.count; i++) {
        const Assertion said = nth_assertion(lines, line, i);
        TRY(touch(abridger, list, said.kind == ASSERT_SAME ? said.a : said.predicate));
        TRY(touch(abridger, list, said.kind == ASSERT_SAME ? said.b : EXPR_NONE));
    }
    return task_spend(abridger->task, line->cited.count);
}

static Status note_line(Abridger *abridger, const ArgumentStep *step, const Refutation *lines,
                        const DeductionLine *line) {
    if (line->label == MOVE_PART || line->label == MOVE_WHOLE || line->label == MOVE_REMAINING)
        return note_junction(abridger, lines, line);
    if (line->rule != LINE_PREMISE || line->premise >= step->reasons.count)
        return STATUS_OK;
    const Expr axiom = step->entailment.premises.at[line->premise];
    if (!is_list(expr_op(abridger->store, axiom)))
        return STATUS_OK;
    TRY(touch(abridger, axiom, expr_operand(abridger->store, axiom, line->part.from)));
    return touch(abridger, axiom, expr_operand(abridger->store, axiom, line->part.to));
}

static bool is_idle(const Abridger *abridger, Expr list, Expr member) {
    const Op op = expr_op(abridger->store, member);
    const Expr core = without_complement(abridger->store, member);
    return is_list(expr_op(abridger->store, list)) && op != OP_TOP && op != OP_BOTTOM &&
           map_get(&abridger->touched, pair_key(list, EXPR_NONE)) != ID_NONE &&
           map_get(&abridger->touched, pair_key(list, core)) == ID_NONE;
}

static Status abridge(Abridger *abridger, Expr expr, Exprs *parts, Expr *abridged) {
    Store *store = abridger->store;
    const IdSpan operands = expr_operands(store, expr);
    Exprs kept = {0};
    *abridged = expr;
    VEC_EACH (const Expr, operand, &operands) {
        TRY(task_tick(abridger->task));
        if (is_idle(abridger, expr, *operand))
            continue;
        TRY(VEC_PUSH(abridger->scratch, &kept, *operand));
        TRY(abridge(abridger, *operand, parts, &VEC_LAST(&kept)));
    }
    if (kept.count > 0 && kept.count < operands.count) {
        Expr ellipsis;
        const bool names = expr_op(store, operands.at[0]) == OP_INDIVIDUAL;
        TRY(ids_append(abridger->arena, parts, kept.at, kept.count));
        TRY(store_fresh(store, names ? OP_INDIVIDUAL : OP_CLASS, "…", EXPR_NONE, &ellipsis));
        TRY(VEC_PUSH(abridger->scratch, &kept, ellipsis));
    }
    if (kept.count > 0 && !spans_equal(ids_span(&kept), operands))
        TRY(store_make(store, expr_op(store, expr), expr_number(store, expr), kept.at, kept.count,
                       abridged));
    VEC_RELEASE(abridger->scratch, &kept);
    return STATUS_OK;
}

Status step_find_parts(Arena *arena, Arena *scratch, Store *store, Task *task, ArgumentStep *step) {
    Abridger abridger = {.arena = arena, .scratch = scratch, .store = store, .task = task};
    VEC_EACH (const Refutation, lines, &step->deduction)
        VEC_EACH (const DeductionLine, line, lines)
            TRY(note_line(&abridger, step, lines, line));
    VEC_EACH (Reason, reason, &step->reasons)
        if (reason->axiom != AXIOM_NONE)
            TRY(abridge(&abridger, reason->abridged, &reason->parts, &reason->abridged));
    return STATUS_OK;
}
