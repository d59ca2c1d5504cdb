// The matches of one triple, by what its predicate is.
#include "core/sparql/evaluator.h"

Status lookup_add(const Lookup *lookup, Expr subject, Expr object, Expr fact) {
    Evaluator *evaluator = lookup->evaluator;
    Pair pair = {lookup->subject, lookup->object, 0};
    TRY(pair.subject ? STATUS_OK : evaluator_term(evaluator, subject, &pair.subject));
    TRY(pair.object ? STATUS_OK : evaluator_term(evaluator, object, &pair.object));
    TRY(provenance_add(evaluator, &pair.provenance, fact));
    TRY(task_tick(evaluator->task));
    return VEC_PUSH(&evaluator->arena, lookup->pairs, pair);
}

static Status lookup_type(const Lookup *lookup, Expr predicate) {
    const SparqlWord *word = sparql_word(lookup->evaluator->store, lookup->object);
    Concept concept = EXPR_NONE;
    if (word)
        return lookup_kind(lookup, word);
    if (lookup->object)
        TRY(evaluator_operand(lookup->evaluator, lookup->object, 'C', &concept));
    TRY(concept || !lookup->object ? lookup_types(lookup) : STATUS_OK);
    return concept ? STATUS_OK : lookup_annotations(lookup, predicate);
}

Status lookup_predicate(const Lookup *lookup, Expr predicate) {
    Evaluator *evaluator = lookup->evaluator;
    TRY(evaluator_predicate(evaluator, predicate, &predicate));
    const SparqlWord *word = sparql_word(evaluator->store, predicate);
    const Op op = expr_op(evaluator->store, predicate);
    if (op == OP_ROLE || op == OP_DATA_PROPERTY || (word && word->use == WORD_ASSERTS))
        return lookup_assertions(lookup, predicate);
    if (word && word->use == WORD_TYPE)
        return lookup_type(lookup, predicate);
    if (word && word->use == WORD_RELATES)
        return lookup_axioms(lookup, word);
    if (word && word->use <= WORD_ASSISTS)
        return task_fail(evaluator->task, STATUS_BAD_INPUT,
                         "<%s> describes class expressions, which neither a path nor a variable "
                         "can lead into",
                         word->iri);
    TRY(evaluator_term(evaluator, predicate, &predicate));
    return lookup_annotations(lookup, predicate);
}
