// Turns an outline into numbered steps, each with a deduction that the kernel has checked. The
// engines only suggest the steps.
#include "core/explain/chains.h"
#include "core/explain/outline.h"
#include "core/explain/parts.h"
#include "core/explain/shiq.h"

enum { VACUITY_TICKS = 100000, PROOF_TICKS = 8000000 };

typedef struct Assembler {
    Arena *arena;
    Oracle *oracle;
    const Translation *shiq;
    Outline outline;
    Argument *argument;
    Ids facts; // of the steps that come from the outline, until they are numbered
    uint64_t work_limit;
} Assembler;

// A lemma may hold classes that the SHIQ reading made up for what it cannot say.
static Status in_source_terms(Assembler *assembler, Expr expr, Expr *source) {
    Store *store = assembler->oracle->store;
    const IdSpan operands = expr_operands(store, expr);
    TRY(task_tick(assembler->oracle->task));
    *source = expr;
    if (expr_op(store, expr) == OP_CLASS && expr_naming(store, expr) == NAMING_FRESH) {
        const Expr meaning = leaf_tag(store, expr);
        if (expr_sort(store, meaning) == SORT_DATA_PROPERTY)
            return MAKE(store, OP_DATA_SOME, source, meaning, EXPR_RDFS_LITERAL);
        return expr_sort(store, meaning) == SORT_CONCEPT
                   ? in_source_terms(assembler, meaning, source)
                   : STATUS_OK;
    }
    if (operands.count == 0)
        return STATUS_OK;
    Expr *parts;
    TRY(NEW(assembler->oracle->scratch, parts, operands.count));
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(in_source_terms(assembler, operands.at[i], &parts[i]));
    return store_make(store, expr_op(store, expr), expr_number(store, expr), parts, operands.count,
                      source);
}

static Status add_step(Assembler *assembler, uint32_t id) {
    const OutlineFact *fact = &assembler->outline.facts.at[id];
    ArgumentStep step = {.conclusion = fact->claim.question};
    if (id != assembler->outline.question)
        TRY(in_source_terms(assembler, step.conclusion.axiom, &step.conclusion.axiom));
    TRY(VEC_PUSH(assembler->oracle->scratch, &assembler->facts, id));
    return VEC_PUSH(assembler->arena, &assembler->argument->steps, step);
}

static Status add_steps(Assembler *assembler) {
    const Outline *outline = &assembler->outline;
    Argument *argument = assembler->argument;
    Map step_of = {0};
    argument->steps.count = assembler->facts.count = 0;
    TRY(add_step(assembler, outline->question));
    for (uint32_t i = 0; i < argument->steps.count; i++)
        VEC_EACH (const uint32_t, id, &outline->facts.at[assembler->facts.at[i]].premises) {
            const AxiomId axiom = outline->facts.at[*id].axiom;
            if (axiom == AXIOM_NONE && map_get(&step_of, *id) == ID_NONE) {
                TRY(map_put(assembler->oracle->scratch, &step_of, *id, argument->steps.count));
                TRY(add_step(assembler, *id));
            }
            ArgumentStep *step = &argument->steps.at[i];
            const Expr whole =
                axiom == AXIOM_NONE ? EXPR_NONE : kb_expr(assembler->oracle->kb, axiom);
            TRY(VEC_PUSH(assembler->arena, &step->reasons,
                         (Reason){axiom, map_get(&step_of, *id), whole, {0}}));
        }
    return STATUS_OK;
}

static Status state_entailment(Assembler *assembler, ArgumentStep *step) {
    Exprs premises = {0};
    VEC_EACH (const Reason, reason, &step->reasons)
        TRY(VEC_PUSH(assembler->arena, &premises,
                     reason->axiom == AXIOM_NONE
                         ? assembler->argument->steps.at[reason->step].conclusion.axiom
                         : kb_expr(assembler->oracle->kb, reason->axiom)));
    step->entailment =
        (Entailment){ids_span(&premises), step->conclusion.axiom, step->conclusion.query};
    return STATUS_OK;
}

static Status order_by_use(Assembler *assembler, ArgumentStep *step) {
    const uint32_t count = step->reasons.count;
    uint32_t *places, placed = 0; // by reason: its new position, plus one
    Reason *reasons;
    if (count == 0)
        return STATUS_OK;
    TRY(NEW(assembler->oracle->scratch, places, count));
    TRY(NEW_COPY(assembler->oracle->scratch, reasons, step->reasons.at, count));
    VEC_EACH (const Refutation, lines, &step->deduction)
        VEC_EACH (DeductionLine, line, lines)
            if (line->rule == LINE_PREMISE && line->premise < count) {
                places[line->premise] += places[line->premise] ? 0 : ++placed;
                line->premise = places[line->premise] - 1;
            }
    for (uint32_t i = 0; i < count; i++)
        step->reasons.at[places[i] ? places[i] - 1 : placed++] = reasons[i];
    return state_entailment(assembler, step);
}

static Status prove(Assembler *assembler, ArgumentStep *step) {
    Store *store = assembler->oracle->store;
    Task *task = assembler->oracle->task;
    DeductionFault fault;
    TRY(state_entailment(assembler, step));
    const uint64_t outer =
        task_narrow(task, assembler->work_limit - MIN_OF(assembler->work_limit, task->work));
    TRY(task_end_attempt(
        task, outer,
        deduction_find(assembler->arena, store, task, &step->entailment, &step->deduction),
        &step->checked));
    if (!step->checked) {
        step->deduction.count = 0;
        return STATUS_OK;
    }
    TRY(order_by_use(assembler, step));
    TRY(deduction_check(store, task, &step->entailment, &step->deduction, &fault));
    if (fault.reason)
        return task_fail(task, STATUS_BUG, "the kernel rejects line %u of a deduction: %s",
                         fault.line + 1, fault.reason);
    step->rule = step_rule_of(store, &step->entailment, &step->deduction, &step->plain);
    return STATUS_OK;
}

// Whether an expression may say of an individual what it does not say of everything.
static bool singles_out(const Store *store, Expr expr, Individual individual) {
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        if (singles_out(store, *operand, individual))
            return true;
    return expr == individual || expr_op(store, expr) == OP_RULE ||
           expr_op(store, expr) == OP_HAS_KEY;
}

// The class of a step that concludes C ⊑ D or D(a), if its deduction takes nothing from C or a.
// Otherwise EXPR_NONE.
static Concept universal_class(const Store *store, const ArgumentStep *step) {
    const Op op = expr_op(store, step->conclusion.axiom);
    const IdSpan sides = expr_operands(store, step->conclusion.axiom);
    if ((op != OP_SUBCLASS && op != OP_CLASS_ASSERTION) || !step->checked ||
        step->reasons.count == 0 || sides.at[0] == EXPR_TOP)
        return EXPR_NONE;
    const Concept target = sides.at[op == OP_SUBCLASS];
    const Constant subject = op == OP_SUBCLASS ? witness_numbered(0, false) : sides.at[1];
    const Assertion aim = assertion_not(assert_member(store, target, subject));
    bool general = op == OP_SUBCLASS || !singles_out(store, target, subject), aimed = false;
    VEC_EACH (const Expr, premise, &step->entailment.premises)
        general = general && (op == OP_SUBCLASS || !singles_out(store, *premise, subject));
    VEC_EACH (const DeductionLine, line, step->deduction.at) {
        general = general && (line->rule != LINE_DENIAL || assertions_equal(line->says, aim));
        aimed |= line->rule == LINE_DENIAL;
    }
    return general && aimed ? target : EXPR_NONE;
}

// What holds of everything is said of everything, in a step of its own.
static Status generalize(Assembler *assembler, uint32_t index) {
    Oracle *oracle = assembler->oracle;
    Argument *argument = assembler->argument;
    ArgumentStep general = argument->steps.at[index];
    const Concept target = universal_class(oracle->store, &general);
    if (target == EXPR_NONE)
        return STATUS_OK;
    TRY(MAKE(oracle->store, OP_SUBCLASS, &general.conclusion.axiom, EXPR_TOP, target));
    TRY(NEW_COPY(assembler->arena, general.reasons.at, general.reasons.at, general.reasons.count));
    general.reasons.capacity = general.reasons.count;
    TRY(prove(assembler, &general));
    if (!general.checked)
        return STATUS_OK;
    TRY(VEC_PUSH(assembler->arena, &argument->steps, general));
    ArgumentStep *step = &argument->steps.at[index];
    step->reasons.count = 1;
    step->reasons.at[0] = (Reason){.axiom = AXIOM_NONE, .step = argument->steps.count - 1};
    TRY(prove(assembler, step));
    step->rule = BY_GENERALITY;
    return STATUS_OK;
}

static Status prove_steps(Assembler *assembler) {
    const Oracle *oracle = assembler->oracle;
    Argument *argument = assembler->argument;
    BitSet changed = {0};
    TRY(add_steps(assembler));
    assembler->work_limit = oracle->task->work + PROOF_TICKS;
    argument->checked = true;
    for (uint32_t i = 0; i < assembler->facts.count; i++) {
        ArgumentStep *step = &argument->steps.at[i];
        TRY(prove(assembler, step));
        if (assembler->outline.facts.at[assembler->facts.at[i]].collects) {
            step->rule = BY_PARTS;
            step->plain = step->reasons.count <= MOST_PLAIN_PREMISES;
        }
        TRY(generalize(assembler, i));
    }
    TRY(share_chains(assembler->arena, oracle->scratch, oracle->store, oracle->task, argument,
                     &changed));
    for (uint32_t i = 0; i < argument->steps.count; i++) {
        if (bitset_has(&changed, i))
            TRY(prove(assembler, &argument->steps.at[i]));
        argument->checked = argument->checked && argument->steps.at[i].checked;
    }
    return STATUS_OK;
}

// In the order of a walk from the question.
static Status number_steps(Assembler *assembler) {
    Arena *scratch = assembler->oracle->scratch;
    Argument *argument = assembler->argument;
    ArgumentStep *drafts;
    Map number_of = {0};
    Ids stack = {0};
    TRY(NEW_COPY(scratch, drafts, argument->steps.at, argument->steps.count));
    TRY(VEC_PUSH(scratch, &stack, 0));
    for (argument->steps.count = 0; stack.count > 0;) {
        const uint32_t draft = VEC_POP(&stack);
        if (draft == ID_NONE || map_get(&number_of, draft) != ID_NONE)
            continue;
        TRY(map_put(scratch, &number_of, draft, argument->steps.count));
        argument->steps.at[argument->steps.count++] = drafts[draft];
        for (uint32_t i = drafts[draft].reasons.count; i-- > 0;)
            TRY(VEC_PUSH(scratch, &stack, drafts[draft].reasons.at[i].step));
    }
    VEC_EACH (ArgumentStep, step, &argument->steps)
        VEC_EACH (Reason, reason, &step->reasons)
            reason->step = map_get(&number_of, reason->step);
    return STATUS_OK;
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
    TRY(prove_steps(assembler));
    if (!argument->checked && argument->steps.count > 1) { // the whole may yet be easier
        OutlineFact *whole = &assembler->outline.facts.at[assembler->outline.question];
        const Argument in_steps = *argument;
        whole->premises = whole->support;
        whole->collects = false;
        memset(&argument->steps, 0, sizeof argument->steps);
        TRY(prove_steps(assembler));
        *argument = argument->checked ? *argument : in_steps;
    }
    TRY(number_steps(assembler));
    VEC_EACH (ArgumentStep, step, &argument->steps) {
        TRY(step_find_parts(assembler->arena, oracle->scratch, oracle->store, oracle->task, step));
        TRY(step_read_in_shiq(assembler->arena, assembler->shiq, oracle->task, step));
    }
    if (question->axiom == EXPR_NONE && !question->query)
        return STATUS_OK;
    bool finished;
    const uint64_t outer = task_narrow(oracle->task, VACUITY_TICKS);
    return task_end_attempt(oracle->task, outer, find_vacuity(assembler), &finished);
}

Status argument_build(Arena *arena, Reasoner *reasoner, Task *task, const Question *question,
                      IdSpan justification, Argument *argument) {
    Arena scratch = arena_new(task->heap);
    Oracle oracle;
    Assembler assembler = {.arena = arena, .oracle = &oracle, .argument = argument};
    *argument = (Argument){0};
    Status status = oracle_open_for(&scratch, reasoner, task, question, &oracle);
    if (status == STATUS_OK)
        status = reasoner_translation(reasoner, task, &assembler.shiq);
    if (status == STATUS_OK)
        status = assemble(&assembler, question, justification);
    arena_free(&scratch);
    return status;
}
