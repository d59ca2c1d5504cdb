// All the steps of a query on record, and the rewritings that a "yes" needs.
#include "core/query/state.h"

// The tree queries and ground queries of one conjunct.
typedef struct Spoiled {
    QueryState *state;
    Forests queries;
    uint32_t skipped_start, skipped_end;
} Spoiled;

static Status negate(Store *store, const QueryAtom *atom, Expr *axiom) {
    if (atom->op == OP_SAME_ATOM || atom->op == OP_DIFFERENT_ATOM)
        return MAKE(store, atom->op == OP_SAME_ATOM ? OP_DIFFERENT : OP_SAME, axiom, atom->first,
                    atom->second);
    if (atom->op != OP_CLASS_ATOM)
        return MAKE(store,
                    atom->op == OP_ROLE_ATOM ? OP_NEGATIVE_ROLE_ASSERTION
                                             : OP_NEGATIVE_DATA_ASSERTION,
                    axiom, atom->predicate, atom->first, atom->second);
    TRY(concept_not(store, atom->predicate, axiom));
    if (expr_op(store, atom->first) == OP_VARIABLE)
        return MAKE(store, OP_SUBCLASS, axiom, EXPR_TOP, *axiom);
    return MAKE(store, OP_CLASS_ASSERTION, axiom, *axiom, atom->first);
}

static Status note_spoiler(QueryState *state, const Forest *query) {
    Exprs *spoiler = &state->rewriter.history->rewritings->at[query->entry].spoiler;
    TRY(VEC_RESIZE(state->rewriter.history->arena, spoiler, query->atoms.count));
    for (uint32_t i = 0; i < query->atoms.count; i++)
        TRY(negate(state->store, &query->atoms.at[i], &spoiler->at[i]));
    return STATUS_OK;
}

static Status note_grounding(void *context, const Forest *forest, const QueryAtoms *ground) {
    Spoiled *spoiled = context;
    QueryState *state = spoiled->state;
    Forest made = {.entry = forest->entry};
    bool has_variables = false;
    VEC_EACH (const QueryAtom, atom, &forest->atoms)
        has_variables |= expr_op(state->store, atom->first) == OP_VARIABLE ||
                         expr_op(state->store, atom->second) == OP_VARIABLE;
    TRY(query_atoms_bind(&state->arena, ground, (IdSpan){0}, NULL, &made.atoms));
    if (has_variables && !state_is_tree_query(state, ground))
        TRY(history_note(state_rewriter(state), REWRITING_GROUNDING, ground, NULL, &made.entry));
    TRY(note_spoiler(state, &made));
    history_keep(state_rewriter(state), made.entry, FATE_KEPT);
    return VEC_PUSH(&state->arena, &spoiled->queries, made);
}

static Status ground_part(Spoiled *spoiled, const Forests *part) {
    VEC_EACH (const Forest, forest, part)
        TRY(state_ground(spoiled->state, forest, NULL, &(Grounding){spoiled, note_grounding}));
    return STATUS_OK;
}

static Status deny_unless_skipped(void *context, uint32_t item, Extension *extension) {
    const Spoiled *spoiled = context;
    if (item >= spoiled->skipped_start && item < spoiled->skipped_end)
        return STATUS_OK;
    return extension_spoil(spoiled->state, extension, &spoiled->queries.at[item].atoms);
}

// Leaves out ever smaller runs of spoilers, as long as the rest still has no model. The last ones
// go first, since the first tend to be the plainest.
static Status minimize(Spoiled *spoiled) {
    Forests *queries = &spoiled->queries;
    const Denials denials = {.context = spoiled, .deny = deny_unless_skipped};
    for (uint32_t run = queries->count; run > 1;) {
        run = (run + 1) / 2;
        for (uint32_t end = queries->count; end > 0; end = spoiled->skipped_start) {
            bool satisfiable;
            spoiled->skipped_start = end - MIN_OF(end, run);
            spoiled->skipped_end = end;
            TRY(state_test(spoiled->state, &denials, 0, queries->count, &satisfiable));
            if (satisfiable)
                continue;
            memmove(queries->at + spoiled->skipped_start, queries->at + end,
                    (queries->count - end) * sizeof *queries->at);
            queries->count -= end - spoiled->skipped_start;
        }
    }
    return STATUS_OK;
}

static Status mark_needed(QueryState *state, const RewrittenUnion *rewritten) {
    Spoiled spoiled = {.state = state};
    VEC_EACH (const Rewritten, disjunct, rewritten)
        TRY(ground_part(&spoiled, &disjunct->parts.at[disjunct->chosen]));
    TRY(minimize(&spoiled));
    VEC_EACH (const Forest, needed, &spoiled.queries)
        history_keep(state_rewriter(state), needed->entry, FATE_NEEDED);
    return STATUS_OK;
}

static Status inspect_union(QueryState *state, bool holds) {
    RewrittenUnion rewritten = {0};
    TRY(state_rewrite(state, &rewritten));
    VEC_EACH (const Rewritten, disjunct, &rewritten)
        VEC_EACH (const Forests, part, &disjunct->parts)
            TRY(ground_part(&(Spoiled){.state = state}, part));
    for (bool more = holds; more; more = rewritten_next_conjunct(&rewritten))
        TRY(mark_needed(state, &rewritten));
    return STATUS_OK;
}

static Status decide(QueryState *state, Inspection *inspection) {
    bool consistent;
    TRY(state_consistent(state, &consistent));
    if (consistent)
        TRY(state_instantiate(state));
    inspection->inconsistent = !consistent;
    inspection->answer.holds = inspection->answer.complete = !consistent || state->current;
    if (!inspection->answer.holds)
        TRY(state_is_complete(state, &inspection->answer.complete));
    inspection->decided = true;
    return STATUS_OK;
}

static Status inspect(QueryState *state, RewritingHistory *history, Inspection *inspection) {
    TRY(state_prepare_bounds(state));
    if (state->query->head.count == 0)
        TRY(decide(state, inspection));
    state->rewriter.history = history;
    if (state->current)
        return inspect_union(state, true);
    VEC_EACH (const Union, each, &state->unions) {
        state->current = each;
        TRY(inspect_union(state, false));
    }
    return STATUS_OK;
}

Status query_inspect(Reasoner *reasoner, Task *task, const Query *query, bool exhaustive,
                     Arena *arena, Inspection *inspection) {
    QueryState state;
    RewritingHistory history = {
        .arena = arena, .rewritings = &inspection->rewritings, .exhaustive = exhaustive};
    *inspection = (Inspection){.answer.complete = true};
    Status status = state_open(reasoner, reasoner_engine(reasoner), task, query, &state);
    if (status == STATUS_OK)
        status = inspect(&state, &history, inspection);
    state_close(&state);
    return status;
}
