/* All graphs on n vertices, up to isomorphism, from nauty's program geng. */
#ifndef PT_GRAPHS_ENUMERATE_GENG_H
#define PT_GRAPHS_ENUMERATE_GENG_H

#include "base/process.h"
#include "graphs/formats/graph6.h"

#define PT_GENG_MAX_VERTICES 12
#define PT_GENG_MAX_SHARDS 1000000
/* The seconds for which geng may write nothing, by default. Past them: PT_LIMIT. */
#define PT_GENG_PATIENCE 600

/* Part `index` of `count`, from 0; the whole is {0, 1}. The parts are uneven. */
typedef struct {
    uint32_t index, count;
} pt_shard;

/* How many there are, for n up to PT_GENG_MAX_VERTICES. */
uint64_t pt_graphs_on(uint32_t n);

/* Appends the command that lists a shard. Fails if geng is not installed. */
bool pt_geng_command(pt_words *words, uint32_t n, pt_shard shard, pt_error *err);

typedef struct {
    uint32_t n;
    pt_shard shard;
    double patience; /* may be changed once it is open */
    uint64_t count;  /* so far */
    bool ended;
    pt_child child;
    size_t next, end; /* the bytes that have arrived and are not yet read */
    char bytes[1 << 16];
} pt_geng;

/* Close it whatever the result. It must not move while it is open. */
bool pt_geng_open(pt_geng *geng, uint32_t n, pt_shard shard, pt_error *err);
void pt_geng_close(pt_geng *geng);

/* Reads the next graph, or sets `ended`. Fails if geng does or hangs, if it writes anything else,
 * or if the whole list has the wrong length. */
bool pt_geng_next(pt_geng *geng, pt_graph_buffer *buffer, pt_error *err);

#endif
