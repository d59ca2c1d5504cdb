// The central directory of a zip archive. The numbers are offsets into its little-endian records.
#include <strings.h>

#include "core/syntax/load/unpack.h"

enum { END_BYTES = 22, END_ENTRIES = 10, END_DIRECTORY = 16, LONGEST_COMMENT = 65535 };
enum { LOCATOR_BYTES = 20, LOCATOR_END = 8, END64_ENTRIES = 32, END64_DIRECTORY = 48 };
enum {
    ENTRY_BYTES = 46,
    ENTRY_FLAGS = 8,
    ENTRY_METHOD = 10,
    ENTRY_CHECKSUM = 16,
    ENTRY_PACKED = 20,
    ENTRY_SIZE = 24,
    ENTRY_NAME = 28,
    ENTRY_EXTRA = 30,
    ENTRY_COMMENT = 32,
    ENTRY_HEADER = 42
};
enum { HEADER_BYTES = 30, HEADER_NAME = 26, HEADER_EXTRA = 28 };
enum {
    EXTRA_ZIP64 = 1,
    FLAG_ENCRYPTED = 1,
    METHOD_STORED = 0,
    METHOD_DEFLATED = 8,
    MOST_NAMED = 5
};

typedef struct Archive {
    Task *task;
    const char *path;
    Slice bytes;
    bool damaged; // something lay outside of it
} Archive;

static Slice part(Archive *archive, uint64_t offset, uint64_t length) {
    const bool inside = offset <= archive->bytes.length && length <= archive->bytes.length - offset;
    archive->damaged |= !inside;
    return inside ? (Slice){archive->bytes.at + offset, length} : slice_of("");
}

static uint64_t number(Archive *archive, uint64_t offset, size_t length) {
    const Slice bytes = part(archive, offset, length);
    uint64_t value = 0;
    for (size_t i = bytes.length; i-- > 0;)
        value = value << 8 | (unsigned char)bytes.at[i];
    return value;
}

static bool has_record(const Archive *archive, uint64_t offset, const char *signature) {
    return offset < archive->bytes.length &&
           slice_starts_with(slice_from(archive->bytes, offset), signature);
}

// Gives the offset of the first entry.
static uint64_t find_directory(Archive *archive, uint64_t *entries) {
    uint64_t end = archive->bytes.length - MIN_OF(archive->bytes.length, (size_t)END_BYTES);
    const uint64_t earliest = end - MIN_OF(end, (uint64_t)LONGEST_COMMENT);
    while (end > earliest && !has_record(archive, end, "PK\5\6"))
        end--;
    archive->damaged |= !has_record(archive, end, "PK\5\6");
    if (end < LOCATOR_BYTES || !has_record(archive, end - LOCATOR_BYTES, "PK\6\7")) {
        *entries = number(archive, end + END_ENTRIES, 2);
        return number(archive, end + END_DIRECTORY, 4);
    }
    end = number(archive, end - LOCATOR_BYTES + LOCATOR_END, 8);
    *entries = number(archive, end + END64_ENTRIES, 8);
    return number(archive, end + END64_DIRECTORY, 8);
}

static Slice entry_name(Archive *archive, uint64_t entry) {
    return part(archive, entry + ENTRY_BYTES, number(archive, entry + ENTRY_NAME, 2));
}

static bool is_beside_the_point(Slice path) {
    static const char *const starts[] = {".",       "readme", "licence",   "license",
                                         "copying", "notice", "changelog", "catalog-v001.xml"};
    size_t folder = path.length;
    while (folder > 0 && path.at[folder - 1] != '/' && path.at[folder - 1] != '\\')
        folder--;
    const Slice name = slice_from(path, folder);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (name.length >= strlen(starts[i]) &&
            strncasecmp(name.at, starts[i], strlen(starts[i])) == 0 &&
            (*starts[i] == '.' || name.length == strlen(starts[i]) ||
             slice_is_among(slice_from(name, strlen(starts[i])), ".txt .md .html .pdf")))
            return true;
    return name.length == 0 || slice_starts_with(path, "__MACOSX/");
}

// Those of the three numbers that do not fit in 32 bits follow in an extra field.
static void widen(Archive *archive, uint64_t entry, uint64_t numbers[3]) {
    uint64_t at = entry + ENTRY_BYTES + number(archive, entry + ENTRY_NAME, 2);
    const uint64_t end = at + number(archive, entry + ENTRY_EXTRA, 2);
    while (at < end && number(archive, at, 2) != EXTRA_ZIP64)
        at += 4 + number(archive, at + 2, 2);
    for (size_t i = 0, found = 0; i < 3 && at < end; i++)
        if (numbers[i] == UINT32_MAX)
            numbers[i] = number(archive, at + 4 + 8 * found++, 8);
}

static Status refuse(const Archive *archive, const char *problem) {
    return task_fail_at(archive->task, &(Place){.file = archive->path}, "the zip archive %s",
                        archive->damaged ? "is damaged or cut off" : problem);
}

static Status open_member(Archive *archive, uint64_t entry, ZipMember *member) {
    uint64_t numbers[] = {number(archive, entry + ENTRY_SIZE, 4),
                          number(archive, entry + ENTRY_PACKED, 4),
                          number(archive, entry + ENTRY_HEADER, 4)};
    widen(archive, entry, numbers);
    const uint64_t header = numbers[2], method = number(archive, entry + ENTRY_METHOD, 2);
    const uint64_t start = header + HEADER_BYTES + number(archive, header + HEADER_NAME, 2) +
                           number(archive, header + HEADER_EXTRA, 2);
    *member = (ZipMember){part(archive, start, numbers[1]), method == METHOD_DEFLATED,
                          (uint32_t)number(archive, entry + ENTRY_CHECKSUM, 4)};
    if (number(archive, entry + ENTRY_FLAGS, 2) & FLAG_ENCRYPTED || archive->damaged)
        return refuse(archive, "is encrypted; unpack it first");
    return member->deflated || method == METHOD_STORED
               ? STATUS_OK
               : refuse(archive, "is compressed by a method other than deflate; unpack it first");
}

// Names may be in any encoding.
static void add_name(Buffer *text, Slice name) {
    for (size_t i = 0; i < MIN_OF(name.length, (size_t)QUOTED_BYTES); i++)
        buffer_char(text, (char)(name.at[i] >= ' ' && name.at[i] <= '~' ? name.at[i] : '?'));
}

Status zip_find_member(Arena *arena, Task *task, const char *path, Slice bytes, ZipMember *member) {
    Archive archive = {task, path, bytes, false};
    Buffer several = buffer_new(arena);
    uint64_t entries, entry = find_directory(&archive, &entries), chosen = 0, files = 0;
    buffer_put(&several, "holds several files (");
    for (; entries > 0 && !archive.damaged; entries--) {
        TRY(task_tick(task));
        archive.damaged |= !has_record(&archive, entry, "PK\1\2");
        const Slice name = entry_name(&archive, entry);
        if (!is_beside_the_point(name) && ++files <= MOST_NAMED) {
            chosen = entry;
            buffer_put(&several, files > 1 ? ", " : "");
            add_name(&several, name);
        }
        entry += ENTRY_BYTES + name.length + number(&archive, entry + ENTRY_EXTRA, 2) +
                 number(&archive, entry + ENTRY_COMMENT, 2);
    }
    buffer_printf(&several, "%s); unpack it, and load the ones that you mean",
                  files > MOST_NAMED ? ", ..." : "");
    TRY(several.status);
    if (files == 1 && !archive.damaged)
        return open_member(&archive, chosen, member);
    return refuse(&archive, files == 0 ? "holds no ontology" : several.bytes);
}
