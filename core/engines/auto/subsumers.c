// Finding subsumers. The type of a class has its certain subsumers, and the only other candidates.
// Each candidate is refuted or proved with one more type, which may refute others too.
#include "core/engines/auto/engine.h"

typedef struct Classifier {
    Arena arena;
    Compiled *compiled;
    Task *task;
    const BitSet *classes;
    Arena *links_arena;
    Links *links;
    Ids key, candidates;
    Type element; // of the Abox, as if it were a type
    Ids stamps;   // by own atom
    uint32_t stamp;
    Components components; // of the classes that imply one another outright
    Exprs twins;           // by component: the one class that is worked out
} Classifier;

// EXPR_NONE unless the atom is a class that was asked about.
static Concept class_of(const Classifier *classifier, Atom atom) {
    const Meaning *is = atom_meaning(&classifier->compiled->rules, atom);
    return is->kind == ATOM_CLASS && bitset_has(classifier->classes, is->number) ? is->number
                                                                                 : EXPR_NONE;
}

static Status add_link(Classifier *classifier, Concept sub, Concept super) {
    if (super == EXPR_NONE || super == sub)
        return STATUS_OK;
    return VEC_PUSH(classifier->links_arena, classifier->links, (Link){sub, super});
}

// Whether the type can join the model of the individuals as it is.
static bool fits_model(const Compiled *compiled, const Type *type) {
    VEC_EACH (const Atom, atom, &type->label)
        if (atom_meaning(&compiled->rules, *atom)->kind == ATOM_AT &&
            !auto_model_admits(compiled->abox, *atom))
            return false;
    return type->state == TYPE_SETTLED;
}

// An atom is certain if the element is, without a choice, the one that has it without a choice.
static Status read_element(Classifier *classifier, const Abox *abox) {
    const Search *search = &abox->search;
    Type *type = &classifier->element;
    ElementId id = ELEMENT_ANYTHING;
    while (element_is_merged(abox_element(abox, id)) &&
           search_level_of(search, abox_element(abox, id)->merged_by) <= LEVEL_ASSUMPTIONS)
        id = abox_element(abox, id)->merged_into;
    type->label.count = 0;
    VEC_EACH (const Atom, atom, &abox_element(abox, id)->atoms)
        if (search_level_of(search, abox_find(abox, id, *atom)) <= LEVEL_ASSUMPTIONS)
            TRY(VEC_PUSH(&classifier->arena, &type->label, *atom));
    type->certain = type->label.count;
    VEC_EACH (const Atom, atom, &abox_element(abox, abox_leader(abox, id))->atoms)
        if (!abox_has(abox, id, *atom) ||
            search_level_of(search, abox_find(abox, id, *atom)) > LEVEL_ASSUMPTIONS)
            TRY(VEC_PUSH(&classifier->arena, &type->label, *atom));
    return STATUS_OK;
}

static Status find_among_individuals(Classifier *classifier, Atom atom, Atom lacking,
                                     const Type **type) {
    Abox *abox = classifier->compiled->abox;
    Atom assumed[] = {atom, ATOM_TOP};
    bool found;
    if (lacking != ATOM_NONE)
        TRY(auto_not_atom(abox->rules, lacking, &assumed[1]));
    TRY(VEC_RESIZE(&abox->arena, &abox->assumptions, COUNT_OF(assumed)));
    for (uint32_t i = 0; i < COUNT_OF(assumed); i++)
        TRY(auto_atom_variable(abox, ELEMENT_ANYTHING, assumed[i], &abox->assumptions.at[i]));
    abox->focus = ELEMENT_ANYTHING;
    Status status = auto_abox_assume(abox, classifier->task, &found);
    if (status == STATUS_OK && found)
        status = read_element(classifier, abox);
    auto_abox_retreat(abox);
    abox->focus = ELEMENT_NONE;
    *type = found ? &classifier->element : NULL;
    return status;
}

// The type of an instance of `atom` that lacks `lacking`, unless that is ATOM_NONE; NULL if there
// is none.
static Status find_instance(Classifier *classifier, Atom atom, Atom lacking, const Type **type) {
    Compiled *compiled = classifier->compiled;
    classifier->key.count = 0;
    TRY(VEC_PUSH(&classifier->arena, &classifier->key, literal_true(atom)));
    if (lacking != ATOM_NONE)
        TRY(VEC_PUSH(&classifier->arena, &classifier->key, literal_false(lacking)));
    if (compiled->has_nominals)
        TRY(auto_abox_solve(compiled->abox, classifier->task));
    TRY(auto_settle_root(&compiled->types, &classifier->key, classifier->task, type));
    if (!*type || !compiled->has_nominals || fits_model(compiled, *type))
        return STATUS_OK;
    return find_among_individuals(classifier, atom, lacking, type);
}

static void keep_candidates_in(Classifier *classifier, const Type *type) {
    uint32_t kept = 0;
    classifier->stamp++;
    VEC_EACH (const Atom, atom, &type->label)
        if (*atom < classifier->stamps.count)
            classifier->stamps.at[*atom] = classifier->stamp;
    VEC_EACH (const Atom, candidate, &classifier->candidates)
        if (classifier->stamps.at[*candidate] == classifier->stamp)
            classifier->candidates.at[kept++] = *candidate;
    classifier->candidates.count = kept;
}

static Status test_candidates(Classifier *classifier, Concept class, Atom atom) {
    while (classifier->candidates.count) {
        const Atom candidate = VEC_POP(&classifier->candidates);
        const Type *counterexample;
        TRY(find_instance(classifier, atom, candidate, &counterexample));
        if (counterexample) {
            keep_candidates_in(classifier, counterexample);
            continue;
        }
        TRY(add_link(classifier, class, class_of(classifier, candidate)));
        TRY(auto_add_implication(&classifier->compiled->rules, atom, candidate));
    }
    return STATUS_OK;
}

static void stamp_implied(Classifier *classifier, Atom atom) {
    VEC_EACH (const Atom, implied, &classifier->compiled->rules.atoms.at[atom].implied)
        if (*implied < classifier->stamps.count)
            classifier->stamps.at[*implied] = classifier->stamp;
}

static Status link_implied(Classifier *classifier, Concept class, Atom atom) {
    VEC_EACH (const Atom, implied, &classifier->compiled->rules.atoms.at[atom].implied)
        TRY(add_link(classifier, class, class_of(classifier, *implied)));
    return STATUS_OK;
}

// Every class is linked to those that it implies outright, so a subsumer that an earlier one
// implies needs no link.
static Status link_certain(Classifier *classifier, Concept class, const Type *type) {
    classifier->stamp++;
    for (uint32_t i = 0; i < type->certain; i++) {
        const Atom atom = type->label.at[i];
        const Concept super = class_of(classifier, atom);
        if (super == EXPR_NONE)
            continue;
        if (atom >= classifier->stamps.count || classifier->stamps.at[atom] != classifier->stamp)
            TRY(add_link(classifier, class, super));
        stamp_implied(classifier, atom);
    }
    return STATUS_OK;
}

static Status find_subsumers(Classifier *classifier, Concept class, Atom atom) {
    const Type *type;
    TRY(find_instance(classifier, atom, ATOM_NONE, &type));
    if (!type)
        return add_link(classifier, class, EXPR_BOTTOM);
    TRY(link_implied(classifier, class, atom));
    TRY(link_certain(classifier, class, type));
    for (uint32_t i = type->label.count; i-- > type->certain;)
        if (class_of(classifier, type->label.at[i]) != EXPR_NONE)
            TRY(VEC_PUSH(&classifier->arena, &classifier->candidates, type->label.at[i]));
    return test_candidates(classifier, class, atom);
}

static Atom atom_of(const Compiled *compiled, Concept class) {
    return rules_class_atom(&compiled->rules, class);
}

// With nominals, the B that is made an A might be an individual that an assertion or rule is about.
static Atom sole_consequence(const Compiled *compiled, Atom atom) {
    if (compiled->has_nominals && atom != ATOM_NONE) {
        const AtomInfo *info = &compiled->rules.atoms.at[atom];
        const SafeRules *safe = compiled->rules.safe;
        if (atom >= compiled->own_atoms || info->joins.count || info->implied.count > 1 ||
            info->counted || (safe && graph_successors(&safe->of_atom, atom).count))
            return ATOM_NONE;
    }
    return atom < compiled->own_atoms ? compiled->sole_consequence[atom] : ATOM_TOP;
}

bool auto_needs_type(const Compiled *compiled, Concept class) {
    return sole_consequence(compiled, atom_of(compiled, class)) == ATOM_NONE;
}

// If A ⊑ B is all that follows from being an A, any B can be made an A, and so A has just the
// subsumers of B. That keeps a long chain of classes linear.
static Status classify_one(Classifier *classifier, Concept class) {
    if (class == EXPR_TOP)
        return find_subsumers(classifier, class, ATOM_TOP);
    const Atom atom = atom_of(classifier->compiled, class);
    const Atom sole = sole_consequence(classifier->compiled, atom);
    if (sole == ATOM_TOP || (sole != ATOM_NONE && class_of(classifier, sole) != EXPR_NONE))
        return add_link(classifier, class, class_of(classifier, sole));
    if (atom >= classifier->compiled->own_atoms)
        return find_subsumers(classifier, class, atom);
    uint32_t *twin = &classifier->twins.at[classifier->components.of[atom]];
    if (*twin == EXPR_NONE) {
        *twin = class;
        return find_subsumers(classifier, class, atom);
    }
    TRY(link_implied(classifier, class, atom));
    return add_link(classifier, class, *twin);
}

static Status find_stated_equivalents(Classifier *classifier) {
    const Compiled *compiled = classifier->compiled;
    Links links = {0};
    Graph graph;
    for (Atom atom = 0; atom < compiled->own_atoms; atom++) {
        TRY(task_tick(classifier->task));
        if (class_of(classifier, atom) == EXPR_NONE)
            continue;
        VEC_EACH (const Atom, implied, &compiled->rules.atoms.at[atom].implied)
            if (*implied < compiled->own_atoms)
                TRY(VEC_PUSH(&classifier->arena, &links, (Link){atom, *implied}));
    }
    TRY(graph_build(&classifier->arena, compiled->own_atoms, &links, &graph));
    TRY(task_spend(classifier->task, links.count / 16));
    TRY(graph_components(&classifier->arena, &graph, &classifier->components));
    return VEC_RESIZE(&classifier->arena, &classifier->twins, classifier->components.count);
}

static Status classify_each(Classifier *classifier, IdSpan subjects) {
    TRY(VEC_RESIZE(&classifier->arena, &classifier->stamps,
                   classifier->compiled->rules.atoms.count));
    TRY(find_stated_equivalents(classifier));
    for (uint32_t i = 0; i < subjects.count; i++) {
        TRY(task_tick(classifier->task));
        if (i % 16 == 0)
            task_progress(classifier->task, "classifying", i, subjects.count);
        TRY(classify_one(classifier, subjects.at[i]));
    }
    return STATUS_OK;
}

Status auto_link_subsumers(Compiled *compiled, const BitSet *classes, IdSpan subjects, Task *task,
                           Arena *arena, Links *links) {
    Classifier classifier = {.arena = arena_new(arena->heap),
                             .compiled = compiled,
                             .task = task,
                             .classes = classes,
                             .links_arena = arena,
                             .links = links};
    const Status status = classify_each(&classifier, subjects);
    arena_free(&classifier.arena);
    return status;
}
