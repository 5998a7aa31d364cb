/* --help, the man page and the completion script, which all come from the table of commands. */
#include "tests/packaging/make.h"

#define COMMANDS "$(phitilde --help | sed -n 's/^  \\([a-z]*\\)  .*/\\1/p')"
#define OPTIONS_OF_COMMAND                                                                         \
    "$(phitilde $command --help | sed -n '/^Options/,/^Examples/p' | "                             \
    "grep -oP '^  (-\\w, )?\\K-[-\\w]+')"

TEST(the_examples_of_every_command_run)
{
    char *commands = pt_span_copy(pt_span_of(run_ok("echo " COMMANDS))), *rest = commands;
    CONTAINS(commands, "count");
    for (const char *command; (command = strtok_r(rest, " \n", &rest));) {
        char *lines = pt_span_copy(pt_span_of(
            run_ok("mkdir %s && phitilde %s --help | sed '1,/^Examples:/d'", command, command)));
        CONTAINS(lines, format("phitilde %s", command));
        for (char *more = lines, *line; (line = strtok_r(more, "\n", &more));)
            run_ok("cd %s && %s", command, line);
        pt_free(lines);
    }
    pt_free(commands);
}

TEST(the_man_page_is_clean_and_has_every_option_and_example)
{
    run_ok(MAKE " \"$build/phitilde.1\" && cp \"$ROOT/$build/phitilde.1\" .");
    ck_assert_str_eq(run_ok("groff -man -ww -Tutf8 -P-cbou -rLL=2000n phitilde.1 2>&1 >page"), "");
    ck_assert_str_eq(
        run_ok("for command in " COMMANDS "; do "
               "  sed -n \"/^   phitilde $command\\b/,/^   [a-z]/p\" page >part; "
               "  for option in " OPTIONS_OF_COMMAND "; do "
               "    grep -qe \"$option\" part || echo $command $option; done; "
               "  phitilde $command --help | sed '1,/^Examples:/d' | while read -r line; do "
               "    grep -qFe \"$line\" part || echo \"$line\"; done; "
               "done"),
        "");
}

static const char *completions(const char *words)
{
    return run_ok(
        ". ./phitilde.bash; COMP_WORDS=(phitilde %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
        "_phitilde; echo -n \"${COMPREPLY[*]}\"",
        words);
}

TEST(completion_offers_commands_options_and_choices)
{
    run_ok(MAKE " \"$build/phitilde.bash\" && cp \"$ROOT/$build/phitilde.bash\" .");
    ck_assert_str_eq(completions("''"), run_ok("echo -n " COMMANDS " help --help --version"));
    ck_assert_str_eq(completions("help cou"), "count");
    ck_assert_str_eq(completions("count zachary --ind"), "--induced");
    ck_assert_str_eq(completions("count zachary --method fr"), "frontier");
    ck_assert_str_eq(completions("count zachary --method = fr"), "frontier");
    ck_assert_str_eq(completions("count zachary --seed ''"), "");
    ck_assert_str_eq(completions("count za"), "");
}
