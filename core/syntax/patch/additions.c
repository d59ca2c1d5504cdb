// What is to be inserted: the new axioms in forms that the file can hold, and their declarations.
#include "core/syntax/patch/patcher.h"

static Status entities_of(Patcher *patcher, const Kb *kb, BitSet *seen, Exprs *entities) {
    VEC_EACH (const Axiom, axiom, &kb->axioms) {
        TRY(task_tick(patcher->task));
        TRY(expr_entities(&patcher->arena, patcher->store, axiom->expr, seen, entities));
    }
    return STATUS_OK;
}

// A typed name that a file has already must stay as it is. Only new ones get the file's namespace.
static Status prepare_names(Patcher *patcher, BitSet *known) {
    Writer *writer = &patcher->writer;
    Exprs own = {0}, others = {0}, classes = {0};
    BitSet seen = {0};
    TRY(entities_of(patcher, patcher->original.kb, known, &own));
    TRY(entities_of(patcher, patcher->others, &seen, &others));
    VEC_EACH (const Expr, entity, &own)
        if (expr_op(patcher->store, *entity) != OP_ANNOTATION_PROPERTY)
            TRY(VEC_PUSH(&patcher->arena, &classes, *entity));
    if (writer->namespace.length == 0)
        TRY(choose_namespace(writer, ids_span(&classes)));
    TRY(ids_append(&patcher->arena, &own, others.at, others.count));
    VEC_EACH (const Expr, entity, &own)
        if (!is_absolute_iri(leaf_slice(patcher->store, *entity)))
            TRY(bitset_add(&writer->arena, &writer->holdable, *entity));
    return STATUS_OK;
}

static bool is_declared_in_import(const Patcher *patcher, Expr declaration) {
    const AxiomId axiom = kb_find(patcher->kb, declaration);
    return axiom != AXIOM_NONE && patcher->kb->axioms.at[axiom].stored &&
           patcher->kb->documents.at[patcher->kb->axioms.at[axiom].document].imported;
}

Status declare(Patcher *patcher, Expr entity) {
    Expr declaration;
    TRY(MAKE(patcher->store, OP_DECLARATION, &declaration, entity));
    const bool wanted = patcher->format == FORMAT_MANCHESTER ? needs_frame(patcher->store, entity)
                                                             : !is_built_in(patcher->store, entity);
    if (!wanted || expr_naming(patcher->store, entity) != NAMING_GIVEN ||
        bitset_has(&patcher->declared, entity) || is_declared_in_import(patcher, declaration) ||
        kb_find(patcher->original.kb, declaration) != AXIOM_NONE)
        return STATUS_OK;
    TRY(bitset_add(&patcher->arena, &patcher->declared, entity));
    return VEC_PUSH(&patcher->arena, &patcher->declarations, (Addition){declaration, ID_NONE});
}

// As the file does for names of that kind, and as other tools need it.
static Status declare_new_names(Patcher *patcher, BitSet *known) {
    const Store *store = patcher->store;
    const Format format = patcher->format;
    bool habitual[OP_LITERAL] = {0};
    Exprs entities = {0};
    if (format == FORMAT_OBO)
        return STATUS_OK;
    VEC_EACH (const Axiom, axiom, &patcher->original.kb->axioms)
        if (expr_op(store, axiom->expr) == OP_DECLARATION)
            habitual[expr_op(store, expr_operand(store, axiom->expr, 0))] = true;
    VEC_EACH (const Addition, addition, &patcher->additions)
        TRY(expr_entities(&patcher->arena, store, addition->stated, known, &entities));
    if (format == FORMAT_MANCHESTER)
        TRY(ids_append(&patcher->arena, &entities, patcher->writer.datatypes.at,
                       patcher->writer.datatypes.count));
    VEC_EACH (const Expr, entity, &entities) {
        const Op op = expr_op(store, *entity);
        if (habitual[op] || format == FORMAT_MANCHESTER ||
            (format_is_rdf(format) && op >= OP_ROLE && op < OP_INDIVIDUAL) ||
            (format == FORMAT_DL && op > OP_ROLE && op < OP_INDIVIDUAL))
            TRY(declare(patcher, *entity));
    }
    return STATUS_OK;
}

static Status index_gaps(Patcher *patcher, Map *gaps, bool *has_anonymous_individuals) {
    const Store *store = patcher->store;
    VEC_EACH (const Assertion, assertion, &patcher->original.assertions) {
        const Expr axiom = expr_unannotated(store, assertion->stated);
        TRY(task_tick(patcher->task));
        *has_anonymous_individuals |=
            !assertion->removed && has_anonymous(store, assertion->stated);
        if (!assertion->removed)
            continue;
        TRY(map_put(&patcher->arena, gaps, pair_key(assertion->line, OP_NONE), assertion->item));
        TRY(map_put(&patcher->arena, gaps, pair_key(assertion->line, expr_op(store, axiom)),
                    assertion->item));
    }
    return STATUS_OK;
}

static Status take_addition(Patcher *patcher, const Copy *copy, const Map *gaps) {
    const Store *store = patcher->store;
    const Op op = expr_op(store, expr_unannotated(store, copy->stated));
    const uint32_t line = copy->source.document == DOCUMENT_PROMPT ? 0 : copy->source.line;
    uint32_t gap = map_get(gaps, pair_key(line, op));
    gap = gap == ID_NONE ? map_get(gaps, pair_key(line, OP_NONE)) : gap;
    Exprs restated = {0};
    TRY(restate(&patcher->writer, copy->stated, &restated));
    VEC_EACH (const Expr, stated, &restated) {
        const bool declares = expr_op(store, expr_unannotated(store, *stated)) == OP_DECLARATION;
        if (declares)
            TRY(bitset_add(&patcher->arena, &patcher->declared, axiom_subject(store, *stated)));
        TRY(VEC_PUSH(&patcher->arena, declares ? &patcher->declarations : &patcher->additions,
                     (Addition){*stated, gap}));
    }
    return STATUS_OK;
}

Status gather_additions(Patcher *patcher) {
    BitSet known = {0};
    Map gaps = {0};
    bool has_anonymous_individuals = false;
    TRY(prepare_names(patcher, &known));
    TRY(index_gaps(patcher, &gaps, &has_anonymous_individuals));
    VEC_EACH (const Copy, copy, &patcher->edits->added) {
        if (has_anonymous_individuals && has_anonymous(patcher->store, copy->stated))
            return patcher_refuse(patcher,
                                  "an anonymous individual cannot be linked to those of "
                                  "the file",
                                  copy->stated);
        TRY(take_addition(patcher, copy, &gaps));
    }
    return declare_new_names(patcher, &known);
}
