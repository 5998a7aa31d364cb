/* How `reduce` shows its result. */
#ifndef PT_CLI_REDUCE_REPORT_H
#define PT_CLI_REDUCE_REPORT_H

#include "cli/report.h"
#include "reductions/reduce.h"

/* `oracle` is the black box's command, or NULL for our own. */
void report_reduction(const pt_reduction *r, const pt_instance *instance,
                      const pt_accuracy *accuracy, const char *oracle);
json_t *json_reduction(const pt_reduction *r, const pt_instance *instance);

#endif
