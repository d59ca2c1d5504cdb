// The hierarchy after an edit, against that of a reasoner that has seen no other.
#include <stdio.h>

#include "core/reason/change.h"
#include "core/reason/reason.h"
#include "tests/support/support.h"

enum { CLASSES = 120, EDITS = 40 };

// Mostly of a class and some before it, as in real terminologies, so that most edits affect few.
static Expr some_axiom(World *world, Random *random, uint32_t class) {
    static const char *const forms[] = {"A ⊑ B",      "A ⊑ B",    "A ⊑ B",
                                        "A ⊑ B",      "A ⊑ B",    "A ⊑ ∃r.B",
                                        "A ⊑ ∃s.B",   "A ≡ B",    "A ≡ B ⊓ ∃r.C",
                                        "A ⊑ B ⊔ C",  "A ⊑ ¬B",   "A ⊑ ∀s⁻.B",
                                        "∃r.A ⊑ B",   "A ⊑ NewB", "NewA ≡ A ⊓ B",
                                        "A(a)",       "r(a, b)",  "Trans(r)",
                                        "A ⊑ ∃t.{a}", "∃s.⊤ ⊑ B", "Declaration(Class(NewA))"};
    const uint32_t numbers[] = {class, random_below(random, class), random_below(random, class)};
    const uint32_t choice = random_below(random, random_below(random, 4) ? 13 : COUNT_OF(forms));
    Buffer text = buffer_new(&world->arena);
    for (const char *next = forms[choice]; *next; next++)
        if (*next >= 'A' && *next <= 'C' && next[1] != 'l')
            buffer_printf(&text, "K%u", numbers[*next - 'A']);
        else
            buffer_printf(&text, "%c", *next);
    return world_axiom(world, text.bytes);
}

static void require_within(World *world, const Taxonomy *first, const Taxonomy *second) {
    Difference difference;
    REQUIRE_OK(taxonomy_difference(&world->arena, &world->task, first, second, &difference));
    REQUIRE(difference.count == 0 && difference.emptied.count == 0, "%s", world_dump(world));
}

// Tells whether it took less than half the work.
static bool require_as_fresh(World *world, Reasoner *reasoner) {
    Reasoner *fresh;
    Hierarchy got, expected;
    const uint64_t start = world->task.work;
    REQUIRE_OK(reasoner_classify(reasoner, &world->task, &got));
    const uint64_t spent = world->task.work - start;
    REQUIRE_OK(reasoner_open(world->kb, &fresh));
    REQUIRE_OK(reasoner_classify(fresh, &world->task, &expected));
    const bool saved = 3 * spent < world->task.work - start;
    ck_assert(got.complete && expected.complete && !got.taxonomy == !expected.taxonomy);
    if (got.taxonomy) {
        const uint32_t count = got.taxonomy->count;
        ck_assert_uint_eq(count, expected.taxonomy->count);
        ck_assert_uint_eq(got.taxonomy->members.starts[count],
                          expected.taxonomy->members.starts[count]);
        ck_assert_uint_eq(got.taxonomy->parents.starts[count],
                          expected.taxonomy->parents.starts[count]);
        require_within(world, got.taxonomy, expected.taxonomy);
        require_within(world, expected.taxonomy, got.taxonomy);
    }
    reasoner_close(fresh);
    return saved;
}

START_TEST(a_revised_hierarchy_is_the_fresh_one_for_less_work) {
    uint32_t saved = 0;
    for (uint32_t seed = 0; seed < test_rounds(6); seed++) {
        World *world = world_open("");
        Kb *kb = world->kb;
        Random random = {seed + 1};
        Reasoner *reasoner;
        REQUIRE_OK(reasoner_open(kb, &reasoner));
        for (uint32_t class = 1; class < CLASSES; class ++)
            REQUIRE_OK(kb_add(kb, &world->task, some_axiom(world, &random, class), (Source){0}));
        for (uint32_t edit = 0; edit < EDITS; edit++) {
            const AxiomId axiom = random_below(&random, kb->axioms.count);
            const Expr added = some_axiom(world, &random, 1 + random_below(&random, CLASSES));
            if (edit % 5 != 4)
                saved += require_as_fresh(world, reasoner);
            if (random_below(&random, 2))
                kb_set_live(kb, axiom, kb_find(kb, kb_expr(kb, axiom)) == AXIOM_NONE);
            else
                REQUIRE_OK(kb_add(kb, &world->task, added, (Source){0}));
        }
        reasoner_close(reasoner);
        world_close(world);
    }
    ck_assert_uint_gt(saved, test_rounds(6) * EDITS / 5);
}
END_TEST

START_TEST(an_edit_can_bring_a_mark_and_take_it_away) {
    Console *console = console_open(false);
    console_run(console, "A ⊑ B\nC ⊑ D\nclassify\nC ⊑ ∃p.xsd:integer[totalDigits 3]");
    ASSERT_CONTAINS(console_run(console, "classify"), "Incomplete");
    ASSERT_CONTAINS(console_run(console, "A ⊑ E\nclassify"), "Incomplete");
    console_run(console, "retract 3");
    ASSERT_LACKS(console_run(console, "classify"), "Incomplete");
    console_close(console);
}
END_TEST

SUITE(reason_revise, a_revised_hierarchy_is_the_fresh_one_for_less_work,
      an_edit_can_bring_a_mark_and_take_it_away)
