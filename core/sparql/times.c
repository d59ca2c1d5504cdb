// The functions on dates and times (section 17.4.5 of the standard), read off canonical literals.
#include <stdlib.h>
#include <time.h>

#include "core/sparql/functions.h"

static Status apply_now(const Application *application) {
    Evaluator *evaluator = application->evaluator;
    RdfTerm *now = &evaluator->functions->now;
    const time_t seconds = time(NULL);
    struct tm clock;
    char written[64];
    if (!*now && gmtime_r(&seconds, &clock) &&
        strftime(written, sizeof written, "%Y-%m-%dT%H:%M:%SZ", &clock)) {
        Buffer *text = functions_buffer(evaluator);
        buffer_put(text, written);
        TRY(make_typed(evaluator, text, XSD_NS "dateTime", now));
    }
    *application->result = *now;
    return STATUS_OK;
}

enum { FIELD_COUNT = FUNCTION_TIMEZONE - FUNCTION_YEAR + 1, FIELD_HOURS = 3, FIELD_ZONE = 6 };

// Where each field starts, in the order of the functions; NULL for those that the value lacks.
static void find_fields(const char *text, ValueSpace space, const char **fields) {
    const int first = space == VALUES_TIME ? FIELD_HOURS : 0;
    const int end = space == VALUES_YEAR ? 1 : space == VALUES_DATE ? FIELD_HOURS : FIELD_ZONE;
    for (int field = first; field < end; field++) {
        fields[field] = text += field > first;
        text += 1 + strspn(text + 1, "0123456789.");
    }
    fields[FIELD_ZONE] = text;
}

static Status apply_timezone(const Application *application, const char *zone) {
    Buffer *text = functions_buffer(application->evaluator);
    if (!*zone)
        return STATUS_OK;
    const long hours = *zone == 'Z' ? 0 : strtol(zone + 1, NULL, 10);
    const long minutes = *zone == 'Z' ? 0 : strtol(zone + strlen("+hh:"), NULL, 10);
    buffer_put(text, !hours && !minutes ? "PT0S" : *zone == '-' ? "-PT" : "PT");
    if (hours)
        buffer_printf(text, "%ldH", hours);
    if (minutes)
        buffer_printf(text, "%ldM", minutes);
    return make_typed(application->evaluator, text, XSD_NS "dayTimeDuration", application->result);
}

Status apply_to_times(const Application *application) {
    Evaluator *evaluator = application->evaluator;
    const SparqlFunction function = application->function;
    const char *fields[FIELD_COUNT] = {0};
    LiteralInfo info;
    if (function == FUNCTION_NOW)
        return apply_now(application);
    TRY(term_inspect(evaluator, application->at[0], &info));
    if (info.space < VALUES_DATE_TIME || info.space > VALUES_YEAR)
        return STATUS_OK;
    find_fields(leaf_text(evaluator->store, info.canonical), info.space, fields);
    const char *zone = fields[FIELD_ZONE];
    if (function == FUNCTION_TZ)
        return store_literal(evaluator->store, zone, strlen(zone), EXPR_XSD_STRING,
                             application->result);
    const char *field = fields[function - FUNCTION_YEAR];
    if (!field || function == FUNCTION_TIMEZONE)
        return field ? apply_timezone(application, zone) : STATUS_OK;
    if (function != FUNCTION_SECONDS)
        return make_integer(evaluator, strtoll(field, NULL, 10), application->result);
    field += *field == '0';
    return store_literal(evaluator->store, field, (size_t)(zone - field),
                         evaluator->functions->decimal, application->result);
}
