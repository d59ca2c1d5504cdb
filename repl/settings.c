#include "repl/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static const double largest_number = 1e9;

const SettingInfo setting_table[SETTING_COUNT] = {
#define X(id, name, values, initial, summary) {name, values, initial, summary},
    SETTINGS(X)
#undef X
};

static uint32_t find_choice(const char *choices, const char *value) {
    for (uint32_t choice = 0; *choices; choice++) {
        const size_t length = strcspn(choices, "|");
        if (strlen(value) == length && strncasecmp(choices, value, length) == 0)
            return choice;
        choices += length + (choices[length] == '|');
    }
    return ID_NONE;
}

static bool interpret(const SettingInfo *info, const char *text, SettingValue *value) {
    *value = (SettingValue){.text = text};
    if (strcmp(info->values, "TEXT") == 0)
        return true;
    if (strcmp(info->values, "NUMBER") != 0)
        return (value->choice = find_choice(info->values, text)) != ID_NONE;
    char *end;
    value->number = strtod(text, &end);
    return end != text && *end == '\0' && value->number >= 0 && value->number <= largest_number;
}

// "de-AT,de,en" for de_AT.UTF-8. NULL for English or no language.
static const char *locale_languages(void) {
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    static char languages[sizeof "abc-abc,abc,en"];
    const char *locale = "";
    for (size_t i = 0; i < COUNT_OF(variables) && !(locale && *locale); i++)
        locale = getenv(variables[i]);
    char language[4], region[4];
    const int parts = locale ? sscanf(locale, "%3[a-z]_%3[A-Z0-9]", language, region) : 0;
    if (parts < 1 || strcmp(language, "en") == 0)
        return NULL;
    if (parts == 2)
        snprintf(languages, sizeof languages, "%s-%s,%s,en", language, region, language);
    else
        snprintf(languages, sizeof languages, "%s,en", language);
    return languages;
}

void settings_reset(Settings *settings) {
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        interpret(&setting_table[id], setting_table[id].initial, &settings->of[id]);
    const char *languages = locale_languages();
    if (languages)
        settings->of[SETTING_LANGUAGE].text = languages;
}

SettingId setting_find(const char *name) {
    SettingId id = 0;
    while (id < SETTING_COUNT && strcasecmp(setting_table[id].name, name) != 0)
        id++;
    return id;
}

Status settings_set(Arena *arena, Settings *settings, Task *task, SettingId id, const char *value) {
    const SettingInfo *info = &setting_table[id];
    SettingValue parsed;
    if (!interpret(info, value, &parsed))
        return task_fail(task, STATUS_BAD_INPUT, "%s takes %s, not \"%s\"", info->name,
                         strchr(info->values, '|') ? info->values : "a number from 0 up", value);
    TRY(NEW_COPY(arena, parsed.text, value, strlen(value) + 1));
    settings->of[id] = parsed;
    return STATUS_OK;
}

uint64_t settings_hash(uint64_t seed, const Settings *settings) {
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        seed = hash_bytes(seed, settings->of[id].text, strlen(settings->of[id].text));
    return seed;
}

EngineOptions settings_engine_options(const Settings *settings) {
    const char *precedence = settings->of[SETTING_PRECEDENCE].text;
    return (EngineOptions){
        .transformation = (Transformation)settings->of[SETTING_TRANSFORMATION].choice,
        .transitivity = (TransitivityEncoding)settings->of[SETTING_TRANSITIVITY].choice,
        .no_optional_positions = !setting_is_on(settings, SETTING_OPTIONAL_POSITIONS),
        .no_renaming = !setting_is_on(settings, SETTING_RENAMING),
        .no_functional_skolems = !setting_is_on(settings, SETTING_FUNCTIONAL_SKOLEMS),
        .no_decomposition = !setting_is_on(settings, SETTING_DECOMPOSITION),
        .precedence = *precedence ? precedence : NULL,
        .no_magic_sets = !setting_is_on(settings, SETTING_MAGIC_SETS),
        .unique_names = setting_is_on(settings, SETTING_UNIQUE_NAMES),
    };
}
