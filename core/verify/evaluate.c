#include "core/verify/evaluate.h"

static Status add_to_row(ModelChecker *checker, Links *links, uint64_t key, uint32_t entry) {
    uint32_t row = map_get(&checker->row_of, key);
    if (row == ID_NONE) {
        row = checker->row_of.count;
        TRY(map_put(checker->arena, &checker->row_of, key, row));
    }
    if (map_get(&checker->in_row, pair_key(row, entry)) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(checker->arena, &checker->in_row, pair_key(row, entry), 0));
    return VEC_PUSH(checker->arena, links, (Link){row, entry});
}

static Status add_value(ModelChecker *checker, Links *links, const ModelFact *fact) {
    Expr value;
    bool opaque;
    TRY(literal_resolve(checker->datatypes, checker->task, fact->to, &value, &opaque));
    TRY(bitset_add(checker->arena, &checker->values, value));
    if (opaque)
        TRY(bitset_add(checker->arena, &checker->opaque, value));
    TRY(add_to_row(checker, links, pair_key(valued_class(fact->entity), value), fact->from));
    return add_to_row(checker, links, pair_key(fact->entity, fact->from), value);
}

static Status add_fact(ModelChecker *checker, Links *links, const ModelFact *fact) {
    const Store *store = checker->store;
    assert(fact->from < checker->domain.count);
    switch (expr_op(store, fact->entity)) {
    case OP_INDIVIDUAL:
        if (expr_naming(store, fact->entity) == NAMING_GIVEN)
            TRY(VEC_PUSH(checker->arena, &checker->named, fact->from));
        return map_put(checker->arena, &checker->element_of, fact->entity, fact->from);
    case OP_ROLE:
        TRY(add_to_row(checker, links, pair_key(role_inverse(store, fact->entity), fact->to),
                       fact->from));
        return add_to_row(checker, links, pair_key(fact->entity, fact->from), fact->to);
    case OP_DATA_PROPERTY:
        return add_value(checker, links, fact);
    default:
        return add_to_row(checker, links, pair_key(fact->entity, ID_NONE), fact->from);
    }
}

Status model_checker_open(Arena *arena, Store *store, const Interpretation *interpretation,
                          Task *task, ModelChecker **checker) {
    assert(interpretation->size > 0);
    TRY(NEW(arena, *checker, 1));
    **checker = (ModelChecker){
        .arena = arena, .store = store, .task = task, .axioms = interpretation->axioms};
    TRY(datatypes_open_in(arena, store, &(*checker)->datatypes));
    VEC_EACH (const Expr, axiom, &interpretation->axioms)
        if (expr_op(store, *axiom) == OP_DATATYPE_DEFINITION)
            TRY(datatypes_define((*checker)->datatypes, task, *axiom, &(bool){false}));
    for (uint32_t element = 0; element < interpretation->size; element++)
        TRY(VEC_PUSH(arena, &(*checker)->domain, element));
    Links links = {0};
    VEC_EACH (const ModelFact, fact, &interpretation->facts) {
        TRY(task_tick(task));
        TRY(add_fact(*checker, &links, fact));
    }
    ids_sort_unique(&(*checker)->named);
    return graph_build(arena, (*checker)->row_of.count, &links, &(*checker)->rows);
}

uint32_t model_element(const ModelChecker *checker, Individual individual) {
    const uint32_t element = map_get(&checker->element_of, individual);
    return element == ID_NONE ? 0 : element;
}

static bool is_universal(Expr role) {
    return role == EXPR_TOP_ROLE || role == EXPR_TOP_ROLE + 1;
}

IdSpan model_related(const ModelChecker *checker, Expr property, uint32_t element) {
    if (is_universal(property))
        return ids_span(&checker->domain);
    return graph_successors(&checker->rows, map_get(&checker->row_of, pair_key(property, element)));
}

bool model_relates(const ModelChecker *checker, Expr property, uint32_t from, uint32_t to) {
    const uint32_t row = map_get(&checker->row_of, pair_key(property, from));
    return is_universal(property) || map_get(&checker->in_row, pair_key(row, to)) != ID_NONE;
}

IdSpan model_candidates(const ModelChecker *checker, Concept concept) {
    return expr_op(checker->store, concept) == OP_CLASS ? model_related(checker, concept, ID_NONE)
                                                        : ids_span(&checker->domain);
}

// An opaque literal is some value of its datatype.
Status model_in_range(ModelChecker *checker, Expr range, Expr literal, Truth *truth) {
    *truth = TRUTH_TRUE;
    return range == leaf_tag(checker->store, literal)
               ? STATUS_OK
               : range_contains(checker->datatypes, checker->task, range, literal, truth);
}

// How many neighbours or values are surely, and possibly, of some kind.
typedef struct Tally {
    uint32_t surely, possibly;
} Tally;

static Truth at_least(Tally tally, uint32_t n) {
    return tally.surely >= n ? TRUTH_TRUE : tally.possibly >= n ? TRUTH_UNKNOWN : TRUTH_FALSE;
}

// An opaque value may be any of the others.
Status model_has_values(ModelChecker *checker, Expr property, uint32_t element, SignedRange range,
                        uint32_t n, Truth *truth) {
    const IdSpan values = model_related(checker, property, element);
    RangeSize size = {0};
    bool some = false;
    if (property == EXPR_TOP_DATA_PROPERTY)
        TRY(ranges_count(checker->datatypes, checker->task, &range, 1, n, &size));
    for (uint32_t i = 0; i < values.count && size.at_least < n; i++) {
        Truth inside;
        TRY(task_tick(checker->task));
        TRY(model_in_range(checker, range.range, values.at[i], &inside));
        inside = range.negated ? truth_not(inside) : inside;
        some |= inside == TRUTH_TRUE;
        size.at_least += inside == TRUTH_TRUE && !bitset_has(&checker->opaque, values.at[i]);
        size.at_most += inside != TRUTH_FALSE;
    }
    *truth = at_least((Tally){MAX_OF(size.at_least, some), size.at_most}, n);
    return STATUS_OK;
}

Status model_has_value(ModelChecker *checker, Expr property, uint32_t element, Expr literal,
                       Truth *truth) {
    bool opaque;
    TRY(literal_resolve(checker->datatypes, checker->task, literal, &literal, &opaque));
    *truth = truth_of(property == EXPR_TOP_DATA_PROPERTY ||
                      model_relates(checker, property, element, literal));
    if (*truth == TRUTH_TRUE || (!opaque && checker->opaque.count == 0))
        return STATUS_OK;
    // The SHIQ reading takes "a b"^^xsd:NCName for its string, and saved models do too.
    const IdSpan values = model_related(checker, property, element);
    for (uint32_t i = 0; i < values.count && opaque; i++)
        if (literals_are_equal(checker->store, values.at[i], literal)) {
            *truth = TRUTH_TRUE;
            return STATUS_OK;
        }
    return model_has_values(checker, property, element, (SignedRange){literal, false}, 1, truth);
}

// Whether at least n neighbours or values are inside the filler, or outside it.
static Status has_fillers(ModelChecker *checker, Concept restriction, uint32_t element,
                          bool outside, uint32_t n, Truth *truth) {
    const Expr property = expr_operand(checker->store, restriction, 0);
    const Expr filler = expr_operand(checker->store, restriction, 1);
    if (expr_op(checker->store, property) == OP_DATA_PROPERTY)
        return model_has_values(checker, property, element, (SignedRange){filler, outside}, n,
                                truth);
    const IdSpan related = model_related(checker, property, element);
    Tally tally = {0};
    for (uint32_t i = 0; i < related.count && tally.surely < n; i++) {
        TRY(model_evaluate(checker, filler, related.at[i], truth));
        *truth = outside ? truth_not(*truth) : *truth;
        tally.surely += *truth == TRUTH_TRUE;
        tally.possibly += *truth != TRUTH_FALSE;
    }
    *truth = at_least(tally, n);
    return STATUS_OK;
}

static Status evaluate_restriction(ModelChecker *checker, Concept concept, uint32_t element,
                                   Truth *truth) {
    const uint32_t known = map_get(&checker->known, pair_key(concept, element));
    if (known != ID_NONE) {
        *truth = (Truth)known;
        return STATUS_OK;
    }
    const Op op = expr_op(checker->store, concept);
    const bool universal = op == OP_ALL || op == OP_DATA_ALL;
    const bool existential = op == OP_SOME || op == OP_DATA_SOME;
    const uint32_t n = universal ? 0 : existential ? 1 : expr_number(checker->store, concept);
    Truth enough = TRUTH_TRUE, too_many = TRUTH_FALSE;
    if (!universal && op != OP_AT_MOST && op != OP_DATA_AT_MOST)
        TRY(has_fillers(checker, concept, element, false, n, &enough));
    if (!existential && op != OP_AT_LEAST && op != OP_DATA_AT_LEAST)
        TRY(has_fillers(checker, concept, element, universal, n + 1, &too_many));
    *truth = truth_and(enough, truth_not(too_many));
    return map_put(checker->arena, &checker->known, pair_key(concept, element), *truth);
}

static Status evaluate_junction(ModelChecker *checker, IdSpan parts, uint32_t element,
                                Truth decisive, Truth *truth) {
    *truth = truth_not(decisive);
    for (uint32_t i = 0; i < parts.count && *truth != decisive; i++) {
        Truth part;
        TRY(model_evaluate(checker, parts.at[i], element, &part));
        *truth = decisive == TRUTH_TRUE ? truth_or(*truth, part) : truth_and(*truth, part);
    }
    return STATUS_OK;
}

Status model_evaluate(ModelChecker *checker, Concept concept, uint32_t element, Truth *truth) {
    TRY(task_tick(checker->task));
    const IdSpan parts = expr_operands(checker->store, concept);
    *truth = TRUTH_FALSE;
    switch (expr_op(checker->store, concept)) {
    case OP_TOP:
    case OP_BOTTOM:
    case OP_CLASS:
        *truth = truth_of(concept == EXPR_TOP || model_relates(checker, concept, ID_NONE, element));
        return STATUS_OK;
    case OP_NOT:
        TRY(model_evaluate(checker, parts.at[0], element, truth));
        *truth = truth_not(*truth);
        return STATUS_OK;
    case OP_AND:
        return evaluate_junction(checker, parts, element, TRUTH_FALSE, truth);
    case OP_OR:
        return evaluate_junction(checker, parts, element, TRUTH_TRUE, truth);
    case OP_ONE_OF:
        VEC_EACH (const Individual, individual, &parts)
            *truth = truth_or(*truth, truth_of(model_element(checker, *individual) == element));
        return STATUS_OK;
    case OP_HAS_VALUE:
        *truth = truth_of(
            model_relates(checker, parts.at[0], element, model_element(checker, parts.at[1])));
        return STATUS_OK;
    case OP_HAS_SELF:
        *truth = truth_of(model_relates(checker, parts.at[0], element, element));
        return STATUS_OK;
    case OP_DATA_HAS_VALUE:
        return model_has_value(checker, parts.at[0], element, parts.at[1], truth);
    default:
        return evaluate_restriction(checker, concept, element, truth);
    }
}
