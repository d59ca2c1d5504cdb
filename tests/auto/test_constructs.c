// Each construct beyond SHIQ by example, and what is said outside OWL 2 DL.
#include <stdio.h>

#include "tests/support/support.h"

typedef enum Expected { YES, NO, UNSURE } Expected;

typedef struct Case {
    const char *document, *question;
    Expected expected;
} Case;

static const Case within[] = {
    {"A ⊑ ∃r.{a}\nB(a)", "A ⊑ ∃r.B", YES},
    {"A ⊑ ∃r.{a} ⊓ ∀r.B\nC ⊑ ∃s.{a} ⊓ ∃t.A", "C ⊑ ∃s.B", YES},
    {"A ⊑ ∃r.{a} ⊓ ∀r.B\nC ⊑ ∃s.{a}", "C ⊑ ∃s.B", NO},
    {"C ≡ {a, b}\nA ⊑ ≥3 r.C", "A ⊑ ⊥", YES},
    {"C ≡ {a, b}\n(≥2 r.C)(c)", "a ≉ b", YES},
    {"⊤ ⊑ ∃r.{o}\n(≤2 r⁻.⊤)(o)", "≥3 s.⊤ ⊑ ⊥", YES},
    {"⊤ ⊑ ∃r.{o}\n(≤3 r⁻.⊤)(o)", "≥3 s.⊤ ⊑ ⊥", NO},
    {"r ∘ s ⊑ t\nt ∘ t ⊑ t\nA ⊑ ∃r.∃s.∃r.∃s.B", "A ⊑ ∃t.B", YES},
    {"r ∘ s ⊑ t\n⊤ ⊑ ∀t.C", "∃s⁻.∃r⁻.⊤ ⊑ C", YES},
    {"r ∘ r⁻ ⊑ t\n(∃r.⊤)(a)", "t(a, a)", YES},
    {"A ⊑ ∃r.Self ⊓ ≤1 r.⊤ ⊓ ∃r.B", "A ⊑ B", YES},
    {"ReflexiveObjectProperty(r)\nFunctionalObjectProperty(r)\nr(a, b)", "a ≈ b", YES},
    {"AsymmetricObjectProperty(r)", "IrreflexiveObjectProperty(r)", YES},
    {"DisjointObjectProperties(r s)\nA ⊑ ∃r.{a} ⊓ ∃s.{b}\nA(c)", "a ≉ b", YES},
    {"(∀owl:topObjectProperty.A)(a)", "⊤ ⊑ A", YES},
    {"HasKey(A () (p))\nA(a)\nA(b)\np(a, 1)\np(b, 1.0)", "a ≈ b", YES},
    {"HasKey(A () (p))\nA ⊑ ∃p.xsd:integer\nA(a)\nA(b)", "a ≈ b", NO},
    {"HasKey(A () (p))\nA ⊑ ∃p.xsd:boolean\nA(a)\nA(b)\nA(c)\na ≉ b\na ≉ c", "b ≈ c", YES},
    {"HasKey(A (r) ())\nB ⊑ A", "HasKey(B (r s) ())", YES},
    {"HasKey(A (r s) ())", "HasKey(A (r) ())", NO},
    {"A ⊑ ∀p.xsd:string ⊓ ∀p.xsd:integer", "HasKey(A () (p))", YES},
    {"(∃p.xsd:integer)(a)\nA(?x) :- p(?x, ?v)", "A(a)", YES},
    {"(∃p.xsd:byte)(a)\nDLSafeRule(Body(DataPropertyAtom(p Variable(x) Variable(v)) "
     "DataRangeAtom(xsd:int Variable(v))) Head(ClassAtom(A Variable(x))))",
     "A(a)", YES},
    {"DataPropertyRange(p xsd:double)\np(a, 1.5)", "⊤ ⊑ ⊥", YES},
    {"DataPropertyRange(p DataOneOf(1))", "FunctionalDataProperty(p)", YES},
    {"DataPropertyRange(p xsd:string)\nDataPropertyRange(q xsd:int)", "DisjointDataProperties(p q)",
     YES},
    {"DataPropertyDomain(p DataHasValue(q 1))\nDataPropertyRange(p DataOneOf(1))",
     "SubDataPropertyOf(p q)", YES},
    {"p(a, 1)\np(a, 2)\n⊥ :- p(?x, ?v), p(?x, ?w), ?v ≉ ?w", "⊤ ⊑ ⊥", YES},
    {"p(a, 2)\nq(a, 0)\nq(?x, ?w) :- p(?x, ?v), swrlb:add(?w, ?v, 1)", "q(a, 3)", YES},
    {"(∃p.xsd:integer[>= 6, <= 9])(a)\nA(?x) :- p(?x, ?v), swrlb:lessThan(?v, 10)", "A(a)", YES},
    {"r ∘ s ⊑ t\n(∃r.∃s.{b})(a)\nA(?x) :- t(?x, ?y)", "A(a)", YES},
    {"Declaration(Datatype(D))\nA ⊑ DataSomeValuesFrom(p D)\nB ≡ DataSomeValuesFrom(p D)", "A ⊑ B",
     YES},
    {"Declaration(Datatype(D))\nA ⊑ DataSomeValuesFrom(p D)\nB ≡ DataSomeValuesFrom(p D)", "B ⊑ A",
     NO},
};

static const Case outside[] = {
    {"Trans(r)\nA ⊑ ≥2 r.B", "B ⊑ A", NO},
    {"Trans(r)\nA ⊑ ≤1 r.B ⊓ ∃r.C", "A ⊑ C", NO},
    {"Trans(r)\nA ⊑ ≤1 r.B ⊓ ∃r.(B ⊓ C ⊓ ∃r.(B ⊓ ¬C))", "A ⊑ ⊥", UNSURE},
    {"Trans(r)\nA ⊑ ≤1 r.B ⊓ ∃r.(B ⊓ C) ⊓ ∃r.(B ⊓ ¬C)", "A ⊑ ⊥", YES},
    {"Trans(r)\nIrreflexiveObjectProperty(r)\nA ⊑ ∃r.A", "A ⊑ ⊥", NO},
    {"Trans(r)\nIrreflexiveObjectProperty(r)\nr(a, b)\nr(b, a)", "⊤ ⊑ ⊥", UNSURE},
    {"Trans(r)\nr⁻ ⊑ r\nIrreflexiveObjectProperty(r)\nA ⊑ ∃r.A", "A ⊑ ⊥", UNSURE},
    {"Trans(r)\nTrans(s)\nDisjointObjectProperties(r s)\nA ⊑ ∃r.A ⊓ ∃s.A", "A ⊑ ⊥", NO},
    {"Trans(r)\nTrans(s)\nt ⊑ r\nt⁻ ⊑ r\nDisjointObjectProperties(r s)\nA ⊑ ∃t.A ⊓ ∃s.A", "A ⊑ ⊥",
     NO},
    {"t ∘ u ∘ u⁻ ∘ t⁻ ∘ v ⊑ r\nv ⊑ s\nDisjointObjectProperties(r s)\nA ⊑ ∃t.∃u.B ⊓ ∃v.B", "A ⊑ ⊥",
     UNSURE},
    {"t ∘ u ∘ t⁻ ∘ v ⊑ r\nv ⊑ s\nDisjointObjectProperties(r s)\nA ⊑ ∃t.∃u.B ⊓ ∃v.B", "A ⊑ ⊥", NO},
    {"t ∘ u ∘ t⁻ ⊑ r\nIrreflexiveObjectProperty(r)\nA ⊑ ∃t.∃u.Self", "A ⊑ ⊥", UNSURE},
    {"t ∘ t ⊑ r\nt ∘ t ⊑ s\nDisjointObjectProperties(r s)\nA ⊑ ∃t.A", "A ⊑ ⊥", UNSURE},
    {"s ∘ r ∘ s ⊑ r\nA ⊑ ∃s.∃r.∃s.B", "A ⊑ ∃r.B", YES},
    {"s ∘ r ∘ s ⊑ r\nA ⊑ ∃s.∃s.∃r.∃s.∃s.B", "A ⊑ ∃r.B", UNSURE},
    {"Declaration(Datatype(D))\nA ≡ DataAllValuesFrom(p D)\nA(a)\np(a, 1)\n"
     "ClassAssertion(DataMaxCardinality(1 p) b)\np(b, 1)",
     "A(b)", UNSURE},
};

static Status ask(World *world, Reasoner *reasoner, Expr axiom, Expected *got) {
    Answer answer;
    TRY(reasoner_entails(reasoner, &world->task, (IdSpan){&axiom, 1}, &answer));
    *got = answer.holds ? YES : answer.complete ? NO : UNSURE;
    return STATUS_OK;
}

typedef void Trouble(World *world, uint32_t round);

// Asks with each trouble in turn until one leaves the answer alone, and again without.
static uint32_t try_case(const Case *example, Trouble *trouble, Status stopped) {
    size_t points = 0;
    World *world = world_open(example->document);
    const Expr axiom = world_axiom(world, example->question);
    uint32_t round = 0;
    for (Status status = stopped; status != STATUS_OK; round += 1 + round / 64) {
        if (!test_takes(points++))
            continue;
        Reasoner *reasoner;
        Expected got = example->expected;
        REQUIRE_OK(reasoner_open(world->kb, &reasoner));
        trouble(world, round);
        status = ask(world, reasoner, axiom, &got);
        world->heap.failing_allocation = 0;
        task_widen(&world->task, 0);
        REQUIRE(status == STATUS_OK || status == stopped, "%s", status_text(status));
        if (status != STATUS_OK)
            REQUIRE_OK(ask(world, reasoner, axiom, &got));
        REQUIRE(got == example->expected, "%s\n%s: %d in round %u", example->document,
                example->question, got, round);
        reasoner_close(reasoner);
    }
    world_close(world);
    return round;
}

static void fail_allocation(World *world, uint32_t round) {
    world->heap.failing_allocation = world->heap.allocations + round + 1;
}

static void limit_work(World *world, uint32_t round) {
    task_narrow(&world->task, round);
}

START_TEST(sampled_each_construct_is_decided_whatever_fails_on_the_way) {
    for (size_t i = 0; i < COUNT_OF(within); i++) {
        ck_assert_uint_gt(try_case(&within[i], fail_allocation, STATUS_NO_MEMORY), 3);
        ck_assert_uint_gt(try_case(&within[i], limit_work, STATUS_OUT_OF_WORK), 3);
    }
}
END_TEST

START_TEST(sampled_outside_owl_2_dl_an_answer_is_right_or_marked) {
    for (size_t i = 0; i < COUNT_OF(outside); i++) {
        ck_assert_uint_gt(try_case(&outside[i], fail_allocation, STATUS_NO_MEMORY), 3);
        ck_assert_uint_gt(try_case(&outside[i], limit_work, STATUS_OUT_OF_WORK), 3);
    }
}
END_TEST

START_TEST(a_path_between_individuals_may_lead_through_the_unnamed) {
    Console *console = console_open(false);
    console_run(console, "(∃p.∃s.{b})(a)\ns ⊑ r");
    ASSERT_CONTAINS(console_run(console, "query q() :- p(a, ?x), r(?x, b)"), "Yes");
    ASSERT_LACKS(console_run(console, "query q() :- p(a, ?x), r(b, ?x)"), "Incomplete");
    console_close(console);
}
END_TEST

START_TEST(what_concerns_only_unsatisfiable_classes_leaves_no_mark) {
    Console *console = console_open(false);
    console_run(console, "A ⊑ ∃p.xsd:integer[totalDigits 3] ⊓ B ⊓ ¬B");
    ASSERT_LACKS(console_run(console, "classify\nrealize"), "Incomplete");
    ASSERT_CONTAINS(console_run(console, "B ⊑ ∃p.xsd:integer[totalDigits 3]\nclassify"),
                    "Incomplete");
    console_close(console);
}
END_TEST

START_TEST(a_mark_names_its_cause) {
    Console *console = console_open(false);
    const char *answer =
        console_run(console, "s ∘ r ∘ s ⊑ r\nA ⊑ ∃s.∃s.∃r.∃s.∃s.B\nentails A ⊑ ∃r.B");
    ASSERT_CONTAINS(answer, "As far as is known, it does not follow");
    ASSERT_CONTAINS(answer, "Incomplete: a role chain that makes the role hierarchy irregular");
    temp_file("lone.ofn", "Ontology(<http://e/o> Import(<http://e/absent>))");
    char line[1024];
    snprintf(line, sizeof line, "clear\nload %s\nconsistent", temp_path("lone.ofn"));
    ASSERT_CONTAINS(console_run(console, line), "Incomplete: a missing import could");
    console_close(console);
}
END_TEST

// The rule counts up for ever.
START_TEST(the_shiq_part_answers_where_the_effort_does_not_suffice) {
    Console *console = console_open(false);
    console_run(console, "set effort 0.001\nA ⊑ B\nB ⊑ C\nA(a)\np(a, 0)\n"
                         "p(?x, ?w) :- p(?x, ?v), swrlb:add(?w, ?v, 1)\nA(?x) :- C(?x), p(?x, 9)");
    ASSERT_CONTAINS(console_run(console, "entails C(a)"), "Yes, it follows");
    const char *doubtful = console_run(console, "entails C ⊑ A");
    ASSERT_CONTAINS(doubtful, "As far as is known");
    ASSERT_CONTAINS(doubtful, "set effort 0 lifts the limit");
    ASSERT_CONTAINS(console_run(console, "realize"), "Incomplete");
    console_run(console, "retract 5");
    ASSERT_LACKS(console_run(console, "realize"), "Incomplete");
    console_close(console);
}
END_TEST

SUITE(auto_constructs, sampled_each_construct_is_decided_whatever_fails_on_the_way,
      sampled_outside_owl_2_dl_an_answer_is_right_or_marked,
      a_path_between_individuals_may_lead_through_the_unnamed,
      what_concerns_only_unsatisfiable_classes_leaves_no_mark, a_mark_names_its_cause,
      the_shiq_part_answers_where_the_effort_does_not_suffice)
