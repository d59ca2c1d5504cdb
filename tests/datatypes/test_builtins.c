#include "tests/datatypes/data.h"

// A call is its name and arguments, with | between them and ? for an unbound one. The result is
// what the unbound ones become, "true" for a test that holds, and "" if there is no row.
static const char *evaluate(World *world, Datatypes *datatypes, const char *call) {
    char *text = arena_string(&world->arena, call, strlen(call));
    Buffer out = buffer_new(&world->arena);
    Exprs arguments = {0}, rows = {0};
    Expr iri;
    bool certain = true;
    buffer_printf(&out, "http://www.w3.org/2003/11/swrlb#%s", strsep(&text, "|"));
    REQUIRE_OK(store_name(world->store, OP_IRI, out.bytes, out.length, &iri));
    for (const char *word; (word = strsep(&text, "|"));)
        REQUIRE_OK(VEC_PUSH(&world->arena, &arguments,
                            strcmp(word, "?") ? data_literal(world, word) : EXPR_NONE));
    const Builtin *builtin = builtin_find(world->store, iri, arguments.count);
    if (!builtin || !builtin_can_run(builtin, ids_span(&arguments)))
        return builtin ? "waits" : "unsupported";
    REQUIRE_OK(builtin_evaluate(datatypes, &world->task, builtin, ids_span(&arguments),
                                &world->arena, &rows, &certain));
    buffer_truncate(&out, 0);
    for (uint32_t i = 0; i < rows.count; i++)
        if (arguments.at[i % arguments.count] == EXPR_NONE)
            buffer_printf(&out, "%s%s", out.length ? "|" : "", data_show(world, rows.at[i]));
    for (uint32_t i = 0; i < rows.count; i += arguments.count) {
        Exprs again = {0};
        REQUIRE_OK(builtin_evaluate(datatypes, &world->task, builtin,
                                    (IdSpan){rows.at + i, arguments.count}, &world->arena, &again,
                                    &certain));
        ck_assert_msg(again.count == arguments.count, "%s binds what it then denies", call);
    }
    return !certain ? "unknown" : rows.count && !out.length ? "true" : buffer_string(&out);
}

START_TEST(builtins_test_and_bind) {
    static const char *const cases[][2] = {
        {"equal|1^^int|1.0^^double", "true"},
        {"equal|01^^int|?", "1^^integer"},
        {"equal|?|?", "waits"},
        {"notEqual|1^^int|1", "true"},
        {"lessThan|1^^int|2", ""},
        {"lessThan|?|2^^int", "waits"},
        {"greaterThanOrEqual|2020-01-02^^date|2020-01-01^^date", "true"},
        {"lessThan|x^^int|2^^int", "unknown"},
        {"lessThan|1^^int", "unsupported"},
        {"listConcat|?|a", "unsupported"},
        {"booleanNot|true^^boolean|?", "false^^boolean"},
        {"add|?|0.1^^decimal|0.2^^decimal|9223372036854775807^^long",
         "9223372036854775807.3^^decimal"},
        {"add|3.0^^double|1^^int|2^^int", "true"},
        {"add|?|a|1^^int", ""},
        {"subtract|?|INF^^float|INF^^float", "NaN^^float"},
        {"multiply|?|1.5^^float|12^^int", "18.0^^float"},
        {"divide|?|2^^int|3^^int", "0.666666666666666667^^decimal"},
        {"divide|?|1^^int|0^^int", ""},
        {"divide|?|1^^double|0^^int", "INF^^double"},
        {"integerDivide|?|-7^^int|2^^int", "-3^^integer"},
        {"integerDivide|?|7.5^^double|2^^int", "3^^integer"},
        {"mod|?|-7^^int|2^^int", "-1^^integer"},
        {"pow|?|2^^int|100^^int", "1267650600228229401496703205376^^integer"},
        {"pow|?|2^^int|-2^^int", "0.25^^decimal"},
        {"pow|?|4^^int|0.5^^decimal", "2.0^^double"},
        {"unaryMinus|?|0^^double", "-0.0^^double"},
        {"abs|?|-INF^^float", "INF^^float"},
        {"ceiling|?|-0.5^^double", "-0.0^^double"},
        {"floor|?|-2.5^^decimal", "-3^^integer"},
        {"round|?|-2.5^^decimal", "-2^^integer"},
        {"roundHalfToEven|?|2.5^^decimal", "2^^integer"},
        {"roundHalfToEven|?|3.24^^double|1^^int", "3.2^^double"},
        {"cos|?|0^^int", "1.0^^double"},
        {"stringEqualIgnoreCase|ÄB|äb", "true"},
        {"endsWith|abc|bc", "true"},
        {"startsWith|abc|bc", ""},
        {"stringConcat|?|a@en|-|07^^int", "a-7"},
        {"substring|?|äbcde|1.5^^decimal|2^^int", "bc"},
        {"stringLength|?|äb", "2^^integer"},
        {"normalizeSpace|?| a \n b ", "a b"},
        {"upperCase|?|äb", "ÄB"},
        {"translate|?|--aaa--|abc-|ABC", "AAA"},
        {"substringBefore|?|a=b|=", "a"},
        {"substringAfter|?|a=b|=", "b"},
        {"matches|Hello|^h.*O$|i", "true"},
        {"matches|Hello|(", ""},
        {"replace|?|abracadabra|a(.)|a$1$1", "abbraccaddabbra"},
        {"tokenize|?|a, b,a|,\\s*", "a|b"},
        {"resolveURI|?|../c^^anyURI|http://x.org/a/b/", "http://x.org/a/c^^anyURI"},
        {"resolveURI|?|g/../h^^anyURI|http://x.org/a/b", "http://x.org/a/h^^anyURI"},
        {"anyURI|?|http|x.org||/a||top", "http://x.org/a#top"},
        {"dateTime|?|2008^^int|1^^int|28^^int|0^^int|1^^int|3.1^^decimal|+00:00",
         "2008-01-28T00:01:03.1Z^^dateTime"},
        {"date|2024-02-29+01:00^^date|?|2^^int|?|?", "2024^^integer|29^^integer|+01:00"},
        {"date|?|2023^^int|2^^int|29^^int", ""},
        {"time|?|13^^int|30^^int|0^^int", "13:30:00^^time"},
        {"dayTimeDuration|?|0^^int|36^^int|0^^int|0^^int", "P1DT12H^^duration"},
        {"yearMonthDuration|-P14M^^duration|?|?", "-1^^integer|-2^^integer"},
        {"addYearMonthDurationToDate|?|2024-01-31^^date|P1M^^duration", "2024-02-29^^date"},
        {"subtractDayTimeDurationFromTime|?|00:30:00^^time|PT1H^^duration", "23:30:00^^time"},
        {"subtractDates|?|2024-03-01^^date|2024-02-01^^date", "P29D^^duration"},
        {"subtractDateTimesYieldingYearMonthDuration|?|2024-03-01T00:00:00^^dateTime|2000-03-02T00:"
         "00:00^^dateTime",
         "P23Y11M^^duration"},
        {"divideDayTimeDuration|?|P1D^^duration|16^^int", "PT1H30M^^duration"},
    };
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *result = evaluate(world, datatypes, cases[i][0]);
        ck_assert_msg(strcmp(result, cases[i][1]) == 0, "%s gives '%s'", cases[i][0], result);
    }
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

SUITE(datatypes_builtins, builtins_test_and_bind)
