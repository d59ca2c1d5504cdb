// The format that `verify` reads; docs/transcripts.md describes it.
#include "views/yaml.h"

#include <stdio.h>

#include "views/explain/certificate.h"
#include "views/transcript/document.h"

typedef struct Writer {
    const Transcript *transcript;
    const Evidence *evidence;
    Yaml *yaml;
    Buffer plain;
} Writer;

static void put_words(Writer *writer, const char *key, Words words) {
    if (words == WORDS_NONE)
        return;
    buffer_truncate(&writer->plain, 0);
    words_plain(writer->transcript, words, &writer->plain);
    yaml_put_text(writer->yaml, key, buffer_string(&writer->plain));
}

static void put_ties(Writer *writer, const Entry *entry, bool of_model) {
    yaml_begin_list(writer->yaml, of_model ? "edges" : "from", true);
    VEC_EACH (const Tie, tie, &entry->ties) {
        const Words target = writer->transcript->entries.at[tie->to].label;
        if (!of_model) {
            put_words(writer, NULL, target);
            continue;
        }
        yaml_begin_table(writer->yaml, NULL, true);
        put_words(writer, "roles", tie->label);
        put_words(writer, tie->kind == TIE_COPY ? "repeats" : "to", target);
        yaml_end_table(writer->yaml);
    }
    yaml_end_list(writer->yaml);
}

static void put_reasoning(Writer *writer, const Entry *entry) {
    yaml_begin_list(writer->yaml, "reasoning", false);
    VEC_EACH (const Inset, inset, &entry->reasoning) {
        yaml_begin_table(writer->yaml, NULL, true);
        yaml_put_number(writer->yaml, "depth", inset->depth);
        put_words(writer, "text", inset->body);
        put_words(writer, "note", inset->note);
        yaml_end_table(writer->yaml);
    }
    yaml_end_list(writer->yaml);
}

static Status put_section(Writer *writer, const Section *section) {
    yaml_begin_table(writer->yaml, NULL, false);
    put_words(writer, "heading", section->heading);
    yaml_begin_list(writer->yaml, "lines", false);
    VEC_EACH (const EntryId, id, &section->entries) {
        const Entry *entry = &writer->transcript->entries.at[*id];
        TRY(task_spend(writer->transcript->task, 10 + entry->ties.count + entry->reasoning.count));
        yaml_begin_table(writer->yaml, NULL, entry->reasoning.count == 0);
        put_words(writer, "label", entry->label);
        put_words(writer, "text", entry->body);
        put_words(writer, "note", entry->note);
        if (entry->step > 0)
            yaml_put_number(writer->yaml, "step", entry->step);
        if (entry->ties.count > 0)
            put_ties(writer, entry, section->kind == SECTION_MODEL);
        if (entry->reasoning.count > 0)
            put_reasoning(writer, entry);
        yaml_end_table(writer->yaml);
    }
    yaml_end_list(writer->yaml);
    yaml_end_table(writer->yaml);
    return writer->plain.status;
}

static void put_term(Yaml *yaml, const Proof *proof, uint32_t id) {
    const ProofTerm term = proof->terms.at[id];
    if (term.symbol == PROOF_VARIABLE) {
        char name[16];
        snprintf(name, sizeof name, "y%u", term.argument);
        yaml_put_text(yaml, NULL, term.argument ? name : "x");
    } else if (proof->symbols.at[term.symbol].kind == PROOF_CONSTANT) {
        yaml_put_text(yaml, NULL, proof->symbols.at[term.symbol].name);
    } else {
        yaml_begin_list(yaml, NULL, true);
        yaml_put_text(yaml, NULL, proof->symbols.at[term.symbol].name);
        put_term(yaml, proof, term.argument);
        yaml_end_list(yaml);
    }
}

static void put_literal(Yaml *yaml, const Proof *proof, const ProofLiteral *literal) {
    const uint32_t predicate = literal->predicate;
    yaml_begin_list(yaml, NULL, true);
    if (literal->negative)
        yaml_put_text(yaml, NULL, "not");
    yaml_put_text(yaml, NULL, predicate == PROOF_EQUALS ? "=" : proof->symbols.at[predicate].name);
    for (uint32_t i = 0; i < proof_arity(proof, literal); i++)
        put_term(yaml, proof, literal->terms[i]);
    yaml_end_list(yaml);
}

static void put_premises(Yaml *yaml, const Proof *proof, const ProofStep *step) {
    yaml_begin_list(yaml, "premises", true);
    VEC_EACH (const ProofPremise, premise, &step->premises) {
        yaml_begin_table(yaml, NULL, true);
        yaml_put_number(yaml, "id", proof->steps.at[premise->step].number);
        if (premise != &VEC_LAST(&step->premises) || step->premises.count == 1) {
            yaml_put_number(yaml, "literal", (uint64_t)premise->literal + 1);
            yaml_put_number(yaml, "target", (uint64_t)premise->target + 1);
        }
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
}

static void put_step(Yaml *yaml, const Proof *proof, const ProofStep *step, const char *source) {
    yaml_begin_table(yaml, NULL, false);
    yaml_put_number(yaml, "id", step->number);
    yaml_begin_list(yaml, "clause", true);
    VEC_EACH (const ProofLiteral, literal, &step->literals)
        put_literal(yaml, proof, literal);
    yaml_end_list(yaml);
    yaml_put_text(yaml, "rule", proof_rule_name(step->rule));
    if (*source)
        yaml_put_text(yaml, "source", source);
    if (step->premises.count > 0)
        put_premises(yaml, proof, step);
    yaml_end_table(yaml);
}

static Status put_certificate(Yaml *yaml, Task *task, const Certificate *certificate) {
    const Proof *proof = &certificate->proof;
    yaml_begin_table(yaml, NULL, false);
    if (certificate_refutes(certificate))
        yaml_put_text(yaml, "claim", certificate->claim);
    yaml_begin_list(yaml, "symbols", false);
    VEC_EACH (const ProofSymbol, symbol, &proof->symbols) {
        TRY(task_tick(task));
        yaml_begin_table(yaml, NULL, true);
        yaml_put_text(yaml, "name", symbol->name);
        yaml_put_text(yaml, "kind", certificate_symbol_kinds[symbol->kind]);
        if (symbol->inverse != ID_NONE)
            yaml_put_text(yaml, "inverse", proof->symbols.at[symbol->inverse].name);
        yaml_end_table(yaml);
    }
    yaml_end_list(yaml);
    yaml_begin_list(yaml, "steps", false);
    for (uint32_t i = 0; i < proof->steps.count; i++) {
        TRY(task_spend(task, 10 + proof->steps.at[i].literals.count));
        put_step(yaml, proof, &proof->steps.at[i], certificate->sources.at[i]);
    }
    yaml_end_list(yaml);
    yaml_end_table(yaml);
    return STATUS_OK;
}

static void put_element(Yaml *yaml, uint32_t element) {
    char name[32];
    snprintf(name, sizeof name, "%s %u", op_table[OP_INDIVIDUAL].keyword, element);
    yaml_put_text(yaml, NULL, name);
}

// As an assertion about elements, which are individuals called 0, 1, 2.
static void put_fact(Yaml *yaml, const Store *store, const ModelFact *fact) {
    static const Op assertions[OP_LITERAL] = {[OP_CLASS] = OP_CLASS_ASSERTION,
                                              [OP_ROLE] = OP_ROLE_ASSERTION,
                                              [OP_DATA_PROPERTY] = OP_DATA_ASSERTION,
                                              [OP_INDIVIDUAL] = OP_SAME};
    const Op op = expr_op(store, fact->entity);
    if (expr_naming(store, fact->entity) == NAMING_FRESH || assertions[op] == OP_NONE)
        return;
    yaml_begin_list(yaml, NULL, true);
    yaml_put_text(yaml, NULL, op_table[assertions[op]].keyword);
    yaml_put_expr(yaml, NULL, store, fact->entity);
    put_element(yaml, fact->from);
    if (op == OP_ROLE)
        put_element(yaml, fact->to);
    if (op == OP_DATA_PROPERTY)
        yaml_put_expr(yaml, NULL, store, fact->to);
    yaml_end_list(yaml);
}

static Status put_model(Yaml *yaml, const Kb *kb, Task *task, const Countermodel *model) {
    yaml_begin_table(yaml, "model", false);
    yaml_put_number(yaml, "size", model->interpretation.size);
    yaml_begin_list(yaml, "facts", false);
    VEC_EACH (const ModelFact, fact, &model->interpretation.facts) {
        TRY(task_tick(task));
        put_fact(yaml, kb->store, fact);
    }
    yaml_end_list(yaml);
    yaml_begin_list(yaml, "satisfies", false);
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        TRY(task_tick(task));
        if (kb_is_logical(kb, axiom))
            yaml_put_expr(yaml, NULL, kb->store, kb_expr(kb, axiom));
    }
    yaml_end_list(yaml);
    if (model->claim != EXPR_NONE)
        yaml_put_expr(yaml, "falsifies", kb->store, model->claim);
    yaml_end_table(yaml);
    return STATUS_OK;
}

static Status fill(Yaml *yaml, void *context) {
    Writer *writer = context;
    const Transcript *transcript = writer->transcript;
    const Evidence *evidence = writer->evidence;
    writer->yaml = yaml;
    put_words(writer, "title", transcript->title);
    if (transcript->sections.count > 0) {
        yaml_begin_list(yaml, "account", false);
        VEC_EACH (const Section, section, &transcript->sections)
            TRY(section->repeats ? STATUS_OK : put_section(writer, section));
        yaml_end_list(yaml);
    }
    if (evidence->certificates.count > 0) {
        yaml_begin_list(yaml, "derivations", false);
        VEC_EACH (const Certificate, certificate, &evidence->certificates)
            TRY(put_certificate(yaml, transcript->task, certificate));
        yaml_end_list(yaml);
    }
    if (evidence->argument)
        TRY(yaml_put_argument(yaml, &transcript->view, transcript->task, evidence->argument));
    if (evidence->model)
        TRY(put_model(yaml, transcript->view.kb, transcript->task, evidence->model));
    return writer->plain.status;
}

Status transcript_yaml(const Transcript *transcript, const Evidence *evidence, Buffer *out) {
    Writer writer = {transcript, evidence, .plain = buffer_new(transcript->arena)};
    const uint32_t version = evidence->argument ? VERSION_WITH_ARGUMENTS : 1;
    return yaml_write(transcript->task, out, TRANSCRIPT_FORMAT, version, fill, &writer);
}
