#include "tests/syntax/loading.h"
#include "tests/syntax/phrases.h"

#define THING "<" OWL_NS "Thing>"
#define NOTHING "<" OWL_NS "Nothing>"
#define INTEGER "<" XSD_NS "integer>"
#define CHECK(document, unknown, examples) \
    phrases_check(document, unknown, examples, COUNT_OF(examples))

START_TEST(all_spellings_mean_the_same) {
    static const char *const spellings[] = {
        "A ⊑ ∃r.(B ⊓ ¬C) ⊔ ≤1 s⁻.⊤",
        "A⊑∃r.(B⊓¬C)⊔≤1s⁻",
        "A SubClassOf r some (B and not C) or inverse s max 1 Thing",
        "A subclassof: r SOME (B that NOT C) OR inverse(s) MAX 1",
        "A [= exists r.(B & ~C) | <=1 s^-.Top",
        "$A \\sqsubseteq \\exists r.(B \\sqcap \\neg C) \\sqcup \\leq 1\\, s^{-}.\\top$",
        "A\u00A0⊆ ∃r.（B ∩ ¬C） ∪ ⩽1 s−.⊤ # from a slide",
        "r some (B ⊓ not C) ⊔ s⁻¹ max 1 owl:Thing ⊒ A",
        ("SubClassOf(Annotation(x \"y\") A ObjectUnionOf(ObjectSomeValuesFrom(r (B ⊓ ¬C))"
         " ObjectMaxCardinality(1 ObjectInverseOf(s))))"),
    };
    const char *meaning =
        "ObjectUnionOf(ObjectSomeValuesFrom(r ObjectIntersectionOf(B "
        "ObjectComplementOf(C))) ObjectMaxCardinality(1 ObjectInverseOf(s) " THING "))";
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        ASSERT_CONTAINS(phrases_read(world, UNKNOWN_IS_NEW, spellings[i]), meaning);
    world_close(world);
}

START_TEST(axioms_keep_their_constructors) {
    static const Example examples[] = {
        {"∃r.A ⊓ B ⊑ ⊥",
         "SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(r A) B) " NOTHING ")"},
        {"∃r.⊤ ⊑ C", "SubClassOf(ObjectSomeValuesFrom(r " THING ") C)"},
        {"r has domain C", "ObjectPropertyDomain(r C)"},
        {"A ≡ B ≡ C", "EquivalentClasses(A B C)"},
        {"A, B ⊓ C and D are disjoint", "1:4: expected a list"},
        {"A, B ⊔ C and D are disjoint", "1:4: expected a list"},
        {"A, (B ⊓ C) and D are disjoint", "DisjointClasses(A ObjectIntersectionOf(B C) D)"},
        {"Disjoint(r⁻, s)", "DisjointObjectProperties(ObjectInverseOf(r) s)"},
        {"DisjointClasses: A, B", "DisjointClasses(A B)"},
        {"s⁻ ⊑ r", "SubObjectPropertyOf(ObjectInverseOf(s) r)"},
        {"r o s SubPropertyOf t", "SubObjectPropertyOf(ObjectPropertyChain(r s) t)"},
        {"Trans(r)", "TransitiveObjectProperty(r)"},
        {"Transitive r", "TransitiveObjectProperty(r)"},
        {"¬A(a)", "ClassAssertion(ObjectComplementOf(A) a)"},
        {"a : ∃r.Self", "ClassAssertion(ObjectHasSelf(r) a)"},
        {"¬r(a, b)", "NegativeObjectPropertyAssertion(r a b)"},
        {"a r b", "ObjectPropertyAssertion(r a b)"},
        {"a ≠ b", "DifferentIndividuals(a b)"},
        {"a SameAs b", "SameIndividual(a b)"},
        {"A ⊑ r value a ⊔ {b}", "SubClassOf(A ObjectUnionOf(ObjectHasValue(r a) ObjectOneOf(b)))"},
        {"age(a, 42)", "DataPropertyAssertion(age a \"42\"^^" INTEGER ")"},
        {"A ⊑ age some integer", "SubClassOf(A DataSomeValuesFrom(age " INTEGER "))"},
        {"age Range integer[<5]", "DataPropertyRange(age DatatypeRestriction(" INTEGER " <" XSD_NS
                                  "maxExclusive> \"5\"^^" INTEGER "))"},
        {"role r, s", "Declaration(ObjectProperty(r)) Declaration(ObjectProperty(s))"},
        {"Class: A SubClassOf: B, C", "Declaration(Class(A)) SubClassOf(A B) SubClassOf(A C)"},
    };
    CHECK("", UNKNOWN_IS_NEW, examples);
}

START_TEST(keywords_are_names_elsewhere) {
    static const Example examples[] = {
        {"a Type Type", "ClassAssertion(Type a)"},
        {"has has domain domain", "ObjectPropertyDomain(has domain)"},
        {"role SubClassOf value", "SubClassOf(role value)"},
        {"role has", "Declaration(ObjectProperty(has))"},
        {"on(o, top)", "ObjectPropertyAssertion(on o 'top')"},
        {"Head(h)", "ClassAssertion(Head h)"},
        {"A1' ⊑ ∃has-part-.'ice cream'",
         "SubClassOf(A1' ObjectSomeValuesFrom(ObjectInverseOf(has-part) 'ice cream'))"},
        {"猫 ⊑ ∃يأكل.Рыба", "SubClassOf(猫 ObjectSomeValuesFrom(يأكل Рыба))"},
        {"Symmetric(circle)", "ClassAssertion('Symmetric' circle)"},
        {"Top ⊑ Clothing", "SubClassOf('Top' Clothing)"},
    };
    CHECK("class Top, Symmetric", UNKNOWN_IS_NEW, examples);
}

START_TEST(kinds_follow_from_the_knowledge_base) {
    static const Example examples[] = {
        {"s ⊑ r", "SubObjectPropertyOf(s r)"},
        {"q ≡ p", "EquivalentDataProperties(q p)"},
        {"B ⊑ ∃p.⊤", "SubClassOf(B DataSomeValuesFrom(p <" RDFS_NS "Literal>))"},
        {"A has key p, r", "HasKey(A (r) (p))"},
        {"Species(A)", "ClassAssertion(Species A)"},
        {"A ⊑ r", "1:5: expected a class, but `r` is a role; to use it as both, declare `class r`"},
        {"X ⊑ ∃X.B", "1:6: expected a role, but `X` is a class"},
        {"A = A", "1:1: = equates individuals"},
        {"X = Y ⊓ Z", "1:1: = equates individuals"},
        {"A v A", "1:3: expected `⊑`"},
        {"A r A", "ObjectPropertyAssertion(r A A)"},
        {"r(a, 1)", "1:6: expected an individual, but this is a literal"},
    };
    CHECK("A ⊑ ∃r.A\np(a, \"x\")", UNKNOWN_IS_NEW, examples);
}

START_TEST(errors_say_where_and_what) {
    static const Example examples[] = {
        {"A ⊑ ", "1:4: expected a class or a role, but the line ends here"},
        {"A ⊑ ∃r.(B ⊓ C", "1:14: expected `)`"},
        {"A ⊑ B C", "1:7: expected the end of the line, but found `C`"},
        {"A ⊑ ≥r.B", "1:6: expected a number"},
        {"A ⊑ ≥1000001 r.B", "1:6: this number is above the limit"},
        {"A ⊑ ≥1.5 r.B", "1:6: expected a number"},
        {"A ⊑ ∃r B", "1:8: expected `.`"},
        {"A SubClasOf B", "1:3: unknown keyword `SubClasOf`; did you mean SubClassOf?"},
        {"A ⊑ ∃p.integer[<\"1\"^^<2x:t>] ⊓", "1:31: expected a class"},
        {"r is transitve", "1:3: expected a phrase such as `r is transitive`"},
        {"tweety is Bird", "1:8: expected a phrase"},
        {"individual _:x", "1:12: an anonymous individual cannot be declared"},
        {"Declaration(NamedIndividual(_:x))", "1:1: an anonymous individual cannot be"},
        {"A ⊑ 'B", "1:5: this name lacks its closing '"},
        {"A ⊑ \x1B[0m", "1:5: unexpected control character"},
        {"A ⊑ B; C", "1:6: unexpected character"},
        {"A ⊑ \xFF", "1:5: unexpected character"},
        {"ex:A ⊑ B", "1:1: the prefix `ex:` is not declared"},
        {"A(?x)", "1:3: expected an individual, but this is a variable"},
        {"SubClassOf(A)", "1:13: expected a class"},
        {"EquivalentProperties: r & s", "1:23: expected a list of at least two"},
        {"¬A ⊑ r⁻", "1:6: expected a class, but this is a role"},
    };
    CHECK("", UNKNOWN_IS_NEW, examples);
}

START_TEST(questions_need_known_names) {
    static const Example examples[] = {
        {"Piza ⊑ ⊥", "1:1: unknown name `Piza`; did you mean Pizza?"},
        {"Pizza(Pizza)", "1:7: expected an individual, but `Pizza` is a class"},
        {"Pizza(zed)", "1:7: unknown name `zed`"},
        {"Pizza(<urn:new>)", "ClassAssertion(Pizza <urn:new>)"},
        {"Pizza ⊑ Nothing", "SubClassOf(Pizza " NOTHING ")"},
    };
    CHECK("Pizza(p)", UNKNOWN_IS_ERROR, examples);
}

START_TEST(rules) {
#define X "Variable(x)"
#define RULE "DLSafeRule(Body(ClassAtom(A " X ") ObjectPropertyAtom(r " X " b)) "
    static const Example examples[] = {
        {"B(?x) :- A(?x), r(?x, b)", RULE "Head(ClassAtom(B " X ")))"},
        {"Rule: A(?x), r(?x, b) -> B(?x)", RULE "Head(ClassAtom(B " X ")))"},
        {"B(?x) ∨ ?x ≈ b ← A(?x) ∧ r(?x, b).",
         RULE "DisjunctiveHead(ClassAtom(B " X ") SameIndividualAtom(" X " b)))"},
        {"⊥ :- A(?x), r(?x, b)", RULE "Head())"},
        {RULE "Head())", RULE "Head())"},
        {"B(?y) :- A(?x)", "1:3: ?y is in the head of the rule"},
        {"B(?x), C(?x) | D(?x) :- A(?x)", "1:14: expected `:-`"},
        {"B(?x) :- r(?x, ?y, ?z)", "1:10: a class takes one argument"},
    };
    CHECK("", UNKNOWN_IS_NEW, examples);
}

static Phrase phrase_of(World *world, const Names *names, const char *line) {
    return (Phrase){world->kb, names, &world->task, &world->arena, UNKNOWN_IS_ERROR,
                    line,      0,     strlen(line)};
}

START_TEST(queries_entities_and_disjunctions) {
    World *world = world_open("r(a, b)\nA(a)\nage(a, 3)");
    Names *names;
    Query query;
    REQUIRE_OK(names_open(world->kb, NULL, &world->task, &names));
    Phrase phrase = phrase_of(world, names, "q(?x) :- r(?x, ?y), A(?y) # one\n | age(?x, ?z)");
    REQUIRE_OK(parse_rule_query(&phrase, &query));
    ck_assert(query.head.count == 1 && query.disjuncts.count == 2);
    ck_assert(expr_op(world->store, expr_operand(world->store, query.disjuncts.at[1], 0)) ==
              OP_DATA_ATOM);
    phrase = phrase_of(world, names, "r(?x, ?y), A(?x)");
    REQUIRE_OK(parse_rule_query(&phrase, &query));
    ck_assert_uint_eq(query.head.count, 2);
    phrase = phrase_of(world, names, "q(?x) :- A(?x) | A(?y)");
    ck_assert(parse_rule_query(&phrase, &query) == STATUS_BAD_INPUT);
    ASSERT_CONTAINS(phrases_error(world), "1:3: ?x is an answer variable");

    Exprs entities = {0};
    phrase = phrase_of(world, names, "r, a A");
    REQUIRE_OK(parse_entities(&phrase, &entities));
    ck_assert(entities.count == 3 && entities.at[0] == world_name(world, OP_ROLE, "r") &&
              entities.at[1] == world_name(world, OP_INDIVIDUAL, "a"));

    Expr disjunction;
    phrase = phrase_of(world, names, "A(b) ∨ r(b, a) | a = b");
    REQUIRE_OK(parse_ground_disjunction(&phrase, &disjunction));
    ck_assert_uint_eq(expr_operands(world->store, disjunction).count, 3);
    names_close(names);
    world_close(world);
}

START_TEST(nesting_is_limited) {
    static const char *const openers[] = {"¬", "(", "∃r.", "inverse ", "ObjectComplementOf("};
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        Buffer line = buffer_new(&world->arena);
        for (int depth = 0; depth < 100000; depth++)
            buffer_put(&line, openers[i]);
        buffer_put(&line, "A ⊑ B");
        ASSERT_CONTAINS(phrases_read(world, UNKNOWN_IS_NEW, line.bytes), "nested more than 1000");
    }
    Buffer line = buffer_new(&world->arena);
    buffer_put(&line, "A ⊑ ");
    for (int depth = 1; depth < 2 * LIMIT_NESTING; depth++)
        buffer_put(&line, depth < LIMIT_NESTING ? "∃r.(" : depth == LIMIT_NESTING ? "B" : ")");
    ASSERT_CONTAINS(phrases_read(world, UNKNOWN_IS_NEW, line.bytes), "SubClassOf(A ObjectSome");
    world_close(world);
}

START_TEST(shorthands_stand_for_their_long_forms) {
    static const char *const pairs[][2] = {
        {"A ⊑ ∃q.nonNegativeInteger[minInclusive 3, xsd:maxExclusive 9]",
         "A ⊑ ∃q.xsd:nonNegativeInteger[≥ 3, < 9]"},
        {"p has range long", "p has range xsd:long"},
        {"A ⊑ ∃speaks.language", "SubClassOf(A ObjectSomeValuesFrom(speaks language))"},
        {"s ⊑ topObjectProperty", "s ⊑ owl:topObjectProperty"},
        {"Irr(r)", "r is irreflexive"},
        {"Dis(r, s)", "DisjointProperties: r, s"},
        {"Fun(party)", "party Type Fun"},
        {"(a, b) : r", "r(a, b)"},
        {"(a, b):¬r⁻", "¬r⁻(a, b)"},
        {"A(?x) :- p(?x, ?v), ?v <18, 3 ≤ ?v, ?v != 5",
         "A(?x) :- p(?x, ?v), swrlb:lessThan(?v, 18), swrlb:lessThanOrEqual(3, ?v), "
         "swrlb:notEqual(?v, 5)"},
        {"p(?x, ?v), add(?w, ?v, 1), greaterThan(?v, 0) -> p(?x, ?w)",
         "p(?x, ?v), swrlb:add(?w, ?v, 1), swrlb:greaterThan(?v, 0) -> p(?x, ?w)"},
        {"contains(?x, ?y) -> r(?x, ?y)", "ObjectPropertyAtom(contains ?x ?y) -> r(?x, ?y)"},
        {"p(?x, ?v), integer(?v) -> A(?x)", "p(?x, ?v), xsd:integer(?v) -> A(?x)"},
        {"q(?x, ?w) :- n(?x, ?v), swrlb:add(?w, ?v, 1)",
         "DataPropertyAtom(q ?x ?w) :- DataPropertyAtom(n ?x ?v), swrlb:add(?w, ?v, 1)"},
        {"p(?x, ?v) -> q(?x, ?v)", "p(?x, ?v) -> DataPropertyAtom(q ?x ?v)"},
        {"forall ?x. A(?x) -> B(?x)", "B(?x) :- A(?x)"},
        {"exists ?y ?z . r(?x, ?y), r(?y, ?z) -> A(?x)",
         "A(?x) :- ExistentialVariables(?y ?z), r(?x, ?y), r(?y, ?z)"},
    };
    World *world = world_open("role r\ndata property p");
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        REQUIRE(world_axiom(world, pairs[i][0]) == world_axiom(world, pairs[i][1]), "%s",
                pairs[i][0]);
    ASSERT_CONTAINS(phrases_read(world, UNKNOWN_IS_NEW, "A(?y) :- ∃?y. r(?x, ?y)"),
                    "cannot be in the head");
    ASSERT_CONTAINS(
        phrases_read(world, UNKNOWN_IS_NEW, "A(?x) :- r(?x, ?y), ExistentialVariables(?y)"),
        "can only come first");
    const Buffer *warnings = loading_warnings(world);
    world_axiom(world, "forall x. Dog(x) -> Animal(x)");
    ASSERT_CONTAINS(buffer_string(warnings), "a variable is written ?x");
    world_close(world);
}

SUITE(syntax_phrase, shorthands_stand_for_their_long_forms, all_spellings_mean_the_same,
      axioms_keep_their_constructors, keywords_are_names_elsewhere,
      kinds_follow_from_the_knowledge_base, errors_say_where_and_what, questions_need_known_names,
      rules, queries_entities_and_disjunctions, nesting_is_limited)
