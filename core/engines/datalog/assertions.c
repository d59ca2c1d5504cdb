// Ξ(KB_A) and FF_HU(KB) as rows.
#include "core/engines/datalog/database.h"

typedef struct Loader {
    Database *database;
    Map denials; // predicate → that of its negative assertions
} Loader;

// Negative assertions are facts of their own predicate, with one rule for them all:
//     ← P(x), ¬P(x)
static Status denial_of(Loader *loader, DatalogPredicate base, DatalogPredicate *denied) {
    *denied = map_get(&loader->denials, base);
    if (*denied != ID_NONE)
        return STATUS_OK;
    DatalogProgram *program = loader->database->program;
    const uint8_t arity = datalog_symbol(program, base)->arity;
    const DatalogSymbol symbol = {.kind = DATALOG_DENIED, .arity = arity, .base = base};
    TRY(program_add_symbol(program, symbol, denied));
    TRY(map_put(&loader->database->arena, &loader->denials, base, *denied));
    const DatalogAtom positive = {base, {VARIABLE_X, arity == 2 ? VARIABLE_Y : 0}};
    const DatalogAtom negative = {*denied, {positive.terms[0], positive.terms[1]}};
    return program_add_horn(program, DATALOG_FROM_DENIAL, AXIOM_NONE, NULL, &positive, &negative);
}

static Status add_fact(Loader *loader, DatalogAtom atom, bool negative, AxiomId axiom) {
    Database *database = loader->database;
    Tuple tuple = {{ID_NONE, ID_NONE}};
    for (uint32_t i = 0; i < 2 && atom.terms[i]; i++)
        TRY(database_constant(database, atom.terms[i], &tuple.at[i]));
    database->counters[DATALOG_COUNT_ASSERTED]++;
    if (negative)
        TRY(denial_of(loader, atom.predicate, &atom.predicate));
    if (atom.predicate >= database->tables.count)
        TRY(database_make_tables(database));
    if (atom.predicate == database->equal)
        return database_merge(database, tuple, database_cause(database, DATALOG_GIVEN, axiom));
    return database_give(database, atom.predicate, tuple, axiom);
}

static Status add_instance(Loader *loader, const Statement *statement) {
    Database *database = loader->database;
    DatalogProgram *program = database->program;
    DatalogAtom atom = {.terms = {statement->b, statement->c}};
    if (statement->c != EXPR_NONE) {
        TRY(datalog_predicate(program, DATALOG_DATA, leaf_tag(program->store, statement->a),
                              &atom.predicate));
        return add_fact(loader, atom, false, statement->origin);
    }
    SignedClass signed_class;
    TRY(signed_class_of(program->store, statement->a, &signed_class));
    if (signed_class.name != EXPR_TOP) {
        TRY(datalog_predicate(program, DATALOG_CLASS, signed_class.name, &atom.predicate));
        return add_fact(loader, atom, signed_class.negative, statement->origin);
    }
    DatalogConstant constant;
    TRY(database_constant(database, statement->b, &constant));
    if (!signed_class.negative)
        return STATUS_OK;
    return database_contradict(database,
                               database_cause(database, DATALOG_GIVEN, statement->origin));
}

static Status add_assertion(Loader *loader, const Statement *statement) {
    DatalogAtom atom = {loader->database->equal, {statement->a, statement->b}};
    if (statement->kind == STATEMENT_INSTANCE)
        return add_instance(loader, statement);
    if (statement->kind == STATEMENT_RELATED || statement->kind == STATEMENT_UNRELATED)
        TRY(datalog_role_atom(loader->database->program, statement->a, statement->b, statement->c,
                              &atom));
    const bool negative =
        statement->kind == STATEMENT_UNRELATED || statement->kind == STATEMENT_DIFFERENT;
    return add_fact(loader, atom, negative, statement->origin);
}

Status database_add_assertions(Database *database, const Theory *theory, Task *task) {
    Loader loader = {.database = database};
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(task));
        if (statement_is_assertion(statement))
            TRY(add_assertion(&loader, statement));
    }
    return STATUS_OK;
}

static bool belongs(const Store *store, DatalogKind domain, const DatalogElement *element) {
    if (element->expr != EXPR_NONE && expr_op(store, element->expr) == OP_LITERAL)
        return false;
    if (domain == DATALOG_UNIVERSE)
        return true;
    if (domain == DATALOG_ORIGINAL)
        return element->owner == ID_NONE;
    return element->expr != EXPR_NONE && expr_naming(store, element->expr) == NAMING_GIVEN;
}

Status database_fill_domains(Database *database) {
    for (uint32_t i = 0; i < DOMAIN_COUNT; i++) {
        const DatalogPredicate domain = database->domains[i];
        const DatalogKind kind = datalog_symbol(database->program, domain)->kind;
        Table *table = database_table(database, domain);
        for (; table->required && table->filled < database->elements.count; table->filled++) {
            const DatalogConstant constant = table->filled;
            const Tuple tuple = kind == DATALOG_NAME ? (Tuple){{NAME_OF(constant), constant}}
                                                     : (Tuple){{constant, ID_NONE}};
            if (belongs(database->program->store, kind, &database->elements.at[constant]))
                TRY(database_give(database, domain, tuple, AXIOM_NONE));
        }
    }
    return STATUS_OK;
}

bool datalog_is_bookkeeping(const DatalogProgram *program, DatalogPredicate predicate) {
    const DatalogKind kind = datalog_symbol(program, predicate)->kind;
    return kind == DATALOG_UNIVERSE || kind == DATALOG_NAMED || kind == DATALOG_ORIGINAL ||
           kind == DATALOG_CONSTANT || kind == DATALOG_NAME || kind == DATALOG_MERGED;
}
