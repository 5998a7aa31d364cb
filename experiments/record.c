/* Writing the CSV files. */
#include <errno.h>
#include <fcntl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/csv.h"
#include "base/output.h"
#include "experiments/results.h"

typedef struct {
    pt_text partial_path, content;
    int partial; /* open once `content` is not empty */
} record;

struct pt_recorder {
    const pt_experiment *experiment;
    const char *folder;
    pt_text run_cells;
    record records[PT_COUNT(((pt_experiment *)0)->tables)];
};

static pt_shown cpu_name(void)
{
    struct utsname system;
    pt_shown name = pt_show(pt_span_of(uname(&system) == 0 ? system.machine : "unknown"));
    FILE *cpus = fopen("/proc/cpuinfo", "re");
    if (!cpus)
        return name;
    for (char line[256]; fgets(line, sizeof line, cpus);)
        if (pt_span_starts(pt_span_of(line), "model name") && strchr(line, ':')) {
            name = pt_show(pt_span_trim(pt_span_of(strchr(line, ':') + 1)));
            break;
        }
    fclose(cpus);
    return name;
}

static void describe_run(pt_text *cells, const pt_bench *bench)
{
    pt_text_add(cells, "%s,%s,%" PRIu64 ",", PT_RESULTS_FORMAT, PT_VERSION, bench->context.seed);
    pt_csv_add_cell(cells, pt_span_of(cpu_name().text));
    pt_text_add(cells, ",%d,%d", pt_threads(&bench->context), bench->quick);
}

static void add_header(pt_text *content, const pt_bench_table *table)
{
    pt_text_add(content, "%s,%s\n", table->columns, PT_RUN_COLUMNS);
}

/* One write for the row, and none of it stays if the disk takes only a part. */
static bool append(record *to, size_t from, pt_error *err)
{
    const size_t count = to->content.count - from;
    errno = ENOSPC;
    if (!from)
        to->partial = open(to->partial_path.at, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (to->partial >= 0 && write(to->partial, to->content.at + from, count) == (ssize_t)count)
        return true;
    pt_error_set(err, PT_BAD_INPUT, "cannot write %s: %s", to->partial_path.at, strerror(errno));
    if (!from || ftruncate(to->partial, (off_t)from) != 0)
        unlink(to->partial_path.at);
    return false;
}

static bool add_row(pt_recorder *recorder, const pt_bench_table *table, const pt_words *cells,
                    pt_error *err)
{
    size_t place = 0, columns = 1;
    while (recorder->experiment->tables[place] && recorder->experiment->tables[place] != table)
        place++;
    for (const char *at = table->columns; *at; at++)
        columns += *at == ',';
    if (!recorder->experiment->tables[place] || cells->count != columns)
        return pt_fail(err, PT_BAD_INPUT, "a row of %zu cells fits no declared table \"%s\"",
                       cells->count, table->name);

    record *to = &recorder->records[place];
    const size_t from = to->content.count;
    if (!from)
        add_header(&to->content, table);
    for (size_t i = 0; i < cells->count; i++) {
        pt_csv_add_cell(&to->content, pt_span_of(cells->at[i]));
        pt_text_add_char(&to->content, ',');
    }
    pt_text_add(&to->content, "%s\n", recorder->run_cells.at);
    return append(to, from, err);
}

bool pt_bench_row(pt_bench *bench, const pt_bench_table *table, pt_error *err, const char *format,
                  ...)
{
    char *parted = pt_span_copy(pt_span_of(format));
    for (char *comma = parted; (comma = strchr(comma, ','));)
        *comma = *PT_NEXT_CELL;
    pt_text row = {0};
    va_list args;
    va_start(args, format);
    pt_text_add_list(&row, parted, args);
    va_end(args);
    pt_words cells = {0};
    pt_words_add_list(&cells, pt_text_string(&row), *PT_NEXT_CELL);

    const bool ok = add_row(bench->recorder, table, &cells, err);
    row.count = 0;
    pt_text_add(&row, "%s:", table->name);
    for (size_t i = 0; i < PT_MIN(cells.count, 3); i++)
        pt_text_add(&row, " %.20s", cells.at[i]);
    pt_progress(&bench->context, row.at, -1);
    pt_words_clear(&cells);
    pt_free(row.at);
    pt_free(parted);
    return ok;
}

static bool publish(pt_recorder *recorder, size_t place, pt_error *err)
{
    const pt_bench_table *table = recorder->experiment->tables[place];
    const record *from = &recorder->records[place];
    pt_text path = {0}, header = {0};
    pt_text_add(&path, "%s/%s.csv", recorder->folder, table->name);
    add_header(&header, table);
    const bool ok =
        pt_output_save(path.at, pt_text_span(from->content.count ? &from->content : &header), err);
    if (ok)
        unlink(from->partial_path.at);
    pt_free(path.at);
    pt_free(header.at);
    return ok;
}

bool pt_results_record(pt_bench *bench, const pt_experiment *experiment, const char *folder,
                       pt_error *err)
{
    pt_recorder recorder = {.experiment = experiment, .folder = folder};
    describe_run(&recorder.run_cells, bench);
    for (size_t i = 0; experiment->tables[i]; i++) {
        recorder.records[i].partial = -1;
        pt_text_add(&recorder.records[i].partial_path, "%s/%s.partial.csv", folder,
                    experiment->tables[i]->name);
    }

    bench->recorder = &recorder;
    bool ok = experiment->run(bench, err);
    bench->recorder = NULL;

    for (size_t i = 0; experiment->tables[i]; i++) {
        record *done = &recorder.records[i];
        ok = ok && publish(&recorder, i, err);
        if (!ok && done->partial >= 0 && access(done->partial_path.at, F_OK) == 0)
            pt_note(&bench->context, "the rows so far are in %s", done->partial_path.at);
        if (done->partial >= 0)
            close(done->partial);
        pt_free(done->partial_path.at);
        pt_free(done->content.at);
    }
    pt_free(recorder.run_cells.at);
    return ok || pt_fail_within(err, "%s: ", experiment->name);
}
