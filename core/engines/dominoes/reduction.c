// From SHIQ to a flat ALCIb terminology (Theorem 2). Clausify eliminates transitivity and flattens;
// the rest keeps the axioms flat.
#include "core/engines/dominoes/internal.h"

// A role that the reduction made up. It is a subrole of `super`.
typedef struct FreshRole {
    DominoLiteral role;
    Role super;
    uint32_t source;
} FreshRole;

typedef VEC(FreshRole) FreshRoles;

typedef struct Reducer {
    DominoBuilder *builder;
    Store *store;
    const RoleBox *roles;
    uint32_t *family; // see role_families
    BitSet counted;   // the families that an at-most restriction counts in this direction
    FreshRoles witnesses, functionals;
    Map first_helper; // of a restriction
} Reducer;

static uint32_t family_of(const Reducer *reducer, Role role) {
    return reducer->family[role_index(reducer->store, role)];
}

static Status find_families(Reducer *reducer) {
    DominoBuilder *builder = reducer->builder;
    Exprs counted = {0};
    VEC_EACH (const NormalAxiom, axiom, &builder->terminology->normal_form->axioms)
        if (expr_op(reducer->store, axiom->restriction) == OP_AT_MOST)
            TRY(VEC_PUSH(builder->scratch, &counted,
                         restriction_role(reducer->store, axiom->restriction)));
    TRY(role_families(builder->scratch, reducer->roles, builder->task, ids_span(&counted),
                      &reducer->family));
    VEC_EACH (const Role, role, &counted)
        TRY(bitset_add(builder->scratch, &reducer->counted, family_of(reducer, *role)));
    return STATUS_OK;
}

static bool is_counted(const Reducer *reducer, Role role) {
    return bitset_has(&reducer->counted, family_of(reducer, role));
}

// ∀(first ⊓ second).⊥
static Status exclusion(DominoBuilder *builder, DominoLiteral first, DominoLiteral second,
                        DominoLiteral *literal) {
    return domino_restriction(builder, DOMINO_ALL, (IdSpan){(DominoLiteral[]){first, second}, 2},
                              EXPR_BOTTOM, literal);
}

static Status exclude(DominoBuilder *builder, DominoLiteral first, DominoLiteral second) {
    DominoLiteral literal;
    TRY(exclusion(builder, first, second, &literal));
    return domino_add_axiom(builder, (IdSpan){0}, literal);
}

// R ⊑ S becomes ∀(R ⊓ ¬S).⊥.
static Status include(DominoBuilder *builder, DominoLiteral sub, Role super) {
    DominoLiteral literal;
    TRY(domino_literal(builder, super, &literal));
    return exclude(builder, sub, literal ^ 1);
}

static Status add_fresh_role(Reducer *reducer, FreshRoles *roles, char letter,
                             Concept restriction) {
    DominoBuilder *builder = reducer->builder;
    char name[NUMBERED_NAME_BYTES];
    numbered_name(name, letter, roles->count + 1);
    Role role;
    TRY(store_fresh(reducer->store, OP_ROLE, name, restriction, &role));
    FreshRole fresh = {.super = restriction_role(reducer->store, restriction),
                       .source = builder->source};
    TRY(domino_literal(builder, role, &fresh.role));
    if (is_counted(reducer, fresh.super))
        VEC_LAST(&builder->terminology->symbols).column =
            roles == &reducer->functionals ? 1 : 2 + roles->count;
    TRY(VEC_PUSH(builder->scratch, roles, fresh));
    return include(builder, fresh.role, fresh.super);
}

// Pairwise disjoint subroles W₁ … Wₙ of R. Where neighbours are counted, each leads into C, so that
// a neighbour is a witness just by the roles that lead to it.
static Status add_witnesses(Reducer *reducer, Concept restriction, uint32_t count) {
    DominoBuilder *builder = reducer->builder;
    const Concept filler = restriction_filler(reducer->store, restriction);
    const uint32_t first = reducer->witnesses.count;
    for (uint32_t i = 0; i < count; i++) {
        TRY(add_fresh_role(reducer, &reducer->witnesses, 'W', restriction));
        const DominoLiteral role = VEC_LAST(&reducer->witnesses).role;
        for (uint32_t j = 0; j < i; j++)
            TRY(exclude(builder, reducer->witnesses.at[first + j].role, role));
        if (!is_counted(reducer, VEC_LAST(&reducer->witnesses).super) || filler == EXPR_TOP)
            continue;
        DominoLiteral range;
        TRY(domino_restriction(builder, DOMINO_ALL, (IdSpan){&role, 1}, filler, &range));
        TRY(domino_add_axiom(builder, (IdSpan){0}, range));
    }
    return map_put(builder->scratch, &reducer->first_helper, restriction, first);
}

// ≥n R.C becomes ∃W₁.C ⊓ … ⊓ ∃Wₙ.C.
static Status reduce_at_least(Reducer *reducer, IdSpan guard, Concept restriction) {
    DominoBuilder *builder = reducer->builder;
    const Store *store = reducer->store;
    const uint32_t count = restriction_number(store, restriction);
    builder->stage = DOMINO_AT_LEAST;
    if (map_get(&reducer->first_helper, restriction) == ID_NONE)
        TRY(add_witnesses(reducer, restriction, count));
    const FreshRole *witnesses =
        reducer->witnesses.at + map_get(&reducer->first_helper, restriction);
    for (uint32_t i = 0; i < count; i++) {
        DominoLiteral some;
        TRY(domino_restriction(builder, DOMINO_SOME, (IdSpan){&witnesses[i].role, 1},
                               restriction_filler(store, restriction), &some));
        TRY(domino_add_axiom(builder, guard, some));
    }
    return STATUS_OK;
}

static Status add_functional_roles(Reducer *reducer, Concept restriction) {
    DominoBuilder *builder = reducer->builder;
    DominoTerminology *terminology = builder->terminology;
    TRY(map_put(builder->scratch, &reducer->first_helper, restriction, reducer->functionals.count));
    for (uint32_t i = 0; i < expr_number(reducer->store, restriction); i++) {
        TRY(add_fresh_role(reducer, &reducer->functionals, 'F', restriction));
        TRY(VEC_PUSH(builder->arena, &terminology->functional,
                     domino_role(terminology, VEC_LAST(&reducer->functionals).role / 2)));
    }
    return STATUS_OK;
}

// ≤n R.C becomes ∀(R ⊓ ¬F₁ ⊓ … ⊓ ¬Fₙ).¬C, for functional subroles F₁ … Fₙ of R.
static Status reduce_at_most(Reducer *reducer, IdSpan guard, Concept restriction) {
    DominoBuilder *builder = reducer->builder;
    builder->stage = DOMINO_AT_MOST;
    if (map_get(&reducer->first_helper, restriction) == ID_NONE)
        TRY(add_functional_roles(reducer, restriction));
    const FreshRole *functionals =
        reducer->functionals.at + map_get(&reducer->first_helper, restriction);
    const uint32_t count = expr_number(reducer->store, restriction);
    DominoLiteral *roles, all;
    TRY(NEW(builder->scratch, roles, count + 1));
    TRY(domino_literal(builder, functionals[0].super, &roles[0]));
    for (uint32_t i = 0; i < count; i++)
        roles[i + 1] = functionals[i].role ^ 1;
    Concept outside;
    TRY(concept_not(reducer->store, restriction_filler(reducer->store, restriction), &outside));
    TRY(domino_restriction(builder, DOMINO_ALL, (IdSpan){roles, count + 1}, outside, &all));
    return domino_add_axiom(builder, guard, all);
}

static Status reduce_inclusion(Reducer *reducer, const NormalAxiom *axiom) {
    DominoBuilder *builder = reducer->builder;
    const Store *store = reducer->store;
    builder->stage = axiom->reason == NORMAL_OMEGA ? DOMINO_TRANSITIVITY : DOMINO_FLATTENED;
    DominoLiteral *literals, role, last = ID_NONE;
    TRY(NEW(builder->scratch, literals, axiom->literals.count));
    for (uint32_t i = 0; i < axiom->literals.count; i++)
        TRY(domino_literal(builder, axiom->literals.at[i], &literals[i]));
    const IdSpan guard = {literals, axiom->literals.count};
    const Concept restriction = axiom->restriction;
    if (restriction == EXPR_NONE)
        return domino_add_axiom(builder, guard, ID_NONE);
    const Op op = expr_op(store, restriction);
    if (op == OP_AT_MOST)
        return reduce_at_most(reducer, guard, restriction);
    if (op == OP_AT_LEAST ||
        (op == OP_SOME && is_counted(reducer, restriction_role(store, restriction))))
        return reduce_at_least(reducer, guard, restriction);
    TRY(domino_literal(builder, restriction_role(store, restriction), &role));
    TRY(domino_restriction(builder, op == OP_SOME ? DOMINO_SOME : DOMINO_ALL, (IdSpan){&role, 1},
                           restriction_filler(store, restriction), &last));
    return domino_add_axiom(builder, guard, last);
}

// All F-neighbours agree on each W: ∀(F ⊓ W).⊥ ⊔ ∀(F ⊓ ¬W).⊥. Then a model needs no second
// F-neighbour, since the first is already a witness for whatever the second would be.
static Status reduce_functionality(Reducer *reducer) {
    DominoBuilder *builder = reducer->builder;
    builder->stage = DOMINO_FUNCTIONALITY;
    VEC_EACH (const FreshRole, functional_role, &reducer->functionals)
        VEC_EACH (const FreshRole, witness, &reducer->witnesses) {
            TRY(task_tick(builder->task));
            if (family_of(reducer, functional_role->super) != family_of(reducer, witness->super))
                continue;
            builder->source = functional_role->source;
            DominoLiteral never, always;
            TRY(exclusion(builder, functional_role->role, witness->role, &never));
            TRY(exclusion(builder, functional_role->role, witness->role ^ 1, &always));
            TRY(domino_add_axiom(builder, (IdSpan){&never, 1}, always));
        }
    return STATUS_OK;
}

// Eliminating transitivity loses R(a, a) by way of an unnamed neighbour. ∃(R ⊓ R⁻).⊤ tells of it.
static Status add_loop_symbols(Reducer *reducer, Role read, BitSet *done) {
    DominoBuilder *builder = reducer->builder;
    const IdSpan subs = role_subs(reducer->roles, read);
    VEC_EACH (const Role, sub, &subs) {
        TRY(task_tick(builder->task));
        const Role role = role_name(reducer->store, *sub);
        if (!role_is_transitive(reducer->roles, role) || bitset_has(done, role))
            continue;
        TRY(bitset_add(builder->scratch, done, role));
        DominoLiteral both[2], loop;
        TRY(domino_literal(builder, role, &both[0]));
        TRY(domino_literal(builder, role_inverse(reducer->store, role), &both[1]));
        TRY(domino_restriction(builder, DOMINO_SOME, (IdSpan){both, 2}, EXPR_TOP, &loop));
        TRY(VEC_PUSH(builder->arena, &builder->terminology->loops, (DominoLoop){role, loop / 4}));
    }
    return STATUS_OK;
}

static Status add_loops(Reducer *reducer, const Theory *theory) {
    const Store *store = reducer->store;
    BitSet done = {0};
    VEC_EACH (const Statement, statement, theory) {
        if (statement->kind != STATEMENT_RULE)
            continue;
        const IdSpan body = expr_operands(store, expr_operand(store, statement->a, 0));
        VEC_EACH (const Expr, atom, &body)
            if (expr_op(store, *atom) == OP_ROLE_ATOM)
                TRY(add_loop_symbols(reducer, expr_operand(store, *atom, 0), &done));
    }
    return STATUS_OK;
}

Status domino_reduce(DominoBuilder *builder, const Theory *theory, const EngineOptions *options) {
    Reducer reducer = {.builder = builder, .store = theory->store};
    Statements statements = {0};
    TRY(datalog_terminology(builder->scratch, theory, builder->task, &statements));
    const Theory tbox = theory_of(theory->store, &statements);
    TRY(normal_form_new(builder->arena, theory->store, options,
                        &builder->terminology->normal_form));
    NormalForm *form = builder->terminology->normal_form;
    TRY(normal_form_add(form, builder->task, &tbox));
    reducer.roles = &form->roles;
    TRY(find_families(&reducer));
    for (builder->source = 0; builder->source < form->axioms.count; builder->source++) {
        const NormalAxiom *axiom = &form->axioms.at[builder->source];
        TRY(task_tick(builder->task));
        if (axiom->statement.kind == STATEMENT_SUBCLASS)
            TRY(reduce_inclusion(&reducer, axiom));
        if (axiom->statement.kind != STATEMENT_SUBROLE)
            continue;
        DominoLiteral sub;
        builder->stage = DOMINO_HIERARCHY;
        TRY(domino_literal(builder, axiom->statement.a, &sub));
        TRY(include(builder, sub, axiom->statement.b));
    }
    TRY(reduce_functionality(&reducer));
    return add_loops(&reducer, theory);
}
