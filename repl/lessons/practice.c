// practice: pages that are made from a seed. From then on they are pages like any other.
#include "repl/lessons/practice.h"

enum { MOST_DRAFTS = 60, FRESH_SEEDS = 100000 };

static const char *alternative_end(const char *at) {
    for (uint32_t depth = 0; depth > 0 || !strchr("|}", *at); at++)
        depth += (uint32_t)((*at == '{') - (*at == '}'));
    return at;
}

static const char *expand_choice(Draft *draft, const char *brace, Buffer *out) {
    const char *end = brace, *chosen = NULL;
    for (uint32_t count = 1; *end != '}'; count++) {
        chosen = dice_roll(&draft->dice, count) == 0 ? end + 1 : chosen;
        end = alternative_end(end + 1);
    }
    assert(chosen);
    draft_expand(draft, chosen, out);
    return end;
}

void draft_expand(Draft *draft, const char *pattern, Buffer *out) {
    for (const char *at = pattern; !strchr("|}", *at); at++)
        if (*at == '{')
            at = expand_choice(draft, at, out);
        else if (*at >= 'A' && *at < 'A' + DRAFT_CONCEPTS)
            buffer_char(out, (char)('A' + draft->concepts[*at - 'A']));
        else if (*at >= 'r' && *at < 'r' + DRAFT_ROLES)
            buffer_char(out, (char)('r' + draft->roles[*at - 'r']));
        else
            buffer_char(out, *at);
}

const char *practice_topic_name_at(size_t index) {
    return practice_topic_at(index) ? practice_topic_at(index)->name : NULL;
}

typedef struct Choosing {
    const PracticeTopic *topic;
    Draft *draft;
} Choosing;

static Status choose_subject(Call *call, const Posed *posed, void *context) {
    const Choosing *choosing = context;
    const Saturation *run;
    View view;
    (void)posed;
    TRY(call_saturation(call, &run, &view));
    return choosing->topic->choose(call, run, choosing->draft);
}

static Status make_draft(Call *call, Arena *arena, Page *page, Draft *draft) {
    const Buffer empty = buffer_new(arena);
    *draft = (Draft){.dice = draft->dice,
                     .level = page->level,
                     .concepts = {0, 1, 2, 3, 4, 5},
                     .roles = {0, 1, 2},
                     .axioms = empty,
                     .ask = empty,
                     .subject = empty,
                     .setup = "",
                     .text = ""};
    dice_shuffle(&draft->dice, draft->concepts, DRAFT_CONCEPTS);
    dice_shuffle(&draft->dice, draft->roles, DRAFT_ROLES);
    page->topic->draft(draft);
    TRY(draft->axioms.status);
    page->axioms = buffer_string(&draft->axioms);
    page->setup = draft->setup;
    page->text = "";
    page->exercise = (Exercise){0};
    if (page->topic->choose)
        TRY(with_fresh_page(call, &(Lesson){.title = "", .pages = {page, 1, 1}}, 0, choose_subject,
                            &(Choosing){page->topic, draft}));
    TRY(draft->ask.status);
    return draft->subject.status;
}

Status practice_generate(Call *call, Arena *arena, uint64_t seed, Page *page) {
    Draft draft = {.dice = {seed}};
    for (uint32_t drafts = 0; draft.subject.length == 0; drafts++) {
        if (drafts == MOST_DRAFTS)
            return task_fail(call->task, STATUS_GAVE_UP, "this seed gives no exercise");
        TRY(make_draft(call, arena, page, &draft));
    }
    page->text = draft.text;
    page->exercise = (Exercise){.kind = exercise_kind_find(draft.kind),
                                .ask = draft.ask.bytes,
                                .subject = draft.subject.bytes,
                                .solution = "",
                                .explanation = ""};
    assert(page->exercise.kind);
    return VEC_PUSH(arena, &page->exercise.hints, page->topic->hint);
}

static Status generate_next(Call *call, Playing *playing, uint32_t seed) {
    Page page = playing->lesson.pages.at[0];
    Buffer title = buffer_new(&playing->arena);
    buffer_printf(&title, "Practice: %s, level %u, seed %u", page.topic->name, page.level, seed);
    TRY(title.status);
    page.title = title.bytes;
    TRY(practice_generate(call, &playing->arena, seed, &page));
    playing->lesson.pages.at[0] = page;
    playing->posed.exercise = NULL;
    playing->seed = seed;
    playing->progress = (Progress){0};
    return VEC_RESIZE(&playing->arena, &playing->progress.answers, 1);
}

Status practice_turn(Call *call, Playing *playing, uint32_t seed) {
    TRY(generate_next(call, playing, seed));
    return lesson_turn_to(call, playing, 0);
}

static Status take_options(Call *call, uint32_t *level, uint32_t *seed) {
    for (;;) {
        if (call_take(call, "--seed"))
            TRY(call_number(call, "a number", seed));
        else if (!call_take(call, "--level"))
            return STATUS_OK;
        else if (!call_take_number(call, level) || *level < 1 || *level > HARDEST_LEVEL)
            return task_fail(call->task, STATUS_BAD_INPUT, "the levels are 1 to %d", HARDEST_LEVEL);
    }
}

static Status choose_practice(Call *call, Playing *playing) {
    uint32_t seed = (uint32_t)((uint64_t)(clock_seconds() * 1e3) % FRESH_SEEDS);
    Page page = {.level = 1};
    size_t index;
    TRY(take_options(call, &page.level, &seed));
    TRY(call_choice(call, "topic", practice_topic_name_at, &index));
    TRY(take_options(call, &page.level, &seed));
    TRY(*call->rest ? call_fail(call, "expected --level N or --seed N") : STATUS_OK);
    page.topic = practice_topic_at(index);
    playing->lesson = (Lesson){.title = "Practice", .student = ""};
    TRY(VEC_PUSH(&playing->arena, &playing->lesson.pages, page));
    return generate_next(call, playing, seed);
}

Status run_practice(Call *call) {
    Text table = text_new(call->scratch, call->text->ascii);
    if (*call->rest)
        return playing_begin(call, choose_practice);
    for (size_t i = 0; practice_topic_at(i); i++) {
        text_put(&table, STYLE_KEYWORD, practice_topic_at(i)->name);
        text_next_cell(&table);
        text_printf(&table, STYLE_PLAIN, "%s\n", practice_topic_at(i)->summary);
    }
    text_add_table(call->text, &table);
    lesson_say(call,
               "\n`practice types` starts one, and `--level 2` or `--level 3` makes it harder.");
    return STATUS_OK;
}
