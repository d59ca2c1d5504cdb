// From terms, whose kinds have been inferred, to expressions.
#include "core/syntax/text/parser.h"

static Status build(Parser *parser, TermId id, Kinds wanted, Expr *expr);

// With no reading that fits, the one that goes furthest shows the clash best. OP_NONE if the term
// as a whole is of the wrong kind.
static Op closest_reading(const Parser *parser, const Term *term, Kinds wanted) {
    Op best = OP_NONE;
    uint32_t furthest = 0;
    for (Op op = (Op)term->op; op; op = term->flags & TERM_EXACT ? OP_NONE : op_alternative(op)) {
        const Places places = term_places(op);
        uint32_t fitting = 1;
        while (fitting <= term->count &&
               term_at(parser, term_operand(parser, term, fitting - 1))->possible &
                   place_kinds(&places, fitting - 1))
            fitting++;
        if (reading_kinds(op) & wanted && fitting > furthest) {
            best = op;
            furthest = fitting;
        }
    }
    return best;
}

static Status fail_kind(Parser *parser, const Term *term, Kinds wanted) {
    return parser_fail(parser, term->offset, "expected %s, but this is %s", kind_noun(wanted),
                       kind_noun(term->possible));
}

// Sorts the properties after the class into roles and data properties.
static Status make_key(Parser *parser, uint32_t base, Expr *key) {
    const uint32_t end = parser->stack.count;
    Expr lists[2];
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (uint32_t i = base + 1; i < end; i++) {
            const Expr property = parser->stack.at[i];
            if ((expr_sort(parser->store, property) == SORT_ROLE) == (list == 0))
                TRY(VEC_PUSH(parser->arena, &parser->stack, property));
        }
        TRY(store_make(parser->store, OP_LIST, 0, parser->stack.at + end, parser->stack.count - end,
                       &lists[list]));
        parser->stack.count = end;
    }
    return MAKE(parser->store, OP_HAS_KEY, key, parser->stack.at[base], lists[0], lists[1]);
}

// Whether the operands from `first` on are all classes, roles or the like, and no individuals.
static bool are_predicates(const Parser *parser, const Term *term, uint32_t first) {
    for (uint32_t i = first; i < term->count; i++) {
        const Term *operand = term_at(parser, term_operand(parser, term, i));
        const Symbol *symbol =
            operand->form == TERM_NAME ? &parser->symbols.at[operand->value] : NULL;
        if (symbol ? symbol->kinds == KINDS_UNDECIDED || symbol->known & KIND_INDIVIDUAL
                   : !(operand->possible & KINDS_PREDICATE))
            return false;
    }
    return true;
}

// Punning would let "A = B" and "A isa B" pass as assertions, which is hardly ever what is meant.
static Status check_doubtful(Parser *parser, const Term *term) {
    const Term *first = term_at(parser, term_operand(parser, term, 0));
    if (term->op == OP_SAME &&
        (are_predicates(parser, term, 0) ||
         term_at(parser, term_operand(parser, term, 1))->form == TERM_COMPOUND))
        return parser_fail(parser, term->offset,
                           "= equates individuals; between classes or roles, write ≡ or ==");
    if (term->op == OP_ROLE_ASSERTION && first->form == TERM_NAME &&
        !parser->symbols.at[first->value].fixed && are_predicates(parser, term, 1))
        return parser_fail(parser, first->offset,
                           "expected `⊑`, `≡`, `SubClassOf` or the like, since neither side is an "
                           "individual");
    return STATUS_OK;
}

static Status build_compound(Parser *parser, const Term *term, Kinds wanted, Expr *expr) {
    if (term->flags & TERM_DOUBTFUL)
        TRY(check_doubtful(parser, term));
    Op op = next_reading(parser, term, wanted, OP_NONE);
    if (op == OP_NONE && (op = closest_reading(parser, term, wanted)) == OP_NONE)
        return fail_kind(parser, term, wanted);
    if (op_is_leaf(op))
        return build(parser, term_operand(parser, term, 0), op_kind(op), expr);

    const Places places = term_places(op);
    const uint32_t base = parser->stack.count;
    for (uint32_t i = 0; i < term->count; i++) {
        Expr operand;
        TRY(build(parser, term_operand(parser, term, i), place_kinds(&places, i), &operand));
        if (op == OP_DECLARATION && expr_naming(parser->store, operand) == NAMING_ANONYMOUS)
            return parser_fail(parser, term->offset, "an anonymous individual cannot be declared");
        TRY(VEC_PUSH(parser->arena, &parser->stack, operand));
    }
    // The closest reading may be one that takes more operands than were given.
    if (term->count < places.required)
        return parser_fail(parser, term->offset, "expected a list of at least two members");
    TRY(op == OP_HAS_KEY
            ? make_key(parser, base, expr)
            : store_make(parser->store, op, term->value,
                         term->count ? parser->stack.at + base : NULL, term->count, expr));
    parser->stack.count = base;
    return STATUS_OK;
}

static Status build(Parser *parser, TermId id, Kinds wanted, Expr *expr) {
    const Term *term = term_at(parser, id);
    TRY(task_tick(parser->task));
    if (term->form == TERM_COMPOUND)
        return build_compound(parser, term, wanted, expr);
    if (term->form == TERM_NAME && leaf_op_for(wanted) != OP_NONE)
        return build_name(parser, term, wanted, expr);
    if (term->form == TERM_NAME)
        return parser_fail(parser, term->offset, "expected %s, but this is a name",
                           kind_noun(wanted));
    if (!(term->possible & wanted))
        return fail_kind(parser, term, wanted);
    *expr = term->form == TERM_READY ? term->value
            : wanted & KIND_CLASS    ? EXPR_TOP
                                     : EXPR_RDFS_LITERAL;
    return STATUS_OK;
}

Status build_sentence(Parser *parser, const Sentence *sentence, Expr *expr) {
    TRY(build(parser, sentence->term, sentence->wanted, expr));
    return misplaces_existentials(parser->store, *expr)
               ? parser_fail(parser, sentence->offset, MISPLACED_EXISTENTIALS)
               : STATUS_OK;
}
