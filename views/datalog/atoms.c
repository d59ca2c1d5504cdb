// Atoms, rules and facts in the paper's notation.
#include "views/datalog/atoms.h"

// Where the arguments of an atom come from: a rule's terms, or a database's constants.
typedef struct Writer {
    Text *text;
    const View *view;
    const DatalogProgram *program;
    const DatalogRule *rule;
    const Database *database;
} Writer;

static void write_concept(const Writer *writer, Concept concept) {
    const Store *store = writer->program->store;
    const bool bare = concept_is_atomic(store, concept) && leaf_length(store, concept) > 0;
    text_put(writer->text, STYLE_PLAIN, bare ? "" : "[");
    show_expr(writer->text, writer->view, concept);
    text_put(writer->text, STYLE_PLAIN, bare ? "" : "]");
}

static void write_predicate(const Writer *writer, DatalogPredicate predicate) {
    static const char *const names[] = {
        [DATALOG_EQUAL] = "≈",           [DATALOG_UNIVERSE] = "HU",       [DATALOG_NAMED] = "O",
        [DATALOG_ORIGINAL] = "original", [DATALOG_CONSTANT] = "constant", [DATALOG_NAME] = "name",
        [DATALOG_MERGED] = "merged"};
    Text *text = writer->text;
    const DatalogSymbol *symbol = datalog_symbol(writer->program, predicate);
    switch (symbol->kind) {
    case DATALOG_CLASS:
        write_concept(writer, symbol->expr);
        break;
    case DATALOG_ROLE:
    case DATALOG_DATA:
    case DATALOG_CLOSED:
    case DATALOG_GOAL:
        show_expr(text, writer->view, symbol->expr);
        text_put(text, STYLE_PLAIN, symbol->kind == DATALOG_CLOSED ? "⁺" : "");
        break;
    case DATALOG_SUCCESSOR:
        text_printf(text, STYLE_FRESH, "S_%s", symbol->name);
        break;
    case DATALOG_DEFINITION:
        text_put(text, STYLE_FRESH, "Q_{");
        show_expr(text, writer->view, role_name(writer->program->store, symbol->expr));
        text_printf(text, STYLE_FRESH, "%s,%s}",
                    role_is_inverse(writer->program->store, symbol->expr) ? "⁻" : "", symbol->name);
        break;
    case DATALOG_DENIED:
        text_put(text, STYLE_PLAIN, "¬");
        write_predicate(writer, symbol->base);
        break;
    case DATALOG_ADORNED:
    case DATALOG_MAGIC:
        text_put(text, STYLE_FRESH, symbol->kind == DATALOG_MAGIC ? "magic_" : "");
        write_predicate(writer, symbol->base);
        text_put(text, STYLE_FRESH, "^");
        for (uint32_t i = 0; i < datalog_symbol(writer->program, symbol->base)->arity; i++)
            text_put(text, STYLE_FRESH, symbol->bound >> i & 1 ? "b" : "f");
        break;
    default:
        text_put(text, STYLE_FRESH, symbol->name ? symbol->name : names[symbol->kind]);
    }
}

// f, if the rule has S_f(x, term) among these atoms. Such atoms tend to come last.
static const char *function_of(const DatalogProgram *program, const DatalogAtom *atoms,
                               uint32_t count, DatalogTerm term) {
    for (uint32_t i = count; i-- > 0;) {
        const DatalogSymbol *symbol = datalog_symbol(program, atoms[i].predicate);
        if (symbol->kind == DATALOG_SUCCESSOR && atoms[i].terms[1] == term)
            return symbol->name;
    }
    return NULL;
}

void show_datalog_term(Text *text, const View *view, const DatalogProgram *program,
                       const DatalogRule *rule, DatalogTerm term) {
    if (term == EXPR_NONE) {
        text_put(text, STYLE_DIM, "_");
        return;
    }
    if (!datalog_is_variable(term)) {
        show_expr(text, view, term);
        return;
    }
    const uint32_t number = datalog_variable_number(term);
    if (rule->variables && number < rule->variable_count && rule->variables[number]) {
        show_expr(text, view, rule->variables[number]);
        return;
    }
    const bool is_x = number == 0 && rule->origin == DATALOG_FROM_CLOSURE;
    const char *function = is_x ? NULL
                           : rule->origin == DATALOG_FROM_DEMAND
                               ? function_of(program, rule->head, rule->head_count, term)
                               : function_of(program, rule->body, rule->body_count, term);
    if (function && rule->origin != DATALOG_FROM_EQUALITY) {
        text_printf(text, STYLE_PLAIN, "x_%s", function);
    } else if (number == 0 || (!rule->counted && rule->variable_count <= 3)) {
        text_add(text, STYLE_PLAIN, &"xyz"[number % 3], 1);
    } else {
        text_put(text, STYLE_PLAIN, "y");
        text_subscript(text, STYLE_PLAIN, number);
    }
}

static void write_constant(const Writer *writer, DatalogConstant constant) {
    const DatalogElement *element = datalog_element(writer->database, constant);
    if (element->owner != ID_NONE) {
        write_constant(writer, element->owner);
        text_printf(writer->text, STYLE_FRESH, "_%s",
                    datalog_symbol(writer->program, element->successor)->name);
    } else if (element->expr != EXPR_NONE) {
        show_expr(writer->text, writer->view, element->expr);
    } else {
        text_put(writer->text, STYLE_FRESH, "something");
    }
}

static void write_argument(const Writer *writer, uint32_t argument) {
    if (writer->rule)
        show_datalog_term(writer->text, writer->view, writer->program, writer->rule, argument);
    else
        write_constant(writer, argument);
}

static void write_atom(const Writer *writer, DatalogPredicate predicate, const uint32_t *arguments,
                       bool negated) {
    const DatalogSymbol *symbol = datalog_symbol(writer->program, predicate);
    const bool different = symbol->kind == DATALOG_DENIED &&
                           datalog_symbol(writer->program, symbol->base)->kind == DATALOG_EQUAL;
    if (symbol->kind == DATALOG_EQUAL || different) {
        write_argument(writer, arguments[0]);
        text_put(writer->text, STYLE_PLAIN, different != negated ? " ≉ " : " ≈ ");
        write_argument(writer, arguments[1]);
        return;
    }
    text_put(writer->text, STYLE_PLAIN, negated ? "¬" : "");
    write_predicate(writer, predicate);
    for (uint32_t i = 0; i < symbol->arity; i++) {
        text_put(writer->text, STYLE_PLAIN, i ? ", " : "(");
        write_argument(writer, arguments[i]);
    }
    text_put(writer->text, STYLE_PLAIN, symbol->arity ? ")" : "");
}

void show_datalog_predicate(Text *text, const View *view, const DatalogProgram *program,
                            DatalogPredicate predicate) {
    write_predicate(&(Writer){text, view, program, NULL, NULL}, predicate);
}

void show_datalog_atom(Text *text, const View *view, const DatalogProgram *program,
                       const DatalogRule *rule, const DatalogAtom *atom) {
    write_atom(&(Writer){text, view, program, rule, NULL}, atom->predicate, atom->terms, false);
}

void show_datalog_fact(Text *text, const View *view, const Database *database,
                       const DatalogFact *fact) {
    write_atom(&(Writer){text, view, datalog_program(database), NULL, database}, fact->predicate,
               fact->arguments, false);
}

static void write_atoms(const Writer *writer, const DatalogAtom *atoms, uint32_t count,
                        const char *separator, bool negated) {
    for (uint32_t i = 0; i < count; i++) {
        text_put(writer->text, STYLE_PLAIN, i ? separator : "");
        write_atom(writer, atoms[i].predicate, atoms[i].terms, negated);
    }
}

static void write_answer(const Writer *writer) {
    text_put(writer->text, STYLE_FRESH, "answer");
    for (uint32_t i = 0; i < writer->rule->answer_count; i++) {
        text_put(writer->text, STYLE_PLAIN, i ? ", " : "(");
        write_argument(writer, writer->rule->answer[i]);
    }
    text_put(writer->text, STYLE_PLAIN, writer->rule->answer_count ? ")" : "");
    text_put(writer->text, STYLE_PLAIN, writer->rule->head_count ? " ∨ " : "");
}

void show_datalog_rule(Text *text, const View *view, const DatalogProgram *program, uint32_t id) {
    const DatalogRule *rule = &program->rules.at[id];
    const Writer writer = {text, view, program, rule, NULL};
    const bool has_head = rule->head_count || rule->origin == DATALOG_FROM_QUERY;
    if (rule->origin == DATALOG_FROM_QUERY)
        write_answer(&writer);
    write_atoms(&writer, rule->head, rule->head_count, " ∨ ", false);
    if (rule->body_count)
        text_put(text, STYLE_KEYWORD, has_head ? " ← " : "← ");
    else if (!has_head)
        text_put(text, STYLE_BAD, "□");
    write_atoms(&writer, rule->body, rule->body_count, ", ", false);
}

void show_datalog_clause(Text *text, const View *view, const DatalogProgram *program, uint32_t id) {
    const DatalogRule *rule = &program->rules.at[id];
    const Writer writer = {text, view, program, rule, NULL};
    write_atoms(&writer, rule->body, rule->body_count, " ∨ ", true);
    if (!rule->body_count == !rule->head_count)
        text_put(text, STYLE_PLAIN, rule->body_count ? " ∨ " : "□");
    write_atoms(&writer, rule->head, rule->head_count, " ∨ ", false);
}

// Returns whether there was one to show.
static bool show_facts(Text *text, const View *view, const Database *database, uint32_t first,
                       uint32_t count, const char *opening, const char *separator) {
    const DatalogTrace *trace = datalog_trace(database);
    bool any = false;
    for (uint32_t i = first; i < first + count; i++) {
        const DatalogFact *fact = &trace->facts.at[trace->links.at[i]];
        if (datalog_is_bookkeeping(datalog_program(database), fact->predicate))
            continue;
        text_put(text, STYLE_PLAIN, any ? separator : opening);
        show_datalog_fact(text, view, database, fact);
        any = true;
    }
    return any;
}

void show_ground_rule(Text *text, const View *view, const Database *database,
                      const DatalogInstance *instance) {
    const bool has_head =
        show_facts(text, view, database, instance->first_fact + instance->body_count,
                   instance->head_count, "", " ∨ ");
    show_facts(text, view, database, instance->first_fact, instance->body_count,
               has_head ? " ← " : "← ", ", ");
}
