/* What the driver of an experiment sees. An experiment is NAME.c, NAME.gp (see style.gp) and a row
 * of experiments.c. A whole driver:
 *
 *     static const pt_bench_table times = {
 *         .name = "demo", .title = "The time to count triangles", .figures = "demo",
 *         .columns = "graph,m,method," PT_TIMING_COLUMNS ",ratio"};
 *
 *     static bool measure(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
 *     {
 *         job ours = {&on->g}, theirs = {&on->g};
 *         pt_timing t, reference;
 *         return pt_bench_time(&reference, bench, by_igraph, &theirs, err) &&
 *                pt_bench_time(&t, bench, by_patterns, &ours, err) &&
 *                pt_bench_agree(on->name, "patterns", &ours.count, "igraph", &theirs.count, err) &&
 *                pt_bench_row(bench, &times, err, "%s,%u,patterns,%s,%.3g", on->name, on->g.m,
 *                             pt_timing_cells(&t).text, t.seconds / reference.seconds);
 *     }
 *
 *     static bool run(pt_bench *bench, pt_error *err)
 *     {
 *         return pt_bench_each_graph(bench, bench->quick ? "zachary" : "rmat:14,8 paley:401",
 *                                    measure, err);
 *     }
 *
 *     static const unsigned char script[] = {
 *     #include <experiments/demo.gp.inc>
 *         0};
 *     const pt_experiment pt_experiment_demo = {
 *         .name = "demo", .summary = "our triangle count beside igraph's", .tables = {&times},
 *         .takes = PT_TAKES_GRAPHS, .script = script, .run = run};
 *
 * Size it for a minute in full, and for two seconds with `quick`. Compare answers before a time is
 * recorded. Call the column that names a method `method`, and write no path into a cell. */
#ifndef PT_EXPERIMENTS_BENCH_H
#define PT_EXPERIMENTS_BENCH_H

#include "base/number.h"
#include "base/process.h"
#include "graphs/graph.h"

#define PT_BENCH_MAX_K 63

typedef struct {
    const char *operand; /* as typed */
    pt_shown shown;
    const char *name; /* without its folders; it points into `shown` */
    pt_graph g;
} pt_bench_graph;

typedef struct {
    char *name;
    pt_words command; /* with {graph} and {k} still in it */
} pt_baseline;

typedef struct pt_recorder pt_recorder;

typedef struct {
    pt_context context; /* the seed, and --threads: the most that a driver may use */
    bool quick;
    double timeout;                    /* in seconds; 0 leaves it to the driver */
    const char *dir;                   /* --dir, or NULL */
    uint64_t ks;                       /* -k, a bit for each */
    PT_ARRAY(pt_bench_graph *) graphs; /* --on, in order of size */
    PT_ARRAY(pt_baseline) baselines;
    pt_recorder *recorder;
} pt_bench;

typedef struct {
    const char *name;    /* of the CSV file: the experiment's, alone or with "-something" */
    const char *title;   /* one line, printed above it */
    const char *columns; /* "graph,m,method": lower case and _ */
    const char *figures; /* "a,b", named like tables, or NULL; not drawn if it has no rows */
} pt_bench_table;

enum {
    PT_TAKES_GRAPHS = 1,
    PT_TAKES_K = 2,
    PT_TAKES_DIR = 4,
    PT_TAKES_TIMEOUT = 8,
    PT_TAKES_BASELINES = 16
};

typedef struct {
    const char *name, *summary;
    const pt_bench_table *tables[8]; /* at most 7 */
    uint32_t takes;                  /* an option that no chosen experiment takes is refused */
    const unsigned char *script;
    bool (*run)(pt_bench *bench, pt_error *err);
} pt_experiment;

/* Writes a row at once. Commas in `format` part the cells; those in its arguments are text. */
bool pt_bench_row(pt_bench *bench, const pt_bench_table *table, pt_error *err, const char *format,
                  ...) PT_PRINTF(4);

/* Visits the graphs of --on or, without any, those that `defaults` names, parted by spaces. */
typedef bool pt_bench_visitor(pt_bench *bench, const pt_bench_graph *on, pt_error *err);
bool pt_bench_each_graph(pt_bench *bench, const char *defaults, pt_bench_visitor *visit,
                         pt_error *err);

/* Steps through the values of -k or, without any, from `least` to `most`:
 *     for (uint32_t k = 0; pt_bench_next_k(bench, &k, 3, 6);) */
bool pt_bench_next_k(const pt_bench *bench, uint32_t *k, uint32_t least, uint32_t most);

/* Writes a line "u v" for each edge and nothing else, which any program reads. `lines` is left
 * holding them. */
bool pt_bench_save_edges(pt_text *lines, const char *path, const pt_graph *g, pt_error *err);

/* A path's last part, fit for a cell. */
pt_shown pt_bench_base_name(const char *path);

/* The bench's context, on that many threads. */
pt_context pt_bench_context(const pt_bench *bench, uint32_t threads);

/* Fails with PT_FALSE, naming the input and both methods, unless the answers are equal. */
bool pt_bench_agree(const char *input, const char *method, const fmpz_t answer, const char *other,
                    const fmpz_t others_answer, pt_error *err);

typedef struct {
    double seconds, low, high; /* the median, and the quartiles */
    uint32_t runs;
} pt_timing;

/* Runs the trial at least three times, unless that takes many seconds, and more often if it is
 * short. The trial leaves its answer in `job`. */
typedef bool pt_trial(void *job, pt_error *err);
bool pt_bench_time(pt_timing *timing, const pt_bench *bench, pt_trial *trial, void *job,
                   pt_error *err);

/* The same for a trial that reads the clock itself, to leave out its set-up. */
typedef bool pt_clocked_trial(double *seconds, void *job, pt_error *err);
bool pt_bench_time_clocked(pt_timing *timing, const pt_bench *bench, pt_clocked_trial *trial,
                           void *job, pt_error *err);

/* These four cells, for one %s of a row. All are empty if there were no runs. */
#define PT_TIMING_COLUMNS "seconds,low,high,runs"
pt_shown pt_timing_cells(const pt_timing *timing);

#endif
