/* The fast path of the edge list reader, for the rows that nearly all large files consist of. */
#ifndef PT_GRAPHS_FORMATS_PLAIN_EDGES_H
#define PT_GRAPHS_FORMATS_PLAIN_EDGES_H

#include "graphs/formats/ids.h"
#include "graphs/formats/reading.h"

/* Reads rows of `width` cells for as long as they are two small ids and then numbers, with one
 * separator between them. It reads no row in another way than pt_csv_next would. */
bool pt_read_plain_edges(pt_reading *r, pt_ids *const ids[2], char separator, size_t width,
                         pt_error *err);

#endif
