// Reading and writing: files, typed phrases, and the names that people use for entities.
#ifndef DLREPL_SYNTAX_H
#define DLREPL_SYNTAX_H

#include "core/logic/logic.h"
#include "core/syntax/load.h"
#include "core/syntax/names.h"
#include "core/syntax/patch.h"
#include "core/syntax/phrase.h"
#include "core/syntax/sparql.h"
#include "core/syntax/write.h"
#include "core/syntax/yaml/yaml.h"

#endif
