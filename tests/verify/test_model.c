#include "core/verify/verify.h"
#include "tests/support/support.h"

#define SWRLB "<http://www.w3.org/2003/11/swrlb#"

static const char declarations[] =
    "Prefix(:=<urn:x#>) Ontology(Declaration(Class(:A)) Declaration(Class(:B)) "
    "Declaration(Class(:C)) Declaration(Class(:E)) Declaration(ObjectProperty(:r)) "
    "Declaration(ObjectProperty(:s)) Declaration(ObjectProperty(:t)) Declaration(DataProperty(:p)) "
    "Declaration(DataProperty(:q)) Declaration(NamedIndividual(:a)) "
    "Declaration(NamedIndividual(:b)) Declaration(NamedIndividual(:c)))";

// a = 0: A; b = c = 1: B; 2: B, C.   r: 0 → 1, 0 → 2.   s: 1 → 2, 2 → 2.   t: 0 → 2.   p(0, "v").
static Interpretation sample(World *world) {
    static const struct {
        Op op;
        const char *name;
        uint32_t from, to;
    } facts[] = {
        {OP_INDIVIDUAL, "urn:x#a", 0, 0}, {OP_INDIVIDUAL, "urn:x#b", 1, 0},
        {OP_INDIVIDUAL, "urn:x#c", 1, 0}, {OP_CLASS, "urn:x#A", 0, 0},
        {OP_CLASS, "urn:x#B", 1, 0},      {OP_CLASS, "urn:x#B", 2, 0},
        {OP_CLASS, "urn:x#C", 2, 0},      {OP_ROLE, "urn:x#r", 0, 1},
        {OP_ROLE, "urn:x#r", 0, 2},       {OP_ROLE, "urn:x#r", 0, 2},
        {OP_ROLE, "urn:x#s", 1, 2},       {OP_ROLE, "urn:x#s", 2, 2},
        {OP_ROLE, "urn:x#t", 0, 2},       {OP_DATA_PROPERTY, "urn:x#p", 0, 0},
    };
    Interpretation interpretation = {.size = 3};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const ModelFact fact = {world_name(world, facts[i].op, facts[i].name), facts[i].from,
                                facts[i].to};
        REQUIRE_OK(VEC_PUSH(&world->arena, &interpretation.facts, fact));
    }
    REQUIRE_OK(
        store_literal(world->store, "v", 1, EXPR_XSD_STRING, &VEC_LAST(&interpretation.facts).to));
    return interpretation;
}

static void expect(Truth expected, const char *const *axioms, size_t count) {
    World *world = world_open(declarations);
    const Interpretation interpretation = sample(world);
    ModelChecker *checker;
    REQUIRE_OK(
        model_checker_open(&world->arena, world->store, &interpretation, &world->task, &checker));
    for (size_t i = 0; i < count; i++) {
        Truth truth;
        REQUIRE_OK(model_satisfies(checker, world_axiom(world, axioms[i]), &truth));
        REQUIRE(truth == expected, "%s has truth %d", axioms[i], truth);
    }
    world_close(world);
}

START_TEST(finds_axioms_true) {
    // clang-format off
    static const char *const axioms[] = {
        "C ⊑ B", "A ≡ ∃r.C ⊓ ∀r.B", "A ⊑ ≥2 r.B ⊓ ≤2 r.⊤ ⊓ ≤1 r.C", "B ⊑ ∃r⁻.A", "E ⊑ ⊥",
        "⊤ ⊑ A ⊔ B", "t ⊑ r", "Trans(s)", "b ≈ c", "a ≉ b", "r(a, c)", "¬s(a, b)", "(¬C)(b)",
        "DisjointClasses(:A :B :E)", "DisjointUnion(:B :C ObjectOneOf(:b))",
        "SubClassOf(:A ObjectExactCardinality(2 :r))", "SubClassOf(:A ObjectHasValue(:r :b))",
        "EquivalentClasses(:C ObjectHasSelf(:s))", "ObjectPropertyDomain(:r :A)",
        "ObjectPropertyRange(:s :C)", "FunctionalObjectProperty(:s)",
        "InverseFunctionalObjectProperty(:r)", "AsymmetricObjectProperty(:r)",
        "IrreflexiveObjectProperty(:r)", "DisjointObjectProperties(:r :s)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
        "SubClassOf(owl:Thing ObjectSomeValuesFrom(owl:topObjectProperty :C))",
        "DataPropertyAssertion(:p :a \"v\")", "DataPropertyDomain(:p :A)",
        "FunctionalDataProperty(:p)", "DataPropertyRange(:p xsd:string)",
        "DataPropertyRange(:p xsd:token)", "SubClassOf(:A DataHasValue(:p \"v\"^^xsd:NCName))",
        "SubClassOf(:B DataExactCardinality(2 owl:topDataProperty xsd:boolean))",
        "DatatypeDefinition(xsd:NCName DataIntersectionOf(xsd:NCName xsd:Name))",
        ("DLSafeRule(Body(DataPropertyAtom(:p Variable(:x) Variable(:v)) BuiltInAtom(" SWRLB
         "stringLength> Variable(:n) Variable(:v))) Head(DataRangeAtom(xsd:byte Variable(:n))))"),
        "SubDataPropertyOf(:q :p)", "HasKey(:B (:s) ())",
        "(¬C)(?y) :- r(?x, ?y), A(?x)",
    };
    // clang-format on
    expect(TRUTH_TRUE, axioms, COUNT_OF(axioms));
}
END_TEST

START_TEST(finds_axioms_false) {
    // clang-format off
    static const char *const axioms[] = {
        "B ⊑ C", "B ≡ C", "A ⊑ ∀r.C", "A ⊑ ≥3 r.⊤", "A ⊑ ≤1 r.B", "⊤ ⊑ ∃s.⊤", "r ⊑ t", "r ⊑ r⁻",
        "a ≈ b", "b ≉ c", "r(b, a)", "¬r(a, b)", "C(b)", "DisjointClasses(:A :B :C)",
        "DisjointUnion(:B :C :E)", "ObjectPropertyDomain(:s :C)", "ObjectPropertyRange(:r :C)",
        "FunctionalObjectProperty(:r)", "InverseFunctionalObjectProperty(:s)",
        "SymmetricObjectProperty(:s)", "AsymmetricObjectProperty(:s)", "ReflexiveObjectProperty(:s)",
        "InverseObjectProperties(:r :t)", "EquivalentObjectProperties(:r :t)",
        "DisjointObjectProperties(:r :t)", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s)",
        "DataPropertyAssertion(:p :b \"v\")", "SubDataPropertyOf(:p :q)",
        "SubClassOf(:B DataSomeValuesFrom(:p xsd:string))", "HasKey(owl:Thing () ())",
        "C(?y) :- r(?x, ?y), A(?x)", "E(?x) :- exists ?y . r(?x, ?y), C(?y)",
        "DataPropertyAssertion(:p :a \"w\")", "DataPropertyRange(:p xsd:integer)",
        "FunctionalDataProperty(owl:topDataProperty)", "DatatypeDefinition(xsd:NCName xsd:Name)",
        ("DLSafeRule(Body(DataPropertyAtom(:p Variable(:x) Variable(:v)) BuiltInAtom(" SWRLB
         "upperCase> Variable(:w) Variable(:v))) Head(DataPropertyAtom(:p Variable(:x) Variable(:w))))"),
    };
    // clang-format on
    expect(TRUTH_FALSE, axioms, COUNT_OF(axioms));
}
END_TEST

START_TEST(leaves_open_what_is_opaque) {
    static const char *const axioms[] = {
        "DataPropertyRange(:p xsd:QName)", "DataPropertyAssertion(:p :a \"w\"^^xsd:int)",
        "DLSafeRule(Body(BuiltInAtom(" SWRLB "empty> \"v\")) Head(ClassAtom(:E :a)))"};
    expect(TRUTH_UNKNOWN, axioms, COUNT_OF(axioms));
}
END_TEST

// The search has the checker confirm that its models make the axioms true and the denied one false.
START_TEST(agrees_with_the_search_for_small_models) {
    const Shape shape = {3, 3, 3, 5, 2, .largest_number = 2, .beyond = BEYOND_ALL};
    uint32_t found = 0;
    for (uint32_t seed = 0; seed < test_rounds(400); seed++) {
        World *world = world_generate(seed, &shape);
        const Expr denied = generate_axiom(world, &(Random){seed}, &shape);
        found += world_has_small_model(world, denied, 3);
        world_close(world);
    }
    ck_assert(found > test_rounds(400) / 3 && found < test_rounds(400));
}
END_TEST

START_TEST(a_string_stands_for_an_ill_typed_name) {
    World *world = world_open(declarations);
    Interpretation interpretation = sample(world);
    ModelChecker *checker;
    Truth truth;
    REQUIRE_OK(store_literal(world->store, "a b", 3, EXPR_XSD_STRING,
                             &VEC_LAST(&interpretation.facts).to));
    REQUIRE_OK(
        model_checker_open(&world->arena, world->store, &interpretation, &world->task, &checker));
    REQUIRE_OK(model_satisfies(
        checker, world_axiom(world, "DataPropertyAssertion(:p :a \"a b\"^^xsd:NCName)"), &truth));
    ck_assert_int_eq(truth, TRUTH_TRUE);
    world_close(world);
}
END_TEST

SUITE(verify_model, a_string_stands_for_an_ill_typed_name, finds_axioms_true, finds_axioms_false,
      leaves_open_what_is_opaque, agrees_with_the_search_for_small_models)
