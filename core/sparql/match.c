// Matches the triples of one element. First each variable in the place of a property, or inside a
// class expression, is bound to a name. What is left is a conjunctive query, or a single lookup.
#include "core/sparql/evaluator.h"

// A query with constants is cheaper than the general one, but many of them are not.
enum { PROBES_WITH_CONSTANTS = 2 };

static bool is_blank(const Evaluator *evaluator, Expr term) {
    return expr_op(evaluator->store, term) == OP_VARIABLE &&
           evaluator_slot(evaluator, term) == ID_NONE;
}

static char place_letter(Op op, uint32_t position) {
    return (char)(op == OP_LIST               ? 'p'
                  : op == OP_DATA_RESTRICTION ? 'D'
                                              : operand_letter(op, position));
}

static Status list_open(Evaluator *evaluator, Expr expr, char letter, Links *open) {
    const Op op = expr_op(evaluator->store, expr);
    const IdSpan operands = expr_operands(evaluator->store, expr);
    if (op == OP_VARIABLE && letter)
        return VEC_PUSH(&evaluator->arena, open, (Link){expr, (uint32_t)letter});
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(list_open(evaluator, operands.at[i], place_letter(op, i), open));
    return task_tick(evaluator->task);
}

static Status open_variables(Evaluator *evaluator, const PatternElement *element,
                             const Links **open) {
    ElementState *state = &evaluator->elements[element->number];
    *open = &state->open;
    for (uint32_t i = 0; i < element->triples.count && !state->listed; i++) {
        const TriplePattern *triple = &element->triples.at[i];
        TRY(list_open(evaluator, triple->predicate, 'p', &state->open));
        TRY(list_open(evaluator, triple->subject, 0, &state->open));
        TRY(list_open(evaluator, triple->object, 0, &state->open));
    }
    state->listed = true;
    return STATUS_OK;
}

Status match_cost(const PatternElement *element, const Solution *solution, uint32_t *cost) {
    enum { TEST, STEP, SELECTION, LISTING, ALL_PAIRS, EACH_NAME };
    const Store *store = solution->evaluator->store;
    const TriplePattern *first = element->triples.at;
    const Links *open;
    uint32_t bound = 0;
    bool anchored = false;
    TRY(open_variables(solution->evaluator, element, &open));
    VEC_EACH (const Expr, variable, &element->variables)
        bound += solution_get(solution, *variable) != EXPR_NONE;
    VEC_EACH (const TriplePattern, triple, &element->triples)
        anchored |=
            expr_op(store, triple->subject) != OP_VARIABLE ||
            (expr_op(store, triple->object) != OP_VARIABLE && !sparql_word(store, triple->object));
    const bool lists = element->variables.count == 1 ||
                       expr_op(store, first->predicate) == OP_ROLE ||
                       expr_op(store, first->predicate) == OP_DATA_PROPERTY;
    *cost = bound == element->variables.count ? TEST
            : bound > 0                       ? STEP
            : anchored                        ? SELECTION
            : lists                           ? LISTING
                                              : ALL_PAIRS;
    VEC_EACH (const Link, variable, open)
        *cost += solution_get(solution, variable->from) ? 0 : EACH_NAME;
    return STATUS_OK;
}

// Puts the solution's names into an expression. EXPR_NONE if one is not of the kind of its place.
static Status instantiate(const Solution *solution, Expr expr, char letter, Expr *instance) {
    Evaluator *evaluator = solution->evaluator;
    const Op op = expr_op(evaluator->store, expr);
    const IdSpan operands = expr_operands(evaluator->store, expr);
    Exprs parts = {0};
    *instance = expr;
    if (op == OP_VARIABLE && letter)
        return evaluator_operand(evaluator, solution_get(solution, expr), letter, instance);
    for (uint32_t i = 0; i < operands.count && *instance; i++) {
        TRY(instantiate(solution, operands.at[i], place_letter(op, i), instance));
        TRY(VEC_PUSH(&evaluator->arena, &parts, *instance));
    }
    if (operands.count > 0 && *instance)
        TRY(store_make(evaluator->store, op, expr_number(evaluator->store, expr), parts.at,
                       parts.count, instance));
    VEC_RELEASE(&evaluator->arena, &parts);
    return task_tick(evaluator->task);
}

static bool asks_for_type(const Store *store, Expr predicate) {
    const SparqlWord *word = sparql_word(store, predicate);
    return word && word->use == WORD_TYPE;
}

// Afterwards only individuals and literals are left as variables, unless a class is still unbound.
static Status instantiate_triple(const Solution *solution, TriplePattern *triple) {
    Evaluator *evaluator = solution->evaluator;
    const Expr object = solution_get(solution, triple->object);
    Concept concept = EXPR_NONE;
    if (!triple->path)
        TRY(evaluator_predicate(evaluator, solution_get(solution, triple->predicate),
                                &triple->predicate));
    TRY(instantiate(solution, triple->subject, 0, &triple->subject));
    TRY(instantiate(solution, triple->object, 0, &triple->object));
    if (object && triple->object && asks_for_type(evaluator->store, triple->predicate))
        TRY(evaluator_operand(evaluator, solution_get(solution, triple->object), 'C', &concept));
    triple->object = concept ? concept : triple->object;
    return STATUS_OK;
}

// With `probing`, a variable that is bound to a named individual becomes a constant.
static Status fit_term(const Solution *solution, char letter, bool probing, Expr *term,
                       Exprs *head) {
    Evaluator *evaluator = solution->evaluator;
    const Expr value = solution_get(solution, *term);
    uint32_t position;
    if (expr_op(evaluator->store, *term) != OP_VARIABLE)
        return evaluator_operand(evaluator, *term, letter, term);
    if (probing && letter == 'I' && expr_op(evaluator->store, value) == OP_INDIVIDUAL &&
        bitset_has(&evaluator->vocabulary.live, value))
        *term = value;
    else if (evaluator_slot(evaluator, *term) != ID_NONE)
        TRY(ids_place(&evaluator->arena, head, *term, &position));
    return STATUS_OK;
}

// The body is EXPR_NONE unless each triple is an assertion with terms of the right kinds.
static Status make_body(const PatternElement *element, const Solution *solution, bool probing,
                        Exprs *head, Expr *body) {
    Evaluator *evaluator = solution->evaluator;
    Store *store = evaluator->store;
    Exprs atoms = {0};
    head->count = 0;
    *body = EXPR_TOP;
    for (uint32_t i = 0; i < element->triples.count && *body; i++) {
        TriplePattern triple = element->triples.at[i];
        TRY(instantiate_triple(solution, &triple));
        const bool is_data = expr_op(store, triple.predicate) == OP_DATA_PROPERTY;
        TRY(fit_term(solution, 'I', probing, &triple.subject, head));
        if (!asks_for_type(store, triple.predicate))
            TRY(fit_term(solution, is_data ? 'L' : 'I', probing, &triple.object, head));
        *body = EXPR_NONE;
        const bool declares =
            sparql_word(store, triple.object) && !is_blank(evaluator, triple.subject);
        TRY(triple.subject && triple.object && !declares
                ? triple_atom(store, evaluator->task, &triple, body)
                : STATUS_OK);
        TRY(VEC_PUSH(&evaluator->arena, &atoms, *body));
    }
    TRY(*body ? store_make(store, OP_BODY, 0, atoms.at, atoms.count, body) : STATUS_OK);
    VEC_RELEASE(&evaluator->arena, &atoms);
    return STATUS_OK;
}

static Status match_body(const PatternElement *element, Expr body, Exprs *head, Solution *solution,
                         Sink *sink) {
    Evaluator *evaluator = solution->evaluator;
    const uint32_t probes = map_get(&evaluator->probes, body) + 1;
    const Expr general = body;
    Noting noting = noting_of((IdSpan){&general, 1}, sink);
    Table *table;
    if (probes < PROBES_WITH_CONSTANTS) {
        TRY(map_put(&evaluator->arena, &evaluator->probes, body, probes));
        TRY(make_body(element, solution, true, head, &body));
    }
    TRY(evaluator_ask(evaluator, (IdSpan){&body, 1}, head, &table));
    return table_join(table, head, solution, &noting.sink);
}

// A side that is a blank node counts once, however many terms it matches.
static Status keep_one_witness(Evaluator *evaluator, const TriplePattern *triple, Pairs *pairs) {
    const bool subject = is_blank(evaluator, triple->subject);
    const bool object = is_blank(evaluator, triple->object);
    Map seen = {0};
    uint32_t count = 0;
    if ((!subject && !object) || pairs->count < 2)
        return STATUS_OK;
    VEC_EACH (const Pair, pair, pairs) {
        const uint64_t key = pair_key(subject ? 0 : pair->subject, object ? 0 : pair->object);
        if (map_get(&seen, key) == ID_NONE)
            pairs->at[count++] = *pair;
        TRY(map_put(&evaluator->arena, &seen, key, 0));
    }
    pairs->count = count;
    return STATUS_OK;
}

static Status match_lookup(TriplePattern triple, Solution *solution, Sink *sink) {
    Evaluator *evaluator = solution->evaluator;
    const SolutionMark mark = solution_mark(solution);
    Pairs pairs = {0};
    TRY(instantiate_triple(solution, &triple));
    if (!triple.subject || !triple.object)
        return STATUS_OK;
    const Lookup lookup = {evaluator, solution_get(solution, triple.subject),
                           solution_get(solution, triple.object), &pairs};
    TRY(triple.path ? lookup_path(&lookup, triple.path)
                    : lookup_predicate(&lookup, triple.predicate));
    TRY(keep_one_witness(evaluator, &triple, &pairs));
    for (uint32_t i = 0; i < pairs.count && !solution->done; i++) {
        bool fits = true;
        TRY(solution_bind(solution, triple.subject, pairs.at[i].subject, &fits));
        TRY(solution_bind(solution, triple.object, pairs.at[i].object, &fits));
        TRY(provenance_join(evaluator, &solution->provenance, pairs.at[i].provenance));
        TRY(fits ? sink->take(sink, solution) : task_tick(evaluator->task));
        solution_undo(solution, mark);
    }
    VEC_RELEASE(&evaluator->arena, &pairs);
    return STATUS_OK;
}

// The realization gives the classes of what has a name. For a blank node, each class is tried.
static Status find_unbound(const PatternElement *element, const Solution *solution, Link *unbound) {
    Evaluator *evaluator = solution->evaluator;
    const Links *open;
    TRY(open_variables(evaluator, element, &open));
    *unbound = (Link){0};
    VEC_EACH (const Link, variable, open)
        if (!unbound->from && !solution_get(solution, variable->from))
            *unbound = *variable;
    VEC_EACH (const TriplePattern, triple, &element->triples)
        if (!unbound->from && !solution_get(solution, triple->object) &&
            !is_blank(evaluator, triple->object) && is_blank(evaluator, triple->subject) &&
            asks_for_type(evaluator->store, solution_get(solution, triple->predicate)))
            *unbound = (Link){triple->object, 'C'};
    return STATUS_OK;
}

static Status match_each_name(const PatternElement *element, Link unbound, Solution *solution,
                              Sink *sink) {
    const SolutionMark mark = solution_mark(solution);
    IdSpan names;
    TRY(evaluator_names(solution->evaluator, (char)unbound.to, &names));
    for (uint32_t i = 0; i < names.count && !solution->done; i++) {
        RdfTerm term;
        bool fits = true;
        TRY(evaluator_term(solution->evaluator, names.at[i], &term));
        TRY(solution_bind(solution, unbound.from, term, &fits));
        TRY(match_triples(element, solution, sink));
        solution_undo(solution, mark);
    }
    return STATUS_OK;
}

Status match_triples(const PatternElement *element, Solution *solution, Sink *sink) {
    Evaluator *evaluator = solution->evaluator;
    Link unbound;
    Exprs head = {0};
    Expr body;
    TRY(find_unbound(element, solution, &unbound));
    if (unbound.from)
        return match_each_name(element, unbound, solution, sink);
    TRY(make_body(element, solution, false, &head, &body));
    if (body && !atoms_mix_sorts(evaluator->store, body, body))
        TRY(match_body(element, body, &head, solution, sink));
    else if (!body && element->triples.count == 1)
        TRY(match_lookup(element->triples.at[0], solution, sink));
    VEC_RELEASE(&evaluator->arena, &head);
    return STATUS_OK;
}
