#include "tests/support/test.h"

TEST(a_given_graph_grows_tenfold_beside_the_generated_ones)
{
    const char *growth =
        run_ok("phitilde bench sampler --quick -q --on petersen -o out >/dev/null && "
               "grep -q 'time (s)' out/sampler.svg && cat out/sampler-growth.csv");
    CONTAINS(growth, "barabasi:2000,5");
    CONTAINS(growth, "\npetersen,15,");
    CONTAINS(growth, "\n10 copies of petersen,150,");
}
