/* The readers, which the table in formats.c lists. Each consumes the input and leaves n and the
 * edges in the reading. A `pt_is_` function judges the first lines of a file. */
#ifndef PT_GRAPHS_FORMATS_READERS_H
#define PT_GRAPHS_FORMATS_READERS_H

#include "graphs/formats/reading.h"

typedef struct {
    pt_span text;
    bool whole; /* it is all of the file */
} pt_head;

bool pt_read_edge_list(pt_reading *r, pt_error *err);
bool pt_read_matrix(pt_reading *r, pt_error *err);
bool pt_read_edges_or_matrix(pt_reading *r, pt_error *err);
bool pt_is_konect_kind(pt_span word);

bool pt_is_matrix_market(pt_head head);
bool pt_read_matrix_market(pt_reading *r, pt_error *err);

bool pt_is_dimacs(pt_head head);
bool pt_read_dimacs(pt_reading *r, pt_error *err);

bool pt_is_metis(pt_head head);
bool pt_read_metis(pt_reading *r, pt_error *err);

bool pt_is_pajek(pt_head head);
bool pt_read_pajek(pt_reading *r, pt_error *err);

bool pt_is_gml(pt_head head);
bool pt_read_gml(pt_reading *r, pt_error *err);

bool pt_is_graphml(pt_head head);
bool pt_read_graphml(pt_reading *r, pt_error *err);

#endif
