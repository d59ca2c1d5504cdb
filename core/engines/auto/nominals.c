// Nominals, and the atoms by which an unnamed element speaks of them.
#include <stdio.h>

#include "core/engines/auto/rules.h"

Status auto_nominal_atom(Rules *rules, Individual name, bool registered, Atom *atom) {
    Nominals *nominals = &rules->nominals;
    TRY(auto_intern(rules, &(Meaning){.kind = ATOM_NOMINAL, .number = name}, atom, NULL));
    if (!registered || rules_nominal(rules, name))
        return STATUS_OK;
    TRY(VEC_PUSH(rules->arena, &nominals->list, (Nominal){.name = name, .atom = *atom}));
    return map_put(rules->arena, &nominals->position_of, name, nominals->list.count - 1);
}

// ATOM_NONE if there is no such atom.
static Atom complement(const Rules *rules, Atom atom) {
    const Meaning *is = atom_meaning(rules, atom);
    return is->kind == ATOM_NOT ? is->filler
                                : auto_find_atom(rules, &(Meaning){ATOM_NOT, .filler = atom});
}

// Of {b}(a) and ¬{b}(a): the same with a and b exchanged. Otherwise the filler is ATOM_NONE.
static Meaning mirrored(const Rules *rules, const Meaning *at) {
    const Meaning *is = atom_meaning(rules, at->filler);
    const bool denied = is->kind == ATOM_NOT;
    is = denied ? atom_meaning(rules, is->filler) : is;
    Atom own = ATOM_NONE;
    if (is->kind == ATOM_NOMINAL && rules_nominal(rules, is->number))
        own = auto_find_atom(rules, &(Meaning){ATOM_NOMINAL, .number = at->number});
    return (Meaning){ATOM_AT, .number = is->number,
                     .filler = denied && own != ATOM_NONE ? complement(rules, own) : own};
}

static bool is_own_fact(const Rules *rules, const Meaning *at) {
    const Nominals *nominals = &rules->nominals;
    if (at->filler == ATOM_NONE)
        return false;
    const Meaning *is = atom_meaning(rules, at->filler);
    return at->filler == ATOM_TOP || (is->kind == ATOM_NOMINAL && is->number == at->number) ||
           (nominals->is_fact && nominals->is_fact(nominals->context, at->number, at->filler));
}

static bool is_known(const Rules *rules, const Meaning *at, bool holds) {
    const Meaning mirror = mirrored(rules, at);
    const Meaning *both[] = {at, &mirror};
    for (uint32_t i = 0; i < COUNT_OF(both) && both[i]->filler != ATOM_NONE; i++) {
        Meaning fact = *both[i];
        fact.filler = holds ? fact.filler : complement(rules, fact.filler);
        if (is_own_fact(rules, &fact))
            return true;
    }
    return false;
}

// An atom that exists is never replaced: labels and lemmas that have it must go on to match.
Atom auto_find_at_atom(const Rules *rules, Individual name, Atom atom) {
    const Meaning at = {ATOM_AT, .number = name, .filler = atom}, mirror = mirrored(rules, &at);
    Atom found = atom <= ATOM_BOTTOM ? atom : auto_find_atom(rules, &at);
    if (found == ATOM_NONE && mirror.filler != ATOM_NONE)
        found = auto_find_atom(rules, &mirror);
    if (found != ATOM_NONE)
        return found;
    return is_known(rules, &at, true)    ? ATOM_TOP
           : is_known(rules, &at, false) ? ATOM_BOTTOM
                                         : ATOM_NONE;
}

Status auto_at_atom(Rules *rules, Individual name, Atom atom, Atom *at) {
    *at = auto_find_at_atom(rules, name, atom);
    if (*at != ATOM_NONE)
        return STATUS_OK;
    const Atom opposite = complement(rules, atom);
    const Atom rival = opposite == ATOM_NONE ? ATOM_NONE : auto_find_at_atom(rules, name, opposite);
    rules->atoms.at[atom].fills = true;
    TRY(auto_intern(rules, &(Meaning){ATOM_AT, .number = name, .filler = atom}, at, NULL));
    if (rival == ATOM_NONE)
        return STATUS_OK;
    Ids premises = {0};
    TRY(ids_append(rules->arena, &premises, (const Atom[]){rival, *at}, 2));
    TRY(auto_add_rule(rules, &premises, ATOM_BOTTOM));
    VEC_RELEASE(rules->arena, &premises);
    return STATUS_OK;
}

bool auto_is_refuted(const Rules *rules, Atom at) {
    assert(atom_meaning(rules, at)->kind == ATOM_AT);
    return is_known(rules, atom_meaning(rules, at), false);
}

Status auto_introduce_nominal(Rules *rules, Individual name, Atom at_most, uint32_t number,
                              Atom *atom) {
    char text[32];
    assert(number < atom_meaning(rules, at_most)->number);
    snprintf(text, sizeof text, "o%u.%u", at_most, number);
    TRY(store_fresh(rules->store, OP_INDIVIDUAL, text, name, &name));
    return auto_nominal_atom(rules, name, true, atom);
}
