// Runs patterns: one on a string, or several at once by the subset construction.
#include "core/datatypes/pattern.h"

enum { MOST_STATES = 30000 };

// The states of several patterns, numbered through. An accepting state takes nothing.
typedef struct Simulation {
    Call *call;
    VEC(Instruction) states;
    Ids accepting; // by pattern
    Ids seen;      // by state: the last step that reached it
    uint32_t step;
    Ids pending, reached; // the latter are those that take characters, or accept
} Simulation;

static Status follow_skips(Simulation *simulation) {
    Arena *arena = &simulation->call->arena;
    simulation->reached.count = 0;
    simulation->step++;
    while (simulation->pending.count) {
        const uint32_t state = VEC_POP(&simulation->pending);
        const Instruction *instruction = &simulation->states.at[state];
        if (simulation->seen.at[state] == simulation->step)
            continue;
        simulation->seen.at[state] = simulation->step;
        if (instruction->takes.at)
            TRY(VEC_PUSH(arena, &simulation->reached, state));
        for (int i = 0; i < 2 && !instruction->takes.at; i++)
            TRY(VEC_PUSH(arena, &simulation->pending, state + (uint32_t)instruction->skips[i]));
    }
    return task_spend(simulation->call->task, 1 + simulation->reached.count / 16);
}

static Status start(Simulation *simulation, const Pattern *const *patterns, uint32_t count) {
    Arena *arena = &simulation->call->arena;
    for (uint32_t i = 0; i < count; i++) {
        TRY(VEC_PUSH(arena, &simulation->pending, simulation->states.count));
        VEC_EACH (const Instruction, instruction, patterns[i])
            TRY(VEC_PUSH(arena, &simulation->states, *instruction));
        TRY(VEC_PUSH(arena, &simulation->accepting, simulation->states.count));
        TRY(VEC_PUSH(arena, &simulation->states, (Instruction){.takes.at = all_octets.at}));
    }
    TRY(VEC_RESIZE(arena, &simulation->seen, simulation->states.count));
    return follow_skips(simulation);
}

static Status advance(Simulation *simulation, IdSpan from, uint32_t character) {
    VEC_EACH (const uint32_t, state, &from)
        if (characters_have(simulation->states.at[*state].takes, character))
            TRY(VEC_PUSH(&simulation->call->arena, &simulation->pending, *state + 1));
    return follow_skips(simulation);
}

static Status run(Call *call, const Pattern *pattern, Scan text, bool *matches) {
    Simulation simulation = {.call = call};
    TRY(start(&simulation, &pattern, 1));
    while (text.at < text.end && simulation.reached.count)
        TRY(advance(&simulation, ids_span(&simulation.reached), (uint32_t)scan_character(&text)));
    *matches = ids_contain(simulation.reached.at, simulation.reached.count, pattern->count);
    return STATUS_OK;
}

Status pattern_matches(Call *call, const Pattern *pattern, const Text *text, bool *matches) {
    if (!text->automaton) {
        Call inner;
        data_call_begin(&inner, call->datatypes, call->task);
        return data_call_end(&inner, run(&inner, pattern, text_scan(text), matches));
    }
    uint32_t position = 0;
    while (text->automaton->patterns.at[position] != pattern)
        position++;
    *matches = row_set_at(&text->automaton->classes, text->class)[position];
    return STATUS_OK;
}

// Copies of a repeated part share their sets, so one state stands for each set.
static Status find_sets(Simulation *simulation, Ids *states, Ids *points) {
    Arena *arena = &simulation->call->arena;
    Map met = {0};
    for (uint32_t state = 0; state < simulation->states.count; state++) {
        const Characters set = simulation->states.at[state].takes;
        if (set.count == 0 || map_get(&met, (uintptr_t)set.at) != ID_NONE)
            continue;
        TRY(map_put(arena, &met, (uintptr_t)set.at, state));
        TRY(VEC_PUSH(arena, states, state));
        TRY(ids_append(arena, points, set.at, set.count));
    }
    return STATUS_OK;
}

// Characters that are in the same sets share a symbol. `examples` gets one for each symbol.
static Status find_symbols(Simulation *simulation, Characters alphabet, Automaton *automaton,
                           Ids *examples) {
    Arena *arena = &simulation->call->arena;
    Ids sets = {0}, points = {0};
    uint32_t *row;
    TRY(find_sets(simulation, &sets, &points));
    TRY(ids_append(arena, &points, alphabet.at, alphabet.count));
    TRY(ids_append(arena, &points, (const uint32_t[]){'a', 'z' + 1}, 2));
    ids_sort_unique(&points);
    RowSet symbols = {.rows.width = sets.count};
    TRY(NEW(arena, row, sets.count + 1));
    for (uint32_t i = 0, a = ids_lower_bound(points.at, points.count, 'a'); i < points.count; i++) {
        const uint32_t *point = &points.at[(a + i) % points.count];
        if (!characters_have(alphabet, *point))
            continue;
        CharacterRun run = {.first = *point, .count = point[1] - *point};
        TRY(task_spend(simulation->call->task, 1 + sets.count / 16));
        for (uint32_t j = 0; j < sets.count; j++)
            row[j] = characters_have(simulation->states.at[sets.at[j]].takes, *point);
        TRY(row_number(arena, &symbols, row, &run.symbol));
        if (run.symbol == examples->count) {
            TRY(VEC_PUSH(arena, examples, *point));
            TRY(VEC_PUSH(arena, &automaton->widths, 0));
        }
        automaton->widths.at[run.symbol] += run.count;
        TRY(VEC_PUSH(arena, &automaton->runs, run));
    }
    return STATUS_OK;
}

typedef struct Subsets {
    VEC(IdSpan) members; // by state of the automaton
    Index index;
    uint32_t *flags; // room for a class
} Subsets;

static Status state_of_reached(Simulation *simulation, Subsets *subsets, Automaton *automaton,
                               uint32_t *state) {
    Arena *arena = &simulation->call->arena;
    ids_sort_unique(&simulation->reached);
    IdSpan subset = ids_span(&simulation->reached);
    const uint64_t hash = subset.count ? hash_bytes(0, subset.at, subset.count * sizeof *state) : 0;
    for (Probe probe = index_probe(&subsets->index, hash);
         index_next(&subsets->index, &probe, state);)
        if (spans_equal(subsets->members.at[*state], subset))
            return STATUS_OK;
    *state = subsets->members.count;
    if (*state == MOST_STATES)
        return task_fail(simulation->call->task, STATUS_GAVE_UP,
                         "the patterns are too intricate for their strings to be counted");
    if (subset.count)
        TRY(NEW_COPY(arena, subset.at, subset.at, subset.count));
    TRY(VEC_PUSH(arena, &subsets->members, subset));
    TRY(index_add(arena, &subsets->index, hash, *state));
    for (uint32_t i = 0; i < simulation->accepting.count; i++)
        subsets->flags[i] =
            ids_sorted_contain(subset.at, subset.count, simulation->accepting.at[i]);
    TRY(VEC_PUSH(arena, &automaton->class_of, 0));
    return row_number(arena, &automaton->classes, subsets->flags, &VEC_LAST(&automaton->class_of));
}

Status automaton_build(Call *call, Characters alphabet, Automaton *automaton) {
    Simulation simulation = {.call = call};
    Subsets subsets = {0};
    Ids examples = {0};
    uint32_t next;
    automaton->classes.rows.width = automaton->patterns.count;
    TRY(NEW(&call->arena, subsets.flags, automaton->patterns.count + 1));
    TRY(start(&simulation, automaton->patterns.at, automaton->patterns.count));
    TRY(find_symbols(&simulation, alphabet, automaton, &examples));
    TRY(state_of_reached(&simulation, &subsets, automaton, &next));
    for (uint32_t state = 0; state < subsets.members.count; state++)
        VEC_EACH (const uint32_t, character, &examples) {
            TRY(advance(&simulation, subsets.members.at[state], *character));
            TRY(state_of_reached(&simulation, &subsets, automaton, &next));
            TRY(VEC_PUSH(&call->arena, &automaton->next, next));
        }
    return STATUS_OK;
}
