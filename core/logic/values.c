#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/logic/logic.h"

typedef enum Space {
    SPACE_OTHER,
    SPACE_STRING,
    SPACE_INTEGER,
    SPACE_DECIMAL,
    SPACE_FLOAT,
    SPACE_DOUBLE,
    SPACE_BOOLEAN,
    SPACE_TIME,
    SPACE_HEXADECIMAL,
    SPACE_ILL_TYPED,
} Space;

typedef struct Datatype {
    const char *name;
    Space space;
    long double least, most;
} Datatype;

static const Datatype datatypes[] = {
    {"integer", SPACE_INTEGER, -INFINITY, INFINITY},
    {"int", SPACE_INTEGER, INT32_MIN, INT32_MAX},
    {"long", SPACE_INTEGER, INT64_MIN, INT64_MAX},
    {"short", SPACE_INTEGER, INT16_MIN, INT16_MAX},
    {"byte", SPACE_INTEGER, INT8_MIN, INT8_MAX},
    {"nonNegativeInteger", SPACE_INTEGER, 0, INFINITY},
    {"positiveInteger", SPACE_INTEGER, 1, INFINITY},
    {"nonPositiveInteger", SPACE_INTEGER, -INFINITY, 0},
    {"negativeInteger", SPACE_INTEGER, -INFINITY, -1},
    {"unsignedLong", SPACE_INTEGER, 0, UINT64_MAX},
    {"unsignedInt", SPACE_INTEGER, 0, UINT32_MAX},
    {"unsignedShort", SPACE_INTEGER, 0, UINT16_MAX},
    {"unsignedByte", SPACE_INTEGER, 0, UINT8_MAX},
    {"decimal", SPACE_DECIMAL, -INFINITY, INFINITY},
    {"float", SPACE_FLOAT, 0, 0},
    {"double", SPACE_DOUBLE, 0, 0},
    {"boolean", SPACE_BOOLEAN, 0, 0},
    {"dateTime", SPACE_TIME, 0, 0},
    {"dateTimeStamp", SPACE_TIME, 0, 0},
    {"hexBinary", SPACE_HEXADECIMAL, 0, 0},
    {"normalizedString", SPACE_STRING, 0, 0},
    {"token", SPACE_STRING, 0, 0},
    {"language", SPACE_STRING, 0, 0},
    {"Name", SPACE_STRING, 0, 0},
    {"NCName", SPACE_STRING, 0, 0},
    {"NMTOKEN", SPACE_STRING, 0, 0},
};

// A longer literal is compared by its spelling.
enum { LONGEST_READ = 200 };

// Equal values have equal bytes. Integers are among the decimals.
typedef struct Value {
    Space space;
    char text[LONGEST_READ + 8];
} Value;

static const char digits[] = "0123456789";

static const Datatype *datatype_of(const Store *store, Expr literal) {
    const Expr tag = leaf_tag(store, literal);
    if (tag == EXPR_XSD_STRING || strncmp(leaf_text(store, tag), XSD_NS, strlen(XSD_NS)) != 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(datatypes); i++)
        if (strcmp(leaf_text(store, tag) + strlen(XSD_NS), datatypes[i].name) == 0)
            return &datatypes[i];
    return NULL;
}

static bool read_decimal(const char *text, const Datatype *type, Value *value) {
    const char *whole = text + (*text == '+' || *text == '-');
    const char *point = whole + strspn(whole, digits);
    const char *fraction = point + (*point == '.' && type->space == SPACE_DECIMAL);
    const char *end = fraction + strspn(fraction, digits);
    if (*end != '\0' || (point == whole && end == fraction))
        return false;
    whole += strspn(whole, "0");
    while (end > fraction && end[-1] == '0')
        end--;
    const bool negative = *text == '-' && (whole < point || fraction < end);
    value->space = SPACE_DECIMAL;
    snprintf(value->text, sizeof value->text, "%s%.*s.%.*s", negative ? "-" : "",
             (int)(point - whole), whole, (int)(end - fraction), fraction);
    return strtold(text, NULL) >= type->least && strtold(text, NULL) <= type->most;
}

// As OWL 2 has it, 0 and -0 are different values, and NaN is one value.
static bool read_floating(const char *text, Value *value) {
    const bool special =
        strcmp(text, "NaN") == 0 || strcmp(text + (*text == '+' || *text == '-'), "INF") == 0;
    char *end;
    const double number =
        value->space == SPACE_FLOAT ? (double)strtof(text, &end) : strtod(text, &end);
    snprintf(value->text, sizeof value->text, "%a", number);
    return end > text && *end == '\0' && (special || text[strspn(text, "0123456789+-.eE")] == '\0');
}

static bool read_boolean(const char *text, Value *value) {
    value->text[0] = strcmp(text, "true") == 0 || strcmp(text, "1") == 0 ? 't' : 'f';
    return value->text[0] == 't' || strcmp(text, "false") == 0 || strcmp(text, "0") == 0;
}

// One instant in two time zones is two values, and 24:00 is the start of the next day.
static bool read_time(const char *text, const Datatype *type, Value *value) {
    DateTime time;
    Date *date = &time.date;
    if (!date_time_parse(text, strlen(text), (DateForm){true, true, true, true}, &time) ||
        (time.zone == ZONE_NONE && strcmp(type->name, "dateTimeStamp") == 0))
        return false;
    if (time.hour == 24) {
        date->day = date->day % days_in_month(date->year, date->month) + 1;
        date->month = date->day == 1 ? date->month % 12 + 1 : date->month;
        date->year += date->day == 1 && date->month == 1;
    }
    return snprintf(value->text, sizeof value->text, "%lld-%d-%d %d:%d:%d.%.*s %d",
                    (long long)date->year, date->month, date->day, time.hour % 24, time.minute,
                    time.second, (int)time.fraction_digits, time.fraction, time.zone) > 0;
}

static bool read_hexadecimal(const char *text, Value *value) {
    for (size_t i = 0; text[i]; i++)
        value->text[i] = (char)(text[i] | 0x20);
    return strlen(text) % 2 == 0 && text[strspn(text, "0123456789abcdefABCDEF")] == '\0';
}

static Space read_value(const Store *store, Expr literal, Value *value) {
    static const char blanks[] = " \t\r\n";
    const Datatype *type = datatype_of(store, literal);
    if (!type || type->space == SPACE_STRING || leaf_length(store, literal) > LONGEST_READ)
        return type && type->space == SPACE_STRING ? SPACE_STRING : SPACE_OTHER;
    char text[LONGEST_READ + 1];
    const char *lexical = leaf_text(store, literal) + strspn(leaf_text(store, literal), blanks);
    size_t length = strlen(lexical);
    while (length > 0 && strchr(blanks, lexical[length - 1]))
        length--;
    memcpy(text, lexical, length);
    text[length] = '\0';
    *value = (Value){.space = type->space};
    const bool well_typed = type->space <= SPACE_DECIMAL   ? read_decimal(text, type, value)
                            : type->space <= SPACE_DOUBLE  ? read_floating(text, value)
                            : type->space == SPACE_BOOLEAN ? read_boolean(text, value)
                            : type->space == SPACE_TIME    ? read_time(text, type, value)
                                                           : read_hexadecimal(text, value);
    return well_typed ? value->space : SPACE_ILL_TYPED;
}

static bool has_canonical_text(Space space) {
    return space > SPACE_STRING && space < SPACE_ILL_TYPED;
}

bool literal_is_well_typed(const Store *store, Expr literal) {
    Value value;
    return read_value(store, literal, &value) != SPACE_ILL_TYPED;
}

static bool is_string(const Store *store, Expr literal, Space space) {
    return space == SPACE_STRING || leaf_tag(store, literal) == EXPR_XSD_STRING;
}

bool literals_are_equal(const Store *store, Expr a, Expr b) {
    Value left, right;
    const Space space = read_value(store, a, &left), other = read_value(store, b, &right);
    if (is_string(store, a, space) && is_string(store, b, other))
        return leaf_length(store, a) == leaf_length(store, b) &&
               memcmp(leaf_text(store, a), leaf_text(store, b), leaf_length(store, a)) == 0;
    return a == b ||
           (space == other && has_canonical_text(space) && strcmp(left.text, right.text) == 0);
}

Status literal_representative(Arena *arena, Store *store, Index *known, Expr literal,
                              Expr *representative) {
    Value value;
    const Space space = read_value(store, literal, &value);
    *representative = literal;
    if (space == SPACE_STRING)
        return store_literal(store, leaf_text(store, literal), leaf_length(store, literal),
                             EXPR_XSD_STRING, representative);
    if (!has_canonical_text(space))
        return STATUS_OK;
    const uint64_t hash = hash_bytes(space, value.text, strlen(value.text));
    Expr earlier;
    for (Probe probe = index_probe(known, hash); index_next(known, &probe, &earlier);)
        if (earlier == literal || literals_are_equal(store, earlier, literal)) {
            *representative = earlier;
            return STATUS_OK;
        }
    return arena ? index_add(arena, known, hash, literal) : STATUS_OK;
}
