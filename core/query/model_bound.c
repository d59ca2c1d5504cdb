// A certain answer holds in every model, so any one model bounds the answers from above. The best
// is one in which the concepts of the rewritings have no individuals but their certain instances.
// A Horn knowledge base always has one; elsewhere we keep the concepts for which there is one.
#include "core/query/bounds.h"

// Each costs a retrieval.
enum { MOST_CONCEPTS = 16 };

typedef struct Hypotheses {
    QueryState *state;
    Exprs concepts;
} Hypotheses;

static Status deny_uncertain(void *context, uint32_t item, Extension *extension) {
    const Hypotheses *hypotheses = context;
    QueryState *state = hypotheses->state;
    const Concept concept = hypotheses->concepts.at[item];
    Ids instances = {0};
    TRY(state_retrieve(state, concept, ids_span(&state->individuals), &instances));
    VEC_EACH (const Individual, individual, &state->individuals) {
        TRY(task_tick(state->task));
        if (!ids_sorted_contain(instances.at, instances.count, *individual))
            TRY(extension_deny(state, extension, concept, *individual));
    }
    VEC_RELEASE(&state->arena, &instances);
    return STATUS_OK;
}

static Status list_concepts(QueryState *state, const Forests *part, Exprs *concepts) {
    VEC_EACH (const Forest, forest, part) {
        if (state_is_tree_query(state, &forest->atoms))
            continue;
        VEC_EACH (const QueryAtom, atom, &forest->atoms)
            if (atom->op == OP_CLASS_ATOM && expr_op(state->store, atom->first) == OP_VARIABLE &&
                concepts->count < MOST_CONCEPTS &&
                !ids_contain(concepts->at, concepts->count, atom->predicate))
                TRY(VEC_PUSH(&state->arena, concepts, atom->predicate));
    }
    return STATUS_OK;
}

static Status have_model(Hypotheses *hypotheses, bool *satisfiable) {
    return state_test(hypotheses->state,
                      &(Denials){.context = hypotheses, .deny = deny_uncertain, .bounds = true}, 0,
                      hypotheses->concepts.count, satisfiable);
}

Status answering_bound_by_a_model(Answering *answering) {
    QueryState *state = answering->state;
    Hypotheses all = {.state = state}, kept = all;
    bool satisfiable = true;
    if (!state_has_much_data(state) || !engine_at(state->engine)->solver ||
        state_is_all_named(state, &answering->rolled))
        return STATUS_OK;
    VEC_EACH (const Rewritten, disjunct, &answering->rewritten)
        VEC_EACH (const Forests, part, &disjunct->parts)
            TRY(list_concepts(state, part, &all.concepts));
    if (all.concepts.count > 0)
        TRY(have_model(&all, &satisfiable));
    if (satisfiable) {
        answering->closed = all.concepts;
        return STATUS_OK;
    }
    VEC_EACH (const Concept, concept, &all.concepts) {
        TRY(VEC_PUSH(&state->arena, &kept.concepts, *concept));
        TRY(have_model(&kept, &satisfiable));
        kept.concepts.count -= !satisfiable;
    }
    answering->closed = kept.concepts;
    return STATUS_OK;
}
