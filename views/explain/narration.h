// A refutation as it is told: which of its lines get a sentence, and what each sentence draws on.
#ifndef DLREPL_VIEWS_EXPLAIN_NARRATION_H
#define DLREPL_VIEWS_EXPLAIN_NARRATION_H

#include "views/explain/layout.h"
#include "views/explain/phrases.h"

typedef enum Telling {
    TELL_ALOUD,   // in a sentence of its own
    TELL_AT_NEED, // as a ground of a sentence that uses it
    TELL_THROUGH, // never: its own grounds and premises stand in for it
} Telling;

typedef struct Beat {
    Telling telling;
    uint32_t end;      // of a supposition: its ⊥
    bool arrives;      // that, or a ⊥ within it, is the aim being reached
    uint32_t sentence; // the last that said it, plus one
    uint32_t visit;
} Beat;

typedef struct Narration {
    Speaker speaker;
    Arena *arena;
    const Store *store;
    const ArgumentStep *step;
    const Entailment *entailment;
    const Refutation *lines;
    Graph users; // line → the lines that cite it
    Beat *beats; // by line
    uint32_t visits;
    Reasoning *reasoning;
    Ids grounds; // of the last sentence
} Narration;

// What a sentence draws on.
typedef struct Support {
    Ids grounds; // lines
    Ids premises;
} Support;

Status narration_plan(Narration *narration);
Status support_of(Narration *narration, uint32_t line, Support *support);
// What a line says to one at `position`: a supposition that has ended says the opposite.
Assertion heard_at(const Narration *narration, uint32_t line, uint32_t position);

static inline ProofMove move_at(const Narration *narration, uint32_t line) {
    return (ProofMove)narration->lines->at[line].label;
}

static inline bool matches_query(const Narration *narration, const DeductionLine *line) {
    return line->rule == LINE_PREMISE && line->premise >= narration->entailment->premises.count &&
           line_is_contradiction(line);
}

#endif
