#include "core/engines/datalog/relation.h"

enum { FIRST_SLOTS = 4 };

static bool is_crowded(const RowTable *table) {
    return ((size_t)table->count + 1) * 8 > (size_t)table->capacity * 5;
}

static void release_table(Arena *arena, const RowTable *table) {
    arena_release(arena, table->slots, table->capacity * sizeof *table->slots);
}

static Status double_table(Arena *arena, RowTable *table) {
    if (table->capacity > UINT32_MAX / 2)
        return STATUS_NO_MEMORY;
    table->capacity = MAX_OF(2 * table->capacity, FIRST_SLOTS);
    return NEW(arena, table->slots, table->capacity);
}

static void place_row(const RowTable *table, uint64_t key, uint32_t row) {
    uint32_t i = row_table_home(table, key);
    while (table->slots[i])
        i = (i + 1) & (table->capacity - 1);
    table->slots[i] = row + 1;
}

static Status grow_set(Arena *arena, Relation *relation) {
    release_table(arena, &relation->set);
    TRY(double_table(arena, &relation->set));
    for (uint32_t row = 0; row < relation->rows.count; row++) {
        const Tuple tuple = relation->rows.at[row];
        place_row(&relation->set, pair_key(tuple.at[1], tuple.at[0]), row);
    }
    return STATUS_OK;
}

Status relation_insert(Arena *arena, Relation *relation, Tuple tuple, uint32_t *row) {
    if (is_crowded(&relation->set))
        TRY(grow_set(arena, relation));
    uint32_t *slot = relation_slot(relation, tuple);
    if (!*slot) {
        TRY(VEC_PUSH(arena, &relation->rows, tuple));
        *slot = ++relation->set.count;
    }
    *row = *slot - 1;
    return STATUS_OK;
}

static Status grow_column(Arena *arena, Relation *relation, uint32_t column) {
    RowTable *newest = &relation->columns[column].newest;
    const RowTable old = *newest;
    TRY(double_table(arena, newest));
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.slots[i])
            place_row(newest, relation->rows.at[old.slots[i] - 1].at[column], old.slots[i] - 1);
    release_table(arena, &old);
    return STATUS_OK;
}

Status relation_index(Arena *arena, Relation *relation, uint32_t column) {
    Column *index = &relation->columns[column];
    assert(index->older.count <= relation->visible && relation->visible <= relation->rows.count);
    TRY(VEC_RESERVE(arena, &index->older, relation->visible));
    for (uint32_t row = index->older.count; row < relation->visible; row++) {
        if (is_crowded(&index->newest))
            TRY(grow_column(arena, relation, column));
        uint32_t *slot = column_slot(relation, column, relation->rows.at[row].at[column]);
        index->newest.count += *slot == 0;
        index->older.at[index->older.count++] = *slot - 1;
        *slot = row + 1;
    }
    return STATUS_OK;
}

void relation_release(Arena *arena, Relation *relation) {
    VEC_RELEASE(arena, &relation->rows);
    release_table(arena, &relation->set);
    for (uint32_t i = 0; i < 2; i++) {
        release_table(arena, &relation->columns[i].newest);
        VEC_RELEASE(arena, &relation->columns[i].older);
    }
    *relation = (Relation){0};
}
