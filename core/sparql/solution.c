#include "core/sparql/evaluator.h"

Status solution_reset(Evaluator *evaluator, const RdfTerm *outer, Solution *solution) {
    const uint32_t width = evaluator->sparql->variables.count;
    if (!solution->terms)
        TRY(NEW(&evaluator->arena, solution->terms, width + 1));
    for (uint32_t slot = 0; slot < width; slot++)
        solution->terms[slot] = outer ? outer[slot] : EXPR_NONE;
    solution->evaluator = evaluator;
    solution->outer = outer;
    solution->trail.count = 0;
    solution->provenance = 0;
    solution->done = false;
    return task_spend(evaluator->task, 1 + width / 64);
}

Status solution_bind(Solution *solution, Expr variable, RdfTerm term, bool *fits) {
    const uint32_t slot = evaluator_slot(solution->evaluator, variable);
    if (slot == ID_NONE || !term || !*fits)
        return STATUS_OK;
    if (solution->terms[slot])
        return evaluator_same(solution->evaluator, solution->terms[slot], term, fits);
    solution->terms[slot] = term;
    return VEC_PUSH(&solution->evaluator->arena, &solution->trail, slot);
}

void solution_undo(Solution *solution, SolutionMark mark) {
    assert(mark.bound <= solution->trail.count);
    while (solution->trail.count > mark.bound)
        solution->terms[VEC_POP(&solution->trail)] = EXPR_NONE;
    solution->provenance = mark.provenance;
}

Status provenance_add(Evaluator *evaluator, Provenance *provenance, Expr fact) {
    if (!evaluator->records_facts || !fact)
        return STATUS_OK;
    TRY(VEC_PUSH(&evaluator->arena, &evaluator->facts, (Link){*provenance, fact}));
    *provenance = evaluator->facts.count;
    return task_tick(evaluator->task);
}

// Lists share their tails, and begin with the latest fact.
Status provenance_join(Evaluator *evaluator, Provenance *provenance, Provenance more) {
    Exprs latest_first = {0};
    if (!*provenance) {
        *provenance = more;
        return STATUS_OK;
    }
    for (; more; more = evaluator->facts.at[more - 1].from)
        TRY(VEC_PUSH(&evaluator->arena, &latest_first, evaluator->facts.at[more - 1].to));
    while (latest_first.count > 0)
        TRY(provenance_add(evaluator, provenance, VEC_POP(&latest_first)));
    VEC_RELEASE(&evaluator->arena, &latest_first);
    return STATUS_OK;
}
