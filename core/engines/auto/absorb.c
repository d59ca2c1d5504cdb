// Absorption: class inclusions become rules whose premises hold as much of them as can be noticed
// without a choice, so that a Horn axiom never leads to one.
//
// An implier of C is an atom with A ⊑ C. A recognizer of C is an atom with C ⊑ A.
#include "core/engines/auto/rules.h"

typedef struct Absorber {
    Rules *rules;
    Task *task;
    Atom guard; // ATOM_NONE if only rules with a new atom as a premise may be made
} Absorber;

// premises ⊑ conclusions ⊔ disjuncts, while the disjuncts are turned into the other two.
typedef struct Draft {
    Ids premises, conclusions, disjuncts;
    Map flattened;
    bool trivial;
} Draft;

static Status implier(Absorber *absorber, Signed concept, Atom *atom);
static Status recognizer(Absorber *absorber, Signed concept, Atom *atom);
static Status include(Absorber *absorber, Atom trigger, IdSpan disjuncts, Atom alternative,
                      bool may_split);

static Outline outline_of(const Absorber *absorber, Signed concept) {
    return auto_outline(absorber->rules->store, concept);
}

static Status include_one(Absorber *absorber, Atom trigger, Signed concept, Atom alternative) {
    return include(absorber, trigger, (IdSpan){&concept, 1}, alternative, true);
}

// Of a class, {a} or ∃R.Self, which is to be made true or else to be recognized.
static Status class_atom(Rules *rules, Concept concept, bool positive, Atom *atom) {
    const Op op = expr_op(rules->store, concept);
    rules->nominals.needed |= positive && op == OP_ONE_OF;
    TRY(auto_class_atom(rules, concept, atom));
    if (positive || op != OP_HAS_SELF)
        return STATUS_OK;
    return auto_monitor_apart(rules, atom_meaning(rules, *atom)->role, ID_NONE);
}

static Status all_atom(Absorber *absorber, Role role, bool inverted, Atom filler, Atom *atom) {
    const Store *store = absorber->rules->store;
    const IdSpan parts =
        expr_op(store, role) == OP_ROLE_AND ? expr_operands(store, role) : (IdSpan){&role, 1};
    Ids roles = {0};
    VEC_EACH (const Role, part, &parts)
        TRY(VEC_PUSH(absorber->rules->arena, &roles, role_index(store, *part) ^ inverted));
    TRY(auto_all_atom(absorber->rules, ids_span(&roles), filler, absorber->task, atom));
    VEC_RELEASE(absorber->rules->arena, &roles);
    return STATUS_OK;
}

static Status is_recognizable(Absorber *absorber, Signed concept, bool *recognizable) {
    const Op op = outline_of(absorber, concept).op;
    *recognizable = op == OP_TOP || op == OP_BOTTOM || op == OP_CLASS;
    if (*recognizable || absorber->guard == ATOM_NONE)
        return STATUS_OK;
    return auto_is_triggered(&absorber->rules->triggers, concept, recognizable);
}

// ≤n R.C counts a recognizer Q of C. If C has none that waits for a trigger, only R-neighbours are
// made to choose: ≤n R.Q ⊑ ∀R.T and T ⊑ ¬C ⊔ Q.
static Status at_most_atom(Absorber *absorber, const Outline *outline, Atom *atom) {
    Rules *rules = absorber->rules;
    Meaning meaning = {.kind = ATOM_AT_MOST,
                       .role = role_index(rules->store, outline->subject),
                       .number = outline->number};
    bool recognizable;
    Atom chooser = ATOM_TOP, spread;
    TRY(is_recognizable(absorber, outline->filler, &recognizable));
    if (recognizable) {
        TRY(recognizer(absorber, outline->filler, &meaning.filler));
    } else {
        TRY(auto_new_atom(rules, ATOM_HELPER, &meaning.filler));
        TRY(auto_new_atom(rules, ATOM_HELPER, &chooser));
        TRY(include_one(absorber, chooser, negated(outline->filler), meaning.filler));
    }
    rules->atoms.at[meaning.filler].counted = meaning.filler != ATOM_TOP;
    TRY(auto_intern(rules, &meaning, atom, NULL));
    TRY(auto_monitor_at_most(rules, *atom, absorber->task));
    TRY(all_atom(absorber, outline->subject, false, chooser, &spread));
    return auto_add_implication(rules, *atom, spread);
}

static Status make_implier(Absorber *absorber, Signed concept, const Outline *outline, Atom *atom) {
    Rules *rules = absorber->rules;
    Atom filler;
    switch (outline->op) {
    case OP_NOT:
        TRY(class_atom(rules, outline->subject, false, &filler));
        return auto_not_atom(rules, filler, atom);
    case OP_AT_LEAST:
        TRY(implier(absorber, outline->filler, &filler));
        return auto_at_least_atom(rules, outline->number,
                                  role_index(rules->store, outline->subject), filler, atom);
    case OP_AT_MOST:
        if (outline->number > 0)
            return at_most_atom(absorber, outline, atom);
        TRY(implier(absorber, negated(outline->filler), &filler));
        return all_atom(absorber, outline->subject, false, filler, atom);
    case OP_DATA_AT_LEAST:
    case OP_DATA_AT_MOST:
        return auto_data_atom(rules,
                              (DataRestriction){outline->subject, outline->filler / 2,
                                                outline->number, outline->op == OP_DATA_AT_MOST,
                                                outline->filler % 2},
                              absorber->task, atom);
    default:
        TRY(auto_new_atom(rules, ATOM_HELPER, atom));
        return include_one(absorber, *atom, concept, ATOM_BOTTOM);
    }
}

static bool is_any_value(const Outline *outline) {
    return outline->op == OP_DATA_AT_LEAST && outline->number == 1 &&
           outline->filler == as_stated(EXPR_RDFS_LITERAL);
}

// ∃R.C, for a C that can be recognized.
static Status is_recognizable_existential(Absorber *absorber, const Outline *outline, bool *is) {
    *is = absorber->guard != ATOM_NONE && outline->op == OP_AT_LEAST && outline->number == 1;
    return *is ? is_recognizable(absorber, outline->filler, is) : STATUS_OK;
}

// Only the terminology itself may wait for edges, since old labels lack a later ATOM_HAS.
static bool may_wait_for(const Absorber *absorber, Role role) {
    return !absorber->rules->sealed && expr_op(absorber->rules->store, role) != OP_ROLE_AND;
}

static Status add_guarded(Absorber *absorber, Ids *premises, Atom conclusion) {
    if (absorber->guard != ATOM_NONE)
        TRY(VEC_PUSH(absorber->rules->arena, premises, absorber->guard));
    TRY(auto_add_rule(absorber->rules, premises, conclusion));
    VEC_RELEASE(absorber->rules->arena, premises);
    return STATUS_OK;
}

// ∃R.C ⊑ Q is C ⊑ ∀R⁻.Q.
static Status make_recognizer(Absorber *absorber, Signed concept, const Outline *outline,
                              Atom *atom) {
    Rules *rules = absorber->rules;
    bool existential;
    Atom filler, back;
    Ids premises = {0};
    if (is_any_value(outline))
        return auto_class_atom(rules, valued_class(outline->subject), atom);
    TRY(is_recognizable_existential(absorber, outline, &existential));
    if (!existential) {
        TRY(auto_new_atom(rules, ATOM_HELPER, atom));
        return include_one(absorber, ATOM_TOP, negated(concept), *atom);
    }
    TRY(recognizer(absorber, outline->filler, &filler));
    if (filler == ATOM_TOP && may_wait_for(absorber, outline->subject))
        return auto_has_atom(rules, role_index(rules->store, outline->subject), atom);
    TRY(auto_new_atom(rules, ATOM_HELPER, atom));
    TRY(all_atom(absorber, outline->subject, true, *atom, &back));
    TRY(VEC_PUSH(absorber->rules->arena, &premises, filler));
    return add_guarded(absorber, &premises, back);
}

typedef Status Maker(Absorber *absorber, Signed concept, const Outline *outline, Atom *atom);

// An atom is remembered only when it is fully defined, so one that is cut short does no harm.
static Status atom_for(Absorber *absorber, Signed concept, Map *known, Maker *make, Atom *atom) {
    const Outline outline = outline_of(absorber, concept);
    if (outline.op == OP_CLASS)
        return class_atom(absorber->rules, outline.subject, make == make_implier, atom);
    const uint64_t key = pair_key(absorber->guard, concept);
    *atom = outline.op == OP_TOP      ? ATOM_TOP
            : outline.op == OP_BOTTOM ? ATOM_BOTTOM
                                      : map_get(known, key);
    if (*atom != ATOM_NONE)
        return STATUS_OK;
    TRY(task_tick(absorber->task));
    TRY(make(absorber, concept, &outline, atom));
    return map_put(absorber->rules->arena, known, key, *atom);
}

static Status implier(Absorber *absorber, Signed concept, Atom *atom) {
    return atom_for(absorber, concept, &absorber->rules->impliers, make_implier, atom);
}

static Status recognizer(Absorber *absorber, Signed concept, Atom *atom) {
    return atom_for(absorber, concept, &absorber->rules->recognizers, make_recognizer, atom);
}

// Negated classes become premises at once.
static Status flatten(Absorber *absorber, Draft *draft, Signed concept, bool nested) {
    const Outline outline = outline_of(absorber, concept);
    Atom class;
    TRY(task_tick(absorber->task));
    switch (outline.op) {
    case OP_TOP:
    case OP_BOTTOM:
        draft->trivial |= outline.op == OP_TOP;
        return STATUS_OK;
    case OP_NOT:
        TRY(class_atom(absorber->rules, outline.subject, false, &class));
        return VEC_PUSH(absorber->rules->arena, &draft->premises, class);
    case OP_OR:
        if (map_get(&draft->flattened, concept) != ID_NONE)
            return STATUS_OK;
        if (nested)
            TRY(map_put(absorber->rules->arena, &draft->flattened, concept, 0));
        for (uint32_t i = 0; i < outline.operands.count; i++)
            TRY(flatten(absorber, draft, outline_operand(&outline, i), true));
        return STATUS_OK;
    default:
        return VEC_PUSH(absorber->rules->arena, &draft->disjuncts, concept);
    }
}

// A disjunct becomes a premise if its negation can be recognized. Failing that, a ∀ or ≤ at least
// holds until there is a neighbour.
static Status place_disjunct(Absorber *absorber, Draft *draft, Signed disjunct) {
    const Outline denial = outline_of(absorber, negated(disjunct));
    bool recognizable;
    Atom atom;
    TRY(task_tick(absorber->task));
    if (denial.op == OP_OR)
        TRY(is_recognizable(absorber, negated(disjunct), &recognizable));
    else
        TRY(is_recognizable_existential(absorber, &denial, &recognizable));
    if (recognizable) {
        TRY(recognizer(absorber, negated(disjunct), &atom));
        return VEC_PUSH(absorber->rules->arena, &draft->premises, atom);
    }
    if (denial.op == OP_DATA_AT_LEAST) {
        TRY(auto_class_atom(absorber->rules, valued_class(denial.subject), &atom));
        TRY(VEC_PUSH(absorber->rules->arena, &draft->premises, atom));
        if (is_any_value(&denial))
            return STATUS_OK;
    }
    if (denial.op == OP_AT_LEAST && may_wait_for(absorber, denial.subject)) {
        TRY(auto_has_atom(absorber->rules, role_index(absorber->rules->store, denial.subject),
                          &atom));
        TRY(VEC_PUSH(absorber->rules->arena, &draft->premises, atom));
    }
    TRY(implier(absorber, disjunct, &atom));
    return VEC_PUSH(absorber->rules->arena, &draft->conclusions, atom);
}

static Status finish_draft(Absorber *absorber, Draft *draft) {
    Atom conclusion;
    if (draft->disjuncts.count == 1 && draft->conclusions.count == 0 && draft->premises.count > 0) {
        TRY(implier(absorber, draft->disjuncts.at[0], &conclusion));
    } else {
        VEC_EACH (const Signed, disjunct, &draft->disjuncts)
            TRY(place_disjunct(absorber, draft, *disjunct));
        TRY(auto_or_atom(absorber->rules, &draft->conclusions, &conclusion));
    }
    return add_guarded(absorber, &draft->premises, conclusion);
}

// Takes apart a conjunction, and a range ⊤ ⊑ ∀R.C, which is ∃R⁻.⊤ ⊑ C.
static Status split_or_finish(Absorber *absorber, Draft *draft, Atom alternative, bool may_split) {
    if (draft->disjuncts.count != 1 || draft->premises.count > 1)
        return finish_draft(absorber, draft);
    const Outline outline = outline_of(absorber, draft->disjuncts.at[0]);
    Atom trigger = draft->premises.count ? draft->premises.at[0] : ATOM_TOP;
    if (outline.op == OP_AND && may_split) {
        for (uint32_t i = 0; i < outline.operands.count; i++) {
            const Signed conjunct = outline_operand(&outline, i);
            TRY(include(absorber, trigger, (IdSpan){&conjunct, 1}, alternative, false));
        }
        return STATUS_OK;
    }
    if (outline.op != OP_AT_MOST || outline.number > 0 || trigger != ATOM_TOP ||
        alternative != ATOM_BOTTOM || !may_wait_for(absorber, outline.subject))
        return finish_draft(absorber, draft);
    TRY(auto_has_atom(absorber->rules, role_index(absorber->rules->store, outline.subject) ^ 1,
                      &trigger));
    return include_one(absorber, trigger, negated(outline.filler), ATOM_BOTTOM);
}

// trigger ⊑ disjuncts ⊔ alternative. Only one level of conjunctions is split, so that shared
// concepts cost linear work.
static Status include(Absorber *absorber, Atom trigger, IdSpan disjuncts, Atom alternative,
                      bool may_split) {
    Draft draft = {0};
    if (trigger != ATOM_TOP)
        TRY(VEC_PUSH(absorber->rules->arena, &draft.premises, trigger));
    if (alternative != ATOM_BOTTOM)
        TRY(VEC_PUSH(absorber->rules->arena, &draft.conclusions, alternative));
    VEC_EACH (const Signed, disjunct, &disjuncts)
        TRY(flatten(absorber, &draft, *disjunct, false));
    if (!draft.trivial)
        TRY(split_or_finish(absorber, &draft, alternative, may_split));
    VEC_RELEASE(absorber->rules->arena, &draft.premises);
    VEC_RELEASE(absorber->rules->arena, &draft.conclusions);
    VEC_RELEASE(absorber->rules->arena, &draft.disjuncts);
    return STATUS_OK;
}

static Status absorb_inclusion(Absorber *absorber, Concept sub, Concept super) {
    const Signed disjuncts[] = {negated(as_stated(sub)), as_stated(super)};
    const Outline outline = outline_of(absorber, as_stated(super));
    bool recognizable = false;
    Atom atom;
    if (outline.op == OP_CLASS) {
        TRY(implier(absorber, disjuncts[1], &atom));
        return include_one(absorber, ATOM_TOP, disjuncts[0], atom);
    }
    if (outline.op == OP_AND)
        TRY(is_recognizable(absorber, as_stated(sub), &recognizable));
    if (!recognizable)
        return include(absorber, ATOM_TOP, (IdSpan){disjuncts, 2}, ATOM_BOTTOM, true);
    TRY(recognizer(absorber, as_stated(sub), &atom));
    return include_one(absorber, atom, disjuncts[1], ATOM_BOTTOM);
}

Status auto_absorb(Rules *rules, const Theory *theory, Atom guard, Task *task) {
    assert(rules->sealed == (guard != ATOM_TOP));
    Absorber absorber = {rules, task, guard};
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_SUBCLASS)
            TRY(absorb_inclusion(&absorber, statement->a, statement->b));
    return STATUS_OK;
}

Status auto_recognizer(Rules *rules, Concept concept, Atom guard, Task *task, Atom *atom) {
    return recognizer(&(Absorber){rules, task, guard}, as_stated(concept), atom);
}

Status auto_recognizer_among(Rules *rules, Concept concept, Atom trigger, Task *task, Atom *atom) {
    Absorber absorber = {rules, task, ATOM_TOP};
    bool recognizable;
    assert(!rules->sealed);
    TRY(is_recognizable(&absorber, as_stated(concept), &recognizable));
    if (recognizable)
        return recognizer(&absorber, as_stated(concept), atom);
    TRY(auto_new_atom(rules, ATOM_HELPER, atom));
    return include_one(&absorber, trigger, negated(as_stated(concept)), *atom);
}

Status auto_implier(Rules *rules, Concept concept, Task *task, Atom *atom) {
    return implier(&(Absorber){rules, task, ATOM_NONE}, as_stated(concept), atom);
}
