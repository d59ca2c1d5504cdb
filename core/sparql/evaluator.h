// What the parts of this folder share while one query is evaluated.
//
// A solution is built up in place, one element of a group at a time, and is handed on to a sink as
// soon as it is whole. So a filter is applied once its variables are bound, and LIMIT ends the
// search.
#ifndef DLREPL_SPARQL_EVALUATOR_H
#define DLREPL_SPARQL_EVALUATOR_H

#include "core/datatypes/datatypes.h"
#include "core/sparql/sparql.h"

// An RDF term: a literal, a blank node, or the one leaf that stands for an IRI. EXPR_NONE is an
// unbound variable, or the error value of an expression.
typedef Expr RdfTerm;

// The facts that a solution has matched: a list in Evaluator.facts, by its position plus one.
typedef uint32_t Provenance;
enum { FACT_ABSENCE = EXPR_BOTTOM, FACT_MORE = EXPR_TOP };

// A multiset of solutions. (Table){.width = width} is empty.
typedef struct Table {
    uint32_t width, count;
    Exprs cells;
    Ids provenance; // by row, if facts are recorded
    struct ColumnIndex *indexes;
    bool transient; // not worth indexing
} Table;

// The names that variables range over, by the op of their leaves.
typedef struct Vocabulary {
    Exprs leaves[OP_LITERAL + 1];
    Exprs blanks, predicates, terms;
    BitSet live;
    Map term_of;
    bool scanned;
} Vocabulary;

typedef struct Evaluator {
    Arena arena;
    Task *task;
    Reasoner *reasoner;
    const Kb *kb;
    Store *store;
    const Sparql *sparql;
    QueryResult *result;
    Ids slots; // by the leaf_index of a variable: its place in a solution, plus one
    struct GroupState *groups;
    struct ElementState *elements;
    Vocabulary vocabulary;

    bool has_model; // that has been made sure of
    VEC(Table *) tables;
    Map table_of; // by the question that it answers
    Map probes;   // conjunctive query → how often it was asked with constants for its variables
    Map entailed; // by axiom
    Climber climbers[2]; // of classes, of roles
    Map position_of;     // of an individual in the realization

    Datatypes *datatypes;
    struct Functions *functions;
    bool records_facts;
    Links facts; // the rest of a list → a fact
    uint32_t blank_count;
} Evaluator;

// The state of a search for solutions.
typedef struct Solution {
    Evaluator *evaluator;
    RdfTerm *terms;       // by slot
    const RdfTerm *outer; // inside EXISTS, the solution that it is asked of
    Ids trail;            // the slots, in the order in which they were bound
    Provenance provenance;
    bool done; // no more are wanted
} Solution;

// The first member of whatever takes solutions.
typedef struct Sink {
    Status (*take)(struct Sink *sink, Solution *solution);
} Sink;

// solution.c
typedef struct SolutionMark {
    uint32_t bound;
    Provenance provenance;
} SolutionMark;

// ID_NONE for a constant or a blank node.
static inline uint32_t evaluator_slot(const Evaluator *evaluator, Expr term) {
    const Store *store = evaluator->store;
    if (expr_op(store, term) != OP_VARIABLE || leaf_index(store, term) >= evaluator->slots.count)
        return ID_NONE;
    return evaluator->slots.at[leaf_index(store, term)] - 1;
}

// The value of a variable or blank node, or EXPR_NONE. Anything else is its own.
static inline Expr solution_get(const Solution *solution, Expr term) {
    if (expr_op(solution->evaluator->store, term) != OP_VARIABLE)
        return term;
    const uint32_t slot = evaluator_slot(solution->evaluator, term);
    return slot == ID_NONE ? EXPR_NONE : solution->terms[slot];
}

static inline SolutionMark solution_mark(const Solution *solution) {
    return (SolutionMark){solution->trail.count, solution->provenance};
}

// Makes it empty, or else a copy of `outer`.
Status solution_reset(Evaluator *evaluator, const RdfTerm *outer, Solution *solution);
// Clears `fits` if the variable has another value. Binding a constant, or to EXPR_NONE, does
// nothing.
Status solution_bind(Solution *solution, Expr variable, RdfTerm term, bool *fits);
void solution_undo(Solution *solution, SolutionMark mark);
// These two do nothing unless facts are recorded.
Status provenance_add(Evaluator *evaluator, Provenance *provenance, Expr fact);
Status provenance_join(Evaluator *evaluator, Provenance *provenance, Provenance more);

// table.c
static inline const RdfTerm *table_row(const Table *table, uint32_t row) {
    return table->width ? table->cells.at + (size_t)row * table->width : NULL;
}

static inline Provenance table_provenance(const Table *table, uint32_t row) {
    return row < table->provenance.count ? table->provenance.at[row] : 0;
}

Status table_add(Evaluator *evaluator, Table *table, const RdfTerm *cells, Provenance provenance);
Status table_add_solution(Table *table, const Exprs *variables, const Solution *solution);
// Narrows `rows` to those that may have this term in the column. Its `at` is NULL for all rows.
Status table_narrow(Evaluator *evaluator, Table *table, uint32_t column, RdfTerm term,
                    IdSpan *rows);
// The rows that may fit the solution, likewise.
Status table_candidates(Table *table, const Exprs *variables, const Solution *solution,
                        IdSpan *rows);
Status table_bind_row(const Table *table, uint32_t row, const Exprs *variables, Solution *solution,
                      bool *fits);
// Extends the solution by each row that fits it.
Status table_join(Table *table, const Exprs *variables, Solution *solution, Sink *sink);
// The table that is kept under this key. If it is `fresh`, the caller fills it.
Status evaluator_table(Evaluator *evaluator, uint64_t key, uint32_t width, Table **table,
                       bool *fresh);

// vocabulary.c
Status vocabulary_open(Evaluator *evaluator);
// The term for a leaf of any kind. Other expressions stay as they are.
Status evaluator_term(Evaluator *evaluator, Expr leaf, RdfTerm *term);
Status evaluator_iri(Evaluator *evaluator, const char *iri, size_t length, RdfTerm *term);
// The same for all terms that match each other, as literals with one value do.
Status evaluator_key(Evaluator *evaluator, RdfTerm term, Expr *key);
Status evaluator_same(Evaluator *evaluator, RdfTerm a, RdfTerm b, bool *same);
// What a term or expression is in a place with this letter of op_table; EXPR_NONE if nothing.
Status evaluator_operand(Evaluator *evaluator, Expr term, char letter, Expr *operand);
// What a variable in such a place ranges over. Also p: predicates, b: blank nodes, t: all terms.
Status evaluator_names(Evaluator *evaluator, char letter, IdSpan *names);
// The role or data property that a term is, or else the term.
Status evaluator_predicate(Evaluator *evaluator, Expr term, Expr *predicate);

// The matches of one triple. A side that was given comes back as it was given.
typedef struct Pair {
    RdfTerm subject, object;
    Provenance provenance;
} Pair;

typedef VEC(Pair) Pairs;

// Either side may be EXPR_NONE, for any term.
typedef struct Lookup {
    Evaluator *evaluator;
    Expr subject, object;
    Pairs *pairs; // in the evaluator's arena
} Lookup;

// triples.c
// `fact` may be EXPR_NONE.
Status lookup_add(const Lookup *lookup, Expr subject, Expr object, Expr fact);
Status lookup_predicate(const Lookup *lookup, Expr predicate);
// paths.c
Status lookup_path(const Lookup *lookup, const PropertyPath *path);

// assertions.c
// Bad input for an inconsistent knowledge base.
Status evaluator_require_model(Evaluator *evaluator);
// The certain answers of a union of OP_BODYs.
Status evaluator_ask(Evaluator *evaluator, IdSpan bodies, const Exprs *head, Table **table);
// A sink that adds the bodies, with a solution's terms in them, to its provenance.
typedef struct Noting {
    Sink sink, *next;
    IdSpan bodies;
} Noting;
Noting noting_of(IdSpan bodies, Sink *next);
// By a role, a data property, owl:sameAs or owl:differentFrom.
Status lookup_assertions(const Lookup *lookup, Expr predicate);
// The object is a concept or EXPR_NONE.
Status lookup_types(const Lookup *lookup);

// schema.c
Status evaluator_climber(Evaluator *evaluator, bool roles, Climber **climber);
Status lookup_axioms(const Lookup *lookup, const SparqlWord *word);
// The subjects of rdf:type with this word as the object.
Status lookup_kind(const Lookup *lookup, const SparqlWord *word);

// annotations.c: what is stated, for want of a meaning that could entail more.
Status lookup_annotations(const Lookup *lookup, RdfTerm property);
Status lookup_notes(const Lookup *lookup, Op op);

// match.c
typedef struct ElementState {
    Links open; // variables in the place of a class or property → the letter of that place
    bool listed;
    Table *table; // of VALUES or a subquery; of a union, the rows that hold only by cases
    Exprs bodies; // of such a union
} ElementState;

// Lower for triples that the solution leaves fewer matches.
Status match_cost(const PatternElement *element, const Solution *solution, uint32_t *cost);
Status match_triples(const PatternElement *element, Solution *solution, Sink *sink);

// groups.c
typedef struct GroupState {
    Solution solution; // for when the group is evaluated by itself
    Table table;
    bool tabled;
    uint32_t *order;   // of its elements
    uint32_t *applied; // by filter: the number of elements before it, plus one
} GroupState;

// Evaluates the group by itself, or as the pattern of EXISTS if there is an `outer` solution.
Status group_solve(Evaluator *evaluator, const GroupPattern *group, const RdfTerm *outer,
                   Sink *sink);
Status group_exists(const GroupPattern *group, Solution *solution, bool *exists);
// cases.c
Status union_join_cases(const PatternElement *element, Solution *solution, Sink *sink);

// selection.c
// The table has a column for each variable of the projection.
Status selection_solve(Evaluator *evaluator, const SparqlSelection *selection, Table *table);
// aggregates.c: one solution for each group, with its keys and aggregates.
Status groups_solve(Evaluator *evaluator, const SparqlSelection *selection, Sink *sink);

#endif
