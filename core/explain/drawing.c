// Lays a model out as a tree that starts where the claim fails.
#include "core/explain/draft.h"
#include "core/explain/told.h"

typedef struct Drawer {
    Arena *arena, *scratch;
    Oracle *oracle;
    const Draft *draft;
    Told told;
    Focus *focus;
    Graph facts;      // element → its classes and names
    Graph values;     // element → positions of its values among the facts
    Graph neighbours; // without repeats
    Map pair_of;      // (element, neighbour) → node of `roles`
    Graph roles;
    Map repeat_of;
    Ids order;         // breadth first
    uint32_t *parents; // in the tree; a root is its own, and ID_NONE is not reached yet
} Drawer;

static Status add_role(Drawer *drawer, Link pair, Role role, Links *neighbours, Links *roles) {
    const uint64_t key = pair_key(pair.from, pair.to);
    if (map_get(&drawer->pair_of, key) == ID_NONE) {
        TRY(map_put(drawer->scratch, &drawer->pair_of, key, neighbours->count));
        TRY(VEC_PUSH(drawer->scratch, neighbours, pair));
    }
    return VEC_PUSH(drawer->scratch, roles, (Link){map_get(&drawer->pair_of, key), role});
}

static Status index_facts(Drawer *drawer) {
    const Store *store = drawer->oracle->store;
    const Interpretation *world = &drawer->draft->world;
    Links facts = {0}, values = {0}, neighbours = {0}, roles = {0};
    VEC_EACH (const ModelFact, fact, &world->facts) {
        TRY(task_tick(drawer->oracle->task));
        if (expr_naming(store, fact->entity) == NAMING_FRESH)
            continue;
        if (!fact_is_edge(store, fact)) {
            const bool is_value = fact_is_value(store, fact);
            TRY(VEC_PUSH(
                drawer->scratch, is_value ? &values : &facts,
                (Link){fact->from, is_value ? (uint32_t)(fact - world->facts.at) : fact->entity}));
            continue;
        }
        TRY(add_role(drawer, (Link){fact->from, fact->to}, fact->entity, &neighbours, &roles));
        if (fact->from != fact->to)
            TRY(add_role(drawer, (Link){fact->to, fact->from}, role_inverse(store, fact->entity),
                         &neighbours, &roles));
    }
    VEC_EACH (const Link, repeat, &drawer->draft->repeats)
        TRY(map_put(drawer->scratch, &drawer->repeat_of, repeat->from, repeat->to));
    TRY(graph_build(drawer->scratch, world->size, &values, &drawer->values));
    TRY(graph_build(drawer->scratch, world->size, &facts, &drawer->facts));
    TRY(graph_build(drawer->scratch, world->size, &neighbours, &drawer->neighbours));
    return graph_build(drawer->scratch, neighbours.count, &roles, &drawer->roles);
}

static Status grow_tree(Drawer *drawer, uint32_t root) {
    if (drawer->parents[root] != ID_NONE)
        return STATUS_OK;
    drawer->parents[root] = root;
    TRY(VEC_PUSH(drawer->scratch, &drawer->order, root));
    for (uint32_t i = drawer->order.count - 1; i < drawer->order.count; i++) {
        const IdSpan next = graph_successors(&drawer->neighbours, drawer->order.at[i]);
        VEC_EACH (const uint32_t, neighbour, &next) {
            if (drawer->parents[*neighbour] != ID_NONE)
                continue;
            drawer->parents[*neighbour] = drawer->order.at[i];
            TRY(VEC_PUSH(drawer->scratch, &drawer->order, *neighbour));
        }
    }
    return STATUS_OK;
}

// Of equivalent roles the first one stays, and one that needs no ⁻ says it best.
static Status specific_roles(Drawer *drawer, uint32_t from, uint32_t to, Exprs *specific) {
    const RoleBox *box = drawer->oracle->translation->roles;
    const IdSpan roles =
        graph_successors(&drawer->roles, map_get(&drawer->pair_of, pair_key(from, to)));
    for (uint32_t inverse = 0; inverse < 2; inverse++)
        VEC_EACH (const Role, role, &roles) {
            TRY(task_spend(drawer->oracle->task, 1 + specific->count));
            if (role_is_inverse(box->store, *role) == inverse)
                TRY(role_conjoin(drawer->arena, box, *role, specific));
        }
    return STATUS_OK;
}

// Adds the classes that this one is told to lie below, unless they are told to be equivalent.
static Status note_implied(Drawer *drawer, Concept concept, BitSet *implied) {
    const IdSpan above = told_next(&drawer->told, concept, DIRECTION_UP);
    VEC_EACH (const Concept, super, &above) {
        const IdSpan back = told_next(&drawer->told, *super, DIRECTION_UP);
        TRY(task_spend(drawer->oracle->task, 1 + back.count / 16));
        if (!ids_contain(back.at, back.count, concept))
            TRY(bitset_add(drawer->scratch, implied, *super));
    }
    return STATUS_OK;
}

// Of the classes after the first `noted`, keeps the one that most is told about.
static Status keep_most_telling(Drawer *drawer, Exprs *classes, uint32_t noted) {
    Exprs above = {0};
    for (uint32_t i = noted, most = 0; i < classes->count; i++) {
        above.count = 0;
        TRY(VEC_PUSH(drawer->scratch, &above, classes->at[i]));
        TRY(told_close(drawer->scratch, &drawer->told, drawer->oracle->task, DIRECTION_UP, &above));
        if (above.count > most)
            classes->at[noted] = classes->at[i];
        most = MAX_OF(most, above.count);
    }
    classes->count = MIN_OF(classes->count, noted + 1);
    return STATUS_OK;
}

// All of them, or a few that are in focus. An empty link then says that there are more.
static Status add_values(Drawer *drawer, ModelNode *node, bool all) {
    const IdSpan values = graph_successors(&drawer->values, node->element);
    const IdSpan in_focus = graph_successors(&drawer->focus->holds, node->element);
    Map seen = {0};
    for (uint32_t i = 0; i < values.count && (all || node->values.count < FOCUS_ELEMENTS); i++) {
        const ModelFact *value = &drawer->draft->world.facts.at[values.at[i]];
        const uint64_t key = pair_key(value->entity, value->to);
        const bool wanted =
            all || drawer->focus->everything || span_position(in_focus, value->entity) != ID_NONE;
        TRY(task_tick(drawer->oracle->task));
        if (!wanted || map_get(&seen, key) != ID_NONE)
            continue;
        TRY(map_put(drawer->scratch, &seen, key, 0));
        TRY(VEC_PUSH(drawer->arena, &node->values, (Link){value->entity, value->to}));
    }
    if (node->values.count == FOCUS_ELEMENTS && values.count > FOCUS_ELEMENTS && !all)
        TRY(VEC_PUSH(drawer->arena, &node->values, (Link){EXPR_NONE, EXPR_NONE}));
    return STATUS_OK;
}

// A brief description has the classes in focus, and one more to tell what the element is.
static Status describe(Drawer *drawer, ModelNode *node, bool brief) {
    const Store *store = drawer->oracle->store;
    const IdSpan facts = graph_successors(&drawer->facts, node->element);
    const IdSpan holds = graph_successors(&drawer->focus->holds, node->element);
    const IdSpan lacks = graph_successors(&drawer->focus->lacks, node->element);
    VEC_EACH (const Expr, entity, &holds)
        if (expr_op(store, *entity) == OP_CLASS)
            TRY(VEC_PUSH(drawer->arena, &node->classes, *entity));
    const uint32_t noted = node->classes.count;
    TRY(ids_append(drawer->arena, &node->lacks, lacks.at, lacks.count));
    BitSet implied = {0};
    VEC_EACH (const Concept, concept, &holds)
        TRY(bitset_add(drawer->scratch, &implied, *concept));
    VEC_EACH (const Expr, entity, &facts)
        if (is_given(store, *entity, OP_CLASS))
            TRY(note_implied(drawer, *entity, &implied));
    VEC_EACH (const Expr, entity, &facts) {
        if (is_given(store, *entity, OP_INDIVIDUAL))
            TRY(VEC_PUSH(drawer->arena, &node->individuals, *entity));
        if (!is_given(store, *entity, OP_CLASS) || bitset_has(&implied, *entity))
            continue;
        TRY(bitset_add(drawer->scratch, &implied, *entity));
        TRY(VEC_PUSH(drawer->arena, &node->classes, *entity));
    }
    VEC_RELEASE(drawer->scratch, &implied);
    if (brief && node->depth == 0 && node->individuals.count == 0 && noted > 0)
        node->classes.count = noted;
    return brief ? keep_most_telling(drawer, &node->classes, noted) : STATUS_OK;
}

typedef struct Pending {
    uint32_t from, element, depth;
} Pending;

typedef VEC(Pending) Agenda;

// An edge that is not in the tree is drawn once, from the end that is drawn last.
static Status push_neighbours(Drawer *drawer, Pending at, const BitSet *shown, const Map *node_of,
                              Agenda *agenda) {
    const IdSpan next = graph_successors(&drawer->neighbours, at.element);
    for (uint32_t i = next.count; i-- > 0;) {
        const uint32_t other = next.at[i];
        const bool wanted =
            drawer->parents[other] == at.element
                ? !shown || bitset_has(shown, other)
                : map_get(node_of, other) != ID_NONE && (other != at.from || other == at.element);
        if (wanted)
            TRY(VEC_PUSH(drawer->scratch, agenda, (Pending){at.element, other, at.depth + 1}));
    }
    return STATUS_OK;
}

static Status draw(Drawer *drawer, const BitSet *shown, ModelTree *drawing) {
    Agenda agenda = {0};
    Map node_of = {0};
    for (uint32_t i = drawer->order.count; i-- > 0;) {
        const uint32_t root = drawer->order.at[i];
        if (drawer->parents[root] == root && (!shown || bitset_has(shown, root)))
            TRY(VEC_PUSH(drawer->scratch, &agenda, (Pending){ID_NONE, root, 0}));
    }
    while (agenda.count > 0) {
        const Pending at = VEC_POP(&agenda);
        ModelNode node = {MODEL_NODE_SEEN, at.depth, at.element, map_get(&node_of, at.element),
                          .roles = {0}};
        TRY(specific_roles(drawer, at.from, at.element, &node.roles));
        if (node.same_as == ID_NONE) {
            node.same_as = map_get(&node_of, map_get(&drawer->repeat_of, at.element));
            node.kind = node.same_as == ID_NONE ? MODEL_NODE_ELEMENT : MODEL_NODE_REPEAT;
            TRY(describe(drawer, &node, shown && !drawer->focus->everything));
            TRY(add_values(drawer, &node, !shown));
            TRY(map_put(drawer->scratch, &node_of, at.element, drawing->count));
            TRY(push_neighbours(drawer, at, shown, &node_of, &agenda));
        }
        TRY(VEC_PUSH(drawer->arena, drawing, node));
    }
    return STATUS_OK;
}

// A model that never ends is shown with what is attached to the witness, nearest first. Each
// element brings along the way to it.
static Status widen_focus(Drawer *drawer, uint32_t attached) {
    Focus *focus = drawer->focus;
    const bool everything = focus->everything || drawer->draft->repeats.count > 0;
    for (uint32_t i = drawer->order.count; i-- > 0;) {
        const uint32_t element = drawer->order.at[i];
        if (bitset_has(&focus->elements, element) ||
            (everything && i < MIN_OF(attached, (uint32_t)FOCUS_ELEMENTS))) {
            TRY(bitset_add(drawer->scratch, &focus->elements, element));
            TRY(bitset_add(drawer->scratch, &focus->elements, drawer->parents[element]));
        }
    }
    return STATUS_OK;
}

Status draft_draw(Arena *arena, Oracle *oracle, const Draft *draft, IdSpan axioms, Focus *focus,
                  Countermodel *model) {
    Drawer drawer = {.arena = arena,
                     .scratch = oracle->scratch,
                     .oracle = oracle,
                     .draft = draft,
                     .focus = focus};
    Statements statements = {0};
    TRY(translation_select(oracle->scratch, oracle->translation, axioms, &statements));
    const Theory theory = theory_of(oracle->store, &statements);
    TRY(told_build(oracle->scratch, &theory, oracle->task, &drawer.told));
    TRY(index_facts(&drawer));
    TRY(NEW(oracle->scratch, drawer.parents, draft->world.size));
    memset(drawer.parents, 0xFF, draft->world.size * sizeof *drawer.parents);
    TRY(grow_tree(&drawer, focus->witness));
    const uint32_t attached = model->claim == EXPR_NONE ? draft->world.size : drawer.order.count;
    for (uint32_t element = 0; element < draft->world.size; element++)
        TRY(grow_tree(&drawer, element));
    TRY(widen_focus(&drawer, attached));
    TRY(draw(&drawer, &focus->elements, &model->relevant));
    return draw(&drawer, NULL, &model->whole);
}
