#include "queries/sql/tokens.h"

static const struct {
    const char *typed, *plain; /* a blank has no plain form */
} signs[] = {{"->>", "->>"},   {"->", "->"},     {"||", "||"},     {"<<", "<<"},
             {">>", ">>"},     {"<=", "<="},     {">=", ">="},     {"<>", "<>"},
             {"!=", "<>"},     {"==", "="},      {"\u2212", "-"},  {"\u2264", "<="},
             {"\u2265", ">="}, {"\u2260", "<>"}, {"\u00A0", NULL}, {"\u2002", NULL},
             {"\u2003", NULL}, {"\u2009", NULL}, {"\u200A", NULL}, {"\u200B", NULL},
             {"\u202F", NULL}, {"\uFEFF", NULL}};

typedef struct {
    const pt_source *source;
    const char *at, *end;
    char *name; /* where the next token's name goes */
} cursor;

static char peek(const cursor *c, size_t ahead)
{
    return (char)(ahead < (size_t)(c->end - c->at) ? c->at[ahead] : '\0');
}

static bool sees(const cursor *c, const char *text)
{
    return peek(c, 0) == text[0] &&
           pt_span_starts((pt_span){c->at, (size_t)(c->end - c->at)}, text);
}

static bool sees_one_of(const cursor *c, size_t ahead, const char *characters)
{
    return peek(c, ahead) && strchr(characters, peek(c, ahead));
}

static size_t find_sign(const cursor *c)
{
    size_t i = 0;
    while (i < PT_COUNT(signs) && !sees(c, signs[i].typed))
        i++;
    return i;
}

static bool sees_digit(const cursor *c, size_t ahead)
{
    return peek(c, ahead) >= '0' && peek(c, ahead) <= '9';
}

static bool sees_name_part(const cursor *c)
{
    const uint8_t byte = (uint8_t)peek(c, 0);
    if (byte >= 0x80)
        return find_sign(c) == PT_COUNT(signs);
    return pt_is_letter((char)byte) || sees_digit(c, 0) || byte == '_' || byte == '$';
}

static void skip_past(cursor *c, const char *closer)
{
    c->at += 2;
    while (c->at < c->end && !sees(c, closer))
        c->at++;
    c->at += c->at < c->end ? strlen(closer) : 0;
}

static void skip_blanks(cursor *c)
{
    for (;;) {
        const size_t sign = find_sign(c);
        if (sees_one_of(c, 0, " \t\n\f\r"))
            c->at++;
        else if (sees(c, "--"))
            skip_past(c, "\n");
        else if (sees(c, "/*"))
            skip_past(c, "*/");
        else if (sign < PT_COUNT(signs) && !signs[sign].plain)
            c->at += strlen(signs[sign].typed);
        else
            return;
    }
}

static void take(cursor *c)
{
    *c->name++ = *c->at++;
}

static void take_digits(cursor *c)
{
    while (sees_digit(c, 0))
        take(c);
}

static bool take_number(cursor *c, pt_error *err)
{
    static const char hex[] = "0123456789abcdefABCDEF";
    const char *start = c->at;
    if (peek(c, 0) == '0' && sees_one_of(c, 1, "xX") && sees_one_of(c, 2, hex)) {
        take(c);
        do
            take(c);
        while (sees_one_of(c, 0, hex));
    } else {
        take_digits(c);
        if (peek(c, 0) == '.') {
            take(c);
            take_digits(c);
        }
        if (sees_one_of(c, 0, "eE") && sees_digit(c, sees_one_of(c, 1, "+-") ? 2 : 1)) {
            take(c);
            take(c);
            take_digits(c);
        }
    }
    return !sees_name_part(c) ||
           pt_fail_at(err, PT_BAD_INPUT, c->source, start,
                      "a number runs into a name; put a name that begins with a digit in double "
                      "quotes");
}

static bool take_quoted(cursor *c, pt_error *err)
{
    const char *start = c->at++;
    const char closer = (char)(*start == '[' ? ']' : *start);
    while (peek(c, 0)) {
        if (peek(c, 0) == closer) {
            c->at++;
            if (closer == ']' || peek(c, 0) != closer)
                return true;
        }
        take(c);
    }
    return pt_fail_at(err, PT_BAD_INPUT, c->source, start, "this %c is never closed", *start);
}

static bool take_symbol(cursor *c, pt_error *err)
{
    const size_t sign = find_sign(c);
    if (sign < PT_COUNT(signs)) {
        c->name = stpcpy(c->name, signs[sign].plain);
        c->at += strlen(signs[sign].typed);
    } else if (sees_one_of(c, 0, "()+-*/%=<>,;&|~.")) {
        take(c);
    } else if (sees_one_of(c, 0, "?:@$")) {
        return pt_fail_at(err, PT_BAD_INPUT, c->source, c->at, "%s",
                          sees(c, "::") ? "SQLite has no \"::\"; write CAST(x AS type)"
                                        : "a query takes no parameters; write the value itself");
    } else {
        return pt_fail_at(err, PT_BAD_INPUT, c->source, c->at, "\"%s\" has no meaning in SQL",
                          pt_show((pt_span){c->at, 1}).text);
    }
    return true;
}

static bool take_token(pt_sql_kind *kind, cursor *c, pt_error *err)
{
    if (sees(c, "\u2018") || sees(c, "\u2019") || sees(c, "\u201C") || sees(c, "\u201E"))
        return pt_fail_at(err, PT_BAD_INPUT, c->source, c->at,
                          "a typographic quote; SQL has 'text' and \"names\" in straight ones");
    if (sees_digit(c, peek(c, 0) == '.')) {
        *kind = PT_SQL_NUMBER;
        return take_number(c, err);
    }
    if (sees_one_of(c, 0, "xX") && peek(c, 1) == '\'') {
        *kind = PT_SQL_BLOB;
        c->at++;
        return take_quoted(c, err);
    }
    if (sees_one_of(c, 0, "'\"`[")) {
        *kind = peek(c, 0) == '\'' ? PT_SQL_STRING : PT_SQL_QUOTED;
        return take_quoted(c, err);
    }
    *kind = sees_name_part(c) && peek(c, 0) != '$' ? PT_SQL_WORD : PT_SQL_SYMBOL;
    while (*kind == PT_SQL_WORD && sees_name_part(c))
        take(c);
    return *kind == PT_SQL_WORD || take_symbol(c, err);
}

bool pt_sql_tokenize(pt_sql_tokens *tokens, const pt_source *source, pt_error *err)
{
    *tokens = (pt_sql_tokens){0};
    if (source->text.count > PT_MAX_SQL)
        return pt_fail(err, PT_LIMIT,
                       "%s passes the limit of %d bytes of SQL; put long lists in a table",
                       source->name, PT_MAX_SQL);
    tokens->names = PT_NEW_RAW(char, 2 * source->text.count + 1);
    cursor c = {source, source->text.at, source->text.at + source->text.count, tokens->names};
    const char *last = c.at;
    for (skip_blanks(&c); c.at < c.end; skip_blanks(&c)) {
        pt_sql_token token = {.text.at = c.at, .name = c.name};
        if (!take_token(&token.kind, &c, err))
            return false;
        *c.name++ = '\0';
        last = c.at;
        token.text.count = (size_t)(c.at - token.text.at);
        PT_PUSH(tokens->list, token);
    }
    PT_PUSH(tokens->list, (pt_sql_token){.text.at = last, .name = ""});
    return true;
}

void pt_sql_tokens_clear(pt_sql_tokens *tokens)
{
    pt_free(tokens->list.at);
    pt_free(tokens->names);
    *tokens = (pt_sql_tokens){0};
}

static bool is_bare(const pt_sql_token *token)
{
    return token->kind == PT_SQL_WORD || token->kind == PT_SQL_SYMBOL;
}

bool pt_sql_is(const pt_sql_token *token, const char *word)
{
    return is_bare(token) && pt_sql_same_name(token->name, word);
}

bool pt_sql_is_among(const pt_sql_token *token, const char *words)
{
    while (is_bare(token) && *words) {
        const pt_span word = {words, strcspn(words, " ")};
        if ((*words | 0x20) == (*token->name | 0x20) && pt_span_is_nocase(word, token->name))
            return true;
        words += word.count + (words[word.count] == ' ');
    }
    return false;
}
