/* The second stage of an input: bytes in any encoding become UTF-8 with '\n' line ends. */
#ifndef PT_BASE_DECODE_H
#define PT_BASE_DECODE_H

#include <iconv.h>

#include "base/text.h"

typedef enum {
    PT_SEEN_ASCII, /* nothing yet that tells the encodings apart */
    PT_SEEN_UTF8,
    PT_SEEN_LEGACY /* taken for Windows-1252 */
} pt_seen;

/* Start from {.encoding = ...}: a name for iconv, or NULL. A byte-order mark overrides it. */
typedef struct {
    const char *encoding;
    pt_seen seen;
    bool started, after_cr, converting;
    iconv_t converter;
    pt_text held; /* bytes that wait for the rest of their character */
    pt_text converted;
} pt_decoder;

/* Appends a chunk's text; an empty chunk is the end. The result does not depend on where chunks are
 * cut. After a failure `text` reaches up to the fault. */
bool pt_decode(pt_decoder *decoder, pt_text *text, pt_span chunk, pt_error *err);
void pt_decoder_clear(pt_decoder *decoder);

#endif
