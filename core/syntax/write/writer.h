// What the writers of all formats share. Each writes whole documents, and the single axioms that
// go into an existing one.
#ifndef DLREPL_WRITER_H
#define DLREPL_WRITER_H

#include "core/syntax/patch.h"
#include "core/syntax/rdf/vocabulary.h"
#include "core/syntax/text/print.h"

// For names that were typed without an IRI, where one is needed and no other namespace offers.
#define TYPED_NS "http://example.org/ontology#"
// The first line of a document in Manchester or functional syntax. Those of the first release lack
// it, and have C escapes in their strings.
#define EXPORT_MARK "# dlrepl export 2\n"

// The ways in which a format can fall short of an axiom. From SHORTFALL_RENAMED on they are losses.
typedef enum ShortfallKind {
    SHORTFALL_REWORDED,
    SHORTFALL_NAMED, // a typed name was given an IRI
    SHORTFALL_COMMENTED,
    SHORTFALL_RETURN,
    SHORTFALL_RENAMED,
    SHORTFALL_CHARACTER,
    SHORTFALL_LEFT_OUT,
    SHORTFALL_COUNT
} ShortfallKind;

typedef struct Shortfall {
    uint32_t count;
    Expr first;
} Shortfall;

typedef struct Writer {
    Arena arena;
    Store *store;
    Task *task;
    Format format;
    Buffer *out;
    Printer printer;
    Prefixes prefixes;
    Slice namespace;    // for typed names; empty if they stay as they are
    Slice base;         // in XML, an IRI that starts with this and a # is written without it
    Slice margin, step; // what each new line starts with, and what each level of nesting adds
    Slice label_stem;   // of blank nodes
    uint32_t labels;
    BitSet holdable;  // expressions that need no respelling
    Map respelled;    // the others
    Exprs datatypes;  // of their literals, which are no entities of an axiom, but need frames
    BitSet variables; // that RDF has typed already
    Shortfall shortfalls[SHORTFALL_COUNT];
} Writer;

// A whole document. Its axioms are restated already, and may be annotated.
typedef struct Ontology {
    Expr iri, version;
    Exprs imports, annotations;
    Exprs axioms;    // without the declarations that have no annotations
    Exprs entities;  // with given names, in order of first occurrence
    BitSet declared; // entities: by one of those declarations
    BitSet declared_with_annotations;
} Ontology;

static inline bool format_is_rdf(Format format) {
    return format >= FORMAT_RDF_XML && format <= FORMAT_N_TRIPLES;
}

static inline bool format_is_xml(Format format) {
    return format == FORMAT_OWL_XML || format == FORMAT_RDF_XML;
}

// writer.c
// The writer must not move afterwards. `names` tells the kinds of punned names.
void writer_open(Writer *writer, Store *store, Task *task, Format format, const Names *names);
void writer_new_line(Writer *writer, uint32_t depth);
void writer_fall_short(Writer *writer, ShortfallKind kind, Expr expr);
// One warning for each kind.
Status writer_warn(const Writer *writer);
// ASCII letters, digits, _ and inner -, and no digit first: a name in every syntax.
bool is_plain_name(Slice name);
// Whether OWL knows the entity without a declaration.
bool is_built_in(const Store *store, Expr entity);
// Whether OWL has no form for the axiom.
bool is_extension(const Store *store, Expr axiom);

// prefixes.c
// Sets the namespace to the one that most of the entities have.
Status choose_namespace(Writer *writer, IdSpan entities);
// Chooses a default namespace and a prefix for each other one that recurs.
Status choose_prefixes(Writer *writer, const Kb *kb, IdSpan entities);

// respell.c
// The expression with names, literals and lists that the format can hold.
Status respell(Writer *writer, Expr expr, Expr *spelled);
// restate.c
// Appends axioms that say the same, in forms that the format has.
Status restate(Writer *writer, Expr stated, Exprs *axioms);

// lines.c
// One axiom in DL notation or functional syntax, without a line end.
void write_line(Writer *writer, Expr stated);
// A line that only dlrepl reads.
void write_extension(Writer *writer, Expr stated);
void write_head(Writer *writer, const Ontology *ontology);
Status write_lines(Writer *writer, const Ontology *ontology);

// frames.c
// The frame's entity and the section's heading, or else EXPR_NONE and NULL.
Expr frame_subject(const Writer *writer, Expr stated, const char **heading);
// Writes nothing and returns false if the axiom needs write_frameless.
bool write_frame_item(Writer *writer, Expr stated);
void write_frameless(Writer *writer, Expr stated);
void write_frame_heading(Writer *writer, Expr entity);
// The OWL API wants one for every name but those of its own classes, datatypes and annotations.
bool needs_frame(const Store *store, Expr entity);
Status write_frames(Writer *writer, const Ontology *ontology);

// markup.c
void write_xml_text(Writer *writer, Slice text);
void write_xml_value(Writer *writer, Slice value);
// With a space before it.
void write_xml_attribute(Writer *writer, const char *name, Slice value);
Slice relative_iri(const Writer *writer, Slice iri);
// The end of an IRI that can be the name of an element; it may be empty.
Slice xml_name_at_end(Slice iri);

// owl_xml.c
void write_owl_element(Writer *writer, Expr expr, uint32_t depth);
Status write_owl_xml(Writer *writer, const Ontology *ontology);

// graph.c
// The one expression for an IRI, whatever it is used as. A blank node and EXPR_NONE are their own.
Status subject_key(Store *store, Expr leaf, Expr *key);
Status write_graph(Writer *writer, const Ontology *ontology);

#endif
