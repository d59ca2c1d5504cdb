// A knowledge base as statements, which are all that engines see. The papers' calculi get its SHIQ
// reading, and the auto engine its full reading.
#ifndef DLREPL_THEORY_H
#define DLREPL_THEORY_H

#include "core/logic/kb.h"

typedef enum ReadingKind { READING_SHIQ, READING_FULL } ReadingKind;

// Concepts here use only ⊤, ⊥, classes, ¬, ⊓, ⊔, ∃, ∀, ≥n and ≤n, are not yet in normal form, and
// count only simple roles. Any role may be an inverse. Classes and individuals may be fresh.
//
// The full reading adds {a} with one member, ∃R.Self, ∀(R ⊓ S).⊥, the data restrictions but for
// exact ones, and built-in and range atoms in rules. It may count any role, and has no top role.
typedef enum StatementKind {
    STATEMENT_SUBCLASS,   // a ⊑ b
    STATEMENT_SUBROLE,    // a ⊑ b
    STATEMENT_TRANSITIVE, // Trans(a)
    STATEMENT_INSTANCE,   // a(b)
    STATEMENT_RELATED,    // a(b, c)
    STATEMENT_UNRELATED,  // ¬a(b, c), for a simple role a
    STATEMENT_SAME,       // a ≈ b
    STATEMENT_DIFFERENT,  // a ≉ b
    // a is an OP_RULE over class, role, data, same and different atoms with SHIQ concepts, whose
    // head variables occur in its body. Variables range over given names and literals.
    STATEMENT_RULE,
    // Only in the full reading:
    STATEMENT_CHAIN, // a ⊑ b, for an OP_CHAIN a
    STATEMENT_DATA,  // a is an axiom about data properties or a datatype, but not a domain
} StatementKind;

// Data rides on the valued classes, so an engine that has no use for values can ignore `c`:
//     p(b, "v")   is   INSTANCE  a = valued_class(p), b, c = "v"
//     p ⊑ q       is   SUBCLASS  a = valued_class(p), b = valued_class(q), c = p
// In all other INSTANCE and SUBCLASS statements c is EXPR_NONE.
typedef struct Statement {
    StatementKind kind;
    Expr a, b, c;
    AxiomId origin; // AXIOM_NONE for the negation of a question
} Statement;

typedef VEC(Statement) Statements;

// A view; VEC_EACH works on it.
typedef struct Theory {
    Store *store;
    const Statement *at;
    uint32_t count;
} Theory;

static inline Theory theory_of(Store *store, const Statements *statements) {
    return (Theory){store, statements->at, statements->count};
}

static inline bool statement_is_assertion(const Statement *statement) {
    return statement->kind >= STATEMENT_INSTANCE && statement->kind <= STATEMENT_DIFFERENT;
}

bool theory_has_rules(const Theory *theory);
Status statements_append(Arena *arena, Statements *statements, const Theory *more);
// The entities of a theory, fresh ones too, in order of first occurrence.
Status theory_entities(Arena *arena, const Theory *theory, Exprs *entities);

// How much of an axiom its statements say. They always follow from it, once each fresh class is
// read as its meaning.
typedef enum Fidelity { FIDELITY_EXACT, FIDELITY_WEAKENED, FIDELITY_IGNORED } Fidelity;

// What keeps an axiom out of SHIQ, or out of OWL 2 DL.
typedef enum Obstacle {
    OBSTACLE_NONE,
    OBSTACLE_NOMINAL,
    OBSTACLE_SELF,
    OBSTACLE_DATA,
    OBSTACLE_NON_SIMPLE_ROLE,
    OBSTACLE_TOP_PROPERTY,
    OBSTACLE_CHAIN,
    OBSTACLE_ROLE_PROPERTY, // reflexive, irreflexive, asymmetric, disjoint
    OBSTACLE_KEY,
    OBSTACLE_BUILT_IN,
    OBSTACLE_UNSAFE_RULE,
    OBSTACLE_MIXED_VARIABLE,
    OBSTACLE_ILL_TYPED,
    OBSTACLE_MISSING_IMPORT,
    OBSTACLE_BROKEN_TRIPLE,
    OBSTACLE_NON_SIMPLE_USE, // in ∃R.Self, or as irreflexive, asymmetric or disjoint
    OBSTACLE_IRREGULAR_CHAIN,
    OBSTACLE_UNKNOWN_DATATYPE,
    OBSTACLE_BAD_DEFINITION,
    OBSTACLE_UNKNOWN_BUILT_IN,
    OBSTACLE_UNBOUND_VALUE,
    OBSTACLE_EXISTENTIAL_RULE,
    OBSTACLE_COUNT
} Obstacle;

const char *obstacle_text(Obstacle obstacle);

typedef struct Loss {
    AxiomId axiom;
    Fidelity fidelity;
    Obstacle obstacle;
    Role role; // the one that is not simple
} Loss;

typedef VEC(Loss) Losses;

// All live axioms as statements, in the order of the axioms.
typedef struct Translation {
    ReadingKind reading;
    // Of the full reading: whether the SHIQ one would lose more, and whether this is one reason.
    bool exceeds_shiq, has_nominals, restricts_data;
    bool assumes_forests; // a weakly safe rule is exact only while models unravel into forests
    BitSet uninterpreted; // data properties whose unknown datatypes are exact as mere sets
    Theory theory;
    uint32_t *starts; // by AxiomId, and one more
    Losses losses;    // the axioms that are not exact, by rising id
    uint32_t rule_count;
    Individual some_name; // any individual with a given name, or EXPR_NONE
    struct RoleBox *roles;
    Index values; // for literal_representative
} Translation;

Status kb_translate(Arena *arena, const Kb *kb, Task *task, Translation *translation);
// Appends DL-safe rules and class inclusions that follow from a weakly safe rule and the role
// axioms. A fresh variable in them ranges over all individuals. Their concepts may have ∃(R ⊓ S).C.
typedef Status RuleRewriting(void *context, const struct RoleBox *roles, Task *task, Expr rule,
                             Arena *arena, Exprs *axioms, bool *exact);
// What datatypes and built-ins mean is not looked into; reasoner_reading adds those losses.
Status kb_translate_fully(Arena *arena, const Kb *kb, RuleRewriting *rewrite, void *context,
                          Task *task, Translation *translation);
// The fresh class of the individuals that rules and keys range over.
Status named_class(Store *store, Concept *named);

static inline Theory translation_of_axiom(const Translation *translation, AxiomId axiom) {
    const uint32_t start = translation->starts[axiom];
    return (Theory){translation->theory.store, translation->theory.at + start,
                    translation->starts[axiom + 1] - start};
}

// Appends the statements of some axioms.
Status translation_select(Arena *arena, const Translation *translation, IdSpan axioms,
                          Statements *statements);
// NULL if the axiom is exact.
const Loss *translation_loss(const Translation *translation, AxiomId axiom);

// The literal that the statements use for the value of a question's literal.
Status translate_literal(const Translation *translation, Expr literal, Expr *used);

// A role that a question counts though it has a transitive subrole, or EXPR_NONE.
Status translation_counted_role(Arena *scratch, const Translation *translation, Task *task,
                                Expr axiom, Role *role);

// A concept of a question, in the translation's reading. `support` gets what is known about the
// fresh names that replace its other parts, and `exact` is cleared if that is not all.
Status translate_concept(Arena *arena, const Translation *translation, Task *task, Concept concept,
                         Concept *shiq, Statements *support, bool *exact);

#endif
