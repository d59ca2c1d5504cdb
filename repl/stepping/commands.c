// Moving through a derivation.
#include <strings.h>

#include "repl/stepping/stepping.h"

Status walk_event_meets(const Walk *walk, const View *view, uint32_t event, const char *condition,
                        Task *task, bool *met) {
    static const char *const common_kinds[] = {"inference", "decomposition", "deletion"};
    *met = event != ID_NONE &&
           strcasecmp(walk->view->event_info(walk->run, event).kind, condition) == 0;
    bool is_a_kind = *met || !walk->view->meets;
    for (size_t i = 0; i < COUNT_OF(common_kinds); i++)
        is_a_kind |= strcasecmp(common_kinds[i], condition) == 0;
    return is_a_kind ? STATUS_OK : walk->view->meets(view, walk->run, event, condition, task, met);
}

static Status advance(Call *call, Walk *walk, uint32_t steps, const char *condition) {
    View view;
    bool met = false;
    TRY(call_view(call, &view));
    if (condition)
        TRY(walk_event_meets(walk, &view, ID_NONE, condition, call->task, &met));
    for (uint32_t made = 0; made < steps && !met && walk_state(walk).verdict == VERDICT_OPEN;
         made++) {
        const uint32_t first = walk_state(walk).events;
        TRY(walk_step(walk, call->task));
        task_progress(call->task, "steps", walk->position, 0);
        for (uint32_t event = first; condition && !met && event < walk_state(walk).events; event++)
            TRY(walk_event_meets(walk, &view, event, condition, call->task, &met));
    }
    return STATUS_OK;
}

// The first step of a walk also shows what it started from.
static Status go_forward(Call *call, uint32_t steps, const char *condition, bool all) {
    Walk *walk;
    TRY(session_walk(call->session, call->task, &walk));
    const uint32_t position = walk->position, first = position ? walk_state(walk).events : 0;
    call->session->last_stepping_command = call->session->command_number;
    const Status status = advance(call, walk, steps, condition);
    if (!walk->run) // it ran out of memory, so getting there again would too
        walk->position = position;
    if (!walk->run || (status != STATUS_OK && !status_is_limit(status)))
        return status;
    if (status != STATUS_OK) {
        call->task->budget = (Budget){0};
        TRY(call_show_standing(call, walk));
        return status;
    }
    TRY(call_show_events(call, walk, first, all));
    TRY(call_show_standing(call, walk));
    if (walk->checked)
        call_hint(call, "proof shows how the contradiction was derived.");
    return STATUS_OK;
}

static Status run_step(Call *call) {
    uint32_t steps = 1;
    bool all = call_take(call, "--all");
    if (*call->rest)
        TRY(call_number(call, "a number of steps", &steps));
    all |= call_take(call, "--all");
    TRY(call_end(call));
    return go_forward(call, steps, NULL, all);
}

static Status run_run(Call *call) {
    const bool all = call_take(call, "--all");
    if (!call_take(call, "until")) {
        TRY(*call->rest ? call_fail(call, "expected until, or the end of the command") : STATUS_OK);
        return go_forward(call, ID_NONE, NULL, all);
    }
    if (*call->rest == '\0')
        return call_fail(call, "expected decomposition, type N, or a symbol");
    return go_forward(call, ID_NONE, call->rest, all);
}

static Status seek(Call *call, Walk *walk, uint32_t step) {
    call->session->last_stepping_command = call->session->command_number;
    TRY(walk_seek(walk, call->task, step));
    return call_show_standing(call, walk);
}

static Status run_back(Call *call) {
    uint32_t steps = 1;
    Walk *walk;
    if (*call->rest)
        TRY(call_number(call, "a number of steps", &steps));
    TRY(call_end(call));
    TRY(session_prepare_walk(call->session, call->task, &walk));
    return seek(call, walk, walk->position - MIN_OF(steps, walk->position));
}

static Status run_goto(Call *call) {
    uint32_t step;
    Walk *walk;
    TRY(call_number(call, "the number of a step", &step));
    TRY(call_end(call));
    TRY(session_prepare_walk(call->session, call->task, &walk));
    return seek(call, walk, step);
}

static Status run_pick(Call *call) {
    uint32_t item;
    Walk *walk;
    TRY(call_number(call, "the number of a waiting closure", &item));
    TRY(call_end(call));
    TRY(session_walk(call->session, call->task, &walk));
    TRY(walk_pick(walk, call->task, item));
    return go_forward(call, 1, NULL, false);
}

Status call_introduce_detour(Call *call) {
    Walk *walk;
    View view;
    TRY(session_walk(call->session, call->task, &walk));
    TRY(call_view(call, &view));
    text_put(call->text, STYLE_PLAIN, "Looking for a contradiction in ");
    text_count(call->text, STYLE_PLAIN, walk->axioms.count, "relevant axiom", NULL);
    text_put(call->text, STYLE_PLAIN, walk->question == EXPR_NONE ? ".\n" : ", supposing that\n");
    VEC_EACH (const Statement, statement, &walk->statements) {
        if (statement->origin != AXIOM_NONE)
            continue;
        text_pad(call->text, 2);
        show_statement(call->text, &view, statement);
        text_end_line(call->text);
    }
    if (walk->denial_count > 1)
        text_printf(call->text, STYLE_PLAIN, "This is part %u of %u; --part chooses another.\n",
                    walk->denial + 1, walk->denial_count);
    call_hint(call, "step and run now work on this question; return goes back.");
    return STATUS_OK;
}

static Status run_refute(Call *call) {
    Session *session = call->session;
    uint32_t part = 1;
    Expr question = session->question.axiom;
    const ModuleIndex *index;
    Ids module = {0};
    if (call_take(call, "--part"))
        TRY(call_number(call, "the number of a part", &part));
    if (*call->rest || !session->question.asked)
        TRY(call_question(call, &question));
    TRY(call_refuse_anonymous(call, question));
    TRY(reasoner_modules(session->reasoner, call->task, &index));
    TRY(module_star(call->scratch, index, call->task, (IdSpan){&question, 1}, &module));
    TRY(session_begin_detour(session, call->task, settings_engine(&session->settings),
                             ids_span(&module), question, part - 1));
    session->last_stepping_command = session->command_number;
    const Status status = call_introduce_detour(call);
    if (status != STATUS_OK)
        session_end_detour(session);
    return status;
}

static Status run_return(Call *call) {
    Session *session = call->session;
    TRY(call_end(call));
    if (!session->detour)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "this is the derivation of the knowledge base already");
    session_end_detour(session);
    text_printf(call->text, STYLE_PLAIN,
                "Back at step %u of the derivation of the knowledge base.\n",
                session->walk ? session->walk->position : 0);
    return STATUS_OK;
}

static const Command commands[] = {
    {"step", "[N] [--all]", "make the next N steps of the derivation",
     "The derivation looks for a contradiction in the knowledge base, by the calculus of the "
     "chosen engine; for auto that is superposition, where a step makes waiting closures "
     "active until one of their inferences gives something new. --all shows routine events too.",
     "example decomposition\nstep 3", COMPLETE_NOTHING, false, run_step},
    {"run", "[--all] [until CONDITION]", "step on until there is a verdict",
     "A condition stops it sooner: decomposition or another kind of event, type N for a new "
     "closure of that type, or a symbol for a new closure that mentions it. Ctrl-C stops it too, "
     "and the derivation can be continued.",
     "example decomposition\nrun until type 6\nrun until decomposition\nrun", COMPLETE_NAMES, false,
     run_run},
    {"back", "[N]", "take back the last N steps", NULL, "example decomposition\nstep 3\nback 2",
     COMPLETE_NOTHING, false, run_back},
    {"goto", "STEP", "jump to a step; goto 0 starts over", NULL, "example decomposition\ngoto 5",
     COMPLETE_NOTHING, false, run_goto},
    {"pick", "NUMBER", "make the next step with a waiting closure of your choice", NULL,
     "A ⊑ B\nB ⊑ C\nA(a)\npick 2", COMPLETE_NOTHING, false, run_pick},
    {"events", "[--all] [KIND]", "list what the derivation has done",
     "KIND keeps only the events of one kind, such as inference, decomposition or deletion.",
     "example decomposition\nrun\nevents decomposition", COMPLETE_NOTHING, false, run_events},
    {"event", "[NUMBER]", "explain one event, by default the latest",
     "The numbers are those after # in events.", "example decomposition\nrun until type 6\nevent",
     COMPLETE_NOTHING, false, run_event},
    {"state", "[--all]", "show all that the derivation holds now", NULL,
     "example decomposition\nstep 3\nstate", COMPLETE_NOTHING, false, run_state},
    {"stats", "", "count the derivation's work", NULL, "example decomposition\nrun\nstats",
     COMPLETE_NOTHING, false, run_stats},
    {"refute", "[--part N] [AXIOM]", "step through a question instead of the knowledge base",
     "Supposes the opposite of the axiom, by default the last one asked about, together with the "
     "axioms that can bear on it. A contradiction then proves it. The derivation of the knowledge "
     "base stays where it is. An equivalence has two parts, which are proved one at a time.",
     "A ⊑ B\nB ⊑ C\nrefute A ⊑ C\nrun\nreturn", COMPLETE_NAMES, false, run_refute},
    {"return", "", "go back from a question to the knowledge base's derivation", NULL,
     "A ⊑ B\nrefute A ⊑ B\nreturn", COMPLETE_NOTHING, false, run_return},
};

const CommandGroup stepping_commands = {"Stepping", commands, COUNT_OF(commands), NULL, 0};
