#include "core/query/bounds.h"

static Status start_matching(Answering *answering, Network *network, const QueryAtoms *atoms,
                             Matching *matching) {
    QueryState *state = answering->state;
    TRY(state_matching(state, &state->arena, network, atoms, matching));
    for (uint32_t i = 0; answering->domains && i < matching->distinct; i++)
        if (matching->domains[i] && answering->domains[i])
            matching->domains[i] = answering->domains[i];
    return STATUS_OK;
}

static Status keep_instances(QueryState *state, Matching *matching, uint32_t position) {
    const Expr term = matching->terms.at[position];
    const Concept concept = query_concept_of(matching->atoms, term);
    Ids among = {0}, *instances;
    if (concept == EXPR_TOP)
        return STATUS_OK;
    TRY(matching_candidates(matching, position, &state->arena, &among));
    TRY(NEW(&state->arena, instances, 1));
    matching->domains[position] = instances;
    TRY(state_retrieve(state, concept, ids_span(&among), instances));
    VEC_RELEASE(&state->arena, &among);
    return STATUS_OK;
}

Status answering_match_told(Answering *answering, const QueryAtoms *rolled) {
    QueryState *state = answering->state;
    Matching matching;
    if (answering_is_over(answering))
        return STATUS_OK;
    TRY(start_matching(answering, &state->lower, rolled, &matching));
    for (uint32_t i = 0; i < matching.terms.count; i++) {
        TRY(keep_instances(state, &matching, i));
        if (matching.domains[i] && matching.domains[i]->count == 0)
            return STATUS_OK;
    }
    matching.context = answering;
    matching.found = answering_accept;
    return network_match(&matching);
}

// An answer is, in every model, an instance of the relaxation of some disjunct.
static Status find_domain(Answering *answering, uint32_t position) {
    QueryState *state = answering->state;
    const Expr variable = state->current->variables.at[position];
    Exprs relaxations = {0};
    Ids among = {0}, *domain;
    Concept concept;
    VEC_EACH (const QueryAtoms, rolled, &answering->rolled) {
        if (!query_atoms_have_individual(rolled, variable))
            return STATUS_OK;
        TRY(state_relax(state, rolled, variable, &concept));
        TRY(VEC_PUSH(&state->arena, &relaxations, concept));
        TRY(network_narrow(&state->upper, rolled, variable, &state->named, &state->arena, &among));
        if (answering->rolled.count > 1)
            ids_sort_unique(&among);
    }
    TRY(concept_join(state->store, OP_OR, relaxations.at, relaxations.count, &concept));
    TRY(NEW(&state->arena, domain, 1));
    answering->domains[position] = domain;
    return state_retrieve(state, concept, ids_span(&among), domain);
}

static Status deny_relaxation(void *context, uint32_t item, Extension *extension) {
    const Answering *answering = context;
    const QueryAtoms *rolled = &answering->rolled.at[item];
    Concept concept;
    TRY(state_relax(answering->state, rolled, rolled->at[0].first, &concept));
    return extension_deny(answering->state, extension, concept, rolled->at[0].first);
}

static bool has_cycles(const Answering *answering) {
    VEC_EACH (const QueryAtoms, rolled, &answering->rolled)
        VEC_EACH (const QueryAtom, atom, rolled)
            if (atom->op == OP_ROLE_ATOM && state_is_existential(answering->state, atom->first))
                return true;
    return false;
}

Status answering_relax(Answering *answering, bool *done) {
    QueryState *state = answering->state;
    const uint32_t width = answering->found.rows.width;
    *done = false;
    if (width == 0 && has_cycles(answering))
        return state_test(state, &(Denials){.context = answering, .deny = deny_relaxation}, 0,
                          answering->rolled.count, done);
    TRY(NEW(&state->arena, answering->domains, width));
    for (uint32_t i = 0; i < width && !*done; i++) {
        TRY(find_domain(answering, i));
        const Ids *domain = answering->domains[i];
        *done = (domain && domain->count == 0) || answering_is_over(answering);
    }
    return STATUS_OK;
}

typedef struct Gathering {
    Arena *arena;
    RowSet rows;
} Gathering;

static Status gather(void *context, const Expr *row) {
    Gathering *gathering = context;
    return row_set_add(gathering->arena, &gathering->rows, row);
}

// The rows leave the variables of other parts empty.
static Status match_part(Answering *answering, const Forests *part, const Expr *empty_row,
                         Gathering *gathering) {
    VEC_EACH (const Forest, forest, part) {
        if (state_is_tree_query(answering->state, &forest->atoms))
            return gather(gathering, empty_row);
        Matching matching;
        TRY(start_matching(answering, &answering->state->upper, &forest->atoms, &matching));
        for (uint32_t i = 0; i < matching.terms.count; i++)
            if (ids_contain(answering->closed.at, answering->closed.count,
                            query_concept_of(&forest->atoms, matching.terms.at[i])))
                TRY(keep_instances(answering->state, &matching, i));
        matching.context = gathering;
        matching.found = gather;
        TRY(network_match(&matching));
    }
    return STATUS_OK;
}

// Recurses once for each part, of which a disjunct has a bounded number.
static Status multiply(Answering *answering, const Gathering *parts, uint32_t count, Expr *row) {
    if (count == 0)
        return row_set_has(&answering->found, row)
                   ? STATUS_OK
                   : row_set_add(&answering->state->arena, &answering->candidates, row);
    for (uint32_t i = 0; i < parts->rows.rows.count; i++) {
        TRY(task_tick(answering->state->task));
        for (uint32_t column = 0; column < parts->rows.rows.width; column++)
            if (row_set_at(&parts->rows, i)[column])
                row[column] = row_set_at(&parts->rows, i)[column];
        TRY(multiply(answering, parts + 1, count - 1, row));
    }
    return STATUS_OK;
}

static Status list_for_disjunct(Answering *answering, const Rewritten *disjunct, Arena *scratch) {
    const uint32_t width = answering->found.rows.width;
    Gathering *parts;
    Expr *row;
    TRY(NEW(scratch, parts, disjunct->parts.count));
    TRY(NEW(scratch, row, width + 1));
    for (uint32_t i = 0; i < disjunct->parts.count; i++) {
        parts[i] = (Gathering){scratch, {.rows.width = width}};
        TRY(match_part(answering, &disjunct->parts.at[i], row, &parts[i]));
        if (parts[i].rows.rows.count == 0)
            return STATUS_OK;
    }
    return multiply(answering, parts, disjunct->parts.count, row);
}

Status answering_list_candidates(Answering *answering) {
    VEC_EACH (const Rewritten, disjunct, &answering->rewritten) {
        Arena scratch = arena_new(answering->state->task->heap);
        const Status status = list_for_disjunct(answering, disjunct, &scratch);
        arena_free(&scratch);
        TRY(status);
    }
    return STATUS_OK;
}
