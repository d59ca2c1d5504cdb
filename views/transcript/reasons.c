// Axioms, refutations and arguments as parts of a transcript.
#include "views/explain/explain.h"
#include "views/superposition/superposition.h"
#include "views/transcript/document.h"

static Words number_words(Transcript *transcript, const char *lead, uint32_t number) {
    text_printf(&transcript->words, STYLE_NUMBER, "%s%u", lead, number);
    return words_keep(transcript);
}

static Entry axiom_entry(Transcript *transcript, AxiomId axiom, Words label) {
    Entry entry = {.label = label, .is_given = true};
    show_expr(&transcript->words, &transcript->view, kb_expr(transcript->view.kb, axiom));
    entry.body = words_keep(transcript);
    show_source(&transcript->words, &transcript->view, axiom);
    entry.note = words_keep(transcript);
    return entry;
}

Status axioms_add(Transcript *transcript, IdSpan axioms) {
    TRY(section_begin(transcript, SECTION_LIST, "Axioms"));
    VEC_EACH (const AxiomId, axiom, &axioms)
        TRY(entry_add(transcript,
                      axiom_entry(transcript, *axiom, number_words(transcript, "A", *axiom + 1))));
    if (axioms.count > 0)
        return STATUS_OK;
    return entry_add(transcript, (Entry){.body = words_of(transcript, STYLE_DIM, "none")});
}

Status transcript_add_problem(Transcript *transcript, const Problem *problem) {
    Text *words = &transcript->words;
    if (problem->question.axiom == EXPR_NONE && !problem->question.query) {
        text_put(words, STYLE_PLAIN, "Are these axioms consistent?");
    } else {
        text_put(words, STYLE_PLAIN, "Does ");
        show_conclusion(words, &transcript->view, &problem->question);
        text_put(words, STYLE_PLAIN, " follow?");
    }
    transcript_entitle(transcript);
    return axioms_add(transcript, problem->axioms);
}

Status closure_entry_add(Transcript *transcript, const Saturation *run, ClosureId closure,
                         uint32_t step, Map *entry_of) {
    Text *words = &transcript->words;
    const Closure *record = saturation_closure(run, closure);
    const uint32_t count = record->premise_count;
    Entry entry = {
        .label = number_words(transcript, "", closure + 1), .step = step, .is_given = count == 0};
    show_closure_type(words, record);
    entry.tag = words_keep(transcript);
    show_closure(words, &transcript->view, run, closure);
    entry.body = words_keep(transcript);
    show_closure_origin(words, &transcript->view, run, closure);
    entry.note = words_keep(transcript);
    if (count > 0)
        entry.rule = words_of(transcript, STYLE_DIM, closure_rule_name(record));
    if (wants_details(transcript)) {
        const View view = detail_view(transcript);
        entry.first_detail = words->lines.count;
        show_closure_inference(words, &view, run, closure);
        entry.end_detail = words->lines.count;
    }
    TRY(entry_add(transcript, entry));
    for (uint32_t i = 0; i < count; i++)
        TRY(entry_tie(transcript, last_entry(transcript),
                      (Tie){.to = map_get(entry_of, shown_premise(record, i))}));
    return map_put(transcript->arena, entry_of, closure, last_entry(transcript));
}

Status legend_add(Transcript *transcript, const Saturation *run, IdSpan closures) {
    const Words first = transcript->words.lines.count;
    show_legend(&transcript->words, &transcript->view, run, closures);
    return prose_add(transcript, first);
}

static Status begin_steps(Transcript *transcript) {
    TRY(section_begin(transcript, SECTION_STEPS, "Step by step"));
    VEC_LAST(&transcript->sections).repeats = true;
    return STATUS_OK;
}

Status transcript_add_refutation(Transcript *transcript, const Saturation *run,
                                 const Question *claim) {
    Text *words = &transcript->words;
    Ids closures = {0};
    Map entry_of = {0};
    text_put(words, STYLE_PLAIN, "A proof by refutation");
    transcript_entitle(transcript);
    const Words first = words->lines.count;
    if (claim->query || claim->axiom != EXPR_NONE) {
        text_put(words, STYLE_PLAIN, "Denying ");
        show_conclusion(words, &transcript->view, claim);
        text_put(words, STYLE_PLAIN, " leads to □");
    } else {
        text_put(words, STYLE_PLAIN, "The axioms lead to □, and so are inconsistent");
    }
    text_put(words, STYLE_DIM, " (proof checked).\n");
    TRY(prose_add(transcript, first));
    TRY(begin_steps(transcript));
    TRY(closure_ancestors(transcript->arena, run, saturation_refutation(run), &closures));
    VEC_EACH (const ClosureId, closure, &closures) {
        const bool is_derived = saturation_closure(run, *closure)->premise_count > 0;
        TRY(closure_entry_add(transcript, run, *closure, is_derived ? transcript->last_step + 1 : 0,
                              &entry_of));
    }
    TRY(proof_add(transcript, last_entry(transcript), false));
    return legend_add(transcript, run, ids_span(&closures));
}

typedef struct ArgumentWriter {
    Transcript *transcript;
    const Argument *argument;
    const EngineOptions *options;
    Map entry_of_axiom, entry_of_step;
    uint32_t lines;
} ArgumentWriter;

static EntryId entry_of_reason(const ArgumentWriter *writer, const Reason *reason) {
    return reason->axiom != AXIOM_NONE ? map_get(&writer->entry_of_axiom, reason->axiom)
                                       : map_get(&writer->entry_of_step, reason->step);
}

// The closures beneath a step.
static Status open_step(const ArgumentWriter *writer, const ArgumentStep *step, Entry *entry) {
    Transcript *transcript = writer->transcript;
    const Theory premises = theory_of(transcript->view.kb->store, &step->premises);
    View view = detail_view(transcript);
    view.unsourced = "assumed";
    entry->first_detail = transcript->words.lines.count;
    VEC_EACH (const Denial, denial, &step->goal.denials) {
        Saturation *run;
        TRY(try_refuting(&premises, denial, writer->options, transcript->task, &run));
        if (!run)
            break;
        text_put(&transcript->words, STYLE_PLAIN, "Its denial contradicts these reasons:\n");
        show_refutation(&transcript->words, &view, run);
        saturation_close(run);
    }
    entry->end_detail = transcript->words.lines.count;
    return STATUS_OK;
}

// The label of a reason's entry.
static uint32_t line_of_reason(const ArgumentWriter *writer, const Reason *reason) {
    return entry_of_reason(writer, reason) + writer->lines - writer->transcript->entries.count;
}

static Status add_reasoning(const ArgumentWriter *writer, const ArgumentStep *step, Entry *entry) {
    Transcript *transcript = writer->transcript;
    Reasoning reasoning;
    TRY(reasoning_of(&transcript->view, step, &reasoning));
    VEC_EACH (const ReasoningLine, line, &reasoning) {
        Inset inset = {.depth = line->depth};
        TRY(task_spend(transcript->task, 10));
        text_add_line(&transcript->words, &line->words, &line->words.open);
        inset.body = words_keep(transcript);
        VEC_EACH (const uint32_t, premise, &line->premises)
            text_printf(&transcript->words, STYLE_DIM, "%s%u",
                        premise == line->premises.at ? "by " : ", ",
                        line_of_reason(writer, &step->reasons.at[*premise]));
        inset.note = line->premises.count ? words_keep(transcript) : WORDS_NONE;
        TRY(VEC_PUSH(transcript->arena, &entry->reasoning, inset));
    }
    return STATUS_OK;
}

static Status conclude_step(ArgumentWriter *writer, uint32_t id) {
    Transcript *transcript = writer->transcript;
    const ArgumentStep *step = &writer->argument->steps.at[id];
    Entry entry = {.label = number_words(transcript, "", ++writer->lines),
                   .step = transcript->last_step + 1};
    show_conclusion(&transcript->words, &transcript->view, &step->conclusion);
    entry.body = words_keep(transcript);
    if (step->checked)
        entry.rule = words_of(transcript, STYLE_DIM, step_rule_name(step->rule));
    show_step_rule(&transcript->words, step);
    VEC_EACH (const Reason, reason, &step->reasons) {
        const Tie tie = {.to = entry_of_reason(writer, reason)};
        TRY(VEC_PUSH(transcript->arena, &entry.ties, tie));
        text_printf(&transcript->words, STYLE_DIM, "%s%u", entry.ties.count > 1 ? ", " : ", from ",
                    line_of_reason(writer, reason));
    }
    entry.note = words_keep(transcript);
    if (!step->plain)
        TRY(add_reasoning(writer, step, &entry));
    if (wants_details(transcript) && step->checked)
        TRY(open_step(writer, step, &entry));
    TRY(entry_add(transcript, entry));
    return map_put(transcript->arena, &writer->entry_of_step, id, last_entry(transcript));
}

// Each step comes after its reasons. A link is a step, and how many of its reasons were seen to.
static Status add_steps(ArgumentWriter *writer) {
    Transcript *transcript = writer->transcript;
    Links stack = {0};
    TRY(VEC_PUSH(transcript->arena, &stack, (Link){0, 0}));
    while (stack.count > 0) {
        Link *top = &VEC_LAST(&stack);
        const ArgumentStep *step = &writer->argument->steps.at[top->from];
        if (top->to == step->reasons.count) {
            TRY(conclude_step(writer, VEC_POP(&stack).from));
            continue;
        }
        const Reason *reason = &step->reasons.at[top->to++];
        if (entry_of_reason(writer, reason) != ID_NONE)
            continue;
        if (reason->axiom == AXIOM_NONE) {
            TRY(VEC_PUSH(transcript->arena, &stack, (Link){reason->step, 0}));
            continue;
        }
        const Words label = number_words(transcript, "", ++writer->lines);
        TRY(entry_add(transcript, axiom_entry(transcript, reason->axiom, label)));
        TRY(map_put(transcript->arena, &writer->entry_of_axiom, reason->axiom,
                    last_entry(transcript)));
    }
    return STATUS_OK;
}

Status transcript_add_argument(Transcript *transcript, const Argument *argument,
                               const EngineOptions *options) {
    Text *words = &transcript->words;
    show_finding(words, &transcript->view, &argument->steps.at[0].conclusion, true);
    transcript_entitle(transcript);
    const Words first = words->lines.count;
    text_put(words, STYLE_PLAIN, "This rests on ");
    text_count(words, STYLE_PLAIN, argument->axioms.count, "axiom", NULL);
    text_put(words, argument->checked ? STYLE_DIM : STYLE_NOTICE,
             argument->checked ? " (proof checked).\n" : " (no checked proof was found).\n");
    show_vacuity(words, &transcript->view, argument);
    TRY(prose_add(transcript, first));
    TRY(begin_steps(transcript));
    TRY(add_steps(
        &(ArgumentWriter){.transcript = transcript, .argument = argument, .options = options}));
    return proof_add(transcript, last_entry(transcript), false);
}
