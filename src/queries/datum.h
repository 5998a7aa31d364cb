/* SQL's values, and the two properties of a column that decide how they compare. */
#ifndef PT_QUERIES_DATUM_H
#define PT_QUERIES_DATUM_H

#include "base/text.h"

typedef enum {
    PT_DATUM_NULL,
    PT_DATUM_INTEGER,
    PT_DATUM_REAL,
    PT_DATUM_TEXT,
    PT_DATUM_BLOB
} pt_datum_type;

typedef struct {
    pt_datum_type type;
    union {
        int64_t integer;
        double real;
        pt_span bytes; /* someone else's */
    };
} pt_datum;

/* SQLite's affinities. An expression has NONE, which no table can declare: beside a TEXT column
 * its numbers turn into text, and those of a BLOB column don't. INTEGER acts as NUMERIC does. */
typedef enum {
    PT_AFFINITY_NONE,
    PT_AFFINITY_BLOB,
    PT_AFFINITY_TEXT,
    PT_AFFINITY_NUMERIC,
    PT_AFFINITY_REAL
} pt_affinity;

typedef enum {
    PT_COLLATE_BINARY,
    PT_COLLATE_NOCASE,
    PT_COLLATE_RTRIM
} pt_collation;

pt_affinity pt_affinity_of(pt_span type_name); /* by SQLite's rules for declared types */
bool pt_collation_find(pt_collation *collation, const char *name);
const char *pt_collation_name(pt_collation collation);

static inline pt_datum pt_integer_datum(int64_t integer)
{
    return (pt_datum){.type = PT_DATUM_INTEGER, .integer = integer};
}

static inline pt_datum pt_text_datum(pt_span text)
{
    return (pt_datum){.type = PT_DATUM_TEXT, .bytes = text};
}

bool pt_datum_is_whole_real(pt_datum value); /* such as 2.0, which equals an integer */

/* Appends bytes that are the same just for identical values: 1, 1.0 and '1' all differ. */
void pt_datum_pack(pt_text *bytes, const pt_datum *value);
/* Appends bytes that are the same just for values of one GROUP BY group: 1 and 1.0 agree. */
void pt_datum_pack_group(pt_text *bytes, const pt_datum *value, pt_collation collation);
/* Reads what either wrote, and returns the place after it. */
const char *pt_datum_unpack(pt_datum *value, const char *bytes);

/* The order of ORDER BY under the BINARY collation. */
int pt_datum_compare(const pt_datum *a, const pt_datum *b);

/* NULL as nothing, a real in the fewest digits that give it back, a blob as x'00ff'. */
void pt_text_add_datum(pt_text *text, pt_datum value);

#endif
