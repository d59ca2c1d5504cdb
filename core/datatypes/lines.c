// Cuts the ordered value spaces at every point where a bound can change its answer.
#include <math.h>
#include <stdlib.h>

#include "core/datatypes/range.h"

enum { MOST_MONTHS = 12000 };

typedef struct Cutter {
    Call *call;
    VEC(const Value *) bounds;
    VEC(Rational) cuts;
    Regions *regions;
} Cutter;

// Neighbouring floats have neighbouring ordinals, and -0 comes just before 0.
int64_t ordinal_of(ValueSpace space, double number) {
    const double magnitude = fabs(number);
    const float narrow = (float)magnitude;
    int64_t bits;
    int32_t narrow_bits;
    memcpy(&bits, &magnitude, sizeof bits);
    memcpy(&narrow_bits, &narrow, sizeof narrow_bits);
    bits = space == VALUES_FLOAT ? narrow_bits : bits;
    return signbit(number) ? -1 - bits : bits;
}

static Status cut(Cutter *cutter, Rational at, int64_t shift) {
    return VEC_PUSH(&cutter->call->arena, &cutter->cuts,
                    rational_add(&cutter->call->calculator, at, rational_of(shift)));
}

static int by_cut(const void *context, uint32_t a, uint32_t b) {
    const Cutter *cutter = context;
    return rational_compare(&cutter->call->calculator, cutter->cuts.at[a], cutter->cuts.at[b]);
}

static Status add_region(Cutter *cutter, Region region, Interval interval) {
    region.interval = interval;
    TRY(call_tick(cutter->call));
    return VEC_PUSH(&cutter->call->arena, cutter->regions, region);
}

// Adds a region like `region` for each cut and each interval between cuts.
static Status add_regions(Cutter *cutter, Region region) {
    Call *call = cutter->call;
    Interval between = {0};
    uint32_t *order;
    TRY(NEW(&call->arena, order, cutter->cuts.count + 1));
    for (uint32_t i = 0; i < cutter->cuts.count; i++)
        order[i] = i;
    TRY(ids_sort_by(&call->arena, order, cutter->cuts.count, by_cut, cutter));
    for (uint32_t i = 0; i < cutter->cuts.count; i++) {
        const Rational at = cutter->cuts.at[order[i]];
        if (i > 0 && by_cut(cutter, order[i - 1], order[i]) == 0)
            continue;
        between.high = at;
        between.has_high = true;
        TRY(add_region(cutter, region, between));
        TRY(add_region(cutter, region, (Interval){at, at, true, true, true}));
        between = (Interval){.low = at, .has_low = true};
    }
    return add_region(cutter, region, between);
}

static Status cut_reals(Cutter *cutter) {
    for (uint32_t i = 0; i < cutter->bounds.count; i++)
        TRY(cut(cutter, cutter->bounds.at[i]->number, 0));
    for (NumberKind kind = NUMBER_INTEGER; kind <= NUMBER_REAL; kind++)
        TRY(add_regions(cutter, (Region){.space = VALUES_REAL, .kind = kind}));
    return STATUS_OK;
}

// A bound of 0 is equal to both zeros.
static Status cut_floats(Cutter *cutter, ValueSpace space) {
    for (uint32_t i = 0; i < cutter->bounds.count; i++) {
        const double bound = cutter->bounds.at[i]->floating;
        if (!isnan(bound))
            TRY(cut(cutter, rational_of(ordinal_of(space, bound)), 0));
        if (bound == 0)
            TRY(cut(cutter, rational_of(ordinal_of(space, -bound)), 0));
    }
    TRY(add_regions(cutter, (Region){.space = space}));
    return add_region(cutter, (Region){.space = space, .is_nan = true}, (Interval){0});
}

static Status cut_times(Cutter *cutter, ValueSpace space, bool zoned) {
    cutter->cuts.count = 0;
    for (uint32_t i = 0; i < cutter->bounds.count; i++) {
        const Value *bound = cutter->bounds.at[i];
        const int64_t doubt =
            zoned == (bound->zone != ZONE_NONE) ? 0 : SECONDS_A_MINUTE * ZONE_MOST;
        TRY(cut(cutter, time_instant(cutter->call, bound), -doubt));
        TRY(cut(cutter, time_instant(cutter->call, bound), doubt));
    }
    return add_regions(cutter, (Region){.space = space, .zoned = zoned});
}

// The durations with a given number of months are a line of seconds, of the same sign.
static Status cut_seconds(Cutter *cutter, int64_t months, bool more_months) {
    cutter->cuts.count = 0;
    TRY(cut(cutter, rational_of(0), 0));
    for (uint32_t i = 0; i < cutter->bounds.count; i++)
        for (uint32_t date = 0; date < REFERENCE_DATES; date++) {
            const Value *bound = cutter->bounds.at[i];
            TRY(cut(cutter, bound->number,
                    seconds_of_months(date, bound->months) - seconds_of_months(date, months)));
            if (months * rational_sign(VEC_LAST(&cutter->cuts)) < 0)
                cutter->cuts.count--;
        }
    return add_regions(cutter,
                       (Region){VALUES_DURATION, .months = months, .more_months = more_months});
}

static Status cut_durations(Cutter *cutter) {
    int64_t beyond = 1; // months that are longer than any bound
    for (uint32_t i = 0; i < cutter->bounds.count; i++) {
        Rational rest;
        const int64_t days = split_days(cutter->call, cutter->bounds.at[i]->number, &rest);
        beyond = MAX_OF(beyond, llabs(cutter->bounds.at[i]->months) + llabs(days) / 28 + 2);
    }
    if (beyond > MOST_MONTHS + 2)
        return task_fail(cutter->call->task, STATUS_GAVE_UP,
                         "durations cannot be counted under a bound of over a thousand years");
    for (int64_t months = 0; months <= beyond; months = months > 0 ? -months : 1 - months) {
        TRY(cut_seconds(cutter, months, llabs(months) == beyond));
    }
    return STATUS_OK;
}

Status line_regions(Call *call, ValueSpace space, const Ranges *tests, Regions *regions) {
    Cutter cutter = {.call = call, .regions = regions};
    for (uint32_t i = 0; i < tests->count; i++)
        if (tests->at[i]->kind == RANGE_BOUND && tests->at[i]->bound.space == space)
            TRY(VEC_PUSH(&call->arena, &cutter.bounds, &tests->at[i]->bound));
    if (space == VALUES_REAL)
        return cut_reals(&cutter);
    if (space_is_numeric(space))
        return cut_floats(&cutter, space);
    if (space == VALUES_DURATION)
        return cut_durations(&cutter);
    if (!space_is_time(space))
        return add_regions(&cutter, (Region){.space = space});
    TRY(cut_times(&cutter, space, true));
    return cut_times(&cutter, space, false);
}
