// Questions with a yes or a no.
#include "core/query/query.h"
#include "repl/explain/explain.h"

#include "views/hierarchy/hierarchy.h"

static void remember(Call *call, Expr axiom, bool entailed) {
    Session *session = call->session;
    session->question =
        (LastQuestion){true, axiom, entailed, session->kb->version, session->command_number};
}

static void give(Call *call, Answer answer) {
    call->complete = answer.complete;
    if (call->json)
        json_bool(call->json, "answer", answer.holds);
    if (!answer.complete)
        text_put(call->text, STYLE_NOTICE, "As far as is known");
    else
        text_put(call->text, answer.holds ? STYLE_GOOD : STYLE_BAD, answer.holds ? "Yes" : "No");
}

static void end_answer(Call *call, bool refuted) {
    const Engine *engine = engine_at(reasoner_engine(call->session->reasoner));
    if (refuted && !engine->solver && engine->calculus->check)
        text_put(call->text, STYLE_DIM, " (proof checked)");
    text_put(call->text, STYLE_PLAIN, ".\n");
}

static Status run_consistent(Call *call) {
    Answer answer;
    TRY(call_end(call));
    TRY(reasoner_consistent(call->session->reasoner, call->task, &answer));
    remember(call, EXPR_NONE, !answer.holds);
    give(call, answer);
    text_printf(call->text, STYLE_PLAIN, ", the knowledge base is %sconsistent",
                answer.holds ? "" : "in");
    end_answer(call, !answer.holds);
    if (!answer.holds)
        call_hint(call, "why shows the reason.");
    return STATUS_OK;
}

static Status read_questions(Call *call, const char *path, Kb *questions, Exprs *axioms) {
    TRY(load_questions(call->session->kb, call->task, path, questions));
    for (AxiomId axiom = 0; axiom < questions->axioms.count; axiom++)
        if (kb_is_logical(questions, axiom))
            TRY(VEC_PUSH(call->scratch, axioms, kb_expr(questions, axiom)));
    return STATUS_OK;
}

static Status entails_file(Call *call) {
    const char *path;
    Kb *questions;
    Exprs axioms = {0};
    Answer answer;
    TRY(call_path(call, true, &path));
    TRY(call_end(call));
    TRY(kb_open(call->session->store, &questions));
    const Status status = read_questions(call, path, questions, &axioms);
    kb_close(questions);
    TRY(status);
    TRY(query_entails(call->session->reasoner, call->task, ids_span(&axioms), &answer));
    give(call, answer);
    text_put(call->text, STYLE_PLAIN, answer.holds ? ", every" : ", not every");
    text_printf(call->text, STYLE_VERBATIM, " axiom of %s follows.\n", path);
    return STATUS_OK;
}

// Only where it costs next to nothing: a calculus would have to saturate everything.
static Status note_inconsistency(Call *call) {
    Reasoner *reasoner = call->session->reasoner;
    Answer consistent;
    if (!engine_at(reasoner_engine(reasoner))->solver)
        return STATUS_OK;
    TRY(reasoner_consistent(reasoner, call->task, &consistent));
    if (!consistent.holds)
        text_put(call->text, STYLE_NOTICE,
                 "The knowledge base is inconsistent, so everything follows.\n");
    return STATUS_OK;
}

static Status run_entails(Call *call) {
    if (call_take(call, "--file"))
        return entails_file(call);
    Reasoner *reasoner = call->session->reasoner;
    Expr axiom;
    Answer answer;
    View view;
    const char *start = call->rest;
    TRY(call_question(call, &axiom));
    if (expr_sort(call->session->store, axiom) != SORT_AXIOM) {
        call->rest = start;
        return call_fail(call, "expected a logical axiom");
    }
    TRY(query_entails(reasoner, call->task, (IdSpan){&axiom, 1}, &answer));
    remember(call, axiom, answer.holds);
    give(call, answer);
    if (call->json)
        return STATUS_OK;
    TRY(call_view(call, &view));
    text_put(call->text, STYLE_PLAIN,
             answer.holds ? ", it follows that " : ", it does not follow that ");
    show_expr(call->text, &view, axiom);
    end_answer(call, answer.holds);
    if (answer.holds)
        TRY(note_inconsistency(call));
    call_hint(call, answer.holds ? "why shows the reason, and refute steps through it."
                                 : "whynot shows a counterexample.");
    return STATUS_OK;
}

static Status run_satisfiable(Call *call) {
    Concept concept;
    Expr emptiness;
    Answer empty;
    View view;
    TRY(call_concept(call, &concept));
    TRY(MAKE(call->session->store, OP_SUBCLASS, &emptiness, concept, EXPR_BOTTOM));
    TRY(reasoner_entails(call->session->reasoner, call->task, (IdSpan){&emptiness, 1}, &empty));
    TRY(call_view(call, &view));
    remember(call, emptiness, empty.holds);
    give(call, (Answer){!empty.holds, empty.complete});
    text_put(call->text, STYLE_PLAIN, ", ");
    show_expr(call->text, &view, concept);
    text_put(call->text, STYLE_PLAIN, empty.holds ? " is unsatisfiable" : " is satisfiable");
    end_answer(call, empty.holds);
    call_hint(call,
              empty.holds ? "why shows the reason." : "whynot shows a model with an instance.");
    return empty.holds ? note_inconsistency(call) : STATUS_OK;
}

static const Command commands[] = {
    {"consistent", "", "ask whether the knowledge base has a model", NULL,
     "A ⊑ ¬B\nA(a)\nB(a)\nconsistent", COMPLETE_NOTHING, false, run_consistent},
    {"entails", "AXIOM | --file FILE", "ask whether an axiom follows",
     "With --file, whether every axiom of the file does. An inconsistent knowledge base entails "
     "everything. A question leaves the derivation you are stepping through where it is.",
     "A ⊑ ∃r.B\nB ⊑ C\nentails A ⊑ ∃r.C", COMPLETE_NAMES, false, run_entails},
    {"satisfiable", "CONCEPT", "ask whether a concept can have an instance", NULL,
     "A ⊑ ∀r.B\nsatisfiable A ⊓ ∃r.¬B", COMPLETE_NAMES, false, run_satisfiable},
};

const CommandGroup question_commands = {"Questions", commands, COUNT_OF(commands), NULL, 0};
