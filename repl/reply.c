// What commands share in writing their replies.
#include "repl/command.h"

enum { ROWS_FOR_A_PERSON = 60 };

Status call_view(Call *call, View *view) {
    return session_view(call->session, call->task, call->scratch, call->output->width, view);
}

Status output_discard(void *context, const Text *text) {
    (void)context;
    return text->status;
}

Status output_collect(void *context, const Text *text) {
    Text *collected = context;
    text_append(collected, text);
    return collected->status;
}

Status call_quietly(Call *call, Status (*run)(Call *call)) {
    Text text = text_new(call->scratch, false);
    Call quiet = *call;
    quiet.output =
        &(Output){.result = output_discard, .notice = output_discard, .width = call->output->width};
    quiet.text = &text;
    quiet.json = NULL;
    TRY(run(&quiet));
    call->rest = quiet.rest;
    call->complete = quiet.complete;
    return STATUS_OK;
}

Status call_flush(Call *call) {
    Text *text = call->text;
    TRY(text->status);
    if (call->json || text->lines.count == 0)
        return STATUS_OK;
    Text unfinished = text_new(call->scratch, text->ascii);
    text_add_line(&unfinished, text, &text->open);
    text->open.span_count = 0;
    const Status status = call->output->result(call->output->context, text);
    text_clear(text);
    text_append(text, &unfinished);
    return status;
}

uint32_t call_row_limit(const Call *call, uint32_t count, bool all) {
    const bool cut = call->output->interactive && !call->json && !all;
    return cut && count > ROWS_FOR_A_PERSON + ROWS_FOR_A_PERSON / 4 ? ROWS_FOR_A_PERSON : count;
}

void call_note_cut(Call *call, uint32_t shown, uint32_t count) {
    if (shown >= count)
        return;
    text_put(call->text, STYLE_DIM, "… and ");
    text_count(call->text, STYLE_DIM, count - shown, "more", "more");
    text_put(call->text, STYLE_DIM, "; --all shows them.\n");
}

Status call_list_axioms(Call *call, const char *key, const char *sign, IdSpan axioms, bool all) {
    const uint32_t shown = call_row_limit(call, axioms.count, all);
    View view;
    TRY(call_view(call, &view));
    if (call->json)
        json_begin_array(call->json, key);
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, 10));
        if (call->json) {
            json_axiom(call->json, NULL, &view, axioms.at[i]);
            continue;
        }
        text_put(call->text, *sign == '+' ? STYLE_GOOD : STYLE_BAD, sign);
        show_axiom_line(call->text, &view, axioms.at[i]);
    }
    if (call->json)
        json_end_array(call->json);
    call_note_cut(call, shown, axioms.count);
    return STATUS_OK;
}

void call_hint(Call *call, const char *hint) {
    if (!call->output->interactive || call->json)
        return;
    text_wrap(call->text, STYLE_DIM, hint, call->output->width);
    text_end_line(call->text);
}

// A command that works on the SHIQ reading by itself leaves no gap with the reasoner.
static Gap gap_of(Call *call) {
    Gap gap = reasoner_take_gap(call->session->reasoner);
    const Translation *shiq;
    if (gap.obstacles || gap.rules || gap.question)
        return gap;
    gap.beyond_shiq = true;
    if (reasoner_translation(call->session->reasoner, call->task, &shiq) != STATUS_OK) {
        gap.obstacles = 1;
        return gap;
    }
    VEC_EACH (const Loss, loss, &shiq->losses)
        gap.obstacles |= UINT32_C(1) << loss->obstacle;
    gap.rules = !gap.obstacles && shiq->rule_count;
    gap.question = !gap.obstacles && !gap.rules;
    return gap;
}

static void put_causes(Buffer *causes, Gap gap) {
    const uint32_t in_input = 1U << OBSTACLE_MISSING_IMPORT | 1U << OBSTACLE_BROKEN_TRIPLE;
    const uint32_t named = gap.beyond_shiq ? gap.obstacles & in_input : gap.obstacles;
    for (Obstacle obstacle = 0; obstacle < OBSTACLE_COUNT; obstacle++)
        if (named >> obstacle & 1)
            buffer_printf(causes, "%sa %s", causes->length ? " or " : "", obstacle_text(obstacle));
    if (named != gap.obstacles)
        buffer_printf(causes, "%saxioms beyond SHIQ", causes->length ? " or " : "");
    if (gap.rules)
        buffer_printf(causes, "%sthe DL-safe rules", causes->length ? " or " : "");
}

void call_note_incomplete(Call *call) {
    const Gap gap = gap_of(call);
    Arena scratch = arena_new(call->task->heap);
    Buffer note = buffer_new(&scratch);
    put_causes(&note, gap);
    if (note.length)
        buffer_printf(&note, " could change this");
    else
        buffer_printf(&note, gap.beyond_shiq ? "the question goes beyond SHIQ"
                                             : "the question cannot be decided in full");
    if (gap.too_hard)
        buffer_printf(&note, "; the effort allowed did not suffice for more, and "
                             "set effort 0 lifts the limit");
    else if (gap.obstacles && (!gap.beyond_shiq || reasoner_engine(call->session->reasoner)))
        buffer_printf(&note, "; ignored lists them");
    text_printf(call->text, STYLE_NOTICE, "Incomplete: %s.\n",
                note.status == STATUS_OK ? note.bytes : "some axioms could change this");
    arena_free(&scratch);
}

Status call_refuse_counting(Call *call, const Translation *translation, Role role,
                            AxiomId counting) {
    View view;
    Ids chain = {0};
    TRY(call_view(call, &view));
    TRY(role_why_complex(call->scratch, translation->roles, role, &chain));
    Text text = text_new(call->scratch, view.ascii);
    text_put(&text, STYLE_PLAIN, "SHIQ allows a number restriction only on a simple role, but ");
    show_expr(&text, &view, role);
    text_put(&text, STYLE_PLAIN,
             chain.count > 1 ? " has a transitive subrole:\n" : " is transitive:\n");
    VEC_EACH (const AxiomId, axiom, &chain)
        show_axiom_line(&text, &view, *axiom);
    if (counting != AXIOM_NONE) {
        text_put(&text, STYLE_PLAIN, "and it is counted in\n");
        show_axiom_line(&text, &view, counting);
    }
    Buffer message = buffer_new(call->scratch);
    text_plain(&text, &message);
    TRY(message.status);
    return task_fail(call->task, STATUS_BAD_INPUT, "%.*s", (int)message.length - 1, message.bytes);
}

Status call_entities(Call *call, BitSet *seen, Exprs *entities) {
    const Kb *kb = call->session->kb;
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_tick(call->task));
        if (kb->axioms.at[axiom].live)
            TRY(expr_entities(call->scratch, kb->store, kb_expr(kb, axiom), seen, entities));
    }
    return STATUS_OK;
}
