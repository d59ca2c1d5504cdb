#include "core/syntax/text/operands.h"

Kinds op_kind(Op op) {
    static const Kinds parts[OP_COUNT] = {
        [OP_VARIABLE] = KIND_VARIABLE,     [OP_IRI] = KIND_IRI,   [OP_CHAIN] = KIND_CHAIN,
        [OP_FACET] = KIND_FACET,           [OP_BODY] = KIND_BODY, [OP_HEAD] = KIND_HEAD,
        [OP_DISJUNCTIVE_HEAD] = KIND_HEAD, [OP_LIST] = KIND_LIST, [OP_ANNOTATION] = KIND_ANNOTATION,
    };
    const Sort sort = op_table[op].sort;
    return sort == SORT_PART ? parts[op] : sort == SORT_NOTE ? KIND_AXIOM : 1U << sort;
}

Kinds expr_kinds(const Store *store, Expr expr) {
    const Op op = expr_op(store, expr);
    if (expr_naming(store, expr) == NAMING_ANONYMOUS)
        return KIND_INDIVIDUAL | KIND_ANONYMOUS;
    return op_kind(op) | (op_is_entity(op) ? KIND_DECLARED : 0);
}

Op leaf_op_for(Kinds kinds) {
    for (Op op = OP_CLASS; op <= OP_INDIVIDUAL; op++)
        if (kinds & op_kind(op))
            return op;
    return kinds & KIND_IRI ? OP_IRI : OP_NONE;
}

const char *kind_noun(Kinds kinds) {
    static const struct {
        Kinds kind;
        const char *noun;
    } nouns[] = {
        {KIND_CLASS, "a class"},
        {KIND_ROLE, "a role"},
        {KIND_DATA_PROPERTY, "a data property"},
        {KIND_ANNOTATION_PROPERTY, "an annotation property"},
        {KIND_DATA_RANGE, "a datatype"},
        {KIND_INDIVIDUAL, "an individual"},
        {KIND_IRI, "an IRI"},
        {KIND_LITERAL, "a literal"},
        {KIND_ATOM, "an atom"},
        {KIND_AXIOM, "an axiom"},
        {KIND_ANNOTATION, "an annotation"},
        {KIND_VARIABLE, "a variable"},
        {KIND_CHAIN, "a chain of roles"},
        {KIND_FACET, "a facet"},
        {KIND_BODY, "Body(...)"},
        {KIND_HEAD, "Head(...)"},
        {KIND_LIST, "a list in parentheses"},
        {KIND_DECLARED, "an entity with its kind, such as Class(:A)"},
    };
    for (size_t i = 0; i < COUNT_OF(nouns); i++)
        if (kinds & nouns[i].kind)
            return nouns[i].noun;
    return "nothing more";
}

static Kinds special_kinds(Op op, uint32_t position) {
    switch (op) {
    case OP_SUBROLE:
        return KIND_ROLE | KIND_CHAIN;
    case OP_DATA_RESTRICTION:
        return KIND_FACET;
    case OP_RULE:
        return position == 0 ? KIND_BODY : KIND_HEAD;
    case OP_ANNOTATED:
        return KIND_AXIOM;
    case OP_HAS_KEY:
        return KIND_LIST;
    default:
        assert(op == OP_LIST);
        return KIND_ROLE | KIND_DATA_PROPERTY;
    }
}

Places op_places(Op op) {
    static const Kinds by_letter[128] = {
        ['C'] = KIND_CLASS,
        ['R'] = KIND_ROLE,
        ['P'] = KIND_DATA_PROPERTY,
        ['A'] = KIND_ANNOTATION_PROPERTY,
        ['D'] = KIND_DATA_RANGE,
        ['I'] = KIND_INDIVIDUAL,
        ['L'] = KIND_LITERAL,
        ['E'] = KIND_DECLARED,
        ['U'] = KIND_IRI,
        ['V'] = KIND_IRI | KIND_LITERAL | KIND_ANONYMOUS,
        ['i'] = KIND_INDIVIDUAL | KIND_VARIABLE,
        ['l'] = KIND_LITERAL | KIND_VARIABLE,
        ['t'] = KIND_ATOM,
        ['a'] = KIND_ANNOTATION,
        ['v'] = KIND_VARIABLE,
    };
    if (op_is_leaf(op))
        return (Places){.at = {op_kind(op)}, .count = 1, .required = 1};
    Places places = {0};
    for (const char *letter = op_table[op].operands; *letter; letter++) {
        places.numbered |= *letter == 'n';
        places.repeats |= *letter == '*';
        if (*letter == 'n' || *letter == '*')
            continue;
        assert(places.count < COUNT_OF(places.at));
        places.at[places.count] =
            *letter == 'x' ? special_kinds(op, places.count) : by_letter[(unsigned char)*letter];
        places.count++;
    }
    places.required = (uint8_t)(places.count - (places.repeats && op != OP_CHAIN));
    return places;
}

Places written_places(Op op) {
    Places places = op_places(op);
    places.count = (uint8_t)(places.count - (op == OP_ANNOTATION));
    places.repeats &= op != OP_ANNOTATION;
    return places;
}

static bool has_existentials_from(const Store *store, Expr side, uint32_t first) {
    const IdSpan atoms = expr_operands(store, side);
    for (uint32_t i = first; i < atoms.count; i++)
        if (expr_op(store, atoms.at[i]) == OP_EXISTS_ATOM)
            return true;
    return false;
}

bool misplaces_existentials(const Store *store, Expr expr) {
    expr = expr_unannotated(store, expr);
    if (expr_op(store, expr) == OP_RULE)
        return has_existentials_from(store, expr_operand(store, expr, 0), 1) ||
               has_existentials_from(store, expr_operand(store, expr, 1), 0);
    return op_kind(expr_op(store, expr)) & (KIND_BODY | KIND_HEAD) &&
           has_existentials_from(store, expr, 0);
}

Status pop_annotations(Arena *arena, Store *store, Exprs *stack, uint32_t base, Expr *expr) {
    const uint32_t count = stack->count - base;
    if (count == 0)
        return STATUS_OK;
    const bool nested = expr_op(store, *expr) == OP_ANNOTATION;
    const IdSpan first = nested ? expr_operands(store, *expr) : (IdSpan){expr, 1};
    TRY(VEC_RESERVE(arena, stack, (size_t)stack->count + first.count));
    Expr *operands = stack->at + base;
    memmove(operands + first.count, operands, count * sizeof *operands);
    memcpy(operands, first.at, first.count * sizeof *operands);
    stack->count = base;
    return store_make(store, nested ? OP_ANNOTATION : OP_ANNOTATED, 0, operands,
                      first.count + count, expr);
}

Op op_by_keyword(Slice keyword) {
    if (keyword.length < strlen("Body") || !is_ascii_word(keyword))
        return OP_NONE;
    for (Op op = OP_CLASS; op < OP_COUNT; op++)
        if ((*op_table[op].keyword | 0x20) == (*keyword.at | 0x20) &&
            slice_resembles(keyword, slice_of(op_table[op].keyword)))
            return op;
    return OP_NONE;
}

static const uint8_t alternatives[OP_COUNT] = {
    [OP_NOT] = OP_DATA_NOT,
    [OP_AND] = OP_DATA_AND,
    [OP_OR] = OP_DATA_OR,
    [OP_SOME] = OP_DATA_SOME,
    [OP_ALL] = OP_DATA_ALL,
    [OP_AT_LEAST] = OP_DATA_AT_LEAST,
    [OP_AT_MOST] = OP_DATA_AT_MOST,
    [OP_EXACTLY] = OP_DATA_EXACTLY,
    [OP_ONE_OF] = OP_DATA_ONE_OF,
    [OP_HAS_VALUE] = OP_DATA_HAS_VALUE,
    [OP_CLASS_ATOM] = OP_RANGE_ATOM,
    [OP_ROLE_ATOM] = OP_DATA_ATOM,
    [OP_SUBCLASS] = OP_SUBROLE,
    [OP_SUBROLE] = OP_SUB_DATA_PROPERTY,
    [OP_SUB_DATA_PROPERTY] = OP_SUB_ANNOTATION_PROPERTY,
    [OP_EQUIVALENT_CLASSES] = OP_EQUIVALENT_ROLES,
    [OP_EQUIVALENT_ROLES] = OP_EQUIVALENT_DATA_PROPERTIES,
    [OP_EQUIVALENT_DATA_PROPERTIES] = OP_DATATYPE_DEFINITION,
    [OP_DISJOINT_CLASSES] = OP_DISJOINT_ROLES,
    [OP_DISJOINT_ROLES] = OP_DISJOINT_DATA_PROPERTIES,
    [OP_DOMAIN] = OP_DATA_DOMAIN,
    [OP_DATA_DOMAIN] = OP_ANNOTATION_DOMAIN,
    [OP_RANGE] = OP_DATA_RANGE,
    [OP_DATA_RANGE] = OP_ANNOTATION_RANGE,
    [OP_FUNCTIONAL] = OP_DATA_FUNCTIONAL,
    [OP_ROLE_ASSERTION] = OP_DATA_ASSERTION,
    [OP_DATA_ASSERTION] = OP_ANNOTATION_ASSERTION,
    [OP_NEGATIVE_ROLE_ASSERTION] = OP_NEGATIVE_DATA_ASSERTION,
};

Op op_alternative(Op op) {
    return (Op)alternatives[op];
}

Op op_family(Op op) {
    for (Op earlier = op; earlier > OP_LITERAL; earlier--) // an alternative comes later in OPS
        if (alternatives[earlier] == op)
            op = earlier;
    return op;
}
