#include "repl/walk.h"

static const CalculusView *const calculus_views[ENGINE_COUNT] = {
    [ENGINE_AUTO] = &superposition_view, [ENGINE_SUPERPOSITION] = &superposition_view,
    [ENGINE_DATALOG] = &datalog_view,    [ENGINE_CONCEPTS] = &concepts_view,
    [ENGINE_DOMINOES] = &dominoes_view,
};

Status walk_open(const Kb *kb, EngineKind engine, const EngineOptions *options,
                 const Theory *theory, Walk **walk) {
    Walk *opened;
    TRY(NEW_OWNER(kb->arena.heap, opened));
    *opened = (Walk){.arena = opened->arena,
                     .engine = engine,
                     .calculus = engine_at(engine)->calculus,
                     .view = calculus_views[engine],
                     .options = *options,
                     .kb = kb,
                     .kb_version = kb->version,
                     .opening_count = theory->count};
    const Status status = statements_append(&opened->arena, &opened->statements, theory);
    if (status == STATUS_OK)
        *walk = opened;
    else
        walk_close(opened);
    return status;
}

static void drop_run(Walk *walk) {
    if (walk->run)
        walk->calculus->close(walk->run);
    walk->run = NULL;
    walk->moves_made = 0;
    walk->checked = false;
    walk->generation++;
}

void walk_close(Walk *walk) {
    if (!walk)
        return;
    drop_run(walk);
    arena_free_owner(&walk->arena);
}

// A run that ran out of memory is spent.
static Status settle(Walk *walk, Status status) {
    if (status == STATUS_NO_MEMORY)
        drop_run(walk);
    return status;
}

RunState walk_state(const Walk *walk) {
    assert(walk->run);
    return walk->calculus->state(walk->run);
}

static Theory statement_range(const Walk *walk, uint32_t from, uint32_t to) {
    assert(to <= walk->statements.count);
    return (Theory){walk->kb->store, to > from ? walk->statements.at + from : NULL, to - from};
}

static uint32_t statements_before(const Walk *walk, uint32_t move) {
    while (move-- > 0)
        if (walk->moves.at[move].kind == MOVE_EXTEND)
            return walk->moves.at[move].value;
    return walk->opening_count;
}

// The added statements become part of the start, and the hand-made choices are given up.
static void start_over(Walk *walk) {
    drop_run(walk);
    walk->moves.count = 0;
    walk->opening_count = walk->statements.count;
}

// A move that was cut short may have been half made, so the run is not kept.
static Status make_move(Walk *walk, Task *task) {
    assert(walk->run && walk->moves_made < walk->moves.count);
    const Move move = walk->moves.at[walk->moves_made];
    bool taken = true;
    Status status = STATUS_OK;
    if (move.kind == MOVE_PICK) {
        status = walk->calculus->pick
                     ? walk->calculus->pick(walk->run, move.value, task)
                     : task_fail(task, STATUS_UNSUPPORTED, "the %s calculus leaves nothing to pick",
                                 walk->calculus->name);
    } else {
        const Theory added =
            statement_range(walk, statements_before(walk, walk->moves_made), move.value);
        taken = false;
        if (walk->calculus->extend)
            status = walk->calculus->extend(walk->run, &added, task, &taken);
        walk->checked = false;
    }
    if (status_is_limit(status)) {
        drop_run(walk);
    } else if (status != STATUS_OK && move.kind == MOVE_PICK) {
        walk->moves.count--;
        memmove(&walk->moves.at[walk->moves_made], &walk->moves.at[walk->moves_made + 1],
                (walk->moves.count - walk->moves_made) * sizeof move);
    } else if (status != STATUS_OK || !taken) {
        start_over(walk);
    } else {
        walk->moves_made++;
    }
    return status;
}

static Status open_run(Walk *walk, Task *task) {
    assert(!walk->run && walk->moves_made == 0);
    const Theory theory = statement_range(walk, 0, walk->opening_count);
    AxiomId culprit = AXIOM_NONE;
    void *run;
    const Status status = walk->calculus->open(&theory, &walk->options, task, &run, &culprit);
    task->error.culprit = culprit + 1;
    if (status == STATUS_OK)
        walk->run = run;
    return status;
}

static Status check_refutation(Walk *walk, Task *task) {
    if (walk->checked || !walk->calculus->check ||
        walk_state(walk).verdict != VERDICT_UNSATISFIABLE)
        return STATUS_OK;
    TRY(settle(walk, walk->calculus->check(walk->run, task)));
    walk->checked = true;
    return STATUS_OK;
}

// Of the moves not yet made, forgets the picks from this step on. Axioms that were added later
// stay, and join at this step.
static void forget_picks_from(Walk *walk, uint32_t step) {
    uint32_t kept = walk->moves_made;
    for (uint32_t i = kept; i < walk->moves.count; i++) {
        const Move move = walk->moves.at[i];
        if (move.kind == MOVE_EXTEND || move.step < step)
            walk->moves.at[kept++] = (Move){move.kind, MIN_OF(move.step, step), move.value};
    }
    walk->moves.count = kept;
}

Status walk_restore(Walk *walk, Task *task) {
    for (;;) {
        if (!walk->run)
            TRY(open_run(walk, task));
        const RunState state = walk_state(walk);
        const bool move_is_due = walk->moves_made < walk->moves.count &&
                                 walk->moves.at[walk->moves_made].step <= state.steps;
        if (move_is_due) {
            TRY(make_move(walk, task));
        } else if (state.steps < walk->position && state.verdict == VERDICT_OPEN) {
            TRY(task_tick(task));
            if (walk->position - state.steps > 1)
                task_progress(task, "replaying", state.steps, walk->position);
            TRY(settle(walk, walk->calculus->step(walk->run, task)));
        } else if (walk->moves_made < walk->moves.count) {
            forget_picks_from(walk, state.steps); // the verdict came before their turn
        } else {
            walk->position = state.steps;
            return check_refutation(walk, task);
        }
    }
}

Status walk_step(Walk *walk, Task *task) {
    TRY(walk_restore(walk, task));
    walk->position++;
    const Status status = walk_restore(walk, task);
    if (status != STATUS_OK)
        walk->position = walk->run ? walk_state(walk).steps : walk->position - 1;
    return status;
}

Status walk_seek(Walk *walk, Task *task, uint32_t step) {
    if (step < walk->position) {
        drop_run(walk);
        forget_picks_from(walk, step);
        walk->position = step;
    }
    TRY(walk_restore(walk, task));
    while (walk->position < step && walk_state(walk).verdict == VERDICT_OPEN)
        TRY(walk_step(walk, task));
    return STATUS_OK;
}

Status walk_pick(Walk *walk, Task *task, uint32_t item) {
    TRY(walk_restore(walk, task));
    TRY(VEC_PUSH(&walk->arena, &walk->moves, (Move){MOVE_PICK, walk->position, item}));
    const Status status = walk_restore(walk, task);
    if (status_is_limit(status))
        walk->moves.count--;
    return status;
}

static bool starts_with(const Theory *theory, const Statements *start) {
    return theory->count >= start->count &&
           (start->count == 0 ||
            memcmp(theory->at, start->at, start->count * sizeof *start->at) == 0);
}

Status walk_follow(Walk *walk, const Theory *theory) {
    const bool only_added = starts_with(theory, &walk->statements);
    const bool changed = !only_added || theory->count > walk->statements.count;
    TRY(VEC_RESERVE(&walk->arena, &walk->statements, theory->count));
    TRY(VEC_RESERVE(&walk->arena, &walk->moves, (size_t)walk->moves.count + 1));
    walk->statements.count = 0;
    TRY(statements_append(&walk->arena, &walk->statements, theory));
    walk->kb_version = walk->kb->version;
    if (changed && only_added && walk->position > 0)
        return VEC_PUSH(&walk->arena, &walk->moves,
                        (Move){MOVE_EXTEND, walk->position, theory->count});
    if (changed)
        start_over(walk);
    return STATUS_OK;
}
