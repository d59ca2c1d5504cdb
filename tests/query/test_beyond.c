#include "tests/query/asking.h"

// A knowledge base, a query, and its rows, with a question mark in front if they are incomplete.
static void expect_rows(const char *const cases[][3], size_t count) {
    World *faulty = world_open("");
    Buffer faults = buffer_new(&faulty->arena);
    for (size_t i = 0; i < count; i++) {
        World *world = world_open(cases[i][0]);
        Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
        const Query query = world_query(world, cases[i][1]);
        QueryResult result;
        REQUIRE_OK(query_answer(reasoner, &world->task, &query, &world->arena, &result));
        const char *rows = world_rows(world, &result.rows), *expected = cases[i][2];
        if (result.complete == (*expected == '?') || strcmp(rows, expected + !result.complete) != 0)
            buffer_printf(&faults, "%s gives %s[%s]\n", cases[i][1], result.complete ? "" : "?",
                          rows);
        reasoner_close(reasoner);
        world_close(world);
    }
    REQUIRE(faults.length == 0, "%s", buffer_string(&faults));
    world_close(faulty);
}

#define CHAIN "role r, s, t\nr ∘ s ⊑ t\nr(a, b)\ns(b, c)\n"
#define EITHER "role r, s\n(∃r.{b} ⊔ ∃s.{b})(a)\nr(b, c)\ns(b, d)\nA(e)\n"

START_TEST(queries_over_names_are_complete_in_owl_2) {
    static const char *const cases[][3] = {
        {CHAIN, "t(?x, ?y)", "a c"},
        {CHAIN "A(c)", "q(?x) :- t(?x, ?y), A(?y)", "a"},
        {CHAIN "t(c, _:n)\nt(_:n, d)", "SELECT ?x ?z { ?x t ?y . ?y t ?z }", "a n; c d"},
        {CHAIN "t(c, _:n)", "t(?x, ?y)", "a c"},
        {CHAIN, "q() :- t(?x, ?y), s(?z, ?y)", "yes"},
        {"A ⊑ ∃r.{b}\nA(a)", "r(?x, ?y)", "a b"},
        {"A ⊑ {b}\nA(a)\nB(c)", "A(?x), ?x ≈ ?y", "a a; a b; b a; b b"},
        {"A ⊑ ¬{b}\nA(a)\nB(c)", "A(?x), ?x ≉ ?y", "a b"},
        {"A ⊑ ∃r.Self\nA(a)\nB(b)", "r(?x, ?x)", "a"},
        {"A ⊑ p value 7\nA(a)\np(b, \"07\"^^xsd:int)", "q(?x, ?y) :- p(?x, 7), p(?y, 7), A(?x)",
         "a a; a b"},
        {"p(a, 2)\nq ⊑ p2\np2(b, 0)\nq(?x, ?w) :- p(?x, ?v), swrlb:add(?w, ?v, 1)",
         "q(?x, ?v) :- q(?x, ?v)", "a 3"},
        {EITHER, "r(?x, ?y) | s(?x, ?y)", "a b; b c; b d"},
        {EITHER, "r(?x, ?y), r(?y, ?z) | s(?x, ?y), r(?y, ?z)", "a b c"},
        {EITHER, "r(?x, ?y), r(?y, ?z) | s(?x, ?y), s(?y, ?z)", ""},
        {"(p value 1 ⊔ q value 1)(a)", "q(?v) :- p(a, ?v) | q(a, ?v)", "1"},
        // An existential variable between two others is beyond the method.
        {CHAIN "A ⊑ ∃r.∃r.{c}\nA(d)", "q(?x, ?z) :- r(?x, ?y), s(?y, ?z)", "?a c"},
    };
    expect_rows(cases, COUNT_OF(cases));
}
END_TEST

#define TRIANGLE \
    "H(?x) :- exists ?y ?z . r(?x, ?y), r(?y, ?z), t(?x, ?z)\nrole r, t\nr ⊑ t\n(∃r.∃r.⊤)(a)\n"

START_TEST(weakly_safe_rules_match_unnamed_elements) {
    static const char *const cases[][3] = {
        {"H(?x) :- exists ?y . r(?x, ?y)\n(∃r.⊤)(a)", "H(?x)", "a"},
        {"H(?x) :- r(?x, ?y)\n(∃r.⊤)(a)", "H(?x)", ""},
        {TRIANGLE, "H(?x)", ""},
        {TRIANGLE "Trans(t)", "H(?x)", "a"},
        {TRIANGLE "Trans(t)\nA ⊑ {a}", "H(?x)", "?a"},
        {"H(?x) :- exists ?y . r(?x, ?y), s(?x, ?y)\n(∃r.⊤ ⊓ ∃s.⊤)(a)\nr ⊑ t\ns ⊑ t\n(≤1 t.⊤)(a)",
         "H(?x)", "a"},
        {"H(?x) :- exists ?y . A(?x), B(?y)\nA(a)\n(∃r.∃r.B)(b)", "H(?x)", "a"},
        {"H(?x) ∨ G(?x) :- exists ?y . r(?x, ?y)\n(∃r.⊤)(a)\nG ⊑ ∃s.B\nH(?x) :- exists ?y . s(?x, "
         "?y)",
         "H(?x)", "a"},
        {"⊥ :- exists ?y . r(?y, ?y)\n(A ⊔ B)(a)\nr(?x, ?x) :- A(?x)", "B(?x)", "a"},
        {"H(?x) :- exists ?v . p(?x, ?v), xsd:integer(?v)\n(p some xsd:byte)(a)", "H(?x)", "a"},
        {"H(?x) :- exists ?y ?z . r(?x, ?y), r(?x, ?z), ?y ≉ ?z\n(≥2 r.⊤)(a)", "H(?x)", "?"},
    };
    expect_rows(cases, COUNT_OF(cases));
}
END_TEST

// The rule leaves no room for an instance of A anywhere, so classification must know it.
START_TEST(a_weakly_safe_rule_can_empty_a_class) {
    static const char *const documents[] = {
        "⊥ :- exists ?y . B(?y)\nA ⊑ ∃r.B",
        "H(?x) :- exists ?y . G(?x), B(?y)\nA ⊑ ∃r.B\n(G ⊓ ¬H)(a)",
        "⊥ :- exists ?x ?y . r(?x, ?y), r(?y, ?x)\nA ⊑ ∃s.∃t.⊤\nt ⊑ r\nt ⊑ r⁻",
    };
    for (size_t i = 0; i < COUNT_OF(documents); i++) {
        World *world = world_open(documents[i]);
        Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
        Hierarchy hierarchy;
        REQUIRE_OK(reasoner_classify(reasoner, &world->task, &hierarchy));
        REQUIRE(hierarchy.complete && hierarchy.taxonomy &&
                    taxonomy_find(hierarchy.taxonomy, world_name(world, OP_CLASS, "A")) ==
                        hierarchy.taxonomy->bottom,
                "%s", documents[i]);
        reasoner_close(reasoner);
        world_close(world);
    }
}
END_TEST

SUITE(query_beyond, queries_over_names_are_complete_in_owl_2,
      weakly_safe_rules_match_unnamed_elements, a_weakly_safe_rule_can_empty_a_class)
