// Takes removed items out of the text, with their separators and with the lines that they leave
// empty. Comments between items stay.
#include "core/syntax/patch/patcher.h"

typedef struct Cutter {
    Outline *outline;
    Format format;
    Item *items;
    Slice text;
    Buffer *rescued; // descriptions from inside removed items, to follow the top item
    Slice margin;    // of that item
    uint32_t depth;
} Cutter;

static bool has_children(const Item *items, uint32_t id) {
    return items[id].next > id + 1;
}

bool all_children_removed(const Item *items, uint32_t id) {
    for (uint32_t child = id + 1; child < items[id].next; child = items[child].next)
        if (!items[child].removed && !(items[child].kind == ITEM_BLOCK && !items[child].states &&
                                       !has_children(items, child)))
            return false;
    return true;
}

// What has lost all that was inside it goes too, unless it alone states something.
static void mark_empty(Outline *outline) {
    Item *items = outline->items.at;
    for (uint32_t id = outline->items.count; id-- > 0;)
        if (items[id].kind <= ITEM_SECTION && has_children(items, id) && !items[id].removed &&
            (!items[id].states || (items[id].dispensable && items[id].parent == ID_NONE)))
            items[id].removed = all_children_removed(items, id);
}

// A nested block is the value of something, and stays even if it says nothing any more.
static bool goes(const Cutter *cutter, uint32_t id) {
    const Item *item = &cutter->items[id];
    return item->removed && (item->kind != ITEM_BLOCK ||
                             (item->parent == ID_NONE && all_children_removed(cutter->items, id)));
}

static Status cut(Cutter *cutter, Splices *splices, uint32_t start, uint32_t end) {
    return VEC_PUSH(cutter->outline->arena, splices, (Splice){start, end, slice_of(""), 0});
}

static bool is_separator(char byte) {
    return byte == ',' || byte == ';';
}

static uint32_t skip_space(Slice text, uint32_t at) {
    return at + (uint32_t)strspn(text.at + at, " \t\n");
}

// A paragraph takes the empty lines after it along.
static void widen_to_lines(Slice text, Splice *splice) {
    splice->start = line_start(text, splice->start);
    const bool after_empty_line = splice->start > 0 && starts_line(text, splice->start - 1);
    do
        splice->end = MIN_OF(line_end(text, splice->end) + 1, (uint32_t)text.length);
    while (after_empty_line && splice->end < text.length && ends_line(text, splice->end));
    if (after_empty_line && splice->end == text.length)
        splice->start = line_start(text, splice->start - 1);
}

static void widen(Slice text, Splice *splice) {
    const bool first = starts_line(text, splice->start), last = ends_line(text, splice->end),
               trails = is_separator(text.at[splice->start]);
    if (first && last)
        widen_to_lines(text, splice);
    else if (first)
        splice->end = skip_blanks(text, splice->end);
    else if (!trails && is_separator(text.at[splice->end - 1]) &&
             text.at[skip_space(text, splice->end)] != '#')
        splice->end = skip_space(text, splice->end); // the next of the list moves up
    else if (trails || last || is_blank(text.at[splice->end]) || strchr("/>", text.at[splice->end]))
        splice->start = skip_blanks_back(text, splice->start);
}

static bool is_cut(const Splice *splice) {
    return splice->text.length == 0;
}

// Joins the cuts that only space parts, and widens them.
static Status tidy(Cutter *cutter, Splices *splices, uint32_t start, uint32_t end) {
    uint32_t kept = 0;
    TRY(splices_sort(cutter->outline->arena, splices));
    for (uint32_t i = 0; i < splices->count; i++) {
        Splice splice = splices->at[i];
        while (is_cut(&splice) && i + 1 < splices->count && is_cut(&splices->at[i + 1]) &&
               skip_space(cutter->text, splice.end) >= splices->at[i + 1].start)
            splice.end = splices->at[++i].end;
        if (is_cut(&splice))
            widen(cutter->text, &splice);
        splice.start = MAX_OF(splice.start, kept ? splices->at[kept - 1].end : start);
        splice.end = MIN_OF(splice.end, i + 1 < splices->count ? splices->at[i + 1].start : end);
        splices->at[kept++] = splice;
    }
    splices->count = kept;
    return STATUS_OK;
}

// <owl:Class …> without its type is <rdf:Description …>.
static Status untype(Cutter *cutter, const Item *item, Splices *splices) {
    const Slice name = slice_of("rdf:Description");
    const uint32_t length = (uint32_t)xml_tag_name(cutter->text, item->start).length;
    TRY(VEC_PUSH(cutter->outline->arena, splices,
                 (Splice){item->start + 1, item->start + 1 + length, name, 0}));
    uint32_t at = item->end;
    while (at > item->head_end && cutter->text.at[at - 1] != '/')
        at--;
    return item->end == item->head_end
               ? STATUS_OK
               : VEC_PUSH(cutter->outline->arena, splices, (Splice){at, at + length, name, 0});
}

static Status cut_inside(Cutter *cutter, uint32_t first, uint32_t end, Splices *splices);

static bool needs_rescue(const Cutter *cutter, uint32_t id) {
    const Item *item = &cutter->items[id];
    return item->kind == ITEM_BLOCK &&
           ((item->survives && !item->dispensable) || !all_children_removed(cutter->items, id));
}

static Status rescue(Cutter *cutter, uint32_t id) {
    const Item *item = &cutter->items[id];
    Splices splices = {0};
    if (++cutter->depth > LIMIT_NESTING)
        return task_fail(cutter->outline->task, STATUS_UNSUPPORTED, "the file is nested too deep");
    TRY(cut_inside(cutter, id, item->next, &splices));
    TRY(tidy(cutter, &splices, item->start, item->end));
    cutter->depth--;
    buffer_printf(cutter->rescued, "\n%.*s", (int)cutter->margin.length, cutter->margin.at);
    splices_render(&splices, cutter->text, item->start, item->end, cutter->rescued);
    buffer_put(cutter->rescued, cutter->format == FORMAT_RDF_XML ? "" : " .");
    return STATUS_OK;
}

// The last ones of a list take the separator before them, and the others that after them.
static Status cut_separators(Cutter *cutter, uint32_t parent, Splices *splices) {
    const Item *items = cutter->items;
    uint32_t last_kept = ID_NONE;
    for (uint32_t id = parent + 1; id < items[parent].next; id = items[id].next)
        last_kept = items[id].kind == ITEM_BLOCK || goes(cutter, id) ? last_kept : id;
    for (uint32_t id = parent + 1; id < items[parent].next; id = items[id].next) {
        const bool trailing = last_kept != ID_NONE && id >= last_kept;
        if (items[id].separator &&
            (trailing ? items[id].next < items[parent].next : goes(cutter, id)))
            TRY(cut(cutter, splices, items[id].separator, items[id].separator + 1));
    }
    return STATUS_OK;
}

static Status cut_inside(Cutter *cutter, uint32_t first, uint32_t end, Splices *splices) {
    for (uint32_t id = first; id < end;) {
        const Item *item = &cutter->items[id];
        TRY(task_tick(cutter->outline->task));
        if (!goes(cutter, id)) {
            if (item->removed && item->states && cutter->format == FORMAT_RDF_XML)
                TRY(untype(cutter, item, splices));
            TRY(cut_separators(cutter, id++, splices));
            continue;
        }
        TRY(cut(cutter, splices, item->start, item->end));
        for (id++; id < item->next; id = needs_rescue(cutter, id) ? cutter->items[id].next : id + 1)
            if (needs_rescue(cutter, id))
                TRY(rescue(cutter, id));
    }
    return STATUS_OK;
}

Status cut_removed(Outline *outline, Format format, Splices *splices) {
    Cutter cutter = {outline, format, outline->items.at, outline->text, NULL, {0}, 0};
    mark_empty(outline);
    for (uint32_t id = 0; id < outline->items.count; id = cutter.items[id].next) {
        const Item *item = &cutter.items[id];
        Buffer rescued = buffer_new(outline->arena);
        cutter.rescued = &rescued;
        cutter.margin =
            slice_between(outline->text, skip_blanks_back(outline->text, item->start), item->start);
        TRY(cut_inside(&cutter, id, item->next, splices));
        TRY(rescued.status);
        if (rescued.length > 0)
            TRY(VEC_PUSH(outline->arena, splices,
                         (Splice){item->end, item->end, buffer_slice(&rescued), 0}));
    }
    return tidy(&cutter, splices, 0, (uint32_t)outline->text.length);
}
