// From reasons on the trail to inferences, which outlast the branch. They are made only for what a
// contradiction needs, each after its premises, which is also the order for reading them.
#include "core/explain/prover/prover.h"

static Status note_origin(Prover *prover, Constant constant, Ids *origins) {
    const Literal origin =
        constant_is_witness(constant) ? term_of(prover, constant)->origin : LITERAL_NONE;
    uint32_t position;
    return origin == LITERAL_NONE ? STATUS_OK
                                  : ids_place(&prover->arena, origins, origin, &position);
}

// The true literals that a clause needs to give `literal`, and those that introduce its constants.
static Status list_needs(Prover *prover, const Clause *clause, Literal literal, Ids *cited,
                         Ids *origins) {
    VEC_EACH (const Literal, other, &clause->literals)
        if (*other != literal && !atom_of(prover, *other)->trivial)
            TRY(VEC_PUSH(&prover->arena, cited, *other ^ 1));
    if (clause->rule == LINE_WITNESS || clause->rule == LINE_COUNT)
        return STATUS_OK;
    VEC_EACH (const Constant, constant, &clause->constants)
        TRY(note_origin(prover, *constant, origins));
    if (literal == LITERAL_NONE)
        return STATUS_OK;
    TRY(note_origin(prover, atom_of(prover, literal)->assertion.a, origins));
    return note_origin(prover, atom_of(prover, literal)->assertion.b, origins);
}

static uint32_t cost_of(const Prover *prover, const Inference *inference) {
    const Clause *clause = &inference->clause;
    if (inference->literal == LITERAL_NONE || clause->rule == LINE_WITNESS)
        return 1;
    const Atom *atom = atom_of(prover, inference->literal);
    const Expr predicate = atom->assertion.predicate;
    if (clause->rule == LINE_SUPPOSE && inference->cited.count > 0)
        return 0;
    if (clause->rule == LINE_SUPPOSE)
        return op_is_leaf(expr_op(prover->store, predicate)) ||
                       asks_for_any_successor(prover->store, predicate)
                   ? COST_OF_A_CASE
                   : COST_OF_A_COMPLEX_CASE;
    const bool backward = span_position(clause->literals, inference->literal) < clause->body_count;
    return backward && !atom->aim ? COST_OF_A_STEP_BACKWARD : 1;
}

static Status add_inference(Prover *prover, Inference inference, uint32_t *id) {
    uint64_t size = inference.cost = cost_of(prover, &inference);
    IdSpan *constants = &inference.clause.constants;
    if (constants->count > 0)
        TRY(NEW_COPY(&prover->arena, constants->at, constants->at, constants->count));
    inference.eliminates = inference.clause.literals.count > inference.clause.body_count + 1;
    inference.clause.literals = (IdSpan){0};
    const IdSpan rests_on = inference.imports.at ? inference.imports : inference.cited;
    VEC_EACH (const uint32_t, premise, &inference.cited)
        size += prover->inferences.at[*premise].size;
    VEC_EACH (const uint32_t, premise, &rests_on)
        inference.level = MAX_OF(inference.level, prover->inferences.at[*premise].level);
    VEC_EACH (const uint32_t, origin, &inference.origins)
        inference.level = MAX_OF(inference.level, prover->inferences.at[*origin].level);
    inference.size = (uint32_t)MIN_OF(size, UINT32_MAX);
    *id = prover->inferences.count;
    TRY(VEC_PUSH(&prover->arena, &prover->inferences, inference));
    return task_spend(prover->task, 2 + inference.cited.count / 4);
}

static int compare_positions(const void *context, Literal a, Literal b) {
    const Prover *prover = context;
    return atom_of(prover, a)->position > atom_of(prover, b)->position ? -1 : 1;
}

// Pushes those that have no inference yet, so that the earliest comes off first.
static Status push_missing(Prover *prover, const Ids *cited, const Ids *origins, Ids *stack) {
    const uint32_t base = stack->count;
    for (uint32_t i = 0; i < cited->count + origins->count; i++) {
        const Literal need = i < cited->count ? cited->at[i] : origins->at[i - cited->count];
        assert(value_of(prover, need) == TRUTH_TRUE);
        if (atom_of(prover, need)->inference == ID_NONE)
            TRY(VEC_PUSH(&prover->arena, stack, need));
    }
    if (stack->count < base + 2)
        return STATUS_OK;
    return ids_sort_by(&prover->arena, stack->at + base, stack->count - base, compare_positions,
                       prover);
}

static IdSpan inferences_of(Prover *prover, Ids *literals) {
    VEC_EACH (Literal, literal, literals) {
        atom_of(prover, *literal)->activity = prover->conflicts;
        *literal = atom_of(prover, *literal)->inference;
    }
    return ids_span(literals);
}

// Leaves `*id` alone if it first has to push something.
static Status try_inferring(Prover *prover, const Clause *clause, Literal literal, Ids *stack,
                            uint32_t *id) {
    const uint32_t base = stack->count;
    Ids cited = {0}, origins = {0};
    TRY(list_needs(prover, clause, literal, &cited, &origins));
    TRY(push_missing(prover, &cited, &origins, stack));
    if (stack->count == base)
        return add_inference(prover,
                             (Inference){.clause = *clause,
                                         .literal = literal,
                                         .cited = inferences_of(prover, &cited),
                                         .origins = inferences_of(prover, &origins)},
                             id);
    VEC_RELEASE(&prover->arena, &cited);
    VEC_RELEASE(&prover->arena, &origins);
    return STATUS_OK;
}

static Status infer_all(Prover *prover, Ids *stack) {
    while (stack->count > 0) {
        const Literal top = VEC_LAST(stack);
        Atom *atom = atom_of(prover, top);
        if (atom->inference != ID_NONE)
            stack->count--;
        else
            TRY(try_inferring(prover, &prover->clauses.at[atom->reason], top, stack,
                              &atom->inference));
    }
    VEC_RELEASE(&prover->arena, stack);
    return STATUS_OK;
}

static Status infer(Prover *prover, const Clause *clause, Literal literal, uint32_t *id) {
    Ids stack = {0};
    *id = ID_NONE;
    TRY(try_inferring(prover, clause, literal, &stack, id));
    TRY(infer_all(prover, &stack));
    return *id == ID_NONE ? try_inferring(prover, clause, literal, &stack, id) : STATUS_OK;
}

// A false clause reads best as giving an aim, or else its one alternative, which is then opposed.
static Literal opposed_literal(const Prover *prover, const Clause *clause) {
    VEC_EACH (const Literal, literal, &clause->literals)
        if (atom_of(prover, *literal)->aim)
            return *literal;
    if (clause->literals.count != clause->body_count + 1)
        return LITERAL_NONE;
    const Literal head = VEC_LAST(&clause->literals);
    return atom_of(prover, head)->trivial && clause->rule != LINE_DENIAL ? LITERAL_NONE : head;
}

Status infer_conflict(Prover *prover, uint32_t *inference) {
    const Clause *clause = &prover->clauses.at[prover->conflict];
    const Literal opposed = opposed_literal(prover, clause);
    Ids stack = {0}, both = {0};
    prover->conflicts++;
    if (opposed == LITERAL_NONE)
        return infer(prover, clause, LITERAL_NONE, inference);
    if (!atom_of(prover, opposed)->trivial) {
        TRY(VEC_PUSH(&prover->arena, &stack, opposed ^ 1));
        TRY(infer_all(prover, &stack));
        TRY(VEC_PUSH(&prover->arena, &both, atom_of(prover, opposed)->inference));
        atom_of(prover, opposed)->activity = prover->conflicts;
    }
    TRY(infer(prover, clause, opposed, inference));
    TRY(VEC_PUSH(&prover->arena, &both, *inference));
    return add_inference(prover,
                         (Inference){.clause = by_meaning(MOVE_OPPOSITES, NULL, 0),
                                     .literal = LITERAL_NONE,
                                     .cited = ids_span(&both)},
                         inference);
}

static const Clause supposition = {.rule = LINE_SUPPOSE, .move = MOVE_SUPPOSE};

Status branch_suppose(Prover *prover, Literal literal) {
    TRY(level_push(prover, literal));
    TRY(branch_assign(prover, literal, ID_NONE));
    return add_inference(
        prover,
        (Inference){.clause = supposition, .literal = literal, .level = prover->levels.count},
        &atom_of(prover, literal)->inference);
}

static Status list_imports(Prover *prover, uint32_t contradiction, Ids *imports) {
    const uint32_t level = prover->inferences.at[contradiction].level;
    Ids stack = {0};
    prover->visits++;
    TRY(VEC_RESERVE(&prover->arena, imports, 1));
    TRY(VEC_PUSH(&prover->arena, &stack, contradiction));
    while (stack.count > 0) {
        const uint32_t id = VEC_POP(&stack);
        Inference *inference = &prover->inferences.at[id];
        const IdSpan rests_on = inference->imports.at ? inference->imports : inference->cited;
        if (inference->visit == prover->visits || inference->level == 0)
            continue;
        inference->visit = prover->visits;
        if (inference->level < level) {
            TRY(VEC_PUSH(&prover->arena, imports, id));
            continue;
        }
        TRY(task_spend(prover->task, 1 + rests_on.count / 8));
        TRY(ids_append(&prover->arena, &stack, rests_on.at, rests_on.count));
        TRY(ids_append(&prover->arena, &stack, inference->origins.at, inference->origins.count));
    }
    VEC_RELEASE(&prover->arena, &stack);
    return STATUS_OK;
}

Status refute_supposition(Prover *prover, uint32_t contradiction) {
    const uint32_t level = prover->inferences.at[contradiction].level;
    const Literal supposed = prover->levels.at[level - 1].supposed;
    Ids cited = {0}, origins = {0}, imports = {0}, stack = {0};
    TRY(list_needs(prover, &supposition, supposed, &cited, &origins));
    TRY(push_missing(prover, &cited, &origins, &stack));
    TRY(infer_all(prover, &stack));
    TRY(VEC_PUSH(&prover->arena, &cited, atom_of(prover, supposed)->inference));
    TRY(VEC_PUSH(&prover->arena, &cited, contradiction));
    TRY(list_imports(prover, contradiction, &imports));
    const Inference refuted = {.clause = supposition,
                               .literal = supposed ^ 1,
                               .cited = ids_span(&cited),
                               .origins = inferences_of(prover, &origins),
                               .imports = ids_span(&imports)};
    branch_backtrack(prover, level - 1);
    TRY(branch_assign(prover, supposed ^ 1, ID_NONE));
    return add_inference(prover, refuted, &atom_of(prover, supposed)->inference);
}
