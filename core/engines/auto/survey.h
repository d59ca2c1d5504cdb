// Surveying an element: can its ≥, ≤ and ∀ be met by the neighbours it has, which are named
// individuals or its parent, together with new children? If not, lemmas say why. They hold in every
// model, and the element as it stands violates them.
#ifndef DLREPL_AUTO_SURVEY_H
#define DLREPL_AUTO_SURVEY_H

#include "core/engines/auto/types.h"

// An edge from the element.
typedef struct Contact {
    RoleId role;
    uint32_t neighbour;
} Contact;

typedef VEC(Contact) Contacts;

// Without a ≤ in the label the contacts may be left out: children can meet every ≥.
typedef struct Site {
    IdSpan label;
    const Contacts *contacts;
    uint32_t neighbour_count; // bounds their numbers
    void *context;
    // NULL if the only neighbour is the parent, of which the label tells.
    bool (*neighbour_has)(void *context, uint32_t neighbour, Atom atom);
} Site;

typedef enum ClaimKind {
    CLAIM_OWN,       // the element has the atom `subject`
    CLAIM_NEIGHBOUR, // the neighbour has the atom `subject`
    CLAIM_EDGE,      // there is an edge to the neighbour with the role `subject`
    CLAIM_SAME,      // the neighbour is the neighbour `subject`
} ClaimKind;

typedef struct Claim {
    ClaimKind kind;
    uint32_t neighbour, subject;
    bool concluded; // a lemma says: if all other claims hold, so does one of these
} Claim;

typedef VEC(Claim) Claims;

// An ATOM_AT_LEAST that the neighbours do not meet.
typedef struct Need {
    Atom atom, edge, filler; // `edge` as the child sees it
    RoleId role;
    uint32_t number, missing;
    uint32_t group; // needs that must share one child form a disjoint set
    uint32_t next;  // in its group, or ID_NONE
    uint32_t pool;  // ID_NONE, or the limit whose arithmetic decides on its children
} Need;

// An ATOM_AT_MOST.
typedef struct Limit {
    Atom atom, filler;
    RoleId role;
    uint32_t number, room;   // the room is what the neighbours leave
    uint32_t first, counted; // its run in Survey.counted
    uint32_t pool;
} Limit;

// What a child is asked for: to meet some needs, and not to be counted by some limits.
typedef struct Order {
    Ids needs, limits;
} Order;

// Why an order cannot be filled: no type has the blamed literals of this key or, if `wanted` is an
// atom, none has them unless its parent has that.
typedef struct Refusal {
    TypeId type;
    Blame blame;
    Atom wanted;
} Refusal;

// The ∀ that reach a child over one role, as they appear in its key.
typedef struct Reaching {
    uint32_t stamp;
    Ids literals;
} Reaching;

typedef struct Survey {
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
    VEC(Reaching) reaching;   // by role
    Contacts parent_contacts; // room for the site of a type
    Ids counted;              // contacts, by position
    Ids key, uncounted;
    Order order, core;
    VEC(Refusal) refusals;
    // The outcome: lemmas or, if there are none, the children.
    Claims claims;
    Ids lemma_ends;
    Children children;
} Survey;

static inline bool survey_has(const Survey *survey, Atom atom) {
    return atom < survey->stamps.count && survey->stamps.at[atom] == survey->stamp;
}

// Whether the limit counts every child that meets the need.
static inline bool survey_always_counts(const Survey *survey, const Limit *limit,
                                        const Need *need) {
    return (limit->filler == ATOM_TOP || limit->filler == need->filler) &&
           rules_subrole(survey->rules, need->role, limit->role);
}

static inline Status survey_premise(Survey *survey, Claims *claims, Atom atom) {
    return VEC_PUSH(survey->arena, claims, (Claim){.kind = CLAIM_OWN, .subject = atom});
}

static inline Status survey_end_lemma(Survey *survey) {
    return VEC_PUSH(survey->arena, &survey->lemma_ends, survey->claims.count);
}

// A view; VEC_EACH works on it.
typedef struct Lemma {
    const Claim *at;
    uint32_t count;
} Lemma;

static inline Lemma survey_lemma(const Survey *survey, uint32_t position) {
    const uint32_t start = position ? survey->lemma_ends.at[position - 1] : 0;
    return (Lemma){survey->claims.at + start, survey->lemma_ends.at[position] - start};
}

// survey.c
Status auto_survey(Survey *survey, const Site *site, Task *task);
bool auto_is_exceeded(const Survey *survey, const Limit *limit);

// neighbours.c
// Counts the neighbours toward each limit and need, with lemmas for what they alone decide.
Status auto_count_neighbours(Survey *survey);
// Adds to a lemma that the limit counts its neighbours, unless two of them are the same.
Status auto_claim_counted(Survey *survey, const Limit *limit);
// Adds to a lemma that one of the limit's neighbours might come to meet the need.
Status auto_claim_unmet(Survey *survey, const Limit *limit, const Need *need);

// orders.c
// Finds a child for survey->order that suits the element, or else TYPE_NONE and the refusals.
Status auto_fill_order(Survey *survey, TypeId *child);
// Puts the part of the order that is refused in survey->core, and adds what else it rests on.
Status auto_explain_refusal(Survey *survey, const Refusal *refusal, Claims *claims);

// pool.c
// Adds children that meet the needs of a pool within its limits, or a lemma.
Status auto_share_children(Survey *survey, uint32_t id);

// settle.c
// Keeps a lemma about an element, and perhaps its parent, as a rule. Yields its conclusion.
Status auto_keep_lemma(Types *types, Lemma lemma, Atom *conclusion);

#endif
