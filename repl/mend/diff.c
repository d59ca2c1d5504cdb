// `diff`: from an earlier version to the present axioms.
#include "repl/mend/mend.h"
#include "views/hierarchy/hierarchy.h"

// One of the two versions, and what the other lacks of it.
typedef struct Side {
    Reasoner *reasoner;
    View view;
    Ids axioms;
    Hierarchy hierarchy;
    Difference entailments;
    Links types; // individual → class
} Side;

typedef struct Diff {
    Call *call;
    bool all;
    Baseline *baseline;
    Side now, then;
} Diff;

void baseline_close(Baseline *baseline) {
    if (!baseline)
        return;
    if (baseline->names)
        names_close(baseline->names);
    reasoner_close(baseline->reasoner);
    if (baseline->kb)
        kb_close(baseline->kb);
    arena_free_owner(&baseline->arena);
}

static Status read_baseline(Call *call, const char *path, Baseline *baseline) {
    const Session *session = call->session;
    const NameOptions options = {.no_labels = !setting_is_on(&session->settings, SETTING_LABELS),
                                 .languages = session->settings.of[SETTING_LANGUAGE].text};
    Names *names;
    TRY(NEW_COPY(&baseline->arena, baseline->path, path, strlen(path) + 1));
    TRY(kb_open(session->store, &baseline->kb));
    TRY(load_files(baseline->kb, call->task, &path, 1));
    TRY(names_open(baseline->kb, &options, call->task, &names));
    baseline->names = names;
    return reasoner_open_like(session->reasoner, baseline->kb, &baseline->reasoner);
}

static Status list_axioms(const Diff *diff, const Side *side, const char *verb) {
    Call *call = diff->call;
    const uint32_t shown = call_row_limit(call, side->axioms.count, diff->all);
    if (call->json)
        json_axioms(call->json, verb, &side->view, ids_span(&side->axioms));
    if (call->json || shown == 0)
        return STATUS_OK;
    text_end_line(call->text);
    text_count(call->text, STYLE_HEADING, side->axioms.count, "axiom", NULL);
    text_printf(call->text, STYLE_HEADING, " %s\n", verb);
    Text table = view_text(&side->view);
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_tick(call->task));
        text_put(&table, side == &diff->now ? STYLE_GOOD : STYLE_BAD,
                 side == &diff->now ? "+ " : "- ");
        show_expr(&table, &side->view, kb_expr(side->view.kb, side->axioms.at[i]));
        text_next_cell(&table);
        show_source(&table, &side->view, side->axioms.at[i]);
        text_end_line(&table);
    }
    text_add_table(call->text, &table);
    call_note_cut(call, shown, side->axioms.count);
    return STATUS_OK;
}

// Numbers inclusions or types for `why change N`, and lists them below the open heading.
static Status list_entailments(const Diff *diff, const Side *side, const Links *pairs) {
    Call *call = diff->call;
    Baseline *baseline = diff->baseline;
    const uint32_t shown = call->json ? 0 : call_row_limit(call, pairs->count, diff->all);
    for (uint32_t i = 0; i < pairs->count; i++) {
        const Link *pair = &pairs->at[i];
        Expr axiom;
        TRY(task_tick(call->task));
        TRY(pairs == &side->types
                ? MAKE(call->session->store, OP_CLASS_ASSERTION, &axiom, pair->to, pair->from)
                : MAKE(call->session->store, OP_SUBCLASS, &axiom, pair->from, pair->to));
        TRY(VEC_PUSH(&baseline->arena, &baseline->changes, axiom));
        if (i >= shown)
            continue;
        text_printf(call->text, STYLE_NUMBER, "%4u  ", baseline->changes.count);
        show_expr(call->text, &side->view, pair->to == EXPR_BOTTOM ? pair->from : axiom);
        text_end_line(call->text);
    }
    call_note_cut(call, shown, pairs->count);
    return STATUS_OK;
}

static Status list_side(const Diff *diff, const Side *side) {
    Text *text = diff->call->text;
    const Difference *own = &side->entailments;
    const bool is_now = side == &diff->now;
    Links emptied = {0};
    VEC_EACH (const Concept, concept, &own->emptied)
        TRY(VEC_PUSH(diff->call->scratch, &emptied, (Link){*concept, EXPR_BOTTOM}));
    if (emptied.count > 0) {
        text_end_line(text);
        text_count(text, STYLE_HEADING, emptied.count, "class", "classes");
        text_printf(text, STYLE_HEADING, " became %ssatisfiable\n", is_now ? "un" : "");
        TRY(list_entailments(diff, side, &emptied));
    }
    if (own->count > 0) {
        text_end_line(text);
        text_count(text, STYLE_HEADING, own->count, "subsumption", NULL);
        text_put(text, STYLE_HEADING, is_now ? " gained" : " lost");
        if (own->direct.count < own->count)
            text_printf(text, STYLE_HEADING, ", %u of them direct", own->direct.count);
        text_end_line(text);
        TRY(list_entailments(diff, side, &own->direct));
    }
    if (side->types.count == 0)
        return STATUS_OK;
    text_end_line(text);
    text_count(text, STYLE_HEADING, side->types.count, "direct type", NULL);
    text_put(text, STYLE_HEADING, is_now ? " gained\n" : " lost\n");
    return list_entailments(diff, side, &side->types);
}

static Status subtract_types(Diff *diff) {
    Call *call = diff->call;
    const Realization *now, *then;
    TRY(reasoner_realize(diff->now.reasoner, call->task, &now));
    TRY(reasoner_realize(diff->then.reasoner, call->task, &then));
    call->complete &= now->hierarchy.complete && then->hierarchy.complete;
    TRY(types_beyond(call->scratch, now, then, call->task, &diff->now.types));
    return types_beyond(call->scratch, then, now, call->task, &diff->then.types);
}

static Status subtract_hierarchy(Call *call, Side *side, const Side *other, bool is_now) {
    Difference *own = &side->entailments;
    TRY(taxonomy_difference(call->scratch, call->task, side->hierarchy.taxonomy,
                            other->hierarchy.taxonomy, own));
    uint32_t kept = 0; // a class that is gone has not become satisfiable
    VEC_EACH (const Concept, name, &own->emptied)
        if (is_now || taxonomy_find(other->hierarchy.taxonomy, *name) != TAXON_NONE)
            own->emptied.at[kept++] = *name;
    own->emptied.count = kept;
    return STATUS_OK;
}

// An inconsistent version entails everything, so there is only that to tell.
static Status report_inconsistency(Diff *diff) {
    const bool is = !diff->now.hierarchy.taxonomy, was = !diff->then.hierarchy.taxonomy;
    text_printf(diff->call->text, is ? STYLE_BAD : STYLE_GOOD, "\nThe knowledge base is %s.\n",
                !is   ? "consistent again"
                : was ? "still inconsistent"
                      : "now inconsistent");
    diff->baseline->gained = is;
    return VEC_PUSH(&diff->baseline->arena, &diff->baseline->changes, EXPR_NONE);
}

static Status compare_entailments(Diff *diff) {
    Call *call = diff->call;
    Side *now = &diff->now, *then = &diff->then;
    TRY(reasoner_classify(now->reasoner, call->task, &now->hierarchy));
    TRY(reasoner_classify(then->reasoner, call->task, &then->hierarchy));
    call->complete = now->hierarchy.complete && then->hierarchy.complete;
    if (!now->hierarchy.taxonomy || !then->hierarchy.taxonomy)
        return report_inconsistency(diff);
    TRY(subtract_hierarchy(call, now, then, true));
    TRY(subtract_hierarchy(call, then, now, false));
    TRY(subtract_types(diff));
    TRY(list_side(diff, now));
    diff->baseline->gained = diff->baseline->changes.count;
    TRY(list_side(diff, then));
    if (diff->baseline->changes.count == 0 && now->axioms.count + then->axioms.count > 0)
        text_put(call->text, STYLE_PLAIN,
                 "\nThe class hierarchy and the types of individuals are unchanged.\n");
    return STATUS_OK;
}

static void json_entailments(const Diff *diff) {
    Json *json = diff->call->json;
    const View *view = &diff->now.view;
    json_bool(json, "consistent", diff->now.hierarchy.taxonomy != NULL);
    json_bool(json, "was_consistent", diff->then.hierarchy.taxonomy != NULL);
    json_hierarchy_change(json, view, &diff->now.entailments, &diff->then.entailments);
    json_pairs(json, "gained", view->kb->store, &diff->now.entailments.direct);
    json_pairs(json, "lost", view->kb->store, &diff->then.entailments.direct);
    json_pairs(json, "types_gained", view->kb->store, &diff->now.types);
    json_pairs(json, "types_lost", view->kb->store, &diff->then.types);
}

static Status compare(Diff *diff, const char *path) {
    Call *call = diff->call;
    Side *now = &diff->now, *then = &diff->then;
    TRY(read_baseline(call, path, diff->baseline));
    TRY(call_view(call, &now->view));
    now->reasoner = call->session->reasoner;
    *then = (Side){.reasoner = diff->baseline->reasoner, .view = now->view};
    then->view.kb = diff->baseline->kb;
    then->view.names = diff->baseline->names;
    TRY(kb_axioms_beyond(call->scratch, now->view.kb, then->view.kb, call->task, &now->axioms));
    TRY(kb_axioms_beyond(call->scratch, then->view.kb, now->view.kb, call->task, &then->axioms));
    text_put(call->text, STYLE_PLAIN,
             now->axioms.count + then->axioms.count ? "Changes since "
                                                    : "No axiom has changed since ");
    text_printf(call->text, STYLE_VERBATIM, "%s.\n", path);
    TRY(list_axioms(diff, now, "added"));
    TRY(list_axioms(diff, then, "retracted"));
    TRY(call_flush(call));
    TRY(compare_entailments(diff));
    reasoner_note_gap(now->reasoner, reasoner_take_gap(then->reasoner));
    if (call->json)
        json_entailments(diff);
    if (diff->baseline->changes.count > 0)
        call_hint(call, diff->baseline->changes.count > 1 ? "why change N explains one of these."
                                                          : "why change 1 explains that.");
    return STATUS_OK;
}

Status run_diff(Call *call) {
    Diff diff = {.call = call, .all = call_take(call, "--all")};
    const char *path;
    Mending *state;
    TRY(call_path(call, true, &path));
    TRY(call_end(call));
    TRY(mending_of(call, &state));
    TRY(NEW_OWNER(call->task->heap, diff.baseline));
    diff.baseline->stamp = (Stamp){call->session->kb->version, call->session->command_number};
    const Status status = compare(&diff, path);
    baseline_close(status == STATUS_OK ? state->baseline : diff.baseline);
    if (status == STATUS_OK)
        state->baseline = diff.baseline;
    return status;
}
