// What a transcript is made of: sections, which arrange entries.
#ifndef DLREPL_TRANSCRIPT_DOCUMENT_H
#define DLREPL_TRANSCRIPT_DOCUMENT_H

#include "views/transcript/transcript.h"
#include "views/tree.h"

// One line of the transcript's words.
typedef uint32_t Words;
enum { WORDS_NONE };

typedef uint32_t EntryId;

typedef enum TieKind {
    TIE_BRANCH,  // to a premise or a successor, which hangs from this entry in a tree
    TIE_MENTION, // the same, but the tree only names it here
    TIE_COPY,    // to the element that this one repeats; no part of a tree
} TieKind;

typedef struct Tie {
    TieKind kind;
    EntryId to;
    Words label;
} Tie;

// One line of the reasoning behind a step. The deeper lines that follow it hang from it.
typedef struct Inset {
    uint32_t depth; // from 0, and at most one more than that of the line before
    Words body, note;
} Inset;

// A closure, concept, fact, axiom or element; or a remark, which has a body alone.
typedef struct Entry {
    Words label, tag, body, note;
    Words rule;                     // its name alone, for the bar of an inference
    Words first_detail, end_detail; // lines laid out for a fixed-width font
    uint32_t step;                  // that brings it in; 0 for what is given
    uint32_t deleting_step;         // or 0
    bool is_given;
    VEC(Tie) ties;
    VEC(Inset) reasoning; // in the transcript's arena
} Entry;

typedef enum SectionKind {
    SECTION_PROSE,  // each entry is a line
    SECTION_SCREEN, // each entry is a line that is laid out with spaces
    SECTION_LIST,
    SECTION_STEPS,
    SECTION_PROOF, // premises come before their conclusion, and the last entry is the root
    SECTION_MODEL,
} SectionKind;

typedef struct Section {
    SectionKind kind;
    Words heading;
    Ids entries;
    bool repeats; // it arranges the entries of another section; short formats leave it out
} Section;

struct Transcript {
    Arena *arena;
    Task *task;
    View view; // so wide that nothing is wrapped
    TranscriptOptions options;
    Text words;
    Words title;
    VEC(Entry) entries;
    VEC(Section) sections;
    uint32_t last_step;
};

// Composing. What views write to `words` is kept by ending the line.
Words words_keep(Transcript *transcript);
Words words_of(Transcript *transcript, unsigned style, const char *string);
// Keeps the open line as the title, unless there is one.
void transcript_entitle(Transcript *transcript);
Status section_begin(Transcript *transcript, SectionKind kind, const char *heading);
// To the last section.
Status entry_add(Transcript *transcript, Entry entry);
Status entry_tie(Transcript *transcript, EntryId from, Tie tie);
// A section of prose with the finished lines from `first` on.
Status prose_add(Transcript *transcript, Words first);
// A section with the tree of `root`, whose entries stand in an earlier section.
Status proof_add(Transcript *transcript, EntryId root, bool repeats);
// Whether the next entry gets details. Only the first few thousand do, since they are bulky.
bool wants_details(const Transcript *transcript);
// The view for details, which are wrapped.
View detail_view(const Transcript *transcript);

// The entry of a closure, tied to its premises. `entry_of` leads from closures to entries.
Status closure_entry_add(Transcript *transcript, const Saturation *run, ClosureId closure,
                         uint32_t step, Map *entry_of);
Status legend_add(Transcript *transcript, const Saturation *run, IdSpan closures);
Status axioms_add(Transcript *transcript, IdSpan axioms);

static inline EntryId last_entry(const Transcript *transcript) {
    return transcript->entries.count - 1;
}

// Reading.

static inline uint32_t words_width(const Transcript *transcript, Words words) {
    return transcript->words.lines.at[words].width;
}

static inline bool entry_is_remark(const Entry *entry) {
    return entry->label == WORDS_NONE && entry->note == WORDS_NONE;
}

void words_show(Text *text, const Transcript *transcript, Words words);
void words_plain(const Transcript *transcript, Words words, Buffer *plain);

// The characters of some words in turn. The braces of Q_{R,f} become `lowered`.
typedef struct Letters {
    const Text *text;
    uint32_t span, end_span, offset;
    size_t done; // bytes
    Status *status;
    // The present one.
    int32_t character;
    const char *bytes;
    uint32_t length;
    unsigned style;
    bool lowered;
} Letters;

// They end early if the task is stopped, which is then noted in `out`.
Letters letters_of(const Transcript *transcript, Words words, Buffer *out);
bool letters_next(Letters *letters);

// A proof or a model as trees. A row's node is an entry, and its label the words of a tie.
enum { DEEPEST_BRANCH = 12 };
Status section_tree(const Transcript *transcript, const Section *section, Tree *tree);
// "see above", "see below" or "".
const char *row_reference(const TreeLine *row);

// The section in a fixed-width font.
Status section_lay_out(const Transcript *transcript, const Section *section, Text *block);

#endif
