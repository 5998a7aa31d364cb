/* Reading the command line, and the values of options. */
#ifndef PT_CLI_ARGS_H
#define PT_CLI_ARGS_H

#include "cli/command.h"

/* `words` follow the command's name and end with NULL. Clear `args` whatever the result. */
bool cli_args_parse(cli_args *args, const cli_command *command, char *const *words, pt_error *err);
void cli_args_clear(cli_args *args);

bool cli_has(const cli_args *args, const cli_option *option);
/* The i-th value given for an option, or NULL. */
const char *cli_value_at(const cli_args *args, const cli_option *option, size_t i);
const char *cli_value(const cli_args *args, const cli_option *option, const char *by_default);
/* The place of the value among the option's `choices`; 0 if it was not given. */
uint32_t cli_choice(const cli_args *args, const cli_option *option);

/* These leave *out as it is when the option was not given. A whole number below `least` is bad
 * input, and one above `limit` is PT_LIMIT. */
bool cli_whole(uint64_t *out, const cli_args *args, const cli_option *option, uint64_t least,
               uint64_t limit, pt_error *err);
bool cli_positive(double *out, const cli_args *args, const cli_option *option, pt_error *err);
bool cli_probability(fmpq_t out, const cli_args *args, const cli_option *option, pt_error *err);

/* Fails if both were given. */
bool cli_exclusive(const cli_args *args, const cli_option *a, const cli_option *b, pt_error *err);

#endif
