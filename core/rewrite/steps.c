// Steps 1 to 4 (Definition 10), guided by a placement.
#include "core/rewrite/pattern.h"

typedef struct Stepper {
    const Placement *placement;
    RewritingStep last;
    Pattern *pattern;
} Stepper;

// Before rolling up, each atom is a bundle of its own. Then those along one edge of a tree join.
static void add_atom(const Stepper *stepper, uint8_t from, uint8_t to, Mask role) {
    Pattern *pattern = stepper->pattern;
    const bool joins = stepper->last == REWRITING_ROLLING_UP &&
                       !mask_within(mask_of(from) | mask_of(to), pattern->roots);
    for (Bundle *old = pattern->bundles; old < pattern->bundles + pattern->bundle_count; old++) {
        const Mask same = old->from == from && old->to == to   ? role
                          : old->from == to && old->to == from ? mask_inverse(role)
                                                               : 0;
        if (same && (joins || old->roles == same)) {
            old->roles |= same;
            return;
        }
    }
    assert(pattern->bundle_count < PATTERN_BUNDLES);
    pattern->bundles[pattern->bundle_count++] = (Bundle){role, from, to};
}

// Collapsing: the terms at one node become one.
static void collapse(const CyclicPart *cyclic, const Placement *placement, Pattern *pattern) {
    pattern->term_count = placement->node_count;
    pattern->bundle_count = 0;
    pattern->roots = pattern->core = 0;
    for (uint32_t node = 0; node < placement->node_count; node++) {
        pattern->stands_for[node] = placement->terms_at[node];
        pattern->concepts[node] = 0;
        if (placement->parent[node] == NO_NODE)
            pattern->roots |= mask_of(node);
    }
    for (uint32_t term = 0; term < cyclic->terms.count; term++)
        pattern->concepts[placement->node_of[term]] |= cyclic->concepts_of[term];
}

// Loop rewriting:   r(t, t)  ↦  s(t, t′), s(t′, t)
static void rewrite_loop(const Stepper *stepper, uint8_t node, Mask shortcut) {
    Pattern *pattern = stepper->pattern;
    const uint8_t neighbour = (uint8_t)pattern->term_count++;
    pattern->stands_for[neighbour] = 0;
    pattern->concepts[neighbour] = 0;
    add_atom(stepper, node, neighbour, shortcut);
    add_atom(stepper, neighbour, node, shortcut);
}

// Split rewriting:    r(t, t′)  ↦  s(t, u), s(u, u′), s(u′, t′)   through the roots of two trees
// Forest rewriting:   r(t, t′)  ↦  s(t, t₂), …, s(tₗ, t′)         through every node between
static uint32_t list_stops(const Stepper *stepper, uint8_t from, uint8_t to, uint8_t *stops) {
    const uint32_t length = placement_path(stepper->placement, from, to, stops);
    if (stepper->last >= REWRITING_FOREST)
        return length;
    Mask roots = 0;
    for (uint32_t i = 0; i < length; i++)
        roots |= mask_of(stops[i]) & stepper->pattern->roots;
    if (!mask_is_plural(roots) || stepper->last < REWRITING_SPLIT)
        roots = 0;
    uint32_t count = 1;
    for (uint32_t i = 1; i < length; i++)
        if (i + 1 == length || roots & mask_of(stops[i]))
            stops[count++] = stops[i];
    return count;
}

void pattern_rewrite(const CyclicPart *cyclic, const Placement *placement, const Mask *shortcuts,
                     RewritingStep last, Pattern *pattern) {
    const Stepper stepper = {placement, last, pattern};
    collapse(cyclic, placement, pattern);
    for (uint32_t i = 0; i < cyclic->atoms.count; i++) {
        const Bundle *atom = &cyclic->atoms.at[i];
        const uint8_t from = placement->node_of[atom->from], to = placement->node_of[atom->to];
        uint8_t stops[PLACEMENT_NODES];
        const uint32_t count = list_stops(&stepper, from, to, stops);
        if (count > 2)
            for (uint32_t stop = 1; stop < count; stop++)
                add_atom(&stepper, stops[stop - 1], stops[stop], shortcuts[i]);
        else if (from == to && last >= REWRITING_LOOP && !(pattern->roots & mask_of(from)))
            rewrite_loop(&stepper, from, shortcuts[i]);
        else
            add_atom(&stepper, from, to, atom->roles);
    }
}

Mask pattern_terms(const Pattern *pattern) {
    Mask terms = 0;
    for (uint32_t i = 0; i < pattern->bundle_count; i++)
        terms |= mask_of(pattern->bundles[i].from) | mask_of(pattern->bundles[i].to);
    return terms;
}
