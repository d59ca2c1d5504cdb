// Decides what a typed line is: a command, an axiom, or a slip.
#include "repl/dispatch.h"

#include <ctype.h>
#include <strings.h>

// `step ⊑ Action` is about a class that happens to be called like a command.
static bool continues_an_axiom(const char *rest) {
    static const char *const operators[] = {
        "⊑", "≡", "⊓", "⊔", "≈", "≉", "[=", "SubClassOf ", "EquivalentTo ", "SubPropertyOf "};
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (strncmp(rest, operators[i], strlen(operators[i])) == 0)
            return true;
    return false;
}

const Command *line_command(const char *line, const char **arguments) {
    static const struct {
        const char *alias, *name;
    } aliases[] = {{"exit", "quit"}, {"?", "help"}, {"examples", "example"}};
    line += strspn(line, " \t");
    const size_t length = strcspn(line, " \t");
    const Command *command = command_find(line, length);
    for (size_t i = 0; i < COUNT_OF(aliases) && !command; i++)
        if (strlen(aliases[i].alias) == length && strncmp(line, aliases[i].alias, length) == 0)
            command = command_find(aliases[i].name, strlen(aliases[i].name));
    *arguments = line + length + strspn(line + length, " \t");
    return command && !continues_an_axiom(*arguments) ? command : NULL;
}

static bool is_known_name(Call *call, const char *word) {
    Phrase phrase;
    Exprs entities = {0};
    const char *rest = call->rest;
    const Status status = call_phrase(call, UNKNOWN_IS_ERROR, &phrase);
    call->rest = rest;
    phrase.end = phrase.start + strlen(word);
    return status == STATUS_OK && parse_entities(&phrase, &entities) == STATUS_OK;
}

const char *command_for_synonym(const char *word) {
    static const char *const synonyms[][2] = {
        {"list", "axioms"},        {"show", "axioms"},    {"ls", "axioms"},
        {"print", "axioms"},       {"remove", "retract"}, {"delete", "retract"},
        {"rm", "retract"},         {"open", "load"},      {"import", "load"},
        {"reset", "clear"},        {"explain", "why"},    {"ask", "entails"},
        {"prove", "entails"},      {"continue", "run"},   {"classes", "classify"},
        {"hierarchy", "classify"}, {"select", "query"},   {"yes", "answer"},
        {"no", "answer"},
    };
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (strcasecmp(synonyms[i][0], word) == 0)
            return synonyms[i][1];
    return NULL;
}

// A misspelt command with two arguments would read as the assertion `a r b`, so it is caught first.
static Status refuse_misspelling(Call *call, const char *arguments) {
    const char *word = arena_string(call->scratch, call->rest, strcspn(call->rest, " \t"));
    TRY(allocated(word != NULL));
    bool could_be_command = !continues_an_axiom(arguments);
    for (const char *letter = word; *letter; letter++)
        could_be_command &=
            islower((unsigned char)*letter) || (!*arguments && isalpha((unsigned char)*letter));
    if (!could_be_command)
        return STATUS_OK;
    const char *nearest = command_for_synonym(word);
    nearest = nearest ? nearest : nearest_name(word, command_name_at);
    if (*arguments == '\0' && !nearest)
        return call_fail(call, "\"%s\" is neither a command nor an axiom; help lists the commands",
                         word);
    if (*arguments == '\0')
        return call_fail(call, "there is no command \"%s\"; did you mean %s?", word, nearest);
    if (!nearest || is_known_name(call, word))
        return STATUS_OK;
    return call_fail(
        call, "there is no command \"%s\"; did you mean %s? If this is an axiom, put add before it",
        word, nearest);
}

// Where the usage has `[--flag]`, the flag's length.
static size_t flag_length(const char *usage) {
    const size_t length = strcspn(usage, " ]|");
    return strncmp(usage, "[--", 3) == 0 && usage[length] == ']' ? length - 1 : 0;
}

// The length of the arguments without the command's flags that stand at their end.
static size_t length_before_flags(const Command *command, const char *arguments) {
    size_t end = strlen(arguments);
    for (const char *usage = command->usage; *usage;) {
        const size_t flag = flag_length(usage);
        if (flag == 0 || end <= flag || arguments[end - flag - 1] != ' ' ||
            strncmp(arguments + end - flag, usage + 1, flag) != 0) {
            usage++;
            continue;
        }
        end -= flag + 1;
        usage = command->usage;
    }
    return end;
}

// Commands read their flags first, since an axiom runs to the end of the line.
static Status move_flags_forward(Call *call, const Command *command) {
    const size_t end = length_before_flags(command, call->rest);
    const size_t start = (size_t)(call->rest - call->line);
    if (call->rest[end] == '\0' || strncmp(call->rest, "--", 2) == 0)
        return STATUS_OK;
    Buffer line = buffer_new(call->scratch);
    buffer_printf(&line, "%.*s%s %.*s", (int)start, call->line, call->rest + end + 1, (int)end,
                  call->rest);
    TRY(line.status);
    call->line = line.bytes;
    call->rest = line.bytes + start;
    return STATUS_OK;
}

Status dispatch_line(Call *call) {
    const char *arguments;
    const Command *command = line_command(call->line, &arguments);
    if (command && command->touches_outside && call->session->guarded)
        return call_fail(call, "a lesson may not use %s", command->name);
    if (command) {
        call->rest = arguments;
        TRY(move_flags_forward(call, command));
        return command->run(call);
    }
    const char *start = call->rest;
    Phrase phrase;
    Exprs axioms = {0};
    TRY(call_phrase(call, UNKNOWN_IS_NEW, &phrase));
    const Status parsed = parse_annotated_axioms(&phrase, &axioms);
    const bool may_be_a_slip =
        parsed == STATUS_BAD_INPUT ||
        (parsed == STATUS_OK && axioms.count == 1 && !strchr(start, '(') &&
         expr_op(call->session->store, axioms.at[0]) >= OP_ROLE_ASSERTION &&
         expr_op(call->session->store, axioms.at[0]) <= OP_NEGATIVE_DATA_ASSERTION);
    if (may_be_a_slip) {
        const Error error = call->task->error;
        call->rest = start;
        TRY(refuse_misspelling(call, arguments));
        call->task->error = error;
    }
    TRY(parsed);
    return call_edit(call, (IdSpan){0}, ids_span(&axioms));
}
