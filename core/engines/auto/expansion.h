// Expanding an element: can its ≥, ≤ and ∀ be met by the neighbours it has, which are named
// individuals, its parent or itself, together with new children? If not, lemmas say why. They hold
// in every model, and the element as it stands violates them.
#ifndef DLREPL_AUTO_EXPANSION_H
#define DLREPL_AUTO_EXPANSION_H

#include "core/engines/auto/types.h"

// An edge from the element.
typedef struct Edge {
    RoleId role;
    uint32_t neighbour;
} Edge;

typedef VEC(Edge) Edges;

// Without a ≤ in the label the edges may be left out: children can meet every ≥.
typedef struct Site {
    IdSpan label;
    const Edges *edges;
    uint32_t neighbour_count; // bounds their numbers
    void *context;
    // Both are NULL for a type, whose label tells of its neighbours.
    bool (*neighbour_has)(void *context, uint32_t neighbour, Atom atom);
    // The neighbour that an ATOM_NOMINAL holds of; for ATOM_IS_PARENT, the element itself.
    uint32_t (*locate)(void *context, Atom identity);
} Site;

// The neighbours of a type. The nominals follow in their order.
enum { NEIGHBOUR_PARENT, NEIGHBOUR_SELF, NEIGHBOUR_NOMINALS };

typedef enum AssertionKind {
    ASSERT_OWN,       // the element has the atom `subject`
    ASSERT_NEIGHBOUR, // the neighbour has the atom `subject`
    ASSERT_EDGE,      // there is an edge to the neighbour with the role `subject`
    ASSERT_SAME,      // the neighbour is the neighbour `subject`
    // Until the lemma is ended: the child in question does not have the ATOM_NOMINAL or
    // ATOM_IS_PARENT `subject`.
    ASSERT_NEW,
} AssertionKind;

typedef struct Assertion {
    AssertionKind kind;
    uint32_t neighbour, subject;
    bool concluded; // a lemma says: if all other assertions hold, so does one of these
} Assertion;

typedef VEC(Assertion) Assertions;

// An ATOM_AT_LEAST that the neighbours do not meet.
typedef struct Need {
    Atom atom, edge, filler; // `edge` as the child sees it
    RoleId role;
    uint32_t number, missing;
    bool covered;     // by the child of another need
    uint32_t group;   // needs that must share one child form a disjoint set
    uint32_t next;    // in its group, or ID_NONE
    uint32_t problem; // ID_NONE, or the limit whose arithmetic decides on its children
} Need;

// An ATOM_AT_MOST.
typedef struct Limit {
    Atom atom, filler;
    RoleId role;
    uint32_t number, room;   // the room is what the neighbours leave
    uint32_t first, counted; // its run in Expansion.counted
    uint32_t problem;
} Limit;

// What a child is asked for: to meet some needs, and not to be counted by some limits.
typedef struct Request {
    Ids needs, limits;
} Request;

// Why a request cannot be filled: no type has the blamed literals of this key or, if `wanted` is
// an atom, none has them unless its parent has that.
typedef struct Clash {
    TypeId type;
    Blame blame;
    Atom wanted;
} Clash;

// The ∀ that reach a child over one role, as sorted literals of its key.
typedef struct Reaching {
    uint32_t stamp;
    Ids fixed, varying; // only the latter may be widened
    Ids fillers;        // of the varying ones; empty until needed
} Reaching;

typedef struct Expansion {
    Arena *arena;
    Rules *rules;
    Types *types;
    Task *task;
    Site site;
    Ids stamps, neighbour_stamps; // by atom and by neighbour
    uint32_t stamp, neighbour_stamp;
    VEC(Need) needs;
    VEC(Limit) limits;
    Ids alls, guards;
    Ids links; // its ATOM_SELF, ATOM_LINK and ATOM_AT
    bool has_data;
    VEC(Reaching) reaching; // by role
    Edges type_edges;       // room for the site of a type
    Ids counted;            // edges, by position
    Ids key, uncounted, wide_key;
    Request request, core;
    VEC(Clash) clashes;
    // The outcome: lemmas or, if there are none, the children.
    Assertions assertions;
    Ids lemma_ends;
    Children children;
} Expansion;

static inline bool expansion_has(const Expansion *expansion, Atom atom) {
    return atom < expansion->stamps.count && expansion->stamps.at[atom] == expansion->stamp;
}

// Whether the limit counts every child that meets the need.
static inline bool expansion_always_counts(const Expansion *expansion, const Limit *limit,
                                           const Need *need) {
    return (limit->filler == ATOM_TOP || limit->filler == need->filler) &&
           rules_subrole(expansion->rules, need->role, limit->role);
}

static inline Status expansion_premise(Expansion *expansion, Assertions *assertions, Atom atom) {
    return VEC_PUSH(expansion->arena, assertions, (Assertion){.kind = ASSERT_OWN, .subject = atom});
}

static inline Status expansion_cite(Expansion *expansion, AssertionKind kind, uint32_t neighbour,
                                    uint32_t subject, bool concluded) {
    TRY(task_tick(expansion->task));
    return VEC_PUSH(expansion->arena, &expansion->assertions,
                    (Assertion){kind, neighbour, subject, concluded});
}

static inline Status expansion_end_lemma(Expansion *expansion) {
    return VEC_PUSH(expansion->arena, &expansion->lemma_ends, expansion->assertions.count);
}

// A view; VEC_EACH works on it.
typedef struct Lemma {
    const Assertion *at;
    uint32_t count;
} Lemma;

static inline Lemma expansion_lemma(const Expansion *expansion, uint32_t position) {
    const uint32_t start = position ? expansion->lemma_ends.at[position - 1] : 0;
    return (Lemma){expansion->assertions.at + start, expansion->lemma_ends.at[position] - start};
}

// expand.c
Status auto_expand(Expansion *expansion, const Site *site, Task *task);
bool auto_is_exceeded(const Expansion *expansion, const Limit *limit);

// links.c
// Adds a type's loops and links to its edges, with lemmas for what has to cross them.
Status auto_follow_links(Expansion *expansion);
// The neighbour of a type that stands for a nominal. If `cited`, adds to a lemma why it does.
Status auto_locate_nominal(Expansion *expansion, Individual name, bool cited, uint32_t *neighbour);

// neighbours.c
bool auto_neighbour_has(const Expansion *expansion, uint32_t neighbour, Atom atom);
bool auto_has_edge(const Expansion *expansion, uint32_t neighbour, RoleId role);
// Ends a lemma about children, allowing for the elements that they were taken not to be.
Status auto_end_child_lemma(Expansion *expansion);
// Counts the neighbours toward each limit and need, with lemmas for what they alone decide.
Status auto_count_neighbours(Expansion *expansion);
// Adds to a lemma that the limit counts its neighbours, unless two of them are the same.
Status auto_cite_counted(Expansion *expansion, const Limit *limit);
// Adds to a lemma that one of the limit's neighbours might come to meet the need.
Status auto_cite_unmet(Expansion *expansion, const Limit *limit, const Need *need);

// successors.c
// Adds sorted literals to a key.
Status auto_ask_all(Expansion *expansion, Ids *key, IdSpan literals);
// Finds a child for expansion->request that suits the element, or else TYPE_NONE and the clashes.
Status auto_find_successor(Expansion *expansion, TypeId *child);
// Puts the part of the request that is refused in expansion->core, and adds what else it rests on.
Status auto_explain_clash(Expansion *expansion, const Clash *clash, Assertions *assertions);

// widen.c
bool auto_may_widen(const Rules *rules, Atom all);
// The result lasts until the next call.
Status auto_family_of(Types *types, IdSpan base, Family **family);
// A member with these further literals whose certain demands the element meets, or TYPE_NONE.
Status auto_widen(Expansion *expansion, Family *family, IdSpan fillers, TypeId *wide);

// counting.c
// Adds children that meet the needs of a problem within its limits, or a lemma.
Status auto_share_children(Expansion *expansion, uint32_t id);

// settle.c
// Keeps a lemma about a type, or about an element alone, as a rule. Yields its conclusion.
Status auto_keep_lemma(Types *types, Lemma lemma, Atom *conclusion);

#endif
