// Inferences become lines. Each stands within the innermost supposition that holds all its uses,
// so what one case needs is said there, and what several need is said once, before them.
#include "core/explain/prover/prover.h"

enum { DEEPEST_SUPPOSITION = 200 };

// A scope is the inference that refutes a supposition, or `outermost`.
typedef struct Extraction {
    Arena *arena, scratch;
    Prover *prover;
    uint32_t outermost;
    uint32_t *homes, *depths, *lines; // by inference
    Graph members;                    // scope → inferences
    BitSet used;                      // terms
    Links names;                      // witness → its name in the lines, innermost last
    Refutation *refutation;
    uint64_t cost, saved;
} Extraction;

static bool refutes_supposition(const Inference *inference) {
    return inference->clause.rule == LINE_SUPPOSE && inference->cited.count > 0;
}

static void place(Extraction *extraction, IdSpan inferences, uint32_t scope) {
    uint32_t *homes = extraction->homes;
    const uint32_t *depths = extraction->depths;
    VEC_EACH (const uint32_t, id, &inferences) {
        uint32_t common = homes[*id] == ID_NONE ? scope : homes[*id];
        for (uint32_t other = scope; common != other;)
            if (depths[common] > depths[other])
                common = homes[common];
            else
                other = homes[other];
        homes[*id] = common;
    }
}

static Status use(Extraction *extraction, Constant constant) {
    return constant_is_witness(constant)
               ? bitset_add(&extraction->scratch, &extraction->used, witness_number(constant))
               : STATUS_OK;
}

static Status note_needed(Extraction *extraction, const Inference *inference) {
    Prover *prover = extraction->prover;
    const LineRule rule = inference->clause.rule;
    if (rule == LINE_WITNESS)
        return STATUS_OK;
    VEC_EACH (const Constant, constant, &inference->clause.constants)
        TRY(use(extraction, *constant));
    if (inference->literal == LITERAL_NONE || rule == LINE_COUNT)
        return STATUS_OK;
    TRY(use(extraction, atom_of(prover, inference->literal)->assertion.a));
    TRY(use(extraction, atom_of(prover, inference->literal)->assertion.b));
    return VEC_PUSH(&prover->arena, &prover->candidates, inference->literal / 2);
}

static Status find_homes(Extraction *extraction, uint32_t last) {
    Links members = {0};
    memset(extraction->homes, 0xFF, (last + 1) * sizeof *extraction->homes);
    extraction->homes[last] = extraction->outermost;
    TRY(task_spend(extraction->prover->task, last / 32));
    for (uint32_t id = last + 1; id-- > 0;) {
        const Inference *inference = &extraction->prover->inferences.at[id];
        const uint32_t home = extraction->homes[id];
        if (home == ID_NONE)
            continue;
        extraction->depths[id] = extraction->depths[home] + 1;
        if (extraction->depths[id] > DEEPEST_SUPPOSITION)
            return task_fail(extraction->prover->task, STATUS_GAVE_UP, "the cases lie too deep");
        place(extraction, inference->cited, refutes_supposition(inference) ? id : home);
        place(extraction, inference->origins, home);
        TRY(task_spend(extraction->prover->task, 1 + inference->cited.count));
        TRY(note_needed(extraction, inference));
    }
    for (uint32_t id = 0; id <= last; id++)
        if (extraction->homes[id] != ID_NONE)
            TRY(VEC_PUSH(&extraction->scratch, &members, (Link){extraction->homes[id], id}));
    return graph_build(&extraction->scratch, last + 2, &members, &extraction->members);
}

// The witnesses of the denial, which no line introduces, keep their numbers.
static Constant name_of(const Extraction *extraction, Constant constant) {
    for (uint32_t i = extraction->names.count; constant_is_witness(constant) && i-- > 0;)
        if (extraction->names.at[i].from == constant)
            return extraction->names.at[i].to;
    return constant;
}

static Status name_constants(Extraction *extraction, const Clause *clause, Ids *names) {
    const Prover *prover = extraction->prover;
    VEC_EACH (const Constant, constant, &clause->constants) {
        if (clause->rule == LINE_WITNESS || clause->rule == LINE_COUNT) {
            const Constant name =
                witness_numbered(prover->given_witnesses + extraction->names.count,
                                 constant_is_value(prover->store, *constant));
            if (!bitset_has(&extraction->used, witness_number(*constant)))
                continue;
            TRY(VEC_PUSH(&extraction->scratch, &extraction->names, (Link){*constant, name}));
        }
        TRY(VEC_PUSH(extraction->arena, names, name_of(extraction, *constant)));
    }
    return STATUS_OK;
}

static Status add_line(Extraction *extraction, uint32_t id) {
    const Inference *inference = &extraction->prover->inferences.at[id];
    const Clause *clause = &inference->clause;
    DeductionLine line = {.rule = clause->rule,
                          .premise = clause->premise,
                          .part = clause->part,
                          .label = clause->move};
    Ids cited = {0}, constants = {0}, weights = {0};
    TRY(task_spend(extraction->prover->task, 1 + extraction->names.count / 16));
    if (inference->literal != LITERAL_NONE && !line_introduces(&line)) {
        line.says = assertion_of(extraction->prover, inference->literal);
        line.says.a = name_of(extraction, line.says.a);
        line.says.b = name_of(extraction, line.says.b);
    }
    VEC_EACH (const uint32_t, premise, &inference->cited)
        TRY(VEC_PUSH(extraction->arena, &cited, extraction->lines[*premise]));
    if (clause->rule != LINE_MEANING)
        TRY(name_constants(extraction, clause, &constants));
    TRY(ids_append(extraction->arena, &weights, clause->weights.at, clause->weights.count));
    line.cited = ids_span(&cited);
    line.constants = ids_span(&constants);
    line.weights = ids_span(&weights);
    extraction->cost += inference->cost + (line_introduces(&line) && constants.count
                                               ? COST_OF_A_FURTHER_WITNESS * (constants.count - 1)
                                               : 0);
    extraction->lines[id] = extraction->refutation->count;
    return VEC_PUSH(extraction->arena, extraction->refutation, line);
}

static bool are_written(const Extraction *extraction, IdSpan inferences) {
    VEC_EACH (const uint32_t, id, &inferences)
        if (extraction->lines[*id] == ID_NONE)
            return false;
    return true;
}

// The alternatives are to be known before the first of them is tried. That is `rest.at[0]`.
static Status add_alternatives(Extraction *extraction, IdSpan rest) {
    const Inference *inferences = extraction->prover->inferences.at;
    Map needed = {0};
    uint32_t end = 1;
    while (end < rest.count && span_position(inferences[rest.at[end]].cited, rest.at[0]) == ID_NONE)
        end++;
    TRY(task_spend(extraction->prover->task, end));
    if (end == rest.count || !inferences[rest.at[end]].eliminates)
        return STATUS_OK;
    extraction->saved +=
        inferences[inferences[rest.at[0]].cited.at[0]].cost - COST_OF_AN_ALTERNATIVE;
    for (uint32_t i = end; i > 0; i--) {
        const Inference *inference = &inferences[rest.at[i]];
        if (i < end && map_get(&needed, rest.at[i]) == ID_NONE)
            continue;
        VEC_EACH (const uint32_t, id, &inference->cited)
            TRY(map_put(&extraction->scratch, &needed, *id, 0));
        VEC_EACH (const uint32_t, id, &inference->origins)
            TRY(map_put(&extraction->scratch, &needed, *id, 0));
    }
    for (const uint32_t *id = rest.at + 1; id < rest.at + end; id++)
        if (map_get(&needed, *id) != ID_NONE && extraction->lines[*id] == ID_NONE &&
            inferences[*id].clause.rule != LINE_SUPPOSE &&
            are_written(extraction, inferences[*id].cited) &&
            are_written(extraction, inferences[*id].origins))
            TRY(add_line(extraction, *id));
    return STATUS_OK;
}

static Status add_scope(Extraction *extraction, uint32_t scope) {
    const IdSpan members = graph_successors(&extraction->members, scope);
    const uint32_t named = extraction->names.count;
    VEC_EACH (const uint32_t, id, &members) {
        const Inference *inference = &extraction->prover->inferences.at[*id];
        if (refutes_supposition(inference)) {
            TRY(add_alternatives(extraction,
                                 (IdSpan){id, members.count - (uint32_t)(id - members.at)}));
            extraction->lines[*id] = extraction->refutation->count;
            TRY(add_line(extraction, inference->cited.at[0]));
            TRY(add_scope(extraction, *id));
        } else if (extraction->lines[*id] == ID_NONE) {
            TRY(add_line(extraction, *id));
        }
    }
    extraction->names.count = named;
    return STATUS_OK;
}

static Status extract_lines(Extraction *extraction, uint32_t last) {
    TRY(NEW(&extraction->scratch, extraction->homes, last + 2));
    TRY(NEW(&extraction->scratch, extraction->depths, last + 2));
    TRY(NEW(&extraction->scratch, extraction->lines, last + 2));
    memset(extraction->lines, 0xFF, (last + 2) * sizeof *extraction->lines);
    TRY(find_homes(extraction, last));
    return add_scope(extraction, extraction->outermost);
}

Status branch_extract(Arena *arena, Prover *prover, uint32_t contradiction, Refutation *refutation,
                      uint64_t *cost) {
    Extraction extraction = {.arena = arena,
                             .scratch = arena_new(prover->task->heap),
                             .prover = prover,
                             .outermost = contradiction + 1,
                             .refutation = refutation};
    *refutation = (Refutation){0};
    const Status status = extract_lines(&extraction, contradiction);
    arena_free(&extraction.scratch);
    *cost = extraction.cost - extraction.saved;
    ids_sort_unique(&prover->candidates);
    return status;
}
