/* Which blocks do both factors of a product hold? Only those keep E[A·B] from being E[A]·E[B].
 *
 * The range of a gate's blocks settles most products at once. For the rest, each gate below gets
 * its set of blocks as a radix tree that shares all it can with those of the inputs. Time and
 * memory are capped near the circuit's size; past the cap the answer is "they may", which is always
 * safe. */
#ifndef PT_CIRCUITS_OVERLAP_H
#define PT_CIRCUITS_OVERLAP_H

#include "circuits/circuit.h"

typedef struct pt_overlaps pt_overlaps;
pt_overlaps *pt_overlaps_new(const pt_circuit *c); /* one pass, and 12 bytes a gate */
bool pt_factors_overlap(pt_overlaps *overlaps, pt_gate product);
void pt_overlaps_free(pt_overlaps *overlaps);

typedef struct {
    /* By block: no product after this gate has the block in both factors, and if it is 0, none has.
     * From there on, a variable of the block may be replaced by its probability. */
    pt_gate *last;
    /* No term of the last gate holds the variables of one block more often. It saturates. */
    uint32_t repeats;
} pt_conflicts;

pt_conflicts pt_find_conflicts(const pt_circuit *c); /* the caller frees `last` */

#endif
