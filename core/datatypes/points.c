// Counts and lists the values in a region of an ordered space.
//
// A region is made of runs: the whole numbers i whose mark on some grid lies in an interval. There
// is a grid for each time zone, and a dense region has ever finer ones.
#include <math.h>

#include "core/datatypes/range.h"

enum { DAYS_BEFORE_2000 = 10957 };

// Mark i is at i · step, or that many `months` after the start of the year 0.
typedef struct Grid {
    Rational step;
    int64_t months;
    int64_t coarser; // marks at multiples of this belong to a coarser grid; 0 for none
    int32_t zone;
} Grid;

typedef struct Run {
    Big first, last;
    bool has_first, has_last;
} Run;

static Rational mark_of(Call *call, const Grid *grid, Big i) {
    if (grid->months)
        return rational_of(SECONDS_A_DAY *
                           day_of_date(date_add_months((Date){0, 1, 1}, i.small * grid->months)));
    return rational_multiply(&call->calculator, rational_whole(i), grid->step);
}

// The last mark that is not above the number.
static Big mark_below(Call *call, const Grid *grid, Rational number, bool *exact) {
    Calculator *calculator = &call->calculator;
    Rational rest;
    const Date date = date_of_day(grid->months ? split_days(call, number, &rest) : 0);
    const Big i = grid->months
                      ? big_of(grid->months == 1 ? 12 * date.year + date.month - 1 : date.year)
                      : rational_floor(calculator, rational_divide(calculator, number, grid->step));
    *exact = rational_compare(calculator, mark_of(call, grid, i), number) == 0;
    return i;
}

static void clip(Run *run, Big first, Big last) {
    run->first = run->has_first && big_compare(run->first, first) > 0 ? run->first : first;
    run->last = run->has_last && big_compare(run->last, last) < 0 ? run->last : last;
    run->has_first = run->has_last = true;
}

// Both days start with a mark, and the second is left out.
static void clip_to_days(Call *call, const Grid *grid, Run *run, int64_t first, int64_t end) {
    bool exact;
    const Big after = mark_below(call, grid, rational_of(end * SECONDS_A_DAY), &exact);
    clip(run, mark_below(call, grid, rational_of(first * SECONDS_A_DAY), &exact),
         big_subtract(&call->calculator, after, big_of(1)));
}

// The interval holds instants, and the marks are what the clocks of the grid's zone show.
static Run run_of(Call *call, const Region *region, const Grid *grid) {
    Calculator *calculator = &call->calculator;
    const Interval *interval = &region->interval;
    const Rational ahead = rational_of(grid->zone == ZONE_NONE ? 0 : SECONDS_A_MINUTE * grid->zone);
    Run run = {.has_first = interval->has_low, .has_last = interval->has_high};
    bool exact;
    if (interval->has_low) {
        run.first = mark_below(call, grid, rational_add(calculator, interval->low, ahead), &exact);
        run.first = big_add(calculator, run.first, big_of(!(exact && interval->is_point)));
    }
    if (interval->has_high) {
        run.last = mark_below(call, grid, rational_add(calculator, interval->high, ahead), &exact);
        run.last = big_subtract(calculator, run.last, big_of(exact && !interval->is_point));
    }
    if (region->space == VALUES_FLOAT || region->space == VALUES_DOUBLE)
        clip(&run, big_of(ordinal_of(region->space, -INFINITY)),
             big_of(ordinal_of(region->space, INFINITY)));
    if (region->space == VALUES_BOOLEAN)
        clip(&run, big_of(0), big_of(1));
    if (region->space == VALUES_TIME)
        clip_to_days(call, grid, &run, 0, 1);
    if (space_is_yearless(region->space))
        clip_to_days(call, grid, &run,
                     day_of_date((Date){REFERENCE_YEAR, region->space == VALUES_DAY ? 12 : 1, 1}),
                     day_of_date((Date){REFERENCE_YEAR + 1, 1, 1}));
    return run;
}

static bool run_has(const Run *run, Big i) {
    return (!run->has_first || big_compare(run->first, i) <= 0) &&
           (!run->has_last || big_compare(i, run->last) <= 0);
}

// Between any two of its values lies another.
static bool is_dense(const Region *region) {
    return !region->interval.is_point &&
           (region->space == VALUES_REAL
                ? region->kind != NUMBER_INTEGER
                : region->space == VALUES_DATE_TIME || region->space == VALUES_TIME ||
                      region->space == VALUES_DURATION);
}

static uint32_t zone_count(const Region *region) {
    return region->zoned ? 2 * ZONE_MOST + 1 : 1;
}

// The coarsest grid of a zone, UTC first. For a point it is fine enough to have a mark there.
static Grid grid_of(const Region *region, uint32_t zone) {
    const ValueSpace space = region->space;
    const int32_t minutes = (int32_t)(zone + 1) / 2;
    Grid grid = {
        rational_of(1),
        .months = space == VALUES_YEAR ? 12 : space == VALUES_YEAR_MONTH || space == VALUES_MONTH,
        .zone = !region->zoned ? ZONE_NONE
                : zone % 2     ? minutes
                               : -minutes};
    if (space == VALUES_DATE || space == VALUES_MONTH_DAY || space == VALUES_DAY)
        grid.step = rational_of(SECONDS_A_DAY);
    else if (region->interval.is_point)
        grid.step.denominator = region->interval.low.denominator;
    return grid;
}

// Not every point or interval on the line has values of the region's sort.
static bool is_void(Call *call, const Region *region, const Grid *grid) {
    const Interval *interval = &region->interval;
    if (region->space == VALUES_REAL)
        return interval->is_point && real_value(call, interval->low).kind != region->kind;
    if (region->space == VALUES_DURATION && !interval->is_point)
        return region->months > 0 ? !interval->has_low : region->months < 0 && !interval->has_high;
    if (region->space != VALUES_TIME || interval->is_point)
        return false;
    const int64_t midnight = grid->zone == ZONE_NONE ? 0 : -SECONDS_A_MINUTE * grid->zone;
    return (interval->has_high &&
            rational_compare(&call->calculator, interval->high, rational_of(midnight)) <= 0) ||
           (interval->has_low && rational_compare(&call->calculator, interval->low,
                                                  rational_of(midnight + SECONDS_A_DAY)) >= 0);
}

Status line_size(Call *call, const Region *region, uint32_t cap, uint32_t *size) {
    *size = region->is_nan;
    for (uint32_t zone = 0; zone < zone_count(region) && *size < cap && !region->is_nan; zone++) {
        const Grid grid = grid_of(region, zone);
        TRY(call_tick(call));
        if (is_void(call, region, &grid))
            continue;
        const Run run = run_of(call, region, &grid);
        const Big span = big_subtract(&call->calculator, run.last, run.first);
        const bool endless =
            is_dense(region) || region->more_months || !run.has_first || !run.has_last;
        *size = add_capped(*size, endless ? cap : (uint64_t)(big_clamp(span, -1, cap) + 1), cap);
    }
    return STATUS_OK;
}

static double float_at(ValueSpace space, int64_t ordinal) {
    const int64_t bits = ordinal < 0 ? -1 - ordinal : ordinal;
    const int32_t narrow_bits = (int32_t)(bits & INT32_MAX);
    double wide;
    float narrow;
    memcpy(&wide, &bits, sizeof wide);
    memcpy(&narrow, &narrow_bits, sizeof narrow);
    return copysign(space == VALUES_FLOAT ? narrow : wide, ordinal < 0 ? -1 : 1);
}

static Status visit_mark(Call *call, const Region *region, const Grid *grid, Big i,
                         Visitor *visitor) {
    Big rest = big_of(1);
    if (grid->coarser)
        big_divide(&call->calculator, i, big_of(grid->coarser), &rest);
    TRY(call_tick(call));
    if (big_is(rest, 0))
        return STATUS_OK;
    Value value = {region->space, mark_of(call, grid, i), region->kind, .months = region->months,
                   .zone = grid->zone};
    if (region->space == VALUES_FLOAT || region->space == VALUES_DOUBLE)
        value.floating = float_at(region->space, i.small);
    TRY(visitor->visit(visitor, &value));
    while (region->more_months && !visitor->done) {
        value.months += region->months < 0 ? -1 : 1;
        TRY(visitor->visit(visitor, &value));
    }
    return STATUS_OK;
}

// Where the plainest values are: near zero or the year 2000, and for floats at a whole number.
static Big origin_of(Call *call, const Region *region, const Grid *grid, const Run *run) {
    bool exact;
    if (space_is_time(region->space) && region->space != VALUES_TIME)
        return mark_below(call, grid, rational_of(DAYS_BEFORE_2000 * SECONDS_A_DAY), &exact);
    if (region->space != VALUES_FLOAT && region->space != VALUES_DOUBLE)
        return big_of(0);
    const double low = float_at(region->space, run->first.small);
    const double high = float_at(region->space, run->last.small);
    const double whole = low > 1 ? ceil(low) : high < 1 ? floor(high) : 1;
    const double plain = whole >= low && whole <= high ? whole : low / 2 + high / 2;
    return big_of(ordinal_of(region->space, plain));
}

static Status visit_run(Call *call, const Region *region, const Grid *grid, Visitor *visitor) {
    Calculator *calculator = &call->calculator;
    const Run run = run_of(call, region, grid);
    if (run.has_first && !run_has(&run, run.first))
        return call_tick(call);
    Big start = origin_of(call, region, grid, &run);
    if (!run_has(&run, start))
        start = run.has_first && big_compare(start, run.first) < 0 ? run.first : run.last;
    const int64_t ahead = run.has_last && big_compare(start, run.last) == 0 ? -1 : 1;
    const Big salted = big_add(calculator, start, big_of(ahead * visitor->salt));
    start = run_has(&run, salted) ? salted : start;
    for (Big i = start; run_has(&run, i) && !visitor->done;
         i = big_add(calculator, i, big_of(ahead)))
        TRY(visit_mark(call, region, grid, i, visitor));
    for (Big i = start;
         run_has(&run, i = big_subtract(calculator, i, big_of(ahead))) && !visitor->done;)
        TRY(visit_mark(call, region, grid, i, visitor));
    return STATUS_OK;
}

// Tenths, hundredths and so on. Thirds and ninths are never decimals.
static Status visit_finer(Call *call, const Region *region, Grid grid, Visitor *visitor) {
    grid.coarser = region->kind == NUMBER_RATIONAL ? 3 : 10;
    while (!visitor->done) {
        grid.step = rational_divide(&call->calculator, grid.step, rational_of(grid.coarser));
        TRY(visit_run(call, region, &grid, visitor));
    }
    return STATUS_OK;
}

Status line_visit(Call *call, const Region *region, Visitor *visitor) {
    if (region->is_nan)
        return visitor->visit(visitor, &(Value){.space = region->space, .floating = NAN});
    for (uint32_t zone = 0; zone < zone_count(region) && !visitor->done; zone++) {
        const Grid grid = grid_of(region, zone);
        if (is_void(call, region, &grid))
            continue;
        if (!is_dense(region) || region->space != VALUES_REAL)
            TRY(visit_run(call, region, &grid, visitor));
        if (is_dense(region))
            TRY(visit_finer(call, region, grid, visitor));
    }
    return STATUS_OK;
}
