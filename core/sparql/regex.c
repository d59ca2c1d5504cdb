// REGEX and REPLACE, by PCRE2 with its memory in the evaluator's arena.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "core/sparql/functions.h"

// One match cannot be interrupted, so its steps are bounded.
enum { MOST_STEPS = 2000000, GROUPS = 10 };

typedef struct Patterns {
    pcre2_compile_context *compiling;
    pcre2_match_context *matching;
    pcre2_match_data *match;
    VEC(pcre2_code *) compiled; // NULL for a pattern with an error
    Map position_of;            // by pattern and flags
    bool warned;
} Patterns;

// Each piece begins with its size.
static void *allocate(size_t bytes, void *arena) {
    size_t *piece = arena_resize(arena, NULL, 0, bytes + sizeof *piece);
    if (piece)
        *piece++ = bytes;
    return piece;
}

static void release(void *bytes, void *arena) {
    size_t *piece = bytes;
    if (piece)
        arena_release(arena, piece - 1, piece[-1] + sizeof *piece);
}

static Status patterns_of(Evaluator *evaluator, Patterns **opened) {
    if ((*opened = evaluator->functions->patterns))
        return STATUS_OK;
    pcre2_general_context *memory =
        pcre2_general_context_create(allocate, release, &evaluator->arena);
    Patterns *patterns;
    TRY(allocated(memory != NULL));
    TRY(NEW(&evaluator->arena, patterns, 1));
    patterns->compiling = pcre2_compile_context_create(memory);
    patterns->matching = pcre2_match_context_create(memory);
    patterns->match = pcre2_match_data_create(GROUPS, memory);
    TRY(allocated(patterns->compiling && patterns->matching && patterns->match));
    pcre2_set_match_limit(patterns->matching, MOST_STEPS);
    *opened = evaluator->functions->patterns = patterns;
    return STATUS_OK;
}

static bool read_flags(const char *flags, uint32_t *options) {
    static const char letters[] = "smixq";
    static const uint32_t meanings[] = {PCRE2_DOTALL, PCRE2_MULTILINE, PCRE2_CASELESS,
                                        PCRE2_EXTENDED, PCRE2_LITERAL};
    *options = PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_UCP | PCRE2_DOLLAR_ENDONLY |
               PCRE2_NEVER_BACKSLASH_C;
    for (; *flags && strchr(letters, *flags); flags++)
        *options |= meanings[strchr(letters, *flags) - letters];
    if (*options & PCRE2_LITERAL)
        *options &= PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_CASELESS | PCRE2_LITERAL;
    return !*flags;
}

static Status compile(Evaluator *evaluator, Patterns *patterns, RdfTerm pattern, RdfTerm flags,
                      pcre2_code **code) {
    const Store *store = evaluator->store;
    PCRE2_UCHAR problem[120] = "its flags are not among s, m, i, x and q";
    PCRE2_SIZE offset;
    uint32_t options;
    int error = 0;
    *code = NULL;
    if (read_flags(flags ? leaf_text(store, flags) : "", &options))
        *code = pcre2_compile((PCRE2_SPTR)leaf_text(store, pattern), leaf_length(store, pattern),
                              options, &error, &offset, patterns->compiling);
    if (*code)
        return STATUS_OK;
    TRY(allocated(error != PCRE2_ERROR_HEAP_FAILED));
    if (error)
        pcre2_get_error_message(error, problem, sizeof problem);
    if (!patterns->warned)
        task_warn(evaluator->task, "the pattern \"%.200s\" matches nothing: %s",
                  leaf_text(store, pattern), (const char *)problem);
    patterns->warned = true;
    return STATUS_OK;
}

typedef struct Matcher {
    Evaluator *evaluator;
    Patterns *patterns;
    pcre2_code *code;
    const char *text;
    size_t length;
} Matcher;

static Status find_code(Matcher *matcher, RdfTerm pattern, RdfTerm flags) {
    Evaluator *evaluator = matcher->evaluator;
    TRY(patterns_of(evaluator, &matcher->patterns));
    Patterns *patterns = matcher->patterns;
    const uint32_t known = map_get(&patterns->position_of, pair_key(pattern, flags));
    if (known != ID_NONE) {
        matcher->code = patterns->compiled.at[known];
        return STATUS_OK;
    }
    TRY(compile(evaluator, patterns, pattern, flags, &matcher->code));
    TRY(VEC_PUSH(&evaluator->arena, &patterns->compiled, matcher->code));
    return map_put(&evaluator->arena, &patterns->position_of, pair_key(pattern, flags),
                   patterns->compiled.count - 1);
}

// `groups` counts the whole match too, and is 0 if there is none.
static Status match_from(const Matcher *matcher, size_t start, uint32_t *groups) {
    const int found = pcre2_match(matcher->code, (PCRE2_SPTR)matcher->text, matcher->length, start,
                                  0, matcher->patterns->match, matcher->patterns->matching);
    *groups = found > 0 ? (uint32_t)found : found == 0 ? GROUPS : 0;
    TRY(allocated(found != PCRE2_ERROR_NOMEMORY));
    if (found < PCRE2_ERROR_NOMATCH)
        return task_fail(matcher->evaluator->task, STATUS_GAVE_UP,
                         "a regular expression takes too many steps on \"%.40s\"", matcher->text);
    return task_check(matcher->evaluator->task);
}

// $0 to $9 are groups, and \$ and \\ the signs themselves. False for any other use of the two.
static bool add_replacement(const Matcher *matcher, uint32_t groups, const char *with,
                            Buffer *out) {
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(matcher->patterns->match);
    for (; *with; with++) {
        const size_t group = (size_t)(with[1] - '0');
        if ((*with == '$' && group >= GROUPS) ||
            (*with == '\\' && with[1] != '\\' && with[1] != '$'))
            return false;
        if (*with != '$')
            buffer_char(out, *(with += *with == '\\'));
        else if (with++, group < groups && bounds[2 * group] < bounds[2 * group + 1])
            buffer_add(out, matcher->text + bounds[2 * group],
                       bounds[2 * group + 1] - bounds[2 * group]);
    }
    return true;
}

// A pattern that matches the empty string is an error.
static Status replace(const Application *application, const Matcher *matcher, bool verbatim) {
    const Store *store = application->evaluator->store;
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(matcher->patterns->match);
    const char *with = leaf_text(store, application->at[2]);
    Buffer *out = functions_buffer(application->evaluator);
    size_t done = 0;
    uint32_t groups;
    TRY(match_from(matcher, done, &groups));
    while (groups > 0 && out->length <= LIMIT_TOKEN_BYTES) {
        if (bounds[1] <= bounds[0])
            return STATUS_OK;
        buffer_add(out, matcher->text + done, bounds[0] - done);
        if (verbatim)
            buffer_put(out, with);
        else if (!add_replacement(matcher, groups, with, out))
            return STATUS_OK;
        done = bounds[1];
        TRY(match_from(matcher, done, &groups));
    }
    buffer_add(out, matcher->text + done, matcher->length - done);
    return make_literal(application->evaluator, out, leaf_tag(store, application->at[0]),
                        application->result);
}

Status apply_pattern(const Application *application) {
    const Store *store = application->evaluator->store;
    const uint32_t before_flags = application->function == FUNCTION_REGEX ? 2 : 3;
    const RdfTerm flags =
        application->count > before_flags ? application->at[before_flags] : EXPR_NONE;
    uint32_t groups;
    for (uint32_t i = 0; i < application->count; i++)
        if (!(i ? term_is_simple : term_is_string)(store, application->at[i]))
            return STATUS_OK;
    Matcher matcher = {application->evaluator, .text = leaf_text(store, application->at[0]),
                       .length = leaf_length(store, application->at[0])};
    TRY(find_code(&matcher, application->at[1], flags));
    if (!matcher.code)
        return STATUS_OK;
    if (application->function == FUNCTION_REPLACE)
        return replace(application, &matcher, flags && strchr(leaf_text(store, flags), 'q'));
    TRY(match_from(&matcher, 0, &groups));
    return apply_truth(application, groups > 0);
}
