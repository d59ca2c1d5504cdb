// One tree from the lines of an argument, the reasoning of its steps and, under each opened step,
// the lines of its refutations.
#include "repl/explorer/state.h"

// A row's key is its block, and its place there. What hangs from a step is the block of its id.
#define OUTER_BLOCK ID_NONE

typedef struct TreeBuilder {
    Explorer *explorer;
    Pane *pane;
    View view;
    Text prefix; // the branches that pass the lines being added
    uint32_t depth, block, rows_in_block;
} TreeBuilder;

static Status add_row(TreeBuilder *builder, const Text *text, LineRange lines, uint32_t depth) {
    ProofTree *proof = &builder->explorer->proof;
    Pane *pane = builder->pane;
    const ProofRow row = {.subject = text->lines.at[lines.first].subject,
                          .key = pair_key(builder->block, builder->rows_in_block++),
                          .lines = {proof->lines.lines.count, lines.count}};
    for (uint32_t i = 0; i < lines.count; i++) {
        text_add_line(&proof->lines, &builder->prefix, &builder->prefix.open);
        text_add_line(&proof->lines, text, &text->lines.at[lines.first + i]);
        text_end_line(&proof->lines);
    }
    TRY(proof->lines.status);
    TRY(VEC_PUSH(&pane->arena, &pane->nodes,
                 (PaneNode){proof->rows.count, builder->depth + depth,
                            map_get(&proof->folded, row.key) == true}));
    return VEC_PUSH(&pane->arena, &proof->rows, row);
}

// A line and those that continue it.
static LineRange row_at(const Text *text, uint32_t first) {
    const Line *lines = text->lines.at;
    uint32_t end = first + 1;
    while (end < text->lines.count && lines[end].depth == lines[first].depth + 1 &&
           lines[end].subject.kind == lines[first].subject.kind &&
           lines[end].subject.id == lines[first].subject.id)
        end++;
    return (LineRange){first, end - first};
}

static Status add_refutation(Call *call, void *context, const Saturation *run,
                             const Question *claim) {
    TreeBuilder *builder = context;
    ProofTree *proof = &builder->explorer->proof;
    View view = builder->view;
    Text text = text_new(call->scratch, view.ascii);
    view.unsourced = builder->block == OUTER_BLOCK ? NULL : "assumed";
    view.width = pane_text_width(&builder->explorer->panes[PANE_REASON]);
    if (claim && (claim->query || claim->axiom != EXPR_NONE)) {
        text_put(&text, STYLE_KEYWORD, "denying ");
        show_conclusion(&text, &view, claim);
        text_put(&text, STYLE_KEYWORD, " leads to □\n");
    } else {
        text_put(&text, STYLE_KEYWORD, "the derivation of □ (proof checked)\n");
    }
    show_refutation(&text, &view, run);
    TRY(text.status);
    for (uint32_t i = 0; i < text.lines.count; i++) {
        const Line *line = &text.lines.at[i];
        const uint32_t first = proof->inferences.lines.count;
        TRY(task_spend(call->task, 50));
        TRY(add_row(builder, &text, (LineRange){i, 1}, i ? line->depth + 1 : 0));
        if (line->subject.kind == SUBJECT_ITEM)
            show_closure_inference(&proof->inferences, &view, run, line->subject.id);
        VEC_LAST(&proof->rows).inference =
            (LineRange){first, proof->inferences.lines.count - first};
    }
    return proof->inferences.status;
}

// Whether a row at this depth follows before the tree gets shallower.
static bool branch_goes_on(const Text *text, uint32_t from, uint32_t depth) {
    while (from < text->lines.count && text->lines.at[from].depth > depth)
        from++;
    return from < text->lines.count && text->lines.at[from].depth == depth;
}

// For what is set in beneath the step on these lines.
static TreeBuilder beneath(const TreeBuilder *outer, const Text *text, LineRange lines) {
    const Line *line = &text->lines.at[lines.first];
    TreeBuilder builder = *outer;
    builder.prefix = view_text(&builder.view);
    builder.depth = line->depth + 1;
    builder.block = line->subject.id;
    builder.rows_in_block = 0;
    for (uint32_t depth = 1; depth <= builder.depth; depth++)
        text_put(&builder.prefix, STYLE_DIM,
                 branch_goes_on(text, lines.first + lines.count, depth) ? "│  " : "   ");
    text_put(&builder.prefix, STYLE_KEYWORD, "│ ");
    return builder;
}

static Status add_rows(TreeBuilder *builder, const Text *text) {
    TRY(text->status);
    for (LineRange lines = {0}; lines.first + lines.count < text->lines.count;) {
        lines = row_at(text, lines.first + lines.count);
        TRY(add_row(builder, text, lines, text->lines.at[lines.first].depth));
    }
    return STATUS_OK;
}

static Status add_reasoning(TreeBuilder *builder, const ArgumentStep *step) {
    View view = builder->view;
    Text text = view_text(&view);
    view.width -= MIN_OF(view.width, builder->prefix.open.width);
    text_printf(&text, STYLE_KEYWORD, "by %s:\n", step_rule_name(step->rule));
    show_reasoning(&text, &view, step, UINT32_MAX);
    return add_rows(builder, &text);
}

static Status add_inferences(TreeBuilder *builder, Call *call) {
    Buffer number = buffer_new(call->scratch);
    buffer_printf(&number, "%u", builder->block + 1);
    TRY(number.status);
    call->line = call->rest = buffer_string(&number);
    const Status status = explain_each_refutation(call, add_refutation, builder);
    if (status != STATUS_GAVE_UP)
        return status;
    Text text = view_text(&builder->view);
    text_put(&text, STYLE_DIM, "superposition cannot follow this step\n");
    return add_rows(builder, &text);
}

static Status add_argument(TreeBuilder *builder, Call *call, const Argument *argument) {
    ProofTree *proof = &builder->explorer->proof;
    Text text = text_new(call->scratch, builder->view.ascii);
    BitSet seen = {0};
    show_argument_tree(&text, &builder->view, argument);
    show_vacuity(&text, &builder->view, argument);
    TRY(text.status);
    for (LineRange lines = {0}; lines.first + lines.count < text.lines.count;) {
        lines = row_at(&text, lines.first + lines.count);
        const Line *line = &text.lines.at[lines.first];
        TRY(add_row(builder, &text, lines, line->depth));
        if (line->subject.kind != SUBJECT_PROOF_STEP)
            continue;
        const ArgumentStep *step = &argument->steps.at[line->subject.id];
        TreeBuilder inner = beneath(builder, &text, lines);
        if (step->checked && !step->plain && !bitset_has(&seen, line->subject.id))
            TRY(add_reasoning(&inner, step));
        TRY(bitset_add(call->scratch, &seen, line->subject.id));
        if (bitset_has(&proof->opened, line->subject.id))
            TRY(add_inferences(&inner, call));
    }
    return ids_append(&builder->pane->arena, &proof->axioms, argument->axioms.at,
                      argument->axioms.count);
}

static Status add_walk(TreeBuilder *builder, Call *call, const Saturation *run) {
    Ids *axioms = &builder->explorer->proof.axioms;
    TRY(add_refutation(call, builder, run, NULL));
    TRY(closure_sources(&builder->pane->arena, run, saturation_refutation(run), axioms));
    axioms->count -= axioms->count && VEC_LAST(axioms) == AXIOM_NONE;
    return STATUS_OK;
}

Status proof_build(Explorer *explorer, Pane *pane, Call *call) {
    ProofTree *proof = &explorer->proof;
    TreeBuilder builder = {.explorer = explorer, .pane = pane, .block = OUTER_BLOCK};
    TRY(call_view(call, &builder.view));
    builder.prefix = text_new(call->scratch, builder.view.ascii);
    proof->lines = proof->inferences = text_new(&pane->arena, builder.view.ascii);
    proof->axioms = (Ids){0};
    memset(&proof->rows, 0, sizeof proof->rows);
    TRY(proof->explained ? add_argument(&builder, call, &proof->explained->argument)
                         : add_walk(&builder, call, explorer->steps.saturation));
    return pane_plant(pane);
}

void proof_remember_folds(Explorer *explorer) {
    ProofTree *proof = &explorer->proof;
    VEC_EACH (const PaneNode, node, &explorer->panes[PANE_PROOF].nodes) {
        const uint64_t key = proof->rows.at[node->item].key;
        if (node->folded || map_get(&proof->folded, key) != ID_NONE)
            explorer_check(explorer, map_put(&explorer->arena, &proof->folded, key, node->folded));
    }
}
