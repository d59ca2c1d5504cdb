// From ids and tags to IRIs, and from expressions into the knowledge base.
#include "core/syntax/literal.h"
#include "core/syntax/obo/reader.h"
#include "core/syntax/text/operands.h"

// Any other tag is a property of that name in the namespace oboInOwl.
static const struct {
    const char *tag, *iri, *label;
} tag_properties[] = {
    {"name", RDFS_NS "label", NULL},
    {"comment", RDFS_NS "comment", NULL},
    {"remark", RDFS_NS "comment", NULL},
    {"is_obsolete", OWL_NS "deprecated", NULL},
    {"def", OBO_NS "IAO_0000115", "definition"},
    {"expand_expression_to", OBO_NS "IAO_0000424", "expand expression to"},
    {"expand_assertion_to", OBO_NS "IAO_0000425", "expand assertion to"},
    {"is_anti_symmetric", OBO_NS "IAO_0000427", "antisymmetric property"},
    {"replaced_by", OBO_NS "IAO_0100001", "term replaced by"},
    {"shorthand", OBO_IN_OWL_NS "shorthand", "shorthand"},
    {"consider", OBO_IN_OWL_NS "consider", "consider"},
    {"format-version", OBO_IN_OWL_NS "hasOBOFormatVersion", "has_obo_format_version"},
    {"namespace-id-rule", OBO_IN_OWL_NS "NamespaceIdRule", "namespace-id-rule"},
    {"xref", OBO_IN_OWL_NS "hasDbXref", "database_cross_reference"},
    {"alt_id", OBO_IN_OWL_NS "hasAlternativeId", "has_alternative_id"},
    {"subset", OBO_IN_OWL_NS "inSubset", "in_subset"},
    {"scope", OBO_IN_OWL_NS "hasScope", "has_scope"},
    {"BROAD", OBO_IN_OWL_NS "hasBroadSynonym", "has_broad_synonym"},
    {"NARROW", OBO_IN_OWL_NS "hasNarrowSynonym", "has_narrow_synonym"},
    {"EXACT", OBO_IN_OWL_NS "hasExactSynonym", "has_exact_synonym"},
    {"RELATED", OBO_IN_OWL_NS "hasRelatedSynonym", "has_related_synonym"},
    {"has_synonym_type", OBO_IN_OWL_NS "hasSynonymType", "has_synonym_type"},
    {"subsetdef", OBO_IN_OWL_NS "SubsetProperty", "subset_property"},
    {"synonymtypedef", OBO_IN_OWL_NS "SynonymTypeProperty", "synonym_type_property"},
    {"namespace", OBO_IN_OWL_NS "hasOBONamespace", "has_obo_namespace"},
    {"logical-definition-view-relation", OBO_IN_OWL_NS "logical-definition-view-relation",
     "logical-definition-view-relation"},
    {"treat-xrefs-as-equivalent", OBO_IN_OWL_NS "treat-xrefs-as-equivalent",
     "treat-xrefs-as-equivalent"},
    {"treat-xrefs-as-has-subclass", OBO_IN_OWL_NS "treat-xrefs-as-has-subclass",
     "treat-xrefs-as-has-subclass"},
    {"treat-xrefs-as-is_a", OBO_IN_OWL_NS "treat-xrefs-as-is_a", "treat-xrefs-as-is_a"},
};

Expr obo_make(Obo *obo, Op op, uint32_t number, const Expr *operands, uint32_t count) {
    Expr expr = EXPR_NONE;
    if (obo->status == STATUS_OK)
        obo_keep(obo, store_make(obo->store, op, number, operands, count, &expr));
    return expr;
}

Expr obo_leaf(Obo *obo, Op op, Slice iri) {
    Expr leaf = EXPR_NONE;
    if (obo_keep(obo, obo->iri.status))
        obo_keep(obo, store_name(obo->store, op, iri.at, iri.length, &leaf));
    return leaf;
}

static void add_encoded(Buffer *iri, Slice local) {
    size_t done = 0;
    for (size_t i = 0; i < local.length; i++) {
        const char byte = local.at[i];
        if (is_ascii_digit(byte) || is_ascii_letter(byte) || (byte && strchr(".-_*:", byte)))
            continue;
        buffer_add(iri, local.at + done, i - done);
        buffer_printf(iri, "%%%02X", (unsigned char)byte);
        done = i + 1;
    }
    buffer_add(iri, local.at + done, local.length - done);
}

static void add_local_iri(Obo *obo, Slice id) {
    if (!is_absolute_iri(obo->ontology))
        buffer_put(&obo->iri, OBO_NS);
    buffer_add(&obo->iri, obo->ontology.at, obo->ontology.length);
    buffer_char(&obo->iri, '#');
    add_encoded(&obo->iri, id);
}

// GO:1 is obo:GO_1, GO:a_b is obo:GO#_a_b, and part_of lies in the ontology. Valid until the next.
static Slice iri_of_id(Obo *obo, Slice id) {
    id = obo_unescape(obo, id);
    const char *colon = memchr(id.at, ':', id.length);
    const Abbreviation *relation = colon ? NULL : prefixes_by_name(&obo->relations, id);
    if (relation)
        return relation->iri;
    const Slice prefix = {id.at, colon ? (size_t)(colon - id.at) : 0};
    const Slice local = slice_from(id, prefix.length + (colon != NULL));
    const Abbreviation *idspace = colon ? prefixes_by_name(&obo->idspaces, prefix) : NULL;
    buffer_truncate(&obo->iri, 0);
    if (!colon) {
        add_local_iri(obo, id);
    } else if (idspace) {
        buffer_add(&obo->iri, idspace->iri.at, idspace->iri.length);
        buffer_add(&obo->iri, local.at, local.length);
    } else if (slice_starts_with(local, "//") || slice_equals(prefix, slice_of("urn"))) {
        return id;
    } else {
        buffer_put(&obo->iri, OBO_NS);
        add_encoded(&obo->iri, prefix);
        buffer_put(&obo->iri, memchr(local.at, '_', local.length) ? "#_" : "_");
        add_encoded(&obo->iri, local);
    }
    return buffer_slice(&obo->iri);
}

Expr obo_entity(Obo *obo, Op op, Slice id) {
    return obo_leaf(obo, op, iri_of_id(obo, id));
}

Expr obo_literal(Obo *obo, Slice value, Expr datatype) {
    Expr literal = EXPR_NONE;
    value = obo_unescape(obo, value);
    if (obo->status == STATUS_OK)
        obo_keep(obo, literal_of(obo->store, value.at, value.length, datatype, "", &literal));
    return literal;
}

Expr obo_string(Obo *obo, Slice value) {
    return obo_literal(obo, value, EXPR_NONE);
}

Expr obo_boolean(Obo *obo, bool value) {
    return obo_literal(obo, slice_of(value ? "true" : "false"),
                       obo_leaf(obo, OP_DATATYPE, slice_of(XSD_NS "boolean")));
}

static Expr new_tag_property(Obo *obo, Slice tag) {
    for (size_t i = 0; i < COUNT_OF(tag_properties); i++) {
        if (!slice_equals(tag, slice_of(tag_properties[i].tag)))
            continue;
        const Slice iri = slice_of(tag_properties[i].iri);
        if (tag_properties[i].label)
            obo_state_bare(obo, OBO_MAKE(obo, OP_ANNOTATION_ASSERTION, EXPR_RDFS_LABEL,
                                         obo_leaf(obo, OP_IRI, iri),
                                         obo_string(obo, slice_of(tag_properties[i].label))));
        return obo_leaf(obo, OP_ANNOTATION_PROPERTY, iri);
    }
    if (memchr(tag.at, ':', tag.length))
        return obo_entity(obo, OP_ANNOTATION_PROPERTY, tag);
    buffer_truncate(&obo->iri, 0);
    buffer_put(&obo->iri, OBO_IN_OWL_NS);
    add_encoded(&obo->iri, tag);
    return obo_leaf(obo, OP_ANNOTATION_PROPERTY, buffer_slice(&obo->iri));
}

Expr obo_tag_property(Obo *obo, Slice tag) {
    const uint64_t hash = hash_bytes(0, tag.at, tag.length);
    Expr property = map_get(&obo->tag_properties, hash);
    if (property != ID_NONE)
        return property;
    property = new_tag_property(obo, tag);
    obo_declare(obo, property);
    obo_keep(obo, map_put(obo->arena, &obo->tag_properties, hash, property));
    return property;
}

void obo_annotate(Obo *obo, Expr property, Expr value) {
    const Expr annotation = OBO_MAKE(obo, OP_ANNOTATION, property, value);
    if (obo->status == STATUS_OK)
        obo_keep(obo, VEC_PUSH(obo->arena, &obo->annotations, annotation));
}

void obo_state_bare(Obo *obo, Expr expr) {
    if (obo->status == STATUS_OK)
        obo_keep(obo, reading_add(obo->reading, expr, obo->clause.line));
}

void obo_state(Obo *obo, Expr expr) {
    if (obo->status == STATUS_OK)
        obo_keep(obo, pop_annotations(obo->arena, obo->store, &obo->annotations, 0, &expr));
    obo_state_bare(obo, expr);
}

void obo_declare(Obo *obo, Expr entity) {
    if (obo->status != STATUS_OK || bitset_has(&obo->declared, entity) ||
        is_standard_iri(leaf_slice(obo->store, entity)))
        return;
    obo_keep(obo, bitset_add(obo->arena, &obo->declared, entity));
    obo_state_bare(obo, OBO_MAKE(obo, OP_DECLARATION, entity));
}

static void note_relation(Obo *obo, Slice id, Slice iri, unsigned flags) {
    if (!obo_keep(obo, obo->iri.status) ||
        !obo_keep(obo, prefixes_set(obo->arena, &obo->relations, id, iri)) ||
        !obo_keep(obo, VEC_RESIZE(obo->arena, &obo->relation_flags, obo->relations.all.count)))
        return;
    obo->relation_flags.at[prefixes_by_name(&obo->relations, id) - obo->relations.all.at] |= flags;
}

unsigned obo_relation_flags(const Obo *obo, Slice id) {
    const Abbreviation *relation = prefixes_by_name(&obo->relations, id);
    return relation ? obo->relation_flags.at[relation - obo->relations.all.at] : 0;
}

static bool is_in_relation_ontology(Slice id) {
    return slice_starts_with(id, "BFO:") || slice_starts_with(id, "RO:");
}

// An id without a prefix is short for its xref: that into BFO or RO, or else the first.
static bool scan_typedef(Obo *obo) {
    Slice id = {0}, xref = {0};
    unsigned flags = 0;
    bool more;
    while ((more = obo_next_clause(obo)) && !obo_at_heading(obo)) {
        if (obo_tag_is(obo, "id"))
            id = obo_word(obo, "an id");
        else if (obo_tag_is(obo, "is_metadata_tag") && obo_flag(obo))
            flags |= RELATION_METADATA;
        else if (obo_tag_is(obo, "is_class_level") && obo_flag(obo))
            flags |= RELATION_CLASS_LEVEL;
        const Slice other = obo_tag_is(obo, "xref") ? obo_xref(obo) : slice_of("");
        if (memchr(other.at, ':', other.length) &&
            (!xref.at || (is_in_relation_ontology(other) && !is_in_relation_ontology(xref))))
            xref = other;
    }
    if (id.at)
        note_relation(obo, id,
                      iri_of_id(obo, xref.at && !memchr(id.at, ':', id.length) ? xref : id), flags);
    return more;
}

// What the imports, or files loaded earlier, call their relations.
static void adopt_relations(Obo *obo, const Kb *kb) {
    const Store *store = obo->store;
    const Slice names[] = {slice_of(OBO_IN_OWL_NS "id"), slice_of(OBO_IN_OWL_NS "shorthand")};
    const Expr by_id = store_find_name(store, OP_ANNOTATION_PROPERTY, names[0].at, names[0].length),
               by_shorthand =
                   store_find_name(store, OP_ANNOTATION_PROPERTY, names[1].at, names[1].length);
    for (AxiomId axiom = 0;
         axiom < kb->axioms.count && obo_keep(obo, task_tick(obo->reading->task)); axiom++) {
        const Expr expr = kb_expr(kb, axiom), *parts = expr_operands(store, expr).at;
        if (!kb->axioms.at[axiom].live || expr_op(store, expr) != OP_ANNOTATION_ASSERTION ||
            (parts[0] != by_id && parts[0] != by_shorthand) || expr_op(store, parts[1]) != OP_IRI)
            continue;
        const Slice iri = leaf_slice(store, parts[1]), id = leaf_slice(store, parts[2]);
        if (prefixes_by_name(&obo->relations, id))
            continue;
        if (store_find_name(store, OP_ANNOTATION_PROPERTY, iri.at, iri.length))
            note_relation(obo, id, iri, RELATION_METADATA);
        else if (store_find_name(store, OP_ROLE, iri.at, iri.length))
            note_relation(obo, id, iri, 0);
    }
}

void obo_scan_relations(Obo *obo) {
    const Clause start = obo->clause;
    for (bool more = obo_next_clause(obo); more;)
        more = obo_tag_is(obo, "[Typedef]") ? scan_typedef(obo) : obo_next_clause(obo);
    obo->clause = start;
    adopt_relations(obo, obo->reading->context ? obo->reading->context : obo->reading->kb);
}
