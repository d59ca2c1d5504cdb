// One query put to one theory: what the parts of this folder share.
#ifndef DLREPL_QUERY_STATE_H
#define DLREPL_QUERY_STATE_H

#include "core/datatypes/datatypes.h"
#include "core/query/network.h"
#include "core/query/query.h"

// The disjuncts that have the same named variables, which makes them one union.
typedef struct Union {
    Exprs variables;
    Disjuncts disjuncts;
} Union;

typedef struct Retrieved {
    BitSet asked, instances;
} Retrieved;

typedef struct QueryState {
    Arena arena;
    Task *task;
    Store *store;
    const Translation *translation;
    Theory theory;
    const RoleBox *roles;
    const Query *query;
    QueryCounters counters;

    // Who is asked: an engine of the reasoner or, without one, a solver that is already loaded.
    Reasoner *reasoner;
    EngineKind engine;
    void *solver;
    bool beyond_shiq;     // concepts stay as they are, and go to the reasoner
    Datatypes *datatypes; // opened on first use

    // Set by state_prepare.
    VEC(Union) unions;
    Statements support; // what is known about the fresh classes in the query's concepts
    bool exact;         // the unions say all that the query does
    // Set by state_prepare_bounds.
    Ids named, individuals; // sorted
    ForestShape shape;
    Network lower, upper;
    Arena upper_arena;
    Links equalities; // those of the models found so far

    Map retrieved_of;
    VEC(Retrieved) retrieved;
    const Union *current;
    bool enough;       // no more answers are wanted
    Rewriter rewriter; // see state_rewriter
} QueryState;

// state.c
QueryState state_new(Task *task, const Translation *translation, const Query *query);
Status state_open(Reasoner *reasoner, EngineKind engine, Task *task, const Query *query,
                  QueryState *state);
Status state_open_beyond_shiq(Reasoner *reasoner, Task *task, const Query *query,
                              QueryState *state);
void state_close(QueryState *state);
Status state_list_individuals(QueryState *state);
// Gets ready to bound and to rewrite.
Status state_prepare_bounds(QueryState *state);
Status state_is_complete(const QueryState *state, bool *complete);

// Whether the data has anonymous individuals that the named variables may match.
bool state_names_blanks(const QueryState *state);

// The rewriter for the current union.
static inline Rewriter *state_rewriter(QueryState *state) {
    Rewriter *rewriter = &state->rewriter;
    rewriter->arena = &state->arena;
    rewriter->roles = state->roles;
    rewriter->shape = &state->shape;
    rewriter->named = state->current ? ids_span(&state->current->variables) : (IdSpan){0};
    return rewriter;
}

// With less, grounding in every possible way is cheaper than finding tighter bounds.
static inline bool state_has_much_data(const QueryState *state) {
    return state->individuals.count >= 40;
}

static inline bool state_is_existential(const QueryState *state, Expr term) {
    const Exprs *named = &state->current->variables;
    return expr_op(state->store, term) == OP_VARIABLE &&
           !ids_contain(named->at, named->count, term);
}

// prepare.c: the query in SHIQ, as unions.
// Refuses what no method answers.
Status query_check_body(const Store *store, Task *task, Expr body);
Status state_prepare(QueryState *state);

// relax.c
Status state_roll_up_union(QueryState *state, Disjuncts *rolled);
bool state_is_all_named(const QueryState *state, const Disjuncts *rolled);
// The concept that the class atoms give a term of a rolled-up query.
Concept query_concept_of(const QueryAtoms *rolled, Expr term);
// A concept that the term has in every match: a spanning tree of the existential variables.
Status state_relax(QueryState *state, const QueryAtoms *rolled, Expr term, Concept *concept);

// extension.c
// ⊤ ⊑ ¬C if the term is a variable, otherwise ¬C(term).
Status extension_deny(QueryState *state, Extension *extension, Concept concept, Expr term);
// Adds the spoiler of a tree query or a ground query.
Status extension_spoil(QueryState *state, Extension *extension, const QueryAtoms *atoms);

// oracle.c
// Items, each of which holds if the knowledge base is unsatisfiable with its denial.
typedef struct Denials {
    uint32_t count;
    void *context;
    Status (*deny)(void *context, uint32_t item, Extension *extension);
    Status (*keep)(void *context, uint32_t item);
    bool bounds; // a model counts only if the upper bound covers it
} Denials;

// Before and after each direct call of the solver.
Status state_load_solver(QueryState *state);
Status state_check_solver(const QueryState *state, Status outcome);
Status state_consistent(QueryState *state, bool *consistent);
// Tests the denials of the items from `start` to `end` together.
Status state_test(QueryState *state, const Denials *denials, uint32_t start, uint32_t end,
                  bool *satisfiable);
// Keeps the items that hold. The denials of those that do not are refuted many at a time.
Status state_keep_refuted(QueryState *state, const Denials *denials);
// Appends the instances among some individuals, in their order; after a limit, those found so far.
Status state_retrieve(QueryState *state, Concept concept, IdSpan among, Ids *instances);

// equalities.c
// `equalities` is NULL for all that the syntax allows.
void state_reset_upper(QueryState *state, const Links *equalities);
// If it pays, leaves the upper bound with only the equalities that models turn out to have.
Status state_narrow_equalities(QueryState *state);
// Clears `covered` if there is a model, and the upper bound had to grow for it.
Status state_find_model(QueryState *state, const Extension *extension, bool *satisfiable,
                        bool *covered);

// ground.c
typedef VEC(Rewritten) RewrittenUnion;

// Steps 1 to 5 for the current union.
Status state_rewrite(QueryState *state, RewrittenUnion *rewritten);
// The same, but if there are too many it yields the first ones, each of which implies its part.
Status state_rewrite_some(QueryState *state, bool briefly, RewrittenUnion *rewritten,
                          bool *finished);
// For a rewriting that was not finished.
Status state_give_up(const QueryState *state);
// Moves on to the next conjunct; false after the last.
bool rewritten_next_conjunct(RewrittenUnion *rewritten);
bool state_is_tree_query(const QueryState *state, const QueryAtoms *atoms);

typedef struct Grounding {
    void *context;
    Status (*found)(void *context, const Forest *forest, const QueryAtoms *ground);
} Grounding;

// Step 6, within the upper bound, with `row` for the named variables. A tree query stays as it is.
Status state_ground(QueryState *state, const Forest *forest, const Expr *row,
                    const Grounding *grounding);
// Adds the spoilers of the current conjunct.
Status extension_spoil_conjunct(QueryState *state, Extension *extension,
                                const RewrittenUnion *rewritten, const Expr *row);
// A search in which the named variables come first, and each variable may be any individual that
// its kind allows.
Status state_matching(QueryState *state, Arena *arena, Network *network, const QueryAtoms *atoms,
                      Matching *matching);

// answer.c
// Where the answers of a union go. Returning with the state's `enough` set ends the search.
typedef struct Recipient {
    void *context;
    Status (*take)(void *context, const Expr *row);
} Recipient;

// The answers of the current union on a consistent knowledge base.
Status state_answer(QueryState *state, const Recipient *recipient);
// by_rules.c: the same for any knowledge base. It may clear `exact`. `joined` tells that the union
// was a mere join, which no other method has more answers to.
Status state_answer_beyond_shiq(QueryState *state, const Recipient *recipient, bool *joined);
// entailed.c
Status state_spell_value(QueryState *state, Expr *literal);
// The matches of a rolled-up query in what a reasoner entails of the individuals. It may clear
// `exact`.
Status state_match_entailed(QueryState *state, Reasoner *reasoner, const QueryAtoms *rolled,
                            const Recipient *recipient);
// part.c: makes the instance of a union for one answer current, or NULL if there is no answer.
Status state_instantiate(QueryState *state);

// copy.c. All zero can be closed too.
typedef struct KbCopy {
    Kb *kb;
    Reasoner *reasoner;
    bool has_weak_rules; // of its own
} KbCopy;

Status kb_copy_open(const Reasoner *original, Task *task, KbCopy *copy);
void kb_copy_close(Reasoner *original, Task *task, KbCopy *copy);

#endif
