#include "repl/datalog/commands.h"

#include "core/engines/dominoes/dominoes.h"

Status call_program_source(Call *call, const Translation **translation) {
    TRY(reasoner_translation(call->session->reasoner, call->task, translation));
    call->complete &= (*translation)->losses.count == 0;
    return STATUS_OK;
}

Status call_translate_atom(Call *call, Expr *atom, Statements *support) {
    Store *store = call->session->store;
    const Translation *translation;
    Concept concept;
    TRY(call_program_source(call, &translation));
    if (expr_op(store, *atom) == OP_DATA_ATOM &&
        expr_op(store, expr_operand(store, *atom, 2)) == OP_LITERAL) {
        Expr value;
        TRY(translate_literal(translation, expr_operand(store, *atom, 2), &value));
        return MAKE(store, OP_DATA_ATOM, atom, expr_operand(store, *atom, 0),
                    expr_operand(store, *atom, 1), value);
    }
    if (expr_op(store, *atom) != OP_CLASS_ATOM)
        return STATUS_OK;
    TRY(translate_concept(call->scratch, translation, call->task, expr_operand(store, *atom, 0),
                          &concept, support, &call->complete));
    return MAKE(store, OP_CLASS_ATOM, atom, concept, expr_operand(store, *atom, 1));
}

Status call_with_database(Call *call, DatalogQuestion question, bool traced, DatabaseUse *use,
                          const void *context) {
    Reasoner *reasoner = call->session->reasoner;
    const Signature *signature;
    void *solver;
    Database *database;
    TRY(reasoner_signature(reasoner, call->task, &signature));
    question.individuals = ids_span(&signature->individuals);
    TRY(reasoner_solver(reasoner, ENGINE_DATALOG, call->task, &solver));
    TRY(reasoner_settle(reasoner, ENGINE_DATALOG,
                        datalog_inspect(solver, &question, traced, call->task, &database)));
    const Status status = use(call, database, context);
    datalog_close(database);
    return status;
}

Status call_with_domino_database(Call *call, DatabaseUse *use, const void *context) {
    const Translation *translation;
    Database *database;
    TRY(call_program_source(call, &translation));
    TRY(dominoes_compile(&translation->theory, reasoner_options(call->session->reasoner),
                         call->task, &database));
    const Status status = use(call, database, context);
    datalog_close(database);
    return status;
}

static Status write_program(Call *call, Database *database, const void *contents) {
    return write_clingo(database, call->task, *(Buffer *const *)contents);
}

static Status export_clingo(Call *call, Buffer *contents) {
    const Translation *translation;
    TRY(call_end(call));
    if (settings_engine(&call->session->settings) == ENGINE_DOMINOES)
        return call_with_domino_database(call, write_program, (const void *)&contents);
    TRY(call_program_source(call, &translation));
    return call_with_database(call, (DatalogQuestion){0}, false, write_program,
                              (const void *)&contents);
}

static const Command commands[] = {
    {.name = "rules",
     .usage = "[--final] [--all] [gamma | ff | ffr | dd | dropped | CLOSURE]",
     .summary = "show the disjunctive datalog program",
     .details =
         "Shows the rules that the closures so far give, each under the number of its closure and "
         "with its source axioms. A star marks those that exist only thanks to saturation. With "
         "--final, and under the datalog engine, the TBox is saturated first, apart from your "
         "stepping. Under the dominoes engine it shows the program of that method.\n"
         "The stages are gamma (the closures that matter to the data), ff (the same without "
         "function symbols), ffr (without the irrelevant ones) and dd (as rules; the default). "
         "`dropped` lists the closures that gave no rule, and a closure's number tells its story.",
     .example = "A ⊑ ∃R.B\nB ⊑ C\n∃R.C ⊑ D\nrules --final",
     .run = run_rules},
    {.name = "horn",
     .usage = "[--all]",
     .summary = "say whether the knowledge base is Horn, and which axioms are not",
     .details =
         "A Horn knowledge base needs no reasoning by cases. Its program has no disjunction, "
         "and questions take time polynomial in the size of the data.",
     .example = "Person ⊑ Man ⊔ Woman\nMan ⊔ Woman ⊑ Person\nhorn",
     .run = run_horn},
    {.name = "facts",
     .usage = "[--all] [--derived] [NAME...]",
     .summary = "list the facts that the datalog program entails",
     .details =
         "Lists what holds of the named individuals, each fact with the rule that gave it. "
         "Names of classes, properties and individuals narrow the list, and --derived leaves "
         "out what is asserted. While you step through the datalog engine, it lists the "
         "facts so far.",
     .example = "Trans(partOf)\npartOf(valve, engine)\npartOf(engine, car)\nfacts --derived",
     .completion = COMPLETE_NAMES,
     .run = run_facts},
    {.name = "derivation",
     .usage = "[--all] FACT | inconsistent",
     .summary = "show how the datalog program derives a fact",
     .details =
         "Draws the tree of rules and facts down to the assertions. A fact that follows only "
         "by cases is shown with the fewest ground rules that it takes. `why` gives a proof "
         "in terms of axioms instead.",
     .example =
         "∃hasChild.Person ⊑ Parent\nhasChild(ann, bob)\nPerson(bob)\nderivation Parent(ann)",
     .completion = COMPLETE_NAMES,
     .run = run_derivation},
    {.name = "plan",
     .usage = "[--all] QUERY | --file FILE",
     .summary = "show how the datalog engine answers a query",
     .details = "If the query has constants, shows the program as magic sets rewrite it, which "
                "derives only the facts that the query asks for. Then shows the order of the join, "
                "with the statistics that decided it. The query is written as for `query`; all its "
                "variables are matched against named individuals and literals.",
     .example = "Trans(partOf)\npartOf(valve, engine)\npartOf(engine, car)\n"
                "plan q(?x) :- partOf(valve, ?x)",
     .completion = COMPLETE_NAMES,
     .run = run_plan},
};

static const Exporter exporters[] = {
    {"clingo", "the datalog program and the facts, as an answer set program", export_clingo},
    {"sql", "a PostgreSQL script for a query; takes --no-facts, --shards A,B and --lower-bound",
     export_sql},
};

const CommandGroup datalog_commands = {"Datalog", commands, COUNT_OF(commands), exporters,
                                       COUNT_OF(exporters)};
