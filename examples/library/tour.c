/* A tour of libphitilde:
 *     cc tour.c $(pkg-config --cflags --libs phitilde) -o tour && ./tour [FILE] */
#include <stdio.h>

#include <phitilde.h>

static bool count_matchings(const pt_graph *g, pt_error *err)
{
    mpz_t count;
    mpz_init(count);
    pt_graph *pattern;
    const bool ok = pt_graph_from_name(&pattern, "3-matching", NULL, err) &&
                    pt_count_copies(count, g, pattern, NULL, err);
    if (ok)
        gmp_printf("3-matchings: %Zd\n", count);
    pt_graph_free(pattern);
    mpz_clear(count);
    return ok;
}

static bool take_expectations(const pt_graph *g, pt_error *err)
{
    mpq_t p, phi, square;
    mpq_inits(p, phi, square, NULL);
    mpq_set_ui(p, 1, 2);
    const char *const probabilities[] = {"X=1/3", NULL};
    const bool ok = pt_phi_at(phi, g, 3, p, NULL, err) &&
                    pt_expected_value(square, "(X + 2Y)^2", probabilities, NULL, p, NULL, err);
    if (ok)
        gmp_printf("phi(3) at 1/2: %Qd\nE[(X + 2Y)^2]: %Qd\n", phi, square);
    mpq_clears(p, phi, square, NULL);
    return ok;
}

/* A false claim is an answer, and any other failure an error. */
static bool prove(const char *claim, pt_error *err)
{
    pt_graph *counterexample;
    if (pt_prove_claims(&counterexample, claim, NULL, err))
        printf("proved: %s\n", claim);
    else if (counterexample)
        printf("false on a graph of %zu edges: %s\n", pt_graph_edge_count(counterexample), claim);
    else
        return false;
    pt_graph_free(counterexample);
    return true;
}

int main(int argc, char **argv)
{
    pt_error err;
    pt_graph *g;
    const bool ok = (argc > 1 ? pt_graph_from_file(&g, argv[1], NULL, &err)
                              : pt_graph_from_name(&g, "zachary", NULL, &err)) &&
                    count_matchings(g, &err) && take_expectations(g, &err) &&
                    prove("sub(2-path) == sum_v(binom(d, 2))", &err) &&
                    prove("sub(3-path) == sum_e((du - 1)*(dv - 1))", &err);
    pt_graph_free(g);
    if (!ok)
        fprintf(stderr, "tour: %s\n", err.message);
    return ok ? 0 : (int)err.status;
}
