// The Gregorian calendar, continued backwards through a year 0 as in XML Schema 1.1.
#include "core/datatypes/value.h"

enum { DAYS_IN_400_YEARS = 146097 };

static int64_t floor_divide(int64_t a, int64_t divisor) {
    return a / divisor - (a % divisor < 0);
}

static int64_t leap_years_before(int64_t year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

int64_t day_of_date(Date date) {
    int64_t day = 365 * (date.year - 1970) + leap_years_before(date.year) - leap_years_before(1970);
    for (int32_t month = 1; month < date.month; month++)
        day += days_in_month(date.year, month);
    return day + date.day - 1;
}

Date date_of_day(int64_t day) {
    Date date = {1971 + floor_divide(400 * day, DAYS_IN_400_YEARS), 1, 1};
    while (day_of_date(date) > day)
        date.year--;
    for (day -= day_of_date(date); day >= days_in_month(date.year, date.month); date.month++)
        day -= days_in_month(date.year, date.month);
    date.day += (int32_t)day;
    assert(date.month <= 12);
    return date;
}

Date date_add_months(Date date, int64_t months) {
    months += 12 * date.year + date.month - 1;
    date.year = floor_divide(months, 12);
    date.month = (int32_t)(months - 12 * date.year) + 1;
    date.day = MIN_OF(date.day, days_in_month(date.year, date.month));
    return date;
}

int64_t split_days(Call *call, Rational seconds, Rational *rest) {
    Calculator *calculator = &call->calculator;
    const Big days =
        big_divide(calculator, rational_floor(calculator, seconds), big_of(SECONDS_A_DAY), NULL);
    const int64_t most = INT64_MAX / SECONDS_A_DAY / 2, day = big_clamp(days, -most, most);
    if (!big_is(days, day) && calculator->status == STATUS_OK)
        calculator->status = STATUS_GAVE_UP;
    *rest = rational_subtract(calculator, seconds, rational_of(day * SECONDS_A_DAY));
    return day;
}

Rational time_instant(Call *call, const Value *time) {
    const int64_t ahead = time->zone == ZONE_NONE ? 0 : SECONDS_A_MINUTE * time->zone;
    return rational_subtract(&call->calculator, time->number, rational_of(ahead));
}

int64_t seconds_of_months(uint32_t reference, int64_t months) {
    static const Date dates[REFERENCE_DATES] = {
        {1696, 9, 1}, {1697, 2, 1}, {1903, 3, 1}, {1903, 7, 1}};
    const Date start = dates[reference];
    return SECONDS_A_DAY * (day_of_date(date_add_months(start, months)) - day_of_date(start));
}
