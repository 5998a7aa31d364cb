/* The public interface of libphitilde. Build with `pkg-config --cflags --libs phitilde`.
 *
 * Errors.    A function that returns bool gives true on success. Otherwise it fills `err`, which
 *            must not be NULL. Nothing is printed. Two failures end the process instead: an
 *            allocation, as in GMP and FLINT, and the start of a thread, as in OpenMP. Large
 *            requests are first held against the limit on memory.
 *
 * Ownership. The caller initialises and clears every GMP number, and a failure leaves it unchanged.
 *            A graph handed out through a pt_graph ** is the caller's to free; when none is, the
 *            pointer is set to NULL. No call keeps a pointer to its arguments. Strings are UTF-8.
 *
 * Threads.   Any function may be called from several threads at once. They may share graphs, which
 *            never change, and options, while nobody sets them. A caller needs 1 MiB of stack.
 *            After a call on several threads, a forked child may use one thread only. */
#ifndef PHITILDE_H
#define PHITILDE_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PT_API __attribute__((visibility("default")))

#define PT_VERSION "1.0.0"

/* The values are also the program's exit statuses. */
typedef enum {
    PT_OK = 0,
    PT_FALSE = 1,     /* a claim is false, or two methods disagree */
    PT_BAD_INPUT = 2, /* bad usage or input, or a failed read or write */
    PT_LIMIT = 3      /* undecided, or no answer within a limit */
} pt_status;

/* A function that can fail returns false and fills the caller's pt_error. */
typedef struct {
    pt_status status;
    char message[2048]; /* the cause, the place and the way out; it may quote the input */
} pt_error;

typedef struct pt_graph pt_graph;

/* Wherever options are taken, NULL gives the defaults: one thread, seed 1, the program's limits. */
typedef struct pt_options pt_options;

PT_API pt_options *pt_options_new(void);
PT_API void pt_options_free(pt_options *options);                          /* takes NULL too */
PT_API void pt_options_set_threads(pt_options *options, uint32_t threads); /* kept in 1 .. 1024 */
PT_API void pt_options_set_seed(pt_options *options, uint64_t seed);       /* of random graphs */
/* A step is about a nanosecond. For both limits, 0 restores the default. */
PT_API void pt_options_set_max_work(pt_options *options, double steps);
PT_API void pt_options_set_max_memory(pt_options *options, uint64_t bytes);

/* Graphs are simple and undirected, on the vertices 0 .. n-1. Patterns are graphs too. */

/* Edge i joins ends[2i] and ends[2i + 1]. Loops and repeated edges are dropped. */
PT_API bool pt_graph_from_edges(pt_graph **out, uint32_t vertices, const uint32_t *ends,
                                size_t edges, const pt_options *options, pt_error *err);
/* Such as "petersen", "2-path + edge", "grid:8,8" or "g6:Bw". It never opens a file. */
PT_API bool pt_graph_from_name(pt_graph **out, const char *name, const pt_options *options,
                               pt_error *err);
/* A file of one graph, in any format that the program recognises without a flag. */
PT_API bool pt_graph_from_file(pt_graph **out, const char *path, const pt_options *options,
                               pt_error *err);
/* G^(l): each edge becomes a path of l >= 1 edges. */
PT_API bool pt_graph_subdivided(pt_graph **out, const pt_graph *g, uint32_t l,
                                const pt_options *options, pt_error *err);
PT_API void pt_graph_free(pt_graph *g); /* takes NULL too */

PT_API uint32_t pt_graph_vertex_count(const pt_graph *g);
PT_API size_t pt_graph_edge_count(const pt_graph *g);
/* Writes two ends for each edge, the lower first, with the edges in ascending order. */
PT_API void pt_graph_get_edges(uint32_t *ends, const pt_graph *g);

/* sub, ind and hom: a pattern's copies in g, its induced copies, and its homomorphisms to g. */
PT_API bool pt_count_copies(mpz_t count, const pt_graph *g, const pt_graph *pattern,
                            const pt_options *options, pt_error *err);
PT_API bool pt_count_induced(mpz_t count, const pt_graph *g, const pt_graph *pattern,
                             const pt_options *options, pt_error *err);
PT_API bool pt_count_homomorphisms(mpz_t count, const pt_graph *g, const pt_graph *pattern,
                                   const pt_options *options, pt_error *err);

/* Φ̃_G^k(p,…,p) for k >= 1: the 2k + 1 coefficients of p^0 to p^2k, or the value at 0 <= p <= 1. */
PT_API bool pt_phi_coefficients(mpz_t *coefficients, const pt_graph *g, uint32_t k,
                                const pt_options *options, pt_error *err);
PT_API bool pt_phi_at(mpq_t value, const pt_graph *g, uint32_t k, const mpq_t p,
                      const pt_options *options, pt_error *err);

/* `claims` is a text in the claim language, with at least one claim. True means that each is proved
 * for all graphs, or refuted if it is marked `refute`. Otherwise the first that is not gives
 * PT_FALSE, or PT_LIMIT if it is undecided. `counterexample`, which may be NULL, receives the graph
 * on which that claim is false, if there is one. */
PT_API bool pt_prove_claims(pt_graph **counterexample, const char *claims,
                            const pt_options *options, pt_error *err);
/* True if each claim holds on g, and PT_FALSE if one does not. It skips those marked `refute`, and
 * at least one must be left. */
PT_API bool pt_check_claims(const char *claims, const pt_graph *g, const pt_options *options,
                            pt_error *err);

/* The exact expectation of a polynomial such as "(X + 2Y)^2". `probabilities` lists texts such as
 * "X=1/2", or "U=1/2,1/4" for multiplicities 1 and 2, and `blocks` lists exclusive variables such
 * as "X,Y". Both lists end with NULL. `p` is for the variables that have no probability. Any of the
 * three may be NULL. */
PT_API bool pt_expected_value(mpq_t value, const char *polynomial, const char *const *probabilities,
                              const char *const *blocks, const mpq_t p, const pt_options *options,
                              pt_error *err);

#ifdef __cplusplus
}
#endif

#endif
