// The frames of a Manchester document, in the part of that syntax that the OWL API reads: a frame
// is about a name, and every name has one.
#include "core/syntax/write/writer.h"

typedef struct Section {
    Expr subject;
    const char *heading;
    const char *lead; // the words before the operands
    IdSpan operands;
    const char *separator;
} Section;

static Expr annotated_entity(const Writer *writer, Expr subject) {
    if (expr_op(writer->store, subject) != OP_IRI)
        return expr_op(writer->store, subject) == OP_INDIVIDUAL ? subject : EXPR_NONE;
    const Slice iri = leaf_slice(writer->store, subject);
    const Op op = leaf_op_for(names_kinds(writer->printer.names, iri));
    return op == OP_NONE ? EXPR_NONE : store_find_name(writer->store, op, iri.at, iri.length);
}

static Section section_of(const Writer *writer, Expr axiom) {
    const Form form = form_of(writer->store, axiom);
    const Expr *parts = form.operands.at;
    const Op family = op_family(form.op);
    if (form.op == OP_ANNOTATION_ASSERTION)
        return (Section){annotated_entity(writer, parts[1]), "Annotations", "", form.operands, " "};
    if (family == OP_ROLE_ASSERTION || family == OP_NEGATIVE_ROLE_ASSERTION)
        return (Section){parts[1], "Facts", family == OP_ROLE_ASSERTION ? "" : "not ",
                         form.operands, " "};
    if (form.op == OP_SUBROLE && expr_op(writer->store, parts[0]) == OP_CHAIN)
        return (Section){parts[1], "SubPropertyChain", "", {parts, 1}, ", "};
    if (form.op == OP_SUBCLASS && !op_is_leaf(expr_op(writer->store, parts[0])))
        return (Section){parts[1], "SuperClassOf", "", {parts, 1}, ", "};
    const uint32_t count = written_operands(&writer->printer, &form);
    const Wording *wording = wording_for(form.op, count, WORDING_SECTION);
    if (wording && wording->layout == LAYOUT_REVERSED)
        return (Section){parts[1], wording->words, "", {parts, 1}, ", "};
    if (wording)
        return (Section){parts[0], wording->words, "", span_from(form.operands, 1), ", "};
    wording = wording_for(form.op, count, WORDING_MANCHESTER);
    if (wording && wording->layout == LAYOUT_PREFIX)
        return (Section){parts[0], "Characteristics", wording->words, {0}, ", "};
    return (Section){0};
}

Expr frame_subject(const Writer *writer, Expr stated, const char **heading) {
    const Expr axiom = expr_unannotated(writer->store, stated);
    const Section section = section_of(writer, axiom);
    const bool named =
        op_is_entity(expr_op(writer->store, section.subject)) &&
        !is_extension(writer->store, axiom) &&
        !(axiom != stated && expr_op(writer->store, axiom) == OP_DATATYPE_DEFINITION);
    *heading = named ? section.heading : NULL;
    return named ? section.subject : EXPR_NONE;
}

// With a space after them.
static void write_annotations(Writer *writer, IdSpan annotations) {
    VEC_EACH (const Expr, annotation, &annotations) {
        buffer_put(writer->out, annotation == annotations.at ? "Annotations: " : ", ");
        write_annotations(writer, expr_annotations(writer->store, *annotation));
        print_joined(&writer->printer, (IdSpan){expr_operands(writer->store, *annotation).at, 2},
                     " ", BINDING_ANY);
    }
    buffer_put(writer->out, annotations.count ? " " : "");
}

static size_t begin_attempt(Writer *writer) {
    writer->printer.used_call = false;
    return writer->out->length;
}

static bool end_attempt(Writer *writer, size_t start) {
    if (writer->printer.used_call)
        buffer_truncate(writer->out, start);
    return !writer->printer.used_call;
}

bool write_frame_item(Writer *writer, Expr stated) {
    const Expr axiom = expr_unannotated(writer->store, stated);
    const Section section = section_of(writer, axiom);
    const Expr *parts = section.operands.at;
    const size_t start = begin_attempt(writer);
    write_annotations(writer, expr_annotations(writer->store, stated));
    buffer_put(writer->out, section.lead);
    if (expr_op(writer->store, axiom) == OP_HAS_KEY)
        print_key_properties(&writer->printer, expr_operands(writer->store, axiom));
    else if (*section.separator == ' ') // a property and its value
        print_joined(&writer->printer, (IdSpan){(const Expr[]){parts[0], parts[2]}, 2}, " ",
                     BINDING_ANY);
    else
        print_joined(&writer->printer, section.operands, section.separator, BINDING_ANY);
    return end_attempt(writer, start);
}

static const char *own_heading(const Writer *writer, const Form *form) {
    if (form->op == OP_RULE)
        return "Rule";
    if (form->op == OP_DATATYPE_DEFINITION)
        return NULL;
    const Wording *wording = wording_for(form->op, 3, WORDING_MANCHESTER);
    return wording && wording->layout == LAYOUT_HEADED && !form_is_ambiguous(&writer->printer, form)
               ? wording->words
               : NULL;
}

static bool write_own_frame(Writer *writer, Expr stated) {
    const Expr axiom = expr_unannotated(writer->store, stated);
    const Form form = form_of(writer->store, axiom);
    const char *heading = own_heading(writer, &form);
    if (!heading || is_extension(writer->store, axiom) || (form.op == OP_RULE && axiom != stated))
        return false;
    const size_t start = begin_attempt(writer);
    buffer_printf(writer->out, "%s: ", heading);
    write_annotations(writer, expr_annotations(writer->store, stated));
    print_joined(&writer->printer, form.operands, form.op == OP_RULE ? "->" : ", ", BINDING_ANY);
    return end_attempt(writer, start);
}

static bool write_single_frame(Writer *writer, Expr axiom) {
    const size_t start = writer->out->length;
    const char *heading;
    const Expr subject = frame_subject(writer, axiom, &heading);
    if (subject == EXPR_NONE)
        return write_own_frame(writer, axiom);
    write_frame_heading(writer, subject);
    buffer_printf(writer->out, " %s: ", heading);
    write_frame_item(writer, axiom);
    return end_attempt(writer, start);
}

// The OWL API reads no annotations on a rule or on the definition of a datatype. So other tools
// are given the bare axiom, unless its annotations switch it off.
void write_frameless(Writer *writer, Expr stated) {
    const Expr axiom = expr_unannotated(writer->store, stated);
    if (write_own_frame(writer, stated))
        return;
    if (axiom != stated && !rule_is_switched_off(writer->store, stated) &&
        write_single_frame(writer, axiom))
        buffer_char(writer->out, '\n');
    write_extension(writer, stated);
}

void write_frame_heading(Writer *writer, Expr entity) {
    buffer_printf(writer->out, "%s: ", entity_wording_for(expr_op(writer->store, entity))->heading);
    print_expr(&writer->printer, entity);
}

typedef struct Frames {
    Exprs subjects;
    Map frame_of;   // subject → position
    Links sections; // position → axiom
    Exprs others;
} Frames;

static Status frame_for(Writer *writer, Frames *frames, Expr subject, uint32_t *frame) {
    *frame = map_get(&frames->frame_of, subject);
    if (*frame != ID_NONE)
        return STATUS_OK;
    *frame = frames->subjects.count;
    TRY(map_put(&writer->arena, &frames->frame_of, subject, *frame));
    return VEC_PUSH(&writer->arena, &frames->subjects, subject);
}

bool needs_frame(const Store *store, Expr entity) {
    const Op op = expr_op(store, entity);
    return !is_built_in(store, entity) || op == OP_ROLE || op == OP_DATA_PROPERTY;
}

// Properties come first, for readers that need a name declared before it is used.
static Status declare_entities(Writer *writer, const Ontology *ontology, Frames *frames) {
    static const Kinds order[] = {KIND_ANNOTATION_PROPERTY, KIND_DATA_RANGE, KIND_ROLE,
                                  KIND_DATA_PROPERTY,       KIND_CLASS,      KIND_INDIVIDUAL};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        VEC_EACH (const Expr, entity, &ontology->entities) {
            uint32_t frame;
            TRY(task_tick(writer->task));
            if (op_kind(expr_op(writer->store, *entity)) == order[i] &&
                (bitset_has(&ontology->declared, *entity) || needs_frame(writer->store, *entity)))
                TRY(frame_for(writer, frames, *entity, &frame));
        }
    return STATUS_OK;
}

static Status place_axiom(Writer *writer, Frames *frames, Expr stated) {
    Link section = {.to = stated};
    const char *heading;
    const Expr subject = frame_subject(writer, stated, &heading);
    if (subject == EXPR_NONE)
        return VEC_PUSH(&writer->arena, &frames->others, stated);
    TRY(frame_for(writer, frames, subject, &section.from));
    return VEC_PUSH(&writer->arena, &frames->sections, section);
}

static Status write_frame(Writer *writer, Frames *frames, Expr subject, IdSpan axioms) {
    buffer_char(writer->out, '\n');
    write_frame_heading(writer, subject);
    VEC_EACH (const Expr, stated, &axioms) {
        const size_t start = writer->out->length;
        const char *heading;
        TRY(task_tick(writer->task));
        frame_subject(writer, *stated, &heading);
        buffer_printf(writer->out, "\n    %s: ", heading);
        if (write_frame_item(writer, *stated))
            continue;
        buffer_truncate(writer->out, start);
        TRY(VEC_PUSH(&writer->arena, &frames->others, *stated));
    }
    buffer_char(writer->out, '\n');
    return writer->out->status;
}

Status write_frames(Writer *writer, const Ontology *ontology) {
    Frames frames = {0};
    Graph sections;
    write_head(writer, ontology);
    VEC_EACH (const Expr, annotation, &ontology->annotations) {
        write_annotations(writer, (IdSpan){annotation, 1});
        buffer_truncate(writer->out, writer->out->length - 1);
        buffer_char(writer->out, '\n');
    }
    TRY(declare_entities(writer, ontology, &frames));
    VEC_EACH (const Expr, axiom, &ontology->axioms) {
        TRY(task_tick(writer->task));
        TRY(place_axiom(writer, &frames, *axiom));
    }
    TRY(graph_build(&writer->arena, frames.subjects.count, &frames.sections, &sections));
    for (uint32_t frame = 0; frame < frames.subjects.count; frame++)
        TRY(write_frame(writer, &frames, frames.subjects.at[frame],
                        graph_successors(&sections, frame)));
    VEC_EACH (const Expr, stated, &frames.others) {
        TRY(task_tick(writer->task));
        buffer_char(writer->out, '\n');
        write_frameless(writer, *stated);
        buffer_char(writer->out, '\n');
    }
    return STATUS_OK;
}
