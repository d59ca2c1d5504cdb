// Private to this folder: a lesson, and a student's way through it.
#ifndef DLREPL_LESSON_H
#define DLREPL_LESSON_H

#include "repl/lessons/lessons.h"
#include "repl/superposition/typed.h"
#include "views/prose.h"
#include "views/yaml.h"

#define LESSON_COMMAND_MARK "dl> "
#define SHEET_FORMAT "dlrepl-sheet"
#define SUBMISSION_FORMAT "dlrepl-submission"
// In a sheet's text, the student's own answer to a page stands where the lesson has the solution.
#define OWN_ANSWER_MARK "answer to page "
enum { LESSON_VERSION = 2, SHEET_VERSION = 1, SUBMISSION_VERSION = 1, HARDEST_LEVEL = 3 };

typedef struct ExerciseKind ExerciseKind;
typedef struct PracticeTopic PracticeTopic;

typedef struct Exercise {
    const ExerciseKind *kind; // NULL if the page has none
    const YamlNode *node;     // NULL if it was generated
    const char *ask;
    const char *subject; // the value of the kind's key; NULL in a sheet
    const char *solution, *explanation;
    Strings hints, options, feedback, avoided, mentioned, true_after, false_after;
    Strings shown; // in a sheet
    bool exact;
} Exercise;

typedef struct Page {
    const char *title, *text;
    const char *axioms; // NULL: the page goes on from the one before
    const char *setup;  // commands that are not shown
    const YamlNode *node;
    Exercise exercise;
    const PracticeTopic *topic; // that lesson_vary makes the rest of the page from, or NULL
    uint32_t level;
} Page;

typedef struct Lesson {
    YamlFile file;
    const char *title, *summary;
    const char *key;     // a bundled lesson's name, or a file's real path; NULL for practice
    const char *student; // whose variant this is, or ""
    const char *digest;  // of the questions, set by lesson_vary or read from a sheet
    bool is_sheet;
    VEC(Page) pages;
} Lesson;

static inline bool page_has_exercise(const Page *page) {
    return page->exercise.kind || page->topic;
}

// read.c
// A lesson or a sheet.
Status lesson_read(Arena *arena, Task *task, const char *name, const char *text, size_t length,
                   Lesson *lesson);
// Takes a name, a number or a file. If `last`, a file's name may have spaces.
Status call_lesson(Call *call, Arena *arena, bool last, Lesson *lesson);

// vary.c: generates the practice pages and, for a student with a name, shuffles the options.
Status lesson_vary(Call *call, Arena *arena, const char *student, Lesson *lesson);

// The same numbers on every machine and in every version, since sheets are marked by their seed.
typedef struct Dice {
    uint64_t state;
} Dice;
uint32_t dice_roll(Dice *dice, uint32_t sides);
void dice_shuffle(Dice *dice, uint32_t *items, uint32_t count);

// An exercise as it stands on its page. A script is prose in which a line that starts like the
// prompt is run.
typedef struct Posed {
    const Exercise *exercise;
    Arena *arena;
    Strings shown;    // lines beneath the question
    Strings options;  // shown with numbers
    Buffer solution;  // what `answer` accepts
    Strings accepted; // all right answers, where these are closures
    Buffer reason;    // a sentence or two on why
    Buffer working;   // a script that works the solution out
    Ids closures;     // of the subject
    const Text *page; // as it is shown
} Posed;

// An answer as it was read. Its form says which part is filled.
typedef struct Reply {
    bool yes;
    Ids ids; // numbers, axiom ids or expressions
    TypedClosures closures;
} Reply;

// Which lines are answers without the word `answer`.
typedef enum Bareness { BARE_NEVER, BARE_IF_READ, BARE_IF_NUMBER } Bareness;

typedef struct AnswerForm {
    const char *how;
    Bareness bareness;
    Status (*read)(Call *call, const Posed *posed, Reply *reply);
} AnswerForm;

// forms.c
extern const AnswerForm yes_or_no_form, type_form, option_form, literals_form, individuals_form,
    concept_form, added_form, retracted_form, justification_form, closure_form, closures_form,
    rule_form, route_form;
// Of the first of some axioms that are separated by semicolons.
size_t answer_part_length(const char *answer);

// An answer is right if `remark` stays empty.
typedef struct Marking {
    Call *call;
    const Posed *posed;
    Reply given;
    Buffer remark;   // what is wrong
    Buffer evidence; // a script that shows it, in the state that the marking leaves
} Marking;

struct ExerciseKind {
    const char *key;
    const AnswerForm *form;
    Status (*pose)(Call *call, Posed *posed);
    Status (*mark)(Marking *marking); // may change the session
};

// exercises.c. NULL past the last, or for an unknown key.
const ExerciseKind *exercise_kind_at(size_t index);
const ExerciseKind *exercise_kind_find(const char *key);
// Reads the posed solution as if it were an answer.
Status marking_solution(const Marking *marking, Reply *wanted);

// The call as if `text` had been its arguments.
Call call_on_text(const Call *call, const char *text);
// An axiom that a lesson states; its names may be new.
Status lesson_axiom(Call *call, const char *text, Expr *axiom);
// In DL notation.
Status lesson_put_expr(Call *call, Expr expr, Buffer *out);
Status keep_string(Arena *arena, const char *text, const char **kept);
Status keep_in(Arena *arena, const char *text, Strings *texts);

// closures.c
Status pose_closure_type(Call *call, Posed *posed);
Status mark_closure_type(Marking *marking);
Status pose_eligible_literal(Call *call, Posed *posed);
Status mark_eligible_literal(Marking *marking);
Status pose_combination(Call *call, Posed *posed);
Status mark_derived(Marking *marking);
// The subject's closures, which are separated by semicolons.
Status pose_subject(Call *call, Posed *posed, bool shown, const Saturation **run);

// conclusions.c
Status pose_conclusion(Call *call, Posed *posed);
Status pose_prediction(Call *call, Posed *posed);
Status pose_clausification(Call *call, Posed *posed);
Status pose_decomposition(Call *call, Posed *posed);
Status pose_rule(Call *call, Posed *posed);
Status mark_conclusion(Marking *marking);
Status mark_with_new_names(Marking *marking);
Status mark_rule(Marking *marking);
// Whether saturation made the closure, still has it, and can keep it as a rule.
bool is_derived_rule(const Saturation *run, ClosureId closure);

// changes.c
Status mark_added(Marking *marking);
Status mark_retracted(Marking *marking);
Status pose_justification(Call *call, Posed *posed);
Status mark_justification(Marking *marking);
// A question may use only names that the knowledge base has.
Status declare_names(Call *call, Expr expr);
// Fails if the answer is unknown.
Status lesson_entails(Call *call, Expr axiom, bool *holds);

// normal_form.c
Status pose_normal_form(Call *call, Posed *posed);
Status mark_normal_form(Marking *marking);

// page.c
typedef struct Showing {
    Call *call;
    const Lesson *lesson;
    Text *text;
    const Strings *answers; // by page, for a sheet; or NULL
} Showing;

Status show_script(const Showing *showing, const char *script);
// Brings an empty session to the end of the page, shows that, and poses the exercise, if any.
Status show_page(const Showing *showing, uint32_t page, Arena *arena, Posed *posed);
// Hands the page to `use` in a session of its own, where nothing that the student did counts.
typedef Status PageUse(Call *call, const Posed *posed, void *context);
Status with_fresh_page(Call *call, const Lesson *lesson, uint32_t page, PageUse *use,
                       void *context);
// Reads the rest of the call as an answer, and judges it.
Status mark_answer(Call *call, const Posed *posed, Marking *marking);

// What is kept of a student's way through a lesson.
typedef struct Progress {
    uint32_t page;   // from 0; the page count once the end was reached
    BitSet solved;   // by page
    Strings answers; // by page: the latest, or NULL. Only a sheet's are saved.
} Progress;

// progress.c
Status progress_recall(Call *call, Arena *arena, const Lesson *lesson, Progress *progress);
// A NULL progress forgets the lesson.
void progress_remember(Call *call, const Lesson *lesson, const Progress *progress);
void progress_put_answers(Yaml *yaml, const char *key, const Progress *progress);
// Whether the page has an exercise that is not solved or, in a sheet, not answered.
bool progress_lacks(const Lesson *lesson, const Progress *progress, uint32_t page);
// "pages 2, 3". Returns how many.
uint32_t progress_put_lacking(const Lesson *lesson, const Progress *progress, Buffer *pages);

typedef struct Playing {
    Arena arena;
    Lesson lesson;
    Progress progress;
    uint32_t seed; // of the practice page
    // The open page.
    Arena page_arena;
    Text shown;
    uint32_t lines_seen;
    Posed posed;
    uint32_t hints_given;
    bool answered;
    Exprs axioms;  // by AxiomId, as the page left them; EXPR_NONE if retracted
    Expr question; // of the page's derivation
} Playing;

// playing.c
static inline Playing *playing_in(const Session *session) {
    return session->attachments[ATTACHMENT_LESSON].state;
}
Status require_lesson(Call *call, Playing **playing);
// `choose` fills in the lesson and the progress.
Status playing_begin(Call *call, Status (*choose)(Call *call, Playing *playing));
void playing_end(Session *session);
// Gives the page a workspace of its own, and shows it.
Status lesson_turn_to(Call *call, Playing *playing, uint32_t page);
Status run_next(Call *call);
Status run_previous(Call *call);
void lesson_say(Call *call, const char *prose);

// answer.c
Status run_answer(Call *call);
Status run_hint(Call *call);

// implicit.c
// Congratulates if what the student did on the page reaches its goal.
Status notice_goal(Call *call, Playing *playing, bool tell_if_not);

// practice.c
const char *practice_topic_name_at(size_t index);
const PracticeTopic *practice_topic_at(size_t index);
// Fills in a page that has its topic and level.
Status practice_generate(Call *call, Arena *arena, uint64_t seed, Page *page);
Status practice_turn(Call *call, Playing *playing, uint32_t seed);
Status run_practice(Call *call);

// sheet.c, marks.c
Status run_assign(Call *call);
Status run_submit(Call *call);
Status run_mark(Call *call);
Status call_lesson_with_solutions(Call *call, Lesson *lesson);
// Refuses to write to `path` if it is the file `other`, which `what` describes.
Status call_protect_file(Call *call, const char *path, const char *other, const char *what);

#endif
