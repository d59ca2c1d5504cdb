// Bringing a knowledge base and its files back in step, in either direction.
#ifndef DLREPL_PATCH_H
#define DLREPL_PATCH_H

#include "core/logic/logic.h"

// A hash that is equal for axioms that differ only in the order of operands that form a set, such
// as DisjointClasses(A B) and DisjointClasses(B A). It takes any expression of one store.
uint64_t axiom_key(const Store *store, Expr axiom);
// Appends the live axioms that share a key with one of `axioms`, these included, in order of id.
Status kb_mirrors(Arena *arena, const Kb *kb, Task *task, IdSpan axioms, Ids *mirrors);

typedef struct Changes {
    Ids retracted, added; // AxiomIds
} Changes;

// How the live axioms differ from those that the loaded documents state.
Status kb_changes(Arena *arena, const Kb *kb, Task *task, Changes *changes);

// Whether the document is loaded, and from a file that can be read again.
static inline bool document_is_file(const Document *document) {
    return document->real_path && !document->withdrawn;
}

// The first such document that was given and not imported, or NULL.
const Document *kb_first_file(const Kb *kb);
// The first such document that is the file at `path`, or NULL.
const Document *kb_document_at(const Kb *kb, const char *path);
// The first such file that has changed on disk since it was read, or NULL. It reads no file.
const Document *kb_stale_document(const Kb *kb);
uint64_t document_stamp_now(const Document *document);
// Fails if it has changed.
Status document_check_stamp(const Document *document, Task *task);
// The path that was given, if it still leads to the file, and else the real one.
const char *document_path(const Kb *kb, const Document *document);
// Two loads may each have imported one file.
bool kb_same_file(const Kb *kb, DocumentId a, DocumentId b);

// The pending edits of one document.
typedef struct FileEdits {
    DocumentId document;
    Copies retracted, added;
    Ids added_axioms;
} FileEdits;

typedef VEC(FileEdits) AllFileEdits;

// An axiom is retracted from each document that states it. A new one goes where it once stood, or
// to the given file that is about its subject, or to the first.
Status kb_assign_changes(Arena *arena, const Kb *kb, Task *task, const Changes *changes,
                         AllFileEdits *all);

typedef struct Patch {
    const FileEdits *edits;
    Buffer bytes; // the whole new file
    Buffer diff;  // unified, in UTF-8
    uint32_t lines_removed, lines_added;
    Kb *reread; // what the bytes read as; the caller closes it
} Patch;

// Changes only the lines of the edited axioms, and fails unless the result reads back as was
// meant. It writes nothing.
Status patch_make(Arena *arena, const Kb *kb, const FileEdits *edits, Task *task, Patch *patch);

// A new reading of files, which a knowledge base is to follow. Close it after a failure too.
typedef struct Following Following;

// Reads all loaded files again. Pending edits stay, except retractions from `restored` documents.
Status following_of_files(Kb *kb, IdSpan restored, Task *task, Following **following);
// For a patch that has just been written.
Status following_of_patch(Kb *kb, Patch *patch, Task *task, Following **following);
// Adds the new axioms, and lists those that the caller is to retract. It can be rolled back.
Status following_begin(Following *following, Ids *gone);
// Records where each axiom stands now, and that the files are as they were read.
Status following_finish(Following *following);
void following_close(Following *following);

// What an axiom is about, which is where formats with frames put it: a leaf, or else an expression
// or EXPR_NONE.
Expr axiom_subject(const Store *store, Expr stated);
// The axiom with these annotations, or bare if there are none.
Status with_annotations(Arena *arena, Store *store, Expr axiom, IdSpan annotations, Expr *stated);

#endif
