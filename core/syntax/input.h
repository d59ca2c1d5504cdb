// The one place that reads bytes: whatever the encoding or compression, readers get valid UTF-8, in
// a window. The text holds no zero byte and no byte-order mark, and every line end is a line feed.
#ifndef DLREPL_INPUT_H
#define DLREPL_INPUT_H

#include "core/logic/logic.h"
#include "core/syntax/load/encoding.h"

typedef struct Input {
    const char *path;
    // The unread text, in whole characters. A zero byte follows at `end`. Readers advance `at`
    // themselves.
    const char *at, *end;
    bool exhausted; // nothing follows `end`
    struct Decoder *decoder;
} Input;

// The window starts empty, and the input must not move. `path`, `name` and `text` must outlive the
// input.
Status input_open_file(Task *task, const char *path, Input *input);
Status input_open_text(Task *task, const char *name, const char *text, size_t length, Input *input);
// For input_take_line, which then never waits for more than the next line.
Status input_open_lines(Task *task, const char *name, int descriptor, Input *input);
// Harmless on an input that is all zero, closed, or failed to open.
void input_close(Input *input);

// Keeps the text from `at` on, perhaps at another address, and adds more or sets `exhausted`.
// Ticks, reports progress, and refuses to hold more than LIMIT_TOKEN_BYTES.
Status input_more(Input *input, Task *task);

// Appends all that is unread, which must be less than 4 GiB.
Status input_take_all(Input *input, Task *task, Buffer *text);

// Sets `line` to the next one, without its end. The lines before a bad byte come before its error.
Status input_take_line(Input *input, Task *task, Buffer *line, bool *found);

// Whether it has turned out to be gzip or zip.
bool input_is_packed(const Input *input);
// What the text was decoded from, as far as it has been read.
Encoding input_encoding(const Input *input);
// Changes whenever the file does. 0 if it is no regular file.
uint64_t file_stamp(const char *path);

// Of a position in the window, for an error message. Valid until the next input_more.
Place input_place(const Input *input, const char *position);

#endif
