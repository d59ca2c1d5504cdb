// Axioms as the clauses of an OBO stanza: the mapping of Mungall et al., read from right to left.
#ifndef DLREPL_WRITE_OBO_H
#define DLREPL_WRITE_OBO_H

#include "core/syntax/write/writer.h"

typedef struct OboWriter {
    Writer *writer;
    Map ids, names; // by the hash of an IRI: the literals of oboInOwl:id and rdfs:label
} OboWriter;

Status obo_writer_open(OboWriter *obo, Writer *writer, const Kb *kb);

// The tag of the axiom's clauses in the stanza of its subject; NULL if OBO has none for it.
const char *obo_tag(const Store *store, Expr stated);
// Where the tag comes in a stanza.
uint32_t obo_tag_rank(Slice tag);

// These write lines without a line end after the last.
void write_obo_clauses(const OboWriter *obo, Expr stated);
void write_obo_stanza_head(const OboWriter *obo, Expr entity);
// A clause of the header, with any axioms in functional syntax.
void write_owl_axioms(Writer *writer, IdSpan axioms);

#endif
