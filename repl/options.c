#include "repl/options.h"

#include <getopt.h>

const char options_usage[] =
    "Usage: dlrepl [OPTIONS] [FILE...]             load the files, then prompt\n"
    "       dlrepl [OPTIONS] [FILE...] -c COMMAND  run the commands in order and exit\n"
    "       dlrepl --explore [FILE...]             open the full-screen explorer\n"
    "\n"
    "A REPL and proof explorer for OWL 2 and description logics. Commands are also\n"
    "read from a piped standard input; the command help says where to start.\n"
    "\n"
    "  -c, --command COMMAND  a command or an axiom; may be repeated\n"
    "      --json             print one JSON object for each command\n"
    "      --engine NAME      auto, superposition, datalog, concepts or dominoes\n"
    "      --timeout SECONDS  answer \"unknown\" when a command takes longer\n"
    "      --memory MIB       answer \"unknown\" rather than use more memory\n"
    "      --ascii            spell symbols in ASCII\n"
    "      --color WHEN       auto, always or never; auto heeds NO_COLOR\n"
    "      --set NAME=VALUE   any other setting; the command set lists them\n"
    "  -h, --help             show this text\n"
    "      --version          show the version\n"
    "\n"
    "Exit status: 0 every command ran, 1 a check, expect or verify failed, 2 bad\n"
    "usage or input, 3 a limit was reached.\n";

enum {
    ARGUMENT = 1,
    OPTION_JSON = 256,
    OPTION_EXPLORE,
    OPTION_VERSION,
    OPTION_SET,
    OPTION_SETTING
};

static const struct option long_options[] = {
    {"command", required_argument, NULL, 'c'},
    {"help", no_argument, NULL, 'h'},
    {"json", no_argument, NULL, OPTION_JSON},
    {"explore", no_argument, NULL, OPTION_EXPLORE},
    {"version", no_argument, NULL, OPTION_VERSION},
    {"set", required_argument, NULL, OPTION_SET},
    {"engine", required_argument, NULL, OPTION_SETTING + SETTING_ENGINE},
    {"timeout", required_argument, NULL, OPTION_SETTING + SETTING_TIMEOUT},
    {"memory", required_argument, NULL, OPTION_SETTING + SETTING_MEMORY},
    {"ascii", no_argument, NULL, OPTION_SETTING + SETTING_ASCII},
    {"color", required_argument, NULL, OPTION_SETTING + SETTING_COLOR},
    {0},
};

static Status give_setting(Session *session, Task *task, SettingId id, const char *value) {
    session->settings_from_options |= UINT32_C(1) << id;
    return session_set(session, task, id, value);
}

static Status give_named_setting(Session *session, Task *task, const char *assignment) {
    const size_t length = strcspn(assignment, "=");
    const char *name = arena_string(&session->arena, assignment, length);
    TRY(allocated(name != NULL));
    if (assignment[length] != '=' || setting_find(name) == SETTING_COUNT)
        return task_fail(task, STATUS_BAD_INPUT,
                         "--set takes the NAME=VALUE of a setting, not \"%s\"", assignment);
    return give_setting(session, task, setting_find(name), assignment + length + 1);
}

static Status take_option(Session *session, Task *task, int option, const char *typed,
                          Options *options) {
    options->help |= option == 'h';
    options->json |= option == OPTION_JSON;
    options->explore |= option == OPTION_EXPLORE;
    options->version |= option == OPTION_VERSION;
    if (option == ARGUMENT || option == 'c')
        return VEC_PUSH(&session->shell, option == 'c' ? &options->commands : &options->files,
                        optarg);
    if (option == OPTION_SET)
        return give_named_setting(session, task, optarg);
    if (option >= OPTION_SETTING)
        return give_setting(session, task, (SettingId)(option - OPTION_SETTING),
                            optarg ? optarg : "on");
    if (option == ':' || option == '?')
        return task_fail(task, STATUS_BAD_INPUT, "%s %s; dlrepl --help lists the options", typed,
                         option == ':' ? "needs a value" : "is not an option");
    return STATUS_OK;
}

Status options_parse(Session *session, Task *task, int argc, char **argv, Options *options) {
    *options = (Options){0};
    for (int at = optind, option;
         (option = getopt_long(argc, argv, "-:c:h", long_options, NULL)) != -1; at = optind)
        TRY(take_option(session, task, option, argv[at], options));
    for (; optind < argc; optind++)
        TRY(VEC_PUSH(&session->shell, &options->files, argv[optind]));
    return STATUS_OK;
}
