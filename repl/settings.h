// What `set` changes, declared once.
#ifndef DLREPL_SETTINGS_H
#define DLREPL_SETTINGS_H

#include "core/reason/reason.h"
#include "core/syntax/syntax.h"

// X(id, name, values, default, summary). Values are choices in the order of their enum, or
// NUMBER, or TEXT.
// clang-format off
#define SETTINGS(X) \
    X(ENGINE, "engine", "auto|superposition|datalog|concepts|dominoes", "auto", \
      "the method that answers questions and is stepped through") \
    X(TIMEOUT, "timeout", "NUMBER", "0", "seconds for each command; 0 for no limit") \
    X(MEMORY, "memory", "NUMBER", "0", "MiB for the session; 0 for a quarter of the machine's") \
    X(EFFORT, "effort", "NUMBER", "1", \
      "work before auto settles for the SHIQ part, in multiples of the default; 0 for no limit") \
    X(NOTATION, "notation", "dl|manchester|functional", "dl", "how axioms are shown") \
    X(LABELS, "labels", "off|on", "on", "show the label instead of the short name") \
    X(LANGUAGE, "language", "TEXT", "en", \
      "preferred languages of labels, such as de,en; at first the locale's") \
    X(ASCII, "ascii", "off|on", "off", "spell symbols in ASCII") \
    X(COLOR, "color", "auto|always|never", "auto", "colour the output") \
    X(TRANSFORMATION, "transformation", "horn|optimized|plain", "horn", \
      "the form of the structural transformation") \
    X(TRANSITIVITY, "transitivity", "fresh|paper", "fresh", \
      "eliminate transitivity with a fresh name, or as the paper does") \
    X(OPTIONAL_POSITIONS, "optional-positions", "off|on", "on", \
      "leave literal subconcepts unnamed") \
    X(RENAMING, "renaming", "off|on", "on", "name a restriction that occurs more than once") \
    X(FUNCTIONAL_SKOLEMS, "functional-skolems", "off|on", "on", \
      "one function symbol for each functional role") \
    X(DECOMPOSITION, "decomposition", "off|on", "on", "decompose conclusions that have no type") \
    X(PRECEDENCE, "precedence", "TEXT", "", "symbols from the largest down, such as g > f > B > A") \
    X(MAGIC_SETS, "magic-sets", "off|on", "on", "rewrite the program for a query with constants") \
    X(UNIQUE_NAMES, "unique-names", "off|on", "off", \
      "use the ABox rules of the concepts engine, which assume unique names")
// clang-format on

typedef enum SettingId {
#define X(id, name, values, initial, summary) SETTING_##id,
    SETTINGS(X)
#undef X
        SETTING_COUNT
} SettingId;

typedef enum ColorMode { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } ColorMode;

typedef struct SettingInfo {
    const char *name, *values, *initial, *summary;
} SettingInfo;

extern const SettingInfo setting_table[SETTING_COUNT];

typedef struct SettingValue {
    const char *text; // as `set` takes it
    uint32_t choice;
    double number;
} SettingValue;

typedef struct Settings {
    SettingValue of[SETTING_COUNT];
} Settings;

void settings_reset(Settings *settings);
// SETTING_COUNT if there is none.
SettingId setting_find(const char *name);
Status settings_set(Arena *arena, Settings *settings, Task *task, SettingId id, const char *value);

static inline bool setting_is_on(const Settings *settings, SettingId id) {
    return settings->of[id].choice != 0;
}

static inline EngineKind settings_engine(const Settings *settings) {
    return (EngineKind)settings->of[SETTING_ENGINE].choice;
}

// Changes with any of them.
uint64_t settings_hash(uint64_t seed, const Settings *settings);
EngineOptions settings_engine_options(const Settings *settings);

#endif
