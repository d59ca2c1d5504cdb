// predict: the student says what the next step concludes. And `closure` for a typed one.
#include "repl/stepping/stepping.h"
#include "repl/superposition/typed.h"
#include "views/prose.h"
#include "views/superposition/superposition.h"

static Status push_closure(Call *call, const Saturation *run, ClosureId closure, Strings *texts) {
    const char *text;
    TRY(closure_string(call, run, closure, &text));
    return VEC_PUSH(call->scratch, texts, text);
}

static Status note_inference(Call *call, const Saturation *run, ClosureId closure,
                             Forecast *forecast) {
    const Closure *record = saturation_closure(run, closure);
    Text origin = text_new(call->scratch, false);
    View view;
    TRY(call_view(call, &view));
    for (uint32_t i = 0; i < record->premise_count; i++)
        TRY(push_closure(call, run, shown_premise(record, i), &forecast->premises));
    show_closure_origin(&origin, &view, run, closure);
    forecast->origin = buffer_string(&origin.bytes);
    return origin.status;
}

// The conclusions are those that `step` shows: what is dropped at once is none.
static Status gather(Call *call, const Saturation *run, ClosureId first, Forecast *forecast) {
    for (ClosureId closure = first; closure < saturation_closure_count(run); closure++) {
        const Closure *record = saturation_closure(run, closure);
        if (!record->kept && record->deletion != DELETION_SIMPLIFIED &&
            record->deletion != DELETION_DECOMPOSED)
            continue;
        TRY(forecast->origin ? STATUS_OK : note_inference(call, run, closure, forecast));
        TRY(push_closure(call, run, closure, &forecast->conclusions));
    }
    return STATUS_OK;
}

Status call_forecast(Call *call, Forecast *forecast) {
    const Saturation *run;
    Walk *walk;
    View view;
    *forecast = (Forecast){0};
    TRY(call_saturation(call, &run, &view));
    TRY(session_walk(call->session, call->task, &walk));
    const uint32_t position = walk->position, first = saturation_closure_count(run);
    Status status = walk_step(walk, call->task);
    if (status == STATUS_OK)
        status = gather(call, walk->run, first, forecast);
    const Status back = walk_seek(walk, call->task, position);
    TRY(status);
    TRY(back);
    if (forecast->conclusions.count > 0)
        return STATUS_OK;
    return task_fail(call->task, STATUS_BAD_INPUT,
                     "nothing is left to conclude; goto 0 starts the derivation over");
}

static void show_premises(Call *call, const Forecast *forecast) {
    text_printf(call->text, STYLE_PLAIN, "The next step begins with %s:\n", forecast->origin);
    VEC_EACH (const char *, premise, &forecast->premises)
        text_printf(call->text, STYLE_PLAIN, "    %s\n", *premise);
}

static Status take_step(Call *call) {
    Walk *walk;
    TRY(session_walk(call->session, call->task, &walk));
    const uint32_t first = walk_state(walk).events;
    call->session->last_stepping_command = call->session->command_number;
    TRY(walk_step(walk, call->task));
    text_put(call->text, STYLE_GOOD, "Right.\n");
    TRY(call_show_events(call, walk, first, false));
    return call_show_standing(call, walk);
}

Status predict_command(Call *call) {
    TypedClosures given = {0};
    Buffer remark = buffer_new(call->scratch);
    Forecast forecast;
    TRY(*call->rest ? call_typed_closures(call, &given) : STATUS_OK);
    TRY(call_forecast(call, &forecast));
    if (given.count == 0) {
        show_premises(call, &forecast);
        call_hint(call, "Type predict and the conclusion. ~ will do for ¬, | for ∨ and = for ≈.");
        return STATUS_OK;
    }
    TRY(typed_judge(call, &forecast.conclusions, &given, false, &remark));
    if (call->json)
        json_bool(call->json, "answer", remark.length == 0);
    if (remark.length == 0)
        return take_step(call);
    text_put(call->text, STYLE_BAD, "Not yet.");
    show_prose(call->text, remark.bytes, remark.length, call->output->width - 1);
    show_premises(call, &forecast);
    if (call->json)
        json_text(call->json, "text", call->text);
    return STATUS_OK;
}

Status call_show_foreign_closure(Call *call, const TypedClosure *closure) {
    Buffer prose = buffer_new(call->scratch), mismatchs = buffer_new(call->scratch);
    uint32_t type = 1;
    for (; type <= CLOSURE_TYPE_COUNT; type++) {
        buffer_printf(&mismatchs, "\nNot type %u: ", type);
        if (typed_fits(closure, type, &mismatchs))
            break;
        buffer_char(&mismatchs, '\n');
    }
    const bool has_type = type <= CLOSURE_TYPE_COUNT;
    buffer_put(&prose, "The derivation does not have this closure. ");
    if (has_type)
        buffer_printf(&prose, "It is of type %u, `%s`. %s", type, closure_type_pattern(type),
                      closure_type_meaning(type));
    else
        buffer_put(&prose, "It is of no type.");
    show_prose(call->text, buffer_string(&prose), prose.length, call->output->width - 1);
    for (const char *line = buffer_string(&mismatchs); !has_type && *line;) {
        const size_t length = strcspn(++line, "\n");
        show_prose(call->text, line, length, call->output->width - 1);
        line += length + (line[length] != '\0');
    }
    if (call->json) {
        json_null(call->json, "closure");
        json_text(call->json, "text", call->text);
    }
    TRY(mismatchs.status);
    return prose.status;
}
