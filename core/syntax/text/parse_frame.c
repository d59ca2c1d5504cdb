// The frames of Manchester syntax, with the OWL API's rules and frames about expressions.
#include "core/syntax/text/parser.h"

typedef struct Frame {
    TermId subject; // marked with its kind, if it is a name
    TermId name;
} Frame;

static Status parse_annotation(Parser *parser) {
    const uint32_t base = parser->stack.count;
    TRY(parser_descend(parser, parse_annotations));
    const uint32_t first = parser->stack.count, offset = parser->token.start;
    TRY(parse_name(parser));
    TRY(parse_value(parser));
    TRY(reduce_terms(parser, OP_ANNOTATION, first, offset));
    return annotate_top(parser, base);
}

Status parse_annotations(Parser *parser) {
    while (parser_accept_heading(parser, "Annotations"))
        TRY(parse_list(parser, parse_annotation));
    return STATUS_OK;
}

static Status add_annotated(Parser *parser, uint32_t base, uint32_t offset) {
    TRY(annotate_top(parser, base));
    return add_sentence(parser, KIND_AXIOM, offset);
}

static Status parse_annotation_assertion(Parser *parser, const Frame *frame) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    TRY(parse_name(parser));
    TRY(push_again(parser, frame->name));
    TRY(parse_value(parser));
    return reduce_terms(parser, OP_ANNOTATION_ASSERTION, base, offset);
}

static Status parse_characteristic(Parser *parser, const Frame *frame) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->layout == LAYOUT_PREFIX && parser_accept(parser, wording->words)) {
            TRY(push_again(parser, frame->subject));
            return reduce_wording(parser, wording, base, offset);
        }
    return parser_expected(parser, "a characteristic such as `Functional` or `Transitive`");
}

static Status parse_fact(Parser *parser, const Frame *frame) {
    const uint32_t base = parser->stack.count, offset = parser->token.start;
    const bool negated = parser_accept(parser, "not");
    TRY(parse_primary(parser));
    TRY(push_again(parser, frame->subject));
    TRY(parse_value(parser));
    return reduce_terms(parser, negated ? OP_NEGATIVE_ROLE_ASSERTION : OP_ROLE_ASSERTION, base,
                        offset);
}

static Status parse_items(Parser *parser, const Frame *frame,
                          Status item(Parser *, const Frame *)) {
    if (parser->token.kind == TOKEN_HEADING && !parser_at_heading(parser, "Annotations"))
        return STATUS_OK;
    do {
        const uint32_t annotations = parser->stack.count;
        TRY(parse_annotations(parser));
        const uint32_t offset = parser->token.start;
        TRY(item(parser, frame));
        TRY(add_annotated(parser, annotations, offset));
    } while (parser_accept(parser, ","));
    return STATUS_OK;
}

// The W3C grammar separates the properties of a key by spaces, and the OWL API by commas.
static Status parse_members(Parser *parser, Op op) {
    do
        TRY(parse_list(parser, parse_expression));
    while (op == OP_HAS_KEY && token_is_name(&parser->token) &&
           !parser_at_call(parser, KIND_AXIOM));
    return STATUS_OK;
}

static Status parse_section(Parser *parser, const Frame *frame, const Wording *wording) {
    do {
        const uint32_t annotations = parser->stack.count;
        TRY(parse_annotations(parser));
        const uint32_t base = parser->stack.count, offset = parser->token.start;
        if (wording->layout != LAYOUT_HEADED)
            TRY(push_again(parser, frame->subject));
        const bool many = wording->layout == LAYOUT_LISTING || wording->layout == LAYOUT_HEADED;
        TRY(many ? parse_members(parser, wording->op) : parse_expression(parser));
        TRY(reduce_wording(parser, wording, base, offset));
        TRY(add_annotated(parser, annotations, offset));
    } while (parser_accept(parser, ","));
    return STATUS_OK;
}

// The wording of the heading here, if it opens a frame of its own or else a section.
static const Wording *heading_at(const Parser *parser, bool own_frame) {
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if ((own_frame ? wording->layout == LAYOUT_HEADED : wording->flags & WORDING_SECTION) &&
            parser_at_heading(parser, wording->words))
            return wording;
    return NULL;
}

static Status parse_sections(Parser *parser, const Frame *frame) {
    for (;;) {
        const Wording *wording = heading_at(parser, false);
        if (wording) {
            parser_advance(parser);
            TRY(parse_section(parser, frame, wording));
        } else if (parser_accept_heading(parser, "Annotations")) {
            TRY(parse_items(parser, frame, parse_annotation_assertion));
        } else if (parser_accept_heading(parser, "Characteristics")) {
            TRY(parse_items(parser, frame, parse_characteristic));
        } else if (parser_accept_heading(parser, "Facts")) {
            TRY(parse_items(parser, frame, parse_fact));
        } else {
            return STATUS_OK;
        }
    }
}

static Status parse_entity_frame(Parser *parser, Op op) {
    const uint32_t annotations = parser->stack.count;
    TRY(parse_annotations(parser)); // of the declaration
    const uint32_t offset = parser->token.start;
    TRY(op == OP_INDIVIDUAL ? parse_name(parser) : parse_expression(parser));
    Frame frame = {.name = VEC_LAST(&parser->stack)};
    const Term *name = top_term(parser);
    if (name->form == TERM_NAME &&
        !(name->flags & TERM_CONSTANT && op == OP_CLASS &&
          slice_is_among(short_name(parser->symbols.at[name->value].iri), "Thing Nothing")))
        TRY(add_declaration(parser, op, annotations, offset));
    frame.subject = VEC_LAST(&parser->stack);
    parser->stack.count = annotations;
    return parse_sections(parser, &frame);
}

static Op entity_heading_at(const Parser *parser) {
    for (const EntityWording *wording = entity_wordings; wording->words; wording++)
        if (parser_at_heading(parser, wording->heading))
            return wording->op;
    return OP_NONE;
}

bool parser_at_frame(const Parser *parser) {
    return parser->token.kind == TOKEN_HEADING &&
           (entity_heading_at(parser) != OP_NONE || heading_at(parser, true) ||
            parser_at_heading(parser, "Rule"));
}

Status parse_frame(Parser *parser) {
    assert(parser_at_frame(parser));
    const Op entity = entity_heading_at(parser);
    const Wording *wording = heading_at(parser, true);
    parser_advance(parser);
    if (entity != OP_NONE)
        return parse_entity_frame(parser, entity);
    if (wording)
        return parse_section(parser, NULL, wording);
    const uint32_t annotations = parser->stack.count;
    TRY(parse_annotations(parser));
    const uint32_t offset = parser->token.start;
    TRY(parse_rule(parser));
    return add_annotated(parser, annotations, offset);
}
