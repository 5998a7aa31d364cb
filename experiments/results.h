/* An experiment's CSV files, and the figures drawn from them. */
#ifndef PT_EXPERIMENTS_RESULTS_H
#define PT_EXPERIMENTS_RESULTS_H

#include "base/input.h"
#include "experiments/bench.h"

/* Readers find columns by name, so a new column needs no new version; a changed meaning does. */
#define PT_RESULTS_FORMAT "1"
/* Every row ends with these, so that a file is plain CSV, and rows of several runs can be mixed. */
#define PT_RUN_COLUMNS "csv_format,version,seed,cpu,max_threads,quick"

/* Parts the cells of a row that is not yet quoted. pt_show escapes it in users' text. */
#define PT_NEXT_CELL "\037"

/* Runs the experiment. Rows go to TABLE.partial.csv as they finish, and that becomes TABLE.csv at
 * the end: a run that is cut short keeps its rows, and spoils no earlier result. */
bool pt_results_record(pt_bench *bench, const pt_experiment *experiment, const char *folder,
                       pt_error *err);

/* A table as read back, with the columns that it declares, in their order. */
typedef struct {
    const pt_bench_table *table;
    pt_words columns, cells; /* the cells row by row */
    size_t rows;
} pt_result_sheet;

typedef PT_ARRAY(pt_result_sheet) pt_sheets;

static inline const char *pt_sheet_cell(const pt_result_sheet *sheet, size_t row, size_t column)
{
    return sheet->cells.at[row * sheet->columns.count + column];
}

/* Appends the rows of a CSV file to a sheet that has its columns. */
bool pt_sheet_read(pt_result_sheet *sheet, pt_input *input, pt_error *err);

/* Reads each TABLE.csv, or TABLE.partial.csv where there is only that. Clear `sheets` whatever the
 * result. */
bool pt_results_read(pt_sheets *sheets, const pt_experiment *experiment, const char *folder,
                     const pt_context *context, pt_error *err);
bool pt_results_exist(const pt_experiment *experiment, const char *folder);
void pt_sheets_clear(pt_sheets *sheets);

/* Appends the parts of "a,b,c". */
void pt_words_add_list(pt_words *words, const char *list, char separator);

/* Writes each figure as SVG and PDF through gnuplot, and appends its name to `drawn`. */
bool pt_results_plot(pt_words *drawn, const pt_experiment *experiment, const pt_sheets *sheets,
                     const char *folder, pt_error *err);

#endif
