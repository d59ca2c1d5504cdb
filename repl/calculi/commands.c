// Looking into a run of the DL calculus or of the domino method.
#include "repl/calculi/calculi.h"
#include "views/concepts/concepts.h"
#include "views/dominoes/dominoes.h"

enum { DEFAULT_SAMPLES = 8, MOST_SAMPLES = 10000, ANY_FORM = CONCEPTS_ASSERTION + 1 };

// What a command shows of a run, and what it was asked for.
typedef struct Look {
    EngineKind engine;
    bool needs_dominoes;
    Status (*show)(Call *call, const View *view, const void *run, const struct Look *look);
    uint32_t form, samples;
    bool all;
    Buffer *dot;
} Look;

static Status show_walk(Call *call, Walk *walk, const Look *look) {
    View view;
    TRY(call_view(call, &view));
    return look->show(call, &view, walk->run, look);
}

static Status show_new_walk(Call *call, Walk *walk, const Look *look) {
    TRY(walk_restore(walk, call->task));
    while (look->needs_dominoes && ((const DominoRun *)walk->run)->phase < DOMINO_COMPILING)
        TRY(walk_step(walk, call->task));
    return show_walk(call, walk, look);
}

// At the run that is being stepped through. If that is another engine's, or has no dominoes yet
// where they are needed, at a run that is made for the purpose.
static Status look_at_run(Call *call, const Look *look) {
    Session *session = call->session;
    const Translation *translation;
    TRY(reasoner_translation(session->reasoner, call->task, &translation));
    Theory theory = translation->theory;
    call->complete = translation->losses.count == 0;
    Walk *walk;
    if (look->engine ==
        (session->detour ? session->detour->engine : settings_engine(&session->settings))) {
        TRY(session_walk(session, call->task, &walk));
        TRY(walk_restore(walk, call->task));
        if (!look->needs_dominoes || walk_state(walk).steps > 0)
            return show_walk(call, walk, look);
        theory = theory_of(session->store, &walk->statements);
    }
    const EngineOptions options = settings_engine_options(&session->settings);
    TRY(walk_open(session->kb, look->engine, &options, &theory, &walk));
    const Status status = show_new_walk(call, walk, look);
    walk_close(walk);
    return status;
}

static Status list_concepts(Call *call, const View *view, const void *state, const Look *look) {
    const ConceptsRun *run = state;
    Ids chosen = {0};
    for (uint32_t id = 0; id < run->concepts.count; id++)
        if ((look->all || run->concepts.at[id].state != CONCEPTS_DELETED) &&
            (look->form == ANY_FORM || look->form == run->concepts.at[id].form))
            TRY(VEC_PUSH(call->scratch, &chosen, id));
    const uint32_t shown = call_row_limit(call, chosen.count, look->all);
    if (call->json)
        json_begin_array(call->json, "concepts");
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, run->concepts.at[chosen.at[i]].disjunction.count + 1));
        if (call->json)
            json_shq_concept(call->json, NULL, view, run, chosen.at[i]);
        else
            show_shq_concept(call->text, view, run, chosen.at[i]);
    }
    if (call->json)
        json_end_array(call->json);
    if (chosen.count == 0)
        text_put(call->text, STYLE_DIM, "No concepts.\n");
    call_note_cut(call, shown, chosen.count);
    return STATUS_OK;
}

static Status run_concepts(Call *call) {
    Look look = {.engine = ENGINE_CONCEPTS, .show = list_concepts, .all = call_take(call, "--all")};
    while (look.form < ANY_FORM && !call_take(call, concepts_form_name((ConceptsForm)look.form)))
        look.form++;
    look.all |= call_take(call, "--all");
    if (*call->rest && look.form == ANY_FORM)
        return call_fail(call, "expected bool, at-most, at-least or assertion");
    TRY(call_end(call));
    return look_at_run(call, &look);
}

static Status list_dominoes(Call *call, const View *view, const void *run, const Look *look) {
    if (call->json)
        json_domino_samples(call->json, view, run, look->samples);
    else
        show_domino_samples(call->text, view, run, look->samples);
    return STATUS_OK;
}

static Status run_dominoes(Call *call) {
    Look look = {.engine = ENGINE_DOMINOES,
                 .needs_dominoes = true,
                 .show = list_dominoes,
                 .samples = DEFAULT_SAMPLES};
    if (*call->rest)
        TRY(call_number(call, "a number of dominoes", &look.samples));
    if (look.samples > MOST_SAMPLES)
        return call_fail(call, "at most %d dominoes can be listed", MOST_SAMPLES);
    TRY(call_end(call));
    return look_at_run(call, &look);
}

static Status list_reduction(Call *call, const View *view, const void *state, const Look *look) {
    (void)look;
    const DominoRun *run = state;
    if (call->json)
        json_domino_reduction(call->json, view, &run->terminology);
    else
        show_domino_reduction(call->text, view, &run->terminology);
    return STATUS_OK;
}

static Status run_alcib(Call *call) {
    TRY(call_end(call));
    return look_at_run(call, &(Look){.engine = ENGINE_DOMINOES, .show = list_reduction});
}

static Status draw_obdd(Call *call, const View *view, const void *run, const Look *look) {
    return write_domino_dot(view, run, call->task, look->dot);
}

static Status export_obdd(Call *call, Buffer *contents) {
    TRY(call_end(call));
    return look_at_run(call, &(Look){.engine = ENGINE_DOMINOES,
                                     .needs_dominoes = true,
                                     .show = draw_obdd,
                                     .dot = contents});
}

static Status run_compare(Call *call) {
    const Engine *engines[ENGINE_COUNT];
    for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++)
        engines[kind] = engine_at(kind);
    return compare_engines(call, engines, ENGINE_COUNT);
}

static const Command commands[] = {
    {.name = "compare",
     .usage = "[AXIOM]",
     .summary = "put one question to every engine, and compare verdict and effort",
     .details =
         "Without an axiom the question is whether the knowledge base is consistent. Each "
         "engine starts from scratch, and gets an equal share of the timeout, or five seconds "
         "if there is none. If two engines disagree, that is a bug and is reported as one.",
     .example = "example counting\ncompare A ⊑ ≥2 r.C",
     .completion = COMPLETE_NAMES,
     .run = run_compare},
    {.name = "concepts",
     .usage = "[--all] [bool|at-most|at-least|assertion]",
     .summary = "list the concepts of the DL calculus, or those of one form",
     .details = "The maximal disjunct is in brackets. With the engine concepts this is the set at "
                "the current step, and otherwise the set that preprocessing gives. --all adds the "
                "concepts that were deleted as redundant.",
     .example = "example counting\nset engine concepts\nstep\nconcepts",
     .run = run_concepts},
    {.name = "dominoes",
     .usage = "[N]",
     .summary = "count the dominoes, and list N of them",
     .details = "Once the engine dominoes has made a step, this is the set of the current round, "
                "and otherwise the canonical set. The samples are spread evenly over it.",
     .example = "example phd-student\ndominoes 4",
     .run = run_dominoes},
    {.name = "alcib",
     .usage = "",
     .summary = "show the reduction from SHIQ to flat ALCIb, stage by stage",
     .details = "This is the terminology that the engine dominoes works on.",
     .example = "example counting\nalcib",
     .run = run_alcib},
};

static const Exporter exporters[] = {
    {"obdd", "the OBDD of the dominoes, in DOT for Graphviz", export_obdd},
};

const CommandGroup calculi_commands = {"Other calculi", commands, COUNT_OF(commands), exporters,
                                       COUNT_OF(exporters)};
