#include "tests/sql/servers.h"

static Console *console_after(bool json, const char *lines) {
    Console *console = console_open(json);
    console_run(console, lines);
    ck_assert_int_eq(console_status(console), 0);
    return console;
}

static const char *script_of(Console *console, const char *name, const char *arguments) {
    const char *reply = export_script(console, name, arguments);
    REQUIRE(console_status(console) == 0, "%s", reply);
    return read_file(temp_path(name));
}

START_TEST(only_what_is_needed_is_derived_and_only_recursion_loops) {
    Console *console = console_after(false, "A ⊑ B\n∃r.C ⊑ C\nA(a)\nr(a, unused)");
    const char *script = script_of(console, "b.sql", "q(?x) :- B(?x)");
    ASSERT_CONTAINS(script, "-- B(x) ← A(x)\n--  1  A ⊑ B");
    ASSERT_LACKS(script, "C(x)");
    ASSERT_LACKS(script, "unused");
    ASSERT_LACKS(script, "grown := dlrepl.advance");
    ASSERT_CONTAINS(script_of(console, "c.sql", "q(?x) :- C(?x)"), "grown := dlrepl.advance");
    ASSERT_CONTAINS(script_of(console, "c.sql", "q() :- C(a)"), "C^b(y)\n    --  2  ∃r.C ⊑ C");
    console_close(console);
}
END_TEST

START_TEST(cases_are_refused_unless_a_lower_bound_will_do) {
    static const char kb[] = "D ⊑ E\nA ⊑ B ⊔ C\nB ⊑ D\nC ⊑ D\nA(a)";
    Console *console = console_after(false, kb), *json = console_after(true, kb);
    const char *reply = export_script(console, "d.sql", "q(?x) :- D(?x)");
    ck_assert_int_eq(console_status(console), 2);
    ASSERT_CONTAINS(reply, "2  A ⊑ B ⊔ C");
    ASSERT_LACKS(reply, "D ⊑ E");
    ASSERT_CONTAINS(export_script(console, "d.sql", "--lower-bound q(?x) :- D(?x)"), "Incomplete");
    ASSERT_CONTAINS(read_file(temp_path("d.sql")), "-- Incomplete: the disjunctive rules");
    ASSERT_CONTAINS(export_script(json, "d.sql", "--lower-bound q(?x) :- D(?x)"),
                    "\"complete\":false");
    ASSERT_CONTAINS(export_script(json, "d.sql", "--lower-bound q(?x) :- B(?x)"),
                    "\"complete\":true");
    console_run(console, "retract 2");
    ASSERT_CONTAINS(export_script(console, "d.sql", "q(?x) :- (¬D)(?x)"), "because of the query");
    console_close(console);
    console_close(json);
}
END_TEST

START_TEST(axioms_beyond_shiq_are_named) {
    Console *console = console_after(true, "IrreflexiveObjectProperty(r)\nr(a, b)");
    ASSERT_CONTAINS(export_script(console, "r.sql", "r(?x, ?y)"), "\"complete\":false");
    ASSERT_CONTAINS(read_file(temp_path("r.sql")), "-- Beyond SHIQ:\n--  1  ");
    ASSERT_CONTAINS(read_file(temp_path("r.sql")), "RAISE WARNING 'the answers may be incomplete");
    console_close(console);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    Console *console = console_after(false, "A(a)");
    static const char *const bad[] = {"--shards", "--shards a,,b A(?x)", "--shard a A(?x)",
                                      "--all A(?x)", "B(?x)"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        export_script(console, "a.sql", bad[i]);
        ck_assert_msg(console_status(console) == 2, "%s", bad[i]);
    }
    console_close(console);
}
END_TEST

START_TEST(judged_a_user_goes_from_tables_to_answers_and_runs_it_again) {
    Console *console =
        console_after(false, "Trans(partOf)\n∃partOf.Car ⊑ CarPart\nWheel ⊑ CarPart\n"
                             "Car ⊓ CarPart ⊑ ⊥\nCarPart(leftOut)");
    const char *script = script_of(console, "p.sql", "--no-facts q(?part) :- CarPart(?part)");
    ASSERT_CONTAINS(script, "facts.partof (subject, object)  partOf");
    ASSERT_LACKS(script, "leftOut");
    const char *printed = with_servers(
        0,
        "run p.sql\n"
        "sql -c \"CREATE TABLE parts (id int, whole int, kind text);"
        " INSERT INTO parts VALUES (1, NULL, 'car'), (2, 1, ''), (3, 2, ''); CREATE SCHEMA facts;"
        " CREATE VIEW facts.partOf AS SELECT id, whole FROM parts;"
        " CREATE VIEW facts.Car AS SELECT id FROM parts WHERE kind = 'car';"
        " CREATE ROLE reader LOGIN; GRANT CREATE ON DATABASE postgres TO reader;"
        " GRANT ALL ON SCHEMA public TO reader; GRANT USAGE ON SCHEMA facts TO reader;"
        " GRANT SELECT ON ALL TABLES IN SCHEMA facts TO reader; DROP SCHEMA dlrepl CASCADE\" > "
        "log\n"
        "PGUSER=reader run p.sql; cat log\n"
        "sql -c \"CREATE VIEW report AS SELECT count(part) FROM answers; INSERT INTO parts VALUES "
        "(4, 3, '')\"\n"
        "PGUSER=reader run p.sql; sql -c 'TABLE report'\n"
        "sql -c \"INSERT INTO parts VALUES (5, 4, 'car')\"; run p.sql; sql -c 'TABLE report'\n"
        "sql -c 'CREATE VIEW facts.wheel AS TABLE parts'; run p.sql\n");
    ASSERT_CONTAINS(printed, "none of the views exists: facts.car, facts.carpart, facts.partof");
    ASSERT_CONTAINS(printed, "\n2;3;\n");
    ASSERT_CONTAINS(printed, "count as empty: facts.carpart, facts.wheel\n2;3;4;\n3\n");
    ASSERT_CONTAINS(printed, "the data is inconsistent");
    ASSERT_CONTAINS(printed, " 4  Car ⊓ CarPart ⊑ ⊥");
    ASSERT_CONTAINS(printed, "is violated by Car");
    ASSERT_CONTAINS(printed, "CarPart(5)");
    ASSERT_CONTAINS(printed, "has not finished");
    ASSERT_CONTAINS(printed, "facts.wheel must have 1 column");
    console_close(console);
}
END_TEST

START_TEST(judged_what_is_not_ours_is_left_alone) {
    Console *console = console_after(false, "A(a)");
    script_of(console, "a.sql", "A(?x)");
    const char *printed = with_servers(
        0, "sql -c 'CREATE VIEW answers AS SELECT 41'; run a.sql; sql -c 'TABLE answers; DROP VIEW "
           "answers'\n"
           "sql -c 'CREATE SCHEMA dlrepl; CREATE TABLE dlrepl.mine AS SELECT 42'; run a.sql\n"
           "sql -c 'TABLE dlrepl.mine'\n");
    ASSERT_CONTAINS(printed, "that dlrepl did not make\n41\n");
    ASSERT_CONTAINS(printed, "schema \"dlrepl\" already exists\n42\n");
    console_close(console);
}
END_TEST

#define LONG \
    "http://example.org/LongLongLongLongLongLongLongLongLongLongLongLongLongLongLongLongLong"
#define AWKWARD "it's $$ \\\\. :name `x` \\\"q\\\" -- /* é\n\\\\echo x\t;"

START_TEST(judged_names_and_values_stay_data) {
    const char *path = temp_file(
        "it's $$.ofn",
        "Prefix(:=<http://example.org/it's$$#>) Ontology(\n"
        "SubClassOf(<" LONG "1> :A) SubClassOf(<" LONG
        "2> :B) SubClassOf(<http://other.org/a> :B)\n"
        "SubClassOf(ObjectSomeValuesFrom(:r :A) :A) DisjointClasses(:A :B)\n"
        "AnnotationAssertion(rdfs:label :A \"" AWKWARD "\")\n"
        "ClassAssertion(<" LONG "1> :a) ClassAssertion(<" LONG "2> :b)\n"
        "DataPropertyAssertion(:p :a \"" AWKWARD "\") DataPropertyAssertion(:p :b \"other\"))");
    Console *console = console_after(
        false, shell(NULL, "printf 'load %%s' \"%.*s\\$\\$.ofn\"", (int)strlen(path) - 6, path));
    script_of(console, "facts.sql",
              "q(?x, ?select, ?x) :- <http://example.org/it's$$#A>(?x), p(?x, ?select)");
    const char *views = script_of(console, "views.sql", "--no-facts q(?x) :- B(?x)");
    ASSERT_CONTAINS(views, "facts.longlonglonglonglonglonglonglonglonglong_");
    const char *printed = with_servers(
        0, "run facts.sql > log; sql -c 'SELECT x, \"select\", x_2 FROM answers'\n"
           "sql -c 'CREATE SCHEMA facts'\n"
           "sed -n 's/^-- *\\(facts[^ ]*\\) (individual).*[/]\\(Long.*2\\|a\\)$/"
           "CREATE VIEW \\1 AS SELECT right($$\\2$$, 1);/p' views.sql | sql; run views.sql\n");
    ck_assert_str_eq(printed, "http://example.org/it's$$#a it's $$ \\. :name `x` \"q\" -- /* é\n"
                              "\\echo x\t; http://example.org/it's$$#a\n2;a;\n");
    console_close(console);
}
END_TEST

START_TEST(judged_long_loops_limits_and_all_facts) {
    Console *console = console_after(false, "∃r.A ⊑ A\nTrans(t)\nt(a, b)\nt(b, c)\nA(a)");
    script_of(console, "all.sql", "");
    script_of(console, "limit.sql", "SELECT ?x { ?x :t ?y } LIMIT 1");
    console_run(console, "query t(a, ?x)");
    script_of(console, "last.sql", "");
    script_of(console, "chain.sql", "--no-facts A(?x)");
    script_of(console, "sharded.sql", "--no-facts --shards shard1,shard2 A(?x)");
    script_of(console, "lost.sql", "--shards nowhere");
    console_run(console, "⊥(a)");
    script_of(console, "false.sql", "");
    const char *printed = with_servers(
        2,
        "run all.sql; run limit.sql | tr ab xx; run last.sql; run lost.sql; run false.sql\n"
        "sql -c 'CREATE SCHEMA facts; CREATE VIEW facts.a AS SELECT 0;"
        " CREATE VIEW facts.r AS SELECT n + 1, n FROM generate_series(0, 69) n'\n"
        "for script in chain sharded; do sql -f $script.sql -c 'SELECT count(*) FROM answers'; "
        "done\n"
        "table=$(sql -c \"SELECT relname FROM pg_class WHERE relname ~ '^p[0-9]+_a$'\")\n"
        "for n in 1 2; do sql -h $SERVERS/$n -c \"SELECT count(*) > 9 FROM dlrepl_shard_$((n - "
        "1)).$table\"; done\n"
        "sql -c 'SET enable_partitionwise_join = on'"
        " -c \"EXPLAIN VERBOSE SELECT FROM dlrepl.$table a, dlrepl.$table b WHERE a.x = b.x\"\n");
    ASSERT_CONTAINS(printed, "a " RDF_NS "type A;a t b;a t c;b t c;\nx;\nb;c;\n");
    ASSERT_CONTAINS(printed, "there is no foreign server nowhere");
    ASSERT_CONTAINS(printed, "is inconsistent");
    ASSERT_CONTAINS(printed, "\n71\n71\nt\nt\n");
    ASSERT_CONTAINS(printed, "INNER JOIN dlrepl_shard_1.");
    console_close(console);
}
END_TEST

SUITE(sql_script, only_what_is_needed_is_derived_and_only_recursion_loops,
      cases_are_refused_unless_a_lower_bound_will_do, axioms_beyond_shiq_are_named,
      bad_arguments_are_refused, judged_a_user_goes_from_tables_to_answers_and_runs_it_again,
      judged_what_is_not_ours_is_left_alone, judged_names_and_values_stay_data,
      judged_long_loops_limits_and_all_facts)
