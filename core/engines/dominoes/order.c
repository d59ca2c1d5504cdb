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

typedef struct Hypergraph {
    DominoBuilder *builder;
    uint32_t count;
    Links incidence; // from a hyperedge of symbols that constrain each other to its members
    uint32_t edge_count;
    Graph hyperedges;
    uint32_t *place_of; // by symbol
} Hypergraph;

static Status add_to_edge(Hypergraph *graph, uint32_t symbol) {
    const DominoSymbol *member = &graph->builder->terminology->symbols.at[symbol];
    return member->is_asserted || member->column
               ? STATUS_OK
               : VEC_PUSH(graph->builder->scratch, &graph->incidence,
                          (Link){graph->edge_count, symbol});
}

static Status find_hyperedges(Hypergraph *graph) {
    const DominoTerminology *terminology = graph->builder->terminology;
    VEC_EACH (const DominoAxiom, axiom, &terminology->axioms) {
        VEC_EACH (const DominoLiteral, literal, &axiom->literals)
            TRY(add_to_edge(graph, *literal / 4));
        graph->edge_count++;
    }
    for (uint32_t id = 0; id < graph->count; id++, graph->edge_count++) {
        const DominoSymbol *symbol = &terminology->symbols.at[id];
        if (symbol->roles.count == 0)
            continue;
        TRY(add_to_edge(graph, id));
        VEC_EACH (const DominoLiteral, role, &symbol->roles)
            TRY(add_to_edge(graph, *role / 4));
        if (symbol->filler != EXPR_TOP && symbol->filler != EXPR_BOTTOM)
            TRY(add_to_edge(graph, domino_filler_literal(terminology, symbol->filler) / 4));
    }
    return STATUS_OK;
}

// Depth first, which suits hierarchies. A role incidence too much together to be walked through.
static Status walk_hyperedges(Hypergraph *graph, uint32_t *order) {
    Arena *scratch = graph->builder->scratch;
    Links reversed = {0};
    VEC_EACH (const Link, link, &graph->incidence)
        if (graph->builder->terminology->symbols.at[link->to].kind != DOMINO_ROLE)
            TRY(VEC_PUSH(scratch, &reversed, (Link){link->to, link->from}));
    Graph groups_of;
    TRY(graph_build(scratch, graph->count, &reversed, &groups_of));
    BitSet placed = {0}, entered = {0};
    Ids stack = {0};
    for (uint32_t count = 0, start = 0; count < graph->count;) {
        const uint32_t symbol = stack.count ? VEC_POP(&stack) : start++;
        if (bitset_has(&placed, symbol))
            continue;
        TRY(bitset_add(scratch, &placed, symbol));
        order[count++] = symbol;
        const IdSpan hyperedges = graph_successors(&groups_of, symbol);
        TRY(task_spend(graph->builder->task, 1 + hyperedges.count));
        for (uint32_t i = hyperedges.count; i-- > 0;) {
            const IdSpan members = graph_successors(&graph->hyperedges, hyperedges.at[i]);
            if (!bitset_has(&entered, hyperedges.at[i]))
                TRY(ids_append(scratch, &stack, members.at, members.count));
            TRY(bitset_add(scratch, &entered, hyperedges.at[i]));
        }
    }
    return STATUS_OK;
}

// An order that is being improved.
typedef struct Placement {
    uint32_t *order;
    uint32_t *place_of, *reach; // by symbol
    uint32_t *ending;           // by place
    double *target, *weight;    // by symbol
} Placement;

// An estimate of the OBDD's size: at each place, it may have to remember every symbol that is tied
// to a later one.
static double estimate(const Hypergraph *graph, const Placement *placement) {
    for (uint32_t place = 0; place < graph->count; place++) {
        placement->place_of[placement->order[place]] = placement->reach[placement->order[place]] =
            place;
        placement->ending[place] = 0;
    }
    for (uint32_t hyperedge = 0; hyperedge < graph->edge_count; hyperedge++) {
        const IdSpan members = graph_successors(&graph->hyperedges, hyperedge);
        uint32_t last = 0;
        VEC_EACH (const uint32_t, member, &members)
            last = MAX_OF(last, placement->place_of[*member]);
        VEC_EACH (const uint32_t, member, &members)
            placement->reach[*member] = MAX_OF(placement->reach[*member], last);
    }
    double size = 0;
    for (uint32_t place = 0, remembered = 0; place < graph->count; place++) {
        placement->ending[placement->reach[placement->order[place]]]++;
        remembered = remembered + 1 - placement->ending[place];
        size += ldexp(1, (int)MIN_OF(remembered, (uint32_t)WIDEST_ESTIMATE));
    }
    return size;
}

static int by_target(const void *context, uint32_t a, uint32_t b) {
    const double *target = context;
    return (target[a] > target[b]) - (target[a] < target[b]);
}

// One sweep of the FORCE heuristic: each symbol moves toward the centres of its hyperedges.
static Status force_sweep(const Hypergraph *graph, const Placement *placement) {
    for (uint32_t symbol = 0; symbol < graph->count; symbol++) {
        placement->target[symbol] = placement->place_of[symbol];
        placement->weight[symbol] = 1;
    }
    for (uint32_t hyperedge = 0; hyperedge < graph->edge_count; hyperedge++) {
        const IdSpan members = graph_successors(&graph->hyperedges, hyperedge);
        double sum = 0;
        VEC_EACH (const uint32_t, member, &members)
            sum += placement->place_of[*member];
        VEC_EACH (const uint32_t, member, &members) {
            placement->target[*member] += sum / members.count;
            placement->weight[*member]++;
        }
    }
    for (uint32_t symbol = 0; symbol < graph->count; symbol++)
        placement->target[symbol] /= placement->weight[symbol];
    return ids_sort_by(graph->builder->scratch, placement->order, graph->count, by_target,
                       placement->target);
}

// Keeps the best order that the sweeps pass through.
static Status place_symbols(Hypergraph *graph) {
    Arena *scratch = graph->builder->scratch;
    const uint32_t count = graph->count;
    Placement placement;
    TRY(graph_build(scratch, graph->edge_count, &graph->incidence, &graph->hyperedges));
    TRY(NEW(scratch, graph->place_of, count));
    TRY(NEW(scratch, placement.order, count));
    TRY(NEW(scratch, placement.place_of, count));
    TRY(NEW(scratch, placement.reach, count));
    TRY(NEW(scratch, placement.ending, count));
    TRY(NEW(scratch, placement.target, count));
    TRY(NEW(scratch, placement.weight, count));
    TRY(walk_hyperedges(graph, placement.order));
    double best = INFINITY;
    for (uint32_t sweep = 0; sweep < SWEEPS; sweep++) {
        TRY(task_spend(graph->builder->task, count / 4 + graph->incidence.count / 16));
        const double size = estimate(graph, &placement);
        if (size < best)
            memcpy(graph->place_of, placement.place_of, count * sizeof *placement.place_of);
        best = MIN_OF(best, size);
        TRY(force_sweep(graph, &placement));
    }
    return STATUS_OK;
}

typedef enum Section { ASSERTED, FIRST_COUNTING, SHARED, SECOND_COUNTING } Section;

static uint64_t sort_key(const Hypergraph *graph, DominoVariable variable) {
    const DominoSymbol *symbol = domino_symbol(graph->builder->terminology, variable);
    if (symbol->is_asserted)
        return pair_key(ASSERTED, 0);
    if (symbol->column == 0)
        return pair_key(SHARED, graph->place_of[variable / 2]);
    return pair_key(variable % 2 ? SECOND_COUNTING : FIRST_COUNTING, symbol->column);
}

static int by_key(const void *context, uint32_t a, uint32_t b) {
    const uint64_t left = sort_key(context, a), right = sort_key(context, b);
    return (left > right) - (left < right);
}

Status domino_order_variables(DominoBuilder *builder) {
    DominoTerminology *terminology = builder->terminology;
    Hypergraph graph = {.builder = builder, .count = terminology->symbols.count};
    TRY(find_hyperedges(&graph));
    TRY(place_symbols(&graph));
    const uint32_t count = domino_variable_count(terminology);
    TRY(NEW(builder->arena, terminology->levels, count));
    TRY(NEW(builder->arena, terminology->variables, count));
    for (DominoVariable variable = 0; variable < count; variable++)
        terminology->variables[variable] = variable;
    TRY(ids_sort_by(builder->scratch, terminology->variables, count, by_key, &graph));
    for (uint32_t level = 0; level < count; level++)
        terminology->levels[terminology->variables[level]] = level;
    return STATUS_OK;
}
