// The evaluator's state. Only the rules that a question needs are active. Horn rules come first and
// give the lower bound. Then the disjunctive ones open the gap: from there on a new fact is only
// possible, has a SAT variable, and each match of a rule is a clause.
#ifndef DLREPL_DATALOG_DATABASE_H
#define DLREPL_DATALOG_DATABASE_H

#include "core/engines/datalog/relation.h"
#include "core/engines/datalog/rules.h"
#include "core/engines/datalog/sat.h"

// Marks the first argument of name(n, x), which equality leaves alone.
#define NAME_OF(constant) (UINT32_C(0x80000000) | (constant))

typedef struct Table {
    Relation relation;
    Ids variables;        // of the last rows; the earlier ones are certain
    Ids facts;            // by row, if traced
    Ids readers, writers; // rules, by rising id, once for each atom
    uint32_t filled;      // HU and the like: how many constants have been looked at
    bool required, dirty;
} Table;

// An atom over variable numbers, with ID_NONE beyond the arity.
typedef struct Pattern {
    DatalogPredicate predicate;
    uint32_t slots[2];
    uint32_t seen; // in a body: the rows that have been joined
} Pattern;

// A rule without constants and without equalities in its body.
typedef struct Production {
    VEC(Pattern) head, body;
    Ids answer; // terms
    uint32_t slot_count, counted;
    uint32_t missing; // head atoms that nothing requires; while there is one, the rule is idle
    bool active, queued, skolemizes, is_query;
} Production;

// Where the rules of a query deliver. A candidate may have more cells than the row it stands for.
typedef struct Answers {
    Arena *arena;
    RowSet certain, candidates;
    Ids variables; // by candidate
    Exprs cells;
    uint32_t limit;
} Answers;

typedef struct JoinStep {
    Relation *relation;
    uint32_t atom;
    uint32_t start, end; // the rows that take part
    DatalogAccess access;
    uint32_t column;
    uint32_t slots[2];
    bool binds[2];
    uint32_t above[2], below[2]; // slots that a counted variable must lie between, or ID_NONE
    double matches;
    uint32_t next;
} JoinStep;

typedef struct EquivalenceClass {
    uint32_t size;
    DatalogFactId merged_by; // if traced: the equation with its parent
} EquivalenceClass;

enum { DOMAIN_COUNT = 4 };

struct Database {
    Arena arena;
    DatalogProgram *program;
    const DatalogReduction *reduction; // that the program came from, or NULL
    VEC(Table) tables;                 // by predicate
    VEC(Production) productions;       // by rule
    DatalogPredicate falsum, equal, merged, name;
    DatalogPredicate domains[DOMAIN_COUNT]; // filled from the constants when required

    VEC(DatalogElement) elements;
    Ids of_individual, of_literal; // by leaf_index: the constant plus one
    Map successors;                // (S_f, a) → a_f
    uint32_t theory_constants;     // the later ones came with a question, or were derived
    uint32_t further_names;        // how many came with a question

    Ids parents; // union-find without path compression, so that paths explain
    VEC(EquivalenceClass) classes;
    Ids replaced;         // merged since the rows were last rewritten
    uint32_t rewritten;   // the tables that have been, if that was interrupted
    Ids open_equations;   // rows of ≈ in the gap that no model has made true yet
    uint32_t substituted; // the predicates that have their substitution rules

    Ids dirty; // tables with rows that are not yet visible
    Ids queue, deferred, agenda, worklist;
    uint32_t cursor; // in the agenda
    bool rewriting, in_gap, contradictory, halted, has_model;

    Sat sat;
    Answers *answers;
    uint64_t magic_work;
    bool no_magic_sets, traced;
    bool any_data; // a table without rows may get some
    DatalogTrace trace;
    uint64_t counters[DATALOG_COUNTER_COUNT];

    // Scratch for one join.
    VEC(JoinStep) steps;
    Ids values, rows, premises, conclusions;
};

// Why a row is added. The premises are the trace's links from `first_premise` on.
typedef struct Cause {
    DatalogReason reason;
    uint32_t source, first_premise;
} Cause;

static inline Cause database_cause(const Database *database, DatalogReason reason,
                                   uint32_t source) {
    return (Cause){reason, source, database->trace.links.count};
}

static inline Table *database_table(const Database *database, DatalogPredicate predicate) {
    assert(predicate < database->tables.count);
    return &database->tables.at[predicate];
}

static inline SatVariable table_variable(const Table *table, uint32_t row) {
    const uint32_t certain = table->relation.rows.count - table->variables.count;
    return row < certain ? SAT_TRUE : table->variables.at[row - certain];
}

// A row that holds a merged constant has been, or will be, replaced.
static inline bool tuple_is_stale(const Database *database, Tuple tuple) {
    const Ids *parents = &database->parents;
    return database->counters[DATALOG_COUNT_MERGES] &&
           ((tuple.at[0] < parents->count && parents->at[tuple.at[0]] != tuple.at[0]) ||
            (tuple.at[1] < parents->count && parents->at[tuple.at[1]] != tuple.at[1]));
}

// database.c
typedef struct Contents {
    const Theory *data, *extra; // either may be NULL
    IdSpan names;               // further individuals
    bool traced;
} Contents;

Status database_open(const DatalogProgram *program, const Contents *contents, Task *task,
                     Database **database);
Status database_constant(Database *database, Expr leaf, DatalogConstant *constant);
Status database_add_names(Database *database, IdSpan names, Task *task);
// ID_NONE if the leaf does not occur.
DatalogConstant database_find_constant(const Database *database, Expr leaf);
Status database_new_constant(Database *database, DatalogElement element, DatalogConstant *constant);
// Gives each predicate of the program its table.
Status database_make_tables(Database *database);
// Does nothing to a row that is there. A new one is certain unless the cause is DATALOG_POSSIBLE.
Status database_insert(Database *database, DatalogPredicate predicate, Tuple tuple, Cause cause,
                       uint32_t *row);
// Notes that the table has new rows.
Status database_touch(Database *database, DatalogPredicate predicate);
// A given fact, whose constants may have been merged.
Status database_give(Database *database, DatalogPredicate predicate, Tuple tuple, AxiomId axiom);
// Makes the row a premise of the next cause, if traced.
Status database_cite(Database *database, DatalogPredicate predicate, uint32_t row);

// assertions.c
Status database_add_assertions(Database *database, const Theory *theory, Task *task);
Status database_fill_domains(Database *database);

// production.c
// Takes in the predicates and rules that the program has gained.
Status database_compile(Database *database, Task *task);

// relevance.c
Status database_require(Database *database, DatalogPredicate predicate);
Status database_require_all(Database *database);
// Registers the newest production, and activates it if it is needed.
Status database_register(Database *database);

typedef struct DatabaseMark {
    uint32_t symbols, rules, substituted;
} DatabaseMark;

Status database_mark(Database *database, Task *task, DatabaseMark *mark);
// Forgets the predicates and rules since the mark, and passes on the outcome of their use.
Status database_roll_back(Database *database, DatabaseMark mark, Status outcome);

// plan.c: orders the body into `steps`. With `delta` other than ID_NONE, that atom gets its new
// rows, the atoms before it their old ones, and those after it all.
Status database_plan(Database *database, const Production *production, uint32_t delta, Task *task);

// join.c: fires the rule for each match that it has not seen.
Status database_advance(Database *database, uint32_t rule, Task *task);

// fire.c: the match is in `values` and `rows`.
Status database_fire(Database *database, uint32_t rule);
Status database_contradict(Database *database, Cause cause);

// equality.c
DatalogConstant database_root(const Database *database, DatalogConstant constant);
Status database_merge(Database *database, Tuple pair, Cause cause);
Status database_rewrite_row(Database *database, DatalogPredicate predicate, uint32_t row);
Status database_rewrite(Database *database, Task *task);
// Lets the equations that the last model made true take effect.
Status database_activate_equations(Database *database, bool *any);
Status database_add_substitutions(Database *database, Task *task);

// rounds.c
Status database_enqueue(Database *database, uint32_t rule);
bool database_at_fixpoint(const Database *database);
Status database_round(Database *database, Task *task);
Status database_fixpoint(Database *database, Task *task);

// invariants.c: holds between rounds, once the rows are rewritten. It is empty with NDEBUG.
void database_check(const Database *database);

// cautious.c
// A model of the active rules, as for sat_search.
Status database_find_model(Database *database, Task *task, IdSpan assumed, IdSpan one_false,
                           bool *found);
// After a model was found: keeps those positions in `variables` whose variable holds in all models.
Status database_keep_cautious(Database *database, Task *task, IdSpan assumed, const Ids *variables,
                              Arena *arena, Ids *positions);

// answers.c
Answers answers_new(Arena *arena, uint32_t width, uint32_t candidate_width, uint32_t limit);
// The match of a query's rule, as a certain row or else as a candidate with its variable.
Status answers_accept(Database *database, const Production *production);
Status answers_propose(Database *database, const Production *production, SatVariable *variable);
// Evaluates the query rules that the program has gained, over a satisfiable database.
Status answers_collect(Database *database, Answers *answers, Task *task);

// question.c
// Adds a rule for each disjunct, rewritten if `magic` and if that is possible.
Status database_add_query(Database *database, const Query *query, bool magic, Task *task,
                          Arena *scratch);
// Adds a rule that answers (label, x, y) for each fact of the predicate; y may be EXPR_NONE.
enum { LISTING_WIDTH = 3 };
Status database_add_listing(Database *database, DatalogPredicate predicate, uint32_t label);
// Appends the individuals that the question lists or mentions.
Status question_names(Arena *arena, const Store *store, const DatalogQuestion *question,
                      Exprs *names);

// magic.c
typedef VEC(DatalogRule) DatalogRules;
Status magic_rewrite(Database *database, DatalogRules *queries, Task *task, Arena *scratch);

#endif
