// What every other folder builds on: statuses, memory, containers, budgets.
#ifndef DLREPL_BASE_H
#define DLREPL_BASE_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "core/base/arena.h"
#include "core/base/bits.h"
#include "core/base/buffer.h"
#include "core/base/graph.h"
#include "core/base/integer.h"
#include "core/base/limits.h"
#include "core/base/number.h"
#include "core/base/status.h"
#include "core/base/table.h"
#include "core/base/task.h"
#include "core/base/vector.h"

#endif
