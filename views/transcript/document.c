#include "views/transcript/document.h"

#include <utf8proc.h>

enum {
    UNWRAPPED_WIDTH = 1 << 28,
    DETAIL_WIDTH = 88,
    MOST_DETAILED_ENTRIES = 5000,
    TICKS_PER_ENTRY = 10
};

Status transcript_open(const View *view, Task *task, TranscriptOptions options,
                       Transcript **transcript) {
    Transcript *opened;
    TRY(NEW(view->scratch, opened, 1));
    *opened = (Transcript){.arena = view->scratch,
                           .task = task,
                           .view = *view,
                           .options = options,
                           .words = text_new(view->scratch, options.ascii)};
    opened->view.ascii = options.ascii;
    opened->view.width = UNWRAPPED_WIDTH;
    opened->view.task = opened->words.task = task;
    text_end_line(&opened->words); // WORDS_NONE
    *transcript = opened;
    return opened->words.status;
}

bool wants_details(const Transcript *transcript) {
    return transcript->options.detailed &&
           VEC_LAST(&transcript->sections).entries.count < MOST_DETAILED_ENTRIES;
}

View detail_view(const Transcript *transcript) {
    View view = transcript->view;
    view.width = DETAIL_WIDTH;
    return view;
}

Words words_keep(Transcript *transcript) {
    if (transcript->words.open.span_count == 0)
        return WORDS_NONE;
    text_end_line(&transcript->words);
    return transcript->words.lines.count - 1;
}

Words words_of(Transcript *transcript, unsigned style, const char *string) {
    text_put(&transcript->words, style, string);
    return words_keep(transcript);
}

void transcript_entitle(Transcript *transcript) {
    const Words title = words_keep(transcript);
    if (transcript->title == WORDS_NONE)
        transcript->title = title;
}

Status section_begin(Transcript *transcript, SectionKind kind, const char *heading) {
    const Section section = {.kind = kind, .heading = words_of(transcript, STYLE_PLAIN, heading)};
    TRY(transcript->words.status);
    return VEC_PUSH(transcript->arena, &transcript->sections, section);
}

Status entry_add(Transcript *transcript, Entry entry) {
    TRY(transcript->words.status);
    TRY(task_spend(transcript->task, TICKS_PER_ENTRY));
    transcript->last_step = MAX_OF(transcript->last_step, entry.step);
    TRY(VEC_PUSH(transcript->arena, &transcript->entries, entry));
    return VEC_PUSH(transcript->arena, &VEC_LAST(&transcript->sections).entries,
                    last_entry(transcript));
}

Status entry_tie(Transcript *transcript, EntryId from, Tie tie) {
    if (tie.to == ID_NONE) // a premise that the account leaves out
        return STATUS_OK;
    return VEC_PUSH(transcript->arena, &transcript->entries.at[from].ties, tie);
}

Status prose_add(Transcript *transcript, Words first) {
    const Words end = transcript->words.lines.count;
    if (first < end)
        TRY(section_begin(transcript, SECTION_PROSE, ""));
    for (Words line = first; line < end; line++)
        TRY(entry_add(transcript, (Entry){.body = line}));
    return transcript->words.status;
}

Status transcript_add_remark(Transcript *transcript, const char *remark) {
    const Words first = transcript->words.lines.count;
    text_printf(&transcript->words, STYLE_PLAIN, "%s\n", remark);
    if (transcript->title != WORDS_NONE)
        return prose_add(transcript, first);
    transcript->title = first;
    return transcript->words.status;
}

static bool is_heading(const Text *text, const Line *line) {
    for (uint32_t i = 0; i < line->span_count; i++)
        if ((text->spans.at[line->first_span + i].style & STYLE_MEANING_MASK) != STYLE_HEADING)
            return false;
    return line->span_count > 0;
}

Status transcript_add_screen(Transcript *transcript, const Text *screen) {
    bool open = false;
    VEC_EACH (const Line, line, &screen->lines) {
        const bool heads = is_heading(screen, line) && line != &VEC_LAST(&screen->lines);
        if (line->width == 0) {
            open = open && VEC_LAST(&transcript->sections).entries.count == 0;
            continue;
        }
        TRY(open && !heads ? STATUS_OK : section_begin(transcript, SECTION_SCREEN, ""));
        open = true;
        text_add_line(&transcript->words, screen, line);
        if (heads)
            VEC_LAST(&transcript->sections).heading = words_keep(transcript);
        else
            TRY(entry_add(transcript, (Entry){.body = words_keep(transcript)}));
    }
    return transcript->words.status;
}

Status proof_add(Transcript *transcript, EntryId root, bool repeats) {
    BitSet seen = {0};
    TRY(section_begin(transcript, SECTION_PROOF, "Proof tree"));
    Section *section = &VEC_LAST(&transcript->sections);
    section->repeats = repeats;
    TRY(VEC_PUSH(transcript->arena, &section->entries, root));
    for (uint32_t i = 0; i < section->entries.count; i++)
        VEC_EACH (const Tie, tie, &transcript->entries.at[section->entries.at[i]].ties) {
            TRY(task_tick(transcript->task));
            if (!bitset_has(&seen, tie->to))
                TRY(VEC_PUSH(transcript->arena, &section->entries, tie->to));
            TRY(bitset_add(transcript->arena, &seen, tie->to));
        }
    ids_sort(section->entries.at, section->entries.count);
    assert(VEC_LAST(&section->entries) == root);
    return STATUS_OK;
}

void words_show(Text *text, const Transcript *transcript, Words words) {
    text_add_line(text, &transcript->words, &transcript->words.lines.at[words]);
}

void words_plain(const Transcript *transcript, Words words, Buffer *plain) {
    size_t length;
    const char *bytes = line_bytes(&transcript->words, &transcript->words.lines.at[words], &length);
    buffer_add(plain, bytes, length);
}

Letters letters_of(const Transcript *transcript, Words words, Buffer *out) {
    const Line *line = &transcript->words.lines.at[words];
    return (Letters){.text = &transcript->words,
                     .span = line->first_span,
                     .end_span = line->first_span + line->span_count,
                     .status = &out->status};
}

bool letters_next(Letters *letters) {
    while (letters->span < letters->end_span && *letters->status == STATUS_OK) {
        const Span *span = &letters->text->spans.at[letters->span];
        const uint32_t left = span->length - letters->offset;
        const char *bytes = span_bytes(letters->text, span) + letters->offset;
        const bool is_ours = !(span->style & STYLE_VERBATIM);
        if (left == 0) {
            letters->span++;
            letters->offset = 0;
        } else if (is_ours &&
                   (letters->lowered ? *bytes == '}' : left > 1 && memcmp(bytes, "_{", 2) == 0)) {
            letters->offset += letters->lowered ? 1 : 2;
            letters->lowered = !letters->lowered;
        } else {
            const utf8proc_ssize_t taken =
                utf8proc_iterate((const utf8proc_uint8_t *)bytes, left, &letters->character);
            assert(taken > 0); // a Text holds no stray bytes
            letters->bytes = bytes;
            letters->length = (uint32_t)taken;
            letters->style = span->style;
            letters->offset += letters->length;
            letters->done += letters->length;
            *letters->status = check_long_line(letters->text->task, letters->done - letters->length,
                                               letters->done);
            return true;
        }
    }
    return false;
}
