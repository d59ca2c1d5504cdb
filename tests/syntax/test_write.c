// What is written or shown is read back as the same axioms, for every constructor of OWL 2 and
// with names that are punned, look like keywords or need escapes.
#include "core/syntax/text/operands.h"
#include "tests/syntax/phrases.h"

static const char *const awkward_names[] = {
    "A",          "r",          "a",          "Type",       "o",        "and",      "not",
    "some",       "Top",        "Thing",      "Literal",    "integer",  "role",     "class",
    "Trans",      "Functional", "Self",       "true",       "inverse",  "has",      "is",
    "are",        "domain",     "SubClassOf", "Class",      "Head",     "Variable", "import",
    "prefix",     "sameAs",     "has-part",   "x-",         "1st",      "12",       "a.b",
    "ice cream",  "it's",       "A'",         "Cafe\u0301", "猫",       "a\"\\b",   "=x>y",
    "○",          "_",          "_x",         "data",       "property", "exists",   "key",
    "Annotation", "length",     "Nothing",    "individual", "value",
};
static const char *const namespaces[] = {"", "http://a/", "http://b#", "urn:c:"};

typedef struct Generator {
    World *world;
    Random random;
    uint32_t first_name, first_namespace, namespace_count;
} Generator;

static uint32_t below(Generator *generator, size_t bound) {
    return random_below(&generator->random, (uint32_t)bound);
}

static Expr any_name(Generator *generator, Op op) {
    Buffer iri = buffer_new(&generator->world->arena);
    const uint32_t space =
        generator->first_namespace + below(generator, generator->namespace_count);
    const uint32_t name = generator->first_name + 5 * below(generator, 4) + op;
    buffer_put(&iri, namespaces[space % COUNT_OF(namespaces)]);
    buffer_put(&iri, op == OP_VARIABLE ? "v" : awkward_names[name % COUNT_OF(awkward_names)]);
    return world_name(generator->world, op, iri.bytes);
}

static Expr any_literal(Generator *generator) {
    static const char *const texts[] = {"", "1", "-2.5", "1e3", "true", "a \"b\"\n\\n\r\t# é", "+"};
    static const char *const types[] = {XSD_NS "string",  XSD_NS "integer", XSD_NS "decimal",
                                        XSD_NS "boolean", XSD_NS "double",  "http://a/type"};
    World *world = generator->world;
    const char *text = texts[below(generator, COUNT_OF(texts))];
    const Expr tag = below(generator, 6)
                         ? world_name(world, OP_DATATYPE, types[below(generator, COUNT_OF(types))])
                         : world_name(world, OP_LANGUAGE, "en-gb");
    Expr literal;
    REQUIRE_OK(store_literal(world->store, text, strlen(text), tag, &literal));
    return literal;
}

static Expr any_leaf(Generator *generator, Op op) {
    static const Expr built_in[OP_LITERAL] = {
        [OP_TOP] = EXPR_TOP,
        [OP_BOTTOM] = EXPR_BOTTOM,
        [OP_ROLE] = EXPR_TOP_ROLE,
        [OP_DATA_PROPERTY] = EXPR_TOP_DATA_PROPERTY,
        [OP_DATATYPE] = EXPR_RDFS_LITERAL,
        [OP_ANNOTATION_PROPERTY] = EXPR_RDFS_LABEL,
    };
    if (op == OP_LITERAL)
        return any_literal(generator);
    if (op == OP_IRI && below(generator, 2) == 0)
        return world_name(generator->world, op,
                          below(generator, 4) ? XSD_NS "minInclusive"
                                              : "http://www.w3.org/2003/11/swrlb#add");
    return built_in[op] && (op < OP_CLASS || below(generator, 5) == 0) ? built_in[op]
                                                                       : any_name(generator, op);
}

static Op any_op(Generator *generator, Kinds kinds, uint32_t depth) {
    const bool leaf = kinds & (KINDS_ENTITY | KIND_DECLARED) && (depth == 0 || below(generator, 2));
    for (;;) {
        const Op op = (Op)(1 + below(generator, leaf ? OP_LITERAL : OP_COUNT - 1));
        if ((op_kind(op) & kinds || (kinds == KIND_DECLARED && op_is_entity(op))) &&
            op != OP_ROLE_AND && op != OP_MISSING_IMPORT && op != OP_ANNOTATED &&
            op != OP_EXISTS_ATOM && (op >= OP_CLASS || below(generator, 4) == 0))
            return op;
    }
}

static Expr any_expr(Generator *generator, Kinds kinds, uint32_t depth);

static Expr any_compound(Generator *generator, Op op, const Places *places, uint32_t depth) {
    Expr operands[6], expr;
    const uint32_t more = !places->repeats      ? 0
                          : below(generator, 8) ? 2 + below(generator, 2)
                                                : below(generator, 2);
    const uint32_t count = places->required + more;
    for (uint32_t i = 0; i < count; i++) {
        const Places list = {{i == 1 ? KIND_ROLE : KIND_DATA_PROPERTY}, 1, .repeats = true};
        operands[i] = place_kinds(places, i) == KIND_LIST
                          ? any_compound(generator, OP_LIST, &list, 0)
                          : any_expr(generator, place_kinds(places, i), depth - (depth > 0));
    }
    REQUIRE_OK(store_make(generator->world->store, op, places->numbered ? below(generator, 3) : 0,
                          operands, count, &expr));
    return expr;
}

static Expr any_expr(Generator *generator, Kinds kinds, uint32_t depth) {
    const Op op = any_op(generator, kinds, depth);
    const Places places = op_places(op);
    return op_is_leaf(op) ? any_leaf(generator, op) : any_compound(generator, op, &places, depth);
}

static World *any_world(uint64_t seed) {
    Generator generator = {.world = world_open(""), .random = {seed}};
    generator.first_name = below(&generator, COUNT_OF(awkward_names));
    generator.first_namespace = below(&generator, COUNT_OF(namespaces));
    generator.namespace_count = 1 + below(&generator, 2);
    World *world = generator.world;
    REQUIRE_OK(kb_add_prefix(world->kb, "b", 1, namespaces[2], strlen(namespaces[2])));
    for (uint32_t count = 1 + below(&generator, 12); count > 0; count--)
        REQUIRE_OK(
            kb_add(world->kb, &world->task, any_expr(&generator, KIND_AXIOM, 3), (Source){0}));
    return world;
}

static void require_included(World *world, const Kb *part, const Kb *whole, bool declarations,
                             const char *document) {
    VEC_EACH (const Axiom, axiom, &part->axioms)
        if (kb_find(whole, axiom->expr) == AXIOM_NONE &&
            (declarations || expr_op(world->store, axiom->expr) != OP_DECLARATION)) {
            Buffer text = buffer_new(&world->arena);
            write_functional(world->store, axiom->expr, &text);
            ck_abort_msg("%.900s\nis lost or new in\n%.2800s", text.bytes, document);
        }
}

START_TEST(documents_are_read_back) {
    for (uint32_t seed = 0; seed < test_rounds(400); seed++) {
        World *world = any_world(seed);
        for (Notation notation = NOTATION_DL; notation <= NOTATION_FUNCTIONAL; notation++) {
            Kb *copy;
            Buffer text = buffer_new(&world->arena);
            REQUIRE_OK(write_document(world->kb, notation, &world->task, &text));
            REQUIRE_OK(kb_open(world->store, &copy));
            REQUIRE(load_text(copy, &world->task, "copy", text.bytes, text.length) == STATUS_OK,
                    "%s\n%s\nin %.3000s", phrases_error(world), world->task.error.excerpt,
                    text.bytes);
            require_included(world, world->kb, copy, true, text.bytes);
            require_included(world, copy, world->kb, notation == NOTATION_FUNCTIONAL, text.bytes);
            kb_close(copy);
        }
        world_close(world);
    }
}

// Variables are shown by their short names, so rules are compared as they are shown.
static void require_shown_is_read(World *world, Printer printer, Expr axiom) {
    Buffer text = buffer_new(&world->arena), again = text, meant = text;
    Exprs read = {0};
    printer.out = &text;
    print_expr(&printer, axiom);
    const Phrase phrase = {
        world->kb, printer.names, &world->task, &world->arena, UNKNOWN_IS_ERROR, text.bytes,
        0,         text.length};
    REQUIRE(parse_axioms(&phrase, &read) == STATUS_OK, "%.3000s\n%s", text.bytes,
            phrases_error(world));
    printer.out = &again;
    print_expr(&printer, VEC_LAST(&read));
    write_functional(world->store, axiom, &meant);
    REQUIRE(VEC_LAST(&read) == axiom ||
                (expr_op(world->store, axiom) == OP_RULE && !strcmp(text.bytes, again.bytes)),
            "%.900s\nis shown as %.900s\nand read as %.900s", meant.bytes, text.bytes,
            phrases_read(world, UNKNOWN_IS_ERROR, text.bytes));
}

START_TEST(what_is_shown_is_read_back) {
    for (uint32_t seed = 0; seed < test_rounds(400); seed++) {
        World *world = any_world(seed);
        Names *names;
        REQUIRE_OK(names_open(world->kb, NULL, &world->task, &names));
        for (Notation notation = NOTATION_DL; notation <= NOTATION_FUNCTIONAL; notation++)
            VEC_EACH (const Axiom, axiom, &world->kb->axioms)
                require_shown_is_read(
                    world, (Printer){world->store, notation, seed % 2, names, .out = NULL},
                    axiom->expr);
        names_close(names);
        world_close(world);
    }
}

START_TEST(documents_are_readable) {
    static const char *const expected[] = {
        "# dlrepl notation 1\nprefix : <http://a/>\nrole r, s\nA ⊑ ∃r.A\nr ⊑ s\nr(_:b0, _:b1)\n",
        "\nClass: A\n    SubClassOf: r some A\n\nIndividual: _:b0\n    Facts: r _:b1\n",
        "Ontology(\nSubClassOf(:A ObjectSomeValuesFrom(:r :A))\n",
    };
    World *world = world_open("prefix x: <http://a/>\nx:A ⊑ ∃x:r.x:A\nx:r ⊑ x:s\nx:r(_:y, _:z)");
    for (Notation notation = NOTATION_DL; notation <= NOTATION_FUNCTIONAL; notation++) {
        Buffer text = buffer_new(&world->arena);
        REQUIRE_OK(write_document(world->kb, notation, &world->task, &text));
        ASSERT_CONTAINS(text.bytes, expected[notation]);
    }
    world_close(world);
}

SUITE(syntax_write, documents_are_read_back, what_is_shown_is_read_back, documents_are_readable)
