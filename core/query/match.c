// A join that binds one term at a time, always the one with the fewest values to try.
#include "core/query/network.h"

typedef struct Join {
    const Matching *matching;
    Arena arena;
    Link *ends;     // by atom: the positions of its terms
    bool *occurs;   // by term
    Expr *values;   // by term
    bool unwinding; // a match was found, and no distinct term has been unbound since
} Join;

typedef struct Choice {
    uint32_t term;
    IdSpan values;
} Choice;

static void offer(Choice *best, uint32_t term, IdSpan values) {
    if (best->term == ID_NONE || values.count < best->values.count)
        *best = (Choice){term, values};
}

static Status choose(const Join *join, Choice *best) {
    const Matching *matching = join->matching;
    *best = (Choice){.term = ID_NONE};
    for (uint32_t i = 0; i < matching->atoms->count; i++) {
        const Link ends = join->ends[i];
        if (ends.to == ID_NONE || !join->values[ends.from] == !join->values[ends.to])
            continue;
        const bool forward = join->values[ends.from] != EXPR_NONE;
        IdSpan related;
        TRY(network_related(matching->network, &matching->atoms->at[i], forward,
                            join->values[forward ? ends.from : ends.to], &related));
        offer(best, forward ? ends.to : ends.from, related);
    }
    // A term that is joined to no bound one multiplies the work, unless its domain is tiny.
    const bool joined = best->term != ID_NONE;
    for (uint32_t term = 0; term < matching->terms.count; term++) {
        const Ids *domain = matching->domains[term];
        if (join->occurs[term] && !join->values[term] && domain && (!joined || domain->count < 2))
            offer(best, term, ids_span(domain));
    }
    return STATUS_OK;
}

static Status fits(const Join *join, uint32_t term, bool *fitting) {
    const Matching *matching = join->matching;
    const Ids *domain = matching->domains[term];
    *fitting = !domain || ids_sorted_contain(domain->at, domain->count, join->values[term]);
    for (uint32_t i = 0; i < matching->atoms->count && *fitting; i++) {
        const Link ends = join->ends[i];
        if (ends.to == ID_NONE || (ends.from != term && ends.to != term) ||
            !join->values[ends.from] || !join->values[ends.to])
            continue;
        const bool forward = ends.to == term;
        IdSpan related;
        TRY(network_related(matching->network, &matching->atoms->at[i], forward,
                            join->values[forward ? ends.from : ends.to], &related));
        *fitting = ids_sorted_contain(related.at, related.count, join->values[term]);
    }
    return STATUS_OK;
}

// Recurses once for each term, of which a query has a bounded number.
static Status extend(Join *join) {
    const Matching *matching = join->matching;
    Choice choice;
    TRY(choose(join, &choice));
    if (choice.term == ID_NONE) {
        join->unwinding = true;
        return matching->found(matching->context, join->values);
    }
    for (uint32_t i = 0; i < choice.values.count && !join->unwinding && !*matching->enough; i++) {
        bool fitting;
        TRY(task_spend(matching->network->task, 1 + matching->atoms->count / 8));
        join->values[choice.term] = choice.values.at[i];
        TRY(fits(join, choice.term, &fitting));
        if (fitting)
            TRY(extend(join));
        join->unwinding &= choice.term >= matching->distinct;
    }
    join->values[choice.term] = EXPR_NONE;
    return STATUS_OK;
}

static Status run_join(Join *join) {
    const Matching *matching = join->matching;
    const IdSpan terms = matching->terms;
    TRY(NEW(&join->arena, join->ends, matching->atoms->count));
    TRY(NEW(&join->arena, join->occurs, terms.count));
    TRY(NEW(&join->arena, join->values, terms.count));
    for (uint32_t i = 0; i < matching->atoms->count; i++) {
        const QueryAtom *atom = &matching->atoms->at[i];
        join->ends[i] =
            (Link){span_position(terms, atom->first), span_position(terms, atom->second)};
        join->occurs[join->ends[i].from] = true;
        if (atom->second)
            join->occurs[join->ends[i].to] = true;
    }
    bool fitting = true;
    for (uint32_t term = 0; term < terms.count && fitting; term++)
        if (expr_op(matching->network->theory->store, terms.at[term]) != OP_VARIABLE) {
            join->values[term] = terms.at[term];
            TRY(fits(join, term, &fitting));
        }
    return fitting ? extend(join) : STATUS_OK;
}

Status network_match(const Matching *matching) {
    Join join = {.matching = matching, .arena = arena_new(matching->network->task->heap)};
    const Status status = run_join(&join);
    arena_free(&join.arena);
    return status;
}

Status network_narrow(Network *network, const QueryAtoms *atoms, Expr variable, const Ids *domain,
                      Arena *arena, Ids *narrowed) {
    IdSpan fewest = ids_span(domain);
    VEC_EACH (const QueryAtom, atom, atoms) {
        const Expr other = query_atom_other(atom, variable);
        if (!query_atom_has(atom, variable) || !other ||
            expr_op(network->theory->store, other) == OP_VARIABLE)
            continue;
        IdSpan related;
        TRY(network_related(network, atom, atom->first == other, other, &related));
        if (related.count < fewest.count)
            fewest = related;
    }
    TRY(task_spend(network->task, fewest.count / 16));
    VEC_EACH (const Expr, value, &fewest)
        if (fewest.at == domain->at || ids_sorted_contain(domain->at, domain->count, *value))
            TRY(VEC_PUSH(arena, narrowed, *value));
    return STATUS_OK;
}

Status matching_candidates(const Matching *matching, uint32_t position, Arena *arena,
                           Ids *candidates) {
    const Expr term = matching->terms.at[position];
    if (!matching->domains[position])
        return VEC_PUSH(arena, candidates, term);
    return network_narrow(matching->network, matching->atoms, term, matching->domains[position],
                          arena, candidates);
}
