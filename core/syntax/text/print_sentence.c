// Axioms, atoms and rules.
#include "core/syntax/text/print.h"

void print_key_properties(Printer *printer, IdSpan key) {
    const IdSpan roles = expr_operands(printer->store, key.at[1]);
    const IdSpan data_properties = expr_operands(printer->store, key.at[2]);
    print_joined(printer, roles, ", ", BINDING_ANY);
    print_piece(printer, PIECE_SYMBOL, roles.count && data_properties.count ? ", " : "");
    print_joined(printer, data_properties, ", ", BINDING_ANY);
}

uint32_t written_operands(const Printer *printer, const Form *form) {
    if (form->op != OP_HAS_KEY)
        return form->operands.count;
    const IdSpan data_properties = expr_operands(printer->store, form->operands.at[2]);
    VEC_EACH (const Expr, property, &data_properties)
        if (printer->names &&
            names_kinds(printer->names, leaf_slice(printer->store, *property)) & KIND_ROLE)
            return 0;
    return 1 + expr_operands(printer->store, form->operands.at[1]).count + data_properties.count;
}

static void print_worded(Printer *printer, const Form *form, const Wording *wording) {
    const IdSpan operands = form->operands;
    const Layout layout = wording->layout;
    if (layout == LAYOUT_BINARY || layout == LAYOUT_CHAINED) {
        print_joined(printer, operands, wording->words, BINDING_ANY);
    } else if (layout == LAYOUT_REVERSED) {
        const Expr reversed[] = {operands.at[1], operands.at[0]};
        print_joined(printer, (IdSpan){reversed, 2}, wording->words, BINDING_ANY);
    } else if (layout == LAYOUT_LISTING) {
        print_expr(printer, operands.at[0]);
        print_infix(printer, wording->words);
        if (form->op == OP_HAS_KEY)
            print_key_properties(printer, operands);
        else
            print_joined(printer, span_from(operands, 1), ", ", BINDING_ANY);
    } else if (layout == LAYOUT_POSTFIX || layout == LAYOUT_PLURAL) {
        print_joined(printer, (IdSpan){operands.at, operands.count - 1}, ", ", BINDING_UNARY);
        if (layout == LAYOUT_PLURAL)
            print_infix(printer, "and");
        print_bound(printer, VEC_LAST(&operands), BINDING_UNARY);
        print_piece(printer, PIECE_SYMBOL, " ");
        print_piece(printer, PIECE_KEYWORD, wording->words);
    } else {
        print_piece(printer, PIECE_KEYWORD, wording->words);
        print_piece(printer, PIECE_SYMBOL,
                    layout == LAYOUT_CALL     ? "("
                    : layout == LAYOUT_HEADED ? ": "
                                              : " ");
        print_joined(printer, operands, ", ", BINDING_ANY);
        print_piece(printer, PIECE_SYMBOL, layout == LAYOUT_CALL ? ")" : "");
    }
}

static void print_arguments(Printer *printer, IdSpan arguments) {
    print_piece(printer, PIECE_SYMBOL, "(");
    print_joined(printer, arguments, ", ", BINDING_ANY);
    print_piece(printer, PIECE_SYMBOL, ")");
}

static void print_applied(Printer *printer, IdSpan operands) {
    print_bound(printer, operands.at[0], BINDING_PRIMARY);
    print_arguments(printer, span_from(operands, 1));
}

static bool print_fact(Printer *printer, IdSpan operands, bool negated) {
    if (expr_op(printer->store, operands.at[1]) == OP_LITERAL)
        return false;
    if (printer->notation == NOTATION_DL) {
        print_piece(printer, PIECE_SYMBOL, negated ? "¬" : "");
        print_applied(printer, operands);
        return true;
    }
    print_expr(printer, operands.at[1]);
    print_piece(printer, PIECE_KEYWORD, negated ? " not " : " ");
    print_expr(printer, operands.at[0]);
    print_piece(printer, PIECE_SYMBOL, " ");
    print_expr(printer, operands.at[2]);
    return true;
}

static void print_equality_atom(Printer *printer, const Form *form) {
    const bool same = form->op == OP_SAME_ATOM;
    if (printer->notation == NOTATION_DL) {
        print_joined(printer, form->operands, same ? "≈" : "≉", BINDING_ANY);
        return;
    }
    print_piece(printer, PIECE_KEYWORD, same ? "SameAs" : "DifferentFrom");
    print_arguments(printer, form->operands);
}

// ∃ ?y ?z . r(?x, ?y), s(?y, ?z)
static bool print_existential_body(Printer *printer, IdSpan atoms) {
    if (atoms.count < 2 || expr_op(printer->store, atoms.at[0]) != OP_EXISTS_ATOM ||
        expr_operands(printer->store, atoms.at[0]).count == 0)
        return false;
    const bool symbolic = printer->notation == NOTATION_DL && !printer->ascii;
    print_piece(printer, symbolic ? PIECE_SYMBOL : PIECE_KEYWORD, symbolic ? "∃" : "exists ");
    print_joined(printer, expr_operands(printer->store, atoms.at[0]), " ", BINDING_ANY);
    print_piece(printer, PIECE_SYMBOL, " . ");
    print_joined(printer, span_from(atoms, 1), ", ", BINDING_ANY);
    return true;
}

static void print_side(Printer *printer, const Form *form) {
    const bool dl = printer->notation == NOTATION_DL;
    if (form->op == OP_BODY && print_existential_body(printer, form->operands))
        return;
    const char *separator = form->op != OP_DISJUNCTIVE_HEAD ? ", "
                            : !dl                           ? "or"
                            : printer->ascii                ? "|"
                                                            : "∨";
    if (form->operands.count > 0)
        print_joined(printer, form->operands, separator, BINDING_ANY);
    else if (dl && !printer->ascii)
        print_piece(printer, PIECE_SYMBOL, form->op == OP_BODY ? "⊤" : "⊥");
    else
        print_piece(printer, PIECE_KEYWORD, form->op == OP_BODY ? "true" : "false");
}

static bool print_rule(Printer *printer, IdSpan sides) {
    const Form head = form_of(printer->store, sides.at[1]);
    if (head.op == OP_DISJUNCTIVE_HEAD && head.operands.count < 2)
        return false;
    if (printer->notation == NOTATION_DL) {
        print_joined(printer, (IdSpan){(const Expr[]){sides.at[1], sides.at[0]}, 2}, ":-",
                     BINDING_ANY);
    } else {
        print_piece(printer, PIECE_KEYWORD, "Rule: ");
        print_joined(printer, sides, "->", BINDING_ANY);
    }
    return true;
}

static void print_declaration(Printer *printer, Expr entity) {
    const EntityWording *wording = entity_wording_for(expr_op(printer->store, entity));
    const bool dl = printer->notation == NOTATION_DL;
    print_piece(printer, PIECE_KEYWORD, dl ? wording->words : wording->heading);
    print_piece(printer, PIECE_SYMBOL, dl ? " " : ": ");
    const Notation notation = printer->notation;
    printer->notation = entity < EXPR_BUILT_IN_COUNT ? NOTATION_FUNCTIONAL : notation; // no ⊤
    print_expr(printer, entity);
    printer->notation = notation;
}

bool print_sentence(Printer *printer, const Form *form) {
    const IdSpan operands = form->operands;
    const bool dl = printer->notation == NOTATION_DL;
    const Wording *wording = wording_for(form->op, written_operands(printer, form),
                                         dl ? WORDING_DL : WORDING_MANCHESTER);
    if (wording) {
        print_worded(printer, form, wording);
        return true;
    }
    switch (op_family(form->op)) {
    case OP_BUILTIN_ATOM:
        if (operands.count < 2 ||
            !slice_starts_with(leaf_slice(printer->store, operands.at[0]), SWRLB_NS))
            return false;
        print_applied(printer, operands);
        return true;
    case OP_CLASS_ATOM: // the OWL API takes only a variable after a data range
        if (printer->portable && expr_op(printer->store, operands.at[1]) == OP_LITERAL)
            return false;
        print_applied(printer, operands);
        return true;
    case OP_CLASS_ASSERTION:
    case OP_ROLE_ATOM:
        print_applied(printer, operands);
        return true;
    case OP_ROLE_ASSERTION:
        return print_fact(printer, operands, false);
    case OP_NEGATIVE_ROLE_ASSERTION:
        return print_fact(printer, operands, true);
    case OP_SAME_ATOM:
    case OP_DIFFERENT_ATOM:
        print_equality_atom(printer, form);
        return true;
    case OP_BODY:
    case OP_HEAD:
    case OP_DISJUNCTIVE_HEAD:
        print_side(printer, form);
        return true;
    case OP_RULE:
        return print_rule(printer, operands);
    case OP_DECLARATION:
        print_declaration(printer, operands.at[0]);
        return true;
    default:
        return false;
    }
}
