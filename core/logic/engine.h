// The two faces of an engine: a calculus is stepped through, a solver answers questions.
#ifndef DLREPL_ENGINE_H
#define DLREPL_ENGINE_H

#include "core/logic/theory.h"

typedef enum Transformation {
    TRANSFORMATION_HORN,      // keeps a Horn knowledge base Horn
    TRANSFORMATION_OPTIMIZED, // Definition 23
    TRANSFORMATION_PLAIN,     // Table 3
} Transformation;

typedef enum TransitivityEncoding {
    TRANSITIVITY_FRESH_NAME, // A ⊑ ∀S.Q, Q ⊑ ∀S.Q, Q ⊑ C
    TRANSITIVITY_PAPER,      // ∀R.C ⊑ ∀S.∀S.C
} TransitivityEncoding;

// All zero gives the defaults.
typedef struct EngineOptions {
    Transformation transformation;
    TransitivityEncoding transitivity;
    bool no_optional_positions, no_renaming, no_functional_skolems; // section 7
    bool no_decomposition;
    const char *precedence;   // symbols as shown, largest first; NULL for the default
    uint32_t precedence_seed; // not 0: shuffles the symbols that `precedence` leaves out
    bool no_magic_sets;
    bool without_rules; // for auto
    bool unique_names;  // turns on the ABox rules of the DL calculus
} EngineOptions;

typedef enum Verdict {
    VERDICT_OPEN, // steps remain
    VERDICT_SATISFIABLE,
    VERDICT_UNSATISFIABLE,
    VERDICT_UNPROVEN, // no steps remain and no contradiction was found, which proves nothing here
} Verdict;

typedef struct RunState {
    Verdict verdict;
    uint32_t steps, events;
    uint64_t size; // in the calculus's size_unit
} RunState;

// A run decides whether one theory is satisfiable. It is deterministic, so going back is a replay.
// After any limit but memory a run can be read and stepped on, and ends as if never interrupted.
// After STATUS_NO_MEMORY it can only be closed. A failed `open` leaves nothing to close.
typedef struct Calculus {
    const char *name, *size_unit;
    bool honours_rules;
    // Copies what it needs of the theory and the options. STATUS_UNSUPPORTED refuses the theory;
    // `culprit` then names the axiom at fault, if one is.
    Status (*open)(const Theory *theory, const EngineOptions *options, Task *task, void **run,
                   AxiomId *culprit);
    Status (*step)(void *run, Task *task);
    RunState (*state)(const void *run);
    void (*close)(void *run);
    // The rest may be NULL.
    // Adds statements in mid-run. If it sets `taken` to false, nothing changed.
    Status (*extend)(void *run, const Theory *added, Task *task, bool *taken);
    // Makes the next step work on the item that is shown with this number.
    Status (*pick)(void *run, uint32_t item, Task *task);
    // Has a refutation checked independently; STATUS_BUG if it is rejected.
    Status (*check)(void *run, Task *task);
} Calculus;

// A solver keeps what it compiled from one question to the next. After any limit but memory it
// can be asked again. After STATUS_NO_MEMORY or a failed `load` it can only be closed.
typedef struct Solver {
    bool honours_rules;
    Status (*open)(Store *store, const EngineOptions *options, Task *task, void **solver);
    // Replaces the theory, reusing what still holds. The statements stay valid until the next
    // `load` has returned, so the old and the new ones can be compared.
    Status (*load)(void *solver, const Theory *theory, Task *task);
    // Whether the theory has a model together with `extra`, which is forgotten afterwards. Only
    // auto takes more than assertions and class inclusions there.
    Status (*satisfiable)(void *solver, const Theory *extra, Task *task, bool *satisfiable);
    void (*close)(void *solver);
    // The rest may be NULL, and is asked only of a satisfiable theory. The given entities need not
    // occur in it. Links join Exprs: the given ones, ⊤ and ⊥.
    // Appends links sub → super whose reflexive-transitive closure, with C → ⊤ for all C, is the
    // subsumption order. An unsatisfiable class needs only a path to ⊥.
    Status (*classify)(void *solver, IdSpan classes, Task *task, Arena *arena, Links *links);
    // Appends links individual → class that cover at least the most specific classes.
    Status (*realize)(void *solver, IdSpan classes, IdSpan individuals, Task *task, Arena *arena,
                      Links *links);
    // Appends those of the individuals that are instances of a concept, in the order given.
    Status (*instances)(void *solver, Concept concept, IdSpan individuals, Task *task, Arena *arena,
                        Exprs *instances);
} Solver;

#endif
