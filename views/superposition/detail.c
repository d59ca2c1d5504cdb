// One closure at length.
#include "views/superposition/parts.h"

enum { MOST_LISTED = 12 };

static const char *rule_explanation(InferenceRule rule, bool is_selected) {
    switch (rule) {
    case INFERENCE_INPUT:
        return "It comes from clausifying an axiom; `stages` shows how.";
    case INFERENCE_INVERSE:
        return "A role and its inverse are separate predicates, and this closure ties them.";
    case INFERENCE_HYPERRESOLUTION:
        return is_selected
                   ? "The main premise's negative role literals are selected. Each unifies with "
                     "the maximal literal of a side premise, and all are resolved at once."
                   : "Nothing is selected, and the two maximal literals are complementary once "
                     "unified. They go; what the unifier puts for a variable is marked.";
    case INFERENCE_POSITIVE_SUPERPOSITION:
    case INFERENCE_NEGATIVE_SUPERPOSITION:
        return "The equality is maximal in its closure. Its larger side unifies with an unmarked "
               "term in the other's eligible literal, and the smaller side replaces that term.";
    case INFERENCE_REFLEXIVITY_RESOLUTION:
        return "A literal t ≉ t is false, so it goes, and the result replaces the premise.";
    case INFERENCE_EQUALITY_FACTORING:
        return "The maximal literal s ≈ t shares its larger side with s ≈ t′. If t ≈ t′ the two "
               "say the same, so s ≈ t gives way to t ≉ t′.";
    case INFERENCE_DECOMPOSITION:
    case INFERENCE_DEFINITION:
        return "A predicate Q_{R,f}(t) takes the place of R(t, f(t)), and one closure defines it. "
               "Both parts have a type, and only finitely many such predicates exist.";
    default:
        return "But for one literal of opposite sign, the side premise subsumes the main premise. "
               "Resolving on that literal shortens the main premise.";
    }
}

const char *closure_explanation(const Saturation *saturation, ClosureId closure) {
    const Closure *record = saturation_closure(saturation, closure);
    const bool is_selected =
        record->premise_count &&
        saturation_closure(saturation, record->premises[record->premise_count - 1].closure)
            ->selected_count;
    return rule_explanation(record->rule, is_selected);
}

void show_closure_inference(Text *text, const View *view, const Saturation *saturation,
                            ClosureId closure) {
    const Canvas *canvas = &(Canvas){text, view, saturation};
    const Closure *record = saturation_closure(canvas->saturation, closure);
    for (uint32_t i = 0; i < record->premise_count; i++) {
        canvas_closure_start(canvas, record->premises[i].closure);
        text_end_line(text);
    }
    if (record->premise_count) {
        text_pad(text, CLOSURE_COLUMN);
        text_put(text, STYLE_DIM, "──────────────────── ");
        text_put(text, STYLE_KEYWORD, closure_rule_name(record));
        text_end_line(text);
        canvas_closure_start(canvas, closure);
        text_end_line(text);
        canvas_unifier_line(canvas, closure);
    } else {
        show_closure_line(text, canvas->view, canvas->saturation, closure);
    }
    canvas_paragraph(canvas, STYLE_DIM, closure_explanation(canvas->saturation, closure));
}

void canvas_unifier_line(const Canvas *canvas, ClosureId closure) {
    canvas_label(canvas, "unifier");
    if (!canvas_unifier(canvas, closure))
        text_put(canvas->text, STYLE_PLAIN, "empty");
    text_end_line(canvas->text);
}

static void put_meanings(const Canvas *canvas, ClosureId closure) {
    const Saturation *saturation = canvas->saturation;
    uint32_t listed = 0;
    for (SymbolId id = 0; id < saturation_symbol_count(saturation) && listed < MOST_LISTED; id++) {
        if (!closure_mentions(saturation, closure, id) ||
            !closure_symbol_is_made_up(saturation, id))
            continue;
        canvas_label(canvas, listed++ ? "" : "where");
        show_symbol_meaning(canvas->text, canvas->view, saturation, id);
    }
}

static void put_type_and_state(const Canvas *canvas, ClosureId closure) {
    Text *text = canvas->text;
    const Closure *record = saturation_closure(canvas->saturation, closure);
    canvas_label(canvas, "pattern");
    text_printf(text, STYLE_PLAIN, "%s\n", closure_type_pattern(record->type));
    canvas_label(canvas, "");
    canvas_paragraph(canvas, STYLE_PLAIN,
                     record->literal_count ? closure_type_meaning(record->type)
                                           : "It has no literal, so it is false: a contradiction.");
    canvas_label(canvas, "state");
    text_put(text, STYLE_PLAIN, closure_state_name(record->state));
    if (record->state == CLOSURE_DELETED) {
        text_put(text, STYLE_PLAIN, ": ");
        show_closure_deletion(canvas->text, canvas->view, canvas->saturation, closure);
    }
    text_end_line(text);
}

static void put_eligible(const Canvas *canvas, ClosureId closure) {
    const Closure *record = saturation_closure(canvas->saturation, closure);
    if (record->literal_count == 0)
        return;
    canvas_label(canvas, "eligible");
    for (uint32_t i = 0; i < record->literal_count; i++) {
        if (!closure_literal_is_eligible(canvas->saturation, closure, i))
            continue;
        canvas_literal(canvas, closure, i);
        text_put(canvas->text, STYLE_PLAIN, ", ");
    }
    text_put(canvas->text, STYLE_PLAIN,
             record->selected_count ? "selected as every negative role literal is\n"
                                    : "the maximal literal\n");
}

static void put_related(const Canvas *canvas, const char *label, ClosureId closure) {
    canvas_label(canvas, label);
    canvas->text->open.subject = (Subject){SUBJECT_ITEM, closure};
    canvas_number(canvas, closure);
    text_put(canvas->text, STYLE_PLAIN, "  ");
    canvas_closure(canvas, closure);
    text_end_line(canvas->text);
}

static void put_derivation(const Canvas *canvas, ClosureId closure) {
    const Closure *record = saturation_closure(canvas->saturation, closure);
    canvas_label(canvas, "rule");
    text_put(canvas->text, STYLE_PLAIN, inference_rule_name(record->rule));
    if (record->step)
        text_printf(canvas->text, STYLE_PLAIN,
                    record->rule <= INFERENCE_INVERSE ? ", after step %u" : ", in step %u",
                    record->step);
    text_end_line(canvas->text);
    canvas_label(canvas, "");
    canvas_paragraph(canvas, STYLE_DIM, closure_explanation(canvas->saturation, closure));
    for (uint32_t i = 0; i < record->premise_count; i++)
        put_related(canvas, i + 1 == record->premise_count ? "main premise" : "side premise",
                    record->premises[i].closure);
    if (record->premise_count)
        canvas_unifier_line(canvas, closure);
}

static void put_descendants(const Canvas *canvas, ClosureId closure) {
    Ids children = {0};
    if (!text_note(canvas->text,
                   closure_children(canvas->view->scratch, canvas->saturation, closure, &children)))
        return;
    for (uint32_t i = 0; i < MIN_OF(children.count, MOST_LISTED); i++)
        put_related(canvas, i ? "" : "descendants", children.at[i]);
    if (children.count > 0 && children.count <= MOST_LISTED)
        return;
    canvas_label(canvas, children.count ? "" : "descendants");
    if (children.count)
        text_printf(canvas->text, STYLE_DIM, "and %u more\n", children.count - MOST_LISTED);
    else
        text_put(canvas->text, STYLE_PLAIN, "none so far\n");
}

static void put_sources(const Canvas *canvas, ClosureId closure) {
    Text *text = canvas->text;
    Ids sources = {0};
    if (!text_note(canvas->text,
                   closure_sources(canvas->view->scratch, canvas->saturation, closure, &sources)))
        return;
    canvas_label(canvas, "axioms");
    if (sources.count == 0)
        text_put(text, STYLE_PLAIN, "none: it holds by what its symbols mean\n");
    VEC_EACH (const AxiomId, axiom, &sources) {
        if (axiom > sources.at)
            canvas_label(canvas, "");
        if (*axiom != AXIOM_NONE) {
            text->open.subject = (Subject){SUBJECT_AXIOM, *axiom};
            show_expr(text, canvas->view, kb_expr(canvas->view->kb, *axiom));
            text_put(text, STYLE_PLAIN, "  ");
        }
        show_source(text, canvas->view, *axiom);
        text_end_line(text);
    }
}

void show_closure_detail(Text *text, const View *view, const Saturation *saturation,
                         ClosureId closure) {
    const Canvas canvas = {text, view, saturation};
    canvas_closure_start(&canvas, closure);
    text_end_line(text);
    put_meanings(&canvas, closure);
    put_type_and_state(&canvas, closure);
    put_eligible(&canvas, closure);
    canvas_skeleton(&canvas, closure);
    put_derivation(&canvas, closure);
    put_descendants(&canvas, closure);
    put_sources(&canvas, closure);
}
