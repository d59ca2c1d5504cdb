#include "core/rewrite/rewrite.h"

Status history_note(Rewriter *rewriter, RewritingStep step, const QueryAtoms *atoms,
                    const Exprs *roots, uint32_t *entry) {
    RewritingHistory *history = rewriter->history;
    if (!history)
        return STATUS_OK;
    Rewriting made = {.step = step, .parent = *entry, .dropped_for = ID_NONE};
    TRY(query_atoms_write(rewriter->store, rewriter->arena, atoms, &made.body));
    uint64_t key = hash_mix(pair_key(made.parent, made.body), step), root_set = 0;
    if (roots)
        VEC_EACH (const Expr, root, roots)
            root_set += hash_mix(0, *root);
    key = hash_mix(key, root_set);
    *entry = map_get(&history->entry_of, key);
    if (*entry != ID_NONE)
        return STATUS_OK;
    *entry = history->rewritings->count;
    if (roots)
        TRY(ids_append(history->arena, &made.roots, roots->at, roots->count));
    TRY(VEC_PUSH(history->arena, history->rewritings, made));
    return map_put(rewriter->arena, &history->entry_of, key, *entry);
}

void history_keep(const Rewriter *rewriter, uint32_t entry, RewritingFate fate) {
    while (rewriter->history && entry != ID_NONE) {
        Rewriting *rewriting = &rewriter->history->rewritings->at[entry];
        rewriting->fate = MAX_OF(rewriting->fate, fate);
        rewriting->dropped_for = ID_NONE;
        entry = rewriting->parent;
    }
}
