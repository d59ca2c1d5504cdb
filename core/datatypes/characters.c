// Sets of characters, and the classes that patterns can name.
#include <utf8proc.h>

#include "core/datatypes/pattern.h"

enum { CHARACTERS_END = 0x110000 };

#define SET(...) \
    { (const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__})) }

// As XML 1.1 has them.
const Characters xml_characters = SET(1, 0xD800, 0xE000, 0xFFFE, 0x10000, CHARACTERS_END);
const Characters all_octets = SET(0, 256);
static const Characters spaces = SET('\t', '\n' + 1, '\r', '\r' + 1, ' ', ' ' + 1);
static const Characters name_starts =
    SET(':', ':' + 1, 'A', 'Z' + 1, '_', '_' + 1, 'a', 'z' + 1, 0xC0, 0xD7, 0xD8, 0xF7, 0xF8, 0x300,
        0x370, 0x37E, 0x37F, 0x2000, 0x200C, 0x200E, 0x2070, 0x2190, 0x2C00, 0x2FF0, 0x3001, 0xD800,
        0xF900, 0xFDD0, 0xFDF0, 0xFFFE, 0x10000, 0xF0000);
static const Characters name_rest =
    SET('-', '.' + 1, '0', '9' + 1, 0xB7, 0xB8, 0x300, 0x370, 0x203F, 0x2041);

static const struct {
    const char *name;
    uint32_t bounds[2];
} blocks[] = {
    {"IsBasicLatin", {0, 0x80}},
    {"IsLatin-1Supplement", {0x80, 0x100}},
    {"IsLatinExtended-A", {0x100, 0x180}},
    {"IsLatinExtended-B", {0x180, 0x250}},
    {"IsGreek", {0x370, 0x400}},
    {"IsCyrillic", {0x400, 0x500}},
    {"IsHebrew", {0x590, 0x600}},
    {"IsArabic", {0x600, 0x700}},
    {"IsHiragana", {0x3040, 0x30A0}},
    {"IsKatakana", {0x30A0, 0x3100}},
    {"IsCJKUnifiedIdeographs", {0x4E00, 0xA000}},
};

bool characters_have(Characters set, uint32_t character) {
    return ids_lower_bound(set.at, set.count, character + 1) % 2 == 1;
}

Status characters_between(Arena *arena, uint32_t first, uint32_t last, Characters *set) {
    set->count = 2;
    return NEW_COPY(arena, set->at, ((uint32_t[]){first, last + 1}), 2);
}

Status characters_combine(Arena *arena, Characters a, SetOperation operation, Characters b,
                          Characters *set) {
    uint32_t *points, count = 0;
    TRY(NEW(arena, points, a.count + b.count + 1));
    for (uint32_t i = 0, j = 0; i < a.count || j < b.count;) {
        const uint32_t x = i < a.count ? a.at[i] : ID_NONE, y = j < b.count ? b.at[j] : ID_NONE;
        i += x <= y;
        j += y <= x;
        const bool inside = operation == SET_UNION ? i % 2 || j % 2 : i % 2 && !(j % 2);
        if (inside != (count % 2 == 1))
            points[count++] = MIN_OF(x, y);
    }
    *set = (Characters){points, count};
    return STATUS_OK;
}

static Status find_categories(Call *call) {
    Links runs = {0};
    for (uint32_t character = 0; character < CHARACTERS_END; character++) {
        const uint32_t category = utf8proc_category((int32_t)character);
        if (character % 256 == 0)
            TRY(task_tick(call->task));
        if (character == 0 || category != VEC_LAST(&runs).to)
            TRY(VEC_PUSH(call->datatypes->arena, &runs, (Link){character, category}));
    }
    call->datatypes->categories = runs;
    return STATUS_OK;
}

// The characters whose category starts with one of the `majors`, and goes on with `minor` unless
// that is zero.
static Status in_categories(Call *call, const char *majors, char minor, Characters *set) {
    Ids points = {0};
    if (call->datatypes->categories.count == 0)
        TRY(find_categories(call));
    VEC_EACH (const Link, run, &call->datatypes->categories) {
        const char *name = utf8proc_category_string((int32_t)run->from);
        const bool inside = strchr(majors, name[0]) && (!minor || name[1] == minor);
        if (inside != (points.count % 2 == 1))
            TRY(VEC_PUSH(&call->arena, &points, run->from));
    }
    if (points.count % 2)
        TRY(VEC_PUSH(&call->arena, &points, CHARACTERS_END));
    *set = ids_span(&points);
    return task_spend(call->task, 100);
}

Status characters_named(Call *call, char letter, Scan name, Characters *set) {
    *set = letter == 's' ? spaces : letter == 'i' ? name_starts : (Characters){0};
    if (letter == 'c')
        return characters_combine(&call->arena, name_starts, SET_UNION, name_rest, set);
    if (letter == 'd')
        return in_categories(call, "N", 'd', set);
    if (letter == 'w')
        return in_categories(call, "LMNS", '\0', set);
    if (scan_size(name) == 1 || scan_size(name) == 2)
        return in_categories(call, (char[]){name.at[0], '\0'},
                             (char)(scan_size(name) == 2 ? name.at[1] : '\0'), set);
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        if (scan_is(name, blocks[i].name))
            *set = (Characters){blocks[i].bounds, 2};
    return STATUS_OK;
}
