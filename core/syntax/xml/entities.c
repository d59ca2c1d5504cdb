#include "core/syntax/xml/entities.h"

#include "core/syntax/xml/expat_memory.h"

typedef struct Gathering {
    XML_Parser parser;
    Buffer *declarations;
    size_t subset;
    uint32_t parameter_entities;
} Gathering;

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public;
    Gathering *gathering = context;
    gathering->subset = has_subset ? (size_t)XML_GetCurrentByteIndex64(gathering->parser) + 1 : 0;
}

static void on_root(void *context, const char *name, const char **attributes) {
    (void)name, (void)attributes;
    XML_StopParser(((Gathering *)context)->parser, XML_FALSE);
}

static void on_doctype_end(void *context) {
    on_root(context, NULL, NULL);
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public,
                      const char *notation) {
    (void)base, (void)system, (void)public, (void)notation;
    Gathering *gathering = context;
    gathering->parameter_entities += is_parameter != 0;
    if (gathering->parameter_entities > LIMIT_NESTING) // expat recurses over them
        XML_StopParser(gathering->parser, XML_FALSE);
    if (is_parameter || !value)
        return;
    buffer_printf(gathering->declarations, "<!ENTITY %s \"", name);
    for (int i = 0; i < length; i++)
        if (strchr("&%\"\n\r", value[i]))
            buffer_printf(gathering->declarations, "&#%d;", value[i]);
        else
            buffer_char(gathering->declarations, value[i]);
    buffer_put(gathering->declarations, "\">");
}

Status xml_gather_entities(Slice start, size_t *subset, Buffer *declarations) {
    static const XML_Memory_Handling_Suite memory = {expat_allocate, expat_resize, expat_release};
    if (!strstr(start.at, "<!ENTITY") || !memchr(start.at, '%', start.length))
        return STATUS_OK;
    Gathering gathering = {.parser = XML_ParserCreate_MM("UTF-8", &memory, NULL),
                           .declarations = declarations};
    TRY(allocated(gathering.parser != NULL));
    XML_SetUserData(gathering.parser, &gathering);
    XML_SetParamEntityParsing(gathering.parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_SetDoctypeDeclHandler(gathering.parser, on_doctype, on_doctype_end);
    XML_SetStartElementHandler(gathering.parser, on_root);
    XML_SetEntityDeclHandler(gathering.parser, on_entity);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(gathering.parser,
                                                             LIMIT_ENTITY_AMPLIFICATION);
    XML_Parse(gathering.parser, start.at, (int)start.length, XML_FALSE);
    XML_ParserFree(gathering.parser);
    *subset = gathering.subset;
    if (gathering.parameter_entities == 0 || gathering.subset == 0)
        buffer_truncate(declarations, 0);
    return declarations->status;
}
