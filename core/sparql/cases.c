// A UNION of assertions also has the solutions that hold by cases: in every model for some branch,
// but for no branch in all models. Each counts once.
#include "core/sparql/evaluator.h"

static Status fill_cases(Evaluator *evaluator, const PatternElement *element, ElementState *state) {
    Arena *arena = &evaluator->arena;
    RowSet plain = {.rows.width = element->variables.count};
    const char *beyond;
    Table *table;
    TRY(element_bodies(arena, evaluator->store, evaluator->task, element, &state->bodies, &beyond));
    VEC_EACH (const Expr, body, &state->bodies)
        if (atoms_mix_sorts(evaluator->store, *body, *body))
            return STATUS_OK;
    VEC_EACH (const Expr, body, &state->bodies) {
        TRY(evaluator_ask(evaluator, (IdSpan){body, 1}, &element->variables, &table));
        TRY(task_spend(evaluator->task, table->count));
        for (uint32_t row = 0; row < table->count; row++)
            TRY(row_set_add(arena, &plain, table_row(table, row)));
    }
    if (beyond)
        return STATUS_OK;
    TRY(evaluator_ask(evaluator, ids_span(&state->bodies), &element->variables, &table));
    for (uint32_t row = 0; row < table->count; row++)
        if (!row_set_has(&plain, table_row(table, row)))
            TRY(table_add(evaluator, state->table, table_row(table, row), 0));
    return STATUS_OK;
}

Status union_join_cases(const PatternElement *element, Solution *solution, Sink *sink) {
    Evaluator *evaluator = solution->evaluator;
    ElementState *state = &evaluator->elements[element->number];
    if (!state->table) {
        TRY(NEW(&evaluator->arena, state->table, 1));
        state->table->width = element->variables.count;
        TRY(fill_cases(evaluator, element, state));
    }
    Noting noting = noting_of(ids_span(&state->bodies), sink);
    return table_join(state->table, &element->variables, solution, &noting.sink);
}
