#include "core/reason/taxonomy.h"

enum { NODE_TOP, NODE_BOTTOM };

Status climber_init(Arena *arena, const Taxonomy *taxonomy, Climber *climber) {
    *climber = (Climber){.taxonomy = taxonomy};
    TRY(NEW(arena, climber->stamps, taxonomy->count));
    return NEW(arena, climber->reached, taxonomy->count);
}

// Stamps what `start` leads to, but no taxon numbered below `floor` and none stamped already.
static IdSpan climb(Climber *climber, const Graph *edges, Taxon start, Taxon floor) {
    uint32_t count = 0;
    climber->stamps[start] = climber->stamp;
    climber->reached[count++] = start;
    for (uint32_t i = 0; i < count; i++) {
        const IdSpan next = graph_successors(edges, climber->reached[i]);
        VEC_EACH (const Taxon, taxon, &next)
            if (*taxon >= floor && climber->stamps[*taxon] != climber->stamp) {
                climber->stamps[*taxon] = climber->stamp;
                climber->reached[count++] = *taxon;
            }
    }
    return (IdSpan){climber->reached, count};
}

IdSpan climber_ancestors(Climber *climber, Taxon taxon) {
    climber->stamp++;
    return climb(climber, &climber->taxonomy->parents, taxon, TAXON_TOP);
}

IdSpan climber_descendants(Climber *climber, Taxon taxon) {
    climber->stamp++;
    return climb(climber, &climber->taxonomy->children, taxon, TAXON_TOP);
}

bool climber_is_below(Climber *climber, Taxon sub, Taxon super) {
    if (sub == climber->taxonomy->bottom || super == TAXON_TOP)
        return true;
    climber->stamp++;
    climb(climber, &climber->taxonomy->parents, sub, super);
    return climber->stamps[super] == climber->stamp;
}

// A taxon can only lie above one with a higher number, so those are taken first.
void climber_keep_lowest(Climber *climber, Ids *taxa) {
    ids_sort_unique(taxa);
    if (taxa->count < 2)
        return;
    const uint32_t first = taxa->at[0] == TAXON_TOP;
    const Taxon floor = taxa->at[first];
    uint32_t kept = taxa->count;
    climber->stamp++;
    for (uint32_t i = taxa->count; i-- > first;) {
        const Taxon taxon = taxa->at[i];
        if (climber->stamps[taxon] == climber->stamp)
            continue;
        climb(climber, &climber->taxonomy->parents, taxon, floor);
        taxa->at[--kept] = taxon;
    }
    taxa->count -= kept;
    memmove(taxa->at, taxa->at + kept, taxa->count * sizeof *taxa->at);
}

typedef struct Builder {
    Arena *arena, *scratch;
    Task *task;
    Taxonomy *taxonomy;
    Exprs entities; // by node
    Graph above;    // between nodes
    Taxon *taxon_of_node;
} Builder;

// Until the taxa are numbered, an entity's place is its node.
static Status link_nodes(Builder *builder, const Links *links) {
    Taxonomy *nodes = builder->taxonomy;
    Links between = {0};
    for (uint32_t node = 0; node < builder->entities.count; node++) {
        TRY(task_tick(builder->task));
        TRY(taxonomy_place(builder->arena, nodes, builder->entities.at[node], node));
        TRY(VEC_PUSH(builder->scratch, &between, (Link){node, NODE_TOP}));
    }
    VEC_EACH (const Link, link, links) {
        const Link edge = {taxonomy_find(nodes, link->from), taxonomy_find(nodes, link->to)};
        assert(edge.from != ID_NONE && edge.to != ID_NONE);
        TRY(task_tick(builder->task));
        TRY(VEC_PUSH(builder->scratch, &between, edge));
    }
    return graph_build(builder->scratch, builder->entities.count, &between, &builder->above);
}

// Components are numbered from the top down, so emptiness is inherited in one pass.
static Status number_taxa(Builder *builder) {
    Components components;
    Links membership = {0};
    Graph nodes;
    Taxon *taxon_of_component;
    TRY(task_spend(builder->task, builder->entities.count / 16));
    TRY(graph_components(builder->scratch, &builder->above, &components));
    TRY(task_spend(builder->task, builder->entities.count / 16));
    for (uint32_t node = 0; node < builder->entities.count; node++)
        TRY(VEC_PUSH(builder->scratch, &membership, (Link){components.of[node], node}));
    TRY(graph_build(builder->scratch, components.count, &membership, &nodes));
    TRY(NEW(builder->scratch, taxon_of_component, components.count));
    Taxon next = TAXON_TOP;
    for (uint32_t component = 0; component < components.count; component++) {
        const IdSpan members = graph_successors(&nodes, component);
        bool empty = component == components.of[NODE_BOTTOM];
        VEC_EACH (const uint32_t, member, &members) {
            const IdSpan supers = graph_successors(&builder->above, *member);
            VEC_EACH (const uint32_t, super, &supers)
                empty |= taxon_of_component[components.of[*super]] == TAXON_NONE;
        }
        taxon_of_component[component] = empty ? TAXON_NONE : next++;
    }
    if (next == TAXON_TOP)
        return task_fail(builder->task, STATUS_BUG, "the top of a hierarchy came out empty");
    builder->taxonomy->bottom = next;
    builder->taxonomy->count = next + 1;
    builder->taxon_of_node = components.of;
    for (uint32_t node = 0; node < builder->entities.count; node++)
        builder->taxon_of_node[node] = MIN_OF(taxon_of_component[components.of[node]], next);
    return STATUS_OK;
}

static Status gather_members(Builder *builder, Graph *candidates) {
    Taxonomy *taxonomy = builder->taxonomy;
    Links members = {0}, edges = {0};
    for (uint32_t node = 0; node < builder->entities.count; node++) {
        TRY(task_tick(builder->task));
        const Taxon taxon = builder->taxon_of_node[node];
        const IdSpan supers = graph_successors(&builder->above, node);
        TRY(VEC_PUSH(builder->scratch, &members, (Link){taxon, builder->entities.at[node]}));
        TRY(taxonomy_place(builder->arena, taxonomy, builder->entities.at[node], taxon));
        VEC_EACH (const uint32_t, super, &supers)
            if (taxon != taxonomy->bottom && builder->taxon_of_node[*super] != taxon)
                TRY(VEC_PUSH(builder->scratch, &edges,
                             (Link){taxon, builder->taxon_of_node[*super]}));
    }
    TRY(graph_build(builder->arena, taxonomy->count, &members, &taxonomy->members));
    return graph_build(builder->scratch, taxonomy->count, &edges, candidates);
}

// Each taxon is reduced against the finished edges of those before it.
static Status reduce_edges(Builder *builder, const Graph *candidates) {
    Taxonomy *taxonomy = builder->taxonomy;
    Graph *parents = &taxonomy->parents;
    Climber climber;
    Ids direct = {0}, all = {0};
    TRY(climber_init(builder->scratch, taxonomy, &climber));
    TRY(NEW(builder->arena, parents->starts, (size_t)taxonomy->count + 1));
    TRY(VEC_RESERVE(builder->arena, &all, taxonomy->count));
    for (Taxon taxon = TAXON_TOP; taxon < taxonomy->count; taxon++) {
        const IdSpan supers = graph_successors(candidates, taxon);
        TRY(task_spend(builder->task, 1 + supers.count));
        direct.count = 0;
        TRY(ids_append(builder->scratch, &direct, supers.at, supers.count));
        climber_keep_lowest(&climber, &direct);
        TRY(ids_append(builder->arena, &all, direct.at, direct.count));
        parents->targets = all.at;
        parents->starts[++parents->node_count] = all.count;
    }
    return graph_reverse(builder->arena, parents, &taxonomy->children);
}

static Status build(Builder *builder, IdSpan entities, Expr top, Expr bottom, const Links *links) {
    Graph candidates;
    TRY(ids_append(builder->scratch, &builder->entities, (const Expr[]){top, bottom}, 2));
    TRY(ids_append(builder->scratch, &builder->entities, entities.at, entities.count));
    TRY(link_nodes(builder, links));
    TRY(number_taxa(builder));
    TRY(gather_members(builder, &candidates));
    return reduce_edges(builder, &candidates);
}

Status taxonomy_build(Arena *arena, Task *task, IdSpan entities, Expr top, Expr bottom,
                      const Links *links, Taxonomy *taxonomy) {
    Arena scratch = arena_new(arena->heap);
    Builder builder = {.arena = arena, .scratch = &scratch, .task = task, .taxonomy = taxonomy};
    *taxonomy = (Taxonomy){0};
    const Status status = build(&builder, entities, top, bottom, links);
    arena_free(&scratch);
    return status;
}
