#include "core/sparql/sparql.h"
#include "tests/query/asking.h"

static const char library[] =
    "@prefix : <u:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
    "<u:onto> a owl:Ontology ; rdfs:comment \"shelves\" .\n"
    ":Work a owl:Class ; rdfs:label \"work\"@en, \"Werk\"@de . :Agent a owl:Class .\n"
    ":Book rdfs:subClassOf :Work, [ a owl:Restriction ; owl:onProperty :by ;\n"
    "  owl:someValuesFrom :Agent ] . :Paper rdfs:subClassOf :Work ; owl:disjointWith :Book .\n"
    ":by a owl:ObjectProperty ; rdfs:domain :Work ; rdfs:range :Agent .\n"
    ":wrote owl:inverseOf :by . :cites a owl:ObjectProperty . :quotes rdfs:subPropertyOf :cites .\n"
    ":at a owl:ObjectProperty, owl:FunctionalProperty .\n"
    ":pages a owl:DatatypeProperty . :town a owl:DatatypeProperty .\n"
    ":b1 a :Book ; :pages 300 ; :by :ann ; :quotes :p1 . :b2 a :Book ; :pages \"0100\"^^xsd:int .\n"
    ":p1 a :Paper ; :pages 20 ; :by :ann, :bob ; :cites :p2 . :p2 a :Paper ; :cites :p1 .\n"
    ":w a [ a owl:Class ; owl:unionOf ( :Book :Paper ) ] .\n"
    ":ann :at [ a :Place ; :town \"Ulm\" ] .\n";

// As world_rows, without the namespaces.
static const char *rows_of(World *world, Reasoner *reasoner, const char *text) {
    QueryResult result;
    Sparql sparql;
    REQUIRE(world_parse_sparql(world, text, &sparql) == STATUS_OK &&
                sparql_answer(reasoner, &world->task, &sparql, &world->arena, &result) == STATUS_OK,
            "%s: %s", text, world->task.error.message);
    Buffer short_names = buffer_new(&world->arena);
    for (const char *at = world_rows(world, &result.rows); *at;)
        if (strncmp(at, "u:", 2) == 0)
            at += 2;
        else if (strncmp(at, "http://www.w3.org/", strlen("http://www.w3.org/")) == 0)
            at = strchr(at, '#') + 1;
        else
            buffer_char(&short_names, *at++);
    return buffer_string(&short_names);
}

static void expect_rows(const char *const cases[][2], size_t count) {
    World *world = world_open(library);
    Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
    Buffer faults = buffer_new(&world->arena);
    for (size_t i = 0; i < count; i++) {
        const char *rows = rows_of(world, reasoner, cases[i][0]);
        if (strcmp(rows, cases[i][1]) != 0)
            buffer_printf(&faults, "%s gives [%s]\n", cases[i][0], rows);
    }
    REQUIRE(faults.length == 0, "%s", buffer_string(&faults));
    reasoner_close(reasoner);
    world_close(world);
}

START_TEST(patterns_combine_as_the_standard_says) {
    static const char *const cases[][2] = {
        {"SELECT ?x ?n { ?x a :Paper OPTIONAL { ?x :pages ?n } }", "p1 20; p2 -"},
        {"SELECT * { ?x :pages ?n OPTIONAL { ?x :by ?a FILTER(?n > 100) } }",
         "b1 300 ann; b2 0100 -; p1 20 -"},
        // The inner OPTIONAL binds ?x by itself, and so the outer one does not match.
        {"SELECT ?x ?y { ?x a :Book OPTIONAL { ?y :cites :p2 OPTIONAL { ?x :cites ?y } } }",
         "b1 p1; b2 -"},
        {"SELECT ?x { ?x :pages ?n { FILTER(?n > 0) } }", ""},
        {"SELECT ?x { FILTER(?n < 200) ?x :pages ?n }", "b2; p1"},
        {"SELECT ?x { ?x a :Work MINUS { ?x :by ?a } }", "b2; p2; w"},
        {"SELECT ?x { ?x a :Work MINUS { ?x :by [] } }", "p2; w"},
        {"SELECT ?x { ?x a :Book MINUS { ?y :by ?a } }", "b1; b2"},
        {"SELECT ?x { ?x a :Book FILTER NOT EXISTS { ?y :by ?a } }", ""},
        {"SELECT ?x { ?x :pages ?n FILTER NOT EXISTS { { ?y :pages ?m FILTER(?m > ?n) } } }", "b1"},
        {"SELECT ?x { BIND(50 * 2 AS ?n) ?x :pages ?n }", "b2"},
        {"SELECT * { VALUES (?x ?n) { (:b1 UNDEF) (UNDEF 20) (:b2 7) } ?x :pages ?n }",
         "b1 300; p1 20"},
        {"SELECT ?x { ?x :pages ?n } VALUES ?n { 20 }", "p1"},
        {"SELECT ?x ?a { ?x :by ?a { SELECT ?x { ?x :pages ?a } ORDER BY DESC(?a) LIMIT 1 } }",
         "b1 ann"},
        {"SELECT ?a { ?x :by ?a } ORDER BY ?a OFFSET 1", "bob"},
        {"SELECT ?x { ?x a :Work OPTIONAL { ?x :pages ?n } } ORDER BY ?n DESC(?x)",
         "w; p2; p1; b2; b1"},
        {"SELECT ?t { ?x :at ?place . ?place :town ?t }", "Ulm"},
        {"SELECT ?c { :ann :at ?place . ?place a ?c FILTER isBlank(?place) }", "Thing; Place"},
        {"ASK { ?x :pages ?n FILTER(?n = 21) }", "no"},
        {"CONSTRUCT { ?a :made ?x . ?n :of ?x } { ?x :by ?a ; :pages ?n FILTER(?n > 20) }",
         "ann made b1"},
        {"CONSTRUCT WHERE { :b1 :cites ?x }", "b1 cites p1"},
        {"CONSTRUCT { [] :about ?x } { ?x a :Book }", "new1 about b1; new2 about b2"},
    };
    expect_rows(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(aggregates_count_solutions) {
    static const char *const cases[][2] = {
        {"SELECT (COUNT(?a) AS ?n) (COUNT(DISTINCT ?a) AS ?m) { ?x :by ?a }", "3 2"},
        {"SELECT(COUNT(*) AS ?n) { ?x :by [] }", "3"},
        {"SELECT (COUNT(*) AS ?n) { ?x a owl:NamedIndividual }", "7"},
        {"SELECT (COUNT(*) AS ?n) { { SELECT ?a { ?x :by ?a } } }", "3"},
        {"SELECT (COUNT(DISTINCT *) AS ?n) { { SELECT ?a { ?x :by ?a } } }", "2"},
        {"SELECT (COUNT(*) AS ?n) { { ?x a :Book } UNION { ?x a :Work } }", "7"},
        {"SELECT (COUNT(*) AS ?n) { { ?x a :Book } UNION { ?x a :Paper } }", "5"},
        {"SELECT (SUM(?n) AS ?s) (AVG(?n) AS ?m) (MAX(?n) - MIN(?n) AS ?d) { ?x :pages ?n }",
         "420 140 280"},
        {"SELECT (COUNT(*) AS ?n) (SUM(?x) AS ?s) (MAX(?x) AS ?m) { ?x :pages 1 }", "0 0 -"},
        {"SELECT (COUNT(*) AS ?n) { ?x :pages 1 } GROUP BY ?x", ""},
        {"SELECT (SUM(?a) AS ?s) { ?x :by ?a }", "-"},
        {"SELECT ?x (GROUP_CONCAT(?a; SEPARATOR=\"+\") AS ?all) { ?x :by ?a } GROUP BY ?x "
         "HAVING(COUNT(*) > 1)",
         "p1 ann+bob"},
        {"SELECT ?long (COUNT(*) AS ?c) { ?x :pages ?n } GROUP BY (?n > 50 AS ?long) "
         "ORDER BY DESC(COUNT(*))",
         "true 2; false 1"},
        {"SELECT ?c (COUNT(?x) AS ?n) { ?x a ?c } GROUP BY ?c",
         "Thing 8; Agent 2; Book 2; Paper 2; Place 1; Work 5"},
    };
    expect_rows(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(paths_follow_entailed_triples) {
    static const char *const cases[][2] = {
        {"SELECT ?y { :b1 :cites+ ?y }", "p1; p2"},
        {"SELECT ?x { ?x :cites* :p2 }", "b1; p1; p2"},
        {"SELECT ?x { ?x :cites+ ?x }", "p1; p2"},
        {"SELECT ?y { :b1 :cites? ?y }", "b1; p1"},
        {"SELECT ?y { :bob (^:by/:by)+ ?y }", "ann; bob"},
        {"SELECT ?x { ?x (:by/:at/:town)+ \"Ulm\" }", "b1; p1"},
        {"SELECT (COUNT(*) AS ?n) { :b1 :cites|:quotes ?y }", "2"},
        {"SELECT (COUNT(*) AS ?n) { ?x :by/:at ?y }", "2"},
        {"SELECT ?y { :b2 !(a|:cites) ?y }", "0100"},
        {"SELECT ?y { :p2 !^a ?y }", "p1"},
        {"SELECT ?c { :b2 a/rdfs:subClassOf* ?c }", "Thing; Book; Work"},
        {"ASK { <u:nobody> :cites* <u:nobody> }", "yes"},
    };
    expect_rows(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(variables_stand_for_classes_and_properties) {
    static const char *const cases[][2] = {
        {"SELECT ?c { ?c rdfs:subClassOf :Work }", "Nothing; Book; Paper; Work"},
        {"SELECT ?c { :Book owl:disjointWith ?c }", "Nothing; Paper"},
        {"SELECT ?c { :wrote rdfs:domain ?c }", "Thing; Agent"},
        {"SELECT ?p { ?p rdfs:range :Work }", "wrote"},
        {"SELECT * { ?p owl:inverseOf ?q }", "by wrote; wrote by"},
        {"SELECT ?p { ?p rdfs:subPropertyOf :cites }", "cites; quotes"},
        {"SELECT ?p { ?p a owl:InverseFunctionalProperty }", ""},
        {"SELECT ?p { ?p a owl:FunctionalProperty, owl:ObjectProperty }", "at"},
        {"SELECT ?p { :b1 ?p :p1 }", "cites; quotes"},
        {"SELECT ?p { :b2 ?p [] }", "type; by; pages"},
        {"SELECT * { :Book rdfs:subClassOf [ owl:onProperty ?p ; owl:someValuesFrom ?c ] }",
         "by Thing; by Agent"},
        {"SELECT ?x { ?x a [ owl:onProperty [ owl:inverseOf :by ] ; owl:someValuesFrom :Book ] }",
         "ann"},
        {"SELECT ?x { ?x a [ owl:complementOf :Book ] }", "p1; p2"},
        {"SELECT ?c { :b2 :by [ a ?c ] }", "Thing; Agent"},
        {"ASK { :cites owl:propertyChainAxiom ( :quotes ) }", "yes"},
        {"ASK { :Work owl:unionOf ( :Book :Paper ) }", "no"},
        {"SELECT ?l { :b1 a/rdfs:label ?l FILTER langMatches(lang(?l), \"DE\") }", "Werk"},
        {"SELECT * { ?o a owl:Ontology ; rdfs:comment ?c }", "onto shelves"},
        {"SELECT ?x { VALUES ?kind { owl:DatatypeProperty } ?x a ?kind }", "pages; town"},
    };
    expect_rows(cases, COUNT_OF(cases));
}
END_TEST

// Each value as its lexical form and its datatype or language.
START_TEST(functions_have_the_values_of_the_standard) {
    static const char *const cases[][2] = {
        {"1+2*3 -1", "6 integer"},
        {"7 / 2", "3.5 decimal"},
        {"1.5 + 0.5", "2 decimal"},
        {"1 / 3 + \"1/3\"^^owl:rational", "0.666666666666666666 decimal"},
        {"1 / 0", "- -"},
        {"1e0 / 0", "INF double"},
        {"99999999999999999999 * 10", "999999999999999999990 integer"},
        {"0.1 + 0.2 = 0.3", "true boolean"},
        {"-ABS(\"-3\"^^xsd:byte)", "-3 integer"},
        {"ROUND(-2.5) + CEIL(0.1) + FLOOR(1.9)", "0 decimal"},
        {"1 + \"1\"", "- -"},
        {"1 < \"2\" || true", "true boolean"},
        {"1 < \"2\" && true", "- -"},
        {"!(1 < \"2\" && 0)", "true boolean"},
        {"1 = 1.0e0 && !sameTerm(1, 01) && \"a\" != \"a\"@en", "true boolean"},
        {"\"a\"^^:t = \"b\"^^:t", "- -"},
        {"2 IN (1 / 0, 2) && 2 NOT IN ()", "true boolean"},
        {"2 IN (1 / 0, 3)", "- -"},
        {"COALESCE(?no, 1 / 0, IF(\"\", 1, 2))", "2 integer"},
        {"STRLEN(\"né😀\")", "3 integer"},
        {"SUBSTR(\"né😀x\"@fr, 2, 2)", "é😀 fr"},
        {"UCASE(\"élan\")", "ÉLAN string"},
        {"STRBEFORE(\"a-b\"@en, \"-\")", "a en"},
        {"STRAFTER(\"a-b\"@en, \"+\")", " string"},
        {"CONTAINS(\"ab\", \"a\"@en)", "- -"},
        {"STRENDS(\"ab\", \"b\") && !STRSTARTS(\"a\", \"ab\")", "true boolean"},
        {"CONCAT(\"a\"@en, \"b\"@en)", "ab en"},
        {"CONCAT(\"a\"@en, \"b\", \"c\"@en)", "abc string"},
        {"ENCODE_FOR_URI(\"é /\")", "%C3%A9%20%2F string"},
        {"REGEX(\"Élan\", \"^él\", \"i\") && !REGEX(\"a\", \".\", \"q\")", "true boolean"},
        {"REPLACE(\"abcb\", \"(a)?(b)\", \"[$2$1\\\\$]\")", "[ba$]c[b$] string"},
        {"REPLACE(\"a\", \"x*\", \"\")", "- -"},
        {"REGEX(\"a\", \"(\")", "- -"},
        {"MD5(\"abc\")", "900150983cd24fb0d6963f7d28e17f72 string"},
        {"SUBSTR(SHA512(\"abc\"), 1, 8)", "ddaf35a1 string"},
        {"IRI(CONCAT(\"u\", \":b1\")) = :b1 && isIRI(UUID()) && RAND() < 1", "true boolean"},
        {"BNODE(\"a\") = BNODE(\"a\") && BNODE() != BNODE()", "true boolean"},
        {"STRLANG(\"a\", \"EN\")", "a en"},
        {"STRDT(\"1\", xsd:int) + 1", "2 integer"},
        {"isNumeric(\"1200\"^^xsd:byte)", "false boolean"},
        {"xsd:integer(\" 012\") + xsd:integer(-2.9) + xsd:integer(1.5e1) + xsd:integer(true)",
         "26 integer"},
        {"xsd:integer(\"1.5\")", "- -"},
        {"xsd:decimal(1.25e-9)", "0.00000000125 decimal"},
        {"xsd:boolean(0.0)", "false boolean"},
        {"xsd:date(\"2011-01-10T14:45:13-05:00\"^^xsd:dateTime)", "2011-01-10-05:00 date"},
        {"YEAR(\"-0044-03-15\"^^xsd:date) + DAY(\"2011-01-10T24:00:00\"^^xsd:dateTime)",
         "-33 integer"},
        {"SECONDS(\"2011-01-10T14:45:03.5Z\"^^xsd:dateTime)", "3.5 decimal"},
        {"TIMEZONE(\"2011-01-10T14:45:13-05:30\"^^xsd:dateTime)", "-PT5H30M dayTimeDuration"},
        {"TZ(\"2011-01-10T14:45:13Z\"^^xsd:dateTime)", "Z string"},
        {"NOW() = NOW() && YEAR(NOW()) > 2000", "true boolean"},
    };
    World *world = world_open(library);
    Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
    Buffer faults = buffer_new(&world->arena);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer query = buffer_new(&world->arena);
        buffer_printf(&query, "SELECT (%s AS ?v) (IF(lang(?v), lang(?v), datatype(?v)) AS ?t) {}",
                      cases[i][0]);
        const char *value = rows_of(world, reasoner, buffer_string(&query));
        if (strcmp(value, cases[i][1]) != 0)
            buffer_printf(&faults, "%s is [%s]\n", cases[i][0], value);
    }
    REQUIRE(faults.length == 0, "%s", buffer_string(&faults));
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

START_TEST(every_engine_matches_the_blank_nodes_of_the_data) {
    World *world = world_open("r(a, _:x)\ns(_:x, b)\n∃s.⊤ ⊑ A");
    for (EngineKind engine = 0; engine < ENGINE_COUNT; engine++) {
        if (engine == ENGINE_CONCEPTS)
            continue;
        Reasoner *reasoner = world_reasoner(world, engine);
        ck_assert_str_eq(rows_of(world, reasoner, "SELECT ?x ?z { ?x r ?y . ?y a A ; s ?z }"),
                         "a b");
        reasoner_close(reasoner);
    }
    world_close(world);
}
END_TEST

// A product of 5¹² solutions, of which the search sees a few.
START_TEST(filters_and_limits_end_the_search_early) {
    World *world = world_open(library);
    Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
    Buffer product = buffer_new(&world->arena), filtered = product;
    buffer_put(&product, "SELECT ?a { FILTER(true)");
    buffer_put(&filtered, "SELECT ?a {");
    for (int variable = 'a'; variable < 'm'; variable++) {
        buffer_printf(&product, " ?%c a :Work .", variable);
        buffer_printf(&filtered, " ?%c a :Work FILTER(?%c = :w)", variable, variable);
    }
    buffer_put(&product, "} LIMIT 1");
    buffer_put(&filtered, "}");
    const uint64_t outer = task_narrow(&world->task, 1000000);
    ck_assert_str_eq(rows_of(world, reasoner, buffer_string(&product)), "b1");
    ck_assert_str_eq(rows_of(world, reasoner, buffer_string(&filtered)), "w");
    task_widen(&world->task, outer);
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

START_TEST(any_allocation_may_fail) {
    static const char text[] =
        "SELECT ?c (GROUP_CONCAT(REPLACE(STR(?y), \"p\", \"q\")) AS ?all) (AVG(?n) AS ?mean) {"
        " ?x a ?c ; :cites+ ?y . ?c rdfs:subClassOf :Work OPTIONAL { ?x :pages ?n } "
        " { ?y a :Book } UNION { ?y a :Paper } MINUS { ?c rdfs:label ?l } } GROUP BY ?c ORDER BY "
        "?c";
    World *world = world_open(library);
    Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
    Sparql sparql;
    REQUIRE_OK(world_parse_sparql(world, text, &sparql));
    const char *expected = rows_of(world, reasoner, text);
    Status status = STATUS_NO_MEMORY;
    for (size_t ordinal = 1; status != STATUS_OK; ordinal += 1 + ordinal / 16) {
        QueryResult result;
        world->heap.failing_allocation = world->heap.allocations + ordinal;
        status = sparql_answer(reasoner, &world->task, &sparql, &world->arena, &result);
        world->heap.failing_allocation = 0;
        REQUIRE(status == STATUS_OK ? result.rows.count == 2 : status == STATUS_NO_MEMORY, "%s",
                status_text(status));
    }
    ck_assert_str_eq(rows_of(world, reasoner, text), expected);
    reasoner_close(reasoner);
    world_close(world);
}
END_TEST

SUITE(query_algebra, patterns_combine_as_the_standard_says, aggregates_count_solutions,
      paths_follow_entailed_triples, variables_stand_for_classes_and_properties,
      functions_have_the_values_of_the_standard, every_engine_matches_the_blank_nodes_of_the_data,
      filters_and_limits_end_the_search_early, any_allocation_may_fail)
