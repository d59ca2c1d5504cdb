#include <stdio.h>

#include "tests/support/support.h"

START_TEST(summary_names_the_profiles) {
    static const char *const cases[][2] = {
        {"A ⊑ B\nr(a, b)", "[\"EL\",\"QL\",\"RL\",\"DL\"]"},
        {"A ⊑ ∃r.B", "[\"EL\",\"QL\",\"DL\"]"},
        {"∃r.B ⊑ A", "[\"EL\",\"RL\",\"DL\"]"},
        {"∃r⁻.⊤ ⊑ ¬A", "[\"QL\",\"RL\",\"DL\"]"},
        {"A ≡ B ⊓ ∃r.{a}\nr ∘ s ⊑ t", "[\"EL\",\"DL\"]"},
        {"A ⊔ B ⊑ ≤1 r.⊤ ⊓ ∀r.B", "[\"RL\",\"DL\"]"},
        {"A ⊑ ≤2 r.⊤", "[\"DL\"]"},
        {"DataPropertyAssertion(p a true)", "[\"RL\",\"DL\"]"},
        {"DataPropertyRange(p owl:real)", "[\"EL\",\"QL\",\"DL\"]"},
        {"r ∘ s ⊑ t\nObjectPropertyRange(t A)", "[\"RL\",\"DL\"]"},
        {"r ∘ s ⊑ t\nObjectPropertyRange(t A)\ns ⊑ t", "[\"EL\",\"RL\",\"DL\"]"},
        {"Trans(r)\nA ⊑ ≤1 r.⊤",
         "[],\"outside_dl\":{\"id\":2,\"reason\":\"number restriction on a non-simple"},
        {"r ∘ s ∘ r ⊑ s", "irregular"},
        {"DataPropertyRange(p xsd:date)", "outside the OWL 2 datatype map"},
        {"DataPropertyAssertion(p a \"x\"^^xsd:int)", "does not fit"},
        {"DatatypeDefinition(xsd:int xsd:byte)", "datatype definition"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Console *console = console_open(true);
        char command[512];
        snprintf(command, sizeof command, "load %s", temp_file("case.dl", cases[i][0]));
        console_run(console, command);
        const char *reply = console_run(console, "summary");
        ASSERT_CONTAINS(strstr(reply, "\"profiles\":"), cases[i][1]);
        console_close(console);
    }
}
END_TEST

START_TEST(summary_shows_an_axiom_outside_each_other_profile) {
    Console *console = console_open(false);
    console_run(console, "A ⊑ ∃r.B\n∃r.B ⊑ C\nA(?x) :- B(?x)");
    const char *reply = console_run(console, "summary");
    ASSERT_CONTAINS(reply, "OWL 2 EL, with rules\n");
    ASSERT_CONTAINS(reply, "not QL: see axiom 2");
    ASSERT_CONTAINS(reply, "not RL: see axiom 1");
    console_close(console);
}
END_TEST

SUITE(views_profiles, summary_names_the_profiles, summary_shows_an_axiom_outside_each_other_profile)
