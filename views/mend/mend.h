// Faults, repairs, changes between versions, and the frames of entities.
#ifndef DLREPL_VIEWS_MEND_H
#define DLREPL_VIEWS_MEND_H

#include "core/repair/repair.h"
#include "views/explain/explain.h"

// Whole lines. One that is about an entity, or about an axiom that follows but is not stated, has
// that expression as its SUBJECT_ENTITY. The heading of a repair has its position as SUBJECT_ITEM.

// At most `rows` of its axioms, but for those that `known`, which may be NULL, removes too.
Status show_removed(Text *text, const View *view, const Repair *repair, const Repair *known,
                    uint32_t rows);
// One of the repairs. If it has much in common with the first, only the difference is spelled out.
Status show_repair(Text *text, const View *view, const Repairs *repairs, uint32_t position,
                   uint32_t rows);
// What it loses and, unless it `mends_all`, which classes it makes satisfiable.
void show_losses(Text *text, const View *view, const Repair *repair, bool mends_all);
// {axioms, lost_count, lost, made_satisfiable, weakenings}
void json_repair(Json *json, const View *view, const Repair *repair);

// {text, functional}, for an axiom that the knowledge base need not hold.
void json_unstated(Json *json, const char *key, const View *view, Expr axiom);
// [[from, to]]
void json_pairs(Json *json, const char *key, const Store *store, const Links *pairs);

// At most `rows` of each part.
Status show_frame_rows(Text *text, const View *view, Expr entity, const FrameRows *frame_rows,
                       uint32_t rows);
// `stated` and `annotations`
Status json_stated(Json *json, const View *view, const Frame *frame);

typedef struct Findings {
    Exprs empty_roles;
    bool roles_tested; // all of them were
    Links equivalent;
    IllTypedLiterals literals;
} Findings;

// At most `rows` of each kind.
Status show_findings(Text *text, const View *view, const Findings *findings, uint32_t rows);
void json_findings(Json *json, const View *view, const Findings *findings);

#endif
