// The regular expressions of XML Schema, and automata that count the strings which they allow.
#ifndef DLREPL_DATATYPES_PATTERN_H
#define DLREPL_DATATYPES_PATTERN_H

#include "core/datatypes/value.h"

// A set of characters, as the rising points where membership changes: [a, b) ∪ [c, d) ∪ ...
typedef IdSpan Characters;

// characters.c
typedef enum SetOperation { SET_UNION, SET_DIFFERENCE } SetOperation;

extern const Characters xml_characters, all_octets;

bool characters_have(Characters set, uint32_t character);
Status characters_between(Arena *arena, uint32_t first, uint32_t last, Characters *set);
Status characters_combine(Arena *arena, Characters a, SetOperation operation, Characters b,
                          Characters *set);
// \s, \i, \c, \d or \w by its letter, or \p{name}. The set has no `at` if there is no such class.
Status characters_named(Call *call, char letter, Scan name, Characters *set);

// A state of Thompson's automaton. One with characters takes one of them and goes to the next
// state. One without goes on by each of its two distances. The state after the last accepts.
typedef struct Instruction {
    Characters takes;
    int32_t skips[2];
} Instruction;

typedef VEC(Instruction) Pattern;

// pattern.c. The pattern is not `understood` if it is malformed or too large.
Status pattern_compile(Call *call, Arena *arena, Scan text, Pattern *pattern, bool *understood);

// automaton.c
typedef VEC(const Pattern *) Patterns;

// Neighbouring characters that no pattern tells apart.
typedef struct CharacterRun {
    uint32_t first, count, symbol;
} CharacterRun;

// Deterministic, and complete. It starts in state 0. The states of one class accept for the same
// patterns.
typedef struct Automaton {
    Patterns patterns;
    VEC(CharacterRun) runs; // from the letter a on, and then those before it
    Ids widths;             // by symbol: its number of characters
    Ids next;               // by state and symbol
    Ids class_of;           // by state
    RowSet classes;         // a row has a flag for each pattern
} Automaton;

static inline uint32_t automaton_next(const Automaton *automaton, uint32_t state, uint32_t symbol) {
    return automaton->next.at[(size_t)state * automaton->widths.count + symbol];
}

Status pattern_matches(Call *call, const Pattern *pattern, const Text *text, bool *matches);
// `automaton->patterns` is given.
Status automaton_build(Call *call, Characters alphabet, Automaton *automaton);

// words.c
static inline uint32_t add_capped(uint32_t sum, uint64_t more, uint32_t cap) {
    return (uint32_t)MIN_OF(sum + more, cap);
}

// The lengths from `least` to `most`, which is UINT64_MAX if they have no end.
typedef struct Lengths {
    uint64_t least, most;
} Lengths;

// How many words of each length lead to each class, counted up to `cap`. From some length on these
// numbers repeat with a period.
typedef struct WordCounts {
    const Automaton *automaton;
    uint32_t cap;
    Ids counts; // by length and class
    uint32_t lengths, period;
} WordCounts;

Status words_tabulate(Call *call, const Automaton *automaton, uint32_t cap, WordCounts *table);
uint32_t words_count(const WordCounts *table, uint32_t class, Lengths lengths);

// Goes through values until `done` is set. With a `salt` it starts somewhere else, and may miss
// some.
typedef struct Visitor {
    Status (*visit)(struct Visitor *visitor, const Value *value);
    uint32_t salt;
    bool done;
} Visitor;

// Shows the visitor `value` with each such word in `word`, which is one of its texts.
Status words_visit(Call *call, const WordCounts *table, uint32_t class, Lengths lengths,
                   Value *value, Text *word, Visitor *visitor);

#endif
