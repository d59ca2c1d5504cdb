// The auto engine: a complete decision procedure for SHIQ that builds models and remembers them.
#ifndef DLREPL_AUTO_H
#define DLREPL_AUTO_H

#include "core/logic/logic.h"

// Ignores rules. Beyond what every solver takes, an OP_ROLE_AND may be the role of a restriction
// that is universal in negation normal form, in `extra` or in the negation of the concept given to
// `instances`. It is matched against single edges, modulo the role hierarchy but not transitivity.
extern const Solver auto_solver;

typedef struct AutoElement {
    Exprs individuals; // the names it goes by; none for an unnamed element
    Exprs classes;     // all that it is an instance of, fresh ones too, but not ⊤
    uint32_t parent;   // the element that needs it; ID_NONE for a named one
    uint32_t copies;   // how many distinct neighbours of its parent it stands for; at least 1
    // ID_NONE, or an element that is not blocked and has the same classes. A blocked element has
    // no children: it stands for a fresh copy of its blocker and of the tree below that.
    uint32_t blocker;
} AutoElement;

// `role` is a role name. The edges are closed under the role hierarchy, but not transitivity.
typedef struct AutoEdge {
    Role role;
    uint32_t from, to;
} AutoEdge;

// A forest that unravels to a model: named elements come first, and parents before children. Every
// edge joins two named elements, or a parent and its child. Different elements are different
// things. If there are no individuals, element 0 is a root without a name.
typedef struct AutoModel {
    VEC(AutoElement) elements;
    VEC(AutoEdge) edges;
} AutoModel;

// Like Solver.satisfiable on an open auto_solver, and if so yields the model that was found.
Status auto_find_model(void *solver, const Theory *extra, Task *task, Arena *arena,
                       bool *satisfiable, AutoModel *model);

#endif
