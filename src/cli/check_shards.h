/* The stored results of `check --shard`, and joining them. docs/claims.md has the format. */
#ifndef PT_CLI_CHECK_SHARDS_H
#define PT_CLI_CHECK_SHARDS_H

#include "cli/claim_io.h"
#include "graphs/enumerate_geng.h"

#define CLI_SHARD_FORMAT 1

/* Reads I/N. N/N is 0/N, so parts may be counted from 0 or from 1. */
bool cli_parse_shard(pt_shard *shard, const char *text, pt_error *err);

/* Marks each of a run's verdicts as part of a shard. `by_vertices` holds an array for each: the
 * number of graphs that it was checked on, for 0, 1, 2, … vertices. */
void cli_mark_shard(json_t *verdicts, const json_t *by_vertices, pt_shard shard, uint64_t all,
                    const pt_claims *claims);

/* The verdicts that the unsharded run gives, or NULL unless the operands hold each part once and
 * whole. If `claims` is not NULL, the parts must be made from them. */
json_t *cli_merge_shards(const cli_args *args, const pt_claims *claims, pt_error *err);

#endif
