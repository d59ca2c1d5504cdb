// From the bytes of a file to its text, and back.
#include "core/syntax/patch/draft.h"

#include <errno.h>
#include <iconv.h>
#include <utf8proc.h>

static const char *const endings[] = {"\n", "\r\n", "\r"};

// Appends as much of `text` as can be converted, and leaves the rest in it.
static Status convert(Task *task, iconv_t converter, Slice *text, Buffer *out) {
    for (int failure = E2BIG; failure == E2BIG;) {
        char piece[4096], *to = piece, *from;
        size_t room = sizeof piece;
        memcpy(&from, &text->at, sizeof from); // iconv wants no const, but does not write
        failure = iconv(converter, &from, &text->length, &to, &room) == (size_t)-1 ? errno : 0;
        text->at = from;
        buffer_add(out, piece, sizeof piece - room);
        TRY(task_spend(task, sizeof piece / BYTES_PER_TICK));
    }
    return out->status;
}

static Status convert_escaping(Task *task, iconv_t converter, Slice *text, Escaper *escape,
                               Buffer *out) {
    Buffer escaped = buffer_new(out->arena);
    for (;;) {
        int32_t code;
        TRY(convert(task, converter, text, out));
        const utf8proc_ssize_t length =
            utf8proc_iterate((const uint8_t *)text->at, (utf8proc_ssize_t)text->length, &code);
        buffer_truncate(&escaped, 0);
        if (length <= 0 || !escape || !escape(&escaped, code))
            return STATUS_OK;
        TRY(escaped.status);
        TRY(convert(task, converter, &(Slice){escaped.bytes, escaped.length}, out));
        *text = slice_from(*text, (size_t)length);
    }
}

static Status recode(Task *task, const char *to, const char *from, Slice *text, Escaper *escape,
                     Buffer *out) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return STATUS_NO_MEMORY; // the file has been read with this encoding
    const Status status = convert_escaping(task, converter, text, escape, out);
    iconv_close(converter);
    return status;
}

// That may take the whole file, whose last byte can be the first that is not UTF-8.
static Status find_encoding(Task *task, const char *path, Slice bytes, Encoding *encoding) {
    Input input;
    const Listener listener = task->listener;
    task->listener.warning = NULL;
    Status status = input_open_text(task, path, bytes.at, bytes.length, &input);
    while (status == STATUS_OK && !input.exhausted) {
        input.at = input.end;
        status = input_more(&input, task);
    }
    if (status == STATUS_OK)
        *encoding = input_encoding(&input);
    input_close(&input);
    task->listener = listener;
    return status;
}

static Status split_lines(Arena *arena, Task *task, Slice rest, Draft *draft) {
    Buffer text = buffer_new(arena);
    for (size_t length; (length = strcspn(rest.at, "\r\n")) < rest.length;) {
        const Ending ending = rest.at[length] == '\n'       ? ENDING_LF
                              : rest.at[length + 1] == '\n' ? ENDING_CR_LF
                                                            : ENDING_CR;
        TRY(task_spend(task, 1 + length / BYTES_PER_TICK));
        buffer_add(&text, rest.at, length);
        buffer_char(&text, '\n');
        TRY(VEC_PUSH(arena, &draft->ends, (LineEnd){draft->ends.count, ending}));
        rest = slice_from(rest, length + strlen(endings[ending]));
    }
    buffer_add(&text, rest.at, rest.length);
    draft->text = buffer_slice(&text);
    return text.status;
}

Status draft_decode(Arena *arena, Task *task, const char *path, Slice bytes, Draft *draft) {
    *draft = (Draft){0};
    Buffer decoded = buffer_new(arena), again = decoded;
    TRY(find_encoding(task, path, bytes, &draft->encoding));
    draft->mark = (Slice){bytes.at, draft->encoding.mark_bytes};
    Slice rest = slice_from(bytes, draft->mark.length);
    if (!draft->encoding.name[0])
        return split_lines(arena, task, rest, draft);
    TRY(recode(task, "UTF-8", draft->encoding.name, &rest, NULL, &decoded));
    TRY(split_lines(arena, task, buffer_slice(&decoded), draft));
    TRY(draft_encode(task, path, draft, NULL, &again));
    if (!slice_equals(buffer_slice(&again), bytes))
        return task_fail(task, STATUS_UNSUPPORTED,
                         "%s cannot be written back byte for byte in %s; save it as UTF-8", path,
                         draft->encoding.name);
    return STATUS_OK;
}

static Status join_lines(Task *task, const Draft *draft, Buffer *out) {
    Slice rest = draft->text;
    VEC_EACH (const LineEnd, end, &draft->ends) {
        const size_t length = strcspn(rest.at, "\n");
        TRY(task_spend(task, 1 + length / BYTES_PER_TICK));
        buffer_add(out, rest.at, length);
        buffer_put(out, endings[end->ending]);
        rest = slice_from(rest, length + 1);
    }
    buffer_add(out, rest.at, rest.length);
    return out->status;
}

Status draft_encode(Task *task, const char *path, const Draft *draft, Escaper *escape,
                    Buffer *bytes) {
    Buffer joined = buffer_new(bytes->arena);
    buffer_add(bytes, draft->mark.at, draft->mark.length);
    if (!draft->encoding.name[0])
        return join_lines(task, draft, bytes);
    TRY(join_lines(task, draft, &joined));
    Slice rest = buffer_slice(&joined);
    TRY(recode(task, draft->encoding.name, "UTF-8", &rest, escape, bytes));
    if (rest.length == 0)
        return STATUS_OK;
    size_t length = 1;
    while ((rest.at[length] & 0xC0) == 0x80)
        length++;
    return task_fail(task, STATUS_UNSUPPORTED,
                     "%s is in %s, which has no %.*s; save the file as UTF-8 and reload", path,
                     draft->encoding.name, (int)length, rest.at);
}
