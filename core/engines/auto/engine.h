// The state behind auto_solver.
#ifndef DLREPL_AUTO_ENGINE_H
#define DLREPL_AUTO_ENGINE_H

#include "core/engines/auto/abox.h"
#include "core/engines/auto/auto.h"

// All that depends on the terminology, and goes when that changes.
typedef struct Compiled {
    Arena arena;
    Rules rules;
    Types types;
    uint32_t own_atoms; // those of the terminology come first
    // By own atom: for a class that implies at most one atom and is no premise otherwise, that atom
    // or ATOM_TOP. For the others, ATOM_NONE.
    Atom *sole_consequence;
    // Its terminology has a nominal where it makes the classes depend on the individuals; has data.
    bool has_nominals, has_data;
    Abox *abox;
    // For the latest question that brought inclusions of its own, or a concept to be recognized.
    Abox *guarded;
    Statements inclusions;
} Compiled;

typedef struct AutoEngine {
    Arena arena;
    Theory theory;
    bool has_model; // the theory is known to be satisfiable
    bool without_rules;
    bool is_exact; // see auto_models_are_exact
    Compiled *compiled;
    Compiled *aside; // for the latest question that brought axioms about properties
} AutoEngine;

static inline bool statements_agree(const Statement *a, const Statement *b) {
    return a->kind == b->kind && a->a == b->a && a->b == b->b && a->c == b->c;
}

// solver.c
// Without rules and data restrictions, it only reads the store. Whatever the outcome, the result
// must be closed.
Status auto_open_compiled(Heap *heap, const Theory *theory, bool with_rules, Task *task,
                          Compiled **opened);
void auto_close_compiled(Compiled *compiled);
void auto_forget_compiled(AutoEngine *engine);
// Passes on the outcome of a question, after noting whether its models were exact.
Status auto_conclude(AutoEngine *engine, Rules *rules, Task *task, Status outcome);
// Makes sure of engine->compiled.
Status auto_compile(AutoEngine *engine, Task *task);
// The Abox of the theory, loaded but perhaps not solved.
Status auto_plain_abox(AutoEngine *engine, Task *task, Abox **abox);
// Replaces compiled->guarded by an Abox whose elements all have the guard, with nothing loaded.
Status auto_open_guarded(AutoEngine *engine, Atom guard, Task *task);
// An Abox that has the inclusions of `extra` as rules and its assertions as assumptions.
Status auto_pose(AutoEngine *engine, const Theory *extra, Task *task, Abox **abox);

// subsumers.c
// False for a class whose subsumers can be read off its one rule.
bool auto_needs_type(const Compiled *compiled, Concept class);
// Appends the subjects' part of the links that Solver.classify yields for the classes. With
// nominals, compiled->abox must be loaded.
Status auto_link_subsumers(Compiled *compiled, const BitSet *classes, IdSpan subjects, Task *task,
                           Arena *arena, Links *links);

// hierarchy.c
Status auto_classify(void *solver, IdSpan classes, Task *task, Arena *arena, Links *links);

// instances.c
Status auto_realize(void *solver, IdSpan classes, IdSpan individuals, Task *task, Arena *arena,
                    Links *links);
Status auto_instances(void *solver, Concept concept, IdSpan individuals, Task *task, Arena *arena,
                      Exprs *instances);

#endif
