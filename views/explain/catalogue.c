// The rules that steps name, for `help`.
#include "views/explain/layout.h"

enum { MEANING_COLUMN = 17, WIDEST_HELP = 100 };

static const struct {
    const char *meaning, *premises, *conclusion;
} rules[] = {
#define X(constant, name, meaning, premises, conclusion) {meaning, premises, conclusion},
    STEP_RULES(X)
#undef X
};

static void show_meaning(Text *text, const View *view, StepRule rule) {
    text_wrap(text, STYLE_PLAIN, rules[rule].meaning, MIN_OF(view_width(view), WIDEST_HELP));
    text_end_line(text);
}

void show_rule_catalogue(Text *text, const View *view) {
    text_put(text, STYLE_HEADING, "The rules that the steps of why name\n");
    for (StepRule rule = 0; rule < STEP_RULE_COUNT; rule++) {
        text_pad(text, 2);
        text_put(text, STYLE_KEYWORD, step_rule_name(rule));
        text_pad(text, MEANING_COLUMN);
        show_meaning(text, view, rule);
    }
    text_wrap(text, STYLE_PLAIN,
              "\nA step that uses several is named for the last of them. help by NAME gives an "
              "example.\n",
              MIN_OF(view_width(view), WIDEST_HELP));
}

bool show_rule_help(Text *text, const View *view, const char *name) {
    StepRule rule = 0;
    while (rule < STEP_RULE_COUNT && strcmp(step_rule_name(rule), name) != 0)
        rule++;
    if (rule == STEP_RULE_COUNT)
        return false;
    text_printf(text, STYLE_HEADING, "by %s\n", name);
    text_pad(text, 2);
    show_meaning(text, view, rule);
    text_put(text, STYLE_HEADING, "Example\n");
    for (const char *premise = rules[rule].premises; *premise;) {
        const size_t length = strcspn(premise, ";");
        text_put(text, STYLE_DIM, "  dl> ");
        text_add(text, STYLE_PLAIN, premise, length);
        text_end_line(text);
        premise += length + strspn(premise + length, "; ");
    }
    text_put(text, STYLE_DIM, "  dl> ");
    text_printf(text, STYLE_PLAIN, "why %s\n", rules[rule].conclusion);
    return true;
}
