// Data ranges as Boolean combinations of a few tests, and the cells into which they cut the values.
#ifndef DLREPL_DATATYPES_RANGE_H
#define DLREPL_DATATYPES_RANGE_H

#include "core/datatypes/pattern.h"

typedef uint32_t Spaces; // a bit for each ValueSpace
#define SPACE_BIT(space) (UINT32_C(1) << (space))
#define ALL_SPACES (SPACE_BIT(VALUES_OTHER + 1) - 2)

typedef enum RangeKind {
    RANGE_NOT,
    RANGE_AND,
    RANGE_OR,
    RANGE_OPAQUE,
    RANGE_ONE_OF,
    // These hold only within their `spaces`.
    RANGE_DATATYPE,
    RANGE_BOUND,
    RANGE_LENGTH,
    RANGE_PATTERN,
    RANGE_LANGUAGE,
} RangeKind;

typedef struct Range {
    RangeKind kind;
    Spaces spaces; // at least those that it has values in
    uint32_t height;
    VEC(struct Range *) parts;
    union {
        struct {
            Expr opaque;   // the datatype, facet or literal
            uint32_t slot; // its bit among the assumptions of the latest partition, or ID_NONE
        };
        Exprs values; // canonical and sorted
        const Datatype *datatype;
        struct {
            Value bound;
            uint32_t orders; // a bit for each ValueOrder that a value may have to the bound
        };
        Lengths lengths;
        Pattern pattern;
    };
    // Definitions make parts shared, so each remembers its latest result.
    uint64_t stamp;
    Truth truth;
} Range;

// What a range is asked about.
typedef struct Subject {
    const Value *value;
    Expr canonical; // EXPR_NONE for a value that is taken to be in no enumeration
    bool assumes;
    uint32_t assumptions; // if it does: the slots of the opaque ranges that it lies in
} Subject;

// range.c
Status range_compile(Call *call, Expr expr, Range **range);
// facets.c
Status range_new(Call *call, RangeKind kind, Spaces spaces, Range **range);
Status range_new_opaque(Call *call, Expr opaque, Range **range);
Status range_add_part(Call *call, Range *whole, Range *part);
Status range_of_datatype(Call *call, const Datatype *datatype, Range **range);
Status range_of_facet(Call *call, Spaces spaces, Expr facet, Range **range);
// membership.c
Status range_test(Call *call, Range *range, const Subject *subject, Truth *truth);

// The open interval between two numbers, of which either may be missing, or one point.
typedef struct Interval {
    Rational low, high;
    bool has_low, has_high, is_point;
} Interval;

// Values that no test but an enumeration tells apart.
typedef struct Region {
    ValueSpace space;
    // Of an ordered space. Floats are taken by their ordinals, and times by their instants.
    Interval interval;
    NumberKind kind; // reals of just this kind
    bool zoned, is_nan;
    int64_t months;   // of durations
    bool more_months; // and all numbers of months that are further from zero
    // Of a space of words.
    const WordCounts *table, *tags;
    uint32_t class, tag_class;
    Lengths lengths;
} Region;

typedef VEC(Region) Regions;
typedef VEC(Range *) Ranges;

// lines.c
// Appends the regions that the tests cut an ordered space into. Some may be empty.
Status line_regions(Call *call, ValueSpace space, const Ranges *tests, Regions *regions);
int64_t ordinal_of(ValueSpace space, double number);
// points.c
Status line_size(Call *call, const Region *region, uint32_t cap, uint32_t *size);
Status line_visit(Call *call, const Region *region, Visitor *visitor);

// regions.c
// Counts go up to `cap`.
Status regions_find(Call *call, Spaces spaces, const Ranges *tests, uint32_t cap, Regions *regions);
// `example` is good for range_test if the size is not 0.
Status region_measure(Call *call, const Region *region, uint32_t cap, uint32_t *size,
                      Value *example);
Status region_visit(Call *call, const Region *region, Visitor *visitor);

// partition.c
// Values that have the same label, and are in the same ranges.
typedef struct Cell {
    uint32_t label; // 0 for none
    uint32_t size;  // exact if it is below the bound or has a label
    Exprs points;   // those that an enumeration or a label mentions
    Ids regions;    // which hold the others
} Cell;

// What is opaque could be anything, so each cell is looked at under several assumptions, its
// variants. There is one variant if nothing is opaque.
typedef struct Partition {
    Ranges ranges;
    Links labels;  // (canonical literal, label), at most one for a literal
    Spaces spaces; // values outside these are of no interest
    uint32_t bound;
    // Results:
    uint32_t variants;
    VEC(Cell) cells;
    RowSet signatures; // by cell: the label, then a Truth for each variant and range
    Regions regions;
    Map label_of; // has every point
} Partition;

Status partition_build(Call *call, Partition *partition);

static inline Truth cell_in_range(const Partition *partition, uint32_t cell, uint32_t variant,
                                  uint32_t range) {
    return (Truth)row_set_at(&partition->signatures,
                             cell)[1 + variant * partition->ranges.count + range];
}

// Takes the canonical literals of a cell's values until it sets `done`.
typedef struct Sampler {
    Status (*take)(struct Sampler *sampler, Expr literal);
    uint32_t salt;
    bool done;
} Sampler;

Status cell_sample(Call *call, const Partition *partition, uint32_t cell, Sampler *sampler);

#endif
