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

static Status add_element(Writer *writer, AutoElement element, IdSpan atoms, TypeId type) {
    TRY(task_spend(writer->task, 1 + atoms.count / 16));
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
                        ids_span(&abox_element(writer->abox, leader)->atoms), TYPE_NONE));
    }
    if (id == ELEMENT_ANYTHING)
        return STATUS_OK;
    return VEC_PUSH(writer->arena, &writer->model->elements.at[*place].individuals,
                    abox_element(writer->abox, id)->name);
}

// Elements that earlier questions brought along are left out.
static Status add_individuals(Writer *writer) {
    const Abox *abox = writer->abox;
    BitSet asked = {0};
    VEC_EACH (const Variable, variable, &abox->assumptions) {
        TRY(bitset_add(&writer->scratch, &asked, abox->facts.at[*variable].from));
        TRY(bitset_add(&writer->scratch, &asked, abox->facts.at[*variable].to));
    }
    for (ElementId id = 0; id < abox->elements.count; id++)
        TRY(VEC_PUSH(&writer->scratch, &writer->place_of, ID_NONE));
    for (ElementId id = ELEMENT_ANYTHING + 1; id < abox->elements.count; id++)
        if (abox_element(abox, id)->stated || bitset_has(&asked, id))
            TRY(add_individual(writer, id));
    return writer->model->elements.count ? STATUS_OK : add_individual(writer, ELEMENT_ANYTHING);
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
        TRY(add_element(writer, element, ids_span(&type->label), child->type));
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
        TRY(add_children(writer, place_of[id], &abox->children[id]));
    }
    for (uint32_t place = 0; place < writer->model->elements.count; place++) {
        const TypeId type = writer->type_at.at[place];
        if (type != TYPE_NONE && writer->model->elements.at[place].blocker == ID_NONE)
            TRY(add_children(writer, place, &abox->types->types.at[type].children));
    }
    return STATUS_OK;
}

// Once the question is answered, every element is woken. Those that slept take up their guesses
// again, which puts the whole model on the trail.
static Status find_model(Writer *writer, bool *satisfiable) {
    Abox *abox = writer->abox;
    TRY(auto_abox_assume(abox, writer->task, satisfiable));
    if (!*satisfiable)
        return STATUS_OK;
    TRY(NEW(&writer->scratch, abox->children, abox->elements.count));
    for (ElementId id = 0; id < abox->elements.count; id++)
        TRY(auto_touch(abox, id));
    TRY(auto_complete(abox, writer->task));
    assert(!abox->search.clashed);
    return write_model(writer);
}

Status auto_find_model(void *solver, const Theory *extra, Task *task, Arena *arena,
                       bool *satisfiable, AutoModel *model) {
    Writer writer = {
        .scratch = arena_new(task->heap), .arena = arena, .task = task, .model = model};
    *model = (AutoModel){0};
    TRY(auto_pose(solver, extra, task, &writer.abox));
    Abox *abox = writer.abox;
    const Status status = find_model(&writer, satisfiable);
    for (ElementId id = 0; abox->children && id < abox->elements.count; id++)
        VEC_RELEASE(&abox->arena, &abox->children[id]);
    abox->children = NULL;
    auto_abox_retreat(abox);
    arena_free(&writer.scratch);
    return status;
}
