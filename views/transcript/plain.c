// Plain text.
#include "views/transcript/document.h"

enum { PAGE_WIDTH = 100 };

static void show_cell(Text *table, const Transcript *transcript, Words words) {
    words_show(table, transcript, words);
    text_next_cell(table);
}

// A remark takes up no column's room, so its line is one last cell.
static Status show_rows(Text *table, const Transcript *transcript, const Section *section) {
    uint32_t label_width = 0;
    bool tagged = false;
    VEC_EACH (const EntryId, id, &section->entries) {
        const Entry *entry = &transcript->entries.at[*id];
        label_width = MAX_OF(label_width, words_width(transcript, entry->label));
        tagged |= entry->tag != WORDS_NONE;
    }
    VEC_EACH (const EntryId, id, &section->entries) {
        const Entry *entry = &transcript->entries.at[*id];
        TRY(task_tick(transcript->task));
        text_pad(table, label_width - words_width(transcript, entry->label));
        if (label_width > 0)
            show_cell(table, transcript, entry->label);
        if (tagged && !entry_is_remark(entry))
            show_cell(table, transcript, entry->tag);
        words_show(table, transcript, entry->body);
        if (entry->note != WORDS_NONE)
            text_next_cell(table);
        words_show(table, transcript, entry->note);
        text_end_line(table);
    }
    return STATUS_OK;
}

static void show_tree_row(Text *table, const Transcript *transcript, const TreeLine *row,
                          bool of_model) {
    const Entry *entry = &transcript->entries.at[row->node];
    words_show(table, transcript, row->label);
    text_put(table, STYLE_PLAIN, row->label ? " → " : "");
    words_show(table, transcript, entry->label);
    if (entry->body != WORDS_NONE && (row->place == TREE_HERE || !of_model)) {
        text_put(table, STYLE_PLAIN, of_model ? ": " : "  ");
        words_show(table, transcript, entry->body);
    }
    if (row->place != TREE_HERE || entry->note != WORDS_NONE)
        text_next_cell(table);
    text_put(table, STYLE_PLAIN, row_reference(row));
    words_show(table, transcript, row->place == TREE_HERE ? entry->note : WORDS_NONE);
}

static Status show_trees(Text *table, const Transcript *transcript, const Section *section) {
    Tree tree;
    TRY(section_tree(transcript, section, &tree));
    VEC_EACH (const TreeLine, row, &tree.rows) {
        TRY(task_tick(transcript->task));
        if (row->depth == 0 && row != tree.rows.at && section->kind == SECTION_PROOF)
            text_end_line(table);
        show_tree_branch(table, row);
        show_tree_row(table, transcript, row, section->kind == SECTION_MODEL);
        text_end_line(table);
    }
    return STATUS_OK;
}

static Status show_reasoning(Text *block, const Transcript *transcript, const Entry *entry) {
    Text table = view_text(&transcript->view);
    text_end_line(block);
    words_show(block, transcript, entry->label);
    text_put(block, STYLE_PLAIN, "  ");
    words_show(block, transcript, entry->body);
    text_put(block, STYLE_PLAIN, ", because:\n");
    VEC_EACH (const Inset, inset, &entry->reasoning) {
        TRY(task_tick(transcript->task));
        text_pad(&table, 3 + 2 * inset->depth);
        words_show(&table, transcript, inset->body);
        if (inset->note != WORDS_NONE)
            text_next_cell(&table);
        words_show(&table, transcript, inset->note);
        text_end_line(&table);
    }
    text_add_table(block, &table);
    return STATUS_OK;
}

Status section_lay_out(const Transcript *transcript, const Section *section, Text *block) {
    Text table = view_text(&transcript->view);
    *block = table;
    TRY(section->kind >= SECTION_PROOF ? show_trees(&table, transcript, section)
                                       : show_rows(&table, transcript, section));
    text_add_table(block, &table);
    VEC_EACH (const EntryId, id, &section->entries)
        if (transcript->entries.at[*id].reasoning.count > 0)
            TRY(show_reasoning(block, transcript, &transcript->entries.at[*id]));
    return block->status;
}

static void put_underlined(const Transcript *transcript, Words words, char rule, Buffer *out) {
    words_plain(transcript, words, out);
    buffer_char(out, '\n');
    for (uint32_t i = 0; i < MIN_OF(words_width(transcript, words), (uint32_t)PAGE_WIDTH); i++)
        buffer_char(out, rule);
    buffer_char(out, '\n');
}

Status transcript_text(const Transcript *transcript, Buffer *out) {
    if (!transcript->options.fragment)
        put_underlined(transcript, transcript->title, '=', out);
    VEC_EACH (const Section, section, &transcript->sections) {
        Text block;
        if (section->repeats)
            continue;
        buffer_put(out, out->length ? "\n" : "");
        if (section->heading != WORDS_NONE)
            put_underlined(transcript, section->heading, '-', out);
        TRY(section_lay_out(transcript, section, &block));
        text_plain(&block, out);
    }
    return out->status;
}
