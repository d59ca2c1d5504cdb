// Derivation trees. A fact of the lower bound has its rule and premises. One that follows only by
// cases rests on a minimal set of ground rules, which a second SAT solver picks out.
#include "core/engines/datalog/database.h"

// Beyond this a set of ground rules is shown as the solver gave it.
enum { LARGEST_MINIMIZED = 500 };

typedef struct Deriver {
    Database *database;
    const DatalogTrace *trace;
    Arena *scratch;
    Task *task;
    Sat sat;
    Map variable_of; // by fact
    Ids selectors;   // by instance
    VEC(DatalogNode) pending;
    BitSet expanded;
} Deriver;

static IdSpan links_of(const DatalogTrace *trace, uint32_t first, uint32_t count) {
    return (IdSpan){count ? trace->links.at + first : NULL, count};
}

static Status variables_of(Deriver *deriver, IdSpan facts, Ids *variables) {
    VEC_EACH (const DatalogFactId, fact, &facts) {
        if (deriver->trace->facts.at[*fact].reason != DATALOG_POSSIBLE)
            continue;
        SatVariable variable = map_get(&deriver->variable_of, *fact);
        if (variable == ID_NONE) {
            TRY(sat_variable(&deriver->sat, &variable));
            TRY(map_put(deriver->scratch, &deriver->variable_of, *fact, variable));
        }
        TRY(VEC_PUSH(deriver->scratch, variables, variable));
    }
    return STATUS_OK;
}

static Status encode(Deriver *deriver, IdSpan goal) {
    const DatalogTrace *trace = deriver->trace;
    Ids body = {0}, head = {0};
    VEC_EACH (const DatalogInstance, instance, &trace->instances) {
        SatVariable selector;
        body.count = head.count = 0;
        TRY(task_tick(deriver->task));
        TRY(sat_variable(&deriver->sat, &selector));
        TRY(VEC_PUSH(deriver->scratch, &deriver->selectors, selector));
        TRY(VEC_PUSH(deriver->scratch, &body, selector));
        const uint32_t first_head = instance->first_fact + instance->body_count;
        TRY(variables_of(deriver, links_of(trace, instance->first_fact, instance->body_count),
                         &body));
        TRY(variables_of(deriver, links_of(trace, first_head, instance->head_count), &head));
        TRY(sat_imply(&deriver->sat, ids_span(&body), ids_span(&head)));
    }
    body.count = 0;
    TRY(variables_of(deriver, goal, &body));
    return goal.count ? sat_imply(&deriver->sat, ids_span(&body), (IdSpan){0}) : STATUS_OK;
}

// If the core without its member at `skipped` has no model, shrinks it to the part that was needed.
static Status shrink(Deriver *deriver, uint32_t skipped, Ids *core, bool *found) {
    Ids assumed = {0};
    for (uint32_t i = 0; i < core->count; i++)
        if (i != skipped)
            TRY(VEC_PUSH(deriver->scratch, &assumed, deriver->selectors.at[core->at[i]]));
    TRY(sat_search(&deriver->sat, deriver->task, ids_span(&assumed), (IdSpan){0}, found));
    VEC_RELEASE(deriver->scratch, &assumed);
    if (*found)
        return STATUS_OK;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < core->count; i++)
        if (i != skipped && sat_needed(&deriver->sat, deriver->selectors.at[core->at[i]]))
            core->at[kept++] = core->at[i];
    core->count = kept;
    return STATUS_OK;
}

static Status find_core(Deriver *deriver, IdSpan goal, Ids *core) {
    TRY(encode(deriver, goal));
    for (uint32_t i = 0; i < deriver->selectors.count; i++)
        TRY(VEC_PUSH(deriver->scratch, core, i));
    bool found;
    TRY(shrink(deriver, ID_NONE, core, &found));
    if (found)
        return task_fail(deriver->task, STATUS_BUG, "the ground rules do not give the fact");
    for (uint32_t i = 0; i < core->count && core->count <= LARGEST_MINIMIZED; i += found)
        TRY(shrink(deriver, i, core, &found));
    return STATUS_OK;
}

// The certain facts among these that are worth showing. Bookkeeping gives way to the equations
// that it was rewritten with.
static Status supports_of(Deriver *deriver, IdSpan facts, Ids *supports) {
    Ids stack = {0};
    for (uint32_t i = facts.count; i-- > 0;)
        TRY(VEC_PUSH(deriver->scratch, &stack, facts.at[i]));
    while (stack.count) {
        const DatalogFactId id = VEC_POP(&stack);
        const DatalogFact *fact = &deriver->trace->facts.at[id];
        TRY(task_spend(deriver->task, 1 + supports->count / 64));
        if (fact->reason == DATALOG_POSSIBLE || ids_contain(supports->at, supports->count, id))
            continue;
        if (!datalog_is_bookkeeping(deriver->database->program, fact->predicate))
            TRY(VEC_PUSH(deriver->scratch, supports, id));
        else
            for (uint32_t i = fact->premise_count; i-- > 0;)
                TRY(VEC_PUSH(deriver->scratch, &stack,
                             deriver->trace->links.at[fact->first_premise + i]));
    }
    VEC_RELEASE(deriver->scratch, &stack);
    return STATUS_OK;
}

static Status push_nodes(Deriver *deriver, DatalogNodeKind kind, const Ids *ids, uint32_t depth) {
    for (uint32_t i = ids->count; i-- > 0;)
        TRY(VEC_PUSH(deriver->scratch, &deriver->pending,
                     (DatalogNode){kind, ids->at[i], depth, i + 1 == ids->count}));
    return STATUS_OK;
}

static Status push_supports(Deriver *deriver, IdSpan facts, uint32_t depth) {
    Ids supports = {0};
    TRY(supports_of(deriver, facts, &supports));
    TRY(push_nodes(deriver, DATALOG_NODE_FACT, &supports, depth));
    VEC_RELEASE(deriver->scratch, &supports);
    return STATUS_OK;
}

static Status unfold(Deriver *deriver, Arena *arena, DatalogDerivation *derivation) {
    const DatalogTrace *trace = deriver->trace;
    while (deriver->pending.count) {
        DatalogNode node = VEC_POP(&deriver->pending);
        IdSpan below = {0};
        if (node.kind == DATALOG_NODE_INSTANCE) {
            const DatalogInstance *instance = &trace->instances.at[node.id];
            below = links_of(trace, instance->first_fact, instance->body_count);
        } else if (bitset_has(&deriver->expanded, node.id)) {
            node.kind = DATALOG_NODE_REPEATED;
        } else if (trace->facts.at[node.id].premise_count) {
            const DatalogFact *fact = &trace->facts.at[node.id];
            below = links_of(trace, fact->first_premise, fact->premise_count);
            TRY(bitset_add(deriver->scratch, &deriver->expanded, node.id));
        }
        TRY(VEC_PUSH(arena, &derivation->nodes, node));
        TRY(push_supports(deriver, below, node.depth + 1));
    }
    return STATUS_OK;
}

//     goal ← atom
static Status add_goal(Deriver *deriver, Expr atom, DatalogPredicate *goal) {
    Database *database = deriver->database;
    RuleBuilder builder = {
        .arena = deriver->scratch, .task = deriver->task, .program = database->program};
    TRY(program_add_symbol(database->program, (DatalogSymbol){.kind = DATALOG_GOAL, .expr = atom},
                           goal));
    TRY(VEC_PUSH(builder.arena, &builder.head, (DatalogAtom){.predicate = *goal}));
    TRY(builder_add_atom(&builder, atom, false));
    const DatalogRule rule = builder_rule(&builder, DATALOG_FROM_GOAL, AXIOM_NONE);
    if (!builder.vacuous)
        TRY(datalog_add_rule(database->program, &rule));
    TRY(database_compile(database, deriver->task));
    VEC_EACH (const DatalogAtom, head, &builder.head)
        TRY(database_require(database, head->predicate));
    return STATUS_OK;
}

// Leaves in `goal` the fact to be derived, if there is one.
static Status find_goal(Deriver *deriver, Expr atom, DatalogDerivation *derivation, IdSpan *goal) {
    Database *database = deriver->database;
    DatalogPredicate predicate = database->falsum;
    bool found;
    if (atom != EXPR_NONE)
        TRY(add_goal(deriver, atom, &predicate));
    TRY(database_find_model(database, deriver->task, (IdSpan){0}, (IdSpan){0}, &found));
    derivation->entailed = derivation->inconsistent = !found;
    if (!found)
        predicate = database->falsum;
    if (found && database_table(database, predicate)->facts.count) {
        SatVariable variable = table_variable(database_table(database, predicate), 0);
        uint32_t position = 0;
        Ids positions = {&position, 1, 1};
        TRY(database_keep_cautious(database, deriver->task, (IdSpan){0}, &(Ids){&variable, 1, 1},
                                   deriver->scratch, &positions));
        derivation->entailed = positions.count > 0;
    }
    *goal = ids_span(&database_table(database, predicate)->facts);
    return STATUS_OK;
}

// "goal ← atom" says nothing to a reader, unlike "goal ∨ A(a)" for the goal ¬A(a).
static void drop_goal_rule(const Deriver *deriver, Ids *core) {
    uint32_t kept = 0;
    VEC_EACH (const uint32_t, id, core) {
        const DatalogInstance *instance = &deriver->trace->instances.at[*id];
        if (instance->head_count > 1 ||
            deriver->database->program->rules.at[instance->rule].origin != DATALOG_FROM_GOAL)
            core->at[kept++] = *id;
    }
    core->count = kept;
}

// Whether the fact has the arguments of the atom, and not others that equal them.
static bool states(const Database *database, Expr atom, DatalogFactId id) {
    const DatalogFact *fact = &database->trace.facts.at[id];
    const IdSpan operands = expr_operands(database->program->store, atom);
    for (uint32_t i = 0; i < datalog_symbol(database->program, fact->predicate)->arity; i++)
        if (!ids_contain(operands.at, operands.count,
                         datalog_element(database, fact->arguments[i])->expr))
            return false;
    return true;
}

static Status derive(Deriver *deriver, Expr atom, Arena *arena, DatalogDerivation *derivation) {
    IdSpan goal;
    TRY(find_goal(deriver, atom, derivation, &goal));
    if (!derivation->entailed)
        return STATUS_OK;
    const DatalogFact *fact = goal.count ? &deriver->trace->facts.at[goal.at[0]] : NULL;
    derivation->by_cases = !fact || fact->reason == DATALOG_POSSIBLE;
    if (derivation->by_cases) {
        Ids core = {0};
        TRY(find_core(deriver, goal, &core));
        drop_goal_rule(deriver, &core);
        TRY(push_nodes(deriver, DATALOG_NODE_INSTANCE, &core, 1));
    } else if (derivation->inconsistent) {
        TRY(push_supports(deriver, goal, 1));
    } else {
        TRY(push_supports(deriver,
                          links_of(deriver->trace, fact->first_premise, fact->premise_count), 1));
    }
    derivation->is_direct =
        !derivation->by_cases && deriver->pending.count == 1 &&
        (derivation->inconsistent || states(deriver->database, atom, deriver->pending.at[0].id));
    return unfold(deriver, arena, derivation);
}

Status datalog_derive(Database *database, Expr atom, Task *task, Arena *arena,
                      DatalogDerivation *derivation) {
    assert(database->traced);
    Arena scratch = arena_new(task->heap);
    Deriver deriver = {.database = database,
                       .trace = &database->trace,
                       .scratch = &scratch,
                       .task = task,
                       .sat.heap = task->heap};
    *derivation = (DatalogDerivation){0};
    const Status status = derive(&deriver, atom, arena, derivation);
    sat_close(&deriver.sat);
    arena_free(&scratch);
    return status;
}
