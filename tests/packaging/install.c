#include "tests/packaging/make.h"

#define WITH_PREFIX "export PKG_CONFIG_PATH=$PWD/usr/lib/pkgconfig; "
#define TOUR "${CC:-cc} $CFLAGS usr/share/phitilde/examples/library/tour.c -o tour "

TEST(the_example_builds_through_pkg_config_on_either_library)
{
    static const char *const wanted =
        "3-matchings: 41937\n"
        "phi(3) at 1/2: 399261/32\n"
        "E[(X + 2Y)^2]: 3\n"
        "proved: sub(2-path) == sum_v(binom(d, 2))\n"
        "false on a graph of 3 edges: sub(3-path) == sum_e((du - 1)*(dv - 1))\n";
    run_ok(MAKE " install PREFIX=\"$PWD/usr\"");
    ck_assert_str_eq(run_ok(WITH_PREFIX "pkg-config --modversion phitilde"), PT_VERSION "\n");
    run_ok(WITH_PREFIX TOUR
           "-Wall -Wextra -pedantic -std=c99 -Werror $(pkg-config --cflags --libs phitilde)");
    CONTAINS(run_ok("readelf -d tour"), "[libphitilde.so.1]");
    ck_assert_str_eq(run_ok("LD_LIBRARY_PATH=usr/lib ./tour"), wanted);

    run_ok("rm usr/lib/libphitilde.so*");
    run_ok(WITH_PREFIX TOUR "$(pkg-config --cflags --libs --static phitilde)");
    ck_assert_str_eq(run_ok("./tour"), wanted);
    REFUSES("./tour missing.txt", 2, "missing.txt");
}

TEST(the_shared_library_exports_the_header_and_nothing_else)
{
    run_ok(MAKE " install PREFIX=\"$PWD/usr\"");
    const char *declared =
        run_ok("grep -oP '^PT_API .*?\\Kpt_\\w+(?=\\()' usr/include/phitilde.h | sort");
    CONTAINS(declared, "pt_expected_value\n");
    ck_assert_str_eq(run_ok("nm -D --defined-only -j usr/lib/libphitilde.so | sort"), declared);
}

TEST(uninstall_removes_what_install_staged_and_no_more)
{
    run_ok(MAKE " install DESTDIR=\"$PWD/a stage\" PREFIX='/opt/my tools'");
    run_ok("cd 'a stage/opt/my tools' && bin/phitilde count zachary edge && ls lib/libphitilde.a "
           "share/man/man1/phitilde.1 share/bash-completion/completions/phitilde "
           "share/phitilde/claims/*.claims share/doc/phitilde/docs/install.md "
           "share/doc/phitilde/{claims/paper.claims,results/kernels.csv} && "
           "touch share/phitilde/claims/mine");
    CONTAINS(
        run_ok("PKG_CONFIG_PATH='a stage/opt/my tools/lib/pkgconfig' pkg-config --cflags phitilde"),
        "-I/opt/my\\ tools/include");
    run_ok(MAKE " uninstall DESTDIR=\"$PWD/a stage\" PREFIX='/opt/my tools'");
    ck_assert_str_eq(run_ok("find . ! -type d"),
                     "./a stage/opt/my tools/share/phitilde/claims/mine\n");
}

TEST(the_tarball_holds_the_sources_and_can_make_itself)
{
    run_ok(MAKE " dist BUILD=\"$PWD\" && tar -xzf phitilde-" PT_VERSION ".tar.gz");
    const char *files = run_ok("tar -tzf phitilde-*.tar.gz");
    CONTAINS(files, "phitilde-" PT_VERSION "/src/cli/main.c\n");
    CHECK(!strstr(files, "/build/"));
    ck_assert_str_eq(run_ok("cd phitilde-" PT_VERSION
                            " && make dist BUILD=build >&2 && tar -tzf build/*.tar.gz"),
                     files);
}
