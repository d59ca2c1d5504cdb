// What is written or shown is read back as the same axioms, for every constructor of OWL 2 and
// with names that are punned, look like keywords or need escapes.
#include "tests/syntax/awkward.h"
#include "tests/syntax/phrases.h"

static Kb *read_back(World *world, const Kb *kb, OntologyExport *export, const char **document) {
    Kb *copy;
    Buffer text = buffer_new(&world->arena);
    REQUIRE_OK(write_ontology(kb, export, &world->task, &text));
    REQUIRE_OK(kb_open(world->store, &copy));
    REQUIRE(load_text(copy, &world->task, "copy", text.bytes, text.length) == STATUS_OK,
            "%s\n%s\nin %.3000s", phrases_error(world), world->task.error.excerpt, text.bytes);
    *document = text.bytes;
    return copy;
}

// What had to be put into other words stays as it is from then on.
static void require_read_back(World *world, Format format) {
    const char *document;
    OntologyExport first = {.format = format}, second = first;
    Kb *copy = read_back(world, world->kb, &first, &document),
       *again = read_back(world, copy, &second, &document);
    REQUIRE(format != FORMAT_DL || !first.inexact, "DL notation holds everything");
    require_included(world, first.inexact ? copy : world->kb, again, document);
    require_included(world, again, first.inexact ? copy : world->kb, document);
    kb_close(copy);
    kb_close(again);
}

START_TEST(documents_are_read_back) {
    for (uint32_t seed = 0; seed < test_rounds(80); seed++) {
        World *world = any_world(seed / 2, seed % 2).world;
        for (Format format = 0; format <= (seed % 2 ? FORMAT_TURTLE : FORMAT_OWL_XML); format++)
            require_read_back(world, format);
        world_close(world);
    }
}

// Variables are shown by their short names, so rules are compared as they are shown.
static void require_shown_is_read(World *world, Printer printer, Expr axiom) {
    Buffer text = buffer_new(&world->arena), again = text, meant = text;
    Exprs read = {0};
    printer.out = &text;
    print_expr(&printer, axiom);
    const Phrase phrase = {
        world->kb, printer.names, &world->task, &world->arena, UNKNOWN_IS_ERROR, text.bytes,
        0,         text.length};
    REQUIRE(parse_axioms(&phrase, &read) == STATUS_OK, "%.3000s\n%s", text.bytes,
            phrases_error(world));
    printer.out = &again;
    print_expr(&printer, VEC_LAST(&read));
    write_functional(world->store, axiom, &meant);
    REQUIRE(VEC_LAST(&read) == axiom ||
                (expr_op(world->store, axiom) == OP_RULE && !strcmp(text.bytes, again.bytes)),
            "%.900s\nis shown as %.900s\nand read as %.900s", meant.bytes, text.bytes,
            phrases_read(world, UNKNOWN_IS_ERROR, text.bytes));
}

START_TEST(what_is_shown_is_read_back) {
    for (uint32_t seed = 0; seed < test_rounds(400); seed++) {
        World *world = any_world(seed, false).world;
        Names *names;
        REQUIRE_OK(names_open(world->kb, NULL, &world->task, &names));
        for (Notation notation = NOTATION_DL; notation <= NOTATION_FUNCTIONAL; notation++)
            VEC_EACH (const Axiom, axiom, &world->kb->axioms)
                require_shown_is_read(
                    world, (Printer){world->store, notation, seed % 2, names, .out = NULL},
                    axiom->expr);
        names_close(names);
        world_close(world);
    }
}

START_TEST(documents_are_readable) {
    static const char *const expected[] = {
        "# dlrepl notation 1\nprefix : <http://a/>\nrole r, s\nA ⊑ ∃r.A\nr ⊑ s\nr(_:b0, _:b1)\n",
        "\nClass: A\n    SubClassOf: r some A\n\nIndividual: _:b0\n    Facts: r _:b1\n",
        "Ontology(\nSubClassOf(:A ObjectSomeValuesFrom(:r :A))\n",
    };
    World *world = world_open("prefix x: <http://a/>\nx:A ⊑ ∃x:r.x:A\nx:r ⊑ x:s\nx:r(_:y, _:z)");
    for (Notation notation = NOTATION_DL; notation <= NOTATION_FUNCTIONAL; notation++) {
        Buffer text = buffer_new(&world->arena);
        REQUIRE_OK(write_document(world->kb, notation, &world->task, &text));
        ASSERT_CONTAINS(text.bytes, expected[notation]);
    }
    world_close(world);
}

// Prints the files that the OWL API refuses, each with its complaint.
static const char owl_api_reader[] =
    "import java.io.File; import java.util.Map; import org.semanticweb.owlapi.formats.*;\n"
    "import org.semanticweb.owlapi.model.OWLDocumentFormat;\n"
    "class Reader { public static void main(String[] names) {\n"
    "  OWLDocumentFormat[] formats = {null, new ManchesterSyntaxDocumentFormat(),\n"
    "    new FunctionalSyntaxDocumentFormat(), new OWLXMLDocumentFormat(),\n"
    "    new RDFXMLDocumentFormat(), new TurtleDocumentFormat()};\n"
    "  for (String name : names) try {\n"
    "    org.semanticweb.owlapi.apibinding.OWLManager.createOWLOntologyManager()\n"
    "      .loadOntologyFromOntologyDocument(new org.semanticweb.owlapi.io.FileDocumentSource(\n"
    "        new File(name), formats[name.charAt(0) - '0']));\n"
    "  } catch (Throwable e) { System.out.println(name + (\" \" + e.getMessage())\n"
    "      .replaceAll(\"(?s).*?Stack trace:|\\\\s+\", \" \").replaceAll(\"(.{150}).*\", \"$1\")); "
    "}\n"
    "  System.out.println(\"done\"); } }\n";

START_TEST(judged_the_owl_api_reads_every_export) {
    for (uint32_t seed = 0; seed < test_rounds(20); seed++) {
        World *world = any_world(seed / 2, seed % 2).world;
        for (Format format = FORMAT_MANCHESTER; format <= FORMAT_TURTLE; format++) {
            Buffer text = buffer_new(&world->arena), name = text;
            REQUIRE_OK(write_ontology(world->kb, &(OntologyExport){.format = format}, &world->task,
                                      &text));
            buffer_printf(&name, "%d-%u.owl", format, seed);
            temp_file(name.bytes, text.bytes);
        }
        world_close(world);
    }
    temp_file("Reader.java", owl_api_reader);
    const char *refused = shell(
        NULL,
        "cd %s; java -cp $(cd /usr/share/java; ls $PWD/owlapi-*.jar $PWD/rdf4j*.jar "
        "$PWD/commons-*.jar "
        "$PWD/jackson-*.jar $PWD/guava.jar $PWD/caffeine.jar $PWD/hppcrt.jar $PWD/slf4j-api.jar "
        "$PWD/slf4j-nop.jar $PWD/jsr305.jar $PWD/http*.jar $PWD/xz.jar $PWD/atinject-*.jar | tr "
        "'\\n' :) "
        "Reader.java *.owl 2>&1",
        temp_path("."));
    REQUIRE(strcmp(refused, "done\n") == 0, "%.3000s", refused);
}

SUITE(syntax_write, judged_the_owl_api_reads_every_export, documents_are_read_back,
      what_is_shown_is_read_back, documents_are_readable)
