// A JSON writer that places the commas. `key` is NULL for an element of an array.
#ifndef DLREPL_JSON_H
#define DLREPL_JSON_H

#include "core/logic/logic.h"
#include "views/text.h"

// Trees of unbounded depth are written as flat lists.
enum { JSON_DEEPEST = 64 };

typedef struct Json {
    Buffer out;
    bool after_value;
    uint32_t depth;
    char closers[JSON_DEEPEST];
    Task *task; // may stop the writing of a long string; or NULL
} Json;

// Remembers the first failure in `out`. Returns whether there has been none.
bool json_note(Json *json, Status status);
// A cancellation point for a long list that is no use in part. Returns whether to go on.
bool json_tick(Json *json);

void json_begin_object(Json *json, const char *key);
void json_end_object(Json *json);
void json_begin_array(Json *json, const char *key);
void json_end_array(Json *json);
// Closes what a writer that stopped early left open.
void json_unwind(Json *json, uint32_t depth);

// The linker knows three of these by other names, since Jansson has functions called the same.
void json_null(Json *json, const char *key) __asm__("json_write_null");
void json_bool(Json *json, const char *key, bool value);
void json_count(Json *json, const char *key, uint64_t value);
void json_real(Json *json, const char *key, double value) __asm__("json_write_real");
void json_string(Json *json, const char *key, const char *string) __asm__("json_write_string");
void json_bytes(Json *json, const char *key, const char *bytes, size_t length);
// Without styles and without a last line feed.
void json_text(Json *json, const char *key, const Text *text);
// A full IRI, a name as typed, or a lexical form. An inverse role is {"inverse": IRI}.
void json_leaf(Json *json, const char *key, const Store *store, Expr leaf);
void json_leaves(Json *json, const char *key, const Store *store, IdSpan leaves);

#endif
