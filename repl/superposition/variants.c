// Whether typed closures are the wanted ones, and if not, what is wrong with them.
#include "repl/superposition/typed.h"

enum { TICKS_PER_LITERAL = 10 };
enum { MOST_RENAMED = 256, MOST_CLOSURES = 64, ALL_CLOSURES = MOST_CLOSURES };

typedef struct Renamed {
    const char *a, *b;
    uint32_t scope; // the closure of a variable
} Renamed;

// A search with backtracking for a bijection between closures, literals and names.
typedef struct Matching {
    Task *task;
    Status status;
    const TypedClosures *a, *b;
    bool any_new_names;
    Renamed renamed[MOST_RENAMED];
    uint32_t renamed_count;
    uint64_t closures_taken; // of b
} Matching;

static bool rename_to(Matching *matching, Renamed pair) {
    for (uint32_t i = 0; i < matching->renamed_count; i++) {
        const Renamed *known = &matching->renamed[i];
        const bool same_a = strcmp(known->a, pair.a) == 0, same_b = strcmp(known->b, pair.b) == 0;
        if (known->scope == pair.scope && (same_a || same_b))
            return same_a && same_b;
    }
    if (matching->renamed_count == MOST_RENAMED)
        return strcmp(pair.a, pair.b) == 0;
    matching->renamed[matching->renamed_count++] = pair;
    return true;
}

static bool match_symbol(Matching *matching, const char *a, const char *b, bool is_new) {
    return is_new && matching->any_new_names ? rename_to(matching, (Renamed){a, b, ALL_CLOSURES})
                                             : strcmp(a, b) == 0;
}

static bool match_term(Matching *matching, const Strings *a, const Strings *b, uint32_t scope) {
    if (a->count != b->count)
        return false;
    for (uint32_t i = 0; i + 1 < a->count; i++)
        if (!match_symbol(matching, a->at[i], b->at[i], true))
            return false;
    return typed_is_variable(VEC_LAST(a)) && typed_is_variable(VEC_LAST(b))
               ? rename_to(matching, (Renamed){VEC_LAST(a), VEC_LAST(b), scope})
               : strcmp(VEC_LAST(a), VEC_LAST(b)) == 0;
}

static bool is_made_up(const char *predicate) {
    return predicate[0] == 'Q' && strchr("_0123456789", predicate[1]);
}

static bool match_predicate(Matching *matching, const TypedLiteral *a, const TypedLiteral *b) {
    return a->arity == b->arity &&
           match_symbol(matching, a->predicate, b->predicate,
                        is_made_up(a->predicate) && is_made_up(b->predicate));
}

static bool match_literal(Matching *matching, const TypedLiteral *a, const TypedLiteral *b,
                          bool turned, uint32_t scope) {
    bool matches = a->negative == b->negative && match_predicate(matching, a, b) &&
                   (!turned || strcmp(a->predicate, TYPED_EQUALITY) == 0);
    for (uint32_t i = 0; matches && i < a->arity; i++)
        matches = match_term(matching, &a->terms[i], &b->terms[i ^ turned], scope);
    return matches;
}

static bool match_closures(Matching *matching, uint32_t index);

// Distinct literals have distinct images, so none of `b` needs to be set aside.
static bool match_literals(Matching *matching, uint32_t index, const TypedClosure *b,
                           uint32_t next) {
    const TypedClosure *a = &matching->a->at[index];
    const uint32_t renamed = matching->renamed_count;
    if (next == a->literals.count)
        return match_closures(matching, index + 1);
    for (uint32_t i = 0; i < 2 * b->literals.count && matching->status == STATUS_OK; i++) {
        matching->status = task_tick(matching->task);
        if (match_literal(matching, &a->literals.at[next], &b->literals.at[i / 2], i % 2, index) &&
            match_literals(matching, index, b, next + 1))
            return true;
        matching->renamed_count = renamed;
    }
    return false;
}

static bool match_closures(Matching *matching, uint32_t index) {
    const uint64_t taken = matching->closures_taken;
    if (index == matching->a->count)
        return true;
    for (uint32_t i = 0; i < matching->b->count; i++) {
        const TypedClosure *b = &matching->b->at[i];
        matching->closures_taken = taken | UINT64_C(1) << i;
        if (matching->closures_taken != taken &&
            b->literals.count == matching->a->at[index].literals.count &&
            match_literals(matching, index, b, 0))
            return true;
    }
    matching->closures_taken = taken;
    return false;
}

Status typed_variants(Task *task, const TypedClosures *a, const TypedClosures *b,
                      bool any_new_names, bool *equal) {
    Matching forth = {task, .a = a, .b = b, .any_new_names = any_new_names};
    Matching back = {task, .a = b, .b = a, .any_new_names = any_new_names};
    *equal = a->count == b->count && a->count <= MOST_CLOSURES && match_closures(&forth, 0) &&
             match_closures(&back, 0);
    TRY(forth.status);
    return back.status;
}

Status typed_find(Call *call, const Saturation *run, const TypedClosure *closure,
                  ClosureId *found) {
    TypedClosure copy = *closure;
    const TypedClosures wanted = {&copy, 1, 1};
    Arena scratch = arena_new(call->task->heap);
    Call looking = *call;
    Status status = STATUS_OK;
    bool equal = false;
    looking.scratch = &scratch;
    *found = ID_NONE;
    for (ClosureId id = 0; id < saturation_closure_count(run) && !equal && status == STATUS_OK;
         id++) {
        TypedClosures shown = {0};
        const char *text = "";
        if (saturation_closure(run, id)->literal_count != closure->literals.count)
            continue;
        status =
            task_spend(call->task, (uint64_t)TICKS_PER_LITERAL * (1 + closure->literals.count));
        status = status == STATUS_OK ? closure_string(&looking, run, id, &text) : status;
        status = status == STATUS_OK ? read_typed_closures(&looking, text, &shown) : status;
        status = status == STATUS_OK ? typed_variants(call->task, &wanted, &shown, false, &equal)
                 : status == STATUS_BAD_INPUT ? STATUS_OK // what cannot be typed is not meant
                                              : status;
        *found = equal ? id : ID_NONE;
        arena_free(&scratch);
    }
    return status;
}

typedef enum Likeness { UNLIKE, OTHER_SIGN, OTHER_TERMS, ALIKE } Likeness;

static Likeness likeness(const TypedLiteral *literal, const TypedClosure *in, bool any_new_names) {
    Likeness best = UNLIKE;
    Matching alone = {.any_new_names = any_new_names};
    for (uint32_t i = 0; i < 2 * in->literals.count; i++) {
        const TypedLiteral *other = &in->literals.at[i / 2];
        alone.renamed_count = 0;
        const Likeness found = !match_predicate(&alone, literal, other)          ? UNLIKE
                               : literal->negative != other->negative            ? OTHER_SIGN
                               : match_literal(&alone, literal, other, i % 2, 0) ? ALIKE
                                                                                 : OTHER_TERMS;
        best = MAX_OF(best, found);
    }
    return best;
}

// Zero if each literal of either closure has its like in the other.
static uint32_t distance(const TypedClosure *a, const TypedClosure *b, bool any_new_names) {
    uint32_t sum = a->literals.count != b->literals.count;
    VEC_EACH (const TypedLiteral, literal, &a->literals)
        sum += ALIKE - likeness(literal, b, any_new_names);
    VEC_EACH (const TypedLiteral, literal, &b->literals)
        sum += ALIKE - likeness(literal, a, any_new_names);
    return sum;
}

static void tell_apart(const TypedClosure *wanted, const TypedClosure *given, bool any_new_names,
                       Buffer *remark) {
    VEC_EACH (const TypedLiteral, literal, &given->literals) {
        const Likeness found = likeness(literal, wanted, any_new_names);
        if (found == ALIKE)
            continue;
        buffer_printf(remark, "`%s` %s.", literal->text,
                      found == UNLIKE        ? "does not belong there"
                      : found == OTHER_TERMS ? "has the right predicate, but not the right terms"
                      : given->is_rule       ? "is on the wrong side of the arrow"
                                             : "has the wrong sign");
        return;
    }
    buffer_printf(remark, "Each literal %s is right, but %s.",
                  given->literals.count ? "that you gave" : "of the empty closure",
                  given->literals.count > wanted->literals.count ? "there are too many"
                                                                 : "one at least is missing");
}

void typed_difference(const TypedClosures *wanted, const TypedClosures *given, bool any_new_names,
                      Buffer *remark) {
    assert(wanted->count > 0);
    if (wanted->count != given->count) {
        buffer_printf(remark, "It takes %u closure%s, and you gave %u.", wanted->count,
                      wanted->count == 1 ? "" : "s, separated by `;`", given->count);
        return;
    }
    VEC_EACH (const TypedClosure, closure, given) {
        const TypedClosure *nearest = wanted->at;
        VEC_EACH (const TypedClosure, other, wanted)
            if (distance(other, closure, any_new_names) < distance(nearest, closure, any_new_names))
                nearest = other;
        if (distance(nearest, closure, any_new_names) == 0)
            continue;
        if (given->count > 1)
            buffer_printf(remark, "In your closure %td: ", closure - given->at + 1);
        tell_apart(nearest, closure, any_new_names, remark);
        return;
    }
    buffer_put(remark, "The literals have the right shapes, but they do not share their variables "
                       "and function symbols in the right way.");
}

Status typed_judge(Call *call, const Strings *accepted, const TypedClosures *given,
                   bool any_new_names, Buffer *remark) {
    TypedClosures nearest = {0};
    uint32_t least = UINT32_MAX;
    assert(accepted->count > 0 && given->count > 0);
    VEC_EACH (const char *, text, accepted) {
        TypedClosures wanted = {0};
        bool equal;
        TRY(read_typed_closures(call, *text, &wanted));
        TRY(typed_variants(call->task, &wanted, given, any_new_names, &equal));
        if (equal)
            return STATUS_OK;
        const uint32_t far = distance(wanted.at, given->at, any_new_names);
        nearest = far < least ? wanted : nearest;
        least = MIN_OF(least, far);
    }
    typed_difference(&nearest, given, any_new_names, remark);
    return remark->status;
}
