// The values behind literals: how they are read, written and ordered.
#ifndef DLREPL_DATATYPES_VALUE_H
#define DLREPL_DATATYPES_VALUE_H

#include "core/datatypes/datatypes.h"

// The datatype of the samples that lie outside every datatype of the map.
#define OTHER_DATATYPE "urn:dlrepl:value"

#define SECONDS_A_DAY INT64_C(86400)
#define SECONDS_A_MINUTE INT64_C(60)

enum {
    MOST_DIGITS = 2000,    // of a number; a longer one is opaque
    MOST_YEAR_DIGITS = 10, // likewise, so that seconds fit 63 bits
};

// The reals of each kind include those of the kinds before it.
typedef enum NumberKind { NUMBER_INTEGER, NUMBER_DECIMAL, NUMBER_RATIONAL, NUMBER_REAL } NumberKind;

// A string, or octets. While strings are counted, one Text stands for all of its length that take
// an automaton to one class of states, and has no bytes.
typedef struct Text {
    const char *bytes;
    size_t size;
    uint64_t length; // characters or octets
    const struct Automaton *automaton;
    uint32_t class;
} Text;

typedef struct Value {
    ValueSpace space;
    // A real; 0 or 1 for a boolean; the seconds of a duration; those that a time's own clock shows
    // since the start of 1970, or since midnight.
    Rational number;
    // No literal of OWL denotes an irrational. A sample is written q+ε: it lies above q, and below
    // every greater number that is mentioned.
    NumberKind kind;
    double floating;
    int64_t months;
    int32_t zone;
    Text text, tag;
    Expr literal; // as it was read, or EXPR_NONE
} Value;

struct Datatypes {
    Arena own[2]; // unless it lives in the caller's arena
    Arena *arena;
    Store *store;
    Exprs canonical; // by literal index: EXPR_NONE until known, ID_NONE if opaque
    Ids rows;        // by datatype index: its row of the map plus one, ID_NONE, or 0 until known
    Map definitions; // datatype → range
    Arena *compiled; // holds the next two, which a new definition outdates
    Map range_of;    // expression → position in `ranges`
    VEC(struct Range *) ranges;
    Links categories; // (first character, Unicode category) of each run, once a pattern needs them
    uint64_t stamp;   // of the latest evaluation or walk of a range
};

// One call from outside. Whatever it allocates for itself goes when it ends.
typedef struct Call {
    Datatypes *datatypes;
    Store *store;
    Task *task;
    Arena arena;
    Calculator calculator;
} Call;

void data_call_begin(Call *call, Datatypes *datatypes, Task *task);
// Whether all arithmetic so far has succeeded.
Status call_check(Call *call);
// What was written; a failure of the buffer is remembered like one of arithmetic.
Text call_text(Call *call, const Buffer *buffer);
Status call_tick(Call *call);
Status data_call_end(Call *call, Status status);

// Adds the row unless it is there.
static inline Status row_number(Arena *arena, RowSet *set, const uint32_t *row, uint32_t *number) {
    TRY(row_set_add(arena, set, row));
    *number = row_set_find(set, row);
    return STATUS_OK;
}

// A datatype of the map.
typedef struct Datatype {
    const char *iri;
    ValueSpace space;
    NumberKind kind;
    const char *least, *most; // of an integer type
    const char *pattern;      // of a string type
    enum { PLAIN, WITH_ZONE, WITH_TAGS, WITHOUT_MONTHS, ONLY_MONTHS } variety;
    const char *defect; // what is wrong with a value that it leaves out
} Datatype;

// map.c. NULL for a datatype outside the map, and for rdfs:Literal.
Status datatype_find(Datatypes *datatypes, Expr datatype, const Datatype **row);
// The widest datatype of the map whose literals can denote the value.
const char *datatype_iri(const Value *value);

// literals.c
Status value_read(Call *call, Expr literal, Value *value);
Status value_literal(Call *call, const Value *value, Expr *canonical);

// order.c
// Within one space, as facets have it.
ValueOrder values_order(Call *call, const Value *a, const Value *b);
// Brings two numbers into one space.
void values_promote(Call *call, Value *a, Value *b);
ValueOrder values_compare(Call *call, Value a, Value b);

static inline bool space_is_numeric(ValueSpace space) {
    return space >= VALUES_REAL && space <= VALUES_DOUBLE;
}

static inline bool space_is_time(ValueSpace space) {
    return space >= VALUES_DATE_TIME && space <= VALUES_DAY;
}

// Such a value stands for its start in 1972, a leap year, and a lone day for that of December.
static inline bool space_is_yearless(ValueSpace space) {
    return space >= VALUES_MONTH && space <= VALUES_DAY;
}

// What is left of a lexical form.
typedef struct Scan {
    const char *at, *end;
} Scan;

static inline bool scan_take(Scan *scan, char byte) {
    const bool there = scan->at < scan->end && *scan->at == byte;
    scan->at += there;
    return there;
}

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static inline Scan scan_digits(Scan *scan) {
    const char *start = scan->at;
    while (scan->at < scan->end && *scan->at >= '0' && *scan->at <= '9')
        scan->at++;
    return (Scan){start, scan->at};
}

static inline size_t scan_size(Scan scan) {
    return scan.at ? (size_t)(scan.end - scan.at) : 0;
}

static inline bool scan_is(Scan scan, const char *text) {
    return scan_size(scan) == strlen(text) && memcmp(scan.at, text, strlen(text)) == 0;
}

// Each reader fills in a value whose space is set, and returns what is wrong with the text, or
// NULL. It makes the value opaque if that is beyond our limits. Memory failures go to the
// calculator.

// numbers.c
Value real_value(Call *call, Rational number);
Value floating_value(ValueSpace space, double number);
Rational decimal_of(Call *call, Scan whole, Scan fraction);
const char *read_real(Call *call, Scan text, NumberKind kind, Value *value);
const char *read_floating(Scan text, Value *value);
void write_rational(Call *call, Rational number, Buffer *out);
void write_floating(const Value *value, Buffer *out);
// Exact, of a finite number.
Rational rational_of_double(Call *call, double number);
Value value_to_floating(Call *call, const Value *value, ValueSpace space);

// calendar.c
// Days are counted from the start of 1970.
int64_t day_of_date(Date date);
Date date_of_day(int64_t day);
// The day of the month is kept where the new month has it, else it is the last.
Date date_add_months(Date date, int64_t months);
// Whole days, and the seconds that are left.
int64_t split_days(Call *call, Rational seconds, Rational *rest);
// Its place on the time line, taking a time without a zone for UTC.
Rational time_instant(Call *call, const Value *time);
// XML Schema orders durations by adding them to four dates: the seconds that months take there.
enum { REFERENCE_DATES = 4 };
int64_t seconds_of_months(uint32_t reference, int64_t months);

// times.c
typedef struct Clock {
    int64_t day;
    int32_t hour, minute;
    Rational second;
} Clock;

Clock clock_of(Call *call, Rational seconds);
const char *read_time(Call *call, Scan text, Value *value);
const char *read_duration(Call *call, Scan text, Value *value);
void write_zone(int32_t zone, Buffer *out);
void write_time(Call *call, const Value *value, Buffer *out);
void write_duration(Call *call, const Value *value, Buffer *out);

// strings.c
// Takes one character; -1 for bytes that are no UTF-8.
int32_t scan_character(Scan *scan);
void buffer_character(Buffer *out, uint32_t character);
const char *read_string(Scan text, Text *string);
const char *read_binary(Call *call, Scan text, Value *value);
void write_binary(const Value *value, Buffer *out);

// xml.c
const char *read_xml(Call *call, Scan text, Value *value);

static inline Scan text_scan(const Text *text) {
    return (Scan){text->bytes, text->bytes + text->size};
}

#endif
