#include "verify/parse.h"

#include "graphs/vocabulary.h"

/* `arguments` has a letter for each: x an expression, H a pattern, q a rational constant, j a whole
 * number, and k or l one of at least 1. */
typedef struct {
    const char *name;
    pt_expr_kind kind;
    const char *arguments;
} word;

static const word words[] = {
    {"n", PT_EXPR_N, ""},           {"m", PT_EXPR_M, ""},
    {"p", PT_EXPR_CONSTANT, ""},    {"d", PT_EXPR_D, ""},
    {"du", PT_EXPR_DU, ""},         {"dv", PT_EXPR_DV, ""},
    {"sub", PT_EXPR_SUB, "H"},      {"ind", PT_EXPR_IND, "H"},
    {"hom", PT_EXPR_HOM, "H"},      {"phi", PT_EXPR_PHI, "k"},
    {"phi_e", PT_EXPR_PHI_E, "k"},  {"sum_v", PT_EXPR_SUM_V, "x"},
    {"sum_e", PT_EXPR_SUM_E, "x"},  {"subdivided", PT_EXPR_SUBDIVIDED, "lx"},
    {"binom", PT_EXPR_BINOM, "xj"}, {"fact", PT_EXPR_CONSTANT, "j"},
    {"coeff", PT_EXPR_COEFF, "xj"}, {"at", PT_EXPR_AT, "xq"},
};

static const word *word_named(pt_span name)
{
    for (size_t i = 0; i < PT_COUNT(words); i++)
        if (pt_span_is(name, words[i].name))
            return &words[i];
    return NULL;
}

bool pt_is_reserved(pt_span name)
{
    return word_named(name) || pt_span_is(name, "let") || pt_span_is(name, "for") ||
           pt_span_is(name, "in") || pt_span_is(name, "refute");
}

static const char *here(const pt_parser *parser)
{
    return parser->lexer.token.text.at;
}

#define refuse(parser, status, at, ...)                                                            \
    pt_fail_at((parser)->err, status, (parser)->source, at, __VA_ARGS__)

bool pt_parser_charge(pt_parser *parser, double terms)
{
    return (parser->claims->terms += terms) <= PT_MAX_CLAIM_TERMS ||
           refuse(parser, PT_LIMIT, here(parser),
                  "with loops unrolled, the claims pass the limit of %d terms; split them up",
                  PT_MAX_CLAIM_TERMS);
}

const pt_expr *pt_parser_make(pt_parser *parser, pt_expr form)
{
    form.source = parser->source;
    const pt_expr *e = pt_expr_new(&parser->claims->exprs, form, parser->err);
    const double extra = !e            ? 0
                         : e->constant ? pt_value_bits(e->constant) / 256
                                       : e->pattern.m / 4.0;
    const bool ok = e && pt_parser_charge(parser, 1 + extra) &&
                    (e->height <= 2 * PT_MAX_NESTING ||
                     refuse(parser, PT_LIMIT, form.at,
                            "with its names written out, this is nested deeper than the limit of "
                            "%d levels",
                            2 * PT_MAX_NESTING));
    return ok ? e : NULL;
}

/* Takes over the value. */
static const pt_expr *constant(pt_parser *parser, pt_value *value, const char *at)
{
    return pt_parser_make(parser, (pt_expr){PT_EXPR_CONSTANT, .constant = value, .at = at});
}

static const pt_expr *integer(pt_parser *parser, int64_t number, const char *at)
{
    pt_value *value = pt_values_new(1);
    fmpz_poly_q_set_si(value, number);
    return constant(parser, value, at);
}

static const pt_expr *binary(pt_parser *parser, pt_expr_kind kind, const pt_expr *x,
                             const pt_expr *y, const char *at)
{
    return x && y ? pt_parser_make(parser, (pt_expr){kind, x, y, .at = at}) : NULL;
}

static bool whole_of(int64_t *value, pt_parser *parser, const pt_expr *e, const char *at,
                     int64_t least, const char *what)
{
    if (!e)
        return false;
    if (!e->constant || e->has_p || !fmpz_poly_is_one(e->constant->den))
        return refuse(parser, PT_BAD_INPUT, at, "%s must be a constant whole number", what);
    const fmpz zero = 0, *number = e->constant->num->length ? e->constant->num->coeffs : &zero;
    if (fmpz_cmp_si(number, least) < 0)
        return refuse(parser, PT_BAD_INPUT, at, "%s must be at least %d", what, (int)least);
    if (fmpz_cmp_si(number, PT_MAX_COUNT) > 0)
        return refuse(parser, PT_LIMIT, at, "%s passes the limit of %d", what, PT_MAX_COUNT);
    *value = fmpz_get_si(number);
    return true;
}

bool pt_parse_whole(int64_t *value, pt_parser *parser, int64_t least, const char *what)
{
    const char *at = here(parser);
    return whole_of(value, parser, pt_parse_expression(parser), at, least, what);
}

static const pt_expr *number(pt_parser *parser)
{
    const pt_span text = parser->lexer.token.text;
    fmpq_t q;
    fmpq_init(q);
    pt_value *value = NULL;
    if (pt_parse_rational(q, text, parser->err))
        pt_value_set_fmpq(value = pt_values_new(1), q);
    else
        pt_expr_blame(&(pt_expr){.source = parser->source, .at = text.at}, parser->err);
    fmpq_clear(q);
    pt_lexer_next(&parser->lexer);
    return value ? constant(parser, value, text.at) : NULL;
}

static bool find_loop_variable(int64_t *value, pt_span name, const void *scope)
{
    const pt_parser *parser = scope;
    for (uint32_t i = 0; i < parser->loop_count; i++)
        if (parser->loops[i].name.count == name.count &&
            memcmp(parser->loops[i].name.at, name.at, name.count) == 0) {
            *value = parser->loops[i].value;
            return true;
        }
    return false;
}

static bool pattern(pt_graph *h, pt_parser *parser)
{
    /* Far more than any pattern within the limit takes, and little enough to refuse at once. */
    const pt_context small = {.max_memory = 16 << 20};
    const pt_size_names names = {find_loop_variable, parser};
    const char *at = here(parser);
    if (pt_pattern_read(h, &parser->lexer, &names, &small, parser->err)) {
        if (h->n <= PT_MAX_CLAIM_PATTERN)
            return true;
        pt_graph_clear(h);
    } else if (parser->err->status != PT_LIMIT) {
        return false;
    }
    return refuse(parser, PT_LIMIT, at, "this pattern passes the limit of %d vertices",
                  PT_MAX_CLAIM_PATTERN);
}

static bool operand(pt_expr *form, pt_parser *parser)
{
    const bool in_sum_v = parser->in_sum_v, in_sum_e = parser->in_sum_e;
    const bool same_graph = form->kind != PT_EXPR_SUBDIVIDED;
    parser->in_sum_v = form->kind == PT_EXPR_SUM_V || (in_sum_v && same_graph);
    parser->in_sum_e = form->kind == PT_EXPR_SUM_E || (in_sum_e && same_graph);
    form->x = pt_parse_expression(parser);
    parser->in_sum_v = in_sum_v;
    parser->in_sum_e = in_sum_e;
    return form->x;
}

static bool argument(pt_expr *form, pt_parser *parser, char letter)
{
    const char *at = here(parser);
    if (letter == 'x')
        return operand(form, parser);
    if (letter == 'H')
        return pattern(&form->pattern, parser);
    if (letter == 'q')
        return (form->y = pt_parse_expression(parser)) &&
               ((form->y->constant && !form->y->has_p) ||
                refuse(parser, PT_BAD_INPUT, at, "the q of at(x, q) must be a constant number"));
    int64_t j;
    if (!pt_parse_whole(&j, parser, letter != 'j', "this argument"))
        return false;
    form->j = (uint64_t)j;
    return true;
}

static bool arguments(pt_expr *form, pt_parser *parser, const char *letters)
{
    for (const char *letter = letters; *letter; letter++)
        if (!pt_lexer_expect(&parser->lexer, letter == letters ? "(" : ",", parser->err) ||
            !argument(form, parser, *letter))
            return false;
    return !*letters || pt_lexer_expect(&parser->lexer, ")", parser->err);
}

static const pt_expr *factorial(pt_parser *parser, uint64_t j, const char *at)
{
    if (j * FLINT_BIT_COUNT(j) > PT_MAX_VALUE_BITS) {
        pt_source_error(parser->err, PT_LIMIT, parser->source, at,
                        "this factorial passes the limit of %d bits", PT_MAX_VALUE_BITS);
        return NULL;
    }
    pt_value *value = pt_values_new(1);
    fmpz_poly_one(value->num);
    fmpz_fac_ui(value->num->coeffs, j);
    return constant(parser, value, at);
}

static bool in_scope(pt_parser *parser, const word *known, const char *at)
{
    if (known->kind == PT_EXPR_D)
        return parser->in_sum_v || refuse(parser, PT_BAD_INPUT, at,
                                          "d is a vertex's degree, and stands only inside a "
                                          "sum_v(...) over the same graph");
    return (known->kind != PT_EXPR_DU && known->kind != PT_EXPR_DV) || parser->in_sum_e ||
           refuse(parser, PT_BAD_INPUT, at,
                  "%s is the degree of an edge's end, and stands only inside a sum_e(...) over the "
                  "same graph",
                  known->name);
}

static const pt_expr *built_in(pt_parser *parser, const word *known, const char *at)
{
    pt_expr form = {known->kind, .at = at};
    if (!in_scope(parser, known, at) || !arguments(&form, parser, known->arguments)) {
        pt_graph_clear(&form.pattern);
        return NULL;
    }
    if (known->kind != PT_EXPR_CONSTANT)
        return pt_parser_make(parser, form);
    if (*known->arguments)
        return factorial(parser, form.j, at);
    pt_value *p = pt_values_new(1);
    fmpz_poly_set_coeff_ui(p->num, 1, 1);
    return constant(parser, p, at);
}

static void unknown_name(pt_parser *parser, pt_span name)
{
    const pt_table *names = &parser->claims->names;
    pt_nearest nearest = {.wanted = name};
    for (size_t i = 0; i < PT_COUNT(words); i++)
        pt_nearest_offer(&nearest, words[i].name);
    for (uint32_t i = 0; i < names->count; i++)
        pt_nearest_offer(&nearest, pt_table_key(names, i).at);
    pt_graph h;
    const bool is_pattern = pt_pattern_named(&h, name, &(pt_context){0}, parser->err);
    if (is_pattern)
        pt_graph_clear(&h);
    pt_source_error(parser->err, PT_BAD_INPUT, parser->source, name.at, "unknown name \"%s\"%s",
                    pt_show(name).text,
                    is_pattern ? "; a pattern is counted by sub(...)"
                               : pt_nearest_hint(&nearest).text);
}

static const pt_expr *named(pt_parser *parser)
{
    const pt_span name = parser->lexer.token.text;
    const word *known = word_named(name);
    const uint32_t defined = pt_table_find(&parser->claims->names, name);
    int64_t value;
    pt_lexer_next(&parser->lexer);
    if (known)
        return built_in(parser, known, name.at);
    if (find_loop_variable(&value, name, parser))
        return integer(parser, value, name.at);
    if (defined != PT_ABSENT)
        return parser->claims->meanings.at[defined];
    unknown_name(parser, name);
    return NULL;
}

static const pt_expr *primary(pt_parser *parser)
{
    const pt_token *token = &parser->lexer.token;
    if (token->kind == PT_TOKEN_NUMBER)
        return number(parser);
    if (token->kind == PT_TOKEN_NAME && (word_named(token->text) || !pt_is_reserved(token->text)))
        return named(parser);
    if (!pt_lexer_accept(&parser->lexer, "(")) {
        pt_lexer_error(&parser->lexer, "a number, a name or \"(\"", parser->err);
        return NULL;
    }
    const pt_expr *inner = pt_parse_expression(parser);
    return inner && pt_lexer_expect(&parser->lexer, ")", parser->err) ? inner : NULL;
}

static const pt_expr *factor(pt_parser *parser);

static const pt_expr *power(pt_parser *parser)
{
    const pt_expr *x = primary(parser), *exponent;
    const pt_token sign = parser->lexer.token;
    if (!x || (sign.kind != PT_TOKEN_POWER && !pt_lexer_sees(&parser->lexer, "^")))
        return x;
    pt_lexer_next(&parser->lexer);
    const char *at = sign.kind == PT_TOKEN_POWER ? sign.text.at : here(parser);
    exponent =
        sign.kind == PT_TOKEN_POWER ? integer(parser, (int64_t)sign.value, at) : factor(parser);
    int64_t j;
    if (!whole_of(&j, parser, exponent, at, 0, "an exponent"))
        return NULL;
    return pt_parser_make(parser,
                          (pt_expr){PT_EXPR_POWER, x, .j = (uint64_t)j, .at = sign.text.at});
}

static const pt_expr *factor(pt_parser *parser)
{
    const char *at = here(parser);
    if (!pt_lexer_descend(&parser->lexer, parser->err))
        return NULL;
    const pt_expr *e;
    if (pt_lexer_accept(&parser->lexer, "-")) {
        e = factor(parser);
        e = binary(parser, PT_EXPR_MULTIPLY, e ? integer(parser, -1, at) : NULL, e, at);
    } else {
        e = pt_lexer_accept(&parser->lexer, "+") ? factor(parser) : power(parser);
    }
    parser->lexer.depth--;
    return e;
}

static const pt_expr *reciprocal(pt_parser *parser, const pt_expr *c, const char *at)
{
    if (!c)
        return NULL;
    if (!c->constant || fmpz_poly_q_is_zero(c->constant)) {
        pt_source_error(parser->err, PT_BAD_INPUT, parser->source, at, "%s",
                        c->constant ? "division by zero"
                                    : "a divisor may hold nothing but numbers and p; multiply both "
                                      "sides by it instead");
        return NULL;
    }
    pt_value *value = pt_values_new(1);
    fmpz_poly_q_inv(value, c->constant);
    return constant(parser, value, at);
}

typedef struct {
    const pt_expr *e;
    bool minus;
    const char *at; /* of the sign before it */
} chain_link;
typedef PT_ARRAY(chain_link) chain;

/* A balanced tree, so that a sum of thousands of terms is not deep. The first link counts as
 * positive, and the signs of the others are relative to it. */
static const pt_expr *join(pt_parser *parser, pt_expr_kind kind, const chain_link *links,
                           size_t count)
{
    if (count == 1)
        return links->e;
    const size_t half = (count + 1) / 2;
    const pt_expr *x = join(parser, kind, links, half);
    const pt_expr *y = x ? join(parser, kind, links + half, count - half) : NULL;
    return binary(parser, links[half].minus == links->minus ? kind : PT_EXPR_SUBTRACT, x, y,
                  links[half].at);
}

static bool no_sign_is_missing(pt_parser *parser)
{
    const pt_token *token = &parser->lexer.token;
    const bool operand_follows =
        token->kind == PT_TOKEN_NUMBER || pt_lexer_sees(&parser->lexer, "(") ||
        (token->kind == PT_TOKEN_NAME && !pt_lexer_sees(&parser->lexer, "for"));
    if (!operand_follows)
        return true;
    const char *first = token->text.at;
    while (first > parser->source->text.at && (first[-1] == ' ' || first[-1] == '\t'))
        first--;
    const bool indented = first > parser->source->text.at && first[-1] == '\n';
    return refuse(parser, PT_BAD_INPUT, token->text.at, "expected an operator before \"%s\"; %s",
                  pt_show(token->text).text,
                  indented ? "a line that begins with a space continues the one before"
                           : "a product needs its *");
}

static const pt_expr *product(pt_parser *parser)
{
    chain factors = {0};
    chain_link next = {factor(parser), false, NULL};
    while (next.e) {
        PT_PUSH(factors, next);
        next.at = here(parser);
        if (pt_lexer_accept(&parser->lexer, "*")) {
            next.e = factor(parser);
        } else if (pt_lexer_accept(&parser->lexer, "/")) {
            const char *at = here(parser);
            next.e = reciprocal(parser, factor(parser), at);
        } else {
            break;
        }
    }
    const bool ok = next.e && no_sign_is_missing(parser);
    const pt_expr *e = ok ? join(parser, PT_EXPR_MULTIPLY, factors.at, factors.count) : NULL;
    pt_free(factors.at);
    return e;
}

const pt_expr *pt_parse_expression(pt_parser *parser)
{
    chain terms = {0};
    chain_link next = {product(parser), false, NULL};
    while (next.e) {
        PT_PUSH(terms, next);
        next.at = here(parser);
        next.minus = pt_lexer_accept(&parser->lexer, "-");
        if (!next.minus && !pt_lexer_accept(&parser->lexer, "+"))
            break;
        next.e = product(parser);
    }
    const pt_expr *e = next.e ? join(parser, PT_EXPR_ADD, terms.at, terms.count) : NULL;
    pt_free(terms.at);
    return e;
}
