#include "core/base/base.h"

enum { FIRST_CAPACITY = 16 };

static uint64_t load_word(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t length) {
    const char *text = bytes;
    uint64_t hash = hash_mix(seed, length), tail = 0;
    if (length < sizeof tail) {
        for (size_t i = 0; i < length; i++)
            tail = tail << 8 | (unsigned char)text[i];
        return hash_mix(hash, tail);
    }
    for (size_t i = 0; i + sizeof tail < length; i += sizeof tail) {
        hash = (hash ^ load_word(text + i)) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 29;
    }
    return hash_mix(hash, load_word(text + length - sizeof tail));
}

// The least power of two that `count` fills to at most three quarters; 0 if there is none.
static uint32_t capacity_for(size_t count) {
    uint32_t capacity = FIRST_CAPACITY;
    while (capacity && count > (size_t)capacity / 4 * 3)
        capacity *= 2;
    return capacity;
}

static MapSlot *map_slot(const Map *map, uint64_t key) {
    const uint32_t mask = map->capacity - 1;
    uint32_t i = (uint32_t)hash_mix(0, key) & mask;
    while (map->slots[i].taken && map->slots[i].key != key)
        i = (i + 1) & mask;
    return &map->slots[i];
}

static Status map_grow(Arena *arena, Map *map) {
    Map grown = {.count = map->count, .capacity = capacity_for((size_t)map->count + 1)};
    if (grown.capacity == 0)
        return STATUS_NO_MEMORY;
    TRY(NEW(arena, grown.slots, grown.capacity));
    for (uint32_t i = 0; i < map->capacity; i++)
        if (map->slots[i].taken)
            *map_slot(&grown, map->slots[i].key) = map->slots[i];
    arena_release(arena, map->slots, map->capacity * sizeof *map->slots);
    *map = grown;
    return STATUS_OK;
}

Status map_put(Arena *arena, Map *map, uint64_t key, uint32_t value) {
    if (map->count >= map->capacity / 4 * 3)
        TRY(map_grow(arena, map));
    MapSlot *slot = map_slot(map, key);
    map->count += !slot->taken;
    *slot = (MapSlot){key, value, true};
    return STATUS_OK;
}

void map_replace(Map *map, uint64_t key, uint32_t value) {
    MapSlot *slot = map_slot(map, key);
    assert(slot->taken);
    slot->value = value;
}

void map_clear(Map *map) {
    if (map->count)
        memset(map->slots, 0, map->capacity * sizeof *map->slots);
    map->count = 0;
}

static void index_place(Index *index, IndexSlot slot) {
    const uint32_t mask = index->capacity - 1;
    uint32_t i = slot.hash & mask;
    while (index->slots[i].id_plus_one)
        i = (i + 1) & mask;
    index->slots[i] = slot;
    index->count++;
}

Status index_reserve(Arena *arena, Index *index, size_t count) {
    if (count <= (size_t)index->capacity / 4 * 3)
        return STATUS_OK;
    Index grown = {.capacity = capacity_for(count)};
    if (grown.capacity == 0)
        return STATUS_NO_MEMORY;
    TRY(NEW(arena, grown.slots, grown.capacity));
    for (uint32_t i = 0; i < index->capacity; i++)
        if (index->slots[i].id_plus_one)
            index_place(&grown, index->slots[i]);
    arena_release(arena, index->slots, index->capacity * sizeof *index->slots);
    *index = grown;
    return STATUS_OK;
}

Status index_add(Arena *arena, Index *index, uint64_t hash, uint32_t id) {
    TRY(index_reserve(arena, index, (size_t)index->count + 1));
    index_place(index, (IndexSlot){(uint32_t)hash, id + 1});
    return STATUS_OK;
}
