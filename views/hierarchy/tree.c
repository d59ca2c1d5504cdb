#include "views/hierarchy/hierarchy.h"

typedef struct Unfolding {
    Arena *scratch;
    const Taxonomy *taxonomy;
    const Store *store;
    Map stated;    // pairs of taxa
    Graph ordered; // children by name
} Unfolding;

static Status note_stated(Unfolding *unfolding, Taxon sub, Expr super) {
    if (expr_op(unfolding->store, super) != OP_AND)
        return map_put(unfolding->scratch, &unfolding->stated,
                       pair_key(sub, taxonomy_find(unfolding->taxonomy, super)), 1);
    const IdSpan conjuncts = expr_operands(unfolding->store, super);
    VEC_EACH (const Concept, conjunct, &conjuncts)
        TRY(note_stated(unfolding, sub, *conjunct));
    return STATUS_OK;
}

static Status find_stated(Unfolding *unfolding, Task *task, const Theory *theory) {
    const Store *store = theory->store;
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(task));
        const bool about_roles = statement->kind == STATEMENT_SUBROLE;
        if (!about_roles && statement->kind != STATEMENT_SUBCLASS)
            continue;
        TRY(note_stated(unfolding, taxonomy_find(unfolding->taxonomy, statement->a), statement->b));
        if (about_roles)
            TRY(note_stated(unfolding,
                            taxonomy_find(unfolding->taxonomy, role_inverse(store, statement->a)),
                            role_inverse(store, statement->b)));
    }
    return STATUS_OK;
}

// An inverse role with no name among its equivalents and descendants only mirrors another row.
static Status order_children(Unfolding *unfolding, Task *task, const View *view) {
    const Taxonomy *taxonomy = unfolding->taxonomy;
    Exprs entities = {0};
    BitSet worth_showing = {0};
    Links links = {0};
    for (Taxon taxon = taxonomy->bottom; taxon-- > 0;) {
        const Expr entity = taxon_entity(taxonomy, taxon);
        if (expr_op(unfolding->store, entity) == OP_INVERSE && !bitset_has(&worth_showing, taxon))
            continue;
        const IdSpan parents = graph_successors(&taxonomy->parents, taxon);
        VEC_EACH (const Taxon, parent, &parents)
            TRY(bitset_add(unfolding->scratch, &worth_showing, *parent));
        TRY(VEC_PUSH(unfolding->scratch, &entities, entity));
    }
    TRY(sort_by_name(view, task, entities.at, entities.count));
    VEC_EACH (const Expr, entity, &entities) {
        TRY(task_tick(task));
        const Taxon taxon = taxonomy_find(taxonomy, *entity);
        const IdSpan parents = graph_successors(&taxonomy->parents, taxon);
        VEC_EACH (const Taxon, parent, &parents)
            TRY(VEC_PUSH(unfolding->scratch, &links, (Link){*parent, taxon}));
    }
    if (graph_successors(&taxonomy->members, taxonomy->bottom).count > 1)
        TRY(VEC_PUSH(unfolding->scratch, &links, (Link){TAXON_TOP, taxonomy->bottom}));
    return graph_build(unfolding->scratch, taxonomy->count, &links, &unfolding->ordered);
}

// An edge's label tells whether no axiom states it.
static Status list_children(const void *context, Taxon taxon, Arena *arena, TreeEdges *edges) {
    const Unfolding *unfolding = context;
    const IdSpan children = graph_successors(&unfolding->ordered, taxon);
    VEC_EACH (const Taxon, child, &children) {
        const bool stated = map_get(&unfolding->stated, pair_key(*child, taxon)) != ID_NONE;
        TRY(VEC_PUSH(arena, edges, (TreeEdge){*child, !stated && taxon != TAXON_TOP, EDGE_BRANCH}));
    }
    return STATUS_OK;
}

Status hierarchy_tree(Arena *arena, Task *task, const View *view, const Taxonomy *taxonomy,
                      const Theory *theory, Taxon root, HierarchyTree *tree) {
    Unfolding unfolding = {.scratch = view->scratch, .taxonomy = taxonomy, .store = theory->store};
    Tree unfolded = {arena, task, .children = list_children, .context = &unfolding};
    TRY(find_stated(&unfolding, task, theory));
    TRY(order_children(&unfolding, task, view));
    TRY(tree_unfold(&unfolded, root));
    *tree = (HierarchyTree){taxonomy, unfolded.rows};
    return STATUS_OK;
}

void show_tree_row(Text *text, const View *view, const HierarchyTree *tree, uint32_t row) {
    assert(row < tree->rows.count);
    const TreeLine *at = &tree->rows.at[row];
    show_tree_branch(text, at);
    text->open.subject = (Subject){SUBJECT_ENTITY, taxon_entity(tree->taxonomy, at->node)};
    show_taxon(text, view, tree->taxonomy, at->node);
    text_put(text, STYLE_NOTICE, at->label ? "  (inferred)" : "");
    text_put(text, STYLE_DIM, at->place == TREE_ABOVE ? "  … as above" : "");
    text_end_line(text);
}
