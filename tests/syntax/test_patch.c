// Editing files in place: the very text for each syntax, and any axioms for all of them.
#include <stdlib.h>

#include "core/syntax/patch/outline.h"
#include "repl/session.h"
#include "tests/syntax/awkward.h"

static void write_pending(World *world, Kb *kb, const char *path) {
    Changes changes;
    AllFileEdits all = {0};
    Patch patch;
    Following *following;
    Ids gone = {0};
    REQUIRE_OK(kb_changes(&world->arena, kb, &world->task, &changes));
    REQUIRE_OK(kb_assign_changes(&world->arena, kb, &world->task, &changes, &all));
    if (all.count == 0)
        return;
    REQUIRE(patch_make(&world->arena, kb, all.at, &world->task, &patch) == STATUS_OK,
            "%s\nin %.3000s", world->task.error.message, read_file(path));
    temp_file("edited", buffer_string(&patch.bytes));
    REQUIRE_OK(following_of_patch(kb, &patch, &world->task, &following));
    REQUIRE_OK(following_begin(following, &gone));
    VEC_EACH (const AxiomId, axiom, &gone)
        kb_set_live(kb, *axiom, false);
    REQUIRE_OK(following_finish(following));
    following_close(following);
    REQUIRE_OK(kb_changes(&world->arena, kb, &world->task, &changes));
    REQUIRE(changes.added.count + changes.retracted.count == 0, "edits are left in %.3000s",
            read_file(path));
}

static Kb *load_path(World *world, const char *path) {
    Kb *kb;
    REQUIRE_OK(kb_open(world->store, &kb));
    REQUIRE(load_files(kb, &world->task, &path, 1) == STATUS_OK, "%s in\n%.3000s",
            world->task.error.message, read_file(path));
    return kb;
}

static void edit_at_random(Generator *generator, Kb *kb) {
    World *world = generator->world;
    Ids victims = {0}, mirrors = {0};
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        if (expr_op(kb->store, kb_expr(kb, axiom)) != OP_DECLARATION &&
            random_below(&generator->random, 3) == 0)
            REQUIRE_OK(VEC_PUSH(&world->arena, &victims, axiom));
    REQUIRE_OK(kb_mirrors(&world->arena, kb, &world->task, ids_span(&victims), &mirrors));
    VEC_EACH (const AxiomId, axiom, &mirrors)
        kb_set_live(kb, *axiom, false);
    for (uint32_t count = random_below(&generator->random, 4); count > 0; count--)
        REQUIRE_OK(kb_add(kb, &world->task, any_axiom(generator), (Source){0}));
}

static void edit_export(Generator *generator, Format format) {
    World *world = generator->world;
    Buffer text = buffer_new(&world->arena);
    REQUIRE_OK(write_ontology(world->kb, &(OntologyExport){.format = format}, &world->task, &text));
    const char *path = temp_file("edited", text.bytes);
    Kb *kb = load_path(world, path);
    for (int round = 0; round < 2; round++) {
        edit_at_random(generator, kb);
        write_pending(world, kb, path);
        Kb *reread = load_path(world, path);
        require_included(world, kb, reread, read_file(path));
        require_included(world, reread, kb, read_file(path));
        kb_close(reread);
    }
    kb_close(kb);
}

START_TEST(any_edits_are_read_back) {
    for (uint32_t seed = 0; seed < test_rounds(20); seed++) {
        Generator generator = any_world(seed, true);
        for (Format format = 0; format <= FORMAT_TURTLE; format++)
            edit_export(&generator, format);
        world_close(generator.world);
    }
}

// In `text`, «…» is what the commands take out, and ‹…› what they put in.
typedef struct Example {
    const char *commands, *text;
} Example;

#define TURTLE \
    "@prefix : <http://e/> .\n@prefix owl: <" OWL_NS "> .\n@prefix rdfs: <" RDFS_NS "> .\n\n"
#define RDF_XML                                                                              \
    "<?xml version=\"1.0\"?>\n<!DOCTYPE rdf:RDF [<!ENTITY e 'http://e/'> <!-- > -->]>\n"     \
    "<rdf:RDF xmlns:rdf=\"" RDF_NS "\" xmlns:rdfs=\"" RDFS_NS "\" xmlns:owl=\"" OWL_NS "\" " \
    "xmlns=\"http://e/\">\n"
#define OBO "format-version: 1.4\nontology: e\n"

static const Example examples[] = {
    {"retract 1\nretract 2\nC ⊑ D", "# birds\n«A ⊑ B\nB ⊑ C »# why\na ≈ b‹\nC ⊑ D›"},
    {"retract role r\nA ⊑ ∃s.B", "role «r, »s\nA [= B\n‹A SubClassOf s some B\n›"},
    {"retract 1", "«A ⊑ ∃r.B\n»r ⊑ s\n‹role r\nrole s\n›"},
    {"retract A DisjointWith B\nA ⊑ C ⊓ New",
     "Prefix(:=<http://e/>)\nOntology(<http://e>\n  Declaration(Class(:A))\n"
     "‹  Declaration(Class(:New))\n›«  DisjointClasses(:A :B)\n»  # ) \"\n"
     "  SubClassOf(Annotation(rdfs:comment \")\") :A :C) # stays\n"
     "‹  SubClassOf(:A ObjectIntersectionOf(:C :New))\n›"
     "«  DisjointClasses(Annotation(rdfs:comment \"two\nlines\") :B :A)\n»)\n"},
    {"retract A ⊑ B\nretract A ≡ B\nretract C ⊑ B\nA DisjointWith C\nD ⊑ A",
     "Prefix: : <http://e/>\nOntology:\n\nClass: A\n    SubClassOf:\n"
     "«        Annotations: rdfs:comment \"x, y\"@en, rdfs:label \"z\" B,\n»        C # stays\n"
     "«    EquivalentTo: B\n»‹    DisjointWith: C\n›\nClass: B\nClass: C SubClassOf: A«, B»\n"
     "‹\nClass: D\n    SubClassOf: A\n›"},
    {"retract A ⊑ B\nretract A ⊑ r some B\nA ≡ C", TURTLE
     ":r a owl:ObjectProperty .\n:A a owl:Class ; # stays\n"
     "   rdfs:subClassOf «:B ,\n       »:C« , [ a owl:Restriction ; owl:onProperty :r ;\n"
     "       owl:someValuesFrom :B ]» ;\n‹   owl:equivalentClass :C ;\n›"
     "   rdfs:comment '''a . ; ] b'''.\n\n"
     "«[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;\n"
     "   owl:annotatedTarget [ owl:onProperty :r ; owl:someValuesFrom :B ] ; rdfs:label 'x' .\n\n»"
     "# the end\n"},
    {"retract DisjointClasses: A, B, C\nretract r(a, b)",
     TURTLE "«[ a owl:AllDisjointClasses ; owl:members ( :A :B :C ) ; rdfs:comment 'x' ] .\n»"
            ":r a owl:ObjectProperty .\n«:a :r :b .\n»"},
    {"retract 1\nA ⊑ ¬B",
     "«<http://e/A> <" RDFS_NS "subClassOf> _:x .\n_:x <" OWL_NS "complementOf> <http://e/A> .\n»"
     "‹<http://e/A> <" RDFS_NS "subClassOf> _:node1 .\n_:node1 <" RDF_NS "type> <" OWL_NS
     "Class> .\n"
     "_:node1 <" OWL_NS "complementOf> <http://e/B> .\n›"
     "<http://e/B> <" RDFS_NS "subClassOf> <http://e/A> .\n"},
    {"retract A ⊑ B\nretract A(a)\nC ⊑ A", RDF_XML
     "  <owl:Class rdf:about='&e;A'>\n    <!-- stays -->\n«    <rdfs:subClassOf>\n"
     "      <owl:Class rdf:about='&e;B' rdfs:label='b'/>\n    </rdfs:subClassOf>\n»"
     "  </owl:Class>\n‹  <owl:Class rdf:about='&e;B' rdfs:label='b'/>\n›"
     "  <«A»‹rdf:Description› rdf:about='&e;a'><rdfs:label>a</rdfs:label></«A»‹rdf:Description›>\n"
     "  <owl:Class rdf:about='&e;C'«/>»‹>\n    <rdfs:subClassOf rdf:resource=\"http://e/A\"/>\n"
     "  </owl:Class>›\n</rdf:RDF>\n"},
    {"retract A ⊑ B\nB ⊑ A",
     "<Ontology xmlns=\"" OWL_NS "\" xml:base=\"http://e\" ontologyIRI=\"http://e\">\n"
     "«\t<SubClassOf><Class IRI=\"#A\"/>\n<Class IRI=\"#B\"/></SubClassOf>\n»"
     "‹\t<SubClassOf>\n\t\t<Class IRI=\"#B\"/>\n\t\t<Class "
     "IRI=\"#A\"/>\n\t</SubClassOf>\n›</Ontology>"},
    {"retract one ⊑ two\nretract one ≡ two ⊓ ∃r.two\none ⊑ ∃r.two\none DisjointWith two\n"
     "<http://purl.obolibrary.org/obo/E_3> ⊑ one\ntwo ⊑ ¬one",
     OBO
     "‹owl-axioms: Ontology(\\nSubClassOf(<" OBO_NS "E_2> ObjectComplementOf(<" OBO_NS
     "E_1>))\\n)\n›"
     "\n[Term]\nid: E:1\nname: one\n! stays\n«is_a: E:2 {source=\"x\"} ! two\nintersection_of: "
     "E:2\n"
     "intersection_of: r E:2\n»‹relationship: r E:2 ! two\ndisjoint_from: E:2 ! two\n›"
     "\n[Term]\nid: E:2\nname: two\n\n[Typedef]\nid: r\n‹\n[Term]\nid: E:3\nis_a: E:1 ! one\n›"},
};

static const char *version_of(Arena *arena, const char *text, bool after) {
    static const char *const marks[] = {"«", "»", "‹", "›"};
    Buffer version = buffer_new(arena);
    for (bool shown = true; *text;) {
        size_t mark = 0;
        while (mark < COUNT_OF(marks) && strncmp(text, marks[mark], strlen(marks[mark])) != 0)
            mark++;
        if (mark < COUNT_OF(marks))
            shown = mark % 2 == 1 || (mark == 2) == after;
        else if (shown)
            buffer_char(&version, *text);
        text += mark < COUNT_OF(marks) ? strlen(marks[mark]) : 1;
    }
    return buffer_string(&version);
}

// `filter` is a shell pipeline that puts both versions into some encoding.
static void play(const Example *example, const char *filter) {
    World *world = world_open("");
    Console *console = console_open(false);
    Buffer lines = buffer_new(&world->arena);
    const char *path = temp_path("edited"), *expected = temp_path("expected");
    int status;
    shell(NULL, "< %s %s > %s", temp_file("old", version_of(&world->arena, example->text, false)),
          filter, path);
    shell(NULL, "< %s %s > %s", temp_file("new", version_of(&world->arena, example->text, true)),
          filter, expected);
    buffer_printf(&lines, "load %s\n%s\nwrite\nchanges\nreload", path, example->commands);
    const char *output = console_run(console, lines.bytes);
    const char *difference = shell(&status, "diff -a %s %s", expected, path);
    REQUIRE(status == 0, "%.1500s\n%.2000s", output, difference);
    ASSERT_CONTAINS(output, "No edits are pending.");
    ASSERT_CONTAINS(output, "No axiom has changed");
    console_close(console);
    world_close(world);
}

START_TEST(only_the_lines_of_the_axioms_change) {
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        play(&examples[i], "cat");
}

START_TEST(line_ends_and_encodings_stay) {
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        play(&examples[i], "sed -z 's/\\n/\\r\\n/g' | iconv -t UTF-16");
        play(&examples[i], "tr '\\n' '\\r'");
    }
    play(&(Example){"Crème ⊑ Café", "Café [= B\n‹Crème SubClassOf Café\n›"}, "iconv -t LATIN1");
    play(&(Example){"retract 1\nC ⊑ D", "\uFEFF«A ⊑ B\r\n»B ⊑ C\n\r\nC ⊑ A\r\n‹C ⊑ D\r\n›\n"},
         "cat");
    play(
        &(Example){
            "<http://e/猫> ⊑ <http://e/é>",
            "<?xml version='1.0' encoding='ISO-8859-1'?>\n<Ontology>‹\n    <SubClassOf>\n"
            "        <Class IRI=\"http://e/&#29483;\"/>\n        <Class IRI=\"http://e/é\"/>\n"
            "    </SubClassOf>›\n</Ontology>\n"},
        "iconv -t LATIN1");
}

START_TEST(the_diff_applies_and_has_no_needless_lines) {
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const char *path = temp_file("edited", version_of(&world->arena, examples[i].text, false));
        shell(NULL,
              "cd %s; (cat %s; echo; echo write --dry-run) | %s edited 2>&1 | grep -v ^warning > "
              "diff; "
              "git apply -p0 diff",
              temp_path("."), temp_file("commands", examples[i].commands), program_path());
        ck_assert_str_eq(read_file(path), version_of(&world->arena, examples[i].text, true));
        ASSERT_LACKS(read_file(temp_path("diff")), "\n-name:");
    }
    world_close(world);
}

// The file is the old one or the new one, and a second try brings it to the end.
START_TEST(sampled_any_allocation_may_fail) {
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const char *before = version_of(&world->arena, examples[i].text, false),
                   *after = version_of(&world->arena, examples[i].text, true);
        for (size_t point = 1 + i % 5, failed = true; failed; point += 5) {
            if (!test_takes(point))
                continue;
            Console *console = console_open(false);
            Heap *heap = console_session(console)->arena.heap;
            Buffer lines = buffer_new(&world->arena);
            const char *path = temp_file("edited", before);
            buffer_printf(&lines, "load %s\n%s", path, examples[i].commands);
            console_run(console, lines.bytes);
            heap->failing_allocation = heap->allocations + point;
            console_run(console, "write");
            failed = heap->allocations >= heap->failing_allocation;
            heap->failing_allocation = 0;
            if (strcmp(read_file(path), before) == 0)
                console_run(console, "write");
            ck_assert_str_eq(read_file(path), after);
            console_close(console);
        }
    }
    world_close(world);
}

START_TEST(an_outline_stays_inside_any_text) {
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const char *whole = version_of(&world->arena, examples[i].text, false);
        for (size_t length = 0; whole[length]; length++)
            for (Format format = 0; format < FORMAT_COUNT && (whole[length] & 0xC0) != 0x80;
                 format++) {
                Arena arena = arena_new(&world->heap);
                Outline outline;
                char *text = strndup(whole, length);
                REQUIRE_OK(
                    outline_make(&arena, &world->task, format, (Slice){text, length}, &outline));
                VEC_EACH (const Item, item, &outline.items)
                    REQUIRE(item->start <= length && item->end <= length, "%s", text);
                free(text);
                arena_free(&arena);
            }
    }
    world_close(world);
}

SUITE(syntax_patch, sampled_any_allocation_may_fail, an_outline_stays_inside_any_text,
      the_diff_applies_and_has_no_needless_lines, any_edits_are_read_back,
      only_the_lines_of_the_axioms_change, line_ends_and_encodings_stay)
