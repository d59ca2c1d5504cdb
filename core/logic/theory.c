#include "core/logic/translator.h"

const char *obstacle_text(Obstacle obstacle) {
    static const char *const texts[OBSTACLE_COUNT] = {
        [OBSTACLE_NONE] = "none",
        [OBSTACLE_NOMINAL] = "nominal",
        [OBSTACLE_SELF] = "self restriction",
        [OBSTACLE_DATA] = "constraint on data values",
        [OBSTACLE_NON_SIMPLE_ROLE] = "number restriction on a non-simple role",
        [OBSTACLE_TOP_PROPERTY] = "universal property",
        [OBSTACLE_CHAIN] = "role chain",
        [OBSTACLE_ROLE_PROPERTY] = "reflexive, irreflexive, asymmetric or disjoint role",
        [OBSTACLE_KEY] = "key",
        [OBSTACLE_BUILT_IN] = "rule with a built-in",
        [OBSTACLE_UNSAFE_RULE] = "rule with a variable only in its head",
        [OBSTACLE_MIXED_VARIABLE] = "rule that uses a data value as an individual",
        [OBSTACLE_ILL_TYPED] = "literal that does not fit its datatype",
        [OBSTACLE_MISSING_IMPORT] = "missing import",
        [OBSTACLE_BROKEN_TRIPLE] = "malformed OWL triple",
        [OBSTACLE_NON_SIMPLE_USE] = "non-simple role where OWL 2 DL needs a simple one",
        [OBSTACLE_IRREGULAR_CHAIN] = "role chain that makes the role hierarchy irregular",
        [OBSTACLE_UNKNOWN_DATATYPE] = "datatype or facet outside the datatype map",
        [OBSTACLE_BAD_DEFINITION] = "cyclic or repeated datatype definition",
        [OBSTACLE_UNKNOWN_BUILT_IN] = "rule with an unsupported built-in",
        [OBSTACLE_UNBOUND_VALUE] = "rule with a data variable that nothing binds",
        [OBSTACLE_EXISTENTIAL_RULE] = "rule with variables under exists",
    };
    return texts[obstacle];
}

bool theory_has_rules(const Theory *theory) {
    VEC_EACH (const Statement, statement, theory)
        if (statement->kind == STATEMENT_RULE)
            return true;
    return false;
}

Status statements_append(Arena *arena, Statements *statements, const Theory *more) {
    TRY(VEC_RESERVE(arena, statements, (size_t)statements->count + more->count));
    VEC_EACH (const Statement, statement, more)
        statements->at[statements->count++] = *statement;
    return STATUS_OK;
}

Status theory_entities(Arena *arena, const Theory *theory, Exprs *entities) {
    BitSet seen = {0};
    VEC_EACH (const Statement, statement, theory) {
        TRY(expr_entities(arena, theory->store, statement->a, &seen, entities));
        TRY(expr_entities(arena, theory->store, statement->b, &seen, entities));
        TRY(expr_entities(arena, theory->store, statement->c, &seen, entities));
    }
    VEC_RELEASE(arena, &seen);
    return STATUS_OK;
}

static bool shapes_role_hierarchy(Op op) {
    return op == OP_SUBROLE || op == OP_EQUIVALENT_ROLES || op == OP_INVERSE_ROLES ||
           op == OP_SYMMETRIC || op == OP_TRANSITIVE;
}

// Which roles are simple decides how the other axioms are read, so these come first.
static Status collect_roles(Translator *translator, const Kb *kb, Translation *translation) {
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        translator->origin = axiom;
        if (kb->axioms.at[axiom].live &&
            shapes_role_hierarchy(expr_op(kb->store, kb_expr(kb, axiom))))
            TRY(translate_axiom(translator, kb_expr(kb, axiom)));
    }
    const Theory role_axioms = theory_of(kb->store, translator->claims);
    TRY(NEW(translator->arena, translation->roles, 1));
    TRY(role_box_build(translator->arena, &role_axioms, translator->task, translation->roles));
    translator->roles = translation->roles;
    translator->claims->count = 0;
    return STATUS_OK;
}

// Rules range over all names, also those that only a declaration or an axiom outside a module
// mentions. Such a name can mean the same as any other, so one name will do for them all.
static Status name_someone(Translator *translator, const Translation *translation) {
    if (translation->some_name == EXPR_NONE)
        return STATUS_OK;
    return translator_support(translator, STATEMENT_INSTANCE, EXPR_TOP, translation->some_name);
}

// From the end, where documents keep their assertions.
static Status find_some_name(Arena *arena, const Kb *kb, Task *task, Individual *name) {
    Exprs entities = {0};
    BitSet seen = {0};
    *name = EXPR_NONE;
    AxiomId axiom = kb->store->leaves[OP_INDIVIDUAL].count ? kb->axioms.count : 0;
    while (axiom-- > 0 && *name == EXPR_NONE) {
        TRY(task_tick(task));
        entities.count = 0;
        if (axiom_adds_to_signature(kb->store, &kb->axioms.at[axiom]))
            TRY(expr_entities(arena, kb->store, kb_expr(kb, axiom), &seen, &entities));
        VEC_EACH (const Expr, entity, &entities)
            if (expr_op(kb->store, *entity) == OP_INDIVIDUAL &&
                expr_naming(kb->store, *entity) == NAMING_GIVEN)
                *name = *entity;
    }
    VEC_RELEASE(arena, &entities);
    VEC_RELEASE(arena, &seen);
    return STATUS_OK;
}

static Status translate_one(Translator *translator, const Kb *kb, AxiomId axiom,
                            Translation *translation) {
    const Statements *statements = translator->claims;
    translator->origin = axiom;
    translator->obstacle = OBSTACLE_NONE;
    translator->counted_complex_role = EXPR_NONE;
    TRY(translate_axiom(translator, kb_expr(kb, axiom)));
    if (bitset_has(&translation->roles->irregular, axiom))
        translator_meets(translator, OBSTACLE_IRREGULAR_CHAIN);
    const bool said_something = statements->count > translation->starts[axiom];
    if (said_something && VEC_LAST(statements).kind == STATEMENT_RULE) {
        translation->rule_count += expr_op(kb->store, kb_expr(kb, axiom)) == OP_RULE;
        TRY(name_someone(translator, translation));
    }
    if (translator->obstacle == OBSTACLE_NONE)
        return STATUS_OK;
    return VEC_PUSH(translator->arena, &translation->losses,
                    (Loss){axiom, said_something ? FIDELITY_WEAKENED : FIDELITY_IGNORED,
                           translator->obstacle, translator->counted_complex_role});
}

static Status translate_kb(Arena *arena, const Kb *kb, ReadingKind reading, RuleRewriting *rewrite,
                           void *context, Task *task, Translation *translation) {
    Statements statements = {0};
    Translator translator = {.arena = arena,
                             .store = kb->store,
                             .task = task,
                             .reading = reading,
                             .rewrite = rewrite,
                             .context = context,
                             .claims = &statements,
                             .support = &statements};
    *translation = (Translation){.reading = reading};
    TRY(VEC_RESERVE(arena, &statements, kb->axioms.count));
    TRY(NEW(arena, translation->starts, (size_t)kb->axioms.count + 1));
    TRY(collect_roles(&translator, kb, translation));
    TRY(find_some_name(arena, kb, task, &translation->some_name));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        if (kb_is_logical(kb, axiom))
            TRY(translate_one(&translator, kb, axiom, translation));
        translation->starts[axiom + 1] = statements.count;
    }
    translation->theory = theory_of(kb->store, &statements);
    translation->values = translator.values;
    translation->exceeds_shiq = translator.exceeds_shiq;
    translation->has_nominals = translator.has_nominals;
    translation->restricts_data = translator.restricts_data;
    return STATUS_OK;
}

Status kb_translate(Arena *arena, const Kb *kb, Task *task, Translation *translation) {
    return translate_kb(arena, kb, READING_SHIQ, NULL, NULL, task, translation);
}

Status kb_translate_fully(Arena *arena, const Kb *kb, RuleRewriting *rewrite, void *context,
                          Task *task, Translation *translation) {
    return translate_kb(arena, kb, READING_FULL, rewrite, context, task, translation);
}

Status named_class(Store *store, Concept *named) {
    return store_fresh(store, OP_CLASS, "Named", EXPR_NONE, named);
}

Status translation_select(Arena *arena, const Translation *translation, IdSpan axioms,
                          Statements *statements) {
    VEC_EACH (const AxiomId, axiom, &axioms) {
        const Theory part = translation_of_axiom(translation, *axiom);
        TRY(statements_append(arena, statements, &part));
    }
    return STATUS_OK;
}

const Loss *translation_loss(const Translation *translation, AxiomId axiom) {
    uint32_t low = 0, high = translation->losses.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const Loss *loss = &translation->losses.at[middle];
        if (loss->axiom == axiom)
            return loss;
        if (loss->axiom < axiom)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

Status translate_literal(const Translation *translation, Expr literal, Expr *used) {
    Index values = translation->values;
    return literal_representative(NULL, translation->theory.store, &values, literal, used);
}

static Translator question_translator(Arena *arena, const Translation *translation, Task *task,
                                      Statements *statements) {
    return (Translator){.arena = arena,
                        .store = translation->theory.store,
                        .task = task,
                        .reading = translation->reading,
                        .roles = translation->roles,
                        .claims = statements,
                        .support = statements,
                        .origin = AXIOM_NONE};
}

Status translation_counted_role(Arena *scratch, const Translation *translation, Task *task,
                                Expr axiom, Role *role) {
    Statements statements = {0};
    Translator translator = question_translator(scratch, translation, task, &statements);
    TRY(translate_axiom(&translator, axiom));
    *role = translator.counted_complex_role;
    if (translator.obstacle != OBSTACLE_NON_SIMPLE_ROLE ||
        !role_has_transitive_subrole(translation->roles, *role))
        *role = EXPR_NONE;
    return STATUS_OK;
}

Status translate_concept(Arena *arena, const Translation *translation, Task *task, Concept concept,
                         Concept *shiq, Statements *support, bool *exact) {
    Translator translator = question_translator(arena, translation, task, support);
    TRY(translate_class_expression(&translator, concept, shiq));
    if (translator.obstacle != OBSTACLE_NONE)
        *exact = false;
    return STATUS_OK;
}
