// The lines that splices have changed, as a unified diff. Each line end knows where it came from,
// so nothing has to be searched for.
#include "core/syntax/patch/draft.h"

enum { CONTEXT_LINES = 3 };

typedef VEC(Slice) Lines; // with their line feeds

// Lines `old` to `old_end` gave way to `fresh` to `fresh_end`.
typedef struct Replacement {
    uint32_t old, old_end, fresh, fresh_end;
} Replacement;

typedef struct Comparison {
    Lines before, after;
    VEC(Replacement) replacements;
} Comparison;

static Status split(Arena *arena, Task *task, Slice text, Lines *lines) {
    while (text.length > 0) {
        const size_t length = MIN_OF(strcspn(text.at, "\n") + 1, text.length);
        TRY(task_tick(task));
        TRY(VEC_PUSH(arena, lines, (Slice){text.at, length}));
        text = slice_from(text, length);
    }
    return STATUS_OK;
}

static Status note(Arena *arena, Comparison *comparison, Replacement gap) {
    const Slice *before = comparison->before.at, *after = comparison->after.at;
    while (gap.old < gap.old_end && gap.fresh < gap.fresh_end &&
           slice_equals(before[gap.old], after[gap.fresh]))
        gap.old++, gap.fresh++;
    while (gap.old < gap.old_end && gap.fresh < gap.fresh_end &&
           slice_equals(before[gap.old_end - 1], after[gap.fresh_end - 1]))
        gap.old_end--, gap.fresh_end--;
    return gap.old == gap.old_end && gap.fresh == gap.fresh_end
               ? STATUS_OK
               : VEC_PUSH(arena, &comparison->replacements, gap);
}

static Status compare(Arena *arena, const Draft *after, Comparison *comparison) {
    uint32_t old = 0, fresh = 0;
    for (uint32_t line = 0; line < after->ends.count; line++) {
        const uint32_t origin = after->ends.at[line].origin;
        if (origin == ID_NONE || origin < old ||
            !slice_equals(comparison->before.at[origin], comparison->after.at[line]))
            continue;
        TRY(note(arena, comparison, (Replacement){old, origin, fresh, line}));
        old = origin + 1;
        fresh = line + 1;
    }
    return note(arena, comparison,
                (Replacement){old, comparison->before.count, fresh, comparison->after.count});
}

static void put_lines(Buffer *out, char sign, const Lines *lines, uint32_t start, uint32_t end) {
    for (uint32_t i = start; i < end; i++) {
        const Slice line = lines->at[i];
        buffer_char(out, sign);
        buffer_add(out, line.at, line.length);
        buffer_put(out, line.at[line.length - 1] == '\n' ? "" : "\n\\ No newline at end of file\n");
    }
}

static void put_hunk(Buffer *out, const Comparison *comparison, const Replacement *first,
                     const Replacement *last) {
    const uint32_t lead = MIN_OF(first->old, (uint32_t)CONTEXT_LINES),
                   trail =
                       MIN_OF(comparison->before.count - last->old_end, (uint32_t)CONTEXT_LINES);
    const uint32_t old_count = last->old_end - first->old + lead + trail,
                   fresh_count = last->fresh_end - first->fresh + lead + trail;
    buffer_printf(out, "@@ -%u,%u +%u,%u @@\n", first->old - lead + (old_count > 0), old_count,
                  first->fresh - lead + (fresh_count > 0), fresh_count);
    uint32_t done = first->old - lead;
    for (const Replacement *replacement = first; replacement <= last; replacement++) {
        put_lines(out, ' ', &comparison->before, done, replacement->old);
        put_lines(out, '-', &comparison->before, replacement->old, replacement->old_end);
        put_lines(out, '+', &comparison->after, replacement->fresh, replacement->fresh_end);
        done = replacement->old_end;
    }
    put_lines(out, ' ', &comparison->before, done, done + trail);
}

static Status put_diff(Arena *arena, Task *task, const Draft *before, const Draft *after,
                       Buffer *out) {
    Comparison comparison = {0};
    TRY(split(arena, task, before->text, &comparison.before));
    TRY(split(arena, task, after->text, &comparison.after));
    TRY(compare(arena, after, &comparison));
    const Replacement *first = comparison.replacements.at;
    VEC_EACH (const Replacement, last, &comparison.replacements)
        if (last == &VEC_LAST(&comparison.replacements) ||
            last[1].old - last->old_end > 2 * CONTEXT_LINES) {
            put_hunk(out, &comparison, first, last);
            first = last + 1;
        }
    return out->status;
}

Status draft_diff(Task *task, const char *path, const Draft *before, const Draft *after,
                  Buffer *out) {
    Arena arena = arena_new(task->heap);
    buffer_printf(out, "--- %s\n+++ %s\n", path, path);
    const Status status = put_diff(&arena, task, before, after, out);
    arena_free(&arena);
    return status;
}
