// `repair`: the removals that end one entailment.
#include "repl/explain/state.h"
#include "repl/mend/mend.h"

enum { FIRST_REPAIRS = 6, MOST_RANKED = 32, LOOKING_TICKS = 1000000 };

static Status take_next(Ranking *ranking, RepairSearch *search, bool *found) {
    Ids axioms;
    TRY(repair_search_next(search, ranking->call->task, &axioms, found));
    if (*found && ranking->waiting.count + ranking->state->repairs.count == 0)
        text_put(ranking->call->text, STYLE_PLAIN, ". Each of these repairs ends that.\n");
    return *found ? ranking_add(ranking, &axioms) : STATUS_OK;
}

// Those as small as the last to be shown might mend more than it does.
static Status take_ties(Ranking *ranking, RepairSearch *search) {
    const Repairs *waiting = &ranking->waiting;
    Task *task = ranking->call->task;
    const uint64_t outer = task_narrow(task, LOOKING_TICKS);
    Status status = STATUS_OK;
    bool found = true;
    while (status == STATUS_OK && found && waiting->count < MOST_RANKED &&
           VEC_LAST(waiting).size == waiting->at[FIRST_REPAIRS - 1].size)
        status = take_next(ranking, search, &found);
    return task_end_attempt(task, outer, status, &found);
}

static Status list_ranked(Ranking *ranking, RepairSearch *search, bool *more) {
    const uint32_t wanted = ranking->all ? MOST_RANKED : FIRST_REPAIRS + 1;
    do {
        for (*more = true; *more && ranking->waiting.count < wanted;)
            TRY(take_next(ranking, search, more));
        if (*more && !ranking->all)
            TRY(take_ties(ranking, search));
        TRY(ranking_flush(ranking, ranking->all ? wanted : FIRST_REPAIRS));
    } while (*more && ranking->all);
    return STATUS_OK;
}

static Status list_as_found(Ranking *ranking, RepairSearch *search, bool *more) {
    for (;;) {
        TRY(take_next(ranking, search, more));
        if (!*more || (!ranking->all && ranking->state->repairs.count == FIRST_REPAIRS))
            return STATUS_OK;
        TRY(ranking_flush(ranking, 1));
    }
}

// Only where a fault is repaired are there classes to mend, which is worth the wait.
static Status list_repairs(Ranking *ranking, Justifications *justifications, bool *more) {
    Call *call = ranking->call;
    const Question *question = justifications_question(justifications);
    const bool is_fault =
        ranking->meant.to == EXPR_BOTTOM || (!question->axiom && !question->query);
    RepairSearch *search;
    TRY(repair_search_open(call->scratch, justifications, &call->session->locked, &search));
    show_finding(call->text, &ranking->view, question, true);
    TRY((is_fault ? list_ranked : list_as_found)(ranking, search, more));
    if (ranking->state->repairs.count == 0)
        text_put(call->text, STYLE_PLAIN,
                 justifications_at(justifications, 0).count
                     ? " from locked axioms alone, so there is no repair.\n"
                     : " whatever the axioms, so there is no repair.\n");
    return STATUS_OK;
}

Status run_repair(Call *call) {
    uint32_t number;
    bool weakening, more = false;
    TRY(take_repair_number(call, &number, &weakening));
    if (number)
        return apply_repair(call, number, weakening);
    if (*call->rest && call->rest[strspn(call->rest, "0123456789")] == '\0')
        return call_fail(call, "to apply this repair, type repair --apply %s", call->rest);
    Ranking ranking = {.call = call, .all = call_take(call, "--all")};
    Explanations *explained;
    Question asked;
    IdSpan axioms;
    TRY(explain_take_question(call, &asked));
    TRY(explain_justify(call, &asked, &explained, &axioms));
    TRY(justifications_are_complete(explained->finder, call->task, &call->complete));
    const IdSpan sides = expr_operands(call->session->store, asked.axiom);
    if (expr_op(call->session->store, asked.axiom) == OP_SUBCLASS)
        ranking.meant = (Link){sides.at[0], sides.at[1]};
    ranking.justifications = explained->finder;
    TRY(ranking_open(&ranking));
    const Status status = list_repairs(&ranking, explained->finder, &more);
    return ranking_close(&ranking, status, more);
}
