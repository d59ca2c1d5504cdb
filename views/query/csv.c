#include "views/query/query.h"

static bool is_signed_number(const char *cell) {
    const char *rest = cell + 1 + strspn(cell + 1, "0123456789");
    if (*rest == '.' && rest > cell + 1)
        rest += 1 + strspn(rest + 1, "0123456789");
    return (*cell == '-' || *cell == '+') && rest > cell + 1 && !*rest;
}

// Spreadsheets skip leading space, and some read the full-width signs too.
static bool may_be_formula(const char *cell) {
    static const char *const signs[] = {"=",  "+",  "-",  "@",  "\t", "\r",
                                        "\n", "＝", "＋", "－", "＠"};
    const char *start = cell + strspn(cell, " ");
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strncmp(start, signs[i], strlen(signs[i])) == 0)
            return !is_signed_number(start);
    return false;
}

// A cell with a semicolon or a tab is quoted too, since some spreadsheets split there.
void csv_add_cell(Buffer *csv, const char *cell, size_t length) {
    const bool defused = may_be_formula(cell) || strlen(cell) < length;
    const bool quoted = defused || length == 0 || strpbrk(cell, "\",;\t\r\n");
    buffer_put(csv, quoted ? "\"" : "");
    buffer_put(csv, defused ? "'" : "");
    for (size_t i = 0; i < length; i++) {
        if (cell[i] == '"')
            buffer_char(csv, '"');
        buffer_char(csv, cell[i]);
    }
    buffer_put(csv, quoted ? "\"" : "");
}

static void add_record(Buffer *csv, const Store *store, IdSpan leaves, const char *line_end) {
    for (uint32_t i = 0; i < leaves.count; i++) {
        char label[BLANK_LABEL_BYTES];
        if (blank_label(store, leaves.at[i], label))
            buffer_put(csv, label);
        else if (leaves.at[i])
            csv_add_cell(csv, leaf_text(store, leaves.at[i]), leaf_length(store, leaves.at[i]));
        buffer_put(csv, i + 1 < leaves.count ? "," : line_end);
    }
}

void csv_query_rows(Buffer *csv, const Store *store, const Query *query, const Rows *rows,
                    const char *line_end) {
    if (rows->width == 0) {
        buffer_printf(csv, "answer%s%s%s", line_end, rows->count ? "true" : "false", line_end);
        return;
    }
    add_record(csv, store, ids_span(&query->head), line_end);
    for (size_t row = 0; row < rows->count; row++)
        add_record(csv, store, (IdSpan){rows->cells.at + row * rows->width, rows->width}, line_end);
}
