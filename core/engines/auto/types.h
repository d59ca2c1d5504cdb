// The types of unnamed elements, each worked out once and shared by all questions.
//
// A type answers a key, which is a set of literals over atoms. It is first proposed: a label that
// satisfies the key and the rules. Then it is expanded: either its restrictions can be met by
// children of other proposed types, or a lemma says why not, and the type is proposed anew. Types
// that bear one another out, cycles included, unravel to a model and are settled for good.
#ifndef DLREPL_AUTO_TYPES_H
#define DLREPL_AUTO_TYPES_H

#include "core/engines/auto/rules.h"
#include "core/engines/auto/search.h"

typedef uint32_t TypeId;
#define TYPE_NONE ID_NONE
// Has no parent, so nothing can use it: it is overwritten with each new key.
enum { TYPE_ROOT };

typedef enum TypeState {
    TYPE_PROPOSED,
    TYPE_EXPANDED,
    TYPE_SETTLED,
    TYPE_IMPOSSIBLE,
    TYPE_NOT_NEW, // its label says that it is a nominal, or its own parent
} TypeState;

// Some literals of a key, by position. A bit stands for every 64th.
typedef uint64_t Blame;
enum { BLAME_BITS = 64 };

static inline Blame blame_of_position(uint32_t position) {
    return (Blame)1 << position % BLAME_BITS;
}

// What a type asks of its parent. What it says of a nominal, its parent must say too.
typedef enum DemandKind {
    DEMAND_CERTAIN, // to have the atom, as must every type with the blamed literals
    DEMAND_CHOSEN,  // to have the atom
    DEMAND_ABSENT,  // to lack the atom
} DemandKind;

typedef struct Demand {
    DemandKind kind;
    Atom subject;
    Blame blame;
} Demand;

typedef struct Child {
    TypeId type;
    uint32_t copies;
    uint32_t need; // during an expansion: one of the group or problem that it was made for
} Child;

typedef VEC(Child) Children;

typedef struct Type {
    IdSpan key;       // sorted
    Ids label;        // the atoms that hold
    uint32_t certain; // how many of the first ones follow from the key
    Ids edges;        // the roles from it to its parent
    VEC(Demand) demands;
    Children children;
    Blame core; // what makes it impossible
    TypeState state;
    // For settling.
    bool stacked;
    bool pinned; // it has been the child of an individual, and so is never forgotten
    uint32_t version;
    Links users; // from a type that has it as a child, to the version of that type
} Type;

// The keys that differ only in the ∀ that may be widened.
typedef struct Family {
    IdSpan base;    // the rest of them
    uint32_t exact; // how many more types may be made before keys are widened
    Ids members;    // the wide types
} Family;

// Until the next type is proposed, `types` does not move.
typedef struct Types {
    Arena *arena;
    Rules *rules;
    VEC(Type) types;
    Index index;
    uint64_t made;  // how many there have been
    Ids unused;     // the places of forgotten ones
    uint32_t kept;  // how many the last forgetting left; 0 before the first
    bool keeps_all; // a model is wanted
    VEC(Family) families;
    Index family_index;
    // For proposing. The variables are the atoms.
    Search search;
    uint32_t watched_lemmas;
    uint32_t
        deferred_from; // the atoms before this place on the trail have to try their joins again
    Ids edges, causes;
    VEC(Blame) blames;
    VEC(Demand) demands;
    // For settling.
    Ids stack, touched, premises, conclusions;
    uint32_t reopenings; // how often a settled type was made a proposed one again
    struct Expansion *expansion;
} Types;

static inline uint64_t key_hash(IdSpan key) {
    return hash_bytes(0, key.at, key.count * sizeof(Literal));
}

// propose.c
Status auto_types_init(Arena *arena, Rules *rules, Types *types);
// The key is sorted. A new type is proposed, but not expanded.
Status auto_type_of(Types *types, IdSpan key, Task *task, TypeId *type);
// Once more, in the light of new lemmas.
Status auto_propose(Types *types, TypeId type, Task *task);

// forget.c
bool auto_should_forget(const Types *types);
// Between two expansions, while a type is being settled.
Status auto_forget_types(Types *types, Task *task);

// invariants.c
// Right after it was proposed.
bool auto_label_is_closed(const Types *types, const Type *type);
bool auto_types_bear_out(const Types *types, IdSpan ids);

// settle.c
// Works on until the type is settled or impossible.
Status auto_settle(Types *types, TypeId root, Task *task);

// Notes that a nominal has a ∀ or ≤ in some search, and reopens the types that this bears on.
Status auto_note_universal(Types *types, Individual name, Atom universal);

// Makes TYPE_ROOT the type of a key, which it sorts, and settles that unless it is not new; NULL if
// it is impossible.
Status auto_settle_root(Types *types, Ids *key, Task *task, const Type **root);

#endif
