// The precedence f > c > P of Definition 9: what the user asked for, then the default.
#include "core/engines/superposition/saturation.h"

// A rank is, from its high bits down: the kind, whether the user placed it, a preference, the id.
enum { KIND_SHIFT = 62, PLACED_SHIFT = 61, PREFERENCE_SHIFT = 32, MOST_PREFERRED = (1 << 29) - 1 };

const char *next_symbol_word(const char *text, size_t *length) {
    text += strspn(text, " \t>,");
    const char *end = text;
    for (char closing = 0; *end && (closing || !strchr(" \t>,", *end)); end++) {
        if (*end == closing)
            closing = 0;
        else if (!closing && (*end == '<' || *end == '{'))
            closing = *end == '<' ? '>' : '}';
        else if (end == text && *end == '\'')
            closing = '\'';
    }
    *length = (size_t)(end - text);
    return *length ? text : NULL;
}

static uint32_t place_in_setting(const Saturation *saturation, SymbolId symbol) {
    const char *word = saturation->options.precedence;
    size_t length = 0;
    for (uint32_t place = 0; word && (word = next_symbol_word(word + length, &length)); place++)
        if (saturation_symbol_is_called(saturation, symbol, word, length))
            return place;
    return ID_NONE;
}

// Superposition replaces a larger successor by a smaller one. That adds least if the smaller has
// the more specific role, and then if it is the more constrained.
static uint32_t constraint_on(const NormalForm *form, const Skolem *skolem) {
    const Concept restriction = form->axioms.at[skolem->axiom].restriction;
    const uint32_t supers = role_supers(&form->roles, skolem->role).count;
    return supers * 2 * (SUPERPOSITION_LARGEST_NUMBER + 1) +
           2 * expr_number(form->store, restriction) +
           (restriction_filler(form->store, restriction) != EXPR_TOP);
}

// Resolution eliminates the largest predicate first, which costs least if that is a rare one.
static uint32_t default_preference(const Saturation *saturation, SymbolId id,
                                   uint32_t occurrences) {
    const ClosureSymbol *symbol = saturation_symbol(saturation, id);
    const NormalForm *form = saturation->form;
    if (saturation->options.precedence_seed)
        return hash_mix(saturation->options.precedence_seed, id) & MOST_PREFERRED;
    const uint32_t demotion = symbol->kind == SYMBOL_FUNCTION
                                  ? constraint_on(form, normal_form_skolem(form, symbol->skolem))
                                  : occurrences;
    return MOST_PREFERRED - MIN_OF(demotion, MOST_PREFERRED);
}

static void count_class(const Saturation *saturation, Concept literal, SymbolId first,
                        uint32_t *occurrences) {
    const SymbolId symbol =
        saturation_find_symbol(saturation, literal_class(saturation->form->store, literal));
    if (symbol != ID_NONE && symbol >= first)
        occurrences[symbol - first]++;
}

static Status count_classes(const Saturation *saturation, Task *task, SymbolId first,
                            uint32_t *occurrences) {
    const NormalForm *form = saturation->form;
    for (uint32_t i = saturation->axioms_read; i < form->axioms.count; i++) {
        const NormalAxiom *axiom = &form->axioms.at[i];
        VEC_EACH (const Concept, literal, &axiom->literals) {
            TRY(task_tick(task));
            count_class(saturation, *literal, first, occurrences);
        }
        if (axiom->restriction)
            count_class(saturation, restriction_filler(form->store, axiom->restriction), first,
                        occurrences);
    }
    return STATUS_OK;
}

void precedence_assign(Saturation *saturation, SymbolId first, const uint32_t *occurrences) {
    for (SymbolId id = first; id < saturation_symbol_count(saturation); id++) {
        ClosureSymbol *symbol = &saturation->vocabulary.symbols.at[id];
        const uint32_t place = place_in_setting(saturation, id);
        const uint64_t kind = symbol->kind == SYMBOL_FUNCTION ? 2 : symbol->kind == SYMBOL_CONSTANT;
        const uint64_t preference =
            place == ID_NONE
                ? default_preference(saturation, id, occurrences ? occurrences[id - first] : 0)
                : MOST_PREFERRED - place;
        symbol->rank = kind << KIND_SHIFT | (uint64_t)(place != ID_NONE) << PLACED_SHIFT |
                       preference << PREFERENCE_SHIFT | (ID_NONE - id);
    }
}

Status precedence_assign_input(Saturation *saturation, Task *task, SymbolId first) {
    const uint32_t count = saturation_symbol_count(saturation) - first;
    uint32_t *occurrences;
    if (count == 0)
        return STATUS_OK;
    TRY(NEW(&saturation->arena, occurrences, count));
    TRY(count_classes(saturation, task, first, occurrences));
    precedence_assign(saturation, first, occurrences);
    arena_release(&saturation->arena, occurrences, count * sizeof *occurrences);
    return STATUS_OK;
}
