// A problem for a first-order prover. An axiom of SHIQ is written as it was stated, and any other
// as far as the engines read it, so that the prover's verdict is theirs.
#include "views/explain/explain.h"
#include "views/transcript/first_order.h"

typedef struct ProblemWriter {
    Formulator formulator;
    const Translation *translation;
    Text comment;
    Buffer plain;
    uint32_t inexact;
    bool has_rules;
} ProblemWriter;

static Status end_comment(ProblemWriter *writer) {
    buffer_truncate(&writer->plain, 0);
    text_plain(&writer->comment, &writer->plain);
    text_clear(&writer->comment);
    tptp_comment(buffer_string(&writer->plain), writer->formulator.out);
    return writer->plain.status;
}

static void put_conjunction(Formulator *formulator, const Theory *theory) {
    formulate(formulator, theory->count ? "(" : "($true");
    VEC_EACH (const Statement, statement, theory) {
        formulate(formulator, statement == theory->at ? "" : "\n    & ");
        formulate_statement(formulator, statement);
    }
    formulate(formulator, ")");
}

static Status put_axiom(ProblemWriter *writer, AxiomId axiom) {
    Formulator *formulator = &writer->formulator;
    const Store *store = formulator->view.kb->store;
    const Expr stated = kb_expr(formulator->view.kb, axiom);
    const Theory reading = translation_of_axiom(writer->translation, axiom);
    const bool is_weakened = translation_loss(writer->translation, axiom) != NULL;
    const bool as_stated = !is_weakened && can_formulate(store, stated);
    bool is_left_out = is_weakened && reading.count == 0;
    VEC_EACH (const Statement, statement, &reading) {
        is_left_out |= !can_formulate_statement(store, statement);
        writer->has_rules |= statement->kind == STATEMENT_RULE;
    }
    writer->inexact += is_left_out || is_weakened;
    show_source(&writer->comment, &formulator->view, axiom);
    text_put(&writer->comment, STYLE_PLAIN,
             is_left_out   ? ", left out: "
             : is_weakened ? ", weakened: "
                           : ": ");
    show_expr(&writer->comment, &formulator->view, stated);
    TRY(end_comment(writer));
    if (is_left_out)
        return task_tick(formulator->task);
    buffer_printf(formulator->out, "fof(a%u, axiom, ", axiom + 1);
    if (as_stated)
        formulate_axiom(formulator, stated);
    else
        put_conjunction(formulator, &reading);
    formulate(formulator, ").\n");
    return formulator->status;
}

static Status put_named_individuals(ProblemWriter *writer, const Theory *premises, Expr question) {
    Formulator *formulator = &writer->formulator;
    Arena *arena = formulator->view.scratch;
    Signature signature;
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(kb_signature(arena, formulator->view.kb, formulator->task, &signature));
    VEC_EACH (const Individual, individual, &signature.individuals)
        TRY(expr_entities(arena, premises->store, *individual, &seen, &entities));
    TRY(expr_entities(arena, premises->store, question, &seen, &entities));
    formulate(formulator, "% Rules apply to named individuals only.\nfof(names, axiom, $true");
    VEC_EACH (const Expr, entity, &entities) {
        if (expr_op(premises->store, *entity) != OP_INDIVIDUAL)
            continue;
        formulate(formulator, "\n    & " NAMED_PREDICATE "(");
        formulate_name(formulator, *entity);
        formulate(formulator, ")");
    }
    formulate(formulator, ").\n");
    return formulator->status;
}

// The names that a denial makes up occur in no axiom, so they are as good as quantified.
static Status put_denials(ProblemWriter *writer, const Theory *premises, const Goal *goal) {
    Formulator *formulator = &writer->formulator;
    formulate(formulator, goal->denials.count ? "" : "$true");
    VEC_EACH (const Denial, denial, &goal->denials) {
        Statements statements = {0};
        TRY(denial_statements(formulator->view.scratch, premises, denial, &statements));
        const Theory theory = theory_of(premises->store, &statements);
        formulate(formulator, denial == goal->denials.at ? "~" : "\n  & ~");
        put_conjunction(formulator, &theory);
    }
    return STATUS_OK;
}

static Status put_conjecture(ProblemWriter *writer, const Theory *premises,
                             const Question *question) {
    Formulator *formulator = &writer->formulator;
    Goal goal;
    TRY(question_goal(formulator->view.scratch, writer->translation, premises, question,
                      formulator->task, &goal));
    writer->inexact += !goal.exact;
    text_put(&writer->comment, STYLE_PLAIN,
             goal.exact ? "The question: " : "The question, made stronger: ");
    show_conclusion(&writer->comment, &formulator->view, question);
    formulate(formulator, "\n");
    TRY(end_comment(writer));
    formulate(formulator, "fof(question, conjecture, ");
    if (goal.exact && !question->query && can_formulate(premises->store, question->axiom))
        formulate_axiom(formulator, question->axiom);
    else
        TRY(put_denials(writer, premises, &goal));
    formulate(formulator, ").\n");
    return formulator->status;
}

Status write_tptp_problem(const View *view, Task *task, const Translation *translation,
                          const Problem *problem, Buffer *out) {
    Arena *arena = view->scratch;
    ProblemWriter writer = {
        .formulator = {.view = *view, .task = task, .out = out, .namer.arena = arena},
        .translation = translation,
        .comment = text_new(arena, true),
        .plain = buffer_new(arena)};
    const bool asks = problem->question.axiom != EXPR_NONE || problem->question.query;
    Statements statements = {0};
    const char *reserved;
    writer.formulator.view.notation = NOTATION_DL;
    writer.comment.cuts_long_lines = true;
    TRY(namer_claim(&writer.formulator.namer, NAMED_PREDICATE, &reserved));
    TRY(translation_select(arena, translation, problem->axioms, &statements));
    const Theory premises = theory_of(translation->theory.store, &statements);
    buffer_printf(out, "%% A problem in first-order form, written by dlrepl.\n%% %s\n\n",
                  asks ? "Theorem: the question follows. CounterSatisfiable: it does not."
                       : "Satisfiable: the axioms are consistent. Unsatisfiable: they are not.");
    VEC_EACH (const AxiomId, axiom, &problem->axioms)
        TRY(put_axiom(&writer, *axiom));
    if (writer.has_rules)
        TRY(put_named_individuals(&writer, &premises, problem->question.axiom));
    if (asks)
        TRY(put_conjecture(&writer, &premises, &problem->question));
    if (writer.inexact > 0)
        task_warn(task, "the problem leaves out or changes what goes beyond SHIQ, as its comments "
                        "say, so only a proof of it is conclusive");
    return out->status;
}
