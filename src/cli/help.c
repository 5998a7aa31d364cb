#include "cli/help.h"

#include "cli/report.h"

void help_program(void)
{
    report("usage: phitilde COMMAND [ARGUMENT...] [OPTION...]\n\n"
           "A workbench for counting identities, hardness reductions and bag probabilistic "
           "databases.\n\n");
    report_table table = {.align = "ll", .indent = 2};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        report_cell(&table, "%s", (*command)->name);
        report_cell(&table, "%s", (*command)->summary);
    }
    report_table_print(&table);
    report("\nExit status: 0 done, 1 a claim is false, 2 bad input, 3 undecided or past a limit.\n"
           "\"phitilde COMMAND --help\" gives a command's options and examples.\n");
}

static void help_option(const cli_option *option)
{
    enum {
        HELP_COLUMN = 26
    };
    pt_text text = {0};
    pt_text_add(&text, "  %s%s%s%s%s  ", option->letter ? option->letter : "",
                option->letter && option->name ? ", " : "", option->name ? option->name : "",
                option->value ? " " : "", option->value ? option->value : "");
    report("%-*s", HELP_COLUMN, text.at);
    const size_t column = PT_MAX(text.count, HELP_COLUMN);
    text.count = 0;
    pt_text_add(&text, "%s%s", option->help, option->repeats ? "; may be repeated" : "");
    if (option->choices)
        pt_text_add(&text, "\n%s", option->choices);
    report_wrapped(text.at, column, HELP_COLUMN);
    pt_free(text.at);
}

void help_command(const cli_command *command)
{
    report("usage: phitilde %s %s [OPTION...]\n\n", command->name, command->operands);
    report_wrapped(command->about, 0, 0);
    report("\nOptions:\n");
    const cli_option *option;
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        help_option(option);
    report("\nExamples:\n");
    for (const char *const *example = command->examples; *example; example++)
        report("  %s\n", *example);
}
