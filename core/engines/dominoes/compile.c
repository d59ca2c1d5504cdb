// The disjunctive datalog program DD(KB) of Definition 12, which walks the OBDD for a pair of
// individuals. The datalog engine adds rules (2) and (3), the assertions.
#include "core/engines/dominoes/internal.h"

#define X DATALOG_VARIABLE(0)
#define Y DATALOG_VARIABLE(1)
#define Z DATALOG_VARIABLE(2)

typedef struct Compiler {
    const DominoRun *run;
    const DominoTerminology *terminology;
    Task *task;
    Arena scratch;
    DatalogProgram *program;
    DatalogPredicate *symbols; // S_C and S_R
    DatalogPredicate *nodes;   // Aₙ
    Map paired;
    BitSet placed; // the individuals that are in some pair
    uint32_t pair_count;
} Compiler;

static Status add_rule(Compiler *compiler, const DatalogAtom *head, uint32_t head_count,
                       const DatalogAtom *body, uint32_t body_count, const char *note) {
    TRY(task_tick(compiler->task));
    return datalog_add_rule(compiler->program, &(DatalogRule){.head = head,
                                                              .head_count = head_count,
                                                              .body = body,
                                                              .body_count = body_count,
                                                              .origin = DATALOG_FROM_COMPILER,
                                                              .axiom = AXIOM_NONE,
                                                              .note = note});
}

static Status numbered_predicate(Compiler *compiler, char letter, uint32_t number, uint8_t arity,
                                 DatalogPredicate *predicate) {
    char name[NUMBERED_NAME_BYTES];
    numbered_name(name, letter, number);
    TRY(task_tick(compiler->task));
    return datalog_auxiliary(compiler->program, name, arity, predicate);
}

static Status add_predicates(Compiler *compiler) {
    const DominoTerminology *terminology = compiler->terminology;
    const Diagram *diagram = &compiler->run->dominoes;
    TRY(NEW(&compiler->scratch, compiler->symbols, terminology->symbols.count));
    TRY(NEW(&compiler->scratch, compiler->nodes, diagram->nodes.count));
    for (uint32_t id = 0; id < terminology->symbols.count; id++) {
        const DominoSymbol *symbol = &terminology->symbols.at[id];
        const DatalogKind kind = symbol->kind == DOMINO_ROLE ? DATALOG_ROLE : DATALOG_CLASS;
        TRY(symbol->expr
                ? datalog_predicate(compiler->program, kind, symbol->expr, &compiler->symbols[id])
                : numbered_predicate(compiler, 'S', id + 1, 1, &compiler->symbols[id]));
    }
    for (uint32_t node = diagram->nodes.count; node-- > DIAGRAM_TRUE + 1;)
        TRY(numbered_predicate(compiler, 'A', diagram_node_number(diagram, node), 2,
                               &compiler->nodes[node]));
    return STATUS_OK;
}

// A rule into the true node says nothing, and an atom of the false node is left out of a head.
static Status add_edge(Compiler *compiler, uint32_t from, uint32_t to, bool is_high) {
    if (to == DIAGRAM_TRUE)
        return STATUS_OK;
    const DominoVariable variable = compiler->run->dominoes.nodes.at[from].variable;
    const bool is_role = domino_symbol(compiler->terminology, variable)->kind == DOMINO_ROLE;
    const DatalogTerm first = variable % 2 ? Y : X, second = variable % 2 ? X : Y;
    const DatalogAtom test = {compiler->symbols[variable / 2], {first, is_role ? second : 0}};
    const DatalogAtom here = {compiler->nodes[from], {X, Y}}, next = {compiler->nodes[to], {X, Y}};
    const uint32_t goes_on = to != DIAGRAM_FALSE;
    static const char *const notes[2][2] = {{"Definition 12 (4)", "Definition 12 (5)"},
                                            {"Definition 12 (6)", "Definition 12 (7)"}};
    const char *note = notes[is_role][variable % 2];
    if (is_high)
        return add_rule(compiler, &next, goes_on, (DatalogAtom[]){here, test}, 2, note);
    return add_rule(compiler, (DatalogAtom[]){test, next}, 1 + goes_on, &here, 1, note);
}

// Rule (1), for one pair and under a condition.
static Status add_start(Compiler *compiler, DatalogTerm from, DatalogTerm to,
                        const DatalogAtom *body, uint32_t body_count) {
    const uint32_t root = compiler->run->dominoes.root;
    if (root <= DIAGRAM_TRUE)
        return STATUS_OK;
    return add_rule(compiler, &(DatalogAtom){compiler->nodes[root], {from, to}}, 1, body,
                    body_count, "Definition 12 (1)");
}

// The dominoes are symmetric, so one direction of a pair is enough.
static Status add_pair(Compiler *compiler, Individual from, Individual to) {
    const uint64_t key = pair_key(MIN_OF(from, to), MAX_OF(from, to));
    if (map_get(&compiler->paired, key) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(&compiler->scratch, &compiler->paired, key, compiler->pair_count++));
    TRY(bitset_add(&compiler->scratch, &compiler->placed, from));
    TRY(bitset_add(&compiler->scratch, &compiler->placed, to));
    return add_start(compiler, from, to, NULL, 0);
}

static bool is_constrained(const Compiler *compiler, Role role) {
    const DominoTerminology *terminology = compiler->terminology;
    return map_get(&terminology->symbol_of, role_name(terminology->store, role)) != ID_NONE;
}

static Status follow_role(Compiler *compiler, Role role) {
    DatalogAtom atom;
    TRY(datalog_role_atom(compiler->program, role, X, Y, &atom));
    return add_start(compiler, X, Y, &atom, 1);
}

static Status follow_rule(Compiler *compiler, Expr rule, BitSet *followed) {
    const Store *store = compiler->terminology->store;
    const IdSpan head = expr_operands(store, expr_operand(store, rule, 1));
    VEC_EACH (const Expr, atom, &head) {
        if (expr_op(store, *atom) != OP_ROLE_ATOM)
            continue;
        const Role role = role_name(store, expr_operand(store, *atom, 0));
        if (!is_constrained(compiler, role) || bitset_has(followed, role))
            continue;
        TRY(bitset_add(&compiler->scratch, followed, role));
        TRY(follow_role(compiler, role));
    }
    return STATUS_OK;
}

// Any two first halves make a domino with no role between them. So the OBDD is walked only for the
// pairs that a role of the terminology may join, and once for each individual that is in none.
static Status add_pairs(Compiler *compiler, const Theory *theory) {
    BitSet followed = {0};
    VEC_EACH (const Statement, statement, theory) {
        TRY(task_tick(compiler->task));
        if (statement->kind == STATEMENT_RELATED && is_constrained(compiler, statement->a))
            TRY(add_pair(compiler, statement->b, statement->c));
        if (statement->kind == STATEMENT_RULE)
            TRY(follow_rule(compiler, statement->a, &followed));
    }
    Exprs entities = {0};
    TRY(theory_entities(&compiler->scratch, theory, &entities));
    VEC_EACH (const Expr, entity, &entities)
        if (expr_op(theory->store, *entity) == OP_INDIVIDUAL &&
            !bitset_has(&compiler->placed, *entity))
            TRY(add_pair(compiler, *entity, *entity));
    return STATUS_OK;
}

// y ≈ z ← F(x, y), F(x, z). The terminology only makes the F-neighbours alike.
static Status add_functionality(Compiler *compiler, Role role) {
    DatalogAtom body[2], equal = {.terms = {Y, Z}};
    TRY(datalog_role_atom(compiler->program, role, X, Y, &body[0]));
    TRY(datalog_role_atom(compiler->program, role, X, Z, &body[1]));
    TRY(datalog_predicate(compiler->program, DATALOG_EQUAL, EXPR_NONE, &equal.predicate));
    return add_rule(compiler, &equal, 1, body, 2, "a functional role");
}

// R(x, z) ← R(x, y), R(y, z) and R(x, x) ← ∃(R ⊓ R⁻).⊤(x).
static Status add_transitivity(Compiler *compiler, const DominoLoop *loop) {
    const DatalogPredicate role =
        compiler->symbols[map_get(&compiler->terminology->symbol_of, loop->role)];
    TRY(add_rule(compiler, &(DatalogAtom){role, {X, Z}}, 1,
                 (DatalogAtom[]){{role, {X, Y}}, {role, {Y, Z}}}, 2, "a transitive role"));
    TRY(add_rule(compiler, &(DatalogAtom){role, {X, X}}, 1,
                 &(DatalogAtom){compiler->symbols[loop->symbol], {X}}, 1,
                 "a loop through a neighbour"));
    return follow_role(compiler, loop->role);
}

static Status compile(Compiler *compiler, Database **database) {
    const DominoRun *run = compiler->run;
    const Diagram *diagram = &run->dominoes;
    Theory theory = theory_of(run->terminology.store, &run->statements);
    TRY(add_predicates(compiler));
    if (diagram->root == DIAGRAM_FALSE)
        TRY(add_rule(compiler, NULL, 0, NULL, 0, "there are no dominoes"));
    TRY(add_pairs(compiler, &theory));
    for (uint32_t node = diagram->nodes.count; node-- > DIAGRAM_TRUE + 1;) {
        TRY(add_edge(compiler, node, diagram->nodes.at[node].high, true));
        TRY(add_edge(compiler, node, diagram->nodes.at[node].low, false));
    }
    VEC_EACH (const Role, role, &run->terminology.functional)
        TRY(add_functionality(compiler, *role));
    VEC_EACH (const DominoLoop, loop, &run->terminology.loops)
        TRY(add_transitivity(compiler, loop));
    theory.count = run->data_count;
    return datalog_open(compiler->program, &theory, compiler->task, database);
}

Status domino_compile(DominoRun *run, Task *task) {
    Compiler compiler = {.run = run,
                         .terminology = &run->terminology,
                         .task = task,
                         .scratch = arena_new(task->heap)};
    TRY(datalog_program_open(task->heap, run->terminology.store, &compiler.program));
    Database *database = NULL;
    const Status status = compile(&compiler, &database);
    datalog_program_close(compiler.program);
    arena_free(&compiler.scratch);
    TRY(status);
    run->database = database;
    run->counters.pairs = compiler.pair_count;
    run->counters.rules = datalog_program(database)->rules.count;
    return STATUS_OK;
}
