// Queries as rules, and their certain answers over a database.
#include "core/engines/datalog/database.h"

static bool has_constant(const DatalogRule *rule) {
    for (uint32_t i = 0; i < rule->body_count; i++)
        for (uint32_t j = 0; j < 2; j++)
            if (rule->body[i].terms[j] && !datalog_is_variable(rule->body[i].terms[j]))
                return true;
    return false;
}

static bool mentions(const Store *store, Expr body, Expr variable) {
    const IdSpan atoms = expr_operands(store, body);
    VEC_EACH (const Expr, atom, &atoms)
        if (span_position(expr_operands(store, *atom), variable) != ID_NONE)
            return true;
    return false;
}

// A variable that the disjunct lacks stays unbound.
static Status build_answer(RuleBuilder *builder, Expr body, const Exprs *variables, Ids *answer) {
    VEC_EACH (const Expr, variable, variables) {
        DatalogTerm term = EXPR_NONE;
        if (mentions(builder->program->store, body, *variable))
            TRY(builder_term(builder, *variable, &term));
        TRY(VEC_PUSH(builder->arena, answer, term));
    }
    return STATUS_OK;
}

static Status build_disjunct(RuleBuilder *builder, const Query *query, Expr body,
                             DatalogRules *rules) {
    Ids answer = {0};
    TRY(build_answer(builder, body, &query->head, &answer));
    TRY(build_answer(builder, body, &query->named, &answer));
    const IdSpan atoms = expr_operands(builder->program->store, body);
    VEC_EACH (const Expr, atom, &atoms)
        TRY(builder_add_atom(builder, *atom, false));
    DatalogRule rule = builder_rule(builder, DATALOG_FROM_QUERY, AXIOM_NONE);
    rule.answer = answer.at;
    rule.answer_count = answer.count;
    return builder->vacuous ? STATUS_OK : VEC_PUSH(builder->arena, rules, rule);
}

Status database_add_query(Database *database, const Query *query, bool magic, Task *task,
                          Arena *scratch) {
    DatalogRules rules = {0};
    VEC_EACH (const Expr, body, &query->disjuncts) {
        RuleBuilder builder = {.arena = scratch, .task = task, .program = database->program};
        TRY(build_disjunct(&builder, query, *body, &rules));
    }
    TRY(database_make_tables(database));
    VEC_EACH (const DatalogRule, rule, &rules)
        magic &= has_constant(rule);
    if (magic)
        TRY(magic_rewrite(database, &rules, task, scratch));
    VEC_EACH (const DatalogRule, rule, &rules)
        TRY(datalog_add_rule(database->program, rule));
    return STATUS_OK;
}

Status database_add_listing(Database *database, DatalogPredicate predicate, uint32_t label) {
    const bool binary = datalog_symbol(database->program, predicate)->arity == 2;
    const DatalogAtom atom = {predicate, {VARIABLE_X, binary ? VARIABLE_Y : 0}};
    const DatalogTerm answer[LISTING_WIDTH] = {label, atom.terms[0], atom.terms[1]};
    return program_add_query(database->program, &atom, answer, LISTING_WIDTH);
}

Status question_names(Arena *arena, const Store *store, const DatalogQuestion *question,
                      Exprs *names) {
    TRY(ids_append(arena, names, question->individuals.at, question->individuals.count));
    if (!question->query)
        return STATUS_OK;
    BitSet seen = {0};
    Exprs entities = {0};
    VEC_EACH (const Expr, body, &question->query->disjuncts)
        TRY(expr_entities(arena, store, *body, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (expr_op(store, *entity) == OP_INDIVIDUAL)
            TRY(VEC_PUSH(arena, names, *entity));
    return STATUS_OK;
}

// Of `answers` only the arena need be set.
static Status collect_query(Database *database, const Query *query, bool magic, Task *task,
                            Answers *answers) {
    *answers = answers_new(answers->arena, query->head.count,
                           query->head.count + query->named.count, query->limit);
    const uint64_t start = task->work;
    const uint32_t rules = database->program->rules.count;
    TRY(database_add_query(database, query, magic, task, answers->arena));
    const bool rewritten = database->program->rules.count - rules > query->disjuncts.count;
    TRY(answers_collect(database, answers, task));
    database->magic_work += rewritten ? task->work - start : 0;
    return STATUS_OK;
}

// What magic sets derive is thrown away, so they are used only until they have cost about as much
// as deriving everything once.
static bool magic_pays(const Database *database) {
    enum { LEAST_WORK = 1000, FACTS_PER_TICK = 4 };
    return !database->no_magic_sets &&
           database->magic_work <
               LEAST_WORK + database->counters[DATALOG_COUNT_ASSERTED] / FACTS_PER_TICK;
}

static Status answer(Database *database, const DatalogQuestion *question, Task *task,
                     Answers *answers, bool *consistent) {
    Exprs names = {0};
    TRY(question_names(answers->arena, database->program->store, question, &names));
    TRY(database_add_names(database, ids_span(&names), task));
    TRY(datalog_satisfiable(database, task, consistent));
    if (!*consistent)
        return STATUS_OK;
    DatabaseMark mark;
    TRY(database_mark(database, task, &mark));
    return database_roll_back(
        database, mark,
        collect_query(database, question->query, magic_pays(database), task, answers));
}

Status datalog_database_answer(Database *database, const DatalogQuestion *question, Task *task,
                               Arena *arena, Rows *rows, bool *consistent) {
    Arena scratch = arena_new(task->heap);
    Answers answers = {.arena = &scratch};
    Status status = answer(database, question, task, &answers, consistent);
    const Rows *found = &answers.certain.rows;
    *rows = (Rows){.width = question->query->head.count};
    if (status == STATUS_OK)
        status = ids_append(arena, &rows->cells, found->cells.at, found->cells.count);
    if (status == STATUS_OK)
        rows->count = found->count;
    arena_free(&scratch);
    return status;
}

Status datalog_plan(Database *database, const Query *query, Task *task, DatalogPlan *plan) {
    *plan = (DatalogPlan){0};
    TRY(datalog_satisfiable(database, task, &plan->consistent));
    if (!plan->consistent)
        return STATUS_OK;
    plan->first_rule = database->program->rules.count;
    Arena scratch = arena_new(task->heap);
    Answers answers = {.arena = &scratch};
    const Status status = collect_query(database, query, !database->no_magic_sets, task, &answers);
    plan->row_count = answers.certain.rows.count;
    database->answers = NULL;
    arena_free(&scratch);
    return status;
}
