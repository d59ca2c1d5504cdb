// Where folding a tree breaks a number restriction, a finite model may still exist. For one size
// after another, the theory is written as propositional clauses.
#include "core/explain/draft.h"

#include "core/engines/datalog/datalog.h"

enum { MOST_EXTRA_ELEMENTS = 8, MOST_ELEMENTS = 40 };

typedef struct Encoder {
    Oracle *oracle;
    Store *store;
    Sat sat;
    Nnf nnf;
    uint32_t size;
    Map element_of; // individual →
    Map variables;  // (concept or role name, from · size + to) →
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

static Status variable_of(Encoder *encoder, ModelFact fact, SatVariable *variable, bool *is_new) {
    Arena *scratch = encoder->oracle->scratch;
    const uint64_t key = pair_key(fact.entity, fact.from * encoder->size + fact.to);
    *variable = map_get(&encoder->variables, key);
    *is_new = *variable == ID_NONE;
    if (!*is_new)
        return STATUS_OK;
    TRY(sat_variable(&encoder->sat, variable));
    if (expr_op(encoder->store, fact.entity) == OP_CLASS || fact_is_edge(encoder->store, &fact)) {
        TRY(VEC_PUSH(scratch, &encoder->draft->world.facts, fact));
        TRY(VEC_PUSH(scratch, &encoder->fact_variables, *variable));
    }
    return map_put(scratch, &encoder->variables, key, *variable);
}

static Status edge(Encoder *encoder, Role role, uint32_t x, uint32_t y, SatVariable *variable) {
    const bool inverse = role_is_inverse(encoder->store, role);
    const ModelFact fact = {role_name(encoder->store, role), inverse ? y : x, inverse ? x : y};
    bool is_new;
    return variable_of(encoder, fact, variable, &is_new);
}

static Status encode(Encoder *encoder, Concept concept, uint32_t x, SatVariable *holds);

// `good` implies that y is an R-neighbour in the filler, or if not `present`, that it is none.
static Status encode_neighbour(Encoder *encoder, Role role, Concept filler, bool present, Link pair,
                               SatVariable *good) {
    SatVariable related, member;
    TRY(sat_variable(&encoder->sat, good));
    TRY(edge(encoder, role, pair.from, pair.to, &related));
    TRY(encode(encoder, filler, pair.to, &member));
    if (!present)
        return IMPLY(encoder, *good, related, member, SAT_TRUE);
    TRY(IMPLY(encoder, *good, SAT_TRUE, related, SAT_TRUE));
    return IMPLY(encoder, *good, SAT_TRUE, member, SAT_TRUE);
}

// Every restriction asks for enough good elements: ≤n R.C for all but n that are no R-neighbour or
// are in ¬C. In a sequential counter, enough[j] implies that more than j so far are good.
static Status encode_restriction(Encoder *encoder, Concept concept, uint32_t x, SatVariable holds) {
    const Op op = expr_op(encoder->store, concept);
    const uint32_t n = restriction_number(encoder->store, concept);
    const bool present = op == OP_SOME || op == OP_AT_LEAST;
    const uint32_t wanted = present ? n : encoder->size - MIN_OF(n, encoder->size);
    if (wanted == 0 || wanted > encoder->size)
        return wanted ? IMPLY(encoder, holds, SAT_TRUE, SAT_TRUE, SAT_TRUE) : STATUS_OK;
    Concept filler = restriction_filler(encoder->store, concept);
    if (op == OP_AT_MOST)
        TRY(nnf_of_negation(&encoder->nnf, filler, &filler));
    SatVariable enough[MOST_ELEMENTS] = {0};
    for (uint32_t y = 0; y < encoder->size; y++) {
        SatVariable good, next;
        TRY(encode_neighbour(encoder, restriction_role(encoder->store, concept), filler, present,
                             (Link){x, y}, &good));
        for (uint32_t j = MIN_OF(y + 1, wanted); j-- > 0; enough[j] = next) {
            TRY(sat_variable(&encoder->sat, &next));
            TRY(IMPLY(encoder, next, SAT_TRUE, good, enough[j]));
            if (j > 0)
                TRY(IMPLY(encoder, next, SAT_TRUE, enough[j - 1], SAT_TRUE));
        }
    }
    return IMPLY(encoder, holds, SAT_TRUE, enough[wanted - 1], SAT_TRUE);
}

// A variable that implies that x is in a concept in negation normal form.
static Status encode(Encoder *encoder, Concept concept, uint32_t x, SatVariable *holds) {
    const Op op = expr_op(encoder->store, concept);
    const IdSpan operands = expr_operands(encoder->store, concept);
    bool is_new;
    TRY(variable_of(encoder, (ModelFact){concept, x, 0}, holds, &is_new));
    if (!is_new || op == OP_CLASS || op == OP_TOP)
        return STATUS_OK;
    if (op >= OP_SOME)
        return encode_restriction(encoder, concept, x, *holds);
    SatVariable *parts;
    TRY(NEW(encoder->oracle->scratch, parts, (size_t)operands.count + 1));
    for (uint32_t i = 0; i < operands.count; i++) {
        TRY(encode(encoder, operands.at[i], x, &parts[i]));
        if (op == OP_AND)
            TRY(IMPLY(encoder, *holds, SAT_TRUE, parts[i], SAT_TRUE));
    }
    if (op == OP_NOT)
        return IMPLY(encoder, *holds, parts[0], SAT_TRUE, SAT_TRUE);
    return op == OP_AND
               ? STATUS_OK
               : sat_imply(&encoder->sat, (IdSpan){holds, 1}, (IdSpan){parts, operands.count});
}

static Status require(Encoder *encoder, Concept sub, Concept super, uint32_t x) {
    Concept concept;
    SatVariable holds;
    TRY(nnf_of_inclusion(&encoder->nnf, sub, super, &concept));
    TRY(encode(encoder, concept, x, &holds));
    return IMPLY(encoder, SAT_TRUE, SAT_TRUE, holds, SAT_TRUE);
}

static Status encode_role_axiom(Encoder *encoder, const Statement *axiom, uint32_t x, uint32_t y) {
    SatVariable first, second, implied;
    TRY(edge(encoder, axiom->a, x, y, &first));
    if (axiom->kind == STATEMENT_SUBROLE) {
        TRY(edge(encoder, axiom->b, x, y, &implied));
        return IMPLY(encoder, first, SAT_TRUE, implied, SAT_TRUE);
    }
    for (uint32_t z = 0; z < encoder->size; z++) {
        TRY(edge(encoder, axiom->a, y, z, &second));
        TRY(edge(encoder, axiom->a, x, z, &implied));
        TRY(IMPLY(encoder, first, second, implied, SAT_TRUE));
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
    for (uint32_t pair = 0; pair < encoder->size * encoder->size &&
                            (kind == STATEMENT_SUBROLE || kind == STATEMENT_TRANSITIVE);
         pair++)
        TRY(encode_role_axiom(encoder, statement, pair / encoder->size, pair % encoder->size));
    if (kind == STATEMENT_INSTANCE)
        return require(encoder, EXPR_TOP, statement->a, b);
    if (kind != STATEMENT_RELATED && kind != STATEMENT_UNRELATED)
        return STATUS_OK;
    TRY(edge(encoder, statement->a, b, map_get(&encoder->element_of, statement->c), &related));
    return kind == STATEMENT_RELATED ? IMPLY(encoder, SAT_TRUE, SAT_TRUE, related, SAT_TRUE)
                                     : IMPLY(encoder, related, SAT_TRUE, SAT_TRUE, SAT_TRUE);
}

static Status try_size(Encoder *encoder, const Theory *theory, const AutoModel *forest,
                       bool *found) {
    Arena *scratch = encoder->oracle->scratch;
    Interpretation *world = &encoder->draft->world;
    for (uint32_t x = 0; x < forest->elements.count; x++)
        VEC_EACH (const Individual, individual, &forest->elements.at[x].individuals) {
            TRY(map_put(scratch, &encoder->element_of, *individual, x));
            TRY(VEC_PUSH(scratch, &world->facts, (ModelFact){*individual, x, 0}));
            TRY(VEC_PUSH(scratch, &encoder->fact_variables, SAT_TRUE));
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

Status draft_search(Oracle *oracle, const Theory *theory, const AutoModel *forest, Draft *draft,
                    bool *found) {
    uint32_t roots = 0;
    VEC_EACH (const AutoElement, element, &forest->elements)
        roots += element->parent == ID_NONE;
    *found = false;
    const uint32_t most = MIN_OF(roots + MOST_EXTRA_ELEMENTS, MOST_ELEMENTS);
    for (uint32_t size = roots; size <= most && !*found; size++) {
        Encoder encoder = {
            .oracle = oracle,
            .store = oracle->store,
            .sat = {.heap = oracle->task->heap},
            .nnf = {.arena = oracle->scratch, .store = oracle->store, .task = oracle->task},
            .size = size,
            .draft = draft};
        *draft = (Draft){0};
        const Status status = try_size(&encoder, theory, forest, found);
        sat_close(&encoder.sat);
        TRY(status);
    }
    return STATUS_OK;
}
