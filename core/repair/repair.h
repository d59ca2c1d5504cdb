// What is wrong with a knowledge base, what would mend it, and at what cost. Axioms that differ
// only in the order of their operands count as one throughout.
#ifndef DLREPL_REPAIR_H
#define DLREPL_REPAIR_H

#include "core/explain/explain.h"

// Conflicts (Reiter: A Theory of Diagnosis from First Principles): minimal sets of axioms that make
// a class unsatisfiable.

typedef struct Conflict {
    Concept concept; // ⊤ if the axioms are inconsistent
    Ids axioms;      // by rising id
    Exprs derived;   // classes that inherit the fault; they may have others too
} Conflict;

typedef VEC(Conflict) Conflicts;

// The unsatisfiable classes of a knowledge base, and the conflicts found so far. It is valid while
// the knowledge base stays as it is, and can be asked again after any failure.
typedef struct Faults {
    Arena arena;
    Reasoner *reasoner;
    struct Sandbox *sandbox; // NULL if there is no fault
    bool consistent;
    bool complete; // no ignored axiom could leave a fault behind a diagnosis
    Exprs classes; // the unsatisfiable ones; all, if inconsistent
    Conflicts conflicts;
} Faults;

Status faults_open(Reasoner *reasoner, Task *task, Faults **faults);
void faults_close(Faults *faults);
// Why `complete` was cleared, beyond what the reasoner itself knows.
Gap faults_take_gap(Faults *faults);
// Adds a conflict for each root: a class whose conflict properly includes none of another class.
// Every other class is listed as derived from one of them.
Status faults_find_roots(Faults *faults, Task *task);
// How many of the classes are satisfiable without these axioms.
Status faults_count_mended(Faults *faults, Task *task, IdSpan removed, uint32_t *count);

// Conflicts that one removal ends.
typedef struct Cause {
    AxiomId axiom;
    Ids conflicts; // the shortest first
    Ids shared;    // the axioms that they all have
    Exprs roots, derived;
} Cause;

typedef VEC(Cause) Causes;

// Groups the conflicts found so far. The cause of most classes comes first.
Status faults_group(Arena *arena, const Faults *faults, Task *task, Causes *causes);

// Diagnoses: minimal sets of axioms without which the knowledge base is consistent and every class
// is satisfiable. None holds a locked axiom, and each holds all the mirrors of its axioms.

// One, greedily, and with so many `moves` of a local search. If locked axioms conflict among
// themselves there is none, and `locked_conflict` is the position of such a conflict; otherwise it
// is ID_NONE.
Status diagnosis_guess(Arena *arena, Faults *faults, Task *task, const BitSet *locked,
                       uint32_t moves, Ids *removed, uint32_t *locked_conflict);

typedef struct Impact Impact;
typedef struct DiagnosisSearch DiagnosisSearch;

// All of them, smallest first. Where it has a choice, it first tries the axiom whose removal has
// the least impact. The search lives in the arena, and can go on after a limit other than memory.
Status diagnosis_search_open(Arena *arena, Faults *faults, const BitSet *locked, Impact *impact,
                             DiagnosisSearch **search);
Status diagnosis_search_next(DiagnosisSearch *search, Task *task, Ids *removed, bool *found);
// No diagnosis that is still to come has fewer axioms.
uint32_t diagnosis_search_bound(const DiagnosisSearch *search);

// How many axioms these are, if mirrors count as one.
Status count_distinct_axioms(Arena *scratch, const Kb *kb, IdSpan axioms, uint32_t *count);

// Impact: what a removal would do to the class hierarchy. That of an inconsistent knowledge base is
// taken without assertions.

Status impact_open(Reasoner *reasoner, Task *task, Impact **impact);
void impact_close(Impact *impact);
// A class that becomes satisfiable loses the superclasses that it was told to have and then lacks.
// The subsumption `meant`, whose loss is the purpose, is left out.
Status impact_of_removal(Impact *impact, Task *task, IdSpan axioms, Link meant, Arena *arena,
                         Difference *lost);

// Weakening: keeping a consequence of an axiom in its place.

typedef struct Weakening {
    AxiomId axiom;
    Exprs weaker;
} Weakening;

typedef VEC(Weakening) Weakenings;

// With all the weaker axioms added, the removal is still a diagnosis, or still ends the entailment.
// Work is bounded, so finding none proves nothing.
Status diagnosis_weaken(Arena *arena, Faults *faults, Task *task, IdSpan removed,
                        Weakenings *weakenings);
Status repair_weaken(Arena *arena, Reasoner *reasoner, Task *task, const Justifications *finder,
                     IdSpan removed, Weakenings *weakenings);

// A removal with its consequences.
typedef struct Repair {
    Ids axioms;
    uint32_t size; // mirrors count as one
    bool assessed; // `lost` is known
    Difference lost;
    Weakenings weakenings;
} Repair;

typedef VEC(Repair) Repairs;

// Lesser findings, which leave every class satisfiable.

// ∃r.⊤ ⊑ ⊥, for a role or a data property.
Status role_emptiness(Store *store, Expr role, Expr *axiom);
// Appends the roles and data properties that can relate nothing.
Status find_empty_roles(Arena *arena, Reasoner *reasoner, Task *task, Exprs *roles);
// Appends pairs of satisfiable classes that are equivalent, though no chain of stated equivalences
// between names joins them. In a large set of such classes, each is paired with one other only.
Status find_unstated_equivalences(Arena *arena, const Kb *kb, Task *task, const Taxonomy *taxonomy,
                                  Links *pairs);

typedef struct IllTyped {
    AxiomId axiom;
    Expr literal;
    const char *defect; // "is above 255"
} IllTyped;

typedef VEC(IllTyped) IllTypedLiterals;

// Appends the literals that do not fit their datatypes, in annotations too.
Status find_ill_typed_literals(Arena *arena, const Kb *kb, Task *task, IllTypedLiterals *literals);

// Frames: what is said about one entity, under the headings that ontology editors use.

typedef enum FramePart {
    FRAME_ANNOTATION,
    FRAME_EQUIVALENT,
    FRAME_ABOVE,     // a superclass, superproperty or type
    FRAME_INHERITED, // an anonymous superclass of an ancestor
    FRAME_INVERSE,
    FRAME_DOMAIN,
    FRAME_RANGE,
    FRAME_DISJOINT,
    FRAME_INSTANCE,
    FRAME_FACT,
    FRAME_OTHER, // a general class axiom, characteristic, chain, key or disjoint union
    FRAME_PARTS
} FramePart;

typedef struct FrameRow {
    FramePart part;
    Expr axiom;
    Expr value;     // the other side of the axiom, or all of it
    AxiomId source; // AXIOM_NONE if only reasoning gives it
} FrameRow;

typedef VEC(FrameRow) FrameRows;

typedef struct Frame {
    Expr entity;
    FrameRows stated, inferred;
    uint32_t other_uses; // axioms that mention it, and belong to other frames
    bool inconsistent, complete;
} Frame;

Status frame_collect(Arena *arena, const Kb *kb, Task *task, Expr entity, Frame *frame);
// Adds what follows and is not stated: the entity's place in its hierarchy, and its instances.
Status frame_infer(Arena *arena, Reasoner *reasoner, Task *task, Frame *frame);

// Appends individual → class for each direct type in one realization that does not follow in the
// other. Both are of consistent knowledge bases.
Status types_beyond(Arena *arena, const Realization *own, const Realization *other, Task *task,
                    Links *types);
// Appends the live axioms and notes of `kb` that `other`, which shares its store, lacks. A
// declaration counts only if `other` lacks its entity and no other appended axiom mentions it.
Status kb_axioms_beyond(Arena *arena, const Kb *kb, const Kb *other, Task *task, Ids *axioms);

#endif
