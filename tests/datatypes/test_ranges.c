#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "tests/datatypes/data.h"

#define WITH(type, facets) "DatatypeRestriction(" type " " facets ")"
#define FACET(name, value, type) " xsd:" name " \"" value "\"^^xsd:" type
#define BETWEEN(type, ends, low, high) \
    WITH("xsd:" type, FACET("min" ends, low, type) FACET("max" ends, high, type))
#define MATCHING(pattern) WITH("xsd:string", FACET("pattern", pattern, "string"))
#define BOTH(a, b) "DataIntersectionOf(" a " " b ")"
#define BUT(a, b) BOTH(a, "DataComplementOf(" b ")")

enum { MANY = 3000 };

// The count is right if that many different values can be listed, each of which lies in the range.
static uint32_t count_and_list(World *world, Datatypes *datatypes, Expr range, const char *text) {
    const SignedRange only = {range, false};
    RangeSize size;
    Exprs samples = {0};
    REQUIRE_OK(ranges_count(datatypes, &world->task, &only, 1, MANY, &size));
    REQUIRE_OK(ranges_sample(datatypes, &world->task, &only, 1, MANY, &world->arena, &samples));
    ids_sort_unique(&samples);
    REQUIRE(size.at_least == size.at_most && size.at_least == samples.count,
            "%s: %u to %u counted, %u listed", text, size.at_least, size.at_most, samples.count);
    for (uint32_t i = 0; i < samples.count; i += 1 + i / 20) {
        Truth inside;
        Expr canonical;
        REQUIRE_OK(range_contains(datatypes, &world->task, range, samples.at[i], &inside));
        REQUIRE_OK(literal_canonical(datatypes, &world->task, samples.at[i], &canonical));
        REQUIRE(inside == TRUTH_TRUE && canonical == samples.at[i], "%s lists %s", text,
                data_show(world, samples.at[i]));
    }
    return size.at_least;
}

START_TEST(ranges_have_their_sizes) {
    static const struct {
        const char *range;
        uint32_t size;
    } cases[] = {
        {"xsd:byte", 256},
        {"xsd:boolean", 2},
        {BOTH("xsd:byte", "xsd:unsignedLong"), 128},
        {BOTH("xsd:decimal", "xsd:double"), 0},
        {BUT("xsd:nonNegativeInteger", "xsd:positiveInteger"), 1},
        {BUT("xsd:byte",
             "DataOneOf(\"1.0\"^^xsd:decimal \"1\"^^xsd:int \"1\"^^xsd:float \"900\"^^xsd:int)"),
         255},
        {BETWEEN("integer", "Exclusive", "99999999999999999999990", "100000000000000000000000"), 9},
        {BETWEEN("decimal", "Inclusive", "0.5", "0.5"), 1},
        {BETWEEN("decimal", "Exclusive", "0.5", "0.50001"), MANY},
        {BUT("owl:real", "owl:rational"), MANY},
        {BUT(WITH("owl:rational",
                  FACET("minExclusive", "7", "int") FACET("maxExclusive", "7.1", "decimal")),
             "xsd:decimal"),
         MANY},
        {BETWEEN("float", "Inclusive", "0", "0"), 2},
        {BETWEEN("float", "Exclusive", "0", "1.401298464324817e-45"), 0},
        {BETWEEN("float", "Inclusive", "16777216", "16777220"), 3},
        {BETWEEN("double", "Inclusive", "1.7976931348623157E308", "INF"), 2},
        {BUT("xsd:double", BETWEEN("double", "Inclusive", "-INF", "INF")), 1},
        {WITH("xsd:float", FACET("minInclusive", "NaN", "float")), 0},
        {BETWEEN("dateTime", "Inclusive", "2000-01-01T00:00:00Z", "2000-01-01T00:00:00Z"), 1681},
        {BETWEEN("dateTime", "Inclusive", "2000-01-01T00:00:00", "2000-01-01T00:00:00"), 1},
        {BUT(BETWEEN("dateTime", "Inclusive", "2000-01-01T00:00:00Z", "2000-01-02T04:00:00Z"),
             "xsd:dateTimeStamp"),
         0},
        {BUT(BETWEEN("dateTime", "Inclusive", "2000-01-01T00:00:00Z", "2000-01-02T04:00:01Z"),
             "xsd:dateTimeStamp"),
         MANY},
        {BETWEEN("date", "Inclusive", "2000-01-01", "2000-01-02"), 2},
        {BETWEEN("date", "Inclusive", "2000-01-01Z", "2000-01-01Z"), 1},
        {BETWEEN("gYearMonth", "Exclusive", "1999-12", "2000-02"), 1682},
        {WITH("xsd:gMonth", FACET("minExclusive", "--11", "gMonth")), 1682},
        {WITH("xsd:gDay", FACET("maxExclusive", "---01", "gDay")), 0},
        {BETWEEN("gMonthDay", "Inclusive", "--02-28", "--02-29"), 2},
        {BETWEEN("gYear", "Exclusive", "1999", "2001"), 1682},
        {BETWEEN("time", "Inclusive", "00:00:00Z", "00:00:00Z"), 841},
        {BETWEEN("time", "Exclusive", "23:00:00-14:00", "23:00:01-14:00"), MANY},
        {WITH("xsd:time", FACET("maxExclusive", "00:00:00", "time")), 0},
        {BETWEEN("duration", "Inclusive", "P1Y", "P12M"), 1},
        {BOTH("xsd:yearMonthDuration", BETWEEN("duration", "Inclusive", "-P1M", "P100D")), 5},
        {BOTH("xsd:yearMonthDuration", "xsd:dayTimeDuration"), 1},
        {BUT("xsd:yearMonthDuration", BETWEEN("duration", "Inclusive", "-P1M", "P1Y")), MANY},
        {BUT("xsd:duration", "xsd:dayTimeDuration"), MANY},
        {WITH("xsd:hexBinary", FACET("maxLength", "1", "int")), 257},
        {WITH("xsd:base64Binary", FACET("length", "2", "int")), MANY},
        {WITH("xsd:anyURI", FACET("length", "0", "int")), 1},
        {MATCHING("a(b|c){1,3}"), 14},
        {MATCHING("[a-z-[aeiou]]?"), 22},
        {BOTH(MATCHING("\\\\d"), MATCHING("\\\\p{IsBasicLatin}")), 10},
        {BOTH(MATCHING("(aa)*"), WITH("xsd:string", FACET("minLength", "101", "int")
                                                        FACET("maxLength", "120", "int"))),
         10},
        {BUT(MATCHING("a*b*"), WITH("xsd:string", FACET("minLength", "4", "int"))), 10},
        {BUT(MATCHING("ab?"), WITH("xsd:string", FACET("maxLength", "2147483647", "int"))), 0},
        {BUT("xsd:NCName", "xsd:token"), 0},
        {BUT("xsd:language", "xsd:NMTOKEN"), 0},
        {BUT("xsd:Name", "xsd:NCName"), MANY},
        {BUT(WITH("rdf:PlainLiteral", FACET("length", "0", "int")), "xsd:string"), MANY},
        {BUT(WITH("rdf:PlainLiteral", "rdf:langRange \"de-DE\""),
             WITH("rdf:PlainLiteral", "rdf:langRange \"de\"")),
         0},
        {BUT(WITH("rdf:PlainLiteral", "rdf:langRange \"*\""),
             WITH("rdf:PlainLiteral", "rdf:langRange \"aa\"")),
         MANY},
        {"rdf:XMLLiteral", MANY},
        {"DataComplementOf(rdfs:Literal)", 0},
    };
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint32_t size =
            count_and_list(world, datatypes, data_range(world, cases[i].range), cases[i].range);
        ck_assert_msg(size == cases[i].size, "%s has %u values", cases[i].range, size);
    }
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

START_TEST(what_is_opaque_is_not_guessed) {
    static const struct {
        const char *range;
        uint32_t at_least, at_most;
    } cases[] = {
        {BOTH("xsd:byte", "xsd:QName"), 0, 256},
        {BUT("xsd:QName", "xsd:QName"), 0, 0},
        {BOTH("xsd:boolean", "DataUnionOf(xsd:QName DataComplementOf(xsd:QName))"), 2, 2},
        {WITH("xsd:byte", FACET("totalDigits", "1", "int")), 0, 256},
        {WITH("xsd:byte", FACET("minInclusive", "1", "double")), 0, 256},
        {BOTH("xsd:boolean", "DataOneOf(\"x\"^^xsd:int \"true\"^^xsd:boolean)"), 1, 2},
        {MATCHING("(a"), 0, MANY},
    };
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const SignedRange only = {data_range(world, cases[i].range), false};
        RangeSize size;
        Expr opaque;
        REQUIRE_OK(ranges_count(datatypes, &world->task, &only, 1, MANY, &size));
        REQUIRE_OK(datatypes_find_opaque(datatypes, &world->task, only.range, &opaque));
        ck_assert_msg(opaque && size.at_least == cases[i].at_least &&
                          size.at_most == cases[i].at_most,
                      "%s has %u to %u values", cases[i].range, size.at_least, size.at_most);
    }
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

START_TEST(definitions_are_unfolded_unless_forbidden) {
    static const char *const definitions[] = {
        "DatatypeDefinition(<urn:small> " BOTH("<urn:tiny>", "xsd:positiveInteger") ")",
        "DatatypeDefinition(<urn:tiny> DataUnionOf(<urn:small> xsd:byte))",
        "DatatypeDefinition(<urn:tiny> xsd:byte)",
        "DatatypeDefinition(<urn:tiny> xsd:boolean)",
        "DatatypeDefinition(<urn:other> xsd:boolean)",
        "DatatypeDefinition(xsd:byte xsd:boolean)"};
    World *world = world_open("");
    Datatypes *datatypes;
    Expr opaque;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    const Expr small = data_range(world, "<urn:small>");
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        bool accepted;
        REQUIRE_OK(datatypes_define(datatypes, &world->task, world_axiom(world, definitions[i]),
                                    &accepted));
        ck_assert_int_eq(accepted, i % 2 == 0);
        REQUIRE_OK(datatypes_find_opaque(datatypes, &world->task, small, &opaque));
        ck_assert_int_eq(opaque != EXPR_NONE, i < 2);
    }
    ck_assert_uint_eq(count_and_list(world, datatypes, small, "small"), 127);
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

static void write_pattern(Random *random, uint32_t depth, Buffer *out) {
    static const char *const atoms[] = {"a", "b", "c", "[ab]", "[^a]", ".", "()"};
    static const char *const quantifiers[] = {"",  "",    "",      "?",    "*",
                                              "+", "{2}", "{0,2}", "{2,}", "{0}"};
    for (uint32_t pieces = 1 + random_below(random, 3); pieces > 0; pieces--) {
        if (depth > 0 && random_below(random, 2)) {
            buffer_char(out, '(');
            write_pattern(random, depth - 1, out);
            buffer_put(out, random_below(random, 2) ? "|" : "");
            write_pattern(random, depth - 1, out);
            buffer_char(out, ')');
        } else {
            buffer_put(out, atoms[random_below(random, COUNT_OF(atoms))]);
        }
        buffer_put(out, quantifiers[random_below(random, COUNT_OF(quantifiers))]);
    }
}

START_TEST(patterns_agree_with_pcre_on_all_short_words) {
    World *world = world_open("");
    Datatypes *datatypes;
    REQUIRE_OK(datatypes_open(world->store, &datatypes));
    for (uint32_t seed = 0; seed < test_rounds(150); seed++) {
        Buffer pattern = buffer_new(&world->arena), text = pattern;
        write_pattern(&(Random){seed}, 1, &pattern);
        buffer_printf(&text, BOTH(MATCHING("%s"), MATCHING("[a-c]{0,4}")), pattern.bytes);
        const Expr range = data_range(world, text.bytes);
        int error;
        size_t offset;
        pcre2_code *code = pcre2_compile((PCRE2_SPTR)pattern.bytes, pattern.length,
                                         PCRE2_ANCHORED | PCRE2_ENDANCHORED | PCRE2_NO_AUTO_POSSESS,
                                         &error, &offset, NULL);
        pcre2_match_data *match = pcre2_match_data_create(1, NULL);
        uint32_t expected = 0;
        for (uint32_t number = 0; number < 1 + 3 + 9 + 27 + 81; number++) {
            char word[5] = "";
            Truth inside;
            for (uint32_t rest = number, i = 0; rest > 0; rest = (rest - 1) / 3)
                word[i++] = (char)('a' + (rest - 1) % 3);
            const bool matches =
                pcre2_match(code, (PCRE2_SPTR)word, strlen(word), 0, 0, match, NULL) >= 0;
            REQUIRE_OK(
                range_contains(datatypes, &world->task, range, data_literal(world, word), &inside));
            REQUIRE(inside == truth_of(matches), "%s on '%s'", pattern.bytes, word);
            expected += matches;
        }
        pcre2_match_data_free(match);
        pcre2_code_free(code);
        REQUIRE(count_and_list(world, datatypes, range, text.bytes) == expected, "%s",
                pattern.bytes);
    }
    datatypes_close(datatypes);
    world_close(world);
}
END_TEST

SUITE(datatypes_ranges, ranges_have_their_sizes, what_is_opaque_is_not_guessed,
      definitions_are_unfolded_unless_forbidden, patterns_agree_with_pcre_on_all_short_words)
