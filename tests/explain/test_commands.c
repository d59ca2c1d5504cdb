#include "repl/explain/explain.h"
#include "tests/support/support.h"

// Runs `setup`, then `command`, whose output must hold each part; one that begins with ! must not
// be there.
#define EXPECT(json, setup, command, ...) \
    expect(json, setup, command, (const char *const[]){__VA_ARGS__, NULL})

static void expect(bool json, const char *setup, const char *command, const char *const *parts) {
    Console *console = console_open(json);
    console_run(console, setup);
    const char *output = console_run(console, command);
    for (; *parts; parts++)
        assert_contains(output, *parts + (**parts == '!'), **parts != '!', command, 0);
    console_close(console);
}

START_TEST(why_gives_a_short_tree_in_the_users_terms) {
    EXPECT(false, "example zoo", "why Flytrap",
           "Flytrap is unsatisfiable because of 4 axioms (proof checked):\n"
           "Flytrap ⊑ ⊥                        step 1, by disjointness\n"
           "├─ Flytrap ⊑ Plant                 zoo.dl:24\n"
           "├─ Flytrap ⊑ Animal                step 2, by domain\n"
           "│  ├─ Flytrap ⊑ ∃eats.Insect       zoo.dl:25\n"
           "│  └─ eats has domain Animal       zoo.dl:9\n"
           "└─ Animal and Plant are disjoint   zoo.dl:7\n");
    EXPECT(false, "example zoo\nset notation manchester", "why Flytrap",
           "Flytrap SubClassOf eats some Insect", "!∃");
    EXPECT(false, "A ⊑ B\nB ⊑ C\nC ⊑ D\nD ⊑ E", "why A ⊑ E", "4 axioms", "!step 2");
}
END_TEST

START_TEST(why_takes_every_kind_of_question) {
    const char *const roles = "role r, s, t\nr ⊑ s\ns ⊑ t\nTrans(t)\nr(a, b)\nr(b, c)\nr(a, d)\n"
                              "⊤ ⊑ ≤1 s.⊤\n∃u.⊤ ⊑ A ⊓ ¬A\nB(b)\nC ≡ B ⊓ D\nB ⊑ D";
    EXPECT(false, roles, "why r ⊑ t", "2 axioms (proof checked)");
    EXPECT(false, roles, "why t(a, c)", "5 axioms (proof checked)", "t(a, b)");
    EXPECT(false, roles, "why B(d)", "(proof checked)", "b ≈ d");
    EXPECT(false, roles, "why SubObjectPropertyOf(u owl:bottomObjectProperty)", "1 axiom (proof");
    EXPECT(false, roles, "why B ⊓ D ⊑ B", "tautology (proof checked)");
    EXPECT(false, roles, "why B ≡ C", "─ B ⊑ C", "─ C ⊑ B");
    EXPECT(false, roles, "why D ⊑ B", "does not follow");
    EXPECT(false, roles, "why B(_:x)", "error", "query");
    EXPECT(false, "A(a)\nA ⊑ ⊥\nconsistent", "why", "inconsistent because of 2 axioms");
    EXPECT(false, "A(a)\nA ⊑ ∃r.B\nC(a)\nquery q(?x) :- r(?x, ?y), B(?y)", "why row 1",
           "2 axioms (proof checked)", "!C(a)");
    EXPECT(false, "r(a, b)\nG(?x) :- r(?x, ?y)", "why G(a)", "2 axioms (proof checked)", "by rule");
    EXPECT(false, roles, "why u", "1 axiom (proof checked)", "∃u.⊤ ⊑ ⊥");
    EXPECT(false, "example zoo", "why Penguin ⊑ Plant", "only because Penguin is unsatisfiable");
    EXPECT(false, "A(a)\nA ⊑ ⊥\nB ⊑ C", "why C ⊑ B", "contradict each other");
    EXPECT(false, "A ⊑ B", "why", "nothing was asked");
    EXPECT(false, "A ⊑ B\nrun", "why", "nothing was asked");
    EXPECT(false, "example only-heir\nrun", "why", "inconsistent because of 7 axioms");
    EXPECT(false, "r ∘ s ⊑ t", "why r ∘ s ⊑ t", "because it is stated:\n", "prompt:1", "!by ");
    EXPECT(true, "r ∘ s ⊑ t", "why r ∘ s ⊑ t", "\"rule\":\"weakening\"", "\"proof_checked\":true");
    EXPECT(false, "role r, s, t, u\nr ⊑ s\ns ⊑ t\nt ⊑ u\ns ⊑ u\nr(a, b)", "why --all u(a, b)",
           "There are 2 justifications");
    EXPECT(false, "example zoo\nwhy Penguin\nexample decomposition\nstep", "proof",
           "no contradiction", "!Penguin");
    EXPECT(false, "A(a)\nr(b, a)\nquery q(?x) :- r(?x, ?y), ({b} ⊔ A)(?y)", "why --all row 1",
           "r(b, a)", "Incomplete");
}
END_TEST

START_TEST(each_engine_justifies) {
    static const char *const settings[] = {"set engine superposition", "set engine datalog",
                                           "set engine concepts", "set engine dominoes"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        Console *console = console_open(false);
        console_run(console, "A ⊑ ∃r.B\nB ⊑ C\n∃r.C ⊑ D\nA ⊑ B");
        console_run(console, settings[i]);
        ASSERT_CONTAINS(console_run(console, "why A ⊑ D"), "3 axioms (proof checked)");
        console_close(console);
    }
}
END_TEST

START_TEST(more_justifications_come_on_request) {
    EXPECT(false, "example zoo\nwhy Penguin", "why more\nwhy more", "Justification 2",
           "∃hasPart.Wing ⊑ Flier", "no other justification");
    EXPECT(false, "example zoo", "why --all Penguin", "There are 2 justifications",
           "In 2 of 2:\n13  Penguin ⊑ Bird");
    EXPECT(true, "A ⊑ B ⊓ C\nA ⊑ C ⊓ B\nA ⊑ B", "why --all A ⊑ B", "\"proof_checked\":true",
           "\"functional\":\"SubClassOf(A ObjectIntersectionOf(B C))\"",
           "\"functional\":\"SubClassOf(A B)\"", "!ObjectIntersectionOf(C B)");
    EXPECT(false, "example zoo\nwhy Penguin\nretract Bird ⊑ Flier", "why", "4 axioms");
}
END_TEST

START_TEST(the_part_that_matters_stands_out) {
    EXPECT(false, "A, B, C and D are disjoint\nX ⊑ B ⊓ D", "why X", "B, D and … are disjoint");
    Console *console = console_open(false);
    console_run(console, "A ≡ B ⊓ ∃r.(C ⊓ D) ⊓ E\nwhy A ⊑ ∃r.D");
    const Session *session = console_session(console);
    const Reason *reason = last_explanations(session)->argument.steps.at[0].reasons.at;
    Arena arena = arena_new(session->arena.heap);
    Buffer text = buffer_new(&arena);
    write_functional(session->store, reason->abridged, &text);
    ASSERT_LACKS(buffer_string(&text), "(B");
    ASSERT_LACKS(buffer_string(&text), "(C");
    ASSERT_CONTAINS(buffer_string(&text), "(D ");
    ck_assert_uint_eq(reason->parts.count, 2);
    arena_free(&arena);
    console_close(console);
}
END_TEST

START_TEST(long_input_stays_manageable) {
    World *world = world_open("");
    Buffer chain = buffer_new(&world->arena), list = buffer_new(&world->arena);
    buffer_put(&list, "X ⊑ A7 ⊓ A900\nDisjointClasses(");
    for (uint32_t i = 0; i < 1000; i++) {
        buffer_printf(&chain, "A%u ⊑ A%u\n", i, i + 1);
        buffer_printf(&list, " A%u", i);
    }
    buffer_put(&list, ")");
    EXPECT(false, buffer_string(&list), "why X", "A7, A900 and … are disjoint");
    Buffer load = buffer_new(&world->arena);
    buffer_printf(&load, "load %s", temp_file("chain.dl", buffer_string(&chain)));
    EXPECT(false, buffer_string(&load), "why A0 ⊑ A1000", "1,000 axioms (proof checked)");
    EXPECT(false, buffer_string(&load), "whynot A1 ⊑ A0", "x₁: A1, not A0");
    Buffer roles = buffer_new(&world->arena);
    buffer_put(&roles, "role r0\nr0(a, b)\n");
    for (uint32_t i = 0; i < 20000; i++)
        buffer_printf(&roles, "r%u ⊑ r%u\n", i, i + 1);
    buffer_truncate(&load, 0);
    buffer_printf(&load, "load %s", temp_file("roles.dl", buffer_string(&roles)));
    EXPECT(false, buffer_string(&load), "why r20000(a, b)", "20,001 axioms (proof checked)");
    world_close(world);
}
END_TEST

START_TEST(steps_open_into_closures) {
    EXPECT(false, "example zoo\nwhy Flytrap", "proof 2", "Denying Flytrap ⊑ Animal leads to □",
           "eats(x, f(x))", "f(x) is the successor for ∃eats.Insect", "!Plant");
    EXPECT(false, "example zoo\nwhy Flytrap", "proof 3", "there is no step 3");
    EXPECT(false, "example zoo\nwhy Flytrap\nA ⊑ B", "proof 1", "ask why first");
    EXPECT(false, "example zoo\nentails Penguin ⊑ ⊥", "proof", "Denying Penguin ⊑ ⊥");
    EXPECT(false, "example zoo\nentails Lion ⊑ ⊥", "proof", "Lion is satisfiable");
    EXPECT(false, "example zoo\nwhy Flytrap", "enter\nrun\nproof\nreturn", "4 relevant axioms",
           "The derivation of □", "Back at step 0");
    EXPECT(true, "A ⊑ ⊥\nA(a)\nrun", "proof", "\"refutations\":[[{", "\"proof_checked\":true");
}
END_TEST

START_TEST(whynot_draws_what_matters) {
    EXPECT(false, "example zoo", "whynot Giraffe ⊑ Herbivore",
           "(model checked):\nx₁: Giraffe, not Herbivore\n└─ eats → x₂: not Plant\n");
    EXPECT(false, "example zoo", "whynot --all Giraffe ⊑ Herbivore", "Acacia", "Mimosa");
    EXPECT(false, "example zoo", "whynot Lion ⊑ Animal", "no counterexample");
    EXPECT(false, "r(a, b)", "whynot r ⊑ r⁻", "x₁: no r⁻\n└─ r → x₂");
    EXPECT(true, "A ⊑ ∃r.B", "whynot A ⊑ B", "\"model_checked\":true", "\"role\":\"r\"");
    EXPECT(true, "A ⊑ r value b\nB(b)", "whynot A ⊑ B", "\"model_checked\":true");
    EXPECT(true, "r(a, b)\nA(b)\nA(?x) :- r(?x, ?y), A(?y)\nB(?x) :- A(?x)\nC(b)", "whynot C(a)",
           "\"model_checked\":true", "\"individuals\":[\"a\"],\"classes\":[\"A\",\"B\"]");
    EXPECT(false, "set engine superposition\nr(a, b)\nr(b, c)\nr ∘ r ⊑ s\nA(b)", "whynot A(a)",
           "(checked in part)", "not shown to satisfy 1 axiom");
}
END_TEST

START_TEST(only_infinite_models_are_called_so) {
    const char *const numbers = "Zero ⊑ ∃next.N ⊓ ∀next⁻.⊥\nN ⊑ ∃next.N\n⊤ ⊑ ≤1 next⁻.⊤";
    EXPECT(false, numbers, "whynot Zero", "infinite", "↺ goes on like x₂");
    EXPECT(true, numbers, "whynot Zero", "\"finite\":false", "\"model_checked\":false");
    EXPECT(false, numbers, "whynot N", "(model checked):\nx₁: N\n└─ next → x₁\n");
}
END_TEST

START_TEST(whynot_names_the_usual_omissions) {
    EXPECT(false, "example zoo", "whynot Giraffe ⊑ Herbivore", "Giraffe ⊑ ∀eats.(Acacia ⊔ Mimosa)");
    EXPECT(false, "r(a, b)\nr(a, c)\nr(a, d)", "whynot (≥3 r.⊤)(a)", "b, c and d are different");
    EXPECT(false, "Cat ⊑ Pet\nDog ⊑ Pet\nA ⊑ ∀r.Cat", "whynot A ⊑ ¬∃r.Dog", "Dog and Cat are disj");
    EXPECT(false, "Cat ⊑ Pet\nDog ⊑ Pet\nA ⊑ ∀r.Cat\n(Cat ⊓ Dog)(odd)", "whynot A ⊑ ¬∃r.Dog",
           "!disjoint");
    EXPECT(false, "A ⊑ B ⊓ ∃r.C\n(B ⊓ ∃r.C)(a)", "whynot A(a)", "A ≡ B ⊓ ∃r.C");
    EXPECT(false, "Cat ⊑ Pet\nDog ⊑ Pet\nA ⊑ ∃r.Cat", "whynot A ⊑ ¬∃r.Dog", "these axioms",
           "are disjoint", "A ⊑ ∀r.Cat");
}
END_TEST

START_TEST(module_and_uses_list_axioms) {
    EXPECT(false, "A ⊑ B\nB ⊑ C\nC ⊑ D\nX ⊑ A", "module A C", "2 of 4", "B ⊑ C", "!C ⊑ D");
    EXPECT(false, "A ⊑ B\nB ⊑ C\nC ⊑ D\nX ⊑ A", "module --bottom A", "3 of 4", "!X ⊑ A");
    EXPECT(false, "A ⊑ ∃r⁻.B\nB ⊑ C\nr(a, b)", "uses r", "2 uses", "!B ⊑ C");
    EXPECT(true, "A ⊑ ∃r⁻.B\nB ⊑ C", "uses C", "\"axioms\":[{\"id\":2");
}
END_TEST

SUITE(explain_commands, why_gives_a_short_tree_in_the_users_terms, why_takes_every_kind_of_question,
      each_engine_justifies, more_justifications_come_on_request, the_part_that_matters_stands_out,
      long_input_stays_manageable, steps_open_into_closures, whynot_draws_what_matters,
      only_infinite_models_are_called_so, whynot_names_the_usual_omissions,
      module_and_uses_list_axioms)
