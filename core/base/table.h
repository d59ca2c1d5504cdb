// Open-addressing hash tables. All zero is an empty table.
#ifndef DLREPL_TABLE_H
#define DLREPL_TABLE_H

#include "core/base/vector.h"

static inline uint64_t hash_mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ (hash >> 32)) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ (hash >> 32);
}

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t length);

static inline uint64_t pair_key(uint32_t a, uint32_t b) {
    return (uint64_t)a << 32 | b;
}

// From 64-bit keys to ids. An entry is never removed, but can be overwritten with ID_NONE.
typedef struct MapSlot {
    uint64_t key;
    uint32_t value;
    bool taken;
} MapSlot;

typedef struct Map {
    MapSlot *slots;
    uint32_t count, capacity;
} Map;

static inline uint32_t map_get(const Map *map, uint64_t key) {
    if (map->count == 0)
        return ID_NONE;
    const uint32_t mask = map->capacity - 1;
    for (uint32_t i = (uint32_t)hash_mix(0, key) & mask; map->slots[i].taken; i = (i + 1) & mask)
        if (map->slots[i].key == key)
            return map->slots[i].value;
    return ID_NONE;
}

Status map_put(Arena *arena, Map *map, uint64_t key, uint32_t value);
// For a key that is there, which needs no memory.
void map_replace(Map *map, uint64_t key, uint32_t value);
void map_clear(Map *map);

// Finds the ids of things that are stored elsewhere, by their hash; the caller compares:
//     for (Probe probe = index_probe(&index, hash); index_next(&index, &probe, &id);)
//         if (same(things[id], wanted)) return id;
typedef struct IndexSlot {
    uint32_t hash, id_plus_one;
} IndexSlot;

typedef struct Index {
    IndexSlot *slots;
    uint32_t count, capacity;
} Index;

typedef struct Probe {
    uint32_t hash, slot;
} Probe;

static inline Probe index_probe(const Index *index, uint64_t hash) {
    return (Probe){(uint32_t)hash, (uint32_t)hash & (index->capacity - 1)};
}

static inline bool index_next(const Index *index, Probe *probe, uint32_t *id) {
    while (index->count && index->slots[probe->slot].id_plus_one) {
        const IndexSlot slot = index->slots[probe->slot];
        probe->slot = (probe->slot + 1) & (index->capacity - 1);
        if (slot.hash == probe->hash) {
            *id = slot.id_plus_one - 1;
            return true;
        }
    }
    return false;
}

// After this, additions up to `count` entries in all cannot fail.
Status index_reserve(Arena *arena, Index *index, size_t count);
Status index_add(Arena *arena, Index *index, uint64_t hash, uint32_t id);

#endif
