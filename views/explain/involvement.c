// How often each axiom is involved in the justifications of a question.
#include "views/explain/layout.h"

typedef struct Involvement {
    Ids axioms; // the most involved first
    Map counts;
} Involvement;

static int compare_counts(const void *counts, AxiomId a, AxiomId b) {
    const uint32_t left = map_get(counts, a), right = map_get(counts, b);
    return left != right ? (left < right) - (left > right) : (a > b) - (a < b);
}

static Status count_involvement(Arena *arena, const Justifications *finder,
                                Involvement *involvement) {
    for (uint32_t i = 0; i < justifications_count(finder); i++) {
        const IdSpan axioms = justifications_at(finder, i);
        VEC_EACH (const AxiomId, axiom, &axioms) {
            const uint32_t count = map_get(&involvement->counts, *axiom);
            if (count == ID_NONE)
                TRY(VEC_PUSH(arena, &involvement->axioms, *axiom));
            TRY(map_put(arena, &involvement->counts, *axiom, count == ID_NONE ? 1 : count + 1));
        }
    }
    return ids_sort_by(arena, involvement->axioms.at, involvement->axioms.count, compare_counts,
                       &involvement->counts);
}

void show_involvement(Text *text, const View *view, const Justifications *finder) {
    Involvement involvement = {0};
    if (!text_note(text, count_involvement(view->scratch, finder, &involvement)))
        return;
    uint32_t heading = 0;
    VEC_EACH (const AxiomId, axiom, &involvement.axioms) {
        const uint32_t count = map_get(&involvement.counts, *axiom);
        if (count != heading)
            text_printf(text, STYLE_HEADING, "In %u of %u:\n", count, justifications_count(finder));
        heading = count;
        show_axiom_line(text, view, *axiom);
    }
}

void json_involvement(Json *json, const char *key, const View *view, const Justifications *finder) {
    Involvement involvement = {0};
    if (!json_note(json, count_involvement(view->scratch, finder, &involvement)))
        return;
    json_begin_array(json, key);
    VEC_EACH (const AxiomId, axiom, &involvement.axioms) {
        json_begin_object(json, NULL);
        json_count(json, "id", (uint64_t)*axiom + 1);
        json_count(json, "count", map_get(&involvement.counts, *axiom));
        json_end_object(json);
    }
    json_end_array(json);
}
