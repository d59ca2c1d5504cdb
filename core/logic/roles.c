#include "core/logic/logic.h"

typedef struct Builder {
    Arena *arena, *scratch;
    Task *task;
    RoleBox *box;
    Components cycles; // of equivalent roles
} Builder;

// The stated inclusions between role indexes, with those of the inverses.
static Status stated_inclusions(const Builder *builder, bool upward, Graph *graph) {
    const Store *store = builder->box->store;
    Links links = {0};
    VEC_EACH (const Statement, statement, &builder->box->statements) {
        if (statement->kind != STATEMENT_SUBROLE)
            continue;
        const uint32_t from = role_index(store, upward ? statement->a : statement->b);
        const uint32_t to = role_index(store, upward ? statement->b : statement->a);
        TRY(VEC_PUSH(builder->scratch, &links, (Link){from, to}));
        TRY(VEC_PUSH(builder->scratch, &links, (Link){from ^ 1, to ^ 1}));
    }
    return graph_build(builder->scratch, role_count(store), &links, graph);
}

static Status index_inclusions(const Builder *builder) {
    RoleBox *box = builder->box;
    Links links = {0};
    for (uint32_t i = 0; i < box->statements.count; i++) {
        if (box->statements.at[i].kind != STATEMENT_SUBROLE)
            continue;
        const uint32_t sub = role_index(box->store, box->statements.at[i].a);
        TRY(VEC_PUSH(builder->scratch, &links, (Link){sub, i}));
        TRY(VEC_PUSH(builder->scratch, &links, (Link){sub ^ 1, i}));
    }
    return graph_build(builder->arena, role_count(box->store), &links, &box->inclusions);
}

typedef struct Lister {
    const Builder *builder;
    const Graph *stated;
    // A role with a single link has the list of its target, with itself in front. One such role,
    // the target's heir, shares that list, so a chain takes linear space.
    uint32_t *heir;
    BitSet inherits;
    uint32_t *reached_from;
    Exprs members;
} Lister;

static Status choose_heirs(Lister *lister) {
    const uint32_t *cycle_of = lister->builder->cycles.of;
    memset(lister->heir, 0xFF, lister->stated->node_count * sizeof *lister->heir);
    for (uint32_t index = 0; index < lister->stated->node_count; index++) {
        const IdSpan next = graph_successors(lister->stated, index);
        if (next.count != 1 || cycle_of[*next.at] == cycle_of[index] ||
            lister->heir[*next.at] != ID_NONE)
            continue;
        lister->heir[*next.at] = index;
        TRY(bitset_add(lister->builder->scratch, &lister->inherits, index));
    }
    return STATUS_OK;
}

static Status reach(Lister *lister, uint32_t start, uint32_t index) {
    const Builder *builder = lister->builder;
    TRY(task_tick(builder->task));
    if (lister->reached_from[index] == start + 1)
        return STATUS_OK;
    lister->reached_from[index] = start + 1;
    return VEC_PUSH(builder->arena, &lister->members, role_at(builder->box->store, index));
}

// Lists what one role reaches, breadth first, behind its line of heirs.
static Status list_from(Lister *lister, uint32_t start, Link *bounds) {
    const Store *store = lister->builder->box->store;
    uint32_t first = lister->members.count;
    for (uint32_t heir = lister->heir[start]; heir != ID_NONE; heir = lister->heir[heir])
        first++;
    TRY(VEC_RESIZE(lister->builder->arena, &lister->members, first));
    TRY(reach(lister, start, start));
    for (uint32_t i = first; i < lister->members.count; i++) {
        const IdSpan next =
            graph_successors(lister->stated, role_index(store, lister->members.at[i]));
        VEC_EACH (const uint32_t, index, &next)
            TRY(reach(lister, start, *index));
    }
    for (uint32_t index = start; index != ID_NONE; index = lister->heir[index], first--) {
        lister->members.at[first] = role_at(store, index);
        bounds[index] = (Link){first, lister->members.count};
    }
    return STATUS_OK;
}

static Status close_inclusions(const Builder *builder, const Graph *stated, RoleLists *lists) {
    const uint32_t count = stated->node_count;
    Lister lister = {.builder = builder, .stated = stated};
    TRY(NEW(builder->scratch, lister.heir, count));
    TRY(NEW(builder->scratch, lister.reached_from, count));
    TRY(NEW(builder->arena, lists->bounds, count));
    TRY(VEC_RESERVE(builder->arena, &lister.members, count));
    TRY(choose_heirs(&lister));
    for (uint32_t index = 0; index < count; index++)
        if (!bitset_has(&lister.inherits, index))
            TRY(list_from(&lister, index, lists->bounds));
    lists->members = lister.members.at;
    lists->count = count;
    return STATUS_OK;
}

// A role is transitive if an equivalent one is stated to be, and complex above a transitive one.
static Status mark_transitive(const Builder *builder, const Graph *upward) {
    RoleBox *box = builder->box;
    BitSet cycles = {0};
    Ids open = {0};
    VEC_EACH (const Statement, statement, &box->statements)
        for (uint32_t inverse = 0; inverse < 2 && statement->kind == STATEMENT_TRANSITIVE;
             inverse++) {
            const uint32_t index = role_index(box->store, statement->a) ^ inverse;
            TRY(bitset_add(builder->scratch, &cycles, builder->cycles.of[index]));
            TRY(VEC_PUSH(builder->scratch, &open, index));
        }
    while (open.count) {
        const uint32_t index = VEC_POP(&open);
        TRY(task_tick(builder->task));
        if (bitset_has(&box->complex, index))
            continue;
        TRY(bitset_add(builder->arena, &box->complex, index));
        if (bitset_has(&cycles, builder->cycles.of[index]))
            TRY(bitset_add(builder->arena, &box->transitive, index));
        const IdSpan next = graph_successors(upward, index);
        TRY(ids_append(builder->scratch, &open, next.at, next.count));
    }
    return STATUS_OK;
}

static Status fill_box(Builder *builder, const Theory *theory) {
    RoleBox *box = builder->box;
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_SUBROLE || statement->kind == STATEMENT_TRANSITIVE ||
            statement->kind == STATEMENT_CHAIN)
            TRY(VEC_PUSH(builder->arena, &box->statements, *statement));
    if (box->statements.count == 0)
        return STATUS_OK;
    Graph upward, downward;
    TRY(index_inclusions(builder));
    TRY(stated_inclusions(builder, true, &upward));
    TRY(stated_inclusions(builder, false, &downward));
    TRY(graph_components(builder->scratch, &upward, &builder->cycles));
    TRY(close_inclusions(builder, &upward, &box->supers));
    TRY(close_inclusions(builder, &downward, &box->subs));
    TRY(mark_transitive(builder, &upward));
    return role_box_add_chains(builder->arena, builder->scratch, builder->task, box);
}

Status role_box_build(Arena *arena, const Theory *theory, Task *task, RoleBox *box) {
    *box = (RoleBox){.store = theory->store};
    Arena scratch = arena_new(arena->heap);
    Builder builder = {.arena = arena, .scratch = &scratch, .task = task, .box = box};
    const Status status = fill_box(&builder, theory);
    arena_free(&scratch);
    return status;
}

bool role_is_subrole(const RoleBox *box, Role sub, Role super) {
    const IdSpan supers = role_supers(box, sub), subs = role_subs(box, super);
    const IdSpan above = role_supers(box, super);
    if (supers.count < above.count)
        return false;
    if (supers.at + supers.count == above.at + above.count) // the one list ends in the other
        return true;
    return supers.count <= subs.count ? ids_contain(supers.at, supers.count, super)
                                      : ids_contain(subs.at, subs.count, sub);
}
