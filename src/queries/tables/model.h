/* Which columns of a table hold its uncertainty. */
#ifndef PT_QUERIES_TABLES_MODEL_H
#define PT_QUERIES_TABLES_MODEL_H

#include "queries/database.h"
#include "queries/relation.h"

/* Start from all zero, and push the header's `names`. */
typedef struct {
    pt_names names;
    pt_role *roles;  /* of each column */
    pt_u32s chances; /* the column p, or the columns p1 ... pc; none in a certain table */
    uint32_t block, choice, multiplicity; /* columns, or PT_ABSENT */
} pt_model;

/* Sets used[i] if rule i fits. The message gives no place. */
bool pt_model_find(pt_model *model, const char *table, const pt_table_options *options, bool *used,
                   pt_error *err);
void pt_model_clear(pt_model *model);

static inline bool pt_model_shows(const pt_model *model, size_t column)
{
    return model->roles[column] <= PT_ROLE_TEXT;
}

bool pt_is_probability_name(const char *name); /* p, prob, probability or p1 */
const char *pt_role_option(pt_role role);      /* "--block-column" */

/* "a 1-TIDB (p)", "certain" */
void pt_text_add_model(pt_text *text, const pt_model *model);

#endif
