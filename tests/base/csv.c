#include "base/csv.h"
#include "tests/support/test.h"

/* "WIDTH: [cell][cell]/[cell][cell]/"; NULL if the text is refused. */
static const char *records_of(const char *content)
{
    pt_csv csv = {0};
    pt_text text = {0};
    bool ok = pt_input_open_memory(&csv.input, "file", pt_span_of(content), NULL, &plain, &err) &&
              pt_csv_start(&csv, &err);
    pt_text_add(&text, "%zu: ", csv.width);
    while (ok && (ok = pt_csv_next(&csv, &err)) && csv.cells.count) {
        for (size_t i = 0; i < csv.cells.count; i++)
            pt_text_add(&text, "[%.*s]", PT_SPAN_ARG(csv.cells.at[i].text));
        pt_text_add_char(&text, '/');
    }
    const char *kept = ok ? format("%s", text.at) : NULL;
    pt_input_close(csv.input);
    pt_csv_clear(&csv);
    pt_free(text.at);
    return kept;
}

TEST(finds_the_separator)
{
    ck_assert_str_eq(records_of("a;0,5\nb;1,5\n"), "2: [a][0,5]/[b][1,5]/");
    ck_assert_str_eq(records_of("a,b\tc\nd,e\tf\n"), "2: [a,b][c]/[d,e][f]/");
    ck_assert_str_eq(records_of("\"a;b\",c\n\"d;e\",f\n"), "2: [a;b][c]/[d;e][f]/");
    ck_assert_str_eq(records_of("Title\n\nx|y|z\n1||\n"), "3: [Title]/[x][y][z]/[1][][]/");
    ck_assert_str_eq(records_of("sep=;\na,b;c\n"), "2: [a,b][c]/");
    ck_assert_str_eq(records_of("x\ny\nz;w\n"), "1: [x]/[y]/[z;w]/");
}

TEST(reads_quotes_and_skips_empty_rows)
{
    ck_assert_str_eq(records_of(" a , \" b\r\n\"\"c\" ,5\" nail\n,,\n\"\",x,\n"),
                     "3: [a][ b\n\"c][5\" nail]/[][x][]/");
    ck_assert_str_eq(records_of("\"Big\" Al\tx\n"), "2: [\"Big\" Al][x]/");
    FAILS(records_of("a,b\n\"c,d\ne,f\n"), PT_BAD_INPUT, "file:2: a quote opens");
    FAILS(records_of("a,b\n\"c \\\"d\\\"\",e\n"), PT_BAD_INPUT,
          "file:2: text after a closing quote");
}

TEST(limits_a_row)
{
    char *commas = memset(PT_NEW(char, PT_MAX_CELLS + 1), ',', PT_MAX_CELLS);
    FAILS(records_of(commas), PT_LIMIT, "limit of 1000000 cells");
    pt_free(commas);
}

TEST(tells_numbers_from_text)
{
    static const char *const cells[][4] = {
        [PT_CSV_TEXT] = {"", "1e", "1,2,3", "-."},
        [PT_CSV_NUMBER] = {"7", "-.5", "1E+3", "1.234"},
        [PT_CSV_DECIMAL_COMMA] = {"0,125", "1,5", "1234,567", "1,2e3"},
        [PT_CSV_EITHER_COMMA] = {"1,234", "-12,000", "999,999", "+1,000"}};
    for (size_t kind = 0; kind < PT_COUNT(cells); kind++)
        for (size_t i = 0; i < 4; i++)
            REQUIRE(pt_csv_kind_of(pt_span_of(cells[kind][i])) == kind, "%s", cells[kind][i]);
    pt_text buffer = {0};
    CHECK(pt_span_is(pt_csv_with_point(&buffer, pt_span_of("12,5%")), "12.5%"));
    pt_free(buffer.at);
}

TEST(writes_text_as_text)
{
    static const char *const cells[][2] = {{"plain", "plain"},   {"a,\"b\"", "\"a,\"\"b\"\"\""},
                                           {"=1+1", "'=1+1"},    {"@x", "'@x"},
                                           {"-1+x", "'-1+x"},    {" =A1,", "\"' =A1,\""},
                                           {"-1.5", "-1.5"},     {"-1/3", "-1/3"},
                                           {"a\nb", "\"a\nb\""}, {"", ""}};
    for (size_t i = 0; i < PT_COUNT(cells); i++) {
        pt_text row = {0};
        pt_csv_add_cell(&row, pt_span_of(cells[i][0]));
        ck_assert_str_eq(pt_text_string(&row), cells[i][1]);
        pt_free(row.at);
    }
}
