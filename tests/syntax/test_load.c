#include <stdio.h>

#include "tests/syntax/loading.h"

#define ONTOLOGY(name, imports, triples) \
    TURTLE_START ":" name " a owl:Ontology " imports " .\n" triples
#define IMPORTS(names) "; owl:imports " names
#define CATALOG(entries) \
    "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>" entries "</catalog>"
#define LOAD(world, ...)                                                   \
    load_files((world)->kb, &(world)->task, (const char *[]){__VA_ARGS__}, \
               sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

START_TEST(a_declaration_in_one_file_applies_to_all) {
    World *world = world_open("Ontology(Declaration(AnnotationProperty(<http://e/n>)))");
    REQUIRE_OK(
        LOAD(world, temp_file("first.dl", "r ⊑ s\nd ⊑ f"),
             temp_file("facts.ttl", TURTLE_START
                       ":a :n :b . :d a owl:FunctionalProperty . :g a owl:FunctionalProperty ."),
             temp_file("second.dl", "role r, s"),
             temp_file("frames.omn",
                       "Prefix: : <http://e/>\nDataProperty: g\nClass: A SubClassOf: d some T"),
             temp_file("late.ttl", TURTLE_START ":d a owl:DatatypeProperty .")));
    ck_assert_str_eq(loading_axioms(world, false),
                     "SubClassOf(A DataSomeValuesFrom(d T)); AnnotationAssertion(n a b); "
                     "FunctionalDataProperty(d); FunctionalDataProperty(g); SubObjectPropertyOf(r "
                     "s); SubDataPropertyOf(d f)");
    world_close(world);
}

START_TEST(what_dl_notation_imports_applies_to_it) {
    World *world = world_open("");
    temp_file("food.ttl",
              ONTOLOGY("food", "", ":r a owl:ObjectProperty . :s a owl:ObjectProperty ."));
    REQUIRE_OK(LOAD(world, temp_file("zoo.dl", "import <http://e/food>\nr ⊑ <http://e/s>")));
    ck_assert_str_eq(loading_axioms(world, false), "SubObjectPropertyOf(r s)");
    ck_assert_uint_eq(role_count(world->store), 8); // the two built-in ones, and inverses
    world_close(world);
}

START_TEST(a_text_may_be_longer_than_a_token) {
    World *world = world_open("");
    int exit_status;
    const char *path = temp_path("large.yaml");
    shell(&exit_status, "yes '# a line' | head -c %d >'%s'", LIMIT_TOKEN_BYTES + (1 << 20), path);
    Buffer text = buffer_new(&world->arena);
    REQUIRE_OK(load_string(&world->task, path, &text));
    ck_assert_uint_eq(text.length, LIMIT_TOKEN_BYTES + (1 << 20));
    world_close(world);
}

START_TEST(blank_nodes_belong_to_their_file) {
    World *world = world_open("");
    const char *first = temp_file("first.ttl", TURTLE_START "_:x a :A .");
    REQUIRE_OK(LOAD(world, first, first, temp_file("second.ttl", TURTLE_START "_:x a :A .")));
    ck_assert_uint_eq(world->kb->axioms.count, 2);
    world_close(world);
}

static const char *write_project(void) {
    temp_file(
        "my project/catalog-v001.xml",
        CATALOG("<group xml:base='my%20modules/'><uri name='http://e/one' uri='1.ttl'/></group>"
                "<uri name='http://e/two' uri='https://example.org/two'/>"));
    temp_file("my project/my modules/1.ttl",
              ONTOLOGY("renamed", IMPORTS(":main, :three"), ":a a :One ."));
    temp_file("my project/my modules/3.omn",
              "Prefix: : <http://e/>\nOntology: <http://e/3> <http://e/three>\nImport: "
              "<http://e/four>\nClass: Three SubClassOf: d some T");
    temp_file("my project/4.owx", "<Ontology xmlns='" OWL_NS
                                  "' ontologyIRI='http://e/four#'><Declaration><DataProperty "
                                  "IRI='http://e/d'/></Declaration></Ontology>");
    temp_file("my project/decoy.ttl", ONTOLOGY("one", "", ":a a :Decoy ."));
    temp_file("my project/2.ofn",
              "Ontology(<http://e/two> ClassAssertion(<http://e/Two> <http://e/a>))");
    temp_file("my project/5.rdf", RDF_XML_START "<Five rdf:about='a'/></rdf:RDF>");
    temp_file("my project/broken.owl", "<html>");
    return temp_file(
        "my project/main.ttl",
        ONTOLOGY("main", IMPORTS(":one, :two, owl:, <file:/C:/elsewhere/5.rdf>"), ":a a :Main ."));
}

static const char project_axioms[] =
    "ClassAssertion(Two a); SubClassOf(Three DataSomeValuesFrom(d T)); ClassAssertion(Main a); "
    "ClassAssertion(One a); ClassAssertion(Five a)";

START_TEST(imports_resolve_by_catalog_and_by_neighbour) {
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    REQUIRE_OK(LOAD(world, write_project()));
    ck_assert_str_eq(loading_axioms(world, false), project_axioms);
    ASSERT_CONTAINS(buffer_string(warnings), "<file:/C:/elsewhere/5.rdf> is not there, so");
    ASSERT_LACKS(buffer_string(warnings), "http://e/");
    ck_assert_uint_eq(world->kb->documents.count, 7);
    world_close(world);
}

START_TEST(a_given_file_comes_before_a_neighbour) {
    World *world = world_open("");
    temp_file("old.ttl", ONTOLOGY("part", "", ":a a :Old ."));
    REQUIRE_OK(
        LOAD(world, temp_file("main.ttl", ONTOLOGY("main", IMPORTS(":part"), "")),
             temp_file("new/part.omn", "Ontology: <http://e/part>\nIndividual: a Types: New")));
    ck_assert_str_eq(loading_axioms(world, false), "ClassAssertion(New a)");
    world_close(world);
}

START_TEST(a_header_is_found_deep_in_a_neighbour) {
    World *world = world_open("");
    Buffer text = buffer_new(&world->arena);
    buffer_put(&text, TURTLE_START);
    for (int i = 0; i < 5000; i++)
        buffer_put(&text, ":a a :Part .\n");
    buffer_put(&text, ":part a owl:Ontology .");
    temp_file("part.ttl", text.bytes);
    REQUIRE_OK(LOAD(world, temp_file("main.ttl", ONTOLOGY("main", IMPORTS(":part"), ""))));
    ck_assert_str_eq(loading_axioms(world, false), "ClassAssertion(Part a)");
    world_close(world);
}

START_TEST(a_missing_import_is_a_gap_until_it_is_loaded) {
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    const char *importer = temp_file("main.ttl", ONTOLOGY("main", IMPORTS(":part"), ""));
    temp_file("catalog-v001.xml", "<catalog><uri");
    REQUIRE_OK(LOAD(world, importer));
    ASSERT_CONTAINS(buffer_string(warnings),
                    "main.ttl:2: the import <http://e/part> was not found");
    ASSERT_CONTAINS(buffer_string(warnings), "the rest of this catalog is not used");
    ck_assert_str_eq(loading_axioms(world, true), "2 Import(part)");
    const char *part = temp_file("elsewhere/part.ttl", ONTOLOGY("part", "", ":a a :A ."));
    ck_assert_int_eq(LOAD(world, part, temp_file("bad.ttl", "@prefix")), STATUS_BAD_INPUT);
    ck_assert_str_eq(loading_axioms(world, false), "Import(part)");
    REQUIRE_OK(LOAD(world, part));
    REQUIRE_OK(LOAD(world, importer));
    ck_assert_str_eq(loading_axioms(world, false), "ClassAssertion(A a)");
    kb_set_live(world->kb, 1, false);
    REQUIRE_OK(LOAD(world, importer));
    ck_assert_str_eq(loading_axioms(world, false), "Import(part)");
    world_close(world);
}

static void assert_loads(const char *path, const char *axioms, const char *warning) {
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    REQUIRE_OK(LOAD(world, path));
    ck_assert_str_eq(loading_axioms(world, false), axioms);
    ASSERT_CONTAINS(buffer_string(warnings), warning);
    ck_assert_int_eq(warnings->length == 0, *warning == '\0');
    world_close(world);
}

START_TEST(a_namesake_is_not_the_import) {
    temp_file("catalog-v001.xml", CATALOG("<uri name='http://e/core' uri='gone/core.ttl'/>"));
    temp_file("core.ttl", ONTOLOGY("other", "", ":a a :Other ."));
    assert_loads(temp_file("main.ttl", ONTOLOGY("main", IMPORTS(":core"), "")), "Import(core)",
                 "gone/core.ttl for it, which is not there");
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    REQUIRE_OK(LOAD(
        world,
        temp_file("top.ttl",
                  ONTOLOGY("top", IMPORTS("<file:/gone/top.ttl>, <file:/gone/core.ttl>"), ""))));
    ck_assert_str_eq(loading_axioms(world, false),
                     "Import(<file:/gone/top.ttl>); Import(<file:/gone/core.ttl>)");
    ASSERT_CONTAINS(buffer_string(warnings), "2 imports were not found");
    ASSERT_CONTAINS(buffer_string(warnings), "but it is the ontology <http://e/other>");
    world_close(world);
}

START_TEST(rival_claims_are_named) {
    const char *path = temp_file("main.ttl", ONTOLOGY("main", IMPORTS(":core"), ""));
    temp_file("a.ttl", ONTOLOGY("core", "", ":a a :A ."));
    temp_file("b.ttl", ONTOLOGY("core", "", ":a a :B ."));
    assert_loads(path, "Import(core)", "several files claim it");
    temp_file("core.ttl", ONTOLOGY("core", "", ":a a :Core ."));
    assert_loads(path, "ClassAssertion(Core a)", "core.ttl, by its name");
}

START_TEST(a_file_that_imports_itself_is_told) {
    const char *path = temp_file("more.ttl", ONTOLOGY("base", IMPORTS(":base"), ""));
    assert_loads(path, "", "imports itself");
    temp_file("base.ttl", ONTOLOGY("base", "", ":a a :Base ."));
    assert_loads(path, "Import(base)", "own IRI, and also that of");
    temp_file("catalog-v001.xml", CATALOG("<uri name='http://e/base' uri='base.ttl'/>"));
    assert_loads(path, "ClassAssertion(Base a)", "");
}

START_TEST(catalogs_lie_above_and_lead_on) {
    temp_file("catalog-v001.xml", CATALOG("<nextCatalog catalog='lib/more.xml'/>"));
    temp_file("lib/more.xml",
              CATALOG("<nextCatalog catalog='../catalog-v001.xml'/><rewriteURI "
                      "uriStartString='http://' rewritePrefix='no/'/>"
                      "<rewriteURI uriStartString='http://e/' rewritePrefix='mirror/'/>"));
    temp_file("lib/mirror/core", ONTOLOGY("core", "", ":a a :Core ."));
    assert_loads(temp_file("src/deep/main.ttl", ONTOLOGY("main", IMPORTS(":core"), "")),
                 "ClassAssertion(Core a)", "");
}

START_TEST(imports_have_a_limit_of_depth) {
    const char *path = NULL;
    for (int i = LIMIT_IMPORT_DEPTH + 1; i >= 0; i--) {
        char name[32], text[256];
        snprintf(name, sizeof name, "%d.ttl", i);
        snprintf(text, sizeof text, TURTLE_START "<> owl:imports <%d.ttl> .", i + 1);
        path = temp_file(name, text);
    }
    World *world = world_open("");
    ck_assert_int_eq(LOAD(world, path), STATUS_BAD_INPUT);
    ASSERT_CONTAINS(world->task.error.message, "imports are nested more than");
    world_close(world);
}

START_TEST(questions_use_the_declarations_of_the_knowledge_base) {
    World *world = world_open(ONTOLOGY("main", "", ":d a owl:DatatypeProperty ."));
    Kb *questions;
    REQUIRE_OK(kb_open(world->store, &questions));
    REQUIRE_OK(load_questions(
        world->kb, &world->task,
        temp_file("goal.ttl", ONTOLOGY("goal", IMPORTS(":main"), ":d a owl:FunctionalProperty .")),
        questions));
    ck_assert_uint_eq(questions->axioms.count, 1);
    ck_assert_int_eq(expr_op(world->store, kb_expr(questions, 0)), OP_DATA_FUNCTIONAL);
    kb_close(questions);
    world_close(world);
}

// Makes the n-th allocation or tick fail, for rising n, until the load gets through.
static void survive_faults(const char *path, bool in_memory, uint32_t stride) {
    World *expected = loading_open_file(path);
    Status status = STATUS_BUG;
    for (uint32_t n = 1; status != STATUS_OK; n += stride) {
        if (!test_takes(n))
            continue;
        World *world = world_open("");
        world->heap.failing_allocation = in_memory ? world->heap.allocations + n : 0;
        const uint64_t outer_limit = task_narrow(&world->task, in_memory ? UINT32_MAX : n);
        status = LOAD(world, path);
        task_widen(&world->task, outer_limit);
        world->heap.failing_allocation = 0;
        if (status != STATUS_OK) {
            REQUIRE(status == (in_memory ? STATUS_NO_MEMORY : STATUS_OUT_OF_WORK),
                    "fault %u gave: %s", n, status_text(status));
            REQUIRE(world->kb->axioms.count == 0 && world->kb->documents.count == 1, "fault %u", n);
            REQUIRE_OK(LOAD(world, path));
        }
        REQUIRE(strcmp(world_dump(world), world_dump(expected)) == 0, "fault %u", n);
        world_close(world);
    }
    world_close(expected);
}

START_TEST(sampled_every_fault_leaves_the_knowledge_base_as_it_was) {
    static const char *const samples[] = {
        SAMPLES "library.ttl", SAMPLES "library.rdf",    SAMPLES "library.owx",
        SAMPLES "limbs.obo",   SAMPLES "shelves.jsonld", SAMPLES "shelves.trig",
        SAMPLES "shelves.nq",  SAMPLES "library.ttl.gz", SAMPLES "library.zip"};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        survive_faults(samples[i], true, 1);
        survive_faults(samples[i], false, 1);
    }
}

START_TEST(sampled_so_does_a_fault_among_imports) {
    const char *path = write_project();
    const uint32_t stride = test_rounds(1) > 1 ? 1 : 7;
    survive_faults(path, true, stride);
    survive_faults(path, false, stride);
}

SUITE(syntax_load, a_namesake_is_not_the_import, rival_claims_are_named,
      a_file_that_imports_itself_is_told, catalogs_lie_above_and_lead_on,
      what_dl_notation_imports_applies_to_it, a_text_may_be_longer_than_a_token,
      a_declaration_in_one_file_applies_to_all, blank_nodes_belong_to_their_file,
      imports_resolve_by_catalog_and_by_neighbour, a_given_file_comes_before_a_neighbour,
      a_header_is_found_deep_in_a_neighbour, a_missing_import_is_a_gap_until_it_is_loaded,
      imports_have_a_limit_of_depth, questions_use_the_declarations_of_the_knowledge_base,
      sampled_every_fault_leaves_the_knowledge_base_as_it_was,
      sampled_so_does_a_fault_among_imports)
