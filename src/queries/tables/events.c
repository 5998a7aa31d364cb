#include "queries/tables/events.h"

#include <math.h>

#include "base/csv.h"

typedef struct {
    pt_events *events;
    const pt_model *model;
    const pt_span *cells;
    const pt_place *place;
    pt_error *err;
} row;

static bool within_cell(const row *r, uint32_t column)
{
    return pt_fail_within(r->err, "%s%" PRIu64 ": column %" PRIu32 " (%s): ", r->place->origin,
                          r->place->line, column + 1,
                          pt_show(pt_span_of(r->model->names.at[column])).text);
}
#define fail_in_cell(r, column, ...)                                                               \
    (pt_error_set((r)->err, PT_BAD_INPUT, __VA_ARGS__), within_cell(r, column), pt_failed())

static const fmpq *value_of(const pt_events *events, pt_number number)
{
    return events->circuit.numbers.at + number;
}

static uint32_t count_decimals(pt_span text)
{
    const char *point = memchr(text.at, '.', text.count), *end = text.at + text.count;
    uint32_t count = end[-1] == '%' ? 2 : 0;
    for (const char *c = point ? point + 1 : end; c < end && *c >= '0' && *c <= '9'; c++)
        count++;
    return count;
}

static bool read_chance(pt_chance *chance, const row *r, uint32_t column)
{
    pt_events *events = r->events;
    const pt_span cell = r->cells[column];
    const uint32_t id = pt_table_find(&events->spellings, cell);
    if (id != PT_ABSENT) {
        *chance = events->chances.at[id];
        return true;
    }
    if (!cell.count)
        return fail_in_cell(r, column, "the probability is empty; a certain row has 1");

    const pt_span text = pt_csv_with_point(&events->key, cell);
    fmpq_t p;
    fmpq_init(p);
    const bool ok = pt_parse_probability(p, text, r->err);
    if (ok) {
        *chance = (pt_chance){pt_circuit_number(&events->circuit, p), count_decimals(text)};
        pt_table_intern(&events->spellings, cell);
        PT_PUSH(events->chances, *chance);
    } else {
        const pt_error cause = *r->err;
        pt_error_set(r->err, cause.status, "%.1000s (if the column is data, give --data-column)",
                     cause.message);
        within_cell(r, column);
    }
    fmpq_clear(p);
    return ok;
}

static uint32_t add_block(const row *r, uint32_t name)
{
    pt_block block = {.first = PT_NEVER, .name = name, .column = r->model->chances.at[0] + 1};
    fmpq_init(&block.sum);
    PT_PUSH(r->events->blocks, block);
    return (uint32_t)r->events->blocks.count - 1;
}

static pt_span make_key(pt_events *events, uint32_t owner, pt_span name)
{
    events->key.count = 0;
    pt_text_add_span(&events->key, PT_KEY(&owner, 1));
    pt_text_add_span(&events->key, pt_csv_without_zero_fraction(name));
    return pt_text_span(&events->key);
}

static uint32_t find_block(const row *r)
{
    pt_events *events = r->events;
    const uint32_t owner = r->model->choice == PT_ABSENT ? r->place->table : PT_ABSENT;
    const uint32_t name =
        pt_table_intern(&events->block_names, make_key(events, owner, r->cells[r->model->block]));
    if (name == events->named_blocks.count)
        PT_PUSH(events->named_blocks, add_block(r, name));
    return events->named_blocks.at[name];
}

static pt_gate join_block(const row *r, uint32_t id, pt_chance chance)
{
    pt_events *events = r->events;
    pt_block *block = events->blocks.at + id;
    fmpq_add(&block->sum, &block->sum, value_of(events, chance.number));
    block->decimals = PT_MAX(block->decimals, chance.decimals);
    if (!block->origin && fmpq_cmp_ui(&block->sum, 1) > 0) {
        block->origin = r->place->origin;
        block->line = r->place->line;
        block->column = r->model->chances.at[0] + 1;
        PT_PUSH(events->overfull, id);
    }
    if (!block->size++)
        return block->first = pt_circuit_variable(&events->circuit, chance.number);
    events->exclusive = events->exclusive || block->name != PT_ABSENT;
    return pt_circuit_alternative(&events->circuit, block->first, chance.number);
}

static pt_gate add_event(const row *r, uint32_t block, pt_chance chance, uint32_t multiplicity)
{
    pt_events *events = r->events;
    const fmpq *p = value_of(events, chance.number);
    if (fmpq_is_zero(p))
        return PT_NEVER;
    if (block == PT_ABSENT && fmpq_is_one(p))
        return PT_ALWAYS;
    const pt_gate gate = block == PT_ABSENT ? pt_circuit_variable(&events->circuit, chance.number)
                                            : join_block(r, block, chance);
    PT_PUSH(events->events, (pt_event){gate, chance.number, block, r->place->table,
                                       (uint32_t)r->place->row, multiplicity});
    return gate;
}

static pt_gate scaled(pt_circuit *c, pt_gate gate, uint64_t factor)
{
    if (factor == 1 || gate == PT_NEVER)
        return gate;
    if (factor == 0)
        return PT_NEVER;
    const pt_gate constant = pt_circuit_integer(c, (int64_t)factor);
    return gate == PT_ALWAYS ? constant : pt_circuit_times(c, constant, gate);
}

/* Proposition 2.3: Σ j·X_j, with the X_j in a block of their own. */
static bool add_multiplicities(pt_gate *gate, const row *r)
{
    pt_circuit *c = &r->events->circuit;
    const uint32_t block = add_block(r, PT_ABSENT);
    pt_sum sum = {0};
    for (uint32_t j = 1; j <= r->model->chances.count; j++) {
        pt_chance chance;
        if (!read_chance(&chance, r, r->model->chances.at[j - 1]))
            return false;
        const pt_gate variable = add_event(r, block, chance, j);
        if (variable != PT_NEVER)
            pt_sum_add(&sum, c, scaled(c, variable, j));
    }
    *gate = sum.count ? pt_sum_finish(&sum, c) : PT_NEVER;
    return true;
}

static bool add_choice(pt_gate *gate, const row *r, uint32_t block, pt_chance chance)
{
    pt_events *events = r->events;
    const pt_span name = r->cells[r->model->choice];
    if (!name.count)
        return fail_in_cell(r, r->model->choice, "a row with a block needs its choice");
    const uint32_t id = pt_table_intern(&events->choice_names, make_key(events, block, name));
    if (id == events->choices.count)
        PT_PUSH(events->choices, (pt_choice){add_event(r, block, chance, 0), chance.number,
                                             r->place->origin, r->place->line});
    const pt_choice *choice = events->choices.at + id;
    *gate = choice->gate;
    return choice->probability == chance.number ||
           fail_in_cell(r, r->model->chances.at[0],
                        "block \"%s\" and choice \"%s\" are one event, which has another "
                        "probability at %s%" PRIu64,
                        pt_show(r->cells[r->model->block]).text, pt_show(name).text, choice->origin,
                        choice->line);
}

static bool add_presence(pt_gate *gate, const row *r)
{
    const pt_model *model = r->model;
    pt_chance chance;
    if (!read_chance(&chance, r, model->chances.at[0]))
        return false;
    const bool alone = model->block == PT_ABSENT || !r->cells[model->block].count;
    const uint32_t block = alone ? PT_ABSENT : find_block(r);
    if (!alone && model->choice != PT_ABSENT)
        return add_choice(gate, r, block, chance);
    *gate = add_event(r, block, chance, 0);
    return true;
}

bool pt_events_add_row(pt_gate *gate, pt_events *events, const pt_model *model,
                       const pt_span *cells, const pt_place *place, pt_error *err)
{
    const row r = {events, model, cells, place, err};
    *gate = PT_ALWAYS;
    if (model->chances.count != 1)
        return !model->chances.count || add_multiplicities(gate, &r);
    uint64_t factor = 1;
    const uint32_t column = model->multiplicity;
    if (column != PT_ABSENT &&
        (!pt_parse_u64(&factor, pt_csv_without_zero_fraction(cells[column])) || factor > INT64_MAX))
        return fail_in_cell(&r, column, "a multiplicity is a whole number below 2^63, not \"%s\"",
                            pt_show(cells[column]).text);
    if (!add_presence(gate, &r))
        return false;
    *gate = scaled(&events->circuit, *gate, factor);
    return true;
}

/* Each of the decimals may be a unit too high in its last place. Doubles that were printed in full
 * carry 15 good digits. */
static bool looks_rounded(const pt_block *block)
{
    fmpq_t excess;
    fmpq_init(excess);
    fmpq_sub_ui(excess, &block->sum, 1);
    const bool rounded =
        block->decimals >= 2 && fmpq_get_d(excess) < 0.05 &&
        fmpq_get_d(excess) < block->size * pow(10, -(double)PT_MIN(block->decimals, 15));
    fmpq_clear(excess);
    return rounded;
}

bool pt_events_check(const pt_events *events, pt_error *err)
{
    if (!events->overfull.count)
        return true;
    const pt_block *block = events->blocks.at + events->overfull.at[0];
    pt_text what = {0};
    if (block->name == PT_ABSENT) {
        pt_text_add(&what, "this row's multiplicities");
    } else {
        const pt_span key = pt_table_key(&events->block_names, block->name);
        const pt_span name = {key.at + sizeof(uint32_t), key.count - sizeof(uint32_t)};
        pt_text_add(&what, "block \"%s\"", pt_show(name).text);
    }
    pt_text_add(&what, " sum to ");
    pt_text_add_decimal(&what, &block->sum, 25, PT_ROUND_NEAREST);
    pt_error_set(err, PT_BAD_INPUT,
                 "%s%" PRIu64 ": column %" PRIu32 ": the probabilities of %s, more than 1%s",
                 block->origin, block->line, block->column, what.at,
                 looks_rounded(block)
                     ? "; that looks like rounded decimals, and --normalize scales them to sum to 1"
                     : ", though they exclude each other");
    pt_free(what.at);
    return false;
}

void pt_events_normalize(pt_events *events, const pt_context *context)
{
    if (!events->overfull.count)
        return;
    fmpq_t p;
    fmpq_init(p);
    for (size_t i = 0; i < events->events.count; i++) {
        const pt_event *event = events->events.at + i;
        if (event->block == PT_ABSENT || !events->blocks.at[event->block].origin)
            continue;
        fmpq_div(p, value_of(events, event->probability), &events->blocks.at[event->block].sum);
        pt_circuit_set_probability(&events->circuit, event->gate,
                                   pt_circuit_number(&events->circuit, p));
    }
    fmpq_clear(p);
    pt_note(context, "scaled %zu block%s to sum to 1", events->overfull.count,
            events->overfull.count == 1 ? "" : "s");
}

const pt_event *pt_events_find(const pt_events *events, pt_gate variable)
{
    size_t low = 0, high = events->events.count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(events->events.at[middle].gate <= variable ? &low : &high) = middle;
    }
    return events->events.at + low;
}

size_t pt_events_bytes(const pt_events *events)
{
    return events->circuit.nodes.count * sizeof(pt_node) + events->events.count * sizeof(pt_event) +
           events->blocks.count * sizeof(pt_block) + events->choices.count * sizeof(pt_choice) +
           pt_table_bytes(&events->spellings) + pt_table_bytes(&events->block_names) +
           pt_table_bytes(&events->choice_names) + pt_table_bytes(&events->circuit.number_ids);
}

void pt_events_clear(pt_events *events)
{
    for (size_t i = 0; i < events->blocks.count; i++)
        fmpq_clear(&events->blocks.at[i].sum);
    pt_circuit_clear(&events->circuit);
    pt_table_clear(&events->spellings);
    pt_table_clear(&events->block_names);
    pt_table_clear(&events->choice_names);
    pt_free(events->events.at);
    pt_free(events->blocks.at);
    pt_free(events->overfull.at);
    pt_free(events->chances.at);
    pt_free(events->named_blocks.at);
    pt_free(events->choices.at);
    pt_free(events->key.at);
    *events = (pt_events){0};
}
