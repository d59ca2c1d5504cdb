// Graphviz. Premises point to their conclusion, and the edges of a model follow its roles.
#include "views/dot.h"

#include "views/transcript/document.h"

static void put_words(const Transcript *transcript, Words words, Buffer *out) {
    dot_put_label(out, &transcript->words, &transcript->words.lines.at[words]);
}

static void put_node(const Transcript *transcript, EntryId id, bool of_model, bool in_proof,
                     Buffer *out) {
    const Entry *entry = &transcript->entries.at[id];
    buffer_printf(out, "  n%u [label=\"", id);
    put_words(transcript, entry->label, out);
    buffer_put(out, !entry->body ? "" : of_model ? "\\n" : ":  ");
    put_words(transcript, entry->body, out);
    buffer_put(out, entry->note ? "\\n" : "");
    put_words(transcript, entry->note, out);
    VEC_EACH (const Inset, inset, &entry->reasoning) {
        buffer_printf(out, "%s%*s", inset == entry->reasoning.at ? "\\n" : "",
                      (int)(4 * inset->depth), "");
        put_words(transcript, inset->body, out);
        buffer_put(out, inset->note ? "   " : "");
        put_words(transcript, inset->note, out);
        buffer_put(out, "\\l");
    }
    buffer_printf(out, "\"%s%s%s];\n", entry->is_given ? ", fillcolor=\"#e3eefb\"" : "",
                  in_proof ? ", color=\"#b3261e\", penwidth=2" : "",
                  entry->deleting_step ? ", style=\"rounded,filled,dashed\"" : "");
}

static void put_edge(const Transcript *transcript, EntryId id, const Tie *tie, bool of_model,
                     Buffer *out) {
    buffer_printf(out, "  n%u -> n%u", of_model ? id : tie->to, of_model ? tie->to : id);
    if (tie->kind == TIE_COPY)
        buffer_put(out, " [style=dashed, constraint=false]");
    if (tie->label != WORDS_NONE) {
        buffer_put(out, " [label=\" ");
        put_words(transcript, tie->label, out);
        buffer_put(out, " \"]");
    }
    buffer_put(out, ";\n");
}

static Status put_section(const Transcript *transcript, const Section *section, const Ids *proof,
                          Buffer *out) {
    const bool of_model = section->kind == SECTION_MODEL;
    VEC_EACH (const EntryId, id, &section->entries) {
        const Entry *entry = &transcript->entries.at[*id];
        if (entry->label == WORDS_NONE)
            continue;
        TRY(task_spend(transcript->task, 1 + entry->ties.count));
        put_node(transcript, *id, of_model, ids_sorted_contain(proof->at, proof->count, *id), out);
        VEC_EACH (const Tie, tie, &entry->ties)
            put_edge(transcript, *id, tie, of_model, out);
    }
    return STATUS_OK;
}

// Within a derivation, the proof is outlined.
Status transcript_dot(const Transcript *transcript, Buffer *out) {
    Ids proof = {0};
    buffer_put(out, "digraph transcript {\n  label=\"");
    put_words(transcript, transcript->title, out);
    buffer_put(out, "\";\n  labelloc=t;\n  fontname=\"sans-serif\";\n"
                    "  node [shape=box, style=\"rounded,filled\", fillcolor=white, "
                    "fontname=\"sans-serif\", fontsize=11];\n"
                    "  edge [fontname=\"sans-serif\", fontsize=10, arrowsize=0.7];\n");
    VEC_EACH (const Section, section, &transcript->sections)
        if (section->kind == SECTION_PROOF && section->repeats)
            proof = section->entries;
    VEC_EACH (const Section, section, &transcript->sections)
        if (section->kind >= SECTION_STEPS && !section->repeats)
            TRY(put_section(transcript, section, &proof, out));
    buffer_put(out, "}\n");
    return out->status;
}
