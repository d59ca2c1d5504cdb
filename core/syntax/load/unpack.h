// The text inside a gzip file, or inside a zip archive of one ontology.
#ifndef DLREPL_UNPACK_H
#define DLREPL_UNPACK_H

#include "core/syntax/text/characters.h"

// A file may unpack to this many times its size, or to the free amount if that is more.
enum { LIMIT_EXPANSION = 200, FREE_EXPANSION_BYTES = 64 << 20 };

// Where bytes come from. A count of 0 is the end.
typedef struct ByteSource {
    void *context;
    Status (*read)(void *context, Task *task, char *bytes, size_t room, size_t *count);
} ByteSource;

typedef struct Unpacker Unpacker;

bool is_packed(Slice start);
// `start` is what has been read from the source already. All memory is the arena's.
Status unpacker_open(Arena *arena, Task *task, const char *path, Slice start, ByteSource source,
                     Unpacker **unpacker);
Status unpacker_read(Unpacker *unpacker, Task *task, char *bytes, size_t room, size_t *count);

// zip.c
typedef struct ZipMember {
    Slice packed;
    bool deflated;
    uint32_t checksum;
} ZipMember;

// The one file of the archive that is no folder, notice or metadata.
Status zip_find_member(Arena *arena, Task *task, const char *path, Slice bytes, ZipMember *member);

#endif
