// The values that an element has without an atom for each. A rule or key cannot tell one from any
// other as long as nothing mentions it and no other element has it, so such values are preferred.
// Where there is no such choice, the search decides on the value.
#include "core/engines/auto/abox.h"

typedef struct Chooser {
    const Abox *abox;
    ElementId element;
} Chooser;

static bool is_taken(void *context, Expr literal) {
    const Chooser *chooser = context;
    const ElementId holder = map_get(&chooser->abox->holder_of, literal);
    return bitset_has(&chooser->abox->rules->data.mentioned, literal) ||
           (holder != ELEMENT_NONE && holder != chooser->element);
}

Status auto_find_values(Abox *abox, ElementId element, Task *task, DataAnswer *answer) {
    Chooser chooser = {abox, element};
    const DataQuestion question = {.wants_witness = true, .rejects = is_taken, .context = &chooser};
    TRY(auto_ask_data(abox->rules, ids_span(&abox_element(abox, element)->atoms), question, task,
                      answer));
    for (uint32_t i = 0; answer->satisfiable && i < answer->witness_count; i++)
        if (!is_taken(&chooser, answer->witness[i].literal))
            TRY(map_put(&abox->arena, &abox->holder_of, answer->witness[i].literal, element));
    return STATUS_OK;
}

// Whether the element needs a value, other than a given one, that a rule could read.
static Status has_open_values(Abox *abox, ElementId element, Task *task, bool *has) {
    Rules *rules = abox->rules;
    DataSolver *solver;
    IdSpan supers;
    TRY(auto_data_solver(rules, task, &solver));
    *has = false;
    VEC_EACH (const Atom, atom, &abox_element(abox, element)->atoms) {
        const Meaning *is = atom_meaning(rules, *atom);
        if (is->kind != ATOM_DATA_AT_LEAST || atom_is_value(rules, is))
            continue;
        TRY(data_solver_supers(solver, task, is->role, &supers));
        VEC_EACH (const Expr, super, &supers)
            *has |= bitset_has(&rules->data.read, *super);
    }
    return STATUS_OK;
}

static Status is_stated(Abox *abox, ElementId element, PropertyValue value, Task *task,
                        bool *stated) {
    const Ids *atoms = &abox_element(abox, element)->atoms;
    *stated = false;
    TRY(task_spend(task, atoms->count / 16));
    for (uint32_t i = 0; i < atoms->count && !*stated; i++) {
        const Meaning *is = atom_meaning(abox->rules, atoms->at[i]);
        if (atom_is_value(abox->rules, is) && is->filler == as_stated(value.literal))
            TRY(auto_is_subproperty(abox->rules, is->role, value.property, task, stated));
    }
    return STATUS_OK;
}

// The value rule.
//
//    ───────────────────────────
//    ≤0 p.{v}(x)  or  ≥1 p.{v}(x)
static Status decide_value(Abox *abox, ElementId element, PropertyValue value, Task *task) {
    Expansion *expansion = abox->types->expansion;
    TRY(expansion_premise(expansion, &expansion->assertions, ATOM_TOP));
    for (uint32_t n = 0; n < 2; n++) {
        Atom atom;
        TRY(auto_data_atom(abox->rules,
                           (DataRestriction){value.property, value.literal, n, .at_most = n == 0},
                           task, &atom));
        TRY(expansion_cite(expansion, ASSERT_NEIGHBOUR, element, atom, true));
    }
    return expansion_end_lemma(expansion);
}

Status auto_expose_values(Abox *abox, ElementId element, Task *task) {
    Chooser chooser = {abox, element};
    DataAnswer answer;
    bool open, stated;
    TRY(has_open_values(abox, element, task, &open));
    if (!open)
        return STATUS_OK;
    TRY(auto_find_values(abox, element, task, &answer));
    assert(answer.satisfiable);
    for (uint32_t i = 0; i < answer.witness_count; i++) {
        const PropertyValue value = answer.witness[i];
        if (!bitset_has(&abox->rules->data.read, value.property) ||
            !is_taken(&chooser, value.literal))
            continue;
        TRY(is_stated(abox, element, value, task, &stated));
        if (!stated)
            return decide_value(abox, element, value, task);
    }
    return STATUS_OK;
}
