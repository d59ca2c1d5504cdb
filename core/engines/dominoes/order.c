// The order of the variables, on which the size of the OBDD depends. From the top:
//
//   - what the axioms assert outright, which takes one node for each variable there;
//   - what counts the neighbours of the first half, one witness role after the other;
//   - the user's concepts and roles, with a symbol's two variables side by side, and symbols that
//     constrain each other close together;
//   - what counts the neighbours of the second half.
//
// The two counting parts hardly depend on each other. Interleaved, their sizes would multiply.
#include <math.h>

#include "core/engines/dominoes/internal.h"

enum { SWEEPS = 24, WIDEST_ESTIMATE = 1000 };

typedef struct Layout {
    DominoBuilder *builder;
    uint32_t count;
    Links ties; // from a group of symbols that constrain each other to its members
    uint32_t group_count;
    Graph groups;
    uint32_t *place_of; // by symbol
} Layout;

static Status tie(Layout *layout, uint32_t symbol) {
    const DominoSymbol *member = &layout->builder->terminology->symbols.at[symbol];
    return member->is_asserted || member->column ? STATUS_OK
                                                 : VEC_PUSH(layout->builder->scratch, &layout->ties,
                                                            (Link){layout->group_count, symbol});
}

static Status find_groups(Layout *layout) {
    const DominoTerminology *terminology = layout->builder->terminology;
    VEC_EACH (const DominoAxiom, axiom, &terminology->axioms) {
        VEC_EACH (const DominoLiteral, literal, &axiom->literals)
            TRY(tie(layout, *literal / 4));
        layout->group_count++;
    }
    for (uint32_t id = 0; id < layout->count; id++, layout->group_count++) {
        const DominoSymbol *symbol = &terminology->symbols.at[id];
        if (symbol->roles.count == 0)
            continue;
        TRY(tie(layout, id));
        VEC_EACH (const DominoLiteral, role, &symbol->roles)
            TRY(tie(layout, *role / 4));
        if (symbol->filler != EXPR_TOP && symbol->filler != EXPR_BOTTOM)
            TRY(tie(layout, domino_filler_literal(terminology, symbol->filler) / 4));
    }
    return STATUS_OK;
}

// Depth first, which suits hierarchies. A role ties too much together to be walked through.
static Status walk_groups(Layout *layout, uint32_t *order) {
    Arena *scratch = layout->builder->scratch;
    Links reversed = {0};
    VEC_EACH (const Link, link, &layout->ties)
        if (layout->builder->terminology->symbols.at[link->to].kind != DOMINO_ROLE)
            TRY(VEC_PUSH(scratch, &reversed, (Link){link->to, link->from}));
    Graph groups_of;
    TRY(graph_build(scratch, layout->count, &reversed, &groups_of));
    BitSet placed = {0}, entered = {0};
    Ids stack = {0};
    for (uint32_t count = 0, start = 0; count < layout->count;) {
        const uint32_t symbol = stack.count ? VEC_POP(&stack) : start++;
        if (bitset_has(&placed, symbol))
            continue;
        TRY(bitset_add(scratch, &placed, symbol));
        order[count++] = symbol;
        const IdSpan groups = graph_successors(&groups_of, symbol);
        TRY(task_spend(layout->builder->task, 1 + groups.count));
        for (uint32_t i = groups.count; i-- > 0;) {
            const IdSpan members = graph_successors(&layout->groups, groups.at[i]);
            if (!bitset_has(&entered, groups.at[i]))
                TRY(ids_append(scratch, &stack, members.at, members.count));
            TRY(bitset_add(scratch, &entered, groups.at[i]));
        }
    }
    return STATUS_OK;
}

// An order that is being improved.
typedef struct Trial {
    uint32_t *order;
    uint32_t *place_of, *reach; // by symbol
    uint32_t *ending;           // by place
    double *target, *weight;    // by symbol
} Trial;

// An estimate of the OBDD's size: at each place, it may have to remember every symbol that is tied
// to a later one.
static double estimate(const Layout *layout, const Trial *trial) {
    for (uint32_t place = 0; place < layout->count; place++) {
        trial->place_of[trial->order[place]] = trial->reach[trial->order[place]] = place;
        trial->ending[place] = 0;
    }
    for (uint32_t group = 0; group < layout->group_count; group++) {
        const IdSpan members = graph_successors(&layout->groups, group);
        uint32_t last = 0;
        VEC_EACH (const uint32_t, member, &members)
            last = MAX_OF(last, trial->place_of[*member]);
        VEC_EACH (const uint32_t, member, &members)
            trial->reach[*member] = MAX_OF(trial->reach[*member], last);
    }
    double size = 0;
    for (uint32_t place = 0, remembered = 0; place < layout->count; place++) {
        trial->ending[trial->reach[trial->order[place]]]++;
        remembered = remembered + 1 - trial->ending[place];
        size += ldexp(1, (int)MIN_OF(remembered, (uint32_t)WIDEST_ESTIMATE));
    }
    return size;
}

static int by_target(const void *context, uint32_t a, uint32_t b) {
    const double *target = context;
    return (target[a] > target[b]) - (target[a] < target[b]);
}

// One sweep of the FORCE heuristic: each symbol moves toward the centres of its groups.
static Status pull_together(const Layout *layout, const Trial *trial) {
    for (uint32_t symbol = 0; symbol < layout->count; symbol++) {
        trial->target[symbol] = trial->place_of[symbol];
        trial->weight[symbol] = 1;
    }
    for (uint32_t group = 0; group < layout->group_count; group++) {
        const IdSpan members = graph_successors(&layout->groups, group);
        double sum = 0;
        VEC_EACH (const uint32_t, member, &members)
            sum += trial->place_of[*member];
        VEC_EACH (const uint32_t, member, &members) {
            trial->target[*member] += sum / members.count;
            trial->weight[*member]++;
        }
    }
    for (uint32_t symbol = 0; symbol < layout->count; symbol++)
        trial->target[symbol] /= trial->weight[symbol];
    return ids_sort_by(layout->builder->scratch, trial->order, layout->count, by_target,
                       trial->target);
}

// Keeps the best order that the sweeps pass through.
static Status place_symbols(Layout *layout) {
    Arena *scratch = layout->builder->scratch;
    const uint32_t count = layout->count;
    Trial trial;
    TRY(graph_build(scratch, layout->group_count, &layout->ties, &layout->groups));
    TRY(NEW(scratch, layout->place_of, count));
    TRY(NEW(scratch, trial.order, count));
    TRY(NEW(scratch, trial.place_of, count));
    TRY(NEW(scratch, trial.reach, count));
    TRY(NEW(scratch, trial.ending, count));
    TRY(NEW(scratch, trial.target, count));
    TRY(NEW(scratch, trial.weight, count));
    TRY(walk_groups(layout, trial.order));
    double best = INFINITY;
    for (uint32_t sweep = 0; sweep < SWEEPS; sweep++) {
        TRY(task_spend(layout->builder->task, count / 4 + layout->ties.count / 16));
        const double size = estimate(layout, &trial);
        if (size < best)
            memcpy(layout->place_of, trial.place_of, count * sizeof *trial.place_of);
        best = MIN_OF(best, size);
        TRY(pull_together(layout, &trial));
    }
    return STATUS_OK;
}

typedef enum Section { ASSERTED, FIRST_COUNTING, SHARED, SECOND_COUNTING } Section;

static uint64_t sort_key(const Layout *layout, DominoVariable variable) {
    const DominoSymbol *symbol = domino_symbol(layout->builder->terminology, variable);
    if (symbol->is_asserted)
        return pair_key(ASSERTED, 0);
    if (symbol->column == 0)
        return pair_key(SHARED, layout->place_of[variable / 2]);
    return pair_key(variable % 2 ? SECOND_COUNTING : FIRST_COUNTING, symbol->column);
}

static int by_key(const void *context, uint32_t a, uint32_t b) {
    const uint64_t left = sort_key(context, a), right = sort_key(context, b);
    return (left > right) - (left < right);
}

Status domino_order_variables(DominoBuilder *builder) {
    DominoTerminology *terminology = builder->terminology;
    Layout layout = {.builder = builder, .count = terminology->symbols.count};
    TRY(find_groups(&layout));
    TRY(place_symbols(&layout));
    const uint32_t count = domino_variable_count(terminology);
    TRY(NEW(builder->arena, terminology->levels, count));
    TRY(NEW(builder->arena, terminology->variables, count));
    for (DominoVariable variable = 0; variable < count; variable++)
        terminology->variables[variable] = variable;
    TRY(ids_sort_by(builder->scratch, terminology->variables, count, by_key, &layout));
    for (uint32_t level = 0; level < count; level++)
        terminology->levels[terminology->variables[level]] = level;
    return STATUS_OK;
}
