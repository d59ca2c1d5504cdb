#include "core/syntax/load/unpack.h"

#define ZLIB_CONST
#include <zlib.h>

#define GZIP_MAGIC "\x1F\x8B"
#define ZIP_MAGIC "PK\x03\x04"

enum { PACKED_CHUNK_BYTES = 64 << 10, GZIP_WINDOW = MAX_WBITS + 16, RAW_WINDOW = -MAX_WBITS };

struct Unpacker {
    const char *path;
    ByteSource source;
    z_stream stream;
    Buffer packed; // a chunk of a gzip file, or a whole archive
    bool is_zip;
    ZipMember member; // `packed` is what the stream has not been given yet
    uint32_t checksum;
    bool between_members, ended;
    uint64_t bytes_in, bytes_out;
};

bool is_packed(Slice start) {
    return slice_starts_with(start, GZIP_MAGIC) || slice_starts_with(start, ZIP_MAGIC);
}

static void *allocate(void *arena, unsigned count, unsigned size) {
    return arena_alloc(arena, count, size);
}

static void leave_to_arena(void *arena, void *piece) {
    (void)arena, (void)piece;
}

static Status read_chunk(Unpacker *unpacker, Task *task, size_t *count) {
    Buffer *packed = &unpacker->packed;
    TRY(allocated(buffer_reserve(packed, PACKED_CHUNK_BYTES)));
    TRY(unpacker->source.read(unpacker->source.context, task, packed->bytes + packed->length,
                              PACKED_CHUNK_BYTES, count));
    packed->length += *count;
    return task_spend(task, 1 + *count / BYTES_PER_TICK);
}

// An archive lists its files at the end, so all of it is held.
static Status open_archive(Unpacker *unpacker, Task *task) {
    for (size_t count = 1; count > 0;)
        TRY(read_chunk(unpacker, task, &count));
    return zip_find_member(unpacker->packed.arena, task, unpacker->path,
                           buffer_slice(&unpacker->packed), &unpacker->member);
}

static void offer(Unpacker *unpacker, Slice packed) {
    unpacker->stream.next_in = (const Bytef *)packed.at;
    unpacker->stream.avail_in = (uInt)packed.length;
    unpacker->bytes_in += packed.length;
}

Status unpacker_open(Arena *arena, Task *task, const char *path, Slice start, ByteSource source,
                     Unpacker **unpacker) {
    assert(is_packed(start));
    Unpacker *made;
    TRY(NEW(arena, made, 1));
    *made = (Unpacker){.path = path,
                       .source = source,
                       .stream = {.zalloc = allocate, .zfree = leave_to_arena, .opaque = arena},
                       .packed = buffer_new(arena),
                       .is_zip = slice_starts_with(start, ZIP_MAGIC)};
    buffer_add(&made->packed, start.at, start.length);
    TRY(made->packed.status);
    TRY(allocated(inflateInit2(&made->stream, made->is_zip ? RAW_WINDOW : GZIP_WINDOW) == Z_OK));
    if (made->is_zip)
        TRY(open_archive(made, task));
    else
        offer(made, buffer_slice(&made->packed));
    *unpacker = made;
    return STATUS_OK;
}

static Status refill(Unpacker *unpacker, Task *task) {
    Slice *rest = &unpacker->member.packed;
    size_t count = MIN_OF(rest->length, (size_t)PACKED_CHUNK_BYTES);
    if (unpacker->is_zip) {
        offer(unpacker, (Slice){rest->at, count});
        *rest = slice_from(*rest, count);
        return STATUS_OK;
    }
    buffer_truncate(&unpacker->packed, 0);
    TRY(read_chunk(unpacker, task, &count));
    offer(unpacker, buffer_slice(&unpacker->packed));
    return STATUS_OK;
}

static Status refuse(const Unpacker *unpacker, Task *task, const char *problem) {
    return task_fail_at(task, &(Place){.file = unpacker->path}, "the %s is %s",
                        unpacker->is_zip ? "zip archive" : "gzip file", problem);
}

static void copy_stored(Unpacker *unpacker) {
    z_stream *stream = &unpacker->stream;
    const uInt count = MIN_OF(stream->avail_in, stream->avail_out);
    memcpy(stream->next_out, stream->next_in, count);
    stream->next_in += count;
    stream->avail_in -= count;
    stream->avail_out -= count;
    unpacker->ended = count == 0;
}

// Several gzip files in a row are one. Zero bytes between them are the padding of tapes.
static Status inflate_some(Unpacker *unpacker, Task *task) {
    z_stream *stream = &unpacker->stream;
    if (unpacker->between_members && (stream->avail_in == 0 || *stream->next_in == 0)) {
        unpacker->ended = stream->avail_in == 0;
        stream->next_in += !unpacker->ended;
        stream->avail_in -= !unpacker->ended;
        return STATUS_OK;
    }
    const int outcome = inflate(stream, Z_NO_FLUSH);
    unpacker->between_members = outcome == Z_STREAM_END;
    unpacker->ended = outcome == Z_STREAM_END && unpacker->is_zip;
    if (outcome == Z_MEM_ERROR)
        return STATUS_NO_MEMORY;
    if (outcome == Z_STREAM_END)
        return inflateReset(stream) == Z_OK ? STATUS_OK : STATUS_BUG;
    return outcome == Z_OK ? STATUS_OK
                           : refuse(unpacker, task, outcome == Z_BUF_ERROR ? "cut off" : "damaged");
}

Status unpacker_read(Unpacker *unpacker, Task *task, char *bytes, size_t room, size_t *count) {
    z_stream *stream = &unpacker->stream;
    assert(room > 0 && room <= UINT32_MAX);
    stream->next_out = (Bytef *)bytes;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room && !unpacker->ended) {
        TRY(task_tick(task));
        if (stream->avail_in == 0)
            TRY(refill(unpacker, task));
        if (unpacker->is_zip && !unpacker->member.deflated)
            copy_stored(unpacker);
        else
            TRY(inflate_some(unpacker, task));
    }
    *count = room - stream->avail_out;
    unpacker->bytes_out += *count;
    if (unpacker->is_zip) // zlib itself checks the sum of a gzip file
        unpacker->checksum =
            (uint32_t)crc32(unpacker->checksum, (const Bytef *)bytes, (uInt)*count);
    if (unpacker->is_zip && unpacker->ended && unpacker->checksum != unpacker->member.checksum)
        return refuse(unpacker, task, "damaged");
    if (unpacker->bytes_out >
        MAX_OF(unpacker->bytes_in * LIMIT_EXPANSION, (uint64_t)FREE_EXPANSION_BYTES))
        return task_fail_at(task, &(Place){.file = unpacker->path},
                            "the file unpacks to more than %d times its size, which is the limit; "
                            "if you trust it, unpack it first",
                            LIMIT_EXPANSION);
    return STATUS_OK;
}
