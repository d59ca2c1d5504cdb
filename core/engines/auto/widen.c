// A ∀ over a non-simple role travels down all paths, so a filler can be asked for with as many sets
// of them as there are paths to it. But a child may satisfy more than its parent asks, if it
// demands no more in return. So once a key has many such variants, parents share a few wide ones.
#include "core/engines/auto/expansion.h"

// Thousands of definitions can use one transitive role, and their wide labels cost more than a
// thousand exact ones. So those are widened late, and not at all beside chains.
enum { EXACT_WITH_CHAINS = 2, EXACT_WITHOUT = 1024, TRIES = 4 };

static bool has_chains(const Rules *rules) {
    return rules->box.composite.count > 0;
}

// Only what absorption has made of ∃R.C ⊑ D, which seldom leads to a clash.
bool auto_may_widen(const Rules *rules, Atom all) {
    const Meaning *is = atom_meaning(rules, all);
    if (!has_chains(rules))
        is = atom_meaning(rules, is->filler);
    return is->kind == (has_chains(rules) ? ATOM_PATHS : ATOM_ALONG) &&
           atom_meaning(rules, is->filler)->kind == ATOM_HELPER;
}

Status auto_family_of(Types *types, IdSpan base, Family **family) {
    const uint64_t hash = key_hash(base);
    uint32_t position;
    for (Probe probe = index_probe(&types->family_index, hash);
         index_next(&types->family_index, &probe, &position);)
        if (spans_equal((*family = &types->families.at[position])->base, base))
            return STATUS_OK;
    Family fresh = {.base = base,
                    .exact = has_chains(types->rules) ? EXACT_WITH_CHAINS : EXACT_WITHOUT};
    TRY(NEW_COPY(types->arena, fresh.base.at, base.at, base.count));
    TRY(VEC_PUSH(types->arena, &types->families, fresh));
    *family = &VEC_LAST(&types->families);
    return index_add(types->arena, &types->family_index, hash, types->families.count - 1);
}

static bool suits(const Expansion *expansion, const Type *type) {
    VEC_EACH (const Demand, demand, &type->demands)
        if (demand->kind == DEMAND_CERTAIN && !expansion_has(expansion, demand->subject))
            return false;
    return type->state < TYPE_IMPOSSIBLE;
}

static uint32_t count_missing(IdSpan key, IdSpan literals) {
    uint32_t missing = 0;
    for (uint32_t i = 0, place = 0; i < literals.count; i++) {
        while (place < key.count && key.at[place] < literals.at[i])
            place++;
        missing += place == key.count || key.at[place] != literals.at[i];
    }
    return missing;
}

// The type with the literals of both keys, or TYPE_NONE if it does not suit.
static Status try_union(Expansion *expansion, IdSpan first, IdSpan second, TypeId *wide) {
    expansion->wide_key.count = 0;
    TRY(ids_append(expansion->arena, &expansion->wide_key, first.at, first.count));
    TRY(auto_ask_all(expansion, &expansion->wide_key, second));
    TRY(auto_type_of(expansion->types, ids_span(&expansion->wide_key), expansion->task, wide));
    if (!suits(expansion, &expansion->types->types.at[*wide]))
        *wide = TYPE_NONE;
    return STATUS_OK;
}

// A member that demands no more than before makes way for the wider one.
static Status widen_member(Expansion *expansion, Ids *members, uint32_t position, IdSpan fillers,
                           TypeId *wide) {
    const Types *types = expansion->types;
    const TypeId narrow = members->at[position];
    TRY(try_union(expansion, types->types.at[narrow].key, fillers, wide));
    if (*wide != TYPE_NONE &&
        types->types.at[*wide].demands.count <= types->types.at[narrow].demands.count)
        for (members->count--; position < members->count; position++)
            members->at[position] = members->at[position + 1];
    return STATUS_OK;
}

// Members by their positions: first those that lack the fewest literals, and of these the widest.
typedef struct Nearest {
    uint64_t distances[TRIES + 1];
    uint32_t positions[TRIES + 1], count;
} Nearest;

static void rank_member(Nearest *nearest, uint32_t position, uint32_t missing, uint32_t width) {
    const uint64_t distance = pair_key(missing, ~width);
    uint32_t place = nearest->count;
    for (; place > 0 && nearest->distances[place - 1] > distance; place--) {
        nearest->distances[place] = nearest->distances[place - 1];
        nearest->positions[place] = nearest->positions[place - 1];
    }
    nearest->distances[place] = distance;
    nearest->positions[place] = position;
    nearest->count = MIN_OF(nearest->count + 1, TRIES);
}

// The widening rule.
//
//    the type of K ∪ K′ demands only what x has
//    ──────────────────────────────────────────
//          it serves x as the type of K
Status auto_widen(Expansion *expansion, Family *family, IdSpan fillers, TypeId *wide) {
    Ids *members = &family->members;
    Nearest nearest = {0};
    TRY(task_spend(expansion->task, members->count / 4));
    for (uint32_t i = members->count; i-- > 0;) {
        const Type *member = &expansion->types->types.at[ *wide = members->at[i]];
        if (!suits(expansion, member))
            continue;
        const uint32_t missing = count_missing(member->key, fillers);
        if (missing == 0)
            return STATUS_OK;
        TRY(task_spend(expansion->task, 1 + member->key.count / 64));
        rank_member(&nearest, i, missing, member->key.count);
    }
    *wide = TYPE_NONE;
    for (uint32_t i = 0; i < nearest.count && *wide == TYPE_NONE; i++)
        TRY(widen_member(expansion, members, nearest.positions[i], fillers, wide));
    if (*wide == TYPE_NONE)
        TRY(try_union(expansion, family->base, fillers, wide));
    return *wide == TYPE_NONE ? STATUS_OK : VEC_PUSH(expansion->types->arena, members, *wide);
}
