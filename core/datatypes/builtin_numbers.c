// Arithmetic. It is exact on reals, and otherwise in the widest floating type among the operands.
#include <math.h>
#include <stdlib.h>

#include "core/datatypes/builtin.h"

enum { QUOTIENT_PLACES = 18, MOST_PLACES = 2000 };

typedef enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    INTEGER_DIVIDE,
    MODULO,
    POWER,
    PLUS,
    MINUS,
    ABSOLUTE,
    CEILING,
    FLOOR,
    ROUND,
    ROUND_TO_EVEN,
    SINE,
    COSINE,
    TANGENT,
} Operation;

static Rational floor_of(Call *call, Rational number) {
    return rational_whole(rational_floor(&call->calculator, number));
}

static Rational ceiling_of(Call *call, Rational number) {
    return rational_negate(floor_of(call, rational_negate(number)));
}

Rational round_rational(Call *call, Rational number, bool to_even) {
    Calculator *calculator = &call->calculator;
    const Rational raised = rational_add(calculator, number, (Rational){big_of(1), big_of(2)});
    Big odd = big_of(0);
    if (to_even && rational_is_whole(raised))
        big_divide(calculator, raised.numerator, big_of(2), &odd);
    return rational_subtract(calculator, floor_of(call, raised), rational_whole(odd));
}

static Rational power_of(Call *call, Rational base, int64_t exponent) {
    Calculator *calculator = &call->calculator;
    const Big above = big_power(calculator, base.numerator, (uint64_t)llabs(exponent));
    const Big below = big_power(calculator, base.denominator, (uint64_t)llabs(exponent));
    return exponent < 0 ? rational_make(calculator, below, above) : (Rational){above, below};
}

static Rational round_to_places(Call *call, Rational number, int64_t places) {
    const Rational scale = power_of(call, rational_of(10), places);
    const Rational scaled = rational_multiply(&call->calculator, number, scale);
    return rational_divide(&call->calculator, round_rational(call, scaled, true), scale);
}

Rational decimal_quotient(Call *call, Rational a, Rational b) {
    const Rational quotient = rational_divide(&call->calculator, a, b);
    const bool rounded =
        real_value(call, quotient).kind == NUMBER_RATIONAL &&
        MAX_OF(real_value(call, a).kind, real_value(call, b).kind) <= NUMBER_DECIMAL;
    return rounded ? round_to_places(call, quotient, QUOTIENT_PLACES) : quotient;
}

// False if there is no result.
static bool combine_exactly(Call *call, Operation operation, Rational *a, Rational b) {
    Calculator *calculator = &call->calculator;
    if (operation <= MULTIPLY) {
        *a = (operation == ADD        ? rational_add
              : operation == SUBTRACT ? rational_subtract
                                      : rational_multiply)(calculator, *a, b);
        return true;
    }
    if (operation == POWER) {
        const int64_t exponent = b.numerator.small;
        *a = power_of(call, *a, llabs(exponent));
        if (exponent >= 0)
            return true;
        b = *a;
        *a = rational_of(1);
    }
    if (rational_sign(b) == 0)
        return false;
    const Rational exact = rational_divide(calculator, *a, b);
    const Rational whole = (rational_sign(exact) < 0 ? ceiling_of : floor_of)(call, exact);
    *a = operation == INTEGER_DIVIDE ? whole
         : operation == MODULO
             ? rational_subtract(calculator, *a, rational_multiply(calculator, whole, b))
             : decimal_quotient(call, *a, b);
    return true;
}

static double combine_floating(Operation operation, double a, double b) {
    switch (operation) {
    case ADD:
        return a + b;
    case SUBTRACT:
        return a - b;
    case MULTIPLY:
        return a * b;
    case MODULO:
        return fmod(a, b);
    case POWER:
        return pow(a, b);
    default:
        return a / b;
    }
}

static bool combine(Call *call, Operation operation, Value *a, Value b) {
    if (operation == POWER && b.space == VALUES_REAL &&
        (b.kind != NUMBER_INTEGER || b.number.numerator.limbs))
        b = value_to_floating(call, &b, VALUES_DOUBLE);
    values_promote(call, a, &b);
    if (a->space == VALUES_REAL) {
        const bool defined = combine_exactly(call, operation, &a->number, b.number);
        *a = real_value(call, a->number);
        return defined;
    }
    *a = floating_value(a->space, combine_floating(operation, a->floating, b.floating));
    if (operation != INTEGER_DIVIDE || !isfinite(a->floating))
        return operation != INTEGER_DIVIDE;
    *a = real_value(call, rational_of_double(call, trunc(a->floating)));
    return true;
}

static Status fold(Evaluation *evaluation) {
    Value result = evaluation->given[1];
    for (uint32_t i = 2; i < evaluation->arguments.count; i++)
        if (!combine(&evaluation->call, (Operation)evaluation->builtin->variant, &result,
                     evaluation->given[i]))
            return STATUS_OK;
    return yield_first(evaluation, result);
}

static Rational apply_exactly(Evaluation *evaluation, Rational number) {
    Call *call = &evaluation->call;
    const Big places =
        evaluation->arguments.count > 2 ? evaluation->given[2].number.numerator : big_of(0);
    switch (evaluation->builtin->variant) {
    case MINUS:
        return rational_negate(number);
    case ABSOLUTE:
        return rational_sign(number) < 0 ? rational_negate(number) : number;
    case CEILING:
        return ceiling_of(call, number);
    case FLOOR:
        return floor_of(call, number);
    case ROUND:
        return round_rational(call, number, false);
    case ROUND_TO_EVEN:
        return round_to_places(call, number, big_clamp(places, -MOST_PLACES, MOST_PLACES));
    default:
        return number;
    }
}

// A float is taken at its exact value, and keeps its sign even if it becomes zero.
static Status apply(Evaluation *evaluation) {
    Call *call = &evaluation->call;
    const Value *given = &evaluation->given[1];
    if (given->space == VALUES_REAL)
        return yield_first(evaluation, real_value(call, apply_exactly(evaluation, given->number)));
    const int operation = evaluation->builtin->variant;
    Value result = *given;
    if (isfinite(given->floating)) {
        result =
            real_value(call, apply_exactly(evaluation, rational_of_double(call, given->floating)));
        result = value_to_floating(call, &result, given->space);
    }
    result.floating = copysign(result.floating, operation == ABSOLUTE ? 1
                                                : operation == MINUS  ? -given->floating
                                                                      : given->floating);
    return yield_first(evaluation, result);
}

static Status apply_trigonometry(Evaluation *evaluation) {
    const int operation = evaluation->builtin->variant;
    const double angle =
        value_to_floating(&evaluation->call, &evaluation->given[1], VALUES_DOUBLE).floating;
    return yield_first(evaluation,
                       floating_value(VALUES_DOUBLE, (operation == SINE     ? sin
                                                      : operation == COSINE ? cos
                                                                            : tan)(angle)));
}

const Builtin number_builtins[] = {
    {"add", "n", 2, 0, BINDS_FIRST, fold, ADD},
    {"subtract", "n", 3, 3, BINDS_FIRST, fold, SUBTRACT},
    {"multiply", "n", 2, 0, BINDS_FIRST, fold, MULTIPLY},
    {"divide", "n", 3, 3, BINDS_FIRST, fold, DIVIDE},
    {"integerDivide", "n", 3, 3, BINDS_FIRST, fold, INTEGER_DIVIDE},
    {"mod", "n", 3, 3, BINDS_FIRST, fold, MODULO},
    {"pow", "n", 3, 3, BINDS_FIRST, fold, POWER},
    {"unaryPlus", "n", 2, 2, BINDS_FIRST, apply, PLUS},
    {"unaryMinus", "n", 2, 2, BINDS_FIRST, apply, MINUS},
    {"abs", "n", 2, 2, BINDS_FIRST, apply, ABSOLUTE},
    {"ceiling", "n", 2, 2, BINDS_FIRST, apply, CEILING},
    {"floor", "n", 2, 2, BINDS_FIRST, apply, FLOOR},
    {"round", "n", 2, 2, BINDS_FIRST, apply, ROUND},
    {"roundHalfToEven", "nni", 2, 3, BINDS_FIRST, apply, ROUND_TO_EVEN},
    {"sin", "n", 2, 2, BINDS_FIRST, apply_trigonometry, SINE},
    {"cos", "n", 2, 2, BINDS_FIRST, apply_trigonometry, COSINE},
    {"tan", "n", 2, 2, BINDS_FIRST, apply_trigonometry, TANGENT},
    {0},
};
