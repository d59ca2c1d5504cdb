// Models of the bool concepts, which tell what inferences are redundant. Nothing is concluded from
// them: a contradiction is always derived by the rules.
#include "core/engines/concepts/internal.h"

static const uint32_t known_included = ID_NONE - 1;

// A disjunction of literals that holds for one search.
typedef struct Lemma {
    IdSpan literals;
    uint32_t
        conflict;  // the bool concept that its derivation began with, or ID_NONE if it is assumed
    uint32_t next; // with the same maximal literal, plus one
} Lemma;

typedef struct Search {
    Arena arena;
    ConceptsRun *run;
    Task *task;
    VEC(Lemma) lemmas;
    uint32_t *first; // by maximal literal: a lemma, plus one
    uint64_t *model;
    bool refuted;
    uint32_t conflict;
} Search;

static bool holds(const uint64_t *model, ConceptsPart literal) {
    return bit_test(model, literal / 2) != (literal & 1);
}

static bool some_holds(const uint64_t *model, const ConceptsPart *literals, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (holds(model, literals[i]))
            return true;
    return false;
}

bool concepts_satisfies(const uint64_t *model, const ConceptsDnf *dnf) {
    VEC_EACH (const IdSpan, conjunction, dnf) {
        uint32_t i = 0;
        while (i < conjunction->count && holds(model, conjunction->at[i]))
            i++;
        if (i == conjunction->count)
            return true;
    }
    return false;
}

static Status add_lemma(Search *search, IdSpan literals, uint32_t conflict) {
    if (literals.count == 0) {
        search->refuted = true;
        search->conflict = conflict;
        return STATUS_OK;
    }
    uint32_t *first = &search->first[VEC_LAST(&literals)];
    TRY(VEC_PUSH(&search->arena, &search->lemmas, (Lemma){literals, conflict, *first}));
    *first = search->lemmas.count;
    return STATUS_OK;
}

// What makes a literal true, given the smaller names. `learned` ranks the conflict: that of a
// derived lemma, then a bool concept itself, then none.
typedef struct Reason {
    IdSpan rest;
    uint32_t conflict;
    bool found, learned;
} Reason;

static Reason reason_for(Search *search, ConceptsPart literal) {
    for (uint32_t link = search->first[literal]; link; link = search->lemmas.at[link - 1].next) {
        const Lemma *lemma = &search->lemmas.at[link - 1];
        const IdSpan rest = {lemma->literals.at, lemma->literals.count - 1};
        if (!some_holds(search->model, rest.at, rest.count))
            return (Reason){rest, lemma->conflict, true, lemma->conflict != ID_NONE};
    }
    const IdSpan bools =
        concepts_live(search->run, &search->run->occurrences[literal].maximal_in_bool);
    search->task->work += bools.count / 16;
    VEC_EACH (const uint32_t, concept, &bools) {
        const ConceptsDisjunction *clause = concepts_disjunction(search->run, *concept);
        if (!some_holds(search->model, clause->parts, clause->count - 1))
            return (Reason){{clause->parts, clause->count - 1}, *concept, true, false};
    }
    return (Reason){0};
}

// Decides the names from the smallest up, making each false unless it has to be true. So the model
// that it finds is the first in lexicographic order.
static Status decide_names(Search *search) {
    for (uint32_t name = 0; !search->refuted && name < search->run->names.count;) {
        TRY(task_tick(search->task));
        const Reason yes = reason_for(search, 2 * name);
        const Reason no = yes.found ? reason_for(search, 2 * name + 1) : (Reason){0};
        if (!no.found) {
            (yes.found ? bit_set : bit_clear)(search->model, name++);
            continue;
        }
        IdSpan resolvent;
        TRY(concepts_merge(&search->arena, yes.rest, no.rest, &resolvent));
        TRY(add_lemma(search, resolvent,
                      yes.learned || no.conflict == ID_NONE   ? yes.conflict
                      : no.learned || yes.conflict == ID_NONE ? no.conflict
                                                              : ID_NONE));
        name = resolvent.count ? VEC_LAST(&resolvent) / 2 : 0;
    }
    return STATUS_OK;
}

// For a model of K ⊓ ¬C. The caller frees the search's arena.
static Status search_model(Search *search, IdSpan conjunction, const ConceptsDnf *excluded) {
    const uint32_t names = search->run->names.count;
    TRY(NEW(&search->arena, search->first, 2 * (size_t)names));
    TRY(NEW(&search->arena, search->model, bit_words(names)));
    VEC_EACH (const ConceptsPart, literal, &conjunction)
        TRY(add_lemma(search, (IdSpan){literal, 1}, ID_NONE));
    VEC_EACH (const IdSpan, other, excluded) {
        IdSpan clause;
        TRY(concepts_negate(&search->arena, *other, &clause));
        TRY(add_lemma(search, clause, ID_NONE));
    }
    return decide_names(search);
}

static Search search_new(ConceptsRun *run, Task *task) {
    return (Search){.arena = arena_new(task->heap), .run = run, .task = task, .conflict = ID_NONE};
}

static Status has_model(ConceptsRun *run, Task *task, IdSpan conjunction,
                        const ConceptsDnf *excluded, bool *found, uint32_t *conflict) {
    Search search = search_new(run, task);
    const Status status = search_model(&search, conjunction, excluded);
    arena_free(&search.arena);
    *found = !search.refuted;
    *conflict = search.conflict;
    return status;
}

Status concepts_is_consistent(ConceptsRun *run, Task *task, IdSpan conjunction, bool *consistent,
                              uint32_t *conflict) {
    return has_model(run, task, conjunction, &(ConceptsDnf){0}, consistent, conflict);
}

static bool comes_first(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (a[i] != b[i])
            return !((a[i] >> __builtin_ctzll(a[i] ^ b[i])) & 1);
    return false;
}

static Status find_witness(ConceptsRun *run, Task *task, ConceptsFiller *filler) {
    const size_t words = bit_words(run->names.count);
    uint64_t *first;
    TRY(NEW(&run->scratch, first, words));
    bool found = false, refinable = false;
    VEC_EACH (const IdSpan, conjunction, &filler->dnf) {
        Search search = search_new(run, task);
        const Status status = search_model(&search, *conjunction, &(ConceptsDnf){0});
        refinable = search.refuted;
        if (status == STATUS_OK && !refinable &&
            (!found || comes_first(search.model, first, words))) {
            memcpy(first, search.model, words * sizeof *first);
            found = true;
        }
        arena_free(&search.arena);
        TRY(status);
    }
    arena_release(&run->arena, filler->witness, words * sizeof *first);
    filler->witness = NULL;
    if (found)
        TRY(NEW_COPY(&run->arena, filler->witness, first, words));
    filler->searched = true;
    filler->refinable = refinable;
    filler->found_at = filler->checked_at = run->bools.count;
    return STATUS_OK;
}

Status concepts_update_witness(ConceptsRun *run, Task *task, uint32_t id) {
    ConceptsFiller *filler = &run->fillers.at[id];
    if (!filler->searched)
        return find_witness(run, task, filler);
    for (; filler->witness && filler->checked_at < run->bools.count; filler->checked_at++) {
        TRY(task_tick(task));
        const ConceptsDisjunction *clause =
            concepts_disjunction(run, run->bools.at[filler->checked_at]);
        if (!some_holds(filler->witness, clause->parts, clause->count))
            return find_witness(run, task, filler);
    }
    return STATUS_OK;
}

Status concepts_filler_included(ConceptsRun *run, Task *task, uint32_t sub, uint32_t super,
                                bool *included) {
    *included = true;
    if (sub == super)
        return STATUS_OK;
    TRY(concepts_update_witness(run, task, sub));
    const ConceptsFiller *inner = &run->fillers.at[sub];
    const ConceptsDnf *outer = &run->fillers.at[super].dnf;
    if (!inner->witness)
        return STATUS_OK;
    *included = concepts_satisfies(inner->witness, outer);
    if (!*included)
        return STATUS_OK;
    // An inclusion stays; its failure is known only until the next bool concept comes.
    const uint32_t known = map_get(&run->inclusions, pair_key(sub, super));
    if (known == known_included || known == run->bools.count) {
        *included = known == known_included;
        return STATUS_OK;
    }
    bool escapes = false;
    for (uint32_t i = 0, conflict; i < inner->dnf.count && !escapes; i++)
        TRY(has_model(run, task, inner->dnf.at[i], outer, &escapes, &conflict));
    *included = !escapes;
    return map_put(&run->arena, &run->inclusions, pair_key(sub, super),
                   escapes ? run->bools.count : known_included);
}
