/* phitilde query: SQL over uncertain tables, and each result tuple's expected multiplicity. */
#include <unistd.h>

#include "base/csv.h"
#include "base/output.h"
#include "cli/estimate.h"
#include "cli/graph_input.h"
#include "cli/query_report.h"
#include "graphs/formats/formats.h"

static const cli_option OPT_FILE = {
    .name = "--file", .letter = "-f", .value = "FILE", .help = "read the query from a file, or -"};
static const cli_option OPT_TABLE = {.name = "--table",
                                     .value = "FILE",
                                     .help = "a CSV or TSV table, as FILE or NAME=FILE",
                                     .repeats = true};
static const cli_option OPT_DIR = {.name = "--dir",
                                   .value = "DIR",
                                   .help = "every CSV and TSV table of a folder",
                                   .repeats = true};
static const cli_option OPT_DB = {.name = "--db",
                                  .value = "FILE",
                                  .help = "the tables and views of an SQLite file, read-only",
                                  .repeats = true};
static const cli_option OPT_OUTPUT = {.name = "--output",
                                      .letter = "-o",
                                      .value = "FILE",
                                      .help = "write the result there, as CSV by default"};
static const cli_option OPT_EXACT = {.name = "--exact", .help = "fractions in place of decimals"};
static const cli_option OPT_LINEAGE = {.name = "--lineage",
                                       .help = "add each tuple's lineage polynomial"};
static const cli_option OPT_DOT = {
    .name = "--dot", .help = "write the circuit, for Graphviz, in place of the table"};
static const cli_option OPT_STATS = {
    .name = "--stats", .help = "report derivations, gamma, gates, depth and the cost T_det"};
static const cli_option OPT_NORMALIZE = {
    .name = "--normalize", .help = "scale down each block whose probabilities sum to more than 1"};
static const cli_option OPT_DECIMAL = {.name = "--decimal",
                                       .value = "MARK",
                                       .choices = "auto|point|comma",
                                       .help =
                                           "the decimal mark of the data (default: by content)"};

/* In the order of pt_role. */
static const cli_option RULES[] = {
    {"--data-column", NULL, "COLUMN", "data, though named like p or block", NULL, true},
    {"--text-column", NULL, "COLUMN", "text, though it looks like numbers", NULL, true},
    {"--prob-column", NULL, "COLUMN", "the probability; A,B,... for multiplicity 1, 2, ...", NULL,
     true},
    {"--block-column", NULL, "COLUMN", "the block, whose rows exclude each other", NULL, true},
    {"--choice-column", NULL, "COLUMN", "the choice within a block that tables share", NULL, true},
    {"--mult-column", NULL, "COLUMN", "the multiplicity of a row that is present", NULL, true},
    {"--certain", NULL, "TABLE", "a table whose columns are all data", NULL, true}};

typedef struct {
    const cli_args *args;
    PT_ARRAY(pt_rule) rules;
    pt_question question;
    pt_text sql, output;
    pt_database *db;
    pt_lineage lineage;
    pt_result result;
    query_seconds seconds;
} job;

static bool open_database(job *j, pt_error *err)
{
    const cli_args *args = j->args;
    const char *name;
    for (pt_role role = 0; role < PT_COUNT(RULES); role++)
        for (size_t i = 0; (name = cli_value_at(args, RULES + role, i)); i++)
            PT_PUSH(j->rules, (pt_rule){role, name});
    pt_table_options options = {.rules = j->rules.at,
                                .rule_count = j->rules.count,
                                .encoding = cli_value(args, &OPT_ENCODING, NULL),
                                .decimal = "\0.,"[cli_choice(args, &OPT_DECIMAL)],
                                .normalize = cli_has(args, &OPT_NORMALIZE)};
    const char *separator = cli_value(args, &OPT_SEPARATOR, NULL);
    return (!separator || pt_csv_parse_separator(&options.separator, separator, err)) &&
           pt_database_open(&j->db, &options, &args->context, err);
}

/* A file that exists wins over NAME=FILE. */
static bool add_table(pt_database *db, const char *given, pt_error *err)
{
    const char *sign = strchr(given, '=');
    if (!sign || sign == given || access(given, F_OK) == 0)
        return pt_database_add_file(db, NULL, given, err);
    char *name = pt_span_copy((pt_span){given, (size_t)(sign - given)});
    const bool ok = pt_database_add_file(db, name, sign + 1, err);
    pt_free(name);
    return ok;
}

static bool add_tables(const job *j, pt_error *err)
{
    for (size_t i = 0; i < j->args->given.count; i++) {
        const cli_given given = j->args->given.at[i];
        if ((given.option == &OPT_TABLE && !add_table(j->db, given.value, err)) ||
            (given.option == &OPT_DIR && !pt_database_add_folder(j->db, given.value, err)) ||
            (given.option == &OPT_DB && !pt_database_add_sqlite(j->db, given.value, err)))
            return false;
    }
    return true;
}

static bool read_query(pt_source *source, job *j, pt_error *err)
{
    const cli_args *args = j->args;
    const char *path = cli_value(args, &OPT_FILE, NULL);
    if (!path == !args->operands.count)
        return pt_fail(err, PT_BAD_INPUT,
                       "give one query: as an argument in quotes, or with -f FILE");
    if (!path) {
        *source = (pt_source){"query", pt_span_of(args->operands.at[0])};
        return access(source->text.at, F_OK) != 0 ||
               pt_fail(err, PT_BAD_INPUT, "\"%s\" is a file; write -f in front of it",
                       pt_show(source->text).text);
    }
    const bool ok =
        pt_read_text(&j->sql, path, cli_value(args, &OPT_ENCODING, NULL), &args->context, err);
    *source = (pt_source){strcmp(path, "-") == 0 ? "stdin" : path, pt_text_span(&j->sql)};
    return ok;
}

/* The stats go beside the result, on stderr, wherever they would spoil its format. */
static bool write_result(job *j, const query_report *r, pt_error *err)
{
    const char *path = cli_value(j->args, &OPT_OUTPUT, NULL);
    const bool json = cli_has(j->args, &OPT_JSON), dot = cli_has(j->args, &OPT_DOT);
    const bool table = !json && !dot && !path && isatty(STDOUT_FILENO);
    if (!(table ? query_print_table(r, err)
                : (json  ? query_add_json
                   : dot ? query_add_dot
                         : query_add_csv)(&j->output, r, err)))
        return false;
    if (path && !pt_output_save(path, pt_text_span(&j->output), err))
        return false;
    if (path && !json && !dot && pt_is_among(pt_extension_of(path), "json tsv dot gv xlsx"))
        pt_note(r->context, "%s holds CSV, whatever its name; the other forms are --json and --dot",
                path);
    if (!path)
        report_text(&j->output);
    if (r->stats && !json) {
        j->output.count = 0;
        query_add_stats(&j->output, r);
        if (table || (path && strcmp(path, "-") != 0))
            report("%s%s\n", table ? "\n" : "", j->output.at);
        else
            report_message(j->output.at);
    }
    return true;
}

static bool report_result(job *j, pt_error *err)
{
    const cli_args *args = j->args;
    pt_lineage_stats stats;
    const query_report r = {.lineage = &j->lineage,
                            .result = &j->result,
                            .question = &j->question,
                            .stats = cli_has(args, &OPT_STATS) ? &stats : NULL,
                            .seconds = cli_has(args, &OPT_TIMING) ? &j->seconds : NULL,
                            .context = &args->context,
                            .fractions = cli_has(args, &OPT_EXACT),
                            .polynomials = cli_has(args, &OPT_LINEAGE)};
    const bool ok =
        (!r.stats || pt_lineage_measure(&stats, &j->lineage, &j->question.accuracy, err)) &&
        write_result(j, &r, err);
    if (r.stats)
        pt_lineage_stats_clear(&stats);
    return ok &&
           (!j->result.unreached ||
            pt_fail(err, PT_LIMIT,
                    "%zu of the estimates met the limit on samples or work before the accuracy, "
                    "though their intervals hold; raise --max-samples, --max-work or --epsilon",
                    j->result.unreached));
}

/* Drawing the circuit takes no expectation, however hard, unless the final table's order does. */
static bool evaluate(job *j, pt_error *err)
{
    if (cli_has(j->args, &OPT_DOT) && !j->lineage.ordering) {
        pt_result_list(&j->result, &j->lineage);
        return true;
    }
    return pt_result_compute(&j->result, &j->lineage, &j->question, err);
}

static bool answer(job *j, pt_error *err)
{
    pt_source source;
    const double start = pt_seconds();
    if (!cli_exclusive(j->args, &OPT_JSON, &OPT_DOT, err) ||
        !cli_exclusive(j->args, &OPT_LINEAGE, &OPT_DOT, err) ||
        !cli_exclusive(j->args, &OPT_EXACT, &OPT_DOT, err) ||
        !cli_question(&j->question, cli_has(j->args, &OPT_STATS), j->args, err) ||
        !read_query(&source, j, err) || !open_database(j, err) || !add_tables(j, err) ||
        !pt_lineage_build(&j->lineage, j->db, source, err))
        return false;
    const double built = pt_seconds(), reading = pt_database_reading_seconds(j->db);
    if (!evaluate(j, err))
        return false;
    j->seconds = (query_seconds){reading, pt_seconds() - start - reading, built - start - reading};
    if (cli_has(j->args, &OPT_TIMING) && !cli_has(j->args, &OPT_JSON)) {
        pt_text timing = {0};
        pt_text_add(&timing, "seconds: %.3f reading, %.3f computing, of which %.3f the lineage",
                    j->seconds.read, j->seconds.compute, j->seconds.lineage);
        report_message(timing.at);
        pt_free(timing.at);
    }
    return report_result(j, err);
}

static bool run(const cli_args *args, pt_error *err)
{
    job j = {.args = args};
    pt_question_init(&j.question);
    const bool ok = answer(&j, err);
    pt_result_clear(&j.result);
    pt_lineage_clear(&j.lineage);
    pt_database_close(j.db);
    pt_question_clear(&j.question);
    pt_free(j.rules.at);
    pt_free(j.sql.at);
    pt_free(j.output.at);
    return ok;
}

static const cli_option *const options[] = {&OPT_FILE,
                                            &OPT_TABLE,
                                            &OPT_DIR,
                                            &OPT_DB,
                                            &OPT_OUTPUT,
                                            &OPT_JSON,
                                            &OPT_EXACT,
                                            &OPT_LINEAGE,
                                            &OPT_DOT,
                                            &OPT_STATS,
                                            &OPT_MOMENT,
                                            &OPT_PROBABILITY,
                                            &OPT_CIRCUIT_METHOD,
                                            &OPT_EPSILON,
                                            &OPT_DELTA,
                                            &OPT_MAX_SAMPLES,
                                            &OPT_SEED,
                                            RULES + PT_ROLE_PROBABILITY,
                                            RULES + PT_ROLE_BLOCK,
                                            RULES + PT_ROLE_CHOICE,
                                            RULES + PT_ROLE_MULTIPLICITY,
                                            RULES + PT_ROLE_DATA,
                                            RULES + PT_ROLE_TEXT,
                                            RULES + PT_ROLE_CERTAIN,
                                            &OPT_NORMALIZE,
                                            &OPT_DECIMAL,
                                            &OPT_SEPARATOR,
                                            &OPT_ENCODING,
                                            &OPT_THREADS,
                                            &OPT_MAX_WORK,
                                            &OPT_TIMING,
                                            NULL};

static const char *const examples[] = {
    "printf 'v,p\\na,0.9\\nb,0.5\\nc,0.4\\n' > T.csv; printf 'x,y\\na,a\\na,b\\nb,c\\n' > R.csv",
    "phitilde query --table T.csv 'SELECT COUNT(*) FROM T t1, T t2' --exact --stats",
    "phitilde query --dir . 'SELECT x FROM R JOIN T ON v = y ORDER BY expected DESC' --lineage",
    NULL};

const cli_command cli_query = {
    .name = "query",
    .operands = "SQL | -f FILE",
    .summary = "the expected multiplicity of each tuple of a query's result",
    .about = "Runs a query of select, project, join and UNION ALL, in SQLite's dialect, on tables "
             "whose rows are uncertain. The outermost SELECT may have a COUNT(*), with or without "
             "GROUP BY, and its ORDER BY may name the column \"expected\".\n\n"
             "A table's header gives its model. With a column p, its rows are independent. With "
             "p1, p2, ... these are the chances of multiplicity 1, 2, .... With p and block, the "
             "rows of a block exclude each other; with choice too, blocks span tables. Any other "
             "table is certain. Options name other columns, each as COLUMN or TABLE.COLUMN.",
    .max_operands = 1,
    .options = options,
    .examples = examples,
    .run = run};
