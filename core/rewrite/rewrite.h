// Rewrites a conjunctive query so that its variables need only match individuals (Glimm, Horrocks,
// Lutz, Sattler: Conjunctive Query Answering for the Description Logic SHIQ, steps 1 to 5).
#ifndef DLREPL_REWRITE_H
#define DLREPL_REWRITE_H

#include "core/rewrite/forest_shape.h"

typedef enum RewritingStep {
    REWRITING_QUERY, // a connected part of a disjunct, as asked
    REWRITING_COLLAPSING,
    REWRITING_SPLIT,
    REWRITING_LOOP,
    REWRITING_FOREST,
    REWRITING_ROLLING_UP,
    REWRITING_GROUNDING,
    REWRITING_STEP_COUNT
} RewritingStep;

typedef enum RewritingFate {
    FATE_FRUITLESS, // nothing that was kept comes from it
    FATE_ISOMORPHIC,
    FATE_SUBSUMED,
    FATE_KEPT,
    FATE_NEEDED, // kept, and in a minimal set of rewritings whose disjunction follows
} RewritingFate;

typedef struct Rewriting {
    RewritingStep step;
    RewritingFate fate;
    uint32_t parent;      // what the step was applied to; ID_NONE for a query
    uint32_t dropped_for; // the rewriting that it is isomorphic to, or subsumed by
    Expr body;            // an OP_BODY
    Exprs roots;          // the root splitting
    Exprs spoiler;        // of a tree query or ground query: axioms, one of which must hold
} Rewriting;

typedef VEC(Rewriting) Rewritings;

// The record of the rewritings, which is kept only when a query is inspected.
typedef struct RewritingHistory {
    Arena *arena;
    Rewritings *rewritings;
    bool exhaustive;
    Map entry_of;
} RewritingHistory;

typedef struct Rewriter {
    Arena *arena;
    Task *task;
    Store *store;
    const RoleBox *roles;
    const ForestShape *shape;  // not needed for rolling up
    IdSpan named;              // the variables that are not existential
    bool conjoins_roles;       // role conjunctions are left to the solver
    RewritingHistory *history; // or NULL
    uint64_t kept, dropped;    // rewritings so far
} Rewriter;

static inline bool rewriter_is_existential(const Rewriter *rewriter, Expr term) {
    return expr_op(rewriter->store, term) == OP_VARIABLE &&
           !ids_contain(rewriter->named.at, rewriter->named.count, term);
}

// Whether an atom of a rolled-up query says that something, anywhere, is in its concept.
static inline bool rewriter_is_tree(const Rewriter *rewriter, const QueryAtoms *rolled,
                                    const QueryAtom *atom) {
    return atom->op == OP_CLASS_ATOM && rewriter_is_existential(rewriter, atom->first) &&
           query_atoms_uses(rolled, atom->first) == 1;
}

// history.c
// `entry` is the parent, and becomes the rewriting, whether that is new or was there. `roots` may
// be NULL. Without a history both functions do nothing.
Status history_note(Rewriter *rewriter, RewritingStep step, const QueryAtoms *atoms,
                    const Exprs *roots, uint32_t *entry);
// Raises the fate of an entry and of what it comes from.
void history_keep(const Rewriter *rewriter, uint32_t entry, RewritingFate fate);

// roll_up.c
// Replaces each existential variable that is equal to another term.
Status rewriter_apply_equalities(Rewriter *rewriter, QueryAtoms *atoms);
// Beyond SHIQ, a data atom is a concept if its value is an existential variable that occurs nowhere
// else, or a literal of an existential variable.
Status rewriter_roll_up_values(Rewriter *rewriter, QueryAtoms *atoms);
// Rolls up the trees that hang on the rest by one role, or one conjunction that stands for a
// single edge (Definition 11). Each term is left with one class atom at most.
Status rewriter_roll_up(Rewriter *rewriter, const QueryAtoms *atoms, QueryAtoms *rolled);

// cycles.c
// A query whose trees are rolled up, so that only its roots remain.
typedef struct Forest {
    QueryAtoms atoms;
    uint32_t entry; // in the history
} Forest;

typedef VEC(Forest) Forests;

// The connected parts of a disjunct, each as its rewritings.
typedef struct Rewritten {
    VEC(Forests) parts;
    uint32_t chosen; // the part that is in the current conjunct of Lemma 5
} Rewritten;

// If a part takes more ticks, `finished` is cleared. Each rewriting so far implies its part.
Status rewriter_rewrite(Rewriter *rewriter, const QueryAtoms *atoms, uint64_t ticks,
                        Rewritten *rewritten, bool *finished);
// Appends a body for each choice of one rewriting of each part, with fresh existential variables.
// Clears `finished` if there are thousands.
Status rewriter_multiply(Rewriter *rewriter, const Rewritten *rewritten, Disjuncts *bodies,
                         bool *finished);

// conjunction.c
// What an extended knowledge base adds (Definition 21).
typedef struct Extension {
    Arena arena;
    Statements statements;
    Index index;
    Map translated;
} Extension;

Status extension_add(Extension *extension, StatementKind kind, Expr a, Expr b, Expr c);
// tr of Definition 26, for a concept that will be denied or stand in the body of a rule.
Status extension_translate(Rewriter *rewriter, Extension *extension, Concept concept,
                           Concept *plain);

// reach.c: what some axioms or concepts can say of unnamed elements.
typedef struct Reach {
    bool cycles; // by nominals, chains, loops or the top role, so that models need not be forests
    bool values;
} Reach;

// Adds to `reach`.
Status exprs_reach(const Store *store, Task *task, IdSpan exprs, Reach *reach);

// weak_rules.c
// What the weakly safe rules of one knowledge base share. Only `kb` need be set.
typedef struct WeakRules {
    const Kb *kb;
    bool scanned;
    Reach reach;         // of its axioms
    bool assume_forests; // some rule was rewritten exactly, but only for models that are forests
} WeakRules;

bool rule_is_weakly_safe(const Store *store, Expr rule);
// A RuleRewriting, whose context is a WeakRules.
Status weak_rule_rewrite(void *context, const RoleBox *roles, Task *task, Expr rule, Arena *arena,
                         Exprs *axioms, bool *exact);

#endif
