// Axioms, by the tables of the OWL 2 direct semantics.
#include "core/verify/evaluate.h"

// How many of some concepts hold of an element.
static Status count_holding(ModelChecker *checker, IdSpan concepts, uint32_t element,
                            uint32_t counts[3]) {
    VEC_EACH (const Concept, concept, &concepts) {
        Truth truth;
        TRY(model_evaluate(checker, *concept, element, &truth));
        counts[truth]++;
    }
    return STATUS_OK;
}

static Truth at_most_one(const uint32_t counts[3]) {
    return counts[TRUTH_TRUE] > 1                           ? TRUTH_FALSE
           : counts[TRUTH_TRUE] + counts[TRUTH_UNKNOWN] > 1 ? TRUTH_UNKNOWN
                                                            : TRUTH_TRUE;
}

static Truth all_alike(const uint32_t counts[3]) {
    return counts[TRUTH_TRUE] && counts[TRUTH_FALSE] ? TRUTH_FALSE
           : counts[TRUTH_UNKNOWN]                   ? TRUTH_UNKNOWN
                                                     : TRUTH_TRUE;
}

static Status class_axiom_at(ModelChecker *checker, Op op, IdSpan parts, uint32_t element,
                             Truth *truth) {
    uint32_t counts[3] = {0};
    if (op == OP_EQUIVALENT_CLASSES || op == OP_DISJOINT_CLASSES) {
        TRY(count_holding(checker, parts, element, counts));
        *truth = op == OP_DISJOINT_CLASSES ? at_most_one(counts) : all_alike(counts);
        return STATUS_OK;
    }
    Truth first;
    TRY(model_evaluate(checker, parts.at[0], element, &first));
    if (op == OP_DISJOINT_UNION || first != TRUTH_FALSE)
        TRY(count_holding(checker, (IdSpan){parts.at + 1, parts.count - 1}, element, counts));
    const Truth rest = counts[TRUTH_TRUE]      ? TRUTH_TRUE
                       : counts[TRUTH_UNKNOWN] ? TRUTH_UNKNOWN
                                               : TRUTH_FALSE;
    *truth = truth_or(truth_not(first), rest);
    if (op == OP_DISJOINT_UNION)
        *truth =
            truth_and(truth_and(*truth, truth_or(first, truth_not(rest))), at_most_one(counts));
    return STATUS_OK;
}

// Replaces the elements by those that one more role leads to.
static Status follow(ModelChecker *checker, Role role, Ids *elements) {
    Ids next = {0};
    VEC_EACH (const uint32_t, element, elements) {
        const IdSpan related = model_related(checker, role, *element);
        TRY(task_spend(checker->task, related.count + 1));
        TRY(ids_append(checker->arena, &next, related.at, related.count));
    }
    ids_sort_unique(&next);
    VEC_RELEASE(checker->arena, elements);
    *elements = next;
    return STATUS_OK;
}

// Lowers `truth` unless all that the chain reaches from the element is reached by `super`.
static Status require_path(ModelChecker *checker, IdSpan chain, Role super, uint32_t element,
                           Truth *truth) {
    Ids ends = {0};
    TRY(VEC_PUSH(checker->arena, &ends, element));
    VEC_EACH (const Role, role, &chain)
        TRY(follow(checker, *role, &ends));
    VEC_EACH (const uint32_t, end, &ends)
        *truth = truth_and(*truth, truth_of(model_relates(checker, super, element, *end)));
    VEC_RELEASE(checker->arena, &ends);
    return STATUS_OK;
}

// Lowers `truth` unless sub ⊑ super, or if not `included` unless they are disjoint, at one element.
static Status compare_properties(ModelChecker *checker, Expr sub, Expr super, bool included,
                                 uint32_t element, Truth *truth) {
    const IdSpan related = model_related(checker, sub, element);
    if (sub == EXPR_TOP_DATA_PROPERTY && included != (super == sub))
        *truth = TRUTH_FALSE;
    VEC_EACH (const uint32_t, other, &related) {
        Truth shared = truth_of(model_relates(checker, super, element, *other));
        if (expr_op(checker->store, sub) == OP_DATA_PROPERTY)
            TRY(model_has_value(checker, super, element, *other, &shared));
        *truth = truth_and(*truth, included ? shared : truth_not(shared));
    }
    return task_spend(checker->task, related.count / 8);
}

static Status lacks_values(ModelChecker *checker, Expr property, uint32_t element,
                           SignedRange range, uint32_t n, Truth *truth) {
    TRY(model_has_values(checker, property, element, range, n, truth));
    *truth = truth_not(*truth);
    return STATUS_OK;
}

static Status compare_all(ModelChecker *checker, IdSpan properties, bool included, uint32_t element,
                          Truth *truth) {
    for (uint32_t i = 0; i < properties.count; i++) {
        TRY(task_spend(checker->task, properties.count));
        for (uint32_t j = 0; j < properties.count; j++)
            if (i != j)
                TRY(compare_properties(checker, properties.at[i], properties.at[j], included,
                                       element, truth));
    }
    return STATUS_OK;
}

// Lowers `truth` to that of an axiom about roles or data properties at one element.
static Status property_axiom_at(ModelChecker *checker, Op op, IdSpan parts, uint32_t element,
                                Truth *truth) {
    const Store *store = checker->store;
    const Expr first = parts.at[0], last = parts.at[parts.count - 1];
    const Role inverse = expr_sort(store, first) == SORT_ROLE ? role_inverse(store, first) : first;
    const IdSpan related = model_related(
        checker, op == OP_RANGE || op == OP_INVERSE_FUNCTIONAL ? inverse : first, element);
    switch (op) {
    case OP_SUBROLE:
    case OP_SUB_DATA_PROPERTY:
        if (expr_op(store, first) == OP_CHAIN)
            return require_path(checker, expr_operands(store, first), last, element, truth);
        return compare_properties(checker, first, last, true, element, truth);
    case OP_TRANSITIVE:
        return require_path(checker, (IdSpan){(Role[]){first, first}, 2}, first, element, truth);
    case OP_SYMMETRIC:
    case OP_ASYMMETRIC:
    case OP_INVERSE_ROLES:
        return compare_all(checker, (IdSpan){(Role[]){inverse, last}, 2}, op != OP_ASYMMETRIC,
                           element, truth);
    case OP_DOMAIN:
    case OP_DATA_DOMAIN:
    case OP_RANGE:
        return related.count || first == EXPR_TOP_DATA_PROPERTY
                   ? model_evaluate(checker, last, element, truth)
                   : STATUS_OK;
    case OP_FUNCTIONAL:
    case OP_INVERSE_FUNCTIONAL:
        *truth = truth_of(related.count <= 1);
        return STATUS_OK;
    case OP_DATA_FUNCTIONAL:
        return lacks_values(checker, first, element, (SignedRange){EXPR_RDFS_LITERAL, false}, 2,
                            truth);
    case OP_DATA_RANGE:
        return lacks_values(checker, first, element, (SignedRange){last, true}, 1, truth);
    case OP_REFLEXIVE:
    case OP_IRREFLEXIVE:
        *truth = truth_of(model_relates(checker, first, element, element) == (op == OP_REFLEXIVE));
        return STATUS_OK;
    default:
        return compare_all(checker, parts,
                           op == OP_EQUIVALENT_ROLES || op == OP_EQUIVALENT_DATA_PROPERTIES,
                           element, truth);
    }
}

static Status holds_everywhere(ModelChecker *checker, Op op, IdSpan parts, Truth *truth) {
    const bool of_classes = op >= OP_SUBCLASS && op <= OP_DISJOINT_UNION;
    const IdSpan elements = model_candidates(checker, op == OP_SUBCLASS ? parts.at[0] : EXPR_TOP);
    *truth = TRUTH_TRUE;
    for (uint32_t i = 0; i < elements.count && parts.count && *truth != TRUTH_FALSE; i++) {
        TRY(task_tick(checker->task));
        Truth here = TRUTH_TRUE;
        TRY((of_classes ? class_axiom_at : property_axiom_at)(checker, op, parts, elements.at[i],
                                                              &here));
        *truth = truth_and(*truth, here);
    }
    return STATUS_OK;
}

static Status count_denoted(ModelChecker *checker, IdSpan individuals, uint32_t *count) {
    Ids elements = {0};
    VEC_EACH (const Individual, individual, &individuals)
        TRY(VEC_PUSH(checker->arena, &elements, model_element(checker, *individual)));
    ids_sort_unique(&elements);
    *count = elements.count;
    VEC_RELEASE(checker->arena, &elements);
    return task_spend(checker->task, individuals.count);
}

static Status are_same_range(ModelChecker *checker, IdSpan ranges, Truth *truth) {
    *truth = TRUTH_TRUE;
    for (int side = 0; side < 2; side++) {
        const SignedRange difference[] = {{ranges.at[side], false}, {ranges.at[!side], true}};
        RangeSize size;
        TRY(ranges_count(checker->datatypes, checker->task, difference, 2, 1, &size));
        *truth = truth_and(*truth, size.at_least  ? TRUTH_FALSE
                                   : size.at_most ? TRUTH_UNKNOWN
                                                  : TRUTH_TRUE);
    }
    return STATUS_OK;
}

Status model_satisfies(ModelChecker *checker, Expr axiom, Truth *truth) {
    const Op op = expr_op(checker->store, axiom);
    const IdSpan parts = expr_operands(checker->store, axiom);
    uint32_t count;
    TRY(task_tick(checker->task));
    switch (op) {
    case OP_SAME:
    case OP_DIFFERENT:
        TRY(count_denoted(checker, parts, &count));
        *truth = truth_of(op == OP_SAME ? count <= 1 : count == parts.count);
        return STATUS_OK;
    case OP_CLASS_ASSERTION:
        return model_evaluate(checker, parts.at[0], model_element(checker, parts.at[1]), truth);
    case OP_ROLE_ASSERTION:
    case OP_NEGATIVE_ROLE_ASSERTION:
        *truth = truth_of(model_relates(checker, parts.at[0], model_element(checker, parts.at[1]),
                                        model_element(checker, parts.at[2])) ==
                          (op == OP_ROLE_ASSERTION));
        return STATUS_OK;
    case OP_DATA_ASSERTION:
    case OP_NEGATIVE_DATA_ASSERTION:
        TRY(model_has_value(checker, parts.at[0], model_element(checker, parts.at[1]), parts.at[2],
                            truth));
        *truth = op == OP_DATA_ASSERTION ? *truth : truth_not(*truth);
        return STATUS_OK;
    case OP_RULE:
        return model_satisfies_rule(checker, axiom, truth);
    case OP_HAS_KEY:
        return model_satisfies_key(checker, axiom, truth);
    case OP_DATATYPE_DEFINITION:
        return are_same_range(checker, parts, truth);
    case OP_MISSING_IMPORT:
    case OP_BROKEN_TRIPLE:
        *truth = TRUTH_UNKNOWN;
        return STATUS_OK;
    default:
        *truth = TRUTH_TRUE;
        return op_table[op].sort == SORT_AXIOM ? holds_everywhere(checker, op, parts, truth)
                                               : STATUS_OK;
    }
}
