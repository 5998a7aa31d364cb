/* Exact numbers to and from text. */
#ifndef PT_BASE_NUMBER_H
#define PT_BASE_NUMBER_H

#include <gmp.h>

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "base/text.h"

/* The most digits, and the largest decimal exponent, of a typed number. Past it: PT_LIMIT. */
#define PT_MAX_DIGITS 100000
/* The most bits that a power or product asked for by the input may have. Past it: PT_LIMIT. */
#define PT_MAX_BITS (1 << 26)

/* Reads 7, -1/3, 0.25, .5, 1e-3 or 25%, exactly. The message quotes the text but gives no place. */
bool pt_parse_rational(fmpq_t out, pt_span text, pt_error *err);
/* The same, within [0, 1]. */
bool pt_parse_probability(fmpq_t out, pt_span text, pt_error *err);
/* Digits alone. False for anything else, and for a value past 64 bits. */
bool pt_parse_u64(uint64_t *out, pt_span text);

void pt_text_add_fmpz(pt_text *text, const fmpz_t x);
void pt_text_add_fmpq(pt_text *text, const fmpq_t x);

double pt_nearest_double(const fmpq_t x); /* fmpq_get_d rounds towards 0 */

typedef enum {
    PT_ROUND_NEAREST,
    PT_ROUND_DOWN, /* towards minus infinity */
    PT_ROUND_UP
} pt_rounding;

/* At most `digits` significant digits, as printf's %g writes them, at any magnitude. */
void pt_text_add_decimal(pt_text *text, const fmpq_t x, uint32_t digits, pt_rounding rounding);

#endif
