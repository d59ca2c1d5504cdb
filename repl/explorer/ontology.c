// The Ontology screen: the class hierarchy, and the axioms and instances of the selected class.
#include "repl/explorer/state.h"

// An item with this bit is a place among the unsatisfiable classes; any other is a row of the tree.
#define UNSATISFIABLE (UINT32_C(1) << 31)

uint64_t ontology_stamp(const Session *session) {
    return settings_hash(hash_mix((uintptr_t)session->store, session->kb->version),
                         &session->settings);
}

static void outdate_details(Explorer *explorer) {
    explorer_outdate(explorer, PANE_USES);
    explorer_outdate(explorer, PANE_INSTANCES);
    explorer_outdate(explorer, PANE_FRAME);
    explorer->panes[PANE_FRAME].cursor = explorer->panes[PANE_USES].cursor =
        explorer->panes[PANE_INSTANCES].cursor = 0;
}

// After a failure it is tried again too.
void ontology_recheck(Explorer *explorer) {
    if (explorer->ontology.stamp == ontology_stamp(explorer->session) &&
        explorer->panes[PANE_CLASSES].rows.count > 0)
        return;
    explorer_outdate(explorer, PANE_CLASSES);
    outdate_details(explorer);
}

static Concept class_of(const Ontology *ontology, uint32_t item) {
    return item & UNSATISFIABLE
               ? ontology->unsatisfiable.at[item & ~UNSATISFIABLE]
               : taxon_entity(&ontology->taxonomy, ontology->tree.rows.at[item].node);
}

Concept ontology_selected_class(const Explorer *explorer) {
    const uint32_t item = pane_selection(explorer, &explorer->panes[PANE_CLASSES]);
    return item == ID_NONE ? EXPR_NONE : class_of(&explorer->ontology, item);
}

// The unsatisfiable classes come first, each in a row of its own under ⊥.
static Status add_nodes(Ontology *ontology, Pane *pane, const View *view, Task *task) {
    const Taxonomy *taxonomy = &ontology->taxonomy;
    const IdSpan empty = graph_successors(&taxonomy->members, taxonomy->bottom);
    Exprs *classes = &ontology->unsatisfiable;
    *classes = (Exprs){0};
    if (empty.count > 1) {
        TRY(ids_append(&pane->arena, classes, empty.at, empty.count));
        TRY(sort_by_name(view, task, classes->at + 1, classes->count - 1));
        ontology->tree.rows.count--;
    }
    for (uint32_t i = 0; i < classes->count; i++)
        TRY(VEC_PUSH(&pane->arena, &pane->nodes, (PaneNode){UNSATISFIABLE | i, i > 0, false}));
    // Without the row of ⊥, another child of ⊤ is the last.
    bool in_last_branch = true;
    for (uint32_t row = ontology->tree.rows.count; in_last_branch && row-- > 1;) {
        ontology->tree.rows.at[row].last |= 1;
        in_last_branch = ontology->tree.rows.at[row].depth > 1;
    }
    for (uint32_t row = 0; row < ontology->tree.rows.count; row++)
        TRY(VEC_PUSH(&pane->arena, &pane->nodes,
                     (PaneNode){row, ontology->tree.rows.at[row].depth, false}));
    return pane_plant(pane);
}

// The first row that has the class, alone or among its equivalents.
static void reveal_selected(const Ontology *ontology, Pane *pane) {
    const Taxonomy *taxonomy = &ontology->taxonomy;
    const Taxon taxon = taxonomy_find(taxonomy, ontology->selected);
    for (uint32_t node = 0; node < pane->nodes.count && taxon != TAXON_NONE; node++) {
        const Concept shown = class_of(ontology, pane->nodes.at[node].item);
        if (taxon == taxonomy->bottom ? shown == ontology->selected
                                      : shown == taxon_entity(taxonomy, taxon)) {
            pane_reveal_node(pane, node);
            return;
        }
    }
}

void ontology_go_to(Explorer *explorer, Concept concept) {
    explorer->ontology.selected = concept;
    if (explorer->panes[PANE_CLASSES].nodes.count > 0)
        reveal_selected(&explorer->ontology, &explorer->panes[PANE_CLASSES]);
    outdate_details(explorer);
}

static Status classify(Explorer *explorer, Pane *pane, Call *call) {
    Ontology *ontology = &explorer->ontology;
    Reasoner *reasoner = call->session->reasoner;
    const Translation *translation;
    Hierarchy hierarchy;
    View view;
    outdate_details(explorer);
    ontology->inconsistent = false;
    TRY(reasoner_classify(reasoner, call->task, &hierarchy));
    ontology->complete = hierarchy.complete;
    ontology->inconsistent = !hierarchy.taxonomy;
    if (ontology->inconsistent) {
        text_put(call->text, STYLE_BAD, "The knowledge base is inconsistent.\n");
        call_hint(call, "Every class is below every other. Press w for the reason.");
        return STATUS_OK;
    }
    TRY(taxonomy_copy(&pane->arena, hierarchy.taxonomy, &ontology->taxonomy));
    TRY(reasoner_translation(reasoner, call->task, &translation));
    TRY(call_view(call, &view));
    TRY(hierarchy_tree(&pane->arena, call->task, &view, &ontology->taxonomy, &translation->theory,
                       TAXON_TOP, &ontology->tree));
    TRY(add_nodes(ontology, pane, &view, call->task));
    ontology->stamp = ontology_stamp(call->session);
    pane->cursor = ontology->unsatisfiable.count > 0;
    reveal_selected(ontology, pane);
    return STATUS_OK;
}

static void show_class(const Explorer *explorer, const Pane *pane, const View *view, uint32_t item,
                       PaneRow *row) {
    (void)pane;
    const Ontology *ontology = &explorer->ontology;
    const uint32_t place = item & ~UNSATISFIABLE;
    if (!(item & UNSATISFIABLE)) {
        show_tree_row(&row->text, view, &ontology->tree, item);
        return;
    }
    show_tree_branch(&row->text, &(TreeLine){.depth = place > 0,
                                             .last = place + 1 == ontology->unsatisfiable.count});
    row->text.open.subject = (Subject){SUBJECT_ENTITY, class_of(ontology, item)};
    show_expr(&row->text, view, class_of(ontology, item));
    if (place == 0)
        text_printf(&row->text, STYLE_PLAIN, "  %u unsatisfiable",
                    ontology->unsatisfiable.count - 1);
    row->tint = STYLE_BAD;
}

static void show_title(Text *text, const Pane *pane, bool complete) {
    text_put(text, STYLE_HEADING, pane->kind->title);
    if (!complete && !pane->stale)
        text_put(text, STYLE_NOTICE, ", incomplete");
}

static void show_classes_title(const Explorer *explorer, const Pane *pane, Text *text) {
    show_title(text, pane, explorer->ontology.complete || !pane->rows.count);
}

static void select_class(Explorer *explorer, uint32_t item) {
    explorer->ontology.selected = class_of(&explorer->ontology, item);
    explorer->mend.framed = EXPR_NONE;
    outdate_details(explorer);
}

static void fold_class(Explorer *explorer, uint32_t item) {
    (void)item;
    Pane *pane = &explorer->panes[PANE_CLASSES];
    const uint32_t node = pane->rows.at[MIN_OF(pane->cursor, pane->rows.count - 1)];
    pane_fold(pane, node, !pane->nodes.at[node].folded);
}

const PaneKind classes_pane = {.title = "Classes",
                               .pans = true,
                               .show_title = show_classes_title,
                               .fill = classify,
                               .show_row = show_class,
                               .select = select_class,
                               .open = fold_class};

static int logical_first(const void *kb, uint32_t a, uint32_t b) {
    return (int)kb_is_logical(kb, b) - (int)kb_is_logical(kb, a);
}

// A row of the tree may stand for several equivalent classes.
static Status list_uses(Explorer *explorer, Pane *pane, Call *call) {
    const Concept concept = ontology_selected_class(explorer);
    const Taxonomy *taxonomy = &explorer->ontology.taxonomy;
    if (concept == EXPR_NONE)
        return STATUS_OK;
    const Taxon taxon = taxonomy_find(taxonomy, concept);
    const IdSpan classes = taxon == taxonomy->bottom ? (IdSpan){&concept, 1}
                                                     : graph_successors(&taxonomy->members, taxon);
    VEC_EACH (const Concept, member, &classes)
        TRY(entity_uses(&pane->arena, call->session->kb, call->task, *member, &pane->rows));
    ids_sort_unique(&pane->rows);
    call_hint(call, "No axiom mentions it.");
    return ids_sort_by(call->scratch, pane->rows.at, pane->rows.count, logical_first,
                       call->session->kb);
}

static void show_uses_title(const Explorer *explorer, const Pane *pane, Text *text) {
    text_put(text, STYLE_HEADING, pane->kind->title);
    if (ontology_selected_class(explorer) == EXPR_NONE)
        return;
    text_put(text, STYLE_HEADING, " about ");
    show_expr(text, &explorer->view, ontology_selected_class(explorer));
}

static void show_use(const Explorer *explorer, const Pane *pane, const View *view, uint32_t axiom,
                     PaneRow *row) {
    (void)explorer, (void)pane;
    steps_show_axiom(view, axiom, row);
}

const PaneKind uses_pane = {.title = "Axioms",
                            .tall = true,
                            .wraps = true,
                            .show_title = show_uses_title,
                            .fill = list_uses,
                            .show_row = show_use};

static Status list_instances(Explorer *explorer, Pane *pane, Call *call) {
    const Concept concept = ontology_selected_class(explorer);
    bool *complete = &explorer->ontology.instances_complete;
    View view;
    *complete = true;
    if (concept == EXPR_NONE)
        return STATUS_OK;
    TRY(reasoner_instances(call->session->reasoner, call->task, concept, &pane->arena, &pane->rows,
                           complete));
    TRY(call_view(call, &view));
    call_hint(call, "No named individual is known to be an instance.");
    return sort_by_name(&view, call->task, pane->rows.at, pane->rows.count);
}

static void show_instances_title(const Explorer *explorer, const Pane *pane, Text *text) {
    show_title(text, pane, explorer->ontology.instances_complete);
}

static void show_instance(const Explorer *explorer, const Pane *pane, const View *view,
                          uint32_t individual, PaneRow *row) {
    (void)explorer, (void)pane;
    row->text.open.subject = (Subject){SUBJECT_ENTITY, individual};
    show_expr(&row->text, view, individual);
}

const PaneKind instances_pane = {.title = "Instances",
                                 .show_title = show_instances_title,
                                 .fill = list_instances,
                                 .show_row = show_instance};

// What the selected row claims: an instance, that a class is empty, or its place in the tree.
static Status claim_of_selection(const Explorer *explorer, Expr *axiom) {
    const Pane *pane = &explorer->panes[PANE_CLASSES];
    const Concept concept = ontology_selected_class(explorer);
    const Individual individual = pane_selection(explorer, &explorer->panes[PANE_INSTANCES]);
    Store *store = explorer->session->store;
    if (explorer->focus == PANE_INSTANCES && individual != ID_NONE)
        return MAKE(store, OP_CLASS_ASSERTION, axiom, concept, individual);
    const uint32_t node = pane->rows.at[MIN_OF(pane->cursor, pane->rows.count - 1)];
    const uint32_t parent = pane_node_parent(pane, node);
    const Concept above =
        parent == ID_NONE ? EXPR_TOP : class_of(&explorer->ontology, pane->nodes.at[parent].item);
    if (above != EXPR_TOP)
        return MAKE(store, OP_SUBCLASS, axiom, concept, above);
    const Taxonomy *taxonomy = &explorer->ontology.taxonomy;
    const IdSpan same = graph_successors(&taxonomy->members, taxonomy_find(taxonomy, concept));
    return same.count > 1 ? MAKE(store, OP_EQUIVALENT_CLASSES, axiom, same.at[1], concept)
                          : STATUS_OK;
}

void ontology_ask_why(Explorer *explorer) {
    Expr axiom = EXPR_NONE;
    const bool has_tree = ontology_selected_class(explorer) != EXPR_NONE;
    if (has_tree && !explorer_check(explorer, claim_of_selection(explorer, &axiom)))
        return;
    if (axiom != EXPR_NONE || (!has_tree && explorer->ontology.inconsistent))
        proof_ask(explorer, (Question){axiom, NULL}, 0);
    else
        explorer_say(explorer, STYLE_NOTICE, "w explains why a class is under another one");
}
