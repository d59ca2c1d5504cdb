// JSON as a tree in which each value has its line, so that axioms can be cited.
#ifndef DLREPL_JSON_LD_TREE_H
#define DLREPL_JSON_LD_TREE_H

#include "core/syntax/input.h"
#include "core/syntax/text/characters.h"

typedef enum JsonKind {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT
} JsonKind;

typedef struct JsonValue {
    JsonKind kind;
    uint32_t line;
    const char *key; // of a member of an object
    Slice text;      // of a scalar; a string's is unescaped and has a zero byte after it
    const struct JsonValue *first, *next;
} JsonValue;

#define JSON_EACH(member, value) \
    for (const JsonValue *member = (value)->first; member; member = member->next)

// Reads all of the input. Strings lie in the arena.
Status json_tree_read(Arena *arena, Task *task, Input *input, const JsonValue **root);
// NULL if the object has no such member.
const JsonValue *json_member(const JsonValue *object, const char *key);

#endif
