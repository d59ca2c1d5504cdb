// Ground instances of the schemas. Edges are joined, built-ins are run, and any other variable
// stands for each term in turn.
#include "core/explain/prover/prover.h"

typedef struct Match {
    Prover *prover;
    const Schema *schema;
    Constant *binding; // EXPR_NONE where unbound
    bool *done;        // by edge, and then by test
} Match;

static Status extend(Match *match);

static bool may_bind(const Match *match, uint32_t variable, Constant constant) {
    const Prover *prover = match->prover;
    const Assertion named = {.kind = ASSERT_NAMED, .a = constant};
    if (match->binding[variable] != EXPR_NONE)
        return match->binding[variable] == constant;
    return !is_merged(prover, constant) &&
           constant_is_value(prover->store, constant) ==
               constant_is_value(prover->store, match->schema->clause.variables.at[variable]) &&
           (!bitset_has(&match->schema->named, variable) ||
            branch_says(prover, named) == TRUTH_TRUE);
}

static Status extend_by_pair(Match *match, Link variables, Constant a, Constant b) {
    const Constant before[] = {match->binding[variables.from], match->binding[variables.to]};
    if (!may_bind(match, variables.from, a))
        return STATUS_OK;
    match->binding[variables.from] = a;
    if (may_bind(match, variables.to, b)) {
        match->binding[variables.to] = b;
        TRY(extend(match));
    }
    match->binding[variables.to] = before[1];
    match->binding[variables.from] = before[0];
    return STATUS_OK;
}

static Status extend_by_each_term(Match *match, uint32_t variable) {
    for (uint32_t i = 0; i < match->prover->admitted; i++) {
        const Constant term = match->prover->present.at[i];
        TRY(extend_by_pair(match, (Link){variable, variable}, term, term));
    }
    return task_spend(match->prover->task, match->prover->admitted / 16);
}

static Assertion edge_pattern(const Match *match, uint32_t edge) {
    return match->schema->clause.literals.at[match->schema->edges.at[edge]];
}

static Link ends_of(Assertion pattern) {
    return (Link){witness_number(pattern.a), witness_number(pattern.b)};
}

static Status extend_by_edge(Match *match, uint32_t edge, Assertion fact) {
    const Assertion pattern = edge_pattern(match, edge);
    if (fact.negated || fact.predicate != pattern.predicate)
        return STATUS_OK;
    match->done[edge] = true;
    TRY(extend_by_pair(match, ends_of(pattern), fact.a, fact.b));
    match->done[edge] = false;
    return STATUS_OK;
}

static Status extend_by_edges_at(Match *match, uint32_t edge, Constant end) {
    const Ids facts = term_of(match->prover, end)->facts;
    VEC_EACH (const Literal, fact, &facts)
        TRY(extend_by_edge(match, edge, assertion_of(match->prover, *fact)));
    return task_spend(match->prover->task, facts.count / 16);
}

static Status run_builtin(Match *match, Expr atom, Exprs *rows, bool *certain) {
    Prover *prover = match->prover;
    Exprs arguments = {0};
    TRY(builtin_arguments(&prover->arena, prover->store, &match->schema->clause, atom,
                          match->binding, &arguments));
    const Builtin *builtin =
        builtin_find(prover->store, expr_operand(prover->store, atom, 0), arguments.count);
    *certain = builtin && builtin_can_run(builtin, ids_span(&arguments));
    if (*certain)
        TRY(builtin_evaluate(prover->datatypes, prover->task, builtin, ids_span(&arguments),
                             &prover->arena, rows, certain));
    VEC_RELEASE(&prover->arena, &arguments);
    return STATUS_OK;
}

static Status extend_by_row(Match *match, IdSpan terms, const Expr *row) {
    const Exprs *names = &match->schema->clause.names;
    if (terms.count == 0)
        return extend(match);
    const uint32_t variable = ids_position(names->at, names->count, terms.at[0]);
    const IdSpan rest = {terms.at + 1, terms.count - 1};
    if (variable == ID_NONE)
        return extend_by_row(match, rest, row + 1);
    const Constant before = match->binding[variable];
    Constant value;
    TRY(constant_for(match->prover, *row, &value));
    if (!may_bind(match, variable, value))
        return STATUS_OK;
    match->binding[variable] = value;
    TRY(extend_by_row(match, rest, row + 1));
    match->binding[variable] = before;
    return STATUS_OK;
}

static Status extend_by_test(Match *match, uint32_t test, bool *ran) {
    enum { MOST_ARGUMENTS = 32 };
    const Expr atom = match->schema->clause.tests.at[test];
    const IdSpan parts = expr_operands(match->prover->store, atom);
    const IdSpan terms = {parts.at + 1, parts.count - 1};
    Exprs rows = {0};
    if (terms.count > MOST_ARGUMENTS)
        return STATUS_OK;
    TRY(run_builtin(match, atom, &rows, ran));
    match->done[match->schema->edges.count + test] = true;
    for (uint32_t first = 0; first < rows.count; first += terms.count)
        TRY(extend_by_row(match, terms, rows.at + first));
    match->done[match->schema->edges.count + test] = false;
    VEC_RELEASE(&match->prover->arena, &rows);
    return STATUS_OK;
}

static Status add_instance(Match *match) {
    Prover *prover = match->prover;
    const Schema *schema = match->schema;
    VEC_EACH (const Expr, result, &schema->clause.results) {
        Exprs rows = {0};
        bool certain;
        TRY(run_builtin(match, *result, &rows, &certain));
        if (!certain || rows.count > 0)
            return STATUS_OK;
    }
    for (uint32_t i = schema->own_variables; i < schema->constants.count; i++)
        TRY(clause_if_assertion(prover, assert_same(match->binding[i], schema->constants.at[i])));
    for (uint32_t i = 0; i < schema->clause.literals.count; i++) {
        const Assertion literal = assertion_instance(schema->clause.literals.at[i], match->binding);
        TRY(i < schema->clause.body_count ? clause_if_assertion(prover, assertion_not(literal))
                                          : clause_then_assertion(prover, literal));
    }
    return clause_add(prover, (Clause){.rule = LINE_PREMISE,
                                       .move = MOVE_PREMISE,
                                       .constants = {match->binding, schema->own_variables},
                                       .premise = schema->premise,
                                       .part = schema->part});
}

static Status extend(Match *match) {
    const Schema *schema = match->schema;
    uint32_t loose = ID_NONE;
    TRY(task_tick(match->prover->task));
    for (uint32_t edge = 0; edge < schema->edges.count; edge++) {
        const Link ends = ends_of(edge_pattern(match, edge));
        const Constant a = match->binding[ends.from], b = match->binding[ends.to];
        if (!match->done[edge] && (a || b))
            return extend_by_edges_at(match, edge, a ? a : b);
        loose = match->done[edge] ? loose : ends.from;
    }
    if (loose != ID_NONE)
        return extend_by_each_term(match, loose);
    bool untested = false, ran = false;
    for (uint32_t test = 0; test < schema->clause.tests.count && !ran; test++)
        if (!match->done[schema->edges.count + test]) {
            untested = true;
            TRY(extend_by_test(match, test, &ran));
        }
    for (uint32_t variable = 0; variable < schema->own_variables && !ran; variable++)
        if (match->binding[variable] == EXPR_NONE)
            return extend_by_each_term(match, variable);
    return untested ? STATUS_OK : add_instance(match);
}

static Status match_begin(Prover *prover, const Schema *schema, Match *match) {
    *match = (Match){prover, schema, prover->binding, prover->done};
    memset(match->done, 0, schema->edges.count + schema->clause.tests.count);
    for (uint32_t i = 0; i < schema->constants.count; i++) {
        TRY(constant_for(prover, schema->constants.at[i], &match->binding[i]));
        match->binding[i] = representative(prover, match->binding[i]);
    }
    return STATUS_OK;
}

Status match_from_scratch(Prover *prover, bool after_merge) {
    Match match;
    VEC_EACH (const Schema, schema, &prover->schemas) {
        if (after_merge ? schema->constants.count == schema->own_variables
                        : schema->edges.count + schema->free.count > 0)
            continue;
        TRY(match_begin(prover, schema, &match));
        TRY(extend(&match));
    }
    return task_spend(prover->task, prover->schemas.count / 32);
}

Status match_term(Prover *prover, Constant newcomer) {
    Match match;
    VEC_EACH (const Schema, schema, &prover->schemas)
        VEC_EACH (const uint32_t, variable, &schema->free) {
            TRY(match_begin(prover, schema, &match));
            TRY(extend_by_pair(&match, (Link){*variable, *variable}, newcomer, newcomer));
        }
    return task_spend(prover->task, prover->schemas.count / 32);
}

Status match_edge(Prover *prover, Assertion edge) {
    const IdSpan along = graph_successors(&prover->schemas_along,
                                          map_get(&prover->slot_of_property, edge.predicate));
    Match match;
    VEC_EACH (const uint32_t, id, &along) {
        const Schema *schema = &prover->schemas.at[*id];
        if (id > along.at && id[-1] == *id)
            continue;
        for (uint32_t i = 0; i < schema->edges.count; i++) {
            if (schema->clause.literals.at[schema->edges.at[i]].predicate != edge.predicate)
                continue;
            TRY(match_begin(prover, schema, &match));
            TRY(extend_by_edge(&match, i, edge));
        }
    }
    return task_spend(prover->task, along.count / 32);
}
