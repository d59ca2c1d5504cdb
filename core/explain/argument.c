// Turns an outline into numbered steps, each with its reasons in reading order, and has each step
// proved by superposition. The auto engine only suggests the steps; the proof checker vouches.
#include "core/explain/outline.h"
#include "core/explain/parts.h"

enum { PARTS_TICKS = 100000, PROOF_TICKS = 20000000 };

typedef struct Assembler {
    Arena *arena;
    Oracle *oracle;
    Outline outline;
    Argument *argument;
    Ids facts;   // by step
    Map step_of; // fact →
    uint64_t work_limit;
} Assembler;

// Lower for a premise that carries on from what was said: about a subject that was met, or at least
// sharing an entity. Disjointness and role axioms read best after what they apply to.
static uint32_t distance(const Store *store, const Theory *said, const Map *met) {
    const Statement *first = said->at;
    const Expr head = statement_is_assertion(first) ? first->b : first->a;
    const bool denies = first->kind == STATEMENT_DIFFERENT ||
                        (first->kind == STATEMENT_SUBCLASS && expr_op(store, first->b) == OP_NOT);
    if (denies && first->origin != AXIOM_NONE)
        return 4;
    if (map_get(met, head) != ID_NONE)
        return expr_sort(store, head) == SORT_ROLE ? 2 : 0;
    return statement_is_assertion(first) ? 1 : 3;
}

static Status meet(Assembler *assembler, Map *met, Expr expr) {
    const IdSpan operands = expr_operands(assembler->oracle->store, expr);
    if (expr <= EXPR_BOTTOM || map_get(met, expr) != ID_NONE)
        return STATUS_OK;
    TRY(task_tick(assembler->oracle->task));
    VEC_EACH (const Expr, operand, &operands)
        TRY(meet(assembler, met, *operand));
    return map_put(assembler->oracle->scratch, met, expr, 0);
}

static Status order_for_reading(Assembler *assembler, OutlineFact *fact) {
    const Theory *theories = assembler->outline.theories.at;
    uint32_t *premises = fact->premises.at;
    Map met = {0};
    TRY(meet(assembler, &met, fact->sides.subject));
    for (uint32_t placed = 0; placed < fact->premises.count; placed++) {
        uint32_t best = placed, least = UINT32_MAX;
        for (uint32_t i = placed; i < fact->premises.count && least > 0; i++) {
            TRY(task_tick(assembler->oracle->task));
            const uint32_t far = distance(assembler->oracle->store, &theories[premises[i]], &met);
            best = far < least ? i : best;
            least = MIN_OF(least, far);
        }
        const uint32_t next = premises[best];
        memmove(premises + placed + 1, premises + placed, (best - placed) * sizeof next);
        premises[placed] = next;
        VEC_EACH (const Statement, statement, &theories[next]) {
            TRY(meet(assembler, &met, statement->a));
            TRY(meet(assembler, &met, statement->b));
            TRY(meet(assembler, &met, statement->c));
        }
    }
    return STATUS_OK;
}

static Status number_steps(Assembler *assembler) {
    Arena *scratch = assembler->oracle->scratch;
    Ids stack = {0};
    TRY(VEC_PUSH(scratch, &stack, assembler->outline.question));
    while (stack.count > 0) {
        const uint32_t id = VEC_POP(&stack);
        OutlineFact *fact = &assembler->outline.facts.at[id];
        if (fact->axiom != AXIOM_NONE || map_get(&assembler->step_of, id) != ID_NONE)
            continue;
        TRY(map_put(scratch, &assembler->step_of, id, assembler->facts.count));
        TRY(VEC_PUSH(scratch, &assembler->facts, id));
        if (!fact->collects)
            TRY(order_for_reading(assembler, fact));
        for (uint32_t i = fact->premises.count; i-- > 0;)
            TRY(VEC_PUSH(scratch, &stack, fact->premises.at[i]));
    }
    return STATUS_OK;
}

static Status copy_goal(Arena *arena, const Goal *goal, Goal *copy) {
    *copy = (Goal){.exact = goal->exact};
    VEC_EACH (const Denial, denial, &goal->denials) {
        const Theory statements = {NULL, denial->statements.at, denial->statements.count};
        TRY(VEC_PUSH(arena, &copy->denials, *denial));
        VEC_LAST(&copy->denials).statements = (Statements){0};
        TRY(statements_append(arena, &VEC_LAST(&copy->denials).statements, &statements));
    }
    return STATUS_OK;
}

static Status prove(Assembler *assembler, ArgumentStep *step) {
    const Oracle *oracle = assembler->oracle;
    const Theory premises = theory_of(oracle->store, &step->premises);
    if (step->conclusion.query) {
        Goal goal;
        TRY(question_goal(assembler->arena, oracle->translation, &premises, &step->conclusion,
                          oracle->task, &goal));
        step->goal = goal;
    }
    VEC_EACH (const Denial, denial, &step->goal.denials) {
        Saturation *run;
        TRY(refute_denial(&premises, denial, &(EngineOptions){0}, oracle->task, &run));
        superposition_calculus.close(run);
    }
    return STATUS_OK;
}

static Status fill_step(Assembler *assembler, const OutlineFact *fact, ArgumentStep *step) {
    Oracle *oracle = assembler->oracle;
    Task *task = oracle->task;
    *step = (ArgumentStep){.conclusion = fact->claim.question, .checked = fact->collects};
    VEC_EACH (const uint32_t, id, &fact->premises) {
        const AxiomId axiom = assembler->outline.facts.at[*id].axiom;
        const Expr whole = axiom == AXIOM_NONE ? EXPR_NONE : kb_expr(oracle->kb, axiom);
        TRY(VEC_PUSH(assembler->arena, &step->reasons,
                     (Reason){axiom, map_get(&assembler->step_of, *id), whole, {0}}));
        TRY(statements_append(assembler->arena, &step->premises,
                              &assembler->outline.theories.at[*id]));
    }
    if (fact->collects)
        return STATUS_OK;
    TRY(copy_goal(assembler->arena, &fact->claim.goal, &step->goal));
    TRY(step_shorten_lists(assembler->arena, oracle, step));
    bool finished;
    uint64_t outer = task_narrow(task, PARTS_TICKS);
    TRY(task_end_attempt(task, outer, step_find_parts(assembler->arena, oracle, &fact->claim, step),
                         &finished));
    outer = task_narrow(task, assembler->work_limit - MIN_OF(assembler->work_limit, task->work));
    return task_end_attempt(task, outer, prove(assembler, step), &step->checked);
}

static Status find_vacuity(Assembler *assembler) {
    Oracle *oracle = assembler->oracle;
    const OutlineFact *question = &assembler->outline.facts.at[assembler->outline.question];
    const bool asked = question->sides.target == EXPR_BOTTOM;
    const Concept suspects[] = {EXPR_TOP, asked ? EXPR_NONE : question->sides.subject};
    for (size_t i = 0; i < COUNT_OF(suspects) && !assembler->argument->emptied; i++) {
        if (expr_sort(oracle->store, suspects[i]) != SORT_CONCEPT)
            continue;
        Claim claim;
        bool empty;
        TRY(claim_of_emptiness(oracle->scratch, oracle, suspects[i], &claim));
        TRY(trial_entails(&(Trial){.oracle = oracle, .claim = &claim},
                          ids_span(&assembler->argument->axioms), &empty));
        assembler->argument->emptied = empty ? suspects[i] : EXPR_NONE;
    }
    return STATUS_OK;
}

static Status assemble(Assembler *assembler, const Question *question, IdSpan justification) {
    Oracle *oracle = assembler->oracle;
    Argument *argument = assembler->argument;
    Claim claim;
    oracle->engine = ENGINE_AUTO;
    TRY(claim_of(oracle->scratch, oracle, *question, &claim));
    TRY(ids_append(assembler->arena, &argument->axioms, justification.at, justification.count));
    TRY(outline_argument(oracle, &claim, justification, &assembler->outline));
    TRY(number_steps(assembler));
    TRY(VEC_RESIZE(assembler->arena, &argument->steps, assembler->facts.count));
    assembler->work_limit = oracle->task->work + PROOF_TICKS;
    argument->checked = true;
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        ArgumentStep *step = &argument->steps.at[i];
        TRY(fill_step(assembler, &assembler->outline.facts.at[assembler->facts.at[i]], step));
        argument->checked = argument->checked && step->checked;
    }
    if (question->axiom == EXPR_NONE && !question->query)
        return STATUS_OK;
    bool finished;
    const uint64_t outer = task_narrow(oracle->task, PARTS_TICKS);
    return task_end_attempt(oracle->task, outer, find_vacuity(assembler), &finished);
}

Status argument_build(Arena *arena, Reasoner *reasoner, Task *task, const Question *question,
                      IdSpan justification, Argument *argument) {
    Arena scratch = arena_new(task->heap);
    Oracle oracle;
    Assembler assembler = {.arena = arena, .oracle = &oracle, .argument = argument};
    *argument = (Argument){0};
    Status status = oracle_open(&scratch, reasoner, task, &oracle);
    if (status == STATUS_OK)
        status = assemble(&assembler, question, justification);
    arena_free(&scratch);
    return status;
}
