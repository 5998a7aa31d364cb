/* The counts that claims need, from the fast counters: one plan for each G^(l). */
#ifndef PT_VERIFY_COUNTS_H
#define PT_VERIFY_COUNTS_H

#include "verify/trusted/evaluate.h"

typedef struct pt_count_plans pt_count_plans;

pt_count_plans *pt_count_plans_new(void);
void pt_count_plans_free(pt_count_plans *plans);
void pt_count_plans_add(pt_count_plans *plans, const pt_expr *e); /* all the counts in e */

/* The place of a count on G itself among pt_counts_planned's results; PT_ABSENT if it has none. */
uint32_t pt_count_plans_place(const pt_count_plans *plans, const pt_expr *count);

/* One for each thread. The plans and the context must outlive it, and the plans must not change. */
typedef struct pt_counts pt_counts;

pt_counts *pt_counts_new(const pt_count_plans *plans, const pt_context *context);
void pt_counts_free(pt_counts *counts);
pt_oracle_of_counts *pt_counts_oracle(pt_counts *counts);

/* Call it before each new graph. */
void pt_counts_forget(pt_counts *counts);

/* The results of the plan for G itself; NULL if a limit forbids running it on g. */
const fmpz *pt_counts_planned(pt_counts *counts, const pt_graph *g);

#endif
