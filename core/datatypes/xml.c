// The value of an XML literal is its text in Exclusive XML Canonicalization, with comments.
#include <expat.h>

#include "core/datatypes/value.h"

#define SEPARATOR '\x01'

// Expat gives a name as namespace, local part and prefix, with separators between those it has.
typedef struct XmlName {
    Scan space, local, prefix;
} XmlName;

typedef struct Binding {
    const char *prefix, *space;
    uint32_t depth;
} Binding;

typedef struct Canonizer {
    Call *call;
    Buffer out;
    VEC(Binding) bindings; // those written in the open elements
    uint32_t depth;        // the element that wraps the literal has 1
    Status status;
} Canonizer;

static Scan take_name_part(const char **text) {
    const char *start = *text, *end = strchr(start, SEPARATOR);
    *text = end ? end + 1 : start + strlen(start);
    return (Scan){start, end ? end : *text};
}

static XmlName split_name(const char *text) {
    XmlName name = {.space = {text, text}};
    if (strchr(text, SEPARATOR))
        name.space = take_name_part(&text);
    name.local = take_name_part(&text);
    name.prefix = take_name_part(&text);
    return name;
}

static void put_name(Buffer *out, const char *text) {
    const XmlName name = split_name(text);
    buffer_add(out, name.prefix.at, scan_size(name.prefix));
    buffer_put(out, scan_size(name.prefix) ? ":" : "");
    buffer_add(out, name.local.at, scan_size(name.local));
}

static void put_escaped(Buffer *out, const char *text, size_t size, const char *special) {
    static const char marks[] = "&<>\"\t\n\r";
    static const char *const escapes[] = {"&amp;", "&lt;",  "&gt;", "&quot;",
                                          "&#x9;", "&#xA;", "&#xD;"};
    for (size_t i = 0; i < size; i++)
        if (strchr(special, text[i]))
            buffer_put(out, escapes[strchr(marks, text[i]) - marks]);
        else
            buffer_char(out, text[i]);
}

static void put_attribute_value(Buffer *out, const char *value) {
    buffer_put(out, "=\"");
    put_escaped(out, value, strlen(value), "&<\"\t\n\r");
    buffer_char(out, '"');
}

// A namespace is declared where a name uses it and no open element has declared it.
static Status bind(Canonizer *canonizer, XmlName name) {
    Arena *arena = &canonizer->call->arena;
    const char *current = "";
    TRY(task_spend(canonizer->call->task, 1 + canonizer->bindings.count / 64));
    VEC_EACH (const Binding, binding, &canonizer->bindings)
        if (scan_is(name.prefix, binding->prefix))
            current = binding->space;
    if (scan_is(name.space, current) || scan_is(name.prefix, "xml"))
        return STATUS_OK;
    const Binding binding = {arena_string(arena, name.prefix.at, scan_size(name.prefix)),
                             arena_string(arena, name.space.at, scan_size(name.space)),
                             canonizer->depth};
    TRY(allocated(binding.prefix && binding.space));
    return VEC_PUSH(arena, &canonizer->bindings, binding);
}

static int by_prefix(const void *bindings, uint32_t a, uint32_t b) {
    return strcmp(((const Binding *)bindings)[a].prefix, ((const Binding *)bindings)[b].prefix);
}

// Those without a namespace come first.
static int by_name(const void *attributes, uint32_t a, uint32_t b) {
    const char *x = ((const char *const *)attributes)[a], *y = ((const char *const *)attributes)[b];
    const int spaced = (strchr(x, SEPARATOR) != NULL) - (strchr(y, SEPARATOR) != NULL);
    return spaced ? spaced : strcmp(x, y);
}

static Status put_start_tag(Canonizer *canonizer, const char *name, const char **attributes) {
    Arena *arena = &canonizer->call->arena;
    Buffer *out = &canonizer->out;
    Ids declared = {0}, given = {0};
    const uint32_t inherited = canonizer->bindings.count;
    TRY(bind(canonizer, split_name(name)));
    for (uint32_t i = 0; attributes[i]; i += 2) {
        if (strchr(attributes[i], SEPARATOR))
            TRY(bind(canonizer, split_name(attributes[i])));
        TRY(VEC_PUSH(arena, &given, i));
    }
    for (uint32_t i = inherited; i < canonizer->bindings.count; i++)
        TRY(VEC_PUSH(arena, &declared, i));
    TRY(ids_sort_by(arena, declared.at, declared.count, by_prefix, canonizer->bindings.at));
    TRY(ids_sort_by(arena, given.at, given.count, by_name, attributes));
    buffer_char(out, '<');
    put_name(out, name);
    VEC_EACH (const uint32_t, i, &declared) {
        const Binding *binding = &canonizer->bindings.at[*i];
        buffer_printf(out, " xmlns%s%s", *binding->prefix ? ":" : "", binding->prefix);
        put_attribute_value(out, binding->space);
    }
    VEC_EACH (const uint32_t, i, &given) {
        buffer_char(out, ' ');
        put_name(out, attributes[*i]);
        put_attribute_value(out, attributes[*i + 1]);
    }
    buffer_char(out, '>');
    return STATUS_OK;
}

static void on_start(void *context, const char *name, const char **attributes) {
    Canonizer *canonizer = context;
    if (++canonizer->depth > 1 && canonizer->status == STATUS_OK)
        canonizer->status = put_start_tag(canonizer, name, attributes);
}

static void on_end(void *context, const char *name) {
    Canonizer *canonizer = context;
    while (canonizer->bindings.count && VEC_LAST(&canonizer->bindings).depth == canonizer->depth)
        canonizer->bindings.count--;
    if (--canonizer->depth == 0)
        return;
    buffer_put(&canonizer->out, "</");
    put_name(&canonizer->out, name);
    buffer_char(&canonizer->out, '>');
}

static void on_text(void *context, const char *text, int size) {
    put_escaped(&((Canonizer *)context)->out, text, (size_t)size, "&<>\r");
}

static void on_comment(void *context, const char *text) {
    buffer_printf(&((Canonizer *)context)->out, "<!--%s-->", text);
}

static void on_instruction(void *context, const char *target, const char *data) {
    buffer_printf(&((Canonizer *)context)->out, "<?%s%s%s?>", target, *data ? " " : "", data);
}

static enum XML_Error parse(Canonizer *canonizer, Scan text) {
    XML_Parser parser = XML_ParserCreateNS("UTF-8", SEPARATOR);
    if (!parser)
        return XML_ERROR_NO_MEMORY;
    XML_SetUserData(parser, canonizer);
    XML_SetReturnNSTriplet(parser, true);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetCommentHandler(parser, on_comment);
    XML_SetProcessingInstructionHandler(parser, on_instruction);
    const bool parsed = XML_Parse(parser, "<x>", 3, false) &&
                        XML_Parse(parser, text.at, (int)scan_size(text), false) &&
                        XML_Parse(parser, "</x>", 4, true);
    const enum XML_Error error = parsed ? XML_ERROR_NONE : XML_GetErrorCode(parser);
    XML_ParserFree(parser);
    return error;
}

// There is no DTD, so Expat's memory is in proportion to the text, and is charged as that.
const char *read_xml(Call *call, Scan text, Value *value) {
    Canonizer canonizer = {.call = call, .out = buffer_new(&call->arena)};
    const size_t charge = 16384 + 4 * scan_size(text);
    enum XML_Error error = XML_ERROR_NO_MEMORY;
    if (heap_charge(call->task->heap, charge) == STATUS_OK) {
        error = parse(&canonizer, text);
        heap_refund(call->task->heap, charge);
    }
    if (canonizer.out.status == STATUS_OK)
        canonizer.out.status = error == XML_ERROR_NO_MEMORY ? STATUS_NO_MEMORY : canonizer.status;
    value->text = call_text(call, &canonizer.out);
    return error == XML_ERROR_NONE ? NULL : "is not well-formed XML";
}
