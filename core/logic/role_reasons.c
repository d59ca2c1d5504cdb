// The axioms behind what the role hierarchy says.
#include "core/logic/logic.h"

typedef struct Ascent {
    Role role;
    AxiomId origin; // of the inclusion that led here
    uint32_t from, length;
} Ascent;

typedef VEC(Ascent) Ascents;

// Breadth first, until the last ascent has arrived.
static Status climb(Arena *scratch, const RoleBox *box, Role sub, Role super, Ascents *ascents) {
    Map seen = {0};
    TRY(VEC_PUSH(scratch, ascents, (Ascent){.role = sub}));
    for (uint32_t i = 0; VEC_LAST(ascents).role != super; i++) {
        if (i == ascents->count)
            return STATUS_BUG;
        const Ascent here = ascents->at[i];
        const IdSpan ways = graph_successors(&box->inclusions, role_index(box->store, here.role));
        for (uint32_t j = 0; j < ways.count && VEC_LAST(ascents).role != super; j++) {
            const Statement *way = &box->statements.at[ways.at[j]];
            const Role next = way->a == here.role ? way->b : role_inverse(box->store, way->b);
            if (map_get(&seen, next) != ID_NONE)
                continue;
            TRY(map_put(scratch, &seen, next, true));
            TRY(VEC_PUSH(scratch, ascents, (Ascent){next, way->origin, i, here.length + 1}));
        }
    }
    return STATUS_OK;
}

static Status append_origins(Arena *arena, const Ascents *ascents, Ids *axioms) {
    const uint32_t start = axioms->count;
    const Ascent *ascent = &VEC_LAST(ascents);
    TRY(VEC_RESIZE(arena, axioms, (size_t)start + ascent->length));
    for (; ascent->length > 0; ascent = &ascents->at[ascent->from])
        axioms->at[start + ascent->length - 1] = ascent->origin;
    return STATUS_OK;
}

Status role_why_subrole(Arena *arena, const RoleBox *box, Role sub, Role super, Ids *axioms) {
    Arena scratch = arena_new(arena->heap);
    Ascents ascents = {0};
    Status status = climb(&scratch, box, sub, super, &ascents);
    if (status == STATUS_OK)
        status = append_origins(arena, &ascents, axioms);
    arena_free(&scratch);
    return status;
}

static const Statement *stated_transitivity(const RoleBox *box, Role role) {
    VEC_EACH (const Statement, statement, &box->statements)
        if (statement->kind == STATEMENT_TRANSITIVE &&
            role_name(box->store, statement->a) == role_name(box->store, role))
            return statement;
    return NULL;
}

Status role_why_complex(Arena *arena, const RoleBox *box, Role role, Ids *axioms) {
    const IdSpan subs = role_subs(box, role);
    VEC_EACH (const Role, sub, &subs) {
        const Statement *stated =
            role_is_transitive(box, *sub) ? stated_transitivity(box, *sub) : NULL;
        if (!stated)
            continue;
        TRY(VEC_PUSH(arena, axioms, stated->origin));
        return role_why_subrole(arena, box, *sub, role, axioms);
    }
    VEC_EACH (const Role, sub, &subs)
        VEC_EACH (const Statement, chain, &box->statements) {
            if (chain->kind != STATEMENT_CHAIN ||
                role_name(box->store, chain->b) != role_name(box->store, *sub))
                continue;
            TRY(VEC_PUSH(arena, axioms, chain->origin));
            return role_why_subrole(arena, box, *sub, role, axioms);
        }
    return STATUS_BUG;
}
