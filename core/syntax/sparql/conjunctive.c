// The part of SPARQL that is a union of conjunctive queries.
#include "core/syntax/sparql/reader.h"

enum { LIMIT_ALTERNATIVES = 4096 };

static Status has_variable(const Store *store, Task *task, Expr expr, bool *has) {
    const IdSpan operands = expr_operands(store, expr);
    *has = expr_op(store, expr) == OP_VARIABLE;
    for (uint32_t i = 0; i < operands.count && !*has; i++)
        TRY(has_variable(store, task, operands.at[i], has));
    return task_tick(task);
}

// Then owl:NamedIndividual says no more of it than owl:Thing. A blank node matches anything anyway.
static bool cannot_be_anonymous(const Store *store, Expr term) {
    const Exprs *individuals = &store->leaves[OP_INDIVIDUAL];
    if (sparql_is_blank(store, term))
        return true;
    for (uint32_t i = 0; i < individuals->count; i++)
        if (expr_naming(store, individuals->at[i]) == NAMING_ANONYMOUS)
            return false;
    return true;
}

Status triple_atom(Store *store, Task *task, const TriplePattern *triple, Expr *atom) {
    const SparqlWord *word = sparql_word(store, triple->predicate);
    const Op op = expr_op(store, triple->predicate);
    *atom = EXPR_NONE;
    if (op == OP_ROLE || op == OP_DATA_PROPERTY)
        return MAKE(store, op == OP_ROLE ? OP_ROLE_ATOM : OP_DATA_ATOM, atom, triple->predicate,
                    triple->subject, triple->object);
    if (word && word->use == WORD_ASSERTS)
        return MAKE(store, word->op, atom, triple->subject, triple->object);
    if (!word || word->use != WORD_TYPE)
        return STATUS_OK;
    const SparqlWord *kind = sparql_word(store, triple->object);
    const Expr concept =
        kind && kind->op == OP_INDIVIDUAL && cannot_be_anonymous(store, triple->subject)
            ? EXPR_TOP
            : triple->object;
    bool open;
    TRY(has_variable(store, task, concept, &open));
    if (open || expr_sort(store, concept) != SORT_CONCEPT)
        return STATUS_OK;
    return MAKE(store, OP_CLASS_ATOM, atom, concept, triple->subject);
}

// The lists of atoms that a pattern is the union of.
typedef VEC(Exprs) Alternatives;

typedef struct Multiplier {
    Arena *arena;
    Store *store;
    Task *task;
    const char *beyond;
} Multiplier;

static bool may_have(Multiplier *multiplier, uint64_t alternatives) {
    if (alternatives > LIMIT_ALTERNATIVES && !multiplier->beyond)
        multiplier->beyond = "unions that multiply out to more than 4,096 patterns";
    return !multiplier->beyond;
}

// (a ∨ b) ∧ (c ∨ d) becomes ac ∨ bc ∨ ad ∨ bd.
static Status distribute(Multiplier *multiplier, Alternatives *left, const Alternatives *right) {
    Arena *arena = multiplier->arena;
    const uint32_t count = left->count;
    if (!may_have(multiplier, (uint64_t)count * right->count))
        return STATUS_OK;
    TRY(VEC_RESIZE(arena, left, (size_t)count * right->count));
    for (uint32_t i = left->count; i-- > 0;) {
        const Exprs *first = &left->at[i % count], *second = &right->at[i / count];
        if (i >= count)
            TRY(ids_append(arena, &left->at[i], first->at, first->count));
        TRY(ids_append(arena, &left->at[i], second->at, second->count));
        TRY(task_spend(multiplier->task, 1 + left->at[i].count / 256));
    }
    return STATUS_OK;
}

static Status multiply_triples(Multiplier *multiplier, const TriplePatterns *triples,
                               Alternatives *alternatives) {
    TRY(VEC_RESIZE(multiplier->arena, alternatives, 1));
    VEC_EACH (const TriplePattern, triple, triples) {
        Expr atom;
        TRY(triple_atom(multiplier->store, multiplier->task, triple, &atom));
        TRY(VEC_PUSH(multiplier->arena, alternatives->at, atom));
        if (!atom)
            multiplier->beyond = triple->path ? "a property path"
                                              : "a triple about classes, properties or annotations";
    }
    return STATUS_OK;
}

static Status multiply_element(Multiplier *multiplier, const PatternElement *element,
                               Alternatives *alternatives);

static Status multiply_group(Multiplier *multiplier, const GroupPattern *group,
                             Alternatives *alternatives) {
    TRY(VEC_RESIZE(multiplier->arena, alternatives, 1));
    if (group->filters.count > 0)
        multiplier->beyond = "FILTER";
    for (uint32_t i = 0; i < group->elements.count && !multiplier->beyond; i++) {
        Alternatives next = {0};
        TRY(multiply_element(multiplier, &group->elements.at[i], &next));
        TRY(distribute(multiplier, alternatives, &next));
    }
    return STATUS_OK;
}

static Status multiply_element(Multiplier *multiplier, const PatternElement *element,
                               Alternatives *alternatives) {
    static const char *const names[] = {
        [ELEMENT_VALUES] = "VALUES",     [ELEMENT_SUBQUERY] = "a subquery",
        [ELEMENT_OPTIONAL] = "OPTIONAL", [ELEMENT_MINUS] = "MINUS",
        [ELEMENT_BIND] = "BIND",
    };
    multiplier->beyond = names[element->kind];
    if (element->kind == ELEMENT_TRIPLES)
        return multiply_triples(multiplier, &element->triples, alternatives);
    for (uint32_t i = 0; i < element->groups.count && !multiplier->beyond; i++) {
        Alternatives branch = {0};
        TRY(multiply_group(multiplier, element->groups.at[i], &branch));
        if (may_have(multiplier, (uint64_t)alternatives->count + branch.count))
            VEC_EACH (const Exprs, atoms, &branch)
                TRY(VEC_PUSH(multiplier->arena, alternatives, *atoms));
    }
    return STATUS_OK;
}

Status element_bodies(Arena *arena, Store *store, Task *task, const PatternElement *element,
                      Exprs *bodies, const char **beyond) {
    Multiplier multiplier = {arena, store, task, NULL};
    Alternatives alternatives = {0};
    TRY(multiply_element(&multiplier, element, &alternatives));
    *beyond = multiplier.beyond;
    TRY(VEC_RESIZE(arena, bodies, *beyond ? 0 : alternatives.count));
    for (uint32_t i = 0; i < bodies->count; i++)
        TRY(store_make(store, OP_BODY, 0, alternatives.at[i].at, alternatives.at[i].count,
                       &bodies->at[i]));
    return STATUS_OK;
}

static const char *modifier_beyond(const Sparql *sparql) {
    const SparqlSelection *selection = &sparql->selection;
    return sparql->form == SPARQL_CONSTRUCT ? "CONSTRUCT"
           : selection->grouped             ? "an aggregate"
           : selection->having.count        ? "HAVING"
           : selection->assignments.count   ? "an expression in SELECT"
           : selection->order_by.count      ? "ORDER BY"
           : selection->offset              ? "OFFSET"
                                            : NULL;
}

Status sparql_find_conjunctive(SparqlReader *reader) {
    Parser *text = &reader->text;
    Sparql *sparql = reader->sparql;
    SparqlSelection *selection = &sparql->selection;
    Query *query = &sparql->conjunctive;
    const PatternElement whole = {.kind = ELEMENT_UNION, .groups = {&selection->where, 1, 1}};
    sparql->beyond = modifier_beyond(sparql);
    if (sparql->beyond)
        return STATUS_OK;
    *query = (Query){.head = selection->projection, .limit = selection->limit, .blanks = true};
    VEC_EACH (const Expr, variable, &sparql->variables)
        if (!ids_contain(query->head.at, query->head.count, *variable))
            TRY(VEC_PUSH(text->arena, &query->named, *variable));
    return element_bodies(text->arena, text->store, text->task, &whole, &query->disjuncts,
                          &sparql->beyond);
}
