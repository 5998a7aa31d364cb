#include "reductions/phi.h"
#include "graphs/vocabulary.h"
#include "tests/support/test.h"

/* One pt_phi for each k, kept from graph to graph as a stream would. */
static void routes_agree(pt_phi *phi, const pt_graph *g)
{
    fmpz_poly_t first, other;
    fmpz_poly_init(first);
    fmpz_poly_init(other);
    OK(pt_phi_run(first, phi, PT_PHI_AUTO, g, &plain, &err));
    for (pt_phi_method route = PT_PHI_WORLDS; route <= PT_PHI_FRONTIER; route++) {
        OK(pt_phi_run(other, phi, route, g, &plain, &err));
        REQUIRE(fmpz_poly_equal(first, other), "%s, n = %u, m = %u", pt_phi_method_name(route),
                g->n, g->m);
    }
    fmpz_poly_clear(first);
    fmpz_poly_clear(other);
}

TEST(the_routes_agree_on_random_graphs)
{
    pt_random random = pt_random_stream(3, 0);
    for (uint32_t k = 1; k <= 6; k++)
        for (int uncertain = 0; uncertain < 2; uncertain++) {
            pt_phi *phi = pt_phi_new(k, uncertain);
            for (uint32_t i = 0; i < cases(28); i++) {
                pt_graph g;
                const uint32_t n = i % 14;
                random_graph(&g, n, pt_random_unit(&random) * (k > 3 ? 2.0 / (n + 1) : 1), &random);
                routes_agree(phi, &g);
                pt_graph_clear(&g);
            }
            pt_phi_free(phi);
        }
}

static const char *phi_of(const char *name, uint32_t k, bool uncertain, pt_phi_method method,
                          const pt_context *context)
{
    pt_graph g;
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    OK(pt_graph_named(&g, pt_span_of(name), context, &err));
    const bool ok = pt_phi_polynomial(polynomial, &g, k, uncertain, method, context, &err);
    const char *text = ok ? "" : NULL;
    for (slong j = 0; ok && j < polynomial->length; j++)
        text = format("%s%s%s", text, j ? "," : "", fmpz_text(polynomial->coeffs + j));
    fmpz_poly_clear(polynomial);
    pt_graph_clear(&g);
    return text;
}

TEST(known_polynomials)
{
    ck_assert_str_eq(phi_of("petersen", 3, false, PT_PHI_AUTO, &plain), "0,0,15,180,870,1440,870");
    ck_assert_str_eq(phi_of("dodecahedron", 12, false, PT_PHI_AUTO, &plain),
                     "0,0,30,245640,74217090,7986139920,273640482720,5486032126080,70327299663720,"
                     "597892482316800,3552090679209600,14778982475769600,43495819789752000,"
                     "89873307162777600,129073567591584000,126271651364812800,81640620283622400,"
                     "33260762215296000,7859695358592000,921412267776000,39103295616000");
    /* (XUY + YVZ)²: two squares of three variables, and twice a product of five. */
    ck_assert_str_eq(phi_of("2-path", 2, true, PT_PHI_AUTO, &plain), "0,0,0,2,0,2");
    ck_assert_str_eq(phi_of("edge + vertex", 1000, false, PT_PHI_AUTO, &plain), "0,0,1");
    ck_assert_str_eq(phi_of("[]", 9, false, PT_PHI_AUTO, &plain), "");
}

TEST(worlds_takes_components_apart_and_threads_agree)
{
    const pt_context two = {.threads = 2};
    const char *name = "gnm:23,60 + 30-matching + petersen + gnm:100,0";
    ck_assert_str_eq(phi_of(name, 5, true, PT_PHI_WORLDS, &two),
                     phi_of(name, 5, true, PT_PHI_PATTERNS, &plain));
}

TEST(frontier_takes_large_narrow_graphs_and_any_k)
{
    static const char *const narrow[] = {"grid:5,30 + 200-star + tree:300", "zachary + 90-cycle"};
    for (size_t i = 0; i < PT_COUNT(narrow); i++)
        ck_assert_str_eq(phi_of(narrow[i], 6, i, PT_PHI_FRONTIER, &plain),
                         phi_of(narrow[i], 6, i, PT_PHI_PATTERNS, &plain));
    ck_assert_str_eq(phi_of("dodecahedron", 14, true, PT_PHI_FRONTIER, &plain),
                     phi_of("dodecahedron", 14, true, PT_PHI_WORLDS, &plain));
    /* The last coefficient is 9! times the 9-matchings, which are C(92, 9). */
    const char *path = phi_of("100-path", 9, false, PT_PHI_AUTO, &plain);
    ck_assert_str_eq(strrchr(path, ','), ",315253795189132800");
    FAILS(phi_of("30-clique", 3, false, PT_PHI_FRONTIER, &plain), PT_LIMIT, "24 vertices at once");
}

TEST(limits_are_met_before_the_work)
{
    FAILS(phi_of("petersen", 0, false, PT_PHI_AUTO, &plain), PT_BAD_INPUT, "at least 1");
    FAILS(phi_of("edge", 1001, false, PT_PHI_AUTO, &plain), PT_LIMIT, "1000");
    FAILS(phi_of("grid:30,30", 12, false, PT_PHI_AUTO, &plain), PT_LIMIT, "--max-work");
    FAILS(phi_of("50-cycle", 3, false, PT_PHI_WORLDS, &plain), PT_LIMIT, "--max-work");
    FAILS(phi_of("63-cycle", 3, false, PT_PHI_WORLDS, &plain), PT_LIMIT, "62 vertices");
    FAILS(phi_of("500-cycle", 3, false, PT_PHI_EXPAND, &plain), PT_LIMIT, "terms");
    FAILS(phi_of("petersen", 9, false, PT_PHI_PATTERNS, &plain), PT_LIMIT, "k = 8");
}
