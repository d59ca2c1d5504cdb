#include <stdio.h>

#include "core/explain/explain.h"
#include "tests/support/support.h"

static const char *run(Console *console, const char *axioms, const char *command) {
    console_run(console, axioms);
    return console_run(console, command);
}

START_TEST(names_the_part_that_fails) {
    Console *console = console_open(false);
    const char *reply = run(console,
                            "Italian ≡ Pizza ⊓ ∃from.{italy}\nReal ≡ Italian ⊓ ∃base.Thin\n"
                            "Margherita ⊑ Pizza ⊓ ∃base.Thin ⊓ ∃topping.Cheese",
                            "whynot Margherita ⊑ Real");
    ASSERT_CONTAINS(reply, "follows  Margherita ⊑ Pizza\n  fails    Margherita ⊑ ∃from.{italy}\n"
                           "  follows  Margherita ⊑ ∃base.Thin\n");
    ASSERT_CONTAINS(reply, "x₁: Margherita, not Real, not Italian, no from\n");
    ASSERT_LACKS(reply, "Cheese");
    console_close(console);
}
END_TEST

START_TEST(a_large_model_is_shown_in_a_few_lines) {
    Console *console = console_open(false);
    char axiom[96];
    for (int i = 0; i < 60; i++) {
        snprintf(axiom, sizeof axiom, "A ⊑ ∃r.B%d\nB%d ⊑ ≤1 r⁻.⊤ ⊓ ∃s.{b%d}", i, i, i);
        console_run(console, axiom);
    }
    static const char *const questions[] = {"whynot A ⊑ ∃r.C", "whynot A", "whynot inconsistent"};
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        uint32_t lines = 0;
        for (const char *at = console_run(console, questions[i]); *at; at++)
            lines += *at == '\n';
        ck_assert_uint_lt(lines, 20);
    }
    console_close(console);
}
END_TEST

START_TEST(every_construct_has_a_checked_model_that_verifies) {
    static const char *const cases[][3] = {
        {"A ⊑ ∃r.{b}\nB(b)", "A ⊑ ∀r.¬B", "r → b: B"},
        {"r ∘ s ⊑ t\nr(a, b)\ns(b, c)\nC(c)", "(∀t.¬C)(a)", "s → c: C"},
        {"A ⊑ ∃r.Self", "A ⊑ ∀r.¬A", "r → x₁"},
        {"A ⊑ ∃r.A\nAsymmetricObjectProperty(r)", "A", "r → x₂"},
        {"A ⊑ ∃owl:topObjectProperty.B", "A ⊑ ∀owl:topObjectProperty.¬B", "x₁: A"},
        {"DataPropertyRange(age xsd:nonNegativeInteger)\nAdult ≡ age some integer[>= 18]\nA ⊑ age "
         "some integer[>= 17]",
         "A ⊑ Adult", "age = 17"},
        {"DatatypeDefinition(<urn:small> xsd:byte)\nDataPropertyRange(p <urn:small>)",
         "FunctionalDataProperty(p)", "p = 0, p = 1"},
        {"DataPropertyAssertion(p a 1)\nDataPropertyAssertion(q b 1)", "SubDataPropertyOf(p q)",
         "no q"},
        {"DataPropertyAssertion(p a 1)\nA(a)", "HasKey(A () (p))", "individual2"},
        {"data property p\nA ⊑ B", "DataPropertyDomain(p A)", "p = "},
        {"set engine superposition\nA ⊑ ∃p.rdfs:Literal", "A", "p = "},
        {"A ⊑ ≥500 p.xsd:short", "A", "and more values"},
        {"r(a, b)\nA(a)", "HasKey(A (r) ())", "individual3"},
        {"data property q\nDataPropertyAssertion(p a 1)\nq(?x, ?w) :- p(?x, ?v), swrlb:add(?w, ?v, "
         "1)",
         "DataPropertyAssertion(q a 3)", "q = 2"},
        {"A ⊑ ∃p.rdf:PlainLiteral ⊓ ∀p.rdf:PlainLiteral", "A ⊑ ∀p.xsd:string", "@"},
        {"A ⊑ ∃p.owl:real ⊓ ∀p.owl:real", "A ⊑ ∀p.owl:rational", "+ε"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Console *console = console_open(false);
        char command[256];
        snprintf(command, sizeof command, "whynot %s", cases[i][1]);
        const char *reply = run(console, cases[i][0], command);
        ASSERT_CONTAINS(reply, "(model checked)");
        ASSERT_CONTAINS(reply, cases[i][2]);
        snprintf(command, sizeof command, "m%zu.yaml", i);
        const char *path = temp_path(command);
        snprintf(command, sizeof command, "export yaml %s countermodel\nverify %s", path, path);
        ASSERT_CONTAINS(console_run(console, command), "Verified");
        console_close(console);
    }
}
END_TEST

static bool is_countermodel(World *world, const Countermodel *model, Expr question) {
    ModelChecker *checker;
    Truth truth;
    REQUIRE_OK(model_checker_open(&world->arena, world->store, &model->interpretation, &world->task,
                                  &checker));
    REQUIRE_OK(model_satisfies(checker, question, &truth));
    bool holds = truth == TRUTH_FALSE;
    VEC_EACH (const Axiom, axiom, &world->kb->axioms) {
        REQUIRE_OK(model_satisfies(checker, axiom->expr, &truth));
        holds &= truth == TRUTH_TRUE;
    }
    return holds;
}

static void check_hints(World *world, Reasoner *reasoner, Expr question) {
    Hints hints;
    REQUIRE_OK(hints_find(&world->arena, reasoner, &world->task, question, &hints));
    VEC_EACH (const Hint, hint, &hints) {
        const KbMark mark = kb_mark(world->kb);
        Answer consistent;
        VEC_EACH (const Suggestion, suggestion, hint)
            REQUIRE_OK(kb_add(world->kb, &world->task, suggestion->axiom, (Source){0}));
        REQUIRE_OK(reasoner_consistent(reasoner, &world->task, &consistent));
        REQUIRE(consistent.holds && !world_has_small_model(world, question, 2),
                "a bad hint ends\n%s", world_dump(world));
        kb_roll_back(world->kb, mark);
    }
}

static void require_that(bool holds, World *world, uint32_t seed, Expr question,
                         const char *fault) {
    Buffer text = buffer_new(&world->arena);
    if (holds)
        return;
    write_functional(world->store, question, &text);
    ck_abort_msg("seed %u: %s for %s in\n%s", seed, fault, text.bytes, world_dump(world));
}

// The search for a finite model leaves these to chance.
static bool has_rules(const World *world) {
    VEC_EACH (const Axiom, axiom, &world->kb->axioms)
        if (expr_op(world->store, axiom->expr) == OP_RULE ||
            expr_op(world->store, axiom->expr) == OP_HAS_KEY)
            return true;
    return false;
}

// Returns whether the model is checked. The SHIQ reading must have one too, checked or not.
static bool check_whynot(World *world, Reasoner *reasoner, uint32_t seed, Expr question) {
    Countermodel model;
    bool found;
    require_that(countermodel_find(&world->arena, reasoner, &world->task, question, &model,
                                   &found) == STATUS_OK,
                 world, seed, question, world->task.error.message);
    const bool checked = found && model.standing == MODEL_CHECKED;
    if (checked)
        require_that(is_countermodel(world, &model, question), world, seed, question,
                     "a wrong model");
    else if (expr_op(world->store, question) != OP_RULE &&
             !(found && model.standing == MODEL_REPEATING && has_rules(world)))
        require_that(!world_has_small_model(world, question, 3), world, seed, question,
                     "no checked model");
    if (checked && seed % 4 == 0)
        check_hints(world, reasoner, question);
    reasoner_configure(reasoner, ENGINE_SUPERPOSITION, &(EngineOptions){0});
    const Status status =
        countermodel_find(&world->arena, reasoner, &world->task, question, &model, &found);
    require_that(status == STATUS_OK && (found || !checked), world, seed, question,
                 "no model of the SHIQ reading");
    return checked;
}

START_TEST(there_is_a_checked_model_wherever_there_is_a_small_one) {
    const Shape shape = {
        3, 3, 2, 6, 2, .largest_number = 2, .beyond = BEYOND_ALL & ~BEYOND_ANONYMOUS};
    uint32_t checked = 0;
    for (uint32_t seed = 0; seed < test_rounds(200); seed++) {
        World *world = world_generate(seed, &shape);
        Reasoner *reasoner;
        REQUIRE_OK(reasoner_open(world->kb, &reasoner));
        checked +=
            check_whynot(world, reasoner, seed, generate_axiom(world, &(Random){seed}, &shape));
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_gt(checked, test_rounds(200) / 3);
}
END_TEST

SUITE(explain_whynot, names_the_part_that_fails, a_large_model_is_shown_in_a_few_lines,
      every_construct_has_a_checked_model_that_verifies,
      there_is_a_checked_model_wherever_there_is_a_small_one)
