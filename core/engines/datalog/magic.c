// The magic sets transformation (Beeri, Ramakrishnan: On the Power of Magic). With P asked for
// bound values of x, the rule P(x) ← R(x, y), Q(y) becomes
//     P^b(x) ← magic_P^b(x), R(x, y), Q^b(y)        magic_Q^b(y) ← magic_P^b(x), R(x, y)
// and P^b(x) ← magic_P^b(x), P(x) brings in the asserted facts.
#include "core/engines/datalog/database.h"

// Each atom's magic rule repeats the atoms before it.
enum { LONGEST_BODY = 64 };

typedef struct Magic {
    Database *database;
    DatalogProgram *program;
    Arena *arena;
    Map adorned;  // (predicate, bound) → its adorned predicate, which the magic one follows
    Ids worklist; // adorned predicates
} Magic;

// Whether the table may lack facts that its rules would derive.
static bool is_incomplete(const Database *database, DatalogPredicate predicate) {
    const Table *table = database_table(database, predicate);
    return !table->required && table->writers.count;
}

static Status reach(Magic *magic, const DatalogRule *rule, BitSet *seen, bool *plain) {
    *plain &= rule->head_count + (rule->origin == DATALOG_FROM_QUERY) == 1 &&
              rule->body_count <= LONGEST_BODY && !rule_skolemizes(magic->program, rule);
    for (uint32_t i = 0; i < rule->body_count; i++) {
        const DatalogPredicate predicate = rule->body[i].predicate;
        if (!is_incomplete(magic->database, predicate) || bitset_has(seen, predicate))
            continue;
        TRY(bitset_add(magic->arena, seen, predicate));
        const Ids *writers = &database_table(magic->database, predicate)->writers;
        TRY(ids_append(magic->arena, &magic->worklist, writers->at, writers->count));
    }
    return STATUS_OK;
}

// The rules that are yet to be evaluated must be Horn, and make no constants.
static Status is_applicable(Magic *magic, const DatalogRules *queries, Task *task, bool *plain) {
    BitSet seen = {0};
    *plain = !magic->database->in_gap;
    VEC_EACH (const DatalogRule, query, queries)
        TRY(reach(magic, query, &seen, plain));
    while (*plain && magic->worklist.count) {
        TRY(task_tick(task));
        TRY(reach(magic, &magic->program->rules.at[VEC_POP(&magic->worklist)], &seen, plain));
    }
    return STATUS_OK;
}

static Status adorn(Magic *magic, DatalogPredicate base, uint8_t bound, DatalogPredicate *adorned) {
    assert(bound > 0 && bound < 1u << datalog_symbol(magic->program, base)->arity);
    *adorned = map_get(&magic->adorned, pair_key(base, bound));
    if (*adorned != ID_NONE)
        return STATUS_OK;
    DatalogSymbol symbol = {.kind = DATALOG_ADORNED, .bound = bound, .base = base};
    symbol.arity = datalog_symbol(magic->program, base)->arity;
    TRY(program_add_symbol(magic->program, symbol, adorned));
    DatalogPredicate asked;
    symbol.kind = DATALOG_MAGIC;
    symbol.arity = bound == 3 ? 2 : 1;
    TRY(program_add_symbol(magic->program, symbol, &asked));
    TRY(map_put(magic->arena, &magic->adorned, pair_key(base, bound), *adorned));
    return VEC_PUSH(magic->arena, &magic->worklist, *adorned);
}

static DatalogAtom magic_atom(const Magic *magic, const DatalogAtom *adorned) {
    const uint8_t bound = datalog_symbol(magic->program, adorned->predicate)->bound;
    return (DatalogAtom){adorned->predicate + 1,
                         {adorned->terms[bound == 2], bound == 3 ? adorned->terms[1] : 0}};
}

static uint8_t bound_arguments(const DatalogAtom *atom, const DatalogAtoms *before) {
    unsigned bound = 0;
    for (uint32_t i = 0; i < 2 && atom->terms[i]; i++) {
        bool known = !datalog_is_variable(atom->terms[i]);
        VEC_EACH (const DatalogAtom, other, before)
            known |= other->terms[0] == atom->terms[i] || other->terms[1] == atom->terms[i];
        bound |= (unsigned)known << i;
    }
    return (uint8_t)bound;
}

// Sideways information passing: complete tables filter first, and equalities bind nothing.
static uint32_t priority(const Magic *magic, const DatalogAtom *atom, const DatalogAtoms *before) {
    if (atom->predicate == magic->database->equal)
        return 0;
    const unsigned bound = bound_arguments(atom, before);
    if (!bound)
        return 1;
    const bool all = bound + 1 == 1u << atom_arity(magic->program, atom);
    return 2u + all + (is_incomplete(magic->database, atom->predicate) ? 0 : 2);
}

static DatalogRule with_atoms(const DatalogRule *rule, const DatalogAtom *head,
                              const DatalogAtoms *body) {
    return (DatalogRule){.head = head,
                         .head_count = 1,
                         .body = body->at,
                         .body_count = body->count,
                         .variables = rule->variables,
                         .origin = DATALOG_FROM_MAGIC,
                         .axiom = AXIOM_NONE};
}

static Status pass_to(Magic *magic, const DatalogRule *rule, DatalogAtom atom, DatalogAtoms *body) {
    const uint8_t bound = bound_arguments(&atom, body);
    if (!bound || !is_incomplete(magic->database, atom.predicate)) {
        TRY(database_require(magic->database, atom.predicate));
        return VEC_PUSH(magic->arena, body, atom);
    }
    TRY(adorn(magic, atom.predicate, bound, &atom.predicate));
    const DatalogAtom asked = magic_atom(magic, &atom);
    const DatalogRule passing = with_atoms(rule, &asked, body);
    if (body->count == 0 || memcmp(body->at, &asked, sizeof asked) != 0)
        TRY(datalog_add_rule(magic->program, &passing));
    return VEC_PUSH(magic->arena, body, atom);
}

static Status rewrite_body(Magic *magic, const DatalogRule *rule, Task *task, DatalogAtoms *body) {
    uint64_t taken = 0;
    for (uint32_t count = 0; count < rule->body_count; count++) {
        uint32_t best = ID_NONE, best_priority = 0;
        TRY(task_spend(task, 1 + count));
        for (uint32_t i = 0; i < rule->body_count; i++) {
            const uint32_t value = priority(magic, &rule->body[i], body);
            if (!bit_test(&taken, i) && (best == ID_NONE || value > best_priority)) {
                best = i;
                best_priority = value;
            }
        }
        bit_set(&taken, best);
        TRY(pass_to(magic, rule, rule->body[best], body));
    }
    return STATUS_OK;
}

static Status rewrite_rule(Magic *magic, uint32_t id, DatalogPredicate adorned, Task *task) {
    const DatalogRule rule = magic->program->rules.at[id];
    const DatalogAtom head = {adorned, {rule.head->terms[0], rule.head->terms[1]}};
    DatalogAtoms body = {0};
    TRY(VEC_PUSH(magic->arena, &body, magic_atom(magic, &head)));
    TRY(rewrite_body(magic, &rule, task, &body));
    DatalogRule guarded = with_atoms(&rule, &head, &body);
    guarded.restricts = id + 1;
    return datalog_add_rule(magic->program, &guarded);
}

static Status define(Magic *magic, DatalogPredicate adorned, Task *task) {
    const DatalogSymbol symbol = *datalog_symbol(magic->program, adorned);
    const Table *table = database_table(magic->database, symbol.base);
    const DatalogAtom head = {adorned, {VARIABLE_X, symbol.arity == 2 ? VARIABLE_Y : 0}};
    const DatalogAtom asked = magic_atom(magic, &head);
    const DatalogAtom stored = {symbol.base, {head.terms[0], head.terms[1]}};
    if (table->relation.rows.count || magic->database->any_data)
        TRY(program_add_horn(magic->program, DATALOG_FROM_MAGIC, AXIOM_NONE, &head, &asked,
                             &stored));
    VEC_EACH (const uint32_t, writer, &table->writers)
        TRY(rewrite_rule(magic, *writer, adorned, task));
    return STATUS_OK;
}

Status magic_rewrite(Database *database, DatalogRules *queries, Task *task, Arena *scratch) {
    Magic magic = {.database = database, .program = database->program, .arena = scratch};
    bool applicable;
    TRY(is_applicable(&magic, queries, task, &applicable));
    if (!applicable)
        return STATUS_OK;
    VEC_EACH (DatalogRule, query, queries) {
        DatalogAtoms body = {0};
        TRY(rewrite_body(&magic, query, task, &body));
        query->body = body.at;
    }
    for (uint32_t i = 0; i < magic.worklist.count; i++)
        TRY(define(&magic, magic.worklist.at[i], task));
    return STATUS_OK;
}
