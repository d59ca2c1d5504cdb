// Compiling DL-safe rules: terms become slots, and concepts atoms.
#include "core/engines/auto/safe_rules.h"

#include "core/engines/auto/auto.h"

typedef struct Compiler {
    Rules *rules;
    Task *task;
    SafeRule rule;
    Map equal_to; // from a term to one that the body equates it with
    Map values;   // has the terms that stand for data values
    Map slot_of;  // by term
    Ids ranges;   // by slot: the atom of whatever it can stand for; ATOM_NONE for a value
} Compiler;

static Expr representative(const Compiler *compiler, Expr term) {
    for (Expr next; (next = map_get(&compiler->equal_to, term)) != ID_NONE;)
        term = next;
    return term;
}

static Status add_atom(Rules *rules, RuleAtoms *atoms, RuleAtom atom) {
    const IdSpan slots = atom.slots;
    if (slots.count)
        TRY(NEW_COPY(rules->arena, atom.slots.at, slots.at, slots.count));
    return VEC_PUSH(rules->arena, atoms, atom);
}

static Status require(Compiler *compiler, Atom atom, Slot slot) {
    return add_atom(compiler->rules, &compiler->rule.body,
                    (RuleAtom){OP_CLASS_ATOM, atom, .slots = {&slot, 1}});
}

// A variable ranges over the named elements or, if it is fresh, over all. A constant is a nominal.
static Status range_of(Compiler *compiler, Expr term, Atom *range) {
    Rules *rules = compiler->rules;
    if (term != EXPR_NONE && expr_op(rules->store, term) == OP_INDIVIDUAL)
        return auto_nominal_atom(rules, term, true, range);
    const bool named = term != EXPR_NONE && expr_naming(rules->store, term) != NAMING_FRESH;
    *range = named ? rules->safe->named : ATOM_TOP;
    return STATUS_OK;
}

static Status slot_for(Compiler *compiler, Expr term, Slot *slot) {
    Rules *rules = compiler->rules;
    const bool is_value = map_get(&compiler->values, term) != ID_NONE;
    const Expr first = representative(compiler, term);
    Expr constant = ID_NONE;
    Atom range = ATOM_NONE;
    if ((*slot = map_get(&compiler->slot_of, term)) != ID_NONE)
        return STATUS_OK;
    if (first != term) {
        TRY(slot_for(compiler, first, slot));
    } else {
        if (expr_op(rules->store, term) == OP_LITERAL) {
            TRY(auto_mention_literals(rules, term, compiler->task));
            TRY(literal_canonical(data_solver_datatypes(rules->data.solver), compiler->task, term,
                                  &constant));
        }
        *slot = compiler->rule.constants.count;
        TRY(VEC_PUSH(rules->arena, &compiler->rule.constants, constant));
    }
    if (!is_value) {
        TRY(range_of(compiler, term, &range));
        TRY(require(compiler, range, *slot));
    }
    if (first == term)
        TRY(VEC_PUSH(rules->arena, &compiler->ranges, range));
    return map_put(rules->arena, &compiler->slot_of, term, *slot);
}

static Status compile_subject(Compiler *compiler, Expr predicate, bool in_body, RuleAtom *atom) {
    Rules *rules = compiler->rules;
    Task *task = compiler->task;
    atom->subject = predicate;
    switch (atom->op) {
    case OP_CLASS_ATOM:
        if (!in_body)
            return auto_implier(rules, predicate, task, &atom->subject);
        return auto_recognizer_among(rules, predicate, compiler->ranges.at[atom->slots.at[0]], task,
                                     &atom->subject);
    case OP_ROLE_ATOM:
        atom->subject = role_index(rules->store, predicate);
        return STATUS_OK;
    case OP_DATA_ATOM:
        return in_body ? auto_read_values(rules, predicate) : STATUS_OK;
    case OP_BUILTIN_ATOM:
        atom->builtin = builtin_find(rules->store, predicate, atom->slots.count);
        return auto_mention_literals(rules, predicate, task);
    default:
        return auto_mention_literals(rules, predicate, task);
    }
}

// x ≉ y in the body is x ≈ y among the options.
static Status compile_atom(Compiler *compiler, Expr expr, RuleAtoms *atoms) {
    Rules *rules = compiler->rules;
    const IdSpan operands = expr_operands(rules->store, expr);
    const bool in_body = atoms == &compiler->rule.body;
    RuleAtom atom = {.op = expr_op(rules->store, expr)};
    const uint32_t first = atom.op != OP_SAME_ATOM && atom.op != OP_DIFFERENT_ATOM;
    Ids slots = {0};
    TRY(task_tick(compiler->task));
    TRY(VEC_RESIZE(rules->arena, &slots, operands.count - first));
    for (uint32_t i = first; i < operands.count; i++)
        TRY(slot_for(compiler, operands.at[i], &slots.at[i - first]));
    atom.slots = ids_span(&slots);
    if (atom.op == OP_ROLE_ATOM && role_name(rules->store, operands.at[0]) == EXPR_TOP_ROLE)
        atom = (RuleAtom){OP_CLASS_ATOM, ATOM_TOP, .slots = {slots.at, 1}};
    else if (first)
        TRY(compile_subject(compiler, operands.at[0], in_body, &atom));
    else
        atom.subject = map_get(&compiler->values, operands.at[0]) != ID_NONE;
    if (in_body && atom.op == OP_SAME_ATOM)
        return STATUS_OK;
    if (in_body && atom.op == OP_DIFFERENT_ATOM) {
        atom.op = OP_SAME_ATOM;
        atoms = &compiler->rule.options;
    }
    return VEC_PUSH(rules->arena, atoms, atom);
}

// Edges are all that matching sees, so for R(x, y) with a non-simple R, whatever could be y is made
// to trace the paths that lead to it.
static Status add_tracing_rule(Rules *rules, const SafeRule *rule, const RuleAtom *path) {
    const Slot only = 0;
    SafeRule tracing = {0};
    TRY(VEC_PUSH(rules->arena, &tracing.constants, ID_NONE));
    VEC_EACH (const RuleAtom, atom, &rule->body)
        if (atom->op == OP_CLASS_ATOM && atom->slots.at[0] == path->slots.at[1])
            TRY(add_atom(rules, &tracing.body,
                         (RuleAtom){OP_CLASS_ATOM, atom->subject, .slots = {&only, 1}}));
    TRY(add_atom(rules, &tracing.heads, (RuleAtom){OP_CHAIN, path->subject, .slots = {&only, 1}}));
    return VEC_PUSH(rules->arena, &rules->safe->rules, tracing);
}

static Status note_values(Compiler *compiler, IdSpan atoms) {
    VEC_EACH (const Expr, atom, &atoms) {
        const IdSpan values = rule_atom_values(compiler->rules->store, *atom);
        VEC_EACH (const Expr, term, &values)
            TRY(map_put(compiler->rules->arena, &compiler->values, *term, 0));
    }
    return STATUS_OK;
}

static Status compile_rule(Compiler *compiler, Expr body, Expr head) {
    Rules *rules = compiler->rules;
    const Store *store = rules->store;
    const IdSpan premises = expr_operands(store, body), conclusions = expr_operands(store, head);
    SafeRule *rule = &compiler->rule;
    Slot slot;
    TRY(note_values(compiler, premises));
    TRY(note_values(compiler, conclusions));
    VEC_EACH (const Expr, atom, &premises) {
        if (expr_op(store, *atom) != OP_SAME_ATOM)
            continue;
        const Expr a = representative(compiler, expr_operand(store, *atom, 0));
        const Expr b = representative(compiler, expr_operand(store, *atom, 1));
        if (a != b)
            TRY(map_put(rules->arena, &compiler->equal_to, a, b));
    }
    VEC_EACH (const Expr, atom, &premises)
        TRY(compile_atom(compiler, *atom, &rule->body));
    VEC_EACH (const Expr, atom, &conclusions)
        TRY(compile_atom(compiler, *atom,
                         expr_op(store, head) == OP_HEAD ? &rule->heads : &rule->options));
    bool triggered = false;
    VEC_EACH (const RuleAtom, atom, &rule->body) {
        triggered |= atom->op == OP_CLASS_ATOM;
        if (atom->op == OP_ROLE_ATOM && !role_is_simple(&rules->box, role_at(store, atom->subject)))
            TRY(add_tracing_rule(rules, rule, atom));
    }
    if (!triggered)
        TRY(slot_for(compiler, EXPR_NONE, &slot));
    return VEC_PUSH(rules->arena, &rules->safe->rules, *rule);
}

static Status index_slots(Arena *arena, SafeRule *rule) {
    Links users = {0};
    for (uint32_t i = 0; i < rule->body.count; i++)
        VEC_EACH (const Slot, slot, &rule->body.at[i].slots)
            TRY(VEC_PUSH(arena, &users, (Link){*slot, i}));
    TRY(graph_build(arena, rule->constants.count, &users, &rule->users));
    VEC_RELEASE(arena, &users);
    return STATUS_OK;
}

static Status index_bodies(Rules *rules) {
    SafeRules *safe = rules->safe;
    Links of_atom = {0};
    VEC_EACH (SafeRule, rule, &safe->rules)
        TRY(index_slots(rules->arena, rule));
    for (uint32_t i = 0; i < safe->rules.count; i++)
        for (uint32_t j = 0; j < safe->rules.at[i].body.count; j++) {
            const RuleAtom *atom = &safe->rules.at[i].body.at[j];
            const uint32_t occurrence = safe->occurrences.count;
            TRY(VEC_PUSH(rules->arena, &safe->occurrences, (Link){i, j}));
            if (atom->op == OP_CLASS_ATOM)
                TRY(VEC_PUSH(rules->arena, &of_atom, (Link){atom->subject, occurrence}));
            else if (atom->op == OP_ROLE_ATOM)
                TRY(VEC_PUSH(rules->arena, &safe->of_roles, occurrence));
            else if (atom->op == OP_DATA_ATOM)
                TRY(VEC_PUSH(rules->arena, &safe->of_values, occurrence));
        }
    return graph_build(rules->arena, rules->atoms.count, &of_atom, &safe->of_atom);
}

static Status begin_rules(Rules *rules) {
    Concept named;
    TRY(NEW(rules->arena, rules->safe, 1));
    TRY(named_class(rules->store, &named));
    return auto_class_atom(rules, named, &rules->safe->named);
}

Status auto_compile_safe_rules(Rules *rules, const Theory *theory, Task *task) {
    assert(!rules->sealed);
    VEC_EACH (const Statement, statement, theory) {
        Obstacle obstacle;
        if (statement->kind != STATEMENT_RULE)
            continue;
        TRY(auto_rule_obstacle(rules->store, statement->a, task, &obstacle));
        if (obstacle != OBSTACLE_NONE)
            continue;
        if (!rules->safe)
            TRY(begin_rules(rules));
        TRY(compile_rule(&(Compiler){.rules = rules, .task = task},
                         expr_operand(rules->store, statement->a, 0),
                         expr_operand(rules->store, statement->a, 1)));
    }
    return rules->safe ? index_bodies(rules) : STATUS_OK;
}

Status auto_reaching_atom(Rules *rules, RoleId role, Individual name, Atom *atom) {
    TRY(auto_use_role(rules, role));
    return auto_intern(rules, &(Meaning){ATOM_REACHES, role, .number = name}, atom, NULL);
}

Status auto_tracing_atom(Rules *rules, RoleId role, Individual name, Task *task, Atom *atom) {
    const RoleId inverse = role ^ 1;
    TRY(auto_reaching_atom(rules, role, name, atom));
    return auto_all_atom(rules, (IdSpan){&inverse, 1}, *atom, task, atom);
}
