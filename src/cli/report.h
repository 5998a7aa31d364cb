/* The one report writer. Results go to stdout, and all else to stderr. main checks the writes. */
#ifndef PT_CLI_REPORT_H
#define PT_CLI_REPORT_H

#include <jansson.h>

#include "base/number.h"
#include "graphs/graph.h"

void report(const char *format, ...) PT_PRINTF(1);
void report_text(pt_text *text); /* prints it and empties it; the caller still frees it */
/* Wraps at spaces. `column` is where the cursor stands; later lines start at `indent`. */
void report_wrapped(const char *text, size_t column, size_t indent);

/* Flushes stdout. A loop over a stream calls it to stop once nobody reads. */
bool report_flush(pt_error *err);

void report_message(const char *message); /* "phitilde: message" on stderr */
void report_listen(pt_context *context);  /* notes to stderr, and progress if that is a terminal */

/* Ends a command whose report has said it all. */
static inline bool report_verdict(pt_status status, pt_error *err)
{
    return status == PT_OK || pt_fail(err, status, "%s", "");
}

/* JSON. Exact numbers are strings. */
void report_json(json_t *object); /* prints it on one line, and releases it */
json_t *json_span(pt_span text);  /* bytes that are not UTF-8 become U+FFFD */
json_t *json_fmpz(const fmpz_t x);
json_t *json_fmpq(const fmpq_t x);
json_t *json_fmpz_array(const fmpz *xs, size_t count);
json_t *json_graph(const pt_graph *g);                      /* {vertices, edges} */
json_t *json_read_and_compute(double read, double compute); /* the `seconds` of --timing */

/* TAP. `diagnosis` may be NULL, or hold several lines. */
void report_tap_plan(size_t count);
void report_tap(size_t number, bool ok, const char *name, const char *diagnosis);

/* An aligned table, filled cell by cell. Start from {.align = "llr"}: a letter for each column. */
typedef struct {
    const char *align;
    size_t indent;
    pt_text cells;
    pt_u64s ends;
} report_table;

void report_cell(report_table *table, const char *format, ...) PT_PRINTF(2);
void report_cell_fmpz(report_table *table, const fmpz_t x);
void report_cell_fmpq(report_table *table, const fmpq_t x);
void report_table_print(report_table *table); /* and releases it */

#endif
