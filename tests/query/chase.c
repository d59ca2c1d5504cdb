#include "tests/query/chase.h"

#include <stdarg.h>
#include <stdio.h>

// Role i + ROLES is the inverse of role i. Only the last two names may be transitive.
enum { CLASSES = 6, ROLES = 4, ELEMENTS = 20, AXIOMS = 32, MODELS = 24, VARIABLES = 5, ATOMS = 20 };
// After the individuals come the answer variables of a query whose atoms were made facts.
enum { NAMES = 2 * CHASE_INDIVIDUALS, FROZEN_ROW = CHASE_INDIVIDUALS, WEAK_RULES = 3 };

typedef enum Kind {
    IS_A,
    IS_EITHER,
    IS_NOT,
    HAS_SOME,
    HAS_ONLY,
    HAS_ONE,
    SUBROLE,
    TRANSITIVE,
    CHAIN, // b ∘ a ⊑ c
} Kind;

typedef struct Rule {
    Kind kind;
    uint32_t a, b, c;
} Rule;

typedef struct Structure {
    uint32_t size, named[NAMES];
    uint32_t first_name; // of those that a row counts
    uint32_t members[CLASSES], successors[2 * ROLES][ELEMENTS];
} Structure;

// Predicates are the roles, equality, and then the classes.
enum { EQUALITY = ROLES, FIRST_CLASS };

typedef struct Conjunction {
    Rule atoms[ATOMS + CLASSES * VARIABLES]; // a(b, c)
    uint32_t atom_count, term_count;
    char constants[VARIABLES]; // by term; 0 for a variable
} Conjunction;

// Its head is a disjunction.
typedef struct WeakRule {
    Conjunction body, head;
    uint32_t width;
} WeakRule;

typedef struct Chase {
    Random random;
    bool deep; // one branching tree with many short-cuts, and queries that tell its nodes apart
    Rule rules[AXIOMS];
    WeakRule weak_rules[WEAK_RULES];
    uint32_t rule_count, weak_rule_count, model_count;
    Structure models[MODELS];
} Chase;

static const char *const heads[] = {"q() :-", "q(?x) :-", "q(?x, ?y) :-"};
static const char *const role_names[] = {"r", "s", "t", "v", "r⁻", "s⁻", "t⁻", "v⁻"};

PRINTF_LIKE(3) static void append(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), size - strlen(text), format, arguments);
    va_end(arguments);
}
#define APPEND(text, ...) append(text, sizeof(text), __VA_ARGS__)

static bool has(uint32_t set, uint32_t element) {
    return set >> element & 1;
}

static uint32_t pick(Random *random, uint32_t set) {
    for (uint32_t skipped = random_below(random, (uint32_t)__builtin_popcount(set)); skipped--;)
        set &= set - 1;
    return (uint32_t)__builtin_ctz(set);
}

static void relate(Structure *model, uint32_t role, uint32_t from, uint32_t to) {
    model->successors[role][from] |= 1U << to;
    model->successors[(role + ROLES) % (2 * ROLES)][to] |= 1U << from;
}

static void relate_all(Structure *model, uint32_t role, uint32_t from, uint32_t set) {
    for (uint32_t to = 0; to < model->size; to++)
        if (has(set, to))
            relate(model, role, from, to);
}

static uint32_t moved(uint32_t set, uint32_t gone, uint32_t kept) {
    return has(set, gone) ? (set & ~(1U << gone)) | 1U << kept : set;
}

// The element that goes is left as a point with no classes and no edges.
static void merge(Structure *model, uint32_t gone, uint32_t kept) {
    for (uint32_t i = 0; i < NAMES; i++)
        model->named[i] = model->named[i] == gone ? kept : model->named[i];
    for (uint32_t i = 0; i < CLASSES; i++)
        model->members[i] = moved(model->members[i], gone, kept);
    for (uint32_t role = 0; role < 2 * ROLES; role++) {
        uint32_t *successors = model->successors[role];
        successors[kept] |= successors[gone];
        successors[gone] = 0;
        for (uint32_t from = 0; from < model->size; from++)
            successors[from] = moved(successors[from], gone, kept);
    }
}

static void apply_plain(Structure *model, const Rule *rule, uint32_t x) {
    const uint32_t next = model->successors[rule->b][x];
    if (rule->kind == SUBROLE)
        relate_all(model, rule->c, x, next);
    for (uint32_t y = 0; y < model->size && rule->kind == TRANSITIVE; y++)
        if (has(next, y))
            relate_all(model, rule->b, x, model->successors[rule->b][y]);
    for (uint32_t y = 0; y < model->size && rule->kind == CHAIN; y++)
        if (has(next, y))
            relate_all(model, rule->c, x, model->successors[rule->a][y]);
    if (rule->kind >= SUBROLE || !has(model->members[rule->a], x))
        return;
    if (rule->kind == IS_A)
        model->members[rule->c] |= 1U << x;
    if (rule->kind == HAS_ONLY)
        model->members[rule->c] |= next;
    if (rule->kind == HAS_ONE && (next & (next - 1)))
        merge(model, (uint32_t)__builtin_ctz(next & (next - 1)), (uint32_t)__builtin_ctz(next));
}

static void close_plainly(const Chase *chase, Structure *model) {
    for (Structure before = {0}; memcmp(&before, model, sizeof before) != 0;) {
        before = *model;
        for (uint32_t i = 0; i < chase->rule_count; i++)
            for (uint32_t x = 0; x < model->size; x++)
                apply_plain(model, &chase->rules[i], x);
    }
}

static bool is_true(const Structure *model, uint32_t predicate, uint32_t x, uint32_t y) {
    if (predicate >= FIRST_CLASS)
        return has(model->members[predicate - FIRST_CLASS], x);
    return predicate == EQUALITY ? x == y : has(model->successors[predicate][x], y);
}

static bool matches(const Structure *model, const Conjunction *query, uint32_t width, uint32_t row,
                    uint32_t term, uint32_t *values) {
    if (term == query->term_count)
        return true;
    for (values[term] = 0; values[term] < model->size; values[term]++) {
        bool fits = term < width
                        ? values[term] == model->named[model->first_name + row % CHASE_INDIVIDUALS]
                        : !query->constants[term] ||
                              values[term] == model->named[query->constants[term] - 'a'];
        for (const Rule *atom = query->atoms; atom < query->atoms + query->atom_count; atom++)
            if (MAX_OF(atom->b, atom->c) == term)
                fits = fits && is_true(model, atom->a, values[atom->b], values[atom->c]);
        if (fits && matches(model, query, width, row / CHASE_INDIVIDUALS, term + 1, values))
            return true;
    }
    return false;
}

static void make_true(Structure *model, uint32_t predicate, uint32_t x, uint32_t y) {
    if (predicate >= FIRST_CLASS)
        model->members[predicate - FIRST_CLASS] |= 1U << x;
    else if (predicate != EQUALITY)
        relate(model, predicate, x, y);
    else if (x != y)
        merge(model, x, y);
}

static bool violates(const Structure *model, const WeakRule *rule, uint32_t row, uint32_t *values) {
    if (!matches(model, &rule->body, rule->width, row, 0, values))
        return false;
    for (const Rule *atom = rule->head.atoms; atom < rule->head.atoms + rule->head.atom_count;
         atom++)
        if (is_true(model, atom->a, values[atom->b], values[atom->c]))
            return false;
    return true;
}

static const uint32_t row_counts[] = {1, CHASE_INDIVIDUALS, CHASE_INDIVIDUALS *CHASE_INDIVIDUALS};

static bool run_chase(Chase *chase, Structure model);

static bool chase_weak_rules(Chase *chase, const Structure *model) {
    uint32_t values[VARIABLES];
    for (const WeakRule *rule = chase->weak_rules;
         rule < chase->weak_rules + chase->weak_rule_count; rule++)
        for (uint32_t row = 0; row < row_counts[rule->width]; row++) {
            if (!violates(model, rule, row, values))
                continue;
            for (const Rule *atom = rule->head.atoms;
                 atom < rule->head.atoms + rule->head.atom_count; atom++) {
                Structure branch = *model;
                make_true(&branch, atom->a, values[atom->b], values[atom->c]);
                if (!run_chase(chase, branch))
                    return false;
            }
            return true;
        }
    if (chase->model_count == MODELS)
        return false;
    chase->models[chase->model_count++] = *model;
    return true;
}

// False if there is too much of it.
static bool run_chase(Chase *chase, Structure model) {
    close_plainly(chase, &model);
    for (uint32_t x = 0; x < model.size; x++)
        for (const Rule *rule = chase->rules; rule < chase->rules + chase->rule_count; rule++) {
            if (rule->kind >= SUBROLE || !has(model.members[rule->a], x))
                continue;
            if (rule->kind == IS_NOT && has(model.members[rule->c], x))
                return true;
            if (rule->kind == IS_EITHER &&
                !has(model.members[rule->b] | model.members[rule->c], x)) {
                Structure other = model;
                model.members[rule->b] |= 1U << x;
                other.members[rule->c] |= 1U << x;
                return run_chase(chase, model) && run_chase(chase, other);
            }
            if (rule->kind == HAS_SOME &&
                !(model.successors[rule->b][x] & model.members[rule->c])) {
                if (model.size == ELEMENTS)
                    return false;
                relate(&model, rule->b, x, model.size);
                model.members[rule->c] |= 1U << model.size++;
                return run_chase(chase, model);
            }
        }
    return chase_weak_rules(chase, &model);
}

static void add_rule(Chase *chase, ChaseCase *generated, Rule rule) {
    const int a = 'A' + (int)rule.a, c = 'A' + (int)rule.c;
    const char *role = role_names[rule.b];
    chase->rules[chase->rule_count++] = rule;
    if (rule.kind == SUBROLE)
        APPEND(generated->document, "%s ⊑ %s\n", role, role_names[rule.c]);
    else if (rule.kind == CHAIN)
        APPEND(generated->document, "%s ∘ %s ⊑ %s\n", role, role_names[rule.a], role_names[rule.c]);
    else if (rule.kind == TRANSITIVE)
        APPEND(generated->document, "Trans(%s)\n", role);
    else if (rule.kind == IS_EITHER)
        APPEND(generated->document, "%c ⊑ %c ⊔ %c\n", a, 'A' + (int)rule.b, c);
    else if (rule.kind == IS_A || rule.kind == IS_NOT)
        APPEND(generated->document, "%c ⊑ %s%c\n", a, rule.kind == IS_NOT ? "¬" : "", c);
    else if (rule.kind == HAS_ONE)
        APPEND(generated->document, "%c ⊑ ≤1 %s.⊤\n", a, role);
    else
        APPEND(generated->document, "%c ⊑ %s%s.%c\n", a, rule.kind == HAS_SOME ? "∃" : "∀", role,
               c);
}

static uint32_t either_way(Chase *chase, uint32_t role) {
    return role + (random_below(&chase->random, 3) == 0 ? ROLES : 0);
}

static void generate_rules(Chase *chase, ChaseCase *generated) {
    static const Kind kinds[] = {HAS_SOME,  HAS_SOME,  HAS_SOME, HAS_SOME, HAS_SOME,
                                 HAS_SOME,  HAS_ONLY,  HAS_ONE,  HAS_ONE,  IS_A,
                                 IS_EITHER, IS_EITHER, IS_NOT};
    Random *random = &chase->random;
    for (uint32_t role = 0; role < ROLES; role++) {
        if (role >= 2 && random_below(random, 3) > 0)
            add_rule(chase, generated, (Rule){TRANSITIVE, 0, role, 0});
        for (uint32_t super = 0; super < ROLES; super++)
            if ((super >= 2 || role < 2) && random_below(random, super > role ? 5 : 14) < 2)
                add_rule(chase, generated,
                         (Rule){SUBROLE, 0, role,
                                super == role ? role + ROLES : either_way(chase, super)});
    }
    for (uint32_t count = 4 + random_below(random, 6); count-- > 0;) {
        const Kind kind = kinds[random_below(random, COUNT_OF(kinds))];
        const uint32_t a = random_below(random, CLASSES - 2);
        const uint32_t role = either_way(chase, random_below(random, kind == HAS_ONE ? 2 : ROLES));
        const uint32_t b = kind == IS_EITHER ? a + 1 + random_below(random, CLASSES - 1 - a) : role;
        add_rule(chase, generated,
                 (Rule){kind, a, b, a + 1 + random_below(random, CLASSES - 1 - a)});
    }
}

static void generate_deep_rules(Chase *chase, ChaseCase *generated) {
    Random *random = &chase->random;
    for (uint32_t super = 2; super < ROLES; super++) {
        add_rule(chase, generated, (Rule){TRANSITIVE, 0, super, 0});
        for (uint32_t role = 0; role < 4; role++)
            if (random_below(random, 5) < 3)
                add_rule(chase, generated, (Rule){SUBROLE, 0, role % 2, super + role / 2 * ROLES});
    }
    for (uint32_t class = 1; class < CLASSES; class ++) {
        const uint32_t above = class - 1 - random_below(random, MIN_OF(class, 2U));
        add_rule(chase, generated,
                 (Rule){HAS_SOME, above, either_way(chase, random_below(random, 2)), class});
    }
}

static Structure generate_facts(Chase *chase, ChaseCase *generated) {
    Random *random = &chase->random;
    Structure model = {.size = CHASE_INDIVIDUALS};
    for (uint32_t x = 0; x < CHASE_INDIVIDUALS; x++) {
        const uint32_t class = x == 0 ? 0 : random_below(random, CLASSES);
        model.named[x] = x;
        model.members[class] |= 1U << x;
        APPEND(generated->document, "%c(%c)\n", 'A' + (int)class, 'a' + (int)x);
    }
    for (uint32_t count = random_below(random, 5); count-- > 0;) {
        const uint32_t role = random_below(random, ROLES);
        const uint32_t from = random_below(random, CHASE_INDIVIDUALS);
        const uint32_t to = random_below(random, CHASE_INDIVIDUALS);
        relate(&model, role, from, to);
        APPEND(generated->document, "%s(%c, %c)\n", role_names[role], 'a' + (int)from,
               'a' + (int)to);
    }
    return model;
}

static uint32_t neighbours(const Structure *model, uint32_t element) {
    uint32_t all = 0;
    for (uint32_t role = 0; role < 2 * ROLES; role++)
        all |= model->successors[role][element];
    return all ? all : 1U << element;
}

// Mostly one that is true of the elements; now and then any.
static void add_true_atom(Chase *chase, const Structure *model, const uint32_t *values, uint32_t x,
                          uint32_t y, Conjunction *query) {
    Random *random = &chase->random;
    const bool binary = x != y || random_below(random, 3) == 0, any = random_below(random, 16) == 0;
    for (uint32_t attempt = 0; attempt < 12; attempt++) {
        const bool flipped = random_below(random, 2);
        const Rule atom = {.a = binary ? random_below(random, ROLES + (attempt > 9))
                                       : FIRST_CLASS + random_below(random, CLASSES),
                           .b = flipped ? y : x,
                           .c = flipped ? x : y};
        if (any || attempt == 11 || is_true(model, atom.a, values[atom.b], values[atom.c])) {
            query->atoms[query->atom_count++] = atom;
            return;
        }
    }
}

// Describes a few elements of one of the models, so that many queries just hold or just fail.
static Conjunction generate_conjunction(Chase *chase, uint32_t width, uint32_t most_terms) {
    Random *random = &chase->random;
    const Structure *model = &chase->models[random_below(random, chase->model_count)];
    Conjunction query = {.term_count = 2 + random_below(random, most_terms - 1)};
    uint32_t values[VARIABLES];
    for (uint32_t term = 0; term < query.term_count; term++) {
        uint32_t near =
            term == 0 || random_below(random, 12) == 0 ? term : random_below(random, term);
        const uint32_t name = random_below(random, CHASE_INDIVIDUALS);
        values[term] = near != term   ? pick(random, neighbours(model, values[near]))
                       : term < width ? model->named[name]
                                      : random_below(random, model->size);
        if (term < width && model->first_name)
            values[term] = model->named[model->first_name + term];
        if (term >= width && values[term] == model->named[name] && random_below(random, 2))
            query.constants[term] = (char)('a' + name);
        add_true_atom(chase, model, values, term, near, &query);
        for (uint32_t class = 0; class < CLASSES && chase->deep; class ++)
            if (has(model->members[class], values[term]))
                query.atoms[query.atom_count++] =
                    (Rule){.a = FIRST_CLASS + class, .b = term, .c = term};
    }
    for (uint32_t count = random_below(random, ATOMS - 2 * VARIABLES + 1); count-- > 0;) {
        const uint32_t x = random_below(random, query.term_count);
        const uint32_t y = random_below(random, query.term_count);
        if (x == y || has(neighbours(model, values[x]), values[y]))
            add_true_atom(chase, model, values, x, y, &query);
    }
    return query;
}

static void write_conjunction(const Conjunction *query, ChaseQuery *written) {
    char terms[VARIABLES][4];
    for (uint32_t term = 0; term < query->term_count; term++)
        snprintf(terms[term], sizeof terms[term], query->constants[term] ? "%c" : "?%c",
                 query->constants[term] ? query->constants[term] : "xyzuw"[term]);
    for (const Rule *atom = query->atoms; atom < query->atoms + query->atom_count; atom++) {
        APPEND(written->text, "%s", atom == query->atoms ? " " : ", ");
        if (atom->a >= FIRST_CLASS)
            APPEND(written->text, "%c(%s)", 'A' + (int)atom->a - FIRST_CLASS, terms[atom->b]);
        else if (atom->a == EQUALITY)
            APPEND(written->text, "%s ≈ %s", terms[atom->b], terms[atom->c]);
        else
            APPEND(written->text, "%s(%s, %s)", role_names[atom->a], terms[atom->b],
                   terms[atom->c]);
    }
}

static void generate_query(Chase *chase, uint32_t width, ChaseQuery *written) {
    const uint32_t count = 1 + random_below(&chase->random, chase->model_count > 1 ? 3 : 2) % 2;
    uint32_t possible[MODELS] = {0}, values[VARIABLES];
    APPEND(written->text, "%s", heads[width]);
    for (uint32_t disjunct = 0; disjunct < count; disjunct++) {
        const Conjunction query = generate_conjunction(chase, width, VARIABLES);
        APPEND(written->text, "%s", disjunct ? " |" : "");
        write_conjunction(&query, written);
        for (uint32_t i = 0; i < chase->model_count; i++)
            for (uint32_t row = 0; row < row_counts[width]; row++)
                possible[i] |= (uint32_t)matches(&chase->models[i], &query, width, row, 0, values)
                               << row;
    }
    written->width = width;
    written->certain = UINT32_MAX;
    for (uint32_t i = 0; i < chase->model_count; i++)
        written->certain &= possible[i];
}

static bool find_models(Chase *chase, const Structure *facts) {
    chase->model_count = 0;
    return run_chase(chase, *facts) && chase->model_count > 0;
}

static void write_weak_rule(const WeakRule *rule, ChaseCase *generated) {
    ChaseQuery text = {0};
    const char *opening = " exists";
    for (uint32_t i = 0; i < rule->head.atom_count; i++) {
        APPEND(text.text, "%s", i ? " ∨" : "");
        write_conjunction(&(Conjunction){{rule->head.atoms[i]}, 1, rule->width, {0}}, &text);
    }
    APPEND(text.text, "%s :-", rule->head.atom_count ? "" : "⊥");
    for (uint32_t term = rule->width; term < rule->body.term_count; term++)
        if (!rule->body.constants[term]) {
            APPEND(text.text, "%s ?%c", opening, "xyzuw"[term]);
            opening = "";
        }
    APPEND(text.text, "%s", *opening ? "" : " .");
    write_conjunction(&rule->body, &text);
    APPEND(generated->document, "%s\n", text.text + (*text.text == ' '));
}

static void add_weak_rule(Chase *chase, ChaseCase *generated) {
    Random *random = &chase->random;
    WeakRule *rule = &chase->weak_rules[chase->weak_rule_count++];
    rule->width = 1 + (random_below(random, 4) == 0);
    rule->body = generate_conjunction(chase, rule->width, VARIABLES - 1);
    rule->head.atom_count = (3 + random_below(random, 8)) / 4;
    for (uint32_t i = 0; i < rule->head.atom_count; i++)
        rule->head.atoms[i] = rule->width == 2
                                  ? (Rule){.a = random_below(random, ROLES), .b = 0, .c = 1}
                                  : (Rule){.a = FIRST_CLASS + random_below(random, CLASSES)};
    write_weak_rule(rule, generated);
}

static Structure generate_world(Chase *chase, uint64_t seed, ChaseCase *generated) {
    *chase = (Chase){.random = {seed}, .deep = seed % 3 == 0};
    *generated = (ChaseCase){.document = "role r, s, t, v\nclass A, B, C, D, E, F\n"};
    if (chase->deep)
        generate_deep_rules(chase, generated);
    else
        generate_rules(chase, generated);
    return generate_facts(chase, generated);
}

static void find_types(const Chase *chase, ChaseCase *generated) {
    for (uint32_t x = 0; x < CHASE_INDIVIDUALS; x++) {
        generated->types[x] = (1U << CLASSES) - 1;
        for (const Structure *model = chase->models; model < chase->models + chase->model_count;
             model++)
            for (uint32_t class = 0; class < CLASSES; class ++)
                if (!has(model->members[class], model->named[x]))
                    generated->types[x] &= ~(1U << class);
    }
}

bool chase_generate(uint64_t seed, ChaseLogic logic, ChaseCase *generated) {
    Chase chase;
    const Structure facts = generate_world(&chase, seed, generated);
    for (uint32_t super = 2; super < ROLES && logic == CHASE_CHAINS; super++) {
        const uint32_t first = either_way(&chase, random_below(&chase.random, 2));
        const uint32_t second = either_way(&chase, random_below(&chase.random, 2));
        add_rule(&chase, generated, (Rule){CHAIN, second, first, super});
    }
    const uint32_t weak_rules =
        logic == CHASE_WEAKLY_SAFE_RULES ? 1 + (uint32_t)(seed / 3 % WEAK_RULES) : 0;
    for (;; add_weak_rule(&chase, generated)) {
        if (!find_models(&chase, &facts))
            return false;
        if (chase.weak_rule_count == weak_rules)
            break;
    }
    for (uint32_t i = 0; i < CHASE_QUERIES; i++)
        generate_query(&chase, random_below(&chase.random, 5) / 2, &generated->queries[i]);
    find_types(&chase, generated);
    return true;
}

// Adds the atoms as facts about new elements.
static void freeze(const Conjunction *query, Structure *model) {
    uint32_t values[VARIABLES];
    for (uint32_t term = 0; term < query->term_count; term++)
        values[term] =
            query->constants[term] ? (uint32_t)(query->constants[term] - 'a') : model->size++;
    model->first_name = CHASE_INDIVIDUALS;
    model->named[CHASE_INDIVIDUALS] = values[0];
    model->named[CHASE_INDIVIDUALS + 1] = values[1];
    for (const Rule *atom = query->atoms; atom < query->atoms + query->atom_count; atom++) {
        const uint32_t x = values[atom->b], y = values[atom->c];
        make_true(model, atom->a, x, y);
        for (uint32_t term = 0; term < query->term_count && atom->a == EQUALITY; term++)
            values[term] = values[term] == x ? y : values[term];
    }
}

bool chase_generate_containments(uint64_t seed, ChaseCase *generated) {
    Chase chase;
    Structure facts = generate_world(&chase, seed, generated);
    const uint32_t width = (uint32_t)(seed / 3 % 3);
    if (!find_models(&chase, &facts))
        return false;
    const Conjunction first = generate_conjunction(&chase, width, 3);
    APPEND(generated->queries[0].text, "%s", heads[width]);
    write_conjunction(&first, &generated->queries[0]);
    freeze(&first, &facts);
    if (!find_models(&chase, &facts))
        return false;
    for (uint32_t i = 1; i < CHASE_QUERIES; i++) {
        generate_query(&chase, width, &generated->queries[i]);
        generated->queries[i].certain &= 1U << (width == 2 ? FROZEN_ROW : 0);
    }
    return true;
}
