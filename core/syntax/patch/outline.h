// Where the statements of a document stand. An outline knows only brackets and separators: what
// its items mean is left to the readers.
//
//                     block           section        entry
//     DL, functional                                 an axiom
//     OWL/XML                                        an axiom
//     Manchester      a frame         SubClassOf: …  an item of its list, or a frame without a name
//     Turtle          s … .  [ … ]    p …            an object
//     RDF/XML         a node element                 a property element
//     OBO             a stanza                       a line
#ifndef DLREPL_PATCH_OUTLINE_H
#define DLREPL_PATCH_OUTLINE_H

#include "core/syntax/patch/draft.h"
#include "core/syntax/write.h"

typedef enum ItemKind { ITEM_BLOCK, ITEM_SECTION, ITEM_ENTRY, ITEM_ATTRIBUTE } ItemKind;

typedef struct Item {
    ItemKind kind;
    uint32_t start, end;
    uint32_t head_end;  // of its start tag, subject, predicate or heading
    uint32_t separator; // where the comma or semicolon after it stands, or 0
    uint32_t parent;    // or ID_NONE
    uint32_t next;      // the first item that is not inside it
    // Known once the document has been read:
    Expr subject;  // see subject_key
    Slice heading; // what sort of thing it says: a predicate, tag, heading or constructor
    bool states;   // an axiom
    bool survives; // one that stays
    bool removed;
    bool dispensable; // what it states is stated elsewhere too
} Item;

typedef struct Outline {
    Arena *arena;
    Task *task;
    Slice text;
    VEC(Item) items;         // each before those inside it
    uint32_t open;           // the innermost item that is not closed, or ID_NONE
    uint32_t tail;           // where an axiom can go if there is no item
    Slice root;              // the start tag of an XML document
    uint32_t first_prefixes; // how many Turtle declares before any triple
} Outline;

// The text must be one that the format's reader has taken.
Status outline_make(Arena *arena, Task *task, Format format, Slice text, Outline *outline);

Status outline_open(Outline *outline, ItemKind kind, uint32_t start, uint32_t head_end);
Item *outline_close(Outline *outline, uint32_t end);

Status outline_lines(Outline *outline);
Status outline_stanzas(Outline *outline);
Status outline_calls(Outline *outline);
Status outline_turtle(Outline *outline);
Status outline_frames(Outline *outline);
Status outline_xml(Outline *outline, bool striped);

// The name in the tag that starts here.
Slice xml_tag_name(Slice text, uint32_t start);
// Without its prefix.
Slice xml_local_part(Slice name);

#endif
