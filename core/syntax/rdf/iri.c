#include "core/syntax/rdf/iri.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <strings.h>

void iri_of_path(const char *path, Buffer *iri) {
    char absolute[PATH_MAX];
    if (realpath(path, absolute))
        path = absolute;
    buffer_put(iri, *path == '/' ? "file://" : "file:///");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        if (*at <= ' ' || *at > '~' || strchr("\"#%<>?[\\]^`{|}", *at))
            buffer_printf(iri, "%%%02X", *at);
        else
            buffer_char(iri, (char)*at);
}

void iri_to_path(const char *iri, Buffer *path) {
    if (strncasecmp(iri, "file:", strlen("file:")) != 0)
        return;
    for (const char *at = iri + iri_path_start(iri); *at && *at != '#'; at++)
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            buffer_char(path, (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16));
            at += 2;
        } else {
            buffer_char(path, (char)(*at == '\\' ? '/' : *at));
        }
}

Status iri_declare_prefix(Prefixes *prefixes, Reading *reading, const char *name, const char *base,
                          const char *reference) {
    const Slice bare = {name, strcspn(name, ":")};
    Buffer iri = buffer_new(reading->arena);
    iri_resolve(base, reference, &iri);
    TRY(iri.status);
    TRY(prefixes_set(reading->arena, prefixes, bare, slice_of(buffer_string(&iri))));
    return kb_add_prefix(reading->kb, name, bare.length, buffer_string(&iri), iri.length);
}

bool iri_expand(const Prefixes *prefixes, Slice name, Buffer *iri) {
    const char *colon = memchr(name.at, ':', name.length), *local = colon ? colon + 1 : name.at;
    const Abbreviation *prefix =
        prefixes_by_name(prefixes, (Slice){name.at, colon ? (size_t)(colon - name.at) : 0});
    if (!prefix)
        return false;
    buffer_add(iri, prefix->iri.at, prefix->iri.length);
    buffer_add(iri, local, name.length - (size_t)(local - name.at));
    return true;
}
