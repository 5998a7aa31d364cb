/* What the names in a header say about the endpoints' columns. */
#ifndef PT_GRAPHS_FORMATS_COLUMN_NAMES_H
#define PT_GRAPHS_FORMATS_COLUMN_NAMES_H

#include "graphs/formats/sheet.h"

/* Lower-case letters and digits only, up to a bracket, so that "Source ID", "source_id" and
 * "source_id(Person)" are one name. */
typedef struct {
    char text[32];
} pt_column_key;
pt_column_key pt_column_key_at(const pt_sample *sample, size_t row, size_t column);

/* Whether a cell's key is among the words of `list`. */
bool pt_column_is_called(const pt_sample *sample, size_t row, size_t column, const char *list);

/* Names such as "source" and "target". These two set `end` only if they find a pair. */
bool pt_find_roles(size_t end[2], const pt_sample *names, size_t row);

/* Neighbours such as "node1" and "node2", or "gene_a" and "gene_b", unless the ids in the rows of
 * `data`, from `first` on, look alike. */
bool pt_find_twins(size_t end[2], const pt_sample *names, size_t row, const pt_sample *data,
                   size_t first);

#endif
