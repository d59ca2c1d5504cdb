#include "core/rewrite/atoms.h"

Status query_atoms_add(Arena *arena, QueryAtoms *atoms, QueryAtom atom) {
    VEC_EACH (const QueryAtom, old, atoms)
        if (old->op == atom.op && old->predicate == atom.predicate && old->first == atom.first &&
            old->second == atom.second)
            return STATUS_OK;
    return VEC_PUSH(arena, atoms, atom);
}

Status query_atom_read(const Store *store, Task *task, Expr expr, QueryAtom *atom) {
    const Op op = expr_op(store, expr);
    const Expr *operands = expr_operands(store, expr).at;
    *atom = (QueryAtom){0};
    if (op == OP_CLASS_ATOM)
        *atom = query_class_atom(operands[0], operands[1]);
    else if (op == OP_ROLE_ATOM || op == OP_DATA_ATOM)
        *atom = (QueryAtom){op, operands[0], operands[1], operands[2]};
    else if (op == OP_SAME_ATOM || op == OP_DIFFERENT_ATOM)
        *atom = (QueryAtom){op, EXPR_NONE, operands[0], operands[1]};
    else
        return task_fail(task, STATUS_UNSUPPORTED, "a query cannot hold a %s",
                         op_table[op].keyword);
    return STATUS_OK;
}

Status query_atoms_read(Arena *arena, const Store *store, Task *task, Expr body,
                        QueryAtoms *atoms) {
    const IdSpan parts = expr_operands(store, body);
    VEC_EACH (const Expr, part, &parts) {
        QueryAtom atom;
        TRY(query_atom_read(store, task, *part, &atom));
        TRY(task_spend(task, 1 + atoms->count / 64));
        TRY(query_atoms_add(arena, atoms, atom));
    }
    return STATUS_OK;
}

Status query_atoms_write(Store *store, Arena *scratch, const QueryAtoms *atoms, Expr *body) {
    Exprs parts = {0};
    TRY(VEC_RESIZE(scratch, &parts, atoms->count));
    for (uint32_t i = 0; i < atoms->count; i++) {
        const QueryAtom *atom = &atoms->at[i];
        const Expr operands[] = {atom->predicate, atom->first, atom->second};
        const uint32_t start = atom->predicate ? 0 : 1, end = atom->second ? 3 : 2;
        TRY(store_make(store, atom->op, 0, operands + start, end - start, &parts.at[i]));
    }
    TRY(store_make(store, OP_BODY, 0, parts.at, parts.count, body));
    VEC_RELEASE(scratch, &parts);
    return STATUS_OK;
}

Status query_atoms_terms(Arena *arena, const QueryAtoms *atoms, Exprs *terms) {
    VEC_EACH (const QueryAtom, atom, atoms) {
        if (!ids_contain(terms->at, terms->count, atom->first))
            TRY(VEC_PUSH(arena, terms, atom->first));
        if (atom->second && !ids_contain(terms->at, terms->count, atom->second))
            TRY(VEC_PUSH(arena, terms, atom->second));
    }
    return STATUS_OK;
}

uint32_t query_atoms_uses(const QueryAtoms *atoms, Expr term) {
    uint32_t uses = 0;
    VEC_EACH (const QueryAtom, atom, atoms)
        uses += query_atom_has(atom, term);
    return uses;
}

bool query_atoms_have_individual(const QueryAtoms *atoms, Expr term) {
    VEC_EACH (const QueryAtom, atom, atoms)
        if (atom->first == term || (atom->second == term && atom->op != OP_DATA_ATOM))
            return true;
    return false;
}

void query_atoms_replace(QueryAtoms *atoms, Expr term, Expr by) {
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->first == term)
            atom->first = by;
        if (atom->second == term)
            atom->second = by;
    }
}

Status query_atoms_bind(Arena *arena, const QueryAtoms *atoms, IdSpan terms, const Expr *values,
                        QueryAtoms *bound) {
    *bound = (QueryAtoms){0};
    TRY(VEC_RESERVE(arena, bound, atoms->count));
    VEC_EACH (const QueryAtom, atom, atoms)
        bound->at[bound->count++] = *atom;
    for (uint32_t i = 0; i < terms.count; i++)
        if (values[i])
            query_atoms_replace(bound, terms.at[i], values[i]);
    return STATUS_OK;
}

Status query_atoms_partition(Arena *arena, const Store *store, Task *task, const QueryAtoms *atoms,
                             Disjuncts *parts) {
    Exprs terms = {0};
    uint32_t *parent, *part_of;
    TRY(query_atoms_terms(arena, atoms, &terms));
    TRY(NEW(arena, parent, terms.count));
    TRY(NEW(arena, part_of, terms.count));
    for (uint32_t i = 0; i < terms.count; i++) {
        parent[i] = i;
        part_of[i] = ID_NONE;
    }
    VEC_EACH (const QueryAtom, atom, atoms) {
        TRY(task_tick(task));
        if (!atom->second || expr_op(store, atom->second) == OP_LITERAL)
            continue;
        const uint32_t a = set_root(parent, span_position(ids_span(&terms), atom->first));
        parent[a] = set_root(parent, span_position(ids_span(&terms), atom->second));
    }
    VEC_EACH (const QueryAtom, atom, atoms) {
        const uint32_t root = set_root(parent, span_position(ids_span(&terms), atom->first));
        if (part_of[root] == ID_NONE) {
            part_of[root] = parts->count;
            TRY(VEC_PUSH(arena, parts, (QueryAtoms){0}));
        }
        TRY(VEC_PUSH(arena, &parts->at[part_of[root]], *atom));
    }
    return STATUS_OK;
}
