// The closures and events of a run, and how they are read.
#include "core/engines/superposition/saturation.h"

const char *inference_rule_name(InferenceRule rule) {
    static const char *const names[INFERENCE_RULE_COUNT] = {
        [INFERENCE_INPUT] = "input",
        [INFERENCE_INVERSE] = "inverse roles",
        [INFERENCE_HYPERRESOLUTION] = "hyperresolution",
        [INFERENCE_POSITIVE_SUPERPOSITION] = "positive superposition",
        [INFERENCE_NEGATIVE_SUPERPOSITION] = "negative superposition",
        [INFERENCE_REFLEXIVITY_RESOLUTION] = "reflexivity resolution",
        [INFERENCE_EQUALITY_FACTORING] = "equality factoring",
        [INFERENCE_DECOMPOSITION] = "decomposition",
        [INFERENCE_DEFINITION] = "definition",
        [INFERENCE_SUBSUMPTION_RESOLUTION] = "subsumption resolution",
    };
    return names[rule];
}

static uint32_t current_step(const Saturation *saturation) {
    return saturation->steps + saturation->in_step;
}

Status saturation_log(Saturation *saturation, SaturationEventKind kind, ClosureId closure) {
    return VEC_PUSH(&saturation->arena, &saturation->events,
                    (SaturationEvent){kind, current_step(saturation), closure, ID_NONE, ID_NONE});
}

Status closure_record(Saturation *saturation, ClosureId *closure) {
    Arena *arena = &saturation->arena;
    Draft *draft = &saturation->draft;
    const Vocabulary *vocabulary = &saturation->vocabulary;
    TRY(ids_sort_by(arena, draft->literals.at, draft->literals.count, literal_compare, vocabulary));
    Closure record = {.literal_count = draft->literals.count,
                      .premise_count = draft->premises.count,
                      .source = draft->source,
                      .step = current_step(saturation),
                      .deleted_by = ID_NONE,
                      .rule = (uint8_t)draft->rule,
                      .type = closure_type_of(vocabulary, ids_span(&draft->literals))};
    VEC_EACH (const PackedLiteral, literal, &draft->literals)
        record.selected_count += packed_is_selected(vocabulary, *literal);
    if (record.literal_count)
        TRY(NEW_COPY(arena, record.literals, draft->literals.at, record.literal_count));
    if (record.premise_count)
        TRY(NEW_COPY(arena, record.premises, draft->premises.at, record.premise_count));
    *closure = saturation->closures.count;
    TRY(VEC_PUSH(arena, &saturation->closures, record));
    saturation->effort += record.literal_count;
    if (draft->rule == INFERENCE_DECOMPOSITION ||
        (draft->rule == INFERENCE_DEFINITION && saturation->in_step))
        return STATUS_OK; // the decomposition's own event tells of both
    return saturation_log(saturation,
                          record.premise_count ? SATURATION_INFERENCE : SATURATION_INPUT, *closure);
}

uint32_t eligible_position(const Saturation *saturation, ClosureId closure) {
    const Closure *record = saturation_closure(saturation, closure);
    assert(record->literal_count > 0);
    if (record->selected_count == 0)
        return record->literal_count - 1;
    uint32_t position = 0;
    while (!packed_is_selected(&saturation->vocabulary, record->literals[position]))
        position++;
    return position;
}

PackedLiteral eligible_literal(const Saturation *saturation, ClosureId closure) {
    return saturation->closures.at[closure].literals[eligible_position(saturation, closure)];
}

const NormalForm *saturation_form(const Saturation *saturation) {
    return saturation->form;
}

const EngineOptions *saturation_options(const Saturation *saturation) {
    return &saturation->options;
}

uint32_t saturation_closure_count(const Saturation *saturation) {
    return saturation->closures.count;
}

const Closure *saturation_closure(const Saturation *saturation, ClosureId closure) {
    assert(closure < saturation->closures.count);
    return &saturation->closures.at[closure];
}

ClosureLiteral closure_literal(const Saturation *saturation, ClosureId closure, uint32_t literal) {
    assert(literal < saturation_closure(saturation, closure)->literal_count);
    return literal_unpack(&saturation->vocabulary,
                          packed_literals(saturation, closure).at[literal]);
}

bool closure_literal_is_eligible(const Saturation *saturation, ClosureId closure,
                                 uint32_t literal) {
    const Closure *record = saturation_closure(saturation, closure);
    return record->selected_count
               ? packed_is_selected(&saturation->vocabulary, record->literals[literal])
               : literal + 1 == record->literal_count;
}

bool closure_mentions(const Saturation *saturation, ClosureId closure, SymbolId symbol) {
    const ClosureTerm *terms = saturation->vocabulary.terms.at;
    const IdSpan literals = packed_literals(saturation, closure);
    VEC_EACH (const PackedLiteral, literal, &literals) {
        const ClosureAtom *atom = atom_of(&saturation->vocabulary, *literal);
        if (atom->predicate == symbol)
            return true;
        for (uint32_t i = 0; i < 2; i++)
            for (TermId term = atom->arguments[i]; term != ID_NONE; term = terms[term].argument)
                if (terms[term].symbol == symbol)
                    return true;
    }
    return false;
}

ClosureId saturation_refutation(const Saturation *saturation) {
    return saturation->refutation;
}

Status closure_ancestors(Arena *arena, const Saturation *saturation, ClosureId closure,
                         Ids *ancestors) {
    const uint32_t first = ancestors->count;
    BitSet seen = {0};
    TRY(VEC_PUSH(arena, ancestors, closure));
    for (uint32_t next = first; next < ancestors->count; next++) {
        const Closure *record = saturation_closure(saturation, ancestors->at[next]);
        for (uint32_t i = 0; i < record->premise_count; i++) {
            const ClosureId premise = record->premises[i].closure;
            if (bitset_has(&seen, premise))
                continue;
            TRY(bitset_add(arena, &seen, premise));
            TRY(VEC_PUSH(arena, ancestors, premise));
        }
    }
    VEC_RELEASE(arena, &seen);
    ids_sort(ancestors->at + first, ancestors->count - first);
    return STATUS_OK;
}

static bool has_premise(const Closure *record, ClosureId premise) {
    for (uint32_t i = 0; i < record->premise_count; i++)
        if (record->premises[i].closure == premise)
            return true;
    return false;
}

Status closure_children(Arena *arena, const Saturation *saturation, ClosureId closure,
                        Ids *children) {
    for (ClosureId later = closure + 1; later < saturation->closures.count; later++)
        if (has_premise(&saturation->closures.at[later], closure))
            TRY(VEC_PUSH(arena, children, later));
    return STATUS_OK;
}

Status closure_sources(Arena *arena, const Saturation *saturation, ClosureId closure,
                       Ids *sources) {
    Ids ancestors = {0}, found = {0};
    TRY(closure_ancestors(arena, saturation, closure, &ancestors));
    VEC_EACH (const ClosureId, ancestor, &ancestors) {
        const uint32_t axiom = saturation_closure(saturation, *ancestor)->source;
        if (axiom != ID_NONE)
            TRY(normal_axiom_sources(arena, saturation->form, axiom, &found));
    }
    ids_sort_unique(&found);
    TRY(ids_append(arena, sources, found.at, found.count));
    VEC_RELEASE(arena, &ancestors);
    VEC_RELEASE(arena, &found);
    return STATUS_OK;
}

const SaturationEvent *saturation_event(const Saturation *saturation, uint32_t event) {
    assert(event < saturation->events.count);
    return &saturation->events.at[event];
}

void saturation_statistics(const Saturation *saturation, void *context,
                           void (*report)(void *context, const char *name, uint64_t value)) {
    static const char *const names[] = {
#define X(id, name) name,
        SATURATION_COUNTERS(X)
#undef X
    };
    report(context, "active closures", saturation->active_count);
    report(context, "waiting closures", saturation->waiting_count);
    for (uint32_t i = 0; i < SATURATION_COUNTER_COUNT; i++)
        report(context, names[i], saturation->counters[i]);
    for (uint32_t rule = 0; rule < INFERENCE_RULE_COUNT; rule++)
        report(context, inference_rule_name((InferenceRule)rule), saturation->conclusions[rule]);
}
