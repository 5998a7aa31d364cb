#include "tests/support/test.h"

#include "verify/claims.h"
#include "verify/paper/paper.h"

static const pt_paper_row *find(const char *name)
{
    return pt_paper_find(&pt_the_paper, pt_span_of(name), &err);
}

static void require_found(const char *list, const pt_paper_row *row)
{
    for (pt_span name; pt_list_take(&list, &name);)
        REQUIRE(pt_paper_find(&pt_the_paper, name, &err) == row, "%.*s", PT_SPAN_ARG(name));
}

TEST(each_id_and_label_finds_its_own_row)
{
    const char *page = read_file("docs/paper.md");
    for (const pt_paper_part *part = pt_the_paper.parts; part->title; part++)
        for (const pt_paper_row *row = part->rows; row->ids; row++) {
            CHECK(row->title && row->statement && row->method && row->commands);
            CHECK(row->check || row->rests_on);
            require_found(row->ids, row);
            require_found(row->labels, row);
            CONTAINS(page, format("`%.*s`", (int)strcspn(row->ids, " "), row->ids));
        }
}

TEST(an_id_may_be_typed_as_the_paper_has_it)
{
    require_found("lemma-3.9 Lemma_3.9 lem:lin-sys", find("3.9"));
    require_found("c.5 theorem-4.7 COROLLARY-C.12", find("Theorem C.8"));
    FAILS(find("lemma-"), PT_BAD_INPUT, "there is no claim \"lemma-\"");
    FAILS(find(""), PT_BAD_INPUT, "--list");
    FAILS(find("3.9 b2"), PT_BAD_INPUT, "--list");
    FAILS(find("karp-lubi"), PT_BAD_INPUT, "did you mean \"karp-luby\"?");
}

static size_t count_claims(const char *text)
{
    pt_claims claims = {0};
    OK(pt_claims_read(&claims, "claims", pt_span_of(text), &err));
    const size_t count = claims.count;
    pt_claims_clear(&claims);
    return count;
}

TEST(each_claim_of_the_file_belongs_to_a_row)
{
    size_t count = 0;
    for (const pt_paper_part *part = pt_the_paper.parts; part->title; part++)
        for (const pt_paper_row *row = part->rows; row->ids; row++) {
            pt_text text = {0};
            pt_text_add_row_claims(&text, &pt_the_paper, row);
            count += row->claims ? 0 : count_claims(pt_text_string(&text));
            pt_free(text.at);
        }
    CHECK(count == count_claims(read_file("claims/paper.claims")));
}

TEST(a_row_takes_only_the_names_that_it_needs)
{
    const pt_paper_row row = {.ids = "x y",
                              .claims = "# x: a comment\nlet a = m\nlet ab = n\nlet b = 2*a\n"
                                        "x/one: b ==\n  2*m\nxy: ab == n\nx: m == m"};
    pt_text text = {0};
    pt_text_add_row_claims(&text, &pt_the_paper, &row);
    ck_assert_str_eq(text.at, "let a = m\nlet b = 2*a\nx/one: b ==\n  2*m\nx: m == m\n");
    pt_free(text.at);
}
