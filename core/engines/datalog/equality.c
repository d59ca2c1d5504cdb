// Equality as a congruence. In the lower bound, equal constants are merged and their rows
// rewritten. In the gap an equation is an atom like any other, and gets its substitution rules only
// once some model has made it true. Both replace in one direction only: a model is read off the
// survivors.
#include "core/engines/datalog/database.h"

DatalogConstant database_root(const Database *database, DatalogConstant constant) {
    const Ids *parents = &database->parents;
    while (constant < parents->count && parents->at[constant] != constant)
        constant = parents->at[constant];
    return constant;
}

// Yields the tuple over the roots, and cites the equations that lead there.
static Status cite_rewriting(Database *database, DatalogPredicate predicate, uint32_t row,
                             Tuple *tuple, Cause *cause) {
    *tuple = database_table(database, predicate)->relation.rows.at[row];
    *cause = database_cause(database, DATALOG_REWRITTEN, ID_NONE);
    TRY(database_cite(database, predicate, row));
    for (uint32_t i = 0; i < 2; i++)
        for (const DatalogConstant root = database_root(database, tuple->at[i]);
             tuple->at[i] != root; tuple->at[i] = database->parents.at[tuple->at[i]])
            if (database->traced)
                TRY(VEC_PUSH(&database->arena, &database->trace.links,
                             database->classes.at[tuple->at[i]].merged_by));
    return STATUS_OK;
}

Status database_rewrite_row(Database *database, DatalogPredicate predicate, uint32_t row) {
    Tuple tuple;
    Cause cause;
    TRY(cite_rewriting(database, predicate, row, &tuple, &cause));
    return database_insert(database, predicate, tuple, cause, &row);
}

// An individual is_preferred a constant a_f, and a large class a small one.
static bool is_preferred(const Database *database, DatalogConstant a, DatalogConstant b) {
    const bool a_original = datalog_element(database, a)->owner == ID_NONE;
    if (a_original != (datalog_element(database, b)->owner == ID_NONE))
        return a_original;
    const uint32_t a_size = database->classes.at[a].size, b_size = database->classes.at[b].size;
    return a_size != b_size ? a_size > b_size : a < b;
}

Status database_merge(Database *database, Tuple pair, Cause cause) {
    assert(!database->in_gap);
    if (database_root(database, pair.at[0]) == database_root(database, pair.at[1])) {
        database->trace.links.count = cause.first_premise;
        return STATUS_OK;
    }
    while (database->parents.count < database->elements.count) {
        TRY(VEC_PUSH(&database->arena, &database->parents, database->classes.count));
        TRY(VEC_PUSH(&database->arena, &database->classes, (EquivalenceClass){1, ID_NONE}));
    }
    uint32_t row;
    TRY(database_insert(database, database->equal, pair, cause, &row));
    TRY(cite_rewriting(database, database->equal, row, &pair, &cause));
    TRY(database_insert(database, database->equal, pair, cause, &row));
    const bool first_stays = is_preferred(database, pair.at[0], pair.at[1]);
    const DatalogConstant kept = pair.at[!first_stays], gone = pair.at[first_stays];
    assert(kept != gone && database_root(database, kept) == kept &&
           database_root(database, gone) == gone);
    database->parents.at[gone] = kept;
    database->classes.at[kept].size += database->classes.at[gone].size;
    if (database->traced)
        database->classes.at[gone].merged_by =
            database_table(database, database->equal)->facts.at[row];
    database->counters[DATALOG_COUNT_MERGES]++;
    return VEC_PUSH(&database->arena, &database->replaced, gone);
}

static Status rewrite_column(Database *database, DatalogPredicate predicate, uint32_t column) {
    Relation *relation = &database_table(database, predicate)->relation;
    TRY(relation_index(&database->arena, relation, column));
    VEC_EACH (const DatalogConstant, gone, &database->replaced)
        for (uint32_t row = relation_newest(relation, column, *gone); row != ID_NONE;
             row = relation->columns[column].older.at[row])
            TRY(database_rewrite_row(database, predicate, row));
    return STATUS_OK;
}

static Status rewrite_table(Database *database, DatalogPredicate predicate) {
    const Relation *relation = &database_table(database, predicate)->relation;
    if (relation->visible / 4 > database->replaced.count) {
        for (uint32_t i = 0; i < datalog_symbol(database->program, predicate)->arity; i++)
            TRY(rewrite_column(database, predicate, i));
        return STATUS_OK;
    }
    for (uint32_t row = 0; row < relation->visible; row++)
        if (tuple_is_stale(database, relation->rows.at[row]))
            TRY(database_rewrite_row(database, predicate, row));
    return STATUS_OK;
}

Status database_rewrite(Database *database, Task *task) {
    for (; database->replaced.count && database->rewritten < database->tables.count;
         database->rewritten++) {
        const uint32_t rows = database_table(database, database->rewritten)->relation.visible;
        TRY(task_spend(task, 1 + MIN_OF(rows, database->replaced.count)));
        if (database->rewritten != database->equal)
            TRY(rewrite_table(database, database->rewritten));
    }
    database->replaced.count = database->rewritten = 0;
    return STATUS_OK;
}

// The row of `merged` shares the variable and the fact of its equation.
static Status activate_equation(Database *database, uint32_t equation) {
    const Table *equal = database_table(database, database->equal);
    Table *merged = database_table(database, database->merged);
    uint32_t row;
    TRY(relation_insert(&database->arena, &merged->relation, equal->relation.rows.at[equation],
                        &row));
    TRY(VEC_PUSH(&database->arena, &merged->variables, table_variable(equal, equation)));
    if (database->traced)
        TRY(VEC_PUSH(&database->arena, &merged->facts, equal->facts.at[equation]));
    return database_touch(database, database->merged);
}

Status database_activate_equations(Database *database, bool *any) {
    const Table *equal = database_table(database, database->equal);
    Ids *open = &database->open_equations;
    uint32_t kept = 0;
    VEC_EACH (const uint32_t, equation, open)
        if (sat_holds(&database->sat, table_variable(equal, *equation)))
            TRY(activate_equation(database, *equation));
        else
            open->at[kept++] = *equation;
    *any = kept < open->count;
    open->count = kept;
    return STATUS_OK;
}

//     P(…, y, …) ← P(…, x, …), merged(x, y)          y ≈ z ← merged(x, y), merged(x, z)
static Status add_substitution(Database *database, DatalogPredicate predicate) {
    DatalogProgram *program = database->program;
    const DatalogAtom step = {database->merged, {VARIABLE_X, VARIABLE_Y}};
    if (predicate == database->merged)
        return program_add_horn(program, DATALOG_FROM_EQUALITY, AXIOM_NONE,
                                &(DatalogAtom){database->equal, {VARIABLE_Y, VARIABLE_Z}}, &step,
                                &(DatalogAtom){database->merged, {VARIABLE_X, VARIABLE_Z}});
    const uint32_t arity = datalog_symbol(program, predicate)->arity;
    for (uint32_t i = 0; i < arity && predicate != database->equal; i++) {
        DatalogAtom before = {predicate, {VARIABLE_Z, arity == 2 ? VARIABLE_Z : 0}}, after = before;
        before.terms[i] = VARIABLE_X;
        after.terms[i] = VARIABLE_Y;
        TRY(program_add_horn(program, DATALOG_FROM_EQUALITY, AXIOM_NONE, &after, &before, &step));
    }
    return STATUS_OK;
}

Status database_add_substitutions(Database *database, Task *task) {
    if (database_table(database, database->merged)->relation.rows.count == 0)
        return STATUS_OK;
    for (; database->substituted < database->program->symbols.count; database->substituted++)
        TRY(add_substitution(database, database->substituted));
    return database_compile(database, task);
}
