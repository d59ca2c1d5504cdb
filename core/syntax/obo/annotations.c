// The clauses that say nothing about models.
#include "core/syntax/obo/reader.h"

Expr obo_scope_property(Obo *obo, Slice scope) {
    static const char *const scopes[] = {"EXACT", "BROAD", "NARROW", "RELATED"};
    for (size_t i = 0; i < COUNT_OF(scopes); i++)
        if (slice_resembles(scope, slice_of(scopes[i])))
            return obo_tag_property(obo, slice_of(scopes[i]));
    return EXPR_NONE;
}

// synonym: "text" SCOPE TYPE [xrefs], or exact_synonym: "text" [xrefs] in older files.
static Expr read_synonym(Obo *obo, Expr *property) {
    const Slice tag = obo->clause.tag;
    const Expr text = obo_string(obo, obo_quoted(obo));
    *property = tag.length > strlen("synonym")
                    ? obo_scope_property(obo, (Slice){tag.at, tag.length - strlen("_synonym")})
                    : EXPR_NONE;
    while (obo_at(obo, 0) && !obo_at(obo, '[')) {
        const Slice word = obo_word(obo, "a scope");
        if (*property == EXPR_NONE && (*property = obo_scope_property(obo, word)) != EXPR_NONE)
            continue;
        obo_annotate(obo, obo_tag_property(obo, slice_of("has_synonym_type")),
                     obo_entity(obo, OP_IRI, word));
    }
    if (*property == EXPR_NONE)
        *property = obo_scope_property(obo, slice_of("RELATED"));
    obo_xref_list(obo);
    return text;
}

static Expr read_xref(Obo *obo, Expr *property) {
    const Expr id = obo_string(obo, obo_xref(obo));
    *property = obo_tag_property(obo, slice_of("xref"));
    if (obo_at(obo, '"'))
        obo_annotate(obo, EXPR_RDFS_LABEL, obo_string(obo, obo_quoted(obo)));
    obo_xref_list(obo);
    return id;
}

// property_value: relation ID, or relation "text" datatype.
static Expr read_property_value(Obo *obo, Expr *property) {
    *property = obo_entity(obo, OP_ANNOTATION_PROPERTY, obo_word(obo, "a relation"));
    obo_declare(obo, *property);
    const bool quoted = obo_at(obo, '"');
    const Slice value = quoted ? obo_quoted(obo) : obo_word(obo, "a value");
    if (obo_at(obo, 0))
        return obo_literal(obo, value, obo_entity(obo, OP_DATATYPE, obo_word(obo, "a datatype")));
    return quoted ? obo_string(obo, value) : obo_entity(obo, OP_IRI, value);
}

static bool is_synonym_tag(Slice tag) {
    return tag.at[tag.length - 1] == 'm' &&
           slice_is_among(tag,
                          "synonym exact_synonym broad_synonym narrow_synonym related_synonym");
}

static bool is_flag_tag(Slice tag) {
    return (slice_starts_with(tag, "is_") &&
            slice_is_among(tag, "is_obsolete is_anonymous is_cyclic is_anti_symmetric "
                                "is_metadata_tag is_class_level")) ||
           slice_equals(tag, slice_of("builtin"));
}

static Expr read_value(Obo *obo, Expr *property) {
    const Slice tag = obo->clause.tag;
    if (is_synonym_tag(tag))
        return read_synonym(obo, property);
    if (obo_tag_is(obo, "xref") || obo_tag_is(obo, "xref_analog") ||
        obo_tag_is(obo, "xref_unknown"))
        return read_xref(obo, property);
    if (obo_tag_is(obo, "property_value"))
        return read_property_value(obo, property);
    *property = obo_tag_property(obo, obo_tag_is(obo, "use_term") ? slice_of("consider") : tag);
    if (obo_tag_is(obo, "subset"))
        return obo_entity(obo, OP_IRI, obo_rest(obo));
    if (is_flag_tag(tag))
        return obo_boolean(obo, obo_flag(obo));
    if (!obo_tag_is(obo, "def") && !obo_tag_is(obo, "expand_expression_to") &&
        !obo_tag_is(obo, "expand_assertion_to"))
        return obo_string(obo, obo_rest(obo));
    const Expr text = obo_string(obo, obo_prose(obo));
    obo_xref_list(obo);
    return text;
}

Expr obo_read_annotation(Obo *obo, Expr *property) {
    const Expr value = read_value(obo, property);
    obo_finish(obo);
    return value;
}
