// One page that needs no other file. Each line says at which step it comes, and the script shows
// the lines up to a step. Folding is the browser's own.
#include "views/transcript/html.h"

#include "views/transcript/document.h"

static void put_escaped(const Letters *letter, Buffer *out) {
    if (letter->length == 1 && strchr("<>&\"'", *letter->bytes))
        buffer_printf(out, "&#%d;", *letter->bytes);
    else
        buffer_add(out, letter->bytes, letter->length);
}

enum { LOOK_LOWERED = 0x100 };

static void change_look(unsigned *look, unsigned wanted, Buffer *out) {
    static const char *const classes[STYLE_MEANINGS] = {
        [STYLE_PLAIN] = "",          [STYLE_HEADING] = "heading",
        [STYLE_DIM] = "dim",         [STYLE_KEYWORD] = "strong",
        [STYLE_NUMBER] = "number",   [STYLE_CONCEPT] = "concept",
        [STYLE_ROLE] = "role",       [STYLE_INDIVIDUAL] = "individual",
        [STYLE_LITERAL] = "literal", [STYLE_FRESH] = "fresh",
        [STYLE_MARK] = "mark",       [STYLE_GOOD] = "good",
        [STYLE_BAD] = "bad",         [STYLE_NOTICE] = "notice"};
    if (*look == wanted)
        return;
    buffer_put(out, *look & LOOK_LOWERED ? "</sub>" : "");
    buffer_put(out, *look ? "</bdi>" : "");
    if (wanted) // bdi keeps a right-to-left name from turning the formula around it
        buffer_printf(
            out, "<bdi class=\"%s%s%s\"%s>%s", classes[wanted & STYLE_MEANING_MASK],
            wanted & STYLE_UNDERLINED ? " eligible" : "", wanted & STYLE_STRONG ? " strong" : "",
            wanted & STYLE_VERBATIM ? "" : " dir=\"ltr\"", wanted & LOOK_LOWERED ? "<sub>" : "");
    *look = wanted;
}

static void put_words(const Transcript *transcript, Words words, Buffer *out) {
    unsigned look = 0;
    for (Letters letter = letters_of(transcript, words, out); letters_next(&letter);) {
        change_look(&look, letter.style | (letter.lowered ? LOOK_LOWERED : 0), out);
        put_escaped(&letter, out);
    }
    change_look(&look, 0, out);
}

static void put_cell(const Transcript *transcript, const char *name, Words words, Buffer *out) {
    buffer_printf(out, "<span class=\"%s\">", name);
    put_words(transcript, words, out);
    buffer_put(out, "</span>");
}

// Ends an opening tag with what the script needs to know.
static Status put_data(const Transcript *transcript, EntryId id, Buffer *out) {
    const Entry *entry = &transcript->entries.at[id];
    buffer_printf(out, " data-id=\"%u\" data-step=\"%u\"", id, entry->step);
    if (entry->deleting_step > 0)
        buffer_printf(out, " data-gone=\"%u\"", entry->deleting_step);
    VEC_EACH (const Tie, tie, &entry->ties)
        buffer_printf(out, tie == entry->ties.at ? " data-from=\"%u" : " %u", tie->to);
    buffer_put(out, entry->ties.count ? "\">" : ">");
    return task_spend(transcript->task,
                      1 + entry->ties.count + words_width(transcript, entry->body) / 8);
}

static Status put_row(const Transcript *transcript, EntryId id, bool tagged, Buffer *out) {
    const Entry *entry = &transcript->entries.at[id];
    const bool opens = entry->first_detail < entry->end_detail;
    buffer_put(out, opens ? "<details><summary class=\"row\"" : "<div class=\"row\"");
    TRY(put_data(transcript, id, out));
    put_cell(transcript, "label", entry->label, out);
    if (tagged)
        put_cell(transcript, "tag", entry->tag, out);
    put_cell(transcript, "body", entry->body, out);
    put_cell(transcript, "note", entry->note, out);
    buffer_put(out, opens ? "</summary><pre>" : "</div>\n");
    for (Words line = entry->first_detail; line < entry->end_detail; line++) {
        TRY(task_tick(transcript->task));
        put_words(transcript, line, out);
        buffer_put(out, line + 1 < entry->end_detail ? "\n" : "</pre></details>\n");
    }
    return STATUS_OK;
}

// A line with deeper ones after it folds.
static Status put_reasoning(const Transcript *transcript, const Entry *entry, Buffer *out) {
    buffer_printf(out,
                  "<div class=\"tree reasoning\" data-after=\"%u\"><details open>"
                  "<summary class=\"dim\">because</summary><ul>\n",
                  entry->step);
    uint32_t depth = 0;
    VEC_EACH (const Inset, inset, &entry->reasoning) {
        const uint32_t next_depth = inset == &VEC_LAST(&entry->reasoning) ? 0 : inset[1].depth;
        const bool opens = next_depth > depth;
        TRY(task_tick(transcript->task));
        buffer_put(out, opens ? "<li><details open><summary>" : "<li><div>");
        put_cell(transcript, "body", inset->body, out);
        put_cell(transcript, "note", inset->note, out);
        buffer_put(out, opens ? "</summary><ul>\n" : "</div></li>\n");
        for (depth += opens; depth > next_depth; depth--)
            buffer_put(out, "</ul></details></li>\n");
    }
    buffer_put(out, "</ul></details></div>\n");
    return STATUS_OK;
}

static Status put_screen(const Transcript *transcript, const Section *section, Buffer *out) {
    VEC_EACH (const EntryId, id, &section->entries) {
        TRY(task_tick(transcript->task));
        buffer_put(out, id == section->entries.at ? "<pre class=\"screen\">" : "");
        put_words(transcript, transcript->entries.at[*id].body, out);
        buffer_put(out, *id == VEC_LAST(&section->entries) ? "</pre>\n" : "\n");
    }
    return STATUS_OK;
}

static Status put_rows(const Transcript *transcript, const Section *section, Buffer *out) {
    bool tagged = false, opens = false;
    VEC_EACH (const EntryId, id, &section->entries) {
        tagged |= transcript->entries.at[*id].tag != WORDS_NONE;
        opens |= transcript->entries.at[*id].end_detail != WORDS_NONE;
    }
    if (opens && !transcript->options.fragment)
        buffer_put(out, "<p class=\"dim\">Step with the arrow keys. A click on a line shows why "
                        "it holds.</p>\n");
    VEC_EACH (const EntryId, id, &section->entries) {
        TRY(put_row(transcript, *id, tagged, out));
        if (transcript->entries.at[*id].reasoning.count > 0)
            TRY(put_reasoning(transcript, &transcript->entries.at[*id], out));
    }
    return STATUS_OK;
}

static Status put_prose(const Transcript *transcript, const Section *section, Buffer *out) {
    VEC_EACH (const EntryId, id, &section->entries) {
        buffer_put(out, "<p");
        TRY(put_data(transcript, *id, out));
        put_words(transcript, transcript->entries.at[*id].body, out);
        buffer_put(out, "</p>\n");
    }
    return STATUS_OK;
}

static Status put_tree_row(const Transcript *transcript, const TreeLine *row, bool opens,
                           Buffer *out) {
    const Entry *entry = &transcript->entries.at[row->node];
    buffer_put(out, opens ? "<li><details open><summary" : "<li><div");
    TRY(put_data(transcript, row->node, out));
    put_words(transcript, row->label, out);
    buffer_put(out, row->label ? " &rarr; " : "");
    put_cell(transcript, "label", entry->label, out);
    put_cell(transcript, "body", entry->body, out);
    if (row->place == TREE_HERE)
        put_cell(transcript, "note", entry->note, out);
    else
        buffer_printf(out, "<span class=\"note\">%s</span>", row_reference(row));
    buffer_put(out, opens ? "</summary><ul>\n" : "</div></li>\n");
    return STATUS_OK;
}

static Status put_trees(const Transcript *transcript, const Section *section, Buffer *out) {
    Tree tree;
    TRY(section_tree(transcript, section, &tree));
    buffer_put(out, "<ul class=\"tree\">\n");
    VEC_EACH (const TreeLine, row, &tree.rows) {
        const uint32_t next_depth = row == &VEC_LAST(&tree.rows) ? 0 : row[1].depth;
        TRY(put_tree_row(transcript, row, next_depth > row->depth, out));
        for (uint32_t depth = row->depth; depth > next_depth; depth--)
            buffer_put(out, "</ul></details></li>\n");
    }
    buffer_put(out, "</ul>\n");
    return STATUS_OK;
}

static Status put_sections(const Transcript *transcript, Buffer *out) {
    VEC_EACH (const Section, section, &transcript->sections) {
        buffer_put(out, section->heading ? "<section>\n<h2>" : "<section>\n");
        put_words(transcript, section->heading, out);
        buffer_put(out, section->heading ? "</h2>\n" : "");
        TRY(section->kind == SECTION_PROSE    ? put_prose(transcript, section, out)
            : section->kind == SECTION_SCREEN ? put_screen(transcript, section, out)
            : section->kind < SECTION_PROOF   ? put_rows(transcript, section, out)
                                              : put_trees(transcript, section, out));
        buffer_put(out, "</section>\n");
    }
    return STATUS_OK;
}

// It has no script, and its style reaches nothing around it.
static Status put_fragment(const Transcript *transcript, Buffer *out) {
    buffer_printf(out, "<div class=\"dlrepl\">\n<style>\n%s</style>\n", html_style);
    TRY(put_sections(transcript, out));
    buffer_put(out, "</div>\n");
    return out->status;
}

Status transcript_html(const Transcript *transcript, Buffer *out) {
    if (transcript->options.fragment)
        return put_fragment(transcript, out);
    buffer_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<title>");
    for (Letters letter = letters_of(transcript, transcript->title, out); letters_next(&letter);)
        put_escaped(&letter, out);
    buffer_printf(
        out,
        "</title>\n<style>\n%s%s</style>\n</head>\n<body class=\"dlrepl\" data-steps=\"%u\">\n%s",
        html_style, html_page_style, transcript->last_step, html_controls);
    buffer_put(out, "<main>\n<h1>");
    put_words(transcript, transcript->title, out);
    buffer_put(out, "</h1>\n");
    TRY(put_sections(transcript, out));
    buffer_printf(out, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", html_script);
    return out->status;
}
