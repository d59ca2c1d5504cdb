// What is entailed about individuals: the answers of conjunctive queries, and the realization.
#include "core/sparql/evaluator.h"

Status evaluator_require_model(Evaluator *evaluator) {
    Answer consistent = {true, true};
    if (!evaluator->has_model)
        TRY(reasoner_consistent(evaluator->reasoner, evaluator->task, &consistent));
    evaluator->has_model = consistent.holds;
    if (consistent.holds)
        return STATUS_OK;
    return task_fail(evaluator->task, STATUS_BAD_INPUT,
                     "the knowledge base is inconsistent, so every triple follows from it; "
                     "`why inconsistent` shows the reason");
}

static Status fill(Evaluator *evaluator, const Query *query, Table *table) {
    QueryResult *total = evaluator->result, result;
    TRY(evaluator_require_model(evaluator));
    TRY(query_answer(evaluator->reasoner, evaluator->task, query, &evaluator->arena, &result));
    table->cells = result.rows.cells;
    table->count = result.rows.count;
    total->complete &= result.complete;
    total->engine = result.engine;
#define X(field, description) total->counters.field += result.counters.field;
    QUERY_COUNTERS(X)
#undef X
    return STATUS_OK;
}

Status evaluator_ask(Evaluator *evaluator, IdSpan bodies, const Exprs *head, Table **table) {
    Query query = {.head = *head, .limit = ID_NONE, .blanks = true};
    Expr asked, columns;
    bool fresh;
    TRY(store_make(evaluator->store, OP_LIST, 0, bodies.at, bodies.count, &asked));
    TRY(store_make(evaluator->store, OP_LIST, 0, head->at, head->count, &columns));
    TRY(evaluator_table(evaluator, pair_key(asked, columns), head->count, table, &fresh));
    if (!fresh)
        return STATUS_OK;
    TRY(ids_append(&evaluator->arena, &query.disjuncts, bodies.at, bodies.count));
    return fill(evaluator, &query, *table);
}

static Status instantiate_atom(const Solution *solution, Expr atom, Expr *instance, bool *ground) {
    Store *store = solution->evaluator->store;
    const IdSpan operands = expr_operands(store, atom);
    Expr terms[3];
    assert(operands.count <= COUNT_OF(terms));
    *ground = true;
    for (uint32_t i = 0; i < operands.count; i++) {
        terms[i] = solution_get(solution, operands.at[i]);
        *ground &= terms[i] != EXPR_NONE;
        terms[i] = terms[i] ? terms[i] : operands.at[i];
    }
    return store_make(store, expr_op(store, atom), 0, terms, operands.count, instance);
}

// Ground atoms of a single body are facts by themselves.
static Status instantiate_body(Solution *solution, Expr body, bool alone, Exprs *instances) {
    Evaluator *evaluator = solution->evaluator;
    const IdSpan atoms = expr_operands(evaluator->store, body);
    Exprs rest = {0};
    VEC_EACH (const Expr, atom, &atoms) {
        Expr instance;
        bool ground;
        TRY(instantiate_atom(solution, *atom, &instance, &ground));
        if (ground && alone)
            TRY(assertion_of_atom(evaluator->store, instance, &instance));
        TRY(ground && alone ? provenance_add(evaluator, &solution->provenance, instance)
                            : VEC_PUSH(&evaluator->arena, &rest, instance));
    }
    if (rest.count == 0)
        return STATUS_OK;
    TRY(store_make(evaluator->store, OP_BODY, 0, rest.at, rest.count, &body));
    return VEC_PUSH(&evaluator->arena, instances, body);
}

static Status solution_note_bodies(Solution *solution, IdSpan bodies) {
    Evaluator *evaluator = solution->evaluator;
    Exprs instances = {0};
    Expr fact = EXPR_NONE;
    for (uint32_t i = 0; evaluator->records_facts && i < bodies.count; i++)
        TRY(instantiate_body(solution, bodies.at[i], bodies.count == 1, &instances));
    if (instances.count > 0)
        TRY(store_make(evaluator->store, OP_LIST, 0, instances.at, instances.count, &fact));
    return provenance_add(evaluator, &solution->provenance, fact);
}

static Status take_noted(Sink *sink, Solution *solution) {
    const Noting *noting = (Noting *)sink;
    TRY(solution_note_bodies(solution, noting->bodies));
    return noting->next->take(noting->next, solution);
}

Noting noting_of(IdSpan bodies, Sink *next) {
    return (Noting){{take_noted}, next, bodies};
}

// The answers of one atom, with a column for each of its `width` terms.
static Status ask_atom(Evaluator *evaluator, Op op, Expr predicate, uint32_t width, Table **table) {
    const uint32_t known = map_get(&evaluator->table_of, pair_key(predicate, ID_NONE));
    Store *store = evaluator->store;
    Expr operands[3] = {predicate}, body;
    if (known != ID_NONE) {
        *table = evaluator->tables.at[known];
        return STATUS_OK;
    }
    const bool equality = op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM;
    TRY(store_fresh(store, OP_VARIABLE, "subject", EXPR_NONE, &operands[1]));
    TRY(store_fresh(store, OP_VARIABLE, "object", EXPR_NONE, &operands[2]));
    TRY(store_make(store, op, 0, operands + equality, width + !equality, &body));
    TRY(MAKE(store, OP_BODY, &body, body));
    TRY(evaluator_ask(evaluator, (IdSpan){&body, 1}, &(Exprs){operands + 1, width, width}, table));
    TRY(VEC_PUSH(&evaluator->arena, &evaluator->tables, *table));
    return map_put(&evaluator->arena, &evaluator->table_of, pair_key(predicate, ID_NONE),
                   evaluator->tables.count - 1);
}

static Status add_match(const Lookup *lookup, Op op, Expr predicate, Expr subject, Expr object) {
    Store *store = lookup->evaluator->store;
    const bool equality = op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM;
    const Expr operands[] = {predicate, subject, object};
    Expr fact = EXPR_NONE;
    if (lookup->evaluator->records_facts) {
        TRY(store_make(store, op, 0, operands + equality, op == OP_CLASS_ATOM || equality ? 2 : 3,
                       &fact));
        TRY(assertion_of_atom(store, fact, &fact));
    }
    return lookup_add(lookup, subject, object, fact);
}

// `wanted` has a term or EXPR_NONE for each column.
static Status lookup_atom(const Lookup *lookup, Op op, Expr predicate, IdSpan wanted) {
    Evaluator *evaluator = lookup->evaluator;
    Table *table;
    TRY(ask_atom(evaluator, op, predicate, wanted.count, &table));
    IdSpan rows = {NULL, table->count};
    for (uint32_t column = 0; column < wanted.count; column++)
        TRY(table_narrow(evaluator, table, column, wanted.at[column], &rows));
    for (uint32_t i = 0; i < rows.count; i++) {
        const Expr *row = table_row(table, rows.at ? rows.at[i] : i);
        bool same = true;
        for (uint32_t column = 0; column < wanted.count && same; column++)
            if (wanted.at[column])
                TRY(evaluator_same(evaluator, wanted.at[column], row[column], &same));
        TRY(same ? add_match(lookup, op, predicate, row[0], wanted.count > 1 ? row[1] : predicate)
                 : task_tick(evaluator->task));
    }
    return STATUS_OK;
}

Status lookup_assertions(const Lookup *lookup, Expr predicate) {
    Evaluator *evaluator = lookup->evaluator;
    const SparqlWord *word = sparql_word(evaluator->store, predicate);
    const Op op = word                                              ? word->op
                  : expr_op(evaluator->store, predicate) == OP_ROLE ? OP_ROLE_ATOM
                                                                    : OP_DATA_ATOM;
    const Expr given[] = {lookup->subject, lookup->object};
    Expr wanted[2] = {0};
    for (uint32_t side = 0; side < 2; side++) {
        if (given[side])
            TRY(evaluator_operand(evaluator, given[side], side && op == OP_DATA_ATOM ? 'L' : 'I',
                                  &wanted[side]));
        if (given[side] && !wanted[side])
            return STATUS_OK;
    }
    return lookup_atom(lookup, op, predicate, (IdSpan){wanted, 2});
}

static Status add_classes(const Lookup *lookup, const Taxonomy *taxonomy, Taxon taxon,
                          Individual individual) {
    const IdSpan classes = graph_successors(&taxonomy->members, taxon);
    VEC_EACH (const Concept, concept, &classes)
        TRY(add_match(lookup, OP_CLASS_ATOM, *concept, individual, *concept));
    return STATUS_OK;
}

static Status add_realized(const Lookup *lookup, const Realization *realization, uint32_t position,
                           Ids *taxa) {
    const IdSpan direct = graph_successors(&realization->types, position);
    Climber *climber;
    TRY(evaluator_climber(lookup->evaluator, false, &climber));
    taxa->count = 0;
    VEC_EACH (const Taxon, type, &direct) {
        const IdSpan above = climber_ancestors(climber, *type);
        TRY(ids_append(&lookup->evaluator->arena, taxa, above.at, above.count));
    }
    if (direct.count > 1)
        ids_sort_unique(taxa);
    VEC_EACH (const Taxon, taxon, taxa)
        TRY(add_classes(lookup, climber->taxonomy, *taxon, realization->individuals.at[position]));
    return STATUS_OK;
}

static Status lookup_realized(const Lookup *lookup, Individual individual) {
    Evaluator *evaluator = lookup->evaluator;
    const Realization *realization;
    Ids taxa = {0};
    TRY(evaluator_require_model(evaluator));
    TRY(reasoner_realize(evaluator->reasoner, evaluator->task, &realization));
    const IdSpan individuals = realization->individuals;
    evaluator->result->complete &= realization->hierarchy.complete;
    for (uint32_t i = evaluator->position_of.count; individual && i < individuals.count; i++)
        TRY(map_put(&evaluator->arena, &evaluator->position_of, individuals.at[i], i));
    const uint32_t first = individual ? map_get(&evaluator->position_of, individual) : 0;
    for (uint32_t i = first; i < individuals.count && (!individual || i == first); i++)
        TRY(add_realized(lookup, realization, i, &taxa));
    VEC_RELEASE(&evaluator->arena, &taxa);
    return STATUS_OK;
}

// The realization has only named individuals. A class is tried if the blank node is in its parent.
static Status lookup_types_of_blank(const Lookup *lookup, Individual blank) {
    Evaluator *evaluator = lookup->evaluator;
    Climber *climber;
    Ids taxa = {0};
    Pairs found = {0};
    TRY(evaluator_climber(evaluator, false, &climber));
    const Taxonomy *taxonomy = climber->taxonomy;
    TRY(VEC_PUSH(&evaluator->arena, &taxa, TAXON_TOP));
    for (uint32_t i = 0; i < taxa.count; i++, found.count = 0) {
        const IdSpan children = graph_successors(&taxonomy->children, taxa.at[i]);
        TRY(lookup_atom(&(Lookup){evaluator, blank, EXPR_NONE, &found}, OP_CLASS_ATOM,
                        taxon_entity(taxonomy, taxa.at[i]), (IdSpan){&blank, 1}));
        if (found.count == 0)
            continue;
        TRY(add_classes(lookup, taxonomy, taxa.at[i], blank));
        VEC_EACH (const Taxon, child, &children)
            if (graph_successors(&taxonomy->parents, *child).at[0] == taxa.at[i])
                TRY(VEC_PUSH(&evaluator->arena, &taxa, *child));
    }
    VEC_RELEASE(&evaluator->arena, &taxa);
    VEC_RELEASE(&evaluator->arena, &found);
    return STATUS_OK;
}

Status lookup_types(const Lookup *lookup) {
    Evaluator *evaluator = lookup->evaluator;
    Individual individual = EXPR_NONE;
    IdSpan blanks = {&individual, 1};
    Concept concept;
    if (lookup->subject)
        TRY(evaluator_operand(evaluator, lookup->subject, 'I', &individual));
    if (lookup->subject && !individual)
        return STATUS_OK;
    if (lookup->object) {
        TRY(evaluator_operand(evaluator, lookup->object, 'C', &concept));
        return lookup_atom(lookup, OP_CLASS_ATOM, concept, (IdSpan){&individual, 1});
    }
    if (individual && expr_naming(evaluator->store, individual) == NAMING_GIVEN)
        return lookup_realized(lookup, individual);
    if (!individual) {
        TRY(lookup_realized(lookup, EXPR_NONE));
        TRY(evaluator_names(evaluator, 'b', &blanks));
    }
    VEC_EACH (const Individual, blank, &blanks)
        TRY(lookup_types_of_blank(lookup, *blank));
    return STATUS_OK;
}
