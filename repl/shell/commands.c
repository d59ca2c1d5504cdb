// Commands about the program itself.
#include "repl/axioms/axioms.h"
#include "repl/shell/shell.h"

static void show_setting(Call *call, Text *table, SettingId id, bool with_summary) {
    const char *value = call->session->settings.of[id].text;
    if (call->json)
        json_string(call->json, setting_table[id].name, value);
    text_put(table, STYLE_KEYWORD, setting_table[id].name);
    text_next_cell(table);
    text_put(table, STYLE_VERBATIM, *value ? value : "(none)");
    text_next_cell(table);
    text_put(table, STYLE_DIM, with_summary ? setting_table[id].summary : setting_table[id].values);
    text_end_line(table);
}

static Status change_setting(Call *call, SettingId id) {
    Session *session = call->session;
    const Walk *walk = session->detour ? session->detour : session->walk;
    const char *value = call->rest;
    if (call_take(call, "default"))
        value = setting_table[id].initial;
    else if (*value == '"' || *value == '\'')
        TRY(call_word(call, "a value", &value));
    TRY(session_set(session, call->task, id, value));
    call->text->ascii = setting_is_on(&session->settings, SETTING_ASCII);
    if (id == SETTING_ENGINE)
        session_end_detour(session);
    walk = id == SETTING_ENGINE ? session->walk : walk;
    const bool starts_over =
        walk && walk->position > 0 &&
        (!engine_options_equal(&walk->options, reasoner_options(session->reasoner)) ||
         (id == SETTING_ENGINE &&
          walk->calculus != engine_at(settings_engine(&session->settings))->calculus));
    if (call->json)
        json_string(call->json, setting_table[id].name, value);
    text_printf(call->text, STYLE_VERBATIM, "%s is now %s.%s\n", setting_table[id].name,
                *value ? value : "the default",
                starts_over ? " The next step starts a new derivation." : "");
    return STATUS_OK;
}

static Status run_set(Call *call) {
    size_t chosen = SETTING_COUNT;
    const size_t equals = (size_t)(call->rest - call->line) + strcspn(call->rest, "= ");
    if (call->line[equals] == '=') { // NAME=VALUE, as --set takes it
        char *spaced;
        TRY(NEW_COPY(call->scratch, spaced, call->line, strlen(call->line) + 1));
        spaced[equals] = ' ';
        call->rest = spaced + (call->rest - call->line);
        call->line = spaced;
    }
    if (*call->rest)
        TRY(call_choice(call, "setting", setting_name_at, &chosen));
    if (call->json)
        json_begin_object(call->json, "settings");
    if (*call->rest)
        return change_setting(call, (SettingId)chosen);
    Text table = text_new(call->scratch, call->text->ascii);
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (chosen == SETTING_COUNT || chosen == id)
            show_setting(call, &table, id, chosen == SETTING_COUNT);
    text_add_table(call->text, &table);
    if (chosen != SETTING_COUNT)
        text_printf(call->text, STYLE_PLAIN, "%s\n", setting_table[chosen].summary);
    return STATUS_OK;
}

// Control characters are escaped only for a terminal.
static Status show_export(Call *call, const char *bytes, size_t length) {
    const Output *output = call->output;
    if (call->json) {
        json_bytes(call->json, "text", bytes, length - (length > 0 && bytes[length - 1] == '\n'));
    } else if (output->bytes) {
        TRY(call_flush(call));
        return output->bytes(output->context, bytes, length);
    } else {
        text_add(call->text, STYLE_VERBATIM, bytes, length);
    }
    return STATUS_OK;
}

// If a loaded file is replaced, the session follows it.
static Status replace_with_export(Call *call, const char *path, const Buffer *contents) {
    const Kb *kb = call->session->kb;
    const Document *source = kb_document_at(kb, path);
    if (source && source->imported)
        return task_fail(call->task, STATUS_BAD_INPUT,
                         "%s is an import, and would be lost; write --imports edits it", path);
    TRY(source ? document_check_stamp(source, call->task) : STATUS_OK);
    const bool follows = source && !kb_stale_document(kb);
    TRY(file_replace(call->task, path, contents));
    text_printf(call->text, STYLE_VERBATIM, "Wrote %s.\n", path);
    return follows ? call_reload(call, (IdSpan){0}, true) : STATUS_OK;
}

static Status run_export(Call *call) {
    size_t format;
    const char *path;
    Buffer contents = buffer_new(call->scratch);
    TRY(call_choice(call, "format", exporter_name_at, &format));
    if (strncmp(call->rest, "--", 2) == 0)
        return call_fail(call, "expected the file name first; flags come after it");
    TRY(call_path(call, false, &path));
    TRY(call_protect_sources(call, path, exporter_at(format)->name));
    const bool shown = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    call->context = shown ? NULL : path;
    TRY(exporter_at(format)->write(call, &contents));
    TRY(call_end(call));
    TRY(contents.status);
    if (shown)
        return show_export(call, buffer_string(&contents), contents.length);
    return replace_with_export(call, path, &contents);
}

static const Command commands[] = {
    {"help", "[COMMAND | GROUP | commands | notation | --all | --markdown]",
     "say where to start, list the commands, or explain one", NULL, "help step", COMPLETE_COMMANDS,
     false, run_help},
    {"set", "[NAME [VALUE]]", "show or change a setting",
     "The value default restores a setting. Changing how the calculus works starts the derivation "
     "over.",
     "set notation manchester\nset decomposition off\nset", COMPLETE_SETTINGS, false, run_set},
    {"export", "FORMAT FILE [WHAT]", "write axioms, a program, or whatever is on the screen",
     "An ontology keeps its annotations and header. Beside the original its imports stay imports, "
     "and elsewhere their axioms are merged in; --keep-imports or --merge as WHAT chooses. "
     "Whatever the format cannot hold is named first. "
     "For a transcript, WHAT is derivation, proof, explanation, countermodel, problem or closures, "
     "perhaps with --all and a question, or a command such as rules, stages 2 or check; without "
     "it, what you looked at last is written. With --fragment it can be pasted into another "
     "document. "
     "The file is replaced whole or not at all; - shows the text instead. Put a name with spaces "
     "in quotes.",
     "A ⊑ ∃r.B\nexport manchester -", COMPLETE_FORMATS, true, run_export},
    {"quit", "", "leave; Ctrl-D does the same",
     "At a terminal it asks first if edits have not been written.", "quit", COMPLETE_NOTHING, true,
     call_quit},
};

const CommandGroup shell_commands = {"Program", commands, COUNT_OF(commands), NULL, 0};
