/* TPC-H-shaped data with uncertain attributes, laid out as PDBench lays it out: a table
 * (block, choice, p, tid, value) for each attribute that the three queries read. */
#ifndef PT_QUERIES_CHECKS_TPCH_H
#define PT_QUERIES_CHECKS_TPCH_H

#include "queries/database.h"

typedef struct {
    uint32_t customers; /* with ten orders each, of four lines on average; 1,500 is scale 0.01 */
    double uncertainty; /* the share of the fields that have from 2 to 8 alternatives */
    double
        correlation; /* the share of those that join the block of their tuple's last such field */
    uint64_t seed;
} pt_tpch_recipe;

bool pt_tpch_load(pt_database *db, const pt_tpch_recipe *recipe, pt_error *err);
/* Reads such tables from a folder, or from its subfolder "tables". */
bool pt_tpch_load_folder(pt_database *db, const char *path, pt_error *err);

/* The joins of TPC-H's queries 3, 6 and 7 without their aggregates: the paper's Q1, Q2 and Q3.
 * They run on PDBench's own tables too. */
enum {
    PT_TPCH_QUERIES = 3
};
extern const char *const pt_tpch_queries[PT_TPCH_QUERIES];

#endif
