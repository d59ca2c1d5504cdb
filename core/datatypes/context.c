#include "core/datatypes/value.h"

Status datatypes_open(Store *store, Datatypes **datatypes) {
    TRY(NEW_OWNER(store->arena.heap, *datatypes));
    Arena *own = (*datatypes)->own;
    own[1] = arena_new(store->arena.heap);
    (*datatypes)->arena = &own[0];
    (*datatypes)->compiled = &own[1];
    (*datatypes)->store = store;
    return STATUS_OK;
}

Status datatypes_open_in(Arena *arena, Store *store, Datatypes **datatypes) {
    return NEW_COPY(arena, *datatypes,
                    (&(Datatypes){.arena = arena, .compiled = arena, .store = store}), 1);
}

void datatypes_close(Datatypes *datatypes) {
    if (!datatypes)
        return;
    assert(datatypes->arena == datatypes->own);
    arena_free(&datatypes->own[1]);
    arena_free_owner(&datatypes->own[0]);
}

void data_call_begin(Call *call, Datatypes *datatypes, Task *task) {
    call->datatypes = datatypes;
    call->store = datatypes->store;
    call->task = task;
    call->arena = arena_new(task->heap);
    call->calculator = (Calculator){.arena = &call->arena};
}

Status call_check(Call *call) {
    if (call->calculator.status == STATUS_GAVE_UP)
        return task_fail(call->task, STATUS_GAVE_UP, "a number has grown too long to compute with");
    return call->calculator.status;
}

Text call_text(Call *call, const Buffer *buffer) {
    if (call->calculator.status == STATUS_OK)
        call->calculator.status = buffer->status;
    return (Text){.bytes = buffer_string(buffer), .size = buffer->length, .length = buffer->length};
}

Status call_tick(Call *call) {
    TRY(call_check(call));
    return task_tick(call->task);
}

Status data_call_end(Call *call, Status status) {
    if (call->arena.blocks)
        arena_free(&call->arena);
    return status == STATUS_OK ? call_check(call) : status;
}
