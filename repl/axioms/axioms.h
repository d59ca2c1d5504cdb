// Changing the knowledge base.
#ifndef DLREPL_REPL_AXIOMS_H
#define DLREPL_REPL_AXIOMS_H

#include "repl/command.h"

// One undoable change in the making.
typedef struct Editing {
    KbMark mark;
    Ids retracted;
    BitSet standing; // the documents that were not withdrawn
    uint32_t edits_done;
    Ids missing_imports; // which a load may retire
    // The hierarchy before, if there was one; the change to it is then reported.
    bool was_classified, was_consistent, was_complete;
    Taxonomy before;
} Editing;

Status edit_begin(Call *call, Editing *editing);
Status edit_retract(Call *call, Editing *editing, AxiomId axiom);
// Withdraws the documents too.
Status edit_retract_all(Call *call, Editing *editing);
// Adds a typed axiom. A weaker form of one of `retracted` gets its annotations and its place.
Status edit_add(Call *call, IdSpan retracted, Expr stated);
// Makes the change a step of undo if `outcome` is STATUS_OK, and takes it back otherwise.
Status edit_end(Call *call, Editing *editing, Status outcome);
// These three follow a successful edit_end. Records anew which documents the step opens and closes.
Status edit_note_documents(Call *call, const Editing *editing);
// Makes the step a part of the one before it, where it can.
Status edit_join_previous(Call *call, const Editing *editing);
// Lists what was retracted and added, with the effects.
Status edit_report(Call *call, const Editing *editing, const char *if_unchanged);
// Says what the change did to the hierarchy and to the derivation.
Status edit_report_effects(Call *call, const Editing *editing);

Status run_axioms(Call *call);
Status run_undo(Call *call);
Status run_redo(Call *call);
Status run_load(Call *call);
Status run_example(Call *call);
Status run_clear(Call *call);
Status run_changes(Call *call);
Status run_write(Call *call);
Status run_reload(Call *call);
Status run_edit(Call *call);

// Asks first if edits are pending and there is someone to ask.
Status call_quit(Call *call);
// False also if there is no one to ask. The time limit starts anew.
bool call_confirm(Call *call, const char *format, ...) PRINTF_LIKE(2);
// Warns once of each change to a loaded file.
Status call_notice_stale(Call *call);
// Warns of an individual in a rule that was probably meant as a variable.
Status call_warn_of_constants(Call *call, IdSpan axioms);
// Takes the difference between the loaded files and what they held. See following_of_files.
Status call_reload(Call *call, IdSpan restored, bool quiet);
Status call_follow_patch(Call *call, Patch *patch);

// The call's context is the path that will be replaced, or NULL.
enum { ONTOLOGY_EXPORTER_COUNT = 6 };
extern const Exporter ontology_exporters[ONTOLOGY_EXPORTER_COUNT];

Status call_load(Call *call, const Strings *paths);
// Replaces all axioms by those of a document in memory, as one step of undo.
Status call_replace_axioms(Call *call, const char *name, const char *text, size_t length);

#endif
