// The search for a small model of OWL 2 DL axioms and rules. Each axiom becomes a circuit over the
// facts that such a model could have, and a SAT solver sets those.
#include <ccadical.h>

#include "core/verify/verify.h"
#include "tests/support/support.h"

enum { YES = 1, NO = -1, MOST_VALUES = 32, MOST_VARIABLES = 6 };

typedef struct Circuit {
    World *world;
    Store *store;
    Datatypes *datatypes;
    CCaDiCaL *sat;
    int wires;
    uint32_t size;
    Map wire_of; // (entity or concept, from, to)
    Exprs entities, values;
    uint32_t mentioned; // the first values
} Circuit;

static void clause(Circuit *circuit, int a, int b, int c) {
    const int literals[] = {a, b, c};
    for (int i = 0; i < 3; i++)
        ccadical_add(circuit->sat, literals[i]);
    ccadical_add(circuit->sat, 0);
}

static int both(Circuit *circuit, int a, int b) {
    if (a == NO || b == NO || a == YES || b == YES)
        return a == NO || b == YES ? a : b;
    const int gate = ++circuit->wires;
    clause(circuit, -gate, a, NO);
    clause(circuit, -gate, b, NO);
    clause(circuit, gate, -a, -b);
    return gate;
}

static int either(Circuit *circuit, int a, int b) {
    return -both(circuit, -a, -b);
}

static int alike(Circuit *circuit, int a, int b) {
    return both(circuit, either(circuit, -a, b), either(circuit, a, -b));
}

static int at_least(Circuit *circuit, const int *wires, uint32_t count, uint32_t n) {
    int reached[MOST_VALUES + 1] = {YES};
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = MIN_OF(i + 1, n); k > 0; k--)
            reached[k] =
                either(circuit, k > i ? NO : reached[k], both(circuit, reached[k - 1], wires[i]));
    return n > count ? NO : reached[n];
}

static uint64_t key_of(Expr expr, uint32_t from, uint32_t to) {
    return pair_key(expr, from * MOST_VALUES + to);
}

// As in a ModelFact, but a value is a position in `values`.
static int fact(Circuit *circuit, Expr entity, uint32_t from, uint32_t to) {
    if (expr_op(circuit->store, entity) == OP_INVERSE)
        return fact(circuit, role_name(circuit->store, entity), to, from);
    if (entity < EXPR_BUILT_IN_COUNT)
        return entity == EXPR_TOP || entity == EXPR_TOP_ROLE || entity == EXPR_TOP_DATA_PROPERTY
                   ? YES
                   : NO;
    if (map_get(&circuit->wire_of, key_of(entity, from, to)) == ID_NONE)
        REQUIRE_OK(map_put(&circuit->world->arena, &circuit->wire_of, key_of(entity, from, to),
                           (uint32_t)++circuit->wires));
    return (int)map_get(&circuit->wire_of, key_of(entity, from, to));
}

static uint32_t partners(const Circuit *circuit, Expr property) {
    return expr_op(circuit->store, property) == OP_DATA_PROPERTY ? circuit->values.count
                                                                 : circuit->size;
}

static int is_named(Circuit *circuit, uint32_t x) {
    int any = NO;
    VEC_EACH (const Expr, entity, &circuit->entities)
        if (expr_op(circuit->store, *entity) == OP_INDIVIDUAL &&
            expr_naming(circuit->store, *entity) == NAMING_GIVEN)
            any = either(circuit, any, fact(circuit, *entity, x, 0));
    return any;
}

static int member(Circuit *circuit, Expr set, uint32_t x);

// Whether at least n partners are in the set, or with `sign` NO outside it.
static int counts(Circuit *circuit, Expr property, uint32_t x, int sign, Expr set, uint32_t n) {
    int wires[MOST_VALUES];
    for (uint32_t y = 0; y < partners(circuit, property); y++)
        wires[y] = both(circuit, fact(circuit, property, x, y), sign * member(circuit, set, y));
    return at_least(circuit, wires, partners(circuit, property), n);
}

// Of an element in a concept or an individual's singleton, or a value in a range or a literal's.
static int member(Circuit *circuit, Expr set, uint32_t x) {
    const Op op = expr_op(circuit->store, set);
    const IdSpan parts = expr_operands(circuit->store, set);
    const uint32_t n = expr_number(circuit->store, set);
    int result = op == OP_AND ? YES : NO;
    if (op == OP_LITERAL || expr_sort(circuit->store, set) == SORT_DATA_RANGE) {
        Truth inside;
        REQUIRE_OK(range_contains(circuit->datatypes, &circuit->world->task, set,
                                  circuit->values.at[x], &inside));
        return inside == TRUTH_TRUE ? YES : NO;
    }
    switch (op) {
    case OP_NOT:
        return -member(circuit, parts.at[0], x);
    case OP_AND:
    case OP_OR:
    case OP_ONE_OF:
        VEC_EACH (const Expr, part, &parts)
            result = (op == OP_AND ? both : either)(circuit, result, member(circuit, *part, x));
        return result;
    case OP_HAS_SELF:
        return fact(circuit, parts.at[0], x, x);
    case OP_SOME:
    case OP_DATA_SOME:
    case OP_HAS_VALUE:
    case OP_DATA_HAS_VALUE:
        return counts(circuit, parts.at[0], x, YES, parts.at[1], 1);
    case OP_ALL:
    case OP_DATA_ALL:
        return -counts(circuit, parts.at[0], x, NO, parts.at[1], 1);
    default:
        if (op_is_leaf(op))
            return fact(circuit, set, x, 0);
        result = op == OP_AT_MOST || op == OP_DATA_AT_MOST
                     ? YES
                     : counts(circuit, parts.at[0], x, YES, parts.at[1], n);
        return op == OP_AT_LEAST || op == OP_DATA_AT_LEAST
                   ? result
                   : both(circuit, result,
                          -counts(circuit, parts.at[0], x, YES, parts.at[1], n + 1));
    }
}

static int path(Circuit *circuit, IdSpan roles, uint32_t x, uint32_t y) {
    int any = roles.count == 1 ? fact(circuit, roles.at[0], x, y) : NO;
    for (uint32_t z = 0; z < circuit->size && roles.count > 1; z++)
        any = either(circuit, any,
                     both(circuit, fact(circuit, roles.at[0], x, z),
                          path(circuit, (IdSpan){roles.at + 1, roles.count - 1}, z, y)));
    return any;
}

// Of a list of classes or individuals at x, or of properties at (x, y).
static int are_equivalent_or_disjoint(Circuit *circuit, IdSpan parts, bool equivalent, uint32_t x,
                                      uint32_t y) {
    int wires[MOST_VALUES];
    for (uint32_t i = 0; i < parts.count; i++)
        wires[i] =
            y == ID_NONE ? member(circuit, parts.at[i], x) : fact(circuit, parts.at[i], x, y);
    return equivalent ? either(circuit, -at_least(circuit, wires, parts.count, 1),
                               at_least(circuit, wires, parts.count, parts.count))
                      : -at_least(circuit, wires, parts.count, 2);
}

static int key_holds(Circuit *circuit, IdSpan parts, uint32_t x, uint32_t y) {
    int agree =
        both(circuit, both(circuit, is_named(circuit, x), is_named(circuit, y)),
             both(circuit, member(circuit, parts.at[0], x), member(circuit, parts.at[0], y)));
    for (uint32_t list = 1; list <= 2; list++) {
        const IdSpan properties = expr_operands(circuit->store, parts.at[list]);
        VEC_EACH (const Expr, property, &properties) {
            int shared = NO;
            for (uint32_t z = 0; z < partners(circuit, *property); z++)
                shared = either(circuit, shared,
                                both(circuit, list == 1 ? is_named(circuit, z) : YES,
                                     both(circuit, fact(circuit, *property, x, z),
                                          fact(circuit, *property, y, z))));
            agree = both(circuit, agree, shared);
        }
    }
    return x == y ? YES : -agree;
}

static int holds_of_pair(Circuit *circuit, Op op, IdSpan parts, uint32_t x, uint32_t y) {
    const Expr first = parts.at[0], last = parts.at[parts.count - 1];
    const bool chain = expr_op(circuit->store, first) == OP_CHAIN;
    if (op == OP_HAS_KEY)
        return key_holds(circuit, parts, x, y);
    const int edge = chain ? path(circuit, expr_operands(circuit->store, first), x, y)
                           : fact(circuit, first, x, y);
    switch (op) {
    case OP_SUBROLE:
    case OP_SUB_DATA_PROPERTY:
        return either(circuit, -edge, fact(circuit, last, x, y));
    case OP_TRANSITIVE:
        return either(circuit, edge, -path(circuit, (IdSpan){(Role[]){first, first}, 2}, x, y));
    case OP_SYMMETRIC:
    case OP_INVERSE_ROLES:
        return alike(circuit, edge, fact(circuit, last, y, x));
    case OP_ASYMMETRIC:
        return -both(circuit, edge, fact(circuit, first, y, x));
    case OP_REFLEXIVE:
    case OP_IRREFLEXIVE:
        return x != y ? YES : op == OP_REFLEXIVE ? edge : -edge;
    case OP_DOMAIN:
    case OP_DATA_DOMAIN:
    case OP_RANGE:
    case OP_DATA_RANGE:
        return either(circuit, -edge,
                      member(circuit, last, op == OP_RANGE || op == OP_DATA_RANGE ? y : x));
    case OP_FUNCTIONAL:
    case OP_INVERSE_FUNCTIONAL:
    case OP_DATA_FUNCTIONAL:
        return y > 0 ? YES
                     : -counts(circuit,
                               op == OP_INVERSE_FUNCTIONAL ? role_inverse(circuit->store, first)
                                                           : first,
                               x, YES, op == OP_DATA_FUNCTIONAL ? EXPR_RDFS_LITERAL : EXPR_TOP, 2);
    default:
        return are_equivalent_or_disjoint(
            circuit, parts, op == OP_EQUIVALENT_ROLES || op == OP_EQUIVALENT_DATA_PROPERTIES, x, y);
    }
}

static int holds_at(Circuit *circuit, Op op, IdSpan parts, uint32_t x) {
    int all = YES;
    if (op == OP_SUBCLASS || op == OP_CLASS_ASSERTION)
        return either(circuit, -member(circuit, parts.at[op != OP_SUBCLASS], x),
                      member(circuit, parts.at[op == OP_SUBCLASS], x));
    if (op == OP_EQUIVALENT_CLASSES || op == OP_DISJOINT_CLASSES || op == OP_SAME ||
        op == OP_DIFFERENT)
        return are_equivalent_or_disjoint(circuit, parts,
                                          op == OP_EQUIVALENT_CLASSES || op == OP_SAME, x, ID_NONE);
    if (op >= OP_ROLE_ASSERTION)
        return either(circuit, -member(circuit, parts.at[1], x),
                      (op == OP_ROLE_ASSERTION || op == OP_DATA_ASSERTION ? YES : NO) *
                          counts(circuit, parts.at[0], x, YES, parts.at[2], 1));
    REQUIRE(op != OP_DISJOINT_UNION && op != OP_DATATYPE_DEFINITION, "the search does not know %s",
            op_table[op].keyword);
    for (uint32_t y = 0; y < partners(circuit, parts.at[0]); y++)
        all = both(circuit, all, holds_of_pair(circuit, op, parts, x, y));
    return all;
}

// The terms of a rule that are not literals, each with an element or a value.
typedef struct Grounding {
    Expr terms[MOST_VARIABLES];
    bool is_value[MOST_VARIABLES];
    uint32_t count, choices[MOST_VARIABLES];
} Grounding;

static uint32_t chosen(Circuit *circuit, const Grounding *grounding, Expr term) {
    if (expr_op(circuit->store, term) != OP_LITERAL)
        return grounding->choices[ids_position(grounding->terms, grounding->count, term)];
    REQUIRE_OK(literal_canonical(circuit->datatypes, &circuit->world->task, term, &term));
    return span_position(ids_span(&circuit->values), term);
}

static int atom_holds(Circuit *circuit, const Grounding *grounding, Expr atom) {
    const Op op = expr_op(circuit->store, atom);
    const IdSpan parts = expr_operands(circuit->store, atom);
    const uint32_t last = chosen(circuit, grounding, parts.at[parts.count - 1]);
    Exprs arguments = {0}, rows = {0};
    if (op == OP_CLASS_ATOM || op == OP_RANGE_ATOM)
        return member(circuit, parts.at[0], last);
    if (op == OP_ROLE_ATOM || op == OP_DATA_ATOM)
        return fact(circuit, parts.at[0], chosen(circuit, grounding, parts.at[1]), last);
    if (op != OP_BUILTIN_ATOM)
        return (chosen(circuit, grounding, parts.at[0]) == last) == (op == OP_SAME_ATOM) ? YES : NO;
    for (uint32_t i = 1; i < parts.count; i++)
        REQUIRE_OK(VEC_PUSH(&circuit->world->arena, &arguments,
                            circuit->values.at[chosen(circuit, grounding, parts.at[i])]));
    REQUIRE_OK(builtin_evaluate(circuit->datatypes, &circuit->world->task,
                                builtin_find(circuit->store, parts.at[0], arguments.count),
                                ids_span(&arguments), &circuit->world->arena, &rows,
                                &(bool){true}));
    return rows.count ? YES : NO;
}

static int atoms_hold(Circuit *circuit, const Grounding *grounding, Expr list) {
    const Op op = expr_op(circuit->store, list);
    const IdSpan atoms = expr_operands(circuit->store, list);
    int result = op == OP_BODY || (op == OP_HEAD && atoms.count) ? YES : NO;
    VEC_EACH (const Expr, atom, &atoms)
        result = (op == OP_DISJUNCTIVE_HEAD ? either : both)(circuit, result,
                                                             atom_holds(circuit, grounding, *atom));
    return result;
}

static int instances_hold(Circuit *circuit, Expr rule, Grounding *grounding, uint32_t set) {
    int all = YES;
    if (set == grounding->count)
        return either(circuit,
                      -atoms_hold(circuit, grounding, expr_operand(circuit->store, rule, 0)),
                      atoms_hold(circuit, grounding, expr_operand(circuit->store, rule, 1)));
    const Expr term = grounding->terms[set];
    for (uint32_t x = 0; x < (grounding->is_value[set] ? circuit->mentioned : circuit->size); x++) {
        const int fits = grounding->is_value[set]                       ? YES
                         : expr_op(circuit->store, term) == OP_VARIABLE ? is_named(circuit, x)
                                                                        : member(circuit, term, x);
        grounding->choices[set] = x;
        all = both(circuit, all,
                   either(circuit, -fits, instances_hold(circuit, rule, grounding, set + 1)));
    }
    return all;
}

static void find_terms(Circuit *circuit, Expr expr, Grounding *grounding) {
    const Op op = expr_op(circuit->store, expr);
    const IdSpan parts = expr_operands(circuit->store, expr);
    for (uint32_t i = 0; i < parts.count; i++) {
        const Op part = expr_op(circuit->store, parts.at[i]);
        if (op_table[op].sort != SORT_ATOM) {
            find_terms(circuit, parts.at[i], grounding);
        } else if ((part == OP_VARIABLE || part == OP_INDIVIDUAL) &&
                   !ids_contain(grounding->terms, grounding->count, parts.at[i])) {
            REQUIRE(grounding->count < MOST_VARIABLES, "the rule is too long for the search");
            grounding->is_value[grounding->count] =
                op == OP_RANGE_ATOM || op == OP_BUILTIN_ATOM || (op == OP_DATA_ATOM && i == 2);
            grounding->terms[grounding->count++] = parts.at[i];
        }
    }
}

static int holds(Circuit *circuit, Expr axiom) {
    Grounding grounding = {0};
    int all = YES;
    if (expr_op(circuit->store, axiom) == OP_RULE) {
        find_terms(circuit, axiom, &grounding);
        return instances_hold(circuit, axiom, &grounding, 0);
    }
    for (uint32_t x = 0; x < circuit->size; x++)
        all = both(circuit, all,
                   holds_at(circuit, expr_op(circuit->store, axiom),
                            expr_operands(circuit->store, axiom), x));
    return all;
}

static void gather_signature(Circuit *circuit, Expr expr) {
    const Op op = expr_op(circuit->store, expr);
    const IdSpan parts = expr_operands(circuit->store, expr);
    uint32_t position;
    if (op == OP_LITERAL)
        REQUIRE_OK(literal_canonical(circuit->datatypes, &circuit->world->task, expr, &expr));
    if (op == OP_LITERAL || (op_is_entity(op) && op != OP_DATATYPE && expr >= EXPR_BUILT_IN_COUNT))
        REQUIRE_OK(ids_place(&circuit->world->arena,
                             op == OP_LITERAL ? &circuit->values : &circuit->entities, expr,
                             &position));
    for (uint32_t i = 0; i < parts.count && op != OP_FACET; i++)
        gather_signature(circuit, parts.at[i]);
}

static void add_spare_values(Circuit *circuit) {
    static const char *const spare[] = {"-1", "0",    "1",     "2", "3", "4",
                                        "5",  "true", "false", "a", "b"};
    for (size_t i = 0; i < COUNT_OF(spare); i++) {
        const char *type = i < 7 ? XSD_NS "integer" : i < 9 ? XSD_NS "boolean" : XSD_NS "string";
        Expr literal;
        REQUIRE_OK(store_literal(circuit->store, spare[i], strlen(spare[i]),
                                 world_name(circuit->world, OP_DATATYPE, type), &literal));
        gather_signature(circuit, literal);
    }
    REQUIRE(circuit->values.count <= MOST_VALUES, "too many values for the search");
}

static void confirm(Circuit *circuit, IdSpan axioms, Expr denied) {
    World *world = circuit->world;
    Interpretation model = {.size = circuit->size, .axioms = axioms};
    ModelChecker *checker;
    VEC_EACH (const Expr, entity, &circuit->entities)
        for (uint32_t x = 0; x < circuit->size; x++)
            for (uint32_t y = 0; y < partners(circuit, *entity); y++) {
                const uint32_t wire = map_get(&circuit->wire_of, key_of(*entity, x, y));
                const bool data = expr_op(circuit->store, *entity) == OP_DATA_PROPERTY;
                if (wire != ID_NONE && ccadical_val(circuit->sat, (int)wire) > 0)
                    REQUIRE_OK(VEC_PUSH(&world->arena, &model.facts,
                                        (ModelFact){*entity, x, data ? circuit->values.at[y] : y}));
            }
    REQUIRE_OK(model_checker_open(&world->arena, world->store, &model, &world->task, &checker));
    for (uint32_t i = 0; i < axioms.count + (denied != EXPR_NONE); i++) {
        Truth truth;
        REQUIRE_OK(model_satisfies(checker, i < axioms.count ? axioms.at[i] : denied, &truth));
        REQUIRE(truth == truth_of(i < axioms.count),
                "the checker and the search differ on axiom %u of\n%s", i + 1, world_dump(world));
    }
}

static bool search(Circuit *circuit, IdSpan axioms, Expr denied) {
    circuit->sat = ccadical_init();
    ccadical_set_option(circuit->sat, "quiet", 1);
    circuit->wires = YES;
    circuit->wire_of = (Map){0};
    clause(circuit, YES, YES, YES);
    VEC_EACH (const Expr, entity, &circuit->entities) {
        int places[MOST_VALUES];
        if (expr_op(circuit->store, *entity) != OP_INDIVIDUAL)
            continue;
        for (uint32_t x = 0; x < circuit->size; x++)
            places[x] = fact(circuit, *entity, x, 0);
        clause(circuit, at_least(circuit, places, circuit->size, 1), NO, NO);
        clause(circuit, -at_least(circuit, places, circuit->size, 2), NO, NO);
    }
    VEC_EACH (const Expr, axiom, &axioms)
        clause(circuit, holds(circuit, *axiom), NO, NO);
    clause(circuit, denied ? -holds(circuit, denied) : YES, NO, NO);
    clause(circuit, ++circuit->wires, YES, YES); // so that the solver knows every wire
    const bool found = ccadical_solve(circuit->sat) == 10;
    if (found)
        confirm(circuit, axioms, denied);
    ccadical_release(circuit->sat);
    return found;
}

bool world_has_small_model(World *world, Expr denied, uint32_t size) {
    Circuit circuit = {.world = world, .store = world->store};
    Exprs axioms = {0};
    bool found = false;
    REQUIRE_OK(datatypes_open_in(&world->arena, world->store, &circuit.datatypes));
    for (AxiomId id = 0; id < world->kb->axioms.count; id++)
        if (kb_is_logical(world->kb, id))
            REQUIRE_OK(VEC_PUSH(&world->arena, &axioms, kb_expr(world->kb, id)));
    // The checker takes no axioms at all to mean that every value is named.
    Expr truism;
    REQUIRE_OK(MAKE(world->store, OP_SUBCLASS, &truism, EXPR_TOP, EXPR_TOP));
    REQUIRE_OK(VEC_PUSH(&world->arena, &axioms, truism));
    VEC_EACH (const Expr, axiom, &axioms)
        gather_signature(&circuit, *axiom);
    circuit.mentioned = circuit.values.count;
    gather_signature(&circuit, denied);
    add_spare_values(&circuit);
    for (circuit.size = 1; circuit.size <= size && !found; circuit.size++)
        found = search(&circuit, ids_span(&axioms), denied);
    return found;
}
