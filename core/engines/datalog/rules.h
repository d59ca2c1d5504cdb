// Making predicates and rules, beyond what other folders need.
#ifndef DLREPL_DATALOG_RULES_H
#define DLREPL_DATALOG_RULES_H

#include "core/engines/datalog/datalog.h"

// A new predicate; the name is copied.
Status program_add_symbol(DatalogProgram *program, DatalogSymbol symbol,
                          DatalogPredicate *predicate);
// ID_NONE if there is none.
DatalogPredicate program_find(const DatalogProgram *program, DatalogKind kind, Expr expr);
// Like datalog_role_atom, for DATALOG_ROLE or DATALOG_CLOSED.
Status program_edge(DatalogProgram *program, DatalogKind kind, Role role, DatalogTerm from,
                    DatalogTerm to, DatalogAtom *atom);
// head ← first, second. `head` and `second` may be NULL.
Status program_add_horn(DatalogProgram *program, DatalogOrigin origin, AxiomId axiom,
                        const DatalogAtom *head, const DatalogAtom *first,
                        const DatalogAtom *second);
// answer ← atom
Status program_add_query(DatalogProgram *program, const DatalogAtom *atom,
                         const DatalogTerm *answer, uint32_t width);
// If the predicate is a data property p: whatever has a value for p is in its valued class.
Status program_add_valued_class(DatalogProgram *program, DatalogPredicate predicate);
Status program_copy(const DatalogProgram *program, Task *task, DatalogProgram **copy);
// Forgets all but the first predicates and rules.
Status program_truncate(DatalogProgram *program, uint32_t symbol_count, uint32_t rule_count);

#define VARIABLE_X DATALOG_VARIABLE(0)
#define VARIABLE_Y DATALOG_VARIABLE(1)
#define VARIABLE_Z DATALOG_VARIABLE(2)

static inline DatalogKind atom_kind(const DatalogProgram *program, const DatalogAtom *atom) {
    return datalog_symbol(program, atom->predicate)->kind;
}

static inline uint32_t atom_arity(const DatalogProgram *program, const DatalogAtom *atom) {
    return datalog_symbol(program, atom->predicate)->arity;
}

// S_f(x, x_f) ← …, which makes the constant a_f.
static inline bool rule_skolemizes(const DatalogProgram *program, const DatalogRule *rule) {
    return rule->origin == DATALOG_FROM_DEMAND &&
           atom_kind(program, rule->head) == DATALOG_SUCCESSOR;
}

// A concept as a predicate and a sign.
typedef struct SignedClass {
    Concept name; // a class, or ⊤
    bool negative;
} SignedClass;

// A complex concept is read as the fresh class that stands for it.
Status signed_class_of(Store *store, Concept concept, SignedClass *signed_class);
// Appends C ⊑ Q for the complex concepts of the bodies, and for nothing else.
Status terminology_of_query(Arena *arena, Store *store, const Query *query,
                            Statements *terminology);

// A rule being put together from OP_CLASS_ATOM and the like.
typedef struct RuleBuilder {
    Arena *arena;
    Task *task;
    DatalogProgram *program;
    Exprs variables;
    BitSet literal_variables;
    DatalogAtoms head, body;
    bool vacuous; // it holds whatever the facts are
} RuleBuilder;

Status builder_term(RuleBuilder *builder, Expr term, DatalogTerm *result);
// A negated atom goes to the other side.
Status builder_add_atom(RuleBuilder *builder, Expr atom, bool in_head);
DatalogRule builder_rule(const RuleBuilder *builder, DatalogOrigin origin, AxiomId axiom);

#endif
