// Loading documents in tests, and what came of it, in short.
#ifndef DLREPL_TEST_LOADING_H
#define DLREPL_TEST_LOADING_H

#include "tests/support/support.h"

#define SAMPLES "tests/syntax/samples/"
#define TURTLE_START "@prefix : <http://e/> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> .\n"
#define RDF_XML_START                                                                             \
    "<rdf:RDF xmlns='http://e/' xml:base='http://e/' xmlns:rdf='" RDF_NS "' xmlns:rdfs='" RDFS_NS \
    "' xmlns:owl='" OWL_NS "'>\n"
#define OWL_XML_START "<Ontology xmlns='" OWL_NS "' xml:base='http://e/'>\n"

// Collects the world's warnings in a buffer of its arena.
const Buffer *loading_warnings(World *world);

// The live axioms other than declarations, in functional syntax with the IRIs cut to their last
// part, and "; " between them. With `lines`, each is preceded by its line.
const char *loading_axioms(World *world, bool lines);

// The copies of the live axioms as loading_axioms has them, after the annotations of the first
// file's ontology. Annotations follow in braces: "SubClassOf(A B){comment "x"{label "y"}}".
const char *loading_copies(World *world);

// The other must hold each axiom and declaration of the first.
void loading_assert_included(World *world, World *other);

void loading_assert_reads(const char *document, const char *axioms);
// The error, as "line: message", must contain `complaint`, and the knowledge base stay empty.
void loading_assert_refused(const char *bytes, size_t length, const char *complaint);

World *loading_open_file(const char *path);

#endif
