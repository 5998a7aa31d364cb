/* Step two: from each tuple's lineage to its expected multiplicity, and the final table. */
#ifndef PT_QUERIES_RESULT_H
#define PT_QUERIES_RESULT_H

#include "circuits/answer.h"
#include "circuits/stats.h"
#include "queries/lineage.h"

typedef struct {
    const pt_datum *values; /* the lineage's */
    pt_gate root;
    pt_answer answer;
} pt_result_row;

/* The tuples that some world holds, after ORDER BY and LIMIT. All zero is empty. */
typedef struct {
    PT_ARRAY(pt_result_row) rows;
    size_t unreached; /* estimates, shown or not, that met the limit on samples before ε */
} pt_result;

/* `question` may be NULL for the exact expectation. δ is shared among the tuples, so that all the
 * intervals hold at once. Clear the result whatever comes of it, and before the lineage. */
bool pt_result_compute(pt_result *result, const pt_lineage *lineage, const pt_question *question,
                       pt_error *err);
/* The same tuples without answers, unordered, and with those whose possibility is hard to tell. */
void pt_result_list(pt_result *result, const pt_lineage *lineage);
void pt_result_clear(pt_result *result);

/* The exact value, or else the estimate's. */
static inline const fmpq *pt_row_value(const pt_result_row *row)
{
    return row->answer.exact ? row->answer.value : row->answer.estimate.value;
}

/* Over all the tuples of a lineage. A derivation counts with its multiplicity. */
typedef struct {
    fmpq_t derivations; /* |C|(1, ..., 1), the paper's CI */
    fmpq_t consistent;  /* those with at most one event of each block, its CF */
    fmpq_t gamma;
    bool exact;           /* else the last two are unknown, */
    pt_estimate estimate; /* and this is γ's */
    pt_dimensions shape;  /* of the gates that reach a tuple */
} pt_lineage_stats;

/* Past the limit on exact work γ is estimated to `accuracy`, or, if that is NULL, it fails. Clear
 * the stats whatever the result. */
bool pt_lineage_measure(pt_lineage_stats *stats, const pt_lineage *lineage,
                        const pt_accuracy *accuracy, pt_error *err);
void pt_lineage_stats_clear(pt_lineage_stats *stats);

#endif
