// The engine against superposition and against clingo, on generated knowledge bases.
#include "tests/datalog/loaded.h"
#include "views/datalog/datalog.h"

// A seed that takes more work than this is passed over; the tests see to it that few are.
enum { TICKS = 150000 };

static void allow_work(World *world) {
    task_widen(&world->task, 0);
    task_narrow(&world->task, TICKS);
}

static bool finished(Status status) {
    REQUIRE(status == STATUS_OK || status == STATUS_OUT_OF_WORK, "%s", status_text(status));
    return status == STATUS_OK;
}

// By superposition alone. EXPR_NONE asks for inconsistency.
static Status follows(Loaded *loaded, Expr axiom, bool *holds) {
    World *world = loaded->world;
    Goal goal;
    allow_work(world);
    TRY(goal_of(&world->arena, &loaded->translation, &world->task, axiom, &goal));
    *holds = true;
    VEC_EACH (const Denial, denial, &goal.denials) {
        Statements statements = {0};
        const Theory denied = theory_of(world->store, &denial->statements);
        TRY(statements_append(&world->arena, &statements, &loaded->translation.theory));
        TRY(statements_append(&world->arena, &statements, &denied));
        const Theory theory = theory_of(world->store, &statements);
        RunState end;
        AxiomId culprit;
        TRY(calculus_decide(&superposition_calculus, &theory, &(EngineOptions){0}, &world->task,
                            &end, &culprit));
        *holds &= end.verdict == VERDICT_UNSATISFIABLE;
    }
    return STATUS_OK;
}

static Expr any_of(Random *random, const Exprs *exprs) {
    return exprs->at[random_below(random, exprs->count)];
}

// A ground atom, and the axiom that says the same.
static Status make_fact(Loaded *loaded, Random *random, Expr *atom, Expr *axiom) {
    const Signature *signature = &loaded->signature;
    Store *store = loaded->world->store;
    const Individual a = any_of(random, &signature->individuals);
    const Individual b = any_of(random, &signature->individuals);
    const uint32_t kind = random_below(random, 8);
    if (kind < 2) {
        TRY(MAKE(store, kind ? OP_SAME_ATOM : OP_DIFFERENT_ATOM, atom, a, b));
        return a == b ? make_fact(loaded, random, atom, axiom)
                      : MAKE(store, kind ? OP_SAME : OP_DIFFERENT, axiom, a, b);
    }
    if (kind < 5) {
        const Role role = any_of(random, &signature->roles);
        TRY(MAKE(store, OP_ROLE_ATOM, atom, role, a, b));
        return MAKE(store, OP_ROLE_ASSERTION, axiom, role, a, b);
    }
    Concept concept = any_of(random, &signature->classes);
    if (random_below(random, 4) == 0)
        TRY(concept_not(store, concept, &concept));
    TRY(MAKE(store, OP_CLASS_ATOM, atom, concept, a));
    return MAKE(store, OP_CLASS_ASSERTION, axiom, concept, a);
}

static Status derives(Loaded *loaded, Expr atom, bool *holds) {
    World *world = loaded->world;
    Database *database;
    DatalogDerivation derivation;
    TRY(datalog_inspect(loaded->solver, &(DatalogQuestion){0}, true, &world->task, &database));
    const Status status = datalog_derive(database, atom, &world->task, &world->arena, &derivation);
    datalog_close(database);
    *holds = derivation.entailed;
    return status;
}

static Status compare_fact(Loaded *loaded, Random *random, uint32_t *entailed) {
    World *world = loaded->world;
    Expr atom, axiom, body;
    bool expected, derived;
    const char *rows;
    TRY(make_fact(loaded, random, &atom, &axiom));
    TRY(MAKE(world->store, OP_BODY, &body, atom));
    TRY(follows(loaded, axiom, &expected));
    allow_work(world);
    TRY(loaded_try(loaded, &(Query){.disjuncts = {&body, 1, 1}, .limit = ID_NONE}, &rows));
    TRY(derives(loaded, atom, &derived));
    Buffer text = buffer_new(&world->arena);
    write_functional(world->store, axiom, &text);
    REQUIRE(expected == (*rows != '\0') && expected == derived, "%s %s follow from\n%s", text.bytes,
            expected ? "does" : "does not", world_dump(world));
    *entailed += expected;
    return STATUS_OK;
}

static Status compare_consistency(Loaded *loaded, bool *consistent) {
    World *world = loaded->world;
    bool inconsistent;
    RunState end;
    AxiomId culprit;
    TRY(follows(loaded, EXPR_NONE, &inconsistent));
    allow_work(world);
    TRY(datalog_solver.satisfiable(loaded->solver, &(Theory){0}, &world->task, consistent));
    allow_work(world);
    TRY(calculus_decide(&datalog_calculus, &loaded->translation.theory, &(EngineOptions){0},
                        &world->task, &end, &culprit));
    REQUIRE(*consistent != inconsistent && *consistent == (end.verdict == VERDICT_SATISFIABLE),
            "this is %sconsistent:\n%s", inconsistent ? "in" : "", world_dump(world));
    return STATUS_OK;
}

static Status compare_facts(Loaded *loaded, uint64_t seed, uint32_t *entailed) {
    const Signature *signature = &loaded->signature;
    bool consistent;
    Random random = {seed};
    TRY(compare_consistency(loaded, &consistent));
    if (!consistent || signature->individuals.count < 2 || !signature->roles.count ||
        !signature->classes.count)
        return STATUS_OK;
    for (uint32_t i = 0; i < 8; i++)
        TRY(compare_fact(loaded, &random, entailed));
    return STATUS_OK;
}

START_TEST(ground_facts_agree_with_superposition) {
    const uint32_t rounds = test_rounds(100);
    uint32_t decided = 0, entailed = 0;
    for (uint32_t seed = 0; seed < rounds; seed++) {
        const EngineOptions options = {.transformation = seed % 7 == 0 ? TRANSFORMATION_PLAIN : 0,
                                       .transitivity = seed % 5 == 0,
                                       .precedence_seed = seed % 3 ? 0 : seed};
        Loaded loaded = loaded_open(world_with_data(seed), &options);
        decided += finished(compare_facts(&loaded, seed, &entailed));
        loaded_close(&loaded);
    }
    ck_assert_uint_gt(decided, rounds - rounds / 4);
    ck_assert_uint_gt(entailed, rounds / 2);
}
END_TEST

static bool has_link(const Links *links, Expr from, Expr to) {
    VEC_EACH (const Link, link, links)
        if (link->from == from && link->to == to)
            return true;
    return false;
}

static Status compare_hierarchy(Loaded *loaded) {
    World *world = loaded->world;
    const IdSpan classes = ids_span(&loaded->signature.classes);
    const IdSpan individuals = ids_span(&loaded->signature.individuals);
    Links links = {0};
    bool holds;
    allow_work(world);
    TRY(datalog_solver.satisfiable(loaded->solver, &(Theory){0}, &world->task, &holds));
    if (!holds)
        return STATUS_OK;
    TRY(datalog_solver.classify(loaded->solver, classes, &world->task, &world->arena, &links));
    TRY(datalog_solver.realize(loaded->solver, classes, individuals, &world->task, &world->arena,
                               &links));
    VEC_EACH (const Concept, super, &classes) {
        Expr axiom;
        VEC_EACH (const Concept, sub, &classes) {
            TRY(MAKE(world->store, OP_SUBCLASS, &axiom, *sub, *super));
            TRY(follows(loaded, axiom, &holds));
            REQUIRE(holds == (sub == super || has_link(&links, *sub, *super) ||
                              has_link(&links, *sub, EXPR_BOTTOM) ||
                              has_link(&links, EXPR_TOP, *super)),
                    "%s ⊑ %s in\n%s", leaf_text(world->store, *sub),
                    leaf_text(world->store, *super), world_dump(world));
        }
        VEC_EACH (const Individual, individual, &individuals) {
            TRY(MAKE(world->store, OP_CLASS_ASSERTION, &axiom, *super, *individual));
            TRY(follows(loaded, axiom, &holds));
            REQUIRE(holds == has_link(&links, *individual, *super), "%s(%s) in\n%s",
                    leaf_text(world->store, *super), leaf_text(world->store, *individual),
                    world_dump(world));
        }
    }
    return STATUS_OK;
}

START_TEST(hierarchies_agree_with_superposition) {
    const uint32_t rounds = test_rounds(40);
    uint32_t decided = 0;
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Loaded loaded = loaded_open(world_with_data(1000000 + seed), NULL);
        decided += finished(compare_hierarchy(&loaded));
        loaded_close(&loaded);
    }
    ck_assert_uint_gt(decided, rounds - rounds / 4);
}
END_TEST

static const char *cautious_consequences(Loaded *loaded) {
    World *world = loaded->world;
    Database *database;
    Buffer program = buffer_new(&world->arena);
    task_widen(&world->task, 0);
    REQUIRE_OK(
        datalog_inspect(loaded->solver, &(DatalogQuestion){0}, false, &world->task, &database));
    REQUIRE_OK(write_clingo(database, &world->task, &program));
    datalog_close(database);
    int status;
    const char *output = shell(&status, "clingo --enum-mode=cautious --quiet=1 -V0 %s 2>&1",
                               temp_file("program.lp", program.bytes));
    enum { UNSATISFIABLE = 20, EXHAUSTED = 30 };
    REQUIRE((status == UNSATISFIABLE || status == EXHAUSTED) && !strstr(output, "info"),
            "clingo said\n%s\nof\n%s", output, world_dump(world));
    Strings words = {0};
    for (size_t length; (length = strcspn(output, " \n"));
         output += length + (output[length] == ' '))
        REQUIRE_OK(VEC_PUSH(&world->arena, &words, arena_string(&world->arena, output, length)));
    return status == UNSATISFIABLE ? "inconsistent" : sorted_words(world, &words, " ");
}

START_TEST(judged_clingo_has_the_same_cautious_consequences) {
    static const char *const rules[] = {
        "s(?y, ?x) :- r(?x, ?y), A(?y)", "A(?x) ∨ B(?y) :- s(?x, ?y)",
        "?x ≈ ?y :- r(?x, c), s(?y, c)", "B(a) :- r(?x, ?y), ?x ≉ ?y"};
    const uint32_t rounds = test_rounds(60);
    uint32_t decided = 0;
    for (uint32_t seed = 0; seed < rounds; seed++) {
        World *world = world_with_data(2000000 + seed);
        if (seed % 3 == 0)
            REQUIRE_OK(kb_add(world->kb, &world->task,
                              world_axiom(world, rules[seed / 12 % COUNT_OF(rules)]), (Source){0}));
        Loaded loaded = loaded_open(world, NULL);
        const char *ours;
        allow_work(world);
        if (finished(loaded_facts(&loaded, &ours))) {
            const char *theirs = cautious_consequences(&loaded);
            REQUIRE(strcmp(ours, theirs) == 0, "ours: %s\nclingo's: %s\n%s", ours, theirs,
                    world_dump(world));
            decided++;
        }
        loaded_close(&loaded);
    }
    ck_assert_uint_gt(decided, rounds - rounds / 4);
}
END_TEST

START_TEST(magic_sets_change_no_answer) {
    static const char *const queries[] = {
        "q(?x) :- r(a, ?x), A(?x)", "q(?x, ?y) :- s(?x, b), r(?x, ?y), B(?y)",
        "q(?x) :- s(?x, c) | A(b), B(?x)", "q(?x) :- r(?y, ?x), s(a, ?y), C(a)"};
    const Shape shape = {.classes = 3, .roles = 2, .individuals = 4, .axioms = 12, .depth = 1};
    uint32_t answered = 0;
    for (uint32_t seed = 0; seed < test_rounds(100); seed++) {
        Loaded with = loaded_open(world_generate(seed, &shape), NULL);
        Loaded without =
            loaded_open(world_generate(seed, &shape), &(EngineOptions){.no_magic_sets = true});
        for (size_t i = 0; i < COUNT_OF(queries); i++) {
            const char *query = queries[(seed + i) % COUNT_OF(queries)];
            const char *rows = loaded_answer(&with, query);
            REQUIRE(strcmp(rows, loaded_answer(&without, query)) == 0, "%s in\n%s", query,
                    world_dump(with.world));
            answered += *rows && *rows != 'i';
        }
        loaded_close(&with);
        loaded_close(&without);
    }
    ck_assert_uint_gt(answered, 10);
}
END_TEST

SUITE(datalog_properties, ground_facts_agree_with_superposition,
      hierarchies_agree_with_superposition, judged_clingo_has_the_same_cautious_consequences,
      magic_sets_change_no_answer)
