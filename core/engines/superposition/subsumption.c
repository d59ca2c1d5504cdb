// Forward subsumption and subsumption resolution, as searches for a subset in a trie.
//
// C subsumes D if Cη ⊆ D and each marked position of C is marked in D. For each η = {x ↦ t} that
// could work, the *view* of D is the set of literals L with Lη in D.
#include "core/engines/superposition/saturation.h"

enum { EDGES_WORTH_ONE_LOOKUP = 6 };

typedef struct Search {
    Saturation *saturation;
    IdSpan literals;
    ClosureId self;
    bool resolving; // exactly one literal is to have the opposite sign
    ClosurePremise found;
} Search;

// The position of the searched closure's literal that has this atom in the view, or ID_NONE.
static uint32_t place_of(const Search *search, AtomId atom) {
    return search->saturation->vocabulary.places.at[atom] - 1;
}

static bool marks_are_covered(const Search *search, ClosureId candidate) {
    const IdSpan literals = packed_literals(search->saturation, candidate);
    VEC_EACH (const PackedLiteral, literal, &literals)
        if (*literal & PACKED_MARKS & ~search->literals.at[place_of(search, packed_atom(*literal))])
            return false;
    return true;
}

// Resolution only has to be sound, so marks do not matter to it.
static bool accept(Search *search, ClosureId candidate, uint32_t opposed) {
    const Closure *record = saturation_closure(search->saturation, candidate);
    if (search->resolving ? opposed == ID_NONE || record->selected_count > 0
                          : candidate == search->self || !marks_are_covered(search, candidate))
        return false;
    search->found.closure = candidate;
    search->found.against = opposed;
    while (search->resolving &&
           place_of(search, packed_atom(record->literals[search->found.literal])) != opposed)
        search->found.literal++;
    return true;
}

// The stack has room.
static inline void follow(const Search *search, const TrieEdge *edge, uint32_t opposed) {
    const uint32_t place = place_of(search, edge->signed_atom >> 1);
    if (place == ID_NONE)
        return;
    const PackedLiteral literal = search->literals.at[place];
    if ((signed_atom(literal) ^ edge->signed_atom) & 1) {
        if (!search->resolving || opposed != ID_NONE ||
            !may_be_resolved_away(search->saturation, search->literals, place))
            return;
        opposed = place;
    }
    Trie *trie = &search->saturation->trie;
    trie->stack.at[trie->stack.count++] = (TrieVisit){edge->node, opposed};
}

static void follow_tops(const Search *search) {
    const Trie *trie = &search->saturation->trie;
    VEC_EACH (const AtomId, atom, &trie->view)
        for (uint32_t key = 2 * *atom; key < MIN_OF(2 * *atom + 2, trie->tops.count); key++)
            if (trie->tops.at[key])
                follow(search, &(TrieEdge){key, trie->tops.at[key]}, ID_NONE);
}

static void follow_edges(const Search *search, const TrieNode *node, uint32_t opposed) {
    const Ids *view = &search->saturation->trie.view;
    if (node->edges.count <= view->count * EDGES_WORTH_ONE_LOOKUP) {
        VEC_EACH (const TrieEdge, edge, &node->edges)
            follow(search, edge, opposed);
        return;
    }
    VEC_EACH (const AtomId, atom, view)
        for (uint32_t i = trie_edge_position(node, *atom << 1);
             i < node->edges.count && node->edges.at[i].signed_atom >> 1 == *atom; i++)
            follow(search, &node->edges.at[i], opposed);
}

static Status search_trie(Search *search) {
    Saturation *saturation = search->saturation;
    Trie *trie = &saturation->trie;
    uint64_t visited = 0;
    trie->stack.count = 0;
    TRY(VEC_PUSH(&saturation->arena, &trie->stack, (TrieVisit){TRIE_ROOT, ID_NONE}));
    for (; trie->stack.count && search->found.closure == ID_NONE; visited++) {
        const TrieVisit visit = VEC_POP(&trie->stack);
        const TrieNode *node = &trie->nodes.at[visit.node];
        ClosureId candidate = node->closure;
        while (candidate != ID_NONE && !accept(search, candidate, visit.opposed))
            candidate = trie->next_variant.at[candidate];
        TRY(VEC_RESERVE(&saturation->arena, &trie->stack,
                        trie->stack.count + 2 * trie->view.count));
        if (visit.node == TRIE_ROOT)
            follow_tops(search);
        else
            follow_edges(search, node, visit.opposed);
    }
    saturation->effort += visited / 16;
    return STATUS_OK;
}

static Status search_view(Search *search, TermId binding) {
    Vocabulary *vocabulary = &search->saturation->vocabulary;
    Ids *view = &search->saturation->trie.view;
    view->count = 0;
    TRY(VEC_RESERVE(&search->saturation->arena, view, search->literals.count));
    for (uint32_t i = 0; i < search->literals.count; i++) {
        const AtomId atom =
            atom_before(vocabulary, atom_of(vocabulary, search->literals.at[i]), binding);
        if (atom == ID_NONE)
            continue;
        vocabulary->places.at[atom] = i + 1;
        view->at[view->count++] = atom;
    }
    search->found.x = binding;
    TRY(search_trie(search));
    VEC_EACH (const AtomId, atom, view)
        vocabulary->places.at[*atom] = 0;
    return STATUS_OK;
}

static Status search_views(Search *search) {
    const Vocabulary *vocabulary = &search->saturation->vocabulary;
    Ids *searched = &search->saturation->trie.bindings;
    search->found = (ClosurePremise){.closure = ID_NONE, .y = ID_NONE};
    searched->count = 0;
    if (search->saturation->trie.nodes.count == 0)
        return STATUS_OK;
    VEC_EACH (const PackedLiteral, literal, &search->literals) {
        const ClosureAtom *atom = atom_of(vocabulary, *literal);
        for (uint32_t i = 0; i < atom->general_count; i++) {
            const TermId binding = generalizations_of(vocabulary, atom)[i].binding;
            if (ids_contain(searched->at, searched->count, binding) ||
                saturation_term(search->saturation, binding)->variable > 1)
                continue;
            TRY(VEC_PUSH(&search->saturation->arena, searched, binding));
            TRY(search_view(search, binding));
            if (search->found.closure != ID_NONE)
                return STATUS_OK;
        }
    }
    return STATUS_OK;
}

Status find_subsumer(Saturation *saturation, IdSpan literals, ClosureId self, ClosureId *subsumer) {
    Search search = {.saturation = saturation, .literals = literals, .self = self};
    TRY(search_views(&search));
    *subsumer = search.found.closure;
    return STATUS_OK;
}

Status find_resolver(Saturation *saturation, ClosureId main, ClosurePremise *side) {
    Search search = {saturation, packed_literals(saturation, main), main, .resolving = true};
    TRY(search_views(&search));
    *side = search.found;
    return STATUS_OK;
}
