// The invariants of whole structures, for assertions. docs/auto.md numbers them.
#include "core/engines/auto/abox.h"

static bool all_hold(const Search *search, IdSpan atoms) {
    VEC_EACH (const Atom, atom, &atoms)
        if (!search_holds(search, *atom))
            return false;
    return true;
}

static bool is_closed_at(const Types *types, Atom atom) {
    const Rules *rules = types->rules;
    const AtomInfo *info = &rules->atoms.at[atom];
    const Search *search = &types->search;
    bool chosen = info->is.kind != ATOM_OR;
    for (uint32_t i = 0; !chosen && i < info->is.operands.count; i++)
        chosen = search_holds(search, info->is.operands.at[i]);
    VEC_EACH (const Join, join, &info->joins)
        if (all_hold(search, rule_premises(rules, join->rule)) &&
            !search_holds(search, rule_conclusion(rules, join->rule)))
            return false;
    return chosen && atom != ATOM_BOTTOM && all_hold(search, ids_span(&info->implied));
}

// I2
bool auto_label_is_closed(const Types *types, const Type *type) {
    VEC_EACH (const Literal, literal, &type->key)
        if (search_holds(&types->search, literal_variable(*literal)) ==
            literal_is_negative(*literal))
            return false;
    VEC_EACH (const Atom, atom, &type->label)
        if (!is_closed_at(types, *atom))
            return false;
    return true;
}

// I3
bool auto_types_bear_out(const Types *types, IdSpan ids) {
    VEC_EACH (const TypeId, id, &ids) {
        const Type *type = &types->types.at[*id];
        for (uint32_t i = 0; type->state == TYPE_EXPANDED && i < type->children.count; i++) {
            const TypeState state = types->types.at[type->children.at[i].type].state;
            if (state != TYPE_EXPANDED && state != TYPE_SETTLED)
                return false;
        }
    }
    return true;
}

static bool is_met(const Abox *abox, ElementId id, const Meaning *is) {
    bool chosen = is->kind != ATOM_OR;
    for (uint32_t i = 0; !chosen && i < is->operands.count; i++)
        chosen = abox_has(abox, id, is->operands.at[i]);
    if (is->kind != ATOM_ALL || is->operands.count)
        return chosen;
    VEC_EACH (const Arc, arc, &abox_element(abox, id)->arcs)
        if (rules_subrole(abox->rules, arc->role, is->role) &&
            !abox_has(abox, abox_leader(abox, arc->other), is->filler))
            return false;
    return true;
}

// I4
bool auto_awake_are_complete(const Abox *abox) {
    VEC_EACH (const ElementId, id, &abox->awake) {
        const Element *element = abox_element(abox, *id);
        VEC_EACH (const Atom, atom, &element->atoms)
            if (element_is_merged(element) ? !abox_has(abox, abox_leader(abox, *id), *atom)
                                           : !is_met(abox, *id, atom_meaning(abox->rules, *atom)))
                return false;
    }
    return abox_is_stable(abox);
}
