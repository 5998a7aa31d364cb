/* Runs the ```console blocks of the README and of docs/. A line that begins with "$ " is a command,
 * and the lines after it are its output, stderr included. A line "..." stands for any lines. A
 * page's commands share their variables and their folder, which starts with examples/ and claims/.
 */
#include <glob.h>

#include "tests/support/test.h"

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static bool starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool matches(const char *shown, const char *got)
{
    for (; *shown; shown = next_line(shown), got = next_line(got)) {
        if (starts(shown, "...\n")) {
            for (; !matches(next_line(shown), got); got = next_line(got))
                if (!*got)
                    return false;
            return true;
        }
        if (strncmp(shown, got, strcspn(shown, "\n") + 1) != 0)
            return false;
    }
    return !*got;
}

/* Returns the end of the example, and adds what is wrong with it to `faults`. */
static const char *run_example(const char *line, const char *page, pt_text *faults)
{
    const char *output = next_line(line);
    while (output[-2] == '\\')
        output = next_line(output);
    const char *end = output;
    while (*end && !starts(end, "$ ") && !starts(end, "```"))
        end = next_line(end);
    const char *command = format("%.*s", (int)(output - line - 2), line + 2);
    const char *shown = format("%.*s", (int)(end - output), output);
    const outcome got = run("mkdir -p %s && cd %s && state=$PWD/.state\n"
                            "if [ -e .state ]; then . ./.state; "
                            "else cp -r \"$ROOT\"/{examples,claims} .; fi\n"
                            "trap '{ echo cd \"$PWD\"; export -p; } >\"$state\"' EXIT\n"
                            "set -a +o pipefail; exec 2>&1\n%s",
                            page, page, command);
    if (got.status != 0 || !matches(shown, got.out))
        pt_text_add(faults, "\n%s: $ %sgave status %d and:\n%.2500s", page, command, got.status,
                    got.out);
    return end;
}

static size_t run_page(const char *page, const char *text, pt_text *faults)
{
    size_t examples = 0;
    for (bool inside = false; *text;) {
        if (starts(text, "```"))
            inside = starts(text, "```console");
        const bool is_command = inside && starts(text, "$ ");
        text = is_command ? run_example(text, page, faults) : next_line(text);
        examples += is_command;
    }
    return examples;
}

TEST(the_docs_show_real_output)
{
    glob_t pages;
    CHECK(glob("{README.md,docs/*.md}", GLOB_BRACE, NULL, &pages) == 0);
    pt_text faults = {0};
    size_t examples = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++)
        examples += run_page(pages.gl_pathv[i], read_file(pages.gl_pathv[i]), &faults);
    globfree(&pages);
    REQUIRE(faults.count == 0, "%.30000s", faults.at);
    CHECK(examples > 0);
}

TEST(a_wrong_example_is_caught)
{
    pt_text faults = {0};
    run_page("right", "```console\n$ seq 4\n1\n...\n4\n$ false; echo $?\n1\n```\n", &faults);
    CHECK(faults.count == 0);
    static const char *const wrong[] = {"$ seq 2\n1\n", "$ seq 1\n1\n2\n", "$ seq 3\n...\n2\n",
                                        "$ false\n", "$ echo 12\n1\n"};
    for (size_t i = 0; i < PT_COUNT(wrong); i++) {
        faults.count = 0;
        run_page("wrong", format("```console\n%s```\n", wrong[i]), &faults);
        CHECK(faults.count > 0);
    }
    pt_free(faults.at);
}

TEST(links_between_pages_lead_somewhere)
{
    const char *dead =
        run_ok("cd \"$ROOT\"; for page in README.md docs/*.md; do "
               "grep -oP '\\]\\(\\K[^)#:]+(?=[)#])' $page | while read -r link; do "
               "[ -e \"$(dirname $page)/$link\" ] || echo $page $link; done; done; :");
    ck_assert_str_eq(dead, "");
}

TEST(the_layer_check_catches_an_upward_include)
{
    run_ok("mkdir -p src/counting && echo '#include \"base/text.h\"' >src/counting/x.c && "
           "\"$ROOT\"/scripts/check-layers");
    const outcome got = run("echo '#include \"circuits/circuit.h\"' >>src/counting/x.c; "
                            "\"$ROOT\"/scripts/check-layers");
    CHECK(got.status != 0);
    CONTAINS(got.out, "x.c:2: counting may not include");
}
