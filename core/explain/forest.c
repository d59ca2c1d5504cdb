// Asks the auto engine for a forest model of the module and the denied question.
#include "core/explain/model_builder.h"

// The part that a denial denies, unless that cannot be said without fresh names.
static Status choose_claim(ModelBuilder *builder, Expr part, Expr whole) {
    Oracle *oracle = &builder->oracle;
    Exprs entities = {0};
    builder->claim = part;
    TRY(expr_entities(oracle->scratch, oracle->store, part, &(BitSet){0}, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (expr_naming(oracle->store, *entity) == NAMING_FRESH)
            builder->claim = whole;
    return STATUS_OK;
}

// Rules and keys apply to the individuals outside the module as well.
static Status add_individuals(ModelBuilder *builder) {
    Oracle *oracle = &builder->oracle;
    const Signature *signature;
    TRY(reasoner_signature(builder->reasoner, oracle->task, &signature));
    VEC_EACH (const Individual, individual, &signature->individuals)
        TRY(VEC_PUSH(
            oracle->scratch, &builder->statements,
            (Statement){STATEMENT_INSTANCE, EXPR_TOP, *individual, EXPR_NONE, AXIOM_NONE}));
    return STATUS_OK;
}

static bool is_older(void *first_new, Expr literal) {
    return literal < *(Expr *)first_new;
}

// A value that the axioms about data properties allow, and that nothing mentions if possible.
static Status choose_value(const ModelBuilder *builder, DataSolver *data, Expr property,
                           Expr *value) {
    Task *task = builder->oracle.task;
    Expr first_new = builder->oracle.store->nodes.count;
    const DataRestriction some = {property, EXPR_RDFS_LITERAL, 1, false, false};
    DataAnswer answer;
    VEC_EACH (const Expr, axiom, &builder->axioms)
        if (data_solver_takes(expr_op(builder->oracle.store, *axiom)))
            TRY(data_solver_tell(data, task, *axiom, &(bool){false}));
    TRY(data_solver_ask(data, task, &(DataQuestion){&some, 1, true, is_older, &first_new},
                        &answer));
    *value = answer.witness_count ? answer.witness->literal : *value;
    return STATUS_OK;
}

// A key speaks only of named elements, so those that deny one are given names.
static Status name_witnesses(ModelBuilder *builder) {
    Oracle *oracle = &builder->oracle;
    Buffer iri = buffer_new(oracle->scratch);
    uint32_t count = 0;
    Expr named, name;
    TRY(named_class(oracle->store, &named));
    VEC_EACH (AutoElement, element, &builder->forest.elements) {
        bool given = false;
        VEC_EACH (const Individual, individual, &element->individuals)
            given |= expr_naming(oracle->store, *individual) == NAMING_GIVEN;
        if (given || !ids_contain(element->classes.at, element->classes.count, named))
            continue;
        buffer_truncate(&iri, 0);
        buffer_printf(&iri, "urn:dlrepl:example#individual%u", ++count);
        TRY(iri.status);
        TRY(store_name(oracle->store, OP_INDIVIDUAL, iri.bytes, iri.length, &name));
        TRY(VEC_PUSH(oracle->scratch, &element->individuals, name));
    }
    return STATUS_OK;
}

// The denial of a key has two individuals share a literal that could be any value. A model that is
// to be checked needs a real one.
static Status deny_key_concretely(ModelBuilder *builder, void *solver, bool *found) {
    Oracle *oracle = &builder->oracle;
    Statements concrete = {0};
    Link chosen = {0};
    TRY(statements_append(oracle->scratch, &concrete, &builder->denial));
    VEC_EACH (Statement, statement, &concrete) {
        if (statement->kind != STATEMENT_INSTANCE || statement->c == EXPR_NONE)
            continue;
        if (statement->c != chosen.from) {
            DataSolver *data;
            chosen = (Link){statement->c, statement->c};
            TRY(data_solver_open(oracle->store, &data));
            const Status status =
                choose_value(builder, data, leaf_tag(oracle->store, statement->a), &chosen.to);
            data_solver_close(data);
            TRY(status);
        }
        statement->c = chosen.to;
    }
    const Theory denial = theory_of(oracle->store, &concrete);
    TRY(auto_find_model(solver, &denial, oracle->task, oracle->scratch, found, &builder->forest));
    builder->exact &= *found; // without names, the key holds of the witnesses
    return *found ? name_witnesses(builder) : STATUS_OK;
}

// Finds the forest of the first denial that has one.
static Status ask_engine(ModelBuilder *builder, void *solver, const Claim *claim, bool *found) {
    Oracle *oracle = &builder->oracle;
    const Goal *goal = &claim->goal;
    Statements denied = {0};
    TRY(auto_solver.load(solver, &builder->theory, oracle->task));
    for (uint32_t i = 0; i < goal->denials.count && !*found; i++) {
        denied.count = 0;
        TRY(choose_claim(builder, goal->denials.at[i].claim, claim->question.axiom));
        TRY(denial_statements(oracle->scratch, &builder->theory, &goal->denials.at[i], &denied));
        builder->denial = theory_of(oracle->store, &denied);
        if (expr_op(oracle->store, builder->claim) == OP_HAS_KEY)
            TRY(deny_key_concretely(builder, solver, found));
        if (!*found)
            TRY(auto_find_model(solver, &builder->denial, oracle->task, oracle->scratch, found,
                                &builder->forest));
    }
    TRY(statements_append(oracle->scratch, &builder->statements, &builder->denial));
    builder->theory = theory_of(oracle->store, &builder->statements);
    return STATUS_OK;
}

Status model_find_forest(ModelBuilder *builder, const Translation *reading, Expr axiom,
                         bool *found) {
    Oracle *oracle = &builder->oracle;
    Claim claim;
    void *solver;
    oracle->translation = reading;
    builder->module.count = builder->statements.count = 0;
    *found = false;
    TRY(claim_of(oracle->scratch, oracle, (Question){axiom, NULL}, &claim));
    TRY(claim_module(oracle, builder->reasoner, &claim, &builder->module, &builder->statements));
    if (reading->rule_count > 0)
        TRY(add_individuals(builder));
    builder->theory = theory_of(oracle->store, &builder->statements);
    builder->exact = claim.goal.exact;
    TRY(auto_solver.open(oracle->store, oracle->options, oracle->task, &solver));
    const Status status = ask_engine(builder, solver, &claim, found);
    auto_solver.close(solver);
    return status;
}
