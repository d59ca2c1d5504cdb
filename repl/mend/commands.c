#include "repl/mend/mend.h"

static void close_state(void *attached) {
    Mending *state = attached;
    baseline_close(state->baseline);
    arena_free(&state->repair_arena);
    arena_free_owner(&state->arena);
}

Status mending_of(Call *call, Mending **state) {
    Attachment *attachment = &call->session->attachments[ATTACHMENT_MEND];
    *state = attachment->state;
    if (*state)
        return STATUS_OK;
    TRY(NEW_OWNER(call->task->heap, *state));
    (*state)->repair_arena = arena_new(call->task->heap);
    *attachment = (Attachment){*state, close_state};
    return STATUS_OK;
}

const Mending *current_repairs(const Session *session) {
    const Mending *state = session->attachments[ATTACHMENT_MEND].state;
    return state && stamp_is_current(state->repair_stamp, session) ? state : NULL;
}

void forget_repairs(Session *session) {
    Mending *state = session->attachments[ATTACHMENT_MEND].state;
    if (state)
        state->repair_stamp = (Stamp){0};
}

static const Command commands[] = {
    {.name = "check",
     .usage = "[--strict] [--all]",
     .summary = "look for inconsistency, unsatisfiable classes and likely slips",
     .details = "Shows each cause once, with a proof; if there is any, the exit status is 1. It "
                "also lists empty roles, equivalences that nobody stated, and literals that do not "
                "fit their datatypes. --strict fails on such a role or equivalence too, and on an "
                "incomplete answer, so dlrepl FILE -c 'check --strict' suits an ontology's CI.",
     .example = "Parent ≡ ∃hasChild.⊤\nAncestor ≡ ∃hasChild.⊤\ncheck",
     .run = run_check},
    {.name = "diagnose",
     .usage = "[--all] | --apply N | --weaken N",
     .summary = "find the fewest axioms whose removal mends every class",
     .details = "Each repair leaves the knowledge base consistent and every class satisfiable, and "
                "comes with the subsumptions that it would lose. None removes a locked axiom. "
                "--apply retracts the axioms of one; --weaken keeps the weaker forms that are "
                "offered. --all searches without a limit on its work.",
     .example = "example zoo\ndiagnose\ndiagnose --weaken 1",
     .run = run_diagnose},
    {.name = "repair",
     .usage = "[--all] [AXIOM | CLASS | ROLE | inconsistent] | --apply N | --weaken N",
     .summary = "list the smallest removals that end one entailment",
     .details =
         "Alone, it repairs the last question. Each repair comes with the subsumptions that "
         "it would lose and the classes that it would mend. --apply retracts the axioms of "
         "one, --weaken keeps the weaker forms that are offered, and undo takes either back.",
     .example = "example zoo\nrepair Penguin\nrepair --apply 1\nundo",
     .completion = COMPLETE_NAMES,
     .run = run_repair},
    {.name = "lock",
     .usage = "[--all] [NUMBER... | AXIOM | --source FILE]",
     .summary = "trust axioms, so that no repair removes them",
     .details = "Alone, it lists the locked axioms. --source locks all that came from one file, "
                "such as an import.",
     .example = "example zoo\nlock Penguin ⊑ Bird\nrepair Penguin",
     .completion = COMPLETE_NAMES,
     .run = run_lock},
    {.name = "unlock",
     .usage = "NUMBER... | AXIOM | --source FILE | --all",
     .summary = "let repairs remove axioms again",
     .example = "A ⊑ B\nlock 1\nunlock 1",
     .completion = COMPLETE_NAMES,
     .run = run_unlock},
    {.name = "expect",
     .usage = "[--not] AXIOM | [--not] --file FILE",
     .summary = "test that axioms follow, or that they do not",
     .details =
         "Names each one that fails, with its line, and sets exit status 1. So does one that "
         "cannot be decided in full.",
     .example = "A ⊑ B\nB ⊑ C\nexpect A ⊑ C\nexpect --not C ⊑ A",
     .completion = COMPLETE_NAMES,
     .run = run_expect},
    {.name = "diff",
     .usage = "[--all] FILE",
     .summary = "compare the axioms and entailments with those of an earlier version",
     .details = "Lists what was added and retracted since FILE, the direct subsumptions and types "
                "gained and "
                "lost, and the classes that broke or were mended. why change N explains one of "
                "these, in the version where it holds.",
     .example = "example zoo\nexport dl old.dl\nretract Bird ⊑ Flier\nLion ⊑ Flier\ndiff "
                "old.dl\nwhy change 1",
     .completion = COMPLETE_FILES,
     .touches_outside = true,
     .run = run_diff},
};

const CommandGroup mend_commands = {"Mending", commands, COUNT_OF(commands), NULL, 0};
