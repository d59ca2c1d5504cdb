#include "tests/datatypes/data.h"

// `text` is as data_show gives it; a string needs no datatype.
Expr data_literal(World *world, const char *text) {
    const char *type = strstr(text, "^^"), *language = type ? NULL : strrchr(text, '@');
    const char *end = type ? type : language ? language : text + strlen(text);
    Expr tag = EXPR_XSD_STRING, literal;
    Buffer iri = buffer_new(&world->arena);
    if (language)
        REQUIRE_OK(store_name(world->store, OP_LANGUAGE, language + 1, strlen(language + 1), &tag));
    if (type) {
        const bool owl = strcmp(type, "^^rational") == 0 || strcmp(type, "^^real") == 0;
        buffer_printf(&iri, "%s%s",
                      owl                       ? OWL_NS
                      : strstr(type, "Literal") ? RDF_NS
                                                : XSD_NS,
                      type + 2);
        REQUIRE_OK(store_name(world->store, OP_DATATYPE, iri.bytes, iri.length, &tag));
    }
    REQUIRE_OK(store_literal(world->store, text, (size_t)(end - text), tag, &literal));
    return literal;
}

Expr data_range(World *world, const char *text) {
    Buffer axiom = buffer_new(&world->arena);
    buffer_printf(&axiom, "DataPropertyRange(p %s)", text);
    return expr_operand(world->store, world_axiom(world, buffer_string(&axiom)), 1);
}

const char *data_show(World *world, Expr literal) {
    const Expr tag = leaf_tag(world->store, literal);
    const char *name = leaf_text(world->store, tag);
    Buffer text = buffer_new(&world->arena);
    buffer_put(&text, leaf_text(world->store, literal));
    if (expr_op(world->store, tag) == OP_LANGUAGE)
        buffer_printf(&text, "@%s", name);
    else if (tag != EXPR_XSD_STRING)
        buffer_printf(&text, "^^%s", strchr(name, '#') ? strchr(name, '#') + 1 : name);
    return buffer_string(&text);
}
