// The lexical forms of dates, times and durations.
#include <inttypes.h>
#include <stdlib.h>

#include "core/datatypes/value.h"

// Which of year, month, day and clock a space has, and what is wrong with a text that lacks them.
static const struct {
    DateForm has;
    const char *defect;
} forms[] = {
    [VALUES_DATE_TIME] = {{1, 1, 1, 1}, "is not a date and time such as 2024-02-29T13:30:00"},
    [VALUES_DATE] = {{1, 1, 1, 0}, "is not a date such as 2024-02-29"},
    [VALUES_TIME] = {{0, 0, 0, 1}, "is not a time such as 13:30:00"},
    [VALUES_YEAR] = {{1, 0, 0, 0}, "is not a year such as 2024"},
    [VALUES_YEAR_MONTH] = {{1, 1, 0, 0}, "is not a year and month such as 2024-02"},
    [VALUES_MONTH] = {{0, 1, 0, 0}, "is not a month such as --02"},
    [VALUES_MONTH_DAY] = {{0, 1, 1, 0}, "is not a month and day such as --02-29"},
    [VALUES_DAY] = {{0, 0, 1, 0}, "is not a day such as ---29"},
};

// 24:00:00 is the start of the next day.
static Rational seconds_of(Call *call, const DateTime *time, bool dated) {
    const int64_t minutes = 60 * (dated ? time->hour : time->hour % 24) + time->minute;
    const int64_t day = dated ? day_of_date(time->date) : 0;
    const Scan fraction = {time->fraction, time->fraction + time->fraction_digits};
    return rational_add(
        &call->calculator,
        rational_of(SECONDS_A_DAY * day + SECONDS_A_MINUTE * minutes + time->second),
        decimal_of(call, (Scan){0}, fraction));
}

const char *read_time(Call *call, Scan text, Value *value) {
    DateTime time;
    const bool parsed = date_time_parse(text.at, scan_size(text), forms[value->space].has, &time);
    value->number = rational_of(0);
    if (scan_size(text) > MOST_DIGITS || time.year_digits > MOST_YEAR_DIGITS) {
        value->space = VALUES_OPAQUE;
        return NULL;
    }
    if (!parsed)
        return forms[value->space].defect;
    value->number = seconds_of(call, &time, value->space != VALUES_TIME);
    value->zone = time.zone;
    return NULL;
}

// Adds a number with this letter after it, if that comes next, to a sum of months or seconds.
static bool take_part(Call *call, Scan *scan, char letter, int64_t unit, Rational *sum) {
    Scan rest = *scan;
    const Scan whole = scan_digits(&rest);
    const Scan fraction = letter == 'S' && scan_take(&rest, '.') ? scan_digits(&rest) : (Scan){0};
    if (scan_size(whole) + scan_size(fraction) == 0 || !scan_take(&rest, letter))
        return false;
    *scan = rest;
    *sum = rational_add(
        &call->calculator, *sum,
        rational_multiply(&call->calculator, decimal_of(call, whole, fraction), rational_of(unit)));
    return true;
}

static bool take_duration(Call *call, Scan *text, Rational *months, Rational *seconds) {
    if (!scan_take(text, 'P'))
        return false;
    bool any = take_part(call, text, 'Y', 12, months);
    any |= take_part(call, text, 'M', 1, months);
    any |= take_part(call, text, 'D', SECONDS_A_DAY, seconds);
    if (scan_take(text, 'T')) {
        any = take_part(call, text, 'H', 3600, seconds);
        any |= take_part(call, text, 'M', 60, seconds);
        any |= take_part(call, text, 'S', 1, seconds);
    }
    return any && scan_size(*text) == 0;
}

const char *read_duration(Call *call, Scan text, Value *value) {
    const int64_t most_months = INT64_C(120000000000);
    Rational months = rational_of(0), seconds = months;
    const bool negative = scan_take(&text, '-'), too_long = scan_size(text) > MOST_DIGITS;
    if (!too_long && !take_duration(call, &text, &months, &seconds))
        return "is not a duration such as P1Y2M3DT4H";
    value->months = (negative ? -1 : 1) * big_clamp(months.numerator, 0, most_months);
    value->number = negative ? rational_negate(seconds) : seconds;
    if (too_long || llabs(value->months) == most_months ||
        rational_compare(&call->calculator, seconds, rational_of(INT64_MAX / 4)) > 0)
        value->space = VALUES_OPAQUE;
    return NULL;
}

void write_zone(int32_t zone, Buffer *out) {
    if (zone == 0)
        buffer_char(out, 'Z');
    else if (zone != ZONE_NONE)
        buffer_printf(out, "%c%02d:%02d", zone < 0 ? '-' : '+', abs(zone) / 60, abs(zone) % 60);
}

Clock clock_of(Call *call, Rational seconds) {
    Clock clock = {.day = split_days(call, seconds, &seconds)};
    const int64_t minutes =
        big_clamp(rational_floor(&call->calculator, seconds), 0, INT32_MAX) / 60;
    clock.hour = (int32_t)(minutes / 60);
    clock.minute = (int32_t)(minutes % 60);
    clock.second = rational_subtract(&call->calculator, seconds, rational_of(60 * minutes));
    return clock;
}

void write_time(Call *call, const Value *value, Buffer *out) {
    const Clock clock = clock_of(call, value->number);
    const Date date = date_of_day(clock.day);
    const DateForm has = forms[value->space].has;
    if (has.year)
        buffer_printf(out, "%s%04lld", date.year < 0 ? "-" : "", llabs(date.year));
    if (space_is_yearless(value->space))
        buffer_put(out, has.month ? "-" : "--");
    if (has.month)
        buffer_printf(out, "-%02d", date.month);
    if (has.day)
        buffer_printf(out, "-%02d", date.day);
    if (has.clock) {
        const bool one_digit =
            rational_compare(&call->calculator, clock.second, rational_of(10)) < 0;
        buffer_printf(out, "%s%02d:%02d:%s", value->space == VALUES_TIME ? "" : "T", clock.hour,
                      clock.minute, one_digit ? "0" : "");
        write_rational(call, clock.second, out);
    }
    write_zone(value->zone, out);
}

static void write_part(int64_t amount, char letter, Buffer *out) {
    if (amount != 0)
        buffer_printf(out, "%" PRId64 "%c", amount, letter);
}

void write_duration(Call *call, const Value *value, Buffer *out) {
    const bool negative = value->months < 0 || rational_sign(value->number) < 0;
    const Clock clock = clock_of(call, negative ? rational_negate(value->number) : value->number);
    const bool has_seconds = rational_sign(clock.second) != 0 ||
                             (value->months == 0 && rational_sign(value->number) == 0);
    buffer_put(out, negative ? "-P" : "P");
    write_part(llabs(value->months) / 12, 'Y', out);
    write_part(llabs(value->months) % 12, 'M', out);
    write_part(clock.day, 'D', out);
    if (clock.hour || clock.minute || has_seconds)
        buffer_char(out, 'T');
    write_part(clock.hour, 'H', out);
    write_part(clock.minute, 'M', out);
    if (has_seconds) {
        write_rational(call, clock.second, out);
        buffer_char(out, 'S');
    }
}
