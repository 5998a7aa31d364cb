/* The tuned kernels: hom of every connected pattern with at most six edges. */
#ifndef PT_COUNTING_KERNELS_KERNELS_H
#define PT_COUNTING_KERNELS_KERNELS_H

#include "base/number.h"
#include "counting/kernels/host.h"
#include "counting/shape.h"

/* A list of patterns, and the memory to count them in. */
typedef struct pt_kernels pt_kernels;

pt_kernels *pt_kernels_new(void);
void pt_kernels_free(pt_kernels *kernels);

/* Appends the connected pattern, whose canonical key is given, unless it has too many edges. */
bool pt_kernels_add(pt_kernels *kernels, const pt_shape *shape, pt_span key);

double pt_kernels_work(const pt_kernels *kernels, const pt_graph *g);
double pt_kernels_bytes(const pt_kernels *kernels, const pt_graph *g, const pt_context *context);

/* Sets one count for each pattern. */
void pt_kernels_count(fmpz *homs, pt_kernels *kernels, const pt_graph *g,
                      const pt_context *context);

#endif
