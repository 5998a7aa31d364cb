#include "base/output.h"
#include "cli/args.h"
#include "cli/graph_input.h"
#include "cli/report.h"
#include "graphs/canon.h"
#include "graphs/formats/formats.h"
#include "graphs/formats/write.h"

static const cli_option OPT_TO = {
    .name = "--to",
    .value = "FORMAT",
    .help = "the format to write (default: by the file's extension, or else edgelist)",
    .choices = PT_WRITER_NAMES};
static const cli_option OPT_OUTPUT = {
    .name = "--output", .letter = "-o", .value = "FILE", .help = "write to this file"};
static const cli_option OPT_CANONICAL = {
    .name = "--canonical",
    .help = "renumber the vertices so that isomorphic graphs come out equal"};

typedef struct {
    const pt_writer *writer; /* NULL if only JSON is wanted */
    pt_writing writing;
    pt_output output;
} destination;

/* A file named .gml or .gz that held something else would mislead its next reader. */
static bool choose_writer(destination *to, const cli_args *args, pt_error *err)
{
    const char *name = cli_value(args, &OPT_TO, NULL), *path = cli_value(args, &OPT_OUTPUT, "");
    const char *slash = strrchr(path, '/'), *dot = strrchr(slash ? slash : path, '.');
    if (dot && strcasecmp(dot, ".gz") == 0)
        return pt_fail(err, PT_BAD_INPUT, "%s: files are written unpacked; pipe the output to gzip",
                       path);
    if (cli_has(args, &OPT_JSON) && (!*path || strcmp(path, "-") == 0))
        return (!name && !*path) ||
               pt_fail(err, PT_BAD_INPUT, "with --json on stdout, the graph needs -o FILE");
    to->writer = pt_find_writer(name || dot ? name : "edgelist", path);
    return to->writer || pt_fail(err, PT_BAD_INPUT,
                                 "%s: no format that is written has this extension; give --to %s",
                                 path, PT_WRITER_NAMES);
}

static bool put_graph(destination *to, const cli_graphs *graphs, const pt_graph *g, pt_error *err)
{
    if (to->writer && !to->writer->holds_many && graphs->count > 1)
        return pt_fail(err, PT_BAD_INPUT,
                       "there are several graphs, and an edge list holds one; give --to graph6, "
                       "--to sparse6 or --json");
    to->writing.labels = pt_source_labels(graphs->source);
    if (to->writer && !to->writer->write(&to->writing, g, err))
        return false;
    if (cli_has(graphs->args, &OPT_JSON))
        report_json(json_pack("{so}", "graph", json_graph(g)));
    return true;
}

/* nauty can take time cubic in a component's vertices. */
static bool canonical_fits(const pt_graph *g, const pt_context *context, pt_error *err)
{
    uint32_t *component = PT_NEW_RAW(uint32_t, g->n);
    const uint32_t count = pt_component_numbers(component, g);
    double *sizes = PT_NEW(double, count), steps = 0;
    for (uint32_t v = 0; v < g->n; v++)
        sizes[component[v]]++;
    for (uint32_t c = 0; c < count; c++)
        steps += sizes[c] * sizes[c] * sizes[c];
    pt_free(component);
    pt_free(sizes);
    return pt_work_fits(steps, "at worst, the canonical form", context, err);
}

static bool put_canonical(destination *to, const cli_graphs *graphs, pt_error *err)
{
    pt_graph canonical;
    if (!canonical_fits(graphs->graph, &graphs->args->context, err))
        return false;
    pt_canonical_graph(&canonical, graphs->graph);
    const bool ok = put_graph(to, graphs, &canonical, err);
    pt_graph_clear(&canonical);
    return ok;
}

static bool put_graphs(destination *to, const cli_args *args, pt_error *err)
{
    const bool canonical = cli_has(args, &OPT_CANONICAL);
    cli_graphs graphs = cli_graphs_of(args, args->operands.at[0]);
    graphs.keep_labels = to->writer && to->writer->has_labels && !canonical;
    bool ok = true;
    while (ok && !(to->output.file && ferror(to->output.file)) && cli_graphs_next(&graphs, err))
        ok =
            canonical ? put_canonical(to, &graphs, err) : put_graph(to, &graphs, graphs.graph, err);
    return cli_graphs_end(&graphs) && ok;
}

static bool run(const cli_args *args, pt_error *err)
{
    const char *path = cli_value(args, &OPT_OUTPUT, "-");
    const bool to_file = strcmp(path, "-") != 0;
    destination to = {0};
    if (!choose_writer(&to, args, err) || (to_file && !pt_output_open(&to.output, path, err)))
        return false;
    to.writing = (pt_writing){.file = to_file ? to.output.file : stdout, .context = &args->context};
    const bool ok = put_graphs(&to, args, err) && (!to_file || pt_output_commit(&to.output, err));
    pt_output_discard(&to.output);
    pt_free(to.writing.text.at);
    return ok;
}

const cli_command cli_graph = {
    .name = "graph",
    .operands = "GRAPH",
    .summary = "generate, subdivide or convert a graph",
    .about = "Writes GRAPH, which is a name such as petersen, a generator such as gnm:100,300, a "
             "file, or - for stdin. An edge list and DOT keep a file's labels. With --json it "
             "reports the size of each graph, and writes the graph only if -o is given.",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const cli_option *const[]){&OPT_TO, &OPT_OUTPUT, &OPT_CANONICAL, &OPT_JSON,
                                           &OPT_SEED, GRAPH_INPUT_OPTIONS, &OPT_MAX_WORK, NULL},
    .examples = (const char *const[]){"phitilde graph petersen --to graph6",
                                      "phitilde graph gnm:1000,5000 --seed 7 -o random.txt",
                                      "phitilde graph triangle --subdivide 2 --to dot",
                                      "printf 'a b\\nb c\\n' | phitilde graph - --json", NULL},
    .run = run};
