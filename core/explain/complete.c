// Adds what the engine leaves implicit: the edges that chains and transitivity imply, and the
// values of the SHIQ reading.
//
// Each new edge is joined with its neighbours in every chain that its role is part of. Transitivity
// is the chain R ∘ R′ ⊑ R, where R′ has the R-edges that have another cause. That reaches the same
// edges as R ∘ R in fewer joins.
#include "core/explain/draft.h"

// Marks R′.
#define STEP (UINT32_C(1) << 31)

typedef struct Chain {
    IdSpan members;
    Role implied;
} Chain;

typedef struct Completer {
    Arena *arena;
    const Oracle *oracle;
    Interpretation *complete;
    VEC(Chain) chains;
    Graph chains_of; // role index → the chains that have the role or its inverse
    Map row_of;      // (role, element) → a position in `rows`
    VEC(Ids) rows;   // of neighbours
    Map in_row;
    VEC(ModelFact) pending;
    Ids ends[2], next;
} Completer;

static Role inverse_of(const Completer *completer, Role role) {
    return role_inverse(completer->oracle->store, role & ~STEP) | (role & STEP);
}

static Status add_neighbour(Completer *completer, ModelFact edge, bool *is_new) {
    uint32_t row = map_get(&completer->row_of, pair_key(edge.entity, edge.from));
    if (row == ID_NONE) {
        row = completer->rows.count;
        TRY(VEC_RESIZE(completer->arena, &completer->rows, row + 1));
        TRY(map_put(completer->arena, &completer->row_of, pair_key(edge.entity, edge.from), row));
    }
    *is_new = map_get(&completer->in_row, pair_key(row, edge.to)) == ID_NONE;
    if (!*is_new)
        return STATUS_OK;
    TRY(map_put(completer->arena, &completer->in_row, pair_key(row, edge.to), 0));
    return VEC_PUSH(completer->arena, &completer->rows.at[row], edge.to);
}

// `edge` has a role name. It joins the interpretation unless it is `drafted`, and so is there.
static Status add_edge(Completer *completer, ModelFact edge, bool is_step, bool drafted) {
    const Oracle *oracle = completer->oracle;
    is_step = is_step && role_is_transitive(oracle->translation->roles, edge.entity);
    TRY(task_tick(oracle->task));
    for (uint32_t step = 0; step <= is_step; step++, edge.entity |= STEP) {
        bool is_new;
        TRY(add_neighbour(completer, edge, &is_new));
        if (!is_new)
            break;
        TRY(add_neighbour(completer,
                          (ModelFact){inverse_of(completer, edge.entity), edge.to, edge.from},
                          &is_new));
        TRY(VEC_PUSH(completer->arena, &completer->pending, edge));
        if (!step && !drafted)
            TRY(VEC_PUSH(completer->arena, &completer->complete->facts, edge));
    }
    return STATUS_OK;
}

// What transitivity gives a role, it gives a transitive role above by that role's own steps.
static Status imply(Completer *completer, const Chain *chain, uint32_t from, uint32_t to) {
    const Store *store = completer->oracle->store;
    const IdSpan supers = role_supers(completer->oracle->translation->roles, chain->implied);
    VEC_EACH (const Role, super, &supers) {
        const bool inverse = role_is_inverse(store, *super);
        TRY(add_edge(
            completer,
            (ModelFact){role_name(store, *super), inverse ? to : from, inverse ? from : to},
            !(chain->members.at[1] & STEP), false));
    }
    return STATUS_OK;
}

// Replaces the elements by those that one more role leads to.
static Status follow(Completer *completer, Role role, Ids *elements) {
    const Ids from = *elements;
    *elements = completer->next;
    elements->count = 0;
    VEC_EACH (const uint32_t, element, &from) {
        const uint32_t row = map_get(&completer->row_of, pair_key(role, *element));
        if (row != ID_NONE)
            TRY(ids_append(completer->arena, elements, completer->rows.at[row].at,
                           completer->rows.at[row].count));
    }
    TRY(task_spend(completer->oracle->task, 1 + elements->count / 8));
    if (from.count > 1)
        ids_sort_unique(elements);
    completer->next = from;
    return STATUS_OK;
}

static Status join(Completer *completer, const Chain *chain, uint32_t position, Link edge) {
    Ids *starts = &completer->ends[0], *ends = &completer->ends[1];
    starts->count = ends->count = 0;
    TRY(VEC_PUSH(completer->arena, starts, edge.from));
    TRY(VEC_PUSH(completer->arena, ends, edge.to));
    for (uint32_t i = position; i-- > 0;)
        TRY(follow(completer, inverse_of(completer, chain->members.at[i]), starts));
    for (uint32_t i = position + 1; i < chain->members.count; i++)
        TRY(follow(completer, chain->members.at[i], ends));
    VEC_EACH (const uint32_t, start, starts)
        VEC_EACH (const uint32_t, end, ends)
            TRY(imply(completer, chain, *start, *end));
    return STATUS_OK;
}

static Status join_everywhere(Completer *completer, ModelFact edge) {
    const IdSpan chains = graph_successors(
        &completer->chains_of, leaf_index(completer->oracle->store, edge.entity & ~STEP));
    VEC_EACH (const uint32_t, id, &chains) {
        const Chain *chain = &completer->chains.at[*id];
        for (uint32_t i = 0; i < chain->members.count; i++) {
            if (chain->members.at[i] == edge.entity)
                TRY(join(completer, chain, i, (Link){edge.from, edge.to}));
            if (chain->members.at[i] == inverse_of(completer, edge.entity))
                TRY(join(completer, chain, i, (Link){edge.to, edge.from}));
        }
    }
    return STATUS_OK;
}

static Status index_chains(Completer *completer, const Theory *theory) {
    const Store *store = theory->store;
    Links uses = {0};
    VEC_EACH (const Statement, statement, theory) {
        Chain chain = {{NULL, 2}, statement->a};
        if (statement->kind == STATEMENT_CHAIN)
            chain = (Chain){expr_operands(store, statement->a), statement->b};
        else if (statement->kind == STATEMENT_TRANSITIVE)
            TRY(NEW_COPY(completer->arena, chain.members.at,
                         ((Role[]){statement->a, statement->a | STEP}), 2));
        else
            continue;
        for (uint32_t i = 0; i < chain.members.count && !(chain.members.at[i] & STEP); i++)
            TRY(VEC_PUSH(
                completer->arena, &uses,
                (Link){role_index(store, chain.members.at[i]) / 2, completer->chains.count}));
        TRY(VEC_PUSH(completer->arena, &completer->chains, chain));
    }
    return graph_build(completer->arena, role_count(store) / 2, &uses, &completer->chains_of);
}

Status draft_complete(Arena *arena, const Oracle *oracle, const Theory *theory, const Draft *draft,
                      Interpretation *complete) {
    Completer completer = {.arena = arena, .oracle = oracle, .complete = complete};
    *complete = (Interpretation){.size = draft->world.size};
    TRY(index_chains(&completer, theory));
    VEC_EACH (const ModelFact, fact, &draft->world.facts) {
        TRY(task_tick(oracle->task));
        TRY(VEC_PUSH(arena, &complete->facts, *fact));
        if (fact_is_edge(oracle->store, fact) &&
            graph_successors(&completer.chains_of, leaf_index(oracle->store, fact->entity)).count)
            TRY(add_edge(&completer, *fact, true, true));
    }
    while (completer.pending.count)
        TRY(join_everywhere(&completer, VEC_POP(&completer.pending)));
    return STATUS_OK;
}

// Adds the value for the property and those above it.
static Status add_value(Oracle *oracle, const Links *inclusions, Links *values, Link value) {
    const uint32_t first = values->count;
    TRY(VEC_PUSH(oracle->scratch, values, value));
    for (uint32_t i = first; i < values->count; i++)
        VEC_EACH (const Link, inclusion, inclusions) {
            bool known = inclusion->from != values->at[i].from;
            TRY(task_tick(oracle->task));
            for (uint32_t j = first; j < values->count && !known; j++)
                known = values->at[j].from == inclusion->to;
            if (!known)
                TRY(VEC_PUSH(oracle->scratch, values, (Link){inclusion->to, value.to}));
        }
    return STATUS_OK;
}

// In the SHIQ reading a value is only stated, and having one is just a class. The empty string
// serves where some value is needed.
static Status supply_values(Oracle *oracle, const Links *inclusions, AutoElement *element) {
    const Links stated = element->values;
    element->values = (Links){0};
    VEC_EACH (const Link, value, &stated)
        TRY(add_value(oracle, inclusions, &element->values, *value));
    VEC_EACH (const Concept, concept, &element->classes) {
        Link needed = {leaf_tag(oracle->store, *concept), EXPR_NONE};
        bool has = expr_op(oracle->store, needed.from) != OP_DATA_PROPERTY ||
                   needed.from < EXPR_BUILT_IN_COUNT;
        for (uint32_t i = 0; i < element->values.count && !has; i++)
            has = element->values.at[i].from == needed.from;
        if (has)
            continue;
        TRY(store_literal(oracle->store, "", 0, EXPR_XSD_STRING, &needed.to));
        TRY(add_value(oracle, inclusions, &element->values, needed));
    }
    return task_tick(oracle->task);
}

Status forest_supply_values(Oracle *oracle, const Theory *theory, AutoModel *forest) {
    Links inclusions = {0};
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_SUBCLASS && statement->c != EXPR_NONE)
            TRY(VEC_PUSH(oracle->scratch, &inclusions,
                         (Link){statement->c, leaf_tag(oracle->store, statement->b)}));
    VEC_EACH (AutoElement, element, &forest->elements)
        TRY(supply_values(oracle, &inclusions, element));
    return STATUS_OK;
}
