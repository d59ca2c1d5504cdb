// From literals to values and back.
#include "core/datatypes/range.h"

static Scan trimmed(Scan text) {
    while (text.at < text.end && is_blank(*text.at))
        text.at++;
    while (text.at < text.end && is_blank(text.end[-1]))
        text.end--;
    return text;
}

static const char *read_boolean(Scan text, Value *value) {
    const bool holds = scan_is(text, "true") || scan_is(text, "1");
    value->number = rational_of(holds);
    return holds || scan_is(text, "false") || scan_is(text, "0") ? NULL : "is not true or false";
}

static const char *read_lexical(Call *call, Scan text, const Datatype *type, Value *value) {
    switch (type->space) {
    case VALUES_REAL:
        return read_real(call, trimmed(text), type->kind, value);
    case VALUES_FLOAT:
    case VALUES_DOUBLE:
        return read_floating(trimmed(text), value);
    case VALUES_DURATION:
        return read_duration(call, trimmed(text), value);
    case VALUES_BOOLEAN:
        return read_boolean(trimmed(text), value);
    case VALUES_TAGGED_STRING:
        return "has no language tag";
    case VALUES_HEX_BINARY:
    case VALUES_BASE64_BINARY:
        return read_binary(call, trimmed(text), value);
    case VALUES_XML:
        return read_xml(call, text, value);
    default:
        return space_is_time(type->space) ? read_time(call, trimmed(text), value)
                                          : read_string(text, &value->text);
    }
}

static Scan leaf_scan(const Store *store, Expr leaf) {
    return (Scan){leaf_text(store, leaf), leaf_text(store, leaf) + leaf_length(store, leaf)};
}

static Status read_literal(Call *call, Expr literal, Value *value, const char **defect) {
    const Expr tag = leaf_tag(call->store, literal);
    const Scan text = leaf_scan(call->store, literal);
    const Datatype *type = NULL;
    *value = (Value){.space = VALUES_OPAQUE};
    *defect = NULL;
    if (expr_op(call->store, tag) == OP_LANGUAGE) {
        value->space = VALUES_TAGGED_STRING;
        read_string(leaf_scan(call->store, tag), &value->tag);
        *defect = read_string(text, &value->text);
    } else {
        TRY(datatype_find(call->datatypes, tag, &type));
    }
    if (type) {
        value->space = type->space;
        *defect = read_lexical(call, text, type, value);
    }
    if (type && type->defect && !*defect && value->space != VALUES_OPAQUE) {
        Range *range;
        Truth fits;
        TRY(range_compile(call, tag, &range));
        TRY(range_test(call, range, &(Subject){.value = value}, &fits));
        *defect = fits == TRUTH_TRUE ? NULL : type->defect;
    }
    value->space = *defect ? VALUES_OPAQUE : value->space;
    value->literal = literal;
    TRY(call_check(call));
    return task_spend(call->task, 1 + scan_size(text) / 64);
}

Status value_read(Call *call, Expr literal, Value *value) {
    const char *defect;
    return read_literal(call, literal, value, &defect);
}

static Text write_lexical(Call *call, const Value *value) {
    Buffer out = buffer_new(&call->arena);
    if (value->space == VALUES_REAL) {
        write_rational(call, value->number, &out);
        buffer_put(&out, value->kind == NUMBER_REAL ? "+ε" : "");
    } else if (space_is_numeric(value->space)) {
        write_floating(value, &out);
    } else if (space_is_time(value->space)) {
        write_time(call, value, &out);
    } else if (value->space == VALUES_DURATION) {
        write_duration(call, value, &out);
    } else if (value->space == VALUES_BOOLEAN) {
        buffer_put(&out, rational_sign(value->number) ? "true" : "false");
    } else if (value->space == VALUES_HEX_BINARY || value->space == VALUES_BASE64_BINARY) {
        write_binary(value, &out);
    } else {
        return value->text;
    }
    return call_text(call, &out);
}

Status value_literal(Call *call, const Value *value, Expr *canonical) {
    const Text lexical = write_lexical(call, value);
    const char *iri = datatype_iri(value);
    Expr tag = EXPR_XSD_STRING;
    TRY(call_tick(call));
    if (value->space == VALUES_TAGGED_STRING)
        TRY(store_name(call->store, OP_LANGUAGE, value->tag.bytes, value->tag.size, &tag));
    else if (value->space != VALUES_STRING)
        TRY(store_name(call->store, OP_DATATYPE, iri, strlen(iri), &tag));
    return store_literal(call->store, lexical.bytes, lexical.size, tag, canonical);
}

static Status find_canonical(Call *call, Expr literal, Expr *canonical) {
    const Expr tag = leaf_tag(call->store, literal);
    Value value;
    TRY(value_read(call, literal, &value));
    *canonical = value.space == VALUES_OPAQUE ? ID_NONE : literal;
    if (value.space == VALUES_OPAQUE || value.space == VALUES_TAGGED_STRING ||
        tag == EXPR_XSD_STRING)
        return STATUS_OK;
    return value_literal(call, &value, canonical);
}

Status literal_resolve(Datatypes *datatypes, Task *task, Expr literal, Expr *canonical,
                       bool *opaque) {
    const uint32_t index = leaf_index(datatypes->store, literal);
    assert(expr_op(datatypes->store, literal) == OP_LITERAL);
    if (index >= datatypes->canonical.count)
        TRY(VEC_RESIZE(datatypes->arena, &datatypes->canonical, index + 1));
    if (datatypes->canonical.at[index] == EXPR_NONE) {
        Call call;
        data_call_begin(&call, datatypes, task);
        TRY(data_call_end(&call, find_canonical(&call, literal, canonical)));
        datatypes->canonical.at[index] = *canonical;
    }
    *opaque = datatypes->canonical.at[index] == ID_NONE;
    *canonical = *opaque ? literal : datatypes->canonical.at[index];
    return STATUS_OK;
}

Status literal_canonical(Datatypes *datatypes, Task *task, Expr literal, Expr *canonical) {
    bool opaque;
    return literal_resolve(datatypes, task, literal, canonical, &opaque);
}

Status literal_inspect(Datatypes *datatypes, Task *task, Expr literal, LiteralInfo *info) {
    Call call;
    Value value;
    data_call_begin(&call, datatypes, task);
    TRY(data_call_end(&call, read_literal(&call, literal, &value, &info->defect)));
    info->space = value.space;
    return literal_canonical(datatypes, task, literal, &info->canonical);
}

Status literals_identical(Datatypes *datatypes, Task *task, Expr a, Expr b, Truth *identical) {
    bool opaque[2];
    TRY(literal_resolve(datatypes, task, a, &a, &opaque[0]));
    TRY(literal_resolve(datatypes, task, b, &b, &opaque[1]));
    *identical = a != b && (opaque[0] || opaque[1]) ? TRUTH_UNKNOWN : truth_of(a == b);
    return STATUS_OK;
}
