// OBO flat files, versions 1.2 and 1.4, read as OWL by the mapping of Mungall et al., "OBO Flat
// File Format 1.4 Syntax and Semantics". Where that leaves a choice, the OWL API's is taken.
#ifndef DLREPL_OBO_H
#define DLREPL_OBO_H

#include "core/syntax/text_readers.h"

// A relation that has no [Typedef] in the file may be one that the knowledge base has by that id.
Status read_obo(Reading *reading);

#endif
