// A model of the individuals, which a question changes only where it has to.
//
// The variables are atoms of individuals, edges, and equalities. What follows without a choice is
// at level 0 of the search. The rest of the model is off the trail, kept by each individual as its
// guesses. A question wakes the individuals it touches, which are then solved anew; they wake a
// neighbour only if they no longer fit its guesses. Unnamed successors are left to the types.
#ifndef DLREPL_AUTO_ABOX_H
#define DLREPL_AUTO_ABOX_H

#include "core/engines/auto/expansion.h"
#include "core/engines/auto/safe_rules.h"

typedef uint32_t ElementId;
#define ELEMENT_NONE ID_NONE
// Has no name and no edges. It is there because a model is never empty.
enum { ELEMENT_ANYTHING };

typedef enum FactKind { FACT_ATOM, FACT_EDGE, FACT_SAME } FactKind;

// What a variable says. An edge's role is not an inverse, and an equality has from < to.
typedef struct Fact {
    ElementId from, to;
    uint32_t subject : 29; // the atom or the role
    uint32_t kind : 2;     // FactKind
    uint32_t guessed : 1;
} Fact;

// An edge as one of its ends sees it.
typedef struct Arc {
    RoleId role;
    ElementId other;
    Variable variable;
} Arc;

typedef struct Element {
    Index variables; // by atom_key
    // What is true and expanded, in the order of the trail.
    Ids atoms;
    VEC(Arc) arcs;
    // Its own atoms, and edges and equalities that bear on it.
    Ids guesses;
    Individual name;
    // A merged element passes all its facts on, and is otherwise ignored.
    ElementId merged_into;
    Variable merged_by;
    uint32_t weight;    // how many elements it stands for
    ElementId stand_in; // what it is merged into among the guesses, or itself
    uint32_t cursor;    // how many of its guesses, and then atoms, call for no choice
    bool stated, awake, queued, unsolved;
    bool limited;    // it has had an ATOM_AT_MOST, or has relied on its neighbours otherwise
    bool is_nominal; // it has had the atom of a nominal
    bool watched;    // it has dependents
    bool passive;    // while guesses are kept: see leaves_edge
    bool is_hub;     // it has left a guessed edge to the other end, which is a dependent
} Element;

// For each key, a list of ids without repeats. All zero is empty.
typedef struct Lists {
    Map last, listed;
    Links entries; // from an id to the previous entry
} Lists;

#define LIST_EACH(entry, lists, key)                                      \
    for (uint32_t entry = map_get(&(lists)->last, key); entry != ID_NONE; \
         entry = (lists)->entries.at[entry].to)

// An element has a child of this type, as it was then.
typedef struct Reliance {
    ElementId element;
    TypeId type;
    uint32_t version;
} Reliance;

typedef struct Abox {
    Arena arena;
    Rules *rules;
    Types *types;
    Atom guard;      // holds of every element
    uint32_t loaded; // it has read at least this many of the first statements of the theory
    uint32_t values_loaded,
        bounded_count;        // likewise their values, for that many bounded properties
    uint32_t nominal_count;   // how many of the nominals it has elements for
    const struct Abox *plain; // if guarded: the one whose facts the types assume
    bool inconsistent;
    Search search;
    VEC(Fact) facts; // by variable
    Index pair_index;
    BitSet atoms_met; // those that some element has a variable for
    VEC(Element) elements;
    Map element_of;
    Ids queue; // elements to look at, from `queue_start` on
    uint32_t queue_start;
    Ids awake, unsolved;
    Links finished;        // from an element to the level at which it was found complete
    bool saw_guess;        // an expansion at level 0 has met a guess
    Status peeking;        // how waking a neighbour during an expansion went
    const BitSet *doubted; // NULL, or guesses that an element is to do without when it wakes
    ElementId focus;       // one that auto_abox_assume has to wake, or ELEMENT_NONE
    // Only with nominals or DL-safe rules:
    Lists dependents; // by element: others, not its neighbours, that have called for its atoms
    VEC(Reliance) reliances;
    Map reliance_of;
    uint32_t reopenings; // as many as it has allowed for
    Ids outdated;        // elements whose guesses rest on a reopened type
    Lists valued;        // by literal: the variables that give an element this value
    Map holder_of;       // by literal: the element that has it without an atom for it
    Variable unmatched;  // one whose rules were cut short by a limit, or VARIABLE_NEVER
    // Of the rule that is being matched; see match.h.
    VEC(struct JoinStep) steps;
    Ids bound, stages, agenda, bindings, grounds, pending, disjuncts;
    bool wants_model;
    VEC(Children) children; // by element, while a whole model is being put on the trail
    Edges edges;
    Ids causes, options, assumptions;
    Ids probes;      // options to try, once the search has had to jump far
    uint32_t probed; // how much of the trail they are for
    Ids untried;     // the options of the latest lemma, in reverse
} Abox;

enum { VARIABLE_NEVER }; // false from the start

static inline Element *abox_element(const Abox *abox, ElementId element) {
    return &abox->elements.at[element];
}

static inline bool element_is_merged(const Element *element) {
    return element->merged_into != ELEMENT_NONE;
}

// The element that now stands for it.
static inline ElementId abox_leader(const Abox *abox, ElementId element) {
    while (element_is_merged(abox_element(abox, element)))
        element = abox_element(abox, element)->merged_into;
    return element;
}

// A hash that no two atoms share.
static inline uint32_t atom_key(Atom atom) {
    return atom * UINT32_C(0x9E3779B1);
}

// ID_NONE if there is no such variable.
static inline Variable abox_find(const Abox *abox, ElementId element, Atom atom) {
    const Index *index = &abox_element(abox, element)->variables;
    Probe probe = index_probe(index, atom_key(atom));
    Variable variable;
    return index_next(index, &probe, &variable) ? variable : ID_NONE;
}

static inline bool abox_has(const Abox *abox, ElementId element, Atom atom) {
    const Variable variable = abox_find(abox, element, atom);
    return variable != ID_NONE && search_holds(&abox->search, variable);
}

// The search must go back to level 0 to give new nominals their elements.
static inline bool abox_lags(const Abox *abox) {
    return abox->nominal_count < abox->rules->nominals.list.count;
}

static inline bool abox_is_stable(const Abox *abox) {
    return !abox->search.clashed && abox->search.expanded == abox->search.trail.count;
}

// facts.c
Status auto_list_add(Arena *arena, Lists *lists, uint32_t key, uint32_t id);
// Only at level 0 can the element be a new one.
Status auto_element_named(Abox *abox, Individual name, ElementId *element);
Status auto_abox_open(Types *types, Atom guard, Abox **opened);
void auto_abox_close(Abox *abox);
Status auto_atom_variable(Abox *abox, ElementId element, Atom atom, Variable *variable);
// `role` may be an inverse.
Status auto_edge_variable(Abox *abox, RoleId role, ElementId from, ElementId to,
                          Variable *variable);
Status auto_same_variable(Abox *abox, ElementId a, ElementId b, Variable *variable);
// A true variable for an edge whose role is a subrole of this one, or ID_NONE.
Variable auto_find_edge(const Abox *abox, RoleId role, ElementId from, ElementId to);
// Appends the variables that an assertion makes true; any other statement has none.
Status auto_assertion_variables(Abox *abox, const Statement *statement, Task *task, Ids *variables);

// propagate.c
// Has the element looked at again, and wakes it unless the search is at level 0.
Status auto_touch(Abox *abox, ElementId id);
Status auto_derive(Abox *abox, ElementId element, Atom atom, IdSpan causes);
Status auto_propagate(Abox *abox, Task *task);
// Keeps the levels up to this one.
Status auto_undo(Abox *abox, uint32_t level);

static inline Status abox_wake(Abox *abox, ElementId element) {
    return abox_element(abox, element)->awake ? STATUS_OK : auto_touch(abox, element);
}

// named.c
// Acts on an atom that speaks of an individual, of a loop or of a value.
Status auto_apply_named(Abox *abox, Variable variable);
// Notes a ∀ or ≤ of an element for the types that link to it.
Status auto_apply_universal(Abox *abox, ElementId element, Atom atom);
// Has `dependent` woken when `element` may lose an atom.
Status auto_depend(Abox *abox, ElementId dependent, ElementId element);
Status auto_wake_dependents(Abox *abox, ElementId element, Task *task);
Status auto_note_reliance(Abox *abox, ElementId element, const Children *children);
// Catches up with new nominals, unless it has to lag, and with reopened types.
Status auto_follow_types(Abox *abox, Task *task);
// For Nominals.is_fact.
bool auto_is_fact(const void *context, Individual individual, Atom atom);
// Whether the model that the guesses make up has the atom of an ATOM_AT, or can be given it.
bool auto_model_admits(const Abox *abox, Atom at);

// matching.c
// Applies the DL-safe rules whose bodies a variable that has come true completes.
Status auto_match(Abox *abox, Variable variable, Task *task);

// values.c
// The values that the element has in the model. They are its own, as far as it has the choice.
Status auto_find_values(Abox *abox, ElementId element, Task *task, DataAnswer *answer);
// Adds a lemma to the expansion if a rule could read a value that the element has no atom for.
Status auto_expose_values(Abox *abox, ElementId element, Task *task);

// choices.c
// Makes one choice, if the element calls for any. At level 0, `chose` says that it would.
Status auto_make_next_choice(Abox *abox, ElementId id, Task *task, bool *chose);

// Lists as probes the open options of the neighbours of each element that has gained a ∀.
Status auto_add_probes(Abox *abox, Task *task);
// Tries the last probe. A clash is left for the search to learn from, and anything else is undone.
Status auto_probe(Abox *abox, Task *task);

// complete.c
// Works until all queued elements are complete, or until a clash that no choice is to blame for,
// or until it lags. At level 0, those that call for a choice are put off as unsolved.
Status auto_complete(Abox *abox, Task *task);

// invariants.c
bool auto_awake_are_complete(const Abox *abox);

// abox.c
// Reads the assertions that it has not read yet.
Status auto_abox_load(Abox *abox, const Theory *theory, Task *task);
// Brings the model up to date, or finds the Abox inconsistent.
Status auto_abox_solve(Abox *abox, Task *task);
// Whether there is a model in which abox->assumptions are true. If so, the trail holds it for the
// elements that are awake. Whatever the outcome, auto_abox_retreat must follow.
// If it wants a model, all are.
Status auto_abox_assume(Abox *abox, Task *task, bool *satisfiable);
void auto_abox_retreat(Abox *abox);

#endif
