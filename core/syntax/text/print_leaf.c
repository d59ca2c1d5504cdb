// Names, variables and literals.
#include "core/syntax/text/lexer.h"
#include "core/syntax/text/print.h"

enum { STRING_PIECE_BYTES = 64 << 10, MOST_SHORT_DIGITS = 9 };

// Whether a document can hold the name without a prefix, in any place.
static bool is_safe_word(Heap *heap, Slice name) {
    const char *symbol;
    return is_bare_name(name) && !is_reserved_word(name) && !datatype_for_word(name) &&
           op_by_keyword(name) == OP_NONE && !slice_is_among(name, "import ontology") &&
           symbol_length(name, &symbol) == 0 && is_composed(heap, name);
}

bool has_unportable_character(Slice name) {
    for (size_t i = 0; i < name.length; i++)
        if (name.at[i] == '\'' || name.at[i] == '\xC2' || name.at[i] == '\xE2')
            return true;
    return false;
}

// The OWL API has further keywords.
static bool is_manchester_keyword(Slice name) {
    return is_infix_word(name) || is_heading(name) ||
           slice_is_among(name, "inv xor onlysome Individuals");
}

static void write_iri(const Printer *printer, Slice iri, bool is_entity) {
    const Abbreviation *base = prefixes_by_name(printer->prefixes, slice_of(""));
    const Slice name = short_name(iri);
    const bool in_default = base
                                ? slice_equals(base->iri, (Slice){iri.at, iri.length - name.length})
                                : name.length == iri.length;
    const bool manchester = printer->notation == NOTATION_MANCHESTER;
    if (printer->portable && (has_unportable_character(name) || (manchester && !is_entity)))
        add_delimited(printer->out, '<', iri);
    else if (in_default && printer->notation != NOTATION_FUNCTIONAL &&
             is_safe_word(printer->out->arena->heap, name) &&
             !(manchester && is_manchester_keyword(name)))
        buffer_add(printer->out, name.at, name.length);
    else if (in_default && base && base->iri.length == 0 && name_length(name) == name.length)
        buffer_printf(printer->out, ":%s", name.at);
    else
        prefixes_show(printer->prefixes, iri, printer->out);
}

// In Manchester style, "a Type b" must not be shown for a role that is called Type.
static void show_name(const Printer *printer, Expr leaf) {
    Buffer *out = printer->out;
    const size_t start = out->length;
    char word[32];
    names_show(printer->names, leaf, out);
    const Slice shown = slice_from(buffer_slice(out), start);
    if (printer->notation == NOTATION_DL || shown.length >= sizeof word ||
        (printer->notation == NOTATION_MANCHESTER ? !is_infix_word(shown) : !op_by_keyword(shown)))
        return;
    memcpy(word, shown.at, shown.length);
    buffer_truncate(out, start);
    add_delimited(out, '\'', (Slice){word, shown.length});
}

static void add_name(const Printer *printer, Expr leaf) {
    const Slice iri = leaf_slice(printer->store, leaf);
    if (printer->prefixes)
        write_iri(printer, iri, expr_op(printer->store, leaf) != OP_IRI);
    else if (printer->names)
        show_name(printer, leaf);
    else if (is_absolute_iri(iri) || !is_composed(printer->out->arena->heap, iri))
        add_delimited(printer->out, '<', iri);
    else
        add_typed_name(printer->out, iri);
}

static bool is_shown(const Printer *printer) {
    return printer->names && !printer->prefixes;
}

static bool has_short_form(const Printer *printer, Slice lexical, Slice datatype) {
    if (printer->notation == NOTATION_FUNCTIONAL || lexical.length == 0)
        return false;
    // The OWL API guesses other types for long numbers, and for those in facets.
    if (printer->notation == NOTATION_MANCHESTER && printer->portable &&
        (printer->in_facet || lexical.length > MOST_SHORT_DIGITS))
        return false;
    if (slice_equals(datatype, slice_of(XSD_NS "boolean")))
        return slice_equals(lexical, slice_of("true")) || slice_equals(lexical, slice_of("false"));
    return number_length(lexical) == lexical.length &&
           slice_equals(datatype, slice_of(number_datatype(lexical))) &&
           slice_is_among(short_name(datatype), "integer decimal");
}

static void add_string_piece(Printer *printer, Slice text) {
    if (!printer->raw_strings) {
        add_escaped(printer->out, '"', text, false);
        return;
    }
    size_t done = 0;
    for (size_t i = 0; i < text.length; i++)
        if (text.at[i] == '"' || text.at[i] == '\\') {
            buffer_add(printer->out, text.at + done, i - done);
            buffer_char(printer->out, '\\');
            done = i;
        }
    buffer_add(printer->out, text.at + done, text.length - done);
}

// A long one goes out in pieces, so that it can be interrupted.
static void add_string(Printer *printer, Slice rest) {
    buffer_char(printer->out, '"');
    while (rest.length > STRING_PIECE_BYTES) {
        const Slice piece = slice_start(rest, STRING_PIECE_BYTES);
        if (!printer_spend(printer, STRING_PIECE_BYTES / BYTES_PER_TICK))
            return;
        if (piece.length == 0) // not UTF-8
            break;
        add_string_piece(printer, piece);
        print_piece(printer, PIECE_LITERAL, "");
        rest = slice_from(rest, piece.length);
    }
    add_string_piece(printer, rest);
    buffer_char(printer->out, '"');
}

static void add_literal(Printer *printer, Expr literal) {
    const Store *store = printer->store;
    const Expr tag = leaf_tag(store, literal);
    const Slice lexical = leaf_slice(store, literal);
    if (has_short_form(printer, lexical, leaf_slice(store, tag))) {
        buffer_add(printer->out, lexical.at, lexical.length);
        return;
    }
    add_string(printer, lexical);
    if (expr_op(store, tag) == OP_LANGUAGE) {
        buffer_printf(printer->out, "@%s", leaf_text(store, tag));
    } else if (tag != EXPR_XSD_STRING) {
        buffer_put(printer->out, "^^");
        add_name(printer, tag);
    }
}

static void add_variable(const Printer *printer, Slice iri) {
    const bool call = printer->notation == NOTATION_FUNCTIONAL;
    const Slice name = is_shown(printer) && !printer->full_variables ? short_name(iri) : iri;
    buffer_put(printer->out, call ? "Variable(" : "?");
    if (is_bare_name(name) && !printer->portable && !(call && printer->prefixes))
        buffer_add(printer->out, name.at, name.length);
    else
        add_delimited(printer->out, '<', iri);
    buffer_put(printer->out, call ? ")" : "");
}

// Labels are local to their documents, so in a new one they are made from the leaves.
static void add_anonymous(const Printer *printer, Expr leaf) {
    if (printer->prefixes)
        buffer_printf(printer->out, "_:b%u", leaf_index(printer->store, leaf));
    else
        buffer_printf(printer->out, "_:%s", leaf_text(printer->store, leaf));
}

// Whether a word for something built in may be shown, since no entity has taken it.
static bool is_free(const Printer *printer, const char *word) {
    const Sought sought = {slice_of(word), KINDS_ENTITY, false, true};
    return is_shown(printer) && names_find(printer->names, &sought).count == 0;
}

static const char *constant_spelling(const Printer *printer, Expr leaf) {
    const bool top = leaf == EXPR_TOP, dl = printer->notation == NOTATION_DL;
    if (printer->notation == NOTATION_FUNCTIONAL || (!top && leaf != EXPR_BOTTOM))
        return NULL;
    if (dl && !printer->ascii)
        return top ? "⊤" : "⊥";
    const char *word = dl ? (top ? "Top" : "Bottom") : (top ? "Thing" : "Nothing");
    return is_free(printer, word) ? word : NULL;
}

void print_filler(Printer *printer, Expr filler, Binding binding) {
    if (filler == EXPR_RDFS_LITERAL && is_free(printer, "Literal"))
        print_piece(printer, PIECE_CLASS, "Literal");
    else
        print_bound(printer, filler, binding);
}

static Piece piece_of(const Store *store, Expr leaf) {
    const Kinds kind = op_kind(expr_op(store, leaf));
    if (expr_naming(store, leaf) == NAMING_FRESH)
        return PIECE_FRESH;
    if (kind & KINDS_PREDICATE)
        return kind & (KIND_CLASS | KIND_DATA_RANGE) ? PIECE_CLASS : PIECE_PROPERTY;
    return kind & KIND_LITERAL ? PIECE_LITERAL : PIECE_INDIVIDUAL;
}

void print_leaf(Printer *printer, Expr leaf) {
    const Store *store = printer->store;
    const Op op = expr_op(store, leaf);
    const char *constant = constant_spelling(printer, leaf);
    if (!printer_spend(printer, leaf_length(store, leaf) / BYTES_PER_TICK))
        return;
    if (constant)
        buffer_put(printer->out, constant);
    else if (op == OP_VARIABLE)
        add_variable(printer, leaf_slice(store, leaf));
    else if (expr_naming(store, leaf) == NAMING_FRESH || op == OP_LANGUAGE)
        buffer_put(printer->out, leaf_text(store, leaf));
    else if (expr_naming(store, leaf) == NAMING_ANONYMOUS)
        add_anonymous(printer, leaf);
    else if (op == OP_LITERAL)
        add_literal(printer, leaf);
    else if (op != OP_NONE)
        add_name(printer, leaf);
    print_piece(printer, piece_of(store, leaf), "");
}
