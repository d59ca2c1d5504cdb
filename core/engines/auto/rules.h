// The compiled terminology: atoms that stand for concepts, and Horn rules between them.
//
// An atom that holds of an element implies its concept; one that does not hold says nothing,
// unless it is a class. Every rule, compiled or learned, is true of all elements in all models.
#ifndef DLREPL_AUTO_RULES_H
#define DLREPL_AUTO_RULES_H

#include "core/datatypes/datatypes.h"
#include "core/engines/auto/automata.h"
#include "core/engines/auto/polarity.h"

typedef uint32_t Atom;
enum { ATOM_TOP, ATOM_BOTTOM };
#define ATOM_NONE ID_NONE

typedef enum AtomKind {
    ATOM_HELPER,   // means what its rules say
    ATOM_CLASS,    // the class `number`
    ATOM_GUARD,    // holds of all elements or of none, and switches on the rules of a question
    ATOM_NOT,      // ¬filler
    ATOM_OR,       // some operand holds
    ATOM_AT_LEAST, // ≥number role.filler
    ATOM_AT_MOST,  // ≤number role.filler
    ATOM_ALL,      // ∀(role ⊓ operands).filler
    ATOM_ALONG,    // filler ⊓ ∀role.filler, for a transitive role
    ATOM_PATHS,    // `filler` holds at the end of every path that the state `number` accepts
    ATOM_HAS,      // ∃role.⊤
    ATOM_SELF,     // ∃role.Self, for a role that is not an inverse
    // In these four, `number` is an individual o.
    ATOM_NOMINAL, // {o}
    ATOM_LINK,    // ∃role.{o}
    ATOM_REACHES, // the same, as found along a path; only an Abox acts on it
    ATOM_AT,      // `filler` holds of o, so this holds of all elements or of none
    // `role` is a data property, and `filler` a Signed data range or literal.
    ATOM_DATA_AT_LEAST,
    ATOM_DATA_AT_MOST,
    // These three occur only in the type of an unnamed element, and speak of its parent.
    ATOM_EDGE,      // the parent is a `role`-neighbour
    ATOM_PARENT,    // `filler` holds of the parent
    ATOM_IS_PARENT, // the element is its own parent
    ATOM_KIND_COUNT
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
    bool fills;     // another element can call for it, as a filler or the head of a rule
    bool counted;   // it is the filler of an ATOM_AT_MOST
    Ids implied;    // by this atom alone
    Joins joins;
    // How many of the first joins a type leaves to their partners, which have far fewer.
    uint32_t deferred;
    Joins lemma_joins; // only an Abox reads these; types watch the lemmas as clauses
    Atom *disjuncts;   // see auto_disjuncts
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

// An individual that a concept mentions, or that the NI rule has introduced.
typedef struct Nominal {
    Individual name;
    Atom atom;
    Ids universals; // each ∀ and ≤ that it has had in some search
    Links linked;   // from a role to a settled type with such a link to it
} Nominal;

typedef struct Nominals {
    VEC(Nominal) list;
    Map position_of; // by name
    Map universals;  // has each name with each of its universals
    bool needed;     // an atom implies one, so that types can depend on the individuals
    // Whether an atom holds of an individual in every model; may be NULL.
    bool (*is_fact)(const void *context, Individual individual, Atom atom);
    const void *context;
} Nominals;

typedef struct DataTheory {
    Exprs axioms;
    uint32_t told;      // how many of them the solver knows
    DataSolver *solver; // opened when first needed
    bool has_atoms, has_ranges;
    Exprs bounded;    // properties whose values are limited, or read by a rule
    BitSet read;      // the latter
    BitSet mentioned; // canonical literals
    Exprs literals;
    VEC(DataRestriction) question;
    Ids asked; // the atom of each of those
} DataTheory;

// What tells whether non-simple roles, where OWL 2 DL forbids them, have mattered.
typedef struct Monitor {
    Atom alarm; // holds of what a ≤ should count, at the end of a longer path; ATOM_TOP if unused
    bool alarmed; // some label has had it
    Links apart;  // pairs of roles that must share no pair; with ID_NONE, a role without loops
    // Role names that have labelled a loop; any other edge but one to a child.
    BitSet looping, tangled;
} Monitor;

// What an ATOM_PATHS says of a neighbour.
typedef struct Step {
    Atom from;
    RoleId role;
    Atom to;
} Step;

typedef struct Rules {
    Arena *arena;
    Store *store; // written only for data, DL-safe rules and the NI rule
    RoleBox box;
    Automata automata;
    VEC(Step) steps; // a cache, by hash
    Nominals nominals;
    DataTheory data;
    Monitor monitor;
    struct SafeRules *safe; // NULL if there are none
    Ids conjoined;          // the roles that occur in conjunctions
    VEC(AtomInfo) atoms;
    VEC(RoleInfo) roles;
    Index atom_index, lemma_index;
    Ids class_atoms; // by leaf_index; ATOM_TOP if there is none
    Ids bodies;      // each rule as its conclusion, the number of premises, and these
    Ids lemmas;      // those with several premises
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
    return rules->bodies.at[rule];
}

static inline IdSpan rule_premises(const Rules *rules, uint32_t rule) {
    return (IdSpan){rules->bodies.at + rule + 2, rules->bodies.at[rule + 1]};
}

// `sub` must have been through auto_use_role.
static inline bool rules_subrole(const Rules *rules, RoleId sub, RoleId super) {
    assert(rules->roles.at[sub].used);
    return sub == super || bitset_has(&rules->roles.at[sub].supers, super);
}

static inline bool atom_is_universal(const Meaning *meaning) {
    return meaning->kind == ATOM_ALL || meaning->kind == ATOM_PATHS;
}

// Whether a universal atom says something of a `role`-neighbour, given its further roles if any.
static inline bool rules_reaches(const Rules *rules, const Meaning *all, RoleId role) {
    assert(atom_is_universal(all));
    return all->kind == ATOM_ALL ? rules_subrole(rules, role, all->role)
                                 : bitset_has(&rules->automata.states.at[all->number].roles, role);
}

// Having one value: ≥1 p.{v}.
static inline bool atom_is_value(const Rules *rules, const Meaning *meaning) {
    return meaning->kind == ATOM_DATA_AT_LEAST && meaning->number == 1 &&
           meaning->filler % 2 == 0 && expr_op(rules->store, meaning->filler / 2) == OP_LITERAL;
}

// NULL unless a concept mentions the individual.
static inline Nominal *rules_nominal(const Rules *rules, Individual name) {
    const uint32_t position = map_get(&rules->nominals.position_of, name);
    return position == ID_NONE ? NULL : &rules->nominals.list.at[position];
}

// rules.c
Status auto_rules_init(Arena *arena, const Theory *theory, Task *task, Rules *rules);
// ATOM_NONE if there is none.
Atom auto_find_atom(const Rules *rules, const Meaning *meaning);

static inline Atom rules_class_atom(const Rules *rules, Concept class) {
    const uint32_t index = leaf_index(rules->store, class);
    const bool known = index < rules->class_atoms.count && rules->class_atoms.at[index] != ATOM_TOP;
    return known ? rules->class_atoms.at[index] : ATOM_NONE;
}

// `made` may be NULL.
Status auto_intern(Rules *rules, const Meaning *meaning, Atom *atom, bool *made);
Status auto_new_atom(Rules *rules, AtomKind kind, Atom *atom);
Status auto_add_implication(Rules *rules, Atom premise, Atom conclusion);
// Both change the premises, which must grow in the rules' arena. A lemma is kept only once.
Status auto_add_rule(Rules *rules, Ids *premises, Atom conclusion);
Status auto_add_lemma(Rules *rules, Ids *premises, Atom conclusion);
void auto_defer_joins(Rules *rules, Atom atom);

// atoms.c: each makes an atom together with the rules that give it its meaning.
// Also of {a} and ∃R.Self.
Status auto_class_atom(Rules *rules, Concept class, Atom *atom);
Status auto_not_atom(Rules *rules, Atom operand, Atom *atom);
// Reorders the operands.
Status auto_or_atom(Rules *rules, Ids *operands, Atom *atom);
// The operands of an ATOM_OR, in the order in which a type tries them.
Status auto_disjuncts(Rules *rules, Atom disjunction, IdSpan *disjuncts);
Status auto_at_least_atom(Rules *rules, uint32_t number, RoleId role, Atom filler, Atom *atom);
Status auto_self_atom(Rules *rules, RoleId role, Atom *atom);
Status auto_link_atom(Rules *rules, RoleId role, Individual target, Atom *atom);
Status auto_make_room_for(Rules *rules, RoleId role);
Status auto_has_atom(Rules *rules, RoleId role, Atom *atom);
// The role must be in use.
Status auto_edge_atom(Rules *rules, RoleId role, Atom *atom);
Status auto_parent_atom(Rules *rules, Atom operand, Atom *atom);
// Readies a role and its inverse for labelling edges. The rules must be sealed.
Status auto_use_role(Rules *rules, RoleId role);
Status auto_seal(Rules *rules, Task *task);

// universals.c
// `roles` is a conjunction.
Status auto_all_atom(Rules *rules, IdSpan roles, Atom filler, Task *task, Atom *atom);
// ∀R.¬Q for ≤n R.Q, as something a parent asks of one child. It holds of no element.
Status auto_uncounted_atom(Rules *rules, Atom at_most, Atom *atom);
Status auto_paths_atom(Rules *rules, StateId state, Atom filler, Atom *atom);
// What a universal atom that reaches a `role`-neighbour says of it. May make atoms.
Status auto_filler_over(Rules *rules, Atom all, RoleId role, Atom *filler);
// Before sealing: has every ATOM_HAS follow from the paths that imply its role.
Status auto_recognize_chains(Rules *rules, Task *task);

// nominals.c
// {name}, as a mere mark. It makes the individual a nominal only if `registered`.
Status auto_nominal_atom(Rules *rules, Individual name, bool registered, Atom *atom);
// The atom for `atom` holding of an individual. That is ⊤ or ⊥ if it is known whether it does, and
// no such atom was made before. The first yields ATOM_NONE where the second would make one.
Atom auto_find_at_atom(const Rules *rules, Individual name, Atom atom);
Status auto_at_atom(Rules *rules, Individual name, Atom atom, Atom *at);
// Whether it is known by now that an ATOM_AT is false.
bool auto_is_refuted(const Rules *rules, Atom at);
// The name of one of the neighbours that an ATOM_AT_MOST counts at a nominal.
Status auto_introduce_nominal(Rules *rules, Individual name, Atom at_most, uint32_t number,
                              Atom *atom);

// monitor.c
Status auto_monitor_at_most(Rules *rules, Atom at_most, Task *task);
// `second` is ID_NONE for a role that must have no loop.
Status auto_monitor_apart(Rules *rules, RoleId first, RoleId second);
Status auto_check_monitor(Rules *rules, Task *task, bool *exact);

static inline Status rules_note_edge(Rules *rules, RoleId role, bool is_loop) {
    return bitset_add(rules->arena, is_loop ? &rules->monitor.looping : &rules->monitor.tangled,
                      role / 2);
}

// data.c
Status auto_add_data_axiom(Rules *rules, Expr axiom);
Status auto_data_solver(Rules *rules, Task *task, DataSolver **solver);
Status auto_data_atom(Rules *rules, DataRestriction restriction, Task *task, Atom *atom);
// From now on, the stated values of a property and of those below it are loaded.
Status auto_bound_values(Rules *rules, Expr property);
// The same, and its other values are made explicit where a rule could read them.
Status auto_read_values(Rules *rules, Expr property);
// Notes the literals in an expression as values that a rule's variable can take.
Status auto_mention_literals(Rules *rules, Expr expr, Task *task);
Status auto_is_subproperty(Rules *rules, Expr sub, Expr super, Task *task, bool *is);
// Whether more than its being there can matter about a stated value.
Status auto_value_matters(Rules *rules, Expr property, Expr literal, Task *task, bool *matters);
// Puts the data atoms of a label to the solver. Positions in a core refer to rules->data.asked.
Status auto_ask_data(Rules *rules, IdSpan atoms, DataQuestion question, Task *task,
                     DataAnswer *answer);

// absorb.c
// Compiles the class inclusions of a theory into rules that apply wherever `guard` holds: ATOM_TOP
// before sealing, and a new ATOM_GUARD afterwards.
Status auto_absorb(Rules *rules, const Theory *theory, Atom guard, Task *task);
// An atom that holds of all instances of the concept wherever the guard, a new one, does.
Status auto_recognizer(Rules *rules, Concept concept, Atom guard, Task *task, Atom *atom);
// Before sealing: the same, but only among the elements that have `trigger`.
Status auto_recognizer_among(Rules *rules, Concept concept, Atom trigger, Task *task, Atom *atom);
// An atom that implies the concept, for assertions.
Status auto_implier(Rules *rules, Concept concept, Task *task, Atom *atom);

#endif
