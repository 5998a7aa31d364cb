/* How `query` shows its result. */
#ifndef PT_CLI_QUERY_REPORT_H
#define PT_CLI_QUERY_REPORT_H

#include "queries/result.h"

typedef struct {
    double read, compute;
    double lineage; /* a part of `compute` */
} query_seconds;

typedef struct {
    const pt_lineage *lineage;
    const pt_result *result;
    const pt_question *question;
    const pt_lineage_stats *stats; /* or NULL */
    const query_seconds *seconds;  /* or NULL */
    const pt_context *context;
    bool fractions, polynomials;
} query_report;

/* Each of the first three appends the whole output. */
bool query_add_csv(pt_text *text, const query_report *r, pt_error *err);
bool query_add_json(pt_text *text, const query_report *r, pt_error *err);
bool query_add_dot(pt_text *text, const query_report *r, pt_error *err);
bool query_print_table(const query_report *r, pt_error *err);
void query_add_stats(pt_text *text, const query_report *r); /* on one line */

#endif
