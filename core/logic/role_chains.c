// Role chains: the roles that they make non-simple, and whether they are regular (Horrocks, Kutz,
// Sattler: The Even More Irresistible SROIQ).
#include "core/logic/logic.h"

static bool are_equivalent(const RoleBox *box, Role a, Role b) {
    return role_is_subrole(box, a, b) && role_is_subrole(box, b, a);
}

Recursion role_chain_recursion(const RoleBox *box, const Statement *chain) {
    const IdSpan members = expr_operands(box->store, chain->a);
    assert(chain->kind == STATEMENT_CHAIN && members.count >= 2);
    const bool first = are_equivalent(box, members.at[0], chain->b);
    return (Recursion){first, (!first || members.count == 2) &&
                                  are_equivalent(box, members.at[members.count - 1], chain->b)};
}

// The members that must come strictly before the implied role in the regular order.
static IdSpan lower_members(const RoleBox *box, const Statement *chain) {
    const IdSpan members = expr_operands(box->store, chain->a);
    const Recursion recursion = role_chain_recursion(box, chain);
    return (IdSpan){members.at + recursion.first, members.count - recursion.first - recursion.last};
}

static Status link_roles(Arena *scratch, const RoleBox *box, const Statement *inclusion,
                         Links *links) {
    const IdSpan lower = inclusion->kind == STATEMENT_CHAIN ? lower_members(box, inclusion)
                                                            : (IdSpan){&inclusion->a, 1};
    VEC_EACH (const Role, role, &lower)
        for (uint32_t inverse = 0; inverse < 2; inverse++)
            TRY(VEC_PUSH(scratch, links,
                         (Link){role_index(box->store, *role) ^ inverse,
                                role_index(box->store, inclusion->b) ^ inverse}));
    return STATUS_OK;
}

// There is a regular order unless a step that must be strict lies on a cycle.
static Status mark_irregular(Arena *arena, Arena *scratch, Task *task, RoleBox *box) {
    const Store *store = box->store;
    Links links = {0};
    Graph graph;
    Components cycles;
    VEC_EACH (const Statement, statement, &box->statements) {
        TRY(task_tick(task));
        if (statement->kind != STATEMENT_TRANSITIVE)
            TRY(link_roles(scratch, box, statement, &links));
    }
    TRY(graph_build(scratch, role_count(store), &links, &graph));
    TRY(graph_components(scratch, &graph, &cycles));
    VEC_EACH (const Statement, chain, &box->statements) {
        const IdSpan lower =
            chain->kind == STATEMENT_CHAIN ? lower_members(box, chain) : (IdSpan){0};
        VEC_EACH (const Role, role, &lower)
            if (cycles.of[role_index(store, *role)] == cycles.of[role_index(store, chain->b)] &&
                chain->origin != AXIOM_NONE)
                TRY(bitset_add(arena, &box->irregular, chain->origin));
    }
    return STATUS_OK;
}

Status role_box_add_chains(Arena *arena, Arena *scratch, Task *task, RoleBox *box) {
    VEC_EACH (const Statement, chain, &box->statements) {
        if (chain->kind != STATEMENT_CHAIN || role_is_composite(box, chain->b))
            continue;
        const IdSpan supers = role_supers(box, chain->b);
        TRY(task_spend(task, 1 + supers.count / 16));
        VEC_EACH (const Role, super, &supers)
            for (uint32_t inverse = 0; inverse < 2; inverse++)
                TRY(bitset_add(arena, &box->composite, role_index(box->store, *super) ^ inverse));
    }
    return box->composite.count ? mark_irregular(arena, scratch, task, box) : STATUS_OK;
}
