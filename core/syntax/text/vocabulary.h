// The words of DL notation and Manchester syntax, declared once for reading and for writing.
#ifndef DLREPL_VOCABULARY_H
#define DLREPL_VOCABULARY_H

#include "core/syntax/text/operands.h"

// Where the words W of an axiom stand among its operands.
typedef enum Layout {
    LAYOUT_BINARY,   // x W y
    LAYOUT_REVERSED, // y W x
    LAYOUT_CHAINED,  // x W y W z
    LAYOUT_LISTING,  // x W y, z
    LAYOUT_POSTFIX,  // x W
    LAYOUT_PLURAL,   // x, y and z W
    LAYOUT_PREFIX,   // W x, or W(x)
    LAYOUT_CALL,     // W(x)
    LAYOUT_HEADED,   // W: x, y, z
} Layout;

enum {
    WORDING_DL = 1,         // written in DL notation; the first that fits is taken
    WORDING_MANCHESTER = 2, // written in Manchester style
    WORDING_SECTION = 4,    // with a colon, it heads a section of a frame
    WORDING_EXACT = 8,      // the constructor's alternatives are not meant
};

typedef struct Wording {
    Op op;
    Layout layout;
    const char *words;
    unsigned flags;
} Wording;

// Ends in one without words.
extern const Wording axiom_wordings[];

// NULL if no wording with one of the flags can state this constructor with so many operands.
const Wording *wording_for(Op op, uint32_t operands, unsigned flags);

typedef struct Restriction {
    Op op;
    const char *symbol, *word;
} Restriction;

enum { RESTRICTION_COUNT = 7 };
extern const Restriction restriction_wordings[RESTRICTION_COUNT];

typedef struct EntityWording {
    Op op;
    const char *words, *heading; // "role r" and "ObjectProperty: r"
} EntityWording;

// The first for each kind is the one that is written. Ends in one without words.
extern const EntityWording entity_wordings[];
const EntityWording *entity_wording_for(Op op);

typedef struct FacetWording {
    const char *word, *iri;
} FacetWording;

// Ends in one without a word.
extern const FacetWording facet_wordings[];

// Followed by a colon, the word opens a frame or a section.
bool is_heading(Slice word);
// The word has a meaning of its own after an operand, though it is a name elsewhere.
bool is_infix_word(Slice word);
// The word has a meaning of its own where a name could stand, so as a name it is quoted.
bool is_reserved_word(Slice word);
// ⊤ or ⊥ for Top, Thing, Bottom and Nothing; else EXPR_NONE.
Expr constant_for_word(Slice word);
// The IRI of a datatype that may be written without its prefix, or NULL.
const char *datatype_for_word(Slice word);
// The same where only a datatype can stand, so that words such as "language" are no longer classes.
const char *forced_datatype_for_word(Slice word);
// The predicate kinds that an IRI has without any declaration.
Kinds built_in_kinds(Slice iri);

#endif
