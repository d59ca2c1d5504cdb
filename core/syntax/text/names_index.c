// Indexes the entities of a knowledge base by short name and label.
#include "core/syntax/text/lookup.h"

enum { MENTION_NONE, MENTION_FORMER, MENTION_LIVE };
enum { RANK_UNTAGGED = 1000, RANK_FOREIGN, LANGUAGE_RANKS, OPAQUE_DIGITS = 4 };

// In the order of preference. The last is for typing and is never shown.
typedef enum LabelKind {
    LABEL_RDFS,
    LABEL_PREFERRED,
    LABEL_BELOW,
    LABEL_ALTERNATIVE,
    LABEL_HIDDEN
} LabelKind;

typedef struct Indexer {
    Names *names;
    const Kb *kb;
    const NameOptions *options;
    Task *task;
    Arena scratch;
    Buffer composed;
    Map label_kinds;           // by annotation property
    Map best_label, best_rank; // by entity
    bool has_former_names;
} Indexer;

static uint64_t key_hash(Slice text, Tier tier) {
    return hash_bytes(tier, text.at, text.length);
}

static uint32_t find_key(const Names *names, uint64_t hash, Slice text, Tier tier) {
    uint32_t id;
    for (Probe probe = index_probe(&names->index, hash); index_next(&names->index, &probe, &id);) {
        const NameKey *key = &names->keys.at[id];
        if (key->tier == tier && slice_equals((Slice){key->text, key->length}, text))
            return id;
    }
    return ID_NONE;
}

uint32_t names_first_key(const Names *names, Slice text, Tier tier) {
    return find_key(names, key_hash(text, tier), text, tier);
}

NamedEntity *names_entity(const Names *names, Expr leaf) {
    const Op op = MAX_OF(expr_op(names->store, leaf), OP_CLASS);
    if (leaf == EXPR_NONE || op > OP_INDIVIDUAL ||
        leaf_index(names->store, leaf) >= names->entities[op].count)
        return NULL;
    return &names->entities[op].at[leaf_index(names->store, leaf)];
}

static Status add_key(Indexer *indexer, Slice given, Tier tier, Expr leaf) {
    Names *names = indexer->names;
    Slice text;
    TRY(compose_accents(given, &indexer->composed, &text));
    if (text.at != given.at && !(text.at = arena_string(&names->arena, text.at, text.length)))
        return STATUS_NO_MEMORY;
    TRY(task_spend(indexer->task, text.length / BYTES_PER_TICK));
    const uint64_t hash = key_hash(text, tier);
    const uint32_t id = names->keys.count, first = find_key(names, hash, text, tier);
    TRY(VEC_PUSH(&names->arena, &names->keys,
                 (NameKey){text.at, (uint32_t)text.length, tier, leaf, ID_NONE}));
    if (first == ID_NONE)
        return index_add(&names->arena, &names->index, hash, id);
    names->keys.at[id].next = names->keys.at[first].next;
    names->keys.at[first].next = id;
    return STATUS_OK;
}

// Operands are older than what they are part of, so one sweep downward reaches them all.
static Status find_mentions(Indexer *indexer, uint8_t *mentions) {
    const Store *store = indexer->kb->store;
    memset(mentions, MENTION_LIVE, EXPR_BUILT_IN_COUNT);
    VEC_EACH (const Axiom, axiom, &indexer->kb->axioms)
        if (mentions[axiom->expr] != MENTION_LIVE)
            mentions[axiom->expr] = axiom->live ? MENTION_LIVE : MENTION_FORMER;
    for (Expr expr = store->nodes.count - 1; expr > EXPR_NONE; expr--) {
        TRY(task_tick(indexer->task));
        const uint8_t mention = mentions[expr];
        if (mention == MENTION_NONE)
            continue;
        const Expr tag = leaf_tag(store, expr);
        const IdSpan parts =
            expr_op(store, expr) == OP_LITERAL ? (IdSpan){&tag, 1} : expr_operands(store, expr);
        VEC_EACH (const Expr, part, &parts)
            mentions[*part] = MAX_OF(mentions[*part], mention);
    }
    return STATUS_OK;
}

static Status add_entity(Indexer *indexer, Expr leaf, bool live) {
    const Store *store = indexer->kb->store;
    NamedEntity *entity = names_entity(indexer->names, leaf);
    const Slice iri = leaf_slice(store, leaf), name = short_name(iri);
    if (expr_naming(store, leaf) == NAMING_FRESH)
        return STATUS_OK;
    entity->live = live;
    indexer->has_former_names |= !live;
    if (is_standard_iri(iri))
        return STATUS_OK;
    if (expr_naming(store, leaf) == NAMING_ANONYMOUS)
        return add_key(indexer, iri, live ? TIER_OTHER_LABEL : TIER_FORMER, leaf);
    const Tier tier = name.length == iri.length ? TIER_TYPED : TIER_SHORT;
    entity->short_key = indexer->names->keys.count + 1;
    return add_key(indexer, name, live ? tier : TIER_FORMER, leaf);
}

static Status add_entities(Indexer *indexer) {
    const Store *store = indexer->kb->store;
    Names *names = indexer->names;
    uint8_t *mentions;
    TRY(NEW(&indexer->scratch, mentions, store->nodes.count));
    TRY(find_mentions(indexer, mentions));
    const size_t expected = store->leaves[OP_CLASS].count + store->leaves[OP_INDIVIDUAL].count;
    TRY(index_reserve(&names->arena, &names->index, expected));
    for (Op op = OP_CLASS; op <= OP_INDIVIDUAL; op++) {
        TRY(VEC_RESIZE(&names->arena, &names->entities[op], store->leaves[op].count));
        VEC_EACH (const Expr, leaf, &store->leaves[op]) {
            TRY(task_tick(indexer->task));
            if (mentions[*leaf] != MENTION_NONE)
                TRY(add_entity(indexer, *leaf, mentions[*leaf] == MENTION_LIVE));
        }
    }
    return STATUS_OK;
}

// Lower is better. "en" also stands for en-GB, which ranks just behind it.
static uint32_t language_rank(const Indexer *indexer, Expr label) {
    const Store *store = indexer->kb->store;
    if (expr_op(store, leaf_tag(store, label)) != OP_LANGUAGE)
        return RANK_UNTAGGED;
    const Slice tag = leaf_slice(store, leaf_tag(store, label));
    const Slice primary = {tag.at, strcspn(tag.at, "-")};
    const char *rest = indexer->options->languages ? indexer->options->languages : "en";
    for (uint32_t rank = 0; *(rest += strspn(rest, ", ")) && rank < RANK_UNTAGGED; rank += 2) {
        const Slice wanted = {rest, strcspn(rest, ", ")};
        if (slice_resembles(wanted, tag) || slice_resembles(wanted, primary))
            return rank + (wanted.length != tag.length);
        rest += wanted.length;
    }
    return RANK_FOREIGN;
}

// A label in a language that was not asked for is still better than a serial number.
static bool is_opaque(Slice name) {
    uint32_t digits = 0;
    for (size_t i = 0; i < name.length; i++)
        digits += is_ascii_digit(name.at[i]);
    return digits >= OPAQUE_DIGITS;
}

// A label of a lower property comes after the others in any language.
static Status rank_label(Indexer *indexer, Expr entity, Expr label, LabelKind kind) {
    const uint32_t language = language_rank(indexer, label);
    const uint32_t rank =
        kind >= LABEL_BELOW ? kind * LANGUAGE_RANKS + language : 2 * language + kind;
    if (kind == LABEL_HIDDEN || rank >= map_get(&indexer->best_rank, entity) ||
        ((language == RANK_FOREIGN || kind == LABEL_ALTERNATIVE) &&
         !is_opaque(short_name(leaf_slice(indexer->kb->store, entity)))))
        return STATUS_OK;
    TRY(map_put(&indexer->scratch, &indexer->best_rank, entity, rank));
    return map_put(&indexer->scratch, &indexer->best_label, entity, label);
}

static Status add_label(Indexer *indexer, Expr entity, Expr label, LabelKind kind) {
    (void)kind;
    const bool shown =
        !indexer->options->no_labels && map_get(&indexer->best_label, entity) == label;
    if (shown)
        names_entity(indexer->names, entity)->label_key = indexer->names->keys.count + 1;
    return add_key(indexer, leaf_slice(indexer->kb->store, label),
                   shown ? TIER_LABEL : TIER_OTHER_LABEL, entity);
}

static Status note_label_property(Indexer *indexer, Exprs *found, Expr property, LabelKind kind) {
    if (property == EXPR_NONE || map_get(&indexer->label_kinds, property) != ID_NONE)
        return STATUS_OK;
    TRY(map_put(&indexer->scratch, &indexer->label_kinds, property, kind));
    return VEC_PUSH(&indexer->scratch, found, leaf_index(indexer->kb->store, property));
}

static Status find_subproperties(Indexer *indexer, Graph *below) {
    const Store *store = indexer->kb->store;
    Links links = {0};
    VEC_EACH (const Axiom, axiom, &indexer->kb->axioms) {
        TRY(task_tick(indexer->task));
        const Expr *parts = expr_operands(store, axiom->expr).at;
        if (axiom->live && expr_op(store, axiom->expr) == OP_SUB_ANNOTATION_PROPERTY)
            TRY(VEC_PUSH(&indexer->scratch, &links,
                         (Link){leaf_index(store, parts[1]), leaf_index(store, parts[0])}));
    }
    return graph_build(&indexer->scratch, store->leaves[OP_ANNOTATION_PROPERTY].count, &links,
                       below);
}

// SKOS puts its three below rdfs:label, though few files say so again.
static Status find_label_properties(Indexer *indexer) {
    static const char *const iris[] = {[LABEL_RDFS] = RDFS_NS "label",
                                       [LABEL_PREFERRED] = SKOS_NS "prefLabel",
                                       [LABEL_ALTERNATIVE] = SKOS_NS "altLabel",
                                       [LABEL_HIDDEN] = SKOS_NS "hiddenLabel"};
    const Store *store = indexer->kb->store;
    Ids found = {0};
    Graph below = {0};
    for (LabelKind kind = 0; kind < COUNT_OF(iris); kind++)
        if (iris[kind])
            TRY(note_label_property(
                indexer, &found,
                store_find_name(store, OP_ANNOTATION_PROPERTY, iris[kind], strlen(iris[kind])),
                kind));
    if (store->leaves[OP_ANNOTATION_PROPERTY].count == found.count)
        return STATUS_OK;
    TRY(find_subproperties(indexer, &below));
    for (uint32_t i = 0; i < found.count; i++) {
        const IdSpan lower = graph_successors(&below, found.at[i]);
        VEC_EACH (const uint32_t, index, &lower)
            TRY(note_label_property(indexer, &found,
                                    store->leaves[OP_ANNOTATION_PROPERTY].at[*index], LABEL_BELOW));
    }
    return STATUS_OK;
}

static Status each_label(Indexer *indexer,
                         Status visit(Indexer *, Expr entity, Expr label, LabelKind kind)) {
    const Store *store = indexer->kb->store;
    VEC_EACH (const Axiom, axiom, &indexer->kb->axioms) {
        TRY(task_tick(indexer->task));
        if (!axiom->live || expr_op(store, axiom->expr) != OP_ANNOTATION_ASSERTION)
            continue;
        const Expr *parts = expr_operands(store, axiom->expr).at;
        const uint32_t kind = map_get(&indexer->label_kinds, parts[0]);
        if (kind == ID_NONE || expr_op(store, parts[1]) != OP_IRI ||
            expr_op(store, parts[2]) != OP_LITERAL || leaf_length(store, parts[2]) == 0)
            continue;
        const Slice iri = leaf_slice(store, parts[1]);
        for (Op op = OP_CLASS; op <= OP_INDIVIDUAL && !is_standard_iri(iri); op++) {
            const Expr leaf = store_find_name(store, op, iri.at, iri.length);
            if (leaf != EXPR_NONE && names_entity(indexer->names, leaf)->live)
                TRY(visit(indexer, leaf, parts[2], (LabelKind)kind));
        }
    }
    return STATUS_OK;
}

// Maps the hash of each namespace to whether a live axiom has an entity in it.
static Status find_used_namespaces(Indexer *indexer, Map *in_use) {
    VEC_EACH (const NameKey, key, &indexer->names->keys) {
        TRY(task_tick(indexer->task));
        const Slice iri = leaf_slice(indexer->kb->store, key->leaf);
        const uint64_t space = hash_bytes(0, iri.at, iri.length - short_name(iri).length);
        if (key->tier != TIER_FORMER || map_get(in_use, space) == ID_NONE)
            TRY(map_put(&indexer->scratch, in_use, space, key->tier != TIER_FORMER));
    }
    return STATUS_OK;
}

// A prefix keeps its first meaning, until only retracted axioms use that and it has been given
// another.
static Status add_prefixes(Indexer *indexer) {
    Names *names = indexer->names;
    Map in_use = {0};
    if (indexer->has_former_names && indexer->kb->prefixes.count > 1)
        TRY(find_used_namespaces(indexer, &in_use));
    VEC_EACH (const Prefix, prefix, &indexer->kb->prefixes) {
        const Abbreviation *earlier = prefixes_by_name(&names->prefixes, slice_of(prefix->name));
        TRY(task_tick(indexer->task));
        if (!earlier ||
            map_get(&in_use, hash_bytes(0, earlier->iri.at, earlier->iri.length)) == false)
            TRY(prefixes_set(&names->arena, &names->prefixes, slice_of(prefix->name),
                             slice_of(prefix->iri)));
    }
    return prefixes_add_standard(&names->arena, &names->prefixes);
}

static Status index_all(Indexer *indexer) {
    TRY(add_entities(indexer));
    TRY(add_prefixes(indexer));
    if (indexer->kb->store->leaves[OP_IRI].count == 0)
        return STATUS_OK;
    TRY(find_label_properties(indexer));
    TRY(each_label(indexer, rank_label));
    return each_label(indexer, add_label);
}

Status names_open(const Kb *kb, const NameOptions *options, Task *task, Names **names) {
    static const NameOptions defaults = {0};
    Indexer indexer = {.kb = kb, .options = options ? options : &defaults, .task = task};
    *names = NULL;
    TRY(NEW_OWNER(task->heap, indexer.names));
    indexer.names->store = kb->store;
    indexer.scratch = arena_new(task->heap);
    indexer.composed = buffer_new(&indexer.scratch);
    const Status status = index_all(&indexer);
    arena_free(&indexer.scratch);
    if (status == STATUS_OK)
        *names = indexer.names;
    else
        names_close(indexer.names);
    return status;
}

void names_close(Names *names) {
    if (names)
        arena_free_owner(&names->arena);
}
