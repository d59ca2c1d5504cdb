// Checks a AutoModel by the semantics alone. The infinite tree is cut off, so a concept has a lower
// and an upper bound; they differ where the missing elements could matter.
#include "tests/auto/trial.h"

__extension__ typedef unsigned __int128 Points;
enum { MOST_POINTS = 128, MOST_ROLES = 32 };

typedef struct Extension {
    Points sure, possible;
} Extension;

typedef struct Unravelling {
    const Store *store;
    const AutoModel *model;
    uint32_t count, element[MOST_POINTS];
    Points cut_off;
    // By role_index, before and after closing under transitivity.
    Points edges[MOST_ROLES][MOST_POINTS], paths[MOST_ROLES][MOST_POINTS];
} Unravelling;

static Points point(uint32_t position) {
    return (Points)1 << position;
}

static uint32_t size_of(Points points) {
    return (uint32_t)(__builtin_popcountll((uint64_t)points) +
                      __builtin_popcountll((uint64_t)(points >> 64)));
}

static void join(Unravelling *tree, Role role, uint32_t from, uint32_t to) {
    const uint32_t index = role_index(tree->store, role);
    tree->edges[index][from] |= point(to);
    tree->edges[index ^ 1][to] |= point(from);
}

static void add_copy(Unravelling *tree, uint32_t parent, uint32_t child) {
    const AutoElement *element = &tree->model->elements.at[child];
    const uint32_t place = tree->count++;
    tree->element[place] = element->blocker == ID_NONE ? child : element->blocker;
    VEC_EACH (const AutoEdge, edge, &tree->model->edges) {
        if (edge->from == element->parent && edge->to == child)
            join(tree, edge->role, parent, place);
        if (edge->to == element->parent && edge->from == child)
            join(tree, edge->role, place, parent);
    }
}

static void unravel(Unravelling *tree) {
    const AutoModel *model = tree->model;
    for (; tree->count < model->elements.count && model->elements.at[tree->count].parent == ID_NONE;
         tree->count++)
        tree->element[tree->count] = tree->count;
    VEC_EACH (const AutoEdge, edge, &model->edges)
        if (edge->from < tree->count && edge->to < tree->count)
            join(tree, edge->role, edge->from, edge->to);
    for (uint32_t place = 0; place < tree->count; place++)
        for (uint32_t child = 0; child < model->elements.count; child++) {
            if (model->elements.at[child].parent != tree->element[place])
                continue;
            for (uint32_t copy = 0; copy < model->elements.at[child].copies; copy++)
                if (tree->count < MOST_POINTS)
                    add_copy(tree, place, child);
                else
                    tree->cut_off |= point(place);
        }
}

static bool extend(Points *row, Points more) {
    const bool grows = (more & ~*row) != 0;
    *row |= more;
    return grows;
}

static bool apply_role_statement(Unravelling *tree, const Statement *statement, bool inverse) {
    Points *rows = tree->paths[role_index(tree->store, statement->a) ^ inverse];
    bool grown = false;
    for (uint32_t from = 0; from < tree->count; from++) {
        if (statement->kind == STATEMENT_SUBROLE)
            grown |= extend(&tree->paths[role_index(tree->store, statement->b) ^ inverse][from],
                            rows[from]);
        for (uint32_t via = 0; statement->kind == STATEMENT_TRANSITIVE && via < tree->count; via++)
            if (rows[from] & point(via))
                grown |= extend(&rows[from], rows[via]);
    }
    return grown;
}

static void close_roles(Unravelling *tree, const Theory *theory) {
    memcpy(tree->paths, tree->edges, sizeof tree->paths);
    for (bool grown = true; grown;) {
        grown = false;
        VEC_EACH (const Statement, statement, theory)
            if (statement->kind == STATEMENT_SUBROLE || statement->kind == STATEMENT_TRANSITIVE)
                for (int inverse = 0; inverse < 2; inverse++)
                    grown |= apply_role_statement(tree, statement, inverse);
    }
}

static Points neighbours(const Unravelling *tree, Role role, uint32_t from) {
    if (expr_op(tree->store, role) != OP_ROLE_AND)
        return tree->paths[role_index(tree->store, role)][from];
    const IdSpan parts = expr_operands(tree->store, role);
    Points common = ~(Points)0;
    VEC_EACH (const Role, part, &parts)
        common &= tree->edges[role_index(tree->store, *part)][from];
    return common;
}

static Extension complement(Extension extension) {
    return (Extension){~extension.possible, ~extension.sure};
}

static Extension at_least(const Unravelling *tree, uint32_t number, Role role, Extension filler) {
    Extension extension = {0};
    for (uint32_t from = 0; from < tree->count; from++) {
        const Points near = neighbours(tree, role, from);
        if (size_of(near & filler.sure) >= number)
            extension.sure |= point(from);
        if (size_of(near & filler.possible) >= number || ((near | point(from)) & tree->cut_off))
            extension.possible |= point(from);
    }
    return extension;
}

static Extension class_extension(const Unravelling *tree, Concept class) {
    Points members = class == EXPR_TOP ? ~(Points)0 : 0;
    for (uint32_t place = 0; place < tree->count; place++) {
        const Exprs *classes = &tree->model->elements.at[tree->element[place]].classes;
        if (ids_contain(classes->at, classes->count, class))
            members |= point(place);
    }
    return (Extension){members, members};
}

static Extension evaluate(const Unravelling *tree, Concept concept) {
    const Op op = expr_op(tree->store, concept);
    const IdSpan parts = expr_operands(tree->store, concept);
    if (op_is_leaf(op))
        return class_extension(tree, concept);
    if (op == OP_NOT)
        return complement(evaluate(tree, parts.at[0]));
    if (op == OP_AND || op == OP_OR) {
        Extension all = class_extension(tree, EXPR_TOP);
        VEC_EACH (const Concept, part, &parts) {
            const Extension one = evaluate(tree, *part),
                            signed_one = op == OP_OR ? complement(one) : one;
            all = (Extension){all.sure & signed_one.sure, all.possible & signed_one.possible};
        }
        return op == OP_OR ? complement(all) : all;
    }
    const Extension filler = evaluate(tree, parts.at[1]);
    const uint32_t number = expr_number(tree->store, concept);
    if (op == OP_SOME || op == OP_AT_LEAST)
        return at_least(tree, op == OP_SOME ? 1 : number, parts.at[0], filler);
    return complement(op == OP_ALL ? at_least(tree, 1, parts.at[0], complement(filler))
                                   : at_least(tree, number + 1, parts.at[0], filler));
}

static uint32_t place_of(const Unravelling *tree, Individual individual) {
    for (uint32_t place = 0;; place++) {
        REQUIRE(place < tree->model->elements.count, "an individual is missing from the model");
        const Exprs *names = &tree->model->elements.at[place].individuals;
        if (ids_contain(names->at, names->count, individual))
            return place;
    }
}

static bool may_hold(const Unravelling *tree, const Statement *statement) {
    const Points all = tree->count == MOST_POINTS ? ~(Points)0 : point(tree->count) - 1;
    switch (statement->kind) {
    case STATEMENT_SUBCLASS:
        return !(evaluate(tree, statement->a).sure & ~evaluate(tree, statement->b).possible & all);
    case STATEMENT_INSTANCE:
        return evaluate(tree, statement->a).possible & point(place_of(tree, statement->b));
    case STATEMENT_RELATED:
    case STATEMENT_UNRELATED:
        return !(neighbours(tree, statement->a, place_of(tree, statement->b)) &
                 point(place_of(tree, statement->c))) == (statement->kind == STATEMENT_UNRELATED);
    case STATEMENT_SAME:
    case STATEMENT_DIFFERENT:
        return (place_of(tree, statement->a) == place_of(tree, statement->b)) ==
               (statement->kind == STATEMENT_SAME);
    default:
        return true;
    }
}

void require_unravels_to_model(World *world, const Theory *theory, const AutoModel *model) {
    Unravelling *tree;
    REQUIRE(role_count(world->store) <= MOST_ROLES, "too many roles");
    REQUIRE_OK(NEW(&world->arena, tree, 1));
    tree->store = world->store;
    tree->model = model;
    unravel(tree);
    close_roles(tree, theory);
    VEC_EACH (const Statement, statement, theory)
        REQUIRE(may_hold(tree, statement), "statement %td of %u is false in the model of\n%s",
                statement - theory->at, theory->count, world_dump(world));
    arena_release(&world->arena, tree, sizeof *tree);
}
