// The values that several ranges, or their complements, have in common.
#include "core/datatypes/range.h"

typedef struct Conjunction {
    Call call;
    const SignedRange *ranges;
    uint32_t count;
    Partition partition;
} Conjunction;

static Status cut_values(Conjunction *conjunction) {
    Partition *partition = &conjunction->partition;
    partition->spaces = ALL_SPACES;
    for (uint32_t i = 0; i < conjunction->count; i++) {
        Range *range;
        TRY(range_compile(&conjunction->call, conjunction->ranges[i].range, &range));
        TRY(VEC_PUSH(&conjunction->call.arena, &partition->ranges, range));
        if (!conjunction->ranges[i].negated)
            partition->spaces &= range->spaces;
    }
    return partition_build(&conjunction->call, partition);
}

// True or false if it is so under every assumption.
static Truth holds_in_cell(const Conjunction *conjunction, uint32_t cell) {
    Truth overall = TRUTH_UNKNOWN;
    for (uint32_t variant = 0; variant < conjunction->partition.variants; variant++) {
        Truth all = TRUTH_TRUE;
        for (uint32_t i = 0; i < conjunction->count; i++) {
            const Truth in = cell_in_range(&conjunction->partition, cell, variant, i);
            all = truth_and(all, conjunction->ranges[i].negated ? truth_not(in) : in);
        }
        overall = variant == 0 || all == overall ? all : TRUTH_UNKNOWN;
    }
    return overall;
}

static Status count_values(Conjunction *conjunction, RangeSize *size) {
    const Partition *partition = &conjunction->partition;
    TRY(cut_values(conjunction));
    *size = (RangeSize){0};
    for (uint32_t cell = 0; cell < partition->cells.count; cell++) {
        const Truth holds = holds_in_cell(conjunction, cell);
        if (holds == TRUTH_TRUE)
            size->at_least =
                add_capped(size->at_least, partition->cells.at[cell].size, partition->bound);
        if (holds != TRUTH_FALSE)
            size->at_most =
                add_capped(size->at_most, partition->cells.at[cell].size, partition->bound);
    }
    return STATUS_OK;
}

Status ranges_count(Datatypes *datatypes, Task *task, const SignedRange *ranges, uint32_t count,
                    uint32_t bound, RangeSize *size) {
    Conjunction conjunction = {.ranges = ranges, .count = count, .partition.bound = bound};
    assert(bound <= INT32_MAX / 2);
    data_call_begin(&conjunction.call, datatypes, task);
    return data_call_end(&conjunction.call, count_values(&conjunction, size));
}

typedef struct Collector {
    Sampler sampler;
    Arena *arena;
    Exprs *literals;
    uint32_t missing;
} Collector;

static Status collect(Sampler *sampler, Expr literal) {
    Collector *collector = (Collector *)sampler;
    sampler->done = --collector->missing == 0;
    return VEC_PUSH(collector->arena, collector->literals, literal);
}

static Status sample_values(Conjunction *conjunction, Collector *collector) {
    TRY(cut_values(conjunction));
    for (uint32_t cell = 0; cell < conjunction->partition.cells.count; cell++)
        if (holds_in_cell(conjunction, cell) == TRUTH_TRUE)
            TRY(cell_sample(&conjunction->call, &conjunction->partition, cell,
                            &collector->sampler));
    return STATUS_OK;
}

Status ranges_sample(Datatypes *datatypes, Task *task, const SignedRange *ranges, uint32_t count,
                     uint32_t wanted, Arena *arena, Exprs *literals) {
    Conjunction conjunction = {.ranges = ranges, .count = count, .partition.bound = 1};
    Collector collector = {{.take = collect, .done = wanted == 0}, arena, literals, wanted};
    data_call_begin(&conjunction.call, datatypes, task);
    return data_call_end(&conjunction.call, sample_values(&conjunction, &collector));
}
