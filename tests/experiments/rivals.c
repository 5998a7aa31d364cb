#include "experiments/rivals.h"
#include "graphs/source.h"
#include "tests/support/test.h"

TEST(a_witness_is_another_method_than_the_one_that_answered)
{
    const pt_bench bench = {0};
    pt_bench_graph on = {.name = "zachary"};
    pt_rivals rivals;
    OK(pt_source_one(&on.g, on.name, NULL, &plain, &err) && pt_rivals_init(&rivals, &bench, &err) &&
       pt_rivals_take(&rivals, &on, &err));
    for (size_t i = 0, witness; i < rivals.count; i++) {
        fmpz answer = 0;
        OK(pt_rival_witness(&witness, &answer, &rivals, i, 3, &err));
        CHECK(witness != i && answer == 41937);
    }
    pt_rivals_clear(&rivals);
    pt_graph_clear(&on.g);
}
