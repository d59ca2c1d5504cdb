// Exercises about given closures. A lesson names a closure by its text, so that it does not depend
// on the numbers that a derivation gives.
#include "repl/lessons/lesson.h"
#include "views/superposition/superposition.h"

Status pose_subject(Call *call, Posed *posed, bool shown, const Saturation **run) {
    TypedClosures typed = {0};
    View view;
    TRY(call_saturation(call, run, &view));
    TRY(read_typed_closures(call, posed->exercise->subject, &typed));
    VEC_EACH (const TypedClosure, closure, &typed) {
        ClosureId found;
        const char *text;
        TRY(typed_find(call, *run, closure, &found));
        if (found == ID_NONE)
            return task_fail(call->task, STATUS_BAD_INPUT,
                             "the derivation has no closure %s at this point",
                             posed->exercise->subject);
        TRY(VEC_PUSH(posed->arena, &posed->closures, found));
        TRY(closure_string(call, *run, found, &text));
        TRY(shown ? keep_in(posed->arena, text, &posed->shown) : STATUS_OK);
    }
    return STATUS_OK;
}

Status pose_closure_type(Call *call, Posed *posed) {
    const Saturation *run;
    TRY(pose_subject(call, posed, true, &run));
    const uint32_t type = saturation_closure(run, posed->closures.at[0])->type;
    buffer_printf(&posed->solution, type == CLOSURE_UNTYPED ? "none" : "%u", type);
    buffer_printf(&posed->reason, "%s It fits `%s`.", closure_type_meaning(type),
                  closure_type_pattern(type));
    return STATUS_OK;
}

Status mark_closure_type(Marking *marking) {
    const uint32_t type = marking->given.ids.at[0];
    TypedClosures typed = {0};
    Reply wanted;
    TRY(marking_solution(marking, &wanted));
    if (type == wanted.ids.at[0])
        return STATUS_OK;
    if (type == CLOSURE_UNTYPED) {
        buffer_put(&marking->remark, "It fits one of the patterns, which `types` lists.");
        return STATUS_OK;
    }
    TRY(read_typed_closures(marking->call, marking->posed->shown.at[0], &typed));
    buffer_printf(&marking->remark, "Type %u is `%s`. ", type, closure_type_pattern(type));
    if (typed_fits(typed.at, type, &marking->remark))
        buffer_put(&marking->remark, "The terms of this closure do not fit that.");
    return STATUS_OK;
}

static int by_text(const void *context, uint32_t a, uint32_t b) {
    const TypedClosure *closure = context;
    return strcmp(closure->literals.at[a].text, closure->literals.at[b].text);
}

// As they are shown, which is the order of the engine's.
static Status literals_of(Call *call, const Saturation *run, ClosureId closure,
                          TypedClosure *literals) {
    TypedClosures typed = {0};
    const char *text;
    TRY(closure_string(call, run, closure, &text));
    TRY(read_typed_closures(call, text, &typed));
    *literals = typed.at[0];
    return literals->literals.count ? STATUS_OK
                                    : task_fail(call->task, STATUS_BAD_INPUT, "□ has no literal");
}

// A closure is shown with its largest literal last, so the options are put in another order.
Status pose_eligible_literal(Call *call, Posed *posed) {
    const Saturation *run;
    TypedClosure typed;
    Ids order = {0};
    TRY(pose_subject(call, posed, false, &run));
    const ClosureId closure = posed->closures.at[0];
    TRY(literals_of(call, run, closure, &typed));
    for (uint32_t i = 0; i < typed.literals.count; i++)
        TRY(VEC_PUSH(call->scratch, &order, i));
    TRY(ids_sort_by(call->scratch, order.at, order.count, by_text, &typed));
    for (uint32_t i = 0; i < order.count; i++) {
        TRY(keep_in(posed->arena, typed.literals.at[order.at[i]].text, &posed->options));
        if (closure_literal_is_eligible(run, closure, order.at[i]))
            buffer_printf(&posed->solution, "%s%u", posed->solution.length ? " " : "", i + 1);
    }
    buffer_put(&posed->reason,
               saturation_closure(run, closure)->selected_count
                   ? "Every negative role literal is selected, and then no other is eligible."
                   : "Nothing is selected, so the maximal literal is eligible: the largest term "
                     "decides, and after it the predicate.");
    return STATUS_OK;
}

static uint32_t depth_of(const TypedLiteral *literal) {
    return MAX_OF(literal->terms[0].count, literal->terms[1].count);
}

static const char *why_ineligible(const TypedClosure *closure, const char *text, bool selects) {
    if (selects)
        return "The closure has a selected literal, and then only those are";
    VEC_EACH (const TypedLiteral, literal, &closure->literals)
        if (strcmp(literal->text, text) == 0 &&
            depth_of(literal) < depth_of(&VEC_LAST(&closure->literals)))
            return "Another literal has a deeper term, and so is larger";
    return "Another literal is as deep and larger: compare their terms, and then their predicates, "
           "by `precedence`";
}

Status mark_eligible_literal(Marking *marking) {
    const Posed *posed = marking->posed;
    const Saturation *run;
    TypedClosure typed;
    Reply wanted;
    View view;
    TRY(marking_solution(marking, &wanted));
    TRY(call_saturation(marking->call, &run, &view));
    TRY(literals_of(marking->call, run, posed->closures.at[0], &typed));
    const bool selects = saturation_closure(run, posed->closures.at[0])->selected_count > 0;
    VEC_EACH (const uint32_t, option, &marking->given.ids) {
        const char *text = posed->options.at[*option];
        if (ids_contain(wanted.ids.at, wanted.ids.count, *option))
            continue;
        buffer_printf(&marking->remark, "`%s` is not eligible. %s.", text,
                      why_ineligible(&typed, text, selects));
        return STATUS_OK;
    }
    if (marking->given.ids.count < wanted.ids.count)
        buffer_put(&marking->remark, "There is more: every negative role literal is selected.");
    return STATUS_OK;
}

Status pose_combination(Call *call, Posed *posed) {
    const Saturation *run;
    Combination combination;
    bool allowed = false;
    TRY(pose_subject(call, posed, true, &run));
    TRY(saturation_combine(run, call->task, ids_span(&posed->closures), &combination));
    VEC_EACH (const Attempt, attempt, &combination.attempts)
        allowed |= attempt->objection == OBJECTION_NONE;
    saturation_close(combination.trial);
    buffer_put(&posed->solution, allowed ? "yes" : "no");
    buffer_put(&posed->working, "dl> combine");
    VEC_EACH (const ClosureId, closure, &posed->closures)
        buffer_printf(&posed->working, " %u", *closure + 1);
    return STATUS_OK;
}

static Status follow_route(Call *call, const Ids *route) {
    Walk *walk;
    TRY(session_walk(call->session, call->task, &walk));
    for (uint32_t i = 1; i < route->count; i += 2) {
        TRY(walk_seek(walk, call->task, route->at[i]));
        TRY(walk_pick(walk, call->task, route->at[i + 1]));
    }
    return walk_seek(walk, call->task, route->at[0]);
}

Status mark_derived(Marking *marking) {
    Call *call = marking->call;
    const char *wanted = marking->posed->exercise->subject;
    TypedClosures typed = {0};
    const Saturation *run;
    ClosureId closure;
    View view;
    TRY(marking->given.ids.count ? follow_route(call, &marking->given.ids) : STATUS_OK);
    TRY(call_saturation(call, &run, &view));
    TRY(read_typed_closures(call, wanted, &typed));
    TRY(typed_find(call, run, typed.at, &closure));
    if (closure == ID_NONE)
        buffer_printf(&marking->remark, "The derivation has no closure `%s` yet; `step` goes on.",
                      wanted);
    return STATUS_OK;
}
