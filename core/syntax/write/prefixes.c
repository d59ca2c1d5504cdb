// The prefixes that a new document declares.
#include <stdio.h>

#include "core/syntax/write/writer.h"

typedef struct Namespaces {
    Prefixes table; // by name, which here is the namespace
    Ids uses;
    uint32_t typed_names; // entities without an IRI
} Namespaces;

static Status count_namespaces(Writer *writer, IdSpan entities, Namespaces *spaces) {
    VEC_EACH (const Expr, entity, &entities) {
        TRY(task_spend(writer->task, 1 + leaf_length(writer->store, *entity) / BYTES_PER_TICK));
        const Slice iri = leaf_slice(writer->store, *entity), local = short_name(iri);
        const Slice space = {iri.at, iri.length - local.length};
        spaces->typed_names += space.length == 0;
        if (space.length == 0 || is_standard_iri(iri) || name_length(local) < local.length ||
            expr_naming(writer->store, *entity) != NAMING_GIVEN)
            continue;
        if (!prefixes_by_name(&spaces->table, space)) {
            TRY(prefixes_set(&writer->arena, &spaces->table, space, slice_of("")));
            TRY(VEC_PUSH(&writer->arena, &spaces->uses, 0));
        }
        spaces->uses.at[prefixes_by_name(&spaces->table, space) - spaces->table.all.at]++;
    }
    return STATUS_OK;
}

static uint32_t commonest(const Namespaces *spaces) {
    uint32_t best = 0;
    for (uint32_t i = 0; i < spaces->uses.count; i++)
        if (spaces->uses.at[i] > spaces->uses.at[best])
            best = i;
    return best;
}

Status choose_namespace(Writer *writer, IdSpan entities) {
    Namespaces spaces = {0};
    TRY(count_namespaces(writer, entities, &spaces));
    const uint32_t best = commonest(&spaces);
    if (spaces.uses.count > 0 && spaces.uses.at[best] >= spaces.typed_names)
        writer->namespace = spaces.table.all.at[best].name;
    else if (writer->format >= FORMAT_OWL_XML)
        writer->namespace = slice_of(TYPED_NS);
    return STATUS_OK;
}

static bool is_plain_prefix(Slice name) {
    if (name.length >= 3 && slice_resembles((Slice){name.at, 3}, slice_of("xml")))
        return false;
    return name.length == 0 || (is_plain_name(name) && !is_heading(name) && *name.at != '_');
}

static Status offer(Writer *writer, Slice name, Slice iri) {
    if (prefixes_by_name(&writer->prefixes, name) || prefixes_by_iri(&writer->prefixes, iri) ||
        !is_plain_prefix(name))
        return STATUS_OK;
    return prefixes_set(&writer->arena, &writer->prefixes, name, iri);
}

Status choose_prefixes(Writer *writer, const Kb *kb, IdSpan entities) {
    Namespaces spaces = {0};
    uint32_t made = 0;
    TRY(count_namespaces(writer, entities, &spaces));
    if (spaces.uses.count > 0 && spaces.typed_names == 0)
        TRY(offer(writer, slice_of(""), spaces.table.all.at[commonest(&spaces)].name));
    else if (spaces.typed_names > 0 && writer->format == FORMAT_MANCHESTER)
        TRY(offer(writer, slice_of(""),
                  slice_of(""))); // the OWL API takes no name without a prefix
    TRY(prefixes_add_standard(&writer->arena, &writer->prefixes));
    if (format_is_rdf(writer->format))
        TRY(offer(writer, slice_of("swrl"), slice_of(SWRL_NS)));
    VEC_EACH (const Prefix, prefix, &kb->prefixes)
        if (*prefix->name && prefixes_by_name(&spaces.table, slice_of(prefix->iri)))
            TRY(offer(writer, slice_of(prefix->name), slice_of(prefix->iri)));
    for (uint32_t i = 0; i < spaces.uses.count; i++) {
        const Slice space = spaces.table.all.at[i].name;
        while (spaces.uses.at[i] > 1 && !prefixes_by_iri(&writer->prefixes, space)) {
            char name[16];
            snprintf(name, sizeof name, "ns%u", ++made);
            TRY(offer(writer, slice_of(name), space));
        }
    }
    return STATUS_OK;
}
