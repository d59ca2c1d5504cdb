// Names for tables, views and columns that PostgreSQL neither cuts short nor confuses.
#include <ctype.h>
#include <zlib.h>

#include "views/sql/writer.h"

// Leaves room for a number before and a suffix after, or for a checksum.
enum { LONGEST_STEM = 40 };

// How many bytes of a name fit, in whole characters.
static size_t fitting(const char *name, size_t most) {
    size_t length = strnlen(name, most);
    while (length && ((unsigned char)name[length] & 0xC0) == 0x80)
        length--;
    return length;
}

// The end of an IRI, as an identifier that is typed without quotes would be folded.
static void put_stem(Buffer *out, const char *name, size_t most, bool ascii) {
    for (size_t length; name[length = strcspn(name, "#/:")] && name[length + 1];)
        name += length + 1;
    for (size_t i = 0, length = fitting(name, most); i < length; i++)
        if (isascii(name[i]))
            buffer_char(out, isalnum(name[i]) ? (char)(name[i] | 0x20) : '_');
        else if (!ascii)
            buffer_char(out, name[i]);
}

static const char *predicate_stem(const Sql *sql, const DatalogSymbol *symbol) {
    if (symbol->kind >= DATALOG_ADORNED || symbol->kind == DATALOG_DENIED)
        return predicate_stem(sql, sql_symbol(sql, symbol->base));
    if (symbol->name)
        return symbol->name;
    return symbol->expr && op_is_leaf(expr_op(sql->store, symbol->expr))
               ? leaf_text(sql->store, symbol->expr)
               : "";
}

static Status name_table(Sql *sql, DatalogPredicate predicate) {
    static const char *const prefixes[DATALOG_MAGIC + 1] = {
        [DATALOG_UNIVERSE] = "hu",  [DATALOG_NAMED] = "named",   [DATALOG_ORIGINAL] = "original",
        [DATALOG_SUCCESSOR] = "s_", [DATALOG_DEFINITION] = "q_", [DATALOG_CLOSED] = "paths_",
        [DATALOG_DENIED] = "not_",  [DATALOG_CONSTANT] = "is_",  [DATALOG_ADORNED] = "asked_",
        [DATALOG_MAGIC] = "magic_"};
    const DatalogSymbol *symbol = sql_symbol(sql, predicate);
    if (symbol->kind == DATALOG_EQUAL || symbol->kind == DATALOG_NAME) {
        sql->tables[predicate] = symbol->kind == DATALOG_EQUAL ? "equal" : "name";
        return STATUS_OK;
    }
    Buffer name = buffer_new(sql->arena);
    buffer_printf(&name, "p%u_%s", predicate, prefixes[symbol->kind] ? prefixes[symbol->kind] : "");
    put_stem(&name, predicate_stem(sql, symbol), LONGEST_STEM - 4, true);
    sql->tables[predicate] = buffer_string(&name);
    assert(name.length + strlen("_delta_99") <= SQL_LONGEST_NAME);
    return name.status;
}

static uint64_t key_of(const Buffer *name) {
    return hash_bytes(0, buffer_string(name), name->length);
}

// Appends _2, _3 and so on until the name is not among the taken ones, and takes it.
static Status make_unique(Sql *sql, Map *taken, Buffer *name) {
    const size_t length = name->length;
    for (uint32_t number = 2; name->status == STATUS_OK && map_get(taken, key_of(name)) != ID_NONE;
         number++) {
        TRY(task_tick(sql->task));
        buffer_truncate(name, length);
        buffer_printf(name, "_%u", number);
    }
    TRY(name->status);
    return map_put(sql->arena, taken, key_of(name), 0);
}

static Status list_inputs(Sql *sql) {
    TRY(VEC_PUSH(sql->arena, &sql->inputs, (SqlInput){EXPR_TOP, ID_NONE, NULL}));
    for (DatalogPredicate predicate = 0; predicate < sql->program->symbols.count; predicate++) {
        const DatalogSymbol *symbol = sql_symbol(sql, predicate);
        if (symbol->kind <= DATALOG_DATA && symbol->expr >= EXPR_BUILT_IN_COUNT &&
            datalog_is_users(sql->program, predicate))
            TRY(VEC_PUSH(sql->arena, &sql->inputs, (SqlInput){symbol->expr, predicate, NULL}));
    }
    return STATUS_OK;
}

// One byte more than fits, to tell what is too long.
static Buffer short_name(const Sql *sql, const SqlInput *input) {
    Buffer name = buffer_new(sql->arena);
    put_stem(&name, leaf_text(sql->store, input->entity), SQL_LONGEST_NAME + 4, false);
    return name;
}

// A name does not depend on the query: all entities are named, and then the needed ones kept.
static Status name_views(Sql *sql) {
    Map users = {0}, taken = {0};
    TRY(list_inputs(sql));
    VEC_EACH (const SqlInput, input, &sql->inputs) {
        const Buffer name = short_name(sql, input);
        TRY(task_tick(sql->task));
        TRY(name.status);
        TRY(map_put(sql->arena, &users, key_of(&name), map_get(&users, key_of(&name)) != ID_NONE));
    }
    uint32_t kept = 0;
    VEC_EACH (SqlInput, input, &sql->inputs) {
        Buffer name = short_name(sql, input);
        const char *iri = leaf_text(sql->store, input->entity);
        if (map_get(&users, key_of(&name)) || !name.length || name.length > SQL_LONGEST_NAME) {
            buffer_truncate(&name, fitting(buffer_string(&name), LONGEST_STEM));
            buffer_printf(&name, "_%08lx", crc32_z(0, (const Bytef *)iri, strlen(iri)));
        }
        TRY(make_unique(sql, &taken, &name));
        input->view = buffer_string(&name);
        if (sql->strata->needs_all_individuals || sql_is_needed(sql, input->predicate))
            sql->inputs.at[kept++] = *input;
    }
    sql->inputs.count = kept;
    return STATUS_OK;
}

static Status name_columns(Sql *sql) {
    static const char *const triple[] = {"subject", "predicate", "object"};
    const Query *query = sql->script->query;
    Map taken = {0};
    for (uint32_t i = 0; i < (query ? query->head.count : COUNT_OF(triple)); i++) {
        const char *variable = query ? leaf_text(sql->store, query->head.at[i]) : triple[i];
        const bool fits = strlen(variable) <= SQL_LONGEST_NAME &&
                          map_get(&taken, hash_bytes(0, variable, strlen(variable))) == ID_NONE;
        Buffer name = buffer_new(sql->arena);
        buffer_add(&name, variable, fitting(variable, fits ? SQL_LONGEST_NAME : LONGEST_STEM));
        TRY(make_unique(sql, &taken, &name));
        TRY(VEC_PUSH(sql->arena, &sql->columns, buffer_string(&name)));
    }
    return STATUS_OK;
}

Status sql_choose_names(Sql *sql) {
    TRY(NEW(sql->arena, sql->tables, sql->program->symbols.count));
    for (DatalogPredicate predicate = 0; predicate < sql->program->symbols.count; predicate++) {
        TRY(task_tick(sql->task));
        TRY(name_table(sql, predicate));
    }
    TRY(name_columns(sql));
    return sql->script->reads_views ? name_views(sql) : STATUS_OK;
}
