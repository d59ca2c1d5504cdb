// Expand, then contract. Axioms are tried by their distance from the question and from what is
// known to be needed, so most tests are small however large the module is, and the justification
// tends to be a short one.
#include "core/explain/justify.h"
#include "core/explain/told.h"

enum { FEW_AXIOMS = 32 };

typedef struct Ranking {
    Arena *scratch;
    const Mentions *mentions;
    Ids queue; // slots
    BitSet reached, waiting;
} Ranking;

static Status reach(Ranking *ranking, IdSpan slots) {
    VEC_EACH (const uint32_t, slot, &slots) {
        if (bitset_has(&ranking->reached, *slot))
            continue;
        TRY(bitset_add(ranking->scratch, &ranking->reached, *slot));
        TRY(VEC_PUSH(ranking->scratch, &ranking->queue, *slot));
    }
    return STATUS_OK;
}

static Status place(Ranking *ranking, const Candidates *candidates, uint32_t position, Ids *order) {
    if (!bitset_has(&ranking->waiting, position))
        return STATUS_OK;
    bitset_remove(&ranking->waiting, position);
    order->at[order->count++] = candidates->axioms.at[position];
    return reach(ranking, graph_successors(&ranking->mentions->entities, position));
}

// Sorts all but the first `needed` axioms breadth first along shared entities.
static Status rank(Ranking *ranking, const Candidates *candidates, Task *task, Ids *axioms,
                   uint32_t needed) {
    const Mentions *mentions = ranking->mentions;
    TRY(reach(ranking, ids_span(&candidates->seeds)));
    for (uint32_t i = 0; i < axioms->count; i++) {
        const uint32_t position = map_get(&mentions->position_of, axioms->at[i]);
        TRY(i < needed ? reach(ranking, graph_successors(&mentions->entities, position))
                       : bitset_add(ranking->scratch, &ranking->waiting, position));
    }
    axioms->count = needed;
    for (uint32_t i = 0; i < ranking->queue.count; i++) {
        const IdSpan users = graph_successors(&mentions->axioms, ranking->queue.at[i]);
        TRY(task_spend(task, 1 + users.count / 16));
        VEC_EACH (const uint32_t, position, &users)
            TRY(place(ranking, candidates, *position, axioms));
    }
    for (uint32_t position = 0; position < candidates->axioms.count; position++)
        TRY(place(ranking, candidates, position, axioms));
    return STATUS_OK;
}

// Cuts the axioms to a beginning that suffices, by doubling. `too_few` is the last length that
// did not, if it was tried.
static Status expand(const Trial *trial, Ids *axioms, uint32_t needed, uint32_t *too_few) {
    *too_few = needed;
    for (uint32_t more = FEW_AXIOMS; more < axioms->count - needed; more *= 2) {
        bool entails;
        TRY(trial_entails(trial, (IdSpan){axioms->at, needed + more}, &entails));
        if (entails) {
            axioms->count = needed + more;
            break;
        }
        *too_few = needed + more;
    }
    return STATUS_OK;
}

// The only other axiom in `present` that mentions a name, if there is one and the question is not
// about the name. Both axioms are positions among the candidates.
static uint32_t only_partner(const Candidates *candidates, const BitSet *present, uint32_t position,
                             Expr name) {
    const uint32_t slot = map_get(&candidates->mentions.slot_of, name);
    const IdSpan users = graph_successors(&candidates->mentions.axioms, slot);
    uint32_t partner = ID_NONE, count = 0;
    for (uint32_t i = 0; i < users.count && count < 2; i++)
        if (users.at[i] != position && bitset_has(present, users.at[i])) {
            partner = users.at[i];
            count++;
        }
    const bool asked = ids_contain(candidates->seeds.at, candidates->seeds.count, slot);
    return count == 1 && !asked ? partner : ID_NONE;
}

// If A ⊑ C or C ⊑ A is needed and just one other axiom mentions A, that one is needed too: without
// it, A could be read as ⊥ or ⊤ and the first would say nothing. The same goes for roles. So a
// chain takes no tests.
static Status follow_chains(Arena *arena, const Oracle *oracle, const Candidates *candidates,
                            Ids *axioms, uint32_t *needed) {
    const Map *position_of = &candidates->mentions.position_of;
    BitSet present = {0}, taken = {0};
    Ids order = {0};
    TRY(ids_append(arena, &order, axioms->at, *needed));
    for (uint32_t i = 0; i < axioms->count; i++) {
        TRY(bitset_add(arena, &present, map_get(position_of, axioms->at[i])));
        if (i < *needed)
            TRY(bitset_add(arena, &taken, axioms->at[i]));
    }
    for (uint32_t i = 0; i < order.count; i++) {
        const Theory said = translation_of_axiom(oracle->translation, order.at[i]);
        TRY(task_tick(oracle->task));
        for (uint32_t side = 0; side < 2 && said.count == 1; side++) {
            const Expr name = side ? said.at->b : said.at->a;
            if (!(said.at->kind == STATEMENT_SUBCLASS && is_given(oracle->store, name, OP_CLASS)) &&
                !(said.at->kind == STATEMENT_SUBROLE && is_given(oracle->store, name, OP_ROLE)))
                continue;
            const uint32_t partner =
                only_partner(candidates, &present, map_get(position_of, order.at[i]), name);
            if (partner == ID_NONE || bitset_has(&taken, candidates->axioms.at[partner]))
                continue;
            TRY(bitset_add(arena, &taken, candidates->axioms.at[partner]));
            TRY(VEC_PUSH(arena, &order, candidates->axioms.at[partner]));
        }
    }
    assert(*needed <= order.count && order.count <= axioms->count);
    const uint32_t known = order.count;
    VEC_EACH (const AxiomId, axiom, axioms)
        if (!bitset_has(&taken, *axiom))
            TRY(VEC_PUSH(arena, &order, *axiom));
    assert(order.count == axioms->count);
    for (uint32_t i = 0; i < order.count; i++)
        axioms->at[i] = order.at[i];
    *needed = known;
    return STATUS_OK;
}

// Finds at least one more needed axiom, or drops all the others.
static Status advance(Arena *arena, const Trial *trial, const Candidates *candidates, bool *ranking,
                      Ids *axioms, uint32_t *needed) {
    const uint32_t before = axioms->count;
    uint32_t too_few = *needed;
    if (*ranking) {
        TRY(rank(&(Ranking){.scratch = arena, .mentions = &candidates->mentions}, candidates,
                 trial->oracle->task, axioms, *needed));
        TRY(expand(trial, axioms, *needed, &too_few));
    }
    const bool many = too_few > *needed;
    TRY(many ? trial_isolate(trial, axioms, (*needed)++, too_few)
             : trial_contract(trial, axioms, needed));
    // Ranking again pays while it keeps cutting off a good part. Its first rounds get the benefit
    // of the doubt, since without a question the first order is arbitrary.
    *ranking = many && (*needed < 3 || axioms->count < before - before / 8);
    return follow_chains(arena, trial->oracle, candidates, axioms, needed);
}

Status justify(Oracle *oracle, const Claim *claim, const Candidates *candidates, Ids *axioms,
               bool *entailed) {
    const Trial trial = {.oracle = oracle, .claim = claim};
    TRY(trial_entails(&trial, ids_span(axioms), entailed));
    bool ranking = true;
    for (uint32_t needed = 0; *entailed && needed < axioms->count;) {
        Arena arena = arena_new(oracle->task->heap);
        const Status status = advance(&arena, &trial, candidates, &ranking, axioms, &needed);
        arena_free(&arena);
        TRY(status);
    }
    ids_sort(axioms->at, axioms->count);
    return STATUS_OK;
}
