#include "core/engines/datalog/rules.h"

Status datalog_program_open(Heap *heap, Store *store, DatalogProgram **program) {
    TRY(NEW_OWNER(heap, *program));
    (*program)->store = store;
    return STATUS_OK;
}

void datalog_program_close(DatalogProgram *program) {
    if (program)
        arena_free_owner(&program->arena);
}

Status program_add_symbol(DatalogProgram *program, DatalogSymbol symbol,
                          DatalogPredicate *predicate) {
    assert(symbol.arity <= 2);
    if (symbol.name) {
        symbol.name = arena_string(&program->arena, symbol.name, strlen(symbol.name));
        if (!symbol.name)
            return STATUS_NO_MEMORY;
    }
    *predicate = program->symbols.count;
    return VEC_PUSH(&program->arena, &program->symbols, symbol);
}

DatalogPredicate program_find(const DatalogProgram *program, DatalogKind kind, Expr expr) {
    return map_get(&program->predicate_of, pair_key(kind, expr));
}

Status datalog_predicate(DatalogProgram *program, DatalogKind kind, Expr expr,
                         DatalogPredicate *predicate) {
    *predicate = program_find(program, kind, expr);
    if (*predicate != ID_NONE)
        return STATUS_OK;
    const bool unary = kind == DATALOG_CLASS || kind == DATALOG_UNIVERSE || kind == DATALOG_NAMED ||
                       kind == DATALOG_ORIGINAL || kind == DATALOG_CONSTANT;
    const DatalogSymbol symbol = {.kind = kind, .arity = unary ? 1 : 2, .expr = expr};
    TRY(program_add_symbol(program, symbol, predicate));
    return map_put(&program->arena, &program->predicate_of, pair_key(kind, expr), *predicate);
}

Status datalog_auxiliary(DatalogProgram *program, const char *name, uint8_t arity,
                         DatalogPredicate *predicate) {
    const DatalogSymbol symbol = {.kind = DATALOG_AUXILIARY, .arity = arity, .name = name};
    return program_add_symbol(program, symbol, predicate);
}

Status program_edge(DatalogProgram *program, DatalogKind kind, Role role, DatalogTerm from,
                    DatalogTerm to, DatalogAtom *atom) {
    const bool inverse = role_is_inverse(program->store, role);
    *atom = (DatalogAtom){.terms = {inverse ? to : from, inverse ? from : to}};
    return datalog_predicate(program, kind, role_name(program->store, role), &atom->predicate);
}

Status datalog_role_atom(DatalogProgram *program, Role role, DatalogTerm from, DatalogTerm to,
                         DatalogAtom *atom) {
    return program_edge(program, DATALOG_ROLE, role, from, to, atom);
}

static uint32_t variables_with(uint32_t count, const DatalogTerm *terms, uint32_t term_count) {
    for (uint32_t i = 0; i < term_count; i++)
        if (datalog_is_variable(terms[i]))
            count = MAX_OF(count, datalog_variable_number(terms[i]) + 1);
    return count;
}

static uint32_t count_variables(const DatalogRule *rule) {
    uint32_t count = variables_with(0, rule->answer, rule->answer_count);
    for (uint32_t i = 0; i < rule->head_count; i++)
        count = variables_with(count, rule->head[i].terms, 2);
    for (uint32_t i = 0; i < rule->body_count; i++)
        count = variables_with(count, rule->body[i].terms, 2);
    return count;
}

enum { VARIABLE_USED = 1, VARIABLE_BOUND = 2 };

static void mark_variables(const DatalogAtom *atom, uint8_t mark, uint8_t *marks) {
    for (uint32_t i = 0; i < 2; i++)
        if (datalog_is_variable(atom->terms[i]))
            marks[datalog_variable_number(atom->terms[i])] |= mark;
}

// Definition 12, step 3: appends HU(x) to the body for each x that would make the rule unsafe.
static Status make_safe(DatalogProgram *program, const DatalogRule *rule, DatalogAtoms *atoms) {
    uint8_t *marks;
    TRY(NEW(&program->arena, marks, rule->variable_count));
    for (uint32_t i = 0; i < rule->head_count && !rule_skolemizes(program, rule); i++)
        mark_variables(&rule->head[i], VARIABLE_USED, marks);
    for (uint32_t i = 0; i < rule->body_count; i++) {
        const bool binds = atom_kind(program, &rule->body[i]) != DATALOG_EQUAL;
        mark_variables(&rule->body[i], binds ? VARIABLE_BOUND : VARIABLE_USED, marks);
    }
    for (uint32_t i = 0; i < rule->variable_count; i++)
        if (marks[i] == VARIABLE_USED) {
            DatalogAtom guard = {.terms = {DATALOG_VARIABLE(i)}};
            TRY(datalog_predicate(program, DATALOG_UNIVERSE, EXPR_NONE, &guard.predicate));
            TRY(VEC_PUSH(&program->arena, atoms, guard));
        }
    arena_release(&program->arena, marks, rule->variable_count);
    return STATUS_OK;
}

Status datalog_add_rule(DatalogProgram *program, const DatalogRule *rule) {
    Arena *arena = &program->arena;
    DatalogRule kept = *rule;
    kept.variable_count = count_variables(rule);
    DatalogAtoms body = {0};
    for (uint32_t i = 0; i < rule->body_count; i++)
        TRY(VEC_PUSH(arena, &body, rule->body[i]));
    TRY(make_safe(program, &kept, &body));
    kept.body_count = body.count;
    TRY(NEW_COPY(arena, kept.body, body.at, body.count));
    VEC_RELEASE(arena, &body);
    TRY(NEW_COPY(arena, kept.head, rule->head, rule->head_count));
    if (rule->answer)
        TRY(NEW_COPY(arena, kept.answer, rule->answer, rule->answer_count));
    if (rule->variables)
        TRY(NEW_COPY(arena, kept.variables, rule->variables, kept.variable_count));
    return VEC_PUSH(arena, &program->rules, kept);
}

Status program_add_horn(DatalogProgram *program, DatalogOrigin origin, AxiomId axiom,
                        const DatalogAtom *head, const DatalogAtom *first,
                        const DatalogAtom *second) {
    const DatalogAtom body[] = {*first, second ? *second : *first};
    return datalog_add_rule(program, &(DatalogRule){.head = head,
                                                    .head_count = head != NULL,
                                                    .body = body,
                                                    .body_count = second ? 2 : 1,
                                                    .origin = origin,
                                                    .axiom = axiom});
}

Status program_add_query(DatalogProgram *program, const DatalogAtom *atom,
                         const DatalogTerm *answer, uint32_t width) {
    return datalog_add_rule(program, &(DatalogRule){.body = atom,
                                                    .body_count = 1,
                                                    .answer = answer,
                                                    .answer_count = width,
                                                    .origin = DATALOG_FROM_QUERY,
                                                    .axiom = AXIOM_NONE});
}

Status program_add_valued_class(DatalogProgram *program, DatalogPredicate predicate) {
    const DatalogSymbol symbol = *datalog_symbol(program, predicate);
    if (symbol.kind != DATALOG_DATA)
        return STATUS_OK;
    const DatalogAtom value = {predicate, {VARIABLE_X, VARIABLE_Y}};
    DatalogAtom valued = {.terms = {VARIABLE_X}};
    TRY(datalog_predicate(program, DATALOG_CLASS, valued_class(symbol.expr), &valued.predicate));
    return program_add_horn(program, DATALOG_FROM_DATA, AXIOM_NONE, &valued, &value, NULL);
}

Status program_copy(const DatalogProgram *program, Task *task, DatalogProgram **copy) {
    TRY(datalog_program_open(task->heap, program->store, copy));
    DatalogProgram *target = *copy;
    VEC_EACH (const DatalogSymbol, symbol, &program->symbols) {
        DatalogPredicate predicate;
        TRY(task_tick(task));
        TRY(program_add_symbol(target, *symbol, &predicate));
        if (program_find(program, symbol->kind, symbol->expr) == predicate)
            TRY(map_put(&target->arena, &target->predicate_of, pair_key(symbol->kind, symbol->expr),
                        predicate));
    }
    VEC_EACH (const DatalogRule, rule, &program->rules) {
        TRY(task_spend(task, 1 + rule->head_count / 8));
        TRY(datalog_add_rule(target, rule));
    }
    return STATUS_OK;
}

// The pieces of a rule are constant only to its readers.
static void release(DatalogProgram *program, const void *piece, size_t bytes) {
    union {
        const void *shown;
        void *owned;
    } pointer = {piece};
    arena_release(&program->arena, pointer.owned, bytes);
}

Status program_truncate(DatalogProgram *program, uint32_t symbol_count, uint32_t rule_count) {
    while (program->rules.count > rule_count) {
        const DatalogRule rule = VEC_POP(&program->rules);
        release(program, rule.head, rule.head_count * sizeof *rule.head);
        release(program, rule.body, rule.body_count * sizeof *rule.body);
        release(program, rule.answer, rule.answer_count * sizeof *rule.answer);
        release(program, rule.variables, rule.variable_count * sizeof *rule.variables);
    }
    while (program->symbols.count > symbol_count) {
        const DatalogSymbol symbol = VEC_POP(&program->symbols);
        if (program_find(program, symbol.kind, symbol.expr) == program->symbols.count)
            TRY(map_put(&program->arena, &program->predicate_of, pair_key(symbol.kind, symbol.expr),
                        ID_NONE));
    }
    return STATUS_OK;
}
