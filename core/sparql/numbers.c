// Arithmetic. The values are those of the SWRL built-ins, and the datatypes those that XPath
// promotes to.
#include <stdlib.h>

#include "core/sparql/functions.h"

enum { SMALL_DIGITS = 18 };

bool term_small_integer(const Evaluator *evaluator, RdfTerm term, int64_t *value) {
    const Store *store = evaluator->store;
    if (!term_is_literal(store, term) || leaf_tag(store, term) != evaluator->functions->integer)
        return false;
    const char *text = leaf_text(store, term);
    const size_t sign = *text == '-', digits = strspn(text + sign, "0123456789");
    *value = strtoll(text, NULL, 10);
    return digits > 0 && digits <= SMALL_DIGITS && sign + digits == leaf_length(store, term);
}

// `b` may be EXPR_NONE. The result is a canonical literal, or EXPR_NONE.
static Status compute(Evaluator *evaluator, const char *name, RdfTerm a, RdfTerm b,
                      RdfTerm *result) {
    const Expr arguments[] = {EXPR_NONE, a, b};
    const IdSpan span = {arguments, b ? 3 : 2};
    Exprs rows = {0};
    bool certain = true;
    Expr iri;
    Buffer *text = functions_buffer(evaluator);
    buffer_printf(text, "http://www.w3.org/2003/11/swrlb#%s", name);
    TRY(text->status);
    TRY(store_name(evaluator->store, OP_IRI, text->bytes, text->length, &iri));
    const Builtin *builtin = builtin_find(evaluator->store, iri, span.count);
    assert(builtin);
    if (a)
        TRY(builtin_evaluate(evaluator->datatypes, evaluator->task, builtin, span,
                             &evaluator->arena, &rows, &certain));
    *result = rows.count ? rows.at[0] : EXPR_NONE;
    VEC_RELEASE(&evaluator->arena, &rows);
    return STATUS_OK;
}

Status number_as_decimal(Evaluator *evaluator, RdfTerm number, RdfTerm *decimal) {
    TRY(literal_canonical(evaluator->datatypes, evaluator->task, number, decimal));
    const char *text = leaf_text(evaluator->store, *decimal), *slash = strchr(text, '/');
    if (!slash)
        return STATUS_OK;
    RdfTerm above, below;
    const Expr integer = evaluator->functions->integer;
    TRY(store_literal(evaluator->store, text, (size_t)(slash - text), integer, &above));
    TRY(store_literal(evaluator->store, slash + 1, strlen(slash + 1), integer, &below));
    return compute(evaluator, "divide", above, below, decimal);
}

static const char *builtin_for(SparqlFunction function) {
    static const char *const names[] = {
        [FUNCTION_ABS] = "abs",           [FUNCTION_ROUND] = "round",
        [FUNCTION_CEIL] = "ceiling",      [FUNCTION_FLOOR] = "floor",
        [FUNCTION_ADD] = "add",           [FUNCTION_SUBTRACT] = "subtract",
        [FUNCTION_MULTIPLY] = "multiply", [FUNCTION_DIVIDE] = "divide",
        [FUNCTION_PLUS] = "unaryPlus",    [FUNCTION_MINUS] = "unaryMinus",
    };
    assert(names[function]);
    return names[function];
}

// The owl: and xsd:decimal types are the only real ones that are no kind of integer.
static bool has_integer_type(const Evaluator *evaluator, RdfTerm real) {
    const Expr datatype = leaf_tag(evaluator->store, real);
    return datatype != evaluator->functions->decimal &&
           strncmp(leaf_text(evaluator->store, datatype), XSD_NS, strlen(XSD_NS)) == 0;
}

Status apply_to_numbers(const Application *application) {
    Evaluator *evaluator = application->evaluator;
    Store *store = evaluator->store;
    RdfTerm *result = application->result;
    bool exact = true, whole = application->function != FUNCTION_DIVIDE;
    for (uint32_t i = 0; i < application->count; i++) {
        LiteralInfo info;
        TRY(term_inspect(evaluator, application->at[i], &info));
        if (!space_is_number(info.space))
            return STATUS_OK;
        exact &= info.space == VALUES_REAL;
        whole &= has_integer_type(evaluator, application->at[i]);
    }
    TRY(compute(evaluator, builtin_for(application->function), application->at[0],
                application->count > 1 ? application->at[1] : EXPR_NONE, result));
    TRY(*result && exact && !whole ? number_as_decimal(evaluator, *result, result) : STATUS_OK);
    if (!*result || !exact || whole)
        return STATUS_OK;
    return store_literal(store, leaf_text(store, *result), leaf_length(store, *result),
                         evaluator->functions->decimal, result);
}

static Status combine(Evaluator *evaluator, SparqlFunction function, RdfTerm other,
                      RdfTerm *total) {
    const RdfTerm operands[] = {*total, other};
    *total = EXPR_NONE;
    return apply_to_numbers(&(Application){evaluator, function, operands, 2, total});
}

// Small integers are added apart, which spares a literal for each partial sum.
Status numbers_total(Evaluator *evaluator, IdSpan numbers, bool average, RdfTerm *result) {
    int64_t small = 0, value;
    RdfTerm operand;
    TRY(make_integer(evaluator, 0, result));
    VEC_EACH (const RdfTerm, number, &numbers) {
        TRY(task_tick(evaluator->task));
        if (term_small_integer(evaluator, *number, &value) && llabs(small) < INT64_MAX / 2)
            small += value;
        else
            TRY(combine(evaluator, FUNCTION_ADD, *number, result));
    }
    TRY(make_integer(evaluator, small, &operand));
    TRY(combine(evaluator, FUNCTION_ADD, operand, result));
    if (!average || numbers.count == 0)
        return STATUS_OK;
    TRY(make_integer(evaluator, numbers.count, &operand));
    return combine(evaluator, FUNCTION_DIVIDE, operand, result);
}
