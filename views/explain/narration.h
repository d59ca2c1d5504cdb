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

typedef struct LinePlan {
    Telling telling;
    uint32_t end;      // of a supposition: its ⊥
    bool arrives;      // that, or a ⊥ within it, is the aim being reached
    uint32_t sentence; // the last that said it, plus one
    uint32_t visit;
} LinePlan;

typedef struct Narration {
    Speaker speaker;
    Arena *arena;
    const Store *store;
    const ArgumentStep *step;
    const Entailment *entailment;
    const Refutation *lines;
    Graph users;     // line → the lines that cite it
    LinePlan *plans; // by line
    uint32_t visits;
    Reasoning *reasoning;
    Ids grounds; // of the last sentence
} Narration;

// What a sentence draws on.
typedef struct Support {
    Ids grounds; // lines
    Ids premises;
} Support;

// Where a sentence stands.
typedef struct Nesting {
    uint32_t depth;
    const char *label; // of the case that it lies in: "", "2." or "2.1."
} Nesting;

// narration.c
Status narration_plan(Narration *narration);
Status support_of(Narration *narration, uint32_t line, Support *support);
// What a line says to one at `position`: a supposition that has ended says the opposite.
Assertion heard_at(const Narration *narration, uint32_t line, uint32_t position);

// sentences.c
Status begin_sentence(Narration *narration, Nesting nesting, const Support *support);
Status end_sentence(const Narration *narration, const char *ending);
void mark_said(Narration *narration, IdSpan lines);
Status say_lines(Narration *narration, IdSpan lines, uint32_t position, const char *conjunction,
                 bool continued);
// None, if the last sentences have just given the grounds in turn. Otherwise all that the last one
// has not.
Status grounds_to_recall(const Narration *narration, const Support *support, Ids *recalled);
// "So ", "Also, " or "Since x is a C, "
Status begin_inference(Narration *narration, Nesting nesting, uint32_t number,
                       const Support *support);
// Lines that follow from the same share a sentence. `*number` is left at the last of them.
Status tell_inference(Narration *narration, Nesting nesting, uint32_t *number);
Status tell_contradiction(Narration *narration, Nesting nesting, uint32_t number);

// witnesses.c
Status name_witnesses(Narration *narration, IdSpan witnesses);
Status tell_witness(Narration *narration, Nesting nesting, uint32_t number);
Status tell_count(Narration *narration, Nesting nesting, uint32_t number);

// cases.c
// Recurses as deep as suppositions are nested, which deduction_find bounds.
Status tell_block(Narration *narration, Nesting nesting, uint32_t first, uint32_t last);

static inline const DeductionLine *line_at(const Narration *narration, uint32_t number) {
    return &narration->lines->at[number];
}

static inline uint32_t next_aloud(const Narration *narration, uint32_t number) {
    while (number < narration->lines->count && narration->plans[number].telling != TELL_ALOUD)
        number++;
    return number;
}

static inline bool is_plain_inference(const DeductionLine *line) {
    return (line->rule == LINE_PREMISE || line->rule == LINE_MEANING) &&
           !line_is_contradiction(line);
}

static inline ProofMove move_at(const Narration *narration, uint32_t line) {
    return (ProofMove)narration->lines->at[line].label;
}

static inline bool matches_query(const Narration *narration, const DeductionLine *line) {
    return line->rule == LINE_PREMISE && line->premise >= narration->entailment->premises.count &&
           line_is_contradiction(line);
}

#endif
