// Derivations, proofs, explanations and countermodels as files. A transcript is composed once, in
// no format, and each format has one writer. TPTP and YAML also carry what a program can check.
#ifndef DLREPL_VIEWS_TRANSCRIPT_H
#define DLREPL_VIEWS_TRANSCRIPT_H

#include "core/explain/explain.h"
#include "views/transcript/namer.h"
#include "views/views.h"

typedef struct Transcript Transcript;

typedef struct TranscriptOptions {
    bool ascii;
    bool detailed; // steps also say why they are allowed
    bool all;      // routine events, and the whole of a model
    bool fragment; // to be pasted into another document
    bool math;     // Markdown has formulas in TeX
} TranscriptOptions;

// It lives in the view's scratch arena.
Status transcript_open(const View *view, Task *task, TranscriptOptions options,
                       Transcript **transcript);

// Composing. The first part gives the title.

// Axioms, and what is asked about them.
typedef struct Problem {
    IdSpan axioms;
    Question question;
} Problem;

// A run as far as it has got.
typedef struct RunLog {
    const Calculus *calculus;
    const CalculusView *view;
    const void *run;
    Problem problem;
    Theory theory;
    const Text *standing; // an open line with the verdict
} RunLog;

Status transcript_add_problem(Transcript *transcript, const Problem *problem);
Status transcript_add_derivation(Transcript *transcript, const RunLog *run_log);
// A checked refutation of the denial of `claim`.
Status transcript_add_refutation(Transcript *transcript, const Saturation *run,
                                 const Question *claim);
// In a detailed transcript each step is refuted anew, with these options.
Status transcript_add_argument(Transcript *transcript, const Argument *argument,
                               const EngineOptions *options);
Status transcript_add_countermodel(Transcript *transcript, const Countermodel *model,
                                   bool complete);
// What a command showed. A line that is all heading begins a section.
Status transcript_add_screen(Transcript *transcript, const Text *screen);
Status transcript_add_remark(Transcript *transcript, const char *remark);

// Writing.

typedef Status TranscriptWriter(const Transcript *transcript, Buffer *out);
TranscriptWriter transcript_text, transcript_markdown, transcript_latex, transcript_beamer,
    transcript_dot, transcript_html;

// Closures as plain clauses that stand on their own: every symbol has a name of its own, and every
// step a number.
typedef struct Certificate {
    const char *claim; // what a refutation shows
    Proof proof;
    Strings sources; // by step: where an input comes from, or ""
} Certificate;

typedef VEC(Certificate) Certificates;

// `closures` rise, and hold their own premises.
Status certificate_make(const View *view, Task *task, const Saturation *run, IdSpan closures,
                        const Question *claim, Certificate *certificate);
bool certificate_refutes(const Certificate *certificate);
// 0 for "x", 1 for "y1", and so on; ID_NONE for any other word.
uint32_t certificate_variable(const char *word);
// Variables, "not" and "=" name no symbol.
bool certificate_word_is_reserved(const char *word);

// How the signs of a clause are spelled.
typedef struct ClauseSigns {
    const char *empty, *disjunction, *negation, *equal, *different;
    bool capital_variables;
} ClauseSigns;

void put_certified_clause(const Proof *proof, const ProofStep *step, const ClauseSigns *signs,
                          Buffer *out);

// The first-order reading of the axioms, with the question as the conjecture.
Status write_tptp_problem(const View *view, Task *task, const Translation *translation,
                          const Problem *problem, Buffer *out);
// TSTP derivations; one that has only inputs is a problem in clause form.
Status write_tptp_clauses(const Certificates *certificates, Task *task, Buffer *out);

#define TRANSCRIPT_FORMAT "dlrepl-transcript"
enum { TRANSCRIPT_VERSION = 1 };

// By ProofSymbolKind.
extern const char *const certificate_symbol_kinds[PROOF_BINARY_PREDICATE + 1];

// What `verify` rechecks.
typedef struct Evidence {
    Certificates certificates;
    const Argument *argument;  // a checked one, or NULL
    const Countermodel *model; // a checked one, or NULL
} Evidence;

Status transcript_yaml(const Transcript *transcript, const Evidence *evidence, Buffer *out);

#endif
