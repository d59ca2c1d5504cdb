#include "tests/syntax/phrases.h"

static const char document[] =
    "Prefix(:=<http://a/>) Prefix(b:=<http://b#>) Ontology(\n"
    "SubClassOf(:X_0001 :X_0002) SubClassOf(:Cell b:Cell) SubClassOf(<http://c/Cell> :Pizza)\n"
    "SubClassOf(:Cafe\u0301 :X_0003) SubClassOf(:Y_0001 :Y_0002) ClassAssertion(:Pizza :not)\n"
    "AnnotationAssertion(rdfs:label :X_0001 \"Zellkern\"@de)\n"
    "AnnotationAssertion(rdfs:label :X_0001 \"cell nucleus\"@en-GB)\n"
    "AnnotationAssertion(rdfs:label :X_0002 \"organelle\")\n"
    "AnnotationAssertion(rdfs:label :X_0003 \"lieu\"@fr)\n"
    "AnnotationAssertion(rdfs:label :Pizza \"Piza\"@pt)\n"
    "AnnotationAssertion(rdfs:label :Y_0001 \"twin\") AnnotationAssertion(rdfs:label :Y_0002 "
    "\"twin\"))";

static const char *shown(World *world, NameOptions options, Op op, const char *iri) {
    Names *names;
    Buffer text = buffer_new(&world->arena);
    REQUIRE_OK(names_open(world->kb, &options, &world->task, &names));
    names_show(names, world_name(world, op, iri), &text);
    names_close(names);
    return buffer_string(&text);
}

START_TEST(entities_are_shown_by_label_or_shortest_name) {
    static const Example examples[] = {
        {"http://a/X_0001", "'cell nucleus'"},
        {"http://a/X_0002", "organelle"},
        {"http://a/X_0003", "lieu"},
        {"http://a/Pizza", "Pizza"},
        {"http://a/Y_0001", "Y_0001"},
        {"http://a/Cell", ":Cell"},
        {"http://b#Cell", "b:Cell"},
        {"http://c/Cell", "<http://c/Cell>"},
        {"http://a/Cafe\u0301", "Caf\u00E9"},
        {"http://b#Later", "b:Later"},
        {"Later", "Later"},
        {"Pizza", "<Pizza>"},
    };
    World *world = world_open(document);
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        ck_assert_str_eq(shown(world, (NameOptions){0}, OP_CLASS, examples[i].text),
                         examples[i].expected);
    ck_assert_str_eq(shown(world, (NameOptions){0}, OP_INDIVIDUAL, "http://a/not"), "'not'");
    ck_assert_str_eq(
        shown(world, (NameOptions){.languages = "it, de, en"}, OP_CLASS, "http://a/X_0001"),
        "Zellkern");
    ck_assert_str_eq(shown(world, (NameOptions){.no_labels = true}, OP_CLASS, "http://a/X_0001"),
                     "X_0001");
    world_close(world);
}

START_TEST(every_name_can_be_typed) {
    static const Example examples[] = {
        {"'cell nucleus' ⊑ X_0002", "SubClassOf(<http://a/X_0001> <http://a/X_0002>)"},
        {"Zellkern ⊑ ‘organelle’", "SubClassOf(<http://a/X_0001> <http://a/X_0002>)"},
        {"Caf\u00E9 ⊑ b:Cell", "SubClassOf(<http://a/Cafe\u0301> <http://b#Cell>)"},
        {":Caf\u00E9 ≡ Cafe\u0301",
         "EquivalentClasses(<http://a/Cafe\u0301> <http://a/Cafe\u0301>)"},
        {"Cell ⊑ Pizza", "1:1: `Cell` is ambiguous: it can be :Cell, <http://c/Cell> or b:Cell"},
        {"Pizza ⊑ twin", "1:9: `twin` is ambiguous: it can be Y_0001 or Y_0002"},
        {"cell_nucleus ⊑ Pizza", "1:1: unknown name `cell_nucleus`; did you mean 'cell nucleus'?"},
    };
    phrases_check(document, UNKNOWN_IS_ERROR, examples, COUNT_OF(examples));
}

START_TEST(retracted_names_stay_typable_but_free) {
    World *world = world_open("<http://a/r> ⊑ <http://a/s>");
    kb_set_live(world->kb, 0, false);
    ck_assert_str_eq(shown(world, (NameOptions){0}, OP_CLASS, "http://a/r"), "r");
    ck_assert_str_eq(phrases_read(world, UNKNOWN_IS_ERROR, "r ⊑ s"),
                     "SubClassOf(<http://a/r> <http://a/s>)");
    ck_assert_str_eq(phrases_read(world, UNKNOWN_IS_NEW, "Trans(r)"),
                     "TransitiveObjectProperty(<http://a/r>)");
    world_close(world);
}

START_TEST(a_prefix_of_retracted_axioms_gives_way) {
    World *world = world_open("prefix : <http://a/>\nA ⊑ B");
    const char later[] = "prefix : <http://b/>\nA ⊑ B";
    REQUIRE_OK(load_text(world->kb, &world->task, "later", later, strlen(later)));
    ck_assert_str_eq(phrases_read(world, UNKNOWN_IS_NEW, ":A(:a)"),
                     "ClassAssertion(<http://a/A> <http://a/a>)");
    kb_set_live(world->kb, 0, false);
    ck_assert_str_eq(phrases_read(world, UNKNOWN_IS_NEW, ":A(:a)"),
                     "ClassAssertion(<http://b/A> <http://b/a>)");
    world_close(world);
}

START_TEST(completion) {
    static const Example examples[] = {
        {"cel", "Cell 'cell nucleus' "},
        {"'cell n", "'cell nucleus' "},
        {"b:", "b:Cell "},
        {"<http://c", "<http://c/Cell> "},
        {"q", ""},
    };
    World *world = world_open(document);
    Names *names;
    REQUIRE_OK(names_open(world->kb, NULL, &world->task, &names));
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        Strings matches = {0};
        Buffer all = buffer_new(&world->arena);
        REQUIRE_OK(names_complete(names, examples[i].text, &world->arena, &matches));
        for (uint32_t j = 0; j < matches.count; j++)
            buffer_printf(&all, "%s ", matches.at[j]);
        ck_assert_str_eq(buffer_string(&all), examples[i].expected);
    }
    names_close(names);
    world_close(world);
}

START_TEST(distances) {
    ck_assert_uint_eq(spelling_distance("Entails", "entails", 3), 0);
    ck_assert_uint_eq(spelling_distance("entials", "entails", 3), 1);
    ck_assert_uint_eq(spelling_distance("kitten", "sitting", 9), 3);
    ck_assert_uint_eq(spelling_distance("kitten", "sitting", 2), 2);
    ck_assert_uint_eq(spelling_distance("", "ab", 5), 2);
}

START_TEST(labels_come_from_skos_and_from_subproperties) {
    World *world =
        world_open("@prefix : <http://a/> . @prefix skos: <" SKOS_NS
                   "> . :nick rdfs:subPropertyOf :name . :name rdfs:subPropertyOf rdfs:label ."
                   ":A a owl:Class ; skos:prefLabel 'Alloy'@en ; rdfs:label 'Legierung'@de . :B a "
                   "owl:Class ; :nick 'Bee' ."
                   ":C a owl:Class ; skos:altLabel 'Sea' . :D a owl:Class ; skos:prefLabel "
                   "'second' ; rdfs:label 'first' .");
    ck_assert_str_eq(shown(world, (NameOptions){0}, OP_CLASS, "http://a/A"), "Alloy");
    ck_assert_str_eq(
        shown(world, (NameOptions){.languages = "de-AT,de,en"}, OP_CLASS, "http://a/A"),
        "Legierung");
    ck_assert_str_eq(shown(world, (NameOptions){0}, OP_CLASS, "http://a/B"), "Bee");
    ck_assert_str_eq(shown(world, (NameOptions){0}, OP_CLASS, "http://a/C"), "C");
    ck_assert_str_eq(shown(world, (NameOptions){0}, OP_CLASS, "http://a/D"), "first");
    ck_assert_uint_eq(world_concept(world, "Sea"), world_concept(world, "C"));
    world_close(world);
}

START_TEST(composing_loses_no_letter) {
    World *world = world_open("");
    ck_assert_uint_ne(world_concept(world, "\uAC00\u11A7"), world_concept(world, "\uAC00"));
    ck_assert_uint_eq(world_concept(world, "\u1100\u1161\u11A7"),
                      world_concept(world, "\uAC00\u11A7"));
    world_close(world);
}

SUITE(syntax_names, labels_come_from_skos_and_from_subproperties, composing_loses_no_letter,
      a_prefix_of_retracted_axioms_gives_way, entities_are_shown_by_label_or_shortest_name,
      every_name_can_be_typed, retracted_names_stay_typable_but_free, completion, distances)
