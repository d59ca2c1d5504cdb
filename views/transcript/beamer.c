// Slides for LaTeX's beamer. Each step is an overlay, with its inference drawn beneath the steps.
#include "views/transcript/latex.h"

// In lines and characters.
enum { FRAME_LINES = 13, LINES_ABOVE_FIGURE = 7, FRAME_WIDTH = 72, SCREEN_WIDTH = 88 };
enum { MOST_PREMISES_DRAWN = 4, LONGEST_DRAWN = 130, FEWEST_GIVEN_APART = 4, LARGEST_TREE = 9 };

static const char head[] =
    "% Written by dlrepl, for pdflatex.\n"
    "\\documentclass[aspectratio=169,11pt]{beamer}\n"
    "\\usefonttheme[onlymath]{serif}\n"
    "\\setbeamertemplate{navigation symbols}{}\n"
    "\\setbeamertemplate{footline}{\\hfill\\insertframenumber\\quad\\vskip4pt}\n\n";

typedef struct Slides {
    const Transcript *transcript;
    const Section *section;
    Buffer *out;
    Buffer figures; // of the open frame
    bool open;
    uint32_t lines, overlays;
} Slides;

static void end_frame(Slides *slides) {
    if (!slides->open)
        return;
    if (slides->figures.length)
        buffer_printf(slides->out, "\\bigskip\n%s", slides->figures.bytes);
    buffer_put(slides->out, "\\end{frame}\n\n");
    buffer_truncate(&slides->figures, 0);
    slides->open = false;
}

// Goes on to a new frame unless so many more lines fit.
static void make_room(Slides *slides, uint32_t lines, uint32_t most) {
    const Section *section = slides->section;
    if (slides->lines + lines > most)
        end_frame(slides);
    if (!slides->open) {
        buffer_put(slides->out,
                   lines > FRAME_LINES ? "\\begin{frame}[t,shrink]" : "\\begin{frame}[t]");
        latex_argument(slides->transcript,
                       section->heading ? section->heading : slides->transcript->title,
                       slides->out);
        buffer_put(slides->out, section->kind == SECTION_SCREEN ? "\\footnotesize\n" : "\\small\n");
        latex_columns(slides->transcript, section, slides->out);
        slides->lines = slides->overlays = 0;
        slides->open = true;
    }
    slides->lines += lines;
}

static uint32_t lines_of(const Slides *slides, Words body, Words note) {
    const uint32_t width =
        words_width(slides->transcript, body) + words_width(slides->transcript, note) * 4 / 5;
    return 1 + width / (slides->section->kind == SECTION_SCREEN ? SCREEN_WIDTH : FRAME_WIDTH);
}

static Status put_still(Slides *slides, EntryId id) {
    const Entry *entry = &slides->transcript->entries.at[id];
    make_room(slides, lines_of(slides, entry->body, entry->note),
              FRAME_LINES + 2 * (slides->section->kind == SECTION_SCREEN));
    TRY(latex_entry(slides->transcript, slides->section->kind, id, slides->out));
    buffer_char(slides->out, '\n');
    return STATUS_OK;
}

static void put_numbered(const Transcript *transcript, EntryId id, Buffer *out) {
    const Entry *entry = &transcript->entries.at[id];
    buffer_put(out, "\\dlNumber");
    latex_argument(transcript, entry->label, out);
    buffer_char(out, '~');
    latex_words(transcript,
                words_width(transcript, entry->body) <= LONGEST_DRAWN ? entry->body : WORDS_NONE,
                out);
}

// The premises may stand on earlier frames, so they are written out again.
static void put_inference(Slides *slides, EntryId id) {
    const Transcript *transcript = slides->transcript;
    const Entry *entry = &transcript->entries.at[id];
    Buffer *out = &slides->figures;
    buffer_printf(out, "\\only<%u>{\\dlFigure{\\dlInfer", slides->overlays);
    latex_argument(transcript, entry->rule, out);
    buffer_put(out, "{\\begin{tabular}[b]{@{}l@{}}\n");
    VEC_EACH (const Tie, tie, &entry->ties) {
        buffer_put(out, "  ");
        put_numbered(transcript, tie->to, out);
        buffer_put(out, tie == &VEC_LAST(&entry->ties) ? "\n" : "\\\\\n");
    }
    buffer_put(out, "  \\end{tabular}}{\\alert{");
    put_numbered(transcript, id, out);
    buffer_put(out, "}}}}\n");
}

// The reasoning cites the premises by number, so they head its frame.
static Status put_reasoning(Slides *slides, EntryId id) {
    const Entry *entry = &slides->transcript->entries.at[id];
    end_frame(slides);
    for (uint32_t i = 0; i < entry->ties.count && entry->ties.count <= LINES_ABOVE_FIGURE; i++)
        TRY(put_still(slides, entry->ties.at[i].to));
    TRY(put_still(slides, id));
    VEC_EACH (const Inset, inset, &entry->reasoning) {
        TRY(task_tick(slides->transcript->task));
        make_room(slides, lines_of(slides, inset->body, inset->note) + (inset->depth > 4),
                  FRAME_LINES - 1);
        buffer_printf(slides->out, "\\uncover<%u->{", ++slides->overlays);
        latex_inset(slides->transcript, inset, slides->out);
        buffer_put(slides->out, "}\n");
    }
    end_frame(slides);
    return STATUS_OK;
}

// A remark comes together with the step that it is about.
static Status put_step(Slides *slides, EntryId id) {
    const Entry *entry = &slides->transcript->entries.at[id];
    const bool follows = entry_is_remark(entry) && id > 0 && entry[-1].step == entry->step;
    make_room(slides, lines_of(slides, entry->body, entry->note), LINES_ABOVE_FIGURE);
    slides->overlays += !follows || slides->overlays == 0;
    buffer_printf(slides->out, "\\uncover<%u->{", slides->overlays);
    TRY(latex_entry(slides->transcript, SECTION_STEPS, id, slides->out));
    buffer_put(slides->out, "}\n");
    if (entry->ties.count > 0 && entry->ties.count <= MOST_PREMISES_DRAWN)
        put_inference(slides, id);
    return entry->reasoning.count ? put_reasoning(slides, id) : STATUS_OK;
}

// How many entries begin at this one and belong to its step; 0 within a step.
static uint32_t step_length(const Slides *slides, uint32_t first) {
    const Ids *ids = &slides->section->entries;
    const Entry *entries = slides->transcript->entries.at;
    const uint32_t step = entries[ids->at[first]].step;
    uint32_t end = first;
    if (first > 0 && entries[ids->at[first - 1]].step == step)
        return 0;
    while (end < ids->count && entries[ids->at[end]].step == step)
        end++;
    return end - first;
}

static Status put_entries(Slides *slides) {
    const Ids *ids = &slides->section->entries;
    uint32_t still = 0;
    while (still < ids->count && (slides->section->kind != SECTION_STEPS ||
                                  slides->transcript->entries.at[ids->at[still]].step == 0))
        still++;
    if (slides->section->kind == SECTION_STEPS && still < FEWEST_GIVEN_APART)
        still = 0;
    for (uint32_t i = 0; i < ids->count; i++) {
        if (i >= still && ((i == still && still > 0) ||
                           slides->lines + step_length(slides, i) > LINES_ABOVE_FIGURE))
            end_frame(slides);
        TRY((i < still ? put_still : put_step)(slides, ids->at[i]));
    }
    return STATUS_OK;
}

static Status put_model(Slides *slides) {
    Tree tree;
    TRY(section_tree(slides->transcript, slides->section, &tree));
    VEC_EACH (const TreeLine, row, &tree.rows) {
        const Entry *entry = &slides->transcript->entries.at[row->node];
        TRY(task_tick(slides->transcript->task));
        make_room(slides, lines_of(slides, entry->body, entry->note), FRAME_LINES - 1);
        buffer_printf(slides->out, "\\uncover<%u->{", ++slides->overlays);
        latex_element(slides->transcript, row, slides->out);
        buffer_put(slides->out, "}\n");
    }
    return STATUS_OK;
}

// A section without a heading shares the frame of the one before, if that has no overlays.
static Status put_section(Slides *slides, const Section *section) {
    if (section->heading || slides->overlays > 0 || (slides->section && slides->section->heading))
        end_frame(slides);
    else if (slides->open)
        buffer_put(slides->out, "\\medskip\n");
    slides->section = section;
    if (section->kind != SECTION_PROOF)
        return section->kind == SECTION_MODEL ? put_model(slides) : put_entries(slides);
    if (section->entries.count > LARGEST_TREE) // its pieces would only repeat the steps
        return STATUS_OK;
    return latex_proof(slides->transcript, section, "\\begin{frame}{Proof tree}\n",
                       "\\end{frame}\n\n", slides->out);
}

// A line or two of introduction stand beneath the title. Returns how many sections that took.
static uint32_t put_title(const Transcript *transcript, Buffer *out) {
    const Section *first = transcript->sections.at;
    const bool introduces = transcript->sections.count > 1 && first->kind <= SECTION_SCREEN &&
                            !first->heading && first->entries.count <= 2;
    buffer_put(out, "\\begin{frame}\\centering{\\Large\\structure");
    latex_argument(transcript, transcript->title, out);
    buffer_put(out, "\\par}\\bigskip\n");
    for (uint32_t i = 0; introduces && i < first->entries.count; i++) {
        latex_argument(transcript, transcript->entries.at[first->entries.at[i]].body, out);
        buffer_put(out, "\\par\n");
    }
    buffer_put(out, "\\end{frame}\n\n");
    return introduces;
}

Status transcript_beamer(const Transcript *transcript, Buffer *out) {
    Buffer body = buffer_new(transcript->arena);
    Slides slides = {transcript, NULL, &body, buffer_new(transcript->arena), false, 0, 0};
    const uint32_t first = transcript->options.fragment ? 0 : put_title(transcript, &body);
    for (uint32_t i = first; i < transcript->sections.count; i++)
        TRY(put_section(&slides, &transcript->sections.at[i]));
    end_frame(&slides);
    TRY(slides.figures.status);
    return latex_wrap(transcript, head, &body, out);
}
