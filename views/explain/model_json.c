#include "views/explain/explain.h"

static void json_entities(Json *json, const char *key, const Store *store, IdSpan entities, Op op) {
    json_begin_array(json, key);
    VEC_EACH (const Expr, entity, &entities)
        if (expr_op(store, *entity) == op)
            json_leaf(json, NULL, store, *entity);
    json_end_array(json);
}

// Facts may come more than once. `rows` numbers the pairs (entity, from), and `seen` has (row, to).
static Status is_repeated(Arena *arena, Map *rows, Map *seen, const ModelFact *fact,
                          bool *repeated) {
    const uint64_t start = pair_key(fact->entity, fact->from);
    if (map_get(rows, start) == ID_NONE)
        TRY(map_put(arena, rows, start, rows->count));
    const uint64_t key = pair_key(map_get(rows, start), fact->to);
    *repeated = map_get(seen, key) != ID_NONE;
    return map_put(arena, seen, key, 0);
}

static Status write_model(Json *json, const View *view, const Countermodel *model) {
    const Store *store = view->kb->store;
    Links labels = {0};
    Map rows = {0}, seen = {0}, repeats = {0};
    json_begin_array(json, "edges");
    VEC_EACH (const ModelFact, fact, &model->interpretation.facts) {
        bool repeated;
        if (!json_tick(json))
            return json->out.status;
        TRY(is_repeated(view->scratch, &rows, &seen, fact, &repeated));
        if (!repeated && expr_op(store, fact->entity) != OP_ROLE)
            TRY(VEC_PUSH(view->scratch, &labels, (Link){fact->from, fact->entity}));
        if (repeated || expr_op(store, fact->entity) != OP_ROLE)
            continue;
        json_begin_object(json, NULL);
        json_leaf(json, "role", store, fact->entity);
        json_count(json, "from", fact->from);
        json_count(json, "to", fact->to);
        json_end_object(json);
    }
    json_end_array(json);
    Graph entities;
    TRY(graph_build(view->scratch, model->interpretation.size, &labels, &entities));
    VEC_EACH (const Link, repeat, &model->repeats)
        TRY(map_put(view->scratch, &repeats, repeat->from, repeat->to));
    json_begin_array(json, "elements");
    for (uint32_t element = 0; element < model->interpretation.size && json_tick(json); element++) {
        json_begin_object(json, NULL);
        json_count(json, "id", element);
        json_entities(json, "individuals", store, graph_successors(&entities, element),
                      OP_INDIVIDUAL);
        json_entities(json, "classes", store, graph_successors(&entities, element), OP_CLASS);
        if (map_get(&repeats, element) != ID_NONE)
            json_count(json, "repeats", map_get(&repeats, element));
        json_end_object(json);
    }
    json_end_array(json);
    return STATUS_OK;
}

static Status write_values(Json *json, const View *view, const Countermodel *model) {
    const Store *store = view->kb->store;
    Map rows = {0}, seen = {0};
    json_begin_array(json, "values");
    VEC_EACH (const ModelFact, fact, &model->interpretation.facts) {
        bool repeated = true;
        if (expr_op(store, fact->entity) == OP_DATA_PROPERTY && json_tick(json))
            TRY(is_repeated(view->scratch, &rows, &seen, fact, &repeated));
        if (repeated)
            continue;
        const Expr tag = leaf_tag(store, fact->to);
        json_begin_object(json, NULL);
        json_leaf(json, "property", store, fact->entity);
        json_count(json, "from", fact->from);
        json_leaf(json, "value", store, fact->to);
        json_leaf(json, expr_op(store, tag) == OP_LANGUAGE ? "language" : "datatype", store, tag);
        json_end_object(json);
    }
    json_end_array(json);
    return STATUS_OK;
}

static void write_parts(Json *json, const View *view, const Countermodel *model) {
    json_begin_array(json, "parts");
    VEC_EACH (const ClaimPart, part, &model->parts) {
        Text text = view_text(view);
        show_expr(&text, view, part->axiom);
        json_begin_object(json, NULL);
        json_text(json, "text", &text);
        json_bool(json, "follows", part->follows);
        json_end_object(json);
    }
    json_end_array(json);
}

void json_countermodel(Json *json, const char *key, const View *view, const Countermodel *model) {
    const uint32_t depth = json->depth;
    json_begin_object(json, key);
    json_bool(json, "finite", model->standing <= MODEL_PARTLY_CHECKED);
    json_count(json, "witness", model->relevant.at[0].element);
    write_parts(json, view, model);
    Status status = write_values(json, view, model);
    if (status == STATUS_OK)
        status = write_model(json, view, model);
    json_note(json, status);
    json_unwind(json, depth);
}
