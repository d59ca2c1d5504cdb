// Literals and ranges from functional syntax, for the tests of this folder.
#ifndef DLREPL_TEST_DATA_H
#define DLREPL_TEST_DATA_H

#include "core/datatypes/datatypes.h"
#include "tests/support/support.h"

Expr data_literal(World *world, const char *text);
Expr data_range(World *world, const char *text);
// As lexical form, ^^ and the datatype's local name, or with @ and the language.
const char *data_show(World *world, Expr literal);

#endif
