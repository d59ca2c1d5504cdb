// Why a fact holds.
#include "views/datalog/atoms.h"
#include "views/tree.h"

static const char *const reason_keys[] = {[DATALOG_GIVEN] = "asserted",
                                          [DATALOG_DERIVED] = "rule",
                                          [DATALOG_REWRITTEN] = "equality",
                                          [DATALOG_POSSIBLE] = "cases"};

void show_datalog_reason(Text *text, const View *view, const Database *database,
                         const DatalogFact *fact) {
    const DatalogProgram *program = datalog_program(database);
    if (fact->reason == DATALOG_DERIVED) {
        text_put(text, STYLE_DIM, "by ");
        show_datalog_rule(text, view, program, fact->source);
    } else if (fact->reason != DATALOG_GIVEN) {
        text_printf(text, STYLE_DIM, "by %s", reason_keys[fact->reason]);
    } else if (datalog_symbol(program, fact->predicate)->kind == DATALOG_SUCCESSOR) {
        text_put(text, STYLE_DIM, "by definition");
    } else {
        text_put(text, STYLE_DIM, "asserted, ");
        show_source(text, view, fact->source);
    }
}

static void json_constant(Json *json, const Database *database, DatalogConstant constant) {
    const Expr leaf = datalog_element(database, constant)->expr;
    if (leaf == EXPR_NONE)
        json_null(json, NULL);
    else
        json_leaf(json, NULL, datalog_program(database)->store, leaf);
}

void json_datalog_fact(Json *json, const View *view, const Database *database,
                       const DatalogFact *fact) {
    const DatalogProgram *program = datalog_program(database);
    const DatalogSymbol *symbol = datalog_symbol(program, fact->predicate);
    Arena arena = arena_new(view->scratch->heap);
    Text text = text_new(&arena, view->ascii);
    show_datalog_fact(&text, view, database, fact);
    json_begin_object(json, NULL);
    json_text(json, "text", &text);
    if (symbol->kind == DATALOG_EQUAL)
        json_string(json, "predicate", OWL_NS "sameAs");
    else if (datalog_is_users(program, fact->predicate))
        json_leaf(json, "predicate", program->store, symbol->expr);
    else
        json_null(json, "predicate");
    json_begin_array(json, "arguments");
    for (uint32_t i = 0; i < symbol->arity; i++)
        json_constant(json, database, fact->arguments[i]);
    json_end_array(json);
    json_string(json, "reason", reason_keys[fact->reason]);
    json_end_object(json);
    arena_free(&arena);
}

static void show_node(Text *text, const View *view, const Database *database,
                      const DatalogNode *node) {
    const DatalogTrace *trace = datalog_trace(database);
    if (node->kind == DATALOG_NODE_INSTANCE)
        show_ground_rule(text, view, database, &trace->instances.at[node->id]);
    else
        show_datalog_fact(text, view, database, &trace->facts.at[node->id]);
}

// ID_NONE if no rule gave the node.
static uint32_t rule_of(const Database *database, const DatalogNode *node) {
    const DatalogTrace *trace = datalog_trace(database);
    if (node->kind == DATALOG_NODE_INSTANCE)
        return trace->instances.at[node->id].rule;
    const DatalogFact *fact = &trace->facts.at[node->id];
    return fact->reason == DATALOG_DERIVED ? fact->source : ID_NONE;
}

static void show_node_reason(Text *text, const View *view, const Database *database,
                             const DatalogNode *node) {
    const DatalogProgram *program = datalog_program(database);
    const uint32_t rule = rule_of(database, node);
    if (node->kind == DATALOG_NODE_REPEATED) {
        text_put(text, STYLE_DIM, "see above");
    } else if (rule == ID_NONE) {
        show_datalog_reason(text, view, database, &datalog_trace(database)->facts.at[node->id]);
    } else {
        const DatalogRule *shown = &program->rules.at[rule];
        if (shown->origin == DATALOG_FROM_CLOSURE)
            text_printf(text, STYLE_DIM, "rule %u, ", shown->closure + 1);
        show_datalog_origin(text, view, program, saturation_of(database), rule);
    }
}

void show_derivation(Text *text, const View *view, const Database *database, Expr atom,
                     const DatalogDerivation *derivation, uint32_t shown) {
    assert(shown <= derivation->nodes.count);
    Text table = view_text(view);
    const uint32_t lift = derivation->is_direct;
    if (!lift) {
        if (derivation->inconsistent)
            text_put(&table, STYLE_BAD, "⊥");
        else
            show_expr(&table, view, atom);
        text_next_cell(&table);
        text_put(&table, STYLE_DIM,
                 derivation->by_cases      ? "in every case that these ground rules leave"
                 : derivation->nodes.count ? "by equality"
                                           : "holds of everything");
        text_end_line(&table);
    }
    TreeLine line = {0};
    for (uint32_t i = 0; i < shown; i++) {
        const DatalogNode *node = &derivation->nodes.at[i];
        line = tree_line_after(&line, node->depth - lift, node->last);
        show_tree_branch(&table, &line);
        show_node(&table, view, database, node);
        text_next_cell(&table);
        show_node_reason(&table, view, database, node);
        text_end_line(&table);
    }
    text_add_table(text, &table);
}

void json_derivation(Json *json, const View *view, const Database *database,
                     const DatalogDerivation *derivation) {
    Text text = view_text(view);
    json_begin_array(json, "steps");
    VEC_EACH (const DatalogNode, node, &derivation->nodes) {
        const uint32_t rule = rule_of(database, node);
        json_begin_object(json, NULL);
        json_count(json, "depth", node->depth - 1);
        text_clear(&text);
        show_node(&text, view, database, node);
        json_text(json, "text", &text);
        json_string(json, "reason",
                    node->kind == DATALOG_NODE_INSTANCE ? "ground rule"
                    : node->kind == DATALOG_NODE_REPEATED
                        ? "repeated"
                        : reason_keys[datalog_trace(database)->facts.at[node->id].reason]);
        if (rule != ID_NONE) {
            text_clear(&text);
            show_datalog_rule(&text, view, datalog_program(database), rule);
            json_text(json, "rule", &text);
        }
        json_end_object(json);
    }
    json_end_array(json);
}
