// The formats of `export` that write a transcript, and `verify`.
#include "repl/transcript/topic.h"
#include "repl/transcript/transcript.h"
#include "views/dominoes/dominoes.h"

static Status export_document(Call *call, Topic *topic, TranscriptOptions options,
                              TranscriptWriter *write, Buffer *contents) {
    Transcript *transcript;
    TRY(topic_compose(call, topic, options, &transcript));
    return write(transcript, contents);
}

// Dominoes have no premises to point from; their graph is the OBDD.
static Status export_dot(Call *call, Topic *topic, Buffer *contents) {
    const Walk *walk = NULL;
    View view;
    if (topic->kind == TOPIC_PROBLEM)
        return task_fail(call->task, STATUS_UNSUPPORTED,
                         "a problem is no graph; dot draws a derivation, proof, explanation or "
                         "countermodel");
    if (topic->kind == TOPIC_DERIVATION)
        TRY(topic_walk(call, topic, &walk));
    if (!walk || walk->view != &dominoes_view)
        return export_document(call, topic, (TranscriptOptions){0}, transcript_dot, contents);
    TRY(call_view(call, &view));
    return write_domino_dot(&view, walk->run, call->task, contents);
}

static Status with_topic(Call *call, Status (*export)(Call *, Topic *, Buffer *),
                         Buffer *contents) {
    Topic topic;
    Status status = topic_open(call, &topic);
    if (status == STATUS_OK)
        status = export(call, &topic, contents);
    topic_close(call, &topic);
    return status;
}

// Takes a flag from wherever it stands in the call's rest.
static Status take_flag(Call *call, const char *flag, bool *given) {
    const size_t length = strlen(flag);
    const char *at = strstr(call->rest, flag);
    *given = at && at[-1] == ' ' && (at[length] == ' ' || at[length] == '\0');
    if (!*given)
        return STATUS_OK;
    Buffer line = buffer_new(call->scratch);
    buffer_printf(&line, "%.*s%s", (int)(at - 1 - call->line), call->line, at + length);
    TRY(line.status);
    call->rest = line.bytes + MIN_OF((size_t)(call->rest - call->line), line.length);
    call->rest += strspn(call->rest, " ");
    call->line = line.bytes;
    return STATUS_OK;
}

// The formats that people read can also hold what a command shows.
static Status write_readable(Call *call, TranscriptOptions options, TranscriptWriter *write,
                             Buffer *contents) {
    Transcript *transcript;
    Topic topic;
    TRY(take_flag(call, "--fragment", &options.fragment));
    TRY(write == transcript_markdown ? take_flag(call, "--math", &options.math) : STATUS_OK);
    options.ascii &= !options.math;
    const char *report = report_asked_for(call);
    if (report) {
        TRY(report_compose(call, report, options, &transcript));
        return write(transcript, contents);
    }
    Status status = topic_open(call, &topic);
    if (status == STATUS_OK)
        status = export_document(call, &topic, options, write, contents);
    topic_close(call, &topic);
    return status;
}

static Status write_text(Call *call, Buffer *contents) {
    return write_readable(call, (TranscriptOptions){.ascii = call->text->ascii}, transcript_text,
                          contents);
}

static Status write_markdown(Call *call, Buffer *contents) {
    return write_readable(call, (TranscriptOptions){.ascii = call->text->ascii},
                          transcript_markdown, contents);
}

static Status write_latex(Call *call, Buffer *contents) {
    return write_readable(call, (TranscriptOptions){0}, transcript_latex, contents);
}

static Status write_beamer(Call *call, Buffer *contents) {
    return write_readable(call, (TranscriptOptions){0}, transcript_beamer, contents);
}

static Status write_html(Call *call, Buffer *contents) {
    return write_readable(call, (TranscriptOptions){.detailed = true}, transcript_html, contents);
}

static Status write_dot(Call *call, Buffer *contents) {
    return with_topic(call, export_dot, contents);
}

static Status write_yaml(Call *call, Buffer *contents) {
    return with_topic(call, export_yaml, contents);
}

static Status write_tptp(Call *call, Buffer *contents) {
    return with_topic(call, export_tptp, contents);
}

static const Exporter exporters[] = {
    {"text", "what you looked at last, or what a command such as rules or check shows", write_text},
    {"markdown", "the same, to paste into an issue; with --math its formulas are TeX",
     write_markdown},
    {"latex", "the same for pdflatex; --fragment leaves out the document around it", write_latex},
    {"beamer", "the same as slides, which reveal one step at a time", write_beamer},
    {"html", "the same as one page to step through and fold", write_html},
    {"dot", "a derivation, proof, explanation or countermodel as a graph for Graphviz", write_dot},
    {"yaml", "the same for verify to check again", write_yaml},
    {"tptp", "the problem for a first-order prover; or its closures, or the proof", write_tptp},
};

static Status run_verify(Call *call) {
    const char *path;
    Buffer text = buffer_new(call->scratch);
    TRY(call_path(call, true, &path));
    TRY(call_end(call));
    TRY(load_string(call->task, path, &text));
    return call_verify(call, path, buffer_string(&text), text.length);
}

static const Command commands[] = {
    {"verify", "FILE", "check an exported proof or model again, without searching",
     "The file comes from export yaml. The proof checker redoes each step, and the model checker "
     "evaluates each axiom; the session's axioms play no part. What the file assumes is listed. A "
     "rejected file sets exit status 1.",
     "example decomposition\nrun\nexport yaml proof.yaml proof\nverify proof.yaml", COMPLETE_FILES,
     true, run_verify},
};

const CommandGroup transcript_commands = {"Transcripts", commands, COUNT_OF(commands), exporters,
                                          COUNT_OF(exporters)};
