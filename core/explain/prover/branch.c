// Terms, atoms and the trail.
#include "core/explain/prover/prover.h"

static Status term_add(Prover *prover, Constant constant) {
    return VEC_PUSH(&prover->arena, &prover->terms,
                    (Term){.constant = constant, .origin = LITERAL_NONE});
}

Status constant_for(Prover *prover, Expr name, Constant *constant) {
    *constant = name;
    if (name == EXPR_NONE || constant_is_witness(name))
        return STATUS_OK;
    if (map_get(&prover->term_of, name) == ID_NONE) {
        Expr canonical = name;
        if (constant_is_value(prover->store, name))
            TRY(literal_canonical(prover->datatypes, prover->task, name, &canonical));
        if (map_get(&prover->term_of, canonical) == ID_NONE) {
            TRY(term_add(prover, name));
            TRY(map_put(&prover->arena, &prover->term_of, canonical, prover->terms.count - 1));
        }
        TRY(map_put(&prover->arena, &prover->term_of, name, map_get(&prover->term_of, canonical)));
    }
    *constant = term_of(prover, name)->constant;
    return STATUS_OK;
}

Status witness_for(Prover *prover, uint64_t key, bool value, Constant *witness) {
    if (map_get(&prover->witness_of, key) == ID_NONE) {
        TRY(term_add(prover, witness_numbered(prover->terms.count, value)));
        TRY(map_put(&prover->arena, &prover->witness_of, key, prover->terms.count - 1));
    }
    *witness = prover->terms.at[map_get(&prover->witness_of, key)].constant;
    assert(constant_is_value(prover->store, *witness) == value);
    return STATUS_OK;
}

static uint64_t hash_of(Assertion assertion) {
    const bool swap = assertion.kind == ASSERT_SAME && assertion.a > assertion.b;
    return hash_mix(pair_key(assertion.kind, assertion.predicate),
                    swap ? pair_key(assertion.b, assertion.a) : pair_key(assertion.a, assertion.b));
}

static Literal find_literal(const Prover *prover, Assertion assertion) {
    const bool negated = assertion.negated;
    uint32_t atom;
    assertion.negated = false;
    for (Probe probe = index_probe(&prover->atom_index, hash_of(assertion));
         index_next(&prover->atom_index, &probe, &atom);)
        if (assertions_equal(prover->atoms.at[atom].assertion, assertion))
            return 2 * atom + negated;
    return LITERAL_NONE;
}

Status literal_for(Prover *prover, Assertion assertion, Literal *literal) {
    TRY(constant_for(prover, assertion.a, &assertion.a));
    TRY(constant_for(prover, assertion.b, &assertion.b));
    *literal = find_literal(prover, assertion);
    if (*literal != LITERAL_NONE)
        return STATUS_OK;
    *literal = 2 * prover->atoms.count + assertion.negated;
    assertion.negated = false;
    const Truth value = assertion_triviality(prover->store, assertion);
    TRY(VEC_PUSH(
        &prover->arena, &prover->atoms,
        (Atom){.assertion = assertion, .value = value, .trivial = value != TRUTH_UNKNOWN}));
    return index_add(&prover->arena, &prover->atom_index, hash_of(assertion), *literal / 2);
}

Truth branch_says(const Prover *prover, Assertion assertion) {
    const Literal literal = find_literal(prover, assertion);
    return literal == LITERAL_NONE ? assertion_triviality(prover->store, assertion)
                                   : value_of(prover, literal);
}

Status term_appear(Prover *prover, Constant constant) {
    if (constant == EXPR_NONE || term_of(prover, constant)->present)
        return STATUS_OK;
    TRY(VEC_PUSH(&prover->arena, &prover->present, constant));
    term_of(prover, constant)->present = true;
    return STATUS_OK;
}

Status branch_assign(Prover *prover, Literal literal, uint32_t reason) {
    assert(value_of(prover, literal) == TRUTH_UNKNOWN);
    TRY(VEC_PUSH(&prover->arena, &prover->trail, literal));
    Atom *atom = atom_of(prover, literal);
    atom->value = truth_of(!(literal & 1));
    atom->position = prover->trail.count - 1;
    atom->reason = reason;
    atom->inference = ID_NONE;
    return STATUS_OK;
}

Status level_push(Prover *prover, Literal supposed) {
    assert(prover->conflict == ID_NONE && prover->propagated == prover->trail.count);
    return VEC_PUSH(&prover->arena, &prover->levels,
                    (Level){prover->trail.count, prover->clauses.count, prover->defined.count,
                            prover->present.count, prover->counts.count, supposed});
}

static void pop_if_last(Ids *ids, uint32_t id) {
    ids->count -= ids->count > 0 && VEC_LAST(ids) == id;
}

static void forget_fact(Prover *prover, Constant constant, Literal literal) {
    if (constant == EXPR_NONE)
        return;
    Term *term = term_of(prover, constant);
    pop_if_last(&term->facts, literal);
    term->facts_checked = 0;
    if (term->merger == literal)
        term->merged_into = EXPR_NONE;
}

static void unassign(Prover *prover, Literal literal) {
    Atom *atom = atom_of(prover, literal);
    assert(atom->value != TRUTH_UNKNOWN && atom->position == prover->trail.count);
    atom->value = TRUTH_UNKNOWN;
    atom->aim = false;
    forget_fact(prover, atom->assertion.a, literal);
    forget_fact(prover, atom->assertion.b, literal);
}

static void drop_last_clause(Prover *prover) {
    const Clause clause = VEC_POP(&prover->clauses);
    VEC_EACH (const Literal, literal, &clause.literals)
        pop_if_last(&atom_of(prover, *literal)->clauses[*literal & 1], prover->clauses.count);
    arena_release(&prover->arena, clause.words,
                  ((size_t)clause.literals.count + clause.constants.count) * sizeof *clause.words);
}

static void return_to(Prover *prover, Level level) {
    while (prover->trail.count > level.trail)
        unassign(prover, VEC_POP(&prover->trail));
    while (prover->clauses.count > level.clauses)
        drop_last_clause(prover);
    while (prover->defined.count > level.defined) {
        const uint32_t atom = VEC_POP(&prover->defined);
        prover->atoms.at[atom].defined = false;
        pop_if_last(&term_of(prover, prover->atoms.at[atom].assertion.a)->restrictions, atom);
    }
    while (prover->present.count > level.present)
        term_of(prover, VEC_POP(&prover->present))->present = false;
    prover->counts.count = level.counts;
    prover->propagated = level.trail;
    prover->admitted = MIN_OF(prover->admitted, level.present);
    prover->expanded = prover->postponed.count = prover->draft.count = prover->draft_body = 0;
    prover->conflict = ID_NONE;
    prover->withheld = false;
}

void branch_backtrack(Prover *prover, uint32_t level) {
    assert(level < prover->levels.count);
    return_to(prover, prover->levels.at[level]);
    prover->levels.count = level;
}

void branch_clear(Prover *prover) {
    return_to(prover, (Level){0});
    prover->levels.count = 0;
}
