// Atoms with their generalizations, and literals packed into a word.
#include "core/engines/superposition/vocabulary.h"

enum { MOST_ATOMS = 1 << (32 - PACKED_ATOM_SHIFT) };

static Status atom_intern(Vocabulary *vocabulary, SymbolId predicate, const TermId arguments[2],
                          AtomId *atom);

// The term with x in place of `part`, or ID_NONE if `part` is not in it.
static Status abstract(Vocabulary *vocabulary, TermId term, TermId part, TermId *general) {
    *general = term == part ? TERM_X : ID_NONE;
    if (term == part || term == ID_NONE)
        return STATUS_OK;
    const ClosureTerm record = vocabulary->terms.at[term];
    TRY(abstract(vocabulary, record.argument, part, general));
    return *general == ID_NONE ? STATUS_OK
                               : term_make(vocabulary, record.symbol, *general, general);
}

static Status generalize(Vocabulary *vocabulary, const ClosureAtom *atom, TermId part,
                         AtomId *general) {
    TermId arguments[2];
    *general = ID_NONE;
    for (uint32_t i = 0; i < 2; i++) {
        TRY(abstract(vocabulary, atom->arguments[i], part, &arguments[i]));
        if (arguments[i] == ID_NONE && atom->arguments[i] != ID_NONE)
            return STATUS_OK;
    }
    return atom_intern(vocabulary, atom->predicate, arguments, general);
}

static Status add_atom(Vocabulary *vocabulary, ClosureAtom record, uint64_t hash, AtomId *atom) {
    Generalization found[SUPERPOSITION_DEEPEST_TERM * 2 + 2];
    record.general_count = 1;
    for (TermId part = record.top; part != TERM_X && part != ID_NONE;
         part = vocabulary->terms.at[part].argument) {
        assert(record.general_count < COUNT_OF(found));
        found[record.general_count].binding = part;
        TRY(generalize(vocabulary, &record, part, &found[record.general_count].general));
        record.general_count += found[record.general_count].general != ID_NONE;
    }
    *atom = vocabulary->atoms.count;
    if (*atom == MOST_ATOMS)
        return STATUS_NO_MEMORY;
    found[0] = (Generalization){*atom, TERM_X};
    record.first_general = vocabulary->generalizations.count;
    for (uint32_t i = 0; i < record.general_count; i++)
        TRY(VEC_PUSH(vocabulary->arena, &vocabulary->generalizations, found[i]));
    TRY(VEC_PUSH(vocabulary->arena, &vocabulary->atoms, record));
    TRY(VEC_PUSH(vocabulary->arena, &vocabulary->places, 0));
    return index_add(vocabulary->arena, &vocabulary->atom_index, hash, *atom);
}

static Status atom_intern(Vocabulary *vocabulary, SymbolId predicate, const TermId arguments[2],
                          AtomId *atom) {
    const uint64_t hash = hash_mix((uint64_t)predicate << 16 | (uint64_t)predicate << 48,
                                   pair_key(arguments[0], arguments[1]));
    const Index *index = &vocabulary->atom_index;
    for (Probe probe = index_probe(index, hash); index_next(index, &probe, atom);) {
        const ClosureAtom *known = &vocabulary->atoms.at[*atom];
        if (known->predicate == predicate && known->arguments[0] == arguments[0] &&
            known->arguments[1] == arguments[1])
            return STATUS_OK;
    }
    const bool second_is_top =
        arguments[1] != ID_NONE && term_compare(vocabulary, arguments[1], arguments[0]) > 0;
    const ClosureAtom record = {.predicate = predicate,
                                .arguments = {arguments[0], arguments[1]},
                                .top = arguments[second_is_top]};
    return add_atom(vocabulary, record, hash, atom);
}

// The larger side comes first, except that yᵢ ≈ yⱼ stays as it is.
static bool is_turned(const Vocabulary *vocabulary, const ClosureLiteral *literal) {
    return literal->predicate == EQUALITY_SYMBOL &&
           vocabulary->terms.at[literal->arguments[0]].variable == 0 &&
           term_compare(vocabulary, literal->arguments[0], literal->arguments[1]) < 0;
}

Status literal_pack(Vocabulary *vocabulary, ClosureLiteral literal, PackedLiteral *packed) {
    const uint32_t turned = is_turned(vocabulary, &literal);
    TermId arguments[2] = {ID_NONE, ID_NONE};
    *packed = literal.negative ? PACKED_NEGATIVE : 0;
    for (uint32_t i = 0; i < literal.arity; i++) {
        arguments[i ^ turned] = literal.arguments[i];
        if (literal.marked[i] && !term_is_variable(vocabulary, literal.arguments[i]))
            *packed |= 1U << (i ^ turned);
    }
    AtomId atom;
    TRY(atom_intern(vocabulary, literal.predicate, arguments, &atom));
    *packed |= atom << PACKED_ATOM_SHIFT;
    return STATUS_OK;
}

ClosureLiteral literal_unpack(const Vocabulary *vocabulary, PackedLiteral packed) {
    const ClosureAtom *atom = atom_of(vocabulary, packed);
    return (ClosureLiteral){.predicate = atom->predicate,
                            .negative = packed_is_negative(packed),
                            .arity = atom->arguments[1] == ID_NONE ? 1 : 2,
                            .arguments = {atom->arguments[0], atom->arguments[1]},
                            .marked = {packed_is_marked(packed, 0), packed_is_marked(packed, 1)}};
}

Status literal_instance(Vocabulary *vocabulary, PackedLiteral literal, const TermId *bindings,
                        PackedLiteral *instance) {
    if (bindings[0] == TERM_X && !atom_has_y(vocabulary, atom_of(vocabulary, literal))) {
        *instance = literal;
        return STATUS_OK;
    }
    ClosureLiteral parts = literal_unpack(vocabulary, literal);
    for (uint32_t i = 0; i < parts.arity; i++) {
        parts.marked[i] |= term_is_variable(vocabulary, parts.arguments[i]);
        TRY(term_instance(vocabulary, parts.arguments[i], bindings, &parts.arguments[i]));
    }
    return literal_pack(vocabulary, parts, instance);
}

AtomId atom_before(const Vocabulary *vocabulary, const ClosureAtom *atom, TermId binding) {
    const Generalization *generalizations = generalizations_of(vocabulary, atom);
    for (uint32_t i = 0; i < atom->general_count; i++)
        if (generalizations[i].binding == binding)
            return generalizations[i].general;
    return ID_NONE;
}

// Literals with some yᵢ need no order, and are arranged as in Table 4.
static int layout_group(const Vocabulary *vocabulary, PackedLiteral literal) {
    const ClosureAtom *atom = atom_of(vocabulary, literal);
    if (!atom_has_y(vocabulary, atom))
        return 0;
    return packed_is_selected(vocabulary, literal) ? 1 : atom_is_equality(atom) ? 3 : 2;
}

// Section 5.2: by the larger term; then an equality, a disequality, the predicates by precedence.
int literal_compare(const void *context, PackedLiteral a, PackedLiteral b) {
    const Vocabulary *vocabulary = context;
    const ClosureAtom *left = atom_of(vocabulary, a), *right = atom_of(vocabulary, b);
    const int signs = packed_is_negative(a) - packed_is_negative(b);
    if (left == right)
        return signs;
    const int groups = layout_group(vocabulary, a) - layout_group(vocabulary, b);
    if (groups)
        return groups;
    if (left->top != right->top)
        return term_compare(vocabulary, left->top, right->top);
    const ClosureSymbol *symbols = vocabulary->symbols.at;
    if (left->predicate != right->predicate)
        return symbols[left->predicate].rank > symbols[right->predicate].rank ? 1 : -1;
    if (atom_is_equality(left) && signs)
        return signs;
    const uint32_t differing = left->arguments[0] == right->arguments[0];
    return term_compare(vocabulary, left->arguments[differing], right->arguments[differing]);
}
