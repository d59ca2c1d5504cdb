#include "core/engines/datalog/schema.h"

#include "core/engines/datalog/successors.h"

void schema_close(Schema *schema) {
    if (!schema)
        return;
    datalog_reduction_close(schema->reduction);
    if (schema->run)
        superposition_calculus.close(schema->run);
    arena_free_owner(&schema->arena);
}

static uint64_t hash_statement(const Statement *statement) {
    return hash_mix(hash_mix(statement->kind, pair_key(statement->a, statement->b)),
                    statement->origin);
}

static uint32_t find_statement(const Schema *schema, const Statement *wanted) {
    uint32_t id;
    for (Probe probe = index_probe(&schema->index, hash_statement(wanted));
         index_next(&schema->index, &probe, &id);) {
        const Statement *known = &schema->terminology.at[id];
        if (known->kind == wanted->kind && known->a == wanted->a && known->b == wanted->b &&
            known->origin == wanted->origin)
            return id;
    }
    return ID_NONE;
}

static Status remember(Schema *schema, const Theory *theory, Task *task) {
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(task));
        if (find_statement(schema, statement) != ID_NONE)
            continue;
        TRY(index_add(&schema->arena, &schema->index, hash_statement(statement),
                      schema->terminology.count));
        TRY(VEC_PUSH(&schema->arena, &schema->terminology, *statement));
    }
    return STATUS_OK;
}

static bool stands_for(const Store *store, Concept name, Concept concept) {
    return expr_op(store, name) == OP_CLASS && expr_naming(store, name) == NAMING_FRESH &&
           leaf_tag(store, name) == concept;
}

// Such a statement holds once the fresh class is read as its meaning, so it may stay.
static bool is_definition(const Store *store, const Statement *statement) {
    return statement->kind == STATEMENT_SUBCLASS &&
           (stands_for(store, statement->a, statement->b) ||
            stands_for(store, statement->b, statement->a));
}

static void forget_program(Schema *schema) {
    datalog_reduction_close(schema->reduction);
    schema->reduction = NULL;
}

static Status try_to_keep(Schema *schema, const Theory *terminology, bool extend, Task *task,
                          Arena *scratch, bool *kept) {
    Statements added = {0};
    BitSet present = {0};
    VEC_EACH (const Statement, statement, terminology) {
        const uint32_t id = find_statement(schema, statement);
        TRY(task_tick(task));
        TRY(id == ID_NONE ? VEC_PUSH(scratch, &added, *statement)
                          : bitset_add(scratch, &present, id));
    }
    *kept = extend || added.count == 0;
    for (uint32_t id = 0; id < schema->terminology.count && *kept; id++)
        *kept = bitset_has(&present, id) ||
                (extend && is_definition(terminology->store, &schema->terminology.at[id]));
    if (!*kept || added.count == 0)
        return STATUS_OK;
    const Theory more = theory_of(terminology->store, &added);
    *kept = false; // until all of it is in
    bool taken;
    forget_program(schema);
    TRY(superposition_calculus.extend(schema->run, &more, task, &taken));
    TRY(remember(schema, &more, task));
    *kept = taken;
    return STATUS_OK;
}

static Status start(Schema *schema, const Theory *terminology, const EngineOptions *options,
                    Task *task) {
    EngineOptions complete = *options;
    complete.no_decomposition = false;
    AxiomId culprit;
    void *run;
    TRY(remember(schema, terminology, task));
    TRY(superposition_calculus.open(terminology, &complete, task, &run, &culprit));
    schema->run = run;
    return STATUS_OK;
}

Status schema_follow(Schema **schema, const Theory *terminology, const EngineOptions *options,
                     bool extend, Task *task) {
    if (*schema) {
        Arena scratch = arena_new(task->heap);
        bool kept = true;
        const Status status = try_to_keep(*schema, terminology, extend, task, &scratch, &kept);
        arena_free(&scratch);
        if (kept)
            return status;
        schema_close(*schema);
        *schema = NULL;
        TRY(status);
    }
    TRY(NEW_OWNER(task->heap, *schema));
    const Status status = start(*schema, terminology, options, task);
    if (status != STATUS_OK) {
        schema_close(*schema);
        *schema = NULL;
    }
    return status;
}

static bool is_open(const Schema *schema) {
    return superposition_calculus.state(schema->run).verdict == VERDICT_OPEN;
}

static Status add_generators(Schema *schema, Task *task, Arena *scratch) {
    Successors successors;
    Links wanted = {0};
    TRY(successors_find(scratch, schema->run, task, &successors));
    TRY(successors_generators(&successors, task, &wanted));
    VEC_EACH (const Link, link, &wanted) {
        SymbolId predicate;
        TRY(task_tick(task));
        TRY(saturation_add_generator(schema->run, link->to, link->from, &predicate));
    }
    return STATUS_OK;
}

// Saturating gen(KB) may give function symbols further roles, and so call for more of it.
static Status saturate(Schema *schema, Task *task) {
    do {
        while (is_open(schema)) {
            task_progress(task, "saturating the TBox", saturation_closure_count(schema->run), 0);
            TRY(superposition_calculus.step(schema->run, task));
        }
        if (!schema->has_generators || saturation_refutation(schema->run) != ID_NONE)
            return STATUS_OK;
        Arena scratch = arena_new(task->heap);
        const Status status = add_generators(schema, task, &scratch);
        arena_free(&scratch);
        TRY(status);
    } while (is_open(schema));
    return STATUS_OK;
}

Status schema_reduce(Schema *schema, unsigned demands, Task *task) {
    const bool shown = demands & SCHEMA_SHOWN, related = demands & SCHEMA_RELATED;
    if ((related && !schema->has_generators) || (shown && is_open(schema)))
        forget_program(schema);
    schema->has_generators |= related;
    if (schema->reduction)
        return STATUS_OK;
    // Without function symbols, all that saturation adds is irrelevant by Definition 15.
    if (saturation_form(schema->run)->skolems.count || shown)
        TRY(saturate(schema, task));
    return datalog_reduce(schema->run, false, task, &schema->reduction);
}

unsigned theory_demands(const Theory *theory) {
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_RELATED || statement->kind == STATEMENT_RULE)
            return SCHEMA_RELATED;
    return 0;
}
