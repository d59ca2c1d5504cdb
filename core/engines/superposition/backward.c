// Backward subsumption and subsumption resolution: the given closure against the active ones.
#include "core/engines/superposition/saturation.h"

static uint64_t signature_bit(AtomId atom) {
    return UINT64_C(1) << (atom * UINT64_C(0x9E3779B97F4A7C15) >> 58);
}

// Lists an active closure under every atom of which it has an instance.
static Status enter(Saturation *saturation, ClosureId closure) {
    const Vocabulary *vocabulary = &saturation->vocabulary;
    const IdSpan literals = packed_literals(saturation, closure);
    Occurrent entry = {0, closure};
    TRY(VEC_RESIZE(&saturation->arena, &saturation->occurrents, vocabulary->atoms.count));
    VEC_EACH (const PackedLiteral, literal, &literals)
        for (uint32_t i = 0; i < atom_of(vocabulary, *literal)->general_count; i++)
            entry.signature |= signature_bit(
                generalizations_of(vocabulary, atom_of(vocabulary, *literal))[i].general);
    VEC_EACH (const PackedLiteral, literal, &literals) {
        const ClosureAtom *atom = atom_of(vocabulary, *literal);
        for (uint32_t i = 0; i < atom->general_count; i++) {
            Occurrents *list =
                &saturation->occurrents.at[generalizations_of(vocabulary, atom)[i].general];
            if (list->count == 0 || VEC_LAST(list).closure != closure)
                TRY(VEC_PUSH(&saturation->arena, list, entry));
        }
    }
    return STATUS_OK;
}

// Whether the side premise, whose atoms are marked out, lies in `other` under its binding. It may
// do so with one sign turned, which `against` then names.
static bool lies_in(const Saturation *saturation, ClosurePremise *side, IdSpan other) {
    const Vocabulary *vocabulary = &saturation->vocabulary;
    const IdSpan own = packed_literals(saturation, side->closure);
    uint32_t matched = 0, uncovered_marks = 0;
    side->against = ID_NONE;
    for (uint32_t i = 0; i < other.count; i++) {
        const ClosureAtom *atom = atom_of(vocabulary, other.at[i]);
        const AtomId general = atom_before(vocabulary, atom, side->x);
        if (general == ID_NONE || !vocabulary->places.at[general])
            continue;
        const uint32_t place = vocabulary->places.at[general] - 1;
        matched++;
        uncovered_marks |= own.at[place] & ~other.at[i] & PACKED_MARKS;
        if (packed_is_negative(own.at[place]) == packed_is_negative(other.at[i]))
            continue;
        if (!saturation->is_long || side->against != ID_NONE ||
            !may_be_resolved_away(saturation, other, i) ||
            saturation_closure(saturation, side->closure)->selected_count > 0)
            return false;
        side->against = i;
        side->literal = place;
    }
    return matched == own.count && (side->against != ID_NONE || !uncovered_marks);
}

// Tries each binding under which `other` has the pivot.
static bool makes_redundant(const Saturation *saturation, AtomId pivot, ClosureId other,
                            ClosurePremise *side) {
    const Vocabulary *vocabulary = &saturation->vocabulary;
    const IdSpan literals = packed_literals(saturation, other);
    VEC_EACH (const PackedLiteral, literal, &literals) {
        const ClosureAtom *atom = atom_of(vocabulary, *literal);
        for (uint32_t i = 0; i < atom->general_count; i++) {
            const Generalization way = generalizations_of(vocabulary, atom)[i];
            side->x = way.binding;
            if (way.general == pivot && lies_in(saturation, side, literals))
                return true;
        }
    }
    return false;
}

static void mark_out(Saturation *saturation, IdSpan literals, bool marked) {
    for (uint32_t i = 0; i < literals.count; i++)
        saturation->vocabulary.places.at[packed_atom(literals.at[i])] = marked ? i + 1 : 0;
}

static Status try_closure(Saturation *saturation, ClosureId given, AtomId pivot, ClosureId other) {
    ClosurePremise side = {.closure = given, .y = ID_NONE};
    mark_out(saturation, packed_literals(saturation, given), true);
    const bool redundant = makes_redundant(saturation, pivot, other, &side);
    mark_out(saturation, packed_literals(saturation, given), false);
    saturation->effort += 1 + packed_literals(saturation, other).count / 64;
    if (!redundant)
        return STATUS_OK;
    if (side.against != ID_NONE)
        return closure_shorten(saturation, other, &side);
    saturation->counters[COUNTER_BACKWARD_SUBSUMED]++;
    return closure_delete(saturation, other, DELETION_SUBSUMED, given);
}

Status simplify_backward(Saturation *saturation, ClosureId given) {
    const IdSpan literals = packed_literals(saturation, given);
    TRY(enter(saturation, given));
    AtomId pivot = packed_atom(literals.at[0]);
    uint64_t needed = 0;
    VEC_EACH (const PackedLiteral, literal, &literals) {
        const AtomId atom = packed_atom(*literal);
        needed |= signature_bit(atom);
        if (saturation->occurrents.at[atom].count < saturation->occurrents.at[pivot].count)
            pivot = atom;
    }
    Occurrents *list = &saturation->occurrents.at[pivot];
    saturation->effort += list->count / 128;
    for (uint32_t i = list->count - 1; i-- > 0 && saturation->refutation == ID_NONE;) {
        if (needed & ~list->at[i].signature)
            continue;
        if (!closure_is_deleted(saturation, list->at[i].closure))
            TRY(try_closure(saturation, given, pivot, list->at[i].closure));
        if (closure_is_deleted(saturation, list->at[i].closure))
            list->at[i] = VEC_POP(list);
    }
    return STATUS_OK;
}
