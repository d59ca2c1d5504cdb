// An axiom that is added while a stronger one is retracted stands in for it.
#include "repl/axioms/axioms.h"

// It is taken for weaker if it mentions nothing new.
static Status find_original(Call *call, IdSpan retracted, Expr weaker, AxiomId *original) {
    const Kb *kb = call->session->kb;
    *original = AXIOM_NONE;
    VEC_EACH (const AxiomId, axiom, &retracted) {
        BitSet seen = {0};
        Exprs entities = {0};
        TRY(task_tick(call->task));
        TRY(expr_entities(call->scratch, kb->store, kb_expr(kb, *axiom), &seen, &entities));
        const uint32_t known = entities.count;
        TRY(expr_entities(call->scratch, kb->store, weaker, &seen, &entities));
        if (entities.count == known &&
            (*original == AXIOM_NONE ||
             axiom_subject(kb->store, weaker) == axiom_subject(kb->store, kb_expr(kb, *axiom))))
            *original = *axiom;
        VEC_RELEASE(call->scratch, &seen);
    }
    return STATUS_OK;
}

Status edit_add(Call *call, IdSpan retracted, Expr stated) {
    Kb *kb = call->session->kb;
    const Source typed = {DOCUMENT_PROMPT, call->session->command_number};
    AxiomId original = AXIOM_NONE;
    Copies copies = {0};
    if (expr_op(kb->store, stated) != OP_ANNOTATED && kb_find(kb, stated) == AXIOM_NONE)
        TRY(find_original(call, retracted, stated, &original));
    if (original != AXIOM_NONE)
        TRY(kb_copies(call->scratch, kb, original, &copies));
    if (copies.count == 0)
        return kb_add(kb, call->task, stated, typed);
    VEC_EACH (const Copy, copy, &copies) {
        Expr annotated;
        TRY(with_annotations(call->scratch, kb->store, stated,
                             expr_annotations(kb->store, copy->stated), &annotated));
        TRY(kb_add(kb, call->task, annotated,
                   document_is_file(&kb->documents.at[copy->source.document]) ? copy->source
                                                                              : typed));
    }
    VEC_LAST(&kb->axioms).stored = false;
    return STATUS_OK;
}
