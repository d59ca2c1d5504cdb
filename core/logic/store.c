#include "core/logic/logic.h"

enum { ROOM_BYTES = 32 << 10, LARGEST_PACKED_BYTES = 1 << 10 };

typedef struct LeafKey {
    Op op;
    Naming naming;
    uint32_t tag;
    const char *text;
    size_t length;
} LeafKey;

// Space that never moves, aligned for operands.
static void *take_room(Store *store, size_t bytes) {
    bytes = (bytes + sizeof(Expr) - 1) / sizeof(Expr) * sizeof(Expr);
    if (bytes > LARGEST_PACKED_BYTES)
        return arena_alloc(&store->arena, bytes, 1);
    if (!store->room || store->room_bytes < bytes) {
        store->room = arena_alloc(&store->arena, ROOM_BYTES, 1);
        store->room_bytes = ROOM_BYTES;
        if (!store->room)
            return NULL;
    }
    store->room += bytes;
    store->room_bytes -= bytes;
    return store->room - bytes;
}

// ⊤ and ⊥ are looked up and counted as classes.
static Op family(Op op) {
    return op == OP_TOP || op == OP_BOTTOM ? OP_CLASS : op;
}

static uint64_t leaf_hash(const LeafKey *key) {
    return hash_bytes(pair_key(key->tag, key->op), key->text, key->length);
}

static Expr find_leaf(const Store *store, const LeafKey *key, uint64_t hash) {
    Expr expr;
    for (Probe probe = index_probe(&store->index, hash);
         index_next(&store->index, &probe, &expr);) {
        const Node *node = expr_node(store, expr);
        if (family((Op)node->op) == key->op && node->naming == key->naming &&
            node->tag == key->tag && node->size == key->length &&
            (key->length == 0 || memcmp(node->text, key->text, key->length) == 0))
            return expr;
    }
    return EXPR_NONE;
}

// Only called once room for everything is reserved, so that a failure leaves nothing half made.
static Status place_leaf(Store *store, const LeafKey *key, uint64_t hash) {
    Exprs *kin = &store->leaves[key->op];
    const Expr leaf = store->nodes.count;
    TRY(VEC_PUSH(&store->arena, &store->nodes,
                 (Node){.op = (uint8_t)key->op,
                        .naming = (uint8_t)key->naming,
                        .size = (uint32_t)key->length,
                        .number = kin->count,
                        .tag = key->tag,
                        .text = key->text}));
    TRY(VEC_PUSH(&store->arena, kin, leaf));
    return index_add(&store->arena, &store->index, hash, leaf);
}

static Status reserve_leaf(Store *store, Op op) {
    Exprs *kin = &store->leaves[op], *classes = &store->leaves[OP_CLASS];
    TRY(VEC_RESERVE(&store->arena, &store->nodes, (size_t)store->nodes.count + 2));
    TRY(VEC_RESERVE(&store->arena, kin, (size_t)kin->count + 1));
    TRY(VEC_RESERVE(&store->arena, classes, (size_t)classes->count + 1));
    return index_reserve(&store->arena, &store->index, (size_t)store->index.count + 2);
}

static Status add_leaf(Store *store, LeafKey key, uint64_t hash, Expr *leaf) {
    TRY(reserve_leaf(store, key.op));
    char *text = take_room(store, key.length + 1);
    Expr *operand = key.op == OP_ROLE ? take_room(store, 2 * sizeof *operand) : NULL;
    if (!text || (key.op == OP_ROLE && !operand))
        return STATUS_NO_MEMORY;
    key.text = key.length ? memcpy(text, key.text, key.length) : text;
    *leaf = store->nodes.count;
    TRY(place_leaf(store, &key, hash));
    if (operand) {
        operand[0] = *leaf;
        operand[1] = *leaf + 1; // for role_alone
        return VEC_PUSH(
            &store->arena, &store->nodes,
            (Node){.op = OP_INVERSE, .depth = 1, .size = 1, .tag = 2, .operands = operand});
    }
    if (key.op != OP_DATA_PROPERTY)
        return STATUS_OK;
    const LeafKey valued = {OP_CLASS, NAMING_FRESH, *leaf, "", 0};
    return place_leaf(store, &valued, leaf_hash(&valued));
}

static Status intern_leaf(Store *store, const LeafKey *key, Expr *leaf) {
    assert(op_is_leaf(key->op) && key->op == family(key->op));
    const uint64_t hash = leaf_hash(key);
    const Expr known = find_leaf(store, key, hash);
    if (known == EXPR_NONE)
        return add_leaf(store, *key, hash, leaf);
    *leaf = known;
    return STATUS_OK;
}

Status store_name(Store *store, Op op, const char *text, size_t length, Expr *leaf) {
    return intern_leaf(store, &(LeafKey){family(op), NAMING_GIVEN, 0, text, length}, leaf);
}

Expr store_find_name(const Store *store, Op op, const char *text, size_t length) {
    const LeafKey key = {family(op), NAMING_GIVEN, 0, text, length};
    return find_leaf(store, &key, leaf_hash(&key));
}

Status store_literal(Store *store, const char *lexical, size_t length, Expr tag, Expr *literal) {
    return intern_leaf(store, &(LeafKey){OP_LITERAL, NAMING_GIVEN, tag, lexical, length}, literal);
}

Status store_anonymous(Store *store, const char *label, size_t length, uint32_t scope,
                       Individual *individual) {
    const LeafKey key = {OP_INDIVIDUAL, NAMING_ANONYMOUS, scope, label, length};
    return intern_leaf(store, &key, individual);
}

Status store_fresh(Store *store, Op op, const char *name, Expr meaning, Expr *leaf) {
    return intern_leaf(store, &(LeafKey){op, NAMING_FRESH, meaning, name, strlen(name)}, leaf);
}

static bool is_compound(const Node *node, const Node *wanted) {
    return node->op == wanted->op && node->number == wanted->number && node->size == wanted->size &&
           (node->size == 0 ||
            memcmp(node->operands, wanted->operands, node->size * sizeof(Expr)) == 0);
}

static Expr find_compound(const Store *store, const Node *wanted, uint64_t hash) {
    Expr expr;
    for (Probe probe = index_probe(&store->index, hash); index_next(&store->index, &probe, &expr);)
        if (is_compound(expr_node(store, expr), wanted))
            return expr;
    return EXPR_NONE;
}

static Status add_compound(Store *store, Node node, Expr *expr) {
    TRY(VEC_RESERVE(&store->arena, &store->nodes, (size_t)store->nodes.count + 1));
    Expr *operands = take_room(store, node.size * sizeof *operands);
    if (!operands)
        return STATUS_NO_MEMORY;
    uint32_t depth = 0;
    uint64_t tree_size = 1;
    for (uint32_t i = 0; i < node.size; i++) {
        const Node *operand = expr_node(store, operands[i] = node.operands[i]);
        depth = MAX_OF(depth, operand->depth);
        tree_size += operand->depth ? operand->tag : 1;
    }
    node.operands = operands;
    node.depth = (uint16_t)MIN_OF(depth + 1, UINT16_MAX);
    node.tag = (uint32_t)MIN_OF(tree_size, UINT32_MAX);
    *expr = store->nodes.count;
    return VEC_PUSH(&store->arena, &store->nodes, node);
}

static Expr after_youngest(const Expr *operands, uint32_t count) {
    Expr youngest = EXPR_NONE;
    for (uint32_t i = 0; i < count; i++)
        youngest = MAX_OF(youngest, operands[i]);
    return youngest + 1;
}

// Readers mostly make a node right after its youngest operand. Such a node is found there, and is
// left out of the index, where each access would be a wait for memory.
Status store_make(Store *store, Op op, uint32_t number, const Expr *operands, uint32_t count,
                  Expr *expr) {
    assert(!op_is_leaf(op));
    if (op == OP_INVERSE) {
        *expr = role_inverse(store, operands[0]);
        return STATUS_OK;
    }
    const Node node = {.op = (uint8_t)op, .size = count, .number = number, .operands = operands};
    const Expr next = after_youngest(operands, count);
    if (next == store->nodes.count)
        return add_compound(store, node, expr);
    const uint64_t hash = hash_bytes(pair_key(number, op), operands, count * sizeof *operands);
    const Expr known =
        is_compound(expr_node(store, next), &node) ? next : find_compound(store, &node, hash);
    if (known != EXPR_NONE) {
        *expr = known;
        return STATUS_OK;
    }
    TRY(index_reserve(&store->arena, &store->index, (size_t)store->index.count + 1));
    TRY(add_compound(store, node, expr));
    return index_add(&store->arena, &store->index, hash, *expr);
}

static Status add_built_ins(Store *store) {
    static const struct {
        Op op;
        const char *iri;
    } built_ins[] = {
        {OP_CLASS, OWL_NS "Thing"},
        {OP_CLASS, OWL_NS "Nothing"},
        {OP_ROLE, OWL_NS "topObjectProperty"},
        {OP_ROLE, OWL_NS "bottomObjectProperty"},
        {OP_DATA_PROPERTY, OWL_NS "topDataProperty"},
        {OP_DATA_PROPERTY, OWL_NS "bottomDataProperty"},
        {OP_DATATYPE, RDFS_NS "Literal"},
        {OP_DATATYPE, XSD_NS "string"},
        {OP_ANNOTATION_PROPERTY, RDFS_NS "label"},
    };
    TRY(VEC_PUSH(&store->arena, &store->nodes, (Node){.op = OP_NONE, .text = ""}));
    for (size_t i = 0; i < COUNT_OF(built_ins); i++) {
        Expr leaf;
        TRY(store_name(store, built_ins[i].op, built_ins[i].iri, strlen(built_ins[i].iri), &leaf));
    }
    assert(store->nodes.count == EXPR_BUILT_IN_COUNT);
    store->nodes.at[EXPR_TOP].op = OP_TOP;
    store->nodes.at[EXPR_BOTTOM].op = OP_BOTTOM;
    return STATUS_OK;
}

Status store_open(Heap *heap, Store **store) {
    TRY(NEW_OWNER(heap, *store));
    const Status status = add_built_ins(*store);
    if (status != STATUS_OK) {
        store_close(*store);
        *store = NULL;
    }
    return status;
}

void store_close(Store *store) {
    if (store)
        arena_free_owner(&store->arena);
}

Status expr_entities(Arena *arena, const Store *store, Expr expr, BitSet *seen, Exprs *entities) {
    if (bitset_has(seen, expr))
        return STATUS_OK;
    TRY(bitset_add(arena, seen, expr));
    if (op_is_entity(expr_op(store, expr)))
        return VEC_PUSH(arena, entities, expr);
    const IdSpan operands = expr_operands(store, expr);
    VEC_EACH (const Expr, operand, &operands)
        TRY(expr_entities(arena, store, *operand, seen, entities));
    return STATUS_OK;
}

Status expr_mentions_anonymous(const Store *store, Task *task, Expr expr, bool *mentions) {
    const IdSpan operands = expr_operands(store, expr);
    *mentions = expr_naming(store, expr) == NAMING_ANONYMOUS;
    for (uint32_t i = 0; i < operands.count && !*mentions; i++)
        TRY(expr_mentions_anonymous(store, task, operands.at[i], mentions));
    return task_tick(task);
}
