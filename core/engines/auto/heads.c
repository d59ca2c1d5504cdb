// Firing a DL-safe rule. Each atom of its head becomes an Atom of one element, and a disjunction of
// them an ATOM_OR, so the search treats the head like any other consequence.
#include "core/engines/auto/match.h"

static Individual name_in(const Match *match, const RuleAtom *atom, uint32_t position) {
    return abox_element(match->abox, match->bound[atom->slots.at[position]])->name;
}

static Status deny_equality(Match *match, const RuleAtom *head, Atom *atom) {
    Abox *abox = match->abox;
    TRY(auto_nominal_atom(abox->rules, name_in(match, head, 1), false, atom));
    abox->rules->atoms.at[*atom].fills = true;
    TRY(auto_derive(abox, match->bound[head->slots.at[1]], *atom, ids_span(&abox->grounds)));
    return auto_not_atom(abox->rules, *atom, atom);
}

// A test on values is ⊤ or ⊥. One that cannot be decided is taken to hold, which is sound.
static Status test_values(Match *match, const RuleAtom *head, Atom *atom) {
    Ids *rows = &match->abox->pending;
    const uint32_t start = rows->count;
    bool certain = true;
    TRY(auto_evaluate(match, head, &certain));
    *atom = rows->count > start || !certain ? ATOM_TOP : ATOM_BOTTOM;
    rows->count = start;
    return STATUS_OK;
}

static Status compare_values(Match *match, const RuleAtom *head, Atom *atom) {
    Truth same;
    TRY(literals_identical(data_solver_datatypes(match->abox->rules->data.solver), match->task,
                           match->bound[head->slots.at[0]], match->bound[head->slots.at[1]],
                           &same));
    *atom = same == truth_of(head->op != OP_SAME_ATOM) ? ATOM_BOTTOM : ATOM_TOP;
    return STATUS_OK;
}

// What the head says of the element in its first slot.
static Status atom_of(Match *match, const RuleAtom *head, Atom *atom) {
    Rules *rules = match->abox->rules;
    if ((head->op == OP_SAME_ATOM || head->op == OP_DIFFERENT_ATOM) && head->subject)
        return compare_values(match, head, atom);
    switch (head->op) {
    case OP_CLASS_ATOM:
        *atom = head->subject;
        return STATUS_OK;
    case OP_ROLE_ATOM:
        return auto_reaching_atom(rules, head->subject, name_in(match, head, 1), atom);
    case OP_CHAIN:
        return auto_tracing_atom(rules, head->subject, name_in(match, head, 0), match->task, atom);
    case OP_SAME_ATOM:
        *atom = ATOM_TOP;
        if (match->bound[head->slots.at[0]] == match->bound[head->slots.at[1]])
            return STATUS_OK;
        return auto_nominal_atom(rules, name_in(match, head, 1), false, atom);
    case OP_DIFFERENT_ATOM:
        return deny_equality(match, head, atom);
    case OP_DATA_ATOM:
        return auto_data_atom(
            rules, (DataRestriction){head->subject, match->bound[head->slots.at[1]], .n = 1},
            match->task, atom);
    default:
        return test_values(match, head, atom);
    }
}

// The element that gets the disjunction is that of the first disjunct.
static Status add_disjunct(Match *match, const RuleAtom *head, ElementId *host) {
    Abox *abox = match->abox;
    Atom atom;
    TRY(atom_of(match, head, &atom));
    if (atom > ATOM_BOTTOM) {
        const ElementId element = match->bound[head->slots.at[0]];
        abox->rules->atoms.at[atom].fills = true;
        *host = *host == ELEMENT_NONE ? element : *host;
        if (element != *host)
            TRY(auto_intern(abox->rules,
                            &(Meaning){ATOM_AT, .number = name_in(match, head, 0), .filler = atom},
                            &atom, NULL));
    }
    return VEC_PUSH(&abox->arena, &abox->disjuncts, atom);
}

static Status depend_on(Match *match, ElementId element) {
    Abox *abox = match->abox;
    VEC_EACH (const Variable, ground, &abox->grounds) {
        TRY(auto_depend(abox, abox->facts.at[*ground].from, element));
        TRY(auto_depend(abox, abox->facts.at[*ground].to, element));
    }
    return STATUS_OK;
}

// `head` may be NULL.
static Status conclude(Match *match, const RuleAtom *head) {
    Abox *abox = match->abox;
    ElementId host = ELEMENT_NONE;
    Atom atom;
    abox->disjuncts.count = 0;
    for (uint32_t i = head ? 0 : 1; i <= match->rule->options.count; i++) {
        const RuleAtom *disjunct = i ? &match->rule->options.at[i - 1] : head;
        TRY(add_disjunct(match, disjunct, &host));
        if (disjunct->op == OP_DIFFERENT_ATOM && !disjunct->subject)
            TRY(depend_on(match, match->bound[disjunct->slots.at[1]]));
    }
    TRY(auto_or_atom(abox->rules, &abox->disjuncts, &atom));
    if (atom == ATOM_TOP)
        return STATUS_OK;
    host = host == ELEMENT_NONE ? ELEMENT_ANYTHING : host;
    abox->rules->atoms.at[atom].fills = true;
    TRY(depend_on(match, host));
    return auto_derive(abox, host, atom, ids_span(&abox->grounds));
}

// The DL-safe rule.
//
//    H ← B₁, …, Bₙ   B₁σ … Bₙσ
//    ─────────────────────────
//               Hσ
Status auto_fire(Match *match) {
    assert(match->abox->grounds.count > 0);
    VEC_EACH (const RuleAtom, head, &match->rule->heads)
        TRY(conclude(match, head));
    return match->rule->heads.count ? STATUS_OK : conclude(match, NULL);
}
