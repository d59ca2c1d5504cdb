#include "repl/ontology/ontology.h"

#include "repl/ontology/lookup.h"
#include "views/ontology/ontology.h"

static Status compute_metrics(Call *call, Metrics *metrics) {
    Session *session = call->session;
    TRY(reasoner_reading(session->reasoner, call->task, &metrics->reading));
    TRY(reasoner_translation(session->reasoner, call->task, &metrics->translation));
    TRY(reasoner_signature(session->reasoner, call->task, &metrics->signature));
    return metrics_compute(metrics, session->kb, call->task, call->scratch);
}

Status ontology_report_load(Call *call, KbMark before) {
    const View view = {.kb = call->session->kb,
                       .ascii = call->text->ascii,
                       .width = call->output->width,
                       .scratch = call->scratch};
    Text text = text_new(call->scratch, view.ascii);
    Metrics metrics = {0};
    if (call->json) {
        TRY(reasoner_reading(call->session->reasoner, call->task, &metrics.reading));
        metrics_count_losses(&metrics);
        show_loss_warning(&text, &view, &metrics);
    } else {
        TRY(compute_metrics(call, &metrics));
        show_load_summary(&text, &view, &metrics, before);
    }
    TRY(text.status);
    return text.lines.count > 0 ? call->output->notice(call->output->context, &text) : STATUS_OK;
}

static Status run_summary(Call *call) {
    View view;
    Metrics metrics = {0};
    TRY(call_end(call));
    TRY(call_view(call, &view));
    TRY(compute_metrics(call, &metrics));
    return call->json ? json_metrics(call->json, &view, &metrics)
                      : show_metrics(call->text, &view, &metrics);
}

// Reads [--all], and opens the JSON array.
static Status begin_list(Call *call, const char *key, View *view, bool *all) {
    *all = call_take(call, "--all");
    TRY(call_end(call));
    TRY(call_view(call, view));
    if (call->json)
        json_begin_array(call->json, key);
    return STATUS_OK;
}

static void end_list(Call *call, uint32_t shown, uint32_t count, const char *if_empty) {
    if (call->json)
        json_end_array(call->json);
    else if (count == 0)
        text_put(call->text, STYLE_PLAIN, if_empty);
    else
        call_note_cut(call, shown, count);
}

static Status run_ignored(Call *call) {
    View view;
    bool all;
    const Translation *translation;
    TRY(begin_list(call, "axioms", &view, &all));
    TRY(reasoner_reading(call->session->reasoner, call->task, &translation));
    const uint32_t count = translation->losses.count, shown = call_row_limit(call, count, all);
    for (uint32_t i = 0; i < shown; i++) {
        const Loss *loss = &translation->losses.at[i];
        TRY(task_spend(call->task, 16));
        TRY(call->json ? json_loss(call->json, &view, translation, loss)
                       : show_loss(call->text, &view, translation, loss));
    }
    end_list(call, shown, count, "Nothing is weakened or ignored.\n");
    if (!call->json)
        show_loss_legend(call->text, &view, translation);
    return STATUS_OK;
}

static Status collect_axioms(Call *call, Op op, Ids *axioms) {
    const Kb *kb = call->session->kb;
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_tick(call->task));
        if (kb->axioms.at[axiom].live && expr_op(kb->store, kb_expr(kb, axiom)) == op)
            TRY(VEC_PUSH(call->scratch, axioms, axiom));
    }
    return STATUS_OK;
}

static Status run_unmapped(Call *call) {
    View view;
    bool all;
    Ids triples = {0};
    TRY(begin_list(call, "triples", &view, &all));
    TRY(collect_axioms(call, OP_BROKEN_TRIPLE, &triples));
    const uint32_t broken = triples.count;
    TRY(collect_axioms(call, OP_STRAY_TRIPLE, &triples));
    const uint32_t shown = call_row_limit(call, triples.count, all);
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, 4));
        if (call->json) {
            json_unmapped(call->json, &view, triples.at[i]);
            continue;
        }
        if (i == 0 || i == broken)
            text_put(call->text, STYLE_HEADING,
                     i < broken ? "Malformed OWL, which could change answers:\n"
                                : "Without logical meaning:\n");
        show_axiom_line(call->text, &view, triples.at[i]);
    }
    end_list(call, shown, triples.count, "Every triple was mapped.\n");
    return STATUS_OK;
}

static const Command commands[] = {
    {.name = "summary",
     .usage = "",
     .summary = "count the axioms and entities; name the logic and profile",
     .details = "Also says whether the knowledge base is Horn, which makes reasoning over data "
                "much cheaper, and how much of it lies beyond SHIQ.",
     .example = "Parent ≡ ∃hasChild.⊤\nTrans(hasAncestor)\nsummary",
     .run = run_summary},
    {.name = "find",
     .usage = "[--all] TEXT",
     .summary = "find entities by any part of a name, label, synonym or id",
     .details =
         "Case and accents do not matter. The closest matches come first, and obsolete terms last.",
     .example = "example zoo\nfind peng",
     .completion = COMPLETE_NAMES,
     .run = run_find},
    {.name = "describe",
     .usage = "[--all] NAME",
     .summary = "show an entity's annotations, and what is stated and inferred about it",
     .details = "Stated axioms come with their numbers and places, and disjointness is gathered in "
                "one list. uses lists every axiom that mentions the name.",
     .example = "example zoo\ndescribe Lion",
     .completion = COMPLETE_NAMES,
     .run = run_describe},
    {.name = "ignored",
     .usage = "[--all]",
     .summary = "list the axioms that the engine cannot use in full",
     .details = "For auto they are those outside OWL 2 DL, and for the other engines those beyond "
                "SHIQ. Such an axiom is weakened to something that follows from it, or ignored. "
                "What is then found to follow does follow; an answer that the rest could change "
                "is marked incomplete. Missing imports and malformed triples are listed too.",
     .example = "set engine superposition\nItalian ≡ ∃bornIn.{italy}\nignored",
     .run = run_ignored},
    {.name = "unmapped",
     .usage = "[--all]",
     .summary = "list the RDF triples that map to no axiom",
     .details = "A triple that misuses the vocabulary of OWL, such as a restriction without its "
                "property, could have meant anything, and makes answers incomplete until it is "
                "mended or retracted. The others change no answer.",
     .example = "unmapped",
     .run = run_unmapped},
};

const CommandGroup ontology_commands = {"Ontologies", commands, COUNT_OF(commands), NULL, 0};
