// A query for a Horn program. The theory then has one model that stands for all, so a match is a
// match of one rewriting, whose roots are individuals.
#include "core/query/inquiry.h"

enum { MOST_DISJUNCTS = 4096 };

typedef struct Unfolding {
    Inquiry inquiry;
    Extension extension;
    Arena *arena;
    Query *query;
} Unfolding;

// An unnamed instance of C hangs below some individual:
//     C ⊑ Q      ∃r.Q ⊑ Q   for each role r that leads to unnamed elements
static Status somewhere(Unfolding *unfolding, Concept *concept) {
    Inquiry *inquiry = &unfolding->inquiry;
    Concept name, step;
    TRY(store_fresh(inquiry->store, OP_CLASS, "somewhere", *concept, &name));
    TRY(extension_add(&unfolding->extension, STATEMENT_SUBCLASS, *concept, name, EXPR_NONE));
    VEC_EACH (const Role, role, &inquiry->outline.generating) {
        TRY(task_tick(inquiry->task));
        TRY(MAKE(inquiry->store, OP_SOME, &step, *role, name));
        TRY(extension_add(&unfolding->extension, STATEMENT_SUBCLASS, step, name, EXPR_NONE));
    }
    *concept = name;
    return STATUS_OK;
}

static Status add_disjunct(Unfolding *unfolding, QueryAtoms *atoms) {
    Inquiry *inquiry = &unfolding->inquiry;
    Rewriter *rewriter = inquiry_rewriter(inquiry);
    Expr body;
    VEC_EACH (QueryAtom, atom, atoms) {
        if (atom->op == OP_CLASS_ATOM)
            TRY(extension_translate(rewriter, &unfolding->extension, atom->predicate,
                                    &atom->predicate));
        if (rewriter_is_tree(rewriter, atoms, atom) && atom->predicate != EXPR_TOP)
            TRY(somewhere(unfolding, &atom->predicate));
    }
    TRY(query_atoms_write(inquiry->store, &inquiry->arena, atoms, &body));
    return VEC_PUSH(unfolding->arena, &unfolding->query->disjuncts, body);
}

static Status unfold_union(Unfolding *unfolding) {
    Inquiry *inquiry = &unfolding->inquiry;
    Disjuncts rolled = {0};
    TRY(inquiry_roll_up_union(inquiry, &rolled));
    RewrittenUnion rewritten = {0};
    bool finished = true;
    if (!inquiry_is_all_named(inquiry, &rolled)) {
        rolled.count = 0;
        TRY(inquiry_survey(inquiry));
        TRY(inquiry_rewrite(inquiry, &rewritten));
    }
    VEC_EACH (const Rewritten, disjunct, &rewritten)
        TRY(rewriter_multiply(inquiry_rewriter(inquiry), disjunct, &rolled, &finished));
    if (!finished || unfolding->query->disjuncts.count + rolled.count > MOST_DISJUNCTS)
        return task_fail(inquiry->task, STATUS_UNSUPPORTED, "the query has more than %d rewritings",
                         MOST_DISJUNCTS);
    VEC_EACH (QueryAtoms, atoms, &rolled)
        TRY(add_disjunct(unfolding, atoms));
    return STATUS_OK;
}

static Status unfold(Unfolding *unfolding, Statements *support) {
    Inquiry *inquiry = &unfolding->inquiry;
    VEC_EACH (const Union, each, &inquiry->unions) {
        inquiry->current = each;
        TRY(unfold_union(unfolding));
    }
    const Theory parts[] = {theory_of(inquiry->store, &inquiry->support),
                            theory_of(inquiry->store, &unfolding->extension.statements)};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        TRY(statements_append(unfolding->arena, support, &parts[i]));
    return STATUS_OK;
}

Status query_over_individuals(Reasoner *reasoner, Task *task, const Query *query, Arena *arena,
                              Query *rewritten, Statements *support, bool *exact) {
    Unfolding unfolding = {
        .extension.arena = arena_new(task->heap), .arena = arena, .query = rewritten};
    *rewritten = *query;
    rewritten->disjuncts = (Exprs){0};
    Status status = inquiry_open(reasoner, ENGINE_DATALOG, task, query, &unfolding.inquiry);
    if (status == STATUS_OK)
        status = unfold(&unfolding, support);
    *exact &= unfolding.inquiry.exact;
    inquiry_close(&unfolding.inquiry);
    arena_free(&unfolding.extension.arena);
    return status;
}
