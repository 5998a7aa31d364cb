#include "cli/report.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum {
    PAGE_WIDTH = 96
};

/* The terminal is the process's own, and so is the state of its progress line. */
static bool progress_showing;
static double progress_due;

static void erase_progress(void)
{
    if (progress_showing)
        fputs("\r\033[K", stderr);
    progress_showing = false;
}

static void show_progress(const char *what, double fraction)
{
    const double now = pt_seconds();
    if (now < progress_due)
        return;
    progress_due = now + 0.2;
    if (fraction < 0)
        fprintf(stderr, "\r%s\033[K", what);
    else
        fprintf(stderr, "\r%s: %.0f%%\033[K", what, 100 * fraction);
    progress_showing = true;
}

void report_message(const char *message)
{
    erase_progress();
    fflush(stdout);
    fprintf(stderr, "phitilde: %s\n", message);
}

void report_listen(pt_context *context)
{
    context->note = report_message;
    context->progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    progress_due = pt_seconds() + 0.5;
}

void report(const char *format, ...)
{
    erase_progress();
    va_list args;
    va_start(args, format);
    vprintf(format, args);
    va_end(args);
}

void report_text(pt_text *text)
{
    erase_progress();
    if (text->count)
        fwrite(text->at, 1, text->count, stdout);
    text->count = 0;
}

void report_wrapped(const char *text, size_t column, size_t indent)
{
    for (bool line_empty = true; *text;) {
        const pt_span word = {text, strcspn(text, " \n")};
        const size_t width = pt_span_width(word);
        if (!line_empty && column + 1 + width > PAGE_WIDTH) {
            report("\n%*s", (int)indent, "");
            column = indent;
            line_empty = true;
        }
        report("%s%.*s", line_empty ? "" : " ", PT_SPAN_ARG(word));
        column += width + !line_empty;
        text += word.count;
        line_empty = *text == '\n';
        if (line_empty) {
            column = indent;
            report("\n%*s", text[1] == '\n' ? 0 : (int)indent, "");
        }
        text += *text != '\0';
    }
    report("\n");
}

bool report_flush(pt_error *err)
{
    erase_progress();
    if (fflush(stdout) != 0)
        return pt_fail(err, PT_BAD_INPUT, "can't write the output: %s", strerror(errno));
    return !ferror(stdout) || pt_fail(err, PT_BAD_INPUT, "can't write the output");
}

void report_json(json_t *object)
{
    erase_progress();
    json_dumpf(object, stdout, JSON_REAL_PRECISION(6));
    putchar('\n');
    json_decref(object);
}

json_t *json_span(pt_span text)
{
    json_t *string = json_stringn(text.count ? text.at : "", text.count);
    if (string)
        return string;
    pt_text mended = {0};
    for (size_t i = 0; i < text.count; i++)
        pt_text_add_span(&mended, (uint8_t)text.at[i] < 0x80 ? (pt_span){text.at + i, 1}
                                                             : pt_span_of("\uFFFD"));
    string = json_stringn(mended.at, mended.count);
    pt_free(mended.at);
    return string;
}

static json_t *json_taking(pt_text text)
{
    json_t *string = json_span(pt_text_span(&text));
    pt_free(text.at);
    return string;
}

json_t *json_fmpz(const fmpz_t x)
{
    pt_text text = {0};
    pt_text_add_fmpz(&text, x);
    return json_taking(text);
}

json_t *json_fmpq(const fmpq_t x)
{
    pt_text text = {0};
    pt_text_add_fmpq(&text, x);
    return json_taking(text);
}

json_t *json_fmpz_array(const fmpz *xs, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_fmpz(xs + i));
    return array;
}

json_t *json_graph(const pt_graph *g)
{
    return json_pack("{sIsI}", "vertices", (json_int_t)g->n, "edges", (json_int_t)g->m);
}

json_t *json_read_and_compute(double read, double compute)
{
    return json_pack("{sfsf}", "read", read, "compute", compute);
}

void report_tap_plan(size_t count)
{
    report("1..%zu\n", count);
}

void report_tap(size_t number, bool ok, const char *name, const char *diagnosis)
{
    report("%sok %zu - ", ok ? "" : "not ", number);
    /* A bare # would start a directive, and "# TODO" turns a failure into a pass. */
    for (; *name; name++)
        report("%s%c", *name == '#' || *name == '\\' ? "\\" : "", *name == '\n' ? ' ' : *name);
    report("\n");
    while (diagnosis && *diagnosis) {
        const pt_span line = {diagnosis, strcspn(diagnosis, "\n")};
        report("# %.*s\n", PT_SPAN_ARG(line));
        diagnosis += line.count + (diagnosis[line.count] != '\0');
    }
}

void report_cell(report_table *table, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    pt_text_add_list(&table->cells, format, args);
    va_end(args);
    PT_PUSH(table->ends, table->cells.count);
}

void report_cell_fmpz(report_table *table, const fmpz_t x)
{
    pt_text_add_fmpz(&table->cells, x);
    PT_PUSH(table->ends, table->cells.count);
}

void report_cell_fmpq(report_table *table, const fmpq_t x)
{
    pt_text_add_fmpq(&table->cells, x);
    PT_PUSH(table->ends, table->cells.count);
}

static pt_span cell_at(const report_table *table, size_t i)
{
    const size_t start = i ? table->ends.at[i - 1] : 0;
    return (pt_span){table->cells.at + start, table->ends.at[i] - start};
}

void report_table_print(report_table *table)
{
    const size_t columns = strlen(table->align);
    size_t *widths = PT_NEW(size_t, columns);
    for (size_t i = 0; i < table->ends.count; i++)
        widths[i % columns] = PT_MAX(widths[i % columns], pt_span_width(cell_at(table, i)));

    size_t gap = 0; /* spaces owed; those at the end of a line are never paid */
    for (size_t i = 0; i < table->ends.count; i++) {
        const size_t column = i % columns;
        const pt_span cell = cell_at(table, i);
        const size_t slack = widths[column] - pt_span_width(cell);
        const bool right = table->align[column] == 'r';
        gap = (column ? gap + 2 : table->indent) + (right ? slack : 0);
        if (cell.count) {
            report("%*s%.*s", (int)gap, "", PT_SPAN_ARG(cell));
            gap = 0;
        }
        gap += right ? 0 : slack;
        if (column + 1 == columns || i + 1 == table->ends.count)
            report("\n");
    }
    pt_free(widths);
    pt_free(table->cells.at);
    pt_free(table->ends.at);
}
