#include "tests/datatypes/data.h"

static LiteralInfo inspect(World *world, Datatypes *datatypes, Expr literal) {
    LiteralInfo info;
    REQUIRE_OK(literal_inspect(datatypes, &world->task, literal, &info));
    return info;
}

START_TEST(each_value_has_one_canonical_literal) {
    static const char *const cases[][2] = {
        {"+007^^byte", "7^^integer"},
        {" 1.000\n^^decimal", "1^^integer"},
        {"-.050^^decimal", "-0.05^^decimal"},
        {"-0^^nonNegativeInteger", "0^^integer"},
        {"-6/8^^rational", "-0.75^^decimal"},
        {"4/6^^rational", "2/3^^rational"},
        {"18446744073709551615^^unsignedLong", "18446744073709551615^^integer"},
        {"-100000000000000000000000.00000000000000000000010^^decimal",
         "-100000000000000000000000.0000000000000000000001^^decimal"},
        {"1e2^^double", "100.0^^double"},
        {"-0^^double", "-0.0^^double"},
        {"0.1000000001^^float", "0.1^^float"},
        {"1e39^^float", "INF^^float"},
        {"12e20^^double", "1.2E21^^double"},
        {"NaN^^double", "NaN^^double"},
        {"1^^boolean", "true^^boolean"},
        {"a b^^token", "a b"},
        {"chat@fr", "chat@fr"},
        {"0fb7^^hexBinary", "0FB7^^hexBinary"},
        {"YW Jj ZA==^^base64Binary", "YWJjZA==^^base64Binary"},
        {"1999-12-31T24:00:00+00:00^^dateTimeStamp", "2000-01-01T00:00:00Z^^dateTime"},
        {"-0044-03-15T01:02:03.500-13:30^^dateTime", "-0044-03-15T01:02:03.5-13:30^^dateTime"},
        {"2024-02-29-00:00^^date", "2024-02-29Z^^date"},
        {"2024-02-05:00^^gYearMonth", "2024-02-05:00^^gYearMonth"},
        {"--12+00:00^^gMonth", "--12Z^^gMonth"},
        {"--02-29^^gMonthDay", "--02-29^^gMonthDay"},
        {"---31^^gDay", "---31^^gDay"},
        {"24:00:00^^time", "00:00:00^^time"},
        {"12345+01:00^^gYear", "12345+01:00^^gYear"},
        {"-P14MT36H0.50S^^duration", "-P1Y2M1DT12H0.5S^^duration"},
        {"P0Y^^yearMonthDuration", "PT0S^^duration"},
        {"<a  z='1' xmlns:u='u' b=\"&#65;\"/>&#60;^^XMLLiteral",
         "<a b=\"A\" z=\"1\"></a>&lt;^^XMLLiteral"},
        {"<u:a xmlns:u='u'><u:b xmlns:u='u'/></u:a>^^XMLLiteral",
         "<u:a xmlns:u=\"u\"><u:b></u:b></u:a>^^XMLLiteral"},
    };
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const LiteralInfo info = inspect(world, datatypes, data_literal(world, cases[i][0]));
        ck_assert_msg(info.space != VALUES_OPAQUE, "%s %s", cases[i][0], info.defect);
        ck_assert_str_eq(data_show(world, info.canonical), cases[i][1]);
        ck_assert_uint_eq(inspect(world, datatypes, info.canonical).canonical, info.canonical);
    }
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

START_TEST(a_literal_that_does_not_fit_says_why) {
    static const char *const cases[][2] = {
        {"256^^unsignedByte", "between 0 and 255"},
        {"1.0^^integer", "whole"},
        {"9223372036854775808^^long", "between"},
        {"0^^positiveInteger", "not positive"},
        {"^^decimal", "decimal"},
        {"1/0^^rational", "fraction"},
        {"1^^real", "no literals"},
        {"0x10^^double", "number"},
        {"inf^^float", "number"},
        {"True^^boolean", "true or false"},
        {"a  b^^token", "white space"},
        {"a:b^^NCName", "colon"},
        {"en_GB^^language", "language tag"},
        {"abc^^hexBinary", "pairs"},
        {"YR==^^base64Binary", "Base64"},
        {"2023-02-29^^date", "date"},
        {"2020-01-01^^dateTime", "date and time"},
        {"2020-01-01T00:00:00^^dateTimeStamp", "zone"},
        {"24:00:01^^time", "time"},
        {"12:00:00+14:01^^time", "time"},
        {"99^^gYear", "year"},
        {"--02-30^^gMonthDay", "month and day"},
        {"P1YT^^duration", "duration"},
        {"P1M^^dayTimeDuration", "months"},
        {"<a>^^XMLLiteral", "XML"},
    };
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const LiteralInfo info = inspect(world, datatypes, data_literal(world, cases[i][0]));
        ck_assert_msg(info.space == VALUES_OPAQUE && info.defect, "%s fits", cases[i][0]);
        ASSERT_CONTAINS(info.defect, cases[i][1]);
    }
    const LiteralInfo unknown = inspect(world, datatypes, data_literal(world, "a:b^^QName"));
    ck_assert(unknown.space == VALUES_OPAQUE && !unknown.defect);
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

START_TEST(order_is_not_identity) {
    static const struct {
        const char *a, *b;
        ValueOrder order;
        Truth identical;
    } cases[] = {
        {"1^^int", "1.0^^decimal", COMPARED_EQUAL, TRUTH_TRUE},
        {"1^^int", "1^^double", COMPARED_EQUAL, TRUTH_FALSE},
        {"0^^float", "-0^^float", COMPARED_EQUAL, TRUTH_FALSE},
        {"NaN^^float", "NaN^^float", COMPARED_UNORDERED, TRUTH_TRUE},
        {"1/3^^rational", "0.33333333333333333333333333^^decimal", COMPARED_GREATER, TRUTH_FALSE},
        {"1/3^^rational", "0.3333333333333333^^double", COMPARED_EQUAL, TRUTH_FALSE},
        {"2000-01-01T12:00:00Z^^dateTime", "2000-01-01T13:00:00+01:00^^dateTime", COMPARED_EQUAL,
         TRUTH_FALSE},
        {"2000-01-01T14:00:00Z^^dateTime", "2000-01-01T00:00:00^^dateTime", COMPARED_UNORDERED,
         TRUTH_FALSE},
        {"2000-01-01T14:00:01Z^^dateTime", "2000-01-01T00:00:00^^dateTime", COMPARED_GREATER,
         TRUTH_FALSE},
        {"P1M^^duration", "P30D^^duration", COMPARED_UNORDERED, TRUTH_FALSE},
        {"P1M^^duration", "P32D^^duration", COMPARED_LESS, TRUTH_FALSE},
        {"ab", "b", COMPARED_LESS, TRUTH_FALSE},
        {"a", "a^^anyURI", COMPARED_INCOMPARABLE, TRUTH_FALSE},
        {"61^^hexBinary", "YQ==^^base64Binary", COMPARED_INCOMPARABLE, TRUTH_FALSE},
        {"x^^int", "1^^int", COMPARED_UNKNOWN, TRUTH_UNKNOWN},
    };
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Expr a = data_literal(world, cases[i].a), b = data_literal(world, cases[i].b);
        ValueOrder order;
        Truth identical;
        REQUIRE_OK(literals_compare(datatypes, &world->task, a, b, &order));
        REQUIRE_OK(literals_identical(datatypes, &world->task, a, b, &identical));
        ck_assert_msg(order == cases[i].order && identical == cases[i].identical, "%s and %s",
                      cases[i].a, cases[i].b);
    }
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

SUITE(datatypes_literals, each_value_has_one_canonical_literal,
      a_literal_that_does_not_fit_says_why, order_is_not_identity)
