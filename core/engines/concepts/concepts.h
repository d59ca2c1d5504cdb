// The DL calculus for SHQ (Zombori: A Resolution Based Description Logic Calculus).
#ifndef DLREPL_CONCEPTS_H
#define DLREPL_CONCEPTS_H

#include "core/engines/concepts/run.h"

// Its runs are of type ConceptsRun. A step is one inference.
extern const Calculus concepts_calculus;

#endif
