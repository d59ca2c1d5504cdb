// A repair: what goes, what could stay in a weaker form, and what is lost.
#include "views/mend/mend.h"

enum { MOST_LISTED = 4, LEAST_IN_COMMON = 3 };

static bool removes(const Repair *repair, AxiomId axiom) {
    return ids_sorted_contain(repair->axioms.at, repair->axioms.count, axiom);
}

static void show_weakening(Text *text, const View *view, const Weakening *weakening) {
    VEC_EACH (const Expr, weaker, &weakening->weaker) {
        text->open.subject = (Subject){SUBJECT_AXIOM, weakening->axiom};
        text_put(text, STYLE_GOOD,
                 weaker == weakening->weaker.at ? "    or weaken it to  "
                                                : "                and  ");
        show_expr(text, view, *weaker);
        text_end_line(text);
    }
}

// Leads from the first of each set of mirrored axioms to the others, all as positions.
static Status link_mirrors(const View *view, const Ids *axioms, Graph *mirrors, BitSet *later) {
    Map first = {0};
    Links links = {0};
    for (uint32_t i = 0; i < axioms->count; i++) {
        const uint64_t key = axiom_key(view->kb->store, kb_expr(view->kb, axioms->at[i]));
        if (map_get(&first, key) == ID_NONE) {
            TRY(map_put(view->scratch, &first, key, i));
            continue;
        }
        TRY(VEC_PUSH(view->scratch, &links, (Link){map_get(&first, key), axioms->at[i]}));
        TRY(bitset_add(view->scratch, later, i));
    }
    return graph_build(view->scratch, axioms->count, &links, mirrors);
}

// "12  A and B are disjoint    zoo.owl:50, 192"
static void show_with_mirrors(Text *text, const View *view, AxiomId axiom, IdSpan mirrors) {
    Text own = view_text(view);
    show_axiom_line(&own, view, axiom);
    if (!text_note(text, own.status))
        return;
    text->open.subject = own.lines.at[0].subject;
    text_add_line(text, &own, &own.lines.at[0]);
    VEC_EACH (const AxiomId, mirror, &mirrors) {
        const Axiom *place = &view->kb->axioms.at[*mirror];
        text_put(text, STYLE_DIM, ", ");
        if (place->document == view->kb->axioms.at[axiom].document)
            text_printf(text, STYLE_DIM, "%u", place->line);
        else
            show_source(text, view, *mirror);
    }
    text_end_line(text);
}

static const Weakening *weakening_of(const Repair *repair, AxiomId axiom) {
    VEC_EACH (const Weakening, weakening, &repair->weakenings)
        if (weakening->axiom == axiom)
            return weakening;
    return NULL;
}

Status show_removed(Text *text, const View *view, const Repair *repair, const Repair *known,
                    uint32_t rows) {
    Graph mirrors;
    BitSet later = {0};
    uint32_t count = 0;
    TRY(link_mirrors(view, &repair->axioms, &mirrors, &later));
    for (uint32_t i = 0; i < repair->axioms.count; i++) {
        const AxiomId axiom = repair->axioms.at[i];
        if (bitset_has(&later, i) || (known && removes(known, axiom)) || count++ >= rows)
            continue;
        show_with_mirrors(text, view, axiom, graph_successors(&mirrors, i));
        if (weakening_of(repair, axiom))
            show_weakening(text, view, weakening_of(repair, axiom));
    }
    if (count > rows)
        text_printf(text, STYLE_DIM, "… and %u more; --all shows them.\n", count - rows);
    return STATUS_OK;
}

// The axioms of `repair` that `other` keeps, without their mirrors.
static Status find_kept(const View *view, const Repair *repair, const Repair *other, Ids *kept) {
    Graph mirrors;
    BitSet later = {0};
    TRY(link_mirrors(view, &repair->axioms, &mirrors, &later));
    for (uint32_t i = 0; i < repair->axioms.count; i++)
        if (!bitset_has(&later, i) && !removes(other, repair->axioms.at[i]))
            TRY(VEC_PUSH(view->scratch, kept, repair->axioms.at[i]));
    return STATUS_OK;
}

Status show_repair(Text *text, const View *view, const Repairs *repairs, uint32_t position,
                   uint32_t rows) {
    const Repair *repair = &repairs->at[position], *first = &repairs->at[0];
    Ids kept = {0};
    TRY(find_kept(view, first, repair, &kept));
    const bool relative = position > 0 && kept.count <= MOST_LISTED &&
                          first->size - kept.count >= MAX_OF(kept.count, LEAST_IN_COMMON);
    text_end_line(text);
    text->open.subject = (Subject){SUBJECT_ITEM, position};
    text_printf(text, STYLE_HEADING, "Repair %u: ", position + 1);
    for (uint32_t i = 0; relative && i < kept.count; i++)
        text_printf(text, STYLE_HEADING, "%s%u", i ? ", " : "as repair 1, but keep ",
                    kept.at[i] + 1);
    text_put(text, STYLE_HEADING, relative ? " and remove\n" : "remove\n");
    return show_removed(text, view, repair, relative ? first : NULL, rows);
}

static void show_lost(Text *text, const View *view, const Difference *lost) {
    const uint32_t shown = MIN_OF(lost->direct.count, (uint32_t)MOST_LISTED);
    text_put(text, STYLE_NOTICE, "    Loses ");
    text_count(text, STYLE_NOTICE, lost->count, "subsumption", NULL);
    text_put(text, STYLE_NOTICE, shown == 0 ? ".\n" : shown < lost->count ? ", such as\n" : ":\n");
    for (uint32_t i = 0; i < shown; i++) {
        const Link *link = &lost->direct.at[i];
        text_put(text, STYLE_PLAIN, "      ");
        show_form(text, view, OP_SUBCLASS, (IdSpan){(const Expr[]){link->from, link->to}, 2});
        text_end_line(text);
    }
}

void show_losses(Text *text, const View *view, const Repair *repair, bool mends_all) {
    const Difference *lost = &repair->lost;
    if (!repair->assessed)
        text_put(text, STYLE_NOTICE, "    What it loses was not worked out.\n");
    else if (lost->count > 0)
        show_lost(text, view, lost);
    else
        text_printf(text, STYLE_GOOD, "    Loses no %ssubsumption.\n", mends_all ? "" : "other ");
    if (mends_all || !repair->assessed || lost->emptied.count == 0)
        return;
    text_put(text, STYLE_GOOD, "    Also makes satisfiable: ");
    show_listed(text, view, ids_span(&lost->emptied), MOST_LISTED);
}

void json_unstated(Json *json, const char *key, const View *view, Expr axiom) {
    Text text = view_text(view);
    Buffer functional = buffer_new(view->scratch);
    show_expr(&text, view, axiom);
    print_expr(&(Printer){.store = view->kb->store,
                          .notation = NOTATION_FUNCTIONAL,
                          .out = &functional,
                          .task = view->task},
               axiom);
    json_note(json, functional.status);
    json_begin_object(json, key);
    json_text(json, "text", &text);
    json_bytes(json, "functional", buffer_string(&functional), functional.length);
    json_end_object(json);
}

void json_pairs(Json *json, const char *key, const Store *store, const Links *pairs) {
    json_begin_array(json, key);
    VEC_EACH (const Link, link, pairs)
        json_leaves(json, NULL, store, (IdSpan){(const Expr[]){link->from, link->to}, 2});
    json_end_array(json);
}

static void json_weakening(Json *json, const View *view, const Weakening *weakening) {
    json_begin_object(json, NULL);
    json_count(json, "id", (uint64_t)weakening->axiom + 1);
    json_begin_array(json, "to");
    VEC_EACH (const Expr, weaker, &weakening->weaker)
        json_unstated(json, NULL, view, *weaker);
    json_end_array(json);
    json_end_object(json);
}

void json_repair(Json *json, const View *view, const Repair *repair) {
    json_begin_object(json, NULL);
    json_axioms(json, "axioms", view, ids_span(&repair->axioms));
    if (repair->assessed) {
        json_count(json, "lost_count", repair->lost.count);
        json_pairs(json, "lost", view->kb->store, &repair->lost.direct);
        json_leaves(json, "made_satisfiable", view->kb->store, ids_span(&repair->lost.emptied));
    }
    json_begin_array(json, "weakenings");
    VEC_EACH (const Weakening, weakening, &repair->weakenings)
        json_weakening(json, view, weakening);
    json_end_array(json);
    json_end_object(json);
}
