// One query put to one theory: what the parts of this folder share.
#ifndef DLREPL_QUERY_INQUIRY_H
#define DLREPL_QUERY_INQUIRY_H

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

typedef struct Inquiry {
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

    // Set by inquiry_prepare.
    VEC(Union) unions;
    Statements support; // what is known about the fresh classes in the query's concepts
    bool exact;         // the unions say all that the query does
    // Set by inquiry_survey.
    Ids named, individuals; // sorted
    Outline outline;
    Network lower, upper;
    Arena upper_arena;
    Links equalities; // those of the models found so far

    Map retrieved_of;
    VEC(Retrieved) retrieved;
    const Union *current;
    bool enough;       // no more answers are wanted
    Rewriter rewriter; // see inquiry_rewriter
} Inquiry;

// inquiry.c
Inquiry inquiry_new(Task *task, const Translation *translation, const Query *query);
Status inquiry_open(Reasoner *reasoner, EngineKind engine, Task *task, const Query *query,
                    Inquiry *inquiry);
void inquiry_close(Inquiry *inquiry);
// Gets ready to bound and to rewrite.
Status inquiry_survey(Inquiry *inquiry);
Status inquiry_is_complete(const Inquiry *inquiry, bool *complete);

// Whether the data has anonymous individuals that the named variables may match.
bool inquiry_names_blanks(const Inquiry *inquiry);

// The rewriter for the current union.
static inline Rewriter *inquiry_rewriter(Inquiry *inquiry) {
    Rewriter *rewriter = &inquiry->rewriter;
    rewriter->arena = &inquiry->arena;
    rewriter->roles = inquiry->roles;
    rewriter->outline = &inquiry->outline;
    rewriter->named = inquiry->current ? ids_span(&inquiry->current->variables) : (IdSpan){0};
    return rewriter;
}

// With less, grounding in every possible way is cheaper than finding tighter bounds.
static inline bool inquiry_has_much_data(const Inquiry *inquiry) {
    return inquiry->individuals.count >= 40;
}

static inline bool inquiry_is_existential(const Inquiry *inquiry, Expr term) {
    const Exprs *named = &inquiry->current->variables;
    return expr_op(inquiry->store, term) == OP_VARIABLE &&
           !ids_contain(named->at, named->count, term);
}

// prepare.c: the query in SHIQ, as unions.
// Refuses what no method answers.
Status query_check_body(const Store *store, Task *task, Expr body);
Status inquiry_prepare(Inquiry *inquiry);

// relax.c
Status inquiry_roll_up_union(Inquiry *inquiry, Disjuncts *rolled);
bool inquiry_is_all_named(const Inquiry *inquiry, const Disjuncts *rolled);
// The concept that the class atoms give a term of a rolled-up query.
Concept query_concept_of(const QueryAtoms *rolled, Expr term);
// A concept that the term has in every match: a spanning tree of the existential variables.
Status inquiry_relax(Inquiry *inquiry, const QueryAtoms *rolled, Expr term, Concept *concept);

// extension.c
// ⊤ ⊑ ¬C if the term is a variable, otherwise ¬C(term).
Status extension_deny(Inquiry *inquiry, Extension *extension, Concept concept, Expr term);
// Adds the spoiler of a tree query or a ground query.
Status extension_spoil(Inquiry *inquiry, Extension *extension, const QueryAtoms *atoms);

// oracle.c
// Items, each of which holds if the knowledge base is unsatisfiable with its denial.
typedef struct Sieve {
    uint32_t count;
    void *context;
    Status (*deny)(void *context, uint32_t item, Extension *extension);
    Status (*keep)(void *context, uint32_t item);
    bool bounds; // a model counts only if the upper bound covers it
} Sieve;

// Before and after each direct call of the solver.
Status inquiry_load_solver(Inquiry *inquiry);
Status inquiry_settle(const Inquiry *inquiry, Status outcome);
Status inquiry_consistent(Inquiry *inquiry, bool *consistent);
// Tests the denials of the items from `start` to `end` together.
Status inquiry_test(Inquiry *inquiry, const Sieve *sieve, uint32_t start, uint32_t end,
                    bool *satisfiable);
// Keeps the items that hold. The denials of those that do not are refuted many at a time.
Status inquiry_sift(Inquiry *inquiry, const Sieve *sieve);
// Appends the instances among some individuals, in their order; after a limit, those found so far.
Status inquiry_retrieve(Inquiry *inquiry, Concept concept, IdSpan among, Ids *instances);

// equalities.c
// `equalities` is NULL for all that the syntax allows.
void inquiry_reset_upper(Inquiry *inquiry, const Links *equalities);
// If it pays, leaves the upper bound with only the equalities that models turn out to have.
Status inquiry_doubt_equalities(Inquiry *inquiry);
// Clears `covered` if there is a model, and the upper bound had to grow for it.
Status inquiry_find_model(Inquiry *inquiry, const Extension *extension, bool *satisfiable,
                          bool *covered);

// ground.c
typedef VEC(Rewritten) RewrittenUnion;

// Steps 1 to 5 for the current union.
Status inquiry_rewrite(Inquiry *inquiry, RewrittenUnion *rewritten);
// The same, but if there are too many it yields the first ones, each of which implies its part.
Status inquiry_rewrite_some(Inquiry *inquiry, bool briefly, RewrittenUnion *rewritten,
                            bool *finished);
// For a rewriting that was not finished.
Status inquiry_give_up(const Inquiry *inquiry);
// Moves on to the next conjunct; false after the last.
bool rewritten_next_conjunct(RewrittenUnion *rewritten);
bool inquiry_is_tree_query(const Inquiry *inquiry, const QueryAtoms *atoms);

typedef struct Grounding {
    void *context;
    Status (*found)(void *context, const Forest *forest, const QueryAtoms *ground);
} Grounding;

// Step 6, within the upper bound, with `row` for the named variables. A tree query stays as it is.
Status inquiry_ground(Inquiry *inquiry, const Forest *forest, const Expr *row,
                      const Grounding *grounding);
// Adds the spoilers of the current conjunct.
Status extension_spoil_conjunct(Inquiry *inquiry, Extension *extension,
                                const RewrittenUnion *rewritten, const Expr *row);
// A search in which the named variables come first, and each variable may be any individual that
// its kind allows.
Status inquiry_matching(Inquiry *inquiry, Arena *arena, Network *network, const QueryAtoms *atoms,
                        Matching *matching);

// answer.c
// Where the answers of a union go. Returning with the inquiry's `enough` set ends the search.
typedef struct Recipient {
    void *context;
    Status (*take)(void *context, const Expr *row);
} Recipient;

// The answers of the current union on a consistent knowledge base.
Status inquiry_answer(Inquiry *inquiry, const Recipient *recipient);
// part.c: makes the instance of a union for one answer current, or NULL if there is no answer.
Status inquiry_instantiate(Inquiry *inquiry);

#endif
