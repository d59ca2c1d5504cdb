// Rules with their origins, and the stages of the reduction.
#include "views/datalog/atoms.h"
#include "views/superposition/superposition.h"

enum { SOURCES_SHOWN = 3, NUMBER_WIDTH = 6, PROSE_WIDTH = 78 };

static const struct {
    const char *key, *label;
} origins[] = {
    [DATALOG_FROM_COMPILER] = {"compiled", ""},
    [DATALOG_FROM_CLOSURE] = {"closure", ""},
    [DATALOG_FROM_DEFINITION] = {"decomposition", "decomposition"},
    [DATALOG_FROM_DEMAND] = {"demand", "successors on demand"},
    [DATALOG_FROM_TRANSITIVITY] = {"transitivity", "transitivity"},
    [DATALOG_FROM_LOOP] = {"loop", "loop through an unnamed neighbour"},
    [DATALOG_FROM_RULE] = {"rule", "DL-safe rule"},
    [DATALOG_FROM_DATA] = {"data", "data property"},
    [DATALOG_FROM_DENIAL] = {"denial", "negative assertion"},
    [DATALOG_FROM_EQUALITY] = {"equality", "equality"},
    [DATALOG_FROM_MAGIC] = {"magic", "magic sets"},
    [DATALOG_FROM_QUERY] = {"query", "the query"},
    [DATALOG_FROM_GOAL] = {"goal", "the question"},
};

static const struct {
    const char *label, *reason;
} yields[YIELD_COUNT] = {
    [YIELD_GROUND] = {"about individuals",
                      "It rests on assertions. Those become facts, and evaluation finds what "
                      "follows from them."},
    [YIELD_DELETED] = {"redundant", "The saturation deleted it, so it is not in Γ."},
    [YIELD_UNREACHED] = {"type 4 or 6",
                         "A closure of type 4 or 6 never takes part in an inference with a ground "
                         "closure (Corollary 9), so it is not in Γ."},
    [YIELD_UNCOUNTED] = {"function not counted",
                         "No at-most restriction can bring its function symbols into an equality, "
                         "so it never meets a ground closure and is not in Γ."},
    [YIELD_INVERSE] = {"inverse", "The program writes R⁻(x, y) as R(y, x), which makes this "
                                  "closure a tautology."},
    [YIELD_IRRELEVANT] = {"irrelevant",
                          "It follows from its premises, which are in FF and have no further "
                          "variables (Definition 15), so it is not in FF_R."},
    [YIELD_RULE] = {"rule", "It gives a rule."},
};

const char *yield_label(Yield yield) {
    return yields[yield].label;
}

Ids closure_live_sources(const View *view, const Saturation *saturation, ClosureId closure,
                         Arena *arena, Status *status) {
    Ids sources = {0};
    if (closure_sources(arena, saturation, closure, &sources) != STATUS_OK)
        *status = STATUS_NO_MEMORY;
    uint32_t kept = 0;
    VEC_EACH (const AxiomId, axiom, &sources)
        if (*axiom == AXIOM_NONE || view->kb->axioms.at[*axiom].live)
            sources.at[kept++] = *axiom;
    sources.count = kept;
    return sources;
}

static bool is_derived(const Saturation *saturation, const DatalogRule *rule) {
    return rule->origin == DATALOG_FROM_CLOSURE &&
           saturation_closure(saturation, rule->closure)->rule != INFERENCE_INPUT;
}

static void show_closure_sources(Text *text, const View *view, const Saturation *saturation,
                                 ClosureId closure) {
    Arena arena = arena_new(view->scratch->heap);
    const Ids sources = closure_live_sources(view, saturation, closure, &arena, &text->status);
    for (uint32_t i = 0; i < MIN_OF(sources.count, SOURCES_SHOWN); i++) {
        text_put(text, STYLE_DIM, i ? ", " : "");
        show_source(text, view, sources.at[i]);
    }
    if (sources.count > SOURCES_SHOWN)
        text_printf(text, STYLE_DIM, " and %u more", sources.count - SOURCES_SHOWN);
    text_put(text, STYLE_DIM, sources.count ? "" : "definition of a fresh name");
    arena_free(&arena);
}

void show_datalog_origin(Text *text, const View *view, const DatalogProgram *program,
                         const Saturation *saturation, uint32_t id) {
    const DatalogRule *rule = &program->rules.at[id];
    const char *label = rule->note ? rule->note : origins[rule->origin].label;
    text_put(text, STYLE_DIM, label);
    if (rule->origin == DATALOG_FROM_CLOSURE) {
        show_closure_sources(text, view, saturation, rule->closure);
    } else if (rule->axiom != AXIOM_NONE) {
        text_put(text, STYLE_DIM, *label ? ", " : "");
        show_source(text, view, rule->axiom);
    }
}

static void next_column(Text *text, bool in_table, uint32_t column) {
    if (in_table)
        text_next_cell(text);
    else
        text_pad(text, MAX_OF(column, text->open.width + 2));
}

void show_datalog_rule_line(Text *text, const View *view, const DatalogProgram *program,
                            const Saturation *saturation, uint32_t id, bool in_table) {
    const DatalogRule *rule = &program->rules.at[id];
    const bool derived = is_derived(saturation, rule);
    if (rule->origin == DATALOG_FROM_CLOSURE) {
        text->open.subject = (Subject){SUBJECT_ITEM, rule->closure};
        text_printf(text, STYLE_NUMBER, "%u", rule->closure + 1);
    }
    text_put(text, STYLE_NOTICE, derived ? "*" : "");
    next_column(text, in_table, NUMBER_WIDTH);
    const unsigned flags = text->flags;
    text->flags |= derived ? STYLE_STRONG : 0;
    show_datalog_rule(text, view, program, id);
    text->flags = flags;
    if (in_table) {
        text_next_cell(text);
        show_datalog_origin(text, view, program, saturation, id);
    }
    text_end_line(text);
}

void json_datalog_rule(Json *json, const View *view, const DatalogProgram *program,
                       const Saturation *saturation, uint32_t id, bool as_clause) {
    const DatalogRule *rule = &program->rules.at[id];
    Arena arena = arena_new(view->scratch->heap);
    Text text = text_new(&arena, view->ascii);
    (as_clause ? show_datalog_clause : show_datalog_rule)(&text, view, program, id);
    json_begin_object(json, NULL);
    json_text(json, "text", &text);
    AxiomId own = rule->axiom;
    Ids axioms = {&own, 1, 1};
    if (rule->origin == DATALOG_FROM_CLOSURE) {
        json_count(json, "closure", rule->closure + 1);
        axioms = closure_live_sources(view, saturation, rule->closure, &arena, &json->out.status);
    } else {
        json_null(json, "closure");
    }
    json_string(json, "origin", origins[rule->origin].key);
    json_bool(json, "derived", is_derived(saturation, rule));
    json_begin_array(json, "axioms");
    VEC_EACH (const AxiomId, axiom, &axioms)
        if (*axiom != AXIOM_NONE)
            json_count(json, NULL, *axiom + 1);
    json_end_array(json);
    json_end_object(json);
    arena_free(&arena);
}

static uint32_t count_rules(const void *reduction) {
    return ((const DatalogReduction *)reduction)->closure_rules;
}

static void show_rule_row(Text *text, const View *view, const void *run, uint32_t row) {
    const DatalogReduction *reduction = run;
    show_datalog_rule_line(text, view, reduction->program, reduction->saturation, row, false);
}

const Listing reduction_listing = {"rules", count_rules, show_rule_row};

void show_reduction_stages(Text *text, const DatalogReduction *reduction) {
    const uint32_t *totals = reduction->totals;
    const uint32_t in_gamma = totals[YIELD_RULE] + totals[YIELD_IRRELEVANT];
    text_count(text, STYLE_DIM, reduction->closure_count, "closure", NULL);
    text_put(text, STYLE_DIM, " → ");
    text_count(text, STYLE_DIM, in_gamma, "", NULL);
    text_put(text, STYLE_DIM, " in Γ and FF → ");
    text_count(text, STYLE_DIM, totals[YIELD_RULE], "", NULL);
    text_put(text, STYLE_DIM, " in FF_R and DD\n");
}

void show_closure_yield(Text *text, const View *view, const DatalogReduction *reduction,
                        ClosureId closure) {
    const DatalogProgram *program = reduction->program;
    const Yield yield = reduction->yields[closure];
    show_closure_line(text, view, reduction->saturation, closure);
    if (yield != YIELD_RULE) {
        text_put(text, STYLE_HEADING, "No rule. ");
        text_wrap(text, STYLE_PLAIN, yields[yield].reason, MIN_OF(view->width, PROSE_WIDTH));
        text_end_line(text);
    }
    for (uint32_t id = 0; id < reduction->closure_rules && yield == YIELD_RULE; id++)
        if (program->rules.at[id].closure == closure) {
            text_put(text, STYLE_HEADING, "Rule: ");
            show_datalog_rule(text, view, program, id);
            text_end_line(text);
        }
    const Ids sources =
        closure_live_sources(view, reduction->saturation, closure, view->scratch, &text->status);
    text_put(text, STYLE_HEADING, sources.count ? "From:\n" : "");
    VEC_EACH (const AxiomId, axiom, &sources)
        if (*axiom == AXIOM_NONE)
            text_put(text, STYLE_DIM, "the question\n");
        else
            show_axiom_line(text, view, *axiom);
}
