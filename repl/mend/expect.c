// `expect`: a unit test for an ontology.
#include "core/query/query.h"
#include "repl/explain/state.h"
#include "repl/mend/mend.h"

typedef struct Test {
    Call *call;
    bool negated;
    Kb *expected; // the axioms with their places
    uint32_t count;
    Ids failed;
    BitSet undecided; // among those
} Test;

static Status take_typed(Test *test) {
    Call *call = test->call;
    const char *start = call->rest;
    Expr axiom;
    TRY(call_question(call, &axiom));
    if (axiom == EXPR_NONE)
        TRY(MAKE(call->session->store, OP_SUBCLASS, &axiom, EXPR_TOP, EXPR_BOTTOM));
    if (expr_sort(call->session->store, axiom) == SORT_AXIOM)
        return kb_add(test->expected, call->task, axiom,
                      (Source){DOCUMENT_PROMPT, call->session->command_number});
    call->rest = start;
    return call_fail(call, "expected a logical axiom");
}

// A misspelt name would let `expect --not` pass.
static Status warn_of_unknown_names(const Test *test) {
    Call *call = test->call;
    const Kb *kb = call->session->kb, *expected = test->expected;
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(call_entities(call, &seen, &entities));
    for (AxiomId axiom = 0; axiom < expected->axioms.count; axiom++) {
        entities.count = 0;
        if (kb_is_logical(expected, axiom))
            TRY(expr_entities(call->scratch, kb->store, kb_expr(expected, axiom), &seen,
                              &entities));
        VEC_EACH (const Expr, entity, &entities)
            if (*entity >= EXPR_BUILT_IN_COUNT && expr_op(kb->store, *entity) != OP_DATATYPE &&
                expr_naming(kb->store, *entity) == NAMING_GIVEN)
                task_warn(call->task, "%s:%u: the knowledge base does not mention %s",
                          expected->documents.at[expected->axioms.at[axiom].document].path,
                          expected->axioms.at[axiom].line, leaf_text(kb->store, *entity));
    }
    return STATUS_OK;
}

static Status take_file(Test *test) {
    Call *call = test->call;
    const char *path;
    Ids axioms = {0};
    TRY(call_path(call, true, &path));
    TRY(call_end(call));
    TRY(load_questions(call->session->kb, call->task, path, test->expected));
    TRY(kb_logical_axioms(call->scratch, test->expected, &axioms));
    if (axioms.count == 0)
        return task_fail(call->task, STATUS_BAD_INPUT, "%s has no logical axiom to test", path);
    return warn_of_unknown_names(test);
}

// The first that fails is what a bare `why` or `whynot` then explains.
static Status try_one(Test *test, AxiomId axiom) {
    Call *call = test->call;
    const Expr expr = kb_expr(test->expected, axiom);
    Answer answer = {0};
    const Status status =
        query_entails(call->session->reasoner, call->task, (IdSpan){&expr, 1}, &answer);
    TRY(status == STATUS_GAVE_UP ? STATUS_OK : status);
    const bool decided = status == STATUS_OK && (answer.holds || answer.complete);
    test->count++;
    call->complete &= decided;
    if (test->failed.count == 0)
        explain_remember(call, &(Question){.axiom = expr}, decided && answer.holds);
    if (!decided)
        TRY(bitset_add(call->scratch, &test->undecided, axiom));
    return decided && answer.holds != test->negated ? STATUS_OK
                                                    : VEC_PUSH(call->scratch, &test->failed, axiom);
}

static Status show_failure(const Test *test, const View *view, AxiomId axiom) {
    Text *text = test->call->text;
    if (test->expected->axioms.at[axiom].document != DOCUMENT_PROMPT) {
        show_source(text, view, axiom);
        text_put(text, STYLE_PLAIN, ": ");
    }
    show_expr(text, view, kb_expr(test->expected, axiom));
    text_put(text, STYLE_BAD,
             bitset_has(&test->undecided, axiom) ? " cannot be decided in full.\n"
             : test->negated                     ? " follows, but should not.\n"
                                                 : " does not follow, but should.\n");
    return task_tick(test->call->task);
}

static void show_tally(const Test *test) {
    Text *text = test->call->text;
    if (test->failed.count == 0 && test->count == 1)
        text_printf(text, STYLE_GOOD, "As expected, it %s.\n",
                    test->negated ? "does not follow" : "follows");
    else if (test->failed.count == 0)
        text_printf(text, STYLE_GOOD, "All %u expectations are met.\n", test->count);
    else if (test->count > 1)
        text_printf(text, STYLE_BAD, "%u of %u expectations failed.\n", test->failed.count,
                    test->count);
}

static Status note_inconsistency(Call *call) {
    Answer consistent = {.holds = true};
    if (reasoner_engine(call->session->reasoner) == ENGINE_AUTO)
        TRY(reasoner_consistent(call->session->reasoner, call->task, &consistent));
    if (!consistent.holds)
        task_warn(call->task, "the knowledge base is inconsistent, so everything follows");
    return STATUS_OK;
}

static Status run_test(Test *test) {
    Call *call = test->call;
    const bool from_file = call_take(call, "--file");
    View view;
    test->negated |= call_take(call, "--not");
    TRY(from_file ? take_file(test) : take_typed(test));
    for (AxiomId axiom = 0; axiom < test->expected->axioms.count; axiom++)
        if (kb_is_logical(test->expected, axiom))
            TRY(try_one(test, axiom));
    TRY(note_inconsistency(call));
    TRY(call_view(call, &view));
    view.kb = test->expected;
    call->check_failed = test->failed.count > 0;
    if (call->json) {
        json_bool(call->json, "answer", !call->check_failed);
        json_axioms(call->json, "failed", &view, ids_span(&test->failed));
        return STATUS_OK;
    }
    VEC_EACH (const AxiomId, axiom, &test->failed)
        TRY(show_failure(test, &view, *axiom));
    show_tally(test);
    if (call->check_failed)
        call_hint(call, test->negated ? "why shows the reason." : "whynot shows a counterexample.");
    return STATUS_OK;
}

Status run_expect(Call *call) {
    Test test = {.call = call, .negated = call_take(call, "--not")};
    TRY(kb_open(call->session->store, &test.expected));
    const Status status = run_test(&test);
    kb_close(test.expected);
    return status;
}
