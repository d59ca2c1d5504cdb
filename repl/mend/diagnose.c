// `diagnose`: a greedy repair of everything at once, and then the smallest ones.
#include "repl/mend/mend.h"

enum { SHOWN = 4, RANKED = 8, SHOWN_SO_FAR = 12, MOVES = 100000 };
// Work that goes unnoticed; the first round of the search for the smallest, which then doubles;
// and the search for alternatives.
enum { UNNOTICED_TICKS = 500000, ROUND_TICKS = 2000000, ROUNDS = 4, ALTERNATIVE_TICKS = 2000000 };

typedef struct Diagnosing {
    Ranking ranking;
    DiagnosisSearch *search;
    bool exhausted;
    uint32_t announced; // the size of the greedy repair that was last shown, or 0
    bool smallest;      // no repair is smaller than the first
} Diagnosing;

// Until so many are waiting. The search finds the greedy one again, and takes its place.
static Status gather(Diagnosing *diagnosing, uint32_t wanted) {
    Ranking *ranking = &diagnosing->ranking;
    while (!diagnosing->exhausted && (!diagnosing->smallest || ranking->waiting.count < wanted)) {
        Ids axioms;
        bool found;
        TRY(diagnosis_search_next(diagnosing->search, ranking->call->task, &axioms, &found));
        assert(found || diagnosing->smallest);
        diagnosing->exhausted = !found;
        ranking->waiting.count = diagnosing->smallest ? ranking->waiting.count : 0;
        diagnosing->smallest = true;
        if (found)
            TRY(ranking_add(ranking, &axioms));
    }
    return STATUS_OK;
}

static Status gather_within(Diagnosing *diagnosing, uint32_t wanted, uint64_t ticks) {
    Task *task = diagnosing->ranking.call->task;
    const uint64_t outer = task_narrow(task, ticks);
    bool finished;
    return task_end_attempt(task, outer, gather(diagnosing, wanted), &finished);
}

static void show_trouble(Text *text, const Faults *faults) {
    if (faults->consistent)
        text_count(text, STYLE_BAD, faults->classes.count, "class is unsatisfiable",
                   "classes are unsatisfiable");
    else
        text_put(text, STYLE_BAD, "The knowledge base is inconsistent");
    text_put(text, STYLE_PLAIN, ".\n");
}

static Status announce_greedy(Diagnosing *diagnosing) {
    const Ranking *ranking = &diagnosing->ranking;
    const Repair *greedy = &ranking->waiting.at[0];
    Call *call = ranking->call;
    if (diagnosing->announced == greedy->size || greedy->size == 1 || call->json)
        return STATUS_OK;
    Text text = view_text(&ranking->view);
    text_put(&text, STYLE_PLAIN, "So far, removing ");
    text_count(&text, STYLE_PLAIN, greedy->size, "axiom", NULL);
    text_put(&text, STYLE_PLAIN, " mends everything:\n");
    TRY(show_removed(&text, &ranking->view, greedy, NULL, SHOWN_SO_FAR));
    if (diagnosing->announced == 0 && call->output->interactive)
        text_put(&text, STYLE_DIM,
                 "Looking for better. Ctrl-C stops, and lists the best so far.\n");
    diagnosing->announced = greedy->size;
    TRY(text.status);
    return call->output->notice(call->output->context, &text);
}

// With the conflicts that the search has collected and another walk, a new guess may be smaller.
static Status guess_again(Ranking *ranking, uint32_t moves) {
    Call *call = ranking->call;
    Repairs *waiting = &ranking->waiting;
    Ids greedy;
    uint32_t locked;
    bool finished;
    const uint64_t outer = task_narrow(call->task, ROUND_TICKS);
    const Status status = diagnosis_guess(call->scratch, ranking->faults, call->task,
                                          &call->session->locked, moves, &greedy, &locked);
    TRY(task_end_attempt(call->task, outer, status, &finished));
    if (!finished)
        return STATUS_OK;
    assert(locked == ID_NONE && waiting->count == 1);
    TRY(ranking_add(ranking, &greedy));
    waiting->at[0] = waiting->at[waiting->at[1].size < waiting->at[0].size];
    waiting->count = 1;
    return STATUS_OK;
}

static Status seek_smallest(Diagnosing *diagnosing) {
    Ranking *ranking = &diagnosing->ranking;
    for (uint32_t round = 0; !diagnosing->smallest && (round < ROUNDS || ranking->all); round++) {
        if (round > 0)
            TRY(guess_again(ranking, MOVES + round));
        if (round > 0 || ranking->call->task->work > UNNOTICED_TICKS)
            TRY(announce_greedy(diagnosing));
        if (round > 0)
            TRY(ranking_assess(ranking, &ranking->waiting.at[0]));
        TRY(gather_within(diagnosing, 1, (uint64_t)ROUND_TICKS << MIN_OF(round, (uint32_t)ROUNDS)));
    }
    return STATUS_OK;
}

static void show_verdict(Diagnosing *diagnosing) {
    const uint32_t size = diagnosing->ranking.waiting.at[0].size;
    Text *text = diagnosing->ranking.call->text;
    const uint32_t bound = diagnosis_search_bound(diagnosing->search);
    diagnosing->smallest |= bound >= size;
    text_put(text, STYLE_PLAIN, "Removing ");
    text_count(text, STYLE_PLAIN, size, "axiom", NULL);
    if (diagnosing->smallest)
        text_printf(text, STYLE_PLAIN, " mends everything%s.\n",
                    size > 1 ? ", and no fewer do" : "");
    else
        text_printf(text, STYLE_NOTICE, " mends everything. Fewer might, but not fewer than %u.\n",
                    MAX_OF(bound, 1U));
}

static Status search(Diagnosing *diagnosing) {
    Ranking *ranking = &diagnosing->ranking;
    Call *call = ranking->call;
    TRY(ranking_need_impact(ranking));
    TRY(diagnosis_search_open(call->scratch, ranking->faults, &call->session->locked,
                              ranking->impact, &diagnosing->search));
    TRY(seek_smallest(diagnosing));
    if (diagnosing->smallest)
        TRY(gather_within(diagnosing, RANKED, ALTERNATIVE_TICKS));
    show_verdict(diagnosing);
    diagnosing->exhausted &= ranking->all || ranking->waiting.count <= SHOWN;
    TRY(ranking_flush(ranking, ranking->all ? RANKED : SHOWN));
    while (ranking->all && !diagnosing->exhausted) {
        TRY(gather(diagnosing, RANKED));
        TRY(ranking_flush(ranking, RANKED));
    }
    return STATUS_OK;
}

static Status report_locked(Ranking *ranking, const Conflict *conflict) {
    Text *text = ranking->call->text;
    if (conflict->concept != EXPR_TOP) {
        show_expr(text, &ranking->view, conflict->concept);
        text_put(text, STYLE_PLAIN, " is unsatisfiable by");
    } else {
        text_put(text, STYLE_PLAIN, "That follows from");
    }
    text_put(text, STYLE_PLAIN, " these locked axioms alone, so there is no repair:\n");
    VEC_EACH (const AxiomId, axiom, &conflict->axioms)
        show_axiom_line(text, &ranking->view, *axiom);
    return STATUS_OK;
}

static Status diagnose(Diagnosing *diagnosing) {
    Ranking *ranking = &diagnosing->ranking;
    Call *call = ranking->call;
    Faults *faults = ranking->faults;
    Ids greedy;
    uint32_t locked;
    TRY(ranking_open(ranking));
    if (!faults->sandbox) {
        diagnosing->exhausted = diagnosing->smallest = true;
        text_put(call->text, STYLE_GOOD, "There is nothing to mend: every class is satisfiable.\n");
        return STATUS_OK;
    }
    show_trouble(call->text, faults);
    TRY(call_flush(call));
    TRY(diagnosis_guess(call->scratch, faults, call->task, &call->session->locked, 0, &greedy,
                        &locked));
    diagnosing->exhausted = diagnosing->smallest = locked != ID_NONE;
    if (locked != ID_NONE)
        return report_locked(ranking, &faults->conflicts.at[locked]);
    TRY(ranking_add(ranking, &greedy));
    return search(diagnosing);
}

static Status list_diagnoses(Call *call, bool all) {
    Diagnosing diagnosing = {.ranking = {.call = call, .all = all}};
    Faults *faults;
    TRY(faults_open(call->session->reasoner, call->task, &faults));
    diagnosing.ranking.faults = faults;
    Status status = diagnose(&diagnosing);
    status = ranking_close(&diagnosing.ranking, status, !diagnosing.exhausted);
    call->complete = faults->complete;
    reasoner_note_gap(call->session->reasoner, faults_take_gap(faults));
    faults_close(faults);
    if (status == STATUS_OK && call->json)
        json_bool(call->json, "smallest", diagnosing.smallest);
    return status;
}

// The search is bounded by work and not by time, so the numbers are the same in every run.
static Status list_first(Call *call) {
    const Status status = list_diagnoses(call, false);
    if (status != STATUS_OK)
        forget_repairs(call->session);
    return status;
}

Status run_diagnose(Call *call) {
    const Mending *listed = current_repairs(call->session);
    uint32_t number;
    bool weakening;
    TRY(take_repair_number(call, &number, &weakening));
    if (number == 0) {
        const bool all = call_take(call, "--all");
        TRY(call_end(call));
        return list_diagnoses(call, all);
    }
    if (!listed || !listed->diagnosed || listed->repairs.count == 0)
        TRY(call_quietly(call, list_first));
    return apply_repair(call, number, weakening);
}
