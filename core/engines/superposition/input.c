// Ξ: the closures of the normal axioms (Definition 6, with π from Table 1).
#include "core/engines/superposition/saturation.h"

static Status declare(Saturation *saturation, Expr expr) {
    SymbolId symbol;
    if (expr == EXPR_NONE || expr == EXPR_TOP || expr == EXPR_BOTTOM)
        return STATUS_OK;
    return symbol_for(&saturation->vocabulary, literal_class(saturation->form->store, expr),
                      &symbol);
}

static uint32_t successor_count(const NormalForm *form, const NormalAxiom *axiom) {
    return axiom->skolem == ID_NONE ? 0 : MAX_OF(expr_number(form->store, axiom->restriction), 1);
}

static bool shares_function(const NormalForm *form, const NormalAxiom *axiom) {
    return normal_form_skolem(form, axiom->skolem)->functionality != ID_NONE;
}

static Status successor_symbol(Saturation *saturation, const NormalAxiom *axiom, uint32_t rank,
                               SymbolId *symbol) {
    const NormalForm *form = saturation->form;
    const uint32_t skolem = axiom->skolem + (shares_function(form, axiom) ? 0 : rank);
    const ClosureSymbol wanted = {SYMBOL_FUNCTION, normal_form_skolem(form, skolem)->role, ID_NONE,
                                  skolem, 0};
    return symbol_intern(&saturation->vocabulary, wanted, symbol);
}

static Status declare_symbols(Saturation *saturation, Task *task, const NormalAxiom *axiom) {
    const Store *store = saturation->form->store;
    if (axiom->statement.kind != STATEMENT_SUBCLASS) {
        TRY(declare(saturation, axiom->statement.a));
        TRY(declare(saturation, axiom->statement.b));
        return declare(saturation, axiom->statement.kind == STATEMENT_INSTANCE
                                       ? EXPR_NONE
                                       : axiom->statement.c);
    }
    VEC_EACH (const Concept, literal, &axiom->literals) {
        TRY(task_tick(task));
        TRY(declare(saturation, *literal));
    }
    if (!axiom->restriction)
        return STATUS_OK;
    SymbolId symbol;
    for (uint32_t rank = 0; rank < successor_count(saturation->form, axiom); rank++)
        TRY(successor_symbol(saturation, axiom, rank, &symbol));
    TRY(declare(saturation, restriction_role(store, axiom->restriction)));
    return declare(saturation, restriction_filler(store, axiom->restriction));
}

static Status add_literal(Saturation *saturation, SymbolId predicate, bool negative, TermId first,
                          TermId second) {
    const ClosureLiteral literal = {.predicate = predicate,
                                    .negative = negative,
                                    .arity = second == ID_NONE ? 1 : 2,
                                    .arguments = {first, second}};
    PackedLiteral packed;
    TRY(literal_pack(&saturation->vocabulary, literal, &packed));
    return draft_add(saturation, packed);
}

static Status add_role(Saturation *saturation, Role role, bool negative, TermId from, TermId to) {
    return add_literal(saturation, saturation_find_symbol(saturation, role), negative, from, to);
}

// Adds nothing for ⊥, or for the negation of ⊤.
static Status add_concept(Saturation *saturation, Concept literal, bool negated, TermId term) {
    const Concept class = literal_class(saturation->form->store, literal);
    if (class == EXPR_TOP || class == EXPR_BOTTOM) {
        assert(negated == (class == EXPR_TOP));
        return STATUS_OK;
    }
    return add_literal(saturation, saturation_find_symbol(saturation, class),
                       negated != (class != literal), term, ID_NONE);
}

// Each closure of an axiom begins with the axiom's literal concepts.
static Status begin(Saturation *saturation, Task *task, const NormalAxiom *axiom) {
    draft_begin(saturation, INFERENCE_INPUT);
    saturation->draft.source = (uint32_t)(axiom - saturation->form->axioms.at);
    VEC_EACH (const Concept, literal, &axiom->literals) {
        TRY(task_tick(task));
        TRY(add_concept(saturation, *literal, false, TERM_X));
    }
    return task_tick(task);
}

static Status submit(Saturation *saturation) {
    draft_end(saturation);
    return draft_submit(saturation);
}

static Status successor(Saturation *saturation, const NormalAxiom *axiom, uint32_t rank,
                        TermId *term) {
    SymbolId symbol;
    TRY(successor_symbol(saturation, axiom, rank, &symbol));
    return term_make(&saturation->vocabulary, symbol, TERM_X, term);
}

// R(x, fᵢ(x)), C(fᵢ(x)) and fᵢ(x) ≉ fⱼ(x). With a shared function, f(x) ≉ f(x) says it all.
static Status read_at_least(Saturation *saturation, Task *task, const NormalAxiom *axiom) {
    const NormalForm *form = saturation->form;
    const Concept filler = restriction_filler(form->store, axiom->restriction);
    const bool shared = shares_function(form, axiom);
    const uint32_t count = MIN_OF(successor_count(form, axiom), shared ? 2 : ID_NONE);
    for (uint32_t i = 0; i < count; i++) {
        TermId term, earlier;
        TRY(successor(saturation, axiom, i, &term));
        for (uint32_t j = 0; j < i; j++) {
            TRY(successor(saturation, axiom, j, &earlier));
            TRY(begin(saturation, task, axiom));
            TRY(add_literal(saturation, EQUALITY_SYMBOL, true, term, earlier));
            TRY(submit(saturation));
        }
        if (shared && i > 0)
            continue;
        TRY(begin(saturation, task, axiom));
        TRY(add_role(saturation, restriction_role(form->store, axiom->restriction), false, TERM_X,
                     term));
        TRY(submit(saturation));
        if (filler == EXPR_TOP)
            continue;
        TRY(begin(saturation, task, axiom));
        TRY(add_concept(saturation, filler, false, term));
        TRY(submit(saturation));
    }
    return STATUS_OK;
}

// ⋁ ¬R(x, yᵢ) ∨ ⋁ ¬C(yᵢ) ∨ ⋁ yᵢ ≈ yⱼ, where ∀R.C is ≤0 R.¬C.
static Status read_at_most(Saturation *saturation, Task *task, const NormalAxiom *axiom) {
    const Store *store = saturation->form->store;
    const Concept restriction = axiom->restriction;
    TRY(begin(saturation, task, axiom));
    for (uint32_t i = 1; i <= expr_number(store, restriction) + 1; i++) {
        TermId y, earlier;
        TRY(task_spend(task, i));
        TRY(term_variable(&saturation->vocabulary, i, &y));
        TRY(add_role(saturation, restriction_role(store, restriction), true, TERM_X, y));
        TRY(add_concept(saturation, restriction_filler(store, restriction),
                        expr_op(store, restriction) == OP_AT_MOST, y));
        for (uint32_t j = 1; j < i; j++) {
            TRY(term_variable(&saturation->vocabulary, j, &earlier));
            TRY(add_literal(saturation, EQUALITY_SYMBOL, false, earlier, y));
        }
    }
    return submit(saturation);
}

// ¬R(x, y) ∨ S(x, y), or ¬R(x, y) ∨ S(y, x), in a draft that is begun.
static Status submit_role_inclusion(Saturation *saturation, Role sub, Role super, bool turned) {
    TermId y;
    TRY(term_variable(&saturation->vocabulary, 1, &y));
    TRY(add_role(saturation, sub, true, TERM_X, y));
    TRY(add_role(saturation, super, false, turned ? y : TERM_X, turned ? TERM_X : y));
    return submit(saturation);
}

static Status constant(Saturation *saturation, Individual individual, TermId *term) {
    return term_make(&saturation->vocabulary, saturation_find_symbol(saturation, individual),
                     ID_NONE, term);
}

static Status add_assertion(Saturation *saturation, const Statement *statement) {
    const StatementKind kind = statement->kind;
    TermId b, other;
    TRY(constant(saturation, statement->b, &b));
    if (kind == STATEMENT_INSTANCE)
        return add_concept(saturation, statement->a, false, b);
    if (kind == STATEMENT_RELATED || kind == STATEMENT_UNRELATED) {
        TRY(constant(saturation, statement->c, &other));
        return add_role(saturation, statement->a, kind == STATEMENT_UNRELATED, b, other);
    }
    TRY(constant(saturation, statement->a, &other));
    return add_literal(saturation, EQUALITY_SYMBOL, kind == STATEMENT_DIFFERENT, other, b);
}

static Status read_axiom(Saturation *saturation, Task *task, const NormalAxiom *axiom) {
    const Statement *statement = &axiom->statement;
    if (axiom->restriction)
        return axiom->skolem != ID_NONE ? read_at_least(saturation, task, axiom)
                                        : read_at_most(saturation, task, axiom);
    TRY(begin(saturation, task, axiom));
    if (statement->kind == STATEMENT_SUBROLE)
        return submit_role_inclusion(saturation, statement->a, statement->b, false);
    if (statement_is_assertion(statement))
        TRY(add_assertion(saturation, statement));
    return submit(saturation);
}

Status input_link_inverses(Saturation *saturation, Role role) {
    const Store *store = saturation->form->store;
    if (saturation_find_symbol(saturation, role_inverse(store, role)) == ID_NONE ||
        map_get(&saturation->inverses_linked, role_name(store, role)) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(&saturation->arena, &saturation->inverses_linked, role_name(store, role), true));
    for (uint32_t direction = 0; direction < 2; direction++, role = role_inverse(store, role)) {
        draft_begin(saturation, INFERENCE_INVERSE);
        TRY(submit_role_inclusion(saturation, role, role_inverse(store, role), true));
    }
    return STATUS_OK;
}

static Status check_number(const Store *store, Task *task, Concept restriction) {
    if (!restriction || expr_number(store, restriction) <= SUPERPOSITION_LARGEST_NUMBER)
        return task_tick(task);
    return task_fail(task, STATUS_GAVE_UP,
                     "superposition spells out each pair of successors, so it counts only to %d, "
                     "and a restriction counts to %u",
                     SUPERPOSITION_LARGEST_NUMBER, expr_number(store, restriction));
}

Status input_read(Saturation *saturation, Task *task) {
    const NormalForm *form = saturation->form;
    const SymbolId first = saturation_symbol_count(saturation);
    for (uint32_t i = saturation->axioms_read; i < form->axioms.count; i++) {
        TRY(check_number(form->store, task, form->axioms.at[i].restriction));
        TRY(declare_symbols(saturation, task, &form->axioms.at[i]));
    }
    TRY(precedence_assign_input(saturation, task, first));
    for (; saturation->axioms_read < form->axioms.count; saturation->axioms_read++)
        TRY(read_axiom(saturation, task, &form->axioms.at[saturation->axioms_read]));
    for (SymbolId symbol = first; symbol < saturation_symbol_count(saturation); symbol++)
        if (saturation_symbol(saturation, symbol)->kind == SYMBOL_ROLE)
            TRY(input_link_inverses(saturation, saturation_symbol(saturation, symbol)->expr));
    return STATUS_OK;
}
