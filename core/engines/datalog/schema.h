// A terminology with its saturation and its program, which outlast changes to the data.
#ifndef DLREPL_DATALOG_SCHEMA_H
#define DLREPL_DATALOG_SCHEMA_H

#include "core/engines/datalog/rules.h"

// What the program must be good for, beyond data about individuals that are not related.
typedef enum SchemaDemand {
    SCHEMA_RELATED = 1, // takes gen(KB)
    SCHEMA_SHOWN = 2,   // takes the saturation even where it can only yield irrelevant closures
} SchemaDemand;

typedef struct Schema {
    Arena arena;
    Statements terminology;
    Index index; // of the terminology
    void *run;   // a Saturation
    bool has_generators;
    DatalogReduction *reduction; // NULL until schema_reduce
} Schema;

// Makes `*schema`, which may be NULL, one for the terminology. With `extend`, its saturation is
// kept if statements were only added, or only definitions of fresh classes removed; without, only
// if nothing changed. After a failure it is NULL or as it was.
Status schema_follow(Schema **schema, const Theory *terminology, const EngineOptions *options,
                     bool extend, Task *task);
void schema_close(Schema *schema);
// Saturates and reduces, as far as that has not been done.
Status schema_reduce(Schema *schema, unsigned demands, Task *task);
unsigned theory_demands(const Theory *theory);

#endif
