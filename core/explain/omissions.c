#include "core/explain/omissions.h"

#include "core/explain/told.h"

enum { MOST_INDIVIDUALS = 24, MOST_GUESSES = 1500, MOST_PAIRED_CLASSES = 2000 };

typedef struct Guesser {
    Oracle *oracle;
    Arena *scratch;
    Store *store;
    const Theory *module;
    Told told; // of the whole knowledge base, without disjointness
    Exprs classes, individuals;
    Guesses *guesses;
} Guesser;

static Status add_guess(Guesser *guesser, Omission omission, Expr axiom, Statement statement,
                        Expr family) {
    statement.origin = AXIOM_NONE;
    return VEC_PUSH(guesser->scratch, guesser->guesses,
                    (Guess){{omission, axiom}, statement, family});
}

static Status guess_differences(Guesser *guesser) {
    Exprs *near = &guesser->individuals;
    for (uint32_t i = 0; i < near->count && near->count < MOST_INDIVIDUALS; i++) {
        TRY(task_spend(guesser->oracle->task, guesser->module->count / 64));
        VEC_EACH (const Statement, edge, guesser->module) {
            const Individual other = edge->b == near->at[i] ? edge->c : edge->b;
            if (edge->kind == STATEMENT_RELATED && near->count < MOST_INDIVIDUALS &&
                (edge->b == near->at[i] || edge->c == near->at[i]) &&
                !ids_contain(near->at, near->count, other))
                TRY(VEC_PUSH(guesser->scratch, near, other));
        }
    }
    VEC_EACH (const Individual, b, near)
        for (const Individual *a = near->at; a < b; a++) {
            Expr axiom;
            TRY(MAKE(guesser->store, OP_DIFFERENT, &axiom, *a, *b));
            TRY(add_guess(guesser, OMISSION_DIFFERENCE, axiom,
                          (Statement){.kind = STATEMENT_DIFFERENT, .a = *a, .b = *b}, EXPR_TOP));
        }
    return STATUS_OK;
}

static bool is_defined(const Guesser *guesser, Concept concept) {
    const IdSpan below = told_next(&guesser->told, concept, DIRECTION_DOWN);
    VEC_EACH (const Expr, lower, &below)
        if (!op_is_leaf(expr_op(guesser->store, *lower)))
            return true;
    return false;
}

// A class that both lie directly below, ⊤ if neither lies below any, or else EXPR_NONE.
static Concept common_parent(const Guesser *guesser, Concept a, Concept b) {
    const IdSpan above[2] = {told_next(&guesser->told, a, DIRECTION_UP),
                             told_next(&guesser->told, b, DIRECTION_UP)};
    Concept common = EXPR_TOP;
    for (uint32_t side = 0; side < 2; side++)
        VEC_EACH (const Concept, parent, &above[side]) {
            if (!is_given(guesser->store, *parent, OP_CLASS))
                continue;
            if (ids_contain(above[1 - side].at, above[1 - side].count, *parent))
                return *parent;
            common = EXPR_NONE;
        }
    return common;
}

static Status have_common_descendant(Guesser *guesser, Concept a, Concept b, bool *have) {
    Exprs below[3] = {{0}};
    for (uint32_t i = 0; i < 3; i++) {
        TRY(ids_append(guesser->scratch, &below[i], (Concept[]){a, b} + i % 2, 1 + i / 2));
        TRY(told_close(guesser->scratch, &guesser->told, guesser->oracle->task, DIRECTION_DOWN,
                       &below[i]));
    }
    *have = below[2].count < below[0].count + below[1].count;
    for (uint32_t i = 0; i < 3; i++)
        VEC_RELEASE(guesser->scratch, &below[i]);
    return STATUS_OK;
}

// Primitive siblings are usually meant to be disjoint.
static Status guess_disjointness(Guesser *guesser, Concept a, Concept b) {
    TRY(task_tick(guesser->oracle->task));
    const Concept parent = common_parent(guesser, a, b);
    bool overlap = parent == EXPR_NONE || is_defined(guesser, a) || is_defined(guesser, b);
    if (!overlap)
        TRY(have_common_descendant(guesser, a, b, &overlap));
    if (overlap)
        return STATUS_OK;
    Expr axiom;
    Statement statement = {.kind = STATEMENT_SUBCLASS, .a = a};
    TRY(MAKE(guesser->store, OP_DISJOINT_CLASSES, &axiom, a, b));
    TRY(concept_not(guesser->store, b, &statement.b));
    return add_guess(guesser, OMISSION_DISJOINTNESS, axiom, statement, parent);
}

static Status guess_restriction(Guesser *guesser, Expr subject, Concept restriction) {
    Statement statement = {.kind = STATEMENT_SUBCLASS, .a = subject, .b = restriction};
    if (expr_op(guesser->store, subject) == OP_INDIVIDUAL)
        statement = (Statement){.kind = STATEMENT_INSTANCE, .a = restriction, .b = subject};
    Expr axiom;
    TRY(lemma_as_axiom(guesser->store, &statement, &axiom));
    return add_guess(guesser, OMISSION_CLOSURE, axiom, statement, EXPR_NONE);
}

// What the subject is told to have along each role: role → a filler or an individual.
static Status told_successors(Guesser *guesser, Expr subject, Links *successors) {
    const Store *store = guesser->store;
    Exprs above = {0};
    TRY(VEC_PUSH(guesser->scratch, &above, subject));
    TRY(told_close(guesser->scratch, &guesser->told, guesser->oracle->task, DIRECTION_UP, &above));
    VEC_EACH (const Concept, concept, &above)
        if (concept_needs_successor(store, *concept))
            TRY(VEC_PUSH(
                guesser->scratch, successors,
                (Link){restriction_role(store, *concept), restriction_filler(store, *concept)}));
    VEC_EACH (const Statement, edge, guesser->module)
        if (edge->kind == STATEMENT_RELATED && edge->b == subject)
            TRY(VEC_PUSH(guesser->scratch, successors, (Link){edge->a, edge->c}));
    return STATUS_OK;
}

// It has only the kinds of successor that it is said to have, or only so many.
static Status guess_closure(Guesser *guesser, Expr subject, Role role, const Links *successors) {
    Store *store = guesser->store;
    Exprs kinds = {0};
    uint32_t named = 0;
    VEC_EACH (const Link, successor, successors) {
        if (successor->from != role)
            continue;
        Concept kind = successor->to;
        if (expr_op(store, kind) == OP_INDIVIDUAL) {
            const IdSpan types = told_next(&guesser->told, kind, DIRECTION_UP);
            TRY(concept_join(store, OP_AND, types.at, types.count, &kind));
            named++;
        }
        TRY(VEC_PUSH(guesser->scratch, &kinds, kind));
    }
    Concept only, closure;
    TRY(concept_join(store, OP_OR, kinds.at, kinds.count, &only));
    TRY(MAKE(store, OP_ALL, &closure, role, only));
    if (only != EXPR_TOP)
        TRY(guess_restriction(guesser, subject, closure));
    if (named == 0 || !role_is_simple(guesser->oracle->translation->roles, role))
        return STATUS_OK;
    TRY(MAKE_NUMBERED(store, OP_AT_MOST, named, &closure, role, EXPR_TOP));
    return guess_restriction(guesser, subject, closure);
}

static Status guess_closures(Guesser *guesser, Expr subject) {
    Links successors = {0};
    Exprs roles = {0};
    TRY(told_successors(guesser, subject, &successors));
    VEC_EACH (const Link, successor, &successors) {
        if (ids_contain(roles.at, roles.count, successor->from))
            continue;
        TRY(VEC_PUSH(guesser->scratch, &roles, successor->from));
        TRY(guess_closure(guesser, subject, successor->from, &successors));
    }
    return STATUS_OK;
}

// The necessary conditions of a class were meant to be sufficient.
static Status guess_definition(Guesser *guesser, Concept concept) {
    const IdSpan conditions = told_next(&guesser->told, concept, DIRECTION_UP);
    TRY(task_spend(guesser->oracle->task, 1 + conditions.count));
    Statement statement = {.kind = STATEMENT_SUBCLASS, .b = concept};
    TRY(concept_join(guesser->store, OP_AND, conditions.at, conditions.count, &statement.a));
    const IdSpan sufficient = told_next(&guesser->told, concept, DIRECTION_DOWN);
    if (concept_is_literal(guesser->store, statement.a) ||
        ids_contain(sufficient.at, sufficient.count, statement.a))
        return STATUS_OK;
    Expr axiom;
    TRY(MAKE(guesser->store, OP_EQUIVALENT_CLASSES, &axiom, concept, statement.a));
    return add_guess(guesser, OMISSION_DEFINITION, axiom, statement, EXPR_NONE);
}

static Status collect_names(Guesser *guesser, const Claim *claim) {
    const Oracle *oracle = guesser->oracle;
    Statements stated = {0};
    VEC_EACH (const Statement, statement, &oracle->translation->theory) {
        const Op op = expr_op(guesser->store, kb_expr(oracle->kb, statement->origin));
        if (op == OP_SUBCLASS || op == OP_EQUIVALENT_CLASSES || op == OP_CLASS_ASSERTION)
            TRY(VEC_PUSH(guesser->scratch, &stated, *statement));
    }
    const Theory theory = theory_of(guesser->store, &stated);
    TRY(told_build(guesser->scratch, &theory, oracle->task, &guesser->told));
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(expr_entities(guesser->scratch, guesser->store, claim->question.axiom, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (expr_op(guesser->store, *entity) == OP_INDIVIDUAL &&
            guesser->individuals.count < MOST_INDIVIDUALS)
            TRY(VEC_PUSH(guesser->scratch, &guesser->individuals, *entity));
    VEC_EACH (const Statement, statement, guesser->module) {
        TRY(expr_entities(guesser->scratch, guesser->store, statement->a, &seen, &entities));
        TRY(expr_entities(guesser->scratch, guesser->store, statement->b, &seen, &entities));
    }
    VEC_EACH (const Expr, entity, &entities)
        if (is_given(guesser->store, *entity, OP_CLASS))
            TRY(VEC_PUSH(guesser->scratch, &guesser->classes, *entity));
    return STATUS_OK;
}

Status omissions_guess(Oracle *oracle, const Claim *claim, const Theory *module, Sides sides,
                       Guesses *guesses) {
    Guesser guesser = {.oracle = oracle,
                       .scratch = oracle->scratch,
                       .store = oracle->store,
                       .module = module,
                       .guesses = guesses};
    TRY(collect_names(&guesser, claim));
    TRY(guess_differences(&guesser));
    const Exprs *classes = &guesser.classes;
    const uint32_t paired = MIN_OF(classes->count, MOST_PAIRED_CLASSES);
    for (uint32_t j = 1; j < paired && guesses->count < MOST_GUESSES; j++)
        for (uint32_t i = 0; i < j; i++)
            TRY(guess_disjointness(&guesser, classes->at[i], classes->at[j]));
    if (is_given(oracle->store, sides.subject, OP_CLASS) ||
        is_given(oracle->store, sides.subject, OP_INDIVIDUAL))
        TRY(guess_closures(&guesser, sides.subject));
    VEC_EACH (const Concept, concept, classes)
        TRY(guess_definition(&guesser, *concept));
    return STATUS_OK;
}
