// A datatype that nothing defines can be any set of values. The data solver reads it so for each
// element by itself, which is exact as long as no two elements have to agree on a value: that is,
// while the properties that it is used with have no literals and no finite ranges.
#include "core/reason/reasoner.h"

enum { MOST_NAMES = 4 }; // that the data solver tells apart

typedef struct Family {
    Expr names[MOST_NAMES];
    bool is_particular;
} Family;

typedef struct Finder {
    const Store *store;
    Datatypes *datatypes;
    Task *task;
    uint32_t *parent; // by property: the sets of those that axioms relate
    Family *families; // by the root of a set
} Finder;

static Family *family_of(const Finder *finder, Expr property) {
    return &finder->families[set_root(finder->parent, leaf_index(finder->store, property))];
}

// Whatever ⊓, ⊔ and ¬ make of these is empty or infinite.
static bool is_wide(const char *iri) {
    static const char *const names[] = {"string", "anyURI",   "decimal",      "integer",
                                        "date",   "dateTime", "dateTimeStamp"};
    for (size_t i = 0; i < COUNT_OF(names) && strncmp(iri, XSD_NS, strlen(XSD_NS)) == 0; i++)
        if (strcmp(iri + strlen(XSD_NS), names[i]) == 0)
            return true;
    return strcmp(iri, RDFS_NS "Literal") == 0;
}

static Status note_range(const Finder *finder, Expr range, Family *family) {
    static const char reserved[] = "http://www.w3.org/";
    const Op op = expr_op(finder->store, range);
    const IdSpan operands = expr_operands(finder->store, range);
    Expr opaque = EXPR_NONE;
    if (op == OP_DATA_NOT || op == OP_DATA_AND || op == OP_DATA_OR) {
        VEC_EACH (const Expr, operand, &operands)
            TRY(note_range(finder, *operand, family));
        return STATUS_OK;
    }
    if (op == OP_DATATYPE && is_wide(leaf_text(finder->store, range)))
        return STATUS_OK;
    if (op == OP_DATATYPE &&
        strncmp(leaf_text(finder->store, range), reserved, strlen(reserved)) != 0)
        TRY(datatypes_find_opaque(finder->datatypes, finder->task, range, &opaque));
    uint32_t place = 0;
    while (place < MOST_NAMES && family->names[place] && family->names[place] != range)
        place++;
    if (opaque == range && place < MOST_NAMES)
        family->names[place] = range;
    else
        family->is_particular = true;
    return STATUS_OK;
}

static Status note_uses(const Finder *finder, Expr expr) {
    const IdSpan operands = expr_operands(finder->store, expr);
    const Op op = expr_op(finder->store, expr);
    TRY(task_tick(finder->task));
    if (op_restricts_property(op))
        return note_range(finder, operands.at[1], family_of(finder, operands.at[0]));
    if (op == OP_DATA_ATOM)
        family_of(finder, operands.at[0])->is_particular = true;
    VEC_EACH (const Expr, operand, &operands)
        TRY(note_uses(finder, *operand));
    return STATUS_OK;
}

static void join_families(const Finder *finder, const Theory *theory) {
    VEC_EACH (const Statement, statement, theory) {
        const IdSpan operands = expr_operands(finder->store, statement->a);
        for (uint32_t i = 1; statement->kind == STATEMENT_DATA && i < operands.count; i++)
            if (expr_op(finder->store, operands.at[i]) == OP_DATA_PROPERTY)
                finder
                    ->parent[set_root(finder->parent, leaf_index(finder->store, operands.at[i]))] =
                    set_root(finder->parent, leaf_index(finder->store, operands.at[0]));
    }
}

Status find_uninterpreted(Arena *arena, Datatypes *datatypes, const Theory *theory, Task *task,
                          BitSet *properties) {
    const Exprs *all = &theory->store->leaves[OP_DATA_PROPERTY];
    const uint32_t count = all->count;
    Finder finder = {.store = theory->store, .datatypes = datatypes, .task = task};
    TRY(NEW(arena, finder.parent, count));
    TRY(NEW(arena, finder.families, count));
    for (uint32_t i = 0; i < count; i++)
        finder.parent[i] = i;
    join_families(&finder, theory);
    VEC_EACH (const Statement, statement, theory) {
        if (statement->kind == STATEMENT_INSTANCE && statement->c != EXPR_NONE)
            family_of(&finder, leaf_tag(finder.store, statement->a))->is_particular = true;
        TRY(note_uses(&finder, statement->a));
        TRY(note_uses(&finder, statement->b));
    }
    const Family *top = family_of(&finder, EXPR_TOP_DATA_PROPERTY);
    for (uint32_t i = 0; i < count && !top->is_particular && !top->names[0]; i++)
        if (family_of(&finder, all->at[i])->names[0] &&
            !family_of(&finder, all->at[i])->is_particular)
            TRY(bitset_add(arena, properties, all->at[i]));
    return STATUS_OK;
}
