// Builds the tree from libyaml's events. Its own loader would follow aliases, without a budget.
#include <yaml.h>

#include "core/syntax/text/characters.h"
#include "core/syntax/yaml/tree.h"

// Each token costs libyaml time in its depth. It scans at most 1024 characters ahead of its events,
// so a limit on those bounds that.
enum { DEEPEST = LIMIT_NESTING + 32 };
// What libyaml holds besides a value: its buffers, and the tokens and stacks of that lookahead.
enum { PARSER_BYTES = 256 << 10 };

// Versions of libyaml after 0.2.5 have this, and a limit of their own that is below ours.
// NOLINTNEXTLINE(readability-redundant-declaration)
void yaml_set_max_nest_level(int max) __attribute__((weak));

typedef struct Builder {
    Arena *arena;
    YamlFile *file;
    yaml_parser_t parser;
    VEC(YamlNode) nodes; // the open collections, each followed by its items so far
    Ids open;
    bool finished;
    Slice unread;
    Status status; // of feeding the parser
    size_t fed_since_event, charged;
} Builder;

// The value that libyaml is scanning lies in a buffer that doubles.
static Status charge_for_parser(Builder *builder) {
    const size_t held = PARSER_BYTES + 2 * builder->fed_since_event;
    if (held > builder->charged) {
        TRY(heap_charge(builder->arena->heap, held - builder->charged));
        builder->charged = held;
    }
    return STATUS_OK;
}

// The only place where libyaml can be stopped inside a value.
static int feed(void *context, unsigned char *bytes, size_t room, size_t *count) {
    Builder *builder = context;
    *count = MIN_OF(room, builder->unread.length);
    memcpy(bytes, builder->unread.at, *count);
    builder->unread = slice_from(builder->unread, *count);
    builder->fed_since_event += *count;
    builder->status = task_spend(builder->file->task, *count / BYTES_PER_TICK);
    if (builder->status == STATUS_OK)
        builder->status = charge_for_parser(builder);
    return builder->status == STATUS_OK;
}

static YamlNode node_at(yaml_mark_t mark, YamlKind kind) {
    return (YamlNode){kind, (uint32_t)mark.line + 1, (uint32_t)mark.column + 1, .text = ""};
}

static Status close_collection(Builder *builder) {
    const uint32_t first = VEC_POP(&builder->open) + 1;
    YamlNode *collection = &builder->nodes.at[first - 1];
    collection->count = builder->nodes.count - first;
    builder->nodes.count = first;
    return NEW_COPY(builder->arena, collection->at, collection + 1, collection->count);
}

static Status take_event(Builder *builder, const yaml_event_t *event) {
    YamlNode node = node_at(event->start_mark, YAML_TEXT);
    switch (event->type) {
    case YAML_ALIAS_EVENT:
        return yaml_fail(builder->file, &node, "YAML aliases are not read; write the value out");
    case YAML_SCALAR_EVENT:
        if (event->data.scalar.length > LIMIT_TOKEN_BYTES)
            return yaml_fail(builder->file, &node, "this text is longer than %d bytes",
                             LIMIT_TOKEN_BYTES);
        node.count = (uint32_t)event->data.scalar.length;
        node.text =
            arena_string(builder->arena, (const char *)event->data.scalar.value, node.count);
        return node.text ? VEC_PUSH(builder->arena, &builder->nodes, node) : STATUS_NO_MEMORY;
    case YAML_SEQUENCE_START_EVENT:
    case YAML_MAPPING_START_EVENT:
        if (builder->open.count == DEEPEST)
            return yaml_fail(builder->file, &node, "this is nested more than %d deep",
                             LIMIT_NESTING);
        node.kind = event->type == YAML_MAPPING_START_EVENT ? YAML_TABLE : YAML_LIST;
        TRY(VEC_PUSH(builder->arena, &builder->open, builder->nodes.count));
        return VEC_PUSH(builder->arena, &builder->nodes, node);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return close_collection(builder);
    case YAML_DOCUMENT_START_EVENT:
        return builder->nodes.count
                   ? yaml_fail(builder->file, &node, "expected just one YAML document")
                   : STATUS_OK;
    default:
        builder->finished = event->type == YAML_STREAM_END_EVENT;
        return STATUS_OK;
    }
}

static Status parser_failure(const Builder *builder) {
    const yaml_parser_t *parser = &builder->parser;
    TRY(builder->status);
    if (parser->error == YAML_MEMORY_ERROR)
        return STATUS_NO_MEMORY;
    if (parser->error == YAML_READER_ERROR)
        return task_fail(builder->file->task, STATUS_BAD_INPUT, "%s: not YAML at byte %zu: %s",
                         builder->file->name, parser->problem_offset, parser->problem);
    const YamlNode place = node_at(parser->problem_mark, YAML_TEXT);
    return yaml_fail(builder->file, &place, "not YAML: %s %s", parser->problem,
                     parser->context ? parser->context : "here");
}

static Status take_events(Builder *builder) {
    while (!builder->finished) {
        yaml_event_t event;
        TRY(task_tick(builder->file->task));
        if (!yaml_parser_parse(&builder->parser, &event))
            return parser_failure(builder);
        builder->fed_since_event = 0;
        const Status status = take_event(builder, &event);
        yaml_event_delete(&event);
        TRY(status);
    }
    return STATUS_OK;
}

Status yaml_read(Arena *arena, Task *task, const char *name, const char *text, size_t length,
                 const char *format, uint32_t newest, YamlFile *file) {
    Builder builder = {.arena = arena, .file = file, .unread = {text, length}};
    *file = (YamlFile){task, name, node_at((yaml_mark_t){0}, YAML_TEXT)};
    if (yaml_set_max_nest_level)
        yaml_set_max_nest_level(DEEPEST + 2);
    TRY(allocated(yaml_parser_initialize(&builder.parser)));
    yaml_parser_set_input(&builder.parser, feed, &builder);
    const Status status = take_events(&builder);
    yaml_parser_delete(&builder.parser);
    heap_refund(arena->heap, builder.charged);
    TRY(status);
    if (builder.nodes.count)
        file->root = builder.nodes.at[0];
    const YamlNode *stated = yaml_find(&file->root, format);
    uint32_t version;
    if (!stated)
        return yaml_fail(file, &file->root, "expected a line \"%s: %u\"", format, newest);
    TRY(yaml_number(file, stated, &version));
    if (version < 1 || version > newest)
        return yaml_fail(file, stated,
                         "this file has format version %u, but this dlrepl reads only up to %u",
                         version, newest);
    return STATUS_OK;
}
