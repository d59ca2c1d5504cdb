#include "core/query/network.h"

// The predicates of steps and relations are roles, data properties, and two more kinds:
// valued_class(p) is the inverse of p, and these two stand for ≈ and ≉.
enum { PREDICATE_SAME = EXPR_TOP, PREDICATE_DIFFERENT = EXPR_BOTTOM };

typedef struct Relation {
    BitSet steps;     // the predicates whose steps belong to it
    Exprs transitive; // its largest transitive subroles
    bool total, reflexive;
} Relation;

static bool unite(Network *network, Individual a, Individual b) {
    const uint32_t first = set_root(network->leader, a), second = set_root(network->leader, b);
    network->leader[first] = second;
    return first != second;
}

static Status add_steps(Network *network, Links *edges, Link ends, Expr predicate, Expr inverse) {
    TRY(VEC_PUSH(network->arena, edges, (Link){ends.from, network->steps.count}));
    TRY(VEC_PUSH(network->arena, &network->steps, (Link){predicate, ends.to}));
    TRY(VEC_PUSH(network->arena, edges, (Link){ends.to, network->steps.count}));
    return VEC_PUSH(network->arena, &network->steps, (Link){inverse, ends.from});
}

static Status read_assertions(Network *network, Links *edges) {
    const Store *store = network->theory->store;
    VEC_EACH (const Statement, statement, network->theory) {
        TRY(task_tick(network->task));
        const Expr a = statement->a, b = statement->b, c = statement->c;
        if (statement->kind == STATEMENT_RELATED)
            TRY(add_steps(network, edges, (Link){b, c}, a, role_inverse(store, a)));
        else if (statement->kind == STATEMENT_INSTANCE && c)
            TRY(add_steps(network, edges, (Link){b, c}, leaf_tag(store, a), a));
        else if (statement->kind == STATEMENT_DIFFERENT)
            TRY(add_steps(network, edges, (Link){a, b}, PREDICATE_DIFFERENT, PREDICATE_DIFFERENT));
        else if (statement->kind == STATEMENT_SAME)
            unite(network, a, b);
    }
    return STATUS_OK;
}

// Unites the neighbours that an at-most restriction could merge.
static Status merge_counted(Network *network, const Links *edges) {
    const ForestShape *shape = network->shape;
    Map neighbour = {0}; // (leader, group) → the first one
    for (bool changed = shape->counted.count > 0; changed; map_clear(&neighbour)) {
        changed = false;
        VEC_EACH (const Link, edge, edges) {
            TRY(task_tick(network->task));
            const Link step = network->steps.at[edge->to];
            if (expr_sort(network->theory->store, step.from) != SORT_ROLE ||
                !bitset_has(&shape->counted, shape_group(shape, step.from)))
                continue;
            const uint64_t key =
                pair_key(set_root(network->leader, edge->from), shape_group(shape, step.from));
            if (map_get(&neighbour, key) == ID_NONE)
                TRY(map_put(network->arena, &neighbour, key, step.to));
            changed |= unite(network, step.to, map_get(&neighbour, key));
        }
        network->merges |= changed;
    }
    return STATUS_OK;
}

static Status add_possible_equalities(Network *network, const Links *edges) {
    if (network->equalities)
        VEC_EACH (const Link, equality, network->equalities)
            network->merges |= unite(network, equality->from, equality->to);
    else if (network->shape->any_equality)
        VEC_EACH (const Individual, individual, network->individuals)
            network->merges |= unite(network, *individual, network->individuals->at[0]);
    else
        return merge_counted(network, edges);
    return STATUS_OK;
}

Status network_build(Network *network) {
    if (network->leader)
        return STATUS_OK;
    const uint32_t count = network->theory->store->nodes.count;
    Links edges = {0}, equals = {0};
    TRY(NEW(network->arena, network->leader, count));
    TRY(NEW(network->arena, network->stamps, count));
    for (uint32_t i = 0; i < count; i++)
        network->leader[i] = i;
    TRY(read_assertions(network, &edges));
    if (network->shape)
        TRY(add_possible_equalities(network, &edges));
    for (uint32_t i = 0; i < count; i++)
        network->leader[i] = set_root(network->leader, i);
    VEC_EACH (Link, edge, &edges)
        edge->from = network->leader[edge->from];
    VEC_EACH (const Individual, individual, network->individuals)
        TRY(VEC_PUSH(network->arena, &equals, (Link){network->leader[*individual], *individual}));
    TRY(graph_build(network->arena, count, &edges, &network->edges));
    TRY(graph_build(network->arena, count, &equals, &network->equals));
    VEC_RELEASE(network->arena, &edges);
    return STATUS_OK;
}

static Status describe_role(Network *network, Role role, Relation *relation) {
    const Store *store = network->theory->store;
    const ForestShape *shape = network->shape;
    const IdSpan subs = role_subs(network->roles, role);
    TRY(bitset_add(network->arena, &relation->steps, role));
    VEC_EACH (const Role, sub, &subs) {
        const IdSpan group =
            shape ? graph_successors(&shape->groups, shape_group(shape, *sub)) : (IdSpan){sub, 1};
        TRY(task_spend(network->task, group.count));
        VEC_EACH (const Role, member, &group)
            TRY(bitset_add(network->arena, &relation->steps, *member));
    }
    TRY(role_transitive_subroles(network->arena, network->roles, role, &relation->transitive));
    if (!shape)
        return STATUS_OK;
    VEC_EACH (const Role, derived, &shape->derived)
        relation->total |= bitset_has(&relation->steps, *derived);
    // There and back through an unnamed successor.
    VEC_EACH (const Role, sub, &relation->transitive)
        relation->reflexive |= shape_may_generate(shape, *sub, role_inverse(store, *sub));
    return STATUS_OK;
}

static Status describe_data_property(Network *network, Expr property, bool forward,
                                     Relation *relation) {
    const Expr shift = forward ? 1 : 0; // from a valued class to the predicate
    TRY(bitset_add(network->arena, &relation->steps, valued_class(property) - shift));
    for (bool changed = true; changed;) {
        changed = false;
        TRY(task_spend(network->task, network->theory->count / 16));
        VEC_EACH (const Statement, statement, network->theory)
            if (statement->kind == STATEMENT_SUBCLASS && statement->c &&
                bitset_has(&relation->steps, statement->b - shift) &&
                !bitset_has(&relation->steps, statement->a - shift)) {
                TRY(bitset_add(network->arena, &relation->steps, statement->a - shift));
                changed = true;
            }
    }
    return STATUS_OK;
}

static Status describe(Network *network, Expr predicate, Relation *relation) {
    const Store *store = network->theory->store;
    if (predicate == PREDICATE_SAME || predicate == PREDICATE_DIFFERENT) {
        relation->reflexive = predicate == PREDICATE_SAME;
        relation->total = predicate == PREDICATE_DIFFERENT && network->shape;
        return bitset_add(network->arena, &relation->steps, predicate);
    }
    if (expr_sort(store, predicate) == SORT_ROLE)
        return describe_role(network, predicate, relation);
    const bool forward = expr_op(store, predicate) == OP_DATA_PROPERTY;
    return describe_data_property(network, forward ? predicate : leaf_tag(store, predicate),
                                  forward, relation);
}

static Status relation_of(Network *network, Expr predicate, Relation *relation) {
    const uint32_t known = map_get(&network->relation_of, predicate);
    *relation = known == ID_NONE ? (Relation){0} : network->relations.at[known];
    if (known != ID_NONE)
        return STATUS_OK;
    TRY(describe(network, predicate, relation));
    TRY(VEC_PUSH(network->arena, &network->relations, *relation));
    return map_put(network->arena, &network->relation_of, predicate, network->relations.count - 1);
}

// Appends the leaders one step away that do not bear the current stamp.
static Status step_from(Network *network, const Relation *relation, Expr leader, Ids *reached) {
    const IdSpan edges = graph_successors(&network->edges, leader);
    TRY(task_spend(network->task, 1 + edges.count / 32));
    VEC_EACH (const uint32_t, edge, &edges) {
        const Link step = network->steps.at[*edge];
        if (!bitset_has(&relation->steps, step.from) ||
            network->stamps[network->leader[step.to]] == network->stamp)
            continue;
        network->stamps[network->leader[step.to]] = network->stamp;
        TRY(VEC_PUSH(network->arena, reached, network->leader[step.to]));
    }
    return STATUS_OK;
}

static Status reach_leaders(Network *network, const Relation *relation, Expr leader, Ids *reached) {
    network->stamp++;
    TRY(step_from(network, relation, leader, reached));
    if (relation->reflexive)
        TRY(VEC_PUSH(network->arena, reached, leader));
    VEC_EACH (const Role, role, &relation->transitive) {
        Relation transitive;
        TRY(relation_of(network, *role, &transitive));
        network->stamp++;
        uint32_t next = reached->count;
        TRY(step_from(network, &transitive, leader, reached));
        for (; next < reached->count; next++)
            TRY(step_from(network, &transitive, reached->at[next], reached));
    }
    ids_sort_unique(reached);
    return STATUS_OK;
}

static Status list_related(Network *network, Expr predicate, Expr leader, IdSpan *related) {
    Relation relation;
    TRY(relation_of(network, predicate, &relation));
    *related = ids_span(network->individuals);
    if (relation.total)
        return STATUS_OK;
    Ids leaders = {0}, all = {0};
    TRY(reach_leaders(network, &relation, leader, &leaders));
    VEC_EACH (const Expr, reached, &leaders) {
        const IdSpan equals = graph_successors(&network->equals, *reached);
        TRY(task_spend(network->task, 1 + equals.count / 32));
        TRY(equals.count ? ids_append(network->arena, &all, equals.at, equals.count)
                         : VEC_PUSH(network->arena, &all, *reached));
    }
    if (all.count > leaders.count)
        ids_sort_unique(&all);
    VEC_RELEASE(network->arena, &leaders);
    *related = ids_span(&all);
    return STATUS_OK;
}

static Expr predicate_of(const Store *store, const QueryAtom *atom, bool forward) {
    if (atom->op == OP_SAME_ATOM || atom->op == OP_DIFFERENT_ATOM)
        return atom->op == OP_SAME_ATOM ? PREDICATE_SAME : PREDICATE_DIFFERENT;
    if (forward)
        return atom->predicate;
    return atom->op == OP_ROLE_ATOM ? role_inverse(store, atom->predicate)
                                    : valued_class(atom->predicate);
}

Status network_related(Network *network, const QueryAtom *atom, bool forward, Expr from,
                       IdSpan *related) {
    TRY(network_build(network));
    assert(from < network->edges.node_count);
    const Expr predicate = predicate_of(network->theory->store, atom, forward);
    const uint64_t key = pair_key(predicate, network->leader[from]);
    const uint32_t known = map_get(&network->known, key);
    if (known != ID_NONE) {
        *related = network->lists.at[known];
        return STATUS_OK;
    }
    TRY(list_related(network, predicate, network->leader[from], related));
    TRY(VEC_PUSH(network->arena, &network->lists, *related));
    return map_put(network->arena, &network->known, key, network->lists.count - 1);
}
