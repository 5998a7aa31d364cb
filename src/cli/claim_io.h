/* What `prove` and `check` share: where claims come from, and how verdicts are shown. */
#ifndef PT_CLI_CLAIM_IO_H
#define PT_CLI_CLAIM_IO_H

#include "cli/args.h"
#include "cli/report.h"
#include "verify/outcome.h"

extern const cli_option OPT_CLAIM_FILE;

/* Reads the files of -f, and then the operands if `with_operands`. Fails if they hold no claim.
 * Clear `claims` whatever the result. */
bool cli_read_claims(pt_claims *claims, const cli_args *args, bool with_operands, pt_error *err);

/* Of two exit statuses: a false claim outweighs an undecided one. */
pt_status cli_worse(pt_status a, pt_status b);

/* {name, label, claim, verdict, ok, graphs} */
json_t *json_verdict(const pt_claim *claim, pt_verdict verdict, uint64_t graphs);

/* {graph6, vertices, edges, name, edge_list, left, right}; those too long to show are null. */
json_t *json_counterexample(const pt_counterexample *example);

/* Appends lines that show what json_counterexample gave. */
void cli_add_counterexample(pt_text *details, const char *title, const json_t *example);

/* Prints what json_verdict gave, and `details`, as text or as TAP. */
void cli_report_verdict(const json_t *verdict, const char *details, size_t number, bool tap);

#endif
