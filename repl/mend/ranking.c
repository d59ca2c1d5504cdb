// What `repair` and `diagnose` share: ranking repairs, listing them, and making one.
#include "repl/mend/mend.h"

// What may be spent on assessing repairs only to see whether they are better than those to be
// shown.
enum { RANKING_TICKS = 2000000 };

Status ranking_open(Ranking *ranking) {
    Call *call = ranking->call;
    TRY(call_view(call, &ranking->view));
    TRY(mending_of(call, &ranking->state));
    Mending *state = ranking->state;
    arena_free(&state->repair_arena);
    state->repairs = (Repairs){0};
    state->diagnosed = ranking->faults != NULL;
    state->repair_stamp =
        (Stamp){call->session->kb->version, MAX_OF(call->session->command_number, 1U)};
    if (call->json)
        json_begin_array(call->json, "repairs");
    return STATUS_OK;
}

Status ranking_need_impact(Ranking *ranking) {
    const Call *call = ranking->call;
    return ranking->impact ? STATUS_OK
                           : impact_open(call->session->reasoner, call->task, &ranking->impact);
}

Status ranking_add(Ranking *ranking, const Ids *axioms) {
    Arena *arena = &ranking->state->repair_arena;
    Repair repair = {0};
    TRY(ids_append(arena, &repair.axioms, axioms->at, axioms->count));
    TRY(count_distinct_axioms(arena, ranking->view.kb, ids_span(axioms), &repair.size));
    return VEC_PUSH(arena, &ranking->waiting, repair);
}

Status ranking_assess(Ranking *ranking, Repair *repair) {
    if (repair->assessed)
        return STATUS_OK;
    TRY(ranking_need_impact(ranking));
    TRY(impact_of_removal(ranking->impact, ranking->call->task, ids_span(&repair->axioms),
                          ranking->meant, &ranking->state->repair_arena, &repair->lost));
    repair->assessed = true;
    return STATUS_OK;
}

static Status assess_waiting(Ranking *ranking, uint32_t needed) {
    Task *task = ranking->call->task;
    Repairs *waiting = &ranking->waiting;
    uint32_t done = 0;
    for (; done < MIN_OF(needed, waiting->count); done++)
        TRY(ranking_assess(ranking, &waiting->at[done]));
    const uint64_t outer = task_narrow(task, RANKING_TICKS);
    Status status = STATUS_OK;
    bool finished;
    for (; done < waiting->count && status == STATUS_OK; done++)
        status = ranking_assess(ranking, &waiting->at[done]);
    return task_end_attempt(task, outer, status, &finished);
}

// The smaller, then the one that mends more classes, then the one that loses less.
static bool is_better(const Repair *a, const Repair *b) {
    if (a->size != b->size || !a->assessed || !b->assessed)
        return a->size != b->size ? a->size < b->size : a->assessed;
    return a->lost.emptied.count != b->lost.emptied.count
               ? a->lost.emptied.count > b->lost.emptied.count
               : a->lost.count < b->lost.count;
}

static void rank(Repairs *repairs) {
    for (uint32_t next = 1; next < repairs->count; next++) {
        const Repair moved = repairs->at[next];
        uint32_t at = next;
        for (; at > 0 && is_better(&moved, &repairs->at[at - 1]); at--)
            repairs->at[at] = repairs->at[at - 1];
        repairs->at[at] = moved;
    }
}

static Status weaken(Ranking *ranking, Repair *repair) {
    Arena *arena = &ranking->state->repair_arena;
    const Call *call = ranking->call;
    const IdSpan removed = ids_span(&repair->axioms);
    return ranking->faults
               ? diagnosis_weaken(arena, ranking->faults, call->task, removed, &repair->weakenings)
               : repair_weaken(arena, call->session->reasoner, call->task, ranking->justifications,
                               removed, &repair->weakenings);
}

static Status list_first_waiting(Ranking *ranking) {
    Call *call = ranking->call;
    Repairs *listed = &ranking->state->repairs, *waiting = &ranking->waiting;
    TRY(VEC_PUSH(&ranking->state->repair_arena, listed, waiting->at[0]));
    memmove(waiting->at, waiting->at + 1, --waiting->count * sizeof *waiting->at);
    const Repair *repair = &VEC_LAST(listed);
    if (call->json) {
        json_repair(call->json, &ranking->view, repair);
        return STATUS_OK;
    }
    TRY(show_repair(call->text, &ranking->view, listed, listed->count - 1,
                    call_row_limit(call, repair->size, ranking->all)));
    show_losses(call->text, &ranking->view, repair, ranking->faults != NULL);
    return call_flush(call);
}

Status ranking_flush(Ranking *ranking, uint32_t most) {
    Repairs *waiting = &ranking->waiting;
    TRY(assess_waiting(ranking, most));
    rank(waiting);
    waiting->count = MIN_OF(waiting->count, most);
    while (waiting->count > 0) {
        TRY(ranking_assess(ranking, &waiting->at[0]));
        TRY(weaken(ranking, &waiting->at[0]));
        TRY(list_first_waiting(ranking));
    }
    return STATUS_OK;
}

static void offer_next(Call *call, const Mending *state) {
    bool weakens = false;
    VEC_EACH (const Repair, repair, &state->repairs)
        weakens |= repair->weakenings.count > 0;
    Buffer hint = buffer_new(call->scratch);
    buffer_printf(&hint, "%s --apply N makes one%s. lock keeps an axiom out of all repairs.",
                  state->diagnosed ? "diagnose" : "repair",
                  weakens ? ", and --weaken N keeps the weaker axioms" : "");
    if (text_note(call->text, hint.status))
        call_hint(call, buffer_string(&hint));
}

Status ranking_close(Ranking *ranking, Status outcome, bool more) {
    Call *call = ranking->call;
    impact_close(ranking->impact);
    if (!ranking->state)
        return outcome;
    if (status_is_limit(outcome) && ranking->state->repairs.count == 0 && ranking->waiting.count) {
        rank(&ranking->waiting);
        TRY(list_first_waiting(ranking));
    }
    TRY(outcome);
    if (more)
        text_printf(call->text, STYLE_DIM, "\nThere %s more; %s --all lists them.\n",
                    ranking->faults ? "may be" : "are", ranking->faults ? "diagnose" : "repair");
    if (ranking->state->repairs.count > 0)
        offer_next(call, ranking->state);
    if (call->json) {
        json_end_array(call->json);
        json_bool(call->json, "more", more);
    }
    return STATUS_OK;
}

Status take_repair_number(Call *call, uint32_t *number, bool *weakening) {
    *number = 0;
    *weakening = call_take(call, "--weaken");
    if (!*weakening && !call_take(call, "--apply"))
        return STATUS_OK;
    TRY(call_number(call, "the number of a repair", number));
    TRY(call_end(call));
    return *number ? STATUS_OK
                   : task_fail(call->task, STATUS_BAD_INPUT,
                               "there is no repair 0; they are numbered from 1");
}

Status apply_repair(Call *call, uint32_t number, bool weakening) {
    const Mending *state = current_repairs(call->session);
    Exprs weaker = {0};
    if (!state)
        return task_fail(
            call->task, STATUS_BAD_INPUT,
            "no repairs are listed for the present axioms and locks; use repair first");
    if (number > state->repairs.count)
        return task_fail(call->task, STATUS_BAD_INPUT, "there is no repair %u; %u were listed",
                         number, state->repairs.count);
    const Repair *repair = &state->repairs.at[number - 1];
    if (weakening && repair->weakenings.count == 0)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "repair %u offers no weaker axiom; --apply %u retracts its axioms", number,
                         number);
    for (uint32_t i = 0; weakening && i < repair->weakenings.count; i++) {
        const Exprs *own = &repair->weakenings.at[i].weaker;
        TRY(ids_append(call->scratch, &weaker, own->at, own->count));
    }
    TRY(call_edit(call, ids_span(&repair->axioms), ids_span(&weaker)));
    call_hint(call, "undo takes the repair back, and write puts it into the file.");
    return STATUS_OK;
}
