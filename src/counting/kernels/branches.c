#include "counting/kernels/branches.h"

enum {
    MOST_FACTORS = 6
};

void pt_branches_measure(pt_branches *branches, const pt_graph *g, uint32_t edges)
{
    const size_t n = g->n;
    PT_RESERVE(branches->memory, (edges < 5 ? 2 : 5) * n);
    uint64_t *d = branches->memory.at, *a = d + n;
    *branches = (pt_branches){g->n, {a, NULL, NULL, d, NULL}, branches->memory};
    for (uint32_t v = 0; v < n; v++)
        d[v] = pt_degree(g, v);
    for (uint32_t v = 0; edges >= 3 && v < n; v++) {
        uint64_t sum = 0;
        PT_EACH_NEIGHBOUR (g, v, w)
            sum += d[w];
        a[v] = sum;
    }
    if (edges < 5)
        return;
    uint64_t *b = branches->of[1] = a + n, *c = branches->of[2] = b + n;
    branches->of[4] = c + n;
    for (uint32_t v = 0; v < n; v++) {
        uint64_t forks = 0, paths = 0;
        PT_EACH_NEIGHBOUR (g, v, w) {
            forks += d[w] * d[w];
            paths += a[w];
        }
        b[v] = forks;
        c[v] = paths;
    }
}

void pt_branches_add_triangles(pt_branches *branches, const pt_host *host, const uint32_t *support)
{
    uint64_t *t = branches->of[4];
    for (uint32_t v = 0; v < host->g.n; v++) {
        uint64_t walks = 0;
        for (uint32_t i = host->g.start[v]; i < host->above[v]; i++) {
            walks += support[i];
            t[host->g.adjacent[i]] += support[i];
        }
        t[v] = walks;
    }
}

static void add_large_product(fmpz_t sum, const uint64_t *const *factors, size_t count, uint32_t v)
{
    fmpz_t product;
    fmpz_init_set_ui(product, 1);
    for (size_t i = 0; i < count; i++)
        fmpz_mul_ui(product, product, factors[i][v]);
    fmpz_add(sum, sum, product);
    fmpz_clear(product);
}

/* Products that fit 64 bits are added in 128; the others, around hubs, in arbitrary precision. */
void pt_branches_sum(fmpz_t hom, const pt_branches *branches, const char *letters)
{
    const uint64_t *factors[MOST_FACTORS];
    size_t count = 0;
    for (; letters[count]; count++)
        factors[count] = pt_branch(branches, letters[count]);

    pt_u128 small = 0;
    fmpz_t large;
    fmpz_init(large);
    for (uint32_t v = 0; v < branches->n; v++) {
        uint64_t product = 1;
        bool overflow = false;
        for (size_t i = 0; i < count; i++)
            overflow |= __builtin_mul_overflow(product, factors[i][v], &product);
        if (overflow)
            add_large_product(large, factors, count, v);
        else
            small += product;
    }
    pt_fmpz_set_u128(hom, small);
    if (!fmpz_is_zero(large))
        fmpz_add(hom, hom, large);
    fmpz_clear(large);
}
