#include <strings.h>

#include "repl/command.h"

const CommandGroup *const *command_groups(size_t *count) {
    static const CommandGroup *const groups[] = {
        &axiom_commands,         &ontology_commands, &mend_commands,       &question_commands,
        &hierarchy_commands,     &explain_commands,  &query_commands,      &stepping_commands,
        &superposition_commands, &datalog_commands,  &calculi_commands,    &explorer_commands,
        &lesson_commands,        &session_commands,  &transcript_commands, &shell_commands,
    };
    *count = COUNT_OF(groups);
    return groups;
}

const Command *command_at(size_t index) {
    size_t count;
    const CommandGroup *const *groups = command_groups(&count);
    for (size_t group = 0; group < count; index -= groups[group++]->command_count)
        if (index < groups[group]->command_count)
            return &groups[group]->commands[index];
    return NULL;
}

const Exporter *exporter_at(size_t index) {
    size_t count;
    const CommandGroup *const *groups = command_groups(&count);
    for (size_t group = 0; group < count; index -= groups[group++]->exporter_count)
        if (index < groups[group]->exporter_count)
            return &groups[group]->exporters[index];
    return NULL;
}

const Command *command_find(const char *name, size_t length) {
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        if (strlen(command->name) == length && strncasecmp(command->name, name, length) == 0)
            break;
    return command;
}

const char *nearest_name(const char *word, const char *(*name_at)(size_t index)) {
    const char *nearest = NULL, *name;
    uint32_t bound = strlen(word) < 3 ? 1 : strlen(word) < 4 ? 2 : 3;
    for (size_t i = 0; (name = name_at(i)); i++) {
        const uint32_t distance = spelling_distance(word, name, bound);
        if (distance < bound) {
            nearest = name;
            bound = distance;
        }
    }
    return nearest;
}

const char *command_name_at(size_t index) {
    return command_at(index) ? command_at(index)->name : NULL;
}

const char *exporter_name_at(size_t index) {
    return exporter_at(index) ? exporter_at(index)->name : NULL;
}

const char *setting_name_at(size_t index) {
    return index < SETTING_COUNT ? setting_table[index].name : NULL;
}
