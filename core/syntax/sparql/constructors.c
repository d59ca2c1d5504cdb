// Class expressions, data ranges and inverse properties that are written as triples.
#include <stdlib.h>

#include "core/syntax/sparql/reader.h"

Kinds letter_kinds(char letter) {
    static const char letters[] = "CRPADILU";
    static const Kinds kinds[] = {
        KIND_CLASS,      KIND_ROLE,       KIND_DATA_PROPERTY, KIND_ANNOTATION_PROPERTY,
        KIND_DATA_RANGE, KIND_INDIVIDUAL, KIND_LITERAL,       KINDS_ENTITY | KIND_IRI};
    const char *found = letter ? strchr(letters, letter) : NULL;
    return found ? kinds[found - letters] : 0;
}

static const SparqlWord *word_of(const BasicPattern *pattern, const WrittenTriple *triple) {
    return sparql_word(pattern->reader->text.store, triple->verb.term);
}

static bool describes_its_subject(const BasicPattern *pattern, const WrittenTriple *triple) {
    const Store *store = pattern->reader->text.store;
    const SparqlWord *word = word_of(pattern, triple);
    if (!sparql_is_blank(store, triple->subject.term))
        return false;
    if (!word)
        return expr_op(store, triple->verb.term) == OP_DATATYPE; // a facet
    return word->use == WORD_CONSTRUCTS || word->use == WORD_ASSISTS ||
           (word->op == OP_INVERSE_ROLES && !triple->object.term);
}

Status basic_find_expressions(BasicPattern *pattern) {
    Arena *arena = pattern->reader->text.arena;
    Links triples = {0};
    for (uint32_t i = 0; i < pattern->written->count; i++) {
        const WrittenTriple *triple = &pattern->written->at[i];
        TRY(task_tick(pattern->reader->text.task));
        if (!describes_its_subject(pattern, triple))
            continue;
        if (map_get(&pattern->node_of, triple->subject.term) == ID_NONE)
            TRY(map_put(arena, &pattern->node_of, triple->subject.term, pattern->node_of.count));
        TRY(VEC_PUSH(arena, &triples, (Link){map_get(&pattern->node_of, triple->subject.term), i}));
    }
    return graph_build(arena, pattern->node_of.count, &triples, &pattern->triples_of);
}

Status basic_collection(BasicPattern *pattern, const WrittenTerm *list, Op op, Kinds kinds,
                        Expr *expr) {
    Parser *text = &pattern->reader->text;
    Expr *members;
    if (list->members.count == 0)
        return parser_fail(text, list->token.start, "expected a list such as ( :A :B )");
    TRY(NEW(text->arena, members, list->members.count));
    for (uint32_t i = 0; i < list->members.count; i++)
        TRY(basic_term(pattern, &list->members.at[i], kinds, &members[i]));
    return store_make(text->store, op, 0, members, list->members.count, expr);
}

Status basic_connective(BasicPattern *pattern, const WrittenTriple *triple, Kinds kinds,
                        Expr *expr) {
    const SparqlWord *word = word_of(pattern, triple);
    const Op op = word->data_op && !(kinds & KIND_CLASS) ? word->data_op : word->op;
    const Kinds operands = letter_kinds(operand_letter(op, 0));
    if (op != OP_NOT && op != OP_DATA_NOT)
        return basic_collection(pattern, &triple->object, op, operands, expr);
    TRY(basic_term(pattern, &triple->object, operands, expr));
    return MAKE(pattern->reader->text.store, op, expr, *expr);
}

// The triples of one blank node.
typedef struct Description {
    const WrittenTriple *constructor;
    const WrittenTerm *property, *filler;
} Description;

static Status read_cardinality(Parser *text, const WrittenTerm *written, uint32_t *number) {
    const bool is_literal = expr_op(text->store, written->term) == OP_LITERAL;
    const char *digits = is_literal ? leaf_text(text->store, written->term) : "";
    const unsigned long value = strtoul(digits, NULL, 10);
    *number = (uint32_t)value;
    if (*digits && !digits[strspn(digits, "0123456789")] && value <= LIMIT_CARDINALITY)
        return STATUS_OK;
    return parser_fail(text, written->token.start, "expected a number from 0 to %d",
                       LIMIT_CARDINALITY);
}

// The filler tells whether a variable is for data properties.
static Status build_restriction(BasicPattern *pattern, const Description *parts, Expr *expr) {
    Parser *text = &pattern->reader->text;
    const SparqlWord *word = word_of(pattern, parts->constructor);
    const bool counts = op_table[word->op].operands[0] == 'n';
    const WrittenTerm *written = counts ? parts->filler : &parts->constructor->object;
    Expr property, filler = EXPR_NONE;
    uint32_t number = 0;
    TRY(basic_term(pattern, parts->property, KIND_ROLE | (word->data_op ? KIND_DATA_PROPERTY : 0),
                   &property));
    if (word->op == OP_HAS_SELF)
        return MAKE(text->store, OP_HAS_SELF, expr, property);
    const Sort sort = expr_sort(text->store, property);
    const Kinds objects = letter_kinds(operand_letter(word->op, 1)),
                values = letter_kinds(operand_letter(word->data_op, 1));
    TRY(counts ? read_cardinality(text, &parts->constructor->object, &number) : STATUS_OK);
    if (written)
        TRY(basic_term(pattern, written,
                       (sort == SORT_DATA_PROPERTY ? 0 : objects) |
                           (sort == SORT_ROLE ? 0 : values),
                       &filler));
    const bool data =
        sort == SORT_DATA_PROPERTY || (op_kind(expr_op(text->store, filler)) & values);
    if (!written)
        filler = data ? EXPR_RDFS_LITERAL : EXPR_TOP;
    return MAKE_NUMBERED(text->store, data ? word->data_op : word->op, number, expr, property,
                         filler);
}

static Status build_datatype_restriction(BasicPattern *pattern, const Description *parts,
                                         Expr *expr) {
    Parser *text = &pattern->reader->text;
    Exprs operands = {0};
    TRY(basic_term(pattern, parts->filler, KIND_DATA_RANGE, expr));
    TRY(VEC_PUSH(text->arena, &operands, *expr));
    TRY(basic_collection(pattern, &parts->constructor->object, OP_LIST, KIND_FACET, expr));
    const IdSpan facets = expr_operands(text->store, *expr);
    TRY(ids_append(text->arena, &operands, facets.at, facets.count));
    return store_make(text->store, OP_DATA_RESTRICTION, 0, operands.at, operands.count, expr);
}

static Status build_facet(BasicPattern *pattern, const WrittenTriple *triple, Expr *expr) {
    Store *store = pattern->reader->text.store;
    const Slice name = leaf_slice(store, triple->verb.term);
    Expr facet;
    TRY(store_name(store, OP_IRI, name.at, name.length, &facet));
    TRY(basic_term(pattern, &triple->object, KIND_LITERAL, expr));
    return MAKE(store, OP_FACET, expr, facet, *expr);
}

static Status describe(BasicPattern *pattern, const WrittenTerm *blank, Description *parts) {
    Parser *text = &pattern->reader->text;
    const IdSpan triples =
        graph_successors(&pattern->triples_of, map_get(&pattern->node_of, blank->term));
    *parts = (Description){0};
    VEC_EACH (const uint32_t, position, &triples) {
        const WrittenTriple *triple = &pattern->written->at[*position];
        const SparqlWord *word = word_of(pattern, triple);
        const bool assists = word && word->use == WORD_ASSISTS;
        const WrittenTerm **operand =
            assists && word->op == OP_ROLE ? &parts->property : &parts->filler;
        if (assists ? *operand != NULL : parts->constructor != NULL)
            return parser_fail(text, triple->verb.token.start,
                               "this blank node has been described otherwise already");
        if (assists)
            *operand = &triple->object;
        else
            parts->constructor = triple;
    }
    return STATUS_OK;
}

static Status build(BasicPattern *pattern, const WrittenTerm *blank, Kinds kinds, Expr *expr) {
    Parser *text = &pattern->reader->text;
    Description parts;
    TRY(describe(pattern, blank, &parts));
    const SparqlWord *word = parts.constructor ? word_of(pattern, parts.constructor) : NULL;
    const Op op = word ? word->op : OP_FACET;
    const bool restricts = op != OP_INVERSE_ROLES && operand_letter(op, 0) == 'R';
    const bool qualified = op == OP_DATA_RESTRICTION || (word && strstr(word->iri, "ualified"));
    if (!parts.constructor || restricts != (parts.property != NULL) ||
        qualified != (parts.filler != NULL))
        return parser_fail(text, blank->token.start,
                           "the triples of this blank node are no whole class expression, such as "
                           "[ owl:onProperty :r ; owl:someValuesFrom :A ]");
    if (op == OP_INVERSE_ROLES) {
        TRY(basic_term(pattern, &parts.constructor->object, KIND_ROLE, expr));
        return MAKE(text->store, OP_INVERSE, expr, *expr);
    }
    return restricts                   ? build_restriction(pattern, &parts, expr)
           : op == OP_FACET            ? build_facet(pattern, parts.constructor, expr)
           : op == OP_DATA_RESTRICTION ? build_datatype_restriction(pattern, &parts, expr)
                                       : basic_connective(pattern, parts.constructor, kinds, expr);
}

static Status find_expression(BasicPattern *pattern, const WrittenTerm *blank, Kinds kinds,
                              Expr *expr) {
    *expr = map_get(&pattern->expression_of, blank->term);
    if (*expr != ID_NONE)
        return STATUS_OK;
    TRY(sparql_descend(pattern->reader));
    TRY(build(pattern, blank, kinds, expr));
    pattern->reader->depth--;
    return map_put(pattern->reader->text.arena, &pattern->expression_of, blank->term, *expr);
}

Status basic_term(BasicPattern *pattern, const WrittenTerm *written, Kinds kinds, Expr *term) {
    Parser *text = &pattern->reader->text;
    const Kinds entities = kinds & KINDS_ENTITY;
    *term = written->term;
    if (map_get(&pattern->node_of, *term) != ID_NONE)
        TRY(find_expression(pattern, written, kinds, term));
    else if (!*term && sparql_is_name(&written->token) && entities)
        TRY(sparql_resolve(pattern->reader, &written->token, entities,
                           kinds & KIND_IRI ? OP_IRI : leaf_op_for(kinds), term));
    const Op op = expr_op(text->store, *term);
    if ((op == OP_VARIABLE && kinds != KIND_FACET) || (*term && (op_kind(op) & kinds)))
        return STATUS_OK;
    return parser_fail(text, written->token.start, "expected %s here",
                       kinds & KIND_IRI ? "a name or a literal" : kind_noun(kinds));
}
