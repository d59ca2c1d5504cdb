// The facts of one predicate: rows that are only ever appended, and indexes made on demand.
#ifndef DLREPL_DATALOG_RELATION_H
#define DLREPL_DATALOG_RELATION_H

#include "core/base/base.h"

// ID_NONE beyond the arity.
typedef struct Tuple {
    uint32_t at[2];
} Tuple;

// An open-addressing table of row numbers plus one; the keys are read from the rows.
typedef struct RowTable {
    uint32_t *slots;
    uint32_t count, capacity;
} RowTable;

// Chains the rows that agree in one argument, newest first.
typedef struct Column {
    RowTable newest;
    Ids older; // by row
} Column;

typedef struct Relation {
    VEC(Tuple) rows;
    uint32_t visible; // the rows that joins see in this round
    RowTable set;
    Column columns[2];
} Relation;

static inline uint32_t row_table_home(const RowTable *table, uint64_t key) {
    key *= UINT64_C(0x9E3779B97F4A7C15);
    key = (key ^ (key >> 32)) * UINT64_C(0xD6E8FEB86659FD93);
    return (uint32_t)(key >> 32) & (table->capacity - 1);
}

// The slot that holds the tuple, or the free one where it belongs.
static inline uint32_t *relation_slot(const Relation *relation, Tuple tuple) {
    const RowTable *set = &relation->set;
    for (uint32_t i = row_table_home(set, pair_key(tuple.at[1], tuple.at[0]));;
         i = (i + 1) & (set->capacity - 1)) {
        const uint32_t held = set->slots[i];
        if (!held || memcmp(&relation->rows.at[held - 1], &tuple, sizeof tuple) == 0)
            return &set->slots[i];
    }
}

// ID_NONE if the tuple is not there.
static inline uint32_t relation_find(const Relation *relation, Tuple tuple) {
    return relation->rows.count ? *relation_slot(relation, tuple) - 1 : ID_NONE;
}

static inline uint32_t *column_slot(const Relation *relation, uint32_t column, uint32_t value) {
    const RowTable *newest = &relation->columns[column].newest;
    for (uint32_t i = row_table_home(newest, value);; i = (i + 1) & (newest->capacity - 1)) {
        const uint32_t held = newest->slots[i];
        if (!held || relation->rows.at[held - 1].at[column] == value)
            return &newest->slots[i];
    }
}

// The newest indexed row with this value, or ID_NONE.
static inline uint32_t relation_newest(const Relation *relation, uint32_t column, uint32_t value) {
    return relation->columns[column].newest.count ? *column_slot(relation, column, value) - 1
                                                  : ID_NONE;
}

// Yields the tuple's row, which is a new last one unless the tuple was there.
Status relation_insert(Arena *arena, Relation *relation, Tuple tuple, uint32_t *row);
// Brings the index on one argument up to the visible rows.
Status relation_index(Arena *arena, Relation *relation, uint32_t column);
void relation_release(Arena *arena, Relation *relation);

#endif
