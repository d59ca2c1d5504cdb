// Many number restrictions on one individual, against a search through all vectors of counts.
#include "tests/auto/trial.h"

// A kind of neighbour has one bit for each of A, B, C, s and t. Every neighbour is one by r.
enum { KINDS = 32, RESTRICTIONS = 7, LARGEST = 3, COUNT_BITS = 2 };

typedef struct Restriction {
    uint32_t kinds; // those that it counts, one bit each
    uint32_t number;
    bool at_most;
    char role, filler[32];
} Restriction;

static uint32_t kinds_with(uint32_t bit) {
    uint32_t kinds = 0;
    for (uint32_t kind = 0; kind < KINDS; kind++)
        kinds |= (kind >> bit & 1) << kind;
    return kinds;
}

static uint32_t write_literal(Random *random, Buffer *text) {
    const uint32_t class = random_below(random, 3), negated = random_below(random, 2);
    buffer_printf(text, "%s%c", negated ? "¬" : "", (char)('A' + class));
    return negated ? ~kinds_with(class) : kinds_with(class);
}

static Restriction some_restriction(Arena *arena, Random *random, bool at_most) {
    const uint32_t role = random_below(random, at_most ? 5 : 3), form = random_below(random, 3);
    Restriction restriction = {
        .number = 1 + random_below(random, LARGEST), .at_most = at_most, .role = "strrr"[role]};
    Buffer text = buffer_new(arena);
    restriction.kinds = write_literal(random, &text);
    buffer_put(&text, (const char *[]){"", " ⊔ ", " ⊓ "}[form]);
    if (form == 1)
        restriction.kinds |= write_literal(random, &text);
    if (form == 2)
        restriction.kinds &= write_literal(random, &text);
    if (role < 2)
        restriction.kinds &= kinds_with(3 + role);
    memcpy(restriction.filler, text.bytes, text.length);
    return restriction;
}

// The counts after one more neighbour, or ID_NONE if that is too many. A ≥ stops counting when met.
static uint32_t with_neighbour(const Restriction *restrictions, uint32_t counts, uint32_t kind) {
    for (uint32_t i = 0; i < RESTRICTIONS; i++) {
        if (!(restrictions[i].kinds >> kind & 1))
            continue;
        if ((counts >> COUNT_BITS * i & LARGEST) < restrictions[i].number)
            counts += 1U << COUNT_BITS * i;
        else if (restrictions[i].at_most)
            return ID_NONE;
    }
    return counts;
}

static bool can_be_met(Arena *arena, const Restriction *restrictions) {
    BitSet seen = {0};
    Ids pending = {0};
    REQUIRE_OK(VEC_PUSH(arena, &pending, 0));
    while (pending.count) {
        const uint32_t counts = VEC_POP(&pending);
        bool met = true;
        for (uint32_t i = 0; i < RESTRICTIONS; i++)
            met &= restrictions[i].at_most ||
                   (counts >> COUNT_BITS * i & LARGEST) == restrictions[i].number;
        if (met)
            return true;
        for (uint32_t kind = 0; kind < KINDS; kind++) {
            const uint32_t next = with_neighbour(restrictions, counts, kind);
            if (next == ID_NONE || bitset_has(&seen, next))
                continue;
            REQUIRE_OK(bitset_add(arena, &seen, next));
            REQUIRE_OK(VEC_PUSH(arena, &pending, next));
        }
    }
    return false;
}

static void write_named_neighbours(Buffer *text, const Restriction *restriction, uint32_t id) {
    for (uint32_t i = 0; i < restriction->number; i++) {
        buffer_printf(text, "%c(a, b%u_%u)\n(%s)(b%u_%u)\n", restriction->role, id, i,
                      restriction->filler, id, i);
        for (uint32_t j = 0; j < i; j++)
            buffer_printf(text, "b%u_%u ≉ b%u_%u\n", id, i, id, j);
    }
}

// X is either unnamed, with the first ≥ partly met by its parent, or has named neighbours.
static const char *write_problem(Arena *arena, Random *random, const Restriction *restrictions) {
    Buffer text = buffer_new(arena);
    const bool named = random_below(random, 2);
    buffer_put(&text, "role r, s, t\ns ⊑ r\nt ⊑ r\n");
    if (named)
        buffer_put(&text, "X(a)\n");
    else
        buffer_printf(&text, "((%s) ⊓ ∃%c⁻.X)(p)\n", restrictions[0].filler, restrictions[0].role);
    for (uint32_t i = 0; i < RESTRICTIONS; i++) {
        const Restriction *one = &restrictions[i];
        if (named && !one->at_most && random_below(random, 2))
            write_named_neighbours(&text, one, i);
        else
            buffer_printf(&text, "X ⊑ %s%u %c.(%s)\n", one->at_most ? "≤" : "≥", one->number,
                          one->role, one->filler);
    }
    return buffer_string(&text);
}

START_TEST(agrees_with_trying_all_counts) {
    Heap heap = {0};
    uint32_t satisfiable = 0;
    for (uint32_t seed = 0; seed < test_rounds(200); seed++) {
        Arena arena = arena_new(&heap);
        Random random = {hash_mix(4, seed)};
        Restriction restrictions[RESTRICTIONS];
        for (uint32_t i = 0; i < RESTRICTIONS; i++)
            restrictions[i] = some_restriction(&arena, &random, i >= 3 + seed % 2);
        const char *document = write_problem(&arena, &random, restrictions);
        Trial trial = trial_open(world_open(document));
        const bool expected = can_be_met(&arena, restrictions);
        REQUIRE(trial_satisfiable(&trial, NULL) == expected, "seed %u:\n%s", seed, document);
        satisfiable += expected;
        trial_close(&trial);
        arena_free(&arena);
    }
    ck_assert(satisfiable > test_rounds(20) && satisfiable < test_rounds(180));
}
END_TEST

SUITE(auto_counting, agrees_with_trying_all_counts)
