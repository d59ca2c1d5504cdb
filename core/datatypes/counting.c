// Solves the integer program of a group, and chooses values by its solution.
#include "core/datatypes/counting.h"

// With up to this many generators, all their sets are tried at once.
enum { FEW_GENERATORS = 3 };

typedef struct Program {
    LinearSums sums;
    uint32_t *amounts; // by column
    bool solvable;
} Program;

static Status add_sum(Counting *counting, Program *program, const Ids *columns, uint32_t bound,
                      bool at_most) {
    return VEC_PUSH(&counting->call.arena, &program->sums,
                    (LinearSum){ids_span(columns), bound, at_most});
}

static bool counts_column(const Counting *counting, uint32_t constraint, const Column *column) {
    return constraint_applies(counting, constraint, column->cell, column->variant) &&
           generators_meet(counting, counting->constraints.at[constraint].below,
                           column->generators);
}

static Status add_constraint_sums(Counting *counting, Program *program) {
    for (uint32_t i = 0; i < counting->constraints.count; i++) {
        const DataRestriction *restriction = &counting->constraints.at[i].restriction;
        Ids counted = {0};
        TRY(task_spend(counting->call.task, 1 + counting->columns.count / 32));
        for (uint32_t j = 0; j < counting->columns.count; j++)
            if (counts_column(counting, i, &counting->columns.at[j]))
                TRY(VEC_PUSH(&counting->call.arena, &counted, j));
        if (counted.count || !restriction->at_most)
            TRY(add_sum(counting, program, &counted, restriction->n, restriction->at_most));
    }
    return STATUS_OK;
}

// All values of a stated cell are taken. A cell that could meet all needs alone needs no bound.
static Status add_cell_sums(Counting *counting, Program *program) {
    for (uint32_t cell = 0, column = 0; cell < counting->partition.cells.count; cell++) {
        const uint32_t size = counting->partition.cells.at[cell].size;
        const bool stated = cell_is_stated(counting, cell);
        Ids own = {0};
        for (; column < counting->columns.count && counting->columns.at[column].cell == cell;
             column++)
            TRY(VEC_PUSH(&counting->call.arena, &own, column));
        if (stated)
            TRY(add_sum(counting, program, &own, size, false));
        if (own.count && (stated || size < counting->partition.bound))
            TRY(add_sum(counting, program, &own, size, true));
    }
    return STATUS_OK;
}

static Status solve_columns(Counting *counting, bool all, Program *program) {
    *program = (Program){0};
    TRY(counting_find_columns(counting, all));
    TRY(add_constraint_sums(counting, program));
    TRY(add_cell_sums(counting, program));
    TRY(NEW(&counting->call.arena, program->amounts, counting->columns.count + 1));
    return solve_integer_program(&program->sums, counting->columns.count, counting->call.task,
                                 &program->solvable, program->amounts);
}

static Status solve(Counting *counting, Program *program) {
    program->solvable = false;
    if (counting->generators.count > FEW_GENERATORS)
        TRY(solve_columns(counting, false, program));
    return program->solvable ? STATUS_OK : solve_columns(counting, true, program);
}

// Lowers each amount as far as the lower bounds allow, which leaves no more values than the needs
// add up to.
static Status trim(Counting *counting, Program *program) {
    for (uint32_t column = 0; column < counting->columns.count; column++) {
        uint64_t spare = program->amounts[column];
        VEC_EACH (const LinearSum, sum, &program->sums) {
            if (spare == 0 || sum->at_most ||
                !ids_sorted_contain(sum->unknowns.at, sum->unknowns.count, column))
                continue;
            uint64_t total = 0;
            TRY(task_spend(counting->call.task, 1 + sum->unknowns.count / 256));
            VEC_EACH (const uint32_t, other, &sum->unknowns)
                total += program->amounts[*other];
            spare = MIN_OF(spare, total - sum->bound);
        }
        program->amounts[column] -= (uint32_t)spare;
    }
    return STATUS_OK;
}

static Status give_values(Counting *counting, const Column *column, IdSpan literals) {
    DataSolver *solver = counting->solver;
    for (uint32_t i = 0; i < counting->generators.count; i++)
        for (uint32_t j = 0; j < literals.count && bit_test(column->generators, i); j++)
            TRY(VEC_PUSH(&solver->arena, &solver->chosen,
                         (PropertyValue){counting->generators.at[i]->name, literals.at[j]}));
    return STATUS_OK;
}

// With `avoid`, a cell that has too few acceptable values shrinks to those, and `done` is cleared.
static Status choose_values(Counting *counting, const Program *program, bool avoid, bool *done) {
    const Column *columns = counting->columns.at;
    *done = true;
    for (uint32_t first = 0, end = 0; first < counting->columns.count; first = end) {
        Cell *cell = &counting->partition.cells.at[columns[first].cell];
        uint32_t wanted = 0, accepted;
        for (; end < counting->columns.count && columns[end].cell == columns[first].cell; end++)
            wanted += program->amounts[end];
        Exprs literals = {0};
        accepted = wanted;
        if (cell_is_stated(counting, columns[first].cell))
            literals = cell->points;
        else if (wanted > 0)
            TRY(solver_pick(counting->solver, &counting->call, &counting->partition,
                            columns[first].cell, wanted, &literals, &accepted));
        assert(literals.count == wanted);
        if (avoid && accepted < wanted) {
            cell->size = accepted;
            *done = false;
        }
        for (uint32_t i = first, used = 0; i < end && wanted > 0; used += program->amounts[i++])
            TRY(give_values(counting, &columns[i],
                            (IdSpan){literals.at + used, program->amounts[i]}));
    }
    return STATUS_OK;
}

static Status count_group(Counting *counting, const DataRestrictions *group, bool choose,
                          bool avoid, bool *satisfiable) {
    const uint32_t chosen_before = counting->solver->chosen.count;
    TRY(counting_set_up(counting, group, avoid));
    for (bool done = false; !done;) {
        Program program;
        counting->solver->chosen.count = chosen_before;
        TRY(solve(counting, &program));
        *satisfiable = program.solvable;
        if (!program.solvable || !choose)
            break;
        TRY(trim(counting, &program));
        TRY(choose_values(counting, &program, avoid, &done));
    }
    return STATUS_OK;
}

Status solver_count(DataSolver *solver, const DataRestrictions *group, bool choose,
                    bool *satisfiable) {
    *satisfiable = false;
    for (int avoid = choose && solver->asked->rejects; avoid >= 0 && !*satisfiable; avoid--) {
        Counting counting = {.solver = solver};
        data_call_begin(&counting.call, solver->datatypes, solver->task);
        TRY(data_call_end(&counting.call,
                          count_group(&counting, group, choose, avoid, satisfiable)));
    }
    return STATUS_OK;
}
