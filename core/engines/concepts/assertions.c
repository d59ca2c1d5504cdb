// What becomes of an ABox. An individual that stands in no role assertion asks only that the
// conjunction C of its concepts be satisfiable, which is ⊤ ⊑ ∃R.C for a new role R (section 3).
// Under unique names, the named individuals and their neighbours are left to Rules 5 to 8.
#include "core/engines/concepts/internal.h"

typedef struct Member {
    Individual individual;
    bool is_ground; // left to the ABox rules
    Exprs concepts;
    AxiomId origin;
} Member;

typedef struct Abox {
    ConceptsRun *run;
    Task *task;
    bool unique_names;
    Map position_of;
    VEC(Member) members;
    Ids parent; // the sets of equal individuals
    Statements *reduced;
} Abox;

static bool is_unique(const Abox *abox, uint32_t member) {
    return abox->unique_names &&
           expr_naming(abox->run->store, abox->members.at[member].individual) == NAMING_GIVEN;
}

static uint32_t root_of(Abox *abox, Individual individual) {
    return set_root(abox->parent.at, map_get(&abox->position_of, individual));
}

static Status list_members(Abox *abox, const Theory *theory) {
    Arena *scratch = &abox->run->scratch;
    Exprs entities = {0};
    TRY(theory_entities(scratch, theory, &entities));
    VEC_EACH (const Expr, entity, &entities) {
        const uint32_t position = abox->members.count;
        if (expr_op(abox->run->store, *entity) != OP_INDIVIDUAL)
            continue;
        TRY(map_put(scratch, &abox->position_of, *entity, position));
        TRY(VEC_PUSH(scratch, &abox->parent, position));
        TRY(VEC_PUSH(scratch, &abox->members, (Member){.individual = *entity}));
    }
    return STATUS_OK;
}

static Status make_ground(Abox *abox, Individual individual, uint32_t *rank) {
    ConceptsRun *run = abox->run;
    Member *member = &abox->members.at[root_of(abox, individual)];
    if (!member->is_ground) {
        member->is_ground = true;
        TRY(map_put(&run->arena, &run->rank_of, member->individual, run->individuals.count));
        TRY(VEC_PUSH(&run->arena, &run->individuals, member->individual));
    }
    *rank = map_get(&run->rank_of, member->individual);
    return STATUS_OK;
}

static Status assert_concept(Abox *abox, Concept concept, Individual individual, AxiomId origin) {
    const uint32_t root = root_of(abox, individual);
    Member *member = &abox->members.at[root];
    uint32_t rank;
    if (is_unique(abox, root))
        TRY(make_ground(abox, individual, &rank));
    if (member->is_ground)
        return VEC_PUSH(&abox->run->scratch, abox->reduced,
                        (Statement){STATEMENT_INSTANCE, concept, member->individual, 0, origin});
    if (member->concepts.count == 0 || concept == EXPR_BOTTOM)
        member->origin = origin;
    return VEC_PUSH(&abox->run->scratch, &member->concepts, concept);
}

// Two unique names stay apart, for read_statement to find.
static void merge_equals(Abox *abox, const Statement *same) {
    const uint32_t a = root_of(abox, same->a), b = root_of(abox, same->b);
    if (!is_unique(abox, b))
        abox->parent.at[b] = a;
    else if (!is_unique(abox, a))
        abox->parent.at[a] = b;
}

static Status add_edge(Abox *abox, const Statement *related, Links *outgoing) {
    ConceptsRun *run = abox->run;
    ConceptsEdge edge = {.role = related->a};
    TRY(make_ground(abox, related->b, &edge.from));
    TRY(make_ground(abox, related->c, &edge.to));
    TRY(VEC_PUSH(&run->scratch, outgoing, (Link){edge.from, run->edges.count}));
    return VEC_PUSH(&run->arena, &run->edges, edge);
}

static Status deny_edge(Abox *abox, const Statement *unrelated) {
    const ConceptsRun *run = abox->run;
    const uint32_t from =
        map_get(&run->rank_of, abox->members.at[root_of(abox, unrelated->b)].individual);
    const Individual to = abox->members.at[root_of(abox, unrelated->c)].individual;
    const IdSpan outgoing = graph_successors(&run->edges_from, from);
    VEC_EACH (const uint32_t, id, &outgoing) {
        TRY(task_tick(abox->task));
        const ConceptsEdge *edge = &run->edges.at[*id];
        if (run->individuals.at[edge->to] == to &&
            role_is_subrole(&run->roles, edge->role, unrelated->a))
            return assert_concept(abox, EXPR_BOTTOM, unrelated->b, unrelated->origin);
    }
    return STATUS_OK;
}

static Status read_statement(Abox *abox, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_INSTANCE:
        return assert_concept(abox, statement->a, statement->b, statement->origin);
    case STATEMENT_UNRELATED:
        return deny_edge(abox, statement);
    case STATEMENT_SAME:
    case STATEMENT_DIFFERENT: {
        const bool equal = root_of(abox, statement->a) == root_of(abox, statement->b);
        return equal == (statement->kind == STATEMENT_SAME)
                   ? STATUS_OK
                   : assert_concept(abox, EXPR_BOTTOM, statement->a, statement->origin);
    }
    case STATEMENT_RELATED:
    case STATEMENT_RULE:
        return STATUS_OK;
    default:
        return VEC_PUSH(&abox->run->scratch, abox->reduced, *statement);
    }
}

static Status require_members(Abox *abox) {
    ConceptsRun *run = abox->run;
    BitSet required = {0};
    VEC_EACH (const Member, member, &abox->members) {
        TRY(task_tick(abox->task));
        if (member->concepts.count == 0)
            continue;
        Role role;
        Concept all, some;
        TRY(store_fresh(run->store, OP_ROLE, "new", EXPR_NONE, &role));
        TRY(concept_join(run->store, OP_AND, member->concepts.at, member->concepts.count, &all));
        TRY(MAKE(run->store, OP_SOME, &some, role, all));
        if (bitset_has(&required, some))
            continue;
        TRY(bitset_add(&run->scratch, &required, some));
        TRY(VEC_PUSH(&run->scratch, abox->reduced,
                     (Statement){STATEMENT_SUBCLASS, EXPR_TOP, some, 0, member->origin}));
    }
    return STATUS_OK;
}

Status concepts_reduce_assertions(ConceptsRun *run, Task *task, const Theory *theory,
                                  bool unique_names, Statements *reduced) {
    Abox abox = {.run = run, .task = task, .unique_names = unique_names, .reduced = reduced};
    TRY(list_members(&abox, theory));
    TRY(task_spend(task, theory->count));
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_SAME)
            merge_equals(&abox, statement);
    Links outgoing = {0};
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_RELATED)
            TRY(add_edge(&abox, statement, &outgoing));
    TRY(graph_build(&run->arena, run->individuals.count, &outgoing, &run->edges_from));
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(task));
        TRY(read_statement(&abox, statement));
    }
    return require_members(&abox);
}
