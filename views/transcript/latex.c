// A LaTeX article, which needs only the packages that every installation has.
#include "views/transcript/latex.h"

enum { WIDEST_CELL = 70 };

static const char head[] = "% Written by dlrepl, for pdflatex.\n"
                           "\\documentclass[a4paper]{article}\n"
                           "\\usepackage{amsmath,amssymb,graphicx}\n"
                           "\\setlength{\\textwidth}{17cm}\\setlength{\\oddsidemargin}{-0.54cm}\n"
                           "\\setlength{\\textheight}{24cm}\\setlength{\\topmargin}{-1.2cm}\n"
                           "\\setlength{\\parindent}{0pt}\\frenchspacing\\raggedright\n\n";

void latex_columns(const Transcript *transcript, const Section *section, Buffer *out) {
    uint32_t digits = 0;
    bool tagged = false;
    VEC_EACH (const EntryId, id, &section->entries) {
        digits = MAX_OF(digits, words_width(transcript, transcript->entries.at[*id].label));
        tagged |= transcript->entries.at[*id].tag != WORDS_NONE;
    }
    if (section->kind == SECTION_LIST || section->kind == SECTION_STEPS)
        buffer_printf(out, "\\dlColumns{%upt}{%dpt}\n", digits ? 20 + 5 * digits : 0,
                      tagged ? 36 : 0);
}

static void put_cell_text(GlyphSpan cell, Buffer *out) {
    const bool bold = (cell.at->style & STYLE_MEANING_MASK) == STYLE_HEADING &&
                      cell.at->style == cell.end[-1].style;
    buffer_put(out, bold ? "\\textbf{" : "");
    latex_glyphs(cell, out);
    buffer_put(out, bold ? "}" : "");
}

// Each cell but the last is as wide as it was on the screen, or wider.
static void put_screen_line(GlyphSpan line, Buffer *out) {
    GlyphSpan cell, next;
    uint32_t gap = 0;
    bool more = take_screen_cell(&line, &next, &gap);
    buffer_put(out, "\\dlLine{");
    if (more && gap > 0)
        buffer_printf(out, "\\dlCell{%u}{}", MIN_OF(gap, (uint32_t)WIDEST_CELL));
    while (more) {
        cell = next;
        gap = 0;
        for (const Glyph *glyph = cell.at; glyph < cell.end; glyph++)
            gap += glyph > cell.at && glyph->lowered && !glyph[-1].lowered ? (uint32_t)sizeof "_{}"
                                                                           : 1;
        more = take_screen_cell(&line, &next, &gap);
        const bool boxed = more && gap <= WIDEST_CELL;
        if (boxed)
            buffer_printf(out, "\\dlCell{%u}{", gap);
        put_cell_text(cell, out);
        buffer_put(out, boxed ? "}" : more ? "\\quad " : "");
    }
    buffer_put(out, "}");
}

// Rows are paragraphs, not a table, so that one of any length is broken across lines and pages.
Status latex_entry(const Transcript *transcript, SectionKind kind, EntryId id, Buffer *out) {
    const Entry *entry = &transcript->entries.at[id];
    const Words cells[] = {entry->label, entry->tag, entry->body, entry->note};
    Arena arena = arena_new(transcript->arena->heap);
    if (kind == SECTION_SCREEN) {
        put_screen_line(glyphs_of(transcript, entry->body, &arena, out), out);
    } else if (kind == SECTION_PROSE) {
        buffer_put(out, "\\noindent ");
        latex_words(transcript, entry->body, out);
        buffer_put(out, "\\par");
    } else {
        buffer_put(out, "\\dlRow");
        for (size_t i = 0; i < COUNT_OF(cells); i++)
            latex_argument(transcript, cells[i], out);
    }
    arena_free(&arena);
    return task_spend(transcript->task, 1 + words_width(transcript, entry->body) / 8);
}

void latex_inset(const Transcript *transcript, const Inset *inset, Buffer *out) {
    buffer_printf(out, "\\dlInset{%u}", MIN_OF(inset->depth, (uint32_t)DEEPEST_BRANCH));
    latex_argument(transcript, inset->body, out);
    latex_argument(transcript, inset->note, out);
}

void latex_element(const Transcript *transcript, const TreeLine *row, Buffer *out) {
    const Entry *entry = &transcript->entries.at[row->node];
    const bool whole = row->place == TREE_HERE;
    buffer_printf(out, "\\dlElement{%u}{", row->depth);
    latex_words(transcript, row->label, out);
    buffer_put(out, row->label ? " $\\rightarrow$ " : "");
    latex_words(transcript, entry->label, out);
    buffer_put(out, whole && entry->body ? ": " : "");
    latex_words(transcript, whole ? entry->body : WORDS_NONE, out);
    if (!whole || entry->note) {
        buffer_printf(out, "\\quad{\\footnotesize %s", row_reference(row));
        latex_words(transcript, whole ? entry->note : WORDS_NONE, out);
        buffer_char(out, '}');
    }
    buffer_char(out, '}');
}

static Status put_entries(const Transcript *transcript, const Section *section, Buffer *out) {
    latex_columns(transcript, section, out);
    VEC_EACH (const EntryId, id, &section->entries) {
        TRY(latex_entry(transcript, section->kind, *id, out));
        buffer_char(out, '\n');
        VEC_EACH (const Inset, inset, &transcript->entries.at[*id].reasoning) {
            TRY(task_tick(transcript->task));
            latex_inset(transcript, inset, out);
            buffer_char(out, '\n');
        }
    }
    return STATUS_OK;
}

static Status put_model(const Transcript *transcript, const Section *section, Buffer *out) {
    Tree tree;
    TRY(section_tree(transcript, section, &tree));
    VEC_EACH (const TreeLine, row, &tree.rows) {
        TRY(task_tick(transcript->task));
        latex_element(transcript, row, out);
        buffer_char(out, '\n');
    }
    return STATUS_OK;
}

// A fragment leaves the title and the sectioning to its document.
static Status put_section(const Transcript *transcript, const Section *section, Buffer *out) {
    const bool fragment = transcript->options.fragment;
    buffer_put(out, section->heading && !fragment ? "\n\\subsection*" : "\n\\medskip");
    if (section->heading) {
        buffer_put(out, fragment ? "\\noindent\\textbf" : "");
        latex_argument(transcript, section->heading, out);
        buffer_put(out, fragment ? "\\par\\nopagebreak" : "");
    }
    buffer_char(out, '\n');
    return section->kind == SECTION_PROOF   ? latex_proof(transcript, section, "", "", out)
           : section->kind == SECTION_MODEL ? put_model(transcript, section, out)
                                            : put_entries(transcript, section, out);
}

Status transcript_latex(const Transcript *transcript, Buffer *out) {
    Buffer body = buffer_new(transcript->arena);
    if (!transcript->options.fragment) {
        buffer_put(&body, "{\\Large ");
        latex_words(transcript, transcript->title, &body);
        buffer_put(&body, "\\par}\n");
    }
    VEC_EACH (const Section, section, &transcript->sections)
        TRY(put_section(transcript, section, &body));
    return latex_wrap(transcript, head, &body, out);
}
