#include "base/table.h"
#include "tests/support/test.h"

TEST(keys_are_numbered_in_order_of_arrival)
{
    pt_table table = {0};
    CHECK(pt_table_find(&table, pt_span_of("x")) == PT_ABSENT);
    for (int round = 0; round < 2; round++)
        for (uint64_t i = 0; i < 5000; i++)
            CHECK(pt_table_intern(&table, PT_KEY(&i, 1)) == i);
    CHECK(pt_table_intern(&table, pt_span_of("")) == 5000);
    CHECK(pt_table_intern(&table, pt_span_of("word")) == 5001);
    ck_assert_str_eq(pt_table_key(&table, 5001).at, "word");
    CHECK(pt_table_find(&table, pt_span_of("wor")) == PT_ABSENT);
    pt_table_clear(&table);
}
