/* Writes the man page or the bash completion from the program's own table of commands. */
#include <stdio.h>

#include "cli/command.h"

/* Decodes one character of valid UTF-8 past ASCII, and moves to its last byte. */
static unsigned code_point(const char **text)
{
    const unsigned lead = (unsigned char)**text, more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    unsigned code = lead & 0x3FU >> more;
    for (unsigned i = 0; i < more; i++)
        code = code << 6 | ((unsigned char)*++*text & 0x3FU);
    return code;
}

/* As roff prints it unchanged, so that a reader can paste it. A line end begins a paragraph. */
static void roff(const char *text)
{
    static const char *const escapes[128] = {
        ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq", ['"'] = "\\(dq",      ['`'] = "\\(ga",
        ['^'] = "\\(ha", ['~'] = "\\(ti", ['|'] = "|\\:",   ['\n'] = "\n.br\n\\&"};
    printf("\\&");
    for (; *text; text++) {
        const unsigned char c = (unsigned char)*text;
        if (c >= 128)
            printf("\\[u%04X]", code_point(&text));
        else if (escapes[c])
            printf("%s", escapes[c]);
        else
            putchar(c);
    }
}

static void roff_in(char font, const char *before, const char *text)
{
    if (!text)
        return;
    printf("%s\\f%c", before, font);
    roff(text);
    printf("\\fR");
}

static void man_option(const cli_option *option)
{
    printf(".TP\n");
    roff_in('B', "", option->letter);
    roff_in('B', option->letter ? ", " : "", option->name);
    roff_in('I', " ", option->value);
    roff_in('R', "\n", option->help);
    roff_in('R', "", option->repeats ? "; may be repeated" : NULL);
    roff_in('B', "\n.br\n", option->choices);
    printf("\n");
}

static void man_command(const cli_command *command)
{
    printf(".SS phitilde %s ", command->name);
    roff(command->operands);
    roff_in('R', "\n", command->about);
    printf("\n");
    const cli_option *option;
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        man_option(option);
    printf(".PP\nExamples:\n.RS\n.EX\n");
    for (const char *const *example = command->examples; *example; example++) {
        roff(*example);
        printf("\n");
    }
    printf(".EE\n.RE\n");
}

static void man_page(void)
{
    printf(".TH PHITILDE 1 \"\" \"phitilde %s\" \"User Commands\"\n.nh\n.ad l\n"
           ".SH NAME\nphitilde \\- a workbench for counting identities, hardness reductions and "
           "bag probabilistic databases\n"
           ".SH SYNOPSIS\n\\fBphitilde\\fR \\fICOMMAND\\fR [\\fIARGUMENT\\fR...] "
           "[\\fIOPTION\\fR...]\n.br\n\\fBphitilde \\-\\-help\\fR | \\fB\\-\\-version\\fR\n"
           ".SH DESCRIPTION\nResults go to standard output. Notes and errors go to standard "
           "error, and so does progress if that is a terminal.\n",
           PT_VERSION);
    const cli_command *command;
    for (size_t i = 0; (command = cli_commands[i]); i++) {
        roff_in('B', ".TP 10\n", command->name);
        roff_in('R', "\n", command->summary);
        printf("\n");
    }
    printf(".SH COMMANDS\n");
    for (size_t i = 0; (command = cli_commands[i]); i++)
        man_command(command);
    printf(".SH EXIT STATUS\n.TP\n0\ndone, and every claim holds\n"
           ".TP\n1\na claim is false, or two methods disagree\n"
           ".TP\n2\nbad usage or input, or a failed read or write\n"
           ".TP\n3\nundecided, or no answer within a limit\n"
           ".SH FILES\nUnder the prefix of the installation, \\fIshare/doc/phitilde\\fR holds the "
           "manual, and \\fIshare/phitilde\\fR the claim files, the examples and the scripts for "
           "clusters.\n");
}

static void print_spellings(const cli_option *option, const char *between)
{
    printf("%s%s%s", option->letter ? option->letter : "",
           option->letter && option->name ? between : "", option->name ? option->name : "");
}

static bool takes_path(const char *value)
{
    return strstr(value, "FILE") || strstr(value, "DIR") || strstr(value, "GRAPH");
}

static void complete_value(const cli_option *option)
{
    printf("        ");
    print_spellings(option, " | ");
    if (option->choices)
        printf(") choices='%s' ;;\n", option->choices);
    else
        printf(") %s ;;\n", takes_path(option->value) ? "paths=1" : "return");
}

static void complete_command(const cli_command *command)
{
    const cli_option *option;
    printf("    %s)\n        options='", command->name);
    for (size_t i = 0; (option = cli_option_at(command, i)); i++) {
        printf("%s", i ? " " : "");
        print_spellings(option, " ");
    }
    printf("'\n        case $previous in\n");
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        if (option->value)
            complete_value(option);
    printf("        esac\n        ;;\n");
}

/* With nothing in COMPREPLY, `-o default` has readline complete a path, quoting and all. */
static void completion(void)
{
    const cli_command *command;
    printf("# shellcheck shell=bash\n_phitilde() {\n"
           "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
           "    local options='' choices='' paths='' commands='");
    for (size_t i = 0; (command = cli_commands[i]); i++)
        printf("%s%s", i ? " " : "", command->name);
    printf("'\n    COMPREPLY=()\n"
           "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
           "    [[ $word == = ]] && word=\n"
           "    case $COMP_CWORD:${COMP_WORDS[1]} in\n"
           "    1:*) choices=\"$commands help --help --version\" ;;\n"
           "    2:help) choices=$commands ;;\n    esac\n"
           "    case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; (command = cli_commands[i]); i++)
        complete_command(command);
    printf("    esac\n"
           "    [[ -z $choices$paths && $word == -* ]] && choices=$options\n"
           "    if [[ $choices ]]; then\n"
           "        mapfile -t COMPREPLY < <(compgen -W \"${choices//|/ }\" -- \"$word\")\n"
           "    else\n        compopt -o default 2>/dev/null\n    fi\n    return 0\n"
           "}\ncomplete -F _phitilde phitilde\n");
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "man") == 0)
        man_page();
    else if (argc == 2 && strcmp(argv[1], "bash") == 0)
        completion();
    else
        return fprintf(stderr, "usage: describe man|bash\n"), PT_BAD_INPUT;
    return fflush(stdout) || ferror(stdout) ? PT_BAD_INPUT : PT_OK;
}
