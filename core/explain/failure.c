// Which part of a question fails. Its class is taken apart at ⊓ and by its definition, and so is
// each part that fails in turn.
#include "core/explain/focus.h"
#include "core/explain/told.h"

enum { MOST_PARTS = 24, PART_TICKS = 300000 };

typedef struct Splitter {
    Arena *arena;
    Oracle *oracle;
    Reasoner *reasoner;
    Focus *focus;
    Countermodel *model;
    Exprs met;
} Splitter;

// What is false in the model does not follow. The rest is asked, and is left out if that is hard.
static Status add_part(Splitter *splitter, Concept concept, Truth truth) {
    Store *store = splitter->oracle->store;
    Task *task = splitter->oracle->task;
    const Op op = expr_op(store, splitter->model->claim);
    const Expr *sides = expr_operands(store, splitter->model->claim).at;
    Answer answer = {.complete = true};
    ClaimPart part;
    bool finished = true;
    TRY(MAKE(store, op, &part.axiom, op == OP_SUBCLASS ? sides[0] : concept,
             op == OP_SUBCLASS ? concept : sides[1]));
    if (truth != TRUTH_FALSE) {
        const uint64_t outer = task_narrow(task, PART_TICKS);
        TRY(task_end_attempt(
            task, outer,
            reasoner_entails(splitter->reasoner, task, (IdSpan){&part.axiom, 1}, &answer),
            &finished));
        reasoner_take_gap(splitter->reasoner);
    }
    part.follows = answer.holds;
    return finished && answer.complete ? VEC_PUSH(splitter->arena, &splitter->model->parts, part)
                                       : STATUS_OK;
}

static Status split(Splitter *splitter, Concept concept) {
    const Store *store = splitter->oracle->store;
    const AxiomId axiom = map_get(&splitter->focus->definitions, concept);
    const IdSpan operands = expr_operands(store, concept);
    Truth truth;
    if (splitter->met.count > 4 * MOST_PARTS ||
        ids_contain(splitter->met.at, splitter->met.count, concept))
        return STATUS_OK;
    TRY(VEC_PUSH(splitter->oracle->scratch, &splitter->met, concept));
    if (expr_op(store, concept) == OP_AND) {
        VEC_EACH (const Concept, operand, &operands)
            TRY(split(splitter, *operand));
        return STATUS_OK;
    }
    TRY(model_evaluate(splitter->focus->checker, concept, splitter->focus->witness, &truth));
    if (truth == TRUTH_FALSE && axiom != ID_NONE) {
        TRY(VEC_PUSH(splitter->arena, &splitter->model->definitions, axiom));
        return split(splitter, definition_in(store, kb_expr(splitter->oracle->kb, axiom)));
    }
    return truth == TRUTH_FALSE || splitter->model->parts.count < MOST_PARTS
               ? add_part(splitter, concept, truth)
               : STATUS_OK;
}

Status focus_split_claim(Arena *arena, Oracle *oracle, Reasoner *reasoner, Focus *focus,
                         Countermodel *model) {
    Splitter splitter = {arena, oracle, reasoner, focus, model, {0}};
    const Op op = expr_op(oracle->store, model->claim);
    bool fails = false;
    if (op != OP_SUBCLASS && op != OP_CLASS_ASSERTION)
        return STATUS_OK;
    const Concept target = expr_operand(oracle->store, model->claim, op == OP_SUBCLASS);
    if (expr_op(oracle->store, target) == OP_AND || map_get(&focus->definitions, target) != ID_NONE)
        TRY(split(&splitter, target));
    VEC_EACH (const ClaimPart, part, &model->parts)
        fails |= !part->follows && part->axiom != model->claim;
    if (!fails)
        model->parts.count = model->definitions.count = 0;
    return STATUS_OK;
}
