#include "core/reason/change.h"

static Status copy_graph(Arena *arena, Graph *graph) {
    TRY(NEW_COPY(arena, graph->targets, graph->targets, graph->starts[graph->node_count]));
    return NEW_COPY(arena, graph->starts, graph->starts, (size_t)graph->node_count + 1);
}

Status taxonomy_copy(Arena *arena, const Taxonomy *taxonomy, Taxonomy *copy) {
    *copy = *taxonomy;
    TRY(copy_graph(arena, &copy->members));
    TRY(copy_graph(arena, &copy->parents));
    TRY(copy_graph(arena, &copy->children));
    copy->taxon_of = (Ids){0};
    return ids_append(arena, &copy->taxon_of, taxonomy->taxon_of.at, taxonomy->taxon_of.count);
}

typedef struct Comparison {
    Arena *arena;
    Task *task;
    const Taxonomy *with, *without;
    Climber up_with, up_without;
    Taxon *kept; // by taxon of `with`: its counterpart if that has all its subsumptions, or none
    Difference *difference;
} Comparison;

static Taxon counterpart(const Comparison *comparison, Expr entity) {
    return taxonomy_find(comparison->without, entity);
}

// The taxon of the other hierarchy that has the same members together, under the same kept parents.
static Taxon plain_counterpart(const Comparison *comparison, Taxon taxon) {
    const IdSpan members = graph_successors(&comparison->with->members, taxon);
    const IdSpan parents = graph_successors(&comparison->with->parents, taxon);
    const Taxon other = counterpart(comparison, members.at[0]);
    const IdSpan other_parents = graph_successors(&comparison->without->parents, other);
    for (uint32_t i = 1; i < members.count; i++)
        if (counterpart(comparison, members.at[i]) != other)
            return TAXON_NONE;
    VEC_EACH (const Taxon, parent, &parents)
        if (!ids_contain(other_parents.at, other_parents.count, comparison->kept[*parent]))
            return TAXON_NONE;
    return other;
}

static Status compare_class(Comparison *comparison, Taxon taxon, Expr sub) {
    const Taxon other = counterpart(comparison, sub);
    if (other == comparison->without->bottom)
        return STATUS_OK;
    const IdSpan parents = graph_successors(&comparison->with->parents, taxon);
    const IdSpan ancestors = climber_ancestors(&comparison->up_with, taxon);
    Climber *up = &comparison->up_without;
    TRY(task_spend(comparison->task, climber_ancestors(up, other == TAXON_NONE ? 0 : other).count));
    VEC_EACH (const Taxon, ancestor, &ancestors) {
        const IdSpan supers = graph_successors(&comparison->with->members, *ancestor);
        VEC_EACH (const Expr, super, &supers) {
            TRY(task_tick(comparison->task));
            const Taxon above = counterpart(comparison, *super);
            if (*super == sub || (above != TAXON_NONE && up->stamps[above] == up->stamp))
                continue;
            comparison->difference->count++;
            if (*ancestor == taxon || ids_contain(parents.at, parents.count, *ancestor))
                TRY(VEC_PUSH(comparison->arena, &comparison->difference->direct,
                             (Link){sub, *super}));
        }
    }
    return STATUS_OK;
}

Status taxonomy_difference(Arena *arena, Task *task, const Taxonomy *with, const Taxonomy *without,
                           Difference *difference) {
    Comparison comparison = {arena, task, with, without, .difference = difference};
    *difference = (Difference){0};
    TRY(NEW(arena, comparison.kept, with->count));
    TRY(climber_init(arena, with, &comparison.up_with));
    TRY(climber_init(arena, without, &comparison.up_without));
    for (Taxon taxon = TAXON_TOP; taxon < with->count; taxon++) {
        const IdSpan members = graph_successors(&with->members, taxon);
        TRY(task_tick(task));
        comparison.kept[taxon] = plain_counterpart(&comparison, taxon);
        if (comparison.kept[taxon] != TAXON_NONE && taxon != with->bottom)
            continue;
        VEC_EACH (const Expr, member, &members) {
            if (taxon != with->bottom)
                TRY(compare_class(&comparison, taxon, *member));
            else if (counterpart(&comparison, *member) != without->bottom)
                TRY(VEC_PUSH(arena, &difference->emptied, *member));
        }
    }
    return STATUS_OK;
}
