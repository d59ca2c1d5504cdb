// The values that show a question to be satisfiable.
#include "core/datatypes/solver.h"

// After this many rejections in a row of plain values, the search jumps further out. Otherwise the
// n-th element that needs a key of its own would try those of all before it.
enum { PATIENCE = 16 };

typedef struct Picker {
    Sampler sampler;
    const DataQuestion *asked;
    Arena *arena;
    uint32_t wanted, patience;
    Exprs *accepted, rejected;
    Map seen;
} Picker;

static Status consider(Sampler *sampler, Expr literal) {
    Picker *picker = (Picker *)sampler;
    const DataQuestion *asked = picker->asked;
    if (map_get(&picker->seen, literal) != ID_NONE)
        return STATUS_OK;
    const bool rejected = asked->rejects && asked->rejects(asked->context, literal);
    TRY(map_put(picker->arena, &picker->seen, literal, 0));
    TRY(VEC_PUSH(picker->arena, rejected ? &picker->rejected : picker->accepted, literal));
    sampler->done = rejected ? --picker->patience == 0 : picker->accepted->count == picker->wanted;
    return STATUS_OK;
}

Status solver_pick(DataSolver *solver, Call *call, const Partition *partition, uint32_t cell,
                   uint32_t wanted, Exprs *literals, uint32_t *accepted) {
    Picker picker = {
        .asked = solver->asked, .arena = &call->arena, .wanted = wanted, .accepted = literals};
    for (int round = 0; round < 3 && literals->count < wanted; round++) {
        solver->salt += round == 1 ? wanted : 0;
        picker.sampler = (Sampler){consider, round == 1 ? PATIENCE + solver->salt : 0, false};
        picker.patience = round < 2 ? PATIENCE : UINT32_MAX;
        TRY(cell_sample(call, partition, cell, &picker.sampler));
    }
    *accepted = literals->count;
    assert(wanted - *accepted <= picker.rejected.count);
    return ids_append(&call->arena, literals, picker.rejected.at, wanted - *accepted);
}

// How many more values each open restriction has than it needs.
static Status find_surplus(DataSolver *solver, Ids *surplus) {
    surplus->count = 0;
    VEC_EACH (const uint32_t, position, &solver->open) {
        const DataRestriction *need = &solver->asked->restrictions[*position];
        DataProperty *property;
        uint32_t met = 0;
        TRY(solver_property(solver, need->property, &property));
        for (uint32_t i = property->last_pair; i != ID_NONE; i = solver->pairs.at[i].previous) {
            Truth applies;
            TRY(restriction_applies(solver, need, solver->pairs.at[i].literal, &applies));
            met += applies != TRUTH_FALSE;
        }
        assert(met >= need->n);
        TRY(VEC_PUSH(&solver->arena, surplus, met - need->n));
    }
    return STATUS_OK;
}

static Pair *find_pair(const DataSolver *solver, Expr property, Expr literal) {
    return &solver->pairs.at[map_get(&solver->pair_of, pair_key(property, literal))];
}

// Whether an open restriction would have one value less without the chosen one.
static Status loses(DataSolver *solver, uint32_t open, IdSpan supers, Expr literal, bool *lost) {
    const DataRestriction *need = &solver->asked->restrictions[solver->open.at[open]];
    Truth applies = TRUTH_FALSE;
    if (span_position(supers, need->property) != ID_NONE &&
        find_pair(solver, need->property, literal)->uses == 1)
        TRY(restriction_applies(solver, need, literal, &applies));
    *lost = applies != TRUTH_FALSE;
    return task_tick(solver->task);
}

static Status drop_if_spare(DataSolver *solver, PropertyValue value, Ids *surplus) {
    IdSpan supers;
    TRY(data_solver_supers(solver, solver->task, value.property, &supers));
    for (int dropping = 0; dropping < 2; dropping++)
        for (uint32_t i = 0; i < solver->open.count; i++) {
            bool lost;
            TRY(loses(solver, i, supers, value.literal, &lost));
            if (lost && surplus->at[i] == 0)
                return STATUS_OK;
            surplus->at[i] -= lost && dropping;
        }
    VEC_EACH (const Expr, super, &supers)
        find_pair(solver, *super, value.literal)->uses--;
    return STATUS_OK;
}

Status solver_make_witness(DataSolver *solver) {
    Ids *surplus = &solver->members;
    VEC_EACH (const PropertyValue, value, &solver->chosen)
        TRY(solver_add_value(solver, *value, ID_NONE, false));
    TRY(find_surplus(solver, surplus));
    for (uint32_t i = solver->chosen.count; i-- > 0;)
        TRY(drop_if_spare(solver, solver->chosen.at[i], surplus));
    VEC_EACH (const Pair, pair, &solver->pairs)
        if (pair->uses > 0)
            TRY(VEC_PUSH(&solver->arena, &solver->witness,
                         (PropertyValue){pair->property, pair->literal}));
    return STATUS_OK;
}
