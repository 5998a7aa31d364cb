/* Reading the CSV files back. Tables and figures come from these alone. */
#include <unistd.h>

#include "base/csv.h"
#include "experiments/results.h"

void pt_words_add_list(pt_words *words, const char *list, char separator)
{
    for (const char *end = list; end; list = end + 1) {
        end = strchrnul(list, separator);
        pt_words_add(words, "%.*s", (int)(end - list), list);
        if (!*end)
            break;
    }
}

static bool find_column(pt_u64s *places, const pt_csv *header, const char *name, pt_error *err)
{
    for (size_t i = 0; i < header->cells.count; i++)
        if (pt_span_is_nocase(header->cells.at[i].text, name)) {
            PT_PUSH(*places, i);
            return true;
        }
    return pt_input_fail(header->input, err,
                         "there is no column \"%s\"; run the experiment again to get it", name);
}

/* Drops the apostrophe that keeps a spreadsheet from running the cell, and reads 0,25 as 0.25,
 * which is how a spreadsheet may have saved it. */
static void add_cell(pt_result_sheet *sheet, const pt_csv *csv, pt_span cell)
{
    pt_text buffer = {0};
    if (cell.count > 1 && cell.at[0] == '\'' && strchr("=+-@", cell.at[1]))
        cell = (pt_span){cell.at + 1, cell.count - 1};
    else if (csv->separator != ',' && pt_csv_kind_of(cell) != PT_CSV_TEXT)
        cell = pt_csv_with_point(&buffer, cell);
    pt_words_add(&sheet->cells, "%.*s", PT_SPAN_ARG(cell));
    pt_free(buffer.at);
}

/* places[0] is that of csv_format. */
static bool read_row(pt_result_sheet *sheet, const pt_csv *csv, const pt_u64s *places, size_t width,
                     pt_error *err)
{
    if (csv->cells.count != width)
        return pt_input_fail(csv->input, err, "%zu cells, where the header has %zu",
                             csv->cells.count, width);
    const pt_span format = csv->cells.at[places->at[0]].text;
    if (!pt_span_is(format, PT_RESULTS_FORMAT) && !pt_span_is(format, PT_RESULTS_FORMAT ".0"))
        return pt_input_fail(csv->input, err,
                             "csv_format is \"%s\", and this version of phitilde reads only %s",
                             pt_show(format).text, PT_RESULTS_FORMAT);
    for (size_t i = 1; i < places->count; i++)
        add_cell(sheet, csv, csv->cells.at[places->at[i]].text);
    sheet->rows++;
    return true;
}

bool pt_sheet_read(pt_result_sheet *sheet, pt_input *input, pt_error *err)
{
    pt_csv csv = {.input = input};
    pt_u64s places = {0};
    bool ok = pt_csv_start(&csv, err) && pt_csv_next(&csv, err) &&
              find_column(&places, &csv, "csv_format", err);
    for (size_t i = 0; ok && i < sheet->columns.count; i++)
        ok = find_column(&places, &csv, sheet->columns.at[i], err);
    const size_t width = csv.cells.count;
    while (ok && (ok = pt_csv_next(&csv, err)) && csv.cells.count)
        ok = read_row(sheet, &csv, &places, width, err);
    pt_csv_clear(&csv);
    pt_free(places.at);
    return ok;
}

/* Sets the path, and says whether there is such a file. */
static bool locate(pt_text *path, const char *folder, const pt_bench_table *table, bool partial)
{
    path->count = 0;
    pt_text_add(path, "%s/%s%s.csv", folder, table->name, partial ? ".partial" : "");
    return access(path->at, F_OK) == 0;
}

bool pt_results_exist(const pt_experiment *experiment, const char *folder)
{
    pt_text path = {0};
    bool found = false;
    for (const pt_bench_table *const *table = experiment->tables; *table && !found; table++)
        found = locate(&path, folder, *table, false) || locate(&path, folder, *table, true);
    pt_free(path.at);
    return found;
}

bool pt_results_read(pt_sheets *sheets, const pt_experiment *experiment, const char *folder,
                     const pt_context *context, pt_error *err)
{
    if (!pt_results_exist(experiment, folder))
        return pt_fail(err, PT_BAD_INPUT, "there is no %s/%s.csv; -o names the folder", folder,
                       experiment->tables[0]->name);
    pt_text path = {0};
    bool ok = true;
    for (const pt_bench_table *const *table = experiment->tables; *table && ok; table++) {
        pt_result_sheet sheet = {.table = *table};
        pt_words_add_list(&sheet.columns, (*table)->columns, ',');
        const bool whole = locate(&path, folder, *table, false);
        pt_input *input = NULL;
        if (whole || locate(&path, folder, *table, true))
            ok = pt_input_open(&input, path.at, NULL, context, err) &&
                 pt_sheet_read(&sheet, input, err);
        pt_input_close(input);
        if (!whole)
            pt_note(context, "%s/%s.csv is missing; using the %zu rows of an unfinished run",
                    folder, (*table)->name, sheet.rows);
        PT_PUSH(*sheets, sheet);
    }
    pt_free(path.at);
    return ok;
}

void pt_sheets_clear(pt_sheets *sheets)
{
    for (size_t i = 0; i < sheets->count; i++) {
        pt_words_clear(&sheets->at[i].columns);
        pt_words_clear(&sheets->at[i].cells);
    }
    pt_free(sheets->at);
}
