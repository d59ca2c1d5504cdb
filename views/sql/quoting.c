// Any of these may stand inside a block in $$, so none lets a dollar sign through.
#include "views/sql/writer.h"

static bool is_special(char byte) {
    return (unsigned char)byte < ' ' || byte == 0x7F || byte == '$' || byte == '\\' || byte == '\'';
}

// E'' strings and COPY read the same escapes.
void sql_copy_field(Buffer *out, const char *bytes, size_t length) {
    size_t start = 0;
    for (size_t i = 0; i < length; i++)
        if (is_special(bytes[i])) {
            buffer_add(out, bytes + start, i - start);
            buffer_printf(out, "\\x%02X", (unsigned)bytes[i]);
            start = i + 1;
        }
    buffer_add(out, bytes + start, length - start);
}

void sql_string(Buffer *out, const char *bytes, size_t length) {
    bool plain = true;
    for (size_t i = 0; i < length; i++)
        plain &= !is_special(bytes[i]);
    buffer_put(out, plain ? "'" : "E'");
    sql_copy_field(out, bytes, length);
    buffer_char(out, '\'');
}

void sql_identifier(Buffer *out, const char *name) {
    bool plain = true;
    for (const char *at = name; *at; at++)
        plain &= !is_special(*at) && *at != '"';
    buffer_put(out, plain ? "\"" : "U&\"");
    for (; *name; name++)
        if (is_special(*name) || *name == '"')
            buffer_printf(out, "\\%04X", (unsigned)*name);
        else
            buffer_char(out, *name);
    buffer_char(out, '"');
}

void sql_comment(const Sql *sql, const Text *text) {
    if (text->status != STATUS_OK)
        sql->out->status = text->status;
    VEC_EACH (const Line, line, &text->lines) {
        size_t length;
        const char *bytes = line_bytes(text, line, &length);
        buffer_printf(sql->out, "%s-- ", sql->indent);
        for (size_t i = 0; i < length; i++)
            if ((unsigned char)bytes[i] < ' ' || bytes[i] == '$')
                buffer_printf(sql->out, "\\x%02X", (unsigned)bytes[i]);
            else
                buffer_char(sql->out, bytes[i]);
        buffer_char(sql->out, '\n');
    }
}

Status sql_check_text(const Sql *sql, Expr leaf) {
    if (strlen(leaf_text(sql->store, leaf)) == leaf_length(sql->store, leaf))
        return STATUS_OK;
    return task_fail(sql->task, STATUS_BAD_INPUT,
                     "PostgreSQL's text cannot hold the zero byte that follows \"%.60s\"",
                     leaf_text(sql->store, leaf));
}

void sql_about(const Sql *sql, DatalogPredicate predicate, const char *template) {
    Buffer *out = sql->out;
    for (; *template; template ++) {
        if (out->length && out->bytes[out->length - 1] == '\n' && *template != '\n')
            buffer_put(out, sql->indent);
        if (*template == '@')
            buffer_put(out, sql->tables[predicate]);
        else
            buffer_char(out, *template);
    }
}
