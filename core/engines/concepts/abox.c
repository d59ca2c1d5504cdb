// Rules 7 and 8 of Figure 3, which count the named successors of an individual.
#include "core/engines/concepts/internal.h"

//      7  W ⊔ (≤n R.C)    R(a, b₁) … R(a, bₙ₊₁)      8  the same with W ⊔ (≤n R.C)(a)
//         ─────────────────────────────────────
//            W(a) ⊔ ¬C(b₁) ⊔ … ⊔ ¬C(bₙ₊₁)
//
// ¬C is a conjunction with one disjunction for each conjunction of C, so there is a conclusion for
// each choice among them.
Status concepts_conclude_counting(ConceptsConclusion *conclusion,
                                  const ConceptsInference *inference) {
    const ConceptsRun *run = conclusion->run;
    const ConceptsRestriction *at_most =
        concepts_restriction(run, concepts_maximal(run, inference->premises[0]));
    const uint32_t subject = run->edges.at[inference->choices[0].edge].from;
    TRY(concepts_add_side_disjuncts(conclusion, inference->premises[0], subject));
    for (uint32_t i = 0; i <= at_most->number; i++) {
        const ConceptsChoice choice = inference->choices[i];
        VEC_EACH (const ConceptsPart, literal,
                  &concepts_filler(run, at_most)->at[choice.conjunction])
            TRY(concepts_add_disjunct(conclusion, *literal ^ 1, run->edges.at[choice.edge].to));
    }
    return STATUS_OK;
}

// One edge for each successor. Only given names are known to differ, so where several successors
// are counted, others do not take part.
static Status successors_of(ConceptsRun *run, Task *task, uint32_t subject,
                            const ConceptsRestriction *at_most, Ids *edges) {
    Map seen = {0};
    const IdSpan outgoing = graph_successors(&run->edges_from, subject);
    VEC_EACH (const uint32_t, id, &outgoing) {
        TRY(task_tick(task));
        const ConceptsEdge *edge = &run->edges.at[*id];
        const bool is_given =
            expr_naming(run->store, run->individuals.at[edge->to]) == NAMING_GIVEN;
        if (!role_is_subrole(&run->roles, edge->role, at_most->role) ||
            map_get(&seen, edge->to) != ID_NONE || (at_most->number > 0 && !is_given))
            continue;
        TRY(map_put(&run->scratch, &seen, edge->to, *id));
        TRY(VEC_PUSH(&run->scratch, edges, *id));
    }
    return STATUS_OK;
}

// Steps through the rising lists of `count` positions below `edges`, each with any conjunction.
static bool next_choice(ConceptsChoice *choices, uint32_t count, uint32_t edges,
                        uint32_t conjunctions) {
    for (uint32_t i = 0; i < count; i++) {
        if (++choices[i].conjunction < conjunctions)
            return true;
        choices[i].conjunction = 0;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (++choices[i].edge < (i + 1 < count ? choices[i + 1].edge : edges))
            return true;
        choices[i].edge = i;
    }
    return false;
}

static Status find_for_subject(ConceptsRun *run, Task *task, ConceptsInference inference,
                               uint32_t subject, ConceptsInferences *found) {
    const ConceptsRestriction *at_most =
        concepts_restriction(run, concepts_maximal(run, inference.premises[0]));
    const uint32_t count = at_most->number + 1;
    Ids edges = {0};
    TRY(successors_of(run, task, subject, at_most, &edges));
    if (edges.count < count)
        return STATUS_OK;
    ConceptsChoice *positions, *choices;
    TRY(NEW(&run->scratch, positions, count));
    for (uint32_t i = 0; i < count; i++)
        positions[i].edge = i;
    do {
        TRY(task_spend(task, count));
        TRY(NEW_COPY(&run->arena, choices, positions, count));
        for (uint32_t i = 0; i < count; i++)
            choices[i].edge = edges.at[positions[i].edge];
        inference.choices = choices;
        TRY(VEC_PUSH(&run->scratch, found, inference));
    } while (next_choice(positions, count, edges.count, concepts_filler(run, at_most)->count));
    return STATUS_OK;
}

Status concepts_find_countings(ConceptsRun *run, Task *task, uint32_t concept,
                               ConceptsInferences *found) {
    const ConceptsDisjunction *premise = concepts_disjunction(run, concept);
    const ConceptsInference inference = {.rule = premise->individuals ? CONCEPTS_RULE_8
                                                                      : CONCEPTS_RULE_7,
                                         .premises = {concept, ID_NONE}};
    if (premise->individuals)
        return find_for_subject(run, task, inference, premise->individuals[premise->count - 1],
                                found);
    for (uint32_t subject = 0; subject < run->individuals.count; subject++) {
        TRY(task_tick(task));
        TRY(find_for_subject(run, task, inference, subject, found));
    }
    return STATUS_OK;
}
