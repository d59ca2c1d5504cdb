// Concepts and events, one line each and as JSON.
#include "views/concepts/internal.h"

enum { ORIGIN_COLUMN = 46, LAST_SIMPLIFICATION = 7 };

const char *concepts_form_name(ConceptsForm form) {
    static const char *const names[] = {[CONCEPTS_BOOL] = "bool",
                                        [CONCEPTS_AT_MOST_MAX] = "at-most",
                                        [CONCEPTS_AT_LEAST_MAX] = "at-least",
                                        [CONCEPTS_ASSERTION] = "assertion"};
    return names[form];
}

const char *concepts_rule_name(ConceptsRule rule) {
    static const char *const names[] = {"input",  "Rule 1", "Rule 2", "Rule 3", "Rule 4",
                                        "Rule 5", "Rule 6", "Rule 7", "Rule 8", "Rule 4+"};
    return names[rule];
}

uint32_t concepts_choice_count(const ConceptsRun *run, const ConceptsInference *inference) {
    return inference->choices
               ? concepts_restriction(run, concepts_maximal(run, inference->premises[0]))->number +
                     1
               : 0;
}

static void show_input_origin(Text *text, const View *view, const ConceptsRun *run,
                              uint32_t axiom) {
    const NormalAxiom *normal = &run->normal_form->axioms.at[axiom];
    text_put(text, STYLE_DIM,
             normal->reason == NORMAL_DEFINITION ? "definition, "
             : normal->reason == NORMAL_OMEGA    ? "transitivity, "
                                                 : "");
    show_source(text, view, run->normal_form->statements.at[normal->source].origin);
}

static void show_origin(Text *text, const View *view, const ConceptsRun *run,
                        const ConceptsEvent *event) {
    const ConceptsInference *inference = &event->inference;
    if (inference->rule == CONCEPTS_INPUT) {
        show_input_origin(text, view, run, inference->premises[0]);
    } else {
        text_printf(text, inference->rule == CONCEPTS_RULE_4_PLUS ? STYLE_NOTICE : STYLE_DIM,
                    "%s on %u", concepts_rule_name(inference->rule), inference->premises[0] + 1);
        if (inference->premises[1] != ID_NONE)
            text_printf(text, STYLE_DIM, ", %u", inference->premises[1] + 1);
    }
    for (uint32_t i = 0; i < concepts_choice_count(run, inference); i++) {
        text_put(text, STYLE_DIM, ", ");
        show_shq_edge(text, view, run, inference->choices[i].edge);
    }
    const char *separator = ";";
    for (unsigned n = 1; n <= LAST_SIMPLIFICATION; n++)
        if (event->simplifications & CONCEPTS_S(n)) {
            text_printf(text, STYLE_DIM, "%s S%u", separator, n);
            separator = ",";
        }
}

static void show_conclusion(Text *text, const View *view, const ConceptsRun *run,
                            const ConceptsEvent *event) {
    if (event->concept != ID_NONE) {
        text->open.subject = (Subject){SUBJECT_ITEM, event->concept};
        text_printf(text, STYLE_NUMBER, "%4u", event->concept + 1);
    }
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    if (event->fate == CONCEPTS_TAUTOLOGY)
        text_put(text, STYLE_KEYWORD, "⊤");
    else
        show_shq_disjunction(text, view, run, &event->conclusion);
    text_put(text, STYLE_PLAIN, " ");
    text_pad(text, ORIGIN_COLUMN);
    show_origin(text, view, run, event);
}

void show_shq_concept(Text *text, const View *view, const ConceptsRun *run, uint32_t concept) {
    show_conclusion(text, view, run, &run->events.at[run->concepts.at[concept].event]);
    text_put(text, STYLE_NOTICE,
             run->concepts.at[concept].state == CONCEPTS_DELETED ? " (deleted)" : "");
    text_end_line(text);
}

static void show_fate(Text *text, const ConceptsEvent *event) {
    if (event->fate == CONCEPTS_KEPT)
        return;
    text_end_line(text);
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    if (event->fate == CONCEPTS_SUBSUMED)
        text_printf(text, STYLE_DIM, "not kept: %u subsumes it", event->by + 1);
    else
        text_put(text, STYLE_DIM,
                 event->fate == CONCEPTS_IMPLIED ? "not kept: the bool concepts imply it"
                                                 : "not kept: a tautology");
}

static void show_remark(Text *text, const ConceptsRun *run, const ConceptsEvent *event) {
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    if (event->kind == CONCEPTS_EVENT_SELECTION)
        text_printf(text, STYLE_DIM, "%u is selected", event->concept + 1);
    else if (event->kind == CONCEPTS_EVENT_DELETION && event->by == ID_NONE)
        text_printf(text, STYLE_DIM, "%u is deleted: the bool concepts imply it",
                    event->concept + 1);
    else if (event->kind == CONCEPTS_EVENT_DELETION)
        text_printf(text, STYLE_DIM, "%u is deleted: %u subsumes it", event->concept + 1,
                    event->by + 1);
    else if (event->kind == CONCEPTS_EVENT_EXTENSION)
        text_put(text, STYLE_NOTICE,
                 "Rules 1 to 4 have only redundant inferences left; on to Rule 4+.");
    else
        text_put(text, STYLE_PLAIN,
                 run->verdict == VERDICT_UNPROVEN
                     ? "Saturated without ⊥, but the ABox rules are not complete."
                     : "Saturated without ⊥.");
}

void show_shq_event(Text *text, const View *view, const void *state, uint32_t id) {
    const ConceptsRun *run = state;
    const ConceptsEvent *event = &run->events.at[id];
    if (event->kind == CONCEPTS_EVENT_INPUT || event->kind == CONCEPTS_EVENT_INFERENCE) {
        show_conclusion(text, view, run, event);
        show_fate(text, event);
    } else {
        show_remark(text, run, event);
    }
    text_end_line(text);
}

static void json_disjuncts(Json *json, const char *key, const View *view, const ConceptsRun *run,
                           const ConceptsDisjunction *disjunction, uint32_t first) {
    Text text = view_text(view);
    show_shq_disjuncts(&text, view, run, disjunction, first, disjunction->count);
    text_put(&text, STYLE_PLAIN, disjunction->count ? "" : "⊥");
    json_text(json, key, &text);
}

static void json_derivation(Json *json, const View *view, const ConceptsRun *run,
                            const ConceptsEvent *event) {
    const ConceptsInference *inference = &event->inference;
    if (event->conclusion.count > 0 && event->fate != CONCEPTS_TAUTOLOGY)
        json_disjuncts(json, "maximal", view, run, &event->conclusion, event->conclusion.count - 1);
    json_string(json, "rule", concepts_rule_name(inference->rule));
    json_begin_array(json, "premises");
    for (size_t i = 0; inference->rule != CONCEPTS_INPUT && i < COUNT_OF(inference->premises); i++)
        if (inference->premises[i] != ID_NONE)
            json_count(json, NULL, inference->premises[i] + 1);
    json_end_array(json);
    json_begin_array(json, "simplifications");
    for (unsigned n = 1; n <= LAST_SIMPLIFICATION; n++)
        if (event->simplifications & CONCEPTS_S(n))
            json_string(json, NULL, (const char[]){'S', (char)('0' + n), '\0'});
    json_end_array(json);
}

void json_shq_concept(Json *json, const char *key, const View *view, const ConceptsRun *run,
                      uint32_t id) {
    static const char *const states[] = {"waiting", "active", "deleted"};
    const ConceptsConcept *concept = &run->concepts.at[id];
    json_begin_object(json, key);
    json_count(json, "id", id + 1);
    json_string(json, "form", concepts_form_name(concept->form));
    json_string(json, "state", states[concept->state]);
    json_disjuncts(json, "text", view, run, &concept->disjunction, 0);
    json_derivation(json, view, run, &run->events.at[concept->event]);
    json_end_object(json);
}

void json_shq_event(Json *json, const View *view, const void *state, uint32_t id) {
    const ConceptsRun *run = state;
    const ConceptsEvent *event = &run->events.at[id];
    if (event->concept != ID_NONE)
        json_count(json, "id", event->concept + 1);
    if (event->by != ID_NONE)
        json_count(json, "subsumed_by", event->by + 1);
    if (event->kind != CONCEPTS_EVENT_INPUT && event->kind != CONCEPTS_EVENT_INFERENCE)
        return;
    json_bool(json, "kept", event->fate == CONCEPTS_KEPT);
    if (event->fate == CONCEPTS_TAUTOLOGY)
        json_string(json, "concept", "⊤");
    else
        json_disjuncts(json, "concept", view, run, &event->conclusion, 0);
    json_derivation(json, view, run, event);
}
