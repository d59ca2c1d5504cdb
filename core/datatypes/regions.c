// The regions of every value space. Those of words are a class of an automaton and some lengths.
#include <stdlib.h>

#include "core/datatypes/range.h"

static bool is_line(ValueSpace space) {
    return space <= VALUES_BOOLEAN;
}

// With the patterns of one kind that bear on the space, after `first` unless that is NULL.
static Status count_words(Call *call, ValueSpace space, const Ranges *tests, RangeKind kind,
                          const Pattern *first, uint32_t cap, WordCounts **table) {
    const bool octets = space == VALUES_HEX_BINARY || space == VALUES_BASE64_BINARY;
    Automaton *automaton;
    TRY(NEW(&call->arena, automaton, 1));
    TRY(NEW(&call->arena, *table, 1));
    if (first)
        TRY(VEC_PUSH(&call->arena, &automaton->patterns, first));
    for (uint32_t i = 0; i < tests->count; i++)
        if (tests->at[i]->kind == kind && tests->at[i]->spaces & SPACE_BIT(space))
            TRY(VEC_PUSH(&call->arena, &automaton->patterns, &tests->at[i]->pattern));
    TRY(automaton_build(call, octets ? all_octets : xml_characters, automaton));
    return words_tabulate(call, automaton, cap, *table);
}

// The same for the words of a form, which is the automaton's first pattern.
static Status count_words_of(Call *call, const char *form, ValueSpace space, const Ranges *tests,
                             uint32_t cap, WordCounts **table) {
    Pattern *pattern;
    bool understood;
    TRY(NEW(&call->arena, pattern, 1));
    TRY(pattern_compile(call, &call->arena, (Scan){form, form + strlen(form)}, pattern,
                        &understood));
    assert(understood);
    return count_words(call, space, tests, RANGE_LANGUAGE, pattern, cap, table);
}

static bool has_form(const WordCounts *table, uint32_t class) {
    return row_set_at(&table->automaton->classes, class)[0];
}

// The least length after `length` at which a test changes its answer, or UINT64_MAX.
static uint64_t next_cut(const Ranges *tests, uint64_t length) {
    uint64_t next = UINT64_MAX;
    for (uint32_t i = 0; i < tests->count; i++) {
        if (tests->at[i]->kind != RANGE_LENGTH)
            continue;
        const Lengths lengths = tests->at[i]->lengths;
        if (lengths.least > length)
            next = MIN_OF(next, lengths.least);
        if (lengths.most >= length && lengths.most != UINT64_MAX)
            next = MIN_OF(next, lengths.most + 1);
    }
    return next;
}

static Status add_words(Call *call, Region region, const Ranges *tests, Regions *regions) {
    for (uint64_t least = 0, next; least != UINT64_MAX; least = next) {
        next = next_cut(tests, least);
        region.lengths = (Lengths){least, next == UINT64_MAX ? next : next - 1};
        TRY(task_spend(call->task, 1 + tests->count / 64));
        for (region.class = 0; region.class < region.table->automaton->classes.rows.count;
             region.class ++)
            TRY(VEC_PUSH(&call->arena, regions, region));
    }
    return STATUS_OK;
}

static Status word_regions(Call *call, ValueSpace space, const Ranges *tests, uint32_t cap,
                           Regions *regions) {
    WordCounts *table, *tags;
    TRY(count_words(call, space, tests, RANGE_PATTERN, NULL, cap, &table));
    Region region = {.space = space, .table = table};
    if (space != VALUES_TAGGED_STRING)
        return add_words(call, region, tests, regions);
    TRY(count_words_of(call, "[a-z]{2,8}(-[a-z0-9]{1,8})*|[a-z](-[a-z0-9]{1,8})+", space, tests, 1,
                       &tags));
    for (region.tags = tags; region.tag_class < tags->automaton->classes.rows.count;
         region.tag_class++)
        if (has_form(tags, region.tag_class))
            TRY(add_words(call, region, tests, regions));
    return STATUS_OK;
}

// No test looks inside these values, so any endless supply will do for them all.
static Status add_supply(Call *call, ValueSpace space, const Ranges *tests, uint32_t cap,
                         Regions *regions) {
    WordCounts *table;
    TRY(count_words_of(call, "[a-z]+", space, tests, cap, &table));
    Region region = {.space = space, .table = table, .lengths = {0, UINT64_MAX}};
    while (!has_form(table, region.class))
        region.class ++;
    return VEC_PUSH(&call->arena, regions, region);
}

Status regions_find(Call *call, Spaces spaces, const Ranges *tests, uint32_t cap,
                    Regions *regions) {
    for (ValueSpace space = VALUES_REAL; space <= VALUES_OTHER; space++)
        if (spaces & SPACE_BIT(space))
            TRY(is_line(space)        ? line_regions(call, space, tests, regions)
                : space >= VALUES_XML ? add_supply(call, space, tests, cap, regions)
                                      : word_regions(call, space, tests, cap, regions));
    return STATUS_OK;
}

typedef struct FirstValue {
    Visitor visitor;
    Value *value;
} FirstValue;

static Status keep_first(Visitor *visitor, const Value *value) {
    *((FirstValue *)visitor)->value = *value;
    visitor->done = true;
    return STATUS_OK;
}

// A tag can always be made longer by private subtags, so there is no end of tagged strings.
Status region_measure(Call *call, const Region *region, uint32_t cap, uint32_t *size,
                      Value *example) {
    if (is_line(region->space)) {
        FirstValue first = {{.visit = keep_first}, example};
        TRY(line_size(call, region, cap, size));
        return *size ? line_visit(call, region, &first.visitor) : STATUS_OK;
    }
    *size = words_count(region->table, region->class, region->lengths);
    *example = (Value){.space = region->space,
                       .text = {.length = region->lengths.least,
                                .automaton = region->table->automaton,
                                .class = region->class}};
    if (region->tags) {
        example->tag = (Text){.automaton = region->tags->automaton, .class = region->tag_class};
        *size = *size ? cap : 0;
    }
    return task_spend(call->task, 1 + region->table->lengths / 64);
}

Status region_visit(Call *call, const Region *region, Visitor *visitor) {
    Value value = {.space = region->space}, tagged;
    FirstValue first = {{.visit = keep_first}, &tagged};
    if (is_line(region->space))
        return line_visit(call, region, visitor);
    TRY(words_visit(call, region->table, region->class, region->lengths, &value, &value.text,
                    region->tags ? &first.visitor : visitor));
    if (!first.visitor.done)
        return STATUS_OK;
    return words_visit(call, region->tags, region->tag_class, (Lengths){0, UINT64_MAX}, &tagged,
                       &tagged.tag, visitor);
}
