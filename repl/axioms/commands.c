// Adding, listing and retracting axioms.
#include <ctype.h>
#include <stdlib.h>

#include "core/explain/explain.h"
#include "repl/axioms/axioms.h"

static Status run_add(Call *call) {
    Phrase phrase;
    Exprs axioms = {0};
    TRY(call_phrase(call, UNKNOWN_IS_NEW, &phrase));
    TRY(parse_annotated_axioms(&phrase, &axioms));
    return call_edit(call, (IdSpan){0}, ids_span(&axioms));
}

static bool is_list_of_numbers(const char *text) {
    return text[strspn(text, "0123456789-, ")] == '\0';
}

// 3 5-8
static Status take_axiom_numbers(Call *call, Ids *axioms) {
    const Kb *kb = call->session->kb;
    while (*call->rest) {
        if (strspn(call->rest, "0123456789") == 0)
            return call_fail(call, "expected a number, or a range such as 3-7");
        char *end;
        const unsigned long first = strtoul(call->rest, &end, 10);
        if (*end == '-' && !isdigit((unsigned char)end[1]))
            return call_fail(call, "expected a number, or a range such as 3-7");
        const unsigned long last = *end == '-' ? strtoul(end + 1, &end, 10) : first;
        const uint32_t before = axioms->count;
        for (unsigned long number = MAX_OF(first, 1); number <= MIN_OF(last, kb->axioms.count);
             number++)
            if (kb->axioms.at[number - 1].live)
                TRY(VEC_PUSH(call->scratch, axioms, (AxiomId)number - 1));
        if (axioms->count == before)
            return call_fail(call, "no axiom has this number; axioms lists them");
        call->rest = end + strspn(end, " ,");
    }
    return STATUS_OK;
}

static Status find_in_any_order(Call *call, Expr expr, AxiomId *found) {
    const Kb *kb = call->session->kb;
    const uint64_t key = axiom_key(kb->store, expr);
    *found = kb_find(kb, expr);
    for (AxiomId axiom = 0; *found == AXIOM_NONE && axiom < kb->axioms.count; axiom++) {
        TRY(task_tick(call->task));
        if (kb->axioms.at[axiom].live && axiom_key(kb->store, kb_expr(kb, axiom)) == key)
            *found = axiom;
    }
    return STATUS_OK;
}

static Status take_stated_axioms(Call *call, Ids *axioms) {
    const char *start = call->rest;
    Phrase phrase;
    Exprs exprs = {0};
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_axioms(&phrase, &exprs));
    call->rest = start;
    VEC_EACH (const Expr, expr, &exprs) {
        AxiomId axiom;
        TRY(find_in_any_order(call, *expr, &axiom));
        if (axiom == AXIOM_NONE)
            return call_fail(call,
                             "no axiom is stated like this; axioms and uses give the numbers");
        TRY(VEC_PUSH(call->scratch, axioms, axiom));
    }
    return STATUS_OK;
}

Status call_axioms(Call *call, Ids *axioms) {
    if (*call->rest == '\0')
        return call_fail(call, "expected an axiom or its number");
    const bool numbers = is_list_of_numbers(call->rest);
    return numbers ? take_axiom_numbers(call, axioms) : take_stated_axioms(call, axioms);
}

static Status choose_axioms(Call *call, bool notes, Ids *axioms) {
    const Kb *kb = call->session->kb;
    Phrase phrase;
    Exprs entities = {0};
    Ids uses = {0};
    if (*call->rest && is_list_of_numbers(call->rest))
        return take_axiom_numbers(call, axioms);
    if (*call->rest) {
        TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
        TRY(parse_entities(&phrase, &entities));
    }
    VEC_EACH (const Expr, entity, &entities)
        TRY(entity_uses(call->scratch, kb, call->task, *entity, &uses));
    ids_sort_unique(&uses);
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if ((notes ? kb->axioms.at[axiom].live : kb_is_logical(kb, axiom)) &&
            (entities.count == 0 || ids_sorted_contain(uses.at, uses.count, axiom)))
            TRY(VEC_PUSH(call->scratch, axioms, axiom));
    return STATUS_OK;
}

Status run_axioms(Call *call) {
    bool all = call_take(call, "--all");
    const bool notes = call_take(call, "--notes");
    all |= call_take(call, "--all");
    const bool chosen = *call->rest != '\0';
    Ids axioms = {0};
    TRY(choose_axioms(call, notes, &axioms));
    TRY(call_list_axioms(call, "axioms", "", ids_span(&axioms), all));
    if (axioms.count == 0)
        text_put(call->text, STYLE_PLAIN,
                 chosen ? "No axiom mentions that.\n"
                        : "There are no axioms yet. Type one, or try example.\n");
    return STATUS_OK;
}

static Status run_retract(Call *call) {
    Ids axioms = {0};
    TRY(call_axioms(call, &axioms));
    return call_edit(call, ids_span(&axioms), (IdSpan){0});
}

static const Command commands[] = {
    {"add", "AXIOM", "add an axiom; the word add can be left out",
     "The axiom is in DL notation, Manchester style or functional syntax: see help notation. In "
     "mid-saturation its closures join the waiting ones. Once the classes have been classified, "
     "each change says what it did to the hierarchy.",
     "add Parent ≡ Person ⊓ ∃hasChild.Person\nMother SubClassOf Parent", COMPLETE_NAMES, false,
     run_add},
    {"axioms", "[--all] [--notes] [NUMBER... | NAME...]",
     "list the axioms with their numbers and sources",
     "Numbers, ranges or names narrow the list. With --notes, declarations and annotations are "
     "listed too.",
     "A ⊑ B\naxioms", COMPLETE_NOTHING, false, run_axioms},
    {"retract", "NUMBER... | AXIOM", "take axioms out",
     "Numbers are those that axioms shows; 3-7 is a range. All copies of an axiom go, also "
     "mirrored ones such as a disjointness that is stated both ways. A derivation under way is "
     "made anew "
     "without them, up to the same step.",
     "A ⊑ B\nB ⊑ C\nretract 1\nretract B ⊑ C", COMPLETE_NAMES, false, run_retract},
    {"undo", "", "take back the last change to the axioms",
     "Adding, retracting, loading, clearing and applying a repair are each one change. To take "
     "back a step of a derivation, use back.",
     "A ⊑ B\nundo", COMPLETE_NOTHING, false, run_undo},
    {"redo", "", "make an undone change again", NULL, "A ⊑ B\nundo\nredo", COMPLETE_NOTHING, false,
     run_redo},
    {"load", "FILE...", "add the axioms of files, or open a saved session",
     "The syntax is recognized from the content: DL notation, functional syntax, Manchester "
     "syntax, OWL/XML, RDF/XML, Turtle, N-Triples, N-Quads, TriG, JSON-LD or OBO, also in gzip or "
     "zip. Imports are looked for on disk only. If a "
     "file is broken, nothing changes. One that is loaded already is read anew, as by reload, and "
     "what was retracted from it comes back.",
     "A ⊑ B\nexport functional small.ofn\nclear\nload small.ofn", COMPLETE_FILES, true, run_load},
    {"changes", "[--all]", "list the edits that are not yet in the files", NULL,
     "example decomposition\nretract 1\nA ⊑ B\nchanges", COMPLETE_NOTHING, false, run_changes},
    {"write", "[--dry-run] [--imports]", "put the edits into the loaded files",
     "Only the lines of those axioms change: syntax, encoding, comments and order stay. The result "
     "is read back and compared before it replaces the file. A file that has changed on disk is "
     "refused. An import is changed only if you agree, or with --imports. With --dry-run the patch "
     "is shown and nothing is written.",
     "A ⊑ B\nexport turtle small.ttl\nclear\nload small.ttl\nB ⊑ A\nwrite --dry-run\nwrite",
     COMPLETE_NOTHING, true, run_write},
    {"reload", "", "take in what has changed in the loaded files",
     "Axioms that are still there keep their numbers, and pending edits stay pending.",
     "A ⊑ B\nexport dl small.dl\nload small.dl\nreload", COMPLETE_NOTHING, true, run_reload},
    {"edit", "[NUMBER | AXIOM | NAME]", "open your editor at an axiom, then reload",
     "The editor is $EDITOR, or else $VISUAL or vi. It is given +LINE and the file.", "help edit",
     COMPLETE_NAMES, true, run_edit},
    {"example", "[NAME]", "list the bundled examples, or start afresh from one",
     "The example replaces the present axioms; undo brings them back.", "example decomposition",
     COMPLETE_EXAMPLES, false, run_example},
    {"clear", "", "retract all axioms", NULL, "A ⊑ B\nclear", COMPLETE_NOTHING, false, run_clear},
};

const CommandGroup axiom_commands = {"Axioms", commands, COUNT_OF(commands), ontology_exporters,
                                     ONTOLOGY_EXPORTER_COUNT};
