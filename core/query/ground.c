// The rewritings of a union, and step 6: from forests to ground queries (Definition 13).
#include "core/query/state.h"

// Rewriting takes little memory, so without a timeout nothing else would end a hopeless one.
enum { BRIEF_TICKS = 300000, UNTIMED_TICKS = 100000000 };

Status state_rewrite_some(QueryState *state, bool briefly, RewrittenUnion *rewritten,
                          bool *finished) {
    const uint64_t ticks = briefly                            ? BRIEF_TICKS
                           : state->task->budget.deadline > 0 ? UINT64_MAX / 2
                                                              : UNTIMED_TICKS;
    const Disjuncts *disjuncts = &state->current->disjuncts;
    *rewritten = (RewrittenUnion){0};
    *finished = true;
    task_progress(state->task, "rewriting the query", 0, 0);
    TRY(VEC_RESIZE(&state->arena, rewritten, disjuncts->count));
    for (uint32_t i = 0; i < disjuncts->count; i++)
        TRY(rewriter_rewrite(state_rewriter(state), &disjuncts->at[i], ticks, &rewritten->at[i],
                             finished));
    return STATUS_OK;
}

Status state_give_up(const QueryState *state) {
    return task_fail(
        state->task, STATUS_GAVE_UP,
        "the query has too many rewritings; with a timeout set, it is given that long");
}

Status state_rewrite(QueryState *state, RewrittenUnion *rewritten) {
    bool finished;
    TRY(state_rewrite_some(state, false, rewritten, &finished));
    return finished ? STATUS_OK : state_give_up(state);
}

bool state_is_tree_query(const QueryState *state, const QueryAtoms *atoms) {
    return atoms->count == 1 && atoms->at[0].op == OP_CLASS_ATOM &&
           state_is_existential(state, atoms->at[0].first);
}

bool rewritten_next_conjunct(RewrittenUnion *rewritten) {
    VEC_EACH (Rewritten, disjunct, rewritten) {
        if (++disjunct->chosen < disjunct->parts.count)
            return true;
        disjunct->chosen = 0;
    }
    return false;
}

Status state_matching(QueryState *state, Arena *arena, Network *network, const QueryAtoms *atoms,
                      Matching *matching) {
    const Exprs *named = &state->current->variables;
    Exprs terms = {0};
    TRY(ids_append(arena, &terms, named->at, named->count));
    TRY(query_atoms_terms(arena, atoms, &terms));
    *matching = (Matching){.network = network,
                           .atoms = atoms,
                           .terms = ids_span(&terms),
                           .distinct = named->count,
                           .enough = &state->enough};
    TRY(NEW(arena, matching->domains, terms.count));
    for (uint32_t i = 0; i < terms.count; i++)
        if (expr_op(state->store, terms.at[i]) == OP_VARIABLE &&
            query_atoms_have_individual(atoms, terms.at[i]))
            matching->domains[i] = i < named->count ? &state->named : &state->individuals;
    return STATUS_OK;
}

typedef struct Grounder {
    Arena arena;
    const Forest *forest;
    const Grounding *grounding;
    Matching matching;
} Grounder;

static Status pass_on(void *context, const Expr *values) {
    Grounder *grounder = context;
    QueryAtoms ground;
    TRY(query_atoms_bind(&grounder->arena, grounder->matching.atoms, grounder->matching.terms,
                         values, &ground));
    TRY(grounder->grounding->found(grounder->grounding->context, grounder->forest, &ground));
    VEC_RELEASE(&grounder->arena, &ground);
    return STATUS_OK;
}

static Status match_roots(QueryState *state, Grounder *grounder, const Expr *row) {
    const IdSpan bound = row ? ids_span(&state->current->variables) : (IdSpan){0};
    Matching *matching = &grounder->matching;
    QueryAtoms *atoms;
    TRY(NEW(&grounder->arena, atoms, 1));
    TRY(query_atoms_bind(&grounder->arena, &grounder->forest->atoms, bound, row, atoms));
    TRY(state_matching(state, &grounder->arena, &state->upper, atoms, matching));
    matching->distinct = matching->terms.count;
    matching->context = grounder;
    matching->found = pass_on;
    return network_match(matching);
}

Status state_ground(QueryState *state, const Forest *forest, const Expr *row,
                    const Grounding *grounding) {
    if (state_is_tree_query(state, &forest->atoms))
        return grounding->found(grounding->context, forest, &forest->atoms);
    Grounder grounder = {
        .arena = arena_new(state->task->heap), .forest = forest, .grounding = grounding};
    const Status status = match_roots(state, &grounder, row);
    arena_free(&grounder.arena);
    return status;
}

typedef struct Spoiling {
    QueryState *state;
    Extension *extension;
} Spoiling;

static Status spoil(void *context, const Forest *forest, const QueryAtoms *ground) {
    const Spoiling *spoiling = context;
    (void)forest;
    return extension_spoil(spoiling->state, spoiling->extension, ground);
}

Status extension_spoil_conjunct(QueryState *state, Extension *extension,
                                const RewrittenUnion *rewritten, const Expr *row) {
    Spoiling spoiling = {state, extension};
    VEC_EACH (const Rewritten, disjunct, rewritten)
        VEC_EACH (const Forest, forest, &disjunct->parts.at[disjunct->chosen]) {
            TRY(task_spend(state->task, forest->atoms.count));
            TRY(state_ground(state, forest, row, &(Grounding){&spoiling, spoil}));
        }
    return STATUS_OK;
}
