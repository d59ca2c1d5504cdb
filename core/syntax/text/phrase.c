// The phrases that commands take.
#include "core/syntax/text/parser.h"

Status parser_open_phrase(const Phrase *phrase, Parser *parser) {
    *parser = (Parser){
        .arena = phrase->arena,
        .task = phrase->task,
        .store = phrase->kb->store,
        .names = phrase->names,
        .text_length = phrase->end + strlen(phrase->line + phrase->end),
        .document = DOCUMENT_PROMPT,
        .unknown = phrase->unknown,
        .lexer = {.text = phrase->line, .end = (uint32_t)phrase->end},
        .spelled = buffer_new(phrase->arena),
        .composed = buffer_new(phrase->arena),
    };
    if (phrase->end > LIMIT_TOKEN_BYTES)
        return parser_fail(parser, 0, "this line is longer than the limit of %d MiB",
                           LIMIT_TOKEN_BYTES >> 20);
    parser_seek(parser, (uint32_t)phrase->start);
    return STATUS_OK;
}

static Status build_all(Parser *parser, Exprs *exprs) {
    TRY(parser_expect_end(parser));
    TRY(infer_kinds(parser));
    VEC_EACH (const Sentence, sentence, &parser->sentences) {
        Expr expr;
        TRY(build_sentence(parser, sentence, &expr));
        TRY(VEC_PUSH(parser->arena, exprs, expr));
    }
    return STATUS_OK;
}

// Builds the one term on the stack.
static Status build_one(Parser *parser, Kinds wanted, Expr *expr) {
    Exprs exprs = {0};
    TRY(add_sentence(parser, wanted, 0));
    TRY(build_all(parser, &exprs));
    *expr = exprs.at[0];
    return STATUS_OK;
}

// Appends the terms that are variables.
static Status collect_variables(Parser *parser, TermId id, Ids *variables) {
    const Term *term = term_at(parser, id);
    TRY(task_tick(parser->task));
    if (term->form == TERM_READY && term->possible == KIND_VARIABLE)
        return VEC_PUSH(parser->arena, variables, id);
    for (uint32_t i = 0; i < term->count; i++)
        TRY(collect_variables(parser, term_operand(parser, term, i), variables));
    return STATUS_OK;
}

// Fails unless each of the variable terms also occurs in `body`.
static Status require_bound(Parser *parser, const Ids *variables, TermId body,
                            const char *problem) {
    Ids bound = {0};
    TRY(collect_variables(parser, body, &bound));
    VEC_EACH (uint32_t, id, &bound)
        *id = term_at(parser, *id)->value;
    ids_sort_unique(&bound);
    VEC_EACH (const TermId, id, variables) {
        const Term *variable = term_at(parser, *id);
        const Slice name = leaf_slice(parser->store, variable->value);
        if (!ids_sorted_contain(bound.at, bound.count, variable->value))
            return parser_fail(parser, variable->offset, "?%.*s %s", QUOTE(name), problem);
    }
    return STATUS_OK;
}

// The variables of a weakly safe rule's OP_EXISTS_ATOM.
static Status check_existentials(Parser *parser, const Term *rule) {
    const Term *body = term_at(parser, term_operand(parser, rule, 0));
    if (body->count == 0 || term_at(parser, term_operand(parser, body, 0))->op != OP_EXISTS_ATOM)
        return STATUS_OK;
    Ids listed = {0}, in_head = {0};
    BitSet existential = {0};
    TRY(collect_variables(parser, term_operand(parser, body, 0), &listed));
    TRY(collect_variables(parser, term_operand(parser, rule, 1), &in_head));
    VEC_EACH (const TermId, id, &listed)
        TRY(bitset_add(parser->arena, &existential,
                       leaf_index(parser->store, term_at(parser, *id)->value)));
    VEC_EACH (const TermId, id, &in_head) {
        const Term *variable = term_at(parser, *id);
        const Slice name = leaf_slice(parser->store, variable->value);
        if (bitset_has(&existential, leaf_index(parser->store, variable->value)))
            return parser_fail(parser, variable->offset,
                               "?%.*s may match an unnamed element, so it cannot be in the head",
                               QUOTE(name));
    }
    return STATUS_OK;
}

static Status check_rule_safety(Parser *parser, const Term *rule) {
    if (rule->op == OP_ANNOTATED)
        rule = term_at(parser, term_operand(parser, rule, 0));
    if (rule->op != OP_RULE || rule->flags & TERM_EXACT || parser->unknown != UNKNOWN_IS_NEW)
        return STATUS_OK;
    Ids head = {0};
    TRY(check_existentials(parser, rule));
    TRY(collect_variables(parser, term_operand(parser, rule, 1), &head));
    return require_bound(parser, &head, term_operand(parser, rule, 0),
                         "is in the head of the rule, so it must occur in the body too");
}

static uint32_t symbol_at(const Parser *parser, const Term *term, uint32_t position) {
    const Term *operand = term_at(parser, term_operand(parser, term, position));
    return operand->form == TERM_NAME ? operand->value : ID_NONE;
}

// "forall x. Dog(x)" parses as (∀x.Dog)(x), with x as a role and as an individual.
static Status warn_of_quantified_individual(Parser *parser) {
    BitSet quantified = {0};
    VEC_EACH (const Term, term, &parser->terms) {
        const bool quantifies = term->op == OP_ALL || term->op == OP_SOME;
        if (quantifies && symbol_at(parser, term, 0) != ID_NONE)
            TRY(bitset_add(parser->arena, &quantified, symbol_at(parser, term, 0)));
        if (op_table[term->op].sort != SORT_ATOM && term->op != OP_CLASS_ASSERTION &&
            term->op != OP_ROLE_ASSERTION)
            continue;
        for (uint32_t i = 1; i < term->count; i++) {
            const uint32_t symbol = symbol_at(parser, term, i);
            if (symbol == ID_NONE || !bitset_has(&quantified, symbol) ||
                parser->symbols.at[symbol].known & KIND_ROLE)
                continue;
            const Slice name = short_name(parser->symbols.at[symbol].iri);
            task_warn(parser->task,
                      "%.*s is read as a role after the quantifier, and as an individual in "
                      "parentheses; a variable is written ?%.*s, as in A(?%.*s) -> B(?%.*s)",
                      QUOTE(name), QUOTE(name), QUOTE(name), QUOTE(name));
            return STATUS_OK;
        }
    }
    return STATUS_OK;
}

static Status parse_typed_line(const Phrase *phrase, bool annotated, Exprs *axioms) {
    Parser parser;
    TRY(parser_open_phrase(phrase, &parser));
    parser.annotated = annotated;
    TRY(parse_line(&parser));
    if (parser.sentences.count == 0)
        return parser_expected(&parser, "a section such as `SubClassOf:`");
    VEC_EACH (const Sentence, sentence, &parser.sentences)
        TRY(check_rule_safety(&parser, term_at(&parser, sentence->term)));
    TRY(warn_of_quantified_individual(&parser));
    return build_all(&parser, axioms);
}

Status parse_axioms(const Phrase *phrase, Exprs *axioms) {
    return parse_typed_line(phrase, false, axioms);
}

Status parse_annotated_axioms(const Phrase *phrase, Exprs *axioms) {
    return parse_typed_line(phrase, true, axioms);
}

Status parse_concept(const Phrase *phrase, Concept *concept) {
    Parser parser;
    TRY(parser_open_phrase(phrase, &parser));
    TRY(parse_expression(&parser));
    return build_one(&parser, KIND_CLASS, concept);
}

static Status parse_entity(Parser *parser) {
    const uint32_t offset = parser->token.start;
    const bool constant = token_is(&parser->token, "⊤") || token_is(&parser->token, "⊥");
    TRY(constant ? parse_primary(parser) : parse_name(parser));
    const Term *term = top_term(parser);
    Kinds kinds = 0;
    if (term->form == TERM_NAME) {
        const Symbol *symbol = &parser->symbols.at[term->value];
        kinds = symbol->known ? symbol->known : symbol->preferred;
        if (kinds == 0 && term->flags & TERM_LOOKED_UP)
            kinds = KIND_INDIVIDUAL;
    }
    return add_sentence(parser, kinds ? kinds : KINDS_ENTITY, offset);
}

Status parse_entities(const Phrase *phrase, Exprs *entities) {
    Parser parser;
    TRY(parser_open_phrase(phrase, &parser));
    do
        TRY(parse_entity(&parser));
    while (parser_accept(&parser, ",") || parser.token.kind != TOKEN_END);
    return build_all(&parser, entities);
}

// q(?x, ?y) :-
static Status parse_query_head(Parser *parser, Ids *variables) {
    if (token_is_name(&parser->token))
        parser_advance(parser);
    if (parser_accept(parser, "(") && !parser_accept(parser, ")")) {
        do {
            if (!parser_accept(parser, "?"))
                return parser_expected(parser, "an answer variable such as `?x`");
            TRY(parse_variable(parser));
            const TermId variable = VEC_POP(&parser->stack);
            TRY(VEC_PUSH(parser->arena, variables, variable));
        } while (parser_accept(parser, ","));
        TRY(parser_expect(parser, ")"));
    }
    return parser_accept(parser, "←") ? STATUS_OK : parser_expected(parser, "`:-`");
}

Status parse_rule_query(const Phrase *phrase, Query *query) {
    Parser parser;
    Ids head = {0};
    *query = (Query){.limit = ID_NONE};
    TRY(parser_open_phrase(phrase, &parser));
    bool headed;
    TRY(parser_at_rule(&parser, &headed));
    if (headed)
        TRY(parse_query_head(&parser, &head));
    do {
        if (headed) // whatever is not in the head is existential anyway
            TRY(parse_quantifier(&parser, OP_SOME));
        parser.stack.count = 0;
        TRY(parse_atoms(&parser, OP_BODY));
        if (!headed && parser.sentences.count == 0)
            TRY(collect_variables(&parser, VEC_LAST(&parser.stack), &head));
        TRY(require_bound(&parser, &head, VEC_LAST(&parser.stack),
                          "is an answer variable, so it must occur in each body"));
        TRY(add_sentence(&parser, KIND_BODY, 0));
    } while (parser_accept(&parser, "⊔") || parser_accept(&parser, "or"));
    BitSet listed = {0};
    VEC_EACH (const TermId, id, &head) {
        const Expr variable = term_at(&parser, *id)->value;
        if (headed || !bitset_has(&listed, leaf_index(parser.store, variable)))
            TRY(VEC_PUSH(phrase->arena, &query->head, variable));
        TRY(bitset_add(phrase->arena, &listed, leaf_index(parser.store, variable)));
    }
    return build_all(&parser, &query->disjuncts);
}

Status parse_ground_disjunction(const Phrase *phrase, Expr *disjunction) {
    Parser parser;
    Ids variables = {0};
    TRY(parser_open_phrase(phrase, &parser));
    TRY(parse_atoms(&parser, OP_DISJUNCTIVE_HEAD));
    TRY(collect_variables(&parser, VEC_LAST(&parser.stack), &variables));
    if (variables.count > 0)
        return parser_fail(&parser, term_at(&parser, variables.at[0])->offset,
                           "expected an individual: a ground disjunction has no variables");
    return build_one(&parser, KIND_HEAD, disjunction);
}
