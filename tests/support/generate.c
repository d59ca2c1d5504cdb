// Random knowledge bases. Unless transitivity is off, the last of several roles is the one that may
// be transitive: it is never counted, and is included in no other role.
#include "tests/support/support.h"

static Expr named(World *world, Op op, char first, uint32_t number) {
    const char name[] = {(char)(first + (char)number), '\0'};
    return world_name(world, op, name);
}

static Expr make(World *world, Op op, uint32_t number, Expr a, Expr b, Expr c) {
    Expr expr;
    const uint32_t count = c ? 3 : b ? 2 : 1;
    REQUIRE_OK(store_make(world->store, op, number, (const Expr[]){a, b, c}, count, &expr));
    return expr;
}

static bool chance(Random *random, uint32_t percent) {
    return random_below(random, 100) < percent;
}

static uint32_t simple_roles(const Shape *shape) {
    const bool reserves_one =
        !shape->no_transitivity && (shape->roles > 1 || !shape->largest_number);
    return shape->roles - reserves_one;
}

static Role some_role(World *world, Random *random, const Shape *shape, uint32_t among) {
    const Role role = named(world, OP_ROLE, 'r', random_below(random, among));
    return !shape->no_inverses && chance(random, 30) ? role_inverse(world->store, role) : role;
}

static Individual some_individual(World *world, Random *random, const Shape *shape) {
    return named(world, OP_INDIVIDUAL, 'a', random_below(random, shape->individuals));
}

static Concept some_class(World *world, Random *random, const Shape *shape) {
    return named(world, OP_CLASS, 'A', random_below(random, shape->classes));
}

// From here to generate_concept, what goes beyond SHIQ. A shape without it draws no numbers here.
typedef struct Dice {
    World *world;
    Random *random;
    const Shape *shape;
} Dice;

#define ONE_OF(dice, choices) ((choices)[random_below((dice)->random, COUNT_OF(choices))])

static Expr list_of(const Dice *dice, Op op, const Expr *operands, uint32_t count) {
    Expr expr;
    REQUIRE_OK(store_make(dice->world->store, op, 0, operands, count, &expr));
    return expr;
}

// One of the constructs among `wanted` that the shape has and can use, or 0.
static Beyond some_construct(const Dice *dice, uint32_t wanted) {
    const Shape *shape = dice->shape;
    wanted &= shape->beyond;
    if (!shape->individuals)
        wanted &= ~(uint32_t)(BEYOND_NOMINALS | BEYOND_KEYS | BEYOND_RULES | BEYOND_ANONYMOUS);
    if (!shape->roles || simple_roles(shape) == 0)
        wanted &= BEYOND_DATA | BEYOND_TOP_ROLE;
    if (simple_roles(shape) == shape->roles)
        wanted &= ~(uint32_t)BEYOND_CHAINS;
    uint32_t construct = 0;
    while (wanted && !(construct & wanted))
        construct = 1U << random_below(dice->random, 9);
    return (Beyond)construct;
}

static Role simple_role(const Dice *dice) {
    return some_role(dice->world, dice->random, dice->shape, simple_roles(dice->shape));
}

static Role any_role(const Dice *dice) {
    return some_role(dice->world, dice->random, dice->shape, dice->shape->roles);
}

static Individual individual(const Dice *dice) {
    return some_individual(dice->world, dice->random, dice->shape);
}

static Expr data_property(const Dice *dice) {
    static const char *const names[] = {"p0", "p1", "p2"};
    return world_name(dice->world, OP_DATA_PROPERTY, ONE_OF(dice, names));
}

static Expr literal_among(const Dice *dice, uint32_t count) {
    static const char *const literals[][2] = {
        {"0", XSD_NS "integer"}, {"1", XSD_NS "integer"},   {"2", XSD_NS "int"},
        {"3", XSD_NS "integer"}, {"1.0", XSD_NS "decimal"}, {"true", XSD_NS "boolean"}};
    const char *const *chosen = literals[random_below(dice->random, count)];
    Expr literal;
    REQUIRE_OK(store_literal(dice->world->store, chosen[0], strlen(chosen[0]),
                             world_name(dice->world, OP_DATATYPE, chosen[1]), &literal));
    return literal;
}

static Expr literal(const Dice *dice) {
    return literal_among(dice, 6);
}

static Expr facet(const Dice *dice, const char *iri) {
    return make(dice->world, OP_FACET, 0, world_name(dice->world, OP_IRI, iri),
                literal_among(dice, 4), 0);
}

static Expr data_range(const Dice *dice, uint32_t depth) {
    World *world = dice->world;
    const Expr integers = world_name(world, OP_DATATYPE, XSD_NS "integer");
    const uint32_t kind = random_below(dice->random, depth ? 9 : 6);
    if (kind < 3)
        return kind == 0   ? EXPR_RDFS_LITERAL
               : kind == 1 ? integers
                           : world_name(world, OP_DATATYPE, XSD_NS "boolean");
    const Expr first = kind == 3  ? literal(dice)
                       : kind < 6 ? facet(dice, XSD_NS "minInclusive")
                                  : data_range(dice, depth - 1);
    if (kind == 3)
        return make(world, OP_DATA_ONE_OF, 0, first, literal(dice), 0);
    if (kind < 6)
        return make(world, OP_DATA_RESTRICTION, 0, integers, first,
                    kind == 4 ? facet(dice, XSD_NS "maxInclusive") : 0);
    return kind == 6 ? make(world, OP_DATA_NOT, 0, first, 0, 0)
                     : make(world, kind == 7 ? OP_DATA_AND : OP_DATA_OR, 0, first,
                            data_range(dice, depth - 1), 0);
}

static Concept data_concept(const Dice *dice) {
    static const Op ops[] = {OP_DATA_SOME,     OP_DATA_ALL,     OP_DATA_HAS_VALUE,
                             OP_DATA_AT_LEAST, OP_DATA_AT_MOST, OP_DATA_EXACTLY};
    const Op op = ONE_OF(dice, ops);
    const uint32_t n = op >= OP_DATA_AT_LEAST ? 1 + random_below(dice->random, 2) : 0;
    const Expr property = data_property(dice);
    return make(dice->world, op, n, property,
                op == OP_DATA_HAS_VALUE ? literal(dice) : data_range(dice, 1), 0);
}

static Concept nominal_concept(const Dice *dice) {
    const Individual a = individual(dice);
    if (chance(dice->random, 35))
        return make(dice->world, OP_HAS_VALUE, 0, any_role(dice), a, 0);
    return make(dice->world, OP_ONE_OF, 0, a, chance(dice->random, 35) ? individual(dice) : 0, 0);
}

// Above the transitive role, and implied only by chains.
static Role highest_role(const Dice *dice) {
    return named(dice->world, OP_ROLE, 'r', dice->shape->roles);
}

static Concept concept_beyond(World *world, Random *random, const Shape *shape, uint32_t depth) {
    const Dice dice = {world, random, shape};
    const Beyond construct =
        some_construct(&dice, BEYOND_NOMINALS | BEYOND_SELF | BEYOND_DATA |
                                  (depth ? BEYOND_CHAINS | BEYOND_TOP_ROLE : 0));
    if (construct == BEYOND_NOMINALS || construct == BEYOND_DATA)
        return construct == BEYOND_DATA ? data_concept(&dice) : nominal_concept(&dice);
    if (construct == BEYOND_SELF || !construct)
        return construct ? make(world, OP_HAS_SELF, 0, simple_role(&dice), 0, 0) : EXPR_NONE;
    const Op op = chance(random, 50) ? OP_SOME : OP_ALL;
    const Role role = construct == BEYOND_CHAINS ? highest_role(&dice)
                      : chance(random, 85)       ? EXPR_TOP_ROLE
                                                 : EXPR_BOTTOM_ROLE;
    return make(world, op, 0, role, generate_concept(world, random, shape, depth - 1), 0);
}

static Expr chain_axiom(const Dice *dice) {
    const bool highest = chance(dice->random, 35);
    const Role implied =
        highest ? highest_role(dice) : named(dice->world, OP_ROLE, 'r', dice->shape->roles - 1);
    const uint32_t count = 2 + chance(dice->random, 20), form = random_below(dice->random, 3);
    Role members[3];
    for (uint32_t i = 0; i < count; i++)
        members[i] = highest ? any_role(dice) : simple_role(dice);
    if (form < 2)
        members[form ? count - 1 : 0] = implied;
    return make(dice->world, OP_SUBROLE, 0, list_of(dice, OP_CHAIN, members, count), implied, 0);
}

static Expr role_property_axiom(const Dice *dice) {
    static const Op ops[] = {OP_REFLEXIVE,          OP_IRREFLEXIVE,    OP_SYMMETRIC,
                             OP_ASYMMETRIC,         OP_DISJOINT_ROLES, OP_INVERSE_ROLES,
                             OP_INVERSE_FUNCTIONAL, OP_DOMAIN,         OP_RANGE};
    const Op op = ONE_OF(dice, ops);
    const Role role = op == OP_REFLEXIVE || op == OP_DOMAIN || op == OP_RANGE ? any_role(dice)
                                                                              : simple_role(dice);
    if (op == OP_DOMAIN || op == OP_RANGE)
        return make(dice->world, op, 0, role,
                    generate_concept(dice->world, dice->random, dice->shape, 1), 0);
    return make(dice->world, op, 0, role,
                op == OP_DISJOINT_ROLES || op == OP_INVERSE_ROLES ? simple_role(dice) : 0, 0);
}

static Expr data_axiom(const Dice *dice) {
    static const Op ops[] = {OP_SUB_DATA_PROPERTY,
                             OP_EQUIVALENT_DATA_PROPERTIES,
                             OP_DISJOINT_DATA_PROPERTIES,
                             OP_DATA_DOMAIN,
                             OP_DATA_RANGE,
                             OP_DATA_FUNCTIONAL,
                             OP_DATA_ASSERTION,
                             OP_DATA_ASSERTION,
                             OP_DATA_ASSERTION,
                             OP_NEGATIVE_DATA_ASSERTION};
    const Op op = ops[random_below(dice->random, dice->shape->individuals ? COUNT_OF(ops) : 6)];
    const Expr property = data_property(dice);
    const Expr second = op >= OP_DATA_ASSERTION    ? individual(dice)
                        : op == OP_DATA_FUNCTIONAL ? EXPR_NONE
                        : op == OP_DATA_RANGE      ? data_range(dice, 1)
                        : op == OP_DATA_DOMAIN
                            ? generate_concept(dice->world, dice->random, dice->shape, 1)
                            : data_property(dice);
    return make(dice->world, op, 0, property, second, op >= OP_DATA_ASSERTION ? literal(dice) : 0);
}

static Expr key_axiom(const Dice *dice) {
    const bool by_value = dice->shape->beyond & BEYOND_DATA && chance(dice->random, 60);
    const bool by_role = !by_value || chance(dice->random, 25);
    const Role role = any_role(dice);
    const Expr property = data_property(dice);
    const Expr roles = list_of(dice, OP_LIST, &role, by_role),
               properties = list_of(dice, OP_LIST, &property, by_value);
    return make(dice->world, OP_HAS_KEY, 0,
                generate_concept(dice->world, dice->random, dice->shape, 0), roles, properties);
}

static Expr atom_about(const Dice *dice, Expr x, Expr y) {
    const uint32_t kind = random_below(dice->random, 8);
    if (kind < 4)
        return make(dice->world, OP_CLASS_ATOM, 0,
                    generate_concept(dice->world, dice->random, dice->shape, kind == 0), x, 0);
    return kind < 7 ? make(dice->world, OP_ROLE_ATOM, 0, any_role(dice), x, y)
                    : make(dice->world, OP_SAME_ATOM, 0, x, y, 0);
}

static Expr value_test(const Dice *dice, Expr value) {
    static const char *const tests[] = {"http://www.w3.org/2003/11/swrlb#lessThan",
                                        "http://www.w3.org/2003/11/swrlb#notEqual"};
    if (chance(dice->random, 30))
        return make(dice->world, OP_RANGE_ATOM, 0, data_range(dice, 0), value, 0);
    const Expr iri = world_name(dice->world, OP_IRI, ONE_OF(dice, tests));
    return make(dice->world, OP_BUILTIN_ATOM, 0, iri, value, literal(dice));
}

static Expr rule_axiom(const Dice *dice) {
    World *world = dice->world;
    const Expr x = world_name(world, OP_VARIABLE, "x"), v = world_name(world, OP_VARIABLE, "v");
    const Expr y = chance(dice->random, 60) ? world_name(world, OP_VARIABLE, "y") : x;
    Expr body[4] = {y == x ? atom_about(dice, x, x)
                           : make(world, OP_ROLE_ATOM, 0, any_role(dice), x, y)};
    Expr head = atom_about(dice, y, x);
    uint32_t count = 1;
    if (chance(dice->random, 40))
        body[count++] = atom_about(dice, y, x);
    if (dice->shape->beyond & BEYOND_DATA && chance(dice->random, 40)) {
        body[count++] = make(world, OP_DATA_ATOM, 0, data_property(dice), x, v);
        if (chance(dice->random, 50))
            body[count++] = value_test(dice, v);
        if (chance(dice->random, 50))
            head = make(world, OP_DATA_ATOM, 0, data_property(dice), y, v);
    }
    return make(world, OP_RULE, 0, list_of(dice, OP_BODY, body, count),
                list_of(dice, OP_HEAD, &head, 1), 0);
}

// One anonymous individual hangs from a, so the assertions about it make a tree.
static Expr anonymous_assertion(const Dice *dice) {
    Individual blank;
    REQUIRE_OK(store_anonymous(dice->world->store, "n", 1, 0, &blank));
    if (chance(dice->random, 50))
        return make(dice->world, OP_ROLE_ASSERTION, 0, named(dice->world, OP_ROLE, 'r', 0),
                    named(dice->world, OP_INDIVIDUAL, 'a', 0), blank);
    return make(dice->world, OP_CLASS_ASSERTION, 0,
                generate_concept(dice->world, dice->random, dice->shape, 1), blank, 0);
}

static Expr axiom_beyond(World *world, Random *random, const Shape *shape) {
    const Dice dice = {world, random, shape};
    switch (
        some_construct(&dice, BEYOND_ALL & ~(BEYOND_NOMINALS | BEYOND_SELF | BEYOND_TOP_ROLE))) {
    case BEYOND_CHAINS:
        return chain_axiom(&dice);
    case BEYOND_ROLE_AXIOMS:
        return role_property_axiom(&dice);
    case BEYOND_DATA:
        return data_axiom(&dice);
    case BEYOND_KEYS:
        return key_axiom(&dice);
    case BEYOND_RULES:
        return rule_axiom(&dice);
    case BEYOND_ANONYMOUS:
        return anonymous_assertion(&dice);
    default:
        return EXPR_NONE;
    }
}

Concept generate_concept(World *world, Random *random, const Shape *shape, uint32_t depth) {
    const Concept beyond = shape->beyond && chance(random, 30)
                               ? concept_beyond(world, random, shape, depth)
                               : EXPR_NONE;
    if (beyond)
        return beyond;
    if (depth == 0 || chance(random, 20)) {
        if (chance(random, 12))
            return chance(random, 85) ? EXPR_TOP : EXPR_BOTTOM;
        const Concept name = some_class(world, random, shape);
        return chance(random, 30) ? make(world, OP_NOT, 0, name, 0, 0) : name;
    }
    static const Op ops[] = {OP_AND, OP_OR,  OP_NOT,      OP_SOME,    OP_SOME,
                             OP_ALL, OP_ALL, OP_AT_LEAST, OP_AT_MOST, OP_AT_MOST};
    const Op op = ops[random_below(random, !shape->roles ? 3 : shape->largest_number ? 10 : 7)];
    const Concept inner = generate_concept(world, random, shape, depth - 1);
    if (op == OP_NOT)
        return make(world, op, 0, inner, 0, 0);
    if (op == OP_AND || op == OP_OR)
        return make(world, op, 0, inner, generate_concept(world, random, shape, depth - 1), 0);
    if (op == OP_SOME || op == OP_ALL)
        return make(world, op, 0, some_role(world, random, shape, shape->roles), inner, 0);
    const uint32_t n = 1 + random_below(random, shape->largest_number);
    return make(world, op, n, some_role(world, random, shape, simple_roles(shape)), inner, 0);
}

static Expr generate_role_axiom(World *world, Random *random, const Shape *shape) {
    const uint32_t simple = simple_roles(shape);
    if (simple == 0 || (simple < shape->roles && chance(random, 35)))
        return make(world, OP_TRANSITIVE, 0, named(world, OP_ROLE, 'r', simple), 0, 0);
    const Role sub = some_role(world, random, shape, simple);
    if (shape->largest_number && chance(random, 25))
        return make(world, OP_FUNCTIONAL, 0, sub, 0, 0);
    return make(world, OP_SUBROLE, 0, sub, some_role(world, random, shape, shape->roles), 0);
}

static Expr generate_assertion(World *world, Random *random, const Shape *shape) {
    const Individual a = some_individual(world, random, shape);
    const Individual b = some_individual(world, random, shape);
    if (shape->no_role_assertions || !shape->roles || chance(random, 50))
        return make(world, OP_CLASS_ASSERTION, 0,
                    generate_concept(world, random, shape, shape->depth), a, 0);
    if (a != b && chance(random, 30))
        return make(world, chance(random, 70) ? OP_DIFFERENT : OP_SAME, 0, a, b, 0);
    const Op op = chance(random, 85) ? OP_ROLE_ASSERTION : OP_NEGATIVE_ROLE_ASSERTION;
    return make(world, op, 0, some_role(world, random, shape, shape->roles), a, b);
}

Expr generate_axiom(World *world, Random *random, const Shape *shape) {
    const Expr beyond =
        shape->beyond && chance(random, 35) ? axiom_beyond(world, random, shape) : EXPR_NONE;
    if (beyond)
        return beyond;
    if (shape->roles && chance(random, 17))
        return generate_role_axiom(world, random, shape);
    if (shape->individuals && chance(random, 40))
        return generate_assertion(world, random, shape);
    const Concept right = generate_concept(world, random, shape, shape->depth);
    if (chance(random, 12))
        return make(world, OP_SUBCLASS, 0, EXPR_TOP, right, 0);
    if (chance(random, 25))
        return make(world, OP_SUBCLASS, 0, generate_concept(world, random, shape, 1), right, 0);
    const Op op = chance(random, 15) ? OP_EQUIVALENT_CLASSES : OP_SUBCLASS;
    return make(world, op, 0, some_class(world, random, shape), right, 0);
}

World *world_generate(uint64_t seed, const Shape *shape) {
    World *world = world_open("");
    Random random = {hash_mix(1, seed)};
    for (uint32_t line = 1; line <= shape->axioms; line++)
        REQUIRE_OK(kb_add(world->kb, &world->task, generate_axiom(world, &random, shape),
                          (Source){DOCUMENT_PROMPT, line}));
    return world;
}
