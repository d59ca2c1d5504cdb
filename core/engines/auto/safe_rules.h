// DL-safe rules, and with them keys, compiled for matching against the elements of an Abox.
#ifndef DLREPL_AUTO_SAFE_RULES_H
#define DLREPL_AUTO_SAFE_RULES_H

#include "core/engines/auto/rules.h"

// The terms of a rule are numbered. One stands for an element or for a canonical literal.
typedef uint32_t Slot;

// The subject of a class atom is an Atom, of a role atom a RoleId, of a data atom the property and
// of a range atom the range. That of ≈ or ≉ says whether it compares values. OP_CHAIN, in a head
// only, asks for the edges that paths imply for the role `subject` and that lead to the element.
typedef struct RuleAtom {
    Op op;
    uint32_t subject;
    const Builtin *builtin;
    IdSpan slots;
} RuleAtom;

typedef VEC(RuleAtom) RuleAtoms;

// Each element's slot has a class atom in the body, and a body has no equality or inequality.
typedef struct SafeRule {
    RuleAtoms body;
    RuleAtoms heads;   // all hold, unless there are none or...
    RuleAtoms options; // ...one of these does
    Exprs constants;   // by slot: a literal, or ID_NONE
    Graph users;       // from a slot to positions in the body
} SafeRule;

typedef struct SafeRules {
    VEC(SafeRule) rules;
    Atom named;
    Links occurrences; // from a rule to a position in its body
    Graph of_atom;     // → occurrences
    Ids of_roles, of_values;
} SafeRules;

// The terms of a data, range or built-in atom that stand for data values.
IdSpan rule_atom_values(const Store *store, Expr atom);

// Before sealing. Skips the rules that auto_rule_obstacle objects to.
Status auto_compile_safe_rules(Rules *rules, const Theory *theory, Task *task);
// ∀R⁻.∃R.{name}: for that individual, it turns each R-path that ends there into an edge.
Status auto_tracing_atom(Rules *rules, RoleId role, Individual name, Task *task, Atom *atom);
// ∃role.{name}, for the head of a rule.
Status auto_reaching_atom(Rules *rules, RoleId role, Individual name, Atom *atom);

#endif
