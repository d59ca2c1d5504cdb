// The one table of commands, for the prompt, -c, the explorer and the lessons.
#ifndef DLREPL_COMMAND_H
#define DLREPL_COMMAND_H

#include "repl/files.h"
#include "repl/session.h"

// Where a reply goes: a stream, the explorer's pane, a test's buffer.
typedef struct Output {
    void *context;
    Status (*result)(void *context, const Text *text);
    Status (*json)(void *context, const char *bytes, size_t length); // NULL: replies are text
    Status (*notice)(void *context, const Text *text); // warnings, errors, load summaries
    void (*progress)(void *context, const char *phase, uint64_t done, uint64_t total);
    // Each of these may be NULL.
    Status (*bytes)(void *context, const char *bytes, size_t length); // results that no one paints
    bool (*confirm)(void *context, const char *question);             // a person says yes or no
    void (*lend_terminal)(void *context, bool lent); // to another program, and back
    uint32_t width;
    bool interactive; // a person is reading: long lists are cut, and hints are given
} Output;

// For `result` and `notice`: to drop a text, and to append it to the Text that is the context.
Status output_discard(void *context, const Text *text);
Status output_collect(void *context, const Text *text);

// One command being run. It returns a limit for "unknown", or an error made with task_fail; what
// it wrote until then is still shown.
typedef struct Call {
    Session *session;
    const Output *output;
    Task *task;
    Arena *scratch; // freed when the call ends
    const char *line;
    const char *rest; // the unread arguments: a tail of `line`, without space at either end
    Text *text;
    // NULL unless JSON is wanted. The reply's object is open, and "status" and "complete" are added
    // afterwards. A command that writes no field has its text sent as "text".
    Json *json;
    bool complete;       // cleared if ignored axioms could change the answer; a note then says so
    bool check_failed;   // exit status 1
    const void *context; // for command_perform
} Call;

typedef enum Completion {
    COMPLETE_NOTHING,
    COMPLETE_NAMES,
    COMPLETE_FILES,
    COMPLETE_COMMANDS,
    COMPLETE_EXAMPLES,
    COMPLETE_SETTINGS,
    COMPLETE_FORMATS,
    COMPLETE_LESSONS,
} Completion;

typedef struct Command {
    const char *name;
    const char *usage;   // the arguments: "[--all] AXIOM"
    const char *summary; // one line
    const char *details; // sentences, or NULL
    // Lines that work in an empty session; the tests run them.
    const char *example;
    Completion completion;
    bool touches_outside; // reads or writes files or takes the terminal: never run by a lesson
    Status (*run)(Call *call);
} Command;

// A format of `export FORMAT FILE [WHAT]`. The call's rest is WHAT; the file is written after.
typedef struct Exporter {
    const char *name, *summary;
    Status (*write)(Call *call, Buffer *contents);
} Exporter;

typedef struct CommandGroup {
    const char *title;
    const Command *commands;
    size_t command_count;
    const Exporter *exporters;
    size_t exporter_count;
} CommandGroup;

extern const CommandGroup axiom_commands, ontology_commands, question_commands, hierarchy_commands,
    explain_commands, mend_commands, query_commands, stepping_commands, superposition_commands,
    datalog_commands, calculi_commands, transcript_commands, session_commands, lesson_commands,
    explorer_commands, shell_commands;

const CommandGroup *const *command_groups(size_t *count);
const Command *command_find(const char *name, size_t length);

// Across all groups; NULL past the last.
const Command *command_at(size_t index);
const Exporter *exporter_at(size_t index);

// Lists of names, for completion and for "did you mean"; NULL past the last.
typedef const char *NameAt(size_t index);
NameAt command_name_at, exporter_name_at, setting_name_at, example_name_at, lesson_name_at;
// The name that a misspelt word most likely stands for, or NULL.
const char *nearest_name(const char *word, NameAt *name_at);

typedef enum ExitStatus { EXIT_RAN, EXIT_CHECK_FAILED, EXIT_BAD_INPUT, EXIT_LIMIT } ExitStatus;

// Runs one line, which is a command or an axiom, and delivers its reply.
ExitStatus command_run(Session *session, const Output *output, const char *line);

// Runs what no user typed, such as loading the files of the command line. With JSON it prints an
// object only if it fails.
ExitStatus command_perform(Session *session, const Output *output, Status (*run)(Call *call),
                           const void *context);

// Arguments. Each takes from the front of `rest`.
// Whether the next word is this one, such as "--all"; if so, it is taken.
bool call_take(Call *call, const char *word);
// Whether the next word is a number; if so, it is taken.
bool call_take_number(Call *call, uint32_t *number);
// `what` names the argument in the error: "a closure number".
Status call_number(Call *call, const char *what, uint32_t *number);
// A word, which may be in double quotes or have its spaces escaped.
Status call_word(Call *call, const char *what, const char **word);
// A word, with ~ expanded. If `last`, all the rest is the path, spaces included.
Status call_path(Call *call, bool last, const char **path);
// A word that must be one of a list, such as "format"; `index` is its place there.
Status call_choice(Call *call, const char *what, NameAt *name_at, size_t *index);
Status call_end(Call *call);
// Refuses to write over a file that axioms were loaded from, unless in its own `syntax`, which is
// the start of a Document's, or NULL.
Status call_protect_sources(Call *call, const char *path, const char *syntax);
// All the rest, for one of the parse functions.
Status call_phrase(Call *call, Unknown unknown, Phrase *phrase);
// All the rest as one axiom of a question; the word "inconsistent" gives EXPR_NONE.
Status call_question(Call *call, Expr *axiom);
// For commands that would take an anonymous individual as a constant, not as "there is one".
Status call_refuse_anonymous(Call *call, Expr axiom);
Status call_concept(Call *call, Concept *concept);
// All the rest as live axioms: numbers and ranges, or one axiom as it was stated.
Status call_axioms(Call *call, Ids *axioms);
// Bad input, with the caret at `rest`.
Status call_fail(Call *call, const char *format, ...) PRINTF_LIKE(2);

// Refuses the counting of a role that is not simple, and says what makes it so.
// `counting` is the axiom that counts the role, or AXIOM_NONE for a question.
Status call_refuse_counting(Call *call, const Translation *translation, Role role,
                            AxiomId counting);

Status call_view(Call *call, View *view);
// Runs `run` on the rest for what it leaves in the session, and shows nothing.
Status call_quietly(Call *call, Status (*run)(Call *call));
// Shows the finished lines now. With JSON it does nothing.
Status call_flush(Call *call);
// How many of `count` rows to show: all, unless a person is reading and did not ask for `all`.
// call_note_cut then says how many were left out.
uint32_t call_row_limit(const Call *call, uint32_t count, bool all);
void call_note_cut(Call *call, uint32_t shown, uint32_t count);

// As lines that begin with `sign`, which is "+", "-" or "", or in JSON under `key`.
Status call_list_axioms(Call *call, const char *key, const char *sign, IdSpan axioms, bool all);
// Says what the session's detour is about.
Status call_introduce_detour(Call *call);
// Says why the reply is incomplete.
void call_note_incomplete(Call *call);
// A dim line of advice, for a person only.
void call_hint(Call *call, const char *hint);

// Appends the entities of all live axioms, notes too, and adds them to `seen`.
Status call_entities(Call *call, BitSet *seen, Exprs *entities);
// Warns of each new name in the axioms that looks like a misspelt known one.
Status call_warn_of_lookalikes(Call *call, IdSpan axioms);
// Changes the knowledge base as one step of `undo`: retracts, with mirror images, then adds. An
// added axiom that is a weaker form of a retracted one takes its place and annotations. Reports
// what changed.
Status call_edit(Call *call, IdSpan retracted_axioms, IdSpan added_exprs);

#endif
