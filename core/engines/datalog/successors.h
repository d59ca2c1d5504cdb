// Which function symbols matter to the data. A term f(a) first appears when an at-most restriction
// counts it together with a named neighbour of a, so all other f(a) can be left out.
#ifndef DLREPL_DATALOG_SUCCESSORS_H
#define DLREPL_DATALOG_SUCCESSORS_H

#include "core/engines/datalog/rules.h"

// A closure P(x) ∨ R(x, f(x)), or P(x) ∨ Inv(R)(f(x), x).
typedef struct Generator {
    ClosureId closure;
    SymbolId function;
    Role role;
} Generator;

typedef struct Successors {
    Arena *arena;
    const Saturation *saturation;
    const RoleBox *roles;
    Exprs counted_roles; // of at-most restrictions
    Map counted; // each of those → a function symbol that it counts, or the equality symbol
    VEC(Generator) generators;
    Graph generators_of; // by function symbol
    uint32_t *groups;    // union-find: function symbols that may end up in one closure or equation
    BitSet kept_groups;  // by root: those that are counted
} Successors;

// Whether the closure counts as part of the saturated set.
bool closure_stands(const Saturation *saturation, ClosureId closure);
// The function symbol of a term f(x), or ID_NONE.
SymbolId literal_function(const Saturation *saturation, const ClosureLiteral *literal,
                          uint32_t argument);

Status successors_find(Arena *arena, const Saturation *saturation, Task *task,
                       Successors *successors);
bool successors_keep(const Successors *successors, SymbolId function);
// The needed part of gen(KB), as links from a function symbol to a role.
Status successors_generators(const Successors *successors, Task *task, Links *wanted);

// λ of Definition 12 (lambda.c).
typedef struct Lambda {
    Arena *arena;
    Task *task;
    const Saturation *saturation;
    DatalogProgram *program;
    Map predicate_of; // Q_{R,f} and f → their predicates
    Ids functions;    // f of each variable x_f in this rule
    DatalogAtoms head, body;
} Lambda;

// S_f for a function symbol.
Status lambda_predicate(Lambda *lambda, SymbolId id, DatalogPredicate *predicate);
void lambda_begin(Lambda *lambda);
// Adds the literals of a closure; with `guard_only`, just those about x alone, and no role literal.
Status lambda_add(Lambda *lambda, ClosureId closure, bool guard_only);
Status lambda_finish(Lambda *lambda, DatalogOrigin origin, ClosureId id);

// The rules that stand for FF_Succ(KB) and for decomposition (supplement.c).
Status supplement_successors(Lambda *lambda, const Successors *successors, Task *task);
// The rules for roles that are not simple.
Status supplement_transitivity(Lambda *lambda, const Successors *successors, Task *task);

#endif
