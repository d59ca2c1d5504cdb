// What is likely a slip, though it leaves every class satisfiable.
#include "core/datatypes/datatypes.h"
#include "core/repair/internal.h"

enum { MOST_PAIRED_IN_FULL = 32 };

Status role_emptiness(Store *store, Expr role, Expr *axiom) {
    Concept some;
    TRY(expr_op(store, role) == OP_DATA_PROPERTY
            ? MAKE(store, OP_DATA_SOME, &some, role, EXPR_RDFS_LITERAL)
            : MAKE(store, OP_SOME, &some, role, EXPR_TOP));
    return MAKE(store, OP_SUBCLASS, axiom, some, EXPR_BOTTOM);
}

static Status keep_empty(Arena *arena, Reasoner *reasoner, Task *task, IdSpan roles, Exprs *empty) {
    VEC_EACH (const Expr, role, &roles) {
        Expr emptiness;
        Answer answer;
        task_progress(task, "looking for empty roles", (uint64_t)(role - roles.at), roles.count);
        TRY(role_emptiness(reasoner_kb(reasoner)->store, *role, &emptiness));
        TRY(reasoner_entails(reasoner, task, (IdSpan){&emptiness, 1}, &answer));
        if (answer.holds)
            TRY(VEC_PUSH(arena, empty, *role));
    }
    return STATUS_OK;
}

Status find_empty_roles(Arena *arena, Reasoner *reasoner, Task *task, Exprs *roles) {
    const Signature *signature;
    TRY(reasoner_signature(reasoner, task, &signature));
    TRY(keep_empty(arena, reasoner, task, ids_span(&signature->roles), roles));
    return keep_empty(arena, reasoner, task, ids_span(&signature->data_properties), roles);
}

// Disjoint sets over the classes, by leaf_index.
static Status join_stated(Arena *arena, const Kb *kb, Task *task, uint32_t **sets) {
    const Store *store = kb->store;
    TRY(NEW(arena, *sets, store->leaves[OP_CLASS].count));
    for (uint32_t i = 0; i < store->leaves[OP_CLASS].count; i++)
        (*sets)[i] = i;
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        if (!kb_is_logical(kb, axiom) ||
            expr_op(store, kb_expr(kb, axiom)) != OP_EQUIVALENT_CLASSES)
            continue;
        const IdSpan members = expr_operands(store, kb_expr(kb, axiom));
        uint32_t first = ID_NONE;
        TRY(task_spend(task, members.count));
        VEC_EACH (const Concept, member, &members) {
            if (!op_is_leaf(expr_op(store, *member)))
                continue;
            const uint32_t own = set_root(*sets, leaf_index(store, *member));
            first = first == ID_NONE ? own : first;
            (*sets)[own] = first;
        }
    }
    return STATUS_OK;
}

Status find_unstated_equivalences(Arena *arena, const Kb *kb, Task *task, const Taxonomy *taxonomy,
                                  Links *pairs) {
    uint32_t *sets;
    TRY(join_stated(arena, kb, task, &sets));
    for (Taxon taxon = TAXON_TOP; taxon < taxonomy->bottom; taxon++) {
        const IdSpan same = graph_successors(&taxonomy->members, taxon);
        const uint32_t firsts = same.count <= MOST_PAIRED_IN_FULL ? same.count : 1;
        TRY(task_spend(task, same.count));
        for (uint32_t i = 0; i < firsts; i++)
            for (uint32_t j = i + 1; j < same.count; j++)
                if (set_root(sets, leaf_index(kb->store, same.at[i])) !=
                    set_root(sets, leaf_index(kb->store, same.at[j])))
                    TRY(VEC_PUSH(arena, pairs, (Link){same.at[i], same.at[j]}));
    }
    return STATUS_OK;
}

typedef struct Inspector {
    Arena *arena;
    const Store *store;
    Task *task;
    Datatypes *datatypes;
    IllTypedLiterals *found;
} Inspector;

static Status inspect(const Inspector *inspector, AxiomId axiom, Expr expr) {
    const Store *store = inspector->store;
    const IdSpan operands = expr_operands(store, expr);
    LiteralInfo info;
    TRY(task_tick(inspector->task));
    VEC_EACH (const Expr, operand, &operands)
        TRY(inspect(inspector, axiom, *operand));
    if (expr_op(store, expr) != OP_LITERAL || leaf_tag(store, expr) == EXPR_XSD_STRING ||
        expr_op(store, leaf_tag(store, expr)) == OP_LANGUAGE)
        return STATUS_OK;
    TRY(literal_inspect(inspector->datatypes, inspector->task, expr, &info));
    if (!info.defect)
        return STATUS_OK;
    IllTyped found = {.axiom = axiom, .literal = expr};
    TRY(NEW_COPY(inspector->arena, found.defect, info.defect, strlen(info.defect) + 1));
    return VEC_PUSH(inspector->arena, inspector->found, found);
}

Status find_ill_typed_literals(Arena *arena, const Kb *kb, Task *task, IllTypedLiterals *literals) {
    Inspector inspector = {arena, kb->store, task, .found = literals};
    TRY(datatypes_open(kb->store, &inspector.datatypes));
    Status status = STATUS_OK;
    for (AxiomId axiom = 0; axiom < kb->axioms.count && status == STATUS_OK; axiom++)
        if (kb->axioms.at[axiom].live)
            status = inspect(&inspector, axiom, kb_expr(kb, axiom));
    datatypes_close(inspector.datatypes);
    return status;
}
