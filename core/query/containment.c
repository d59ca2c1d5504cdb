// Containment (Corollary 37). The first query is contained in the second iff, for each disjunct,
// the knowledge base with that disjunct's atoms as facts about new individuals has their row as a
// certain answer of the second. Without unique names, the new individuals may be any others.
#include "core/query/inquiry.h"

// No datatype map has it, so its literals may stand for any values.
#define ANY_VALUE "urn:dlrepl:anyValue"

typedef struct Freezer {
    Arena *arena;
    Task *task;
    Store *store;
    const Query *first, *second;
    BitSet taken; // the entities of the knowledge base and of both queries
    Kb *kb;
    Reasoner *reasoner;
} Freezer;

static Status new_name(Freezer *freezer, Expr variable, Individual *individual) {
    Buffer name = buffer_new(freezer->arena);
    const char *text = leaf_text(freezer->store, variable);
    buffer_put(&name, expr_naming(freezer->store, variable) == NAMING_GIVEN ? text : "via");
    for (;; buffer_char(&name, '1')) {
        TRY(name.status);
        TRY(store_name(freezer->store, OP_INDIVIDUAL, name.bytes, name.length, individual));
        if (!bitset_has(&freezer->taken, *individual))
            return bitset_add(freezer->arena, &freezer->taken, *individual);
    }
}

// A variable that ranges over names gets one, so that DL-safe rules apply to it.
static Status freeze_variable(Freezer *freezer, const QueryAtoms *atoms, Expr variable,
                              Expr *term) {
    Store *store = freezer->store;
    const Query *query = freezer->first;
    Buffer label = buffer_new(freezer->arena);
    if (!query_atoms_have_individual(atoms, variable)) {
        TRY(store_name(store, OP_DATATYPE, ANY_VALUE, strlen(ANY_VALUE), term));
        return store_literal(store, leaf_text(store, variable), leaf_length(store, variable), *term,
                             term);
    }
    if (ids_contain(query->head.at, query->head.count, variable) ||
        ids_contain(query->named.at, query->named.count, variable))
        return new_name(freezer, variable, term);
    buffer_printf(&label, "_:%s", leaf_text(store, variable));
    TRY(label.status);
    return store_fresh(store, OP_INDIVIDUAL, label.bytes, variable, term);
}

// A value that is only asked to exist stays unknown.
static Status hide_lone_values(Freezer *freezer, QueryAtoms *atoms) {
    const Query *query = freezer->first;
    VEC_EACH (QueryAtom, atom, atoms) {
        Concept valued;
        if (atom->op != OP_DATA_ATOM || expr_op(freezer->store, atom->second) != OP_VARIABLE ||
            query_atoms_uses(atoms, atom->second) > 1 ||
            ids_contain(query->head.at, query->head.count, atom->second) ||
            ids_contain(query->named.at, query->named.count, atom->second))
            continue;
        TRY(MAKE(freezer->store, OP_DATA_SOME, &valued, atom->predicate, EXPR_RDFS_LITERAL));
        *atom = query_class_atom(valued, atom->first);
    }
    return STATUS_OK;
}

static Status freeze(Freezer *freezer, Expr body, Containment *containment) {
    Arena *arena = freezer->arena;
    QueryAtoms atoms = {0};
    Exprs terms = {0};
    TRY(query_check_body(freezer->store, freezer->task, body));
    TRY(query_atoms_read(arena, freezer->store, freezer->task, body, &atoms));
    TRY(hide_lone_values(freezer, &atoms));
    TRY(query_atoms_terms(arena, &atoms, &terms));
    containment->facts.count = containment->row.count = 0;
    TRY(VEC_RESIZE(arena, &containment->row, freezer->first->head.count));
    VEC_EACH (const Expr, term, &terms) {
        Expr frozen;
        if (expr_op(freezer->store, *term) != OP_VARIABLE)
            continue;
        TRY(freeze_variable(freezer, &atoms, *term, &frozen));
        query_atoms_replace(&atoms, *term, frozen);
        for (uint32_t i = 0; i < containment->row.count; i++)
            if (freezer->first->head.at[i] == *term)
                containment->row.at[i] = frozen;
    }
    TRY(query_atoms_write(freezer->store, arena, &atoms, &body));
    const IdSpan ground = expr_operands(freezer->store, body);
    TRY(ids_append(arena, &containment->facts, ground.at, ground.count));
    VEC_EACH (Expr, fact, &containment->facts)
        TRY(assertion_of_atom(freezer->store, *fact, fact));
    return STATUS_OK;
}

static Status decide_disjunct(Freezer *freezer, Expr body, Containment *containment) {
    const KbMark mark = kb_mark(freezer->kb);
    Query boolean;
    TRY(freeze(freezer, body, containment));
    VEC_EACH (const Expr, fact, &containment->facts)
        TRY(kb_add(freezer->kb, freezer->task, *fact, (Source){DOCUMENT_PROMPT, 0}));
    TRY(query_of_row(freezer->arena, freezer->store, freezer->second, containment->row.at,
                     &boolean));
    TRY(query_decide(freezer->reasoner, freezer->task, &boolean, &containment->answer));
    kb_roll_back(freezer->kb, mark);
    return STATUS_OK;
}

static Status copy_axioms(Freezer *freezer, const Kb *kb) {
    Exprs entities = {0};
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        if (!kb_is_logical(kb, axiom) && !axiom_adds_to_signature(kb->store, &kb->axioms.at[axiom]))
            continue;
        if (!kb->axioms.at[axiom].switched_off)
            TRY(kb_add(freezer->kb, freezer->task, kb_expr(kb, axiom),
                       (Source){DOCUMENT_PROMPT, 0}));
        TRY(expr_entities(freezer->arena, kb->store, kb_expr(kb, axiom), &freezer->taken,
                          &entities));
    }
    const Query *queries[] = {freezer->first, freezer->second};
    for (size_t i = 0; i < COUNT_OF(queries); i++)
        VEC_EACH (const Expr, body, &queries[i]->disjuncts)
            TRY(expr_entities(freezer->arena, kb->store, *body, &freezer->taken, &entities));
    return STATUS_OK;
}

// An incomplete "no" is not final: a later disjunct may give a complete one.
static Status decide(Freezer *freezer, const Reasoner *original, Containment *containment) {
    const Answer *answer = &containment->answer;
    TRY(kb_open(freezer->store, &freezer->kb));
    TRY(copy_axioms(freezer, reasoner_kb(original)));
    TRY(reasoner_open(freezer->kb, &freezer->reasoner));
    reasoner_configure(freezer->reasoner, reasoner_engine(original), reasoner_options(original));
    *containment = (Containment){.answer = {true, true}};
    for (uint32_t i = 0;
         i < freezer->first->disjuncts.count && (answer->holds || !answer->complete); i++) {
        Containment one = {0};
        TRY(decide_disjunct(freezer, freezer->first->disjuncts.at[i], &one));
        if (!one.answer.holds)
            *containment = one;
    }
    return STATUS_OK;
}

Status query_contained(Reasoner *reasoner, Task *task, const Query *first, const Query *second,
                       Arena *arena, Containment *containment) {
    Freezer freezer = {arena, task, reasoner_kb(reasoner)->store, first, second, .kb = NULL};
    assert(first->head.count == second->head.count);
    const Status status = decide(&freezer, reasoner, containment);
    task->error.culprit = 0; // it would be an id of the copy
    reasoner_close(freezer.reasoner);
    kb_close(freezer.kb);
    return status;
}
