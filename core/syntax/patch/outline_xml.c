// The outlines of OWL/XML, and of RDF/XML with its stripes of nodes and properties.
#include "core/syntax/patch/outline.h"

typedef struct Tag {
    uint32_t start, end;
    bool is_empty;
    Slice parse_type;
} Tag;

typedef struct Scan {
    Outline *outline;
    bool striped;
    uint32_t depth;
    uint32_t passed;    // how many open elements are no items
    BitSet opaque;      // items whose children are no items
    BitSet abbreviated; // items with parseType="Resource", whose children are properties too
} Scan;

static uint32_t past(Slice text, uint32_t at, const char *mark) {
    const char *found = strstr(text.at + at, mark);
    return found ? (uint32_t)(found - text.at + (ptrdiff_t)strlen(mark)) : (uint32_t)text.length;
}

static uint32_t past_quotation(Slice text, uint32_t at) {
    return past(text, at + 1, text.at[at] == '"' ? "\"" : "'");
}

// The declarations inside a document type are passed one by one, like those outside it.
static uint32_t past_declaration(Slice text, uint32_t at) {
    const Slice rest = slice_from(text, at);
    if (slice_starts_with(rest, "<!--"))
        return past(text, at + 4, "-->");
    if (slice_starts_with(rest, "<![CDATA["))
        return past(text, at, "]]>");
    if (slice_starts_with(rest, "<?"))
        return past(text, at, "?>");
    while (at < text.length && !strchr(">[", text.at[at]))
        at = strchr("\"'", text.at[at]) ? past_quotation(text, at) : at + 1;
    return at;
}

Slice xml_tag_name(Slice text, uint32_t start) {
    return (Slice){text.at + start + 1, strcspn(text.at + start + 1, " \t\n/>")};
}

Slice xml_local_part(Slice name) {
    const char *colon = memchr(name.at, ':', name.length);
    return colon ? slice_from(name, (size_t)(colon + 1 - name.at)) : name;
}

static bool is_property_attribute(Slice name) {
    return !slice_starts_with(name, "xml") &&
           !(slice_is_among(xml_local_part(name), "about resource ID datatype parseType nodeID") &&
             (slice_starts_with(name, "rdf:") || xml_local_part(name).at == name.at));
}

static Status take_tag(Scan *scan, bool is_item, Tag *tag) {
    Outline *outline = scan->outline;
    const Slice text = outline->text;
    uint32_t at = tag->start + 1 + (uint32_t)xml_tag_name(text, tag->start).length;
    for (;;) {
        at += (uint32_t)strspn(text.at + at, " \t\n");
        if (strchr("/>", text.at[at]))
            break;
        const Slice name = {text.at + at, strcspn(text.at + at, " \t\n=")};
        const uint32_t quote = at + (uint32_t)strcspn(text.at + at, "\"'"),
                       end = quote < text.length ? past_quotation(text, quote) : quote;
        if (slice_equals(xml_local_part(name), slice_of("parseType")) && end > quote + 1)
            tag->parse_type = slice_between(text, quote + 1, end - 1);
        if (is_item && scan->striped && is_property_attribute(name)) {
            TRY(outline_open(outline, ITEM_ATTRIBUTE, at, at + (uint32_t)name.length));
            outline_close(outline, end);
        }
        at = end;
    }
    tag->is_empty = text.at[at] == '/';
    tag->end = past(text, at, ">");
    return STATUS_OK;
}

static void close_element(Scan *scan, uint32_t end) {
    scan->depth--;
    if (scan->passed > 0)
        scan->passed--;
    else if (scan->outline->open != ID_NONE)
        outline_close(scan->outline, end);
}

static ItemKind kind_of_child(const Scan *scan, uint32_t parent) {
    const bool holds_nodes =
        parent == ID_NONE || (scan->outline->items.at[parent].kind == ITEM_ENTRY &&
                              !bitset_has(&scan->abbreviated, parent));
    return scan->striped && holds_nodes ? ITEM_BLOCK : ITEM_ENTRY;
}

static Status open_element(Scan *scan, Tag *tag) {
    Outline *outline = scan->outline;
    const bool is_root = scan->depth++ == 0,
               is_item = !is_root &&
                         (outline->open == ID_NONE || !bitset_has(&scan->opaque, outline->open));
    if (is_item)
        TRY(outline_open(outline, kind_of_child(scan, outline->open), tag->start, 0));
    TRY(take_tag(scan, is_item, tag));
    scan->passed += !is_item && !is_root;
    if (is_root) {
        outline->root = slice_between(outline->text, tag->start, tag->end);
        outline->tail = tag->end;
    } else if (is_item) {
        outline->items.at[outline->open].head_end = tag->end;
        if (slice_equals(slice_of("Resource"), tag->parse_type))
            TRY(bitset_add(outline->arena, &scan->abbreviated, outline->open));
        else if (!scan->striped ||
                 (tag->parse_type.length && !slice_is_among(tag->parse_type, "Collection")))
            TRY(bitset_add(outline->arena, &scan->opaque, outline->open));
    }
    if (tag->is_empty)
        close_element(scan, tag->end);
    return STATUS_OK;
}

Status outline_xml(Outline *outline, bool striped) {
    const Slice text = outline->text;
    Scan scan = {.outline = outline, .striped = striped};
    for (uint32_t at = 0; (at += (uint32_t)strcspn(text.at + at, "<")) + 1 < text.length;) {
        Tag tag = {.start = at, .parse_type = slice_of("")};
        TRY(task_tick(outline->task));
        if (text.at[at + 1] == '!' || text.at[at + 1] == '?')
            tag.end = past_declaration(text, at);
        else if (text.at[at + 1] == '/')
            close_element(&scan, tag.end = past(text, at, ">"));
        else
            TRY(open_element(&scan, &tag));
        at = tag.end;
    }
    return STATUS_OK;
}
