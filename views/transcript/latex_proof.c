// Cuts a proof into inference figures that fit the page. A premise that is derived in a figure of
// its own stands under dots. What is too long even so is given by its number.
#include "views/transcript/latex.h"

// In characters.
enum { PAGE_WIDTH = 100, LONGEST_FORMULA = 60, GAP = 4, NUMBER_ROOM = 3 };
enum { TALLEST_FIGURE = 9, MOST_NUMBERS = 12 };

typedef struct Figure {
    uint32_t uses;
    uint32_t width, height; // with all that stands above it
    bool apart;             // it has a figure of its own
    bool crowded;           // its premises are given by number
} Figure;

typedef struct Typesetter {
    const Transcript *transcript;
    Figure *figures; // by entry
    Buffer *out;
} Typesetter;

static const Entry *entry_at(const Typesetter *setter, EntryId id) {
    return &setter->transcript->entries.at[id];
}

static uint32_t line_width(const Typesetter *setter, EntryId id) {
    const uint32_t formula = words_width(setter->transcript, entry_at(setter, id)->body);
    return words_width(setter->transcript, entry_at(setter, id)->label) + NUMBER_ROOM +
           (formula > LONGEST_FORMULA ? 0 : formula);
}

// Yields the widest or tallest premise that could be set apart, or ID_NONE.
static EntryId measure(Typesetter *setter, EntryId id) {
    Figure *figure = &setter->figures[id];
    EntryId largest = ID_NONE;
    uint32_t above = 0, largest_size = 0;
    figure->height = 1;
    VEC_EACH (const Tie, tie, &entry_at(setter, id)->ties) {
        const Figure *premise = &setter->figures[tie->to];
        above += GAP + (premise->apart ? line_width(setter, tie->to) : premise->width);
        if (premise->apart || premise->height == 1)
            continue;
        const uint32_t size = premise->height == TALLEST_FIGURE ? ID_NONE : premise->width;
        figure->height = MAX_OF(figure->height, premise->height);
        largest = size > largest_size ? tie->to : largest;
        largest_size = MAX_OF(largest_size, size);
    }
    figure->height += above > 0;
    figure->width = MAX_OF(above, line_width(setter, id));
    figure->width += words_width(setter->transcript, entry_at(setter, id)->rule) * 3 / 4;
    return largest;
}

static void fit(Typesetter *setter, EntryId id) {
    Figure *figure = &setter->figures[id];
    const Entry *entry = entry_at(setter, id);
    figure->apart = figure->uses != 1 && entry->ties.count > 0;
    figure->crowded = entry->ties.count > MOST_NUMBERS;
    while (!figure->crowded) {
        const EntryId largest = measure(setter, id);
        if (figure->width <= PAGE_WIDTH && figure->height <= TALLEST_FIGURE)
            return;
        figure->crowded = largest == ID_NONE;
        if (!figure->crowded)
            setter->figures[largest].apart = true;
    }
    VEC_EACH (const Tie, tie, &entry->ties)
        setter->figures[tie->to].apart = entry_at(setter, tie->to)->ties.count > 0;
    figure->width = PAGE_WIDTH;
    figure->height = 2;
}

static void put_line(const Typesetter *setter, EntryId id, bool with_formula) {
    const Entry *entry = entry_at(setter, id);
    buffer_put(setter->out, "\\dlNumber{");
    latex_words(setter->transcript, entry->label, setter->out);
    buffer_put(setter->out, "}");
    if (!with_formula || words_width(setter->transcript, entry->body) > LONGEST_FORMULA)
        return;
    buffer_put(setter->out, "~");
    latex_words(setter->transcript, entry->body, setter->out);
}

// Recursion is bounded by TALLEST_FIGURE.
static void put_figure(const Typesetter *setter, EntryId id, int depth) {
    const Entry *entry = entry_at(setter, id);
    const bool crowded = setter->figures[id].crowded;
    if (entry->ties.count == 0 || (depth > 0 && setter->figures[id].apart)) {
        buffer_put(setter->out, entry->ties.count ? "\\dlDerived{" : "{");
        put_line(setter, id, true);
        buffer_put(setter->out, "}");
        return;
    }
    buffer_put(setter->out, "\\dlInfer{");
    latex_words(setter->transcript, entry->rule, setter->out);
    buffer_put(setter->out, "}{");
    for (uint32_t i = 0; i < MIN_OF(entry->ties.count, (uint32_t)MOST_NUMBERS); i++) {
        buffer_printf(setter->out, "%s%%\n%*s", i ? "\\dlAnd" : "", 2 * depth + 2, "");
        if (crowded)
            put_line(setter, entry->ties.at[i].to, false);
        else
            put_figure(setter, entry->ties.at[i].to, depth + 1);
    }
    buffer_printf(setter->out, "%s}%%\n%*s{",
                  entry->ties.count > MOST_NUMBERS ? "\\dlAnd\\ldots" : "", 2 * depth + 2, "");
    put_line(setter, id, true);
    buffer_put(setter->out, "}");
}

Status latex_proof(const Transcript *transcript, const Section *section, const char *before,
                   const char *after, Buffer *out) {
    Typesetter setter = {.transcript = transcript, .out = out};
    TRY(NEW(transcript->arena, setter.figures, transcript->entries.count));
    VEC_EACH (const EntryId, id, &section->entries)
        VEC_EACH (const Tie, tie, &entry_at(&setter, *id)->ties)
            setter.figures[tie->to].uses++;
    VEC_EACH (const EntryId, id, &section->entries) {
        TRY(task_spend(transcript->task, 1 + entry_at(&setter, *id)->ties.count));
        fit(&setter, *id);
    }
    VEC_EACH (const EntryId, id, &section->entries) {
        TRY(task_tick(transcript->task));
        if (!setter.figures[*id].apart && *id != VEC_LAST(&section->entries))
            continue;
        buffer_printf(out, "%s\\dlFigure{", before);
        put_figure(&setter, *id, 0);
        buffer_printf(out, "}\n%s", after);
    }
    return STATUS_OK;
}
