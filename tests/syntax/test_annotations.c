#include "tests/syntax/loading.h"

#define REIFIED(type, source, property, target)                                         \
    "a owl:" type " ; owl:annotatedSource " source " ; owl:annotatedProperty " property \
    " ; owl:annotatedTarget " target " ; "
#define LABEL "<AnnotationProperty abbreviatedIRI='rdfs:label'/>"
#define A_B "<Class IRI='A'/><Class IRI='B'/>"
#define SWITCH "<http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled>"

static void assert_copies(const char *document, const char *expected) {
    World *world = world_open(document);
    REQUIRE(strcmp(loading_copies(world), expected) == 0, "%s\ngave\n%s", document,
            loading_copies(world));
    world_close(world);
}

START_TEST(every_syntax_keeps_annotations) {
    static const char *const documents[] = {
        "Prefix(:=<http://e/>) Ontology(:o Annotation(Annotation(rdfs:label \"m\") rdfs:label "
        "\"o\")"
        " SubClassOf(Annotation(Annotation(rdfs:label \"n\") rdfs:label \"1\") :A :B)"
        " SubClassOf(Annotation(rdfs:label :two) :A :B))",
        "prefix : <http://e/>\nontology Annotation(Annotation(rdfs:label \"m\") rdfs:label \"o\")\n"
        "SubClassOf(Annotation(Annotation(rdfs:label \"n\") rdfs:label \"1\") A "
        "B)\nSubClassOf(Annotation(rdfs:label two) A B)",
        "Prefix: : <http://e/>\nOntology: <http://e/o>\nAnnotations: Annotations: rdfs:label \"m\" "
        "rdfs:label \"o\"\n"
        "Class: A SubClassOf: Annotations: Annotations: rdfs:label \"n\" rdfs:label \"1\" B, "
        "Annotations: rdfs:label two B",
        OWL_XML_START "<Annotation><Annotation>" LABEL "<Literal>m</Literal></Annotation>" LABEL
                      "<Literal>o</Literal></Annotation>"
                      "<SubClassOf><Annotation><Annotation>" LABEL
                      "<Literal>n</Literal></Annotation>" LABEL
                      "<Literal>1</Literal></Annotation>" A_B "</SubClassOf>"
                      "<SubClassOf><Annotation>" LABEL "<IRI>two</IRI></Annotation>" A_B
                      "</SubClassOf></Ontology>",
        TURTLE_START
        ":o a owl:Ontology ; rdfs:label 'o' . :A rdfs:subClassOf :B ."
        "[" REIFIED("Annotation", ":o", "rdfs:label",
                    "'o'") "rdfs:label 'm' ] ."
                           "[" REIFIED("Annotation", "_:x", "rdfs:label",
                                       "'1'") "rdfs:label 'n' ] ."
                                              "_:x " REIFIED("Axiom", ":A", "rdfs:subClassOf",
                                                             ":B") "rdfs:label '1' ."
                                                                   "[" REIFIED(
                                                                       "Axiom", ":A",
                                                                       "rdfs:subClassOf",
                                                                       ":B") "rdfs:label :two ] .",
    };
    for (size_t i = 0; i < COUNT_OF(documents); i++)
        assert_copies(documents[i], "{label \"o\"{label \"m\"}}; SubClassOf(A B){label \"1\"{label "
                                    "\"n\"}}; SubClassOf(A B){label two}");
}

START_TEST(in_rdf_some_axioms_bear_their_own_annotations) {
    assert_copies(
        TURTLE_START
        "[ rdfs:label 'x' ; a owl:AllDisjointClasses ; owl:members (:A :B :C) ] . :A a owl:Class ."
        "[" REIFIED("Axiom", ":A", "rdf:type", "owl:Class") "rdfs:label 'y' ] .",
        "Declaration(Class(A)){label \"y\"}; DisjointClasses(A B C){label \"x\"}");
}

START_TEST(a_remark_on_nothing_is_kept) {
    assert_copies(
        TURTLE_START
        ":o a owl:Ontology ; owl:priorVersion :p . :p a owl:Ontology ; rdfs:label 'old' ."
        "_:x " REIFIED("Annotation", "_:x", "rdfs:label", "'loop'") "rdfs:label 'loop' .",
        "{priorVersion p}; AnnotationAssertion(label p \"old\"); StrayTriple(_:x label \"loop\")");
}

START_TEST(copies_come_and_go_with_their_file) {
    World *world = world_open("A ⊑ B\nA ⊑ B");
    Kb *kb = world->kb;
    const char more[] = "\n\nSubClassOf(Annotation(rdfs:label \"x\") A B)";
    const KbMark mark = kb_mark(kb);
    REQUIRE_OK(load_text(kb, &world->task, "more", more, strlen(more)));
    ck_assert_uint_eq(kb->axioms.count, 1);
    ck_assert_str_eq(loading_copies(world),
                     "SubClassOf(A B); SubClassOf(A B); SubClassOf(A B){label \"x\"}");
    kb_set_withdrawn(kb, 1, true);
    ck_assert_str_eq(loading_axioms(world, true), "3 SubClassOf(A B)");
    kb_set_withdrawn(kb, 1, false);
    kb_roll_back(kb, mark);
    ck_assert_str_eq(loading_axioms(world, true), "1 SubClassOf(A B)");
    ck_assert_str_eq(loading_copies(world), "SubClassOf(A B); SubClassOf(A B)");
    world_close(world);
}

START_TEST(a_bare_axiom_takes_no_room_among_the_copies) {
    World *world = world_open(TURTLE_START ":a a :A ; :r :b .");
    ck_assert_uint_eq(world->kb->copies.count, 0);
    world_close(world);
}

START_TEST(a_rule_is_off_only_if_every_copy_is) {
    World *world = world_open(
        TURTLE_START
        ":x a swrl:Variable . [ a swrl:Imp ; " SWITCH " false ; swrl:body () ;"
        "swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :a ]) ] .");
    ck_assert(world->kb->axioms.at[0].live && !kb_is_logical(world->kb, 0));
    REQUIRE_OK(kb_add(world->kb, &world->task, kb_expr(world->kb, 0), (Source){0}));
    ck_assert(kb_is_logical(world->kb, 0));
    world_close(world);
}

SUITE(syntax_annotations, every_syntax_keeps_annotations,
      in_rdf_some_axioms_bear_their_own_annotations, a_remark_on_nothing_is_kept,
      copies_come_and_go_with_their_file, a_bare_axiom_takes_no_room_among_the_copies,
      a_rule_is_off_only_if_every_copy_is)
