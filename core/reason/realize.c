// Where individuals and concepts stand in the class hierarchy.
#include "core/reason/reasoner.h"

// What is being placed: an individual, or a concept with the support of its fresh classes.
typedef struct Subject {
    Reasoner *reasoner;
    Task *task;
    const Taxonomy *taxonomy;
    Individual individual;
    Concept concept;
    const Statements *support;
} Subject;

static bool all_in(IdSpan taxa, const BitSet *set) {
    VEC_EACH (const Taxon, taxon, &taxa)
        if (!bitset_has(set, *taxon))
            return false;
    return true;
}

// The taxa above the subject. Parents come first, so one that fails spares its descendants.
static Status find_above(const Subject *subject, Arena *arena, Ids *above) {
    const Taxonomy *taxonomy = subject->taxonomy;
    BitSet found = {0};
    for (Taxon taxon = TAXON_TOP; taxon < taxonomy->bottom; taxon++) {
        bool holds = all_in(graph_successors(&taxonomy->parents, taxon), &found);
        TRY(task_tick(subject->task));
        if (holds && taxon != TAXON_TOP)
            TRY(reasoner_implies(subject->reasoner, subject->task, subject->support,
                                 subject->individual, subject->concept,
                                 taxon_entity(taxonomy, taxon), &holds));
        if (holds) {
            TRY(bitset_add(arena, &found, taxon));
            TRY(VEC_PUSH(arena, above, taxon));
        }
    }
    VEC_RELEASE(arena, &found);
    return STATUS_OK;
}

// The highest taxa below the subject, which can only be among the descendants of its parent.
static Status find_children(const Subject *subject, Arena *arena, Climber *climber,
                            Position *position) {
    const Taxonomy *taxonomy = subject->taxonomy;
    const IdSpan descendants = climber_descendants(climber, position->parents.at[0]);
    Ids candidates = {0};
    BitSet below = {0};
    TRY(ids_append(arena, &candidates, descendants.at, descendants.count));
    ids_sort(candidates.at, candidates.count);
    for (uint32_t i = candidates.count; i-- > 0;) {
        const Taxon taxon = candidates.at[i];
        bool holds = all_in(graph_successors(&taxonomy->children, taxon), &below);
        if (holds)
            TRY(reasoner_implies(subject->reasoner, subject->task, subject->support, EXPR_NONE,
                                 taxon_entity(taxonomy, taxon), subject->concept, &holds));
        if (holds)
            TRY(bitset_add(arena, &below, taxon));
    }
    VEC_EACH (const Taxon, taxon, &candidates) {
        const IdSpan parents = graph_successors(&taxonomy->parents, *taxon);
        bool highest = bitset_has(&below, *taxon);
        VEC_EACH (const Taxon, parent, &parents)
            highest &= !bitset_has(&below, *parent);
        if (highest)
            TRY(VEC_PUSH(arena, &position->children, *taxon));
    }
    return STATUS_OK;
}

static Status search_position(const Subject *subject, Arena *arena, Position *position) {
    bool empty;
    TRY(reasoner_implies(subject->reasoner, subject->task, subject->support, EXPR_NONE,
                         subject->concept, EXPR_BOTTOM, &empty));
    if (empty) {
        position->equivalent = subject->taxonomy->bottom;
        return STATUS_OK;
    }
    Climber climber;
    TRY(climber_init(arena, subject->taxonomy, &climber));
    TRY(find_above(subject, arena, &position->parents));
    climber_keep_lowest(&climber, &position->parents);
    TRY(find_children(subject, arena, &climber, position));
    if (position->children.count && position->children.at[0] == position->parents.at[0])
        position->equivalent = position->parents.at[0];
    return STATUS_OK;
}

static Status vouch_with_classes(Reasoner *reasoner, Task *task, Arena *arena, Concept concept,
                                 bool *complete) {
    Exprs seeds = {0};
    TRY(ids_append(arena, &seeds, reasoner->signature.classes.at,
                   reasoner->signature.classes.count));
    TRY(VEC_PUSH(arena, &seeds, concept));
    return reasoner_vouches(reasoner, task, ids_span(&seeds), complete);
}

typedef struct Placing {
    Concept concept;
    Arena *arena;
    Position *position;
} Placing;

static Status place(Reasoner *reasoner, Task *task, void *context) {
    const Placing *placing = context;
    const Concept concept = placing->concept;
    Arena *arena = placing->arena;
    Position *position = placing->position;
    Hierarchy hierarchy;
    const Translation *translation;
    Statements support = {0};
    TRY(reasoner_classify(reasoner, task, &hierarchy));
    TRY(reasoner_reading(reasoner, task, &translation));
    const Taxonomy *taxonomy = hierarchy.taxonomy;
    assert(taxonomy);
    *position = (Position){taxonomy_find(taxonomy, concept), .complete = hierarchy.complete};
    if (position->equivalent == TAXON_NONE) {
        Subject subject = {reasoner, task, taxonomy, .support = &support};
        bool exact = true;
        TRY(translate_concept(arena, translation, task, concept, &subject.concept, &support,
                              &exact));
        if (!exact)
            reasoner_doubt_question(reasoner);
        position->complete &= exact;
        if (position->complete)
            TRY(vouch_with_classes(reasoner, task, arena, concept, &position->complete));
        TRY(search_position(&subject, arena, position));
    }
    if (position->equivalent == TAXON_NONE)
        return STATUS_OK;
    const IdSpan parents = graph_successors(&taxonomy->parents, position->equivalent);
    const IdSpan children = graph_successors(&taxonomy->children, position->equivalent);
    position->parents.count = position->children.count = 0;
    TRY(ids_append(arena, &position->parents, parents.at, parents.count));
    return ids_append(arena, &position->children, children.at, children.count);
}

Status reasoner_position(Reasoner *reasoner, Task *task, Concept concept, Arena *arena,
                         Position *position) {
    return reasoner_attempt(reasoner, task, place, &(Placing){concept, arena, position});
}

// Links from individuals to classes, by whatever means the engine has.
static Status find_types(Reasoner *reasoner, Task *task, Arena *scratch, Links *links) {
    const Realization *realization = &reasoner->realization;
    const EngineKind engine = reasoner->engine;
    const Solver *methods = engine_at(engine)->solver;
    if (methods && methods->realize) {
        void *solver;
        TRY(reasoner_solver(reasoner, engine, task, &solver));
        return reasoner_settle(reasoner, engine,
                               methods->realize(solver, ids_span(&reasoner->signature.classes),
                                                realization->individuals, task, scratch, links));
    }
    Subject subject = {reasoner, task, realization->hierarchy.taxonomy, .concept = EXPR_TOP};
    Ids above = {0};
    for (uint32_t i = 0; i < realization->individuals.count; i++) {
        task_progress(task, "realizing", i, realization->individuals.count);
        subject.individual = realization->individuals.at[i];
        above.count = 0;
        TRY(find_above(&subject, scratch, &above));
        VEC_EACH (const Taxon, taxon, &above)
            TRY(VEC_PUSH(scratch, links,
                         (Link){subject.individual, taxon_entity(subject.taxonomy, *taxon)}));
    }
    return STATUS_OK;
}

static Status keep_direct_types(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch,
                                Links *links) {
    const Store *store = reasoner->kb->store;
    Realization *realization = &reasoner->realization;
    const Taxonomy *taxonomy = realization->hierarchy.taxonomy;
    Graph types;
    Climber climber;
    Ids taxa = {0};
    VEC_EACH (Link, link, links)
        *link = (Link){leaf_index(store, link->from), taxonomy_find(taxonomy, link->to)};
    TRY(graph_build(scratch, store->leaves[OP_INDIVIDUAL].count, links, &types));
    TRY(climber_init(scratch, taxonomy, &climber));
    links->count = 0;
    for (uint32_t i = 0; i < realization->individuals.count; i++) {
        const IdSpan found =
            graph_successors(&types, leaf_index(store, realization->individuals.at[i]));
        TRY(task_spend(task, 1 + found.count));
        taxa.count = 0;
        TRY(VEC_PUSH(scratch, &taxa, TAXON_TOP));
        TRY(ids_append(scratch, &taxa, found.at, found.count));
        climber_keep_lowest(&climber, &taxa);
        VEC_EACH (const Taxon, taxon, &taxa)
            TRY(VEC_PUSH(scratch, links, (Link){i, *taxon}));
    }
    return graph_build(arena, realization->individuals.count, links, &realization->types);
}

static Status fill_realization(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch) {
    Realization *realization = &reasoner->realization;
    Links links = {0};
    *realization = (Realization){0};
    TRY(reasoner_classify(reasoner, task, &realization->hierarchy));
    if (!realization->hierarchy.taxonomy)
        return STATUS_OK;
    realization->individuals = ids_span(&reasoner->signature.individuals);
    TRY(find_types(reasoner, task, scratch, &links));
    if (realization->hierarchy.complete || reasoner->weakened)
        TRY(reasoner_vouch_for_classes(reasoner, task, scratch, &realization->hierarchy));
    return keep_direct_types(reasoner, task, arena, scratch, &links);
}

Status reasoner_realize(Reasoner *reasoner, Task *task, const Realization **realization) {
    *realization = &reasoner->realization;
    TRY(reasoner_attempt_cache(reasoner, task, CACHE_REALIZATION, fill_realization));
    reasoner_note_gap(reasoner, reasoner->realization.hierarchy.gap);
    return STATUS_OK;
}
