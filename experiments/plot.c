/* Drawing. gnuplot gets one text on stdin (the data, the style and the script) and answers on
 * stdout, so it never sees a path. style.gp says what a script finds defined. */
#include "base/output.h"
#include "base/table.h"
#include "experiments/results.h"

#define GNUPLOT_TIMEOUT 120 /* seconds for one figure */

static const unsigned char style[] = {
#include <experiments/style.gp.inc>
    0};

/* A cell as gnuplot can hold it both in data and, with `quoted`, in single quotes, where nothing is
 * expanded or run. In data it would take a straight double quote for the start of a string. */
static void add_text(pt_text *to, const char *cell, bool quoted)
{
    for (; *cell; cell++)
        if (*cell == '"')
            pt_text_add(to, "\u201D");
        else if (*cell == '\'' && quoted)
            pt_text_add(to, "''");
        else
            pt_text_add_char(to, (char)((uint8_t)*cell < ' ' ? ' ' : *cell));
}

static void add_array(pt_text *to, const char *prefix, const char *name, const pt_table *values)
{
    pt_text_add(to, "array %s_%s[%u]\n", prefix, name, PT_MAX(values->count, 1));
    for (uint32_t i = 0; i < PT_MAX(values->count, 1); i++) {
        pt_text_add(to, "%s_%s[%u] = '", prefix, name, i + 1);
        add_text(to, values->count ? pt_table_key(values, i).at : "", true);
        pt_text_add(to, "'\n");
    }
}

/* Each line begins with its number, so that no cell can end the block. */
static void add_block(pt_text *to, const char *name, const pt_result_sheet *sheet)
{
    pt_text_add(to, "%s_rows = %zu\n$%s << END\nrow", name, sheet->rows, name);
    for (size_t column = 0; column < sheet->columns.count; column++)
        pt_text_add(to, "\t%s", sheet->columns.at[column]);
    for (size_t row = 0; row < sheet->rows; row++) {
        pt_text_add(to, "\n%zu", row + 1);
        for (size_t column = 0; column < sheet->columns.count; column++) {
            const char *cell = pt_sheet_cell(sheet, row, column);
            pt_text_add_char(to, '\t');
            add_text(to, *cell ? cell : "NaN", false);
        }
    }
    pt_text_add(to, "\nEND\n");
}

static void add_sheet(pt_text *to, pt_table *methods, const pt_result_sheet *sheet)
{
    char *name = pt_span_copy(pt_span_of(sheet->table->name));
    for (char *dash = name; (dash = strchr(dash, '-'));)
        *dash = '_';
    add_block(to, name, sheet);
    for (size_t column = 0; column < sheet->columns.count; column++) {
        pt_table values = {0};
        for (size_t row = 0; row < sheet->rows; row++) {
            const pt_span cell = pt_span_of(pt_sheet_cell(sheet, row, column));
            pt_table_intern(&values, cell);
            if (strcmp(sheet->columns.at[column], "method") == 0)
                pt_table_intern(methods, cell);
        }
        add_array(to, name, sheet->columns.at[column], &values);
        pt_table_clear(&values);
    }
    pt_free(name);
}

static bool draw(const char *data, const pt_experiment *experiment, const char *figure,
                 const char *kind, const char *folder, pt_error *err)
{
    pt_text input = {0}, picture = {0}, path = {0};
    pt_text_add(&input, "set encoding utf8\nfigure = '%s'\nkind = '%s'\n%s%s\n%s\nunset output\n",
                figure, kind, data, style, experiment->script);
    pt_text_add(&path, "%s/%s.%s", folder, figure, kind);
    pt_words command = {0};
    /* It warns of each series that a panel lacks. */
    pt_child gnuplot = {.input = pt_text_span(&input), .timeout = GNUPLOT_TIMEOUT, .quiet = true};
    const bool ok = pt_words_split(&command, "gnuplot --default-settings /dev/stdin", err) &&
                    pt_child_run(&gnuplot, &picture, &command, err) &&
                    (picture.count || pt_fail(err, PT_BAD_INPUT, "gnuplot drew nothing")) &&
                    pt_output_save(path.at, pt_text_span(&picture), err);
    pt_words_clear(&command);
    pt_free(input.at);
    pt_free(picture.at);
    pt_free(path.at);
    return ok || pt_fail_within(err, "drawing %s.%s: ", figure, kind);
}

bool pt_results_plot(pt_words *drawn, const pt_experiment *experiment, const pt_sheets *sheets,
                     const char *folder, pt_error *err)
{
    const size_t first = drawn->count;
    pt_text data = {0};
    pt_table methods = {0};
    for (const pt_result_sheet *sheet = sheets->at; sheet < sheets->at + sheets->count; sheet++) {
        add_sheet(&data, &methods, sheet);
        if (sheet->rows && sheet->table->figures)
            pt_words_add_list(drawn, sheet->table->figures, ',');
    }
    add_array(&data, "every", "method", &methods);

    bool ok = true;
    for (size_t i = first; ok && i < drawn->count; i++)
        ok = draw(data.at, experiment, drawn->at[i], "svg", folder, err) &&
             draw(data.at, experiment, drawn->at[i], "pdf", folder, err);
    pt_table_clear(&methods);
    pt_free(data.at);
    return ok;
}
