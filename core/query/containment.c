// Containment (Corollary 37). The first query is contained in the second iff, for each disjunct,
// the knowledge base with that disjunct's atoms as facts about new individuals has their row as a
// certain answer of the second. Without unique names, the new individuals may be any others.
#include "core/query/state.h"

// No datatype map has it, so its literals may stand for any values.
#define ANY_VALUE "urn:dlrepl:anyValue"

typedef struct Freezer {
    Arena *arena;
    Task *task;
    Store *store;
    const Query *first, *second;
    Exprs named;  // the variables of the first query that range over names
    BitSet taken; // the entities of the knowledge base and of both queries
    KbCopy copy;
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
    Buffer label = buffer_new(freezer->arena);
    if (!query_atoms_have_individual(atoms, variable)) {
        TRY(store_name(store, OP_DATATYPE, ANY_VALUE, strlen(ANY_VALUE), term));
        return store_literal(store, leaf_text(store, variable), leaf_length(store, variable), *term,
                             term);
    }
    if (ids_contain(freezer->named.at, freezer->named.count, variable))
        return new_name(freezer, variable, term);
    buffer_printf(&label, "_:%s", leaf_text(store, variable));
    TRY(label.status);
    return store_fresh(store, OP_INDIVIDUAL, label.bytes, variable, term);
}

static Status freeze(Freezer *freezer, Expr body, Containment *containment) {
    Arena *arena = freezer->arena;
    QueryAtoms atoms = {0};
    Exprs terms = {0};
    TRY(query_check_body(freezer->store, freezer->task, body));
    TRY(query_atoms_read(arena, freezer->store, freezer->task, body, &atoms));
    TRY(rewriter_roll_up_values(
        &(Rewriter){.store = freezer->store, .named = ids_span(&freezer->named)}, &atoms));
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
    const KbMark mark = kb_mark(freezer->copy.kb);
    Query boolean;
    TRY(freeze(freezer, body, containment));
    VEC_EACH (const Expr, fact, &containment->facts)
        TRY(kb_add(freezer->copy.kb, freezer->task, *fact, (Source){DOCUMENT_PROMPT, 0}));
    TRY(query_of_row(freezer->arena, freezer->store, freezer->second, containment->row.at,
                     &boolean));
    TRY(query_decide(freezer->copy.reasoner, freezer->task, &boolean, &containment->answer));
    kb_roll_back(freezer->copy.kb, mark);
    return STATUS_OK;
}

static Status list_taken(Freezer *freezer) {
    const Kb *kb = freezer->copy.kb;
    Exprs entities = {0};
    VEC_EACH (const Axiom, axiom, &kb->axioms) {
        TRY(task_tick(freezer->task));
        TRY(expr_entities(freezer->arena, kb->store, axiom->expr, &freezer->taken, &entities));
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
    TRY(kb_copy_open(original, freezer->task, &freezer->copy));
    TRY(list_taken(freezer));
    TRY(ids_append(freezer->arena, &freezer->named, freezer->first->head.at,
                   freezer->first->head.count));
    TRY(ids_append(freezer->arena, &freezer->named, freezer->first->named.at,
                   freezer->first->named.count));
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
    Freezer freezer = {arena, task, reasoner_kb(reasoner)->store, first, second, .copy.kb = NULL};
    assert(first->head.count == second->head.count);
    const Status status = decide(&freezer, reasoner, containment);
    kb_copy_close(reasoner, task, &freezer.copy);
    return status;
}
