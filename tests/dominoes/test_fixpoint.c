// The OBDDs against Definition 5, worked out on explicit sets of dominoes.
#include "core/engines/dominoes/dominoes.h"
#include "tests/calculi/verdicts.h"

enum { MOST_VARIABLES = 14, MOST_DOMINOES = 1 << MOST_VARIABLES, EVEN_BITS = 0x5555 };

// A domino is the set of its true variables.
typedef struct Explicit {
    const DominoTerminology *terminology;
    uint32_t all;
    uint32_t first_half; // a mask
    bool has[MOST_DOMINOES];
} Explicit;

static bool holds(uint32_t domino, DominoLiteral literal) {
    return ((domino >> (literal / 2)) & 1) != literal % 2;
}

// R ⊢ U, and A ∈ B for an existential, or A ∉ B for a universal.
static bool is_partner(const Explicit *set, uint32_t domino, const DominoSymbol *restriction) {
    VEC_EACH (const DominoLiteral, role, &restriction->roles)
        if (!holds(domino, *role))
            return false;
    const Store *store = set->terminology->store;
    const bool negated = expr_op(store, restriction->filler) == OP_NOT;
    const Concept name =
        negated ? expr_operand(store, restriction->filler, 0) : restriction->filler;
    const bool in_second =
        name == EXPR_TOP ||
        (name != EXPR_BOTTOM && holds(domino, 4 * map_get(&set->terminology->symbol_of, name) + 2));
    return (in_second != negated) == (restriction->kind == DOMINO_SOME);
}

static bool needs_partner(const Explicit *set, uint32_t domino, uint32_t id) {
    return holds(domino, 4 * id) == (set->terminology->symbols.at[id].kind == DOMINO_SOME);
}

static bool is_initial(const Explicit *set, uint32_t domino) {
    VEC_EACH (const DominoAxiom, axiom, &set->terminology->axioms) {
        bool satisfied = false;
        VEC_EACH (const DominoLiteral, literal, &axiom->literals)
            satisfied |= holds(domino, *literal);
        if (!satisfied)
            return false;
    }
    for (uint32_t id = 0; id < set->terminology->symbols.count; id++) {
        const DominoSymbol *symbol = &set->terminology->symbols.at[id];
        if (symbol->roles.count && is_partner(set, domino, symbol) &&
            !needs_partner(set, domino, id))
            return false;
    }
    return true;
}

static void eliminate(Explicit *set) {
    static uint32_t supported[MOST_DOMINOES]; // by first half: a bit for each restriction
    static Explicit before;
    const uint32_t symbols = set->terminology->symbols.count;
    before = *set;
    memset(supported, 0, sizeof supported);
    for (uint32_t domino = 0; domino < set->all; domino++)
        for (uint32_t id = 0; before.has[domino] && id < symbols; id++)
            if (set->terminology->symbols.at[id].roles.count == 0 ||
                is_partner(set, domino, &set->terminology->symbols.at[id]))
                supported[domino & set->first_half] |= 1u << id;
    for (uint32_t domino = 0; domino < set->all; domino++) {
        set->has[domino] &= before.has[(domino & EVEN_BITS) << 1 | (domino >> 1 & EVEN_BITS)];
        for (uint32_t id = 0; set->has[domino] && id < symbols; id++)
            if (needs_partner(set, domino, id) && !(supported[domino & set->first_half] >> id & 1))
                set->has[domino] = false;
    }
}

static void check_same(const Explicit *set, const DominoRun *run, World *world) {
    uint32_t count = 0;
    for (uint32_t domino = 0; domino < set->all; domino++)
        count += set->has[domino];
    REQUIRE(diagram_count(set->terminology, &run->dominoes) == count, "%s", world_dump(world));
    for (uint32_t rank = 0; rank < count; rank += 1 + count / 200) {
        uint64_t domino = 0;
        diagram_domino(set->terminology, &run->dominoes, rank, &domino);
        REQUIRE(set->has[domino], "%s", world_dump(world));
    }
    VEC_EACH (const DominoEvent, event, &run->events)
        REQUIRE(!event->example || !set->has[*event->example], "%s", world_dump(world));
}

// Whether the terminology was small enough.
static bool check_rounds(World *world) {
    static Explicit set;
    DominoRun *run = calculus_open_world(&dominoes_calculus, world, &(EngineOptions){0});
    const bool fits = domino_variable_count(&run->terminology) <= MOST_VARIABLES;
    set = (Explicit){.terminology = &run->terminology};
    set.all = fits ? 1u << domino_variable_count(&run->terminology) : 0;
    for (uint32_t id = 0; fits && id < run->terminology.symbols.count; id++)
        set.first_half |= (uint32_t)(run->terminology.symbols.at[id].kind != DOMINO_ROLE) << 2 * id;
    for (uint32_t domino = 0; domino < set.all; domino++)
        set.has[domino] = is_initial(&set, domino);
    while (fits && run->phase < DOMINO_COMPILING) {
        REQUIRE_OK(dominoes_calculus.step(run, &world->task));
        check_same(&set, run, world);
        eliminate(&set);
    }
    dominoes_calculus.close(run);
    world_close(world);
    return fits;
}

START_TEST(each_round_is_that_of_definition_5) {
    const Shape shape = {.classes = 2, .roles = 1, .axioms = 3, .depth = 1, .largest_number = 1};
    uint32_t checked = 0;
    for (uint32_t seed = 0; seed < test_rounds(60); seed++)
        checked += check_rounds(world_generate(seed, &shape));
    ck_assert_uint_gt(checked, 20);
    ck_assert(check_rounds(world_open("role h\nP ⊑ ∃h.D\nD ⊑ ∀h⁻.G\nD ⊓ G ⊑ ⊥")));
}
END_TEST

static uint64_t largest_diagram(const char *document) {
    World *world = world_open(document);
    DominoRun *run = calculus_open_world(&dominoes_calculus, world, &(EngineOptions){0});
    calculus_finish(&dominoes_calculus, world, run);
    const uint64_t nodes = run->counters.most_nodes;
    dominoes_calculus.close(run);
    world_close(world);
    return nodes;
}

// Stated level by level, a binary tree would need 2⁶⁴ nodes in the order of first occurrence.
START_TEST(a_hierarchy_stays_small) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer document = buffer_new(&arena);
    for (uint32_t i = 2; i < 128; i++)
        buffer_printf(&document, "A%u ⊑ A%u\n", i, i / 2);
    ck_assert_uint_lt(largest_diagram(buffer_string(&document)), 20000);
    arena_free(&arena);
}
END_TEST

START_TEST(runs_do_not_disturb_each_other) {
    World *worlds[] = {world_open("role r\n⊤ ⊑ ∃r.A\nA ⊑ ∀r⁻.B\nB ⊑ ⊥"),
                       world_open("role r, s\nA ⊑ ≥2 r.B\ns ⊑ r\nA(a)")};
    void *runs[COUNT_OF(worlds)];
    for (size_t i = 0; i < COUNT_OF(worlds); i++)
        runs[i] = calculus_open_world(&dominoes_calculus, worlds[i], &(EngineOptions){0});
    for (size_t turn = 0; turn < 40; turn++)
        REQUIRE_OK(dominoes_calculus.step(runs[turn % 2], &worlds[turn % 2]->task));
    for (size_t i = 0; i < COUNT_OF(worlds); i++) {
        ck_assert_int_eq(dominoes_calculus.state(runs[i]).verdict,
                         i ? VERDICT_SATISFIABLE : VERDICT_UNSATISFIABLE);
        dominoes_calculus.close(runs[i]);
        world_close(worlds[i]);
    }
}
END_TEST

static const char explosive[] = "role r\n⊤ ⊑ ≥9 r.A ⊓ ≥9 r.B ⊓ ≤9 r.C ⊓ ≤9 r.D";

START_TEST(limits_end_an_operation_midway) {
    World *world = world_open(explosive);
    void *run = calculus_open_world(&dominoes_calculus, world, &(EngineOptions){0});
    const size_t used = world->heap.used;
    const uint64_t start = world->task.work, outer = task_narrow(&world->task, 50000);
    ck_assert_int_eq(dominoes_calculus.step(run, &world->task), STATUS_OUT_OF_WORK);
    ck_assert_uint_eq(world->task.work, start + 50001);
    task_widen(&world->task, outer);
    ck_assert_uint_eq(world->heap.used, used);
    world->heap.limit = used + (4 << 20);
    ck_assert_int_eq(dominoes_calculus.step(run, &world->task), STATUS_NO_MEMORY);
    ck_assert_uint_eq(world->heap.used, used);
    dominoes_calculus.close(run);
    world_close(world);
}
END_TEST

START_TEST(too_many_variables_are_unknown) {
    Console *console = console_open(false);
    console_run(console, "set engine dominoes\nrole r\n⊤ ⊑ ≥1000000 r.A");
    ASSERT_CONTAINS(console_run(console, "consistent"), "more than 16000 variables");
    ck_assert_int_eq(console_status(console), 3);
    console_close(console);
}
END_TEST

static const char small[] = "role r\nA ⊑ ∃r.B ⊓ ≤1 r.⊤\nA(a)\nr(a, b)\n(¬B)(b)";

START_TEST(survives_interruptions) {
    check_interruptions(ENGINE_DOMINOES, "role r\nA ⊑ ∃r.B\nB ⊑ ∀r⁻.¬A\nA(a)", &(EngineOptions){0},
                        5);
    check_interruptions(ENGINE_DOMINOES, small, &(EngineOptions){0}, 101);
}
END_TEST

START_TEST(survives_failing_allocations) {
    check_failing_allocations(ENGINE_DOMINOES, "role r\nA ⊑ ≤1 r.⊤\nA(a)", &(EngineOptions){0}, 1);
}
END_TEST

START_TEST(does_not_depend_on_ids) {
    check_independence_of_ids(ENGINE_DOMINOES, small);
}
END_TEST

SUITE(dominoes_fixpoint, each_round_is_that_of_definition_5, a_hierarchy_stays_small,
      runs_do_not_disturb_each_other, limits_end_an_operation_midway,
      too_many_variables_are_unknown, survives_interruptions, survives_failing_allocations,
      does_not_depend_on_ids)
