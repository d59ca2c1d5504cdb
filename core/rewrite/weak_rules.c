// Weakly safe rules (Corollary 38), as DL-safe ones. Where a rule's head fails, its body is a query
// without a match, and a model unravels into a forest in which that stays so (Lemma 7). There the
// body has a match iff one of its rewritings has, with individuals for its roots:
//
//     H(x) ← ∃y. B(x, y)      becomes      H(x) ← B′(x, u)   for each rewriting B′ of B
//
// The rewritings allow for edges with any roles, so they hold whatever a question adds.
#include "core/rewrite/rewrite.h"

enum { REWRITING_TICKS = 3000000, MOST_ATOMS = 500 };

typedef struct WeakRule {
    Rewriter rewriter;
    Extension extension;
    IdSpan body; // without the list of variables
    Expr head;
    Exprs existential, named;
    Exprs rest;       // the atoms without existential variables
    QueryAtoms atoms; // the others
    WeakRules *shared;
    bool exact;
} WeakRule;

bool rule_is_weakly_safe(const Store *store, Expr rule) {
    if (expr_op(store, rule) != OP_RULE)
        return false;
    const IdSpan body = expr_operands(store, expr_operand(store, rule, 0));
    return body.count > 0 && expr_op(store, body.at[0]) == OP_EXISTS_ATOM;
}

static uint32_t count_uses(const Store *store, IdSpan atoms, Expr variable, Op op) {
    uint32_t uses = 0;
    VEC_EACH (const Expr, atom, &atoms) {
        const IdSpan terms = expr_operands(store, *atom);
        uses += (!op || expr_op(store, *atom) == op) && span_position(terms, variable) != ID_NONE;
    }
    return uses;
}

static uint32_t count_as_value(const Store *store, IdSpan atoms, Expr variable) {
    uint32_t uses = 0;
    VEC_EACH (const Expr, atom, &atoms)
        uses += expr_op(store, *atom) == OP_DATA_ATOM &&
                expr_operand(store, *atom, 2) == variable &&
                expr_operand(store, *atom, 1) != variable;
    return uses;
}

// A value can be unknown only if it is that of one property, and only ranges say more of it.
static bool may_be_existential(const WeakRule *rule, Expr variable) {
    const Store *store = rule->rewriter.store;
    const uint32_t values = count_as_value(store, rule->body, variable);
    const uint32_t ranges = count_uses(store, rule->body, variable, OP_RANGE_ATOM);
    if (count_uses(store, expr_operands(store, rule->head), variable, OP_NONE) > 0)
        return false;
    if (values + ranges + count_uses(store, rule->body, variable, OP_BUILTIN_ATOM) == 0)
        return true;
    return values == 1 && count_uses(store, rule->body, variable, OP_NONE) == 1 + ranges;
}

static bool is_existential(const WeakRule *rule, Expr term) {
    return ids_contain(rule->existential.at, rule->existential.count, term);
}

//     p(t, v), D₁(v), …, Dₙ(v)   is   (∃p.(D₁ ⊓ … ⊓ Dₙ))(t)
static Status roll_up_value(WeakRule *rule, QueryAtom *atom) {
    Store *store = rule->rewriter.store;
    Exprs ranges = {0};
    VEC_EACH (const Expr, other, &rule->body)
        if (expr_op(store, *other) == OP_RANGE_ATOM &&
            expr_operand(store, *other, 1) == atom->second)
            TRY(VEC_PUSH(rule->rewriter.arena, &ranges, expr_operand(store, *other, 0)));
    Expr range = ranges.count ? ranges.at[0] : EXPR_RDFS_LITERAL, concept;
    TRY(ranges.count > 1 ? store_make(store, OP_DATA_AND, 0, ranges.at, ranges.count, &range)
                         : STATUS_OK);
    TRY(MAKE(store, OP_DATA_SOME, &concept, atom->predicate, range));
    *atom = query_class_atom(concept, atom->first);
    return STATUS_OK;
}

static Status sort_atom(WeakRule *rule, Expr atom) {
    Rewriter *rewriter = &rule->rewriter;
    const IdSpan terms = expr_operands(rewriter->store, atom);
    bool open = false;
    uint32_t position;
    VEC_EACH (const Expr, term, &terms) {
        open |= is_existential(rule, *term);
        if (expr_op(rewriter->store, *term) == OP_VARIABLE && !is_existential(rule, *term))
            TRY(ids_place(rewriter->arena, &rule->named, *term, &position));
    }
    if (!open)
        return VEC_PUSH(rewriter->arena, &rule->rest, atom);
    if (expr_op(rewriter->store, atom) == OP_RANGE_ATOM)
        return STATUS_OK;
    QueryAtom read;
    TRY(query_atom_read(rewriter->store, rewriter->task, atom, &read));
    if (read.op == OP_DATA_ATOM && is_existential(rule, read.second))
        TRY(roll_up_value(rule, &read));
    if (read.op == OP_DIFFERENT_ATOM)
        rule->exact = false; // undecidable, so it is matched among the individuals
    return query_atoms_add(rewriter->arena, &rule->atoms, read);
}

static Status read_rule(WeakRule *rule, Expr expr) {
    const Store *store = rule->rewriter.store;
    const IdSpan atoms = expr_operands(store, expr_operand(store, expr, 0));
    const IdSpan listed = expr_operands(store, atoms.at[0]);
    rule->body = (IdSpan){atoms.at + 1, atoms.count - 1};
    rule->head = expr_operand(store, expr, 1);
    VEC_EACH (const Expr, variable, &listed) {
        if (rule->body.count <= MOST_ATOMS && may_be_existential(rule, *variable))
            TRY(VEC_PUSH(rule->rewriter.arena, &rule->existential, *variable));
        else
            rule->exact = false;
        TRY(task_spend(rule->rewriter.task, MIN_OF(rule->body.count, (uint32_t)MOST_ATOMS)));
    }
    VEC_EACH (const Expr, atom, &rule->body) {
        TRY(task_spend(rule->rewriter.task, 1 + rule->named.count / 64));
        TRY(sort_atom(rule, *atom));
    }
    rule->rewriter.named = ids_span(&rule->named);
    TRY(rewriter_apply_equalities(&rule->rewriter, &rule->atoms));
    return rewriter_roll_up_values(&rule->rewriter, &rule->atoms);
}

static bool has_only_trees(const Rewriter *rewriter, const QueryAtoms *rolled) {
    VEC_EACH (const QueryAtom, atom, rolled)
        if (atom->op != OP_CLASS_ATOM && (rewriter_is_existential(rewriter, atom->first) ||
                                          rewriter_is_existential(rewriter, atom->second)))
            return false;
    return true;
}

// Rewriting takes models for forests, in which only individuals have known values.
static Status check_forests(WeakRule *rule, const QueryAtoms *rolled) {
    const Rewriter *rewriter = &rule->rewriter;
    WeakRules *shared = rule->shared;
    Exprs axioms = {0};
    for (AxiomId axiom = 0; !shared->scanned && axiom < shared->kb->axioms.count; axiom++)
        if (kb_is_logical(shared->kb, axiom))
            TRY(VEC_PUSH(rewriter->arena, &axioms, kb_expr(shared->kb, axiom)));
    TRY(exprs_reach(rewriter->store, rewriter->task, ids_span(&axioms), &shared->reach));
    shared->scanned = true;
    rule->exact &= !shared->reach.cycles;
    VEC_EACH (const QueryAtom, atom, rolled)
        rule->exact &= !(shared->reach.values && atom->op == OP_DATA_ATOM &&
                         rewriter_is_existential(rewriter, atom->first));
    shared->assume_forests |= rule->exact;
    return STATUS_OK;
}

// The body as it stands, matched among the individuals, serves if no rewriting can be made.
static Status list_bodies(WeakRule *rule, Disjuncts *bodies) {
    Rewriter *rewriter = &rule->rewriter;
    Forest rolled = {0};
    Rewritten rewritten, plain = {.parts = {&(Forests){&rolled, 1, 1}, 1, 1}};
    bool finished = true;
    TRY(rewriter_roll_up(rewriter, &rule->atoms, &rolled.atoms));
    if (has_only_trees(rewriter, &rolled.atoms))
        return VEC_PUSH(rewriter->arena, bodies, rolled.atoms);
    rewriter->conjoins_roles = true;
    const Status status =
        rewriter_rewrite(rewriter, &rule->atoms, REWRITING_TICKS, &rewritten, &finished);
    finished &= status != STATUS_GAVE_UP;
    TRY(status == STATUS_GAVE_UP ? STATUS_OK : status);
    TRY(rewriter_multiply(rewriter, finished ? &rewritten : &plain, bodies, &finished));
    rule->exact &= finished;
    return check_forests(rule, &rolled.atoms);
}

// A tree that hangs on nothing is reached from any one individual by the top role.
static Status write_rule(WeakRule *rule, QueryAtoms *atoms, Expr *axiom) {
    Rewriter *rewriter = &rule->rewriter;
    Store *store = rewriter->store;
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op == OP_CLASS_ATOM)
            TRY(extension_translate(rewriter, &rule->extension, atom->predicate, &atom->predicate));
        if (!rewriter_is_tree(rewriter, atoms, atom))
            continue;
        if (atoms->count + rule->rest.count + expr_operands(store, rule->head).count == 1)
            return MAKE(store, OP_SUBCLASS, axiom, atom->predicate, EXPR_BOTTOM);
        TRY(MAKE(store, OP_SOME, &atom->predicate, EXPR_TOP_ROLE, atom->predicate));
        TRY(store_fresh(store, OP_INDIVIDUAL, "somewhere", EXPR_TOP_ROLE, &atom->first));
    }
    Exprs body = {0};
    TRY(query_atoms_write(store, rewriter->arena, atoms, axiom));
    TRY(ids_append(rewriter->arena, &body, rule->rest.at, rule->rest.count));
    TRY(ids_append(rewriter->arena, &body, expr_operands(store, *axiom).at, atoms->count));
    TRY(store_make(store, OP_BODY, 0, body.at, body.count, axiom));
    return MAKE(store, OP_RULE, axiom, *axiom, rule->head);
}

static Status rewrite_rule(WeakRule *rule, Expr expr, Arena *arena, Exprs *axioms) {
    Disjuncts bodies = {0};
    Exprs rules = {0};
    Expr axiom;
    TRY(read_rule(rule, expr));
    TRY(list_bodies(rule, &bodies));
    VEC_EACH (QueryAtoms, body, &bodies) {
        TRY(write_rule(rule, body, &axiom));
        TRY(VEC_PUSH(rule->rewriter.arena, &rules, axiom));
    }
    VEC_EACH (const Statement, inclusion, &rule->extension.statements) {
        assert(inclusion->kind == STATEMENT_SUBCLASS);
        TRY(MAKE(rule->rewriter.store, OP_SUBCLASS, &axiom, inclusion->a, inclusion->b));
        TRY(VEC_PUSH(arena, axioms, axiom));
    }
    return ids_append(arena, axioms, rules.at, rules.count);
}

Status weak_rule_rewrite(void *context, const RoleBox *roles, Task *task, Expr rule, Arena *arena,
                         Exprs *axioms, bool *exact) {
    WeakRules *shared = context;
    const ForestShape anything = {.roles = roles, .open = true};
    WeakRule weak = {
        .rewriter = {&weak.extension.arena, task, shared->kb->store, roles, &anything, .kept = 0},
        .extension.arena = arena_new(task->heap),
        .shared = shared,
        .exact = true};
    assert(rule_is_weakly_safe(shared->kb->store, rule));
    const Status status = rewrite_rule(&weak, rule, arena, axioms);
    *exact = weak.exact;
    arena_free(&weak.extension.arena);
    return status;
}
