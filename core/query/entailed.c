// Beyond SHIQ, the matches of a query among the individuals are a join of entailed facts.
#include "core/query/state.h"

typedef struct Facts {
    QueryState *state;
    Reasoner *reasoner;
    Statements statements;
    Exprs fetched; // properties, and ⊤ for equality
} Facts;

// Each value is spelled as the knowledge base first spelled it.
Status state_spell_value(QueryState *state, Expr *literal) {
    if (!state->datatypes)
        TRY(datatypes_open(state->store, &state->datatypes));
    TRY(literal_canonical(state->datatypes, state->task, *literal, literal));
    return translate_literal(state->translation, *literal, literal);
}

static Status add_fact(Facts *facts, Op op, Expr property, Link pair) {
    Statement fact = {STATEMENT_RELATED, property, pair.from, pair.to, AXIOM_NONE};
    if (op == OP_SAME_ATOM)
        fact = (Statement){STATEMENT_SAME, pair.from, pair.to, EXPR_NONE, AXIOM_NONE};
    if (op == OP_DATA_ATOM) {
        TRY(state_spell_value(facts->state, &pair.to));
        fact =
            (Statement){STATEMENT_INSTANCE, valued_class(property), pair.from, pair.to, AXIOM_NONE};
    }
    TRY(task_tick(facts->state->task));
    return VEC_PUSH(&facts->state->arena, &facts->statements, fact);
}

static Status fetch(Facts *facts, const QueryAtom *atom) {
    QueryState *state = facts->state;
    const Expr property = atom->op == OP_SAME_ATOM   ? EXPR_TOP
                          : atom->op == OP_ROLE_ATOM ? role_name(state->store, atom->predicate)
                                                     : atom->predicate;
    Links pairs = {0};
    bool complete;
    if (atom->op == OP_CLASS_ATOM || atom->op == OP_DIFFERENT_ATOM ||
        ids_contain(facts->fetched.at, facts->fetched.count, property))
        return STATUS_OK;
    TRY(VEC_PUSH(&state->arena, &facts->fetched, property));
    TRY(atom->op == OP_SAME_ATOM
            ? reasoner_equal_pairs(facts->reasoner, state->task, &state->arena, &pairs, &complete)
            : reasoner_pairs(facts->reasoner, state->task, property, &state->arena, &pairs,
                             &complete));
    state->exact &= complete;
    VEC_EACH (const Link, pair, &pairs)
        TRY(add_fact(facts, atom->op, property, *pair));
    VEC_RELEASE(&state->arena, &pairs);
    return STATUS_OK;
}

static Status keep_instances(Facts *facts, Matching *matching, uint32_t position) {
    QueryState *state = facts->state;
    const Expr term = matching->terms.at[position];
    const Concept concept = query_concept_of(matching->atoms, term);
    Ids among = {0}, *instances;
    bool complete;
    if (concept == EXPR_TOP)
        return STATUS_OK;
    TRY(matching_candidates(matching, position, &state->arena, &among));
    TRY(NEW(&state->arena, instances, 1));
    matching->domains[position] = instances;
    state->counters.retrievals++;
    TRY(reasoner_instances_among(facts->reasoner, state->task, concept, ids_span(&among),
                                 &state->arena, instances, &complete));
    state->exact &= complete;
    return STATUS_OK;
}

Status state_match_entailed(QueryState *state, Reasoner *reasoner, const QueryAtoms *rolled,
                            const Recipient *recipient) {
    Facts facts = {.state = state, .reasoner = reasoner};
    Matching matching;
    VEC_EACH (const QueryAtom, atom, rolled)
        TRY(fetch(&facts, atom));
    const Theory theory = theory_of(state->store, &facts.statements);
    Network network = {.arena = &state->arena,
                       .task = state->task,
                       .theory = &theory,
                       .roles = &(RoleBox){.store = state->store},
                       .individuals = &state->individuals};
    TRY(state_matching(state, &state->arena, &network, rolled, &matching));
    for (uint32_t i = 0; i < matching.terms.count; i++)
        TRY(keep_instances(&facts, &matching, i));
    matching.context = recipient->context;
    matching.found = recipient->take;
    return network_match(&matching);
}
