// The part of `check` about unsatisfiable classes.
#include "repl/explain/state.h"
#include "repl/mend/mend.h"

enum { CAUSES_FOR_A_PERSON = 5, CLASSES_FOR_A_PERSON = 8 };
// For finding the faults that others hide, and for measuring what each cause mends.
enum { UNCOVERING_TICKS = 5000000, MEASURING_TICKS = 3000000 };

typedef struct Reporter {
    Call *call;
    View view;
    Faults *faults;
    bool cut;
    uint32_t root_count; // the first conflicts; the others were hidden behind them
    Causes causes;
    uint32_t *mended; // by cause; ID_NONE if it is not known
} Reporter;

static Status uncover(Reporter *reporter) {
    Call *call = reporter->call;
    Ids removed;
    uint32_t locked;
    bool finished;
    const uint64_t outer = task_narrow(call->task, UNCOVERING_TICKS);
    const Status status = diagnosis_guess(call->scratch, reporter->faults, call->task, &(BitSet){0},
                                          0, &removed, &locked);
    return task_end_attempt(call->task, outer, status, &finished);
}

static Status measure(Reporter *reporter) {
    Task *task = reporter->call->task;
    const Causes *causes = &reporter->causes;
    TRY(NEW(reporter->call->scratch, reporter->mended, causes->count));
    const uint64_t outer = task_narrow(task, MEASURING_TICKS);
    Status status = STATUS_OK;
    bool finished;
    for (uint32_t i = 0; i < causes->count; i++) {
        reporter->mended[i] = ID_NONE;
        if (status == STATUS_OK && (!reporter->cut || i < CAUSES_FOR_A_PERSON))
            status = faults_count_mended(reporter->faults, task, (IdSpan){&causes->at[i].axiom, 1},
                                         &reporter->mended[i]);
    }
    return task_end_attempt(task, outer, status, &finished);
}

static const Conflict *example_of(const Reporter *reporter, const Cause *cause) {
    return &reporter->faults->conflicts.at[cause->conflicts.at[0]];
}

static Status argue(const Reporter *reporter, const Conflict *conflict, Argument *argument) {
    const Call *call = reporter->call;
    Question question = {0};
    TRY(MAKE(call->session->store, OP_SUBCLASS, &question.axiom, conflict->concept, EXPR_BOTTOM));
    return argument_build(call->scratch, call->session->reasoner, call->task, &question,
                          ids_span(&conflict->axioms), argument);
}

static void show_classes(const Reporter *reporter, IdSpan classes, const char *one,
                         const char *several) {
    if (classes.count == 0)
        return;
    text_count(reporter->call->text, STYLE_PLAIN, classes.count, one, several);
    show_listed(reporter->call->text, &reporter->view, classes,
                reporter->cut ? CLASSES_FOR_A_PERSON : classes.count);
}

static Status show_cause(const Reporter *reporter, uint32_t position) {
    const Cause *cause = &reporter->causes.at[position];
    const uint32_t broken = cause->roots.count + cause->derived.count;
    Text *text = reporter->call->text;
    Argument argument;
    TRY(argue(reporter, example_of(reporter, cause), &argument));
    text_end_line(text);
    text->open.subject = (Subject){SUBJECT_ENTITY, cause->roots.at[0]};
    text_printf(text, STYLE_HEADING, "Cause %u breaks ", position + 1);
    text_count(text, STYLE_HEADING, broken, "class", "classes");
    text_end_line(text);
    if (cause->roots.count > 1) {
        text_printf(text, STYLE_PLAIN, "The proofs of %u of them share ", cause->roots.count);
        text_count(text, STYLE_PLAIN, cause->shared.count, "axiom:\n", "axioms:\n");
        VEC_EACH (const AxiomId, axiom, &cause->shared)
            show_axiom_line(text, &reporter->view, *axiom);
    }
    show_argument(text, &reporter->view, &argument);
    show_classes(reporter, (IdSpan){cause->roots.at + 1, cause->roots.count - 1},
                 "other class fails likewise: ", "other classes fail likewise: ");
    show_classes(reporter, ids_span(&cause->derived),
                 "class inherits this fault: ", "classes inherit this fault: ");
    if (reporter->mended[position] == 0)
        text_put(text, STYLE_NOTICE, "Another cause also breaks each class of this one.\n");
    else if (reporter->mended[position] < broken)
        text_printf(text, STYLE_NOTICE,
                    "Ending this cause mends only %u; the others have a second fault.\n",
                    reporter->mended[position]);
    return call_flush(reporter->call);
}

static Status show_causes(const Reporter *reporter) {
    Call *call = reporter->call;
    const Causes *causes = &reporter->causes;
    const uint32_t shown =
        reporter->cut ? MIN_OF(causes->count, CAUSES_FOR_A_PERSON) : causes->count;
    Exprs others = {0};
    for (uint32_t i = 0; i < causes->count; i++)
        TRY(i < shown ? show_cause(reporter, i)
                      : VEC_PUSH(call->scratch, &others, causes->at[i].roots.at[0]));
    text_put(call->text, STYLE_PLAIN, others.count ? "\n" : "");
    show_classes(reporter, ids_span(&others), "more cause, which check --all shows, breaks ",
                 "more causes, which check --all shows, break ");
    return STATUS_OK;
}

static void json_cause(const Reporter *reporter, uint32_t position) {
    const Cause *cause = &reporter->causes.at[position];
    Json *json = reporter->call->json;
    json_begin_object(json, NULL);
    json_axioms(json, "shared", &reporter->view, ids_span(&cause->shared));
    json_leaves(json, "roots", reporter->view.kb->store, ids_span(&cause->roots));
    json_leaves(json, "derived", reporter->view.kb->store, ids_span(&cause->derived));
    if (reporter->mended[position] != ID_NONE)
        json_count(json, "mends", reporter->mended[position]);
    json_end_object(json);
}

static Status json_causes(const Reporter *reporter) {
    Json *json = reporter->call->json;
    json_begin_array(json, "causes");
    for (uint32_t i = 0; i < reporter->causes.count; i++)
        json_cause(reporter, i);
    json_end_array(json);
    json_begin_array(json, "roots");
    for (uint32_t i = 0; i < reporter->root_count; i++) {
        const Conflict *root = &reporter->faults->conflicts.at[i];
        Argument argument;
        TRY(argue(reporter, root, &argument));
        json_begin_object(json, NULL);
        json_leaf(json, "iri", reporter->view.kb->store, root->concept);
        json_axioms(json, "justification", &reporter->view, ids_span(&root->axioms));
        json_bool(json, "proof_checked", argument.checked);
        json_leaves(json, "derived", reporter->view.kb->store, ids_span(&root->derived));
        json_end_object(json);
    }
    json_end_array(json);
    return STATUS_OK;
}

static Status analyse(Reporter *reporter) {
    Call *call = reporter->call;
    TRY(faults_find_roots(reporter->faults, call->task));
    reporter->root_count = reporter->faults->conflicts.count;
    TRY(uncover(reporter));
    TRY(faults_group(call->scratch, reporter->faults, call->task, &reporter->causes));
    return measure(reporter);
}

static Status report(Reporter *reporter) {
    Call *call = reporter->call;
    const Exprs *classes = &reporter->faults->classes;
    if (call->json)
        json_leaves(call->json, "unsatisfiable", call->session->store, ids_span(classes));
    text_count(call->text, STYLE_BAD, classes->count, "class is unsatisfiable",
               "classes are unsatisfiable");
    const Status status = analyse(reporter);
    if (status == STATUS_OK && classes->count > 1) {
        text_put(call->text, STYLE_PLAIN, ", from ");
        text_count(call->text, STYLE_PLAIN, reporter->causes.count, "cause", NULL);
    }
    text_put(call->text, STYLE_PLAIN, ".\n");
    TRY(status);
    Question first = {0};
    TRY(MAKE(call->session->store, OP_SUBCLASS, &first.axiom, reporter->causes.at[0].roots.at[0],
             EXPR_BOTTOM));
    explain_remember(call, &first, true);
    return call->json ? json_causes(reporter) : show_causes(reporter);
}

Status report_causes(Call *call, bool all) {
    Reporter reporter = {.call = call, .cut = call->output->interactive && !call->json && !all};
    TRY(call_view(call, &reporter.view));
    TRY(faults_open(call->session->reasoner, call->task, &reporter.faults));
    const Status status = report(&reporter);
    faults_close(reporter.faults);
    return status;
}
