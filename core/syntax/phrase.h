// What is typed at the prompt, in DL notation, Manchester style or functional syntax.
#ifndef DLREPL_PHRASE_H
#define DLREPL_PHRASE_H

#include "core/syntax/names.h"

typedef enum Unknown {
    UNKNOWN_IS_NEW,   // in an axiom that is being added
    UNKNOWN_IS_ERROR, // in a question: an unknown short name is an error that lists the near ones
} Unknown;

// The bytes from `start` to `end` of a line; errors point into the whole line.
typedef struct Phrase {
    const Kb *kb;
    const Names *names;
    Task *task;
    Arena *arena;
    Unknown unknown;
    const char *line;
    size_t start, end;
} Phrase;

// Appends one axiom or rule, or the declarations of a line such as "role r, s".
Status parse_axioms(const Phrase *phrase, Exprs *axioms);
// The same, but with an OP_ANNOTATED where annotations are typed, which the other passes over.
Status parse_annotated_axioms(const Phrase *phrase, Exprs *axioms);
Status parse_concept(const Phrase *phrase, Concept *concept);
// Appends entities of any kind, separated by commas or spaces.
Status parse_entities(const Phrase *phrase, Exprs *entities);
// q(?x) :- r(?x, ?y), B(?y) | s(?x, ?z)
Status parse_rule_query(const Phrase *phrase, Query *query);
// A(a) ∨ r(a, b), as an OP_DISJUNCTIVE_HEAD of ground atoms.
Status parse_ground_disjunction(const Phrase *phrase, Expr *disjunction);

// The backslash spellings, for completion: \sqcap and ⊓.
typedef struct Spelling {
    const char *typed, *symbol;
} Spelling;

const Spelling *symbol_spellings(size_t *count);

#endif
