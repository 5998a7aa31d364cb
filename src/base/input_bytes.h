/* The first stage of an input: the bytes of a file, a pipe or memory, with gzip undone. */
#ifndef PT_BASE_INPUT_BYTES_H
#define PT_BASE_INPUT_BYTES_H

#include "base/text.h"

/* gzip data may unpack to PT_MAX_UNPACKED bytes, or to PT_MAX_RATIO times its size if that is
 * more. Past it: PT_LIMIT. */
#define PT_MAX_UNPACKED (1 << 30)
#define PT_MAX_RATIO 100

/* Start from {.fd = ...}, or from {.fd = -1, .memory = ...}. */
typedef struct {
    int fd;
    pt_span memory;
    bool started, ended;
    bool in_member;          /* gzip: a member has begun, and its checksum is still to come */
    struct z_stream_s *gzip; /* NULL unless the bytes are packed */
    char *block, *unpacked;
    uint64_t bytes_in, bytes_out;
} pt_bytes;

/* What has arrived, valid until the next call; empty only at the end. */
bool pt_bytes_next(pt_bytes *bytes, pt_span *chunk, pt_error *err);
void pt_bytes_clear(pt_bytes *bytes); /* leaves the descriptor open */

#endif
