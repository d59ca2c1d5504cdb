// New axioms in RDF/XML, Turtle and N-Triples.
#include "core/syntax/patch/patcher.h"
#include "core/syntax/write/resource.h"

static Status insert_arc(Patcher *patcher, const Arc *arc, uint32_t anchor, bool alike) {
    Writer *writer = &patcher->writer;
    const Item *item = &patcher->outline.items.at[anchor];
    if (item->kind == ITEM_BLOCK) {
        begin_child(patcher, anchor);
        write_xml_arc(writer, arc, 0);
        return end_child(patcher, anchor);
    }
    const bool xml = patcher->format == FORMAT_RDF_XML;
    const char *separator = xml ? "" : alike ? " ," : " ;";
    anchor = xml || alike ? anchor : item->parent;
    begin_sibling(patcher, anchor, separator);
    if (xml)
        write_xml_arc(writer, arc, 0);
    else if (alike)
        write_turtle_object(writer, arc->object, 0);
    else
        write_turtle_arc(writer, arc, 0);
    return end_sibling(patcher, anchor, separator);
}

static Status insert_roots(Patcher *patcher, Describer *describer, uint32_t anchor) {
    TRY(patcher->writer.out->status);
    VEC_EACH (Resource *const, root, &describer->roots)
        if ((*root)->first) {
            begin_block(patcher, anchor);
            write_root(&patcher->writer, *root, 0);
            TRY(end_block(patcher, anchor));
        }
    return STATUS_OK;
}

// An arc joins the description of its subject if there is one, and else leaves `resource`.
static Status insert_described(Patcher *patcher, Describer *describer, Expr subject,
                               const Additions *additions) {
    Resource *resource = subject ? add_root(describer, describe(describer, subject)) : NULL;
    uint32_t near = additions->at[0].replaced;
    VEC_EACH (const Addition, addition, additions) {
        bool alike;
        describe_axiom(describer, addition->stated, resource);
        TRY(patcher->writer.out->status);
        const uint32_t anchor =
            resource && resource->last
                ? find_anchor(patcher, addition, subject, resource->last->predicate, &alike)
                : ID_NONE;
        near = anchor == ID_NONE ? near : anchor;
        if (anchor == ID_NONE || patcher->format == FORMAT_N_TRIPLES)
            continue;
        TRY(insert_arc(patcher, resource->last, anchor, alike));
        resource->first = resource->last = NULL;
    }
    return insert_roots(patcher, describer, near);
}

Status insert_in_graph(Patcher *patcher, Expr subject, const Additions *additions) {
    Describer describer = {.writer = &patcher->writer, .arena = arena_new(patcher->task->heap)};
    const Status status = insert_described(patcher, &describer, subject, additions);
    arena_free(&describer.arena);
    return status;
}
