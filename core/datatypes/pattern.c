// Reads a regular expression (XML Schema Part 2, appendix G) into Thompson's automaton. Distances
// are relative, so the states of a part can be moved and repeated by copying.
#include <ctype.h>

#include "core/datatypes/pattern.h"

enum { MOST_STATES = 20000, MOST_DEPTH = 100 };

// STATUS_UNSUPPORTED, without a message, ends the reading of a pattern that is not understood.
typedef struct PatternReader {
    Call *call;
    Arena *arena;
    Scan text;
    Pattern *pattern;
    uint32_t depth;
} PatternReader;

static Status expect(bool holds) {
    return holds ? STATUS_OK : STATUS_UNSUPPORTED;
}

static bool comes(const PatternReader *reader, const char *bytes) {
    return scan_size(reader->text) >= strlen(bytes) &&
           memcmp(reader->text.at, bytes, strlen(bytes)) == 0;
}

static Status complement(PatternReader *reader, Characters *set) {
    return characters_combine(&reader->call->arena, xml_characters, SET_DIFFERENCE, *set, set);
}

static Status read_named_class(PatternReader *reader, char letter, Characters *set) {
    Scan name = {0}, *text = &reader->text;
    if (tolower(letter) == 'p') {
        TRY(expect(scan_take(text, '{')));
        name = (Scan){text->at, memchr(text->at, '}', scan_size(*text))};
        TRY(expect(name.end != NULL));
        text->at = name.end + 1;
    }
    TRY(characters_named(reader->call, (char)tolower(letter), name, set));
    TRY(expect(set->at != NULL));
    return isupper(letter) ? complement(reader, set) : STATUS_OK;
}

// A character or an escape. `single` is the character, or -1 for a class.
static Status read_item(PatternReader *reader, int32_t *single, Characters *set) {
    const bool escaped = scan_take(&reader->text, '\\');
    TRY(expect(scan_size(reader->text) > 0));
    const int32_t character = *single = scan_character(&reader->text);
    TRY(expect(character > 0));
    if (escaped && (character == 'n' || character == 'r' || character == 't')) {
        *single = character == 'n' ? '\n' : character == 'r' ? '\r' : '\t';
    } else if (escaped && (character >= 0x80 || !strchr("\\|.?*+(){}-[]^", character))) {
        *single = -1;
        TRY(expect(character < 0x80));
        return read_named_class(reader, (char)character, set);
    }
    return characters_between(&reader->call->arena, (uint32_t)*single, (uint32_t)*single, set);
}

static Status read_item_or_range(PatternReader *reader, Characters *set) {
    int32_t first, last;
    TRY(expect(!comes(reader, "[") && !comes(reader, "]")));
    TRY(read_item(reader, &first, set));
    if (first < 0 || comes(reader, "-]") || comes(reader, "-[") || !scan_take(&reader->text, '-'))
        return STATUS_OK;
    TRY(read_item(reader, &last, set));
    TRY(expect(first <= last));
    return characters_between(&reader->call->arena, (uint32_t)first, (uint32_t)last, set);
}

// After the opening bracket of [abc], [^a-z] or [a-z-[aeiou]].
static Status read_class(PatternReader *reader, Characters *set) {
    const bool negated = scan_take(&reader->text, '^');
    Characters part;
    *set = (Characters){0};
    TRY(expect(++reader->depth <= MOST_DEPTH));
    do {
        TRY(task_spend(reader->call->task, 1 + set->count / 64));
        TRY(read_item_or_range(reader, &part));
        TRY(characters_combine(&reader->call->arena, *set, SET_UNION, part, set));
    } while (!comes(reader, "]") && !comes(reader, "-["));
    if (negated)
        TRY(complement(reader, set));
    if (scan_take(&reader->text, '-') && scan_take(&reader->text, '[')) {
        TRY(read_class(reader, &part));
        TRY(characters_combine(&reader->call->arena, *set, SET_DIFFERENCE, part, set));
    }
    reader->depth--;
    return expect(scan_take(&reader->text, ']'));
}

static Status emit(PatternReader *reader, Instruction instruction) {
    TRY(expect(reader->pattern->count < MOST_STATES));
    return VEC_PUSH(reader->arena, reader->pattern, instruction);
}

static Instruction fork_to(int64_t a, int64_t b) {
    return (Instruction){.skips = {(int32_t)a, (int32_t)b}};
}

static Status read_alternatives(PatternReader *reader);

static Status read_atom(PatternReader *reader) {
    static const uint32_t line_ends[] = {'\n', '\n' + 1, '\r', '\r' + 1};
    Characters set = {line_ends, COUNT_OF(line_ends)};
    int32_t single;
    if (scan_take(&reader->text, '(')) {
        TRY(read_alternatives(reader));
        return expect(scan_take(&reader->text, ')'));
    }
    TRY(expect(!strchr("?*+{}]", *reader->text.at)));
    TRY(scan_take(&reader->text, '[')   ? read_class(reader, &set)
        : scan_take(&reader->text, '.') ? complement(reader, &set)
                                        : read_item(reader, &single, &set));
    TRY(characters_combine(reader->arena, set, SET_UNION, (Characters){0}, &set));
    return emit(reader, (Instruction){.takes = set});
}

static Status read_count(PatternReader *reader, uint64_t *count) {
    const Scan digits = scan_digits(&reader->text);
    TRY(expect(scan_size(digits) > 0 && scan_size(digits) < 6));
    *count = (uint64_t)decimal_of(reader->call, digits, (Scan){0}).numerator.small;
    return STATUS_OK;
}

static Status read_quantifier(PatternReader *reader, Lengths *times) {
    Scan *text = &reader->text;
    if (!scan_take(text, '{')) {
        *times = scan_take(text, '?')   ? (Lengths){0, 1}
                 : scan_take(text, '*') ? (Lengths){0, UINT64_MAX}
                 : scan_take(text, '+') ? (Lengths){1, UINT64_MAX}
                                        : (Lengths){1, 1};
        return STATUS_OK;
    }
    TRY(read_count(reader, &times->least));
    times->most = scan_take(text, ',') ? UINT64_MAX : times->least;
    if (times->most == UINT64_MAX && !comes(reader, "}"))
        TRY(read_count(reader, &times->most));
    return expect(scan_take(text, '}') && times->least <= times->most);
}

// Repeats the states from `start` on. Without an end, the last copy loops.
static Status repeat(PatternReader *reader, uint32_t start, Lengths times) {
    const uint32_t size = reader->pattern->count - start;
    const bool endless = times.most == UINT64_MAX;
    const uint64_t copies = endless ? MAX_OF(times.least, 1) : times.most;
    const Instruction *body;
    if (size == 0 || (times.least == 1 && times.most == 1))
        return STATUS_OK;
    TRY(NEW_COPY(&reader->call->arena, body, reader->pattern->at + start, size));
    reader->pattern->count = start;
    for (uint64_t copy = 0; copy < copies; copy++) {
        TRY(task_spend(reader->call->task, 1 + size / 64));
        if (copy >= times.least)
            TRY(emit(reader, fork_to(1, (int64_t)((copies - copy) * (size + 1)))));
        for (uint32_t i = 0; i < size; i++)
            TRY(emit(reader, body[i]));
    }
    return endless ? emit(reader, fork_to(1, -(int64_t)size)) : STATUS_OK;
}

static Status read_branch(PatternReader *reader) {
    while (scan_size(reader->text) > 0 && !comes(reader, "|") && !comes(reader, ")")) {
        const uint32_t start = reader->pattern->count;
        Lengths times;
        TRY(task_tick(reader->call->task));
        TRY(read_atom(reader));
        TRY(read_quantifier(reader, &times));
        TRY(repeat(reader, start, times));
    }
    return STATUS_OK;
}

// Each branch has a fork to the next before it, and a jump to the end after it.
static Status read_alternatives(PatternReader *reader) {
    Pattern *pattern = reader->pattern;
    Ids jumps = {0};
    TRY(expect(++reader->depth <= MOST_DEPTH));
    for (bool more = true; more;) {
        const uint32_t fork = pattern->count;
        TRY(emit(reader, fork_to(1, 1)));
        TRY(read_branch(reader));
        more = scan_take(&reader->text, '|');
        if (more) {
            TRY(VEC_PUSH(&reader->call->arena, &jumps, pattern->count));
            TRY(emit(reader, fork_to(1, 1)));
            pattern->at[fork] = fork_to(1, pattern->count - fork);
        }
    }
    VEC_EACH (const uint32_t, jump, &jumps)
        pattern->at[*jump] = fork_to(pattern->count - *jump, pattern->count - *jump);
    reader->depth--;
    return STATUS_OK;
}

Status pattern_compile(Call *call, Arena *arena, Scan text, Pattern *pattern, bool *understood) {
    PatternReader reader = {call, arena, text, pattern, 0};
    *pattern = (Pattern){0};
    const Status status = read_alternatives(&reader);
    *understood = status == STATUS_OK && scan_size(reader.text) == 0;
    return status == STATUS_UNSUPPORTED ? STATUS_OK : status;
}
