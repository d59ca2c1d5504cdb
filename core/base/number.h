// Exact integers and fractions. They are values: no operation changes its operands.
//
// GMP ends the program when memory runs out, so only its functions on limbs are used. The limbs
// come from an arena, and are few enough for GMP to keep its working space on the stack.
#ifndef DLREPL_NUMBER_H
#define DLREPL_NUMBER_H

#include "core/base/buffer.h"

// A failure is remembered, so callers check `status` once; results are arbitrary from then on.
// STATUS_GAVE_UP stands for a number of more than about 9,800 digits.
typedef struct Calculator {
    Arena *arena;
    Status status;
} Calculator;

// Without limbs, `small` is the value, and above INT64_MIN. Otherwise the value is beyond that
// range, and `small` is the number of limbs with its sign.
typedef struct Big {
    int64_t small;
    const void *limbs;
} Big;

static inline Big big_of(int64_t value) {
    return (Big){value, NULL};
}

static inline int big_sign(Big a) {
    return (a.small > 0) - (a.small < 0);
}

static inline Big big_negate(Big a) {
    return (Big){-a.small, a.limbs};
}

static inline bool big_is(Big a, int64_t value) {
    return !a.limbs && a.small == value;
}

// The nearest value between the two.
int64_t big_clamp(Big a, int64_t least, int64_t most);
int big_compare(Big a, Big b);
Big big_add(Calculator *calculator, Big a, Big b);
Big big_subtract(Calculator *calculator, Big a, Big b);
Big big_multiply(Calculator *calculator, Big a, Big b);
// Rounds down. The divisor is positive, and `remainder` may be NULL.
Big big_divide(Calculator *calculator, Big a, Big divisor, Big *remainder);
Big big_power(Calculator *calculator, Big base, uint64_t exponent);
// `a` followed by decimal digits.
Big big_append_digits(Calculator *calculator, Big a, const char *digits, size_t count);
void big_write(Calculator *calculator, Big a, Buffer *out);

// In lowest terms, with a positive denominator.
typedef struct Rational {
    Big numerator, denominator;
} Rational;

static inline Rational rational_whole(Big a) {
    return (Rational){a, big_of(1)};
}

static inline Rational rational_of(int64_t value) {
    return rational_whole(big_of(value));
}

static inline bool rational_is_whole(Rational a) {
    return big_is(a.denominator, 1);
}

static inline int rational_sign(Rational a) {
    return big_sign(a.numerator);
}

static inline Rational rational_negate(Rational a) {
    return (Rational){big_negate(a.numerator), a.denominator};
}

// The denominator, and the divisor below, must not be zero.
Rational rational_make(Calculator *calculator, Big numerator, Big denominator);
int rational_compare(Calculator *calculator, Rational a, Rational b);
Rational rational_add(Calculator *calculator, Rational a, Rational b);
Rational rational_subtract(Calculator *calculator, Rational a, Rational b);
Rational rational_multiply(Calculator *calculator, Rational a, Rational b);
Rational rational_divide(Calculator *calculator, Rational a, Rational b);
Big rational_floor(Calculator *calculator, Rational a);

#endif
