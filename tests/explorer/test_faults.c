// The explorer under failing allocations, interruptions, and keys in any order at any size.
#include "tests/explorer/pilot.h"

#define SMALL "A ⊑ ∃r.B\nB ⊑ ⊥\nC(a)"
#define TOUR "sjb5:C ⊑ D\nO/A\nwj\n]"

static void require_recovery(Pilot *pilot) {
    ASSERT_CONTAINS(pilot_keys(pilot, ":why A\n"), "A is unsatisfiable because of 2");
    ASSERT_CONTAINS(pilot_keys(pilot, "R"), "so the knowledge base is consistent");
}

START_TEST(each_failing_allocation_is_survived) {
    const size_t stride = MAX_OF(1, 23 / test_rounds(1));
    for (size_t ordinal = 1, made = SIZE_MAX; ordinal <= made; ordinal += stride) {
        Pilot *pilot = pilot_open(SMALL, 72, 16);
        Heap *heap = pilot->session->arena.heap;
        const size_t before = heap->allocations;
        heap->failing_allocation = before + ordinal;
        pilot_keys(pilot, TOUR);
        made = heap->allocations - before;
        heap->failing_allocation = 0;
        require_recovery(pilot);
        pilot_close(pilot);
    }
}

START_TEST(work_gives_way_to_a_key_and_then_ends_the_same) {
    static const char keys[] = "sdbRPwOS";
    Pilot *calm = pilot_open("example decomposition", 160, 48);
    Pilot *busy = pilot_open("example decomposition", 160, 48);
    for (const char *key = keys; *key; key++) {
        explorer_press(busy->explorer, (Press)*key);
        busy->input_waits = true;
        explorer_work(busy->explorer, false);
        ck_assert(*key == 'S' || *key == 'O' || explorer_idle_seconds(busy->explorer) == 0);
        ASSERT_LACKS(pilot_screen(busy), "interrupted");
        busy->input_waits = false;
        ck_assert_str_eq(pilot_keys(busy, ""), pilot_keys(calm, (char[]){*key, 0}));
    }
    pilot_close(busy);
    pilot_close(calm);
}

static void act_at_random(Pilot *pilot, Random *random) {
    static const char keys[] = "sssbrRdp0358w\n\n[]ejjjkgGhl<>nN\t\tzSPO\x1B? aHB/ft::MDXxLuUWFi";
    static const char *const lines[] = {"3",
                                        "g",
                                        "waiting",
                                        "⊑",
                                        "undo",
                                        "why",
                                        "check",
                                        "step 2",
                                        "refute C ⊑ D",
                                        "return",
                                        "example zoo",
                                        "example decomposition",
                                        "clear",
                                        "retract 2",
                                        "Z ⊑ ∃r.Z",
                                        "set engine datalog",
                                        "set engine concepts",
                                        "set engine auto",
                                        "set ascii on",
                                        "classify",
                                        "set decomposition on",
                                        "set transformation plain",
                                        "why Penguin",
                                        "help",
                                        "tutorial 1",
                                        "tutorial --stop"};
    Explorer *explorer = pilot->explorer;
    const uint32_t choice = random_below(random, 20);
    const uint32_t x = random_below(random, choice % 2 ? 170 : 12), y = random_below(random, 40);
    if (choice < 2)
        REQUIRE_OK(explorer_resize(explorer, x + 1, y / (1 + random_below(random, 8)) + 1));
    else if (choice < 4)
        explorer_point(explorer, (Gesture)random_below(random, 3), x, y);
    else
        explorer_press(explorer, (Press)keys[random_below(random, sizeof keys - 1)]);
    if (explorer_prompt(explorer))
        explorer_answer(explorer, lines[random_below(random, COUNT_OF(lines))]);
    pilot->input_waits = random_below(random, 4) == 0;
    explorer_work(explorer, false);
    pilot->input_waits = false;
    explorer_draw(explorer);
}

START_TEST(any_keys_at_any_size_leave_a_working_explorer) {
    for (uint64_t seed = 0; seed < test_rounds(6); seed++) {
        Random random = {seed};
        Pilot *pilot = pilot_open(seed % 2 ? "example zoo" : "example decomposition", 80, 24);
        for (int action = 0; action < 200; action++)
            act_at_random(pilot, &random);
        REQUIRE_OK(explorer_resize(pilot->explorer, 100, 30));
        pilot_keys(pilot, "\x1B:tutorial --stop\n:set ascii off\n:set engine auto\n:clear\n"
                          ":A ⊑ ∃r.B\n:B ⊑ ⊥\n");
        require_recovery(pilot);
        pilot_close(pilot);
    }
}

SUITE(explorer_faults, each_failing_allocation_is_survived,
      work_gives_way_to_a_key_and_then_ends_the_same, any_keys_at_any_size_leave_a_working_explorer)
