// What answer.c and implicit.c share.
#ifndef DLREPL_LESSON_ANSWER_H
#define DLREPL_LESSON_ANSWER_H

#include "repl/lessons/lesson.h"

// NULL if no exercise is open.
static inline const AnswerForm *open_form(const Playing *playing) {
    const Exercise *exercise = playing ? playing->posed.exercise : NULL;
    return exercise && exercise->kind ? exercise->kind->form : NULL;
}

typedef struct Judgement {
    const Lesson *lesson;
    Buffer remark;  // empty if the answer is right
    Text *evidence; // or NULL
} Judgement;

// Of the rest of the call.
Status answer_judge(Call *call, const Playing *playing, Judgement *judgement);
Status answer_note(Call *call, Playing *playing, const char *typed, bool right);
Status answer_congratulate(Call *call, Playing *playing);
Status call_drop_full_stop(Call *call);

// Whether the derivation is still about the axioms and the question of the page.
Status is_pages_derivation(Call *call, const Playing *playing, bool *is);
// Both write an answer that reads the same in another session.
Status answer_put_axioms(Call *call, IdSpan axioms, Buffer *answer);
Status answer_put_route(Call *call, const Playing *playing, Buffer *answer);

#endif
