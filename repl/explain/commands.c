#include "repl/explain/state.h"
#include "repl/mend/mend.h"

static Status take_entities(Call *call, Exprs *entities) {
    Phrase phrase;
    if (*call->rest == '\0')
        return call_fail(call, "expected the name of a class, role or individual");
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    return parse_entities(&phrase, entities);
}

static Status run_module(Call *call) {
    bool all = call_take(call, "--all");
    const bool bottom = call_take(call, "--bottom");
    all = all || call_take(call, "--all");
    const ModuleIndex *index;
    Exprs seeds = {0};
    Ids module = {0};
    TRY(take_entities(call, &seeds));
    TRY(reasoner_modules(call->session->reasoner, call->task, &index));
    TRY((bottom ? module_bottom : module_star)(call->scratch, index, call->task, ids_span(&seeds),
                                               &module));
    text_printf(call->text, STYLE_PLAIN, "The %s-module has %u of ", bottom ? "⊥" : "⊥⊤*",
                module.count);
    text_count(call->text, STYLE_PLAIN, index->axioms.count, "axiom", NULL);
    text_put(call->text, STYLE_PLAIN, module.count ? ":\n" : ".\n");
    if (module.count == 0 && !bottom)
        call_hint(call, "module --bottom also keeps what lies above a class.");
    return call_list_axioms(call, "axioms", "", ids_span(&module), all);
}

static Status run_uses(Call *call) {
    const bool all = call_take(call, "--all");
    Exprs entities = {0};
    Ids axioms = {0};
    TRY(take_entities(call, &entities));
    VEC_EACH (const Expr, entity, &entities)
        TRY(entity_uses(call->scratch, call->session->kb, call->task, *entity, &axioms));
    ids_sort_unique(&axioms);
    text_count(call->text, STYLE_PLAIN, axioms.count, "use", NULL);
    text_put(call->text, STYLE_PLAIN, axioms.count ? ":\n" : ".\n");
    return call_list_axioms(call, "axioms", "", ids_span(&axioms), all);
}

static const Command commands[] = {
    {"why", "[--all] [AXIOM | CLASS | ROLE | inconsistent | row N | change N | more]",
     "show the few axioms that something follows from, as a short proof",
     "Alone, it explains the last question. A class stands for its being unsatisfiable, a role for "
     "its being empty, row N "
     "for a row of the last query's answer, and change N for an entailment that the last diff "
     "listed. Each step names its rule, which help by explains, and a harder one is reasoned out "
     "below the tree. A justification is a minimal set of axioms; why more "
     "shows the next one, and --all lists them all as they are found, with how often each axiom is "
     "involved.",
     "example zoo\nwhy Penguin\nwhy more", COMPLETE_NAMES, false, run_why_of_any_version},
    {"proof", "[STEP | AXIOM]", "show a checked refutation, closure by closure",
     "With a number, it opens that step of the last why: its reasoning in sentences and, inside "
     "SHIQ, its closures. Alone, it shows the refutation that you "
     "have stepped to, or else one of the last question from its justification.",
     "A ⊑ ∃r.B\nB ⊑ C\nentails A ⊑ ∃r.C\nproof", COMPLETE_NAMES, false, run_proof},
    {"enter", "[--part N] [AXIOM]", "load the last justification into the stepper",
     "step, run and closures then work on just those axioms and the denied question, until return. "
     "An axiom such as A ≡ B has several parts, which are refuted one at a time.",
     "example zoo\nwhy Penguin\nenter\nrun\nreturn", COMPLETE_NAMES, false, run_enter},
    {"whynot", "[--all] [AXIOM | CLASS | inconsistent]",
     "show a model in which something is false, and what is missing",
     "Alone, it takes the last question. Only what bears on the question is drawn, unless --all "
     "is given. If stating classes disjoint, individuals different, a role closed or a definition "
     "with ≡ would make it follow, the axiom is named.",
     "example zoo\nwhynot Giraffe ⊑ Herbivore", COMPLETE_NAMES, false, run_whynot},
    {"module", "[--all] [--bottom] NAME...", "list the axioms that can matter to some names",
     "The locality module entails all that the knowledge base does about these names alone. With "
     "--bottom it is larger, and also keeps every superclass of the classes.",
     "example zoo\nmodule Lion Animal", COMPLETE_NAMES, false, run_module},
    {"uses", "[--all] NAME...", "list the axioms and annotations that mention a name", NULL,
     "example zoo\nuses Bird", COMPLETE_NAMES, false, run_uses},
};

const CommandGroup explain_commands = {"Explaining", commands, COUNT_OF(commands), NULL, 0};
