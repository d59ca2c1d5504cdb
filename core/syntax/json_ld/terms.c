// From the scalars of JSON to the terms of RDF.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/syntax/json_ld/context.h"

Status json_ld_term(JsonLd *reader, const char *iri, RdfId *term) {
    return strncmp(iri, "_:", 2) == 0 ? rdf_blank(reader->graph, iri + 2, strlen(iri + 2), term)
                                      : rdf_iri(reader->graph, iri, strlen(iri), term);
}

Status json_ld_resource(JsonLd *reader, const Context *context, const JsonValue *value,
                        unsigned relative, RdfId *term) {
    const char *iri = NULL;
    if (value->kind == JSON_STRING)
        TRY(context_expand(reader, context, value->text.at, relative | RELATIVE_TO_BASE, &iri));
    return iri && *iri != '@' ? json_ld_term(reader, iri, term)
                              : json_ld_fail(reader, value, "expected an IRI or a blank node");
}

// A whole number is an integer however it is written, unless it is to be a double.
static const char *type_of_number(Slice *text, bool as_double, char digits[32]) {
    const double largest_integer = 1e21, number = strtod(text->at, NULL);
    if (as_double || fabs(number) >= largest_integer || floor(number) < number)
        return XSD_NS "double";
    if (strspn(text->at, "-0123456789") < text->length)
        *text = (Slice){digits, (size_t)snprintf(digits, 32, "%.0f", number)};
    return XSD_NS "integer";
}

Status json_ld_literal(JsonLd *reader, const JsonValue *value, const char *type,
                       const char *language, RdfId *term) {
    Slice text = value->text;
    char digits[32];
    RdfId datatype = RDF_NONE;
    if (value->kind > JSON_STRING || (type && strcmp(type, "@json") == 0))
        return json_ld_fail(
            reader, value,
            "a value must be a string, a number, true or false; JSON literals are not read");
    type = type && *type == '@' ? NULL : type;
    const char *own =
        value->kind == JSON_NUMBER
            ? type_of_number(&text, type && strcmp(type, XSD_NS "double") == 0, digits)
        : value->kind == JSON_BOOLEAN ? XSD_NS "boolean"
                                      : NULL;
    type = type ? type : own;
    if (type)
        TRY(rdf_iri(reader->graph, type, strlen(type), &datatype));
    return rdf_literal(reader->graph, text.at, text.length, datatype, type ? "" : language, term);
}
