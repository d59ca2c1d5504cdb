#include <stdio.h>

#include "tests/syntax/loading.h"

// With ' for ", and `context` beside a vocabulary.
static const char *json(const char *context, const char *members) {
    static char text[512];
    snprintf(text, sizeof text,
             "{'@context': [{'@vocab': 'http://e/', '@base': 'http://e/'}, %s],\n'@id': 'a', %s}",
             context, members);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    return text;
}

static void assert_refused(const char *text, const char *complaint) {
    loading_assert_refused(text, strlen(text), complaint);
}

START_TEST(a_file_becomes_its_axioms) {
    World *world = loading_open_file(SAMPLES "shelves.jsonld");
    ck_assert_str_eq(loading_axioms(world, true),
                     "18 AnnotationAssertion(label Item \"item\"@en); 18 AnnotationAssertion(label "
                     "Item \"élément\"@fr); "
                     "19 SubClassOf(Item ObjectUnionOf(Book Map)); 21 ClassAssertion(Book atlas); "
                     "21 DataPropertyAssertion(pages atlas \"120\"^^integer); 21 "
                     "ObjectPropertyAssertion(holds top atlas); "
                     "21 DataPropertyAssertion(size top \"1.5\"^^double)");
    world_close(world);
}

START_TEST(terms_shape_their_values) {
    static const char *const cases[][3] = {
        {"{}", "'p': [2.0, true, null]",
         "DataPropertyAssertion(p a \"2\"^^integer); DataPropertyAssertion(p a \"true\"^^boolean)"},
        {"{'@language': 'de', 'q': {'@language': null}}", "'p': 'x', 'q': 'y'",
         "DataPropertyAssertion(p a \"x\"@de); DataPropertyAssertion(q a \"y\")"},
        {"{'v': '@value'}", "'p': {'v': '\\uD83D\\uDE00', '@type': 'T'}",
         "DataPropertyAssertion(p a \"😀\"^^T)"},
        {"{'r': 'x:s', 'x': 'http://f/'}", "'@reverse': {'r': {'@id': 'b'}}",
         "ObjectPropertyAssertion(s b a)"},
        {"{'r': {'@container': '@id'}}", "'r': {'b': {}}", "ObjectPropertyAssertion(r a b)"},
        {"{'r': {'@container': '@type'}}", "'r': {'B': 'b'}",
         "ClassAssertion(B b); ObjectPropertyAssertion(r a b)"},
        {"{'r': {'@container': '@index'}}", "'r': {'k': {'@id': 'b'}}",
         "ObjectPropertyAssertion(r a b)"},
        {"{'r': {'@context': {'p': 'q'}}}", "'r': {'@id': 'b', 'p': 'x'}",
         "ObjectPropertyAssertion(r a b); DataPropertyAssertion(q b \"x\")"},
        {"{'n': '@nest', 'off': null}", "'n': {'p': 'x'}, 'off': 1",
         "DataPropertyAssertion(p a \"x\")"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        loading_assert_reads(json(cases[i][0], cases[i][1]), cases[i][2]);
}

START_TEST(a_context_may_be_a_file) {
    temp_file("terms/near.jsonld",
              "{\"@context\": [\"http://e/far\", {\"p\": \"http://e/near\"}]}");
    temp_file("far.jsonld", "{\"@context\": {\"q\": \"http://e/far\"}}");
    temp_file("catalog-v001.xml", "<catalog><uri name='http://e/far' uri='far.jsonld'/></catalog>");
    World *world = loading_open_file(
        temp_file("main.jsonld", json("'terms/near.jsonld'", "'p': 'x', 'q': 'y'")));
    ck_assert_str_eq(loading_axioms(world, false),
                     "DataPropertyAssertion(near a \"x\"); DataPropertyAssertion(far a \"y\")");
    const char *circle = temp_file("circle.jsonld", "{\"@context\": \"circle.jsonld\"}");
    ck_assert_int_eq(load_files(world->kb, &world->task, &circle, 1), STATUS_BAD_INPUT);
    ASSERT_CONTAINS(world->task.error.message, "contexts include each other");
    world_close(world);
}

START_TEST(a_key_without_an_iri_is_named) {
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    const char *text = json("{'@vocab': null}", "'http://e/p': 1, 'lost': 2");
    REQUIRE_OK(load_text(world->kb, &world->task, "test", text, strlen(text)));
    ASSERT_CONTAINS(buffer_string(warnings), "test:2: the context gives \"lost\" no IRI");
    world_close(world);
}

START_TEST(bad_json_ld_is_refused_with_its_place) {
    assert_refused(json("'https://example.org/context'", "'p': 1"),
                   "1: bad JSON-LD: the context <https://example.org/context> is not a file here");
    assert_refused(json("{'p': 'q', 'q': 'p'}", "'p': 1"), "is defined by itself");
    assert_refused(json("{}", "'p': 1,"), "2: bad JSON: expected a key");
    assert_refused(json("{}", "'p': {'@value': []}"), "2: bad JSON-LD: a value must be");
    assert_refused("{\"graphs\": [{\"nodes\": []}]}", "JSON, but not JSON-LD");
    assert_refused("{\"@id\": [", "cut off");
    static char deep[5 * LIMIT_NESTING] = "{\"a\":";
    memset(deep + strlen(deep), '[', sizeof deep - strlen(deep) - 1);
    assert_refused(deep, "nested deeper");
}

SUITE(syntax_json_ld, a_file_becomes_its_axioms, terms_shape_their_values, a_context_may_be_a_file,
      a_key_without_an_iri_is_named, bad_json_ld_is_refused_with_its_place)
