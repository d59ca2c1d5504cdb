#include <gmp.h>
#include <inttypes.h>
#include <stdlib.h>

#include "core/base/base.h"

static_assert(GMP_NUMB_BITS == 64, "a small value is taken for one limb");

enum { MOST_LIMBS = 512, DIGITS_IN_SMALL = 18 };

// The absolute value as limbs, which for a small value are `own`.
typedef struct Magnitude {
    const mp_limb_t *at;
    mp_size_t count;
} Magnitude;

static Magnitude magnitude_of(Big a, mp_limb_t *own) {
    *own = (mp_limb_t)llabs(a.small);
    return a.limbs ? (Magnitude){a.limbs, (mp_size_t)*own} : (Magnitude){own, a.small != 0};
}

static Big fail(Calculator *calculator, Status status) {
    if (calculator->status == STATUS_OK)
        calculator->status = status;
    return big_of(1);
}

static Big keep(Calculator *calculator, const mp_limb_t *limbs, mp_size_t count, int sign) {
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    if (count == 0 || (count == 1 && limbs[0] <= INT64_MAX))
        return big_of(count ? sign * (int64_t)limbs[0] : 0);
    if (count > MOST_LIMBS)
        return fail(calculator, STATUS_GAVE_UP);
    const void *copy = arena_copy(calculator->arena, limbs, (size_t)count, sizeof *limbs);
    return copy ? (Big){sign * count, copy} : fail(calculator, STATUS_NO_MEMORY);
}

static int compare_magnitudes(Magnitude a, Magnitude b) {
    if (a.count != b.count)
        return a.count < b.count ? -1 : 1;
    const int order = a.count ? mpn_cmp(a.at, b.at, a.count) : 0;
    return (order > 0) - (order < 0);
}

int64_t big_clamp(Big a, int64_t least, int64_t most) {
    if (a.limbs)
        return a.small < 0 ? least : most;
    return MAX_OF(least, MIN_OF(a.small, most));
}

int big_compare(Big a, Big b) {
    if ((!a.limbs && !b.limbs) || big_sign(a) != big_sign(b))
        return (a.small > b.small) - (a.small < b.small);
    mp_limb_t own[2];
    return big_sign(a) * compare_magnitudes(magnitude_of(a, own), magnitude_of(b, own + 1));
}

Big big_add(Calculator *calculator, Big a, Big b) {
    int64_t small;
    if (!a.limbs && !b.limbs && !__builtin_add_overflow(a.small, b.small, &small) &&
        small != INT64_MIN)
        return big_of(small);
    mp_limb_t own[2], sum[MOST_LIMBS + 1];
    const Magnitude x = magnitude_of(a, own), y = magnitude_of(b, own + 1);
    if (compare_magnitudes(x, y) < 0)
        return big_add(calculator, b, a);
    if (y.count == 0)
        return a;
    sum[x.count] = big_sign(a) == big_sign(b) ? mpn_add(sum, x.at, x.count, y.at, y.count)
                                              : mpn_sub(sum, x.at, x.count, y.at, y.count);
    return keep(calculator, sum, x.count + 1, big_sign(a));
}

Big big_subtract(Calculator *calculator, Big a, Big b) {
    return big_add(calculator, a, big_negate(b));
}

Big big_multiply(Calculator *calculator, Big a, Big b) {
    int64_t small;
    if (!a.limbs && !b.limbs && !__builtin_mul_overflow(a.small, b.small, &small) &&
        small != INT64_MIN)
        return big_of(small);
    mp_limb_t own[2], product[MOST_LIMBS + 1];
    const Magnitude x = magnitude_of(a, own), y = magnitude_of(b, own + 1);
    if (x.count < y.count)
        return big_multiply(calculator, b, a);
    if (y.count == 0)
        return b;
    if (x.count + y.count > MOST_LIMBS + 1)
        return fail(calculator, STATUS_GAVE_UP);
    mpn_mul(product, x.at, x.count, y.at, y.count);
    return keep(calculator, product, x.count + y.count, big_sign(a) * big_sign(b));
}

// Rounds toward zero.
static Big truncate_quotient(Calculator *calculator, Big a, Big divisor, Big *remainder) {
    if (!a.limbs && !divisor.limbs) {
        *remainder = big_of(a.small % divisor.small);
        return big_of(a.small / divisor.small);
    }
    mp_limb_t own[2], quotient[MOST_LIMBS], rest[MOST_LIMBS];
    const Magnitude x = magnitude_of(a, own), y = magnitude_of(divisor, own + 1);
    *remainder = a;
    if (x.count < y.count)
        return big_of(0);
    mpn_tdiv_qr(quotient, rest, 0, x.at, x.count, y.at, y.count);
    *remainder = keep(calculator, rest, y.count, big_sign(a));
    return keep(calculator, quotient, x.count - y.count + 1, big_sign(a));
}

Big big_divide(Calculator *calculator, Big a, Big divisor, Big *remainder) {
    Big rest = big_of(0), quotient = big_of(0);
    if (calculator->status == STATUS_OK) {
        assert(big_sign(divisor) > 0);
        quotient = truncate_quotient(calculator, a, divisor, &rest);
    }
    if (remainder)
        *remainder = big_sign(rest) < 0 ? big_add(calculator, rest, divisor) : rest;
    return big_sign(rest) < 0 ? big_add(calculator, quotient, big_of(-1)) : quotient;
}

Big big_power(Calculator *calculator, Big base, uint64_t exponent) {
    Big power = big_of(1);
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            power = big_multiply(calculator, power, base);
        if (exponent > 1)
            base = big_multiply(calculator, base, base);
    }
    return power;
}

Big big_append_digits(Calculator *calculator, Big a, const char *digits, size_t count) {
    for (size_t i = 0; i < count && calculator->status == STATUS_OK;) {
        int64_t group = 0, scale = 1;
        for (const size_t end = MIN_OF(count, i + DIGITS_IN_SMALL); i < end; i++, scale *= 10)
            group = 10 * group + (digits[i] - '0');
        a = big_add(calculator, big_multiply(calculator, a, big_of(scale)), big_of(group));
    }
    return a;
}

void big_write(Calculator *calculator, Big a, Buffer *out) {
    const Big scale = big_power(calculator, big_of(10), DIGITS_IN_SMALL);
    int64_t groups[2 * MOST_LIMBS];
    size_t count = 0;
    if (a.limbs && big_sign(a) < 0) {
        buffer_char(out, '-');
        a = big_negate(a);
    }
    for (Big group; a.limbs; groups[count++] = group.small)
        a = big_divide(calculator, a, scale, &group);
    buffer_printf(out, "%" PRId64, a.small);
    while (count > 0)
        buffer_printf(out, "%0*" PRId64, DIGITS_IN_SMALL, groups[--count]);
}
