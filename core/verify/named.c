// The axioms that range over named elements: DL-safe rules and keys.
//
// The atoms of a rule's body are matched one by one, the best bound first.
#include "core/verify/evaluate.h"

typedef struct Matcher {
    ModelChecker *checker;
    Exprs atoms; // of the body; those before the current depth are matched
    Expr head;
    IdSpan existential; // the variables that may stand for any element
    Exprs variables;
    Ids bindings; // by variable: an element, a canonical literal, or ID_NONE
    Truth truth;
    bool naming; // only the values that built-ins compute are of interest
    bool named_more;
} Matcher;

static bool is_named(const ModelChecker *checker, uint32_t element) {
    return ids_sorted_contain(checker->named.at, checker->named.count, element);
}

static uint32_t *binding_of(const Matcher *matcher, Expr term) {
    const uint32_t position = span_position(ids_span(&matcher->variables), term);
    return position == ID_NONE ? NULL : &matcher->bindings.at[position];
}

static uint32_t denotation(const Matcher *matcher, Expr term) {
    const Op op = expr_op(matcher->checker->store, term);
    return op == OP_VARIABLE     ? *binding_of(matcher, term)
           : op == OP_INDIVIDUAL ? model_element(matcher->checker, term)
                                 : term;
}

static IdSpan terms_of(const Store *store, Expr atom) {
    const IdSpan parts = expr_operands(store, atom);
    const Op op = expr_op(store, atom);
    return op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM ? parts
                                                         : (IdSpan){parts.at + 1, parts.count - 1};
}

static bool is_value_place(const Store *store, Expr atom, uint32_t term) {
    const Op op = expr_op(store, atom);
    return op == OP_RANGE_ATOM || op == OP_BUILTIN_ATOM || (op == OP_DATA_ATOM && term == 1);
}

// The position of the first term that is not bound, or ID_NONE.
static uint32_t first_unbound(const Matcher *matcher, Expr atom) {
    const IdSpan terms = terms_of(matcher->checker->store, atom);
    for (uint32_t i = 0; i < terms.count; i++)
        if (denotation(matcher, terms.at[i]) == ID_NONE)
            return i;
    return ID_NONE;
}

// `truth` is unknown if it cannot run, and otherwise says whether there are rows.
static Status run_builtin(Matcher *matcher, Expr atom, Exprs *rows, Truth *truth) {
    ModelChecker *checker = matcher->checker;
    const IdSpan terms = terms_of(checker->store, atom);
    const Builtin *builtin =
        builtin_find(checker->store, expr_operand(checker->store, atom, 0), terms.count);
    Exprs arguments = {0};
    VEC_EACH (const Expr, term, &terms) {
        const Expr value = denotation(matcher, *term);
        TRY(VEC_PUSH(checker->arena, &arguments, value == ID_NONE ? EXPR_NONE : value));
    }
    bool certain = builtin && builtin_can_run(builtin, ids_span(&arguments));
    if (certain)
        TRY(builtin_evaluate(checker->datatypes, checker->task, builtin, ids_span(&arguments),
                             checker->arena, rows, &certain));
    *truth = certain ? truth_of(rows->count > 0) : TRUTH_UNKNOWN;
    VEC_RELEASE(checker->arena, &arguments);
    return STATUS_OK;
}

static Status evaluate_atom(Matcher *matcher, Expr atom, Truth *truth) {
    ModelChecker *checker = matcher->checker;
    const Op op = expr_op(checker->store, atom);
    const IdSpan terms = terms_of(checker->store, atom);
    const Expr predicate = expr_operand(checker->store, atom, 0);
    *truth = TRUTH_UNKNOWN;
    if (terms.count == 0 || first_unbound(matcher, atom) != ID_NONE)
        return STATUS_OK;
    const uint32_t first = denotation(matcher, terms.at[0]),
                   last = denotation(matcher, terms.at[terms.count - 1]);
    Exprs rows = {0};
    switch (op) {
    case OP_CLASS_ATOM:
        return model_evaluate(checker, predicate, first, truth);
    case OP_DATA_ATOM:
        return model_has_value(checker, predicate, first, last, truth);
    case OP_RANGE_ATOM:
        return model_in_range(checker, predicate, first, truth);
    case OP_BUILTIN_ATOM:
        TRY(run_builtin(matcher, atom, &rows, truth));
        VEC_RELEASE(checker->arena, &rows);
        return STATUS_OK;
    default:
        *truth = truth_of(op == OP_ROLE_ATOM ? model_relates(checker, predicate, first, last)
                                             : (first == last) == (op == OP_SAME_ATOM));
        return STATUS_OK;
    }
}

static Status match(Matcher *matcher, uint32_t depth, Truth body);

static bool is_over(const Matcher *matcher) {
    return matcher->truth == TRUTH_FALSE;
}

// Goes on with each candidate that the variable ranges over.
static Status try_each(Matcher *matcher, Expr variable, IdSpan candidates, bool values,
                       uint32_t depth, Truth body) {
    const ModelChecker *checker = matcher->checker;
    const bool anything = span_position(matcher->existential, variable) != ID_NONE ||
                          (values && checker->axioms.count == 0);
    for (uint32_t i = 0; i < candidates.count && !is_over(matcher); i++) {
        *binding_of(matcher, variable) = candidates.at[i];
        TRY(task_tick(checker->task));
        if (anything || (values ? bitset_has(&checker->named_values, candidates.at[i])
                                : is_named(checker, candidates.at[i])))
            TRY(match(matcher, depth, body));
    }
    *binding_of(matcher, variable) = ID_NONE;
    return STATUS_OK;
}

// At least all that can make the atom true in that place.
static IdSpan candidates_for(const Matcher *matcher, Expr atom, uint32_t place) {
    const ModelChecker *checker = matcher->checker;
    const Op op = expr_op(checker->store, atom);
    const Expr predicate = expr_operand(checker->store, atom, 0);
    if (op == OP_CLASS_ATOM)
        return model_candidates(checker, predicate);
    const uint32_t other = denotation(matcher, terms_of(checker->store, atom).at[1 - place]);
    if (op == OP_ROLE_ATOM && other != ID_NONE)
        return model_related(checker, place ? predicate : role_inverse(checker->store, predicate),
                             other);
    return op == OP_DATA_ATOM && place == 1 ? model_related(checker, predicate, other)
                                            : ids_span(&checker->domain);
}

static Status conclude(Matcher *matcher, uint32_t depth, Truth body) {
    ModelChecker *checker = matcher->checker;
    const bool disjunctive = expr_op(checker->store, matcher->head) == OP_DISJUNCTIVE_HEAD;
    const IdSpan atoms = expr_operands(checker->store, matcher->head);
    Truth head = truth_of(!disjunctive && atoms.count > 0), part;
    VEC_EACH (const Expr, atom, &atoms) {
        const uint32_t place = first_unbound(matcher, *atom);
        if (place != ID_NONE && !is_value_place(checker->store, *atom, place))
            return try_each(matcher, terms_of(checker->store, *atom).at[place],
                            ids_span(&checker->domain), false, depth, body);
        TRY(evaluate_atom(matcher, *atom, &part));
        head = disjunctive ? truth_or(head, part) : truth_and(head, part);
    }
    matcher->truth = truth_and(matcher->truth, truth_or(truth_not(body), head));
    return STATUS_OK;
}

// Binds one argument as a row of the built-in has it. The atom is then matched again.
static Status bind_by_builtin(Matcher *matcher, uint32_t depth, uint32_t place, Truth body) {
    ModelChecker *checker = matcher->checker;
    const IdSpan terms = terms_of(checker->store, matcher->atoms.at[depth]);
    Exprs rows = {0};
    Truth truth;
    TRY(run_builtin(matcher, matcher->atoms.at[depth], &rows, &truth));
    if (truth == TRUTH_UNKNOWN)
        return match(matcher, depth + 1, TRUTH_UNKNOWN);
    for (uint32_t i = place; i < rows.count && !is_over(matcher); i += terms.count) {
        if (matcher->naming && bitset_has(&checker->values, rows.at[i]) &&
            !bitset_has(&checker->named_values, rows.at[i])) {
            TRY(bitset_add(checker->arena, &checker->named_values, rows.at[i]));
            matcher->named_more = true;
        }
        *binding_of(matcher, terms.at[place]) = rows.at[i];
        TRY(match(matcher, depth, body));
    }
    *binding_of(matcher, terms.at[place]) = ID_NONE;
    VEC_RELEASE(checker->arena, &rows);
    return STATUS_OK;
}

// Lower is better: a test, a step from what is bound, a search, and last what waits for values.
static Status rank_atom(Matcher *matcher, Expr atom, uint32_t *rank) {
    const Store *store = matcher->checker->store;
    const Op op = expr_op(store, atom);
    const uint32_t place = first_unbound(matcher, atom);
    Truth runs = TRUTH_UNKNOWN;
    Exprs rows = {0};
    if (place != ID_NONE && op == OP_BUILTIN_ATOM)
        TRY(run_builtin(matcher, atom, &rows, &runs));
    VEC_RELEASE(matcher->checker->arena, &rows);
    if (place == ID_NONE)
        *rank = 0;
    else if (op == OP_BUILTIN_ATOM || op == OP_RANGE_ATOM ||
             expr_operand(store, atom, 0) == EXPR_TOP_DATA_PROPERTY)
        *rank = UINT32_MAX - 1 - (runs != TRUTH_UNKNOWN);
    else
        *rank = 1 + candidates_for(matcher, atom, place).count;
    return task_tick(matcher->checker->task);
}

static Status bring_best_forward(Matcher *matcher, uint32_t depth) {
    Expr *atoms = matcher->atoms.at;
    for (uint32_t i = depth, best = UINT32_MAX, rank; i < matcher->atoms.count && best > 0; i++) {
        TRY(rank_atom(matcher, atoms[i], &rank));
        if (rank < best) {
            const Expr atom = atoms[i];
            atoms[i] = atoms[depth];
            atoms[depth] = atom;
            best = rank;
        }
    }
    return STATUS_OK;
}

// `body` is the truth of the atoms before `depth`.
static Status match(Matcher *matcher, uint32_t depth, Truth body) {
    const Store *store = matcher->checker->store;
    if (depth == matcher->atoms.count)
        return matcher->naming ? STATUS_OK : conclude(matcher, depth, body);
    TRY(bring_best_forward(matcher, depth));
    const Expr atom = matcher->atoms.at[depth];
    const uint32_t place = first_unbound(matcher, atom);
    const bool of_value = is_value_place(store, atom, place);
    if (place != ID_NONE && expr_op(store, atom) == OP_BUILTIN_ATOM)
        return bind_by_builtin(matcher, depth, place, body);
    if (place != ID_NONE && expr_op(store, atom) != OP_RANGE_ATOM &&
        !(of_value && expr_operand(store, atom, 0) == EXPR_TOP_DATA_PROPERTY))
        return try_each(matcher, terms_of(store, atom).at[place],
                        candidates_for(matcher, atom, place), of_value, depth, body);
    Truth truth;
    TRY(evaluate_atom(matcher, atom, &truth));
    return truth == TRUTH_FALSE ? STATUS_OK : match(matcher, depth + 1, truth_and(body, truth));
}

// `sorts` has, for each variable, whether it stands for a value. It may not stand for both.
static Status collect_variables(Matcher *matcher, IdSpan atoms, Ids *sorts) {
    ModelChecker *checker = matcher->checker;
    VEC_EACH (const Expr, atom, &atoms) {
        const IdSpan terms = terms_of(checker->store, *atom);
        for (uint32_t i = 0, position; i < terms.count; i++) {
            if (expr_op(checker->store, terms.at[i]) != OP_VARIABLE)
                continue;
            TRY(task_spend(checker->task, 1 + sorts->count / 64));
            TRY(ids_place(checker->arena, &matcher->variables, terms.at[i], &position));
            if (position == sorts->count) {
                TRY(VEC_PUSH(checker->arena, sorts, is_value_place(checker->store, *atom, i)));
                TRY(VEC_PUSH(checker->arena, &matcher->bindings, ID_NONE));
            }
            if (sorts->at[position] != is_value_place(checker->store, *atom, i))
                matcher->truth = TRUTH_UNKNOWN;
        }
    }
    return STATUS_OK;
}

static Status match_rule(Matcher *matcher, Expr rule) {
    ModelChecker *checker = matcher->checker;
    IdSpan body = expr_operands(checker->store, expr_operand(checker->store, rule, 0));
    Ids sorts = {0};
    if (body.count && expr_op(checker->store, body.at[0]) == OP_EXISTS_ATOM) {
        matcher->existential = expr_operands(checker->store, body.at[0]);
        body = (IdSpan){body.at + 1, body.count - 1};
    }
    matcher->head = expr_operand(checker->store, rule, 1);
    matcher->truth = TRUTH_TRUE;
    TRY(ids_append(checker->arena, &matcher->atoms, body.at, body.count));
    TRY(collect_variables(matcher, body, &sorts));
    TRY(collect_variables(matcher, expr_operands(checker->store, matcher->head), &sorts));
    if (body.count + sorts.count > 4 * LIMIT_NESTING) // the depth of the recursion
        matcher->truth = TRUTH_UNKNOWN;
    return matcher->truth == TRUTH_TRUE ? match(matcher, 0, TRUTH_TRUE) : STATUS_OK;
}

static Status name_mentioned(ModelChecker *checker, Expr axiom) {
    Exprs literals = {0};
    TRY(datatypes_mentioned(checker->datatypes, checker->task, axiom, checker->arena, &literals));
    VEC_EACH (const Expr, literal, &literals)
        TRY(bitset_add(checker->arena, &checker->named_values, *literal));
    VEC_RELEASE(checker->arena, &literals);
    return STATUS_OK;
}

static Status name_values(ModelChecker *checker) {
    VEC_EACH (const Expr, axiom, &checker->axioms)
        TRY(name_mentioned(checker, *axiom));
    for (bool more = true; more;) {
        more = false;
        VEC_EACH (const Expr, axiom, &checker->axioms) {
            Matcher matcher = {.checker = checker, .naming = true};
            if (expr_op(checker->store, *axiom) == OP_RULE)
                TRY(match_rule(&matcher, *axiom));
            more |= matcher.named_more;
        }
    }
    checker->values_named = true;
    return STATUS_OK;
}

Status model_satisfies_rule(ModelChecker *checker, Expr rule, Truth *truth) {
    Matcher matcher = {.checker = checker};
    if (!checker->values_named && checker->values.count > 0)
        TRY(name_values(checker));
    TRY(match_rule(&matcher, rule));
    *truth = matcher.truth;
    return STATUS_OK;
}

// Keys: no two named elements of the class share a value, or a named neighbour, for each property.

static Status share_a_value(ModelChecker *checker, Expr property, uint32_t x, uint32_t y,
                            Truth *shared) {
    const IdSpan values = model_related(checker, property, x);
    *shared = truth_of(property == EXPR_TOP_DATA_PROPERTY);
    for (uint32_t i = 0; i < values.count && *shared != TRUTH_TRUE; i++) {
        Truth both = truth_of(model_relates(checker, property, y, values.at[i]) &&
                              is_named(checker, values.at[i]));
        if (expr_op(checker->store, property) == OP_DATA_PROPERTY)
            TRY(model_has_value(checker, property, y, values.at[i], &both));
        *shared = truth_or(*shared, both);
    }
    return task_spend(checker->task, 1 + values.count / 8);
}

// Lowers `truth` if one of the others is a named element that agrees with x.
static Status compare_with(ModelChecker *checker, Concept concept, IdSpan properties, uint32_t x,
                           IdSpan others, Truth *truth) {
    for (uint32_t i = 0; i < others.count && *truth != TRUTH_FALSE; i++) {
        const uint32_t y = others.at[i];
        Truth agree, part;
        TRY(task_tick(checker->task));
        if (y >= x || !is_named(checker, y))
            continue;
        TRY(model_evaluate(checker, concept, x, &agree));
        TRY(model_evaluate(checker, concept, y, &part));
        for (uint32_t j = 0;
             j < properties.count && (agree = truth_and(agree, part)) != TRUTH_FALSE; j++)
            TRY(share_a_value(checker, properties.at[j], x, y, &part));
        *truth = truth_and(*truth, truth_not(truth_and(agree, part)));
    }
    return STATUS_OK;
}

// Only those that share a value of the last property can agree, if all values are known.
static Status check_element(ModelChecker *checker, Concept concept, IdSpan properties, uint32_t x,
                            Truth *truth) {
    const Expr last =
        properties.count ? properties.at[properties.count - 1] : EXPR_TOP_DATA_PROPERTY;
    const bool data = expr_op(checker->store, last) == OP_DATA_PROPERTY;
    const IdSpan values = model_related(checker, last, x);
    if (last == EXPR_TOP_DATA_PROPERTY || (data && values.count && checker->opaque.count))
        return compare_with(checker, concept, properties, x, ids_span(&checker->named), truth);
    const Expr backward = data ? valued_class(last) : role_inverse(checker->store, last);
    VEC_EACH (const uint32_t, value, &values)
        TRY(compare_with(checker, concept, properties, x, model_related(checker, backward, *value),
                         truth));
    return task_tick(checker->task);
}

Status model_satisfies_key(ModelChecker *checker, Expr key, Truth *truth) {
    const IdSpan parts = expr_operands(checker->store, key);
    Exprs properties = {0};
    for (uint32_t list = 1; list <= 2; list++) {
        const IdSpan members = expr_operands(checker->store, parts.at[list]);
        TRY(ids_append(checker->arena, &properties, members.at, members.count));
    }
    *truth = TRUTH_TRUE;
    VEC_EACH (const uint32_t, x, &checker->named)
        TRY(check_element(checker, parts.at[0], ids_span(&properties), *x, truth));
    return STATUS_OK;
}
