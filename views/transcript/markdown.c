// Markdown: the plain text in fenced blocks or, with mathematics, tables and lists.
#include "views/transcript/formula.h"

enum { LONGEST_OPEN_BLOCK = 40, BYTES_PER_TICK = 1000 };

// Code ends only at as many backticks as it began with.
static void put_code(const char *code, bool is_block, Buffer *out) {
    size_t longest = is_block ? 2 : 0;
    for (const char *run = code; (run = strchr(run, '`')); run += strspn(run, "`"))
        longest = MAX_OF(longest, strspn(run, "`"));
    const char *gap = is_block || longest == 0 ? "" : " ";
    for (size_t i = 0; i <= longest; i++)
        buffer_char(out, '`');
    buffer_put(out, is_block ? "text\n" : gap);
    buffer_put(out, code);
    buffer_put(out, gap);
    for (size_t i = 0; i <= longest; i++)
        buffer_char(out, '`');
}

static void put_verbatim(GlyphSpan text, Buffer *out) {
    for (const Glyph *glyph = text.at; glyph < text.end; glyph++)
        glyph_put(glyph, out);
}

// Names are code, in which a tracker sees no markup, @mention or #reference.
static void put_text(GlyphSpan text, Buffer *out) {
    Buffer code = buffer_new(out->arena);
    bool lowered = false;
    for (const Glyph *glyph = text.at; glyph <= text.end; glyph++) {
        const bool more = glyph < text.end, is_name = more && glyph->style & STYLE_VERBATIM;
        const bool lowers = more && glyph->lowered;
        if (code.length > 0 && (!is_name || lowered != lowers)) {
            put_code(code.bytes, false, out);
            buffer_truncate(&code, 0);
        }
        buffer_put(out, lowered == lowers ? "" : lowered ? "</sub>" : "<sub>");
        lowered = lowers;
        if (more && !is_name && glyph->character < 0x80 &&
            strchr("\\`*_[]<>|~&#$", glyph->character))
            buffer_char(out, '\\');
        if (more)
            glyph_put(glyph, is_name ? &code : out);
    }
    out->status = out->status == STATUS_OK ? code.status : out->status;
    arena_release(code.arena, code.bytes, code.capacity);
}

static void put_glyphs(GlyphSpan line, bool math, Buffer *out) {
    while (line.at < line.end && line.at->character == ' ')
        line.at++;
    const Glyph *unwritten = line.at;
    while (math && line.at < line.end) {
        const GlyphSpan formula = formula_at(line);
        if (formula.at < formula.end && formula_is_portable(formula)) {
            put_text((GlyphSpan){unwritten, formula.at}, out);
            buffer_char(out, '$');
            formula_put(formula, put_verbatim, out);
            buffer_char(out, '$');
            unwritten = formula.end;
        }
        for (line.at = formula.end; line.at < line.end && line.at++->character != ' ';)
            continue;
    }
    put_text((GlyphSpan){unwritten, line.end}, out);
}

// A gap on the screen becomes a wide space for every few columns.
static void put_screen_line(GlyphSpan line, Buffer *out) {
    GlyphSpan cell;
    for (uint32_t gap = 0, cells = 0; take_screen_cell(&line, &cell, &gap); gap = 0, cells++) {
        for (uint32_t i = 0; i < (cells ? 1 : gap / 2); i++)
            buffer_put(out, "&emsp;");
        buffer_put(out, gap ? " " : "");
        put_glyphs(cell, true, out);
    }
}

static Status put_words(const Transcript *transcript, Words words, bool of_screen, Buffer *out) {
    Arena arena = arena_new(transcript->arena->heap);
    const GlyphSpan line = glyphs_of(transcript, words, &arena, out);
    if (of_screen)
        put_screen_line(line, out);
    else
        put_glyphs(line, transcript->options.math, out);
    arena_free(&arena);
    return task_tick(transcript->task);
}

static Status put_after(const Transcript *transcript, const char *lead, Words words, Buffer *out) {
    buffer_put(out, words ? lead : "");
    return put_words(transcript, words, false, out);
}

static Status put_lines(const Transcript *transcript, const Section *section, Buffer *out) {
    VEC_EACH (const EntryId, id, &section->entries) {
        TRY(put_words(transcript, transcript->entries.at[*id].body, section->kind == SECTION_SCREEN,
                      out));
        buffer_put(out, *id == VEC_LAST(&section->entries) ? "\n" : "  \n");
    }
    return STATUS_OK;
}

static Status put_block(const Transcript *transcript, const Section *section, Buffer *out) {
    Text block;
    Buffer plain = buffer_new(transcript->arena);
    TRY(section_lay_out(transcript, section, &block));
    text_plain(&block, &plain);
    TRY(task_spend(transcript->task, plain.length / BYTES_PER_TICK));
    const bool folded = block.lines.count > LONGEST_OPEN_BLOCK;
    if (folded)
        buffer_printf(out, "<details><summary>%u lines</summary>\n\n", block.lines.count);
    put_code(buffer_string(&plain), true, out);
    buffer_put(out, folded ? "\n\n</details>\n" : "\n");
    return plain.status;
}

// In a table a bar ends the cell even within code.
static Status put_cell(const Transcript *transcript, Words words, Buffer *out) {
    Buffer cell = buffer_new(transcript->arena);
    TRY(put_words(transcript, words, false, &cell));
    buffer_char(out, ' ');
    for (size_t i = 0; i < cell.length; i++) {
        buffer_put(out, cell.bytes[i] == '|' && (i == 0 || cell.bytes[i - 1] != '\\') ? "\\" : "");
        buffer_char(out, cell.bytes[i]);
    }
    buffer_put(out, " |");
    arena_release(cell.arena, cell.bytes, cell.capacity);
    return cell.status;
}

static Status put_table(const Transcript *transcript, const Section *section, Buffer *out) {
    bool tagged = false;
    VEC_EACH (const EntryId, id, &section->entries)
        tagged |= transcript->entries.at[*id].tag != WORDS_NONE;
    buffer_put(out, tagged ? "| No. | Type | Formula | From |\n|--:|---|---|---|\n"
                           : "| No. | Formula | From |\n|--:|---|---|\n");
    VEC_EACH (const EntryId, id, &section->entries) {
        const Entry *entry = &transcript->entries.at[*id];
        buffer_char(out, '|');
        TRY(put_cell(transcript, entry->label, out));
        TRY(tagged ? put_cell(transcript, entry->tag, out) : STATUS_OK);
        TRY(put_cell(transcript, entry->body, out));
        TRY(put_cell(transcript, entry->note, out));
        buffer_char(out, '\n');
    }
    return STATUS_OK;
}

static Status put_item(const Transcript *transcript, const TreeLine *row, Buffer *out) {
    const Entry *entry = &transcript->entries.at[row->node];
    const bool whole = row->place == TREE_HERE;
    buffer_printf(out, "%*s- ", (int)(2 * row->depth), "");
    TRY(put_after(transcript, "", row->label, out));
    TRY(put_after(transcript, row->label ? " → " : "", entry->label, out));
    TRY(put_after(transcript, ": ", entry->body, out));
    TRY(put_after(transcript, " — ", whole ? entry->note : WORDS_NONE, out));
    buffer_printf(out, "%s%s\n", whole ? "" : " — ", row_reference(row));
    return STATUS_OK;
}

static Status put_reasoning(const Transcript *transcript, const Entry *entry, Buffer *out) {
    TRY(put_after(transcript, "\n", entry->label, out));
    TRY(put_after(transcript, ": ", entry->body, out));
    buffer_put(out, ", because:\n\n");
    VEC_EACH (const Inset, inset, &entry->reasoning) {
        buffer_printf(out, "%*s- ", (int)(2 * inset->depth), "");
        TRY(put_after(transcript, "", inset->body, out));
        TRY(put_after(transcript, " — ", inset->note, out));
        buffer_char(out, '\n');
    }
    return STATUS_OK;
}

static Status put_lists(const Transcript *transcript, const Section *section, Buffer *out) {
    Tree tree;
    TRY(section_tree(transcript, section, &tree));
    VEC_EACH (const TreeLine, row, &tree.rows)
        TRY(put_item(transcript, row, out));
    VEC_EACH (const EntryId, id, &section->entries)
        if (transcript->entries.at[*id].reasoning.count > 0)
            TRY(put_reasoning(transcript, &transcript->entries.at[*id], out));
    return STATUS_OK;
}

static Status put_section(const Transcript *transcript, const Section *section, Buffer *out) {
    if (section->heading != WORDS_NONE) {
        TRY(put_after(transcript, out->length ? "\n#### " : "#### ", section->heading, out));
        buffer_char(out, '\n');
    }
    if (section->entries.count == 0)
        return STATUS_OK;
    buffer_put(out, out->length ? "\n" : "");
    if (section->kind != SECTION_PROSE && !transcript->options.math)
        return put_block(transcript, section, out);
    return section->kind < SECTION_LIST    ? put_lines(transcript, section, out)
           : section->kind < SECTION_PROOF ? put_table(transcript, section, out)
                                           : put_lists(transcript, section, out);
}

Status transcript_markdown(const Transcript *transcript, Buffer *out) {
    if (!transcript->options.fragment) {
        TRY(put_after(transcript, "### ", transcript->title, out));
        buffer_char(out, '\n');
    }
    VEC_EACH (const Section, section, &transcript->sections)
        TRY(section->repeats ? STATUS_OK : put_section(transcript, section, out));
    return out->status;
}
