// All justifications and all repairs by one hitting-set tree. A node removes the axioms on its
// path. If the question still follows, the node is labelled with a justification that survives, and
// has a child for each of its axioms; otherwise the path is a repair. Going breadth first makes
// repairs minimal and smallest first.
#include "core/explain/justify.h"

// A child keeps the axioms that its elder siblings remove, so no set is visited twice.
typedef struct HittingNode {
    uint32_t parent;
    uint32_t label, branch; // the parent's justification, and a position in it
} HittingNode;

struct RepairSearch {
    Arena *arena;
    Justifications *finder;
    BitSet locked;
    VEC(HittingNode) nodes;
    uint32_t visited;
    VEC(Ids) repairs;
    Ids removed, kept; // of the node being visited; sorted
};

struct Justifications {
    Arena arena;
    Reasoner *reasoner;
    Claim claim;
    Query query;
    ReadingKind reading;
    bool exceeds_shiq;
    bool weakened; // the full reading was too hard for some set of axioms
    Candidates candidates;
    VEC(Ids) justifications;
    RepairSearch *search;
};

static Status trace_path(RepairSearch *search, uint32_t node) {
    search->removed.count = search->kept.count = 0;
    for (; node > 0; node = search->nodes.at[node].parent) {
        const HittingNode *step = &search->nodes.at[node];
        const Ids *label = &search->finder->justifications.at[step->label];
        assert(step->parent < node && step->branch < label->count);
        TRY(VEC_PUSH(search->arena, &search->removed, label->at[step->branch]));
        TRY(ids_append(search->arena, &search->kept, label->at, step->branch));
    }
    ids_sort_unique(&search->removed);
    ids_sort_unique(&search->kept);
    return STATUS_OK;
}

static bool is_removed(const RepairSearch *search, AxiomId axiom) {
    return ids_sorted_contain(search->removed.at, search->removed.count, axiom);
}

static bool may_remove(const RepairSearch *search, AxiomId axiom) {
    return !bitset_has(&search->locked, axiom) &&
           !ids_sorted_contain(search->kept.at, search->kept.count, axiom);
}

// The known justification that survives and makes the fewest children, or ID_NONE.
static uint32_t reusable_label(const RepairSearch *search) {
    uint32_t best = ID_NONE, fewest = UINT32_MAX;
    for (uint32_t i = 0; i < search->finder->justifications.count; i++) {
        uint32_t children = 0;
        bool survives = true;
        VEC_EACH (const AxiomId, axiom, &search->finder->justifications.at[i]) {
            survives = survives && !is_removed(search, *axiom);
            children += survives && may_remove(search, *axiom);
        }
        if (survives && children < fewest) {
            best = i;
            fewest = children;
        }
    }
    return best;
}

static bool holds_a_repair(const RepairSearch *search) {
    VEC_EACH (const Ids, repair, &search->repairs)
        if (ids_sorted_subset(repair, &search->removed))
            return true;
    return false;
}

// Some axioms that are cut down to a justification, if the question follows from them.
typedef struct Examination {
    Arena *scratch;
    Justifications *finder;
    Ids axioms;
    bool entailed;
} Examination;

static Status justify_by(Oracle *oracle, Examination *examination) {
    const Justifications *finder = examination->finder;
    Claim claim;
    bool entailed;
    TRY(claim_of(oracle->scratch, oracle, finder->claim.question, &claim));
    TRY(justify(oracle, &claim, &finder->candidates, &examination->axioms, &entailed));
    examination->entailed |= entailed;
    return STATUS_OK;
}

static Status justify_fully(Reasoner *reasoner, Task *task, void *context) {
    Examination *examination = context;
    Justifications *finder = examination->finder;
    Oracle oracle;
    TRY(oracle_open_for(examination->scratch, reasoner, task, &finder->claim.question, &oracle));
    finder->weakened |= oracle.translation->reading != finder->reading;
    return justify_by(&oracle, examination);
}

// The SHIQ reading is far cheaper to ask, and where it suffices only a few axioms are left.
static Status justify_some(Examination *examination, Task *task) {
    Justifications *finder = examination->finder;
    Oracle oracle;
    if (finder->exceeds_shiq) {
        TRY(oracle_open(examination->scratch, finder->reasoner, task, &oracle));
        TRY(justify_by(&oracle, examination));
    }
    return reasoner_attempt(finder->reasoner, task, justify_fully, examination);
}

// Adds a justification of what is left, or else the path as a repair.
static Status examine(Arena *scratch, RepairSearch *search, Task *task, uint32_t *label) {
    Justifications *finder = search->finder;
    Examination left = {.scratch = scratch, .finder = finder};
    Ids copy = {0};
    VEC_EACH (const AxiomId, axiom, &finder->candidates.axioms)
        if (!is_removed(search, *axiom))
            TRY(VEC_PUSH(scratch, &left.axioms, *axiom));
    TRY(justify_some(&left, task));
    if (!left.entailed) {
        TRY(ids_append(search->arena, &copy, search->removed.at, search->removed.count));
        return VEC_PUSH(search->arena, &search->repairs, copy);
    }
    VEC_EACH (const AxiomId, axiom, &left.axioms)
        assert(!is_removed(search, *axiom));
    *label = finder->justifications.count;
    ids_sort(left.axioms.at, left.axioms.count);
    TRY(ids_append(&finder->arena, &copy, left.axioms.at, left.axioms.count));
    return VEC_PUSH(&finder->arena, &finder->justifications, copy);
}

// A node counts as visited only when all is done, so a failure loses nothing.
static Status visit(RepairSearch *search, Task *task) {
    const Justifications *finder = search->finder;
    assert(search->visited < search->nodes.count);
    TRY(task_spend(task, 1 + finder->justifications.count + search->repairs.count / 16));
    TRY(trace_path(search, search->visited));
    uint32_t label = reusable_label(search);
    if (label == ID_NONE && !holds_a_repair(search)) {
        Arena scratch = arena_new(task->heap);
        const Status status = examine(&scratch, search, task, &label);
        arena_free(&scratch);
        TRY(status);
    }
    const Ids axioms = label == ID_NONE ? (Ids){0} : finder->justifications.at[label];
    TRY(VEC_RESERVE(search->arena, &search->nodes, (size_t)search->nodes.count + axioms.count));
    for (uint32_t branch = 0; branch < axioms.count; branch++)
        if (may_remove(search, axioms.at[branch]))
            search->nodes.at[search->nodes.count++] = (HittingNode){search->visited, label, branch};
    search->visited++;
    return STATUS_OK;
}

Status repair_search_open(Arena *arena, Justifications *finder, const BitSet *locked,
                          RepairSearch **search) {
    TRY(NEW(arena, *search, 1));
    **search = (RepairSearch){.arena = arena, .finder = finder};
    VEC_EACH (const AxiomId, axiom, &finder->candidates.axioms)
        if (bitset_has(locked, *axiom))
            TRY(bitset_add(arena, &(*search)->locked, *axiom));
    VEC_EACH (const Link, mirror, &finder->candidates.mirrors)
        if (bitset_has(locked, mirror->to))
            TRY(bitset_add(arena, &(*search)->locked, mirror->from));
    return VEC_PUSH(arena, &(*search)->nodes, (HittingNode){0});
}

Status repair_search_next(RepairSearch *search, Task *task, Ids *repair, bool *found) {
    const uint32_t known = search->repairs.count;
    while (search->repairs.count == known && search->visited < search->nodes.count)
        TRY(visit(search, task));
    *found = search->repairs.count > known;
    *repair = (Ids){0};
    if (!*found)
        return STATUS_OK;
    TRY(ids_append(search->arena, repair, search->removed.at, search->removed.count));
    VEC_EACH (const Link, mirror, &search->finder->candidates.mirrors)
        if (is_removed(search, mirror->from))
            TRY(VEC_PUSH(search->arena, repair, mirror->to));
    ids_sort(repair->at, repair->count);
    return STATUS_OK;
}

static Status prepare(Justifications *finder, Task *task, Question question) {
    Arena *arena = &finder->arena;
    if (question.query) {
        const Query *query = question.query;
        finder->query = *query;
        finder->query.head = finder->query.named = finder->query.disjuncts = (Exprs){0};
        TRY(ids_append(arena, &finder->query.named, query->named.at, query->named.count));
        TRY(ids_append(arena, &finder->query.disjuncts, query->disjuncts.at,
                       query->disjuncts.count));
        question.query = &finder->query;
    }
    Oracle oracle;
    TRY(oracle_open_for(arena, finder->reasoner, task, &question, &oracle));
    finder->reading = oracle.translation->reading;
    finder->exceeds_shiq = oracle.translation->exceeds_shiq;
    TRY(claim_of(arena, &oracle, question, &finder->claim));
    TRY(candidates_find(arena, finder->reasoner, task, &question, &finder->candidates));
    return repair_search_open(arena, finder, &(BitSet){0}, &finder->search);
}

Status justifications_open(Reasoner *reasoner, Task *task, const Question *question,
                           Justifications **finder) {
    TRY(NEW_OWNER(task->heap, *finder));
    (*finder)->reasoner = reasoner;
    const Status status = prepare(*finder, task, *question);
    if (status != STATUS_OK) {
        justifications_close(*finder);
        *finder = NULL;
    }
    return status;
}

void justifications_close(Justifications *finder) {
    if (finder)
        arena_free_owner(&finder->arena);
}

Status justifications_advance(Justifications *finder, Task *task, bool *found) {
    RepairSearch *search = finder->search;
    const uint32_t known = finder->justifications.count;
    while (finder->justifications.count == known && search->visited < search->nodes.count)
        TRY(visit(search, task));
    *found = finder->justifications.count > known;
    return STATUS_OK;
}

uint32_t justifications_count(const Justifications *finder) {
    return finder->justifications.count;
}

IdSpan justifications_at(const Justifications *finder, uint32_t index) {
    assert(index < finder->justifications.count);
    return ids_span(&finder->justifications.at[index]);
}

const Question *justifications_question(const Justifications *finder) {
    return &finder->claim.question;
}

Status justifications_are_complete(const Justifications *finder, Task *task, bool *complete) {
    Reasoner *reasoner = finder->reasoner;
    const EngineKind kind = reasoner_engine(reasoner);
    const IdSpan seeds = question_seeds(&finder->claim.question);
    if (finder->claim.question.query || finder->weakened)
        TRY(reasoner_is_complete(reasoner, task, seeds,
                                 kind == ENGINE_AUTO || engine_honours_rules(kind), complete));
    else
        TRY(reasoner_vouches(reasoner, task, seeds, complete));
    if (!finder->claim.goal.exact || finder->weakened)
        reasoner_note_gap(reasoner,
                          (Gap){.question = !finder->claim.goal.exact,
                                .beyond_shiq = finder->reading == READING_SHIQ || finder->weakened,
                                .too_hard = finder->weakened});
    *complete = *complete && finder->claim.goal.exact && !finder->weakened;
    return STATUS_OK;
}
