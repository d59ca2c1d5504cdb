#include "core/logic/translator.h"

typedef struct Denier {
    Translator translator; // writes into the denial under construction
    Statements support;    // goes into every denial
    Goal *goal;
} Denier;

// The elements that a denial speaks of: τ and τ1.
static Status witness(Denier *denier, uint32_t number, Individual *individual) {
    Buffer name = buffer_new(denier->translator.arena);
    buffer_printf(&name, number ? "τ%u" : "τ", number);
    TRY(name.status);
    return store_fresh(denier->translator.store, OP_INDIVIDUAL, name.bytes, EXPR_NONE, individual);
}

static Status begin_denial(Denier *denier, Expr claim) {
    Translator *translator = &denier->translator;
    const Theory support = theory_of(translator->store, &denier->support);
    TRY(VEC_PUSH(translator->arena, &denier->goal->denials, (Denial){.claim = claim}));
    translator->claims = translator->support = &VEC_LAST(&denier->goal->denials).statements;
    return statements_append(translator->arena, translator->claims, &support);
}

// (inside ⊓ ¬outside)(individual), as two assertions.
static Status assert_difference(Denier *denier, Concept inside, Concept outside,
                                Individual individual) {
    Translator *translator = &denier->translator;
    TRY(concept_not(translator->store, outside, &outside));
    if (inside != EXPR_TOP)
        TRY(translator_claim(translator, STATEMENT_INSTANCE, inside, individual, EXPR_NONE));
    if (outside != EXPR_TOP || inside == EXPR_TOP)
        TRY(translator_claim(translator, STATEMENT_INSTANCE, outside, individual, EXPR_NONE));
    return STATUS_OK;
}

// R₁ ∘ … ∘ Rₙ ⊑ S fails where  ∃R₁.….∃Rₙ.B  holds but  ∃S.B  does not, for a fresh B.
static Status deny_chain(Denier *denier, IdSpan chain, Role super) {
    Store *store = denier->translator.store;
    Concept along, direct;
    Individual start;
    TRY(store_fresh(store, OP_CLASS, "Target", EXPR_NONE, &along));
    TRY(MAKE(store, OP_SOME, &direct, super, along));
    for (uint32_t i = chain.count; i-- > 0;)
        TRY(MAKE(store, OP_SOME, &along, chain.at[i], along));
    TRY(witness(denier, 0, &start));
    return assert_difference(denier, along, direct, start);
}

// The fresh class of whatever has this value for the data property behind a valued class.
static Status value_class(Store *store, Concept valued, Expr value, Concept *concept) {
    TRY(MAKE(store, OP_DATA_HAS_VALUE, concept, leaf_tag(store, valued), value));
    return store_fresh(store, OP_CLASS, "", *concept, concept);
}

static Status deny_data_fully(Denier *denier, const Statement *claim, Individual someone) {
    Store *store = denier->translator.store;
    const Expr property = leaf_tag(store, claim->a);
    Concept has;
    if (claim->kind == STATEMENT_SUBCLASS)
        return deny_for_some_value(&denier->translator, property, leaf_tag(store, claim->b), true,
                                   someone);
    TRY(MAKE(store, OP_DATA_HAS_VALUE, &has, property, claim->c));
    return assert_difference(denier, EXPR_TOP, has, claim->b);
}

static Status deny_data(Denier *denier, const Statement *claim, Individual someone) {
    Translator *translator = &denier->translator;
    Expr *value = &VEC_LAST(&denier->goal->denials).value;
    Concept inside, outside;
    if (translator->reading == READING_FULL)
        return deny_data_fully(denier, claim, someone);
    if (claim->kind == STATEMENT_INSTANCE) {
        // Not every datatype is known, so two spellings may yet be one value.
        denier->goal->exact = false;
        *value = claim->c;
        TRY(value_class(translator->store, claim->a, *value, &outside));
        return assert_difference(denier, EXPR_TOP, outside, claim->b);
    }
    TRY(witness(denier, 1, value));
    TRY(value_class(translator->store, claim->a, *value, &inside));
    TRY(value_class(translator->store, claim->b, *value, &outside));
    TRY(translator_claim(translator, STATEMENT_INSTANCE, claim->a, someone, EXPR_NONE));
    return assert_difference(denier, inside, outside, someone);
}

static Status deny_statement(Denier *denier, const Statement *claim) {
    Translator *translator = &denier->translator;
    const Expr a = claim->a, b = claim->b, c = claim->c;
    Individual someone;
    TRY(witness(denier, 0, &someone));
    switch (claim->kind) {
    case STATEMENT_SUBCLASS:
        return c ? deny_data(denier, claim, someone) : assert_difference(denier, a, b, someone);
    case STATEMENT_INSTANCE:
        return c ? deny_data(denier, claim, someone) : assert_difference(denier, EXPR_TOP, a, b);
    case STATEMENT_SUBROLE:
        return deny_chain(denier, (IdSpan){&a, 1}, b);
    case STATEMENT_TRANSITIVE:
        return deny_chain(denier, (IdSpan){(const Role[]){a, a}, 2}, a);
    case STATEMENT_RELATED:
        return translator_unrelate(translator, a, b, c);
    case STATEMENT_UNRELATED:
        return translator_claim(translator, STATEMENT_RELATED, a, b, c);
    case STATEMENT_SAME:
        return translator_claim(translator, STATEMENT_DIFFERENT, a, b, c);
    case STATEMENT_DIFFERENT:
        return translator_claim(translator, STATEMENT_SAME, a, b, c);
    case STATEMENT_CHAIN:
        return deny_chain(denier, expr_operands(translator->store, a), b);
    case STATEMENT_DATA:
        return deny_for_some_value(translator, expr_operand(translator->store, a, 0),
                                   expr_operand(translator->store, a, 1), false, someone);
    case STATEMENT_RULE:
        denier->goal->exact = false;
        break;
    }
    return STATUS_OK;
}

// Only these kinds come several to an axiom.
static Status claim_as_axiom(Store *store, const Statement *claim, Expr *axiom) {
    if (claim->kind == STATEMENT_SUBCLASS && claim->c != EXPR_NONE)
        return MAKE(store, OP_SUB_DATA_PROPERTY, axiom, claim->c, leaf_tag(store, claim->b));
    *axiom = claim->a;
    if (claim->kind == STATEMENT_DATA)
        return STATUS_OK;
    const Op op = claim->kind == STATEMENT_SUBCLASS  ? OP_SUBCLASS
                  : claim->kind == STATEMENT_CHAIN   ? OP_SUBROLE
                  : claim->kind == STATEMENT_SUBROLE ? OP_SUBROLE
                  : claim->kind == STATEMENT_SAME    ? OP_SAME
                                                     : OP_DIFFERENT;
    return MAKE(store, op, axiom, claim->a, claim->b);
}

static Status deny_shared_pair(Denier *denier, Expr claim, Role first, Role second) {
    Individual from, to;
    TRY(witness(denier, 0, &from));
    TRY(witness(denier, 1, &to));
    TRY(begin_denial(denier, claim));
    TRY(translator_relate(&denier->translator, first, from, to));
    return translator_relate(&denier->translator, second, from, to);
}

// These cannot be stated in SHIQ, but their negations can.
static Status deny_role_property(Denier *denier, Expr axiom) {
    Store *store = denier->translator.store;
    const IdSpan roles = expr_operands(store, axiom);
    const Op op = expr_op(store, axiom);
    if (op == OP_ASYMMETRIC)
        return deny_shared_pair(denier, axiom, roles.at[0], role_inverse(store, roles.at[0]));
    if (op == OP_DISJOINT_ROLES) {
        for (uint32_t i = 0; i < roles.count; i++)
            for (uint32_t j = i + 1; j < roles.count; j++) {
                TRY(MAKE(store, op, &axiom, roles.at[i], roles.at[j]));
                TRY(deny_shared_pair(denier, axiom, roles.at[i], roles.at[j]));
            }
        return STATUS_OK;
    }
    TRY(begin_denial(denier, axiom));
    if (op == OP_SUBROLE)
        return deny_chain(denier, expr_operands(store, roles.at[0]), roles.at[1]);
    Individual self;
    TRY(witness(denier, 0, &self));
    if (op == OP_REFLEXIVE)
        return translator_unrelate(&denier->translator, roles.at[0], self, self);
    return translator_relate(&denier->translator, roles.at[0], self, self);
}

static Status deny_axiom(Denier *denier, Expr axiom, const Statements *claims) {
    const Obstacle obstacle = denier->translator.obstacle;
    const Op op = expr_op(denier->translator.store, axiom);
    const bool full = denier->translator.reading == READING_FULL;
    if (obstacle == OBSTACLE_CHAIN || obstacle == OBSTACLE_ROLE_PROPERTY ||
        (full && (op == OP_REFLEXIVE || op == OP_IRREFLEXIVE || op == OP_ASYMMETRIC ||
                  op == OP_DISJOINT_ROLES)))
        return deny_role_property(denier, axiom);
    denier->goal->exact = obstacle == OBSTACLE_NONE;
    if (full && op == OP_HAS_KEY) {
        Individual both[2];
        TRY(witness(denier, 0, &both[0]));
        TRY(witness(denier, 1, &both[1]));
        TRY(begin_denial(denier, axiom));
        return deny_key(&denier->translator, axiom, both, &denier->goal->exact);
    }
    if (claims->count == 0 && obstacle != OBSTACLE_NONE)
        return begin_denial(denier, axiom);
    VEC_EACH (const Statement, claim, claims) {
        if (claims->count > 1)
            TRY(claim_as_axiom(denier->translator.store, claim, &axiom));
        TRY(begin_denial(denier, axiom));
        TRY(deny_statement(denier, claim));
    }
    return STATUS_OK;
}

Status goal_of(Arena *arena, const Translation *translation, Task *task, Expr axiom, Goal *goal) {
    Statements claims = {0};
    Denier denier = {.translator = {.arena = arena,
                                    .store = translation->theory.store,
                                    .task = task,
                                    .reading = translation->reading,
                                    .restricts_data = translation->restricts_data,
                                    .roles = translation->roles,
                                    .claims = &claims,
                                    .support = &denier.support,
                                    .for_goal = true,
                                    .values = translation->values,
                                    .origin = AXIOM_NONE},
                     .goal = goal};
    *goal = (Goal){.exact = true};
    if (axiom == EXPR_NONE)
        return begin_denial(&denier, axiom);
    TRY(translate_axiom(&denier.translator, axiom));
    return deny_axiom(&denier, axiom, &claims);
}

Status denial_statements(Arena *arena, const Theory *theory, const Denial *denial,
                         Statements *statements) {
    const Theory own = theory_of(theory->store, &denial->statements);
    TRY(statements_append(arena, statements, &own));
    if (denial->value == EXPR_NONE)
        return STATUS_OK;
    VEC_EACH (const Statement, stated, theory) {
        const bool inclusion = stated->kind == STATEMENT_SUBCLASS && stated->c != EXPR_NONE;
        if (!inclusion && (stated->kind != STATEMENT_INSTANCE || stated->c != denial->value))
            continue;
        Statement about_value = {stated->kind, EXPR_NONE, stated->b, EXPR_NONE, stated->origin};
        TRY(value_class(theory->store, stated->a, denial->value, &about_value.a));
        if (inclusion)
            TRY(value_class(theory->store, stated->b, denial->value, &about_value.b));
        TRY(VEC_PUSH(arena, statements, about_value));
    }
    return STATUS_OK;
}
