// `find`: entities by any part of a name, label, synonym or id.
#include <ctype.h>
#include <utf8proc.h>

#include "repl/ontology/lookup.h"

// From the best to the worst.
typedef enum Fit { FIT_WHOLE, FIT_START, FIT_WORD, FIT_INSIDE, FIT_NONE } Fit;

typedef struct Match {
    Expr entity;
    Expr label, via; // literals or EXPR_NONE; `via` fits best, unless the name does
    Fit fit;
    uint32_t length; // of what fits
    bool obsolete, by_synonym;
} Match;

typedef struct Finder {
    Call *call;
    const Store *store;
    Buffer wanted, joined; // folded; and without its spaces, for a name in camel case
    Buffer folded;
    bool whole_iris;
    VEC(Match) matches; // one for each entity
    Map by_iri;         // OP_IRI → the first position with that IRI
    Ids same_iri;       // position → the next one, or ID_NONE
} Finder;

const char *entity_kind(const Store *store, Expr entity) {
    static const char *const kinds[OP_INDIVIDUAL + 1] = {[OP_ROLE] = "role",
                                                         [OP_DATA_PROPERTY] = "data property",
                                                         [OP_ANNOTATION_PROPERTY] =
                                                             "annotation property",
                                                         [OP_DATATYPE] = "datatype",
                                                         [OP_INDIVIDUAL] = "individual"};
    assert(op_is_entity(expr_op(store, entity)));
    return kinds[expr_op(store, entity)] ? kinds[expr_op(store, entity)] : "class";
}

bool marks_obsolete(const Store *store, Expr axiom) {
    const IdSpan parts = expr_operands(store, axiom);
    return expr_op(store, axiom) == OP_ANNOTATION_ASSERTION &&
           strcmp(leaf_text(store, parts.at[0]), OWL_NS "deprecated") == 0 &&
           (strcmp(leaf_text(store, parts.at[2]), "true") == 0 ||
            strcmp(leaf_text(store, parts.at[2]), "1") == 0);
}

static void fold_character(Buffer *out, int32_t character) {
    enum { LONGEST_DECOMPOSITION = 18 };
    // Letters with a stroke have no decomposition.
    static const int32_t stroked[][2] = {{U'ø', 'o'}, {U'ł', 'l'}, {U'đ', 'd'}, {U'ı', 'i'}};
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    utf8proc_uint8_t bytes[4];
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        character, parts, LONGEST_DECOMPOSITION,
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, NULL);
    for (utf8proc_ssize_t i = 0; i < MIN_OF(count, LONGEST_DECOMPOSITION); i++) {
        for (size_t j = 0; j < COUNT_OF(stroked); j++)
            parts[i] = parts[i] == stroked[j][0] ? stroked[j][1] : parts[i];
        buffer_add(out, (const char *)bytes, (size_t)utf8proc_encode_char(parts[i], bytes));
    }
}

// Without case and accents, and with a space for what joins words, so that GO:1 meets GO_1.
static void fold(Buffer *out, const char *text, size_t length) {
    buffer_truncate(out, 0);
    for (size_t at = 0; at < length;) {
        const unsigned char byte = (unsigned char)text[at];
        int32_t character = byte;
        const utf8proc_ssize_t taken =
            byte < 0x80 ? 1
                        : utf8proc_iterate((const utf8proc_uint8_t *)text + at,
                                           (utf8proc_ssize_t)(length - at), &character);
        if (byte < 0x80)
            buffer_char(out, (char)(byte <= ' ' || strchr("_-:", byte) ? ' ' : tolower(byte)));
        else if (taken > 0)
            fold_character(out, character);
        at += taken > 0 ? (size_t)taken : 1;
    }
}

static Fit fit_of(const Buffer *text, const Buffer *wanted) {
    const char *start = buffer_string(text), *first = strstr(start, wanted->bytes);
    if (first == start)
        return text->length == wanted->length ? FIT_WHOLE : FIT_START;
    for (const char *at = first; at; at = strstr(at + 1, wanted->bytes))
        if (at[-1] == ' ')
            return FIT_WORD;
    return first ? FIT_INSIDE : FIT_NONE;
}

static const char *short_name(const char *iri) {
    const char *start = iri + strlen(iri);
    while (start > iri && !(strchr("#/", start[-1]) && *start))
        start--;
    return start;
}

static Status add_entity(Finder *finder, Expr entity) {
    Arena *scratch = finder->call->scratch;
    const Store *store = finder->store;
    const char *text = leaf_text(store, entity);
    const char *name = finder->whole_iris ? text : short_name(text);
    fold(&finder->folded, name, strlen(name));
    const Fit spaced = fit_of(&finder->folded, &finder->wanted);
    const Fit joined = fit_of(&finder->folded, &finder->joined);
    const Expr iri = store_find_name(store, OP_IRI, text, leaf_length(store, entity));
    TRY(VEC_PUSH(scratch, &finder->same_iri, iri ? map_get(&finder->by_iri, iri) : ID_NONE));
    TRY(map_put(scratch, &finder->by_iri, iri, finder->matches.count));
    return VEC_PUSH(scratch, &finder->matches,
                    (Match){.entity = entity,
                            .fit = MIN_OF(spaced, joined),
                            .length = (uint32_t)finder->folded.length});
}

static Status add_entities(Finder *finder) {
    const Kb *kb = finder->call->session->kb;
    BitSet seen = {0};
    Exprs entities = {0};
    TRY(call_entities(finder->call, &seen, &entities));
    VEC_EACH (const Expr, entity, &entities) {
        TRY(task_tick(finder->call->task));
        if (*entity >= EXPR_BUILT_IN_COUNT && expr_naming(kb->store, *entity) == NAMING_GIVEN)
            TRY(add_entity(finder, *entity));
    }
    return STATUS_OK;
}

typedef enum NameKind { NOT_A_NAME, LABEL_NAME, OTHER_NAME } NameKind;

// By the property's short name, since each vocabulary has its own. The IAO's are "editor preferred
// term" and "alternative term".
static NameKind naming_of(const char *property) {
    static const char *const others[] = {"id",         "hasAlternativeId", "notation",
                                         "identifier", "IAO_0000111",      "IAO_0000118"};
    const char *name = short_name(property);
    if (strcmp(name, "label") == 0 || strcmp(name, "prefLabel") == 0)
        return LABEL_NAME;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strcmp(name, others[i]) == 0)
            return OTHER_NAME;
    return strstr(name, "ynonym") || strstr(name, "Label") ? OTHER_NAME : NOT_A_NAME;
}

static void note_annotation(Finder *finder, Match *match, Expr axiom) {
    const Store *store = finder->store;
    const Expr value = expr_operand(store, axiom, 2);
    const NameKind naming = naming_of(leaf_text(store, expr_operand(store, axiom, 0)));
    match->obsolete |= marks_obsolete(store, axiom);
    if (naming == NOT_A_NAME || expr_op(store, value) != OP_LITERAL)
        return;
    if (naming == LABEL_NAME && match->label == EXPR_NONE)
        match->label = value;
    fold(&finder->folded, leaf_text(store, value), leaf_length(store, value));
    const Fit fit = fit_of(&finder->folded, &finder->wanted);
    if (fit == FIT_NONE || fit > match->fit ||
        (fit == match->fit && (naming == OTHER_NAME || !match->by_synonym)))
        return;
    match->fit = fit;
    match->via = value;
    match->length = (uint32_t)finder->folded.length;
    match->by_synonym = naming == OTHER_NAME;
    match->label = match->by_synonym ? match->label : value;
}

static Status add_annotations(Finder *finder) {
    const Kb *kb = finder->call->session->kb;
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++) {
        const Expr expr = kb_expr(kb, axiom);
        if (!kb->axioms.at[axiom].live || expr_op(kb->store, expr) != OP_ANNOTATION_ASSERTION)
            continue;
        TRY(task_tick(finder->call->task));
        for (uint32_t at = map_get(&finder->by_iri, expr_operand(kb->store, expr, 1));
             at != ID_NONE; at = finder->same_iri.at[at])
            note_annotation(finder, &finder->matches.at[at], expr);
    }
    return finder->folded.status;
}

static uint64_t rank_of(const Match *match) {
    return pair_key((uint32_t)match->obsolete << 8 | match->fit << 1 | match->by_synonym,
                    match->length);
}

static int compare_matches(const void *matches, uint32_t a, uint32_t b) {
    const uint64_t left = rank_of((const Match *)matches + a);
    const uint64_t right = rank_of((const Match *)matches + b);
    return (left > right) - (left < right);
}

static void json_match(Json *json, const Store *store, const Match *match) {
    json_begin_object(json, NULL);
    json_leaf(json, "iri", store, match->entity);
    json_string(json, "kind", entity_kind(store, match->entity));
    if (match->label)
        json_leaf(json, "label", store, match->label);
    else
        json_null(json, "label");
    json_bool(json, "obsolete", match->obsolete);
    json_end_object(json);
}

// Beside the name as it is shown stands what else identifies it, and what fitted.
static Status show_match(Text *table, const View *view, const Match *match) {
    const Store *store = view->kb->store;
    const char *id = short_name(leaf_text(store, match->entity));
    Buffer shown = buffer_new(view->scratch);
    names_show(view->names, match->entity, &shown);
    table->open.subject = (Subject){SUBJECT_ENTITY, match->entity};
    show_expr(table, view, match->entity);
    text_next_cell(table);
    text_put(table, STYLE_DIM, entity_kind(store, match->entity));
    text_put(table, STYLE_NOTICE, match->obsolete ? ", obsolete" : "");
    if (!strstr(buffer_string(&shown), id))
        text_printf(table, STYLE_DIM | STYLE_VERBATIM, "  %s", id);
    if (match->via && !strstr(buffer_string(&shown), leaf_text(store, match->via))) {
        text_put(table, STYLE_PLAIN, "  ");
        show_expr(table, view, match->via);
    }
    text_end_line(table);
    return shown.status;
}

static Status list_matches(const Finder *finder, const Ids *order, bool all) {
    Call *call = finder->call;
    View view;
    TRY(call_view(call, &view));
    Text table = view_text(&view);
    const uint32_t shown = call_row_limit(call, order->count, all);
    if (call->json)
        json_begin_array(call->json, "entities");
    for (uint32_t i = 0; i < shown; i++) {
        TRY(task_tick(call->task));
        if (call->json)
            json_match(call->json, finder->store, &finder->matches.at[order->at[i]]);
        else
            TRY(show_match(&table, &view, &finder->matches.at[order->at[i]]));
    }
    if (call->json)
        json_end_array(call->json);
    text_add_table(call->text, &table);
    call_note_cut(call, shown, order->count);
    if (order->count == 0)
        text_put(call->text, STYLE_PLAIN, "No name, label, synonym or id has that in it.\n");
    return STATUS_OK;
}

// Quotes and angle brackets are dropped, and a declared prefix is expanded.
static Status take_text(Finder *finder) {
    Call *call = finder->call;
    const char *text = call->rest;
    size_t length = strlen(text);
    if (length >= 2 && strchr("\"'<", *text) && text[length - 1] == (*text == '<' ? '>' : *text))
        text++, length -= 2;
    const size_t colon = strcspn(text, ":");
    Buffer expanded = buffer_new(call->scratch);
    VEC_EACH (const Prefix, prefix, &call->session->kb->prefixes)
        if (colon < length && expanded.length == 0 && strlen(prefix->name) == colon &&
            strncmp(prefix->name, text, colon) == 0 &&
            strchr("#/", prefix->iri[MAX_OF(strlen(prefix->iri), 1) - 1]))
            buffer_printf(&expanded, "%s%.*s", prefix->iri, (int)(length - colon - 1),
                          text + colon + 1);
    TRY(expanded.status);
    finder->whole_iris = expanded.length > 0 || strpbrk(text, "#/");
    fold(&finder->wanted, expanded.length ? expanded.bytes : text,
         expanded.length ? expanded.length : length);
    for (size_t i = 0; i < finder->wanted.length; i++)
        buffer_add(&finder->joined, finder->wanted.bytes + i, finder->wanted.bytes[i] != ' ');
    TRY(finder->wanted.status);
    TRY(finder->joined.status);
    return finder->joined.length ? STATUS_OK
                                 : call_fail(call, "expected part of a name, label, synonym or id");
}

Status run_find(Call *call) {
    const bool all = call_take(call, "--all");
    Finder finder = {.call = call, .store = call->session->store};
    Ids order = {0};
    finder.wanted = finder.joined = finder.folded = buffer_new(call->scratch);
    TRY(take_text(&finder));
    TRY(add_entities(&finder));
    TRY(add_annotations(&finder));
    for (uint32_t i = 0; i < finder.matches.count; i++)
        if (finder.matches.at[i].fit != FIT_NONE)
            TRY(VEC_PUSH(call->scratch, &order, i));
    TRY(ids_sort_by(call->scratch, order.at, order.count, compare_matches, finder.matches.at));
    return list_matches(&finder, &order, all);
}
