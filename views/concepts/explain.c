// An event at length: premises over conclusion, and why the step is allowed.
#include "views/concepts/internal.h"

enum { RULE_LINE_CELLS = 36 };

static const char *const rule_reasons[] = {
    [CONCEPTS_RULE_1] = "The maximal disjuncts contradict each other, so one of the others holds.",
    [CONCEPTS_RULE_2] =
        "The first premise holds of every individual, and so of the required successors. "
        "Its maximal disjunct contradicts the maximal conjunction of their concept, so "
        "with that conjunction one of its other disjuncts holds. The conclusion replaces "
        "the second premise.",
    [CONCEPTS_RULE_3] =
        "More successors are required than the ≤-concept has room for, so the rest lie "
        "outside the concept that it counts.",
    [CONCEPTS_RULE_4] =
        "Either one of the required successors lies outside the concept that is counted, "
        "or they are all counted, which leaves that much less room for others.",
    [CONCEPTS_RULE_5] =
        "The first premise holds of every individual. For this one its maximal disjunct "
        "contradicts that of the second.",
    [CONCEPTS_RULE_6] =
        "The maximal disjuncts say opposite things of one individual, so one of the "
        "others holds.",
    [CONCEPTS_RULE_7] =
        "With unique names these are more successors than the ≤-concept allows. Either "
        "one of them is not counted, or another disjunct holds of their predecessor.",
    [CONCEPTS_RULE_8] =
        "With unique names these are more successors than the ≤-concept allows. Either "
        "one of them is not counted, or another disjunct holds.",
    [CONCEPTS_RULE_4_PLUS] =
        "Either this many of the required successors lie outside the concept that "
        "is counted, or the others are counted, which leaves that much less room. "
        "The paper's Rule 4 makes this split only at one successor, and misses some "
        "contradictions.",
};

static const char *const simplification_reasons[] = {
    "S1 drops a repeated disjunct.",
    "S2 drops a disjunct that implies another.",
    "S3 takes D ⊔ (¬D ⊓ E) to D ⊔ E.",
    "S4 takes D ⊔ ¬D to ⊤.",
    "S5 drops a conjunction that has a literal and its negation.",
    "S6 drops ≥n R.⊥, which nothing satisfies.",
    "S7 takes ≤n R.⊥ to ⊤.",
};

static void say(Text *text, const View *view, const char *words) {
    text_wrap(text, STYLE_PLAIN, words, view->width);
    text_end_line(text);
}

static void show_premise(Text *text, const View *view, const ConceptsRun *run, uint32_t concept) {
    text->open.subject = (Subject){SUBJECT_ITEM, concept};
    text_printf(text, STYLE_NUMBER, "%4u", concept + 1);
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    show_shq_disjunction(text, view, run, concepts_disjunction(run, concept));
    text_end_line(text);
}

static void show_rule_line(Text *text, const char *name) {
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    for (uint32_t i = 0; i < RULE_LINE_CELLS; i++)
        text_put(text, STYLE_DIM, "─");
    text_printf(text, STYLE_HEADING, " %s\n", name);
}

// (≥n R.dnf(D ⊓ ¬C))
static void show_difference(Text *text, const View *view, const ConceptsRun *run,
                            ConceptsRestriction kept, uint32_t number,
                            const ConceptsRestriction *removed) {
    kept.number = number;
    show_shq_quantifier(text, view, &kept);
    text_put(text, STYLE_DIM, "dnf");
    text_put(text, STYLE_PLAIN, "(");
    show_shq_filler(text, view, run, concepts_filler(run, &kept));
    text_put(text, STYLE_KEYWORD, " ⊓ ¬");
    show_shq_filler(text, view, run, concepts_filler(run, removed));
    text_put(text, STYLE_PLAIN, ")");
}

// The conclusion of Rule 3, 4 or 4+ before it is simplified.
static void show_raw_count(Text *text, const View *view, const ConceptsRun *run,
                           const ConceptsInference *inference) {
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    for (size_t i = 0; i < COUNT_OF(inference->premises); i++) {
        const ConceptsDisjunction *premise = concepts_disjunction(run, inference->premises[i]);
        show_shq_disjuncts(text, view, run, premise, 0, premise->count - 1);
        text_put(text, STYLE_KEYWORD, premise->count > 1 ? " ⊔ " : "");
    }
    const ConceptsRestriction *at_most =
        concepts_restriction(run, concepts_maximal(run, inference->premises[0]));
    const ConceptsRestriction *at_least =
        concepts_restriction(run, concepts_maximal(run, inference->premises[1]));
    if (inference->rule != CONCEPTS_RULE_3) {
        show_difference(text, view, run, *at_most,
                        at_most->number + inference->outside - at_least->number - 1, at_least);
        text_put(text, STYLE_KEYWORD, " ⊔ ");
    }
    show_difference(text, view, run, *at_least, inference->outside, at_most);
    text_put(text, STYLE_DIM, ", that is\n");
}

static void explain_inference(Text *text, const View *view, const ConceptsRun *run, uint32_t id) {
    const ConceptsInference *inference = &run->events.at[id].inference;
    for (size_t i = 0; i < COUNT_OF(inference->premises); i++)
        if (inference->premises[i] != ID_NONE)
            show_premise(text, view, run, inference->premises[i]);
    for (uint32_t i = 0; i < concepts_choice_count(run, inference); i++) {
        text_pad(text, CONCEPTS_CONCEPT_COLUMN);
        show_shq_edge(text, view, run, inference->choices[i].edge);
        text_end_line(text);
    }
    show_rule_line(text, concepts_rule_name(inference->rule));
    if (inference->outside > 0)
        show_raw_count(text, view, run, inference);
    show_shq_event(text, view, run, id);
    say(text, view, rule_reasons[inference->rule]);
}

static void explain_input(Text *text, const View *view, const ConceptsRun *run, uint32_t id) {
    const NormalAxiom *axiom =
        &run->normal_form->axioms.at[run->events.at[id].inference.premises[0]];
    text_pad(text, CONCEPTS_CONCEPT_COLUMN);
    show_statement(text, view, &run->normal_form->statements.at[axiom->source]);
    text_end_line(text);
    show_rule_line(text, "preprocessing");
    show_shq_event(text, view, run, id);
    say(text, view,
        axiom->reason == NORMAL_OMEGA
            ? "Transitivity is eliminated by passing each ∀ on along the transitive subroles."
        : axiom->reason == NORMAL_DEFINITION
            ? "A nested concept was given a name, and this says what the name stands for."
        : axiom->statement.kind == STATEMENT_INSTANCE
            ? "Assertions are reduced to literal concepts."
            : "Internalized, C ⊑ D says that ¬C ⊔ D holds of every individual. ∃R.C is written "
              "≥1 R.C, and ∀R.C is written ≤0 R.¬C.");
}

static const char *remark_reason(const ConceptsRun *run, const ConceptsEvent *event) {
    switch (event->kind) {
    case CONCEPTS_EVENT_SELECTION:
        return "Its maximal disjunct now meets those of the concepts selected before. Bool "
               "concepts are selected first, and the small before the large.";
    case CONCEPTS_EVENT_DELETION:
        return "Given the bool concepts, whatever satisfies the remaining concepts satisfies this "
               "one, so it is redundant.";
    case CONCEPTS_EVENT_EXTENSION:
        return "The paper's rules miss some contradictions between ≥k with "
               "k ≥ 2 and ≤n with n ≥ 1. Rule 4+ finds those.";
    default:
        return run->verdict == VERDICT_UNPROVEN
                   ? "Rules 5 to 8 never bring a ≥-concept together with named successors, so they "
                     "may miss a contradiction."
                   : "Every inference that is left is redundant, so a model can be built.";
    }
}

void explain_shq_event(Text *text, const View *view, const void *state, uint32_t id) {
    const ConceptsRun *run = state;
    const ConceptsEvent *event = &run->events.at[id];
    if (event->kind == CONCEPTS_EVENT_INPUT) {
        explain_input(text, view, run, id);
    } else if (event->kind == CONCEPTS_EVENT_INFERENCE) {
        explain_inference(text, view, run, id);
    } else {
        show_shq_event(text, view, run, id);
        if (event->concept != ID_NONE)
            show_premise(text, view, run, event->concept);
        say(text, view, remark_reason(run, event));
    }
    for (unsigned n = 1; n <= COUNT_OF(simplification_reasons); n++)
        if (event->simplifications & CONCEPTS_S(n))
            say(text, view, simplification_reasons[n - 1]);
    if (event->by != ID_NONE) {
        text_put(text, STYLE_PLAIN, "Given the bool concepts, it follows from\n");
        show_premise(text, view, run, event->by);
    }
}
