#include "core/syntax/json_ld/context.h"

#include <stdio.h>

#include "core/syntax/rdf/iri.h"

enum { DEEPEST_DEFINITION = 200, LONGEST_CHAIN = 4 * LIMIT_NESTING };

static Status define(JsonLd *reader, const Context *context, Definition *definition);

Status json_ld_fail(const JsonLd *reader, const JsonValue *value, const char *format, ...) {
    char message[sizeof reader->task->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return task_fail_at(reader->task, &(Place){.file = reader->source, .line = value->line},
                        "bad JSON-LD: %s", message);
}

static Definition *own_term(const Context *context, Slice term) {
    uint32_t id;
    for (Probe probe = index_probe(&context->index, hash_bytes(0, term.at, term.length));
         index_next(&context->index, &probe, &id);)
        if (slice_equals(term, slice_of(context->terms.at[id].stated->key)))
            return &context->terms.at[id];
    return NULL;
}

// While a context is made, its terms are defined as others call for them.
static Status find(JsonLd *reader, const Context *context, Slice term, const Definition **found) {
    for (*found = NULL; context && !*found; context = context->parent) {
        Definition *definition = own_term(context, term);
        TRY(task_tick(reader->task));
        if (definition && !definition->done)
            TRY(define(reader, context, definition));
        *found = definition;
    }
    return STATUS_OK;
}

Status context_find(JsonLd *reader, const Context *context, const char *term,
                    const Definition **definition) {
    return find(reader, context, slice_of(term), definition);
}

static Status join(JsonLd *reader, const char *start, const char *rest, const char **iri) {
    buffer_truncate(&reader->iri, 0);
    buffer_put(&reader->iri, start);
    buffer_put(&reader->iri, rest);
    *iri = buffer_string(&reader->iri);
    return reader->iri.status;
}

// As context_expand, but the text as a whole is not taken for a term.
static Status expand_parts(JsonLd *reader, const Context *context, const char *text,
                           unsigned relative, const char **iri) {
    const char *colon = *text ? strchr(text + 1, ':') : NULL;
    const Definition *prefix = NULL;
    *iri = text;
    if (*text == '@' || strncmp(text, "_:", 2) == 0 || (colon && strncmp(colon, "://", 3) == 0))
        return STATUS_OK;
    if (colon)
        TRY(find(reader, context, (Slice){text, (size_t)(colon - text)}, &prefix));
    if (prefix && prefix->iri && prefix->is_prefix)
        return join(reader, prefix->iri, colon + 1, iri);
    if (iri_is_absolute(text))
        return STATUS_OK;
    if (relative & RELATIVE_TO_VOCABULARY && context->vocabulary)
        return join(reader, context->vocabulary, text, iri);
    buffer_truncate(&reader->iri, 0);
    if (relative & RELATIVE_TO_BASE && context->base)
        iri_resolve(context->base, text, &reader->iri);
    *iri = reader->iri.length ? reader->iri.bytes : NULL;
    return reader->iri.status;
}

Status context_expand(JsonLd *reader, const Context *context, const char *text, unsigned relative,
                      const char **iri) {
    const Definition *definition = NULL;
    if (relative & RELATIVE_TO_VOCABULARY && *text != '@')
        TRY(context_find(reader, context, text, &definition));
    if (!definition)
        return expand_parts(reader, context, text, relative, iri);
    *iri = definition->iri;
    return STATUS_OK;
}

static Status keep(JsonLd *reader, const char **text) {
    return *text ? NEW_COPY(reader->arena, *text, *text, strlen(*text) + 1) : STATUS_OK;
}

// Leaves `text` alone if the member is absent, and gives `if_null` for null.
static Status get_text(const JsonLd *reader, const JsonValue *member, const char *if_null,
                       const char **text) {
    if (member && member->kind != JSON_STRING && member->kind != JSON_NULL)
        return json_ld_fail(reader, member, "\"%.*s\" takes a string",
                            QUOTE(slice_of(member->key)));
    if (member)
        *text = member->kind == JSON_NULL ? if_null : member->text.at;
    return STATUS_OK;
}

static Status add_container(const JsonLd *reader, const JsonValue *value, unsigned *containers) {
    static const char *const names[] = {"@list", "@language", "@index", "@id",
                                        "@type", "@graph",    "@set"};
    for (size_t i = 0; i < COUNT_OF(names) && value->kind == JSON_STRING; i++)
        if (strcmp(value->text.at, names[i]) == 0) {
            *containers |= (1U << i) & ((CONTAINER_GRAPH << 1) - 1);
            return STATUS_OK;
        }
    return value->kind == JSON_NULL ? STATUS_OK
                                    : json_ld_fail(reader, value, "there is no such @container");
}

static Status define_options(JsonLd *reader, const Context *context, Definition *definition) {
    const JsonValue *stated = definition->stated, *container = json_member(stated, "@container"),
                    *prefix = json_member(stated, "@prefix");
    definition->scoped = json_member(stated, "@context");
    definition->is_prefix = prefix && prefix->kind == JSON_BOOLEAN && *prefix->text.at == 't';
    if (container && container->kind != JSON_ARRAY)
        TRY(add_container(reader, container, &definition->containers));
    for (const JsonValue *item = container ? container->first : NULL; item; item = item->next)
        TRY(add_container(reader, item, &definition->containers));
    TRY(get_text(reader, json_member(stated, "@language"), "", &definition->language));
    TRY(get_text(reader, json_member(stated, "@index"), NULL, &definition->index));
    TRY(get_text(reader, json_member(stated, "@type"), NULL, &definition->type));
    if (!definition->type)
        return STATUS_OK;
    TRY(context_expand(reader, context, definition->type, RELATIVE_TO_VOCABULARY,
                       &definition->type));
    return definition->type ? keep(reader, &definition->type)
                            : json_ld_fail(reader, stated, "this @type is no IRI");
}

static Status define_iri(JsonLd *reader, const Context *context, Definition *definition) {
    const JsonValue *stated = definition->stated, *reverse = json_member(stated, "@reverse");
    const char *text = stated->key;
    definition->reverse = reverse != NULL;
    TRY(get_text(reader,
                 stated->kind != JSON_OBJECT ? stated
                 : reverse                   ? reverse
                                             : json_member(stated, "@id"),
                 NULL, &text));
    if (!text)
        return reverse ? json_ld_fail(reader, reverse, "\"@reverse\" takes a string") : STATUS_OK;
    TRY((strcmp(text, stated->key) == 0 ? expand_parts : context_expand)(
        reader, context, text, RELATIVE_TO_VOCABULARY, &definition->iri));
    if (!definition->iri || !*definition->iri)
        return json_ld_fail(reader, stated, "the term \"%.*s\" is given no IRI",
                            QUOTE(slice_of(stated->key)));
    // Version 1.0 lets any simple term be a prefix, and OBO's end in an underscore.
    definition->is_prefix =
        stated->kind == JSON_STRING && *definition->iri != '@' && !strpbrk(stated->key, ":/");
    return keep(reader, &definition->iri);
}

static Status define(JsonLd *reader, const Context *context, Definition *definition) {
    if (definition->begun || ++reader->depth > DEEPEST_DEFINITION)
        return json_ld_fail(
            reader, definition->stated,
            "the term \"%.*s\" is defined by itself, or through more than %d others",
            QUOTE(slice_of(definition->stated->key)), DEEPEST_DEFINITION);
    definition->begun = true;
    TRY(define_iri(reader, context, definition));
    if (definition->stated->kind == JSON_OBJECT)
        TRY(define_options(reader, context, definition));
    definition->done = true;
    reader->depth--;
    return STATUS_OK;
}

static Status set_defaults(JsonLd *reader, const JsonValue *local, Context *context) {
    const char *base = "", *vocabulary = NULL;
    TRY(get_text(reader, json_member(local, "@language"), "", &context->language));
    TRY(get_text(reader, json_member(local, "@base"), NULL, &base));
    if (!base || *base) {
        Buffer resolved = buffer_new(reader->arena);
        if (base)
            iri_resolve(context->base ? context->base : "", base, &resolved);
        TRY(resolved.status);
        context->base = resolved.bytes;
    }
    if (!json_member(local, "@vocab"))
        return STATUS_OK;
    TRY(get_text(reader, json_member(local, "@vocab"), NULL, &vocabulary));
    if (vocabulary)
        TRY(context_expand(reader, context, vocabulary, RELATIVE_TO_VOCABULARY | RELATIVE_TO_BASE,
                           &vocabulary));
    context->vocabulary = vocabulary;
    return keep(reader, &context->vocabulary);
}

static Status list_terms(JsonLd *reader, const JsonValue *local, Context *context) {
    JSON_EACH (member, local) {
        const Slice term = slice_of(member->key);
        TRY(task_tick(reader->task));
        if (*term.at == '@')
            continue;
        if (own_term(context, term))
            return json_ld_fail(reader, member, "the term \"%.*s\" is defined twice", QUOTE(term));
        TRY(index_add(reader->arena, &context->index, hash_bytes(0, term.at, term.length),
                      context->terms.count));
        TRY(VEC_PUSH(reader->arena, &context->terms,
                     (Definition){.stated = member, .source = reader->source}));
    }
    return STATUS_OK;
}

// Those of the outermost contexts abbreviate IRIs for the user too.
static Status offer_prefix(JsonLd *reader, const Definition *definition) {
    const char *name = definition->stated->key, *iri = definition->iri;
    const bool fits =
        definition->is_prefix && iri && strchr("#/", iri[strlen(iri) - 1]) &&
        reader->graph->triples.count == VEC_LAST(&reader->graph->documents).first_triple;
    return fits ? kb_add_prefix(reader->reading->kb, name, strlen(name), iri, strlen(iri))
                : STATUS_OK;
}

static Status derive(JsonLd *reader, const Context *active, Context **context) {
    TRY(NEW(reader->arena, *context, 1));
    **context = (Context){active,           active->previous,
                          active->base,     active->vocabulary,
                          active->language, .length = active->length + 1};
    return STATUS_OK;
}

static Status apply(JsonLd *reader, const JsonValue *local, const Context **active);

static Status apply_file(JsonLd *reader, const JsonValue *reference, const Context **active) {
    const char *outer = reader->source, *path;
    const JsonValue *local;
    if (reference->kind != JSON_STRING)
        return json_ld_fail(reader, reference,
                            "a context is an object, the path of a file, a list of those, or null");
    if (++reader->depth > DEEPEST_DEFINITION)
        return json_ld_fail(reader, reference, "contexts include each other, or more than %d deep",
                            DEEPEST_DEFINITION);
    TRY(context_read_file(reader, reference, &local, &path));
    reader->source = path;
    TRY(apply(reader, local, active));
    reader->source = outer;
    reader->depth--;
    return STATUS_OK;
}

static Status apply_object(JsonLd *reader, const JsonValue *local, const Context **active) {
    Context *context;
    if (json_member(local, "@import"))
        TRY(apply_file(reader, json_member(local, "@import"), active));
    if ((*active)->length > LONGEST_CHAIN)
        return json_ld_fail(reader, local, "more than %d contexts apply here", LONGEST_CHAIN);
    TRY(derive(reader, *active, &context));
    TRY(set_defaults(reader, local, context));
    TRY(list_terms(reader, local, context));
    VEC_EACH (Definition, definition, &context->terms) {
        TRY(definition->done ? task_tick(reader->task) : define(reader, context, definition));
        TRY(offer_prefix(reader, definition));
    }
    *active = context;
    return STATUS_OK;
}

static Status apply(JsonLd *reader, const JsonValue *local, const Context **active) {
    if (local->kind == JSON_NULL)
        *active = &reader->initial;
    else if (local->kind != JSON_ARRAY)
        return (local->kind == JSON_OBJECT ? apply_object : apply_file)(reader, local, active);
    JSON_EACH (item, local)
        TRY((item->kind == JSON_ARRAY ? apply_file : apply)(reader, item, active));
    return STATUS_OK;
}

Status context_extend(JsonLd *reader, const Context *active, const JsonValue *local,
                      const char *source, bool propagates, const Context **extended) {
    const uint64_t key = hash_mix(hash_mix(propagates, (uintptr_t)active), (uintptr_t)local);
    if (map_get(&reader->derived_from, key) != ID_NONE) {
        *extended = reader->derived.at[map_get(&reader->derived_from, key)];
        return STATUS_OK;
    }
    const JsonValue *stated = json_member(local, "@propagate");
    const Context *result = active;
    reader->source = source;
    TRY(apply(reader, local, &result));
    reader->source = reader->reading->input->path;
    if (stated && stated->kind == JSON_BOOLEAN ? *stated->text.at == 'f' : !propagates) {
        Context *limited;
        TRY(derive(reader, result, &limited));
        limited->previous = active->previous ? active->previous : active;
        result = limited;
    }
    *extended = result;
    TRY(map_put(reader->arena, &reader->derived_from, key, reader->derived.count));
    return VEC_PUSH(reader->arena, &reader->derived, result);
}
