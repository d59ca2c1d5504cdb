// Narrows the kinds of the names until every sentence agrees with them (arc consistency).
//
// What then stays open is closed by taking the first reading of each term. The choices fit
// together, since the first reading gives every operand its first kind too.
#include "core/syntax/text/parser.h"

typedef struct Inference {
    Parser *parser;
    Links mentions; // symbol → sentence
    Graph users;
    Ids queue;
    BitSet queued;
    uint32_t sentence;
    Ids values; // the variables of the sentence that stand for data values
} Inference;

// A key is written as a class and then properties of both kinds.
Places term_places(Op op) {
    if (op == OP_HAS_KEY)
        return (Places){
            {KIND_CLASS, KIND_ROLE | KIND_DATA_PROPERTY}, 2, .required = 1, .repeats = true};
    return op_places(op);
}

static bool operands_fit(const Parser *parser, const Term *term, Op op) {
    const Places places = term_places(op);
    for (uint32_t i = 0; i < term->count; i++)
        if (!(term_at(parser, term_operand(parser, term, i))->possible & place_kinds(&places, i)))
            return false;
    return term->count >= places.required;
}

Kinds reading_kinds(Op op) {
    return op_kind(op) | (op_is_leaf(op) ? KIND_DECLARED : 0);
}

Op next_reading(const Parser *parser, const Term *term, Kinds wanted, Op previous) {
    for (Op op = previous;;) {
        op = op == OP_NONE ? (Op)term->op : term->flags & TERM_EXACT ? OP_NONE : op_alternative(op);
        if (op == OP_NONE || (reading_kinds(op) & wanted && operands_fit(parser, term, op)))
            return op;
    }
}

static bool is_constant(const Term *term, const Symbol *symbol) {
    return term->flags & TERM_CONSTANT && !symbol->fixed;
}

// Sets `possible`, from the leaves up.
static Status gather(Parser *parser, TermId id) {
    Term *term = term_at(parser, id);
    TRY(task_tick(parser->task));
    if (term->form == TERM_NAME) {
        const Symbol *symbol = &parser->symbols.at[term->value];
        const bool surely = is_constant(term, symbol) && parser->lexer.text[term->offset] <= 'Z';
        term->possible = (surely ? KIND_CLASS | KIND_DATA_RANGE : symbol->kinds) | KIND_INDIVIDUAL |
                         KIND_IRI | (term->flags & TERM_CONSTANT ? KIND_CLASS : 0);
    }
    if (term->form != TERM_COMPOUND)
        return STATUS_OK;
    for (uint32_t i = 0; i < term->count; i++)
        TRY(gather(parser, term_operand(parser, term, i)));
    term->possible = 0;
    for (Op op = OP_NONE; (op = next_reading(parser, term, ~0U, op));)
        term->possible |= reading_kinds(op);
    if (term->possible == 0) // a clash further down, which building will report
        term->possible = reading_kinds((Op)term->op);
    return STATUS_OK;
}

static Status enqueue(Inference *inference, uint32_t sentence) {
    if (bitset_has(&inference->queued, sentence))
        return STATUS_OK;
    TRY(bitset_add(inference->parser->arena, &inference->queued, sentence));
    return VEC_PUSH(inference->parser->arena, &inference->queue, sentence);
}

static Status narrow_symbol(Inference *inference, uint32_t id, Kinds kinds, uint32_t reason) {
    Symbol *symbol = &inference->parser->symbols.at[id];
    kinds &= symbol->kinds;
    if (symbol->fixed || kinds == 0 || kinds == symbol->kinds)
        return STATUS_OK;
    symbol->reason = reason;
    symbol->kinds = kinds;
    const IdSpan users = graph_successors(&inference->users, id);
    VEC_EACH (const uint32_t, user, &users)
        TRY(enqueue(inference, *user));
    return STATUS_OK;
}

// Tells the operands what the possible readings want of them, from the root down.
static Status narrow(Inference *inference, TermId id, Kinds wanted) {
    const Parser *parser = inference->parser;
    const Term *term = term_at(parser, id);
    TRY(task_tick(parser->task));
    if (term->form == TERM_NAME && !(wanted & (KIND_INDIVIDUAL | KIND_IRI)) &&
        !(term->flags & TERM_CONSTANT && wanted & KIND_CLASS))
        return narrow_symbol(inference, term->value, wanted, term->offset);
    if (term->form != TERM_COMPOUND)
        return STATUS_OK;
    Kinds allowed[3] = {0};
    for (Op op = OP_NONE; (op = next_reading(parser, term, wanted, op));) {
        const Places places = term_places(op);
        for (uint32_t i = 0; i < COUNT_OF(allowed); i++)
            allowed[i] |= place_kinds(&places, i);
    }
    for (uint32_t i = 0; i < term->count; i++)
        TRY(narrow(inference, term_operand(parser, term, i), allowed[MIN_OF(i, 2U)]));
    return STATUS_OK;
}

static Status note_mentions(Inference *inference, TermId id) {
    const Parser *parser = inference->parser;
    const Term *term = term_at(parser, id);
    TRY(task_tick(parser->task));
    if (term->form == TERM_NAME && !parser->symbols.at[term->value].fixed)
        return VEC_PUSH(parser->arena, &inference->mentions,
                        (Link){term->value, inference->sentence});
    for (uint32_t i = 0; i < term->count; i++)
        TRY(note_mentions(inference, term_operand(parser, term, i)));
    return STATUS_OK;
}

static Status drain(Inference *inference) {
    for (uint32_t i = 0; i < inference->queue.count; i++) {
        const Sentence *sentence = &inference->parser->sentences.at[inference->queue.at[i]];
        bitset_remove(&inference->queued, inference->queue.at[i]);
        TRY(gather(inference->parser, sentence->term));
        TRY(narrow(inference, sentence->term, sentence->wanted));
    }
    inference->queue.count = 0;
    return STATUS_OK;
}

static const Term *operand_at(const Parser *parser, const Term *term, uint32_t position) {
    return term_at(parser, term_operand(parser, term, position));
}

static Status note_values(Inference *inference, const Term *atom) {
    const Parser *parser = inference->parser;
    const Op op = next_reading(parser, atom, KIND_ATOM, OP_NONE);
    if (op != OP_BUILTIN_ATOM && op != OP_RANGE_ATOM && op != OP_DATA_ATOM)
        return STATUS_OK;
    for (uint32_t i = op == OP_DATA_ATOM ? 2 : 1; i < atom->count; i++)
        if (operand_at(parser, atom, i)->possible == KIND_VARIABLE)
            TRY(VEC_PUSH(parser->arena, &inference->values, operand_at(parser, atom, i)->value));
    return STATUS_OK;
}

static Status follow_values(Inference *inference, const Term *atom) {
    if (atom->op != OP_ROLE_ATOM || atom->count != 3)
        return STATUS_OK;
    const Term *property = operand_at(inference->parser, atom, 0),
               *value = operand_at(inference->parser, atom, 2);
    const bool fits =
        property->form == TERM_NAME && value->possible == KIND_VARIABLE &&
        ids_sorted_contain(inference->values.at, inference->values.count, value->value);
    return fits ? narrow_symbol(inference, property->value, KIND_DATA_PROPERTY, property->offset)
                : STATUS_OK;
}

static Status each_atom(Inference *inference, const Term *term,
                        Status visit(Inference *, const Term *atom)) {
    TRY(task_tick(inference->parser->task));
    if (op_table[term->op].sort == SORT_ATOM)
        return visit(inference, term);
    const bool holds_atoms = term->op == OP_RULE || term->op == OP_ANNOTATED ||
                             op_kind((Op)term->op) & (KIND_BODY | KIND_HEAD);
    for (uint32_t i = 0; holds_atoms && i < term->count; i++)
        TRY(each_atom(inference, operand_at(inference->parser, term, i), visit));
    return STATUS_OK;
}

// In "q(?x, ?w) :- p(?x, ?v), swrlb:add(?w, ?v, 1)", both p and q are data properties.
static Status infer_from_variables(Inference *inference) {
    for (bool changed = true; changed;) {
        VEC_EACH (const Sentence, sentence, &inference->parser->sentences) {
            const Term *term = term_at(inference->parser, sentence->term);
            inference->values.count = 0;
            TRY(each_atom(inference, term, note_values));
            ids_sort_unique(&inference->values);
            TRY(inference->values.count ? each_atom(inference, term, follow_values) : STATUS_OK);
        }
        changed = inference->queue.count > 0;
        TRY(drain(inference));
    }
    return STATUS_OK;
}

Status infer_kinds(Parser *parser) {
    Inference inference = {.parser = parser};
    for (; inference.sentence < parser->sentences.count; inference.sentence++) {
        TRY(note_mentions(&inference, parser->sentences.at[inference.sentence].term));
        TRY(enqueue(&inference, inference.sentence));
    }
    TRY(graph_build(parser->arena, parser->symbols.count, &inference.mentions, &inference.users));
    TRY(drain(&inference));
    for (uint32_t id = 0; id < parser->symbols.count; id++) {
        const Symbol *symbol = &parser->symbols.at[id];
        TRY(task_tick(parser->task));
        TRY(narrow_symbol(&inference, id, symbol->preferred, symbol->reason));
        TRY(drain(&inference));
    }
    return parser->store->leaves[OP_VARIABLE].count ? infer_from_variables(&inference) : STATUS_OK;
}
