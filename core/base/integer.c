// Branch and bound over a simplex method that pivots in integers, so nothing is ever rounded.
#include "core/base/base.h"

// unknown ≤ value or, once that has failed, unknown > value.
typedef struct Branch {
    uint32_t unknown, value;
    bool above;
} Branch;

// Row i reads: basic[i] = (Σ cell(i, j) · free[j] + cell(i, columns)) / divisor. The unknowns are
// the first variables, and each constraint has a slack variable. All must be at least 0.
typedef struct Simplex {
    Arena arena;
    Task *task;
    const LinearSums *tallies;
    VEC(Branch) branches;
    uint32_t rows, columns;
    VEC(Big) cells;
    Big divisor;
    Calculator calculator;
    Ids basic, free;
} Simplex;

static Big *row_of(const Simplex *simplex, uint32_t row) {
    return simplex->cells.at + (size_t)row * (simplex->columns + 1);
}

static Status add_row(Simplex *simplex, LinearSum tally) {
    const int64_t sign = tally.at_most ? -1 : 1;
    TRY(task_spend(simplex->task, 1 + simplex->columns / 64));
    TRY(VEC_RESIZE(&simplex->arena, &simplex->cells,
                   ((size_t)simplex->rows + 1) * (simplex->columns + 1)));
    Big *row = row_of(simplex, simplex->rows);
    VEC_EACH (const uint32_t, unknown, &tally.unknowns)
        row[*unknown] = big_of(sign);
    row[simplex->columns] = big_of(-sign * tally.bound);
    return VEC_PUSH(&simplex->arena, &simplex->basic, simplex->columns + simplex->rows++);
}

// A later branch on the same unknown in the same direction is tighter.
static bool is_superseded(const Simplex *simplex, const Branch *branch) {
    for (const Branch *later = branch + 1; later <= &VEC_LAST(&simplex->branches); later++)
        if (later->unknown == branch->unknown && later->above == branch->above)
            return true;
    return false;
}

static Status set_up(Simplex *simplex) {
    simplex->rows = simplex->cells.count = simplex->basic.count = simplex->free.count = 0;
    simplex->divisor = big_of(1);
    arena_free(simplex->calculator.arena);
    for (uint32_t unknown = 0; unknown < simplex->columns; unknown++)
        TRY(VEC_PUSH(&simplex->arena, &simplex->free, unknown));
    VEC_EACH (const LinearSum, tally, simplex->tallies)
        TRY(add_row(simplex, *tally));
    VEC_EACH (const Branch, branch, &simplex->branches) {
        TRY(task_tick(simplex->task));
        if (!is_superseded(simplex, branch))
            TRY(add_row(
                simplex,
                (LinearSum){{&branch->unknown, 1}, branch->value + branch->above, !branch->above}));
    }
    return STATUS_OK;
}

// (a·b − c·d) / divisor, which leaves no remainder.
static Big cross(Simplex *simplex, Big a, Big b, Big c, Big d) {
    int64_t left, right;
    if (!a.limbs && !b.limbs && !c.limbs && !d.limbs && !simplex->divisor.limbs &&
        !__builtin_mul_overflow(a.small, b.small, &left) &&
        !__builtin_mul_overflow(c.small, d.small, &right) &&
        !__builtin_sub_overflow(left, right, &left) && left != INT64_MIN)
        return big_of(left / simplex->divisor.small);
    Calculator *calculator = &simplex->calculator;
    const Big difference =
        big_subtract(calculator, big_multiply(calculator, a, b), big_multiply(calculator, c, d));
    return big_divide(calculator, difference, simplex->divisor, NULL);
}

static Status eliminate(Simplex *simplex, Big *row, const Big *pivot_row, uint32_t column) {
    TRY(task_spend(simplex->task, 1 + simplex->columns / 16));
    if (big_is(row[column], 0) && big_compare(pivot_row[column], simplex->divisor) == 0)
        return STATUS_OK;
    for (uint32_t j = 0; j <= simplex->columns; j++)
        if (j != column)
            row[j] = cross(simplex, row[j], pivot_row[column], row[column], pivot_row[j]);
    if (simplex->calculator.status == STATUS_GAVE_UP)
        return task_fail(simplex->task, STATUS_GAVE_UP,
                         "too many number restrictions bear on one another");
    return simplex->calculator.status;
}

static Status pivot(Simplex *simplex, uint32_t row, uint32_t column) {
    Big *pivot_row = row_of(simplex, row);
    const Big divisor = pivot_row[column];
    for (uint32_t i = 0; i < simplex->rows; i++)
        if (i != row)
            TRY(eliminate(simplex, row_of(simplex, i), pivot_row, column));
    for (uint32_t j = 0; j <= simplex->columns; j++)
        pivot_row[j] = big_negate(pivot_row[j]);
    pivot_row[column] = simplex->divisor;
    simplex->divisor = divisor;
    const uint32_t entering = simplex->free.at[column];
    simplex->free.at[column] = simplex->basic.at[row];
    simplex->basic.at[row] = entering;
    return STATUS_OK;
}

// Bland's rule, always taking the lowest variable, keeps the pivots from going round in a circle.
static Status solve_relaxation(Simplex *simplex, bool *solvable) {
    for (;;) {
        uint32_t row = ID_NONE, column = ID_NONE;
        for (uint32_t i = 0; i < simplex->rows; i++)
            if (big_sign(row_of(simplex, i)[simplex->columns]) < 0 &&
                (row == ID_NONE || simplex->basic.at[i] < simplex->basic.at[row]))
                row = i;
        *solvable = row == ID_NONE;
        for (uint32_t j = 0; !*solvable && j < simplex->columns; j++)
            if (big_sign(row_of(simplex, row)[j]) > 0 &&
                (column == ID_NONE || simplex->free.at[j] < simplex->free.at[column]))
                column = j;
        if (column == ID_NONE)
            return STATUS_OK;
        TRY(pivot(simplex, row, column));
    }
}

// Rounds the solution down, and returns an unknown that this changes, or ID_NONE.
static uint32_t read_solution(Simplex *simplex, uint32_t *values) {
    uint32_t fractional = ID_NONE;
    for (uint32_t unknown = 0; unknown < simplex->columns; unknown++)
        values[unknown] = 0;
    for (uint32_t i = 0; i < simplex->rows; i++) {
        const uint32_t unknown = simplex->basic.at[i];
        if (unknown >= simplex->columns)
            continue;
        Big rest;
        const Big whole = big_divide(&simplex->calculator, row_of(simplex, i)[simplex->columns],
                                     simplex->divisor, &rest);
        values[unknown] = (uint32_t)big_clamp(whole, 0, UINT32_MAX);
        if (!big_is(rest, 0))
            fractional = MIN_OF(fractional, unknown);
    }
    return fractional;
}

static Status branch_and_bound(Simplex *simplex, bool *solvable, uint32_t *values) {
    for (;;) {
        TRY(set_up(simplex));
        TRY(solve_relaxation(simplex, solvable));
        if (*solvable) {
            const uint32_t unknown = read_solution(simplex, values);
            TRY(simplex->calculator.status);
            if (unknown == ID_NONE)
                return STATUS_OK;
            TRY(VEC_PUSH(&simplex->arena, &simplex->branches,
                         (Branch){unknown, values[unknown], false}));
            continue;
        }
        while (simplex->branches.count && VEC_LAST(&simplex->branches).above)
            simplex->branches.count--;
        if (simplex->branches.count == 0)
            return STATUS_OK;
        VEC_LAST(&simplex->branches).above = true;
    }
}

Status solve_integer_program(const LinearSums *tallies, uint32_t unknown_count, Task *task,
                             bool *solvable, uint32_t *values) {
    Arena limbs = arena_new(task->heap);
    Simplex simplex = {.arena = arena_new(task->heap),
                       .calculator = {.arena = &limbs},
                       .task = task,
                       .tallies = tallies,
                       .columns = unknown_count};
    const Status status = branch_and_bound(&simplex, solvable, values);
    arena_free(&simplex.arena);
    arena_free(&limbs);
    return status;
}
