// Boolean queries on a part of the knowledge base, as explanations need them.
#include "core/query/inquiry.h"

typedef struct Witness {
    Inquiry *inquiry;
    Union *instance;
} Witness;

static Status take_witness(void *context, const Expr *row) {
    Witness *witness = context;
    Inquiry *inquiry = witness->inquiry;
    const Union *current = inquiry->current;
    inquiry->enough = true;
    TRY(NEW(&inquiry->arena, witness->instance, 1));
    Disjuncts *disjuncts = &witness->instance->disjuncts;
    TRY(VEC_RESIZE(&inquiry->arena, disjuncts, current->disjuncts.count));
    for (uint32_t i = 0; i < disjuncts->count; i++)
        TRY(query_atoms_bind(&inquiry->arena, &current->disjuncts.at[i],
                             ids_span(&current->variables), row, &disjuncts->at[i]));
    return STATUS_OK;
}

Status inquiry_instantiate(Inquiry *inquiry) {
    Witness witness = {.inquiry = inquiry};
    for (uint32_t i = 0; i < inquiry->unions.count && !witness.instance; i++) {
        inquiry->current = &inquiry->unions.at[i];
        TRY(inquiry_answer(inquiry, &(Recipient){&witness, take_witness}));
    }
    inquiry->enough = false;
    inquiry->current = witness.instance;
    return STATUS_OK;
}

static Status add_denial(Inquiry *inquiry, const RewrittenUnion *rewritten, Arena *arena,
                         Goal *goal) {
    Extension extension = {.arena = arena_new(inquiry->task->heap)};
    Denial denial = {0};
    Status status = extension_spoil_conjunct(inquiry, &extension, rewritten, NULL);
    const Theory added = theory_of(inquiry->store, &extension.statements);
    if (status == STATUS_OK)
        status = statements_append(arena, &denial.statements, &added);
    arena_free(&extension.arena);
    TRY(status);
    return VEC_PUSH(arena, &goal->denials, denial);
}

static Status list_denials(Inquiry *inquiry, Arena *arena, Goal *goal) {
    *goal = (Goal){.exact = inquiry->exact};
    if (!inquiry->current)
        return VEC_PUSH(arena, &goal->denials, (Denial){0});
    RewrittenUnion rewritten = {0};
    inquiry->rewriter.conjoins_roles = false;
    TRY(inquiry_survey(inquiry));
    TRY(inquiry_rewrite(inquiry, &rewritten));
    do
        TRY(add_denial(inquiry, &rewritten, arena, goal));
    while (rewritten_next_conjunct(&rewritten));
    return STATUS_OK;
}

static Status decide_part(Inquiry *inquiry, bool *follows) {
    RoleBox *roles;
    bool consistent;
    TRY(NEW(&inquiry->arena, roles, 1));
    TRY(role_box_build(&inquiry->arena, &inquiry->theory, inquiry->task, roles));
    inquiry->roles = roles;
    TRY(inquiry_prepare(inquiry));
    TRY(engine_at(inquiry->engine)->solver->load(inquiry->solver, &inquiry->theory, inquiry->task));
    TRY(inquiry_consistent(inquiry, &consistent));
    if (consistent)
        TRY(inquiry_instantiate(inquiry));
    *follows = !consistent || inquiry->current;
    return STATUS_OK;
}

// The goal is made only if there is an arena for it.
static Status ask_part(const Translation *translation, const Theory *part, const Query *boolean,
                       Task *task, bool *follows, Arena *arena, Goal *goal) {
    Inquiry inquiry = inquiry_new(task, translation, boolean);
    inquiry.theory = *part;
    inquiry.engine = engine_for_part(part);
    inquiry.rewriter.conjoins_roles = inquiry.engine == ENGINE_AUTO;
    const Solver *solver = engine_at(inquiry.engine)->solver;
    TRY(solver->open(part->store, &(EngineOptions){0}, task, &inquiry.solver));
    Status status = decide_part(&inquiry, follows);
    if (status == STATUS_OK && arena)
        status = list_denials(&inquiry, arena, goal);
    solver->close(inquiry.solver);
    inquiry_close(&inquiry);
    return status;
}

Status query_follows(const Translation *translation, const Theory *part, const Query *boolean,
                     Task *task, bool *follows) {
    return ask_part(translation, part, boolean, task, follows, NULL, NULL);
}

Status query_is_exact(const Translation *translation, const Query *query, Task *task, bool *exact) {
    Inquiry inquiry = inquiry_new(task, translation, query);
    Status status = inquiry_prepare(&inquiry);
    if (status == STATUS_OK)
        status = inquiry_survey(&inquiry);
    *exact = inquiry.exact;
    inquiry_close(&inquiry);
    return status;
}

Status query_goal(Arena *arena, const Translation *translation, const Theory *part,
                  const Query *boolean, Task *task, Goal *goal) {
    bool follows;
    return ask_part(translation, part, boolean, task, &follows, arena, goal);
}
