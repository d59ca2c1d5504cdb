// Dates and times as XML Schema 1.1 spells them, in the Gregorian calendar with a year 0.
#ifndef DLREPL_DATES_H
#define DLREPL_DATES_H

#include "core/base/base.h"

enum {
    REFERENCE_YEAR = 1972, // a leap year
    ZONE_MOST = 14 * 60,   // minutes from UTC
    ZONE_NONE = ZONE_MOST + 1,
    LONGEST_YEAR = 18, // digits
};

typedef struct Date {
    int64_t year;
    int32_t month, day;
} Date;

// The fields that a lexical form has.
typedef struct DateForm {
    bool year, month, day, clock;
} DateForm;

// A missing year is REFERENCE_YEAR, and a missing month or day the first. A lone day is one of
// December. The hour is 24 only in 24:00:00.
typedef struct DateTime {
    Date date;
    int32_t hour, minute, second, zone;
    const char *fraction; // of the second, without trailing zeros
    size_t fraction_digits;
    size_t year_digits; // set as soon as a year is seen, even if the text is then refused
} DateTime;

int32_t days_in_month(int64_t year, int32_t month);

// Each is false unless the whole text has the form. No text is ZONE_NONE.
bool time_zone_parse(const char *text, size_t size, int32_t *zone);
bool date_time_parse(const char *text, size_t size, DateForm form, DateTime *time);

#endif
