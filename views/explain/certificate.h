// An argument in YAML, in the form that the kernel checks; docs/checkers.md describes it.
#ifndef DLREPL_VIEWS_EXPLAIN_CERTIFICATE_H
#define DLREPL_VIEWS_EXPLAIN_CERTIFICATE_H

#include "views/explain/explain.h"
#include "views/yaml.h"

// Of the transcript format. One without an argument is still written as version 1.
enum { VERSION_WITH_ARGUMENTS = 2 };

extern const char *const line_rule_names[LINE_RULES];

// Whether it is checked, and has no name that is private to this session.
bool argument_can_be_written(const Store *store, const Argument *argument);
Status yaml_put_argument(Yaml *yaml, const View *view, Task *task, const Argument *argument);

#endif
