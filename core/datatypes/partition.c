// Sorts all values into cells by the ranges that they lie in, and so counts the values of ranges.
//
// Bounds, lengths and patterns cut the value spaces into regions, and one example speaks for all of
// a region. Each value that an enumeration mentions is then moved from the cell of its region to
// the cell that it really is in.
#include "core/datatypes/range.h"

// Each opaque range that is assumed about doubles the work. The others stay unknown.
enum { MOST_ASSUMED = 4 };

typedef struct Partitioner {
    Call *call;
    Partition *partition;
    Ranges tests;
    Exprs points;
    uint32_t assumed, cap;
    uint32_t *signature;
} Partitioner;

static Status add_point(Partitioner *partitioner, Expr point, uint32_t label) {
    Arena *arena = &partitioner->call->arena;
    if (map_get(&partitioner->partition->label_of, point) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(arena, &partitioner->partition->label_of, point, label));
    return VEC_PUSH(arena, &partitioner->points, point);
}

static Status collect_tests(Partitioner *partitioner, Range *range, uint64_t stamp) {
    if (range->stamp == stamp)
        return STATUS_OK;
    range->stamp = stamp;
    TRY(task_tick(partitioner->call->task));
    for (uint32_t i = 0; i < range->parts.count; i++)
        TRY(collect_tests(partitioner, range->parts.at[i], stamp));
    if (range->kind == RANGE_OPAQUE)
        range->slot = partitioner->assumed < MOST_ASSUMED ? partitioner->assumed++ : ID_NONE;
    for (uint32_t i = 0; range->kind == RANGE_ONE_OF && i < range->values.count; i++)
        TRY(add_point(partitioner, range->values.at[i], 0));
    return range->kind > RANGE_DATATYPE
               ? VEC_PUSH(&partitioner->call->arena, &partitioner->tests, range)
               : STATUS_OK;
}

static Status find_cell(Partitioner *partitioner, Subject subject, uint32_t label, Cell **cell) {
    Partition *partition = partitioner->partition;
    Arena *arena = &partitioner->call->arena;
    uint32_t *entry = partitioner->signature, number;
    *entry++ = label;
    for (subject.assumes = true; subject.assumptions < partition->variants; subject.assumptions++)
        for (uint32_t i = 0; i < partition->ranges.count; i++) {
            Truth truth;
            TRY(range_test(partitioner->call, partition->ranges.at[i], &subject, &truth));
            *entry++ = truth;
        }
    TRY(row_number(arena, &partition->signatures, partitioner->signature, &number));
    if (number == partition->cells.count)
        TRY(VEC_PUSH(arena, &partition->cells, (Cell){.label = label}));
    *cell = &partition->cells.at[number];
    return STATUS_OK;
}

static Status place_region(Partitioner *partitioner, uint32_t region) {
    Value example;
    uint32_t size;
    Cell *cell;
    TRY(region_measure(partitioner->call, &partitioner->partition->regions.at[region],
                       partitioner->cap, &size, &example));
    if (size == 0)
        return STATUS_OK;
    TRY(find_cell(partitioner, (Subject){.value = &example}, 0, &cell));
    cell->size = add_capped(cell->size, size, partitioner->cap);
    return VEC_PUSH(&partitioner->call->arena, &cell->regions, region);
}

static Status place_point(Partitioner *partitioner, Expr point) {
    Partition *partition = partitioner->partition;
    Value value;
    Cell *cell;
    TRY(value_read(partitioner->call, point, &value));
    if (!(partition->spaces & SPACE_BIT(value.space)))
        return STATUS_OK;
    TRY(find_cell(partitioner, (Subject){.value = &value}, 0, &cell));
    // A string with a malformed language tag is in no region.
    cell->size -= cell->size > cell->points.count;
    TRY(find_cell(partitioner, (Subject){.value = &value, .canonical = point},
                  map_get(&partition->label_of, point), &cell));
    cell->size++;
    return VEC_PUSH(&partitioner->call->arena, &cell->points, point);
}

Status partition_build(Call *call, Partition *partition) {
    Partitioner partitioner = {.call = call, .partition = partition};
    const uint64_t stamp = ++call->datatypes->stamp;
    VEC_EACH (const Link, label, &partition->labels)
        TRY(add_point(&partitioner, label->from, label->to));
    for (uint32_t i = 0; i < partition->ranges.count; i++)
        TRY(collect_tests(&partitioner, partition->ranges.at[i], stamp));
    partition->variants = 1U << partitioner.assumed;
    partition->signatures.rows.width = 1 + partition->variants * partition->ranges.count;
    // With this cap, a region that was not counted to its end can spare all the points.
    partitioner.cap = add_capped(partition->bound, partitioner.points.count + 1, INT32_MAX);
    TRY(NEW(&call->arena, partitioner.signature, partition->signatures.rows.width));
    TRY(regions_find(call, partition->spaces, &partitioner.tests, partitioner.cap,
                     &partition->regions));
    for (uint32_t region = 0; region < partition->regions.count; region++)
        TRY(place_region(&partitioner, region));
    VEC_EACH (const Expr, point, &partitioner.points)
        TRY(place_point(&partitioner, *point));
    return call_check(call);
}

typedef struct RegionSampler {
    Visitor visitor;
    Call *call;
    const Partition *partition;
    Sampler *sampler;
} RegionSampler;

static Status offer_value(Visitor *visitor, const Value *value) {
    const RegionSampler *from = (const RegionSampler *)visitor;
    Expr literal;
    TRY(value_literal(from->call, value, &literal));
    if (map_get(&from->partition->label_of, literal) == ID_NONE)
        TRY(from->sampler->take(from->sampler, literal));
    visitor->done = from->sampler->done;
    return STATUS_OK;
}

// The ends of xsd:int and the numbers below zero make poor examples.
static bool is_plain(const Region *region) {
    const Interval *interval = &region->interval;
    return !interval->is_point && (!interval->has_high || rational_sign(interval->high) > 0);
}

Status cell_sample(Call *call, const Partition *partition, uint32_t cell, Sampler *sampler) {
    const Cell *from = &partition->cells.at[cell];
    RegionSampler regions = {{offer_value, sampler->salt, false}, call, partition, sampler};
    for (uint32_t i = 0; i < from->points.count && !sampler->done; i++)
        TRY(sampler->take(sampler, from->points.at[i]));
    for (int plain = 1; plain >= 0; plain--)
        for (uint32_t i = 0; i < from->regions.count && !sampler->done; i++) {
            const Region *region = &partition->regions.at[from->regions.at[i]];
            if (is_plain(region) == plain)
                TRY(region_visit(call, region, &regions.visitor));
        }
    return STATUS_OK;
}
