// Diagnoses, losses and weakenings against trying everything on the whole knowledge base.
#include "core/repair/repair.h"
#include "tests/support/support.h"

enum { MOST_AXIOMS = 8 };

typedef struct Rig {
    World *world;
    Task *task;
    Reasoner *reasoner;
} Rig;

static Rig rig_open(World *world) {
    Rig rig = {.world = world, .task = &world->task};
    REQUIRE_OK(reasoner_open(world->kb, &rig.reasoner));
    return rig;
}

static void rig_close(Rig *rig) {
    reasoner_close(rig->reasoner);
    world_close(rig->world);
}

// The axioms outside the set `removed`, with some more, in a knowledge base of their own. If they
// are consistent, their taxonomy is copied.
static bool classify_apart(Rig *rig, uint32_t removed, IdSpan added, Taxonomy *taxonomy) {
    const Kb *whole = rig->world->kb;
    Kb *kb;
    Reasoner *reasoner;
    Hierarchy hierarchy;
    REQUIRE_OK(kb_open(whole->store, &kb));
    for (AxiomId axiom = 0; axiom < whole->axioms.count; axiom++)
        if (!(removed >> axiom & 1))
            REQUIRE_OK(kb_add(kb, rig->task, kb_expr(whole, axiom), (Source){0}));
    VEC_EACH (const Expr, axiom, &added)
        REQUIRE_OK(kb_add(kb, rig->task, *axiom, (Source){0}));
    REQUIRE_OK(reasoner_open(kb, &reasoner));
    REQUIRE_OK(reasoner_classify(reasoner, rig->task, &hierarchy));
    if (hierarchy.taxonomy)
        REQUIRE_OK(taxonomy_copy(&rig->world->arena, hierarchy.taxonomy, taxonomy));
    reasoner_close(reasoner);
    kb_close(kb);
    return hierarchy.taxonomy != NULL;
}

static bool mends(Rig *rig, uint32_t removed, IdSpan added) {
    Taxonomy taxonomy;
    return classify_apart(rig, removed, added, &taxonomy) &&
           graph_successors(&taxonomy.members, taxonomy.bottom).count == 1;
}

static uint32_t set_of(const Ids *axioms) {
    uint32_t set = 0;
    VEC_EACH (const AxiomId, axiom, axioms)
        set |= 1U << *axiom;
    return set;
}

// Marks the minimal sets that mend and avoid `locked`, and counts them.
static uint32_t try_every_set(Rig *rig, uint32_t locked, bool minimal[1 << MOST_AXIOMS]) {
    uint32_t count = 0;
    for (uint32_t set = 0; set < 1U << rig->world->kb->axioms.count; set++) {
        bool wanted = !(set & locked);
        for (uint32_t part = 0; part < set; part++)
            wanted &= !(minimal[part] && (part & set) == part);
        minimal[set] = wanted && mends(rig, set, (IdSpan){0});
        count += minimal[set];
    }
    return count;
}

static uint32_t check_weakening(Rig *rig, Faults *faults, const Ids *removed) {
    Weakenings weakenings;
    Exprs added = {0};
    Answer answer;
    REQUIRE_OK(
        diagnosis_weaken(&rig->world->arena, faults, rig->task, ids_span(removed), &weakenings));
    VEC_EACH (const Weakening, weakening, &weakenings) {
        World *world = rig->world;
        Kb *alone;
        Reasoner *reasoner;
        REQUIRE_OK(kb_open(world->store, &alone));
        REQUIRE_OK(kb_add(alone, rig->task, kb_expr(world->kb, weakening->axiom), (Source){0}));
        REQUIRE_OK(reasoner_open(alone, &reasoner));
        REQUIRE_OK(reasoner_entails(reasoner, rig->task, ids_span(&weakening->weaker), &answer));
        REQUIRE(answer.holds, "a weakening does not follow:\n%s", world_dump(world));
        reasoner_close(reasoner);
        kb_close(alone);
        REQUIRE_OK(
            ids_append(&world->arena, &added, weakening->weaker.at, weakening->weaker.count));
    }
    REQUIRE(mends(rig, set_of(removed), ids_span(&added)), "a weakening breaks:\n%s",
            world_dump(rig->world));
    return weakenings.count;
}

// Yields the number of weakenings that were offered.
static uint32_t check_diagnoses(Rig *rig, Faults *faults, uint32_t locked_set) {
    Arena *arena = &rig->world->arena;
    const BitSet locked = {(uint64_t[]){locked_set}, 1, 1};
    bool minimal[1 << MOST_AXIOMS], found;
    uint32_t left = try_every_set(rig, locked_set, minimal), conflict, size = 0, weakenings = 0;
    Ids removed;
    Impact *impact;
    DiagnosisSearch *search;
    REQUIRE_OK(diagnosis_guess(arena, faults, rig->task, &locked, locked_set % 2 ? 0 : 20, &removed,
                               &conflict));
    REQUIRE(left ? conflict == ID_NONE && minimal[set_of(&removed)] : conflict != ID_NONE,
            "a wrong guess:\n%s", world_dump(rig->world));
    REQUIRE_OK(impact_open(rig->reasoner, rig->task, &impact));
    REQUIRE_OK(diagnosis_search_open(arena, faults, &locked, impact, &search));
    for (; left > 0; left--) {
        REQUIRE_OK(diagnosis_search_next(search, rig->task, &removed, &found));
        REQUIRE(found && minimal[set_of(&removed)] && removed.count >= size,
                "a wrong diagnosis:\n%s", world_dump(rig->world));
        minimal[set_of(&removed)] = false;
        size = removed.count;
        weakenings += check_weakening(rig, faults, &removed);
    }
    REQUIRE_OK(diagnosis_search_next(search, rig->task, &removed, &found));
    REQUIRE(!found, "one too many:\n%s", world_dump(rig->world));
    impact_close(impact);
    return weakenings;
}

// Every other pair of seeds has a few of the constructs beyond SHIQ.
static uint32_t beyond_for(uint32_t seed) {
    return seed / 2 % 2 ? (uint32_t)(hash_mix(1, seed) & hash_mix(2, seed) & BEYOND_ALL) : 0;
}

static bool has_mirrors(World *world) {
    Ids axioms = {0};
    uint32_t distinct;
    REQUIRE_OK(kb_logical_axioms(&world->arena, world->kb, &axioms));
    REQUIRE_OK(count_distinct_axioms(&world->arena, world->kb, ids_span(&axioms), &distinct));
    return distinct < axioms.count;
}

START_TEST(diagnoses_are_the_minimal_sets_that_mend) {
    uint32_t broken = 0, weakenings = 0;
    for (uint32_t seed = 0; seed < test_rounds(150); seed++) {
        const Shape shape = {4,
                             2,
                             seed % 3 ? 0 : 2,
                             MOST_AXIOMS,
                             2,
                             .largest_number = seed % 2,
                             .beyond = beyond_for(seed)};
        Rig rig = rig_open(world_generate(seed, &shape));
        Faults *faults;
        REQUIRE_OK(faults_open(rig.reasoner, rig.task, &faults));
        if (faults->sandbox && rig.world->kb->axioms.count <= MOST_AXIOMS &&
            !has_mirrors(rig.world)) {
            broken++;
            weakenings += check_diagnoses(&rig, faults, seed % 4 ? 0 : seed / 4 % 256);
        }
        faults_close(faults);
        rig_close(&rig);
    }
    ck_assert_uint_gt(broken, 10);
    ck_assert_uint_gt(weakenings, 0);
}
END_TEST

// The losses of classes that become satisfiable are counted otherwise, so they are left aside.
static uint64_t check_impact(Rig *rig, Impact *impact, const Taxonomy *before, AxiomId axiom) {
    Arena *arena = &rig->world->arena;
    Taxonomy after;
    Difference wanted, got;
    ck_assert(classify_apart(rig, 1U << axiom, (IdSpan){0}, &after));
    REQUIRE_OK(taxonomy_difference(arena, rig->task, before, &after, &wanted));
    REQUIRE_OK(impact_of_removal(impact, rig->task, (IdSpan){&axiom, 1}, (Link){0}, arena, &got));
    REQUIRE(got.emptied.count == wanted.emptied.count &&
                (wanted.emptied.count ||
                 (got.count == wanted.count && got.direct.count == wanted.direct.count)),
            "without axiom %u:\n%s", axiom + 1, world_dump(rig->world));
    return got.count;
}

START_TEST(losses_in_a_module_are_those_in_the_whole) {
    uint64_t losses = 0;
    for (uint32_t seed = 0; seed < test_rounds(120); seed++) {
        const Shape shape = {
            12, 3, seed % 3 ? 0 : 2, 14, 1, .largest_number = seed % 2, .beyond = beyond_for(seed)};
        Rig rig = rig_open(world_generate(seed, &shape));
        Taxonomy before;
        Impact *impact;
        REQUIRE_OK(impact_open(rig.reasoner, rig.task, &impact));
        if (!has_mirrors(rig.world) && classify_apart(&rig, 0, (IdSpan){0}, &before))
            for (AxiomId axiom = 0; axiom < rig.world->kb->axioms.count; axiom++)
                losses += check_impact(&rig, impact, &before, axiom);
        impact_close(impact);
        rig_close(&rig);
    }
    ck_assert_uint_gt(losses, 100);
}
END_TEST

SUITE(mend_properties, diagnoses_are_the_minimal_sets_that_mend,
      losses_in_a_module_are_those_in_the_whole)
