// The knowledge base: axioms as their sources stated them.
#ifndef DLREPL_KB_H
#define DLREPL_KB_H

#include "core/logic/store.h"

// Stable for the session: a retracted axiom keeps its id, and is only no longer live.
typedef uint32_t AxiomId;
#define AXIOM_NONE ID_NONE

typedef uint16_t DocumentId;
enum { DOCUMENT_PROMPT };

typedef struct Source {
    DocumentId document;
    uint32_t line;
} Source;

typedef struct Axiom {
    Expr expr; // of SORT_AXIOM or SORT_NOTE
    uint32_t line;
    DocumentId document;
    bool live;
    bool switched_off : 1; // a rule of which every copy has swrla:isRuleEnabled false
    bool stored : 1; // a document on disk states it; an edit is pending if this differs from `live`
} Axiom;

// One statement of an axiom. Files may state it several times, with other annotations or the same.
typedef struct Copy {
    Expr stated; // the axiom, or an OP_ANNOTATED of it
    Source source;
} Copy;

typedef VEC(Copy) Copies;

// Only for an axiom that is annotated or repeated, and then for all its copies.
typedef struct ListedCopy {
    Copy copy;
    AxiomId axiom;
    uint32_t previous; // of the same axiom, or ID_NONE
} ListedCopy;

typedef struct Document {
    const char *path;               // as the user gave it
    const char *syntax;             // for people; NULL if unknown
    Expr ontology_iri, version_iri; // OP_IRI or EXPR_NONE
    Exprs annotations;              // of the ontology: OP_ANNOTATIONs
    Exprs imports;                  // OP_IRIs as stated, whether found or not
    const char *real_path;          // NULL unless it is a regular file that is not compressed
    uint64_t stamp;                 // the file_stamp of `real_path` from before it was read
    bool imported;                  // not given by the user, but found for an import
    bool withdrawn;                 // see kb_set_withdrawn
} Document;

typedef struct Prefix {
    const char *name; // without the colon
    const char *iri;
} Prefix;

typedef struct Kb {
    Arena arena;
    Store *store;
    VEC(Axiom) axioms;
    VEC(Document) documents;
    VEC(Prefix) prefixes; // in order of declaration; a name may come again
    Ids axiom_of;         // by Expr: the live axiom's id plus one
    VEC(ListedCopy) copies;
    Map last_copy;    // by AxiomId
    uint64_t version; // rises with every change; caches compare it
} Kb;

// A knowledge base borrows its store, and several may share one.
Status kb_open(Store *store, Kb **kb);
void kb_close(Kb *kb);

Status kb_add_document(Kb *kb, Task *task, const char *path, DocumentId *document);
Status kb_add_prefix(Kb *kb, const char *name, size_t name_length, const char *iri,
                     size_t iri_length);

// `stated` may be an OP_ANNOTATED. An axiom that is live already only gains a copy, and not even
// that if it is typed again without annotations. Refuses nesting beyond the limit.
Status kb_add(Kb *kb, Task *task, Expr stated, Source source);
// As kb_add, but the axiom's bare copies in that document, if any, become the annotated one.
Status kb_annotate(Kb *kb, Task *task, Expr annotated, Source source);
// Sets `copies` to those of the axiom in documents that are not withdrawn, in order of addition.
// They are all live or retracted together.
Status kb_copies(Arena *arena, const Kb *kb, AxiomId axiom, Copies *copies);
// Puts `copies` in place of those that kb_copies gives. It cannot be rolled back.
Status kb_set_copies(Kb *kb, AxiomId axiom, const Copies *copies);
// For a document whose load is undone, or which is read anew: its copies no longer count, and an
// axiom with a copy elsewhere is cited from there. No axiom is retracted.
void kb_set_withdrawn(Kb *kb, DocumentId document, bool withdrawn);
// Whether it is a rule with the annotation swrla:isRuleEnabled false.
bool rule_is_switched_off(const Store *store, Expr stated);
// The live axiom with exactly this structure, or AXIOM_NONE.
AxiomId kb_find(const Kb *kb, Expr axiom);
// An axiom stays retracted while another with the same structure is live.
void kb_set_live(Kb *kb, AxiomId axiom, bool live);

// What a failed load returns to.
typedef struct KbMark {
    uint32_t axioms, documents, prefixes, copies;
} KbMark;

KbMark kb_mark(const Kb *kb);
void kb_roll_back(Kb *kb, KbMark mark);

static inline Expr kb_expr(const Kb *kb, AxiomId axiom) {
    return kb->axioms.at[axiom].expr;
}

// Live, of SORT_AXIOM and not switched off: what is reasoned with.
static inline bool kb_is_logical(const Kb *kb, AxiomId axiom) {
    return kb->axioms.at[axiom].live && !kb->axioms.at[axiom].switched_off &&
           expr_sort(kb->store, kb_expr(kb, axiom)) == SORT_AXIOM;
}

Status kb_logical_axioms(Arena *arena, const Kb *kb, Ids *axioms);

// The entities with given names in live logical axioms and declarations, in order of first
// occurrence. Built-in ones, such as ⊤ and ⊥, are left out.
typedef struct Signature {
    Exprs classes, roles, data_properties, individuals;
} Signature;

Status kb_signature(Arena *arena, const Kb *kb, Task *task, Signature *signature);
bool axiom_adds_to_signature(const Store *store, const Axiom *axiom);

#endif
