#include "core/engines/datalog/successors.h"

static bool equates(const Saturation *saturation, ClosureId id) {
    for (uint32_t i = 0; i < saturation_closure(saturation, id)->literal_count; i++)
        if (closure_literal(saturation, id, i).predicate == EQUALITY_SYMBOL)
            return true;
    return false;
}

// As in the paper's KB₄, a subsumed input closure keeps its rule, provided that is a cheap one.
bool closure_stands(const Saturation *saturation, ClosureId id) {
    const Closure *closure = saturation_closure(saturation, id);
    if (closure->state != CLOSURE_DELETED)
        return true;
    if (closure->rule != INFERENCE_INPUT || closure->deletion != DELETION_SUBSUMED ||
        !closure->kept || equates(saturation, id))
        return false;
    uint32_t positive = 0;
    for (uint32_t i = 0; i < closure->literal_count; i++)
        positive += !closure_literal(saturation, id, i).negative;
    return positive <= 1;
}

SymbolId literal_function(const Saturation *saturation, const ClosureLiteral *literal,
                          uint32_t argument) {
    if (argument >= literal->arity)
        return ID_NONE;
    const ClosureTerm *term = saturation_term(saturation, literal->arguments[argument]);
    return term->depth ? term->symbol : ID_NONE;
}

static void unite(Successors *successors, SymbolId a, SymbolId b) {
    successors->groups[set_root(successors->groups, a)] = set_root(successors->groups, b);
}

static Status note_role(Successors *successors, ClosureId id, const ClosureLiteral *literal) {
    const Saturation *saturation = successors->saturation;
    const Store *store = successors->roles->store;
    Role role = saturation_symbol(saturation, literal->predicate)->expr;
    if (!literal->negative) {
        const bool backward = literal_function(saturation, literal, 0) != ID_NONE;
        const Generator generator = {id, literal_function(saturation, literal, !backward),
                                     backward ? role_inverse(store, role) : role};
        return VEC_PUSH(successors->arena, &successors->generators, generator);
    }
    if (literal->arguments[0] != TERM_X)
        role = role_inverse(store, role);
    if (map_get(&successors->counted, role) != ID_NONE || !equates(saturation, id))
        return STATUS_OK;
    TRY(VEC_PUSH(successors->arena, &successors->counted_roles, role));
    return map_put(successors->arena, &successors->counted, role, EQUALITY_SYMBOL);
}

static Status note_closure(Successors *successors, ClosureId id) {
    const Saturation *saturation = successors->saturation;
    const Closure *closure = saturation_closure(saturation, id);
    const bool has_role = closure->type == 3 || closure->type == 4 || closure->type == 7;
    if ((!has_role && closure->type != 5) || !closure_stands(saturation, id))
        return STATUS_OK;
    SymbolId previous = ID_NONE;
    for (uint32_t i = 0; i < closure->literal_count; i++) {
        const ClosureLiteral literal = closure_literal(saturation, id, i);
        if (saturation_symbol(saturation, literal.predicate)->kind == SYMBOL_ROLE)
            TRY(note_role(successors, id, &literal));
        for (uint32_t j = 0; j < literal.arity; j++) {
            const SymbolId function = literal_function(saturation, &literal, j);
            if (function != ID_NONE && previous != ID_NONE)
                unite(successors, function, previous);
            previous = function == ID_NONE ? previous : function;
        }
    }
    return STATUS_OK;
}

static Status group_counted(Successors *successors, Task *task) {
    VEC_EACH (const Generator, generator, &successors->generators) {
        const IdSpan supers = role_supers(successors->roles, generator->role);
        TRY(task_spend(task, 1 + supers.count / 8));
        VEC_EACH (const Role, super, &supers) {
            const SymbolId other = map_get(&successors->counted, *super);
            if (other == EQUALITY_SYMBOL)
                TRY(map_put(successors->arena, &successors->counted, *super, generator->function));
            else if (other != ID_NONE)
                unite(successors, generator->function, other);
        }
    }
    VEC_EACH (const Role, role, &successors->counted_roles)
        TRY(bitset_add(successors->arena, &successors->kept_groups,
                       set_root(successors->groups, map_get(&successors->counted, *role))));
    return STATUS_OK;
}

Status successors_find(Arena *arena, const Saturation *saturation, Task *task,
                       Successors *successors) {
    *successors = (Successors){
        .arena = arena, .saturation = saturation, .roles = &saturation_form(saturation)->roles};
    const uint32_t symbol_count = saturation_symbol_count(saturation);
    TRY(NEW(arena, successors->groups, symbol_count));
    for (SymbolId symbol = 0; symbol < symbol_count; symbol++)
        successors->groups[symbol] = symbol;
    for (ClosureId id = 0; id < saturation_closure_count(saturation); id++) {
        TRY(task_tick(task));
        TRY(note_closure(successors, id));
    }
    Links links = {0};
    for (uint32_t i = 0; i < successors->generators.count; i++)
        TRY(VEC_PUSH(arena, &links, (Link){successors->generators.at[i].function, i}));
    TRY(graph_build(arena, symbol_count, &links, &successors->generators_of));
    return group_counted(successors, task);
}

bool successors_keep(const Successors *successors, SymbolId function) {
    return bitset_has(&successors->kept_groups, set_root(successors->groups, function));
}

// From each group to the roles S by which a counts as a neighbour of a_f: some other symbol of the
// group leads along S, and there is an at-most restriction on Inv(S).
static Status find_back_roles(const Successors *successors, Task *task, Graph *back_roles) {
    Links links = {0};
    Map seen = {0};
    VEC_EACH (const Generator, generator, &successors->generators) {
        const SymbolId group = set_root(successors->groups, generator->function);
        const IdSpan supers = role_supers(successors->roles, generator->role);
        TRY(task_spend(task, 1 + supers.count / 8));
        VEC_EACH (const Role, super, &supers) {
            const Role back = role_inverse(successors->roles->store, *super);
            if (map_get(&successors->counted, back) == ID_NONE ||
                map_get(&seen, pair_key(group, *super)) != ID_NONE)
                continue;
            TRY(map_put(successors->arena, &seen, pair_key(group, *super), 0));
            TRY(VEC_PUSH(successors->arena, &links, (Link){group, *super}));
        }
    }
    return graph_build(successors->arena, successors->generators_of.node_count, &links, back_roles);
}

// When a_f ≈ a_g gives a_g a new role, the evaluation sees all that ∀ does along it. What it cannot
// see is an at-most restriction of a_g that now counts a. Only for that is Q_{S,g} needed.
Status successors_generators(const Successors *successors, Task *task, Links *wanted) {
    Graph back_roles;
    TRY(find_back_roles(successors, task, &back_roles));
    for (SymbolId id = 0; id < back_roles.node_count; id++) {
        const ClosureSymbol *symbol = saturation_symbol(successors->saturation, id);
        if (symbol->kind != SYMBOL_FUNCTION || !successors_keep(successors, id))
            continue;
        const IdSpan roles = graph_successors(&back_roles, set_root(successors->groups, id));
        TRY(task_spend(task, 1 + roles.count));
        VEC_EACH (const Role, role, &roles)
            if (!role_is_subrole(successors->roles, symbol->expr, *role))
                TRY(VEC_PUSH(successors->arena, wanted, (Link){id, *role}));
    }
    return STATUS_OK;
}
