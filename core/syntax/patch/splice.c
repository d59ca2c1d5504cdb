#include "core/syntax/patch/draft.h"

static int compare_splices(const void *context, uint32_t a, uint32_t b) {
    const Splice *splices = context;
    const uint64_t first = pair_key(splices[a].start, splices[a].rank),
                   second = pair_key(splices[b].start, splices[b].rank);
    return (first > second) - (first < second);
}

Status splices_sort(Arena *arena, Splices *splices) {
    uint32_t *order;
    Splice *unsorted;
    if (splices->count < 2)
        return STATUS_OK;
    TRY(NEW(arena, order, splices->count));
    TRY(NEW_COPY(arena, unsorted, splices->at, splices->count));
    for (uint32_t i = 0; i < splices->count; i++)
        order[i] = i;
    TRY(ids_sort_by(arena, order, splices->count, compare_splices, unsorted));
    for (uint32_t i = 0; i < splices->count; i++)
        splices->at[i] = unsorted[order[i]];
    return STATUS_OK;
}

void splices_render(const Splices *splices, Slice text, uint32_t start, uint32_t end, Buffer *out) {
    VEC_EACH (const Splice, splice, splices) {
        assert(start <= splice->start && splice->start <= splice->end && splice->end <= end);
        buffer_add(out, text.at + start, splice->start - start);
        buffer_add(out, splice->text.at, splice->text.length);
        start = splice->end;
    }
    buffer_add(out, text.at + start, end - start);
}

static Status keep_ends(Arena *arena, const Draft *draft, uint32_t *line, uint32_t count,
                        Draft *result) {
    TRY(VEC_RESERVE(arena, &result->ends, (size_t)result->ends.count + count));
    for (; count > 0; count--)
        result->ends.at[result->ends.count++] = draft->ends.at[(*line)++];
    return STATUS_OK;
}

// A new line ends like the one that it is put into.
Status draft_splice(Arena *arena, const Draft *draft, Splices *splices, Draft *result) {
    Buffer text = buffer_new(arena);
    uint32_t line = 0, done = 0;
    TRY(splices_sort(arena, splices));
    splices_render(splices, draft->text, 0, (uint32_t)draft->text.length, &text);
    TRY(text.status);
    *result = (Draft){buffer_slice(&text), {0}, draft->encoding, draft->mark};
    VEC_EACH (const Splice, splice, splices) {
        TRY(keep_ends(arena, draft, &line,
                      count_line_feeds(slice_between(draft->text, done, splice->start)), result));
        LineEnd end = draft->ends.count ? draft->ends.at[MIN_OF(line, draft->ends.count - 1)]
                                        : (LineEnd){ID_NONE, ENDING_LF};
        end.origin = line < draft->ends.count ? end.origin : ID_NONE;
        for (uint32_t count = count_line_feeds(splice->text); count > 0; count--)
            TRY(VEC_PUSH(arena, &result->ends, end));
        line += count_line_feeds(slice_between(draft->text, splice->start, splice->end));
        done = splice->end;
    }
    return keep_ends(arena, draft, &line, draft->ends.count - line, result);
}
