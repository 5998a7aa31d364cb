#include "base/process.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/test.h"

static bool run_line(pt_child *child, const char **output, const char *command)
{
    pt_words words = {0};
    pt_text text = {0};
    const bool ok =
        pt_words_split(&words, command, &err) && pt_child_run(child, &text, &words, &err);
    *output = format("%.300000s", pt_text_string(&text));
    pt_free(text.at);
    pt_words_clear(&words);
    return ok;
}

TEST(words_split_as_in_bash)
{
    static const char *const pieces[] = {"a",    "b ",   " ",    "\t",    "'",  "\"",
                                         "\\\\", "\\\"", "\\'",  "é",     "''", "\\ ",
                                         "\\$",  "\\\n", "'$;'", "\"|\"", "=",  "x#"};
    pt_random random = pt_random_stream(1, 0);
    pt_text script = {0}, ours = {0};
    for (uint32_t i = cases(600); i--;) {
        const char *command = "printf '<%s>' x";
        for (uint64_t j = pt_random_below(&random, 8); j--;)
            command = format("%s%s", command, pieces[pt_random_below(&random, PT_COUNT(pieces))]);
        command = format("%sz", command);
        pt_words words = {0};
        if (pt_words_split(&words, command, &err)) {
            pt_text_add(&script, "%s\n", command);
            for (size_t j = 2; j < words.count; j++)
                pt_text_add(&ours, "<%s>", words.at[j]);
        }
        pt_words_clear(&words);
    }
    CHECK(strcmp(run_ok("bash %s", scratch_file("lines", pt_text_string(&script))),
                 pt_text_string(&ours)) == 0);
    CHECK(ours.count > cases(600));
    pt_free(script.at);
    pt_free(ours.at);
}

TEST(what_needs_a_shell_is_refused)
{
    const char *out;
    pt_child child = {0};
    FAILS(run_line(&child, &out, "echo a | cat"), PT_BAD_INPUT, "sh -c");
    FAILS(run_line(&child, &out, "echo \"$HOME\""), PT_BAD_INPUT, "$ needs a shell");
    FAILS(run_line(&child, &out, "A=1 echo"), PT_BAD_INPUT, "put env in front");
    FAILS(run_line(&child, &out, "echo 'a"), PT_BAD_INPUT, "never closed");
    FAILS(run_line(&child, &out, " # nothing"), PT_BAD_INPUT, "no program");
    setenv("HOME", "/a home", 1);
    OK(run_line(&child, &out, "printf [%s] ~/x '~' * a$ # rest"));
    ck_assert_str_eq(out, "[/a home/x][~][*][a$]");
}

TEST(each_ending_is_reported)
{
    const char *out, *large = format("%200000d", 7);
    pt_child child = {.input = pt_span_of(large)};
    OK(run_line(&child, &out, "cat"));
    CHECK(strcmp(out, large) == 0 && child.status == 0);
    FAILS(run_line(&child, &out, "no-such-program-here"), PT_BAD_INPUT, "no such program");
    FAILS(run_line(&child, &out, scratch_file("plain", "")), PT_BAD_INPUT, "Permission denied");
    FAILS(run_line(&child, &out, "sh -c 'exit 7'"), PT_BAD_INPUT, "status 7");
    CHECK(child.status == 7);
    FAILS(run_line(&child, &out, "sh -c 'kill $$'"), PT_BAD_INPUT, "signal 15");
    FAILS(run_line(&child, &out, "cat /dev/zero"), PT_LIMIT, "64 MiB");
    child.quiet = true;
    FAILS(run_line(&child, &out, "sh -c 'echo why >&2; exit 1'"), PT_BAD_INPUT, "saying:\nwhy");
    child.timeout = 0.05;
    FAILS(run_line(&child, &out, "sh -c 'exec >&-; sleep 60'"), PT_LIMIT, "time limit");
    CHECK(child.timed_out && child.status == -1);
    CHECK(pt_program_exists("sh") && pt_program_exists("/bin/sh"));
    CHECK(!pt_program_exists("no-such-program-here") && !pt_program_exists("/"));
}

/* Starts a child whose own child has left its process group, and gives the latter's number. */
static pid_t start_family(pt_child *child, const char *then)
{
    pt_words words = {0};
    OK(pt_words_split(&words, "sh -c", &err));
    pt_words_add(&words, "setsid sh -c 'echo $$; exec sleep 60' & %s", then);
    OK(pt_child_start(child, &words, &err));
    pt_words_clear(&words);
    char line[32];
    CHECK(fgets(line, sizeof line, child->out));
    return (pid_t)strtol(line, NULL, 10);
}

TEST(no_descendant_outlives_a_stop_or_an_exit)
{
    pt_child child = {0};
    pid_t grandchild = start_family(&child, "wait");
    CHECK(kill(grandchild, 0) == 0);
    pt_child_stop(&child);
    CHECK(kill(grandchild, 0) != 0);

    grandchild = start_family(&child, format("until [ -e %s/go ]; do sleep 0.01; done", scratch()));
    scratch_file("go", "");
    OK(pt_child_wait(&child, &err));
    CHECK(kill(grandchild, 0) != 0);
}

TEST(no_descendant_outlives_our_being_killed)
{
    const char *folder = scratch();
    if (fork() == 0) {
        pt_child child = {0};
        scratch_file("pid", format("%d", start_family(&child, "wait")));
        raise(SIGKILL);
    }
    wait(NULL);
    const pid_t grandchild = (pid_t)strtol(read_file(format("%s/pid", folder)), NULL, 10);
    for (int i = 0; i < 1000 && kill(grandchild, 0) == 0; i++)
        usleep(10000);
    CHECK(grandchild > 0 && kill(grandchild, 0) != 0);
}

TEST(threads_run_children_at_once)
{
    int right = 0;
#pragma omp parallel for num_threads(4) reduction(+ : right)
    for (int i = 0; i < 24; i++) {
        pt_words words = {0};
        pt_words_add(&words, "echo");
        pt_words_add(&words, "%d", i);
        pt_text text = {0};
        pt_error own;
        right +=
            pt_child_run(&(pt_child){0}, &text, &words, &own) && strtol(text.at, NULL, 10) == i;
        pt_free(text.at);
        pt_words_clear(&words);
    }
    CHECK(right == 24);
}
