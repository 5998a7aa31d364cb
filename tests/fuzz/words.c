/* Any command splits or is refused, and its words, quoted again, split into themselves. */
#include <stdlib.h>

#include "base/process.h"

static void add_quoted(pt_text *text, const char *word)
{
    pt_text_add(text, " '");
    for (; *word; word++)
        if (*word == '\'')
            pt_text_add(text, "'\\''");
        else
            pt_text_add_char(text, *word);
    pt_text_add_char(text, '\'');
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *command = pt_span_copy((pt_span){(const char *)data, size});
    pt_words words = {0}, again = {0};
    pt_text quoted = {0};
    pt_error err;
    if (pt_words_split(&words, command, &err)) {
        for (size_t i = 0; i < words.count; i++)
            add_quoted(&quoted, words.at[i]);
        if (!pt_words_split(&again, pt_text_string(&quoted), &err) || again.count != words.count ||
            words.at[words.count])
            abort();
        for (size_t i = 0; i < words.count; i++)
            if (strcmp(words.at[i], again.at[i]) != 0)
                abort();
    }
    pt_words_clear(&words);
    pt_words_clear(&again);
    pt_free(quoted.at);
    pt_free(command);
    return 0;
}
