// One taxonomy from parts of two.
#include "core/reason/taxonomy.h"

typedef struct Side {
    const Taxonomy *taxonomy;
    Taxon *becomes; // by taxon; TAXON_TOP too for one that is left out
} Side;

typedef struct Grafter {
    Arena *arena, *scratch;
    Task *task;
    Side sides[2];
    const BitSet *moved;
    Taxonomy *taxonomy;
} Grafter;

static const Side *side_of(const Grafter *grafter, Expr entity) {
    return &grafter->sides[bitset_has(grafter->moved, entity)];
}

// `members` lead from the taxa of their own sides. Those of the part come last, and so below.
static Status number_taxa(Grafter *grafter, IdSpan entities, Links *members) {
    Taxon next = TAXON_TOP + 1;
    for (Side *side = grafter->sides; side < grafter->sides + 2; side++)
        TRY(NEW(grafter->scratch, side->becomes, side->taxonomy->count));
    VEC_EACH (const Expr, entity, &entities) {
        const Side *side = side_of(grafter, *entity);
        const Taxon taxon = taxonomy_find(side->taxonomy, *entity);
        assert(taxon != TAXON_NONE);
        side->becomes[taxon] = taxon;
        TRY(task_tick(grafter->task));
        TRY(VEC_PUSH(grafter->scratch, members, (Link){taxon, *entity}));
    }
    for (const Side *side = grafter->sides; side < grafter->sides + 2; side++)
        for (Taxon taxon = TAXON_TOP; taxon < side->taxonomy->bottom; taxon++)
            side->becomes[taxon] = side->becomes[taxon] == TAXON_TOP ? TAXON_TOP : next++;
    for (const Side *side = grafter->sides; side < grafter->sides + 2; side++)
        side->becomes[side->taxonomy->bottom] = next;
    *grafter->taxonomy = (Taxonomy){.count = next + 1, .bottom = next};
    return STATUS_OK;
}

static Status gather_members(Grafter *grafter, IdSpan entities) {
    const Taxonomy *old = grafter->sides[0].taxonomy;
    Taxonomy *taxonomy = grafter->taxonomy;
    Links members = {0};
    TRY(VEC_PUSH(grafter->scratch, &members, (Link){TAXON_TOP, taxon_entity(old, TAXON_TOP)}));
    TRY(VEC_PUSH(grafter->scratch, &members, (Link){old->bottom, taxon_entity(old, old->bottom)}));
    TRY(number_taxa(grafter, entities, &members));
    VEC_EACH (Link, member, &members) {
        member->from = side_of(grafter, member->to)->becomes[member->from];
        TRY(task_tick(grafter->task));
        TRY(taxonomy_place(grafter->arena, taxonomy, member->to, member->from));
    }
    return graph_build(grafter->arena, taxonomy->count, &members, &taxonomy->members);
}

static Status gather_edges(Grafter *grafter, const Side *side, Links *edges) {
    for (Taxon taxon = TAXON_TOP; taxon < side->taxonomy->bottom; taxon++) {
        const IdSpan parents = graph_successors(&side->taxonomy->parents, taxon);
        TRY(task_tick(grafter->task));
        for (uint32_t i = 0; side->becomes[taxon] != TAXON_TOP && i < parents.count; i++) {
            Taxon parent = side->becomes[parents.at[i]];
            if (parent == TAXON_TOP)
                parent =
                    taxonomy_find(grafter->taxonomy, taxon_entity(side->taxonomy, parents.at[i]));
            assert(parent < side->becomes[taxon]);
            TRY(VEC_PUSH(grafter->scratch, edges, (Link){side->becomes[taxon], parent}));
        }
    }
    return STATUS_OK;
}

static Status graft(Grafter *grafter, IdSpan entities) {
    Taxonomy *taxonomy = grafter->taxonomy;
    Links edges = {0};
    TRY(gather_members(grafter, entities));
    TRY(gather_edges(grafter, &grafter->sides[0], &edges));
    TRY(gather_edges(grafter, &grafter->sides[1], &edges));
    TRY(graph_build(grafter->arena, taxonomy->count, &edges, &taxonomy->parents));
    return graph_reverse(grafter->arena, &taxonomy->parents, &taxonomy->children);
}

Status taxonomy_graft(Arena *arena, Task *task, IdSpan entities, const Taxonomy *old,
                      const Taxonomy *part, const BitSet *moved, Taxonomy *taxonomy) {
    Arena scratch = arena_new(arena->heap);
    Grafter grafter = {arena, &scratch, task, {{old, NULL}, {part, NULL}}, moved, taxonomy};
    const Status status = graft(&grafter, entities);
    arena_free(&scratch);
    return status;
}
