// Counts and lists the words that lead an automaton to a class of its states.
#include "core/datatypes/pattern.h"

// From the number of words of one length at each state, to those one character longer.
static Status lengthen(Call *call, const WordCounts *table, const uint32_t *from, uint32_t *to) {
    const Automaton *automaton = table->automaton;
    const uint32_t states = automaton->class_of.count, symbols = automaton->widths.count;
    memset(to, 0, states * sizeof *to);
    for (uint32_t state = 0; state < states; state++)
        for (uint32_t symbol = 0; from[state] && symbol < symbols; symbol++) {
            uint32_t *sum = &to[automaton_next(automaton, state, symbol)];
            *sum =
                add_capped(*sum, (uint64_t)from[state] * automaton->widths.at[symbol], table->cap);
        }
    return task_spend(call->task, 1 + (uint64_t)states * symbols / 256);
}

static Status record(Call *call, WordCounts *table, const uint32_t *words) {
    const Automaton *automaton = table->automaton;
    const size_t row = table->counts.count;
    TRY(VEC_RESIZE(&call->arena, &table->counts, row + automaton->classes.rows.count));
    for (uint32_t state = 0; state < automaton->class_of.count; state++) {
        uint32_t *sum = &table->counts.at[row + automaton->class_of.at[state]];
        *sum = add_capped(*sum, words[state], table->cap);
    }
    table->lengths++;
    return STATUS_OK;
}

// Capped counts can only take so many values, so they come round. Brent's method sees when.
Status words_tabulate(Call *call, const Automaton *automaton, uint32_t cap, WordCounts *table) {
    const size_t states = automaton->class_of.count, bytes = states * sizeof(uint32_t);
    uint32_t *words;
    *table = (WordCounts){.automaton = automaton, .cap = cap};
    TRY(NEW(&call->arena, words, 3 * states));
    uint32_t *longer = words + states, *marked = longer + states;
    words[0] = 1;
    do {
        if ((table->lengths & (table->lengths - 1)) == 0) {
            memcpy(marked, words, bytes);
            table->period = 0;
        }
        TRY(record(call, table, words));
        TRY(lengthen(call, table, words, longer));
        memcpy(words, longer, bytes);
        table->period++;
    } while (memcmp(words, marked, bytes) != 0);
    return STATUS_OK;
}

static uint32_t count_at(const WordCounts *table, uint32_t class, uint64_t length) {
    const uint32_t repeating = table->lengths - table->period;
    if (length > repeating)
        length = repeating + (length - repeating) % table->period;
    return table->counts.at[length * table->automaton->classes.rows.count + class];
}

// The first of the lengths that has a word, or UINT64_MAX.
static uint64_t first_length(const WordCounts *table, uint32_t class, Lengths lengths) {
    const uint64_t end = MAX_OF(lengths.least + table->period, table->lengths);
    for (uint64_t length = lengths.least; length <= lengths.most && length < end; length++)
        if (count_at(table, class, length) > 0)
            return length;
    return UINT64_MAX;
}

uint32_t words_count(const WordCounts *table, uint32_t class, Lengths lengths) {
    uint32_t sum = 0;
    for (; lengths.least <= lengths.most && lengths.least < table->lengths; lengths.least++)
        sum = add_capped(sum, count_at(table, class, lengths.least), table->cap);
    for (uint64_t i = 0; i < table->period && lengths.least + i <= lengths.most; i++) {
        const uint64_t rounds = (lengths.most - lengths.least - i) / table->period + 1;
        const uint64_t each = count_at(table, class, lengths.least + i);
        sum = add_capped(sum, each * MIN_OF(rounds, table->cap), table->cap);
    }
    return sum;
}

// One place of a word: the state before it, and its character as a run and a count within that.
typedef struct Letter {
    uint32_t state, run, offset;
} Letter;

typedef struct Speller {
    Call *call;
    const Automaton *automaton;
    uint32_t class;
    VEC(bool) finishes; // by number of characters and state: whether they can lead to the class
    VEC(Letter) letters;
    Buffer text;
} Speller;

static Status look_ahead(Speller *speller, uint64_t length) {
    const Automaton *automaton = speller->automaton;
    const uint32_t states = automaton->class_of.count;
    if (length > LIMIT_TOKEN_BYTES / states)
        return task_fail(speller->call->task, STATUS_GAVE_UP,
                         "a string that fits would be too long to write down");
    while (speller->finishes.count < (length + 1) * states) {
        const uint32_t done = speller->finishes.count, state = done % states;
        bool finishes = done < states && automaton->class_of.at[state] == speller->class;
        for (uint32_t symbol = 0; done >= states && symbol < automaton->widths.count; symbol++)
            finishes |= speller->finishes
                            .at[done - state - states + automaton_next(automaton, state, symbol)];
        TRY(task_tick(speller->call->task));
        TRY(VEC_PUSH(&speller->call->arena, &speller->finishes, finishes));
    }
    return STATUS_OK;
}

static uint32_t state_after(const Speller *speller, Letter letter) {
    return automaton_next(speller->automaton, letter.state,
                          speller->automaton->runs.at[letter.run].symbol);
}

// Moves a letter on to the first character from where it is that lets the word be finished.
static bool settle(Speller *speller, uint32_t place) {
    const Automaton *automaton = speller->automaton;
    const size_t left = speller->letters.count - place - 1;
    for (Letter *letter = &speller->letters.at[place]; letter->run < automaton->runs.count;
         letter->run++, letter->offset = 0)
        if (letter->offset < automaton->runs.at[letter->run].count &&
            speller->finishes.at[left * automaton->class_of.count + state_after(speller, *letter)])
            return true;
    return false;
}

static void fill_from(Speller *speller, uint32_t place, uint32_t salt) {
    for (; place < speller->letters.count; place++) {
        Letter *letter = &speller->letters.at[place];
        *letter = (Letter){.state = place ? state_after(speller, letter[-1]) : 0};
        settle(speller, place);
        const uint32_t count = speller->automaton->runs.at[letter->run].count;
        letter->offset = salt % count;
        salt /= count;
    }
}

static bool next_word(Speller *speller) {
    for (uint32_t place = speller->letters.count; place-- > 0;) {
        speller->letters.at[place].offset++;
        if (settle(speller, place)) {
            fill_from(speller, place + 1, 0);
            return true;
        }
    }
    return false;
}

static Text spell(Speller *speller, bool octets) {
    buffer_truncate(&speller->text, 0);
    VEC_EACH (const Letter, letter, &speller->letters) {
        const uint32_t character = speller->automaton->runs.at[letter->run].first + letter->offset;
        if (octets)
            buffer_char(&speller->text, (char)character);
        else
            buffer_character(&speller->text, character);
    }
    return call_text(speller->call, &speller->text);
}

static Status visit_words(Speller *speller, const WordCounts *table, Lengths lengths, Value *value,
                          Text *word, Visitor *visitor) {
    const bool octets = value->space == VALUES_HEX_BINARY || value->space == VALUES_BASE64_BINARY;
    for (; !visitor->done; lengths.least++) {
        lengths.least = first_length(table, speller->class, lengths);
        if (lengths.least == UINT64_MAX)
            break;
        TRY(look_ahead(speller, lengths.least));
        TRY(VEC_RESIZE(&speller->call->arena, &speller->letters, lengths.least));
        fill_from(speller, 0, visitor->salt);
        do {
            *word = spell(speller, octets);
            TRY(task_spend(speller->call->task, 1 + word->size / 64));
            TRY(visitor->visit(visitor, value));
        } while (!visitor->done && next_word(speller));
    }
    return STATUS_OK;
}

// The empty word makes a poor example, so it comes last. Salt needs some places to show in.
Status words_visit(Call *call, const WordCounts *table, uint32_t class, Lengths lengths,
                   Value *value, Text *word, Visitor *visitor) {
    Speller speller = {call, table->automaton, class, .text = buffer_new(&call->arena)};
    const uint64_t preferred = visitor->salt ? 6 : 1;
    const Lengths first = {MAX_OF(lengths.least, preferred), lengths.most};
    const Lengths rest = {lengths.least, MIN_OF(lengths.most, preferred - 1)};
    TRY(visit_words(&speller, table, first, value, word, visitor));
    return visit_words(&speller, table, rest, value, word, visitor);
}
