// A rule as one statement, under a comment that says where it comes from:
//     D(x) ← R(x, y), C(y)      INSERT INTO d_new SELECT a1.x FROM r a1, c a2 WHERE a2.x = a1.y
#include "views/datalog/atoms.h"
#include "views/sql/writer.h"

enum { SOURCES_SHOWN = 20, VIOLATIONS_KEPT = 100 };

static bool creates_successor(const Sql *sql, const DatalogRule *rule) {
    return rule->origin == DATALOG_FROM_DEMAND &&
           sql_symbol(sql, rule->head->predicate)->kind == DATALOG_SUCCESSOR;
}

static void show_sources(Text *text, const Sql *sql, const View *view, uint32_t id) {
    const DatalogRule *rule = &sql->program->rules.at[id];
    const Saturation *saturation = saturation_of(sql->script->database);
    if (rule->restricts) {
        show_sources(text, sql, view, rule->restricts - 1);
        return;
    }
    AxiomId own = rule->axiom;
    Ids axioms = {&own, 1, 1};
    if (rule->origin == DATALOG_FROM_CLOSURE || rule->origin == DATALOG_FROM_LOOP ||
        creates_successor(sql, rule))
        axioms =
            closure_live_sources(view, saturation, rule->closure, view->scratch, &text->status);
    if (axioms.count == 0 || (axioms.count == 1 && axioms.at[0] == AXIOM_NONE)) {
        text_put(text, STYLE_PLAIN, "    ");
        show_datalog_origin(text, view, sql->program, saturation, id);
        text_end_line(text);
    }
    for (uint32_t i = 0; i < MIN_OF(axioms.count, SOURCES_SHOWN); i++)
        if (axioms.at[i] != AXIOM_NONE)
            show_axiom_line(text, view, axioms.at[i]);
    if (axioms.count > SOURCES_SHOWN)
        text_printf(text, STYLE_PLAIN, "    and %u more\n", axioms.count - SOURCES_SHOWN);
}

// Writes the comment. `plain` gets its text too, unless it is NULL.
static Status describe(const Sql *sql, uint32_t id, Buffer *plain) {
    Arena arena = arena_new(sql->task->heap);
    View view = *sql->view;
    view.scratch = &arena;
    Text text = view_text(&view);
    show_datalog_rule(&text, &view, sql->program, id);
    text_end_line(&text);
    show_sources(&text, sql, &view, id);
    sql_comment(sql, &text);
    if (plain)
        text_plain(&text, plain);
    arena_free(&arena);
    TRY(sql->out->status);
    return task_spend(sql->task, 32 + (uint64_t)sql->strata->rules[id].body_count * 8);
}

// Where a variable first occurs in the body: twice the atom, plus the argument.
static uint32_t place_of(const DatalogRule *rule, DatalogTerm variable) {
    for (uint32_t place = 0; place < 2 * rule->body_count; place++)
        if (rule->body[place / 2].terms[place % 2] == variable)
            return place;
    return ID_NONE;
}

static void write_place(const Sql *sql, uint32_t place) {
    assert(place != ID_NONE);
    buffer_printf(sql->out, "a%u.%c", place / 2 + 1, "xy"[place % 2]);
}

static void write_variable(const Sql *sql, const DatalogRule *rule, DatalogTerm variable) {
    write_place(sql, place_of(rule, variable));
}

static void write_from(const Sql *sql, const DatalogRule *rule, uint32_t delta) {
    for (uint32_t i = 0; i < rule->body_count; i++) {
        sql_about(sql, rule->body[i].predicate, i ? ", dlrepl.@" : "\n  FROM dlrepl.@");
        buffer_printf(sql->out, "%s a%u", i == delta ? "_delta" : "", i + 1);
    }
}

static void add_condition(const Sql *sql, bool *any) {
    sql_about(sql, ID_NONE, *any ? " AND " : "\n  WHERE ");
    *any = true;
}

static void write_joins(const Sql *sql, const DatalogRule *rule, bool *any) {
    for (uint32_t place = 0; place < 2 * rule->body_count; place++) {
        const DatalogTerm variable = rule->body[place / 2].terms[place % 2];
        if (!variable || place_of(rule, variable) == place)
            continue;
        add_condition(sql, any);
        write_place(sql, place);
        buffer_put(sql->out, " = ");
        write_variable(sql, rule, variable);
    }
}

static void write_head(const Sql *sql, const DatalogRule *rule, const char *separator) {
    const DatalogTerm *terms = rule->head->terms;
    write_variable(sql, rule, terms[0]);
    buffer_put(sql->out, terms[1] ? separator : "");
    if (creates_successor(sql, rule)) { // a_f has a negative id that a and f decide
        buffer_printf(sql->out, "-%u - %u * ", rule->head->predicate + 1,
                      sql->program->symbols.count);
        write_variable(sql, rule, terms[0]);
    } else if (terms[1]) {
        write_variable(sql, rule, terms[1]);
    }
}

static bool projects(const DatalogRule *rule) {
    for (uint32_t place = 0; place < 2 * rule->body_count; place++) {
        const DatalogTerm variable = rule->body[place / 2].terms[place % 2];
        if (variable && !ids_contain(rule->head->terms, 2, variable))
            return true;
    }
    return false;
}

Status sql_write_rule(const Sql *sql, uint32_t id, uint32_t delta) {
    const DatalogRule *rule = &sql->strata->rules[id];
    bool any = false;
    assert(rule->head_count == 1 && rule->body_count > 0);
    TRY(describe(sql, id, NULL));
    sql_about(sql, rule->head->predicate, "INSERT INTO dlrepl.@_new SELECT ");
    write_head(sql, rule, ", ");
    write_from(sql, rule, delta);
    write_joins(sql, rule, &any);
    if (rule->head->predicate == sql->strata->equal) {
        add_condition(sql, &any);
        write_head(sql, rule, " <> ");
    }
    if (projects(rule)) // unlike DISTINCT, this is sent to the shards
        buffer_put(sql->out, rule->head->terms[1] ? " GROUP BY 1, 2" : " GROUP BY 1");
    buffer_put(sql->out, ";\n");
    return STATUS_OK;
}

// The atom with the names of what matched it: P(a, b).
static void write_matched_atom(const Sql *sql, const DatalogRule *rule, uint32_t position) {
    const DatalogAtom *atom = &rule->body[position];
    Text text = view_text(sql->view);
    Buffer name = buffer_new(sql->arena);
    show_datalog_predicate(&text, sql->view, sql->program, atom->predicate);
    text_plain(&text, &name);
    buffer_put(sql->out, ",\n    ");
    sql_string(sql->out, buffer_string(&name), name.length);
    if (name.status != STATUS_OK)
        sql->out->status = name.status;
    for (uint32_t i = 0; i < 2 && atom->terms[i]; i++)
        buffer_printf(sql->out, " || '%s' || dlrepl.show(v%u)", i ? ", " : "(",
                      datalog_variable_number(atom->terms[i]));
    buffer_put(sql->out, " || ')'");
}

Status sql_write_constraint(const Sql *sql, uint32_t id) {
    const DatalogRule *rule = &sql->strata->rules[id];
    Buffer description = buffer_new(sql->arena);
    bool any = false;
    TRY(describe(sql, id, &description));
    TRY(description.status);
    buffer_put(sql->out, "INSERT INTO dlrepl.violations SELECT ");
    sql_string(sql->out, description.bytes, description.length - 1);
    buffer_put(sql->out, ",\n  array_to_string(ARRAY[NULL");
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (!datalog_is_bookkeeping(sql->program, rule->body[i].predicate))
            write_matched_atom(sql, rule, i);
    buffer_put(sql->out, "], ', ')\nFROM (SELECT 1");
    for (uint32_t i = 0; i < rule->variable_count; i++)
        if (place_of(rule, DATALOG_VARIABLE(i)) != ID_NONE) {
            buffer_put(sql->out, ", ");
            write_variable(sql, rule, DATALOG_VARIABLE(i));
            buffer_printf(sql->out, " v%u", i);
        }
    write_from(sql, rule, ID_NONE);
    write_joins(sql, rule, &any);
    buffer_printf(sql->out, " LIMIT %d) matches;\n", VIOLATIONS_KEPT);
    return STATUS_OK;
}

// An individual is spelled by name(n, x) in the body, and a value is looked up among the terms.
static bool is_value(const Sql *sql, const DatalogRule *rule, DatalogTerm term) {
    return datalog_is_variable(term) &&
           sql_symbol(sql, rule->body[place_of(rule, term) / 2].predicate)->kind != DATALOG_NAME;
}

static void write_cell(const Sql *sql, const DatalogRule *rule, uint32_t column) {
    const DatalogTerm term = rule->answer[column];
    buffer_put(sql->out, column ? ", " : " DISTINCT ");
    if (term == EXPR_NONE)
        buffer_put(sql->out, "NULL");
    else if (!datalog_is_variable(term))
        sql_string(sql->out, leaf_text(sql->store, term), leaf_length(sql->store, term));
    else if (is_value(sql, rule, term))
        buffer_printf(sql->out, "t%u.name", column + 1);
    else
        write_variable(sql, rule, term);
}

Status sql_write_query(const Sql *sql, uint32_t id) {
    const DatalogRule *rule = &sql->strata->rules[id];
    const uint32_t width = sql->columns.count;
    bool any = false;
    assert(width <= rule->answer_count);
    TRY(describe(sql, id, NULL));
    buffer_put(sql->out, "INSERT INTO dlrepl.result SELECT");
    for (uint32_t i = 0; i < width; i++)
        write_cell(sql, rule, i);
    write_from(sql, rule, ID_NONE);
    for (uint32_t i = 0; i < width; i++)
        if (is_value(sql, rule, rule->answer[i]))
            buffer_printf(sql->out, ", dlrepl.term t%u", i + 1);
    write_joins(sql, rule, &any);
    for (uint32_t i = 0; i < width; i++)
        if (is_value(sql, rule, rule->answer[i])) {
            add_condition(sql, &any);
            buffer_printf(sql->out, "t%u.id = ", i + 1);
            write_variable(sql, rule, rule->answer[i]);
        }
    buffer_put(sql->out, width ? ";\n" : " LIMIT 1;\n");
    return STATUS_OK;
}
