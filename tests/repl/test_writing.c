// Pending edits, write, reload, edit, quit, and exports that would lose something.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "repl/axioms/axioms.h"
#include "tests/support/tmux.h"

#define HEAD "Prefix(:=<http://e/>)\nOntology(<http://e/top> <http://e/1>\n"
#define ANNOTATED "SubClassOf(Annotation(rdfs:comment \"why\") :A ObjectIntersectionOf(:B :C))\n"

static Console *console_on(const char *name, const char *contents) {
    Console *console = console_open(false);
    char line[64];
    temp_file(name, contents);
    ck_assert_int_eq(chdir(temp_path(".")), 0);
    snprintf(line, sizeof line, "load %s", name);
    console_run(console, line);
    return console;
}

START_TEST(what_is_pending_follows_undo_and_clear) {
    Console *console = console_on("kb.dl", "A ⊑ B\nB ⊑ C\n");
    ASSERT_CONTAINS(console_run(console, "retract 1\nA ⊑ B\nchanges"), "No edits are pending");
    ASSERT_CONTAINS(console_run(console, "retract 2\nC ⊑ D\nchanges"), "kb.dl:2\n+");
    ASSERT_CONTAINS(console_run(console, "clear\nwrite"), "No edits are pending");
    ASSERT_CONTAINS(console_run(console, "A ⊑ E\nwrite"), "no file is loaded");
    ASSERT_CONTAINS(console_run(console, "undo\nundo\nwrite --dry-run"),
                    "@@ -1,2 +1,2 @@\n A ⊑ B\n-B ⊑ C\n+C ⊑ D\n");
    ck_assert_str_eq(read_file("kb.dl"), "A ⊑ B\nB ⊑ C\n");
    console_run(console, "write\nundo\nundo\nwrite");
    ck_assert_str_eq(read_file("kb.dl"), "A ⊑ B\nB ⊑ C\n");
    ASSERT_CONTAINS(console_run(console, "undo\nundo\nundo\nwrite"), "No edits are pending");
    console_close(console);
}

START_TEST(pending_edits_survive_a_saved_session) {
    Console *console = console_on("kb.ofn", HEAD ANNOTATED "SubClassOf(:B :C)\n)\n");
    console_run(console, "retract B ⊑ C\nC ⊑ A\nclear\nsave work.yaml");
    console_close(console);
    console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "load work.yaml\nchanges"), "No edits are pending");
    console_run(console, "undo\nsave work.yaml");
    console_close(console);
    ASSERT_CONTAINS(
        shell(NULL, "cd /; %s %s -c write 2>&1", program_path(), temp_path("work.yaml")), "Wrote");
    ck_assert_str_eq(read_file("kb.ofn"), HEAD ANNOTATED "SubClassOf(:C :A)\n)\n");
}

static Status weaken(Call *call) {
    Phrase phrase;
    Exprs weaker = {0};
    call->line = call->rest = "A ⊑ B";
    TRY(call_phrase(call, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_axioms(&phrase, &weaker));
    const AxiomId *original = call->context;
    return call_edit(call, (IdSpan){original, 1}, ids_span(&weaker));
}

static Status ignore_text(void *context, const Text *text) {
    (void)context, (void)text;
    return STATUS_OK;
}

START_TEST(a_weakened_axiom_keeps_its_place_and_annotations) {
    static const char *const formats[] = {"dl",     "functional", "manchester",
                                          "owlxml", "rdfxml",     "turtle"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        Console *console = console_on("kb.ofn", HEAD ANNOTATED "SubClassOf(:A :D)\n)\n");
        char lines[128];
        snprintf(lines, sizeof lines, "export %s kb.out\nclear\nload kb.out", formats[i]);
        console_run(console, lines);
        const Kb *kb = console_session(console)->kb;
        AxiomId original = 0;
        while (!kb_is_logical(kb, original))
            original++;
        const Output output = {.result = ignore_text, .notice = ignore_text, .width = 80};
        ck_assert_int_eq(command_perform(console_session(console), &output, weaken, &original), 0);
        ASSERT_CONTAINS(console_run(console, "write\nclear\nload kb.out\nexport functional -"),
                        "SubClassOf(Annotation(rdfs:comment \"why\") :A :B)\nSubClassOf(:A :D)\n)");
        console_close(console);
    }
}

START_TEST(a_changed_file_is_refused_until_it_is_reloaded) {
    Console *console = console_on("kb.dl", "A ⊑ B\nB ⊑ C\nC ⊑ D\n");
    console_run(console, "classify\nretract 3\nD ⊑ E");
    temp_file("kb.dl", "# new\nC ⊑ D\nB ⊑ C\nC ⊑ B\n");
    ASSERT_CONTAINS(console_run(console, "write"), "kb.dl has changed on disk");
    const char *report = console_run(console, "reload");
    ASSERT_CONTAINS(report, "retracted 1  A ⊑ B\nadded 5  C ⊑ B\n");
    ASSERT_CONTAINS(report, "2 edits are still pending");
    ASSERT_CONTAINS(console_run(console, "axioms 2"), "kb.dl:3");
    console_run(console, "write");
    ck_assert_str_eq(read_file("kb.dl"), "# new\nB ⊑ C\nC ⊑ B\nD ⊑ E\n");
    temp_file("kb.dl", "B ⊑");
    ASSERT_CONTAINS(console_run(console, "reload\nentails C ⊑ B"), "Yes");
    temp_file("kb.dl", "B ⊑ C\nC ⊑ B\n");
    ASSERT_CONTAINS(console_run(console, "retract 2\nload ./kb.dl"),
                    "retracted 4  D ⊑ E\nadded 6  B ⊑ C\n");
    console_close(console);
}

START_TEST(an_import_is_changed_only_on_request) {
    const char *import = "Prefix(:=<http://e/>)\nOntology(<http://e/lib>\nSubClassOf(:B :C)\n)\n";
    temp_file("lib.ofn", import);
    Console *console = console_on("kb.ofn", HEAD "Import(<http://e/lib>)\nSubClassOf(:B :C)\n)\n");
    ASSERT_CONTAINS(console_run(console, "retract B ⊑ C\nwrite"), "write --imports");
    ASSERT_LACKS(read_file("kb.ofn"), "SubClassOf");
    ck_assert_str_eq(read_file("lib.ofn"), import);
    ASSERT_CONTAINS(console_run(console, "changes"), "lib.ofn:3");
    console_run(console, "write --imports");
    ASSERT_LACKS(read_file("lib.ofn"), "SubClassOf");
    temp_file("lib.ofn", import);
    ASSERT_CONTAINS(console_run(console, "reload"), "added");
    ASSERT_CONTAINS(console_run(console, "export functional - --keep-imports"),
                    "<http://e/top> <http://e/1>\nImport(<http://e/lib>)\n)");
    ASSERT_CONTAINS(console_run(console, "export functional -"),
                    "<http://e/1>\nSubClassOf(:B :C)\n)");
    temp_file("elsewhere/out", "");
    console_run(console, "export functional beside\nexport functional elsewhere/out");
    ASSERT_CONTAINS(read_file("beside"), "Import(<http://e/lib>)\n)");
    ASSERT_CONTAINS(read_file("elsewhere/out"), "<http://e/1>\nSubClassOf(:B :C)\n)");
    unlink("beside");
    temp_file("kb.ofn", HEAD ")\n");
    ASSERT_CONTAINS(console_run(console, "reload"), "retracted");
    console_close(console);
}

START_TEST(a_new_name_gets_one_iri) {
    temp_file("two.ofn", "Ontology(\nSubClassOf(<http://f/X> <http://f/Y>)\n)\n");
    Console *console = console_on("kb.ofn", HEAD "SubClassOf(:A :B)\n)\n");
    console_run(console, "load two.ofn\nX ⊑ New\nA ⊑ ¬New\nX ⊑ A\nwrite");
    ASSERT_CONTAINS(read_file("two.ofn"), "SubClassOf(<http://f/X> <http://e/A>)");
    ASSERT_CONTAINS(console_run(console, "clear\nload kb.ofn two.ofn\nentails X ⊑ ⊥"), "Yes");
    ASSERT_CONTAINS(console_run(console, "<B> ⊑ <http://e/B>\nexport turtle -"), ":B_ a owl:Class");
    console_close(console);
}

// A limit on the size of files stops the write midway: as a full disk does, or with a fatal signal.
START_TEST(a_kill_or_a_full_disk_leaves_the_old_file_whole) {
    char *old = calloc(20000, 1);
    memset(old, '#', 19000);
    strcpy(old + 19000, "\nA ⊑ B\n");
    for (int killed = 0; killed < 2; killed++) {
        Console *console = console_on("kb.dl", old);
        int status;
        const pid_t child = fork();
        if (child == 0) {
            signal(SIGXFSZ, killed ? SIG_DFL : SIG_IGN);
            setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
            setrlimit(RLIMIT_FSIZE, &(struct rlimit){8192, 8192});
            _exit(!strstr(console_run(console, "retract 1\nwrite"), "cannot write") ||
                  !strstr(console_run(console, "changes"), "A ⊑ B"));
        }
        ck_assert(waitpid(child, &status, 0) == child);
        ck_assert(killed ? WIFSIGNALED(status) && WTERMSIG(status) == SIGXFSZ : status == 0);
        REQUIRE(strcmp(read_file("kb.dl"), old) == 0, "the file is damaged");
        if (!killed)
            ck_assert_str_eq(shell(NULL, "echo kb.dl*"), "kb.dl\n");
        console_close(console);
    }
    free(old);
}

START_TEST(edit_opens_the_line_and_reloads) {
    Console *console = console_on("kb.dl", "# birds\nA ⊑ B\nB ⊑ C\n");
    temp_file("editor", "sed -i \"${1#+}s/⊑/≡/\" \"$2\"");
    setenv("EDITOR", "sh editor", 1);
    ASSERT_CONTAINS(console_run(console, "edit 2"), "retracted 2  B ⊑ C\nadded 3  B ≡ C\n");
    ASSERT_CONTAINS(console_run(console, "edit A"), "added 4  A ≡ B\n");
    ASSERT_CONTAINS(console_run(console, "C ⊑ D\nedit C ⊑ D"), "in no file");
    setenv("EDITOR", "false", 1);
    ASSERT_CONTAINS(console_run(console, "edit"), "ended with status 1");
    console_close(console);
}

START_TEST(the_prompt_notices_changes_and_asks_before_quitting) {
    temp_file("kb.dl", "A ⊑ B\n");
    tmux_start(100, 30, "dlrepl kb.dl; echo left$?");
    tmux_await("dl>");
    temp_file("kb.dl", "A ⊑ B\nB ⊑ C\n");
    tmux_enter("retract 1");
    ASSERT_CONTAINS(tmux_await("A ⊑ B\ndl>\n"), "kb.dl has changed on disk");
    tmux("send-keys C-d");
    tmux_await("1 edit has not been written. Quit all the same? [y/N]");
    tmux_enter("");
    tmux_await("later.\ndl>\n");
    tmux_enter("quit");
    tmux_await("quit\n1 edit");
    tmux_enter("y");
    tmux_await("left0");
}

START_TEST(an_export_names_its_losses_and_spares_the_original) {
    Console *console =
        console_on("kb.ofn", HEAD "Annotation(rdfs:comment \"licence\")\n" ANNOTATED ")\n");
    ASSERT_CONTAINS(console_run(console, "export functional kb.ofn\nreload"),
                    "No axiom has changed");
    ASSERT_CONTAINS(read_file("kb.ofn"),
                    "<http://e/1>\nAnnotation(rdfs:comment \"licence\")\n" ANNOTATED);
    console_run(console, "export turtle kb.ttl\nclear\nload kb.ttl\nB(?x) or C(?x) :- A(?x)");
    ASSERT_CONTAINS(console_run(console, "export turtle kb.ttl"), "kb.ttl is left as it is");
    ASSERT_CONTAINS(console_run(console, "export turtle new.ttl"),
                    "Turtle cannot hold 1 statement");
    ck_assert_int_eq(console_status(console), 0);
    console_close(console);
}

START_TEST(what_is_reworded_means_the_same) {
    Console *console =
        console_on("kb.dl", "role r, s, t\n∃r.A ⊑ B ⊔ C\nr⁻ ⊑ s\ns⁻ has domain D\n"
                            "t⁻ is functional\nt⁻(a, b)\nA is the disjoint union of E, F\n"
                            "SubClassOf(ObjectUnionOf(E) ObjectIntersectionOf())\n");
    ASSERT_CONTAINS(console_run(console, "export manchester kb.omn"), "said in other words");
    ASSERT_CONTAINS(console_run(console, "entails --file kb.omn"), "Yes");
    ASSERT_CONTAINS(console_run(console, "clear\nload kb.omn\nentails --file kb.dl"), "Yes");
    console_close(console);
}

START_TEST(an_export_to_a_pipe_is_the_file) {
    temp_file("kb.dl", "A(a)\nAnnotationAssertion(rdfs:comment A \"\\t\\u001B\")\n");
    int status;
    shell(
        &status,
        "cd %s; for f in csv turtle; do %s kb.dl -c 'query q(?x) :- A(?x)' -c \"export $f out\" && "
        "%s kb.dl -c 'query q(?x) :- A(?x)' -c \"export $f -\" | tail -c $(wc -c < out) | cmp - "
        "out "
        "|| exit 1; done 2>&1",
        temp_path("."), program_path(), program_path());
    ck_assert_int_eq(status, 0);
}

START_TEST(slips_at_the_prompt_are_caught) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "Dog(rex)\nDog(x) -> Animal(x)"), "Animal(?x) :- Dog(?x)");
    ASSERT_LACKS(console_run(console, "Dog(rex) -> Pet(rex)\nDog(?y) -> likes(?y, bone)"),
                 "warning");
    ASSERT_CONTAINS(console_run(console, "entails Dog(rex)\nexample decomposition\nwhy"),
                    "nothing was asked");
    console_close(console);
}

SUITE(repl_writing, a_new_name_gets_one_iri, what_is_pending_follows_undo_and_clear,
      pending_edits_survive_a_saved_session, a_weakened_axiom_keeps_its_place_and_annotations,
      a_changed_file_is_refused_until_it_is_reloaded, an_import_is_changed_only_on_request,
      a_kill_or_a_full_disk_leaves_the_old_file_whole, edit_opens_the_line_and_reloads,
      the_prompt_notices_changes_and_asks_before_quitting,
      an_export_names_its_losses_and_spares_the_original, what_is_reworded_means_the_same,
      an_export_to_a_pipe_is_the_file, slips_at_the_prompt_are_caught)
