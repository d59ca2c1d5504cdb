// Built-ins that put dates, times and durations together, take them apart, and compute with them.
#include <math.h>
#include <stdlib.h>

#include "core/datatypes/builtin.h"

enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, ZONE };
enum { FORWARD = 1, BACKWARD = -1 };

static const int64_t most_years = INT64_C(9999999999);

// The fields that the arguments after the first stand for, by the type of the first.
static uint32_t first_field(char type) {
    return type == 't' ? HOUR : type == 'h' ? DAY : YEAR;
}

static uint32_t field_at(char type, uint32_t argument) {
    return type == 'd' && argument == 4 ? ZONE : first_field(type) + argument - 1;
}

static Value whole(Call *call, int64_t number) {
    return real_value(call, rational_of(number));
}

// A value that lies beyond what a literal can denote is no result.
static Status yield_time(Evaluation *evaluation, Value value) {
    Rational rest;
    const int64_t days = split_days(&evaluation->call, value.number, &rest);
    if (value.space == VALUES_TIME)
        value.number = rest;
    if (value.space == VALUES_DATE)
        value.number = rational_of(days * SECONDS_A_DAY);
    return llabs(days) / 365 > most_years || llabs(value.months) / 12 > most_years
               ? STATUS_OK
               : yield_first(evaluation, value);
}

static Value duration_of(Rational months, Rational seconds) {
    return (Value){VALUES_DURATION, seconds,
                   .months = big_clamp(months.numerator, -24 * most_years, 24 * most_years)};
}

static Status take_apart(Evaluation *evaluation, char type) {
    Call *call = &evaluation->call;
    const Value *value = &evaluation->given[0];
    const bool negative = type == 'h' && rational_sign(value->number) < 0;
    const Clock clock = clock_of(call, negative ? rational_negate(value->number) : value->number);
    const Date date = date_of_day(clock.day);
    const int64_t sign = negative ? -1 : 1;
    Buffer zone = buffer_new(&call->arena);
    write_zone(value->zone, &zone);
    const Value fields[] = {
        whole(call, type == 'y' ? value->months / 12 : date.year),
        whole(call, type == 'y' ? value->months % 12 : date.month),
        whole(call, type == 'h' ? sign * clock.day : date.day),
        whole(call, sign * clock.hour),
        whole(call, sign * clock.minute),
        real_value(call, negative ? rational_negate(clock.second) : clock.second),
        string_value(evaluation, &zone)};
    Value parts[COUNT_OF(fields)];
    for (uint32_t i = 1; i < evaluation->arguments.count; i++) {
        const Value *given = &evaluation->given[i];
        int32_t given_zone; // which has several spellings
        const bool same_zone = given->space == VALUES_STRING &&
                               time_zone_parse(given->text.bytes, given->text.size, &given_zone) &&
                               given_zone == value->zone;
        parts[i - 1] = same_zone ? *given : fields[field_at(type, i)];
    }
    return yield_values(evaluation, 1, parts, evaluation->arguments.count - 1);
}

static Rational scaled_sum(Call *call, Rational sum, int64_t scale, Rational more) {
    return rational_add(&call->calculator,
                        rational_multiply(&call->calculator, sum, rational_of(scale)), more);
}

static bool is_within(Call *call, Rational number, int64_t least, int64_t end) {
    return rational_compare(&call->calculator, number, rational_of(least)) >= 0 &&
           rational_compare(&call->calculator, number, rational_of(end)) < 0;
}

// Turns the day of the month into days since 1970, if the fields make a date and time.
static bool count_days(Call *call, Rational *fields) {
    if (!is_within(call, fields[YEAR], -most_years, most_years) ||
        !is_within(call, fields[MONTH], 1, 13))
        return false;
    Date date = {fields[YEAR].numerator.small, (int32_t)fields[MONTH].numerator.small, 1};
    if (!is_within(call, fields[DAY], 1, days_in_month(date.year, date.month) + 1))
        return false;
    date.day = (int32_t)fields[DAY].numerator.small;
    fields[DAY] = rational_of(day_of_date(date));
    return is_within(call, fields[HOUR], 0, 24) && is_within(call, fields[MINUTE], 0, 60) &&
           is_within(call, fields[SECOND], 0, 60);
}

static Status put_together(Evaluation *evaluation, char type) {
    Call *call = &evaluation->call;
    Rational fields[] = {rational_of(1970), rational_of(1), rational_of(1),
                         rational_of(0),    rational_of(0), rational_of(0)};
    Value value = {type == 'D'   ? VALUES_DATE_TIME
                   : type == 'd' ? VALUES_DATE
                                 : VALUES_TIME,
                   .zone = ZONE_NONE};
    for (uint32_t i = 1; i < evaluation->arguments.count; i++) {
        const Value *given = &evaluation->given[i];
        if (field_at(type, i) == ZONE
                ? !time_zone_parse(given->text.bytes, given->text.size, &value.zone)
                : given->space != VALUES_REAL || given->kind > NUMBER_DECIMAL)
            return STATUS_OK;
        if (field_at(type, i) != ZONE)
            fields[field_at(type, i)] = given->number;
    }
    if (type == 'y')
        return yield_time(evaluation, duration_of(scaled_sum(call, fields[YEAR], 12, fields[MONTH]),
                                                  rational_of(0)));
    if (type != 'h' && !count_days(call, fields))
        return STATUS_OK;
    value.number = scaled_sum(
        call, scaled_sum(call, scaled_sum(call, fields[DAY], 24, fields[HOUR]), 60, fields[MINUTE]),
        60, fields[SECOND]);
    return yield_time(evaluation, type == 'h' ? duration_of(rational_of(0), value.number) : value);
}

// The fields of a duration may overflow, as in 36 hours, so those that are all given are added up.
static Status relate_fields(Evaluation *evaluation) {
    const char type = evaluation->builtin->types[0];
    const bool given =
        !ids_contain(evaluation->arguments.at + 1, evaluation->arguments.count - 1, EXPR_NONE);
    return !is_bound(evaluation, 0) || (given && strchr("yh", type))
               ? put_together(evaluation, type)
               : take_apart(evaluation, type);
}

// Adds durations to a time or a duration, or takes them away.
static Status shift(Evaluation *evaluation) {
    Call *call = &evaluation->call;
    const int64_t sign = evaluation->builtin->variant;
    Value result = evaluation->given[1];
    for (uint32_t i = 2; i < evaluation->arguments.count; i++) {
        const Value *by = &evaluation->given[i];
        if (result.space == VALUES_DURATION) {
            result.months += sign * by->months;
        } else {
            const Date date = date_of_day(split_days(call, result.number, &result.number));
            const int64_t day = day_of_date(date_add_months(date, sign * by->months));
            result.number = scaled_sum(call, rational_of(day), SECONDS_A_DAY, result.number);
        }
        result.number = scaled_sum(call, by->number, sign, result.number);
    }
    return yield_time(evaluation, result);
}

static Status scale(Evaluation *evaluation) {
    Call *call = &evaluation->call;
    const Value *duration = &evaluation->given[1], *by = &evaluation->given[2];
    if (by->space != VALUES_REAL && !isfinite(by->floating))
        return STATUS_OK;
    const Rational factor =
        by->space == VALUES_REAL ? by->number : rational_of_double(call, by->floating);
    Rational parts[] = {rational_of(duration->months), duration->number};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (evaluation->builtin->variant == FORWARD)
            parts[i] = rational_multiply(&call->calculator, parts[i], factor);
        else if (rational_sign(factor) != 0)
            parts[i] = decimal_quotient(call, parts[i], factor);
        else
            return STATUS_OK;
    }
    return real_value(call, parts[1]).kind > NUMBER_DECIMAL
               ? STATUS_OK
               : yield_time(evaluation,
                            duration_of(round_rational(call, parts[0], false), parts[1]));
}

// The whole months from `earlier` to `later`, which are instants.
static int64_t months_between(Call *call, Rational later, Rational earlier) {
    if (rational_compare(&call->calculator, later, earlier) < 0)
        return -months_between(call, earlier, later);
    const Date to = date_of_day(split_days(call, later, &later));
    const Date from = date_of_day(split_days(call, earlier, &earlier));
    const bool short_of =
        to.day < from.day ||
        (to.day == from.day && rational_compare(&call->calculator, later, earlier) < 0);
    return 12 * (to.year - from.year) + to.month - from.month - short_of;
}

static Status subtract_times(Evaluation *evaluation) {
    Call *call = &evaluation->call;
    const Rational a = time_instant(call, &evaluation->given[1]),
                   b = time_instant(call, &evaluation->given[2]);
    if (evaluation->builtin->types[0] == 'y')
        return yield_time(evaluation,
                          duration_of(rational_of(months_between(call, a, b)), rational_of(0)));
    return yield_time(evaluation,
                      duration_of(rational_of(0), rational_subtract(&call->calculator, a, b)));
}

const Builtin time_builtins[] = {
    {"dateTime", "Diiiiins", 7, 8, BINDS_FIRST_OR_REST, relate_fields, 0},
    {"date", "diiis", 4, 5, BINDS_FIRST_OR_REST, relate_fields, 0},
    {"time", "tiins", 4, 5, BINDS_FIRST_OR_REST, relate_fields, 0},
    {"yearMonthDuration", "yii", 3, 3, BINDS_FIRST_OR_REST, relate_fields, 0},
    {"dayTimeDuration", "hiiin", 5, 5, BINDS_FIRST_OR_REST, relate_fields, 0},
    {"addYearMonthDurations", "y", 2, 0, BINDS_FIRST, shift, FORWARD},
    {"addDayTimeDurations", "h", 2, 0, BINDS_FIRST, shift, FORWARD},
    {"subtractYearMonthDurations", "y", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {"subtractDayTimeDurations", "h", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {"multiplyYearMonthDuration", "yyn", 3, 3, BINDS_FIRST, scale, FORWARD},
    {"multiplyDayTimeDurations", "hhn", 3, 3, BINDS_FIRST, scale, FORWARD},
    {"divideYearMonthDurations", "yyn", 3, 3, BINDS_FIRST, scale, BACKWARD},
    {"divideDayTimeDuration", "hhn", 3, 3, BINDS_FIRST, scale, BACKWARD},
    {"subtractDates", "hdd", 3, 3, BINDS_FIRST, subtract_times, 0},
    {"subtractTimes", "htt", 3, 3, BINDS_FIRST, subtract_times, 0},
    {"subtractDateTimesYieldingYearMonthDuration", "yDD", 3, 3, BINDS_FIRST, subtract_times, 0},
    {"subtractDateTimesYieldingDayTimeDuration", "hDD", 3, 3, BINDS_FIRST, subtract_times, 0},
    {"addYearMonthDurationToDateTime", "DDy", 3, 3, BINDS_FIRST, shift, FORWARD},
    {"addDayTimeDurationToDateTime", "DDh", 3, 3, BINDS_FIRST, shift, FORWARD},
    {"addYearMonthDurationToDate", "ddy", 3, 3, BINDS_FIRST, shift, FORWARD},
    {"addDayTimeDurationToDate", "ddh", 3, 3, BINDS_FIRST, shift, FORWARD},
    {"addDayTimeDurationToTime", "tth", 3, 3, BINDS_FIRST, shift, FORWARD},
    {"subtractYearMonthDurationFromDateTime", "DDy", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {"subtractDayTimeDurationFromDateTime", "DDh", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {"subtractYearMonthDurationFromDate", "ddy", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {"subtractDayTimeDurationFromDate", "ddh", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {"subtractDayTimeDurationFromTime", "tth", 3, 3, BINDS_FIRST, shift, BACKWARD},
    {0},
};
