// The closures by type, the rules that they give, and what the selected one is related to.
#include "repl/explorer/state.h"

// An item with this bit is the heading of a type.
#define HEADING (UINT32_C(1) << 31)
enum { GROUP_COUNT = CLOSURE_TYPE_COUNT + 1, ROWS_FOR_EMPTY_TYPES = 40 };

// Those of no type come last.
static uint32_t group_of(uint32_t type) {
    return (type + CLOSURE_TYPE_COUNT) % GROUP_COUNT;
}

static const ClosureFilter *usable_filter(StepsScreen *steps) {
    if (steps->filter.symbol >= saturation_symbol_count(steps->saturation))
        steps->filter.symbol = ID_NONE;
    return &steps->filter;
}

static Status list_closures(Explorer *explorer, Pane *pane, Call *call) {
    StepsScreen *steps = &explorer->steps;
    Ids groups[GROUP_COUNT] = {0};
    if (!steps->saturation)
        return STATUS_OK;
    const ClosureFilter *filter = usable_filter(steps);
    const uint32_t count = saturation_closure_count(steps->saturation);
    memset(steps->type_counts, 0, sizeof steps->type_counts);
    for (ClosureId closure = 0; closure < count; closure++) {
        const Closure *record = saturation_closure(steps->saturation, closure);
        steps->type_counts[record->type] += record->state != CLOSURE_DELETED;
        if (closure_passes(steps->saturation, filter, closure))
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
    steps_reveal(explorer);
    return STATUS_OK;
}

static void show_heading(const StepsScreen *steps, uint32_t type, PaneRow *row) {
    const uint32_t count = steps->type_counts[type];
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

static Light light_of_step(const StepsScreen *steps, ClosureId closure) {
    const Closure *record = saturation_closure(steps->saturation, closure);
    if (bitset_has(&steps->touched, closure))
        return LIGHT_DELETED;
    if (record->step == 0 || record->step < walk_state(steps->walk).steps)
        return LIGHT_NONE;
    return record->state == CLOSURE_DELETED ? LIGHT_DELETED : LIGHT_NEW;
}

static Light light_of_selection(const StepsScreen *steps, ClosureId closure) {
    if (steps->closure == ID_NONE)
        return LIGHT_NONE;
    const Closure *selected = saturation_closure(steps->saturation, steps->closure);
    for (uint32_t i = 0; i < selected->premise_count; i++)
        if (selected->premises[i].closure == closure)
            return LIGHT_PREMISE;
    return bitset_has(&steps->descendants, closure) ? LIGHT_DESCENDANT : LIGHT_NONE;
}

// What the user did last counts most.
static Light light_of(const StepsScreen *steps, ClosureId closure) {
    const Light of_step = light_of_step(steps, closure);
    const Light of_selection = light_of_selection(steps, closure);
    return of_step && (steps->of_step || !of_selection) ? of_step : of_selection;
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
    const StepsScreen *steps = &explorer->steps;
    if (item & HEADING) {
        show_heading(steps, item & ~HEADING, row);
        return;
    }
    const ClosureState state = saturation_closure(steps->saturation, item)->state;
    const int digits = digit_count(MAX_OF(saturation_closure_count(steps->saturation), 10));
    row->text.open.subject = (Subject){SUBJECT_ITEM, item};
    text_printf(&row->text, states[state].style, " %s", states[state].sign);
    text_printf(&row->text, STYLE_NUMBER, " %*u  ", digits, item + 1);
    show_closure(&row->text, view, steps->saturation, item);
    (state == CLOSURE_DELETED ? show_closure_deletion
                              : show_closure_origin)(&row->note, view, steps->saturation, item);
    row->light = light_of(steps, item);
    if (state == CLOSURE_DELETED)
        row->tint = STYLE_DIM;
}

static void show_title(const Explorer *explorer, const Pane *pane, Text *text) {
    const StepsScreen *steps = &explorer->steps;
    text_put(text, STYLE_HEADING, pane->kind->title);
    const char *lead = ": only ";
    for (uint32_t type = 0; type < GROUP_COUNT; type++)
        if (steps->filter.types >> type & 1) {
            text_printf(text, STYLE_NOTICE, type ? "%stype %u" : "%suntyped", lead, type);
            lead = ", ";
        }
    for (uint32_t state = CLOSURE_WAITING; state <= CLOSURE_DELETED; state++)
        if (steps->filter.states >> state & 1) {
            text_printf(text, STYLE_NOTICE, "%s%s", lead, closure_state_name((ClosureState)state));
            lead = ", ";
        }
    if (steps->saturation && !pane->stale && steps->filter.symbol != ID_NONE) {
        text_printf(text, STYLE_NOTICE, "%swith ", lead);
        show_closure_symbol(text, &explorer->view, steps->saturation, steps->filter.symbol);
    }
}

// Premises have lower ids than their conclusions, so one pass finds all descendants.
static Status relate(StepsScreen *steps) {
    const uint32_t count = saturation_closure_count(steps->saturation);
    for (ClosureId later = steps->closure + 1; later < count; later++) {
        const Closure *record = saturation_closure(steps->saturation, later);
        for (uint32_t i = 0; i < record->premise_count; i++)
            if (record->premises[i].closure == steps->closure ||
                bitset_has(&steps->descendants, record->premises[i].closure))
                TRY(bitset_add(&steps->light_arena, &steps->descendants, later));
    }
    return closure_sources(&steps->light_arena, steps->saturation, steps->closure, &steps->sources);
}

void steps_select_closure(Explorer *explorer, ClosureId closure) {
    StepsScreen *steps = &explorer->steps;
    steps->closure = closure;
    steps->event = steps->heading = ID_NONE;
    steps->of_step = false;
    steps->descendants.count = steps->sources.count = 0;
    if (closure != ID_NONE)
        explorer_check(explorer, relate(steps));
    explorer_outdate(explorer, PANE_INFERENCE);
    explorer->panes[PANE_INFERENCE].top = 0;
    steps_reveal(explorer);
}

static uint64_t place_of(const Saturation *saturation, uint32_t item) {
    return item & HEADING
               ? pair_key(group_of(item & ~HEADING), 0)
               : pair_key(group_of(saturation_closure(saturation, item)->type), item + 1);
}

static ClosureId closure_of_rule(const StepsScreen *steps, uint32_t rule) {
    return steps->reduction->program->rules.at[rule].closure;
}

static uint64_t place_of_row(const Explorer *explorer, PaneId pane, uint32_t row) {
    const StepsScreen *steps = &explorer->steps;
    return pane == PANE_RULES ? closure_of_rule(steps, row)
                              : place_of(steps->saturation, explorer->panes[pane].rows.at[row]);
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

void steps_reveal(Explorer *explorer) {
    const StepsScreen *steps = &explorer->steps;
    Pane *axioms = &explorer->panes[PANE_AXIOMS];
    if (steps->closure == ID_NONE)
        return;
    reveal(explorer, PANE_CLOSURES, place_of(steps->saturation, steps->closure));
    reveal(explorer, PANE_RULES, steps->closure);
    if (steps->sources.count && explorer->focus != PANE_AXIOMS)
        axioms->cursor = ids_lower_bound(axioms->rows.at, axioms->rows.count, steps->sources.at[0]);
}

void steps_toggle_type(Explorer *explorer, uint32_t type) {
    ClosureFilter *filter = &explorer->steps.filter;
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
    steps_select_closure(explorer, item & HEADING ? ID_NONE : item);
    explorer->steps.heading = item & HEADING ? item & ~HEADING : ID_NONE;
}

static void open_item(Explorer *explorer, uint32_t item) {
    if (item & HEADING) {
        if (item != (HEADING | CLOSURE_UNTYPED))
            steps_toggle_type(explorer, item & ~HEADING);
        return;
    }
    explorer->steps.detailed = !explorer->steps.detailed;
    explorer->panes[PANE_INFERENCE].turn = ++explorer->turns;
    steps_select_closure(explorer, item);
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
    StepsScreen *steps = &explorer->steps;
    if (!steps->saturation)
        return STATUS_OK;
    assert(!steps->reduction);
    TRY(datalog_reduce(steps->saturation, false, call->task, &steps->reduction));
    steps_reveal(explorer);
    call_hint(call, "No closure gives a rule so far.");
    return STATUS_OK;
}

static uint32_t count_rules(const Explorer *explorer, const Pane *pane) {
    (void)pane;
    return explorer->steps.reduction ? reduction_listing.count(explorer->steps.reduction) : 0;
}

static void show_rule(const Explorer *explorer, const Pane *pane, const View *view, uint32_t rule,
                      PaneRow *row) {
    (void)pane;
    const StepsScreen *steps = &explorer->steps;
    const ClosureId closure = closure_of_rule(steps, rule);
    reduction_listing.show_row(&row->text, view, steps->reduction, rule);
    row->light = closure == steps->closure                    ? LIGHT_RULE
                 : light_of_step(steps, closure) == LIGHT_NEW ? LIGHT_NEW
                                                              : LIGHT_NONE;
}

static void select_rule(Explorer *explorer, uint32_t rule) {
    steps_select_closure(explorer, closure_of_rule(&explorer->steps, rule));
    explorer->panes[PANE_RULES].cursor = rule;
}

const PaneKind rules_pane = {.title = "Rules",
                             .fill = reduce,
                             .count = count_rules,
                             .show_row = show_rule,
                             .select = select_rule};
