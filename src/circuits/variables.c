#include "circuits/variables.h"

#include <flint/fmpq_vec.h>

#include "base/lexer.h"

void pt_variables_clear(pt_variables *v)
{
    pt_table_clear(&v->names);
    pt_free(v->named.at);
    pt_free(v->chances.at);
    pt_free(v->leaders.at);
    pt_free(v->uses.at);
}

/* The name alone, without the spaces of any kind around it; empty if the text is anything else. */
static pt_span name_within(pt_span text)
{
    pt_lexer lexer;
    pt_lexer_init(&lexer, (pt_source){"", text});
    const pt_token first = lexer.token;
    pt_lexer_next(&lexer);
    const bool alone = lexer.token.kind == PT_TOKEN_END && !memchr(text.at, '#', text.count);
    return first.kind == PT_TOKEN_NAME && alone ? first.text : (pt_span){"", 0};
}

bool pt_is_name(pt_span text)
{
    return name_within(text).count > 0;
}

static uint32_t intern(pt_variables *v, pt_span name)
{
    const uint32_t id = pt_table_intern(&v->names, name);
    if (id == v->named.count)
        PT_PUSH(v->named, (pt_named){.block = PT_ABSENT, .gate = PT_ABSENT});
    return id;
}

static pt_shown name_of(const pt_variables *v, uint32_t id)
{
    return pt_show(pt_table_key(&v->names, id));
}

static bool find_or_add(uint32_t *id, pt_variables *v, pt_span text, pt_error *err)
{
    const pt_span name = name_within(text);
    if (!name.count)
        return pt_fail(err, PT_BAD_INPUT,
                       "\"%s\" is no variable's name: that is a letter, then letters, digits or _",
                       pt_show(text).text);
    *id = intern(v, name);
    return true;
}

bool pt_variables_declare(uint32_t *id, pt_variables *v, pt_span name, pt_error *err)
{
    if (!find_or_add(id, v, name, err))
        return false;
    if (v->named.at[*id].count)
        return pt_fail(err, PT_BAD_INPUT, "%s is given a probability twice", name_of(v, *id).text);
    v->named.at[*id].first = (uint32_t)v->chances.count;
    return true;
}

bool pt_variables_add_chance(pt_variables *v, uint32_t id, pt_span text, pt_error *err)
{
    fmpq_t p;
    fmpq_init(p);
    const bool ok = pt_parse_probability(p, text, err);
    if (ok)
        PT_PUSH(v->chances, pt_circuit_number(v->circuit, p));
    fmpq_clear(p);
    const uint32_t multiplicity = v->named.at[id].count + 1;
    v->named.at[id].count += ok;
    if (!ok && multiplicity > 1)
        return pt_fail_within(err, "%s, multiplicity %u (a comma parts the multiplicities): ",
                              name_of(v, id).text, multiplicity);
    return ok || pt_fail_within(err, "%s: ", name_of(v, id).text);
}

/* Splits off what precedes the separator. After the last part, rest->at is NULL. */
static pt_span take_part(pt_span *rest, char separator)
{
    const char *end = memchr(rest->at, separator, rest->count);
    const pt_span part = {rest->at, end ? (size_t)(end - rest->at) : rest->count};
    *rest = end ? (pt_span){end + 1, rest->count - part.count - 1} : (pt_span){NULL, 0};
    return part;
}

bool pt_variables_assign(pt_variables *v, pt_span assignment, pt_error *err)
{
    pt_span rest = assignment;
    const pt_span name = take_part(&rest, '=');
    if (!rest.at || memchr(rest.at, '=', rest.count))
        return pt_fail(
            err, PT_BAD_INPUT,
            "\"%s\" is not one assignment; write X=1/2, or U=1/2,1/4 for multiplicities 1 and 2",
            pt_show(assignment).text);
    uint32_t id;
    bool ok = pt_variables_declare(&id, v, name, err);
    while (ok && rest.at)
        ok = pt_variables_add_chance(v, id, take_part(&rest, ','), err);
    return ok;
}

uint32_t pt_variables_new_block(pt_variables *v)
{
    PT_PUSH(v->leaders, PT_ABSENT);
    return (uint32_t)v->leaders.count - 1;
}

bool pt_variables_join(pt_variables *v, pt_span name, uint32_t block, pt_error *err)
{
    uint32_t id;
    if (!find_or_add(&id, v, name, err))
        return false;
    if (v->named.at[id].block != PT_ABSENT)
        return pt_fail(err, PT_BAD_INPUT, "%s is %s", name_of(v, id).text,
                       v->named.at[id].block == block ? "named twice in one block"
                                                      : "in two blocks, and may be in only one");
    v->named.at[id].block = block;
    return true;
}

bool pt_variables_exclude(pt_variables *v, pt_span names, pt_error *err)
{
    const uint32_t block = pt_variables_new_block(v);
    while (names.at)
        if (!pt_variables_join(v, take_part(&names, ','), block, err))
            return false;
    return true;
}

static bool give_default(pt_variables *v, uint32_t id, pt_error *err)
{
    pt_named *named = &v->named.at[id];
    if (named->count)
        return true;
    if (v->by_default) {
        named->first = (uint32_t)v->chances.count;
        named->count = 1;
        PT_PUSH(v->chances, pt_circuit_number(v->circuit, v->by_default));
        return true;
    }
    pt_nearest nearest = {.wanted = pt_table_key(&v->names, id)};
    for (uint32_t other = 0; other < v->named.count; other++)
        if (v->named.at[other].count && v->named.at[other].gate == PT_ABSENT)
            pt_nearest_offer(&nearest, pt_table_key(&v->names, other).at);
    return pt_fail(err, PT_BAD_INPUT,
                   "%s has no probability; give it one with --prob %s=P, or all with -p P%s",
                   name_of(v, id).text, name_of(v, id).text, pt_nearest_hint(&nearest).text);
}

static bool fail_on_sum(const pt_variables *v, uint32_t id, fmpq_t sum, pt_error *err)
{
    enum {
        MOST_NAMES = 8
    };
    const uint32_t block = v->named.at[id].block;
    pt_text text = {0};
    pt_text_add(&text, "the probabilities of %s",
                block == PT_ABSENT ? "the multiplicities of " : "the block ");
    for (uint32_t other = 0, shown = 0; other < v->named.count && shown <= MOST_NAMES; other++) {
        if (other == id || (block != PT_ABSENT && v->named.at[other].block == block)) {
            pt_text_add(&text, "%s%s", shown ? "," : "",
                        shown < MOST_NAMES ? name_of(v, other).text : "...");
            shown++;
        }
    }
    pt_text_add(&text, " sum to ");
    pt_text_add_decimal(&text, sum, 10, PT_ROUND_NEAREST);
    pt_text_add(&text, ", which is more than 1 by ");
    fmpq_sub_ui(sum, sum, 1);
    pt_text_add_decimal(&text, sum, 3, PT_ROUND_NEAREST);
    pt_error_set(err, PT_BAD_INPUT, "%s", text.at);
    pt_free(text.at);
    return false;
}

/* Sums by block first, and then by name for the variables in none. */
bool pt_variables_check(pt_variables *v, pt_error *err)
{
    const slong count = (slong)(v->leaders.count + v->named.count) + 1;
    fmpq *sums = _fmpq_vec_init(count);
    bool ok = true;
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (uint32_t id = 0; ok && id < v->named.count; id++) {
            ok = give_default(v, id, err);
            const pt_named named = v->named.at[id];
            fmpq *sum = &sums[named.block == PT_ABSENT ? v->leaders.count + id : named.block];
            for (uint32_t j = 0; pass == 0 && j < named.count; j++)
                fmpq_add(sum, sum, &v->circuit->numbers.at[v->chances.at[named.first + j]]);
            ok = ok && (pass == 0 || fmpq_cmp_ui(sum, 1) <= 0 || fail_on_sum(v, id, sum, err));
        }
    }
    _fmpq_vec_clear(sums, count);
    return ok;
}

static void make_gates(pt_variables *v, uint32_t id)
{
    pt_named *named = &v->named.at[id];
    const pt_gate first = pt_circuit_size(v->circuit);
    PT_PUSH(v->uses, (pt_name_use){first, id});
    named->gate = pt_circuit_multiplicity(v->circuit, v->chances.at + named->first, named->count);
    if (named->block == PT_ABSENT)
        return;
    pt_gate *leader = &v->leaders.at[named->block];
    *leader = PT_MIN(*leader, first);
    for (uint32_t j = 0; j < named->count; j++)
        v->circuit->nodes.at[first + j].left = *leader & INT32_MAX;
}

bool pt_variables_gate(pt_gate *out, pt_variables *v, pt_span name, pt_error *err)
{
    const uint32_t id = intern(v, name);
    if (!give_default(v, id, err))
        return false;
    if (v->named.at[id].gate == PT_ABSENT)
        make_gates(v, id);
    *out = v->named.at[id].gate;
    return true;
}

static void add_name(pt_text *text, pt_gate variable, const void *data)
{
    const pt_variables *v = data;
    const pt_name_use *use = v->uses.at;
    for (size_t span = v->uses.count; span > 1; span -= span / 2)
        use += use[span / 2].first_variable <= variable ? span / 2 : 0;
    pt_text_add_span(text, pt_table_key(&v->names, use->name));
    if (v->named.at[use->name].count > 1)
        pt_text_add(text, "_%u", variable - use->first_variable + 1);
}

pt_namer pt_variables_namer(const pt_variables *v)
{
    return (pt_namer){add_name, v};
}

static bool is_known(const pt_variables *v, const char *at, size_t count)
{
    return pt_table_find(&v->names, (pt_span){at, count}) != PT_ABSENT;
}

/* Is it two or more other names, run together? */
static bool is_compound(const pt_variables *v, pt_span name)
{
    enum {
        LONGEST = 16
    };
    uint32_t ends = 1; /* bit i: the first i bytes split into known names */
    for (size_t end = 1; end <= name.count && name.count <= LONGEST; end++) {
        if (end < name.count && name.at[end] >= '0' && name.at[end] <= '9')
            continue;
        for (size_t start = end == name.count; start < end; start++)
            if (ends >> start & 1 && is_known(v, name.at + start, end - start))
                ends |= 1U << end;
    }
    return name.count <= LONGEST && ends >> name.count & 1;
}

/* As in X1X2 or x_1x_2, though the parts may never stand alone. */
static bool starts_again(pt_span name)
{
    for (size_t i = 2; i + 1 < name.count; i++)
        if (name.at[i] == name.at[0] && name.at[i - 1] >= '0' && name.at[i - 1] <= '9')
            return true;
    return false;
}

static bool is_always_two(const pt_variables *v, pt_named named)
{
    return named.count == 2 && fmpq_is_one(&v->circuit->numbers.at[v->chances.at[named.first + 1]]);
}

void pt_variables_note_doubts(const pt_variables *v, const pt_context *context)
{
    uint32_t first_unused = PT_ABSENT, unused = 0, compound = PT_ABSENT, two = PT_ABSENT;
    for (uint32_t id = 0; id < v->named.count; id++) {
        const pt_span name = pt_table_key(&v->names, id);
        two = is_always_two(v, v->named.at[id]) ? id : two;
        if (v->named.at[id].gate == PT_ABSENT) {
            first_unused = PT_MIN(first_unused, id);
            unused++;
        } else if (compound == PT_ABSENT && (starts_again(name) || is_compound(v, name))) {
            compound = id;
        }
    }
    if (compound != PT_ABSENT)
        pt_note(context,
                "%s is read as one variable; for a product, put * or a space between the names",
                name_of(v, compound).text);
    if (two != PT_ABSENT)
        pt_note(context, "%s=0,1 means that it is always 2; a tenth is 0.1", name_of(v, two).text);
    if (unused == 1)
        pt_note(context, "%s is not in the polynomial", name_of(v, first_unused).text);
    else if (unused > 1)
        pt_note(context, "%s and %u more of the variables given are not in the polynomial",
                name_of(v, first_unused).text, unused - 1);
}
