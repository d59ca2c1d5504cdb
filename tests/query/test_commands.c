#include <stdio.h>

#include "tests/support/support.h"

#define GRANDMOTHERS "q(?x) :- hasSon(?x, ?y), hasDaughter(?y, ?z), hasDescendant(?x, ?z)"
#define EXAMPLE_8 "q() :- r(?u, ?x), r(?x, ?y), t(?y, ?y), s(?z, ?y), r(?u, ?z)"

static Console *console_with(bool json, const char *lines) {
    Console *console = console_open(json);
    console_run(console, lines);
    ck_assert_int_eq(console_status(console), 0);
    return console;
}

static const char *run_with_path(Console *console, const char *before, const char *path,
                                 const char *after) {
    char line[2048];
    snprintf(line, sizeof line, "%s %s %s", before, path, after);
    return console_run(console, line);
}

START_TEST(mary_is_a_grandmother) {
    Console *console = console_with(false, "example grandmother");
    ASSERT_CONTAINS(console_run(console, "query " GRANDMOTHERS), "#  ?x\n1  Mary\n1 answer.\n");
    const char *steps = console_run(console, "rewritings --row 1");
    ASSERT_CONTAINS(steps, "Forest rewriting");
    ASSERT_CONTAINS(steps, "* 3  from 2  (∃hasSon.∃hasDaughter.⊤)(Mary)\n");
    ASSERT_CONTAINS(steps, "spoiler: (¬∃hasSon.∃hasDaughter.⊤)(Mary)\nYes. Needed (*): 3.");
    ASSERT_CONTAINS(console_run(console, "rewritings --row 2"), "there is no row 2");
    ASSERT_CONTAINS(console_run(console, "query SELECT ?x { ?x :hasSon ?y }"), "No answers.");
    console_run(console, "query " GRANDMOTHERS "\nA(Mary)");
    ASSERT_CONTAINS(console_run(console, "rewritings --row 1"), "has changed");
    console_close(console);
}
END_TEST

// The paper's q_sr, q_ℓr and q_fr, in which its ux is ?u1 and its y′ is ?v1.
START_TEST(example_8_goes_through_the_steps_of_the_paper) {
    Console *console = console_with(true, "example cyclic-query");
    ASSERT_CONTAINS(console_run(console, "query " EXAMPLE_8), "\"answer\":true");
    const char *all = console_run(console, "rewritings --all");
    ASSERT_CONTAINS(all, "\"r(?u, ?u1), r(?u1, ?x), r(?x, ?y), t(?y, ?y), s(?z, ?y), r(?x, ?z)\","
                         "\"roots\":[\"?u1\",\"?x\"]");
    ASSERT_CONTAINS(all, "\"r(?u, ?u1), r(?u1, ?x), r(?x, ?y), t(?y, ?v1), t(?v1, ?y), s(?z, ?y), "
                         "r(?x, ?z)\",\"roots\":[\"?u1\",\"?x\"]");
    ASSERT_CONTAINS(all, "\"r(?u, ?u1), r(?u1, ?x), r(?x, ?y), t(?y, ?v1), t(?v1, ?y), s(?z, ?y), "
                         "r(?y, ?z)\",\"roots\":[\"?u1\",\"?x\"]");
    ASSERT_CONTAINS(all, "\"step\":\"collapsing\"");
    ASSERT_CONTAINS(all, "\"fate\":\"subsumed\"");
    ASSERT_CONTAINS(all, "\"fate\":\"isomorphic\"");
    const char *kept = console_run(console, "rewritings");
    ASSERT_CONTAINS(kept, "\"fate\":\"needed\",\"spoiler\":[\"⊤ ⊑ ¬∃r.∃r.(∃t.⊤ ⊓ ∃s⁻.⊤)\"]");
    ASSERT_LACKS(kept, "subsumed");
    ASSERT_CONTAINS(console_run(console, "query " EXAMPLE_8 ", D1(?z)"), "\"answer\":false");
    console_close(console);
}
END_TEST

START_TEST(a_proof_by_cases_needs_several_spoilers) {
    Console *console = console_with(false, "r(a, a)\nr(b, b)\nr(c, c)\ns(a, c)\n(A ⊔ ∀s.A)(a)");
    const char *steps = console_run(console, "rewritings q() :- r(?x, ?x), A(?x)");
    ASSERT_CONTAINS(steps, "* 3  from 2  r(a, a), A(a)\n             spoiler: ¬r(a, a) ∨ (¬A)(a)\n"
                           "  4  from 2  r(b, b), A(b)\n");
    ASSERT_CONTAINS(steps, "Yes. Needed (*): 3, 5. The knowledge base has no model with their");
    console_close(console);
}
END_TEST

START_TEST(json_has_variables_and_rows) {
    Console *console = console_with(true, "r(a, b)\nA(c)\nDataPropertyAssertion(p a \"x\"@en)");
    ASSERT_CONTAINS(console_run(console, "query SELECT * { {?x :r ?y ; :p ?v} UNION {?x a :A} }"),
                    "\"variables\":[\"x\",\"y\",\"v\"],\"rows\":[[\"a\",\"b\",\"x\"],"
                    "[\"c\",null,null]]");
    ASSERT_CONTAINS(console_run(console, "query A(a) ∨ r(a, b)"), "\"answer\":true");
    ASSERT_CONTAINS(console_run(console, "query --stats q(?x) :- A(?x)"), "\"retrievals\":1");
    console_run(console, "s(b, c)\nSubObjectPropertyOf(ObjectPropertyChain(r s) r)");
    ASSERT_CONTAINS(console_run(console, "query q(?x) :- r(?x, ?y)"), "\"complete\":true");
    ASSERT_CONTAINS(console_run(console, "query q(?x) :- r(?x, ?y), s(?x, ?y)"),
                    "\"complete\":false");
    ASSERT_CONTAINS(console_run(console, "query ASK { a r b }"), "\"complete\":true");
    console_close(console);
}
END_TEST

START_TEST(rows_go_out_in_the_formats_of_the_w3c) {
    Console *console = console_with(false, "p(<u:a>, \"x\\ty\"@en)\np(_:n, 1)\nA(<u:b>)");
    const char *path = temp_path("rows");
    console_run(console, "query SELECT ?x ?v { { ?x p ?v } UNION { ?x a A } } ORDER BY ?x");
    run_with_path(console, "export tsv", path, "");
    ck_assert_str_eq(read_file(path), "?x\t?v\n_:b1\t\"1\"^^<" XSD_NS "integer>\n"
                                      "<u:a>\t\"x\\ty\"@en\n<u:b>\t\n");
    run_with_path(console, "export sparql-json", path, "");
    ck_assert_str_eq(read_file(path),
                     "{\"head\":{\"vars\":[\"x\",\"v\"]},\"results\":{\"bindings\":["
                     "{\"x\":{\"type\":\"bnode\",\"value\":\"b1\"},"
                     "\"v\":{\"type\":\"literal\",\"value\":\"1\",\"datatype\":\"" XSD_NS
                     "integer\"}},"
                     "{\"x\":{\"type\":\"uri\",\"value\":\"u:a\"},"
                     "\"v\":{\"type\":\"literal\",\"value\":\"x\\u0009y\",\"xml:lang\":\"en\"}},"
                     "{\"x\":{\"type\":\"uri\",\"value\":\"u:b\"}}]}}\n");
    ASSERT_CONTAINS(run_with_path(console, "export triples", path, ""), "only a CONSTRUCT");
    ASSERT_CONTAINS(console_run(console, "rewritings"), "the query has ORDER BY");
    run_with_path(console, "export triples", path, "CONSTRUCT { ?x <u:is> 'new' } { ?x a A }");
    ck_assert_str_eq(read_file(path), "<u:b> <u:is> \"new\" .\n");
    run_with_path(console, "export sparql-json", path, "ASK { ?x a A }");
    ck_assert_str_eq(read_file(path), "{\"head\":{},\"boolean\":true}\n");
    console_close(console);
}
END_TEST

START_TEST(containment_fails_with_a_counterexample) {
    Console *console =
        console_with(false, "role r, s\nr ⊑ s\nA ⊑ ∃r.B\np(x, 1)\nC(?x) :- r(?x, ?y)");
    static const char *const cases[][2] = {
        {"q(?x) :- A(?x) in q(?y) :- s(?y, ?z), B(?z)", "Yes."},
        {"q(?x) :- s(?x, ?y), B(?y) in q(?x) :- r(?x, ?y)",
         "No. Add these facts:\n  s(x1, _:y)\n  B(_:y)\nThen x1 is an answer to the first"},
        {"SELECT ?x { ?x a A } in SELECT ?x { ?x s ?y }", "No."},
        {"SELECT ?x { ?x p ?v } in SELECT ?y { ?y p ?w }", "Yes."},
        {"q(?x, ?v) :- p(?x, ?v) in q(?x, ?y) :- r(?x, ?y)", "No."},
        {"q(?x, ?y) :- r(?x, ?y), A(?x) in q(?x, ?x) :- A(?x)", "No."},
        {"q(?x, ?y) :- r(?x, ?y) in q(?x, ?y) :- s(?x, ?y), C(?x)", "Yes."},
        {"q(?x) :- r(?x, ?y) in q(?x) :- C(?x)", "No."},
        {"q(?x) :- p(?x, \" in \") in q(?x) :- p(?x, ?v)", "Yes."},
        {"A(?x) in r(?x, ?y)", "the same number of answer variables"},
        {"A(?x)", "expected two queries"},
        {"ASK { FILTER(1) } in ASK {}", "the query has FILTER"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ASSERT_CONTAINS(run_with_path(console, "contained", cases[i][0], ""), cases[i][1]);
    console_close(console);
}
END_TEST

START_TEST(a_row_is_explained_by_its_facts) {
    Console *console = console_with(false, "A ⊑ B\nA(a)\nr(a, b)\nr(b, c)\np(a, 1)\nB ⊑ ∃s.C");
    console_run(console,
                "query SELECT ?x { ?x a B ; r+ c ; s [] OPTIONAL { ?x p ?v FILTER(?v > 1) } }");
    const char *reason = console_run(console, "why row 1");
    ASSERT_CONTAINS(reason, "This row rests on 4 facts:\n");
    ASSERT_CONTAINS(reason, "r(b, c)");
    ASSERT_CONTAINS(reason, "(∃s.⊤)(a)");
    ASSERT_CONTAINS(reason, "A ⊑ B");
    ASSERT_CONTAINS(reason, "not known to match");
    ASSERT_LACKS(reason, "p(a, 1)");
    console_run(console, "query SELECT (COUNT(*) AS ?n) { ?x ?p ?o }");
    ASSERT_CONTAINS(console_run(console, "why row 1"), "The first solutions");
    ASSERT_CONTAINS(console_run(console, "why row 2"), "there is no row 2");
    console_run(console, "query SELECT (RAND() AS ?n) {}");
    ASSERT_CONTAINS(console_run(console, "why row 1"), "does not give this row again");
    console_run(console, "role t\nr ∘ r ⊑ t\nquery t(?x, ?y)");
    ASSERT_CONTAINS(console_run(console, "why row 1"), "t(a, c)");
    console_close(console);
}
END_TEST

START_TEST(a_csv_cell_is_never_a_formula) {
    Console *console =
        console_with(false, "p(a, \"=1+1\")\np(b, \" @SUM(A1)\")\np(c, \"-2+3\")\np(d, -2.5)\n"
                            "p(e, \"say \\\"x\\\",\\ny\")\np(f, \"x;=1\")\np('+g', \"\")");
    const char *path = temp_path("rows.csv");
    ASSERT_CONTAINS(run_with_path(console, "export csv", path, ""), "no query yet");
    ASSERT_CONTAINS(console_run(console, "query --csv q(?x, ?v) :- p(?x, ?v)"), "a,\"'=1+1\"\n");
    run_with_path(console, "export csv", path, "");
    ck_assert_str_eq(read_file(path),
                     "x,v\r\n\"'+g\",\"\"\r\na,\"'=1+1\"\r\nb,\"' @SUM(A1)\"\r\nc,\"'-2+3\"\r\n"
                     "d,-2.5\r\ne,\"say \"\"x\"\",\ny\"\r\nf,\"x;=1\"\r\n");
    run_with_path(console, "export csv", path, "q(?x) :- p(?x, \"=1+1\")");
    ck_assert_str_eq(read_file(path), "x\r\na\r\n");
    console_close(console);
}
END_TEST

START_TEST(files_hold_either_syntax_and_errors_name_them) {
    Console *console = console_with(false, "r(a, b)");
    const char *rule = temp_file("rule.txt", "# who\nq(?x) :-\n  r(?x, ?y)\n");
    ASSERT_CONTAINS(run_with_path(console, "query --file", rule, "--csv"), "x\na\n");
    const char *sparql = temp_file("bad.rq", "SELECT ?x\n{ ?x :r ?y SERVICE <s> {} }\n");
    const char *error = run_with_path(console, "query --file", sparql, "");
    ASSERT_CONTAINS(error, "bad.rq:2:12");
    ASSERT_CONTAINS(error, "SERVICE is not supported");
    ck_assert_int_eq(console_status(console), 2);
    ASSERT_CONTAINS(console_run(console, "query"), "expected a query");
    ASSERT_CONTAINS(console_run(console, "rewritings"), "(∃r.⊤)(?x)");
    console_close(console);
}
END_TEST

START_TEST(a_partial_answer_is_marked_unknown) {
    char line[1024] = "query q(?x0) :- r(?x19, ?x0)";
    for (int i = 0; i < 19; i++)
        snprintf(line + strlen(line), sizeof line - strlen(line), ", r(?x%d, ?x%d)", i, i + 1);
    for (int json = 0; json < 2; json++) {
        Console *console = console_with(json, "r(a, a)\nA(b)\n⊤ ⊑ ∃r.⊤ ⊓ ∃r⁻.⊤");
        const char *reply = console_run(console, line);
        ASSERT_CONTAINS(reply, json ? "\"rows\":[[\"a\"]]" : "1 answer so far; there may be more.");
        ASSERT_CONTAINS(reply, json ? "\"status\":\"unknown\"" : "too many to rewrite");
        ck_assert_int_eq(console_status(console), 3);
        ASSERT_CONTAINS(run_with_path(console, "export csv", temp_path("x.csv"), ""), "cut short");
        console_close(console);
    }
}
END_TEST

SUITE(query_commands, mary_is_a_grandmother, example_8_goes_through_the_steps_of_the_paper,
      a_proof_by_cases_needs_several_spoilers, json_has_variables_and_rows,
      rows_go_out_in_the_formats_of_the_w3c, containment_fails_with_a_counterexample,
      a_row_is_explained_by_its_facts, a_csv_cell_is_never_a_formula,
      files_hold_either_syntax_and_errors_name_them, a_partial_answer_is_marked_unknown)
