#include "repl/transcript/reading.h"

enum { LARGEST_MODEL = 10000000 };

typedef struct Reader {
    const YamlFile *file;
    Store *store;
    uint32_t size;
} Reader;

static Status read_element(const Reader *reader, const YamlNode *fact, Expr individual,
                           uint32_t *element) {
    YamlNode number = *fact;
    number.kind = YAML_TEXT;
    number.text = leaf_text(reader->store, individual);
    number.count = leaf_length(reader->store, individual);
    TRY(yaml_number(reader->file, &number, element));
    if (*element >= reader->size)
        return yaml_fail(reader->file, fact, "the elements are 0 to %u", reader->size - 1);
    return STATUS_OK;
}

static Status read_fact(const Reader *reader, const YamlNode *node, ModelFact *fact) {
    Expr assertion;
    TRY(yaml_axiom(reader->file, node, reader->store, 0, &assertion));
    const Op op = expr_op(reader->store, assertion);
    const IdSpan parts = expr_operands(reader->store, assertion);
    const bool is_fact = op == OP_CLASS_ASSERTION || op == OP_ROLE_ASSERTION ||
                         op == OP_DATA_ASSERTION || (op == OP_SAME && parts.count == 2);
    if (!is_fact || !op_is_leaf(expr_op(reader->store, parts.at[0])) ||
        parts.at[0] < EXPR_BUILT_IN_COUNT)
        return yaml_fail(reader->file, node, "expected an assertion of one name about elements");
    *fact = (ModelFact){.entity = parts.at[0], .to = op == OP_DATA_ASSERTION ? parts.at[2] : 0};
    TRY(read_element(reader, node, parts.at[1], &fact->from));
    return op == OP_ROLE_ASSERTION ? read_element(reader, node, parts.at[2], &fact->to) : STATUS_OK;
}

static Status read_axiom(const Reader *reader, const YamlNode *node, Expr *axiom) {
    TRY(yaml_axiom(reader->file, node, reader->store, 0, axiom));
    if (expr_sort(reader->store, *axiom) != SORT_AXIOM)
        return yaml_fail(reader->file, node, "expected a logical axiom");
    return STATUS_OK;
}

Status read_stated_model(Arena *arena, const YamlFile *file, const YamlNode *node, Store *store,
                         StatedModel *model) {
    Reader reader = {file, store, 0};
    const YamlNode *facts, *axioms;
    BitSet placed = {0};
    TRY(yaml_expect_keys(file, node, "size facts satisfies falsifies"));
    TRY(yaml_get_number(file, node, "size", true, &reader.size));
    TRY(yaml_get(file, node, "facts", YAML_LIST, true, &facts));
    TRY(yaml_get(file, node, "satisfies", YAML_LIST, true, &axioms));
    if (reader.size == 0 || reader.size > LARGEST_MODEL)
        return yaml_fail(file, yaml_find(node, "size"), "a size is from 1 to %d", LARGEST_MODEL);
    *model = (StatedModel){.interpretation.size = reader.size};
    VEC_EACH (const YamlNode, stated, facts) {
        ModelFact fact = {0};
        TRY(read_fact(&reader, stated, &fact));
        if (bitset_has(&placed, fact.entity))
            return yaml_fail(file, stated, "this individual is an element already");
        if (expr_op(store, fact.entity) == OP_INDIVIDUAL)
            TRY(bitset_add(arena, &placed, fact.entity));
        TRY(VEC_PUSH(arena, &model->interpretation.facts, fact));
    }
    VEC_EACH (const YamlNode, stated, axioms) {
        Expr axiom;
        TRY(read_axiom(&reader, stated, &axiom));
        TRY(VEC_PUSH(arena, &model->satisfied, axiom));
    }
    model->interpretation.axioms = ids_span(&model->satisfied);
    const YamlNode *falsified = yaml_find(node, "falsifies");
    return falsified ? read_axiom(&reader, falsified, &model->falsified) : STATUS_OK;
}
