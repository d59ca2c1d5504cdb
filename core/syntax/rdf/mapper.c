#include "core/syntax/rdf/mapper.h"

#include "core/syntax/rdf/operands.h"
#include "core/syntax/text/operands.h"

bool mapper_keep(Mapper *mapper, Status status) {
    if (mapper->status == STATUS_OK)
        mapper->status = status;
    return mapper->status == STATUS_OK;
}

Place mapper_place(const Mapper *mapper) {
    return (Place){.file = mapper->kb->documents.at[mapper->source.document].path,
                   .line = mapper->source.line};
}

// Lists that share their tails could otherwise take quadratic time.
static bool spend_step(Mapper *mapper) {
    if (mapper->status != STATUS_OK)
        return false;
    if (mapper->steps_left-- > 0)
        return mapper_keep(mapper, task_tick(mapper->task));
    const Place place = mapper_place(mapper);
    return mapper_keep(mapper, task_fail_at(mapper->task, &place,
                                            "blank nodes or lists are shared so often that the "
                                            "axioms would be vastly larger than the file"));
}

// Chains run from the last triple to the first.
static const Triple *first_part(Mapper *mapper, RdfId subject, RdfId first, RdfId last) {
    const RdfGraph *graph = mapper->graph;
    const Triple *found = NULL;
    if (subject & RDF_LITERAL_BIT)
        return NULL;
    for (uint32_t part = graph->terms.at[subject].parts; part && spend_step(mapper);
         part = graph->parts.at[part].next) {
        const Triple *triple = &graph->triples.at[graph->parts.at[part].triple];
        if (rdf_between(triple->predicate, first, last))
            found = triple;
    }
    return found;
}

RdfId mapper_peek(Mapper *mapper, RdfId subject, RdfId predicate) {
    const Triple *triple = first_part(mapper, subject, predicate, predicate);
    return triple ? triple->object : RDF_NONE;
}

RdfId mapper_find_predicate(Mapper *mapper, RdfId subject, RdfId first, RdfId last) {
    const Triple *triple = first_part(mapper, subject, first, last);
    return triple ? triple->predicate : RDF_NONE;
}

// Uses up the triple and its repetitions. Returns whether the predicate has no other object.
static bool use_up(Mapper *mapper, RdfId subject, RdfId predicate, RdfId object) {
    const RdfGraph *graph = mapper->graph;
    bool alone = true;
    for (uint32_t part = graph->terms.at[subject].parts; part; part = graph->parts.at[part].next) {
        const uint32_t index = graph->parts.at[part].triple;
        const Triple *triple = &graph->triples.at[index];
        if (triple->predicate == predicate && triple->object == object)
            bit_set(mapper->used, index);
        else if (triple->predicate == predicate)
            alone = false;
    }
    return alone;
}

RdfId mapper_take(Mapper *mapper, RdfId subject, RdfId predicate) {
    const RdfId object = mapper_peek(mapper, subject, predicate);
    if (object != RDF_NONE)
        use_up(mapper, subject, predicate, object);
    return object;
}

static RdfId take_only(Mapper *mapper, RdfId subject, RdfId predicate) {
    const RdfId object = mapper_peek(mapper, subject, predicate);
    return object != RDF_NONE && use_up(mapper, subject, predicate, object) ? object : RDF_NONE;
}

void mapper_push(Mapper *mapper, Expr operand) {
    mapper_keep(mapper, VEC_PUSH(&mapper->graph->arena, &mapper->stack, operand));
}

// No other word of RDF can be a cell, so one in the place of rdf:nil is a slip for that.
static RdfId rest_of(Mapper *mapper, RdfId cell) {
    const RdfGraph *graph = mapper->graph;
    const RdfId rest = take_only(mapper, cell, RDF_REST);
    if (rest == RDF_NIL || !rdf_in_namespace(graph, rest, RDF_NS) || graph->terms.at[rest].parts)
        return rest;
    if (!mapper->warned_of_nil && mapper->source.line > 0) {
        task_warn(mapper->task, "%s:%u: a list here ends in <%s>, which is read as rdf:nil",
                  mapper_place(mapper).file, mapper->source.line, graph->terms.at[rest].text);
        mapper->warned_of_nil = true;
    }
    return RDF_NIL;
}

bool mapper_push_members(Mapper *mapper, RdfId list) {
    const uint32_t base = mapper->stack.count;
    // A cycle comes back to the cell that was passed at the last power of two.
    RdfId landmark = RDF_NONE;
    for (uint32_t length = 1; list != RDF_NIL; length++) {
        const RdfId member = list == landmark ? RDF_NONE : take_only(mapper, list, RDF_FIRST);
        mapper_push(mapper, member);
        if (member == RDF_NONE || mapper->status != STATUS_OK) {
            mapper->stack.count = base;
            return false;
        }
        landmark = length & (length - 1) ? landmark : list;
        list = rest_of(mapper, list);
    }
    return true;
}

void mapper_read_members(Mapper *mapper, uint32_t base, TermReader *read) {
    for (uint32_t i = base; i < mapper->stack.count; i++) {
        mapper_keep(mapper, task_tick(mapper->task));
        const Expr operand = read(mapper, mapper->stack.at[i]); // may move the stack
        mapper->stack.at[i] = operand;
    }
}

void mapper_push_list(Mapper *mapper, RdfId list, TermReader *read) {
    const uint32_t base = mapper->stack.count;
    if (mapper_push_members(mapper, list))
        mapper_read_members(mapper, base, read);
    else
        mapper_push(mapper, EXPR_NONE);
}

Expr mapper_make(Mapper *mapper, Op op, uint32_t number, const Expr *operands, uint32_t count) {
    Expr expr = EXPR_NONE;
    if (mapper->status != STATUS_OK || ids_contain(operands, count, EXPR_NONE))
        return EXPR_NONE;
    return mapper_keep(mapper, expression_of(mapper->graph->store, op, number,
                                             (IdSpan){operands, count}, &expr))
               ? expr
               : EXPR_NONE;
}

Expr mapper_reduce(Mapper *mapper, Op op, uint32_t base) {
    const uint32_t count = mapper->stack.count - base;
    mapper->stack.count = base;
    return mapper_make(mapper, op, 0, count ? mapper->stack.at + base : NULL, count);
}

Expr mapper_build_list(Mapper *mapper, Op op, RdfId list, TermReader *read) {
    const uint32_t base = mapper->stack.count;
    mapper_push_list(mapper, list, read);
    return mapper_reduce(mapper, op, base);
}

Expr mapper_leaf(Mapper *mapper, RdfId term, Op op) {
    Expr leaf = EXPR_NONE;
    if (term == RDF_NONE || (term & RDF_LITERAL_BIT) || mapper->status != STATUS_OK)
        return EXPR_NONE;
    return mapper_keep(mapper, rdf_leaf(mapper->graph, term, op, &leaf)) ? leaf : EXPR_NONE;
}

Expr mapper_name(Mapper *mapper, RdfId term, Op op) {
    return rdf_is_iri(mapper->graph, term) ? mapper_leaf(mapper, term, op) : EXPR_NONE;
}

static Status annotate(Mapper *mapper, Expr axiom) {
    Exprs *stack = &mapper->stack;
    const uint32_t base = stack->count;
    mapper->annotated = true;
    TRY(ids_append(&mapper->graph->arena, stack, mapper->annotations.at,
                   mapper->annotations.count));
    TRY(pop_annotations(&mapper->graph->arena, mapper->kb->store, stack, base, &axiom));
    return kb_annotate(mapper->kb, mapper->task, axiom, mapper->source);
}

bool mapper_add(Mapper *mapper, Expr axiom) {
    if (axiom == EXPR_NONE)
        return false;
    if (expr_operands(mapper->kb->store, axiom).count == 0)
        return true; // a list of no members says nothing
    return mapper_keep(mapper, mapper->annotating
                                   ? annotate(mapper, axiom)
                                   : kb_add(mapper->kb, mapper->task, axiom, mapper->source));
}
