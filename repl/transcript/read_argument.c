#include <stdlib.h>

#include "repl/transcript/reading.h"

typedef struct Reader {
    Arena *arena;
    const YamlFile *file;
    Store *store;
    StatedArgument *argument;
    Map conclusions; // the number of a step → its conclusion, if that is an axiom
} Reader;

static bool is_word(const YamlNode *node, const char *word) {
    return node->kind == YAML_TEXT && strcmp(node->text, word) == 0;
}

// A witness is x or v with a number. No name of the format begins so.
static Status read_constant(const Reader *reader, const YamlNode *node, Constant *constant) {
    if (node->kind != YAML_TEXT || (node->text[0] != 'x' && node->text[0] != 'v'))
        return yaml_constant(reader->file, node, reader->store, constant);
    const size_t digits = strspn(node->text + 1, "0123456789");
    if (digits == 0 || digits > 8 || digits + 1 != node->count)
        return yaml_fail(reader->file, node, "expected a witness, such as x0 or v1");
    *constant = witness_numbered((uint32_t)strtoul(node->text + 1, NULL, 10), node->text[0] == 'v');
    return STATUS_OK;
}

// [] is ⊥. The others are like [not, Class A, x0], [ObjectProperty r, x0, x1] and [same, x0, x1].
static Status read_assertion(const Reader *reader, const YamlNode *node, Assertion *said) {
    *said = (Assertion){.negated = node->count > 0 && is_word(node->at, "not")};
    const uint32_t count = node->count - said->negated;
    if (count == 0)
        return STATUS_OK;
    const YamlNode *parts = node->at + said->negated;
    if (count != 2 && count != 3)
        return yaml_fail(reader->file, node, "expected a predicate with one or two arguments");
    said->kind = is_word(parts, "same")    ? ASSERT_SAME
                 : is_word(parts, "named") ? ASSERT_NAMED
                 : count == 2              ? ASSERT_MEMBER
                                           : ASSERT_RELATED;
    if (said->kind == ASSERT_MEMBER || said->kind == ASSERT_RELATED)
        TRY(yaml_predicate(reader->file, parts, reader->store, &said->predicate));
    TRY(read_constant(reader, &parts[1], &said->a));
    return count == 3 ? read_constant(reader, &parts[2], &said->b) : STATUS_OK;
}

// They are written from `first`. One below that becomes a number that nothing has.
static Status read_numbers(const Reader *reader, const YamlNode *table, const char *key,
                           uint32_t first, IdSpan *span) {
    const YamlNode *list;
    Ids numbers = {0};
    TRY(yaml_get(reader->file, table, key, YAML_LIST, false, &list));
    VEC_EACH (const YamlNode, node, list) {
        uint32_t number;
        TRY(task_tick(reader->file->task));
        TRY(yaml_number(reader->file, node, &number));
        TRY(VEC_PUSH(reader->arena, &numbers, number - first));
    }
    *span = ids_span(&numbers);
    return STATUS_OK;
}

static Status read_rule(const Reader *reader, const YamlNode *node, LineRule *rule) {
    const char *name;
    TRY(yaml_get_text(reader->file, node, "rule", true, &name));
    for (*rule = 0; *rule < LINE_RULES; ++*rule)
        if (strcmp(line_rule_names[*rule], name) == 0)
            return STATUS_OK;
    return yaml_fail(reader->file, yaml_find(node, "rule"),
                     "expected denial, premise, meaning, suppose, witness or count");
}

static Status read_line(const Reader *reader, const YamlNode *node, uint32_t position,
                        DeductionLine *line) {
    const YamlFile *file = reader->file;
    const YamlNode *says, *with;
    uint32_t number;
    IdSpan part;
    Ids constants = {0};
    TRY(task_spend(file->task, 10));
    TRY(yaml_expect(file, node, YAML_TABLE));
    TRY(yaml_expect_keys(file, node, "line rule says from weights premise part with"));
    TRY(yaml_get_number(file, node, "line", true, &number));
    if (number != position + 1)
        return yaml_fail(file, node, "expected line %u", position + 1);
    TRY(read_rule(reader, node, &line->rule));
    TRY(yaml_get(file, node, "says", YAML_LIST, !line_introduces(line), &says));
    TRY(read_assertion(reader, says, &line->says));
    TRY(read_numbers(reader, node, "from", 1, &line->cited));
    TRY(read_numbers(reader, node, "weights", 0, &line->weights));
    TRY(yaml_get_number(file, node, "premise", line->rule == LINE_PREMISE, &line->premise));
    line->premise--;
    TRY(read_numbers(reader, node, "part", 1, &part));
    if (part.count != 0 && part.count != 2)
        return yaml_fail(file, yaml_find(node, "part"), "a part is a pair of numbers");
    line->part = part.count ? (Link){part.at[0], part.at[1]} : (Link){0};
    TRY(yaml_get(file, node, "with", YAML_LIST, false, &with));
    TRY(VEC_RESIZE(reader->arena, &constants, with->count));
    for (uint32_t i = 0; i < with->count; i++)
        TRY(read_constant(reader, &with->at[i], &constants.at[i]));
    line->constants = ids_span(&constants);
    return STATUS_OK;
}

static Status read_deduction(const Reader *reader, const YamlNode *node, Deduction *deduction) {
    const YamlNode *list;
    TRY(yaml_get(reader->file, node, "refutations", YAML_LIST, true, &list));
    TRY(VEC_RESIZE(reader->arena, deduction, list->count));
    for (uint32_t i = 0; i < list->count; i++) {
        const YamlNode *lines = &list->at[i];
        TRY(yaml_expect(reader->file, lines, YAML_LIST));
        TRY(VEC_RESIZE(reader->arena, &deduction->at[i], lines->count));
        for (uint32_t j = 0; j < lines->count; j++)
            TRY(read_line(reader, &lines->at[j], j, &deduction->at[i].at[j]));
    }
    return STATUS_OK;
}

static Status read_premise(const Reader *reader, const YamlNode *node, Expr *premise) {
    const Exprs *axioms = &reader->argument->axioms;
    uint32_t number;
    TRY(yaml_expect(reader->file, node, YAML_TABLE));
    const bool axiom = yaml_find(node, "axiom");
    TRY(yaml_expect_keys(reader->file, node, axiom ? "axiom" : "step"));
    TRY(yaml_get_number(reader->file, node, axiom ? "axiom" : "step", true, &number));
    *premise = !axiom                       ? map_get(&reader->conclusions, number)
               : number - 1 < axioms->count ? axioms->at[number - 1]
                                            : ID_NONE;
    if (*premise != ID_NONE)
        return task_tick(reader->file->task);
    return yaml_fail(reader->file, node,
                     axiom ? "there is no such axiom" : "no step before this one concludes that");
}

static Status read_query(const Reader *reader, const YamlNode *node, Query *query) {
    const YamlNode *denials, *named;
    TRY(yaml_get(reader->file, node, "query", YAML_LIST, true, &denials));
    TRY(yaml_get(reader->file, node, "named", YAML_LIST, false, &named));
    VEC_EACH (const YamlNode, denial, denials) {
        Expr rule;
        TRY(yaml_axiom(reader->file, denial, reader->store, 0, &rule));
        if (expr_op(reader->store, rule) != OP_RULE ||
            expr_operands(reader->store, expr_operand(reader->store, rule, 1)).count > 0)
            return yaml_fail(reader->file, denial, "expected a rule with an empty head");
        TRY(VEC_PUSH(reader->arena, &query->disjuncts, expr_operand(reader->store, rule, 0)));
    }
    VEC_EACH (const YamlNode, name, named) {
        Expr variable;
        TRY(yaml_expect(reader->file, name, YAML_TEXT));
        TRY(store_name(reader->store, OP_VARIABLE, name->text, name->count, &variable));
        TRY(VEC_PUSH(reader->arena, &query->named, variable));
    }
    return STATUS_OK;
}

static Status read_logical_axiom(const Reader *reader, const YamlNode *node, Expr *axiom) {
    TRY(yaml_axiom(reader->file, node, reader->store, 0, axiom));
    if (expr_sort(reader->store, *axiom) != SORT_AXIOM ||
        expr_op(reader->store, *axiom) == OP_ANNOTATED)
        return yaml_fail(reader->file, node, "expected a logical axiom without annotations");
    return STATUS_OK;
}

static Status read_conclusion(const Reader *reader, const YamlNode *node, Entailment *entailment) {
    const YamlNode *conclusion = yaml_find(node, "conclusion");
    Query *query;
    if (conclusion && yaml_find(node, "query"))
        return yaml_fail(reader->file, node, "a step has a conclusion or a query, not both");
    if (conclusion)
        return read_logical_axiom(reader, conclusion, &entailment->conclusion);
    if (!yaml_find(node, "query"))
        return STATUS_OK;
    TRY(NEW(reader->arena, query, 1));
    entailment->query = query;
    return read_query(reader, node, query);
}

static Status read_step(Reader *reader, const YamlNode *node) {
    StatedStep step = {.node = node};
    const YamlNode *list;
    Exprs premises = {0};
    TRY(yaml_expect(reader->file, node, YAML_TABLE));
    TRY(yaml_expect_keys(reader->file, node, "step conclusion query named premises refutations"));
    TRY(yaml_get_number(reader->file, node, "step", true, &step.number));
    TRY(read_conclusion(reader, node, &step.entailment));
    TRY(yaml_get(reader->file, node, "premises", YAML_LIST, true, &list));
    TRY(VEC_RESIZE(reader->arena, &premises, list->count));
    for (uint32_t i = 0; i < list->count; i++)
        TRY(read_premise(reader, &list->at[i], &premises.at[i]));
    step.entailment.premises = ids_span(&premises);
    TRY(read_deduction(reader, node, &step.deduction));
    if (step.entailment.conclusion != EXPR_NONE)
        TRY(map_put(reader->arena, &reader->conclusions, step.number, step.entailment.conclusion));
    return VEC_PUSH(reader->arena, &reader->argument->steps, step);
}

static Status read_axiom(const Reader *reader, const YamlNode *node) {
    const char *source;
    Expr axiom;
    TRY(yaml_expect(reader->file, node, YAML_TABLE));
    TRY(yaml_expect_keys(reader->file, node, "axiom source"));
    if (!yaml_find(node, "axiom"))
        return yaml_fail(reader->file, node, "expected an axiom");
    TRY(read_logical_axiom(reader, yaml_find(node, "axiom"), &axiom));
    TRY(yaml_get_text(reader->file, node, "source", false, &source));
    TRY(VEC_PUSH(reader->arena, &reader->argument->sources, source));
    return VEC_PUSH(reader->arena, &reader->argument->axioms, axiom);
}

Status read_stated_argument(Arena *arena, const YamlFile *file, const YamlNode *node, Store *store,
                            StatedArgument *argument) {
    Reader reader = {.arena = arena, .file = file, .store = store, .argument = argument};
    const YamlNode *axioms, *steps;
    *argument = (StatedArgument){0};
    TRY(yaml_expect(file, node, YAML_TABLE));
    TRY(yaml_expect_keys(file, node, "axioms steps"));
    TRY(yaml_get(file, node, "axioms", YAML_LIST, true, &axioms));
    TRY(yaml_get(file, node, "steps", YAML_LIST, true, &steps));
    VEC_EACH (const YamlNode, axiom, axioms)
        TRY(read_axiom(&reader, axiom));
    VEC_EACH (const YamlNode, step, steps)
        TRY(read_step(&reader, step));
    return steps->count ? STATUS_OK : yaml_fail(file, node, "an argument needs a step");
}
