// Learning from a clash: a clause, where to go back to, and which variables to settle first.
#include "core/engines/auto/search.h"

// A longer jump would throw away too many unrelated choices, and is cut to one level. If that leads
// straight to another clash, the real cause lies deeper and the jump is made.
enum { LONGEST_JUMP = 64 };
// A search is hard once its conflicts outnumber its literals by this many.
enum { EASY_CONFLICTS = 64 };
#define ACTIVITY_DECAY 0.95F
#define LEAST_ACTIVITY 1e-20F

static Literal literal_of(const Search *search, Variable variable) {
    return search_holds(search, variable) ? literal_true(variable) : literal_false(variable);
}

static Status bump_activity(Search *search, Variable variable) {
    if (search->activities.count == 0 && search->conflicts < EASY_CONFLICTS + search->longest_trail)
        return STATUS_OK;
    uint32_t place = map_get(&search->activity_of, variable);
    if (place == ID_NONE) {
        place = search->activities.count;
        TRY(VEC_PUSH(search->arena, &search->activities, (Activity){variable, 0}));
        TRY(map_put(search->arena, &search->activity_of, variable, place));
    }
    search->activities.at[place].activity++;
    return STATUS_OK;
}

static void age_activities(Search *search) {
    VEC_EACH (Activity, entry, &search->activities)
        entry->activity = MAX_OF(entry->activity * ACTIVITY_DECAY, LEAST_ACTIVITY);
}

Literal auto_most_active(const Search *search) {
    Activity most = {ID_NONE, LEAST_ACTIVITY};
    VEC_EACH (const Activity, entry, &search->activities)
        if (entry->activity > most.activity && search_value(search, entry->variable) == VALUE_OPEN)
            most = *entry;
    return most.variable == ID_NONE ? ID_NONE : literal_false(most.variable);
}

// Variables of the conflict's level are counted in `open`; the others join the learned clause.
static Status blame(Search *search, IdSpan variables, uint32_t level, uint32_t *open) {
    VEC_EACH (const Variable, variable, &variables) {
        Assignment *assignment = &search->assignments.at[*variable];
        if (assignment->seen || assignment->level == LEVEL_FACTS)
            continue;
        assignment->seen = true;
        if (assignment->level > LEVEL_ASSUMPTIONS)
            TRY(bump_activity(search, *variable));
        if (assignment->level == level)
            ++*open;
        else
            TRY(VEC_PUSH(search->arena, &search->learned, literal_of(search, *variable) ^ 1));
    }
    return STATUS_OK;
}

// Resolves backward to the first unique implication point.
static Status resolve(Search *search, uint32_t level, Variable *point) {
    uint32_t open = 0, place = search->trail.count;
    search->learned.count = 0;
    TRY(blame(search, ids_span(&search->conflict), level, &open));
    for (Variable single;;) {
        *point = literal_variable(search->trail.at[--place]);
        Assignment *assignment = &search->assignments.at[*point];
        if (!assignment->seen)
            continue;
        assignment->seen = false;
        if (--open == 0)
            return STATUS_OK;
        TRY(blame(search, auto_causes(search, *point, &single), level, &open));
    }
}

static bool follows_from_the_others(const Search *search, Variable variable) {
    Variable single;
    const IdSpan causes = auto_causes(search, variable, &single);
    VEC_EACH (const Variable, cause, &causes)
        if (!search->assignments.at[*cause].seen && search_level_of(search, *cause) > LEVEL_FACTS)
            return false;
    return causes.count > 0;
}

// Yields the highest level that is left in the clause.
static uint32_t shorten_learned(Search *search) {
    Ids *learned = &search->learned;
    uint32_t kept = 0, level = LEVEL_ASSUMPTIONS;
    for (uint32_t i = 0; i < learned->count; i++) {
        const Literal literal = learned->at[i];
        if (follows_from_the_others(search, literal_variable(literal)))
            continue;
        learned->at[i] = learned->at[kept];
        learned->at[kept++] = literal;
        level = MAX_OF(level, search_level_of(search, literal_variable(literal)));
    }
    VEC_EACH (const Literal, literal, learned)
        search->assignments.at[literal_variable(*literal)].seen = false;
    learned->count = kept;
    return level;
}

Status auto_analyze(Search *search, Task *task, uint32_t *level) {
    assert(search->clashed);
    uint32_t highest = LEVEL_FACTS;
    Variable point;
    VEC_EACH (const Variable, variable, &search->conflict)
        highest = MAX_OF(highest, search_level_of(search, *variable));
    *level = LEVEL_FACTS;
    if (highest <= LEVEL_ASSUMPTIONS)
        return STATUS_OK;
    TRY(task_spend(task, 1 + search->activities.count / 16 + search->clauses.count / 4096));
    search->conflicts++;
    search->longest_trail =
        MAX_OF(search->longest_trail, search->trail.count - search->levels.at[0].trail);
    TRY(resolve(search, highest, &point));
    age_activities(search);
    *level = shorten_learned(search);
    const bool cut_short = highest - *level > LONGEST_JUMP && highest != search->cut_short_at &&
                           search->activities.count == 0;
    search->has_jumped_far |= highest - *level > LONGEST_JUMP;
    search->cut_short_at = cut_short ? highest - 1 : LEVEL_FACTS;
    if (cut_short)
        *level = highest - 1;
    return VEC_PUSH(search->arena, &search->learned, literal_of(search, point) ^ 1);
}

Status auto_assert_learned(Search *search) {
    Ids *learned = &search->learned;
    TRY(auto_imply_by_clause(search, ids_span(learned), learned->count - 1));
    return learned->count == 1 ? VEC_PUSH(search->arena, &search->units, learned->at[0])
                               : auto_add_clause(search, learned);
}
