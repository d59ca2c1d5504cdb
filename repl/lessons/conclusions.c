// Exercises that are answered by typing closures or a rule.
#include "repl/lessons/lesson.h"

static Status accept(Posed *posed, const char *text) {
    if (posed->accepted.count == 0)
        buffer_put(&posed->solution, text);
    return keep_in(posed->arena, text, &posed->accepted);
}

static Status accept_together(Call *call, Posed *posed, const Saturation *run, IdSpan closures) {
    Buffer all = buffer_new(call->scratch);
    VEC_EACH (const ClosureId, closure, &closures) {
        const char *text;
        TRY(closure_string(call, run, *closure, &text));
        buffer_printf(&all, "%s%s", all.length ? "; " : "", text);
    }
    TRY(all.status);
    return accept(posed, buffer_string(&all));
}

// A conclusion may also be given as it is after dropping a literal t ≉ t.
static Status accept_conclusions(Call *call, Posed *posed, const Combination *combination) {
    const Saturation *run = combination->trial;
    VEC_EACH (const Attempt, attempt, &combination->attempts)
        for (ClosureId closure = attempt->conclusion; closure != ID_NONE;) {
            const Closure *record = saturation_closure(run, closure);
            TRY(accept_together(call, posed, run, (IdSpan){&closure, 1}));
            closure = record->deletion == DELETION_SIMPLIFIED ? record->deleted_by : ID_NONE;
        }
    return STATUS_OK;
}

Status pose_conclusion(Call *call, Posed *posed) {
    const Saturation *run;
    Combination combination;
    View view;
    TRY(pose_combination(call, posed));
    buffer_truncate(&posed->solution, 0);
    TRY(call_saturation(call, &run, &view));
    TRY(saturation_combine(run, call->task, ids_span(&posed->closures), &combination));
    const Status status = accept_conclusions(call, posed, &combination);
    saturation_close(combination.trial);
    buffer_put(&posed->solution, posed->accepted.count ? "" : "none");
    return status;
}

Status pose_prediction(Call *call, Posed *posed) {
    Forecast forecast;
    if (strcmp(posed->exercise->subject, "next") != 0)
        return task_fail(call->task, STATUS_BAD_INPUT, "expected predict: next");
    TRY(call_forecast(call, &forecast));
    VEC_EACH (const char *, premise, &forecast.premises)
        TRY(keep_in(posed->arena, *premise, &posed->shown));
    VEC_EACH (const char *, conclusion, &forecast.conclusions)
        TRY(accept(posed, *conclusion));
    buffer_put(&posed->working, "dl> step\ndl> event\n");
    return STATUS_OK;
}

static Status judge(Marking *marking, bool any_new_names) {
    const Posed *posed = marking->posed;
    if (posed->accepted.count > 0 && marking->given.closures.count > 0)
        return typed_judge(marking->call, &posed->accepted, &marking->given.closures, any_new_names,
                           &marking->remark);
    if (posed->accepted.count > 0) {
        buffer_put(&marking->remark, "There is one. Look for the eligible literals first.");
    } else if (marking->given.closures.count > 0) {
        buffer_put(&marking->remark, "No inference is allowed here.");
        buffer_put(&marking->evidence, buffer_string(&posed->working));
    }
    return STATUS_OK;
}

Status mark_conclusion(Marking *marking) {
    return judge(marking, false);
}

Status mark_with_new_names(Marking *marking) {
    return judge(marking, true);
}

static Status closures_of_subject(Call *call, Posed *posed, const Saturation **run) {
    Expr axiom = EXPR_NONE;
    View view;
    TRY(lesson_axiom(call, posed->exercise->subject, &axiom));
    TRY(call_saturation(call, run, &view));
    const AxiomId id = kb_find(call->session->kb, axiom);
    const NormalForm *form = saturation_form(*run);
    for (ClosureId closure = 0; closure < saturation_closure_count(*run); closure++) {
        const uint32_t source = saturation_closure(*run, closure)->source;
        if (id != AXIOM_NONE && source != ID_NONE && form->axioms.at[source].statement.origin == id)
            TRY(VEC_PUSH(posed->arena, &posed->closures, closure));
    }
    buffer_printf(&posed->working, "dl> stages %s\n", posed->exercise->subject);
    return posed->closures.count ? STATUS_OK
                                 : task_fail(call->task, STATUS_BAD_INPUT,
                                             "expected an axiom of the page that gives a closure");
}

Status pose_clausification(Call *call, Posed *posed) {
    const Saturation *run = NULL;
    TRY(closures_of_subject(call, posed, &run));
    return accept_together(call, posed, run, ids_span(&posed->closures));
}

Status pose_decomposition(Call *call, Posed *posed) {
    const Saturation *run;
    TRY(pose_subject(call, posed, true, &run));
    const ClosureId closure = posed->closures.at[0];
    if (saturation_closure(run, closure)->deletion != DELETION_DECOMPOSED)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "the derivation does not decompose this closure");
    uint32_t index = 0;
    while (saturation_event(run, index)->kind != SATURATION_DECOMPOSITION ||
           saturation_event(run, index)->closure != closure)
        index++;
    const SaturationEvent *event = saturation_event(run, index);
    buffer_printf(&posed->working, "dl> event %u\n", index + 1);
    return accept_together(call, posed, run,
                           (IdSpan){(ClosureId[]){event->variable_part, event->fixed_part}, 2});
}

static bool is_function_free(const Saturation *run, ClosureId closure) {
    for (uint32_t i = 0; i < saturation_closure(run, closure)->literal_count; i++) {
        const ClosureLiteral literal = closure_literal(run, closure, i);
        for (uint32_t j = 0; j < literal.arity; j++)
            if (saturation_term(run, literal.arguments[j])->depth > 0)
                return false;
    }
    return true;
}

bool is_derived_rule(const Saturation *run, ClosureId closure) {
    const Closure *record = saturation_closure(run, closure);
    return record->premise_count > 0 && record->literal_count > 0 &&
           record->state != CLOSURE_DELETED && is_function_free(run, closure);
}

static Status accept_as_rule(Call *call, Posed *posed, const Saturation *run, ClosureId closure) {
    Buffer rule = buffer_new(call->scratch);
    TypedClosures typed = {0};
    const char *text;
    TRY(closure_string(call, run, closure, &text));
    TRY(read_typed_closures(call, text, &typed));
    typed_put_rule(typed.at, &rule);
    TRY(rule.status);
    if (posed->accepted.count == 0)
        buffer_printf(&posed->reason,
                      "The closure is `%s`. Its positive literals make the head, and its negative "
                      "ones the body.",
                      text);
    return accept(posed, rule.bytes);
}

static Status pose_derived_rule(Call *call, Posed *posed) {
    const Saturation *run;
    View view;
    TRY(call_saturation(call, &run, &view));
    for (ClosureId closure = 0; closure < saturation_closure_count(run); closure++) {
        if (!is_derived_rule(run, closure))
            continue;
        if (posed->accepted.count == 0)
            buffer_printf(&posed->working, "dl> closure --tree %u\n", closure + 1);
        TRY(accept_as_rule(call, posed, run, closure));
    }
    return posed->accepted.count ? STATUS_OK
                                 : task_fail(call->task, STATUS_BAD_INPUT,
                                             "the derivation has given no new rule at this point");
}

Status pose_rule(Call *call, Posed *posed) {
    const Saturation *run = NULL;
    if (strcmp(posed->exercise->subject, "saturation") == 0)
        return pose_derived_rule(call, posed);
    TRY(closures_of_subject(call, posed, &run));
    if (posed->closures.count > 1 || !is_function_free(run, posed->closures.at[0]))
        return task_fail(call->task, STATUS_BAD_INPUT, "this axiom does not give exactly one rule");
    return accept_as_rule(call, posed, run, posed->closures.at[0]);
}

Status mark_rule(Marking *marking) {
    const TypedClosures *given = &marking->given.closures;
    if (given->count != 1) {
        buffer_put(&marking->remark, "It takes one rule.");
        return STATUS_OK;
    }
    VEC_EACH (const TypedLiteral, literal, &given->at->literals) {
        const bool has_function = literal->terms[0].count > 1 || literal->terms[1].count > 1;
        if (has_function)
            buffer_printf(&marking->remark, "`%s` has a function symbol, which datalog lacks.",
                          literal->text);
        else if (literal->negative && !given->at->is_rule)
            buffer_printf(
                &marking->remark,
                "That is a closure. In a rule `%s` goes behind the arrow, without its sign.",
                literal->text);
        if (marking->remark.length)
            return STATUS_OK;
    }
    return judge(marking, false);
}
