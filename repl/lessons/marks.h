// What `mark` finds.
#ifndef DLREPL_LESSON_MARKS_H
#define DLREPL_LESSON_MARKS_H

#include "repl/lessons/lesson.h"

typedef enum Outcome { OUTCOME_BLANK, OUTCOME_WRONG, OUTCOME_RIGHT, OUTCOME_UNDECIDED } Outcome;

typedef struct Marked {
    uint32_t page;
    Outcome outcome;
    const char *answer, *remark;
} Marked;

typedef struct Result {
    const char *file, *student, *note;
    VEC(Marked) exercises;
    uint32_t score;
    bool unread;
} Result;
typedef VEC(Result) Results;

void show_scores(Call *call, const Results *results);
void show_score_remarks(Call *call, const Result *result);
void json_scores(Json *json, const Results *results);
Status write_scores_csv(Call *call, const char *path, const Results *results);

#endif
