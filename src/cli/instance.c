/* phitilde instance: Q_hard^k as tables and SQL. */
#include "reductions/instance.h"
#include "cli/graph_input.h"
#include "cli/phi_options.h"

static const cli_option OPT_P = {
    .letter = "-p", .value = "P", .help = "the probability of each vertex (default 1/2)"};
static const cli_option OPT_FOLDER = {.name = "--output",
                                      .letter = "-o",
                                      .value = "DIR",
                                      .help =
                                          "the folder to write, which is made if it is missing"};

static void report_instance(const cli_args *args, const pt_instance *instance, const char *folder)
{
    const pt_graph *g = instance->graph;
    if (cli_has(args, &OPT_JSON))
        report_json(json_pack("{sosisoso}", "graph", json_graph(g), "k", (int)instance->k, "p",
                              json_fmpq(instance->p), "folder", json_span(pt_span_of(folder))));
    else
        pt_note(&args->context, "wrote T.csv (%u row%s), R.csv (%u row%s) and query.sql in %s",
                g->n, g->n == 1 ? "" : "s", g->m, g->m == 1 ? "" : "s",
                pt_show(pt_span_of(folder)).text);
}

static bool run(const cli_args *args, pt_error *err)
{
    const char *folder = cli_value(args, &OPT_FOLDER, "");
    if (!*folder || strcmp(folder, "-") == 0)
        return pt_fail(err, PT_BAD_INPUT, "instance writes three files, so it needs -o DIR");
    pt_graph g = {0};
    fmpq_t p;
    fmpq_init(p);
    fmpq_set_si(p, 1, 2);
    pt_instance instance = {
        .graph = &g, .p = p, .uncertain_edges = cli_has(args, &OPT_UNCERTAIN_EDGES)};
    const bool ok = cli_phi_k(&instance.k, args, UINT32_MAX, err) &&
                    cli_probability(p, args, &OPT_P, err) &&
                    cli_one_graph(&g, NULL, args, args->operands.at[0], err) &&
                    pt_instance_write(folder, &instance, err);
    if (ok)
        report_instance(args, &instance, folder);
    pt_graph_clear(&g);
    fmpq_clear(p);
    return ok;
}

const cli_command cli_instance = {
    .name = "instance",
    .operands = "GRAPH -o DIR",
    .summary = "write the hard query Q_hard^k on a graph as tables and SQL",
    .about = "Writes T.csv (the vertices, with p as an exact fraction), R.csv (the edges) and "
             "query.sql. The expected value of the query's COUNT(*) is Φ̃_G^k(p); the folder does "
             "not hold it. Plain SQLite runs the query too, and counts m^k.",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const cli_option *const[]){&OPT_PHI_K, &OPT_P, &OPT_FOLDER, &OPT_UNCERTAIN_EDGES,
                                           GRAPH_INPUT_OPTIONS, &OPT_JSON, &OPT_SEED, NULL},
    .examples = (const char *const[]){"phitilde instance petersen -k 3 -p 1/3 -o hard", NULL},
    .run = run};
