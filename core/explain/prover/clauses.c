// Ground clauses, and what they imply.
#include "core/explain/prover/prover.h"

Status clause_then(Prover *prover, Literal alternative) {
    enum { LOOK_BACK = 32 }; // for a repeat, which would hide a unit
    const Ids *draft = &prover->draft;
    if (ids_contain(draft->at, MIN_OF(draft->count, LOOK_BACK), alternative))
        return STATUS_OK;
    return VEC_PUSH(&prover->arena, &prover->draft, alternative);
}

Status clause_if(Prover *prover, Literal condition) {
    TRY(clause_then(prover, condition ^ 1));
    prover->draft_body = prover->draft.count;
    return STATUS_OK;
}

Status clause_if_assertion(Prover *prover, Assertion condition) {
    Literal literal;
    TRY(literal_for(prover, condition, &literal));
    return clause_if(prover, literal);
}

Status clause_then_assertion(Prover *prover, Assertion alternative) {
    Literal literal;
    TRY(literal_for(prover, alternative, &literal));
    return clause_then(prover, literal);
}

// Gives the clause its own copy of its literals and its constants.
static Status keep(Prover *prover, Clause *clause) {
    const IdSpan literals = clause->literals, constants = clause->constants;
    if (literals.count + constants.count == 0)
        return STATUS_OK;
    TRY(NEW(&prover->arena, clause->words, (size_t)literals.count + constants.count));
    for (uint32_t i = 0; i < literals.count + constants.count; i++)
        clause->words[i] = i < literals.count ? literals.at[i] : constants.at[i - literals.count];
    clause->literals.at = clause->words;
    clause->constants.at = clause->words + literals.count;
    return STATUS_OK;
}

// `*id` is ID_NONE if the draft is trivially true.
static Status finish_draft(Prover *prover, Clause clause, uint32_t *id) {
    clause.literals = ids_span(&prover->draft);
    clause.body_count = prover->draft_body;
    prover->draft.count = prover->draft_body = 0;
    *id = ID_NONE;
    TRY(task_spend(prover->task, 1 + clause.literals.count / 4));
    VEC_EACH (const Literal, literal, &clause.literals)
        if (atom_of(prover, *literal)->trivial && value_of(prover, *literal) == TRUTH_TRUE)
            return STATUS_OK;
    TRY(keep(prover, &clause));
    *id = prover->clauses.count;
    return VEC_PUSH(&prover->arena, &prover->clauses, clause);
}

bool clause_is_live(const Prover *prover, const Clause *clause) {
    VEC_EACH (const Constant, constant, &clause->constants)
        if (is_merged(prover, *constant))
            return false;
    return true;
}

static bool denies_query(const Prover *prover, const Clause *clause) {
    return clause->rule == LINE_PREMISE && clause->premise >= prover->entailment->premises.count;
}

// A step backward, such as from C ⊑ D and ¬D to ¬C, reads badly. It waits until nothing else is
// left, and is then taken with `backward` set.
Status clause_examine(Prover *prover, uint32_t id, bool backward) {
    const Clause *clause = &prover->clauses.at[id];
    uint32_t open = ID_NONE;
    bool from_aim = denies_query(prover, clause);
    if (prover->conflict != ID_NONE || !clause_is_live(prover, clause))
        return STATUS_OK;
    for (uint32_t i = 0; i < clause->literals.count; i++) {
        const Truth value = value_of(prover, clause->literals.at[i]);
        if (value == TRUTH_TRUE || (value == TRUTH_UNKNOWN && open != ID_NONE))
            return task_spend(prover->task, i / 16);
        open = value == TRUTH_UNKNOWN ? i : open;
        from_aim |= atom_of(prover, clause->literals.at[i])->aim;
    }
    if (open == ID_NONE) {
        prover->conflict = id;
        return STATUS_OK;
    }
    if ((from_aim && prover->strategy.direct) ||
        (open < clause->body_count && prover->strategy.forward))
        return STATUS_OK;
    if (!backward && (from_aim || open < clause->body_count))
        return VEC_PUSH(&prover->arena, &prover->postponed, id);
    return branch_assign(prover, clause->literals.at[open], id);
}

Status clause_add(Prover *prover, Clause clause) {
    uint32_t id;
    TRY(finish_draft(prover, clause, &id));
    if (id == ID_NONE)
        return STATUS_OK;
    const IdSpan literals = prover->clauses.at[id].literals;
    VEC_EACH (const Literal, literal, &literals)
        TRY(VEC_PUSH(&prover->arena, &atom_of(prover, *literal)->clauses[*literal & 1], id));
    TRY(clause_examine(prover, id, false));
    VEC_EACH (const Literal, literal, &literals)
        TRY(atom_define(prover, *literal));
    return STATUS_OK;
}

Status clause_apply(Prover *prover, Clause clause) {
    const Literal head =
        prover->draft.count > prover->draft_body ? VEC_LAST(&prover->draft) : LITERAL_NONE;
    const Truth value = head == LITERAL_NONE ? TRUTH_FALSE : value_of(prover, head);
    uint32_t id;
    assert(prover->draft.count <= prover->draft_body + 1);
    if (value == TRUTH_TRUE || prover->conflict != ID_NONE) {
        prover->draft.count = prover->draft_body = 0;
        return STATUS_OK;
    }
    TRY(finish_draft(prover, clause, &id));
    assert(id != ID_NONE);
    if (value == TRUTH_UNKNOWN)
        return branch_assign(prover, head, id);
    prover->conflict = id;
    return STATUS_OK;
}
