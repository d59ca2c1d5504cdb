#include "core/syntax/xml/xml.h"

#include "core/syntax/load/sniff.h"
#include "core/syntax/rdf/iri.h"
#include "core/syntax/text/characters.h"
#include "core/syntax/xml/entities.h"
#include "core/syntax/xml/expat_memory.h"
#include "core/syntax/xml/tag_spaces.h"

// Stands in for the file's own declaration. The input is decoded already, and in a standalone
// document an entity that only an external DTD defines is an error instead of being left out.
#define DECLARATION "<?xml version='1.0' standalone='yes'?>"

uint32_t xml_line(const Xml *xml) {
    return (uint32_t)XML_GetCurrentLineNumber64(xml->parser) + xml->lines_skipped;
}

Status xml_fail(const Xml *xml, const char *format, ...) {
    const Input *input = xml->reading->input;
    const int64_t offset = XML_GetCurrentByteIndex64(xml->parser) - xml->bytes_before_window;
    Place place = {.file = input->path, .line = xml_line(xml)};
    if (offset >= 0 && offset <= input->end - input->at)
        place = input_place(input, input->at + offset);
    Buffer message = buffer_new(xml->reading->arena);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    TRY(message.status);
    return task_fail_at(xml->reading->task, &place, "%s", buffer_string(&message));
}

Status xml_expect_no_text(const Xml *xml) {
    const char *text = buffer_string(&xml->text);
    text += strspn(text, " \n\t\r\xC2\xA0");
    return *text ? xml_fail(xml, "there is stray text before this tag") : STATUS_OK;
}

const char *xml_local_name(const char *name) {
    const char *separator = strchr(name, XML_SEPARATOR[0]);
    return separator ? separator + 1 : name;
}

const char *xml_name_in(const char *name, const char *namespace) {
    const size_t length = strlen(namespace);
    return strncmp(name, namespace, length) == 0 && name[length] == XML_SEPARATOR[0]
               ? name + length + 1
               : NULL;
}

const char *xml_attribute(const XmlTag *tag, const char *name) {
    for (const char **attribute = tag->attributes; *attribute; attribute += 2)
        if (strcmp(*attribute, name) == 0)
            return attribute[1];
    return NULL;
}

// Expat may still call back after it is stopped, so each callback checks the status first.
static void settle(Xml *xml, Status status) {
    if (status == STATUS_OK || xml->status != STATUS_OK)
        return;
    xml->status = status;
    XML_StopParser(xml->parser, XML_FALSE);
}

static Status enter_scope(Xml *xml, const char *name, const char *value) {
    const bool is_base = strcmp(name, "base") == 0;
    if (!is_base && strcmp(name, "lang") != 0)
        return STATUS_OK;
    Arena *arena = xml->reading->arena;
    if (xml->scope.depth != xml->depth)
        TRY(VEC_PUSH(arena, &xml->outer_scopes, xml->scope));
    xml->scope.depth = xml->depth;
    if (is_base) {
        Buffer base = buffer_new(arena);
        iri_resolve(xml->scope.base, value, &base);
        xml->scope.base = buffer_string(&base);
        return base.status;
    }
    xml->scope.language = arena_string(arena, value, strlen(value));
    return xml->scope.language ? STATUS_OK : STATUS_NO_MEMORY;
}

static Status open_element(Xml *xml, const XmlTag *tag) {
    TRY(xml->status);
    TRY(task_tick(xml->reading->task));
    xml->depth++;
    for (const char **attribute = tag->attributes; *attribute; attribute += 2) {
        const char *name = xml_name_in(*attribute, XML_NS);
        if (name)
            TRY(enter_scope(xml, name, attribute[1]));
    }
    TRY(xml->handler.open(xml, tag));
    buffer_truncate(&xml->text, 0);
    return STATUS_OK;
}

static Status close_element(Xml *xml, const char *name) {
    TRY(xml->status);
    TRY(xml->handler.close(xml, name));
    buffer_truncate(&xml->text, 0);
    if (xml->scope.depth == xml->depth)
        xml->scope = VEC_POP(&xml->outer_scopes);
    xml->depth--;
    return STATUS_OK;
}

static void on_open(void *context, const char *name, const char **attributes) {
    settle(context, open_element(context, &(XmlTag){name, attributes}));
}

static void on_close(void *context, const char *name) {
    settle(context, close_element(context, name));
}

static Status refuse_length(const Xml *xml) {
    return xml_fail(xml, "what stands here is longer than the limit of %d MiB",
                    LIMIT_TOKEN_BYTES >> 20);
}

static void on_text(void *context, const char *text, int length) {
    Xml *xml = context;
    if (xml->status != STATUS_OK)
        return;
    buffer_add(&xml->text, text, (size_t)length);
    settle(xml,
           task_spend(xml->reading->task, 1 + (size_t)length / BYTES_PER_TICK)); // entities expand
    settle(xml, xml->text.length > LIMIT_TOKEN_BYTES ? refuse_length(xml) : xml->text.status);
}

static void on_namespace(void *context, const char *prefix, const char *iri) {
    Xml *xml = context;
    if (xml->status == STATUS_OK && xml->reading->kb && xml->depth == 0 && iri)
        settle(xml, kb_add_prefix(xml->reading->kb, prefix ? prefix : "",
                                  prefix ? strlen(prefix) : 0, iri, strlen(iri)));
}

// Expat recurses over entities that are defined by others.
static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public,
                      const char *notation) {
    (void)name, (void)is_parameter, (void)base, (void)system, (void)public, (void)notation;
    Xml *xml = context;
    if (xml->status == STATUS_OK && value && memchr(value, '&', (size_t)length) &&
        ++xml->entities > LIMIT_NESTING)
        settle(xml,
               xml_fail(xml, "more than %d entities are defined by other entities", LIMIT_NESTING));
}

static int on_external_entity(XML_Parser parser, const char *context, const char *base,
                              const char *system, const char *public) {
    (void)parser, (void)context, (void)base, (void)system, (void)public;
    return XML_STATUS_ERROR;
}

static Status refuse_xml(const Xml *xml) {
    const enum XML_Error code = XML_GetErrorCode(xml->parser);
    switch (code) {
    case XML_ERROR_NO_MEMORY:
        return STATUS_NO_MEMORY;
    case XML_ERROR_NO_ELEMENTS:
    case XML_ERROR_UNCLOSED_TOKEN:
    case XML_ERROR_UNCLOSED_CDATA_SECTION:
        return xml_fail(xml, "the file ends before its XML does; is it cut off?");
    case XML_ERROR_EXTERNAL_ENTITY_HANDLING:
    case XML_ERROR_ATTRIBUTE_EXTERNAL_ENTITY_REF:
        return xml_fail(
            xml,
            "this is an external entity, which dlrepl never opens; write its text into the file");
    case XML_ERROR_UNDEFINED_ENTITY:
        return xml_fail(xml, "an entity here is not defined in the file's own DOCTYPE");
    case XML_ERROR_AMPLIFICATION_LIMIT_BREACH:
        return xml_fail(xml, "the XML entities expand to more than %d times the file",
                        LIMIT_ENTITY_AMPLIFICATION);
    case XML_ERROR_UNBOUND_PREFIX:
        return xml_fail(xml, "bad XML: a prefix in this tag has no xmlns declaration");
    case XML_ERROR_INVALID_TOKEN:
        return xml_fail(xml, "bad XML: this character cannot stand here; & and < are written &amp; "
                             "and &lt;, and quotes in a tag must be plain ones");
    default:
        return xml_fail(xml, "bad XML: %s", XML_ErrorString(code));
    }
}

static Status parse(Xml *xml, const char *bytes, size_t length, bool last) {
    if (XML_Parse(xml->parser, bytes, (int)length, last) == XML_STATUS_OK)
        return xml->status;
    return xml->status == STATUS_OK ? refuse_xml(xml) : xml->status;
}

static Status parse_window(Xml *xml, TagScanner *scanner, Buffer *mended) {
    const Input *input = xml->reading->input;
    const char *at = input->at;
    buffer_truncate(mended, 0);
    for (const char *space; (space = tag_scanner_next_space(scanner, at, input->end)) < input->end;
         at = space + 2) {
        buffer_add(mended, at, (size_t)(space - at));
        buffer_put(mended, "  "); // as many bytes, so that positions stay right
    }
    if (at == input->at)
        return parse(xml, at, (size_t)(input->end - at), input->exhausted);
    buffer_add(mended, at, (size_t)(input->end - at));
    TRY(mended->status);
    return parse(xml, mended->bytes, mended->length, input->exhausted);
}

// A standalone document cannot use an entity that a parameter entity declares. So all entities are
// declared once more, directly, where the DOCTYPE's subset starts.
static Status declare_entities(Xml *xml) {
    Input *input = xml->reading->input;
    Buffer declarations = buffer_new(xml->reading->arena);
    size_t subset = 0;
    TRY(xml_gather_entities((Slice){input->at, (size_t)(input->end - input->at)}, &subset,
                            &declarations));
    if (declarations.length == 0)
        return STATUS_OK;
    TRY(parse(xml, input->at, subset, false));
    TRY(parse(xml, declarations.bytes, declarations.length, false));
    input->at += subset;
    xml->bytes_before_window += (int64_t)(subset + declarations.length);
    return STATUS_OK;
}

// Before version 2.6, expat scans an unfinished tag again from its start at each call. Giving it as
// much again keeps that linear.
static Status read_as_much_again(Xml *xml, int64_t unfinished) {
    Input *input = xml->reading->input;
    do
        TRY(input_more(input, xml->reading->task));
    while (!input->exhausted && input->end - input->at < MIN_OF(unfinished, LIMIT_TOKEN_BYTES / 2));
    return STATUS_OK;
}

static Status parse_all(Xml *xml) {
    Input *input = xml->reading->input;
    input->at = sniff_skip_blanks(input->at);
    const char *declaration_end =
        sniff_starts_word(input->at, "<?xml") ? strstr(input->at, "?>") : NULL;
    if (declaration_end)
        input->at = declaration_end + strlen("?>");
    xml->lines_skipped = input_place(input, input->at).line - 1;
    TRY(parse(xml, DECLARATION, strlen(DECLARATION), false));
    xml->bytes_before_window = strlen(DECLARATION);
    TRY(declare_entities(xml));
    TagScanner scanner = {0};
    Buffer mended = buffer_new(xml->reading->arena);
    for (int64_t parsed = 0;;) {
        TRY(parse_window(xml, &scanner, &mended));
        if (input->exhausted)
            return STATUS_OK;
        xml->bytes_before_window += input->end - input->at;
        input->at = input->end;
        const int64_t index = XML_GetCurrentByteIndex64(xml->parser);
        parsed = MAX_OF(parsed, index);
        if (xml->bytes_before_window - parsed > LIMIT_TOKEN_BYTES)
            return refuse_length(xml);
        TRY(read_as_much_again(xml, xml->bytes_before_window - parsed));
    }
}

static Status read_with_expat(Reading *reading, const char *base, XmlHandler handler) {
    static const XML_Memory_Handling_Suite memory = {expat_allocate, expat_resize, expat_release};
    Xml xml = {.reading = reading,
               .handler = handler,
               .scope = {.base = base, .language = ""},
               .text = buffer_new(reading->arena),
               .parser = XML_ParserCreate_MM("UTF-8", &memory, XML_SEPARATOR)};
    if (!xml.parser)
        return STATUS_NO_MEMORY;
    XML_SetUserData(xml.parser, &xml);
    XML_SetElementHandler(xml.parser, on_open, on_close);
    XML_SetCharacterDataHandler(xml.parser, on_text);
    XML_SetStartNamespaceDeclHandler(xml.parser, on_namespace);
    XML_SetEntityDeclHandler(xml.parser, on_entity);
    XML_SetExternalEntityRefHandler(xml.parser, on_external_entity);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(xml.parser,
                                                             LIMIT_ENTITY_AMPLIFICATION);
    const Status status = parse_all(&xml);
    XML_ParserFree(xml.parser);
    return status;
}

Status xml_read(Reading *reading, const char *base, XmlHandler handler) {
    ExpatMemory memory;
    expat_memory_begin(&memory, reading->task->heap);
    const Status status = read_with_expat(reading, base, handler);
    // Expat reports some failed allocations as bad XML, and passes over others.
    return expat_memory_end(&memory) ? status : STATUS_NO_MEMORY;
}
