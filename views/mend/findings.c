// What `check` finds besides unsatisfiable classes.
#include "views/mend/mend.h"

// Yields how many rows follow.
static uint32_t begin_list(Text *text, uint32_t count, uint32_t rows, const char *one,
                           const char *several) {
    if (count == 0)
        return 0;
    text_end_line(text);
    text_count(text, STYLE_HEADING, count, one, several);
    text_end_line(text);
    return MIN_OF(count, rows);
}

static void end_list(Text *text, uint32_t count, uint32_t rows) {
    if (count > rows)
        text_printf(text, STYLE_DIM, "… and %u more; check --all shows them.\n", count - rows);
}

static Status show_about(Text *text, const View *view, Expr expr) {
    text->open.subject = (Subject){SUBJECT_ENTITY, expr};
    text_put(text, STYLE_PLAIN, "  ");
    show_expr(text, view, expr);
    text_end_line(text);
    return view_pace(view, text->lines.count);
}

Status show_findings(Text *text, const View *view, const Findings *findings, uint32_t rows) {
    uint32_t shown =
        begin_list(text, findings->empty_roles.count, rows, "role is empty: it can relate nothing",
                   "roles are empty: they can relate nothing");
    for (uint32_t i = 0; i < shown; i++)
        TRY(show_about(text, view, findings->empty_roles.at[i]));
    end_list(text, findings->empty_roles.count, rows);
    if (!findings->roles_tested)
        text_put(text, STYLE_NOTICE,
                 "Not every role was tested for being empty; check --strict tests them all.\n");

    shown =
        begin_list(text, findings->equivalent.count, rows, "equivalence follows but is not stated",
                   "equivalences follow but are not stated");
    for (uint32_t i = 0; i < shown; i++) {
        const Link *pair = &findings->equivalent.at[i];
        Expr equivalence;
        TRY(MAKE(view->kb->store, OP_EQUIVALENT_CLASSES, &equivalence, pair->from, pair->to));
        TRY(show_about(text, view, equivalence));
    }
    end_list(text, findings->equivalent.count, rows);

    shown = begin_list(text, findings->literals.count, rows, "literal does not fit its datatype",
                       "literals do not fit their datatypes");
    for (uint32_t i = 0; i < shown; i++) {
        const IllTyped *found = &findings->literals.at[i];
        show_axiom_line(text, view, found->axiom);
        text_put(text, STYLE_PLAIN, "    ");
        show_expr(text, view, found->literal);
        text_printf(text, STYLE_NOTICE, " %s.\n", found->defect);
        TRY(view_pace(view, i + 1));
    }
    end_list(text, findings->literals.count, rows);
    return STATUS_OK;
}

void json_findings(Json *json, const View *view, const Findings *findings) {
    const Store *store = view->kb->store;
    json_leaves(json, "empty_roles", store, ids_span(&findings->empty_roles));
    json_bool(json, "roles_tested", findings->roles_tested);
    json_pairs(json, "equivalent", store, &findings->equivalent);
    json_begin_array(json, "ill_typed");
    VEC_EACH (const IllTyped, found, &findings->literals) {
        json_begin_object(json, NULL);
        json_leaf(json, "literal", store, found->literal);
        json_leaf(json, "datatype", store, leaf_tag(store, found->literal));
        json_string(json, "defect", found->defect);
        json_axiom(json, "axiom", view, found->axiom);
        json_end_object(json);
    }
    json_end_array(json);
}
