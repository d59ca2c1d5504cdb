// The sets of generators that the values of a cell can have.
//
// A generator that can join a set at no cost, by bringing no limit to count the value and no new
// other, always does. So twenty properties under one functional property make one set.
#include "core/datatypes/counting.h"

enum { MOST_COLUMNS = 50000 };

typedef struct Enumeration {
    Counting *counting;
    uint32_t cell, variant;
    Generators stated, denied; // by the label, and the latter also by the limits of 0
    Generators useful;         // not denied, and meeting a need
    Generators set, disjoint, costly;
    uint32_t *row;
    RowSet found;
} Enumeration;

static size_t set_bytes(const Counting *counting) {
    return counting->words * sizeof(uint64_t);
}

static const uint64_t *disjoint_with(const Counting *counting, uint32_t generator) {
    return counting->disjoint + generator * counting->words;
}

static void restrict_to_cell(Enumeration *enumeration) {
    const Counting *counting = enumeration->counting;
    const uint32_t label = counting->partition.cells.at[enumeration->cell].label;
    memset(enumeration->stated, 0, 3 * set_bytes(counting));
    if (label)
        memcpy(enumeration->stated, row_set_at(&counting->labels, label - 1),
               2 * set_bytes(counting));
    for (uint32_t i = 0; i < counting->constraints.count; i++) {
        const Constraint *constraint = &counting->constraints.at[i];
        if (!constraint_applies(counting, i, enumeration->cell, enumeration->variant))
            continue;
        if (constraint->restriction.at_most && constraint->restriction.n == 0)
            generators_add(counting, enumeration->denied, constraint->below);
        for (uint32_t j = 0; j < counting->generators.count && !constraint->restriction.at_most;
             j++)
            if (counting->generators.at[j]->name == constraint->restriction.property)
                bit_set(enumeration->useful, j);
    }
    for (size_t i = 0; i < counting->words; i++)
        enumeration->useful[i] &= ~enumeration->denied[i];
}

static void find_disjoint(Enumeration *enumeration) {
    const Counting *counting = enumeration->counting;
    memset(enumeration->disjoint, 0, set_bytes(counting));
    for (uint32_t i = 0; i < counting->generators.count; i++)
        if (bit_test(enumeration->set, i))
            generators_add(counting, enumeration->disjoint, disjoint_with(counting, i));
}

static void add_free_generators(Enumeration *enumeration) {
    const Counting *counting = enumeration->counting;
    memcpy(enumeration->costly, enumeration->disjoint, set_bytes(counting));
    for (uint32_t i = 0; i < counting->constraints.count; i++) {
        const Constraint *limit = &counting->constraints.at[i];
        if (limit->restriction.at_most &&
            !generators_meet(counting, limit->below, enumeration->set) &&
            constraint_applies(counting, i, enumeration->cell, enumeration->variant))
            generators_add(counting, enumeration->costly, limit->below);
    }
    for (uint32_t i = 0; i < counting->generators.count; i++) {
        bool joins = bit_test(enumeration->useful, i) && !bit_test(enumeration->costly, i);
        for (size_t j = 0; j < counting->words && joins; j++)
            joins = (disjoint_with(counting, i)[j] & ~enumeration->disjoint[j]) == 0;
        if (joins)
            bit_set(enumeration->set, i);
    }
}

// Files `set`, enlarged, unless two of its generators are disjoint.
static Status offer_set(Enumeration *enumeration) {
    Counting *counting = enumeration->counting;
    TRY(task_spend(counting->call.task,
                   1 + (counting->constraints.count + counting->generators.count) / 32));
    find_disjoint(enumeration);
    if (generators_meet(counting, enumeration->set, enumeration->disjoint))
        return STATUS_OK;
    add_free_generators(enumeration);
    if (counting->columns.count + enumeration->found.rows.count > MOST_COLUMNS)
        return task_fail(counting->call.task, STATUS_GAVE_UP,
                         "too many restrictions on data properties bear on one another");
    memcpy(enumeration->row, enumeration->set, set_bytes(counting));
    return row_set_add(&counting->call.arena, &enumeration->found, enumeration->row);
}

// By each useful generator, or by as many at once as go together.
static Status extend_set(Enumeration *enumeration, uint32_t found, bool at_once) {
    const Counting *counting = enumeration->counting;
    for (uint32_t i = 0; i < counting->generators.count; i++) {
        if (i == 0 || !at_once)
            memcpy(enumeration->set, row_set_at(&enumeration->found, found), set_bytes(counting));
        if (!bit_test(enumeration->useful, i) || bit_test(enumeration->set, i) ||
            generators_meet(counting, enumeration->set, disjoint_with(counting, i)))
            continue;
        bit_set(enumeration->set, i);
        TRY(offer_set(enumeration));
    }
    return STATUS_OK;
}

static Status add_columns(Enumeration *enumeration, bool all) {
    Counting *counting = enumeration->counting;
    restrict_to_cell(enumeration);
    enumeration->found = (RowSet){.rows.width = (uint32_t)(2 * counting->words)};
    memcpy(enumeration->set, enumeration->stated, set_bytes(counting));
    if (generators_meet(counting, enumeration->stated, enumeration->denied))
        return STATUS_OK;
    TRY(offer_set(enumeration));
    for (uint32_t i = 0; i < enumeration->found.rows.count; i++) {
        Column column = {enumeration->cell, enumeration->variant, NULL};
        if (all || i == 0)
            TRY(extend_set(enumeration, i, false));
        if (!all && i == 0)
            TRY(extend_set(enumeration, i, true));
        TRY(NEW_COPY(&counting->call.arena, column.generators, row_set_at(&enumeration->found, i),
                     counting->words));
        if (generators_meet(counting, column.generators, column.generators))
            TRY(VEC_PUSH(&counting->call.arena, &counting->columns, column));
    }
    return STATUS_OK;
}

Status counting_find_columns(Counting *counting, bool all) {
    const size_t words = counting->words;
    Generators room;
    uint32_t *row;
    TRY(NEW(&counting->call.arena, room, 6 * words));
    TRY(NEW(&counting->call.arena, row, 2 * words));
    Enumeration enumeration = {counting,
                               .stated = room,
                               .denied = room + words,
                               .useful = room + 2 * words,
                               .set = room + 3 * words,
                               .disjoint = room + 4 * words,
                               .costly = room + 5 * words,
                               .row = row};
    counting->columns.count = 0;
    for (; enumeration.cell < counting->partition.cells.count; enumeration.cell++)
        for (enumeration.variant = 0; enumeration.variant < counting->partition.variants;
             enumeration.variant++)
            if (counting->partition.cells.at[enumeration.cell].size > 0)
                TRY(add_columns(&enumeration, all));
    return STATUS_OK;
}
