#include "tests/syntax/loading.h"

#define TERM "ontology: ex\n[Term]\nid: X:1\n"
#define TYPEDEF "ontology: ex\n[Typedef]\nid: r\n"
#define REFUSED(text, complaint) loading_assert_refused(text, strlen(text), complaint)

static void assert_has(const char *document, const char *copy) {
    World *world = world_open(document);
    ASSERT_CONTAINS(loading_copies(world), copy);
    world_close(world);
}

START_TEST(a_file_becomes_its_axioms) {
    static const char *const expected[] = {
        "{hasOBOFormatVersion \"1.4\"}{default-namespace \"anatomy\"}",
        "{comment \"A small anatomy.\"}",
        "SubAnnotationPropertyOf(slim SubsetProperty)",
        "AnnotationAssertion(hasScope LATIN hasExactSynonym)",
        "IrreflexiveObjectProperty(next_to)",
        "AnnotationAssertion(IAO_0100001 EX_9 EX_1)",
        "(IAO_0000115 EX_1 \"A \\\"paired\\\" appendage.\"){hasDbXref \"BOOK:1\"",
        "{hasDbXref \"BOOK:1\"{label \"first edition\"}}{hasDbXref \"BOOK:2\"}",
        "(hasExactSynonym EX_1 \"membrum\"){hasSynonymType LATIN}",
        "(hasOBONamespace EX_1 \"anatomy\")",
        "SubClassOf(EX_2 part){source \"BOOK:1\"}",
        "AnnotationAssertion(weight EX_2 \"2\"^^integer)",
        "AnnotationAssertion(shorthand BFO_0000050 \"part_of\")",
        "SubObjectPropertyOf(ObjectPropertyChain(next_to BFO_0000050) next_to)",
        "ClassAssertion(EX_2 EX_thumb)",
    };
    World *world = loading_open_file(SAMPLES "limbs.obo");
    const Document *document = &world->kb->documents.at[1];
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        ASSERT_CONTAINS(loading_copies(world), expected[i]);
    ASSERT_CONTAINS(loading_axioms(world, true),
                    "24 SubClassOf(EX_2 ObjectSomeValuesFrom(BFO_0000050 EX_1))");
    ASSERT_CONTAINS(loading_axioms(world, true),
                    "29 EquivalentClasses(EX_3 ObjectIntersectionOf(part ObjectSome");
    ck_assert_str_eq(leaf_text(world->store, document->ontology_iri), OBO_NS "ex.owl");
    ck_assert_str_eq(leaf_text(world->store, document->version_iri), OBO_NS "ex/2020-01-01/ex.owl");
    world_close(world);
}

START_TEST(qualifiers_change_the_restriction) {
    assert_has(TERM "relationship: r X:2 {cardinality=\"2\"}",
               "(X_1 ObjectExactCardinality(2 r X_2))");
    assert_has(TERM "relationship: r X:2 {cardinality=0}",
               "(X_1 ObjectAllValuesFrom(r ObjectComplementOf(X_2)))");
    assert_has(TERM "relationship: r X:2 {minCardinality=\"1\", maxCardinality=\"3\"}",
               "ObjectIntersectionOf(ObjectMinCardinality(1 r X_2) ObjectMaxCardinality(3 r X_2))");
    assert_has(TERM "relationship: r X:2 {all_only=\"true\"}", "(X_1 ObjectAllValuesFrom(r X_2))");
    assert_has(TERM "is_a: X:2 {gci_relation=\"r\", gci_filler=\"X:3\"}",
               "SubClassOf(ObjectIntersectionOf(X_1 ObjectSomeValuesFrom(r X_3)) X_2)");
    assert_has(TERM "relationship: r X:2\n[Typedef]\nid: r\nis_class_level: true",
               "ObjectHasValue(r X_2)");
    assert_has(TERM "relationship: r X:2\n[Typedef]\nid: r\nis_metadata_tag: true",
               "AnnotationAssertion(r X_1 X_2)");
    assert_has(TERM "union_of: X:2\nunion_of: X:3",
               "EquivalentClasses(X_1 ObjectUnionOf(X_2 X_3))");
    assert_has(TYPEDEF "is_symmetric: false",
               "AnnotationAssertion(is_symmetric r \"false\"^^boolean)");
}

START_TEST(text_is_read_as_files_have_it) {
    assert_has(TERM "name: N-{2-yl}acid! x ! comment", "(label X_1 \"N-{2-yl}acid! x\")");
    assert_has(TERM "name: one\\Wtwo \\\nthree", "(label X_1 \"one two three\")");
    assert_has(TERM "def: \"the \"odd\" one\" []", "\"the \\\"odd\\\" one\"");
    assert_has(TERM "synonym: \"x\" EXACT[]", "(hasExactSynonym X_1 \"x\")");
    assert_has(TERM "narrow_synonym: \"old\" []", "(hasNarrowSynonym X_1 \"old\")");
    assert_has("! note\n[Term]\nname: late\nid: X:1", "(label X_1 \"late\")");
}

START_TEST(bad_obo_is_refused_with_its_place) {
    REFUSED(TERM "is_a X:2", "4: expected a clause");
    REFUSED(TERM "is_a: X:2 X:3", "4: expected the end of the line");
    REFUSED(TERM "def: \"open", "4: this text lacks its closing");
    REFUSED(TERM "id: X:2", "4: the frame has another id");
    REFUSED(TERM "[Term]\nname: x", "4: this frame has no id");
    REFUSED(TERM "[Thing]\nid: x", "4: expected [Term]");
    REFUSED(TERM "is_a: X:2 {gci_filler=\"X:3\"}", "go together");
    REFUSED(TYPEDEF "is_transitive: maybe", "4: expected true or false");
    REFUSED("format-version: 1.2\nowl-axioms: Ontology(Sub", "2: in these axioms");
}

START_TEST(an_import_lends_its_relations) {
    temp_file("relations.obo", "ontology: ro\n[Typedef]\nid: part_of\nxref: BFO:0000050\n");
    World *world = loading_open_file(
        temp_file("main.obo", "import: " OBO_NS "ro.obo\n" TERM "relationship: part_of X:2\n"));
    ASSERT_CONTAINS(loading_axioms(world, false), "ObjectSomeValuesFrom(BFO_0000050 X_2)");
    ck_assert(!world->kb->documents.at[1].imported && world->kb->documents.at[2].imported);
    ck_assert_uint_eq(world->kb->documents.at[1].imports.count, 1);
    world_close(world);
}

SUITE(syntax_obo, a_file_becomes_its_axioms, qualifiers_change_the_restriction,
      text_is_read_as_files_have_it, bad_obo_is_refused_with_its_place,
      an_import_lends_its_relations)
