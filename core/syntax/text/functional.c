// Documents in OWL 2 functional syntax, read in one pass as op_table describes each constructor.
#include "core/syntax/literal.h"
#include "core/syntax/text/operands.h"
#include "core/syntax/text/prefixes.h"
#include "core/syntax/text/scanner.h"
#include "core/syntax/text_readers.h"

enum { KEYWORD_SLOTS = 256 };

typedef struct Reader {
    Reading *reading;
    Store *store;
    Arena arena;
    Scanner scanner;
    Prefixes prefixes;
    const Abbreviation *expanded; // the prefix whose IRI `iri` starts with
    Buffer iri, unescaped, lexical, language;
    Exprs stack;
    uint32_t depth;
    bool c_escapes;
    Places places[OP_COUNT];
    uint8_t keywords[KEYWORD_SLOTS]; // the op last seen with each hash
} Reader;

static Status read_operand(Reader *reader, Kinds wanted, Expr *expr);

static Status expect(Reader *reader, Lexeme lexeme, const char *what) {
    Scanner *scanner = &reader->scanner;
    return scanner->lexeme == lexeme ? scanner_next(scanner) : scanner_expected(scanner, what);
}

static bool at_word(const Reader *reader, const char *word) {
    return reader->scanner.lexeme == LEXEME_WORD && reader->scanner.text.length == strlen(word) &&
           slice_resembles(reader->scanner.text, slice_of(word));
}

static Op keyword_at(Reader *reader) {
    const Slice word = reader->scanner.text;
    if (reader->scanner.lexeme != LEXEME_WORD || memchr(word.at, ':', word.length))
        return OP_NONE;
    uint8_t *slot = &reader->keywords[hash_bytes(0, word.at, word.length) % KEYWORD_SLOTS];
    if (!slice_equals(word, slice_of(op_table[*slot].keyword)))
        *slot = (uint8_t)op_by_keyword(word);
    return (Op)*slot;
}

static Status unescaped_text(Reader *reader, Slice *text) {
    *text = reader->scanner.text;
    if (!memchr(text->at, '\\', text->length))
        return STATUS_OK;
    buffer_truncate(&reader->unescaped, 0);
    add_unescaped(&reader->unescaped, *text);
    *text = buffer_slice(&reader->unescaped);
    return reader->unescaped.status;
}

// A name without a colon lies in the default namespace, or has no IRI if there is none.
static Status expand(Reader *reader, Slice *iri) {
    const Slice word = reader->scanner.text;
    const char *colon = memchr(word.at, ':', word.length);
    const Slice name = {word.at, colon ? (size_t)(colon - word.at) : 0};
    const Slice local = slice_from(word, name.length + (colon != NULL));
    if (!reader->expanded || !slice_equals(reader->expanded->name, name)) {
        reader->expanded = prefixes_by_name(&reader->prefixes, name);
        *iri = local;
        if (!reader->expanded && name.length == 0)
            return STATUS_OK;
        if (!reader->expanded)
            return scanner_fail(&reader->scanner, "the prefix `%.*s:` is not declared",
                                QUOTE(name));
        buffer_truncate(&reader->iri, 0);
        buffer_add(&reader->iri, reader->expanded->iri.at, reader->expanded->iri.length);
    }
    buffer_truncate(&reader->iri, reader->expanded->iri.length);
    buffer_add(&reader->iri, local.at, local.length);
    *iri = buffer_slice(&reader->iri);
    return reader->iri.status;
}

static Status read_name(Reader *reader, Op op, Expr *leaf) {
    Scanner *scanner = &reader->scanner;
    if (scanner->lexeme != LEXEME_IRI && scanner->lexeme != LEXEME_WORD)
        return scanner_expected(scanner, kind_noun(op_kind(op)));
    Slice iri;
    TRY(scanner->lexeme == LEXEME_IRI ? unescaped_text(reader, &iri) : expand(reader, &iri));
    TRY(store_name(reader->store, op, iri.at, iri.length, leaf));
    return scanner_next(scanner);
}

static Status read_literal(Reader *reader, Expr *literal) {
    Scanner *scanner = &reader->scanner;
    Buffer *lexical = &reader->lexical, *language = &reader->language;
    buffer_truncate(lexical, 0);
    (reader->c_escapes || scanner->line == scanner->extension_line
         ? add_unescaped
         : add_owl_string)(lexical, scanner->text);
    TRY(lexical->status);
    TRY(task_spend(scanner->task, lexical->length / BYTES_PER_TICK));
    TRY(scanner_next(scanner));
    Expr datatype = EXPR_NONE;
    buffer_truncate(language, 0);
    if (scanner->lexeme == LEXEME_CARETS) {
        TRY(scanner_next(scanner));
        TRY(read_name(reader, OP_DATATYPE, &datatype));
    } else if (scanner->lexeme == LEXEME_WORD && *scanner->text.at == '@') {
        buffer_add(language, scanner->text.at + 1, scanner->text.length - 1);
        TRY(language->status);
        TRY(scanner_next(scanner));
    }
    return literal_of(reader->store, buffer_string(lexical), lexical->length, datatype,
                      buffer_string(language), literal);
}

static Status read_cardinality(Reader *reader, uint32_t *number) {
    Scanner *scanner = &reader->scanner;
    for (size_t i = 0; i == 0 || i < scanner->text.length; i++) {
        if (scanner->lexeme != LEXEME_WORD || !is_ascii_digit(scanner->text.at[i]))
            return scanner_expected(scanner, "a number, 0 or more");
        *number = *number * 10 + (uint32_t)(scanner->text.at[i] - '0');
        if (*number > LIMIT_CARDINALITY)
            return scanner_fail(scanner, "this number is above the limit of %d", LIMIT_CARDINALITY);
    }
    return scanner_next(scanner);
}

static Status push_annotations(Reader *reader) {
    while (at_word(reader, "Annotation")) {
        Expr annotation;
        TRY(task_tick(reader->scanner.task));
        TRY(read_operand(reader, KIND_ANNOTATION, &annotation));
        TRY(VEC_PUSH(&reader->arena, &reader->stack, annotation));
    }
    return STATUS_OK;
}

// From just inside the parentheses to just past them.
static Status read_operands(Reader *reader, Op op, const Places *places, Expr *expr) {
    Scanner *scanner = &reader->scanner;
    const uint32_t base = reader->stack.count;

    uint32_t number = 0, count = 0;
    if (places->numbered)
        TRY(read_cardinality(reader, &number));
    for (; count < places->required || scanner->lexeme != LEXEME_CLOSE; count++) {
        const Kinds wanted = place_kinds(places, count);
        Expr operand = wanted == KIND_CLASS ? EXPR_TOP : EXPR_RDFS_LITERAL;
        TRY(task_tick(scanner->task));
        if (wanted == KIND_LIST) {
            const Places list = {{count == 1 ? KIND_ROLE : KIND_DATA_PROPERTY}, 1, .repeats = true};
            TRY(expect(reader, LEXEME_OPEN, kind_noun(wanted)));
            TRY(read_operands(reader, OP_LIST, &list, &operand));
        } else if (!(places->numbered && count == 1 && scanner->lexeme == LEXEME_CLOSE)) {
            TRY(read_operand(reader, wanted, &operand));
        }
        TRY(VEC_PUSH(&reader->arena, &reader->stack, operand));
    }
    reader->stack.count = base;
    TRY(store_make(reader->store, op, number, count ? reader->stack.at + base : NULL, count, expr));
    return scanner_next(scanner);
}

static Status read_call(Reader *reader, Op op, Expr *expr) {
    if (reader->depth >= DEEPEST_TEXT)
        return scanner_fail(&reader->scanner,
                            "this is nested more than %d deep, which is the limit", LIMIT_NESTING);
    TRY(scanner_next(&reader->scanner));
    TRY(expect(reader, LEXEME_OPEN, "`(`"));
    if (op_is_leaf(op)) {
        TRY(read_name(reader, op, expr));
        return expect(reader, LEXEME_CLOSE, "`)`");
    }
    const uint32_t base = reader->stack.count;
    reader->depth++;
    if (op_takes_annotations(op))
        TRY(push_annotations(reader));
    TRY(read_operands(reader, op, &reader->places[op], expr));
    reader->depth--;
    return pop_annotations(&reader->arena, reader->store, &reader->stack, base, expr);
}

static Status read_facet(Reader *reader, Expr *facet) {
    Expr name, value;
    TRY(read_name(reader, OP_IRI, &name));
    TRY(read_operand(reader, KIND_LITERAL, &value));
    return MAKE(reader->store, OP_FACET, facet, name, value);
}

static Status read_operand(Reader *reader, Kinds wanted, Expr *expr) {
    Scanner *scanner = &reader->scanner;
    const Op op = keyword_at(reader);
    const bool word = scanner->lexeme == LEXEME_WORD;
    if (op != OP_NONE) {
        if ((op_is_entity(op) ? KIND_DECLARED : op_kind(op)) & wanted)
            return read_call(reader, op, expr);
    } else if (wanted == KIND_FACET) {
        return read_facet(reader, expr);
    } else if (scanner->lexeme == LEXEME_STRING && wanted & KIND_LITERAL) {
        return read_literal(reader, expr);
    } else if (word && slice_starts_with(scanner->text, "_:")) {
        if (wanted & (KIND_INDIVIDUAL | KIND_ANONYMOUS)) {
            TRY(store_anonymous(reader->store, scanner->text.at + 2, scanner->text.length - 2,
                                reader->reading->document, expr));
            return scanner_next(scanner);
        }
    } else if (word && *scanner->at == '(' &&
               !memchr(scanner->text.at, ':', scanner->text.length)) {
        return scanner_fail(scanner, "expected %s, but `%.*s` is no keyword of OWL 2",
                            wanted ? kind_noun(wanted) : "`)`", QUOTE(scanner->text));
    } else if (leaf_op_for(wanted) != OP_NONE) {
        return read_name(reader, leaf_op_for(wanted), expr);
    }
    return scanner_expected(scanner, wanted ? kind_noun(wanted) : "`)`");
}

static Status read_prefix(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    TRY(scanner_next(scanner));
    TRY(expect(reader, LEXEME_OPEN, "`(`"));
    if (scanner->lexeme != LEXEME_WORD)
        return scanner_expected(scanner, "a prefix such as `ex:`");
    Slice name = scanner->text, iri;
    name.length -= name.at[name.length - 1] == ':';
    if (!(name.at = arena_string(&reader->arena, name.at, name.length)))
        return STATUS_NO_MEMORY;
    TRY(scanner_next(scanner));
    TRY(expect(reader, LEXEME_EQUALS, "`=`"));
    if (scanner->lexeme != LEXEME_IRI)
        return scanner_expected(scanner, "an IRI in angle brackets");
    TRY(unescaped_text(reader, &iri));
    reader->expanded = NULL;
    TRY(prefixes_set(&reader->arena, &reader->prefixes, name, iri));
    TRY(kb_add_prefix(reader->reading->kb, name.at, name.length, iri.at, iri.length));
    TRY(scanner_next(scanner));
    return expect(reader, LEXEME_CLOSE, "`)`");
}

static Status read_axioms(Reader *reader, Lexeme end) {
    Reading *reading = reader->reading;
    for (;;) {
        if (reader->scanner.lexeme == end)
            return STATUS_OK;
        if (reader->scanner.lexeme == LEXEME_END)
            return scanner_expected(&reader->scanner, "an axiom or the `)` that closes Ontology(");
        const uint32_t line = reader->scanner.line;
        Expr stated;
        TRY(read_operand(reader, KIND_AXIOM | KIND_ANNOTATION, &stated));
        TRY(reading_add(reading, stated, line));
    }
}

static bool at_iri(const Reader *reader) {
    const Scanner *scanner = &reader->scanner;
    return scanner->lexeme == LEXEME_IRI ||
           (scanner->lexeme == LEXEME_WORD && memchr(scanner->text.at, ':', scanner->text.length));
}

static Status read_ontology(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Reading *reading = reader->reading;
    if (reading->context)
        TRY(prefixes_add_kb(&reader->arena, &reader->prefixes, reading->context));
    TRY(prefixes_add_standard(&reader->arena, &reader->prefixes));
    TRY(scanner_open(scanner, reading->input, reading->task));
    const Input *input = reading->input;
    reader->c_escapes =
        has_first_export_header((Slice){input->at, (size_t)(input->end - input->at)});
    while (at_word(reader, "Prefix") || at_word(reader, "Namespace"))
        TRY(read_prefix(reader));
    if (!at_word(reader, "Ontology"))
        return read_axioms(reader, LEXEME_END);
    TRY(scanner_next(scanner));
    TRY(expect(reader, LEXEME_OPEN, "`(`"));
    Document *document = &reading->kb->documents.at[reading->document];
    if (at_iri(reader))
        TRY(read_name(reader, OP_IRI, &document->ontology_iri));
    if (at_iri(reader))
        TRY(read_name(reader, OP_IRI, &document->version_iri));
    TRY(read_axioms(reader, LEXEME_CLOSE));
    TRY(scanner_next(scanner));
    return scanner->lexeme == LEXEME_END
               ? STATUS_OK
               : scanner_expected(scanner,
                                  "the end of the file after the `)` that closes Ontology(");
}

Status read_functional(Reading *reading) {
    Reader reader = {.reading = reading, .store = reading->kb->store};
    reader.arena = arena_new(reading->task->heap);
    reader.iri = reader.unescaped = reader.lexical = reader.language = buffer_new(&reader.arena);
    for (Op op = OP_CLASS; op < OP_COUNT; op++)
        reader.places[op] = written_places(op);
    const Status status = read_ontology(&reader);
    arena_free(&reader.arena);
    return status;
}
