// Exercises that ask for axioms: to add, to retract, or to justify something. Any answer that does
// the job is right. It is tried out on the page's own knowledge base.
#include "repl/lessons/lesson.h"

Status lesson_entails(Call *call, Expr axiom, bool *holds) {
    Answer answer;
    TRY(reasoner_entails(call->session->reasoner, call->task, (IdSpan){&axiom, 1}, &answer));
    *holds = answer.holds;
    return answer.holds || answer.complete
               ? STATUS_OK
               : task_fail(call->task, STATUS_GAVE_UP,
                           "the axioms go beyond what can be decided in full");
}

static Status follows(Call *call, const char *text, bool *holds) {
    Expr axiom = EXPR_NONE;
    TRY(lesson_axiom(call, text, &axiom));
    return lesson_entails(call, axiom, holds);
}

static void set_live(Kb *kb, const Ids *axioms, bool live) {
    VEC_EACH (const AxiomId, axiom, axioms)
        kb_set_live(kb, *axiom, live);
}

// Whether the goal follows without the axioms, which are live.
static Status follows_without(Call *call, const Ids *axioms, Expr goal, bool *holds) {
    set_live(call->session->kb, axioms, false);
    const Status status = lesson_entails(call, goal, holds);
    set_live(call->session->kb, axioms, true);
    return status;
}

Status declare_names(Call *call, Expr expr) {
    Kb *kb = call->session->kb;
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(expr_entities(call->scratch, kb->store, expr, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities) {
        Expr declaration;
        TRY(MAKE(kb->store, OP_DECLARATION, &declaration, *entity));
        TRY(kb_add(kb, call->task, declaration, (Source){0}));
    }
    return STATUS_OK;
}

// Nothing is expected once a fault has been found.
static Status expect(Marking *marking, const char *axiom, bool wanted, const char *otherwise) {
    bool holds = wanted;
    Expr expected = EXPR_NONE;
    TRY(lesson_axiom(marking->call, axiom, &expected));
    TRY(marking->remark.length ? STATUS_OK : lesson_entails(marking->call, expected, &holds));
    if (holds != wanted) {
        TRY(declare_names(marking->call, expected));
        buffer_printf(&marking->remark, "Then `%s` %s.", axiom, otherwise);
        buffer_printf(&marking->evidence, "dl> %s %s\n", holds ? "why" : "whynot", axiom);
    }
    return STATUS_OK;
}

static Status expect_outcome(Marking *marking, bool adding) {
    const Exercise *exercise = marking->posed->exercise;
    TRY(expect(marking, exercise->subject, adding,
               adding ? "still does not follow" : "still follows"));
    VEC_EACH (const char *, axiom, &exercise->true_after)
        TRY(expect(marking, *axiom, true, "does not follow, but it should"));
    VEC_EACH (const char *, axiom, &exercise->false_after)
        TRY(expect(marking, *axiom, false, "follows too, which goes too far"));
    return STATUS_OK;
}

// With an inconsistent knowledge base, ⊤ alone.
static Status find_unsatisfiable(Call *call, Exprs *classes) {
    Hierarchy hierarchy;
    TRY(reasoner_classify(call->session->reasoner, call->task, &hierarchy));
    if (!hierarchy.taxonomy)
        return VEC_PUSH(call->scratch, classes, EXPR_TOP);
    const IdSpan members =
        graph_successors(&hierarchy.taxonomy->members, hierarchy.taxonomy->bottom);
    return ids_append(call->scratch, classes, members.at, members.count);
}

static Status expect_no_new_fault(Marking *marking, const Exprs *before) {
    Buffer name = buffer_new(marking->call->scratch);
    Exprs after = {0};
    TRY(find_unsatisfiable(marking->call, &after));
    VEC_EACH (const Expr, class, &after) {
        if (ids_contain(before->at, before->count, *class) || marking->remark.length)
            continue;
        TRY(lesson_put_expr(marking->call, *class, &name));
        if (*class == EXPR_TOP)
            buffer_put(&marking->remark,
                       "That makes the knowledge base inconsistent, and then everything follows.");
        else
            buffer_printf(&marking->remark, "That makes `%s` unsatisfiable.", name.bytes);
        buffer_printf(&marking->evidence, "dl> why %s\n",
                      *class == EXPR_TOP ? "inconsistent" : name.bytes);
    }
    return STATUS_OK;
}

// Each entity of the answer by its own name, and as it is shown.
static Status list_names(const Marking *marking, Strings *names) {
    Call *call = marking->call;
    BitSet seen = {0};
    Exprs entities = {0};
    VEC_EACH (const Expr, axiom, &marking->given.ids)
        TRY(expr_entities(call->scratch, call->session->store, *axiom, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities) {
        Buffer shown = buffer_new(call->scratch);
        TRY(lesson_put_expr(call, *entity, &shown));
        TRY(VEC_PUSH(call->scratch, names, shown.bytes));
        TRY(VEC_PUSH(call->scratch, names, leaf_text(call->session->store, *entity)));
    }
    return STATUS_OK;
}

static bool is_among(const Strings *names, const char *name) {
    VEC_EACH (const char *, other, names)
        if (strcmp(*other, name) == 0)
            return true;
    return false;
}

static Status expect_names(Marking *marking) {
    const Exercise *exercise = marking->posed->exercise;
    Strings names = {0};
    TRY(list_names(marking, &names));
    VEC_EACH (const char *, name, &exercise->avoided)
        if (!marking->remark.length && is_among(&names, *name))
            buffer_printf(&marking->remark, "Do it without mentioning `%s`.", *name);
    VEC_EACH (const char *, name, &exercise->mentioned)
        if (!marking->remark.length && !is_among(&names, *name))
            buffer_printf(&marking->remark, "The axiom should be about `%s`.", *name);
    return STATUS_OK;
}

// The solution must entail the answer, with no help from the page's axioms.
static Status expect_no_more_than_solution(Marking *marking, const Ids *own) {
    Call *call = marking->call;
    Kb *kb = call->session->kb;
    const KbMark mark = kb_mark(kb);
    Expr solution = EXPR_NONE;
    bool holds = true;
    TRY(lesson_axiom(call, marking->posed->exercise->solution, &solution));
    TRY(kb_add(kb, call->task, solution, (Source){0}));
    for (uint32_t i = 0; i < marking->given.ids.count && holds; i++)
        TRY(follows_without(call, own, marking->given.ids.at[i], &holds));
    for (AxiomId axiom = mark.axioms; axiom < kb->axioms.count; axiom++)
        kb_set_live(kb, axiom, false);
    if (!holds)
        buffer_put(&marking->remark, "Your axiom says something that the one asked for does not.");
    return STATUS_OK;
}

Status mark_added(Marking *marking) {
    Call *call = marking->call;
    Kb *kb = call->session->kb;
    const Exercise *exercise = marking->posed->exercise;
    Exprs faults = {0};
    Ids own = {0};
    Expr goal = EXPR_NONE;
    bool alone = false;
    TRY(call_warn_of_lookalikes(call, ids_span(&marking->given.ids)));
    TRY(expect_names(marking));
    TRY(kb_logical_axioms(call->scratch, kb, &own));
    TRY(find_unsatisfiable(call, &faults));
    if (exercise->exact && !marking->remark.length)
        TRY(expect_no_more_than_solution(marking, &own));
    VEC_EACH (const Expr, axiom, &marking->given.ids)
        TRY(kb_add(kb, call->task, *axiom, (Source){DOCUMENT_PROMPT, 1}));
    TRY(lesson_axiom(call, exercise->subject, &goal));
    TRY(marking->remark.length ? STATUS_OK : follows_without(call, &own, goal, &alone));
    if (alone)
        buffer_printf(&marking->remark,
                      "Then `%s` follows from your axiom alone; make the others do some work.",
                      exercise->subject);
    TRY(marking->remark.length ? STATUS_OK : expect_no_new_fault(marking, &faults));
    return expect_outcome(marking, true);
}

// The first of the axioms whose going or coming back leaves the goal as it is.
static Status find_needless(Marking *marking, bool live, const char *remark) {
    Call *call = marking->call;
    VEC_EACH (const AxiomId, axiom, &marking->given.ids) {
        bool holds;
        if (marking->remark.length)
            break;
        kb_set_live(call->session->kb, *axiom, !live);
        TRY(follows(call, marking->posed->exercise->subject, &holds));
        kb_set_live(call->session->kb, *axiom, live);
        if (holds != live)
            continue;
        buffer_printf(&marking->remark, "%s axiom %u, `", remark, *axiom + 1);
        TRY(lesson_put_expr(call, kb_expr(call->session->kb, *axiom), &marking->remark));
        buffer_put(&marking->remark, "`.");
    }
    return STATUS_OK;
}

Status mark_retracted(Marking *marking) {
    set_live(marking->call->session->kb, &marking->given.ids, false);
    TRY(expect_outcome(marking, false));
    return find_needless(marking, false, "That takes out more than it must: you can keep");
}

Status pose_justification(Call *call, Posed *posed) {
    Ids axioms = {0}, idle = {0};
    Expr goal = EXPR_NONE;
    bool holds = false;
    TRY(lesson_axiom(call, posed->exercise->subject, &goal));
    TRY(kb_logical_axioms(call->scratch, call->session->kb, &axioms));
    TRY(lesson_entails(call, goal, &holds));
    if (!holds)
        return task_fail(call->task, STATUS_BAD_INPUT, "this axiom does not follow");
    VEC_EACH (const AxiomId, axiom, &axioms) {
        TRY(VEC_PUSH(call->scratch, &idle, *axiom));
        TRY(follows_without(call, &idle, goal, &holds));
        idle.count -= !holds;
        if (!holds)
            buffer_printf(&posed->solution, "%s%u", posed->solution.length ? " " : "", *axiom + 1);
    }
    buffer_printf(&posed->working, "dl> why --all %s\n", posed->exercise->subject);
    return STATUS_OK;
}

Status mark_justification(Marking *marking) {
    Kb *kb = marking->call->session->kb;
    const Ids *given = &marking->given.ids;
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (kb_is_logical(kb, axiom) && !ids_sorted_contain(given->at, given->count, axiom))
            kb_set_live(kb, axiom, false);
    TRY(expect(marking, marking->posed->exercise->subject, true,
               "does not follow from those axioms alone"));
    return find_needless(marking, true, "Those are enough, but not minimal: it follows without");
}
