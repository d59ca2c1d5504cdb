#include <stdio.h>

#include "tests/explorer/pilot.h"

static const char birds[] =
    "Prefix(:=<http://example.org/b#>)\n"
    "Ontology(\n"
    "# What birds are\n"
    "SubClassOf(:Bird :Flier)\n"
    "SubClassOf(:Robin :Bird)\n"
    "SubClassOf(:Penguin :Bird)\n"
    "SubClassOf(:Penguin ObjectIntersectionOf(:Swimmer ObjectComplementOf(:Flier)))\n"
    "SubClassOf(:Emperor :Penguin)\n"
    "AnnotationAssertion(rdfs:label :Robin \"Rouge-gorge d'été\")\n"
    ")\n";

static Pilot *open_file(const char *path, uint32_t width, uint32_t height) {
    char load[1024];
    snprintf(load, sizeof load, "load %s", path);
    return pilot_open(load, width, height);
}

START_TEST(an_ontology_is_mended_by_keys_alone) {
    const char *path = temp_file("birds.ofn", birds);
    Pilot *pilot = open_file(path, 100, 40);
    ASSERT_CONTAINS(pilot_keys(pilot, ""), "2 classes are unsatisfiable, from 1 cause");
    ASSERT_CONTAINS(pilot->screen, "Repair 1: remove");
    ASSERT_CONTAINS(pilot_keys(pilot, "w"), "Proof from justification 1");

    ASSERT_CONTAINS(pilot_keys(pilot, "M/Penguin ⊑ Bird\nL"), "is locked");
    ASSERT_CONTAINS(pilot_line(pilot, "Penguin ⊑ Bird"), "#");
    ASSERT_CONTAINS(pilot_keys(pilot, "x"), "L unlocks it");
    ASSERT_LACKS(pilot_keys(pilot, "/Swimmer\nL"), "Repair 2");

    ASSERT_CONTAINS(pilot_keys(pilot, "D\n"), "every class is satisfiable");
    ASSERT_CONTAINS(pilot->screen, "1 edit is not written");
    ASSERT_CONTAINS(pilot_keys(pilot, "u"), "2 classes are unsatisfiable");
    ASSERT_CONTAINS(pilot_keys(pilot, "u"), "No edit is left");
    pilot_keys(pilot, "Uqn\n");
    ck_assert(!explorer_is_done(pilot->explorer));

    ASSERT_CONTAINS(pilot_keys(pilot, "W"), "-SubClassOf(:Bird :Flier)");
    pilot_keys(pilot, "\x1BW");
    ck_assert_str_eq(read_file(path), birds);
    ASSERT_LACKS(pilot_keys(pilot, "jW"), "not written");
    ASSERT_LACKS(read_file(path), ":Bird :Flier");
    ASSERT_CONTAINS(read_file(path), "# What birds are\nSubClassOf(:Robin");
    pilot_keys(pilot, "q");
    ck_assert(explorer_is_done(pilot->explorer));
    pilot_close(pilot);
}
END_TEST

START_TEST(axioms_are_weakened_and_retracted_where_they_are_shown) {
    Pilot *pilot = open_file(temp_file("birds.ofn", birds), 100, 40);
    pilot_keys(pilot, "");
    ASSERT_CONTAINS(pilot_keys(pilot, "X"), "Select a repair first");
    ASSERT_CONTAINS(pilot_keys(pilot, "D/or weaken\nX"), "added 7  Penguin ⊑ Swimmer");
    ASSERT_CONTAINS(pilot_keys(pilot, "u\x1B\tMwx"), "Select the line of an axiom");
    ASSERT_CONTAINS(pilot_keys(pilot, "/Bird ⊑ Flier\nx"), "retracted 1");
    pilot_close(pilot);
}
END_TEST

START_TEST(an_entity_is_found_and_framed) {
    Pilot *pilot = open_file(temp_file("birds.ofn", birds), 120, 30);
    ASSERT_CONTAINS(pilot_keys(pilot, "Fgorge d'ete\n"), "Found: gorge");
    ASSERT_CONTAINS(pilot_keys(pilot, "\n"), "http://example.org/b#Robin");
    ASSERT_CONTAINS(pilot_keys(pilot, "w"), "birds.ofn:5");
    ASSERT_CONTAINS(pilot_keys(pilot, "Oi/birds.ofn:5\n\n"), "http://example.org/b#Bird");
    ASSERT_CONTAINS(pilot_keys(pilot, "Mi"), "http://example.org/b#Penguin");
    ASSERT_CONTAINS(pilot_keys(pilot, "/⊥\nw"), "Proof from justification 1");
    pilot_close(pilot);
}
END_TEST

START_TEST(a_changed_file_is_noticed) {
    Pilot *pilot = open_file(temp_file("birds.dl", "A ⊑ B\n"), 80, 24);
    ASSERT_CONTAINS(pilot_keys(pilot, ""), "Closures");
    ck_assert(!explorer_notice_files(pilot->explorer));
    temp_file("birds.dl", "A ⊑ B\nA ⊑ ¬B\n");
    ck_assert(explorer_notice_files(pilot->explorer));
    ASSERT_CONTAINS(pilot_keys(pilot, "M"), "birds.dl has changed on disk");
    ASSERT_CONTAINS(pilot_keys(pilot, ":reload\n"), "1 class is unsatisfiable");
    ASSERT_LACKS(pilot->screen, "changed on disk");
    pilot_close(pilot);
}
END_TEST

START_TEST(no_stray_key_saturates_a_large_ontology) {
    char chain[2048];
    for (int i = 0, length = 0; i < 40; i++)
        length += sprintf(chain + length, "A%d ⊑ A%d\n", i, i + 1);
    Pilot *pilot = open_file(temp_file("chain.dl", chain), 80, 24);
    ASSERT_CONTAINS(pilot_keys(pilot, "sbrRRdd3"), "That key is for the saturation");
    ck_assert_uint_eq(pilot->session->last_stepping_command, 0);
    ASSERT_CONTAINS(pilot_keys(pilot, "SR"), "R again starts it");
    ASSERT_CONTAINS(pilot_keys(pilot, "j"), "Step 0");
    ASSERT_LACKS(pilot_keys(pilot, "RR"), "Step 0");
    pilot_close(pilot);
}
END_TEST

SUITE(explorer_mend, an_ontology_is_mended_by_keys_alone,
      axioms_are_weakened_and_retracted_where_they_are_shown, an_entity_is_found_and_framed,
      a_changed_file_is_noticed, no_stray_key_saturates_a_large_ontology)
