// Whether the edited file states exactly what was meant, annotations and header included.
#include "core/syntax/patch/patcher.h"

typedef struct Tally {
    Patcher *patcher;
    Map counts; // by key
} Tally;

// A repeated axiom counts once, but anonymous individuals may be all that sets two apart.
static Status count(Tally *tally, Expr stated) {
    const Store *store = tally->patcher->store;
    const uint64_t key = unlabelled_key(store, stated);
    const uint32_t before = map_get(&tally->counts, key);
    TRY(task_tick(tally->patcher->task));
    return map_put(&tally->patcher->arena, &tally->counts, key,
                   before != ID_NONE && has_anonymous(store, stated) ? before + 1 : 1);
}

static Status list_stated(Patcher *patcher, const Parsed *parsed, Exprs *stated) {
    const Document *document = &parsed->kb->documents.at[patcher->edits->document];
    const Expr iris[] = {document->ontology_iri, document->version_iri};
    VEC_EACH (const Assertion, assertion, &parsed->assertions)
        if (!assertion->removed)
            TRY(VEC_PUSH(&patcher->arena, stated, assertion->stated));
    TRY(ids_append(&patcher->arena, stated, iris, COUNT_OF(iris)));
    TRY(ids_append(&patcher->arena, stated, document->imports.at, document->imports.count));
    return ids_append(&patcher->arena, stated, document->annotations.at,
                      document->annotations.count);
}

// In RDF an axiom's annotated copy stands for the bare one too.
static Status tally_of(Patcher *patcher, const Exprs *all, Tally *tally) {
    BitSet seen = {0};
    *tally = (Tally){.patcher = patcher};
    VEC_EACH (const Expr, stated, all) {
        const Expr forms[] = {*stated, expr_unannotated(patcher->store, *stated)};
        for (size_t i = 0; i < COUNT_OF(forms); i++)
            if (!bitset_has(&seen, forms[i])) {
                TRY(bitset_add(&patcher->arena, &seen, forms[i]));
                TRY(count(tally, forms[i]));
            }
    }
    return STATUS_OK;
}

static bool differs(const Tally *a, const Tally *b, Expr stated) {
    const uint64_t key = unlabelled_key(a->patcher->store, stated);
    return map_get(&a->counts, key) != map_get(&b->counts, key);
}

// The id and namespace of a new stanza, and the labels of the properties that tags stand for.
static bool comes_with_obo(const Store *store, Expr stated, bool gained) {
    const Expr property = expr_operand(store, stated, 0);
    const Slice about =
        leaf_slice(store, property == EXPR_RDFS_LABEL ? expr_operand(store, stated, 1) : property);
    if (property == EXPR_RDFS_LABEL)
        return slice_starts_with(about, OBO_IN_OWL_NS) || slice_starts_with(about, OBO_NS "IAO_");
    return gained && slice_starts_with(about, OBO_IN_OWL_NS) &&
           slice_is_among(short_name(about), "id hasOBONamespace shorthand");
}

// A frame declares its name in passing, and OBO declares whatever it mentions.
static bool is_incidental(const Patcher *patcher, Expr stated, bool gained) {
    if (patcher->format == FORMAT_OBO && expr_op(patcher->store, stated) == OP_ANNOTATION_ASSERTION)
        return (!gained || kb_find(patcher->original.kb, stated) == AXIOM_NONE) &&
               comes_with_obo(patcher->store, stated, gained);
    if (expr_op(patcher->store, stated) != OP_DECLARATION)
        return false;
    return gained ? kb_find(patcher->original.kb, stated) == AXIOM_NONE
                  : patcher->format == FORMAT_OBO;
}

Status compare_result(Patcher *patcher, Mismatch *mismatch) {
    Exprs meant = {0}, found = {0};
    Tally before, after;
    BitSet seen = {0};
    *mismatch = (Mismatch){0};
    TRY(list_stated(patcher, &patcher->original, &meant));
    VEC_EACH (const Addition, addition, &patcher->declarations)
        TRY(VEC_PUSH(&patcher->arena, &meant, addition->stated));
    VEC_EACH (const Addition, addition, &patcher->additions)
        TRY(VEC_PUSH(&patcher->arena, &meant, addition->stated));
    TRY(list_stated(patcher, &patcher->result, &found));
    TRY(tally_of(patcher, &meant, &before));
    TRY(tally_of(patcher, &found, &after));
    VEC_EACH (const Expr, stated, &found)
        if (differs(&before, &after, *stated) && !is_incidental(patcher, *stated, true))
            *mismatch = (Mismatch){"after the edits it would still or also state", *stated, {0}};
    VEC_EACH (const Expr, stated, &meant) {
        if (!differs(&before, &after, *stated) || is_incidental(patcher, *stated, false))
            continue;
        mismatch->problem = "after the edits it would not state";
        mismatch->example = *stated;
        TRY(expr_entities(&patcher->arena, patcher->store, *stated, &seen, &mismatch->entities));
    }
    return STATUS_OK;
}
