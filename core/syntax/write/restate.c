// Axioms that a format has no form for, said in forms that it has. Each rule is an equivalence.
#include "core/syntax/write/writer.h"

typedef struct Restating {
    Writer *writer;
    Store *store;
    IdSpan annotations;
    Exprs *axioms;
} Restating;

static Status emit(Restating *restating, Op op, const Expr *operands, uint32_t count) {
    Arena *arena = &restating->writer->arena;
    Expr axiom;
    TRY(store_make(restating->store, op, 0, operands, count, &axiom));
    TRY(with_annotations(arena, restating->store, axiom, restating->annotations, &axiom));
    return VEC_PUSH(arena, restating->axioms, axiom);
}

#define EMIT(restating, op, ...)                     \
    emit(restating, op, (const Expr[]){__VA_ARGS__}, \
         sizeof((const Expr[]){__VA_ARGS__}) / sizeof(Expr))

static bool is_equality(Op op) {
    return op_family(op) == OP_EQUIVALENT_CLASSES || op == OP_SAME;
}

static bool is_too_short(const Form *form) {
    const bool listing = is_equality(form->op) || op_family(form->op) == OP_DISJOINT_CLASSES ||
                         form->op == OP_DIFFERENT;
    return form->operands.count < (form->op == OP_DISJOINT_UNION ? 3U : listing ? 2U : 0U);
}

// A list of one says nothing but that its member exists.
static Status restate_short(Restating *restating, const Form *form) {
    const Expr *parts = form->operands.at;
    if (form->op == OP_DISJOINT_UNION)
        return EMIT(restating, OP_EQUIVALENT_CLASSES, parts[0],
                    form->operands.count > 1 ? parts[1] : EXPR_BOTTOM);
    if (form->operands.count == 0)
        return STATUS_OK;
    const Sort sort = expr_sort(restating->store, parts[0]);
    return EMIT(restating,
                sort == SORT_CONCEPT      ? OP_EQUIVALENT_CLASSES
                : sort == SORT_ROLE       ? OP_EQUIVALENT_ROLES
                : sort == SORT_INDIVIDUAL ? OP_SAME
                                          : OP_EQUIVALENT_DATA_PROPERTIES,
                parts[0], parts[0]);
}

//     r₁ ∘ … ∘ rₙ ⊑ s⁻   is   rₙ⁻ ∘ … ∘ r₁⁻ ⊑ s
static Status turn_chain(Restating *restating, Expr chain, Role above) {
    const IdSpan links = expr_operands(restating->store, chain);
    Exprs turned = {0};
    for (uint32_t i = links.count; i-- > 0;)
        TRY(VEC_PUSH(&restating->writer->arena, &turned,
                     role_inverse(restating->store, links.at[i])));
    TRY(store_make(restating->store, OP_CHAIN, 0, turned.at, turned.count, &chain));
    return EMIT(restating, OP_SUBROLE, chain, role_inverse(restating->store, above));
}

// An axiom about r⁻ as one about r.
static Status turn_role(Restating *restating, const Form *form) {
    const Store *store = restating->store;
    const Expr *parts = form->operands.at;
    if (expr_op(store, parts[0]) == OP_CHAIN)
        return turn_chain(restating, parts[0], parts[1]);
    const Role role = role_inverse(store, parts[0]);
    switch (form->op) {
    case OP_ROLE_ASSERTION:
    case OP_NEGATIVE_ROLE_ASSERTION:
        return EMIT(restating, form->op, role, parts[2], parts[1]);
    case OP_SUBROLE:
    case OP_INVERSE_ROLES:
        return EMIT(restating, form->op, role, role_inverse(store, parts[1]));
    case OP_DOMAIN:
    case OP_RANGE:
        return EMIT(restating, form->op == OP_DOMAIN ? OP_RANGE : OP_DOMAIN, role, parts[1]);
    case OP_FUNCTIONAL:
        return EMIT(restating, OP_INVERSE_FUNCTIONAL, role);
    default:
        return EMIT(restating, form->op == OP_INVERSE_FUNCTIONAL ? OP_FUNCTIONAL : form->op, role);
    }
}

static bool needs_turning(const Restating *restating, Expr axiom) {
    const Store *store = restating->store;
    const Format format = restating->writer->format;
    const Op op = expr_op(store, axiom);
    if (op == OP_ROLE_ASSERTION || op == OP_NEGATIVE_ROLE_ASSERTION)
        return role_is_inverse(store, expr_operand(store, axiom, 0)) &&
               (format == FORMAT_MANCHESTER || format >= FORMAT_RDF_XML);
    if (op == OP_EQUIVALENT_ROLES || op == OP_DISJOINT_ROLES ||
        !role_is_inverse(store, axiom_subject(store, axiom)))
        return false;
    return format == FORMAT_MANCHESTER || (op == OP_INVERSE_ROLES && format_is_rdf(format));
}

// The OWL API takes no frame about an expression:   C ⊑ D   is   C ≡ C ⊓ D
static bool is_general_inclusion(const Store *store, const Form *form) {
    return form->op == OP_SUBCLASS && !op_is_leaf(expr_op(store, form->operands.at[0])) &&
           !op_is_leaf(expr_op(store, form->operands.at[1]));
}

static Status reword(Restating *restating, Expr axiom, bool *reworded) {
    const Format format = restating->writer->format;
    const Form form = form_of(restating->store, axiom);
    const Expr *parts = form.operands.at;
    *reworded = true;
    if (is_too_short(&form))
        return restate_short(restating, &form);
    if (needs_turning(restating, axiom))
        return turn_role(restating, &form);
    if (format == FORMAT_MANCHESTER && is_general_inclusion(restating->store, &form)) {
        Concept both;
        TRY(MAKE(restating->store, OP_AND, &both, parts[0], parts[1]));
        return EMIT(restating, OP_EQUIVALENT_CLASSES, parts[0], both);
    }
    *reworded = format >= FORMAT_RDF_XML && is_equality(form.op) && form.operands.count > 2;
    for (uint32_t i = 1; *reworded && i < form.operands.count; i++)
        TRY(EMIT(restating, form.op, parts[i - 1], parts[i]));
    return STATUS_OK;
}

static bool is_triple(const Store *store, Expr axiom) {
    const Op op = expr_op(store, axiom);
    return (op == OP_STRAY_TRIPLE || op == OP_BROKEN_TRIPLE) &&
           expr_op(store, expr_operand(store, axiom, 0)) != OP_LITERAL &&
           expr_op(store, expr_operand(store, axiom, 1)) == OP_IRI;
}

// Only RDF holds triples as they are, and only the text syntaxes have comments that we read.
static bool has_no_place(const Writer *writer, Expr axiom) {
    return writer->format >= FORMAT_OWL_XML && is_extension(writer->store, axiom) &&
           !(format_is_rdf(writer->format) && is_triple(writer->store, axiom));
}

Status restate(Writer *writer, Expr stated, Exprs *axioms) {
    Store *store = writer->store;
    Expr spelled;
    bool reworded = false;
    if (has_no_place(writer, expr_unannotated(store, stated))) {
        writer_fall_short(writer, SHORTFALL_LEFT_OUT, stated);
        return STATUS_OK;
    }
    TRY(respell(writer, stated, &spelled));
    Restating restating = {writer, store, expr_annotations(store, spelled), axioms};
    if (writer->format != FORMAT_DL)
        TRY(reword(&restating, expr_unannotated(store, spelled), &reworded));
    if (!reworded)
        return VEC_PUSH(&writer->arena, axioms, spelled);
    writer_fall_short(writer, SHORTFALL_REWORDED, stated);
    return STATUS_OK;
}
