// Annotations and other triples without a logical meaning, as they are stated.
#include "core/sparql/evaluator.h"

// Its columns are the subject, the object and the note that states the triple.
static Status add_row(Evaluator *evaluator, Table *table, Expr subject, Expr object, Expr note) {
    Expr row[3] = {[2] = note};
    TRY(evaluator_term(evaluator, subject, &row[0]));
    TRY(evaluator_term(evaluator, object, &row[1]));
    return table_add(evaluator, table, row, 0);
}

static Status add_if_by(Evaluator *evaluator, Table *table, RdfTerm property,
                        const TriplePattern *triple, Expr note) {
    RdfTerm predicate;
    TRY(evaluator_term(evaluator, triple->predicate, &predicate));
    return predicate == property ? add_row(evaluator, table, triple->subject, triple->object, note)
                                 : STATUS_OK;
}

static Status list_header(Evaluator *evaluator, const Document *document, RdfTerm property,
                          Table *table) {
    const Store *store = evaluator->store;
    const Expr ontology = document->ontology_iri;
    const char *iri = op_is_leaf(expr_op(store, property)) ? leaf_text(store, property) : "";
    if (!ontology || document->withdrawn)
        return STATUS_OK;
    if (document->version_iri && strcmp(iri, OWL_NS "versionIRI") == 0)
        TRY(add_row(evaluator, table, ontology, document->version_iri, EXPR_NONE));
    for (uint32_t i = 0; strcmp(iri, OWL_NS "imports") == 0 && i < document->imports.count; i++)
        TRY(add_row(evaluator, table, ontology, document->imports.at[i], EXPR_NONE));
    VEC_EACH (const Expr, annotation, &document->annotations) {
        const Expr *at = expr_operands(store, *annotation).at;
        TRY(add_if_by(evaluator, table, property, &(TriplePattern){ontology, at[0], at[1], NULL},
                      EXPR_NONE));
    }
    return STATUS_OK;
}

static Status list_annotations(Evaluator *evaluator, RdfTerm property, Table *table) {
    VEC_EACH (const Axiom, axiom, &evaluator->kb->axioms) {
        const Op op = expr_op(evaluator->store, axiom->expr);
        if (!axiom->live || (op != OP_ANNOTATION_ASSERTION && op != OP_STRAY_TRIPLE))
            continue;
        const Expr *at = expr_operands(evaluator->store, axiom->expr).at;
        const bool stray = op == OP_STRAY_TRIPLE;
        TRY(task_tick(evaluator->task));
        TRY(add_if_by(evaluator, table, property,
                      &(TriplePattern){at[!stray], at[stray], at[2], NULL}, axiom->expr));
    }
    VEC_EACH (const Document, document, &evaluator->kb->documents)
        TRY(list_header(evaluator, document, property, table));
    return task_spend(evaluator->task, evaluator->kb->axioms.count / 64);
}

static Status lookup_rows(const Lookup *lookup, Table *table) {
    Evaluator *evaluator = lookup->evaluator;
    RdfTerm wanted[2] = {lookup->subject, lookup->object};
    IdSpan rows = {NULL, table->count};
    for (uint32_t column = 0; column < 2; column++) {
        TRY(evaluator_term(evaluator, wanted[column], &wanted[column]));
        TRY(table_narrow(evaluator, table, column, wanted[column], &rows));
    }
    for (uint32_t i = 0; i < rows.count; i++) {
        const Expr *row = table_row(table, rows.at ? rows.at[i] : i);
        bool same = !wanted[0] || wanted[0] == row[0];
        TRY(same && wanted[1] ? evaluator_same(evaluator, wanted[1], row[1], &same) : STATUS_OK);
        TRY(same ? lookup_add(lookup, row[0], row[1], row[2]) : task_tick(evaluator->task));
    }
    return STATUS_OK;
}

Status lookup_annotations(const Lookup *lookup, RdfTerm property) {
    Table *table;
    bool fresh;
    TRY(evaluator_table(lookup->evaluator, pair_key(EXPR_NONE, property), 3, &table, &fresh));
    TRY(fresh ? list_annotations(lookup->evaluator, property, table) : STATUS_OK);
    return lookup_rows(lookup, table);
}

Status lookup_notes(const Lookup *lookup, Op op) {
    Evaluator *evaluator = lookup->evaluator;
    const Store *store = evaluator->store;
    Table *table;
    bool fresh;
    TRY(evaluator_table(evaluator, pair_key(ID_NONE, op), 3, &table, &fresh));
    for (AxiomId id = 0; fresh && id < evaluator->kb->axioms.count; id++) {
        const Expr note = kb_expr(evaluator->kb, id);
        if (evaluator->kb->axioms.at[id].live && expr_op(store, note) == op)
            TRY(add_row(evaluator, table, expr_operand(store, note, 0),
                        expr_operand(store, note, 1), note));
    }
    return lookup_rows(lookup, table);
}
