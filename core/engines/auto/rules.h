// The compiled terminology: atoms that stand for concepts, and Horn rules between them.
//
// An atom that holds of an element implies its concept; one that does not hold says nothing,
// unless it is a class. Every rule, compiled or learned, is true of all elements in all models.
#ifndef DLREPL_AUTO_RULES_H
#define DLREPL_AUTO_RULES_H

#include "core/engines/auto/polarity.h"

typedef uint32_t Atom;
enum { ATOM_TOP, ATOM_BOTTOM };
#define ATOM_NONE ID_NONE

// As role_index gives it: the inverse is id ^ 1.
typedef uint32_t RoleId;

typedef enum AtomKind {
    ATOM_HELPER,   // means what its rules say
    ATOM_CLASS,    // the class `number`
    ATOM_MARK,     // is the individual `number`
    ATOM_GUARD,    // holds of all elements or of none, and switches on the rules of a question
    ATOM_NOT,      // ¬filler
    ATOM_OR,       // some operand holds
    ATOM_AT_LEAST, // ≥number role.filler
    ATOM_AT_MOST,  // ≤number role.filler
    ATOM_ALL,      // ∀(role ⊓ operands).filler
    ATOM_ALONG,    // filler ⊓ ∀role.filler, for a transitive role
    ATOM_HAS,      // ∃role.⊤
    // These two occur only in the type of an unnamed element, and speak of its parent.
    ATOM_EDGE,   // the parent is a `role`-neighbour
    ATOM_PARENT, // `filler` holds of the parent
} AtomKind;

// What identifies an atom.
typedef struct Meaning {
    AtomKind kind;
    RoleId role;
    uint32_t number;
    Atom filler;
    IdSpan operands;
} Meaning;

// A rule with several premises, as one of them sees it.
typedef struct Join {
    Atom partner; // another premise, tested first
    uint32_t rule;
} Join;

typedef VEC(Join) Joins;

typedef struct AtomInfo {
    Meaning is;
    Atom of_parent; // its ATOM_PARENT, or ATOM_TOP if none was made
    bool fills;     // it is the filler of an ATOM_ALL or ATOM_AT_LEAST
    bool counted;   // it is the filler of an ATOM_AT_MOST
    Ids implied;    // by this atom alone
    Joins joins;
    Joins lemma_joins; // only an Abox reads these; types watch the lemmas as clauses
} AtomInfo;

typedef struct RoleInfo {
    bool used;      // `supers` and `presence` are filled in
    BitSet supers;  // but for itself
    Atom presence;  // what an element gains by having such a neighbour; ATOM_TOP for nothing
    Atom has;       // its ATOM_HAS, or ATOM_TOP if none was made
    Atom edge;      // likewise its ATOM_EDGE
    bool has_paths; // `paths` is filled in
    Exprs paths;    // the largest transitive subroles
} RoleInfo;

typedef struct Rules {
    Arena *arena;
    const Store *store;
    RoleBox box;
    VEC(AtomInfo) atoms;
    VEC(RoleInfo) roles;
    Index atom_index, lemma_index;
    Ids pool;   // each rule as its conclusion, the number of premises, and these
    Ids lemmas; // those with several premises
    // Once sealed, a new rule must follow from the old ones or have a new atom among its premises.
    // That keeps every model found so far a model.
    bool sealed;
    // What absorption remembers.
    Triggers triggers;
    Map impliers, recognizers;
} Rules;

static inline const Meaning *atom_meaning(const Rules *rules, Atom atom) {
    return &rules->atoms.at[atom].is;
}

static inline Atom rule_conclusion(const Rules *rules, uint32_t rule) {
    return rules->pool.at[rule];
}

static inline IdSpan rule_premises(const Rules *rules, uint32_t rule) {
    return (IdSpan){rules->pool.at + rule + 2, rules->pool.at[rule + 1]};
}

// `sub` must have been through auto_use_role.
static inline bool rules_subrole(const Rules *rules, RoleId sub, RoleId super) {
    assert(rules->roles.at[sub].used);
    return sub == super || bitset_has(&rules->roles.at[sub].supers, super);
}

// rules.c
Status auto_rules_init(Arena *arena, const Theory *theory, Task *task, Rules *rules);
// ATOM_NONE if there is none.
Atom auto_find_atom(const Rules *rules, const Meaning *meaning);
// `made` may be NULL.
Status auto_intern(Rules *rules, const Meaning *meaning, Atom *atom, bool *made);
Status auto_new_atom(Rules *rules, AtomKind kind, Atom *atom);
Status auto_add_implication(Rules *rules, Atom premise, Atom conclusion);
// Both change the premises, which must grow in the rules' arena. A lemma is kept only once.
Status auto_add_rule(Rules *rules, Ids *premises, Atom conclusion);
Status auto_add_lemma(Rules *rules, Ids *premises, Atom conclusion);

// atoms.c: each makes an atom together with the rules that give it its meaning.
Status auto_class_atom(Rules *rules, Concept class, Atom *atom);
Status auto_not_atom(Rules *rules, Atom operand, Atom *atom);
// Reorders the operands.
Status auto_or_atom(Rules *rules, Ids *operands, Atom *atom);
Status auto_at_least_atom(Rules *rules, uint32_t number, RoleId role, Atom filler, Atom *atom);
// `roles` is a conjunction.
Status auto_all_atom(Rules *rules, IdSpan roles, Atom filler, Atom *atom);
// ∀R.¬Q for ≤n R.Q, as something a parent asks of one child. It holds of no element.
Status auto_uncounted_atom(Rules *rules, Atom at_most, Atom *atom);
Status auto_has_atom(Rules *rules, RoleId role, Atom *atom);
// The role must be in use.
Status auto_edge_atom(Rules *rules, RoleId role, Atom *atom);
Status auto_parent_atom(Rules *rules, Atom operand, Atom *atom);
// Readies a role and its inverse for labelling edges. The rules must be sealed.
Status auto_use_role(Rules *rules, RoleId role);
Status auto_seal(Rules *rules, Task *task);

// absorb.c
// Compiles the class inclusions of a theory into rules that apply wherever `guard` holds: ATOM_TOP
// before sealing, and a new ATOM_GUARD afterwards.
Status auto_absorb(Rules *rules, const Theory *theory, Atom guard, Task *task);
// An atom that holds of all instances of the concept wherever the guard, a new one, does.
Status auto_recognizer(Rules *rules, Concept concept, Atom guard, Task *task, Atom *atom);
// An atom that implies the concept, for assertions.
Status auto_implier(Rules *rules, Concept concept, Task *task, Atom *atom);

#endif
