// Built-ins with the regular expressions of XPath, which PCRE2 matches. A malformed expression
// makes them false.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "core/datatypes/builtin.h"

enum { MATCH_LIMIT = 2000000 };

typedef struct Regex {
    Evaluation *evaluation;
    const Text *subject;
    pcre2_code *code; // NULL if it is malformed
    pcre2_match_context *context;
    pcre2_match_data *match;
} Regex;

static void *allocate(size_t bytes, void *arena) {
    return arena_alloc(arena, 1, bytes);
}

static void leave_to_arena(void *piece, void *arena) {
    (void)piece;
    (void)arena;
}

static bool read_flags(const Evaluation *evaluation, uint32_t argument, uint32_t *options) {
    static const char letters[] = "smix";
    static const uint32_t meanings[] = {PCRE2_DOTALL, PCRE2_MULTILINE, PCRE2_CASELESS,
                                        PCRE2_EXTENDED};
    const char *flags =
        argument < evaluation->arguments.count ? evaluation->given[argument].text.bytes : "";
    *options = PCRE2_UTF | PCRE2_UCP | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C;
    for (; *flags && strchr(letters, *flags); flags++)
        *options |= meanings[strchr(letters, *flags) - letters];
    return *flags == '\0';
}

// The expression follows the subject among the arguments.
static Status compile(Evaluation *evaluation, uint32_t subject, uint32_t flags, Regex *regex) {
    const Text *text = &evaluation->given[subject + 1].text;
    uint32_t options;
    int error = 0;
    size_t offset;
    *regex = (Regex){evaluation, &evaluation->given[subject].text, .code = NULL};
    pcre2_general_context *memory =
        pcre2_general_context_create(allocate, leave_to_arena, &evaluation->call.arena);
    pcre2_compile_context *context = memory ? pcre2_compile_context_create(memory) : NULL;
    TRY(allocated(context != NULL));
    if (read_flags(evaluation, flags, &options))
        regex->code =
            pcre2_compile((PCRE2_SPTR)text->bytes, text->size, options, &error, &offset, context);
    if (!regex->code)
        return allocated(error != PCRE2_ERROR_HEAP_FAILED);
    regex->context = pcre2_match_context_create(memory);
    regex->match = pcre2_match_data_create_from_pattern(regex->code, memory);
    TRY(allocated(regex->context && regex->match));
    pcre2_set_match_limit(regex->context, MATCH_LIMIT);
    return task_spend(evaluation->call.task, 10);
}

// `found` is the start and end of the match and of each group, or NULL.
static Status find(Regex *regex, size_t from, uint32_t options, const size_t **found) {
    Task *task = regex->evaluation->call.task;
    const int result =
        pcre2_match(regex->code, (PCRE2_SPTR)regex->subject->bytes, regex->subject->size, from,
                    options | PCRE2_NO_UTF_CHECK, regex->match, regex->context);
    *found = result > 0 ? pcre2_get_ovector_pointer(regex->match) : NULL;
    TRY(allocated(result != PCRE2_ERROR_NOMEMORY));
    if (result < PCRE2_ERROR_NOMATCH)
        return task_fail(task, STATUS_GAVE_UP, "a regular expression takes too long to match");
    return task_spend(task, 10);
}

static Status matches(Evaluation *evaluation) {
    Regex regex;
    const size_t *found = NULL;
    TRY(compile(evaluation, 0, 2, &regex));
    if (regex.code)
        TRY(find(&regex, 0, 0, &found));
    return yield_if(evaluation, found != NULL);
}

// $1 stands for a group, and a backslash keeps the next character as it is.
static void put_replacement(const Regex *regex, const size_t *found, const char *text,
                            Buffer *out) {
    for (; *text; text++) {
        if (*text != '$' || text[1] < '0' || text[1] > '9') {
            text += *text == '\\' && text[1];
            buffer_char(out, *text);
            continue;
        }
        const size_t group = (size_t)(*++text - '0');
        if (group < pcre2_get_ovector_count(regex->match) &&
            found[2 * group] < found[2 * group + 1])
            buffer_add(out, regex->subject->bytes + found[2 * group],
                       found[2 * group + 1] - found[2 * group]);
    }
}

static Status replace(Evaluation *evaluation) {
    Buffer out = buffer_new(&evaluation->call.arena);
    Regex regex;
    const size_t *found;
    TRY(compile(evaluation, 1, 4, &regex));
    for (size_t from = 0; regex.code; from = found[1]) {
        TRY(find(&regex, from, PCRE2_NOTEMPTY, &found));
        buffer_add(&out, regex.subject->bytes + from,
                   (found ? found[0] : regex.subject->size) - from);
        if (!found)
            return yield_first(evaluation, string_value(evaluation, &out));
        put_replacement(&regex, found, evaluation->given[3].text.bytes, &out);
    }
    return STATUS_OK;
}

// The first argument is each of the pieces in turn, once.
static Status tokenize(Evaluation *evaluation) {
    Call *call = &evaluation->call;
    Regex regex;
    Map seen = {0};
    TRY(compile(evaluation, 1, 3, &regex));
    const size_t *found = (const size_t[]){0, 0};
    while (regex.code && regex.subject->size > 0 && found) {
        const size_t from = found[1];
        Value piece = {.space = VALUES_STRING, .text.bytes = regex.subject->bytes + from};
        Expr literal;
        TRY(find(&regex, from, PCRE2_NOTEMPTY, &found));
        piece.text.size = (found ? found[0] : regex.subject->size) - from;
        TRY(value_literal(call, &piece, &literal));
        if (map_get(&seen, literal) == ID_NONE)
            TRY(yield_first(evaluation, piece));
        TRY(map_put(&call->arena, &seen, literal, 0));
    }
    return STATUS_OK;
}

const Builtin regex_builtins[] = {
    {"matches", "s", 2, 3, BINDS_NOTHING, matches, 0},
    {"replace", "s", 4, 5, BINDS_FIRST, replace, 0},
    {"tokenize", "s", 3, 4, BINDS_FIRST, tokenize, 0},
    {0},
};
