// Inputs with known answers: large numbers, large shapes, and what an edit or a question costs.
#include <stdio.h>

#include "tests/auto/trial.h"

static bool has_instances(const char *document, const char *concept) {
    Trial trial = trial_open(world_open(document));
    World *world = trial.world;
    const Statement statement = trial_instance(&trial, world_concept(world, concept), false,
                                               world_name(world, OP_INDIVIDUAL, "anyone"));
    const Theory extra = trial_theory(&trial, &statement, 1);
    task_narrow(&world->task, 2000000);
    const bool satisfiable = trial_satisfiable(&trial, &extra);
    trial_close(&trial);
    return satisfiable;
}

START_TEST(large_numbers_are_arithmetic) {
    const char *disjoint = "A ⊓ B ⊑ ⊥";
    ck_assert(!has_instances(disjoint, "≥200 r.A ⊓ ≥300 r.B ⊓ ≤499 r.⊤"));
    ck_assert(has_instances(disjoint, "≥200 r.A ⊓ ≥300 r.B ⊓ ≤500 r.⊤"));
    ck_assert(has_instances("", "≥200 r.A ⊓ ≥300 r.B ⊓ ≤300 r.⊤"));
    ck_assert(!has_instances(disjoint, "≥400001 r.A ⊓ ≥600000 r.B ⊓ ≤1000000 r.⊤"));
    ck_assert(!has_instances("", "≥1000000 r.⊤ ⊓ ≤500000 r.A ⊓ ≤499999 r.¬A"));
    ck_assert(!has_instances("", "∃r⁻.(≥1000 r.A ⊓ ≤1000 r.⊤) ⊓ ¬A"));
}
END_TEST

// Each neighbour is in exactly two of the three classes, so the counts must add up evenly.
START_TEST(a_fractional_solution_is_none) {
    const char *pairs = "⊤ ⊑ ∀r.(A ⊓ B ⊓ ¬C ⊔ A ⊓ ¬B ⊓ C ⊔ ¬A ⊓ B ⊓ C)\n"
                        "Odd ≡ ≥100001 r.A ⊓ ≤100001 r.A ⊓ ≥100001 r.B ⊓ ≤100001 r.B";
    ck_assert(!has_instances(pairs, "Odd ⊓ ≥100001 r.C ⊓ ≤100001 r.C"));
    ck_assert(has_instances(pairs, "Odd ⊓ ≥100002 r.C ⊓ ≤100002 r.C"));
}
END_TEST

START_TEST(the_parent_is_counted) {
    const char *infinite = "role f, g\nf ⊑ g\nTrans(g)\n⊤ ⊑ ≤1 f⁻.⊤\nA ⊑ ∃f.A";
    ck_assert(has_instances(infinite, "¬A ⊓ ∃f.A ⊓ ∀g.A"));
    ck_assert(!has_instances(infinite, "¬A ⊓ ∃f.(A ⊓ ∃f⁻.A)"));
    ck_assert(!has_instances("role f, r, s\nr ⊑ f\ns ⊑ f\n⊤ ⊑ ≤1 f.⊤", "∀s⁻.¬B ⊓ ∃r⁻.(B ⊓ ∃s.⊤)"));
}
END_TEST

// Every $ in the line stands for its number, and every @ for the next one.
static void repeat(Buffer *text, uint32_t count, const char *line) {
    for (uint32_t i = 0; i < count; i++)
        for (const char *letter = line; *letter; letter++)
            if (*letter == '$' || *letter == '@')
                buffer_printf(text, "%u", i + (*letter == '@'));
            else
                buffer_char(text, *letter);
}

static World *open_repeated(const char *start, uint32_t count, const char *line, const char *end) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer text = buffer_new(&arena);
    buffer_put(&text, start);
    repeat(&text, count, line);
    buffer_put(&text, end);
    World *world = world_open(buffer_string(&text));
    arena_free(&arena);
    return world;
}

// The work of deciding, classifying and realizing.
static uint64_t work_for(World *world, bool consistent) {
    Trial trial = trial_open(world);
    const uint64_t before = world->task.work;
    Links links = {0};
    ck_assert(trial_satisfiable(&trial, NULL) == consistent);
    if (consistent) {
        links = trial_classify(&trial);
        REQUIRE_OK(auto_solver.realize(trial.solver, ids_span(&trial.signature.classes),
                                       ids_span(&trial.signature.individuals), &world->task,
                                       &world->arena, &links));
    }
    const uint64_t work = world->task.work - before + links.count;
    trial_close(&trial);
    return work;
}

START_TEST(long_shapes_cost_about_linear_work) {
    static const struct {
        const char *start, *line, *end;
        bool consistent;
    } shapes[] = {
        {"A0(a)\n", "A$ ⊑ A@\n", "", true},
        {"", "A$ ≡ A@\n", "", true},

        {"A0(a)\n∃r.B ⊑ B\n", "A$ ⊑ ∃r.A@ ⊔ B\n", "", true},
        {"Ontology(DisjointClasses(", "<A$> ", "))", true},
        {"Ontology(DifferentIndividuals(", "<a$> ", "))", true},
        {"⊤ ⊑ ≤1 r.⊤\nb0 ≉ b1\n", "r(a, b@)\n", "r(a, b0)", false},
        {"⊤ ⊑ A ⊔ B\nA ⊑ ¬B ⊓ ∀r.B\nB ⊑ ∀r.A\n", "r(a$, a@)\n", "", true},
        {"⊤ ⊑ A ⊔ B\nC ≡ ≥2 r.⊤\nD ≡ A ⊓ ∀r.B\n", "r(a$, a@)\nr(a$, b$)\n", "", true},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        uint64_t work[2];
        for (uint32_t size = 0; size < 2; size++)
            work[size] = work_for(
                open_repeated(shapes[i].start, 150U << 2 * size, shapes[i].line, shapes[i].end),
                shapes[i].consistent);
        REQUIRE(work[1] < 7 * work[0], "shape %zu: %lu, then %lu", i, work[0], work[1]);
    }
}
END_TEST

START_TEST(a_wide_conjunction_needs_every_part) {
    for (uint32_t stated = 39; stated <= 40; stated++) {
        World *world = open_repeated("(¬B)(a)\n⊤", 40, " ⊓ C$", " ⊑ B");
        Buffer text = buffer_new(&world->arena);
        repeat(&text, stated, "C$(a)\n");
        REQUIRE_OK(load_text(world->kb, &world->task, "parts", text.bytes, text.length));
        work_for(world, stated < 40);
    }
}
END_TEST

START_TEST(wide_restrictions_do_not_multiply) {
    ck_assert_uint_lt(work_for(open_repeated("X ⊑ ≤2 r.⊤", 30, " ⊓ ∃r.A$ ⊓ ∃r.¬A$", ""), true),
                      50000);
    ck_assert_uint_lt(
        work_for(open_repeated("X ⊑ Y", 30, " ⊓ ≤2 r$.⊤ ⊓ ∃r$.A ⊓ ∃r$.¬A ⊓ ∃r$.B", ""), true),
        50000);
    World *pigeons = open_repeated("Ontology(DifferentIndividuals(", 40, "<b$> ", "))");
    Buffer text = buffer_new(&pigeons->arena);
    buffer_put(&text, "Ontology(ClassAssertion(ObjectMaxCardinality(39 <r>) <a>)");
    repeat(&text, 40, " ObjectPropertyAssertion(<r> <a> <b$>)");
    buffer_put(&text, ")");
    REQUIRE_OK(load_text(pigeons->kb, &pigeons->task, "holes", text.bytes, text.length));
    ck_assert_uint_lt(work_for(pigeons, false), 200000);
}
END_TEST

// Seven pigeons in six holes take enough conflicts for the search to turn to its troubles.
START_TEST(a_hard_search_ends_right) {
    for (uint32_t holes = 6; holes <= 7; holes++) {
        World *world = world_open("X(a)");
        Buffer text = buffer_new(&world->arena);
        for (uint32_t pigeon = 0; pigeon < 7; pigeon++) {
            buffer_put(&text, "X ⊑ ⊥");
            for (uint32_t hole = 0; hole < holes; hole++)
                buffer_printf(&text, " ⊔ P%u_%u", pigeon, hole);
            for (uint32_t i = 0; i < pigeon * holes; i++)
                buffer_printf(&text, "\nP%u_%u ⊑ ¬P%u_%u", pigeon, i % holes, i / holes, i % holes);
            buffer_put(&text, "\n");
        }
        REQUIRE_OK(load_text(world->kb, &world->task, "pigeons", text.bytes, text.length));
        work_for(world, holes == 7);
    }
}
END_TEST

START_TEST(a_question_wakes_only_its_neighbourhood) {
    Trial trial = trial_open(open_repeated("⊤ ⊑ A ⊔ B\nA ⊑ ∃s.B\n", 500, "r(a$, a@)\n", ""));
    World *world = trial.world;
    const Statement denial = trial_instance(&trial, world_concept(world, "∃r.A ⊔ A"), true,
                                            world_name(world, OP_INDIVIDUAL, "a250"));
    const Theory extra = trial_theory(&trial, &denial, 1);
    ck_assert(trial_satisfiable(&trial, NULL));
    const uint64_t before = world->task.work;
    ck_assert(trial_satisfiable(&trial, &extra));
    ck_assert_uint_lt(world->task.work - before, 200);

    REQUIRE_OK(kb_add(world->kb, &world->task, world_axiom(world, "A(a251)"), (Source){0}));
    trial_reload(&trial);
    const uint64_t reloaded = world->task.work;
    ck_assert(!trial_satisfiable(&trial, &extra));
    ck_assert_uint_lt(world->task.work - reloaded, 200);
    trial_close(&trial);
}
END_TEST

START_TEST(edits_without_a_question_between_them_all_count) {
    Trial trial = trial_open(world_open("A(a)\nB(a)\nC(a)"));
    World *world = trial.world;
    const Statement denial = trial_instance(&trial, world_concept(world, "C"), true,
                                            world_name(world, OP_INDIVIDUAL, "a"));
    const Theory extra = trial_theory(&trial, &denial, 1);
    const AxiomId first = kb_find(world->kb, world_axiom(world, "A(a)"));
    kb_set_live(world->kb, first, false);
    trial_reload(&trial);
    ck_assert(!trial_satisfiable(&trial, &extra));
    kb_set_live(world->kb, first, true);
    trial_reload(&trial);
    kb_set_live(world->kb, kb_find(world->kb, world_axiom(world, "C(a)")), false);
    trial_reload(&trial);
    ck_assert(trial_satisfiable(&trial, &extra));
    trial_close(&trial);
}
END_TEST

static Taxonomy taxonomy_of(const Trial *trial) {
    World *world = trial->world;
    const Links links = trial_classify(trial);
    Taxonomy taxonomy;
    REQUIRE_OK(taxonomy_build(&world->arena, &world->task, ids_span(&trial->signature.classes),
                              EXPR_TOP, EXPR_BOTTOM, &links, &taxonomy));
    return taxonomy;
}

// A limit on work keeps the first of the two solvers on one thread.
START_TEST(two_threads_find_the_same_hierarchy) {
    Trial alone = trial_open(open_repeated(
        "role r\n", 1500, "A$ ⊑ ∃r.B$ ⊔ ∃r.C$\nB$ ⊑ D@\nC$ ⊑ D@\nE$ ≡ ∃r.D$\nF$ ≡ E$ ⊔ A@\n", ""));
    World *world = alone.world;
    Trial shared = trial_open(world);
    const uint64_t outer = task_narrow(&world->task, UINT32_MAX);
    const Taxonomy expected = taxonomy_of(&alone);
    task_widen(&world->task, outer);
    const Taxonomy found = taxonomy_of(&shared);
    ck_assert_uint_eq(found.count, expected.count);
    for (Taxon taxon = 0; taxon < expected.count; taxon++) {
        const IdSpan a = graph_successors(&expected.parents, taxon);
        const IdSpan b = graph_successors(&found.parents, taxon);
        REQUIRE(taxon_entity(&found, taxon) == taxon_entity(&expected, taxon) &&
                    a.count == b.count && memcmp(a.at, b.at, a.count * sizeof *a.at) == 0,
                "taxon %u differs", taxon);
    }
    const IdSpan parents =
        graph_successors(&found.parents, taxonomy_find(&found, world_concept(world, "A1400")));
    ck_assert(ids_contain(parents.at, parents.count,
                          taxonomy_find(&found, world_concept(world, "E1401"))));
    auto_solver.close(shared.solver);
    trial_close(&alone);
}
END_TEST

START_TEST(a_model_counts_copies_and_names_blockers) {
    Trial trial = trial_open(world_open("A ⊑ ≥1000 r.A\nA(a)\na ≈ b"));
    World *world = trial.world;
    const Theory none = trial_theory(&trial, NULL, 0);
    AutoModel model;
    bool satisfiable;
    REQUIRE_OK(
        auto_find_model(trial.solver, &none, &world->task, &world->arena, &satisfiable, &model));
    ck_assert(satisfiable);
    ck_assert_uint_eq(model.elements.count, 3);
    ck_assert_uint_eq(model.elements.at[0].individuals.count, 2);
    ck_assert_uint_eq(model.elements.at[1].copies, 1000);
    ck_assert_uint_eq(model.elements.at[1].blocker, ID_NONE);
    ck_assert_uint_eq(model.elements.at[2].blocker, 1);
    ck_assert_uint_eq(model.edges.count, 2);
    trial_close(&trial);
}
END_TEST

// G has so many joins that it leaves them to their partners, and it is derived after those.
START_TEST(a_general_class_that_comes_late_completes_its_definitions) {
    Console *console = console_open(true);
    char line[64];
    for (unsigned i = 0; i < 200; i++) {
        snprintf(line, sizeof line, "G ⊓ P%u ⊑ D%u", i, i);
        console_run(console, line);
    }
    console_run(console, "A ⊑ P7 ⊓ B\nB ⊑ C\nC ⊑ E ⊔ F\nE ⊔ F ⊑ G\nH ⊑ ∃r.A\n∃r.D7 ⊑ I");
    ASSERT_CONTAINS(console_run(console, "entails H ⊑ I"), "\"answer\":true");
    ASSERT_CONTAINS(console_run(console, "parents A"), "D7");
    console_close(console);
}
END_TEST

SUITE(auto_cases, a_general_class_that_comes_late_completes_its_definitions,
      large_numbers_are_arithmetic, a_fractional_solution_is_none, the_parent_is_counted,
      long_shapes_cost_about_linear_work, wide_restrictions_do_not_multiply,
      a_hard_search_ends_right, a_wide_conjunction_needs_every_part,
      a_question_wakes_only_its_neighbourhood, edits_without_a_question_between_them_all_count,
      two_threads_find_the_same_hierarchy, a_model_counts_copies_and_names_blockers)
