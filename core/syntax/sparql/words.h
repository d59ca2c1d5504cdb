// What the vocabulary of RDF, RDFS and OWL means in a triple pattern.
#ifndef DLREPL_SPARQL_WORDS_H
#define DLREPL_SPARQL_WORDS_H

#include "core/logic/logic.h"

typedef enum SparqlWordUse {
    // Predicates.
    WORD_TYPE,
    WORD_ASSERTS,    // `op` is an atom
    WORD_RELATES,    // `op` is an axiom about the subject and the object
    WORD_CONSTRUCTS, // `op` is an expression
    WORD_ASSISTS,    // a further operand of an expression
    // Objects of rdf:type.
    WORD_DECLARES,  // `op` is a kind of entity
    WORD_QUALIFIES, // `op` is an axiom about the subject
    WORD_ONTOLOGY,
    WORD_MARKS, // says no more than the other triples of an expression
    // Either.
    WORD_SYNTAX, // only serves to write axioms as triples
} SparqlWordUse;

// Where the operands are data properties or data ranges, `data_op` takes the place of `op`, and
// where they are annotation properties, `note_op` does.
typedef struct SparqlWord {
    const char *iri;
    SparqlWordUse use;
    Op op, data_op, note_op;
} SparqlWord;

// NULL unless the term is one of the words.
const SparqlWord *sparql_word(const Store *store, Expr term);
// The letter of op_table for an operand, with R for a role or chain. 0 for OP_NONE.
char operand_letter(Op op, uint32_t position);

#endif
