#include "tests/query/asking.h"

static const char document[] = "Prefix(ex:=<http://example.org/>)\nOntology(\n"
                               "ClassAssertion(ex:Student ex:ann)\n"
                               "ObjectPropertyAssertion(ex:knows ex:ann ex:bob)\n"
                               "DataPropertyAssertion(ex:age ex:ann \"7\"^^xsd:integer)\n"
                               "AnnotationAssertion(rdfs:comment ex:ann \"x\"))";

static const char *as_rule(World *world, const char *text) {
    const Query query = world_query(world, text);
    Buffer out = buffer_new(&world->arena);
    Names *names;
    REQUIRE_OK(names_open(world->kb, &(NameOptions){0}, &world->task, &names));
    VEC_EACH (const Expr, variable, &query.head)
        buffer_printf(&out, "%s ", leaf_text(world->store, *variable));
    VEC_EACH (const Expr, variable, &query.named)
        buffer_printf(&out, "(%s) ", leaf_text(world->store, *variable));
    VEC_EACH (const Expr, body, &query.disjuncts) {
        buffer_put(&out, body == query.disjuncts.at ? ":- " : " | ");
        print_expr(&(Printer){.store = world->store, .names = names, .out = &out}, *body);
    }
    if (query.limit != ID_NONE)
        buffer_printf(&out, " limit %u", query.limit);
    names_close(names);
    return buffer_string(&out);
}

START_TEST(reads_patterns_as_unions_of_bodies) {
    static const char *const pairs[][2] = {
        {"PREFIX e: <http://example.org/>\n# who\nselect distinct $x where { ?x a e:Student. } "
         "limit 5",
         "x :- Student(?x) limit 5"},
        {"BASE <http://example.org/a/b> ASK { <../ann> </knows> ?y }", "(y) :- knows(ann, ?y)"},
        {"SELECT * { ?x rdf:type :Student ; knows ?y, ex:bob ;; ex:age ?n ; }",
         "x y n :- Student(?x), knows(?x, ?y), knows(?x, bob), age(?x, ?n)"},
        {"ASK { [ a ex:Student ] . [] ex:knows [ ex:knows _:b.c ]. }",
         ":- Student(?_1), knows(?_2, ?_3), knows(?_3, ?<_b.c>)"},
        {"SELECT ?x { {?x a Student} UNION {?x knows ann} {?x knows bob} UNION {?x age 7} }",
         "x :- Student(?x), knows(?x, bob) | knows(?x, ann), knows(?x, bob) | "
         "Student(?x), age(?x, 7) | knows(?x, ann), age(?x, 7)"},
        {"ASK { ?x owl:sameAs ann ; owl:differentFrom bob ; a owl:Thing }",
         "(x) :- ?x ≈ ann, ?x ≉ bob, ⊤(?x)"},
    };
    World *world = world_open(document);
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        ck_assert_str_eq(as_rule(world, pairs[i][0]), pairs[i][1]);
    world_close(world);
}
END_TEST

START_TEST(reads_every_form_of_literal) {
    static const char *const triples[][3] = {
        {"'it\\'s\\t\\u00E9\\U0001F600'", "it's\té😀", XSD_NS "string"},
        {"\"\"\"two\n\"lines\" \"\"\"", "two\n\"lines\" ", XSD_NS "string"},
        {"\"\"@en-GB", "", "en-gb"},
        {"\"7\"^^xsd:byte", "7", XSD_NS "byte"},
        {"-12.", "-12", XSD_NS "integer"},
        {".5", ".5", XSD_NS "decimal"},
        {"1.5e3", "1.5e3", XSD_NS "double"},
        {"TRUE", "true", XSD_NS "boolean"},
    };
    World *world = world_open(document);
    for (size_t i = 0; i < COUNT_OF(triples); i++) {
        Buffer text = buffer_new(&world->arena);
        buffer_printf(&text, "ASK { ann age %s }", triples[i][0]);
        const Expr body = world_query(world, buffer_string(&text)).disjuncts.at[0];
        const Expr literal = expr_operand(world->store, expr_operand(world->store, body, 0), 2);
        ck_assert_str_eq(leaf_text(world->store, literal), triples[i][1]);
        ck_assert_str_eq(leaf_text(world->store, leaf_tag(world->store, literal)), triples[i][2]);
    }
    world_close(world);
}
END_TEST

START_TEST(refuses_the_rest_by_name_and_place) {
    static const struct {
        const char *text, *message;
        uint32_t line, column;
    } refused[] = {
        {"SELECT ?x FROM <g> {}", "FROM is not supported", 1, 11},
        {"ASK {\n ?é a Student SERVICE <s> {} }", "SERVICE is not supported", 2, 15},
        {"INSERT DATA { ann a Student }", "INSERT is not supported", 1, 1},
        {"PREFIX e: <u:> DELETE WHERE {}", "DELETE is not supported", 1, 16},
        {"DESCRIBE ann", "DESCRIBE is not supported", 1, 1},
        {"ASK { FILTER(nope(1)) }", "no function `nope`", 1, 14},
        {"ASK { FILTER(STRLEN()) }", "does not take 0 arguments", 1, 14},
        {"ASK { FILTER(COUNT(*) > 1) }", "only in SELECT", 1, 14},
        {"SELECT ?x (COUNT(*) AS ?n) { ?x knows ?y }", "list it in GROUP BY", 1, 8},
        {"SELECT (1 AS ?x) { ?x knows ?y }", "in use already", 1, 14},
        {"ASK { ?x knows ?y BIND(1 AS ?y) }", "in use already", 1, 29},
        {"ASK { ?x knows _:b OPTIONAL { _:b knows ?y } }", "has this blank node", 1, 31},
        {"ASK { VALUES (?x ?y) { (1) } }", "a name or a literal", 1, 26},
        {"ASK { ?x a [ owl:onProperty knows ] }", "no whole class expression", 1, 12},
        {"ASK { ?r owl:onProperty knows }", "only on a blank node", 1, 10},
        {"ASK { ?x a _:c . _:c owl:complementOf _:c }", "nested more deeply", 1, 43},
        {"ASK { ?l rdf:first ?x }", "`rdf:first` is not supported", 1, 10},
        {"CONSTRUCT { ?x knows/knows ?y } {}", "cannot have a property path", 1, 16},
        {"ASK { ?x knows (ann) }", "expected an individual", 1, 16},
        {"ASK { 1 knows ?y }", "expected an individual", 1, 7},
        {"ASK { ?x knows <u: a> }", "lacks its closing >", 1, 16},
        {"ASK { ?x a Studnet }", "did you mean Student?", 1, 12},
        {"ASK { ?x a no:Student }", "the prefix `no:` is not declared", 1, 12},
        {"ASK { ?x knows 7 }", "expected an individual", 1, 16},
        {"ASK { ?x age bob }", "expected a literal", 1, 14},
        {"ASK { ?x age \"a\\q\" }", "no such escape", 1, 16},
        {"ASK { ?x age \"a }", "closing quote", 1, 14},
        {"ASK { } LIMIT -1", "a number of rows", 1, 15},
        {"ASK { ?x knows ?y ?z }", "but found `?z`", 1, 19},
    };
    World *world = world_open(document);
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        Query query;
        const Error *error = &world->task.error;
        ck_assert_int_eq(world_parse_query(world, refused[i].text, &query), STATUS_BAD_INPUT);
        ASSERT_CONTAINS(error->message, refused[i].message);
        REQUIRE(error->line == refused[i].line && error->column == refused[i].column, "%s: %u:%u",
                refused[i].text, error->line, error->column);
    }
    world_close(world);
}
END_TEST

static const char *refusal_of_repeated(World *world, const char *start, const char *piece) {
    Buffer text = buffer_new(&world->arena);
    Query query;
    buffer_put(&text, start);
    for (int i = 0; i < 5000; i++)
        buffer_put(&text, piece);
    ck_assert_int_eq(world_parse_query(world, buffer_string(&text), &query), STATUS_BAD_INPUT);
    return world->task.error.message;
}

START_TEST(refuses_truncated_and_oversized_queries) {
    static const char whole[] = "PREFIX e: <http://example.org/> SELECT ?x { { ?x e:age '''7'''^^"
                                "xsd:integer } UNION { ?x e:knows [ a e:Student ], _:b } }";
    World *world = world_open(document);
    Query query;
    for (size_t length = 1; length < strlen(whole); length++)
        REQUIRE(world_parse_query(world, arena_string(&world->arena, whole, length), &query) ==
                    STATUS_BAD_INPUT,
                "%.*s", (int)length, whole);
    ASSERT_CONTAINS(refusal_of_repeated(world, "ASK ", "{"), "nested more deeply");
    ASSERT_CONTAINS(refusal_of_repeated(world, "ASK {", "[ knows "), "nested more deeply");
    ASSERT_CONTAINS(refusal_of_repeated(world, "ASK {", "{} UNION {} "), "ends here");
    ASSERT_CONTAINS(refusal_of_repeated(world, "ASK { FILTER(1", "+1"), "nested more deeply");
    ASSERT_CONTAINS(refusal_of_repeated(world, "ASK { ?x ", "("), "nested more deeply");
    Status status = STATUS_NO_MEMORY;
    for (size_t ordinal = 1; status == STATUS_NO_MEMORY; ordinal++) {
        world->heap.failing_allocation = world->heap.allocations + ordinal;
        status = world_parse_query(world, whole, &query);
    }
    ck_assert(status == STATUS_OK && query.disjuncts.count == 2);
    world_close(world);
}
END_TEST

SUITE(query_sparql, reads_patterns_as_unions_of_bodies, reads_every_form_of_literal,
      refuses_the_rest_by_name_and_place, refuses_truncated_and_oversized_queries)
