#include "core/explain/shiq.h"

// A lemma is one statement about concepts, roles or individuals.
static Status add_lemma(Arena *arena, const Translation *translation, Task *task, Expr lemma,
                        Statements *statements) {
    const Store *store = translation->theory.store;
    const Op op = expr_op(store, lemma);
    const IdSpan operands = expr_operands(store, lemma);
    Expr parts[3] = {0};
    bool exact = true;
    for (uint32_t i = 0; i < operands.count; i++) {
        parts[i] = operands.at[i];
        if (expr_sort(store, parts[i]) == SORT_CONCEPT)
            TRY(translate_concept(arena, translation, task, parts[i], &parts[i], statements,
                                  &exact));
    }
    const StatementKind kind = op == OP_SUBCLASS          ? STATEMENT_SUBCLASS
                               : op == OP_CLASS_ASSERTION ? STATEMENT_INSTANCE
                               : op == OP_ROLE_ASSERTION  ? STATEMENT_RELATED
                               : op == OP_SUBROLE         ? STATEMENT_SUBROLE
                                                          : STATEMENT_SAME;
    assert(kind != STATEMENT_SAME || op == OP_SAME);
    return VEC_PUSH(arena, statements, (Statement){kind, parts[0], parts[1], parts[2], AXIOM_NONE});
}

Status step_read_in_shiq(Arena *arena, const Translation *translation, Task *task,
                         ArgumentStep *step) {
    if (step->rule == BY_PARTS)
        return STATUS_OK;
    for (uint32_t i = 0; i < step->reasons.count; i++) {
        const AxiomId axiom = step->reasons.at[i].axiom;
        TRY(axiom == AXIOM_NONE
                ? add_lemma(arena, translation, task, step->entailment.premises.at[i],
                            &step->premises)
                : translation_select(arena, translation, (IdSpan){&axiom, 1}, &step->premises));
    }
    return step->conclusion.query
               ? STATUS_OK
               : goal_of(arena, translation, task, step->conclusion.axiom, &step->goal);
}
