// Private to this folder: the state that turns source axioms into statements.
#ifndef DLREPL_TRANSLATOR_H
#define DLREPL_TRANSLATOR_H

#include "core/logic/logic.h"

typedef struct Translator {
    Arena *arena;
    Store *store;
    Task *task;
    ReadingKind reading;
    bool exceeds_shiq, has_nominals, restricts_data;
    const RoleBox *roles;   // NULL while the role axioms are being collected
    Statements *claims;     // what the axiom says
    Statements *support;    // what holds of fresh and built-in names; may be the same vector
    bool for_goal;          // each claim must be deniable by itself
    Index values;           // a goal only reads them
    RuleRewriting *rewrite; // or NULL
    void *context;
    AxiomId origin;
    Obstacle obstacle; // the first one met in this axiom
    Role counted_complex_role;
    Map known;           // concept → its translation, if that needed no support
    uint32_t unrepeated; // rises with whatever `known` must not skip
} Translator;

static inline void translator_meets(Translator *translator, Obstacle obstacle) {
    translator->unrepeated++;
    if (translator->obstacle == OBSTACLE_NONE || obstacle == OBSTACLE_NON_SIMPLE_ROLE)
        translator->obstacle = obstacle;
}

// Notes a construct that only the full reading has, and says whether this is that reading.
static inline bool translator_admits(Translator *translator, Obstacle construct) {
    const bool full = translator->reading == READING_FULL;
    translator->exceeds_shiq = true;
    if (!full)
        translator_meets(translator, construct);
    return full;
}

static inline bool translator_is_universal(const Translator *translator, Role role) {
    return translator->reading == READING_FULL &&
           role_name(translator->store, role) == EXPR_TOP_ROLE;
}

Status translator_claim(Translator *translator, StatementKind kind, Expr a, Expr b, Expr c);
Status translator_support(Translator *translator, StatementKind kind, Expr a, Expr b);
// role(from, to) and its negation, for any role.
Status translator_relate(Translator *translator, Role role, Individual from, Individual to);
Status translator_unrelate(Translator *translator, Role role, Individual from, Individual to);

// Notes the use of a role or data property, which matters for the built-in ones.
Status translate_property(Translator *translator, Expr property);
// Whether the role may be counted; if not, that is noted as an obstacle.
bool translator_may_count(Translator *translator, Role role);
// The fresh class {a}.
Status translate_nominal(Translator *translator, Individual individual, Concept *nominal);
Status translate_class_expression(Translator *translator, Concept concept, Concept *shiq);
// Translates the concepts and literals among the operands, and notes the properties.
Status translate_operands(Translator *translator, IdSpan operands, Expr *translated);
Status translate_rule(Translator *translator, Expr rule);
Status translate_axiom(Translator *translator, Expr axiom);

// translate_full.c: what only the full reading says. Operands are translated already.
// Takes a restriction on the top role.
Status translate_universal(Translator *translator, Concept restriction, Concept *translated);
Status translate_self(Translator *translator, Concept self, Concept *translated);
Status translate_data_concept(Translator *translator, Concept concept, Concept *translated);
Status translate_complex_inclusion(Translator *translator, IdSpan chain, Role super);
Status translate_role_property(Translator *translator, Op op, IdSpan roles);
Status translate_data_axiom(Translator *translator, Op op, IdSpan operands);
Status translate_key(Translator *translator, Expr key);

// goal_data.c: for the full reading, statements about τ that deny claims about data properties.
// It has a value for `inside`, which it has for `other` too, or lacks if `apart`.
Status deny_for_some_value(Translator *translator, Expr inside, Expr other, bool apart,
                           Individual someone);
// Two named instances agree on the key, and differ. Clears `exact` if values may matter.
Status deny_key(Translator *translator, Expr key, const Individual both[2], bool *exact);

#endif
