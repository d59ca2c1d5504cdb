// What axioms say, by the OWL 2 direct semantics: each is a few conditions of the form "if these
// assertions hold, then one of those does". Concepts stay whole. Premises and conclusions are read
// alike.
#include "core/verify/deduction.h"

// A failure is remembered, so that each axiom takes a line or two.
typedef struct Reader {
    Arena *arena;
    const Store *store;
    AxiomClause *clause;
    Status status;
} Reader;

static void note(Reader *reader, Status status) {
    reader->status = reader->status == STATUS_OK ? status : reader->status;
}

static Constant variable(Reader *reader, bool value) {
    const Constant made = witness_numbered(reader->clause->variables.count, value);
    note(reader, VEC_PUSH(reader->arena, &reader->clause->variables, made));
    return made;
}

static void then(Reader *reader, Assertion assertion) {
    note(reader, VEC_PUSH(reader->arena, &reader->clause->literals, assertion));
}

static void given(Reader *reader, Assertion assertion) {
    then(reader, assertion_not(assertion));
    reader->clause->body_count = reader->clause->literals.count;
}

static void given_named(Reader *reader, Constant constant) {
    given(reader, (Assertion){.kind = ASSERT_NAMED, .a = constant});
}

// P(x) or P(x, y), about new variables of the right sorts.
static Assertion about_anything(Reader *reader, Expr predicate) {
    const Sort sort = expr_sort(reader->store, predicate);
    const Constant x = variable(reader, sort == SORT_DATA_RANGE);
    if (sort == SORT_CONCEPT || sort == SORT_DATA_RANGE)
        return assert_member(reader->store, predicate, x);
    return assert_related(reader->store, predicate, x, variable(reader, sort != SORT_ROLE));
}

// The same of another predicate, about the same variables.
static Assertion likewise(const Reader *reader, Expr predicate) {
    const Ids *variables = &reader->clause->variables;
    if (reader->status != STATUS_OK)
        return (Assertion){0};
    return variables->count == 1
               ? assert_member(reader->store, predicate, variables->at[0])
               : assert_related(reader->store, predicate, variables->at[0], variables->at[1]);
}

static void read_inclusion(Reader *reader, Expr sub, Expr super) {
    given(reader, about_anything(reader, sub));
    then(reader, likewise(reader, super));
}

static void read_disjointness(Reader *reader, Expr first, Expr second) {
    given(reader, about_anything(reader, first));
    given(reader, likewise(reader, second));
}

static void read_disjoint_union(Reader *reader, IdSpan classes, Link part) {
    if (part.from > 0) {
        read_disjointness(reader, classes.at[part.from], classes.at[part.to]);
    } else if (part.to > 0) {
        read_inclusion(reader, classes.at[part.to], classes.at[0]);
    } else {
        given(reader, about_anything(reader, classes.at[0]));
        for (uint32_t i = 1; i < classes.count; i++)
            then(reader, likewise(reader, classes.at[i]));
    }
}

static void read_chain(Reader *reader, IdSpan chain, Role super) {
    const Constant start = variable(reader, false);
    Constant end = start;
    VEC_EACH (const Role, role, &chain) {
        const Constant next = variable(reader, false);
        given(reader, assert_related(reader->store, *role, end, next));
        end = next;
    }
    then(reader, assert_related(reader->store, super, start, end));
}

static void read_functional(Reader *reader, Expr property) {
    const bool data = expr_sort(reader->store, property) != SORT_ROLE;
    given(reader, about_anything(reader, property));
    const Constant other = variable(reader, data);
    given(reader, assert_related(reader->store, property, witness_numbered(0, false), other));
    then(reader, assert_same(witness_numbered(1, data), other));
}

static void read_key(Reader *reader, IdSpan key) {
    const Constant pair[] = {variable(reader, false), variable(reader, false)};
    for (uint32_t i = 0; i < 2; i++) {
        given_named(reader, pair[i]);
        given(reader, assert_member(reader->store, key.at[0], pair[i]));
    }
    for (uint32_t list = 1; list <= 2; list++) {
        const IdSpan properties = expr_operands(reader->store, key.at[list]);
        VEC_EACH (const Expr, property, &properties) {
            const Constant shared = variable(reader, list == 2);
            if (list == 1)
                given_named(reader, shared);
            given(reader, assert_related(reader->store, *property, pair[0], shared));
            given(reader, assert_related(reader->store, *property, pair[1], shared));
        }
    }
    then(reader, assert_same(pair[0], pair[1]));
}

static Constant argument(Reader *reader, Expr term, bool value) {
    AxiomClause *clause = reader->clause;
    if (expr_op(reader->store, term) != OP_VARIABLE)
        return term;
    const uint32_t position = ids_position(clause->names.at, clause->names.count, term);
    if (position < clause->variables.count)
        return clause->variables.at[position];
    note(reader, VEC_PUSH(reader->arena, &clause->names, term));
    return variable(reader, value);
}

// A variable is a value if it stands anywhere in the place of one.
static void declare_variables(Reader *reader, IdSpan atoms, bool values) {
    VEC_EACH (const Expr, atom, &atoms) {
        const Op op = expr_op(reader->store, *atom);
        const IdSpan terms = expr_operands(reader->store, *atom);
        const bool valued = op == OP_RANGE_ATOM || op == OP_BUILTIN_ATOM;
        for (uint32_t i = 0; i < terms.count; i++)
            if (!values || valued || (op == OP_DATA_ATOM && i == 2))
                argument(reader, terms.at[i], values);
    }
}

static void read_atom(Reader *reader, Expr atom, bool in_body) {
    const Store *store = reader->store;
    const Op op = expr_op(store, atom);
    const Expr *parts = expr_operands(store, atom).at;
    void (*add)(Reader *, Assertion) = in_body ? given : then;
    if (op == OP_CLASS_ATOM || op == OP_RANGE_ATOM) {
        add(reader, assert_member(store, parts[0], argument(reader, parts[1], false)));
    } else if (op == OP_ROLE_ATOM || op == OP_DATA_ATOM) {
        add(reader, assert_related(store, parts[0], argument(reader, parts[1], false),
                                   argument(reader, parts[2], false)));
    } else if (op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM) {
        const Assertion same =
            assert_same(argument(reader, parts[0], false), argument(reader, parts[1], false));
        add(reader, op == OP_SAME_ATOM ? same : assertion_not(same));
    } else if (op == OP_BUILTIN_ATOM) {
        Exprs *builtins = in_body ? &reader->clause->tests : &reader->clause->results;
        note(reader, VEC_PUSH(reader->arena, builtins, atom));
    } else if (op != OP_EXISTS_ATOM || !in_body) {
        reader->clause->understood = false;
    }
}

static bool is_existential(const Store *store, IdSpan body, Expr term) {
    return body.count > 0 && expr_op(store, body.at[0]) == OP_EXISTS_ATOM &&
           span_position(expr_operands(store, body.at[0]), term) != ID_NONE;
}

// In a query, the variables that it lists stand for what has a name. In a rule all do, but for the
// existential ones and for the values of what has a name.
static bool needs_name(const Store *store, IdSpan body, const Query *query, Expr name) {
    if (query)
        return ids_contain(query->named.at, query->named.count, name) ||
               ids_contain(query->head.at, query->head.count, name);
    VEC_EACH (const Expr, atom, &body)
        if (expr_op(store, *atom) == OP_DATA_ATOM && expr_operand(store, *atom, 2) == name &&
            !is_existential(store, body, expr_operand(store, *atom, 1)))
            return false;
    return !is_existential(store, body, name);
}

static void read_rule(Reader *reader, IdSpan body, IdSpan head, const Query *query) {
    const AxiomClause *clause = reader->clause;
    declare_variables(reader, body, true);
    declare_variables(reader, head, true);
    declare_variables(reader, body, false);
    declare_variables(reader, head, false);
    for (uint32_t i = 0; i < clause->names.count && reader->status == STATUS_OK; i++)
        if (needs_name(reader->store, body, query, clause->names.at[i]))
            given_named(reader, clause->variables.at[i]);
    VEC_EACH (const Expr, atom, &body)
        read_atom(reader, *atom, true);
    VEC_EACH (const Expr, atom, &head)
        read_atom(reader, *atom, false);
}

// The atoms of the head that make up one part of a rule.
static IdSpan head_part(const Store *store, Expr head, uint32_t part) {
    const IdSpan atoms = expr_operands(store, head);
    return expr_op(store, head) == OP_HEAD && atoms.count ? (IdSpan){atoms.at + part, 1} : atoms;
}

static void read_fact(Reader *reader, Op op, const Expr *at) {
    const Assertion fact = op == OP_CLASS_ASSERTION
                               ? assert_member(reader->store, at[0], at[1])
                               : assert_related(reader->store, at[0], at[1], at[2]);
    const bool negative = op == OP_NEGATIVE_ROLE_ASSERTION || op == OP_NEGATIVE_DATA_ASSERTION;
    then(reader, negative ? assertion_not(fact) : fact);
}

static void read_part(Reader *reader, Expr axiom, Link part) {
    const Store *store = reader->store;
    const Op op = expr_op(store, axiom);
    const IdSpan operands = expr_operands(store, axiom);
    const Expr *at = operands.at;
    // clang-format off
    switch (op) {
    case OP_SUBCLASS: case OP_SUB_DATA_PROPERTY: case OP_SUBROLE:
        if (expr_op(store, at[0]) == OP_CHAIN)
            read_chain(reader, expr_operands(store, at[0]), at[1]);
        else
            read_inclusion(reader, at[0], at[1]);
        break;
    case OP_EQUIVALENT_CLASSES: case OP_EQUIVALENT_ROLES: case OP_EQUIVALENT_DATA_PROPERTIES:
    case OP_DATATYPE_DEFINITION:
        read_inclusion(reader, at[part.from], at[part.to]); break;
    case OP_DISJOINT_CLASSES: case OP_DISJOINT_ROLES: case OP_DISJOINT_DATA_PROPERTIES:
        read_disjointness(reader, at[part.from], at[part.to]); break;
    case OP_DISJOINT_UNION: read_disjoint_union(reader, operands, part); break;
    case OP_INVERSE_ROLES:
        read_inclusion(reader, at[part.from], role_inverse(store, at[part.to])); break;
    case OP_SYMMETRIC: read_inclusion(reader, at[0], role_inverse(store, at[0])); break;
    case OP_ASYMMETRIC: read_disjointness(reader, at[0], role_inverse(store, at[0])); break;
    case OP_TRANSITIVE: read_chain(reader, (IdSpan){(const Role[]){at[0], at[0]}, 2}, at[0]); break;
    case OP_FUNCTIONAL: case OP_DATA_FUNCTIONAL: read_functional(reader, at[0]); break;
    case OP_INVERSE_FUNCTIONAL: read_functional(reader, role_inverse(store, at[0])); break;
    case OP_REFLEXIVE: case OP_IRREFLEXIVE: {
        const Constant x = variable(reader, false);
        (op == OP_REFLEXIVE ? then : given)(reader, assert_related(store, at[0], x, x)); break;
    }
    case OP_DOMAIN: case OP_DATA_DOMAIN: case OP_RANGE: case OP_DATA_RANGE:
        given(reader, about_anything(reader, at[0]));
        then(reader, assert_member(store, at[1], witness_numbered(op == OP_RANGE || op == OP_DATA_RANGE,
                                                            op == OP_DATA_RANGE)));
        break;
    case OP_SAME: then(reader, assert_same(at[part.from], at[part.to])); break;
    case OP_DIFFERENT: then(reader, assertion_not(assert_same(at[part.from], at[part.to]))); break;
    case OP_CLASS_ASSERTION: case OP_ROLE_ASSERTION: case OP_NEGATIVE_ROLE_ASSERTION:
    case OP_DATA_ASSERTION: case OP_NEGATIVE_DATA_ASSERTION: read_fact(reader, op, at); break;
    case OP_HAS_KEY: read_key(reader, operands); break;
    case OP_RULE:
        read_rule(reader, expr_operands(store, at[0]), head_part(store, at[1], part.to), NULL);
        break;
    default: reader->clause->understood = false;
    }
    // clang-format on
}

typedef enum Pairing { PAIRING_NONE, PAIRING_ORDERED, PAIRING_UNORDERED } Pairing;

static Pairing pairing_of(Op op) {
    if (op == OP_EQUIVALENT_CLASSES || op == OP_EQUIVALENT_ROLES || op == OP_INVERSE_ROLES ||
        op == OP_EQUIVALENT_DATA_PROPERTIES || op == OP_DATATYPE_DEFINITION)
        return PAIRING_ORDERED;
    return op == OP_DISJOINT_CLASSES || op == OP_DISJOINT_ROLES || op == OP_DISJOINT_UNION ||
                   op == OP_DISJOINT_DATA_PROPERTIES || op == OP_SAME || op == OP_DIFFERENT
               ? PAIRING_UNORDERED
               : PAIRING_NONE;
}

uint32_t axiom_extent(const Store *store, Expr axiom) {
    const Op op = expr_op(store, axiom);
    if (op == OP_RULE && expr_op(store, expr_operand(store, axiom, 1)) == OP_HEAD)
        return MAX_OF(expr_operands(store, expr_operand(store, axiom, 1)).count, 1);
    return pairing_of(op) == PAIRING_NONE ? 1 : expr_operands(store, axiom).count;
}

static bool has_part(const Store *store, Expr axiom, Link part) {
    const Op op = expr_op(store, axiom);
    if (MAX_OF(part.from, part.to) >= axiom_extent(store, axiom))
        return false;
    if (pairing_of(op) == PAIRING_NONE || (op == OP_DISJOINT_UNION && part.to == 0))
        return part.from == 0;
    return pairing_of(op) == PAIRING_ORDERED ? part.from != part.to : part.from < part.to;
}

static void clear(AxiomClause *clause, bool exists) {
    clause->variables.count = clause->names.count = clause->literals.count = 0;
    clause->body_count = clause->tests.count = clause->results.count = 0;
    clause->exists = clause->understood = exists;
}

Status axiom_clause(Arena *arena, const Store *store, Expr axiom, Link part, AxiomClause *clause) {
    Reader reader = {arena, store, clause, STATUS_OK};
    clear(clause, has_part(store, axiom, part));
    if (clause->exists)
        read_part(&reader, axiom, part);
    return reader.status;
}

uint32_t entailment_premise_count(const Entailment *entailment) {
    return entailment->premises.count +
           (entailment->query ? entailment->query->disjuncts.count : 0);
}

Status premise_clause(Arena *arena, const Store *store, const Entailment *entailment,
                      uint32_t premise, Link part, AxiomClause *clause) {
    assert(premise < entailment_premise_count(entailment));
    if (premise < entailment->premises.count)
        return axiom_clause(arena, store, entailment->premises.at[premise], part, clause);
    const Expr body = entailment->query->disjuncts.at[premise - entailment->premises.count];
    Reader reader = {arena, store, clause, STATUS_OK};
    clear(clause, part.from == 0 && part.to == 0);
    read_rule(&reader, expr_operands(store, body), (IdSpan){0}, entailment->query);
    return reader.status;
}

Status conclusion_parts(Arena *arena, const Store *store, Task *task, Expr conclusion,
                        Links *parts) {
    const uint32_t extent =
        expr_sort(store, conclusion) == SORT_NOTE ? 0 : axiom_extent(store, conclusion);
    for (Link part = {0}; part.from < extent; part.from++)
        for (part.to = 0; part.to < extent; part.to++) {
            TRY(task_tick(task));
            if (has_part(store, conclusion, part))
                TRY(VEC_PUSH(arena, parts, part));
        }
    return STATUS_OK;
}

Status builtin_arguments(Arena *arena, const Store *store, const AxiomClause *clause, Expr atom,
                         const Constant *binding, Exprs *arguments) {
    const IdSpan terms = expr_operands(store, atom);
    arguments->count = 0;
    for (uint32_t i = 1; i < terms.count; i++) {
        const uint32_t position = ids_position(clause->names.at, clause->names.count, terms.at[i]);
        const Constant value = position == ID_NONE ? terms.at[i] : binding[position];
        const bool literal = !constant_is_witness(value) && expr_op(store, value) == OP_LITERAL;
        TRY(VEC_PUSH(arena, arguments, literal ? value : EXPR_NONE));
    }
    return STATUS_OK;
}
