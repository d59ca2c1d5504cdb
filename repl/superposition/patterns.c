// The patterns of Table 4, tried on a typed closure so as to say what it fails.
#include "repl/superposition/typed.h"

// The first literal with each feature, or NULL.
typedef struct Features {
    const TypedLiteral *with_variable, *with_constant, *with_function, *with_second_variable;
    const TypedLiteral *positive_role, *negative_role, *second_role, *no_role, *deepest;
    const TypedLiteral *beyond_x; // no role literal, and about more than a variable
    uint32_t depth;
} Features;

static void note(const TypedLiteral **feature, const TypedLiteral *literal, bool has_it) {
    if (has_it && !*feature)
        *feature = literal;
}

static bool is_role(const TypedLiteral *literal) {
    return literal->arity == 2 && strcmp(literal->predicate, TYPED_EQUALITY) != 0;
}

static void note_term(Features *has, const TypedLiteral *literal, const Strings *term,
                      const char **x) {
    const bool is_variable = typed_is_variable(VEC_LAST(term));
    *x = *x || !is_variable ? *x : VEC_LAST(term);
    note(&has->with_variable, literal, is_variable);
    note(&has->with_constant, literal, !is_variable);
    note(&has->with_second_variable, literal, is_variable && strcmp(*x, VEC_LAST(term)) != 0);
    note(&has->with_function, literal, term->count > 1);
    note(&has->beyond_x, literal, !is_role(literal) && (term->count > 1 || literal->arity == 2));
    if (term->count - 1 > has->depth) {
        has->depth = term->count - 1;
        has->deepest = literal;
    }
}

static Features features_of(const TypedClosure *closure) {
    Features has = {0};
    const char *x = NULL;
    VEC_EACH (const TypedLiteral, literal, &closure->literals) {
        note(&has.second_role, literal,
             is_role(literal) && !literal->negative && has.positive_role);
        note(&has.positive_role, literal, is_role(literal) && !literal->negative);
        note(&has.negative_role, literal, is_role(literal) && literal->negative);
        note(&has.no_role, literal, !is_role(literal));
        for (uint32_t i = 0; i < literal->arity; i++)
            note_term(&has, literal, &literal->terms[i], &x);
    }
    return has;
}

// Both say whether the pattern is failed.
static bool forbids(Buffer *mismatch, const TypedLiteral *literal, const char *fault) {
    if (literal)
        buffer_printf(mismatch, "`%s` %s.", literal->text, fault);
    return literal != NULL;
}

static bool lacks(Buffer *mismatch, bool is_there, const char *what) {
    if (!is_there)
        buffer_printf(mismatch, "This closure has no %s.", what);
    return !is_there;
}

static bool fails_role_axiom(const Features *has, uint32_t type, Buffer *mismatch) {
    if (forbids(mismatch, has->no_role, "is no role literal") ||
        forbids(mismatch, has->with_function, "has a function symbol") ||
        lacks(mismatch, has->negative_role, "negative role literal") ||
        lacks(mismatch, has->positive_role, "positive role literal") ||
        forbids(mismatch, has->second_role, "is a second positive literal"))
        return true;
    const bool turned =
        strcmp(has->positive_role->terms[0].at[0], has->negative_role->terms[0].at[0]) != 0;
    return forbids(mismatch, turned == (type == 1) ? NULL : has->positive_role,
                   turned ? "turns the arguments round" : "keeps the order of the arguments");
}

static bool fails_generator(const Features *has, uint32_t type, Buffer *mismatch) {
    const TypedLiteral *role = has->positive_role;
    if (lacks(mismatch, role, "positive role literal") ||
        forbids(mismatch, has->negative_role, "is a negative role literal") ||
        forbids(mismatch, has->second_role, "is a second role literal") ||
        forbids(mismatch, has->with_second_variable, "has a second variable"))
        return true;
    const uint32_t from = role->terms[0].count - 1, to = role->terms[1].count - 1;
    return forbids(mismatch, from + to == 1 ? NULL : role,
                   "does not join x and a successor f(x)") ||
           forbids(mismatch, (to == 1) == (type == 3) ? NULL : role,
                   to == 1 ? "leads from x to the successor"
                           : "leads from the successor back to x") ||
           forbids(mismatch, has->beyond_x, "is no concept literal about x itself");
}

static bool fails_without_roles(const Features *has, uint32_t type, Buffer *mismatch) {
    const uint32_t depth = type == 5 ? 1 : 2;
    return forbids(mismatch, has->negative_role ? has->negative_role : has->positive_role,
                   "is a role literal") ||
           forbids(mismatch, has->with_second_variable, "has a second variable") ||
           forbids(mismatch, has->depth > depth ? has->deepest : NULL,
                   type == 5 ? "has a term deeper than f(x)" : "has a term deeper than f(g(x))") ||
           lacks(mismatch, type == 5 || has->depth == 2, "term as deep as f(g(x))");
}

static bool fails_restriction(const Features *has, Buffer *mismatch) {
    return lacks(mismatch, has->negative_role, "negative role literal") ||
           forbids(mismatch, has->positive_role, "is a positive role literal") ||
           forbids(mismatch, has->with_function, "has a function symbol");
}

static bool fails_ground(const TypedClosure *closure, const Features *has, Buffer *mismatch) {
    const TypedLiteral *deep_role = NULL;
    VEC_EACH (const TypedLiteral, literal, &closure->literals)
        note(&deep_role, literal,
             is_role(literal) && literal->terms[0].count + literal->terms[1].count > 2);
    return forbids(mismatch, has->with_variable, "has a variable") ||
           lacks(mismatch, has->with_constant, "individual") ||
           forbids(mismatch, has->depth > 1 ? has->deepest : NULL, "has a term deeper than f(a)") ||
           forbids(mismatch, deep_role, "has a role that leads to no individual");
}

bool typed_fits(const TypedClosure *closure, uint32_t type, Buffer *mismatch) {
    const Features has = features_of(closure);
    assert(type >= 1 && type <= CLOSURE_TYPE_COUNT);
    if (type == 8)
        return !fails_ground(closure, &has, mismatch);
    if (forbids(mismatch, has.with_constant, "speaks of an individual"))
        return false;
    return !(type <= 2   ? fails_role_axiom(&has, type, mismatch)
             : type <= 4 ? fails_generator(&has, type, mismatch)
             : type <= 6 ? fails_without_roles(&has, type, mismatch)
                         : fails_restriction(&has, mismatch));
}
