#include "base/output.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/test.h"

static bool save(const char *name, const char *content)
{
    return pt_output_save(format("%s/%s", scratch(), name), pt_span_of(content), &err);
}

TEST(a_file_changes_only_at_the_commit)
{
    const char *path = scratch_file("f", "old");
    run_ok("chmod 640 f");
    pt_output out;
    OK(pt_output_open(&out, path, &err));
    fputs("lost", out.file);
    OK(pt_output_flush(&out, &err));
    pt_output_discard(&out);
    ck_assert_str_eq(read_file(path), "old");
    OK(save("f", "new"));
    OK(save("empty", ""));
    ck_assert_str_eq(run_ok("cat f empty; stat -c %%a f; ls -A"), "new640\nempty\nf\n");
}

TEST(a_failed_write_keeps_the_old_file)
{
    scratch_file("f", "old");
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, before.rlim_max});
    FAILS(save("f", format("%300000d", 1)), PT_BAD_INPUT, "File too large");
    setrlimit(RLIMIT_FSIZE, &before);
    ck_assert_str_eq(run_ok("cat f; ls -A"), "oldf\n");
    FAILS(pt_output_save("/dev/full", pt_span_of("x"), &err), PT_BAD_INPUT, "No space left");
    FAILS(save("missing/f", "x"), PT_BAD_INPUT, "No such file");
    FAILS(save("f/g", "x"), PT_BAD_INPUT, "Not a directory");
    FAILS(save("", "x"), PT_BAD_INPUT, "Is a directory");
    FAILS(pt_output_save("", pt_span_of("x"), &err), PT_BAD_INPUT, "No such file");
}

TEST(a_kill_leaves_the_old_file_and_no_litter)
{
    const char *path = scratch_file("f", "old");
    if (fork() == 0) {
        setenv("TMPDIR", scratch(), 1);
        pt_output out;
        pt_scratch folder;
        OK(pt_scratch_open(&folder, &err) && pt_output_open(&out, path, &err));
        OK(pt_output_save(format("%s/inside", folder.path), pt_span_of("x"), &err));
        fputs("half", out.file);
        OK(pt_output_flush(&out, &err));
        raise(SIGKILL);
    }
    int status;
    CHECK(wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    ck_assert_str_eq(
        run_ok("for i in {1..999}; do [ \"$(ls -A)\" = f ] || sleep 0.01; [ \"$(ls -A)\" = f ] && "
               "break; done; cat f; ls -A"),
        "oldf\n");
}

TEST(links_fifos_and_descriptors_are_written_through)
{
    run_ok("mkdir d; ln -s ../real d/link; ln -s loop loop; mkfifo fifo");
    OK(save("d/link", "first"));
    OK(save("d/link", "second"));
    ck_assert_str_eq(run_ok("test -L d/link && cat real"), "second");
    FAILS(save("loop", "x"), PT_BAD_INPUT, "symbolic links");

    FILE *fifo = fopen(format("%s/fifo", scratch()), "r+");
    OK(save("fifo", "y"));
    CHECK(fgetc(fifo) == 'y');
    fclose(fifo);

    const char *log = scratch_file("log", "1");
    CHECK(freopen(log, "a", stdout));
    fputs("2", stdout);
    OK(pt_output_save("-", pt_span_of("3"), &err));
    OK(pt_output_save("/dev/stdout", pt_span_of("4"), &err));
    ck_assert_str_eq(read_file(log), "1234");
}

TEST(folders_are_made_and_scratch_folders_go)
{
    OK(pt_make_folder(format("%s/a//b c/", scratch()), &err));
    OK(pt_make_folder(format("%s/a", scratch()), &err));
    FAILS(pt_make_folder(scratch_file("f", ""), &err), PT_BAD_INPUT, "Not a directory");
    setenv("TMPDIR", format("%s/a/b c", scratch()), 1);
    pt_scratch folder;
    OK(pt_scratch_open(&folder, &err));
    OK(pt_make_folder(format("%s/x/y", folder.path), &err));
    pt_scratch_close(&folder);
    ck_assert_str_eq(run_ok("find a"), "a\na/b c\n");
    setenv("TMPDIR", format("%s/none", scratch()), 1);
    FAILS(pt_scratch_open(&folder, &err), PT_BAD_INPUT, "TMPDIR");
}
