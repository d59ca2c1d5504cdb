// The auto engine: a decision procedure for OWL 2 DL that builds models and remembers them.
#ifndef DLREPL_AUTO_H
#define DLREPL_AUTO_H

#include "core/logic/logic.h"

// Takes either reading. Beyond what every solver takes, an OP_ROLE_AND may be the role of a
// restriction that is universal in negation normal form, in `extra` or in the negation of the
// concept given to `instances`. It is matched against single edges, modulo the role hierarchy but
// not transitivity.
extern const Solver auto_solver;

// Outside OWL 2 DL, a non-simple role is counted, or kept apart from another, only on the edges
// that need no chain. Whether all the models found so far are known to satisfy those axioms all the
// same.
bool auto_models_are_exact(const void *solver);

// Why the engine cannot evaluate a rule, and so does without it; or OBSTACLE_NONE.
Status auto_rule_obstacle(const Store *store, Expr rule, Task *task, Obstacle *obstacle);

// Appends the pairs of these individuals that a role holds of, or the pairs of an individual and a
// canonical literal for a data property. For EXPR_NONE, the pairs that are equal, each one way
// round. The theory must be satisfiable, and the property not the top role.
Status auto_pairs(void *solver, Expr property, IdSpan individuals, Task *task, Arena *arena,
                  Links *pairs);

typedef struct AutoElement {
    Exprs individuals; // the names it goes by; none for an unnamed element
    Exprs classes;     // all that it is an instance of, fresh ones too, but not ⊤
    Links values;      // from a data property to a literal; closed under super-properties
    uint32_t parent;   // the element that needs it; ID_NONE for a root
    uint32_t copies;   // how many distinct neighbours of its parent it stands for; at least 1
    // ID_NONE, or an element that is not blocked and has the same classes. A blocked element has
    // no children: it stands for a fresh copy of its blocker and of the tree below that.
    uint32_t blocker;
} AutoElement;

// `role` is a role name. The edges are closed under the role hierarchy, but not transitivity or
// chains.
typedef struct AutoEdge {
    Role role;
    uint32_t from, to;
} AutoEdge;

// A forest that unravels to a model: named elements come first, and parents before children. Every
// edge joins two roots, or a parent and its child, or an element and a nominal, or is a loop. A
// blocked element has its own edges of the last two kinds. Different elements are different things.
// Roots have fresh names where a nominal counts them. If there are no individuals, element 0 is a
// root without a name.
typedef struct AutoModel {
    VEC(AutoElement) elements;
    VEC(AutoEdge) edges;
} AutoModel;

// Like Solver.satisfiable on an open auto_solver, and if so yields the model that was found.
Status auto_find_model(void *solver, const Theory *extra, Task *task, Arena *arena,
                       bool *satisfiable, AutoModel *model);

#endif
