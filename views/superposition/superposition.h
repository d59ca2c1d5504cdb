// Closures, their derivations and the stages of clausification, in the paper's notation.
#ifndef DLREPL_VIEWS_SUPERPOSITION_H
#define DLREPL_VIEWS_SUPERPOSITION_H

#include "core/engines/superposition/superposition.h"
#include "views/views.h"

// None of these ends the line.
void show_closure_symbol(Text *text, const View *view, const Saturation *saturation,
                         SymbolId symbol);
// Without marks.
void show_closure_term(Text *text, const View *view, const Saturation *saturation, TermId term);
// Marks are bracketed and coloured, and eligible literals underlined.
void show_closure(Text *text, const View *view, const Saturation *saturation, ClosureId closure);
// "type 6" or "no type"
void show_closure_type(Text *text, const Closure *closure);
// "hyperresolution 5; 10, 11", or the source of an input closure.
void show_closure_origin(Text *text, const View *view, const Saturation *saturation,
                         ClosureId closure);

// "subsumed by 7", for a deleted closure.
void show_closure_deletion(Text *text, const View *view, const Saturation *saturation,
                           ClosureId closure);

// Hyperresolution with one side premise is called resolution.
const char *closure_rule_name(const Closure *closure);
// The premises in the order in which they are shown, which has the main one first.
static inline ClosureId shown_premise(const Closure *closure, uint32_t index) {
    return closure->premises[(index + closure->premise_count - 1) % closure->premise_count].closure;
}

// Whole lines, whose subject is the closure.
// Number, type, closure, origin.
void show_closure_line(Text *text, const View *view, const Saturation *saturation,
                       ClosureId closure);
// The same, and "active" or why it was deleted.
void show_closure_state_line(Text *text, const View *view, const Saturation *saturation,
                             ClosureId closure);
// The premises over the conclusion, the unifier, and why the rule allows it.
void show_closure_inference(Text *text, const View *view, const Saturation *saturation,
                            ClosureId closure);
// Why it has its type, skeleton and substitution, rule, premises, unifier, descendants, sources.
void show_closure_detail(Text *text, const View *view, const Saturation *saturation,
                         ClosureId closure);
// The derivation of a closure as a tree, in which a closure is expanded only once. The closures in
// `leaves`, which may be NULL, are not expanded.
void show_closure_tree(Text *text, const View *view, const Saturation *saturation, ClosureId root,
                       const BitSet *leaves);

// Whether a symbol is none of the user's, and a whole line that says what it stands for.
bool closure_symbol_is_made_up(const Saturation *saturation, SymbolId id);
void show_symbol_meaning(Text *text, const View *view, const Saturation *saturation, SymbolId id);

// The pattern of Table 4, and what such a closure says. Type 0 is "no type".
const char *closure_type_pattern(uint32_t type);
const char *closure_type_meaning(uint32_t type);

// Table 4, with a count by type.
void show_closure_types(Text *text, const View *view, const uint32_t *counts);
const char *closure_state_name(ClosureState state);

// NNF, Ω, Θ, π and Ξ of the statements with this origin. Appends the closures.
void show_stages(Text *text, const View *view, const Saturation *saturation, AxiomId axiom,
                 bool numbered, Ids *closures);

// The results, or else each side condition that is in the way.
void show_combination(Text *text, const View *view, const Saturation *saturation, IdSpan closures,
                      const Combination *combination);
// "answer" and "attempts", into an open object.
void json_combination(Json *json, const View *view, const Combination *combination);

// By its plain name or as it is shown.
Status find_shown_symbol(const View *view, const Saturation *saturation, const char *word,
                         size_t length, Task *task, SymbolId *symbol);

// Sets of types and of states as bits, where none means all; a symbol or ID_NONE.
typedef struct ClosureFilter {
    uint32_t types, states;
    SymbolId symbol;
} ClosureFilter;

// The words are "type 6", "6", "untyped", "active", "waiting", "deleted" and a symbol.
Status closure_filter_parse(const View *view, const Saturation *saturation, const char *words,
                            Task *task, ClosureFilter *filter);
bool closure_passes(const Saturation *saturation, const ClosureFilter *filter, ClosureId closure);

// {id, type, text, rule, premises, state}
void json_closure(Json *json, const char *key, const View *view, const Saturation *saturation,
                  ClosureId closure);

#endif
