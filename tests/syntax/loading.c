#include "tests/syntax/loading.h"

static void collect_warning(void *context, const char *message) {
    buffer_printf(context, "%s\n", message);
}

const Buffer *loading_warnings(World *world) {
    Buffer *warnings;
    REQUIRE_OK(NEW(&world->arena, warnings, 1));
    *warnings = buffer_new(&world->arena);
    world->task.listener = (Listener){.context = warnings, .warning = collect_warning};
    return warnings;
}

static void put_shortened(Buffer *text, const char *at) {
    while (*at) {
        const char *end = strncmp(at, "<http", strlen("<http")) == 0 ? strchr(at, '>') : NULL,
                   *start = end;
        while (start && !strchr("/#", start[-1]))
            start--;
        buffer_add(text, end ? start : at, end ? (size_t)(end - start) : 1);
        at = (end ? end : at) + 1;
    }
}

const char *loading_axioms(World *world, bool lines) {
    Buffer text = buffer_new(&world->arena), full = text;
    VEC_EACH (const Axiom, axiom, &world->kb->axioms) {
        if (!axiom->live || expr_op(world->store, axiom->expr) == OP_DECLARATION)
            continue;
        buffer_truncate(&full, 0);
        write_functional(world->store, axiom->expr, &full);
        buffer_put(&text, text.length ? "; " : "");
        if (lines)
            buffer_printf(&text, "%u ", axiom->line);
        put_shortened(&text, buffer_string(&full));
    }
    return buffer_string(&text);
}

static void put_expr(World *world, Buffer *text, Expr expr) {
    Buffer full = buffer_new(&world->arena);
    write_functional(world->store, expr, &full);
    put_shortened(text, buffer_string(&full));
}

static void put_annotations(World *world, Buffer *text, IdSpan annotations) {
    VEC_EACH (const Expr, annotation, &annotations) {
        buffer_char(text, '{');
        put_expr(world, text, expr_operand(world->store, *annotation, 0));
        buffer_char(text, ' ');
        put_expr(world, text, expr_operand(world->store, *annotation, 1));
        put_annotations(world, text, expr_annotations(world->store, *annotation));
        buffer_char(text, '}');
    }
}

const char *loading_copies(World *world) {
    Buffer text = buffer_new(&world->arena);
    Copies copies = {0};
    put_annotations(world, &text, ids_span(&world->kb->documents.at[1].annotations));
    for (AxiomId axiom = 0; axiom < world->kb->axioms.count; axiom++) {
        const Expr expr = kb_expr(world->kb, axiom);
        REQUIRE_OK(kb_copies(&world->arena, world->kb, axiom, &copies));
        VEC_EACH (const Copy, copy, &copies) {
            if (!world->kb->axioms.at[axiom].live ||
                (copy->stated == expr && expr_op(world->store, expr) == OP_DECLARATION))
                continue;
            buffer_put(&text, text.length ? "; " : "");
            put_expr(world, &text, expr);
            put_annotations(world, &text, expr_annotations(world->store, copy->stated));
        }
    }
    return buffer_string(&text);
}

void loading_assert_included(World *world, World *other) {
    const char *dump = world_dump(other);
    Buffer line = buffer_new(&world->arena);
    VEC_EACH (const Axiom, axiom, &world->kb->axioms) {
        buffer_truncate(&line, 0);
        write_functional(world->store, axiom->expr, &line);
        REQUIRE(strstr(dump, buffer_string(&line)), "only one has %s", buffer_string(&line));
    }
}

void loading_assert_reads(const char *document, const char *axioms) {
    World *world = world_open(document);
    const char *found = loading_axioms(world, false);
    REQUIRE(strcmp(found, axioms) == 0, "%s\ngave\n%s\nand not\n%s", document, found, axioms);
    world_close(world);
}

void loading_assert_refused(const char *bytes, size_t length, const char *complaint) {
    World *world = world_open("");
    const Status status = load_text(world->kb, &world->task, "test", bytes, length);
    Buffer error = buffer_new(&world->arena);
    buffer_printf(&error, "%u: %s", world->task.error.line, world->task.error.message);
    REQUIRE(status == STATUS_BAD_INPUT && strstr(buffer_string(&error), complaint),
            "%.300s\ngave %s, %s\nand not %s", bytes, status_text(status), buffer_string(&error),
            complaint);
    ck_assert_str_eq(world->task.error.file, "test");
    ck_assert_uint_eq(world->kb->axioms.count + world->kb->prefixes.count, 0);
    ck_assert_uint_eq(world->kb->documents.count, 1);
    world_close(world);
}

World *loading_open_file(const char *path) {
    World *world = world_open("");
    const Status status = load_files(world->kb, &world->task, &path, 1);
    REQUIRE(status == STATUS_OK, "%s:%u: %s", path, world->task.error.line,
            world->task.error.message);
    return world;
}
