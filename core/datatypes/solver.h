// The data solver. Stated values are checked as they stand (stated.c), which settles most
// questions. Restrictions that need further values are split into groups that cannot affect one
// another (solver.c), and each group is an integer program (counting.c).
#ifndef DLREPL_DATATYPES_SOLVER_H
#define DLREPL_DATATYPES_SOLVER_H

#include "core/datatypes/range.h"

typedef struct DataProperty {
    Expr name;
    // As told.
    Exprs parents, ranges;
    Links sides; // (disjointness axiom, position in it)
    bool functional;
    // As they follow from the axioms of `version`.
    uint32_t version;
    Exprs supers;
    Links all_sides;
    bool universal, empty;
    // Within the question of this number.
    uint64_t question;
    uint32_t last_pair, known_pair; // its latest value; one that is not opaque
    bool counted;                   // some restriction or axiom limits its number of values
    uint32_t group;                 // its node in the union-find, or ID_NONE
} DataProperty;

// The element has this value for this property.
typedef struct Pair {
    Expr property, literal;
    uint32_t source;   // the position of a restriction that states it, or ID_NONE
    uint32_t previous; // the pair before it of the same property, or ID_NONE
    uint32_t uses;     // how many stated or chosen values imply it
    bool opaque;
} Pair;

typedef VEC(PropertyValue) PropertyValues;
typedef VEC(DataRestriction) DataRestrictions;

struct DataSolver {
    Arena arena;
    Store *store;
    Datatypes *datatypes;
    VEC(DataProperty *) properties; // by leaf index
    uint32_t version, checked_version;
    bool has_no_element; // as of `checked_version`
    // Verdicts on groups: the number of words, the restrictions, the core's size or ID_NONE, the
    // core.
    Ids verdicts;
    Index verdict_index;
    uint32_t salt;
    // The current question.
    Task *task;
    const DataQuestion *asked;
    uint64_t question;
    bool refuted;
    Ids core;
    VEC(Pair) pairs;
    Map pair_of, side_of; // (property, literal) → pair; (disjointness axiom, literal) → pair
    Ids open;             // positions of the ≥ restrictions that the stated values leave unmet
    Ids groups;           // the union-find
    Ids members;          // positions of the group at hand
    BitSet reached;       // by leaf index: the properties that its needs imply
    DataRestrictions group;
    PropertyValues chosen, witness;
};

// properties.c
// With what follows from the axioms, and ready for the current question.
Status solver_property(DataSolver *solver, Expr name, DataProperty **found);
bool sides_clash(const Links *a, const Links *b);
// Refutes the question by what the axioms and its restrictions say of the top property.
Status solver_check_universal(DataSolver *solver);

// stated.c
// Adds a position to the core.
Status solver_blame(DataSolver *solver, uint32_t position);
// The v of ≥1 p.{v} or ≤0 p.{v}, else EXPR_NONE.
Expr restriction_value(const Store *store, const DataRestriction *restriction);
Status restriction_applies(DataSolver *solver, const DataRestriction *restriction, Expr literal,
                           Truth *applies);
// Adds the pairs that a value implies.
Status solver_add_value(DataSolver *solver, PropertyValue value, uint32_t source, bool opaque);
// Refutes the question, or lists its open restrictions.
Status solver_check_stated(DataSolver *solver);

// counting.c
// Decides restrictions that state no opaque value. With `choose`, appends values to `chosen`.
Status solver_count(DataSolver *solver, const DataRestrictions *group, bool choose,
                    bool *satisfiable);

// witness.c
// Appends `wanted` values of the cell: first those that the caller accepts, whose number is given.
Status solver_pick(DataSolver *solver, Call *call, const Partition *partition, uint32_t cell,
                   uint32_t wanted, Exprs *literals, uint32_t *accepted);
// From the stated values and those of the chosen that are needed.
Status solver_make_witness(DataSolver *solver);

#endif
