// The tests that datatypes and facets stand for.
#include <ctype.h>

#include "core/datatypes/range.h"

enum {
    BELOW = 1 << COMPARED_LESS,
    AT = 1 << COMPARED_EQUAL,
    ABOVE = 1 << COMPARED_GREATER,
    ORDERED = SPACE_BIT(VALUES_DURATION + 1) - SPACE_BIT(VALUES_REAL),
    PLAIN_LITERALS = SPACE_BIT(VALUES_STRING) | SPACE_BIT(VALUES_TAGGED_STRING),
    TEXTS = PLAIN_LITERALS | SPACE_BIT(VALUES_URI),
    WORDS = TEXTS | SPACE_BIT(VALUES_HEX_BINARY) | SPACE_BIT(VALUES_BASE64_BINARY),
};

typedef struct Facet {
    const char *iri;
    RangeKind kind;
    Spaces spaces;
    uint32_t orders;
} Facet;

static const Facet facets[] = {
    {XSD_NS "minInclusive", RANGE_BOUND, ORDERED, ABOVE | AT},
    {XSD_NS "maxInclusive", RANGE_BOUND, ORDERED, BELOW | AT},
    {XSD_NS "minExclusive", RANGE_BOUND, ORDERED, ABOVE},
    {XSD_NS "maxExclusive", RANGE_BOUND, ORDERED, BELOW},
    {XSD_NS "length", RANGE_LENGTH, WORDS, AT},
    {XSD_NS "minLength", RANGE_LENGTH, WORDS, ABOVE | AT},
    {XSD_NS "maxLength", RANGE_LENGTH, WORDS, BELOW | AT},
    {XSD_NS "pattern", RANGE_PATTERN, TEXTS, 0},
    {RDF_NS "langRange", RANGE_LANGUAGE, PLAIN_LITERALS, 0},
};

Status range_new(Call *call, RangeKind kind, Spaces spaces, Range **range) {
    TRY(NEW(call->datatypes->compiled, *range, 1));
    (*range)->kind = kind;
    (*range)->spaces = spaces;
    return STATUS_OK;
}

Status range_new_opaque(Call *call, Expr opaque, Range **range) {
    TRY(range_new(call, RANGE_OPAQUE, ALL_SPACES, range));
    (*range)->opaque = opaque;
    return STATUS_OK;
}

Status range_add_part(Call *call, Range *whole, Range *part) {
    if (whole->kind == RANGE_AND)
        whole->spaces &= part->spaces;
    else
        whole->spaces |= part->spaces;
    whole->height = MAX_OF(whole->height, part->height + 1);
    return VEC_PUSH(call->datatypes->compiled, &whole->parts, part);
}

static Scan scan_of(const char *text) {
    return (Scan){text, text + strlen(text)};
}

static Status new_bound(Call *call, Value bound, uint32_t orders, Range **range) {
    // Multiplying by 1 copies the limbs to where they last.
    Calculator lasting = {.arena = call->datatypes->compiled};
    bound.number.numerator = big_multiply(&lasting, bound.number.numerator, big_of(1));
    bound.number.denominator = big_multiply(&lasting, bound.number.denominator, big_of(1));
    TRY(range_new(call, RANGE_BOUND, SPACE_BIT(bound.space), range));
    (*range)->bound = bound;
    (*range)->orders = orders;
    return lasting.status;
}

static Status add_integer_bound(Call *call, Range *whole, const char *text, uint32_t orders) {
    Value bound = {0};
    Range *part;
    if (!text)
        return STATUS_OK;
    read_real(call, scan_of(text), NUMBER_INTEGER, &bound);
    TRY(new_bound(call, bound, orders, &part));
    return range_add_part(call, whole, part);
}

// `range` is NULL if the pattern is not understood.
static Status new_pattern(Call *call, RangeKind kind, Scan text, Range **range) {
    bool understood;
    TRY(range_new(call, kind, kind == RANGE_PATTERN ? TEXTS : SPACE_BIT(VALUES_TAGGED_STRING),
                  range));
    TRY(pattern_compile(call, call->datatypes->compiled, text, &(*range)->pattern, &understood));
    *range = understood ? *range : NULL;
    return STATUS_OK;
}

Status range_of_datatype(Call *call, const Datatype *datatype, Range **range) {
    const Spaces spaces =
        datatype->variety == WITH_TAGS ? PLAIN_LITERALS : SPACE_BIT(datatype->space);
    Range *part;
    TRY(range_new(call, RANGE_AND, ALL_SPACES, range));
    TRY(range_new(call, RANGE_DATATYPE, spaces, &part));
    part->datatype = datatype;
    TRY(range_add_part(call, *range, part));
    TRY(add_integer_bound(call, *range, datatype->least, ABOVE | AT));
    TRY(add_integer_bound(call, *range, datatype->most, BELOW | AT));
    if (!datatype->pattern)
        return STATUS_OK;
    TRY(new_pattern(call, RANGE_PATTERN, scan_of(datatype->pattern), &part));
    assert(part);
    return range_add_part(call, *range, part);
}

// Extended filtering (RFC 4647, 3.3.2): subtags may come between those of the range, but no
// singleton may. So de-DE takes de-Latn-DE, and not de-x-DE.
static Status new_language_range(Call *call, Scan text, Range **range) {
    Buffer pattern = buffer_new(&call->arena);
    for (bool first = true; first || scan_take(&text, '-'); first = false) {
        if (scan_take(&text, '*')) {
            buffer_put(&pattern, first ? "[a-z]+" : "");
            continue;
        }
        const char *start = text.at;
        buffer_put(&pattern, first ? "" : "(-[a-z0-9]{2,})*-");
        while (text.at<text.end && * text.at> 0 && (first ? isalpha : isalnum)(*text.at))
            buffer_char(&pattern, (char)tolower(*text.at++));
        if (text.at == start || text.at - start > 8)
            return STATUS_OK;
    }
    buffer_put(&pattern, "(-.*)?");
    TRY(pattern.status);
    return scan_size(text) ? STATUS_OK
                           : new_pattern(call, RANGE_LANGUAGE, scan_of(pattern.bytes), range);
}

static Status new_length(Call *call, const Value *value, uint32_t orders, Range **range) {
    if (value->space != VALUES_REAL || value->kind != NUMBER_INTEGER ||
        value->number.numerator.limbs || rational_sign(value->number) < 0)
        return STATUS_OK;
    const uint64_t length = (uint64_t)value->number.numerator.small;
    TRY(range_new(call, RANGE_LENGTH, WORDS, range));
    (*range)->lengths =
        (Lengths){orders & BELOW ? 0 : length, orders & ABOVE ? UINT64_MAX : length};
    return STATUS_OK;
}

static Status new_test(Call *call, const Facet *facet, Spaces spaces, const Value *value,
                       Range **range) {
    if (facet->kind == RANGE_LENGTH)
        return new_length(call, value, facet->orders, range);
    if (facet->kind == RANGE_BOUND)
        return spaces == SPACE_BIT(value->space) && value->kind != NUMBER_REAL
                   ? new_bound(call, *value, facet->orders, range)
                   : STATUS_OK;
    if (value->space != VALUES_STRING)
        return STATUS_OK;
    if (facet->kind == RANGE_LANGUAGE)
        return new_language_range(call, text_scan(&value->text), range);
    return new_pattern(call, RANGE_PATTERN, text_scan(&value->text), range);
}

// A facet is opaque unless it and its value are in the facet space of the restricted datatype.
Status range_of_facet(Call *call, Spaces spaces, Expr facet, Range **range) {
    const char *iri = leaf_text(call->store, expr_operand(call->store, facet, 0));
    Value value;
    *range = NULL;
    TRY(value_read(call, expr_operand(call->store, facet, 1), &value));
    for (size_t i = 0; i < COUNT_OF(facets); i++)
        if (strcmp(iri, facets[i].iri) == 0 && (spaces & ~facets[i].spaces) == 0)
            TRY(new_test(call, &facets[i], spaces, &value, range));
    return *range ? STATUS_OK : range_compile(call, facet, range);
}
