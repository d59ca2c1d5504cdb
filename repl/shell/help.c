#include <strings.h>

#include "repl/dispatch.h"
#include "repl/shell/shell.h"
#include "views/explain/explain.h"

enum { SUMMARY_COLUMN = 17, WIDEST_PROSE = 100 };

static const char notation_help[] =
    "A ⊑ ∃r.(B ⊓ ¬C) ⊔ ≤1 s⁻.⊤     A SubClassOf r some (B and not C)\n"
    "                                  or inverse s max 1 Thing\n"
    "A ≡ ∀r.B ⊓ ≥2 r.C             A EquivalentTo r only B and r min 2 C\n"
    "s⁻ ⊑ r     Trans(r)           r SubPropertyOf s     Transitive r\n"
    "A(a)   (∃r.B)(a)   r(a, b)    a Type A     a r b\n"
    "¬r(a, b)   a ≈ b   a ≉ b      a SameAs b   a DifferentFrom b\n"
    "Uncle(?x) :- parent(?y, ?z), brother(?y, ?x)\n"
    "role r, s\n";

static const char notation_notes[] =
    "Negation and the quantifiers bind tightest, then and, then or. A name's kind follows from its "
    "use; role says so beforehand. An entity is named by its short name, 'its label', a prefixed "
    "name or <IRI>. Functional syntax works too.\n\n"
    "To type a symbol, type its LaTeX name, such as \\sqcap or \\exists, and press Tab. Or spell "
    "it in ASCII: A [= exists r.(B & ~C) | <=1 s^-.Top";

static uint32_t prose_width(const Call *call) {
    return MIN_OF(call->output->width, WIDEST_PROSE);
}

static void show_paragraph(Call *call, Style style, const Buffer *prose) {
    if (prose->status != STATUS_OK)
        call->text->status = prose->status;
    text_wrap(call->text, style, buffer_string(prose), prose_width(call));
}

static void show_entry(Call *call, const char *name, const char *summary) {
    text_pad(call->text, 2);
    text_put(call->text, STYLE_KEYWORD, name);
    text_pad(call->text, SUMMARY_COLUMN);
    text_wrap(call->text, STYLE_PLAIN, summary, prose_width(call));
    text_end_line(call->text);
}

// A row without a summary is a heading.
static void show_first_steps(Call *call) {
    static const char *const rows[][2] = {
        {"Start here", NULL},
        {"tutorial", "learn in short lessons; practice gives more exercises"},
        {"example", "pick a small knowledge base to play with"},
        {"load FILE", "open your own ontology"},
        {"A ⊑ ∃r.B", "type an axiom to add it; help notation shows how"},
        {"Ask", NULL},
        {"classify", "show the class hierarchy"},
        {"entails A ⊑ B", "does it follow? Then why, or whynot"},
        {"query", "list the answers of a query, in SPARQL or as a rule"},
        {"Mend", NULL},
        {"check", "find what is wrong, and diagnose how to put it right"},
        {"write", "put your changes back into the files; undo takes one back"},
        {"Watch the calculus", NULL},
        {"step", "make one inference; back, run, closures and proof go with it"},
        {"explore", "all of this on a full screen"},
        {"export", "save what you see as slides, LaTeX, HTML or Markdown"},
        {"More help", NULL},
        {"help commands", "all commands by group; help GROUP says what each one does"},
        {"help by", "the rules that proofs name, as in \"by cases\""},
        {"help COMMAND", "one command, with an example"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i][1])
            show_entry(call, rows[i][0], rows[i][1]);
        else
            text_printf(call->text, STYLE_HEADING, "%s\n", rows[i][0]);
}

static void show_group(Call *call, const CommandGroup *group) {
    if (group->command_count > 0)
        text_printf(call->text, STYLE_HEADING, "%s\n", group->title);
    for (size_t i = 0; i < group->command_count; i++)
        show_entry(call, group->commands[i].name, group->commands[i].summary);
}

static void show_names(Call *call, const char *lead, const CommandGroup *group,
                       const Command *but) {
    Buffer names = buffer_new(call->scratch);
    for (size_t i = 0; i < group->command_count; i++)
        if (&group->commands[i] != but)
            buffer_printf(&names, "%s ", group->commands[i].name);
    if (names.length == 0 && names.status == STATUS_OK)
        return;
    text_put(call->text, STYLE_HEADING, lead);
    text_pad(call->text, SUMMARY_COLUMN);
    show_paragraph(call, STYLE_KEYWORD, &names);
    text_end_line(call->text);
}

// Brief enough for one screen; `all` gives each command its line.
static void show_overview(Call *call, bool all) {
    size_t count;
    const CommandGroup *const *groups = command_groups(&count);
    for (size_t i = 0; i < count; i++)
        if (all)
            show_group(call, groups[i]);
        else
            show_names(call, groups[i]->title, groups[i], NULL);
    if (!all)
        text_put(call->text, STYLE_DIM, "help GROUP or help --all says what each does.\n");
}

// Where a command has the name of a group, the capital tells them apart. Any other word may be
// just the start of the name, as "mend" is.
static const CommandGroup *take_group(Call *call) {
    size_t count;
    const CommandGroup *const *groups = command_groups(&count);
    const bool is_command = command_find(call->rest, strlen(call->rest)) != NULL;
    const size_t length = strlen(call->rest);
    for (size_t i = 0; i < count && length >= strlen("mend"); i++)
        if ((is_command ? strcmp(groups[i]->title, call->rest)
                        : strncasecmp(groups[i]->title, call->rest, length)) == 0) {
            call->rest += length;
            return groups[i];
        }
    return NULL;
}

static void show_neighbours(Call *call, const Command *command) {
    size_t count;
    const CommandGroup *const *groups = command_groups(&count);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < groups[i]->command_count; j++)
            if (&groups[i]->commands[j] == command)
                show_names(call, "See also", groups[i], command);
}

static void show_command(Call *call, const Command *command) {
    Text *text = call->text;
    text_put(text, STYLE_HEADING, command->name);
    text_printf(text, STYLE_PLAIN, "%s%s\n", *command->usage ? " " : "", command->usage);
    Buffer prose = buffer_new(call->scratch);
    buffer_printf(&prose, "%c%s. %s", command->summary[0] & ~0x20, command->summary + 1,
                  command->details ? command->details : "");
    text_pad(text, 2);
    show_paragraph(call, STYLE_PLAIN, &prose);
    text_end_line(text);
    if (command->completion == COMPLETE_FORMATS) {
        text_end_line(text);
        for (size_t i = 0; exporter_at(i); i++)
            show_entry(call, exporter_at(i)->name, exporter_at(i)->summary);
    }
    text_put(text, STYLE_HEADING, "Example\n");
    for (const char *line = command->example; *line;) {
        const size_t length = strcspn(line, "\n");
        text_put(text, STYLE_DIM, "  dl> ");
        text_add(text, STYLE_PLAIN, line, length);
        text_end_line(text);
        line += length + (line[length] == '\n');
    }
    show_neighbours(call, command);
}

// With no name, the whole catalogue.
static Status show_proof_rule(Call *call, bool *found) {
    View view;
    TRY(call_view(call, &view));
    view.width = prose_width(call);
    *found = *call->rest == '\0' || show_rule_help(call->text, &view, call->rest);
    if (*call->rest == '\0')
        show_rule_catalogue(call->text, &view);
    call->rest += *found ? strlen(call->rest) : 0;
    return STATUS_OK;
}

// A command, or a rule as proofs name it: "by cases".
static Status show_named(Call *call) {
    const bool by = call_take(call, "by") || call_take(call, "proofs");
    bool found = false;
    size_t index;
    if (by || !command_find(call->rest, strlen(call->rest)))
        TRY(show_proof_rule(call, &found));
    if (by || found)
        return found ? STATUS_OK : call_fail(call, "proofs have no such rule; help by lists them");
    const char *meant = command_for_synonym(call->rest);
    if (meant)
        return call_fail(call, "there is no command \"%s\"; did you mean %s?", call->rest, meant);
    TRY(call_choice(call, "command", command_name_at, &index));
    show_command(call, command_at(index));
    return STATUS_OK;
}

Status run_help(Call *call) {
    const CommandGroup *group = take_group(call);
    if (group) {
        show_group(call, group);
    } else if (call_take(call, "--markdown")) {
        Buffer markdown = buffer_new(call->scratch);
        write_command_reference(&markdown);
        TRY(markdown.status);
        text_put(call->text, STYLE_VERBATIM, markdown.bytes);
    } else if (call_take(call, "notation")) {
        text_put(call->text, STYLE_PLAIN, notation_help);
        text_end_line(call->text);
        text_wrap(call->text, STYLE_PLAIN, notation_notes, prose_width(call));
    } else if (call_take(call, "--all")) {
        show_overview(call, true);
    } else if (*call->rest == '\0') {
        show_first_steps(call);
    } else if (call_take(call, "commands")) {
        show_overview(call, false);
    } else if (call_take(call, "settings")) {
        show_command(call, command_find("set", strlen("set")));
    } else if (call_take(call, "sparql")) {
        show_command(call, command_find("query", strlen("query")));
    } else {
        TRY(show_named(call));
    }
    return call_end(call);
}
