// closures, closure, types and combine, and the table of this group.
#include "repl/superposition/typed.h"

Status call_saturation(Call *call, const Saturation **saturation, View *view) {
    Walk *walk;
    TRY(session_walk(call->session, call->task, &walk));
    if (walk->calculus != &superposition_calculus)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "closures belong to superposition, and the %s engine is being stepped "
                         "through; `set engine superposition` changes that",
                         walk->calculus->name);
    *saturation = walk->run;
    return call_view(call, view);
}

static Status take_closure(Call *call, const Saturation *saturation, ClosureId *closure) {
    const char *start = call->rest;
    const uint32_t count = saturation_closure_count(saturation);
    uint32_t number;
    TRY(call_number(call, "a closure number", &number));
    *closure = number - 1;
    if (number >= 1 && number <= count)
        return STATUS_OK;
    call->rest = start;
    return count ? call_fail(call, "there is no closure %u; they run from 1 to %u", number, count)
                 : call_fail(call, "there are no closures yet; add an axiom or try `example`");
}

static Status list_closures(Call *call, const View *view, const Saturation *saturation,
                            IdSpan closures, bool all) {
    const uint32_t shown = call_row_limit(call, closures.count, all);
    if (call->json)
        json_begin_array(call->json, "closures");
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, 10));
        if (call->json)
            json_closure(call->json, NULL, view, saturation, closures.at[i]);
        else
            show_closure_state_line(call->text, view, saturation, closures.at[i]);
    }
    if (call->json)
        json_end_array(call->json);
    call_note_cut(call, shown, closures.count);
    if (closures.count == 0)
        text_put(call->text, STYLE_DIM, "No such closure.\n");
    return STATUS_OK;
}

static Status closures_command(Call *call) {
    const Saturation *saturation;
    View view;
    ClosureFilter filter;
    Ids closures = {0};
    const bool all = call_take(call, "--all");
    TRY(call_saturation(call, &saturation, &view));
    TRY(closure_filter_parse(&view, saturation, call->rest, call->task, &filter));
    if (!filter.states && !all)
        filter.states = 1U << CLOSURE_ACTIVE | 1U << CLOSURE_WAITING;
    for (ClosureId closure = 0; closure < saturation_closure_count(saturation); closure++) {
        TRY(task_tick(call->task));
        if (closure_passes(saturation, &filter, closure))
            TRY(VEC_PUSH(call->scratch, &closures, closure));
    }
    return list_closures(call, &view, saturation, ids_span(&closures), all);
}

static Status write_relatives(Call *call, const View *view, const Saturation *saturation,
                              ClosureId closure) {
    Ids children = {0}, sources = {0};
    TRY(closure_children(call->scratch, saturation, closure, &children));
    TRY(closure_sources(call->scratch, saturation, closure, &sources));
    json_closure(call->json, "closure", view, saturation, closure);
    json_begin_array(call->json, "descendants");
    VEC_EACH (const ClosureId, child, &children)
        json_count(call->json, NULL, *child + 1);
    json_end_array(call->json);
    json_begin_array(call->json, "axioms");
    VEC_EACH (const AxiomId, axiom, &sources)
        if (*axiom != AXIOM_NONE)
            json_axiom(call->json, NULL, view, *axiom);
    json_end_array(call->json);
    return STATUS_OK;
}

static Status closure_command(Call *call) {
    const Saturation *saturation;
    View view;
    ClosureId closure;
    bool as_tree = call_take(call, "--tree");
    TRY(call_saturation(call, &saturation, &view));
    if (*call->rest && !strchr("0123456789", *call->rest)) {
        TypedClosure typed;
        TRY(call_typed_closure(call, &typed));
        TRY(typed_find(call, saturation, &typed, &closure));
        if (closure == ID_NONE)
            return call_show_foreign_closure(call, &typed);
    } else {
        TRY(take_closure(call, saturation, &closure));
    }
    as_tree |= call_take(call, "--tree");
    TRY(call_end(call));
    if (as_tree)
        show_closure_tree(call->text, &view, saturation, closure, NULL);
    else
        show_closure_detail(call->text, &view, saturation, closure);
    if (!call->json)
        return STATUS_OK;
    json_text(call->json, "text", call->text);
    return write_relatives(call, &view, saturation, closure);
}

static Status types_command(Call *call) {
    const Saturation *saturation;
    View view;
    uint32_t counts[CLOSURE_TYPE_COUNT + 1] = {0};
    if (*call->rest)
        return call_fail(call, "`types` shows the eight types of closures and takes no argument; "
                               "`realize` gives the classes of individuals");
    TRY(call_saturation(call, &saturation, &view));
    for (ClosureId closure = 0; closure < saturation_closure_count(saturation); closure++) {
        const Closure *record = saturation_closure(saturation, closure);
        counts[record->type] += record->state != CLOSURE_DELETED;
    }
    show_closure_types(call->text, &view, counts);
    if (!call->json)
        return STATUS_OK;
    json_begin_array(call->json, "types");
    for (uint32_t type = 1; type <= CLOSURE_TYPE_COUNT; type++) {
        json_begin_object(call->json, NULL);
        json_count(call->json, "type", type);
        json_string(call->json, "pattern", closure_type_pattern(type));
        json_count(call->json, "closures", counts[type]);
        json_end_object(call->json);
    }
    json_end_array(call->json);
    json_count(call->json, "untyped", counts[CLOSURE_UNTYPED]);
    return STATUS_OK;
}

static Status combine_command(Call *call) {
    const Saturation *saturation;
    View view;
    Ids closures = {0};
    Combination combination;
    TRY(call_saturation(call, &saturation, &view));
    do {
        ClosureId closure;
        TRY(take_closure(call, saturation, &closure));
        TRY(VEC_PUSH(call->scratch, &closures, closure));
    } while (*call->rest);
    TRY(saturation_combine(saturation, call->task, ids_span(&closures), &combination));
    show_combination(call->text, &view, saturation, ids_span(&closures), &combination);
    if (call->json)
        json_combination(call->json, &view, &combination);
    saturation_close(combination.trial);
    return STATUS_OK;
}

static const Command commands[] = {
    {.name = "stages",
     .usage = "NUMBER|AXIOM",
     .summary = "show how an axiom becomes closures",
     .details =
         "The stages are the negation normal form, Ω (the elimination of transitivity), Θ "
         "(the structural transformation, with what each fresh name stands for), π (the "
         "first-order reading) and Ξ (the closures). Give an axiom's number from `axioms`, or "
         "type any axiom. The settings transformation, transitivity, optional-positions, "
         "renaming and functional-skolems change the outcome.",
     .example = "stages A ⊑ ∃r.(B ⊓ ∀s.C) ⊔ ≤1 s.⊤",
     .completion = COMPLETE_NAMES,
     .run = stages_command},
    {.name = "closures",
     .usage = "[--all] [TYPE] [STATE] [SYMBOL]",
     .summary = "list the closures, by type, state or symbol",
     .details = "TYPE is 1 to 8 or untyped. STATE is active, waiting or deleted; without one, "
                "deleted closures are left out unless --all is given. Marked terms are in "
                "[brackets], and the literal that may take part in an inference is underlined.",
     .example = "example decomposition\nstep 5\nclosures 3\nclosures waiting g",
     .completion = COMPLETE_NAMES,
     .run = closures_command},
    {.name = "closure",
     .usage = "[--tree] NUMBER|CLOSURE",
     .summary = "show one closure in detail",
     .details =
         "It gives the reason for the closure's type, its skeleton and substitution, the rule, "
         "premises and unifier that made it, what was made from it, and the axioms it rests "
         "on. With --tree it gives the whole derivation. A closure can also be typed, with ~ for "
         "¬, | for ∨ and = for ≈; if the derivation lacks it, you are told its type.",
     .example =
         "example decomposition\nrun\nclosure 14\nclosure --tree 14\nclosure ~C(g(x)) | R(g(x), x)",
     .run = closure_command},
    {.name = "types",
     .usage = "",
     .summary = "show the eight types of closures, and how many there are of each",
     .example = "example decomposition\ntypes",
     .run = types_command},
    {.name = "combine",
     .usage = "NUMBER...",
     .summary = "see what closures yield, or which side condition forbids it",
     .details = "Two closures are tried in both orders, by resolution and by superposition; more "
                "than two by hyperresolution; one alone by reflexivity resolution and equality "
                "factoring. Conditions are numbered as in Table 2 of the paper. The run does not "
                "change: `pick` steers it.",
     .example = "example decomposition\ncombine 1 3\ncombine 3 8",
     .run = combine_command},
    {.name = "predict",
     .usage = "[CLOSURE]",
     .summary = "say what the next step concludes, and have it checked",
     .details = "Without a closure it shows the premises. A right prediction makes the step. The "
                "order of the literals, the names of the variables and the marks do not matter.",
     .example = "example decomposition\npredict\npredict ~C(x) | T(x, f(x))",
     .completion = COMPLETE_NAMES,
     .run = predict_command},
    {.name = "precedence",
     .usage = "[SYMBOL > SYMBOL ...|default]",
     .summary = "show or change the order of the symbols",
     .details = "The symbols that you list become the largest of their kind, in that order. "
                "Functions are always above constants, and constants above predicates. A change "
                "starts the run again.",
     .example = "example decomposition\nprecedence g > f > D > C",
     .completion = COMPLETE_NAMES,
     .run = precedence_command},
};

const CommandGroup superposition_commands = {
    .title = "Closures", .commands = commands, .command_count = COUNT_OF(commands)};
