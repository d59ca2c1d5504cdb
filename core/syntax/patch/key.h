// Keys for comparing two readings of a file.
#ifndef DLREPL_PATCH_KEY_H
#define DLREPL_PATCH_KEY_H

#include "core/syntax/patch.h"

// As axiom_key, but all anonymous individuals count as one: each reading labels them anew.
uint64_t unlabelled_key(const Store *store, Expr expr);

static inline bool has_anonymous(const Store *store, Expr expr) {
    return unlabelled_key(store, expr) != axiom_key(store, expr);
}

#endif
