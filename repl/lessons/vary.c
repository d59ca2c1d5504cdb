// A student's own variant of a lesson. It depends on nothing but the lesson and the name, so
// `mark` can make it again.
#include <inttypes.h>

#include "repl/lessons/lesson.h"

// Steele, Lea, Flood: Fast Splittable Pseudorandom Number Generators.
uint32_t dice_roll(Dice *dice, uint32_t sides) {
    uint64_t mixed = dice->state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    assert(sides > 0);
    return (uint32_t)((mixed ^ mixed >> 31) % sides);
}

void dice_shuffle(Dice *dice, uint32_t *items, uint32_t count) {
    for (; count > 1; count--) {
        const uint32_t chosen = dice_roll(dice, count), item = items[chosen];
        items[chosen] = items[count - 1];
        items[count - 1] = item;
    }
}

// FNV-1a, over the terminator too.
static uint64_t absorb(uint64_t hash, const char *text) {
    do
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001B3);
    while (*text++);
    return hash;
}

static Status reorder(Arena *arena, const Ids *order, Strings *texts) {
    const Strings before = *texts;
    *texts = (Strings){0};
    for (uint32_t i = 0; i < before.count; i++)
        TRY(VEC_PUSH(arena, texts, before.at[order->at[i]]));
    return STATUS_OK;
}

static Status shuffle_options(Call *call, Arena *arena, Dice dice, Exercise *exercise) {
    Call reading = call_on_text(call, exercise->subject);
    Buffer subject = buffer_new(arena);
    Ids order = {0};
    uint32_t right;
    if (!call_take_number(&reading, &right) || right < 1 || right > exercise->options.count)
        return STATUS_OK; // posing it reports the slip
    for (uint32_t i = 0; i < exercise->options.count; i++)
        TRY(VEC_PUSH(call->scratch, &order, i));
    dice_shuffle(&dice, order.at, order.count);
    TRY(reorder(arena, &order, &exercise->options));
    TRY(reorder(arena, &order, &exercise->feedback));
    buffer_printf(&subject, "%u", ids_position(order.at, order.count, right - 1) + 1);
    exercise->subject = buffer_string(&subject);
    return subject.status;
}

static uint64_t absorb_question(uint64_t hash, const Page *page) {
    hash = absorb(hash, page->axioms ? page->axioms : "");
    hash = absorb(hash, page->exercise.kind ? page->exercise.ask : "");
    VEC_EACH (const char *, option, &page->exercise.options)
        hash = absorb(hash, *option);
    return hash;
}

Status lesson_vary(Call *call, Arena *arena, const char *student, Lesson *lesson) {
    Buffer digest = buffer_new(arena);
    uint64_t questions = absorb(UINT64_C(0xCBF29CE484222325), lesson->title);
    const uint64_t seed = absorb(questions, student);
    assert(!lesson->is_sheet);
    lesson->student = student;
    for (uint32_t i = 0; i < lesson->pages.count; i++) {
        Page *page = &lesson->pages.at[i];
        if (page->topic)
            TRY(practice_generate(call, arena, seed + i, page));
        else if (*student && page->exercise.kind == exercise_kind_find("choice"))
            TRY(shuffle_options(call, arena, (Dice){seed + i}, &page->exercise));
        questions = absorb_question(questions, page);
    }
    buffer_printf(&digest, "%016" PRIx64, questions);
    lesson->digest = buffer_string(&digest);
    return digest.status;
}
