// Every name, concept and axiom is a shared node: equal structure means equal id.
//
// The store only grows, and questions add to it, so ids depend on the session's history. What a
// user steps through must therefore be ordered by first occurrence or by name, never by id.
#ifndef DLREPL_STORE_H
#define DLREPL_STORE_H

#include "core/base/base.h"
#include "core/logic/op.h"

#define OWL_NS "http://www.w3.org/2002/07/owl#"
#define RDF_NS "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDFS_NS "http://www.w3.org/2000/01/rdf-schema#"
#define XSD_NS "http://www.w3.org/2001/XMLSchema#"
#define SKOS_NS "http://www.w3.org/2004/02/skos/core#"
#define OBO_NS "http://purl.obolibrary.org/obo/"
#define OBO_IN_OWL_NS "http://www.geneontology.org/formats/oboInOwl#"

typedef uint32_t Expr;
typedef Expr Concept;
typedef Expr Role; // an OP_ROLE or the OP_INVERSE of one
typedef Expr Individual;
typedef Ids Exprs;

// Present in every store. A role is followed by its inverse, a data property by its valued class.
enum {
    EXPR_NONE,
    EXPR_TOP,
    EXPR_BOTTOM,
    EXPR_TOP_ROLE,
    EXPR_BOTTOM_ROLE = EXPR_TOP_ROLE + 2,
    EXPR_TOP_DATA_PROPERTY = EXPR_BOTTOM_ROLE + 2,
    EXPR_BOTTOM_DATA_PROPERTY = EXPR_TOP_DATA_PROPERTY + 2,
    EXPR_RDFS_LITERAL = EXPR_BOTTOM_DATA_PROPERTY + 2,
    EXPR_XSD_STRING,
    EXPR_RDFS_LABEL,
    EXPR_BUILT_IN_COUNT
};

typedef enum Naming {
    NAMING_GIVEN,     // an IRI, or a name as typed
    NAMING_ANONYMOUS, // a blank node
    NAMING_FRESH,     // made up by a transformation; never part of a signature or an answer
} Naming;

typedef struct Node {
    uint8_t op;     // Op
    uint8_t naming; // Naming
    uint16_t depth; // 0 for a leaf
    uint32_t size;  // operands, or bytes of text
    uint32_t number;
    uint32_t tag; // of a leaf, see leaf_tag; otherwise the size as a tree, which saturates
    union {
        const Expr *operands;
        const char *text;
    };
} Node;

typedef struct Store {
    Arena arena;
    VEC(Node) nodes;
    Index index;
    Exprs leaves[OP_LITERAL + 1]; // by op; ⊤ and ⊥ are classes 0 and 1
    char *room;                   // where operands and texts are packed
    size_t room_bytes;
} Store;

Status store_open(Heap *heap, Store **store);
void store_close(Store *store);

// A leaf by its IRI or typed name: an entity, variable (without the ?), IRI or language.
Status store_name(Store *store, Op op, const char *text, size_t length, Expr *leaf);
// The same without making it: EXPR_NONE if there is none.
Expr store_find_name(const Store *store, Op op, const char *text, size_t length);
// `tag` is a datatype or an OP_LANGUAGE; a plain literal has EXPR_XSD_STRING.
Status store_literal(Store *store, const char *lexical, size_t length, Expr tag, Expr *literal);
// Blank node labels are local to a `scope`, such as their document.
Status store_anonymous(Store *store, const char *label, size_t length, uint32_t scope,
                       Individual *individual);
// A class, role, individual or variable that no input can mention. The same arguments give the
// same leaf. With an empty `name` it is shown as `meaning`, the expression it stands for.
Status store_fresh(Store *store, Op op, const char *name, Expr meaning, Expr *leaf);

// Keeps the operands as given, except that a double inverse cancels.
Status store_make(Store *store, Op op, uint32_t number, const Expr *operands, uint32_t count,
                  Expr *expr);

// TRY(MAKE(store, OP_SOME, &concept, role, filler));
#define MAKE(store, op, result, ...) MAKE_NUMBERED(store, op, 0, result, __VA_ARGS__)
#define MAKE_NUMBERED(store, op, number, result, ...)          \
    store_make(store, op, number, (const Expr[]){__VA_ARGS__}, \
               sizeof((const Expr[]){__VA_ARGS__}) / sizeof(Expr), result)

static inline const Node *expr_node(const Store *store, Expr expr) {
    assert(expr < store->nodes.count);
    return &store->nodes.at[expr]; // valid until the store grows
}

static inline Op expr_op(const Store *store, Expr expr) {
    return (Op)expr_node(store, expr)->op;
}

static inline Sort expr_sort(const Store *store, Expr expr) {
    return op_table[expr_op(store, expr)].sort;
}

static inline Naming expr_naming(const Store *store, Expr expr) {
    return (Naming)expr_node(store, expr)->naming;
}

// Empty for a leaf. Operands and texts never move.
static inline IdSpan expr_operands(const Store *store, Expr expr) {
    const Node *node = expr_node(store, expr);
    return op_is_leaf((Op)node->op) ? (IdSpan){0} : (IdSpan){node->operands, node->size};
}

static inline Expr expr_operand(const Store *store, Expr expr, uint32_t position) {
    assert(position < expr_operands(store, expr).count);
    return expr_node(store, expr)->operands[position];
}

// The n of a cardinality.
static inline uint32_t expr_number(const Store *store, Expr expr) {
    return expr_node(store, expr)->number;
}

// Terminated by a zero byte.
static inline const char *leaf_text(const Store *store, Expr leaf) {
    assert(op_is_leaf(expr_op(store, leaf)));
    return expr_node(store, leaf)->text;
}

static inline uint32_t leaf_length(const Store *store, Expr leaf) {
    return expr_node(store, leaf)->size;
}

// A literal's datatype or language, a fresh leaf's meaning, a blank node's scope.
static inline uint32_t leaf_tag(const Store *store, Expr leaf) {
    return expr_node(store, leaf)->tag;
}

// Dense among the leaves of its op: store->leaves[op].at[leaf_index(store, leaf)] == leaf.
static inline uint32_t leaf_index(const Store *store, Expr leaf) {
    assert(op_is_leaf(expr_op(store, leaf)));
    return expr_node(store, leaf)->number;
}

static inline bool role_is_inverse(const Store *store, Role role) {
    return expr_op(store, role) == OP_INVERSE;
}

// Inv(R)
static inline Role role_inverse(const Store *store, Role role) {
    return role_is_inverse(store, role) ? role - 1 : role + 1;
}

static inline Role role_name(const Store *store, Role role) {
    return role_is_inverse(store, role) ? role - 1 : role;
}

// A list of just this role. The operand of an inverse is followed by the inverse itself.
static inline IdSpan role_alone(const Store *store, Role role) {
    const Expr *pair = expr_node(store, role_name(store, role) + 1)->operands;
    return (IdSpan){pair + role_is_inverse(store, role), 1};
}

// Dense, and the inverse has index ^ 1.
static inline uint32_t role_index(const Store *store, Role role) {
    return 2 * leaf_index(store, role_name(store, role)) + role_is_inverse(store, role);
}

static inline Role role_at(const Store *store, uint32_t index) {
    return store->leaves[OP_ROLE].at[index / 2] + index % 2;
}

static inline uint32_t role_count(const Store *store) {
    return 2 * store->leaves[OP_ROLE].count;
}

// The fresh class of whatever has a value for a data property. Its meaning is the property.
static inline Concept valued_class(Expr data_property) {
    return data_property + 1;
}

// An OP_ANNOTATED without its annotations; anything else as it is.
static inline Expr expr_unannotated(const Store *store, Expr expr) {
    return expr_op(store, expr) == OP_ANNOTATED ? expr_operand(store, expr, 0) : expr;
}

// The OP_ANNOTATIONs of an OP_ANNOTATED or of an OP_ANNOTATION. Empty for anything else.
static inline IdSpan expr_annotations(const Store *store, Expr expr) {
    const Op op = expr_op(store, expr);
    const uint32_t skipped = op == OP_ANNOTATED ? 1 : 2;
    const IdSpan operands = expr_operands(store, expr);
    return op == OP_ANNOTATED || op == OP_ANNOTATION
               ? (IdSpan){operands.at + skipped, operands.count - skipped}
               : (IdSpan){0};
}

// Appends the entities of `expr` that are not yet in `seen`, in order of first occurrence.
// `seen` also collects inner nodes, so that shared parts are walked once.
Status expr_entities(Arena *arena, const Store *store, Expr expr, BitSet *seen, Exprs *entities);

Status expr_mentions_anonymous(const Store *store, Task *task, Expr expr, bool *mentions);

#endif
