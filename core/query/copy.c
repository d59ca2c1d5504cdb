// A copy of the knowledge base, for a question that adds facts or rules to it.
#include "core/query/state.h"

Status kb_copy_open(const Reasoner *original, Task *task, KbCopy *copy) {
    const Kb *kb = reasoner_kb(original);
    TRY(kb_open(kb->store, &copy->kb));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (kb_is_logical(kb, axiom) ||
            (kb->axioms.at[axiom].live && expr_op(kb->store, kb_expr(kb, axiom)) == OP_DECLARATION))
            TRY(kb_add(copy->kb, task, kb_expr(kb, axiom), (Source){DOCUMENT_PROMPT, 0}));
    VEC_EACH (const Axiom, axiom, &copy->kb->axioms)
        copy->has_weak_rules |= rule_is_weakly_safe(kb->store, axiom->expr);
    return reasoner_open_like(original, copy->kb, &copy->reasoner);
}

void kb_copy_close(Reasoner *original, Task *task, KbCopy *copy) {
    const uint32_t blamed_on_question =
        copy->has_weak_rules ? 0 : UINT32_C(1) << OBSTACLE_EXISTENTIAL_RULE;
    if (copy->reasoner) {
        Gap gap = reasoner_take_gap(copy->reasoner);
        gap.question |= (gap.obstacles & blamed_on_question) != 0;
        gap.obstacles &= ~blamed_on_question;
        reasoner_note_gap(original, gap);
        task->error.culprit = 0; // it would be an id of the copy
    }
    reasoner_close(copy->reasoner);
    kb_close(copy->kb);
}
