// Follows the claim's concepts through the model, visiting only what decides their truth: one false
// conjunct, one neighbour that breaks a ∀, the definition of a class that does not hold. It goes
// breadth first, and takes in no more elements once it has enough.
#include "core/explain/focus.h"
#include "core/explain/told.h"

// Of many neighbours that all bear on a restriction, these stand for the rest.
enum { MOST_NEIGHBOURS = 5 };

typedef struct Tracer {
    Oracle *oracle;
    Store *store;
    Focus *focus;
    uint32_t elements;
    Map visited;   // (concept, element)
    Links pending; // concept → element
    Links holds, lacks;
} Tracer;

static Status visit(Tracer *tracer, Concept concept, uint32_t element) {
    Arena *scratch = tracer->oracle->scratch;
    const bool is_new = !bitset_has(&tracer->focus->elements, element);
    if (map_get(&tracer->visited, pair_key(concept, element)) != ID_NONE ||
        (is_new && tracer->elements == FOCUS_ELEMENTS))
        return STATUS_OK;
    tracer->elements += is_new;
    TRY(map_put(scratch, &tracer->visited, pair_key(concept, element), 0));
    TRY(bitset_add(scratch, &tracer->focus->elements, element));
    return VEC_PUSH(scratch, &tracer->pending, (Link){concept, element});
}

// Visits up to `most` of the cases that have the `wanted` truth, or any if that is TRUTH_UNKNOWN.
// The cases are concepts at one element, or, if `concept` is given, elements.
static Status visit_cases(Tracer *tracer, IdSpan cases, Concept concept, uint32_t element,
                          Truth wanted, uint32_t most) {
    for (uint32_t i = 0; i < cases.count && most > 0; i++) {
        const Link at = concept ? (Link){concept, cases.at[i]} : (Link){cases.at[i], element};
        Truth truth;
        TRY(model_evaluate(tracer->focus->checker, at.from, at.to, &truth));
        if (wanted != TRUTH_UNKNOWN && truth != wanted)
            continue;
        TRY(visit(tracer, at.from, at.to));
        most--;
    }
    return STATUS_OK;
}

// Notes that the element has values for the property, or that it has nothing for it at all.
static Status note_property(Tracer *tracer, Expr property, uint32_t element) {
    const bool has = model_related(tracer->focus->checker, property, element).count > 0;
    const bool data = expr_op(tracer->store, property) == OP_DATA_PROPERTY;
    if (expr_op(tracer->store, property) == OP_ROLE_AND || property < EXPR_BUILT_IN_COUNT ||
        (has && !data) ||
        expr_naming(tracer->store, role_name(tracer->store, property)) == NAMING_FRESH)
        return STATUS_OK;
    return visit(tracer, property, element);
}

static Status trace_restriction(Tracer *tracer, Concept concept, uint32_t element, Truth truth) {
    const Op op = expr_op(tracer->store, concept);
    const IdSpan operands = expr_operands(tracer->store, concept);
    const IdSpan related = model_related(tracer->focus->checker, operands.at[0], element);
    if (op >= OP_DATA_SOME || (truth == TRUTH_FALSE && op != OP_HAS_SELF))
        TRY(note_property(tracer, operands.at[0], element));
    if (op >= OP_HAS_SELF)
        return STATUS_OK;
    const Concept filler = op == OP_HAS_VALUE ? EXPR_TOP : operands.at[1];
    if (op == (truth == TRUTH_TRUE ? OP_SOME : OP_ALL))
        return visit_cases(tracer, related, filler, element, truth, 1);
    if (op == (truth == TRUTH_TRUE ? OP_AT_LEAST : OP_AT_MOST))
        return visit_cases(tracer, related, filler, element, TRUTH_TRUE,
                           expr_number(tracer->store, concept) + (op == OP_AT_MOST));
    return visit_cases(tracer, related, filler, element, TRUTH_UNKNOWN, MOST_NEIGHBOURS);
}

// `concept` may also be a property that was noted.
static Status trace(Tracer *tracer, Concept concept, uint32_t element) {
    const Op op = expr_op(tracer->store, concept);
    const bool is_concept = expr_sort(tracer->store, concept) == SORT_CONCEPT;
    Truth truth = truth_of(model_related(tracer->focus->checker, concept, element).count > 0);
    if (is_concept)
        TRY(model_evaluate(tracer->focus->checker, concept, element, &truth));
    const bool one_decides = op == (truth == TRUTH_TRUE ? OP_OR : OP_AND);
    if (op == OP_NOT || op == OP_AND || op == OP_OR)
        return visit_cases(tracer, expr_operands(tracer->store, concept), EXPR_NONE, element,
                           one_decides ? truth : TRUTH_UNKNOWN, one_decides ? 1 : UINT32_MAX);
    if (is_concept && op >= OP_SOME && op != OP_ONE_OF)
        return trace_restriction(tracer, concept, element, truth);
    if (is_concept && !is_given(tracer->store, concept, OP_CLASS))
        return STATUS_OK;
    TRY(VEC_PUSH(tracer->oracle->scratch, truth == TRUTH_TRUE ? &tracer->holds : &tracer->lacks,
                 (Link){element, concept}));
    const AxiomId axiom = map_get(&tracer->focus->definitions, concept);
    if (truth == TRUTH_TRUE || axiom == ID_NONE)
        return STATUS_OK;
    return visit(tracer, definition_in(tracer->store, kb_expr(tracer->oracle->kb, axiom)), element);
}

Concept definition_in(const Store *store, Expr equivalence) {
    const IdSpan sides = expr_operands(store, equivalence);
    VEC_EACH (const Concept, side, &sides)
        if (!concept_is_atomic(store, *side))
            return *side;
    return EXPR_NONE;
}

static Status note_definition(Tracer *tracer, AxiomId id) {
    const Expr axiom = kb_expr(tracer->oracle->kb, id);
    const IdSpan sides = expr_operands(tracer->store, axiom);
    if (expr_op(tracer->store, axiom) != OP_EQUIVALENT_CLASSES ||
        !definition_in(tracer->store, axiom))
        return STATUS_OK;
    VEC_EACH (const Concept, side, &sides)
        if (expr_op(tracer->store, *side) == OP_CLASS &&
            map_get(&tracer->focus->definitions, *side) == ID_NONE)
            TRY(map_put(tracer->oracle->scratch, &tracer->focus->definitions, *side, id));
    return STATUS_OK;
}

// The first element that the denial makes up, or else the first that the claim names.
static uint32_t find_witness(const Tracer *tracer, IdSpan operands, const Theory *denial) {
    VEC_EACH (const Statement, statement, denial)
        if (statement_is_assertion(statement) &&
            expr_naming(tracer->store, statement->b) == NAMING_FRESH)
            return model_element(tracer->focus->checker, statement->b);
    VEC_EACH (const Expr, operand, &operands)
        if (expr_op(tracer->store, *operand) == OP_INDIVIDUAL)
            return model_element(tracer->focus->checker, *operand);
    return 0;
}

// Of a claim about properties, the denial shows which neighbours matter.
static Status visit_denial(Tracer *tracer, const Theory *denial) {
    const ModelChecker *checker = tracer->focus->checker;
    VEC_EACH (const Statement, statement, denial) {
        if (statement->kind == STATEMENT_RELATED)
            TRY(visit(tracer, EXPR_TOP, model_element(checker, statement->c)));
        if (statement->kind != STATEMENT_INSTANCE)
            continue;
        TRY(visit(tracer, statement->a, model_element(checker, statement->b)));
        if (statement->c != EXPR_NONE)
            TRY(note_property(tracer, leaf_tag(tracer->store, statement->a),
                              model_element(checker, statement->b)));
    }
    return STATUS_OK;
}

static Status visit_claim(Tracer *tracer, Op op, IdSpan operands) {
    const Focus *focus = tracer->focus;
    TRY(visit(tracer, EXPR_TOP, focus->witness));
    VEC_EACH (const Expr, operand, &operands) {
        const Sort sort = expr_sort(tracer->store, *operand);
        if (sort == SORT_INDIVIDUAL)
            TRY(visit(tracer, EXPR_TOP, model_element(focus->checker, *operand)));
        if (sort == SORT_CONCEPT && op != OP_RANGE)
            TRY(visit(tracer, *operand, focus->witness));
        if (sort == SORT_DATA_PROPERTY || (sort == SORT_ROLE && op == OP_ROLE_ASSERTION))
            TRY(note_property(tracer, *operand, focus->witness));
        if (sort == SORT_ROLE)
            TRY(visit_cases(tracer, model_related(focus->checker, *operand, focus->witness),
                            EXPR_TOP, 0, TRUTH_UNKNOWN, MOST_NEIGHBOURS));
    }
    return STATUS_OK;
}

Status focus_find(Oracle *oracle, const Interpretation *model, Expr claim, const Theory *denial,
                  IdSpan axioms, Focus *focus) {
    Tracer tracer = {.oracle = oracle, .store = oracle->store, .focus = focus};
    const IdSpan operands = expr_operands(oracle->store, claim);
    const Op op = expr_op(oracle->store, claim);
    *focus = (Focus){.everything =
                         op == OP_NONE || (op == OP_SUBCLASS && operands.at[1] == EXPR_BOTTOM)};
    TRY(model_checker_open(oracle->scratch, oracle->store, model, oracle->task, &focus->checker));
    focus->witness = find_witness(&tracer, operands, denial);
    VEC_EACH (const AxiomId, axiom, &axioms)
        TRY(note_definition(&tracer, *axiom));
    TRY(visit_claim(&tracer, op, operands));
    if (op > OP_DISJOINT_UNION && op < OP_SAME)
        TRY(visit_denial(&tracer, denial));
    for (uint32_t i = 0; i < tracer.pending.count; i++)
        TRY(trace(&tracer, tracer.pending.at[i].from, tracer.pending.at[i].to));
    TRY(graph_build(oracle->scratch, model->size, &tracer.holds, &focus->holds));
    return graph_build(oracle->scratch, model->size, &tracer.lacks, &focus->lacks);
}
