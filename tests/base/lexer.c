#include "base/lexer.h"
#include "tests/support/test.h"

static const char *tokens(const char *typed)
{
    pt_lexer lexer;
    const char *all = "";
    for (pt_lexer_init(&lexer, (pt_source){"t", pt_span_of(typed)});
         lexer.token.kind != PT_TOKEN_END; pt_lexer_next(&lexer))
        all = format("%s%.*s|", all, PT_SPAN_ARG(lexer.token.plain));
    return all;
}

TEST(typed_and_pasted_text_gives_the_same_tokens)
{
    ck_assert_str_eq(tokens("2X_1 − 1e-3·y\u00A0≤ 1..3"), "2|X_1|-|1e-3|*|y|<=|1|..|3|");
    ck_assert_str_eq(tokens("a×b # note\n  + 2e\nc²"), "a|*|b|+|2|e|\n|c|²|");
}

TEST(an_error_has_its_line_column_and_caret)
{
    const pt_source source = {"f.claims", pt_span_of("a\nb − ?\nc")};
    pt_source_error(&err, PT_BAD_INPUT, &source, strchr(source.text.at, '?'), "odd");
    ck_assert_str_eq(err.message, "f.claims:2:5: odd\n  b − ?\n      ^");
}
