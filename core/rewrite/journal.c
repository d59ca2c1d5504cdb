#include "core/rewrite/rewrite.h"

Status journal_note(Rewriter *rewriter, RewritingStep step, const QueryAtoms *atoms,
                    const Exprs *roots, uint32_t *entry) {
    Journal *journal = rewriter->journal;
    if (!journal)
        return STATUS_OK;
    Rewriting made = {.step = step, .parent = *entry, .dropped_for = ID_NONE};
    TRY(query_atoms_write(rewriter->store, rewriter->arena, atoms, &made.body));
    uint64_t key = hash_mix(pair_key(made.parent, made.body), step), root_set = 0;
    if (roots)
        VEC_EACH (const Expr, root, roots)
            root_set += hash_mix(0, *root);
    key = hash_mix(key, root_set);
    *entry = map_get(&journal->entry_of, key);
    if (*entry != ID_NONE)
        return STATUS_OK;
    *entry = journal->rewritings->count;
    if (roots)
        TRY(ids_append(journal->arena, &made.roots, roots->at, roots->count));
    TRY(VEC_PUSH(journal->arena, journal->rewritings, made));
    return map_put(rewriter->arena, &journal->entry_of, key, *entry);
}

void journal_keep(const Rewriter *rewriter, uint32_t entry, RewritingFate fate) {
    while (rewriter->journal && entry != ID_NONE) {
        Rewriting *rewriting = &rewriter->journal->rewritings->at[entry];
        rewriting->fate = MAX_OF(rewriting->fate, fate);
        rewriting->dropped_for = ID_NONE;
        entry = rewriting->parent;
    }
}
