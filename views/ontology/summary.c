#include "views/ontology/ontology.h"

enum { LABEL_WIDTH = 13, DOCUMENTS_NAMED = 3 };

typedef struct Tally {
    const char *key, *noun, *plural;
    uint32_t count;
} Tally;

typedef struct Tallies {
    Tally at[4];
} Tallies;

static Tallies axiom_tallies(const Metrics *metrics) {
    return (Tallies){
        {{"class_axioms", "on classes", "on classes", metrics->class_axioms},
         {"property_axioms", "on properties", "on properties", metrics->property_axioms},
         {"assertions", "assertion", NULL, metrics->assertions},
         {"rules", "rule", NULL, metrics->rules}}};
}

static Tallies entity_tallies(const Metrics *metrics) {
    const Signature *signature = metrics->signature;
    return (Tallies){
        {{"classes", "class", "classes", signature->classes.count},
         {"roles", "role", NULL, signature->roles.count},
         {"data_properties", "data property", "data properties", signature->data_properties.count},
         {"individuals", "individual", NULL, signature->individuals.count}}};
}

static Tallies loss_tallies(const Metrics *metrics) {
    return (Tallies){
        {{"weakened", "axiom weakened", "axioms weakened", metrics->weakened},
         {"ignored", "axiom ignored", "axioms ignored", metrics->ignored},
         {"missing_imports", "import missing", "imports missing", metrics->missing_imports},
         {"broken_triples", "malformed triple", NULL, metrics->broken_triples}}};
}

static Tallies note_tallies(const Metrics *metrics) {
    return (Tallies){{{"annotations", "annotation", NULL, metrics->annotations},
                      {"stray_triples", "triple that maps to nothing",
                       "triples that map to nothing", metrics->stray_triples}}};
}

// Leaves out what there is none of.
static void put_tallies(Text *text, const char *before, Tallies tallies) {
    for (const Tally *tally = tallies.at; tally < tallies.at + COUNT_OF(tallies.at); tally++)
        if (tally->count > 0) {
            text_put(text, STYLE_PLAIN, before);
            text_count(text, STYLE_PLAIN, tally->count, tally->noun, tally->plural);
            before = ", ";
        }
}

// Moves the words that were put together in `draft` into the text, wrapped.
static void put_draft(Text *text, const View *view, unsigned style, Text *draft) {
    VEC_EACH (Span, span, &draft->spans)
        span->style = style | (span->style & STYLE_VERBATIM);
    text_add_wrapped(text, draft, NULL, view->width);
    text_end_line(text);
    text_clear(draft);
}

void show_loss_warning(Text *text, const View *view, const Metrics *metrics) {
    if (metrics->reading->losses.count == 0)
        return;
    Text draft = view_text(view);
    put_tallies(&draft, "Some answers may be incomplete: ", loss_tallies(metrics));
    text_put(&draft, STYLE_PLAIN, ". `ignored` says which and why.");
    put_draft(text, view, STYLE_NOTICE, &draft);
}

static void put_documents(Text *draft, const Kb *kb, uint32_t first) {
    const uint32_t count = kb->documents.count - first, named = count > DOCUMENTS_NAMED ? 1 : count;
    for (uint32_t i = 0; i < named; i++) {
        const Document *document = &kb->documents.at[first + i];
        text_put(draft, STYLE_PLAIN, i == 0 ? "" : i + 1 < count ? ", " : " and ");
        text_put(draft, STYLE_VERBATIM, document->path);
        if (count == 1 && document->syntax)
            text_printf(draft, STYLE_PLAIN, " (%s)", document->syntax);
    }
    if (named < count) {
        text_put(draft, STYLE_PLAIN, " and ");
        text_count(draft, STYLE_PLAIN, count - named, "more file", NULL);
    }
}

static void put_logic(Text *text, const Metrics *metrics) {
    const bool whole =
        metrics->translation->losses.count == metrics->missing_imports + metrics->broken_triples;
    text_printf(text, STYLE_PLAIN, "%s, %s%sHorn", metrics->logic,
                whole ? "" : "whose SHIQ part is ", metrics->not_horn == AXIOM_NONE ? "" : "not ");
}

void show_load_summary(Text *text, const View *view, const Metrics *metrics, KbMark before) {
    Text draft = view_text(view);
    text_put(&draft, STYLE_PLAIN, "Loaded ");
    put_documents(&draft, view->kb, before.documents);
    text_put(&draft, STYLE_PLAIN, ".");
    put_draft(text, view, STYLE_PLAIN, &draft);
    text_put(&draft, STYLE_PLAIN, before.axioms > 0 ? "Now " : "");
    text_count(&draft, STYLE_PLAIN, metrics->axioms, "axiom", NULL);
    put_tallies(&draft, " over ", entity_tallies(metrics));
    text_put(&draft, STYLE_PLAIN, "; ");
    put_logic(&draft, metrics);
    text_put(&draft, STYLE_PLAIN, ".");
    put_draft(text, view, STYLE_PLAIN, &draft);
    show_loss_warning(text, view, metrics);
    if (metrics->stray_triples == 0)
        return;
    text_count(&draft, STYLE_PLAIN, metrics->stray_triples, "triple maps", "triples map");
    text_put(&draft, STYLE_PLAIN, " to nothing and can change no answer; see `unmapped`.");
    put_draft(text, view, STYLE_DIM, &draft);
}

static void put_label(Text *text, const char *label) {
    text_put(text, STYLE_HEADING, label);
    text_pad(text, LABEL_WIDTH);
}

static void show_row(Text *text, const View *view, const char *label, Text *draft) {
    if (draft->open.span_count == 0)
        return;
    put_label(text, label);
    put_draft(text, view, STYLE_PLAIN, draft);
}

// The documents that still have an axiom in the knowledge base.
static Status live_documents(const View *view, Ids *documents) {
    VEC_EACH (const Axiom, axiom, &view->kb->axioms)
        if (axiom->live && axiom->document != DOCUMENT_PROMPT &&
            (documents->count == 0 || VEC_LAST(documents) != axiom->document))
            TRY(VEC_PUSH(view->scratch, documents, axiom->document));
    ids_sort_unique(documents);
    return STATUS_OK;
}

static void show_document(Text *text, const View *view, const char *label,
                          const Document *document) {
    put_label(text, label);
    text_put(text, STYLE_VERBATIM, document->path);
    if (document->syntax)
        text_printf(text, STYLE_DIM, " (%s)", document->syntax);
    text_end_line(text);
    if (document->ontology_iri == EXPR_NONE)
        return;
    text_pad(text, LABEL_WIDTH + 2);
    text_printf(text, STYLE_DIM | STYLE_VERBATIM, "<%s>\n",
                leaf_text(view->kb->store, document->ontology_iri));
}

static void show_logic(Text *text, const View *view, const Metrics *metrics) {
    put_label(text, "Logic");
    put_logic(text, metrics);
    if (metrics->not_horn != AXIOM_NONE) {
        text_printf(text, STYLE_DIM, " (see axiom %u, ", metrics->not_horn + 1);
        show_source(text, view, metrics->not_horn);
        text_put(text, STYLE_DIM, ")");
    }
    text_end_line(text);
}

static const char *const profile_names[PROFILE_COUNT] = {"EL", "QL", "RL", "DL"};

static void show_outside(Text *text, const View *view, const char *profile, AxiomId axiom) {
    text_printf(text, STYLE_DIM, "not %s: see axiom %u, ", profile, axiom + 1);
    show_source(text, view, axiom);
    text_end_line(text);
}

// The smallest profiles that it is in, and the first axiom outside each of the others.
static Status show_profiles(Text *text, const View *view, const Metrics *metrics) {
    Profiles profiles;
    const char *before = "OWL 2 ";
    TRY(profiles_find(view, metrics, &profiles));
    put_label(text, "Profile");
    for (Profile profile = 0; profile < PROFILE_COUNT; profile++)
        if (profiles.first_outside[profile] == AXIOM_NONE &&
            (profile != PROFILE_DL || *before != ',')) {
            text_printf(text, STYLE_PLAIN, "%s%s", before, profile_names[profile]);
            before = ", ";
        }
    if (profiles.reason)
        text_printf(text, STYLE_NOTICE, "outside OWL 2 DL: %s", profiles.reason);
    text_put(text, STYLE_PLAIN, metrics->rules && !profiles.reason ? ", with rules\n" : "\n");
    for (Profile profile = profiles.reason ? PROFILE_DL : 0; profile < PROFILE_COUNT; profile++)
        if (profiles.first_outside[profile] != AXIOM_NONE) {
            text_pad(text, LABEL_WIDTH + 2);
            show_outside(text, view, profile_names[profile], profiles.first_outside[profile]);
        }
    return STATUS_OK;
}

static Status json_profiles(Json *json, const View *view, const Metrics *metrics) {
    Profiles profiles;
    TRY(profiles_find(view, metrics, &profiles));
    json_begin_array(json, "profiles");
    for (Profile profile = 0; profile < PROFILE_COUNT; profile++)
        if (profiles.first_outside[profile] == AXIOM_NONE)
            json_string(json, NULL, profile_names[profile]);
    json_end_array(json);
    if (!profiles.reason)
        return STATUS_OK;
    json_begin_object(json, "outside_dl");
    json_count(json, "id", profiles.first_outside[PROFILE_DL] + 1);
    json_string(json, "reason", profiles.reason);
    json_end_object(json);
    return STATUS_OK;
}

Status show_metrics(Text *text, const View *view, const Metrics *metrics) {
    Text draft = view_text(view);
    Ids documents = {0};
    TRY(live_documents(view, &documents));
    for (uint32_t i = 0; i < documents.count; i++)
        show_document(text, view, i == 0 ? "Files" : "", &view->kb->documents.at[documents.at[i]]);
    text_count(&draft, STYLE_PLAIN, metrics->axioms, "", "");
    put_tallies(&draft, ": ", axiom_tallies(metrics));
    show_row(text, view, "Axioms", &draft);
    put_tallies(&draft, "", entity_tallies(metrics));
    show_row(text, view, "Entities", &draft);
    show_logic(text, view, metrics);
    TRY(show_profiles(text, view, metrics));
    put_tallies(&draft, "", loss_tallies(metrics));
    show_row(text, view, metrics->reading->reading == READING_FULL ? "Incomplete" : "Beyond SHIQ",
             &draft);
    for (Obstacle obstacle = 0; obstacle < OBSTACLE_COUNT; obstacle++)
        if (metrics->by_obstacle[obstacle] > 0) {
            text_pad(text, LABEL_WIDTH + 2);
            text_printf(text, STYLE_PLAIN, "%s: ", obstacle_text(obstacle));
            text_count(text, STYLE_PLAIN, metrics->by_obstacle[obstacle], "", "");
            text_end_line(text);
        }
    put_tallies(&draft, "", note_tallies(metrics));
    show_row(text, view, "Besides", &draft);
    return draft.status;
}

static void json_tallies(Json *json, Tallies tallies) {
    for (size_t i = 0; i < COUNT_OF(tallies.at) && tallies.at[i].key; i++)
        json_count(json, tallies.at[i].key, tallies.at[i].count);
}

Status json_metrics(Json *json, const View *view, const Metrics *metrics) {
    Ids documents = {0};
    TRY(live_documents(view, &documents));
    json_count(json, "axioms", metrics->axioms);
    json_tallies(json, axiom_tallies(metrics));
    json_tallies(json, entity_tallies(metrics));
    json_string(json, "logic", metrics->logic);
    TRY(json_profiles(json, view, metrics));
    json_bool(json, "horn", metrics->not_horn == AXIOM_NONE);
    json_tallies(json, loss_tallies(metrics));
    json_tallies(json, note_tallies(metrics));
    json_begin_array(json, "files");
    VEC_EACH (const uint32_t, id, &documents) {
        const Document *document = &view->kb->documents.at[*id];
        json_begin_object(json, NULL);
        json_string(json, "path", document->path);
        if (document->syntax)
            json_string(json, "syntax", document->syntax);
        if (document->ontology_iri != EXPR_NONE)
            json_leaf(json, "iri", view->kb->store, document->ontology_iri);
        json_end_object(json);
    }
    json_end_array(json);
    return STATUS_OK;
}
