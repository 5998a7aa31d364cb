/* The GRAPH operand and its options, for every command that takes one. */
#ifndef PT_CLI_GRAPH_INPUT_H
#define PT_CLI_GRAPH_INPUT_H

#include "cli/command.h"
#include "graphs/source.h"

/* Commands that read other text files share OPT_ENCODING, and OPT_SEPARATOR for tables. */
extern const cli_option OPT_SUBDIVIDE, OPT_FORMAT, OPT_ENCODING, OPT_SEPARATOR, OPT_HEADER,
    OPT_COLUMNS, OPT_COMMENTS, OPT_BIPARTITE, OPT_IGNORE_COUNTS;

/* For a command's table of options. Generators want OPT_SEED beside them. */
#define GRAPH_INPUT_OPTIONS                                                                        \
    &OPT_SUBDIVIDE, &OPT_FORMAT, &OPT_ENCODING, &OPT_SEPARATOR, &OPT_HEADER, &OPT_COLUMNS,         \
        &OPT_COMMENTS, &OPT_BIPARTITE, &OPT_IGNORE_COUNTS

bool cli_source_options(pt_source_options *options, const cli_args *args, pt_error *err);

/* A loop over an operand's graphs:
 *     cli_graphs graphs = cli_graphs_of(args, operand);
 *     while (ok && cli_graphs_next(&graphs, err))
 *         ok = work(graphs.graph, err);
 *     return cli_graphs_end(&graphs) && ok; */
typedef struct {
    const pt_graph *graph; /* valid until the next one is read */
    uint64_t count;        /* of graphs so far: 1 for the first */
    double seconds;        /* spent reading or generating this graph, if --timing is given */
    bool keep_labels;      /* may be set before the first graph */
    pt_graph_source *source;
    const cli_args *args;
    const char *operand;
    bool failed;
} cli_graphs;

static inline cli_graphs cli_graphs_of(const cli_args *args, const char *operand)
{
    return (cli_graphs){.args = args, .operand = operand};
}

/* False at the end, and on a failure: bad input, or a stdout that takes no more. */
bool cli_graphs_next(cli_graphs *graphs, pt_error *err);
/* Releases the loop. False if cli_graphs_next failed. */
bool cli_graphs_end(cli_graphs *graphs);

/* For a command that takes one graph only. `seconds` may be NULL. The caller clears *g. */
bool cli_one_graph(pt_graph *g, double *seconds, const cli_args *args, const char *operand,
                   pt_error *err);

#endif
