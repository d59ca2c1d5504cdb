// Keeping and indexing atoms and rules.
#include "core/engines/auto/rules.h"

enum { MOST_PREMISES = 16, MANY_JOINS = 128 };

Status auto_rules_init(Arena *arena, const Theory *theory, Task *task, Rules *rules) {
    *rules = (Rules){.arena = arena,
                     .store = theory->store,
                     .triggers = {.arena = arena, .store = theory->store}};
    TRY(role_box_build(arena, theory, task, &rules->box));
    rules->automata = (Automata){.arena = arena, .box = &rules->box};
    TRY(VEC_RESIZE(arena, &rules->atoms, 2));
    rules->atoms.at[ATOM_BOTTOM].of_parent = ATOM_BOTTOM;
    return STATUS_OK;
}

static uint64_t meaning_hash(const Meaning *meaning) {
    const uint64_t hash =
        hash_mix(hash_mix(0, pair_key(meaning->role << 5 | meaning->kind, meaning->number)),
                 meaning->filler);
    const IdSpan operands = meaning->operands;
    return operands.count ? hash_bytes(hash, operands.at, operands.count * sizeof(Atom)) : hash;
}

static Atom find_atom(const Rules *rules, const Meaning *meaning, uint64_t hash) {
    Atom atom;
    for (Probe probe = index_probe(&rules->atom_index, hash);
         index_next(&rules->atom_index, &probe, &atom);) {
        const Meaning *other = atom_meaning(rules, atom);
        if (other->kind == meaning->kind && other->role == meaning->role &&
            other->number == meaning->number && other->filler == meaning->filler &&
            spans_equal(other->operands, meaning->operands))
            return atom;
    }
    return ATOM_NONE;
}

Atom auto_find_atom(const Rules *rules, const Meaning *meaning) {
    return find_atom(rules, meaning, meaning_hash(meaning));
}

Status auto_new_atom(Rules *rules, AtomKind kind, Atom *atom) {
    *atom = rules->atoms.count;
    return VEC_PUSH(rules->arena, &rules->atoms, (AtomInfo){.is.kind = kind});
}

Status auto_intern(Rules *rules, const Meaning *meaning, Atom *atom, bool *made) {
    const uint64_t hash = meaning_hash(meaning);
    *atom = find_atom(rules, meaning, hash);
    if (made)
        *made = *atom == ATOM_NONE;
    if (*atom != ATOM_NONE)
        return STATUS_OK;
    Meaning kept = *meaning;
    if (kept.operands.count)
        TRY(NEW_COPY(rules->arena, kept.operands.at, meaning->operands.at, kept.operands.count));
    TRY(auto_new_atom(rules, kept.kind, atom));
    rules->atoms.at[*atom].is = kept;
    return index_add(rules->arena, &rules->atom_index, hash, *atom);
}

Status auto_add_implication(Rules *rules, Atom premise, Atom conclusion) {
    if (premise == ATOM_BOTTOM || conclusion == ATOM_TOP || premise == conclusion)
        return STATUS_OK;
    return VEC_PUSH(rules->arena, &rules->atoms.at[premise].implied, conclusion);
}

// Sorted, without repeats, and with ⊤ only if nothing else is left.
static Status tidy_premises(Rules *rules, Ids *premises, IdSpan *tidy) {
    TRY(VEC_PUSH(rules->arena, premises, ATOM_TOP));
    ids_sort_unique(premises);
    *tidy =
        premises->count > 1 ? (IdSpan){premises->at + 1, premises->count - 1} : ids_span(premises);
    return STATUS_OK;
}

static Status store_rule(Rules *rules, IdSpan premises, Atom conclusion, uint32_t *rule) {
    *rule = rules->bodies.count;
    TRY(VEC_PUSH(rules->arena, &rules->bodies, conclusion));
    TRY(VEC_PUSH(rules->arena, &rules->bodies, premises.count));
    return ids_append(rules->arena, &rules->bodies, premises.at, premises.count);
}

// The partner is the youngest other premise, since general atoms tend to be made first.
static Status index_rule(Rules *rules, uint32_t rule, bool is_lemma) {
    const IdSpan premises = rule_premises(rules, rule);
    const uint32_t last = premises.count - 1;
    for (uint32_t i = 0; i <= last; i++) {
        AtomInfo *premise = &rules->atoms.at[premises.at[i]];
        Joins *joins = is_lemma ? &premise->lemma_joins : &premise->joins;
        TRY(VEC_PUSH(rules->arena, joins, (Join){premises.at[i == last ? last - 1 : last], rule}));
    }
    return STATUS_OK;
}

// Each premise of a rule checks all the others, so many are joined a few at a time. The youngest go
// first: that puts a new atom into each part of a rule that comes after sealing.
static Status add_chain(Rules *rules, Atom *premises, uint32_t count, Atom conclusion) {
    for (uint32_t rule;;) {
        const uint32_t start = count - MIN_OF(count, MOST_PREMISES);
        Atom joined = conclusion;
        if (start > 0)
            TRY(auto_new_atom(rules, ATOM_HELPER, &joined));
        TRY(store_rule(rules, (IdSpan){premises + start, count - start}, joined, &rule));
        TRY(index_rule(rules, rule, false));
        if (start == 0)
            return STATUS_OK;
        premises[start] = joined;
        count = start + 1;
    }
}

// A general class is a premise of thousands of definitions, and is in most labels.
void auto_defer_joins(Rules *rules, Atom atom) {
    AtomInfo *info = &rules->atoms.at[atom];
    for (uint32_t i = 0; info->joins.count >= MANY_JOINS && i < info->joins.count; i++) {
        const Join join = info->joins.at[i];
        if (rules->atoms.at[join.partner].joins.count >= MANY_JOINS)
            continue;
        info->joins.at[i] = info->joins.at[info->deferred];
        info->joins.at[info->deferred++] = join;
    }
}

Status auto_add_rule(Rules *rules, Ids *premises, Atom conclusion) {
    IdSpan tidy;
    TRY(tidy_premises(rules, premises, &tidy));
    if (tidy.count == 1)
        return auto_add_implication(rules, tidy.at[0], conclusion);
    if (tidy.at[0] == ATOM_BOTTOM || ids_contain(premises->at, premises->count, conclusion))
        return STATUS_OK;
    return add_chain(rules, premises->at + 1, tidy.count, conclusion);
}

Status auto_add_lemma(Rules *rules, Ids *premises, Atom conclusion) {
    IdSpan tidy;
    uint32_t rule;
    TRY(tidy_premises(rules, premises, &tidy));
    const uint64_t hash = hash_bytes(hash_mix(0, conclusion), tidy.at, tidy.count * sizeof(Atom));
    for (Probe probe = index_probe(&rules->lemma_index, hash);
         index_next(&rules->lemma_index, &probe, &rule);)
        if (rule_conclusion(rules, rule) == conclusion &&
            spans_equal(rule_premises(rules, rule), tidy))
            return STATUS_OK;
    TRY(store_rule(rules, tidy, conclusion, &rule));
    TRY(index_add(rules->arena, &rules->lemma_index, hash, rule));
    if (tidy.count == 1)
        return auto_add_implication(rules, tidy.at[0], conclusion);
    TRY(VEC_PUSH(rules->arena, &rules->lemmas, rule));
    return index_rule(rules, rule, true);
}
