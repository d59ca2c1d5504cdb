// RDF has one term for an IRI, where the store has a leaf for each of its kinds. The term is the
// first entity in use among individual, class, role and data property, or else an OP_IRI.
#include "core/sparql/evaluator.h"

static Status add_names(Evaluator *evaluator, Op op, IdSpan names) {
    Vocabulary *vocabulary = &evaluator->vocabulary;
    VEC_EACH (const Expr, name, &names)
        TRY(bitset_add(&evaluator->arena, &vocabulary->live, *name));
    TRY(task_spend(evaluator->task, names.count / 64));
    return ids_append(&evaluator->arena, &vocabulary->leaves[op], names.at, names.count);
}

// No variable takes a top or bottom property, but a query may name them.
Status vocabulary_open(Evaluator *evaluator) {
    static const Expr classes[] = {EXPR_TOP, EXPR_BOTTOM}, datatypes[] = {EXPR_RDFS_LITERAL};
    const Signature *signature;
    TRY(reasoner_signature(evaluator->reasoner, evaluator->task, &signature));
    for (Expr built_in = EXPR_TOP_ROLE; built_in < EXPR_RDFS_LITERAL; built_in += 2)
        TRY(bitset_add(&evaluator->arena, &evaluator->vocabulary.live, built_in));
    TRY(add_names(evaluator, OP_CLASS, ids_span(&signature->classes)));
    TRY(add_names(evaluator, OP_CLASS, (IdSpan){classes, COUNT_OF(classes)}));
    TRY(add_names(evaluator, OP_DATATYPE, (IdSpan){datatypes, COUNT_OF(datatypes)}));
    TRY(add_names(evaluator, OP_ROLE, ids_span(&signature->roles)));
    TRY(add_names(evaluator, OP_DATA_PROPERTY, ids_span(&signature->data_properties)));
    return add_names(evaluator, OP_INDIVIDUAL, ids_span(&signature->individuals));
}

static Status scan_expr(Evaluator *evaluator, Expr expr, bool logical, BitSet *seen) {
    Vocabulary *vocabulary = &evaluator->vocabulary;
    const Op op = expr_op(evaluator->store, expr);
    const IdSpan operands = expr_operands(evaluator->store, expr);
    if (bitset_has(&vocabulary->live, expr) || bitset_has(seen, expr))
        return STATUS_OK;
    if (op == OP_ANNOTATION_PROPERTY || op == OP_DATATYPE || (op == OP_LITERAL && logical))
        return add_names(evaluator, op, (IdSpan){&expr, 1});
    if (op == OP_INDIVIDUAL && logical)
        TRY(VEC_PUSH(&evaluator->arena, &vocabulary->blanks, expr));
    if (operands.count > 0 || logical)
        TRY(bitset_add(&evaluator->arena, seen, expr));
    VEC_EACH (const Expr, operand, &operands)
        TRY(scan_expr(evaluator, *operand, logical, seen));
    return task_tick(evaluator->task);
}

// Finds what a signature leaves out. The predicates of stray triples count as annotation
// properties.
static Status scan_axioms(Evaluator *evaluator) {
    Vocabulary *vocabulary = &evaluator->vocabulary;
    const Store *store = evaluator->store;
    BitSet seen = {0};
    if (vocabulary->scanned)
        return STATUS_OK;
    VEC_EACH (const Axiom, axiom, &evaluator->kb->axioms) {
        const bool stray = axiom->live && expr_op(store, axiom->expr) == OP_STRAY_TRIPLE;
        const Expr predicate = stray ? expr_operand(store, axiom->expr, 1) : EXPR_NONE;
        if (stray && !bitset_has(&vocabulary->live, predicate))
            TRY(add_names(evaluator, OP_IRI, (IdSpan){&predicate, 1}));
        if (axiom->live)
            TRY(scan_expr(evaluator, axiom->expr, expr_sort(store, axiom->expr) == SORT_AXIOM,
                          &seen));
    }
    VEC_EACH (const Document, document, &evaluator->kb->documents)
        VEC_EACH (const Expr, annotation, &document->annotations)
            TRY(document->withdrawn ? STATUS_OK : scan_expr(evaluator, *annotation, false, &seen));
    VEC_RELEASE(&evaluator->arena, &seen);
    vocabulary->scanned = true;
    return STATUS_OK;
}

static Expr find_live(const Evaluator *evaluator, Op op, const char *iri, size_t length) {
    const Expr leaf = store_find_name(evaluator->store, op, iri, length);
    return bitset_has(&evaluator->vocabulary.live, leaf) ? leaf : EXPR_NONE;
}

Status evaluator_iri(Evaluator *evaluator, const char *iri, size_t length, RdfTerm *term) {
    static const Op kinds[] = {OP_INDIVIDUAL, OP_CLASS, OP_ROLE, OP_DATA_PROPERTY};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if ((*term = find_live(evaluator, kinds[i], iri, length)))
            return STATUS_OK;
    return store_name(evaluator->store, OP_IRI, iri, length, term);
}

static bool is_name(const Store *store, Expr expr) {
    const Op op = expr_op(store, expr);
    return (op_is_entity(op) || op == OP_IRI) && expr_naming(store, expr) == NAMING_GIVEN;
}

Status evaluator_term(Evaluator *evaluator, Expr leaf, RdfTerm *term) {
    Vocabulary *vocabulary = &evaluator->vocabulary;
    const Store *store = evaluator->store;
    const bool own = !is_name(store, leaf) ||
                     (expr_op(store, leaf) == OP_INDIVIDUAL && bitset_has(&vocabulary->live, leaf));
    *term = own ? leaf : map_get(&vocabulary->term_of, leaf);
    if (*term != ID_NONE)
        return STATUS_OK;
    TRY(evaluator_iri(evaluator, leaf_text(store, leaf), leaf_length(store, leaf), term));
    return map_put(&evaluator->arena, &vocabulary->term_of, leaf, *term);
}

Status evaluator_key(Evaluator *evaluator, RdfTerm term, Expr *key) {
    *key = term;
    if (expr_op(evaluator->store, term) != OP_LITERAL ||
        leaf_tag(evaluator->store, term) == EXPR_XSD_STRING)
        return STATUS_OK;
    return literal_canonical(evaluator->datatypes, evaluator->task, term, key);
}

Status evaluator_same(Evaluator *evaluator, RdfTerm a, RdfTerm b, bool *same) {
    if (a != b) {
        TRY(evaluator_key(evaluator, a, &a));
        TRY(evaluator_key(evaluator, b, &b));
    }
    *same = a == b;
    return STATUS_OK;
}

static Op leaf_op_of(char letter) {
    static const char letters[] = "CRPADIL";
    static const Op ops[] = {OP_CLASS,    OP_ROLE,       OP_DATA_PROPERTY, OP_ANNOTATION_PROPERTY,
                             OP_DATATYPE, OP_INDIVIDUAL, OP_LITERAL};
    assert(letter && strchr(letters, letter));
    return ops[strchr(letters, letter) - letters];
}

Status evaluator_operand(Evaluator *evaluator, Expr term, char letter, Expr *operand) {
    const Store *store = evaluator->store;
    if (letter == 'p' || letter == 'x') {
        TRY(evaluator_predicate(evaluator, term, operand));
        const Sort sort = expr_sort(store, *operand);
        *operand = sort == SORT_ROLE || sort == SORT_DATA_PROPERTY ? *operand : EXPR_NONE;
        return STATUS_OK;
    }
    const Op op = leaf_op_of(letter);
    *operand = expr_sort(store, term) == op_table[op].sort ? term : EXPR_NONE;
    if (*operand || op == OP_LITERAL || !is_name(store, term))
        return STATUS_OK;
    if (op == OP_ANNOTATION_PROPERTY || op == OP_DATATYPE)
        TRY(scan_axioms(evaluator));
    *operand = find_live(evaluator, op, leaf_text(store, term), leaf_length(store, term));
    return STATUS_OK;
}

Status evaluator_predicate(Evaluator *evaluator, Expr term, Expr *predicate) {
    const Op op = expr_op(evaluator->store, term);
    *predicate = term;
    if (op == OP_ROLE || op == OP_DATA_PROPERTY || op == OP_IRI)
        return STATUS_OK;
    if (op != OP_ANNOTATION_PROPERTY) {
        TRY(evaluator_operand(evaluator, term, 'R', predicate));
        TRY(*predicate ? STATUS_OK : evaluator_operand(evaluator, term, 'P', predicate));
        *predicate = *predicate ? *predicate : term;
    }
    return STATUS_OK;
}

static Status add_terms(Evaluator *evaluator, IdSpan leaves, BitSet *listed, Exprs *terms) {
    VEC_EACH (const Expr, leaf, &leaves) {
        RdfTerm term;
        TRY(task_tick(evaluator->task));
        TRY(evaluator_term(evaluator, *leaf, &term));
        if (!bitset_has(listed, term))
            TRY(VEC_PUSH(&evaluator->arena, terms, term));
        TRY(bitset_add(&evaluator->arena, listed, term));
    }
    return STATUS_OK;
}

// Those that take the least reasoning come first, for a query with a LIMIT.
static Status list_predicates(Evaluator *evaluator) {
    static const Op kinds[] = {OP_ANNOTATION_PROPERTY, OP_IRI, OP_DATA_PROPERTY, OP_ROLE};
    static const char *const words[] = {RDF_NS "type", RDFS_NS "subClassOf",
                                        RDFS_NS "subPropertyOf"};
    Vocabulary *vocabulary = &evaluator->vocabulary;
    BitSet listed = {0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        TRY(add_terms(evaluator, ids_span(&vocabulary->leaves[kinds[i]]), &listed,
                      &vocabulary->predicates));
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        Expr word;
        TRY(store_name(evaluator->store, OP_IRI, words[i], strlen(words[i]), &word));
        TRY(add_terms(evaluator, (IdSpan){&word, 1}, &listed, &vocabulary->predicates));
    }
    return STATUS_OK;
}

static Status list_terms(Evaluator *evaluator) {
    Vocabulary *vocabulary = &evaluator->vocabulary;
    BitSet listed = {0};
    for (Op op = OP_CLASS; op <= OP_LITERAL; op++)
        TRY(add_terms(evaluator, ids_span(&vocabulary->leaves[op]), &listed, &vocabulary->terms));
    return add_terms(evaluator, ids_span(&vocabulary->blanks), &listed, &vocabulary->terms);
}

Status evaluator_names(Evaluator *evaluator, char letter, IdSpan *names) {
    Vocabulary *vocabulary = &evaluator->vocabulary;
    const bool any_blanks =
        evaluator->store->leaves[OP_INDIVIDUAL].count > vocabulary->leaves[OP_INDIVIDUAL].count;
    if (letter == 'b' ? any_blanks : !strchr("CRPI", letter))
        TRY(scan_axioms(evaluator));
    if (letter == 'p' && vocabulary->predicates.count == 0)
        TRY(list_predicates(evaluator));
    if (letter == 't' && vocabulary->terms.count == 0)
        TRY(list_terms(evaluator));
    *names = ids_span(letter == 'p'   ? &vocabulary->predicates
                      : letter == 'b' ? &vocabulary->blanks
                      : letter == 't' ? &vocabulary->terms
                                      : &vocabulary->leaves[leaf_op_of(letter)]);
    return STATUS_OK;
}
