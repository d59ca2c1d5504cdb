// All of OWL 2 DL and rules, on generated knowledge bases. A "yes" is held against a search for
// small models, a "no" against the model checker, and reused state against a fresh reasoner.
#include "core/explain/explain.h"
#include "tests/support/support.h"

static Shape shape_of(uint32_t seed) {
    static const uint32_t features[] = {
        BEYOND_NOMINALS,
        BEYOND_NOMINALS | BEYOND_SELF | BEYOND_ROLE_AXIOMS,
        BEYOND_CHAINS | BEYOND_SELF,
        BEYOND_CHAINS | BEYOND_NOMINALS | BEYOND_TOP_ROLE,
        BEYOND_DATA | BEYOND_KEYS,
        BEYOND_RULES | BEYOND_NOMINALS | BEYOND_CHAINS,
        BEYOND_RULES | BEYOND_DATA | BEYOND_KEYS,
        BEYOND_ALL & ~(uint32_t)BEYOND_ANONYMOUS,
    };
    const uint32_t size = seed / (uint32_t)COUNT_OF(features) % 3;
    return (Shape){.classes = 3,
                   .roles = 2,
                   .individuals = 2 + size,
                   .axioms = 5 + 3 * size,
                   .depth = size == 2 ? 1 : 2,
                   .largest_number = 2,
                   .beyond = features[seed % COUNT_OF(features)]};
}

static Reasoner *open_reasoner(World *world) {
    Reasoner *reasoner;
    REQUIRE_OK(reasoner_open(world->kb, &reasoner));
    return reasoner;
}

// EXPR_NONE asks for inconsistency.
static Answer ask(World *world, Reasoner *reasoner, Expr axiom) {
    Answer answer;
    if (axiom != EXPR_NONE) {
        REQUIRE_OK(reasoner_entails(reasoner, &world->task, (IdSpan){&axiom, 1}, &answer));
        return answer;
    }
    REQUIRE_OK(reasoner_consistent(reasoner, &world->task, &answer));
    return (Answer){!answer.holds, answer.complete};
}

static bool follows_afresh(World *world, Expr axiom) {
    Reasoner *fresh = open_reasoner(world);
    const bool follows = ask(world, fresh, axiom).holds;
    reasoner_close(fresh);
    return follows;
}

static const char *spell(World *world, Expr axiom) {
    Buffer text = buffer_new(&world->arena);
    buffer_printf(&text, "the question: ");
    if (axiom != EXPR_NONE)
        write_functional(world->store, axiom, &text);
    return text.bytes;
}

typedef struct Tally {
    uint32_t refuted, checked, unchecked;
} Tally;

static bool judge(World *world, Reasoner *reasoner, Expr axiom, uint32_t seed, Tally *tally) {
    const Answer answer = ask(world, reasoner, axiom);
    Countermodel model;
    bool found;
    if (answer.holds) {
        REQUIRE(!world_has_small_model(world, axiom, 3), "seed %u, wrongly proved, %s\n%s", seed,
                spell(world, axiom), world_dump(world));
        tally->refuted++;
    } else if (answer.complete) {
        const Status status =
            countermodel_find(&world->arena, reasoner, &world->task, axiom, &model, &found);
        REQUIRE(status == STATUS_OK && found && model.standing != MODEL_PARTLY_CHECKED,
                "seed %u, no model (%s), %s\n%s", seed, status_text(status), spell(world, axiom),
                world_dump(world));
        ++*(model.standing == MODEL_CHECKED ? &tally->checked : &tally->unchecked);
    }
    return answer.holds;
}

static Expr some_question(World *world, Random *random, const Shape *shape) {
    Expr axiom;
    do
        axiom = generate_axiom(world, random, shape);
    while (expr_op(world->store, axiom) == OP_RULE || expr_op(world->store, axiom) == OP_HAS_KEY);
    return axiom;
}

// Axioms are added until the first refutation, where the answers on both sides are hardest.
START_TEST(answers_agree_with_the_semantics) {
    Tally tally = {0};
    for (uint32_t seed = 0; seed < test_rounds(48); seed++) {
        const Shape shape = shape_of(seed);
        World *world = world_generate(seed, &shape);
        Reasoner *reasoner = open_reasoner(world);
        Random random = {seed + 1};
        for (uint32_t added = 0; added < 8 && !judge(world, reasoner, EXPR_NONE, seed, &tally);
             added++) {
            judge(world, reasoner, some_question(world, &random, &shape), seed, &tally);
            REQUIRE_OK(kb_add(world->kb, &world->task, generate_axiom(world, &random, &shape),
                              (Source){0}));
        }
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_gt(tally.refuted, test_rounds(48) / 2);
    ck_assert_uint_gt(tally.checked, UINTMAX_C(20) * tally.unchecked);
}
END_TEST

static void require_same(World *world, uint32_t seed, bool listed, Expr axiom) {
    REQUIRE(listed == follows_afresh(world, axiom), "seed %u, listed %d, %s\n%s", seed, listed,
            spell(world, axiom), world_dump(world));
}

static void require_right_hierarchy(World *world, Reasoner *reasoner, const Signature *signature,
                                    uint32_t seed) {
    const Realization *realization;
    Climber climber;
    Expr axiom;
    REQUIRE_OK(reasoner_realize(reasoner, &world->task, &realization));
    const Taxonomy *taxonomy = realization->hierarchy.taxonomy;
    REQUIRE_OK(climber_init(&world->arena, taxonomy, &climber));
    VEC_EACH (const Concept, super, &signature->classes) {
        const Taxon above = taxonomy_find(taxonomy, *super);
        VEC_EACH (const Concept, sub, &signature->classes) {
            REQUIRE_OK(MAKE(world->store, OP_SUBCLASS, &axiom, *sub, *super));
            require_same(world, seed,
                         climber_is_below(&climber, taxonomy_find(taxonomy, *sub), above), axiom);
        }
        for (uint32_t i = 0; i < realization->individuals.count; i++) {
            const IdSpan types = graph_successors(&realization->types, i);
            bool listed = false;
            VEC_EACH (const Taxon, type, &types)
                listed |= climber_is_below(&climber, *type, above);
            REQUIRE_OK(MAKE(world->store, OP_CLASS_ASSERTION, &axiom, *super,
                            realization->individuals.at[i]));
            require_same(world, seed, listed, axiom);
        }
    }
}

// Of a role or, for EXPR_NONE, of equality.
static void require_right_pairs(World *world, Reasoner *reasoner, const Signature *signature,
                                Role role, uint32_t seed) {
    Links pairs = {0};
    bool complete;
    Expr axiom;
    REQUIRE_OK(reasoner_pairs(reasoner, &world->task, role, &world->arena, &pairs, &complete));
    VEC_EACH (const Individual, a, &signature->individuals)
        VEC_EACH (const Individual, b, &signature->individuals) {
            bool listed = false;
            if (role == EXPR_NONE && *a >= *b)
                continue;
            VEC_EACH (const Link, pair, &pairs)
                listed |= pair->from == *a && pair->to == *b;
            REQUIRE_OK(role ? MAKE(world->store, OP_ROLE_ASSERTION, &axiom, role, *a, *b)
                            : MAKE(world->store, OP_SAME, &axiom, *a, *b));
            require_same(world, seed, listed, axiom);
        }
}

static void require_right_instances(World *world, Reasoner *reasoner, const Signature *signature,
                                    Concept concept, uint32_t seed) {
    Exprs found = {0};
    bool complete;
    Expr axiom;
    REQUIRE_OK(
        reasoner_instances(reasoner, &world->task, concept, &world->arena, &found, &complete));
    VEC_EACH (const Individual, name, &signature->individuals) {
        REQUIRE_OK(MAKE(world->store, OP_CLASS_ASSERTION, &axiom, concept, *name));
        require_same(world, seed, ids_contain(found.at, found.count, *name), axiom);
    }
}

static void require_right_answers(World *world, Reasoner *reasoner, Random *random,
                                  const Shape *shape, uint32_t seed) {
    const Signature *signature;
    REQUIRE_OK(reasoner_signature(reasoner, &world->task, &signature));
    for (uint32_t i = 0; i < 3; i++) {
        const Expr axiom = some_question(world, random, shape);
        require_same(world, seed, ask(world, reasoner, axiom).holds, axiom);
    }
    require_right_instances(world, reasoner, signature, generate_concept(world, random, shape, 2),
                            seed);
    require_right_hierarchy(world, reasoner, signature, seed);
    const uint32_t role = random_below(random, signature->roles.count + 1);
    require_right_pairs(world, reasoner, signature,
                        role < signature->roles.count ? signature->roles.at[role] : EXPR_NONE,
                        seed);
}

START_TEST(incremental_equals_from_scratch) {
    for (uint32_t seed = 0; seed < test_rounds(32); seed++) {
        const Shape shape = shape_of(seed);
        World *world = world_generate(seed, &shape);
        Reasoner *reasoner = open_reasoner(world);
        Kb *kb = world->kb;
        Random random = {seed + 1};
        for (uint32_t edit = 0; edit < 8; edit++) {
            const bool inconsistent = ask(world, reasoner, EXPR_NONE).holds;
            require_same(world, seed, inconsistent, EXPR_NONE);
            if (!inconsistent)
                require_right_answers(world, reasoner, &random, &shape, seed);
            const AxiomId axiom = random_below(&random, kb->axioms.count);
            if (inconsistent || random_below(&random, 3) == 0)
                kb_set_live(kb, axiom, kb_find(kb, kb_expr(kb, axiom)) == AXIOM_NONE);
            else
                REQUIRE_OK(
                    kb_add(kb, &world->task, generate_axiom(world, &random, &shape), (Source){0}));
        }
        reasoner_close(reasoner);
        world_close(world);
    }
}
END_TEST

SUITE(auto_beyond, answers_agree_with_the_semantics, incremental_equals_from_scratch)
