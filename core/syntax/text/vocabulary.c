#include "core/syntax/text/vocabulary.h"

#include "core/syntax/text/prefixes.h"

enum {
    DL = WORDING_DL,
    MANCHESTER = WORDING_MANCHESTER,
    SECTION = WORDING_SECTION,
    EXACT = WORDING_EXACT,
};

const Wording axiom_wordings[] = {
    {OP_SUBCLASS, LAYOUT_BINARY, "⊑", DL},
    {OP_SUBCLASS, LAYOUT_BINARY, "≤", 0},
    {OP_SUBCLASS, LAYOUT_REVERSED, "⊒", 0},
    {OP_SUBCLASS, LAYOUT_BINARY, "SubClassOf", MANCHESTER | SECTION | EXACT},
    {OP_SUBCLASS, LAYOUT_REVERSED, "SuperClassOf", SECTION | EXACT},
    {OP_SUBROLE, LAYOUT_BINARY, "SubPropertyOf", MANCHESTER | SECTION},
    {OP_SUBROLE, LAYOUT_REVERSED, "SuperPropertyOf", SECTION},
    {OP_SUBROLE, LAYOUT_REVERSED, "SubPropertyChain", SECTION | EXACT},
    {OP_EQUIVALENT_CLASSES, LAYOUT_CHAINED, "≡", DL},
    {OP_EQUIVALENT_CLASSES, LAYOUT_BINARY, "EquivalentTo", MANCHESTER | SECTION},
    {OP_EQUIVALENT_CLASSES, LAYOUT_PLURAL, "are equivalent", 0},
    {OP_EQUIVALENT_CLASSES, LAYOUT_HEADED, "EquivalentClasses", MANCHESTER | EXACT},
    {OP_EQUIVALENT_ROLES, LAYOUT_HEADED, "EquivalentProperties", MANCHESTER},
    {OP_DISJOINT_CLASSES, LAYOUT_PLURAL, "are disjoint", DL},
    {OP_DISJOINT_CLASSES, LAYOUT_BINARY, "DisjointWith", MANCHESTER | SECTION},
    {OP_DISJOINT_CLASSES, LAYOUT_HEADED, "DisjointClasses", MANCHESTER | EXACT},
    {OP_DISJOINT_CLASSES, LAYOUT_CALL, "Disjoint", 0},
    {OP_DISJOINT_CLASSES, LAYOUT_CALL, "Disj", 0},
    {OP_DISJOINT_ROLES, LAYOUT_HEADED, "DisjointProperties", MANCHESTER},
    {OP_DISJOINT_UNION, LAYOUT_LISTING, "is the disjoint union of", DL},
    {OP_DISJOINT_UNION, LAYOUT_LISTING, "DisjointUnionOf", MANCHESTER | SECTION},
    {OP_HAS_KEY, LAYOUT_LISTING, "has key", DL},
    {OP_HAS_KEY, LAYOUT_LISTING, "HasKey", MANCHESTER | SECTION},
    {OP_INVERSE_ROLES, LAYOUT_BINARY, "is the inverse of", DL},
    {OP_INVERSE_ROLES, LAYOUT_BINARY, "InverseOf", MANCHESTER | SECTION},
    {OP_DOMAIN, LAYOUT_BINARY, "has domain", DL},
    {OP_DOMAIN, LAYOUT_BINARY, "Domain", MANCHESTER | SECTION},
    {OP_RANGE, LAYOUT_BINARY, "has range", DL},
    {OP_RANGE, LAYOUT_BINARY, "Range", MANCHESTER | SECTION},
    {OP_TRANSITIVE, LAYOUT_CALL, "Trans", DL},
    {OP_TRANSITIVE, LAYOUT_POSTFIX, "is transitive", 0},
    {OP_TRANSITIVE, LAYOUT_PREFIX, "Transitive", MANCHESTER},
    {OP_FUNCTIONAL, LAYOUT_POSTFIX, "is functional", DL},
    {OP_FUNCTIONAL, LAYOUT_PREFIX, "Functional", MANCHESTER},
    {OP_FUNCTIONAL, LAYOUT_CALL, "Func", 0},
    {OP_INVERSE_FUNCTIONAL, LAYOUT_POSTFIX, "is inverse functional", DL},
    {OP_INVERSE_FUNCTIONAL, LAYOUT_PREFIX, "InverseFunctional", MANCHESTER},
    {OP_SYMMETRIC, LAYOUT_POSTFIX, "is symmetric", DL},
    {OP_SYMMETRIC, LAYOUT_CALL, "Sym", 0},
    {OP_SYMMETRIC, LAYOUT_PREFIX, "Symmetric", MANCHESTER},
    {OP_ASYMMETRIC, LAYOUT_POSTFIX, "is asymmetric", DL},
    {OP_ASYMMETRIC, LAYOUT_PREFIX, "Asymmetric", MANCHESTER},
    {OP_REFLEXIVE, LAYOUT_POSTFIX, "is reflexive", DL},
    {OP_REFLEXIVE, LAYOUT_PREFIX, "Reflexive", MANCHESTER},
    {OP_IRREFLEXIVE, LAYOUT_POSTFIX, "is irreflexive", DL},
    {OP_IRREFLEXIVE, LAYOUT_PREFIX, "Irreflexive", MANCHESTER},
    {OP_CLASS_ASSERTION, LAYOUT_REVERSED, "Type", MANCHESTER},
    {OP_CLASS_ASSERTION, LAYOUT_REVERSED, "Types", SECTION},
    {OP_CLASS_ASSERTION, LAYOUT_REVERSED, "∈", 0},
    {OP_SAME, LAYOUT_CHAINED, "≈", DL},
    {OP_SAME, LAYOUT_BINARY, "SameAs", MANCHESTER | SECTION},
    {OP_SAME, LAYOUT_PLURAL, "are the same", 0},
    {OP_SAME, LAYOUT_HEADED, "SameIndividual", MANCHESTER},
    {OP_DIFFERENT, LAYOUT_BINARY, "≉", DL},
    {OP_DIFFERENT, LAYOUT_PLURAL, "are different", DL},
    {OP_DIFFERENT, LAYOUT_BINARY, "DifferentFrom", MANCHESTER | SECTION},
    {OP_DIFFERENT, LAYOUT_HEADED, "DifferentIndividuals", MANCHESTER},
    {OP_DIFFERENT, LAYOUT_CALL, "AllDifferent", 0},
    {0},
};

const Restriction restriction_wordings[RESTRICTION_COUNT] = {
    {OP_SOME, "∃", "some"},     {OP_ALL, "∀", "only"},        {OP_AT_LEAST, "≥", "min"},
    {OP_AT_MOST, "≤", "max"},   {OP_EXACTLY, "=", "exactly"}, {OP_HAS_VALUE, NULL, "value"},
    {OP_HAS_SELF, "∃", "Self"},
};

const EntityWording entity_wordings[] = {
    {OP_CLASS, "class", "Class"},
    {OP_ROLE, "role", "ObjectProperty"},
    {OP_DATA_PROPERTY, "data property", "DataProperty"},
    {OP_ANNOTATION_PROPERTY, "annotation property", "AnnotationProperty"},
    {OP_DATATYPE, "datatype", "Datatype"},
    {OP_INDIVIDUAL, "individual", "Individual"},
    {OP_CLASS, "concept", "Class"},
    {OP_ROLE, "object property", "ObjectProperty"},
    {0},
};

const FacetWording facet_wordings[] = {
    {"≥", XSD_NS "minInclusive"},
    {"≤", XSD_NS "maxInclusive"},
    {">", XSD_NS "minExclusive"},
    {"<", XSD_NS "maxExclusive"},
    {"length", XSD_NS "length"},
    {"minLength", XSD_NS "minLength"},
    {"maxLength", XSD_NS "maxLength"},
    {"pattern", XSD_NS "pattern"},
    {"langRange", RDF_NS "langRange"},
    {"totalDigits", XSD_NS "totalDigits"},
    {"fractionDigits", XSD_NS "fractionDigits"},
    {0},
};

static bool wording_states(const Wording *wording, Op op) {
    Op meant = wording->op;
    while (meant != op && meant != OP_NONE && !(wording->flags & EXACT))
        meant = op_alternative(meant);
    return meant == op;
}

static bool layout_takes(Layout layout, uint32_t operands) {
    if (layout == LAYOUT_BINARY || layout == LAYOUT_REVERSED)
        return operands == 2;
    if (layout == LAYOUT_POSTFIX || layout == LAYOUT_PREFIX || layout == LAYOUT_CALL)
        return operands == 1;
    return operands >= 2;
}

const Wording *wording_for(Op op, uint32_t operands, unsigned flags) {
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->flags & flags && wording_states(wording, op) &&
            layout_takes(wording->layout, operands))
            return wording;
    return NULL;
}

const EntityWording *entity_wording_for(Op op) {
    const EntityWording *wording = entity_wordings;
    while (op_kind(wording->op) != op_kind(op))
        wording++;
    assert(wording->words);
    return wording;
}

static bool starts_with_word(const char *words, Slice word) {
    return (*words | 0x20) == (*word.at | 0x20) &&
           slice_resembles(word, (Slice){words, strcspn(words, " ")});
}

bool is_heading(Slice word) {
    if (!is_ascii_word(word))
        return false;
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->flags & (MANCHESTER | SECTION) && starts_with_word(wording->words, word))
            return true;
    for (const EntityWording *wording = entity_wordings; wording->words; wording++)
        if (starts_with_word(wording->heading, word))
            return true;
    return slice_is_among(word, "Prefix Ontology Import Annotations Characteristics Facts Rule");
}

bool is_infix_word(Slice word) {
    if (!is_ascii_word(word))
        return false;
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->layout < LAYOUT_PREFIX && starts_with_word(wording->words, word))
            return true;
    for (size_t i = 0; i < RESTRICTION_COUNT; i++)
        if (starts_with_word(restriction_wordings[i].word, word))
            return true;
    return slice_is_among(word, "and or that o property");
}

bool is_reserved_word(Slice word) {
    if (!is_ascii_word(word))
        return false;
    for (const Wording *wording = axiom_wordings; wording->words; wording++)
        if (wording->layout >= LAYOUT_PREFIX && starts_with_word(wording->words, word))
            return true;
    const Op op = op_by_keyword(word);
    return (op != OP_NONE && !op_is_leaf(op) &&
            !(op_kind(op) & (KIND_BODY | KIND_HEAD | KIND_ANNOTATION))) ||
           constant_for_word(word) != EXPR_NONE ||
           slice_is_among(word, "not inverse exists forall Self true false sameAs differentFrom");
}

Expr constant_for_word(Slice word) {
    if (slice_is_among(word, "Top Thing"))
        return EXPR_TOP;
    return slice_is_among(word, "Bottom Nothing") ? EXPR_BOTTOM : EXPR_NONE;
}

static const char *find_datatype(Slice word, const char *const *iris, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (slice_equals(word, slice_of(strchr(iris[i], '#') + 1)))
            return iris[i];
    return NULL;
}

const char *datatype_for_word(Slice word) {
    static const char *const iris[] = {
        RDFS_NS "Literal",
        XSD_NS "string",
        XSD_NS "integer",
        XSD_NS "int",
        XSD_NS "decimal",
        XSD_NS "float",
        XSD_NS "double",
        XSD_NS "boolean",
        XSD_NS "dateTime",
        XSD_NS "dateTimeStamp",
        XSD_NS "nonNegativeInteger",
        XSD_NS "nonPositiveInteger",
        XSD_NS "positiveInteger",
        XSD_NS "negativeInteger",
        XSD_NS "unsignedLong",
        XSD_NS "unsignedInt",
        XSD_NS "unsignedShort",
        XSD_NS "unsignedByte",
        XSD_NS "normalizedString",
        XSD_NS "hexBinary",
        XSD_NS "anyURI",
        RDF_NS "PlainLiteral",
        RDF_NS "XMLLiteral",
    };
    return is_ascii_word(word) ? find_datatype(word, iris, COUNT_OF(iris)) : NULL;
}

const char *forced_datatype_for_word(Slice word) {
    static const char *const iris[] = {
        XSD_NS "long",         XSD_NS "short", XSD_NS "byte",     XSD_NS "token",
        XSD_NS "language",     XSD_NS "Name",  XSD_NS "NCName",   XSD_NS "NMTOKEN",
        XSD_NS "base64Binary", OWL_NS "real",  OWL_NS "rational",
    };
    const char *iri = datatype_for_word(word);
    return iri ? iri : find_datatype(word, iris, COUNT_OF(iris));
}

Kinds built_in_kinds(Slice iri) {
    if (!is_standard_iri(iri))
        return 0;
    const Slice name = short_name(iri);
    if (slice_starts_with(iri, XSD_NS) ||
        slice_is_among(name, "Literal PlainLiteral XMLLiteral langString real rational"))
        return KIND_DATA_RANGE;
    return slice_is_among(name, "label comment seeAlso isDefinedBy deprecated versionInfo "
                                "priorVersion backwardCompatibleWith incompatibleWith")
               ? KIND_ANNOTATION_PROPERTY
               : 0;
}
