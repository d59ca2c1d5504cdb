// One document, whatever its syntax.
#ifndef DLREPL_LOAD_DOCUMENT_H
#define DLREPL_LOAD_DOCUMENT_H

#include "core/syntax/load/sniff.h"
#include "core/syntax/rdf/rdf.h"

// Triples go to the graph, and only their declarations to the knowledge base.
Status document_read(Reading *reading, Syntax syntax, RdfGraph *graph);

// Reads in silence as far as the input is good and `ticks` last, to learn what it holds.
Status document_preview(Reading *reading, uint64_t ticks);

#endif
