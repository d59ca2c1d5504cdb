// What is kept of axioms outside SHIQ, and when that makes an answer incomplete.
#include "tests/support/support.h"

static Answer ask_engine(World *world, EngineKind engine, const char *question) {
    Reasoner *reasoner;
    Answer answer;
    const Expr axiom = world_axiom(world, question);
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    reasoner_configure(reasoner, engine, &(EngineOptions){0});
    REQUIRE_OK(reasoner_entails(reasoner, &world->task, (IdSpan){&axiom, 1}, &answer));
    reasoner_close(reasoner);
    return answer;
}

static Answer ask(World *world, const char *question) {
    return ask_engine(world, ENGINE_AUTO, question);
}

typedef enum Expected { YES, NO, UNSURE } Expected;

static const struct {
    const char *document, *question;
    Expected expected;
} cases[] = {
    {"A ⊑ B ⊓ ∃r.{a}\nB ⊑ C", "A ⊑ C", YES},
    {"A ⊑ ∃r.{a}\nC ≡ ∃r.{a}", "A ⊑ C", YES},
    {"A ⊑ ∃r.{a}\nB(a)", "A ⊑ ∃r.B", UNSURE},
    {"A ⊑ ∃r.{a}\nC ⊑ D", "D ⊑ C", NO},
    {"r(b, a)\nC ≡ ∃r.{a}", "C(b)", YES},
    {"Trans(r)\nA ⊑ ≥2 r.B", "A ⊑ ∃r.B", YES},
    {"Trans(r)\nA ⊑ ≤1 r.B\nA ⊑ ∃r.(B ⊓ C) ⊓ ∃r.(B ⊓ ¬C)", "A ⊑ ⊥", UNSURE},
    {"Trans(r)\nr(a, b)\nr(b, c)", "r(a, c)", YES},
    {"Trans(r)\nr(a, b)\n¬r(a, c)", "¬r(b, c)", YES},
    {"SubObjectPropertyOf(ObjectPropertyChain(r r) r)", "Trans(r)", YES},
    {"SubObjectPropertyOf(ObjectPropertyChain(r s) t)\nr(a, b)\ns(b, c)", "t(a, c)", UNSURE},
    {"Trans(t)\nr ⊑ t\ns ⊑ t", "SubObjectPropertyOf(ObjectPropertyChain(r s) t)", YES},
    {"∃r.⊤ ⊑ A\n⊤ ⊑ ∀r.¬A", "AsymmetricObjectProperty(r)", YES},
    {"∃r.⊤ ⊑ A", "IrreflexiveObjectProperty(r)", NO},
    {"IrreflexiveObjectProperty(r)", "IrreflexiveObjectProperty(r)", YES},
    {"SubObjectPropertyOf(r owl:bottomObjectProperty)\nA ⊑ ∃r.⊤", "A ⊑ ⊥", YES},
    {"DataPropertyAssertion(p a \"1\")\nSubDataPropertyOf(p q)\nDataPropertyDomain(q A)", "A(a)",
     YES},
    {"DataPropertyAssertion(p a \"1\")\nDataPropertyDomain(q A)", "A(a)", NO},
    {"DataPropertyAssertion(p a \"1\")\nSubDataPropertyOf(p q)\na ≈ b",
     "DataPropertyAssertion(q b \"1\")", YES},
    {"DataPropertyAssertion(p a \"1\")", "DataPropertyAssertion(p a \"2\")", UNSURE},
    {"DataPropertyDomain(p DataSomeValuesFrom(q rdfs:Literal))", "SubDataPropertyOf(p q)", NO},
    {"p(a, \"01\"^^xsd:int)\nB(?x) :- p(?x, 1.0)", "B(a)", YES},
    {"p(a, \"-0.50\"^^xsd:decimal)\nq(b, -0.5)\nr(?x, ?y) :- p(?x, ?v), q(?y, ?v)", "r(a, b)", YES},
    {"p(a, \"1\"^^xsd:float)\nB(?x) :- p(?x, 1)", "B(a)", NO},
    {"p(a, \"1\"^^xsd:boolean)\nq(a, \"x\"^^xsd:token)\nB(?x) :- p(?x, true), q(?x, \"x\")", "B(a)",
     YES},
    {"p(a, \"2001-01-01T10:00:00.0+00:00\"^^xsd:dateTime)",
     "p(a, \"2001-01-01T10:00:00Z\"^^xsd:dateTime)", YES},
    {"p(a, \"2020-12-31T24:00:00Z\"^^xsd:dateTime)", "p(a, \"2021-01-01T00:00:00Z\"^^xsd:dateTime)",
     YES},
    {"p(a, \"2020-02-29T10:00:00.5-14:00\"^^xsd:dateTimeStamp)", "⊤ ⊑ ⊥", NO},
    {"p(a, \"2021-02-29T10:00:00\"^^xsd:dateTime)", "⊤ ⊑ ⊥", UNSURE},
    {"p(a, \"2020-01-01T10:00:00junk\"^^xsd:dateTime)", "⊤ ⊑ ⊥", UNSURE},
    {"p(a, \"2020-01-01T10:00:00\"^^xsd:dateTimeStamp)", "⊤ ⊑ ⊥", UNSURE},
    {"p(a, \"abc\"^^xsd:integer)", "⊤ ⊑ ⊥", UNSURE},
    {"p(a, \"300\"^^xsd:byte)", "⊤ ⊑ ⊥", UNSURE},
    {"p(a, 1)\np(a, 2)\n⊥ :- p(?x, ?v), p(?x, ?w), ?v ≉ ?w", "⊤ ⊑ ⊥", UNSURE},
    {"individual a\n⊤ ⊑ A\nB(?x) :- A(?x)\nB ⊑ ⊥", "⊤ ⊑ ⊥", YES},
    {"SubDataPropertyOf(p q)\nSubDataPropertyOf(q u)", "SubDataPropertyOf(p u)", YES},
};

START_TEST(answers_are_sound_and_marked) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        World *world = world_open(cases[i].document);
        const Answer answer = ask_engine(world, ENGINE_DATALOG, cases[i].question);
        const Expected got = answer.holds ? YES : answer.complete ? NO : UNSURE;
        ck_assert_msg(got == cases[i].expected, "%s\n%s: %d", cases[i].document, cases[i].question,
                      got);
        const Answer fully = ask(world, cases[i].question);
        ck_assert_msg(got == UNSURE || (fully.complete && fully.holds == answer.holds),
                      "auto on %s", cases[i].document);
        world_close(world);
    }
}
END_TEST

static World *long_list(const char *keyword, const char *stem, uint32_t members) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer text = buffer_new(&arena);
    buffer_printf(&text, "Ontology(%s(", keyword);
    for (uint32_t i = 0; i < members; i++)
        buffer_printf(&text, " %s%u", stem, i);
    buffer_put(&text, "))");
    World *world = world_open(text.bytes);
    arena_free(&arena);
    return world;
}

START_TEST(long_lists_stay_linear_and_exact) {
    World *classes = long_list("DisjointClasses", "C", 1000);
    ck_assert_uint_lt(world_translate(classes).theory.count, 4000);
    ck_assert(ask(classes, "C17 ⊓ C18 ⊑ ⊥").holds && ask(classes, "C0 ⊑ ¬C999").holds);
    ck_assert(!ask(classes, "C17 ⊑ ⊥").holds && ask(classes, "C17 ⊑ ⊥").complete);
    world_close(classes);
    World *individuals = long_list("DifferentIndividuals", "a", 1000);
    ck_assert_uint_lt(world_translate(individuals).theory.count, 5000);
    ck_assert(ask(individuals, "a3 ≉ a700").holds && !ask(individuals, "a3 ≉ a3").holds);
    world_close(individuals);
}
END_TEST

START_TEST(a_complex_role_is_traced_to_its_transitive_subrole) {
    World *world = world_open("Trans(r)\nr⁻ ⊑ s\ns ⊑ t\nu ⊑ t");
    const Translation translation = world_translate(world);
    Ids chain = {0};
    ck_assert(role_is_simple(translation.roles, world_name(world, OP_ROLE, "u")));
    REQUIRE_OK(role_why_complex(&world->arena, translation.roles, world_name(world, OP_ROLE, "t"),
                                &chain));
    ck_assert_uint_eq(chain.count, 3);
    ck_assert_mem_eq(chain.at, ((const AxiomId[]){0, 1, 2}), 3 * sizeof(AxiomId));
    world_close(world);
}
END_TEST

enum { ROLES = 7 };

// By Warshall's algorithm, over role indexes counted from the first role.
static void close_naively(bool below[2 * ROLES][2 * ROLES]) {
    for (uint32_t via = 0; via < 2 * ROLES; via++)
        for (uint32_t sub = 0; sub < 2 * ROLES; sub++)
            for (uint32_t super = 0; super < 2 * ROLES; super++)
                below[sub][super] |= sub == super || (below[sub][via] && below[via][super]);
}

static void check_role(World *world, const RoleBox *box, const Role *roles,
                       bool below[2 * ROLES][2 * ROLES], uint32_t own) {
    const IdSpan supers = role_supers(box, roles[own]), subs = role_subs(box, roles[own]);
    uint32_t listed = 0;
    for (uint32_t other = 0; other < 2 * ROLES; other++) {
        Ids chain = {0};
        ck_assert(role_is_subrole(box, roles[own], roles[other]) == below[own][other]);
        ck_assert((span_position(supers, roles[other]) != ID_NONE) == below[own][other]);
        ck_assert((span_position(subs, roles[other]) != ID_NONE) == below[other][own]);
        if (below[own][other])
            REQUIRE_OK(role_why_subrole(&world->arena, box, roles[own], roles[other], &chain));
        ck_assert((chain.count > 0) == (below[own][other] && own != other));
        listed += (uint32_t)below[own][other] + below[other][own];
    }
    ck_assert(*supers.at == roles[own] && *subs.at == roles[own]);
    ck_assert_uint_eq(supers.count + subs.count, listed);
    ck_assert(role_is_simple(box, roles[own]) == !(below[0][own] || below[1][own]));
    ck_assert(role_is_transitive(box, roles[own]) ==
              ((below[0][own] && below[own][0]) || (below[1][own] && below[own][1])));
}

START_TEST(the_role_hierarchy_is_the_closure_of_its_inclusions) {
    World *world = world_open("");
    Role roles[2 * ROLES];
    for (uint32_t i = 0; i < 2 * ROLES; i++)
        roles[i] = world_name(world, OP_ROLE, (const char[]){(char)('a' + i / 2), '\0'}) + i % 2;
    for (uint32_t seed = 0; seed < test_rounds(60); seed++) {
        Random random = {seed};
        bool below[2 * ROLES][2 * ROLES] = {0};
        Statement statements[10] = {{STATEMENT_TRANSITIVE, .a = roles[0]}};
        const Theory theory = {world->store, statements, 1 + seed % COUNT_OF(statements)};
        for (uint32_t i = 1; i < theory.count; i++) {
            const uint32_t sub = random_below(&random, 2 * ROLES);
            const uint32_t super = random_below(&random, 2 * ROLES);
            statements[i] = (Statement){STATEMENT_SUBROLE, roles[sub], roles[super], .origin = i};
            below[sub][super] = below[sub ^ 1][super ^ 1] = true;
        }
        RoleBox box;
        REQUIRE_OK(role_box_build(&world->arena, &theory, &world->task, &box));
        close_naively(below);
        for (uint32_t own = 0; own < 2 * ROLES; own++)
            check_role(world, &box, roles, below, own);
    }
    world_close(world);
}
END_TEST

SUITE(logic_translation, the_role_hierarchy_is_the_closure_of_its_inclusions,
      answers_are_sound_and_marked, long_lists_stay_linear_and_exact,
      a_complex_role_is_traced_to_its_transitive_subrole)
