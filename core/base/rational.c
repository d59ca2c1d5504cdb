#include "core/base/base.h"

// Euclid's remainders are garbage at once, so they get an arena of their own.
static Big greatest_common_divisor(Calculator *calculator, Big a, Big b) {
    if (!a.limbs && !b.limbs) {
        while (big_sign(b) != 0) {
            const Big rest = big_of(a.small % b.small);
            a = b;
            b = rest;
        }
        return big_sign(a) < 0 ? big_negate(a) : a;
    }
    Arena arena = arena_new(calculator->arena->heap);
    Calculator inner = {&arena, calculator->status};
    for (Big rest; big_sign(b) != 0 && inner.status == STATUS_OK; a = b, b = rest)
        big_divide(&inner, a, b, &rest);
    calculator->status = inner.status;
    const Big copy = big_multiply(calculator, a, big_of(1));
    arena_free(&arena);
    return copy;
}

Rational rational_make(Calculator *calculator, Big numerator, Big denominator) {
    if (calculator->status != STATUS_OK || big_is(denominator, 1))
        return rational_whole(numerator);
    assert(big_sign(denominator) != 0);
    if (big_sign(denominator) < 0)
        return rational_make(calculator, big_negate(numerator), big_negate(denominator));
    const Big common = greatest_common_divisor(calculator, numerator, denominator);
    const Rational lowest = {big_divide(calculator, numerator, common, NULL),
                             big_divide(calculator, denominator, common, NULL)};
    return calculator->status == STATUS_OK ? lowest : rational_of(1);
}

int rational_compare(Calculator *calculator, Rational a, Rational b) {
    if (big_compare(a.denominator, b.denominator) == 0)
        return big_compare(a.numerator, b.numerator);
    return big_compare(big_multiply(calculator, a.numerator, b.denominator),
                       big_multiply(calculator, b.numerator, a.denominator));
}

Rational rational_add(Calculator *calculator, Rational a, Rational b) {
    const Big sum = big_add(calculator, big_multiply(calculator, a.numerator, b.denominator),
                            big_multiply(calculator, b.numerator, a.denominator));
    return rational_make(calculator, sum, big_multiply(calculator, a.denominator, b.denominator));
}

Rational rational_subtract(Calculator *calculator, Rational a, Rational b) {
    return rational_add(calculator, a, rational_negate(b));
}

Rational rational_multiply(Calculator *calculator, Rational a, Rational b) {
    return rational_make(calculator, big_multiply(calculator, a.numerator, b.numerator),
                         big_multiply(calculator, a.denominator, b.denominator));
}

Rational rational_divide(Calculator *calculator, Rational a, Rational b) {
    return rational_multiply(calculator, a, (Rational){b.denominator, b.numerator});
}

Big rational_floor(Calculator *calculator, Rational a) {
    return big_divide(calculator, a.numerator, a.denominator, NULL);
}
