// The lexical forms of reals, floats and doubles, and conversions among them.
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/datatypes/value.h"

// How many digits follow the point, or ID_NONE if they never end.
static uint32_t decimal_places(Call *call, Rational number) {
    static const int64_t factors[] = {2, 5};
    uint32_t places = 0;
    Big left = number.denominator, rest;
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        for (uint32_t count = 1; big_compare(left, big_of(1)) > 0; count++) {
            const Big quotient = big_divide(&call->calculator, left, big_of(factors[i]), &rest);
            if (!big_is(rest, 0))
                break;
            left = quotient;
            places = MAX_OF(places, count);
        }
    return big_is(left, 1) ? places : ID_NONE;
}

Value real_value(Call *call, Rational number) {
    const uint32_t places = decimal_places(call, number);
    return (Value){.space = VALUES_REAL,
                   .number = number,
                   .kind = places == 0         ? NUMBER_INTEGER
                           : places == ID_NONE ? NUMBER_RATIONAL
                                               : NUMBER_DECIMAL};
}

Value floating_value(ValueSpace space, double number) {
    return (Value){.space = space, .floating = space == VALUES_FLOAT ? (float)number : number};
}

Rational decimal_of(Call *call, Scan whole, Scan fraction) {
    Calculator *calculator = &call->calculator;
    const Big start = big_append_digits(calculator, big_of(0), whole.at, scan_size(whole));
    return rational_make(calculator,
                         big_append_digits(calculator, start, fraction.at, scan_size(fraction)),
                         big_power(calculator, big_of(10), scan_size(fraction)));
}

static bool take_minus(Scan *text) {
    return !scan_take(text, '+') && scan_take(text, '-');
}

static bool take_unsigned(Call *call, Scan *text, NumberKind kind, Rational *number) {
    const Scan whole = scan_digits(text), none = {0};
    if (kind >= NUMBER_RATIONAL && scan_take(text, '/')) {
        const Big denominator = decimal_of(call, scan_digits(text), none).numerator;
        if (scan_size(whole) == 0 || big_sign(denominator) == 0)
            return false;
        *number =
            rational_make(&call->calculator, decimal_of(call, whole, none).numerator, denominator);
        return true;
    }
    const bool has_point = kind != NUMBER_INTEGER && scan_take(text, '.');
    const Scan fraction = has_point ? scan_digits(text) : none;
    *number = decimal_of(call, whole, fraction);
    return kind != NUMBER_RATIONAL && (scan_size(whole) > 0 || fraction.at != fraction.end);
}

const char *read_real(Call *call, Scan text, NumberKind kind, Value *value) {
    static const char *const defects[] = {"is not a whole number", "is not a decimal number",
                                          "is not a fraction such as 1/3",
                                          "is typed owl:real, which has no literals"};
    Rational number;
    if (scan_size(text) > MOST_DIGITS) {
        value->space = VALUES_OPAQUE;
        return NULL;
    }
    const bool negative = take_minus(&text);
    if (!take_unsigned(call, &text, kind, &number) ||
        !scan_is(text, kind == NUMBER_REAL ? "+ε" : ""))
        return defects[kind];
    *value = real_value(call, negative ? rational_negate(number) : number);
    if (kind == NUMBER_REAL)
        value->kind = NUMBER_REAL;
    return NULL;
}

static bool is_floating(Scan text) {
    if (scan_is(text, "NaN"))
        return true;
    take_minus(&text);
    if (scan_is(text, "INF"))
        return true;
    size_t digits = scan_size(scan_digits(&text));
    if (scan_take(&text, '.'))
        digits += scan_size(scan_digits(&text));
    if (scan_take(&text, 'e') || scan_take(&text, 'E')) {
        take_minus(&text);
        if (scan_size(scan_digits(&text)) == 0)
            return false;
    }
    return digits > 0 && scan_size(text) == 0;
}

static double parse_floating(const char *text, ValueSpace space) {
    return space == VALUES_FLOAT ? strtof(text, NULL) : strtod(text, NULL);
}

// The text is followed by white space or a zero byte.
const char *read_floating(Scan text, Value *value) {
    if (!is_floating(text))
        return "is not a number such as 1.5, 2E-3, INF or NaN";
    value->floating = parse_floating(text.at, value->space);
    return NULL;
}

void write_rational(Call *call, Rational number, Buffer *out) {
    Calculator *calculator = &call->calculator;
    const uint32_t places = decimal_places(call, number);
    if (places == 0 || places == ID_NONE) {
        big_write(calculator, number.numerator, out);
        if (places == ID_NONE) {
            buffer_char(out, '/');
            big_write(calculator, number.denominator, out);
        }
        return;
    }
    if (rational_sign(number) < 0) {
        buffer_char(out, '-');
        number = rational_negate(number);
    }
    Big rest;
    big_write(calculator, big_divide(calculator, number.numerator, number.denominator, &rest), out);
    // A leading 1 keeps the zeros after the point, and then gives way to it.
    const Big scale = big_power(calculator, big_of(10), places);
    const Big digits =
        big_multiply(calculator, rest, big_divide(calculator, scale, number.denominator, NULL));
    const size_t point = out->length;
    big_write(calculator, big_add(calculator, scale, digits), out);
    if (out->status == STATUS_OK)
        out->bytes[point] = '.';
}

// With the fewest digits that read back as the same value.
void write_floating(const Value *value, Buffer *out) {
    const double number = value->floating;
    if (!isfinite(number)) {
        buffer_put(out, isnan(number) ? "NaN" : number < 0 ? "-INF" : "INF");
        return;
    }
    char text[32];
    int places = 0;
    for (; snprintf(text, sizeof text, "%.*E", places, number) > 0; places++)
        if (parse_floating(text, value->space) == number)
            break;
    const int mantissa = (int)strcspn(text, "E"),
              power = (int)strtol(text + mantissa + 1, NULL, 10);
    if (power >= -6 && power < DBL_DIG)
        buffer_printf(out, "%.*f", MAX_OF(1, places - power), strtod(text, NULL));
    else
        buffer_printf(out, "%.*s%sE%d", mantissa, text, places ? "" : ".0", power);
}

static Rational times_power_of_two(Call *call, Rational number, int exponent) {
    Calculator *calculator = &call->calculator;
    const Rational power =
        rational_whole(big_power(calculator, big_of(2), (uint64_t)abs(exponent)));
    return (exponent < 0 ? rational_divide : rational_multiply)(calculator, number, power);
}

Rational rational_of_double(Call *call, double number) {
    int exponent;
    assert(isfinite(number));
    const int64_t mantissa = (int64_t)ldexp(frexp(number, &exponent), DBL_MANT_DIG);
    return times_power_of_two(call, rational_of(mantissa), exponent - DBL_MANT_DIG);
}

// strtod rounds correctly, and no midpoint between doubles has more than 1,075 places.
Value value_to_floating(Call *call, const Value *value, ValueSpace space) {
    enum { PLACES = 1100 };
    if (value->space != VALUES_REAL)
        return floating_value(space, value->floating);
    Calculator *calculator = &call->calculator;
    Buffer text = buffer_new(&call->arena);
    if (value->kind <= NUMBER_DECIMAL) {
        write_rational(call, value->number, &text);
    } else {
        const Big scaled = big_multiply(calculator, value->number.numerator,
                                        big_power(calculator, big_of(10), PLACES));
        big_write(calculator, big_divide(calculator, scaled, value->number.denominator, NULL),
                  &text);
        buffer_printf(&text, "E-%d", PLACES);
    }
    return floating_value(space, parse_floating(call_text(call, &text).bytes, space));
}
