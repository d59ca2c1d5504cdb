// `why row N` for a row that is no single Boolean query of SHIQ: its facts, each with its reason.
#include "repl/explain/state.h"
#include "repl/query/query.h"

enum { PROOFS_FOR_A_PERSON = 8 };

// The Boolean query of a fact that is an OP_LIST.
static Status query_of_fact(Call *call, Expr fact, Query *boolean) {
    const IdSpan bodies = expr_operands(call->session->store, fact);
    *boolean = (Query){.limit = ID_NONE};
    return ids_append(call->scratch, &boolean->disjuncts, bodies.at, bodies.count);
}

static Status split_queries(Call *call, const Exprs *given, Exprs *facts) {
    VEC_EACH (const Expr, fact, given) {
        const uint32_t before = facts->count;
        Query boolean;
        if (expr_op(call->session->store, *fact) == OP_LIST) {
            TRY(query_of_fact(call, *fact, &boolean));
            TRY(query_facts(call->session->reasoner, call->task, &boolean, call->scratch, facts));
        }
        TRY(facts->count > before ? STATUS_OK : VEC_PUSH(call->scratch, facts, *fact));
    }
    return STATUS_OK;
}

static void show_fact(Text *text, const View *view, Expr fact) {
    const bool is_query = expr_op(view->kb->store, fact) == OP_LIST;
    const IdSpan parts = is_query ? expr_operands(view->kb->store, fact) : (IdSpan){&fact, 1};
    VEC_EACH (const Expr, part, &parts) {
        text_put(text, STYLE_PLAIN, part == parts.at ? "" : " | ");
        show_expr(text, view, *part);
    }
}

// A name that is used need not be declared, so a note may be neither stated nor derived.
static bool is_derived(const Kb *kb, Expr fact) {
    return kb_find(kb, fact) == AXIOM_NONE && expr_sort(kb->store, fact) != SORT_NOTE;
}

static Status explain_fact(Call *call, Expr fact) {
    Query *boolean;
    if (expr_op(call->session->store, fact) != OP_LIST)
        return explain_why(call, &(Question){.axiom = fact});
    TRY(NEW(call->scratch, boolean, 1));
    TRY(query_of_fact(call, fact, boolean));
    return explain_why(call, &(Question){.query = boolean});
}

static Status json_facts(Call *call, const View *view, const RowFacts *row) {
    json_bool(call->json, "answer", true);
    json_bool(call->json, "absence", row->absence);
    json_bool(call->json, "abridged", row->abridged);
    json_begin_array(call->json, "facts");
    VEC_EACH (const Expr, fact, &row->facts) {
        Text text = view_text(view);
        show_fact(&text, view, *fact);
        json_begin_object(call->json, NULL);
        json_text(call->json, "text", &text);
        if (kb_find(view->kb, *fact) != AXIOM_NONE)
            json_axiom(call->json, "stated", view, kb_find(view->kb, *fact));
        TRY(is_derived(view->kb, *fact) ? explain_fact(call, *fact) : STATUS_OK);
        json_end_object(call->json);
    }
    json_end_array(call->json);
    return STATUS_OK;
}

static void list_facts(Text *text, const View *view, const RowFacts *row) {
    Text table = view_text(view);
    text_put(text, STYLE_PLAIN,
             row->abridged ? "The first solutions behind this row rest on " : "This row rests on ");
    text_count(text, STYLE_PLAIN, row->facts.count, "fact", NULL);
    text_put(text, STYLE_PLAIN, row->facts.count ? ":\n" : ".\n");
    VEC_EACH (const Expr, fact, &row->facts) {
        text_put(&table, STYLE_PLAIN, "  ");
        show_fact(&table, view, *fact);
        text_next_cell(&table);
        if (kb_find(view->kb, *fact) != AXIOM_NONE)
            show_source(&table, view, kb_find(view->kb, *fact));
        else
            text_put(&table, STYLE_DIM, is_derived(view->kb, *fact) ? "follows" : "by its use");
        text_end_line(&table);
    }
    text_add_table(text, &table);
    if (row->absence)
        text_put(text, STYLE_PLAIN, "It also rests on a pattern that is not known to match.\n");
}

static Status show_facts(Call *call, const View *view, const RowFacts *row) {
    uint32_t proofs = 0;
    list_facts(call->text, view, row);
    VEC_EACH (const Expr, fact, &row->facts) {
        if (!is_derived(view->kb, *fact))
            continue;
        text_end_line(call->text);
        if (call->output->interactive && proofs++ == PROOFS_FOR_A_PERSON) {
            call_hint(call, "`why AXIOM` explains each of the other facts.");
            break;
        }
        TRY(explain_fact(call, *fact));
        TRY(call_flush(call));
    }
    return STATUS_OK;
}

// Leaves no facts if the row follows in SHIQ, where it is explained as a whole.
static Status split_conjunctive(Call *call, const LastQuery *last, const Expr *row, Exprs *facts) {
    Reasoner *reasoner = call->session->reasoner;
    const Translation *translation;
    Query boolean;
    bool follows;
    TRY(query_of_row(call->scratch, call->session->store, &last->query, row, &boolean));
    TRY(reasoner_translation(reasoner, call->task, &translation));
    if (!last->result.beyond_shiq)
        return STATUS_OK;
    TRY(query_follows(translation, &translation->theory, &boolean, call->task, &follows));
    return follows ? STATUS_OK : query_facts(reasoner, call->task, &boolean, call->scratch, facts);
}

Status explain_row_facts(Call *call, bool *explained) {
    const LastQuery *last;
    const Expr *row;
    RowFacts found = {0};
    Exprs facts = {0};
    Call peek = *call;
    View view;
    *explained = false;
    if (!call_take(&peek, "row") || !*peek.rest || peek.rest[strspn(peek.rest, "0123456789")])
        return STATUS_OK;
    TRY(call_row(&peek, &last, &row));
    TRY(last->sparql ? sparql_row_facts(call->session->reasoner, call->task, last->sparql, row,
                                        call->scratch, &found)
                     : split_conjunctive(call, last, row, &facts));
    TRY(split_queries(call, &found.facts, &facts));
    found.facts = facts;
    *explained = last->sparql || facts.count > 0;
    if (!*explained)
        return STATUS_OK;
    TRY(call_view(call, &view));
    return call->json ? json_facts(call, &view, &found) : show_facts(call, &view, &found);
}
