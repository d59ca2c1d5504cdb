// A knowledge base at a glance, and what of it lies beyond SHIQ.
#ifndef DLREPL_VIEWS_ONTOLOGY_H
#define DLREPL_VIEWS_ONTOLOGY_H

#include "views/views.h"

typedef struct Metrics {
    const Signature *signature;
    const Translation *translation; // the SHIQ reading
    const Translation *reading;     // the engine's
    uint32_t axioms;                // the logical ones, without the gaps in the input
    uint32_t class_axioms, property_axioms, assertions, rules;
    uint32_t annotations, stray_triples, broken_triples, missing_imports;
    uint32_t weakened, ignored; // axioms; the gaps are not among them
    uint32_t by_obstacle[OBSTACLE_COUNT];
    char logic[16];   // such as SHOIN(D)
    AxiomId not_horn; // the first axiom whose SHIQ part is not Horn, or AXIOM_NONE
} Metrics;

// With `reading` set, counts what is lost.
void metrics_count_losses(Metrics *metrics);
// With `signature` and `translation` set too, fills in all the rest.
Status metrics_compute(Metrics *metrics, const Kb *kb, Task *task, Arena *scratch);

typedef enum Profile { PROFILE_EL, PROFILE_QL, PROFILE_RL, PROFILE_DL, PROFILE_COUNT } Profile;

// Rules are no part of OWL 2, and are passed over.
typedef struct Profiles {
    AxiomId first_outside[PROFILE_COUNT]; // AXIOM_NONE for a profile that has all axioms
    const char *reason;                   // what puts that axiom outside DL, or NULL
} Profiles;

// The view must have a task.
Status profiles_find(const View *view, const Metrics *metrics, Profiles *profiles);

// A few lines on the documents that came since the mark, and on the knowledge base as a whole.
void show_load_summary(Text *text, const View *view, const Metrics *metrics, KbMark before);
// Nothing if nothing is lost. It needs only the counted losses, and a view without names.
void show_loss_warning(Text *text, const View *view, const Metrics *metrics);
Status show_metrics(Text *text, const View *view, const Metrics *metrics);
Status json_metrics(Json *json, const View *view, const Metrics *metrics);

// The axiom, what keeps it out of the reading, and what is kept of it.
Status show_loss(Text *text, const View *view, const Translation *translation, const Loss *loss);
// How to read what is kept; nothing if that is plain.
void show_loss_legend(Text *text, const View *view, const Translation *translation);
Status json_loss(Json *json, const View *view, const Translation *translation, const Loss *loss);

// Of an OP_STRAY_TRIPLE or OP_BROKEN_TRIPLE.
void json_unmapped(Json *json, const View *view, AxiomId axiom);

#endif
