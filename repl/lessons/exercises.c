// The kinds of exercise. Except for a plain choice, an engine works out what is right.
#include "core/clausify/clausify.h"
#include "core/query/query.h"
#include "repl/lessons/lesson.h"

Call call_on_text(const Call *call, const char *text) {
    Call other = *call;
    other.line = other.rest = text;
    return other;
}

Status keep_string(Arena *arena, const char *text, const char **kept) {
    return NEW_COPY(arena, *kept, text, strlen(text) + 1);
}

Status keep_in(Arena *arena, const char *text, Strings *texts) {
    TRY(keep_string(arena, text, &text));
    return VEC_PUSH(arena, texts, text);
}

Status lesson_axiom(Call *call, const char *text, Expr *axiom) {
    Call reading = call_on_text(call, text);
    Phrase phrase;
    Exprs axioms = {0};
    TRY(call_phrase(&reading, UNKNOWN_IS_NEW, &phrase));
    TRY(parse_axioms(&phrase, &axioms));
    if (axioms.count != 1)
        return call_fail(&reading, "expected one axiom");
    *axiom = axioms.at[0];
    return STATUS_OK;
}

Status lesson_put_expr(Call *call, Expr expr, Buffer *out) {
    View view;
    TRY(call_view(call, &view));
    view.ascii = false;
    view.notation = NOTATION_DL;
    Text text = view_text(&view);
    show_expr(&text, &view, expr);
    text_plain(&text, out);
    TRY(text.status);
    return out->status;
}

Status marking_solution(const Marking *marking, Reply *wanted) {
    const Posed *posed = marking->posed;
    Call reading = call_on_text(marking->call, buffer_string(&posed->solution));
    *wanted = (Reply){0};
    return posed->exercise->kind->form->read(&reading, posed, wanted);
}

static Status pose_choice(Call *call, Posed *posed) {
    Call reading = call_on_text(call, posed->exercise->subject);
    uint32_t right = 0;
    posed->options = posed->exercise->options;
    if (!call_take_number(&reading, &right) || right < 1 || right > posed->options.count)
        return call_fail(&reading, "expected the number of one of the options");
    buffer_printf(&posed->solution, "%u", right);
    return STATUS_OK;
}

static Status mark_choice(Marking *marking) {
    const Strings *feedback = &marking->posed->exercise->feedback;
    const uint32_t given = marking->given.ids.at[0];
    Reply wanted;
    TRY(marking_solution(marking, &wanted));
    if (marking->given.ids.count > 1)
        buffer_put(&marking->remark, "Only one of the options is right.");
    else if (given != wanted.ids.at[0] && feedback->count && *feedback->at[given])
        buffer_put(&marking->remark, feedback->at[given]);
    else if (given != wanted.ids.at[0])
        buffer_printf(&marking->remark, "It is not option %u.", given + 1);
    return STATUS_OK;
}

static Status pose_entailment(Call *call, Posed *posed) {
    Expr axiom = EXPR_NONE;
    bool holds = false;
    TRY(lesson_axiom(call, posed->exercise->subject, &axiom));
    TRY(lesson_entails(call, axiom, &holds));
    buffer_put(&posed->solution, holds ? "yes" : "no");
    buffer_printf(&posed->working, "dl> %s %s\n", holds ? "why" : "whynot",
                  posed->exercise->subject);
    return STATUS_OK;
}

// With only two answers there is nothing to give away, so the working is the feedback.
static Status mark_yes_or_no(Marking *marking) {
    const Posed *posed = marking->posed;
    if (marking->given.yes == (strcmp(buffer_string(&posed->solution), "yes") == 0))
        return STATUS_OK;
    buffer_put(&marking->remark, posed->reason.length ? posed->reason.bytes
                                 : marking->given.yes ? "Here is what stands against it."
                                                      : "Here is how it comes about.");
    buffer_put(&marking->evidence, buffer_string(&posed->working));
    return STATUS_OK;
}

static Status pose_horn(Call *call, Posed *posed) {
    Store *store = call->session->store;
    Expr axiom, culprit;
    TRY(lesson_axiom(call, posed->exercise->subject, &axiom));
    if (expr_op(store, axiom) != OP_SUBCLASS)
        return task_fail(call->task, STATUS_BAD_INPUT, "expected a concept inclusion");
    const Translation *translation;
    Statements support = {0};
    Statement inclusion = {.kind = STATEMENT_SUBCLASS};
    bool exact = true;
    TRY(reasoner_translation(call->session->reasoner, call->task, &translation));
    TRY(translate_concept(call->scratch, translation, call->task, expr_operand(store, axiom, 0),
                          &inclusion.a, &support, &exact));
    TRY(translate_concept(call->scratch, translation, call->task, expr_operand(store, axiom, 1),
                          &inclusion.b, &support, &exact));
    TRY(horn_test_statement(&(HornTest){.arena = call->scratch, .store = store}, call->task,
                            &inclusion, &culprit));
    buffer_put(&posed->solution, culprit == EXPR_NONE ? "yes" : "no");
    buffer_printf(&posed->working, "dl> stages %s\n", posed->exercise->subject);
    buffer_put(&posed->reason,
               culprit == EXPR_NONE
                   ? "None of its closures needs two positive literals."
                   : "It needs a case split: one of its closures has two positive literals.");
    return STATUS_OK;
}

static Status pose_query(Call *call, Posed *posed) {
    Call reading = call_on_text(call, posed->exercise->subject);
    Phrase phrase;
    Query query;
    QueryResult result;
    TRY(call_phrase(&reading, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_rule_query(&phrase, &query));
    if (query.head.count != 1)
        return task_fail(call->task, STATUS_BAD_INPUT, "expected a query with one answer variable");
    TRY(query_answer(call->session->reasoner, call->task, &query, call->scratch, &result));
    if (!result.complete)
        return task_fail(call->task, STATUS_GAVE_UP,
                         "the axioms go beyond what can be decided in full");
    VEC_EACH (const Expr, cell, &result.rows.cells) {
        buffer_put(&posed->solution, posed->solution.length ? ", " : "");
        names_show(phrase.names, *cell, &posed->solution);
    }
    buffer_put(&posed->solution, posed->solution.length ? "" : "none");
    return STATUS_OK;
}

// A query of one concept atom is an assertion about the individual, which whynot can refute.
static void refute_answer(Marking *marking, const char *individual) {
    const char *body = strstr(marking->posed->exercise->subject, ":- ");
    if (body && !strpbrk(body, ",|") && strchr(body, '(') == strrchr(body, '('))
        buffer_printf(&marking->evidence, "dl> whynot %.*s(%s)\n", (int)strcspn(body + 3, "("),
                      body + 3, individual);
}

static Status mark_individuals(Marking *marking) {
    const Ids *given = &marking->given.ids;
    Buffer name = buffer_new(marking->call->scratch);
    Reply wanted;
    TRY(marking_solution(marking, &wanted));
    VEC_EACH (const Expr, individual, given) {
        if (ids_contain(wanted.ids.at, wanted.ids.count, *individual))
            continue;
        TRY(lesson_put_expr(marking->call, *individual, &name));
        buffer_printf(
            &marking->remark,
            "`%s` is no certain answer: there is a model in which the pattern has no match for it.",
            name.bytes);
        refute_answer(marking, name.bytes);
        return STATUS_OK;
    }
    const uint32_t missing = wanted.ids.count - given->count;
    if (missing > 0)
        buffer_printf(&marking->remark,
                      "%s%u %s missing. An answer may rest on what the axioms imply, and on things "
                      "that have no name.",
                      given->count ? "Right so far, but " : "", missing,
                      missing == 1 ? "answer is" : "answers are");
    return STATUS_OK;
}

static Status pose_open_task(Call *call, Posed *posed) {
    buffer_put(&posed->solution, posed->exercise->solution);
    return *posed->exercise->solution
               ? STATUS_OK
               : task_fail(call->task, STATUS_BAD_INPUT, "this exercise needs a solution");
}

const ExerciseKind *exercise_kind_at(size_t index) {
    static const ExerciseKind kinds[] = {
        {"nnf-of", &concept_form, pose_normal_form, mark_normal_form},
        {"closures-of", &closures_form, pose_clausification, mark_with_new_names},
        {"type-of", &type_form, pose_closure_type, mark_closure_type},
        {"eligible-in", &literals_form, pose_eligible_literal, mark_eligible_literal},
        {"combine", &yes_or_no_form, pose_combination, mark_yes_or_no},
        {"conclusion-of", &closure_form, pose_conclusion, mark_conclusion},
        {"predict", &closure_form, pose_prediction, mark_conclusion},
        {"decompose", &closures_form, pose_decomposition, mark_with_new_names},
        {"derive", &route_form, pose_open_task, mark_derived},
        {"rule-of", &rule_form, pose_rule, mark_rule},
        {"entails", &yes_or_no_form, pose_entailment, mark_yes_or_no},
        {"horn", &yes_or_no_form, pose_horn, mark_yes_or_no},
        {"query", &individuals_form, pose_query, mark_individuals},
        {"justify", &justification_form, pose_justification, mark_justification},
        {"make-follow", &added_form, pose_open_task, mark_added},
        {"make-not-follow", &retracted_form, pose_open_task, mark_retracted},
        {"choice", &option_form, pose_choice, mark_choice},
    };
    return index < COUNT_OF(kinds) ? &kinds[index] : NULL;
}

const ExerciseKind *exercise_kind_find(const char *key) {
    const ExerciseKind *kind;
    for (size_t i = 0; (kind = exercise_kind_at(i)) && strcmp(kind->key, key) != 0;)
        i++;
    return kind;
}
