#include "core/engines/datalog/database.h"

typedef struct Stratifier {
    Database *database;
    DatalogProgram *program;
    Arena *arena;
    Task *task;
    DatalogStrata *result;
    Ids needed; // predicates
    BitSet is_needed, taken;
    Links dependencies;
} Stratifier;

// A class C gives (x, rdf:type, C), and a property p gives (x, p, y).
static Status add_triples(DatalogProgram *program, DatalogPredicate predicate) {
    static const char type[] = RDF_NS "type";
    const DatalogSymbol symbol = *datalog_symbol(program, predicate);
    const DatalogPredicate closed = program_find(program, DATALOG_CLOSED, symbol.expr);
    const DatalogAtom atom = {closed == ID_NONE ? predicate : closed,
                              {VARIABLE_X, symbol.arity == 2 ? VARIABLE_Y : 0}};
    DatalogTerm triple[] = {VARIABLE_X, symbol.expr, symbol.arity == 2 ? VARIABLE_Y : symbol.expr};
    if (symbol.arity == 1)
        TRY(store_name(program->store, OP_IRI, type, strlen(type), &triple[1]));
    return program_add_query(program, &atom, triple, COUNT_OF(triple));
}

static Status declare(Stratifier *stratifier, DatalogKind kind, const Exprs *names, bool listed) {
    DatalogProgram *program = stratifier->program;
    VEC_EACH (const Expr, name, names) {
        const uint32_t known = program->symbols.count;
        DatalogPredicate predicate;
        TRY(task_tick(stratifier->task));
        if (*name < EXPR_BUILT_IN_COUNT)
            continue;
        TRY(datalog_predicate(program, kind, *name, &predicate));
        if (predicate >= known)
            TRY(program_add_valued_class(program, predicate));
        if (listed)
            TRY(add_triples(program, predicate));
    }
    return STATUS_OK;
}

// What the engine does without rules:   HU(x_f) ← S_f(x, x_f),   and □ for an asserted ⊥(a).
static Status add_implicit_rules(Stratifier *stratifier) {
    DatalogProgram *program = stratifier->program;
    const DatalogAtom universe = {program_find(program, DATALOG_UNIVERSE, EXPR_NONE), {VARIABLE_Y}};
    for (DatalogPredicate predicate = 0; predicate < program->symbols.count; predicate++)
        if (datalog_symbol(program, predicate)->kind == DATALOG_SUCCESSOR)
            TRY(program_add_horn(program, DATALOG_FROM_DEMAND, AXIOM_NONE, &universe,
                                 &(DatalogAtom){predicate, {VARIABLE_X, VARIABLE_Y}}, NULL));
    if (!stratifier->database->contradictory)
        return STATUS_OK;
    return datalog_add_rule(program,
                            &(DatalogRule){.origin = DATALOG_FROM_DENIAL, .axiom = AXIOM_NONE});
}

static Status extend_program(Stratifier *stratifier, const Signature *signature,
                             const Query *query) {
    Database *database = stratifier->database;
    database->any_data = true;
    TRY(declare(stratifier, DATALOG_CLASS, &signature->classes, !query));
    TRY(declare(stratifier, DATALOG_ROLE, &signature->roles, !query));
    TRY(declare(stratifier, DATALOG_DATA, &signature->data_properties, !query));
    TRY(add_implicit_rules(stratifier));
    TRY(database_compile(database, stratifier->task));
    if (query)
        TRY(database_add_query(database, query, !database->no_magic_sets, stratifier->task,
                               stratifier->arena));
    return database_compile(database, stratifier->task);
}

static Status atoms_of(Arena *arena, const Pattern *patterns, uint32_t count,
                       const DatalogAtom **result) {
    DatalogAtom *atoms;
    TRY(NEW(arena, atoms, count));
    for (uint32_t i = 0; i < count; i++) {
        atoms[i].predicate = patterns[i].predicate;
        for (uint32_t j = 0; j < 2 && patterns[i].slots[j] != ID_NONE; j++)
            atoms[i].terms[j] = DATALOG_VARIABLE(patterns[i].slots[j]);
    }
    *result = atoms;
    return STATUS_OK;
}

static Status need(Stratifier *stratifier, DatalogPredicate predicate) {
    if (bitset_has(&stratifier->is_needed, predicate) || predicate == stratifier->database->name)
        return STATUS_OK;
    TRY(bitset_add(stratifier->arena, &stratifier->is_needed, predicate));
    return VEC_PUSH(stratifier->arena, &stratifier->needed, predicate);
}

// Whether each variable of HU, O and the like also occurs in an atom of another kind.
static bool domains_only_filter(const Database *database, const Production *production) {
    bool all = true;
    VEC_EACH (const Pattern, guard, &production->body) {
        const uint32_t slot = guard->slots[guard->predicate == database->name];
        bool bound = false;
        VEC_EACH (const Pattern, other, &production->body)
            bound |= !ids_contain(database->domains, DOMAIN_COUNT, other->predicate) &&
                     ids_contain(other->slots, 2, slot);
        all &= bound;
    }
    return all;
}

static Status take_rule(Stratifier *stratifier, uint32_t id) {
    const Production *production = &stratifier->database->productions.at[id];
    DatalogRule *rule = &stratifier->result->rules[id];
    *rule = stratifier->program->rules.at[id];
    rule->body_count = production->body.count;
    rule->answer = production->answer.at;
    rule->variable_count = production->slot_count;
    TRY(task_spend(stratifier->task, 1 + (uint64_t)rule->body_count * rule->body_count / 8));
    TRY(atoms_of(stratifier->arena, production->head.at, rule->head_count, &rule->head));
    TRY(atoms_of(stratifier->arena, production->body.at, rule->body_count, &rule->body));
    stratifier->result->needs_all_individuals |=
        !domains_only_filter(stratifier->database, production);
    VEC_EACH (const Pattern, pattern, &production->body) {
        TRY(need(stratifier, pattern->predicate));
        if (rule->head_count)
            TRY(VEC_PUSH(stratifier->arena, &stratifier->dependencies,
                         (Link){rule->head->predicate, pattern->predicate}));
    }
    return bitset_add(stratifier->arena, &stratifier->taken, id);
}

static bool is_active_horn(const Production *production) {
    return production->active && production->head.count + production->is_query <= 1;
}

static Status take_goals(Stratifier *stratifier) {
    const Database *database = stratifier->database;
    DatalogStrata *result = stratifier->result;
    bool equates = datalog_row_count(database, database->equal) > 0;
    for (uint32_t id = 0; id < database->productions.count; id++) {
        const Production *production = &database->productions.at[id];
        result->lower_bound |= production->active && !is_active_horn(production);
        if (!is_active_horn(production))
            continue;
        if (production->head.count) {
            equates |= production->head.at[0].predicate == database->equal;
            continue;
        }
        TRY(VEC_PUSH(stratifier->arena,
                     production->is_query ? &result->queries : &result->constraints, id));
        TRY(take_rule(stratifier, id));
    }
    result->equal = equates ? database->equal : ID_NONE;
    return equates ? need(stratifier, database->equal) : STATUS_OK;
}

static Status take_writers(Stratifier *stratifier) {
    const Database *database = stratifier->database;
    const DatalogPredicate equal = stratifier->result->equal;
    for (uint32_t i = 0; i < stratifier->needed.count; i++) {
        const DatalogPredicate predicate = stratifier->needed.at[i];
        VEC_EACH (const uint32_t, writer, &database_table(database, predicate)->writers)
            if (is_active_horn(&database->productions.at[*writer]))
                TRY(take_rule(stratifier, *writer));
        if (equal != ID_NONE)
            TRY(VEC_PUSH(stratifier->arena, &stratifier->dependencies, (Link){predicate, equal}));
    }
    return STATUS_OK;
}

static Status fill_stratum(Stratifier *stratifier, IdSpan members) {
    DatalogStrata *result = stratifier->result;
    DatalogStratum stratum = {0};
    TRY(ids_append(stratifier->arena, &stratum.predicates, members.at, members.count));
    VEC_EACH (const DatalogPredicate, predicate, &members) {
        result->stratum_of[*predicate] = result->strata.count;
        VEC_EACH (const uint32_t, rule, &database_table(stratifier->database, *predicate)->writers)
            if (bitset_has(&stratifier->taken, *rule))
                TRY(VEC_PUSH(stratifier->arena, &stratum.rules, *rule));
    }
    return VEC_PUSH(stratifier->arena, &result->strata, stratum);
}

static Status order_strata(Stratifier *stratifier) {
    const uint32_t count = stratifier->program->symbols.count;
    DatalogStrata *result = stratifier->result;
    Graph graph, members_of;
    Components components;
    Links members = {0};
    TRY(graph_build(stratifier->arena, count, &stratifier->dependencies, &graph));
    TRY(graph_components(stratifier->arena, &graph, &components));
    TRY(NEW(stratifier->arena, result->stratum_of, count));
    for (DatalogPredicate predicate = 0; predicate < count; predicate++) {
        result->stratum_of[predicate] = ID_NONE;
        if (bitset_has(&stratifier->is_needed, predicate))
            TRY(VEC_PUSH(stratifier->arena, &members, (Link){components.of[predicate], predicate}));
    }
    TRY(graph_build(stratifier->arena, components.count, &members, &members_of));
    for (uint32_t i = 0; i < components.count; i++)
        if (graph_successors(&members_of, i).count)
            TRY(fill_stratum(stratifier, graph_successors(&members_of, i)));
    VEC_EACH (const Link, link, &stratifier->dependencies) {
        const uint32_t from = result->stratum_of[link->from], to = result->stratum_of[link->to];
        assert(to <= from);
        result->strata.at[from].recursive |= from == to;
    }
    return STATUS_OK;
}

Status datalog_stratify(Database *database, const Signature *signature, const Query *query,
                        Task *task, Arena *arena, DatalogStrata *strata) {
    assert(database->counters[DATALOG_COUNT_ROUNDS] == 0);
    Stratifier stratifier = {.database = database,
                             .program = database->program,
                             .arena = arena,
                             .task = task,
                             .result = strata};
    *strata = (DatalogStrata){0};
    TRY(extend_program(&stratifier, signature, query));
    TRY(NEW(arena, strata->rules, database->productions.count));
    TRY(take_goals(&stratifier));
    TRY(take_writers(&stratifier));
    return order_strata(&stratifier);
}
