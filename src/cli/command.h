/* The table of commands and their options. Parsing, --help, the man page and the completion script
 * all come from it. A command is one file that defines one cli_command. */
#ifndef PT_CLI_COMMAND_H
#define PT_CLI_COMMAND_H

#include "base/number.h"

typedef struct {
    const char *name;    /* "--seed", or NULL if it has only a letter */
    const char *letter;  /* "-k", or NULL */
    const char *value;   /* "N"; NULL for a flag. FILE, DIR and GRAPH complete as paths */
    const char *help;    /* a lower-case phrase, with the default if there is one */
    const char *choices; /* "auto|worlds|expand": the parser refuses any other value */
    bool repeats;
} cli_option;

typedef struct cli_command cli_command;

typedef struct {
    const cli_option *option;
    const char *value;
    size_t operands_before;
} cli_given;

typedef struct {
    const cli_command *command;
    PT_ARRAY(const char *) operands;
    PT_ARRAY(cli_given) given;
    pt_context context; /* from --threads, --seed, --max-work, --max-memory and --quiet */
} cli_args;

struct cli_command {
    const char *name;
    const char *operands; /* as the usage line shows them */
    const char *summary;  /* one line */
    const char *about;    /* a paragraph or two; --help wraps them */
    size_t min_operands, max_operands;
    const cli_option *const
        *options;                /* ends with NULL; --quiet, --max-memory, --help are implied */
    const char *const *examples; /* ends with NULL; shell lines that run in an empty folder */
    /* On false, err->status is the exit status, and the message is printed unless it is empty. */
    bool (*run)(const cli_args *args, pt_error *err);
};

/* Ends with NULL. */
extern const cli_command *const cli_commands[];

/* The options that mean the same in every command that has them. */
extern const cli_option OPT_JSON, OPT_TAP, OPT_SEED, OPT_THREADS, OPT_MAX_WORK, OPT_EPSILON,
    OPT_DELTA, OPT_MAX_SAMPLES, OPT_TIMING;

/* The i-th option of a command, the implied ones last; NULL past the end. */
const cli_option *cli_option_at(const cli_command *command, size_t i);
extern const cli_option OPT_QUIET, OPT_MAX_MEMORY, OPT_HELP;

static inline const char *cli_option_name(const cli_option *option)
{
    return option->name ? option->name : option->letter;
}

#endif
