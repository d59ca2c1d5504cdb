#include <stdio.h>

#include "core/clausify/clausify.h"
#include "views/ontology/ontology.h"

// The letters in the name of a description logic.
enum {
    LETTER_S = 1 << 0, // transitive roles
    LETTER_H = 1 << 1, // role hierarchies
    LETTER_R = 1 << 2, // role chains, Self, and reflexive or disjoint roles
    LETTER_O = 1 << 3, // nominals
    LETTER_I = 1 << 4, // inverse roles
    LETTER_F = 1 << 5, // functional roles
    LETTER_N = 1 << 6, // number restrictions
    LETTER_Q = 1 << 7, // qualified ones
    LETTER_D = 1 << 8, // data
};

static const uint16_t letters_of_op[OP_COUNT] = {
    [OP_TRANSITIVE] = LETTER_S,
    [OP_SUBROLE] = LETTER_H,
    [OP_EQUIVALENT_ROLES] = LETTER_H,
    [OP_CHAIN] = LETTER_R,
    [OP_HAS_SELF] = LETTER_R,
    [OP_DISJOINT_ROLES] = LETTER_R,
    [OP_REFLEXIVE] = LETTER_R,
    [OP_IRREFLEXIVE] = LETTER_R,
    [OP_ASYMMETRIC] = LETTER_R,
    [OP_ONE_OF] = LETTER_O,
    [OP_HAS_VALUE] = LETTER_O,
    [OP_INVERSE] = LETTER_I,
    [OP_INVERSE_ROLES] = LETTER_I,
    [OP_SYMMETRIC] = LETTER_I,
    [OP_INVERSE_FUNCTIONAL] = LETTER_I | LETTER_F,
    [OP_FUNCTIONAL] = LETTER_F,
    [OP_DATA_PROPERTY] = LETTER_D,
    [OP_DATATYPE] = LETTER_D,
};

// `seen` keeps a shared part from being walked again.
static unsigned letters_of(const Store *store, Expr expr, uint64_t *seen) {
    if (bit_test(seen, expr))
        return 0;
    bit_set(seen, expr);
    const Op op = expr_op(store, expr);
    const IdSpan operands = expr_operands(store, expr);
    unsigned letters = letters_of_op[op];
    if (op == OP_AT_LEAST || op == OP_AT_MOST || op == OP_EXACTLY)
        letters |= operands.at[1] == EXPR_TOP ? LETTER_N : LETTER_Q;
    VEC_EACH (const Expr, operand, &operands)
        letters |= letters_of(store, *operand, seen);
    return letters;
}

static void name_logic(Metrics *metrics, unsigned letters) {
    snprintf(metrics->logic, sizeof metrics->logic, "%s%s%s%s%s",
             letters & LETTER_R   ? "SR"
             : letters & LETTER_S ? (letters & LETTER_H ? "SH" : "S")
                                  : (letters & LETTER_H ? "ALCH" : "ALC"),
             letters & LETTER_O ? "O" : "", letters & LETTER_I ? "I" : "",
             letters & LETTER_Q   ? "Q"
             : letters & LETTER_N ? "N"
             : letters & LETTER_F ? "F"
                                  : "",
             letters & LETTER_D ? "(D)" : "");
}

// NULL for a note that is not counted, and for a gap in the input.
static uint32_t *counter_of(Metrics *metrics, Op op) {
    if (op == OP_ANNOTATION_ASSERTION)
        return &metrics->annotations;
    if (op == OP_STRAY_TRIPLE)
        return &metrics->stray_triples;
    if (op > OP_RULE)
        return NULL;
    if (op <= OP_DISJOINT_UNION || op == OP_DATATYPE_DEFINITION || op == OP_HAS_KEY)
        return &metrics->class_axioms;
    return op < OP_SAME   ? &metrics->property_axioms
           : op < OP_RULE ? &metrics->assertions
                          : &metrics->rules;
}

void metrics_count_losses(Metrics *metrics) {
    VEC_EACH (const Loss, loss, &metrics->reading->losses) {
        if (loss->obstacle == OBSTACLE_MISSING_IMPORT) {
            metrics->missing_imports++;
        } else if (loss->obstacle == OBSTACLE_BROKEN_TRIPLE) {
            metrics->broken_triples++;
        } else {
            metrics->by_obstacle[loss->obstacle]++;
            metrics->weakened += loss->fidelity == FIDELITY_WEAKENED;
            metrics->ignored += loss->fidelity == FIDELITY_IGNORED;
        }
    }
}

static Status find_not_horn(Metrics *metrics, Task *task, Arena *scratch) {
    const Theory *theory = &metrics->translation->theory;
    HornTest test = {.arena = scratch, .store = theory->store};
    Expr culprit = EXPR_NONE;
    metrics->not_horn = AXIOM_NONE;
    for (uint32_t i = 0; i < theory->count && culprit == EXPR_NONE; i++) {
        TRY(task_tick(task));
        TRY(horn_test_statement(&test, task, &theory->at[i], &culprit));
        if (culprit != EXPR_NONE)
            metrics->not_horn = theory->at[i].origin;
    }
    return STATUS_OK;
}

Status metrics_compute(Metrics *metrics, const Kb *kb, Task *task, Arena *scratch) {
    uint64_t *seen;
    unsigned letters = 0;
    TRY(NEW(scratch, seen, bit_words(kb->store->nodes.count)));
    VEC_EACH (const Axiom, axiom, &kb->axioms) {
        TRY(task_tick(task));
        const Op op = expr_op(kb->store, axiom->expr);
        uint32_t *counter = axiom->live ? counter_of(metrics, op) : NULL;
        if (!counter)
            continue;
        ++*counter;
        if (op <= OP_RULE)
            letters |= letters_of(kb->store, axiom->expr, seen);
    }
    metrics->axioms =
        metrics->class_axioms + metrics->property_axioms + metrics->assertions + metrics->rules;
    name_logic(metrics, letters);
    metrics_count_losses(metrics);
    return find_not_horn(metrics, task, scratch);
}
