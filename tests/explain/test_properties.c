// Generated knowledge bases, small enough to try every subset of their axioms.
#include "core/explain/explain.h"
#include "tests/support/support.h"

enum { AXIOMS = 7, SUBSETS = 1 << AXIOMS };

static const Shape shape = {
    .classes = 3, .roles = 2, .individuals = 2, .axioms = AXIOMS, .depth = 1, .largest_number = 2};

typedef struct Case {
    World *world;
    Reasoner *reasoner;
    Question question;
} Case;

static Case case_open(uint32_t seed) {
    Case c = {.world = world_generate(seed, &shape)};
    Random random = {seed * 31 + 5};
    c.question.axiom = seed % 8 ? generate_axiom(c.world, &random, &shape) : EXPR_NONE;
    REQUIRE_OK(reasoner_open(c.world->kb, &c.reasoner));
    return c;
}

static void case_close(Case *c) {
    reasoner_close(c->reasoner);
    world_close(c->world);
}

static bool follows(Case *c, Expr axiom) {
    Answer answer;
    Task *task = &c->world->task;
    REQUIRE_OK(axiom ? reasoner_entails(c->reasoner, task, (IdSpan){&axiom, 1}, &answer)
                     : reasoner_consistent(c->reasoner, task, &answer));
    return answer.holds == (axiom != EXPR_NONE);
}

static uint32_t mask_of(const Ids *all, IdSpan axioms) {
    uint32_t mask = 0;
    VEC_EACH (const AxiomId, axiom, &axioms)
        mask |= 1U << ids_lower_bound(all->at, all->count, *axiom);
    return mask;
}

// Each subset is asked as a knowledge base of its own.
static void try_subsets(Case *c, const Ids *all, bool *entails) {
    for (uint32_t mask = 0; mask < 1U << all->count; mask++) {
        for (uint32_t i = 0; i < all->count; i++)
            if (c->world->kb->axioms.at[all->at[i]].live != (mask >> i & 1))
                kb_set_live(c->world->kb, all->at[i], mask >> i & 1);
        entails[mask] = follows(c, c->question.axiom);
    }
}

static bool is_minimal(const bool *has_property, uint32_t mask) {
    for (uint32_t bit = 1; bit <= mask; bit *= 2)
        if ((mask & bit) && has_property[mask ^ bit])
            return false;
    return has_property[mask];
}

static void check_argument(Case *c, IdSpan axioms) {
    Argument argument;
    Ids leaves = {0};
    REQUIRE_OK(argument_build(&c->world->arena, c->reasoner, &c->world->task, &c->question, axioms,
                              &argument));
    REQUIRE(argument.checked, "no checked proof in\n%s", world_dump(c->world));
    VEC_EACH (const ArgumentStep, step, &argument.steps) {
        ck_assert(follows(c, step->conclusion.axiom));
        VEC_EACH (const Reason, reason, &step->reasons)
            if (reason->axiom != AXIOM_NONE)
                REQUIRE_OK(VEC_PUSH(&c->world->arena, &leaves, reason->axiom));
    }
    ids_sort_unique(&leaves);
    ck_assert_uint_eq(leaves.count, axioms.count);
    ck_assert(ids_sorted_subset(&leaves, &argument.axioms));
}

static void check_repairs(Case *c, Justifications *finder, const Ids *all, const bool *entails,
                          uint32_t locked_mask) {
    const uint32_t full = (1U << all->count) - 1;
    bool repairs[SUBSETS], seen[SUBSETS] = {0}, found;
    BitSet locked = {0};
    for (uint32_t mask = 0; mask <= full; mask++)
        repairs[mask] = !entails[full ^ mask];
    for (uint32_t i = 0; i < all->count; i++)
        if (locked_mask >> i & 1)
            REQUIRE_OK(bitset_add(&c->world->arena, &locked, all->at[i]));
    RepairSearch *search;
    REQUIRE_OK(repair_search_open(&c->world->arena, finder, &locked, &search));
    for (Ids repair, previous = {0};; previous = repair) {
        REQUIRE_OK(repair_search_next(search, &c->world->task, &repair, &found));
        if (!found)
            break;
        ck_assert_uint_ge(repair.count, previous.count);
        ck_assert(!seen[mask_of(all, ids_span(&repair))]);
        seen[mask_of(all, ids_span(&repair))] = true;
    }
    for (uint32_t mask = 0; mask <= full; mask++)
        REQUIRE(seen[mask] == (is_minimal(repairs, mask) && !(mask & locked_mask)),
                "repair %x of\n%s", mask, world_dump(c->world));
}

static bool has_twins(Case *c, const Ids *all) {
    for (uint32_t i = 0; i < all->count; i++)
        for (uint32_t j = 0; j < i; j++) {
            const Store *store = c->world->store;
            const IdSpan a = expr_operands(store, kb_expr(c->world->kb, all->at[i]));
            const IdSpan b = expr_operands(store, kb_expr(c->world->kb, all->at[j]));
            const bool junctions = a.count == 2 && b.count == 2 &&
                                   expr_op(store, a.at[0]) == expr_op(store, b.at[0]) &&
                                   expr_op(store, a.at[1]) == expr_op(store, b.at[1]) &&
                                   (a.at[0] == b.at[0] || a.at[1] == b.at[1]);
            if (junctions || (a.count == 2 && b.count == 2 && a.at[0] == b.at[1]))
                return true;
        }
    return false;
}

START_TEST(justifications_and_repairs_are_exactly_the_minimal_sets) {
    uint32_t several = 0;
    for (uint32_t seed = 0; seed < test_rounds(300); seed++) {
        Case c = case_open(seed);
        Ids all = {0};
        REQUIRE_OK(kb_logical_axioms(&c.world->arena, c.world->kb, &all));
        if (all.count > AXIOMS || has_twins(&c, &all) || !follows(&c, c.question.axiom)) {
            case_close(&c);
            continue;
        }
        bool entails[SUBSETS], seen[SUBSETS] = {0}, found = true;
        try_subsets(&c, &all, entails);
        Justifications *finder;
        REQUIRE_OK(justifications_open(c.reasoner, &c.world->task, &c.question, &finder));
        while (found)
            REQUIRE_OK(justifications_advance(finder, &c.world->task, &found));
        for (uint32_t i = 0; i < justifications_count(finder); i++) {
            ck_assert(!seen[mask_of(&all, justifications_at(finder, i))]);
            seen[mask_of(&all, justifications_at(finder, i))] = true;
            check_argument(&c, justifications_at(finder, i));
        }
        for (uint32_t mask = 0; mask < 1U << all.count; mask++)
            REQUIRE(seen[mask] == is_minimal(entails, mask), "seed %u, set %x of\n%s", seed, mask,
                    world_dump(c.world));
        check_repairs(&c, finder, &all, entails, 0);
        check_repairs(&c, finder, &all, entails, seed % SUBSETS & (seed / 3));
        several += justifications_count(finder) > 1;
        justifications_close(finder);
        case_close(&c);
    }
    ck_assert_uint_ge(several, 5);
}
END_TEST

static void check_model(Case *c, const Countermodel *model) {
    World *world = c->world;
    ModelChecker *checker;
    Truth truth = TRUTH_FALSE;
    REQUIRE_OK(model_checker_open(&world->arena, world->store, &model->interpretation, &world->task,
                                  &checker));
    if (c->question.axiom != EXPR_NONE)
        REQUIRE_OK(model_satisfies(checker, c->question.axiom, &truth));
    ck_assert_int_eq(truth, TRUTH_FALSE);
    VEC_EACH (const Axiom, axiom, &world->kb->axioms) {
        REQUIRE_OK(model_satisfies(checker, axiom->expr, &truth));
        ck_assert_int_eq(truth, TRUTH_TRUE);
    }
}

static uint32_t check_hints(Case *c) {
    World *world = c->world;
    Hints hints;
    REQUIRE_OK(hints_find(&world->arena, c->reasoner, &world->task, c->question.axiom, &hints));
    VEC_EACH (const Hint, hint, &hints) {
        const KbMark mark = kb_mark(world->kb);
        VEC_EACH (const Suggestion, suggestion, hint)
            REQUIRE_OK(kb_add(world->kb, &world->task, suggestion->axiom, (Source){0}));
        REQUIRE(follows(c, c->question.axiom) && !follows(c, EXPR_NONE), "a bad hint ends\n%s",
                world_dump(world));
        kb_roll_back(world->kb, mark);
    }
    return hints.count;
}

START_TEST(countermodels_check_and_hints_help) {
    uint32_t finite = 0, infinite = 0, hints = 0;
    for (uint32_t seed = 0; seed < test_rounds(600); seed++) {
        Case c = case_open(seed);
        Countermodel model;
        bool found;
        REQUIRE_OK(countermodel_find(&c.world->arena, c.reasoner, &c.world->task, c.question.axiom,
                                     &model, &found));
        ck_assert(found != follows(&c, c.question.axiom));
        if (found) {
            REQUIRE(model.standing == MODEL_CHECKED || model.standing == MODEL_REPEATING,
                    "seed %u has standing %d", seed, model.standing);
            ck_assert(model.relevant.count > 0 && model.whole.count >= model.interpretation.size);
            if (model.standing == MODEL_CHECKED)
                check_model(&c, &model);
            *(model.standing == MODEL_CHECKED ? &finite : &infinite) += 1;
            hints += check_hints(&c);
        }
        case_close(&c);
    }
    ck_assert_uint_gt(finite, 200);
    ck_assert_uint_lt(infinite, finite / 20);
    ck_assert_uint_gt(hints, 5);
}
END_TEST

SUITE(explain_properties, justifications_and_repairs_are_exactly_the_minimal_sets,
      countermodels_check_and_hints_help)
