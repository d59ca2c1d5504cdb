// Deductions are damaged in every way that they can be, and some are forged.
#include "core/explain/explain.h"
#include "tests/support/support.h"

typedef struct Example {
    const char *axioms, *conclusion; // every axiom is needed; NULL for inconsistency
} Example;

// Between them they use each kind of axiom, of constructor and of line.
static const Example examples[] = {
    {"cites has domain Work\nReview ≡ ∀cites.Source\nReview ⊑ Work", "Person ⊑ Work"},
    {"S ⊑ ≥1100 r.P ⊓ ≥200 r.C ⊓ ≤1299 r.⊤\nP ⊑ ¬C", "S ⊑ ⊥"},
    {"A ⊑ ≥3 r.(B ⊔ C)\nA ⊑ ≤1 r.B", "A ⊑ ≥2 r.C"},
    {"A ⊑ ∃r.B ⊓ ∃r.C\nFunctionalObjectProperty(r)", "A ⊑ ∃r.(B ⊓ C)"},
    {"A ⊑ ∃r⁻.B ⊓ ∃r⁻.C\nInverseFunctionalObjectProperty(r)", "A ⊑ ∃r⁻.(B ⊓ C)"},
    {"⊤ ⊑ ∃r.{o}\n(≤20 r⁻.⊤)(o)\n(≥21 s.⊤)(a)", NULL},
    {"A ⊑ {a, b}\nB(a)\nB(b)", "A ⊑ B"},
    {"role r, s, t\nr ∘ s ⊑ t\nInverseObjectProperties(s u)\nr(a, b)\nu(c, b)", "t(a, c)"},
    {"role r, s\nTrans(r)\nSymmetricObjectProperty(r)\nA ⊑ ∃r.⊤", "SubClassOf(A ObjectHasSelf(r))"},
    {"role r, s\nReflexiveObjectProperty(r)\nr ⊑ s\nIrreflexiveObjectProperty(s)", NULL},
    {"role r, s\ns ⊑ r\nAsymmetricObjectProperty(r)", "IrreflexiveObjectProperty(s)"},
    {"role r, s, t\nDisjointObjectProperties(r s)\nEquivalentObjectProperties(s t)\nt(a, b)",
     "¬r(a, b)"},
    {"DisjointUnion(A B C)\nB ⊑ D", "A ⊓ ¬D ≡ C ⊓ ¬D"},
    {"ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty B) a)\nr has range ¬B",
     "SubObjectPropertyOf(r owl:bottomObjectProperty)"},
    {"a ≈ b\nA(a)\n(¬A)(c)", "b ≉ c"},
    {"HasKey(A () (p))\nA(a)\nA(b)\nDataPropertyAssertion(p a \"1\"^^xsd:int)\n"
     "DataPropertyAssertion(p b \"1.0\"^^xsd:decimal)",
     "a ≈ b"},
    {"FunctionalDataProperty(p)\nSubDataPropertyOf(q p)\nDataPropertyAssertion(p a "
     "\"1\"^^xsd:int)\n"
     "DataPropertyAssertion(q a \"2\"^^xsd:int)",
     NULL},
    {"SubClassOf(A DataMinCardinality(257 p))\nDataPropertyRange(p xsd:byte)", "A ⊑ ⊥"},
    {"DatatypeDefinition(d xsd:string)\nSubClassOf(A DataSomeValuesFrom(p d))\n"
     "DataPropertyRange(p xsd:integer)",
     "A ⊑ ⊥"},
    {"DataPropertyDomain(p A)\nSubClassOf(B DataExactCardinality(2 p))", "B ⊑ A"},
    {"r(a, _:x)\n_:x ≈ b\nB(?y) :- r(a, ?y)", "B(b)"},
    {"A(a)\nA ⊑ ∃r.B\nC(?x) :- exists ?y . r(?x, ?y), B(?y)", "C(a)"},
    {"DataPropertyAssertion(p a \"20\"^^xsd:int)\n"
     "DLSafeRule(Body(DataPropertyAtom(p Variable(x) Variable(v)) "
     "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> Variable(w) Variable(v) \"1\"^^xsd:int)) "
     "Head(DataPropertyAtom(q Variable(x) Variable(w))))",
     "DataPropertyAssertion(q a \"21\"^^xsd:integer)"},
};

typedef struct Trial {
    World *world;
    Exprs premises;
    Entailment entailment;
    Deduction deduction;
} Trial;

static Trial trial_open(Example example) {
    Trial trial = {.world = world_open(example.axioms)};
    REQUIRE_OK(kb_logical_axioms(&trial.world->arena, trial.world->kb, &trial.premises));
    VEC_EACH (Expr, premise, &trial.premises)
        *premise = kb_expr(trial.world->kb, *premise);
    trial.entailment.premises = ids_span(&trial.premises);
    if (example.conclusion)
        trial.entailment.conclusion = world_axiom(trial.world, example.conclusion);
    return trial;
}

static const char *fault_of(Trial *trial) {
    DeductionFault fault;
    REQUIRE_OK(deduction_check(trial->world->store, &trial->world->task, &trial->entailment,
                               &trial->deduction, &fault));
    return fault.reason;
}

static Trial trial_prove(Example example) {
    Trial trial = trial_open(example);
    World *world = trial.world;
    REQUIRE(deduction_find(&world->arena, world->store, &world->task, &trial.entailment,
                           &trial.deduction) == STATUS_OK,
            "no deduction from\n%s", example.axioms);
    REQUIRE(!fault_of(&trial), "%s, from\n%s", fault_of(&trial), example.axioms);
    return trial;
}

static void reject_line(Trial *trial, DeductionLine *line, DeductionLine damaged, const char *how) {
    const DeductionLine sound = *line;
    *line = damaged;
    REQUIRE(fault_of(trial), "a line of rule %d with %s passes, from\n%s", sound.rule, how,
            world_dump(trial->world));
    *line = sound;
}

#define REJECT_WITH(...)                                 \
    do {                                                 \
        DeductionLine damaged = *line;                   \
        __VA_ARGS__;                                     \
        reject_line(trial, line, damaged, #__VA_ARGS__); \
    } while (0)

static IdSpan replaced(Trial *trial, IdSpan span, uint32_t position, uint32_t by) {
    uint32_t *copy;
    REQUIRE_OK(NEW_COPY(&trial->world->arena, copy, span.at, span.count));
    copy[position] = by;
    return (IdSpan){copy, span.count};
}

static IdSpan without(Trial *trial, IdSpan span, uint32_t position) {
    return (IdSpan){replaced(trial, span, position, VEC_LAST(&span)).at, span.count - 1};
}

static void damage_assertion(Trial *trial, DeductionLine *line) {
    Expr stranger;
    const Store *store = trial->world->store;
    const Op op = expr_op(store, line->says.predicate);
    const Op kinds[] = {[SORT_CONCEPT] = OP_CLASS,
                        [SORT_ROLE] = OP_ROLE,
                        [SORT_DATA_PROPERTY] = OP_DATA_PROPERTY,
                        [SORT_DATA_RANGE] = OP_DATATYPE};
    REJECT_WITH(damaged.says.negated ^= true);
    REJECT_WITH(damaged.says.kind = ASSERTION_KINDS);
    REJECT_WITH(damaged.says.predicate = UINT32_MAX);
    REJECT_WITH(damaged.says.b = store->nodes.count + 1000);
    if (line->says.kind == ASSERT_FALSE)
        return;
    REJECT_WITH(damaged.says = (Assertion){0});
    REJECT_WITH(damaged.says.a = witness_numbered(77, constant_is_value(store, line->says.a)));
    REJECT_WITH(damaged.says.a = witness_numbered(0, !constant_is_value(store, line->says.a)));
    if (op == OP_NONE)
        return;
    REQUIRE_OK(store_name(trial->world->store, kinds[op_table[op].sort], "stranger", 8, &stranger));
    REJECT_WITH(damaged.says.predicate = stranger);
}

static void damage_line(Trial *trial, DeductionLine *line, uint32_t number) {
    REJECT_WITH(damaged.rule = LINE_RULES);
    for (LineRule rule = 0; rule < LINE_RULES; rule++) // a premise may be cited without need
        if (rule != line->rule && (rule != LINE_PREMISE || line->rule != LINE_MEANING))
            REJECT_WITH(damaged.rule = rule);
    if (!line_introduces(line))
        damage_assertion(trial, line);
    for (uint32_t i = 0; i < line->cited.count; i++) {
        const DeductionLine *cited = line - number + line->cited.at[i];
        if (cited->rule != LINE_MEANING ||
            cited->cited.count > 0) // else the kernel knows it anyway
            REJECT_WITH(damaged.cited = without(trial, line->cited, i));
        REJECT_WITH(damaged.cited = replaced(trial, line->cited, i, number));
        REJECT_WITH(damaged.cited = replaced(trial, line->cited, i, UINT32_MAX));
    }
    for (uint32_t i = 0; i < line->constants.count; i++) {
        REJECT_WITH(damaged.constants = without(trial, line->constants, i));
        REJECT_WITH(damaged.constants = replaced(trial, line->constants, i, EXPR_TOP));
        REJECT_WITH(damaged.constants = replaced(trial, line->constants, i, UINT32_MAX));
    }
    for (uint32_t i = 0; i < line->weights.count; i++) {
        REJECT_WITH(damaged.weights = replaced(trial, line->weights, i, 0));
        REJECT_WITH(damaged.weights = replaced(trial, line->weights, i, UINT32_MAX));
    }
    if (line->rule != LINE_PREMISE)
        return;
    for (uint32_t premise = 0; premise <= trial->premises.count; premise++)
        if (premise != line->premise)
            REJECT_WITH(damaged.premise = premise);
    REJECT_WITH(damaged.part.from = 9);
    REJECT_WITH(damaged.part.to = UINT32_MAX);
}

START_TEST(each_damage_to_a_line_is_rejected) {
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        Trial trial = trial_prove(examples[i]);
        VEC_EACH (Refutation, lines, &trial.deduction)
            for (uint32_t number = 0; number < lines->count; number++)
                damage_line(&trial, &lines->at[number], number);
        world_close(trial.world);
    }
}
END_TEST

START_TEST(a_deduction_fits_only_its_entailment) {
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        Trial trial = trial_prove(examples[i]);
        const Expr idle = world_axiom(trial.world, "⊥ ⊑ ⊤");
        VEC_EACH (Expr, premise, &trial.premises) {
            const Expr needed = *premise;
            *premise = idle;
            REQUIRE(fault_of(&trial), "a premise is not needed in\n%s", examples[i].axioms);
            *premise = needed;
        }
        VEC_EACH (Refutation, lines, &trial.deduction) {
            const uint32_t count = lines->count;
            for (lines->count = 0; lines->count < count; lines->count++)
                ck_assert(fault_of(&trial));
        }
        trial.deduction.count--;
        ck_assert(fault_of(&trial));
        trial.deduction.count++;
        trial.entailment.conclusion = EXPR_NONE;
        ck_assert(!examples[i].conclusion == !fault_of(&trial));
        world_close(trial.world);
    }
}
END_TEST

#define SPAN(...) \
    { (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t) }
#define FORGE(trial, reason, ...)                           \
    forge(&(trial), reason, (DeductionLine[]){__VA_ARGS__}, \
          sizeof((DeductionLine[]){__VA_ARGS__}) / sizeof(DeductionLine))

static void forge(Trial *trial, const char *reason, DeductionLine *lines, uint32_t count) {
    trial->deduction = (Deduction){&(Refutation){lines, count, count}, 1, 1};
    ck_assert(fault_of(trial));
    ASSERT_CONTAINS(fault_of(trial), reason);
    world_close(trial->world);
}

static Assertion in(const Trial *trial, const char *concept, Constant constant) {
    return assert_member(trial->world->store, world_concept(trial->world, concept), constant);
}

START_TEST(classic_fallacies_are_rejected) {
    const Constant x = witness_numbered(0, false), y = witness_numbered(1, false);
    const Constant z = witness_numbered(2, false), v = witness_numbered(1, true);
    Trial t = trial_open((Example){"role r\nA ⊑ B", "∃r.A ⊑ A"});
    FORGE(t, "not new", {LINE_DENIAL, .says = in(&t, "∃r.A", x)},
          {LINE_WITNESS, .cited = SPAN(0), .constants = SPAN(x)});
    t = trial_open((Example){"role r\nA ⊑ B", "∃r.A ⊑ ≥2 r.A"});
    FORGE(t, "demands such successors", {LINE_DENIAL, .says = in(&t, "∃r.A", x)},
          {LINE_WITNESS, .cited = SPAN(0), .constants = SPAN(y, z)});
    t = trial_open((Example){"role r\nA ⊑ B", "∀r.A ⊑ ∃r.A"});
    FORGE(t, "demands such successors", {LINE_DENIAL, .says = in(&t, "∀r.A", x)},
          {LINE_WITNESS, .cited = SPAN(0), .constants = SPAN(y)});
    t = trial_open((Example){"role r\nA ⊑ B", "∃r.A ⊑ ∃r.B"});
    FORGE(t, "demands such successors", {LINE_DENIAL, .says = in(&t, "∃r.A", x)},
          {LINE_WITNESS, .cited = SPAN(0), .constants = SPAN(v)});
    t = trial_open((Example){"A ⊑ ⊥", NULL}); // a supposition's ⊥ outlives it
    FORGE(t, "has ended", {LINE_SUPPOSE, .says = in(&t, "A", x)},
          {LINE_PREMISE, .cited = SPAN(0), .constants = SPAN(x)}, {LINE_MEANING, .cited = SPAN(1)});
    t = trial_open((Example){"A ⊑ ⊥", NULL}); // or the supposition itself
    FORGE(t, "does not follow", {LINE_SUPPOSE, .says = in(&t, "A", x)},
          {LINE_PREMISE, .cited = SPAN(0), .constants = SPAN(x)},
          {LINE_PREMISE, .cited = SPAN(0), .constants = SPAN(x)});
    t = trial_open((Example){"B(?x) :- A(?x)", "A ⊑ B"}); // x may have no name
    FORGE(t, "does not follow", {LINE_DENIAL, .says = in(&t, "A", x)},
          {LINE_PREMISE, .says = in(&t, "B", x), .cited = SPAN(0), .constants = SPAN(x)});
    t = trial_open((Example){"⊤ ⊑ ⊥", NULL});
    FORGE(t, "a value for an element", {LINE_PREMISE, .constants = SPAN(v)});
    t = trial_open((Example){"A(a)\nA(b)", NULL}); // names need not differ
    FORGE(t, "does not follow",
          {LINE_MEANING,
           .says = assertion_not(assert_same(world_name(t.world, OP_INDIVIDUAL, "a"),
                                             world_name(t.world, OP_INDIVIDUAL, "b")))});
    t = trial_open((Example){"role r\nA ⊑ B", "≥3 r.A ⊑ ≥3 r.B"}); // the excess need not be a B
    FORGE(t, "does not follow", {LINE_DENIAL, .says = in(&t, "≥3 r.A", x)},
          {LINE_DENIAL, .says = in(&t, "¬≥3 r.B", x)},
          {LINE_COUNT, .cited = SPAN(0, 1), .constants = SPAN(y), .weights = SPAN(1, 1)},
          {LINE_MEANING, .says = in(&t, "B", y), .cited = SPAN(2)});
}
END_TEST

SUITE(verify_deduction, each_damage_to_a_line_is_rejected, a_deduction_fits_only_its_entailment,
      classic_fallacies_are_rejected)
