// Makes the rewritings of a conjunctive query, and keeps those that no other one subsumes.
#include "core/rewrite/pattern.h"

typedef struct Kept {
    Pattern pattern;
    uint32_t entry;
} Kept;

typedef struct Search {
    Arena arena;
    Rewriter *rewriter;
    CyclicPart cyclic;
    uint32_t query_entry;
    uint64_t until;
    Pattern query, made;
    Saturated saturated_query, saturated_made, saturated_kept;
    Mask shortcuts[CYCLIC_ATOMS];
    VEC(Kept *) kept; // those that subsumed something lately come first
    bool enough;      // a rewriting is equivalent to the query
} Search;

static Status roll_up_pattern(Search *search, const Pattern *pattern, QueryAtoms *rolled,
                              Exprs *roots) {
    QueryAtoms atoms = {0};
    TRY(pattern_write(search->rewriter, &search->arena, &search->cyclic, pattern,
                      REWRITING_ROLLING_UP, &atoms, roots));
    TRY(rewriter_apply_equalities(search->rewriter, &atoms));
    return rewriter_roll_up(search->rewriter, &atoms, rolled);
}

static bool step_applies(const Pattern *before, const Pattern *after, RewritingStep step) {
    bool applies = before->bundle_count != after->bundle_count;
    for (uint32_t i = 0; i < after->bundle_count && !applies; i++)
        applies = before->bundles[i].roles != after->bundles[i].roles ||
                  before->bundles[i].from != after->bundles[i].from ||
                  before->bundles[i].to != after->bundles[i].to;
    for (uint32_t term = 0; term < after->term_count && step == REWRITING_COLLAPSING; term++)
        applies |= mask_is_plural(after->stands_for[term]);
    return applies;
}

// Notes each step that changes something.
static Status note_steps(Search *search, const Placement *placement, uint32_t *entry) {
    Pattern stages[2];
    *entry = search->query_entry;
    for (RewritingStep step = REWRITING_COLLAPSING; step <= REWRITING_FOREST; step++) {
        Pattern *after = &stages[step % 2];
        pattern_rewrite(&search->cyclic, placement, search->shortcuts, step, after);
        const bool first = step == REWRITING_COLLAPSING;
        if (!step_applies(first ? after : &stages[1 - step % 2], after, step))
            continue;
        QueryAtoms atoms = {0};
        Exprs roots = {0};
        TRY(pattern_write(search->rewriter, &search->arena, &search->cyclic, after, step, &atoms,
                          first ? NULL : &roots));
        TRY(history_note(search->rewriter, step, &atoms, &roots, entry));
    }
    QueryAtoms rolled;
    Exprs roots = {0};
    TRY(roll_up_pattern(search, &search->made, &rolled, &roots));
    return history_note(search->rewriter, REWRITING_ROLLING_UP, &rolled, &roots, entry);
}

static Status subsumes_kept(Search *search, const Kept *kept, bool *subsumes) {
    TRY(task_spend(search->rewriter->task, kept->pattern.term_count));
    pattern_saturate(&search->cyclic, &kept->pattern, &search->saturated_kept);
    return pattern_subsumes(&search->cyclic, &search->made, &search->saturated_kept,
                            search->rewriter->task, subsumes);
}

static void drop(const Search *search, uint32_t entry, uint32_t other, bool isomorphic) {
    const RewritingHistory *history = search->rewriter->history;
    search->rewriter->dropped++;
    if (!history || entry == other)
        return;
    history->rewritings->at[entry].fate = isomorphic ? FATE_ISOMORPHIC : FATE_SUBSUMED;
    history->rewritings->at[entry].dropped_for = other;
}

static Status drop_if_subsumed(Search *search, uint32_t entry, bool *dropped) {
    Kept **kept = search->kept.at;
    uint32_t i = 0;
    *dropped = false;
    for (; i < search->kept.count && !*dropped; i++)
        TRY(pattern_subsumes(&search->cyclic, &kept[i]->pattern, &search->saturated_made,
                             search->rewriter->task, dropped));
    if (!*dropped)
        return STATUS_OK;
    Kept *general = kept[i - 1];
    memmove(kept + 1, kept, (i - 1) * sizeof *kept);
    kept[0] = general;
    bool isomorphic = false;
    if (search->rewriter->history && general->pattern.bundle_count == search->made.bundle_count)
        TRY(subsumes_kept(search, general, &isomorphic));
    drop(search, entry, general->entry, isomorphic);
    return STATUS_OK;
}

static Status keep(Search *search, uint32_t entry) {
    uint32_t count = 0;
    VEC_EACH (Kept *, old, &search->kept) {
        bool subsumed;
        TRY(subsumes_kept(search, *old, &subsumed));
        if (subsumed) {
            drop(search, (*old)->entry, entry, false);
            arena_release(&search->arena, *old, sizeof **old);
        } else {
            search->kept.at[count++] = *old;
        }
    }
    search->kept.count = count;
    Kept *kept;
    TRY(NEW(&search->arena, kept, 1));
    *kept = (Kept){search->made, entry};
    TRY(VEC_PUSH(&search->arena, &search->kept, kept));
    if (search->rewriter->history && search->rewriter->history->exhaustive)
        return STATUS_OK;
    return pattern_subsumes(&search->cyclic, &search->made, &search->saturated_query,
                            search->rewriter->task, &search->enough);
}

static Status make_rewriting(Search *search, const Placement *placement) {
    uint32_t entry = ID_NONE;
    bool dropped;
    TRY(task_spend(search->rewriter->task, placement->node_count));
    pattern_rewrite(&search->cyclic, placement, search->shortcuts, REWRITING_ROLLING_UP,
                    &search->made);
    pattern_simplify(&search->cyclic, &search->made);
    pattern_saturate(&search->cyclic, &search->made, &search->saturated_made);
    if (search->rewriter->history)
        TRY(note_steps(search, placement, &entry));
    TRY(drop_if_subsumed(search, entry, &dropped));
    return dropped ? STATUS_OK : keep(search, entry);
}

// "Choose a role s ∈ Trans such that s ⊑* r", for the short-cuts from this atom on.
static Status choose_roles(Search *search, const Placement *placement, uint32_t position) {
    const CyclicPart *cyclic = &search->cyclic;
    while (position < cyclic->atoms.count &&
           !placement_is_shortcut(placement, &cyclic->atoms.at[position]))
        position++;
    if (position == cyclic->atoms.count)
        return make_rewriting(search, placement);
    Mask roles = cyclic->shortcuts[mask_first(cyclic->atoms.at[position].roles)];
    for (; roles && !search->enough; roles &= roles - 1) {
        search->shortcuts[position] = mask_of(mask_first(roles));
        TRY(choose_roles(search, placement, position + 1));
    }
    return STATUS_OK;
}

static Status follow_placement(void *context, const Placement *placement) {
    return choose_roles(context, placement, 0);
}

// The query itself, of which only the fixed terms are known to match roots.
static void saturate_query(Search *search) {
    const CyclicPart *cyclic = &search->cyclic;
    Placement apart = {.node_count = cyclic->terms.count};
    for (uint8_t term = 0; term < (uint8_t)apart.node_count; term++) {
        apart.parent[term] = NO_NODE;
        apart.node_of[term] = term;
        apart.terms_at[term] = (uint16_t)mask_of(term);
    }
    pattern_rewrite(cyclic, &apart, search->shortcuts, REWRITING_COLLAPSING, &search->query);
    search->query.core = cyclic->fixed;
    pattern_saturate(cyclic, &search->query, &search->saturated_query);
}

static Status rewrite_cycles(Search *search, const QueryAtoms *rolled, Forests *forests) {
    Rewriter *rewriter = search->rewriter;
    TRY(cyclic_part_build(rewriter, rolled, &search->cyclic));
    if (search->cyclic.atoms.count == 0) {
        Forest forest = {*rolled, search->query_entry};
        TRY(history_note(rewriter, REWRITING_ROLLING_UP, rolled, NULL, &forest.entry));
        return VEC_PUSH(rewriter->arena, forests, forest);
    }
    saturate_query(search);
    TRY(placements_list(&(Placing){&search->cyclic, rewriter->task, &search->enough, search->until,
                                   search, follow_placement}));
    VEC_EACH (Kept *, kept, &search->kept) {
        Forest forest = {.entry = (*kept)->entry};
        TRY(roll_up_pattern(search, &(*kept)->pattern, &forest.atoms, NULL));
        TRY(VEC_PUSH(rewriter->arena, forests, forest));
    }
    return STATUS_OK;
}

static Status rewrite_part(Rewriter *rewriter, const QueryAtoms *part, uint64_t ticks,
                           Forests *forests, bool *finished) {
    uint32_t entry = ID_NONE;
    QueryAtoms rolled;
    Search *search;
    TRY(history_note(rewriter, REWRITING_QUERY, part, NULL, &entry));
    history_keep(rewriter, entry, FATE_KEPT);
    TRY(rewriter_roll_up(rewriter, part, &rolled));
    TRY(NEW_OWNER(rewriter->task->heap, search));
    search->rewriter = rewriter;
    search->query_entry = entry;
    search->until = rewriter->task->work + ticks;
    const Status status = rewrite_cycles(search, &rolled, forests);
    *finished &= search->enough || rewriter->task->work < search->until;
    arena_free_owner(&search->arena);
    rewriter->kept += forests->count;
    VEC_EACH (const Forest, forest, forests)
        history_keep(rewriter, forest->entry, FATE_KEPT);
    return status;
}

Status rewriter_rewrite(Rewriter *rewriter, const QueryAtoms *atoms, uint64_t ticks,
                        Rewritten *rewritten, bool *finished) {
    Disjuncts parts = {0};
    *rewritten = (Rewritten){0};
    TRY(query_atoms_partition(rewriter->arena, rewriter->store, rewriter->task, atoms, &parts));
    TRY(VEC_RESIZE(rewriter->arena, &rewritten->parts, parts.count));
    for (uint32_t i = 0; i < parts.count; i++)
        TRY(rewrite_part(rewriter, &parts.at[i], ticks, &rewritten->parts.at[i], finished));
    return STATUS_OK;
}

// All parts name their new roots alike, so each part gets variables of its own.
static Status append_part(Rewriter *rewriter, const QueryAtoms *part, uint32_t number,
                          QueryAtoms *atoms) {
    Store *store = rewriter->store;
    TRY(task_spend(rewriter->task, part->count));
    VEC_EACH (const QueryAtom, given, part) {
        QueryAtom atom = *given;
        Expr *terms[] = {&atom.first, &atom.second}, meaning;
        for (size_t i = 0; i < COUNT_OF(terms); i++) {
            if (!rewriter_is_existential(rewriter, *terms[i]))
                continue;
            TRY(MAKE_NUMBERED(store, OP_LIST, number, &meaning, *terms[i]));
            TRY(store_fresh(store, OP_VARIABLE, leaf_text(store, *terms[i]), meaning, terms[i]));
        }
        TRY(VEC_PUSH(rewriter->arena, atoms, atom));
    }
    return STATUS_OK;
}

Status rewriter_multiply(Rewriter *rewriter, const Rewritten *rewritten, Disjuncts *bodies,
                         bool *finished) {
    enum { MOST_BODIES = 4096 };
    for (uint32_t number = 0;; number++) {
        QueryAtoms atoms = {0};
        uint32_t rest = number;
        VEC_EACH (const Forests, part, &rewritten->parts) {
            if (part->count == 0)
                return STATUS_OK;
            TRY(append_part(rewriter, &part->at[rest % part->count].atoms,
                            (uint32_t)(part - rewritten->parts.at), &atoms));
            rest /= part->count;
        }
        if (rest > 0 || number == MOST_BODIES) {
            *finished &= rest > 0;
            return STATUS_OK;
        }
        TRY(VEC_PUSH(rewriter->arena, bodies, atoms));
    }
}
