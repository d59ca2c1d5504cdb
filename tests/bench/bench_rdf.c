// How fast the syntaxes of the web are read, on generated data about people.
#include <stdio.h>
#include <time.h>

#include "core/syntax/syntax.h"

enum { PEOPLE = 100000, CLASSES = 5000, FACTS = 4 * PEOPLE, RUNS = 3 };

#define NS "http://www.example.org/ontologies/university#"

// In the templates, @ is the number of the class or person, $ that of another, and % of a class.
typedef struct Serialization {
    const char *name, *start, *class, *person, *end;
} Serialization;

static const Serialization formats[] = {
    {"Turtle", "@prefix : <" NS "> .\n",
     "###  " NS
     "Class@\n:Class@ rdf:type owl:Class ;\n        rdfs:subClassOf [ rdf:type owl:Restriction ;\n"
     "                          owl:onProperty :knows ;\n                          "
     "owl:someValuesFrom :Class% ] .\n\n",
     "###  " NS "person@\n:person@ rdf:type :Class% ;\n         :knows :person$ ;\n         "
     ":worksFor :department% ;\n"
     "         :name \"The person with the number @\" .\n\n",
     ""},
    {"Turtle, terse", "@prefix : <" NS "> .\n",
     ":C@ rdfs:subClassOf [ owl:onProperty :knows ; owl:someValuesFrom :C% ] .\n",
     ":p@ a :C% ; :knows :p$ ; :worksFor :d% ; :name \"Person @\" .\n", ""},
    {"N-Triples", "", "<" NS "Class@> <" RDFS_NS "subClassOf> <" NS "Class%> .\n",
     "<" NS "person@> <" RDF_NS "type> <" NS "Class%> .\n<" NS "person@> <" NS "knows> <" NS
     "person$> .\n"
     "<" NS "person@> <" NS "worksFor> <" NS "department%> .\n<" NS "person@> <" NS
     "name> \"The person with the number @\" .\n",
     ""},
    {"RDF/XML",
     "<rdf:RDF xmlns=\"" NS "\" xmlns:rdf=\"" RDF_NS "\" xmlns:rdfs=\"" RDFS_NS
     "\" xmlns:owl=\"" OWL_NS "\">\n",
     "    <owl:Class rdf:about=\"" NS
     "Class@\">\n        <rdfs:subClassOf>\n            <owl:Restriction>\n"
     "                <owl:onProperty rdf:resource=\"" NS
     "knows\"/>\n                <owl:someValuesFrom rdf:resource=\"" NS "Class%\"/>\n"
     "            </owl:Restriction>\n        </rdfs:subClassOf>\n    </owl:Class>\n",
     "    <Class% rdf:about=\"" NS "person@\">\n        <knows rdf:resource=\"" NS "person$\"/>\n"
     "        <worksFor rdf:resource=\"" NS
     "department%\"/>\n        <name>The person with the number @</name>\n    </Class%>\n",
     "</rdf:RDF>\n"},
    {"OWL/XML", "<Ontology xmlns=\"" OWL_NS "\" xml:base=\"" NS "\">\n",
     "    <SubClassOf>\n        <Class IRI=\"#Class@\"/>\n        <Class IRI=\"#Class%\"/>\n    "
     "</SubClassOf>\n",
#define PERSON "        <NamedIndividual IRI=\"#person@\"/>\n"
     "    <ClassAssertion>\n        <Class IRI=\"#Class%\"/>\n" PERSON "    </ClassAssertion>\n"
     "    <ObjectPropertyAssertion>\n        <ObjectProperty IRI=\"#knows\"/>\n" PERSON
     "        <NamedIndividual IRI=\"#person$\"/>\n    </ObjectPropertyAssertion>\n"
     "    <ObjectPropertyAssertion>\n        <ObjectProperty IRI=\"#worksFor\"/>\n" PERSON
     "        <NamedIndividual IRI=\"#department%\"/>\n    </ObjectPropertyAssertion>\n"
     "    <DataPropertyAssertion>\n        <DataProperty IRI=\"#name\"/>\n" PERSON
     "        <Literal>The person with the number @</Literal>\n    </DataPropertyAssertion>\n",
     "</Ontology>\n"},
};

static void fill(Buffer *text, const char *template, uint32_t count) {
    for (uint32_t number = 0; number < count; number++) {
        const uint32_t other = (uint32_t)(hash_mix(0, number) % count);
        for (const char *at = template; *at; at++)
            if (strchr("@$%", *at))
                buffer_printf(text, "%u",
                              *at == '@'   ? number
                              : *at == '$' ? other
                                           : other % CLASSES);
            else
                buffer_char(text, *at);
    }
}

// In seconds of processor time; negative if the load fails or loses a fact.
static double time_load(const Buffer *text, size_t *peak) {
    Heap heap = {0};
    Task task = {.heap = &heap};
    Store *store = NULL;
    Kb *kb = NULL;
    const clock_t start = clock();
    const bool loaded = store_open(&heap, &store) == STATUS_OK &&
                        kb_open(store, &kb) == STATUS_OK &&
                        load_text(kb, &task, "generated", text->bytes, text->length) == STATUS_OK &&
                        kb->axioms.count >= FACTS + CLASSES;
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    *peak = heap.peak;
    kb_close(kb);
    store_close(store);
    return loaded ? seconds : -1;
}

static bool measure(const Serialization *format) {
    Heap heap = {0};
    Arena arena = arena_new(&heap);
    Buffer text = buffer_new(&arena);
    buffer_put(&text, format->start);
    fill(&text, format->class, CLASSES);
    fill(&text, format->person, PEOPLE);
    buffer_put(&text, format->end);
    size_t peak;
    double best = time_load(&text, &peak);
    for (int run = 1; run < RUNS; run++) {
        const double seconds = time_load(&text, &peak);
        best = MIN_OF(best, seconds);
    }
    const double megabytes = (double)text.length / 1e6;
    if (best > 0)
        printf("%-14s %5.1f MB %6.1f MB/s %5.2f M facts/s %4zu bytes a fact at the peak\n",
               format->name, megabytes, megabytes / best, FACTS / best / 1e6, peak / FACTS);
    else
        printf("%-14s was not read in full\n", format->name);
    arena_free(&arena);
    return best > 0;
}

int main(void) {
    bool all_read = true;
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        all_read &= measure(&formats[i]);
    return all_read ? 0 : 1;
}
