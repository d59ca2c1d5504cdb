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

// The first such file that has changed on disk since it was read, or NULL. It reads no file.
const Document *kb_stale_document(const Kb *kb);

#endif
