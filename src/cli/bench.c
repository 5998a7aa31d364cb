/* phitilde bench: timing tables and plots. */
#include <math.h>
#include <stdlib.h>

#include "base/csv.h"
#include "base/output.h"
#include "cli/args.h"
#include "cli/graph_input.h"
#include "cli/report.h"
#include "experiments/experiments.h"
#include "experiments/results.h"

#define DEFAULT_FOLDER "bench-results"

static const cli_option
    OUTPUT = {.name = "--output",
              .letter = "-o",
              .value = "DIR",
              .help = "the folder of the CSV files and figures (default " DEFAULT_FOLDER ")"},
    FIGURES = {.name = "--figures", .value = "DIR", .help = "another folder for the figures"},
    QUICK = {.name = "--quick", .help = "small inputs and few runs, to see that all works"},
    REPLOT = {.name = "--replot", .help = "measure nothing; draw from the CSV files in the folder"},
    LIST = {.name = "--list", .help = "name the experiments, and the options that each takes"},
    ON = {.name = "--on",
          .value = "GRAPH",
          .help = "measure on this graph, in place of the generated ones",
          .repeats = true},
    K = {.letter = "-k",
         .value = "K",
         .help = "the values of k, such as 4 or 3,5 or 3..6",
         .repeats = true},
    DIR = {.name = "--dir", .value = "DIR", .help = "a folder of PDBench tables"},
    TIMEOUT = {.name = "--timeout",
               .value = "SECONDS",
               .help = "the time for one run of one method, after which it is dropped"},
    BASELINE = {.name = "--baseline",
                .value = "NAME=CMD",
                .help = "a rival that prints the number of {k}-matchings of the edge list {graph}",
                .repeats = true};

static const struct {
    const cli_option *option;
    uint32_t flag;
} inputs[] = {{&ON, PT_TAKES_GRAPHS},
              {&K, PT_TAKES_K},
              {&DIR, PT_TAKES_DIR},
              {&TIMEOUT, PT_TAKES_TIMEOUT},
              {&BASELINE, PT_TAKES_BASELINES}};

typedef PT_ARRAY(const pt_experiment *) choice;

static const char *results_folder(const cli_args *args)
{
    return cli_value(args, &OUTPUT, DEFAULT_FOLDER);
}

static const char *figures_folder(const cli_args *args)
{
    return cli_value(args, &FIGURES, results_folder(args));
}

static bool choose(choice *chosen, const cli_args *args, pt_error *err)
{
    for (size_t i = 0; i < args->operands.count; i++) {
        const pt_experiment *named;
        if (!pt_experiment_find(&named, args->operands.at[i], err))
            return false;
        PT_PUSH(*chosen, named);
    }
    for (size_t i = 0; i < PT_EXPERIMENTS && !args->operands.count; i++)
        if (!cli_has(args, &REPLOT) || pt_results_exist(pt_experiments[i], results_folder(args)))
            PT_PUSH(*chosen, pt_experiments[i]);
    return chosen->count ||
           pt_fail(err, PT_BAD_INPUT, "%s holds no results to draw; -o names the folder",
                   results_folder(args));
}

static void list(const choice *chosen, bool as_json)
{
    report_table table = {.align = "lll"};
    for (size_t i = 0; i < chosen->count; i++) {
        const pt_experiment *experiment = chosen->at[i];
        pt_text options = {0};
        json_t *names = json_array();
        for (size_t j = 0; j < PT_COUNT(inputs); j++)
            if (experiment->takes & inputs[j].flag) {
                const char *name = cli_option_name(inputs[j].option);
                pt_text_add(&options, "%s%s", options.count ? " " : "", name);
                json_array_append_new(names, json_string(name));
            }
        if (as_json) {
            report_json(json_pack("{sssssO}", "experiment", experiment->name, "summary",
                                  experiment->summary, "options", names));
        } else {
            report_cell(&table, "%s", experiment->name);
            report_cell(&table, "%s", pt_text_string(&options));
            report_cell(&table, "%s", experiment->summary);
        }
        json_decref(names);
        pt_free(options.at);
    }
    report_table_print(&table);
}

/* An option that changed nothing would let a user believe that it had. */
static bool all_are_taken(const choice *chosen, const cli_args *args, pt_error *err)
{
    uint32_t taken = 0;
    for (size_t i = 0; i < chosen->count; i++)
        taken |= chosen->at[i]->takes;
    for (size_t i = 0; i < PT_COUNT(inputs); i++) {
        if (!cli_exclusive(args, &REPLOT, inputs[i].option, err))
            return false;
        if (cli_has(args, inputs[i].option) && !(taken & inputs[i].flag))
            return pt_fail(err, PT_BAD_INPUT,
                           "no chosen experiment takes %s; --list shows which ones do",
                           cli_option_name(inputs[i].option));
    }
    return true;
}

static bool read_inputs(pt_bench *bench, const cli_args *args, pt_error *err)
{
    pt_source_options reading;
    bool ok = cli_positive(&bench->timeout, args, &TIMEOUT, err) &&
              cli_source_options(&reading, args, err);
    const char *value;
    for (size_t i = 0; ok && (value = cli_value_at(args, &K, i)); i++)
        ok = pt_bench_add_ks(bench, value, err);
    for (size_t i = 0; ok && (value = cli_value_at(args, &BASELINE, i)); i++)
        ok = pt_bench_add_baseline(bench, value, err);
    for (size_t i = 0; ok && (value = cli_value_at(args, &ON, i)); i++)
        ok = pt_bench_add_graph(bench, value, &reading, err);
    return ok;
}

static bool is_numeric(const pt_result_sheet *sheet, size_t column)
{
    for (size_t row = 0; row < sheet->rows; row++) {
        const pt_span cell = pt_span_of(pt_sheet_cell(sheet, row, column));
        if (cell.count && pt_csv_kind_of(cell) != PT_CSV_NUMBER)
            return false;
    }
    return true;
}

static void print_sheet(const pt_result_sheet *sheet)
{
    pt_text align = {0};
    for (size_t column = 0; column < sheet->columns.count; column++)
        pt_text_add_char(&align, is_numeric(sheet, column) ? 'r' : 'l');
    report_table table = {.align = pt_text_string(&align), .indent = 2};
    for (size_t column = 0; column < sheet->columns.count; column++)
        report_cell(&table, "%s", sheet->columns.at[column]);
    for (size_t i = 0; i < sheet->cells.count; i++)
        report_cell(&table, "%s", sheet->cells.at[i]);
    report("%s (%s.csv)\n", sheet->table->title, sheet->table->name);
    report_table_print(&table);
    report("\n");
    pt_free(align.at);
}

/* An exact answer is a string, as everywhere; sizes and measurements are numbers. */
static json_t *json_cell(const char *column, const char *cell)
{
    if (!*cell)
        return json_null();
    const pt_span text = pt_span_of(cell);
    if (strcmp(column, "answer") == 0 || strcmp(column, "method") == 0 ||
        strcmp(column, "graph") == 0 || pt_csv_kind_of(text) != PT_CSV_NUMBER ||
        !isfinite(strtod(cell, NULL)))
        return json_span(text);
    uint64_t whole;
    return pt_parse_u64(&whole, text) && whole <= INT64_MAX ? json_integer((json_int_t)whole)
                                                            : json_real(strtod(cell, NULL));
}

static void print_sheet_json(const pt_experiment *experiment, const pt_result_sheet *sheet)
{
    for (size_t row = 0; row < sheet->rows; row++) {
        json_t *cells = json_object();
        for (size_t i = 0; i < sheet->columns.count; i++)
            json_object_set_new(cells, sheet->columns.at[i],
                                json_cell(sheet->columns.at[i], pt_sheet_cell(sheet, row, i)));
        report_json(json_pack("{ssssso}", "experiment", experiment->name, "table",
                              sheet->table->name, "row", cells));
    }
}

static bool draw(const pt_experiment *experiment, const pt_sheets *sheets, const cli_args *args,
                 pt_error *err)
{
    pt_words drawn = {0};
    const bool ok = pt_results_plot(&drawn, experiment, sheets, figures_folder(args), err);
    for (size_t i = 0; ok && i < drawn.count; i++)
        pt_note(&args->context, "drew %s/%s.svg and .pdf", figures_folder(args), drawn.at[i]);
    pt_words_clear(&drawn);
    return ok;
}

static bool perform(pt_bench *bench, const pt_experiment *experiment, bool with_figures,
                    const cli_args *args, pt_error *err)
{
    const bool measure = !cli_has(args, &REPLOT);
    pt_sheets sheets = {0};
    bool ok = (!measure || pt_results_record(bench, experiment, results_folder(args), err)) &&
              pt_results_read(&sheets, experiment, results_folder(args), &args->context, err);
    for (size_t i = 0; ok && i < sheets.count; i++)
        if (cli_has(args, &OPT_JSON))
            print_sheet_json(experiment, &sheets.at[i]);
        else if (measure && sheets.at[i].rows)
            print_sheet(&sheets.at[i]);
    ok = ok && (!with_figures || draw(experiment, &sheets, args, err)) && report_flush(err);
    pt_sheets_clear(&sheets);
    return ok;
}

static bool perform_all(const choice *chosen, const cli_args *args, pt_error *err)
{
    const bool with_figures = pt_program_exists("gnuplot");
    if (!with_figures && cli_has(args, &REPLOT))
        return pt_fail(err, PT_BAD_INPUT,
                       "--replot needs gnuplot, which was not found (Debian: gnuplot-nox)");
    pt_bench bench = {.context = args->context,
                      .quick = cli_has(args, &QUICK),
                      .dir = cli_value(args, &DIR, NULL)};
    bool ok = all_are_taken(chosen, args, err) && read_inputs(&bench, args, err) &&
              (cli_has(args, &REPLOT) || pt_make_folder(results_folder(args), err)) &&
              pt_make_folder(figures_folder(args), err);
    for (size_t i = 0; ok && i < chosen->count; i++)
        ok = perform(&bench, chosen->at[i], with_figures, args, err);
    if (ok && !with_figures)
        pt_note(&args->context,
                "gnuplot was not found, so %s has the CSV files alone; install it (Debian: "
                "gnuplot-nox), and --replot draws the figures",
                results_folder(args));
    pt_bench_clear(&bench);
    return ok;
}

static bool run(const cli_args *args, pt_error *err)
{
    choice chosen = {0};
    bool ok = cli_exclusive(args, &LIST, &REPLOT, err) && choose(&chosen, args, err);
    if (ok && cli_has(args, &LIST))
        list(&chosen, cli_has(args, &OPT_JSON));
    else if (ok)
        ok = perform_all(&chosen, args, err);
    pt_free(chosen.at);
    return ok;
}

const cli_command cli_bench = {
    .name = "bench",
    .operands = "[EXPERIMENT...]",
    .summary = "run timing experiments, and draw their figures",
    .about = "The experiments are matchings, gap, single-p, sampler, lineage, gamma, kernels and "
             "claims. Without a name all of them run, for about a minute each. Each prints its "
             "tables and writes them as CSV, with figures as SVG and PDF if gnuplot is installed."
             "\n\nA time is the median of repeated runs. It counts only once the methods' answers "
             "agree; a disagreement is status 1.",
    .max_operands = SIZE_MAX,
    .options = (const cli_option *const[]){&OUTPUT, &FIGURES, &QUICK, &REPLOT, &LIST, &ON, &K, &DIR,
                                           &TIMEOUT, &BASELINE, GRAPH_INPUT_OPTIONS, &OPT_SEED,
                                           &OPT_THREADS, &OPT_JSON, NULL},
    .examples = (const char *const[]){"phitilde bench --list", "phitilde bench gap --quick",
                                      "phitilde bench matchings --on zachary -k 3 --baseline "
                                      "'mine=phitilde count {graph} {k}-matching -q'",
                                      NULL},
    .run = run};
