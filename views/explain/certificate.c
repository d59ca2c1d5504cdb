#include "views/explain/certificate.h"

#include <stdio.h>

const char *const line_rule_names[LINE_RULES] = {
    [LINE_DENIAL] = "denial",   [LINE_PREMISE] = "premise", [LINE_MEANING] = "meaning",
    [LINE_SUPPOSE] = "suppose", [LINE_WITNESS] = "witness", [LINE_COUNT] = "count"};

typedef struct Writer {
    Yaml *yaml;
    Arena *arena;
    Store *store;
    Task *task;
    const Argument *argument;
} Writer;

static bool has_fresh_name(const Store *store, Expr expr) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (has_fresh_name(store, *operand))
            return true;
    return expr_naming(store, expr) == NAMING_FRESH;
}

bool argument_can_be_written(const Store *store, const Argument *argument) {
    VEC_EACH (const ArgumentStep, step, &argument->steps) {
        if (has_fresh_name(store, step->conclusion.axiom))
            return false;
        if (step->conclusion.query)
            VEC_EACH (const Expr, body, &step->conclusion.query->disjuncts)
                if (has_fresh_name(store, *body))
                    return false;
    }
    return argument->checked;
}

static void put_constant(const Writer *writer, Constant constant) {
    char name[32];
    if (!constant_is_witness(constant)) {
        yaml_put_expr(writer->yaml, NULL, writer->store, constant);
        return;
    }
    snprintf(name, sizeof name, "%c%u", constant & CONSTANT_VALUE ? 'v' : 'x',
             witness_number(constant));
    yaml_put_text(writer->yaml, NULL, name);
}

static void put_assertion(const Writer *writer, Assertion said) {
    Yaml *yaml = writer->yaml;
    yaml_begin_list(yaml, "says", true);
    if (said.negated)
        yaml_put_text(yaml, NULL, "not");
    if (said.predicate != EXPR_NONE)
        yaml_put_expr(yaml, NULL, writer->store, said.predicate);
    else if (said.kind != ASSERT_FALSE)
        yaml_put_text(yaml, NULL, said.kind == ASSERT_SAME ? "same" : "named");
    if (said.a != EXPR_NONE)
        put_constant(writer, said.a);
    if (said.b != EXPR_NONE)
        put_constant(writer, said.b);
    yaml_end_list(yaml);
}

static void put_numbers(Yaml *yaml, const char *key, IdSpan numbers, uint32_t first) {
    if (numbers.count == 0)
        return;
    yaml_begin_list(yaml, key, true);
    VEC_EACH (const uint32_t, number, &numbers)
        yaml_put_number(yaml, NULL, (uint64_t)*number + first);
    yaml_end_list(yaml);
}

static void put_line(const Writer *writer, const DeductionLine *line, uint32_t number) {
    Yaml *yaml = writer->yaml;
    yaml_begin_table(yaml, NULL, true);
    yaml_put_number(yaml, "line", number);
    yaml_put_text(yaml, "rule", line_rule_names[line->rule]);
    if (!line_introduces(line))
        put_assertion(writer, line->says);
    put_numbers(yaml, "from", line->cited, 1);
    put_numbers(yaml, "weights", line->weights, 0);
    if (line->rule == LINE_PREMISE)
        yaml_put_number(yaml, "premise", (uint64_t)line->premise + 1);
    if (line->part.from + line->part.to > 0)
        put_numbers(yaml, "part", (IdSpan){(const uint32_t[]){line->part.from, line->part.to}, 2},
                    1);
    if (line->constants.count > 0) {
        yaml_begin_list(yaml, "with", true);
        VEC_EACH (const Constant, constant, &line->constants)
            put_constant(writer, *constant);
        yaml_end_list(yaml);
    }
    yaml_end_table(yaml);
}

// Each disjunct stands as the rule that denies it.
static Status put_query(const Writer *writer, const Query *query) {
    Yaml *yaml = writer->yaml;
    Expr nothing, denial;
    TRY(store_make(writer->store, OP_HEAD, 0, NULL, 0, &nothing));
    yaml_begin_list(yaml, "query", false);
    VEC_EACH (const Expr, body, &query->disjuncts) {
        TRY(MAKE(writer->store, OP_RULE, &denial, *body, nothing));
        yaml_put_expr(yaml, NULL, writer->store, denial);
    }
    yaml_end_list(yaml);
    yaml_begin_list(yaml, "named", true);
    for (uint32_t i = 0; i < query->head.count + query->named.count; i++)
        yaml_put_text(yaml, NULL,
                      leaf_text(writer->store, i < query->head.count
                                                   ? query->head.at[i]
                                                   : query->named.at[i - query->head.count]));
    yaml_end_list(yaml);
    return STATUS_OK;
}

static void put_premises(const Writer *writer, const ArgumentStep *step) {
    const Ids *axioms = &writer->argument->axioms;
    yaml_begin_list(writer->yaml, "premises", true);
    VEC_EACH (const Reason, reason, &step->reasons) {
        yaml_begin_table(writer->yaml, NULL, true);
        if (reason->axiom == AXIOM_NONE)
            yaml_put_number(writer->yaml, "step", (uint64_t)reason->step + 1);
        else
            yaml_put_number(writer->yaml, "axiom",
                            (uint64_t)ids_lower_bound(axioms->at, axioms->count, reason->axiom) +
                                1);
        yaml_end_table(writer->yaml);
    }
    yaml_end_list(writer->yaml);
}

static Status put_step(const Writer *writer, uint32_t index) {
    Yaml *yaml = writer->yaml;
    const ArgumentStep *step = &writer->argument->steps.at[index];
    yaml_begin_table(yaml, NULL, false);
    yaml_put_number(yaml, "step", (uint64_t)index + 1);
    if (step->conclusion.query)
        TRY(put_query(writer, step->conclusion.query));
    else if (step->conclusion.axiom != EXPR_NONE)
        yaml_put_expr(yaml, "conclusion", writer->store, step->conclusion.axiom);
    put_premises(writer, step);
    yaml_begin_list(yaml, "refutations", false);
    VEC_EACH (const Refutation, lines, &step->deduction) {
        yaml_begin_list(yaml, NULL, false);
        for (uint32_t i = 0; i < lines->count; i++) {
            TRY(task_spend(writer->task, 10 + lines->at[i].cited.count));
            put_line(writer, &lines->at[i], i + 1);
        }
        yaml_end_list(yaml);
    }
    yaml_end_list(yaml);
    yaml_end_table(yaml);
    return STATUS_OK;
}

// Each step comes after its premises. A link is a step, and how many of its reasons were seen to.
static Status put_steps(const Writer *writer) {
    Links stack = {0};
    BitSet seen = {0};
    TRY(VEC_PUSH(writer->arena, &stack, (Link){0, 0}));
    while (stack.count > 0) {
        Link *top = &VEC_LAST(&stack);
        const ArgumentStep *step = &writer->argument->steps.at[top->from];
        if (top->to == step->reasons.count) {
            TRY(put_step(writer, VEC_POP(&stack).from));
            continue;
        }
        const Reason *reason = &step->reasons.at[top->to++];
        if (reason->axiom != AXIOM_NONE || bitset_has(&seen, reason->step))
            continue;
        TRY(bitset_add(writer->arena, &seen, reason->step));
        TRY(VEC_PUSH(writer->arena, &stack, (Link){reason->step, 0}));
    }
    return STATUS_OK;
}

Status yaml_put_argument(Yaml *yaml, const View *view, Task *task, const Argument *argument) {
    const Writer writer = {yaml, view->scratch, view->kb->store, task, argument};
    Text source = view_text(view);
    yaml_begin_table(yaml, "argument", false);
    yaml_begin_list(yaml, "axioms", false);
    VEC_EACH (const AxiomId, axiom, &argument->axioms) {
        TRY(task_spend(task, 10));
        text_clear(&source);
        show_source(&source, view, *axiom);
        TRY(source.status);
        yaml_begin_table(yaml, NULL, true);
        yaml_put_expr(yaml, "axiom", writer.store, kb_expr(view->kb, *axiom));
        yaml_put_text(yaml, "source", buffer_string(&source.bytes));
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
    yaml_begin_list(yaml, "steps", false);
    TRY(put_steps(&writer));
    yaml_end_list(yaml);
    yaml_end_table(yaml);
    return STATUS_OK;
}
