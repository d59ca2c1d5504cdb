// Looking entities up.
#ifndef DLREPL_REPL_ONTOLOGY_LOOKUP_H
#define DLREPL_REPL_ONTOLOGY_LOOKUP_H

#include "repl/command.h"
#include "views/mend/mend.h"

Status run_find(Call *call);
Status run_describe(Call *call);
// What `describe` shows. Of each list, a person gets only the beginning unless `all` is set.
Status call_describe(Call *call, Expr entity, bool all);

// "class", "role", "data property" and so on.
const char *entity_kind(const Store *store, Expr entity);
// Whether it is an assertion of owl:deprecated true.
bool marks_obsolete(const Store *store, Expr axiom);

#endif
