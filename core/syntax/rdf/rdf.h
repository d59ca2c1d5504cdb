// RDF documents: their readers collect triples, and the mapping turns those into axioms.
#ifndef DLREPL_RDF_H
#define DLREPL_RDF_H

#include "core/syntax/rdf/triples.h"
#include "core/syntax/text_readers.h"

// These add to the graph's last document. read_turtle also reads N-Triples, N-Quads and TriG.
Status read_json_ld(Reading *reading, const char *base, RdfGraph *graph);
Status read_turtle(Reading *reading, const char *base, RdfGraph *graph);
struct Xml;
// Takes over from the root element on, which is still to be opened.
Status rdf_xml_begin(struct Xml *xml, RdfGraph *graph);

// The graphs of a dataset are merged, and the user is told so.
typedef struct GraphNames {
    BitSet seen;
    uint32_t count, first_line;
} GraphNames;

// RDF_NONE is the default graph.
Status graph_names_add(GraphNames *names, const Reading *reading, RdfId name, uint32_t line);
void graph_names_report(const GraphNames *names, const Reading *reading);

// Takes the ontology's IRI, imports and declarations from the graph's last document.
Status rdf_read_header(Reading *reading, RdfGraph *graph);
// Adds the axioms of all documents. What `kb` and `context` (or NULL) say about names applies.
Status rdf_map(RdfGraph *graph, Kb *kb, const Kb *context, Task *task);

#endif
