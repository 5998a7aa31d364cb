/* The scripts that spread a sweep. Slurm and ssh are mocks here; GNU parallel is the real one. */
#include "tests/support/test.h"

#define SWEEP "\"$ROOT\"/scripts/cluster/sweep-"
#define CLAIM "'sum_v(d) == 2*m # {} {.} {= die =} $(false) '\\'"

static void script(const char *name, const char *body)
{
    run_ok("chmod +x %s", scratch_file(name, format("#!/bin/bash\n%s", body)));
}

/* The program, with a log of the shards that it is given. While the file `doomed` exists, shard 3
 * is killed halfway through its output. */
static void make_mortal_program(void)
{
    script("mortal", "shard=$(grep -oP -- '--shard \\K[1-9]' <<<\"$*\") && echo $shard >>ran\n"
                     "if [[ $shard == 3 && -e doomed ]]; then\n"
                     "    phitilde \"$@\" | head -c 40\n"
                     "    kill -KILL $$\n"
                     "fi\n"
                     "exec phitilde \"$@\"\n");
    scratch_file("doomed", "");
}

static void loses_a_shard_and_then_runs_only_that(const char *launcher)
{
    make_mortal_program();
    const char *line = format("export PHITILDE=./mortal PATH=$PWD:$PATH; " SWEEP
                              "%s 'my sweep' 4 " CLAIM " --all 6",
                              launcher);
    const outcome first = run("%s", line);
    REQUIRE(first.status == 3 && !*first.out, "%d: %s%s", first.status, first.out, first.err);
    CONTAINS(first.err, "1 of 4 shards did not finish");
    ck_assert_str_eq(run_ok("sort ran && rm ran doomed"), "1\n2\n3\n4\n");

    const char *whole = run_ok("phitilde check " CLAIM " --all 6");
    ck_assert_str_eq(run_ok("%s", line), whole);
    ck_assert_str_eq(run_ok("%s", line), whole);
    ck_assert_str_eq(run_ok("cat ran"), "3\n");
}

TEST(gnu_parallel_recovers_from_a_killed_shard)
{
    loses_a_shard_and_then_runs_only_that("parallel");
}

TEST(a_job_array_recovers_from_a_killed_task)
{
    script("squeue", "cat queued 2>/dev/null\n");
    script("sbatch", "while (($#)); do case $1 in\n"
                     "    --array) array=$2;; --output) output=$2;; --wrap) line=$2;;\n"
                     "esac; shift; done\n"
                     "for range in ${array//,/ }; do for i in $(seq ${range/-/ }); do\n"
                     "    SLURM_ARRAY_TASK_ID=$i sh -c \"$line\" >\"${output/\\%a/$i}\"\n"
                     "done; done\n");
    loses_a_shard_and_then_runs_only_that("slurm");
    scratch_file("queued", "7_1 running\n");
    REFUSES("export PATH=$PWD:$PATH; " SWEEP "slurm new 2 'm == m' --all 3", 2, "still works on");
}

TEST(a_false_claim_comes_back_over_sshlogin)
{
    /* As sshd does, it starts a new environment that names the shell, which parallel then runs. */
    script("mock-ssh", "shift; [[ $1 == -- ]] && shift; echo >>logins\n"
                       "exec env -i SHELL=/bin/sh HOME=\"$HOME\" PATH=\"$PATH\" sh -c \"$*\"\n");
    const outcome got = run(SWEEP "parallel sweep 2 'sub(paw) <= sub(3-star)' --all 5 -- "
                                  "--sshlogin \"2/$PWD/mock-ssh node\"");
    REQUIRE(got.status == 1, "%d: %s", got.status, got.err);
    ck_assert_str_eq(got.out, run("phitilde check 'sub(paw) <= sub(3-star)' --all 5").out);
    run_ok("test $(wc -l <logins) -ge 2");
}

TEST(a_sweep_refuses_bad_requests_and_other_sweeps_folders)
{
    REFUSES(SWEEP "parallel", 2, "usage: sweep-parallel");
    REFUSES(SWEEP "parallel sweep 0 'm == m' --all 3", 2, "SHARDS must be");
    REFUSES(SWEEP "parallel sweep 2 'm ==' --all 3", 2, "expected");
    run_ok(SWEEP "parallel sweep 2 'm == m' --all 3");
    REFUSES(SWEEP "parallel sweep 2 'm == m' --all 4", 2, "holds another sweep");
    REFUSES("ln -s sweep link; " SWEEP "parallel link 2 'm == 1' --all 3", 2,
            "holds another sweep");
    REFUSES("mkdir mine; echo hello >mine/request; " SWEEP "parallel mine 2 'm == m' --all 3", 2,
            "holds other files");
    REFUSES(SWEEP "parallel new 2 'm == m'", 2, "--all N");
    REFUSES(SWEEP "parallel new 2 'm == m' --all 3 --threads 2", 2, "leave out --threads");
    REFUSES(SWEEP "parallel new 2 -f - --all 3", 2, "stdin");
    REFUSES("PHITILDE=absent " SWEEP "parallel new 2 'm == m' --all 3", 2, "absent was not found");
}

TEST(a_sweep_never_gives_the_verdict_on_an_earlier_text_of_its_claims)
{
    scratch_file("my.claims", "mine: sum_v(d) == 2*m\n");
    const char *verdict = run_ok(SWEEP "parallel sweep 2 -f my.claims --all 4");
    scratch_file("my.claims", "# The handshake lemma\nmine: sum_v(d) == 2 * m\n");
    ck_assert_str_eq(run_ok(SWEEP "parallel sweep 2 -f my.claims --all 4"), verdict);
    scratch_file("my.claims", "mine: sum_v(d) == 3*m\n");
    REFUSES(SWEEP "parallel sweep 2 -f my.claims --all 4", 2, "holds another sweep");

    run_ok("mkdir node && echo 'mine: m == m' >node/my.claims");
    REFUSES(SWEEP "parallel new 2 -f my.claims --all 4 -- --workdir node", 2,
            "checked other claims");
    CONTAINS(run(SWEEP "parallel new 2 -f my.claims --all 4").out, "refuted: mine");
}

TEST(the_options_for_output_go_to_the_merge)
{
    ck_assert_int_eq(run(SWEEP "parallel sweep 3 'm <= 5' --all=4 -o result.json").status, 1);
    ck_assert_str_eq(run_ok("cat result.json"), run("phitilde check 'm <= 5' --all 4 --json").out);
    CONTAINS(run(SWEEP "parallel sweep 3 'm <= 5' --all 4 --tap").out, "not ok 1");
}
