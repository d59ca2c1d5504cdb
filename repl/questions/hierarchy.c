// Questions about the hierarchies and about individuals.
#include "views/hierarchy/hierarchy.h"

#include "repl/command.h"

enum { TICKS_PER_ROW = 5 };

static Status say_inconsistent(Call *call) {
    text_put(call->text, STYLE_BAD, "The knowledge base is inconsistent");
    text_put(call->text, STYLE_PLAIN, ", so everything follows.\n");
    call_hint(call, "why inconsistent shows the reason.");
    return STATUS_OK;
}

static void note_hierarchy(Call *call, const Hierarchy *hierarchy) {
    call->complete = hierarchy->complete;
    if (call->json)
        json_bool(call->json, "consistent", hierarchy->taxonomy != NULL);
}

static Status show_tree(Call *call, const Taxonomy *taxonomy, Taxon root, bool all) {
    const Translation *translation;
    View view;
    HierarchyTree tree;
    TRY(reasoner_reading(call->session->reasoner, call->task, &translation));
    TRY(call_view(call, &view));
    TRY(hierarchy_tree(call->scratch, call->task, &view, taxonomy, &translation->theory, root,
                       &tree));
    const uint32_t shown = call_row_limit(call, tree.rows.count, all);
    for (uint32_t row = 0; row < shown; row++) {
        TRY(task_spend(call->task, TICKS_PER_ROW));
        show_tree_row(call->text, &view, &tree, row);
    }
    call_note_cut(call, shown, tree.rows.count);
    if (shown < tree.rows.count && root == TAXON_TOP &&
        graph_successors(&taxonomy->members, taxonomy->bottom).count > 1) {
        show_taxon(call->text, &view, taxonomy, taxonomy->bottom);
        text_end_line(call->text);
    }
    return STATUS_OK;
}

static Status json_hierarchy(Call *call, const Taxonomy *taxonomy, bool roles) {
    const Store *store = call->session->store;
    const Signature *signature;
    TRY(reasoner_signature(call->session->reasoner, call->task, &signature));
    const IdSpan entities = ids_span(roles ? &signature->roles : &signature->classes);
    json_begin_array(call->json, roles ? "empty" : "unsatisfiable");
    VEC_EACH (const Expr, entity, &entities)
        if (!taxonomy || taxonomy_find(taxonomy, *entity) == taxonomy->bottom)
            json_leaf(call->json, NULL, store, *entity);
    json_end_array(call->json);
    json_taxonomy(call->json, roles ? "roles" : "classes", store, taxonomy,
                  taxonomy ? entities : (IdSpan){0});
    return STATUS_OK;
}

static Status run_classify(Call *call) {
    bool all = call_take(call, "--all");
    const bool roles = call_take(call, "--roles");
    all |= call_take(call, "--all");
    const char *start = call->rest;
    Concept root = EXPR_TOP;
    Hierarchy hierarchy;
    TRY(*start && !roles ? call_concept(call, &root) : call_end(call));
    TRY((roles ? reasoner_classify_roles : reasoner_classify)(call->session->reasoner, call->task,
                                                              &hierarchy));
    const Taxonomy *taxonomy = hierarchy.taxonomy;
    note_hierarchy(call, &hierarchy);
    if (call->json)
        return json_hierarchy(call, taxonomy, roles);
    if (!taxonomy)
        return say_inconsistent(call);
    const Taxon taxon = roles ? TAXON_TOP : taxonomy_find(taxonomy, root);
    call->rest = start;
    if (taxon == TAXON_NONE)
        return call_fail(call,
                         "expected a class of the knowledge base; children takes any concept");
    return show_tree(call, taxonomy, taxon, all);
}

static Status list_entities(Call *call, const char *key, Exprs *entities, bool all,
                            const char *none) {
    if (call->json) {
        json_leaves(call->json, key, call->session->store, ids_span(entities));
        return STATUS_OK;
    }
    View view;
    TRY(call_view(call, &view));
    TRY(sort_by_name(&view, call->task, entities->at, entities->count));
    const uint32_t shown = call_row_limit(call, entities->count, all);
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, TICKS_PER_ROW));
        show_expr(call->text, &view, entities->at[i]);
        text_end_line(call->text);
    }
    call_note_cut(call, shown, entities->count);
    if (entities->count == 0)
        text_printf(call->text, STYLE_DIM, "%s\n", none);
    return STATUS_OK;
}

typedef enum Kin { KIN_PARENTS, KIN_CHILDREN, KIN_EQUIVALENTS } Kin;

static Status list_kin(Call *call, Kin kin, const char *key, const char *none) {
    Reasoner *reasoner = call->session->reasoner;
    const bool all = call_take(call, "--all");
    Concept concept;
    Hierarchy hierarchy;
    Position position;
    Exprs members = {0}, others = {0};
    TRY(call_concept(call, &concept));
    TRY(reasoner_classify(reasoner, call->task, &hierarchy));
    note_hierarchy(call, &hierarchy);
    if (!hierarchy.taxonomy)
        return say_inconsistent(call);
    TRY(reasoner_position(reasoner, call->task, concept, call->scratch, &position));
    call->complete = position.complete;
    const bool empty = position.equivalent == hierarchy.taxonomy->bottom;
    if (call->json)
        json_bool(call->json, "satisfiable", !empty);
    const IdSpan taxa = kin == KIN_PARENTS ? ids_span(&position.parents)
                        : kin == KIN_CHILDREN
                            ? ids_span(&position.children)
                            : (IdSpan){&position.equivalent, position.equivalent != TAXON_NONE};
    TRY(taxa_members(call->scratch, hierarchy.taxonomy, taxa, &members));
    VEC_EACH (const Concept, member, &members)
        if (*member != concept)
            TRY(VEC_PUSH(call->scratch, &others, *member));
    return list_entities(call, key, &others, all,
                         empty ? "It is unsatisfiable, and so below every class." : none);
}

static Status run_parents(Call *call) {
    return list_kin(call, KIN_PARENTS, "parents", "Everything is an instance of it.");
}

static Status run_children(Call *call) {
    return list_kin(call, KIN_CHILDREN, "children", "No satisfiable class is below it.");
}

static Status run_equivalents(Call *call) {
    return list_kin(call, KIN_EQUIVALENTS, "equivalents", "No other class is equivalent to it.");
}

static Status run_instances(Call *call) {
    const bool all = call_take(call, "--all");
    Concept concept;
    Exprs instances = {0};
    TRY(call_concept(call, &concept));
    TRY(reasoner_instances(call->session->reasoner, call->task, concept, call->scratch, &instances,
                           &call->complete));
    Answer consistent;
    TRY(reasoner_consistent(call->session->reasoner, call->task, &consistent));
    if (!consistent.holds)
        TRY(say_inconsistent(call));
    return list_entities(call, "instances", &instances, all,
                         "No named individual is known to be an instance.");
}

static Status show_types(Call *call, const Realization *realization, IdSpan positions, bool all) {
    const Taxonomy *taxonomy = realization->hierarchy.taxonomy;
    View view;
    Exprs types = {0};
    TRY(call_view(call, &view));
    Text table = text_new(call->scratch, view.ascii);
    const uint32_t shown = call_row_limit(call, positions.count, all);
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_spend(call->task, TICKS_PER_ROW));
        types.count = 0;
        TRY(taxa_members(call->scratch, taxonomy,
                         graph_successors(&realization->types, positions.at[i]), &types));
        show_expr(&table, &view, realization->individuals.at[positions.at[i]]);
        text_next_cell(&table);
        for (uint32_t j = 0; j < types.count; j++) {
            text_put(&table, STYLE_PLAIN, j ? ", " : "");
            show_expr(&table, &view, types.at[j]);
        }
        text_end_line(&table);
    }
    text_add_table(call->text, &table);
    call_note_cut(call, shown, positions.count);
    if (positions.count == 0)
        text_put(call->text, STYLE_DIM, "There are no such individuals.\n");
    return STATUS_OK;
}

static Status json_types(Call *call, const Realization *realization, IdSpan positions) {
    const Store *store = call->session->store;
    json_begin_array(call->json, "individuals");
    VEC_EACH (const uint32_t, position, &positions) {
        TRY(task_tick(call->task));
        json_begin_object(call->json, NULL);
        json_leaf(call->json, "iri", store, realization->individuals.at[*position]);
        json_taxa(call->json, "types", store, realization->hierarchy.taxonomy,
                  graph_successors(&realization->types, *position));
        json_end_object(call->json);
    }
    json_end_array(call->json);
    return STATUS_OK;
}

static Status run_realize(Call *call) {
    const bool all = call_take(call, "--all");
    const Realization *realization;
    Exprs wanted = {0};
    Ids positions = {0};
    if (*call->rest) {
        Phrase phrase;
        TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
        TRY(parse_entities(&phrase, &wanted));
    }
    TRY(reasoner_realize(call->session->reasoner, call->task, &realization));
    note_hierarchy(call, &realization->hierarchy);
    for (uint32_t i = 0; i < realization->individuals.count; i++)
        if (!wanted.count || ids_contain(wanted.at, wanted.count, realization->individuals.at[i]))
            TRY(VEC_PUSH(call->scratch, &positions, i));
    if (call->json)
        return json_types(call, realization, ids_span(&positions));
    return realization->hierarchy.taxonomy
               ? show_types(call, realization, ids_span(&positions), all)
               : say_inconsistent(call);
}

#define FAMILY \
    "Parent ≡ ∃hasChild.⊤\nMother ≡ Woman ⊓ ∃hasChild.⊤\nWoman(ann)\nhasChild(ann, bob)\n"

static const Command commands[] = {
    {"classify", "[--all] [--roles | CLASS]", "show the class hierarchy as a tree",
     "An edge that no axiom states is marked as inferred, and unsatisfiable classes come last, "
     "with ⊥. With a class, the tree starts there. --roles shows the roles instead, and which are "
     "empty. From then on, each change of the axioms reports what it did to the class hierarchy.",
     FAMILY "classify", COMPLETE_NAMES, false, run_classify},
    {"realize", "[--all] [INDIVIDUAL...]", "show the most specific classes of individuals", NULL,
     FAMILY "realize", COMPLETE_NAMES, false, run_realize},
    {"parents", "[--all] CONCEPT", "list the classes directly above a concept", NULL,
     FAMILY "parents Woman ⊓ ≥2 hasChild.⊤", COMPLETE_NAMES, false, run_parents},
    {"children", "[--all] CONCEPT", "list the classes directly below a concept", NULL,
     FAMILY "children Woman ⊔ Parent", COMPLETE_NAMES, false, run_children},
    {"equivalents", "[--all] CONCEPT", "list the classes equivalent to a concept", NULL,
     FAMILY "equivalents Woman ⊓ Parent", COMPLETE_NAMES, false, run_equivalents},
    {"instances", "[--all] CONCEPT", "list the named individuals in a concept", NULL,
     FAMILY "instances ∃hasChild⁻.Mother", COMPLETE_NAMES, false, run_instances},
};

const CommandGroup hierarchy_commands = {"Hierarchy", commands, COUNT_OF(commands), NULL, 0};
