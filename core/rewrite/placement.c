// Lemmas 15 to 18 let a match guide the rewriting, and use only its shape. So we list the shapes,
// a term at a time, instead of all rewritings. Placing a term only lengthens paths, so a shape that
// the knowledge base has no room for is given up at once.
#include "core/rewrite/pattern.h"

static uint32_t climb(const Placement *placement, uint8_t node, uint8_t *nodes) {
    uint32_t count = 0;
    for (; node != NO_NODE; node = placement->parent[node])
        nodes[count++] = node;
    return count;
}

uint32_t placement_path(const Placement *placement, uint8_t from, uint8_t to, uint8_t *path) {
    uint8_t down[PLACEMENT_NODES];
    uint32_t count = climb(placement, from, path), rest = climb(placement, to, down), shared = 0;
    while (shared < count && shared < rest && path[count - 1 - shared] == down[rest - 1 - shared])
        shared++;
    count -= shared ? shared - 1 : 0;
    for (rest -= shared; rest > 0; rest--)
        path[count++] = down[rest - 1];
    return count;
}

bool placement_is_shortcut(const Placement *placement, const Bundle *atom) {
    const uint8_t from = placement->node_of[atom->from], to = placement->node_of[atom->to];
    const uint8_t above_from = placement->parent[from], above_to = placement->parent[to];
    return above_from != to && above_to != from && (above_from != NO_NODE || above_to != NO_NODE);
}

static bool is_tree_edge(const CyclicPart *cyclic, Mask roles) {
    VEC_EACH (const Mask, edge, &cyclic->tree_edges)
        if (mask_within(roles, *edge))
            return true;
    return roles == 0;
}

// Adds the atom's role to the edges above the nodes on its path.
static bool lay_atom(const CyclicPart *cyclic, const Placement *placement, const Bundle *atom,
                     Mask *edges) {
    Mask role = atom->roles;
    if (placement_is_shortcut(placement, atom)) {
        const Mask shortcuts = cyclic->shortcuts[mask_first(role)];
        if (!shortcuts)
            return false;
        role = mask_is_plural(shortcuts) ? role : shortcuts;
        if (placement->node_of[atom->from] == placement->node_of[atom->to])
            return is_tree_edge(cyclic, role | mask_inverse(role));
    }
    uint8_t path[PLACEMENT_NODES];
    const uint32_t count = placement_path(placement, placement->node_of[atom->from],
                                          placement->node_of[atom->to], path);
    for (uint32_t i = 1; i < count; i++)
        if (placement->parent[path[i]] == path[i - 1])
            edges[path[i]] |= role;
        else if (placement->parent[path[i - 1]] == path[i])
            edges[path[i - 1]] |= mask_inverse(role);
    return true;
}

static bool has_room(const CyclicPart *cyclic, const Placement *placement) {
    Mask edges[PLACEMENT_NODES] = {0};
    VEC_EACH (const Bundle, atom, &cyclic->atoms)
        if (MAX_OF(atom->from, atom->to) < placement->placed &&
            !lay_atom(cyclic, placement, atom, edges))
            return false;
    for (uint32_t node = 0; node < placement->node_count; node++)
        if (!is_tree_edge(cyclic, edges[node]))
            return false;
    return true;
}

// Roots need not be distinct when they are grounded. So a term is worth putting at the root of a
// tree, or together with another root, only if it has an atom into that tree.
static bool roots_are_apart(const CyclicPart *cyclic, const Placement *placement) {
    const Mask placed = mask_of(placement->placed) - 1;
    Mask below[PLACEMENT_NODES] = {0};
    for (uint32_t term = 0; term < placement->placed; term++) {
        uint8_t nodes[PLACEMENT_NODES];
        const uint32_t count = climb(placement, placement->node_of[term], nodes);
        if (count > 1)
            below[nodes[count - 1]] |= mask_of(term);
    }
    for (uint32_t term = 0; term < placement->placed; term++) {
        const uint8_t node = placement->node_of[term];
        if (placement->parent[node] == NO_NODE && mask_within(cyclic->neighbours[term], placed) &&
            (below[node] || mask_is_plural(placement->terms_at[node])) &&
            !(cyclic->neighbours[term] & below[node]))
            return false;
    }
    return true;
}

static uint8_t add_node(Placement *placement, uint8_t parent) {
    assert(placement->node_count < PLACEMENT_NODES);
    placement->parent[placement->node_count] = parent;
    return (uint8_t)placement->node_count++;
}

static uint8_t insert_above(Placement *placement, uint8_t node) {
    const uint8_t inserted = add_node(placement, placement->parent[node]);
    placement->parent[node] = inserted;
    return inserted;
}

// In the order in which they are tried: the ones that tend to subsume the others come first.
typedef enum Spot {
    SPOT_BELOW,
    SPOT_BELOW_FRESH_ROOT,
    SPOT_ABOVE,
    SPOT_BESIDE,
    SPOT_AT,
    SPOT_ROOT,
    SPOT_COUNT
} Spot;

// NO_NODE if there is no such spot near the node.
static uint8_t make_spot(Placement *placement, Spot spot, uint8_t node) {
    const bool inner = node != NO_NODE && placement->parent[node] != NO_NODE;
    switch (spot) {
    case SPOT_BELOW:
        return add_node(placement, node);
    case SPOT_BELOW_FRESH_ROOT:
        return add_node(placement, add_node(placement, NO_NODE));
    case SPOT_ABOVE:
        return inner ? insert_above(placement, node) : NO_NODE;
    case SPOT_BESIDE:
        return inner ? add_node(placement, insert_above(placement, node)) : NO_NODE;
    case SPOT_AT:
        return node;
    default:
        return add_node(placement, NO_NODE);
    }
}

static Status place_rest(const Placing *placing, const Placement *placement);

static Status try_spot(const Placing *placing, Placement placement, Spot spot, uint8_t near) {
    const CyclicPart *cyclic = placing->cyclic;
    const uint32_t term = placement.placed++;
    const uint8_t node = make_spot(&placement, spot, near);
    if (node == NO_NODE || (cyclic->fixed & mask_of(term) && placement.parent[node] != NO_NODE))
        return STATUS_OK;
    placement.node_of[term] = node;
    placement.terms_at[node] |= (uint16_t)mask_of(term);
    TRY(task_tick(placing->task));
    if (!has_room(cyclic, &placement) || !roots_are_apart(cyclic, &placement))
        return STATUS_OK;
    return place_rest(placing, &placement);
}

static Status place_rest(const Placing *placing, const Placement *placement) {
    if (placing->task->work >= placing->until)
        return STATUS_OK;
    if (placement->placed == placing->cyclic->terms.count)
        return placing->found(placing->context, placement);
    for (Spot spot = 0; spot < SPOT_COUNT; spot++) {
        const bool anywhere = spot == SPOT_BELOW_FRESH_ROOT || spot == SPOT_ROOT;
        const uint32_t count = anywhere ? 1 : placement->node_count;
        for (uint32_t node = count; node-- > 0 && !*placing->enough;)
            TRY(try_spot(placing, *placement, spot, anywhere ? NO_NODE : (uint8_t)node));
    }
    return STATUS_OK;
}

Status placements_list(const Placing *placing) {
    return place_rest(placing, &(Placement){0});
}
