// The DL calculus for the stepping commands, the explorer and the transcripts.
#include <strings.h>

#include "views/concepts/internal.h"

static const char *const kinds[] = {
    [CONCEPTS_EVENT_INPUT] = "input",         [CONCEPTS_EVENT_SELECTION] = "selection",
    [CONCEPTS_EVENT_INFERENCE] = "inference", [CONCEPTS_EVENT_DELETION] = "deletion",
    [CONCEPTS_EVENT_EXTENSION] = "extension", [CONCEPTS_EVENT_SATURATION] = "saturation"};

static EventInfo event_info(const void *state, uint32_t id) {
    const ConceptsEvent *event = &((const ConceptsRun *)state)->events.at[id];
    return (EventInfo){kinds[event->kind], event->step, event->kind == CONCEPTS_EVENT_SELECTION};
}

static void statistics(const void *state, void *context,
                       void (*report)(void *context, const char *name, uint64_t value)) {
    const ConceptsRun *run = state;
#define X(field, description) report(context, description, run->counters.field);
    CONCEPTS_COUNTERS(X)
#undef X
}

static uint32_t count_concepts(const void *state) {
    return ((const ConceptsRun *)state)->concepts.count;
}

static void show_concept_row(Text *text, const View *view, const void *state, uint32_t row) {
    show_shq_concept(text, view, state, row);
}

static uint32_t count_names(const void *state) {
    return ((const ConceptsRun *)state)->names.count;
}

static void show_name_row(Text *text, const View *view, const void *state, uint32_t row) {
    const ConceptsRun *run = state;
    const uint32_t rank = run->names.count - 1 - row;
    text_put(text, STYLE_DIM, row ? "≻ " : "  ");
    show_expr(text, view, run->names.at[rank]);
    if (rank < run->normal_form->names.count) {
        text_put(text, STYLE_DIM, " stands for ");
        show_expr(text, view, leaf_tag(run->store, run->names.at[rank]));
    }
    text_end_line(text);
}

static const Listing listings[] = {{"Concepts", count_concepts, show_concept_row},
                                   {"Precedence", count_names, show_name_row}};

static Status meets(const View *view, const void *state, uint32_t id, const char *condition,
                    Task *task, bool *met) {
    (void)view;
    const ConceptsEvent *event =
        id == ID_NONE ? NULL : &((const ConceptsRun *)state)->events.at[id];
    for (ConceptsEventKind kind = 0; kind < COUNT_OF(kinds); kind++)
        if (strcasecmp(condition, kinds[kind]) == 0) {
            *met = event && event->kind == kind;
            return STATUS_OK;
        }
    for (ConceptsRule rule = CONCEPTS_RULE_1; rule <= CONCEPTS_RULE_4_PLUS; rule++)
        if (strcasecmp(condition, concepts_rule_name(rule)) == 0) {
            *met =
                event && event->kind == CONCEPTS_EVENT_INFERENCE && event->inference.rule == rule;
            return STATUS_OK;
        }
    return task_fail(task, STATUS_BAD_INPUT,
                     "expected inference, deletion, extension, or a rule such as \"rule 3\"");
}

const CalculusView concepts_view = {.event_info = event_info,
                                    .show_event = show_shq_event,
                                    .explain_event = explain_shq_event,
                                    .json_event = json_shq_event,
                                    .statistics = statistics,
                                    .listings = listings,
                                    .listing_count = COUNT_OF(listings),
                                    .meets = meets};
