#include "verify/claims.h"

#include <inttypes.h>

#include "base/random.h"
#include "verify/parse.h"

void pt_claims_clear(pt_claims *claims)
{
    for (size_t i = 0; i < claims->count; i++) {
        pt_free(claims->at[i].label);
        pt_free(claims->at[i].name);
        pt_free(claims->at[i].text);
    }
    for (size_t i = 0; i < claims->sources.count; i++)
        pt_free(claims->sources.at[i]);
    pt_exprs_clear(&claims->exprs);
    pt_table_clear(&claims->names);
    pt_free(claims->at);
    pt_free(claims->meanings.at);
    pt_free(claims->sources.at);
    *claims = (pt_claims){0};
}

void pt_text_add_tokens(pt_text *out, pt_span text)
{
    pt_lexer lexer;
    const char *end = NULL;
    for (pt_lexer_init(&lexer, (pt_source){"", text}); lexer.token.kind != PT_TOKEN_END;
         pt_lexer_next(&lexer)) {
        if (lexer.token.kind == PT_TOKEN_NEWLINE)
            continue;
        if (end && end != lexer.token.text.at)
            pt_text_add_char(out, ' ');
        pt_text_add_span(out, lexer.token.plain);
        end = lexer.token.text.at + lexer.token.text.count;
    }
}

/* The source, its text and its name are one block. */
static pt_parser parser_of(pt_claims *claims, const char *name, pt_span text, pt_error *err)
{
    pt_source *source = pt_allocate(1, sizeof *source + text.count + strlen(name) + 2);
    char *bytes = (char *)(source + 1);
    memcpy(bytes, text.at, text.count);
    memcpy(bytes + text.count + 1, name, strlen(name) + 1);
    *source = (pt_source){bytes + text.count + 1, {bytes, text.count}};
    PT_PUSH(claims->sources, source);
    pt_parser parser = {.claims = claims, .source = source, .err = err};
    pt_lexer_init(&parser.lexer, *source);
    return parser;
}

static bool at_line_end(const pt_lexer *lexer)
{
    return lexer->token.kind == PT_TOKEN_END || lexer->token.kind == PT_TOKEN_NEWLINE;
}

static bool expect_line_end(pt_parser *parser)
{
    return at_line_end(&parser->lexer) ||
           pt_lexer_unexpected(&parser->lexer, "an operator or the end of the line", parser->err);
}

static void add_to_digest(pt_claims *claims, pt_span token)
{
    for (size_t i = 0; i < token.count; i++)
        claims->digest = pt_mix(claims->digest ^ (uint8_t)token.at[i]);
    claims->digest = pt_mix(claims->digest ^ 0x100);
}

/* Where the parts of one statement begin. Its loops come last but are read first. */
typedef struct {
    pt_span label;
    bool refute;
    const char *body, *loops; /* without loops, `loops` is the end */
    const char *end;
    pt_text text;
} statement;

static void survey(statement *s, pt_parser *parser)
{
    pt_lexer ahead = parser->lexer;
    s->body = ahead.token.text.at;
    for (int64_t depth = 0; !at_line_end(&ahead); pt_lexer_next(&ahead)) {
        depth += pt_lexer_sees(&ahead, "(") - pt_lexer_sees(&ahead, ")");
        if (!s->loops && depth == 0 && pt_lexer_sees(&ahead, "for"))
            s->loops = ahead.token.text.at;
        add_to_digest(parser->claims, ahead.token.plain);
    }
    add_to_digest(parser->claims, pt_span_of(s->refute ? "refute" : "\n"));
    add_to_digest(parser->claims, s->label);
    s->end = ahead.token.text.at;
    s->loops = s->loops ? s->loops : s->end;
}

static bool in_label(char c)
{
    return pt_is_letter_or_digit(c) || (uint8_t)c >= 0x80 || (c && strchr("._-/'", c));
}

static pt_span take_label(pt_lexer *lexer)
{
    pt_span label = {lexer->token.text.at, 0};
    while (in_label(label.at[label.count])) /* the text ends in a NUL */
        label.count++;
    if (label.count == 0 || label.at[label.count] != ':')
        return (pt_span){"", 0};
    pt_lexer_seek(lexer, label.at + label.count + 1);
    return label;
}

static bool take_new_name(pt_span *name, pt_parser *parser)
{
    *name = parser->lexer.token.text;
    if (parser->lexer.token.kind != PT_TOKEN_NAME)
        return pt_lexer_unexpected(&parser->lexer, "a name", parser->err);
    if (pt_is_reserved(*name))
        return pt_fail_at(parser->err, PT_BAD_INPUT, parser->source, name->at,
                          "\"%s\" belongs to the language and can't be rebound",
                          pt_show(*name).text);
    pt_lexer_next(&parser->lexer);
    return true;
}

static bool read_let(pt_parser *parser)
{
    pt_claims *claims = parser->claims;
    pt_span name;
    const pt_expr *e;
    if (!take_new_name(&name, parser) || !pt_lexer_expect(&parser->lexer, "=", parser->err) ||
        !(e = pt_parse_expression(parser)) || !expect_line_end(parser))
        return false;
    const uint32_t id = pt_table_intern(&claims->names, name);
    if (id == claims->meanings.count)
        PT_PUSH(claims->meanings, e);
    claims->meanings.at[id] = e;
    return true;
}

static bool take_relation(pt_relation *relation, pt_parser *parser)
{
    static const char *const signs[] = {
        [PT_EQUAL] = "==", [PT_AT_MOST] = "<=", [PT_AT_LEAST] = ">="};
    for (*relation = PT_EQUAL; *relation < PT_COUNT(signs); ++*relation)
        if (pt_lexer_accept(&parser->lexer, signs[*relation]))
            return true;
    return pt_lexer_unexpected(&parser->lexer, "\"==\", \"<=\" or \">=\"", parser->err);
}

static bool read_sides(pt_claim *claim, pt_parser *parser)
{
    if (!(claim->left = pt_parse_expression(parser)))
        return false;
    const char *at = parser->lexer.token.text.at;
    if (!take_relation(&claim->relation, parser) || !(claim->right = pt_parse_expression(parser)))
        return false;
    if (claim->relation != PT_EQUAL && (claim->left->has_p || claim->right->has_p))
        return pt_fail_at(parser->err, PT_BAD_INPUT, parser->source, at,
                          "an inequality must be free of p; at(x, q) and coeff(x, j) remove it");
    const bool turned = claim->relation == PT_AT_MOST;
    claim->slack =
        pt_parser_make(parser, (pt_expr){PT_EXPR_SUBTRACT, turned ? claim->right : claim->left,
                                         turned ? claim->left : claim->right, .at = at});
    return claim->slack;
}

static char *name_of(const statement *s, const pt_parser *parser)
{
    pt_text name = {0};
    pt_text_add_span(&name, s->label.count ? s->label : pt_text_span(&s->text));
    for (uint32_t i = 0; i < parser->loop_count; i++)
        pt_text_add(&name, "%s%.*s = %" PRId64 "%s", i ? ", " : " (",
                    PT_SPAN_ARG(parser->loops[i].name), parser->loops[i].value,
                    i + 1 == parser->loop_count ? ")" : "");
    return name.at;
}

static bool read_claim(const statement *s, pt_parser *parser)
{
    pt_claim claim = {.refute = s->refute};
    if (parser->claims->count == PT_MAX_CLAIMS)
        return pt_fail_at(parser->err, PT_LIMIT, parser->source, s->body,
                          "with loops unrolled, this passes the limit of %d claims", PT_MAX_CLAIMS);
    pt_lexer_seek(&parser->lexer, s->body);
    const size_t bytes = (size_t)(s->end - s->body) + s->label.count;
    if (!pt_parser_charge(parser, (double)bytes / 32) || !read_sides(&claim, parser) ||
        (parser->lexer.token.text.at != s->loops && !expect_line_end(parser)))
        return false;
    claim.label = pt_span_copy(s->label);
    claim.name = name_of(s, parser);
    claim.text = pt_span_copy(pt_text_span(&s->text));
    PT_PUSH(*parser->claims, claim);
    return true;
}

static bool read_range(pt_loop_variable *loop, int64_t *last, pt_parser *parser)
{
    pt_lexer *lexer = &parser->lexer;
    if (!take_new_name(&loop->name, parser) || !pt_lexer_expect(lexer, "in", parser->err))
        return false;
    for (const pt_loop_variable *outer = parser->loops; outer < loop; outer++)
        if (outer->name.count == loop->name.count &&
            memcmp(outer->name.at, loop->name.at, loop->name.count) == 0)
            return pt_fail_at(parser->err, PT_BAD_INPUT, parser->source, loop->name.at,
                              "this name has a loop already");
    const char *at = lexer->token.text.at;
    return pt_parse_whole(&loop->value, parser, -PT_MAX_COUNT, "the start of a range") &&
           pt_lexer_expect(lexer, "..", parser->err) &&
           pt_parse_whole(last, parser, -PT_MAX_COUNT, "the end of a range") &&
           (loop->value <= *last ||
            pt_fail_at(parser->err, PT_BAD_INPUT, parser->source, at,
                       "the range %" PRId64 "..%" PRId64 " is empty", loop->value, *last));
}

/* Unrolls the loops from `at` on. An inner range may use the outer variables. */
static bool read_loops(const statement *s, pt_parser *parser, const char *at)
{
    pt_lexer *lexer = &parser->lexer;
    pt_lexer_seek(lexer, at);
    if (!pt_lexer_accept(lexer, "for") && !pt_lexer_accept(lexer, ","))
        return expect_line_end(parser) && read_claim(s, parser);
    if (parser->loop_count == PT_MAX_LOOPS)
        return pt_fail_at(parser->err, PT_LIMIT, parser->source, at,
                          "this passes the limit of %d loops in a statement", PT_MAX_LOOPS);
    pt_loop_variable *loop = &parser->loops[parser->loop_count];
    int64_t last;
    bool ok = read_range(loop, &last, parser);
    const char *rest = lexer->token.text.at;
    for (parser->loop_count++; ok && loop->value <= last; loop->value++)
        ok = read_loops(s, parser, rest);
    parser->loop_count--;
    return ok;
}

static bool read_statement(pt_parser *parser)
{
    statement s = {.label = take_label(&parser->lexer)};
    if (pt_span_is_nocase(s.label, "refute") || pt_span_is(s.label, "let"))
        return pt_fail_at(parser->err, PT_BAD_INPUT, parser->source, s.label.at,
                          "\"%s\" is a word of the language, and no label; remove the colon",
                          pt_show(s.label).text);
    s.refute = pt_lexer_accept(&parser->lexer, "refute");
    survey(&s, parser);
    if (!s.label.count && !s.refute && pt_lexer_accept(&parser->lexer, "let"))
        return read_let(parser);
    pt_text_add_tokens(&s.text, (pt_span){s.body, (size_t)(s.loops - s.body)});
    const bool ok = read_loops(&s, parser, s.loops);
    pt_free(s.text.at);
    pt_lexer_seek(&parser->lexer, s.end);
    return ok;
}

bool pt_claims_read(pt_claims *claims, const char *name, pt_span text, pt_error *err)
{
    pt_parser parser = parser_of(claims, name, text, err);
    for (pt_lexer_skip_line_ends(&parser.lexer); !at_line_end(&parser.lexer);
         pt_lexer_skip_line_ends(&parser.lexer))
        if (!read_statement(&parser))
            return false;
    return true;
}

const pt_expr *pt_claims_read_expression(pt_claims *claims, const char *name, pt_span text,
                                         pt_error *err)
{
    pt_parser parser = parser_of(claims, name, text, err);
    const pt_expr *e = pt_parse_expression(&parser);
    pt_lexer_skip_line_ends(&parser.lexer);
    const bool ok = e && (at_line_end(&parser.lexer) ||
                          pt_lexer_unexpected(&parser.lexer, "the end of the expression", err));
    return ok ? e : NULL;
}
