// Beyond SHIQ, a union that is more than a join of entailed facts is asked as weakly safe rules.
// They are added to a copy of the knowledge base, and project each disjunct to new predicates:
//
//     Aᵢⱼ(xᵢ, xⱼ) ← ∃y. B(x, y)
//
// With one predicate, its entailed facts are the answers. Otherwise their join gives candidates,
// and a candidate a is an answer iff the rules  ⊥ ← ∃y. B(a, y)  leave no model.
#include "core/query/bounds.h"

#define ANSWER_NS "urn:dlrepl:answer"

typedef struct Asking {
    QueryState *state;
    Answering answers;
    KbCopy copy;
    Exprs variables; // what stands for the named variables in a rule
    RowSet candidates;
} Asking;

static Status add_candidate(void *context, const Expr *row) {
    Asking *asking = context;
    return row_set_has(&asking->answers.found, row)
               ? STATUS_OK
               : row_set_add(&asking->state->arena, &asking->candidates, row);
}

static Status write_bound(QueryState *state, const QueryAtoms *atoms, const Expr *terms,
                          Exprs *written) {
    QueryAtoms bound;
    Expr body;
    TRY(query_atoms_bind(&state->arena, atoms, ids_span(&state->current->variables), terms,
                         &bound));
    TRY(query_atoms_write(state->store, &state->arena, &bound, &body));
    return ids_append(&state->arena, written, expr_operands(state->store, body).at, bound.count);
}

static Status add_rule(Asking *asking, const QueryAtoms *disjunct, const QueryAtoms *head,
                       const Expr *terms) {
    QueryState *state = asking->state;
    Exprs all = {0}, existential = {0}, body = {0}, conclusions = {0};
    Expr sides[2], rule;
    TRY(query_atoms_terms(&state->arena, disjunct, &all));
    VEC_EACH (const Expr, term, &all)
        if (state_is_existential(state, *term))
            TRY(VEC_PUSH(&state->arena, &existential, *term));
    TRY(VEC_RESIZE(&state->arena, &body, existential.count > 0));
    if (existential.count > 0)
        TRY(store_make(state->store, OP_EXISTS_ATOM, 0, existential.at, existential.count,
                       body.at));
    TRY(write_bound(state, disjunct, terms, &body));
    TRY(write_bound(state, head, terms, &conclusions));
    TRY(store_make(state->store, OP_BODY, 0, body.at, body.count, &sides[0]));
    TRY(store_make(state->store, OP_HEAD, 0, conclusions.at, conclusions.count, &sides[1]));
    TRY(MAKE(state->store, OP_RULE, &rule, sides[0], sides[1]));
    return kb_add(asking->copy.kb, state->task, rule, (Source){DOCUMENT_PROMPT, 0});
}

static Status add_rules(Asking *asking, const QueryAtoms *head, const Expr *terms) {
    VEC_EACH (const QueryAtoms, disjunct, &asking->state->current->disjuncts)
        TRY(add_rule(asking, disjunct, head, terms));
    return STATUS_OK;
}

// One model refutes a whole run of candidates.
static Status test_candidates(Asking *asking, uint32_t start, uint32_t end) {
    QueryState *state = asking->state;
    const KbMark mark = kb_mark(asking->copy.kb);
    Answer consistent;
    assert(start <= end && end <= asking->candidates.rows.count);
    if (start == end || state->enough)
        return STATUS_OK;
    for (uint32_t row = start; row < end; row++)
        TRY(add_rules(asking, &(QueryAtoms){0}, row_set_at(&asking->candidates, row)));
    state->counters.extensions++;
    TRY(reasoner_consistent(asking->copy.reasoner, state->task, &consistent));
    kb_roll_back(asking->copy.kb, mark);
    state->exact &= consistent.complete;
    if (consistent.holds)
        return STATUS_OK;
    if (end - start == 1)
        return answering_accept(&asking->answers, row_set_at(&asking->candidates, start));
    TRY(test_candidates(asking, start, start + (end - start) / 2));
    return test_candidates(asking, start + (end - start) / 2, end);
}

static bool is_value(const QueryState *state, Expr variable) {
    return !query_atoms_have_individual(state->current->disjuncts.at, variable);
}

static bool share_an_atom(const QueryState *state, Expr a, Expr b) {
    VEC_EACH (const QueryAtoms, atoms, &state->current->disjuncts)
        VEC_EACH (const QueryAtom, atom, atoms)
            if (query_atom_has(atom, a) && query_atom_has(atom, b))
                return true;
    return false;
}

// `second` may be EXPR_NONE.
static Status add_projection(QueryState *state, Expr first, Expr second, QueryAtoms *head) {
    Buffer name = buffer_new(&state->arena);
    const bool data = second && is_value(state, second);
    QueryAtom atom = {!second ? OP_CLASS_ATOM
                      : data  ? OP_DATA_ATOM
                              : OP_ROLE_ATOM,
                      0, first, second};
    buffer_printf(&name, ANSWER_NS "%u", head->count);
    TRY(name.status);
    TRY(store_name(state->store,
                   !second ? OP_CLASS
                   : data  ? OP_DATA_PROPERTY
                           : OP_ROLE,
                   name.bytes, name.length, &atom.predicate));
    return VEC_PUSH(&state->arena, head, atom);
}

// Each variable is paired with a hub, and with those that it shares an atom with. If all are
// values, the hub is a new individual.
static Status list_projections(QueryState *state, QueryAtoms *head) {
    const Exprs *variables = &state->current->variables;
    Expr hub = EXPR_NONE;
    VEC_EACH (const Expr, variable, variables)
        hub = hub || is_value(state, *variable) ? hub : *variable;
    if (!hub)
        TRY(store_anonymous(state->store, ANSWER_NS, strlen(ANSWER_NS), ID_NONE - 1, &hub));
    VEC_EACH (const Expr, second, variables) {
        TRY(*second == hub ? STATUS_OK : add_projection(state, hub, *second, head));
        VEC_EACH (const Expr, first, variables) {
            TRY(task_spend(state->task, state->current->disjuncts.count));
            if (*first != hub && *second != hub && !is_value(state, *first) &&
                (first < second || is_value(state, *second)) &&
                share_an_atom(state, *first, *second))
                TRY(add_projection(state, *first, *second, head));
        }
    }
    return head->count ? STATUS_OK : add_projection(state, hub, EXPR_NONE, head);
}

// In a rule, a fresh variable also matches anonymous individuals.
static Status name_variables(Asking *asking) {
    QueryState *state = asking->state;
    VEC_EACH (const Expr, variable, &state->current->variables) {
        Expr own = *variable;
        if (state->query->blanks)
            TRY(store_fresh(state->store, OP_VARIABLE, leaf_text(state->store, own), own, &own));
        TRY(VEC_PUSH(&state->arena, &asking->variables, own));
    }
    return STATUS_OK;
}

static Status find_by_rules(Asking *asking, const Disjuncts *rolled) {
    QueryState *state = asking->state;
    const Recipient answers = {&asking->answers, answering_accept},
                    candidates = {asking, add_candidate};
    QueryAtoms head = {0};
    TRY(kb_copy_open(state->reasoner, state->task, &asking->copy));
    if (asking->answers.found.rows.width == 0) {
        TRY(add_candidate(asking, NULL));
        return test_candidates(asking, 0, 1);
    }
    const KbMark mark = kb_mark(asking->copy.kb);
    TRY(name_variables(asking));
    TRY(list_projections(state, &head));
    TRY(add_rules(asking, &head, asking->variables.at));
    for (uint32_t i = 0; head.count > 1 && i < rolled->count; i++)
        TRY(state_match_entailed(state, state->reasoner, &rolled->at[i], &answers));
    TRY(state_match_entailed(state, asking->copy.reasoner, &head,
                             head.count > 1 ? &candidates : &answers));
    kb_roll_back(asking->copy.kb, mark);
    state->counters.candidates += asking->candidates.rows.count;
    return test_candidates(asking, 0, asking->candidates.rows.count);
}

static bool is_a_join(const QueryState *state, const Disjuncts *rolled) {
    VEC_EACH (const QueryAtom, atom, rolled->at)
        if (atom->op == OP_DIFFERENT_ATOM)
            return false;
    return rolled->count == 1 && state_is_all_named(state, rolled);
}

//     r(y, a)
//   ───────────   y existential. No path then leads through y from one individual to another.
//   (∃r.{a})(y)
static Status name_by_nominals(QueryState *state, QueryAtoms *atoms) {
    Store *store = state->store;
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op != OP_ROLE_ATOM)
            continue;
        const Expr inner = state_is_existential(state, atom->first) ? atom->first : atom->second;
        const Expr outer = query_atom_other(atom, inner);
        Concept concept;
        if (!state_is_existential(state, inner) || expr_op(store, outer) != OP_INDIVIDUAL)
            continue;
        TRY(MAKE(store, OP_HAS_VALUE, &concept, query_atom_role(store, atom, inner), outer));
        *atom = query_class_atom(concept, inner);
    }
    return STATUS_OK;
}

static Status roll_up_with_nominals(QueryState *state, Disjuncts *rolled) {
    Union *named;
    TRY(state_roll_up_union(state, rolled));
    if (state_is_all_named(state, rolled))
        return STATUS_OK;
    TRY(NEW(&state->arena, named, 1));
    named->variables = state->current->variables;
    TRY(VEC_RESIZE(&state->arena, &named->disjuncts, rolled->count));
    for (uint32_t i = 0; i < rolled->count; i++) {
        TRY(query_atoms_bind(&state->arena, &state->current->disjuncts.at[i], (IdSpan){0}, NULL,
                             &named->disjuncts.at[i]));
        TRY(name_by_nominals(state, &named->disjuncts.at[i]));
    }
    state->current = named;
    return state_roll_up_union(state, rolled);
}

Status state_answer_beyond_shiq(QueryState *state, const Recipient *recipient, bool *joined) {
    const uint32_t width = state->current->variables.count;
    Asking asking = {
        state, {state, recipient, .found.rows.width = width}, .candidates.rows.width = width};
    Disjuncts rolled = {0};
    TRY(state_list_individuals(state));
    TRY(roll_up_with_nominals(state, &rolled));
    *joined = is_a_join(state, &rolled);
    const Status status =
        *joined ? state_match_entailed(state, state->reasoner, rolled.at,
                                       &(Recipient){&asking.answers, answering_accept})
                : find_by_rules(&asking, &rolled);
    kb_copy_close(state->reasoner, state->task, &asking.copy);
    return status;
}
