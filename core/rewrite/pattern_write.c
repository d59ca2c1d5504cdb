// From a pattern back to atoms.
#include <stdio.h>

#include "core/rewrite/pattern.h"

typedef struct Writer {
    Rewriter *rewriter;
    Arena *arena;
    const CyclicPart *cyclic;
    const Pattern *pattern;
    QueryAtoms *atoms;
    Expr names[PATTERN_TERMS];
} Writer;

// u1, u2, ... for roots and v1, v2, ... for the others, leaving out the names of the query.
static Status fresh_variable(Writer *writer, char letter, uint32_t *number, Expr *variable) {
    Store *store = writer->rewriter->store;
    char name[16];
    for (bool taken = true; taken;) {
        snprintf(name, sizeof name, "%c%u", letter, ++*number);
        const Expr typed = store_find_name(store, OP_VARIABLE, name, strlen(name));
        const Exprs *terms = &writer->cyclic->terms;
        taken = typed && (ids_contain(terms->at, terms->count, typed) ||
                          query_atoms_uses(&writer->cyclic->rest, typed));
    }
    return store_fresh(store, OP_VARIABLE, name, EXPR_NONE, variable);
}

static Status name_terms(Writer *writer) {
    const Pattern *pattern = writer->pattern;
    const Mask used = pattern_terms(pattern);
    uint32_t numbers[2] = {0};
    for (uint32_t term = 0; term < pattern->term_count; term++) {
        const Mask all = pattern->stands_for[term], fixed = all & writer->cyclic->fixed;
        const bool is_root = pattern->roots & mask_of(term);
        if (all)
            writer->names[term] = writer->cyclic->terms.at[mask_first(fixed ? fixed : all)];
        else if (used & mask_of(term))
            TRY(fresh_variable(writer, is_root ? 'u' : 'v', &numbers[is_root],
                               &writer->names[term]));
    }
    return STATUS_OK;
}

static Status write_bundle(const Writer *writer, Bundle bundle) {
    Store *store = writer->rewriter->store;
    if (mask_first(bundle.roles) % 2)
        bundle = (Bundle){mask_inverse(bundle.roles), bundle.to, bundle.from};
    Exprs roles = {0};
    QueryAtom atom = {OP_ROLE_ATOM, EXPR_NONE, writer->names[bundle.from],
                      writer->names[bundle.to]};
    for (Mask rest = bundle.roles; rest; rest &= rest - 1)
        TRY(VEC_PUSH(writer->arena, &roles, writer->cyclic->roles.at[mask_first(rest)]));
    TRY(role_make_conjunction(store, &roles, &atom.predicate));
    VEC_RELEASE(writer->arena, &roles);
    return query_atoms_add(writer->arena, writer->atoms, atom);
}

// A collapsing shows all its equalities. Later only those between roots still say something.
static Status write_term(const Writer *writer, uint32_t term, RewritingStep step) {
    const CyclicPart *cyclic = writer->cyclic;
    const Expr name = writer->names[term];
    for (Mask rest = writer->pattern->concepts[term]; rest; rest &= rest - 1)
        TRY(query_atoms_add(writer->arena, writer->atoms,
                            query_class_atom(cyclic->concepts.at[mask_first(rest)], name)));
    const Mask shown = step == REWRITING_COLLAPSING ? ~(Mask)0 : cyclic->fixed;
    for (Mask rest = writer->pattern->stands_for[term] & shown; rest; rest &= rest - 1) {
        const Expr equal = cyclic->terms.at[mask_first(rest)];
        if (equal != name)
            TRY(query_atoms_add(writer->arena, writer->atoms,
                                (QueryAtom){OP_SAME_ATOM, EXPR_NONE, name, equal}));
    }
    return STATUS_OK;
}

Status pattern_write(Rewriter *rewriter, Arena *arena, const CyclicPart *cyclic,
                     const Pattern *pattern, RewritingStep step, QueryAtoms *atoms, Exprs *roots) {
    Writer writer = {rewriter, arena, cyclic, pattern, atoms, {0}};
    TRY(task_spend(rewriter->task, pattern->bundle_count + cyclic->rest.count));
    TRY(name_terms(&writer));
    for (uint32_t i = 0; i < pattern->bundle_count; i++)
        TRY(write_bundle(&writer, pattern->bundles[i]));
    for (uint32_t term = 0; term < pattern->term_count; term++) {
        TRY(write_term(&writer, term, step));
        if (roots && writer.names[term] && pattern->roots & mask_of(term))
            TRY(VEC_PUSH(arena, roots, writer.names[term]));
    }
    VEC_EACH (const QueryAtom, atom, &cyclic->rest)
        TRY(query_atoms_add(arena, atoms, *atom));
    return STATUS_OK;
}
