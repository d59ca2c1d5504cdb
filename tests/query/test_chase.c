#include "tests/query/asking.h"
#include "tests/query/chase.h"

typedef struct Tally {
    uint32_t asked, answered, unnamed;
} Tally;

typedef void Comparison(World *world, Reasoner *reasoner, const ChaseCase *generated,
                        const ChaseQuery *asked, Tally *tally);

static uint32_t rows_as_bits(const World *world, const Rows *rows) {
    uint32_t bits = 0;
    for (uint32_t row = 0; row < rows->count; row++) {
        uint32_t number = 0;
        for (uint32_t column = rows->width; column-- > 0;)
            number =
                number * CHASE_INDIVIDUALS +
                (uint32_t)(*leaf_text(world->store, rows->cells.at[row * rows->width + column]) -
                           'a');
        bits |= 1U << number;
    }
    return bits;
}

static void compare_answers(World *world, Reasoner *reasoner, const ChaseCase *generated,
                            const ChaseQuery *asked, Tally *tally) {
    const Query query = world_query(world, asked->text);
    const bool named_engine = reasoner_engine(reasoner) != ENGINE_AUTO;
    QueryResult result;
    const uint64_t outer = task_narrow(&world->task, named_engine ? 300000 : 1000000000);
    const Status status = query_answer(reasoner, &world->task, &query, &world->arena, &result);
    task_widen(&world->task, outer);
    const uint32_t found = rows_as_bits(world, &result.rows);
    const bool excused = named_engine && (status == STATUS_UNSUPPORTED || status_is_limit(status));
    REQUIRE(status == STATUS_OK ? found == asked->certain && result.complete
                                : excused && (found & ~asked->certain) == 0,
            "%s%s\ngives %#x for %#x: %s", generated->document, asked->text, found, asked->certain,
            status_text(status));
    tally->answered += status == STATUS_OK;
    tally->unnamed += result.counters.named_answers < result.rows.count;
}

// The spoilers that are said to be needed, and those made for a proof, must do what they claim.
static void compare_inspection(World *world, Reasoner *reasoner, const ChaseCase *generated,
                               const ChaseQuery *asked, Tally *tally) {
    Query query = world_query(world, asked->text), boolean;
    const Expr a = world_name(world, OP_INDIVIDUAL, "a");
    Inspection inspection;
    REQUIRE_OK(query_of_row(&world->arena, world->store, &query, (const Expr[]){a, a}, &boolean));
    REQUIRE_OK(query_inspect(reasoner, &world->task, &boolean, tally->asked % CHASE_QUERIES == 0,
                             &world->arena, &inspection));
    bool needs_any = false, refuted = true, follows;
    VEC_EACH (const Rewriting, rewriting, &inspection.rewritings)
        needs_any |= rewriting->fate == FATE_NEEDED && rewriting->spoiler.count > 0;
    const bool certain = asked->certain & 1;
    const Translation translation = world_translate(world);
    REQUIRE_OK(query_follows(&translation, &translation.theory, &boolean, &world->task, &follows));
    Goal goal;
    const Status status =
        query_goal(&world->arena, &translation, &translation.theory, &boolean, &world->task, &goal);
    REQUIRE(status == STATUS_OK || status == STATUS_UNSUPPORTED, "%s", status_text(status));
    for (uint32_t i = 0; status == STATUS_OK && i < goal.denials.count; i++) {
        const Theory extra = theory_of(world->store, &goal.denials.at[i].statements);
        bool satisfiable;
        REQUIRE_OK(reasoner_satisfiable(reasoner, &world->task, &extra, &satisfiable));
        refuted &= !satisfiable;
    }
    REQUIRE(inspection.answer.holds == certain && needs_any == certain && follows == certain &&
                (status != STATUS_OK || refuted == certain),
            "%s%s", generated->document, asked->text);
    tally->answered += status == STATUS_OK;
}

// Enough individuals for the bounds that serve large data. They have no names, so they are in no
// row.
static void add_bystanders(World *world) {
    for (char name[] = "z0"; name[1] < '0' + 50; name[1]++) {
        Expr axiom;
        REQUIRE_OK(store_anonymous(world->store, name, 2, 0, &axiom));
        REQUIRE_OK(MAKE(world->store, OP_CLASS_ASSERTION, &axiom, EXPR_TOP, axiom));
        REQUIRE_OK(kb_add(world->kb, &world->task, axiom, (Source){0}));
    }
}

static Tally compare(EngineKind engine, uint64_t first_seed, uint32_t seeds, Comparison *with) {
    Tally tally = {0};
    for (uint64_t seed = first_seed; seed < first_seed + test_rounds(seeds); seed++) {
        ChaseCase generated;
        if (!chase_generate(seed, CHASE_SHIQ, &generated))
            continue;
        World *world = world_open(generated.document);
        if (engine == ENGINE_AUTO && seed % 4 == 0)
            add_bystanders(world);
        Reasoner *reasoner = world_reasoner(world, engine);
        for (uint32_t i = 0; i < CHASE_QUERIES; i++, tally.asked++)
            with(world, reasoner, &generated, &generated.queries[i], &tally);
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_gt(tally.answered, tally.asked * 3 / 4);
    return tally;
}

// The questions about classes must know the rules as well as a query does.
static void compare_types(World *world, Reasoner *reasoner, const ChaseCase *generated) {
    const Realization *realization;
    Climber climber;
    REQUIRE_OK(reasoner_realize(reasoner, &world->task, &realization));
    REQUIRE(realization->hierarchy.taxonomy, "%s is inconsistent", generated->document);
    REQUIRE_OK(climber_init(&world->arena, realization->hierarchy.taxonomy, &climber));
    for (char text[] = "A(a)"; text[0] <= 'F'; text[0]++)
        for (text[2] = 'a'; text[2] < 'a' + CHASE_INDIVIDUALS; text[2]++) {
            const Expr axiom = world_axiom(world, text);
            const bool certain = generated->types[text[2] - 'a'] >> (text[0] - 'A') & 1;
            const IdSpan types = graph_successors(
                &realization->types,
                span_position(realization->individuals, expr_operand(world->store, axiom, 1)));
            const Taxon taxon =
                taxonomy_find(climber.taxonomy, expr_operand(world->store, axiom, 0));
            bool realized = false;
            Answer answer;
            VEC_EACH (const Taxon, type, &types)
                realized |= climber_is_below(&climber, *type, taxon);
            REQUIRE_OK(reasoner_entails(reasoner, &world->task, (IdSpan){&axiom, 1}, &answer));
            REQUIRE((answer.holds == certain || !answer.complete) &&
                        (realized == certain || (certain && !realization->hierarchy.complete)),
                    "%s%s", generated->document, text);
        }
}

// Beyond SHIQ an answer may be marked, but then it is sound. Returns the percentage that is not.
static uint32_t compare_beyond_shiq(ChaseLogic logic, uint32_t seeds) {
    Tally tally = {0};
    for (uint64_t seed = 1; seed <= test_rounds(seeds); seed++) {
        ChaseCase generated;
        if (!chase_generate(seed, logic, &generated))
            continue;
        World *world = world_open(generated.document);
        Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
        compare_types(world, reasoner, &generated);
        for (const ChaseQuery *asked = generated.queries; asked < generated.queries + CHASE_QUERIES;
             asked++) {
            const Query query = world_query(world, asked->text);
            QueryResult result;
            REQUIRE_OK(query_answer(reasoner, &world->task, &query, &world->arena, &result));
            const uint32_t found = rows_as_bits(world, &result.rows);
            REQUIRE(result.complete ? found == asked->certain : (found & ~asked->certain) == 0,
                    "%s%s\ngives %#x for %#x", generated.document, asked->text, found,
                    asked->certain);
            tally.asked++;
            tally.answered += result.complete;
        }
        reasoner_close(reasoner);
        world_close(world);
    }
    return 100 * tally.answered / tally.asked;
}

START_TEST(weakly_safe_rules_agree_with_the_chase) {
    ck_assert_uint_ge(compare_beyond_shiq(CHASE_WEAKLY_SAFE_RULES, 40), 90);
}
END_TEST

START_TEST(answers_under_chains_agree_with_the_chase) {
    ck_assert_uint_ge(compare_beyond_shiq(CHASE_CHAINS, 20), 35);
}
END_TEST

START_TEST(containment_agrees_with_the_chase) {
    uint32_t verdicts[2] = {0};
    for (uint64_t seed = 1; seed <= test_rounds(60); seed++) {
        ChaseCase generated;
        if (!chase_generate_containments(seed, &generated))
            continue;
        World *world = world_open(generated.document);
        Reasoner *reasoner = world_reasoner(world, ENGINE_AUTO);
        const Query first = world_query(world, generated.queries[0].text);
        for (const ChaseQuery *asked = generated.queries + 1;
             asked < generated.queries + CHASE_QUERIES; asked++) {
            const Query second = world_query(world, asked->text);
            Containment found;
            REQUIRE_OK(
                query_contained(reasoner, &world->task, &first, &second, &world->arena, &found));
            REQUIRE(found.answer.complete && found.answer.holds == (asked->certain != 0),
                    "%s%s in %s", generated.document, generated.queries[0].text, asked->text);
            verdicts[found.answer.holds]++;
        }
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_gt(MIN_OF(verdicts[false], verdicts[true]),
                      MAX_OF(verdicts[false], verdicts[true]) / 5);
}
END_TEST

START_TEST(auto_agrees_with_the_chase) {
    const Tally tally = compare(ENGINE_AUTO, 1, 100, compare_answers);
    ck_assert_uint_gt(tally.unnamed, tally.asked / 20);
}
END_TEST

START_TEST(datalog_agrees_with_the_chase) {
    compare(ENGINE_DATALOG, 1000000, 25, compare_answers);
}
END_TEST

START_TEST(superposition_agrees_with_the_chase) {
    compare(ENGINE_SUPERPOSITION, 2000000, 15, compare_answers);
}
END_TEST

START_TEST(inspection_and_denials_agree_with_the_chase) {
    compare(ENGINE_AUTO, 3000001, 8, compare_inspection);
}
END_TEST

SUITE(query_chase, weakly_safe_rules_agree_with_the_chase,
      answers_under_chains_agree_with_the_chase, containment_agrees_with_the_chase,
      auto_agrees_with_the_chase, datalog_agrees_with_the_chase,
      superposition_agrees_with_the_chase, inspection_and_denials_agree_with_the_chase)
