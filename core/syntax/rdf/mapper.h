// Section 3 of "OWL 2 Web Ontology Language: Mapping to RDF Graphs", from triples to axioms.
//
// Each main triple is read as an axiom, and pulls in the parts that its blank nodes have. What
// does not match gives EXPR_NONE, and so does all that is made of it. A failure does the same and
// is remembered in `status`.
#ifndef DLREPL_RDF_MAPPER_H
#define DLREPL_RDF_MAPPER_H

#include "core/syntax/rdf/rdf.h"

// A triple that annotates an ontology, an axiom or an annotation.
typedef struct Remark {
    RdfId subject, predicate, object;
    Source source;
    uint32_t next; // with the same subject; see Mapper
    bool taken;
} Remark;

typedef struct Mapper {
    RdfGraph *graph;
    Kb *kb;
    Task *task;
    Status status;
    Source source;  // of the main triple
    uint64_t *used; // by triple
    Ids stack;      // members of lists, and then the operands made of them
    uint32_t depth;
    uint64_t steps_left;
    bool warned_of_nil;
    RdfId ontology; // of the main triple's document
    VEC(Remark) remarks;
    Map last_remark; // by subject. Each chain is a ring, so the last leads to the first.
    Map reifiers;    // the node that annotates a remark, by the remark's hash
    bool annotating; // the triple is mapped once more, to give its axioms `annotations`
    bool annotated;  // it had one
    IdSpan annotations;
} Mapper;

typedef Expr TermReader(Mapper *mapper, RdfId term);

// kinds.c
// The entity that `x rdf:type type` declares, or OP_NONE.
Op rdf_declared_op(RdfId type);
// Settles what each term is, from declarations and else from its use.
Status rdf_infer_kinds(Mapper *mapper, const Kb *context);
bool rdf_is_data_range(Mapper *mapper, RdfId term);
// A class, property, datatype, ontology or axiom that is not also an individual.
bool rdf_is_schema(const RdfGraph *graph, RdfId term);

// mapper.c
// Remembers the first failure. Returns whether all is well.
bool mapper_keep(Mapper *mapper, Status status);
Place mapper_place(const Mapper *mapper);
// The object of the subject's first triple with this predicate, or RDF_NONE.
RdfId mapper_peek(Mapper *mapper, RdfId subject, RdfId predicate);
// The same, using the triple up.
RdfId mapper_take(Mapper *mapper, RdfId subject, RdfId predicate);
// The predicate of the subject's first part in a range of the vocabulary, or RDF_NONE.
RdfId mapper_find_predicate(Mapper *mapper, RdfId subject, RdfId first, RdfId last);
// Pushes the members of a list on the stack; false, and pushes nothing, if it is no list.
bool mapper_push_members(Mapper *mapper, RdfId list);
// Replaces the terms from `base` on by their readings.
void mapper_read_members(Mapper *mapper, uint32_t base, TermReader *read);
// Both of these. A malformed list pushes EXPR_NONE.
void mapper_push_list(Mapper *mapper, RdfId list, TermReader *read);
void mapper_push(Mapper *mapper, Expr operand);
// Pops the operands from `base` on.
Expr mapper_reduce(Mapper *mapper, Op op, uint32_t base);
Expr mapper_build_list(Mapper *mapper, Op op, RdfId list, TermReader *read);
Expr mapper_make(Mapper *mapper, Op op, uint32_t number, const Expr *operands, uint32_t count);
// As rdf_leaf; no match for a literal.
Expr mapper_leaf(Mapper *mapper, RdfId term, Op op);
// No match for a blank node either.
Expr mapper_name(Mapper *mapper, RdfId term, Op op);
// Adds an axiom at the main triple's line; false for EXPR_NONE.
bool mapper_add(Mapper *mapper, Expr axiom);

#define BUILD(mapper, op, ...)                              \
    mapper_make(mapper, op, 0, (const Expr[]){__VA_ARGS__}, \
                sizeof((const Expr[]){__VA_ARGS__}) / sizeof(Expr))

// expressions.c
TermReader rdf_class, rdf_role, rdf_data_property, rdf_data_range, rdf_individual, rdf_value;
// An IRI, a literal or an anonymous individual.
TermReader rdf_annotation_value;
// What `node predicate object` defines, for a predicate that defines an expression.
Expr rdf_class_definition(Mapper *mapper, RdfId node, RdfId predicate, RdfId object);
Expr rdf_data_range_definition(Mapper *mapper, RdfId node, RdfId predicate, RdfId object);

// annotations.c
// Whether the term's annotations are those of an ontology, an axiom or an annotation.
bool rdf_takes_remarks(const Mapper *mapper, RdfId subject);
void rdf_add_remark(Mapper *mapper, RdfId subject, RdfId predicate, RdfId object);
// Notes an owl:Axiom or owl:Annotation, in case that it is about a remark.
void rdf_note_reifier(Mapper *mapper, RdfId node);
// Gives an axiom the annotations of the node that stands for it, if the triple tells of one.
void rdf_map_annotations(Mapper *mapper, const Triple *triple);
// Annotates the ontologies, and keeps the remarks that nothing has taken.
void rdf_map_other_remarks(Mapper *mapper);

// rules.c
TermReader rdf_rule;

// properties.c
// As rdf_map_triple, for a triple whose subject is a property.
bool rdf_map_property_triple(Mapper *mapper, const Triple *triple);
bool rdf_map_disjoint_properties(Mapper *mapper, RdfId list);
bool rdf_map_key(Mapper *mapper, RdfId class, RdfId list);

// axioms.c
// Adds the axioms of a main triple; false if it matches nothing.
bool rdf_map_triple(Mapper *mapper, const Triple *triple);

#endif
