// Conflict-driven search: an assignment with its reasons, backjumping, and learned clauses.
//
// The caller brings the constraints. It takes the trail's literals one by one, implies what its
// rules make of them, and offers disjunctions to choose from. A variable that is still unassigned
// at the end is false. Level 0 holds facts, level 1 assumptions, and each further level a choice.
#ifndef DLREPL_AUTO_SEARCH_H
#define DLREPL_AUTO_SEARCH_H

#include "core/base/base.h"

typedef uint32_t Variable;
typedef uint32_t Literal;
typedef enum Value { VALUE_OPEN, VALUE_TRUE, VALUE_FALSE } Value;
enum { LEVEL_FACTS, LEVEL_ASSUMPTIONS };

// A reason is REASON_NONE, one variable plus REASON_SINGLE, or a place in Search.reasons.
#define REASON_NONE ID_NONE
#define REASON_SINGLE (UINT32_C(1) << 31)

typedef struct Assignment {
    uint32_t level : 30;
    uint32_t seen : 1;    // during conflict analysis
    uint32_t watched : 1; // the disjunction that it stands for is among the clauses
    uint32_t reason;
    uint32_t watches[2]; // by sign: the first clause to visit when that literal turns false
} Assignment;

// Where a level begins.
typedef struct Level {
    uint32_t trail, reasons;
    uint32_t bookmark; // the caller's
} Level;

// A variable that has been in conflicts.
typedef struct Activity {
    Variable variable;
    float activity;
} Activity;

typedef struct Search {
    Arena *arena;
    VEC(uint8_t) values; // Value, by variable
    // Large data may never call for a choice, so these are made only once level 0 is left.
    VEC(Assignment) assignments;
    Ids trail;
    uint32_t expanded; // how many literals of the trail were taken
    VEC(Level) levels; // from level 1 on
    Ids reasons;       // each a count and that many variables
    Ids clauses;       // each a size, the next clause for both watches, and the literals
    Ids units;         // learned, and waiting for level 0
    bool clashed;
    Ids conflict; // variables whose values cannot all stay
    Ids learned, scratch;
    // Since level 0 was left. Activities are kept only once the search has proved hard.
    uint32_t conflicts, longest_trail;
    bool has_jumped_far;
    uint32_t cut_short_at; // where the last jump ended, if it was cut short
    VEC(Activity) activities;
    Map activity_of;
} Search;

static inline Literal literal_true(Variable variable) {
    return 2 * variable;
}

static inline Literal literal_false(Variable variable) {
    return 2 * variable + 1;
}

static inline Variable literal_variable(Literal literal) {
    return literal / 2;
}

static inline bool literal_is_negative(Literal literal) {
    return literal % 2;
}

static inline Value search_value(const Search *search, Variable variable) {
    return (Value)search->values.at[variable];
}

static inline bool search_holds(const Search *search, Variable variable) {
    return search_value(search, variable) == VALUE_TRUE;
}

static inline uint32_t search_level(const Search *search) {
    return search->levels.count;
}

static inline uint32_t search_level_of(const Search *search, Variable variable) {
    return variable < search->assignments.count ? search->assignments.at[variable].level
                                                : LEVEL_FACTS;
}

static inline void search_assign(Search *search, Literal literal, uint32_t reason) {
    const Variable variable = literal_variable(literal);
    assert(search_value(search, variable) == VALUE_OPEN);
    search->values.at[variable] = literal_is_negative(literal) ? VALUE_FALSE : VALUE_TRUE;
    search->trail.at[search->trail.count++] = literal;
    if (variable >= search->assignments.count)
        return;
    search->assignments.at[variable].level = search_level(search) & 0x3FFFFFFF;
    search->assignments.at[variable].reason = reason;
}

// Makes the literal true because of the values of the `causes`, or notes a clash.
Status auto_imply(Search *search, Literal literal, IdSpan causes);

static inline Status search_derive(Search *search, Variable variable, Variable cause) {
    if (search_value(search, variable) == VALUE_FALSE)
        return auto_imply(search, literal_true(variable), (IdSpan){&cause, 1});
    if (search_value(search, variable) == VALUE_OPEN)
        search_assign(search, literal_true(variable), REASON_SINGLE + cause);
    return STATUS_OK;
}

// Makes room for this many variables in all.
Status auto_search_grow(Search *search, size_t count);
// Of a variable above level 0. `single` is room for a reason that consists of one variable.
IdSpan auto_causes(const Search *search, Variable variable, Variable *single);
// Has the learned clauses act on a literal that has come true.
Status auto_visit_watches(Search *search, Literal literal);

// Takes the next literal of the trail, which must have one.
static inline Status search_take(Search *search, Literal *literal) {
    *literal = search->trail.at[search->expanded++];
    if (search->assignments.count == 0 ||
        !search->assignments.at[literal_variable(*literal)].watches[(*literal ^ 1) % 2])
        return STATUS_OK;
    return auto_visit_watches(search, *literal);
}

// Every literal but the one at `side` is false.
Status auto_imply_by_clause(Search *search, IdSpan literals, uint32_t side);
// Reorders the literals, of which there are at least two.
Status auto_add_clause(Search *search, Ids *literals);

Status auto_open_level(Search *search, uint32_t bookmark);
Status auto_decide(Search *search, Literal literal, uint32_t bookmark);
// The `causes`, all true, call for one of the `options`, of which none is true. Clashes, implies
// the only open one, or chooses the first. At level 0 nothing is chosen.
Status auto_choose(Search *search, IdSpan causes, IdSpan options, uint32_t bookmark);
// The same for a variable that always calls for these options.
Status auto_choose_disjunct(Search *search, Variable disjunction, IdSpan options,
                            uint32_t bookmark);

// Keeps the levels up to this one.
void auto_backtrack(Search *search, uint32_t level);
// At level 0: asserts the learned units, and forgets the clauses if they have grown too many,
// given that the caller will bring back about `lasting` literals of its own.
Status auto_tidy_search(Search *search, size_t lasting);

// conflicts.c
// Learns a clause from the clash, and yields the level to go back to before auto_assert_learned.
// Yields LEVEL_FACTS instead if no choice is to blame.
Status auto_analyze(Search *search, Task *task, uint32_t *level);
Status auto_assert_learned(Search *search);
// In a hard search, the open literal to decide before any disjunction; otherwise ID_NONE. It is
// negative, since making a variable true without need would only bring more work.
Literal auto_most_active(const Search *search);

#endif
