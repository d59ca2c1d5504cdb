// What becomes of a conclusion: it is deleted, simplified, decomposed or kept.
#include "core/engines/superposition/saturation.h"

// Shortening takes quadratic time and cannot be interrupted.
enum { LONGEST_SHORTENED = 64 };

// A marked term stands for an irreducible one, so it differs from every smaller term. No instance
// that the completeness proof looks at makes [s] ≉ t false.
static bool draft_is_tautology(const Saturation *saturation) {
    if (saturation->draft.complementary)
        return true;
    VEC_EACH (const PackedLiteral, literal, &saturation->draft.literals) {
        const ClosureAtom *atom = atom_of(&saturation->vocabulary, *literal);
        if (!atom_is_equality(atom))
            continue;
        if (atom->arguments[0] == atom->arguments[1]
                ? !packed_is_negative(*literal)
                : saturation->is_long && packed_is_negative(*literal) &&
                      packed_is_marked(*literal, 0))
            return true;
    }
    return false;
}

// Type 7 has to stay symmetric in the yᵢ. And beside an equality on f(t), the literals on t are
// what lets the generator of f subsume a superposition into another generator (condition iv of
// Table 4).
bool may_be_resolved_away(const Saturation *saturation, IdSpan literals, uint32_t position) {
    const Vocabulary *vocabulary = &saturation->vocabulary;
    const ClosureAtom *atom = atom_of(vocabulary, literals.at[position]);
    if (literals.count > LONGEST_SHORTENED || atom_has_y(vocabulary, atom))
        return false;
    for (uint32_t i = position + 1; i < literals.count && atom->arguments[1] == ID_NONE; i++) {
        const ClosureAtom *larger = atom_of(vocabulary, literals.at[i]);
        if (atom_is_equality(larger) && !packed_is_negative(literals.at[i]) &&
            vocabulary->terms.at[larger->top].argument == atom->top)
            return false;
    }
    return true;
}

static bool draft_is_too_deep(const Saturation *saturation) {
    VEC_EACH (const PackedLiteral, literal, &saturation->draft.literals)
        if (saturation_term(saturation, atom_of(&saturation->vocabulary, *literal)->top)->depth >
            SUPERPOSITION_DEEPEST_TERM)
            return true;
    return false;
}

Status closure_delete(Saturation *saturation, ClosureId closure, DeletionReason reason,
                      ClosureId by) {
    Closure *record = &saturation->closures.at[closure];
    assert(record->state != CLOSURE_DELETED);
    if (record->kept) {
        TRY(trie_remove(saturation, closure));
        if (record->state == CLOSURE_ACTIVE)
            saturation->active_count--;
        else
            saturation->waiting_count--;
    }
    record->state = CLOSURE_DELETED;
    record->deletion = (uint8_t)reason;
    record->deleted_by = by;
    // The event that names the replacement tells of these.
    if (reason == DELETION_DECOMPOSED || (reason == DELETION_SIMPLIFIED && !record->kept))
        return STATUS_OK;
    return saturation_log(saturation, SATURATION_DELETION, closure);
}

static Status keep(Saturation *saturation, ClosureId closure) {
    Closure *record = &saturation->closures.at[closure];
    assert(record->type != CLOSURE_UNTYPED || saturation->options.no_decomposition ||
           saturation->is_trial);
    record->kept = true;
    saturation->counters[COUNTER_KEPT]++;
    saturation->waiting_count++;
    saturation->step_is_done = true;
    if (record->literal_count == 0 && saturation->refutation == ID_NONE)
        saturation->refutation = closure;
    TRY(queue_add(saturation, closure));
    return trie_add(saturation, closure);
}

static uint32_t reflexive_literal(const Saturation *saturation, ClosureId closure) {
    const IdSpan literals = packed_literals(saturation, closure);
    for (uint32_t i = 0; i < literals.count; i++) {
        const ClosureAtom *atom = atom_of(&saturation->vocabulary, literals.at[i]);
        if (atom_is_equality(atom) && atom->arguments[0] == atom->arguments[1])
            return i;
    }
    return ID_NONE;
}

static Status take_out(Saturation *saturation, const ClosurePremise *side, uint32_t literal,
                       ClosureId *closure) {
    const ClosureId longer = *closure;
    TRY(draft_without(saturation,
                      side ? INFERENCE_SUBSUMPTION_RESOLUTION : INFERENCE_REFLEXIVITY_RESOLUTION,
                      side, longer, literal));
    TRY(closure_record(saturation, closure));
    return closure_delete(saturation, longer, DELETION_SIMPLIFIED, *closure);
}

// What nothing subsumes is still not subsumed when it has lost literals.
static Status shorten(Saturation *saturation, ClosureId *closure) {
    for (uint32_t literal; (literal = reflexive_literal(saturation, *closure)) != ID_NONE;)
        TRY(take_out(saturation, NULL, literal, closure));
    while (saturation->is_long) {
        ClosurePremise side;
        TRY(find_resolver(saturation, *closure, &side));
        if (side.closure == ID_NONE)
            break;
        TRY(take_out(saturation, &side, side.against, closure));
    }
    return STATUS_OK;
}

static Status judge_draft(Saturation *saturation, DeletionReason *reason, ClosureId *subsumer) {
    *reason = DELETION_NONE;
    *subsumer = ID_NONE;
    if (draft_is_tautology(saturation)) {
        *reason = DELETION_TAUTOLOGY;
        saturation->counters[COUNTER_TAUTOLOGIES]++;
        return STATUS_OK;
    }
    TRY(find_subsumer(saturation, ids_span(&saturation->draft.literals), ID_NONE, subsumer));
    if (*subsumer != ID_NONE) {
        *reason = DELETION_SUBSUMED;
        saturation->counters[COUNTER_FORWARD_SUBSUMED]++;
    } else if (saturation->options.no_decomposition && draft_is_too_deep(saturation)) {
        *reason = DELETION_TOO_DEEP;
        saturation->counters[COUNTER_TOO_DEEP]++;
    }
    return STATUS_OK;
}

// Inputs and the parts of a decomposition always get a number, since something refers to them.
static bool goes_unrecorded(const Saturation *saturation) {
    const Draft *draft = &saturation->draft;
    return saturation->is_long && draft->premises.count && draft->rule != INFERENCE_DECOMPOSITION;
}

Status draft_submit(Saturation *saturation) {
    DeletionReason reason;
    ClosureId closure, subsumer;
    TRY(judge_draft(saturation, &reason, &subsumer));
    if (reason != DELETION_NONE && goes_unrecorded(saturation))
        return STATUS_OK;
    TRY(closure_record(saturation, &closure));
    if (reason != DELETION_NONE)
        return closure_delete(saturation, closure, reason, subsumer);
    const uint32_t literal = decomposable_literal(saturation, closure);
    if (literal != ID_NONE)
        return decompose(saturation, closure, literal);
    TRY(shorten(saturation, &closure));
    return keep(saturation, closure);
}

Status closure_shorten(Saturation *saturation, ClosureId main, const ClosurePremise *side) {
    ClosureId subsumer;
    TRY(take_out(saturation, side, side->against, &main));
    TRY(find_subsumer(saturation, packed_literals(saturation, main), ID_NONE, &subsumer));
    if (subsumer != ID_NONE)
        return closure_delete(saturation, main, DELETION_SUBSUMED, subsumer);
    TRY(shorten(saturation, &main));
    return keep(saturation, main);
}

Status simplify_forward(Saturation *saturation, ClosureId closure) {
    ClosurePremise side = {.closure = ID_NONE};
    ClosureId subsumer;
    TRY(find_subsumer(saturation, packed_literals(saturation, closure), closure, &subsumer));
    if (subsumer != ID_NONE) {
        saturation->counters[COUNTER_BACKWARD_SUBSUMED]++;
        return closure_delete(saturation, closure, DELETION_SUBSUMED, subsumer);
    }
    if (saturation->is_long)
        TRY(find_resolver(saturation, closure, &side));
    return side.closure == ID_NONE ? STATUS_OK : closure_shorten(saturation, closure, &side);
}
