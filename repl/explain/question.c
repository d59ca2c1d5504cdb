// The question that a command of this group is given, or else the last one.
#include "core/repair/repair.h"
#include "repl/explain/state.h"
#include "repl/query/query.h"

static Status take_row(Call *call, Question *question) {
    Query *boolean;
    TRY(NEW(call->scratch, boolean, 1));
    question->query = boolean;
    TRY(call_query_row(call, boolean));
    return call_end(call);
}

static Status take_only_row(Call *call, const LastQuery *query, Question *question) {
    if (query->result.rows.count != 1)
        return task_fail(call->task, STATUS_BAD_INPUT, "the last question was a query, with %s",
                         query->result.rows.count ? "several answers; add row N"
                                                  : "no answer to explain");
    Call first = *call;
    first.line = first.rest = "1";
    return take_row(&first, question);
}

static bool has_stepped_to_a_contradiction(const Session *session) {
    const Walk *walk = session->walk;
    return walk && walk->run && !session->detour && walk->kb_version == session->kb->version &&
           walk_state(walk).verdict == VERDICT_UNSATISFIABLE;
}

static Status last_question(Call *call, Question *question) {
    const LastQuestion *last = &call->session->question;
    const Explanations *state = last_explanations(call->session);
    const LastQuery *query = last_query(call->session);
    if (query && query->command_number > last->command_number &&
        (!state || query->command_number > state->justifications_stamp.command_number))
        return take_only_row(call, query, question);
    if (state && state->finder &&
        state->justifications_stamp.command_number > last->command_number) {
        *question = *justifications_question(state->finder);
        return STATUS_OK;
    }
    question->axiom = last->asked ? last->axiom : EXPR_NONE;
    return last->asked || has_stepped_to_a_contradiction(call->session)
               ? STATUS_OK
               : call_fail(call, "nothing was asked yet; expected an axiom, a class, or "
                                 "the word inconsistent");
}

// A property alone asks whether it is empty. Anything else gives EXPR_NONE.
static Status take_property(Call *call, Expr *axiom) {
    Store *store = call->session->store;
    Phrase phrase;
    Exprs named = {0};
    *axiom = EXPR_NONE;
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    const Status status = parse_entities(&phrase, &named);
    if (status != STATUS_OK || named.count != 1)
        return status == STATUS_BAD_INPUT ? STATUS_OK : status;
    const Op op = expr_op(store, named.at[0]);
    if (op != OP_ROLE && op != OP_DATA_PROPERTY)
        return STATUS_OK;
    return role_emptiness(store, named.at[0], axiom);
}

static Status take_question(Call *call, Question *question) {
    const char *start = call->rest;
    *question = (Question){0};
    if (*start == '\0')
        return last_question(call, question);
    if (call_take(call, "row") && strspn(call->rest, "0123456789") == strlen(call->rest))
        return take_row(call, question);
    call->rest = start;
    const Status as_axiom = call_question(call, &question->axiom);
    const Error error = call->task->error;
    Concept concept;
    if (as_axiom == STATUS_OK && expr_sort(call->session->store, question->axiom) != SORT_NOTE)
        return STATUS_OK;
    call->rest = start;
    if (as_axiom != STATUS_BAD_INPUT)
        return as_axiom == STATUS_OK ? call_fail(call, "expected a logical axiom") : as_axiom;
    const Status as_concept = call_concept(call, &concept);
    if (as_concept == STATUS_OK)
        return MAKE(call->session->store, OP_SUBCLASS, &question->axiom, concept, EXPR_BOTTOM);
    const Error concept_error = call->task->error;
    call->rest = start;
    TRY(take_property(call, &question->axiom));
    call->task->error = strchr(start, ' ') || strchr(start, '(') ? error : concept_error;
    return question->axiom == EXPR_NONE ? as_concept : STATUS_OK;
}

Status explain_take_question(Call *call, Question *question) {
    TRY(take_question(call, question));
    return call_refuse_anonymous(call, question->axiom);
}
