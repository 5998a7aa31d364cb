#include <malloc.h>

#include "cli/args.h"
#include "cli/guard.h"
#include "cli/help.h"
#include "cli/report.h"

static bool find_command(const cli_command **found, const char *name, pt_error *err)
{
    pt_nearest nearest = {.wanted = pt_span_of(name)};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        *found = *command;
        if (strcmp((*found)->name, name) == 0)
            return true;
        pt_nearest_offer(&nearest, (*found)->name);
    }
    return pt_fail(err, PT_BAD_INPUT, "there is no command \"%s\"%s", pt_show(nearest.wanted).text,
                   nearest.best ? pt_nearest_hint(&nearest).text : "; --help lists them");
}

static bool run_command(const cli_command *command, char *const *words, pt_error *err)
{
    cli_args args;
    bool ok = cli_args_parse(&args, command, words, err);
    if (ok && cli_has(&args, &OPT_HELP))
        help_command(command);
    else if (ok)
        ok = command->run(&args, err);
    cli_args_clear(&args);
    return ok;
}

static bool run(char *const *words, pt_error *err)
{
    const cli_command *command;
    if (!words[0])
        return pt_fail(err, PT_BAD_INPUT,
                       "give a command; \"phitilde --help\" lists them, and \"phitilde reduce\" "
                       "runs the main job");
    const pt_span first = pt_span_of(words[0]);
    if (pt_span_is(first, "--version")) {
        report("phitilde %s\n", PT_VERSION);
        return true;
    }
    if (!pt_span_is(first, "--help") && !pt_span_is(first, "-h") && !pt_span_is(first, "help"))
        return find_command(&command, words[0], err) && run_command(command, words + 1, err);
    if (!words[1])
        help_program();
    else if (find_command(&command, words[1], err))
        help_command(command);
    else
        return false;
    return true;
}

/* glibc adapts these as it goes, so a time would depend on what ran before it. They are fixed where
 * it ends up, which also spares the page faults of mapping working memory afresh. */
static void reuse_memory(void)
{
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

int main(int argc, char **argv)
{
    guard_install();
    reuse_memory();
    pt_error err = {.status = PT_BAD_INPUT}, unwritten;
    bool ok = argc > 0 && run(argv + 1, &err);
    if (!report_flush(&unwritten) && (ok || !err.message[0])) {
        err = unwritten;
        ok = false;
    }
    if (!ok && err.message[0])
        report_message(err.message);
    flint_cleanup_master(); /* lets a leak checker see FLINT's pooled numbers */
    return ok ? PT_OK : (int)err.status;
}
