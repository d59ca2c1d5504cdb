// Expressions, the knowledge base, its SHIQ reading, and what an engine is.
#ifndef DLREPL_LOGIC_H
#define DLREPL_LOGIC_H

#include "core/base/base.h"
#include "core/logic/concept.h"
#include "core/logic/dates.h"
#include "core/logic/engine.h"
#include "core/logic/goal.h"
#include "core/logic/kb.h"
#include "core/logic/module.h"
#include "core/logic/op.h"
#include "core/logic/query.h"
#include "core/logic/roles.h"
#include "core/logic/rows.h"
#include "core/logic/store.h"
#include "core/logic/theory.h"
#include "core/logic/values.h"

#endif
