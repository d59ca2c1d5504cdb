// What is entailed about classes and properties. A variable is read off a hierarchy where one has
// the answer, and otherwise each name is tried in its place.
#include "core/sparql/evaluator.h"

// After so many single tests, classifying is likely to be cheaper than more of them.
enum { TESTS_BEFORE_CLASSIFYING = 32 };

Status evaluator_climber(Evaluator *evaluator, bool roles, Climber **climber) {
    Hierarchy hierarchy;
    *climber = &evaluator->climbers[roles];
    if ((*climber)->taxonomy)
        return STATUS_OK;
    TRY(evaluator_require_model(evaluator));
    TRY((roles ? reasoner_classify_roles : reasoner_classify)(evaluator->reasoner, evaluator->task,
                                                              &hierarchy));
    evaluator->result->complete &= hierarchy.complete;
    return climber_init(&evaluator->arena, hierarchy.taxonomy, *climber);
}

static Status test_by_taxonomy(Evaluator *evaluator, Expr axiom, bool *settled, bool *holds) {
    const Store *store = evaluator->store;
    Climber *climber;
    *settled = expr_op(store, axiom) == OP_SUBCLASS && expr_node(store, axiom)->depth == 1 &&
               (reasoner_is_classified(evaluator->reasoner) ||
                evaluator->entailed.count > TESTS_BEFORE_CLASSIFYING);
    if (!*settled)
        return STATUS_OK;
    TRY(evaluator_climber(evaluator, false, &climber));
    const Taxon sub = taxonomy_find(climber->taxonomy, expr_operand(store, axiom, 0));
    const Taxon super = taxonomy_find(climber->taxonomy, expr_operand(store, axiom, 1));
    *settled = sub != TAXON_NONE && super != TAXON_NONE;
    *holds = *settled && climber_is_below(climber, sub, super);
    return STATUS_OK;
}

static Status test(Evaluator *evaluator, Expr axiom, bool *holds) {
    const uint32_t known = map_get(&evaluator->entailed, axiom);
    bool settled = known != ID_NONE;
    Answer answer;
    *holds = known == 1;
    TRY(settled ? task_tick(evaluator->task) : test_by_taxonomy(evaluator, axiom, &settled, holds));
    if (settled)
        return STATUS_OK;
    TRY(evaluator_require_model(evaluator));
    TRY(reasoner_entails(evaluator->reasoner, evaluator->task, (IdSpan){&axiom, 1}, &answer));
    evaluator->result->complete &= answer.complete;
    *holds = answer.holds;
    return map_put(&evaluator->arena, &evaluator->entailed, axiom, answer.holds);
}

// `lists` gets the roles of a key, then its data properties.
static Status split_key(Evaluator *evaluator, IdSpan properties, Expr lists[2]) {
    for (uint32_t data = 0; data < 2; data++) {
        Exprs members = {0};
        VEC_EACH (const Expr, property, &properties)
            if ((expr_sort(evaluator->store, *property) == SORT_DATA_PROPERTY) == data)
                TRY(VEC_PUSH(&evaluator->arena, &members, *property));
        TRY(store_make(evaluator->store, OP_LIST, 0, members.at, members.count, &lists[data]));
    }
    return STATUS_OK;
}

static Status make_axiom(Evaluator *evaluator, Op op, Expr subject, Expr object, Expr *axiom) {
    Store *store = evaluator->store;
    const IdSpan members = expr_operands(store, object);
    Exprs operands = {0};
    Expr lists[2];
    switch (op) {
    case OP_CHAIN:
        return MAKE(store, OP_SUBROLE, axiom, members.count == 1 ? members.at[0] : object, subject);
    case OP_HAS_KEY:
        TRY(split_key(evaluator, members, lists));
        return MAKE(store, op, axiom, subject, lists[0], lists[1]);
    case OP_DISJOINT_UNION:
        TRY(VEC_PUSH(&evaluator->arena, &operands, subject));
        TRY(ids_append(&evaluator->arena, &operands, members.at, members.count));
        return store_make(store, op, 0, operands.at, operands.count, axiom);
    default:
        return MAKE(store, op, axiom, subject, object);
    }
}

typedef enum Direction { DIRECTION_NONE, DIRECTION_UP, DIRECTION_DOWN, DIRECTION_LEVEL } Direction;

// The names that an axiom relates to one of its operands lie in this direction from an expression.
typedef struct Bearing {
    Direction direction;
    Expr from;
} Bearing;

static Status find_bearing(Store *store, Op op, Expr given, bool forward, Bearing *bearing) {
    *bearing = (Bearing){forward ? DIRECTION_UP : DIRECTION_NONE, given};
    switch (op) {
    case OP_SUBCLASS:
    case OP_SUBROLE:
        bearing->direction = forward ? DIRECTION_UP : DIRECTION_DOWN;
        return STATUS_OK;
    case OP_EQUIVALENT_CLASSES:
    case OP_EQUIVALENT_ROLES:
    case OP_INVERSE_ROLES:
        *bearing =
            (Bearing){DIRECTION_LEVEL, op == OP_INVERSE_ROLES ? role_inverse(store, given) : given};
        return STATUS_OK;
    case OP_DISJOINT_CLASSES:
        bearing->direction = DIRECTION_DOWN;
        return concept_not(store, given, &bearing->from);
    case OP_DOMAIN:
    case OP_RANGE:
        return forward ? MAKE(store, OP_SOME, &bearing->from,
                              op == OP_RANGE ? role_inverse(store, given) : given, EXPR_TOP)
                       : STATUS_OK;
    case OP_DATA_DOMAIN:
        return forward ? MAKE(store, OP_DATA_SOME, &bearing->from, given, EXPR_RDFS_LITERAL)
                       : STATUS_OK;
    default:
        bearing->direction = DIRECTION_NONE;
        return STATUS_OK;
    }
}

static Status list_taxa(Arena *arena, Climber *climber, Direction direction,
                        const Position *position, Ids *taxa) {
    const Taxonomy *taxonomy = climber->taxonomy;
    const bool up = direction == DIRECTION_UP, placed = position->equivalent != TAXON_NONE;
    const IdSpan starts = placed ? (IdSpan){&position->equivalent, 1}
                                 : ids_span(up ? &position->parents : &position->children);
    if (direction == DIRECTION_LEVEL)
        return ids_append(arena, taxa, &position->equivalent, placed);
    for (Taxon all = 0; up && position->equivalent == taxonomy->bottom && all < taxonomy->count;
         all++)
        TRY(VEC_PUSH(arena, taxa, all));
    VEC_EACH (const Taxon, start, &starts) {
        const IdSpan reached = (up ? climber_ancestors : climber_descendants)(climber, *start);
        TRY(ids_append(arena, taxa, reached.at, reached.count));
    }
    TRY(VEC_PUSH(arena, taxa, up ? TAXON_TOP : taxonomy->bottom));
    ids_sort_unique(taxa);
    return STATUS_OK;
}

// Clears the direction for a role that the hierarchy lacks.
static Status list_along(Evaluator *evaluator, Bearing *bearing, Exprs *names) {
    Arena *arena = &evaluator->arena;
    const Store *store = evaluator->store;
    const bool roles = expr_sort(store, bearing->from) == SORT_ROLE;
    Climber *climber;
    Ids taxa = {0};
    TRY(evaluator_climber(evaluator, roles, &climber));
    Position position = {taxonomy_find(climber->taxonomy, bearing->from), .complete = true};
    if (position.equivalent == TAXON_NONE && roles) {
        bearing->direction = DIRECTION_NONE;
        return STATUS_OK;
    }
    if (position.equivalent == TAXON_NONE)
        TRY(reasoner_position(evaluator->reasoner, evaluator->task, bearing->from, arena,
                              &position));
    evaluator->result->complete &= position.complete;
    TRY(list_taxa(arena, climber, bearing->direction, &position, &taxa));
    VEC_EACH (const Taxon, taxon, &taxa) {
        const IdSpan members = graph_successors(&climber->taxonomy->members, *taxon);
        VEC_EACH (const Expr, member, &members)
            if (!roles || (*member >= EXPR_BUILT_IN_COUNT && !role_is_inverse(store, *member)))
                TRY(VEC_PUSH(arena, names, *member));
    }
    VEC_RELEASE(arena, &taxa);
    return STATUS_OK;
}

static Status add_if_entailed(const Lookup *lookup, Op op, Expr subject, Expr object, bool holds) {
    Expr axiom = EXPR_NONE;
    if (!holds || lookup->evaluator->records_facts)
        TRY(make_axiom(lookup->evaluator, op, subject, object, &axiom));
    TRY(holds ? STATUS_OK : test(lookup->evaluator, axiom, &holds));
    return holds ? lookup_add(lookup, subject, object, axiom) : STATUS_OK;
}

// One operand is given: the subject if `forward`.
static Status lookup_other(const Lookup *lookup, Op op, Expr given, bool forward) {
    Evaluator *evaluator = lookup->evaluator;
    Bearing bearing;
    Exprs along = {0};
    TRY(find_bearing(evaluator->store, op, given, forward, &bearing));
    TRY(bearing.direction ? list_along(evaluator, &bearing, &along) : STATUS_OK);
    IdSpan names = ids_span(&along);
    if (!bearing.direction)
        TRY(evaluator_names(evaluator, operand_letter(op, forward), &names));
    VEC_EACH (const Expr, name, &names)
        TRY(add_if_entailed(lookup, op, forward ? given : *name, forward ? *name : given,
                            bearing.direction != DIRECTION_NONE));
    VEC_RELEASE(&evaluator->arena, &along);
    return STATUS_OK;
}

static Status lookup_op(const Lookup *lookup, Op op) {
    Evaluator *evaluator = lookup->evaluator;
    const bool listed = op == OP_CHAIN || op == OP_HAS_KEY || op == OP_DISJOINT_UNION;
    Expr subject = lookup->subject, object = lookup->object;
    IdSpan subjects = {&subject, 1};
    if (listed && expr_op(evaluator->store, object) != (op == OP_HAS_KEY ? OP_LIST : op))
        return task_fail(evaluator->task, STATUS_BAD_INPUT,
                         "a chain, key or disjoint union must be written out as a list");
    TRY(subject ? evaluator_operand(evaluator, subject, operand_letter(op, 0), &subject)
                : STATUS_OK);
    if (object && !listed)
        TRY(evaluator_operand(evaluator, object, operand_letter(op, 1), &object));
    if (!subject != !lookup->subject || !object != !lookup->object)
        return STATUS_OK;
    if (object)
        return subject ? add_if_entailed(lookup, op, subject, object, false)
                       : lookup_other(lookup, op, object, false);
    TRY(subject ? STATUS_OK : evaluator_names(evaluator, operand_letter(op, 0), &subjects));
    VEC_EACH (const Expr, each, &subjects)
        TRY(lookup_other(lookup, op, *each, true));
    return STATUS_OK;
}

Status lookup_axioms(const Lookup *lookup, const SparqlWord *word) {
    assert(word->use == WORD_RELATES);
    TRY(lookup_op(lookup, word->op));
    TRY(word->data_op ? lookup_op(lookup, word->data_op) : STATUS_OK);
    return word->note_op ? lookup_notes(lookup, word->note_op) : STATUS_OK;
}

// `op` is a kind of entity, or an axiom about one.
static Status lookup_subjects(const Lookup *lookup, Op op) {
    Evaluator *evaluator = lookup->evaluator;
    const char letter = (char)(op_is_entity(op) ? "CRPADI"[op - OP_CLASS] : operand_letter(op, 0));
    Expr subject;
    IdSpan subjects;
    TRY(evaluator_names(evaluator, letter, &subjects));
    if (lookup->subject) {
        TRY(evaluator_operand(evaluator, lookup->subject, letter, &subject));
        subjects =
            (IdSpan){&subject, op_is_entity(op) ? bitset_has(&evaluator->vocabulary.live, subject)
                                                : subject != EXPR_NONE};
    }
    VEC_EACH (const Expr, each, &subjects) {
        Expr fact = EXPR_NONE;
        bool holds = op_is_entity(op);
        if (!holds || evaluator->records_facts)
            TRY(MAKE(evaluator->store, holds ? OP_DECLARATION : op, &fact, *each));
        TRY(holds ? STATUS_OK : test(evaluator, fact, &holds));
        TRY(holds ? lookup_add(lookup, *each, EXPR_NONE, fact) : STATUS_OK);
    }
    return STATUS_OK;
}

static Status lookup_ontologies(const Lookup *lookup) {
    RdfTerm wanted, term;
    TRY(evaluator_term(lookup->evaluator, lookup->subject, &wanted));
    VEC_EACH (const Document, document, &lookup->evaluator->kb->documents) {
        TRY(evaluator_term(lookup->evaluator, document->ontology_iri, &term));
        if (term && !document->withdrawn && (!wanted || wanted == term))
            TRY(lookup_add(lookup, term, EXPR_NONE, EXPR_NONE));
    }
    return STATUS_OK;
}

Status lookup_kind(const Lookup *lookup, const SparqlWord *word) {
    const Op ops[] = {word->op, word->data_op, word->note_op};
    if (word->use != WORD_DECLARES && word->use != WORD_QUALIFIES)
        return word->use == WORD_ONTOLOGY ? lookup_ontologies(lookup) : STATUS_OK;
    for (size_t i = 0; i < COUNT_OF(ops) && ops[i]; i++)
        TRY(lookup_subjects(lookup, ops[i]));
    return STATUS_OK;
}
