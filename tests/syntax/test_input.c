#include <iconv.h>
#include <stdio.h>
#include <unistd.h>

#include "core/syntax/input.h"
#include "tests/syntax/loading.h"

#define REFUSED(bytes, complaint) loading_assert_refused(bytes, sizeof(bytes) - 1, complaint)

static Buffer encode(World *world, const char *text, const char *encoding) {
    Buffer source = buffer_new(&world->arena), bytes = source;
    buffer_put(&source, text);
    ck_assert(buffer_reserve(&bytes, 4 * source.length));
    iconv_t converter = iconv_open(encoding, "UTF-8");
    char *to = bytes.bytes;
    size_t room = bytes.capacity;
    ck_assert_uint_eq(iconv(converter, &source.bytes, &source.length, &to, &room), 0);
    iconv_close(converter);
    bytes.length = bytes.capacity - room;
    return bytes;
}

static const char *decode(World *world, Buffer bytes) {
    Buffer text = buffer_new(&world->arena);
    Input input;
    REQUIRE_OK(input_open_text(&world->task, "test", bytes.bytes, bytes.length, &input));
    while (!input.exhausted) {
        REQUIRE_OK(input_more(&input, &world->task));
        buffer_add(&text, input.at, (size_t)(input.end - input.at));
        input.at = input.end;
    }
    input_close(&input);
    return buffer_string(&text);
}

// Lines of odd length in every encoding, so that the chunks split characters and line ends.
START_TEST(unicode_encodings_and_line_ends_give_the_same_text) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    Buffer clean = buffer_new(&world->arena), marked = clean;
    buffer_put(&marked, "\uFEFF");
    for (int i = 0; i < 30000; i++) {
        buffer_put(&clean, "A⊑𝔅é\nx\n");
        buffer_put(&marked, "A⊑𝔅é\r\nx\r");
    }
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        REQUIRE(strcmp(decode(world, encode(world, marked.bytes, encodings[i])), clean.bytes) == 0,
                "%s", encodings[i]);
        REQUIRE(strcmp(decode(world, encode(world, marked.bytes + 3, encodings[i])), clean.bytes) ==
                    0,
                "unmarked %s", encodings[i]);
    }
    ck_assert_str_eq(buffer_string(warnings), "");
    world_close(world);
}

START_TEST(a_code_page_is_declared_or_warned_of) {
    static const char russian[] = "<?xml version='1.0' encoding = \"KOI8-R\"?>мир",
                      latin[] = "<?xml version='1.0' encoding='iso-8859-1'?>é";
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    ck_assert_str_eq(decode(world, encode(world, russian, "KOI8-R")), russian);
    ck_assert_str_eq(decode(world, encode(world, latin, "ISO-8859-1")), latin);
    ck_assert_str_eq(buffer_string(warnings), "");
    ck_assert_str_eq(decode(world, encode(world, "A\n€ café", "Windows-1252")), "A\n€ café");
    ASSERT_CONTAINS(buffer_string(warnings),
                    "test:2: the file is not UTF-8, so it is read as Windows-1252");
    world_close(world);
}

START_TEST(only_western_text_is_read_as_latin_1) {
    static const char *const others[][2] = {
        {"A(a)\n动物 SubClassOf 生物\n", "GBK"},
        {"A(a)\nネコ SubClassOf イヌ\n", "SHIFT_JIS"},
        {"A(a)\n고양이 SubClassOf B\n", "EUC-KR"},
        {"A(a)\nКот SubClassOf Зверь\n", "CP1251"},
    };
    static const char western[] = "Größe, ação, « été » à l’île, 5 °C";
    World *world = world_open("");
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const Buffer bytes = encode(world, others[i][0], others[i][1]);
        loading_assert_refused(bytes.bytes, bytes.length, "2: a byte here is not UTF-8");
    }
    ck_assert_str_eq(decode(world, encode(world, western, "Windows-1252")), western);
    REFUSED("# caf\xE9\nThé(a)\n", "1: a byte here is not UTF-8");
    Buffer far = buffer_new(&world->arena);
    buffer_printf(&far, "# caf\xE9\n#%200000s\nThé(a)\n", "");
    loading_assert_refused(far.bytes, far.length, "1: a byte here is not UTF-8");
    world_close(world);
}

START_TEST(one_name_with_two_kinds_of_accent_is_warned_of) {
    static const char document[] = "Prefix: : <http://e/>\nClass: Th\u00E9\nClass: The\u0301";
    World *world = world_open("");
    const Buffer *warnings = loading_warnings(world);
    REQUIRE_OK(load_text(world->kb, &world->task, "test", document, strlen(document)));
    ASSERT_CONTAINS(buffer_string(warnings), "makes two IRIs");
    world_close(world);
}

START_TEST(what_is_no_ontology_is_named) {
    REFUSED("A(é)\nB(\xE9) # more", "2: the byte 0xE9 is not UTF-8");
    REFUSED("A(é)\nB(\xC3", "ends inside a character");
    REFUSED("Some text before\nthe zero\0", "2: a zero byte");
    REFUSED("<?xml version='1.0' encoding='klingon'?>", "the encoding klingon is not known");
    REFUSED("\x1F\x8B\x08", "gzip");
    REFUSED("PK\x03\x04", "zip archive");
    REFUSED("\n<!doctype HTML>\n<title>404</title>", "2: this is an HTML page");
    REFUSED("<?xml version='1.0'?><html xmlns='http://www.w3.org/1999/xhtml'/>", "HTML page");
    REFUSED("[ { \"@id\": 1 } ]", "JSON-LD");
    REFUSED("%YAML 1.1\n", "saved session");
    REFUSED("404: Not Found", "download may have failed");
}

static void assert_unreadable(const char *path, const char *complaint) {
    World *world = world_open("");
    ck_assert_int_ge(load_files(world->kb, &world->task, &path, 1), STATUS_BAD_INPUT);
    ASSERT_CONTAINS(world->task.error.message, complaint);
    world_close(world);
}

START_TEST(files_that_cannot_be_read) {
    assert_unreadable(temp_path("absent.owl"), "absent.owl: No such file");
    assert_unreadable("tests", "it is a directory");
    assert_unreadable(temp_file("empty.owl", ""), "the file is empty");
}

START_TEST(the_content_tells_the_syntax) {
    static const char *const cases[][2] = {
        {"A ⊑ B", "DL notation"},
        {"<http://e/a> <http://e/r> <http://e/b>\n", "DL notation"},
        {"<http://e/A> ⊑ <http://e/B>", "DL notation"},
        {"{a} ⊑ B", "DL notation"},
        {"Ontology(a)", "DL notation"},
        {"Class: A", "Manchester syntax"},
        {"# about\n\nPrefix: : <http://e/>\nOntology: <http://e>", "Manchester syntax"},
        {"Prefix (:=<http://e/>) Ontology()", "functional syntax"},
        {"Ontology(<http://e>)", "functional syntax"},
        {"Ontology(SubClassOf(A B))", "functional syntax"},
        {"_:a <http://e/p> \"x y\"@en .", "N-Triples"},
        {"<http://e/a>\n  a <http://e/A>\n  .", "Turtle"},
        {"prefix : <http://e/>\n:a :p \"x\"^^xsd:string; a :A.", "Turtle"},
        {"<a> <p> 'x y' .", "Turtle"},
        {"<!-- about -->" RDF_XML_START "</rdf:RDF>", "RDF/XML"},
        {OWL_XML_START "</Ontology>", "OWL/XML"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        World *world = world_open(cases[i][0]);
        REQUIRE(strcmp(world->kb->documents.at[1].syntax, cases[i][1]) == 0, "%s", cases[i][0]);
        world_close(world);
    }
}

START_TEST(a_pipe_is_read_once_and_can_be_given_up) {
    static const char document[] = "Class: A SubClassOf: B\r\n";
    World *world = world_open("");
    int ends[2];
    char name[32];
    const char *path = name;
    ck_assert_int_eq(pipe(ends), 0);
    snprintf(name, sizeof name, "/dev/fd/%d", ends[0]);
    const atomic_bool cancelled = true;
    Task impatient = {.heap = &world->heap, .budget.cancel = &cancelled};
    ck_assert_int_eq(load_files(world->kb, &impatient, &path, 1), STATUS_CANCELLED);
    ck_assert_int_eq(write(ends[1], document, strlen(document)), (ssize_t)strlen(document));
    close(ends[1]);
    REQUIRE_OK(load_files(world->kb, &world->task, &path, 1));
    ck_assert_str_eq(loading_axioms(world, false), "SubClassOf(A B)");
    close(ends[0]);
    world_close(world);
}

SUITE(syntax_input, unicode_encodings_and_line_ends_give_the_same_text,
      a_code_page_is_declared_or_warned_of, only_western_text_is_read_as_latin_1,
      one_name_with_two_kinds_of_accent_is_warned_of, what_is_no_ontology_is_named,
      files_that_cannot_be_read, the_content_tells_the_syntax,
      a_pipe_is_read_once_and_can_be_given_up)
