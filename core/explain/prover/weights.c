// The simplex method, with integer pivoting so that it is exact, and Bland's rule so that it ends.
// It maximizes Σ wᵢ·boundᵢ, where the weights also sum to at most 1.
#include "core/explain/prover/prover.h"

enum { MOST_WEIGHT = 1 << 16 };

// The last row is the objective, and the last column holds the values. Each cell is to be divided
// by `divisor`.
typedef struct Tableau {
    uint32_t rows, columns;
    int64_t *cells, divisor;
    uint32_t *basic, *nonbasic; // variables; those of the rows come after the weights
} Tableau;

static int64_t *cell(const Tableau *tableau, uint32_t row, uint32_t column) {
    return &tableau->cells[row * (tableau->columns + 1) + column];
}

// a·b − c·d, unless it is too large.
static bool determinant(int64_t a, int64_t b, int64_t c, int64_t d, int64_t *result) {
    return !__builtin_mul_overflow(a, b, &a) && !__builtin_mul_overflow(c, d, &c) &&
           !__builtin_sub_overflow(a, c, result);
}

static bool pivot(Tableau *tableau, uint32_t row, uint32_t column) {
    const int64_t element = *cell(tableau, row, column);
    for (uint32_t i = 0; i <= tableau->rows; i++) {
        for (uint32_t j = 0; j <= tableau->columns && i != row; j++) {
            int64_t *own = cell(tableau, i, j);
            if (j == column)
                continue;
            if (!determinant(*own, element, *cell(tableau, i, column), *cell(tableau, row, j), own))
                return false;
            *own /= tableau->divisor;
        }
        *cell(tableau, i, column) = i == row ? tableau->divisor : -*cell(tableau, i, column);
    }
    const uint32_t entering = tableau->nonbasic[column];
    tableau->nonbasic[column] = tableau->basic[row];
    tableau->basic[row] = entering;
    tableau->divisor = element;
    return true;
}

static uint32_t entering_column(const Tableau *tableau) {
    uint32_t best = ID_NONE;
    for (uint32_t j = 0; j < tableau->columns; j++)
        if (*cell(tableau, tableau->rows, j) < 0 &&
            (best == ID_NONE || tableau->nonbasic[j] < tableau->nonbasic[best]))
            best = j;
    return best;
}

static uint32_t leaving_row(const Tableau *tableau, uint32_t column) {
    uint32_t best = ID_NONE;
    for (uint32_t i = 0; i < tableau->rows; i++) {
        int64_t order = -1;
        if (*cell(tableau, i, column) <= 0)
            continue;
        if (best != ID_NONE &&
            !determinant(*cell(tableau, i, tableau->columns), *cell(tableau, best, column),
                         *cell(tableau, best, tableau->columns), *cell(tableau, i, column), &order))
            return ID_NONE;
        if (order < 0 || (order == 0 && tableau->basic[i] < tableau->basic[best]))
            best = i;
    }
    return best;
}

static int64_t common_divisor(int64_t a, int64_t b) {
    return b == 0 ? a : common_divisor(b, a % b);
}

static bool read_weights(const Tableau *tableau, uint32_t *weights) {
    int64_t divisor = 0;
    memset(weights, 0, tableau->columns * sizeof *weights);
    for (uint32_t i = 0; i < tableau->rows; i++)
        if (tableau->basic[i] < tableau->columns)
            divisor = common_divisor(*cell(tableau, i, tableau->columns), divisor);
    for (uint32_t i = 0; i < tableau->rows && divisor > 0; i++) {
        const int64_t weight = *cell(tableau, i, tableau->columns) / divisor;
        if (tableau->basic[i] >= tableau->columns)
            continue;
        if (weight > MOST_WEIGHT)
            return false;
        weights[tableau->basic[i]] = (uint32_t)weight;
    }
    return divisor > 0;
}

Status find_weights(Arena *arena, Task *task, const int64_t *bounds, uint32_t count,
                    const int64_t *types, uint32_t type_count, uint32_t *weights, bool *found) {
    Tableau tableau = {.rows = type_count + 1, .columns = count, .divisor = 1};
    TRY(NEW(arena, tableau.cells, (size_t)(tableau.rows + 1) * (count + 1)));
    TRY(NEW(arena, tableau.basic, tableau.rows));
    TRY(NEW(arena, tableau.nonbasic, count));
    for (uint32_t j = 0; j < count; j++) {
        for (uint32_t i = 0; i < tableau.rows; i++) {
            *cell(&tableau, i, j) = i < type_count ? types[i * count + j] : 1;
            tableau.basic[i] = count + i;
        }
        *cell(&tableau, tableau.rows, j) = -bounds[j];
        tableau.nonbasic[j] = j;
    }
    *cell(&tableau, type_count, count) = 1;
    *found = false;
    for (uint32_t column; (column = entering_column(&tableau)) != ID_NONE;) {
        const uint32_t row = leaving_row(&tableau, column);
        TRY(task_spend(task, 1 + (uint64_t)tableau.rows * count / 32));
        if (row == ID_NONE || !pivot(&tableau, row, column))
            return STATUS_OK;
    }
    *found = *cell(&tableau, tableau.rows, count) > 0 && read_weights(&tableau, weights);
    return STATUS_OK;
}
