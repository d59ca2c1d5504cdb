// `verify`: hands a file to the checkers, and says what follows and on what assumptions.
#include "repl/transcript/reading.h"
#include "repl/transcript/transcript.h"
#include "views/explain/explain.h"

static const ClauseSigns signs = {"□", " ∨ ", "¬", " ≈ ", " ≉ ", false};

static Status show_clause(Call *call, Text *text, const Proof *proof, const ProofStep *step) {
    Buffer clause = buffer_new(call->scratch);
    TRY(task_spend(call->task, 1 + step->literals.count));
    put_certified_clause(proof, step, &signs, &clause);
    text_put(text, STYLE_PLAIN, buffer_string(&clause));
    return clause.status;
}

static void reject(Call *call, uint32_t line, const Text *reason) {
    call->check_failed = true;
    text_put(call->text, STYLE_BAD, "Rejected: ");
    text_append(call->text, reason);
    text_put(call->text, STYLE_PLAIN, ".\n");
    if (!call->json)
        return;
    json_text(call->json, "fault", reason);
    json_count(call->json, "line", line);
}

static void reject_step(Call *call, const YamlNode *node, const Proof *proof, ProofFault fault) {
    Text reason = text_new(call->scratch, call->text->ascii);
    const ProofStep *step = fault.step == ID_NONE ? NULL : &proof->steps.at[fault.step];
    if (step)
        text_printf(&reason, STYLE_PLAIN, "step %u (%s) on line %u: ", step->number,
                    proof_rule_name(step->rule), step->origin);
    text_put(&reason, STYLE_PLAIN, fault.reason);
    reject(call, step ? step->origin : node->line, &reason);
}

static Status list_inputs(Call *call, const Certificate *certificate, uint32_t inputs) {
    const Proof *proof = &certificate->proof;
    const uint32_t limit = call_row_limit(call, inputs, false);
    Text table = text_new(call->scratch, call->text->ascii), clause = table;
    for (uint32_t i = 0; i < proof->steps.count && table.lines.count < limit; i++) {
        const ProofStep *step = &proof->steps.at[i];
        if (step->rule != PROOF_INPUT)
            continue;
        text_clear(&clause);
        TRY(show_clause(call, &clause, proof, step));
        text_printf(&table, STYLE_NUMBER, "%4u", step->number);
        text_next_cell(&table);
        text_append(&table, &clause);
        text_next_cell(&table);
        text_put(&table, STYLE_DIM, certificate->sources.at[i]);
        text_end_line(&table);
        TRY(table.status);
        if (!call->json)
            continue;
        json_begin_object(call->json, NULL);
        json_count(call->json, "id", step->number);
        json_text(call->json, "text", &clause);
        json_string(call->json, "source", certificate->sources.at[i]);
        json_end_object(call->json);
    }
    text_add_table(call->text, &table);
    if (limit < inputs)
        text_printf(call->text, STYLE_DIM, "      and %u more, marked rule: input\n",
                    inputs - limit);
    return STATUS_OK;
}

static Status report_derivation(Call *call, const Certificate *certificate) {
    const Proof *proof = &certificate->proof;
    uint32_t inputs = 0;
    VEC_EACH (const ProofStep, step, &proof->steps)
        inputs += step->rule == PROOF_INPUT;
    text_put(call->text, STYLE_GOOD, "Verified: ");
    text_count(call->text, STYLE_PLAIN, proof->steps.count - inputs, "step", NULL);
    text_put(call->text, STYLE_PLAIN, certificate->claim ? " to □ from " : ", with no □, from ");
    text_count(call->text, STYLE_PLAIN, inputs, "assumed clause", NULL);
    text_put(call->text, STYLE_PLAIN, inputs ? ":\n" : ".\n");
    if (call->json) {
        json_begin_object(call->json, NULL);
        json_bool(call->json, "refutation", certificate->claim != NULL);
        if (certificate->claim)
            json_string(call->json, "claim", certificate->claim);
        json_count(call->json, "steps", proof->steps.count - inputs);
        json_begin_array(call->json, "assumed");
    }
    TRY(list_inputs(call, certificate, inputs));
    if (call->json)
        json_unwind(call->json, 1);
    for (uint32_t i = 0; i < proof->symbols.count; i++)
        if (proof->symbols.at[i].inverse != ID_NONE && proof->symbols.at[i].inverse > i)
            text_printf(call->text, STYLE_PLAIN, "      and that %s is the inverse of %s\n",
                        proof->symbols.at[proof->symbols.at[i].inverse].name,
                        proof->symbols.at[i].name);
    if (certificate->claim)
        text_printf(call->text, STYLE_PLAIN, "The file takes this to show: %s.\n",
                    certificate->claim);
    return STATUS_OK;
}

// The checker takes only refutations, so a derivation that claims nothing is lent an end.
static Status check_derivation(Call *call, const YamlNode *node, Certificate *certificate,
                               ProofFault *fault) {
    Proof *proof = &certificate->proof;
    const bool lent = certificate->claim == NULL;
    if (lent)
        TRY(VEC_PUSH(call->scratch, &proof->steps, (ProofStep){.rule = PROOF_INPUT}));
    TRY(proof_check(proof, call->task, fault));
    if (fault->reason)
        reject_step(call, node, proof, *fault);
    proof->steps.count -= lent;
    if (lent && certificate_refutes(certificate))
        certificate->claim = "nothing in particular";
    return STATUS_OK;
}

// Nothing is called verified until all is.
static Status verify_derivations(Call *call, const YamlFile *file, const YamlNode *derivations,
                                 Certificates *certificates) {
    VEC_EACH (const YamlNode, node, derivations) {
        Certificate certificate;
        ProofFault fault;
        TRY(read_certificate(call->scratch, file, node, &certificate));
        TRY(check_derivation(call, node, &certificate, &fault));
        if (fault.reason)
            break;
        TRY(VEC_PUSH(call->scratch, certificates, certificate));
    }
    return STATUS_OK;
}

static Status judge_axiom(Call *call, const View *view, ModelChecker *checker, Expr axiom,
                          Truth wanted, const YamlNode *node) {
    Truth truth;
    TRY(model_satisfies(checker, axiom, &truth));
    if (truth == wanted)
        return STATUS_OK;
    Text reason = text_new(call->scratch, view->ascii);
    show_expr(&reason, view, axiom);
    text_printf(&reason, STYLE_PLAIN, " on line %u is %s in the model", node->line,
                truth == TRUTH_UNKNOWN ? "undecided"
                : truth == TRUTH_TRUE  ? "true"
                                       : "false");
    reject(call, node->line, &reason);
    return reason.status;
}

static void report_model(Call *call, const View *view, const StatedModel *model) {
    text_put(call->text, STYLE_GOOD, "Verified: ");
    text_put(call->text, STYLE_PLAIN, "a model of ");
    text_count(call->text, STYLE_PLAIN, model->interpretation.size, "element", NULL);
    text_put(call->text, STYLE_PLAIN, " satisfies the file's ");
    text_count(call->text, STYLE_PLAIN, model->satisfied.count, "axiom", NULL);
    if (model->falsified != EXPR_NONE) {
        text_put(call->text, STYLE_PLAIN, ",\nand makes this false: ");
        show_expr(call->text, view, model->falsified);
    }
    text_put(call->text, STYLE_PLAIN, ".\n");
    if (!call->json)
        return;
    json_begin_object(call->json, "model");
    json_count(call->json, "elements", model->interpretation.size);
    json_count(call->json, "axioms", model->satisfied.count);
    json_end_object(call->json);
}

static Status check_model(Call *call, const YamlFile *file, const YamlNode *node, const Kb *kb) {
    const View view = {.kb = kb, .ascii = call->text->ascii, .scratch = call->scratch};
    StatedModel model;
    ModelChecker *checker;
    TRY(read_stated_model(call->scratch, file, node, kb->store, &model));
    TRY(model_checker_open(call->scratch, kb->store, &model.interpretation, call->task, &checker));
    for (uint32_t i = 0; i < model.satisfied.count && !call->check_failed; i++)
        TRY(judge_axiom(call, &view, checker, model.satisfied.at[i], TRUTH_TRUE,
                        &yaml_find(node, "satisfies")->at[i]));
    if (model.falsified != EXPR_NONE && !call->check_failed)
        TRY(judge_axiom(call, &view, checker, model.falsified, TRUTH_FALSE,
                        yaml_find(node, "falsifies")));
    if (!call->check_failed)
        report_model(call, &view, &model);
    return STATUS_OK;
}

static void reject_deduction(Call *call, const StatedStep *step, DeductionFault fault) {
    const YamlNode *node = step->node;
    if (fault.refutation != ID_NONE)
        node = &yaml_find(node, "refutations")->at[fault.refutation];
    node = fault.line == ID_NONE ? node : &node->at[fault.line];
    Text reason = text_new(call->scratch, call->text->ascii);
    text_printf(&reason, STYLE_PLAIN, "step %u, on line %u: %s", step->number, node->line,
                fault.reason);
    reject(call, node->line, &reason);
}

static Status report_argument(Call *call, const View *view, const StatedArgument *argument) {
    const Entailment *last = &VEC_LAST(&argument->steps).entailment;
    const uint32_t count = argument->axioms.count, limit = call_row_limit(call, count, false);
    Text claim = view_text(view), table = claim, axiom = claim;
    show_finding(&claim, view, &(Question){last->conclusion, last->query}, true);
    if (last->query) {
        text_put(&claim, STYLE_PLAIN, ": ");
        show_conclusion(&claim, view, &(Question){.query = last->query});
    }
    text_put(call->text, STYLE_GOOD, "Verified: ");
    text_append(call->text, &claim);
    text_put(call->text, STYLE_PLAIN, ", by ");
    text_count(call->text, STYLE_PLAIN, argument->steps.count, "step", NULL);
    text_put(call->text, STYLE_PLAIN, " from ");
    text_count(call->text, STYLE_PLAIN, count, "axiom", NULL);
    text_put(call->text, STYLE_PLAIN, count ? " alone:\n" : ".\n");
    if (call->json) {
        json_begin_object(call->json, "argument");
        json_text(call->json, "claim", &claim);
        json_count(call->json, "steps", argument->steps.count);
        json_begin_array(call->json, "axioms");
    }
    for (uint32_t i = 0; i < limit; i++) {
        TRY(task_spend(call->task, 10));
        text_clear(&axiom);
        show_expr(&axiom, view, argument->axioms.at[i]);
        text_printf(&table, STYLE_NUMBER, "%4u", i + 1);
        text_next_cell(&table);
        text_append(&table, &axiom);
        text_next_cell(&table);
        text_printf(&table, STYLE_DIM | STYLE_VERBATIM, "%s", argument->sources.at[i]);
        text_end_line(&table);
        if (call->json)
            json_text(call->json, NULL, &axiom);
    }
    text_add_table(call->text, &table);
    if (limit < count)
        text_printf(call->text, STYLE_DIM, "      and %u more\n", count - limit);
    if (call->json)
        json_unwind(call->json, 1);
    return table.status;
}

static Status check_argument(Call *call, const YamlFile *file, const YamlNode *node, const Kb *kb) {
    const View view = {.kb = kb, .ascii = call->text->ascii, .scratch = call->scratch};
    StatedArgument argument;
    TRY(read_stated_argument(call->scratch, file, node, kb->store, &argument));
    VEC_EACH (const StatedStep, step, &argument.steps) {
        DeductionFault fault;
        TRY(deduction_check(kb->store, call->task, &step->entailment, &step->deduction, &fault));
        if (fault.reason) {
            reject_deduction(call, step, fault);
            return STATUS_OK;
        }
    }
    return report_argument(call, &view, &argument);
}

typedef Status Check(Call *call, const YamlFile *file, const YamlNode *node, const Kb *kb);

// The file's names stay out of the session.
static Status verify_apart(Call *call, const YamlFile *file, const YamlNode *node, Check *check) {
    Store *store;
    Kb *kb;
    TRY(store_open(call->task->heap, &store));
    Status status = kb_open(store, &kb);
    if (status == STATUS_OK) {
        status = check(call, file, node, kb);
        kb_close(kb);
    }
    store_close(store);
    return status;
}

static Status report_derivations(Call *call, const Certificates *certificates) {
    if (call->json)
        json_begin_array(call->json, "derivations");
    VEC_EACH (const Certificate, certificate, certificates)
        TRY(report_derivation(call, certificate));
    if (call->json)
        json_end_array(call->json);
    if (certificates->count > 0)
        text_put(call->text, STYLE_DIM,
                 "Not checked: that the assumed clauses say what their sources say.\n");
    return STATUS_OK;
}

Status call_verify(Call *call, const char *name, const char *text, size_t length) {
    YamlFile file;
    const YamlNode *derivations;
    Certificates certificates = {0};
    TRY(yaml_read(call->scratch, call->task, name, text, length, TRANSCRIPT_FORMAT,
                  VERSION_WITH_ARGUMENTS, &file));
    TRY(yaml_expect_keys(&file, &file.root,
                         TRANSCRIPT_FORMAT " title account derivations argument model"));
    TRY(yaml_get(&file, &file.root, "derivations", YAML_LIST, false, &derivations));
    const YamlNode *model = yaml_find(&file.root, "model");
    const YamlNode *argument = yaml_find(&file.root, "argument");
    if (derivations->count == 0 && !model && !argument)
        return yaml_fail(
            &file, &file.root,
            "there is nothing to check: no steps of superposition, no argument, and no model");
    if (model && argument)
        return yaml_fail(&file, argument, "a transcript has an argument or a model, not both");
    TRY(verify_derivations(call, &file, derivations, &certificates));
    if (model && !call->check_failed)
        TRY(verify_apart(call, &file, model, check_model));
    if (argument && !call->check_failed)
        TRY(verify_apart(call, &file, argument, check_argument));
    if (!call->check_failed)
        TRY(report_derivations(call, &certificates));
    if (!call->check_failed && yaml_find(&file.root, "account"))
        text_put(call->text, STYLE_DIM, "Not checked: the account, which is for people.\n");
    if (call->json)
        json_bool(call->json, "answer", !call->check_failed);
    return STATUS_OK;
}
