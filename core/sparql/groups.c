// Group graph patterns: each is a fold over its elements (section 18.2.2.6 of the standard).
#include "core/sparql/functions.h"

// What remains of a group after so many of its elements.
typedef struct Rest {
    Sink sink, *next;
    const GroupPattern *group;
    uint32_t done;
    bool filtered; // the filters of OPTIONAL belong to the left join instead
} Rest;

static Status take_rest(Sink *sink, Solution *solution);

static Status state_of(Evaluator *evaluator, const GroupPattern *group, GroupState **state) {
    *state = &evaluator->groups[group->number];
    if ((*state)->applied)
        return STATUS_OK;
    TRY(NEW(&evaluator->arena, (*state)->order, group->elements.count + 1));
    for (uint32_t i = 0; i < group->elements.count; i++)
        (*state)->order[i] = i;
    return NEW(&evaluator->arena, (*state)->applied, group->filters.count + 1);
}

static Status resume(const GroupPattern *group, uint32_t done, bool filtered, Solution *solution,
                     Sink *next) {
    Rest rest = {{take_rest}, next, group, done, filtered};
    return take_rest(&rest.sink, solution);
}

static Status solve(Evaluator *evaluator, const GroupPattern *group, const RdfTerm *outer,
                    bool filtered, Sink *sink) {
    Solution *solution = &evaluator->groups[group->number].solution;
    TRY(solution_reset(evaluator, outer, solution));
    return resume(group, 0, filtered, solution, sink);
}

Status group_solve(Evaluator *evaluator, const GroupPattern *group, const RdfTerm *outer,
                   Sink *sink) {
    return solve(evaluator, group, outer, true, sink);
}

typedef struct Tabling {
    Sink sink;
    const GroupPattern *group;
    Table *table;
} Tabling;

static Status take_row(Sink *sink, Solution *solution) {
    const Tabling *tabling = (Tabling *)sink;
    functions_end_solution(solution->evaluator);
    return table_add_solution(tabling->table, &tabling->group->variables, solution);
}

// Inside EXISTS the solutions depend on the outer one, and so cannot be kept.
static Status table_of(const GroupPattern *group, bool filtered, const Solution *solution,
                       Table **table) {
    GroupState *state = &solution->evaluator->groups[group->number];
    Tabling tabling = {{take_row}, group, &state->table};
    *table = &state->table;
    if (state->tabled)
        return STATUS_OK;
    state->table.width = group->variables.count;
    state->table.count = state->table.cells.count = state->table.provenance.count = 0;
    state->table.transient = solution->outer != NULL;
    state->tabled = !solution->outer;
    return solve(solution->evaluator, group, solution->outer, filtered, &tabling.sink);
}

// Joins give the same whether or not they see what is bound already. Nothing else does.
static bool has_only_joins(const GroupPattern *group) {
    VEC_EACH (const PatternElement, element, &group->elements)
        if (element->kind > ELEMENT_SUBQUERY)
            return false;
    return true;
}

static Status join_group(const GroupPattern *group, bool optional, Solution *solution, Sink *next) {
    Rest filters = {{take_rest}, next, group, group->elements.count, true};
    Table *table;
    if (has_only_joins(group) && (optional || group->filters.count == 0))
        return resume(group, 0, true, solution, next);
    TRY(table_of(group, !optional, solution, &table));
    return table_join(table, &group->variables, solution, optional ? &filters.sink : next);
}

// Passes solutions on, if there is a `next`. Otherwise it ends the search at the first.
typedef struct Witness {
    Sink sink, *next;
    bool found;
    Provenance provenance;
} Witness;

static Status take_witness(Sink *sink, Solution *solution) {
    Witness *witness = (Witness *)sink;
    witness->found = true;
    witness->provenance = solution->provenance;
    solution->done |= !witness->next;
    return witness->next ? witness->next->take(witness->next, solution) : STATUS_OK;
}

Status group_exists(const GroupPattern *group, Solution *solution, bool *exists) {
    Witness witness = {.sink = {take_witness}};
    TRY(group_solve(solution->evaluator, group, solution->terms, &witness.sink));
    *exists = witness.found;
    return *exists ? provenance_join(solution->evaluator, &solution->provenance, witness.provenance)
                   : provenance_add(solution->evaluator, &solution->provenance, FACT_ABSENCE);
}

static Status pass_on_absence(Solution *solution, Sink *next) {
    TRY(provenance_add(solution->evaluator, &solution->provenance, FACT_ABSENCE));
    return next->take(next, solution);
}

static Status join_left(const GroupPattern *group, Solution *solution, Sink *next) {
    Witness witness = {{take_witness}, next, false, 0};
    TRY(join_group(group, true, solution, &witness.sink));
    return witness.found ? STATUS_OK : pass_on_absence(solution, next);
}

// What the outer solution of EXISTS binds is a constant, and not shared. `row` may be NULL.
static bool shares_a_variable(const Solution *solution, const Exprs *variables,
                              const RdfTerm *row) {
    for (uint32_t i = 0; i < variables->count; i++) {
        const uint32_t slot = evaluator_slot(solution->evaluator, variables->at[i]);
        if ((!row || row[i]) && solution->terms[slot] &&
            !(solution->outer && solution->outer[slot]))
            return true;
    }
    return false;
}

static Status subtract(const GroupPattern *group, Solution *solution, Sink *next) {
    const SolutionMark mark = solution_mark(solution);
    Table *table;
    IdSpan rows;
    bool removed = false;
    if (!shares_a_variable(solution, &group->variables, NULL))
        return next->take(next, solution);
    TRY(table_of(group, true, solution, &table));
    TRY(table_candidates(table, &group->variables, solution, &rows));
    for (uint32_t i = 0; i < rows.count && !removed; i++) {
        const uint32_t row = rows.at ? rows.at[i] : i;
        const bool shares = shares_a_variable(solution, &group->variables, table_row(table, row));
        TRY(table_bind_row(table, row, &group->variables, solution, &removed));
        removed &= shares;
        solution_undo(solution, mark);
    }
    return removed ? STATUS_OK : pass_on_absence(solution, next);
}

static Status fill_values(Evaluator *evaluator, const Rows *values, Table *table) {
    TRY(VEC_RESIZE(&evaluator->arena, &table->cells, values->cells.count));
    for (uint32_t i = 0; i < values->cells.count; i++) {
        TRY(task_tick(evaluator->task));
        TRY(evaluator_term(evaluator, values->cells.at[i], &table->cells.at[i]));
    }
    table->count = values->count;
    return STATUS_OK;
}

static Status join_rows(const PatternElement *element, Solution *solution, Sink *next) {
    Evaluator *evaluator = solution->evaluator;
    Table **table = &evaluator->elements[element->number].table;
    if (!*table) {
        TRY(NEW(&evaluator->arena, *table, 1));
        (*table)->width = element->variables.count;
        TRY(element->selection ? selection_solve(evaluator, element->selection, *table)
                               : fill_values(evaluator, &element->values, *table));
    }
    return table_join(*table, &element->variables, solution, next);
}

static Status extend(const SparqlAssignment *assignment, Solution *solution, Sink *next) {
    RdfTerm value;
    bool fits = true;
    TRY(formula_value(&assignment->formula, solution, &value));
    TRY(solution_bind(solution, assignment->variable, value, &fits));
    return fits ? next->take(next, solution) : STATUS_OK;
}

static Status apply_element(const PatternElement *element, Solution *solution, Sink *next) {
    switch (element->kind) {
    case ELEMENT_TRIPLES:
        return match_triples(element, solution, next);
    case ELEMENT_UNION:
        for (uint32_t i = 0; i < element->groups.count && !solution->done; i++)
            TRY(join_group(element->groups.at[i], false, solution, next));
        return element->groups.count > 1 && !solution->done
                   ? union_join_cases(element, solution, next)
                   : STATUS_OK;
    case ELEMENT_OPTIONAL:
        return join_left(element->groups.at[0], solution, next);
    case ELEMENT_MINUS:
        return subtract(element->groups.at[0], solution, next);
    case ELEMENT_BIND:
        return extend(&element->assignment, solution, next);
    default:
        return join_rows(element, solution, next);
    }
}

// Of a run of joins, brings the cheapest to the front. Among equals, the earlier one goes first.
static Status choose_element(const Rest *rest, uint32_t *order, const Solution *solution) {
    enum { COST_OF_VALUES = 0, COST_OF_A_GROUP = 3 };
    const GroupPattern *group = rest->group;
    uint32_t best = rest->done, least = UINT32_MAX;
    for (uint32_t i = rest->done; i < group->elements.count; i++) {
        const PatternElement *element = &group->elements.at[order[i]];
        uint32_t cost = element->kind == ELEMENT_VALUES ? COST_OF_VALUES : COST_OF_A_GROUP;
        if (element->kind > ELEMENT_SUBQUERY || rest->done + 1 == group->elements.count)
            break;
        TRY(element->kind == ELEMENT_TRIPLES ? match_cost(element, solution, &cost) : STATUS_OK);
        if (cost < least || (cost == least && order[i] < order[best])) {
            best = i;
            least = cost;
        }
    }
    const uint32_t chosen = order[best];
    order[best] = order[rest->done];
    order[rest->done] = chosen;
    return task_spend(solution->evaluator->task, 1 + group->elements.count / 8);
}

static bool binds_all(const Solution *solution, const Exprs *variables) {
    VEC_EACH (const Expr, variable, variables)
        if (!solution_get(solution, *variable))
            return false;
    return true;
}

static Status apply_filters(const Rest *rest, uint32_t *applied, Solution *solution, bool *passes) {
    const GroupPattern *group = rest->group;
    for (uint32_t i = 0; i < group->filters.count && *passes; i++) {
        const SparqlFilter *filter = &group->filters.at[i];
        if (applied[i] ||
            (rest->done < group->elements.count && !binds_all(solution, &filter->variables)))
            continue;
        applied[i] = rest->done + 1;
        TRY(formula_holds(&filter->formula, solution, passes));
    }
    return STATUS_OK;
}

static Status take_rest(Sink *sink, Solution *solution) {
    const Rest *rest = (Rest *)sink;
    const GroupPattern *group = rest->group;
    const SolutionMark mark = solution_mark(solution);
    Rest later = {{take_rest}, rest->next, group, rest->done + 1, rest->filtered};
    GroupState *state;
    bool passes = true;
    TRY(state_of(solution->evaluator, group, &state));
    TRY(rest->filtered ? apply_filters(rest, state->applied, solution, &passes) : STATUS_OK);
    if (passes && rest->done == group->elements.count) {
        TRY(rest->next->take(rest->next, solution));
    } else if (passes) {
        TRY(choose_element(rest, state->order, solution));
        TRY(apply_element(&group->elements.at[state->order[rest->done]], solution, &later.sink));
    }
    for (uint32_t i = 0; i < group->filters.count; i++)
        state->applied[i] = state->applied[i] > rest->done ? 0 : state->applied[i];
    solution_undo(solution, mark);
    return task_tick(solution->evaluator->task);
}
