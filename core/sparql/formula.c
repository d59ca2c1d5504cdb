// Evaluates expressions. An error is TRUTH_UNKNOWN, which gives && and || their tables.
#include <math.h>
#include <stdlib.h>

#include "core/sparql/functions.h"

static Status effective_truth(Evaluator *evaluator, RdfTerm term, Truth *truth) {
    const Store *store = evaluator->store;
    const RdfTerm *truths = evaluator->functions->truths;
    LiteralInfo info;
    *truth = term == truths[true]    ? TRUTH_TRUE
             : term == truths[false] ? TRUTH_FALSE
                                     : TRUTH_UNKNOWN;
    if (term_is_string(store, term))
        *truth = truth_of(leaf_length(store, term) > 0);
    if (*truth != TRUTH_UNKNOWN)
        return STATUS_OK;
    TRY(term_inspect(evaluator, term, &info));
    const char *text = leaf_text(store, info.canonical);
    if (info.space == VALUES_BOOLEAN)
        *truth = truth_of(info.canonical == truths[true]);
    else if (info.space == VALUES_REAL)
        *truth = truth_of(strcmp(text, "0") != 0);
    else if (space_is_number(info.space))
        *truth = truth_of(fabs(strtod(text, NULL)) > 0);
    return STATUS_OK;
}

static Status formula_truth(const SparqlFormula *formula, Solution *solution, Truth *truth) {
    RdfTerm value;
    TRY(formula_value(formula, solution, &value));
    return effective_truth(solution->evaluator, value, truth);
}

Status formula_holds(const SparqlFormula *formula, Solution *solution, bool *holds) {
    Truth truth;
    TRY(formula_truth(formula, solution, &truth));
    *holds = truth == TRUTH_TRUE;
    return STATUS_OK;
}

static Status connect(const SparqlFormula *formula, Solution *solution, Truth *truth) {
    const bool any = formula->function == FUNCTION_OR;
    *truth = truth_of(!any);
    for (uint32_t i = 0; i < formula->operands.count && *truth != truth_of(any); i++) {
        Truth operand;
        TRY(formula_truth(&formula->operands.at[i], solution, &operand));
        *truth = any ? truth_or(*truth, operand) : truth_and(*truth, operand);
    }
    return STATUS_OK;
}

// The first operand against each other one, of which only IN has several.
static Status compare(const SparqlFormula *formula, Solution *solution, Truth *truth) {
    const SparqlFunction comparison =
        formula->function == FUNCTION_IN ? FUNCTION_EQUAL : formula->function;
    RdfTerm first, other;
    TRY(formula_value(formula->operands.at, solution, &first));
    *truth = TRUTH_FALSE;
    for (uint32_t i = 1; i < formula->operands.count && *truth != TRUTH_TRUE; i++) {
        Truth one;
        TRY(formula_value(&formula->operands.at[i], solution, &other));
        TRY(terms_compare(solution->evaluator, comparison, first, other, &one));
        *truth = truth_or(*truth, one);
    }
    return STATUS_OK;
}

static Status decide(const SparqlFormula *formula, Solution *solution, Truth *truth) {
    bool exists;
    switch (formula->function) {
    case FUNCTION_OR:
    case FUNCTION_AND:
        return connect(formula, solution, truth);
    case FUNCTION_NOT:
        TRY(formula_truth(formula->operands.at, solution, truth));
        *truth = truth_not(*truth);
        return STATUS_OK;
    case FUNCTION_BOUND:
        *truth = truth_of(solution_get(solution, formula->operands.at[0].term) != EXPR_NONE);
        return STATUS_OK;
    case FUNCTION_EXISTS:
        TRY(group_exists(formula->group, solution, &exists));
        *truth = truth_of(exists);
        return STATUS_OK;
    default:
        return compare(formula, solution, truth);
    }
}

static Status apply(const Application *application, const SparqlFormula *formula) {
    const SparqlFunction function = formula->function;
    return function == FUNCTION_CAST      ? apply_cast(application, formula->term)
           : function <= FUNCTION_RAND    ? apply_to_terms(application)
           : function <= FUNCTION_SHA512  ? apply_to_strings(application)
           : function <= FUNCTION_REPLACE ? apply_pattern(application)
           : function >= FUNCTION_NOW && function <= FUNCTION_TZ ? apply_to_times(application)
                                                                 : apply_to_numbers(application);
}

static Status call(const SparqlFormula *formula, Solution *solution, RdfTerm *value) {
    Evaluator *evaluator = solution->evaluator;
    Exprs arguments = {0};
    bool defined = true;
    TRY(VEC_RESIZE(&evaluator->arena, &arguments, formula->operands.count));
    for (uint32_t i = 0; i < arguments.count && defined; i++) {
        TRY(formula_value(&formula->operands.at[i], solution, &arguments.at[i]));
        TRY(task_spend(evaluator->task, leaf_length(evaluator->store, arguments.at[i]) / 64));
        defined = arguments.at[i] != EXPR_NONE;
    }
    if (defined)
        TRY(apply(
            &(Application){evaluator, formula->function, arguments.at, arguments.count, value},
            formula));
    VEC_RELEASE(&evaluator->arena, &arguments);
    return STATUS_OK;
}

static bool is_decision(SparqlFunction function) {
    return function <= FUNCTION_BOUND || function == FUNCTION_NOT ||
           (function >= FUNCTION_EQUAL && function <= FUNCTION_AT_LEAST);
}

Status formula_value(const SparqlFormula *formula, Solution *solution, RdfTerm *value) {
    Evaluator *evaluator = solution->evaluator;
    const SparqlFormula *operands = formula->operands.at;
    Truth truth;
    *value = EXPR_NONE;
    TRY(task_tick(evaluator->task));
    switch (formula->function) {
    case FUNCTION_TERM:
        return evaluator_term(evaluator, solution_get(solution, formula->term), value);
    case FUNCTION_IF:
        TRY(formula_truth(&operands[0], solution, &truth));
        return truth == TRUTH_UNKNOWN
                   ? STATUS_OK
                   : formula_value(&operands[truth == TRUTH_TRUE ? 1 : 2], solution, value);
    case FUNCTION_COALESCE:
        for (uint32_t i = 0; i < formula->operands.count && !*value; i++)
            TRY(formula_value(&operands[i], solution, value));
        return STATUS_OK;
    default:
        if (!is_decision(formula->function))
            return call(formula, solution, value);
        TRY(decide(formula, solution, &truth));
        if (truth != TRUTH_UNKNOWN)
            *value = evaluator->functions->truths[truth == TRUTH_TRUE];
        return STATUS_OK;
    }
}
