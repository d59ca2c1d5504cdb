// SHQ-concepts as the paper writes them, with the maximal disjunct last.
#include "views/concepts/internal.h"

static void show_literal(Text *text, const View *view, const ConceptsRun *run,
                         ConceptsPart literal) {
    if (literal % 2)
        text_put(text, STYLE_KEYWORD, "¬");
    show_expr(text, view, run->names.at[literal / 2]);
}

void show_shq_filler(Text *text, const View *view, const ConceptsRun *run, const ConceptsDnf *dnf) {
    if (dnf->count == 0 || dnf->at[0].count == 0) {
        text_put(text, STYLE_KEYWORD, dnf->count ? "⊤" : "⊥");
        return;
    }
    const bool is_literal = dnf->count == 1 && dnf->at[0].count == 1;
    text_put(text, STYLE_PLAIN, is_literal ? "" : "(");
    VEC_EACH (const IdSpan, conjunction, dnf) {
        const bool is_nested = dnf->count > 1 && conjunction->count > 1;
        text_put(text, STYLE_KEYWORD, conjunction == dnf->at ? "" : " ⊔ ");
        text_put(text, STYLE_PLAIN, is_nested ? "(" : "");
        VEC_EACH (const ConceptsPart, literal, conjunction) {
            text_put(text, STYLE_KEYWORD, literal == conjunction->at ? "" : " ⊓ ");
            show_literal(text, view, run, *literal);
        }
        text_put(text, STYLE_PLAIN, is_nested ? ")" : "");
    }
    text_put(text, STYLE_PLAIN, is_literal ? "" : ")");
}

void show_shq_quantifier(Text *text, const View *view, const ConceptsRestriction *restriction) {
    text_printf(text, STYLE_KEYWORD, "%s%u ", restriction->at_least ? "≥" : "≤",
                restriction->number);
    show_expr(text, view, restriction->role);
    text_put(text, STYLE_PLAIN, ".");
}

static void show_disjunct(Text *text, const View *view, const ConceptsRun *run, ConceptsPart part,
                          uint32_t individual) {
    if (concepts_is_literal(part)) {
        show_literal(text, view, run, part);
    } else {
        text_put(text, STYLE_PLAIN, individual == ID_NONE ? "" : "(");
        show_shq_quantifier(text, view, concepts_restriction(run, part));
        show_shq_filler(text, view, run, concepts_filler(run, concepts_restriction(run, part)));
        text_put(text, STYLE_PLAIN, individual == ID_NONE ? "" : ")");
    }
    if (individual == ID_NONE)
        return;
    text_put(text, STYLE_PLAIN, "(");
    show_expr(text, view, run->individuals.at[individual]);
    text_put(text, STYLE_PLAIN, ")");
}

void show_shq_disjuncts(Text *text, const View *view, const ConceptsRun *run,
                        const ConceptsDisjunction *disjunction, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        text_put(text, STYLE_KEYWORD, i == first ? "" : " ⊔ ");
        show_disjunct(text, view, run, disjunction->parts[i], concepts_individual(disjunction, i));
    }
}

void show_shq_disjunction(Text *text, const View *view, const ConceptsRun *run,
                          const ConceptsDisjunction *disjunction) {
    const uint32_t count = disjunction->count;
    if (count == 0) {
        text_put(text, STYLE_BAD, "⊥");
        return;
    }
    show_shq_disjuncts(text, view, run, disjunction, 0, count - 1);
    text_put(text, STYLE_KEYWORD, count > 1 ? " ⊔ " : "");
    const unsigned flags = text->flags;
    text_put(text, STYLE_MARK, "[");
    text->flags |= STYLE_UNDERLINED;
    show_shq_disjuncts(text, view, run, disjunction, count - 1, count);
    text->flags = flags;
    text_put(text, STYLE_MARK, "]");
}

void show_shq_edge(Text *text, const View *view, const ConceptsRun *run, uint32_t edge) {
    const ConceptsEdge *assertion = &run->edges.at[edge];
    show_statement(text, view,
                   &(Statement){STATEMENT_RELATED, assertion->role,
                                run->individuals.at[assertion->from],
                                run->individuals.at[assertion->to], AXIOM_NONE});
}
