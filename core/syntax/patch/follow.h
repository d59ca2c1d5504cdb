#ifndef DLREPL_PATCH_FOLLOW_H
#define DLREPL_PATCH_FOLLOW_H

#include "core/syntax/patch/key.h"

struct Following {
    Arena arena;
    Kb *kb;
    Kb *fresh;
    Task *task;
    const FileEdits *written; // NULL for a reload
    Ids documents;            // by the fresh document: the old one
    BitSet replaced;          // old documents that the fresh ones speak for
    BitSet restored;          // those whose retracted axioms come back
    // Between following_begin and following_finish:
    AxiomId old_count;
    AxiomId *partners;       // by the fresh axiom: the old one, or AXIOM_NONE
    BitSet affected, paired; // old axioms: with a copy in a replaced document; with a partner
    Copies scratch;
};

Status following_take_headers(Following *following);

#endif
