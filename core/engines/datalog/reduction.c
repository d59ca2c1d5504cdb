// Sat_R (Definition 10), FF (Definition 12) and its relevant subset FF_R (Definition 15).
#include "core/engines/datalog/successors.h"

// Whether each function symbol of the closure is kept, or else occurs in `other`.
static bool functions_within(const Successors *successors, ClosureId id, ClosureId other) {
    const Saturation *saturation = successors->saturation;
    for (uint32_t i = 0; i < saturation_closure(saturation, id)->literal_count; i++) {
        const ClosureLiteral literal = closure_literal(saturation, id, i);
        for (uint32_t j = 0; j < literal.arity; j++) {
            const SymbolId function = literal_function(saturation, &literal, j);
            if (function != ID_NONE &&
                !(other == ID_NONE ? successors_keep(successors, function)
                                   : closure_mentions(saturation, other, function)))
                return false;
        }
    }
    return true;
}

// The paper removes closures from the last to the first, so a premise that is irrelevant itself is
// still there. The variables of λ(Pσ) are x and an x_f for each function symbol of a premise.
static bool is_irrelevant(const DatalogReduction *reduction, const Successors *successors,
                          ClosureId id) {
    const Closure *closure = saturation_closure(reduction->saturation, id);
    if (closure->rule == INFERENCE_DECOMPOSITION || !closure->premise_count ||
        !closure->literal_count)
        return false;
    for (uint32_t i = 0; i < closure->premise_count; i++) {
        const ClosureId premise = closure->premises[i].closure;
        if (reduction->yields[premise] < YIELD_INVERSE ||
            !functions_within(successors, premise, id))
            return false;
    }
    return true;
}

static bool rests_on_data(const DatalogReduction *reduction, const Closure *closure) {
    for (uint32_t i = 0; i < closure->premise_count; i++)
        if (reduction->yields[closure->premises[i].closure] == YIELD_GROUND)
            return true;
    const NormalForm *form = saturation_form(reduction->saturation);
    return closure->type == 8 ||
           (closure->rule == INFERENCE_INPUT &&
            statement_is_assertion(&form->axioms.at[closure->source].statement));
}

static Yield yield_of(const DatalogReduction *reduction, const Successors *successors,
                      ClosureId id) {
    const Closure *closure = saturation_closure(reduction->saturation, id);
    if (rests_on_data(reduction, closure))
        return YIELD_GROUND;
    if (!closure_stands(reduction->saturation, id))
        return YIELD_DELETED;
    if (closure->type == 4 || closure->type == 6 || closure->type == CLOSURE_UNTYPED)
        return YIELD_UNREACHED;
    if (closure->rule == INFERENCE_INVERSE)
        return YIELD_INVERSE;
    if (!functions_within(successors, id, ID_NONE))
        return YIELD_UNCOUNTED;
    return is_irrelevant(reduction, successors, id) ? YIELD_IRRELEVANT : YIELD_RULE;
}

static Status reduce(DatalogReduction *reduction, bool keep_irrelevant, Task *task,
                     Arena *scratch) {
    const Saturation *saturation = reduction->saturation;
    Successors successors;
    TRY(successors_find(scratch, saturation, task, &successors));
    TRY(NEW(&reduction->arena, reduction->yields, reduction->closure_count));
    TRY(datalog_program_open(task->heap, saturation_form(saturation)->store, &reduction->program));
    Lambda lambda = {
        .arena = scratch, .task = task, .saturation = saturation, .program = reduction->program};
    for (ClosureId id = 0; id < reduction->closure_count; id++) {
        TRY(task_tick(task));
        const Yield yield = yield_of(reduction, &successors, id);
        reduction->yields[id] = (uint8_t)yield;
        reduction->totals[yield]++;
        if (yield < (keep_irrelevant ? YIELD_IRRELEVANT : YIELD_RULE))
            continue;
        lambda_begin(&lambda);
        TRY(lambda_add(&lambda, id, false));
        TRY(lambda_finish(&lambda, DATALOG_FROM_CLOSURE, id));
    }
    reduction->closure_rules = reduction->program->rules.count;
    TRY(supplement_transitivity(&lambda, &successors, task));
    return supplement_successors(&lambda, &successors, task);
}

Status datalog_reduce(const Saturation *saturation, bool keep_irrelevant, Task *task,
                      DatalogReduction **reduction) {
    TRY(NEW_OWNER(task->heap, *reduction));
    (*reduction)->saturation = saturation;
    (*reduction)->closure_count = saturation_closure_count(saturation);
    Arena scratch = arena_new(task->heap);
    const Status status = reduce(*reduction, keep_irrelevant, task, &scratch);
    arena_free(&scratch);
    if (status != STATUS_OK) {
        datalog_reduction_close(*reduction);
        *reduction = NULL;
    }
    return status;
}

void datalog_reduction_close(DatalogReduction *reduction) {
    if (!reduction)
        return;
    datalog_program_close(reduction->program);
    arena_free_owner(&reduction->arena);
}
