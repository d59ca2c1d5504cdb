// Finds and applies built-ins, and has those that compare.
#include <math.h>

#include "core/datatypes/builtin.h"

#define SWRLB_NS "http://www.w3.org/2003/11/swrlb#"

// NaN does not equal itself, but what binds an argument must also pass as a test.
static bool agrees(Call *call, const Value *given, const Value *computed) {
    return values_compare(call, *given, *computed) == COMPARED_EQUAL ||
           (isnan(given->floating) && isnan(computed->floating));
}

Status yield_values(Evaluation *evaluation, uint32_t first, const Value *values, uint32_t count) {
    Call *call = &evaluation->call;
    Expr *row;
    TRY(call_tick(call));
    for (uint32_t i = 0; i < count; i++)
        if (is_bound(evaluation, first + i) &&
            !agrees(call, &evaluation->given[first + i], &values[i]))
            return STATUS_OK;
    TRY(NEW_COPY(&call->arena, row, evaluation->arguments.at, evaluation->arguments.count));
    for (uint32_t i = 0; i < count; i++)
        if (!is_bound(evaluation, first + i))
            TRY(value_literal(call, &values[i], &row[first + i]));
    return ids_append(evaluation->arena, evaluation->rows, row, evaluation->arguments.count);
}

Status yield_first(Evaluation *evaluation, Value value) {
    return yield_values(evaluation, 0, &value, 1);
}

Status yield_if(Evaluation *evaluation, bool holds) {
    return holds ? yield_values(evaluation, 0, NULL, 0) : STATUS_OK;
}

// The variant has a bit for each order that makes it true.
static Status compare(Evaluation *evaluation) {
    const Value *given = evaluation->given;
    if (!is_bound(evaluation, 0) || !is_bound(evaluation, 1)) {
        const uint32_t unbound = is_bound(evaluation, 0);
        const Value *known = &given[1 - unbound];
        return values_compare(&evaluation->call, *known, *known) == COMPARED_EQUAL
                   ? yield_values(evaluation, unbound, known, 1)
                   : STATUS_OK;
    }
    const ValueOrder order = values_compare(&evaluation->call, given[0], given[1]);
    return yield_if(evaluation, (unsigned)evaluation->builtin->variant >> order & 1);
}

static Status negate(Evaluation *evaluation) {
    const uint32_t result = !is_bound(evaluation, 1);
    const bool holds = rational_sign(evaluation->given[1 - result].number) == 0;
    return yield_values(evaluation, result, &(Value){VALUES_BOOLEAN, .number = rational_of(holds)},
                        1);
}

enum { LESS = 1 << COMPARED_LESS, EQUAL = 1 << COMPARED_EQUAL, GREATER = 1 << COMPARED_GREATER };

static const Builtin comparisons[] = {
    {"equal", "..", 2, 2, BINDS_FIRST_OR_REST, compare, EQUAL},
    {"notEqual", "..", 2, 2, BINDS_NOTHING, compare, ~EQUAL},
    {"lessThan", "..", 2, 2, BINDS_NOTHING, compare, LESS},
    {"lessThanOrEqual", "..", 2, 2, BINDS_NOTHING, compare, LESS | EQUAL},
    {"greaterThan", "..", 2, 2, BINDS_NOTHING, compare, GREATER},
    {"greaterThanOrEqual", "..", 2, 2, BINDS_NOTHING, compare, GREATER | EQUAL},
    {"booleanNot", "bb", 2, 2, BINDS_FIRST_OR_REST, negate, 0},
    {0},
};

const Builtin *builtin_find(const Store *store, Expr iri, uint32_t arity) {
    static const Builtin *const tables[] = {comparisons, number_builtins, string_builtins,
                                            regex_builtins, time_builtins};
    const char *text = leaf_text(store, iri);
    if (strncmp(text, SWRLB_NS, strlen(SWRLB_NS)) != 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Builtin *builtin = tables[i]; builtin->name; builtin++)
            if (strcmp(builtin->name, text + strlen(SWRLB_NS)) == 0)
                return arity >= builtin->least && (!builtin->most || arity <= builtin->most)
                           ? builtin
                           : NULL;
    return NULL;
}

bool builtin_can_run(const Builtin *builtin, IdSpan arguments) {
    const bool first = arguments.at[0] != EXPR_NONE;
    const bool rest = !ids_contain(arguments.at + 1, arguments.count - 1, EXPR_NONE);
    return builtin->binds == BINDS_NOTHING
               ? first && rest
               : rest || (first && builtin->binds == BINDS_FIRST_OR_REST);
}

static bool has_type(const Value *value, char type) {
    static const char times[] = "Ddt";
    switch (type) {
    case 'n':
        return space_is_numeric(value->space);
    case 'i':
        return value->space == VALUES_REAL && value->kind == NUMBER_INTEGER;
    case 's':
        return value->space >= VALUES_STRING && value->space <= VALUES_URI;
    case 'b':
        return value->space == VALUES_BOOLEAN;
    case 'y':
        return value->space == VALUES_DURATION && rational_sign(value->number) == 0;
    case 'h':
        return value->space == VALUES_DURATION && value->months == 0;
    default:
        return type == '.' || value->space == VALUES_DATE_TIME + (strchr(times, type) - times);
    }
}

static Status evaluate(Evaluation *evaluation, bool *certain) {
    const char *type = evaluation->builtin->types;
    bool typed = true;
    TRY(NEW(&evaluation->call.arena, evaluation->given, evaluation->arguments.count));
    for (uint32_t i = 0; i < evaluation->arguments.count; i++, type += type[1] != '\0') {
        Value *value = &evaluation->given[i];
        if (!is_bound(evaluation, i))
            continue;
        TRY(value_read(&evaluation->call, evaluation->arguments.at[i], value));
        if (value->space == VALUES_OPAQUE || value->kind == NUMBER_REAL) {
            *certain = false;
            return STATUS_OK;
        }
        typed &= has_type(value, *type);
    }
    return typed ? evaluation->builtin->evaluate(evaluation) : STATUS_OK;
}

Status builtin_evaluate(Datatypes *datatypes, Task *task, const Builtin *builtin, IdSpan arguments,
                        Arena *arena, Exprs *rows, bool *certain) {
    Evaluation evaluation = {
        .builtin = builtin, .arguments = arguments, .arena = arena, .rows = rows};
    assert(builtin_can_run(builtin, arguments));
    data_call_begin(&evaluation.call, datatypes, task);
    return data_call_end(&evaluation.call, evaluate(&evaluation, certain));
}
