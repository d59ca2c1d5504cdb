// What the files of this folder offer each other.
//
// A function that takes a task changes nothing but caches until its last tick, so that a step can
// be interrupted anywhere and made again.
#ifndef DLREPL_CONCEPTS_INTERNAL_H
#define DLREPL_CONCEPTS_INTERNAL_H

#include "core/engines/concepts/run.h"

typedef struct ConceptsDisjunct {
    ConceptsPart part;
    uint32_t individual; // or ID_NONE
} ConceptsDisjunct;

// A conclusion in the making, in the run's scratch arena.
typedef struct ConceptsConclusion {
    ConceptsRun *run;
    Task *task;
    VEC(ConceptsDisjunct) disjuncts;
    unsigned simplifications;
    bool tautology;
} ConceptsConclusion;

static inline IdSpan concepts_literals(const ConceptsDisjunction *disjunction) {
    return (IdSpan){disjunction->parts, disjunction->literal_count};
}

static inline bool concepts_is_live(const ConceptsRun *run, uint32_t concept) {
    return run->concepts.at[concept].state != CONCEPTS_DELETED;
}

// preprocess.c: section 3.1.
Status concepts_preprocess(ConceptsRun *run, Task *task, const Theory *theory,
                           const EngineOptions *options, AxiomId *culprit);
Status concepts_internalize(ConceptsConclusion *conclusion, const NormalAxiom *axiom);

// assertions.c: the theory with its ABox turned into inclusions, or made ready for Rules 5 to 8.
Status concepts_reduce_assertions(ConceptsRun *run, Task *task, const Theory *theory,
                                  bool unique_names, Statements *reduced);

// dnf.c: bool concepts (section 3.2) and S1 to S5.
// The union of two sorted lists of literals.
Status concepts_merge(Arena *arena, IdSpan a, IdSpan b, IdSpan *merged);
// ¬L₁ … ¬Lₙ
Status concepts_negate(Arena *arena, IdSpan literals, IdSpan *negated);
// dnf(D ⊓ ¬C)
Status concepts_dnf_without(ConceptsConclusion *conclusion, const ConceptsDnf *kept,
                            const ConceptsDnf *removed, ConceptsDnf *result);
// The maximal conjunction K of D replaced by dnf(K ⊓ (L₁ ⊔ … ⊔ Lₙ)).
Status concepts_dnf_refine(ConceptsConclusion *conclusion, const ConceptsDnf *dnf, IdSpan literals,
                           ConceptsDnf *result);

// order.c: section 3.3, and one number for each restriction.
int concepts_compare_conjunctions(IdSpan a, IdSpan b);
int concepts_compare_parts(const ConceptsRun *run, ConceptsPart a, ConceptsPart b);
Status concepts_intern(ConceptsRun *run, ConceptsRestriction restriction, const ConceptsDnf *filler,
                       ConceptsPart *part);

// witness.c: questions about models of the bool concepts.
Status concepts_update_witness(ConceptsRun *run, Task *task, uint32_t id);
bool concepts_satisfies(const uint64_t *model, const ConceptsDnf *dnf);
// If the conjunction has no model and the bool concepts are saturated, `conflict` is one of them
// that Rule 2 makes progress with.
Status concepts_is_consistent(ConceptsRun *run, Task *task, IdSpan conjunction, bool *consistent,
                              uint32_t *conflict);
Status concepts_filler_included(ConceptsRun *run, Task *task, uint32_t sub, uint32_t super,
                                bool *included);

// conclusion.c: putting a conclusion together, with S1, S2, S4, S6 and S7.
Status concepts_add_disjunct(ConceptsConclusion *conclusion, ConceptsPart part,
                             uint32_t individual);
// All but the maximal disjunct. Those of a TBox concept are said of `individual`.
Status concepts_add_side_disjuncts(ConceptsConclusion *conclusion, uint32_t concept,
                                   uint32_t individual);
Status concepts_add_restriction(ConceptsConclusion *conclusion, ConceptsRestriction restriction,
                                const ConceptsDnf *filler);
Status concepts_simplify(ConceptsConclusion *conclusion, ConceptsDisjunction *disjunction);

// redundancy.c
uint64_t concepts_signature(const ConceptsDisjunction *disjunction);
// Drops the deleted concepts from a list.
IdSpan concepts_live(const ConceptsRun *run, Ids *concepts);
// Whether one restriction implies another, given the bool concepts.
Status concepts_implies(ConceptsRun *run, Task *task, ConceptsPart stronger, ConceptsPart weaker,
                        bool *implies);
Status concepts_is_implied(ConceptsRun *run, Task *task, const ConceptsDisjunction *disjunction,
                           bool *implied);
// `subsumer` is ID_NONE if there is none but `ignored`.
Status concepts_find_subsumer(ConceptsRun *run, Task *task, const ConceptsConcept *concept,
                              uint32_t ignored, uint32_t *subsumer);
Status concepts_find_subsumed(ConceptsRun *run, Task *task, const ConceptsConcept *concept,
                              Ids *subsumed);

// rules.c: Figure 1.
// `applies` is cleared if the inference is no longer called for.
Status concepts_conclude(ConceptsConclusion *conclusion, ConceptsInference *inference,
                         bool *applies);
// Appends the inferences between a concept and the active ones.
Status concepts_find_inferences(ConceptsRun *run, Task *task, uint32_t concept,
                                ConceptsInferences *found);

// abox.c: Rules 7 and 8 of Figure 3. Rules 5 and 6 are Rule 1, said of an individual.
Status concepts_conclude_counting(ConceptsConclusion *conclusion,
                                  const ConceptsInference *inference);
Status concepts_find_countings(ConceptsRun *run, Task *task, uint32_t concept,
                               ConceptsInferences *found);

// invariants.c: holds between steps. It is empty with NDEBUG.
void concepts_check(const ConceptsRun *run);

// retention.c
Status concepts_log(ConceptsRun *run, ConceptsEventKind kind, uint32_t concept, uint32_t by);
// Logs the inference, and adds its conclusion unless that is redundant.
Status concepts_retain(ConceptsConclusion *conclusion, const ConceptsInference *inference);

#endif
