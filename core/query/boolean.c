// Other questions as Boolean queries.
#include "core/query/state.h"

Status assertion_of_atom(Store *store, Expr atom, Expr *assertion) {
    static const Op ops[] = {OP_CLASS_ASSERTION, OP_ROLE_ASSERTION, OP_DATA_ASSERTION, OP_SAME,
                             OP_DIFFERENT};
    const IdSpan operands = expr_operands(store, atom);
    assert(expr_op(store, atom) >= OP_CLASS_ATOM && expr_op(store, atom) <= OP_DIFFERENT_ATOM);
    return store_make(store, ops[expr_op(store, atom) - OP_CLASS_ATOM], 0, operands.at,
                      operands.count, assertion);
}

// A disjunct can give the row only if it binds just the columns that the row does, each to its
// sort. Where one variable has two columns, their cells must be equal.
static Status bind_row(Arena *arena, const Store *store, const Query *query, const Expr *row,
                       QueryAtoms *atoms, bool *fits) {
    const QueryAtoms open = *atoms;
    TRY(query_atoms_bind(arena, &open, ids_span(&query->head), row, atoms));
    *fits = true;
    for (uint32_t i = 0; i < query->head.count && *fits; i++) {
        const Expr variable = query->head.at[i];
        const Expr first = row[span_position(ids_span(&query->head), variable)];
        const bool is_value = expr_op(store, row[i]) == OP_LITERAL;
        *fits = row[i] ? query_atoms_uses(&open, variable) > 0 &&
                             is_value != query_atoms_have_individual(&open, variable) &&
                             (first == row[i] || !is_value)
                       : query_atoms_uses(&open, variable) == 0;
        if (*fits && first != row[i])
            TRY(VEC_PUSH(arena, atoms, (QueryAtom){OP_SAME_ATOM, EXPR_NONE, first, row[i]}));
    }
    return STATUS_OK;
}

Status query_of_row(Arena *arena, Store *store, const Query *query, const Expr *row,
                    Query *boolean) {
    Task task = {.heap = arena->heap};
    *boolean = (Query){.limit = ID_NONE, .blanks = query->blanks};
    TRY(ids_append(arena, &boolean->named, query->named.at, query->named.count));
    VEC_EACH (const Expr, body, &query->disjuncts) {
        QueryAtoms atoms = {0};
        Expr instance;
        bool fits;
        TRY(query_atoms_read(arena, store, &task, *body, &atoms));
        TRY(bind_row(arena, store, query, row, &atoms, &fits));
        TRY(query_atoms_write(store, arena, &atoms, &instance));
        if (fits)
            TRY(VEC_PUSH(arena, &boolean->disjuncts, instance));
    }
    return STATUS_OK;
}

static bool is_variable(const Store *store, Expr term) {
    return expr_op(store, term) == OP_VARIABLE;
}

static Status add_assertions(Rewriter *rewriter, QueryAtoms *atoms, Exprs *facts) {
    Store *store = rewriter->store;
    QueryAtoms rolled;
    Expr body;
    TRY(rewriter_apply_equalities(rewriter, atoms));
    TRY(rewriter_roll_up_values(rewriter, atoms));
    TRY(rewriter_roll_up(rewriter, atoms, &rolled));
    VEC_EACH (const QueryAtom, atom, &rolled)
        if (is_variable(store, atom->first) || is_variable(store, atom->second))
            return STATUS_OK;
    TRY(query_atoms_write(store, rewriter->arena, &rolled, &body));
    for (uint32_t i = 0; i < rolled.count; i++) {
        Expr fact;
        TRY(assertion_of_atom(store, expr_operand(store, body, i), &fact));
        TRY(VEC_PUSH(rewriter->arena, facts, fact));
    }
    return STATUS_OK;
}

// Each disjunct is asked by itself. First its existential variables may match the individuals.
Status query_facts(Reasoner *reasoner, Task *task, const Query *boolean, Arena *arena,
                   Exprs *facts) {
    const Translation *translation;
    const uint32_t before = facts->count;
    TRY(reasoner_translation(reasoner, task, &translation));
    Rewriter rewriter = {arena, task, translation->theory.store, translation->roles, .shape = NULL};
    for (uint32_t i = 0; i < 2 * boolean->disjuncts.count && facts->count == before; i++) {
        Query one = {boolean->named, .disjuncts = {&boolean->disjuncts.at[i / 2], 1, 1}, .limit = 1,
                     .blanks = true};
        QueryAtoms atoms = {0}, bound;
        Exprs terms = {0};
        QueryResult witness;
        TRY(query_atoms_read(arena, rewriter.store, task, *one.disjuncts.at, &atoms));
        if (i % 2 == 0) {
            one.head = (Exprs){0};
            TRY(query_atoms_terms(arena, &atoms, &terms));
            VEC_EACH (const Expr, term, &terms)
                TRY(is_variable(rewriter.store, *term) ? VEC_PUSH(arena, &one.head, *term)
                                                       : STATUS_OK);
        }
        TRY(query_answer(reasoner, task, &one, arena, &witness));
        if (witness.rows.count == 0)
            continue;
        TRY(query_atoms_bind(arena, &atoms, ids_span(&one.head), witness.rows.cells.at, &bound));
        TRY(add_assertions(&rewriter, &bound, facts));
    }
    return STATUS_OK;
}

typedef struct Conclusion {
    Arena arena;
    Task *task;
    Store *store;
    QueryAtoms atoms; // the assertions with anonymous individuals
    Exprs others;
} Conclusion;

static Status add_atom(Conclusion *conclusion, QueryAtom atom) {
    Expr *terms[] = {&atom.first, &atom.second};
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        if (*terms[i] && expr_naming(conclusion->store, *terms[i]) == NAMING_ANONYMOUS)
            TRY(store_fresh(conclusion->store, OP_VARIABLE, "", *terms[i], terms[i]));
    return VEC_PUSH(&conclusion->arena, &conclusion->atoms, atom);
}

// Clears `conjunctive` if the axiom has an anonymous individual where no variable can stand.
static Status take_axiom(Conclusion *conclusion, Expr axiom, bool *conjunctive) {
    bool anonymous = false;
    if (axiom && expr_sort(conclusion->store, axiom) == SORT_AXIOM)
        TRY(expr_mentions_anonymous(conclusion->store, conclusion->task, axiom, &anonymous));
    if (!anonymous)
        return VEC_PUSH(&conclusion->arena, &conclusion->others, axiom);
    const Op op = expr_op(conclusion->store, axiom);
    const IdSpan operands = expr_operands(conclusion->store, axiom);
    const Expr *at = operands.at;
    if (op == OP_ROLE_ASSERTION || op == OP_DATA_ASSERTION)
        return add_atom(conclusion,
                        (QueryAtom){op == OP_ROLE_ASSERTION ? OP_ROLE_ATOM : OP_DATA_ATOM, at[0],
                                    at[1], at[2]});
    if (op == OP_CLASS_ASSERTION) {
        TRY(expr_mentions_anonymous(conclusion->store, conclusion->task, at[0], &anonymous));
        *conjunctive = !anonymous;
        return add_atom(conclusion, query_class_atom(at[0], at[1]));
    }
    *conjunctive = op == OP_SAME;
    for (uint32_t i = 1; *conjunctive && i < operands.count; i++)
        TRY(add_atom(conclusion, (QueryAtom){OP_SAME_ATOM, EXPR_NONE, at[0], at[i]}));
    return STATUS_OK;
}

static Status decide_conclusion(Reasoner *reasoner, Conclusion *conclusion, IdSpan axioms,
                                Answer *answer) {
    Task *task = conclusion->task;
    bool conjunctive = true;
    for (uint32_t i = 0; i < axioms.count && conjunctive; i++)
        TRY(take_axiom(conclusion, axioms.at[i], &conjunctive));
    if (!conjunctive || conclusion->atoms.count == 0)
        return reasoner_entails(reasoner, task, axioms, answer);
    Disjuncts parts = {0};
    TRY(query_atoms_partition(&conclusion->arena, conclusion->store, task, &conclusion->atoms,
                              &parts));
    *answer = (Answer){true, true};
    if (conclusion->others.count > 0)
        TRY(reasoner_entails(reasoner, task, ids_span(&conclusion->others), answer));
    for (uint32_t i = 0; i < parts.count && answer->holds; i++) {
        Expr body;
        TRY(query_atoms_write(conclusion->store, &conclusion->arena, &parts.at[i], &body));
        TRY(query_decide(reasoner, task, &(Query){.disjuncts = {&body, 1, 1}}, answer));
    }
    return STATUS_OK;
}

Status query_entails(Reasoner *reasoner, Task *task, IdSpan axioms, Answer *answer) {
    Conclusion conclusion = {
        .arena = arena_new(task->heap), .task = task, .store = reasoner_kb(reasoner)->store};
    const Status status = decide_conclusion(reasoner, &conclusion, axioms, answer);
    arena_free(&conclusion.arena);
    return status;
}
