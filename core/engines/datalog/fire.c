// What one match of a rule gives: a fact of the lower bound, or a clause over the gap.
#include "core/engines/datalog/database.h"

// An equation has its larger side first.
static Tuple instance_of(const Database *database, const Pattern *pattern) {
    Tuple tuple = {{ID_NONE, ID_NONE}};
    for (uint32_t i = 0; i < 2 && pattern->slots[i] != ID_NONE; i++)
        tuple.at[i] = database->values.at[pattern->slots[i]];
    if (pattern->predicate == database->equal && tuple.at[0] < tuple.at[1])
        return (Tuple){{tuple.at[1], tuple.at[0]}};
    return tuple;
}

static Status cite_body(Database *database, uint32_t rule, Cause *cause) {
    const Production *production = &database->productions.at[rule];
    *cause = database_cause(database, DATALOG_DERIVED, rule);
    for (uint32_t i = 0; database->traced && i < production->body.count; i++)
        TRY(database_cite(database, production->body.at[i].predicate, database->rows.at[i]));
    return STATUS_OK;
}

Status database_contradict(Database *database, Cause cause) {
    uint32_t row;
    database->contradictory = database->halted = true;
    return database_insert(database, database->falsum, (Tuple){{ID_NONE, ID_NONE}}, cause, &row);
}

// FF_Succ(KB), on demand. S_f(a, a_f) holds whether or not the body that asked for it does.
static Status create_successor(Database *database, const Pattern *head) {
    Tuple tuple = {{database->values.at[head->slots[0]]}};
    const uint64_t key = pair_key(head->predicate, tuple.at[0]);
    assert(datalog_element(database, tuple.at[0])->owner == ID_NONE);
    if (map_get(&database->successors, key) != ID_NONE)
        return STATUS_OK;
    const DatalogElement element = {EXPR_NONE, tuple.at[0], head->predicate};
    TRY(database_new_constant(database, element, &tuple.at[1]));
    TRY(map_put(&database->arena, &database->successors, key, tuple.at[1]));
    database->counters[DATALOG_COUNT_SUCCESSORS]++;
    return database_give(database, head->predicate, tuple, AXIOM_NONE);
}

static Status insert_head(Database *database, const Pattern *head, Cause cause, uint32_t *row) {
    const uint32_t known = database_table(database, head->predicate)->relation.rows.count;
    TRY(database_insert(database, head->predicate, instance_of(database, head), cause, row));
    if (head->predicate == database->equal && *row == known)
        return VEC_PUSH(&database->arena, &database->open_equations, *row);
    return STATUS_OK;
}

// The body is certain, and there is no choice of heads.
static Status conclude(Database *database, uint32_t rule) {
    const Production *production = &database->productions.at[rule];
    const Pattern *head = production->head.at;
    assert(production->head.count + production->is_query <= 1);
    if (production->is_query)
        return answers_accept(database, production);
    Cause cause;
    uint32_t row;
    TRY(cite_body(database, rule, &cause));
    if (production->head.count == 0)
        return database_contradict(database, cause);
    if (head->predicate == database->equal && !database->in_gap)
        return database_merge(database, instance_of(database, head), cause);
    return insert_head(database, head, cause, &row);
}

static uint32_t row_of(const Database *database, const Pattern *pattern) {
    return relation_find(&database_table(database, pattern->predicate)->relation,
                         instance_of(database, pattern));
}

static bool head_is_certain(const Database *database, const Production *production) {
    VEC_EACH (const Pattern, head, &production->head) {
        const Tuple tuple = instance_of(database, head);
        if (head->predicate == database->equal && tuple.at[0] == tuple.at[1])
            return true;
        const uint32_t row = row_of(database, head);
        if (row != ID_NONE &&
            table_variable(database_table(database, head->predicate), row) == SAT_TRUE)
            return true;
    }
    return false;
}

static Status record_instance(Database *database, uint32_t rule) {
    const Production *production = &database->productions.at[rule];
    Cause cause;
    TRY(cite_body(database, rule, &cause));
    VEC_EACH (const Pattern, head, &production->head)
        TRY(database_cite(database, head->predicate, row_of(database, head)));
    return VEC_PUSH(&database->arena, &database->trace.instances,
                    (DatalogInstance){rule, cause.first_premise, production->body.count,
                                      production->head.count});
}

// Every head atom becomes possible: the upper bound reads ∨ as ∧.
static Status ground(Database *database, uint32_t rule) {
    const Production *production = &database->productions.at[rule];
    Ids *conclusions = &database->conclusions;
    assert(database->in_gap);
    conclusions->count = 0;
    if (production->is_query) {
        SatVariable variable;
        TRY(answers_propose(database, production, &variable));
        if (variable == SAT_TRUE)
            return STATUS_OK;
        TRY(VEC_PUSH(&database->arena, conclusions, variable));
    }
    VEC_EACH (const Pattern, head, &production->head) {
        uint32_t row;
        TRY(insert_head(database, head, database_cause(database, DATALOG_POSSIBLE, rule), &row));
        TRY(VEC_PUSH(&database->arena, conclusions,
                     table_variable(database_table(database, head->predicate), row)));
    }
    database->counters[DATALOG_COUNT_GROUND_RULES]++;
    TRY(sat_imply(&database->sat, ids_span(&database->premises), ids_span(conclusions)));
    return database->traced ? record_instance(database, rule) : STATUS_OK;
}

static Status fire_in_gap(Database *database, uint32_t rule) {
    const Production *production = &database->productions.at[rule];
    if (head_is_certain(database, production))
        return STATUS_OK;
    database->premises.count = 0;
    for (uint32_t i = 0; i < production->body.count; i++) {
        const Table *table = database_table(database, production->body.at[i].predicate);
        const SatVariable variable = table_variable(table, database->rows.at[i]);
        if (variable != SAT_TRUE)
            TRY(VEC_PUSH(&database->arena, &database->premises, variable));
    }
    const bool certain =
        database->premises.count == 0 && production->head.count + production->is_query <= 1 &&
        (!production->head.count || row_of(database, production->head.at) == ID_NONE);
    return certain ? conclude(database, rule) : ground(database, rule);
}

Status database_fire(Database *database, uint32_t rule) {
    const Production *production = &database->productions.at[rule];
    database->counters[DATALOG_COUNT_MATCHES]++;
    if (production->skolemizes)
        return create_successor(database, production->head.at);
    return database->in_gap ? fire_in_gap(database, rule) : conclude(database, rule);
}
