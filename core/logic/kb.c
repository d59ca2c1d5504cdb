#include "core/logic/logic.h"

Status kb_open(Store *store, Kb **kb) {
    TRY(NEW_OWNER(store->arena.heap, *kb));
    (*kb)->store = store;
    const Status status = VEC_PUSH(&(*kb)->arena, &(*kb)->documents, (Document){.path = "prompt"});
    if (status != STATUS_OK) {
        kb_close(*kb);
        *kb = NULL;
    }
    return status;
}

void kb_close(Kb *kb) {
    if (kb)
        arena_free_owner(&kb->arena);
}

Status kb_add_document(Kb *kb, Task *task, const char *path, DocumentId *document) {
    if (kb->documents.count >= LIMIT_DOCUMENTS)
        return task_fail(task, STATUS_BAD_INPUT, "%s: a session holds at most %d files", path,
                         LIMIT_DOCUMENTS);
    const char *copy = arena_string(&kb->arena, path, strlen(path));
    if (!copy)
        return STATUS_NO_MEMORY;
    *document = (DocumentId)kb->documents.count;
    return VEC_PUSH(&kb->arena, &kb->documents, (Document){.path = copy});
}

Status kb_add_prefix(Kb *kb, const char *name, size_t name_length, const char *iri,
                     size_t iri_length) {
    const Prefix prefix = {arena_string(&kb->arena, name, name_length),
                           arena_string(&kb->arena, iri, iri_length)};
    if (!prefix.name || !prefix.iri)
        return STATUS_NO_MEMORY;
    kb->version++;
    return VEC_PUSH(&kb->arena, &kb->prefixes, prefix);
}

static Status check_size(const Kb *kb, Task *task, Expr axiom, Source source) {
    const Node *node = expr_node(kb->store, axiom);
    // The axiom itself, and a rule's body and atom, come on top of a concept's own depth.
    const bool too_deep = node->depth > LIMIT_NESTING + 4;
    if (!too_deep && node->tag <= LIMIT_AXIOM_SIZE)
        return STATUS_OK;
    const bool typed = source.document == DOCUMENT_PROMPT;
    const Place place = {.file = typed ? NULL : kb->documents.at[source.document].path,
                         .line = source.line};
    if (too_deep)
        return task_fail_at(task, &place, "the axiom is nested more than %d deep", LIMIT_NESTING);
    return task_fail_at(task, &place, "the axiom has more than %d parts", LIMIT_AXIOM_SIZE);
}

bool rule_is_switched_off(const Store *store, Expr stated) {
    if (expr_op(store, expr_unannotated(store, stated)) != OP_RULE)
        return false;
    const IdSpan annotations = expr_annotations(store, stated);
    VEC_EACH (const Expr, annotation, &annotations) {
        const char *property = leaf_text(store, expr_operand(store, *annotation, 0)),
                   *value = leaf_text(store, expr_operand(store, *annotation, 1));
        if (strcmp(property, "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled") ==
                0 &&
            (strcmp(value, "false") == 0 || strcmp(value, "0") == 0))
            return true;
    }
    return false;
}

static bool stands(const Kb *kb, Source source) {
    return !kb->documents.at[source.document].withdrawn;
}

// Draws the axiom's place and switch from the copies that stand.
static void cite(Kb *kb, AxiomId id) {
    Axiom *axiom = &kb->axioms.at[id];
    bool any = false, off = true;
    for (uint32_t i = map_get(&kb->last_copy, id); i != ID_NONE; i = kb->copies.at[i].previous) {
        const Copy *copy = &kb->copies.at[i].copy;
        if (!stands(kb, copy->source))
            continue;
        any = true;
        off &= rule_is_switched_off(kb->store, copy->stated);
        axiom->document = copy->source.document;
        axiom->line = copy->source.line;
    }
    if (any)
        axiom->switched_off = off;
}

static Status list_copy(Kb *kb, AxiomId axiom, Copy copy) {
    const ListedCopy listed = {copy, axiom, map_get(&kb->last_copy, axiom)};
    TRY(VEC_RESERVE(&kb->arena, &kb->copies, (size_t)kb->copies.count + 1));
    TRY(map_put(&kb->arena, &kb->last_copy, axiom, kb->copies.count));
    return VEC_PUSH(&kb->arena, &kb->copies, listed);
}

static Copy only_copy(const Axiom *axiom) {
    return (Copy){axiom->expr, {axiom->document, axiom->line}};
}

static Status list_first_copy(Kb *kb, AxiomId axiom) {
    return map_get(&kb->last_copy, axiom) == ID_NONE
               ? list_copy(kb, axiom, only_copy(&kb->axioms.at[axiom]))
               : STATUS_OK;
}

static Status add_copy(Kb *kb, AxiomId id, Copy copy) {
    Axiom *axiom = &kb->axioms.at[id];
    if (copy.source.document == DOCUMENT_PROMPT && copy.stated == axiom->expr &&
        !axiom->switched_off)
        return STATUS_OK;
    TRY(list_first_copy(kb, id));
    TRY(list_copy(kb, id, copy));
    if (!stands(kb, only_copy(axiom).source))
        cite(kb, id);
    axiom->switched_off &= rule_is_switched_off(kb->store, copy.stated);
    axiom->stored |= copy.source.document != DOCUMENT_PROMPT;
    kb->version++;
    return STATUS_OK;
}

Status kb_add(Kb *kb, Task *task, Expr stated, Source source) {
    const Expr axiom = expr_unannotated(kb->store, stated);
    assert(expr_sort(kb->store, axiom) >= SORT_AXIOM && expr_op(kb->store, axiom) != OP_ANNOTATED);
    assert(source.document < kb->documents.count);
    TRY(check_size(kb, task, axiom, source));
    const IdSpan annotations = expr_annotations(kb->store, stated);
    VEC_EACH (const Expr, annotation, &annotations)
        TRY(check_size(kb, task, *annotation, source));
    if (kb_find(kb, axiom) != AXIOM_NONE)
        return add_copy(kb, kb_find(kb, axiom), (Copy){stated, source});
    if (axiom >= kb->axiom_of.count)
        TRY(VEC_RESIZE(&kb->arena, &kb->axiom_of, kb->store->nodes.count));
    const AxiomId id = kb->axioms.count;
    TRY(VEC_RESERVE(&kb->arena, &kb->axioms, (size_t)id + 1));
    if (stated != axiom)
        TRY(list_copy(kb, id, (Copy){stated, source}));
    TRY(VEC_PUSH(&kb->arena, &kb->axioms,
                 (Axiom){axiom, source.line, source.document, false,
                         rule_is_switched_off(kb->store, stated),
                         source.document != DOCUMENT_PROMPT}));
    kb_set_live(kb, id, true);
    return STATUS_OK;
}

Status kb_annotate(Kb *kb, Task *task, Expr annotated, Source source) {
    const Expr bare = expr_unannotated(kb->store, annotated);
    const AxiomId axiom = kb_find(kb, bare);
    if (axiom == AXIOM_NONE)
        return kb_add(kb, task, annotated, source);
    if (annotated == bare)
        return STATUS_OK;
    TRY(check_size(kb, task, annotated, source));
    TRY(list_first_copy(kb, axiom));
    bool found = false;
    for (uint32_t i = map_get(&kb->last_copy, axiom); i != ID_NONE; i = kb->copies.at[i].previous) {
        Copy *copy = &kb->copies.at[i].copy;
        TRY(task_tick(task));
        if (copy->source.document != source.document)
            continue;
        if (copy->stated != bare)
            break;
        copy->stated = annotated;
        found = true;
    }
    if (found && expr_op(kb->store, bare) == OP_RULE)
        cite(kb, axiom);
    kb->version++;
    return found ? STATUS_OK : add_copy(kb, axiom, (Copy){annotated, source});
}

Status kb_copies(Arena *arena, const Kb *kb, AxiomId axiom, Copies *copies) {
    const uint32_t last = map_get(&kb->last_copy, axiom);
    const Copy only = only_copy(&kb->axioms.at[axiom]);
    copies->count = 0;
    if (last == ID_NONE)
        return stands(kb, only.source) ? VEC_PUSH(arena, copies, only) : STATUS_OK;
    uint32_t count = 0;
    for (uint32_t i = last; i != ID_NONE; i = kb->copies.at[i].previous)
        count += stands(kb, kb->copies.at[i].copy.source);
    TRY(VEC_RESIZE(arena, copies, count));
    for (uint32_t i = last; i != ID_NONE; i = kb->copies.at[i].previous)
        if (stands(kb, kb->copies.at[i].copy.source))
            copies->at[--count] = kb->copies.at[i].copy;
    return STATUS_OK;
}

static uint32_t count_standing(const Kb *kb, AxiomId axiom) {
    uint32_t count = 0;
    for (uint32_t i = map_get(&kb->last_copy, axiom); i != ID_NONE; i = kb->copies.at[i].previous)
        count += stands(kb, kb->copies.at[i].copy.source);
    return count;
}

// From the last on; those that are left over are unlinked.
static void overwrite_standing(Kb *kb, AxiomId axiom, const Copies *copies) {
    uint32_t left = copies->count, later = ID_NONE;
    for (uint32_t i = map_get(&kb->last_copy, axiom); i != ID_NONE; i = kb->copies.at[i].previous) {
        ListedCopy *listed = &kb->copies.at[i];
        if (stands(kb, listed->copy.source) && left == 0) {
            kb->copies.at[later].previous = listed->previous;
            continue;
        }
        if (stands(kb, listed->copy.source))
            listed->copy = copies->at[--left];
        later = i;
    }
}

Status kb_set_copies(Kb *kb, AxiomId axiom, const Copies *copies) {
    assert(copies->count > 0);
    Axiom *changed = &kb->axioms.at[axiom];
    const Copy first = copies->at[0];
    if (copies->count == 1 && first.stated == changed->expr &&
        map_get(&kb->last_copy, axiom) == ID_NONE) {
        changed->document = first.source.document;
        changed->line = first.source.line;
        return STATUS_OK;
    }
    for (uint32_t count = count_standing(kb, axiom); count < copies->count; count++)
        TRY(list_copy(kb, axiom, first));
    overwrite_standing(kb, axiom, copies);
    const bool was_off = changed->switched_off;
    cite(kb, axiom);
    kb->version += was_off != changed->switched_off;
    return STATUS_OK;
}

void kb_set_withdrawn(Kb *kb, DocumentId document, bool withdrawn) {
    assert(document != DOCUMENT_PROMPT && document < kb->documents.count);
    kb->documents.at[document].withdrawn = withdrawn;
    VEC_EACH (const ListedCopy, listed, &kb->copies)
        if (listed->previous == ID_NONE)
            cite(kb, listed->axiom);
    kb->version++;
}

AxiomId kb_find(const Kb *kb, Expr axiom) {
    return axiom < kb->axiom_of.count ? kb->axiom_of.at[axiom] - 1 : AXIOM_NONE;
}

void kb_set_live(Kb *kb, AxiomId axiom, bool live) {
    Axiom *changed = &kb->axioms.at[axiom];
    if (changed->live == live || (live && kb_find(kb, changed->expr) != AXIOM_NONE))
        return;
    changed->live = live;
    kb->axiom_of.at[changed->expr] = live ? axiom + 1 : 0;
    kb->version++;
}

KbMark kb_mark(const Kb *kb) {
    return (KbMark){kb->axioms.count, kb->documents.count, kb->prefixes.count, kb->copies.count};
}

static void drop_copies(Kb *kb, KbMark mark) {
    while (kb->copies.count > mark.copies) {
        const ListedCopy listed = VEC_POP(&kb->copies);
        if (listed.previous == ID_NONE || listed.previous < mark.copies) {
            map_replace(&kb->last_copy, listed.axiom, listed.previous);
            if (listed.previous == ID_NONE) {
                Axiom *axiom = &kb->axioms.at[listed.axiom];
                axiom->document = listed.copy.source.document;
                axiom->line = listed.copy.source.line;
                axiom->stored &= axiom->document != DOCUMENT_PROMPT;
            }
            cite(kb, listed.axiom);
        }
        kb->version++;
    }
}

void kb_roll_back(Kb *kb, KbMark mark) {
    drop_copies(kb, mark);
    for (; kb->axioms.count > mark.axioms; kb->axioms.count--)
        kb_set_live(kb, kb->axioms.count - 1, false);
    kb->version += kb->prefixes.count != mark.prefixes;
    kb->documents.count = mark.documents;
    kb->prefixes.count = mark.prefixes;
}

Status kb_logical_axioms(Arena *arena, const Kb *kb, Ids *axioms) {
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (kb_is_logical(kb, axiom))
            TRY(VEC_PUSH(arena, axioms, axiom));
    return STATUS_OK;
}

static Exprs *signature_part(Signature *signature, Op op) {
    switch (op) {
    case OP_CLASS:
        return &signature->classes;
    case OP_ROLE:
        return &signature->roles;
    case OP_DATA_PROPERTY:
        return &signature->data_properties;
    case OP_INDIVIDUAL:
        return &signature->individuals;
    default:
        return NULL;
    }
}

bool axiom_adds_to_signature(const Store *store, const Axiom *axiom) {
    const Op op = expr_op(store, axiom->expr);
    const bool logical = op_table[op].sort == SORT_AXIOM && op != OP_BROKEN_TRIPLE;
    return axiom->live && (logical || op == OP_DECLARATION);
}

Status kb_signature(Arena *arena, const Kb *kb, Task *task, Signature *signature) {
    const Store *store = kb->store;
    BitSet seen = {0};
    Exprs entities = {0};
    *signature = (Signature){0};
    VEC_EACH (const Axiom, axiom, &kb->axioms) {
        TRY(task_tick(task));
        if (axiom_adds_to_signature(store, axiom))
            TRY(expr_entities(arena, store, axiom->expr, &seen, &entities));
    }
    VEC_EACH (const Expr, entity, &entities) {
        Exprs *part = signature_part(signature, expr_op(store, *entity));
        if (part && *entity >= EXPR_BUILT_IN_COUNT && expr_naming(store, *entity) == NAMING_GIVEN)
            TRY(VEC_PUSH(arena, part, *entity));
    }
    VEC_RELEASE(arena, &seen);
    VEC_RELEASE(arena, &entities);
    return STATUS_OK;
}
