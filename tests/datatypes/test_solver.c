#include <stdio.h>

#include "tests/datatypes/data.h"

enum { PROPERTIES = 4, VALUES = 3, MOST = 7 };

static const char *const ranges[] = {
    "rdfs:Literal",
    "xsd:integer",
    "xsd:boolean",
    "xsd:positiveInteger",
    "DataOneOf(\"0\"^^xsd:int \"true\"^^xsd:boolean)",
    "DataOneOf(\"1.0\"^^xsd:decimal)",
    "DataOneOf(\"0\"^^xsd:byte)",
    "DataOneOf(\"1\"^^xsd:boolean)",
};

// Questions over a few values. If `closed`, no property has any other.
typedef struct Puzzle {
    World *world;
    DataSolver *solver;
    Expr properties[PROPERTIES], values[VALUES];
    Exprs axioms;
    DataRestriction restrictions[MOST];
    uint32_t count;
} Puzzle;

static Expr property_named(World *world, uint32_t number) {
    char name[16];
    Expr property;
    REQUIRE_OK(store_name(world->store, OP_DATA_PROPERTY, name,
                          (size_t)snprintf(name, sizeof name, "p%u", number), &property));
    return property;
}

static Expr integer(World *world, uint32_t number) {
    char text[32];
    snprintf(text, sizeof text, "%u^^integer", number);
    return data_literal(world, text);
}

static void tell(Puzzle *puzzle, Op op, Expr a, Expr b) {
    Expr axiom;
    bool accepted;
    REQUIRE_OK(store_make(puzzle->world->store, op, 0, (Expr[]){a, b}, b ? 2 : 1, &axiom));
    REQUIRE_OK(data_solver_tell(puzzle->solver, &puzzle->world->task, axiom, &accepted));
    REQUIRE_OK(VEC_PUSH(&puzzle->world->arena, &puzzle->axioms, axiom));
}

static Puzzle puzzle_open(World *world) {
    Puzzle puzzle = {world, .values = {integer(world, 0), integer(world, 1),
                                       data_literal(world, "true^^boolean")}};
    REQUIRE_OK(data_solver_open(world->store, &puzzle.solver));
    for (uint32_t i = 0; i < PROPERTIES; i++)
        puzzle.properties[i] = property_named(world, i);
    return puzzle;
}

static DataAnswer ask(Puzzle *puzzle, DataQuestion question) {
    DataAnswer answer;
    REQUIRE_OK(data_solver_ask(puzzle->solver, &puzzle->world->task, &question, &answer));
    return answer;
}

static bool has(const PropertyValue *pairs, uint32_t count, Expr property, Expr literal) {
    for (uint32_t i = 0; i < count; i++)
        if (pairs[i].property == property && pairs[i].literal == literal)
            return true;
    return false;
}

static bool meets(Puzzle *puzzle, const PropertyValue *pairs, uint32_t count,
                  DataRestriction restriction) {
    uint32_t counted = 0;
    for (uint32_t i = 0; i < count; i++) {
        Truth inside;
        if (pairs[i].property != restriction.property)
            continue;
        REQUIRE_OK(range_contains(data_solver_datatypes(puzzle->solver), &puzzle->world->task,
                                  restriction.range, pairs[i].literal, &inside));
        counted += (inside == TRUTH_TRUE) != restriction.negated;
    }
    return restriction.at_most ? counted <= restriction.n : counted >= restriction.n;
}

// `wanted` has a bit for each restriction that must hold.
static bool is_model(Puzzle *puzzle, const PropertyValue *pairs, uint32_t count, uint32_t wanted) {
    bool holds = true;
    for (uint32_t i = 0; i < puzzle->axioms.count && holds; i++) {
        const Op op = expr_op(puzzle->world->store, puzzle->axioms.at[i]);
        const Expr *operands = expr_operands(puzzle->world->store, puzzle->axioms.at[i]).at;
        if (op == OP_DATA_FUNCTIONAL)
            holds = meets(puzzle, pairs, count,
                          (DataRestriction){operands[0], EXPR_RDFS_LITERAL, 1, true, false});
        else if (op == OP_DATA_RANGE)
            holds = meets(puzzle, pairs, count,
                          (DataRestriction){operands[0], operands[1], 0, true, true});
        for (uint32_t j = 0; j < count && op <= OP_DISJOINT_DATA_PROPERTIES; j++)
            if (pairs[j].property == operands[0])
                holds &= has(pairs, count, operands[1], pairs[j].literal) ==
                         (op == OP_SUB_DATA_PROPERTY);
    }
    for (uint32_t i = 0; i < puzzle->count && holds; i++)
        holds = !(wanted >> i & 1) || meets(puzzle, pairs, count, puzzle->restrictions[i]);
    return holds;
}

static bool has_model(Puzzle *puzzle, uint32_t wanted) {
    for (uint32_t choice = 0; choice < 1 << PROPERTIES * VALUES; choice++) {
        PropertyValue pairs[PROPERTIES * VALUES];
        uint32_t count = 0;
        for (uint32_t i = 0; i < PROPERTIES * VALUES; i++)
            if (choice >> i & 1)
                pairs[count++] =
                    (PropertyValue){puzzle->properties[i / VALUES], puzzle->values[i % VALUES]};
        if (is_model(puzzle, pairs, count, wanted))
            return true;
    }
    return false;
}

static void pose(Puzzle *puzzle, Random *random, const Expr *choices) {
    static const Op ops[] = {OP_SUB_DATA_PROPERTY, OP_SUB_DATA_PROPERTY,
                             OP_DISJOINT_DATA_PROPERTIES, OP_DATA_FUNCTIONAL, OP_DATA_RANGE};
    Expr all;
    REQUIRE_OK(store_make(puzzle->world->store, OP_DATA_ONE_OF, 0, puzzle->values, VALUES, &all));
    for (uint32_t i = random_below(random, 5); i > 0; i--) {
        const Op op = ops[random_below(random, COUNT_OF(ops))];
        const Expr other = op == OP_DATA_RANGE
                               ? choices[random_below(random, COUNT_OF(ranges))]
                               : puzzle->properties[random_below(random, PROPERTIES)];
        tell(puzzle, op, puzzle->properties[random_below(random, PROPERTIES)],
             op == OP_DATA_FUNCTIONAL ? EXPR_NONE : other);
    }
    for (uint32_t i = random_below(random, 2) * PROPERTIES; i < PROPERTIES; i++)
        tell(puzzle, OP_DATA_RANGE, puzzle->properties[i], all);
    puzzle->count = 2 + random_below(random, MOST - 1);
    for (uint32_t i = 0; i < puzzle->count; i++) {
        const bool at_most = random_below(random, 3) == 0;
        puzzle->restrictions[i] = (DataRestriction){
            puzzle->properties[random_below(random, PROPERTIES)],
            choices[random_below(random, COUNT_OF(ranges))],
            at_most ? random_below(random, 3) : 1 + (random_below(random, 6) == 0), at_most,
            random_below(random, 4) == 0};
    }
}

static void check_witness(Puzzle *puzzle, const DataAnswer *answer, uint32_t seed) {
    PropertyValue rest[64];
    REQUIRE(is_model(puzzle, answer->witness, answer->witness_count, ~0U), "seed %u: no model",
            seed);
    for (uint32_t gone = 0; gone < answer->witness_count; gone++) {
        memcpy(rest, answer->witness, answer->witness_count * sizeof *rest);
        rest[gone] = rest[answer->witness_count - 1];
        REQUIRE(!is_model(puzzle, rest, answer->witness_count - 1, ~0U), "seed %u: a spare value",
                seed);
    }
}

START_TEST(answers_agree_with_brute_force) {
    World *world = world_open("");
    Expr choices[COUNT_OF(ranges)];
    uint32_t refuted = 0, rounds = test_rounds(600);
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        choices[i] = data_range(world, ranges[i]);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Puzzle puzzle = puzzle_open(world);
        pose(&puzzle, &(Random){seed}, choices);
        const bool first =
            ask(&puzzle, (DataQuestion){puzzle.restrictions, .count = puzzle.count}).satisfiable;
        const DataAnswer answer =
            ask(&puzzle, (DataQuestion){puzzle.restrictions, puzzle.count, .wants_witness = true});
        uint32_t core = 0;
        VEC_EACH (const uint32_t, position, &answer.core)
            core |= 1U << *position;
        REQUIRE(first == answer.satisfiable, "seed %u: two answers", seed);
        if (answer.satisfiable)
            check_witness(&puzzle, &answer, seed);
        else
            REQUIRE(!has_model(&puzzle, core), "seed %u: the core has a model", seed);
        refuted += !answer.satisfiable;
        data_solver_close(puzzle.solver);
    }
    ck_assert(refuted > rounds / 5 && refuted < rounds * 4 / 5);
    world_close(world);
}
END_TEST

START_TEST(large_numbers_are_arithmetic) {
    World *world = world_open("");
    Puzzle puzzle = puzzle_open(world);
    const Expr *p = puzzle.properties, shorts = data_range(world, "xsd:short");
    tell(&puzzle, OP_DISJOINT_DATA_PROPERTIES, p[0], p[1]);
    DataRestriction needs[] = {{p[2], shorts, 9, false, false},
                               {p[0], shorts, 60000, false, false},
                               {p[1], data_range(world, "xsd:unsignedByte"), 1, false, false},
                               {p[1], shorts, 5536, false, false}};
    const uint64_t before = world->task.work;
    ck_assert(ask(&puzzle, (DataQuestion){needs, .count = 4}).satisfiable);
    needs[3].n++;
    ck_assert(spans_equal(ask(&puzzle, (DataQuestion){needs, .count = 4}).core,
                          (IdSpan){(uint32_t[]){1, 3}, 2}));
    ck_assert_uint_lt(world->task.work - before, 5000);
    data_solver_close(puzzle.solver);
    world_close(world);
}
END_TEST

START_TEST(many_values_and_many_properties_stay_cheap) {
    enum { COUNT = 4000, BELOW = 80 };
    World *world = world_open("");
    Puzzle puzzle = puzzle_open(world);
    const Expr *p = puzzle.properties, integers = data_range(world, "xsd:int");
    DataRestriction *all;
    REQUIRE_OK(NEW(&world->arena, all, COUNT + 2));
    for (uint32_t i = 0; i < COUNT; i++)
        all[i] = (DataRestriction){p[0], integer(world, i), 1, false, false};
    all[COUNT] = (DataRestriction){p[0], integers, COUNT + 5, false, false};
    all[COUNT + 1] = (DataRestriction){p[0], EXPR_RDFS_LITERAL, COUNT + 5, true, false};
    ck_assert_uint_eq(
        ask(&puzzle, (DataQuestion){all, COUNT + 2, .wants_witness = true}).witness_count,
        COUNT + 5);
    tell(&puzzle, OP_DATA_FUNCTIONAL, p[1], EXPR_NONE);
    for (uint32_t i = 0; i < BELOW; i++) {
        all[i] = (DataRestriction){property_named(world, 10 + i), integers, 1, false, false};
        tell(&puzzle, OP_SUB_DATA_PROPERTY, all[i].property, p[1]);
    }
    ck_assert_uint_eq(ask(&puzzle, (DataQuestion){all, BELOW, .wants_witness = true}).witness_count,
                      BELOW + 1);
    ck_assert_uint_lt(world->task.work, UINT64_C(100) * COUNT);
    data_solver_close(puzzle.solver);
    world_close(world);
}
END_TEST

START_TEST(everyday_questions_allocate_nothing) {
    World *world = world_open("");
    Puzzle puzzle = puzzle_open(world);
    const Expr *p = puzzle.properties;
    tell(&puzzle, OP_DATA_RANGE, p[0], data_range(world, "xsd:byte"));
    tell(&puzzle, OP_DATA_FUNCTIONAL, p[0], EXPR_NONE);
    DataRestriction facts[] = {{p[0], puzzle.values[0], 1, false, false},
                               {p[1], EXPR_XSD_STRING, 1, false, false}};
    ck_assert(ask(&puzzle, (DataQuestion){facts, .count = 2}).satisfiable);
    const size_t before = world->heap.allocations;
    ck_assert(ask(&puzzle, (DataQuestion){facts, .count = 2}).satisfiable);
    ck_assert_uint_eq(world->heap.allocations, before);
    data_solver_close(puzzle.solver);
    world_close(world);
}
END_TEST

static bool is_taken(void *taken, Expr literal) {
    return bitset_has(taken, literal);
}

START_TEST(witnesses_avoid_what_is_taken_while_they_can) {
    static const struct {
        const char *range;
        uint32_t different;
    } cases[] = {
        {"DataUnionOf(xsd:byte xsd:boolean)", 258}, {"xsd:string", 400}, {"xsd:integer", 400}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        World *world = world_open("");
        Puzzle puzzle = puzzle_open(world);
        const DataRestriction need = {puzzle.properties[0], data_range(world, cases[i].range), 1,
                                      false, false};
        BitSet taken = {0};
        for (uint32_t element = 0; element < 400; element++) {
            const DataAnswer answer =
                ask(&puzzle, (DataQuestion){&need, 1, true, is_taken, &taken});
            REQUIRE(answer.witness_count == 1 && is_taken(&taken, answer.witness->literal) ==
                                                     (element >= cases[i].different),
                    "%s: element %u", cases[i].range, element);
            REQUIRE_OK(bitset_add(&world->arena, &taken, answer.witness->literal));
        }
        data_solver_close(puzzle.solver);
        world_close(world);
    }
}
END_TEST

START_TEST(top_bottom_and_opaque) {
    World *world = world_open("");
    Puzzle puzzle = puzzle_open(world);
    const Expr *p = puzzle.properties, booleans = data_range(world, "xsd:boolean"),
               unknown = data_range(world, "xsd:QName");
    const Expr odd = data_literal(world, "one^^int");
    const struct {
        DataRestriction restrictions[2];
        bool satisfiable;
    } cases[] = {
        {{{EXPR_TOP_DATA_PROPERTY, booleans, 2, false, false},
          {EXPR_TOP_DATA_PROPERTY, booleans, 2, true, false}},
         true},
        {{{p[0], booleans, 1, false, false}, {EXPR_TOP_DATA_PROPERTY, booleans, 1, true, false}},
         false},
        {{{p[0], booleans, 1, false, false}, {p[2], booleans, 1, false, false}}, false},
        {{{p[0], odd, 1, false, false}, {p[0], puzzle.values[1], 1, false, false}}, true},
        {{{p[0], odd, 1, false, false}, {p[1], odd, 0, true, false}}, false},
        {{{p[0], odd, 1, false, false}, {p[1], booleans, 1, false, false}}, true},
        {{{p[0], unknown, 1, false, false}, {p[1], booleans, 0, true, true}}, true},
        {{{p[0], unknown, 1, false, false}, {p[1], unknown, 0, true, false}}, false},
    };
    tell(&puzzle, OP_SUB_DATA_PROPERTY, p[0], p[1]);
    tell(&puzzle, OP_SUB_DATA_PROPERTY, p[1], EXPR_TOP_DATA_PROPERTY);
    tell(&puzzle, OP_SUB_DATA_PROPERTY, p[2], EXPR_BOTTOM_DATA_PROPERTY);
    tell(&puzzle, OP_DATA_FUNCTIONAL, p[1], EXPR_NONE);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ck_assert_msg(ask(&puzzle, (DataQuestion){cases[i].restrictions, 2, .wants_witness = true})
                              .satisfiable == cases[i].satisfiable,
                      "case %zu", i);
    const DataRestriction some[] = {{p[0], odd, 1, false, false},
                                    {p[0], EXPR_RDFS_LITERAL, 1, false, false}};
    ck_assert_uint_eq(ask(&puzzle, (DataQuestion){some, 2, .wants_witness = true}).witness_count,
                      2);
    tell(&puzzle, OP_DATA_RANGE, p[0], booleans);
    tell(&puzzle, OP_DATA_RANGE, p[1], data_range(world, "xsd:string"));
    ck_assert(!ask(&puzzle, (DataQuestion){some, .count = 2}).satisfiable);
    tell(&puzzle, OP_DATA_RANGE, EXPR_TOP_DATA_PROPERTY, booleans);
    ck_assert(!ask(&puzzle, (DataQuestion){0}).satisfiable);
    data_solver_close(puzzle.solver);
    world_close(world);
}
END_TEST

// After each failure the same solver must still give the right answer.
START_TEST(failures_and_limits_leave_the_solver_usable) {
    for (int out_of_memory = 0; out_of_memory < 2; out_of_memory++)
        for (uint64_t point = 1, done = false; !done; point += 1 + point / 12) {
            World *world = world_open("");
            Puzzle puzzle = puzzle_open(world);
            const Expr *p = puzzle.properties;
            tell(&puzzle, OP_DISJOINT_DATA_PROPERTIES, p[0], p[1]);
            const DataRestriction needs[] = {
                {p[0], data_range(world, "DataUnionOf(xsd:unsignedLong xsd:language)"), 3, false,
                 false},
                {p[1], data_literal(world, "<a xmlns='u' b='c'/>^^XMLLiteral"), 1, false, false},
                {p[1], data_range(world, "xsd:token"), 2, false, true}};
            const DataQuestion question = {needs, 3, .wants_witness = true};
            Task task = {.heap = &world->heap, .budget.work_limit = out_of_memory ? 0 : point};
            DataAnswer answer;
            world->heap.failing_allocation = out_of_memory ? world->heap.allocations + point : 0;
            const Status status = data_solver_ask(puzzle.solver, &task, &question, &answer);
            world->heap.failing_allocation = 0;
            done = status == STATUS_OK;
            ck_assert(done ? point > 1 && answer.witness_count == 5
                           : status == (out_of_memory ? STATUS_NO_MEMORY : STATUS_OUT_OF_WORK));
            ck_assert_uint_eq(ask(&puzzle, question).witness_count, 5);
            data_solver_close(puzzle.solver);
            world_close(world);
        }
}
END_TEST

SUITE(datatypes_solver, answers_agree_with_brute_force, large_numbers_are_arithmetic,
      many_values_and_many_properties_stay_cheap, everyday_questions_allocate_nothing,
      witnesses_avoid_what_is_taken_while_they_can, top_bottom_and_opaque,
      failures_and_limits_leave_the_solver_usable)
