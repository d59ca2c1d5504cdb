#include "views/explain/layout.h"
#include "views/superposition/superposition.h"

static Status note_symbols(Arena *arena, const Saturation *run, ClosureId closure, BitSet *used) {
    for (uint32_t i = 0; i < saturation_closure(run, closure)->literal_count; i++) {
        const ClosureLiteral literal = closure_literal(run, closure, i);
        TRY(bitset_add(arena, used, literal.predicate));
        for (uint32_t j = 0; j < literal.arity; j++)
            for (TermId term = literal.arguments[j];
                 term != ID_NONE && saturation_term(run, term)->symbol != ID_NONE;
                 term = saturation_term(run, term)->argument)
                TRY(bitset_add(arena, used, saturation_term(run, term)->symbol));
    }
    return STATUS_OK;
}

void show_legend(Text *text, const View *view, const Saturation *run, IdSpan closures) {
    BitSet used = {0};
    VEC_EACH (const ClosureId, closure, &closures)
        text_note(text, note_symbols(view->scratch, run, *closure, &used));
    const char *lead = "where ";
    for (SymbolId id = 0; id < saturation_symbol_count(run); id++) {
        if (!bitset_has(&used, id) || !closure_symbol_is_made_up(run, id))
            continue;
        text_put(text, STYLE_DIM, lead);
        show_symbol_meaning(text, view, run, id);
        lead = "      ";
    }
}

void show_refutation(Text *text, const View *view, const Saturation *run) {
    show_closure_tree(text, view, run, saturation_refutation(run), NULL);
    Ids closures = {0};
    text_note(text, closure_ancestors(view->scratch, run, saturation_refutation(run), &closures));
    show_legend(text, view, run, ids_span(&closures));
}
