// A basic graph pattern: what the terms of its triples are, and which are matched together.
#include "core/syntax/sparql/reader.h"

enum { KINDS_TERM = KINDS_ENTITY | KIND_IRI | KIND_LITERAL };

static Kinds word_kinds(const SparqlWord *word, uint32_t position) {
    return letter_kinds(operand_letter(word->op, position)) |
           letter_kinds(operand_letter(word->data_op, position)) |
           letter_kinds(operand_letter(word->note_op, position));
}

static Status refuse_outside_brackets(Parser *text, const WrittenTerm *word) {
    return parser_fail(text, word->token.start,
                       "`%.*s` is supported only on a blank node that describes a class, as in "
                       "?c rdfs:subClassOf [ owl:onProperty ?p ; owl:someValuesFrom ?d ]",
                       QUOTE(word->token.value));
}

// The triple is dropped, by clearing its predicate, if it only says what kind an expression is.
static Status resolve_type(BasicPattern *pattern, const WrittenTriple *written,
                           TriplePattern *triple) {
    SparqlReader *reader = pattern->reader;
    const WrittenTerm *object = &written->object;
    if (!object->term && sparql_is_name(&object->token))
        TRY(sparql_resolve(reader, &object->token, KIND_CLASS, OP_CLASS, &triple->object));
    else
        TRY(basic_term(pattern, object, KIND_CLASS, &triple->object));
    const SparqlWord *word = sparql_word(reader->text.store, triple->object);
    if (word && map_get(&pattern->node_of, written->subject.term) != ID_NONE &&
        (word->use == WORD_MARKS || word->use == WORD_DECLARES)) {
        triple->predicate = EXPR_NONE;
        return STATUS_OK;
    }
    if (word && word->use == WORD_MARKS)
        return refuse_outside_brackets(&reader->text, object);
    if (word && (word->use == WORD_SYNTAX || word->use < WORD_DECLARES))
        return parser_fail(&reader->text, object->token.start, "`%.*s` is not supported as a class",
                           QUOTE(object->token.value));
    const Kinds kinds = word && word->use == WORD_QUALIFIES ? word_kinds(word, 0)
                        : word || expr_op(reader->text.store, triple->object) == OP_IRI
                            ? KINDS_TERM
                            : KIND_INDIVIDUAL;
    return basic_term(pattern, &written->subject, kinds, &triple->subject);
}

static Status resolve_axiom(BasicPattern *pattern, const WrittenTriple *written,
                            const SparqlWord *word, TriplePattern *triple) {
    TRY(basic_term(pattern, &written->subject, word_kinds(word, 0), &triple->subject));
    if (word->op == OP_HAS_KEY)
        return basic_collection(pattern, &written->object, OP_LIST, KIND_ROLE | KIND_DATA_PROPERTY,
                                &triple->object);
    if (word->op == OP_CHAIN || word->op == OP_DISJOINT_UNION)
        return basic_collection(pattern, &written->object, word->op, word_kinds(word, 0),
                                &triple->object);
    const Sort sort = expr_sort(pattern->reader->text.store, triple->subject);
    const Op op = sort == SORT_CONCEPT || sort == SORT_ROLE               ? word->op
                  : sort == SORT_DATA_PROPERTY || sort == SORT_DATA_RANGE ? word->data_op
                                                                          : OP_NONE;
    // An annotation property's domain may be any IRI, but that should not hide a misspelling.
    const Kinds kinds = op ? letter_kinds(operand_letter(op, 1)) : word_kinds(word, 1);
    return basic_term(pattern, &written->object,
                      sort == SORT_ANNOTATION_PROPERTY ? kinds : kinds & ~(Kinds)KIND_IRI,
                      &triple->object);
}

// `:A owl:unionOf ( … )` is an equivalence.
static Status resolve_definition(BasicPattern *pattern, const WrittenTriple *written,
                                 const SparqlWord *word, TriplePattern *triple) {
    static const char equivalent[] = OWL_NS "equivalentClass";
    Parser *text = &pattern->reader->text;
    if (word->use != WORD_CONSTRUCTS || !strchr("CI", operand_letter(word->op, 0)))
        return refuse_outside_brackets(text, &written->verb);
    TRY(basic_term(pattern, &written->subject, KIND_CLASS, &triple->subject));
    TRY(basic_connective(pattern, written, KIND_CLASS, &triple->object));
    return store_name(text->store, OP_IRI, equivalent, strlen(equivalent), &triple->predicate);
}

// A literal shows a property that the knowledge base lacks to be for data.
static Status resolve_assertion(BasicPattern *pattern, const WrittenTriple *written,
                                TriplePattern *triple) {
    Parser *text = &pattern->reader->text;
    const Slice iri = leaf_slice(text->store, triple->predicate);
    if (expr_op(text->store, written->object.term) == OP_LITERAL &&
        expr_op(text->store, triple->predicate) == OP_ROLE &&
        names_kinds(text->names, iri) != KIND_ROLE)
        TRY(store_name(text->store, OP_DATA_PROPERTY, iri.at, iri.length, &triple->predicate));
    TRY(basic_term(pattern, &written->subject, KIND_INDIVIDUAL, &triple->subject));
    return basic_term(pattern, &written->object,
                      expr_op(text->store, triple->predicate) == OP_DATA_PROPERTY ? KIND_LITERAL
                                                                                  : KIND_INDIVIDUAL,
                      &triple->object);
}

static Status resolve(BasicPattern *pattern, const WrittenTriple *written, TriplePattern *triple) {
    const Store *store = pattern->reader->text.store;
    const SparqlWord *word = sparql_word(store, written->verb.term);
    const Op op = expr_op(store, written->verb.term);
    const bool described = map_get(&pattern->node_of, written->subject.term) != ID_NONE;
    *triple = (TriplePattern){.predicate = written->verb.term, .path = written->path};
    if (described &&
        (op == OP_DATATYPE || (word && (word->use == WORD_CONSTRUCTS || word->use == WORD_ASSISTS ||
                                        word->op == OP_INVERSE_ROLES)))) {
        triple->predicate = EXPR_NONE;
        return STATUS_OK;
    }
    if (op == OP_ROLE || op == OP_DATA_PROPERTY || (word && word->use == WORD_ASSERTS))
        return resolve_assertion(pattern, written, triple);
    if (word)
        return word->use == WORD_TYPE      ? resolve_type(pattern, written, triple)
               : word->use == WORD_RELATES ? resolve_axiom(pattern, written, word, triple)
                                           : resolve_definition(pattern, written, word, triple);
    TRY(basic_term(pattern, &written->subject, KINDS_TERM, &triple->subject));
    return basic_term(pattern, &written->object, KINDS_TERM, &triple->object);
}

static Status refuse_unused(const BasicPattern *pattern) {
    VEC_EACH (const WrittenTriple, triple, pattern->written)
        if (map_get(&pattern->node_of, triple->subject.term) != ID_NONE &&
            map_get(&pattern->expression_of, triple->subject.term) == ID_NONE)
            return parser_fail(&pattern->reader->text, triple->subject.token.start,
                               "nothing is asked about this class expression; make it the object "
                               "of `a` or rdfs:subClassOf");
    return STATUS_OK;
}

static Status note_blank(SparqlReader *reader, const WrittenTerm *written) {
    if (written->token.kind != SPARQL_BLANK)
        return STATUS_OK;
    const uint32_t first = map_get(&reader->pattern_of, written->term);
    if (first != ID_NONE && first != reader->pattern_count && !reader->shared_blank)
        reader->shared_blank = written->token.start;
    return map_put(reader->text.arena, &reader->pattern_of, written->term, reader->pattern_count);
}

// Whether the triple is about individuals, once its variable classes and properties are bound.
static bool may_assert(const Store *store, const TriplePattern *triple) {
    const SparqlWord *word = sparql_word(store, triple->predicate);
    const Op op = expr_op(store, triple->predicate);
    if (word && word->use == WORD_TYPE)
        return expr_op(store, triple->object) != OP_IRI && !sparql_is_blank(store, triple->object);
    return word ? word->use == WORD_ASSERTS
                : op == OP_ROLE || op == OP_DATA_PROPERTY || op == OP_VARIABLE;
}

// Only assertions have existential variables. Where other triples share a blank node, and inside
// an expression, it matches what has a name.
static Status bind_other_blanks(SparqlReader *reader, const TriplePatterns *triples) {
    const Store *store = reader->text.store;
    BitSet met = {0}, shared = {0};
    for (uint32_t pass = 0; pass < 2; pass++)
        VEC_EACH (const TriplePattern, triple, triples)
            for (uint32_t side = 0; side < 2; side++) {
                const Expr term = side ? triple->object : triple->subject;
                if (!sparql_is_blank(store, term))
                    continue;
                if (pass == 0)
                    TRY(bitset_add(reader->text.arena, bitset_has(&met, term) ? &shared : &met,
                                   term));
                else if (bitset_has(&shared, term) && !may_assert(store, triple))
                    TRY(sparql_make_bindable(reader, term));
            }
    return STATUS_OK;
}

static Status list_variables(SparqlReader *reader, Expr expr, bool inside, BitSet *seen,
                             Exprs *variables) {
    const Store *store = reader->text.store;
    const IdSpan operands = expr_operands(store, expr);
    uint32_t position;
    if (expr_op(store, expr) == OP_VARIABLE && (inside || bitset_has(&reader->bindable, expr))) {
        TRY(sparql_make_bindable(reader, expr));
        return ids_place(reader->text.arena, variables, expr, &position);
    }
    if (operands.count == 0 || bitset_has(seen, expr))
        return task_tick(reader->text.task);
    TRY(bitset_add(reader->text.arena, seen, expr));
    VEC_EACH (const Expr, operand, &operands)
        TRY(list_variables(reader, *operand, true, seen, variables));
    return STATUS_OK;
}

// Gives each triple the first one that it is matched together with.
static Status connect(SparqlReader *reader, const TriplePatterns *triples, uint32_t *first) {
    Parser *text = &reader->text;
    Map user = {0};
    for (uint32_t i = 0; i < triples->count; i++) {
        const Expr terms[] = {triples->at[i].subject, triples->at[i].object};
        Expr atom;
        first[i] = i;
        TRY(triple_atom(text->store, text->task, &triples->at[i], &atom));
        for (size_t side = 0; side < COUNT_OF(terms); side++) {
            if (expr_op(text->store, terms[side]) != OP_VARIABLE ||
                (!atom && bitset_has(&reader->bindable, terms[side])))
                continue;
            if (map_get(&user, terms[side]) == ID_NONE)
                TRY(map_put(text->arena, &user, terms[side], i));
            const uint32_t a = set_root(first, map_get(&user, terms[side])), b = set_root(first, i);
            first[MAX_OF(a, b)] = MIN_OF(a, b);
        }
    }
    return STATUS_OK;
}

static Status add_elements(SparqlReader *reader, const TriplePatterns *triples,
                           GroupPattern *group) {
    Arena *arena = reader->text.arena;
    uint32_t *first;
    PatternElement *elements;
    TRY(NEW(arena, first, triples->count));
    TRY(NEW(arena, elements, triples->count));
    TRY(connect(reader, triples, first));
    for (uint32_t i = 0; i < triples->count; i++) {
        const TriplePattern *triple = &triples->at[i];
        PatternElement *element = &elements[set_root(first, i)];
        const Expr terms[] = {triple->subject, triple->predicate, triple->object};
        BitSet seen = {0};
        TRY(VEC_PUSH(arena, &element->triples, *triple));
        for (size_t place = 0; place < COUNT_OF(terms); place++)
            TRY(list_variables(reader, terms[place], false, &seen, &element->variables));
        VEC_RELEASE(arena, &seen);
    }
    for (uint32_t i = 0; i < triples->count; i++)
        if (first[i] == i)
            TRY(sparql_add_element(reader, group, elements[i]));
    return STATUS_OK;
}

Status sparql_add_triples(SparqlReader *reader, const WrittenTriples *written,
                          GroupPattern *group) {
    BasicPattern pattern = {.reader = reader, .written = written};
    TriplePatterns triples = {0};
    reader->pattern_count++;
    TRY(basic_find_expressions(&pattern));
    VEC_EACH (const WrittenTriple, each, written) {
        TriplePattern triple;
        TRY(task_tick(reader->text.task));
        TRY(note_blank(reader, &each->subject));
        TRY(note_blank(reader, &each->object));
        TRY(resolve(&pattern, each, &triple));
        if (triple.predicate || triple.path)
            TRY(VEC_PUSH(reader->text.arena, &triples, triple));
    }
    TRY(refuse_unused(&pattern));
    TRY(bind_other_blanks(reader, &triples));
    return add_elements(reader, &triples, group);
}
