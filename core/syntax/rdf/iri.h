// IRIs, as the syntaxes of the web spell them.
#ifndef DLREPL_RDF_IRI_H
#define DLREPL_RDF_IRI_H

#include "core/datatypes/datatypes.h"
#include "core/syntax/text/prefixes.h"
#include "core/syntax/text_readers.h"

// Appends the file: IRI of a path.
void iri_of_path(const char *path, Buffer *iri);
// Appends the path of a file: IRI, or nothing if the IRI has another scheme.
void iri_to_path(const char *iri, Buffer *path);

// Also records the prefix in the knowledge base.
Status iri_declare_prefix(Prefixes *prefixes, Reading *reading, const char *name, const char *base,
                          const char *reference);
// Appends the IRI of "prefix:local", or of a name without a colon under the empty prefix.
// False if the prefix is not known.
bool iri_expand(const Prefixes *prefixes, Slice name, Buffer *iri);

#endif
