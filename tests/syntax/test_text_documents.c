#include "tests/syntax/phrases.h"

#define CHECK(examples) phrases_check_documents(examples, COUNT_OF(examples))

START_TEST(version_1_is_still_read) {
    World *sample = world_open(read_file("tests/samples/notation-1.dl"));
    World *meaning = world_open(read_file("tests/samples/notation-1.ofn"));
    ck_assert_uint_eq(sample->kb->axioms.count, 24);
    ck_assert_str_eq(world_dump(sample), world_dump(meaning));
    ck_assert_uint_eq(sample->kb->axioms.at[4].line, 11);
    ck_assert_uint_eq(meaning->kb->axioms.at[12].line, 17);
    world_close(sample);
    world_close(meaning);
}

START_TEST(dl_files) {
    static const Example examples[] = {
        {"t ⊑ s\r\n\r\ns ⊑ r\r\nA ⊑ ∃r.B\r\n", "SubObjectPropertyOf(t s)\nSubObjectPropertyOf(s "
                                               "r)\nSubClassOf(A ObjectSomeValuesFrom(r B))\n"},
        {"A ⊑ ∃p.D\nq ⊑ p\nq(a, \"v\")",
         "SubClassOf(A DataSomeValuesFrom(p D))\nSubDataPropertyOf(q p)\nDataPropertyAssertion(q a "
         "\"v\")\n"},
        {"Cafe\u0301 ⊑ 'Caf\u00E9'", "SubClassOf(Caf\u00E9 Caf\u00E9)\n"},
        {"# dlrepl notation 2\nA ⊑ B", "1:19: this file is in version 2 of DL notation"},
        {"A ⊑ B\n\nA(a)\nC ⊑ ∃A.B", "4:6: expected a role, but `A` is a class (see line 3)"},
        {"A ⊑ B\nA ⊑\nB", "2:4: expected a class or a role, but the line ends here"},
    };
    CHECK(examples);
}

START_TEST(manchester_documents) {
    static const Example examples[] = {
        {"Prefix: : <u:>\nOntology: <u:o> <u:v>\nAnnotations: note \"a\nClass: b\", note 2\n"
         "Class: A.1 SubClassOf: Annotations: Annotations: n 1 n 2 r min 1\n, p some D\n"
         "  HasKey: p r\nDataProperty:p Characteristics: Functional\n"
         "Individual: _:x Types: A.1 Facts: not r a\nRule: r(?x, ?y) -> SameAs(?x, ?y)",
         "Declaration(Class(<u:A.1>))\n"
         "SubClassOf(<u:A.1> ObjectMinCardinality(1 <u:r> <" OWL_NS "Thing>))\n"
         "SubClassOf(<u:A.1> DataSomeValuesFrom(<u:p> <u:D>))\nHasKey(<u:A.1> (<u:r>) (<u:p>))\n"
         "Declaration(DataProperty(<u:p>))\nFunctionalDataProperty(<u:p>)\n"
         "ClassAssertion(<u:A.1> _:x)\nNegativeObjectPropertyAssertion(<u:r> _:x <u:a>)\n"
         "DLSafeRule(Body(ObjectPropertyAtom(<u:r> Variable(x) Variable(y))) "
         "Head(SameIndividualAtom(Variable(x) Variable(y))))\n"},
        {"Class: A\n  SubClassOf: B C", "2:17: expected a comma, a section"},
        {"Class: A\n  SubClassOf: r some", "2:21: expected a class or a role, but the file ends"},
        {"ObjectProperty: r Characteristics: Tall", "1:36: expected a characteristic"},
    };
    CHECK(examples);
}

START_TEST(functional_documents) {
    static const Example examples[] = {
        {"Prefix( : = <u:> )\nontology(<u:o> Annotation(Annotation(:a :b) :c \")\") # (\n"
         "subclassof(Annotation(:a \"\\\"\")\u00A0:A\t:B)DataPropertyAssertion(:p _:a "
         "\"\\\\\n\"@EN))",
         "SubClassOf(<u:A> <u:B>)\nDataPropertyAssertion(<u:p> _:a \"\\\\\\n\"@en)\n"},
        {"Ontology(\nSubClassOf(<A> <B>)", "2:20: expected an axiom or the `)` that closes"},
        {"Ontology(\nSubClassOf(<A> <B> <C>))", "2:20: expected `)`, but found `<C>`"},
        {"Ontology(SubClassOf(<é> ObjectInverseOf(<r>)))", "1:25: expected a class, but found"},
        {"Ontology(Annotation(<a> \"x\ny\") SubKlassOf(<A> <B>))",
         "2:5: expected an axiom, but `SubKlassOf`"},
        {"Ontology(SubClassOf(x:A <B>))", "1:21: the prefix `x:` is not declared"},
        {"Ontology(ClassAssertion(<A> \"a))", "1:29: this string lacks"},
        {"Ontology() x", "1:12: expected the end of the file"},
    };
    CHECK(examples);
}

START_TEST(long_inputs_cross_the_window) {
    enum { COUNT = 30000 };
    World *world = world_open("");
    Buffer text = buffer_new(&world->arena);
    buffer_put(&text, "Ontology(DataPropertyAssertion(<p> <a> \"");
    for (int i = 0; i < COUNT; i++)
        buffer_put(&text, "é\\\"\\\\ long\n");
    buffer_put(&text, "\")\nDifferentIndividuals(");
    for (int i = 0; i < COUNT; i++)
        buffer_printf(&text, "<i%05d>\u00A0owl:j%05d ", i, i);
    const size_t open = text.length;
    buffer_put(&text, "))");
    const char *path = temp_file("long.ofn", text.bytes);
    REQUIRE_OK(load_files(world->kb, &world->task, &path, 1));
    const Expr literal = expr_operand(world->store, kb_expr(world->kb, 0), 2);
    ck_assert_uint_eq(leaf_length(world->store, literal), COUNT * strlen("é\"\\ long\n"));
    ck_assert_uint_eq(world->store->leaves[OP_INDIVIDUAL].count, 2 * COUNT + 1);
    ck_assert_uint_eq(world->kb->axioms.at[1].line, COUNT + 2);
    buffer_truncate(&text, open);
    path = temp_file("cut.ofn", text.bytes);
    ck_assert(load_files(world->kb, &world->task, &path, 1) == STATUS_BAD_INPUT);
    ck_assert_uint_eq(world->task.error.column, 22 + 20 * COUNT);
    world_close(world);
}

START_TEST(kinds_spread_in_linear_work) {
    enum { COUNT = 5000 };
    World *world = world_open("");
    Buffer text = buffer_new(&world->arena);
    for (int i = 0; i < COUNT; i++)
        buffer_printf(&text, "r%d ⊑ r%d\n", i, i + 1);
    buffer_printf(&text, "Trans(r%d)\nA ⊑ B", COUNT);
    for (int i = 0; i < COUNT; i++)
        buffer_printf(&text, " ⊓ ∃r%d.B", i);
    REQUIRE_OK(load_text(world->kb, &world->task, "chain", text.bytes, text.length));
    ck_assert(expr_op(world->store, kb_expr(world->kb, 0)) == OP_SUBROLE);
    ck_assert_uint_lt(world->task.work, 200 * (uint64_t)COUNT);
    world_close(world);
}

// Reads, writes in each notation, reads that back, and asks a question with a mistake in it.
static Status exercise(World *world, const char *document) {
    TRY(load_text(world->kb, &world->task, "test", document, strlen(document)));
    for (Notation notation = NOTATION_DL; notation <= NOTATION_FUNCTIONAL; notation++) {
        Buffer text = buffer_new(&world->arena);
        TRY(write_document(world->kb, notation, &world->task, &text));
        TRY(load_text(world->kb, &world->task, "copy", text.bytes, text.length));
    }
    Names *names;
    Query query;
    const char *line = "q(?x) :- eats(?x, ?y), Lïon(?y)";
    TRY(names_open(world->kb, NULL, &world->task, &names));
    const Phrase phrase = {world->kb, names, &world->task, &world->arena, UNKNOWN_IS_ERROR,
                           line,      0,     strlen(line)};
    const Status status = parse_rule_query(&phrase, &query);
    names_close(names);
    return status == STATUS_BAD_INPUT ? STATUS_OK : status;
}

START_TEST(sampled_faults_leave_nothing_behind) {
    const char *document = "prefix : <u:>\nLion ⊑ ∃eats.Cafe\u0301\nrdfs:label(Lion, \"cat\"@en)\n"
                           "Lion(?x) | Cub(?x) :- age(?x, 1)\n";
    for (int cancelling = 0; cancelling < 2; cancelling++)
        for (size_t nth = 1, done = 0; !done; nth++) {
            if (!test_takes(nth))
                continue;
            World *world = world_open("");
            if (cancelling)
                task_narrow(&world->task, nth);
            else
                world->heap.failing_allocation = world->heap.allocations + nth;
            const Status status = exercise(world, document);
            done = status == STATUS_OK &&
                   (cancelling || world->heap.allocations < world->heap.failing_allocation);
            REQUIRE(status == STATUS_OK || status_is_limit(status), "%s", phrases_error(world));
            task_widen(&world->task, 0);
            world->heap.failing_allocation = 0;
            REQUIRE_OK(exercise(world, document));
            Ids logical = {0};
            REQUIRE_OK(kb_logical_axioms(&world->arena, world->kb, &logical));
            REQUIRE(logical.count == 2, "%s", world_dump(world));
            world_close(world);
        }
}

START_TEST(only_the_first_exports_have_the_escapes_of_c) {
    static const char *const cases[][2] = {
        {"Ontology:\nIndividual: a Facts: p \"C:\\new\\\\\"", "C:\\new\\"},
        {"Ontology(DataPropertyAssertion(p a \"\\t\\\"\"))", "\\t\""},
        {"Ontology(\n#dlrepl DataPropertyAssertion(p a \"\\n\")\n)", "\n"},
        {"Ontology:\n#dlrepl DataPropertyAssertion(p a \"\\n\")", "\n"},
        {"Prefix: owl: <o:>\nPrefix: rdf: <r:>\nPrefix: rdfs: <s:>\nPrefix: xsd: <x:>\nPrefix: "
         "swrlb: <w:>\nOntology:\nIndividual: a Facts: p \"\\r\"",
         "\r"},
        {"Prefix(:=<e:>)\nPrefix(owl:=<o:>)\nPrefix(rdf:=<r:>)\nPrefix(rdfs:=<s:>)\nPrefix(xsd:=<x:"
         ">)\nPrefix(swrlb:=<w:>)\nOntology(DataPropertyAssertion(p a \"\\u0001\"))",
         "\1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        World *world = world_open(cases[i][0]);
        ck_assert_str_eq(
            leaf_text(world->store,
                      expr_operand(world->store, VEC_LAST(&world->kb->axioms).expr, 2)),
            cases[i][1]);
        world_close(world);
    }
}

SUITE(syntax_text_documents, only_the_first_exports_have_the_escapes_of_c, version_1_is_still_read,
      dl_files, manchester_documents, functional_documents, long_inputs_cross_the_window,
      kinds_spread_in_linear_work, sampled_faults_leave_nothing_behind)
