/* The random rows of pt_generators. Each takes expected time linear in its graph. */
#ifndef PT_GRAPHS_GENERATORS_RANDOM_H
#define PT_GRAPHS_GENERATORS_RANDOM_H

#include "graphs/generators.h"

bool pt_measure_tree(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
void pt_build_tree(pt_edges *edges, const pt_generator_args *args, pt_random *random);

bool pt_measure_gnm(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
void pt_build_gnm(pt_edges *edges, const pt_generator_args *args, pt_random *random);

bool pt_measure_gnp(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
void pt_build_gnp(pt_edges *edges, const pt_generator_args *args, pt_random *random);

bool pt_measure_regular(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
void pt_build_regular(pt_edges *edges, const pt_generator_args *args, pt_random *random);

bool pt_measure_barabasi(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
void pt_build_barabasi(pt_edges *edges, const pt_generator_args *args, pt_random *random);

bool pt_measure_rmat(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
void pt_build_rmat(pt_edges *edges, const pt_generator_args *args, pt_random *random);

#endif
