// A refutation that only ever contradicts the denial of what is to be shown is a direct proof.
#include "core/explain/prover/prover.h"

static bool is_universal(const Store *store, Assertion said) {
    const Op op = expr_op(store, said.predicate);
    return op == OP_ALL || op == OP_DATA_ALL;
}

// The denial that this line only restates: of an equal, or of any successor. Or ID_NONE.
static uint32_t restated(const Store *store, const Refutation *lines, const DeductionLine *line) {
    if (line->label == MOVE_SUBSTITUTION && !line_is_contradiction(line))
        return line->cited.at[0];
    if (line->label != MOVE_OF_WITNESS || !line->says.negated || line->says.kind != ASSERT_MEMBER)
        return ID_NONE;
    const uint32_t demand = lines->at[line->cited.at[0]].cited.at[0];
    return is_universal(store, lines->at[demand].says) ? demand : ID_NONE;
}

static bool only_opposes(const Store *store, const Refutation *lines, const DeductionLine *user,
                         uint32_t aim) {
    return user->label == MOVE_OPPOSITES || restated(store, lines, user) == aim ||
           (user->label == MOVE_WITNESS && is_universal(store, lines->at[aim].says));
}

Status mark_aims(Arena *scratch, const Store *store, Refutation *lines, bool *direct) {
    uint32_t *denials; // by line: the one that it is or restates, plus one
    BitSet drawn_on = {0};
    TRY(NEW(scratch, denials, lines->count));
    for (uint32_t i = 0; i < lines->count; i++) {
        const DeductionLine *line = &lines->at[i];
        const uint32_t source = restated(store, lines, line);
        denials[i] = line->rule == LINE_DENIAL && line->label == MOVE_AIM ? i + 1
                     : source != ID_NONE                                  ? denials[source]
                                                                          : 0;
        VEC_EACH (const uint32_t, cited, &line->cited)
            if (denials[*cited] && !only_opposes(store, lines, line, *cited))
                TRY(bitset_add(scratch, &drawn_on, denials[*cited] - 1));
    }
    *direct = true;
    for (uint32_t i = 0; i < lines->count; i++) {
        DeductionLine *line = &lines->at[i];
        *direct &= !bitset_has(&drawn_on, i) || !line->says.negated;
        if (denials[i] && !bitset_has(&drawn_on, denials[i] - 1))
            line->label = MOVE_AIM;
        else if (line->rule == LINE_DENIAL)
            line->label = MOVE_ASSUMED;
        VEC_EACH (const uint32_t, cited, &line->cited)
            if (line->label == MOVE_OPPOSITES && lines->at[*cited].label == MOVE_AIM)
                line->label = MOVE_ARRIVAL;
    }
    return STATUS_OK;
}
