#include "cli/graph_input.h"

#include <stdio.h>

#include "base/csv.h"
#include "cli/args.h"
#include "cli/report.h"

const cli_option OPT_SUBDIVIDE = {
    .name = "--subdivide", .value = "L", .help = "replace each edge by a path of L edges"};
const cli_option OPT_FORMAT = {.name = "--format",
                               .value = "NAME",
                               .help =
                                   "the graph file's format (default: by content and extension)",
                               .choices = PT_FORMAT_NAMES};
const cli_option OPT_ENCODING = {
    .name = "--encoding",
    .value = "NAME",
    .help = "the encoding of a file without a byte-order mark, such as latin2 or shift_jis"};
const cli_option OPT_SEPARATOR = {
    .name = "--separator",
    .value = "CHAR",
    .help = "what stands between cells: a character, tab or space (default: by content)"};
const cli_option OPT_HEADER = {
    .name = "--header",
    .value = "KIND",
    .help = "what a graph file's first row is: data, names of columns, or the counts \"n m\"",
    .choices = PT_HEADER_NAMES};
const cli_option OPT_COLUMNS = {.name = "--columns",
                                .value = "A,B",
                                .help = "the endpoints' columns, by name or by number from 1"};
const cli_option OPT_COMMENTS = {
    .name = "--comments",
    .value = "CHARS",
    .help = "the characters that begin a comment in an edge list, or none (default #%)"};
const cli_option OPT_BIPARTITE = {
    .name = "--bipartite",
    .help = "take the two columns, or a matrix's rows and columns, for different vertices"};
const cli_option OPT_IGNORE_COUNTS = {
    .name = "--ignore-counts", .help = "read a graph file even if its header's counts are wrong"};

bool cli_source_options(pt_source_options *options, const cli_args *args, pt_error *err)
{
    *options = (pt_source_options){.read = {.format = cli_value(args, &OPT_FORMAT, NULL),
                                            .encoding = cli_value(args, &OPT_ENCODING, NULL),
                                            .columns = cli_value(args, &OPT_COLUMNS, NULL),
                                            .comments = cli_value(args, &OPT_COMMENTS, NULL),
                                            .header = (pt_header)cli_choice(args, &OPT_HEADER),
                                            .bipartite = cli_has(args, &OPT_BIPARTITE),
                                            .ignore_counts = cli_has(args, &OPT_IGNORE_COUNTS)}};
    const char *separator = cli_value(args, &OPT_SEPARATOR, NULL);
    return (!separator || pt_csv_parse_separator(&options->read.separator, separator, err)) &&
           cli_whole(&options->subdivide, args, &OPT_SUBDIVIDE, 1, PT_MAX_EDGES, err);
}

static bool open_source(cli_graphs *graphs, pt_error *err)
{
    pt_source_options options;
    if (!cli_source_options(&options, graphs->args, err))
        return false;
    options.read.keep_labels = graphs->keep_labels;
    return pt_source_open(&graphs->source, graphs->operand, &options, &graphs->args->context, err);
}

/* Results are flushed before a wait for more input, and not after each graph. */
static bool hand_on_results(const cli_graphs *graphs, pt_error *err)
{
    return (!ferror(stdout) && pt_source_is_ready(graphs->source)) || report_flush(err);
}

bool cli_graphs_next(cli_graphs *graphs, pt_error *err)
{
    const bool timed = cli_has(graphs->args, &OPT_TIMING);
    const double start = timed ? pt_seconds() : 0;
    graphs->graph = NULL;
    graphs->failed = !(graphs->source ? hand_on_results(graphs, err) : open_source(graphs, err)) ||
                     !pt_source_next(graphs->source, &graphs->graph, err);
    graphs->seconds = timed ? pt_seconds() - start : 0;
    graphs->count += graphs->graph != NULL;
    return graphs->graph != NULL;
}

bool cli_graphs_end(cli_graphs *graphs)
{
    pt_source_close(graphs->source);
    graphs->source = NULL;
    graphs->graph = NULL;
    return !graphs->failed;
}

bool cli_one_graph(pt_graph *g, double *seconds, const cli_args *args, const char *operand,
                   pt_error *err)
{
    pt_source_options options;
    const double start = pt_seconds();
    *g = (pt_graph){0};
    const bool ok = cli_source_options(&options, args, err) &&
                    pt_source_one(g, operand, &options, &args->context, err);
    if (seconds)
        *seconds = pt_seconds() - start;
    return ok;
}
