// What holds of a database between rounds.
#include "core/engines/datalog/database.h"

#ifdef NDEBUG
void database_check(const Database *database) {
    (void)database;
}
#else
// An index chains each row to an older one with the same value.
static void check_index(const Relation *relation, uint32_t column) {
    const Ids *older = &relation->columns[column].older;
    assert(older->count <= relation->visible);
    for (uint32_t row = 0; row < older->count; row++) {
        const uint32_t value = relation->rows.at[row].at[column], next = older->at[row];
        assert(next == ID_NONE || (next < row && relation->rows.at[next].at[column] == value));
        assert(relation_newest(relation, column, value) >= row);
    }
}

// A row is stored once, has the arity of its predicate, and is also there over the representatives.
static void check_row(const Database *database, DatalogPredicate predicate, uint32_t row) {
    const Relation *relation = &database_table(database, predicate)->relation;
    Tuple tuple = relation->rows.at[row];
    assert(relation_find(relation, tuple) == row);
    for (uint32_t i = 0; i < 2; i++) {
        const bool is_used = i < datalog_symbol(database->program, predicate)->arity;
        assert(is_used ? (tuple.at[i] & ~NAME_OF(0)) < database->elements.count
                       : tuple.at[i] == ID_NONE);
        tuple.at[i] = database_root(database, tuple.at[i]);
    }
    assert(predicate == database->equal || relation_find(relation, tuple) != ID_NONE);
}

static void check_table(const Database *database, DatalogPredicate predicate) {
    const Table *table = database_table(database, predicate);
    const Relation *relation = &table->relation;
    assert(!table->dirty && relation->visible == relation->rows.count);
    assert(relation->set.count == relation->rows.count);
    assert(table->variables.count <= (database->in_gap ? relation->rows.count : 0));
    assert(table->facts.count == (database->traced ? relation->rows.count : 0));
    for (uint32_t row = 0; row < relation->rows.count; row++)
        check_row(database, predicate, row);
    check_index(relation, 0);
    check_index(relation, 1);
}

static bool binds(const Production *production, uint32_t slot) {
    VEC_EACH (const Pattern, pattern, &production->body)
        if (ids_contain(pattern->slots, 2, slot))
            return true;
    return slot == ID_NONE;
}

// A rule is safe, and active just if all its heads are required. If it has not joined all the rows
// of its body, it is queued.
static void check_production(const Database *database, const Production *production) {
    uint32_t missing = 0;
    VEC_EACH (const Pattern, head, &production->head) {
        missing += !production->is_query && !database_table(database, head->predicate)->required;
        assert(binds(production, head->slots[0]));
        assert(binds(production, head->slots[1]) || production->skolemizes);
    }
    assert(production->missing == missing && production->active == (missing == 0));
    assert(production->active || !production->queued);
    bool can_match = production->active, is_behind = false;
    VEC_EACH (const Pattern, pattern, &production->body) {
        const uint32_t visible = database_table(database, pattern->predicate)->relation.visible;
        assert(pattern->predicate != database->equal && pattern->seen <= visible);
        can_match &= visible > 0;
        is_behind |= pattern->seen < visible;
    }
    assert(production->queued || !can_match || !is_behind);
}

// A class of equals that has an individual is represented by one, and not by a constant a_f.
static void check_equality(const Database *database) {
    assert(database->replaced.count == 0 && database->parents.count == database->classes.count);
    uint64_t merged = 0;
    for (DatalogConstant constant = 0; constant < database->parents.count; constant++) {
        const DatalogConstant root = database_root(database, constant);
        merged += root != constant;
        assert(datalog_element(database, root)->owner == ID_NONE ||
               datalog_element(database, constant)->owner != ID_NONE);
    }
    assert(merged == database->counters[DATALOG_COUNT_MERGES]);
}

void database_check(const Database *database) {
    assert(database->halted || !database->contradictory);
    check_equality(database);
    for (DatalogPredicate predicate = 0; predicate < database->tables.count; predicate++)
        check_table(database, predicate);
    VEC_EACH (const Production, production, &database->productions)
        check_production(database, production);
}
#endif
