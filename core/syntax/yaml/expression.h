// Expressions in YAML, as functional syntax in brackets. Every leaf says what it is, so a tree
// means the same whatever else is known:
//     [SubClassOf, Class A, [ObjectMinCardinality, 2, ObjectProperty r, Class B]]
//     [Literal, "12", Datatype http://...]     [Literal, chat, Language fr]     [Anonymous, b1, 3]
// The text of a literal may be a list of pieces.
#ifndef DLREPL_YAML_EXPRESSION_H
#define DLREPL_YAML_EXPRESSION_H

#include "core/logic/logic.h"
#include "core/syntax/yaml/tree.h"

const char *yaml_keyword(Op op);

// The scopes of blank nodes, but for 0, are moved up by `scope_offset`.
Status yaml_axiom(const YamlFile *file, const YamlNode *node, Store *store, uint32_t scope_offset,
                  Expr *axiom);
Status yaml_annotation(const YamlFile *file, const YamlNode *node, Store *store,
                       uint32_t scope_offset, Expr *annotation);
// A concept, a data range or a property; an individual or a literal.
Status yaml_predicate(const YamlFile *file, const YamlNode *node, Store *store, Expr *predicate);
Status yaml_constant(const YamlFile *file, const YamlNode *node, Store *store, Expr *constant);

#endif
