/* The definition, as a check on the lineage: plain SQLite runs the query's own text in every
 * possible world. It shares no parsing, no reading of tables and no circuit with what it checks. */
#ifndef PT_QUERIES_CHECKS_WORLDS_H
#define PT_QUERIES_CHECKS_WORLDS_H

#include "queries/checks/random_case.h"
#include "queries/lineage.h"

typedef struct {
    uint64_t worlds, tuples; /* each check adds to these */
} pt_worlds_tally;

/* `lineage` is that of `sql` on the loaded case. A COUNT(*) must come last in its select list.
 * Fails with PT_FALSE, naming the tuple, unless
 *   - in each world, each tuple's polynomial gives its multiplicity (Proposition A.4), and
 *   - the result has just the tuples that some world holds, each with its mean over the worlds
 *     (Propositions A.5 and A.6); and likewise its second moment and its chance to appear. */
bool pt_check_in_all_worlds(pt_worlds_tally *tally, const pt_case *c, const char *sql,
                            const pt_lineage *lineage, const pt_context *context, pt_error *err);

/* Draws a case and a query, builds the lineage, and checks it so. A failure shows them both. */
bool pt_check_random_query(pt_worlds_tally *tally, pt_case_model model, pt_random *random,
                           const pt_context *context, pt_error *err);

#endif
