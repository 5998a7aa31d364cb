/* Any text is parsed or refused. Where the exact methods all finish they agree, and the circuit's
 * own text reads back with the same expectation. */
#include <stdlib.h>

#include "circuits/answer.h"
#include "circuits/exact.h"
#include "circuits/parse.h"
#include "circuits/show.h"
#include "circuits/stats.h"

static const pt_context brief = {.max_work = 1e6, .max_memory = 1 << 28};
static const fmpq third = {1, 3};

static bool parse(pt_gate *root, pt_variables *v, pt_span text)
{
    pt_error err;
    v->by_default = &third;
    return pt_variables_assign(v, pt_span_of("U=1/2,1/4"), &err) &&
           pt_variables_exclude(v, pt_span_of("X,Y"), &err) && pt_variables_check(v, &err) &&
           pt_parse_polynomial(root, v, (pt_source){"fuzz", text}, &brief, &err);
}

static void compare_methods(const pt_circuit *c, pt_gate root, bool probability)
{
    pt_error err;
    pt_question question;
    pt_answer first, next;
    pt_question_init(&question);
    pt_answer_init(&first);
    pt_answer_init(&next);
    question.probability = probability;
    question.accuracy.max_samples = 40;
    const bool known = pt_ask(&first, c, root, &question, &brief, &err) && first.exact;
    for (question.method = PT_BY_WORLDS; question.method <= PT_BY_KARP_LUBY; question.method++)
        if (pt_ask(&next, c, root, &question, &brief, &err) && known && next.exact &&
            !fmpq_equal(first.value, next.value))
            abort();
    pt_answer_clear(&first);
    pt_answer_clear(&next);
    pt_question_clear(&question);
}

static void read_back(const pt_variables *v, pt_gate root)
{
    pt_error err;
    pt_text text = {0};
    pt_circuit c = {0};
    pt_variables again = {.circuit = &c};
    const pt_namer namer = pt_variables_namer(v);
    pt_gate same;
    fmpq_t before, after;
    fmpq_init(before);
    fmpq_init(after);
    if (pt_expect(before, v->circuit, root, &brief, &err) &&
        pt_text_add_formula(&text, v->circuit, root, &namer, &err) && !strstr(text.at, "U_") &&
        parse(&same, &again, pt_text_span(&text)) && pt_expect(after, &c, same, &brief, &err) &&
        !fmpq_equal(before, after))
        abort();
    fmpq_clear(before);
    fmpq_clear(after);
    pt_variables_clear(&again);
    pt_circuit_clear(&c);
    pt_free(text.at);
}

static bool has_small_numbers(const pt_circuit *c)
{
    for (size_t i = 0; i < c->numbers.count; i++)
        if (fmpq_height_bits(&c->numbers.at[i]) > 5000)
            return false;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    pt_circuit c = {0};
    pt_variables v = {.circuit = &c};
    pt_gate root;
    if (parse(&root, &v, (pt_span){(const char *)data, size}) && has_small_numbers(&c)) {
        const pt_dimensions shape = pt_circuit_shape(&c, &root, 1);
        pt_variables_note_doubts(&v, &brief);
        if (shape.degree < 2000) {
            compare_methods(&c, root, false);
            compare_methods(&c, root, true);
        }
        if (shape.degree < 100 && shape.depth < 14)
            read_back(&v, root);
    }
    pt_variables_clear(&v);
    pt_circuit_clear(&c);
    return 0;
}
