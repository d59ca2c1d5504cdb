// `check`: the verdict, its reasons, and the lesser findings.
#include "repl/mend/mend.h"

enum { FINDINGS_FOR_A_PERSON = 12, ROLE_TICKS = 3000000, ROLE_TICKS_PER_AXIOM = 20 };

typedef struct Checking {
    Call *call;
    bool strict, all;
    Hierarchy hierarchy;
    Findings findings;
} Checking;

// Only the strict verdict depends on the roles, so only it waits for them however long they take.
static Status test_roles(Checking *checking) {
    Call *call = checking->call;
    Reasoner *reasoner = call->session->reasoner;
    Findings *findings = &checking->findings;
    if (checking->strict)
        return find_empty_roles(call->scratch, reasoner, call->task, &findings->empty_roles);
    const uint64_t outer = task_narrow(
        call->task, ROLE_TICKS + (uint64_t)ROLE_TICKS_PER_AXIOM * call->session->kb->axioms.count);
    const Status status =
        find_empty_roles(call->scratch, reasoner, call->task, &findings->empty_roles);
    return task_end_attempt(call->task, outer, status, &findings->roles_tested);
}

static Status report_findings(Checking *checking) {
    Call *call = checking->call;
    Findings *findings = &checking->findings;
    const Kb *kb = call->session->kb;
    View view;
    findings->roles_tested = true;
    TRY(find_ill_typed_literals(call->scratch, kb, call->task, &findings->literals));
    TRY(reasoner_classify(call->session->reasoner, call->task, &checking->hierarchy));
    if (checking->hierarchy.taxonomy) {
        TRY(find_unstated_equivalences(call->scratch, kb, call->task, checking->hierarchy.taxonomy,
                                       &findings->equivalent));
        TRY(test_roles(checking));
    }
    TRY(call_view(call, &view));
    if (call->json) {
        json_findings(call->json, &view, findings);
        return STATUS_OK;
    }
    const bool cut = call->output->interactive && !checking->all;
    return show_findings(call->text, &view, findings, cut ? FINDINGS_FOR_A_PERSON : UINT32_MAX);
}

static Status report_reasons(Checking *checking) {
    Call *call = checking->call;
    if (!call->check_failed)
        text_put(call->text, STYLE_GOOD,
                 "The knowledge base is consistent, and every class is satisfiable.\n");
    else if (!checking->hierarchy.taxonomy)
        TRY(explain_report_faults(call));
    else
        TRY(report_causes(call, checking->all));
    TRY(call_flush(call));
    TRY(report_findings(checking));
    if (call->check_failed)
        call_hint(call, "diagnose finds the fewest axioms whose removal mends everything.");
    return STATUS_OK;
}

// A failure stands whatever stops its explanation, and a pass if time runs out for the findings.
static Status report_if_time_allows(Checking *checking) {
    Call *call = checking->call;
    const uint32_t depth = call->json ? call->json->depth : 0;
    const Status status = report_reasons(checking);
    if (call->check_failed ? !status_is_limit(status) : status != STATUS_TIMED_OUT)
        return status;
    if (call->json)
        json_unwind(call->json, depth);
    task_warn(call->task, "the %s are not all shown: %s",
              call->check_failed ? "reasons" : "findings", status_text(status));
    return STATUS_OK;
}

// The hierarchy's mark covers the classes alone.
static Status judge_strictly(Checking *checking) {
    Call *call = checking->call;
    const Findings *findings = &checking->findings;
    const Signature *signature;
    TRY(report_reasons(checking));
    TRY(reasoner_signature(call->session->reasoner, call->task, &signature));
    Exprs names = {0};
    TRY(ids_append(call->scratch, &names, signature->roles.at, signature->roles.count));
    TRY(ids_append(call->scratch, &names, signature->data_properties.at,
                   signature->data_properties.count));
    if (call->complete)
        TRY(reasoner_vouches(call->session->reasoner, call->task, ids_span(&names),
                             &call->complete));
    const char *reason = findings->empty_roles.count  ? "a role is empty"
                         : findings->equivalent.count ? "an equivalence is not stated"
                         : !call->complete            ? "the answer is incomplete"
                                                      : NULL;
    call->check_failed = reason != NULL;
    if (reason)
        text_printf(call->text, STYLE_BAD, "\nThe strict check fails: %s.\n", reason);
    return STATUS_OK;
}

Status run_check(Call *call) {
    Checking checking = {.call = call, .all = call_take(call, "--all")};
    checking.strict = call_take(call, "--strict");
    checking.all = checking.all || call_take(call, "--all");
    TRY(call_end(call));
    TRY(reasoner_classify(call->session->reasoner, call->task, &checking.hierarchy));
    const Taxonomy *taxonomy = checking.hierarchy.taxonomy;
    call->check_failed =
        !taxonomy || graph_successors(&taxonomy->members, taxonomy->bottom).count > 1;
    call->complete = call->check_failed || checking.hierarchy.complete;
    if (call->json && taxonomy && call->check_failed)
        json_bool(call->json, "consistent", true);
    TRY(checking.strict && !call->check_failed ? judge_strictly(&checking)
                                               : report_if_time_allows(&checking));
    if (call->json)
        json_bool(call->json, "answer", !call->check_failed);
    return STATUS_OK;
}
