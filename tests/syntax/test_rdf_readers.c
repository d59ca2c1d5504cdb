#include "core/syntax/rdf/iri.h"
#include "tests/syntax/loading.h"

#define REFUSED(text, complaint) loading_assert_refused(text, strlen(text), complaint)
#define RDF_XML(body) RDF_XML_START body "</rdf:RDF>"
#define OWL_XML(body) OWL_XML_START body "</Ontology>"

static const char *const samples[] = {SAMPLES "library.ttl", SAMPLES "library.rdf",
                                      SAMPLES "library.owx"};

START_TEST(every_syntax_gives_the_same_axioms) {
    static const char *const syntaxes[] = {"Turtle", "RDF/XML", "OWL/XML"};
    World *expected = loading_open_file(SAMPLES "library.ofn");
    ck_assert_uint_eq(expected->kb->axioms.count, 19);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        World *world = loading_open_file(samples[i]);
        const Document *document = &world->kb->documents.at[1];
        loading_assert_included(world, expected);
        loading_assert_included(expected, world);
        ck_assert_str_eq(document->syntax, syntaxes[i]);
        ck_assert_str_eq(leaf_text(world->store, document->ontology_iri),
                         "http://example.org/library");
        ck_assert_str_eq(leaf_text(world->store, document->version_iri),
                         "http://example.org/library/2");
        world_close(world);
    }
    world_close(expected);
}

START_TEST(a_cut_off_file_is_never_taken_for_whole) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *text = read_file(samples[i]);
        for (size_t length = 40; length < strlen(text) - 1; length += 37) {
            World *world = world_open("");
            size_t end = length;
            while (strchr(" \n", text[end - 1]))
                end--;
            const Status status = load_text(world->kb, &world->task, "cut", text, length);
            const bool between_statements = i == 0 && text[end - 1] == '.';
            REQUIRE(between_statements || (status == STATUS_BAD_INPUT &&
                                           strstr(world->task.error.message, "cut off")),
                    "%s at %zu: %s", samples[i], length, world->task.error.message);
            world_close(world);
        }
    }
}

static void assert_lines(const char *document, const char *expected) {
    World *world = world_open(document);
    ck_assert_str_eq(loading_axioms(world, true), expected);
    world_close(world);
}

START_TEST(axioms_have_the_line_of_their_main_triple) {
    assert_lines(
        TURTLE_START
        ":A a owl:Class ;\n rdfs:subClassOf :B\n , [\n\n owl:complementOf :C ] .\n# x\n:a a :A.",
        "3 SubClassOf(A B); 4 SubClassOf(A ObjectComplementOf(C)); 8 ClassAssertion(A a)");
    assert_lines("\n<?xml version='1.1'\n?>" RDF_XML(
                     "<owl:Class rdf:about='A'>\n<rdfs:subClassOf>\n<owl:Class "
                     "rdf:about='B'/></rdfs:subClassOf></owl:Class>\n<A rdf:about='a'/>"),
                 "5 SubClassOf(A B); 7 ClassAssertion(A a)");
    assert_lines(OWL_XML("\n<SubClassOf>\n<Class IRI='A'/>\n<Class IRI='B'/></SubClassOf>"),
                 "3 SubClassOf(A B)");
}

START_TEST(turtle_as_people_write_it) {
    loading_assert_reads("<http://e/a> <http://e/p> <http://e/b> .",
                         "ObjectPropertyAssertion(p a b)");
    loading_assert_reads("PREFIX e: <http://e/>\nBASE <http://e/x/>\ne:a a <../A> .",
                         "ClassAssertion(A a)");
    loading_assert_reads(TURTLE_START ":a :p 1.\n:a :p '1'.\n:a :p 2.",
                         "DataPropertyAssertion(p a \"1\"^^integer); DataPropertyAssertion(p a "
                         "\"1\"); DataPropertyAssertion(p a \"2\"^^integer)");
    loading_assert_reads(
        TURTLE_START
        "\u00A0:a\u00A0:p\u00A0'' , # it's\n\u00A0'''x'\u00A0''' ,\u00A0'\\'\u00A0'\u00A0.",
        "DataPropertyAssertion(p a \"\"); DataPropertyAssertion(p a \"x'\u00A0\"); "
        "DataPropertyAssertion(p a \"'\u00A0\")");
    loading_assert_reads(
        TURTLE_START "_:B1 :p _:b1 . _:b1 :p _:B1 .",
        "ObjectPropertyAssertion(p _:B1 _:b1); ObjectPropertyAssertion(p _:b1 _:B1)");
    loading_assert_reads(TURTLE_START ":a :p 'x@en'^^rdf:PlainLiteral .",
                         "DataPropertyAssertion(p a \"x\"@en)");
}

START_TEST(tokens_end_where_the_grammar_says) {
    loading_assert_reads(TURTLE_START ":a :r _:B1 . :a :r <http://e/b>._:B1 a :A.",
                         "ObjectPropertyAssertion(r a _:B1); ObjectPropertyAssertion(r a b); "
                         "ClassAssertion(A _:B1)");
    loading_assert_reads(
        "@prefix false-pos: <http://e/> . @prefix a: <http://e/> . a:a a false-pos:C\\.1.",
        "ClassAssertion(C.1 a)");
    loading_assert_reads(TURTLE_START ":a :p true,-.5,1.e2.",
                         "DataPropertyAssertion(p a \"true\"^^boolean); DataPropertyAssertion(p a "
                         "\"-.5\"^^decimal); DataPropertyAssertion(p a \"1.e2\"^^double)");
    loading_assert_reads("@base <http://e/> . <a> <p> '<b>x</b>' .",
                         "DataPropertyAssertion(p a \"<b>x</b>\")");
    World *world = world_open("<a> <p> '<b>x</b>' .");
    ck_assert_str_eq(world->kb->documents.at[1].syntax, "Turtle");
    world_close(world);
}

START_TEST(a_list_may_end_in_a_slip_for_nil) {
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    const char text[] = TURTLE_START ":A owl:oneOf [ rdf:first :a ; rdf:rest rdf: ] .\n:B "
                                     "owl:oneOf [ rdf:first :b ; rdf:rest :more ] .";
    REQUIRE_OK(load_text(world->kb, &world->task, "test", text, strlen(text)));
    ASSERT_CONTAINS(loading_axioms(world, false),
                    "EquivalentClasses(A ObjectOneOf(a)); BrokenTriple(B oneOf");
    ASSERT_CONTAINS(buffer_string(warnings), "test:2: a list here ends in");
    world_close(world);
}

START_TEST(graphs_are_merged_with_a_word) {
    static const char *const cases[][4] = {
        {SAMPLES "shelves.trig", "TriG", "3 ObjectPropertyAssertion(holds top atlas)",
         "shelves.trig:3: the 2 named graphs"},
        {SAMPLES "shelves.nq", "N-Quads",
         "2 DataPropertyAssertion(title _:b \"Atlas für alle\"@de)",
         "shelves.nq:1: the 2 named graphs"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        World *world = world_open("");
        const Buffer *warnings = loading_warnings(world);
        REQUIRE_OK(load_files(world->kb, &world->task, cases[i], 1));
        ck_assert_str_eq(world->kb->documents.at[1].syntax, cases[i][1]);
        ASSERT_CONTAINS(loading_axioms(world, true), cases[i][2]);
        ASSERT_CONTAINS(buffer_string(warnings), cases[i][3]);
        world_close(world);
    }
    loading_assert_reads("{ <http://e/a> a <http://e/A> }", "ClassAssertion(A a)");
    loading_assert_reads("<http://e/g> { <http://e/a> a <http://e/A> }", "ClassAssertion(A a)");
    REFUSED(TURTLE_START "<a> <r> <b> <c> .", "missing ';' or '.'");
}

START_TEST(text_is_taken_as_its_syntax_means_it) {
    loading_assert_reads(
        OWL_XML("<DataPropertyAssertion><DataProperty IRI='p'/><NamedIndividual IRI='a'/><Literal "
                "datatypeIRI='" RDF_NS "PlainLiteral'>me@home</Literal></DataPropertyAssertion>"),
        "DataPropertyAssertion(p a \"me@home\")");
    loading_assert_reads("<!DOCTYPE r [<!ENTITY % all '<!ENTITY e \"http://f/\">'>\n%all;<!ENTITY "
                         "g '&e;g/'>]>" RDF_XML("<A rdf:about='&g;a'/>"),
                         "ClassAssertion(A a)");
    REFUSED("<!DOCTYPE r [<!ENTITY % all '<!ENTITY e \"x\">'>\n%all;]>" RDF_XML(
                "<A rdf:about='&f;a'/>"),
            "3: an entity here is not defined");
}

START_TEST(escapes_in_turtle_are_undone) {
    loading_assert_reads(TURTLE_START ":a :p '''x'\\ty''\\ty\\\\'\\'''' .",
                         "DataPropertyAssertion(p a \"x'\\ty''\\ty\\\\''\")");
    loading_assert_reads(TURTLE_START "<http://e/\\uD83D\\uDE00> :p '\uD55C\\uD83D\\uDE00' .",
                         "DataPropertyAssertion(p 😀 \"\uD55C😀\")");
    // Three bytes a time, so that some quote is the last byte of a window.
    enum { QUOTES = 100000 };
    World *world = world_open("");
    Buffer text = buffer_new(&world->arena);
    buffer_put(&text, TURTLE_START ":a :p \"\"\"");
    for (int i = 0; i < QUOTES; i++)
        buffer_put(&text, "\"\\t");
    buffer_put(&text, "\"\"\" .");
    REQUIRE_OK(load_text(world->kb, &world->task, "long", text.bytes, text.length));
    const Expr literal = expr_operand(world->store, kb_expr(world->kb, 0), 2);
    ck_assert_uint_eq(strspn(leaf_text(world->store, literal), "\"\t"), (size_t)2 * QUOTES);
    world_close(world);
}

START_TEST(bad_turtle_is_refused_with_its_place) {
    REFUSED(TURTLE_START ":a :p '\\uD83D.' .", "2: bad Turtle: an escape from");
    REFUSED(TURTLE_START ":a a :A .\n:a a ex:B .",
            "3: bad Turtle: the prefix of ex:B is not declared");
    REFUSED(TURTLE_START ":a a :A\n:b a :B .\n:c a :C .", "3: bad Turtle: missing ';' or '.'");
    REFUSED(TURTLE_START ":a :p [ :q ! ] .\n:b a :B .", "2: bad Turtle");
    REFUSED(TURTLE_START ":a a :A .\n} :b a :B .", "3: bad Turtle");
}

static void nest(Buffer *text, const char *opening, const char *inner, const char *closing,
                 int depth) {
    for (int i = 0; i < depth; i++)
        buffer_put(text, opening);
    buffer_put(text, inner);
    for (int i = 0; i < depth; i++)
        buffer_put(text, closing);
}

START_TEST(nesting_works_up_to_the_limit) {
    World *world = world_open("");
    Buffer fine = buffer_new(&world->arena), brackets = fine, lists = fine, elements = fine;
    buffer_put(&fine, TURTLE_START ":A rdfs:subClassOf ");
    nest(&fine, "[ owl:unionOf (:C ", ":B", ") ]", LIMIT_NESTING - 1);
    buffer_put(&fine, " .");
    REQUIRE_OK(load_text(world->kb, &world->task, "deep", fine.bytes, fine.length));
    ck_assert_uint_eq(expr_node(world->store, kb_expr(world->kb, 0))->depth, LIMIT_NESTING);
    buffer_put(&brackets, TURTLE_START);
    nest(&brackets, "[ :p ", "", "", 100000);
    REFUSED(brackets.bytes, "nested deeper");
    buffer_put(&lists, TURTLE_START);
    nest(&lists, "(", "", "", 100000);
    REFUSED(lists.bytes, "nested deeper");
    buffer_put(&elements, OWL_XML_START);
    nest(&elements, "<ObjectComplementOf>", "", "", 2 * LIMIT_NESTING);
    REFUSED(elements.bytes, "nested more than");
    world_close(world);
}

START_TEST(the_grammar_of_rdf_xml) {
    loading_assert_reads(
        RDF_XML("<A rdf:ID='12-a' xml:base='http://f/x#y'/><A ID='#b'/><A about='c'/>"),
        "ClassAssertion(A 12-a); ClassAssertion(A b); ClassAssertion(A c)");
    loading_assert_reads("<A xmlns='http://e/' xmlns:r='" RDF_NS "' r:about='http://e/a'/>",
                         "ClassAssertion(A a)");
    loading_assert_reads(
        RDF_XML("<rdf:Description rdf:about='a' xml:lang='en' xmlns:e='http://e/' e:p='1'><p "
                "xml:lang=''>2</p><p/><q rdf:resource='b' e:p='3'/></rdf:Description>"),
        "DataPropertyAssertion(p a \"1\"@en); DataPropertyAssertion(p a \"2\"); "
        "DataPropertyAssertion(p a \"\"@en); ObjectPropertyAssertion(q a b); "
        "DataPropertyAssertion(p b \"3\"@en)");
    loading_assert_reads(
        RDF_XML("<rdf:Description "
                "rdf:about='a'>\u00A0<rdf:li>x</rdf:li><rdf:li>y</rdf:li></rdf:Description>"),
        "StrayTriple(a _1 \"x\"); StrayTriple(a _2 \"y\")");
    loading_assert_reads(
        RDF_XML(
            "<rdf:Description rdf:about='a'><p rdf:ID='s' rdf:resource='b'/></rdf:Description>"),
        "ObjectPropertyAssertion(p a b); ClassAssertion(Statement s); StrayTriple(s subject a); "
        "StrayTriple(s predicate p); StrayTriple(s object b)");
    loading_assert_reads(RDF_XML("<rdf:Description rdf:about='a'><p rdf:parseType='Literal'>1 &lt; "
                                 "<i>2</i></p></rdf:Description>"),
                         "DataPropertyAssertion(p a \"1 &lt; <i>2</i>\"^^XMLLiteral)");
    loading_assert_reads(
        RDF_XML("<owl:Class rdf:about='A'><owl:unionOf rdf:parseType='Collection'/></owl:Class>"),
        "EquivalentClasses(A Nothing)");
    loading_assert_reads("<rdf:RDF\n\u00A0\u00A0xmlns='http://e/'\u00A0xmlns:rdf='" RDF_NS
                         "'><!-- ' --><A\u00A0rdf:about='http://e/a'><p>\u00A0</p></A></rdf:RDF>",
                         "ClassAssertion(A a); DataPropertyAssertion(p a \"\u00A0\")");
}

START_TEST(any_language_tag_can_be_written_again) {
    loading_assert_reads(
        RDF_XML_START "<rdf:Description rdf:about='a'>"
                      "<d xml:lang=' en_US/'>x</d><d xml:lang='?'>y</d>"
                      "</rdf:Description></rdf:RDF>",
        "DataPropertyAssertion(d a \"x\"@en-us); DataPropertyAssertion(d a \"y\")");
}
END_TEST

START_TEST(bad_xml_is_refused_with_its_place) {
    REFUSED(RDF_XML("<A>\n<p><B/><B/></p></A>"),
            "3: the property around this element has a value already");
    REFUSED(RDF_XML("<A>oops</A>"), "2: there is stray text");
    REFUSED(RDF_XML("<A>\n</B>"), "3: bad XML: mismatched tag");
    REFUSED(RDF_XML("<ex:A/>"), "2: bad XML: a prefix");
    REFUSED(RDF_XML("<A xmlns=''/>"), "has no namespace");
    REFUSED("<?xml version='1.0'?><Error><Code>AccessDenied</Code></Error>",
            "its root element is Error");
    REFUSED(OWL_XML("<SubClassOf><Class IRI='A'/></SubClassOf>"), "takes a class as its part 2");
    REFUSED(OWL_XML("<SubClassOf><Class IRI='A'/><ObjectProperty IRI='r'/></SubClassOf>"),
            "takes a class as its part 2");
    REFUSED(OWL_XML("\n<SubclassOf/>"), "3: OWL/XML has no element SubclassOf");
    REFUSED(OWL_XML("<Class IRI='A'/>"), "is not an axiom");
    REFUSED(OWL_XML("<Declaration><Class abbreviatedIRI='x:A'/></Declaration>"),
            "has no Prefix element");
    REFUSED(OWL_XML("<ObjectMinCardinality cardinality='99999999999'/>"),
            "a cardinality is a number");
}

START_TEST(entities_stay_inside_the_file_and_bounded) {
    World *world = world_open("");
    Buffer external = buffer_new(&world->arena), laughs = external;
    buffer_printf(&external, "<!DOCTYPE r [<!ENTITY e SYSTEM '%s'>]>" RDF_XML("<A><p>&e;</p></A>"),
                  temp_file("other.txt", "text"));
    REFUSED(external.bytes, "external entity");
    REFUSED("<!DOCTYPE r SYSTEM 'other.dtd'>" RDF_XML("<A rdf:about='&e;a'/>"),
            "not defined in the file's own DOCTYPE");
    buffer_printf(&laughs, "<!DOCTYPE r [<!ENTITY e0 '%01000d'>", 0);
    for (int i = 0; i < 40; i++)
        buffer_printf(&laughs, "<!ENTITY e%d '&e%d;&e%d;'>", i + 1, i, i);
    buffer_put(&laughs, "]>" RDF_XML("<A><p>&e40;</p></A>"));
    REFUSED(laughs.bytes, "entities expand to more than");
    world_close(world);
}

START_TEST(references_resolve_as_in_rfc_3986) {
    static const char *const cases[][3] = {
        {"http://h/a/b?q#f", "", "http://h/a/b?q"},
        {"http://h/a/b#f", "#g", "http://h/a/b#g"},
        {"http://h/a/b?q", "?r", "http://h/a/b?r"},
        {"http://h/a/b", "c/./d/../e#x/../y", "http://h/a/c/e#x/../y"},
        {"http://h/a/b", "../../../c", "http://h/c"},
        {"http://h/a/b", "/c", "http://h/c"},
        {"http://h/a/b", "//i/c", "http://i/c"},
        {"http://h", "c", "http://h/c"},
        {"http://h/a/b", "..", "http://h/"},
        {"http://h/a/b", "urn:x", "urn:x"},
    };
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer iri = buffer_new(&world->arena);
        iri_resolve(cases[i][0], cases[i][1], &iri);
        ck_assert_str_eq(buffer_string(&iri), cases[i][2]);
    }
    world_close(world);
}

SUITE(syntax_rdf_readers, a_list_may_end_in_a_slip_for_nil, tokens_end_where_the_grammar_says,
      graphs_are_merged_with_a_word, text_is_taken_as_its_syntax_means_it,
      escapes_in_turtle_are_undone, every_syntax_gives_the_same_axioms,
      a_cut_off_file_is_never_taken_for_whole, axioms_have_the_line_of_their_main_triple,
      turtle_as_people_write_it, bad_turtle_is_refused_with_its_place,
      nesting_works_up_to_the_limit, the_grammar_of_rdf_xml, any_language_tag_can_be_written_again,
      bad_xml_is_refused_with_its_place, entities_stay_inside_the_file_and_bounded,
      references_resolve_as_in_rfc_3986)
