// Edits a file in place, whatever its syntax:
//     1. outline the text, and have its reader tell what each item states        parse.c
//     2. mark the items of retracted axioms, and in RDF all that only they use   mark.c, mark_rdf.c
//     3. insert the new axioms beside their like                                 insert*.c
//     4. cut the removed items out                                               cut.c
//     5. read the result, and compare it with what was meant                     compare.c
#ifndef DLREPL_PATCHER_H
#define DLREPL_PATCHER_H

#include "core/syntax/patch/key.h"
#include "core/syntax/patch/outline.h"
#include "core/syntax/rdf/rdf.h"
#include "core/syntax/write/obo.h"

typedef struct Assertion {
    Expr stated;
    uint32_t line;
    uint32_t item; // or ID_NONE
    bool removed;
} Assertion;

// What a reader makes of a text.
typedef struct Parsed {
    Kb *kb;
    RdfGraph graph;
    VEC(Assertion) assertions;
    Ids lines, items; // the line that each item was moved to, and those items
} Parsed;

typedef struct Addition {
    Expr stated;
    uint32_t replaced; // the item whose place it takes, or ID_NONE
} Addition;

typedef VEC(Addition) Additions;

typedef struct Patcher {
    Arena arena;
    Task *task;
    const Kb *kb;
    Store *store;
    const FileEdits *edits;
    const char *path;
    Format format;
    const Kb *context; // what the readers know besides the file, or NULL
    Kb *others;        // the axioms of the other documents, or NULL
    Names *names;
    Draft draft;
    Outline outline;
    Parsed original, result; // before and after the edits
    Writer writer;
    Additions declarations, additions;
    BitSet declared; // entities, by `declarations`
    // While inserting:
    Splices splices;
    Map anchors;
    BitSet opened, overwritten; // items
    bool second_attempt;
    OboWriter obo;
    Exprs embedded; // for owl-axioms
} Patcher;

// patch.c
Status patcher_refuse(Patcher *patcher, const char *problem, Expr stated);

// parse.c
Status patcher_parse(Patcher *patcher, Slice bytes, Parsed *parsed);
// Reads the draft, and checks that it is the document that the knowledge base has.
Status patcher_parse_draft(Patcher *patcher);
// The item that a line of the parsed text lies in, or ID_NONE. Attributes have no lines of their
// own, and go by `predicate`, which may be empty.
uint32_t item_at_line(const Patcher *patcher, uint32_t line, Slice predicate);
void parsed_close(Parsed *parsed);

// mark.c
Status mark_retracted_items(Patcher *patcher);
// The heading of an axiom in a syntax without frames: its constructor, or what it declares.
static inline Slice line_heading(const Store *store, Expr axiom) {
    const bool declares = expr_op(store, axiom) == OP_DECLARATION;
    return slice_of(
        op_table[expr_op(store, declares ? expr_operand(store, axiom, 0) : axiom)].keyword);
}

// mark_rdf.c
Status mark_triples(Patcher *patcher);

// style.c
Status adopt_style(Patcher *patcher);

// additions.c
Status gather_additions(Patcher *patcher);
// Unless the file or an import does.
Status declare(Patcher *patcher, Expr entity);

// insert.c
Status insert_additions(Patcher *patcher);
// The best item to stand beside, or ID_NONE. `alike` tells whether it has that heading too.
uint32_t find_anchor(const Patcher *patcher, const Addition *addition, Expr subject, Slice heading,
                     bool *alike);
uint32_t top_item(const Outline *outline, uint32_t item);
// Splices in what the writer has written.
Status put_text(Patcher *patcher, uint32_t start, uint32_t end, uint32_t rank);
// What the writer writes between these two goes after the item, on a line of its own and indented
// like it. In a list, `separator` parts the two.
void begin_sibling(Patcher *patcher, uint32_t item, const char *separator);
Status end_sibling(Patcher *patcher, uint32_t item, const char *separator);
// The same at the top level, after an empty line; ID_NONE stands for the last item.
void begin_block(Patcher *patcher, uint32_t item);
Status end_block(Patcher *patcher, uint32_t item);
// The same as the first line inside an item.
void begin_child(Patcher *patcher, uint32_t item);
Status end_child(Patcher *patcher, uint32_t item);

// Each takes those additions that are about one subject.
Status insert_in_frames(Patcher *patcher, Expr subject, const Additions *additions);
Status insert_in_graph(Patcher *patcher, Expr subject, const Additions *additions);
Status insert_in_stanzas(Patcher *patcher, Expr subject, const Additions *additions);
Status insert_embedded(Patcher *patcher);

// cut.c
bool all_children_removed(const Item *items, uint32_t id);
Status cut_removed(Outline *outline, Format format, Splices *splices);

// compare.c
typedef struct Mismatch {
    const char *problem; // NULL if there is none
    Expr example;
    Exprs entities; // of the axioms that were lost
} Mismatch;

Status compare_result(Patcher *patcher, Mismatch *mismatch);

#endif
