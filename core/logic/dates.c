#include "core/logic/dates.h"

typedef struct Rest {
    const char *at, *end;
} Rest;

int32_t days_in_month(int64_t year, int32_t month) {
    if (month == 2)
        return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static bool take(Rest *rest, char byte) {
    const bool there = rest->at < rest->end && *rest->at == byte;
    rest->at += there;
    return there;
}

// How many there were. The number is that of the first LONGEST_YEAR.
static size_t take_digits(Rest *rest, int64_t *number) {
    size_t count = 0;
    for (*number = 0; rest->at < rest->end && *rest->at >= '0' && *rest->at <= '9'; rest->at++)
        if (count++ < LONGEST_YEAR)
            *number = 10 * *number + (*rest->at - '0');
    return count;
}

// Two digits, after the separator unless that is zero.
static bool take_field(Rest *rest, char separator, int32_t most, int32_t *field) {
    int64_t number;
    if ((separator && !take(rest, separator)) || take_digits(rest, &number) != 2)
        return false;
    *field = (int32_t)number;
    return *field <= most;
}

bool time_zone_parse(const char *text, size_t size, int32_t *zone) {
    int32_t hours, minutes;
    *zone = size == 0 ? ZONE_NONE : 0;
    if (size == 0 || (size == 1 && *text == 'Z'))
        return true;
    Rest rest = {text, text + size};
    const bool behind = take(&rest, '-');
    if (!take_field(&rest, behind ? '\0' : '+', 14, &hours) ||
        !take_field(&rest, ':', hours == 14 ? 0 : 59, &minutes))
        return false;
    *zone = (behind ? -1 : 1) * (60 * hours + minutes);
    return rest.at == rest.end;
}

static bool take_year(Rest *rest, DateTime *time) {
    const bool negative = take(rest, '-');
    const char *first = rest->at;
    const size_t digits = take_digits(rest, &time->date.year);
    if (digits < 4 || (digits > 4 && *first == '0'))
        return false;
    time->date.year *= negative ? -1 : 1;
    time->year_digits = digits;
    return digits <= LONGEST_YEAR;
}

// A hyphen stands for a missing year, and for a missing month before a day.
static bool take_date(Rest *rest, DateForm form, DateTime *time) {
    Date *date = &time->date;
    return (form.year ? take_year(rest, time) : take(rest, '-')) &&
           (form.month ? take_field(rest, '-', 12, &date->month) : !form.day || take(rest, '-')) &&
           (!form.day ||
            take_field(rest, '-', days_in_month(date->year, date->month), &date->day)) &&
           date->month > 0 && date->day > 0;
}

static bool take_clock(Rest *rest, char separator, DateTime *time) {
    int64_t ignored;
    if (!take_field(rest, separator, 24, &time->hour) ||
        !take_field(rest, ':', 59, &time->minute) || !take_field(rest, ':', 59, &time->second))
        return false;
    const bool has_point = take(rest, '.');
    time->fraction = rest->at;
    time->fraction_digits = take_digits(rest, &ignored);
    if (has_point && time->fraction_digits == 0)
        return false;
    while (time->fraction_digits > 0 && time->fraction[time->fraction_digits - 1] == '0')
        time->fraction_digits--;
    return time->hour < 24 || (!time->minute && !time->second && !time->fraction_digits);
}

bool date_time_parse(const char *text, size_t size, DateForm form, DateTime *time) {
    const bool dated = form.year || form.month || form.day;
    Rest rest = {text, text + size};
    assert(dated || form.clock);
    *time = (DateTime){{REFERENCE_YEAR, form.day && !form.month ? 12 : 1, 1}, .fraction = text};
    return (!dated || take_date(&rest, form, time)) &&
           (!form.clock || take_clock(&rest, dated ? 'T' : '\0', time)) &&
           time_zone_parse(rest.at, (size_t)(rest.end - rest.at), &time->zone);
}
