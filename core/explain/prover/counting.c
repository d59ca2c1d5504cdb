// Counting by arithmetic, at a cost that does not depend on the numbers.
//
// If weights make the ≥n at an element sum to more than its ≤n, some successor is counted in
// excess, and the search goes on with that one. Where its branch stays open, the sets that it lies
// in are a type that the next weights must rule out. So it is column generation, and ends with a
// certificate by Farkas' lemma or with numbers that do add up.
#include "core/explain/prover/prover.h"

enum { MOST_SETS = 64 };

static bool is_known(const Prover *prover, const Ids *known, Literal literal) {
    return atom_of(prover, literal)->trivial ? value_of(prover, literal) == TRUTH_TRUE
                                             : ids_contain(known->at, known->count, literal);
}

// Whether these literals leave no excess.
static bool rules_out(const Prover *prover, const Count *count, const Ids *known) {
    int64_t most = 0;
    VEC_EACH (const Summand, set, &count->summands) {
        const bool in = is_known(prover, known, set->edge) && is_known(prover, known, set->filler);
        const bool out =
            is_known(prover, known, set->edge ^ 1) || is_known(prover, known, set->filler ^ 1);
        most += (set->weight > 0 ? !out : in) ? set->weight : 0;
    }
    return most <= 0;
}

// Concludes the negation of `trial`, or ⊥, from as few of the known literals as it takes.
static Status conclude(Prover *prover, const Count *count, Ids *known, Literal trial) {
    const uint32_t total = known->count;
    TRY(clause_if(prover, count->origin));
    for (uint32_t i = total - (trial != LITERAL_NONE); i-- > 0;) {
        const Literal literal = known->at[i];
        known->at[i] = LITERAL_NONE;
        if (!rules_out(prover, count, known))
            TRY(clause_if(prover, known->at[i] = literal));
    }
    if (trial != LITERAL_NONE)
        TRY(clause_then(prover, trial ^ 1));
    TRY(task_spend(prover->task, (uint64_t)total * total * count->summands.count / 64));
    return clause_apply(prover, by_meaning(MOVE_OF_COUNT, NULL, 0));
}

static Literal literal_at(const Count *count, uint32_t position) {
    const Summand *set = &count->summands.at[position / 2];
    return position % 2 ? set->filler : set->edge;
}

static Status try_literal(Prover *prover, const Count *count, Literal trial, Ids *known) {
    known->count = 0;
    for (uint32_t i = 0; i < 2 * count->summands.count; i++) {
        const Literal literal = literal_at(count, i);
        const Truth value = value_of(prover, literal);
        const Literal held = literal ^ (value == TRUTH_FALSE);
        if (value != TRUTH_UNKNOWN && !is_known(prover, known, held))
            TRY(VEC_PUSH(&prover->arena, known, held));
    }
    if (trial != LITERAL_NONE)
        TRY(VEC_PUSH(&prover->arena, known, trial));
    TRY(task_spend(prover->task, 1 + (uint64_t)known->count * count->summands.count / 32));
    return rules_out(prover, count, known) ? conclude(prover, count, known, trial) : STATUS_OK;
}

static Status propagate_count(Prover *prover, const Count *count) {
    Ids known = {0};
    for (uint32_t assigned = ID_NONE; assigned != prover->trail.count;) {
        assigned = prover->trail.count;
        TRY(try_literal(prover, count, LITERAL_NONE, &known));
        for (uint32_t i = 0; i < 4 * count->summands.count && prover->conflict == ID_NONE; i++)
            if (value_of(prover, literal_at(count, i / 2)) == TRUTH_UNKNOWN)
                TRY(try_literal(prover, count, literal_at(count, i / 2) ^ (~i & 1), &known));
    }
    VEC_RELEASE(&prover->arena, &known);
    return STATUS_OK;
}

Status propagate_counts(Prover *prover) {
    VEC_EACH (const Count, count, &prover->counts)
        TRY(propagate_count(prover, count));
    return STATUS_OK;
}

Literal unsettled_count(const Prover *prover) {
    VEC_EACH (const Count, count, &prover->counts) {
        int64_t least = 0;
        Literal open = LITERAL_NONE;
        VEC_EACH (const Summand, set, &count->summands) {
            const Truth filler = value_of(prover, set->filler);
            const Truth in = truth_and(value_of(prover, set->edge), filler);
            least += (set->weight > 0 ? in == TRUTH_TRUE : in != TRUTH_FALSE) ? set->weight : 0;
            if (in == TRUTH_UNKNOWN && open == LITERAL_NONE)
                open = filler == TRUTH_UNKNOWN ? set->filler : set->edge;
        }
        if (least <= 0)
            return open;
    }
    return LITERAL_NONE;
}

// The sets of successors of one sort that have a bound, those with a bound from below first.
typedef struct CountedSets {
    Arena arena;
    Constant subject, excess;
    bool values;
    Literal literals[MOST_SETS];
    Cardinality sets[MOST_SETS];
    int64_t bounds[MOST_SETS];
    uint32_t weights[MOST_SETS];
    uint32_t count, lower_count;
    int64_t demanded;
    VEC(int64_t) types;
} CountedSets;

static void list_sets(const Prover *prover, CountedSets *counted, Constant subject, bool at_most) {
    VEC_EACH (const Literal, fact, &term_of(prover, subject)->facts) {
        Cardinality set;
        if (counted->count == MOST_SETS ||
            !assertion_cardinality(prover->store, assertion_of(prover, *fact), &set) ||
            set.at_most != at_most || set.n < 1 ||
            (expr_sort(prover->store, set.property) != SORT_ROLE) != counted->values)
            continue;
        counted->literals[counted->count] = *fact;
        counted->sets[counted->count] = set;
        counted->bounds[counted->count++] = at_most ? -set.n : set.n;
        counted->lower_count += !at_most;
        counted->demanded += at_most ? 0 : set.n;
    }
}

// That a range or an enumeration is so small is a ≤n along the top property.
static Status state_capacity(Prover *prover, const CountedSets *counted, Expr filler,
                             uint32_t size) {
    Concept limit;
    Literal literal;
    TRY(MAKE_NUMBERED(prover->store, counted->values ? OP_DATA_AT_MOST : OP_AT_MOST, size, &limit,
                      counted->values ? EXPR_TOP_DATA_PROPERTY : EXPR_TOP_ROLE, filler));
    TRY(literal_for(prover, assert_member(prover->store, limit, counted->subject), &literal));
    if (!atom_of(prover, literal)->defined)
        TRY(VEC_PUSH(&prover->arena, &prover->defined, literal / 2));
    atom_of(prover, literal)->defined = true;
    TRY(clause_then(prover, literal));
    return clause_apply(prover, by_meaning(MOVE_CAPACITY, NULL, 0));
}

static Status state_capacities(Prover *prover, const CountedSets *counted, Constant successor) {
    Expr range = EXPR_NONE;
    uint32_t size;
    if (counted->values)
        TRY(small_range_of(prover, successor, (uint32_t)MIN_OF(counted->demanded, INT32_MAX),
                           &range, &size));
    if (range != EXPR_NONE)
        return state_capacity(prover, counted, range, size);
    const Ids facts = term_of(prover, successor)->facts;
    VEC_EACH (const Literal, fact, &facts) {
        const Expr filler = atom_of(prover, *fact)->assertion.predicate;
        if (!(*fact & 1) && expr_op(prover->store, filler) == OP_ONE_OF)
            TRY(state_capacity(prover, counted, filler,
                               expr_operands(prover->store, filler).count));
    }
    return STATUS_OK;
}

// A successor with a name is a set of one.
static Status state_singleton(Prover *prover, const CountedSets *counted, Expr property,
                              Constant name) {
    Concept has_it;
    Literal literal;
    TRY(MAKE(prover->store, counted->values ? OP_DATA_HAS_VALUE : OP_HAS_VALUE, &has_it, property,
             name));
    TRY(literal_for(prover, assert_member(prover->store, has_it, counted->subject), &literal));
    return atom_define(prover, literal);
}

static Status state_more_sets(Prover *prover, CountedSets *counted) {
    for (uint32_t i = 0; i < counted->count; i++) {
        const Cardinality *set = &counted->sets[i];
        Ids found = {0};
        if (role_name(prover->store, set->property) == EXPR_TOP_ROLE && set->at_most)
            continue;
        if (set->property != EXPR_TOP_DATA_PROPERTY)
            TRY(branch_neighbours(prover, counted->subject, set->property, &found));
        VEC_EACH (const Constant, successor, &found)
            if (!set->at_most)
                TRY(state_capacities(prover, counted, *successor));
            else if (!constant_is_witness(*successor))
                TRY(state_singleton(prover, counted, set->property, *successor));
        VEC_RELEASE(&prover->arena, &found);
    }
    return STATUS_OK;
}

static Status introduce_excess(Prover *prover, const CountedSets *counted) {
    Count count = {0};
    Ids weights = {0};
    TRY(literal_for(prover, (Assertion){.kind = ASSERT_INTRODUCED, .a = counted->excess},
                    &count.origin));
    for (uint32_t i = 0; i < counted->count; i++) {
        Assertion both[2];
        Summand set = {.weight =
                           counted->weights[i] * (int64_t)(i < counted->lower_count ? 1 : -1)};
        if (set.weight == 0)
            continue;
        cardinality_counts(prover->store, &counted->sets[i], counted->excess, both);
        TRY(literal_for(prover, both[0], &set.edge));
        TRY(literal_for(prover, both[1], &set.filler));
        TRY(VEC_PUSH(&prover->arena, &count.summands, set));
        TRY(VEC_PUSH(&prover->arena, &weights, counted->weights[i]));
        TRY(clause_if(prover, counted->literals[i]));
    }
    TRY(clause_then(prover, count.origin));
    TRY(clause_apply(prover, (Clause){.rule = LINE_COUNT,
                                      .move = MOVE_COUNT,
                                      .constants = {&counted->excess, 1},
                                      .weights = ids_span(&weights)}));
    term_of(prover, counted->excess)->origin = count.origin;
    term_of(prover, counted->excess)->depth = term_of(prover, counted->subject)->depth + 1;
    TRY(term_appear(prover, counted->excess));
    TRY(VEC_PUSH(&prover->arena, &prover->counts, count));
    TRY(propagate_count(prover, &count));
    for (uint32_t i = 0; i < 2 * count.summands.count; i++)
        TRY(atom_define(prover, literal_at(&count, i)));
    return STATUS_OK;
}

// Clears `useful` if the type would not keep the same weights from coming again.
static Status note_type(Prover *prover, CountedSets *counted, bool *useful) {
    int64_t excess = 0;
    for (uint32_t i = 0; i < counted->count; i++) {
        Assertion both[2];
        Truth edge, filler;
        cardinality_counts(prover->store, &counted->sets[i], counted->excess, both);
        TRY(branch_evaluate(prover, both[0], &edge));
        TRY(branch_evaluate(prover, both[1], &filler));
        const int64_t sign = i < counted->lower_count ? 1 : -1;
        TRY(VEC_PUSH(&counted->arena, &counted->types,
                     truth_and(edge, filler) == TRUTH_TRUE ? sign : 0));
        excess += VEC_LAST(&counted->types) * counted->weights[i];
    }
    *useful = excess > 0;
    return STATUS_OK;
}

static Status count_at(Prover *prover, CountedSets *counted, uint32_t *refuted) {
    const uint32_t level = prover->levels.count, assigned = prover->trail.count;
    bool going = true, withheld = prover->withheld;
    list_sets(prover, counted, counted->subject, false);
    list_sets(prover, counted, counted->subject, true);
    TRY(state_more_sets(prover, counted));
    if (prover->trail.count > assigned || prover->conflict != ID_NONE)
        return STATUS_OK;
    VEC_EACH (const Constant, other, &prover->present)
        if (!constant_is_witness(*other) && *other != counted->subject &&
            !is_merged(prover, *other) && !counted->values)
            list_sets(prover, counted, *other, true);
    if (counted->demanded < 2 || counted->count == counted->lower_count)
        return STATUS_OK;
    TRY(witness_for(prover, pair_key(ID_NONE - counted->values, counted->subject), counted->values,
                    &counted->excess));
    while (going && *refuted == ID_NONE) {
        TRY(find_weights(&counted->arena, prover->task, counted->bounds, counted->count,
                         counted->types.at, counted->types.count / counted->count, counted->weights,
                         &going));
        if (!going)
            break;
        TRY(level_push(prover, LITERAL_NONE));
        TRY(introduce_excess(prover, counted));
        TRY(branch_search(prover, level + 1, refuted));
        TRY(note_type(prover, counted, &going));
        withheld |= prover->withheld;
        branch_backtrack(prover, level);
    }
    prover->withheld = withheld;
    return STATUS_OK;
}

// Within a count, only what has come with its successor is counted anew.
Status try_counting(Prover *prover, uint32_t *refuted) {
    const uint32_t assigned = prover->trail.count;
    uint32_t first = 0;
    VEC_EACH (const Level, level, &prover->levels)
        first = level->supposed == LITERAL_NONE ? level->present : first;
    for (uint32_t i = 2 * first; i < 2 * prover->present.count; i++) {
        CountedSets *counted;
        const Constant subject = prover->present.at[i / 2];
        if (is_merged(prover, subject) || constant_is_value(prover->store, subject))
            continue;
        if (term_of(prover, subject)->depth >= prover->depth && i % 2 == 0)
            continue;
        TRY(task_spend(prover->task, 1 + term_of(prover, subject)->facts.count / 8));
        TRY(NEW_OWNER(prover->task->heap, counted));
        counted->subject = subject;
        counted->values = i % 2;
        const Status status = count_at(prover, counted, refuted);
        arena_free_owner(&counted->arena);
        if (status != STATUS_OK || *refuted != ID_NONE || prover->trail.count > assigned ||
            prover->conflict != ID_NONE)
            return status;
    }
    return STATUS_OK;
}
