// GROUP BY and the set functions (section 18.5.1 of the standard).
#include "core/sparql/functions.h"

// Of a large group, only the first solutions are explained.
enum { EXPLAINED_SOLUTIONS = 5 };

typedef struct Collected {
    Links values; // group → value
    Map seen;     // the same pairs, for DISTINCT
    Graph by_group;
} Collected;

typedef struct Summary {
    uint32_t size;
    Provenance provenance;
} Summary;

typedef struct Grouper {
    Sink sink;
    const SparqlSelection *selection;
    RowSet keys, solutions; // the latter for COUNT(DISTINCT *)
    RdfTerm *row;
    VEC(Summary) groups;
    Collected *collected; // by aggregate
} Grouper;

// The number of the row in the set.
static Status place_row(Arena *arena, RowSet *set, const RdfTerm *row, uint32_t *number) {
    *number = row_set_find(set, row);
    if (*number != ID_NONE)
        return STATUS_OK;
    *number = set->rows.count;
    return row_set_add(arena, set, row);
}

static Status number_solution(Grouper *grouper, const Solution *solution, uint32_t *number) {
    const Exprs *variables = &grouper->selection->where->variables;
    for (uint32_t i = 0; i < variables->count; i++)
        grouper->row[i] = expr_naming(solution->evaluator->store, variables->at[i]) == NAMING_GIVEN
                              ? solution_get(solution, variables->at[i])
                              : EXPR_NONE;
    return place_row(&solution->evaluator->arena, &grouper->solutions, grouper->row, number);
}

// An unbound variable is left out. The error of any other argument is kept, and spoils a sum.
static Status collect(Grouper *grouper, uint32_t position, uint32_t group, Solution *solution) {
    Arena *arena = &solution->evaluator->arena;
    const SparqlAggregate *aggregate = &grouper->selection->aggregates.at[position];
    Collected *collected = &grouper->collected[position];
    uint32_t value = 0;
    if (aggregate->argument)
        TRY(formula_value(aggregate->argument, solution, &value));
    else if (aggregate->distinct)
        TRY(number_solution(grouper, solution, &value));
    const bool spoils = aggregate->function == FUNCTION_SUM ||
                        aggregate->function == FUNCTION_AVG ||
                        aggregate->function == FUNCTION_GROUP_CONCAT;
    if (aggregate->argument && !value &&
        (!spoils || aggregate->argument->function == FUNCTION_TERM))
        return STATUS_OK;
    if (aggregate->distinct && map_get(&collected->seen, pair_key(group, value)) != ID_NONE)
        return STATUS_OK;
    TRY(aggregate->distinct ? map_put(arena, &collected->seen, pair_key(group, value), 0)
                            : STATUS_OK);
    return VEC_PUSH(arena, &collected->values, (Link){group, value});
}

static Status take_member(Sink *sink, Solution *solution) {
    Grouper *grouper = (Grouper *)sink;
    Evaluator *evaluator = solution->evaluator;
    const SparqlSelection *selection = grouper->selection;
    const SolutionMark mark = solution_mark(solution);
    uint32_t group;
    for (uint32_t i = 0; i < selection->group_by.count; i++) {
        bool fits = true;
        TRY(formula_value(&selection->group_by.at[i].formula, solution, &grouper->row[i]));
        TRY(solution_bind(solution, selection->group_by.at[i].variable, grouper->row[i], &fits));
    }
    TRY(place_row(&evaluator->arena, &grouper->keys, grouper->row, &group));
    TRY(VEC_RESIZE(&evaluator->arena, &grouper->groups, grouper->keys.rows.count));
    for (uint32_t i = 0; i < selection->aggregates.count; i++)
        TRY(collect(grouper, i, group, solution));
    Summary *summary = &grouper->groups.at[group];
    if (summary->size++ < EXPLAINED_SOLUTIONS)
        TRY(provenance_join(evaluator, &summary->provenance, solution->provenance));
    else if (summary->size == EXPLAINED_SOLUTIONS + 1)
        TRY(provenance_add(evaluator, &summary->provenance, FACT_MORE));
    functions_end_solution(evaluator);
    solution_undo(solution, mark);
    return STATUS_OK;
}

static Status find_extreme(Evaluator *evaluator, IdSpan values, int wanted, RdfTerm *extreme) {
    *extreme = EXPR_NONE;
    VEC_EACH (const RdfTerm, value, &values) {
        int sign = wanted;
        TRY(*extreme ? terms_order(evaluator, *value, *extreme, &sign) : STATUS_OK);
        *extreme = sign * wanted > 0 ? *value : *extreme;
    }
    return STATUS_OK;
}

static Status concatenate(Evaluator *evaluator, IdSpan values, const char *separator,
                          RdfTerm *result) {
    Buffer *text = functions_buffer(evaluator);
    *result = EXPR_NONE;
    VEC_EACH (const RdfTerm, value, &values) {
        if (!*value || term_is_blank(evaluator->store, *value))
            return STATUS_OK;
        TRY(task_spend(evaluator->task, 1 + leaf_length(evaluator->store, *value) / 64));
        buffer_put(text, value == values.at ? "" : separator);
        buffer_add(text, leaf_text(evaluator->store, *value),
                   leaf_length(evaluator->store, *value));
    }
    return make_literal(evaluator, text, EXPR_XSD_STRING, result);
}

static Status aggregate_value(Evaluator *evaluator, const SparqlAggregate *aggregate, IdSpan values,
                              RdfTerm *result) {
    switch (aggregate->function) {
    case FUNCTION_COUNT:
        return make_integer(evaluator, values.count, result);
    case FUNCTION_SUM:
    case FUNCTION_AVG:
        return numbers_total(evaluator, values, aggregate->function == FUNCTION_AVG, result);
    case FUNCTION_GROUP_CONCAT:
        return concatenate(evaluator, values, aggregate->separator, result);
    default:
        return find_extreme(evaluator, values, aggregate->function == FUNCTION_MAX ? 1 : -1,
                            result);
    }
}

static Status bind_group(const Grouper *grouper, uint32_t group, Solution *solution) {
    const SparqlSelection *selection = grouper->selection;
    bool fits = true;
    solution->provenance = grouper->groups.at[group].provenance;
    for (uint32_t i = 0; i < selection->group_by.count; i++)
        TRY(solution_bind(solution, selection->group_by.at[i].variable,
                          row_set_at(&grouper->keys, group)[i], &fits));
    for (uint32_t i = 0; i < selection->aggregates.count; i++) {
        RdfTerm value;
        fits = true;
        TRY(aggregate_value(solution->evaluator, &selection->aggregates.at[i],
                            graph_successors(&grouper->collected[i].by_group, group), &value));
        TRY(solution_bind(solution, selection->aggregates.at[i].variable, value, &fits));
    }
    return STATUS_OK;
}

// Without GROUP BY there is one group, even of no solutions.
Status groups_solve(Evaluator *evaluator, const SparqlSelection *selection, Sink *sink) {
    Arena *arena = &evaluator->arena;
    Grouper grouper = {{take_member},
                       selection,
                       .keys.rows.width = selection->group_by.count,
                       .solutions.rows.width = selection->where->variables.count};
    Solution solution = {0};
    TRY(NEW(arena, grouper.row, grouper.keys.rows.width + grouper.solutions.rows.width + 1));
    TRY(NEW(arena, grouper.collected, selection->aggregates.count + 1));
    TRY(VEC_RESIZE(arena, &grouper.groups, selection->group_by.count == 0));
    TRY(group_solve(evaluator, selection->where, NULL, &grouper.sink));
    for (uint32_t i = 0; i < selection->aggregates.count; i++)
        TRY(graph_build(arena, grouper.groups.count, &grouper.collected[i].values,
                        &grouper.collected[i].by_group));
    for (uint32_t group = 0; group < grouper.groups.count && !solution.done; group++) {
        TRY(solution_reset(evaluator, NULL, &solution));
        TRY(bind_group(&grouper, group, &solution));
        TRY(sink->take(sink, &solution));
    }
    return STATUS_OK;
}
