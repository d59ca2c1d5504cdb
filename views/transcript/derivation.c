// The log of any calculus as numbered steps. The lines of its view make the entries; where the
// run knows an item's premises, the entries are tied to them.
#include "views/concepts/concepts.h"
#include "views/datalog/datalog.h"
#include "views/transcript/document.h"

enum { LEAST_NOTE_COLUMN = 24 };

typedef struct Teller {
    Transcript *transcript;
    const Chronicle *chronicle;
    Text lines; // of the present event
    uint32_t event, step;
    Map entry_of; // by closure, concept or fact
    EntryId contradiction;
    Ids closures;
} Teller;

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
static Words take_cell(Teller *teller, Line *line, uint32_t *offset, bool to_the_end) {
    Text *words = &teller->transcript->words;
    for (; line->span_count > 0; line->span_count--, line->first_span++, *offset = 0) {
        const Span *span = &teller->lines.spans.at[line->first_span];
        const char *bytes = span_bytes(&teller->lines, span);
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
    return words_keep(teller->transcript);
}

static bool is_numbered(const Teller *teller, const Line *line) {
    return line->span_count > 0 && teller->lines.spans.at[line->first_span].style == STYLE_NUMBER;
}

static Status tell_line(Teller *teller, Line line) {
    Entry entry = {.step = teller->step};
    uint32_t offset = 0;
    if (is_numbered(teller, &line)) {
        Line number = {.first_span = line.first_span++, .span_count = 1};
        line.span_count--;
        entry.label = take_cell(teller, &number, &offset, true);
    }
    entry.body = take_cell(teller, &line, &offset, false);
    entry.note = take_cell(teller, &line, &offset, true);
    TRY(teller->transcript->words.status);
    return entry.body == WORDS_NONE ? STATUS_OK : entry_add(teller->transcript, entry);
}

static Status tell_lines(Teller *teller) {
    VEC_EACH (const Line, line, &teller->lines.lines)
        TRY(tell_line(teller, *line));
    return STATUS_OK;
}

static void note_deletion(Teller *teller, uint32_t item) {
    const EntryId entry = map_get(&teller->entry_of, item);
    if (entry != ID_NONE)
        teller->transcript->entries.at[entry].deleting_step = MAX_OF(teller->step, 1);
}

static Status tell_reuse(Teller *teller, ClosureId closure) {
    Transcript *transcript = teller->transcript;
    text_printf(&transcript->words, STYLE_DIM, "The definition %u is reused.", closure + 1);
    return entry_add(transcript, (Entry){.body = words_keep(transcript), .step = teller->step});
}

static Status tell_closures(Teller *teller) {
    const Saturation *run = teller->chronicle->run;
    const SaturationEvent *event = saturation_event(run, teller->event);
    VEC_EACH (const Line, line, &teller->lines.lines) {
        const ClosureId closure = line->subject.id;
        if (!is_numbered(teller, line)) {
            TRY(tell_line(teller, *line));
            continue;
        }
        if (map_get(&teller->entry_of, closure) != ID_NONE) {
            TRY(tell_reuse(teller, closure));
            continue;
        }
        TRY(closure_entry_add(teller->transcript, run, closure, teller->step, &teller->entry_of));
        TRY(VEC_PUSH(teller->transcript->arena, &teller->closures, closure));
        if (closure == saturation_refutation(run))
            teller->contradiction = last_entry(teller->transcript);
    }
    if (event->kind == SATURATION_DELETION || event->kind == SATURATION_DECOMPOSITION)
        note_deletion(teller, event->closure);
    return STATUS_OK;
}

static Status tell_concept(Teller *teller) {
    Transcript *transcript = teller->transcript;
    const ConceptsEvent *event =
        &((const ConceptsRun *)teller->chronicle->run)->events.at[teller->event];
    const EntryId entry = transcript->entries.count;
    TRY(tell_lines(teller));
    if (event->kind == CONCEPTS_EVENT_DELETION)
        note_deletion(teller, event->concept);
    if (event->concept == ID_NONE ||
        (event->kind != CONCEPTS_EVENT_INPUT && event->kind != CONCEPTS_EVENT_INFERENCE))
        return STATUS_OK;
    if (event->conclusion.count == 0)
        teller->contradiction = entry;
    transcript->entries.at[entry].is_given = event->kind == CONCEPTS_EVENT_INPUT;
    if (event->kind == CONCEPTS_EVENT_INFERENCE)
        transcript->entries.at[entry].rule =
            words_of(transcript, STYLE_DIM, concepts_rule_name(event->inference.rule));
    for (size_t i = 0; event->kind != CONCEPTS_EVENT_INPUT && i < 2; i++)
        TRY(entry_tie(transcript, entry,
                      (Tie){.to = map_get(&teller->entry_of, event->inference.premises[i])}));
    return map_put(transcript->arena, &teller->entry_of, event->concept, entry);
}

static Status tell_fact(Teller *teller, const Database *database, DatalogFactId id) {
    Transcript *transcript = teller->transcript;
    const DatalogTrace *trace = datalog_trace(database);
    const DatalogFact *fact = &trace->facts.at[id];
    Entry entry = {.step = teller->step, .is_given = fact->reason == DATALOG_GIVEN};
    if (fact->reason == DATALOG_POSSIBLE)
        return STATUS_OK;
    text_printf(&transcript->words, STYLE_NUMBER, "%u", teller->entry_of.count + 1);
    entry.label = words_keep(transcript);
    show_datalog_fact(&transcript->words, &transcript->view, database, fact);
    entry.body = words_keep(transcript);
    show_datalog_reason(&transcript->words, &transcript->view, database, fact);
    entry.note = words_keep(transcript);
    TRY(entry_add(transcript, entry));
    for (uint32_t i = 0; i < fact->premise_count; i++)
        TRY(entry_tie(
            transcript, last_entry(transcript),
            (Tie){.to = map_get(&teller->entry_of, trace->links.at[fact->first_premise + i])}));
    return map_put(transcript->arena, &teller->entry_of, id, last_entry(transcript));
}

// On the screen a round is cut short, so only its headline is taken from there.
static Status tell_round(Teller *teller) {
    Transcript *transcript = teller->transcript;
    const void *run = teller->chronicle->run;
    const Database *database = datalog_run_database(run);
    const DatalogEvent *event = datalog_run_event(run, teller->event);
    TRY(tell_line(teller, teller->lines.lines.at[0]));
    for (uint32_t i = event->first_fact; i < event->end_fact; i++)
        TRY(tell_fact(teller, database, datalog_run_facts(run).at[i]));
    for (uint32_t i = event->first_instance; i < event->end_instance; i++) {
        show_ground_rule(&transcript->words, &transcript->view, database,
                         &datalog_trace(database)->instances.at[i]);
        TRY(entry_add(transcript, (Entry){.body = words_keep(transcript), .step = teller->step}));
    }
    return STATUS_OK;
}

static void explain_entry(const Teller *teller, Entry *entry) {
    Text *words = &teller->transcript->words;
    const View view = detail_view(teller->transcript);
    if (entry->end_detail != WORDS_NONE)
        return;
    entry->first_detail = words->lines.count;
    teller->chronicle->view->explain_event(words, &view, teller->chronicle->run, teller->event);
    entry->end_detail = words->lines.count;
}

static Status tell_event(Teller *teller) {
    Transcript *transcript = teller->transcript;
    const CalculusView *view = teller->chronicle->view;
    const EventInfo info = view->event_info(teller->chronicle->run, teller->event);
    const EntryId first = transcript->entries.count;
    TRY(task_tick(transcript->task));
    if (info.routine && !transcript->options.all)
        return STATUS_OK;
    teller->step = info.step;
    text_clear(&teller->lines);
    view->show_event(&teller->lines, &transcript->view, teller->chronicle->run, teller->event);
    TRY(teller->lines.status);
    TRY(view == &superposition_view ? tell_closures(teller)
        : view == &concepts_view    ? tell_concept(teller)
        : view == &datalog_view     ? tell_round(teller)
                                    : tell_lines(teller));
    if (wants_details(transcript) && first < transcript->entries.count)
        explain_entry(teller, &transcript->entries.at[first]);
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

Status transcript_add_derivation(Transcript *transcript, const Chronicle *chronicle) {
    Teller teller = {.transcript = transcript,
                     .chronicle = chronicle,
                     .lines = view_text(&transcript->view),
                     .contradiction = ID_NONE};
    const RunState state = chronicle->calculus->state(chronicle->run);
    TRY(transcript_add_remark(transcript, title_of(chronicle->view)));
    TRY(axioms_add(transcript, chronicle->problem.axioms));
    TRY(add_suppositions(transcript, &chronicle->theory));
    TRY(section_begin(transcript, SECTION_STEPS, "Derivation"));
    for (; teller.event < state.events; teller.event++)
        TRY(tell_event(&teller));
    if (chronicle->view == &superposition_view)
        TRY(legend_add(transcript, chronicle->run, ids_span(&teller.closures)));
    TRY(section_begin(transcript, SECTION_PROSE, ""));
    text_append(&transcript->words, chronicle->standing);
    TRY(entry_add(transcript, (Entry){.body = words_keep(transcript), .step = state.steps}));
    return teller.contradiction == ID_NONE ? STATUS_OK
                                           : proof_add(transcript, teller.contradiction, true);
}
