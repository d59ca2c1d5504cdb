// The sentences of a step in two columns, with the premises that each uses at its right.
#include "views/explain/layout.h"

enum { INDENT = 2, DEEPEST_INDENT = 12, GAP = 3, LEAST_WIDTH = 36, ROOM_FOR_PREMISES = 22 };

static void show_premise_briefly(Text *text, const View *view, const Reason *reason) {
    if (reason->axiom == AXIOM_NONE)
        text_printf(text, STYLE_NUMBER, "step %u", reason->step + 1);
    else
        show_source(text, view, reason->axiom);
}

static bool is_plain_fact(const Store *store, Expr axiom) {
    const Op op = expr_op(store, axiom);
    return op >= OP_CLASS_ASSERTION && op <= OP_NEGATIVE_DATA_ASSERTION;
}

// The premise itself where it fits and the sentence does not say it. Otherwise where to find it.
static void show_premise(Text *text, const View *view, const ArgumentStep *step,
                         const ReasoningLine *line, uint32_t premise, uint32_t room) {
    const Expr shown = premise_as_shown(step, premise);
    Text words = view_text(view);
    if (line->quoted != premise + 1 && !is_plain_fact(view->kb->store, shown))
        show_expr(&words, view, shown);
    if (text_note(text, words.status) && words.open.width > 0 && words.open.width <= room)
        text_add_line(text, &words, &words.open);
    else
        show_premise_briefly(text, view, &step->reasons.at[premise]);
}

static uint32_t indent_of(const ReasoningLine *line) {
    return INDENT * (1 + MIN_OF(line->depth, DEEPEST_INDENT));
}

static uint32_t sentence_column(const View *view, const Reasoning *reasoning, uint32_t shown) {
    const uint32_t width = MAX_OF(view_width(view), LEAST_WIDTH);
    uint32_t widest = 0;
    for (uint32_t i = 0; i < shown; i++)
        if (reasoning->at[i].premises.count > 0 || reasoning->at[i].words.open.width < width / 2)
            widest =
                MAX_OF(widest, indent_of(&reasoning->at[i]) + reasoning->at[i].words.open.width);
    return MIN_OF(widest,
                  MIN_OF(width * 2 / 3, width - GAP - MIN_OF(ROOM_FOR_PREMISES, width / 3)));
}

// The source of a fact that the sentence states is not worth a row of its own.
static Status list_premises(const View *view, const ArgumentStep *step, const ReasoningLine *line,
                            uint32_t rows, Ids *premises) {
    for (uint32_t facts = 0; facts < 2; facts++)
        VEC_EACH (const uint32_t, premise, &line->premises)
            if (is_plain_fact(view->kb->store, premise_as_shown(step, *premise)) == facts &&
                (!facts || premises->count < rows))
                TRY(VEC_PUSH(view->scratch, premises, *premise));
    return STATUS_OK;
}

static void show_sentence(Text *text, const View *view, const ArgumentStep *step,
                          const ReasoningLine *line, uint32_t column, Subject subject) {
    const uint32_t width = MAX_OF(view_width(view), LEAST_WIDTH), indent = indent_of(line);
    const uint32_t room = (line->premises.count ? column : width) - MIN_OF(indent, column);
    Text wrapped = view_text(view);
    text_add_wrapped(&wrapped, &line->words, NULL, room);
    if (wrapped.lines.count > 0) { // again, with room to set off the later lines
        text_clear(&wrapped);
        text_add_wrapped(&wrapped, &line->words, NULL, room - MIN_OF(room, 1));
    }
    text_end_line(&wrapped);
    if (!text_note(text, wrapped.status))
        return;
    Ids premises = {0};
    text_note(text, list_premises(view, step, line, wrapped.lines.count, &premises));
    for (uint32_t row = 0; row < MAX_OF(wrapped.lines.count, premises.count); row++) {
        text->open.depth = 1 + line->depth + (row > 0);
        text->open.subject = subject;
        text_pad(text, indent + (row > 0));
        if (row < wrapped.lines.count)
            text_add_line(text, &wrapped, &wrapped.lines.at[row]);
        if (row < premises.count) {
            text_pad(text, column + GAP);
            show_premise(text, view, step, line, premises.at[row], width - column - GAP);
        }
        text_end_line(text);
    }
}

void show_reasoning(Text *text, const View *view, const ArgumentStep *step, uint32_t most) {
    Reasoning reasoning;
    if (!text_note(text, reasoning_of(view, step, &reasoning)))
        return;
    const uint32_t shown = MIN_OF(reasoning.count, most);
    const uint32_t column = sentence_column(view, &reasoning, shown);
    for (uint32_t i = 0; i < shown && text_note(text, view_pace(view, i)); i++)
        show_sentence(text, view, step, &reasoning.at[i], column, (Subject){SUBJECT_EVENT, i});
    if (shown == reasoning.count)
        return;
    text_pad(text, INDENT);
    text_put(text, STYLE_DIM, "… and ");
    text_count(text, STYLE_DIM, reasoning.count - shown, "more sentence", NULL);
    text_put(text, STYLE_DIM, ", which proof with the step's number shows.\n");
}

static void json_premises(Json *json, const ArgumentStep *step, IdSpan premises, bool axioms) {
    json_begin_array(json, axioms ? "axioms" : "steps");
    VEC_EACH (const uint32_t, premise, &premises) {
        const Reason *reason = &step->reasons.at[*premise];
        if (axioms == (reason->axiom != AXIOM_NONE))
            json_count(json, NULL, (uint64_t)(axioms ? reason->axiom : reason->step) + 1);
    }
    json_end_array(json);
}

void json_reasoning(Json *json, const char *key, const View *view, const ArgumentStep *step) {
    Reasoning reasoning;
    if (!json_note(json, reasoning_of(view, step, &reasoning)))
        return;
    json_begin_array(json, key);
    VEC_EACH (const ReasoningLine, line, &reasoning) {
        json_begin_object(json, NULL);
        json_text(json, "text", &line->words);
        json_count(json, "depth", line->depth);
        json_premises(json, step, line->premises, true);
        json_premises(json, step, line->premises, false);
        json_end_object(json);
    }
    json_end_array(json);
}
