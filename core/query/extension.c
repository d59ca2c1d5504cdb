// Spoilers. That some atom of a ground query fails is one assertion, so the solver chooses which.
// Each individual b has a class {b} that is only known to contain it, and then
//
//     ¬r(a, b) ∨ ¬s(b, a) ∨ ¬C(b)   is   ¬(∃r.({b} ⊓ C ⊓ ∃s.{a}))(a)
//
// A countermodel can read {b} as just b. This needs no unique names, and no simple roles.
#include "core/query/state.h"

Status extension_deny(QueryState *state, Extension *extension, Concept concept, Expr term) {
    VEC_EACH (const Statement, known, &state->support)
        TRY(extension_add(extension, known->kind, known->a, known->b, known->c));
    TRY(extension_translate(state_rewriter(state), extension, concept, &concept));
    if (expr_op(state->store, term) == OP_VARIABLE)
        return extension_add(extension, STATEMENT_SUBCLASS, concept, EXPR_BOTTOM, EXPR_NONE);
    TRY(concept_not(state->store, concept, &concept));
    return extension_add(extension, STATEMENT_INSTANCE, concept, term, EXPR_NONE);
}

typedef struct Spoiler {
    QueryState *state;
    Extension *extension;
    const QueryAtoms *atoms;
    bool *used; // by atom
} Spoiler;

static Status representative(const Spoiler *spoiler, Individual individual, Concept *class) {
    Store *store = spoiler->state->store;
    TRY(MAKE(store, OP_ONE_OF, class, individual));
    TRY(store_fresh(store, OP_CLASS, "", *class, class));
    return extension_add(spoiler->extension, STATEMENT_INSTANCE, *class, individual, EXPR_NONE);
}

// p(a, "v") is a class that is known to contain those who are told to have the value.
static Status holders(const Spoiler *spoiler, const QueryAtom *atom, Concept *class) {
    QueryState *state = spoiler->state;
    Extension *extension = spoiler->extension;
    TRY(MAKE(state->store, OP_DATA_HAS_VALUE, class, atom->predicate, atom->second));
    TRY(store_fresh(state->store, OP_CLASS, "", *class, class));
    if (map_get(&extension->translated, *class) != ID_NONE)
        return STATUS_OK;
    IdSpan told;
    TRY(network_related(&state->lower, atom, false, atom->second, &told));
    TRY(task_spend(state->task, told.count));
    VEC_EACH (const Individual, holder, &told)
        TRY(extension_add(extension, STATEMENT_INSTANCE, *class, *holder, EXPR_NONE));
    return map_put(&extension->arena, &extension->translated, *class, *class);
}

// a ≉ b is (≥2 u.⊤)(a), for a fresh role u that leads from a to both.
static Status two_of(const Spoiler *spoiler, const QueryAtom *atom, Concept *concept) {
    Store *store = spoiler->state->store;
    Role pair;
    TRY(MAKE(store, OP_ONE_OF, &pair, atom->first, atom->second));
    TRY(store_fresh(store, OP_ROLE, "pair", pair, &pair));
    TRY(extension_add(spoiler->extension, STATEMENT_RELATED, pair, atom->first, atom->first));
    TRY(extension_add(spoiler->extension, STATEMENT_RELATED, pair, atom->first, atom->second));
    return MAKE_NUMBERED(store, OP_AT_LEAST, 2, concept, pair, EXPR_TOP);
}

static Status roll_up_at(const Spoiler *spoiler, Individual individual, Exprs *parts);

static Status reach(const Spoiler *spoiler, Role role, Individual individual, Concept *concept) {
    Store *store = spoiler->state->store;
    Exprs parts = {0};
    TRY(representative(spoiler, individual, concept));
    TRY(VEC_PUSH(&spoiler->extension->arena, &parts, *concept));
    TRY(roll_up_at(spoiler, individual, &parts));
    TRY(concept_join(store, OP_AND, parts.at, parts.count, concept));
    VEC_RELEASE(&spoiler->extension->arena, &parts);
    return MAKE(store, OP_SOME, concept, role, *concept);
}

static Status concept_of_atom(const Spoiler *spoiler, const QueryAtom *atom, Individual individual,
                              Concept *concept) {
    switch (atom->op) {
    case OP_ROLE_ATOM:
        return reach(spoiler, query_atom_role(spoiler->state->store, atom, individual),
                     query_atom_other(atom, individual), concept);
    case OP_SAME_ATOM:
        return representative(spoiler, atom->second, concept);
    case OP_DIFFERENT_ATOM:
        return two_of(spoiler, atom, concept);
    case OP_DATA_ATOM:
        return holders(spoiler, atom, concept);
    default:
        *concept
        = atom->predicate;
        return STATUS_OK;
    }
}

static Status roll_up_at(const Spoiler *spoiler, Individual individual, Exprs *parts) {
    TRY(task_spend(spoiler->state->task, spoiler->atoms->count));
    for (uint32_t roles = 0; roles < 2; roles++)
        for (uint32_t i = 0; i < spoiler->atoms->count; i++) {
            const QueryAtom *atom = &spoiler->atoms->at[i];
            if (spoiler->used[i] || (atom->op == OP_ROLE_ATOM) != roles ||
                !(roles ? query_atom_has(atom, individual) : atom->first == individual))
                continue;
            Concept part;
            spoiler->used[i] = true;
            TRY(concept_of_atom(spoiler, atom, individual, &part));
            TRY(VEC_PUSH(&spoiler->extension->arena, parts, part));
        }
    return STATUS_OK;
}

Status extension_spoil(QueryState *state, Extension *extension, const QueryAtoms *atoms) {
    Spoiler spoiler = {.state = state, .extension = extension, .atoms = atoms};
    const Expr start = atoms->at[0].first;
    Exprs parts = {0};
    Concept concept;
    TRY(NEW(&extension->arena, spoiler.used, atoms->count));
    TRY(roll_up_at(&spoiler, start, &parts));
    for (uint32_t i = 0; i < atoms->count; i++) {
        if (spoiler.used[i])
            continue;
        Role link; // to what no role atom leads to
        TRY(store_fresh(state->store, OP_ROLE, "link", EXPR_TOP_ROLE, &link));
        TRY(extension_add(extension, STATEMENT_RELATED, link, start, atoms->at[i].first));
        TRY(reach(&spoiler, link, atoms->at[i].first, &concept));
        TRY(VEC_PUSH(&extension->arena, &parts, concept));
    }
    TRY(concept_join(state->store, OP_AND, parts.at, parts.count, &concept));
    return extension_deny(state, extension, concept, start);
}
