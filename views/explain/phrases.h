// Assertions in plain words.
#ifndef DLREPL_VIEWS_EXPLAIN_PHRASES_H
#define DLREPL_VIEWS_EXPLAIN_PHRASES_H

#include "views/explain/explain.h"

typedef struct Speaker {
    const View *view;
    Text *text;
    Ids witnesses;  // by number: those that have a name now
    uint32_t taken; // bits for the letters that individuals have
} Speaker;

void say(const Speaker *speaker, const char *words);
// What comes before an item of a list: nothing, a comma, or the conjunction.
void say_separator(const Speaker *speaker, uint32_t position, uint32_t count, const char *last);
// Keeps the witnesses clear of the name of an individual.
void reserve_name(Speaker *speaker, Constant constant);
void say_constant(const Speaker *speaker, Constant constant);
void say_constants(const Speaker *speaker, IdSpan constants);
// "r-successors", "r-predecessor", "p-value"
void say_successor(const Speaker *speaker, Expr property, bool plural);
// "a Work", "not in ∃r.C"
void say_membership(const Speaker *speaker, Assertion member);
// "x has an r-successor y", "x has 2 different r-successors y and z"
void say_witnesses(const Speaker *speaker, const Cardinality *demand, IdSpan witnesses);
// As one clause. With `continued`, the subject of the first is understood.
void say_assertions(const Speaker *speaker, const Assertions *assertions, const char *conjunction,
                    bool continued);

#endif
