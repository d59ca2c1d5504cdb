// xsd:integer(?x) and its kin (section 17.5 of the standard). The value is written in a form that
// the datatype may accept, and then read as one of its literals.
#include <math.h>
#include <stdlib.h>

#include "core/sparql/functions.h"

static bool is_type(const Store *store, Expr datatype, const char *name) {
    return strcmp(leaf_text(store, datatype) + strlen(XSD_NS), name) == 0;
}

// A floating number without its exponent. INF and NaN stay as they are, and fit no exact type.
static void write_plain(const char *number, Buffer *text) {
    const char *exponent = strchr(number, 'E');
    const long power = exponent ? strtol(exponent + 1, NULL, 10) : 0;
    const long digits = exponent ? exponent - number - (*number == '-') - 2 : 0;
    if (exponent)
        buffer_printf(text, "%.*f", (int)MAX_OF(digits - power, 0L), strtod(number, NULL));
    else
        buffer_put(text, number);
}

static void write_number(const Store *store, const char *number, Expr datatype, Buffer *text) {
    if (is_type(store, datatype, "boolean")) {
        buffer_put(text, fabs(strtod(number, NULL)) > 0 ? "true" : "false");
    } else if (is_type(store, datatype, "double") || is_type(store, datatype, "float")) {
        buffer_put(text, number);
    } else {
        write_plain(number, text);
        if (!is_type(store, datatype, "decimal"))
            buffer_truncate(text, strcspn(buffer_string(text), "."));
    }
}

// Between a date and a time on it, with the zone kept.
static void write_moment(const Store *store, const char *moment, Expr datatype, Buffer *text) {
    const size_t date = strcspn(moment + 1, "-") + 1 + strlen("-MM-DD");
    const char *time = moment + date, *zone = time + strspn(time, "T0123456789:.");
    buffer_add(text, moment, date);
    if (!is_type(store, datatype, "date"))
        buffer_add(text, zone > time ? time : "T00:00:00", zone > time ? (size_t)(zone - time) : 9);
    buffer_put(text, zone);
}

static Status write_value(Evaluator *evaluator, RdfTerm term, Expr datatype, Buffer **text) {
    const Store *store = evaluator->store;
    LiteralInfo info;
    TRY(term_inspect(evaluator, term, &info));
    if (info.space == VALUES_REAL)
        TRY(number_as_decimal(evaluator, term, &info.canonical));
    const char *canonical = leaf_text(store, info.canonical);
    *text = functions_buffer(evaluator);
    if (info.space == VALUES_BOOLEAN)
        buffer_put(*text, *canonical == 't' ? "1" : "0");
    else if (space_is_number(info.space))
        write_number(store, canonical, datatype, *text);
    else if (info.space == VALUES_DATE_TIME || info.space == VALUES_DATE)
        write_moment(store, canonical, datatype, *text);
    else if (term_is_simple(store, term) || leaf_tag(store, term) == datatype ||
             (term_is_iri(store, term) && is_type(store, datatype, "anyURI")))
        buffer_add(*text, leaf_text(store, term), leaf_length(store, term));
    else
        *text = NULL;
    return STATUS_OK;
}

Status apply_cast(const Application *application, Expr datatype) {
    Evaluator *evaluator = application->evaluator;
    Store *store = evaluator->store;
    RdfTerm term = application->at[0];
    LiteralInfo info = {.canonical = term};
    Buffer *text;
    if (term_is_blank(store, term))
        return STATUS_OK;
    if (datatype != EXPR_XSD_STRING) {
        TRY(write_value(evaluator, term, datatype, &text));
        term = EXPR_NONE;
        TRY(text ? make_literal(evaluator, text, datatype, &term) : STATUS_OK);
        TRY(term_inspect(evaluator, term, &info));
        if (info.space == VALUES_OPAQUE)
            return STATUS_OK;
    }
    return store_literal(store, leaf_text(store, info.canonical),
                         leaf_length(store, info.canonical), datatype, application->result);
}
