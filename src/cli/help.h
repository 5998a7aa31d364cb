/* --help, from the table of commands. */
#ifndef PT_CLI_HELP_H
#define PT_CLI_HELP_H

#include "cli/command.h"

void help_program(void);
void help_command(const cli_command *command);

#endif
