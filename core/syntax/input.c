#include "core/syntax/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

#include "core/syntax/load/unpack.h"

enum {
    CHUNK_BYTES = 64 << 10,

    LONGEST_CHARACTER = 4,
    POLL_MILLISECONDS = 20,
    DOS_END_OF_FILE = 0x1A,
};

typedef struct Decoder {
    Arena arena;
    int file;           // -1 for a text in memory, and once all is read
    const char *memory; // the text in memory
    uint64_t bytes_read, size;
    bool started, drained;
    bool by_lines;      // the writer may wait for a reply to each line
    Status postponed;   // a failure after lines that are still unread
    Unpacker *unpacker; // or NULL
    char *raw;          // read, but not yet decoded
    size_t raw_length, raw_capacity;
    Encoding encoding;
    iconv_t converter; // open if the encoding has a name
    bool surely_utf8;  // it has a mark, or a well-formed character beyond ASCII
    Place guessed_at;  // of the byte that made ENCODING_WESTERN a guess; line 0 if it is none
    WesternEvidence evidence;
    bool after_return;
    Buffer window;
    uint32_t line, column; // of the window's start
} Decoder;

static Status open_decoder(Task *task, const char *path, uint64_t size, Input *input) {
    Decoder *decoder;
    *input = (Input){.path = path, .at = ""};
    input->end = input->at;
    TRY(NEW_OWNER(task->heap, decoder));
    decoder->file = -1;
    decoder->size = size;
    decoder->line = decoder->column = 1;
    decoder->window = buffer_new(&decoder->arena);
    decoder->raw_capacity = size > 0 && size < CHUNK_BYTES ? size + LONGEST_CHARACTER : CHUNK_BYTES;
    input->decoder = decoder;
    const Status status = NEW(&decoder->arena, decoder->raw, decoder->raw_capacity);
    if (status != STATUS_OK)
        input_close(input);
    return status;
}

static Status cannot_read(Task *task, const char *path, const char *reason) {
    return task_fail(task, STATUS_IO_FAILED, "cannot read %s: %s", path, reason);
}

Status input_open_file(Task *task, const char *path, Input *input) {
    *input = (Input){0};
    // Without O_NONBLOCK, a pipe that has no writer yet would block beyond cancelling.
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return cannot_read(task, path, strerror(errno));
    struct stat facts = {0};
    Status status = fstat(file, &facts) ? cannot_read(task, path, strerror(errno)) : STATUS_OK;
    if (S_ISDIR(facts.st_mode))
        status = cannot_read(task, path, "it is a directory; name the files in it");
    if (status == STATUS_OK)
        status =
            open_decoder(task, path, S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0, input);
    if (status == STATUS_OK)
        input->decoder->file = file;
    else
        close(file);
    return status;
}

Status input_open_text(Task *task, const char *name, const char *text, size_t length,
                       Input *input) {
    TRY(open_decoder(task, name, length, input));
    input->decoder->memory = length ? text : "";
    return STATUS_OK;
}

Status input_open_lines(Task *task, const char *name, int descriptor, Input *input) {
    TRY(open_decoder(task, name, 0, input));
    input->decoder->by_lines = true;
    input->decoder->file = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    if (input->decoder->file >= 0)
        return STATUS_OK;
    const Status status = cannot_read(task, name, strerror(errno));
    input_close(input);
    return status;
}

static void close_file(Decoder *decoder) {
    if (decoder->file >= 0)
        close(decoder->file);
    decoder->file = -1;
}

void input_close(Input *input) {
    Decoder *decoder = input->decoder;
    if (!decoder)
        return;
    close_file(decoder);
    if (decoder->encoding.name[0])
        iconv_close(decoder->converter);
    arena_free_owner(&decoder->arena);
    *input = (Input){.path = input->path};
}

Encoding input_encoding(const Input *input) {
    return input->decoder->encoding;
}

bool input_is_packed(const Input *input) {
    return input->decoder->unpacker != NULL;
}

uint64_t file_stamp(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        return 0;
    const uint64_t modified =
        hash_mix((uint64_t)facts.st_mtim.tv_sec, (uint64_t)facts.st_mtim.tv_nsec);
    return hash_mix(modified, (uint64_t)facts.st_size) | 1;
}

// Moves a place over some text, and returns the start of its last line.
static const char *advance(const char *from, const char *to, uint32_t *line, uint32_t *column) {
    for (const char *end; from < to && (end = memchr(from, '\n', (size_t)(to - from)));) {
        from = end + 1;
        ++*line;
        *column = 1;
    }
    for (const char *at = from; at < to; at++)
        *column += (*at & 0xC0) != 0x80;
    return from;
}

Place input_place(const Input *input, const char *position) {
    const Decoder *decoder = input->decoder;
    Place place = {.file = input->path, .line = decoder->line, .column = decoder->column};
    if (!decoder->window.length)
        return place;
    const char *start = advance(decoder->window.bytes, position, &place.line, &place.column);
    if (place.line > decoder->line || decoder->column == 1) {
        place.line_text = start;
        place.line_length = strcspn(start, "\n");
    }
    return place;
}

static Place place_of_end(const Input *input) {
    const Buffer *window = &input->decoder->window;
    return input_place(input, buffer_string(window) + window->length);
}

static Status read_some(const Input *input, Task *task, char *bytes, size_t room, size_t *count) {
    Decoder *decoder = input->decoder;
    *count = 0;
    if (decoder->memory) {
        *count = MIN_OF(room, decoder->size - decoder->bytes_read);
        memcpy(bytes, decoder->memory + decoder->bytes_read, *count);
        return STATUS_OK;
    }
    while (decoder->file >= 0) {
        struct pollfd wait = {.fd = decoder->file, .events = POLLIN};
        if (decoder->size > 0 || poll(&wait, 1, POLL_MILLISECONDS) > 0) {
            const ssize_t result = read(decoder->file, bytes, room);
            *count = result > 0 ? (size_t)result : 0;
            if (result >= 0)
                return STATUS_OK;
            if (errno != EINTR && errno != EAGAIN)
                return cannot_read(task, input->path, strerror(errno));
        }
        TRY(task_check(task));
    }
    return STATUS_OK;
}

static Status read_counted(void *context, Task *task, char *bytes, size_t room, size_t *count) {
    const Input *input = context;
    TRY(read_some(input, task, bytes, room, count));
    input->decoder->bytes_read += *count;
    return STATUS_OK;
}

// The first bytes must tell the encoding.
static bool has_enough_raw(const Decoder *decoder, size_t before) {
    if (!decoder->by_lines)
        return decoder->raw_length == decoder->raw_capacity;
    return decoder->raw_length > before &&
           (decoder->started || decoder->raw_length >= LONGEST_CHARACTER ||
            decoder->raw[decoder->raw_length - 1] == '\n');
}

static Status fill_raw(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    for (const size_t before = decoder->raw_length;
         !decoder->drained && !has_enough_raw(decoder, before);) {
        char *bytes = decoder->raw + decoder->raw_length;
        const size_t room = decoder->raw_capacity - decoder->raw_length;
        size_t count = 0;
        TRY(decoder->unpacker ? unpacker_read(decoder->unpacker, task, bytes, room, &count)
                              : read_counted(input, task, bytes, room, &count));
        decoder->raw_length += count;
        decoder->drained = count == 0;
        TRY(task_spend(task, 1 + count / BYTES_PER_TICK));
    }
    if (decoder->drained)
        close_file(decoder);
    task_progress(task, "reading", decoder->bytes_read, decoder->size);
    return STATUS_OK;
}

static Status start_unpacking(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    const Slice start = {decoder->raw, decoder->raw_length};
    if (decoder->by_lines || !is_packed(start))
        return STATUS_OK;
    TRY(unpacker_open(&decoder->arena, task, input->path, start, (ByteSource){input, read_counted},
                      &decoder->unpacker));
    TRY(NEW(&decoder->arena, decoder->raw, CHUNK_BYTES));
    decoder->raw_capacity = CHUNK_BYTES;
    decoder->raw_length = 0;
    decoder->drained = false;
    return fill_raw(input, task);
}

static void consume_raw(Decoder *decoder, size_t count) {
    decoder->raw_length -= count;
    memmove(decoder->raw, decoder->raw + count, decoder->raw_length);
}

static Status use_encoding(Input *input, Task *task, const Encoding *encoding) {
    Decoder *decoder = input->decoder;
    decoder->converter = iconv_open("UTF-8", encoding->name);
    if ((intptr_t)decoder->converter == -1)
        return task_fail_at(task, &(Place){.file = input->path, .line = 1},
                            "the encoding %s is not known; save the file as UTF-8", encoding->name);
    decoder->encoding = *encoding;
    return STATUS_OK;
}

static Status start_decoding(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    TRY(start_unpacking(input, task));
    const char *binary = encoding_binary_format(decoder->raw, decoder->raw_length);
    if (binary)
        return task_fail_at(task, &(Place){.file = input->path}, "the file is %s", binary);
    const Encoding encoding = encoding_detect(decoder->raw, decoder->raw_length);
    decoder->started = true;
    decoder->encoding.mark_bytes = encoding.mark_bytes;
    decoder->surely_utf8 = encoding.mark_bytes > 0;
    consume_raw(decoder, encoding.mark_bytes);
    return encoding.name[0] ? use_encoding(input, task, &encoding) : STATUS_OK;
}

// Appends well-formed text, turning CR LF and a lone CR into LF.
static Status append_text(Input *input, Task *task, const char *text, size_t length) {
    Decoder *decoder = input->decoder;
    const char *zero = memchr(text, '\0', length), *end = zero ? zero : text + length;
    while (text < end) {
        text += decoder->after_return && *text == '\n';
        const char *stop = memchr(text, '\r', (size_t)(end - text));
        buffer_add(&decoder->window, text, (size_t)((stop ? stop : end) - text));
        decoder->after_return = stop != NULL;
        if (stop)
            buffer_char(&decoder->window, '\n');
        text = stop ? stop + 1 : end;
    }
    TRY(decoder->window.status);
    if (!zero)
        return STATUS_OK;
    Place place = place_of_end(input);
    place.line_text = NULL;
    return task_fail_at(task, &place, "a zero byte: the file is not text, or it is damaged");
}

static Status refuse_bytes(Input *input, Task *task, const char *encoding) {
    const Decoder *decoder = input->decoder;
    const Place place = place_of_end(input);
    if (decoder->drained && decoder->raw_length < LONGEST_CHARACTER)
        return task_fail_at(task, &place, "the file ends inside a character; is it cut off?");
    return task_fail_at(task, &place,
                        "the byte 0x%02X is not %s like the text before it: the file mixes "
                        "encodings or is not text; save it as UTF-8",
                        (unsigned char)decoder->raw[0], encoding);
}

static Status decode_with_iconv(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    char *from = decoder->raw;
    size_t left = decoder->raw_length;
    int failure = E2BIG;
    while (failure == E2BIG) {
        char piece[4096], *to = piece;
        size_t room = sizeof piece;
        failure = iconv(decoder->converter, &from, &left, &to, &room) == (size_t)-1 ? errno : 0;
        TRY(append_text(input, task, piece, sizeof piece - room));
    }
    consume_raw(decoder, decoder->raw_length - left);
    const bool more_will_tell = failure == EINVAL && !decoder->drained;
    return left == 0 || more_will_tell ? STATUS_OK
                                       : refuse_bytes(input, task, decoder->encoding.name);
}

static size_t well_formed_length(Decoder *decoder) {
    const uint8_t *start = (const uint8_t *)decoder->raw, *at = start,
                  *end = at + decoder->raw_length;
    while (at < end) {
        uint64_t word;
        if (end - at >= 8 && (memcpy(&word, at, 8), !(word & UINT64_C(0x8080808080808080)))) {
            at += 8;
            continue;
        }
        utf8proc_int32_t character;
        const utf8proc_ssize_t bytes = utf8proc_iterate(at, end - at, &character);
        if (bytes < 0)
            break;
        decoder->surely_utf8 |= bytes > 1;
        at += bytes;
    }
    return (size_t)(at - start);
}

static Status decode_as_guessed(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    if (!encoding_looks_western(&decoder->evidence, decoder->raw, decoder->raw_length))
        return task_fail_at(
            task, &decoder->guessed_at,
            "a byte here is not UTF-8, and the file does not look like "
            "Latin-1 either: it is damaged, or in another encoding; save it as UTF-8");
    return decode_with_iconv(input, task);
}

static Status decode_utf8(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    const size_t length = well_formed_length(decoder);
    TRY(append_text(input, task, decoder->raw, length));
    consume_raw(decoder, length);
    if (decoder->raw_length == 0 || (decoder->raw_length < LONGEST_CHARACTER && !decoder->drained))
        return STATUS_OK;
    if (decoder->surely_utf8)
        return refuse_bytes(input, task, "UTF-8");
    // All before was ASCII, which reads the same either way.
    decoder->guessed_at = place_of_end(input);
    decoder->guessed_at.line_text = NULL; // the window moves on
    TRY(use_encoding(input, task, &(Encoding){.name = ENCODING_WESTERN}));
    TRY(decode_as_guessed(input, task));
    task_warn(task,
              "%s:%u: the file is not UTF-8, so it is read as " ENCODING_WESTERN
              " (Latin-1); if names look wrong, save it as UTF-8",
              input->path, decoder->guessed_at.line);
    return STATUS_OK;
}

static void drop_read_text(Input *input) {
    Decoder *decoder = input->decoder;
    Buffer *window = &decoder->window;
    if (window->length == 0 || input->at == window->bytes)
        return;
    const size_t kept = (size_t)(input->end - input->at);
    advance(window->bytes, input->at, &decoder->line, &decoder->column);
    memmove(window->bytes, input->at, kept);
    buffer_truncate(window, kept);
}

// Adds as much as is held, so that a reader that rescans a long token stays linear.
static Status extend_window(Input *input, Task *task) {
    Decoder *decoder = input->decoder;
    Buffer *window = &decoder->window;
    if (window->length > LIMIT_TOKEN_BYTES)
        return task_fail_at(task, &(Place){input->path, decoder->line, decoder->column, NULL, 0},
                            "what starts here is longer than the limit of %d MiB",
                            LIMIT_TOKEN_BYTES >> 20);
    const size_t wanted = MIN_OF(2 * window->length, (size_t)LIMIT_TOKEN_BYTES) + 1;
    while (window->length < wanted && !input->exhausted) {
        TRY(fill_raw(input, task));
        if (!decoder->started)
            TRY(start_decoding(input, task));
        if (decoder->guessed_at.line)
            TRY(decode_as_guessed(input, task));
        else
            TRY(decoder->encoding.name[0] ? decode_with_iconv(input, task)
                                          : decode_utf8(input, task));
        input->exhausted = decoder->drained;
        if (decoder->by_lines)
            break;
    }
    if (input->exhausted && window->length && window->bytes[window->length - 1] == DOS_END_OF_FILE)
        buffer_truncate(window, window->length - 1);
    return STATUS_OK;
}

Status input_more(Input *input, Task *task) {
    if (input->exhausted)
        return STATUS_OK;
    drop_read_text(input);
    const Status status = extend_window(input, task);
    input->at = buffer_string(&input->decoder->window);
    input->end = input->at + input->decoder->window.length;
    return status;
}

Status input_take_line(Input *input, Task *task, Buffer *line, bool *found) {
    Decoder *decoder = input->decoder;
    buffer_truncate(line, 0);
    for (;;) {
        const char *stop = memchr(input->at, '\n', (size_t)(input->end - input->at));
        buffer_add(line, input->at, (size_t)((stop ? stop : input->end) - input->at));
        input->at = stop ? stop + 1 : input->end;
        *found = stop || line->length > 0;
        if (stop || input->exhausted || line->status != STATUS_OK)
            return line->status;
        TRY(decoder->postponed);
        decoder->postponed = input_more(input, task);
    }
}

Status input_take_all(Input *input, Task *task, Buffer *text) {
    for (;;) {
        buffer_add(text, input->at, (size_t)(input->end - input->at));
        input->at = input->end;
        TRY(text->status);
        if (text->length >= UINT32_MAX)
            return task_fail(task, STATUS_BAD_INPUT,
                             "%s is larger than the 4 GiB that this syntax allows", input->path);
        if (input->exhausted)
            return STATUS_OK;
        TRY(input_more(input, task));
    }
}
