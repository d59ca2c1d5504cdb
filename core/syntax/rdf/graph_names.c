#include "core/syntax/rdf/rdf.h"

Status graph_names_add(GraphNames *names, const Reading *reading, RdfId name, uint32_t line) {
    if (name == RDF_NONE || bitset_has(&names->seen, name))
        return STATUS_OK;
    names->first_line = names->count++ ? names->first_line : line;
    return bitset_add(reading->arena, &names->seen, name);
}

void graph_names_report(const GraphNames *names, const Reading *reading) {
    if (names->count == 1)
        task_warn(reading->task,
                  "%s:%u: the triples of this graph are read, but its name is not kept",
                  reading->input->path, names->first_line);
    else if (names->count > 1)
        task_warn(reading->task,
                  "%s:%u: the %u named graphs are read as one, and their names are not kept",
                  reading->input->path, names->first_line, names->count);
}
