#include <libgen.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/test.h"

pt_error err;
const pt_context plain = {0};

uint32_t cases(uint32_t count)
{
    const char *effort = getenv("TEST_EFFORT");
    const double scaled = count * (effort ? strtod(effort, NULL) : 1) / (SANITIZED ? 4 : 1);
    return scaled < 1 ? 1 : (uint32_t)scaled;
}

/* Keeps the text reachable, so that it is no leak. */
static const char *keep(pt_text text)
{
    static PT_ARRAY(const char *) kept;
    PT_PUSH(kept, pt_text_string(&text));
    return text.at;
}

#define FORMATTED(text, pattern)                                                                   \
    pt_text text = {0};                                                                            \
    va_list args;                                                                                  \
    va_start(args, pattern);                                                                       \
    pt_text_add_list(&(text), pattern, args);                                                      \
    va_end(args)

const char *format(const char *pattern, ...)
{
    FORMATTED(text, pattern);
    return keep(text);
}

const char *fmpz_text(const fmpz_t x)
{
    pt_text text = {0};
    pt_text_add_fmpz(&text, x);
    return keep(text);
}

const char *fmpq_text(const fmpq_t x)
{
    pt_text text = {0};
    pt_text_add_fmpq(&text, x);
    return keep(text);
}

const char *scratch(void)
{
    static char *folder;
    if (!folder) {
        folder = (char *)format("%s/XXXXXX", getenv("TEST_SCRATCH"));
        CHECK(mkdtemp(folder));
    }
    return folder;
}

const char *scratch_file(const char *name, const char *content)
{
    const char *path = format("%s/%s", scratch(), name);
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(content, file) >= 0 && fclose(file) == 0);
    return path;
}

const char *read_file(const char *path)
{
    FILE *file = fopen(path, "r");
    REQUIRE(file, "can't open %s", path);
    pt_text text = {0};
    char block[4096];
    for (size_t got; (got = fread(block, 1, sizeof block, file));)
        pt_text_add_span(&text, (pt_span){block, got});
    fclose(file);
    return keep(text);
}

static outcome run_line(const char *line)
{
    const char *program = getenv("PHITILDE"), *folder = scratch();
    REQUIRE(program, "set PHITILDE to the program under test");
    const char *out = format("%s.out", folder), *errors = format("%s.err", folder);
    const pid_t child = fork();
    if (child == 0) {
        setenv("PATH", format("%s:%s", dirname((char *)format("%s", program)), getenv("PATH")), 1);
        setenv("ROOT", getcwd(NULL, 0), 1);
        if (chdir(folder) == 0 && freopen("/dev/null", "r", stdin) && freopen(out, "w", stdout) &&
            freopen(errors, "w", stderr))
            execlp("bash", "bash", "-o", "pipefail", "-c", line, NULL);
        _exit(127);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child);
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     read_file(out), read_file(errors)};
}

outcome run(const char *pattern, ...)
{
    FORMATTED(line, pattern);
    return run_line(keep(line));
}

const char *run_ok(const char *pattern, ...)
{
    FORMATTED(line, pattern);
    const outcome got = run_line(keep(line));
    REQUIRE(got.status == 0, "%s: status %d\n%.1500s%.1500s", line.at, got.status, got.out,
            got.err);
    return got.out;
}

void random_graph(pt_graph *g, uint32_t n, double chance, pt_random *random)
{
    pt_edges edges = {0};
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = 0; u < v; u++)
            if (pt_random_unit(random) < chance)
                PT_PUSH(edges, (pt_edge){u, v});
    pt_graph_init(g, n, edges.at, edges.count, NULL);
    pt_free(edges.at);
}
