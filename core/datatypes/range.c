// Compiles data ranges, with the definitions of their datatypes in place.
#include "core/datatypes/range.h"

enum { MOST_HEIGHT = 2 * LIMIT_NESTING };

static Status compile(Call *call, Expr expr, uint32_t depth, Range **range);

static Status compile_parts(Call *call, RangeKind kind, IdSpan operands, uint32_t depth,
                            Range **range) {
    TRY(range_new(call, kind, kind == RANGE_OR ? 0 : ALL_SPACES, range));
    VEC_EACH (const Expr, operand, &operands) {
        Range *part;
        TRY(compile(call, *operand, depth + 1, &part));
        TRY(range_add_part(call, *range, part));
    }
    return STATUS_OK;
}

static Status compile_datatype(Call *call, Expr datatype, uint32_t depth, Range **range) {
    const Expr definition = map_get(&call->datatypes->definitions, datatype);
    const Datatype *row;
    if (datatype == EXPR_RDFS_LITERAL)
        return range_new(call, RANGE_AND, ALL_SPACES, range);
    if (definition != ID_NONE)
        return compile(call, definition, depth + 1, range);
    TRY(datatype_find(call->datatypes, datatype, &row));
    return row ? range_of_datatype(call, row, range) : range_new_opaque(call, datatype, range);
}

static Status compile_restriction(Call *call, IdSpan operands, uint32_t depth, Range **range) {
    TRY(compile_parts(call, RANGE_AND, (IdSpan){operands.at, 1}, depth, range));
    const Spaces spaces = (*range)->spaces;
    for (uint32_t i = 1; i < operands.count; i++) {
        Range *part;
        TRY(range_of_facet(call, spaces, operands.at[i], &part));
        TRY(range_add_part(call, *range, part));
    }
    return STATUS_OK;
}

// The known values are one test, and each opaque literal is one of its own.
static Status compile_enumeration(Call *call, IdSpan literals, Range **range) {
    Range *known, *part;
    TRY(range_new(call, RANGE_OR, 0, range));
    TRY(range_new(call, RANGE_ONE_OF, 0, &known));
    VEC_EACH (const Expr, literal, &literals) {
        LiteralInfo info;
        TRY(literal_inspect(call->datatypes, call->task, *literal, &info));
        if (info.space == VALUES_OPAQUE) {
            TRY(range_compile(call, *literal, &part));
            TRY(range_add_part(call, *range, part));
        } else {
            known->spaces |= SPACE_BIT(info.space);
            TRY(VEC_PUSH(call->datatypes->compiled, &known->values, info.canonical));
        }
    }
    ids_sort_unique(&known->values);
    return known->values.count ? range_add_part(call, *range, known) : STATUS_OK;
}

static Status compile_literal(Call *call, Expr literal, Range **range) {
    Expr canonical;
    bool opaque;
    TRY(literal_resolve(call->datatypes, call->task, literal, &canonical, &opaque));
    return opaque ? range_new_opaque(call, literal, range)
                  : compile_enumeration(call, (IdSpan){&literal, 1}, range);
}

static Status compile_anew(Call *call, Expr expr, uint32_t depth, Range **range) {
    const IdSpan operands = expr_operands(call->store, expr);
    switch (expr_op(call->store, expr)) {
    case OP_DATATYPE:
        return compile_datatype(call, expr, depth, range);
    case OP_LITERAL:
        return compile_literal(call, expr, range);
    case OP_DATA_NOT:
        return compile_parts(call, RANGE_NOT, operands, depth, range);
    case OP_DATA_AND:
        return compile_parts(call, RANGE_AND, operands, depth, range);
    case OP_DATA_OR:
        return compile_parts(call, RANGE_OR, operands, depth, range);
    case OP_DATA_ONE_OF:
        return compile_enumeration(call, operands, range);
    case OP_DATA_RESTRICTION:
        return compile_restriction(call, operands, depth, range);
    default:
        assert(expr_op(call->store, expr) == OP_FACET);
        return range_new_opaque(call, expr, range);
    }
}

static Status too_deep(Call *call) {
    return task_fail(call->task, STATUS_GAVE_UP, "datatype definitions are nested too deeply");
}

static Status compile(Call *call, Expr expr, uint32_t depth, Range **range) {
    Datatypes *datatypes = call->datatypes;
    const uint32_t known = map_get(&datatypes->range_of, expr);
    if (known != ID_NONE) {
        *range = datatypes->ranges.at[known];
        return STATUS_OK;
    }
    TRY(depth > MOST_HEIGHT ? too_deep(call) : compile_anew(call, expr, depth, range));
    TRY((*range)->height > MOST_HEIGHT ? too_deep(call) : call_tick(call));
    TRY(VEC_PUSH(datatypes->compiled, &datatypes->ranges, *range));
    return map_put(datatypes->compiled, &datatypes->range_of, expr, datatypes->ranges.count - 1);
}

Status range_compile(Call *call, Expr expr, Range **range) {
    return compile(call, expr, 0, range);
}

static Status depends_on(Call *call, Expr range, Expr datatype, bool *depends) {
    Exprs pending = {0};
    Map seen = {0};
    TRY(VEC_PUSH(&call->arena, &pending, range));
    for (*depends = false; pending.count && !*depends;) {
        const Expr expr = VEC_POP(&pending);
        const Expr definition = map_get(&call->datatypes->definitions, expr);
        const IdSpan parts =
            definition == ID_NONE ? expr_operands(call->store, expr) : (IdSpan){&definition, 1};
        *depends = expr == datatype;
        TRY(task_tick(call->task));
        if (map_get(&seen, expr) == ID_NONE)
            TRY(ids_append(&call->arena, &pending, parts.at, parts.count));
        TRY(map_put(&call->arena, &seen, expr, 0));
    }
    return STATUS_OK;
}

static Status define(Call *call, Expr datatype, Expr range, bool *accepted) {
    Datatypes *datatypes = call->datatypes;
    const Expr earlier = map_get(&datatypes->definitions, datatype);
    const Datatype *row;
    bool circular;
    *accepted = earlier == range;
    if (earlier != ID_NONE || datatype == EXPR_RDFS_LITERAL ||
        expr_op(call->store, datatype) != OP_DATATYPE)
        return STATUS_OK;
    TRY(datatype_find(datatypes, datatype, &row));
    TRY(depends_on(call, range, datatype, &circular));
    if (row || circular)
        return STATUS_OK;
    TRY(map_put(datatypes->arena, &datatypes->definitions, datatype, range));
    arena_free(&datatypes->own[1]);
    datatypes->range_of = (Map){0};
    memset(&datatypes->ranges, 0, sizeof datatypes->ranges);
    *accepted = true;
    return STATUS_OK;
}

Status datatypes_define(Datatypes *datatypes, Task *task, Expr definition, bool *accepted) {
    const IdSpan operands = expr_operands(datatypes->store, definition);
    Call call;
    assert(expr_op(datatypes->store, definition) == OP_DATATYPE_DEFINITION);
    data_call_begin(&call, datatypes, task);
    return data_call_end(&call, define(&call, operands.at[0], operands.at[1], accepted));
}
