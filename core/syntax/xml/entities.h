// The entities of a DOCTYPE that has parameter entities.
#ifndef DLREPL_XML_ENTITIES_H
#define DLREPL_XML_ENTITIES_H

#define XML_DTD // the header declares the bounds on entities only with this
#include <expat.h>

#include "core/syntax/text/characters.h"

#if XML_MAJOR_VERSION == 2 && XML_MINOR_VERSION < 9
#define XML_GetCurrentLineNumber64 XML_GetCurrentLineNumber
#define XML_GetCurrentByteIndex64 XML_GetCurrentByteIndex
#endif

// Appends, on one line, a declaration of each general entity that the start of a document defines,
// or nothing if it has no parameter entity. `subset` is the offset just past the DOCTYPE's [.
// Whatever is wrong in the document is left for its real reading to report.
Status xml_gather_entities(Slice start, size_t *subset, Buffer *declarations);

#endif
