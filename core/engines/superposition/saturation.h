// The state of a run, and what its parts offer each other.
#ifndef DLREPL_SATURATION_H
#define DLREPL_SATURATION_H

#include "core/engines/superposition/superposition.h"
#include "core/engines/superposition/trie.h"

// clang-format off
#define SATURATION_COUNTERS(X) \
    X(SELECTED, "closures selected") \
    X(KEPT, "closures kept") \
    X(TAUTOLOGIES, "tautologies") \
    X(FORWARD_SUBSUMED, "subsumed forward") \
    X(BACKWARD_SUBSUMED, "subsumed backward") \
    X(TOO_DEEP, "dropped as too deep")
// clang-format on

typedef enum SaturationCounter {
#define X(id, name) COUNTER_##id,
    SATURATION_COUNTERS(X)
#undef X
        SATURATION_COUNTER_COUNT
} SaturationCounter;

// A conclusion that has no number yet. Its literals are in no order.
typedef struct Draft {
    InferenceRule rule;
    uint32_t source;
    Ids literals;
    VEC(ClosurePremise) premises;
    bool complementary;
} Draft;

// An inference that the given closure makes possible.
typedef struct Job {
    InferenceRule rule;
    ClosureId side, main;
    // Superposition: the position. Equality factoring: the other literal. Hyperresolution: a second
    // side premise, or ID_NONE; it stands for all ways to choose the remaining ones.
    uint32_t detail;
} Job;

typedef struct Agenda {
    VEC(Job) jobs;
    uint32_t next;
    bool choosing;  // the next job is under way
    Ids candidates; // for its remaining side premises
    Ids choice;     // rising positions among the candidates
    Ids sides;
} Agenda;

// The active closures by their eligible literal.
typedef struct PartnerIndex {
    Map list_of;
    VEC(Ids) lists;
} PartnerIndex;

typedef struct Occurrent {
    uint64_t signature;
    ClosureId closure;
} Occurrent;

typedef VEC(Occurrent) Occurrents;

struct Saturation {
    Arena arena;
    EngineOptions options;
    NormalForm *form;
    Vocabulary vocabulary;
    VEC(Closure) closures;
    VEC(SaturationEvent) events;

    uint32_t axioms_read;
    Map inverses_linked; // role name → true
    Map fixed_parts;     // the literal R(x, [f(x)]) or R([f(x)], x) → its definition

    VEC(uint64_t) queue; // a heap of (weight, closure)
    uint32_t waiting_count, active_count;
    PartnerIndex partners;
    Trie trie;
    VEC(Occurrents) occurrents; // by atom: the active closures with an instance of it

    Draft draft;
    Ids bindings; // by variable
    Agenda agenda;

    Verdict verdict;
    ClosureId refutation, picked;
    uint32_t steps;
    bool in_step, step_is_done;
    uint64_t drawn; // conclusions
    bool is_long;
    bool is_trial;   // of saturation_combine, whose premises may be deleted ones of no type
    uint64_t effort; // ticks that are yet to be charged
    uint64_t counters[SATURATION_COUNTER_COUNT], conclusions[INFERENCE_RULE_COUNT];
};

static inline IdSpan packed_literals(const Saturation *saturation, ClosureId closure) {
    const Closure *record = &saturation->closures.at[closure];
    return (IdSpan){record->literals, record->literal_count};
}

static inline bool closure_is_deleted(const Saturation *saturation, ClosureId closure) {
    return saturation->closures.at[closure].state == CLOSURE_DELETED;
}

// closures.c
// Gives the draft its number, and logs it.
Status closure_record(Saturation *saturation, ClosureId *closure);
Status saturation_log(Saturation *saturation, SaturationEventKind kind, ClosureId closure);
// The first eligible literal's position, and the literal.
uint32_t eligible_position(const Saturation *saturation, ClosureId closure);
PackedLiteral eligible_literal(const Saturation *saturation, ClosureId closure);

static inline const ClosureAtom *eligible_atom(const Saturation *saturation, ClosureId closure) {
    return atom_of(&saturation->vocabulary, eligible_literal(saturation, closure));
}

// types.c
uint8_t closure_type_of(const Vocabulary *vocabulary, IdSpan literals);

// input.c: Ξ of the normal axioms that are new.
Status input_read(Saturation *saturation, Task *task);
// π(R), once R and R⁻ both occur.
Status input_link_inverses(Saturation *saturation, Role role);

// rules.c. Each fills the draft; the premises must meet the rule's conditions.
void draft_begin(Saturation *saturation, InferenceRule rule);
Status draft_add(Saturation *saturation, PackedLiteral literal);
void draft_end(Saturation *saturation);
Status draft_hyperresolution(Saturation *saturation, IdSpan sides, ClosureId main);
Status draft_superposition(Saturation *saturation, ClosureId side, ClosureId main,
                           uint32_t position);
Status draft_equality_factoring(Saturation *saturation, ClosureId main, uint32_t other);
// The main premise without one literal; `side` is NULL unless it is a subsumption resolution.
Status draft_without(Saturation *saturation, InferenceRule rule, const ClosurePremise *side,
                     ClosureId main, uint32_t literal);
// Whether an argument is neither a variable nor marked, and not the smaller side of an equality.
bool is_open_position(const Vocabulary *vocabulary, PackedLiteral literal, uint32_t position);
// Condition (v) of positive superposition.
bool is_smaller_equality(const Saturation *saturation, ClosureId side, ClosureId main);

// agenda.c
// Indexes a closure that has become active, and lists its inferences with the active closures.
Status agenda_plan(Saturation *saturation, ClosureId given);
// Draws the conclusions. It can be interrupted between any two.
Status agenda_work_off(Saturation *saturation, Task *task);

// subsumption.c
// A kept closure other than `self` that subsumes the literals, or ID_NONE.
Status find_subsumer(Saturation *saturation, IdSpan literals, ClosureId self, ClosureId *subsumer);
// The side premise of a subsumption resolution; its closure is ID_NONE if there is none.
Status find_resolver(Saturation *saturation, ClosureId main, ClosurePremise *side);

// backward.c: deletes or shortens the active closures that the given one makes redundant.
Status simplify_backward(Saturation *saturation, ClosureId given);

// redundancy.c
// Deletes, simplifies, decomposes or keeps the draft.
Status draft_submit(Saturation *saturation);
Status closure_delete(Saturation *saturation, ClosureId closure, DeletionReason reason,
                      ClosureId by);
// Whether subsumption resolution may take a literal out of a closure.
bool may_be_resolved_away(const Saturation *saturation, IdSpan literals, uint32_t position);
// Replaces the main premise by the conclusion of a subsumption resolution.
Status closure_shorten(Saturation *saturation, ClosureId main, const ClosurePremise *side);
// Deletes or replaces a kept closure that later ones have made redundant.
Status simplify_forward(Saturation *saturation, ClosureId closure);

// decomposition.c
// The position of the literal that Definition 20 takes out of a conclusion, or ID_NONE.
uint32_t decomposable_literal(const Saturation *saturation, ClosureId closure);
Status decompose(Saturation *saturation, ClosureId closure, uint32_t literal);

// loop.c
// A cancellation point that charges the effort so far.
Status saturation_charge(Saturation *saturation, Task *task);
// Brings the verdict up to date.
Status saturation_settle(Saturation *saturation);

// queue.c
Status queue_add(Saturation *saturation, ClosureId closure);
// For a run that has just become long.
Status queue_reweigh(Saturation *saturation);
// The lightest waiting closure, the oldest among equals; there must be one.
ClosureId queue_take(Saturation *saturation);

#endif
