#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "repl/session.h"
#include "repl/terminal/terminal.h"
#include "tests/support/support.h"

static const char *run_on(Console *console, const char *command, const char *path) {
    char line[4200];
    snprintf(line, sizeof line, "%s %s", command, path);
    return console_run(console, line);
}

static const char source[] =
    "Prefix(:=<http://example.org/z#>)\nOntology(<http://example.org/z>\n"
    "SubClassOf(:A ObjectMinCardinality(2 :r :B))\nSubClassOf(:B :C)\nClassAssertion(:A _:x)\n"
    "AnnotationAssertion(rdfs:label :A \"yes: [no]\n\\\"é\\\"\"@en)\nDataPropertyAssertion(:p :a "
    "\"1\"^^xsd:integer)\n"
    "HasKey(:A (:r) (:p))\nImport(<http://example.org/lost>)\n)\n";

static const char look[] =
    "axioms --notes\nset\nstate\nreturn\nstate\nevents --all\nignored\nundo\nredo\nredo";

START_TEST(a_session_opens_as_it_was_without_its_files) {
    const char *path = temp_path("my lecture.yaml"), *ontology = temp_file("z.ofn", source);
    Console *saved = console_open(false), *opened = console_open(false);
    run_on(saved, "load", ontology);
    console_run(saved,
                "set renaming off\nD ⊑ A\nretract 2\nundo\nstep 2\nE ⊑ D\npick 5\nstep\nlock 1\n"
                "refute E ⊑ ∃r.C\nstep 3");
    ASSERT_CONTAINS(run_on(saved, "save", path), "Saved");
    unlink(ontology);
    ASSERT_CONTAINS(run_on(opened, "load", path), "at step 3 of a question");
    ASSERT_CONTAINS(console_run(opened, "history"), "retract 2\nundo\n");
    ck_assert(bitset_has(&console_session(opened)->locked, 0));
    ck_assert_str_eq(console_run(opened, look), console_run(saved, look));
    console_close(saved);
    console_close(opened);
}
END_TEST

START_TEST(redoing_an_opening_revives_nothing_retracted) {
    const char *path = temp_path("saved.yaml");
    Console *saved = console_open(false), *opened = console_open(false);
    console_run(saved, "A ⊑ B\nB ⊑ C\nretract 1-2\nB ⊑ C");
    run_on(saved, "save", path);
    console_run(opened, "X ⊑ Y");
    run_on(opened, "load", path);
    const char *before = console_run(opened, "axioms");
    ASSERT_LACKS(console_run(opened, "undo\nredo"), "A ⊑ B");
    ASSERT_CONTAINS(console_run(opened, "retract 1--9"), "expected a number");
    ck_assert_str_eq(console_run(opened, "axioms"), before);
    console_close(saved);
    console_close(opened);
}
END_TEST

START_TEST(version_1_still_opens) {
    Console *console = console_open(false);
    ASSERT_CONTAINS(console_run(console, "Mine ⊑ Own\nload tests/samples/session-1.yaml"),
                    "Opened");
    ASSERT_CONTAINS(console_run(console, "run"), "follows (proof checked)");
    ASSERT_CONTAINS(console_run(console, "set renaming"), "off");
    ASSERT_CONTAINS(console_run(console, "undo\naxioms"), "Mine ⊑ Own");
    console_close(console);
}
END_TEST

START_TEST(a_damaged_session_changes_nothing) {
    static const char *const damaged[][2] = {
        {"dlrepl-session: 3\n", "format version 3"},
        {"dlrepl-session: 1\nend: true\naxioms:\n"
         "- is: [SubObjectPropertyOf, [ObjectPropertyChain], ObjectProperty r]",
         "more operands"},
        {"dlrepl-session: 1\nend: true\naxioms:\n"
         "- is: [HasKey, Class A, [List, DataProperty d], [List]]",
         "roles first"},
        {"dlrepl-session: 1\naxioms:\n- {is: [SubClassOf, Class A, Class B]}\n", "cut off"},
        {"dlrepl-session: 1\naxioms: [{is: [SubClassOf, Class A, ObjectProperty r]}]\nend: true",
         "2:37: expected a class"},
        {"dlrepl-session: 1\naxioms: [{is: [SubClassOf, Class A]}]\nend: true", "more operands"},
        {"dlrepl-session: 1\naxioms: [{is: [SubClassOf, Class A, Class B], file: 1}]\nend: true",
         "no file"},
        {"dlrepl-session: 1\naxioms: &a [*a]\nend: true", "aliases"},
        {"dlrepl-session: 1\naxioms: []\nsettings: {engine: magic}\nend: true",
         "3:20: engine takes"},
        {"dlrepl-session: 1\naxioms: [\nend", "not YAML"},
    };
    Console *console = console_open(false);
    console_run(console, "X ⊑ Y\nstep");
    const char *before = console_run(console, "axioms\nstate");
    for (size_t i = 0; i < COUNT_OF(damaged); i++) {
        ASSERT_CONTAINS(run_on(console, "load", temp_file("bad.yaml", damaged[i][0])),
                        damaged[i][1]);
        ck_assert_str_eq(console_run(console, "axioms\nstate"), before);
    }
    console_close(console);
}
END_TEST

START_TEST(saved_commands_are_never_run) {
    char text[4400];
    snprintf(text, sizeof text,
             "dlrepl-session: 1\naxioms: []\ncommands: [export dl %s]\nend: true\n",
             temp_path("made"));
    Console *console = console_open(false);
    ASSERT_CONTAINS(run_on(console, "load", temp_file("s.yaml", text)), "Opened");
    ck_assert_int_ne(access(temp_path("made"), F_OK), 0);
    console_close(console);
}
END_TEST

START_TEST(a_failed_save_keeps_the_earlier_file) {
    const char *path = temp_file("folder/s.yaml", "earlier");
    Console *console = console_open(false);
    struct rlimit limit;
    signals_install();
    getrlimit(RLIMIT_FSIZE, &limit);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, limit.rlim_max});
    const char *reply = run_on(console, "example decomposition\nsave", path);
    setrlimit(RLIMIT_FSIZE, &limit);
    ASSERT_CONTAINS(reply, "cannot write");
    ck_assert_str_eq(read_file(path), "earlier");
    ck_assert_str_eq(shell(NULL, "ls '%s'", temp_path("folder")), "s.yaml\n");
    console_close(console);
}
END_TEST

START_TEST(version_2_keeps_annotations_and_headers) {
    Console *console = console_open(false);
    console_run(console, "load tests/samples/session-2.yaml");
    const char *exported = console_run(console, "export functional - --keep-imports");
    ASSERT_CONTAINS(exported, "Import(<http://example.org/food>)");
    ASSERT_CONTAINS(exported,
                    "Annotation(Annotation(rdfs:comment \"since 2020\") rdfs:label \"Zoo\")");
    ASSERT_CONTAINS(exported, "SubClassOf(Annotation(rdfs:comment \"field guide\")");
    ck_assert(console_session(console)->kb->axioms.at[1].switched_off);
    char command[512];
    snprintf(command, sizeof command, "save %s", temp_path("again.yaml"));
    console_run(console, command);
    const char *sample = strstr(read_file("tests/samples/session-2.yaml"), "\nfiles:");
    ck_assert_int_eq(strncmp(strstr(read_file(temp_path("again.yaml")), "\nfiles:"), sample,
                             (size_t)(strstr(sample, "\ncommands:") - sample)),
                     0);
    console_close(console);
}

SUITE(repl_sessions, version_2_keeps_annotations_and_headers,
      redoing_an_opening_revives_nothing_retracted, a_session_opens_as_it_was_without_its_files,
      version_1_still_opens, a_damaged_session_changes_nothing, saved_commands_are_never_run,
      a_failed_save_keeps_the_earlier_file)
