// Where folding a tree breaks an axiom, a finite model may still exist. For one size
// after another, the theory is written as propositional clauses. An element takes its data values
// from one of the forest. Rules are left to the model checker.
#include "core/explain/draft.h"

#include "core/engines/datalog/datalog.h"

enum { MOST_EXTRA_ELEMENTS = 8, MOST_ELEMENTS = 40 };

typedef struct Encoder {
    Oracle *oracle;
    Store *store;
    Sat sat;
    const AutoModel *forest;
    uint32_t roots;
    ModelChecker *values; // of the forest's first elements
    uint32_t value_sets;  // their number
    SatVariable *takes;   // by element and set of values
    uint32_t size;
    Map element_of; // individual →
    Map variables;  // (fact, concept or chain; its two numbers) →
    Draft *draft;   // its facts are all that might hold
    Ids fact_variables;
} Encoder;

// The clause: all of `premises` imply one of `conclusions`. SAT_TRUE pads either list.
static Status imply(Encoder *encoder, const SatVariable premises[2],
                    const SatVariable conclusions[2]) {
    TRY(task_tick(encoder->oracle->task));
    const uint32_t assumed = (uint32_t)(premises[0] != SAT_TRUE) + (premises[1] != SAT_TRUE);
    const uint32_t offered = (uint32_t)(conclusions[0] != SAT_TRUE) + (conclusions[1] != SAT_TRUE);
    return sat_imply(&encoder->sat, (IdSpan){premises, assumed}, (IdSpan){conclusions, offered});
}

#define IMPLY(encoder, p, q, r, s) \
    imply(encoder, (const SatVariable[]){p, q}, (const SatVariable[]){r, s})

static Status add_fact(Encoder *encoder, ModelFact fact, SatVariable variable) {
    TRY(VEC_PUSH(encoder->oracle->scratch, &encoder->draft->world.facts, fact));
    return VEC_PUSH(encoder->oracle->scratch, &encoder->fact_variables, variable);
}

static Status variable_of(Encoder *encoder, ModelFact fact, SatVariable *variable, bool *is_new) {
    Arena *scratch = encoder->oracle->scratch;
    const uint64_t key = pair_key(fact.entity, fact.from * MOST_ELEMENTS + fact.to);
    *variable = map_get(&encoder->variables, key);
    *is_new = *variable == ID_NONE;
    if (!*is_new)
        return STATUS_OK;
    TRY(sat_variable(&encoder->sat, variable));
    if ((expr_op(encoder->store, fact.entity) == OP_CLASS && !fact.to) ||
        fact_is_edge(encoder->store, &fact))
        TRY(add_fact(encoder, fact, *variable));
    return map_put(scratch, &encoder->variables, key, *variable);
}

// A conjunction of roles is only ever forbidden, so its variable need only follow from its parts.
static Status edge(Encoder *encoder, Role role, uint32_t x, uint32_t y, SatVariable *variable) {
    const bool inverse = role_is_inverse(encoder->store, role);
    const ModelFact fact = {role_name(encoder->store, role), inverse ? y : x, inverse ? x : y};
    SatVariable parts[2];
    bool is_new;
    TRY(variable_of(encoder, fact, variable, &is_new));
    if (!is_new || expr_op(encoder->store, role) != OP_ROLE_AND)
        return STATUS_OK;
    for (uint32_t i = 0; i < COUNT_OF(parts); i++)
        TRY(edge(encoder, expr_operand(encoder->store, role, i), x, y, &parts[i]));
    return IMPLY(encoder, parts[0], parts[1], *variable, SAT_TRUE);
}

static Status encode(Encoder *encoder, Concept concept, bool negated, uint32_t x,
                     SatVariable *holds);

// `good` implies that y is a neighbour that the restriction counts, or if not `present`, is none.
static Status encode_neighbour(Encoder *encoder, Concept restriction, bool present, Link pair,
                               SatVariable *good) {
    const bool universal = expr_op(encoder->store, restriction) == OP_ALL;
    SatVariable related, member;
    TRY(sat_variable(&encoder->sat, good));
    TRY(edge(encoder, restriction_role(encoder->store, restriction), pair.from, pair.to, &related));
    TRY(encode(encoder, restriction_filler(encoder->store, restriction), universal == present,
               pair.to, &member));
    if (!present)
        return IMPLY(encoder, *good, related, member, SAT_TRUE);
    TRY(IMPLY(encoder, *good, SAT_TRUE, related, SAT_TRUE));
    return IMPLY(encoder, *good, SAT_TRUE, member, SAT_TRUE);
}

// Every restriction asks for enough good elements: ≤n R.C for all but n that are no R-neighbour or
// are in ¬C. In a sequential counter, enough[j] implies that more than j so far are good.
static Status encode_restriction(Encoder *encoder, Concept concept, bool negated, uint32_t x,
                                 SatVariable holds) {
    const Op op = expr_op(encoder->store, concept);
    const uint32_t n = expr_number(encoder->store, concept) + (op != OP_AT_LEAST);
    const bool present = (op == OP_SOME || op == OP_AT_LEAST) != negated;
    const uint32_t wanted = present ? n : encoder->size + 1 - MIN_OF(n, encoder->size + 1);
    if (wanted == 0 || wanted > encoder->size)
        return wanted ? IMPLY(encoder, holds, SAT_TRUE, SAT_TRUE, SAT_TRUE) : STATUS_OK;
    SatVariable enough[MOST_ELEMENTS] = {0};
    for (uint32_t y = 0; y < encoder->size; y++) {
        SatVariable good, next;
        TRY(encode_neighbour(encoder, concept, present, (Link){x, y}, &good));
        for (uint32_t j = MIN_OF(y + 1, wanted); j-- > 0; enough[j] = next) {
            TRY(sat_variable(&encoder->sat, &next));
            TRY(IMPLY(encoder, next, SAT_TRUE, good, enough[j]));
            if (j > 0)
                TRY(IMPLY(encoder, next, SAT_TRUE, enough[j - 1], SAT_TRUE));
        }
    }
    return IMPLY(encoder, holds, SAT_TRUE, enough[wanted - 1], SAT_TRUE);
}

static Status encode_junction(Encoder *encoder, Concept concept, bool negated, uint32_t x,
                              SatVariable holds) {
    const IdSpan operands = expr_operands(encoder->store, concept);
    const bool all = (expr_op(encoder->store, concept) == OP_AND) != negated;
    SatVariable *parts;
    TRY(NEW(encoder->oracle->scratch, parts, (size_t)operands.count + 1));
    for (uint32_t i = 0; i < operands.count; i++) {
        TRY(encode(encoder, operands.at[i], negated, x, &parts[i]));
        if (all)
            TRY(IMPLY(encoder, holds, SAT_TRUE, parts[i], SAT_TRUE));
    }
    return all ? STATUS_OK
               : sat_imply(&encoder->sat, (IdSpan){&holds, 1}, (IdSpan){parts, operands.count});
}

static Status encode_data(Encoder *encoder, Concept concept, bool negated, uint32_t x,
                          SatVariable holds) {
    for (uint32_t value_set = 0; value_set < encoder->value_sets; value_set++) {
        Truth truth;
        TRY(model_evaluate(encoder->values, concept, value_set, &truth));
        if (truth == truth_of(negated))
            TRY(IMPLY(encoder, holds, encoder->takes[x * encoder->value_sets + value_set], SAT_TRUE,
                      SAT_TRUE));
    }
    return STATUS_OK;
}

// A variable that implies that x is in the concept, or in its complement.
static Status encode(Encoder *encoder, Concept concept, bool negated, uint32_t x,
                     SatVariable *holds) {
    const Op op = expr_op(encoder->store, concept);
    const IdSpan operands = expr_operands(encoder->store, concept);
    SatVariable fact;
    bool is_new;
    if (op == OP_NOT)
        return encode(encoder, operands.at[0], !negated, x, holds);
    TRY(variable_of(encoder, (ModelFact){concept, x, negated}, holds, &is_new));
    if (!is_new || (op == OP_CLASS && !negated))
        return STATUS_OK;
    if (op == OP_CLASS || op == OP_HAS_SELF) {
        TRY(op == OP_CLASS ? encode(encoder, concept, false, x, &fact)
                           : edge(encoder, operands.at[0], x, x, &fact));
        return IMPLY(encoder, *holds, negated ? fact : SAT_TRUE, negated ? SAT_TRUE : fact,
                     SAT_TRUE);
    }
    if (op != OP_TOP && op != OP_BOTTOM && op != OP_ONE_OF)
        return (op <= OP_OR        ? encode_junction
                : op <= OP_AT_MOST ? encode_restriction
                                   : encode_data)(encoder, concept, negated, x, *holds);
    const bool inside =
        op == OP_ONE_OF ? map_get(&encoder->element_of, operands.at[0]) == x : op == OP_TOP;
    return inside == negated ? IMPLY(encoder, *holds, SAT_TRUE, SAT_TRUE, SAT_TRUE) : STATUS_OK;
}

static Status require(Encoder *encoder, Concept sub, Concept super, uint32_t x) {
    SatVariable outside, inside;
    TRY(encode(encoder, sub, true, x, &outside));
    TRY(encode(encoder, super, false, x, &inside));
    return IMPLY(encoder, SAT_TRUE, SAT_TRUE, outside, inside);
}

// A variable that follows if the roles lead from x to y. `name` tells the
// chain from others.
static Status encode_path(Encoder *encoder, Expr name, IdSpan roles, Link pair,
                          SatVariable *leads) {
    bool is_new;
    if (roles.count == 1)
        return edge(encoder, roles.at[0], pair.from, pair.to, leads);
    TRY(variable_of(encoder, (ModelFact){name, roles.count * MOST_ELEMENTS + pair.from, pair.to},
                    leads, &is_new));
    for (uint32_t between = 0; between < encoder->size && is_new; between++) {
        SatVariable start, step;
        TRY(encode_path(encoder, name, (IdSpan){roles.at, roles.count - 1},
                        (Link){pair.from, between}, &start));
        TRY(edge(encoder, roles.at[roles.count - 1], between, pair.to, &step));
        TRY(IMPLY(encoder, start, step, *leads, SAT_TRUE));
    }
    return STATUS_OK;
}

static Status encode_role_axiom(Encoder *encoder, const Statement *axiom) {
    Expr chain = axiom->a;
    if (axiom->kind == STATEMENT_TRANSITIVE)
        TRY(MAKE(encoder->store, OP_CHAIN, &chain, axiom->a, axiom->a));
    const IdSpan roles = axiom->kind == STATEMENT_SUBROLE ? (IdSpan){&axiom->a, 1}
                                                          : expr_operands(encoder->store, chain);
    if (roles.count > LIMIT_NESTING) // the depth of the recursion; the model checker will tell
        return STATUS_OK;
    for (uint32_t i = 0; i < encoder->size * encoder->size; i++) {
        const Link pair = {i / encoder->size, i % encoder->size};
        SatVariable leads, implied;
        TRY(encode_path(encoder, chain, roles, pair, &leads));
        TRY(edge(encoder, axiom->kind == STATEMENT_TRANSITIVE ? axiom->a : axiom->b, pair.from,
                 pair.to, &implied));
        TRY(IMPLY(encoder, leads, SAT_TRUE, implied, SAT_TRUE));
    }
    return STATUS_OK;
}

// The forest has settled which individuals are equal.
static Status encode_statement(Encoder *encoder, const Statement *statement) {
    const StatementKind kind = statement->kind;
    const uint32_t b = map_get(&encoder->element_of, statement->b);
    SatVariable related;
    for (uint32_t x = 0; x < encoder->size && kind == STATEMENT_SUBCLASS; x++)
        TRY(require(encoder, statement->a, statement->b, x));
    if (kind == STATEMENT_SUBROLE || kind == STATEMENT_TRANSITIVE || kind == STATEMENT_CHAIN)
        return encode_role_axiom(encoder, statement);
    if (kind == STATEMENT_INSTANCE)
        return require(encoder, EXPR_TOP, statement->a, b);
    if (kind != STATEMENT_RELATED && kind != STATEMENT_UNRELATED)
        return STATUS_OK;
    TRY(edge(encoder, statement->a, b, map_get(&encoder->element_of, statement->c), &related));
    return kind == STATEMENT_RELATED ? IMPLY(encoder, SAT_TRUE, SAT_TRUE, related, SAT_TRUE)
                                     : IMPLY(encoder, related, SAT_TRUE, SAT_TRUE, SAT_TRUE);
}

// Each element takes the values of just one set, and a root its own.
static Status encode_values(Encoder *encoder, uint32_t x) {
    SatVariable *takes = &encoder->takes[(size_t)x * encoder->value_sets], valued;
    for (uint32_t value_set = 0; value_set < encoder->value_sets; value_set++) {
        TRY(sat_variable(&encoder->sat, &takes[value_set]));
        for (uint32_t other = 0; other < value_set; other++)
            TRY(IMPLY(encoder, takes[value_set], takes[other], SAT_TRUE, SAT_TRUE));
        VEC_EACH (const Link, value, &encoder->forest->elements.at[value_set].values) {
            TRY(add_fact(encoder, (ModelFact){value->from, x, value->to}, takes[value_set]));
            TRY(encode(encoder, valued_class(value->from), false, x, &valued));
            TRY(IMPLY(encoder, takes[value_set], SAT_TRUE, valued, SAT_TRUE));
        }
    }
    return sat_imply(&encoder->sat, (IdSpan){0},
                     x < MIN_OF(encoder->roots, encoder->value_sets)
                         ? (IdSpan){takes + x, 1}
                         : (IdSpan){takes, encoder->value_sets});
}

static Status try_size(Encoder *encoder, const Theory *theory, bool *found) {
    Arena *scratch = encoder->oracle->scratch;
    Interpretation *world = &encoder->draft->world;
    TRY(NEW(scratch, encoder->takes, (size_t)encoder->size * encoder->value_sets));
    for (uint32_t x = 0; x < encoder->size; x++)
        TRY(encode_values(encoder, x));
    for (uint32_t x = 0; x < encoder->roots; x++)
        VEC_EACH (const Individual, individual, &encoder->forest->elements.at[x].individuals) {
            TRY(map_put(scratch, &encoder->element_of, *individual, x));
            TRY(add_fact(encoder, (ModelFact){*individual, x, 0}, SAT_TRUE));
        }
    VEC_EACH (const Statement, statement, theory)
        TRY(encode_statement(encoder, statement));
    TRY(sat_search(&encoder->sat, encoder->oracle->task, (IdSpan){0}, (IdSpan){0}, found));
    world->facts.count = 0;
    for (uint32_t i = 0; i < encoder->fact_variables.count && *found; i++) {
        const SatVariable variable = encoder->fact_variables.at[i];
        if (variable == SAT_TRUE || sat_holds(&encoder->sat, variable))
            world->facts.at[world->facts.count++] = world->facts.at[i];
    }
    for (; world->size < encoder->size; world->size++)
        TRY(VEC_PUSH(scratch, &encoder->draft->parents, ID_NONE));
    return STATUS_OK;
}

// If no element has a value, one set will do.
static Status find_value_sets(Encoder *encoder, IdSpan axioms) {
    Oracle *oracle = encoder->oracle;
    Interpretation value_sets = {.size = MIN_OF(encoder->forest->elements.count, MOST_ELEMENTS),
                                 .axioms = axioms};
    for (uint32_t x = 0; x < value_sets.size; x++)
        VEC_EACH (const Link, value, &encoder->forest->elements.at[x].values)
            TRY(VEC_PUSH(oracle->scratch, &value_sets.facts,
                         (ModelFact){value->from, x, value->to}));
    encoder->value_sets = value_sets.facts.count ? value_sets.size : 1;
    return model_checker_open(oracle->scratch, oracle->store, &value_sets, oracle->task,
                              &encoder->values);
}

Status draft_search(Oracle *oracle, const Theory *theory, IdSpan axioms, const AutoModel *forest,
                    Draft *draft, bool *found) {
    Encoder start = {.oracle = oracle,
                     .store = oracle->store,
                     .sat = {.heap = oracle->task->heap},
                     .forest = forest,
                     .draft = draft};
    VEC_EACH (const AutoElement, element, &forest->elements)
        start.roots += element->parent == ID_NONE;
    *found = false;
    TRY(find_value_sets(&start, axioms));
    const uint32_t most = MIN_OF(start.roots + MOST_EXTRA_ELEMENTS, MOST_ELEMENTS);
    for (start.size = start.roots; start.size <= most && !*found; start.size++) {
        Encoder encoder = start;
        *draft = (Draft){0};
        const Status status = try_size(&encoder, theory, found);
        sat_close(&encoder.sat);
        TRY(status);
    }
    return STATUS_OK;
}
