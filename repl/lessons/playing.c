// The open lesson: opening it, turning its pages, and its end.
#include <sys/ioctl.h>
#include <unistd.h>

#include "repl/lessons/lesson.h"

enum { FEWEST_ROWS = 8 };

const Text *lesson_page(const Session *session) {
    return playing_in(session) ? &playing_in(session)->shown : NULL;
}

static void close_playing(void *state) {
    Playing *playing = state;
    arena_free(&playing->page_arena);
    arena_free_owner(&playing->arena);
}

static void set_playing(Session *session, Playing *playing) {
    if (playing_in(session))
        close_playing(playing_in(session));
    session->attachments[ATTACHMENT_LESSON] = (Attachment){playing, close_playing};
}

void playing_end(Session *session) {
    set_playing(session, NULL);
    session_end_workspace(session);
}

Status require_lesson(Call *call, Playing **playing) {
    *playing = playing_in(call->session);
    return *playing
               ? STATUS_OK
               : task_fail(call->task, STATUS_BAD_INPUT, "no lesson is open; tutorial lists them");
}

Status playing_begin(Call *call, Status (*choose)(Call *call, Playing *playing)) {
    Playing *playing;
    TRY(NEW_OWNER(call->task->heap, playing));
    playing->page_arena = arena_new(call->task->heap);
    Status status = choose(call, playing);
    if (status != STATUS_OK) {
        close_playing(playing);
        return status;
    }
    set_playing(call->session, playing);
    status = lesson_turn_to(call, playing, playing->progress.page);
    if (status != STATUS_OK)
        playing_end(call->session);
    return status;
}

// How many lines a person at the prompt sees above it; otherwise all.
static uint32_t rows_at_prompt(const Call *call) {
    struct winsize size;
    const bool scrolls = call->output->interactive && !call->json &&
                         !call->session->attachments[ATTACHMENT_EXPLORER].state &&
                         ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row >= FEWEST_ROWS;
    return scrolls ? size.ws_row - 1U : UINT32_MAX;
}

// The end of the lines from `first` on that fit. The screen folds long ones.
static uint32_t end_of_screen(const Text *page, uint32_t first, uint32_t rows, uint32_t width) {
    for (uint32_t used = 0; first < page->lines.count; first++) {
        used += 1 + (MAX_OF(page->lines.at[first].width, 1) - 1) / width;
        if (used > rows)
            break;
    }
    return first;
}

// A page that is too long for the screen is broken, between paragraphs if that can be.
static void show_more(Call *call, Playing *playing) {
    const Text *page = &playing->shown;
    const uint32_t first = playing->lines_seen;
    uint32_t end = end_of_screen(page, first, rows_at_prompt(call), call->output->width);
    if (end < page->lines.count) {
        end = MAX_OF(end, first + 2) - 1;
        for (uint32_t line = end; line > first + (end - first) / 2; line--)
            if (page->lines.at[line - 1].width == 0) {
                end = line;
                break;
            }
    }
    for (; playing->lines_seen < end; playing->lines_seen++) {
        text_add_line(call->text, page, &page->lines.at[playing->lines_seen]);
        text_end_line(call->text);
    }
    if (end < page->lines.count)
        text_put(call->text, STYLE_DIM, "The page goes on: press Enter.\n");
}

static void show_prompt(const Call *call, Playing *playing) {
    const Lesson *lesson = &playing->lesson;
    const uint32_t page = playing->progress.page;
    const ExerciseKind *kind = playing->posed.exercise->kind;
    const char *key = call->session->attachments[ATTACHMENT_EXPLORER].state ? "Space" : "Enter";
    Text *text = &playing->shown;
    if (!kind)
        text_printf(text, STYLE_DIM, "Press %s or type next to %s.\n", key,
                    page + 1 < lesson->pages.count ? "go on" : "finish");
    else if (!lesson->is_sheet)
        text_printf(text, STYLE_DIM, "Type %s, or hint.\n", kind->form->how);
    else if (kind->form == &route_form)
        text_put(text, STYLE_DIM, "Step until you are there, and then type answer.\n");
    else
        text_printf(text, STYLE_DIM, "Type %s%s.\n",
                    kind->form->bareness == BARE_NEVER ? "answer and " : "", kind->form->how);
    if (lesson->is_sheet && playing->progress.answers.at[page])
        text_printf(text, STYLE_NOTICE, "Your answer so far: %s\n",
                    playing->progress.answers.at[page]);
}

static Status note_axioms(const Session *session, Playing *playing) {
    const Kb *kb = session->kb;
    TRY(VEC_RESIZE(&playing->page_arena, &playing->axioms, kb->axioms.count));
    for (AxiomId axiom = 0; axiom < kb->axioms.count; axiom++)
        playing->axioms.at[axiom] = kb_is_logical(kb, axiom) ? kb_expr(kb, axiom) : EXPR_NONE;
    playing->question = session->detour ? session->detour->question : EXPR_NONE;
    return STATUS_OK;
}

Status lesson_turn_to(Call *call, Playing *playing, uint32_t page) {
    Arena *arena = &playing->page_arena;
    Posed posed;
    TRY(session_begin_workspace(call->session, call->task));
    arena_free(arena);
    playing->progress.page = page;
    playing->hints_given = playing->lines_seen = 0;
    playing->answered = false;
    playing->axioms = (Exprs){0};
    playing->posed = (Posed){0};
    playing->shown = text_new(arena, call->text->ascii);
    const Showing showing = {call, &playing->lesson, &playing->shown,
                             playing->lesson.is_sheet ? &playing->progress.answers : NULL};
    TRY(show_page(&showing, page, arena, &posed));
    TRY(note_axioms(call->session, playing));
    playing->posed = posed;
    show_prompt(call, playing);
    show_more(call, playing);
    return playing->shown.status;
}

static void put_next_lesson(const Lesson *lesson, Buffer *prose) {
    size_t index = 0;
    while (lesson_name_at(index) && lesson_name_at(index) != lesson->key)
        index++;
    if (lesson_name_at(index) && lesson_name_at(index + 1))
        buffer_printf(prose, " `tutorial %s` is the next lesson.", lesson_name_at(index + 1));
}

// A sheet stays open, since its answers are still to be handed in.
static Status reach_end(Call *call, Playing *playing) {
    const Lesson *lesson = &playing->lesson;
    Buffer pages = buffer_new(call->scratch), prose = pages;
    Progress progress = playing->progress;
    const uint32_t lacking = progress_put_lacking(lesson, &progress, &pages);
    progress.page = lesson->pages.count;
    if (lacking == 0 && !lesson->is_sheet)
        text_printf(call->text, STYLE_GOOD, "You have finished \"%s\".\n", lesson->title);
    else
        buffer_printf(&prose, "That was the last page of \"%s\".", lesson->title);
    if (lacking > 0)
        buffer_printf(&prose, " The exercise%s on %s %s still open.", lacking == 1 ? "" : "s",
                      buffer_string(&pages), lacking == 1 ? "is" : "are");
    if (lesson->is_sheet) {
        buffer_put(&prose, " `submit FILE` writes your answers, and `previous` turns back.");
    } else {
        buffer_put(&prose, lacking ? " Open the lesson again to go on there." : "");
        buffer_put(&prose,
                   prose.length ? " Your own axioms are back." : "Your own axioms are back.");
        put_next_lesson(lesson, &prose);
        progress_remember(call, lesson, &progress);
        playing_end(call->session);
    }
    lesson_say(call, buffer_string(&prose));
    TRY(pages.status);
    return prose.status;
}

static Status turn(Call *call, bool forward) {
    Playing *playing;
    TRY(call_end(call));
    TRY(require_lesson(call, &playing));
    if (!playing->lesson.key)
        return practice_turn(call, playing, forward ? playing->seed + 1 : playing->seed - 1);
    const bool was_answered = playing->answered;
    TRY(notice_goal(call, playing, false)); // the explorer's keys step without a command
    if (playing->answered != was_answered)
        return STATUS_OK;
    const uint32_t open = playing->progress.page, page = forward ? open + 1 : open - (open > 0);
    if (page == playing->lesson.pages.count)
        return reach_end(call, playing);
    TRY(lesson_turn_to(call, playing, page));
    progress_remember(call, &playing->lesson, &playing->progress);
    return STATUS_OK;
}

Status run_next(Call *call) {
    return turn(call, true);
}

Status run_previous(Call *call) {
    return turn(call, false);
}

Status lesson_enter(Call *call) {
    Playing *playing;
    TRY(require_lesson(call, &playing));
    if (playing->lines_seen < playing->shown.lines.count && !playing->answered) {
        show_more(call, playing);
        return STATUS_OK;
    }
    if (playing->answered || !playing->posed.exercise ||
        !progress_lacks(&playing->lesson, &playing->progress, playing->progress.page))
        return turn(call, true);
    lesson_say(call,
               playing->lesson.is_sheet
                   ? "The exercise is still open. Answer it, or type `next` to leave it for later."
                   : "The exercise is still open. Answer it, or type `hint`; `next` skips it.");
    return STATUS_OK;
}
