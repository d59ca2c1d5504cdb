// Likely slips in axioms that are typed.
#include "repl/axioms/axioms.h"

Status call_warn_of_lookalikes(Call *call, IdSpan axioms) {
    const Store *store = call->session->store;
    const Names *names;
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(session_names(call->session, call->task, &names));
    VEC_EACH (const Expr, axiom, &axioms)
        TRY(expr_entities(call->scratch, store, *axiom, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities) {
        Expr known;
        Buffer message = buffer_new(call->scratch);
        TRY(names_lookalike(names, call->task, *entity, &known));
        if (known == EXPR_NONE)
            continue;
        names_show(names, *entity, &message);
        buffer_put(&message, " is a new name; did you mean ");
        names_show(names, known, &message);
        TRY(message.status);
        task_warn(call->task, "%s?", buffer_string(&message));
    }
    return STATUS_OK;
}

// x, y2: what first-order logic calls its variables.
static bool is_spelled_like_variable(const char *name) {
    return *name >= 'u' && *name <= 'z' && name[1 + strspn(name + 1, "0123456789")] == '\0';
}

typedef struct Rewriting {
    Store *store;
    Arena *arena;
    BitSet known;    // the entities of live axioms other than rules
    bool is_ground;  // the rule has no variable
    Expr individual; // the first that was taken for a variable
} Rewriting;

static bool has_variable(const Store *store, Expr expr) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (has_variable(store, *operand))
            return true;
    return expr_op(store, expr) == OP_VARIABLE;
}

static Status with_variables(Rewriting *rewriting, Expr expr, Expr *meant) {
    Store *store = rewriting->store;
    const Node node = *expr_node(store, expr);
    *meant = expr;
    if (node.op == OP_INDIVIDUAL && node.naming == NAMING_GIVEN && !strchr(node.text, ':') &&
        rewriting->is_ground + is_spelled_like_variable(node.text) +
                !bitset_has(&rewriting->known, expr) >=
            2) {
        rewriting->individual = rewriting->individual ? rewriting->individual : expr;
        return store_name(store, OP_VARIABLE, node.text, node.size, meant);
    }
    if (node.op < OP_CLASS_ATOM)
        return STATUS_OK;
    Expr *operands;
    TRY(NEW(rewriting->arena, operands, node.size + 1));
    for (uint32_t i = 0; i < node.size; i++)
        TRY(with_variables(rewriting, node.operands[i], &operands[i]));
    return store_make(store, (Op)node.op, node.number, operands, node.size, meant);
}

static Status warn_of_constant(Call *call, Expr rule) {
    const Kb *kb = call->session->kb;
    Rewriting rewriting = {
        kb->store, call->scratch, {0}, !has_variable(kb->store, rule), EXPR_NONE};
    Exprs entities = {0};
    Expr meant;
    View view;
    VEC_EACH (const Axiom, axiom, &kb->axioms) {
        TRY(task_tick(call->task));
        if (axiom->live && expr_op(kb->store, axiom->expr) != OP_RULE)
            TRY(expr_entities(call->scratch, kb->store, axiom->expr, &rewriting.known, &entities));
    }
    TRY(with_variables(&rewriting, rule, &meant));
    // In `forall x. …` it is taken for a role too, of which the parser has warned.
    if (meant == rule ||
        store_find_name(kb->store, OP_ROLE, leaf_text(kb->store, rewriting.individual),
                        leaf_length(kb->store, rewriting.individual)))
        return STATUS_OK;
    TRY(call_view(call, &view));
    Text text = text_new(call->scratch, view.ascii);
    Buffer spelling = buffer_new(call->scratch);
    show_expr(&text, &view, meant);
    text_end_line(&text);
    text_plain(&text, &spelling);
    TRY(spelling.status);
    task_warn(
        call->task,
        "this rule is only about an individual called %s. A variable has a question mark: %.*s",
        leaf_text(kb->store, rewriting.individual), (int)spelling.length - 1, spelling.bytes);
    return STATUS_OK;
}

Status call_warn_of_constants(Call *call, IdSpan axioms) {
    VEC_EACH (const Expr, axiom, &axioms)
        if (expr_op(call->session->store, *axiom) == OP_RULE)
            TRY(warn_of_constant(call, *axiom));
    return STATUS_OK;
}
