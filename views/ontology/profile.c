// The profiles of OWL 2 that a knowledge base is in, by the grammars of "OWL 2 Profiles".
#include "core/datatypes/datatypes.h"
#include "views/ontology/ontology.h"

enum {
    EL = 1 << PROFILE_EL,
    QL = 1 << PROFILE_QL,
    RL = 1 << PROFILE_RL,
    DL = 1 << PROFILE_DL,
    ALL = EL | QL | RL | DL
};

// Where a class expression stands.
typedef enum Side { SIDE_SUB, SIDE_SUPER, SIDE_BOTH, SIDE_COUNT } Side;

// The profiles that lack a constructor, on each side or anywhere.
#define ANYWHERE(profiles) \
    { profiles, profiles, profiles }
static const uint8_t lacking[OP_COUNT][SIDE_COUNT] = {
    [OP_TOP] = ANYWHERE(RL),
    [OP_AND] = {QL, 0, QL},
    [OP_OR] = {EL | QL, EL | QL | RL, EL | QL | RL},
    [OP_NOT] = {EL | QL | RL, EL, EL | QL | RL},
    [OP_SOME] = {0, RL, RL},
    [OP_DATA_SOME] = {0, RL, RL},
    [OP_ALL] = {EL | QL | RL, EL | QL, EL | QL | RL},
    [OP_DATA_ALL] = {EL | QL | RL, EL | QL, EL | QL | RL},
    [OP_AT_MOST] = {EL | QL | RL, EL | QL, EL | QL | RL},
    [OP_DATA_AT_MOST] = {EL | QL | RL, EL | QL, EL | QL | RL},
    [OP_ONE_OF] = {QL, QL | RL, QL | RL},
    [OP_AT_LEAST] = ANYWHERE(EL | QL | RL),
    [OP_EXACTLY] = ANYWHERE(EL | QL | RL),
    [OP_DATA_AT_LEAST] = ANYWHERE(EL | QL | RL),
    [OP_DATA_EXACTLY] = ANYWHERE(EL | QL | RL),
    [OP_HAS_VALUE] = ANYWHERE(QL),
    [OP_DATA_HAS_VALUE] = ANYWHERE(QL),
    [OP_HAS_SELF] = ANYWHERE(QL | RL),
    [OP_INVERSE] = ANYWHERE(EL),
    [OP_CHAIN] = ANYWHERE(QL),
    [OP_DATA_NOT] = ANYWHERE(EL | QL | RL),
    [OP_DATA_OR] = ANYWHERE(EL | QL | RL),
    [OP_DATA_RESTRICTION] = ANYWHERE(EL | QL | RL),
    [OP_DATA_ONE_OF] = ANYWHERE(QL | RL),
    [OP_DISJOINT_UNION] = ANYWHERE(EL | QL | RL),
    [OP_DISJOINT_ROLES] = ANYWHERE(EL),
    [OP_INVERSE_ROLES] = ANYWHERE(EL),
    [OP_FUNCTIONAL] = ANYWHERE(EL | QL),
    [OP_INVERSE_FUNCTIONAL] = ANYWHERE(EL | QL),
    [OP_REFLEXIVE] = ANYWHERE(RL),
    [OP_IRREFLEXIVE] = ANYWHERE(EL),
    [OP_SYMMETRIC] = ANYWHERE(EL),
    [OP_ASYMMETRIC] = ANYWHERE(EL),
    [OP_TRANSITIVE] = ANYWHERE(QL),
    [OP_DISJOINT_DATA_PROPERTIES] = ANYWHERE(EL),
    [OP_DATA_FUNCTIONAL] = ANYWHERE(QL),
    [OP_HAS_KEY] = ANYWHERE(QL),
    [OP_SAME] = ANYWHERE(QL),
    [OP_NEGATIVE_ROLE_ASSERTION] = ANYWHERE(QL),
    [OP_NEGATIVE_DATA_ASSERTION] = ANYWHERE(QL),
};

typedef struct Profiler {
    const Kb *kb;
    Store *store;
    Task *task;
    Arena *arena;
    const Translation *reading;
    Datatypes *datatypes;
    BitSet defined, roles;
    Links ranges;       // role → class expression
    Map known;          // (expression, side) → the profiles that it is outside
    const char *reason; // the latest for being outside OWL 2 DL
} Profiler;

static unsigned outside_dl(Profiler *profiler, const char *reason) {
    profiler->reason = reason;
    return ALL;
}

static bool is_among(const char *iri, const char *space, const char *names) {
    const char *name = iri + strlen(space);
    if (strncmp(iri, space, strlen(space)) != 0 || *name == '\0')
        return false;
    for (const char *at = names; (at = strstr(at + 1, name));)
        if (at[-1] == ' ' && at[strlen(name)] == ' ')
            return true;
    return false;
}

static unsigned judge_datatype(Profiler *profiler, Expr datatype) {
    const char *iri = leaf_text(profiler->store, datatype);
    if (datatype < EXPR_BUILT_IN_COUNT || expr_op(profiler->store, datatype) == OP_LANGUAGE ||
        bitset_has(&profiler->defined, datatype) ||
        is_among(iri, RDF_NS, " PlainLiteral langString XMLLiteral ") ||
        is_among(iri, XSD_NS,
                 " decimal integer nonNegativeInteger normalizedString token Name NCName NMTOKEN "
                 "hexBinary base64Binary anyURI dateTime dateTimeStamp "))
        return 0;
    if (is_among(iri, OWL_NS, " real rational "))
        return RL;
    if (is_among(
            iri, XSD_NS,
            " double float nonPositiveInteger positiveInteger negativeInteger long int short byte "
            "unsignedLong unsignedInt unsignedShort unsignedByte language boolean "))
        return EL | QL;
    return outside_dl(profiler, "datatype outside the OWL 2 datatype map");
}

static unsigned judge_leaf(Profiler *profiler, Expr leaf) {
    const Store *store = profiler->store;
    const Op op = expr_op(store, leaf);
    if (op == OP_DATATYPE || op == OP_LITERAL)
        return judge_datatype(profiler, op == OP_LITERAL ? leaf_tag(store, leaf) : leaf);
    if (leaf == EXPR_TOP_DATA_PROPERTY)
        return outside_dl(profiler, "the top data property other than as a super-property");
    if (op == OP_DATA_PROPERTY &&
        bitset_has(&profiler->roles, store_find_name(store, OP_ROLE, leaf_text(store, leaf),
                                                     leaf_length(store, leaf))))
        return outside_dl(profiler, "one name for a role and a data property");
    if (op == OP_INDIVIDUAL)
        return expr_naming(store, leaf) == NAMING_ANONYMOUS ? EL | QL : 0;
    return (op == OP_ROLE || op == OP_DATA_PROPERTY) && leaf < EXPR_BUILT_IN_COUNT ? RL : 0;
}

// What the table cannot say, since it depends on the operands.
static unsigned judge_form(const Profiler *profiler, Expr expr, Side side) {
    const Store *store = profiler->store;
    const IdSpan operands = expr_operands(store, expr);
    switch (expr_op(store, expr)) {
    case OP_ONE_OF:
    case OP_DATA_ONE_OF:
        return operands.count == 1 ? 0 : EL;
    case OP_SOME:
        return (side == SIDE_SUPER ? concept_is_atomic(store, operands.at[1])
                                   : operands.at[1] == EXPR_TOP)
                   ? 0
                   : QL;
    case OP_AT_MOST:
    case OP_DATA_AT_MOST:
        return expr_number(store, expr) > 1 ? RL : 0;
    case OP_CLASS_ASSERTION:
        return concept_is_atomic(store, operands.at[0]) ? 0 : QL;
    default:
        return 0;
    }
}

static Side side_of_operand(Op op, uint32_t position, Side side) {
    if (op == OP_NOT || op == OP_AT_MOST || op == OP_DISJOINT_CLASSES || op == OP_HAS_KEY ||
        (op == OP_SUBCLASS && position == 0))
        return SIDE_SUB;
    return op == OP_EQUIVALENT_CLASSES ? SIDE_BOTH : side;
}

static Status judge(Profiler *profiler, Expr expr, Side side, unsigned *outside) {
    const Op op = expr_op(profiler->store, expr);
    const IdSpan operands = expr_operands(profiler->store, expr);
    const bool shared = !op_is_leaf(op) && op < OP_SUBCLASS;
    *outside = shared ? map_get(&profiler->known, pair_key(expr, side)) : ID_NONE;
    if (*outside != ID_NONE)
        return STATUS_OK;
    TRY(task_tick(profiler->task));
    *outside = lacking[op][side] |
               (op_is_leaf(op) ? judge_leaf(profiler, expr) : judge_form(profiler, expr, side));
    for (uint32_t i = 0; i < operands.count; i++) {
        const Expr operand = operands.at[i];
        unsigned part = 0;
        if (!(operand == EXPR_TOP && (op == OP_SOME || op == OP_AT_MOST)) &&
            !(operand == EXPR_TOP_DATA_PROPERTY && op == OP_SUB_DATA_PROPERTY && i == 1))
            TRY(judge(profiler, operand, side_of_operand(op, i, side), &part));
        *outside |= part;
    }
    return shared ? map_put(profiler->arena, &profiler->known, pair_key(expr, side), *outside)
                  : STATUS_OK;
}

static bool has_range(const Profiler *profiler, Role role, Concept range) {
    VEC_EACH (const Link, stated, &profiler->ranges)
        if (stated->to == range && role_is_subrole(profiler->reading->roles, role, stated->from))
            return true;
    return false;
}

// In EL, the last role of a chain must have each range of the role that it implies.
static Status judge_chain(Profiler *profiler, Expr axiom, unsigned *outside) {
    const Expr *sides = expr_operands(profiler->store, axiom).at;
    if (*outside & EL || expr_op(profiler->store, axiom) != OP_SUBROLE ||
        expr_op(profiler->store, sides[0]) != OP_CHAIN)
        return STATUS_OK;
    const IdSpan chain = expr_operands(profiler->store, sides[0]);
    VEC_EACH (const Link, range, &profiler->ranges) {
        TRY(task_tick(profiler->task));
        if (chain.count && role_is_subrole(profiler->reading->roles, sides[1], range->from) &&
            !has_range(profiler, chain.at[chain.count - 1], range->to))
            *outside |= EL;
    }
    return STATUS_OK;
}

// The global restrictions on roles are those that the full reading cannot keep.
static Status judge_axiom(Profiler *profiler, AxiomId id, unsigned *outside) {
    const Expr axiom = kb_expr(profiler->kb, id);
    const Loss *loss = translation_loss(profiler->reading, id);
    Expr opaque;
    LiteralInfo info = {0};
    bool accepted = true;
    TRY(judge(profiler, axiom, SIDE_SUPER, outside));
    TRY(judge_chain(profiler, axiom, outside));
    if (*outside & DL)
        return STATUS_OK;
    TRY(datatypes_find_opaque(profiler->datatypes, profiler->task, axiom, &opaque));
    if (expr_op(profiler->store, opaque) == OP_LITERAL)
        TRY(literal_inspect(profiler->datatypes, profiler->task, opaque, &info));
    if (expr_op(profiler->store, axiom) == OP_DATATYPE_DEFINITION)
        TRY(datatypes_define(profiler->datatypes, profiler->task, axiom, &accepted));
    if (loss || opaque || !accepted)
        *outside = outside_dl(profiler, obstacle_text(!accepted     ? OBSTACLE_BAD_DEFINITION
                                                      : info.defect ? OBSTACLE_ILL_TYPED
                                                      : loss        ? loss->obstacle
                                                                    : OBSTACLE_UNKNOWN_DATATYPE));
    return STATUS_OK;
}

static Status index_axioms(Profiler *profiler, const Signature *signature, IdSpan axioms) {
    VEC_EACH (const Role, role, &signature->roles)
        TRY(bitset_add(profiler->arena, &profiler->roles, *role));
    VEC_EACH (const AxiomId, id, &axioms) {
        const Expr axiom = kb_expr(profiler->kb, *id),
                   *operands = expr_operands(profiler->store, axiom).at;
        bool accepted = false;
        if (expr_op(profiler->store, axiom) == OP_RANGE)
            TRY(VEC_PUSH(profiler->arena, &profiler->ranges, (Link){operands[0], operands[1]}));
        if (expr_op(profiler->store, axiom) == OP_DATATYPE_DEFINITION)
            TRY(datatypes_define(profiler->datatypes, profiler->task, axiom, &accepted));
        if (accepted)
            TRY(bitset_add(profiler->arena, &profiler->defined, operands[0]));
    }
    return STATUS_OK;
}

Status profiles_find(const View *view, const Metrics *metrics, Profiles *profiles) {
    Profiler profiler = {view->kb, view->kb->store, view->task, view->scratch,
                         .reading = metrics->reading};
    Translation full;
    Ids axioms = {0};
    *profiles = (Profiles){{AXIOM_NONE, AXIOM_NONE, AXIOM_NONE, AXIOM_NONE}, NULL};
    if (metrics->reading->reading != READING_FULL) {
        TRY(kb_translate_fully(view->scratch, view->kb, NULL, NULL, view->task, &full));
        profiler.reading = &full;
    }
    TRY(datatypes_open_in(view->scratch, profiler.store, &profiler.datatypes));
    TRY(kb_logical_axioms(view->scratch, view->kb, &axioms));
    TRY(index_axioms(&profiler, metrics->signature, ids_span(&axioms)));
    for (uint32_t i = 0; i < axioms.count && !profiles->reason; i++) {
        const Op op = expr_op(profiler.store, kb_expr(view->kb, axioms.at[i]));
        unsigned outside = 0;
        if (op != OP_RULE && op != OP_MISSING_IMPORT)
            TRY(judge_axiom(&profiler, axioms.at[i], &outside));
        for (Profile profile = 0; profile < PROFILE_COUNT; profile++)
            if (outside >> profile & 1)
                profiles->first_outside[profile] =
                    MIN_OF(profiles->first_outside[profile], axioms.at[i]);
        profiles->reason = profiler.reason;
    }
    return STATUS_OK;
}
