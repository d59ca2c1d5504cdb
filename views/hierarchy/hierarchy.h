// Hierarchies of classes and roles, and how they change.
#ifndef DLREPL_VIEWS_HIERARCHY_H
#define DLREPL_VIEWS_HIERARCHY_H

#include "core/reason/reason.h"
#include "views/tree.h"
#include "views/views.h"

// A hierarchy unfolded into rows, siblings in order of name. Their nodes are taxa.
typedef struct HierarchyTree {
    const Taxonomy *taxonomy;
    TreeLines rows;
} HierarchyTree;

// `theory` tells which edges are stated. Under the top, the bottom comes last if it has members.
Status hierarchy_tree(Arena *arena, Task *task, const View *view, const Taxonomy *taxonomy,
                      const Theory *theory, Taxon root, HierarchyTree *tree);
// One whole line.
void show_tree_row(Text *text, const View *view, const HierarchyTree *tree, uint32_t row);

// "A ≡ B"
void show_taxon(Text *text, const View *view, const Taxonomy *taxonomy, Taxon taxon);
// "A, B, C and 5 more"
void show_entities(Text *text, const View *view, IdSpan entities, uint32_t most);
// Puts expressions in the order of their names.
Status sort_by_name(const View *view, Task *task, uint32_t *entities, uint32_t count);
// Appends the members of some taxa.
Status taxa_members(Arena *arena, const Taxonomy *taxonomy, IdSpan taxa, Exprs *members);

// The members of some taxa, as one array.
void json_taxa(Json *json, const char *key, const Store *store, const Taxonomy *taxonomy,
               IdSpan taxa);
// {iri, parents, equivalents} for each satisfiable one of the entities.
void json_taxonomy(Json *json, const char *key, const Store *store, const Taxonomy *taxonomy,
                   IdSpan entities);

void show_hierarchy_change(Text *text, const View *view, const Difference *gained,
                           const Difference *lost);
void json_hierarchy_change(Json *json, const View *view, const Difference *gained,
                           const Difference *lost);

#endif
