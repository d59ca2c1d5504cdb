// What a user has to trust: the kernel, the clause checker and the model checker. They share no
// inference code with any engine.
#ifndef DLREPL_VERIFY_H
#define DLREPL_VERIFY_H

#include "core/verify/deduction.h"
#include "core/verify/model.h"
#include "core/verify/proof.h"

#endif
