// The way of one axiom from its statements to its closures.
#include "views/superposition/parts.h"

enum { STAGE_COLUMN = 7 };

typedef struct Stages {
    Canvas canvas;
    const NormalForm *form;
    AxiomId axiom;
    BitSet shown;      // normal axioms
    BitSet names;      // the classes in those
    const char *label; // of the stage, until its first line is begun
} Stages;

static void put_words(const Stages *stages, const char *words) {
    text_put(stages->canvas.text, STYLE_PLAIN, words);
}

static void begin_line(Stages *stages) {
    text_put(stages->canvas.text, STYLE_HEADING, stages->label);
    text_pad(stages->canvas.text, STAGE_COLUMN);
    stages->label = "";
}

static void end_stage(Stages *stages, const char *if_empty) {
    if (!*stages->label)
        return;
    begin_line(stages);
    text_printf(stages->canvas.text, STYLE_DIM, "%s\n", if_empty);
}

static bool is_own(const Stages *stages, uint32_t statement) {
    return stages->form->statements.at[statement].origin == stages->axiom;
}

static bool is_negated(const Stages *stages, Concept literal) {
    return expr_op(stages->form->store, literal) == OP_NOT;
}

static Status note_name(Stages *stages, Concept literal) {
    return bitset_add(stages->canvas.view->scratch, &stages->names,
                      literal_class(stages->form->store, literal));
}

static bool belongs(const Stages *stages, const NormalAxiom *axiom) {
    const NormalForm *form = stages->form;
    return is_own(stages, axiom->source) ||
           (axiom->name && bitset_has(&stages->names, literal_class(form->store, axiom->name))) ||
           (axiom->reason == NORMAL_OMEGA &&
            is_own(stages, form->propagations.at[axiom->propagation].transitivity));
}

// The axiom's own normal axioms, and the definitions of names that it shares with earlier ones.
static Status select_axioms(Stages *stages) {
    const NormalForm *form = stages->form;
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < form->axioms.count; i++) {
            const NormalAxiom *axiom = &form->axioms.at[i];
            if (bitset_has(&stages->shown, i) || !belongs(stages, axiom))
                continue;
            grew = true;
            TRY(bitset_add(stages->canvas.view->scratch, &stages->shown, i));
            VEC_EACH (const Concept, literal, &axiom->literals)
                TRY(note_name(stages, *literal));
            TRY(note_name(stages, axiom->restriction
                                      ? restriction_filler(form->store, axiom->restriction)
                                      : axiom->statement.a));
        }
    }
    return STATUS_OK;
}

static void put_statement(const Stages *stages, Statement statement) {
    View view = *stages->canvas.view;
    view.notation = NOTATION_DL;
    show_statement(stages->canvas.text, &view, &statement);
}

static void put_nnf(Stages *stages) {
    stages->label = "NNF";
    for (uint32_t i = 0; i < stages->form->statements.count; i++) {
        Statement statement = stages->form->statements.at[i];
        if (!is_own(stages, i))
            continue;
        if (statement.kind == STATEMENT_SUBCLASS)
            statement = (Statement){STATEMENT_SUBCLASS, EXPR_TOP, stages->form->nnf.at[i],
                                    EXPR_NONE, statement.origin};
        else if (statement.kind == STATEMENT_INSTANCE)
            statement.a = stages->form->nnf.at[i];
        begin_line(stages);
        put_statement(stages, statement);
        put_words(stages,
                  statement.kind == STATEMENT_RULE ? "   (superposition skips rules)\n" : "\n");
    }
    end_stage(stages, "the axiom says nothing within SHIQ");
}

// The classes of the negated or of the other literals. Returns how many.
static uint32_t put_literals(const Stages *stages, IdSpan literals, bool negated,
                             const char *between, const char *after_each) {
    uint32_t count = 0;
    VEC_EACH (const Concept, literal, &literals) {
        if (is_negated(stages, *literal) != negated)
            continue;
        put_words(stages, count++ ? between : "");
        canvas_expr(&stages->canvas, literal_class(stages->form->store, *literal));
        put_words(stages, after_each);
    }
    return count;
}

static void put_inclusion(const Stages *stages, const NormalAxiom *axiom) {
    put_words(stages, put_literals(stages, axiom->literals, true, " ⊓ ", "") ? " ⊑ " : "⊤ ⊑ ");
    const uint32_t count = put_literals(stages, axiom->literals, false, " ⊔ ", "");
    put_words(stages, count && axiom->restriction ? " ⊔ " : "");
    if (axiom->restriction || count == 0)
        canvas_expr(&stages->canvas, axiom->restriction ? axiom->restriction : EXPR_BOTTOM);
}

static void put_normal_axioms(Stages *stages, bool with_theta, bool with_omega) {
    for (uint32_t i = 0; i < stages->form->axioms.count; i++) {
        const NormalAxiom *axiom = &stages->form->axioms.at[i];
        if (!bitset_has(&stages->shown, i) ||
            !(axiom->reason == NORMAL_OMEGA ? with_omega : with_theta))
            continue;
        begin_line(stages);
        if (axiom->statement.kind == STATEMENT_SUBCLASS)
            put_inclusion(stages, axiom);
        else
            put_statement(stages, axiom->statement);
        put_words(stages, "\n");
    }
}

static void put_paper_omega(Stages *stages) {
    VEC_EACH (const Propagation, propagation, &stages->form->propagations) {
        if (!is_own(stages, propagation->source) && !is_own(stages, propagation->transitivity))
            continue;
        begin_line(stages);
        canvas_expr(&stages->canvas, propagation->universal);
        put_words(stages, " ⊑ ");
        const Concept filler = restriction_filler(stages->form->store, propagation->universal);
        const bool bracketed = expr_op(stages->form->store, filler) == OP_AND ||
                               expr_op(stages->form->store, filler) == OP_OR;
        for (uint32_t i = 0; i < 2; i++) {
            put_words(stages, "∀");
            canvas_expr(&stages->canvas, propagation->role);
            put_words(stages, ".");
        }
        put_words(stages, bracketed ? "(" : "");
        canvas_expr(&stages->canvas, filler);
        put_words(stages, bracketed ? ")\n" : "\n");
    }
}

static void put_omega(Stages *stages, bool as_in_paper) {
    stages->label = "Ω";
    if (as_in_paper)
        put_paper_omega(stages);
    else
        put_normal_axioms(stages, false, true);
    end_stage(stages, "adds nothing: no ∀ needs passing along a transitive role");
}

// A concept has a name for each polarity in which it occurs. That of a negative occurrence is
// defined through its negation.
static bool is_positive(const Stages *stages, Concept name) {
    const Store *store = stages->form->store;
    VEC_EACH (const NormalAxiom, axiom, &stages->form->axioms)
        if (axiom->name && literal_class(store, axiom->name) == name)
            return axiom->name == name;
    return true;
}

static void put_polarity(const Stages *stages, Concept name) {
    const bool positive = is_positive(stages, name);
    put_words(stages, "   ");
    text_put(stages->canvas.text, STYLE_DIM,
             positive ? "positive: the name implies it\n" : "negative: it implies the name\n");
}

static void put_names(Stages *stages) {
    stages->label = "where";
    VEC_EACH (const Concept, name, &stages->form->names) {
        if (!bitset_has(&stages->names, *name))
            continue;
        begin_line(stages);
        canvas_expr(&stages->canvas, *name);
        put_words(stages, " stands for ");
        canvas_expr(&stages->canvas, leaf_tag(stages->form->store, *name));
        put_polarity(stages, *name);
    }
}

static void put_quantified(const Stages *stages, Concept restriction) {
    const Store *store = stages->form->store;
    const Op op = expr_op(store, restriction);
    const Concept filler = restriction_filler(store, restriction);
    const bool has_filler = filler != EXPR_TOP && filler != EXPR_BOTTOM;
    if (op == OP_SOME || op == OP_ALL)
        put_words(stages, op == OP_SOME ? "∃y: " : "∀y: ");
    else
        text_printf(stages->canvas.text, STYLE_PLAIN, "∃%s%u y: ", op == OP_AT_LEAST ? "≥" : "≤",
                    expr_number(store, restriction));
    put_words(stages, has_filler ? "(" : filler == EXPR_BOTTOM ? "¬" : "");
    canvas_expr(&stages->canvas, restriction_role(store, restriction));
    put_words(stages, "(x, y)");
    if (has_filler) {
        put_words(stages, op == OP_ALL ? " → " : " ∧ ");
        canvas_expr(&stages->canvas, filler);
        put_words(stages, "(y))");
    }
}

static void put_formula(const Stages *stages, const NormalAxiom *axiom) {
    if (axiom->statement.kind == STATEMENT_SUBROLE) {
        put_words(stages, "∀x, y: ");
        canvas_expr(&stages->canvas, axiom->statement.a);
        put_words(stages, "(x, y) → ");
        canvas_expr(&stages->canvas, axiom->statement.b);
        put_words(stages, "(x, y)");
    } else if (axiom->statement.kind == STATEMENT_SUBCLASS) {
        put_words(stages, "∀x: ");
        put_words(stages, put_literals(stages, axiom->literals, true, " ∧ ", "(x)") ? " → " : "");
        const uint32_t count = put_literals(stages, axiom->literals, false, " ∨ ", "(x)");
        put_words(stages, axiom->restriction ? (count ? " ∨ " : "") : (count ? "" : "⊥"));
        if (axiom->restriction)
            put_quantified(stages, axiom->restriction);
    } else {
        put_statement(stages, axiom->statement);
    }
}

static void put_formulas(Stages *stages) {
    stages->label = "π";
    for (uint32_t i = 0; i < stages->form->axioms.count; i++) {
        if (!bitset_has(&stages->shown, i))
            continue;
        begin_line(stages);
        put_formula(stages, &stages->form->axioms.at[i]);
        put_words(stages, "\n");
    }
    end_stage(stages, "no formula");
}

static void put_closures(Stages *stages, bool numbered, Ids *closures) {
    const Canvas *canvas = &stages->canvas;
    stages->label = "Ξ";
    for (ClosureId closure = 0; closure < saturation_closure_count(canvas->saturation); closure++) {
        if (!bitset_has(&stages->shown, saturation_closure(canvas->saturation, closure)->source) ||
            !text_note(canvas->text, VEC_PUSH(canvas->view->scratch, closures, closure)))
            continue;
        begin_line(stages);
        canvas_closure(canvas, closure);
        put_words(stages, "   ");
        show_closure_type(canvas->text, saturation_closure(canvas->saturation, closure));
        if (numbered) {
            canvas->text->open.subject = (Subject){SUBJECT_ITEM, closure};
            text_put(canvas->text, STYLE_DIM, ", closure ");
            canvas_number(canvas, closure);
        }
        put_words(stages, "\n");
    }
    end_stage(stages, "no closure");
}

void show_stages(Text *text, const View *view, const Saturation *saturation, AxiomId axiom,
                 bool numbered, Ids *closures) {
    Stages stages = {{text, view, saturation}, saturation_form(saturation), .axiom = axiom};
    const bool as_in_paper = saturation_options(saturation)->transitivity == TRANSITIVITY_PAPER;
    if (!text_note(stages.canvas.text, select_axioms(&stages)))
        return;
    put_nnf(&stages);
    if (as_in_paper)
        put_omega(&stages, true);
    stages.label = "Θ";
    put_normal_axioms(&stages, true, as_in_paper);
    end_stage(&stages, "no axiom");
    if (!as_in_paper)
        put_omega(&stages, false);
    put_names(&stages);
    put_formulas(&stages);
    put_closures(&stages, numbered, closures);
}
