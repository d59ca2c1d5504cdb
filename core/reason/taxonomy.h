// A subsumption order reduced to its direct edges.
#ifndef DLREPL_TAXONOMY_H
#define DLREPL_TAXONOMY_H

#include "core/logic/logic.h"

// A set of equivalent entities. Parents have lower numbers than their children.
typedef uint32_t Taxon;
#define TAXON_NONE ID_NONE
enum { TAXON_TOP };

// The bottom taxon holds what is unsatisfiable, comes last, and has no edges.
typedef struct Taxonomy {
    uint32_t count;
    Taxon bottom;
    Graph members; // → Exprs in the order given; the top and the bottom entity come first
    Graph parents, children;
    Ids taxon_of; // by Expr: one more than its taxon
} Taxonomy;

// `links` are as Solver.classify yields them, and must not lead from the top to the bottom.
Status taxonomy_build(Arena *arena, Task *task, IdSpan entities, Expr top, Expr bottom,
                      const Links *links, Taxonomy *taxonomy);

// Takes the places of the `moved` entities from `part`, and of the others from `old`. None of the
// others may lie below a moved one, unless it is unsatisfiable.
Status taxonomy_graft(Arena *arena, Task *task, IdSpan entities, const Taxonomy *old,
                      const Taxonomy *part, const BitSet *moved, Taxonomy *taxonomy);

static inline Taxon taxonomy_find(const Taxonomy *taxonomy, Expr entity) {
    return entity < taxonomy->taxon_of.count ? taxonomy->taxon_of.at[entity] - 1 : TAXON_NONE;
}

// While it is being built.
static inline Status taxonomy_place(Arena *arena, Taxonomy *taxonomy, Expr entity, Taxon taxon) {
    if (entity >= taxonomy->taxon_of.count)
        TRY(VEC_RESIZE(arena, &taxonomy->taxon_of, (size_t)entity + 1));
    taxonomy->taxon_of.at[entity] = taxon + 1;
    return STATUS_OK;
}

// The entity that stands for a taxon.
static inline Expr taxon_entity(const Taxonomy *taxonomy, Taxon taxon) {
    return graph_successors(&taxonomy->members, taxon).at[0];
}

// Walks a taxonomy again and again without clearing anything in between.
typedef struct Climber {
    const Taxonomy *taxonomy;
    uint32_t *stamps, stamp;
    Taxon *reached;
} Climber;

Status climber_init(Arena *arena, const Taxonomy *taxonomy, Climber *climber);
// The taxon and all above it, or below it; valid until the climber's next use. Edges only: the
// bottom is not among the descendants, and has no ancestors.
IdSpan climber_ancestors(Climber *climber, Taxon taxon);
IdSpan climber_descendants(Climber *climber, Taxon taxon);
bool climber_is_below(Climber *climber, Taxon sub, Taxon super);
// Drops repeats, and each taxon that lies above another one.
void climber_keep_lowest(Climber *climber, Ids *taxa);

#endif
