// The log of any calculus as numbered steps. The lines of its view make the entries; where the
// run knows an item's premises, the entries are tied to them.
#include "views/concepts/concepts.h"
#include "views/datalog/datalog.h"
#include "views/transcript/document.h"

enum { LEAST_NOTE_COLUMN = 24 };

typedef struct LogWriter {
    Transcript *transcript;
    const RunLog *run_log;
    Text lines; // of the present event
    uint32_t event, step;
    Map entry_of; // by closure, concept or fact
    EntryId contradiction;
    Ids closures;
} LogWriter;

// Views set a note off by two or more spaces that lead well to the right.
static size_t before_gap(const Span *span, const char *bytes, size_t length, uint32_t column) {
    for (size_t i = 0, end; i < length && !(span->style & STYLE_VERBATIM); i = end + 1) {
        for (end = i; end < length && bytes[end] == ' ';)
            end++;
        if (end - i > 1 && column + end >= LEAST_NOTE_COLUMN)
            return i;
    }
    return length;
}

// Takes the next cell off the front of a line.
static Words take_cell(LogWriter *writer, Line *line, uint32_t *offset, bool to_the_end) {
    Text *words = &writer->transcript->words;
    for (; line->span_count > 0; line->span_count--, line->first_span++, *offset = 0) {
        const Span *span = &writer->lines.spans.at[line->first_span];
        const char *bytes = span_bytes(&writer->lines, span);
        while (words->open.span_count == 0 && *offset < span->length && bytes[*offset] == ' ')
            ++*offset;
        const size_t rest = span->length - *offset;
        const size_t length =
            to_the_end ? rest : before_gap(span, bytes + *offset, rest, words->open.width);
        text_add(words, span->style, bytes + *offset, length);
        *offset += (uint32_t)length;
        if (length < rest)
            break;
    }
    return words_keep(writer->transcript);
}

static bool is_numbered(const LogWriter *writer, const Line *line) {
    return line->span_count > 0 && writer->lines.spans.at[line->first_span].style == STYLE_NUMBER;
}

static Status tell_line(LogWriter *writer, Line line) {
    Entry entry = {.step = writer->step};
    uint32_t offset = 0;
    if (is_numbered(writer, &line)) {
        Line number = {.first_span = line.first_span++, .span_count = 1};
        line.span_count--;
        entry.label = take_cell(writer, &number, &offset, true);
    }
    entry.body = take_cell(writer, &line, &offset, false);
    entry.note = take_cell(writer, &line, &offset, true);
    TRY(writer->transcript->words.status);
    return entry.body == WORDS_NONE ? STATUS_OK : entry_add(writer->transcript, entry);
}

static Status tell_lines(LogWriter *writer) {
    VEC_EACH (const Line, line, &writer->lines.lines)
        TRY(tell_line(writer, *line));
    return STATUS_OK;
}

static void note_deletion(LogWriter *writer, uint32_t item) {
    const EntryId entry = map_get(&writer->entry_of, item);
    if (entry != ID_NONE)
        writer->transcript->entries.at[entry].deleting_step = MAX_OF(writer->step, 1);
}

static Status tell_reuse(LogWriter *writer, ClosureId closure) {
    Transcript *transcript = writer->transcript;
    text_printf(&transcript->words, STYLE_DIM, "The definition %u is reused.", closure + 1);
    return entry_add(transcript, (Entry){.body = words_keep(transcript), .step = writer->step});
}

static Status tell_closures(LogWriter *writer) {
    const Saturation *run = writer->run_log->run;
    const SaturationEvent *event = saturation_event(run, writer->event);
    VEC_EACH (const Line, line, &writer->lines.lines) {
        const ClosureId closure = line->subject.id;
        if (!is_numbered(writer, line)) {
            TRY(tell_line(writer, *line));
            continue;
        }
        if (map_get(&writer->entry_of, closure) != ID_NONE) {
            TRY(tell_reuse(writer, closure));
            continue;
        }
        TRY(closure_entry_add(writer->transcript, run, closure, writer->step, &writer->entry_of));
        TRY(VEC_PUSH(writer->transcript->arena, &writer->closures, closure));
        if (closure == saturation_refutation(run))
            writer->contradiction = last_entry(writer->transcript);
    }
    if (event->kind == SATURATION_DELETION || event->kind == SATURATION_DECOMPOSITION)
        note_deletion(writer, event->closure);
    return STATUS_OK;
}

static Status tell_concept(LogWriter *writer) {
    Transcript *transcript = writer->transcript;
    const ConceptsEvent *event =
        &((const ConceptsRun *)writer->run_log->run)->events.at[writer->event];
    const EntryId entry = transcript->entries.count;
    TRY(tell_lines(writer));
    if (event->kind == CONCEPTS_EVENT_DELETION)
        note_deletion(writer, event->concept);
    if (event->concept == ID_NONE ||
        (event->kind != CONCEPTS_EVENT_INPUT && event->kind != CONCEPTS_EVENT_INFERENCE))
        return STATUS_OK;
    if (event->conclusion.count == 0)
        writer->contradiction = entry;
    transcript->entries.at[entry].is_given = event->kind == CONCEPTS_EVENT_INPUT;
    if (event->kind == CONCEPTS_EVENT_INFERENCE)
        transcript->entries.at[entry].rule =
            words_of(transcript, STYLE_DIM, concepts_rule_name(event->inference.rule));
    for (size_t i = 0; event->kind != CONCEPTS_EVENT_INPUT && i < 2; i++)
        TRY(entry_tie(transcript, entry,
                      (Tie){.to = map_get(&writer->entry_of, event->inference.premises[i])}));
    return map_put(transcript->arena, &writer->entry_of, event->concept, entry);
}

static Status tell_fact(LogWriter *writer, const Database *database, DatalogFactId id) {
    Transcript *transcript = writer->transcript;
    const DatalogTrace *trace = datalog_trace(database);
    const DatalogFact *fact = &trace->facts.at[id];
    Entry entry = {.step = writer->step, .is_given = fact->reason == DATALOG_GIVEN};
    if (fact->reason == DATALOG_POSSIBLE)
        return STATUS_OK;
    text_printf(&transcript->words, STYLE_NUMBER, "%u", writer->entry_of.count + 1);
    entry.label = words_keep(transcript);
    show_datalog_fact(&transcript->words, &transcript->view, database, fact);
    entry.body = words_keep(transcript);
    show_datalog_reason(&transcript->words, &transcript->view, database, fact);
    entry.note = words_keep(transcript);
    TRY(entry_add(transcript, entry));
    for (uint32_t i = 0; i < fact->premise_count; i++)
        TRY(entry_tie(
            transcript, last_entry(transcript),
            (Tie){.to = map_get(&writer->entry_of, trace->links.at[fact->first_premise + i])}));
    return map_put(transcript->arena, &writer->entry_of, id, last_entry(transcript));
}

// On the screen a round is cut short, so only its headline is taken from there.
static Status tell_round(LogWriter *writer) {
    Transcript *transcript = writer->transcript;
    const void *run = writer->run_log->run;
    const Database *database = datalog_run_database(run);
    const DatalogEvent *event = datalog_run_event(run, writer->event);
    TRY(tell_line(writer, writer->lines.lines.at[0]));
    for (uint32_t i = event->first_fact; i < event->end_fact; i++)
        TRY(tell_fact(writer, database, datalog_run_facts(run).at[i]));
    for (uint32_t i = event->first_instance; i < event->end_instance; i++) {
        show_ground_rule(&transcript->words, &transcript->view, database,
                         &datalog_trace(database)->instances.at[i]);
        TRY(entry_add(transcript, (Entry){.body = words_keep(transcript), .step = writer->step}));
    }
    return STATUS_OK;
}

static void explain_entry(const LogWriter *writer, Entry *entry) {
    Text *words = &writer->transcript->words;
    const View view = detail_view(writer->transcript);
    if (entry->end_detail != WORDS_NONE)
        return;
    entry->first_detail = words->lines.count;
    writer->run_log->view->explain_event(words, &view, writer->run_log->run, writer->event);
    entry->end_detail = words->lines.count;
}

static Status tell_event(LogWriter *writer) {
    Transcript *transcript = writer->transcript;
    const CalculusView *view = writer->run_log->view;
    const EventInfo info = view->event_info(writer->run_log->run, writer->event);
    const EntryId first = transcript->entries.count;
    TRY(task_tick(transcript->task));
    if (info.routine && !transcript->options.all)
        return STATUS_OK;
    writer->step = info.step;
    text_clear(&writer->lines);
    view->show_event(&writer->lines, &transcript->view, writer->run_log->run, writer->event);
    TRY(writer->lines.status);
    TRY(view == &superposition_view ? tell_closures(writer)
        : view == &concepts_view    ? tell_concept(writer)
        : view == &datalog_view     ? tell_round(writer)
                                    : tell_lines(writer));
    if (wants_details(transcript) && first < transcript->entries.count)
        explain_entry(writer, &transcript->entries.at[first]);
    return STATUS_OK;
}

static Status add_suppositions(Transcript *transcript, const Theory *theory) {
    VEC_EACH (const Statement, statement, theory) {
        if (statement->origin != AXIOM_NONE)
            continue;
        show_statement(&transcript->words, &transcript->view, statement);
        Entry entry = {.body = words_keep(transcript)};
        entry.note = words_of(transcript, STYLE_DIM, "supposed, to deny the question");
        TRY(entry_add(transcript, entry));
    }
    return STATUS_OK;
}

static const char *title_of(const CalculusView *view) {
    return view == &superposition_view ? "A derivation by basic superposition"
           : view == &concepts_view    ? "A derivation in the DL calculus"
           : view == &datalog_view     ? "An evaluation of the datalog program"
                                       : "The fixpoint of the dominoes";
}

Status transcript_add_derivation(Transcript *transcript, const RunLog *run_log) {
    LogWriter writer = {.transcript = transcript,
                        .run_log = run_log,
                        .lines = view_text(&transcript->view),
                        .contradiction = ID_NONE};
    const RunState state = run_log->calculus->state(run_log->run);
    TRY(transcript_add_remark(transcript, title_of(run_log->view)));
    TRY(axioms_add(transcript, run_log->problem.axioms));
    TRY(add_suppositions(transcript, &run_log->theory));
    TRY(section_begin(transcript, SECTION_STEPS, "Derivation"));
    for (; writer.event < state.events; writer.event++)
        TRY(tell_event(&writer));
    if (run_log->view == &superposition_view)
        TRY(legend_add(transcript, run_log->run, ids_span(&writer.closures)));
    TRY(section_begin(transcript, SECTION_PROSE, ""));
    text_append(&transcript->words, run_log->standing);
    TRY(entry_add(transcript, (Entry){.body = words_keep(transcript), .step = state.steps}));
    return writer.contradiction == ID_NONE ? STATUS_OK
                                           : proof_add(transcript, writer.contradiction, true);
}
