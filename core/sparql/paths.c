// Property paths (section 18.5 of the standard), whose steps are entailed triples.
#include "core/sparql/evaluator.h"

// A path is followed from one end, which every pair that is found has as its subject.
typedef struct Walk {
    Evaluator *evaluator;
    bool forward;
    Pair so_far;
    Pairs *reached;
} Walk;

static Status follow(Walk walk, const PropertyPath *path);

static Status follow_link(Walk walk, Expr link) {
    const uint32_t first = walk.reached->count;
    const RdfTerm from = walk.so_far.object;
    TRY(lookup_predicate(&(Lookup){walk.evaluator, walk.forward ? from : EXPR_NONE,
                                   walk.forward ? EXPR_NONE : from, walk.reached},
                         link));
    for (uint32_t i = first; i < walk.reached->count; i++) {
        const Pair step = walk.reached->at[i];
        Pair *pair = &walk.reached->at[i];
        *pair = walk.so_far;
        pair->object = walk.forward ? step.object : step.subject;
        TRY(provenance_join(walk.evaluator, &pair->provenance, step.provenance));
    }
    return STATUS_OK;
}

static Status follow_others(Walk walk, const PropertyPath *negated) {
    IdSpan predicates;
    TRY(evaluator_names(walk.evaluator, 'p', &predicates));
    VEC_EACH (const RdfTerm, predicate, &predicates) {
        bool excluded = false;
        VEC_EACH (const PropertyPath, part, &negated->parts) {
            RdfTerm term;
            TRY(evaluator_term(walk.evaluator, part->link, &term));
            excluded |= term == *predicate;
        }
        TRY(excluded ? STATUS_OK : follow_link(walk, *predicate));
    }
    return STATUS_OK;
}

static Status follow_sequence(Walk walk, const PropertyPath *sequence) {
    Arena *arena = &walk.evaluator->arena;
    const uint32_t count = sequence->parts.count;
    Pairs ends = {0};
    TRY(VEC_PUSH(arena, &ends, walk.so_far));
    for (uint32_t i = 0; i < count; i++) {
        Pairs next = {0};
        VEC_EACH (const Pair, end, &ends)
            TRY(follow(
                (Walk){walk.evaluator, walk.forward, *end, i + 1 < count ? &next : walk.reached},
                &sequence->parts.at[walk.forward ? i : count - 1 - i]));
        VEC_RELEASE(arena, &ends);
        ends = next;
    }
    return STATUS_OK;
}

// Keeps the pairs from `first` on that lead to a term not seen before.
static Status keep_new(Walk walk, uint32_t first, Arena *scratch, Map *seen) {
    uint32_t count = first;
    for (uint32_t i = first; i < walk.reached->count; i++) {
        const Pair pair = walk.reached->at[i];
        if (map_get(seen, pair.object) != ID_NONE)
            continue;
        TRY(map_put(scratch, seen, pair.object, 0));
        walk.reached->at[count++] = pair;
    }
    walk.reached->count = count;
    return STATUS_OK;
}

// Breadth first, so that each term is reached once, and by a shortest way.
static Status follow_repeatedly(Walk walk, const PropertyPath *path, Arena *scratch) {
    Map seen = {0};
    uint32_t next = walk.reached->count;
    if (path->kind != PATH_ONE_OR_MORE) {
        TRY(VEC_PUSH(&walk.evaluator->arena, walk.reached, walk.so_far));
        TRY(keep_new(walk, next++, scratch, &seen));
    }
    for (;;) {
        const uint32_t end = walk.reached->count;
        assert(next <= end);
        TRY(follow(walk, path->parts.at));
        TRY(keep_new(walk, end, scratch, &seen));
        if (path->kind == PATH_ZERO_OR_ONE || next == walk.reached->count)
            return STATUS_OK;
        walk.so_far = walk.reached->at[next++];
    }
}

static Status follow(Walk walk, const PropertyPath *path) {
    TRY(task_tick(walk.evaluator->task));
    switch (path->kind) {
    case PATH_LINK:
        return follow_link(walk, path->link);
    case PATH_NEGATED:
        return follow_others(walk, path);
    case PATH_SEQUENCE:
        return follow_sequence(walk, path);
    case PATH_INVERSE:
        walk.forward = !walk.forward;
        return follow(walk, path->parts.at);
    case PATH_ALTERNATIVE:
        VEC_EACH (const PropertyPath, part, &path->parts)
            TRY(follow(walk, part));
        return STATUS_OK;
    default:
        break;
    }
    Arena scratch = arena_new(walk.evaluator->task->heap);
    const Status status = follow_repeatedly(walk, path, &scratch);
    arena_free(&scratch);
    return status;
}

// Turns the pairs from `first` on the right way round, and keeps those with the wanted end.
static Status keep_matching(const Lookup *lookup, bool forward, uint32_t first) {
    Pairs *pairs = lookup->pairs;
    RdfTerm wanted;
    uint32_t count = first;
    TRY(evaluator_term(lookup->evaluator, forward ? lookup->object : EXPR_NONE, &wanted));
    for (uint32_t i = first; i < pairs->count; i++) {
        const Pair pair = pairs->at[i];
        bool same = true;
        TRY(wanted ? evaluator_same(lookup->evaluator, pair.object, wanted, &same) : STATUS_OK);
        if (same)
            pairs->at[count++] =
                forward ? pair : (Pair){pair.object, pair.subject, pair.provenance};
    }
    pairs->count = count;
    return STATUS_OK;
}

Status lookup_path(const Lookup *lookup, const PropertyPath *path) {
    const bool forward = lookup->subject || !lookup->object;
    const uint32_t first = lookup->pairs->count;
    RdfTerm given;
    IdSpan starts = {&given, 1};
    TRY(evaluator_term(lookup->evaluator, forward ? lookup->subject : lookup->object, &given));
    TRY(given ? STATUS_OK : evaluator_names(lookup->evaluator, 't', &starts));
    VEC_EACH (const RdfTerm, start, &starts)
        TRY(follow((Walk){lookup->evaluator, forward, {*start, *start, 0}, lookup->pairs}, path));
    return keep_matching(lookup, forward, first);
}
