#include <stdio.h>

#include "tests/syntax/loading.h"

static const char beyond_shiq[] =
    "Prefix(:=<http://e/>) Ontology(<http://e/o>\n"
    "Import(<http://e/absent>)\n"
    "TransitiveObjectProperty(:partOf)\n"
    "SubObjectPropertyOf(:partOf :inside)\n"
    "SubClassOf(:Wheel ObjectIntersectionOf(:Round ObjectMaxCardinality(1 :inside :Car)))\n"
    "AsymmetricObjectProperty(:above)\n"
    "SubClassOf(:Car ObjectUnionOf(:Old :New))\n"
    "AnnotationAssertion(rdfs:comment :Car \"has wheels\"))";

static const char *run_on_file(Console *console, const char *command, const char *path) {
    char line[1024];
    snprintf(line, sizeof line, "%s %s", command, path);
    return console_run(console, line);
}

START_TEST(loading_says_what_came_and_what_is_lost) {
    Console *console = console_open(false);
    const char *plain = run_on_file(console, "load", temp_file("plain.dl", "A ⊑ ∃r.B\nA(a)"));
    ASSERT_CONTAINS(plain, "2 axioms over 2 classes, 1 role, 1 individual; ALC, Horn.");
    ASSERT_LACKS(plain, "incomplete");
    const char *more = run_on_file(console, "load", temp_file("cars.ofn", beyond_shiq));
    ASSERT_CONTAINS(more, "Now 7 axioms");
    ASSERT_CONTAINS(more, "1 axiom weakened, 1 import missing");
    ASSERT_CONTAINS(more, "<http://e/absent>");
    console_close(console);
}

START_TEST(the_logic_is_named) {
    static const char *const cases[][2] = {
        {"A ⊑ B", "ALC"},
        {"r ⊑ s⁻", "ALCHI"},
        {"Trans(r)\nA ⊑ ≤1 s.⊤", "SN"},
        {"FunctionalObjectProperty(r)", "ALCF"},
        {"Trans(r)\nr ⊑ s\nA ⊑ ≥2 t⁻.B", "SHIQ"},
        {"A ≡ {a}\nDataPropertyDomain(d A)", "ALCO(D)"},
        {"A ⊑ ObjectHasSelf(r)", "SR"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Console *console = console_open(true);
        char field[32];
        snprintf(field, sizeof field, "\"logic\":\"%s\"", cases[i][1]);
        run_on_file(console, "load", temp_file("case.dl", cases[i][0]));
        ASSERT_CONTAINS(console_run(console, "summary"), field);
        console_close(console);
    }
}

START_TEST(summary_and_ignored_give_reasons_and_sources) {
    Console *console = console_open(false);
    run_on_file(console, "load", temp_file("cars.ofn", beyond_shiq));
    const char *summary = console_run(console, "summary"),
               *ignored = console_run(console, "ignored");
    ASSERT_CONTAINS(summary, "5: 2 on classes, 3 on properties");
    ASSERT_CONTAINS(summary, "not Horn (see axiom 5, cars.ofn:7)");
    ASSERT_CONTAINS(summary, "1 annotation");
    ASSERT_CONTAINS(ignored, "weakened: number restriction on a non-simple role");
    ASSERT_CONTAINS(ignored, "Trans(partOf)   cars.ofn:3");
    ASSERT_CONTAINS(ignored, "partOf ⊑ inside   cars.ofn:4");
    ASSERT_LACKS(ignored, "above");
    ASSERT_CONTAINS(console_run(console, "set engine datalog\nignored"), "kept: Wheel ⊑ Round");
    ASSERT_CONTAINS(ignored, "ignored: missing import");
    console_run(console, "undo");
    ASSERT_CONTAINS(console_run(console, "ignored"), "Nothing is weakened or ignored.");
    ASSERT_LACKS(console_run(console, "summary"), "cars.ofn");
    console_close(console);
}

START_TEST(only_malformed_triples_make_answers_incomplete) {
    Console *console = console_open(true);
    ASSERT_LACKS(run_on_file(console, "load",
                             temp_file("bag.ttl", TURTLE_START ":a a :A ; rdf:_1 rdf:Bag .")),
                 "incomplete");
    ASSERT_CONTAINS(console_run(console, "consistent"), "\"complete\":true");
    ASSERT_CONTAINS(
        run_on_file(console, "load",
                    temp_file("typo.ttl", TURTLE_START ":A rdfs:subclassOf owl:Nothing .")),
        "1 malformed triple");
    ASSERT_CONTAINS(console_run(console, "consistent"), "\"complete\":false");
    const char *unmapped = console_run(console, "unmapped");
    ASSERT_CONTAINS(unmapped, "\"object\":\"" OWL_NS "Nothing\",\"malformed\":true");
    ASSERT_CONTAINS(unmapped, "\"object\":\"" RDF_NS "Bag\",\"malformed\":false");
    console_close(console);
}

START_TEST(undo_brings_back_a_missing_import) {
    Console *console = console_open(true);
    run_on_file(console, "load", temp_file("cars.ofn", beyond_shiq));
    run_on_file(console, "load",
                temp_file("other/absent.ofn", "Ontology(<http://e/absent> SubClassOf(A B))"));
    ASSERT_CONTAINS(console_run(console, "summary"), "\"missing_imports\":0");
    console_run(console, "undo");
    ASSERT_CONTAINS(console_run(console, "summary"), "\"missing_imports\":1");
    console_close(console);
}

START_TEST(exports_are_read_back) {
    static const char *const commands[] = {"export dl", "export functional", "export manchester"};
    const char *source = temp_file("cars.ofn", beyond_shiq);
    World *original = loading_open_file(source);
    Console *console = console_open(false);
    run_on_file(console, "load", source);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *path = temp_path("exported");
        run_on_file(console, commands[i], path);
        ck_assert_int_eq(console_status(console), 0);
        World *copy = loading_open_file(path);
        loading_assert_included(original, copy);
        world_close(copy);
    }
    console_close(console);
    world_close(original);
}

SUITE(repl_ontology, loading_says_what_came_and_what_is_lost, the_logic_is_named,
      summary_and_ignored_give_reasons_and_sources, only_malformed_triples_make_answers_incomplete,
      undo_brings_back_a_missing_import, exports_are_read_back)
