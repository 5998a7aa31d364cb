#include "queries/tables/model.h"

#include "queries/sql/tokens.h"

static const struct {
    const char *option, *usual_names[4];
} roles[] = {[PT_ROLE_DATA] = {"--data-column", {NULL}},
             [PT_ROLE_TEXT] = {"--text-column", {NULL}},
             [PT_ROLE_PROBABILITY] = {"--prob-column", {"p", "prob", "probability"}},
             [PT_ROLE_BLOCK] = {"--block-column", {"block"}},
             [PT_ROLE_CHOICE] = {"--choice-column", {"choice"}},
             [PT_ROLE_MULTIPLICITY] = {"--mult-column", {"mult"}},
             [PT_ROLE_CERTAIN] = {"--certain", {NULL}}};

typedef struct {
    pt_model *model;
    const char *table;
    bool *ruled; /* columns that a rule or a role has taken */
    bool certain;
} search;

const char *pt_role_option(pt_role role)
{
    return roles[role].option;
}

static bool is_usual_name(const char *name, pt_role role)
{
    for (const char *const *usual = roles[role].usual_names; *usual; usual++)
        if (pt_sql_same_name(name, *usual))
            return true;
    return false;
}

/* The j of pj, or 0. */
static uint64_t chance_number(const char *name)
{
    uint64_t j;
    return (*name | 0x20) == 'p' && name[1] != '0' && pt_parse_u64(&j, pt_span_of(name + 1)) ? j
                                                                                             : 0;
}

bool pt_is_probability_name(const char *name)
{
    return is_usual_name(name, PT_ROLE_PROBABILITY) || chance_number(name) == 1;
}

static uint32_t find_column(const pt_model *model, pt_span name)
{
    for (uint32_t i = 0; i < model->names.count; i++)
        if (pt_span_is_nocase(name, model->names.at[i]))
            return i;
    return PT_ABSENT;
}

static uint32_t *place_of(pt_model *model, pt_role role)
{
    return role == PT_ROLE_BLOCK    ? &model->block
           : role == PT_ROLE_CHOICE ? &model->choice
                                    : &model->multiplicity;
}

static bool assign(search *s, uint32_t column, pt_role role, pt_error *err)
{
    pt_model *model = s->model;
    if (s->ruled[column])
        return model->roles[column] == role ||
               pt_fail(err, PT_BAD_INPUT, "the options give the column \"%s\" two roles",
                       pt_show(pt_span_of(model->names.at[column])).text);
    if (role > PT_ROLE_PROBABILITY && *place_of(model, role) != PT_ABSENT)
        return pt_fail(err, PT_BAD_INPUT, "two of its columns fit %s; write TABLE.COLUMN",
                       roles[role].option);
    s->ruled[column] = true;
    model->roles[column] = role;
    if (role == PT_ROLE_PROBABILITY)
        PT_PUSH(model->chances, column);
    else if (role > PT_ROLE_PROBABILITY)
        *place_of(model, role) = column;
    return true;
}

/* Empty unless the table has them all. */
static pt_u32s columns_of_rule(const search *s, const pt_rule *rule)
{
    pt_u32s columns = {0};
    const char *name = rule->name;
    const size_t length = strlen(s->table);
    if (strlen(name) > length && name[length] == '.' &&
        pt_span_is_nocase((pt_span){name, length}, s->table))
        name += length + 1;
    const bool list =
        rule->role == PT_ROLE_PROBABILITY && find_column(s->model, pt_span_of(name)) == PT_ABSENT;
    do {
        const pt_span part = {name, strcspn(name, list ? "," : "")};
        PT_PUSH(columns, find_column(s->model, pt_span_trim(part)));
        if (columns.at[columns.count - 1] == PT_ABSENT)
            return (pt_u32s){.at = columns.at};
        name += part.count;
    } while (*name++);
    return columns;
}

static bool apply_rule(search *s, const pt_rule *rule, bool *used, pt_error *err)
{
    const pt_u32s columns = columns_of_rule(s, rule);
    const bool applies = !s->certain || rule->role <= PT_ROLE_TEXT;
    bool ok = true;
    *used = *used || columns.count;
    if (applies && columns.count && rule->role == PT_ROLE_PROBABILITY && s->model->chances.count)
        ok = pt_fail(err, PT_BAD_INPUT, "two options --prob-column fit it; write TABLE.COLUMN");
    for (size_t i = 0; ok && applies && i < columns.count; i++)
        ok = assign(s, columns.at[i], rule->role, err);
    pt_free(columns.at);
    return ok;
}

static bool assign_usual(search *s, pt_role role, pt_error *err)
{
    const pt_names *names = &s->model->names;
    uint32_t found = PT_ABSENT;
    for (uint32_t i = 0; i < names->count; i++) {
        if (s->ruled[i] || !is_usual_name(names->at[i], role))
            continue;
        if (found != PT_ABSENT)
            return pt_fail(err, PT_BAD_INPUT,
                           "both \"%s\" and \"%s\" could be the probability; name it with %s",
                           names->at[found], names->at[i], roles[role].option);
        found = i;
    }
    return found == PT_ABSENT || assign(s, found, role, err);
}

static bool assign_numbered(search *s, pt_error *err)
{
    pt_model *model = s->model;
    for (uint64_t j = 1; j == model->chances.count + 1; j++)
        for (uint32_t i = 0; i < model->names.count; i++)
            if (!s->ruled[i] && chance_number(model->names.at[i]) == j &&
                !assign(s, i, PT_ROLE_PROBABILITY, err))
                return false;
    for (uint32_t i = 0; model->chances.count && i < model->names.count; i++)
        if (!s->ruled[i] && chance_number(model->names.at[i]))
            return pt_fail(
                err, PT_BAD_INPUT,
                "it has p1 and %s but no p%zu; add that column, or give --data-column %s",
                model->names.at[i], model->chances.count + 1, model->names.at[i]);
    return true;
}

static bool assign_by_header(search *s, pt_error *err)
{
    pt_model *model = s->model;
    if ((!model->chances.count && !assign_usual(s, PT_ROLE_PROBABILITY, err)) ||
        (!model->chances.count && !assign_numbered(s, err)))
        return false;
    for (pt_role role = PT_ROLE_BLOCK; role <= PT_ROLE_MULTIPLICITY; role++) {
        const uint32_t *column = place_of(model, role);
        const bool possible =
            model->chances.count && (role != PT_ROLE_CHOICE || model->block != PT_ABSENT);
        if (possible && *column == PT_ABSENT && !assign_usual(s, role, err))
            return false;
        if (*column != PT_ABSENT && (!possible || model->chances.count > 1))
            return pt_fail(err, PT_BAD_INPUT,
                           "\"%s\" as its %s needs %s; if that column is data, give --data-column",
                           pt_show(pt_span_of(model->names.at[*column])).text,
                           roles[role].usual_names[0],
                           role == PT_ROLE_CHOICE ? "a block" : "a single probability a row");
    }
    return true;
}

bool pt_model_find(pt_model *model, const char *table, const pt_table_options *options, bool *used,
                   pt_error *err)
{
    const size_t width = model->names.count;
    if (width > PT_MAX_COLUMNS)
        return pt_fail(err, PT_LIMIT, "%zu columns pass the limit of %d; leave some out", width,
                       PT_MAX_COLUMNS);
    for (uint32_t i = 0; i < width; i++)
        if (find_column(model, pt_span_of(model->names.at[i])) != i)
            return pt_fail(err, PT_BAD_INPUT, "two columns are named \"%s\"; rename one",
                           pt_show(pt_span_of(model->names.at[i])).text);

    model->roles = PT_NEW(pt_role, width);
    model->block = model->choice = model->multiplicity = PT_ABSENT;
    search s = {.model = model, .table = table, .ruled = PT_NEW(bool, width)};
    const pt_rule *rules = options->rules;
    for (size_t i = 0; i < options->rule_count; i++)
        if (rules[i].role == PT_ROLE_CERTAIN && pt_sql_same_name(rules[i].name, table))
            s.certain = used[i] = true;
    bool ok = true;
    for (size_t i = 0; ok && i < options->rule_count; i++)
        ok = rules[i].role == PT_ROLE_CERTAIN || apply_rule(&s, rules + i, used + i, err);
    ok = ok && (s.certain || assign_by_header(&s, err));
    pt_free(s.ruled);
    return ok;
}

void pt_model_clear(pt_model *model)
{
    pt_names_clear(&model->names);
    pt_free(model->roles);
    pt_free(model->chances.at);
    *model = (pt_model){0};
}

void pt_text_add_model(pt_text *text, const pt_model *model)
{
    if (!model->chances.count)
        pt_text_add(text, "certain");
    else if (model->block == PT_ABSENT)
        pt_text_add(text, "%zu-TIDB", model->chances.count);
    else
        pt_text_add(text, "%s", model->choice == PT_ABSENT ? "BIDB" : "BIDB with shared blocks");
    const char *before = " by ";
    for (size_t i = 0; i < model->names.count; i++) {
        if (pt_model_shows(model, i))
            continue;
        pt_text_add(text, "%s%s", before, pt_show(pt_span_of(model->names.at[i])).text);
        before = ", ";
    }
}
