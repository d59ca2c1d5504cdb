// Relative references, by RFC 3986. The readers and swrlb:resolveURI share this.
#include <ctype.h>

#include "core/datatypes/datatypes.h"

// With its colon; 0 if there is none.
static size_t scheme_length(const char *iri) {
    size_t length = 0;
    while (isalnum((unsigned char)iri[length]) || (iri[length] && strchr("+-.", iri[length])))
        length++;
    return isalpha((unsigned char)iri[0]) && iri[length] == ':' ? length + 1 : 0;
}

bool iri_is_absolute(const char *reference) {
    return scheme_length(reference) > 0;
}

size_t iri_path_start(const char *iri) {
    const size_t scheme = scheme_length(iri);
    return strncmp(iri + scheme, "//", 2) == 0 ? scheme + 2 + strcspn(iri + scheme + 2, "/?#")
                                               : scheme;
}

// Cuts back to just after the last slash that lies between `root` and `end`.
static void cut_to_folder(Buffer *iri, size_t root, size_t end) {
    while (end > root && iri->bytes[end - 1] != '/')
        end--;
    buffer_truncate(iri, end);
}

static void append_segments(Buffer *iri, size_t root, const char *path) {
    while (*path && *path != '?' && *path != '#') {
        const size_t length = strcspn(path, "/?#"), step = length + (path[length] == '/');
        const bool dots = (length == 1 || length == 2) && path[0] == '.' && path[length - 1] == '.';
        if (!dots)
            buffer_add(iri, path, step);
        else if (length == 2 && iri->length > root + 1)
            cut_to_folder(iri, root, iri->length - 1);
        path += step;
    }
    buffer_put(iri, path);
}

void iri_resolve(const char *base, const char *reference, Buffer *iri) {
    if (iri_is_absolute(reference)) {
        buffer_put(iri, reference);
    } else if (*reference == '\0' || *reference == '#' || *reference == '?') {
        buffer_add(iri, base, strcspn(base, *reference == '?' ? "?#" : "#"));
        buffer_put(iri, reference);
    } else if (strncmp(reference, "//", 2) == 0) {
        buffer_add(iri, base, scheme_length(base));
        buffer_put(iri, reference);
    } else {
        const size_t start = iri_path_start(base), root = iri->length + start;
        buffer_add(iri, base, *reference == '/' ? start : strcspn(base, "?#"));
        cut_to_folder(iri, root, iri->length);
        if (*reference != '/' && iri->length == root && start > scheme_length(base))
            buffer_char(iri, '/');
        append_segments(iri, root, reference);
    }
}
