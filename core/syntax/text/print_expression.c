// Classes, roles and data ranges, and the functional syntax that can state anything.
#include "core/syntax/text/print.h"

bool printer_spend(Printer *printer, uint64_t ticks) {
    if (printer->task && printer->out->status == STATUS_OK)
        printer->out->status = task_spend(printer->task, ticks);
    return printer->out->status == STATUS_OK;
}

void print_piece(Printer *printer, Piece piece, const char *text) {
    buffer_put(printer->out, text);
    if (printer->printed)
        printer->printed(printer, piece);
}

static void print_symbol(Printer *printer, const char *text) {
    print_piece(printer, PIECE_SYMBOL, text);
}

void print_infix(Printer *printer, const char *words) {
    print_symbol(printer, " ");
    print_piece(printer, is_ascii_letter(*words) ? PIECE_KEYWORD : PIECE_SYMBOL, words);
    print_symbol(printer, " ");
}

static void print_number(Printer *printer, uint32_t number) {
    buffer_printf(printer->out, "%u", number);
    print_symbol(printer, " ");
}

void print_joined(Printer *printer, IdSpan exprs, const char *separator, Binding binding) {
    for (uint32_t i = 0; i < exprs.count && printer->out->status == STATUS_OK; i++) {
        if (i > 0 && (*separator == ',' || *separator == ' '))
            print_symbol(printer, separator);
        else if (i > 0)
            print_infix(printer, separator);
        print_bound(printer, exprs.at[i], binding);
    }
}

static Form without_annotations(const Store *store, const Form *form, IdSpan *annotations) {
    if (form->op != OP_ANNOTATED && form->op != OP_ANNOTATION)
        return *form;
    *annotations = span_from(form->operands, form->op == OP_ANNOTATED ? 1 : 2);
    return form->op == OP_ANNOTATED ? form_of(store, form->operands.at[0])
                                    : (Form){OP_ANNOTATION, 0, {form->operands.at, 2}};
}

// In functional syntax, operands too.
static void print_call(Printer *printer, const Form *whole) {
    const Notation notation = printer->notation;
    printer->used_call |= notation != NOTATION_FUNCTIONAL;
    printer->notation = NOTATION_FUNCTIONAL;
    IdSpan annotations = {0};
    const Form bare = without_annotations(printer->store, whole, &annotations), *form = &bare;
    const bool declares = form->op == OP_DECLARATION;
    print_piece(printer, PIECE_KEYWORD,
                form->op == OP_ROLE_AND ? "ObjectPropertyIntersectionOf"
                                        : op_table[form->op].keyword);
    print_symbol(printer, form->op == OP_FACET ? "" : "(");
    print_joined(printer, annotations, " ", BINDING_ANY);
    print_symbol(printer, annotations.count ? " " : "");
    if (declares) {
        print_piece(printer, PIECE_KEYWORD,
                    op_table[expr_op(printer->store, form->operands.at[0])].keyword);
        print_symbol(printer, "(");
    }
    if (*op_table[form->op].operands == 'n')
        print_number(printer, form->number);
    print_joined(printer, form->operands, " ", BINDING_ANY);
    print_symbol(printer, form->op == OP_FACET ? "" : declares ? "))" : ")");
    printer->notation = notation;
}

bool form_is_ambiguous(const Printer *printer, const Form *form) {
    const Store *store = printer->store;
    if (!printer->names || form->operands.count == 0 ||
        (op_alternative(form->op) == OP_NONE && op_family(form->op) == form->op))
        return false;
    const Expr first = form->operands.at[0];
    if (!op_is_entity(expr_op(store, first)) || expr_naming(store, first) != NAMING_GIVEN)
        return false;
    // Only an earlier reading would be preferred to this one.
    const Kinds own = op_kind(expr_op(store, first));
    Kinds rivals = 0;
    for (Op op = op_family(form->op); op != form->op; op = op_alternative(op))
        rivals |= op_places(op).at[0] & KINDS_PREDICATE & ~own;
    return rivals && names_kinds(printer->names, leaf_slice(store, first)) & rivals;
}

static const Restriction *restriction_of(Op family) {
    for (size_t i = 0; i < RESTRICTION_COUNT; i++)
        if (restriction_wordings[i].op == family)
            return &restriction_wordings[i];
    return NULL;
}

static void print_restriction(Printer *printer, const Form *form, const Restriction *wording) {
    const bool symbolic = printer->notation == NOTATION_DL && wording->symbol;
    const bool numbered = *op_table[form->op].operands == 'n';
    if (symbolic)
        print_symbol(printer, wording->symbol);
    if (symbolic && numbered)
        print_number(printer, form->number);
    print_bound(printer, form->operands.at[0], BINDING_PRIMARY);
    print_symbol(printer, symbolic ? "." : " ");
    if (!symbolic || form->op == OP_HAS_SELF)
        print_piece(printer, PIECE_KEYWORD, wording->word);
    if (form->op == OP_HAS_SELF)
        return;
    print_symbol(printer, symbolic ? "" : " ");
    if (!symbolic && numbered)
        print_number(printer, form->number);
    print_filler(printer, form->operands.at[1], symbolic ? BINDING_UNARY : BINDING_PRIMARY);
}

const char *facet_word(const Store *store, Expr name) {
    const FacetWording *facet = facet_wordings;
    while (facet->word && strcmp(facet->iri, leaf_text(store, name)) != 0)
        facet++;
    return facet->word;
}

static void print_facet(Printer *printer, const Form *form) {
    const char *word = facet_word(printer->store, form->operands.at[0]);
    if (printer->notation == NOTATION_MANCHESTER && (unsigned char)*word >= 0x80)
        word = strcmp(word, "≥") == 0 ? ">=" : "<=";
    print_symbol(printer, word);
    print_symbol(printer, " ");
    printer->in_facet = true;
    print_bound(printer, form->operands.at[1], BINDING_ANY);
    printer->in_facet = false;
}

static void print_enclosed(Printer *printer, const char *open, IdSpan exprs, const char *separator,
                           const char *close) {
    print_symbol(printer, open);
    print_joined(printer, exprs, separator, BINDING_ANY);
    print_symbol(printer, close);
}

// Manchester style follows Protégé, which puts every compound operand in parentheses.
static void print_operator(Printer *printer, const Form *form, Op family) {
    const bool dl = printer->notation == NOTATION_DL;
    const IdSpan operands = form->operands;
    switch (family) {
    case OP_INVERSE:
        print_piece(printer, PIECE_KEYWORD, dl ? "" : "inverse ");
        print_bound(printer, operands.at[0], BINDING_PRIMARY);
        print_piece(printer, PIECE_SYMBOL, dl ? "⁻" : "");
        break;
    case OP_ROLE_AND:
        print_enclosed(printer, "(", operands, dl ? "⊓" : "and", ")");
        break;
    case OP_CHAIN:
        print_joined(printer, operands, dl && !printer->ascii ? "∘" : "o", BINDING_PRIMARY);
        break;
    case OP_NOT:
        print_piece(printer, dl ? PIECE_SYMBOL : PIECE_KEYWORD, dl ? "¬" : "not ");
        print_bound(printer, operands.at[0], dl ? BINDING_UNARY : BINDING_PRIMARY);
        break;
    case OP_AND:
        print_joined(printer, operands, dl ? "⊓" : "and", BINDING_UNARY);
        break;
    case OP_OR:
        print_joined(printer, operands, dl ? "⊔" : "or", dl ? BINDING_INTERSECTION : BINDING_UNARY);
        break;
    case OP_ONE_OF:
        print_enclosed(printer, "{", operands, ", ", "}");
        break;
    case OP_DATA_RESTRICTION:
        print_bound(printer, operands.at[0], BINDING_PRIMARY);
        print_enclosed(printer, "[", span_from(operands, 1), ", ", "]");
        break;
    case OP_FACET:
        print_facet(printer, form);
        break;
    case OP_LIST:
        print_enclosed(printer, "(", operands, ", ", ")");
        break;
    default:
        print_restriction(printer, form, restriction_of(family));
    }
}

// Whether the operands are those for which the other notations have a form.
static bool is_regular(const Store *store, const Form *form, Op family) {
    const IdSpan operands = form->operands;
    if (family == OP_FACET)
        return facet_word(store, operands.at[0]);
    if (family == OP_AND || family == OP_OR || family == OP_CHAIN)
        return operands.count >= 2;
    if (family != OP_DATA_RESTRICTION)
        return family == OP_ONE_OF ? operands.count > 0
                                   : family != OP_ANNOTATION && family != OP_ANNOTATED;
    for (uint32_t i = 1; i < operands.count; i++)
        if (!facet_word(store, expr_operand(store, operands.at[i], 0)))
            return false;
    return operands.count >= 2 && op_is_leaf(expr_op(store, operands.at[0]));
}

static bool needs_call(const Printer *printer, const Form *form, Op family) {
    return printer->notation == NOTATION_FUNCTIONAL || !is_regular(printer->store, form, family) ||
           form_is_ambiguous(printer, form);
}

static Binding binding_of(const Printer *printer, Op family) {
    const Restriction *restriction = restriction_of(family);
    if (restriction)
        return printer->notation == NOTATION_DL && restriction->symbol ? BINDING_UNARY
                                                                       : BINDING_ANY;
    return family == OP_OR    ? BINDING_UNION
           : family == OP_AND ? BINDING_INTERSECTION
           : family == OP_NOT ? BINDING_UNARY
                              : BINDING_PRIMARY;
}

typedef struct Variables {
    Expr at[64];
    uint32_t count;
} Variables;

// Also true if there are too many to tell.
static bool variables_collide(const Store *store, IdSpan exprs, Variables *seen) {
    VEC_EACH (const Expr, expr, &exprs) {
        if (op_kind(expr_op(store, *expr)) & (KIND_BODY | KIND_HEAD | KIND_ATOM) &&
            variables_collide(store, expr_operands(store, *expr), seen))
            return true;
        if (expr_op(store, *expr) != OP_VARIABLE || ids_contain(seen->at, seen->count, *expr))
            continue;
        const Slice name = short_name(leaf_slice(store, *expr));
        for (uint32_t i = 0; i < seen->count; i++)
            if (slice_equals(name, short_name(leaf_slice(store, seen->at[i]))))
                return true;
        if (seen->count == COUNT_OF(seen->at))
            return true;
        seen->at[seen->count++] = *expr;
    }
    return false;
}

static void print_bound_form(Printer *printer, const Form *form, Binding binding) {
    const Op family = printer->notation == NOTATION_FUNCTIONAL ? form->op : op_family(form->op);
    const bool sentence = op_kind(form->op) & (KIND_AXIOM | KIND_ATOM | KIND_BODY | KIND_HEAD);
    if (needs_call(printer, form, family) || (sentence && !print_sentence(printer, form))) {
        print_call(printer, form);
    } else if (!sentence) {
        const bool enclosed = binding_of(printer, family) < binding;
        print_symbol(printer, enclosed ? "(" : "");
        print_operator(printer, form, family);
        print_symbol(printer, enclosed ? ")" : "");
    }
}

// A fresh leaf without a name is shown as what it stands for.
static void print_meaning(Printer *printer, Expr leaf, Binding binding) {
    const Expr parts[] = {leaf_tag(printer->store, leaf), EXPR_RDFS_LITERAL};
    const Op op = expr_op(printer->store, parts[0]);
    const bool is_class = expr_op(printer->store, leaf) == OP_CLASS;
    printer->within_fresh++;
    if (is_class && op == OP_DATA_PROPERTY)
        print_bound_form(printer, &(Form){OP_DATA_SOME, 0, {parts, 2}}, binding);
    else if (is_class && op == OP_INDIVIDUAL)
        print_bound_form(printer, &(Form){OP_ONE_OF, 0, {parts, 1}}, binding);
    else
        print_bound(printer, parts[0], binding);
    printer->within_fresh--;
}

void print_bound(Printer *printer, Expr expr, Binding binding) {
    const Store *store = printer->store;
    const bool marked = printer->marked && bitset_has(printer->marked, expr);
    const Form form = form_of(store, expr);
    if (!printer_spend(printer, 1))
        return;
    printer->within_marked += marked;
    if (!op_is_leaf(form.op))
        print_bound_form(printer, &form, binding);
    else if (expr_naming(store, expr) == NAMING_FRESH && leaf_length(store, expr) == 0)
        print_meaning(printer, expr, binding);
    else
        print_leaf(printer, expr);
    printer->within_marked -= marked;
}

void print_expr(Printer *printer, Expr expr) {
    if (expr_op(printer->store, expr) == OP_RULE)
        printer->full_variables =
            variables_collide(printer->store, expr_operands(printer->store, expr), &(Variables){0});
    print_bound(printer, expr, BINDING_ANY);
}

void print_form(Printer *printer, Op op, IdSpan operands) {
    print_bound_form(printer, &(Form){op, 0, operands}, BINDING_ANY);
}
