// Private to this folder: what a reasoner remembers.
#ifndef DLREPL_REASONER_H
#define DLREPL_REASONER_H

#include "core/datatypes/datatypes.h"
#include "core/reason/reason.h"

// A solver compares the new statements with those it loaded last, so these are shared.
typedef struct Snapshot {
    Arena arena;
    uint32_t users;
    Translation translation;
    struct Snapshot *lender; // NULL, or the one whose statements these are
} Snapshot;

typedef struct SolverSlot {
    void *solver;
    Snapshot *loaded;
} SolverSlot;

typedef enum CacheKind {
    CACHE_SIGNATURE,
    CACHE_MODULES,
    // These depend on the engine too.
    CACHE_CONSISTENCY,
    CACHE_TERMINOLOGY,
    CACHE_CLASSES,
    CACHE_ROLES,
    CACHE_REALIZATION,
    CACHE_COUNT
} CacheKind;

// The last complete class hierarchy, while the knowledge base has changed since.
typedef struct Earlier {
    Arena arena;
    const Taxonomy *taxonomy; // NULL if there is none
    BitSet stated;            // by Expr: its logical axioms
} Earlier;

struct Reasoner {
    Arena arena;
    const Kb *kb;
    EngineKind engine;
    EngineOptions options;
    double effort;
    SolverSlot solvers[ENGINE_COUNT + 1]; // the last is auto's for the SHIQ reading
    bool attempting, weakened;            // see reasoner_attempt
    Gap gap;
    Earlier earlier;
    // These two outlast a change, and their caches only say that they are up to date.
    ModuleIndex modules, terminology;

    uint64_t version; // of the knowledge base, for all below
    Snapshot *snapshots[READING_FULL + 1];
    bool fell_back; // some attempt has
    Arena caches[CACHE_COUNT];
    bool cached[CACHE_COUNT];
    Signature signature;
    bool separable; // see reasoner_hierarchy_modules
    bool consistent;
    bool consistency_weakened, classes_weakened; // they are those of the SHIQ reading
    Hierarchy classes, roles;
    BitSet classified; // the axioms of `classes`, as in Earlier
    Realization realization;
};

// Runs `fill` unless the cache is up to date. What it allocates in the arena lives with the cache.
typedef Status CacheFiller(Reasoner *reasoner, Task *task, Arena *arena, Arena *scratch);
Status reasoner_cache(Reasoner *reasoner, Task *task, CacheKind kind, CacheFiller *fill);

// reasoner_cache as one attempt.
Status reasoner_attempt_cache(Reasoner *reasoner, Task *task, CacheKind kind, CacheFiller *fill);

// Whether questions are put to the full reading just now.
bool reasoner_reads_fully(Reasoner *reasoner);

void reasoner_forget_earlier(Reasoner *reasoner);

// revise.c
Status reasoner_note_axioms(const Reasoner *reasoner, Task *task, Arena *arena, BitSet *stated);
// Fills CACHE_CLASSES from the earlier hierarchy, if there is one and that saves work.
Status reasoner_revise_classes(Reasoner *reasoner, Task *task);

// complete.c
// Notes that the question itself was not read exactly.
void reasoner_doubt_question(Reasoner *reasoner);
// reasoner_vouches, after this reasoner's own solver has found the models that an answer rests on.
Status reasoner_vouches_for_models(Reasoner *reasoner, Task *task, IdSpan seeds, bool *complete);
// Either, for a result that is cached.
Status reasoner_vouch_for(Reasoner *reasoner, Task *task, IdSpan seeds, bool own_models,
                          Hierarchy *hierarchy);
Status reasoner_vouch_for_classes(Reasoner *reasoner, Task *task, Arena *scratch,
                                  Hierarchy *hierarchy);

// reading.c
// The full reading, with the losses that datatypes and built-ins bring.
Status translate_for_auto(Arena *arena, const Kb *kb, Task *task, Translation *translation);
// What in the expressions is not understood, or OBSTACLE_NONE.
Status find_opaque(const Translation *translation, Task *task, IdSpan exprs, Obstacle *obstacle);

// uninterpreted.c
// Whether the operands are a data property and a range or literal.
static inline bool op_restricts_property(Op op) {
    return (op >= OP_DATA_SOME && op <= OP_DATA_EXACTLY) || op == OP_DATA_RANGE;
}

// For Translation.uninterpreted.
Status find_uninterpreted(Arena *arena, Datatypes *datatypes, const Theory *theory, Task *task,
                          BitSet *properties);

// Whether the present reading has a model.
Status reasoner_has_model(Reasoner *reasoner, Task *task, bool *consistent);
// Whether `individual` is in `super` whenever it is in `sub`; EXPR_NONE means any element.
// `support` may be NULL.
Status reasoner_implies(Reasoner *reasoner, Task *task, const Statements *support,
                        Individual individual, Concept sub, Concept super, bool *implied);

#endif
