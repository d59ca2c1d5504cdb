// Rules in the form that joins work on. A constant c becomes a variable with the atom {c}(v), and
// an equality in the body identifies its sides. Equality then needs only to rewrite rows.
#include "core/engines/datalog/database.h"

typedef struct Compilation {
    Database *database;
    Production production;
    Ids same; // union-find over the slots
} Compilation;

static Status new_slot(Compilation *compilation, uint32_t *slot) {
    *slot = compilation->same.count;
    return VEC_PUSH(&compilation->database->arena, &compilation->same, *slot);
}

static Status add_to_body(Compilation *compilation, Pattern pattern) {
    return VEC_PUSH(&compilation->database->arena, &compilation->production.body, pattern);
}

static Status slot_of(Compilation *compilation, DatalogTerm term, uint32_t *slot) {
    if (datalog_is_variable(term)) {
        *slot = datalog_variable_number(term);
        return STATUS_OK;
    }
    Database *database = compilation->database;
    DatalogPredicate singleton;
    Tuple tuple = {{ID_NONE, ID_NONE}};
    TRY(datalog_predicate(database->program, DATALOG_CONSTANT, term, &singleton));
    TRY(database_make_tables(database));
    TRY(database_constant(database, term, &tuple.at[0]));
    TRY(database_give(database, singleton, tuple, AXIOM_NONE));
    TRY(new_slot(compilation, slot));
    return add_to_body(compilation, (Pattern){singleton, {*slot, ID_NONE}, 0});
}

static Status add_atom(Compilation *compilation, const DatalogAtom *atom, bool in_head) {
    Database *database = compilation->database;
    Pattern pattern = {atom->predicate, {ID_NONE, ID_NONE}, 0};
    for (uint32_t i = 0; i < atom_arity(database->program, atom); i++)
        TRY(slot_of(compilation, atom->terms[i], &pattern.slots[i]));
    if (in_head)
        return VEC_PUSH(&database->arena, &compilation->production.head, pattern);
    if (atom->predicate != database->equal)
        return add_to_body(compilation, pattern);
    uint32_t *same = compilation->same.at;
    const uint32_t a = set_root(same, pattern.slots[0]), b = set_root(same, pattern.slots[1]);
    same[MAX_OF(a, b)] = MIN_OF(a, b);
    return STATUS_OK;
}

static void identify_slots(uint32_t *same, Pattern *patterns, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < 2 && patterns[i].slots[j] != ID_NONE; j++)
            patterns[i].slots[j] = set_root(same, patterns[i].slots[j]);
}

static bool holds_literal(const Compilation *compilation, uint32_t slot) {
    const DatalogProgram *program = compilation->database->program;
    VEC_EACH (const Pattern, pattern, &compilation->production.body) {
        const DatalogSymbol *symbol = datalog_symbol(program, pattern->predicate);
        if (symbol->kind == DATALOG_ADORNED)
            symbol = datalog_symbol(program, symbol->base);
        if (symbol->kind == DATALOG_DATA && pattern->slots[1] == slot)
            return true;
    }
    return false;
}

// An individual is answered by each of its given names.
static Status add_answer(Compilation *compilation, DatalogTerm term) {
    if (datalog_is_variable(term)) {
        const uint32_t slot = set_root(compilation->same.at, datalog_variable_number(term));
        uint32_t shown = slot;
        if (!holds_literal(compilation, slot)) {
            TRY(new_slot(compilation, &shown));
            TRY(add_to_body(compilation, (Pattern){compilation->database->name, {shown, slot}, 0}));
        }
        term = DATALOG_VARIABLE(shown);
    }
    return VEC_PUSH(&compilation->database->arena, &compilation->production.answer, term);
}

static Status compile(Database *database, DatalogRule rule) {
    Compilation compilation = {.database = database};
    Production *production = &compilation.production;
    for (uint32_t i = 0, slot; i < rule.variable_count; i++)
        TRY(new_slot(&compilation, &slot));
    for (uint32_t i = 0; i < rule.body_count; i++)
        TRY(add_atom(&compilation, &rule.body[i], false));
    for (uint32_t i = 0; i < rule.head_count; i++)
        TRY(add_atom(&compilation, &rule.head[i], true));
    identify_slots(compilation.same.at, production->body.at, production->body.count);
    identify_slots(compilation.same.at, production->head.at, production->head.count);
    for (uint32_t i = 0; i < rule.answer_count; i++)
        TRY(add_answer(&compilation, rule.answer[i]));
    production->slot_count = compilation.same.count;
    production->counted = rule.counted;
    production->skolemizes = rule_skolemizes(database->program, &rule);
    production->is_query = rule.origin == DATALOG_FROM_QUERY;
    VEC_RELEASE(&database->arena, &compilation.same);
    TRY(VEC_PUSH(&database->arena, &database->productions, *production));
    return database_register(database);
}

Status database_compile(Database *database, Task *task) {
    DatalogProgram *program = database->program;
    TRY(database_make_tables(database));
    while (database->productions.count < program->rules.count) {
        const DatalogRule *rule = &program->rules.at[database->productions.count];
        TRY(task_spend(task, 1 + (rule->head_count + rule->body_count) / 8));
        TRY(compile(database, *rule));
    }
    return STATUS_OK;
}

bool datalog_rule_is_active(const Database *database, uint32_t rule) {
    return database->productions.at[rule].active;
}
