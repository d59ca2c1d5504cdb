// The parts of a YAML transcript that can be checked. Reading sees to their form alone.
#ifndef DLREPL_REPL_TRANSCRIPT_READING_H
#define DLREPL_REPL_TRANSCRIPT_READING_H

#include "views/explain/certificate.h"
#include "views/transcript/transcript.h"

// The claim is NULL for a derivation that is no refutation. A step's origin is its line.
Status read_certificate(Arena *arena, const YamlFile *file, const YamlNode *node,
                        Certificate *certificate);

typedef struct StatedModel {
    Interpretation interpretation;
    Exprs satisfied;
    Expr falsified; // or EXPR_NONE
} StatedModel;

Status read_stated_model(Arena *arena, const YamlFile *file, const YamlNode *node, Store *store,
                         StatedModel *model);

typedef struct StatedStep {
    uint32_t number;
    const YamlNode *node;
    Entailment entailment;
    Deduction deduction;
} StatedStep;

// The premises of a step are among the axioms and the conclusions of the steps before it.
typedef struct StatedArgument {
    Exprs axioms;
    Strings sources;
    VEC(StatedStep) steps; // at least one
} StatedArgument;

Status read_stated_argument(Arena *arena, const YamlFile *file, const YamlNode *node, Store *store,
                            StatedArgument *argument);

#endif
