#include "core/syntax/yaml/expression.h"

#include "core/syntax/text/operands.h"

typedef struct Reader {
    const YamlFile *file;
    Store *store;
    uint32_t scope_offset;
    Arena scratch;
    Exprs operands; // of the constructors being read
} Reader;

const char *yaml_keyword(Op op) {
    static const char *const unnamed[OP_COUNT] = {[OP_IRI] = "IRI",
                                                  [OP_LANGUAGE] = "Language",
                                                  [OP_LITERAL] = "Literal",
                                                  [OP_FACET] = "Facet",
                                                  [OP_LIST] = "List"};
    return unnamed[op] ? unnamed[op] : op_table[op].keyword;
}

static Op op_of(const char *word, size_t length) {
    for (Op op = OP_CLASS; op < OP_COUNT && length > 0; op++)
        if (strncmp(yaml_keyword(op), word, length) == 0 && yaml_keyword(op)[length] == '\0')
            return op;
    return OP_NONE;
}

static Status read_name(const Reader *reader, const YamlNode *node, Expr *leaf) {
    const size_t length = strcspn(node->text, " ");
    const Op op = op_of(node->text, length);
    if (op == OP_NONE || op >= OP_LITERAL || node->text[length] != ' ')
        return yaml_fail(reader->file, node, "expected a name with its kind, such as \"Class A\"");
    return store_name(reader->store, op, node->text + length + 1, node->count - length - 1, leaf);
}

// One text, or a list of its pieces.
static Status read_text(Reader *reader, const YamlNode *node, Slice *text) {
    *text = (Slice){node->text, node->count};
    if (node->kind != YAML_LIST)
        return yaml_expect(reader->file, node, YAML_TEXT);
    Buffer joined = buffer_new(&reader->scratch);
    VEC_EACH (const YamlNode, piece, node) {
        TRY(yaml_expect(reader->file, piece, YAML_TEXT));
        TRY(task_spend(reader->file->task, 1 + piece->count / BYTES_PER_TICK));
        buffer_add(&joined, piece->text, piece->count);
    }
    *text = buffer_slice(&joined);
    return joined.status;
}

static Status read_tagged(Reader *reader, const YamlNode *node, bool literal, Expr *leaf) {
    if (node->count != 3)
        return yaml_fail(reader->file, node, "expected a text and its %s",
                         literal ? "datatype" : "scope");
    Slice text;
    uint32_t tag = 0;
    TRY(read_text(reader, &node->at[1], &text));
    if (!literal) {
        TRY(yaml_number(reader->file, &node->at[2], &tag));
        return store_anonymous(reader->store, text.at, text.length,
                               tag ? tag + reader->scope_offset : 0, leaf);
    }
    TRY(read_name(reader, &node->at[2], &tag));
    if (expr_op(reader->store, tag) != OP_DATATYPE && expr_op(reader->store, tag) != OP_LANGUAGE)
        return yaml_fail(reader->file, &node->at[2], "expected a datatype or a language");
    return store_literal(reader->store, text.at, text.length, tag, leaf);
}

static Status read_operand(Reader *reader, const YamlNode *node, Kinds wanted, Expr *expr);

static Status check_key(const Reader *reader, const YamlNode *node, const Expr *parts) {
    for (uint32_t list = 1; list <= 2; list++) {
        const IdSpan properties = expr_operands(reader->store, parts[list]);
        VEC_EACH (const Expr, property, &properties)
            if ((expr_sort(reader->store, *property) == SORT_ROLE) != (list == 1))
                return yaml_fail(reader->file, node,
                                 "a key lists its roles first, and then its data properties");
    }
    return STATUS_OK;
}

static Status read_compound(Reader *reader, const YamlNode *node, Op op, Expr *expr) {
    const Places places = op_places(op);
    const uint32_t first = 1 + places.numbered, base = reader->operands.count;
    uint32_t number = 0;
    if (node->count < first + places.required)
        return yaml_fail(reader->file, node, "%s needs more operands", yaml_keyword(op));
    if (places.numbered)
        TRY(yaml_number(reader->file, &node->at[1], &number));
    if (number > LIMIT_CARDINALITY)
        return yaml_fail(reader->file, &node->at[1], "this number is above the limit of %d",
                         LIMIT_CARDINALITY);
    for (uint32_t i = first; i < node->count; i++) {
        TRY(read_operand(reader, &node->at[i], place_kinds(&places, i - first), expr));
        TRY(VEC_PUSH(&reader->scratch, &reader->operands, *expr));
    }
    const uint32_t count = reader->operands.count - base;
    reader->operands.count = base;
    if (op == OP_HAS_KEY)
        TRY(check_key(reader, node, reader->operands.at + base));
    return store_make(reader->store, op, number, count ? reader->operands.at + base : NULL, count,
                      expr);
}

static Status read_any(Reader *reader, const YamlNode *node, Expr *expr) {
    TRY(task_spend(reader->file->task, 1 + node->count / BYTES_PER_TICK));
    if (node->kind == YAML_TEXT)
        return read_name(reader, node, expr);
    TRY(yaml_expect(reader->file, node, YAML_LIST));
    const char *keyword = node->count ? node->at[0].text : "";
    const Op op = op_of(keyword, strlen(keyword));
    if (op == OP_LITERAL || strcmp(keyword, "Anonymous") == 0)
        return read_tagged(reader, node, op == OP_LITERAL, expr);
    if (op_is_leaf(op))
        return yaml_fail(reader->file, node, "expected a constructor, such as SubClassOf, first");
    return read_compound(reader, node, op, expr);
}

static Status read_operand(Reader *reader, const YamlNode *node, Kinds wanted, Expr *expr) {
    TRY(read_any(reader, node, expr));
    return expr_kinds(reader->store, *expr) & wanted
               ? STATUS_OK
               : yaml_fail(reader->file, node, "expected %s", kind_noun(wanted));
}

static Status read_whole(Reader reader, const YamlNode *node, Kinds wanted, Expr *expr) {
    reader.scratch = arena_new(reader.file->task->heap);
    const Status status = read_operand(&reader, node, wanted, expr);
    arena_free(&reader.scratch);
    return status;
}

Status yaml_axiom(const YamlFile *file, const YamlNode *node, Store *store, uint32_t scope_offset,
                  Expr *axiom) {
    const Reader reader = {.file = file, .store = store, .scope_offset = scope_offset};
    TRY(read_whole(reader, node, KIND_AXIOM, axiom));
    return misplaces_existentials(store, *axiom) ? yaml_fail(file, node, MISPLACED_EXISTENTIALS)
                                                 : STATUS_OK;
}

Status yaml_annotation(const YamlFile *file, const YamlNode *node, Store *store,
                       uint32_t scope_offset, Expr *annotation) {
    const Reader reader = {.file = file, .store = store, .scope_offset = scope_offset};
    return read_whole(reader, node, KIND_ANNOTATION, annotation);
}

Status yaml_predicate(const YamlFile *file, const YamlNode *node, Store *store, Expr *predicate) {
    return read_whole((Reader){.file = file, .store = store}, node,
                      KINDS_PREDICATE & ~(Kinds)KIND_ANNOTATION_PROPERTY, predicate);
}

Status yaml_constant(const YamlFile *file, const YamlNode *node, Store *store, Expr *constant) {
    return read_whole((Reader){.file = file, .store = store}, node, KIND_INDIVIDUAL | KIND_LITERAL,
                      constant);
}
