// From JSON-LD to triples in one pass: expansion and the deserialization to RDF together.
#include "core/syntax/json_ld/context.h"

// Where a value stands: `subject predicate value`, or the reverse. At the top, there is no subject.
typedef struct Slot {
    const Context *context;
    const Definition *definition; // of the key; never NULL
    RdfId subject, predicate;
    bool reverse;
    RdfId *cell; // inside a list: the last cell so far, which the value's is to follow
    // From the key of a map:
    const char *language;
    RdfId id, key_predicate, key_object;
} Slot;

static const Definition no_definition = {0};

static Status read_value(JsonLd *reader, Slot slot, const JsonValue *value);
static Status read_members(JsonLd *reader, const Context *context, RdfId node,
                           const JsonValue *object, bool reverse);

static void drop(JsonLd *reader, const JsonValue *value) {
    reader->first_dropped = reader->dropped++ ? reader->first_dropped : value;
}

static Status add(JsonLd *reader, RdfId subject, RdfId predicate, RdfId object,
                  const JsonValue *at) {
    return rdf_add(reader->graph, (Triple){subject, predicate, object, at->line});
}

static Status add_cell(JsonLd *reader, const Slot *slot, const JsonValue *at) {
    const RdfId last = *slot->cell;
    TRY(rdf_blank(reader->graph, NULL, 0, slot->cell));
    return last ? add(reader, last, RDF_REST, *slot->cell, at)
                : add(reader, slot->subject, slot->predicate, *slot->cell, at);
}

static Status fill(JsonLd *reader, const Slot *slot, RdfId term, const JsonValue *at) {
    if (slot->cell) {
        TRY(add_cell(reader, slot, at));
        return add(reader, *slot->cell, RDF_FIRST, term, at);
    }
    if (term & RDF_LITERAL_BIT &&
        (slot->reverse || slot->subject == RDF_NONE || slot->key_predicate))
        return json_ld_fail(reader, at, "expected a node here, not a value");
    if (slot->key_predicate != RDF_NONE)
        TRY(add(reader, term, slot->key_predicate, slot->key_object, at));
    if (slot->subject == RDF_NONE)
        return STATUS_OK;
    return slot->reverse ? add(reader, term, slot->predicate, slot->subject, at)
                         : add(reader, slot->subject, slot->predicate, term, at);
}

static Status read_scalar(JsonLd *reader, const Slot *slot, const JsonValue *value) {
    const Definition *definition = slot->definition;
    const char *type = slot->language ? NULL : definition->type;
    const bool by_vocabulary = type && strcmp(type, "@vocab") == 0;
    RdfId term = RDF_NONE;
    if (value->kind == JSON_STRING && (by_vocabulary || (type && strcmp(type, "@id") == 0) ||
                                       definition->containers & CONTAINER_TYPE))
        TRY(json_ld_resource(reader, slot->context, value,
                             by_vocabulary ? RELATIVE_TO_VOCABULARY : 0, &term));
    else
        TRY(json_ld_literal(reader, value, type,
                            slot->language         ? slot->language
                            : definition->language ? definition->language
                                                   : slot->context->language,
                            &term));
    return fill(reader, slot, term, value);
}

// The members of an object that are keywords, perhaps under other names.
typedef struct Keywords {
    const JsonValue *id, *type, *value, *language, *list, *set, *graph;
    uint32_t count; // of all members but the context
} Keywords;

static Status find_keywords(JsonLd *reader, const Context *context, const JsonValue *object,
                            Keywords *found) {
    static const char *const names[] = {"@id",   "@type", "@value", "@language",
                                        "@list", "@set",  "@graph"};
    const JsonValue **const members[] = {&found->id,       &found->type, &found->value,
                                         &found->language, &found->list, &found->set,
                                         &found->graph};
    *found = (Keywords){0};
    JSON_EACH (member, object) {
        const Definition *alias = NULL;
        TRY(*member->key == '@' ? task_tick(reader->task)
                                : context_find(reader, context, member->key, &alias));
        const char *key = alias && alias->iri ? alias->iri : member->key;
        found->count += strcmp(key, "@context") != 0;
        for (size_t i = 0; i < COUNT_OF(names) && *key == '@'; i++)
            if (strcmp(key, names[i]) == 0 &&
                (member->kind != JSON_NULL || members[i] == &found->value))
                *members[i] = member;
    }
    return STATUS_OK;
}

static Status read_value_object(JsonLd *reader, const Slot *slot, const Keywords *keywords) {
    const char *type = NULL;
    RdfId term = RDF_NONE;
    if (keywords->value->kind == JSON_NULL)
        return STATUS_OK;
    if (keywords->type && keywords->type->kind == JSON_STRING)
        TRY(context_expand(reader, slot->context, keywords->type->text.at,
                           RELATIVE_TO_VOCABULARY | RELATIVE_TO_BASE, &type));
    if ((keywords->type && !type) ||
        (keywords->language && (type || keywords->language->kind != JSON_STRING)))
        return json_ld_fail(
            reader, keywords->value,
            "a value takes either an IRI as its @type or a string as its @language");
    TRY(json_ld_literal(reader, keywords->value, type,
                        keywords->language ? keywords->language->text.at : "", &term));
    return fill(reader, slot, term, keywords->value);
}

static Status read_list(JsonLd *reader, Slot slot, const JsonValue *items) {
    RdfId last = RDF_NONE;
    if (slot.reverse || slot.subject == RDF_NONE)
        return json_ld_fail(reader, items, "a list can only be the value of a property");
    if (slot.cell) { // in a list, it is the first of a new cell
        TRY(add_cell(reader, &slot, items));
        slot.subject = *slot.cell;
        slot.predicate = RDF_FIRST;
    }
    slot.cell = &last;
    if (items->kind != JSON_ARRAY)
        TRY(read_value(reader, slot, items));
    for (const JsonValue *item = items->kind == JSON_ARRAY ? items->first : NULL; item;
         item = item->next)
        TRY(read_value(reader, slot, item));
    return last ? add(reader, last, RDF_REST, RDF_NIL, items)
                : add(reader, slot.subject, slot.predicate, RDF_NIL, items);
}

static Status apply_scoped(JsonLd *reader, const Definition *definition, bool propagates,
                           const Context **context) {
    return definition && definition->scoped
               ? context_extend(reader, *context, definition->scoped, definition->source,
                                propagates, context)
               : STATUS_OK;
}

static const JsonValue *first_item(const JsonValue *value) {
    return value && value->kind == JSON_ARRAY ? value->first : value;
}

static const JsonValue *next_item(const JsonValue *item) {
    return item->key ? NULL : item->next;
}

// The contexts of a node's types apply to it, but not to the names of those types.
static Status read_node(JsonLd *reader, const Slot *slot, const JsonValue *object,
                        const Keywords *keywords) {
    const Context *context = slot->context;
    const JsonValue *types = first_item(keywords->type);
    for (const JsonValue *type = types; type && type->kind == JSON_STRING; type = next_item(type)) {
        const Definition *definition;
        TRY(context_find(reader, slot->context, type->text.at, &definition));
        TRY(apply_scoped(reader, definition, false, &context));
    }
    Keywords again = *keywords;
    if (context != slot->context)
        TRY(find_keywords(reader, context, object, &again));
    RdfId node = slot->id;
    if (again.id || node == RDF_NONE)
        TRY(again.id ? json_ld_resource(reader, context, again.id, 0, &node)
                     : rdf_blank(reader->graph, NULL, 0, &node));
    TRY(fill(reader, slot, node, object));
    for (const JsonValue *type = types; type; type = next_item(type)) {
        RdfId class = RDF_NONE;
        TRY(json_ld_resource(reader, slot->context, type, RELATIVE_TO_VOCABULARY, &class));
        TRY(add(reader, node, RDF_TYPE, class, type));
    }
    if (again.graph && again.id)
        TRY(graph_names_add(&reader->graphs, reader->reading, node, object->line));
    return read_members(reader, context, node, object, false);
}

static Status read_object(JsonLd *reader, Slot slot, const JsonValue *object) {
    const JsonValue *local = json_member(object, "@context");
    Keywords keywords;
    if (slot.context->previous) {
        TRY(find_keywords(reader, slot.context, object, &keywords));
        if (!keywords.value && !(keywords.id && keywords.count == 1))
            slot.context = slot.context->previous;
    }
    const Context *outer = slot.context;
    TRY(apply_scoped(reader, slot.definition, true, &slot.context));
    if (local)
        TRY(context_extend(reader, slot.context, local, reader->source, true, &slot.context));
    TRY(find_keywords(reader, slot.context, object, &keywords));
    if (keywords.value)
        return read_value_object(reader, &slot, &keywords);
    if (!keywords.list && !keywords.set)
        return read_node(reader, &slot, object, &keywords);
    slot.context = local ? slot.context : outer;
    return keywords.list ? read_list(reader, slot, keywords.list)
                         : read_value(reader, slot, keywords.set);
}

static Status read_value(JsonLd *reader, Slot slot, const JsonValue *value) {
    TRY(task_tick(reader->task));
    if (value->kind == JSON_OBJECT)
        return read_object(reader, slot, value);
    if (value->kind == JSON_ARRAY && slot.cell)
        return read_list(reader, slot, value);
    JSON_EACH (item, value)
        TRY(read_value(reader, slot, item));
    if (value->kind == JSON_NULL || value->kind == JSON_ARRAY)
        return STATUS_OK;
    TRY(apply_scoped(reader, slot.definition, true, &slot.context));
    return read_scalar(reader, &slot, value);
}

// The key of a map gives its values their language, their id, a type or a property.
static Status apply_key(JsonLd *reader, const JsonValue *member, Slot *slot) {
    const Definition *definition = slot->definition, *named;
    const JsonValue key = {JSON_STRING, member->line, .text = slice_of(member->key)};
    TRY(context_find(reader, slot->context, member->key, &named));
    const bool none = strcmp(named && named->iri ? named->iri : member->key, "@none") == 0;
    if (definition->containers & CONTAINER_LANGUAGE)
        slot->language = none ? "" : member->key;
    if (none || definition->containers & (CONTAINER_LANGUAGE))
        return STATUS_OK;
    if (definition->containers & CONTAINER_ID)
        return json_ld_resource(reader, slot->context, &key, 0, &slot->id);
    if (definition->containers & CONTAINER_TYPE) {
        slot->key_predicate = RDF_TYPE;
        TRY(json_ld_resource(reader, slot->context, &key, RELATIVE_TO_VOCABULARY,
                             &slot->key_object));
        return apply_scoped(reader, named, true, &slot->context);
    }
    if (!definition->index)
        return STATUS_OK;
    TRY(json_ld_resource(
        reader, slot->context,
        &(JsonValue){JSON_STRING, member->line, .text = slice_of(definition->index)},
        RELATIVE_TO_VOCABULARY, &slot->key_predicate));
    TRY(context_find(reader, slot->context, definition->index, &named));
    if (named && named->type && *named->type == '@')
        return json_ld_resource(reader, slot->context, &key,
                                strcmp(named->type, "@vocab") == 0 ? RELATIVE_TO_VOCABULARY : 0,
                                &slot->key_object);
    return json_ld_literal(reader, &key, named ? named->type : NULL, slot->context->language,
                           &slot->key_object);
}

static Status read_property(JsonLd *reader, Slot slot, const JsonValue *value) {
    const unsigned containers = slot.definition->containers;
    if (containers & CONTAINER_GRAPH)
        return json_ld_fail(reader, value,
                            "the value of this property is a graph, which OWL has no meaning for");
    if (containers & CONTAINER_LIST && value->kind != JSON_NULL) {
        Keywords keywords = {0};
        if (value->kind == JSON_OBJECT)
            TRY(find_keywords(reader, slot.context, value, &keywords));
        return keywords.list ? read_value(reader, slot, value) : read_list(reader, slot, value);
    }
    if (containers == 0 || value->kind != JSON_OBJECT)
        return read_value(reader, slot, value);
    JSON_EACH (member, value) {
        Slot keyed = slot;
        TRY(apply_key(reader, member, &keyed));
        TRY(read_value(reader, keyed, member));
    }
    return STATUS_OK;
}

static Status read_keyword(JsonLd *reader, const Context *context, RdfId node, const char *keyword,
                           const JsonValue *member) {
    const bool reverse = strcmp(keyword, "@reverse") == 0;
    if (strcmp(keyword, "@graph") == 0 || strcmp(keyword, "@included") == 0)
        return read_value(reader, (Slot){.context = context, .definition = &no_definition}, member);
    if (!reverse && strcmp(keyword, "@nest") != 0) {
        if (!slice_is_among(slice_of(keyword), "@context @id @type @index"))
            drop(reader, member);
        return STATUS_OK;
    }
    for (const JsonValue *item = first_item(member); item; item = next_item(item))
        TRY(item->kind == JSON_OBJECT ? read_members(reader, context, node, item, reverse)
                                      : json_ld_fail(reader, item, "expected an object"));
    return STATUS_OK;
}

static Status read_members(JsonLd *reader, const Context *context, RdfId node,
                           const JsonValue *object, bool reverse) {
    JSON_EACH (member, object) {
        Slot slot = {.context = context, .subject = node};
        const char *iri;
        TRY(context_find(reader, context, member->key, &slot.definition));
        TRY(context_expand(reader, context, member->key, RELATIVE_TO_VOCABULARY, &iri));
        if (iri && *iri == '@') {
            TRY(read_keyword(reader, context, node, iri, member));
        } else if (iri && strncmp(iri, "_:", 2) != 0) {
            slot.definition = slot.definition ? slot.definition : &no_definition;
            slot.reverse = reverse != slot.definition->reverse;
            TRY(json_ld_term(reader, iri, &slot.predicate));
            TRY(read_property(reader, slot, member));
        } else if (!slot.definition ||
                   iri) { // a term that is defined as null is meant to be skipped
            drop(reader, member);
        }
    }
    return STATUS_OK;
}

static Status report_dropped(const JsonLd *reader) {
    const JsonValue *first = reader->first_dropped;
    if (!first)
        return STATUS_OK;
    if (reader->graph->triples.count == VEC_LAST(&reader->graph->documents).first_triple)
        return task_fail_at(reader->task, &(Place){.file = reader->source, .line = first->line},
                            "this is JSON, but not JSON-LD: no \"@context\" gives \"%.*s\" an IRI",
                            QUOTE(slice_of(first->key)));
    task_warn(reader->task,
              "%s:%u: the context gives \"%.*s\" no IRI, so its value is left out (%u such in all)",
              reader->source, first->line, QUOTE(slice_of(first->key)), reader->dropped);
    return STATUS_OK;
}

static Status read_document(JsonLd *reader) {
    const JsonValue *root = NULL;
    TRY(json_tree_read(reader->arena, reader->task, reader->reading->input, &root));
    TRY(read_value(reader, (Slot){.context = &reader->initial, .definition = &no_definition},
                   root));
    graph_names_report(&reader->graphs, reader->reading);
    return report_dropped(reader);
}

Status read_json_ld(Reading *reading, const char *base, RdfGraph *graph) {
    JsonLd reader = {.reading = reading,
                     .graph = graph,
                     .arena = reading->arena,
                     .task = reading->task,
                     .initial = {.base = base, .language = ""},
                     .source = reading->input->path,
                     .iri = buffer_new(reading->arena)};
    return read_document(&reader);
}
