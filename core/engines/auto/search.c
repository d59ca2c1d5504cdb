#include "core/engines/auto/search.h"

enum { CLAUSE_SIZE, CLAUSE_NEXT, CLAUSE_LITERALS = 3 };
enum { CLAUSE_WORDS_KEPT = 1 << 20 };

Status auto_search_grow(Search *search, size_t count) {
    if (count >= REASON_SINGLE)
        return STATUS_NO_MEMORY;
    if (count <= search->values.count)
        return STATUS_OK;
    count += count / 8 + 16;
    TRY(VEC_RESERVE(search->arena, &search->trail, count));
    if (search->assignments.count)
        TRY(VEC_RESIZE(search->arena, &search->assignments, count));
    return VEC_RESIZE(search->arena, &search->values, count);
}

static Status make_assignments(Search *search) {
    return search->assignments.count
               ? STATUS_OK
               : VEC_RESIZE(search->arena, &search->assignments, search->values.count);
}

static Value literal_value(const Search *search, Literal literal) {
    const Value value = search_value(search, literal_variable(literal));
    return value == VALUE_OPEN || !literal_is_negative(literal) ? value : (Value)(3 - value);
}

static Status clash(Search *search, IdSpan variables, Variable another) {
    if (search->clashed)
        return STATUS_OK;
    search->clashed = true;
    search->conflict.count = 0;
    TRY(ids_append(search->arena, &search->conflict, variables.at, variables.count));
    return VEC_PUSH(search->arena, &search->conflict, another);
}

Status auto_imply(Search *search, Literal literal, IdSpan causes) {
    const Value value = literal_value(search, literal);
    if (value != VALUE_OPEN)
        return value == VALUE_TRUE ? STATUS_OK : clash(search, causes, literal_variable(literal));
    uint32_t reason = REASON_NONE;
    if (causes.count == 1) {
        reason = REASON_SINGLE + causes.at[0];
    } else if (causes.count > 1 && search_level(search) > LEVEL_FACTS) {
        reason = search->reasons.count;
        if (reason >= REASON_SINGLE)
            return STATUS_NO_MEMORY;
        TRY(VEC_PUSH(search->arena, &search->reasons, causes.count));
        TRY(ids_append(search->arena, &search->reasons, causes.at, causes.count));
    }
    search_assign(search, literal, reason);
    return STATUS_OK;
}

IdSpan auto_causes(const Search *search, Variable variable, Variable *single) {
    assert(search_level_of(search, variable) > LEVEL_FACTS);
    const uint32_t reason = search->assignments.at[variable].reason;
    if (reason == REASON_NONE)
        return (IdSpan){0};
    if (reason < REASON_SINGLE)
        return (IdSpan){search->reasons.at + reason + 1, search->reasons.at[reason]};
    *single = reason - REASON_SINGLE;
    return (IdSpan){single, 1};
}

static uint32_t *watches_of(const Search *search, Literal literal) {
    return &search->assignments.at[literal_variable(literal)].watches[literal % 2];
}

static void watch(Search *search, uint32_t clause, uint32_t side) {
    uint32_t *first = watches_of(search, search->clauses.at[clause + CLAUSE_LITERALS + side]);
    search->clauses.at[clause + CLAUSE_NEXT + side] = *first;
    *first = clause;
}

Status auto_imply_by_clause(Search *search, IdSpan literals, uint32_t side) {
    search->scratch.count = 0;
    for (uint32_t i = 0; i < literals.count; i++)
        if (i != side)
            TRY(VEC_PUSH(search->arena, &search->scratch, literal_variable(literals.at[i])));
    return auto_imply(search, literals.at[side], ids_span(&search->scratch));
}

Status auto_visit_watches(Search *search, Literal literal) {
    const Literal falsified = literal ^ 1;
    for (uint32_t *link = watches_of(search, falsified); *link && !search->clashed;) {
        const uint32_t clause = *link, size = search->clauses.at[clause + CLAUSE_SIZE];
        Literal *literals = search->clauses.at + clause + CLAUSE_LITERALS;
        const uint32_t side = literals[1] == falsified;
        uint32_t *next = search->clauses.at + clause + CLAUSE_NEXT + side, other = 2;
        if (literal_value(search, literals[!side]) == VALUE_TRUE) {
            link = next;
            continue;
        }
        while (other < size && literal_value(search, literals[other]) == VALUE_FALSE)
            other++;
        if (other == size) {
            TRY(auto_imply_by_clause(search, (IdSpan){literals, size}, !side));
            link = next;
            continue;
        }
        literals[side] = literals[other];
        literals[other] = falsified;
        *link = *next;
        watch(search, clause, side);
    }
    return STATUS_OK;
}

// The literals that backtracking frees first are the ones to watch.
static uint32_t watch_merit(const Search *search, Literal literal) {
    return literal_value(search, literal) == VALUE_FALSE
               ? search_level_of(search, literal_variable(literal))
               : UINT32_MAX;
}

Status auto_add_clause(Search *search, Ids *literals) {
    TRY(make_assignments(search));
    for (uint32_t side = 0; side < 2; side++)
        for (uint32_t i = side + 1; i < literals->count; i++)
            if (watch_merit(search, literals->at[i]) > watch_merit(search, literals->at[side])) {
                const Literal better = literals->at[i];
                literals->at[i] = literals->at[side];
                literals->at[side] = better;
            }
    const uint32_t clause = MAX_OF(search->clauses.count, 1); // 0 ends a list
    TRY(VEC_RESIZE(search->arena, &search->clauses, (size_t)clause + CLAUSE_LITERALS));
    TRY(ids_append(search->arena, &search->clauses, literals->at, literals->count));
    search->clauses.at[clause + CLAUSE_SIZE] = literals->count;
    watch(search, clause, 0);
    watch(search, clause, 1);
    return STATUS_OK;
}

Status auto_open_level(Search *search, uint32_t bookmark) {
    TRY(make_assignments(search));
    return VEC_PUSH(search->arena, &search->levels,
                    (Level){search->trail.count, search->reasons.count, bookmark});
}

Status auto_decide(Search *search, Literal literal, uint32_t bookmark) {
    TRY(auto_open_level(search, bookmark));
    search_assign(search, literal, REASON_NONE);
    return STATUS_OK;
}

Status auto_choose(Search *search, IdSpan causes, IdSpan options, uint32_t bookmark) {
    Ids *blamed = &search->scratch;
    Variable first = ID_NONE;
    blamed->count = 0;
    VEC_EACH (const Variable, option, &options) {
        assert(!search_holds(search, *option));
        if (search_value(search, *option) == VALUE_FALSE) {
            TRY(VEC_PUSH(search->arena, blamed, *option));
        } else if (first == ID_NONE) {
            first = *option;
        } else if (*option != first) {
            if (search_level(search) == LEVEL_FACTS)
                return STATUS_OK;
            return auto_decide(search, literal_true(first), bookmark);
        }
    }
    TRY(ids_append(search->arena, blamed, causes.at, causes.count));
    assert(blamed->count > 0);
    return first == ID_NONE ? clash(search, ids_span(blamed), blamed->at[0])
                            : auto_imply(search, literal_true(first), ids_span(blamed));
}

// A disjunction is watched only once it has lost an option; most never do.
Status auto_choose_disjunct(Search *search, Variable disjunction, IdSpan options,
                            uint32_t bookmark) {
    TRY(make_assignments(search));
    Assignment *assignment = &search->assignments.at[disjunction];
    if (!assignment->watched && search_value(search, options.at[0]) == VALUE_FALSE) {
        assignment->watched = true;
        search->learned.count = 0;
        TRY(VEC_PUSH(search->arena, &search->learned, literal_false(disjunction)));
        VEC_EACH (const Variable, option, &options)
            TRY(VEC_PUSH(search->arena, &search->learned, literal_true(*option)));
        TRY(auto_add_clause(search, &search->learned));
    }
    return auto_choose(search, (IdSpan){&disjunction, 1}, options, bookmark);
}

void auto_backtrack(Search *search, uint32_t level) {
    if (level >= search_level(search))
        return;
    const Level start = search->levels.at[level];
    while (search->trail.count > start.trail)
        search->values.at[literal_variable(VEC_POP(&search->trail))] = VALUE_OPEN;
    search->expanded = MIN_OF(search->expanded, start.trail);
    search->reasons.count = start.reasons;
    search->levels.count = level;
    search->clashed = false;
    if (level == LEVEL_FACTS) {
        search->has_jumped_far = false;
        search->conflicts = search->longest_trail = search->activities.count = 0;
        map_clear(&search->activity_of);
    }
}

Status auto_tidy_search(Search *search, size_t lasting) {
    assert(search_level(search) == LEVEL_FACTS);
    while (search->units.count)
        TRY(auto_imply(search, VEC_POP(&search->units), (IdSpan){0}));
    if (search->clauses.count < CLAUSE_WORDS_KEPT + search->values.count + 4 * lasting)
        return STATUS_OK;
    search->clauses.count = 0;
    VEC_EACH (Assignment, assignment, &search->assignments)
        *assignment = (Assignment){.level = assignment->level, .reason = assignment->reason};
    return STATUS_OK;
}
