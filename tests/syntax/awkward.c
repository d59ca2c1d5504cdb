#include "tests/syntax/awkward.h"

#include "core/syntax/text/operands.h"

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
    for (char *at = iri.bytes; generator->proper && (at = strpbrk(at, " >\"\\"));)
        *at = '~';
    if (generator->proper)
        buffer_printf(&iri, "_%d", op == OP_IRI ? OP_CLASS : op);
    return world_name(generator->world, op, iri.bytes);
}

static Expr any_literal(Generator *generator) {
    static const char *const texts[] = {
        "", "1", "-2.5", "1e3", "true", "a \"b\"\n\\n\t# é <&]]> '\"", "+", "\r\1"};
    static const char *const types[] = {XSD_NS "string",  XSD_NS "integer", XSD_NS "decimal",
                                        XSD_NS "boolean", XSD_NS "double",  "http://a/type"};
    World *world = generator->world;
    const char *text = texts[below(generator, COUNT_OF(texts) - generator->proper)];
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
    if (op == OP_IRI && !generator->proper && below(generator, 2) == 0)
        return world_name(generator->world, op,
                          below(generator, 4) ? XSD_NS "minInclusive"
                                              : "http://www.w3.org/2003/11/swrlb#add");
    return built_in[op] && (op < OP_CLASS || below(generator, 5) == 0) ? built_in[op]
                                                                       : any_name(generator, op);
}

static bool is_beyond_owl(Op op) {
    return op == OP_STRAY_TRIPLE || op == OP_BROKEN_TRIPLE || op == OP_DISJUNCTIVE_HEAD;
}

static Op any_op(Generator *generator, Kinds kinds, uint32_t depth) {
    const bool leaf = kinds & (KINDS_ENTITY | KIND_DECLARED) && (depth == 0 || below(generator, 2));
    for (;;) {
        const Op op = (Op)(1 + below(generator, leaf ? OP_LITERAL : OP_COUNT - 1));
        if ((op_kind(op) & kinds || (kinds == KIND_DECLARED && op_is_entity(op))) &&
            op != OP_ROLE_AND && op != OP_MISSING_IMPORT && op != OP_ANNOTATED &&
            op != OP_EXISTS_ATOM && !(generator->proper && is_beyond_owl(op)) &&
            (op >= OP_CLASS || below(generator, 4) == 0))
            return op;
    }
}

static Expr any_expr(Generator *generator, Kinds kinds, uint32_t depth);

static void make_proper(Generator *generator, Op op, Expr *operands) {
    if (op == OP_FACET)
        operands[0] = world_name(generator->world, OP_IRI, XSD_NS "minInclusive");
    else if (op == OP_BUILTIN_ATOM)
        operands[0] = world_name(generator->world, OP_IRI, "http://www.w3.org/2003/11/swrlb#add");
    else if (op == OP_DATA_RESTRICTION)
        operands[0] = world_name(generator->world, OP_DATATYPE, XSD_NS "integer");
    else if (op == OP_DISJOINT_UNION || op == OP_DATATYPE_DEFINITION)
        operands[0] = any_name(generator, op == OP_DISJOINT_UNION ? OP_CLASS : OP_DATATYPE);
    else if (op == OP_ANNOTATION_ASSERTION)
        operands[1] = any_name(generator, OP_IRI);
}

static Expr any_compound(Generator *generator, Op op, const Places *places, uint32_t depth) {
    Expr operands[6], expr;
    const uint32_t more = !places->repeats      ? 0
                          : op == OP_ANNOTATION ? depth > 0 && below(generator, 4) == 0
                          : generator->proper || below(generator, 8) ? 2 + below(generator, 2)
                                                                     : below(generator, 2);
    const uint32_t count = places->required + more;
    for (uint32_t i = 0; i < count; i++) {
        const Places list = {{i == 1 ? KIND_ROLE : KIND_DATA_PROPERTY}, 1, .repeats = true};
        operands[i] = place_kinds(places, i) == KIND_LIST
                          ? any_compound(generator, OP_LIST, &list, 0)
                          : any_expr(generator, place_kinds(places, i), depth - (depth > 0));
    }
    if (generator->proper)
        make_proper(generator, op, operands);
    REQUIRE_OK(store_make(generator->world->store, op, places->numbered ? below(generator, 3) : 0,
                          operands, count, &expr));
    return expr;
}

static Expr any_expr(Generator *generator, Kinds kinds, uint32_t depth) {
    const Op op = any_op(generator, kinds, depth);
    const Places places = op_places(op);
    return op_is_leaf(op) ? any_leaf(generator, op) : any_compound(generator, op, &places, depth);
}

Expr any_axiom(Generator *generator) {
    Expr stated, annotations[2];
    const Expr axiom = any_expr(generator, KIND_AXIOM, 3);
    const uint32_t count = below(generator, 3) ? 0 : 1 + below(generator, 2);
    for (uint32_t i = 0; i < count; i++)
        annotations[i] = any_expr(generator, KIND_ANNOTATION, 2);
    REQUIRE_OK(with_annotations(&generator->world->arena, generator->world->store, axiom,
                                (IdSpan){annotations, count}, &stated));
    return stated;
}

Generator any_world(uint64_t seed, bool proper) {
    Generator generator = {.world = world_open(""), .random = {seed}, .proper = proper};
    generator.first_name = below(&generator, COUNT_OF(awkward_names));
    generator.first_namespace = proper + below(&generator, COUNT_OF(namespaces) - (proper ? 2 : 0));
    generator.namespace_count = 1 + below(&generator, 2);
    World *world = generator.world;
    REQUIRE_OK(kb_add_prefix(world->kb, "b", 1, namespaces[2], strlen(namespaces[2])));
    for (uint32_t count = 1 + below(&generator, 12); count > 0; count--)
        REQUIRE_OK(kb_add(world->kb, &world->task, any_axiom(&generator), (Source){0}));
    return generator;
}

void require_included(World *world, const Kb *part, const Kb *whole, const char *document) {
    Copies copies = {0};
    Map stated = {0};
    for (int pass = 0; pass < 2; pass++) {
        const Kb *kb = pass ? part : whole;
        for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
            REQUIRE_OK(kb_copies(&world->arena, kb, axiom, &copies));
            for (uint32_t i = 0; i < copies.count && kb->axioms.at[axiom].live; i++) {
                const Expr expr = copies.at[i].stated;
                Buffer text = buffer_new(&world->arena);
                if (pass == 0) {
                    REQUIRE_OK(map_put(&world->arena, &stated, axiom_key(kb->store, expr), 0));
                    REQUIRE_OK(map_put(&world->arena, &stated,
                                       axiom_key(kb->store, kb_expr(kb, axiom)), 0));
                } else if (expr_op(kb->store, expr) != OP_DECLARATION &&
                           map_get(&stated, axiom_key(kb->store, expr)) == ID_NONE) {
                    write_functional(world->store, expr, &text);
                    ck_abort_msg("%.900s\nis lost or new in\n%.2800s", text.bytes, document);
                }
            }
        }
    }
}
