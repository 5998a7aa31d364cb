#include "circuits/parse.h"

#include <math.h>

#include "circuits/scientific.h"

/* A number stays one for as long as it can, so that -2, 1/3 and 2^10 are single constants. */
typedef struct {
    pt_gate gate; /* PT_ABSENT for a number */
    fmpq number;
} operand;

typedef struct {
    pt_lexer lexer;
    pt_variables *variables;
    pt_circuit *c;
    const pt_context *context;
    pt_error *err;
    pt_table bound;    /* the names of `let` */
    pt_u32s bindings;  /* and their gates */
    pt_u32s constants; /* by number: its gate, or PT_ABSENT */
    pt_u32s factors;   /* of the products being read */
    uint32_t brackets;
    bool in_let;
    uint32_t unused; /* the last name, if a line end closed its `let` and nothing has used it */
    size_t gates_checked;
    double folded_bits;
    pt_scientific scientific;
} parser;

#define FAIL_AT(p, status, at, ...)                                                                \
    pt_fail_at((p)->err, status, &(p)->lexer.source, at, __VA_ARGS__)

static const char *here(const parser *p)
{
    return p->lexer.token.text.at;
}

/* Gives a failure that has no place yet this one. */
static bool place_failure(parser *p, const char *at)
{
    const pt_error cause = *p->err;
    return FAIL_AT(p, cause.status, at, "%.1000s", cause.message);
}

/* Only the end of a line ends a `let`. Elsewhere an operator may begin the next line. */
static bool accept_operator(parser *p, const char *sign)
{
    if (p->brackets || !p->in_let) {
        const pt_token before = p->lexer.token;
        pt_lexer_skip_line_ends(&p->lexer);
        if (!p->brackets && !pt_lexer_sees(&p->lexer, sign))
            p->lexer.token = before;
    }
    return pt_lexer_accept(&p->lexer, sign);
}

static pt_gate gate_of(parser *p, const operand *x)
{
    if (x->gate != PT_ABSENT)
        return x->gate;
    const pt_number id = pt_circuit_number(p->c, &x->number);
    while (p->constants.count <= id)
        PT_PUSH(p->constants, PT_ABSENT);
    if (p->constants.at[id] == PT_ABSENT)
        p->constants.at[id] = pt_circuit_constant(p->c, &x->number);
    return p->constants.at[id];
}

static void negate(parser *p, operand *x)
{
    if (x->gate == PT_ABSENT)
        fmpq_neg(&x->number, &x->number);
    else
        x->gate = pt_circuit_times(p->c, gate_of(p, &(operand){PT_ABSENT, {-1, 1}}), x->gate);
}

static bool sum(operand *out, parser *p);
static bool factor(operand *out, parser *p);

static bool sees_name(const parser *p)
{
    return p->lexer.token.kind == PT_TOKEN_NAME && !pt_lexer_sees(&p->lexer, "let") &&
           !pt_lexer_sees(&p->lexer, "in");
}

static const char *closing_bracket(const parser *p)
{
    return pt_lexer_sees(&p->lexer, "(")   ? ")"
           : pt_lexer_sees(&p->lexer, "[") ? "]"
           : pt_lexer_sees(&p->lexer, "{") ? "}"
                                           : NULL;
}

static bool fail_as_ambiguous(parser *p, const char *at, bool has_sign)
{
    return FAIL_AT(p, PT_BAD_INPUT, at,
                   "this is either one number or %s; write * after the coefficient, or the number "
                   "without an exponent",
                   has_sign ? "a sum with the variable e or E"
                            : "a multiple of a variable like e1");
}

/* Once all names are known. Edges are often called e1, e2, ..., and 2e1 is then no 20. */
static bool check_scientific(parser *p)
{
    bool has_sign;
    const char *at =
        pt_scientific_clash(&has_sign, &p->scientific, &p->variables->names, &p->bound);
    if (at)
        return fail_as_ambiguous(p, at, has_sign);
    if (p->scientific.odd.at)
        pt_note(p->context, "%s is read as one number; for a product, put * before the letter",
                pt_show(p->scientific.odd).text);
    return true;
}

static bool number(operand *out, parser *p)
{
    const pt_span text = p->lexer.token.text;
    if (!pt_parse_rational(&out->number, text, p->err))
        return place_failure(p, text.at);
    out->gate = PT_ABSENT;
    pt_lexer_next(&p->lexer);
    if (here(p) == text.at + text.count && sees_name(p) && *here(p) == '_')
        return FAIL_AT(p, PT_BAD_INPUT, here(p),
                       "write a number without _, or put * before the name for a product");
    if (pt_scientific_add(&p->scientific, text) && here(p) == text.at + text.count &&
        (sees_name(p) || closing_bracket(p)))
        return fail_as_ambiguous(p, text.at, true);
    return true;
}

/* x[1], x_{1}, x(1) and sqrt(x) would all read as products. The lexer stands after the name. */
static bool check_not_applied(parser *p, pt_span name)
{
    static const char *const functions[] = {"sqrt", "exp", "log", "ln",  "abs",
                                            "sin",  "cos", "sum", "max", "min"};
    if (!closing_bracket(p))
        return true;
    for (size_t i = 0; i < PT_COUNT(functions); i++)
        if (pt_span_is(name, functions[i]))
            return FAIL_AT(p, PT_BAD_INPUT, name.at, "a polynomial has no function %s",
                           functions[i]);
    pt_lexer ahead = p->lexer;
    pt_lexer_next(&ahead);
    const bool begins_with_number = ahead.token.kind == PT_TOKEN_NUMBER;
    pt_lexer_next(&ahead);
    const bool one_token = pt_lexer_sees(&ahead, closing_bracket(p));
    const bool is_index = name.at[name.count - 1] == '_' ||
                          (here(p) == name.at + name.count &&
                           (!pt_lexer_sees(&p->lexer, "(") || (one_token && begins_with_number)));
    return !is_index || FAIL_AT(p, PT_BAD_INPUT, here(p),
                                "write an index as part of the name, as in X_1, or put * before "
                                "the bracket for a product");
}

static bool is_connective(pt_span name)
{
    return pt_span_is_nocase(name, "and") || pt_span_is_nocase(name, "or") ||
           pt_span_is_nocase(name, "not");
}

static bool variable(operand *out, parser *p)
{
    const pt_span name = p->lexer.token.text;
    pt_lexer_next(&p->lexer);
    if (!check_not_applied(p, name))
        return false;
    const uint32_t id = pt_table_find(&p->bound, name);
    if (id == PT_ABSENT && is_connective(name) &&
        pt_table_find(&p->variables->names, name) == PT_ABSENT)
        return FAIL_AT(
            p, PT_BAD_INPUT, name.at,
            "a polynomial has no \"%s\"; write X*Y for and, X + Y - X*Y for or, and 1 - X for not",
            pt_show(name).text);
    if (id == PT_ABSENT)
        return pt_variables_gate(&out->gate, p->variables, name, p->err) ||
               place_failure(p, name.at);
    out->gate = p->bindings.at[id];
    p->unused = id == p->unused ? PT_ABSENT : p->unused;
    return true;
}

static bool atom(operand *out, parser *p)
{
    if (p->lexer.token.kind == PT_TOKEN_NUMBER)
        return number(out, p);
    if (sees_name(p))
        return variable(out, p);
    const char *closing = closing_bracket(p);
    if (!closing)
        return pt_lexer_unexpected(&p->lexer, "a number, a variable or \"(\"", p->err);
    pt_lexer_next(&p->lexer);
    p->brackets++;
    const bool ok = sum(out, p) && pt_lexer_expect(&p->lexer, closing, p->err);
    p->brackets--;
    return ok;
}

static bool exponent(uint64_t *out, parser *p)
{
    const char *at = here(p);
    operand x = {PT_ABSENT, {0, 1}};
    bool ok = factor(&x, p);
    if (ok &&
        (x.gate != PT_ABSENT || fmpq_sgn(&x.number) < 0 || !fmpz_is_one(fmpq_denref(&x.number))))
        ok = FAIL_AT(p, PT_BAD_INPUT, at, "an exponent must be a whole number, 0 or more");
    *out = ok && fmpz_abs_fits_ui(fmpq_numref(&x.number)) ? fmpz_get_ui(fmpq_numref(&x.number))
                                                          : UINT64_MAX;
    fmpq_clear(&x.number);
    return ok;
}

/* All folded powers share one limit, or a short text could ask for gigabytes of them. */
static bool raise_to(operand *x, uint64_t k, parser *p, const char *at)
{
    if (k > PT_MAX_EXPONENT)
        return FAIL_AT(p, PT_LIMIT, at, "the exponent passes the limit of 10^18");
    if (x->gate != PT_ABSENT) {
        x->gate = pt_circuit_power(p->c, x->gate, k);
        return true;
    }
    fmpz_t height;
    fmpz_init(height);
    fmpq_height(height, &x->number);
    const double bits = (double)k * fmpz_dlog(height) / M_LN2;
    fmpz_clear(height);
    p->folded_bits += bits > 1000 ? bits : 0;
    if (p->folded_bits > PT_MAX_BITS)
        return FAIL_AT(p, PT_LIMIT, at, "the powers of numbers pass the limit of %d bits",
                       PT_MAX_BITS);
    fmpq_pow_si(&x->number, &x->number, (slong)(bits == 0 && k > 2 ? 2 - k % 2 : k));
    return true;
}

static bool power(operand *out, parser *p)
{
    if (!atom(out, p))
        return false;
    const char *at = here(p);
    uint64_t k = p->lexer.token.value;
    if (p->lexer.token.kind == PT_TOKEN_POWER)
        pt_lexer_next(&p->lexer);
    else if (!pt_lexer_accept(&p->lexer, "^"))
        return true;
    else if (!exponent(&k, p))
        return false;
    return raise_to(out, k, p, at);
}

static bool factor(operand *out, parser *p)
{
    bool negative = false;
    for (pt_lexer_skip_line_ends(&p->lexer);
         pt_lexer_sees(&p->lexer, "-") || pt_lexer_sees(&p->lexer, "+"); pt_lexer_next(&p->lexer))
        negative ^= pt_lexer_sees(&p->lexer, "-");
    if (!pt_lexer_descend(&p->lexer, p->err) || !power(out, p))
        return false;
    p->lexer.depth--;
    if (negative)
        negate(p, out);
    return true;
}

static bool divide(operand *x, parser *p)
{
    const char *at = here(p);
    operand divisor = {PT_ABSENT, {0, 1}};
    bool ok = factor(&divisor, p);
    if (ok && (divisor.gate != PT_ABSENT || fmpq_is_zero(&divisor.number)))
        ok = FAIL_AT(p, PT_BAD_INPUT, at, "a divisor must be a number other than 0");
    /* The gcd of two huge numbers is left to the evaluator, which has a limit on work. */
    if (ok && x->gate == PT_ABSENT &&
        PT_MIN(fmpq_height_bits(&x->number), fmpq_height_bits(&divisor.number)) < 1 << 20) {
        fmpq_div(&x->number, &x->number, &divisor.number);
    } else if (ok) {
        fmpq_inv(&divisor.number, &divisor.number);
        const pt_gate dividend = gate_of(p, x);
        x->gate = pt_circuit_times(p->c, dividend, gate_of(p, &divisor));
    }
    fmpq_clear(&divisor.number);
    return ok;
}

static pt_gate multiply_all(pt_circuit *c, const pt_gate *factors, size_t count)
{
    if (count == 1)
        return factors[0];
    const pt_gate left = multiply_all(c, factors, count - count / 2);
    return pt_circuit_times(c, left, multiply_all(c, factors + count - count / 2, count / 2));
}

/* A minus before the product goes to its first factor, as in the paper's 2X - Y. */
static bool product(operand *out, bool negative, parser *p)
{
    const size_t start = p->factors.count;
    bool ok = factor(out, p);
    if (ok && negative)
        negate(p, out);
    while (ok) {
        if (accept_operator(p, "/")) {
            ok = divide(out, p);
        } else if (accept_operator(p, "*") || sees_name(p) || closing_bracket(p)) {
            PT_PUSH(p->factors, gate_of(p, out));
            ok = factor(out, p);
        } else {
            break;
        }
    }
    if (ok && p->factors.count > start) {
        PT_PUSH(p->factors, gate_of(p, out));
        out->gate = multiply_all(p->c, p->factors.at + start, p->factors.count - start);
    }
    p->factors.count = start;
    if (!ok || p->c->nodes.count < p->gates_checked + 100000)
        return ok;
    p->gates_checked = p->c->nodes.count;
    return pt_circuit_fits(p->c, 0, p->context, p->err);
}

static bool sum(operand *out, parser *p)
{
    pt_sum terms = {0};
    for (bool negative = false;;) {
        if (!product(out, negative, p))
            return false;
        negative = accept_operator(p, "-");
        const bool more = negative || accept_operator(p, "+");
        if (more || terms.count)
            pt_sum_add(&terms, p->c, gate_of(p, out));
        if (!more)
            break;
    }
    if (terms.count)
        out->gate = pt_sum_finish(&terms, p->c);
    return true;
}

static bool expression(pt_gate *out, parser *p)
{
    operand x = {PT_ABSENT, {0, 1}};
    const bool ok = sum(&x, p);
    if (ok)
        *out = gate_of(p, &x);
    fmpq_clear(&x.number);
    return ok;
}

static void skip_separators(parser *p)
{
    do
        pt_lexer_skip_line_ends(&p->lexer);
    while (pt_lexer_accept(&p->lexer, ";"));
}

/* A name may be bound again, and then means the new value from there on. */
static bool definition(parser *p)
{
    const pt_span name = p->lexer.token.text;
    if (!sees_name(p))
        return pt_lexer_unexpected(&p->lexer, "a name after \"let\"", p->err);
    pt_lexer_next(&p->lexer);
    pt_gate gate;
    if (!pt_lexer_expect(&p->lexer, "=", p->err) || !expression(&gate, p))
        return false;
    if (pt_table_find(&p->variables->names, name) != PT_ABSENT)
        return FAIL_AT(
            p, PT_BAD_INPUT, name.at,
            "%s is a variable already (a line that begins with a space continues the one before)",
            pt_show(name).text);
    const uint32_t id = pt_table_intern(&p->bound, name);
    if (id == p->bindings.count)
        PT_PUSH(p->bindings, gate);
    p->bindings.at[id] = gate;
    p->unused = p->lexer.token.kind == PT_TOKEN_NEWLINE ? id : PT_ABSENT;
    const bool ended = p->lexer.token.kind == PT_TOKEN_NEWLINE ||
                       p->lexer.token.kind == PT_TOKEN_END || pt_lexer_sees(&p->lexer, ";") ||
                       pt_lexer_sees(&p->lexer, "let") || pt_lexer_accept(&p->lexer, "in");
    return ended ||
           pt_lexer_unexpected(&p->lexer, "an operator, \";\" or the end of the line", p->err);
}

static bool program(pt_gate *root, parser *p)
{
    p->in_let = true;
    for (skip_separators(p); pt_lexer_accept(&p->lexer, "let"); skip_separators(p))
        if (!definition(p))
            return false;
    p->in_let = false;
    if (p->lexer.token.kind == PT_TOKEN_END)
        return FAIL_AT(p, PT_BAD_INPUT, here(p),
                       "expected a polynomial, as in \"let S = X + Y; S*S\"");
    const char *start = here(p);
    const bool has_sign = pt_lexer_sees(&p->lexer, "+") || pt_lexer_sees(&p->lexer, "-");
    if (!expression(root, p))
        return false;
    if (has_sign && p->unused != PT_ABSENT)
        return FAIL_AT(p, PT_BAD_INPUT, start,
                       "this line would be the whole polynomial, and leave the \"let\" above "
                       "unused; indent it to continue the \"let\", or end that with \";\"");
    skip_separators(p);
    if (p->lexer.token.kind != PT_TOKEN_END)
        return pt_lexer_unexpected(&p->lexer, "an operator or the end of the polynomial", p->err);
    return check_scientific(p);
}

bool pt_parse_polynomial(pt_gate *root, pt_variables *variables, pt_source source,
                         const pt_context *context, pt_error *err)
{
    parser p = {.variables = variables,
                .c = variables->circuit,
                .context = context,
                .err = err,
                .unused = PT_ABSENT};
    pt_lexer_init(&p.lexer, source);
    const bool ok = program(root, &p);
    pt_table_clear(&p.bound);
    pt_free(p.bindings.at);
    pt_free(p.constants.at);
    pt_free(p.factors.at);
    return ok;
}
