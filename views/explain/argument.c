// An argument as a tree: each line follows from the lines that hang from it.
#include "views/explain/layout.h"
#include "views/tree.h"

// A step that lies deeper is continued as a tree of its own, so that lines stay short.
enum { DEEPEST_STEP = 8, LEAST_ROOM = 44, NOTE_GAP = 3, MOST_SENTENCES = 60 };

// A node is a step. An axiom hangs from its step as a leaf, labelled with its place there.
typedef struct Drawing {
    const View *view;
    const Argument *argument;
    bool one_step;
} Drawing;

typedef struct Row {
    const Reason *reason; // NULL for a step
    Text words, note;
} Row;

static Status list_reasons(const void *context, uint32_t node, Arena *arena, TreeEdges *edges) {
    const Drawing *drawing = context;
    const ArgumentStep *step = &drawing->argument->steps.at[node];
    for (uint32_t i = 0; i < step->reasons.count; i++) {
        const bool axiom = step->reasons.at[i].axiom != AXIOM_NONE;
        TRY(VEC_PUSH(arena, edges,
                     (TreeEdge){axiom ? node : step->reasons.at[i].step, axiom ? i + 1 : 0,
                                axiom || drawing->one_step ? EDGE_LEAF : EDGE_BRANCH}));
    }
    return STATUS_OK;
}

void show_step_rule(Text *text, const ArgumentStep *step) {
    if (step->checked)
        text_printf(text, STYLE_DIM, "by %s", step_rule_name(step->rule));
    else
        text_put(text, STYLE_NOTICE, "not checked");
}

static void write_note(const Drawing *drawing, const TreeLine *line, Row *row) {
    const bool numbered = drawing->argument->steps.count > 1;
    row->note = view_text(drawing->view);
    if (row->reason) {
        show_source(&row->note, drawing->view, row->reason->axiom);
        return;
    }
    if (numbered)
        text_printf(&row->note, STYLE_NUMBER, "step %u", line->node + 1);
    if (line->edge == EDGE_LEAF)
        return;
    text_put(&row->note, STYLE_DIM, numbered ? ", " : "");
    if (line->place == TREE_HERE)
        show_step_rule(&row->note, &drawing->argument->steps.at[line->node]);
    else
        text_put(&row->note, STYLE_DIM, line->place == TREE_ABOVE ? "above" : "below");
}

// An axiom is abridged if it does not fit, or if it is a list of which only some members matter.
static Status write_words(const Drawing *drawing, const TreeLine *line, Row *row, uint32_t edge) {
    const View *view = drawing->view;
    row->words = view_text(view);
    if (!row->reason) {
        show_conclusion(&row->words, view, &drawing->argument->steps.at[line->node].conclusion);
        return STATUS_OK;
    }
    const Expr whole = kb_expr(view->kb, row->reason->axiom);
    const Op op = expr_op(view->kb->store, whole);
    BitSet parts = {0};
    VEC_EACH (const Expr, part, &row->reason->parts)
        TRY(bitset_add(view->scratch, &parts, *part));
    if (op != OP_DISJOINT_CLASSES && op != OP_DIFFERENT)
        show_expr_marking(&row->words, view, whole, &parts);
    TRY(row->words.status);
    if (row->words.open.width == 0 || row->words.open.width + BRANCH_WIDTH * line->depth > edge) {
        text_clear(&row->words);
        show_expr_marking(&row->words, view, row->reason->abridged, &parts);
    }
    VEC_RELEASE(view->scratch, &parts);
    return STATUS_OK;
}

static Status draw(Text *text, const Drawing *drawing, uint32_t root) {
    const View *view = drawing->view;
    Tree tree = {.arena = view->scratch,
                 .deepest = DEEPEST_STEP,
                 .children = list_reasons,
                 .context = drawing};
    Row *rows;
    uint32_t notes = 0, column = 0;
    TRY(tree_unfold(&tree, root));
    TRY(NEW(view->scratch, rows, tree.rows.count));
    for (uint32_t i = 0; i < tree.rows.count; i++) {
        const TreeLine *line = &tree.rows.at[i];
        TRY(view_pace(view, i));
        if (line->depth > 0 && line->label > 0)
            rows[i].reason = &drawing->argument->steps.at[line->node].reasons.at[line->label - 1];
        write_note(drawing, line, &rows[i]);
        notes = MAX_OF(notes, rows[i].note.open.width + NOTE_GAP);
    }
    const uint32_t edge = MAX_OF(view_width(view), notes + LEAST_ROOM) - notes;
    for (uint32_t i = 0; i < tree.rows.count; i++) {
        TRY(view_pace(view, i));
        TRY(write_words(drawing, &tree.rows.at[i], &rows[i], edge));
        column = MAX_OF(
            column, MIN_OF(edge, rows[i].words.open.width + BRANCH_WIDTH * tree.rows.at[i].depth));
    }
    for (uint32_t i = 0; i < tree.rows.count; i++) {
        TRY(view_pace(view, i));
        if (i > 0 && tree.rows.at[i].depth == 0)
            text_end_line(text);
        text->open.subject = rows[i].reason ? (Subject){SUBJECT_AXIOM, rows[i].reason->axiom}
                                            : (Subject){SUBJECT_PROOF_STEP, tree.rows.at[i].node};
        show_tree_words(text, &tree.rows.at[i], &rows[i].words, edge);
        if (rows[i].note.open.width > 0)
            text_pad(text, column + NOTE_GAP);
        text_add_line(text, &rows[i].note, &rows[i].note.open);
        text_end_line(text);
    }
    return STATUS_OK;
}

// "A ⊑ B follows because of 3 axioms", with a remark.
static void show_verdict(Text *text, const View *view, const Question *question, uint32_t axioms,
                         unsigned style, const char *remark) {
    Text words = view_text(view);
    show_finding(&words, view, question, true);
    text_put(&words, STYLE_PLAIN, axioms ? " because of " : " from no axiom: it is a tautology");
    if (axioms > 0)
        text_count(&words, STYLE_PLAIN, axioms, "axiom", NULL);
    text_put(&words, STYLE_PLAIN, " ");
    text_printf(&words, style | STYLE_VERBATIM, "(%s)", remark); // so that it is not broken
    text_put(&words, STYLE_PLAIN, axioms ? ":" : ".");
    show_wrapped(text, view, &words);
}

void show_vacuity(Text *text, const View *view, const Argument *argument) {
    const Concept emptied = argument->emptied;
    if (emptied == EXPR_NONE)
        return;
    Text words = view_text(view);
    if (emptied == EXPR_TOP) {
        text_put(&words, STYLE_NOTICE,
                 "These axioms contradict each other, so anything follows from them.");
    } else {
        text_put(&words, STYLE_NOTICE, "This holds only because ");
        show_expr(&words, view, emptied);
        text_put(&words, STYLE_NOTICE, " is unsatisfiable, and so lies below every class.");
    }
    show_wrapped(text, view, &words);
}

void show_argument_tree(Text *text, const View *view, const Argument *argument) {
    show_verdict(text, view, &argument->steps.at[0].conclusion, argument->axioms.count,
                 argument->checked ? STYLE_DIM : STYLE_NOTICE,
                 argument->checked ? "proof checked" : "no checked proof was found");
    if (argument->axioms.count > 0)
        text_note(text, draw(text, &(Drawing){.view = view, .argument = argument}, 0));
}

// The premises of a chain, and the parts of an axiom, are their own reasoning.
static bool adds_to_the_tree(const ArgumentStep *step) {
    return step->checked && !step->plain && step->rule != BY_CHAINING && step->rule != BY_PARTS;
}

static void show_stated(Text *text, const View *view, const Argument *argument) {
    Text words = view_text(view);
    assert(argument->axioms.count == 1);
    show_finding(&words, view, &argument->steps.at[0].conclusion, true);
    text_put(&words, STYLE_PLAIN, " because it is stated:");
    show_wrapped(text, view, &words);
    show_axiom_line(text, view, argument->axioms.at[0]);
}

void show_argument(Text *text, const View *view, const Argument *argument) {
    (argument_is_stated(argument) ? show_stated : show_argument_tree)(text, view, argument);
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        const ArgumentStep *step = &argument->steps.at[i];
        if (!adds_to_the_tree(step))
            continue;
        if (argument->steps.count > 1)
            text_printf(text, STYLE_HEADING, "\nStep %u, by %s:\n", i + 1,
                        step_rule_name(step->rule));
        else
            text_printf(text, STYLE_HEADING, "\nBy %s:\n", step_rule_name(step->rule));
        show_reasoning(text, view, step, MOST_SENTENCES);
    }
    show_vacuity(text, view, argument);
}

void show_justification(Text *text, const View *view, const Question *question, IdSpan axioms) {
    show_verdict(text, view, question, axioms.count, STYLE_NOTICE, "stopped before a proof");
    uint32_t shown = 0;
    for (; shown < axioms.count && view_pace(view, shown) == STATUS_OK; shown++)
        show_axiom_line(text, view, axioms.at[shown]);
    if (shown < axioms.count)
        text_printf(text, STYLE_DIM, "and %u more\n", axioms.count - shown);
}

void show_argument_step(Text *text, const View *view, const Argument *argument, uint32_t step) {
    text_note(text, draw(text, &(Drawing){view, argument, true}, step));
}

void json_axioms(Json *json, const char *key, const View *view, IdSpan axioms) {
    json_begin_array(json, key);
    VEC_EACH (const AxiomId, axiom, &axioms)
        json_axiom(json, NULL, view, *axiom);
    json_end_array(json);
}

static void json_reasons(Json *json, const ArgumentStep *step, bool axioms) {
    json_begin_array(json, axioms ? "axioms" : "steps");
    VEC_EACH (const Reason, reason, &step->reasons)
        if (axioms == (reason->axiom != AXIOM_NONE))
            json_count(json, NULL, (uint64_t)(axioms ? reason->axiom : reason->step) + 1);
    json_end_array(json);
}

void json_argument(Json *json, const char *key, const View *view, const Argument *argument) {
    Text conclusion = view_text(view);
    json_begin_array(json, key);
    VEC_EACH (const ArgumentStep, step, &argument->steps) {
        json_begin_object(json, NULL);
        json_count(json, "step", (uint64_t)(step - argument->steps.at) + 1);
        text_clear(&conclusion);
        show_conclusion(&conclusion, view, &step->conclusion);
        json_text(json, "conclusion", &conclusion);
        json_reasons(json, step, true);
        json_reasons(json, step, false);
        json_bool(json, "checked", step->checked);
        if (step->checked)
            json_string(json, "rule", step_rule_name(step->rule));
        if (step->checked && !step->plain)
            json_reasoning(json, "reasoning", view, step);
        json_end_object(json);
    }
    json_end_array(json);
}
