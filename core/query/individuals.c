// A query for a Horn program. The theory then has one model that stands for all, so a match is a
// match of one rewriting, whose roots are individuals.
#include "core/query/state.h"

enum { MOST_DISJUNCTS = 4096 };

typedef struct Unfolding {
    QueryState state;
    Extension extension;
    Arena *arena;
    Query *query;
} Unfolding;

// An unnamed instance of C hangs below some individual:
//     C ⊑ Q      ∃r.Q ⊑ Q   for each role r that leads to unnamed elements
static Status somewhere(Unfolding *unfolding, Concept *concept) {
    QueryState *state = &unfolding->state;
    Concept name, step;
    TRY(store_fresh(state->store, OP_CLASS, "somewhere", *concept, &name));
    TRY(extension_add(&unfolding->extension, STATEMENT_SUBCLASS, *concept, name, EXPR_NONE));
    VEC_EACH (const Role, role, &state->shape.generating) {
        TRY(task_tick(state->task));
        TRY(MAKE(state->store, OP_SOME, &step, *role, name));
        TRY(extension_add(&unfolding->extension, STATEMENT_SUBCLASS, step, name, EXPR_NONE));
    }
    *concept = name;
    return STATUS_OK;
}

static Status add_disjunct(Unfolding *unfolding, QueryAtoms *atoms) {
    QueryState *state = &unfolding->state;
    Rewriter *rewriter = state_rewriter(state);
    Expr body;
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op == OP_CLASS_ATOM)
            TRY(extension_translate(rewriter, &unfolding->extension, atom->predicate,
                                    &atom->predicate));
        if (rewriter_is_tree(rewriter, atoms, atom) && atom->predicate != EXPR_TOP)
            TRY(somewhere(unfolding, &atom->predicate));
    }
    TRY(query_atoms_write(state->store, &state->arena, atoms, &body));
    return VEC_PUSH(unfolding->arena, &unfolding->query->disjuncts, body);
}

static Status unfold_union(Unfolding *unfolding) {
    QueryState *state = &unfolding->state;
    Disjuncts rolled = {0};
    TRY(state_roll_up_union(state, &rolled));
    RewrittenUnion rewritten = {0};
    bool finished = true;
    if (!state_is_all_named(state, &rolled)) {
        rolled.count = 0;
        TRY(state_prepare_bounds(state));
        TRY(state_rewrite(state, &rewritten));
    }
    VEC_EACH (const Rewritten, disjunct, &rewritten)
        TRY(rewriter_multiply(state_rewriter(state), disjunct, &rolled, &finished));
    if (!finished || unfolding->query->disjuncts.count + rolled.count > MOST_DISJUNCTS)
        return task_fail(state->task, STATUS_UNSUPPORTED, "the query has more than %d rewritings",
                         MOST_DISJUNCTS);
    VEC_EACH (QueryAtoms, atoms, &rolled)
        TRY(add_disjunct(unfolding, atoms));
    return STATUS_OK;
}

static Status unfold(Unfolding *unfolding, Statements *support) {
    QueryState *state = &unfolding->state;
    VEC_EACH (const Union, each, &state->unions) {
        state->current = each;
        TRY(unfold_union(unfolding));
    }
    const Theory parts[] = {theory_of(state->store, &state->support),
                            theory_of(state->store, &unfolding->extension.statements)};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        TRY(statements_append(unfolding->arena, support, &parts[i]));
    return STATUS_OK;
}

Status query_over_individuals(Reasoner *reasoner, Task *task, const Query *query, Arena *arena,
                              Query *rewritten, Statements *support, bool *exact) {
    Unfolding unfolding = {
        .extension.arena = arena_new(task->heap), .arena = arena, .query = rewritten};
    *rewritten = *query;
    rewritten->disjuncts = (Exprs){0};
    Status status = state_open(reasoner, ENGINE_DATALOG, task, query, &unfolding.state);
    if (status == STATUS_OK)
        status = unfold(&unfolding, support);
    *exact &= unfolding.state.exact;
    state_close(&unfolding.state);
    arena_free(&unfolding.extension.arena);
    return status;
}
