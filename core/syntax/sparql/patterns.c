// Group graph patterns.
#include "core/syntax/sparql/reader.h"

Status sparql_new_group(SparqlReader *reader, GroupPattern **group) {
    TRY(NEW(reader->text.arena, *group, 1));
    (*group)->number = reader->sparql->group_count++;
    return STATUS_OK;
}

static Status unite(SparqlReader *reader, Exprs *variables, const Exprs *more) {
    uint32_t position;
    TRY(task_spend(reader->text.task, 1 + (uint64_t)variables->count * more->count / 256));
    VEC_EACH (const Expr, variable, more)
        TRY(ids_place(reader->text.arena, variables, *variable, &position));
    return STATUS_OK;
}

Status sparql_add_element(SparqlReader *reader, GroupPattern *group, PatternElement element) {
    element.number = reader->sparql->element_count++;
    if (element.kind != ELEMENT_MINUS)
        TRY(unite(reader, &group->variables, &element.variables));
    return VEC_PUSH(reader->text.arena, &group->elements, element);
}

static Status add_branch(SparqlReader *reader, const GroupPattern *branch,
                         PatternElement *element) {
    TRY(unite(reader, &element->variables, &branch->variables));
    return VEC_PUSH(reader->text.arena, &element->groups, branch);
}

static Status read_groups(SparqlReader *reader, SparqlElementKind kind, PatternElement *element) {
    element->kind = kind;
    do {
        const GroupPattern *branch;
        TRY(sparql_read_group(reader, &branch));
        TRY(add_branch(reader, branch, element));
    } while (kind == ELEMENT_UNION && sparql_accept(reader, "UNION"));
    return STATUS_OK;
}

static Status read_bind(SparqlReader *reader, const GroupPattern *group, PatternElement *element) {
    SparqlAssignment *assignment = &element->assignment;
    element->kind = ELEMENT_BIND;
    TRY(sparql_expect(reader, "("));
    TRY(sparql_read_formula(reader, &assignment->formula));
    TRY(sparql_expect(reader, "AS"));
    const SparqlToken name = reader->token;
    TRY(sparql_read_variable(reader, &assignment->variable));
    if (ids_contain(group->variables.at, group->variables.count, assignment->variable))
        return parser_fail(&reader->text, name.start,
                           "?%.*s is in use already; BIND needs a new variable", QUOTE(name.value));
    TRY(VEC_PUSH(reader->text.arena, &element->variables, assignment->variable));
    return sparql_expect(reader, ")");
}

static Status read_value_row(SparqlReader *reader, bool enclosed, Rows *values) {
    TRY(enclosed ? sparql_expect(reader, "(") : STATUS_OK);
    for (uint32_t column = 0; column < values->width; column++) {
        Expr value = EXPR_NONE;
        if (!sparql_accept(reader, "UNDEF"))
            TRY(sparql_read_constant(reader, &value));
        TRY(VEC_PUSH(reader->text.arena, &values->cells, value));
    }
    values->count++;
    TRY(task_spend(reader->text.task, 1 + values->width));
    return enclosed ? sparql_expect(reader, ")") : STATUS_OK;
}

static Status read_values(SparqlReader *reader, PatternElement *element) {
    const bool enclosed = sparql_accept(reader, "(");
    Exprs *variables = &element->variables;
    element->kind = ELEMENT_VALUES;
    while (enclosed ? !sparql_accept(reader, ")") : variables->count == 0) {
        const uint32_t start = reader->token.start;
        Expr variable;
        TRY(sparql_read_variable(reader, &variable));
        if (ids_contain(variables->at, variables->count, variable))
            return parser_fail(&reader->text, start, "this variable is listed twice");
        TRY(VEC_PUSH(reader->text.arena, variables, variable));
    }
    element->values.width = variables->count;
    TRY(sparql_expect(reader, "{"));
    while (!sparql_accept(reader, "}"))
        TRY(read_value_row(reader, enclosed, &element->values));
    return STATUS_OK;
}

static bool is_group_key(const SparqlSelection *selection, Expr variable) {
    VEC_EACH (const SparqlAssignment, key, &selection->group_by)
        if (key->variable == variable && key->formula.term == variable)
            return true;
    return false;
}

// The standard joins after grouping, which is the same if the variables are keys.
Status sparql_read_final_values(SparqlReader *reader, SparqlSelection *selection) {
    const uint32_t start = reader->token.start;
    PatternElement values = {0}, pattern = {.kind = ELEMENT_UNION};
    GroupPattern *both;
    TRY(read_values(reader, &values));
    VEC_EACH (const Expr, variable, &values.variables)
        if (selection->grouped && !is_group_key(selection, *variable))
            return parser_fail(&reader->text, start,
                               "after grouping, VALUES is supported only for the variables of "
                               "GROUP BY; move it into the pattern");
    TRY(sparql_new_group(reader, &both));
    TRY(add_branch(reader, selection->where, &pattern));
    selection->where = both;
    TRY(sparql_add_element(reader, both, values));
    return sparql_add_element(reader, both, pattern);
}

static Status read_filter(SparqlReader *reader, GroupPattern *group) {
    const uint32_t first = reader->mentions.count;
    SparqlFilter filter = {0};
    TRY(sparql_read_constraint(reader, &filter.formula));
    TRY(task_spend(reader->text.task, reader->mentions.count - first));
    for (uint32_t i = first; i < reader->mentions.count; i++)
        TRY(VEC_PUSH(reader->text.arena, &filter.variables, reader->mentions.at[i]));
    ids_sort_unique(&filter.variables);
    return VEC_PUSH(reader->text.arena, &group->filters, filter);
}

static Status read_element(SparqlReader *reader, GroupPattern *group) {
    PatternElement element = {0};
    TRY(sparql_at(reader, "{")              ? read_groups(reader, ELEMENT_UNION, &element)
        : sparql_accept(reader, "OPTIONAL") ? read_groups(reader, ELEMENT_OPTIONAL, &element)
        : sparql_accept(reader, "MINUS")    ? read_groups(reader, ELEMENT_MINUS, &element)
        : sparql_accept(reader, "BIND")     ? read_bind(reader, group, &element)
        : sparql_accept(reader, "VALUES")   ? read_values(reader, &element)
                                            : sparql_expected(reader, "a triple pattern or `}`"));
    return sparql_add_element(reader, group, element);
}

// A filter does not end a basic graph pattern.
static Status read_elements(SparqlReader *reader, GroupPattern *group) {
    WrittenTriples triples = {0};
    for (;; sparql_accept(reader, ".")) {
        if (sparql_accept(reader, "FILTER")) {
            TRY(read_filter(reader, group));
        } else if (!sparql_ends_triples(reader)) {
            TRY(sparql_read_triples(reader, &triples));
        } else {
            TRY(triples.count ? sparql_add_triples(reader, &triples, group) : STATUS_OK);
            triples.count = 0;
            if (sparql_at(reader, "}"))
                return STATUS_OK;
            TRY(read_element(reader, group));
        }
    }
}

static Status read_subquery(SparqlReader *reader, GroupPattern *group) {
    SparqlSelection *selection;
    TRY(NEW(reader->text.arena, selection, 1));
    TRY(sparql_read_selection(reader, selection));
    return sparql_add_element(reader, group,
                              (PatternElement){.kind = ELEMENT_SUBQUERY,
                                               .variables = selection->projection,
                                               .selection = selection});
}

Status sparql_read_group(SparqlReader *reader, const GroupPattern **group) {
    SparqlSelection *outer = reader->aggregated;
    GroupPattern *own;
    TRY(sparql_expect(reader, "{"));
    TRY(sparql_descend(reader));
    TRY(sparql_new_group(reader, &own));
    reader->aggregated = NULL;
    TRY(sparql_accept(reader, "SELECT") ? read_subquery(reader, own) : read_elements(reader, own));
    reader->aggregated = outer;
    reader->depth--;
    *group = own;
    return sparql_expect(reader, "}");
}
