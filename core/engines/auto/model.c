// Writing out the model that a search has found.
#include "core/engines/auto/engine.h"

typedef struct Writer {
    Arena scratch;
    Arena *arena;
    Abox *abox;
    Task *task;
    AutoModel *model;
    Ids place_of; // by element; ID_NONE if it is left out
    Ids type_at;  // by place; TYPE_NONE for a named element
    Map blockers; // from a type to its first place
    Map pairs;    // from two places to a number
    Map edges;    // has a pair's number with each role that is written for it
} Writer;

static Status add_values(Writer *writer, ElementId id, IdSpan atoms, Links *values) {
    Abox *abox = writer->abox;
    DataAnswer answer;
    if (!abox->rules->data.has_atoms)
        return STATUS_OK;
    TRY(id != ELEMENT_NONE
            ? auto_find_values(abox, id, writer->task, &answer)
            : auto_ask_data(abox->rules, atoms, (DataQuestion){.wants_witness = true}, writer->task,
                            &answer));
    assert(answer.satisfiable);
    for (uint32_t i = 0; i < answer.witness_count; i++)
        TRY(VEC_PUSH(writer->arena, values,
                     (Link){answer.witness[i].property, answer.witness[i].literal}));
    return STATUS_OK;
}

// Either `id` or `type` is given.
static Status add_element(Writer *writer, AutoElement element, ElementId id, TypeId type) {
    const Abox *abox = writer->abox;
    const IdSpan atoms = ids_span(type == TYPE_NONE ? &abox_element(abox, id)->atoms
                                                    : &abox->types->types.at[type].label);
    TRY(task_spend(writer->task, 1 + atoms.count / 16));
    TRY(add_values(writer, id, atoms, &element.values));
    VEC_EACH (const Atom, atom, &atoms) {
        const Meaning *is = atom_meaning(writer->abox->rules, *atom);
        if (is->kind == ATOM_CLASS)
            TRY(VEC_PUSH(writer->arena, &element.classes, is->number));
    }
    TRY(VEC_PUSH(&writer->scratch, &writer->type_at, type));
    return VEC_PUSH(writer->arena, &writer->model->elements, element);
}

static Status add_named_edge(Writer *writer, AutoEdge edge) {
    uint32_t pair = map_get(&writer->pairs, pair_key(edge.from, edge.to));
    if (pair == ID_NONE) {
        pair = writer->pairs.count;
        TRY(map_put(&writer->scratch, &writer->pairs, pair_key(edge.from, edge.to), pair));
    }
    if (map_get(&writer->edges, pair_key(pair, edge.role)) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(&writer->scratch, &writer->edges, pair_key(pair, edge.role), 0));
    return VEC_PUSH(writer->arena, &writer->model->edges, edge);
}

static Status add_edge(Writer *writer, RoleId id, uint32_t from, uint32_t to) {
    const Store *store = writer->abox->rules->store;
    const IdSpan supers = role_supers(&writer->abox->rules->box, role_at(store, id));
    VEC_EACH (const Role, super, &supers) {
        const bool inverse = role_is_inverse(store, *super);
        TRY(task_tick(writer->task));
        TRY(add_named_edge(writer, (AutoEdge){role_name(store, *super), inverse ? to : from,
                                              inverse ? from : to}));
    }
    return STATUS_OK;
}

static Status add_individual(Writer *writer, ElementId id) {
    const ElementId leader = abox_leader(writer->abox, id);
    uint32_t *place = &writer->place_of.at[leader];
    if (*place == ID_NONE) {
        *place = writer->model->elements.count;
        TRY(add_element(writer, (AutoElement){.parent = ID_NONE, .copies = 1, .blocker = ID_NONE},
                        leader, TYPE_NONE));
    }
    if (id == ELEMENT_ANYTHING)
        return STATUS_OK;
    return VEC_PUSH(writer->arena, &writer->model->elements.at[*place].individuals,
                    abox_element(writer->abox, id)->name);
}

// Elements that earlier questions brought along are left out, unless others may rely on them.
static Status add_individuals(Writer *writer) {
    const Abox *abox = writer->abox;
    const bool keeps_all = abox->rules->nominals.list.count || abox->rules->safe;
    BitSet asked = {0};
    VEC_EACH (const Variable, variable, &abox->assumptions) {
        TRY(bitset_add(&writer->scratch, &asked, abox->facts.at[*variable].from));
        TRY(bitset_add(&writer->scratch, &asked, abox->facts.at[*variable].to));
    }
    for (ElementId id = 0; id < abox->elements.count; id++)
        TRY(VEC_PUSH(&writer->scratch, &writer->place_of, ID_NONE));
    for (ElementId id = ELEMENT_ANYTHING + 1; id < abox->elements.count; id++)
        if (abox_element(abox, id)->stated || bitset_has(&asked, id) || keeps_all)
            TRY(add_individual(writer, id));
    return writer->model->elements.count && !abox->rules->nominals.needed
               ? STATUS_OK
               : add_individual(writer, ELEMENT_ANYTHING);
}

static Status add_links(Writer *writer, const Type *type, uint32_t place) {
    const Abox *abox = writer->abox;
    VEC_EACH (const Atom, atom, &type->label) {
        const Meaning *is = atom_meaning(abox->rules, *atom);
        if (is->kind == ATOM_SELF)
            TRY(add_edge(writer, is->role, place, place));
        if (is->kind == ATOM_LINK)
            TRY(add_edge(
                writer, is->role, place,
                writer->place_of.at[abox_leader(abox, map_get(&abox->element_of, is->number))]));
    }
    return STATUS_OK;
}

static Status add_children(Writer *writer, uint32_t parent, const Children *children) {
    VEC_EACH (const Child, child, children) {
        const Type *type = &writer->abox->types->types.at[child->type];
        const uint32_t place = writer->model->elements.count;
        const uint32_t first = map_get(&writer->blockers, child->type);
        const AutoElement element = {.parent = parent,
                                     .copies = child->copies,
                                     .blocker = type->children.count ? first : ID_NONE};
        if (first == ID_NONE)
            TRY(map_put(&writer->scratch, &writer->blockers, child->type, place));
        TRY(add_element(writer, element, ELEMENT_NONE, child->type));
        TRY(add_links(writer, type, place));
        VEC_EACH (const RoleId, role, &type->edges)
            TRY(add_edge(writer, *role, place, parent));
    }
    return STATUS_OK;
}

static Status write_model(Writer *writer) {
    const Abox *abox = writer->abox;
    TRY(add_individuals(writer));
    const uint32_t *place_of = writer->place_of.at;
    for (ElementId id = 0; id < abox->elements.count; id++) {
        if (place_of[id] == ID_NONE)
            continue;
        VEC_EACH (const Arc, arc, &abox_element(abox, id)->arcs)
            if (arc->role % 2 == 0 && place_of[arc->other] != ID_NONE)
                TRY(add_edge(writer, arc->role, place_of[id], place_of[arc->other]));
        TRY(add_children(writer, place_of[id], &abox->children.at[id]));
    }
    for (uint32_t place = 0; place < writer->model->elements.count; place++) {
        const TypeId type = writer->type_at.at[place];
        if (type != TYPE_NONE && writer->model->elements.at[place].blocker == ID_NONE)
            TRY(add_children(writer, place, &abox->types->types.at[type].children));
    }
    return STATUS_OK;
}

// A model shows every stated value, not only those that matter to the search, and every type.
static Status find_model(Writer *writer, AutoEngine *engine, const Theory *extra,
                         bool *satisfiable) {
    if (engine->compiled && engine->compiled->types.kept)
        auto_forget_compiled(engine);
    TRY(auto_compile(engine, writer->task));
    TRY(auto_bound_values(&engine->compiled->rules, EXPR_TOP_DATA_PROPERTY));
    TRY(auto_pose(engine, extra, writer->task, &writer->abox));
    writer->abox->wants_model = writer->abox->types->keeps_all = true;
    TRY(auto_abox_assume(writer->abox, writer->task, satisfiable));
    return *satisfiable ? write_model(writer) : STATUS_OK;
}

Status auto_find_model(void *solver, const Theory *extra, Task *task, Arena *arena,
                       bool *satisfiable, AutoModel *model) {
    Writer writer = {
        .scratch = arena_new(task->heap), .arena = arena, .task = task, .model = model};
    *model = (AutoModel){0};
    const Status status = find_model(&writer, solver, extra, satisfiable);
    if (writer.abox) {
        writer.abox->wants_model = writer.abox->types->keeps_all = false;
        auto_abox_retreat(writer.abox);
    }
    arena_free(&writer.scratch);
    return status;
}
