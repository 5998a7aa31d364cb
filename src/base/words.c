/* A command as words: the first half of base/process.h. */
#include <stdlib.h>

#include "base/process.h"

#define BLANKS " \t\r\n"
#define USE_A_SHELL "but no shell runs the command; quote it, or write sh -c '...'"

static void add_text(pt_words *words, pt_text *word)
{
    pt_text_string(word);
    PT_PUSH(*words, word->at);
    PT_PUSH(*words, NULL);
    words->count--;
}

void pt_words_add(pt_words *words, const char *format, ...)
{
    pt_text word = {0};
    va_list args;
    va_start(args, format);
    pt_text_add_list(&word, format, args);
    va_end(args);
    add_text(words, &word);
}

void pt_words_clear(pt_words *words)
{
    for (size_t i = 0; i < words->count; i++)
        pt_free(words->at[i]);
    pt_free(words->at);
    *words = (pt_words){0};
}

static bool is_one_of(char c, const char *set)
{
    return c && strchr(set, c);
}

/* Blanks, continued lines and a comment. */
static const char *skip_blanks(const char *at)
{
    while (is_one_of(*at, BLANKS "#") || (at[0] == '\\' && at[1] == '\n'))
        at += *at == '#' ? strcspn(at, "\n") : 1;
    return at;
}

/* `quote` is the quote that is open, or 0. */
static bool needs_shell(const char *at, char quote)
{
    if (quote == '\'')
        return false;
    if (*at == '$')
        return at[1] && !is_one_of(at[1], quote ? BLANKS "\"" : BLANKS);
    return is_one_of(*at, quote ? "`" : "`|&;<>()");
}

static bool read_word(pt_text *word, const char **cursor, pt_error *err)
{
    const char *at = *cursor, *home = getenv("HOME");
    if (home && at[0] == '~' && (!at[1] || is_one_of(at[1], BLANKS "/"))) {
        pt_text_add(word, "%s", home);
        at++;
    }
    char quote = 0;
    for (; *at && (quote || !is_one_of(*at, BLANKS)); at++) {
        if (quote ? *at == quote : is_one_of(*at, "'\"")) {
            quote = (char)(quote ? 0 : *at);
        } else if (*at == '\\' && at[1] &&
                   (!quote || (quote == '"' && strchr("$`\"\\\n", at[1])))) {
            if (*++at != '\n')
                pt_text_add_char(word, *at);
        } else if (needs_shell(at, quote)) {
            return pt_fail(err, PT_BAD_INPUT, "%c needs a shell, " USE_A_SHELL, *at);
        } else {
            pt_text_add_char(word, *at);
        }
    }
    *cursor = at;
    return !quote || pt_fail(err, PT_BAD_INPUT, "the quote %c is never closed", quote);
}

static bool sets_variable(const char *at)
{
    const size_t name =
        strspn(at, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
    return name && at[name] == '=';
}

static bool split(pt_words *words, const char *at, pt_error *err)
{
    if (!*at)
        return pt_fail(err, PT_BAD_INPUT, "it names no program");
    if (sets_variable(at))
        return pt_fail(err, PT_BAD_INPUT,
                       "no shell runs the command; to set a variable, put env in front");
    for (; *at; at = skip_blanks(at)) {
        pt_text word = {0};
        const bool ok = read_word(&word, &at, err);
        add_text(words, &word);
        if (!ok)
            return false;
    }
    return true;
}

bool pt_words_split(pt_words *words, const char *command, pt_error *err)
{
    return split(words, skip_blanks(command), err) ||
           pt_fail_within(err, "in the command \"%s\": ", pt_show(pt_span_of(command)).text);
}
