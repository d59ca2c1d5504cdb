// The closures by type, the rules that they give, and what the selected one is related to.
#include "repl/explorer/state.h"

// An item with this bit is the heading of a type.
#define HEADING (UINT32_C(1) << 31)
enum { GROUP_COUNT = CLOSURE_TYPE_COUNT + 1, ROWS_FOR_EMPTY_TYPES = 40 };

// Those of no type come last.
static uint32_t group_of(uint32_t type) {
    return (type + CLOSURE_TYPE_COUNT) % GROUP_COUNT;
}

static const ClosureFilter *usable_filter(Stage *stage) {
    if (stage->filter.symbol >= saturation_symbol_count(stage->saturation))
        stage->filter.symbol = ID_NONE;
    return &stage->filter;
}

static Status list_closures(Explorer *explorer, Pane *pane, Call *call) {
    Stage *stage = &explorer->stage;
    Ids groups[GROUP_COUNT] = {0};
    if (!stage->saturation)
        return STATUS_OK;
    const ClosureFilter *filter = usable_filter(stage);
    const uint32_t count = saturation_closure_count(stage->saturation);
    memset(stage->type_counts, 0, sizeof stage->type_counts);
    for (ClosureId closure = 0; closure < count; closure++) {
        const Closure *record = saturation_closure(stage->saturation, closure);
        stage->type_counts[record->type] += record->state != CLOSURE_DELETED;
        if (closure_passes(stage->saturation, filter, closure))
            TRY(VEC_PUSH(call->scratch, &groups[record->type], closure));
    }
    for (uint32_t group = 0; group < GROUP_COUNT; group++) {
        const uint32_t type = (group + 1) % GROUP_COUNT;
        const bool wanted = filter->types ? filter->types >> type & 1
                                          : type != CLOSURE_UNTYPED &&
                                                explorer->grid.height >= ROWS_FOR_EMPTY_TYPES;
        if (groups[type].count && pane->cursor == ID_NONE) // it has no place yet
            pane->top = pane->cursor = pane->rows.count;
        if (wanted || groups[type].count)
            TRY(VEC_PUSH(&pane->arena, &pane->rows, HEADING | type));
        TRY(ids_append(&pane->arena, &pane->rows, groups[type].at, groups[type].count));
    }
    pane->cursor = pane->cursor == ID_NONE ? 0 : pane->cursor;
    stage_reveal(explorer);
    return STATUS_OK;
}

static void show_heading(const Stage *stage, uint32_t type, PaneRow *row) {
    const uint32_t count = stage->type_counts[type];
    Text *text = &row->text;
    if (type == CLOSURE_UNTYPED) {
        text_put(text, STYLE_BAD, "no type: ");
    } else {
        text_printf(text, STYLE_KEYWORD | (count ? STYLE_STRONG : 0), "type %u (", type);
        text_count(text, STYLE_KEYWORD | (count ? STYLE_STRONG : 0), count, "", NULL);
        text_put(text, STYLE_KEYWORD | (count ? STYLE_STRONG : 0), ") ");
    }
    text_put(text, STYLE_KEYWORD, closure_type_pattern(type));
    if (count == 0 && type != CLOSURE_UNTYPED)
        row->tint = STYLE_DIM;
}

static Light light_of_step(const Stage *stage, ClosureId closure) {
    const Closure *record = saturation_closure(stage->saturation, closure);
    if (bitset_has(&stage->touched, closure))
        return LIGHT_DELETED;
    if (record->step == 0 || record->step < walk_state(stage->walk).steps)
        return LIGHT_NONE;
    return record->state == CLOSURE_DELETED ? LIGHT_DELETED : LIGHT_NEW;
}

static Light light_of_selection(const Stage *stage, ClosureId closure) {
    if (stage->closure == ID_NONE)
        return LIGHT_NONE;
    const Closure *selected = saturation_closure(stage->saturation, stage->closure);
    for (uint32_t i = 0; i < selected->premise_count; i++)
        if (selected->premises[i].closure == closure)
            return LIGHT_PREMISE;
    return bitset_has(&stage->descendants, closure) ? LIGHT_DESCENDANT : LIGHT_NONE;
}

// What the user did last counts most.
static Light light_of(const Stage *stage, ClosureId closure) {
    const Light of_step = light_of_step(stage, closure);
    const Light of_selection = light_of_selection(stage, closure);
    return of_step && (stage->of_step || !of_selection) ? of_step : of_selection;
}

static void show_row(const Explorer *explorer, const Pane *pane, const View *view, uint32_t item,
                     PaneRow *row) {
    static const struct {
        const char *sign;
        Style style;
    } states[] = {[CLOSURE_WAITING] = {"○", STYLE_PLAIN},
                  [CLOSURE_ACTIVE] = {"●", STYLE_GOOD},
                  [CLOSURE_DELETED] = {"✗", STYLE_DIM}};
    (void)pane;
    const Stage *stage = &explorer->stage;
    if (item & HEADING) {
        show_heading(stage, item & ~HEADING, row);
        return;
    }
    const ClosureState state = saturation_closure(stage->saturation, item)->state;
    const int digits = digit_count(MAX_OF(saturation_closure_count(stage->saturation), 10));
    row->text.open.subject = (Subject){SUBJECT_ITEM, item};
    text_printf(&row->text, states[state].style, " %s", states[state].sign);
    text_printf(&row->text, STYLE_NUMBER, " %*u  ", digits, item + 1);
    show_closure(&row->text, view, stage->saturation, item);
    (state == CLOSURE_DELETED ? show_closure_deletion
                              : show_closure_origin)(&row->note, view, stage->saturation, item);
    row->light = light_of(stage, item);
    if (state == CLOSURE_DELETED)
        row->tint = STYLE_DIM;
}

static void show_title(const Explorer *explorer, const Pane *pane, Text *text) {
    const Stage *stage = &explorer->stage;
    text_put(text, STYLE_HEADING, pane->kind->title);
    const char *lead = ": only ";
    for (uint32_t type = 0; type < GROUP_COUNT; type++)
        if (stage->filter.types >> type & 1) {
            text_printf(text, STYLE_NOTICE, type ? "%stype %u" : "%suntyped", lead, type);
            lead = ", ";
        }
    for (uint32_t state = CLOSURE_WAITING; state <= CLOSURE_DELETED; state++)
        if (stage->filter.states >> state & 1) {
            text_printf(text, STYLE_NOTICE, "%s%s", lead, closure_state_name((ClosureState)state));
            lead = ", ";
        }
    if (stage->saturation && !pane->stale && stage->filter.symbol != ID_NONE) {
        text_printf(text, STYLE_NOTICE, "%swith ", lead);
        show_closure_symbol(text, &explorer->view, stage->saturation, stage->filter.symbol);
    }
}

// Premises have lower ids than their conclusions, so one pass finds all descendants.
static Status relate(Stage *stage) {
    const uint32_t count = saturation_closure_count(stage->saturation);
    for (ClosureId later = stage->closure + 1; later < count; later++) {
        const Closure *record = saturation_closure(stage->saturation, later);
        for (uint32_t i = 0; i < record->premise_count; i++)
            if (record->premises[i].closure == stage->closure ||
                bitset_has(&stage->descendants, record->premises[i].closure))
                TRY(bitset_add(&stage->light_arena, &stage->descendants, later));
    }
    return closure_sources(&stage->light_arena, stage->saturation, stage->closure, &stage->sources);
}

void stage_select_closure(Explorer *explorer, ClosureId closure) {
    Stage *stage = &explorer->stage;
    stage->closure = closure;
    stage->event = stage->heading = ID_NONE;
    stage->of_step = false;
    stage->descendants.count = stage->sources.count = 0;
    if (closure != ID_NONE)
        explorer_check(explorer, relate(stage));
    explorer_outdate(explorer, PANE_INFERENCE);
    explorer->panes[PANE_INFERENCE].top = 0;
    stage_reveal(explorer);
}

static uint64_t place_of(const Saturation *saturation, uint32_t item) {
    return item & HEADING
               ? pair_key(group_of(item & ~HEADING), 0)
               : pair_key(group_of(saturation_closure(saturation, item)->type), item + 1);
}

static ClosureId closure_of_rule(const Stage *stage, uint32_t rule) {
    return stage->reduction->program->rules.at[rule].closure;
}

static uint64_t place_of_row(const Explorer *explorer, PaneId pane, uint32_t row) {
    const Stage *stage = &explorer->stage;
    return pane == PANE_RULES ? closure_of_rule(stage, row)
                              : place_of(stage->saturation, explorer->panes[pane].rows.at[row]);
}

// The cursor stays if no row has this place.
static void reveal(Explorer *explorer, PaneId pane, uint64_t place) {
    const uint32_t count = pane_count(explorer, &explorer->panes[pane]);
    uint32_t low = 0, high = count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (place_of_row(explorer, pane, middle) < place)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < count && place_of_row(explorer, pane, low) == place)
        explorer->panes[pane].cursor = low;
}

void stage_reveal(Explorer *explorer) {
    const Stage *stage = &explorer->stage;
    Pane *axioms = &explorer->panes[PANE_AXIOMS];
    if (stage->closure == ID_NONE)
        return;
    reveal(explorer, PANE_CLOSURES, place_of(stage->saturation, stage->closure));
    reveal(explorer, PANE_RULES, stage->closure);
    if (stage->sources.count && explorer->focus != PANE_AXIOMS)
        axioms->cursor = ids_lower_bound(axioms->rows.at, axioms->rows.count, stage->sources.at[0]);
}

void stage_toggle_type(Explorer *explorer, uint32_t type) {
    ClosureFilter *filter = &explorer->stage.filter;
    const uint32_t only = 1U << type;
    if (type == 0)
        *filter = (ClosureFilter){.symbol = ID_NONE};
    else
        filter->types = filter->types == only ? 0 : only;
    explorer_outdate(explorer, PANE_CLOSURES);
    explorer->panes[PANE_CLOSURES].cursor = 0;
    explorer_focus(explorer, PANE_CLOSURES);
}

static void select_item(Explorer *explorer, uint32_t item) {
    stage_select_closure(explorer, item & HEADING ? ID_NONE : item);
    explorer->stage.heading = item & HEADING ? item & ~HEADING : ID_NONE;
}

static void open_item(Explorer *explorer, uint32_t item) {
    if (item & HEADING) {
        if (item != (HEADING | CLOSURE_UNTYPED))
            stage_toggle_type(explorer, item & ~HEADING);
        return;
    }
    explorer->stage.detailed = !explorer->stage.detailed;
    explorer->panes[PANE_INFERENCE].turn = ++explorer->turns;
    stage_select_closure(explorer, item);
}

const PaneKind closures_pane = {.title = "Closures",
                                .show_title = show_title,
                                .fill = list_closures,
                                .show_row = show_row,
                                .select = select_item,
                                .open = open_item};

// The rules.

static Status reduce(Explorer *explorer, Pane *pane, Call *call) {
    (void)pane;
    Stage *stage = &explorer->stage;
    if (!stage->saturation)
        return STATUS_OK;
    assert(!stage->reduction);
    TRY(datalog_reduce(stage->saturation, false, call->task, &stage->reduction));
    stage_reveal(explorer);
    call_hint(call, "No closure gives a rule so far.");
    return STATUS_OK;
}

static uint32_t count_rules(const Explorer *explorer, const Pane *pane) {
    (void)pane;
    return explorer->stage.reduction ? reduction_listing.count(explorer->stage.reduction) : 0;
}

static void show_rule(const Explorer *explorer, const Pane *pane, const View *view, uint32_t rule,
                      PaneRow *row) {
    (void)pane;
    const Stage *stage = &explorer->stage;
    const ClosureId closure = closure_of_rule(stage, rule);
    reduction_listing.show_row(&row->text, view, stage->reduction, rule);
    row->light = closure == stage->closure                    ? LIGHT_RULE
                 : light_of_step(stage, closure) == LIGHT_NEW ? LIGHT_NEW
                                                              : LIGHT_NONE;
}

static void select_rule(Explorer *explorer, uint32_t rule) {
    stage_select_closure(explorer, closure_of_rule(&explorer->stage, rule));
    explorer->panes[PANE_RULES].cursor = rule;
}

const PaneKind rules_pane = {.title = "Rules",
                             .fill = reduce,
                             .count = count_rules,
                             .show_row = show_rule,
                             .select = select_rule};
