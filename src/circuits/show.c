#include "circuits/show.h"

#include "circuits/one_pass.h"
#include "circuits/subcircuit.h"

/* What remains to be written of a formula: a gate, or else some punctuation. */
typedef struct {
    const char *punctuation;
    pt_gate gate;
    bool is_factor; /* a sum then needs brackets */
} piece;

typedef PT_ARRAY(piece) pieces;

static bool is_minus_one(const pt_circuit *c, pt_gate g)
{
    const fmpq minus_one = {-1, 1};
    return c->nodes.at[g].kind == PT_CONSTANT &&
           fmpq_equal(pt_leaf_number(c, c->nodes.at[g]), &minus_one);
}

/* A minus that follows " + " takes the place of that sign. */
static void add_minus(pt_text *text)
{
    if (text->count >= 3 && strcmp(text->at + text->count - 3, " + ") == 0)
        text->at[text->count - 2] = '-';
    else
        pt_text_add_char(text, '-');
}

static void add_number(pt_text *text, const fmpq_t x)
{
    fmpq_t magnitude;
    fmpq_init(magnitude);
    fmpq_abs(magnitude, x);
    if (fmpq_sgn(x) < 0)
        add_minus(text);
    pt_text_add_fmpq(text, magnitude);
    fmpq_clear(magnitude);
}

static void unfold(pt_text *text, pieces *rest, const pt_circuit *c, piece next)
{
    const pt_node node = c->nodes.at[next.gate];
    const bool product = node.kind == PT_TIMES;
    if (!product && next.is_factor) {
        pt_text_add_char(text, '(');
        PT_PUSH(*rest, (piece){.punctuation = ")"});
    }
    PT_PUSH(*rest, (piece){NULL, node.right, product});
    if (product && is_minus_one(c, node.left)) {
        add_minus(text);
        return;
    }
    PT_PUSH(*rest, (piece){.punctuation = product ? "*" : " + "});
    PT_PUSH(*rest, (piece){NULL, node.left, product});
}

bool pt_text_add_formula(pt_text *text, const pt_circuit *c, pt_gate root, const pt_namer *namer,
                         pt_error *err)
{
    const size_t start = text->count;
    pieces rest = {0};
    PT_PUSH(rest, (piece){.gate = root});
    while (rest.count && text->count - start <= PT_MAX_FORMULA) {
        const piece next = rest.at[--rest.count];
        const pt_node node = c->nodes.at[next.gate];
        if (next.punctuation)
            pt_text_add_span(text, pt_span_of(next.punctuation));
        else if (node.kind == PT_VARIABLE)
            pt_text_add_variable(text, next.gate, namer);
        else if (node.kind == PT_CONSTANT)
            add_number(text, pt_leaf_number(c, node));
        else
            unfold(text, &rest, c, next);
    }
    pt_free(rest.at);
    return !rest.count || pt_fail(err, PT_LIMIT,
                                  "the polynomial passes the limit of %d bytes as text; --dot "
                                  "writes each shared gate once",
                                  PT_MAX_FORMULA);
}

static void add_monomial(pt_text *text, pt_monomial monomial, const pt_namer *namer)
{
    for (size_t i = 0, end; i < monomial.count; i = end) {
        for (end = i + 1; end < monomial.count && monomial.at[end] == monomial.at[i];)
            end++;
        if (i > 0)
            pt_text_add_char(text, '*');
        pt_text_add_variable(text, monomial.at[i], namer);
        if (end - i > 1)
            pt_text_add(text, "^%zu", end - i);
    }
}

void pt_text_add_polynomial(pt_text *text, const pt_expanded *terms, const pt_namer *namer)
{
    if (!pt_expanded_count(terms))
        pt_text_add_char(text, '0');
    for (size_t i = 0; i < pt_expanded_count(terms); i++) {
        const pt_monomial monomial = pt_expanded_monomial(terms, i);
        const fmpq *coefficient = &terms->coefficients.at[i];
        if (i > 0)
            pt_text_add(text, " + ");
        if (!monomial.count || !fmpq_is_pm1(coefficient)) {
            add_number(text, coefficient);
            pt_text_add(text, "%s", monomial.count ? "*" : "");
        } else if (fmpq_sgn(coefficient) < 0) {
            add_minus(text);
        }
        add_monomial(text, monomial, namer);
    }
}

void pt_text_add_term_list(pt_text *text, const pt_expanded *terms, const pt_namer *namer)
{
    pt_text_add_char(text, '[');
    for (size_t i = 0; i < pt_expanded_count(terms); i++) {
        const pt_monomial monomial = pt_expanded_monomial(terms, i);
        pt_text_add(text, "%s(%s", i ? ", " : "", monomial.count ? "" : "1");
        add_monomial(text, monomial, namer);
        pt_text_add(text, ", ");
        pt_text_add_fmpq(text, &terms->coefficients.at[i]);
        pt_text_add_char(text, ')');
    }
    pt_text_add_char(text, ']');
}

/* Within a quoted label, so that Graphviz shows it as it is. */
static void add_escaped(pt_text *text, pt_span label)
{
    for (size_t i = 0; i < label.count; i++) {
        const char c = label.at[i];
        if (c == '"' || c == '\\')
            pt_text_add_char(text, '\\');
        pt_text_add_span(text, c == '&' ? pt_span_of("&amp;")
                                        : (pt_span){(uint8_t)c < ' ' ? " " : &c, 1});
    }
}

static void add_dot_leaf(pt_text *text, const pt_subcircuit *sub, pt_gate g, const pt_namer *namer)
{
    const pt_node node = sub->circuit.nodes.at[g];
    pt_text label = {0};
    if (node.kind == PT_VARIABLE)
        pt_text_add_variable(&label, sub->origin.at[g], namer);
    else
        pt_text_add_fmpq(&label, pt_leaf_number(&sub->circuit, node));
    pt_text_add(text, "  g%u [shape=box, label=\"", g);
    add_escaped(text, pt_text_span(&label));
    pt_text_add(text, "\"];\n");
    pt_free(label.at);
}

static void add_dot_operation(pt_text *text, const pt_circuit *c, const pt_fmpqs *partials,
                              pt_gate g)
{
    const pt_node node = c->nodes.at[g];
    const pt_gate inputs[] = {node.left, node.right};
    pt_text_add(text, "  g%u [label=\"%s\", xlabel=\"", g, node.kind == PT_PLUS ? "+" : "×");
    pt_text_add_fmpq(text, &partials->at[g]);
    pt_text_add(text, "\"];\n");
    fmpq_t weight;
    fmpq_init(weight);
    if (node.kind == PT_PLUS)
        pt_one_pass_lweight(weight, partials, c, g);
    for (size_t i = 0; i < 2; i++) {
        pt_text_add(text, "  g%u -> g%u", inputs[i], g);
        if (node.kind == PT_PLUS) {
            pt_text_add(text, " [label=\"");
            pt_text_add_fmpq(text, weight);
            pt_text_add(text, "\"]");
            fmpz_sub(fmpq_numref(weight), fmpq_denref(weight), fmpq_numref(weight));
        }
        pt_text_add(text, ";\n");
    }
    fmpq_clear(weight);
}

bool pt_text_add_dot(pt_text *text, const pt_circuit *c, const pt_gate *roots,
                     const char *const *labels, size_t count, const pt_namer *namer,
                     const pt_context *context, pt_error *err)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, roots, count);
    pt_fmpqs partials = {0};
    const bool ok = pt_one_pass(&partials, &sub.circuit, context, err);
    if (ok) {
        pt_text_add(text, "digraph circuit {\n  rankdir=BT;\n  node [shape=circle];\n");
        for (pt_gate g = 0; g < sub.circuit.nodes.count; g++) {
            if (pt_is_leaf(sub.circuit.nodes.at[g]))
                add_dot_leaf(text, &sub, g, namer);
            else
                add_dot_operation(text, &sub.circuit, &partials, g);
        }
        for (size_t i = 0; labels && i < count; i++) {
            pt_text_add(text, "  r%zu [shape=plaintext, label=\"", i);
            add_escaped(text, pt_span_of(labels[i]));
            pt_text_add(text, "\"];\n  g%u -> r%zu;\n", pt_subcircuit_find(&sub, roots[i]), i);
        }
        pt_text_add(text, "}\n");
    }
    pt_fmpqs_clear(&partials);
    pt_subcircuit_clear(&sub);
    return ok;
}
